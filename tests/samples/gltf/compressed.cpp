// Compresses a mesh with Draco. This file comes first in the unity build, because Xlib's macro Status breaks Draco's
// headers.
#include "samples/gltf/asset.h"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <gtest/gtest.h>

namespace saker::gltf {

std::string compressed_square() {
    const float corners[4][3] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
    const uint8_t color[3] = {255, 51, 0};
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(2);
    const int positions = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const int colors = builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
    for (const uint32_t face : {0, 1}) {
        builder.SetAttributeValuesForFace(positions, draco::FaceIndex(face), corners[0], corners[face + 1],
                                          corners[face + 2]);
        builder.SetAttributeValuesForFace(colors, draco::FaceIndex(face), color, color, color);
    }
    draco::EncoderBuffer buffer;
    EXPECT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &buffer).ok());
    return {buffer.data(), buffer.size()};
}

} // namespace saker::gltf
