// What the fragments of docs/guide/windows.md take for granted.
#include "app.h"
#include "gfx.h"

#include "glue.h"

#include "windows/several-windows.c"

bool vsync;
struct {
    const char* gpu;
} settings;

const sapp_desc several_windows = {.init_cb = init, .frame_cb = frame, .event_cb = event};

sapp_desc in_a_function(void) {
#include "windows/a-smaller-framebuffer.c"
#include "windows/position-size-limits-and-border.c"
#include "windows/vsync-and-present-modes.c"

#include "windows/choosing-the-gpu.c"
}
