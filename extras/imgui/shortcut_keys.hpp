// Maps a key pressed with Ctrl to the letter that it has in the user's keyboard layout. This header is private.
//
// app.h's key codes identify physical positions. The letter comes from the CHAR event that follows the key press within
// the same frame.
#pragma once

#include "../../app.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace saker::detail::imgui {

class ShortcutKeys {
public:
    // Call this with every event. `previous` is the preceding event if it is still queued, and null otherwise. A CHAR
    // event with Ctrl rewrites the key code of the press before it, and the matching release is rewritten to the same
    // code.
    void translate(sapp_event& event, sapp_event* previous) {
        if (event.key_repeat) {
            return;
        }
        const bool is_shortcut = event.type == SAPP_EVENTTYPE_CHAR && (event.modifiers & SAPP_MODIFIER_CTRL);
        if (event.type == SAPP_EVENTTYPE_KEY_DOWN) {
            remapped_[event.key_code].reset();
        } else if (event.type == SAPP_EVENTTYPE_KEY_UP) {
            event.key_code = remapped_[event.key_code].value_or(event.key_code);
        } else if (is_shortcut && previous && previous->type == SAPP_EVENTTYPE_KEY_DOWN) {
            const sapp_keycode position = previous->key_code;
            previous->key_code = key_for(event.char_code, position);
            remapped_[position] = previous->key_code;
        }
    }

private:
    // Returns the key code to report for `character` typed at `position`. Letters and punctuation have ASCII key codes.
    static sapp_keycode key_for(uint32_t character, sapp_keycode position) {
        constexpr uint32_t kFirstBeyondLatin = 0x370; // Greek
        constexpr std::u32string_view kPunctuationKeys = U"',-./;=[\\]`";
        const uint32_t capital = character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
        if (capital >= 'A' && capital <= 'Z') {
            return static_cast<sapp_keycode>(capital);
        }
        // Two kinds of key keep their code. Non-Latin layouts use the US shortcuts: in a Russian layout, Ctrl with the
        // key at the US position of C still copies. A key that is not a letter in the US layout, such as 1, is not
        // remapped either.
        if (character >= kFirstBeyondLatin || position < SAPP_KEYCODE_A || position > SAPP_KEYCODE_Z) {
            return position;
        }
        // The key is a letter in the US layout but not in the user's. For example, the US layout's Z key types ';' in
        // Dvorak, and must not trigger Ctrl+Z. Report the punctuation key, or no key if the character has no key code.
        const bool has_key = kPunctuationKeys.find(static_cast<char32_t>(character)) != std::u32string_view::npos;
        return has_key ? static_cast<sapp_keycode>(character) : SAPP_KEYCODE_INVALID;
    }

    std::array<std::optional<sapp_keycode>, SAPP_MAX_KEYCODES> remapped_; // indexed by physical key code
};

} // namespace saker::detail::imgui
