// The viewer's shading: the BRDF, normals, shadows, transparency and anti-aliasing. The expected pixels come from the
// reference renderer in optics.h.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

constexpr Triple kFront{0, 0, 1};
constexpr Material kPlaster{.color = {0.8, 0.5, 0.2}, .metallic = 0, .roughness = 1};

std::string factors_of(const Material& material) {
    const auto [red, green, blue] = material.color;
    return (testing::Message() << "'baseColorFactor': [" << red << ", " << green << ", " << blue << ", 1], "
                               << "'metallicFactor': " << material.metallic
                               << ", 'roughnessFactor': " << material.roughness)
        .GetString();
}

// Returns a material that only the sun lights: a black occlusion map blocks the ambient light.
std::string sun_only(Asset& asset, const Material& material, const std::string& more_factors = "") {
    return "'occlusionTexture': {" + asset.flat_texture(kBlackTexel) + "}, 'pbrMetallicRoughness': {" +
           factors_of(material) + more_factors + "}";
}

testing::Matcher<Rgb> IsSunlit(const Material& material, Triple normal, Triple point = {}, const Camera& camera = {}) {
    return IsAbout(to_srgb(tone_mapped(sunlit(material, normal, point, camera))));
}

std::string with_normal(Asset& asset, float x, float y, float z) {
    return "'POSITION': 0, 'TEXCOORD_0': 2, 'NORMAL': " + asset.floats("VEC3", {x, y, z, x, y, z, x, y, z, x, y, z});
}

TEST_F(Viewer, SunlightFollowsTheBrdfOfTheSpecification) {
    // The normal is close to the half vector, so the specular highlight contributes.
    const Material materials[] = {kPlaster,
                                  {.color = {0.1, 0.2, 0.6}, .metallic = 0, .roughness = 0.4},
                                  {.color = {1, 0.4, 0.1}, .metallic = 1, .roughness = 0.6},
                                  {.color = {0.3, 0.6, 0.1}, .metallic = 0.5, .roughness = 0.8}};
    for (const Material& material : materials) {
        Asset asset;
        const Screenshot shot =
            show(asset.material(sun_only(asset, material)).primitive(with_normal(asset, 0, 0.352f, 0.936f)));
        for (const Triple point : {Triple{}, {-0.7, 0.7, 0}, {0.7, -0.7, 0}}) {
            EXPECT_THAT(shot.at(point), IsSunlit(material, {0, 0.352, 0.936}, point)) << material.roughness;
        }
    }
}

TEST_F(Viewer, MetalnessIsTheBlueChannelAndRoughnessTheGreenOfALinearTexture) {
    Asset asset;
    const std::string map = ", 'metallicRoughnessTexture': {" + asset.flat_texture(0xffcc9900) + "}";
    const Screenshot shot =
        show(asset.material(sun_only(asset, {.color = kPlaster.color, .metallic = 0.9, .roughness = 1}, map)));
    EXPECT_THAT(shot.at({}), IsSunlit({.color = kPlaster.color, .metallic = 0.9 * 0.8, .roughness = 0.6}, kFront));
}

TEST_F(Viewer, OcclusionIsTheRedChannelOfALinearTextureAndDimsOnlyAmbientLight) {
    const auto red_light = [](uint32_t texel, const std::string& strength) {
        Asset asset;
        asset.material("'occlusionTexture': {" + asset.flat_texture(texel) + ", 'strength': " + strength +
                       "}, 'pbrMetallicRoughness': {" +
                       factors_of({.color = {0.3, 0.3, 0.3}, .metallic = 0, .roughness = 1}) + "}");
        return from_srgb(show(asset).at({})[0]);
    };
    const double closed = red_light(kGreenTexel, "1");
    const double open = red_light(kRedTexel, "1");
    ASSERT_GT(open, closed + 0.1);
    EXPECT_NEAR(red_light(0xff000099, "0.5"), std::lerp(closed, open, 0.8), 0.005);
}

TEST_F(Viewer, EmissionIsAnSrgbMapTimesItsFactorsAndIsToneMapped) {
    Asset asset;
    const Material soot{.color = {}, .metallic = 1, .roughness = 1};
    const std::string glow = ", 'emissiveFactor': [1, 0.5, 1], 'emissiveTexture': {" + asset.flat_texture(0xff4080c0) +
                             "}, 'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 2}}";
    const Triple light = Triple{from_srgb(0xc0), 0.5 * from_srgb(0x80), from_srgb(0x40)} * 2 + sunlit(soot, kFront, {});
    EXPECT_THAT(show(asset.material(sun_only(asset, soot) + glow)).at({}), IsAbout(to_srgb(tone_mapped(light))));
}

