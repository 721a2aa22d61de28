// Window: one surface that the program has made, from its first acquire to its last present.
#pragma once
#include "vulkan/wsi/surface.h"
#include "surface/api.h"
#include "surface/context.h"

typedef struct _sgx_window_t {
    uint32_t id;
    struct _sgx_window_t* next;
    const _sgx_host_t* host;
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    void* user_data;
    _saker_surface_t surface;
    sg_swapchain images; // as last handed out
} _sgx_window_t;

// Passes on the outcome of a step, and reports its failure if that is news.
static bool _sgx_window_check(_sgx_window_t* window, const char* call, bool succeeded) {
    const _saker_severity_t verdict =
        succeeded ? _SAKER_SEVERITY_TRANSIENT : _saker_surface_record_failure(&window->surface);
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    if (verdict < _SAKER_SEVERITY_NEW) {
        return succeeded;
    }
    if (failure->step == _SAKER_STEP_SURFACE && !window->surface.handle) {
        return _SGX_FAIL(window->host, SURFACE_FAILED, call, "create_cb gave no surface");
    }
    const sg_log_item item = verdict == _SAKER_SEVERITY_NEW ? SGX_LOGITEM_SURFACE_FAILED : SGX_LOGITEM_DEVICE_LOST;
    return _sgx_log(window->host, _SAKER_ERROR, item, __LINE__, call, "cannot %s: %s", failure->action,
                    _saker_result_name(failure->result));
}

static VkResult _sgx_window_ask_program(void* window, VkInstance instance, VkSurfaceKHR* surface) {
    const _sgx_window_t* asked = (const _sgx_window_t*)window;
    *surface = asked->create_cb(instance, asked->user_data);
    return *surface ? VK_SUCCESS : VK_ERROR_UNKNOWN;
}

static _saker_presentation_t _sgx_presentation(bool vsync) {
    const _saker_presentation_t presentation = {_saker_present_mode_for(vsync), 1.0f};
    return presentation;
}

static void _sgx_window_destroy(_sgx_window_t* window, const char* call) {
    _sgx_window_check(window, call, _saker_surface_destroy(&window->surface));
    _SAKER_FREE(window->host->allocator, window);
}

// A window with a surface and no swapchain, or null after an error.
static _sgx_window_t* _sgx_window_create(const _sgx_host_t* host, const char* call, _saker_gpu_t* gpu,
                                         const sgx_surface_desc* desc) {
    _sgx_window_t* window = (_sgx_window_t*)_SAKER_ALLOCATE(host->allocator, sizeof(*window));
    if (!window) {
        _SGX_FAIL(host, SURFACE_FAILED, call, "out of host memory");
        return NULL;
    }
    memset(window, 0, sizeof(*window));
    window->host = host;
    window->create_cb = desc->create_cb;
    window->user_data = desc->user_data;
    window->surface.create = _sgx_window_ask_program;
    window->surface.window = window;
    if (!_sgx_window_check(window, call, _saker_surface_create(&window->surface, gpu))) {
        _sgx_window_destroy(window, call);
        return NULL;
    }
    return window;
}

static bool _sgx_window_awaits_commit(const _sgx_window_t* window) {
    return window->surface.swapchain.image_acquired && sgx_query_swapchain_in_use(&window->images);
}

static void _sgx_window_present_if_finished(_sgx_window_t* window, const char* call) {
    if (_saker_swapchain_can_present(&window->surface.swapchain)) {
        _sgx_window_check(window, call, _saker_surface_present(&window->surface));
    }
}

// True if an image is held afterwards.
static bool _sgx_window_acquire(_sgx_window_t* window, const char* call, VkExtent2D size) {
    _saker_surface_t* surface = &window->surface;
    // A finished image must not be handed out again: its semaphores are spent.
    _sgx_window_present_if_finished(window, call);

    // A swapchain that turns out to be out of date is replaced at once, since a program that draws only after events
    // may have no next frame.
    for (int attempt = 0; attempt < 2; attempt++) {
        if (!_sgx_window_check(window, call, _saker_surface_update(surface, size)) ||
            _sgx_window_check(window, call, _saker_surface_acquire(surface)) ||
            surface->swapchain.failure.result != VK_ERROR_OUT_OF_DATE_KHR) {
            break;
        }
    }
    return surface->swapchain.image_acquired;
}
