// Chain: one VkSwapchainKHR at one size, with everything that has to be replaced along with it.
// For a window without a surface, a screen takes the place of the VkSwapchainKHR and is its only image.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H

#include "base/lengths.h"
#include "vulkan/wsi/offscreen.h"
#include "vulkan/wsi/formats.h"
#include "vulkan/wsi/present_mode.h"
#include "vulkan/wsi/headless_image.h"
#include "vulkan/wsi/semaphores.h"
#include "vulkan/wsi/suboptimal.h"

enum {
    _SAKER_WANTED_IMAGES = 3, // one on screen, one queued and one being drawn
    _SAKER_MAX_IMAGES = 32,
};

// What the program can change while it runs.
typedef struct {
    VkPresentModeKHR present_mode;
    float scale;
} _saker_presentation_t;

typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D extent;
    VkExtent2D framebuffer; // the size of what the program draws to
    bool readable;
    _saker_suboptimal_t suboptimal;
    uint32_t image_count;
    VkImage images[_SAKER_MAX_IMAGES];
    VkImageView views[_SAKER_MAX_IMAGES];
    // One for each image: only getting the same image back shows that a present is done with its semaphore.
    VkSemaphore render_finished[_SAKER_MAX_IMAGES];
    _saker_canvas_t canvas;
    // From the canvas to each image, for each of the canvas's two layouts. Recorded when first needed.
    VkCommandBuffer stretches[_SAKER_MAX_IMAGES][2];
    _saker_attachment_t multisampled;
    _saker_attachment_t depth;
} _saker_chain_t;

typedef struct {
    VkSurfaceKHR surface;
    _saker_headless_image_t* screen; // in place of the surface
    VkSurfaceCapabilitiesKHR capabilities;
    VkExtent2D extent;
    _saker_formats_t formats;
    _saker_presentation_t presentation; // one that the surface allows
} _saker_chain_desc_t;

// The size that a chain must have: the surface's own if it has one, else the window's within the surface's limits.
static VkExtent2D _saker_chain_extent(const VkSurfaceCapabilitiesKHR* capabilities, VkExtent2D window) {
    if (capabilities->currentExtent.width != UINT32_MAX) {
        return capabilities->currentExtent;
    }
    if (window.width == 0 || window.height == 0) {
        return window;
    }
    const VkExtent2D low = capabilities->minImageExtent;
    const VkExtent2D high = capabilities->maxImageExtent;
    const VkExtent2D extent = {_saker_clamp(window.width, low.width, high.width),
                               _saker_clamp(window.height, low.height, high.height)};
    return extent;
}

// A window, and with it its surface, can be larger than any image of the device.
static bool _saker_chain_check_extent(VkExtent2D extent, const _saker_gpu_t* gpu, _saker_failure_t* failure) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const VkPhysicalDeviceLimits* limits = &properties.limits;
    const bool fits = extent.width <= limits->maxImageDimension2D && extent.width <= limits->maxFramebufferWidth &&
                      extent.height <= limits->maxImageDimension2D && extent.height <= limits->maxFramebufferHeight;
    return _saker_check(failure, fits ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                        "draw to a window beyond the device's largest image");
}

static uint32_t _saker_chain_image_count(const VkSurfaceCapabilitiesKHR* capabilities) {
    const uint32_t most = capabilities->maxImageCount == 0 ? UINT32_MAX : capabilities->maxImageCount;
    return _saker_clamp(_SAKER_WANTED_IMAGES, capabilities->minImageCount, most);
}

// The `preferred` flag if it is supported, else the lowest that is.
static VkFlags _saker_pick_flag(VkFlags supported, VkFlags preferred) {
    return (supported & preferred) ? preferred : supported & (0u - supported);
}

static bool _saker_chain_create_handle(_saker_chain_t* chain, const _saker_gpu_t* gpu,
                                       const _saker_chain_desc_t* desc, VkSwapchainKHR old, _saker_failure_t* failure) {
    const VkSurfaceCapabilitiesKHR* capabilities = &desc->capabilities;
    const VkImageUsageFlags copy_usage = capabilities->supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    const bool scaled = !_saker_same_extent(chain->framebuffer, chain->extent);
    chain->readable = scaled || copy_usage != 0;

    _SAKER_VK_STRUCT(VkSwapchainCreateInfoKHR, info, SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = desc->surface;
    info.minImageCount = _saker_chain_image_count(capabilities);
    info.imageFormat = desc->formats.color;
    info.imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    info.imageExtent = desc->extent;
    info.imageArrayLayers = 1;
    info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copy_usage | (scaled ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0);
    info.preTransform = (VkSurfaceTransformFlagBitsKHR)_saker_pick_flag(capabilities->supportedTransforms,
                                                                        VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR);
    info.compositeAlpha = (VkCompositeAlphaFlagBitsKHR)_saker_pick_flag(capabilities->supportedCompositeAlpha,
                                                                        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
    info.presentMode = desc->presentation.present_mode;
    info.clipped = !chain->readable; // a screenshot also needs the pixels that other windows cover
    info.oldSwapchain = old;
    const VkResult result = gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &chain->handle);
    return _SAKER_CHECK_MADE(failure, chain->handle, result, _SAKER_STEP_SWAPCHAIN, "create the swapchain");
}

static bool _saker_chain_adopt_images(_saker_chain_t* chain, const _saker_gpu_t* gpu, VkFormat format,
                                      _saker_failure_t* failure) {
    uint32_t count = 0;
    VkResult result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, chain->handle, &count, NULL);
    if (result == VK_SUCCESS) {
        count = _saker_clamp(count, 0, _SAKER_MAX_IMAGES);
        result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, chain->handle, &count, chain->images);
    }
    if (!_saker_check(failure, result, _SAKER_STEP_SWAPCHAIN, "get the swapchain's images")) {
        return false;
    }
    chain->image_count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!_saker_create_view(gpu, chain->images[i], format, VK_IMAGE_ASPECT_COLOR_BIT, &chain->views[i], failure) ||
            !_saker_create_semaphore(gpu, &chain->render_finished[i], failure)) {
            return false;
        }
    }
    return true;
}