TEST_F(Viewer, APolishedMetalMirrorsItsSurroundingsInItsOwnColour) {
    const auto mirror = [](const Triple& color, float tilt) {
        Asset asset;
        asset.material("'pbrMetallicRoughness': {" + factors_of({.color = color, .metallic = 1, .roughness = 0}) + "}");
        return show(asset.primitive(with_normal(asset, 0, tilt, 1))).at({});
    };
    const Rgb sky = mirror({1, 1, 1}, 0.22f);
    EXPECT_GT(sky[0], mirror({1, 1, 1}, -0.5f)[0] + 30) << "the floor is darker";
    const Triple tinted{from_srgb(sky[0]), 0.5 * from_srgb(sky[1]), 0.25 * from_srgb(sky[2])};
    EXPECT_THAT(mirror({1, 0.5, 0.25}, 0.22f), IsAbout(to_srgb(tinted)));
}

TEST_F(Viewer, MissingNormalsAreFlatAndOthersFollowTheInverseTranspose) {
    Asset asset;
    asset.material(sun_only(asset, kPlaster));
    EXPECT_THAT(show(asset.primitive("'POSITION': 0, 'TEXCOORD_0': 2")).at({}), IsSunlit(kPlaster, kFront));
    asset.primitive(with_normal(asset, 0.6f, 0, 0.8f)).set("nodes", "[{'mesh': 0, 'scale': [-1, 1, 0.25]}]");
    EXPECT_THAT(show(asset).at({}), IsSunlit(kPlaster, {-0.6, 0, 3.2}));
}

TEST_F(Viewer, NormalsFollowMorphTargetsAndThenJoints) {
    Asset asset;
    const std::string joints = asset.accessor(std::string(16, 0), kUnsignedByte, "VEC4", 4);
    const std::string weights = asset.floats("VEC4", std::vector<float>(16, 0.25f));
    const std::string leaning = asset.floats("VEC3", {0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2, 0});
    asset.material(sun_only(asset, kPlaster)).set("skins", "[{'joints': [1]}]").set("scenes", "[{'nodes': [0, 1]}]");
    asset.primitive("'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2, 'JOINTS_0': " + joints + ", 'WEIGHTS_0': " + weights,
                    "'indices': 3, 'targets': [{'NORMAL': " + leaning + "}]");
    asset.set("nodes", "[{'mesh': 0, 'skin': 0, 'weights': [-0.5]}, {'scale': [1, 1, 0.25]}]");
    EXPECT_THAT(show(asset).at({}), IsSunlit(kPlaster, {0, -1, 4}));
}

TEST_F(Viewer, BackFacesAreDrawnOnlyIfDoubleSidedAndUseAFlippedNormal) {
    Asset asset;
    const std::string plaster = sun_only(asset, kPlaster);
    asset.set("nodes", "[{'mesh': 0, 'rotation': [0, 1, 0, 0]}]");
    EXPECT_FALSE(show(asset.material(plaster)).covers({}));
    EXPECT_THAT(show(asset.material(plaster + ", 'doubleSided': true")).at({}), IsSunlit(kPlaster, kFront));
}

TEST_F(Viewer, NormalMapAxesPointRightAndUpWithOrWithoutTangents) {
    Asset asset;
    const std::string map = ", 'normalTexture': {'scale': 0.5, " + asset.flat_texture(0xffe6cc33) + "}";
    const Triple bent{0.5 * -0.6, 0.5 * 0.6, 0xe6 / 127.5 - 1};
    EXPECT_THAT(show(asset.material(sun_only(asset, kPlaster) + map)).at({}), IsSunlit(kPlaster, bent));

    // These tangents point up, and w = -1 puts the bitangent to the right.
    const std::string tangents = asset.floats("VEC4", {0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1});
    asset.primitive("'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2, 'TANGENT': " + tangents);
    EXPECT_THAT(show(asset).at({}), IsSunlit(kPlaster, {bent.y, bent.x, bent.z}));
    asset.set("nodes", "[{'mesh': 0, 'scale': [-1, 1, 1]}]");
    EXPECT_THAT(show(asset).at({}), IsSunlit(kPlaster, {-bent.y, bent.x, bent.z}));
}

// Makes the asset two squares, each with its own material and node. `second_transform` places the second square.
Asset& set_two_squares(Asset& asset, const std::string& first, const std::string& second,
                       const std::string& second_transform) {
    const std::string mesh =
        "{'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 2}, 'indices': 3, 'material': ";
    return asset.set("materials", "[{" + first + "}, {" + second + "}]")
        .set("meshes", "[" + mesh + "0}]}, " + mesh + "1}]}]")
        .set("nodes", "[{'mesh': 0}, {'mesh': 1, " + second_transform + "}]")
        .set("scenes", "[{'nodes': [1, 0]}]");
}

