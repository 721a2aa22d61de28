// GLSL declares a name before using it, so the first time a word appears outside all brackets is its declaration.
// The text is known to compile; nothing here checks syntax.
#include "shdc/compile/declarations.h"

namespace saker::shdc {
namespace {

// Hands out words and single characters, leaving out space and directives.
class Tokens {
public:
    explicit Tokens(std::string_view text) : rest_(text) {}

    // Empty at the end.
    std::string_view next() {
        while (!rest_.empty() && std::string_view(" \t\n#").find(rest_.front()) != std::string_view::npos) {
            line_ += rest_.front() == '\n' ? 1 : 0;
            rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
        }
        const auto* word_end = std::find_if_not(rest_.begin(), rest_.end(), is_name_character);
        const std::string_view token = rest_.substr(0, std::max<ptrdiff_t>(word_end - rest_.begin(), 1));
        rest_.remove_prefix(token.size());
        return token;
    }

    [[nodiscard]] size_t line() const { return line_; }

private:
    std::string_view rest_;
    size_t line_ = 1;
};

} // namespace

Declarations::Declarations(std::string_view preprocessed, const StageText& text) : unit_(text.origins.front()) {
    Tokens tokens(preprocessed);
    int depth = 0;
    std::string_view previous;
    std::string_view open_struct;
    bool in_boolean_member = false;
    for (std::string_view token = tokens.next(); !token.empty(); previous = token, token = tokens.next()) {
        if (token == "{" || token == "(" || token == "[") {
            if (depth++ == 0) {
                open_struct = token == "{" && is_identifier(previous) ? previous : "";
            }
        } else if (token == "}" || token == ")" || token == "]") {
            depth--;
        } else if (token == ";") {
            in_boolean_member = false;
        } else if (depth == 0 && is_identifier(token)) {
            globals_.try_emplace(std::string(token), text.origin(tokens.line()));
        } else if (depth == 1 && !open_struct.empty()) {
            if (in_boolean_member) {
                booleans_.emplace(open_struct, token);
            }
            in_boolean_member = in_boolean_member || is_listed(token, "bool bvec2 bvec3 bvec4");
        }
    }
}

const Location& Declarations::locate(std::string_view name) const {
    const auto found = globals_.find(name);
    return found == globals_.end() ? unit_ : found->second;
}

bool Declarations::is_boolean(const std::string& struct_name, const std::string& member_name) const {
    return booleans_.contains({struct_name, member_name});
}

} // namespace saker::shdc
