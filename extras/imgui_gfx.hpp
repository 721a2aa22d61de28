// A Dear ImGui renderer. It needs gfx.h only, so it serves any window library.
//
//     saker::ImGuiRenderer renderer;                 // after sg_setup and ImGui::CreateContext
//     renderer.new_frame();                          // before ImGui::NewFrame
//     renderer.render(ImGui::GetDrawData());         // after ImGui::Render, inside a pass
//
// imgui_app.hpp has the input from app.h. Both need the folder of imgui.h on the include path.
#pragma once

#include "gfx.hpp"
#include "imgui/pipelines.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace saker {

// The pass that ImGui is drawn in, which has one colour attachment. Zero means the default of sg_environment.
struct ImGuiTarget {
    sg_pixel_format color_format{};
    sg_pixel_format depth_format{};
    int sample_count = 0;
    bool linear = false; // It holds linear light, to which ImGui's colours are converted. An sRGB format implies this.
};

// Names a 2D texture view for ImGui::Image and the like. The texture is shown as it is stored, also in an sRGB format.
// The default sampler clamps, and filters if the format allows it. Both must live until the frame has been rendered.
inline ImTextureID imgui_texture(sg_view view, sg_sampler sampler = {}) {
    return std::bit_cast<ImTextureID>(detail::imgui::Texture{view, sampler});
}

// Draws for the ImGui context that was current at its construction, and which must outlive it. It may itself outlive
// sg_shutdown. Failures go to gfx.h's logger, with labels that start with "imgui".
class ImGuiRenderer {
public:
    ImGuiRenderer() {
        io_.BackendRendererName = "saker";
        io_.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    }

    ImGuiRenderer(const ImGuiRenderer&) = delete;
    ImGuiRenderer& operator=(const ImGuiRenderer&) = delete;

    ~ImGuiRenderer() {
        if (font_view_ && detail::imgui::texture_of(*io_.Fonts) == imgui_texture(font_view_)) {
            io_.Fonts->SetTexID(ImTextureID{});
        }
        io_.BackendRendererName = nullptr;
        io_.BackendFlags &= ~ImGuiBackendFlags_RendererHasVtxOffset;
    }

    // Call before ImGui::NewFrame. It uploads the font atlas at first, and again whenever its fonts have changed.
    void new_frame() {
        if (!io_.Fonts->IsBuilt() || detail::imgui::texture_of(*io_.Fonts) == ImTextureID{}) {
            upload_fonts();
        }
    }

    // Draws into the open pass, any number of times a frame. The viewport and the scissor are left on the display's
    // size. A draw callback finds its command's scissor, and may change any state; it must not call this renderer.
    void render(const ImDrawData* data, const ImGuiTarget& target = {}) {
        if (!data || !(data->DisplaySize.x > 0 && data->DisplaySize.y > 0)) {
            return;
        }
        for (int i = 0; i < data->CmdListsCount; i++) {
            draw(*data->CmdLists[i], *data, target);
        }
        const ImVec2 size = size_in_pixels(*data);
        sg_apply_viewportf(0, 0, size.x, size.y, true);
        sg_apply_scissor_rectf(0, 0, size.x, size.y, true);
    }

private:
    static constexpr size_t kLeastGeometrySize = 256 * 1024;

    static Sampler make_clamping_sampler(sg_filter filter) {
        sg_sampler_desc desc{};
        desc.min_filter = desc.mag_filter = desc.mipmap_filter = filter;
        desc.wrap_u = desc.wrap_v = SG_WRAP_CLAMP_TO_EDGE;
        desc.label = "imgui sampler";
        return make_sampler(desc);
    }

    void upload_fonts() {
        sg_image_desc image{};
        unsigned char* pixels = nullptr;
        int pixel_size = 0;
        io_.Fonts->GetTexDataAsRGBA32(&pixels, &image.width, &image.height, &pixel_size);
        image.pixel_format = SG_PIXELFORMAT_RGBA8;
        image.data.mip_levels[0] = {pixels,
                                    static_cast<size_t>(image.width) * static_cast<size_t>(image.height * pixel_size)};
        image.label = "imgui fonts";
        font_image_ = make_image(image);

        sg_view_desc view{};
        view.texture.image = font_image_;
        view.label = image.label;
        font_view_ = make_view(view);
        io_.Fonts->SetTexID(imgui_texture(font_view_));
    }

