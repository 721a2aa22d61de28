#include "model.h"

#include "fault.h"
#include "transforms.h"

#include <algorithm>
#include <cstddef>

namespace viewer {
namespace {

// As MapKind orders them.
constexpr int kViewSlots[] = {VIEW_base_color_map, VIEW_metallic_roughness_map, VIEW_normal_map, VIEW_occlusion_map,
                              VIEW_emissive_map};
constexpr int kSamplerSlots[] = {SMP_base_color_sampler, SMP_metallic_roughness_sampler, SMP_normal_sampler,
                                 SMP_occlusion_sampler, SMP_emissive_sampler};

saker::Buffer make_buffer(sg_buffer_usage usage, sg_range data) {
    saker::Buffer buffer = saker::make_buffer({.usage = usage, .data = data, .label = "model"});
    if (sg_query_buffer_state(buffer) != SG_RESOURCESTATE_VALID) {
        fail("the GPU has no room for its meshes");
    }
    return buffer;
}

// Returns where each geometry's indices start.
std::vector<int> upload_geometries(const Scene& scene, Model& model) {
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;
    std::vector<int> first_indices;
    for (const Geometry& geometry : scene.geometries) {
        first_indices.push_back(static_cast<int>(indices.size()));
        const auto base = static_cast<uint32_t>(vertices.size());
        for (const uint32_t index : geometry.indices) {
            indices.push_back(base + index);
        }
        vertices.insert(vertices.end(), geometry.vertices.begin(), geometry.vertices.end());
    }
    model.vertices = make_buffer({.vertex_buffer = true}, saker::range(vertices));
    model.indices = make_buffer({.index_buffer = true}, saker::range(indices));
    return first_indices;
}

// The last is a stand-in for absent maps: a slot needs a texture, even if the shader does not read it.
void upload_textures(const Scene& scene, Model& model) {
    if (scene.bitmaps.size() >= kMaxTextures) {
        fail("it has ", kMaxTextures, " textures or more");
    }
    for (const Bitmap& bitmap : scene.bitmaps) {
        model.textures.push_back(make_texture(bitmap));
    }
    model.textures.push_back(make_texture({.width = 1, .height = 1, .rgba = {0, 0, 0, 0}}));
}

void add_surface(const Material& material, Model& model) {
    Surface surface{.bindings = {.vertex_buffers = {model.vertices}, .index_buffer = model.indices},
                    .uniforms = {.base_color_factor = material.base_color,
                                 .emissive_factor = material.emissive,
                                 .metallic_factor = material.metallic,
                                 .roughness_factor = material.roughness,
                                 .normal_scale = material.normal_scale,
                                 .occlusion_strength = material.occlusion_strength,
                                 .alpha_cutoff = material.alpha_cutoff,
                                 .alpha_mode = static_cast<int>(material.alpha_mode),
                                 .unlit = material.unlit}};
    for (int kind = 0; kind < kMapCount; kind++) {
        const Map& map = material.maps[kind];
        saker::Sampler& sampler = model.samplers[map.sampling];
        if (!sampler) {
            sampler = make_sampler(map.sampling);
        }
        const bool present = map.bitmap >= 0;
        surface.bindings.views[kViewSlots[kind]] = (present ? model.textures[map.bitmap] : model.textures.back()).view;
        surface.bindings.samplers[kSamplerSlots[kind]] = sampler;
        surface.uniforms.to_u[kind] = glm::vec4(map.to_u, map.uv_set);
        surface.uniforms.to_v[kind] = glm::vec4(map.to_v, present);
    }
    model.surfaces.push_back(surface);
}

void add_draw(const Scene& scene, const Instance& instance, int first_index, Model& model) {
    const Geometry& geometry = scene.geometries[instance.geometry];
    const Material& material = scene.materials[geometry.material];
    const Draw draw{.style = {.type = geometry.type,
                              .double_sided = material.double_sided,
                              .mirrored = mirrors(instance.transform),
                              .blended = material.alpha_mode == AlphaMode::kBlend},
                    .surface = geometry.material,
                    .first_index = first_index,
                    .index_count = static_cast<int>(geometry.indices.size()),
                    .placement = {.to_world = instance.transform,
                                  .normal_to_world = glm::mat3x4(normal_transform(instance.transform)),
                                  .handedness = mirrors(instance.transform) ? -1.0f : 1.0f,
                                  .has_faces = geometry.type == SG_PRIMITIVETYPE_TRIANGLES}};
    (draw.style.blended ? model.blended : model.opaque).push_back(draw);
}

} // namespace

Model make_model(const Scene& scene) {
    Model model{.floor_height = scene.floor_height};
    const std::vector<int> first_indices = upload_geometries(scene, model);
    upload_textures(scene, model);
    for (const Material& material : scene.materials) {
        add_surface(material, model);
    }
    for (const Instance& instance : scene.instances) {
        add_draw(scene, instance, first_indices[instance.geometry], model);
    }
    std::sort(model.opaque.begin(), model.opaque.end(), [](const Draw& a, const Draw& b) {
        return a.style != b.style ? a.style < b.style : a.surface < b.surface;
    });
    return model;
}

sg_pipeline_desc model_pipeline_desc(sg_shader shader) {
    sg_pipeline_desc desc{.shader = shader,
                          .layout = {.buffers = {{.stride = sizeof(Vertex)}}},
                          .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL, .write_enabled = true},
                          .index_type = SG_INDEXTYPE_UINT32};
    sg_vertex_attr_state* attributes = desc.layout.attrs;
    attributes[ATTR_surface_position] = {.offset = offsetof(Vertex, position), .format = SG_VERTEXFORMAT_FLOAT3};
    attributes[ATTR_surface_normal] = {.offset = offsetof(Vertex, normal), .format = SG_VERTEXFORMAT_FLOAT3};
    attributes[ATTR_surface_tangent] = {.offset = offsetof(Vertex, tangent), .format = SG_VERTEXFORMAT_FLOAT4};
    attributes[ATTR_surface_uvs] = {.offset = offsetof(Vertex, uv), .format = SG_VERTEXFORMAT_FLOAT4};
    attributes[ATTR_surface_color] = {.offset = offsetof(Vertex, color), .format = SG_VERTEXFORMAT_FLOAT4};
    return desc;
}

} // namespace viewer
