#include "load.h"

#include "accessors.h"
#include "decompress.h"
#include "fit.h"
#include "materials.h"
#include "primitives.h"
#include "transforms.h"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cstring>

namespace viewer {
namespace {

// A few bytes of JSON can ask for any amount. These keep each buffer on the GPU below 2 GiB.
constexpr size_t kMaxVertices = 25'000'000;
constexpr size_t kMaxIndices = 150'000'000;
constexpr size_t kMaxInstances = 1'000'000;

glm::dmat4 local_transform(const tinygltf::Node& node) {
    glm::dmat4 transform(1);
    if (node.matrix.size() * sizeof(double) == sizeof transform) {
        std::ranges::copy(node.matrix, &transform[0][0]);
    }
    if (const std::vector<double>& move = node.translation; move.size() == 3) {
        transform = glm::translate(transform, {move[0], move[1], move[2]});
    }
    if (const std::vector<double>& turn = node.rotation; turn.size() == 4) {
        transform *= glm::mat4_cast(glm::normalize(glm::dquat(turn[3], turn[0], turn[1], turn[2])));
    }
    if (const std::vector<double>& scale = node.scale; scale.size() == 3) {
        transform = glm::scale(transform, {scale[0], scale[1], scale[2]});
    }
    return transform;
}

// Fails if a node has several parents. So whatever can be reached from a root is a tree.
std::vector<int> find_roots(const Document& document) {
    std::vector<bool> has_parent(document.nodes.size());
    for (const tinygltf::Node& node : document.nodes) {
        for (const int child : node.children) {
            element(document.nodes, child, "node");
            if (has_parent[child]) {
                fail("node ", child, " has two parents, or is part of a cycle");
            }
            has_parent[child] = true;
        }
    }
    std::vector<int> roots;
    for (int i = 0; i < std::ssize(has_parent); i++) {
        if (!has_parent[i]) {
            roots.push_back(i);
        }
    }
    return roots;
}

// The nodes and all below them, each once and after its parent. It does not recurse, as a chain may have any length.
std::vector<int> with_descendants(const Document& document, std::vector<int> queue) {
    std::vector<bool> seen(document.nodes.size());
    std::vector<int> nodes;
    for (size_t i = 0; i < queue.size(); i++) {
        const int node = queue[i];
        const std::vector<int>& children = element(document.nodes, node, "node").children;
        if (!seen[node]) {
            seen[node] = true;
            nodes.push_back(node);
            queue.insert(queue.end(), children.begin(), children.end());
        }
    }
    return nodes;
}

std::vector<glm::dmat4> world_transforms(const Document& document, const std::vector<int>& roots) {
    const std::vector<int> nodes = with_descendants(document, roots);
    if (nodes.size() < document.nodes.size()) {
        fail("its nodes form a cycle");
    }
    std::vector<glm::dmat4> transforms(nodes.size(), glm::dmat4(1));
    for (const int node : nodes) {
        transforms[node] *= local_transform(document.nodes[node]);
        for (const int child : document.nodes[node].children) {
            transforms[child] = transforms[node];
        }
    }
    return transforms;
}

class SceneReader {
public:
    explicit SceneReader(const Document& document) : document_(document) {}

    Scene read() {
        const std::vector<int> roots = find_roots(document_);
        world_ = world_transforms(document_, roots);
        const bool has_scene = !document_.scenes.empty() || document_.defaultScene >= 0;
        const std::vector<int>& shown =
            has_scene ? element(document_.scenes, std::max(document_.defaultScene, 0), "scene").nodes : roots;
        for (const int node : with_descendants(document_, shown)) {
            if (document_.nodes[node].mesh >= 0) {
                add_node(document_.nodes[node], world_[node]);
            }
        }
        for (int mesh = 0; document_.nodes.empty() && mesh < std::ssize(document_.meshes); mesh++) {
            tinygltf::Node stand_in;
            stand_in.mesh = mesh;
            add_node(stand_in, glm::dmat4(1));
        }
        return std::move(scene_);
    }

private:
    void add_node(const tinygltf::Node& node, glm::dmat4 transform) {
        const tinygltf::Mesh& mesh = element(document_.meshes, node.mesh, "mesh");
        const std::vector<double>& weights = node.weights.empty() ? mesh.weights : node.weights;
        // Joints alone place a skinned mesh. It is posed around the first, so that floats suffice far from the origin.
        // Its node still decides which side of a triangle is the front.
        const bool mirrored_skin = node.skin >= 0 && mirrors(transform);
        if (node.skin >= 0) {
            const std::vector<int>& joints = element(document_.skins, node.skin, "skin").joints;
            const glm::dmat4& first = element(world_, element(joints, 0, "joint"), "node");
            transform = glm::translate(glm::dmat4(1), glm::dvec3(first[3]));
            transform[0][0] = mirrored_skin ? -1 : 1;
        }

        const auto [place, is_new] = posed_meshes_.try_emplace({node.mesh, node.skin, mirrored_skin, weights});
        auto& [first_geometry, end_geometry] = place->second;
        if (is_new) {
            Pose pose{.weights = weights};
            if (node.skin >= 0) {
                pose.joints = joint_transforms(document_.skins[node.skin], glm::inverse(transform));
            }
            first_geometry = scene_.geometries.size();
            for (const tinygltf::Primitive& primitive : mesh.primitives) {
                add_geometry(primitive, pose);
            }
            end_geometry = scene_.geometries.size();
        }
        spend(instance_count_, end_geometry - first_geometry, kMaxInstances, "primitives to draw");
        for (size_t geometry = first_geometry; geometry < end_geometry; geometry++) {
            scene_.instances.push_back({geometry, transform});
        }
    }

