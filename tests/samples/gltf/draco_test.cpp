// Meshes with KHR_draco_mesh_compression. The tests compress a known square with Draco's own encoder.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

Asset draco_asset(const std::string& bytes, const std::string& ids = "'POSITION': 0, 'COLOR_0': 1",
                  const std::string& more = "") {
    Asset asset;
    const std::string view = asset.view(bytes);
    const std::string positions = asset.accessor("'componentType': 5126, 'type': 'VEC3', 'count': 4");
    const std::string colors = asset.accessor("'componentType': 5121, 'normalized': true, 'type': 'VEC3', 'count': 4");
    const std::string indices = asset.accessor("'componentType': 5123, 'type': 'SCALAR', 'count': 6");
    return asset.set("extensionsRequired", "['KHR_draco_mesh_compression']")
        .primitive("'POSITION': " + positions + ", 'COLOR_0': " + colors,
                   more + "'indices': " + indices + ", 'extensions': {'KHR_draco_mesh_compression': {'bufferView': " +
                       view + ", 'attributes': {" + ids + "}}}");
}

TEST_F(Viewer, ACompressedMeshHasItsShapeAndColour) {
    const Screenshot shot = show(draco_asset(compressed_square()));
    EXPECT_TRUE(shot.has_outline(kSquare));
    EXPECT_THAT(shot.at({}), IsAbout(to_srgb({1, 0.2, 0})));
}

TEST_F(Viewer, BrokenCompressedMeshesAreRefused) {
    const auto expect_asset_refused = [](const Asset& asset, const std::string& fault) {
        write_file("compressed.glb", asset.glb());
        expect_refusal("compressed.glb", fault);
    };
    const std::string square = compressed_square();
    expect_asset_refused(draco_asset(square.substr(0, square.size() / 2)), "cannot be decompressed");
    expect_asset_refused(draco_asset(square, "'POSITION': 7"), "has no attribute 7");
    expect_asset_refused(draco_asset(square, "'POSITION': 'first'"), "needs a whole number as its POSITION");
    expect_asset_refused(draco_asset(square, "'POSITION': 0", "'mode': 1, "), "not made of triangles");
}

} // namespace
} // namespace saker::gltf
