// The viewer's geometry: node transforms, accessors, primitive modes, skins and morph targets. The tests compute the
// expected corners by the glTF specification, and compare the outline in the screenshot with them.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

const std::vector<Triple> kLowerRightHalf{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}};
const std::vector<Triple> kLowerLeftHalf{{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}};
const std::vector<Triple> kUpperRightHalf{{1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};

// Returns an asset whose only triangle is kLowerRightHalf.
Asset triangle() {
    Asset asset;
    return asset.primitive("'POSITION': 0", "'indices': " + asset.accessor({0, 1, 2}, kUnsignedByte, "SCALAR", 3));
}

// Returns whether the model shows within one pixel of the point, which suits points and lines.
bool shows_model_near(const Screenshot& shot, Triple point) {
    const Triple place = shot.camera.project(point);
    bool found = false;
    for (int i = 0; i < 9; i++) {
        found |= shot.shows_model(static_cast<int>(place.x) + i % 3 - 1, static_cast<int>(place.y) + i / 3 - 1);
    }
    return found;
}

TEST_F(Viewer, ANodeIsScaledRotatedAndTranslatedInItsParentsSpace) {
    // Node 2 is a second instance of the mesh, without a transform.
    const Asset asset = triangle().set("scenes", "[{'nodes': [0, 2]}]").set("nodes", R"([
        {'matrix': [1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0, 3, 0, 0, 1], 'children': [1]},
        {'mesh': 0, 'scale': [0.5, 2, 1], 'rotation': [0, 0, 0.70710678, 0.70710678], 'translation': [0, 1, 0]},
        {'mesh': 0}])");
    const Screenshot shot = show(asset, {.centre = {2, 1, 0}, .radius = std::hypot(3, 2)});
    EXPECT_TRUE(shot.has_outline({{5, 1, 0}, {5, 3, 0}, {1, 3, 0}}));
    EXPECT_TRUE(shot.has_outline(kLowerRightHalf));
}

TEST_F(Viewer, AMirroredNodeKeepsItsFrontFaces) {
    EXPECT_TRUE(show(triangle().set("nodes", "[{'mesh': 0, 'scale': [-1, 1, 1]}]")).has_outline(kLowerLeftHalf));
    EXPECT_FALSE(show(Asset().set("nodes", "[{'mesh': 0, 'scale': [1, 1, -1]}]")).covers({}));
}

TEST_F(Viewer, ModelsOfAnyScaleAndPositionAreFramedTheSame) {
    for (const char* place :
         {"'scale': [1e-20, 1e-20, 1e-20]", "'scale': [1e20, 1e20, 1e20]", "'translation': [6378137, -1e9, 1e10]"}) {
        EXPECT_TRUE(show(Asset().set("nodes", std::string("[{'mesh': 0, ") + place + "}]")).has_outline(kSquare))
            << place;
    }
    Asset distant;
    constexpr float kLow = 9999999, kHigh = 10000001;
    distant.primitive("'POSITION': " +
                      distant.floats("VEC3", {kLow, kLow, 5, kHigh, kLow, 5, kHigh, kHigh, 5, kLow, kHigh, 5}));
    EXPECT_TRUE(show(distant).has_outline(kSquare));
}

TEST_F(Viewer, TheSceneFallsBackFromTheDefaultToTheFirstToAllNodesToAllMeshes) {
    Asset asset = triangle().set("nodes", "[{'mesh': 0}, {'mesh': 0, 'scale': [-1, -1, 1]}]");
    asset.set("scenes", "[{'nodes': [0]}, {'nodes': [0, 1]}]");
    EXPECT_TRUE(show(asset.set("scene", "1")).has_outline(kSquare));
    EXPECT_TRUE(show(asset.set("scene", "")).has_outline(kLowerRightHalf));
    EXPECT_TRUE(show(asset.set("scenes", "")).has_outline(kSquare));
    EXPECT_TRUE(show(asset.set("nodes", "")).has_outline(kLowerRightHalf));
}

