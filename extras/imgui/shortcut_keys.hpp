// Names a key that is pressed with Ctrl by its letter in the user's layout. Nothing in here is public.
//
// app.h's key codes are positions. The letter is in the CHAR event that follows the press before the next frame.
#pragma once

#include "../../app.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace saker::detail::imgui {

class ShortcutKeys {
public:
    // Give it every event, and the one before it if ImGui has not seen that yet. A character changes the key code of
    // the press before it, and a release gets the key code that its press got.
    void translate(sapp_event& event, sapp_event* previous) {
        if (event.key_repeat) {
            return;
        }
        const bool is_shortcut = event.type == SAPP_EVENTTYPE_CHAR && (event.modifiers & SAPP_MODIFIER_CTRL);
        if (event.type == SAPP_EVENTTYPE_KEY_DOWN) {
            renamed_[event.key_code].reset();
        } else if (event.type == SAPP_EVENTTYPE_KEY_UP) {
            event.key_code = renamed_[event.key_code].value_or(event.key_code);
        } else if (is_shortcut && previous && previous->type == SAPP_EVENTTYPE_KEY_DOWN) {
            const sapp_keycode position = previous->key_code;
            previous->key_code = key_for(event.char_code, position);
            renamed_[position] = previous->key_code;
        }
    }

private:
    // The key codes of letters and punctuation are their ASCII codes.
    static sapp_keycode key_for(uint32_t character, sapp_keycode position) {
        constexpr uint32_t kFirstBeyondLatin = 0x370; // Greek
        constexpr std::u32string_view kPunctuationKeys = U"',-./;=[\\]`";
        const uint32_t capital = character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
        if (capital >= 'A' && capital <= 'Z') {
            return static_cast<sapp_keycode>(capital);
        }
        // Layouts of other scripts have their shortcuts where the US layout does.
        if (character >= kFirstBeyondLatin || position < SAPP_KEYCODE_A || position > SAPP_KEYCODE_Z) {
            return position;
        }
        // The letter of this position is on another key.
        const bool has_key = kPunctuationKeys.find(static_cast<char32_t>(character)) != std::u32string_view::npos;
        return has_key ? static_cast<sapp_keycode>(character) : SAPP_KEYCODE_INVALID;
    }

    std::array<std::optional<sapp_keycode>, SAPP_MAX_KEYCODES> renamed_; // by position
};

} // namespace saker::detail::imgui
