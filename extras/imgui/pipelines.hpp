// The renderer's shader and its pipelines, each made when it is first needed. Nothing in here is public.
#pragma once

#include "../gfx.hpp"
#include "version.hpp"

// shader.inc includes these, and they must not land in the namespace.
#include <stddef.h>
#include <stdint.h>

#include <vector>

namespace saker::detail::imgui {

#include "shader.inc"

// The bits of an ImTextureID, be that a pointer or a number.
struct Texture {
    sg_view view;
    sg_sampler sampler;
};
static_assert(sizeof(Texture) == sizeof(ImTextureID), "ImTextureID must have 64 bits");

constexpr bool is_srgb(sg_pixel_format format) {
    switch (format) {
        case SG_PIXELFORMAT_SRGB8A8:
        case SG_PIXELFORMAT_SBGR8A8:
        case SG_PIXELFORMAT_BC3_SRGBA:
        case SG_PIXELFORMAT_BC7_SRGBA:
        case SG_PIXELFORMAT_ETC2_SRGB8:
        case SG_PIXELFORMAT_ETC2_SRGB8A8:
        case SG_PIXELFORMAT_ASTC_4x4_SRGBA: return true;
        default: return false;
    }
}

// All that a pipeline depends on.
struct Purpose {
    sg_pixel_format color_format;
    sg_pixel_format depth_format;
    int sample_count;
    bool filterable_texture;

    bool operator==(const Purpose&) const = default;
};

struct Variant {
    Purpose purpose;
    Shader shader;
    Pipeline pipeline;
    bool srgb_target;
};

class Pipelines {
public:
    // Good until the next call. A failure is kept too, so that it is not tried in every frame.
    const Variant& find(const Purpose& purpose) {
        for (const Variant& variant : variants_) {
            if (variant.purpose == purpose) {
                return variant;
            }
        }
        Shader shader = make_shader(shader_desc(purpose));
        const sg_pipeline_desc desc = sg_query_pipeline_defaults(pipeline_desc(purpose, shader));
        variants_.push_back({purpose, std::move(shader), make_pipeline(desc), is_srgb(desc.colors[0].pixel_format)});
        return variants_.back();
    }

private:
    // The dummy back end takes Vulkan's desc too.
    static sg_shader_desc shader_desc(const Purpose& purpose) {
        sg_shader_desc desc = *saker_imgui_triangles_shader_desc(SG_BACKEND_VULKAN);
        if (!purpose.filterable_texture) {
            desc.views[VIEW_saker_imgui_picture].texture.sample_type = SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
            desc.samplers[SMP_saker_imgui_lookup].sampler_type = SG_SAMPLERTYPE_NONFILTERING;
        }
        desc.label = "imgui shader";
        return desc;
    }

    static sg_pipeline_desc pipeline_desc(const Purpose& purpose, sg_shader shader) {
        sg_pipeline_desc desc{};
        desc.shader = shader;
        desc.index_type = sizeof(ImDrawIdx) == sizeof(uint16_t) ? SG_INDEXTYPE_UINT16 : SG_INDEXTYPE_UINT32;
        desc.depth.pixel_format = purpose.depth_format;
        desc.colors[0].pixel_format = purpose.color_format;
        desc.sample_count = purpose.sample_count;
        desc.label = "imgui pipeline";

        desc.layout.buffers[0].stride = sizeof(ImDrawVert);
        sg_vertex_attr_state* attrs = desc.layout.attrs;
        attrs[ATTR_saker_imgui_triangles_position] = {0, offsetof(ImDrawVert, pos), SG_VERTEXFORMAT_FLOAT2};
        attrs[ATTR_saker_imgui_triangles_texture_position] = {0, offsetof(ImDrawVert, uv), SG_VERTEXFORMAT_FLOAT2};
        attrs[ATTR_saker_imgui_triangles_color] = {0, offsetof(ImDrawVert, col), SG_VERTEXFORMAT_UBYTE4N};

        // An opaque target stays opaque, and a clear one ends up with premultiplied alpha.
        sg_blend_state& blend = desc.colors[0].blend;
        blend.enabled = true;
        blend.src_factor_rgb = SG_BLENDFACTOR_SRC_ALPHA;
        blend.src_factor_alpha = SG_BLENDFACTOR_ONE;
        blend.dst_factor_rgb = blend.dst_factor_alpha = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
        return desc;
    }

    std::vector<Variant> variants_;
};

} // namespace saker::detail::imgui
