// X11 windows: creating and destroying them, and communicating with the window manager (ICCCM and EWMH).
#pragma once
#include "app/platform/x11/cursor.h"
#include "app/platform/x11/drop.h"
#include "app/platform/x11/fullscreen.h"
#include "app/platform/x11/mouse.h"
#include "app/platform/x11/text.h"

#include <errno.h>
#include <unistd.h>
#include <vulkan/vulkan_xlib.h>

// The base name of argv[0], provided by glibc and musl. errno.h declares it only with _GNU_SOURCE, which C++ always
// defines.
#ifndef __cplusplus
extern char* program_invocation_short_name;
#endif

#define _SAPP_X11_MAP_TIMEOUT_SECONDS 1.0

enum { _SAPP_X11_NAME_SIZE = 256 };

// A width or height of zero becomes a fraction of the primary monitor's. A maximized window covers that monitor if no
// window manager can maximize it. The position has an effect only without a window manager.
static VkRect2D _sapp_x11_initial_area(const _sapp_x11_t* x11, const sapp_desc* desc) {
    if (desc->maximized && !_sapp_x11_manager_can_maximize(x11)) {
        return _sapp_x11_list_monitors(x11).areas[0];
    }
    VkRect2D area = {{0, 0}, {0, 0}};
    if (desc->width == 0 || desc->height == 0 || desc->fullscreen) {
        area = _sapp_x11_list_monitors(x11).areas[0];
    }
    const uint32_t width = _sapp_initial_length(desc->width, x11->dpi_scale, (long)area.extent.width);
    const uint32_t height = _sapp_initial_length(desc->height, x11->dpi_scale, (long)area.extent.height);
    area.extent.width = _saker_clamp(width, 1, INT16_MAX);
    area.extent.height = _saker_clamp(height, 1, INT16_MAX);
    return area;
}

// Creates the X window. Returns None if the server refuses.
static Window _sapp_x11_create_handle(const _sapp_x11_t* x11, VkRect2D area) {
    XSetWindowAttributes attributes = _SAKER_ZERO;
    attributes.bit_gravity = NorthWestGravity; // keeps the old contents during a resize; the default flickers
    attributes.event_mask = KeyPressMask | KeyReleaseMask | ButtonPressMask | ButtonReleaseMask | PointerMotionMask |
                            EnterWindowMask | LeaveWindowMask | FocusChangeMask | StructureNotifyMask |
                            PropertyChangeMask | ExposureMask | KeymapStateMask;

    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
    const Window handle =
        XCreateWindow(x11->display, x11->root, area.offset.x, area.offset.y, area.extent.width, area.extent.height, 0,
                      CopyFromParent, InputOutput, NULL, CWBitGravity | CWEventMask, &attributes);
    XWindowAttributes actual;
    const bool exists = XGetWindowAttributes(x11->display, handle, &actual) != 0;
    _sapp_x11_end_ignoring_errors(x11, handler);
    return exists ? handle : None;
}

// Writes WM_CLASS (ICCCM section 4.1.2.5), which task bars use to group windows and users match in window rules. Its
// strings are Latin-1.
static void _sapp_x11_write_class(const _sapp_window_t* window) {
    const char* program_name = program_invocation_short_name[0] ? program_invocation_short_name : window->title;
    const char* chosen_name = getenv("RESOURCE_NAME");
    char instance_name[_SAPP_X11_NAME_SIZE];
    char class_name[_SAPP_X11_NAME_SIZE];
    _sapp_utf8_copy(instance_name, sizeof(instance_name), chosen_name && chosen_name[0] ? chosen_name : program_name);
    _sapp_utf8_copy(class_name, sizeof(class_name), program_name);
    (void)_sapp_x11_encode_latin1(instance_name, instance_name);
    (void)_sapp_x11_encode_latin1(class_name, class_name);
    XClassHint hint = {instance_name, class_name};
    XSetClassHint(_sapp_x11_window(window)->x11->display, _sapp_x11_window(window)->handle, &hint);
}

