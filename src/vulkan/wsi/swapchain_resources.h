// Swapchain resources: one VkSwapchainKHR and every object that must be recreated with it, such as its views,
// semaphores and depth buffer. For a headless window there is no VkSwapchainKHR, and the headless image is the only
// swapchain image.
//
// Each function here that takes a `failure` returns false and sets it on error.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H

#include "base/lengths.h"
#include "vulkan/wsi/formats.h"
#include "vulkan/wsi/headless_image.h"
#include "vulkan/wsi/offscreen.h"
#include "vulkan/wsi/present_mode.h"
#include "vulkan/wsi/semaphores.h"
#include "vulkan/wsi/suboptimal.h"

enum {
    _SAKER_PREFERRED_IMAGE_COUNT = 3, // one on screen, one queued and one being rendered
    _SAKER_MAX_IMAGES = 32,
};

// The swapchain settings that the application can change at run time.
typedef struct {
    VkPresentModeKHR present_mode;
    float scale; // the framebuffer's size divided by the swapchain's
} _saker_presentation_t;

typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D extent;             // of the swapchain images
    VkExtent2D framebuffer_extent; // of the images that the application renders to
    bool readable;                 // the image that the application renders to has TRANSFER_SRC usage
    _saker_suboptimal_t suboptimal;
    uint32_t image_count;
    VkImage images[_SAKER_MAX_IMAGES];
    VkImageView views[_SAKER_MAX_IMAGES];
    // One per image, because a present is known to be done with its semaphore only when that image is acquired again.
    VkSemaphore render_finished[_SAKER_MAX_IMAGES];
    _saker_offscreen_t offscreen;
    // The blits from the offscreen target, indexed by image and then by whether the target is in TRANSFER_SRC layout.
    // Each is recorded on first use.
    VkCommandBuffer blit_cmds[_SAKER_MAX_IMAGES][2];
    _saker_attachment_t multisampled;
    _saker_attachment_t depth;
} _saker_swapchain_resources_t;

typedef struct {
    VkSurfaceKHR surface;
    _saker_headless_image_t* headless_image; // set instead of `surface` for a headless window
    VkSurfaceCapabilitiesKHR capabilities;
    VkExtent2D extent;
    _saker_formats_t formats;
    _saker_presentation_t presentation; // must be supported by the surface
} _saker_swapchain_desc_t;

// Returns the surface's current extent if it has one, or else the window's size clamped to the surface's limits.
static VkExtent2D _saker_choose_extent(const VkSurfaceCapabilitiesKHR* capabilities, VkExtent2D window) {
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

// Checks the extent against the device's limits, since a window and its surface can exceed the largest image.
static bool _saker_check_extent(VkExtent2D extent, const _saker_gpu_t* gpu, _saker_failure_t* failure) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const VkPhysicalDeviceLimits* limits = &properties.limits;
    const bool fits = extent.width <= limits->maxImageDimension2D && extent.width <= limits->maxFramebufferWidth &&
                      extent.height <= limits->maxImageDimension2D && extent.height <= limits->maxFramebufferHeight;
    return _saker_check_result(failure, fits ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                               "draw to a window beyond the device's largest image");
}

static uint32_t _saker_choose_image_count(const VkSurfaceCapabilitiesKHR* capabilities) {
    const uint32_t max_count = capabilities->maxImageCount == 0 ? UINT32_MAX : capabilities->maxImageCount;
    return _saker_clamp(_SAKER_PREFERRED_IMAGE_COUNT, capabilities->minImageCount, max_count);
}

// Returns the `preferred` flag if it is supported, or else the lowest supported flag.
static VkFlags _saker_pick_flag(VkFlags supported, VkFlags preferred) {
    return (supported & preferred) ? preferred : supported & (0u - supported);
}

static bool _saker_resources_create_swapchain(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                              const _saker_swapchain_desc_t* desc, VkSwapchainKHR old_swapchain,
                                              _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->surface && !resources->handle);
    const VkSurfaceCapabilitiesKHR* capabilities = &desc->capabilities;
    const VkImageUsageFlags copy_usage = capabilities->supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    const bool scaled = !_saker_same_extent(resources->framebuffer_extent, resources->extent);
    resources->readable = scaled || copy_usage != 0;

    _SAKER_VK_STRUCT(VkSwapchainCreateInfoKHR, info, SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = desc->surface;
    info.minImageCount = _saker_choose_image_count(capabilities);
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
    info.clipped = !resources->readable; // a screenshot also needs the pixels that other windows cover
    info.oldSwapchain = old_swapchain;
    const VkResult result = gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &resources->handle);
    if (result != VK_SUCCESS) {
        resources->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create the swapchain");
}

// Gets the swapchain's images, and creates a view and a semaphore for each.
static bool _saker_resources_init_images(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                         VkFormat format, _saker_failure_t* failure) {
    SOKOL_ASSERT(resources->handle && resources->image_count == 0);
    uint32_t count = 0;
    VkResult result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, NULL);
    if (result == VK_SUCCESS) {
        count = _saker_clamp(count, 0, _SAKER_MAX_IMAGES);
        result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, resources->images);
    }
    if (!_saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "get the swapchain's images")) {
        return false;
    }
    resources->image_count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!_saker_create_image_view(gpu, resources->images[i], format, VK_IMAGE_ASPECT_COLOR_BIT,
                                      &resources->views[i], failure)) {
            return false;
        }
        if (!_saker_create_semaphore(gpu, &resources->render_finished[i], failure)) {
            return false;
        }
    }
    return true;
}

