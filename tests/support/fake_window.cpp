// A swapchain with one image. Presenting copies that image into a host-visible buffer.
#include "support/fake_window.h"

#include <stdexcept>

namespace support {
namespace {

VkSemaphoreSubmitInfo semaphore_submit_info(VkSemaphore semaphore) {
    return {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
            .semaphore = semaphore,
            .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
}

void transition_for_copy(VkCommandBuffer cmd, VkImage image, VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier2 barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                        .srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                        .dstStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
                                        .dstAccessMask = VK_ACCESS_2_TRANSFER_READ_BIT,
                                        .oldLayout = from,
                                        .newLayout = to,
                                        .image = image,
                                        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &barrier};
    vkCmdPipelineBarrier2(cmd, &info);
}

void make_copies_visible_to_host(VkCommandBuffer cmd) {
    const VkMemoryBarrier2 barrier{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                   .srcStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
                                   .srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                   .dstStageMask = VK_PIPELINE_STAGE_2_HOST_BIT,
                                   .dstAccessMask = VK_ACCESS_2_HOST_READ_BIT};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &barrier};
    vkCmdPipelineBarrier2(cmd, &info);
}

} // namespace

FakeWindow::FakeWindow(const TestDevice& device, Options options) : device_(device), options_(options) {
    const VkImageUsageFlags copy_usage = options.readable ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT : 0;
    presented_ = create_attachment(VK_FORMAT_R8G8B8A8_UNORM, 1, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copy_usage);
    if (options.sample_count > 1) {
        multisampled_ =
            create_attachment(VK_FORMAT_R8G8B8A8_UNORM, options.sample_count, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    }
    if (options.depth) {
        depth_ =
            create_attachment(VK_FORMAT_D32_SFLOAT, options.sample_count, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    }
    const VkSemaphoreCreateInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    check(vkCreateSemaphore(device.device, &info, nullptr, &acquired), "vkCreateSemaphore");
    check(vkCreateSemaphore(device.device, &info, nullptr, &rendered), "vkCreateSemaphore");
    create_readback_buffer();
    record_present();
}

FakeWindow::~FakeWindow() {
    vkDeviceWaitIdle(device_.device);
    vkDestroyCommandPool(device_.device, pool_, nullptr);
    vkDestroyBuffer(device_.device, readback_, nullptr);
    vkDestroySemaphore(device_.device, acquired, nullptr);
    vkDestroySemaphore(device_.device, rendered, nullptr);
    for (const Attachment& attachment : {presented_, multisampled_, depth_}) {
        vkDestroyImageView(device_.device, attachment.view, nullptr);
        vkDestroyImage(device_.device, attachment.image, nullptr);
    }
    for (VkDeviceMemory memory : memory_) {
        vkFreeMemory(device_.device, memory, nullptr);
    }
}

sg_swapchain FakeWindow::acquire() {
    const VkSemaphoreSubmitInfo signal = semaphore_submit_info(acquired);
    const VkSubmitInfo2 submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .signalSemaphoreInfoCount = 1, .pSignalSemaphoreInfos = &signal};
    check(vkQueueSubmit2(device_.queue, 1, &submit, VK_NULL_HANDLE), "acquiring");
    progress = 0;

    const Attachment render = multisampled_.image ? multisampled_ : presented_;
    const Attachment resolve = multisampled_.image ? presented_ : Attachment{};
    return {.width = options_.width,
            .height = options_.height,
            .sample_count = options_.sample_count,
            .color_format = SG_PIXELFORMAT_RGBA8,
            .depth_format = options_.depth ? SG_PIXELFORMAT_DEPTH : SG_PIXELFORMAT_NONE,
            .vulkan = {.render_image = render.image,
                       .render_view = render.view,
                       .resolve_image = resolve.image,
                       .resolve_view = resolve.view,
                       .depth_stencil_image = depth_.image,
                       .depth_stencil_view = depth_.view,
                       .render_finished_semaphore = rendered,
                       .present_complete_semaphore = acquired,
                       .ext = {.readable = options_.readable, .progress = &progress}}};
}

Pixels FakeWindow::present() {
    if (!(progress & SGX_SWAPCHAINPROGRESS_SIGNALLED)) {
        throw std::runtime_error("presenting would wait for ever: the frame did not signal its semaphore");
    }
    const VkSemaphoreSubmitInfo wait = semaphore_submit_info(rendered);
    const VkCommandBufferSubmitInfo cmd{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                        .commandBuffer = present_cmd_};
    const VkSubmitInfo2 submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                               .waitSemaphoreInfoCount = 1,
                               .pWaitSemaphoreInfos = &wait,
                               .commandBufferInfoCount = 1,
                               .pCommandBufferInfos = &cmd};
    check(vkQueueSubmit2(device_.queue, 1, &submit, VK_NULL_HANDLE), "presenting");
    check(vkQueueWaitIdle(device_.queue), "vkQueueWaitIdle");
    const auto* first = static_cast<const Pixel*>(readback_pixels_);
    return options_.readable ? Pixels(first, first + static_cast<size_t>(options_.width) * options_.height) : Pixels{};
}

