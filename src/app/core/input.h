// Input: the functions through which a platform reports input and window changes. They update the window's state and
// send the events, so the rules that are common to all platforms are here.
#pragma once
#include "app/core/platform.h"

// Returns an event with the members that are common to all event types filled in.
static sapp_event _sapp_make_event(const _sapp_window_t* window, sapp_event_type type, uint32_t modifiers) {
    SOKOL_ASSERT(type != SAPP_EVENTTYPE_INVALID);
    sapp_event event = _SAKER_ZERO;
    event.frame_count = window->shared->frame_count;
    event.type = type;
    event.ext.window.id = window->id;
    event.modifiers = modifiers;
    event.mouse_button = SAPP_MOUSEBUTTON_INVALID;
    // Convert the pointer from window pixels to framebuffer pixels. Raw movement is in device units, and is not scaled.
    const float scale_x = (float)window->size.width / (float)window->swapchain_size.width;
    const float scale_y = (float)window->size.height / (float)window->swapchain_size.height;
    event.mouse_x = window->pointer.x * scale_x;
    event.mouse_y = window->pointer.y * scale_y;
    event.mouse_dx = window->pointer.dx * (window->pointer.locked ? 1.0f : scale_x);
    event.mouse_dy = window->pointer.dy * (window->pointer.locked ? 1.0f : scale_y);
    event.window_width = _saker_round_length(window->swapchain_size.width / (double)window->dpi_scale);
    event.window_height = _saker_round_length(window->swapchain_size.height / (double)window->dpi_scale);
    event.framebuffer_width = (int)window->size.width;
    event.framebuffer_height = (int)window->size.height;
    return event;
}

// Sends an event that has only the common members.
static void _sapp_send_simple_event(const _sapp_window_t* window, sapp_event_type type, uint32_t modifiers) {
    const sapp_event event = _sapp_make_event(window, type, modifiers);
    _sapp_send_event(window->shared, &event);
}

// Reports a key press or release. Keys without a key code are ignored.
static void _sapp_input_key(const _sapp_window_t* window, sapp_keycode key, bool down, bool repeat,
                            uint32_t modifiers) {
    SOKOL_ASSERT((int)key < (int)SAPP_MAX_KEYCODES);
    if (key == SAPP_KEYCODE_INVALID) {
        return;
    }
    sapp_event event = _sapp_make_event(window, down ? SAPP_EVENTTYPE_KEY_DOWN : SAPP_EVENTTYPE_KEY_UP, modifiers);
    event.key_code = key;
    event.key_repeat = repeat;
    _sapp_send_event(window->shared, &event);
}

// Call after a press of the key that types V in the active layout. Sends CLIPBOARD_PASTED if Ctrl is the only modifier
// key held.
static inline void _sapp_input_paste_key(const _sapp_window_t* window, uint32_t modifiers) {
    const uint32_t buttons = SAPP_MODIFIER_LMB | SAPP_MODIFIER_RMB | SAPP_MODIFIER_MMB;
    if ((modifiers & ~buttons) == SAPP_MODIFIER_CTRL && window->shared->clipboard) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_CLIPBOARD_PASTED, 0);
    }
}

// Reports a typed Unicode code point. C0 and C1 control characters are ignored.
static void _sapp_input_character(const _sapp_window_t* window, uint32_t code, bool repeat, uint32_t modifiers) {
    const uint32_t delete_character = 0x7F;
    const uint32_t last_control_character = 0x9F;
    if (code < ' ' || (code >= delete_character && code <= last_control_character)) {
        return;
    }
    sapp_event event = _sapp_make_event(window, SAPP_EVENTTYPE_CHAR, modifiers);
    event.char_code = code;
    event.key_repeat = repeat;
    _sapp_send_event(window->shared, &event);
}

// Records a new position, and the movement from the previous one. A locked pointer's position is frozen.
static void _sapp_pointer_move(_sapp_pointer_t* pointer, float x, float y) {
    if (pointer->locked) {
        return;
    }
    pointer->dx = pointer->position_known ? x - pointer->x : 0.0f;
    pointer->dy = pointer->position_known ? y - pointer->y : 0.0f;
    pointer->x = x;
    pointer->y = y;
    pointer->position_known = true;
}

// Records a new position with zero movement, for a pointer that moved while it was outside the window.
static void _sapp_pointer_jump(_sapp_pointer_t* pointer, float x, float y) {
    if (!pointer->locked) {
        pointer->position_known = false;
        _sapp_pointer_move(pointer, x, y);
    }
}

// Reports that the pointer moved to (x, y), in window pixels.
static void _sapp_input_motion(_sapp_window_t* window, float x, float y, uint32_t modifiers) {
    if (!window->pointer.locked) {
        _sapp_pointer_move(&window->pointer, x, y);
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_MOVE, modifiers);
    }
}

// Reports relative movement in device units. The pointer must be locked.
static void _sapp_input_raw_motion(_sapp_window_t* window, float dx, float dy, uint32_t modifiers) {
    SOKOL_ASSERT(window->pointer.locked);
    window->pointer.dx = dx;
    window->pointer.dy = dy;
    _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_MOVE, modifiers);
}

// Reports a mouse button press or release.
static void _sapp_input_button(_sapp_window_t* window, sapp_mousebutton button, bool down, uint32_t modifiers) {
    SOKOL_ASSERT((int)button < (int)SAPP_MAX_MOUSEBUTTONS);
    uint32_t* held = &window->pointer.held_buttons;
    *held = down ? *held | 1u << button : *held & ~(1u << button);
    sapp_event event = _sapp_make_event(window, down ? SAPP_EVENTTYPE_MOUSE_DOWN : SAPP_EVENTTYPE_MOUSE_UP, modifiers);
    event.mouse_button = button;
    _sapp_send_event(window->shared, &event);
}

