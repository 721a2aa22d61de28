// Implements stages.h. GLSL is compiled with glslang.
#include "gfx/shaders/stages.h"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <map>

namespace shaders {
namespace {

constexpr int kGlslVersion = 460;
constexpr int kVulkanGlslVersion = 100;

// Returns limits above those of any device, so that glslang accepts the shaders that gfx.h must refuse.
TBuiltInResource generous_limits() {
    constexpr int kHighLimit = 4096;
    TBuiltInResource limits = *GetDefaultResources();
    limits.maxClipDistances = kHighLimit;
    limits.maxCullDistances = kHighLimit;
    limits.maxCombinedClipAndCullDistances = kHighLimit;
    limits.maxComputeWorkGroupSizeX = kHighLimit;
    limits.maxProgramTexelOffset = kHighLimit;
    limits.minProgramTexelOffset = -kHighLimit;
    return limits;
}

Words run_glslang(sg_shader_stage stage, const std::string& text, Spirv version) {
    [[maybe_unused]] static const bool started = glslang::InitializeProcess();
    const std::map<Spirv, std::pair<glslang::EShTargetClientVersion, glslang::EShTargetLanguageVersion>> targets{
        {Spirv::v1_0, {glslang::EShTargetVulkan_1_0, glslang::EShTargetSpv_1_0}},
        {Spirv::v1_4, {glslang::EShTargetVulkan_1_2, glslang::EShTargetSpv_1_4}},
        {Spirv::v1_6, {glslang::EShTargetVulkan_1_3, glslang::EShTargetSpv_1_6}}};
    const std::map<sg_shader_stage, EShLanguage> languages{
        {kVertex, EShLangVertex}, {kFragment, EShLangFragment}, {kCompute, EShLangCompute}};
    const auto rules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);
    const TBuiltInResource limits = generous_limits();
    const char* const glsl = text.c_str();

    glslang::TShader shader(languages.at(stage));
    shader.setStrings(&glsl, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, shader.getStage(), glslang::EShClientVulkan, kVulkanGlslVersion);
    shader.setEnvClient(glslang::EShClientVulkan, targets.at(version).first);
    shader.setEnvTarget(glslang::EShTargetSpv, targets.at(version).second);
    glslang::TProgram program;
    program.addShader(&shader);
    bool compiled = shader.parse(&limits, kGlslVersion, /*forwardCompatible=*/false, rules);
    if (compiled) {
        compiled = program.link(rules);
    }
    if (!compiled) {
        throw std::runtime_error(text + "\n" + shader.getInfoLog() + program.getInfoLog());
    }
    Words words;
    glslang::GlslangToSpv(*program.getIntermediate(shader.getStage()), words);
    return words;
}

bool binds_anything(const sg_bindings& bindings) {
    const auto has_id = [](auto handle) { return handle.id != SG_INVALID_ID; };
    return std::ranges::any_of(bindings.vertex_buffers, has_id) || std::ranges::any_of(bindings.views, has_id);
}

} // namespace

const Words& compile(sg_shader_stage stage, const std::string& glsl, Spirv version) {
    static std::map<std::tuple<sg_shader_stage, std::string, Spirv>, Words> compiled;
    Words& words = compiled[{stage, glsl, version}];
    if (words.empty()) {
        const std::string preamble =
            "#version 460\n"
            "#define FULL_SCREEN vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1)\n";
        words = run_glslang(stage, preamble + glsl, version);
    }
    return words;
}

sg_shader_desc graphics_desc(const std::string& vertex, const std::string& fragment, sg_shader_desc desc,
                             Spirv version) {
    desc.vertex_func.bytecode = range_of(compile(kVertex, vertex, version));
    desc.fragment_func.bytecode = range_of(compile(kFragment, fragment, version));
    return desc;
}

sg_shader make_graphics_shader(const std::string& vertex, const std::string& fragment, const sg_shader_desc& desc) {
    return sg_make_shader(graphics_desc(vertex, fragment, desc));
}

sg_shader_desc compute_desc(const std::string& glsl, sg_shader_desc desc, Spirv version) {
    const std::string results = "layout(set = 1, binding = 0) buffer outcome { uint results[]; };\n";
    desc.compute_func.bytecode = range_of(compile(kCompute, results + glsl, version));
    desc.views[0].storage_buffer.stage = kCompute;
    return desc;
}

std::vector<sg_image> draw(const sg_pipeline_desc& desc, const sg_bindings& bindings, Pixel clear) {
    const sg_pipeline pipeline = sg_make_pipeline(desc);
    EXPECT_EQ(sg_query_pipeline_state(pipeline), SG_RESOURCESTATE_VALID);
    const sg_pipeline_desc with_defaults = sg_query_pipeline_defaults(desc);
    std::vector<sg_image> targets;
    sg_pass pass{};
    for (int i = 0; i < with_defaults.color_count; i++) {
        targets.push_back(make_target(1, 1, with_defaults.colors[i].pixel_format));
        pass.attachments.colors[i] = color_view(targets.back());
        pass.action.colors[i] = clear_to(clear);
    }
    if (with_defaults.depth.pixel_format != SG_PIXELFORMAT_NONE) {
        targets.push_back(make_target(1, 1, with_defaults.depth.pixel_format));
        pass.attachments.depth_stencil = depth_view(targets.back());
        pass.action.depth.store_action = SG_STOREACTION_STORE;
    }
    sg_begin_pass(pass);
    sg_apply_pipeline(pipeline);
    if (binds_anything(bindings)) {
        sg_apply_bindings(bindings);
    }
    sg_draw(0, 3, 1);
    sg_end_pass();
    return targets;
}

Readback<Words> read_words(sg_image target) {
    return bytes_as<uint32_t>(read_bytes(target));
}

Readback<Words> dispatch(sg_pipeline_desc desc, sg_bindings bindings) {
    const Words zeros(4);
    const sg_buffer results = sg_make_buffer({.usage = {.storage_buffer = true}, .data = range_of(zeros)});
    desc.compute = true;
    bindings.views[0] = storage_view(results);
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(sg_make_pipeline(desc));
    sg_apply_bindings(bindings);
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    return bytes_as<uint32_t>(read_bytes(results));
}

void expect_log(sg_log_item item, const std::vector<std::string>& parts, const std::function<void()>& action) {
    const Logged logged = capture_log(action);
    EXPECT_EQ(logged.items, Items{item}) << logged.text;
    for (const std::string& part : parts) {
        EXPECT_THAT(logged.text, testing::HasSubstr(part));
    }
}

void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_shader_desc& desc) {
    expect_log(item, parts, [&] { EXPECT_EQ(sg_query_shader_state(sg_make_shader(desc)), SG_RESOURCESTATE_FAILED); });
}

void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_pipeline_desc& desc) {
    expect_log(item, parts,
               [&] { EXPECT_EQ(sg_query_pipeline_state(sg_make_pipeline(desc)), SG_RESOURCESTATE_FAILED); });
}

} // namespace shaders
