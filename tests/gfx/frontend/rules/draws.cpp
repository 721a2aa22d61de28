// Cases for bindings, uniforms, draws and dispatches.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

// Begins a pass of the right kind and applies a pipeline made from the desc.
sg_pipeline begin_with(const sg_pipeline_desc& desc = {}) {
    if (desc.compute) {
        begin_compute_pass();
    } else {
        begin_swapchain_pass();
    }
    return after(sg_apply_pipeline, pipeline(desc));
}

sg_shader begin_with_shader(const sg_shader_desc& desc) {
    return sg_query_pipeline_desc(begin_with({.shader = shader(desc)})).shader;
}

sg_shader begin_with_block() {
    return begin_with_shader({.uniform_blocks = {{.stage = SG_SHADERSTAGE_VERTEX, .size = 16}}});
}

void bind_something() {
    sg_apply_bindings({.samplers = {sampler()}});
}

void bind_vertices(sg_buffer buffer) {
    begin_with({.layout = one_attribute()});
    sg_apply_bindings({.vertex_buffers = {buffer}, .samplers = {sampler()}});
}

void bind_indices(sg_buffer buffer) {
    begin_with({.index_type = SG_INDEXTYPE_UINT16});
    sg_apply_bindings({.index_buffer = buffer, .samplers = {sampler()}});
}

sg_buffer overflowed_buffer() {
    const sg_buffer buffer = stream_buffer();
    sg_append_buffer(buffer, bytes(kBufferBytes + 4));
    return buffer;
}

void bind_texture(const sg_shader_desc& desc, sg_view view, sg_sampler smp = sampler()) {
    begin_with_shader(desc);
    sg_apply_bindings({.views = {view}, .samplers = {smp}});
}

void sample_attachment(const sg_attachments& attachments, sg_view attachment, sg_pipeline_desc desc) {
    begin_offscreen_pass(attachments);
    desc.shader = shader(sampling());
    sg_apply_pipeline(pipeline(desc));
    sg_apply_bindings({.views = {texture_view(sg_query_view_image(attachment))}, .samplers = {sampler()}});
}

