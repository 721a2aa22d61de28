// What embedded.c offers to its tests.
#pragma once

#include "gfx.h"

#ifdef __cplusplus
extern "C" {
#endif

// How often the library's SOKOL_ASSERT was false.
extern int embedded_failed_assertions;

// Appends 24, 12 and 4 bytes through the range macros of C, and gives the offsets.
void embedded_append_ranges(sg_buffer buffer, int offsets[3]);

#ifdef __cplusplus
}
#endif
