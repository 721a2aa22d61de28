// Setup: the instance and the device that all surfaces share, made to suit the first.
#pragma once
#include "vulkan/device/device.h"
#include "surface/window.h"

// All zero without a setup.
typedef struct {
    _sgx_host_t host;
    _saker_gpu_t gpu;
    _saker_formats_t formats;
    sg_environment_defaults named_formats;
    _sgx_window_t* windows;
} _sgx_setup_t;

static const char _sgx_setup_call[] = "sgx_setup_surface";

static bool _sgx_check_surface_desc(const _sgx_host_t* host, const char* call, const sgx_surface_desc* desc) {
    return (desc && desc->create_cb) || _SGX_FAIL(host, SURFACE_USE, call, "the surface needs a create_cb");
}

static bool _sgx_is_srgb(sg_pixel_format format) {
    return format == SG_PIXELFORMAT_SRGB8A8 || format == SG_PIXELFORMAT_SBGR8A8;
}

static bool _sgx_check_wishes(const _sgx_host_t* host, const sg_environment_defaults* wishes) {
    const sg_pixel_format color = wishes->color_format;
    const sg_pixel_format depth = wishes->depth_format;
    if (color && color != SG_PIXELFORMAT_RGBA8 && color != SG_PIXELFORMAT_BGRA8 && !_sgx_is_srgb(color)) {
        return _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call,
                         "color_format is %d; it must be RGBA8, BGRA8, SRGB8A8 or SBGR8A8", (int)color);
    }
    if (depth && depth != SG_PIXELFORMAT_NONE && depth != SG_PIXELFORMAT_DEPTH &&
        depth != SG_PIXELFORMAT_DEPTH_STENCIL) {
        return _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call,
                         "depth_format is %d; it must be DEPTH_STENCIL, DEPTH or NONE", (int)depth);
    }
    return wishes->sample_count >= 0 ||
           _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call, "sample_count is %d", wishes->sample_count);
}

static bool _sgx_check_extensions(const _sgx_host_t* host, const sgx_surface_desc* desc) {
    if (!desc->extensions || desc->num_extensions == 0) {
        return _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call,
                         "there are no extensions; a window library names none if it finds no Vulkan driver");
    }
    bool valid = desc->num_extensions <= _SAKER_MAX_SURFACE_EXTENSIONS;
    bool has_surface = false;
    for (uint32_t i = 0; valid && i < desc->num_extensions; i++) {
        valid = desc->extensions[i] != NULL;
        has_surface |= valid && strcmp(desc->extensions[i], VK_KHR_SURFACE_EXTENSION_NAME) == 0;
    }
    return (valid && has_surface) ||
           _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call, "extensions must be at most %d names, %s among them",
                     _SAKER_MAX_SURFACE_EXTENSIONS, VK_KHR_SURFACE_EXTENSION_NAME);
}

static void _sgx_report(const _saker_debug_message_t* from, void* host) {
    // The log items are in the order of the kinds.
    const sg_log_item item = (sg_log_item)(SGX_LOGITEM_VULKAN_DEBUG_GENERAL + (int)from->kind);
    const sg_logger* logger = &((const _sgx_host_t*)host)->logger;
    const _saker_message_t message = {"sg", from->level, (uint32_t)item, from->text, __LINE__, __FILE__};
    const char* heading = from->vuid ? from->vuid : _sgx_log_item_text(item);
    _saker_log_with_heading(logger->func, logger->user_data, heading, message);
}

