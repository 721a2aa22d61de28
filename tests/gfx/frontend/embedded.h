// The declarations that embedded.c exports to embedded_test.cpp.
#pragma once

#include "gfx.h"

#ifdef __cplusplus
extern "C" {
#endif

// The number of times that a SOKOL_ASSERT in the library has failed.
extern int embedded_failed_assertions;

// Appends 24, 12 and 4 bytes through the range macros of C, and stores the returned offsets.
void embedded_append_ranges(sg_buffer buffer, int offsets[3]);

#ifdef __cplusplus
}
#endif
