// X11 text: converts between UTF-8 and the encodings in which X clients exchange text (ICCCM section 2.7.1).
#pragma once
#include "app/core/utf8.h"
#include "app/platform/x11/connection.h"

// Converts UTF-8 to Latin-1, with '?' for each character outside it. The result is never longer than `text`, so it can
// be converted in place. Returns false if a character was replaced.
static bool _sapp_x11_encode_latin1(char* latin1, const char* text) {
    bool exact = true;
    for (const char* end = text + strlen(text); text < end;) {
        const uint32_t code = _sapp_utf8_decode(&text, end);
        exact &= code <= UINT8_MAX;
        *latin1++ = code <= UINT8_MAX ? (char)code : '?';
    }
    *latin1 = '\0';
    return exact;
}

// Returns the length of `latin1` in UTF-8, and writes the converted text only if that length is less than `capacity`.
static size_t _sapp_x11_decode_latin1(char* text, size_t capacity, const char* latin1) {
    const uint8_t first_of_two = 0xC0;
    const uint8_t continuation = 0x80;
    const uint8_t continuation_mask = 0x3F;
    size_t length = 0;
    for (const char* cursor = latin1; *cursor; cursor++) {
        length += (uint8_t)*cursor > INT8_MAX ? 2 : 1;
    }
    if (length >= capacity) {
        return length;
    }
    for (; *latin1; latin1++) {
        const uint8_t code = (uint8_t)*latin1;
        if (code > INT8_MAX) {
            *text++ = (char)(first_of_two | code >> _SAPP_UTF8_CONTINUATION_BITS);
            *text++ = (char)(continuation | (code & continuation_mask));
        } else {
            *text++ = (char)code;
        }
    }
    *text = '\0';
    return length;
}

static bool _sapp_x11_is_utf8(const char* text) {
    for (const char* end = text + strlen(text); text < end;) {
        const char* start = text;
        const uint32_t code = _sapp_utf8_decode(&text, end);
        if (code == _SAPP_REPLACEMENT_CHARACTER && strncmp(start, "\xEF\xBF\xBD", 3) != 0) {
            return false;
        }
    }
    return true;
}

enum { _SAPP_X11_TEXT_TARGET_COUNT = 6 };

// Returns one of the selection targets for text, in order of preference.
static Atom _sapp_x11_text_target(const _sapp_x11_t* x11, int index) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    const Atom targets[_SAPP_X11_TEXT_TARGET_COUNT] = {
        atoms->utf8_string, atoms->plain_utf8_text, atoms->compound_text, atoms->text, XA_STRING, atoms->plain_text};
    SOKOL_ASSERT(index >= 0 && index < _SAPP_X11_TEXT_TARGET_COUNT);
    return targets[index];
}

static bool _sapp_x11_is_text_target(const _sapp_x11_t* x11, Atom target) {
    for (int i = 0; i < _SAPP_X11_TEXT_TARGET_COUNT; i++) {
        if (target == _sapp_x11_text_target(x11, i)) {
            return true;
        }
    }
    return false;
}

// Returns a copy of `text`. On failure, logs an error and returns null.
static char* _sapp_x11_duplicate(const _sapp_x11_t* x11, const char* text) {
    const size_t size = strlen(text) + 1;
    char* copy = (char*)_sapp_allocate(&x11->shared->context, size, _SAKER_ERROR, "copied text");
    if (copy) {
        memcpy(copy, text, size);
    }
    return copy;
}

// Returns `text` in the encoding of `target`, and sets `*type` to the property type. Free the result with _sapp_free.
// Returns null on failure.
static char* _sapp_x11_encode_text(const _sapp_x11_t* x11, char* text, Atom target, Atom* type) {
    SOKOL_ASSERT(_sapp_x11_is_text_target(x11, target));
    *type = target;
    if (target == x11->atoms.compound_text) {
        XTextProperty compound;
        if (Xutf8TextListToTextProperty(x11->display, &text, 1, XCompoundTextStyle, &compound) < Success) {
            return NULL;
        }
        char* copy = _sapp_x11_duplicate(x11, (const char*)compound.value);
        XFree(compound.value);
        return copy;
    }
    char* copy = _sapp_x11_duplicate(x11, text);
    if (copy && target == XA_STRING) {
        (void)_sapp_x11_encode_latin1(copy, text);
    } else if (copy && target == x11->atoms.text) {
        // TEXT lets the owner choose the encoding. Use STRING (Latin-1) if it is lossless, and otherwise UTF8_STRING.
        *type = XA_STRING;
        if (!_sapp_x11_encode_latin1(copy, text)) {
            *type = x11->atoms.utf8_string;
            memcpy(copy, text, strlen(text) + 1);
        }
    }
    return copy;
}

static size_t _sapp_x11_copy_if_fits(char* text, size_t capacity, const char* utf8) {
    const size_t length = strlen(utf8);
    if (length < capacity) {
        memcpy(text, utf8, length + 1);
    }
    return length;
}

// Converts `data`, a property of a text type, to UTF-8. Returns the length, and writes the text only if that is less
// than `capacity`. If the type specifies no encoding, the data is read as UTF-8 if it is valid UTF-8, and otherwise as
// Latin-1.
static size_t _sapp_x11_decode_text(const _sapp_x11_t* x11, char* text, size_t capacity, char* data, Atom type) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    if (type == atoms->compound_text) {
        const XTextProperty compound = {(unsigned char*)data, type, _SAPP_X11_FORMAT_BYTES, strlen(data)};
        char** list = NULL;
        int count = 0;
        const int status = Xutf8TextPropertyToTextList(x11->display, &compound, &list, &count);
        if (status >= Success && list) {
            const size_t length = _sapp_x11_copy_if_fits(text, capacity, count > 0 ? list[0] : "");
            XFreeStringList(list);
            return length;
        }
    }
    const bool declared_utf8 = type == atoms->utf8_string || type == atoms->plain_utf8_text;
    if (declared_utf8 || (type != XA_STRING && _sapp_x11_is_utf8(data))) {
        return _sapp_x11_copy_if_fits(text, capacity, data);
    }
    return _sapp_x11_decode_latin1(text, capacity, data);
}
