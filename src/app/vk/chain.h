// Chain: one VkSwapchainKHR at one size, with everything that has to be replaced along with it.
#pragma once
#include "app/core/prelude.h"
#include "app/vk/attachment.h"
#include "app/vk/formats.h"
#include "app/vk/semaphores.h"

enum {
    _SAPP_WANTED_IMAGES = 3, // one on screen, one queued and one being drawn
    _SAPP_MAX_IMAGES = 32,
    _SAPP_MAX_PRESENT_MODES = 16,
};

typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D extent;
    bool readable;
    uint32_t image_count;
    VkImage images[_SAPP_MAX_IMAGES];
    VkImageView views[_SAPP_MAX_IMAGES];
    // One for each image: only getting the same image back shows that a present is done with its semaphore.
    VkSemaphore render_finished[_SAPP_MAX_IMAGES];
    _sapp_attachment_t multisampled;
    _sapp_attachment_t depth;
} _sapp_chain_t;

typedef struct {
    VkSurfaceKHR surface;
    VkSurfaceCapabilitiesKHR capabilities;
    VkExtent2D extent;
    _sapp_formats_t formats;
    bool vsync;
} _sapp_chain_desc_t;

// The size that a chain must have: the surface's own if it has one, else the window's within the surface's limits.
static VkExtent2D _sapp_chain_extent(const VkSurfaceCapabilitiesKHR* capabilities, VkExtent2D window) {
    if (capabilities->currentExtent.width != UINT32_MAX) {
        return capabilities->currentExtent;
    }
    if (window.width == 0 || window.height == 0) {
        return window;
    }
    const VkExtent2D low = capabilities->minImageExtent;
    const VkExtent2D high = capabilities->maxImageExtent;
    const VkExtent2D extent = {_sapp_clamp(window.width, low.width, high.width),
                               _sapp_clamp(window.height, low.height, high.height)};
    return extent;
}

// A window, and with it its surface, can be larger than any image of the device.
static bool _sapp_chain_check_extent(VkExtent2D extent, const _saker_context_t* gpu, _sapp_failure_t* failure) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const VkPhysicalDeviceLimits* limits = &properties.limits;
    const bool fits = extent.width <= limits->maxImageDimension2D && extent.width <= limits->maxFramebufferWidth &&
                      extent.height <= limits->maxImageDimension2D && extent.height <= limits->maxFramebufferHeight;
    return _sapp_check(failure, fits ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED,
                       SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                       "draw to a window beyond the device's largest image");
}

static uint32_t _sapp_chain_image_count(const VkSurfaceCapabilitiesKHR* capabilities) {
    const uint32_t most = capabilities->maxImageCount == 0 ? UINT32_MAX : capabilities->maxImageCount;
    return _sapp_clamp(_SAPP_WANTED_IMAGES, capabilities->minImageCount, most);
}

// The `preferred` flag if it is supported, else the lowest that is.
static VkFlags _sapp_pick_flag(VkFlags supported, VkFlags preferred) {
    return (supported & preferred) ? preferred : supported & (0u - supported);
}

// FIFO, which every driver has, unless vsync is off and a mode that does not wait is offered.
static VkPresentModeKHR _sapp_chain_present_mode(const _saker_context_t* gpu, const _sapp_chain_desc_t* desc) {
    VkPresentModeKHR offered[_SAPP_MAX_PRESENT_MODES];
    uint32_t count = _SAPP_MAX_PRESENT_MODES;
    VkPresentModeKHR mode = VK_PRESENT_MODE_FIFO_KHR;
    if (desc->vsync || gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, desc->surface, &count,
                                                                         offered) < VK_SUCCESS) {
        return mode;
    }
    for (uint32_t i = 0; i < count && mode != VK_PRESENT_MODE_IMMEDIATE_KHR; i++) {
        if (offered[i] == VK_PRESENT_MODE_IMMEDIATE_KHR || offered[i] == VK_PRESENT_MODE_MAILBOX_KHR) {
            mode = offered[i];
        }
    }
    return mode;
}

