// One run of a sample, whichever library opens its window: the command line, clock, logger and screenshot.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Reads --frames, --screenshot, --size and --help, and exits with a message on anything else. A sample that takes an
// argument of its own describes it in `operand_help` ("NAME  what it is"), and gets it back, or null if none was given.
const char* sample_parse_arguments(int argc, char* argv[], const char* operand_help);

// Returns `text` as a number from 1 to `limit`, or exits with a message about `what`.
int sample_parse_count(const char* what, const char* text, int limit);

// The size that the window should open with.
int sample_start_width(void);
int sample_start_height(void);

// True with --frames or --screenshot. Every frame then lasts 1/60 s, so that the run repeats exactly, and the sample
// must not wait for events between frames.
bool sample_is_scripted(void);

// A logger for app.h and gfx.h. After any error or validation message, the exit status is 1.
void sample_log(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line, const char* file,
                void* user_data);

// Prints the message after the program's name, and exits with status 1.
__attribute__((noreturn, format(printf, 1, 2))) void sample_fail(const char* format, ...);

// Seconds since the start, and those that a frame adds if it really took `measured`.
float sample_time(void);
float sample_step_for(double measured);

// Call just before sg_commit, with the frame's duration and size. It moves the clock on. In the last frame asked for,
// it saves the screenshot and returns false.
bool sample_advance(double measured, int width, int height);

#ifdef __cplusplus
}
#endif
