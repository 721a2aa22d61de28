#include "shapes.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace viewer {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;

struct Station {
    glm::vec2 place; // radius and height
    glm::vec2 normal;
};

Geometry revolve(const std::vector<Station>& stations, int segments) {
    Geometry shape;
    const uint32_t columns = segments + 1;
    for (uint32_t row = 0; row < stations.size(); row++) {
        const auto [place, normal] = stations[row];
        for (uint32_t column = 0; column < columns; column++) {
            const glm::vec2 uv(static_cast<float>(column) / segments, 1 - row / (stations.size() - 1.0f));
            const float x = std::sin(2 * kPi * uv.x);
            const float z = std::cos(2 * kPi * uv.x);
            shape.vertices.push_back({.position = {place.x * x, place.y, place.x * z},
                                      .normal = {normal.x * x, normal.y, normal.x * z},
                                      .uv = {uv, glm::vec2(x, z) * place.x}});
            if (row > 0 && column > 0) {
                const uint32_t here = row * columns + column;
                const uint32_t below = here - columns;
                shape.indices.insert(shape.indices.end(), {below - 1, below, here, below - 1, here, here - 1});
            }
        }
    }
    return shape;
}

glm::vec2 outward(glm::vec2 from, glm::vec2 to) {
    return glm::normalize(glm::vec2(to.y - from.y, from.x - to.x));
}

} // namespace

// Each edge stops short of its corners, and normals blend across the gap.
Geometry lathe(const std::vector<glm::vec2>& outline, float bevel, int segments) {
    std::vector<Station> stations;
    for (size_t i = 0; i + 1 < outline.size(); i++) {
        const glm::vec2 from = outline[i];
        const glm::vec2 to = outline[i + 1];
        const glm::vec2 inset = (to - from) * std::min(bevel / glm::distance(from, to), 0.45f);
        stations.push_back({i == 0 ? from : from + inset, outward(from, to)});
        stations.push_back({i + 2 == outline.size() ? to : to - inset, outward(from, to)});
    }
    return revolve(stations, segments);
}

Geometry sphere(int segments) {
    std::vector<Station> stations;
    for (int i = 0; i <= segments / 2; i++) {
        const float angle = 2 * kPi * i / segments;
        const glm::vec2 place(std::sin(angle), -std::cos(angle));
        stations.push_back({place, place});
    }
    return revolve(stations, segments);
}

Geometry hoop(float radius, float width, float height) {
    constexpr int kSegments = 96;
    const float inner = radius - width;
    const float top = height / 2;
    return lathe({{inner, 0}, {inner, -top}, {radius, -top}, {radius, top}, {inner, top}, {inner, 0}},
                 std::min(width, height) / 4, kSegments);
}

// The rim of a disc is pushed in between the teeth, and shaded flat.
Geometry gear(float radius, float height, int teeth) {
    constexpr int kSegmentsPerTooth = 4;
    const int segments = teeth * kSegmentsPerTooth;
    const float depth = kPi / teeth;
    Geometry shape = lathe({{radius, 0}, {radius, height}, {0, height}}, height / 8, segments);
    for (size_t i = 0; i < shape.vertices.size(); i++) {
        Vertex& vertex = shape.vertices[i];
        if (i % (segments + 1) % kSegmentsPerTooth >= kSegmentsPerTooth / 2) {
            vertex.position *= glm::vec3(1 - depth, 1, 1 - depth);
        }
        vertex.normal = glm::vec3(0);
    }
    return shape;
}

} // namespace viewer
