// An application's own Vulkan code, running on gfx.h's device: objects for gfx.h to wrap, and a GPU allocator.
#pragma once

#include "support/handles.h"
#include "support/test_device.h"

#include <bit>

namespace faults::own {

constexpr size_t kBufferSize = 4;

inline VkDevice device;
inline VkBuffer buffer;
inline VkImage image; // One RGBA8 pixel.
inline VkSampler sampler;
inline VkDeviceMemory buffer_memory, image_memory;

inline void find_device() {
    device = support::as_handle<VkDevice>(sg_query_desc().environment.vulkan.device);
}

// Returns VK_NULL_HANDLE on failure. The sweeps run without a device profile, so the only memory type suits every
// resource.
inline VkDeviceMemory allocate(const VkMemoryRequirements& requirements, bool device_address = false) {
    const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr,
                                          VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, device_address ? &flags : nullptr,
                                    requirements.size,
                                    static_cast<uint32_t>(std::countr_zero(requirements.memoryTypeBits))};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (vkAllocateMemory(device, &info, nullptr, &memory) != VK_SUCCESS) {
        return VK_NULL_HANDLE;
    }
    return memory;
}

inline void make_objects() {
    using support::check;
    find_device();
    VkMemoryRequirements requirements{};

    const VkBufferCreateInfo buffer_info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                         .size = kBufferSize,
                                         .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    check(vkCreateBuffer(device, &buffer_info, nullptr, &buffer), "vkCreateBuffer");
    vkGetBufferMemoryRequirements(device, buffer, &requirements);
    buffer_memory = allocate(requirements);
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
    vkGetImageMemoryRequirements(device, image, &requirements);
    image_memory = allocate(requirements);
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
    vkFreeMemory(device, support::as_handle<VkDeviceMemory>(memory->vk_memory), nullptr);
}

inline bool allocate_memory(const sgx_gpu_memory_request* request, sgx_gpu_memory* result, void*) {
    VkDeviceMemory memory =
        allocate({request->size, request->alignment, request->memory_type_bits}, request->device_address);
    if (memory == VK_NULL_HANDLE) {
        return false;
    }
    if (request->required_flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) {
        if (vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &result->mapped) != VK_SUCCESS) {
            vkFreeMemory(device, memory, nullptr);
            return false;
        }
    }
    result->vk_memory = memory;
    return true;
}

// Makes the desc use the allocator above. Call find_device after the setup, before gfx.h allocates.
inline void use_allocator(sg_desc& desc) {
    desc.ext.gpu_allocator = {.alloc_fn = allocate_memory, .free_fn = free_memory};
}

} // namespace faults::own
