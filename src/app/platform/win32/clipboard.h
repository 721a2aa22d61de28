// Win32 clipboard and dropped files. Both come from other programs, as UTF-16.
#pragma once
#include "app/platform/win32/connection.h"

// Only one program at a time can have the clipboard open, and some open it whenever it changes.
static bool _sapp_win32_open_clipboard(const _sapp_win32_t* win32) {
    enum { ATTEMPTS = 7, PAUSE_MILLISECONDS = 15 };
    for (int attempt = 1; !OpenClipboard(win32->clipboard_window); attempt++) {
        if (attempt == ATTEMPTS) {
            return false;
        }
        Sleep(PAUSE_MILLISECONDS);
    }
    return true;
}

// Null on failure.
static HGLOBAL _sapp_win32_make_clipboard_text(const char* text) {
    const int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, (size_t)length * sizeof(WCHAR));
    if (memory) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, (WCHAR*)GlobalLock(memory), length);
        GlobalUnlock(memory);
    }
    return memory;
}

static void _sapp_win32_publish_clipboard(void* connection) {
    const _sapp_win32_t* win32 = (const _sapp_win32_t*)connection;
    HGLOBAL memory = _sapp_win32_make_clipboard_text(win32->program->clipboard);
    const bool opened = memory && _sapp_win32_open_clipboard(win32);
    // The memory is the system's once it has been accepted.
    if (!opened || !EmptyClipboard() || !SetClipboardData(CF_UNICODETEXT, memory)) {
        _SAPP_WIN32_FAIL(win32->program, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED, "write to the clipboard");
        GlobalFree(memory);
    }
    if (opened) {
        CloseClipboard();
    }
}

static void _sapp_win32_fetch_clipboard(void* connection) {
    const _sapp_win32_t* win32 = (const _sapp_win32_t*)connection;
    _sapp_program_t* program = win32->program;
    if (!_sapp_win32_open_clipboard(win32)) {
        return;
    }
    HANDLE memory = GetClipboardData(CF_UNICODETEXT);
    const WCHAR* text = memory ? (const WCHAR*)GlobalLock(memory) : NULL;
    bool fits = true;
    if (text) {
        const size_t length = wcsnlen(text, GlobalSize(memory) / sizeof(WCHAR));
        fits = _sapp_win32_to_utf8(program->clipboard, (size_t)program->desc.clipboard_size, text, length);
        GlobalUnlock(memory);
    }
    CloseClipboard();
    if (!fits) {
        _SAPP_ERROR(&program->host, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_get_clipboard_string: the text does not fit sapp_desc.clipboard_size (%d)",
                    program->desc.clipboard_size);
    }
}

// False after an error.
static bool _sapp_win32_read_dropped_path(_sapp_program_t* program, HDROP drop, int index) {
    const UINT capacity = DragQueryFileW(drop, (UINT)index, NULL, 0) + 1;
    WCHAR* path = (WCHAR*)_sapp_allocate(&program->host, capacity * sizeof(WCHAR), _SAKER_ERROR, "a dropped path");
    if (!path) {
        return false;
    }
    const _sapp_path_list_t* list = &program->dropped;
    DragQueryFileW(drop, (UINT)index, path, capacity);
    const bool fits = _sapp_win32_to_utf8(_sapp_path_list_at(list, index), list->path_size, path, wcslen(path));
    _sapp_free(&program->host, path);
    if (!fits) {
        _sapp_input_path_too_long(program);
    }
    return fits;
}

// False after an error.
static bool _sapp_win32_postpone_drop(const _sapp_window_t* window, HDROP files) {
    _sapp_win32_drop_t* drop =
        (_sapp_win32_drop_t*)_sapp_allocate(&window->program->host, sizeof(*drop), _SAKER_ERROR, "dropped files");
    if (!drop) {
        return false;
    }
    drop->window = _sapp_win32_handle(window);
    drop->files = files;
    _sapp_win32_drop_t** link = &_sapp_win32_window(window)->win32->waiting_drops;
    while (*link) {
        link = &(*link)->next;
    }
    *link = drop;
    return true;
}

// Puts the waiting drops back into the message queue, or without `wanted` only frees them.
static void _sapp_win32_release_drops(_sapp_win32_t* win32, bool wanted) {
    while (win32->waiting_drops) {
        _sapp_win32_drop_t* drop = win32->waiting_drops;
        win32->waiting_drops = drop->next;
        if (!wanted || !PostMessageW(drop->window, WM_DROPFILES, (WPARAM)drop->files, 0)) {
            DragFinish(drop->files);
        }
        _sapp_free(&win32->program->host, drop);
    }
}

static void _sapp_win32_on_drop(_sapp_window_t* window, HDROP drop) {
    if (window->program->callback_depth > 0) {
        if (!_sapp_win32_postpone_drop(window, drop)) {
            DragFinish(drop);
        }
        return;
    }
    _sapp_path_list_t* list = &window->program->dropped;
    const UINT offered = DragQueryFileW(drop, UINT32_MAX, NULL, 0);
    list->count = (int)_saker_clamp(offered, 0, (uint32_t)list->max_count);
    for (int i = 0; i < list->count; i++) {
        if (!_sapp_win32_read_dropped_path(window->program, drop, i)) {
            list->count = 0;
        }
    }
    POINT point = {0, 0};
    DragQueryPoint(drop, &point);
    DragFinish(drop);
    _sapp_input_dropped_paths(window, (float)point.x, (float)point.y);
}
