// UTF-8 decoding and truncation. The text may come from another process, and may be malformed.
#pragma once
#include "app/core/prelude.h"

enum {
    _SAPP_UTF8_MAX_CONTINUATIONS = 3,
    _SAPP_UTF8_CONTINUATION_BITS = 6,
    _SAPP_FIRST_SURROGATE = 0xD800,
    _SAPP_LAST_SURROGATE = 0xDFFF,
    _SAPP_REPLACEMENT_CHARACTER = 0xFFFD,
    _SAPP_LAST_CODE_POINT = 0x10FFFF,
};

static bool _sapp_utf8_is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

// Returns the code point at `*cursor`, or U+FFFD for a malformed sequence, and advances the cursor past it.
static inline uint32_t _sapp_utf8_decode(const char** cursor, const char* end) {
    SOKOL_ASSERT(*cursor < end);
    static const struct {
        uint8_t mask, lead; // the first byte matches if (byte & mask) == lead
        uint32_t smallest;  // a smaller code point is an overlong encoding
    } forms[] = {
        {0x80, 0x00, 0},       // 0xxxxxxx
        {0xE0, 0xC0, 0x80},    // 110xxxxx and one continuation byte
        {0xF0, 0xE0, 0x800},   // 1110xxxx and two
        {0xF8, 0xF0, 0x10000}, // 11110xxx and three
    };

    const uint8_t first = (uint8_t) * *cursor;
    ++*cursor;
    int form = 0;
    while ((first & forms[form].mask) != forms[form].lead) {
        form++;
        if (form > _SAPP_UTF8_MAX_CONTINUATIONS) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
    }

    uint32_t code = first & ~(uint32_t)forms[form].mask;
    for (int i = 0; i < form; i++) {
        if (*cursor == end || !_sapp_utf8_is_continuation(**cursor)) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
        code = code << _SAPP_UTF8_CONTINUATION_BITS | ((uint8_t) * *cursor & 0x3Fu);
        ++*cursor;
    }
    const bool surrogate = code >= _SAPP_FIRST_SURROGATE && code <= _SAPP_LAST_SURROGATE;
    const bool valid = code >= forms[form].smallest && code <= _SAPP_LAST_CODE_POINT && !surrogate;
    return valid ? code : (uint32_t)_SAPP_REPLACEMENT_CHARACTER;
}

// Copies as many whole characters as fit in `capacity` bytes, including the terminator. The buffers may overlap.
// Returns false if the text was truncated.
static bool _sapp_utf8_copy(char* destination, size_t capacity, const char* text) {
    SOKOL_ASSERT(capacity >= 1);
    const size_t whole = strlen(text);
    size_t length = whole < capacity ? whole : capacity - 1;
    for (int i = 0; i < _SAPP_UTF8_MAX_CONTINUATIONS && length > 0 && _sapp_utf8_is_continuation(text[length]); i++) {
        length--;
    }
    memmove(destination, text, length);
    destination[length] = '\0';
    return length == whole;
}
