// The headless platform, which SAKER_NO_DISPLAY selects. Its windows exist only in memory, there is no input, and every
// frame lasts 1/60 of a second. The run ends after the requested number of frames. A window's last frame is saved when
// the window closes.
#pragma once
#include "app/core/input.h"
#include "app/platform/headless/capture.h"
#include "app/platform/headless/options.h"

#define _SAPP_HEADLESS_FRAME_SECONDS (1.0 / 60.0)

enum { _SAPP_HEADLESS_WIDTH = 1280, _SAPP_HEADLESS_HEIGHT = 720 };

typedef struct {
    _sapp_shared_t* shared;
    _sapp_headless_options_t options;
    int windows_opened;
} _sapp_headless_t;

typedef struct {
    const _sapp_headless_options_t* options;
    int number; // counts from 1, in the order in which the windows were opened
    bool shown;
    _saker_headless_image_t headless_image;
} _sapp_headless_window_t;

// Parses SAKER_NO_DISPLAY and checks that its file can be written. On failure, logs an error and returns false.
static bool _sapp_headless_read_options(_sapp_headless_options_t* options, const _sapp_context_t* context) {
    const char* text = _sapp_headless_variable();
    const char* problem = _sapp_headless_parse_options(options, text ? text : "");
    if (problem) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ENVIRONMENT_VARIABLE,
                    "SAKER_NO_DISPLAY=%.200s is not FRAMES or FRAMES:FILE.png: %s", text ? text : "", problem);
        return false;
    }
    if (!options->saves) {
        return true;
    }
    _sapp_png_file_t file;
    _sapp_png_file_init(&file, options->stem, 1);
    return _sapp_png_file_probe(&file, context);
}

static void* _sapp_headless_connect(_sapp_shared_t* shared) {
    _sapp_headless_t* headless =
        (_sapp_headless_t*)_sapp_allocate(&shared->context, sizeof(*headless), _SAKER_PANIC, "the headless state");
    if (!headless) {
        return NULL;
    }
    if (!_sapp_headless_read_options(&headless->options, &shared->context)) {
        _sapp_free(&shared->context, headless);
        return NULL;
    }
    headless->shared = shared;
    shared->fixed_frame_seconds = _SAPP_HEADLESS_FRAME_SECONDS;
    return headless;
}

static void _sapp_headless_disconnect(void* connection) {
    _sapp_free(&((_sapp_headless_t*)connection)->shared->context, connection);
}

// This platform never waits, so its clock does not need to advance.
static double _sapp_headless_now(void) {
    return 0.0;
}

// Requests every frame, even if the application draws on demand, because no input would ever wake it.
static void _sapp_headless_process_events(void* connection, double timeout) {
    const _sapp_headless_t* headless = (const _sapp_headless_t*)connection;
    (void)timeout;
    headless->shared->frame_needed = true;
    headless->shared->quit_confirmed |= headless->shared->frame_count + 1 >= headless->options.frames;
}

static bool _sapp_headless_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_headless_t* headless = (_sapp_headless_t*)connection;
    _sapp_headless_window_t* native = (_sapp_headless_window_t*)_sapp_allocate(
        &window->shared->context, sizeof(*native), _sapp_open_failure_level(window), "a window");
    if (!native) {
        return false;
    }
    native->options = &headless->options;
    headless->windows_opened++;
    native->number = headless->windows_opened;
    window->native = native;
    window->surface.swapchain.headless_image = &native->headless_image;
    window->dpi_scale = 1.0f;
    window->native_size.width = (uint32_t)(desc->width > 0 ? desc->width : _SAPP_HEADLESS_WIDTH);
    window->native_size.height = (uint32_t)(desc->height > 0 ? desc->height : _SAPP_HEADLESS_HEIGHT);
    return true;
}

static void _sapp_headless_show_window(_sapp_window_t* window) {
    ((_sapp_headless_window_t*)window->native)->shown = true;
}

