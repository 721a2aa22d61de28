// Tests the SPIR-V patcher on hand-written modules of kinds that glslang does not generate. The results are checked by
// the SPIRV-Tools validator, without a driver.
#include "gfx/validate/always/linkage.h"
#include "gfx/core/spirv/reflect.h"

#include <gmock/gmock.h>
#include <spirv-tools/libspirv.hpp>

namespace {

using testing::HasSubstr;
using testing::Not;
using Words = std::vector<uint32_t>;

// The sections of one module with the entry points %vertex and %fragment, both named "main".
struct Source {
    std::string capabilities, vertex_interface, fragment_interface, modes, decorations, globals;
    std::string vertex_body, fragment_body;
};

std::string assembly_of(const Source& source) {
    return "OpCapability Shader " + source.capabilities + " OpMemoryModel Logical GLSL450" +
           " OpEntryPoint Vertex %vertex \"main\" " + source.vertex_interface +
           " OpEntryPoint Fragment %fragment \"main\" " + source.fragment_interface +
           " OpExecutionMode %fragment OriginUpperLeft " + source.modes + " " + source.decorations + R"(
        %void = OpTypeVoid
        %procedure = OpTypeFunction %void
        %float = OpTypeFloat 32
        %vec4 = OpTypeVector %float 4
        %uint = OpTypeInt 32 0
        %0 = OpConstant %uint 0
        %three = OpConstant %uint 3
        %black = OpConstantNull %vec4
        %in_vec4 = OpTypePointer Input %vec4
        %out_vec4 = OpTypePointer Output %vec4 )" +
           source.globals + " %vertex = OpFunction %void None %procedure %vertex_start = OpLabel " +
           source.vertex_body + " OpReturn OpFunctionEnd" +
           " %fragment = OpFunction %void None %procedure %fragment_start = OpLabel " + source.fragment_body +
           " OpReturn OpFunctionEnd";
}

// The disassembly of both stages after patching, and what was logged.
struct Patched {
    bool linked = false;
    std::string vertex, fragment, log;
};

class Patch : public testing::TestWithParam<spv_target_env> {
protected:
    // Links and patches both stages for a pipeline that draws points and has no attributes or colour attachments.
    static Patched patch(const Source& source) {
        Words words;
        EXPECT_TRUE(make_tools(GetParam())->Assemble(assembly_of(source), &words));
        EXPECT_TRUE(make_tools(SPV_ENV_VULKAN_1_3)->Validate(words));
        const sg_range code{words.data(), words.size() * sizeof(uint32_t)};

        Patched patched;
        _sg_context_t context{};
        context.call = "sg_make_pipeline";
        context.logger.user_data = &patched.log;
        context.logger.func = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*,
                                 void* log) { *static_cast<std::string*>(log) += message; };
        _sg_spirv_t modules[2];
        auto& [vertex, fragment] = modules;
        const char* vertex_error = _sg_spirv_open(&context, &vertex, code, SG_SHADERSTAGE_VERTEX, "main", nullptr);
        const char* fragment_error =
            _sg_spirv_open(&context, &fragment, code, SG_SHADERSTAGE_FRAGMENT, "main", nullptr);
        const sg_pipeline_desc desc{};
        _sg_linkage_t linkage{.context = &context, .desc = &desc, .modules = modules, .module_count = 2};
        if (!vertex_error && !fragment_error) {
            patched.linked = _sg_link(&linkage);
        }
        EXPECT_TRUE(patched.linked) << patched.log;
        if (patched.linked) {
            patched.vertex =
                validate_and_disassemble(context, _sg_spirv_patch(&context, &vertex, /*sets_point_size=*/true));
            patched.fragment =
                validate_and_disassemble(context, _sg_spirv_patch(&context, &fragment, /*sets_point_size=*/false));
        }
        _sg_spirv_close(&context, &vertex);
        _sg_spirv_close(&context, &fragment);
        return patched;
    }

private:
    static std::unique_ptr<spvtools::SpirvTools> make_tools(spv_target_env environment) {
        auto result = std::make_unique<spvtools::SpirvTools>(environment);
        result->SetMessageConsumer(
            [](spv_message_level_t, const char*, const spv_position_t&, const char* text) { ADD_FAILURE() << text; });
        return result;
    }

    // Expects `code` to be valid, frees it, and returns its disassembly.
    static std::string validate_and_disassemble(const _sg_context_t& context, sg_range code) {
        const auto* first = static_cast<const uint32_t*>(code.ptr);
        const Words words(first, first + code.size / sizeof(uint32_t));
        _sg_free(&context, const_cast<void*>(code.ptr));
        std::string text;
        EXPECT_TRUE(make_tools(SPV_ENV_VULKAN_1_3)->Disassemble(words, &text));
        EXPECT_TRUE(make_tools(SPV_ENV_VULKAN_1_3)->Validate(words)) << text;
        return text;
    }
};

INSTANTIATE_TEST_SUITE_P(, Patch,
                         testing::Values(SPV_ENV_UNIVERSAL_1_0, SPV_ENV_UNIVERSAL_1_3, SPV_ENV_UNIVERSAL_1_4,
                                         SPV_ENV_UNIVERSAL_1_6));

size_t count_occurrences(const std::string& text, const std::string& part) {
    size_t found = 0;
    for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        found++;
    }
    return found;
}

