// Tests the reading of shader files: encodings, comments, tags, includes and limits.
#include "build.h"

namespace saker::shdc::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string code_of(const Build& result, size_t unit) {
    if (!result.source) {
        return "failed: " + result.messages();
    }
    std::string code;
    for (const Location& line : result.source->units.at(unit).lines) {
        code.append(line.code()).append("\n");
    }
    return code;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

// Encodes ASCII text as UTF-16 or UTF-32. In `pattern`, 'x' marks the character's position among the zero bytes.
std::string widen(std::string_view ascii, const std::string& pattern) {
    std::string wide;
    for (const char c : ascii) {
        wide += replace_all(pattern, "x", {&c, 1});
    }
    return wide;
}

TEST(Text, EveryEncodingAndLineEndingGeneratesTheSameHeader) {
    const std::string plain = "@cs cs // comment\n#define SIZE \\\n 4\nlayout(local_size_x=SIZE) in;\n"
                              "void main() {}\n@end\n@program p cs\n";
    const std::string expected = build(plain).header();
    ASSERT_THAT(expected, HasSubstr("p_shader_desc"));

    const std::string crlf = replace_all(plain, "\n", "\r\n");
    const Files variants{
        {"UTF-8 with a mark", "\xEF\xBB\xBF" + plain},
        {"UTF-16 LE", "\xFF\xFE" + widen(crlf, "x\0"s)},
        {"UTF-16 BE", "\xFE\xFF" + widen(plain, "\0x"s)},
        {"UTF-16 LE without a mark", widen(plain, "x\0"s)},
        {"UTF-16 BE without a mark", widen(plain, "\0x"s)},
        {"UTF-32 LE", "\xFF\xFE\0\0"s + widen(plain, "x\0\0\0"s)},
        {"Latin-1 in a comment", replace_all(plain, "comment", "d\xE9j\xE0 \xFF")},
        {"CRLF", crlf},
        {"CR", replace_all(plain, "\n", "\r")},
        {"no final newline", plain.substr(0, plain.size() - 1)},
        {"Ctrl-Z", plain + "\x1A"},
        {"trailing space", replace_all(plain, "\n", " \t\n")},
        {"no-break spaces", replace_all(plain, " ", "\xC2\xA0")},
    };
    for (const auto& [name, bytes] : variants) {
        EXPECT_EQ(build(bytes).header(), expected) << name;
    }
}

TEST(Text, Utf16PathsBecomeUtf8) {
    const std::string name = "\xE9\x00\xAC\x20\x3D\xD8\x00\xDE"s; // U+00E9, U+20AC, U+1F600
    const Build result = read({{kMain, "\xFF\xFE" + widen("@include ", "x\0"s) + name},
                               {"\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80", "@block b\nfound\n@end"}});
    EXPECT_EQ(code_of(result, 0), "found\n");
}

TEST(Text, CommentsAreBlankedAndLinesKept) {
    const Build result = read({{kMain, "@block b /* c */\na/** x **/b\n/*\n@end\n*/c // /*\n/*/ */d\n// @end\n@end"}});
    EXPECT_EQ(code_of(result, 0), "a         b\n\n\n  c\n      d\n\n");
}

TEST(Text, AnUnclosedCommentCausesAWarning) {
    const Build result = read({{kMain, "@block b\n@end\n/* oops\n@program p b\n"}});
    EXPECT_TRUE(result.source);
    EXPECT_EQ(result.messages(), "shaders/main.glsl:3:0: warning: this comment is never closed\n    3 | /* oops\n");
}

TEST(Text, MessagesHoldNoControlCharacters) {
    EXPECT_EQ(read({{kMain, "@\x1B[2J"}}).messages(),
              "shaders/main.glsl:1:0: error: unknown tag '@?[2J'\n    1 | @?[2J\n");
}

TEST(Tags, SettingsAreCollected) {
    const Build result =
        read({{kMain, "@module m\n  @header #include   <a.h>\n#pragma sokol @header int x; // why\n"
                      "@ctype mat4 glm::mat4\n@image_sample_type t depth\n@sampler_type s comparison"}});
    ASSERT_TRUE(result.source) << result.messages();
    EXPECT_EQ(result.source->module, "m");
    EXPECT_THAT(result.source->header_lines, ElementsAre("#include <a.h>", "int x;"));
    EXPECT_EQ(result.source->c_types.at("mat4"), "glm::mat4");
    EXPECT_EQ(result.source->sample_types.at("t"), SampleType::Depth);
    EXPECT_EQ(result.source->sampler_types.at("s"), SamplerType::Comparison);
}

TEST(Tags, BlocksNestAndRepeatRegardlessOfConditionals) {
    const Build result = read({{kMain, "@vs a\n1\n@end\n@block b\n@include_block a\n2\n@end\n"
                                       "@fs c\n#if 0\n@include_block b\n#endif\n@include_block a\n#pragma x\n@end"}});
    EXPECT_EQ(code_of(result, 2), "#if 0\n1\n2\n#endif\n1\n#pragma x\n");
}

TEST(Tags, ErrorsPointAtTheirLine) {
    expect_errors({
        {"", {1}, "is empty"},
        {"@vs a\n\0\n"s, {2}, "not a text file"},
        {"\n@vertex a", {2}, "unknown tag '@vertex'"},
        {"#pragma sokol vs a", {1}, "must be followed by a tag"},
        {"@vs", {1}, "expected '@vs NAME'"},
        {"@vs a\n@end a", {2}, "expected '@end'"},
        {"@header", {1}, "wrong number"},
        {"@include a b", {1}, "PATH WITH SPACES"},
        {"\n@vs a\nvoid main() {}", {2}, "'a' has no @end"},
        {"@end", {1}, "must appear inside"},
        {"@include_block a", {1}, "must appear inside"},
        {"@vs a\n\n@fs b", {3, 1}, "is an @end missing"},
        {"@vs a\n@ctype vec2 v", {2, 1}, "cannot appear inside"},
        {"@vs a\n@end\n@block a", {3, 1}, "unit 'a' is defined twice"},
        {"@block a\n@include_block a", {2}, "no unit named 'a'"},
        {"@program p c\n@cs c\n@end", {1}, "no unit named 'c'"},
        {"@vs v\n@end\n@program p v", {3, 1}, "not a compute unit"},
        {"@vs v\n@end\n@program p v v", {3, 1}, "not a fragment unit"},
        {"@cs c\n@end\n@program p c\n@program p c", {4, 3}, "program 'p' is defined twice"},
        {"@module a\n@module b", {2, 1}, "defined twice"},
        {"@module a-b", {1}, "not a C identifier"},
        {"@ctype vec5 v", {1}, "cannot replace 'vec5'"},
        {"@ctype vec2 a\n@ctype vec2 b", {2, 1}, "defined twice"},
        {"@image_sample_type t half", {1}, "unknown sample type 'half'"},
        {"@sampler_type s linear", {1}, "unknown sampler type 'linear'"},
        {"@sampler_type s filtering\n@sampler_type s filtering", {2, 1}, "defined twice"},
        {"@fs f\n@msl_options flip_vert_y", {2}, "inside @vs"},
        {"@vs v\n@hlsl_options flip", {2}, "unknown option 'flip'"},
        {"\n@include gone.glsl", {2}, "tried 'gone.glsl', 'shaders/gone.glsl'"},
    });
}

TEST(Includes, DirectoriesAreSearchedInOrder) {
    const std::vector<std::string> paths{"x.glsl", "shaders/x.glsl", "shaders/lib/x.glsl", "one/x.glsl", "two/x.glsl"};
    Files files{{kMain, "@block b\n@include lib/outer.glsl\n@end"}, {"shaders/lib/outer.glsl", "@include x.glsl"}};
    for (const std::string& path : paths) {
        files[path] = path;
    }
    for (const std::string& path : paths) {
        EXPECT_EQ(code_of(read(files, {"one", "two"}), 0), path + "\n");
        files.erase(path);
    }
}

TEST(Includes, PathsMayBeQuotedOrUseBackslashes) {
    const Build result = read({{kMain, "@block b\n@include \"my lib/a b.glsl\" // why\n@include lib\\c.glsl\n@end"},
                               {"shaders/my lib/a b.glsl", "a"},
                               {"shaders/lib/c.glsl", "c"}});
    EXPECT_EQ(code_of(result, 0), "a\nc\n");
}

TEST(Includes, AFileIncludedInTwoStagesIsOneDependency) {
    const Build result = read(
        {{kMain, "@vs v\n@include x\n@end\n@fs f\n@include x\n@end"}, {"x", "@sampler_type s comparison\nshared"}});
    EXPECT_EQ(code_of(result, 0), "shared\n");
    ASSERT_EQ(code_of(result, 1), "shared\n");
    EXPECT_THAT(result.source->included_paths, testing::ElementsAre("x"));
}

TEST(Includes, TwoLibrariesMayIncludeAThird) {
    const Build result =
        read({{kMain, "@include a\n@include b"}, {"a", "@include c"}, {"b", "@include c"}, {"c", "@block c\nc\n@end"}});
    EXPECT_EQ(code_of(result, 0), "c\n");
}

TEST(Includes, ACycleIsAnErrorAtTheIncludingLine) {
    const Build result =
        read({{kMain, "@include a"}, {"a", "@include b"}, {"b", "\n@include ./a"}, {"./a", "@include b"}});
    EXPECT_EQ(result.messages(), "b:2:0: error: include cycle: './a' is already being read\n    2 | @include ./a\n");
}

// File 0 includes file 1, and so on; the last one holds `leaf`.
Build read_chain(size_t depth, size_t includes_per_file, const std::string& leaf) {
    Files files{{kMain, "@block b\n@include 0\n@end"}, {std::to_string(depth - 1), leaf}};
    for (size_t i = 0; i + 1 < depth; i++) {
        files[std::to_string(i)] = repeat(fmt::format("@include {}\n", i + 1), includes_per_file);
    }
    return read(files);
}

TEST(Limits, IncludesNestSixtyFourDeep) {
    EXPECT_EQ(code_of(read_chain(64, 1, "leaf"), 0), "leaf\n");
    EXPECT_THAT(read_chain(65, 1, "leaf").messages(), StartsWith("63:1:0: error: includes are nested deeper"));
}

TEST(Limits, IncludesThatMultiplyAreRejected) {
    EXPECT_THAT(read_chain(40, 2, "leaf").messages(), HasSubstr("more includes than the limit of 65536"));
}

TEST(Limits, SizesAndCountsAreBounded) {
    const std::string doubling = repeat("@block b{1}\n@include_block b{0}\n@include_block b{0}\n@end\n", 60);
    const std::string mebibyte = "@block b0\n" + std::string(limits::kMebibyte - 1, 'x') + "\n@end\n";
    expect_errors({
        {std::string(limits::kFileBytes + 1, ' '), {1}, "larger than the limit of 8 MiB"},
        // Block 18 reaches the limit of 2^18 lines, and block 3 that of 8 MiB, so the next block fails at its second
        // include.
        {"@block b0\nx\n@end\n" + doubling, {3 + 18 * 4 + 3}, "the unit expands past the limit"},
        {mebibyte + doubling, {3 + 3 * 4 + 3}, "the unit expands past the limit"},
        {mebibyte + repeat("@block b{1}\n@include_block b0\n@end\n", 200), {3 + 126 * 3 + 2}, "the file expands past"},
        {repeat("@block b{0}\n@end\n", 16'385), {2 * 16'384 + 1}, "more units than the limit"},
        {"@cs c\n@end\n" + repeat("@program p{0} c\n", 16'385), {2 + 16'385}, "more programs than the limit"},
    });
}

} // namespace
} // namespace saker::shdc::test