// Reports wheel movement in notches. Positive x is left, and positive y is up.
static void _sapp_input_scroll(const _sapp_window_t* window, float x, float y, uint32_t modifiers) {
    sapp_event event = _sapp_make_event(window, SAPP_EVENTTYPE_MOUSE_SCROLL, modifiers);
    event.scroll_x = x;
    event.scroll_y = y;
    _sapp_send_event(window->shared, &event);
}

// Reports that the pointer entered or left the window. No mouse button may be held.
static void _sapp_input_crossing(_sapp_window_t* window, bool entered, float x, float y, uint32_t modifiers) {
    SOKOL_ASSERT(window->pointer.held_buttons == 0);
    window->pointer.inside = entered;
    _sapp_pointer_jump(&window->pointer, x, y);
    _sapp_send_simple_event(window, entered ? SAPP_EVENTTYPE_MOUSE_ENTER : SAPP_EVENTTYPE_MOUSE_LEAVE, modifiers);
}

// Locks or unlocks the pointer, unless it is already in that state.
static void _sapp_lock_pointer(_sapp_window_t* window, bool locked) {
    if (window->pointer.locked != locked) {
        window->pointer.locked = locked;
        window->pointer.dx = 0.0f;
        window->pointer.dy = 0.0f;
        window->platform->apply_pointer_lock(window);
        window->platform->apply_cursor(window);
    }
}

// Reports whether the window has the keyboard focus. Losing it unlocks the pointer.
static void _sapp_input_focus(_sapp_window_t* window, bool focused) {
    if (!focused) {
        _sapp_lock_pointer(window, /*locked=*/false);
        window->pointer.held_buttons = 0; // the button releases may go to another window
    }
    if (window->focused != focused) {
        window->focused = focused;
        _sapp_send_simple_event(window, focused ? SAPP_EVENTTYPE_FOCUSED : SAPP_EVENTTYPE_UNFOCUSED, 0);
    }
}

// Reports whether the window is minimized.
static void _sapp_input_minimized(_sapp_window_t* window, bool minimized) {
    if (window->minimized != minimized) {
        window->minimized = minimized;
        _sapp_send_simple_event(window, minimized ? SAPP_EVENTTYPE_ICONIFIED : SAPP_EVENTTYPE_RESTORED, 0);
    }
}

// Sends the events for the state that the window reached before init_cb returned, while events were dropped.
static inline void _sapp_input_send_initial_state(const _sapp_window_t* window) {
    if (window->minimized) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_ICONIFIED, 0);
    }
    if (window->focused) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_FOCUSED, 0);
    }
    if (window->pointer.inside) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_ENTER, 0);
    }
}

// Reports that the user asked to close the window.
static void _sapp_input_close(_sapp_window_t* window) {
    window->close_requested = true;
    window->shared->frame_needed = true;
}

// Reports that the native window no longer exists. A secondary window is closed after a CLOSE_REQUESTED event. Losing
// the main window ends the run.
static inline void _sapp_input_lost(_sapp_window_t* window) {
    window->lost = true;
    window->shared->quit_confirmed |= !window->secondary;
    _sapp_input_close(window);
}

// Reports that the window's contents must be redrawn.
static void _sapp_input_damage(const _sapp_window_t* window) {
    window->shared->frame_needed = true;
}

// Reports the size of the content area, which need not have changed. RESIZED is sent later, once the swapchain has been
// recreated.
static void _sapp_input_size(_sapp_window_t* window, VkExtent2D size) {
    if (!_saker_same_extent(size, window->native_size)) {
        window->native_size = size;
        _sapp_input_damage(window);
    }
}

// Draws a frame if one is due. A platform calls this while the system runs its own message loop, as Windows does during
// a window drag, which keeps process_events from returning. It does nothing while a callback is running, and never
// destroys a window.
static inline void _sapp_input_modal_frame(const _sapp_window_t* window) {
    window->frame_hook.run(window->frame_hook.loop);
}

// Logs that a dropped path is longer than the application allows.
static void _sapp_input_path_too_long(const _sapp_shared_t* shared) {
    _SAPP_ERROR(&shared->context, SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG,
                "a dropped path does not fit sapp_desc.max_dropped_file_path_length (%zu)", shared->dropped.path_size);
}

// Sends FILES_DROPPED for the paths in shared->dropped. Returns false, and sends nothing, if there are none.
static bool _sapp_input_dropped_paths(_sapp_window_t* window, float x, float y) {
    if (window->shared->dropped.count == 0) {
        return false;
    }
    _sapp_pointer_jump(&window->pointer, x, y);
    _sapp_send_simple_event(window, SAPP_EVENTTYPE_FILES_DROPPED, 0);
    return true;
}

// Reports a drop of `size` bytes of text/uri-list at (x, y). `host_name` is this machine's name. Returns false if the
// list is empty or was rejected, which logs an error.
static inline bool _sapp_input_drop(_sapp_window_t* window, const char* uris, size_t size, const char* host_name,
                                    float x, float y) {
    _sapp_shared_t* shared = window->shared;
    const _sapp_uri_result_t result = _sapp_parse_uri_list(uris, size, host_name, &shared->dropped);
    if (result == _SAPP_URI_NOT_A_FILE) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME,
                    "a dropped item is not the file: URI of a path");
    } else if (result == _SAPP_URI_OTHER_HOST) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME,
                    "a dropped file is on another host than this one (%s)", host_name);
    } else if (result == _SAPP_URI_TOO_LONG) {
        _sapp_input_path_too_long(shared);
    }
    return _sapp_input_dropped_paths(window, x, y);
}
