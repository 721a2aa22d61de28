// What the viewer should show, worked out from the glTF specification and from the camera and lights that
// docs/guide/gltf.md describes.
#pragma once

#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <vector>

namespace saker::gltf {

constexpr int kWindowSide = 256;

// A point, a direction or a linear colour.
struct Triple {
    double x = 0, y = 0, z = 0;
};
Triple operator+(Triple a, Triple b);
Triple operator*(Triple a, double factor);
Triple unit(Triple a);

using Rgb = std::array<int, 3>; // as on the screen
constexpr Rgb kRed{255, 0, 0}, kGreen{0, 255, 0}, kBlue{0, 0, 255}, kWhite{255, 255, 255}, kBlack{0, 0, 0};

// The defaults are those for an Asset's square.
struct Lens {
    Triple centre{};
    double radius = std::sqrt(2.0);
    double yaw = 0.5;
    double pitch = 0.3;
    double zoom = 1;
    int width = kWindowSide;
    int height = kWindowSide;

    [[nodiscard]] Triple eye() const;
    [[nodiscard]] Triple project(Triple point) const; // x and y, in pixels
};

struct Finish {
    Triple color;
    double metallic;
    double roughness;
};

// The sunlight that a surface sends to the eye.
Triple sunlit(const Finish& finish, Triple normal, Triple point, const Lens& lens = {});

Triple tone_mapped(Triple light);
Rgb encoded(Triple color);
double decoded(int byte);

// Where the floor has no shadow.
Triple backdrop(double x, double y, const Lens& lens = {});

struct Shot {
    Lens lens;
    std::vector<uint32_t> pixels; // 0xRRGGBB

    [[nodiscard]] Rgb pixel(int x, int y) const;
    [[nodiscard]] Rgb at(Triple point) const;
    // Brighter than the backdrop, which shadows only darken.
    [[nodiscard]] bool shows_model(int x, int y) const;
    [[nodiscard]] bool covers(Triple point) const;
    // Whether the model's edges are within a few pixels of a polygon that runs counter-clockwise in a plane of z.
    [[nodiscard]] bool has_outline(const std::vector<Triple>& corners) const;
};

const std::vector<Triple> kSquare{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};

testing::Matcher<Rgb> IsAbout(Rgb expected, int tolerance = 2);

} // namespace saker::gltf
