#include "default_scene.h"

#include "fit.h"
#include "shapes.h"
#include "support/sample.h"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace viewer {
namespace {

enum Stuff { kBrass, kCopper, kSteel, kDial, kEnamel, kSun, kEarth, kGiant, kCoral, kTeal, kPearl, kStuffCount };

constexpr float kDialRadius = 2.0f;
constexpr float kDialHeight = 0.24f;
constexpr float kSunHeight = 1.32f;

struct Planet {
    Stuff stuff;
    float radius;
    float orbit;
    float angle; // 0 is toward +z
    float height;
    bool has_ring = false;
    bool has_moon = false;
};

// From the outside in, as their arms lie from the bottom up.
constexpr Planet kPlanets[] = {
    {.stuff = kGiant, .radius = 0.3f, .orbit = 2.3f, .angle = 1.85f, .height = 1.15f, .has_ring = true},
    {.stuff = kTeal, .radius = 0.23f, .orbit = 2.65f, .angle = -1.6f, .height = 1.25f},
    {.stuff = kSteel, .radius = 0.21f, .orbit = 1.85f, .angle = 2.62f, .height = 1.3f},
    {.stuff = kEarth, .radius = 0.28f, .orbit = 1.62f, .angle = -0.72f, .height = 1.0f, .has_moon = true},
    {.stuff = kCoral, .radius = 0.18f, .orbit = 1.4f, .angle = 0.98f, .height = 0.88f},
    {.stuff = kCopper, .radius = 0.14f, .orbit = 1.2f, .angle = -1.9f, .height = 1.45f},
};

glm::dmat4 at(vec3 place, float scale = 1) {
    return glm::scale(glm::translate(glm::dmat4(1), {place.x, place.y, place.z}), glm::dvec3(scale));
}

glm::dmat4 turned(double angle, const glm::dvec3& axis) {
    return glm::rotate(glm::dmat4(1), angle, axis);
}

float noise_on_globe(float u, float v, float frequency) {
    const vec3 point = orbit(TAU * u, std::sin(TAU * v / 2), std::cos(TAU * v / 2)) * frequency;
    return fractal_noise(point.x, point.y, point.z);
}

vec3 paint_earth(float u, float v) {
    const float land = noise_on_globe(u, v, 1.6f);
    const vec3 sea = mix(rgb(0x123f86), rgb(0x2a9bc0), smoothstep(-0.25f, 0.08f, land));
    const vec3 ground = mix(rgb(0x4d9a55), rgb(0xe0c98c), smoothstep(0.1f, 0.45f, land));
    const vec3 globe = mix(sea, ground, smoothstep(0.07f, 0.085f, land));
    return mix(globe, rgb(COLOR_CREAM), smoothstep(0.39f, 0.41f, std::abs(v - 0.5f) + 0.08f * land));
}

vec3 paint_giant(float u, float v) {
    const float latitude = v + 0.012f * noise_on_globe(u, v, 3);
    const float band = fractal_noise(0.4f, latitude * 17, 0.7f);
    return mix(rgb(0xa8683e), rgb(0xe6cfa3), smoothstep(-0.5f, 0.4f, band));
}

vec3 paint_sun(float u, float v) {
    return mix(rgb(0xf05a14), rgb(0xffb038), smoothstep(-0.9f, 0.7f, noise_on_globe(u, v, 5)));
}

vec3 paint_marble(float u, float v) {
    const float swirl = fractal_noise(u * 11, v * 11, 0.3f);
    const float vein = std::abs(std::sin(19 * u - 13 * v + 1.1f * swirl));
    return mix(rgb(0x3a93ad), rgb(0x114f78), std::pow(vein, 0.3f));
}

class Orrery {
public:
    Scene build() {
        add_materials();
        add_table();
        add_sun();
        for (size_t i = 0; i < std::size(kPlanets); i++) {
            add_planet(kPlanets[i], kDialHeight + 0.13f + 0.05f * i);
        }
        fit_unit_sphere(scene_);
        return std::move(scene_);
    }

private:
    Map painted(int width, int height, vec3 (*paint)(float u, float v)) {
        const picture source = picture_paint(width, height, paint);
        const auto* bytes = reinterpret_cast<const uint8_t*>(source.pixels);
        scene_.bitmaps.push_back({width, height, true, {bytes, bytes + picture_bytes(source).size}});
        picture_free(source);
        return {.bitmap = static_cast<int>(scene_.bitmaps.size()) - 1};
    }

