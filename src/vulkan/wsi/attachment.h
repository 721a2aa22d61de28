// Attachments: the images of our own that go with a swapchain. Each has memory of its own, since they
// are few, large, and all replaced at once.
#ifndef _SAKER_VULKAN_WSI_ATTACHMENT_H
#define _SAKER_VULKAN_WSI_ATTACHMENT_H

#include "vulkan/device/gpu.h"
#include "vulkan/device/memory_types.h"
#include "vulkan/wsi/failure.h"

typedef struct {
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
} _saker_attachment_t;

typedef struct {
    VkExtent2D extent;
    VkSampleCountFlagBits samples;
    VkFormat format;
    VkImageAspectFlags aspects;
    VkImageUsageFlags extra_usage;
} _saker_attachment_desc_t;

static inline bool _saker_same_extent(VkExtent2D a, VkExtent2D b) {
    return a.width == b.width && a.height == b.height;
}

static bool _saker_create_view(const _saker_gpu_t* gpu, VkImage image, VkFormat format, VkImageAspectFlags aspects,
                               VkImageView* view, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image;
    info.viewType = VK_IMAGE_VIEW_TYPE_2D;
    info.format = format;
    info.subresourceRange.aspectMask = aspects;
    info.subresourceRange.levelCount = 1;
    info.subresourceRange.layerCount = 1;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, view);
    return _SAKER_CHECK_MADE(failure, *view, result, _SAKER_STEP_VIEW, "create a view of a swapchain image");
}

static bool _saker_attachment_create_image(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                           const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageCreateInfo, info, IMAGE_CREATE_INFO);
    info.imageType = VK_IMAGE_TYPE_2D;
    info.format = desc->format;
    info.extent.width = desc->extent.width;
    info.extent.height = desc->extent.height;
    info.extent.depth = 1;
    info.mipLevels = 1;
    info.arrayLayers = 1;
    info.samples = desc->samples;
    info.usage = desc->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                            : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    info.usage |= desc->extra_usage;
    const VkResult result = gpu->vk.vkCreateImage(gpu->device, &info, NULL, &attachment->image);
    return _SAKER_CHECK_MADE(failure, attachment->image, result, _SAKER_STEP_IMAGE, "create an image for the window");
}

// Tries each memory type that the owner allows, the best first, until one has room.
static VkResult _saker_allocate_memory(const _saker_gpu_t* gpu, VkMemoryRequirements needs,
                                       const VkMemoryDedicatedAllocateInfo* owner, _saker_memory_purpose_t purpose,
                                       VkDeviceMemory* memory) {
    VkPhysicalDeviceMemoryProperties properties;
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &properties);
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = owner;
    info.allocationSize = needs.size;

    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        const int type = _saker_best_memory_type(&properties, needs.memoryTypeBits, purpose);
        if (type < 0) {
            break;
        }
        needs.memoryTypeBits &= ~(1u << type);
        if (needs.size <= properties.memoryHeaps[properties.memoryTypes[type].heapIndex].size) {
            info.memoryTypeIndex = (uint32_t)type;
            result = gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, memory);
        }
    }
    if (result != VK_SUCCESS) {
        *memory = VK_NULL_HANDLE;
    }
    return result;
}

static bool _saker_attachment_allocate(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                       _saker_failure_t* failure) {
    VkMemoryRequirements needs;
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, attachment->image, &needs);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, owner, MEMORY_DEDICATED_ALLOCATE_INFO);
    owner.image = attachment->image;
    VkResult result = _saker_allocate_memory(gpu, needs, &owner, _SAKER_MEMORY_LAZY, &attachment->memory);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        result = _saker_allocate_memory(gpu, needs, &owner, _SAKER_MEMORY_DEVICE, &attachment->memory);
    }
    return _saker_check(failure, result, _SAKER_STEP_ALLOCATE, "allocate memory for an image for the window");
}

// After a failure, the attachment still needs _saker_attachment_destroy.
static bool _saker_attachment_create(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                     const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    if (!_saker_attachment_create_image(attachment, gpu, desc, failure) ||
        !_saker_attachment_allocate(attachment, gpu, failure)) {
        return false;
    }
    const VkResult result = gpu->vk.vkBindImageMemory(gpu->device, attachment->image, attachment->memory, 0);
    return _saker_check(failure, result, _SAKER_STEP_BIND, "bind the memory of an image for the window") &&
           _saker_create_view(gpu, attachment->image, desc->format, desc->aspects, &attachment->view, failure);
}

static void _saker_attachment_destroy(_saker_attachment_t* attachment, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyImageView(gpu->device, attachment->view, NULL);
    gpu->vk.vkDestroyImage(gpu->device, attachment->image, NULL);
    gpu->vk.vkFreeMemory(gpu->device, attachment->memory, NULL);
    memset(attachment, 0, sizeof(*attachment));
}

#endif
