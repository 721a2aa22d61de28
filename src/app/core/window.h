// The platform-independent state of one window.
#pragma once
#include "app/api/mouse.h"
#include "app/core/shared.h"
#include "vulkan/wsi/surface.h"

enum { _SAPP_TITLE_SIZE = 128, _SAPP_BYTES_PER_PIXEL = 4 };

#define _SAPP_DEFAULT_SCREEN_FRACTION 0.8

typedef struct {
    float x, y; // in window pixels
    float dx, dy;
    bool position_known;
    bool inside;           // the pointer is over the window, according to the last enter or leave event
    uint32_t held_buttons; // one bit for each sapp_mousebutton that was pressed in this window
    bool hidden;
    bool locked;
    sapp_mouse_cursor cursor;
} _sapp_pointer_t;

typedef struct _sapp_platform_t _sapp_platform_t;

// A callback into the main loop that draws one frame without processing events.
typedef struct {
    void (*run)(void* loop);
    void* loop;
} _sapp_frame_hook_t;

// A window's address does not change while it is open. Several can be open, and any callback may open another.
typedef struct _sapp_window_t {
    uint32_t id;           // 0 while opening and after closing; a window with id 0 sends no events
    bool secondary;        // not the main window
    bool destroy_deferred; // closed, but kept because it has an acquired image
    struct _sapp_window_t* next;
    _sapp_shared_t* shared;
    _sapp_frame_hook_t frame_hook;
    const _sapp_platform_t* platform;
    void* native; // the platform's state for this window

    char title[_SAPP_TITLE_SIZE];
    bool fullscreen;
    bool starts_maximized; // sapp_desc.maximized; not updated when the user restores the window
    bool borderless;
    bool minimized;
    bool focused;
    bool lost; // destroyed by another process, or the connection to the platform broke
    bool close_requested;
    bool placed;         // the application has set a position
    VkOffset2D position; // the content area's top left corner, in desktop pixels; the platform updates it
    VkExtent2D min_size; // limits on the content area, in pixels; 0 means no limit
    VkExtent2D max_size;
    float dpi_scale;           // the desktop's DPI divided by 96
    VkExtent2D native_size;    // the content area's size, as the platform last reported it
    VkExtent2D swapchain_size; // the swapchain's extent
    VkExtent2D size;           // the framebuffer's size, which the application sees; stretched to swapchain_size

    _sapp_pointer_t pointer;

    _saker_surface_t surface;
    bool starved;       // this frame tried to acquire an image and has not presented one
    bool presented;     // this frame has presented an image
    bool skip_acquire;  // minimized while other windows are open
    int backoff_frames; // the number of presents before acquires may block again; see backoff.h
} _sapp_window_t;

// Returns the log level for a failure to open the window. Only the main window is essential.
static inline _saker_level_t _sapp_open_failure_level(const _sapp_window_t* window) {
    return window->secondary ? _SAKER_ERROR : _SAKER_PANIC;
}

// Converts sapp_desc's width or height to pixels. Zero selects a fraction of the screen's size.
static inline uint32_t _sapp_initial_length(int wanted, float dpi_scale, long screen_length) {
    return (uint32_t)_saker_round_length(wanted > 0 ? wanted * (double)dpi_scale
                                                    : (double)screen_length * _SAPP_DEFAULT_SCREEN_FRACTION);
}

// Returns the framebuffer pixels per logical unit; see sapp_dpi_scale.
static inline float _sapp_window_dpi_scale(const _sapp_window_t* window) {
    return window->dpi_scale * window->surface.swapchain.actual.scale;
}
