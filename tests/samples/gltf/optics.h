// A reference renderer for single pixels. It computes what the viewer must show from the glTF specification, and from
// the camera and lights that docs/guide/gltf.md describes.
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

using Rgb = std::array<int, 3>; // sRGB bytes, as on the screen.
constexpr Rgb kRed{255, 0, 0}, kGreen{0, 255, 0}, kBlue{0, 0, 255}, kWhite{255, 255, 255}, kBlack{0, 0, 0};

// The viewer's orbit camera. `centre` and `radius` are the model's bounding sphere. The defaults fit an Asset's square.
struct Camera {
    Triple centre{};
    double radius = std::sqrt(2.0);
    double yaw = 0.5;
    double pitch = 0.3;
    double zoom = 1;
    int width = kWindowSide;
    int height = kWindowSide;

    [[nodiscard]] Triple eye() const;
    [[nodiscard]] Triple project(Triple point) const; // Returns the window position in x and y, in pixels.
};

// The parameters of a metallic-roughness material.
struct Material {
    Triple color;
    double metallic;
    double roughness;
};

// Returns the linear radiance that a surface reflects from the sun towards the eye.
Triple sunlit(const Material& material, Triple normal, Triple point, const Camera& camera = {});

// Applies the viewer's tone mapping curve to a linear colour.
Triple tone_mapped(Triple light);

// These convert between linear values and sRGB bytes.
Rgb to_srgb(Triple color);
double from_srgb(int byte);

// Returns the linear background colour at a window position, where the floor is not in shadow.
Triple backdrop(double x, double y, const Camera& camera = {});

// The viewer's window contents, with the camera that maps model coordinates to pixels.
struct Screenshot {
    Camera camera;
    std::vector<uint32_t> pixels; // 0xRRGGBB

    [[nodiscard]] Rgb pixel(int x, int y) const;

    // Returns the pixel that a point in model space projects to.
    [[nodiscard]] Rgb at(Triple point) const;

    // Returns whether the pixel is brighter than the background. Shadows only darken the background.
    [[nodiscard]] bool shows_model(int x, int y) const;

    // Returns whether the model shows at the pixel that a point projects to.
    [[nodiscard]] bool covers(Triple point) const;

    // Returns whether the model's edges are within a few pixels of a polygon. Its corners must run counter-clockwise
    // and have the same z.
    [[nodiscard]] bool has_outline(const std::vector<Triple>& corners) const;
};

const std::vector<Triple> kSquare{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};

testing::Matcher<Rgb> IsAbout(Rgb expected, int tolerance = 2);

} // namespace saker::gltf
