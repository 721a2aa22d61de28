// UTF-8: decoding and cutting text from other programs, which may be malformed in any way.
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

// Decodes the character at `*cursor`, which is before `end`, and moves past it. A malformed sequence gives U+FFFD.
static inline uint32_t _sapp_utf8_decode(const char** cursor, const char* end) {
    // Indexed by the number of continuation bytes.
    static const struct {
        uint8_t mask, lead;
        uint32_t smallest;
    } forms[] = {{0x80, 0x00, 0}, {0xE0, 0xC0, 0x80}, {0xF0, 0xE0, 0x800}, {0xF8, 0xF0, 0x10000}};

    const uint8_t first = (uint8_t) * *cursor;
    ++*cursor;
    int form = 0;
    while ((first & forms[form].mask) != forms[form].lead) {
        if (++form > _SAPP_UTF8_MAX_CONTINUATIONS) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
    }

    uint32_t code = first & ~(uint32_t)forms[form].mask;
    for (int i = 0; i < form; i++, ++*cursor) {
        if (*cursor == end || !_sapp_utf8_is_continuation(**cursor)) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
        code = code << _SAPP_UTF8_CONTINUATION_BITS | ((uint8_t) * *cursor & 0x3Fu);
    }
    const bool surrogate = code >= _SAPP_FIRST_SURROGATE && code <= _SAPP_LAST_SURROGATE;
    const bool valid = code >= forms[form].smallest && code <= _SAPP_LAST_CODE_POINT && !surrogate;
    return valid ? code : (uint32_t)_SAPP_REPLACEMENT_CHARACTER;
}

// Copies as many whole characters as fit in `capacity` bytes (at least 1) with a terminator. The two may overlap.
// False if the text was cut.
static bool _sapp_utf8_copy(char* destination, size_t capacity, const char* text) {
    const size_t whole = strlen(text);
    size_t length = whole < capacity ? whole : capacity - 1;
    for (int i = 0; i < _SAPP_UTF8_MAX_CONTINUATIONS && length > 0 && _sapp_utf8_is_continuation(text[length]); i++) {
        length--;
    }
    memmove(destination, text, length);
    destination[length] = '\0';
    return length == whole;
}