TEST_F(Viewer, AShadowFallsAwayFromTheSunAndHasTheHolesOfAMask) {
    // The shadow is the small square shifted by (0.4, -0.533): x from -0.3 to 0.3, and y from -0.233 to 0.367.
    Asset asset;
    const std::string plaster = sun_only(asset, kPlaster);
    const std::string half = unlit_texture(asset.texture(png_of(2, {0x700000ff, 0x900000ff}), "'magFilter': 9728"));
    const std::string place = "'scale': [0.3, 0.3, 1], 'translation': [-0.4, 0.6, 0.5]";
    const Camera camera{.centre = {0, 0, 0.25}, .radius = std::hypot(1, 1, 0.25)};

    const Screenshot solid = show(set_two_squares(asset, plaster, half, place), camera);
    for (const Triple point : {Triple{-0.26, -0.19, 0}, {0.26, 0.33, 0}}) {
        EXPECT_EQ(solid.at(point), kBlack);
    }
    for (const Triple point : {Triple{-0.34, -0.1, 0}, {0.34, 0, 0}, {0, -0.28, 0}, {0, 0.41, 0}}) {
        EXPECT_THAT(solid.at(point), IsSunlit(kPlaster, kFront, point, camera));
    }
    EXPECT_EQ(solid.at({-0.55, 0.6, 0.5}), kRed);

    const Screenshot masked = show(set_two_squares(asset, plaster, half + ", 'alphaMode': 'MASK'", place), camera);
    EXPECT_THAT(masked.at({-0.15, 0, 0}), IsSunlit(kPlaster, kFront, {-0.15, 0, 0}, camera));
    EXPECT_EQ(masked.at({0.15, 0, 0}), kBlack);
    EXPECT_NE(masked.at({-0.55, 0.6, 0.5}), kRed);
    EXPECT_EQ(masked.at({-0.25, 0.6, 0.5}), kRed);
}

TEST_F(Viewer, TheFloorIsDarkerWhereTheModelHidesTheSunOrTheSky) {
    const Screenshot shot = show(Asset());
    const auto light_at = [&](double x, double z) {
        const Triple place = shot.camera.project({x, -1, z});
        return from_srgb(shot.at({x, -1, z})[2]) / backdrop(place.x, place.y).z;
    };
    const double in_the_open = light_at(0, 0.9);
    const double at_the_foot = light_at(0, 0.1);
    EXPECT_GT(in_the_open, 0.85);
    EXPECT_LT(at_the_foot, in_the_open - 0.08);
    // The sun's ray through the model's point (0.5, -0.4, 0) hits the floor here.
    EXPECT_LT(light_at(0.95, -0.56), at_the_foot - 0.15);
}

TEST_F(Viewer, AlphaMaskingUsesTheMaterialsCutoff) {
    const std::string faint = unlit_color("1, 0, 0, 0.3") + ", 'alphaMode': 'MASK', 'alphaCutoff': ";
    EXPECT_EQ(show(Asset().material(faint + "0.25")).at({}), kRed);
    EXPECT_FALSE(show(Asset().material(faint + "0.35")).covers({}));
}

TEST_F(Viewer, BlendingIsInLinearSpaceAndSortedBackToFront) {
    // The near square comes first in the file.
    Asset asset;
    const std::string blend = ", 'alphaMode': 'BLEND'";
    set_two_squares(asset, unlit_color("0, 1, 0, 1") + blend, unlit_color("1, 0, 0, 0.25") + blend,
                    "'translation': [0, 0, 0.2]");
    EXPECT_THAT(show(asset).at({}), IsAbout(to_srgb({0.25, 0.75, 0})));
}

TEST_F(Viewer, AnEdgePixelAveragesFourSamplesInLinearLight) {
    constexpr std::pair<double, double> kSamples[] = {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};
    const Screenshot shot = show(Asset());
    const Triple left = shot.camera.project({-1, 1, 0});
    const Triple right = shot.camera.project({1, 1, 0});
    std::array<int, 5> pixels_with_coverage{};
    for (int x = static_cast<int>(left.x) + 3; x < right.x - 3; x++) {
        const auto edge_at = [&](double at) { return std::lerp(left.y, right.y, (at - left.x) / (right.x - left.x)); };
        const int y = static_cast<int>(edge_at(x + 0.5));
        int covered = 0;
        bool sample_is_on_edge = false;
        for (const auto& [dx, dy] : kSamples) {
            covered += y + dy > edge_at(x + dx);
            sample_is_on_edge |= std::abs(y + dy - edge_at(x + dx)) < 0.02;
        }
        if (!sample_is_on_edge) {
            const Triple mean = Triple{1, 1, 1} * (covered / 4.0) + backdrop(x, y) * (1 - covered / 4.0);
            EXPECT_THAT(shot.pixel(x, y), IsAbout(to_srgb(mean))) << x << ", " << y;
            pixels_with_coverage[covered]++;
        }
    }
    EXPECT_THAT(pixels_with_coverage, testing::Each(testing::Gt(0)));
}

} // namespace
} // namespace saker::gltf
