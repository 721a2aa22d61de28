// The work of sgx_setup_surface: checks the descs, then creates the instance, the first surface and a device that can
// present to it. Each function here that returns false has logged an error.
#pragma once
#include "surface/window.h"
#include "vulkan/device/device.h"

// The state that all surfaces share. All zero before sgx_setup_surface and after sgx_shutdown_surfaces.
typedef struct {
    _sgx_context_t context;
    _saker_gpu_t gpu;
    _saker_formats_t formats;
    sg_environment_defaults gfx_formats; // the same formats, as gfx.h's enums
    _sgx_window_t* windows;              // a linked list
} _sgx_setup_t;

// The name of the public function, for messages.
static const char _sgx_setup_call[] = "sgx_setup_surface";

static bool _sgx_check_surface_desc(const _sgx_context_t* context, const char* call, const sgx_surface_desc* desc) {
    if (!desc || !desc->create_cb) {
        _SGX_ERROR(context, SURFACE_USE, call, "the surface needs a create_cb");
        return false;
    }
    return true;
}

static bool _sgx_is_srgb(sg_pixel_format format) {
    return format == SG_PIXELFORMAT_SRGB8A8 || format == SG_PIXELFORMAT_SBGR8A8;
}

static bool _sgx_check_requested_formats(const _sgx_context_t* context, const sg_environment_defaults* requested) {
    const sg_pixel_format color = requested->color_format;
    const sg_pixel_format depth = requested->depth_format;
    if (color && color != SG_PIXELFORMAT_RGBA8 && color != SG_PIXELFORMAT_BGRA8 && !_sgx_is_srgb(color)) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "color_format is unsupported for a window; supported: RGBA8, BGRA8, SRGB8A8, SBGR8A8");
        return false;
    }
    if (depth && depth != SG_PIXELFORMAT_NONE && depth != SG_PIXELFORMAT_DEPTH &&
        depth != SG_PIXELFORMAT_DEPTH_STENCIL) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "depth_format is unsupported for a window; supported: DEPTH_STENCIL, DEPTH, NONE");
        return false;
    }
    if (requested->sample_count < 0) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "sample_count is %d; it must not be negative",
                   requested->sample_count);
        return false;
    }
    return true;
}

static bool _sgx_check_extensions(const _sgx_context_t* context, const sgx_surface_desc* desc) {
    if (!desc->extensions || desc->num_extensions == 0) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "there are no extensions; a window library returns none if it finds no Vulkan driver");
        return false;
    }
    bool valid = desc->num_extensions <= _SAKER_MAX_SURFACE_EXTENSIONS;
    bool has_surface = false;
    for (uint32_t i = 0; valid && i < desc->num_extensions; i++) {
        valid = desc->extensions[i] != NULL;
        has_surface |= valid && strcmp(desc->extensions[i], VK_KHR_SURFACE_EXTENSION_NAME) == 0;
    }
    if (!valid || !has_surface) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "extensions must be at most %d names, %s among them",
                   _SAKER_MAX_SURFACE_EXTENSIONS, VK_KHR_SURFACE_EXTENSION_NAME);
        return false;
    }
    return true;
}

static bool _sgx_check_setup_descs(const _sgx_context_t* context, const sg_desc* desc, const sgx_surface_desc* first) {
    if (!desc->allocator.alloc_fn != !desc->allocator.free_fn) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "the allocator needs both functions, or neither");
        return false;
    }
    if (!_sgx_check_surface_desc(context, _sgx_setup_call, first)) {
        return false;
    }
    if (!_sgx_check_extensions(context, first)) {
        return false;
    }
    return _sgx_check_requested_formats(context, &desc->environment.defaults);
}

static sg_log_item _sgx_debug_log_item(_saker_message_kind_t kind) {
    switch (kind) {
        case _SAKER_MESSAGE_VALIDATION: return SGX_LOGITEM_VULKAN_DEBUG_VALIDATION;
        case _SAKER_MESSAGE_PERFORMANCE: return SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
        default: return SGX_LOGITEM_VULKAN_DEBUG_GENERAL;
    }
}

// Logs a message of a layer or the driver. May be called on any thread.
static void _sgx_log_debug_message(const _saker_debug_message_t* debug, void* context) {
    const sg_log_item item = _sgx_debug_log_item(debug->kind);
    const sg_logger* logger = &((const _sgx_context_t*)context)->logger;
    const _saker_message_t message = _sgx_make_message(debug->level, item, debug->text, __LINE__);
    const char* heading = debug->vuid ? debug->vuid : _sgx_log_item_text(item);
    _saker_log_with_heading(logger->func, logger->user_data, heading, message);
}

