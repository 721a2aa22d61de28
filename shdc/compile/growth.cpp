// Estimates sizes from tokens alone. The size of a macro's expansion is a linear function of the sizes of its
// arguments, so each macro is measured once and each call only evaluates that function.
#include "shdc/compile/growth.h"

#include "shdc/compile/tokens.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <utility>

namespace saker::shdc {
namespace {

using Tokens = std::span<const Token>;

// A token count as a linear function: element 0 is the constant term, and element 1 + i is the number of times that
// parameter i is expanded. Values saturate just above the limit.
using LinearSize = std::vector<double>;

void add_scaled(LinearSize& sum, const LinearSize& term, double factor) {
    assert(sum.size() == term.size());
    for (size_t i = 0; i < sum.size(); i++) {
        sum[i] = std::min(sum[i] + term[i] * factor, static_cast<double>(limits::kMacroTokens + 1));
    }
}

// Removes the first token and returns its text, or returns "" if there are no tokens.
std::string_view take_token(Tokens& tokens) {
    const std::string_view text = tokens.empty() ? "" : tokens.front().text;
    tokens = tokens.subspan(tokens.empty() ? 0 : 1);
    return text;
}

bool starts_with(Tokens tokens, std::string_view text) {
    return !tokens.empty() && tokens.front().text == text;
}

// Adds up the tokens that a stage's macro calls would expand to, and fails when they exceed the limit.
class MacroMeter {
public:
    explicit MacroMeter(const StageText& text) : text_(&text) {}

    void check(Tokens rest) {
        double total = 0;
        while (!rest.empty()) {
            line_ = rest.front().line;
            if (starts_with(rest, "#") && starts_with(rest.subspan(1), "define")) {
                rest = rest.subspan(2);
                define(rest);
            } else if (macros_.contains(rest.front().text)) {
                total += measure_next(rest, {}, 0).front();
            } else {
                take_token(rest);
            }
            if (total > limits::kMacroTokens) {
                fail(text_->origin(line_), "macros expand past the limit of {} tokens", limits::kMacroTokens);
            }
        }
    }

private:
    using Names = std::vector<std::string_view>;

    struct Macro {
        Names parameters;
        Tokens body;
    };

    void define(Tokens& rest) {
        const auto end = std::find_if(rest.begin(), rest.end(), [](const Token& token) { return token.text == "\n"; });
        Tokens line(rest.begin(), end);
        rest = {end, rest.end()};

        const std::string_view name = take_token(line);
        Macro macro;
        if (starts_with(line, "(") && line.front().text.data() == name.data() + name.size()) {
            for (std::string_view word = take_token(line); !word.empty() && word != ")"; word = take_token(line)) {
                if (is_identifier(word)) {
                    macro.parameters.push_back(word);
                }
            }
        }
        macro.body = line;
        macros_[name] = std::move(macro);
        sizes_.clear();
    }

    LinearSize measure_macro(std::string_view name, const Macro& macro, size_t depth) {
        // A macro is not expanded recursively. While its body is measured, the initial entry counts a recursive call as
        // one token plus each argument once.
        const auto [known, is_new] = sizes_.try_emplace(name, macro.parameters.size() + 1, 1.0);
        if (is_new) {
            LinearSize size(macro.parameters.size() + 1);
            for (Tokens rest = macro.body; !rest.empty();) {
                add_scaled(size, measure_next(rest, macro.parameters, depth + 1), 1);
            }
            known->second = std::move(size);
        }
        return known->second;
    }

    // Consumes and measures the tokens up to the comma or parenthesis that ends a macro argument.
    LinearSize measure_argument(Tokens& rest, const Names& parameters, size_t depth) {
        LinearSize size(parameters.size() + 1);
        for (int open = 0; !rest.empty() && (open > 0 || !(starts_with(rest, ",") || starts_with(rest, ")")));) {
            open += static_cast<int>(starts_with(rest, "(")) - static_cast<int>(starts_with(rest, ")"));
            add_scaled(size, measure_next(rest, parameters, depth + 1), 1);
        }
        return size;
    }

    // Consumes and measures one token, or one whole macro call.
    LinearSize measure_next(Tokens& rest, const Names& parameters, size_t depth) {
        if (depth > limits::kMacroDepth) {
            fail(text_->origin(line_), "macros are nested deeper than the limit of {}", limits::kMacroDepth);
        }
        LinearSize size(parameters.size() + 1);
        const std::string_view word = take_token(rest);
        const auto parameter = std::find(parameters.begin(), parameters.end(), word);
        const auto macro = macros_.find(word);
        if (parameter != parameters.end() || macro == macros_.end()) {
            size[parameter == parameters.end() ? 0 : 1 + static_cast<size_t>(parameter - parameters.begin())] = 1;
            return size;
        }
        // Count the macro's name as one token, because even an empty expansion takes time.
        const LinearSize callee = measure_macro(word, macro->second, depth);
        size.front() = callee.front() + 1;
        for (size_t i = 1; i < callee.size() && starts_with(rest, i == 1 ? "(" : ","); i++) {
            take_token(rest);
            add_scaled(size, measure_argument(rest, parameters, depth), callee[i]);
            if (starts_with(rest, ")")) {
                take_token(rest);
                break;
            }
        }
        return size;
    }

