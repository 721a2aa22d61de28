// Reads pixels from an X server's screen. Include it after GoogleTest, because Xlib's macros clash with its names.
#pragma once

#include <X11/Xlib.h>
#include <X11/Xutil.h>

namespace support {

// Returns the colour on screen at a point of the window, as 0xRRGGBB.
inline unsigned long shown_color(Display* display, Window window, int x, int y) {
    Window child = None;
    XTranslateCoordinates(display, window, DefaultRootWindow(display), x, y, &x, &y, &child);
    XImage* image = XGetImage(display, DefaultRootWindow(display), x, y, 1, 1, AllPlanes, ZPixmap);
    const unsigned long color = XGetPixel(image, 0, 0) & 0xFFFFFF;
    XDestroyImage(image);
    return color;
}

} // namespace support
