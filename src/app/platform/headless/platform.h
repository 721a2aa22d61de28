// The windowless system: a desktop that only exists in memory. Time passes by one sixtieth of a second a frame, there
// is no input, and the run ends after the planned number of frames. A window's last picture is saved when it closes.
#pragma once
#include "app/core/input.h"
#include "app/platform/headless/capture.h"
#include "app/platform/headless/options.h"

#define _SAPP_WINDOWLESS_FRAME_SECONDS (1.0 / 60.0)

enum { _SAPP_WINDOWLESS_WIDTH = 1280, _SAPP_WINDOWLESS_HEIGHT = 720 };

typedef struct {
    _sapp_program_t* program;
    _sapp_plan_t plan;
    int windows_opened;
} _sapp_windowless_t;

typedef struct {
    const _sapp_plan_t* plan;
    int number; // from 1, in the order of opening
    bool shown;
    _saker_headless_image_t screen;
} _sapp_windowless_window_t;

static bool _sapp_windowless_read_plan(_sapp_plan_t* plan, const _sapp_host_t* host) {
    const char* text = _sapp_plan_text();
    const char* fault = _sapp_plan_parse(plan, text ? text : "");
    if (fault) {
        _SAPP_ERROR(host, SAPPX_LOGITEM_INVALID_ENVIRONMENT_VARIABLE,
                    "SAKER_NO_DISPLAY=%.200s is not FRAMES or FRAMES:FILE.png: %s", text ? text : "", fault);
        return false;
    }
    _sapp_picture_file_t file;
    _sapp_picture_file_name(&file, plan->stem, 1);
    return !plan->saves || _sapp_picture_file_probe(&file, host);
}

static void* _sapp_windowless_connect(_sapp_program_t* program) {
    _sapp_windowless_t* desktop =
        (_sapp_windowless_t*)_sapp_allocate(&program->host, sizeof(*desktop), _SAKER_PANIC, "the window system");
    if (!desktop || !_sapp_windowless_read_plan(&desktop->plan, &program->host)) {
        _sapp_free(&program->host, desktop);
        return NULL;
    }
    desktop->program = program;
    program->fixed_frame_seconds = _SAPP_WINDOWLESS_FRAME_SECONDS;
    return desktop;
}

static void _sapp_windowless_disconnect(void* connection) {
    _sapp_free(&((_sapp_windowless_t*)connection)->program->host, connection);
}

// Nothing here waits, so the clock may stand still.
static double _sapp_windowless_now(void) {
    return 0.0;
}

// Every frame is drawn, even for a program that draws on demand: no input would ever wake it.
static void _sapp_windowless_deliver_input(void* connection, double patience) {
    const _sapp_windowless_t* desktop = (const _sapp_windowless_t*)connection;
    (void)patience;
    desktop->program->frame_wanted = true;
    desktop->program->quit_ordered |= desktop->program->frame_count + 1 >= desktop->plan.frames;
}

static bool _sapp_windowless_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_windowless_t* desktop = (_sapp_windowless_t*)connection;
    _sapp_windowless_window_t* native = (_sapp_windowless_window_t*)_sapp_allocate(
        &window->program->host, sizeof(*native), _sapp_opening_level(window), "a window");
    if (!native) {
        return false;
    }
    native->plan = &desktop->plan;
    native->number = ++desktop->windows_opened;
    window->native = native;
    window->surface.swapchain.headless_image = &native->screen;
    window->dpi_scale = 1.0f;
    window->native_size.width = (uint32_t)(desc->width > 0 ? desc->width : _SAPP_WINDOWLESS_WIDTH);
    window->native_size.height = (uint32_t)(desc->height > 0 ? desc->height : _SAPP_WINDOWLESS_HEIGHT);
    return true;
}

static void _sapp_windowless_show_window(_sapp_window_t* window) {
    ((_sapp_windowless_window_t*)window->native)->shown = true;
}

