// The samples' colours. They are sRGB, as on screen; shaders that light them convert.
#pragma once

#include "linear.h"

#include <stdint.h>

enum {
    COLOR_NIGHT = 0x12162b,
    COLOR_SLATE = 0x39426b,
    COLOR_OCEAN = 0x1f5f8b,
    COLOR_TEAL = 0x2ec4b6,
    COLOR_VIOLET = 0x7b5cd6,
    COLOR_CORAL = 0xff6b5b,
    COLOR_AMBER = 0xffc15e,
    COLOR_CREAM = 0xf7f0e1,
};

static inline vec3 rgb(uint32_t hex) {
    const vec3 color = {(float)(hex >> 16) / 255, (float)(hex >> 8 & 0xff) / 255, (float)(hex & 0xff) / 255};
    return color;
}

// From teal at 0, through violet and coral, to amber at 1.
static inline vec3 color_ramp(float t) {
    const uint32_t stops[] = {COLOR_TEAL, COLOR_OCEAN, COLOR_VIOLET, COLOR_CORAL, COLOR_AMBER};
    const int spans = sizeof stops / sizeof stops[0] - 1;
    const float position = fminf(fmaxf(t, 0.0f), 0.9999f) * (float)spans;
    const int span = (int)position;
    return mix(rgb(stops[span]), rgb(stops[span + 1]), position - (float)span);
}

// An opaque RGBA8 pixel.
static inline uint32_t color_pack(vec3 color) {
    const float channels[] = {color.x, color.y, color.z};
    uint32_t pixel = 0xff000000;
    for (int i = 0; i < 3; i++) {
        pixel |= (uint32_t)lroundf(fminf(fmaxf(channels[i], 0.0f), 1.0f) * 255) << 8 * i;
    }
    return pixel;
}