static bool _saker_resources_init_headless_image(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                 const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    if (!_saker_headless_image_resize(desc->headless_image, gpu, resources->extent, desc->formats.color, failure)) {
        return false;
    }
    resources->readable = true;
    resources->image_count = 1;
    resources->images[0] = desc->headless_image->color.image;
    return _saker_create_semaphore(gpu, &resources->render_finished[0], failure);
}

// Creates the offscreen target, the multisampled colour image and the depth buffer, each only if it is needed.
static bool _saker_resources_create_attachments(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    const _saker_formats_t* formats = &desc->formats;
    // A headless window always renders offscreen, so that an unfinished frame cannot overwrite the last presented one.
    if (desc->headless_image || !_saker_same_extent(resources->framebuffer_extent, resources->extent)) {
        if (!_saker_offscreen_create(&resources->offscreen, gpu, resources->framebuffer_extent, formats->color,
                                     failure)) {
            return false;
        }
    }

    // The multisampled image and the depth buffer are transient attachments, so a tile-based GPU backs them with memory
    // only if a pass stores them.
    _saker_attachment_desc_t attachment = _saker_color_attachment_desc(resources->framebuffer_extent, formats->color,
                                                                       VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    attachment.samples = formats->samples;
    if (formats->samples != VK_SAMPLE_COUNT_1_BIT) {
        if (!_saker_attachment_create(&resources->multisampled, gpu, &attachment, failure)) {
            return false;
        }
    }
    if (formats->depth == VK_FORMAT_UNDEFINED) {
        return true;
    }
    attachment.format = formats->depth;
    attachment.aspects = formats->depth_aspects;
    return _saker_attachment_create(&resources->depth, gpu, &attachment, failure);
}

// Submits the blit from the offscreen target to a swapchain image; does nothing if there is no offscreen target. The
// submit waits on the image's render_finished semaphore and signals it again, so the present waits on the same
// semaphore either way. After a failure the resources must be recreated.
static VkResult _saker_resources_submit_blit(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                             uint32_t image_index, uint32_t offscreen_layout) {
    SOKOL_ASSERT(image_index < resources->image_count);
    if (!resources->offscreen.color.image) {
        return VK_SUCCESS;
    }
    const bool is_transfer_src = offscreen_layout == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    VkCommandBuffer* cmd = &resources->blit_cmds[image_index][is_transfer_src];
    if (!*cmd) {
        _saker_blit_desc_t blit;
        blit.src_layout = is_transfer_src ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
        blit.dst_image = resources->images[image_index];
        blit.dst_extent = resources->extent;
        blit.dst_final_layout = resources->handle ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : _SAKER_HEADLESS_LAYOUT;
        const VkResult result = _saker_offscreen_record_blit(&resources->offscreen, gpu, &blit, cmd);
        if (result != VK_SUCCESS) {
            return result;
        }
    }
    VkSemaphore wait = resources->render_finished[image_index];
    VkSemaphore signal = resources->handle ? wait : VK_NULL_HANDLE; // a headless window has no present to wait on it
    return _saker_submit(gpu, wait, *cmd, signal);
}

// Destroys everything and zeroes `resources`, which may be empty or partly created. The queue must be idle.
static void _saker_resources_destroy(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu) {
    _saker_offscreen_destroy(&resources->offscreen, gpu);
    _saker_attachment_destroy(&resources->depth, gpu);
    _saker_attachment_destroy(&resources->multisampled, gpu);
    for (uint32_t i = 0; i < resources->image_count; i++) {
        gpu->vk.vkDestroyImageView(gpu->device, resources->views[i], NULL);
        gpu->vk.vkDestroySemaphore(gpu->device, resources->render_finished[i], NULL);
    }
    if (resources->handle) {
        gpu->vk.vkDestroySwapchainKHR(gpu->device, resources->handle, NULL);
    }
    memset(resources, 0, sizeof(*resources));
}

// Replaces `resources`, which may be empty, and leaves them empty on failure. The queue must be idle.
static bool _saker_resources_recreate(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                      const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->extent.width > 0 && desc->extent.height > 0);
    _saker_swapchain_resources_t next = _SAKER_ZERO;
    next.extent = desc->extent;
    next.framebuffer_extent.width =
        (uint32_t)_saker_round_length(desc->extent.width * (double)desc->presentation.scale);
    next.framebuffer_extent.height =
        (uint32_t)_saker_round_length(desc->extent.height * (double)desc->presentation.scale);
    bool succeeded = true;
    if (!desc->headless_image) {
        succeeded = _saker_resources_create_swapchain(&next, gpu, desc, resources->handle, failure);
    }
    // vkCreateSwapchainKHR retires the old swapchain even if it fails. Destroying the old resources now also frees
    // their memory for the new attachments.
    _saker_resources_destroy(resources, gpu);
    *resources = next;

    if (desc->headless_image) {
        succeeded = _saker_resources_init_headless_image(resources, gpu, desc, failure);
    } else if (succeeded) {
        succeeded = _saker_resources_init_images(resources, gpu, desc->formats.color, failure);
    }
    if (succeeded) {
        succeeded = _saker_resources_create_attachments(resources, gpu, desc, failure);
    }
    if (!succeeded) {
        _saker_resources_destroy(resources, gpu);
    }
    return succeeded;
}

#endif