VkDeviceMemory FakeWindow::allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties offered;
    vkGetPhysicalDeviceMemoryProperties(device_.physical_device, &offered);
    for (uint32_t type = 0; type < offered.memoryTypeCount; type++) {
        if ((requirements.memoryTypeBits >> type & 1) &&
            (offered.memoryTypes[type].propertyFlags & properties) == properties) {
            const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, requirements.size, type};
            check(vkAllocateMemory(device_.device, &info, nullptr, &memory_.emplace_back()), "vkAllocateMemory");
            return memory_.back();
        }
    }
    throw std::runtime_error("no memory type fits the fake window");
}

FakeWindow::Attachment FakeWindow::create_attachment(VkFormat format, int sample_count, VkImageUsageFlags usage) {
    Attachment attachment;
    const VkImageCreateInfo image_info{
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {static_cast<uint32_t>(options_.width), static_cast<uint32_t>(options_.height), 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = static_cast<VkSampleCountFlagBits>(sample_count),
        .usage = usage};
    check(vkCreateImage(device_.device, &image_info, nullptr, &attachment.image), "vkCreateImage");
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(device_.device, attachment.image, &requirements);
    check(vkBindImageMemory(device_.device, attachment.image, allocate(requirements, 0), 0), "vkBindImageMemory");

    const VkImageAspectFlags aspect =
        format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    const VkImageViewCreateInfo view_info{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                          .image = attachment.image,
                                          .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                          .format = format,
                                          .subresourceRange = {aspect, 0, 1, 0, 1}};
    check(vkCreateImageView(device_.device, &view_info, nullptr, &attachment.view), "vkCreateImageView");
    return attachment;
}

void FakeWindow::create_readback_buffer() {
    const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                  .size = sizeof(Pixel) * options_.width * options_.height,
                                  .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    check(vkCreateBuffer(device_.device, &info, nullptr, &readback_), "vkCreateBuffer");
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(device_.device, readback_, &requirements);
    VkDeviceMemory memory =
        allocate(requirements, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(device_.device, readback_, memory, 0), "vkBindBufferMemory");
    check(vkMapMemory(device_.device, memory, 0, VK_WHOLE_SIZE, 0, &readback_pixels_), "vkMapMemory");
}

void FakeWindow::record_present() {
    const VkCommandPoolCreateInfo pool_info{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                            .queueFamilyIndex = device_.queue_family};
    check(vkCreateCommandPool(device_.device, &pool_info, nullptr, &pool_), "vkCreateCommandPool");
    const VkCommandBufferAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_, .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(device_.device, &info, &present_cmd_), "vkAllocateCommandBuffers");

    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(vkBeginCommandBuffer(present_cmd_, &begin), "vkBeginCommandBuffer");
    const VkImageLayout layout = options_.readable ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : VK_IMAGE_LAYOUT_GENERAL;
    transition_for_copy(present_cmd_, presented_.image, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, layout);
    if (options_.readable) {
        const VkBufferImageCopy region{
            .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
            .imageExtent = {static_cast<uint32_t>(options_.width), static_cast<uint32_t>(options_.height), 1}};
        vkCmdCopyImageToBuffer(present_cmd_, presented_.image, layout, readback_, 1, &region);
        make_copies_visible_to_host(present_cmd_);
    }
    check(vkEndCommandBuffer(present_cmd_), "vkEndCommandBuffer");
}

} // namespace support