// clang-format off
const RuleCase kBindings[] = {
    {"EMPTY_BINDINGS", [] { begin_with(); sg_apply_bindings(sg_bindings{}); }},
    {"NO_PIPELINE PIPELINE_ALIVE", [] { begin_swapchain_pass(); bind_something(); }},
    {"PIPELINE_ALIVE", [] { sg_destroy_pipeline(begin_with()); bind_something(); }},
    {"PIPELINE_VALID PIPELINE_SHADER_ALIVE", [] { sg_uninit_pipeline(begin_with()); bind_something(); }},
    {"PIPELINE_SHADER_ALIVE", [] { sg_destroy_shader(begin_with_shader({})); bind_something(); }},
    {"PIPELINE_SHADER_VALID", [] { sg_uninit_shader(begin_with_shader({})); bind_something(); }},
    {"COMPUTE_EXPECTED_NO_VBUFS COMPUTE_EXPECTED_NO_IBUF",
     [] {
         begin_with({.compute = true});
         sg_apply_bindings({.vertex_buffers = {{}, vertex_buffer()}, .index_buffer = index_buffer()});
     }},

    {"EXPECTED_VBUF", [] { bind_vertices({}); }},
    {"VBUF_ALIVE", [] { bind_vertices(after(sg_destroy_buffer, vertex_buffer())); }},
    {"VBUF_USAGE", [] { bind_vertices(index_buffer()); }},
    {"/VALIDATE_APPENDBUF_SIZE VBUF_OVERFLOW", [] { bind_vertices(overflowed_buffer()); }},
    {"EXPECTED_NO_IBUF", [] { begin_with(); sg_apply_bindings({.index_buffer = index_buffer()}); }},
    {"EXPECTED_IBUF", [] { bind_indices({}); }},
    {"IBUF_ALIVE", [] { bind_indices(after(sg_destroy_buffer, index_buffer())); }},
    {"IBUF_USAGE", [] { bind_indices(vertex_buffer()); }},
    {"/VALIDATE_APPENDBUF_SIZE IBUF_OVERFLOW", [] { bind_indices(overflowed_buffer()); }},

    {"EXPECTED_VIEW_BINDING", [] { bind_texture(sampling(), {}); }},
    {"VIEW_ALIVE", [] { bind_texture(sampling(), after(sg_destroy_view, texture_view())); }},
    {"EXPECT_TEXVIEW", [] { bind_texture(sampling(), color_view()); }},
    {"EXPECT_SBVIEW",
     [] { bind_texture({.views = {{.storage_buffer = {SG_SHADERSTAGE_VERTEX, true}}}}, texture_view()); }},
    {"EXPECT_SIMGVIEW SIMGVIEW_COMPUTE_PASS_EXPECTED",
     [] { bind_texture({.views = {{.storage_image = {SG_SHADERSTAGE_COMPUTE}}}}, texture_view()); }},
    {"TEXVIEW_IMAGETYPE_MISMATCH TEXVIEW_EXPECTED_MULTISAMPLED_IMAGE",
     [] { bind_texture(sampling({.image_type = SG_IMAGETYPE_ARRAY, .multisampled = true}), texture_view()); }},
    {"TEXVIEW_EXPECTED_FILTERABLE_IMAGE",
     [] {
         const sg_image compressed = image({.pixel_format = SG_PIXELFORMAT_BC1_RGBA, .data = pixels(32)});
         bind_texture(sampling(), texture_view(compressed));
     }},
    {"TEXVIEW_EXPECTED_DEPTH_IMAGE UNEXPECTED_SAMPLER_COMPARE_NEVER",
     [] {
         bind_texture(sampling({.sample_type = SG_IMAGESAMPLETYPE_DEPTH}, SG_SAMPLERTYPE_COMPARISON), texture_view());
     }},

    {"EXPECTED_SAMPLER_BINDING", [] { bind_texture(sampling(), texture_view(), {}); }},
    {"SAMPLER_ALIVE", [] { bind_texture(sampling(), texture_view(), after(sg_destroy_sampler, sampler())); }},
    {"SAMPLER_VALID", [] { bind_texture(sampling(), texture_view(), sg_alloc_sampler()); }},
    {"EXPECTED_SAMPLER_COMPARE_NEVER EXPECTED_NONFILTERING_SAMPLER",
     [] {
         bind_texture(sampling({}, SG_SAMPLERTYPE_NONFILTERING), texture_view(),
                      sampler({.mipmap_filter = SG_FILTER_LINEAR, .compare = SG_COMPAREFUNC_LESS}));
     }},

    {"TEXTURE_BINDING_VS_DEPTHSTENCIL_ATTACHMENT",
     [] {
         const sg_view view = depth_view();
         sample_attachment({.depth_stencil = view}, view, {.colors = {{SG_PIXELFORMAT_NONE}}});
     }},
    {"TEXTURE_BINDING_VS_COLOR_ATTACHMENT",
     [] {
         const sg_view view = color_view();
         sample_attachment({.colors = {view}}, view, {.depth = {SG_PIXELFORMAT_NONE}});
     }},
    {"TEXTURE_BINDING_VS_RESOLVE_ATTACHMENT",
     [] {
         const sg_view view = resolve_view();
         sample_attachment({.colors = {color_view(color_image({.sample_count = 4}))}, .resolves = {view}}, view,
                           {.depth = {SG_PIXELFORMAT_NONE}, .sample_count = 4});
     }},
};

const RuleCase kUniforms[] = {
    {"NO_PIPELINE PIPELINE_ALIVE", [] { begin_swapchain_pass(); sg_apply_uniforms(0, bytes(16)); }},
    {"PIPELINE_ALIVE", [] { sg_destroy_pipeline(begin_with()); sg_apply_uniforms(0, bytes(16)); }},
    {"PIPELINE_VALID PIPELINE_SHADER_ALIVE", [] { sg_uninit_pipeline(begin_with()); sg_apply_uniforms(0, bytes(16)); }},
    {"PIPELINE_SHADER_ALIVE", [] { sg_destroy_shader(begin_with_block()); sg_apply_uniforms(0, bytes(16)); }},
    {"PIPELINE_SHADER_VALID", [] { sg_uninit_shader(begin_with_block()); sg_apply_uniforms(0, bytes(16)); }},
    {"NO_UNIFORMBLOCK_AT_SLOT SIZE", [] { begin_with_block(); sg_apply_uniforms(1, bytes(16)); }},
    {"SIZE", [] { begin_with_block(); sg_apply_uniforms(0, bytes(12)); }},
};

