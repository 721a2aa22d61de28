// A Dear ImGui renderer back end. It depends only on gfx.h, so it works with any window library.
//
//     saker::ImGuiRenderer renderer;                 // after sg_setup and ImGui::CreateContext
//     renderer.new_frame();                          // before ImGui::NewFrame
//     renderer.render(ImGui::GetDrawData());         // after ImGui::Render, inside a pass
//
// The input back end for app.h is in imgui_app.hpp. Both headers need the directory of imgui.h on the include path.
#pragma once

#include "gfx.hpp"
#include "imgui/baked_atlas.hpp"
#include "imgui/dynamic_textures.hpp"
#include "imgui/pipelines.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

namespace saker {

// Describes the pass that ImGui is drawn in, which must have one colour attachment. A member that is zero takes its
// default from sg_environment.
struct ImGuiTarget {
    sg_pixel_format color_format{};
    sg_pixel_format depth_format{};
    int sample_count = 0;
    // Set this if the attachment holds linear values, so that ImGui's sRGB colours are converted. An sRGB format
    // implies it.
    bool linear = false;
};

// Returns the ImTextureID of a 2D texture view, for ImGui::Image and similar functions. The texture is displayed with
// its stored values, even if it has an sRGB format. The default sampler clamps to the edge, and filters linearly if the
// format allows it. The view and the sampler must stay alive until the frame has been rendered.
inline ImTextureID imgui_texture(sg_view view, sg_sampler sampler = {}) {
    return std::bit_cast<ImTextureID>(detail::imgui::Texture{view, sampler});
}

// Renders for the ImGui context that is current when this object is constructed. That context must outlive this object,
// but this object may outlive sg_shutdown, and works again after a new sg_setup. Failures are reported to gfx.h's
// logger, with labels that start with "imgui".
class ImGuiRenderer {
public:
    ImGuiRenderer() {
        io_.BackendRendererName = "saker";
        io_.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
        if (!detail::imgui::BakedAtlas::is_needed_for(*io_.Fonts)) {
            dynamic_textures_.emplace();
        }
    }

    ImGuiRenderer(const ImGuiRenderer&) = delete;
    ImGuiRenderer& operator=(const ImGuiRenderer&) = delete;

    ~ImGuiRenderer() {
        baked_atlas_.detach(*io_.Fonts);
        io_.BackendRendererName = nullptr;
        io_.BackendFlags &= ~ImGuiBackendFlags_RendererHasVtxOffset;
    }

    // Call this before ImGui::NewFrame. Before ImGui 1.92, it uploads the font atlas on the first call, and again
    // whenever the fonts change. Since 1.92, `render` uploads glyphs as they are first used.
    void new_frame() {
        if (dynamic_textures_) {
            dynamic_textures_->new_frame();
        } else {
            baked_atlas_.update(*io_.Fonts);
        }
    }

    // Draws into the current pass. It may be called any number of times per frame, and leaves the viewport and scissor
    // set to the full display size. A draw callback runs with its command's scissor applied. It may change any state,
    // but must not call this renderer.
    void render(const ImDrawData* data, const ImGuiTarget& target = {}) {
        if (!data) {
            return;
        }
        if (dynamic_textures_) {
            dynamic_textures_->update(*data);
        }
        if (!(data->DisplaySize.x > 0 && data->DisplaySize.y > 0)) {
            return;
        }
        if (resources_.setup_id != sgx_query_setup_id()) {
            resources_ = Resources();
        }
        detail::imgui::nearest_filter_requested = false;
        for (const ImDrawList* list : detail::imgui::draw_lists(*data)) {
            draw(*list, *data, target);
        }
        const ImVec2 size = size_in_pixels(*data);
        sg_apply_viewportf(0, 0, size.x, size.y, kOriginTopLeft);
        sg_apply_scissor_rectf(0, 0, size.x, size.y, kOriginTopLeft);
    }

private:
    static constexpr size_t kMinGeometryBufferSize = 256 * 1024;
    static constexpr bool kOriginTopLeft = true;

    static Sampler make_clamping_sampler(sg_filter filter) {
        sg_sampler_desc desc{};
        desc.min_filter = filter;
        desc.mag_filter = filter;
        desc.mipmap_filter = filter;
        desc.wrap_u = SG_WRAP_CLAMP_TO_EDGE;
        desc.wrap_v = SG_WRAP_CLAMP_TO_EDGE;
        desc.label = "imgui sampler";
        return make_sampler(desc);
    }

    // The objects that all frames share. They last until sg_shutdown.
    struct Resources {
        uint32_t setup_id = sgx_query_setup_id();
        Sampler linear = make_clamping_sampler(SG_FILTER_LINEAR);
        Sampler nearest = make_clamping_sampler(SG_FILTER_NEAREST);
        Buffer geometry;
        detail::imgui::Pipelines pipelines;
    };

