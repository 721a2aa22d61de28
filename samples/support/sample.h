// What every sample on app.h shares: its window and the end of its frames. Also brings in the other helpers.
#pragma once

#include "app.h"
#include "gfx.h"
#include "glue.h"

#include "color.h"
#include "linear.h"
#include "overlay.h"
#include "picture.h"
#include "run.h"
#include "scene.h"

#ifdef __cplusplus
#include "extras/gfx.hpp"

extern "C" {
#endif

// Fills in the size, the icon, the logger and, where the sample has none, the cleanup and event callbacks.
sapp_desc sample_window(sapp_desc desc);

// Escape quits.
void sample_event(const sapp_event* event);

// How long a frame lasts on the clock of sample_time.
float sample_time_step(void);

// The window's width over its height.
float sample_aspect(void);

// Call just before sg_commit. In the last frame asked for, it saves the screenshot and quits.
void sample_end_frame(void);

// Call after sg_commit, in a sample whose picture depends on when results come back from the GPU. With --frames or
// --screenshot it waits for the GPU, so that the run repeats exactly. Otherwise it does nothing.
void sample_settle(void);

#ifdef __cplusplus
}

// A Vulkan handle from the pointer that gfx.h holds it in.
template <typename Handle>
Handle handle_from(const void* pointer) {
    return reinterpret_cast<Handle>(const_cast<void*>(pointer));
}
#endif
