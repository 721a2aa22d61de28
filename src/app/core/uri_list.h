// URI lists: reads the text/uri-list (RFC 2483) of a drop into paths. The text comes from another program and may
// hold anything.
#pragma once
#include "app/core/prelude.h"

typedef struct {
    char* storage; // max_count rows of path_size bytes
    size_t path_size;
    int max_count;
    int count;
} _sapp_path_list_t;

typedef enum { _SAPP_URI_OK, _SAPP_URI_NOT_A_FILE, _SAPP_URI_TOO_LONG } _sapp_uri_result_t;

static char* _sapp_path_list_at(const _sapp_path_list_t* list, int index) {
    return list->storage + (size_t)index * list->path_size;
}

// The value of a hexadecimal digit, or -1.
static int _sapp_hex_digit(char digit) {
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const char* found = digit ? strchr(digits, digit) : NULL;
    return found ? (int)(found - digits) % 16 : -1;
}

// Moves `*cursor` past `prefix` if the text starts with it.
static bool _sapp_uri_skip(const char** cursor, const char* end, const char* prefix) {
    const size_t length = strlen(prefix);
    const bool found = (size_t)(end - *cursor) >= length && memcmp(*cursor, prefix, length) == 0;
    *cursor += found ? length : 0;
    return found;
}

// Where the path starts in file:/path, file:///path or file://host/path; null in any other URI.
static const char* _sapp_uri_find_path(const char* uri, const char* end) {
    if (!_sapp_uri_skip(&uri, end, "file:")) {
        return NULL;
    }
    if (_sapp_uri_skip(&uri, end, "//")) {
        return (const char*)memchr(uri, '/', (size_t)(end - uri));
    }
    return uri < end && *uri == '/' ? uri : NULL;
}

// A % that starts no escape stands for itself, since some programs do not escape at all.
static _sapp_uri_result_t _sapp_uri_to_path(const char* uri, const char* end, char* path, size_t path_size) {
    const char* cursor = _sapp_uri_find_path(uri, end);
    if (!cursor) {
        return _SAPP_URI_NOT_A_FILE;
    }
    size_t length = 0;
    while (cursor < end) {
        char byte = *cursor++;
        if (byte == '%' && end - cursor >= 2 && _sapp_hex_digit(cursor[0]) >= 0 && _sapp_hex_digit(cursor[1]) >= 0) {
            byte = (char)(_sapp_hex_digit(cursor[0]) * 16 + _sapp_hex_digit(cursor[1]));
            cursor += 2;
        }
        if (byte == '\0') {
            return _SAPP_URI_NOT_A_FILE; // it would cut the path short, to that of another file
        }
        if (length + 1 >= path_size) {
            return _SAPP_URI_TOO_LONG;
        }
        path[length++] = byte;
    }
    path[length] = '\0';
    return _SAPP_URI_OK;
}

// Fills the list with as many paths as it has room for, or empties it on failure. The text ends at `size` or a NUL.
static _sapp_uri_result_t _sapp_parse_uri_list(const char* text, size_t size, _sapp_path_list_t* list) {
    list->count = 0;
    size_t start = 0;
    while (start < size && text[start] && list->count < list->max_count) {
        size_t end = start;
        while (end < size && text[end] && text[end] != '\r' && text[end] != '\n') {
            end++;
        }
        if (end > start && text[start] != '#') {
            char* path = _sapp_path_list_at(list, list->count++);
            const _sapp_uri_result_t result = _sapp_uri_to_path(text + start, text + end, path, list->path_size);
            if (result != _SAPP_URI_OK) {
                list->count = 0;
                return result;
            }
        }
        start = end > start ? end : start + 1;
    }
    return _SAPP_URI_OK;
}
