// Cases for beginning a pass and for applying a pipeline in it.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

sg_view multisampled_view() {
    return color_view(color_image({.sample_count = 4}));
}

// Passes the view's image to a function such as sg_destroy_image, and then returns the view.
sg_view after_parent(void (*call)(sg_image), sg_view view) {
    call(sg_query_view_image(view));
    return view;
}

void begin_with_color(sg_view view) {
    begin_offscreen_pass({.colors = {view}});
}

void begin_with_resolve(sg_view view) {
    begin_offscreen_pass({.colors = {multisampled_view()}, .resolves = {view}});
}

void begin_with_depth(sg_view view) {
    begin_offscreen_pass({.colors = {color_view()}, .depth_stencil = view});
}

// clang-format off
constexpr sg_swapchain kFilledSwapchain = {
    .width = 1, .height = 1, .sample_count = 1,
    .color_format = SG_PIXELFORMAT_RGBA8, .depth_format = SG_PIXELFORMAT_DEPTH};

const RuleCase kPasses[] = {
    {"CANARY CANARY", [] { sg_begin_pass({._start_canary = 1, .compute = true, ._end_canary = 1}); }},
    {"COMPUTEPASS_EXPECT_NO_ATTACHMENTS",
     [] { sg_begin_pass({.compute = true, .attachments = {.depth_stencil = depth_view()}}); }},
    {"COLORATTACHMENTVIEWS_CONTINUOUS", [] { begin_offscreen_pass({.colors = {color_view(), {}, color_view()}}); }},
    {"RESOLVEATTACHMENTVIEW_NO_COLORATTACHMENTVIEW",
     [] { begin_offscreen_pass({.colors = {multisampled_view()}, .resolves = {{}, resolve_view()}}); }},
    {"RESOLVEATTACHMENTVIEW_NO_COLORATTACHMENTVIEW ATTACHMENTS_EXPECTED",
     [] { begin_offscreen_pass({.resolves = {resolve_view()}}); }},
};

const RuleCase kSwapchains[] = {
    {"WIDTH HEIGHT SAMPLECOUNT COLORFORMAT",
     [] { sg_begin_pass({.swapchain = {.sample_count = -1, .color_format = SG_PIXELFORMAT_NONE}}); }},
    {"WIDTH_NOTSET HEIGHT_NOTSET SAMPLECOUNT_NOTSET COLORFORMAT_NOTSET DEPTHFORMAT_NOTSET",
     [] { sg_begin_pass({.attachments = {.colors = {color_view()}}, .swapchain = kFilledSwapchain}); }},
    {"WIDTH_NOTSET", [] { sg_begin_pass({.compute = true, .swapchain = {.width = 1}}); }},
    {"HEIGHT_NOTSET", [] { sg_begin_pass({.swapchain = {.invalid = true, .height = 1}}); }},
};

const RuleCase kColors[] = {
    {"ALIVE", [] { begin_with_color(after(sg_destroy_view, color_view())); }},
    {"VALID", [] { begin_with_color(sg_alloc_view()); }},
    {"TYPE", [] { begin_with_color(texture_view()); }},
    {"TYPE IMAGE_ALIVE", [] { begin_with_color(after_parent(sg_destroy_image, texture_view())); }},
    {"TYPE IMAGE_VALID", [] { begin_with_color(texture_view(unsealed_image())); }},
    {"IMAGE_VALID", [] { begin_with_color(after_parent(sg_uninit_image, color_view())); }},
    // The image is initialised again under the same id, but the view belongs to its previous lifetime.
    {"IMAGE_ALIVE",
     [] {
         const sg_view view = after_parent(sg_uninit_image, color_view());
         sg_init_image(sg_query_view_image(view), sg_query_image_desc(color_image()));
         begin_with_color(view);
     }},
    {"SIZES SIZES SAMPLECOUNTS_EQUAL",
     [] {
         const sg_view other = color_view(color_image({.width = 4, .height = 4, .sample_count = 4}));
         begin_offscreen_pass({.colors = {color_view(), other}});
     }},
    {"SIZES SIZES",
     [] {
         const sg_view mip = sg_make_view({.color_attachment = {color_image({.num_mipmaps = 2}), 1}});
         begin_offscreen_pass({.colors = {color_view(), mip}});
     }},
    {"SAMPLECOUNT", [] { begin_offscreen_pass({.colors = {color_view()}, .resolves = {resolve_view()}}); }},
};

const RuleCase kResolves[] = {
    {"ALIVE", [] { begin_with_resolve(after(sg_destroy_view, resolve_view())); }},
    {"VALID", [] { begin_with_resolve(sg_alloc_view()); }},
    {"TYPE", [] { begin_with_resolve(color_view()); }},
    {"IMAGE_ALIVE", [] { begin_with_resolve(after_parent(sg_destroy_image, resolve_view())); }},
    {"IMAGE_VALID", [] { begin_with_resolve(after_parent(sg_uninit_image, resolve_view())); }},
    {"SIZES", [] { begin_with_resolve(resolve_view(resolve_image({.width = 4}))); }},
};

const RuleCase kDepths[] = {
    {"ALIVE", [] { begin_with_depth(after(sg_destroy_view, depth_view())); }},
    {"VALID", [] { begin_with_depth(sg_alloc_view()); }},
    {"TYPE", [] { begin_with_depth(color_view()); }},
    {"IMAGE_ALIVE", [] { begin_with_depth(after_parent(sg_destroy_image, depth_view())); }},
    {"IMAGE_VALID", [] { begin_with_depth(after_parent(sg_uninit_image, depth_view())); }},
    {"SIZES SAMPLECOUNT", [] { begin_with_depth(depth_view(depth_image({.height = 4, .sample_count = 4}))); }},
};

