// Public functions for the clipboard.
#pragma once
#include "app/api/clipboard.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL void sapp_set_clipboard_string(const char* str) {
    _sapp_shared_t* shared = &_sapp.shared;
    if (!_sapp_require_argument("sapp_set_clipboard_string", "str", str)) {
        return;
    }
    if (!_sapp.valid || !shared->clipboard) {
        return;
    }
    if (!_sapp_utf8_copy(shared->clipboard, (size_t)shared->desc.clipboard_size, str)) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_set_clipboard_string: %zu bytes were cut to fit sapp_desc.clipboard_size (%d)", strlen(str),
                    shared->desc.clipboard_size);
    }
    _sapp.platform->publish_clipboard(_sapp.connection);
}

SOKOL_API_IMPL const char* sapp_get_clipboard_string(void) {
    if (!_sapp.valid || !_sapp.shared.clipboard) {
        return "";
    }
    _sapp.platform->fetch_clipboard(_sapp.connection);
    return _sapp.shared.clipboard;
}
