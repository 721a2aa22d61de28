// X11 keyboard: physical key codes through XKB, and text through Xlib's built-in input method, which knows dead keys
// and compose sequences. An input method server is never used, since it would swallow the keys of a game.
#pragma once
#include "app/core/utf8.h"
#include "app/x11/connection.h"
#include "app/x11/key_table.h"

#include <X11/XKBlib.h>
#include <locale.h>

enum { _SAPP_X11_LOCALE_NAME_SIZE = 256, _SAPP_X11_TYPED_TEXT_SIZE = 1024 };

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

// Learns the position of each X key code. Positions that the table lacks stay INVALID.
static void _sapp_x11_map_keys(_sapp_x11_t* x11) {
    memset(x11->keys, 0, sizeof(x11->keys));
    XkbDescPtr keyboard = XkbGetMap(x11->display, 0, XkbUseCoreKbd);
    if (!keyboard) {
        return;
    }
    if (XkbGetNames(x11->display, XkbKeyNamesMask, keyboard) == Success && keyboard->names->keys) {
        for (int code = keyboard->min_key_code; code <= keyboard->max_key_code; code++) {
            x11->keys[code] = _sapp_x11_key_at(keyboard->names->keys[code].name);
        }
    }
    XkbFreeKeyboard(keyboard, 0, True);
}

static XIM _sapp_x11_open_input_method_in(Display* display, const char* locale) {
    if (!setlocale(LC_CTYPE, locale) || MB_CUR_MAX == 1 || !XSupportsLocale() || !XSetLocaleModifiers("@im=none")) {
        return NULL;
    }
    return XOpenIM(display, NULL, NULL, NULL);
}

// Xlib takes its compose table from the process's locale, and in the default "C" locale knows little beyond ASCII.
// The locale is the program's, so it is changed only while the input method opens.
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
    // Otherwise each repeat comes with a release that looks real.
    XkbSetDetectableAutoRepeat(x11->display, True, NULL);
    // Xlib subscribes to changes of the layout only with its first look-up.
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
        case XK_Alt_L:
        case XK_Alt_R: return Mod1Mask;
        case XK_Super_L:
        case XK_Super_R: return Mod4Mask;
        default: return 0;
    }
}

// The key that has the symbol `v` in a group of the keymap, or 0.
static KeyCode _sapp_x11_find_v(const _sapp_x11_t* x11, int group) {
    for (int code = 1; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        if (XkbKeycodeToKeysym(x11->display, (KeyCode)code, group, 0) == XK_v) {
            return (KeyCode)code;
        }
    }
    return 0;
}

// Whether the key is the V of the current layout. For a layout without Latin letters, it is the V of the user's first
// layout that has them, or else the key at the place of the US layout's.
static bool _sapp_x11_is_paste_key(const _sapp_x11_t* x11, const XKeyEvent* press) {
    KeyCode code = _sapp_x11_find_v(x11, XkbGroupForCoreState(press->state));
    for (int group = 0; group < XkbNumKbdGroups && code == 0; group++) {
        code = _sapp_x11_find_v(x11, group);
    }
    return code != 0 ? press->keycode == code : x11->keys[(KeyCode)press->keycode] == SAPP_KEYCODE_V;
}

// Sends the text that a press types.
static void _sapp_x11_type(const _sapp_window_t* window, XKeyEvent press, bool repeat, uint32_t modifiers) {
    const XIC context = _sapp_x11_window(window)->input_context;
    char text[_SAPP_X11_TYPED_TEXT_SIZE];
    press.state &= ~(unsigned)ControlMask; // Ctrl+C is the letter, not a control character
    if (!context) {
        // Without an input method there is only Latin-1, whose symbols are their own code points.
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

// A finished compose sequence comes back from the input method as one more press, of key code 0.
static void _sapp_x11_on_key(_sapp_window_t* window, XEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    XKeyEvent key = event->xkey; // a copy, because filtering may overwrite the event
    const bool composing = XFilterEvent(event, None);
    const bool down = key.type == KeyPress;
    const KeyCode code = (KeyCode)key.keycode;
    const bool repeat = down && native->keys_down[code];
    native->keys_down[code] = down && code != 0;

    const KeySym symbol = XLookupKeysym(&key, 0);
    const unsigned state = _sapp_x11_state_after(key.state, _sapp_x11_modifier_mask_of(symbol), down);
    const uint32_t modifiers = _sapp_x11_modifiers(native->x11, state);
    const sapp_keycode position = native->x11->keys[code];
    _sapp_input_key(window, position != SAPP_KEYCODE_INVALID ? position : _sapp_x11_key_with_symbol(symbol), down,
                    repeat, modifiers);
    if (down && (modifiers & SAPP_MODIFIER_CTRL) && _sapp_x11_is_paste_key(native->x11, &key)) {
        _sapp_input_paste_key(window, modifiers);
    }
    if (down && !composing) {
        _sapp_x11_type(window, key, repeat, modifiers);
    }
}

static void _sapp_x11_on_focus(_sapp_window_t* window, const XFocusChangeEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const bool focused = event->type == FocusIn;
    // Releases go elsewhere from now on, and a key that we still thought down would seem to repeat.
    if (!focused) {
        memset(native->keys_down, 0, sizeof(native->keys_down));
    }
    // Grabs come from the window manager's shortcuts and from dragging the window; the focus has not really moved.
    if (event->mode == NotifyGrab || event->mode == NotifyUngrab || event->detail == NotifyPointer) {
        return;
    }
    if (native->input_context) {
        (focused ? XSetICFocus : XUnsetICFocus)(native->input_context);
    }
    _sapp_input_focus(window, focused);
}