    void add_materials() {
        std::vector<Material>& stuff = scene_.materials;
        stuff.resize(kStuffCount);
        stuff[kBrass] = {.base_color = {1.0f, 0.66f, 0.24f, 1}, .roughness = 0.27f};
        stuff[kCopper] = {.base_color = {0.98f, 0.45f, 0.24f, 1}, .roughness = 0.33f};
        stuff[kSteel] = {.base_color = {0.85f, 0.88f, 0.92f, 1}, .roughness = 0.08f};
        stuff[kEnamel] = {.base_color = {0.66f, 0.6f, 0.5f, 1}, .metallic = 0, .roughness = 0.25f};
        stuff[kCoral] = {.base_color = {0.6f, 0.06f, 0.03f, 1}, .metallic = 0, .roughness = 0.14f};
        stuff[kTeal] = {.base_color = {0.02f, 0.4f, 0.37f, 1}, .metallic = 0, .roughness = 0.2f};
        stuff[kPearl] = {.base_color = {0.62f, 0.55f, 0.44f, 1}, .metallic = 0, .roughness = 0.3f};
        stuff[kEarth] = {.metallic = 0, .roughness = 0.24f, .maps = {painted(448, 224, paint_earth)}};
        stuff[kGiant] = {.metallic = 0, .roughness = 0.42f, .maps = {painted(96, 192, paint_giant)}};
        stuff[kSun] = {.base_color = {0.6f, 0.4f, 0.12f, 1}, .roughness = 0.45f, .emissive = glm::vec3(1.5f)};
        stuff[kSun].maps[kEmissiveMap] = painted(192, 96, paint_sun);

        Map marble = painted(320, 320, paint_marble);
        marble.uv_set = 1;
        marble.to_u = {0.5f / kDialRadius, 0, 0.5f};
        marble.to_v = {0, 0.5f / kDialRadius, 0.5f};
        stuff[kDial] = {.base_color = {1, 1, 1, 1}, .metallic = 0, .roughness = 0.6f, .maps = {marble}};
    }

    size_t add(Geometry shape, Stuff stuff, const glm::dmat4& transform) {
        shape.material = stuff;
        scene_.geometries.push_back(std::move(shape));
        scene_.instances.push_back({scene_.geometries.size() - 1, transform});
        return scene_.geometries.size() - 1;
    }

    // `count` copies, in a circle about the y axis.
    void add_around(Geometry shape, Stuff stuff, const glm::dmat4& transform, int count) {
        const size_t geometry = add(std::move(shape), stuff, transform);
        for (int i = 1; i < count; i++) {
            scene_.instances.push_back({geometry, turned(TAU * i / count, {0, 1, 0}) * transform});
        }
    }

    void add_rod(float radius, float length, const glm::dmat4& transform) {
        add(lathe({{radius, 0}, {radius, length}}, 0, 12), kBrass, transform);
    }

