// Formats barriers as text, using tables of the names of stages, accesses and layouts.
#include "support/barrier_text.h"

#include <span>

namespace support {
namespace {

struct Named {
    uint64_t value;
    const char* name;
};

// clang-format off
#define STAGE(name) {VK_PIPELINE_STAGE_2_##name##_BIT, #name}
const Named kStageNames[] = {
    STAGE(TOP_OF_PIPE), STAGE(DRAW_INDIRECT), STAGE(VERTEX_INPUT), STAGE(INDEX_INPUT), STAGE(VERTEX_ATTRIBUTE_INPUT),
    STAGE(VERTEX_SHADER), STAGE(EARLY_FRAGMENT_TESTS), STAGE(FRAGMENT_SHADER), STAGE(LATE_FRAGMENT_TESTS),
    STAGE(COLOR_ATTACHMENT_OUTPUT), STAGE(COMPUTE_SHADER), STAGE(ALL_TRANSFER), STAGE(COPY), STAGE(BLIT),
    STAGE(RESOLVE), STAGE(CLEAR), STAGE(HOST), STAGE(BOTTOM_OF_PIPE), STAGE(ALL_GRAPHICS), STAGE(ALL_COMMANDS)};

#define ACCESS(name) {VK_ACCESS_2_##name##_BIT, #name}
const Named kAccessNames[] = {
    ACCESS(INDIRECT_COMMAND_READ), ACCESS(INDEX_READ), ACCESS(VERTEX_ATTRIBUTE_READ), ACCESS(UNIFORM_READ),
    ACCESS(SHADER_READ), ACCESS(SHADER_WRITE), ACCESS(SHADER_SAMPLED_READ), ACCESS(SHADER_STORAGE_READ),
    ACCESS(SHADER_STORAGE_WRITE), ACCESS(COLOR_ATTACHMENT_READ), ACCESS(COLOR_ATTACHMENT_WRITE),
    ACCESS(DEPTH_STENCIL_ATTACHMENT_READ), ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE), ACCESS(TRANSFER_READ),
    ACCESS(TRANSFER_WRITE), ACCESS(HOST_READ), ACCESS(HOST_WRITE), ACCESS(MEMORY_READ), ACCESS(MEMORY_WRITE)};

#define LAYOUT(name, suffix) {VK_IMAGE_LAYOUT_##name##suffix, #name}
const Named kLayoutNames[] = {
    LAYOUT(UNDEFINED, ), LAYOUT(GENERAL, ), LAYOUT(COLOR_ATTACHMENT, _OPTIMAL),
    LAYOUT(DEPTH_STENCIL_ATTACHMENT, _OPTIMAL), LAYOUT(SHADER_READ_ONLY, _OPTIMAL), LAYOUT(TRANSFER_SRC, _OPTIMAL),
    LAYOUT(TRANSFER_DST, _OPTIMAL), LAYOUT(PRESENT_SRC, _KHR)};
// clang-format on

std::string flags_text(uint64_t flags, std::span<const Named> names) {
    std::string text;
    for (const Named& flag : names) {
        if (flags & flag.value) {
            text.append("|").append(flag.name);
            flags &= ~flag.value;
        }
    }
    if (flags) {
        text.append("|").append(std::to_string(flags));
    }
    return text.empty() ? "NONE" : text.substr(1);
}

std::string layout_text(VkImageLayout layout) {
    for (const Named& known : kLayoutNames) {
        if (known.value == static_cast<uint64_t>(layout)) {
            return known.name;
        }
    }
    return std::to_string(layout);
}

template <class Barrier>
std::string scopes_text(const Barrier& barrier) {
    return flags_text(barrier.srcStageMask, kStageNames) + "/" + flags_text(barrier.srcAccessMask, kAccessNames) +
           " > " + flags_text(barrier.dstStageMask, kStageNames) + "/" +
           flags_text(barrier.dstAccessMask, kAccessNames);
}

std::string range_text(const VkImageSubresourceRange& range) {
    const bool all_layers = range.layerCount == VK_REMAINING_ARRAY_LAYERS;
    if (range.baseMipLevel == 0 && range.levelCount == 1 && range.baseArrayLayer == 0 &&
        (range.layerCount == 1 || all_layers)) {
        return "";
    }
    return "[mip " + std::to_string(range.baseMipLevel) + "+" + std::to_string(range.levelCount) + ", layer " +
           std::to_string(range.baseArrayLayer) + "+" + (all_layers ? "all" : std::to_string(range.layerCount)) + "]";
}

} // namespace

std::string barrier_text(const VkMemoryBarrier2& barrier, const ImageNames& /*names*/) {
    return "memory: " + scopes_text(barrier);
}

std::string barrier_text(const VkBufferMemoryBarrier2& barrier, const ImageNames& /*names*/) {
    return "buffer: " + scopes_text(barrier);
}

std::string barrier_text(const VkImageMemoryBarrier2& barrier, const ImageNames& names) {
    const auto named = names.find(barrier.image);
    return (named == names.end() ? "image" : named->second) + range_text(barrier.subresourceRange) + " " +
           layout_text(barrier.oldLayout) + " > " + layout_text(barrier.newLayout) + ": " + scopes_text(barrier);
}

} // namespace support
