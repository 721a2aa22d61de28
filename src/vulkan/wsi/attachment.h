// The images that accompany a swapchain, such as its depth buffer. Each has a dedicated allocation, since they are few,
// large and all recreated together.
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
    VkImageUsageFlags extra_usage; // in addition to colour or depth-stencil attachment usage
} _saker_attachment_desc_t;

static inline bool _saker_same_extent(VkExtent2D a, VkExtent2D b) {
    return a.width == b.width && a.height == b.height;
}

// Describes a single-sampled colour attachment.
static _saker_attachment_desc_t _saker_color_attachment_desc(VkExtent2D extent, VkFormat format,
                                                             VkImageUsageFlags extra_usage) {
    _saker_attachment_desc_t desc;
    desc.extent = extent;
    desc.samples = VK_SAMPLE_COUNT_1_BIT;
    desc.format = format;
    desc.aspects = VK_IMAGE_ASPECT_COLOR_BIT;
    desc.extra_usage = extra_usage;
    return desc;
}

// Returns false and sets `failure` on error, leaving `*view` null.
static bool _saker_create_image_view(const _saker_gpu_t* gpu, VkImage image, VkFormat format,
                                     VkImageAspectFlags aspects, VkImageView* view, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image;
    info.viewType = VK_IMAGE_VIEW_TYPE_2D;
    info.format = format;
    info.subresourceRange.aspectMask = aspects;
    info.subresourceRange.levelCount = 1;
    info.subresourceRange.layerCount = 1;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, view);
    if (result != VK_SUCCESS) {
        *view = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_VIEW, "create a view of a swapchain image");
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
    if (result != VK_SUCCESS) {
        attachment->image = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_IMAGE, "create an image for the window");
}

// Makes a dedicated allocation, trying the allowed memory types from best to worst until one has room. Returns
// VK_ERROR_OUT_OF_DEVICE_MEMORY if none has. Leaves `*memory` null on failure.
static VkResult _saker_allocate_memory(const _saker_gpu_t* gpu, VkMemoryRequirements requirements,
                                       const VkMemoryDedicatedAllocateInfo* dedicated, _saker_memory_purpose_t purpose,
                                       VkDeviceMemory* memory) {
    VkPhysicalDeviceMemoryProperties properties;
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &properties);
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = dedicated;
    info.allocationSize = requirements.size;

    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        const int type = _saker_best_memory_type(&properties, requirements.memoryTypeBits, purpose);
        if (type < 0) {
            break;
        }
        requirements.memoryTypeBits &= ~(1u << type);
        if (requirements.size <= properties.memoryHeaps[properties.memoryTypes[type].heapIndex].size) {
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
    VkMemoryRequirements requirements;
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, attachment->image, &requirements);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.image = attachment->image;
    // Prefer lazily allocated memory. Only an image with TRANSIENT_ATTACHMENT usage can have such a type in its
    // memoryTypeBits, so for any other image, and on a device without such memory, this first attempt allocates nothing
    // and the second one is used.
    VkResult result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_LAZY, &attachment->memory);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_DEVICE, &attachment->memory);
    }
    return _saker_check_result(failure, result, _SAKER_STEP_ALLOCATE, "allocate memory for an image for the window");
}

// Returns false and sets `failure` on error. The caller must call _saker_attachment_destroy in either case.
static bool _saker_attachment_create(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                     const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(!attachment->image && desc->extent.width > 0 && desc->extent.height > 0);
    if (!_saker_attachment_create_image(attachment, gpu, desc, failure)) {
        return false;
    }
    if (!_saker_attachment_allocate(attachment, gpu, failure)) {
        return false;
    }
    const VkResult result = gpu->vk.vkBindImageMemory(gpu->device, attachment->image, attachment->memory, 0);
    if (!_saker_check_result(failure, result, _SAKER_STEP_BIND, "bind the memory of an image for the window")) {
        return false;
    }
    return _saker_create_image_view(gpu, attachment->image, desc->format, desc->aspects, &attachment->view, failure);
}

// Destroys and zeroes the attachment, which may be empty or partly created. The GPU must no longer use it.
static void _saker_attachment_destroy(_saker_attachment_t* attachment, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyImageView(gpu->device, attachment->view, NULL);
    gpu->vk.vkDestroyImage(gpu->device, attachment->image, NULL);
    gpu->vk.vkFreeMemory(gpu->device, attachment->memory, NULL);
    memset(attachment, 0, sizeof(*attachment));
}

#endif
