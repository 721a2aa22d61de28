// Entry points: the clipboard and dropped files.
#pragma once
#include "app/api/clipboard.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL void sapp_set_clipboard_string(const char* str) {
    _sapp_program_t* program = &_sapp.program;
    if (!_sapp_require_argument("sapp_set_clipboard_string", "str", str) || !_sapp.valid || !program->clipboard) {
        return;
    }
    if (!_sapp_utf8_copy(program->clipboard, (size_t)program->desc.clipboard_size, str)) {
        _SAPP_ERROR(&program->host, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_set_clipboard_string: %zu bytes were cut to fit sapp_desc.clipboard_size (%d)", strlen(str),
                    program->desc.clipboard_size);
    }
    _sapp.system->publish_clipboard(_sapp.connection);
}

SOKOL_API_IMPL const char* sapp_get_clipboard_string(void) {
    if (!_sapp.valid || !_sapp.program.clipboard) {
        return "";
    }
    _sapp.system->fetch_clipboard(_sapp.connection);
    return _sapp.program.clipboard;
}

SOKOL_API_IMPL int sapp_get_num_dropped_files(void) {
    return _sapp.program.dropped.count;
}

SOKOL_API_IMPL const char* sapp_get_dropped_file_path(int index) {
    const _sapp_path_list_t* dropped = &_sapp.program.dropped;
    if (index < 0 || index >= dropped->count) {
        _SAPP_REJECT(&_sapp.program.host, "sapp_get_dropped_file_path: there is no file %d among the %d dropped", index,
                     dropped->count);
        return "";
    }
    return _sapp_path_list_at(dropped, index);
}
