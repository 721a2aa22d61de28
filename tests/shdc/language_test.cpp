// Tests less common GLSL: extensions, resources as function arguments, and the size limits. These tests only compile
// shaders; extended_test.cpp runs some on a device.
#include "build.h"
#include "shdc/compile/nesting.h"
#include "shdc/compile/optimise.h"

namespace saker::shdc::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string kReferences = "#extension GL_EXT_buffer_reference : require\n";
const std::string kScalarLayout = "#extension GL_EXT_scalar_block_layout : require\n";
const std::string kWidths = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n";

// Compiles `text`, expects no diagnostics, and returns the header.
std::string expect_compiles(const std::string& text, const CompileOptions& options = {}) {
    const Build result = build(text, options);
    EXPECT_EQ(result.messages(), "") << text.substr(0, 600);
    return result.header();
}

size_t count_instructions(const Build& built, spv::Op op) {
    const Module module(built.compilation.value().programs.at(0).stages.back().spirv);
    return static_cast<size_t>(std::ranges::count(module.code, op, &Instruction::op));
}

TEST(References, TakeEightBytesInEveryKindOfBlock) {
    const std::string types = kReferences + "layout(buffer_reference) buffer self;"
                                            "layout(buffer_reference) buffer self { self next; vec4 v; };"
                                            "layout(buffer_reference) buffer large { mat4 m[9]; };";
    EXPECT_THAT(expect_compiles(compute(types + "layout(binding=0) uniform u { int i; large one; self two[2]; };",
                                        "result = one.m[i][0] + two[1].next.v")),
                AllOf(HasSubstr("uint64_t one;"), HasSubstr("u_t_one_must_be_8_bytes_at_8"),
                      HasSubstr("uint64_t two[2][2];"), HasSubstr("u_t_must_be_48_bytes")));
    EXPECT_THAT(
        expect_compiles(compute(types + "struct e { self p; uint n; }; layout(binding=0) buffer b { e items[]; };",
                                "e item = items[0]; result = (item.n > 0 ? item.p : item.p.next).v")),
        AllOf(HasSubstr("e_t_p_must_be_8_bytes_at_0"), HasSubstr("e_t_must_be_16_bytes")));
    EXPECT_THAT(expect_compiles(compute(types + "layout(binding=0) uniform unused { self p; };", "")),
                HasSubstr("unused_t_must_be_16_bytes"));
    const Build yaml = build(compute(types + "layout(binding=0) uniform u { self p; };", "result = p.v"),
                             {.push_constants = false}, {.format = Format::BareYaml, .reflection = true});
    EXPECT_THAT(yaml.outputs.value().back().bytes, testing::ContainsRegex("name: p\n +type: self\n"));
}

TEST(References, TypeGraphsWithBillionsOfPathsCompile) {
    // Both have more than 10^9 paths.
    std::string complete = repeat("layout(buffer_reference) buffer r{0};", 14);
    complete += repeat("layout(buffer_reference) buffer r{0} {{ vec4 v;" + repeat("r{0} m{0};", 14) + "}};", 14);
    const std::string ladder = "layout(buffer_reference) buffer r0 { vec4 v; };" +
                               repeat("layout(buffer_reference) buffer r{1} {{ vec4 v; r{0} m0; r{0} m1; }};", 40);
    for (const auto& [types, top] : {std::pair{complete, "r13"}, {ladder, "r40"}}) {
        const std::string resources =
            fmt::format("layout(binding=0) uniform u {{ {} p; }}; layout(binding=1) uniform idle {{ vec4 w; }};", top);
        EXPECT_THAT(
            expect_compiles(compute(kReferences + types + resources, "result = p.m1.m0.v; if (false) { result = w; }")),
            AllOf(HasSubstr("u_t_p_must_be_8_bytes_at_0"), HasSubstr("uniform_blocks[0].stage"),
                  Not(HasSubstr("uniform_blocks[1].stage"))));
    }
}

TEST(Widths, BlocksWithSmallTypesStayOutOfPushConstants) {
    const std::string block = kWidths + "struct s {{ {} x; }}; layout(binding=0) uniform u {{ s a; }};";
    for (const auto& [type, pushed] : {std::pair{"int8_t", false}, {"float16_t", false}, {"uint64_t", true}}) {
        const std::string header =
            expect_compiles(compute(fmt::format(fmt::runtime(block), type), "result.x = float(a.x)"));
        EXPECT_EQ(header.find("ext.push_constant") != std::string::npos, pushed) << type;
    }
}

