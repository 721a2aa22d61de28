// The spellings of enumerators in tags and outputs, and small string helpers.
#pragma once

#include "shdc/stages.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace saker::shdc {

enum class ImageType : uint8_t { Flat, Cube, Volume, Array }; // Flat is 2D, and Volume is 3D
enum class SampleType : uint8_t { Float, UnfilterableFloat, Sint, Uint, Depth };
enum class SamplerType : uint8_t { Filtering, Nonfiltering, Comparison };

// The spelling of each enumerator, indexed by its value.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> kSpellings{};
template <>
inline constexpr std::array<std::string_view, 4> kSpellings<ImageType>{"2d", "cube", "3d", "array"};
template <>
inline constexpr std::array<std::string_view, 5> kSpellings<SampleType>{"float", "unfilterable_float", "sint", "uint",
                                                                        "depth"};
template <>
inline constexpr std::array<std::string_view, 3> kSpellings<SamplerType>{"filtering", "nonfiltering", "comparison"};

template <typename Enum>
std::string_view spelling(Enum value) {
    return kSpellings<Enum>.at(static_cast<size_t>(value));
}

// Returns the enumerator that is spelled `word`, or nullopt if there is none.
template <typename Enum>
std::optional<Enum> from_spelling(std::string_view word) {
    const auto& words = kSpellings<Enum>;
    const auto found = std::find(words.begin(), words.end(), word);
    return found == words.end() ? std::nullopt : std::optional(static_cast<Enum>(found - words.begin()));
}

template <typename Words>
std::string join(const Words& words, std::string_view separator) {
    std::string text;
    std::string_view before;
    for (const auto& word : words) {
        text.append(before).append(word);
        before = separator;
    }
    return text;
}

// Returns whether `word` is one of the space-separated words in `list`.
inline bool is_listed(std::string_view word, std::string_view list) {
    while (!list.empty()) {
        const size_t length = std::min(list.find(' '), list.size());
        if (list.substr(0, length) == word) {
            return true;
        }
        list.remove_prefix(std::min(length + 1, list.size()));
    }
    return false;
}

// Returns the prefix that a @module name adds to generated identifiers.
inline std::string prefix_of(const std::string& module) {
    return module.empty() ? "" : module + "_";
}

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_name_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c);
}

inline bool is_control_character(char c) {
    return static_cast<unsigned char>(c) < ' ' || c == '\x7f';
}

inline bool is_identifier(std::string_view word) {
    return !word.empty() && !is_digit(word.front()) && std::all_of(word.begin(), word.end(), is_name_character);
}

} // namespace saker::shdc
