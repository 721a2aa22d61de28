// Formats: what a swapchain's images are like. Chosen once, because the program builds its pipelines for them.
#ifndef _SAKER_VULKAN_WSI_FORMATS_H
#define _SAKER_VULKAN_WSI_FORMATS_H

#include "vulkan/device/gpu.h"
#include "vulkan/device/depth_format.h"
#include "vulkan/wsi/failure.h"

enum { _SAKER_MAX_SURFACE_FORMATS = 256 };

typedef struct {
    bool srgb;
    bool depth;
    bool stencil; // only with depth
    int sample_count;
} _saker_format_request_t;

// In the order of _saker_color_formats.
typedef enum { _SAKER_BGRA8, _SAKER_RGBA8, _SAKER_SBGR8A8, _SAKER_SRGB8A8 } _saker_color_kind_t;

static const struct {
    VkFormat format;
    bool srgb;
} _saker_color_formats[] = {
    {VK_FORMAT_B8G8R8A8_UNORM, false},
    {VK_FORMAT_R8G8B8A8_UNORM, false},
    {VK_FORMAT_B8G8R8A8_SRGB, true},
    {VK_FORMAT_R8G8B8A8_SRGB, true},
};

typedef struct {
    _saker_color_kind_t color_kind;
    VkFormat color;
    VkFormat depth; // UNDEFINED for none
    VkImageAspectFlags depth_aspects;
    VkSampleCountFlagBits samples; // each flag's value is its count
} _saker_formats_t;

// Fills up to _SAKER_MAX_SURFACE_FORMATS. Without a surface it is all of ours, which every device can draw to.
static VkResult _saker_list_color_formats(const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                          VkSurfaceFormatKHR* offered, uint32_t* count) {
    if (surface) {
        *count = _SAKER_MAX_SURFACE_FORMATS;
        return gpu->vk.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu->physical_device, surface, count, offered);
    }
    *count = (uint32_t)_SAKER_COUNT(_saker_color_formats);
    for (uint32_t i = 0; i < *count; i++) {
        offered[i].format = _saker_color_formats[i].format;
        offered[i].colorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    }
    return VK_SUCCESS;
}

// Takes the first offered format with the given encoding, if there is one.
static bool _saker_pick_color_format(_saker_formats_t* formats, const VkSurfaceFormatKHR* offered, uint32_t count,
                                     bool srgb) {
    for (uint32_t i = 0; i < count; i++) {
        for (size_t row = 0; row < _SAKER_COUNT(_saker_color_formats); row++) {
            if (offered[i].format == _saker_color_formats[row].format && _saker_color_formats[row].srgb == srgb &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                formats->color = offered[i].format;
                formats->color_kind = (_saker_color_kind_t)row;
                return true;
            }
        }
    }
    return false;
}

static bool _saker_choose_color_format(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                       bool srgb, _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        const bool found = _saker_pick_color_format(formats, offered, count, srgb) ||
                           _saker_pick_color_format(formats, offered, count, !srgb);
        result = found ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return _saker_check(failure, result, _SAKER_STEP_SWAPCHAIN, "find an 8-bit RGBA or BGRA format for the window");
}

// A further surface, or one that was made again or has moved to another screen, need not offer what the first one did.
static bool _saker_check_color_format(VkFormat format, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                      _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        result = VK_ERROR_FORMAT_NOT_SUPPORTED;
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i].format == format && offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                result = VK_SUCCESS;
            }
        }
    }
    return _saker_check(failure, result, _SAKER_STEP_SWAPCHAIN, "keep the window's colour format");
}

// The highest count up to `wanted` that every attachment can have.
static void _saker_choose_sample_count(_saker_formats_t* formats, const _saker_gpu_t* gpu, int wanted) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    VkSampleCountFlags supported = properties.limits.framebufferColorSampleCounts;
    if (formats->depth_aspects & VK_IMAGE_ASPECT_DEPTH_BIT) {
        supported &= properties.limits.framebufferDepthSampleCounts;
    }
    if (formats->depth_aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
        supported &= properties.limits.framebufferStencilSampleCounts;
    }

    int count = VK_SAMPLE_COUNT_64_BIT;
    while (count > 1 && (count > wanted || !(supported & (VkSampleCountFlags)count))) {
        count /= 2;
    }
    formats->samples = (VkSampleCountFlagBits)count;
}

static bool _saker_choose_formats(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                  const _saker_format_request_t* wish, _saker_failure_t* failure) {
    if (wish->depth) {
        formats->depth = _saker_depth_format(&gpu->vk, gpu->physical_device, wish->stencil);
        formats->depth_aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (wish->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    }
    _saker_choose_sample_count(formats, gpu, wish->sample_count);
    return _saker_choose_color_format(formats, gpu, surface, wish->srgb, failure);
}

#endif
