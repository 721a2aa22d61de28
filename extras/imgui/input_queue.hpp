// A queue that spreads input events over frames. This header is private.
//
// Dear ImGui samples its input once per frame, so it could miss a short click or reorder text and editing keys. Each
// frame therefore receives only events whose relative order does not matter, and the rest wait for later frames.
#pragma once

#include "io.hpp"
#include "shortcut_keys.hpp"

#include <bitset>
#include <cfloat>
#include <deque>
#include <optional>

namespace saker::detail::imgui {

// The coordinate that tells ImGui that the mouse is not over the window.
inline constexpr float kNoMousePosition = -FLT_MAX;

class InputQueue {
public:
    // Queues a keyboard, mouse or focus event, whose position must be in ImGui's coordinates. Ignores other events.
    void push(sapp_event event) {
        shortcuts_.translate(event, waiting_.empty() ? nullptr : &waiting_.back().event);
        if (const std::optional<Kind> kind = kind_of(event)) {
            waiting_.push_back({*kind, event});
        }
    }

    [[nodiscard]] bool empty() const { return waiting_.empty(); }

    // Delivers one frame's events: consecutive events of one kind, along with any mouse moves among them. A key changes
    // state at most once per frame.
    void deliver(ImGuiIO& io) {
        std::optional<Kind> frame_kind;
        std::bitset<SAPP_MAX_KEYCODES> changed_keys;
        for (; !waiting_.empty() && frame_kind != Kind::kExclusive; waiting_.pop_front()) {
            const auto& [kind, event] = waiting_.front();
            if (kind != Kind::kMove) {
                if (frame_kind.value_or(kind) != kind || changed_keys[event.key_code]) {
                    return;
                }
                frame_kind = kind;
                changed_keys[event.key_code] = event.key_code != SAPP_KEYCODE_INVALID;
            }
            apply(io, event);
        }
    }

private:
    // Events of the same kind can share a frame, except that each kExclusive event needs a frame of its own.
    enum class Kind { kMove, kWheel, kTyping, kExclusive };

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
                // Drop key repeats, because ImGui generates its own.
                return event.key_repeat ? std::nullopt
                                        : std::optional(types_text(event) ? Kind::kTyping : Kind::kExclusive);
            case SAPP_EVENTTYPE_MOUSE_DOWN:
            case SAPP_EVENTTYPE_MOUSE_UP:
            case SAPP_EVENTTYPE_FOCUSED:
            case SAPP_EVENTTYPE_UNFOCUSED: return Kind::kExclusive;
            default: return std::nullopt;
        }
    }

    static void apply(ImGuiIO& io, const sapp_event& event) {
        set_modifiers(io, event.modifiers);
        switch (event.type) {
            case SAPP_EVENTTYPE_KEY_DOWN: set_key(io, event.key_code, /*down=*/true); break;
            case SAPP_EVENTTYPE_KEY_UP: set_key(io, event.key_code, /*down=*/false); break;
            case SAPP_EVENTTYPE_CHAR: io.AddInputCharacter(event.char_code); break;
            case SAPP_EVENTTYPE_FOCUSED: io.AddFocusEvent(true); break;
            case SAPP_EVENTTYPE_UNFOCUSED: lose_focus(io); break;
            case SAPP_EVENTTYPE_MOUSE_LEAVE: set_pointer(io, {kNoMousePosition, kNoMousePosition}); break;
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

    // ImGui releases all keys itself when it loses focus. Move the mouse away before releasing the buttons, so that no
    // widget sees a click.
    static void lose_focus(ImGuiIO& io) {
        io.AddFocusEvent(false);
        set_pointer(io, {kNoMousePosition, kNoMousePosition});
        for (int button = 0; button < SAPP_MAX_MOUSEBUTTONS; button++) {
            set_button(io, button, /*down=*/false);
        }
    }

    std::deque<Entry> waiting_;
    ShortcutKeys shortcuts_;
};

} // namespace saker::detail::imgui
