// A scene in memory, with nothing of glTF's encodings or of the GPU in it. Every index in it is in range, and every
// number is finite.
#pragma once

#include "gfx.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>

#include <array>
#include <compare>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace viewer {

constexpr int kUvSets = 2;

struct Vertex {
    glm::vec3 position{0};
    glm::vec3 normal{0};  // zero: the triangle's own
    glm::vec4 tangent{0}; // zero: follows from the texture coordinates
    glm::vec2 uv[kUvSets]{};
    glm::vec4 color{1};
};

struct Bitmap {
    int width = 0;
    int height = 0;
    bool srgb = false;
    std::vector<uint8_t> rgba; // top row first
};

struct Sampling {
    sg_filter min_filter = SG_FILTER_LINEAR;
    sg_filter mag_filter = SG_FILTER_LINEAR;
    sg_filter mipmap_filter = SG_FILTER_LINEAR;
    bool mipmaps = true;
    sg_wrap wrap_u = SG_WRAP_REPEAT;
    sg_wrap wrap_v = SG_WRAP_REPEAT;

    auto operator<=>(const Sampling&) const = default;
};

// One texture of a material.
struct Map {
    int bitmap = -1; // -1: none
    Sampling sampling{};
    int uv_set = 0;
    glm::vec3 to_u{1, 0, 0}; // the rows of a transform of (u, v, 1)
    glm::vec3 to_v{0, 1, 0};
};

enum MapKind { kBaseColorMap, kMetallicRoughnessMap, kNormalMap, kOcclusionMap, kEmissiveMap, kMapCount };

enum class AlphaMode { kOpaque, kMask, kBlend };

// Meanings and defaults are glTF's. Colours are linear.
struct Material {
    glm::vec4 base_color{1};
    float metallic = 1;
    float roughness = 1;
    glm::vec3 emissive{0};
    float normal_scale = 1;
    float occlusion_strength = 1;
    AlphaMode alpha_mode = AlphaMode::kOpaque;
    float alpha_cutoff = 0.5f;
    bool double_sided = false;
    bool unlit = false;
    std::array<Map, kMapCount> maps{};
};

struct Geometry {
    sg_primitive_type type = SG_PRIMITIVETYPE_TRIANGLES; // or points or lines; never strips
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices; // not empty
    size_t material = 0;
};

struct Instance {
    size_t geometry = 0;
    glm::dmat4 transform{1};
};

struct Scene {
    std::vector<Bitmap> bitmaps;
    std::vector<Material> materials;
    std::vector<Geometry> geometries;
    std::vector<Instance> instances;
    float floor_height = 0;      // of its lowest point
    std::set<std::string> notes; // what will not look as its author meant
};

} // namespace viewer
