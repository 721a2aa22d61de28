// A token scan for declarations. GLSL declares a name before using it, so a name's first occurrence outside all
// brackets is its declaration. The text has already compiled, so the scan does not check syntax.
#include "shdc/compile/declarations.h"

#include "shdc/compile/tokens.h"

namespace saker::shdc {
namespace {

std::vector<Token> without_directives(const std::vector<Token>& tokens) {
    bool in_directive = false;
    std::vector<Token> kept;
    for (const Token& token : tokens) {
        in_directive = token.text == "#" || (in_directive && token.text != "\n");
        if (!in_directive && token.text != "\n") {
            kept.push_back(token);
        }
    }
    return kept;
}

} // namespace

Declarations::Declarations(std::string_view preprocessed, const StageText& text) : stage_tag_(text.origins.front()) {
    int depth = 0;
    std::string_view previous;
    std::string_view open_struct;
    bool in_boolean_member = false;
    for (const auto& [token, line] : without_directives(tokenise(preprocessed))) {
        if (token == "{" || token == "(" || token == "[") {
            if (depth == 0) {
                open_struct = token == "{" && is_identifier(previous) ? previous : "";
            }
            depth++;
        } else if (token == "}" || token == ")" || token == "]") {
            depth--;
        } else if (token == ";") {
            in_boolean_member = false;
        } else if (depth == 0 && is_identifier(token)) {
            globals_.try_emplace(std::string(token), text.origin(line));
        } else if (depth == 1 && !open_struct.empty()) {
            if (in_boolean_member) {
                booleans_.emplace(open_struct, token);
            }
            in_boolean_member = in_boolean_member || is_listed(token, "bool bvec2 bvec3 bvec4");
        }
        previous = token;
    }
}

const Location& Declarations::locate(std::string_view name) const {
    const auto found = globals_.find(name);
    return found == globals_.end() ? stage_tag_ : found->second;
}

bool Declarations::is_boolean(const std::string& struct_name, const std::string& member_name) const {
    return booleans_.contains({struct_name, member_name});
}

} // namespace saker::shdc