    // Appends the list's vertices and indices to one buffer. A full one is replaced; draws issued from it still happen.
    sg_bindings upload_geometry(const ImDrawList& list) {
        const sg_range vertices{list.VtxBuffer.Data, static_cast<size_t>(list.VtxBuffer.Size) * sizeof(ImDrawVert)};
        const sg_range indices{list.IdxBuffer.Data, static_cast<size_t>(list.IdxBuffer.Size) * sizeof(ImDrawIdx)};
        const size_t size = vertices.size + indices.size;
        if (!geometry_ || sg_query_buffer_will_overflow(geometry_, size)) {
            sg_buffer_desc desc{};
            desc.size = std::max(kLeastGeometrySize, std::bit_ceil(sg_query_buffer_size(geometry_) + size));
            desc.usage.vertex_buffer = desc.usage.index_buffer = desc.usage.stream_update = true;
            desc.label = "imgui geometry";
            geometry_ = make_buffer(desc);
        }

        sg_bindings bindings{};
        bindings.vertex_buffers[0] = bindings.index_buffer = geometry_;
        bindings.vertex_buffer_offsets[0] = sg_append_buffer(geometry_, vertices);
        bindings.index_buffer_offset = sg_append_buffer(geometry_, indices);
        return bindings;
    }

    static ImVec2 size_in_pixels(const ImDrawData& data) {
        return {std::round(data.DisplaySize.x * data.FramebufferScale.x),
                std::round(data.DisplaySize.y * data.FramebufferScale.y)};
    }

    // The pixel corner nearest to a point. It is on the display, so that it fits an int however far off the point is.
    static ImVec2 corner_near(ImVec2 point, const ImDrawData& data) {
        const ImVec2 size = size_in_pixels(data);
        const float x = std::round((point.x - data.DisplayPos.x) * data.FramebufferScale.x);
        const float y = std::round((point.y - data.DisplayPos.y) * data.FramebufferScale.y);
        return {std::fmin(std::fmax(x, 0.0f), size.x), std::fmin(std::fmax(y, 0.0f), size.y)};
    }

    static void apply_clip(const ImVec4& clip, const ImDrawData& data) {
        const ImVec2 from = corner_near({clip.x, clip.y}, data);
        const ImVec2 to = corner_near({clip.z, clip.w}, data);
        sg_apply_scissor_rectf(from.x, from.y, std::fmax(to.x - from.x, 0.0f), std::fmax(to.y - from.y, 0.0f), true);
    }

    // Applies the pipeline too, since a texture that is still loading stops all draws until the next one.
    void apply_state(ImTextureID id, sg_bindings bindings, const ImDrawData& data, const ImGuiTarget& target) {
        using namespace detail::imgui;
        const auto [view, sampler] = std::bit_cast<Texture>(id);
        const sg_pixel_format format = sg_query_image_pixelformat(sg_query_view_image(view));
        const bool filterable = format <= SG_PIXELFORMAT_NONE || sg_query_pixelformat(format).filter;
        const sg_sampler default_sampler = filterable ? linear_ : nearest_;
        bindings.views[VIEW_saker_imgui_picture] = view;
        bindings.samplers[SMP_saker_imgui_lookup] = sampler.id != SG_INVALID_ID ? sampler : default_sampler;

        const Variant& variant =
            pipelines_.find({target.color_format, target.depth_format, target.sample_count, filterable});
        saker_imgui_spaces_t spaces{};
        spaces.linear_texture = is_srgb(format);
        spaces.linear_target = target.linear || variant.srgb_target;
        const saker_imgui_placement_t placement{{data.DisplayPos.x, data.DisplayPos.y},
                                                {data.DisplaySize.x, data.DisplaySize.y}};
        const ImVec2 size = size_in_pixels(data);

        sg_apply_viewportf(0, 0, size.x, size.y, true);
        sg_apply_pipeline(variant.pipeline);
        sg_apply_bindings(bindings);
        sg_apply_uniforms(UB_saker_imgui_placement, placement);
        sg_apply_uniforms(UB_saker_imgui_spaces, spaces);
    }

    void draw(const ImDrawList& list, const ImDrawData& data, const ImGuiTarget& target) {
        const sg_bindings geometry = list.IdxBuffer.empty() ? sg_bindings{} : upload_geometry(list);
        ImTextureID texture{};
        bool applied = false; // the state for that texture
        for (const ImDrawCmd& command : list.CmdBuffer) {
            apply_clip(command.ClipRect, data);
            if (command.UserCallback) {
                if (command.UserCallback != ImDrawCallback_ResetRenderState) {
                    command.UserCallback(&list, &command);
                }
                applied = false;
            } else if (command.ElemCount > 0) {
                if (!applied || texture != command.GetTexID()) {
                    texture = command.GetTexID();
                    applied = true;
                    apply_state(texture, geometry, data, target);
                }
                sg_draw_ex(static_cast<int>(command.IdxOffset), static_cast<int>(command.ElemCount), 1,
                           static_cast<int>(command.VtxOffset), 0);
            }
        }
    }

    ImGuiIO& io_ = ImGui::GetIO();
    Sampler linear_ = make_clamping_sampler(SG_FILTER_LINEAR);
    Sampler nearest_ = make_clamping_sampler(SG_FILTER_NEAREST);
    Image font_image_;
    View font_view_;
    Buffer geometry_;
    detail::imgui::Pipelines pipelines_;
};

} // namespace saker
