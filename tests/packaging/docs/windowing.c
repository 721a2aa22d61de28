// What the fragments of docs/guide/windowing.md take for granted.
#include "app.h"
#include "gfx.h"

#include "glue.h"

#include "windowing/several-windows.c"

bool vsync;
struct {
    const char* gpu;
} settings;

const sapp_desc several_windows = {.init_cb = init, .frame_cb = frame, .event_cb = event};

sapp_desc in_a_function(void) {
#include "windowing/a-smaller-framebuffer.c"
#include "windowing/position-size-limits-and-border.c"
#include "windowing/vsync-and-present-modes.c"

#include "windowing/choosing-the-gpu.c"
}
