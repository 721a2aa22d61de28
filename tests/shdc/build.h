// Helpers that run the compiler's steps on in-memory files.
#pragma once

#include "shdc/emit/emit.h"

#include <gmock/gmock.h>

namespace saker::shdc::test {

using Files = std::map<std::string, std::string>;

constexpr const char* kMain = "shaders/main.glsl";

// The result of each step. A step that failed or was not reached leaves its member empty.
struct Build {
    std::optional<Source> source;
    std::optional<Compilation> compilation;
    std::optional<std::vector<OutputFile>> outputs;
    Diagnostics diagnostics;

    [[nodiscard]] std::string messages() const { return describe(diagnostics, ErrorFormat::Gcc); }

    // Returns the line number of each diagnostic.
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

// Returns the source of a compute program. `declarations` starts on line 2, and `statements` becomes the body of main.
inline std::string compute(std::string_view declarations, std::string_view statements, std::string_view name = "c") {
    return fmt::format("@cs {2}\n{0}\nlayout(binding=20) buffer sink {{ vec4 result; }};\n"
                       "void main() {{ {1}; }}\n@end\n@program {2} {2}\n",
                       declarations, statements, name);
}

// Returns the source of a graphics program, with the vertex stage on line 2, the fragment stage on line 5 and @program
// on line 7.
inline std::string render(std::string_view vertex, std::string_view fragment = "void main() {}") {
    return fmt::format("@vs v\n{}\n@end\n@fs f\n{}\n@end\n@program p v f\n", vertex, fragment);
}

// A source that must fail to compile, the lines that its diagnostics must point at, and text that they must contain.
struct ErrorCase {
    std::string text;
    std::vector<uint32_t> lines;
    std::string message;
};

inline void expect_errors(const std::vector<ErrorCase>& cases) {
    constexpr size_t kMaxTracedLength = 400;
    for (const ErrorCase& error_case : cases) {
        SCOPED_TRACE(error_case.text.substr(0, kMaxTracedLength));
        const Build result = build(error_case.text);
        EXPECT_FALSE(result.outputs);
        EXPECT_EQ(result.lines(), error_case.lines) << result.messages();
        EXPECT_THAT(result.messages(), testing::HasSubstr(error_case.message));
    }
}

// Concatenates `count` copies of `pattern`, replacing {0} by the copy's index and {1} by that index plus one.
inline std::string repeat(std::string_view pattern, size_t count) {
    std::string text;
    for (size_t i = 0; i < count; i++) {
        const size_t next = i + 1;
        text += fmt::vformat(pattern, fmt::make_format_args(i, next));
    }
    return text;
}

} // namespace saker::shdc::test
