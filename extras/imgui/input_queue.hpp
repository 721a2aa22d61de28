// Spreads events over frames. Nothing in here is public.
//
// Dear ImGui looks at its input once a frame. So that it misses no short click and keeps the order of text and editing
// keys, a frame gets only events whose order does not matter, and the others wait.
#pragma once

#include "io.hpp"
#include "shortcut_keys.hpp"

#include <bitset>
#include <cfloat>
#include <deque>
#include <optional>

namespace saker::detail::imgui {

inline constexpr float kNowhere = -FLT_MAX;

class InputQueue {
public:
    // Takes events of the keyboard, the mouse and the focus, with positions in ImGui's units, and drops all others.
    void push(sapp_event event) {
        shortcuts_.translate(event, waiting_.empty() ? nullptr : &waiting_.back().event);
        if (const std::optional<Kind> kind = kind_of(event)) {
            waiting_.push_back({*kind, event});
        }
    }

    [[nodiscard]] bool empty() const { return waiting_.empty(); }

    // One frame's share: a run of events of one kind, and the pointer's moves up to its end.
    void deliver(ImGuiIO& io) {
        std::optional<Kind> run;
        std::bitset<SAPP_MAX_KEYCODES> changed_keys;
        for (; !waiting_.empty() && run != Kind::kAlone; waiting_.pop_front()) {
            const auto& [kind, event] = waiting_.front();
            if (kind != Kind::kMove) {
                if (run.value_or(kind) != kind || changed_keys[event.key_code]) {
                    return;
                }
                run = kind;
                changed_keys[event.key_code] = event.key_code != SAPP_KEYCODE_INVALID;
            }
            apply(io, event);
        }
    }

private:
    enum class Kind { kMove, kWheel, kTyping, kAlone };

    struct Entry {
        Kind kind;
        sapp_event event;
    };

    static bool types_text(const sapp_event& key) {
        const bool is_shortcut = key.modifiers & (SAPP_MODIFIER_CTRL | SAPP_MODIFIER_ALT | SAPP_MODIFIER_SUPER);
        const bool is_on_keypad = key.key_code >= SAPP_KEYCODE_KP_0 && key.key_code <= SAPP_KEYCODE_KP_ADD;
        return !is_shortcut && (key.key_code <= SAPP_KEYCODE_WORLD_2 || is_on_keypad);
    }

    static std::optional<Kind> kind_of(const sapp_event& event) {
        switch (event.type) {
            case SAPP_EVENTTYPE_MOUSE_MOVE:
            case SAPP_EVENTTYPE_MOUSE_ENTER:
            case SAPP_EVENTTYPE_MOUSE_LEAVE: return Kind::kMove;
            case SAPP_EVENTTYPE_MOUSE_SCROLL: return Kind::kWheel;
            case SAPP_EVENTTYPE_CHAR: return Kind::kTyping;
            case SAPP_EVENTTYPE_KEY_DOWN:
            case SAPP_EVENTTYPE_KEY_UP:
                // ImGui repeats a held key by itself.
                return event.key_repeat ? std::nullopt
                                        : std::optional(types_text(event) ? Kind::kTyping : Kind::kAlone);
            case SAPP_EVENTTYPE_MOUSE_DOWN:
            case SAPP_EVENTTYPE_MOUSE_UP:
            case SAPP_EVENTTYPE_FOCUSED:
            case SAPP_EVENTTYPE_UNFOCUSED: return Kind::kAlone;
            default: return std::nullopt;
        }
    }

    static void apply(ImGuiIO& io, const sapp_event& event) {
        set_modifiers(io, event.modifiers);
        switch (event.type) {
            case SAPP_EVENTTYPE_KEY_DOWN: set_key(io, event.key_code, true); break;
            case SAPP_EVENTTYPE_KEY_UP: set_key(io, event.key_code, false); break;
            case SAPP_EVENTTYPE_CHAR: io.AddInputCharacter(event.char_code); break;
            case SAPP_EVENTTYPE_FOCUSED: io.AddFocusEvent(true); break;
            case SAPP_EVENTTYPE_UNFOCUSED: lose_focus(io); break;
            case SAPP_EVENTTYPE_MOUSE_LEAVE: set_pointer(io, {kNowhere, kNowhere}); break;
            default: apply_mouse(io, event);
        }
    }

    static void apply_mouse(ImGuiIO& io, const sapp_event& event) {
        set_pointer(io, {event.mouse_x, event.mouse_y});
        if (event.type == SAPP_EVENTTYPE_MOUSE_SCROLL) {
            add_wheel(io, {event.scroll_x, event.scroll_y});
        } else if (event.mouse_button != SAPP_MOUSEBUTTON_INVALID) {
            set_button(io, event.mouse_button, event.type == SAPP_EVENTTYPE_MOUSE_DOWN);
        }
    }

    // ImGui releases the keys. The buttons are released away from any widget, which would take that for a click.
    static void lose_focus(ImGuiIO& io) {
        io.AddFocusEvent(false);
        set_pointer(io, {kNowhere, kNowhere});
        for (int button = 0; button < SAPP_MAX_MOUSEBUTTONS; button++) {
            set_button(io, button, false);
        }
    }

    std::deque<Entry> waiting_;
    ShortcutKeys shortcuts_;
};

} // namespace saker::detail::imgui
