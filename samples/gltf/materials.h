// A document's materials and images, each read when it is first needed.
#pragma once

#include "document.h"
#include "scene.h"

#include <map>

namespace viewer {

class MaterialReader {
public:
    struct Entry {
        size_t material;          // in the scene
        std::vector<int> uv_sets; // the n of the TEXCOORD_n that each of a Vertex's sets must hold
    };

    MaterialReader(const Document& document, Scene& scene) : document_(document), scene_(scene) {}

    // Adds the material to the scene unless it is there. -1 is glTF's default material.
    const Entry& read(int material);

private:
    Material read_material(const tinygltf::Material& source, std::vector<int>& uv_sets);
    Map read_map(const auto& info, bool srgb, std::vector<int>& uv_sets);
    int read_bitmap(int image, bool srgb);

    const Document& document_;
    Scene& scene_;
    std::map<int, Entry> entries_;
    std::map<std::pair<int, bool>, int> bitmaps_;
    size_t pixel_count_ = 0;
};

} // namespace viewer
