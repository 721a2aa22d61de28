// Entry points, and the one global.
#pragma once
#include "surface/setup.h"

static struct {
    _sgx_setup_t setup;
    uint32_t last_id; // outlives a setup, so that no handle comes back to life
} _sgx_surfaces;

// The link to the handle's window; it holds null if there is none.
static _sgx_window_t** _sgx_find_window(sgx_surface surface) {
    _sgx_window_t** link = &_sgx_surfaces.setup.windows;
    while (*link && (*link)->id != surface.id) {
        link = &(*link)->next;
    }
    return link;
}

static sgx_surface _sgx_publish_window(_sgx_window_t* window) {
    _sgx_surfaces.last_id = _sgx_surfaces.last_id % UINT32_MAX + 1;
    window->id = _sgx_surfaces.last_id;
    const sgx_surface surface = {window->id};
    return surface;
}

SOKOL_API_IMPL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface) {
    SOKOL_ASSERT(desc);
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (setup->gpu.instance || sg_isvalid()) {
        const _sgx_host_t host = {desc->allocator, desc->logger};
        _SGX_FAIL(&host, SURFACE_USE, _sgx_setup_call, "there is a setup already; sgx_make_surface adds a window");
        return none;
    }

    if (_sgx_setup_init(setup, desc, surface)) {
        sg_desc completed = *desc;
        completed.environment.defaults = setup->named_formats;
        _SAKER_EXPORT_DEVICE(completed.environment.vulkan, setup->gpu);
        sg_setup(&completed);
    }
    if (!sg_isvalid()) {
        _sgx_setup_discard(setup, _sgx_setup_call);
        return none;
    }
    return _sgx_publish_window(setup->windows);
}

SOKOL_API_IMPL void sgx_shutdown_surfaces(void) {
    const void* device = _sgx_surfaces.setup.gpu.device;
    if (device && sg_isvalid() && sg_query_desc().environment.vulkan.device == device) {
        sg_shutdown();
    }
    _sgx_setup_discard(&_sgx_surfaces.setup, "sgx_shutdown_surfaces");
}

SOKOL_API_IMPL sgx_surface sgx_make_surface(const sgx_surface_desc* desc) {
    const char* const call = "sgx_make_surface";
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (!setup->gpu.device) {
        _SGX_FAIL(&setup->host, SURFACE_USE, call, "the first surface comes from sgx_setup_surface");
        return none;
    }
    _sgx_window_t* window = _sgx_check_surface_desc(&setup->host, call, desc)
                                ? _sgx_window_create(&setup->host, call, &setup->gpu, desc)
                                : NULL;
    if (!window) {
        return none;
    }

    const _saker_presentation_t wish = _sgx_presentation(!desc->disable_vsync);
    if (!_sgx_window_check(window, call, _saker_surface_init_additional(&window->surface, &setup->formats, wish))) {
        _sgx_window_destroy(window, call);
        return none;
    }
    window->next = setup->windows;
    setup->windows = window;
    return _sgx_publish_window(window);
}

SOKOL_API_IMPL void sgx_destroy_surface(sgx_surface surface) {
    const char* const call = "sgx_destroy_surface";
    _sgx_window_t** link = _sgx_find_window(surface);
    if (*link && _sgx_window_awaits_commit(*link)) {
        _SGX_FAIL(&_sgx_surfaces.setup.host, SURFACE_USE, call, "this frame draws to it; call sg_commit first");
    } else if (*link) {
        _sgx_remove_window(link, call);
    }
}

SOKOL_API_IMPL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    const VkExtent2D size = {(uint32_t)width, (uint32_t)height};
    sg_swapchain result = _SAKER_ZERO;
    result.invalid = !window || width <= 0 || height <= 0 || !_sgx_window_acquire(window, "sgx_acquire_surface", size);
    if (!result.invalid) {
        _SAKER_EXPORT_SWAPCHAIN(result, &window->surface.swapchain);
        result.color_format = _sgx_surfaces.setup.named_formats.color_format;
        result.depth_format = _sgx_surfaces.setup.named_formats.depth_format;
        window->images = result;
    }
    return result;
}

SOKOL_API_IMPL void sgx_present_surface(sgx_surface surface) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    if (window) {
        _sgx_window_present_if_finished(window, "sgx_present_surface");
    }
}

SOKOL_API_IMPL void sgx_set_surface_vsync(sgx_surface surface, bool enabled) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    if (window) {
        _saker_swapchain_request_presentation(&window->surface.swapchain, _sgx_presentation(enabled));
    }
}