TEST(Widths, InputsAndVaryingsMayHaveSizedTypes) {
    EXPECT_THAT(expect_compiles(
                    render(kWidths + "in f16vec2 a; in i16vec4 b; out f16vec2 v; flat out u64vec2 w; flat out int z;"
                                     "void main() { v = a; w = u64vec2(b); z = 1; }",
                           kWidths + "flat in int z; in f16vec2 v; flat in u64vec2 w; out vec4 c;"
                                     "void main() { c = vec4(v, w.y, z); }")),
                AllOf(HasSubstr("attrs[0].base_type = SG_SHADERATTRBASETYPE_FLOAT"),
                      HasSubstr("attrs[1].base_type = SG_SHADERATTRBASETYPE_SINT")));
    expect_errors({{render(kWidths + "in uint64_t a; void main() {}"), {3}, "pass a uvec2"}});
}

TEST(Widths, SixtyFourBitsTakeTwoComponentsOfALocation) {
    const auto outputs = [](int component) {
        return render(fmt::format("layout(location=0) flat out double d;"
                                  "layout(location=0, component={}) flat out double e; void main() {{}}",
                                  component));
    };
    expect_compiles(outputs(2));
    // The double gets location 0 automatically, so glslang misses the overlap and shdc has to detect it.
    expect_errors({{render("out double d; layout(location=0, component=1) out float f; void main() {}"),
                    {2, 2},
                    "share location 0"}});
}

TEST(ScalarLayout, StructsDropPaddingThatOverlapsTheNextMember) {
    const std::string types = kScalarLayout + "struct p { vec3 v; }; struct q { float f; p inner; };";
    for (const bool push_constants : {false, true}) {
        EXPECT_THAT(expect_compiles(
                        compute(types + "layout(binding=0, scalar) uniform u { float a; p b; };", "result.xyz = b.v"),
                        {.push_constants = push_constants}),
                    AllOf(HasSubstr("u_t_b_must_be_12_bytes_at_4"), HasSubstr("u_t_must_be_16_bytes")));
    }
    EXPECT_THAT(expect_compiles(compute(types + "layout(binding=0, scalar) buffer b { p one; q many[]; };",
                                        "result.xyz = one.v + many[1].inner.v")),
                AllOf(HasSubstr("b_t_must_be_12_bytes"), HasSubstr("q_t_inner_must_be_12_bytes_at_4"),
                      HasSubstr("q_t_must_be_16_bytes")));
}

TEST(ScalarLayout, AMemberInsideAnArraysPaddingIsRejected) {
    expect_errors({{compute(kScalarLayout + "struct e { double d; float f; };\n"
                                            "layout(binding=0, scalar) buffer b { e two[2]; float after; };",
                            "result.x = after"),
                    {4},
                    "add members to 'e'"}});
}

TEST(Arguments, IgnoredResourcesAreUnusedAndNothingIsInlined) {
    // Inlining would make 2^40 copies of f0.
    const std::string functions = "layout(binding=0) uniform texture2D t; layout(binding=0) uniform sampler s;"
                                  "layout(binding=1, r32f) writeonly uniform image2D i;\n"
                                  "#define P texture2D a, float x, sampler b, writeonly image2D c\n"
                                  "float f0(P) { return x * 1.5; }" +
                                  repeat("float f{1}(P) {{ return f{0}(a, x, b, c) + f{0}(a, x + 1, b, c); }}", 40);
    for (const std::string& extension : {std::string(), kReferences}) {
        const Build result = build(compute(extension + functions, "result.x = f40(t, result.y, s, i)"));
        ASSERT_EQ(result.messages(), "");
        EXPECT_EQ(count_instructions(result, spv::OpFunctionCall), 2 * 40 + 1);
        for (const Resource& resource : result.compilation->programs.at(0).resources) {
            EXPECT_EQ(resource.used, resource.name == "sink") << resource.name;
        }
    }
}

TEST(Arguments, OnlyIgnoredParametersAreRemoved) {
    const std::string header = expect_compiles(
        compute(repeat("layout(binding={0}) uniform texture2D t{0};", 3) +
                    "layout(binding=0) uniform sampler s;"
                    "vec4 inner(texture2D a, sampler z, texture2D b) { return texture(sampler2D(b, z), vec2(0)); }"
                    "vec4 outer(texture2D a, texture2D b) { return inner(b, s, a); }",
                "result = outer(t0, t1) + inner(t1, s, t2)"));
    EXPECT_THAT(header, AllOf(HasSubstr("views[0].texture.stage"), Not(HasSubstr("views[1].texture.stage")),
                              HasSubstr("pairs[0].view_slot = 0"), HasSubstr("pairs[1].view_slot = 2")));
}

