// Tests compiling and linking: the rules for GLSL and its resources, the locations of errors, and which blocks move to
// push constants.
#include "build.h"

namespace saker::shdc::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::Pair;

TEST(Errors, PointAtTheFileWhereTheTextWasWritten) {
    const Files files{
        {kMain, "@include lib.glsl\n@vs v\n@include_block b\nvoid main() {}\n@end"},
        {"shaders/lib.glsl", "/* two\nlines */\n@block b\n#line 90\n#define A \\\n 1\nint x = oops; // why\n@end"}};
    EXPECT_THAT(build_files(files, {{{"ONE", "1"}, {"TWO", "2"}}}).messages(),
                testing::StartsWith("shaders/lib.glsl:7:0: error: 'oops' : undeclared identifier\n"
                                    "    7 | int x = oops; // why\n"));
}

TEST(Errors, GlslErrorsPointAtTheirLine) {
    expect_errors({
        {"\n@vs v\n@end", {2}, "Missing entry point"},
        {"@vs v\nvoid main() {\n@end", {3}, "syntax error"},
        {"@vs v\nvoid absent(int i);\nvoid main() { absent(1); }\n@end", {1}, "found: absent"},
        {"@fs outside_programs\n#error stop\n@end", {2}, "stop"},
        {"@vs v\n#version 330\n@end", {2, 2, 2}, "leave this line out"},
        {"@vs v\n#include \"a.glsl\"\n@end", {2, 2}, "write @include instead"},
        {"@fs f\nvoid main() { gl_FragColor = vec4(1); }\n@end", {2}, "declare an output"},
        {"@vs v\nuniform mat4 mvp;\n@end", {2}, "write layout(binding=N) uniform NAME"},
        {"@vs v\nint a = 2 \u2212 1;\n@end", {2}, "not ASCII"},
    });
}

TEST(Constants, UsedAndUnusedConstantsGetMacrosAndYamlEntries) {
    const std::string text = "@module m\n" + compute("layout(constant_id=15) const float gain = 2;\n"
                                                     "layout(constant_id=0) const bool idle = true;",
                                                     "result = vec4(gain)");
    EXPECT_THAT(build(text).header(),
                AllOf(HasSubstr("#define CONST_m_gain (15)\n"), HasSubstr("#define CONST_m_idle (0)\n")));
    const Build bare = build(text, {}, {.format = Format::BareYaml});
    ASSERT_TRUE(bare.outputs);
    EXPECT_THAT(bare.outputs->back().bytes, testing::ContainsRegex("id: 15\n +name: gain\n +type: float\n"));
}

TEST(Constants, ConstantsThatGfxCannotSetAreRejected) {
    const auto stage = [](std::string_view declaration) {
        return fmt::format("layout(constant_id={} = 1; void main() {{}}", declaration);
    };
    expect_errors({
        {compute("layout(constant_id=16) const int n = 1;", ""), {2}, "constant_id 16 of 'n' is out of range"},
        {compute("layout(constant_id=1) const double d = 1;", ""), {2}, "is a bool, int, uint or float"},
        {compute("layout(local_size_x_id=1) in;", ""), {1}, "workgroup size cannot"},
        {render(stage("1) const int a"), stage("1) const int b")), {5, 2}, "clashes with int 'a'"},
        {render(stage("1) const int a"), stage("2) const int a")), {5, 2}, "clashes with int 'a'"},
        {render(stage("1) const int a"), stage("1) const uint a")), {5, 2}, "clashes with int 'a'"},
        {compute("layout(constant_id=1) const int n = 1;", "") +
             compute("layout(constant_id=2) const int n = 1;", "", "d"),
         {8, 2},
         "CONST_n would be defined for two different ids"},
    });
}

TEST(Errors, WarningsDoNotStopTheBuild) {
    const Build result = build(compute("#extension GL_unknown : enable", ""));
    EXPECT_TRUE(result.outputs);
    EXPECT_THAT(result.messages(), HasSubstr("main.glsl:2:0: warning: '#extension'"));
}