// Saves the window's last frame as a PNG file. On failure, logs an error and returns false.
static bool _sapp_headless_save(const _sapp_window_t* window, const _sapp_headless_window_t* native) {
    const _sapp_context_t* context = &window->shared->context;
    const _saker_headless_image_t* source = &native->headless_image;
    _sapp_png_file_t file;
    _sapp_png_file_init(&file, native->options->stem, native->number);
    if (!source->has_picture) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: the window has presented no frame",
                    file.path);
        return false;
    }

    _sapp_capture_t capture = _SAKER_ZERO;
    const VkResult result = _sapp_capture_take(&capture, window->surface.swapchain.gpu, source);
    bool saved = false;
    if (result == VK_SUCCESS) {
        const sapp_pixel_format format = window->shared->formats.color_format;
        _sapp_png_image_t image;
        image.pixels = (const uint8_t*)capture.pixels;
        image.width = source->extent.width;
        image.height = source->extent.height;
        image.blue_first = format == SAPP_PIXELFORMAT_BGRA8 || format == SAPP_PIXELFORMAT_SBGR8A8;
        saved = _sapp_png_file_save(&file, context, &image);
    } else {
        _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot read the frame for %s (%s)", file.path,
                    _saker_result_name(result));
    }
    _sapp_capture_destroy(&capture, window->surface.swapchain.gpu);
    return saved;
}

static void _sapp_headless_close_window(_sapp_window_t* window) {
    _sapp_headless_window_t* native = (_sapp_headless_window_t*)window->native;
    // The main window must have presented a frame. A secondary window may be closed before it is ever drawn to.
    const bool should_save =
        native->options->saves && native->shown && (!window->secondary || native->headless_image.has_picture);
    if (window->surface.gpu->device_lost) {
        window->shared->failed = true;
    } else if (should_save) {
        const bool saved = _sapp_headless_save(window, native);
        // failure_reported means that a swapchain operation failed after the last successful present. The saved image
        // is then an older frame, so the run fails too.
        window->shared->failed |= !saved || window->surface.failure_reported;
    }
    if (window->surface.swapchain.gpu) {
        _saker_attachment_destroy(&native->headless_image.color, window->surface.swapchain.gpu);
    }
    _sapp_free(&window->shared->context, native);
}

static VkResult _sapp_headless_create_surface(const _sapp_window_t* window, VkInstance instance,
                                              VkSurfaceKHR* surface) {
    (void)window;
    (void)instance;
    *surface = VK_NULL_HANDLE;
    return VK_SUCCESS;
}

static void _sapp_headless_apply_size_limits(_sapp_window_t* window) {
    VkExtent2D* size = &window->native_size;
    const VkExtent2D high = window->max_size;
    size->width = _saker_clamp(size->width, window->min_size.width, high.width ? high.width : UINT32_MAX);
    size->height = _saker_clamp(size->height, window->min_size.height, high.height ? high.height : UINT32_MAX);
}

// The remaining operations have no native state to update.
static void _sapp_headless_ignore(void* connection) {
    (void)connection;
}

static void _sapp_headless_ignore_window(_sapp_window_t* window) {
    (void)window;
}

static void _sapp_headless_ignore_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    (void)window;
    (void)images;
    (void)count;
}

static void _sapp_headless_ignore_cursor(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    (void)window;
    (void)slot;
    (void)image;
}

static const _sapp_platform_t* _sapp_headless_platform(void) {
    static _sapp_platform_t platform;
    platform.surface_extension = NULL;
    platform.connect = _sapp_headless_connect;
    platform.disconnect = _sapp_headless_disconnect;
    platform.now = _sapp_headless_now;
    platform.process_events = _sapp_headless_process_events;
    platform.wake = _sapp_headless_ignore;
    platform.publish_clipboard = _sapp_headless_ignore;
    platform.fetch_clipboard = _sapp_headless_ignore;
    platform.open_window = _sapp_headless_open_window;
    platform.show_window = _sapp_headless_show_window;
    platform.close_window = _sapp_headless_close_window;
    platform.create_surface = _sapp_headless_create_surface;
    platform.apply_title = _sapp_headless_ignore_window;
    platform.apply_fullscreen = _sapp_headless_ignore_window;
    platform.apply_position = _sapp_headless_ignore_window;
    platform.apply_size_limits = _sapp_headless_apply_size_limits;
    platform.apply_borderless = _sapp_headless_ignore_window;
    platform.apply_cursor = _sapp_headless_ignore_window;
    platform.apply_pointer_lock = _sapp_headless_ignore_window;
    platform.set_icon = _sapp_headless_ignore_icon;
    platform.set_cursor_image = _sapp_headless_ignore_cursor;
    return &platform;
}
