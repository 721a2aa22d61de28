// Cases for the descs of shaders and pipelines.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

constexpr sg_shader_stage kVertex = SG_SHADERSTAGE_VERTEX;
constexpr sg_shader_stage kFragment = SG_SHADERSTAGE_FRAGMENT;
constexpr const char* kLongName = "a_name_of_exactly_32_characters_";

// A shader that samples views[0] with samplers[0] and has one more pair.
void shader_with_pair(sg_shader_texture_sampler_pair pair) {
    sg_shader_desc desc = sampling();
    desc.texture_sampler_pairs[1] = pair;
    shader(desc);
}

void blending(sg_blend_state blend) {
    pipeline({.colors = {{.blend = blend}}});
}

// clang-format off
const RuleCase kShaders[] = {
    {"CANARY CANARY", [] { shader({._start_canary = 1, ._end_canary = 1}); }},
    {"INVALID_SHADER_COMBO", [] { compute_shader({.fragment_func = {.source = ""}}); }},
    {"ATTR_STRING_TOO_LONG ATTR_STRING_TOO_LONG",
     [] { shader({.attrs = {{.glsl_name = kLongName + 1}, {.glsl_name = kLongName, .hlsl_sem_name = kLongName}}}); }},
    {"NO_BYTECODE_SIZE NO_BYTECODE_SIZE",
     [] { shader({.vertex_func = {.bytecode = bytes(0)}, .fragment_func = {.bytecode = bytes(0)}}); }},
    {"UNIFORMBLOCK_SIZE_IS_ZERO", [] { shader({.uniform_blocks = {{}, {.stage = kVertex}}}); }},
    {"VIEW_STORAGEIMAGE_EXPECT_COMPUTE_STAGE", [] { shader({.views = {{.storage_image = {.stage = kFragment}}}}); }},
    {"TEXTURE_SAMPLER_PAIR_VIEW_SLOT_OUT_OF_RANGE TEXTURE_SAMPLER_PAIR_SAMPLER_SLOT_OUT_OF_RANGE",
     [] { shader_with_pair({.stage = kFragment, .view_slot = 32, .sampler_slot = 12}); }},
    {"TEXTURE_SAMPLER_PAIR_EXPECT_TEXTURE_VIEW TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH "
     "TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS",
     [] { shader_with_pair({.stage = kFragment, .view_slot = 1}); }},
    {"TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS",
     [] { shader_with_pair({.stage = kFragment, .sampler_slot = 1}); }},
    {"TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH",
     [] { shader_with_pair({.stage = kVertex}); }},
    {"NONFILTERING_SAMPLER_REQUIRED", [] { shader(sampling({.sample_type = SG_IMAGESAMPLETYPE_SINT})); }},
    {"NONFILTERING_SAMPLER_REQUIRED", [] { shader(sampling({.sample_type = SG_IMAGESAMPLETYPE_UINT})); }},
    {"NONFILTERING_SAMPLER_REQUIRED", [] { shader(sampling({.sample_type = SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT})); }},
    {"COMPARISON_SAMPLER_REQUIRED", [] { shader(sampling({.sample_type = SG_IMAGESAMPLETYPE_DEPTH})); }},
    {"TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS",
     [] { shader({.views = {{.texture = {.stage = kFragment}}}, .samplers = {{.stage = kFragment}}}); }},
};

const RuleCase kPipelines[] = {
    {"CANARY CANARY", [] { pipeline({._start_canary = 1, ._end_canary = 1}); }},
    {"SHADER SHADER", [] { sg_make_pipeline(sg_pipeline_desc{}); }},
    {"SHADER", [] { pipeline({.shader = after(sg_destroy_shader, shader())}); }},
    {"SHADER", [] { pipeline({.shader = sg_alloc_shader()}); }},
    {"COMPUTE_SHADER_EXPECTED", [] { pipeline({.compute = true, .shader = shader()}); }},
    {"NO_COMPUTE_SHADER_EXPECTED", [] { pipeline({.shader = compute_shader()}); }},
    {"NO_CONT_ATTRS", [] { pipeline({.layout = {.attrs = {{}, {.format = SG_VERTEXFORMAT_FLOAT}}}}); }},
    {"ATTR_BASETYPE_MISMATCH",
     [] { pipeline({.shader = shader({.attrs = {{SG_SHADERATTRBASETYPE_UINT}}}), .layout = one_attribute()}); }},
    {"ATTR_VERTEXFORMAT_INT10_N2_NOT_SUPPORTED",
     [] { pipeline({.layout = {.attrs = {{.format = SG_VERTEXFORMAT_INT10_N2}}}}); }},
    {"SHADER_READONLY_STORAGEBUFFERS LAYOUT_STRIDE4",
     [] {
         pipeline({.shader = shader({.views = {{.storage_buffer = {.stage = kVertex}}}}),
                   .layout = {.buffers = {{.stride = 6}}, .attrs = {{.format = SG_VERTEXFORMAT_FLOAT}}}});
     }},
    {"DEPTH_FORMAT_NONE_BUT_DEPTH_WRITE_ENABLED DEPTH_FORMAT_NONE_COMPARE_FUNC_MISMATCH",
     [] { pipeline({.depth = {SG_PIXELFORMAT_NONE, SG_COMPAREFUNC_LESS, true}}); }},
    {"BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE",
     [] {
         blending({.src_factor_rgb = SG_BLENDFACTOR_ZERO, .op_rgb = SG_BLENDOP_MIN,
                   .dst_factor_alpha = SG_BLENDFACTOR_ZERO, .op_alpha = SG_BLENDOP_MAX});
     }},
    {"DUAL_SOURCE_BLENDING_NOT_SUPPORTED", [] { blending({.src_factor_rgb = SG_BLENDFACTOR_SRC1_COLOR}); }},
    {"DUAL_SOURCE_BLENDING_NOT_SUPPORTED", [] { blending({.dst_factor_alpha = SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA}); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "SHADERDESC", kShaders},
    {SG_BACKEND_DUMMY, "PIPELINEDESC", kPipelines},
};

} // namespace

std::span<const RuleTable> program_rules() {
    return kTables;
}

} // namespace core