static void _sapp_x11_set_window_properties(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const Atom protocols[] = {x11->atoms.delete_window, x11->atoms.ping};
    _sapp_x11_write_words(x11, native->handle, x11->atoms.protocols, XA_ATOM, protocols, _SAKER_COUNT(protocols));

    // These let the window manager offer to kill a process that no longer answers _NET_WM_PING.
    const unsigned long process_id = (unsigned long)getpid();
    _sapp_x11_write_words(x11, native->handle, x11->atoms.process_id, XA_CARDINAL, &process_id, 1);
    _sapp_x11_write_text(x11, native->handle, XA_WM_CLIENT_MACHINE, XA_STRING, x11->machine.nodename);

    XWMHints hints = _SAKER_ZERO;
    hints.flags = InputHint;
    hints.input = True;
    XSetWMHints(x11->display, native->handle, &hints);

    _sapp_x11_write_class(window);
    _sapp_x11_write_words(x11, native->handle, x11->atoms.window_type, XA_ATOM, &x11->atoms.normal_window, 1);

    if (window->fullscreen) {
        _sapp_x11_start_fullscreen(window);
    }
    if (window->starts_maximized) {
        _sapp_x11_start_maximized(window);
    }
}

static bool _sapp_x11_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    const _sapp_context_t* context = &x11->shared->context;
    _sapp_x11_window_t* native =
        (_sapp_x11_window_t*)_sapp_allocate(context, sizeof(*native), _sapp_open_failure_level(window), "the window");
    if (!native) {
        return false;
    }
    native->x11 = x11;
    window->native = native;
    window->dpi_scale = x11->dpi_scale;
    if (!window->secondary) {
        x11->main_window = window;
    }

    const VkRect2D area = _sapp_x11_initial_area(x11, desc);
    window->native_size = area.extent;
    if (!x11->disconnected) {
        native->handle = _sapp_x11_create_handle(x11, area);
    }
    bool registered = false;
    if (native->handle) {
        registered = XSaveContext(x11->display, native->handle, x11->windows, (XPointer)window) == 0;
    }
    if (!registered) {
        _sapp_log(context, _sapp_open_failure_level(window), SAPP_LOGITEM_LINUX_X11_CREATE_WINDOW_FAILED, __LINE__,
                  "cannot create a window of %u x %u pixels", window->native_size.width, window->native_size.height);
        return false;
    }

    native->input_context = _sapp_x11_create_input_context(x11, native->handle);
    _sapp_x11_set_window_properties(window);
    if (desc->enable_dragndrop) {
        _sapp_x11_accept_drops(native);
    }
    return true;
}

// Maps the window and waits for MapNotify, so that the first frame has the size that the window manager chose.
static void _sapp_x11_show_window(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    XMapRaised(native->x11->display, native->handle);
    XEvent mapped;
    _sapp_x11_wait_for_event(native->x11, native->handle, MapNotify, _sapp_x11_now() + _SAPP_X11_MAP_TIMEOUT_SECONDS,
                             &mapped);
    _sapp_x11_update_position(window);
    _sapp_x11_take_unmanaged_focus(window);
}

static void _sapp_x11_close_window(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    _sapp_lock_pointer(window, /*locked=*/false);
    _sapp_x11_free_cursors(native);
    _sapp_x11_reset_drag(native);
    if (native->input_context) {
        XDestroyIC(native->input_context);
    }
    if (native->handle) {
        // Remove it from x11->windows last: if the window is already gone, the error handler must still be able to find
        // it.
        XDestroyWindow(x11->display, native->handle);
        XSync(x11->display, False);
        XDeleteContext(x11->display, native->handle, x11->windows);
    }
    if (native->destroyed) {
        SOKOL_ASSERT(x11->destroyed_window_count > 0);
        x11->destroyed_window_count--;
    }
    if (x11->focus_window == window) {
        x11->focus_window = NULL;
    }
    if (x11->keymap_window == window) {
        x11->keymap_window = NULL;
    }
    _sapp_free(&window->shared->context, native);
    window->native = NULL;
}