    void add_table() {
        constexpr float kRim = kDialRadius + 0.1f;
        add(lathe({{kRim + 0.1f, 0}, {kRim + 0.1f, 0.06f}, {kRim, 0.08f}}, 0.015f, 128), kBrass, at({}));
        add(lathe({{kRim, 0}, {kRim, kDialHeight}, {1.72f, kDialHeight}}, 0.02f, 128), kEnamel, at({}));
        add(lathe({{1.72f, kDialHeight}, {0, kDialHeight}}, 0, 128), kDial, at({}));
        add(hoop(kRim + 0.02f, 0.08f, 0.05f), kBrass, at({0, kDialHeight, 0}));
        add(hoop(1.75f, 0.05f, 0.03f), kBrass, at({0, kDialHeight, 0}));
        add(hoop(1.3f, 0.018f, 0.01f), kBrass, at({0, kDialHeight, 0}));
        add_around(sphere(16), kBrass, at({0, kDialHeight, 1.89f}, 0.045f), 12);
        const glm::dmat4 tick = glm::scale(at({0, kDialHeight, 1.89f}), {0.009, 0.006, 0.075});
        add_around(sphere(8), kDial, turned(TAU / 144, {0, 1, 0}) * tick, 72);

        add(gear(0.62f, 0.07f, 40), kBrass, at({0, kDialHeight, 0}));
        const auto add_pinion = [&](float angle, float radius, int teeth, Stuff stuff) {
            const glm::dmat4 place = at(orbit(angle, 0.58f + radius, kDialHeight));
            add(gear(radius, 0.06f, teeth), stuff, place);
            add(hoop(radius * 0.7f, 0.025f, 0.03f), stuff, place * at({0, 0.06f, 0}));
            add(sphere(16), kSteel, place * at({0, 0.06f, 0}, 0.055f));
        };
        add_pinion(0.2f, 0.31f, 20, kCopper);
        add_pinion(1.5f, 0.22f, 14, kBrass);
        add_pinion(-1.4f, 0.25f, 16, kCopper);
    }

    void add_sun() {
        add(lathe({{0.36f, 0.05f},
                   {0.33f, 0.1f},
                   {0.1f, 0.1f},
                   {0.1f, 0.42f},
                   {0.16f, 0.44f},
                   {0.05f, 0.5f},
                   {0.035f, 0.8f}},
                  0.02f, 32),
            kBrass, at({0, kDialHeight, 0}));
        const glm::dmat4 centre = at({0, kSunHeight, 0});
        add(sphere(48), kSun, centre * at({}, 0.36f));
        add(hoop(0.62f, 0.055f, 0.035f), kBrass, centre * turned(-0.35, {0, 1, 0}) * turned(TAU / 4, {1, 0, 0}));
        add(hoop(0.56f, 0.04f, 0.035f), kCopper, centre * turned(1.15, {0, 1, 0}) * turned(TAU / 4, {1, 0, 0}));
        add(hoop(0.645f, 0.025f, 0.09f), kBrass, centre * turned(0.35, {0.2, 0, 1}));
        add(sphere(16), kBrass, centre * at({0, 0.66f, 0}, 0.055f));
    }

    void add_planet(const Planet& planet, float arm_height) {
        const glm::dmat4 hub = at({0, arm_height, 0}) * turned(planet.angle, {0, 1, 0});
        add(lathe({{0.1f, -0.02f}, {0.15f, -0.02f}, {0.15f, 0.02f}, {0.1f, 0.02f}}, 0.01f, 32), kBrass, hub);
        add_rod(0.02f, planet.orbit, hub * turned(TAU / 4, {1, 0, 0}));

        const glm::dmat4 elbow = hub * at({0, 0, planet.orbit});
        const float rise = planet.height - arm_height;
        const float seat = rise - planet.radius;
        add(sphere(16), kBrass, elbow * at({}, 0.048f));
        add(lathe({{0.018f, 0}, {0.018f, seat - 0.06f}, {0.07f, seat + 0.02f}}, 0.02f, 16), kBrass, elbow);

        const glm::dmat4 centre = at(orbit(planet.angle, planet.orbit, planet.height)) * turned(0.4, {0.5, 0, 1});
        add(sphere(48), planet.stuff, centre * at({}, planet.radius));
        if (planet.has_ring) {
            add(hoop(planet.radius * 1.6f, planet.radius * 0.32f, 0.012f), kPearl, centre);
            add(hoop(planet.radius * 1.85f, planet.radius * 0.18f, 0.016f), kBrass, centre);
        }
        if (planet.has_moon) {
            const float reach = planet.radius * 1.55f;
            add(hoop(reach, 0.014f, 0.014f), kBrass, centre);
            add(sphere(24), kPearl, centre * at(orbit(-0.9f, reach, 0), 0.07f));
        }
    }

    Scene scene_;
};

} // namespace

Scene default_scene() {
    return Orrery().build();
}

Camera default_scene_camera(float aspect) {
    return {
        .yaw = 0.25f, .pitch = 0.33f, .zoom = 0.94f * std::clamp(aspect, 1.0f, 1.82f), .target = {0.03f, -0.17f, 0}};
}

} // namespace viewer
