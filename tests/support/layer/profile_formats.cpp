// The formats and image limits of a minimum device, from the specification.
#include "support/layer/profile_formats.h"

#include <algorithm>

namespace layer {
namespace {

constexpr VkFormatFeatureFlags kSample = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | VK_FORMAT_FEATURE_BLIT_SRC_BIT |
                                         VK_FORMAT_FEATURE_TRANSFER_SRC_BIT | VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
constexpr VkFormatFeatureFlags kFilter = kSample | VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
constexpr VkFormatFeatureFlags kRender =
    kSample | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT;
constexpr VkFormatFeatureFlags kBlend = kFilter | kRender | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
constexpr VkFormatFeatureFlags kStore = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT;
constexpr VkFormatFeatureFlags kDepth = kSample | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;

// The specification's "Required Format Support" tables. Where they require one of several formats, this picks one.
// Each row covers a range of VkFormat values.
constexpr struct {
    VkFormat first, last;
    VkFormatFeatureFlags features;
} kMandatoryFormats[] = {
    {VK_FORMAT_R8_UNORM, VK_FORMAT_R8_UNORM, kBlend},
    {VK_FORMAT_R8_SNORM, VK_FORMAT_R8_SNORM, kFilter},
    {VK_FORMAT_R8_UINT, VK_FORMAT_R8_SINT, kRender},
    {VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8_UNORM, kBlend},
    {VK_FORMAT_R8G8_SNORM, VK_FORMAT_R8G8_SNORM, kFilter},
    {VK_FORMAT_R8G8_UINT, VK_FORMAT_R8G8_SINT, kRender},
    {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM, kBlend | kStore},
    {VK_FORMAT_R8G8B8A8_SNORM, VK_FORMAT_R8G8B8A8_SNORM, kFilter | kStore},
    {VK_FORMAT_R8G8B8A8_UINT, VK_FORMAT_R8G8B8A8_SINT, kRender | kStore},
    {VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM, kBlend},
    {VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_SRGB, kBlend},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_A2B10G10R10_UNORM_PACK32, kBlend},
    {VK_FORMAT_R16_UINT, VK_FORMAT_R16_SINT, kRender},
    {VK_FORMAT_R16_SFLOAT, VK_FORMAT_R16_SFLOAT, kBlend},
    {VK_FORMAT_R16G16_UINT, VK_FORMAT_R16G16_SINT, kRender},
    {VK_FORMAT_R16G16_SFLOAT, VK_FORMAT_R16G16_SFLOAT, kBlend},
    {VK_FORMAT_R16G16B16A16_UINT, VK_FORMAT_R16G16B16A16_SINT, kRender | kStore},
    {VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R16G16B16A16_SFLOAT, kBlend | kStore},
    {VK_FORMAT_R32_UINT, VK_FORMAT_R32G32_SFLOAT, kRender | kStore},
    {VK_FORMAT_R32G32B32A32_UINT, VK_FORMAT_R32G32B32A32_SFLOAT, kRender | kStore},
    {VK_FORMAT_B10G11R11_UFLOAT_PACK32, VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, kFilter},
    {VK_FORMAT_D16_UNORM, VK_FORMAT_D16_UNORM, kDepth},
    {VK_FORMAT_D32_SFLOAT, VK_FORMAT_D32_SFLOAT, kDepth},
    {VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT, kDepth},
    {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, kFilter},
};

} // namespace

VkFormatFeatureFlags2 allowed_features(const DeviceProfile* profile, VkFormat format) {
    if (profile != nullptr && std::ranges::count(profile->hidden_formats, format) > 0) {
        return 0;
    }
    if (profile == nullptr || !profile->minimum_formats) {
        return ~VkFormatFeatureFlags2{0};
    }
    for (const auto& row : kMandatoryFormats) {
        if (row.first <= format && format <= row.last) {
            return row.features | VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;
        }
    }
    return 0;
}

bool allows_usage(const DeviceProfile* profile, VkFormat format, VkImageUsageFlags usage) {
    const VkFormatFeatureFlags2 allowed = allowed_features(profile, format);
    const bool lacks_storage = (usage & VK_IMAGE_USAGE_STORAGE_BIT) && !(allowed & kStore);
    const bool lacks_rendering = (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) && (allowed & kRender) != kRender;
    return allowed != 0 && !lacks_storage && !lacks_rendering;
}

void lower_image_limits(const DeviceProfile* profile, VkFormat format, VkImageType type, VkImageUsageFlags usage,
                        VkImageFormatProperties& limits) {
    const bool volume = type == VK_IMAGE_TYPE_3D;
    for (uint32_t* side : {&limits.maxExtent.width, &limits.maxExtent.height, &limits.maxExtent.depth}) {
        *side = std::min(*side, volume ? 256u : 4096u);
    }
    limits.maxMipLevels = std::min(limits.maxMipLevels, volume ? 9u : 13u);
    limits.maxArrayLayers = std::min(limits.maxArrayLayers, 256u);
    // Vulkan does not require multisampling for integer formats. In the table, those are the formats that can be
    // rendered to but not blended, except for the 32-bit float formats.
    const bool integer = (allowed_features(profile, format) & kBlend) == kRender && format != VK_FORMAT_R32_SFLOAT &&
                         format != VK_FORMAT_R32G32_SFLOAT && format != VK_FORMAT_R32G32B32A32_SFLOAT;
    if (integer || (usage & VK_IMAGE_USAGE_STORAGE_BIT)) {
        limits.sampleCounts = VK_SAMPLE_COUNT_1_BIT;
    }
}

} // namespace layer
