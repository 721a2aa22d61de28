// The light that a surface sends to the eye: the BRDF, normals, shadows, transparency and edges.
#include "samples/gltf/viewer.h"

namespace saker::gltf {
namespace {

constexpr Triple kFront{0, 0, 1};
constexpr Finish kPlaster{{0.8, 0.5, 0.2}, 0, 1};

std::string factors_of(const Finish& finish) {
    const auto [red, green, blue] = finish.color;
    return (testing::Message() << "'baseColorFactor': [" << red << ", " << green << ", " << blue << ", 1], "
                               << "'metallicFactor': " << finish.metallic
                               << ", 'roughnessFactor': " << finish.roughness)
        .GetString();
}

// A black occlusion map shuts out all light but the sun's.
std::string sun_only(Asset& asset, const Finish& finish, const std::string& more_factors = "") {
    return "'occlusionTexture': {" + asset.flat_texture(kBlackTexel) + "}, 'pbrMetallicRoughness': {" +
           factors_of(finish) + more_factors + "}";
}

testing::Matcher<Rgb> IsSunlit(const Finish& finish, Triple normal, Triple point = {}, const Lens& lens = {}) {
    return IsAbout(encoded(tone_mapped(sunlit(finish, normal, point, lens))));
}

std::string with_normal(Asset& asset, float x, float y, float z) {
    return "'POSITION': 0, 'TEXCOORD_0': 2, 'NORMAL': " + asset.floats("VEC3", {x, y, z, x, y, z, x, y, z, x, y, z});
}

TEST_F(Viewer, SunlightFollowsTheBrdfOfTheSpecification) {
    // The normal is near the half vector, so the highlight counts.
    const Finish finishes[] = {
        kPlaster, {{0.1, 0.2, 0.6}, 0, 0.4}, {{1, 0.4, 0.1}, 1, 0.6}, {{0.3, 0.6, 0.1}, 0.5, 0.8}};
    for (const Finish& finish : finishes) {
        Asset asset;
        const Shot shot =
            show(asset.material(sun_only(asset, finish)).primitive(with_normal(asset, 0, 0.352f, 0.936f)));
        for (const Triple point : {Triple{}, {-0.7, 0.7, 0}, {0.7, -0.7, 0}}) {
            EXPECT_THAT(shot.at(point), IsSunlit(finish, {0, 0.352, 0.936}, point)) << finish.roughness;
        }
    }
}

TEST_F(Viewer, MetalIsBlueAndRoughnessGreenInALinearMap) {
    Asset asset;
    const std::string map = ", 'metallicRoughnessTexture': {" + asset.flat_texture(0xffcc9900) + "}";
    const Shot shot = show(asset.material(sun_only(asset, {kPlaster.color, 0.9, 1}, map)));
    EXPECT_THAT(shot.at({}), IsSunlit({kPlaster.color, 0.9 * 0.8, 0.6}, kFront));
}

TEST_F(Viewer, OcclusionIsRedInALinearMapAndDimsAllButTheSun) {
    const auto red_light = [](uint32_t texel, const std::string& strength) {
        Asset asset;
        asset.material("'occlusionTexture': {" + asset.flat_texture(texel) + ", 'strength': " + strength +
                       "}, 'pbrMetallicRoughness': {" + factors_of({{0.3, 0.3, 0.3}, 0, 1}) + "}");
        return decoded(show(asset).at({})[0]);
    };
    const double closed = red_light(kGreenTexel, "1");
    const double open = red_light(kRedTexel, "1");
    ASSERT_GT(open, closed + 0.1);
    EXPECT_NEAR(red_light(0xff000099, "0.5"), std::lerp(closed, open, 0.8), 0.005);
}

TEST_F(Viewer, EmissionIsAnSrgbMapTimesItsFactorsAndIsToneMapped) {
    Asset asset;
    const Finish soot{{}, 1, 1};
    const std::string glow = ", 'emissiveFactor': [1, 0.5, 1], 'emissiveTexture': {" + asset.flat_texture(0xff4080c0) +
                             "}, 'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 2}}";
    const Triple light = Triple{decoded(0xc0), 0.5 * decoded(0x80), decoded(0x40)} * 2 + sunlit(soot, kFront, {});
    EXPECT_THAT(show(asset.material(sun_only(asset, soot) + glow)).at({}), IsAbout(encoded(tone_mapped(light))));
}

TEST_F(Viewer, APolishedMetalMirrorsItsSurroundingsInItsOwnColour) {
    const auto mirror = [](const Triple& color, float tilt) {
        Asset asset;
        asset.material("'pbrMetallicRoughness': {" + factors_of({color, 1, 0}) + "}");
        return show(asset.primitive(with_normal(asset, 0, tilt, 1))).at({});
    };
    const Rgb sky = mirror({1, 1, 1}, 0.22f);
    EXPECT_GT(sky[0], mirror({1, 1, 1}, -0.5f)[0] + 30) << "the floor is darker";
    const Triple tinted{decoded(sky[0]), 0.5 * decoded(sky[1]), 0.25 * decoded(sky[2])};
    EXPECT_THAT(mirror({1, 0.5, 0.25}, 0.22f), IsAbout(encoded(tinted)));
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

TEST_F(Viewer, TheBackIsDrawnOnlyIfDoubleSidedAndIsLitAsAFront) {
    Asset asset;
    const std::string plaster = sun_only(asset, kPlaster);
    asset.set("nodes", "[{'mesh': 0, 'rotation': [0, 1, 0, 0]}]");
    EXPECT_FALSE(show(asset.material(plaster)).covers({}));
    EXPECT_THAT(show(asset.material(plaster + ", 'doubleSided': true")).at({}), IsSunlit(kPlaster, kFront));
}

TEST_F(Viewer, ANormalMapPointsRightAndUpWithTangentsOrWithout) {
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

// Two squares, each with its own material and node.
Asset& set_pair(Asset& asset, const std::string& first, const std::string& second, const std::string& second_place) {
    const std::string mesh =
        "{'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 2}, 'indices': 3, 'material': ";
    return asset.set("materials", "[{" + first + "}, {" + second + "}]")
        .set("meshes", "[" + mesh + "0}]}, " + mesh + "1}]}]")
        .set("nodes", "[{'mesh': 0}, {'mesh': 1, " + second_place + "}]")
        .set("scenes", "[{'nodes': [1, 0]}]");
}

TEST_F(Viewer, AShadowFallsAwayFromTheSunAndHasTheHolesOfAMask) {
    // The sun's rays carry the small square by (0.4, -0.533), to x from -0.3 to 0.3 and y from -0.233 to 0.367.
    Asset asset;
    const std::string plaster = sun_only(asset, kPlaster);
    const std::string half = unlit_texture(asset.texture(png_of(2, {0x700000ff, 0x900000ff}), "'magFilter': 9728"));
    const std::string place = "'scale': [0.3, 0.3, 1], 'translation': [-0.4, 0.6, 0.5]";
    const Lens lens{.centre = {0, 0, 0.25}, .radius = std::hypot(1, 1, 0.25)};

    const Shot solid = show(set_pair(asset, plaster, half, place), lens);
    for (const Triple point : {Triple{-0.26, -0.19, 0}, {0.26, 0.33, 0}}) {
        EXPECT_EQ(solid.at(point), kBlack);
    }
    for (const Triple point : {Triple{-0.34, -0.1, 0}, {0.34, 0, 0}, {0, -0.28, 0}, {0, 0.41, 0}}) {
        EXPECT_THAT(solid.at(point), IsSunlit(kPlaster, kFront, point, lens));
    }
    EXPECT_EQ(solid.at({-0.55, 0.6, 0.5}), kRed);

    const Shot masked = show(set_pair(asset, plaster, half + ", 'alphaMode': 'MASK'", place), lens);
    EXPECT_THAT(masked.at({-0.15, 0, 0}), IsSunlit(kPlaster, kFront, {-0.15, 0, 0}, lens));
    EXPECT_EQ(masked.at({0.15, 0, 0}), kBlack);
    EXPECT_NE(masked.at({-0.55, 0.6, 0.5}), kRed);
    EXPECT_EQ(masked.at({-0.25, 0.6, 0.5}), kRed);
}

TEST_F(Viewer, TheFloorIsDarkerWhereTheModelHidesTheSunOrTheSky) {
    const Shot shot = show(Asset());
    const auto light_at = [&](double x, double z) {
        const Triple place = shot.lens.project({x, -1, z});
        return decoded(shot.at({x, -1, z})[2]) / backdrop(place.x, place.y).z;
    };
    const double in_the_open = light_at(0, 0.9);
    const double at_the_foot = light_at(0, 0.1);
    EXPECT_GT(in_the_open, 0.85);
    EXPECT_LT(at_the_foot, in_the_open - 0.08);
    // The ray through (0.5, -0.4, 0) lands here.
    EXPECT_LT(light_at(0.95, -0.56), at_the_foot - 0.15);
}

TEST_F(Viewer, AMaskIsCutAtItsOwnCutoff) {
    const std::string faint = unlit_color("1, 0, 0, 0.3") + ", 'alphaMode': 'MASK', 'alphaCutoff': ";
    EXPECT_EQ(show(Asset().material(faint + "0.25")).at({}), kRed);
    EXPECT_FALSE(show(Asset().material(faint + "0.35")).covers({}));
}

TEST_F(Viewer, BlendingIsLinearAndGoesFromFarToNear) {
    // The near square comes first in the file.
    Asset asset;
    const std::string blend = ", 'alphaMode': 'BLEND'";
    set_pair(asset, unlit_color("0, 1, 0, 1") + blend, unlit_color("1, 0, 0, 0.25") + blend,
             "'translation': [0, 0, 0.2]");
    EXPECT_THAT(show(asset).at({}), IsAbout(encoded({0.25, 0.75, 0})));
}

TEST_F(Viewer, AnEdgePixelAveragesFourSamplesInLinearLight) {
    constexpr std::pair<double, double> kSamples[] = {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};
    const Shot shot = show(Asset());
    const Triple left = shot.lens.project({-1, 1, 0});
    const Triple right = shot.lens.project({1, 1, 0});
    std::array<int, 5> pixels_with_coverage{};
    for (int x = static_cast<int>(left.x) + 3; x < right.x - 3; x++) {
        const auto edge_at = [&](double at) { return std::lerp(left.y, right.y, (at - left.x) / (right.x - left.x)); };
        const int y = static_cast<int>(edge_at(x + 0.5));
        int covered = 0;
        bool too_close_to_call = false;
        for (const auto& [dx, dy] : kSamples) {
            covered += y + dy > edge_at(x + dx);
            too_close_to_call |= std::abs(y + dy - edge_at(x + dx)) < 0.02;
        }
        if (!too_close_to_call) {
            const Triple mean = Triple{1, 1, 1} * (covered / 4.0) + backdrop(x, y) * (1 - covered / 4.0);
            EXPECT_THAT(shot.pixel(x, y), IsAbout(encoded(mean))) << x << ", " << y;
            pixels_with_coverage[covered]++;
        }
    }
    EXPECT_THAT(pixels_with_coverage, testing::Each(testing::Gt(0)));
}

} // namespace
} // namespace saker::gltf
