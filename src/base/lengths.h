// Clamping and rounding of lengths in pixels.
#ifndef _SAKER_BASE_LENGTHS_H
#define _SAKER_BASE_LENGTHS_H

#include <stdint.h>

static inline uint32_t _saker_clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value < low ? low : value > high ? high : value;
}

// Rounds a length to the nearest whole pixel, within 1 to INT32_MAX.
static inline int _saker_round_length(double length) {
    const double nearest = length + 0.5;
    return nearest < 1 ? 1 : nearest > INT32_MAX ? INT32_MAX : (int)nearest;
}

#endif
