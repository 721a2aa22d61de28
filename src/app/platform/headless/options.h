// The options of a headless run, parsed from SAKER_NO_DISPLAY=FRAMES[:FILE.png].
#pragma once
#include "app/platform/headless/file.h"

typedef struct {
    uint64_t frames;
    bool saves;                    // a file was named
    char stem[_SAPP_MAX_STEM + 1]; // the file's path without ".png"
} _sapp_headless_options_t;

// Returns the value of SAKER_NO_DISPLAY, or null if it is unset or empty.
static const char* _sapp_headless_variable(void) {
    const char* text = getenv("SAKER_NO_DISPLAY");
    return text && text[0] ? text : NULL;
}

// Parses `text` into the zeroed `options`. Returns null on success, and otherwise a description of the problem.
static const char* _sapp_headless_parse_options(_sapp_headless_options_t* options, const char* text) {
    SOKOL_ASSERT(options->frames == 0);
    const uint64_t most_frames = 1000000000;
    const char extension[] = ".png";
    for (; *text >= '0' && *text <= '9' && options->frames <= most_frames; text++) {
        options->frames = options->frames * 10 + (uint64_t)(*text - '0');
    }
    if (options->frames < 1 || options->frames > most_frames || (*text != '\0' && *text != ':')) {
        return "FRAMES must be a number from 1 to 1000000000";
    }
    options->saves = *text == ':';
    if (!options->saves) {
        return NULL;
    }
    const char* path = text + 1;
    const char* dot = strrchr(path, '.');
    if (!dot || strcmp(dot, extension) != 0) {
        return "the file's name must end in .png";
    }
    if (dot - path > _SAPP_MAX_STEM) {
        return "the file's path is too long";
    }
    memcpy(options->stem, path, (size_t)(dot - path));
    return NULL;
}
