// Records a clear to the poison values wherever an image's contents become undefined.
#include "support/layer/poison.h"

#include "support/layer/layer.h"

#include <map>
#include <mutex>
#include <set>
#include <vector>

namespace layer {

bool& poisons_undefined_contents() {
    static bool enabled = *environment("SAKER_TEST_SCRIBBLE") != '\0';
    return enabled;
}

namespace {

constexpr Stage kStage = Stage::poison;

constexpr VkClearColorValue kColor{{kPoisonColor[0], kPoisonColor[1], kPoisonColor[2], kPoisonColor[3]}};
constexpr VkClearDepthStencilValue kDepthStencil{kPoisonDepth, kPoisonStencil};
constexpr VkPipelineStageFlags2 kAllStages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
constexpr VkAccessFlags2 kAllAccess = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;

// A modifiable deep copy of a VkRenderingInfo.
struct Rendering {
    VkRenderingInfo info;
    std::vector<VkRenderingAttachmentInfo> attachments; // the colours, then depth and stencil

    void poison_on_load(size_t index) {
        attachments[index].loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
        attachments[index].clearValue = index < info.colorAttachmentCount ? VkClearValue{.color = kColor}
                                                                          : VkClearValue{.depthStencil = kDepthStencil};
    }

    void begin(VkCommandBuffer cmd) {
        info.pColorAttachments = attachments.data();
        const VkRenderingAttachmentInfo* depth = &attachments[info.colorAttachmentCount];
        info.pDepthAttachment = depth[0].imageView ? &depth[0] : nullptr;
        info.pStencilAttachment = depth[1].imageView ? &depth[1] : nullptr;
        NEXT(vkCmdBeginRendering)(cmd, &info);
    }
};

std::mutex mutex;
std::set<VkImage> clearable;
std::map<VkCommandBuffer, Rendering> open_renderings;

VkResult create_image(VkDevice device, const VkImageCreateInfo* original, const VkAllocationCallbacks* allocator,
                      VkImage* image) {
    VkImageCreateInfo info = *original;
    const bool clears = poisons_undefined_contents() && info.format < VK_FORMAT_BC1_RGB_UNORM_BLOCK &&
                        !(info.usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    info.usage |= clears ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
    const VkResult result = NEXT(vkCreateImage)(device, &info, allocator, image);
    if (result == VK_SUCCESS && clears) {
        const std::lock_guard lock(mutex);
        clearable.insert(*image);
    }
    return result;
}

void destroy_image(VkDevice device, VkImage image, const VkAllocationCallbacks* allocator) {
    const std::lock_guard lock(mutex);
    clearable.erase(image);
    NEXT(vkDestroyImage)(device, image, allocator);
}

// `transition` may be null.
void record_full_barrier(VkCommandBuffer cmd, const VkImageMemoryBarrier2* transition) {
    const VkMemoryBarrier2 memory{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                  .srcStageMask = kAllStages,
                                  .srcAccessMask = kAllAccess,
                                  .dstStageMask = kAllStages,
                                  .dstAccessMask = kAllAccess};
    const VkDependencyInfo info{.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                .memoryBarrierCount = 1,
                                .pMemoryBarriers = &memory,
                                .imageMemoryBarrierCount = transition ? 1U : 0U,
                                .pImageMemoryBarriers = transition};
    NEXT(vkCmdPipelineBarrier2)(cmd, &info);
}

// Clears the barrier's range, and leaves it in the barrier's new layout.
void poison_after_transition(VkCommandBuffer cmd, VkImageMemoryBarrier2 barrier) {
    constexpr VkImageLayout kLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const VkImageLayout final_layout = barrier.newLayout;
    barrier.srcStageMask = kAllStages;
    barrier.dstStageMask = kAllStages;
    barrier.srcAccessMask = kAllAccess;
    barrier.dstAccessMask = kAllAccess;
    barrier.newLayout = kLayout;
    record_full_barrier(cmd, &barrier);
    const VkImageSubresourceRange* range = &barrier.subresourceRange;
    if (range->aspectMask & VK_IMAGE_ASPECT_COLOR_BIT) {
        NEXT(vkCmdClearColorImage)(cmd, barrier.image, kLayout, &kColor, 1, range);
    } else {
        NEXT(vkCmdClearDepthStencilImage)(cmd, barrier.image, kLayout, &kDepthStencil, 1, range);
    }
    barrier.oldLayout = kLayout;
    barrier.newLayout = final_layout;
    record_full_barrier(cmd, &barrier);
}

void pipeline_barrier(VkCommandBuffer cmd, const VkDependencyInfo* info) {
    NEXT(vkCmdPipelineBarrier2)(cmd, info);
    for (uint32_t i = 0; poisons_undefined_contents() && i < info->imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier2& barrier = info->pImageMemoryBarriers[i];
        const std::lock_guard lock(mutex);
        if (barrier.oldLayout == VK_IMAGE_LAYOUT_UNDEFINED && clearable.contains(barrier.image)) {
            poison_after_transition(cmd, barrier);
        }
    }
}

void begin_rendering(VkCommandBuffer cmd, const VkRenderingInfo* info) {
    if (!poisons_undefined_contents()) {
        NEXT(vkCmdBeginRendering)(cmd, info);
        return;
    }
    Rendering rendering{*info, {info->pColorAttachments, info->pColorAttachments + info->colorAttachmentCount}};
    for (const VkRenderingAttachmentInfo* attachment : {info->pDepthAttachment, info->pStencilAttachment}) {
        rendering.attachments.push_back(attachment ? *attachment : VkRenderingAttachmentInfo{});
    }
    for (size_t i = 0; i < rendering.attachments.size(); i++) {
        if (rendering.attachments[i].loadOp == VK_ATTACHMENT_LOAD_OP_DONT_CARE) {
            rendering.poison_on_load(i);
        }
    }
    rendering.begin(cmd);
    const std::lock_guard lock(mutex);
    open_renderings[cmd] = std::move(rendering);
}

// Attachments with the store operation DONT_CARE are cleared in a second render pass instance, so that a resolve in the
// first one still reads the real contents.
void end_rendering(VkCommandBuffer cmd) {
    NEXT(vkCmdEndRendering)(cmd);
    const std::lock_guard lock(mutex);
    auto entry = open_renderings.extract(cmd);
    if (entry.empty() || entry.mapped().info.flags & VK_RENDERING_SUSPENDING_BIT) {
        return;
    }
    Rendering& rendering = entry.mapped();
    bool discards = false;
    for (size_t i = 0; i < rendering.attachments.size(); i++) {
        VkRenderingAttachmentInfo& attachment = rendering.attachments[i];
        attachment.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
        if (attachment.imageView && attachment.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE) {
            rendering.poison_on_load(i);
            discards = true;
        }
        attachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
        attachment.resolveMode = VK_RESOLVE_MODE_NONE;
        attachment.resolveImageView = VK_NULL_HANDLE;
    }
    if (discards) {
        rendering.info.pNext = nullptr;
        rendering.info.flags = 0;
        record_full_barrier(cmd, nullptr);
        rendering.begin(cmd);
        NEXT(vkCmdEndRendering)(cmd);
    }
}

const Hooks hooks(kStage, {HOOK(vkCreateImage, create_image), HOOK(vkDestroyImage, destroy_image),
                           HOOK(vkCmdPipelineBarrier2, pipeline_barrier), HOOK(vkCmdBeginRendering, begin_rendering),
                           HOOK(vkCmdEndRendering, end_rendering)});

} // namespace
} // namespace layer
