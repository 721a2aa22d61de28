// X11 keyboard: physical key codes through XKB, and text through Xlib's built-in input method, which handles dead keys
// and compose sequences. An input method server is never used, because it would intercept a game's key presses.
#pragma once
#include "app/core/utf8.h"
#include "app/platform/x11/connection.h"
#include "app/platform/x11/key_table.h"

#include <X11/XKBlib.h>
#include <locale.h>

enum {
    _SAPP_X11_LOCALE_NAME_SIZE = 256,
    _SAPP_X11_TYPED_TEXT_SIZE = 1024,
    _SAPP_X11_FIRST_KEYCODE = 8,
    _SAPP_X11_KEYMAP_BYTES = _SAPP_X11_KEYCODE_COUNT / CHAR_BIT,
};

static sapp_keycode _sapp_x11_key_at(const char position[XkbKeyNameLength]) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_key_table); i++) {
        if (strncmp(position, _sapp_x11_key_table[i].position, XkbKeyNameLength) == 0) {
            return _sapp_x11_key_table[i].key;
        }
    }
    return SAPP_KEYCODE_INVALID;
}

static sapp_keycode _sapp_x11_key_with_symbol(KeySym symbol) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_key_table); i++) {
        if (symbol == _sapp_x11_key_table[i].symbol) {
            return _sapp_x11_key_table[i].key;
        }
    }
    return SAPP_KEYCODE_INVALID;
}

// Fills x11->keys from the XKB position names. Positions that are not in the key table map to INVALID.
static void _sapp_x11_map_keys(_sapp_x11_t* x11) {
    memset(x11->keys, 0, sizeof(x11->keys));
    XkbDescPtr keyboard = XkbGetMap(x11->display, 0, XkbUseCoreKbd);
    if (!keyboard) {
        return;
    }
    const Status status = XkbGetNames(x11->display, XkbKeyNamesMask, keyboard);
    if (status == Success && keyboard->names->keys) {
        for (int code = keyboard->min_key_code; code <= keyboard->max_key_code; code++) {
            x11->keys[code] = _sapp_x11_key_at(keyboard->names->keys[code].name);
        }
    }
    XkbFreeKeyboard(keyboard, 0, True);
}

// Switches to `locale` and opens the built-in input method. Returns null unless `locale` is a multibyte locale that
// Xlib supports.
static XIM _sapp_x11_open_input_method_in(Display* display, const char* locale) {
    if (!setlocale(LC_CTYPE, locale)) {
        return NULL;
    }
    if (MB_CUR_MAX == 1 || !XSupportsLocale()) {
        return NULL;
    }
    if (!XSetLocaleModifiers("@im=none")) {
        return NULL;
    }
    return XOpenIM(display, NULL, NULL, NULL);
}

// Xlib chooses its compose table from the process's locale, and the default "C" locale covers little beyond ASCII. The
// locale belongs to the application, so it is changed only while the input method is opened. Returns null on failure.
static XIM _sapp_x11_open_input_method(Display* display) {
    char original[_SAPP_X11_LOCALE_NAME_SIZE];
    _sapp_utf8_copy(original, sizeof(original), setlocale(LC_CTYPE, NULL));
    const char* const candidates[] = {original, "", "C.UTF-8", "en_US.UTF-8"};
    XIM method = NULL;
    for (size_t i = 0; i < _SAKER_COUNT(candidates) && !method; i++) {
        method = _sapp_x11_open_input_method_in(display, candidates[i]);
    }
    (void)setlocale(LC_CTYPE, original);
    return method;
}

static void _sapp_x11_init_keyboard(_sapp_x11_t* x11) {
    // Without this, each auto-repeat is preceded by a KeyRelease that looks like a real one.
    XkbSetDetectableAutoRepeat(x11->display, True, NULL);
    // Xlib subscribes to layout changes only on its first keysym look-up, so do one now.
    (void)XKeysymToKeycode(x11->display, XK_space);
    _sapp_x11_map_keys(x11);
    x11->input_method = _sapp_x11_open_input_method(x11->display);
}

