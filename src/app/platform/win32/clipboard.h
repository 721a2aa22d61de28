// Win32 clipboard: copies and pastes CF_UNICODETEXT, converting between UTF-8 and UTF-16.
#pragma once
#include "app/platform/win32/connection.h"

// Opens the clipboard, with retries: only one process can have it open, and some open it whenever it changes. Returns
// false on failure.
static bool _sapp_win32_open_clipboard(const _sapp_win32_t* win32) {
    SOKOL_ASSERT(win32->clipboard_window);
    enum { ATTEMPTS = 7, PAUSE_MILLISECONDS = 15 };
    for (int attempt = 1; !OpenClipboard(win32->clipboard_window); attempt++) {
        if (attempt == ATTEMPTS) {
            return false;
        }
        Sleep(PAUSE_MILLISECONDS);
    }
    return true;
}

// Returns a global memory block that holds `text` as UTF-16, or null on failure.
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
    HGLOBAL memory = _sapp_win32_make_clipboard_text(win32->shared->clipboard);
    bool opened = false;
    if (memory) {
        opened = _sapp_win32_open_clipboard(win32);
    }
    bool stored = false;
    if (opened) {
        if (EmptyClipboard()) {
            stored = SetClipboardData(CF_UNICODETEXT, memory) != NULL; // on success, Windows owns the memory
        }
    }
    if (!stored) {
        _SAPP_WIN32_LOG_LAST_ERROR(win32->shared, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   "write to the clipboard");
        GlobalFree(memory);
    }
    if (opened) {
        CloseClipboard();
    }
}

static void _sapp_win32_fetch_clipboard(void* connection) {
    const _sapp_win32_t* win32 = (const _sapp_win32_t*)connection;
    _sapp_shared_t* shared = win32->shared;
    if (!_sapp_win32_open_clipboard(win32)) {
        return;
    }
    HANDLE memory = GetClipboardData(CF_UNICODETEXT);
    const WCHAR* text = NULL;
    if (memory) {
        text = (const WCHAR*)GlobalLock(memory);
    }
    bool fits = true;
    if (text) {
        const size_t length = wcsnlen(text, GlobalSize(memory) / sizeof(WCHAR));
        fits = _sapp_win32_to_utf8(shared->clipboard, (size_t)shared->desc.clipboard_size, text, length);
        GlobalUnlock(memory);
    }
    CloseClipboard();
    if (!fits) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_get_clipboard_string: the text does not fit sapp_desc.clipboard_size (%d)",
                    shared->desc.clipboard_size);
    }
}