static bool _sapp_chain_create_handle(_sapp_chain_t* chain, const _saker_context_t* gpu, const _sapp_chain_desc_t* desc,
                                      VkSwapchainKHR old, _sapp_failure_t* failure) {
    const VkSurfaceCapabilitiesKHR* capabilities = &desc->capabilities;
    const VkImageUsageFlags copy_usage = capabilities->supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    chain->readable = copy_usage != 0;
    chain->extent = desc->extent;

    _SAKER_VK_STRUCT(VkSwapchainCreateInfoKHR, info, SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = desc->surface;
    info.minImageCount = _sapp_chain_image_count(capabilities);
    info.imageFormat = desc->formats.color;
    info.imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    info.imageExtent = desc->extent;
    info.imageArrayLayers = 1;
    info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copy_usage;
    info.preTransform = (VkSurfaceTransformFlagBitsKHR)_sapp_pick_flag(capabilities->supportedTransforms,
                                                                       VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR);
    info.compositeAlpha = (VkCompositeAlphaFlagBitsKHR)_sapp_pick_flag(capabilities->supportedCompositeAlpha,
                                                                       VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
    info.presentMode = _sapp_chain_present_mode(gpu, desc);
    info.clipped = !chain->readable; // a screenshot also needs the pixels that other windows cover
    info.oldSwapchain = old;
    const VkResult result = gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &chain->handle);
    return _SAPP_CHECK_MADE(failure, chain->handle, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                            "create the swapchain");
}

static bool _sapp_chain_adopt_images(_sapp_chain_t* chain, const _saker_context_t* gpu, VkFormat format,
                                     _sapp_failure_t* failure) {
    uint32_t count = 0;
    VkResult result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, chain->handle, &count, NULL);
    if (result == VK_SUCCESS) {
        count = _sapp_clamp(count, 0, _SAPP_MAX_IMAGES);
        result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, chain->handle, &count, chain->images);
    }
    if (!_sapp_check(failure, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED, "get the swapchain's images")) {
        return false;
    }
    chain->image_count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!_sapp_create_view(gpu, chain->images[i], format, VK_IMAGE_ASPECT_COLOR_BIT, &chain->views[i], failure) ||
            !_sapp_create_semaphore(gpu, &chain->render_finished[i], failure)) {
            return false;
        }
    }
    return true;
}

static bool _sapp_chain_create_attachments(_sapp_chain_t* chain, const _saker_context_t* gpu,
                                           const _sapp_formats_t* formats, _sapp_failure_t* failure) {
    const _sapp_attachment_desc_t color = {chain->extent, formats->samples, formats->color, VK_IMAGE_ASPECT_COLOR_BIT};
    if (formats->samples != VK_SAMPLE_COUNT_1_BIT &&
        !_sapp_attachment_create(&chain->multisampled, gpu, &color, failure)) {
        return false;
    }
    const _sapp_attachment_desc_t depth = {chain->extent, formats->samples, formats->depth, formats->depth_aspects};
    return formats->depth == VK_FORMAT_UNDEFINED || _sapp_attachment_create(&chain->depth, gpu, &depth, failure);
}

// The queue must be idle. Safe on a chain that is empty or half made.
static void _sapp_chain_destroy(_sapp_chain_t* chain, const _saker_context_t* gpu) {
    _sapp_attachment_destroy(&chain->depth, gpu);
    _sapp_attachment_destroy(&chain->multisampled, gpu);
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
static bool _sapp_chain_replace(_sapp_chain_t* chain, const _saker_context_t* gpu, const _sapp_chain_desc_t* desc,
                                _sapp_failure_t* failure) {
    // Even a failed call retires the old swapchain. Destroying it now frees its memory for the new attachments.
    _sapp_chain_t next = _SAKER_ZERO;
    const bool created = _sapp_chain_create_handle(&next, gpu, desc, chain->handle, failure);
    _sapp_chain_destroy(chain, gpu);
    *chain = next;

    if (created && _sapp_chain_adopt_images(chain, gpu, desc->formats.color, failure) &&
        _sapp_chain_create_attachments(chain, gpu, &desc->formats, failure)) {
        return true;
    }
    _sapp_chain_destroy(chain, gpu);
    return false;
}