static XIC _sapp_x11_create_input_context(const _sapp_x11_t* x11, Window window) {
    if (!x11->input_method) {
        return NULL;
    }
    return XCreateIC(x11->input_method, XNInputStyle, XIMPreeditNothing | XIMStatusNothing, XNClientWindow, window,
                     XNFocusWindow, window, (void*)NULL);
}

static unsigned _sapp_x11_modifier_mask_of(KeySym symbol) {
    switch (symbol) {
        case XK_Shift_L:
        case XK_Shift_R: return ShiftMask;
        case XK_Control_L:
        case XK_Control_R: return ControlMask;
        case XK_Meta_L:
        case XK_Meta_R:
        case XK_Alt_L:
        case XK_Alt_R: return Mod1Mask;
        case XK_Hyper_L:
        case XK_Hyper_R:
        case XK_Super_L:
        case XK_Super_R: return Mod4Mask;
        default: return 0;
    }
}

static KeySym _sapp_x11_base_symbol(const _sapp_x11_t* x11, int code) {
    return XkbKeycodeToKeysym(x11->display, (KeyCode)code, 0, 0);
}

// Returns the X modifier masks of all held keys.
static unsigned _sapp_x11_held_modifier_masks(const _sapp_x11_t* x11) {
    unsigned masks = 0;
    for (int code = 0; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        masks |= x11->keys_held[code] ? _sapp_x11_modifier_mask_of(_sapp_x11_base_symbol(x11, code)) : 0;
    }
    return masks;
}

// Translates an X key code. A key whose position is not in the key table is identified by its keysym.
static sapp_keycode _sapp_x11_key_code(const _sapp_x11_t* x11, int code) {
    SOKOL_ASSERT(code >= 0 && code < _SAPP_X11_KEYCODE_COUNT);
    const sapp_keycode key = x11->keys[code];
    return key != SAPP_KEYCODE_INVALID ? key : _sapp_x11_key_with_symbol(_sapp_x11_base_symbol(x11, code));
}

// Returns the key that has the keysym `v` in an XKB group (a layout), or 0.
static KeyCode _sapp_x11_find_v(const _sapp_x11_t* x11, int group) {
    for (int code = 1; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        if (XkbKeycodeToKeysym(x11->display, (KeyCode)code, group, 0) == XK_v) {
            return (KeyCode)code;
        }
    }
    return 0;
}

// Returns whether the key is V in the active layout. If that layout has no Latin letters, the user's first layout that
// has them is used, and failing that, the position of V in the US layout.
static bool _sapp_x11_is_paste_key(const _sapp_x11_t* x11, const XKeyEvent* press) {
    KeyCode code = _sapp_x11_find_v(x11, XkbGroupForCoreState(press->state));
    for (int group = 0; group < XkbNumKbdGroups && code == 0; group++) {
        code = _sapp_x11_find_v(x11, group);
    }
    return code != 0 ? press->keycode == code : x11->keys[(KeyCode)press->keycode] == SAPP_KEYCODE_V;
}

// Sends CHAR events for the text that a key press produces.
static void _sapp_x11_send_typed_text(const _sapp_window_t* window, XKeyEvent press, bool repeat, uint32_t modifiers) {
    const XIC context = _sapp_x11_window(window)->input_context;
    char text[_SAPP_X11_TYPED_TEXT_SIZE];
    press.state &= ~(unsigned)ControlMask; // so that Ctrl+C produces the letter, not a control character
    if (!context) {
        // Without an input method only Latin-1 is available, whose keysyms equal their code points.
        KeySym symbol = NoSymbol;
        XLookupString(&press, text, sizeof(text), &symbol, NULL);
        _sapp_input_character(window, symbol <= XK_ydiaeresis ? (uint32_t)symbol : 0, repeat, modifiers);
        return;
    }

    Status status = XLookupNone;
    const int length = Xutf8LookupString(context, &press, text, sizeof(text), NULL, &status);
    if (status == XLookupChars || status == XLookupBoth) {
        for (const char* cursor = text; cursor < text + length;) {
            _sapp_input_character(window, _sapp_utf8_decode(&cursor, text + length), repeat, modifiers);
        }
    }
}

