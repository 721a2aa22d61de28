// The state behind one sgx_surface handle. It drives a _saker_surface_t and logs its failures.
// Throughout, `call` is the name of the public function, for messages.
#pragma once
#include "surface/api.h"
#include "surface/context.h"
#include "vulkan/wsi/surface.h"

typedef struct _sgx_window_t {
    uint32_t id;
    struct _sgx_window_t* next;
    const _sgx_context_t* context;
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    void* user_data;
    _saker_surface_t surface;
    sg_swapchain last_acquired; // the latest valid result of sgx_acquire_surface
} _sgx_window_t;

// Call after a _saker_surface_* function has returned false. Logs the failure unless it is transient or repeated.
static void _sgx_window_handle_failure(_sgx_window_t* window, const char* call) {
    const _saker_severity_t severity = _saker_surface_record_failure(&window->surface);
    if (severity == _SAKER_SEVERITY_TRANSIENT || severity == _SAKER_SEVERITY_REPEATED) {
        return;
    }
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    if (failure->step == _SAKER_STEP_SURFACE && !window->surface.handle) {
        _SGX_ERROR(window->context, SURFACE_FAILED, call, "create_cb gave no surface");
        return;
    }
    const sg_log_item item = severity == _SAKER_SEVERITY_NEW ? SGX_LOGITEM_SURFACE_FAILED : SGX_LOGITEM_DEVICE_LOST;
    _sgx_log(window->context, _SAKER_ERROR, item, __LINE__, call, "cannot %s: %s", failure->action,
             _saker_result_name(failure->result));
}

// Adapts the application's create_cb to _saker_surface_t.create.
static VkResult _sgx_window_call_create_cb(void* user_data, VkInstance instance, VkSurfaceKHR* surface) {
    const _sgx_window_t* window = (const _sgx_window_t*)user_data;
    *surface = window->create_cb(instance, window->user_data);
    return *surface ? VK_SUCCESS : VK_ERROR_UNKNOWN;
}

static _saker_presentation_t _sgx_presentation(bool vsync) {
    _saker_presentation_t presentation;
    presentation.present_mode = _saker_present_mode_for(vsync);
    presentation.scale = 1.0f;
    return presentation;
}

// Waits for the GPU, destroys the swapchain and the surface, and frees `window`.
static void _sgx_window_destroy(_sgx_window_t* window, const char* call) {
    if (!_saker_surface_destroy(&window->surface)) {
        _sgx_window_handle_failure(window, call);
    }
    _SAKER_FREE(window->context->allocator, window);
}

// Returns a window that has a surface but no swapchain yet, or null after logging an error.
static _sgx_window_t* _sgx_window_create(const _sgx_context_t* context, const char* call, _saker_gpu_t* gpu,
                                         const sgx_surface_desc* desc) {
    SOKOL_ASSERT(desc && desc->create_cb);
    _sgx_window_t* window = (_sgx_window_t*)_SAKER_ALLOCATE(context->allocator, sizeof(*window));
    if (!window) {
        _SGX_ERROR(context, SURFACE_FAILED, call, "out of host memory");
        return NULL;
    }
    memset(window, 0, sizeof(*window));
    window->context = context;
    window->create_cb = desc->create_cb;
    window->user_data = desc->user_data;
    window->surface.create = _sgx_window_call_create_cb;
    window->surface.window = window;
    if (!_saker_surface_create(&window->surface, gpu)) {
        _sgx_window_handle_failure(window, call);
        _sgx_window_destroy(window, call);
        return NULL;
    }
    return window;
}

// Returns whether gfx.h has recorded a pass on the window's image and not yet committed it.
static bool _sgx_window_awaits_commit(const _sgx_window_t* window) {
    return window->surface.swapchain.image_acquired && sgx_query_swapchain_in_use(&window->last_acquired);
}

// Presents the acquired image if it is finished, which means that gfx.h has submitted the rendering to it.
static void _sgx_window_present_if_finished(_sgx_window_t* window, const char* call) {
    if (!_saker_swapchain_can_present(&window->surface.swapchain)) {
        return;
    }
    if (!_saker_surface_present(&window->surface)) {
        _sgx_window_handle_failure(window, call);
    }
}

// Updates the swapchain for a window of `size` pixels and acquires an image. Returns whether an image is acquired.
static bool _sgx_window_acquire(_sgx_window_t* window, const char* call, VkExtent2D size) {
    SOKOL_ASSERT(size.width > 0 && size.height > 0);
    _saker_surface_t* surface = &window->surface;
    // The application may have skipped sgx_present_surface. A finished image must not be returned again, because its
    // semaphores have already been used.
    _sgx_window_present_if_finished(window, call);

    // If the acquire finds the swapchain out of date, recreate it and retry now. An application that renders only in
    // response to events might not start another frame.
    for (int attempt = 0; attempt < 2; attempt++) {
        if (!_saker_surface_update(surface, size)) {
            _sgx_window_handle_failure(window, call);
            break;
        }
        if (_saker_surface_acquire(surface)) {
            break;
        }
        _sgx_window_handle_failure(window, call);
        if (surface->swapchain.failure.result != VK_ERROR_OUT_OF_DATE_KHR) {
            break;
        }
    }
    return surface->swapchain.image_acquired;
}
