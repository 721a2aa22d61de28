// The viewer's textures: coordinates, KHR_texture_transform, samplers and image formats. Most tests use an image with
// four differently coloured quarters, and check where each colour appears.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

const std::string kNearest = "'magFilter': 9728";

std::string quarters_image() {
    return png_of(2, {kRedTexel, kGreenTexel, kBlueTexel, kWhiteTexel});
}

// Returns the colours of the square's top left, top right, bottom left and bottom right quarter.
std::vector<Rgb> quarters(const Screenshot& shot) {
    return {shot.at({-0.5, 0.5, 0}), shot.at({0.5, 0.5, 0}), shot.at({-0.5, -0.5, 0}), shot.at({0.5, -0.5, 0})};
}

std::string uv_transform(const std::string& members) {
    return ", 'extensions': {'KHR_texture_transform': {" + members + "}}";
}

std::string checkerboard(int width, int height) {
    std::vector<uint32_t> pixels;
    for (int i = 0; i < width * height; i++) {
        pixels.push_back((i % width + i / width) % 2 ? kWhiteTexel : kBlackTexel);
    }
    return png_of(width, pixels);
}

TEST_F(Viewer, ATextureUsesTheCoordinateSetThatItNames) {
    Asset asset;
    const std::string texture = asset.texture(quarters_image(), kNearest);
    const std::string turned = asset.floats("VEC2", {1, 0, 0, 0, 0, 1, 1, 1});
    asset.primitive("'POSITION': 0, 'TEXCOORD_0': 2, 'TEXCOORD_1': " + turned);
    EXPECT_EQ(quarters(show(asset.material(unlit_texture(texture)))), (std::vector{kRed, kGreen, kBlue, kWhite}));
    asset.material(unlit_texture(texture + ", 'texCoord': 1"));
    EXPECT_EQ(quarters(show(asset)), (std::vector{kWhite, kBlue, kGreen, kRed}));

    // One material uses both coordinate sets.
    asset.material("'pbrMetallicRoughness': {'baseColorFactor': [0, 0, 0, 1], 'baseColorTexture': {" + texture +
                   "}}, 'emissiveFactor': [1, 1, 1], 'emissiveTexture': {'texCoord': 1, " + texture + "}");
    EXPECT_THAT(quarters(show(asset))[1], IsAbout(to_srgb(tone_mapped({0, 0, 1})), 4));
}

TEST_F(Viewer, ATextureTransformScalesThenRotatesThenTranslates) {
    // (u, v) becomes (v, 1 - u / 2): the lower half of the image, turned.
    Asset asset;
    const std::string transform = uv_transform("'offset': [0, 1], 'rotation': 1.57079632679, 'scale': [0.5, 1]");
    asset.material(unlit_texture(asset.texture(quarters_image(), kNearest) + transform));
    EXPECT_EQ(quarters(show(asset)), (std::vector{kBlue, kBlue, kWhite, kWhite}));
}

TEST_F(Viewer, EachAxisWrapsAsItsSamplerSays) {
    const std::pair<const char*, std::vector<Rgb>> cases[] = {
        {"'wrapS': 33071", {kGreen, kGreen, kWhite, kWhite}},
        {"'wrapT': 33648", {kBlue, kWhite, kRed, kGreen}},
    };
    for (const auto& [wrap, expected] : cases) {
        Asset asset;
        const std::string texture = asset.texture(quarters_image(), kNearest + ", " + wrap);
        EXPECT_EQ(quarters(show(asset.material(unlit_texture(texture + uv_transform("'offset': [1, 1]"))))), expected);
    }
}

TEST_F(Viewer, AMinifiedCheckerboardAveragesInLinearLight) {
    const auto shown_with = [](const std::string& sampler) {
        Asset asset;
        const std::string texture = asset.texture(checkerboard(64, 64), sampler) + uv_transform("'scale': [23, 23]");
        return quarters(show(asset.material(unlit_texture(texture))));
    };
    EXPECT_THAT(shown_with(""), testing::Each(IsAbout(to_srgb({0.5, 0.5, 0.5}))));
    EXPECT_THAT(shown_with("'minFilter': 9984"), testing::Each(IsAbout(to_srgb({0.5, 0.5, 0.5}))));
    EXPECT_THAT(shown_with("'minFilter': 9728"), testing::Each(testing::AnyOf(kBlack, kWhite)));
}

TEST_F(Viewer, AnImageLargerThanTheDeviceLimitIsDownscaled) {
    Asset asset;
    const Screenshot shot = show(asset.material(unlit_texture(asset.texture(checkerboard(40000, 1)))));
    EXPECT_THAT(shot.at({}), IsAbout(to_srgb({0.5, 0.5, 0.5}), 3));
}

TEST_F(Viewer, GreyAndSixteenBitImagesKeepTheirValues) {
    const std::pair<const char*, Rgb> cases[] = {{"P2 1 1 255 100\n", {100, 100, 100}},
                                                 {"P2 1 1 65535 40000\n", {156, 156, 156}},
                                                 {"P3 1 1 65535 10000 30000 50000\n", {39, 117, 195}}};
    for (const auto& [pnm, expected] : cases) {
        write_file("image.pnm", pnm);
        app::shell("pnmtopng -force image.pnm >image.png");
        Asset asset;
        EXPECT_THAT(show(asset.material(unlit_texture(asset.texture(read_file("image.png"))))).at({}),
                    IsAbout(expected, 1));
    }
}

TEST_F(Viewer, MoreMeshesAndTexturesThanTheDefaultPoolsHoldAreAllDrawn) {
    constexpr int kSide = 17;
    const auto centre_of = [](int i) { return Triple{2.0 * (i % kSide), 2.0 * std::floor(1.0 * i / kSide), 0}; };
    const auto color_of = [](int i) { return Rgb{i % kSide * 15, i / kSide * 15, 0}; };
    Asset asset;
    testing::Message materials, meshes, nodes;
    for (int i = 0; i < kSide * kSide; i++) {
        const char* start = i == 0 ? "[{" : ", {";
        materials << start << unlit_texture(asset.flat_texture(kBlackTexel | color_of(i)[1] << 8 | color_of(i)[0]))
                  << "}";
        meshes << start
               << "'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 2}, 'indices': 3, 'material': " << i
               << "}]}";
        nodes << start << "'mesh': " << i << ", 'translation': [" << centre_of(i).x << ", " << centre_of(i).y
              << ", 0]}";
    }
    asset.set("materials", materials.GetString() + "]").set("meshes", meshes.GetString() + "]");
    asset.set("nodes", nodes.GetString() + "]").set("scenes", "").set("scene", "");
    const Screenshot shot = show(asset, {.centre = {kSide - 1, kSide - 1, 0}, .radius = std::hypot(kSide, kSide)});
    for (int i = 0; i < kSide * kSide; i++) {
        ASSERT_THAT(shot.at(centre_of(i)), IsAbout(color_of(i), 1)) << i;
    }
}

} // namespace
} // namespace saker::gltf
