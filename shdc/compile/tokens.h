// A minimal tokeniser that splits comment-free GLSL into words and single characters. That is enough to find names and
// count operators, but not to parse.
#pragma once

#include "shdc/spelling.h"

#include <vector>

namespace saker::shdc {

struct Token {
    std::string_view text; // "\n" marks the end of a line, unless a backslash continues it
    size_t line = 1;
};

inline std::vector<Token> tokenise(std::string_view text) {
    std::vector<Token> tokens;
    for (size_t at = 0, line = 1; at < text.size();) {
        const char first = text[at];
        const bool continues = first == '\\' && text.substr(at + 1).starts_with('\n');
        size_t end = at + (continues ? 2 : 1);
        while (is_name_character(first) && end < text.size() && is_name_character(text[end])) {
            end++;
        }
        if (first != ' ' && first != '\t' && !continues) {
            tokens.push_back({text.substr(at, end - at), line});
        }
        line += text[end - 1] == '\n' ? 1 : 0;
        at = end;
    }
    return tokens;
}

} // namespace saker::shdc
