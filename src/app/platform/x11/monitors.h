// X11 monitors: the area of the screen that each monitor shows, from RandR 1.5 or, failing that, Xinerama. Both
// libraries are loaded at run time, so the few types needed from their headers are declared here.
#pragma once
#include "app/platform/x11/connection.h"

enum { _SAPP_X11_MAX_MONITORS = 32 };

typedef struct {
    VkRect2D areas[_SAPP_X11_MAX_MONITORS]; // the primary monitor comes first
    int count;
} _sapp_x11_monitors_t;

// The layout of XRRMonitorInfo.
typedef struct {
    Atom name;
    Bool primary, automatic;
    int output_count;
    int x, y, width, height;
    int width_mm, height_mm;
    XID* outputs;
} _sapp_x11_randr_monitor_t;

// The layout of XineramaScreenInfo.
typedef struct {
    int number;
    short x, y, width, height;
} _sapp_x11_xinerama_screen_t;

static void _sapp_x11_add_monitor(_sapp_x11_monitors_t* monitors, int x, int y, int width, int height, bool primary) {
    if (width <= 0 || height <= 0 || monitors->count == _SAPP_X11_MAX_MONITORS) {
        return;
    }
    const VkRect2D area = {{x, y}, {(uint32_t)width, (uint32_t)height}};
    const int index = primary ? 0 : monitors->count;
    monitors->areas[monitors->count] = monitors->areas[index];
    monitors->areas[index] = area;
    monitors->count++;
}

static void _sapp_x11_list_randr_monitors(const _sapp_x11_t* x11, _sapp_x11_monitors_t* monitors) {
    const char* library = "libXrandr.so.2";
    Status (*query_version)(Display*, int*, int*) = NULL;
    _sapp_x11_randr_monitor_t* (*get_monitors)(Display*, Window, Bool, int*) = NULL;
    void (*free_monitors)(_sapp_x11_randr_monitor_t*) = NULL;
    if (_sapp_x11_extension_opcode(x11, "RANDR") == 0) {
        return;
    }
    _sapp_x11_load_function(library, "XRRQueryVersion", &query_version);
    _sapp_x11_load_function(library, "XRRGetMonitors", &get_monitors);
    _sapp_x11_load_function(library, "XRRFreeMonitors", &free_monitors);
    if (!query_version || !get_monitors || !free_monitors) {
        return;
    }
    int major = 0;
    int minor = 0;
    const Status has_version = query_version(x11->display, &major, &minor);
    if (!has_version || (major == 1 && minor < 5)) {
        return;
    }
    int count = 0;
    _sapp_x11_randr_monitor_t* list = get_monitors(x11->display, x11->root, True, &count);
    if (!list) {
        return;
    }
    for (int i = 0; i < count; i++) {
        _sapp_x11_add_monitor(monitors, list[i].x, list[i].y, list[i].width, list[i].height, list[i].primary);
    }
    free_monitors(list);
}

static void _sapp_x11_list_xinerama_screens(const _sapp_x11_t* x11, _sapp_x11_monitors_t* monitors) {
    _sapp_x11_xinerama_screen_t* (*query_screens)(Display*, int*) = NULL;
    if (_sapp_x11_extension_opcode(x11, "XINERAMA") == 0) {
        return;
    }
    if (!_sapp_x11_load_function("libXinerama.so.1", "XineramaQueryScreens", &query_screens)) {
        return;
    }
    int count = 0;
    _sapp_x11_xinerama_screen_t* list = query_screens(x11->display, &count);
    if (!list) {
        return;
    }
    for (int i = 0; i < count; i++) {
        _sapp_x11_add_monitor(monitors, list[i].x, list[i].y, list[i].width, list[i].height, /*primary=*/false);
    }
    XFree(list);
}

// Returns at least one monitor. Without either extension, it is the whole screen.
static _sapp_x11_monitors_t _sapp_x11_list_monitors(const _sapp_x11_t* x11) {
    _sapp_x11_monitors_t monitors;
    memset(&monitors, 0, sizeof(monitors));
    _sapp_x11_list_randr_monitors(x11, &monitors);
    if (monitors.count == 0) {
        _sapp_x11_list_xinerama_screens(x11, &monitors);
    }
    if (monitors.count == 0) {
        const Screen* screen = DefaultScreenOfDisplay(x11->display);
        _sapp_x11_add_monitor(&monitors, 0, 0, WidthOfScreen(screen), HeightOfScreen(screen), /*primary=*/true);
    }
    return monitors;
}

// Returns the area of the monitor that contains the centre of `area`, or of the primary monitor if none does.
static VkRect2D _sapp_x11_monitor_of(const _sapp_x11_t* x11, VkRect2D area) {
    const _sapp_x11_monitors_t monitors = _sapp_x11_list_monitors(x11);
    for (int i = 0; i < monitors.count; i++) {
        const VkRect2D monitor = monitors.areas[i];
        const int64_t x = (int64_t)area.offset.x + area.extent.width / 2 - monitor.offset.x;
        const int64_t y = (int64_t)area.offset.y + area.extent.height / 2 - monitor.offset.y;
        if (x >= 0 && x < monitor.extent.width && y >= 0 && y < monitor.extent.height) {
            return monitor;
        }
    }
    return monitors.areas[0];
}