TEST_F(Viewer, StripsAndFansFaceTheFront) {
    Asset asset;
    EXPECT_TRUE(show(asset.primitive("'POSITION': 0", "'mode': 6")).has_outline(kSquare));
    const std::string zigzag = asset.accessor(bytes_of<uint32_t>({0, 1, 3, 2}), kUnsignedInt, "SCALAR", 4);
    EXPECT_TRUE(show(asset.primitive("'POSITION': 0", "'mode': 5, 'indices': " + zigzag)).has_outline(kSquare));
}

TEST_F(Viewer, PointsAndLinesJoinTheRightCorners) {
    // For each primitive mode, whether the middle of the bottom, right, top and left edge is drawn.
    const std::string edges_of_mode[] = {"----", "B-T-", "BRTL", "BRT-"};
    for (int mode = 0; mode < 4; mode++) {
        const Screenshot shot =
            show(Asset().material("").primitive("'POSITION': 0", "'mode': " + std::to_string(mode)));
        std::string edges; // the initial of each edge that is drawn: bottom, right, top, left
        for (int i = 0; i < 4; i++) {
            EXPECT_TRUE(shows_model_near(shot, kSquare[i]));
            edges += shows_model_near(shot, (kSquare[i] + kSquare[(i + 1) % 4]) * 0.5) ? "BRTL"[i] : '-';
        }
        EXPECT_EQ(edges, edges_of_mode[mode]);
    }
}

TEST_F(Viewer, InterleavedAndNormalisedAttributesAreRead) {
    // Each vertex is three signed bytes, a gap, and four unsigned shorts. -128 and -127 both mean -1.
    Asset asset;
    const std::string color = bytes_of<uint16_t>({0xffff, 0x8000, 0x1000, 0xffff});
    const auto vertex = [&](int8_t x, int8_t y) { return bytes_of<int8_t>({x, y, 0, 99}) + color; };
    const std::string shared =
        "'count': 4, 'normalized': true, 'bufferView': " +
        asset.view(vertex(-128, -127) + vertex(127, -128) + vertex(127, 127) + vertex(-127, 127), "'byteStride': 12");
    const std::string positions = asset.accessor(shared + ", 'componentType': 5120, 'type': 'VEC3'");
    const std::string colors = asset.accessor(shared + ", 'componentType': 5123, 'type': 'VEC4', 'byteOffset': 4");
    asset.set("extensionsRequired", "['KHR_mesh_quantization']").material(unlit_color("0.5, 1, 1, 1"));
    const Screenshot shot = show(asset.primitive("'POSITION': " + positions + ", 'COLOR_0': " + colors));
    EXPECT_TRUE(shot.has_outline(kSquare));
    EXPECT_THAT(shot.at({}), IsAbout(to_srgb({0.5, 0.5, 0.0625})));

    const std::string shorts =
        asset.accessor(bytes_of<int16_t>({300, -300, 0, 300, 300, 0, -300, 300, 0}), kShort, "VEC3", 3);
    const std::string greens = asset.floats("VEC3", {0, 1, 0, 0, 1, 0, 0, 1, 0});
    const Screenshot other = show(asset.primitive("'POSITION': " + shorts + ", 'COLOR_0': " + greens, ""));
    EXPECT_TRUE(other.has_outline(kUpperRightHalf));
    EXPECT_EQ(other.at({0.5, 0.5, 0}), kGreen);
}

TEST_F(Viewer, SparseAccessorsReplaceElementsOfDataOrOfZeroes) {
    Asset asset;
    const std::string sparse_indices = asset.view(bytes_of<uint16_t>({0, 2}));
    const std::string values = asset.view(bytes_of<float>({-1, 1, 0, 1, 1, 0}));
    const std::string sparse = "'componentType': 5126, 'type': 'VEC3', 'count': 3, 'sparse': {'count': 2, 'indices': "
                               "{'componentType': 5123, 'bufferView': " +
                               sparse_indices + "}, 'values': {'bufferView': " + values + "}}";
    asset.primitive("'POSITION': " + asset.accessor("'bufferView': 0, " + sparse), "");
    EXPECT_TRUE(show(asset).has_outline(kUpperRightHalf));
    asset.primitive("'POSITION': " + asset.accessor(sparse), "");
    EXPECT_TRUE(
        show(asset, {.centre = {0, 0.5, 0}, .radius = std::hypot(1, 0.5)}).has_outline({{-1, 1, 0}, {}, {1, 1, 0}}));
}