static bool _sgx_create_instance(_sgx_setup_t* setup, const sgx_surface_desc* surface) {
    SOKOL_ASSERT(surface->num_extensions <= _SAKER_MAX_SURFACE_EXTENSIONS);
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(setup->context.allocator);
    _saker_instance_desc_t desc = _SAKER_ZERO;
    desc.callbacks.allocator = allocator;
    desc.callbacks.report = _sgx_log_debug_message;
    desc.callbacks.user_data = &setup->context;
    for (uint32_t i = 0; i < surface->num_extensions; i++) {
        desc.extensions[i] = surface->extensions[i];
    }
    if (!_saker_create_instance(&setup->gpu, &desc)) {
        _SGX_ERROR(&setup->context, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
        return false;
    }
    return true;
}

static bool _sgx_create_device(_sgx_setup_t* setup, const sgx_surface_desc* surface, const sgx_desc* options) {
    SOKOL_ASSERT(setup->windows && setup->windows->surface.handle);
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = setup->windows->surface.handle;
    desc.swapchains = true;
    desc.low_power = surface->low_power;
    desc.name = surface->gpu_name;
    desc.binding_path = (uint32_t)options->binding_path;
    desc.robust_buffer_access = options->robust_buffer_access;
    if (!_saker_create_device(&setup->gpu, &desc)) {
        _SGX_ERROR(&setup->context, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
        return false;
    }
    if (setup->gpu.name_not_found) {
        _SGX_WARN(&setup->context, SURFACE_USE, _sgx_setup_call, "no suitable device matches gpu_name \"%s\"; using %s",
                  desc.name, setup->gpu.device_name);
    }
    return true;
}

static sg_pixel_format _sgx_color_format(_saker_color_format_id_t kind) {
    switch (kind) {
        case _SAKER_RGBA8: return SG_PIXELFORMAT_RGBA8;
        case _SAKER_SBGR8A8: return SG_PIXELFORMAT_SBGR8A8;
        case _SAKER_SRGB8A8: return SG_PIXELFORMAT_SRGB8A8;
        default: return SG_PIXELFORMAT_BGRA8;
    }
}

// Initialises the first window's swapchain, and stores its formats as those of all surfaces.
static bool _sgx_init_first_swapchain(_sgx_setup_t* setup, sg_environment_defaults requested, bool vsync) {
    const sg_pixel_format depth = requested.depth_format ? requested.depth_format : SG_PIXELFORMAT_DEPTH_STENCIL;
    _saker_format_request_t request;
    request.srgb = _sgx_is_srgb(requested.color_format);
    request.depth = depth != SG_PIXELFORMAT_NONE;
    request.stencil = depth == SG_PIXELFORMAT_DEPTH_STENCIL;
    request.sample_count = requested.sample_count;
    _sgx_window_t* window = setup->windows;
    if (!_saker_surface_init_first(&window->surface, &request, _sgx_presentation(vsync))) {
        _sgx_window_handle_failure(window, _sgx_setup_call);
        return false;
    }

    setup->formats = window->surface.swapchain.formats;
    setup->gfx_formats.color_format = _sgx_color_format(setup->formats.color_format_id);
    setup->gfx_formats.depth_format = depth;
    setup->gfx_formats.sample_count = (int)setup->formats.samples;
    if (setup->gfx_formats.sample_count < requested.sample_count) {
        _SGX_WARN(&setup->context, LIMIT_EXCEEDED, _sgx_setup_call, "the device lacks sample_count %d; using %d",
                  requested.sample_count, setup->gfx_formats.sample_count);
    }
    return true;
}

// Creates the instance, the first window and the device. After a failure, the caller must call _sgx_setup_destroy.
static bool _sgx_setup_init(_sgx_setup_t* setup, const sg_desc* desc, const sgx_surface_desc* first) {
    SOKOL_ASSERT(!setup->gpu.instance && !setup->windows);
    setup->context = _sgx_context_of(desc);
    if (!_sgx_check_setup_descs(&setup->context, desc, first)) {
        return false;
    }
    if (!_sgx_create_instance(setup, first)) {
        return false;
    }
    setup->windows = _sgx_window_create(&setup->context, _sgx_setup_call, &setup->gpu, first);
    if (!setup->windows) {
        return false;
    }
    if (!_sgx_create_device(setup, first, &desc->ext)) {
        return false;
    }
    return _sgx_init_first_swapchain(setup, desc->environment.defaults, !first->disable_vsync);
}

// Unlinks the window that `link` points to, and destroys it.
static void _sgx_remove_window(_sgx_window_t** link, const char* call) {
    _sgx_window_t* window = *link;
    SOKOL_ASSERT(window);
    *link = window->next;
    _sgx_window_destroy(window, call);
}

// Destroys every window, the device and the instance, and zeroes `setup`, which may be partly initialised.
static void _sgx_setup_destroy(_sgx_setup_t* setup, const char* call) {
    while (setup->windows) {
        _sgx_remove_window(&setup->windows, call);
    }
    _saker_gpu_destroy(&setup->gpu);
    memset(setup, 0, sizeof(*setup));
}
