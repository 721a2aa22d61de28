// Conversions of formats, present modes and failures between app.h's public types and those of src/vulkan/wsi.
#pragma once
#include "app/api/run.h"
#include "vulkan/wsi/swapchain_resources.h"

// Returns the log item for a swapchain operation that failed at `step`.
static sapp_log_item _sapp_failed_step_item(_saker_step_t step) {
    switch (step) {
        case _SAKER_STEP_SURFACE: return SAPP_LOGITEM_VULKAN_CREATE_SURFACE_FAILED;
        case _SAKER_STEP_SWAPCHAIN: return SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED;
        case _SAKER_STEP_VIEW: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_VIEW_FAILED;
        case _SAKER_STEP_IMAGE: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_FAILED;
        case _SAKER_STEP_ALLOCATE: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED;
        case _SAKER_STEP_BIND: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_BIND_IMAGE_MEMORY_FAILED;
        case _SAKER_STEP_ACQUIRE: return SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED;
        default: SOKOL_ASSERT(step == _SAKER_STEP_PRESENT); return SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED;
    }
}

static inline VkPresentModeKHR _sapp_present_mode_to_vk(sappx_present_mode mode) {
    switch (mode) {
        case SAPPX_PRESENTMODE_FIFO_RELAXED: return VK_PRESENT_MODE_FIFO_RELAXED_KHR;
        case SAPPX_PRESENTMODE_MAILBOX: return VK_PRESENT_MODE_MAILBOX_KHR;
        case SAPPX_PRESENTMODE_IMMEDIATE: return VK_PRESENT_MODE_IMMEDIATE_KHR;
        default: return VK_PRESENT_MODE_FIFO_KHR;
    }
}

static inline sappx_present_mode _sapp_present_mode_from_vk(VkPresentModeKHR mode) {
    switch (mode) {
        case VK_PRESENT_MODE_FIFO_RELAXED_KHR: return SAPPX_PRESENTMODE_FIFO_RELAXED;
        case VK_PRESENT_MODE_MAILBOX_KHR: return SAPPX_PRESENTMODE_MAILBOX;
        case VK_PRESENT_MODE_IMMEDIATE_KHR: return SAPPX_PRESENTMODE_IMMEDIATE;
        default: return SAPPX_PRESENTMODE_FIFO;
    }
}

static sapp_pixel_format _sapp_color_pixel_format(_saker_color_format_id_t kind) {
    switch (kind) {
        case _SAKER_BGRA8: return SAPP_PIXELFORMAT_BGRA8;
        case _SAKER_RGBA8: return SAPP_PIXELFORMAT_RGBA8;
        case _SAKER_SBGR8A8: return SAPP_PIXELFORMAT_SBGR8A8;
        default: SOKOL_ASSERT(kind == _SAKER_SRGB8A8); return SAPP_PIXELFORMAT_SRGB8A8;
    }
}

static sapp_environment_defaults _sapp_environment_defaults(const _saker_formats_t* formats, const sapp_desc* desc) {
    sapp_environment_defaults defaults;
    defaults.color_format = _sapp_color_pixel_format(formats->color_format_id);
    defaults.depth_format = desc->depth_format;
    defaults.sample_count = (int)formats->samples;
    return defaults;
}

static _saker_format_request_t _sapp_requested_formats(const sapp_desc* desc) {
    _saker_format_request_t request = _SAKER_ZERO;
    request.srgb = desc->srgb;
    request.depth = desc->depth_format != SAPP_PIXELFORMAT_NONE;
    request.stencil = desc->depth_format == SAPP_PIXELFORMAT_DEPTH_STENCIL;
    request.sample_count = desc->sample_count;
    return request;
}

static _saker_presentation_t _sapp_requested_presentation(const sapp_desc* desc) {
    _saker_presentation_t request;
    request.present_mode = _saker_present_mode_for(!desc->disable_vsync);
    request.scale = desc->ext.framebuffer_scale;
    return request;
}
