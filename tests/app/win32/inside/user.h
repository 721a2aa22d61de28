// Helpers that act as the user or the desktop, and the macro that lists a test.
#pragma once

#include "running_app.h"

#include <shlobj.h>

#include <cstring>

#define TEST(name) saker::win32::Test(#name, &name)

namespace saker::win32 {

using Test = std::pair<const char*, void (*)()>;

std::vector<Test> interference_tests();

constexpr int kWidth = 320;
constexpr int kHeight = 200;
constexpr int kTextSize = 32; // of the clipboard and of a dropped path
constexpr WORD kExtended = 0xE000;

inline void key(WORD virtual_key, WORD scan_code, bool down) {
    const DWORD flags = (down ? 0 : KEYEVENTF_KEYUP) | (scan_code & kExtended ? KEYEVENTF_EXTENDEDKEY : 0);
    keybd_event(virtual_key, LOBYTE(scan_code), flags, 0);
}

inline void tap(WORD virtual_key, WORD scan_code) {
    key(virtual_key, scan_code, /*down=*/true);
    key(virtual_key, scan_code, /*down=*/false);
}

inline RECT content(HWND window = app.window) {
    RECT rect{};
    GetClientRect(window, &rect);
    MapWindowPoints(window, nullptr, reinterpret_cast<POINT*>(&rect), 2);
    return rect;
}

inline void point_at(int x, int y) {
    SetCursorPos(content().left + x, content().top + y);
}

inline bool has_size(int width, int height) {
    const RECT rect = content();
    return rect.right - rect.left == width && rect.bottom - rect.top == height && ask(sapp_width) == width &&
           ask(sapp_height) == height;
}

inline HGLOBAL global_copy(const std::wstring& text, const void* header = "", size_t header_size = 0) {
    HGLOBAL memory = GlobalAlloc(GHND, header_size + (text.size() + 1) * sizeof(WCHAR));
    char* bytes = static_cast<char*>(GlobalLock(memory));
    std::memcpy(bytes, header, header_size);
    std::memcpy(bytes + header_size, text.data(), text.size() * sizeof(WCHAR));
    GlobalUnlock(memory);
    return memory;
}

// Drops files on the window with WM_DROPFILES, as Explorer does.
inline void drop(const std::wstring& paths) {
    const DROPFILES header = {.pFiles = sizeof(header), .pt = {12, 34}, .fWide = TRUE};
    SendMessageW(app.window, WM_DROPFILES, reinterpret_cast<WPARAM>(global_copy(paths, &header, sizeof(header))), 0);
}

} // namespace saker::win32
