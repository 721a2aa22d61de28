// What every sample shares: its command line, clock, logger and screenshot. Also brings in the other helpers.
#pragma once

#include "app.h"
#include "gfx.h"
#include "glue.h"

#include "color.h"
#include "linear.h"
#include "overlay.h"
#include "picture.h"
#include "scene.h"

#ifdef __cplusplus
#include "extras/gfx.hpp"

extern "C" {
#endif

// Reads --frames, --screenshot, --size and --help, and exits with a message on anything else. A sample that takes an
// argument of its own describes it in `operand_help` ("NAME  what it is"), and gets it back, or null if none was given.
const char* sample_parse_arguments(int argc, char* argv[], const char* operand_help);

// Returns `text` as a number from 1 to `limit`, or exits with a message about `what`.
int sample_parse_count(const char* what, const char* text, int limit);

// Fills in the size, the icon, the logger and, where the sample has none, the cleanup and event callbacks.
sapp_desc sample_window(sapp_desc desc);

// Escape quits.
void sample_event(const sapp_event* event);

// A logger for app.h and gfx.h. After any error or validation message, the exit status is 1.
void sample_log(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line, const char* file,
                void* user_data);

// Prints the message after the program's name, and exits with status 1.
__attribute__((noreturn, format(printf, 1, 2))) void sample_fail(const char* format, ...);

// Seconds since the start, and per frame. With --frames or --screenshot, every frame lasts 1/60 s.
float sample_time(void);
float sample_time_step(void);

// Whether --frames or --screenshot was given. Such a run must not wait for events between its frames.
bool sample_counts_frames(void);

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
