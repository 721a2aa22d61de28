// Window: the state of one window, and the interface behind which each window system hides.
// Shared code changes the state and asks the system to apply it; a system reports back through core/input.h.
#pragma once
#include "app/api/mouse.h"
#include "app/core/shared.h"
#include "vulkan/wsi/surface.h"

enum { _SAPP_TITLE_SIZE = 128, _SAPP_BYTES_PER_PIXEL = 4 };

#define _SAPP_DEFAULT_SCREEN_FRACTION 0.8

typedef struct {
    float x, y;
    float dx, dy;
    bool position_known;
    bool inside;           // the latest crossing was an entry
    uint32_t held_buttons; // a bit for each sapp_mousebutton that went down in this window
    bool hidden;
    bool locked;
    sapp_mouse_cursor cursor;
} _sapp_pointer_t;

typedef struct _sapp_platform_t _sapp_platform_t;

// Runs one frame of the loop without delivering input.
typedef struct {
    void (*run)(void* loop);
    void* loop;
} _sapp_frame_hook_t;

// Keeps its address while it is open. A system may have several open, and any callback may open another.
typedef struct _sapp_window_t {
    uint32_t id;    // 0 while it is being opened, and once it has been closed; it then sends no events
    bool secondary; // not the main window
    bool destroy_deferred; // closed, and kept for a held image
    struct _sapp_window_t* next;
    _sapp_shared_t* shared;
    _sapp_frame_hook_t frame_hook;
    const _sapp_platform_t* platform;
    void* native; // the system's own state

    char title[_SAPP_TITLE_SIZE];
    bool fullscreen;
    bool borderless;
    bool minimized;
    bool focused;
    bool lost; // destroyed from outside, or with the connection to the window system
    bool close_requested;
    bool placed;         // the program has chosen a position
    VkOffset2D position; // of the content's top left corner, in the desktop's pixels; the system keeps it current
    VkExtent2D min_size; // of the content, in pixels; a length of 0 is no limit
    VkExtent2D max_size;
    float dpi_scale;
    VkExtent2D native_size; // as the system last reported it
    VkExtent2D swapchain_size;  // as the swapchain decided it
    VkExtent2D size;        // of the framebuffer, which is stretched to that; the one that the program sees

    _sapp_pointer_t pointer;

    _saker_surface_t surface;
    bool starved;   // this frame asked for an image and presented none
    bool presented; // in this frame
    bool skip_acquire;   // is given no image
    int backoff_frames;  // presents to go until its acquires may wait again
} _sapp_window_t;

// Of a failure to open the window: a program can go on without any but its main one.
static inline _saker_level_t _sapp_open_failure_level(const _sapp_window_t* window) {
    return window->secondary ? _SAKER_ERROR : _SAKER_PANIC;
}

// In pixels, for a width or height of sapp_desc.
static inline uint32_t _sapp_initial_length(int wanted, float dpi_scale, long screen_length) {
    return (uint32_t)_saker_round_length(wanted > 0 ? wanted * (double)dpi_scale
                                                    : (double)screen_length * _SAPP_DEFAULT_SCREEN_FRACTION);
}

// Framebuffer pixels for each unit of the program's window sizes.
static inline float _sapp_window_dpi_scale(const _sapp_window_t* window) {
    return window->dpi_scale * window->surface.swapchain.actual.scale;
}
