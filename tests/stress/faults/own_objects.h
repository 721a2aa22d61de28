// A program's own Vulkan code, on the device that gfx.h runs on: objects to wrap, and a GPU allocator.
#pragma once

#include "support/test_device.h"

#include <bit>

namespace faults::own {

constexpr size_t kBufferSize = 4;

inline VkDevice device;
inline VkBuffer buffer;
inline VkImage image; // One RGBA8 pixel.
inline VkSampler sampler;
inline VkDeviceMemory buffer_memory, image_memory;

template <class Handle>
Handle handle(const void* pointer) {
    return static_cast<Handle>(const_cast<void*>(pointer));
}

inline void find_device() {
    device = handle<VkDevice>(sg_query_desc().environment.vulkan.device);
}

// Null after a failure. The sweeps run without a pose, where the one memory type suits everything.
inline VkDeviceMemory allocate(const VkMemoryRequirements& needs, bool device_address = false) {
    const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr,
                                          VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, device_address ? &flags : nullptr,
                                    needs.size, static_cast<uint32_t>(std::countr_zero(needs.memoryTypeBits))};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    return vkAllocateMemory(device, &info, nullptr, &memory) == VK_SUCCESS ? memory : VK_NULL_HANDLE;
}

inline void make_objects() {
    using support::check;
    find_device();
    VkMemoryRequirements needs{};

    const VkBufferCreateInfo buffer_info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                         .size = kBufferSize,
                                         .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    check(vkCreateBuffer(device, &buffer_info, nullptr, &buffer), "vkCreateBuffer");
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    buffer_memory = allocate(needs);
    check(vkBindBufferMemory(device, buffer, buffer_memory, 0), "vkBindBufferMemory");

    const VkImageCreateInfo image_info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                       .imageType = VK_IMAGE_TYPE_2D,
                                       .format = VK_FORMAT_R8G8B8A8_UNORM,
                                       .extent = {1, 1, 1},
                                       .mipLevels = 1,
                                       .arrayLayers = 1,
                                       .samples = VK_SAMPLE_COUNT_1_BIT,
                                       .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                                VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    check(vkCreateImage(device, &image_info, nullptr, &image), "vkCreateImage");
    vkGetImageMemoryRequirements(device, image, &needs);
    image_memory = allocate(needs);
    check(vkBindImageMemory(device, image, image_memory, 0), "vkBindImageMemory");

    const VkSamplerCreateInfo sampler_info{VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    check(vkCreateSampler(device, &sampler_info, nullptr, &sampler), "vkCreateSampler");
}

inline void destroy_objects() {
    support::check(vkDeviceWaitIdle(device), "vkDeviceWaitIdle");
    vkDestroySampler(device, sampler, nullptr);
    vkDestroyImage(device, image, nullptr);
    vkDestroyBuffer(device, buffer, nullptr);
    vkFreeMemory(device, image_memory, nullptr);
    vkFreeMemory(device, buffer_memory, nullptr);
}

inline void free_memory(const sgx_gpu_memory* memory, void*) {
    vkFreeMemory(device, handle<VkDeviceMemory>(memory->vk_memory), nullptr);
}

inline bool allocate_memory(const sgx_gpu_memory_request* request, sgx_gpu_memory* given, void*) {
    VkDeviceMemory memory =
        allocate({request->size, request->alignment, request->memory_type_bits}, request->device_address);
    if (memory && request->required_flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT &&
        vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &given->mapped) != VK_SUCCESS) {
        vkFreeMemory(device, memory, nullptr);
        return false;
    }
    given->vk_memory = memory;
    return memory != VK_NULL_HANDLE;
}

// find_device must follow the setup.
inline void use_allocator(sg_desc& desc) {
    desc.ext.gpu_allocator = {allocate_memory, free_memory};
}

} // namespace faults::own