// False after an error.
static bool _sapp_windowless_save(const _sapp_window_t* window, const _sapp_windowless_window_t* native) {
    const _sapp_host_t* host = &window->program->host;
    const _saker_headless_image_t* screen = &native->screen;
    _sapp_picture_file_t file;
    _sapp_picture_file_name(&file, native->plan->stem, native->number);
    if (!screen->has_picture) {
        _SAPP_ERROR(host, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: the window has presented no frame",
                    file.path);
        return false;
    }

    _sapp_capture_t capture = _SAKER_ZERO;
    const VkResult result = _sapp_capture_take(&capture, window->surface.swapchain.gpu, screen);
    if (result != VK_SUCCESS) {
        _SAPP_ERROR(host, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot read the frame for %s (%s)", file.path,
                    _saker_result_name(result));
    }
    const sapp_pixel_format format = window->program->formats.color_format;
    const _sapp_picture_t picture = {(const uint8_t*)capture.pixels, screen->extent.width, screen->extent.height,
                                     format == SAPP_PIXELFORMAT_BGRA8 || format == SAPP_PIXELFORMAT_SBGR8A8};
    const bool saved = result == VK_SUCCESS && _sapp_picture_file_save(&file, host, &picture);
    _sapp_capture_destroy(&capture, window->surface.swapchain.gpu);
    return saved;
}

static void _sapp_windowless_close_window(_sapp_window_t* window) {
    _sapp_windowless_window_t* native = (_sapp_windowless_window_t*)window->native;
    // The main window owes a picture. Another may well be closed before it is first drawn to.
    const bool due = native->plan->saves && native->shown && (!window->secondary || native->screen.has_picture);
    // After an error that no present has followed, the picture is not that of the last frame.
    if (window->surface.gpu->device_lost ||
        (due && (!_sapp_windowless_save(window, native) || window->surface.failure_reported))) {
        window->program->failed = true;
    }
    if (window->surface.swapchain.gpu) {
        _saker_attachment_destroy(&native->screen.color, window->surface.swapchain.gpu);
    }
    _sapp_free(&window->program->host, native);
}

static VkResult _sapp_windowless_create_surface(const _sapp_window_t* window, VkInstance instance,
                                                VkSurfaceKHR* surface) {
    (void)window;
    (void)instance;
    *surface = VK_NULL_HANDLE;
    return VK_SUCCESS;
}

static void _sapp_windowless_apply_size_limits(_sapp_window_t* window) {
    VkExtent2D* size = &window->native_size;
    const VkExtent2D high = window->max_size;
    size->width = _saker_clamp(size->width, window->min_size.width, high.width ? high.width : UINT32_MAX);
    size->height = _saker_clamp(size->height, window->min_size.height, high.height ? high.height : UINT32_MAX);
}

// For the rest, the shared state is all there is.
static void _sapp_windowless_ignore(void* connection) {
    (void)connection;
}

static void _sapp_windowless_ignore_window(_sapp_window_t* window) {
    (void)window;
}

static void _sapp_windowless_ignore_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    (void)window;
    (void)images;
    (void)count;
}

static void _sapp_windowless_ignore_cursor(_sapp_window_t* window, sapp_mouse_cursor slot,
                                           const sapp_image_desc* image) {
    (void)window;
    (void)slot;
    (void)image;
}

static const _sapp_system_t _sapp_windowless_system = {
    NULL,
    _sapp_windowless_connect,
    _sapp_windowless_disconnect,
    _sapp_windowless_now,
    _sapp_windowless_deliver_input,
    _sapp_windowless_ignore, // wake
    _sapp_windowless_ignore, // publish_clipboard
    _sapp_windowless_ignore, // fetch_clipboard
    _sapp_windowless_open_window,
    _sapp_windowless_show_window,
    _sapp_windowless_close_window,
    _sapp_windowless_create_surface,
    _sapp_windowless_ignore_window, // apply_title
    _sapp_windowless_ignore_window, // apply_fullscreen
    _sapp_windowless_ignore_window, // apply_position
    _sapp_windowless_apply_size_limits,
    _sapp_windowless_ignore_window, // apply_borderless
    _sapp_windowless_ignore_window, // apply_cursor
    _sapp_windowless_ignore_window, // apply_pointer_lock
    _sapp_windowless_ignore_icon,
    _sapp_windowless_ignore_cursor,
};