TEST_F(Viewer, IndicesMayComeFromASparseAccessorWithoutABufferView) {
    Asset asset;
    const std::string sparse_indices = asset.view({1, 2});
    const std::string values = asset.view({1, 3});
    const std::string indices =
        asset.accessor("'componentType': 5121, 'type': 'SCALAR', 'count': 3, 'sparse': {'count': 2, "
                       "'indices': {'componentType': 5121, 'bufferView': " +
                       sparse_indices + "}, 'values': {'bufferView': " + values + "}}");
    EXPECT_TRUE(show(asset.primitive("'POSITION': 0", "'indices': " + indices)).has_outline(kLowerLeftHalf));
}

TEST_F(Viewer, MorphTargetsUseTheNodesWeightsOrElseTheMeshWeights) {
    Asset asset;
    const std::string narrowing = asset.floats("VEC3", {0, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0});
    asset.set("meshes", "[{'weights': [0.25], 'primitives': [{'attributes': {'POSITION': 0}, 'indices': 3, "
                        "'material': 0, 'targets': [{'POSITION': " +
                            narrowing + "}]}]}]");
    EXPECT_TRUE(show(asset).has_outline({{-1, -1, 0}, {1, -1, 0}, {0.75, 1, 0}, {-0.75, 1, 0}}));
    asset.set("nodes", "[{'mesh': 0, 'weights': [0.75]}]");
    EXPECT_TRUE(show(asset).has_outline({{-1, -1, 0}, {1, -1, 0}, {0.25, 1, 0}, {-0.25, 1, 0}}));
}

TEST_F(Viewer, ASkinnedMeshFollowsItsJointsAndIgnoresItsNodesTransform) {
    // Joint 1 has its bind pose at x = 1 and is now at x = 3. The top corners give it a weight of 0.5, so they move by
    // 1.
    Asset asset;
    const std::string joints =
        asset.accessor({0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0}, kUnsignedByte, "VEC4", 4);
    const std::string weights = asset.floats("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 0.5, 0.5, 0, 0});
    const std::string inverse_bind_matrices = asset.floats("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,  0, 0, 1, //
                                                                    1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1});
    asset.primitive("'POSITION': 0, 'JOINTS_0': " + joints + ", 'WEIGHTS_0': " + weights);
    asset.set("skins", "[{'joints': [1, 2], 'inverseBindMatrices': " + inverse_bind_matrices + "}]")
        .set("scenes", "[{'nodes': [0, 1]}]");
    asset.set("nodes", "[{'mesh': 0, 'skin': 0, 'scale': [1, 9, 1]}, {'children': [2]}, {'translation': [3, 0, 0]}]");
    const Screenshot shot = show(asset, {.centre = {0.5, 0, 0}, .radius = std::hypot(1.5, 1)});
    EXPECT_TRUE(shot.has_outline({{-1, -1, 0}, {1, -1, 0}, {2, 1, 0}, {0, 1, 0}}));

    // Mirroring the whole hierarchy must not turn front faces into back faces.
    asset.set("scenes", "[{'nodes': [3]}]").set("nodes", R"([{'mesh': 0, 'skin': 0}, {'children': [2]},
        {'translation': [3, 0, 0]}, {'children': [0, 1], 'scale': [-1, 1, 1]}])");
    const Screenshot mirrored = show(asset, {.centre = {-0.5, 0, 0}, .radius = std::hypot(1.5, 1)});
    EXPECT_TRUE(mirrored.has_outline({{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}, {-2, 1, 0}}));
}

} // namespace
} // namespace saker::gltf
