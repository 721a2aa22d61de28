// A parser for the text/uri-list (RFC 2483) of a drop, which converts its file URIs (RFC 8089) to paths. The text comes
// from another process and is untrusted.
#pragma once
#include "app/core/prelude.h"
#include "base/ascii.h"

typedef struct {
    char* storage; // max_count rows of path_size bytes
    size_t path_size;
    int max_count;
    int count;
} _sapp_path_list_t;

typedef enum { _SAPP_URI_OK, _SAPP_URI_NOT_A_FILE, _SAPP_URI_OTHER_HOST, _SAPP_URI_TOO_LONG } _sapp_uri_result_t;

static char* _sapp_path_list_at(const _sapp_path_list_t* list, int index) {
    SOKOL_ASSERT(index >= 0 && index < list->max_count);
    return list->storage + (size_t)index * list->path_size;
}

// Returns the value of a hexadecimal digit, or -1 for any other character.
static int _sapp_hex_digit(char digit) {
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const char* found = digit ? strchr(digits, digit) : NULL;
    return found ? (int)(found - digits) % 16 : -1;
}

// Compares the first `length` bytes without regard to case, as schemes and host names require.
static bool _sapp_uri_equal_ignoring_case(const char* a, const char* b, size_t length) {
    size_t same = 0;
    while (same < length && _saker_ascii_lower(a[same]) == _saker_ascii_lower(b[same])) {
        same++;
    }
    return same == length;
}

// If the text starts with `prefix`, advances `*cursor` past it and returns true.
static bool _sapp_uri_skip(const char** cursor, const char* end, const char* prefix) {
    SOKOL_ASSERT(*cursor <= end);
    const size_t length = strlen(prefix);
    const bool found = (size_t)(end - *cursor) >= length && _sapp_uri_equal_ignoring_case(*cursor, prefix, length);
    *cursor += found ? length : 0;
    return found;
}

// Returns whether the `length` bytes at `host` name this machine. It does no DNS lookup, because that could block.
static bool _sapp_uri_is_local(const char* host, size_t length, const char* host_name) {
    const char* const names[] = {"", "localhost", "127.0.0.1", "[::1]", host_name};
    for (size_t i = 0; i < _SAKER_COUNT(names); i++) {
        if (strlen(names[i]) == length && _sapp_uri_equal_ignoring_case(host, names[i], length)) {
            return true;
        }
    }
    const size_t without_domain = strcspn(host_name, ".");
    return length == without_domain && _sapp_uri_equal_ignoring_case(host, host_name, length);
}

// Advances `*cursor` to the path in file:/path, file:///path or file://host/path.
static _sapp_uri_result_t _sapp_uri_find_path(const char** cursor, const char* end, const char* host_name) {
    if (!_sapp_uri_skip(cursor, end, "file:")) {
        return _SAPP_URI_NOT_A_FILE;
    }
    if (!_sapp_uri_skip(cursor, end, "//")) {
        return *cursor < end && **cursor == '/' ? _SAPP_URI_OK : _SAPP_URI_NOT_A_FILE;
    }
    // file:////host/path and file://///host/path are UNC strings (RFC 8089, E.3.2).
    if (_sapp_uri_skip(cursor, end, "//")) {
        (void)_sapp_uri_skip(cursor, end, "/");
    }
    const char* host = *cursor;
    const char* path = (const char*)memchr(host, '/', (size_t)(end - host));
    if (!path) {
        return _SAPP_URI_NOT_A_FILE;
    }
    *cursor = path;
    return _sapp_uri_is_local(host, (size_t)(path - host), host_name) ? _SAPP_URI_OK : _SAPP_URI_OTHER_HOST;
}

// Percent-decodes the path of a file URI into `path`. Some applications do not escape at all, so ?, # and a % that does
// not start an escape are taken literally.
static _sapp_uri_result_t _sapp_uri_to_path(const char* uri, const char* end, const char* host_name, char* path,
                                            size_t path_size) {
    const char* cursor = uri;
    const _sapp_uri_result_t found = _sapp_uri_find_path(&cursor, end, host_name);
    if (found != _SAPP_URI_OK) {
        return found;
    }
    size_t length = 0;
    while (cursor < end) {
        char byte = *cursor;
        cursor++;
        if (byte == '%' && end - cursor >= 2 && _sapp_hex_digit(cursor[0]) >= 0 && _sapp_hex_digit(cursor[1]) >= 0) {
            byte = (char)(_sapp_hex_digit(cursor[0]) * 16 + _sapp_hex_digit(cursor[1]));
            cursor += 2;
        }
        if (byte == '\0') {
            return _SAPP_URI_NOT_A_FILE; // a NUL would truncate the path, which could then name another file
        }
        if (length + 1 >= path_size) {
            return _SAPP_URI_TOO_LONG;
        }
        path[length++] = byte;
    }
    path[length] = '\0';
    return _SAPP_URI_OK;
}

// Fills `list` with as many paths as fit, or empties it on failure. The text ends after `size` bytes or at a NUL.
// `host_name` is this machine's name.
static _sapp_uri_result_t _sapp_parse_uri_list(const char* text, size_t size, const char* host_name,
                                               _sapp_path_list_t* list) {
    list->count = 0;
    size_t start = 0;
    while (start < size && text[start] && list->count < list->max_count) {
        size_t end = start;
        while (end < size && text[end] && text[end] != '\r' && text[end] != '\n') {
            end++;
        }
        if (end > start && text[start] != '#') {
            char* path = _sapp_path_list_at(list, list->count);
            list->count++;
            const _sapp_uri_result_t result =
                _sapp_uri_to_path(text + start, text + end, host_name, path, list->path_size);
            if (result != _SAPP_URI_OK) {
                list->count = 0;
                return result;
            }
        }
        start = end > start ? end : start + 1;
    }
    return _SAPP_URI_OK;
}
