// Implements optics.h: the reference camera, BRDF and tone mapping, in double precision.
#include "samples/gltf/optics.h"

#include <algorithm>
#include <numbers>

namespace saker::gltf {
namespace {

constexpr double kTanHalfView = 0.25;
constexpr Triple kTowardSun{-0.48, 0.64, 0.6};
constexpr Triple kSunColor{3.0, 2.75, 2.4};

double dot(Triple a, Triple b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

Triple map_components(Triple a, const auto& function) {
    return {function(a.x), function(a.y), function(a.z)};
}

Triple toward_eye(const Camera& camera) {
    return {std::cos(camera.pitch) * std::sin(camera.yaw), std::sin(camera.pitch),
            std::cos(camera.pitch) * std::cos(camera.yaw)};
}

} // namespace

Triple operator+(Triple a, Triple b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

Triple operator*(Triple a, double factor) {
    return {a.x * factor, a.y * factor, a.z * factor};
}

Triple unit(Triple a) {
    return a * (1 / std::sqrt(dot(a, a)));
}

Triple Camera::eye() const {
    const double tangent = kTanHalfView * std::min(width, height) / height;
    return centre + toward_eye(*this) * (radius * std::hypot(1, tangent) / tangent / zoom);
}

Triple Camera::project(Triple point) const {
    const Triple right{std::cos(yaw), 0, -std::sin(yaw)};
    const Triple up{-std::sin(pitch) * std::sin(yaw), std::cos(pitch), -std::sin(pitch) * std::cos(yaw)};
    const Triple ray = point + eye() * -1;
    const double scale = height / (2 * kTanHalfView * -dot(ray, toward_eye(*this)));
    return {width / 2.0 + scale * dot(ray, right), height / 2.0 - scale * dot(ray, up)};
}

// The Smith masking-shadowing term is written with the Lambda function here. The shader uses another form, so the two
// are independent.
Triple sunlit(const Material& material, Triple normal, Triple point, const Camera& camera) {
    const Triple n = unit(normal);
    const Triple v = unit(camera.eye() + point * -1);
    const Triple h = unit(v + kTowardSun);
    const double n_l = dot(n, kTowardSun);
    const double alpha = material.roughness * material.roughness;
    const auto tangent_squared = [](double cosine) { return 1 / (cosine * cosine) - 1; };
    const auto lambda = [&](double cosine) { return (std::sqrt(1 + alpha * alpha * tangent_squared(cosine)) - 1) / 2; };
    const double distribution = 1 / (std::numbers::pi * alpha * alpha * std::pow(dot(n, h), 4) *
                                     std::pow(1 + tangent_squared(dot(n, h)) / (alpha * alpha), 2));
    const double specular = distribution / (1 + lambda(n_l) + lambda(dot(n, v))) / (4 * n_l * dot(n, v));
    const auto fresnel = [&](double head_on) { return head_on + (1 - head_on) * std::pow(1 - dot(v, h), 5); };
    const Triple brdf = map_components(material.color, [&](double color) {
        const double dielectric = std::lerp(color / std::numbers::pi, specular, fresnel(0.04));
        return std::lerp(dielectric, specular * fresnel(color), material.metallic);
    });
    return Triple{brdf.x * kSunColor.x, brdf.y * kSunColor.y, brdf.z * kSunColor.z} * std::max(n_l, 0.0);
}

Triple tone_mapped(Triple light) {
    return map_components(light,
                          [](double value) { return value < 0.6 ? value : 1 - 0.4 * std::exp((0.6 - value) / 0.4); });
}

Rgb to_srgb(Triple color) {
    const auto encode = [](double value) {
        const double curve = value < 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
        return static_cast<int>(std::lround(255 * curve));
    };
    return {encode(color.x), encode(color.y), encode(color.z)};
}

double from_srgb(int byte) {
    const double value = byte / 255.0;
    return value < 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

Triple backdrop(double x, double y, const Camera& camera) {
    const double glow =
        std::exp(-1.1 * (std::pow(2 * x / camera.width - 1, 2) + std::pow(2 * y / camera.height - 1, 2)));
    return Triple{0.06, 0.08, 0.15} * glow + Triple{0.006, 0.008, 0.022} * (1 - glow);
}

Rgb Screenshot::pixel(int x, int y) const {
    const int color = static_cast<int>(pixels.at(y * camera.width + x));
    return {color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff};
}

Rgb Screenshot::at(Triple point) const {
    const Triple screen = camera.project(point);
    return pixel(static_cast<int>(screen.x), static_cast<int>(screen.y));
}

bool Screenshot::shows_model(int x, int y) const {
    constexpr int kMargin = 12;
    const Rgb shown = pixel(x, y);
    const Rgb behind = to_srgb(backdrop(x + 0.5, y + 0.5, camera));
    return std::max({shown[0] - behind[0], shown[1] - behind[1], shown[2] - behind[2]}) > kMargin;
}

bool Screenshot::covers(Triple point) const {
    const Triple screen = camera.project(point);
    return shows_model(static_cast<int>(screen.x), static_cast<int>(screen.y));
}

bool Screenshot::has_outline(const std::vector<Triple>& corners) const {
    for (size_t i = 0; i < corners.size(); i++) {
        const Triple edge = corners[(i + 1) % corners.size()] + corners[i] * -1;
        const Triple inward = unit({-edge.y, edge.x, 0}) * (0.025 * camera.radius / camera.zoom);
        for (const double along : {0.2, 0.5, 0.8}) {
            const Triple point = corners[i] + edge * along;
            if (!covers(point + inward) || covers(point + inward * -1)) {
                return false;
            }
        }
    }
    return true;
}

testing::Matcher<Rgb> IsAbout(Rgb expected, int tolerance) {
    const auto near = [&](int value) {
        return testing::AllOf(testing::Ge(value - tolerance), testing::Le(value + tolerance));
    };
    return testing::ElementsAre(near(expected[0]), near(expected[1]), near(expected[2]));
}

} // namespace saker::gltf
