// Win32 keyboard: physical keys from scan codes, and text from the keyboard layout or the input method (IME).
#pragma once
#include "app/platform/win32/connection.h"
#include "app/platform/win32/key_table.h"

static unsigned _sapp_win32_scan_code(WPARAM virtual_key, LPARAM lparam) {
    const unsigned code = LOBYTE(HIWORD(lparam));
    // Synthesised input may have only a virtual key and no scan code.
    return (code ? code : MapVirtualKeyW((UINT)virtual_key, MAPVK_VK_TO_VSC)) | (HIWORD(lparam) & KF_EXTENDED);
}

// Returns whether the current left Ctrl message is part of AltGr, which Windows reports as left Ctrl followed by right
// Alt with the same timestamp.
static bool _sapp_win32_alt_graph_follows(bool down) {
    MSG next;
    if (!PeekMessageW(&next, NULL, WM_KEYFIRST, WM_KEYLAST, PM_NOREMOVE)) {
        return false;
    }
    const WORD flags = HIWORD(next.lParam);
    return next.wParam == VK_MENU && (flags & KF_EXTENDED) && down == !(flags & KF_UP) &&
           next.time == (DWORD)GetMessageTime();
}

static void _sapp_win32_send_key(const _sapp_window_t* window, sapp_keycode key, WPARAM virtual_key, bool down,
                                 bool repeat) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    win32->held_keys[key] = down ? (BYTE)virtual_key : 0;
    _sapp_input_key(window, key, down, repeat, _sapp_win32_modifiers(win32));
}

// Tracks the two Shift keys and sends a missing KEY_UP. While both are held, Windows does not report the release of the
// first.
static void _sapp_win32_update_shift(const _sapp_window_t* window, bool right, bool down, uint32_t modifiers) {
    bool* held = _sapp_win32_window(window)->win32->shift_held;
    held[right] = down;
    if (held[!right] && !(modifiers & SAPP_MODIFIER_SHIFT)) {
        held[!right] = false;
        _sapp_win32_send_key(window, right ? SAPP_KEYCODE_LEFT_SHIFT : SAPP_KEYCODE_RIGHT_SHIFT, /*virtual_key=*/0,
                             /*down=*/false, /*repeat=*/false);
    }
}

// An input method that has consumed a key (VK_PROCESSKEY) may then forward it with its real virtual key. Records the
// key, and returns true if this message is such a duplicate.
static bool _sapp_win32_update_input_method(_sapp_win32_t* win32, sapp_keycode key, WPARAM virtual_key, bool down) {
    const bool taken = virtual_key == VK_PROCESSKEY;
    const bool passed_on = !taken && key == win32->ime_key && down == win32->ime_key_down;
    win32->ime_key = taken ? key : SAPP_KEYCODE_INVALID;
    win32->ime_key_down = down;
    return passed_on;
}

static void _sapp_win32_on_key(const _sapp_window_t* window, WPARAM virtual_key, LPARAM lparam) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    const bool down = !(HIWORD(lparam) & KF_UP);
    const bool was_seen_down = win32->last_key == virtual_key;
    win32->last_key = down ? virtual_key : 0;
    if (virtual_key == VK_PACKET) {
        return; // text without a key
    }
    const sapp_keycode key = _sapp_win32_key_at(_sapp_win32_scan_code(virtual_key, lparam));
    if (key == SAPP_KEYCODE_LEFT_CONTROL) {
        win32->alt_graph = _sapp_win32_alt_graph_follows(down);
        if (win32->alt_graph) {
            return;
        }
    } else if (key == SAPP_KEYCODE_RIGHT_ALT && !down) {
        win32->alt_graph = false;
    }

    const uint32_t modifiers = _sapp_win32_modifiers(win32);
    if (key == SAPP_KEYCODE_LEFT_SHIFT || key == SAPP_KEYCODE_RIGHT_SHIFT) {
        _sapp_win32_update_shift(window, key == SAPP_KEYCODE_RIGHT_SHIFT, down, modifiers);
    } else if (key == SAPP_KEYCODE_PRINT_SCREEN && !down && !was_seen_down) {
        _sapp_input_key(window, key, /*down=*/true, /*repeat=*/false, modifiers); // Windows sends only the release
    }
    if (!_sapp_win32_update_input_method(win32, key, virtual_key, down)) {
        _sapp_win32_send_key(window, key, virtual_key, down, down && (HIWORD(lparam) & KF_REPEAT));
    }
    // Virtual keys follow the layout, so 'V' is the key that types V. A layout without Latin letters puts the virtual
    // keys 'A' to 'Z' where the US layout has them.
    if (down && virtual_key == 'V') {
        _sapp_input_paste_key(window, modifiers);
    }
}

// Windows translates Ctrl with a letter into a control character. Returns the letter for such a character, and any
// other character unchanged.
static uint32_t _sapp_win32_undo_control(const _sapp_win32_t* win32, uint32_t code, uint32_t modifiers) {
    const uint32_t capital = code - 1 + 'A';
    if (code == 0 || capital > 'Z' || capital != win32->last_key) {
        return code;
    }
    const bool caps_lock = (GetKeyState(VK_CAPITAL) & 1) != 0;
    return caps_lock != ((modifiers & SAPP_MODIFIER_SHIFT) != 0) ? capital : capital - 'A' + 'a';
}

static void _sapp_win32_on_character(const _sapp_window_t* window, WCHAR unit, LPARAM lparam) {
    enum { SURROGATE_BITS = 10, FIRST_PAIRED_CODE = 0x10000 };
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    const uint32_t first = win32->high_surrogate;
    win32->high_surrogate = IS_HIGH_SURROGATE(unit) ? unit : 0;
    if (IS_HIGH_SURROGATE(unit) || (IS_LOW_SURROGATE(unit) && !first)) {
        return;
    }
    uint32_t code = unit;
    if (IS_LOW_SURROGATE(unit)) {
        code = FIRST_PAIRED_CODE + ((first - HIGH_SURROGATE_START) << SURROGATE_BITS) + (code - LOW_SURROGATE_START);
    }
    const uint32_t modifiers = _sapp_win32_modifiers(win32);
    _sapp_input_character(window, _sapp_win32_undo_control(win32, code, modifiers), (HIWORD(lparam) & KF_REPEAT) != 0,
                          modifiers);
}

// Sends KEY_UP for keys that are no longer held. Call after a modal loop for a window drag or a menu, which consumes
// the key messages.
static void _sapp_win32_release_lifted_keys(const _sapp_window_t* window) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    win32->alt_graph = win32->alt_graph && _sapp_win32_is_held(VK_RMENU);
    win32->shift_held[0] = win32->shift_held[0] && _sapp_win32_is_held(VK_SHIFT);
    win32->shift_held[1] = win32->shift_held[1] && _sapp_win32_is_held(VK_SHIFT);
    for (int key = 0; key < SAPP_MAX_KEYCODES; key++) {
        if (win32->held_keys[key] && !_sapp_win32_is_held(win32->held_keys[key])) {
            _sapp_win32_send_key(window, (sapp_keycode)key, /*virtual_key=*/0, /*down=*/false, /*repeat=*/false);
        }
    }
}

// Clears the key state when the focus changes, because the releases of held keys go to another window.
static void _sapp_win32_reset_keys(_sapp_win32_t* win32) {
    win32->alt_graph = false;
    win32->shift_held[0] = false;
    win32->shift_held[1] = false;
    win32->last_key = 0;
    win32->ime_key = SAPP_KEYCODE_INVALID;
    memset(win32->held_keys, 0, sizeof(win32->held_keys));
}
