// Runs the library's steps on files that exist only in memory.
#pragma once

#include "shdc/emit/emit.h"

#include <gmock/gmock.h>

namespace saker::shdc::test {

using Files = std::map<std::string, std::string>;

constexpr const char* kMain = "shaders/main.glsl";

// What the steps made, as far as they came.
struct Build {
    std::optional<Source> source;
    std::optional<Compilation> compilation;
    std::optional<std::vector<OutputFile>> outputs;
    Diagnostics diagnostics;

    [[nodiscard]] std::string messages() const { return describe(diagnostics, ErrorFormat::Gcc); }

    // The line of each message.
    [[nodiscard]] std::vector<uint32_t> lines() const {
        std::vector<uint32_t> numbers;
        for (const Diagnostic& diagnostic : diagnostics) {
            numbers.push_back(diagnostic.where.line);
        }
        return numbers;
    }

    [[nodiscard]] std::string header() const { return outputs ? outputs->at(0).bytes : "failed: " + messages(); }
};

inline Build read(const Files& files, const std::vector<std::string>& include_directories = {}) {
    const auto load = [&](const std::string& path) {
        const auto found = files.find(path);
        return found == files.end() ? std::nullopt : std::optional(found->second);
    };
    Build result;
    result.source = read_source(kMain, {load, include_directories}, result.diagnostics);
    return result;
}

inline Build build_files(const Files& files, const CompileOptions& options = {}, const EmitOptions& output = {}) {
    Build result = read(files);
    if (result.source) {
        result.compilation = compile(*result.source, options, result.diagnostics);
    }
    if (result.compilation) {
        result.outputs = emit(*result.source, *result.compilation, output, result.diagnostics);
    }
    return result;
}

inline Build build(const std::string& text, const CompileOptions& options = {}, const EmitOptions& output = {}) {
    return build_files({{kMain, text}}, options, output);
}

// A compute program with the declarations on line 2, and on as many more as they have.
inline std::string compute(std::string_view declarations, std::string_view statements, std::string_view name = "c") {
    return fmt::format("@cs {2}\n{0}\nlayout(binding=20) buffer sink {{ vec4 result; }};\n"
                       "void main() {{ {1}; }}\n@end\n@program {2} {2}\n",
                       declarations, statements, name);
}

// A render program with the vertex stage on line 2, the fragment stage on line 5 and @program on line 7.
inline std::string render(std::string_view vertex, std::string_view fragment = "void main() {}") {
    return fmt::format("@vs v\n{}\n@end\n@fs f\n{}\n@end\n@program p v f\n", vertex, fragment);
}

// A file that must be refused, the lines that its messages point at, and words from them.
struct Refusal {
    std::string text;
    std::vector<uint32_t> lines;
    std::string words;
};

inline void expect_refusals(const std::vector<Refusal>& refusals) {
    constexpr size_t kTracedText = 400;
    for (const Refusal& refusal : refusals) {
        SCOPED_TRACE(refusal.text.substr(0, kTracedText));
        const Build result = build(refusal.text);
        EXPECT_FALSE(result.outputs);
        EXPECT_EQ(result.lines(), refusal.lines) << result.messages();
        EXPECT_THAT(result.messages(), testing::HasSubstr(refusal.words));
    }
}

// Joins `count` copies of a text, in which {0} is the copy's number and {1} the next one.
inline std::string repeat(std::string_view pattern, size_t count) {
    std::string text;
    for (size_t i = 0; i < count; i++) {
        const size_t next = i + 1;
        text += fmt::vformat(pattern, fmt::make_format_args(i, next));
    }
    return text;
}

} // namespace saker::shdc::test