static bool _saker_chain_adopt_screen(_saker_chain_t* chain, const _saker_gpu_t* gpu,
                                      const _saker_chain_desc_t* desc, _saker_failure_t* failure) {
    if (!_saker_screen_fit(desc->screen, gpu, chain->extent, desc->formats.color, failure)) {
        return false;
    }
    chain->readable = true;
    chain->image_count = 1;
    chain->images[0] = desc->screen->color.image;
    return _saker_create_semaphore(gpu, &chain->render_finished[0], failure);
}

// A screen always gets a canvas, so that a frame that is begun and never finished cannot spoil its picture.
static bool _saker_chain_create_canvas(_saker_chain_t* chain, const _saker_gpu_t* gpu,
                                       const _saker_chain_desc_t* desc, _saker_failure_t* failure) {
    if (!desc->screen && _saker_same_extent(chain->framebuffer, chain->extent)) {
        return true;
    }
    return _saker_canvas_create(&chain->canvas, gpu, chain->framebuffer, desc->formats.color, failure);
}

// Both are transient, so a tiling GPU gives them memory only if a pass stores them.
static bool _saker_chain_create_attachments(_saker_chain_t* chain, const _saker_gpu_t* gpu,
                                            const _saker_formats_t* formats, _saker_failure_t* failure) {
    const _saker_attachment_desc_t color = {chain->framebuffer, formats->samples, formats->color,
                                            VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT};
    if (formats->samples != VK_SAMPLE_COUNT_1_BIT &&
        !_saker_attachment_create(&chain->multisampled, gpu, &color, failure)) {
        return false;
    }
    const _saker_attachment_desc_t depth = {chain->framebuffer, formats->samples, formats->depth,
                                            formats->depth_aspects, VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT};
    return formats->depth == VK_FORMAT_UNDEFINED || _saker_attachment_create(&chain->depth, gpu, &depth, failure);
}

// Copies the canvas, if there is one, to an image. A present can then wait on the same semaphore as without.
// After a failure the chain must be replaced.
static VkResult _saker_chain_stretch(_saker_chain_t* chain, const _saker_gpu_t* gpu, uint32_t image,
                                     uint32_t canvas_layout) {
    if (!chain->canvas.color.image) {
        return VK_SUCCESS;
    }
    const bool ready = canvas_layout == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const _saker_stretch_t stretch = {ready ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
                                      chain->images[image], chain->extent,
                                      chain->handle ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : _SAKER_HEADLESS_LAYOUT};
    VkCommandBuffer* commands = &chain->stretches[image][ready];
    const VkResult result = *commands ? VK_SUCCESS : _saker_canvas_record(&chain->canvas, gpu, &stretch, commands);
    VkSemaphore finished = chain->render_finished[image];
    return result == VK_SUCCESS ? _saker_submit(gpu, finished, *commands, chain->handle ? finished : VK_NULL_HANDLE)
                                : result;
}

// The queue must be idle. Safe on a chain that is empty or half made.
static void _saker_chain_destroy(_saker_chain_t* chain, const _saker_gpu_t* gpu) {
    _saker_canvas_destroy(&chain->canvas, gpu);
    _saker_attachment_destroy(&chain->depth, gpu);
    _saker_attachment_destroy(&chain->multisampled, gpu);
    for (uint32_t i = 0; i < chain->image_count; i++) {
        gpu->vk.vkDestroyImageView(gpu->device, chain->views[i], NULL);
        gpu->vk.vkDestroySemaphore(gpu->device, chain->render_finished[i], NULL);
    }
    if (chain->handle) {
        gpu->vk.vkDestroySwapchainKHR(gpu->device, chain->handle, NULL);
    }
    memset(chain, 0, sizeof(*chain));
}

// Replaces the chain, which may be empty, and leaves it empty on failure. The queue must be idle.
static bool _saker_chain_replace(_saker_chain_t* chain, const _saker_gpu_t* gpu, const _saker_chain_desc_t* desc,
                                 _saker_failure_t* failure) {
    // Even a failed call retires the old swapchain. Destroying it now frees its memory for the new attachments.
    _saker_chain_t next = _SAKER_ZERO;
    next.extent = desc->extent;
    next.framebuffer.width = (uint32_t)_saker_round_length(desc->extent.width * (double)desc->presentation.scale);
    next.framebuffer.height = (uint32_t)_saker_round_length(desc->extent.height * (double)desc->presentation.scale);
    const bool created = desc->screen || _saker_chain_create_handle(&next, gpu, desc, chain->handle, failure);
    _saker_chain_destroy(chain, gpu);
    *chain = next;

    const bool has_images = desc->screen
                                ? _saker_chain_adopt_screen(chain, gpu, desc, failure)
                                : created && _saker_chain_adopt_images(chain, gpu, desc->formats.color, failure);
    if (has_images && _saker_chain_create_canvas(chain, gpu, desc, failure) &&
        _saker_chain_create_attachments(chain, gpu, &desc->formats, failure)) {
        return true;
    }
    _saker_chain_destroy(chain, gpu);
    return false;
}

#endif