TEST(Errors, AFileWithoutProgramsCompilesWithAWarning) {
    for (const auto& [text, message] : {std::pair{"#version 450\nvoid main() {}\n", "warning: there is no @vs"},
                                        {"@vs vs\nvoid main() {}\n@end\n", "warning: there is no @program"}}) {
        const Build result = build(text);
        EXPECT_TRUE(result.outputs);
        EXPECT_THAT(result.messages(), HasSubstr(message));
    }
}

TEST(Errors, OversizedMacrosExpressionsAndStructsAreRejected) {
    expect_errors({
        {compute("#define A0\n" + repeat("#define A{1} A{0} A{0}\n", 60), "A60"), {65}, "macros expand past"},
        {compute("#define D(x, y) y y", repeat("D((1, 2), ", 60) + repeat(")", 60)), {4}, "macros expand past"},
        {compute("#define F0(x) x x\n" + repeat("#define F{1}(x) F{0}(F{0}(x))\n", 9), "F9(;)"), {14}, "expand past"},
        {compute(repeat("#define A{1} A{0}\n", 300), "A300"), {304}, "nested deeper than the limit of 256"},
        {compute("", "result = result" + repeat(" + (result)", 100'000)), {4}, "more operators than the limit"},
        {compute("", "result = result" + repeat(".xyzw", 100'000)), {4}, "more operators than the limit"},
        {compute("", "result" + repeat(", result", 100'000)), {4}, "more operators than the limit"},
        {compute("", "if (true" + repeat(", true", 100'000) + ") {}"), {4}, "more operators than the limit"},
        {compute("bool b;", "b = b" + repeat(" == b", 100'000)), {4}, "more operators than the limit"},
        {compute("", repeat("(", 100) + "result" + repeat(repeat(" + result", 1'000) + ")", 100)), {4}, "operators"},
        {compute("#if " + repeat("(", 100'000) + "\n#endif", ""), {2}, "brackets are nested deeper"},
        // Struct n has 3 * 2^n - 2 members.
        {compute("struct s0 { int a; };\n" + repeat("struct s{1} {{ s{0} a, b; }};\n", 40), ""),
         {2 + 11},
         "struct 's11' has more members than the limit of 4096"},
    });
}

TEST(Errors, LargeTablesAndSelfReferringMacrosAreAccepted) {
    const std::string table = "const float table[] = {" + repeat("-{0}.0e-2, ", 5'000) + "};\n#define result result";
    EXPECT_EQ(build(compute(repeat("#define N{0} -{0}\n", 5'000), "")).messages(), "");
    EXPECT_EQ(build(compute(table, "result.x = table[int(result.y)]")).messages(), "");
    EXPECT_EQ(build(compute("", "result.x = float[](" + repeat("{0}, ", 5'000) + "0)[int(result.y)]")).messages(), "");
}

TEST(Resources, ErrorsPointAtTheDeclaration) {
    const std::string sampler = "layout(binding=0) uniform sampler s;";
    const std::string fetch = "result = texture(sampler2D(t, s), vec2(0))";
    expect_errors({
        {compute("uniform u { vec4 a; };", "result = a"), {2}, "uniform block 'u' needs layout(binding=N)"},
        {compute("layout(binding=8) uniform u { vec4 a; };", "result = a"), {2}, "it must be 0 to 7"},
        {compute("layout(binding=32) uniform texture2D t;" + sampler, fetch), {2}, "it must be 0 to 31"},
        {compute("layout(binding=0) uniform texture2D t;\nlayout(binding=12) uniform sampler s;", fetch),
         {3},
         "0 to 11"},
        {compute("#if 0\nuniform u { vec4 a; };\n#else\nuniform u { vec4 a; };\n#endif", "result = a"), {5}, "needs"},
        {compute("layout(binding=20) uniform texture2D t;" + sampler, fetch), {3, 2}, "both have binding 20"},
        {compute("layout(binding=0) uniform sampler2D t;", "result = texture(t, vec2(0))"), {2}, "combined sampler"},
        {compute("layout(push_constant) uniform u { vec4 a; };", "result = a"), {2}, "push_constant block"},
        {compute("layout(binding=0) uniform u { vec4 a; } b[2];", "result = b[1].a"), {2}, "is an array"},
        {compute("layout(binding=0) uniform u { vec4 a[999999999]; };", "result = a[0]"), {2}, "limit of 2 GiB"},
        {compute("layout(binding=0) uniform texture1D t;" + sampler, "result = texture(sampler1D(t, s), 0)"),
         {2},
         "unsupported type"},
        {compute("layout(binding=0) uniform textureCubeArray t;" + sampler,
                 "result = texture(samplerCubeArray(t, s), result)"),
         {2},
         "unsupported type"},
        {compute("layout(binding=0, r8) uniform image2D i;", "imageStore(i, ivec2(0), result)"), {2}, "formats"},
        {compute("layout(binding=0, r32f) readonly uniform image2D i;", "result = imageLoad(i, ivec2(0))"),
         {2},
         "cannot be readonly"},
        {render("layout(binding=0, r32f) uniform image2D i; void main() { gl_Position = imageLoad(i, ivec2(0)); }"),
         {2},
         "only be used in compute"},
        {render("layout(binding=0) buffer b { vec4 a; }; void main() { gl_Position = a; }"), {2}, "must be readonly"},
        {compute(sampler + repeat("layout(binding={0}) uniform texture2D t{0};", 17) +
                     "layout(binding=1) uniform sampler z;",
                 repeat("result += texture(sampler2D(t{0}, s), vec2(0)) + texture(sampler2D(t{0}, z), vec2(0));", 17)),
         {6},
         "forms 34 texture-sampler pairs"},
    });
}

TEST(Resources, ConflictsPointAtBothDeclarations) {
    const std::string vertex = "layout(binding=0) uniform u { vec4 a; }; void main() { gl_Position = a; }";
    const auto fragment = [](std::string_view block) {
        return fmt::format("{}; out vec4 c; void main() {{ c = vec4(a); }}", block);
    };
    const auto buffer = [](int slot, std::string_view block, std::string_view type, std::string_view program) {
        return compute(
            fmt::format("struct e {{ {} x; }}; layout(binding={}) buffer {} {{ e a[]; }};", type, slot, block),
            "result = vec4(a[0].x)", program);
    };
    expect_errors({
        {render(vertex, fragment("layout(binding=0) uniform w { vec4 a; }")), {5, 2}, "both have binding 0"},
        {render(vertex, fragment("layout(binding=1) uniform u { vec4 a; }")), {5, 2}, "another binding"},
        {render(vertex, fragment("layout(binding=0) uniform u { float a; }")), {5, 2}, "another layout"},
        {buffer(0, "b", "int", "p") + buffer(1, "b", "int", "q"), {8, 2}, "another binding"},
        {buffer(0, "b", "int", "p") + buffer(0, "b", "vec4", "q"), {8, 2}, "another layout"},
        {buffer(0, "b", "int", "p") + buffer(0, "d", "vec4", "q"), {8, 2}, "e_t would have two different layouts"},
    });
}

TEST(Resources, ABlockWithTwoSlotsKeepsTheFirstMacroAndWarns) {
    const Build result = build(compute("layout(binding=1) uniform u { vec4 a; };", "result = a", "p") +
                               compute("layout(binding=2) uniform u { vec4 a; };", "result = a", "q"));
    EXPECT_THAT(result.header(), AllOf(HasSubstr("#define UB_u (1)"), HasSubstr("uniform_blocks[2].stage")));
    EXPECT_THAT(result.messages(),
                HasSubstr(":8:0: warning: uniform block 'u' has binding 2 here, but UB_u is defined as 1"));
}

TEST(Resources, InvalidUnusedResourcesAreNotErrors) {
    const Build result =
        build(compute("uniform sampler2D combined; uniform texture2D unbound;"
                      "layout(binding=99) uniform sampler far; layout(binding=0) uniform size { int i; };"
                      "layout(binding=20) uniform texture2D crowded_out;",
                      "result = vec4(1)"));
    EXPECT_EQ(result.messages(), "");
    EXPECT_THAT(result.header(), AllOf(HasSubstr("#define VIEW_crowded_out (20)"), Not(HasSubstr("views[20].texture")),
                                       Not(HasSubstr("SMP_far")), Not(HasSubstr("} size_t;"))));
}

TEST(Resources, OnlyResourcesThatMainNeedsCountAsUsed) {
    const std::string declarations = "layout(binding=0) uniform texture2D t; layout(binding=0) uniform sampler s;"
                                     "vec4 fetch() { return texture(sampler2D(t, s), vec2(0)); }"
                                     "vec4 ignore(texture2D a, sampler b) { for (int i = 0; i < 2; i++) { if (i > 0) { "
                                     "return vec4(2); } } return vec4(1); }";
    const std::map<std::string, bool> cases{
        {"result = fetch()", true},
        {"result = vec4(1)", false},
        {"if (false) { result = fetch(); }", false},
        {"bool on = false; if (on) { result = fetch(); }", false},
        {"vec4 dropped = texture(sampler2D(t, s), vec2(0))", false},
        {"result = ignore(t, s)", false},
    };
    for (const auto& [statement, used] : cases) {
        const Build result = build(compute(declarations, statement));
        ASSERT_EQ(result.messages(), "") << statement;
        const Program& program = result.compilation->programs.at(0);
        EXPECT_EQ(program.resources.front().used, used) << statement;
        EXPECT_EQ(program.pairs.size(), used ? 1 : 0) << statement;
        EXPECT_THAT(result.header(), AllOf(HasSubstr("#define VIEW_t (0)"), HasSubstr("#define SMP_s (0)")));
    }
}

TEST(Resources, TheArgumentsOfATextureCallMayBranch) {
    const std::string declarations =
        "layout(binding=0) uniform texture2D t; layout(binding=0) uniform sampler s;\n"
        "#define S sampler2D(t, s)\n#define UV (result.z < 0 ? sin(result.xy) : result.xy)";
    for (const char* call : {"texture(S, UV)", "textureGather(S, UV)", "texelFetch(S, ivec2(UV), 0)",
                             "textureLod(S, texture(S, UV).xy, float(result.x > 0 && texture(S, UV).x > 0))"}) {
        const Build result = build(compute(declarations, fmt::format("result = {}", call)));
        ASSERT_EQ(result.messages(), "") << call;
        EXPECT_EQ(result.compilation->programs.at(0).pairs.size(), 1) << call;
    }
}

TEST(Resources, AConditionalMayChooseBetweenStructsOfDifferentLayouts) {
    const std::string declarations =
        "struct e { vec4 v; float w[2]; }; layout(binding=0) uniform u { e one; vec4 row[2]; };"
        "layout(binding=0) buffer b { e many[]; };";
    EXPECT_EQ(build(compute(declarations, "e a = many[0]; a = a.v.x > 0 ? one : a; many[1] = a.v.y > 0 ? many[2] : a;"
                                          "vec4 pair[2] = vec4[](a.v, a.v); result = (a.v.z > 0 ? row : pair)[1]"))
                  .messages(),
              "");
}

TEST(Resources, ASamplerIncompatibleWithItsTextureCausesAWarning) {
    const std::string integers =
        compute("layout(binding=0) uniform utexture2D t;\nlayout(binding=0) uniform sampler s;",
                "result = texelFetch(usampler2D(t, s), ivec2(0), 0)");
    EXPECT_THAT(build(integers).messages(),
                HasSubstr(":3:0: warning: texture 't' is uint in program 'c', so sg_make_shader requires "
                          "'@sampler_type s nonfiltering'"));
    EXPECT_EQ(build(integers + "@sampler_type s nonfiltering\n@sampler_type unknown comparison").messages(), "");
    EXPECT_THAT(build(integers + "@image_sample_type t depth").messages(), HasSubstr("'@sampler_type s comparison'"));
}

TEST(Resources, EveryStorageFormatHasItsPixelFormat) {
    const Files formats{
        {"rgba8", "RGBA8"},     {"rgba8_snorm", "RGBA8SN"}, {"rgba8ui", "RGBA8UI"},   {"rgba8i", "RGBA8SI"},
        {"rgba16f", "RGBA16F"}, {"rgba16ui", "RGBA16UI"},   {"rgba16i", "RGBA16SI"},  {"r32f", "R32F"},
        {"r32ui", "R32UI"},     {"r32i", "R32SI"},          {"rg32f", "RG32F"},       {"rg32ui", "RG32UI"},
        {"rg32i", "RG32SI"},    {"rgba32f", "RGBA32F"},     {"rgba32ui", "RGBA32UI"}, {"rgba32i", "RGBA32SI"},
    };
    for (const auto& [glsl, name] : formats) {
        const std::string_view signed_prefix = glsl.ends_with('i') ? "i" : "";
        const std::string declaration =
            fmt::format("layout(binding=0, {}) uniform {}image2D i;", glsl, glsl.ends_with("ui") ? "u" : signed_prefix);
        EXPECT_THAT(build(compute(declaration, "result = imageLoad(i, ivec2(0))")).header(),
                    HasSubstr("access_format = SG_PIXELFORMAT_" + name + ";"));
    }
}

TEST(Locations, ErrorsPointAtTheirLine) {
    expect_errors({
        {render("layout(location=14) in mat3 m; void main() {}"), {2}, "'m' needs location 16"},
        {render("in vec4 a;\nlayout(location=0) in vec4 b; void main() {}"), {3, 2}, "share location 0"},
        {render("void main() {}", "in vec4 v; out vec4 c; void main() { c = v; }"), {5, 7}, "not an output of"},
        {render("out vec3 v; void main() {}", "in vec4 v; out vec4 c; void main() { c = v; }"),
         {5, 2},
         "another type here (vec4) than in vertex shader 'v' (vec3)"},
        {render("void main() {}", "in vec4 v; out vec4 c; void main() { c = interpolateAtCentroid(v); }"),
         {5, 7},
         "not an output of"},
    });
}

TEST(Locations, UnusualVaryingsLinkIntoValidModules) {
    const std::vector<std::array<std::string, 3>> cases{
        {"out vec3 v;", "in vec4 v;", "0"},
        {"out unread { vec4 v; }; out float list[3];", "in unwritten { vec2 w; };", "0"},
        {"out float u; out float v;", "in float v; layout(location=0) in float u;", "u + v"},
        {"out b { layout(location=3) vec4 v; };", "in b { layout(location=1) vec4 v; };", "v"},
        {"layout(location=0) out vec2 u; layout(location=0, component=2) out vec2 v;", "in vec2 v; in vec2 u;", "u, v"},
    };
    for (const auto& [outputs, inputs, color] : cases) {
        const std::string fragment = fmt::format("{} out vec4 c; void main() {{ c = vec4({}); }}", inputs, color);
        EXPECT_EQ(build(render(outputs + "void main() {}", fragment)).messages(), "") << outputs;
    }
}

TEST(Names, NamesThatAreInvalidInCAreRejected) {
    expect_errors({
        {compute("layout(binding=0) uniform size { vec4 a; };", "result = a"), {2}, "size_t, which C already defines"},
        {compute("", "", "2d"), {6}, "'2d' is not a C identifier"},
        {"\n@cs a-b\nvoid main() {}\n@end\n@program p a-b", {2}, "'a-b' is not a C identifier"},
        {"@vs v\nin int a_b;\nin int b;\nvoid main() {}\n@end\n@fs f\nvoid main() {}\n@end\n@program p v f\n@program "
         "p_a v f",
         {3, 2},
         "ATTR_p_a_b would be defined for two different locations"},
    });
}

TEST(Names, ProgramsAreSortedAndTheFirstDeclarationNamesTheMembers) {
    const std::string header =
        build(compute("layout(binding=0) uniform Mixed { vec4 late; } x;", "result = x.late", "z") +
              compute("layout(binding=0) uniform Mixed { vec4 early; };", "result = early", "a"))
            .header();
    EXPECT_THAT(header, AllOf(HasSubstr("UB_Mixed"), HasSubstr("float early[4];"), Not(HasSubstr("float late[4];")),
                              testing::ContainsRegex("a_shader_desc.*z_shader_desc")));
}

// Compiles `text`, and returns the offset of each block that was moved to push constants.
std::map<std::string, uint32_t> pushed_blocks(const std::string& text, const CompileOptions& options = {}) {
    const Build result = build(text, options);
    EXPECT_EQ(result.messages(), "");
    std::map<std::string, uint32_t> offsets;
    for (const Resource& resource : result.compilation.value().programs.at(0).resources) {
        if (resource.push_constant_offset) {
            offsets[resource.name] = *resource.push_constant_offset;
        }
    }
    return offsets;
}

// Returns a compute program in which block bN has slot N and lengths[N] vec4s. Each block is read at `index`.
std::string with_blocks(const std::vector<int>& lengths, std::string_view index = "0") {
    std::string declarations;
    for (size_t i = 0; i < lengths.size(); i++) {
        declarations += fmt::format("layout(binding={0}) uniform b{0} {{ vec4 a{0}[{1}]; }};", i, lengths[i]);
    }
    return compute(declarations, repeat(fmt::format("result += a{{0}}[{}];", index), lengths.size()));
}

TEST(PushConstants, TheSmallestBlocksFillOneHundredAndTwentyEightBytes) {
    EXPECT_THAT(pushed_blocks(with_blocks({8})), ElementsAre(Pair("b0", 0)));
    EXPECT_THAT(pushed_blocks(with_blocks({9})), IsEmpty());
    EXPECT_THAT(pushed_blocks(with_blocks({8, 1})), ElementsAre(Pair("b1", 0)));
    EXPECT_THAT(pushed_blocks(with_blocks({4, 2, 5, 2})), ElementsAre(Pair("b0", 64), Pair("b1", 0), Pair("b3", 32)));
}

// Returns a program with one block in each stage. The sizes are numbers of vec4.
std::string with_stage_blocks(int vertex_size, int fragment_size) {
    return render(fmt::format("layout(binding = 0) uniform object {{ vec4 a[{}]; }};"
                              "void main() {{ gl_Position = a[0]; }}",
                              vertex_size),
                  fmt::format("layout(binding = 1) uniform material {{ vec4 b[{}]; }};"
                              "out vec4 color; void main() {{ color = b[0]; }}",
                              fragment_size));
}

TEST(PushConstants, TheVertexStagesSmallestBlockGoesFirstIfItFits) {
    EXPECT_THAT(pushed_blocks(with_stage_blocks(8, 2)), ElementsAre(Pair("object", 0)));
    EXPECT_THAT(pushed_blocks(with_stage_blocks(6, 2)), ElementsAre(Pair("material", 96), Pair("object", 0)));
    EXPECT_THAT(pushed_blocks(with_stage_blocks(9, 2)), ElementsAre(Pair("material", 0)));
}

// Returns whether a block with the array `a` is moved when `code` reads it. `n` differs between invocations.
bool is_pushed_with(const std::string& code) {
    return !pushed_blocks(compute("layout(binding=0) uniform u { vec4 a[4]; int count; }; int g;"
                                  "void skip(inout int i) { i += int(gl_LocalInvocationID.x); }"
                                  "void skip_g() { g += int(gl_LocalInvocationID.x); }",
                                  "int n = int(gl_LocalInvocationID.x);" + code))
                .empty();
}

TEST(PushConstants, TheCounterOfASimpleLoopMayIndexABlock) {
    for (const char* code :
         {"for (int i = 0; i < 4; i++) { result += a[i]; }", "for (uint i = 0; i < count; i += 2) { result += a[i]; }",
          "for (int i = 3; i > n; --i) { if (n == i) { continue; } result += abs(a[i]); }",
          "for (int i = 0; i < 4; i++) { for (int j = 0; j < n; j++) { result += a[i][j]; } }"}) {
        EXPECT_TRUE(is_pushed_with(code)) << code;
    }
}

TEST(PushConstants, ACounterThatMayDifferBetweenInvocationsKeepsABlockInABuffer) {
    for (const char* code :
         {"for (int i = n; i < 4; i++) { result += a[i]; }", "for (int i = 0; i < 4; i += n) { result += a[i]; }",
          "for (int i = 0; i < 4; i++) { result += a[i]; i += n; }",
          "for (int i = 0; i < 4; i++) { result += a[i]; skip(i); }",
          "for (int i = 0; i < 4; i++) { result += a[i]; result.x += frexp(float(n), i); }",
          "for (g = 0; g < 4; g++) { result += a[g]; skip_g(); }",
          "for (int i = 0; i < 4; i++) { if (i == n) { result += a[i]; break; } }",
          "for (int i = 0; i < 4; i++) { if (i == n) { result += a[i]; return; } }",
          "for (int i = 0; i < 4; i++) { result += a[i] + a[n]; }",
          "int i; for (i = 0; i < n; i++) { result += a[i]; } result += a[i];"}) {
        EXPECT_FALSE(is_pushed_with(code)) << code;
    }
}

TEST(PushConstants, BlocksStayInBuffersIfIndexedDynamicallyOrOnRequest) {
    EXPECT_THAT(pushed_blocks(with_blocks({2}, "gl_LocalInvocationID.x")), IsEmpty());
    EXPECT_THAT(pushed_blocks(with_blocks({2}), {.push_constants = false}), IsEmpty());
    const std::string block = "layout(binding=0) uniform u { vec4 a[2]; };";
    EXPECT_THAT(pushed_blocks(render(block + "void main() { gl_Position = a[0]; }",
                                     block + "out vec4 c; void main() { c = a[int(gl_FragCoord.x)]; }")),
                IsEmpty());
}

TEST(Bare, WritesSpirvAndYaml) {
    const std::string text =
        "@module m\n" + render("layout(binding=1) uniform u { float on; vec4 a[2]; }; struct e { vec3 x; };"
                               "layout(binding=2) readonly buffer b { e items[]; } list; in ivec2 i;"
                               "void main() { gl_Position = a[0] + list.items[0].x.x; }",
                               "layout(binding=3) uniform textureCube t; layout(binding=4) uniform sampler s;"
                               "layout(binding=5) uniform sampler idle; out vec4 c; void main() { c = "
                               "texture(samplerCube(t, s), c.xyz); }");
    const Build result =
        build(text, {.push_constants = false}, {.output = "out/x", .format = Format::BareYaml, .reflection = true});
    ASSERT_TRUE(result.outputs) << result.messages();
    ASSERT_EQ(result.outputs->size(), 3);
    EXPECT_EQ(result.outputs->at(0).path, "out/x_m_p_spirv_vk_vertex");
    EXPECT_EQ(result.outputs->at(1).bytes.substr(0, 8), std::string("\x03\x02\x23\x07\x00\x04\x01\x00", 8)); // 1.4
    EXPECT_EQ(result.outputs->at(2).path, "out/x_m_reflection.yaml");
    EXPECT_EQ(result.outputs->at(2).bytes, R"(shaders:
  - slang: spirv_vk
    programs:
      - name: p
        vertex_func:
          path: out/x_m_p_spirv_vk_vertex
          is_binary: true
          entry_point: main
        fragment_func:
          path: out/x_m_p_spirv_vk_fragment
          is_binary: true
          entry_point: main
        attrs:
          - slot: 0
            type: ivec2
            base_type: Int
            name: i
        uniform_blocks:
          - slot: 1
            stage: vertex
            size: 48
            struct_name: u
            inst_name: _u
            spirv_set0_binding_n: 1
            members:
              - name: "on"
                type: float
                array_count: 0
                offset: 0
              - name: a
                type: vec4
                array_count: 2
                offset: 16
        views:
          - storage_buffer:
              slot: 2
              stage: vertex
              size: 16
              align: 16
              struct_name: b
              inst_name: list
              inner_struct_name: e
              readonly: true
              spirv_set1_binding_n: 2
          - texture:
              slot: 3
              stage: fragment
              name: t
              multisampled: false
              type: cube
              sample_type: float
              spirv_set1_binding_n: 3
        samplers:
          - slot: 4
            stage: fragment
            name: s
            sampler_type: filtering
            spirv_set1_binding_n: 36
        texture_sampler_pairs:
          - slot: 0
            stage: fragment
            name: t_s
            view_name: t
            sampler_name: s
            view_slot: 3
            sampler_slot: 4
)");
}

} // namespace
} // namespace saker::shdc::test
