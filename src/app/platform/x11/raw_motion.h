// X11 raw motion: the movement of a locked pointer, from XInput 2. A mouse reports movement. A pen, a virtual machine's
// tablet and a remote desktop report positions, of which the differences are taken.
#pragma once
#include "app/platform/x11/connection.h"

#include <X11/extensions/XInput2.h>

// Acceleration and rounding never put the pointer further than this from a movement that also fits as a position.
#define _SAPP_X11_MOTION_TOLERANCE_PIXELS 8.0

static void _sapp_x11_init_raw_motion(_sapp_x11_t* x11) {
    const int opcode = _sapp_x11_extension_opcode(x11, "XInputExtension");
    int major = 2;
    int minor = 0;
    if (opcode != 0 && XIQueryVersion(x11->display, &major, &minor) == Success) {
        x11->xinput_opcode = opcode;
    }
}

static void _sapp_x11_select_raw_motion(const _sapp_x11_t* x11, bool wanted) {
    if (x11->xinput_opcode == 0) {
        return;
    }
    unsigned char bits[XIMaskLen(XI_RawMotion)] = {0};
    if (wanted) {
        XISetMask(bits, XI_RawMotion);
    }
    XIEventMask mask = {XIAllMasterDevices, sizeof(bits), bits};
    XISelectEvents(x11->display, x11->root, &mask, 1);
}

// Learns whether the device that now moves the pointer declares absolute axes, and their scale.
static void _sapp_x11_update_device(_sapp_x11_t* x11, int device) {
    _sapp_x11_motion_t* motion = &x11->motion;
    if (motion->device == device) {
        return;
    }
    motion->device = device;
    motion->reports_positions = false;
    memset(motion->axes, 0, sizeof(motion->axes));

    int count = 0;
    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11); // the device may have been unplugged
    XIDeviceInfo* info = XIQueryDevice(x11->display, device, &count);
    _sapp_x11_end_ignoring_errors(x11, handler);
    if (!info) {
        return;
    }
    const Screen* screen = DefaultScreenOfDisplay(x11->display);
    const double screen_size[2] = {(double)WidthOfScreen(screen), (double)HeightOfScreen(screen)};
    for (int i = 0; i < info->num_classes; i++) {
        const XIValuatorClassInfo* axis = (const XIValuatorClassInfo*)(const void*)info->classes[i];
        if (info->classes[i]->type == XIValuatorClass && axis->number < 2 && axis->mode == XIModeAbsolute) {
            const double range = axis->max - axis->min;
            motion->axes[axis->number].pixels_per_unit = range > 0.0 ? screen_size[axis->number] / range : 1.0;
        }
    }
    XIFreeDeviceInfo(info);
}

// The server follows a raw event with the core event for the same motion. False if it has not.
static bool _sapp_x11_peek_position(const _sapp_x11_t* x11, double position[2]) {
    if (XQLength(x11->display) == 0) {
        XSync(x11->display, False);
    }
    if (XQLength(x11->display) == 0) {
        return false;
    }
    XEvent next;
    XPeekEvent(x11->display, &next);
    if (next.type != MotionNotify) {
        return false;
    }
    position[0] = next.xmotion.x_root;
    position[1] = next.xmotion.y_root;
    return true;
}

// How far `actual` is from where a move to `target` ends, on an axis along which the pointer is confined.
static double _sapp_x11_confined_distance(double actual, double target, int start, uint32_t length) {
    const double last = start + (double)length - 1.0;
    const double confined = target < start ? start : target > last ? last : target;
    return actual < confined ? confined - actual : actual - confined;
}

// XTEST's and VNC's devices declare relative axes and send positions too. Only where the pointer went tells which the
// values were. If both readings fit, as in a corner, the device goes on as before.
static bool _sapp_x11_values_are_position(const _sapp_x11_t* x11, const double values[2]) {
    double after[2];
    if (values[0] < 0.0 || values[1] < 0.0 || !_sapp_x11_peek_position(x11, after)) {
        return false;
    }
    const _sapp_window_t* window = x11->locked_window;
    const int start[2] = {window->position.x, window->position.y};
    const uint32_t length[2] = {window->native_size.width, window->native_size.height};
    bool fits_position = true;
    bool fits_movement = true;
    for (int axis = 0; axis < 2; axis++) {
        const double moved = x11->motion.pointer[axis] + values[axis];
        fits_position &= _sapp_x11_confined_distance(after[axis], values[axis], start[axis], length[axis]) < 1.0;
        fits_movement &= _sapp_x11_confined_distance(after[axis], moved, start[axis], length[axis]) <=
                         _SAPP_X11_MOTION_TOLERANCE_PIXELS;
    }
    return fits_position && (x11->motion.reports_positions || !fits_movement);
}

// The movement along one axis for a value of the current device.
static float _sapp_x11_axis_movement(_sapp_x11_motion_t* motion, int index, double value) {
    _sapp_x11_axis_t* axis = &motion->axes[index];
    double movement = value;
    if (axis->pixels_per_unit > 0.0) {
        movement = axis->has_value ? (value - axis->value) * axis->pixels_per_unit : 0.0;
    } else if (motion->reports_positions) {
        movement = value - (axis->has_value ? axis->value : motion->unconfined[index]);
    }
    axis->value = value;
    axis->has_value = axis->pixels_per_unit > 0.0 || motion->reports_positions;
    return (float)movement;
}

static void _sapp_x11_on_raw_motion(_sapp_x11_t* x11, XGenericEventCookie* cookie) {
    if (!x11->pointer_grabbed || cookie->extension != x11->xinput_opcode || cookie->evtype != XI_RawMotion ||
        !XGetEventData(x11->display, cookie)) {
        return;
    }
    // Only the axes that moved have a value.
    const XIRawEvent* raw = (const XIRawEvent*)cookie->data;
    const int device = raw->sourceid != 0 ? raw->sourceid : raw->deviceid;
    const double* next_value = raw->raw_values;
    bool moved[2] = {false, false};
    double values[2] = {0.0, 0.0};
    for (int axis = 0; axis < 2 && raw->valuators.mask_len > 0; axis++) {
        moved[axis] = XIMaskIsSet(raw->valuators.mask, axis) != 0;
        values[axis] = moved[axis] ? *next_value++ : 0.0;
    }
    XFreeEventData(x11->display, cookie);
    if (!moved[0] && !moved[1]) {
        return;
    }

    _sapp_x11_motion_t* motion = &x11->motion;
    _sapp_x11_update_device(x11, device);
    motion->reports_positions = moved[0] && moved[1] && _sapp_x11_values_are_position(x11, values);
    const float dx = moved[0] ? _sapp_x11_axis_movement(motion, 0, values[0]) : 0.0f;
    const float dy = moved[1] ? _sapp_x11_axis_movement(motion, 1, values[1]) : 0.0f;
    if (dx != 0.0f || dy != 0.0f) {
        _sapp_input_raw_motion(x11->locked_window, dx, dy, x11->modifiers);
    }
}

// Notes where the grabbed pointer is. The move by which the grab brought it into the window changes nothing.
static void _sapp_x11_update_grabbed_pointer(_sapp_x11_t* x11, const XMotionEvent* event) {
    _sapp_x11_motion_t* motion = &x11->motion;
    const double position[2] = {(double)event->x_root, (double)event->y_root};
    if (position[0] != motion->pointer[0] || position[1] != motion->pointer[1]) {
        memcpy(motion->pointer, position, sizeof(position));
        memcpy(motion->unconfined, position, sizeof(position));
    }
}
