// Chooses a swapchain's colour format, depth format and sample count. They are chosen once and never change, because
// the application creates its pipelines for them.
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

// The colour formats that a swapchain may have.
// X(id, VkFormat, is sRGB)
// clang-format off
#define _SAKER_COLOR_FORMATS(X) \
    X(_SAKER_BGRA8, VK_FORMAT_B8G8R8A8_UNORM, false) \
    X(_SAKER_RGBA8, VK_FORMAT_R8G8B8A8_UNORM, false) \
    X(_SAKER_SBGR8A8, VK_FORMAT_B8G8R8A8_SRGB, true) \
    X(_SAKER_SRGB8A8, VK_FORMAT_R8G8B8A8_SRGB, true)
// clang-format on

#define _SAKER_COLOR_FORMAT_ID(id, format, srgb) id,
typedef enum { _SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ID) } _saker_color_format_id_t;

// Indexed by _saker_color_format_id_t.
#define _SAKER_COLOR_FORMAT_ROW(id, format, srgb) {format, srgb},
static const struct {
    VkFormat format;
    bool srgb;
} _saker_color_formats[] = {_SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ROW)};

typedef struct {
    _saker_color_format_id_t color_format_id;
    VkFormat color;
    VkFormat depth; // VK_FORMAT_UNDEFINED if there is no depth buffer
    VkImageAspectFlags depth_aspects;
    VkSampleCountFlagBits samples; // the flag's value equals the sample count
} _saker_formats_t;

// Lists up to _SAKER_MAX_SURFACE_FORMATS of the surface's formats. For a headless window it lists all formats of the
// table above, which every device can render to.
static VkResult _saker_list_color_formats(const _saker_gpu_t* gpu, VkSurfaceKHR surface, VkSurfaceFormatKHR* offered,
                                          uint32_t* count) {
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

// Stores the first offered format that is in the table and is sRGB or UNORM, as `srgb` says. Returns false if there is
// none.
static bool _saker_pick_color_format(_saker_formats_t* formats, const VkSurfaceFormatKHR* offered, uint32_t count,
                                     bool srgb) {
    for (uint32_t i = 0; i < count; i++) {
        for (size_t row = 0; row < _SAKER_COUNT(_saker_color_formats); row++) {
            if (offered[i].format == _saker_color_formats[row].format && _saker_color_formats[row].srgb == srgb &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                formats->color = offered[i].format;
                formats->color_format_id = (_saker_color_format_id_t)row;
                return true;
            }
        }
    }
    return false;
}

// Prefers an sRGB or a UNORM format, as `srgb` says, and falls back to the other kind.
static bool _saker_choose_color_format(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                       bool srgb, _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        bool found = _saker_pick_color_format(formats, offered, count, srgb);
        if (!found) {
            found = _saker_pick_color_format(formats, offered, count, !srgb);
        }
        result = found ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN,
                               "find an 8-bit RGBA or BGRA format for the window");
}

// Checks that the surface supports `format`. An additional surface, a recreated one or one that has moved to another
// monitor may support other formats than the first did. Returns false and sets `failure` if `format` is unsupported or
// the query fails.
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
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "keep the window's colour format");
}

// Stores the highest sample count, up to `requested`, that all attachments support. `depth_aspects` must be set.
static void _saker_choose_sample_count(_saker_formats_t* formats, const _saker_gpu_t* gpu, int requested) {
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
    while (count > 1 && (count > requested || !(supported & (VkSampleCountFlags)count))) {
        count /= 2;
    }
    formats->samples = (VkSampleCountFlagBits)count;
}

// Fills `formats` with the supported formats nearest to the request. Returns false and sets `failure` on error.
static bool _saker_choose_formats(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                  const _saker_format_request_t* request, _saker_failure_t* failure) {
    SOKOL_ASSERT(gpu->physical_device);
    if (request->depth) {
        formats->depth = _saker_depth_format(&gpu->vk, gpu->physical_device, request->stencil);
        formats->depth_aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (request->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    }
    _saker_choose_sample_count(formats, gpu, request->sample_count);
    return _saker_choose_color_format(formats, gpu, surface, request->srgb, failure);
}

#endif
