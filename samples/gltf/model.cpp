#include "model.h"

#include "fault.h"
#include "transforms.h"

#include <algorithm>

namespace viewer {
namespace {

// What the vertex stage reads for each instance.
struct Placement {
    glm::mat4 to_world;
    glm::mat3 normal_to_world;
    float handedness;
    int has_faces;
};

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
    Surface surface{.bindings = {.vertex_buffers = {model.vertices, model.placements}, .index_buffer = model.indices},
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

// Opaque instances of one geometry become one draw.
void add_draws(const Scene& scene, const std::vector<int>& first_indices, Model& model) {
    struct Entry {
        Style style;
        size_t material, geometry, instance;
        auto operator<=>(const Entry&) const = default;
    };
    std::vector<Entry> entries;
    for (const Instance& instance : scene.instances) {
        const Geometry& geometry = scene.geometries[instance.geometry];
        const Material& material = scene.materials[geometry.material];
        const Style style{.type = geometry.type,
                          .double_sided = material.double_sided,
                          .mirrored = mirrors(instance.transform),
                          .blended = material.alpha_mode == AlphaMode::kBlend};
        entries.push_back({style, geometry.material, instance.geometry, entries.size()});
    }
    std::sort(entries.begin(), entries.end());

    std::vector<Placement> placements;
    for (const auto& [style, material, geometry, instance] : entries) {
        const glm::dmat4& transform = scene.instances[instance].transform;
        std::vector<Draw>& draws = style.blended ? model.blended : model.opaque;
        if (style.blended || draws.empty() || draws.back().style != style ||
            draws.back().first_index != first_indices[geometry]) {
            draws.push_back({.style = style,
                             .surface = material,
                             .first_index = first_indices[geometry],
                             .index_count = static_cast<int>(scene.geometries[geometry].indices.size()),
                             .first_instance = static_cast<int>(placements.size()),
                             .centre = transform[3]});
        }
        draws.back().instance_count++;
        placements.push_back({.to_world = transform,
                              .normal_to_world = normal_transform(transform),
                              .handedness = style.mirrored ? -1.0f : 1.0f,
                              .has_faces = style.type == SG_PRIMITIVETYPE_TRIANGLES});
    }
    model.placements = make_buffer({.vertex_buffer = true}, saker::range(placements));
}

} // namespace

Model make_model(const Scene& scene) {
    Model model{.floor_height = scene.floor_height};
    add_draws(scene, upload_geometries(scene, model), model);
    upload_textures(scene, model);
    for (const Material& material : scene.materials) {
        add_surface(material, model);
    }
    return model;
}

void submit(const Draw& draw) {
    sg_draw_ex(draw.first_index, draw.index_count, draw.instance_count, 0, draw.first_instance);
}

// Attributes are packed in the order of the shader's inputs, which is that of the members of Vertex and Placement.
sg_pipeline_desc model_pipeline_desc(sg_shader shader) {
    constexpr sg_vertex_format kVec3 = SG_VERTEXFORMAT_FLOAT3;
    constexpr sg_vertex_format kVec4 = SG_VERTEXFORMAT_FLOAT4;
    sg_pipeline_desc desc{.shader = shader,
                          .layout = {.buffers = {{}, {.step_func = SG_VERTEXSTEP_PER_INSTANCE}}},
                          .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL, .write_enabled = true},
                          .index_type = SG_INDEXTYPE_UINT32};
    sg_vertex_attr_state* next = desc.layout.attrs;
    for (const sg_vertex_format format : {kVec3, kVec3, kVec4, kVec4, kVec4}) {
        *next++ = {.buffer_index = 0, .format = format};
    }
    for (const sg_vertex_format format :
         {kVec4, kVec4, kVec4, kVec4, kVec3, kVec3, kVec3, SG_VERTEXFORMAT_FLOAT, SG_VERTEXFORMAT_INT}) {
        *next++ = {.buffer_index = 1, .format = format};
    }
    return desc;
}

} // namespace viewer