// Handles KeyPress and KeyRelease. The input method reports a finished compose sequence as an extra press with key code
// 0.
static void _sapp_x11_on_key(_sapp_window_t* window, XEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const XKeyEvent key = event->xkey; // a copy, because filtering may overwrite the event
    const bool composing = XFilterEvent(event, None);
    const bool down = key.type == KeyPress;
    const KeyCode code = (KeyCode)key.keycode;
    const bool repeat = down && native->keys_down[code];
    native->keys_down[code] = down && code != 0;
    x11->keys_held[code] = native->keys_down[code];

    // A modifier stays on while any of its keys is held.
    const unsigned own_mask = _sapp_x11_modifier_mask_of(_sapp_x11_base_symbol(x11, code));
    const bool still_on = (own_mask & _sapp_x11_held_modifier_masks(x11)) != 0;
    const uint32_t modifiers = _sapp_x11_update_modifiers(x11, _sapp_x11_state_after(key.state, own_mask, still_on));
    _sapp_input_key(window, _sapp_x11_key_code(x11, code), down, repeat, modifiers);
    if (down && (modifiers & SAPP_MODIFIER_CTRL) && _sapp_x11_is_paste_key(x11, &key)) {
        _sapp_input_paste_key(window, modifiers);
    }
    if (down && !composing) {
        _sapp_x11_send_typed_text(window, key, repeat, modifiers);
    }
}

// Updates the held keys from the server's keymap, which has one bit per key. Sends KEY_UP for each key whose release
// went to another client's grab.
static void _sapp_x11_update_keymap(const _sapp_window_t* window, const char keymap[_SAPP_X11_KEYMAP_BYTES]) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    for (int code = _SAPP_X11_FIRST_KEYCODE; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        x11->keys_held[code] = ((uint8_t)keymap[code / CHAR_BIT] >> code % CHAR_BIT & 1) != 0;
    }
    const uint32_t buttons = x11->modifiers & (SAPP_MODIFIER_LMB | SAPP_MODIFIER_RMB | SAPP_MODIFIER_MMB);
    _sapp_x11_update_modifiers(x11, _sapp_x11_held_modifier_masks(x11));
    x11->modifiers |= buttons;
    for (int code = _SAPP_X11_FIRST_KEYCODE; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        if (native->keys_down[code] && !x11->keys_held[code]) {
            native->keys_down[code] = false;
            _sapp_input_key(window, _sapp_x11_key_code(x11, code), /*down=*/false, /*repeat=*/false, x11->modifiers);
        }
    }
}

// Handles KeymapNotify, which follows every FocusIn and EnterNotify but does not name a window.
static void _sapp_x11_on_keymap(_sapp_x11_t* x11, const XKeymapEvent* event) {
    const _sapp_window_t* window = x11->keymap_window;
    x11->keymap_window = NULL;
    if (window) {
        _sapp_x11_update_keymap(window, event->key_vector);
    }
}

// Polls for key releases while another client grabs the keyboard. A grab can last a long time, as a screen locker's
// does, and keys must not stay down until it ends.
static void _sapp_x11_poll_grabbed_keys(const _sapp_x11_t* x11) {
    const _sapp_window_t* window = x11->focus_window;
    const _sapp_x11_window_t* native = window ? _sapp_x11_window(window) : NULL;
    if (!native || native->has_keyboard || !memchr(native->keys_down, true, sizeof(native->keys_down))) {
        return;
    }
    char keymap[_SAPP_X11_KEYMAP_BYTES] = {0};
    XQueryKeymap(x11->display, keymap);
    // Queued events are older than this reply and may include the releases, so they must be handled first.
    if (XQLength(x11->display) == 0 && !x11->disconnected) {
        _sapp_x11_update_keymap(window, keymap);
    }
}