    std::vector<glm::mat4> joint_transforms(const tinygltf::Skin& skin, const glm::dmat4& from_world) const {
        constexpr int kMatrixComponents = 16;
        std::vector<glm::mat4> joints(skin.joints.size(), glm::mat4(1));
        if (skin.inverseBindMatrices >= 0) {
            const std::vector<float> numbers =
                read_floats(document_, skin.inverseBindMatrices, joints.size(), kMatrixComponents);
            std::memcpy(&joints[0][0][0], numbers.data(), numbers.size() * sizeof(float));
        }
        for (size_t i = 0; i < joints.size(); i++) {
            joints[i] = from_world * element(world_, skin.joints[i], "node") * glm::dmat4(joints[i]);
        }
        return joints;
    }

    void add_geometry(const tinygltf::Primitive& primitive, const Pose& pose) {
        if (!primitive.attributes.contains("POSITION")) {
            scene_.notes.insert("a primitive without positions is left out");
            return;
        }
        const auto count_of = [&](int accessor) { return element(document_.accessors, accessor, "accessor").count; };
        const int positions = primitive.attributes.at("POSITION");
        spend(vertex_count_, count_of(positions), kMaxVertices, "vertices");
        spend(index_count_, count_of(primitive.indices < 0 ? positions : primitive.indices), kMaxIndices, "indices");

        const MaterialReader::Entry& entry = materials_.read(primitive.material);
        for (const int set : entry.uv_sets) {
            if (!primitive.attributes.contains(join("TEXCOORD_", set))) {
                scene_.notes.insert(join("a primitive lacks the TEXCOORD_", set, " that its material needs"));
            }
        }
        Geometry geometry = read_primitive(document_, primitive, pose, entry.uv_sets);
        geometry.material = entry.material;
        const auto lacks_normal = [](const Vertex& vertex) { return vertex.normal == glm::vec3(0); };
        if (primitive.attributes.contains("NORMAL") && std::ranges::any_of(geometry.vertices, lacks_normal)) {
            scene_.notes.insert("faces with normals of length 0 are shaded flat");
        }
        vertex_count_ -= count_of(positions) - geometry.vertices.size();
        if (!geometry.indices.empty()) {
            scene_.geometries.push_back(std::move(geometry));
        }
    }

    static void spend(size_t& spent, size_t amount, size_t limit, const char* what) {
        if (amount > limit - spent) {
            fail("it has more than ", limit, " ", what);
        }
        spent += amount;
    }

    const Document& document_;
    Scene scene_;
    MaterialReader materials_{document_, scene_};
    std::vector<glm::dmat4> world_;
    // Nodes with the same mesh, skin and weights share a run of geometries.
    std::map<std::tuple<int, int, bool, std::vector<double>>, std::pair<size_t, size_t>> posed_meshes_;
    size_t vertex_count_ = 0;
    size_t index_count_ = 0;
    size_t instance_count_ = 0;
};

} // namespace

Scene load_scene(const std::string& path) {
    Document document = read_document(path);
    decompress_meshes(document);
    Scene scene = SceneReader(document).read();
    if (scene.instances.empty()) {
        fail("its scene has nothing to draw");
    }
    for (const std::string& extension : document.extensionsUsed) {
        if (!is_supported_extension(extension)) {
            scene.notes.insert(one_line(join("the extension ", extension, " is ignored")));
        }
    }
    fit_unit_sphere(scene);
    return scene;
}

} // namespace viewer
