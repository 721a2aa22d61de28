// A backdrop and captions. Draw them in the swapchain pass; they cover the whole window and leave no depth.
#pragma once

#include "gfx.h"

#ifdef __cplusplus
extern "C" {
#endif

// A dark gradient, to draw first.
void draw_backdrop(void);

// ASCII text whose top left, or for a caption top centre, is at x and y: fractions of the window from its top left.
// Both leave the viewport on the whole window.
void draw_text(float x, float y, uint32_t color, const char* text);
void draw_caption(float x, float y, const char* text);

#ifdef __cplusplus
}
#endif
