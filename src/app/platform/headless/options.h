// Plan: what SAKER_NO_DISPLAY=FRAMES[:FILE.png] asks for.
#pragma once
#include "app/platform/headless/file.h"

typedef struct {
    uint64_t frames;
    bool saves;
    char stem[_SAPP_MAX_STEM + 1]; // the file's path without ".png"
} _sapp_headless_options_t;

// The variable's value, or null if the program is to have a display.
static const char* _sapp_headless_variable(void) {
    const char* text = getenv("SAKER_NO_DISPLAY");
    return text && text[0] ? text : NULL;
}

// Returns what is wrong with the text, or null.
static const char* _sapp_headless_parse_options(_sapp_headless_options_t* options, const char* text) {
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
