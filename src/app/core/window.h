// Window: the state of one window, and the interface behind which each window system hides.
// Shared code changes the state and asks the system to apply it; a system reports back through core/input.h.
#pragma once
#include "app/api/mouse.h"
#include "app/core/shared.h"
#include "vulkan/wsi/surface.h"

enum { _SAPP_TITLE_SIZE = 128, _SAPP_BYTES_PER_PIXEL = 4 };

#define _SAPP_DEFAULT_SCREEN_SHARE 0.8

// A patience without end.
#define _SAPP_FOREVER (-1.0)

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

typedef struct _sapp_system_t _sapp_system_t;

// Runs one frame of the loop without delivering input.
typedef struct {
    void (*run)(void* loop);
    void* loop;
} _sapp_frame_hook_t;

// Keeps its address while it is open. A system may have several open, and any callback may open another.
typedef struct _sapp_window_t {
    uint32_t id;    // 0 while it is being opened, and once it has been closed; it then sends no events
    bool secondary; // not the main window
    bool lingering; // closed, and kept for a held image
    struct _sapp_window_t* next;
    _sapp_program_t* program;
    _sapp_frame_hook_t frame_hook;
    const _sapp_system_t* system;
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
    VkExtent2D shown_size;  // as the swapchain decided it
    VkExtent2D size;        // of the framebuffer, which is stretched to that; the one that the program sees

    _sapp_pointer_t pointer;

    _saker_surface_t surface;
    bool starved;   // this frame asked for an image and presented none
    bool presented; // in this frame
    bool resting;   // is given no image
    int probation;  // presents to go until its acquires may wait again
} _sapp_window_t;

// Of a failure to open the window: a program can go on without any but its main one.
static inline _saker_level_t _sapp_opening_level(const _sapp_window_t* window) {
    return window->secondary ? _SAKER_ERROR : _SAKER_PANIC;
}

// In pixels, for a width or height of sapp_desc.
static inline uint32_t _sapp_initial_length(int wanted, float dpi_scale, long screen_length) {
    return (uint32_t)_saker_round_length(wanted > 0 ? wanted * (double)dpi_scale
                                                    : (double)screen_length * _SAPP_DEFAULT_SCREEN_SHARE);
}

// Framebuffer pixels for each unit of the program's window sizes.
static inline float _sapp_framebuffer_density(const _sapp_window_t* window) {
    return window->dpi_scale * window->surface.swapchain.actual.scale;
}

struct _sapp_system_t {
    const char* surface_extension; // null for a system whose windows have a swapchain.headless_image and a null surface

    // Returns the system's state for the run, or null after a message.
    void* (*connect)(_sapp_program_t* program);
    void (*disconnect)(void* connection);
    // Seconds on a clock that never goes back.
    double (*now)(void);
    // Reports all pending input. If there is none, first waits up to `patience` seconds for some, or
    // _SAPP_FOREVER. It may return early.
    void (*deliver_input)(void* connection, double patience);
    // Ends the wait of deliver_input, or its next one if it is not waiting. The only member that any thread may call.
    void (*wake)(void* connection);
    // Makes the program's clipboard text the desktop's, and the reverse.
    void (*publish_clipboard)(void* connection);
    void (*fetch_clipboard)(void* connection);

    // Makes a hidden window of desc->width by desc->height, and sets native, dpi_scale and native_size.
    // False after a message at _sapp_opening_level. If `native` is set, close_window is called either way.
    bool (*open_window)(void* connection, _sapp_window_t* window, const sapp_desc* desc);
    void (*show_window)(_sapp_window_t* window);
    // Never called from inside deliver_input.
    void (*close_window)(_sapp_window_t* window);
    VkResult (*create_surface)(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface);

    // Each makes the real window match its part of the state, also before it is shown.
    void (*apply_title)(_sapp_window_t* window);
    void (*apply_fullscreen)(_sapp_window_t* window);
    void (*apply_position)(_sapp_window_t* window);
    void (*apply_size_limits)(_sapp_window_t* window); // also resizes a window that is outside them
    void (*apply_borderless)(_sapp_window_t* window);
    void (*apply_cursor)(_sapp_window_t* window);
    void (*apply_pointer_lock)(_sapp_window_t* window);

    // The images have been checked. A null cursor image gives the slot its own look back.
    void (*set_icon)(_sapp_window_t* window, const sapp_image_desc* images, int count);
    void (*set_cursor_image)(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image);
};