TEST_P(Patch, OnlyThePatchedEntryPointRemainsAndKeepsItsModes) {
    const Patched patched = patch({.vertex_interface = "%shared",
                                   .fragment_interface = "%shared",
                                   .modes = "OpExecutionMode %fragment EarlyFragmentTests",
                                   .decorations = "OpDecorate %shared Location 0",
                                   .globals = "%shared = OpVariable %in_vec4 Input",
                                   .vertex_body = "%a = OpLoad %vec4 %shared",
                                   .fragment_body = "%b = OpLoad %vec4 %shared"});
    EXPECT_EQ(count_occurrences(patched.vertex, "OpEntryPoint"), 1u);
    EXPECT_THAT(patched.vertex, Not(HasSubstr("OpExecutionMode")));
    EXPECT_EQ(count_occurrences(patched.fragment, "OpEntryPoint"), 1u);
    EXPECT_THAT(patched.fragment, HasSubstr("EarlyFragmentTests"));
}

TEST_P(Patch, AnExistingPointSizeVariableIsReused) {
    const Patched patched = patch({.vertex_interface = "%size",
                                   .decorations = "OpDecorate %size BuiltIn PointSize",
                                   .globals = "%out_float = OpTypePointer Output %float "
                                              "%size = OpVariable %out_float Output"});
    EXPECT_EQ(count_occurrences(patched.vertex, "BuiltIn PointSize"), 1u);
    EXPECT_THAT(patched.vertex, HasSubstr("OpStore %gl_PointSize %float_1"));
}

// VUID-StandaloneSpirv-None-10684, which older validators do not check.
TEST_P(Patch, ABlockThatBecomesPrivateLosesItsDecorations) {
    const Patched patched = patch({.vertex_interface = "%unread",
                                   .decorations = "OpDecorate %block Block OpMemberDecorate %block 0 Location 0",
                                   .globals = "%block = OpTypeStruct %vec4 %out_block = OpTypePointer Output %block "
                                              "%unread = OpVariable %out_block Output",
                                   .vertex_body = "%a = OpAccessChain %out_vec4 %unread %0 OpStore %a %black"});
    EXPECT_THAT(patched.vertex, Not(HasSubstr("Block")));
    EXPECT_THAT(patched.vertex, Not(HasSubstr("Location")));
}

TEST_P(Patch, ABlockTypeThatAnotherOutputUsesKeepsItsDecoration) {
    const Patched patched = patch({.vertex_interface = "%read %unread",
                                   .fragment_interface = "%input",
                                   .decorations = "OpDecorate %block Block OpDecorate %read Location 0 "
                                                  "OpDecorate %unread Location 1 OpDecorate %input Location 0",
                                   .globals = R"(%block = OpTypeStruct %vec4
                                                 %out_block = OpTypePointer Output %block
                                                 %in_block = OpTypePointer Input %block
                                                 %read = OpVariable %out_block Output
                                                 %unread = OpVariable %out_block Output
                                                 %input = OpVariable %in_block Input)"});
    EXPECT_THAT(patched.vertex, HasSubstr("Block"));
    EXPECT_THAT(patched.vertex, Not(HasSubstr("Location 1")));
}

TEST_P(Patch, AnAdaptedOutputKeepsItsOtherDecorations) {
    const Patched patched = patch({.vertex_interface = "%output",
                                   .fragment_interface = "%input",
                                   .decorations = "OpDecorate %output Location 0 OpDecorate %output Component 2 "
                                                  "OpDecorate %input Location 0 OpDecorate %input Component 2",
                                   .globals = R"(%vec2 = OpTypeVector %float 2
                                                 %out_vec2 = OpTypePointer Output %vec2
                                                 %in_float = OpTypePointer Input %float
                                                 %output = OpVariable %out_vec2 Output
                                                 %input = OpVariable %in_float Input)"});
    EXPECT_THAT(patched.vertex, HasSubstr("OpVariable %_ptr_Private_v2float Private"));
    EXPECT_EQ(count_occurrences(patched.vertex, "Component 2"), 2u); // on the new output, and on the fragment input
}

TEST_P(Patch, APerVertexInputOccupiesOneLocation) {
    const Patched patched = patch({.capabilities = "OpCapability FragmentBarycentricKHR "
                                                   "OpExtension \"SPV_KHR_fragment_shader_barycentric\"",
                                   .vertex_interface = "%output",
                                   .fragment_interface = "%corners",
                                   .decorations = "OpDecorate %output Location 0 OpDecorate %corners Location 0 "
                                                  "OpDecorate %corners PerVertexKHR",
                                   .globals = R"(%array = OpTypeArray %vec4 %three
                                                 %in_array = OpTypePointer Input %array
                                                 %output = OpVariable %out_vec4 Output
                                                 %corners = OpVariable %in_array Input)",
                                   .fragment_body = "%a = OpLoad %array %corners"});
    EXPECT_EQ(patched.log, "");
    EXPECT_THAT(patched.vertex + patched.fragment, Not(HasSubstr("Private")));
}

TEST_P(Patch, NewDecorationsComeBeforeALineInstruction) {
    EXPECT_THAT(patch({.decorations = "OpNoLine"}).vertex, HasSubstr("BuiltIn PointSize"));
}

// Before version 1.4, an entry point may list a variable twice.
class PatchBeforeSpirv14 : public Patch {};
INSTANTIATE_TEST_SUITE_P(, PatchBeforeSpirv14, testing::Values(SPV_ENV_UNIVERSAL_1_0));

TEST_P(PatchBeforeSpirv14, AVariableThatIsListedTwiceIsReplacedOnce) {
    const Patched patched = patch({.vertex_interface = "%output %output",
                                   .fragment_interface = "%input",
                                   .decorations = "OpDecorate %output Location 3 OpDecorate %input Location 3",
                                   .globals = R"(%in_float = OpTypePointer Input %float
                                                 %output = OpVariable %out_vec4 Output
                                                 %input = OpVariable %in_float Input)"});
    EXPECT_EQ(count_occurrences(patched.vertex, "Location 3"), 2u); // on the new output, and on the fragment input
}

} // namespace
