#include "primitives.h"

#include "accessors.h"
#include "transforms.h"

#include <cstddef>
#include <numeric>

namespace viewer {
namespace {

// An attribute, and where in a Vertex it goes.
struct Channel {
    std::string name;
    size_t offset;
    int components;
    int morphed_components = components;
};

// The attribute plus its weighted differences.
void read_channel(const Document& document, const tinygltf::Primitive& primitive, const Pose& pose,
                  const Channel& channel, std::vector<Vertex>& vertices) {
    const auto blend = [&](int accessor, int components, float kept, float weight) {
        // A colour may come without alpha.
        if (channel.name == "COLOR_0" && element(document.accessors, accessor, "accessor").type == TINYGLTF_TYPE_VEC3) {
            components = 3;
        }
        const std::vector<float> numbers = read_floats(document, accessor, vertices.size(), components);
        const float* next = numbers.data();
        for (Vertex& vertex : vertices) {
            float* target = reinterpret_cast<float*>(reinterpret_cast<std::byte*>(&vertex) + channel.offset);
            for (int i = 0; i < components; i++) {
                target[i] = kept * target[i] + weight * *next++;
            }
        }
    };
    if (!primitive.attributes.contains(channel.name)) {
        return;
    }
    blend(primitive.attributes.at(channel.name), channel.components, 0, 1);
    for (size_t i = 0; i < std::min(pose.weights.size(), primitive.targets.size()); i++) {
        if (pose.weights[i] != 0 && primitive.targets[i].contains(channel.name)) {
            blend(primitive.targets[i].at(channel.name), channel.morphed_components, 1,
                  static_cast<float>(pose.weights[i]));
        }
    }
}

void apply_skin(const Document& document, const tinygltf::Primitive& primitive, const Pose& pose,
                std::vector<Vertex>& vertices) {
    constexpr int kJointsPerSet = 4;
    std::vector<glm::mat4> blends(vertices.size(), glm::mat4(0));
    for (int set = 0; primitive.attributes.contains(join("JOINTS_", set)); set++) {
        const auto read = [&](const std::string& name) {
            if (!primitive.attributes.contains(name)) {
                fail("a skinned mesh lacks ", name);
            }
            return read_floats(document, primitive.attributes.at(name), vertices.size(), kJointsPerSet);
        };
        const std::vector<float> joints = read(join("JOINTS_", set));
        const std::vector<float> weights = read(join("WEIGHTS_", set));
        for (size_t i = 0; i < joints.size(); i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (joints[i] < 0 || joints[i] >= static_cast<float>(pose.joints.size())) {
                fail("a vertex refers to joint ", joints[i], ", but its skin has ", pose.joints.size());
            }
            blends[i / kJointsPerSet] += pose.joints[static_cast<size_t>(joints[i])] * weights[i];
        }
    }
    for (size_t i = 0; i < vertices.size(); i++) {
        // The corner holds the sum of the weights, which rounding keeps from being 1.
        const glm::mat4 blend = blends[i][3][3] > 0 ? blends[i] / blends[i][3][3] : pose.joints.front();
        Vertex& vertex = vertices[i];
        vertex.position = blend * glm::vec4(vertex.position, 1);
        vertex.normal = normal_transform(glm::mat3(blend)) * vertex.normal;
        vertex.tangent = glm::vec4(glm::mat3(blend) * glm::vec3(vertex.tangent), vertex.tangent.w);
    }
}

std::vector<uint32_t> read_order(const Document& document, const tinygltf::Primitive& primitive, size_t vertex_count) {
    if (primitive.indices < 0) {
        std::vector<uint32_t> order(vertex_count);
        std::iota(order.begin(), order.end(), 0);
        return order;
    }
    std::vector<uint32_t> order = read_indices(document, primitive.indices);
    for (const uint32_t index : order) {
        if (index >= vertex_count) {
            fail("accessor ", primitive.indices, " holds the index ", index, ", but there are ", vertex_count,
                 " vertices");
        }
    }
    return order;
}

void assemble(int mode, std::vector<uint32_t> order, Geometry& geometry) {
    std::vector<uint32_t>& list = geometry.indices;
    const size_t count = order.size();
    const auto keep_as_list = [&](size_t corners, const char* shapes) {
        if (count % corners != 0) {
            fail("a list of ", shapes, " has ", count, " vertices, which is not a multiple of ", corners);
        }
        list = std::move(order);
    };
    switch (mode) {
        case TINYGLTF_MODE_POINTS: keep_as_list(1, "points"); break;
        case TINYGLTF_MODE_LINE: keep_as_list(2, "lines"); break;
        case TINYGLTF_MODE_TRIANGLES: keep_as_list(3, "triangles"); break;
        case TINYGLTF_MODE_LINE_LOOP:
        case TINYGLTF_MODE_LINE_STRIP:
            for (size_t i = 0; i + (mode == TINYGLTF_MODE_LINE_STRIP) < count; i++) {
                list.insert(list.end(), {order[i], order[(i + 1) % count]});
            }
            break;
        case TINYGLTF_MODE_TRIANGLE_STRIP:
            for (size_t i = 0; i + 2 < count; i++) {
                list.insert(list.end(), {order[i], order[i + 1 + i % 2], order[i + 2 - i % 2]});
            }
            break;
        case TINYGLTF_MODE_TRIANGLE_FAN:
            for (size_t i = 0; i + 2 < count; i++) {
                list.insert(list.end(), {order[i + 1], order[i + 2], order[0]});
            }
            break;
        default: fail("a primitive has the unknown mode ", mode);
    }
    geometry.type = mode == TINYGLTF_MODE_POINTS     ? SG_PRIMITIVETYPE_POINTS
                    : mode < TINYGLTF_MODE_TRIANGLES ? SG_PRIMITIVETYPE_LINES
                                                     : SG_PRIMITIVETYPE_TRIANGLES;
}

// Primitives often share one large array, of which each draws a part.
void drop_unused_vertices(Geometry& geometry) {
    constexpr uint32_t kUnseen = UINT32_MAX;
    std::vector<uint32_t> new_index(geometry.vertices.size(), kUnseen);
    std::vector<Vertex> used;
    for (uint32_t& index : geometry.indices) {
        if (new_index[index] == kUnseen) {
            new_index[index] = static_cast<uint32_t>(used.size());
            used.push_back(geometry.vertices[index]);
        }
        index = new_index[index];
    }
    geometry.vertices = std::move(used);
}

} // namespace

Geometry read_primitive(const Document& document, const tinygltf::Primitive& primitive, const Pose& pose,
                        std::span<const int> uv_sets) {
    std::vector<Channel> channels{{"POSITION", offsetof(Vertex, position), 3}, {"COLOR_0", offsetof(Vertex, color), 4}};
    if (primitive.attributes.contains("NORMAL")) {
        channels.push_back({"NORMAL", offsetof(Vertex, normal), 3});
        channels.push_back({"TANGENT", offsetof(Vertex, tangent), 4, 3});
    }
    for (size_t i = 0; i < uv_sets.size(); i++) {
        channels.push_back({join("TEXCOORD_", uv_sets[i]), offsetof(Vertex, uv) + i * sizeof(glm::vec2), 2});
    }

    Geometry geometry;
    geometry.vertices.resize(element(document.accessors, primitive.attributes.at("POSITION"), "accessor").count);
    for (const Channel& channel : channels) {
        read_channel(document, primitive, pose, channel, geometry.vertices);
    }
    if (!pose.joints.empty()) {
        apply_skin(document, primitive, pose, geometry.vertices);
    }
    assemble(primitive.mode, read_order(document, primitive, geometry.vertices.size()), geometry);
    drop_unused_vertices(geometry);
    return geometry;
}

} // namespace viewer
