// X11 raw motion: the movement of a locked pointer, from XInput 2. A mouse reports relative movement. A pen, a virtual
// machine's tablet and a remote desktop report absolute positions, which are converted to differences.
#pragma once
#include "app/platform/x11/connection.h"

#include <X11/extensions/XInput2.h>

// A raw event's values count as a relative movement if the pointer ends up this close to where that movement would put
// it. The margin allows for acceleration and rounding. See _sapp_x11_values_are_position.
#define _SAPP_X11_MOTION_TOLERANCE_PIXELS 8.0

static void _sapp_x11_init_raw_motion(_sapp_x11_t* x11) {
    const int opcode = _sapp_x11_extension_opcode(x11, "XInputExtension");
    int major = 2;
    int minor = 0;
    if (opcode == 0) {
        return;
    }
    if (XIQueryVersion(x11->display, &major, &minor) == Success) {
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

// When a different device moves the pointer, queries whether it declares absolute axes, and their scale.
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

// Gets the pointer's position from the core MotionNotify that the server sends after each raw event, and leaves that
// event queued. Returns false if the next event is not a MotionNotify.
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

// Returns the distance along one axis from `actual` to `target`, after clamping `target` to the window that confines
// the pointer.
static double _sapp_x11_confined_distance(double actual, double target, int start, uint32_t length) {
    const double last = start + (double)length - 1.0;
    const double confined = target < start ? start : target > last ? last : target;
    return actual < confined ? confined - actual : actual - confined;
}

// Returns whether a raw event's values are an absolute position. XTEST and VNC devices declare relative axes but also
// send positions, so the only evidence is where the pointer ended up. If both interpretations fit, as they do in a
// corner, the interpretation of the previous event is kept.
static bool _sapp_x11_values_are_position(const _sapp_x11_t* x11, const double values[2]) {
    double after[2];
    if (values[0] < 0.0 || values[1] < 0.0) {
        return false;
    }
    if (!_sapp_x11_peek_position(x11, after)) {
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

// Converts the current device's value for one axis to a movement, and remembers the value.
static float _sapp_x11_axis_movement(_sapp_x11_motion_t* motion, int index, double value) {
    SOKOL_ASSERT(index == 0 || index == 1);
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
    if (!x11->pointer_grabbed || cookie->extension != x11->xinput_opcode || cookie->evtype != XI_RawMotion) {
        return;
    }
    SOKOL_ASSERT(x11->locked_window);
    if (!XGetEventData(x11->display, cookie)) {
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
        if (moved[axis]) {
            values[axis] = *next_value;
            next_value++;
        }
    }
    XFreeEventData(x11->display, cookie);
    if (!moved[0] && !moved[1]) {
        return;
    }

    _sapp_x11_motion_t* motion = &x11->motion;
    _sapp_x11_update_device(x11, device);
    if (moved[0] && moved[1]) {
        motion->reports_positions = _sapp_x11_values_are_position(x11, values);
    } else {
        motion->reports_positions = false;
    }
    float movement[2] = {0.0f, 0.0f};
    for (int axis = 0; axis < 2; axis++) {
        if (moved[axis]) {
            movement[axis] = _sapp_x11_axis_movement(motion, axis, values[axis]);
        }
    }
    if (movement[0] != 0.0f || movement[1] != 0.0f) {
        _sapp_input_raw_motion(x11->locked_window, movement[0], movement[1], x11->modifiers);
    }
}

// Records the grabbed pointer's position. A grab moves an outside pointer into the window, which also causes a
// MotionNotify. That event's position equals `pointer`, which was read after the grab, so it is skipped and
// `unconfined` keeps the position from before the grab.
static void _sapp_x11_update_grabbed_pointer(_sapp_x11_t* x11, const XMotionEvent* event) {
    SOKOL_ASSERT(x11->pointer_grabbed);
    _sapp_x11_motion_t* motion = &x11->motion;
    const double position[2] = {(double)event->x_root, (double)event->y_root};
    if (position[0] != motion->pointer[0] || position[1] != motion->pointer[1]) {
        memcpy(motion->pointer, position, sizeof(position));
        memcpy(motion->unconfined, position, sizeof(position));
    }
}
