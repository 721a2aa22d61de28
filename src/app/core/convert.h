// Names: translates formats, present modes and failures between app.h's API and src/vulkan/wsi.
#pragma once
#include "app/api/run.h"
#include "vulkan/wsi/swapchain_resources.h"

// Indexed by _saker_step_t.
static const sapp_log_item _sapp_step_items[] = {
    SAPP_LOGITEM_VULKAN_CREATE_SURFACE_FAILED,
    SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
    SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_VIEW_FAILED,
    SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_FAILED,
    SAPP_LOGITEM_VULKAN_SWAPCHAIN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED,
    SAPP_LOGITEM_VULKAN_SWAPCHAIN_BIND_IMAGE_MEMORY_FAILED,
    SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED,
    SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED,
};

// Indexed by sappx_present_mode.
static const VkPresentModeKHR _sapp_present_modes[] = {
    VK_PRESENT_MODE_FIFO_KHR,    VK_PRESENT_MODE_FIFO_KHR,      VK_PRESENT_MODE_FIFO_RELAXED_KHR,
    VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR,
};

static inline sappx_present_mode _sapp_present_mode_from_vk(VkPresentModeKHR mode) {
    int name = SAPPX_PRESENTMODE_IMMEDIATE;
    while (name > SAPPX_PRESENTMODE_FIFO && _sapp_present_modes[name] != mode) {
        name--;
    }
    return (sappx_present_mode)name;
}

static sapp_environment_defaults _sapp_environment_defaults(const _saker_formats_t* formats, const sapp_desc* desc) {
    // Indexed by _saker_color_kind_t.
    static const sapp_pixel_format colors[] = {SAPP_PIXELFORMAT_BGRA8, SAPP_PIXELFORMAT_RGBA8, SAPP_PIXELFORMAT_SBGR8A8,
                                               SAPP_PIXELFORMAT_SRGB8A8};
    const sapp_environment_defaults names = {colors[formats->color_kind], desc->depth_format, (int)formats->samples};
    return names;
}

static _saker_format_request_t _sapp_requested_formats(const sapp_desc* desc) {
    const _saker_format_request_t requested = {desc->srgb, desc->depth_format != SAPP_PIXELFORMAT_NONE,
                                       desc->depth_format == SAPP_PIXELFORMAT_DEPTH_STENCIL, desc->sample_count};
    return requested;
}

static _saker_presentation_t _sapp_requested_presentation(const sapp_desc* desc) {
    const _saker_presentation_t requested = {_saker_present_mode_for(!desc->disable_vsync), desc->ext.framebuffer_scale};
    return requested;
}