    // Appends the list's vertices and indices to the geometry buffer, and returns their bindings. A full buffer is
    // replaced by a larger one; draws that were already recorded from the old buffer are unaffected.
    sg_bindings upload_geometry(const ImDrawList& list) {
        const sg_range vertices{list.VtxBuffer.Data, static_cast<size_t>(list.VtxBuffer.Size) * sizeof(ImDrawVert)};
        const sg_range indices{list.IdxBuffer.Data, static_cast<size_t>(list.IdxBuffer.Size) * sizeof(ImDrawIdx)};
        const size_t size = vertices.size + indices.size;
        Buffer& geometry = resources_.geometry;
        if (!geometry || sg_query_buffer_will_overflow(geometry, size)) {
            sg_buffer_desc desc{};
            desc.size = std::max(kMinGeometryBufferSize, std::bit_ceil(sg_query_buffer_size(geometry) + size));
            desc.usage.vertex_buffer = true;
            desc.usage.index_buffer = true;
            desc.usage.stream_update = true;
            desc.label = "imgui geometry";
            geometry = make_buffer(desc);
        }

        sg_bindings bindings{};
        bindings.vertex_buffers[0] = geometry;
        bindings.index_buffer = geometry;
        bindings.vertex_buffer_offsets[0] = sg_append_buffer(geometry, vertices);
        bindings.index_buffer_offset = sg_append_buffer(geometry, indices);
        return bindings;
    }

    static ImVec2 size_in_pixels(const ImDrawData& data) {
        return {std::round(data.DisplaySize.x * data.FramebufferScale.x),
                std::round(data.DisplaySize.y * data.FramebufferScale.y)};
    }

    // Converts a point to the nearest pixel corner. The result is clamped to the display, so that it always fits an
    // int.
    static ImVec2 to_pixel_corner(ImVec2 point, const ImDrawData& data) {
        const ImVec2 size = size_in_pixels(data);
        const float x = std::round((point.x - data.DisplayPos.x) * data.FramebufferScale.x);
        const float y = std::round((point.y - data.DisplayPos.y) * data.FramebufferScale.y);
        return {std::fmin(std::fmax(x, 0.0f), size.x), std::fmin(std::fmax(y, 0.0f), size.y)};
    }

    static void apply_clip(const ImVec4& clip, const ImDrawData& data) {
        const ImVec2 from = to_pixel_corner({clip.x, clip.y}, data);
        const ImVec2 to = to_pixel_corner({clip.z, clip.w}, data);
        sg_apply_scissor_rectf(from.x, from.y, std::fmax(to.x - from.x, 0.0f), std::fmax(to.y - from.y, 0.0f),
                               kOriginTopLeft);
    }

    // Applies all state for drawing with one texture. This includes the pipeline, because binding a texture that is
    // still loading makes gfx.h skip all draws until the next sg_apply_pipeline.
    void apply_state(ImTextureID id, sg_bindings bindings, const ImDrawData& data, const ImGuiTarget& target) {
        using namespace detail::imgui;
        const auto [view, sampler] = std::bit_cast<Texture>(id);
        const sg_pixel_format format = sg_query_image_pixelformat(sg_query_view_image(view));
        const bool filterable = format <= SG_PIXELFORMAT_NONE || sg_query_pixelformat(format).filter;
        const sg_sampler default_sampler =
            filterable && !nearest_filter_requested ? resources_.linear : resources_.nearest;
        bindings.views[VIEW_saker_imgui_picture] = view;
        bindings.samplers[SMP_saker_imgui_lookup] = sampler.id != SG_INVALID_ID ? sampler : default_sampler;

        const PipelineVariant& variant = resources_.pipelines.find({.color_format = target.color_format,
                                                                    .depth_format = target.depth_format,
                                                                    .sample_count = target.sample_count,
                                                                    .filterable_texture = filterable});
        saker_imgui_spaces_t spaces{};
        spaces.linear_texture = is_srgb(format);
        spaces.linear_target = target.linear || variant.srgb_target;
        const saker_imgui_placement_t placement{{data.DisplayPos.x, data.DisplayPos.y},
                                                {data.DisplaySize.x, data.DisplaySize.y}};
        const ImVec2 size = size_in_pixels(data);

        sg_apply_viewportf(0, 0, size.x, size.y, kOriginTopLeft);
        sg_apply_pipeline(variant.pipeline);
        sg_apply_bindings(bindings);
        sg_apply_uniforms(UB_saker_imgui_placement, placement);
        sg_apply_uniforms(UB_saker_imgui_spaces, spaces);
    }

    void draw(const ImDrawList& list, const ImDrawData& data, const ImGuiTarget& target) {
        const sg_bindings geometry = list.IdxBuffer.empty() ? sg_bindings{} : upload_geometry(list);
        ImTextureID texture{};
        bool applied = false; // whether the state for `texture` has been applied
        for (const ImDrawCmd& command : list.CmdBuffer) {
            apply_clip(command.ClipRect, data);
            if (command.UserCallback) {
                if (detail::imgui::is_reset_marker(command.UserCallback)) {
                    detail::imgui::nearest_filter_requested = false;
                } else {
                    command.UserCallback(&list, &command);
                }
                applied = false;
            } else if (command.ElemCount > 0) {
                if (!applied || texture != detail::imgui::texture_of(command)) {
                    texture = detail::imgui::texture_of(command);
                    applied = true;
                    apply_state(texture, geometry, data, target);
                }
                sg_draw_ex(static_cast<int>(command.IdxOffset), static_cast<int>(command.ElemCount), 1,
                           static_cast<int>(command.VtxOffset), 0);
            }
        }
    }

    ImGuiIO& io_ = ImGui::GetIO();
    [[maybe_unused]] detail::imgui::StandardCallbacks callbacks_;
    std::optional<detail::imgui::DynamicTextures> dynamic_textures_; // empty if the atlas is baked
    detail::imgui::BakedAtlas baked_atlas_;
    Resources resources_;
};

} // namespace saker