    const StageText* text_;
    size_t line_ = 1;
    std::map<std::string_view, Macro> macros_;
    std::map<std::string_view, LinearSize> sizes_;
};

// The numbers of operators seen so far inside one open bracket.
struct Bracket {
    bool is_list = false; // its commas separate arguments or initialisers, and are not operators
    size_t commas = 0;    // comma operators in the current expression
    size_t operators = 0; // other operators since the last comma
    size_t inner = 0;     // the longest chain inside any operand of the current expression
    size_t longest = 0;   // the longest chain in any earlier expression in this bracket

    [[nodiscard]] size_t length() const { return commas + operators + inner; }
};

// Returns whether the commas after the opening `bracket` separate arguments or initialisers. `previous` is the token
// before the bracket.
bool opens_list(std::string_view bracket, std::string_view previous, bool inside_list) {
    if (bracket == "{") {
        return previous == "=" || inside_list;
    }
    constexpr std::array kKeywords{"do", "else", "for", "if", "return", "switch", "while", "case"};
    const bool is_callee = is_identifier(previous) && std::ranges::count(kKeywords, previous) == 0;
    return bracket == "(" && (is_callee || previous == "]");
}

bool is_operator(std::string_view token, std::string_view previous) {
    return (token == "." && !is_digit(previous.front())) || (token == "=" && previous == "=") ||
           std::string_view("+-*/%&|^<>?!~").find(token.front()) != std::string_view::npos;
}

// Counts members with nested structs expanded, because later steps visit a nested struct once for each use.
class MemberCounter {
public:
    explicit MemberCounter(const StageText& text) : text_(&text) {}

    void check(Tokens rest) {
        std::string_view previous = " ";
        std::string_view before_previous = " ";
        int depth = 0;
        while (!rest.empty()) {
            const std::string_view token = take_token(rest);
            if (token == "{" && (previous == "struct" || before_previous == "struct")) {
                const size_t count = count_members(rest, "struct", previous, limits::kStructMembers);
                struct_counts_[previous] = count;
            } else if (token == "{" && depth == 0 && is_identifier(previous)) {
                count_members(rest, "block", previous, limits::kBlockMembers);
            } else {
                depth += static_cast<int>(token == "{") - static_cast<int>(token == "}");
            }
            if (token != "\n") {
                before_previous = previous;
                previous = token;
            }
        }
    }

private:
    // Consumes the tokens up to the closing brace, and returns the number of members. Fails if it exceeds `limit`.
    size_t count_members(Tokens& rest, std::string_view kind, std::string_view name, size_t limit) {
        size_t count = 0;
        size_t nested_count = 0; // the member count of the current declaration's type, if it is a struct
        int parentheses = 0;
        while (!rest.empty() && !starts_with(rest, "}")) {
            const size_t line = rest.front().line;
            const std::string_view token = take_token(rest);
            parentheses += static_cast<int>(token == "(") - static_cast<int>(token == ")");
            if (token == ";" || (token == "," && parentheses == 0)) {
                count += 1 + nested_count;
                nested_count = token == "," ? nested_count : 0;
            } else if (const auto type = struct_counts_.find(token); type != struct_counts_.end()) {
                nested_count = std::max(nested_count, type->second);
            }
            if (count > limit) {
                fail(text_->origin(line), "{} '{}' has more members than the limit of {}, nested ones included", kind,
                     name, limit);
            }
        }
        take_token(rest);
        return count;
    }

    const StageText* text_;
    std::map<std::string_view, size_t> struct_counts_;
};

} // namespace

void check_macro_growth(const StageText& text) {
    if (text.glsl.find("define") != std::string::npos) {
        MacroMeter(text).check(tokenise(text.glsl));
    }
}

// glslang recurses once for each operator in a chain and for each nested bracket, so long chains overflow its stack.
void check_expression_lengths(std::string_view glsl, const StageText& text) {
    std::vector<Bracket> open{{.is_list = true}};
    std::string_view previous = " ";
    bool in_directive = false;
    for (const auto& [token, line] : tokenise(glsl)) {
        in_directive = token == "#" || (in_directive && token != "\n");
        Bracket& bracket = open.back();
        if (token == "(" || token == "[" || token == "{") {
            open.push_back({.is_list = opens_list(token, previous, bracket.is_list && open.size() > 1)});
        } else if ((token == ")" || token == "]" || token == "}") && open.size() > 1) {
            const size_t inner = token == "}" ? 0 : std::max(bracket.longest, bracket.length());
            open.pop_back();
            open.back().inner = std::max(open.back().inner, inner);
        } else if (token == ";" || (token == "," && (bracket.is_list || in_directive))) {
            bracket = {.is_list = bracket.is_list, .longest = std::max(bracket.longest, bracket.length())};
        } else if (token == "," || token == "#") {
            bracket.inner = std::max(bracket.inner, bracket.operators);
            bracket.operators = 0;
            bracket.commas += token == "," ? 1 : 0;
        } else if (is_operator(token, previous)) {
            bracket.operators++;
        }
        previous = token == "\n" ? previous : token;

        if (open.size() > limits::kBracketDepth + 1) {
            fail(text.origin(line), "brackets are nested deeper than the limit of {}", limits::kBracketDepth);
        }
        if (open.back().length() > limits::kExpressionOperators) {
            fail(text.origin(line), "an expression has more operators than the limit of {}",
                 limits::kExpressionOperators);
        }
    }
}

void check_struct_growth(std::string_view preprocessed, const StageText& text) {
    MemberCounter(text).check(tokenise(preprocessed));
}

} // namespace saker::shdc
