// The renderer's cache of shaders and pipelines, which are created on first use. This header is private.
#pragma once

#include "../gfx.hpp"
#include "version.hpp"

// shader.inc includes these headers. Include them first, so that their declarations stay outside the namespace.
#include <stddef.h>
#include <stdint.h>

#include <vector>

namespace saker::detail::imgui {

#include "shader.inc"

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

// Everything that distinguishes one pipeline from another.
struct PipelineKey {
    sg_pixel_format color_format;
    sg_pixel_format depth_format;
    int sample_count;
    bool filterable_texture;

    bool operator==(const PipelineKey&) const = default;
};

struct PipelineVariant {
    PipelineKey key;
    Shader shader;
    Pipeline pipeline;
    bool srgb_target;
};

class Pipelines {
public:
    // Returns the pipeline for `key`, creating it if necessary. The reference is valid until the next call. A pipeline
    // that failed is cached too, so that creation is not retried in every frame.
    const PipelineVariant& find(const PipelineKey& key) {
        for (const PipelineVariant& variant : variants_) {
            if (variant.key == key) {
                return variant;
            }
        }
        Shader shader = make_shader(shader_desc(key));
        const sg_pipeline_desc desc = sg_query_pipeline_defaults(pipeline_desc(key, shader));
        variants_.push_back({.key = key,
                             .shader = std::move(shader),
                             .pipeline = make_pipeline(desc),
                             .srgb_target = is_srgb(desc.colors[0].pixel_format)});
        return variants_.back();
    }

private:
    // The Vulkan desc is always used, because the dummy back end accepts it too.
    static sg_shader_desc shader_desc(const PipelineKey& key) {
        sg_shader_desc desc = *saker_imgui_triangles_shader_desc(SG_BACKEND_VULKAN);
        if (!key.filterable_texture) {
            desc.views[VIEW_saker_imgui_picture].texture.sample_type = SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
            desc.samplers[SMP_saker_imgui_lookup].sampler_type = SG_SAMPLERTYPE_NONFILTERING;
        }
        desc.label = "imgui shader";
        return desc;
    }

    static sg_pipeline_desc pipeline_desc(const PipelineKey& key, sg_shader shader) {
        sg_pipeline_desc desc{};
        desc.shader = shader;
        desc.index_type = sizeof(ImDrawIdx) == sizeof(uint16_t) ? SG_INDEXTYPE_UINT16 : SG_INDEXTYPE_UINT32;
        desc.depth.pixel_format = key.depth_format;
        desc.colors[0].pixel_format = key.color_format;
        desc.sample_count = key.sample_count;
        desc.label = "imgui pipeline";

        desc.layout.buffers[0].stride = sizeof(ImDrawVert);
        sg_vertex_attr_state* attrs = desc.layout.attrs;
        attrs[ATTR_saker_imgui_triangles_position] = {
            .buffer_index = 0, .offset = offsetof(ImDrawVert, pos), .format = SG_VERTEXFORMAT_FLOAT2};
        attrs[ATTR_saker_imgui_triangles_texture_position] = {
            .buffer_index = 0, .offset = offsetof(ImDrawVert, uv), .format = SG_VERTEXFORMAT_FLOAT2};
        attrs[ATTR_saker_imgui_triangles_color] = {
            .buffer_index = 0, .offset = offsetof(ImDrawVert, col), .format = SG_VERTEXFORMAT_UBYTE4N};

        // With these factors, an opaque target stays opaque, and a transparent target receives premultiplied alpha.
        sg_blend_state& blend = desc.colors[0].blend;
        blend.enabled = true;
        blend.src_factor_rgb = SG_BLENDFACTOR_SRC_ALPHA;
        blend.src_factor_alpha = SG_BLENDFACTOR_ONE;
        blend.dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
        blend.dst_factor_alpha = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
        return desc;
    }

    std::vector<PipelineVariant> variants_;
};

} // namespace saker::detail::imgui