static bool _sgx_create_instance(_sgx_setup_t* setup, const sgx_surface_desc* wishes) {
    _saker_instance_desc_t desc = {{_SAKER_ALLOCATOR(setup->host.allocator), _sgx_report, &setup->host}, {NULL}};
    for (uint32_t i = 0; i < wishes->num_extensions; i++) {
        desc.extensions[i] = wishes->extensions[i];
    }
    return _saker_create_instance(&setup->gpu, &desc) ||
           _SGX_FAIL(&setup->host, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
}

static bool _sgx_create_device(_sgx_setup_t* setup, const sgx_surface_desc* wishes, const sgx_desc* options) {
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = setup->windows->surface.handle;
    desc.swapchains = true;
    desc.low_power = wishes->low_power;
    desc.name = wishes->gpu_name;
    desc.binding_path = (uint32_t)options->binding_path;
    desc.robust_buffer_access = options->robust_buffer_access;
    if (!_saker_create_device(&setup->gpu, &desc)) {
        return _SGX_FAIL(&setup->host, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
    }
    if (setup->gpu.name_not_found) {
        _SGX_WARN(&setup->host, SURFACE_USE, _sgx_setup_call, "no suitable device matches gpu_name \"%s\"; using %s",
                  desc.name, setup->gpu.device_name);
    }
    return true;
}

static bool _sgx_settle_formats(_sgx_setup_t* setup, sg_environment_defaults wishes, bool vsync) {
    // Indexed by _saker_color_kind_t.
    static const sg_pixel_format colors[] = {SG_PIXELFORMAT_BGRA8, SG_PIXELFORMAT_RGBA8, SG_PIXELFORMAT_SBGR8A8,
                                             SG_PIXELFORMAT_SRGB8A8};
    const sg_pixel_format depth = wishes.depth_format ? wishes.depth_format : SG_PIXELFORMAT_DEPTH_STENCIL;
    const _saker_format_request_t wish = {_sgx_is_srgb(wishes.color_format), depth != SG_PIXELFORMAT_NONE,
                                       depth == SG_PIXELFORMAT_DEPTH_STENCIL, wishes.sample_count};
    _sgx_window_t* window = setup->windows;
    if (!_sgx_window_check(window, _sgx_setup_call,
                           _saker_surface_init_first(&window->surface, &wish, _sgx_presentation(vsync)))) {
        return false;
    }

    setup->formats = window->surface.swapchain.formats;
    setup->named_formats.color_format = colors[setup->formats.color_kind];
    setup->named_formats.depth_format = depth;
    setup->named_formats.sample_count = (int)setup->formats.samples;
    if (setup->named_formats.sample_count < wishes.sample_count) {
        _SGX_WARN(&setup->host, LIMIT_EXCEEDED, _sgx_setup_call, "the device lacks sample_count %d; using %d",
                  wishes.sample_count, setup->named_formats.sample_count);
    }
    return true;
}

// Makes the device and the first window. False after an error; _sgx_setup_discard is needed either way.
static bool _sgx_setup_init(_sgx_setup_t* setup, const sg_desc* desc, const sgx_surface_desc* first) {
    _sgx_host_t* host = &setup->host;
    host->logger = desc->logger;
    host->allocator = desc->allocator;
    if (!desc->allocator.alloc_fn != !desc->allocator.free_fn) {
        return _SGX_FAIL(host, SURFACE_USE, _sgx_setup_call, "the allocator needs both functions, or neither");
    }
    if (!_sgx_check_surface_desc(host, _sgx_setup_call, first) || !_sgx_check_extensions(host, first) ||
        !_sgx_check_wishes(host, &desc->environment.defaults) || !_sgx_create_instance(setup, first)) {
        return false;
    }
    setup->windows = _sgx_window_create(host, _sgx_setup_call, &setup->gpu, first);
    return setup->windows && _sgx_create_device(setup, first, &desc->ext) &&
           _sgx_settle_formats(setup, desc->environment.defaults, !first->disable_vsync);
}

// Takes a window out of the list and destroys it.
static void _sgx_remove_window(_sgx_window_t** link, const char* call) {
    _sgx_window_t* window = *link;
    *link = window->next;
    _sgx_window_destroy(window, call);
}

static void _sgx_setup_discard(_sgx_setup_t* setup, const char* call) {
    while (setup->windows) {
        _sgx_remove_window(&setup->windows, call);
    }
    _saker_gpu_destroy(&setup->gpu);
    memset(setup, 0, sizeof(*setup));
}
