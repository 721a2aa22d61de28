// Formats: what a swapchain's images are like. Chosen once, because the program builds its pipelines for them.
#pragma once
#include "app/api/run.h"
#include "app/vk/failure.h"
#include "device/context.h"
#include "device/depth_format.h"

enum { _SAPP_MAX_SURFACE_FORMATS = 256 };

typedef struct {
    sapp_environment_defaults named; // as the API spells them
    VkFormat color;
    VkFormat depth; // UNDEFINED for none
    VkImageAspectFlags depth_aspects;
    VkSampleCountFlagBits samples;
} _sapp_formats_t;

static const struct {
    VkFormat format;
    sapp_pixel_format name;
    bool srgb;
} _sapp_color_formats[] = {
    {VK_FORMAT_B8G8R8A8_UNORM, SAPP_PIXELFORMAT_BGRA8, false},
    {VK_FORMAT_R8G8B8A8_UNORM, SAPP_PIXELFORMAT_RGBA8, false},
    {VK_FORMAT_B8G8R8A8_SRGB, SAPP_PIXELFORMAT_SBGR8A8, true},
    {VK_FORMAT_R8G8B8A8_SRGB, SAPP_PIXELFORMAT_SRGB8A8, true},
};

// Fills up to _SAPP_MAX_SURFACE_FORMATS. Without a surface it is all of ours, which every device can draw to.
static VkResult _sapp_list_color_formats(const _saker_context_t* gpu, VkSurfaceKHR surface, VkSurfaceFormatKHR* offered,
                                         uint32_t* count) {
    if (surface) {
        *count = _SAPP_MAX_SURFACE_FORMATS;
        return gpu->vk.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu->physical_device, surface, count, offered);
    }
    *count = (uint32_t)_SAKER_COUNT(_sapp_color_formats);
    for (uint32_t i = 0; i < *count; i++) {
        offered[i].format = _sapp_color_formats[i].format;
        offered[i].colorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    }
    return VK_SUCCESS;
}

// Takes the first offered format with the given encoding, if there is one.
static bool _sapp_pick_color_format(_sapp_formats_t* formats, const VkSurfaceFormatKHR* offered, uint32_t count,
                                    bool srgb) {
    for (uint32_t i = 0; i < count; i++) {
        for (size_t row = 0; row < _SAKER_COUNT(_sapp_color_formats); row++) {
            if (offered[i].format == _sapp_color_formats[row].format && _sapp_color_formats[row].srgb == srgb &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                formats->color = offered[i].format;
                formats->named.color_format = _sapp_color_formats[row].name;
                return true;
            }
        }
    }
    return false;
}

static bool _sapp_choose_color_format(_sapp_formats_t* formats, const _saker_context_t* gpu, VkSurfaceKHR surface,
                                      bool srgb, _sapp_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAPP_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _sapp_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        const bool found = _sapp_pick_color_format(formats, offered, count, srgb) ||
                           _sapp_pick_color_format(formats, offered, count, !srgb);
        result = found ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return _sapp_check(failure, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                       "find an 8-bit RGBA or BGRA format for the window");
}

// A surface that was made again, or has moved to another screen, need not offer what the first one did.
static bool _sapp_check_color_format(VkFormat format, const _saker_context_t* gpu, VkSurfaceKHR surface,
                                     _sapp_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAPP_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _sapp_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        result = VK_ERROR_FORMAT_NOT_SUPPORTED;
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i].format == format && offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                result = VK_SUCCESS;
            }
        }
    }
    return _sapp_check(failure, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED, "keep the window's colour format");
}

static void _sapp_choose_depth_format(_sapp_formats_t* formats, const _saker_context_t* gpu, sapp_pixel_format wanted) {
    formats->named.depth_format = wanted;
    if (wanted != SAPP_PIXELFORMAT_NONE) {
        const bool stencil = wanted == SAPP_PIXELFORMAT_DEPTH_STENCIL;
        formats->depth = _saker_depth_format(&gpu->vk, gpu->physical_device, stencil);
        formats->depth_aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    }
}

// The highest count up to `wanted` that every attachment can have.
static void _sapp_choose_sample_count(_sapp_formats_t* formats, const _saker_context_t* gpu, int wanted) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    VkSampleCountFlags supported = properties.limits.framebufferColorSampleCounts;
    if (formats->depth_aspects & VK_IMAGE_ASPECT_DEPTH_BIT) {
        supported &= properties.limits.framebufferDepthSampleCounts;
    }
    if (formats->depth_aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
        supported &= properties.limits.framebufferStencilSampleCounts;
    }

    // Each flag's value is its count.
    int count = VK_SAMPLE_COUNT_64_BIT;
    while (count > 1 && (count > wanted || !(supported & (VkSampleCountFlags)count))) {
        count /= 2;
    }
    formats->samples = (VkSampleCountFlagBits)count;
    formats->named.sample_count = count;
}

static bool _sapp_choose_formats(_sapp_formats_t* formats, const _saker_context_t* gpu, VkSurfaceKHR surface,
                                 const sapp_desc* desc, _sapp_failure_t* failure) {
    _sapp_choose_depth_format(formats, gpu, desc->depth_format);
    _sapp_choose_sample_count(formats, gpu, desc->sample_count);
    return _sapp_choose_color_format(formats, gpu, surface, desc->srgb, failure);
}
