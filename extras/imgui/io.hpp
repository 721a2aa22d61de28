// Passes input to Dear ImGui, hiding the differences between its releases. This header is private.
//
// Release 1.86 reads input state from ImGuiIO, indexed by the back end's key codes. Later releases take input events,
// and have an ImGuiKey for every key.
#pragma once

#include "../../app.h"
#include "version.hpp"

#include <cstdint>

namespace saker::detail::imgui {

// A range of `count` keys whose codes are consecutive both in app.h and in ImGui.
struct KeyRun {
    sapp_keycode first;
    ImGuiKey name;
    int count = 1;
};

inline constexpr KeyRun kKeyRuns[] = {
    {SAPP_KEYCODE_TAB, ImGuiKey_Tab},
    {SAPP_KEYCODE_LEFT, ImGuiKey_LeftArrow},
    {SAPP_KEYCODE_RIGHT, ImGuiKey_RightArrow},
    {SAPP_KEYCODE_UP, ImGuiKey_UpArrow},
    {SAPP_KEYCODE_DOWN, ImGuiKey_DownArrow},
    {SAPP_KEYCODE_PAGE_UP, ImGuiKey_PageUp},
    {SAPP_KEYCODE_PAGE_DOWN, ImGuiKey_PageDown},
    {SAPP_KEYCODE_HOME, ImGuiKey_Home},
    {SAPP_KEYCODE_END, ImGuiKey_End},
    {SAPP_KEYCODE_INSERT, ImGuiKey_Insert},
    {SAPP_KEYCODE_DELETE, ImGuiKey_Delete},
    {SAPP_KEYCODE_BACKSPACE, ImGuiKey_Backspace},
    {SAPP_KEYCODE_SPACE, ImGuiKey_Space},
    {SAPP_KEYCODE_ENTER, ImGuiKey_Enter},
    {SAPP_KEYCODE_ESCAPE, ImGuiKey_Escape},
#if IMGUI_VERSION_NUM == 18600
    {SAPP_KEYCODE_KP_ENTER, ImGuiKey_KeyPadEnter},
    {SAPP_KEYCODE_A, ImGuiKey_A},
    {SAPP_KEYCODE_C, ImGuiKey_C},
    {SAPP_KEYCODE_V, ImGuiKey_V},
    {SAPP_KEYCODE_X, ImGuiKey_X},
    {SAPP_KEYCODE_Y, ImGuiKey_Y},
    {SAPP_KEYCODE_Z, ImGuiKey_Z},
#else
    {SAPP_KEYCODE_0, ImGuiKey_0, 10},
    {SAPP_KEYCODE_A, ImGuiKey_A, 26},
    {SAPP_KEYCODE_F1, ImGuiKey_F1, 24},
    {SAPP_KEYCODE_KP_0, ImGuiKey_Keypad0, 10},
    {SAPP_KEYCODE_KP_DECIMAL, ImGuiKey_KeypadDecimal},
    {SAPP_KEYCODE_KP_DIVIDE, ImGuiKey_KeypadDivide},
    {SAPP_KEYCODE_KP_MULTIPLY, ImGuiKey_KeypadMultiply},
    {SAPP_KEYCODE_KP_SUBTRACT, ImGuiKey_KeypadSubtract},
    {SAPP_KEYCODE_KP_ADD, ImGuiKey_KeypadAdd},
    {SAPP_KEYCODE_KP_ENTER, ImGuiKey_KeypadEnter},
    {SAPP_KEYCODE_KP_EQUAL, ImGuiKey_KeypadEqual},
    {SAPP_KEYCODE_APOSTROPHE, ImGuiKey_Apostrophe},
    {SAPP_KEYCODE_COMMA, ImGuiKey_Comma},
    {SAPP_KEYCODE_MINUS, ImGuiKey_Minus},
    {SAPP_KEYCODE_PERIOD, ImGuiKey_Period},
    {SAPP_KEYCODE_SLASH, ImGuiKey_Slash},
    {SAPP_KEYCODE_SEMICOLON, ImGuiKey_Semicolon},
    {SAPP_KEYCODE_EQUAL, ImGuiKey_Equal},
    {SAPP_KEYCODE_LEFT_BRACKET, ImGuiKey_LeftBracket},
    {SAPP_KEYCODE_BACKSLASH, ImGuiKey_Backslash},
    {SAPP_KEYCODE_RIGHT_BRACKET, ImGuiKey_RightBracket},
    {SAPP_KEYCODE_GRAVE_ACCENT, ImGuiKey_GraveAccent},
    {SAPP_KEYCODE_CAPS_LOCK, ImGuiKey_CapsLock},
    {SAPP_KEYCODE_SCROLL_LOCK, ImGuiKey_ScrollLock},
    {SAPP_KEYCODE_NUM_LOCK, ImGuiKey_NumLock},
    {SAPP_KEYCODE_PRINT_SCREEN, ImGuiKey_PrintScreen},
    {SAPP_KEYCODE_PAUSE, ImGuiKey_Pause},
    {SAPP_KEYCODE_LEFT_SHIFT, ImGuiKey_LeftShift},
    {SAPP_KEYCODE_LEFT_CONTROL, ImGuiKey_LeftCtrl},
    {SAPP_KEYCODE_LEFT_ALT, ImGuiKey_LeftAlt},
    {SAPP_KEYCODE_LEFT_SUPER, ImGuiKey_LeftSuper},
    {SAPP_KEYCODE_RIGHT_SHIFT, ImGuiKey_RightShift},
    {SAPP_KEYCODE_RIGHT_CONTROL, ImGuiKey_RightCtrl},
    {SAPP_KEYCODE_RIGHT_ALT, ImGuiKey_RightAlt},
    {SAPP_KEYCODE_RIGHT_SUPER, ImGuiKey_RightSuper},
    {SAPP_KEYCODE_MENU, ImGuiKey_Menu},
#endif
};

#if IMGUI_VERSION_NUM == 18600

inline void prepare_input(ImGuiIO& io) {
    for (const KeyRun& run : kKeyRuns) {
        io.KeyMap[run.name] = run.first;
    }
}

inline void set_key(ImGuiIO& io, int code, bool down) {
    static_assert(sizeof io.KeysDown == SAPP_MAX_KEYCODES);
    io.KeysDown[code] = down;
}

inline void set_modifiers(ImGuiIO& io, uint32_t held) {
    io.KeyShift = held & SAPP_MODIFIER_SHIFT;
    io.KeyCtrl = held & SAPP_MODIFIER_CTRL;
    io.KeyAlt = held & SAPP_MODIFIER_ALT;
    io.KeySuper = held & SAPP_MODIFIER_SUPER;
}

inline void set_pointer(ImGuiIO& io, ImVec2 position) {
    io.MousePos = position;
}

inline void set_button(ImGuiIO& io, int button, bool down) {
    io.MouseDown[button] = down;
}

inline void add_wheel(ImGuiIO& io, ImVec2 notches) {
    io.MouseWheelH += notches.x;
    io.MouseWheel += notches.y;
}

#else

// Disable ImGui's own trickling of events. InputQueue already does that, and knows when more frames are needed.
inline void prepare_input(ImGuiIO& io) {
    io.ConfigInputTrickleEventQueue = false;
}

inline void set_key(ImGuiIO& io, int code, bool down) {
    for (const KeyRun& run : kKeyRuns) {
        if (const int offset = code - run.first; offset >= 0 && offset < run.count) {
            io.AddKeyEvent(static_cast<ImGuiKey>(run.name + offset), down);
        }
    }
}

inline void set_modifiers(ImGuiIO& io, uint32_t held) {
    io.AddKeyEvent(ImGuiMod_Shift, held & SAPP_MODIFIER_SHIFT);
    io.AddKeyEvent(ImGuiMod_Ctrl, held & SAPP_MODIFIER_CTRL);
    io.AddKeyEvent(ImGuiMod_Alt, held & SAPP_MODIFIER_ALT);
    io.AddKeyEvent(ImGuiMod_Super, held & SAPP_MODIFIER_SUPER);
}

inline void set_pointer(ImGuiIO& io, ImVec2 position) {
    io.AddMousePosEvent(position.x, position.y);
}

inline void set_button(ImGuiIO& io, int button, bool down) {
    io.AddMouseButtonEvent(button, down);
}

inline void add_wheel(ImGuiIO& io, ImVec2 notches) {
    io.AddMouseWheelEvent(notches.x, notches.y);
}

#endif

// Connects the current context to app.h's clipboard. Release 1.91.1 moved the callbacks and changed their first
// parameter.
inline void use_desktop_clipboard() {
    const auto get = [](auto*) { return sapp_get_clipboard_string(); };
    const auto set = [](auto*, const char* text) { sapp_set_clipboard_string(text); };
#if IMGUI_VERSION_NUM < 19110
    ImGui::GetIO().GetClipboardTextFn = get;
    ImGui::GetIO().SetClipboardTextFn = set;
#else
    ImGui::GetPlatformIO().Platform_GetClipboardTextFn = get;
    ImGui::GetPlatformIO().Platform_SetClipboardTextFn = set;
#endif
}

} // namespace saker::detail::imgui