TEST(Arguments, AStorageImageArgumentIsRejectedWithAdvice) {
    const std::string images = "layout(binding=0, r32ui) uniform uimage2D i;\n";
    const std::string advice = "use the image by its own name inside the function";
    expect_errors({
        {compute(images + "uvec4 get(uimage2D p) { return imageLoad(p, ivec2(0)); }", "result = get(i)"), {5}, advice},
        {compute(images + "void put(writeonly uimage2D p) { imageStore(p, ivec2(0), uvec4(1)); }", "put(i)"),
         {3},
         "'put' is passed 'i', but a storage image cannot"},
        {compute(images + "void add(uimage2D p) { imageAtomicAdd(p, ivec2(0), 1u); }", "add(i)"), {3}, advice},
    });
}

TEST(Samplerless, EachQueryWorksWithAndWithoutTheExtensionDirective) {
    const std::string textures = "layout(binding=0) uniform texture2D t; layout(binding=1) uniform texture2DMS m;"
                                 "layout(binding=2) uniform utexture3D u;\n#define PASTE(a, b) a##b";
    const Files sample_types{
        {"texelFetch(t, ivec2(0), 0)", "UNFILTERABLE_FLOAT"},
        {"texelFetch(m, ivec2(0), 3)", "UNFILTERABLE_FLOAT"},
        {"textureSamples(m)", "UNFILTERABLE_FLOAT"},
        {"PASTE(texture, Size)(t, 0).x", "UNFILTERABLE_FLOAT"},
        {"textureQueryLevels(u)", "UINT"},
        {"texelFetchOffset(u, ivec3(0), 0, ivec3(1))", "UINT"},
    };
    for (const char* line : {"", "#extension GL_EXT_samplerless_texture_functions : require\n"}) {
        for (const auto& [call, type] : sample_types) {
            EXPECT_THAT(expect_compiles(compute(line + textures, fmt::format("result = vec4({})", call))),
                        AllOf(HasSubstr("SG_IMAGESAMPLETYPE_" + type), Not(HasSubstr("texture_sampler_pairs"))));
        }
    }
}

TEST(Samplerless, ATextureThatAnotherStageSamplesMustBeFilterable) {
    const std::string resources = "layout(binding=0) uniform texture2D t; layout(binding=0) uniform sampler s;";
    EXPECT_THAT(
        expect_compiles(render(resources + "void main() { gl_Position = texelFetch(t, ivec2(0), 0); }",
                               resources + "out vec4 c; void main() { c = texture(sampler2D(t, s), vec2(0)); }")),
        HasSubstr("sample_type = SG_IMAGESAMPLETYPE_FLOAT"));
}

TEST(CommonIdioms, DrawParametersWorkWithAndWithoutTheExtension) {
    for (const char* lines : {"", "#extension GL_ARB_shader_draw_parameters : require\n", "#define gl_DrawID 0\n",
                              "#extension GL_ARB_shader_draw_parameters : enable\n#define gl_DrawID gl_DrawIDARB\n"}) {
        expect_compiles(render(std::string(lines) + "void main() { gl_Position = vec4(gl_DrawID); }"));
    }
    expect_errors({{compute("", "result.x = gl_DrawID"), {4}, "only a vertex shader has it"}});
}

TEST(CommonIdioms, IncludeDirectivesAreRejectedWithAdvice) {
    const std::string extension = "#extension GL_GOOGLE_include_directive : require\n";
    expect_compiles(compute(extension, ""));
    for (const char* name : {"\"a.glsl\"", "<a.glsl>"}) {
        EXPECT_THAT(build(compute(extension + "#include " + name, "")).messages(),
                    testing::ContainsRegex("^shaders/main.glsl:3:0: error: [^\n]*write @include instead"));
    }
}

TEST(CommonIdioms, MembersNamedLikeBuiltInsKeepTheirNames) {
    EXPECT_THAT(expect_compiles(
                    compute("layout(binding=0) uniform u { float min; float step; } p;", "result.x = p.min * p.step")),
                AllOf(HasSubstr("    float min;"), HasSubstr("    float step;")));
}

