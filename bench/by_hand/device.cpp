#include "by_hand/device.h"

#include <algorithm>
#include <cstring>

namespace bench::by_hand {
namespace {

// Resources share one block for each memory type, because the cost of a submit grows with the number of allocations.
constexpr VkDeviceSize kBlockSize = VkDeviceSize{32} << 20;
constexpr uint32_t kQueueFamily = 0;
constexpr VkImageSubresourceRange kWholeImage = {
    .aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .levelCount = 1, .layerCount = 1};

} // namespace

VkImageMemoryBarrier2 image_barrier(VkImage image, const Access& before, const Access& after) {
    return {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
            .srcStageMask = before.stages,
            .srcAccessMask = before.access,
            .dstStageMask = after.stages,
            .dstAccessMask = after.access,
            .oldLayout = before.layout,
            .newLayout = after.layout,
            .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .image = image,
            .subresourceRange = kWholeImage};
}

void record_image_barriers(VkCommandBuffer cmd, std::span<const VkImageMemoryBarrier2> barriers) {
    const VkDependencyInfo info = {.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                   .imageMemoryBarrierCount = static_cast<uint32_t>(barriers.size()),
                                   .pImageMemoryBarriers = barriers.data()};
    vkCmdPipelineBarrier2(cmd, &info);
}

void record_transition(VkCommandBuffer cmd, VkImage image, const Access& before, const Access& after) {
    record_image_barriers(cmd, std::array{image_barrier(image, before, after)});
}

void record_memory_barrier(VkCommandBuffer cmd, const Access& before, const Access& after) {
    const VkMemoryBarrier2 barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                      .srcStageMask = before.stages,
                                      .srcAccessMask = before.access,
                                      .dstStageMask = after.stages,
                                      .dstAccessMask = after.access};
    const VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &barrier};
    vkCmdPipelineBarrier2(cmd, &info);
}

Device::Device() {
    create_device();
    for (Slot& slot : slots_) {
        slot.pool = make(vkCreateCommandPool, vkDestroyCommandPool,
                         {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                          .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                          .queueFamilyIndex = kQueueFamily});
        slot.fence = make(vkCreateFence, vkDestroyFence,
                          {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, .flags = VK_FENCE_CREATE_SIGNALED_BIT});
        const VkCommandBufferAllocateInfo info = {
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = slot.pool, .commandBufferCount = 1};
        check(vkAllocateCommandBuffers(handle, &info, &slot.cmd));
    }
}

Device::~Device() {
    vkDeviceWaitIdle(handle);
    std::for_each(clean_ups_.rbegin(), clean_ups_.rend(), [](const auto& clean_up) { clean_up(); });
    vkDestroyDevice(handle, nullptr);
    vkDestroyInstance(instance_, nullptr);
}

// scripts/on-driver hides all devices but one, and the first queue family of each of its drivers can do everything.
void Device::create_device() {
    check(volkInitialize());
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo instance = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
    check(vkCreateInstance(&instance, nullptr, &instance_));
    volkLoadInstanceOnly(instance_);

    uint32_t count = 1;
    const VkResult result = vkEnumeratePhysicalDevices(instance_, &count, &physical_device_);
    require(result >= VK_SUCCESS && count == 1, "no Vulkan device");
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(physical_device_, &properties);
    buffer_image_granularity_ = properties.limits.bufferImageGranularity;

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = kQueueFamily,
                                           .queueCount = 1,
                                           .pQueuePriorities = &priority};
    const VkPhysicalDeviceVulkan13Features features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                       .synchronization2 = VK_TRUE,
                                                       .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                       .pNext = &features,
                                       .queueCreateInfoCount = 1,
                                       .pQueueCreateInfos = &queue};
    check(vkCreateDevice(physical_device_, &device, nullptr, &handle));
    volkLoadDevice(handle);
    vkGetDeviceQueue(handle, kQueueFamily, 0, &queue_);
}

uint32_t Device::find_memory_type(uint32_t allowed_types, Memory memory) const {
    VkMemoryPropertyFlags wanted = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    if (memory == Memory::mapped) {
        wanted = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    }
    VkPhysicalDeviceMemoryProperties properties;
    vkGetPhysicalDeviceMemoryProperties(physical_device_, &properties);
    for (uint32_t type = 0; type < properties.memoryTypeCount; type++) {
        if ((allowed_types >> type & 1) && (properties.memoryTypes[type].propertyFlags & wanted) == wanted) {
            return type;
        }
    }
    throw std::runtime_error("no suitable memory type");
}

