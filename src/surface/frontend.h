// The public functions of surface.h, and its only global variable.
#pragma once
#include "surface/setup.h"

static struct {
    _sgx_setup_t setup;
    uint32_t last_id; // survives a shutdown, so that an old handle never becomes valid again
} _sgx_surfaces;

// Returns the address of the list pointer that points to the handle's window. If there is no such window, it returns
// the address of the null pointer that ends the list.
static _sgx_window_t** _sgx_find_window(sgx_surface surface) {
    _sgx_window_t** link = &_sgx_surfaces.setup.windows;
    while (*link && (*link)->id != surface.id) {
        link = &(*link)->next;
    }
    return link;
}

static sgx_surface _sgx_assign_handle(_sgx_window_t* window) {
    _sgx_surfaces.last_id = _sgx_surfaces.last_id % UINT32_MAX + 1; // skips 0 when it wraps around
    window->id = _sgx_surfaces.last_id;
    const sgx_surface surface = {window->id};
    return surface;
}

SOKOL_API_IMPL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface) {
    SOKOL_ASSERT(desc);
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (setup->gpu.instance || sg_isvalid()) {
        const _sgx_context_t context = _sgx_context_of(desc);
        _SGX_ERROR(&context, SURFACE_USE, _sgx_setup_call, "there is a setup already; sgx_make_surface adds a window");
        return none;
    }

    if (_sgx_setup_init(setup, desc, surface)) {
        sg_desc completed = *desc;
        completed.environment.defaults = setup->gfx_formats;
        _SAKER_HAND_OFF_DEVICE(completed.environment.vulkan, setup->gpu);
        sg_setup(&completed);
    }
    if (!sg_isvalid()) {
        _sgx_setup_destroy(setup, _sgx_setup_call);
        return none;
    }
    return _sgx_assign_handle(setup->windows);
}

SOKOL_API_IMPL void sgx_shutdown_surfaces(void) {
    const void* device = _sgx_surfaces.setup.gpu.device;
    if (device && sg_isvalid() && sg_query_desc().environment.vulkan.device == device) {
        sg_shutdown();
    }
    _sgx_setup_destroy(&_sgx_surfaces.setup, "sgx_shutdown_surfaces");
}

SOKOL_API_IMPL sgx_surface sgx_make_surface(const sgx_surface_desc* desc) {
    const char* const call = "sgx_make_surface";
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (!setup->gpu.device) {
        _SGX_ERROR(&setup->context, SURFACE_USE, call, "the first surface comes from sgx_setup_surface");
        return none;
    }
    if (!_sgx_check_surface_desc(&setup->context, call, desc)) {
        return none;
    }
    _sgx_window_t* window = _sgx_window_create(&setup->context, call, &setup->gpu, desc);
    if (!window) {
        return none;
    }

    if (!_saker_surface_init_additional(&window->surface, &setup->formats, _sgx_presentation(!desc->disable_vsync))) {
        _sgx_window_handle_failure(window, call);
        _sgx_window_destroy(window, call);
        return none;
    }
    window->next = setup->windows;
    setup->windows = window;
    return _sgx_assign_handle(window);
}

SOKOL_API_IMPL void sgx_destroy_surface(sgx_surface surface) {
    const char* const call = "sgx_destroy_surface";
    _sgx_window_t** link = _sgx_find_window(surface);
    if (!*link) {
        return;
    }
    if (_sgx_window_awaits_commit(*link)) {
        _SGX_ERROR(&_sgx_surfaces.setup.context, SURFACE_USE, call, "this frame draws to it; call sg_commit first");
        return;
    }
    _sgx_remove_window(link, call);
}

SOKOL_API_IMPL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    sg_swapchain result = _SAKER_ZERO;
    result.invalid = true;
    if (!window || width <= 0 || height <= 0) {
        return result;
    }
    const VkExtent2D size = {(uint32_t)width, (uint32_t)height};
    if (!_sgx_window_acquire(window, "sgx_acquire_surface", size)) {
        return result;
    }
    result.invalid = false;
    _SAKER_HAND_OFF_SWAPCHAIN(result, &window->surface.swapchain);
    result.color_format = _sgx_surfaces.setup.gfx_formats.color_format;
    result.depth_format = _sgx_surfaces.setup.gfx_formats.depth_format;
    window->last_acquired = result;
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