TEST(Limits, VaryingsMayExceedSixteenLocations) {
    expect_compiles(render(repeat("out vec4 v{0};", 64) + "void main() {}",
                           repeat("in vec4 v{0};", 64) + "out vec4 c; void main() { c = v63; }"));
    expect_errors({
        {render("out vec4 v[100000]; void main() {}"), {2}, "the last one is 1023"},
        {render("void main() {}", "layout(location=16) out vec4 c; void main() {}"), {5}, "the last one is 15"},
    });
}

TEST(Limits, BlocksOfTooManyMembersAreRejected) {
    const std::string large = "struct s {" + repeat("float m{0};", 4'096) + "};\n";
    const std::string message = "block 'b' has more members than the limit of 16383";
    expect_errors({
        {compute("layout(binding=0) uniform b {" + repeat("float m{0};", 40'960) + "};", "result.x = m1"),
         {2},
         message},
        {compute("layout(binding=0) buffer b\n{" + repeat("float a{0}, b{0}, c{0}, d{0};", 4'096) + "};", ""),
         {3},
         message},
        {compute(large + "layout(binding=0) uniform b {" + repeat("s m{0};", 10) + "};", ""), {3}, message},
        {render("out b {" + repeat("float m{0};", 20'000) + "}; void main() {}"), {2}, message},
    });
    expect_compiles(compute("layout(binding=0) uniform b {" + repeat("float m{0};", 4'097) + "};", "result.x = m1"));
    expect_compiles(compute("", repeat(";", 20'000)));
}

TEST(Limits, DeepNestingIsRejectedInEveryForm) {
    const std::string message = "nested 1000 deep; the limit is 512";
    expect_errors({
        {compute("", repeat("if (result.x > {0}) {{", 1'000) + "result.y = 1;" + repeat("}}", 1'000)), {4}, message},
        {compute("void f(int i) {" + repeat("while (i-- > {0})", 1'000) + "; }", "f(1)"), {2}, "in 'f' are " + message},
        {compute("", repeat("switch (int(result.x)) {{ default: ", 600) + "break;" + repeat("}}", 600)), {4}, "is 512"},
        {compute("", "result.y = " + repeat("result.x > {0} ? ", 1'000) + "sin(result.z)" + repeat(" : 0", 1'000)),
         {4},
         message},
        {compute("", repeat("if (result.x > {0}) result.y = {0}; else ", 1'024)), {4}, "the limit is 1023"},
        {compute("", repeat("if (result.x > {0}) result.y = {0}; else ", 9'000)), {4}, "nested too deeply"},
    });
}

TEST(Limits, ValidationCostCountsDepthAndEarlierConstructs) {
    const auto cost = [](const std::string& statements) {
        return validation_cost(Module(build(compute("", statements)).compilation.value().units.at(0).spirv));
    };
    const std::string nest = repeat("if (result.x > {0})", 3) + "result.y = 1;";
    EXPECT_EQ(cost(nest), (1 + 4 + 9) + (0 + 1 + 2));
    EXPECT_EQ(cost(nest + nest), 2 * (1 + 4 + 9) + (0 + 1 + 2 + 3 + 4 + 5));
}

TEST(Limits, DeepNestingMayHoldEveryKindOfControlFlow) {
    const std::string nest = repeat("if (gl_FragCoord.x > {0})", 200);
    const std::string body = "for (int i = 0; i < 4; i++) { if (c.x > i && sin(c.y) > 0) discard;"
                             "switch (i) { case 1: continue; case 2: return; } c += dFdx(c); }";
    const Build deep = build(render("void main() {}", "out vec4 c; void main() {" + nest + body + "}"));
    ASSERT_EQ(deep.messages(), "");
    EXPECT_EQ(count_instructions(deep, spv::OpPhi), 1);
}

TEST(Limits, NestingUpToTheLimitsCompilesAndIsStillValidated) {
    const std::string chain = repeat("if (result.x > {0}) result.y = {0}; else ", 1'023);
    EXPECT_EQ(count_instructions(build(compute("", chain)), spv::OpSelectionMerge), 1'023);
    const std::string nest = repeat("if (result.x > {0})", 512) + "result.y = 1";
    const Build deep = build(compute("", nest));
    EXPECT_EQ(count_instructions(deep, spv::OpSelectionMerge), 512);

    Module broken(deep.compilation->programs.at(0).stages.at(0).spirv);
    std::ranges::find(broken.code, spv::OpFOrdGreaterThan, &Instruction::op)->op = spv::OpSGreaterThan;
    EXPECT_THROW(validate(broken.words(), whole_file(kMain)), Failure);
}

} // namespace
} // namespace saker::shdc::test