Device::Allocation Device::allocate(const VkMemoryRequirements& requirements, Memory memory) {
    const uint32_t type = find_memory_type(requirements.memoryTypeBits, memory);
    Allocation& next = free_space_[{type, memory}];
    if (!next.memory) {
        next.memory = make(
            vkAllocateMemory, vkFreeMemory,
            {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = kBlockSize, .memoryTypeIndex = type});
        if (memory == Memory::mapped) {
            void* bytes = nullptr;
            check(vkMapMemory(handle, next.memory, 0, VK_WHOLE_SIZE, 0, &bytes));
            next.mapped_block = static_cast<unsigned char*>(bytes);
        }
    }
    const VkDeviceSize alignment = std::max(requirements.alignment, buffer_image_granularity_);
    Allocation allocation = next;
    allocation.offset = (next.offset + alignment - 1) / alignment * alignment;
    next.offset = allocation.offset + requirements.size;
    require(next.offset <= kBlockSize, "the block of memory is full");
    return allocation;
}

Buffer Device::make_buffer(VkDeviceSize size, VkBufferUsageFlags usage, Memory memory) {
    VkBuffer buffer = make(vkCreateBuffer, vkDestroyBuffer,
                           {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage});
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(handle, buffer, &requirements);
    const Allocation allocation = allocate(requirements, memory);
    check(vkBindBufferMemory(handle, buffer, allocation.memory, allocation.offset));
    return {buffer, memory == Memory::mapped ? allocation.mapped_block + allocation.offset : nullptr};
}

Image Device::make_image(uint32_t side, VkImageUsageFlags usage) {
    VkImage image = make(vkCreateImage, vkDestroyImage,
                         {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                          .imageType = VK_IMAGE_TYPE_2D,
                          .format = VK_FORMAT_R8G8B8A8_UNORM,
                          .extent = {side, side, 1},
                          .mipLevels = 1,
                          .arrayLayers = 1,
                          .samples = VK_SAMPLE_COUNT_1_BIT,
                          .usage = usage});
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(handle, image, &requirements);
    const Allocation allocation = allocate(requirements, Memory::device);
    check(vkBindImageMemory(handle, image, allocation.memory, allocation.offset));
    return {image, make(vkCreateImageView, vkDestroyImageView,
                        {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                         .image = image,
                         .viewType = VK_IMAGE_VIEW_TYPE_2D,
                         .format = VK_FORMAT_R8G8B8A8_UNORM,
                         .subresourceRange = kWholeImage})};
}

VkBuffer Device::stage(const void* data, size_t size) {
    const Buffer staging = make_buffer(size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Memory::mapped);
    std::memcpy(staging.mapped, data, size);
    return staging.handle;
}

VkBuffer Device::upload_buffer(VkCommandBuffer cmd, VkBufferUsageFlags usage, const void* data, size_t size) {
    const Buffer buffer = make_buffer(size, usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT, Memory::device);
    const VkBufferCopy copy = {.size = size};
    vkCmdCopyBuffer(cmd, stage(data, size), buffer.handle, 1, &copy);
    return buffer.handle;
}

VkCommandBuffer Device::begin_frame() {
    slot_ = (slot_ + 1) % kFrameSlots;
    const Slot& slot = slots_[slot_];
    check(vkWaitForFences(handle, 1, &slot.fence, VK_TRUE, UINT64_MAX));
    check(vkResetFences(handle, 1, &slot.fence));
    check(vkResetCommandPool(handle, slot.pool, 0));
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                           .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(slot.cmd, &info));
    return slot.cmd;
}

void Device::submit_frame() {
    const Slot& slot = slots_[slot_];
    check(vkEndCommandBuffer(slot.cmd));
    const VkCommandBufferSubmitInfo command_buffer = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                                      .commandBuffer = slot.cmd};
    const VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .commandBufferInfoCount = 1, .pCommandBufferInfos = &command_buffer};
    check(vkQueueSubmit2(queue_, 1, &info, slot.fence));
}

void Device::wait_idle() const {
    check(vkQueueWaitIdle(queue_));
}

} // namespace bench::by_hand