static VkResult _sapp_x11_create_surface(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface) {
    const PFN_vkCreateXlibSurfaceKHR create =
        (PFN_vkCreateXlibSurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateXlibSurfaceKHR");
    _SAKER_VK_STRUCT(VkXlibSurfaceCreateInfoKHR, info, XLIB_SURFACE_CREATE_INFO_KHR);
    info.dpy = _sapp_x11_window(window)->x11->display;
    info.window = _sapp_x11_window(window)->handle;
    if (!create) {
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    return create(instance, &info, NULL, surface);
}

static void _sapp_x11_apply_title(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const Atom properties[] = {x11->atoms.name, x11->atoms.icon_name, XA_WM_NAME, XA_WM_ICON_NAME};
    for (size_t i = 0; i < _SAKER_COUNT(properties); i++) {
        _sapp_x11_write_text(x11, native->handle, properties[i], x11->atoms.utf8_string, window->title);
    }
    XFlush(x11->display);
}

// Writes _NET_WM_ICON, which holds the width, the height and the pixels of each image in turn.
static void _sapp_x11_set_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_context_t* context = &window->shared->context;
    // Detect a broken connection first. Xlib would otherwise wait for ever for buffer space for such a large request.
    XSync(native->x11->display, False);
    if (native->x11->disconnected) {
        return;
    }
    size_t total = 0;
    for (int i = 0; i < count; i++) {
        total += 2 + images[i].pixels.size / _SAPP_BYTES_PER_PIXEL;
    }
    if (total > _sapp_x11_max_property_words(native->x11)) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ARGUMENT,
                    "sapp_set_icon: the images have more pixels than the X server takes (%zu)",
                    _sapp_x11_max_property_words(native->x11));
        return;
    }
    unsigned long* words = (unsigned long*)_sapp_allocate(context, total * sizeof(*words), _SAKER_ERROR, "the icon");
    if (!words) {
        return;
    }

    unsigned long* word = words;
    for (int i = 0; i < count; i++) {
        *word++ = (unsigned long)images[i].width;
        *word++ = (unsigned long)images[i].height;
        for (size_t offset = 0; offset < images[i].pixels.size; offset += _SAPP_BYTES_PER_PIXEL) {
            *word++ = _sapp_x11_pack_pixel((const uint8_t*)images[i].pixels.ptr + offset, UINT8_MAX);
        }
    }
    _sapp_x11_write_words(native->x11, native->handle, native->x11->atoms.icon, XA_CARDINAL, words, total);
    XFlush(native->x11->display);
    _sapp_free(context, words);
}

static void _sapp_x11_update_iconification(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_property_t property =
        _sapp_x11_read_property(native->x11, native->handle, native->x11->atoms.icccm_state, _SAPP_X11_KEEP_PROPERTY);
    const bool present = property.format == _SAPP_X11_FORMAT_WORDS && property.count > 0;
    const long state = present ? *(const long*)property.data : WithdrawnState;
    _sapp_x11_free_property(&property);

    if (state == NormalState || state == IconicState) {
        _sapp_input_minimized(window, state == IconicState);
    }
}

static void _sapp_x11_on_property(_sapp_window_t* window, const XPropertyEvent* event) {
    const _sapp_x11_atoms_t* atoms = &_sapp_x11_window(window)->x11->atoms;
    if (event->atom == atoms->icccm_state) {
        _sapp_x11_update_iconification(window);
    } else if (event->atom == atoms->state) {
        _sapp_x11_update_fullscreen(window);
    } else if (event->atom == atoms->drop_selection && event->state == PropertyNewValue) {
        _sapp_x11_on_drop_chunk(window);
    }
}

static void _sapp_x11_on_message(_sapp_window_t* window, const XClientMessageEvent* message) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    if (message->message_type == atoms->protocols && (Atom)message->data.l[0] == atoms->delete_window) {
        _sapp_input_close(window);
    } else if (message->message_type == atoms->protocols && (Atom)message->data.l[0] == atoms->ping) {
        XEvent reply = _sapp_x11_make_message(native->x11->root, atoms->protocols, message->data.l);
        _sapp_x11_send_to_manager(native->x11, &reply);
    } else if (window->shared->desc.enable_dragndrop) {
        _sapp_x11_on_drag_message(native, message);
    }
}
