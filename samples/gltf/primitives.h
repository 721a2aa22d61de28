// One primitive of a mesh as a Geometry, with its morph targets and skin applied once and for all.
#pragma once

#include "document.h"
#include "scene.h"

namespace viewer {

struct Pose {
    std::span<const double> weights; // of the morph targets
    std::vector<glm::mat4> joints;   // empty without a skin
};

// The primitive must have positions. `uv_sets` names the TEXCOORD_n to read. Strips, loops and fans become lists, and
// the result has no indices if there are too few vertices for one line or triangle.
Geometry read_primitive(const Document& document, const tinygltf::Primitive& primitive, const Pose& pose,
                        std::span<const int> uv_sets);

} // namespace viewer