const RuleCase kDraws[] = {
    {"RENDERPASS_EXPECTED", [] { begin_with({.compute = true}); sg_draw(0, 3, 1); }},
    {"BASEELEMENT_GE_ZERO NUMELEMENTS_GE_ZERO NUMINSTANCES_GE_ZERO", [] { begin_with(); sg_draw(-1, -1, -1); }},
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING", [] { begin_with({.layout = one_attribute()}); sg_draw(0, 3, 1); }},
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING", [] { begin_with_shader(sampling()); sg_draw_ex(0, 3, 1, 0, 0); }},
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING", [] { begin_with(); bind_something(); sg_draw(0, 3, 1); }},
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING", [] { begin_with_block(); sg_draw(0, 3, 1); }},
    // Applying the same pipeline again discards the applied uniforms.
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING",
     [] {
         const sg_pipeline pip = after(sg_apply_pipeline, pipeline({.shader = begin_with_block()}));
         sg_apply_uniforms(0, bytes(16));
         sg_draw(0, 3, 1);
         sg_apply_pipeline(pip);
         sg_draw(0, 3, 1);
     }},
    {"REQUIRED_BINDINGS_OR_UNIFORMS_MISSING",
     [] {
         begin_with({.compute = true, .shader = compute_shader({.uniform_blocks = {{SG_SHADERSTAGE_COMPUTE, 16}}})});
         sg_dispatch(1, 1, 1);
     }},
};

const RuleCase kExtendedDraws[] = {
    {"RENDERPASS_EXPECTED", [] { begin_with({.compute = true}); sg_draw_ex(0, 3, 1, 0, 0); }},
    {"BASEELEMENT_GE_ZERO NUMELEMENTS_GE_ZERO NUMINSTANCES_GE_ZERO",
     [] { begin_with(); sg_draw_ex(-1, -1, -1, 0, 0); }},
    {"BASEINSTANCE_GE_ZERO BASEINSTANCE_NOT_SUPPORTED", [] { begin_with(); sg_draw_ex(0, 3, 2, 0, -1); }},
    {"BASEVERTEX_NOT_SUPPORTED BASEINSTANCE_NOT_SUPPORTED BASEVERTEX_VS_INDEXED BASEINSTANCE_VS_INSTANCED",
     [] { begin_with(); sg_draw_ex(0, 3, 1, 1, 1); }},
    {"BASEVERTEX_NOT_SUPPORTED", [] { bind_indices(index_buffer()); sg_draw_ex(0, 3, 1, -1, 0); }},
    {"BASEINSTANCE_NOT_SUPPORTED",
     [] {
         sg_vertex_layout_state layout = one_attribute();
         layout.buffers[0].step_func = SG_VERTEXSTEP_PER_INSTANCE;
         begin_with({.layout = layout});
         sg_apply_bindings({.vertex_buffers = {vertex_buffer()}});
         sg_draw_ex(0, 3, 1, 0, 1);
     }},
};

const RuleCase kDispatches[] = {
    {"COMPUTEPASS_EXPECTED", [] { begin_with(); sg_dispatch(1, 1, 1); }},
    {"NUMGROUPSX NUMGROUPSY NUMGROUPSZ", [] { begin_with({.compute = true}); sg_dispatch(-1, 65536, 65536); }},
    {"NUMGROUPSY", [] { begin_with({.compute = true}); sg_dispatch(65535, -1, 65535); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "ABND", kBindings},       {SG_BACKEND_DUMMY, "AU", kUniforms},
    {SG_BACKEND_DUMMY, "DRAW", kDraws},          {SG_BACKEND_DUMMY, "DRAW_EX", kExtendedDraws},
    {SG_BACKEND_DUMMY, "DISPATCH", kDispatches},
};

} // namespace

std::span<const RuleTable> draw_rules() {
    return kTables;
}

} // namespace core