void apply_to_swapchain(sg_pipeline pip) {
    begin_swapchain_pass();
    sg_apply_pipeline(pip);
}

sg_pipeline after_shader(void (*call)(sg_shader)) {
    const sg_shader parent = shader();
    const sg_pipeline pip = pipeline({.shader = parent});
    call(parent);
    return pip;
}

// Begins a pass that suits a default pipeline.
sg_attachments begin_color_and_depth() {
    const sg_attachments attachments = {.colors = {color_view()}, .depth_stencil = depth_view()};
    begin_offscreen_pass(attachments);
    return attachments;
}

const RuleCase kPipelines[] = {
    {"PIPELINE_VALID_ID PIPELINE_EXISTS", [] { apply_to_swapchain({}); }},
    {"PIPELINE_EXISTS", [] { apply_to_swapchain(after(sg_destroy_pipeline, pipeline())); }},
    {"PIPELINE_VALID PIPELINE_SHADER_ALIVE", [] { apply_to_swapchain(sg_alloc_pipeline()); }},
    {"PIPELINE_SHADER_ALIVE", [] { apply_to_swapchain(after_shader(sg_destroy_shader)); }},
    {"PIPELINE_SHADER_VALID", [] { apply_to_swapchain(after_shader(sg_uninit_shader)); }},
    {"COMPUTEPASS_EXPECTED", [] { apply_to_swapchain(pipeline({.compute = true})); }},
    {"RENDERPASS_EXPECTED", [] { begin_compute_pass(); sg_apply_pipeline(pipeline()); }},
    {"SWAPCHAIN_COLOR_COUNT SWAPCHAIN_COLOR_FORMAT SWAPCHAIN_DEPTH_FORMAT SWAPCHAIN_SAMPLE_COUNT",
     [] {
         apply_to_swapchain(pipeline(
             {.depth = {SG_PIXELFORMAT_DEPTH}, .color_count = 2, .colors = {{SG_PIXELFORMAT_R8}}, .sample_count = 4}));
     }},
    {"ATTACHMENTS_ALIVE", [] { sg_destroy_view(begin_color_and_depth().colors[0]); sg_apply_pipeline(pipeline()); }},
    {"ATTACHMENTS_ALIVE",
     [] { after_parent(sg_destroy_image, begin_color_and_depth().depth_stencil); sg_apply_pipeline(pipeline()); }},
    {"COLORATTACHMENTS_COUNT", [] { begin_color_and_depth(); sg_apply_pipeline(pipeline({.color_count = 2})); }},
    {"COLORATTACHMENTS_VIEW_VALID",
     [] { sg_uninit_view(begin_color_and_depth().colors[0]); sg_apply_pipeline(pipeline()); }},
    {"COLORATTACHMENTS_IMAGE_VALID",
     [] { after_parent(sg_uninit_image, begin_color_and_depth().colors[0]); sg_apply_pipeline(pipeline()); }},
    {"DEPTHSTENCILATTACHMENT_VIEW_VALID",
     [] { sg_uninit_view(begin_color_and_depth().depth_stencil); sg_apply_pipeline(pipeline()); }},
    {"DEPTHSTENCILATTACHMENT_IMAGE_VALID",
     [] { after_parent(sg_uninit_image, begin_color_and_depth().depth_stencil); sg_apply_pipeline(pipeline()); }},
    {"COLORATTACHMENTS_FORMAT ATTACHMENT_SAMPLE_COUNT DEPTHSTENCILATTACHMENT_FORMAT ATTACHMENT_SAMPLE_COUNT",
     [] {
         begin_color_and_depth();
         sg_apply_pipeline(
             pipeline({.depth = {SG_PIXELFORMAT_DEPTH}, .colors = {{SG_PIXELFORMAT_R8}}, .sample_count = 4}));
     }},
    {"DEPTHSTENCILATTACHMENT_FORMAT", [] { begin_with_color(color_view()); sg_apply_pipeline(pipeline()); }},
};

const RuleCase kViewports[] = {
    {"RENDERPASS_EXPECTED", [] { begin_compute_pass(); sg_apply_viewport(0, 0, 1, 1, /*origin_top_left=*/true); }},
};

const RuleCase kScissors[] = {
    {"RENDERPASS_EXPECTED", [] { begin_compute_pass(); sg_apply_scissor_rectf(0, 0, 1, 1, /*origin_top_left=*/true); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "BEGINPASS", kPasses},
    {SG_BACKEND_DUMMY, "BEGINPASS_SWAPCHAIN_EXPECT", kSwapchains},
    {SG_BACKEND_DUMMY, "BEGINPASS_COLORATTACHMENTVIEW", kColors},
    {SG_BACKEND_DUMMY, "BEGINPASS_RESOLVEATTACHMENTVIEW", kResolves},
    {SG_BACKEND_DUMMY, "BEGINPASS_DEPTHSTENCILATTACHMENTVIEW", kDepths},
    {SG_BACKEND_DUMMY, "APIP", kPipelines},
    {SG_BACKEND_DUMMY, "AVP", kViewports},
    {SG_BACKEND_DUMMY, "ASR", kScissors},
};

} // namespace

std::span<const RuleTable> pass_rules() {
    return kTables;
}

} // namespace core
