#include "camera.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace viewer {
namespace {

constexpr float kTanHalfView = 0.25f; // vertically
constexpr float kRadiansPerWindowHeight = 4;
constexpr float kMaxPitch = 1.55f; // short of the poles, where "up" means nothing
constexpr float kZoomPerNotch = 1.15f;
constexpr float kMinZoom = 0.1f;
constexpr float kMaxZoom = 1000;
constexpr float kNearPerDistance = 0.02f;
constexpr glm::vec3 kUp{0, 1, 0};

float distance_of(const Camera& camera, float aspect) {
    const float narrower_half_view = std::atan(kTanHalfView * std::min(aspect, 1.0f));
    return 1 / (std::sin(narrower_half_view) * camera.zoom);
}

glm::vec3 backward(const Camera& camera) {
    const float level = std::cos(camera.pitch);
    return {level * std::sin(camera.yaw), std::sin(camera.pitch), level * std::cos(camera.yaw)};
}

// What is at the target's depth follows the pointer.
void pan(Camera& camera, glm::vec2 drag, float aspect) {
    const glm::vec3 right = glm::normalize(glm::cross(kUp, backward(camera)));
    const glm::vec3 up = glm::cross(backward(camera), right);
    camera.target += (up * drag.y - right * drag.x) * (2 * kTanHalfView * distance_of(camera, aspect));
}

} // namespace

void Camera::handle(const sapp_event& event) {
    if (event.type == SAPP_EVENTTYPE_MOUSE_SCROLL) {
        zoom = std::clamp(zoom * std::pow(kZoomPerNotch, event.scroll_y), kMinZoom, kMaxZoom);
    }
    const uint32_t buttons = event.modifiers & (SAPP_MODIFIER_LMB | SAPP_MODIFIER_MMB | SAPP_MODIFIER_RMB);
    if (event.type != SAPP_EVENTTYPE_MOUSE_MOVE || buttons == 0) {
        return;
    }
    const glm::vec2 drag = glm::vec2(event.mouse_dx, event.mouse_dy) / sapp_heightf();
    if (buttons == SAPP_MODIFIER_LMB && !(event.modifiers & SAPP_MODIFIER_SHIFT)) {
        yaw -= drag.x * kRadiansPerWindowHeight;
        pitch = std::clamp(pitch + drag.y * kRadiansPerWindowHeight, -kMaxPitch, kMaxPitch);
    } else {
        pan(*this, drag, sapp_widthf() / sapp_heightf());
    }
}

glm::vec3 Camera::eye(float aspect) const {
    return target + backward(*this) * distance_of(*this, aspect);
}

glm::mat4 Camera::view_projection(float aspect) const {
    const float near_plane = kNearPerDistance * distance_of(*this, aspect);
    const float far_plane = near_plane + glm::length(eye(aspect)) + 2;
    return glm::perspectiveRH_ZO(2 * std::atan(kTanHalfView), aspect, near_plane, far_plane) *
           glm::lookAt(eye(aspect), target, kUp);
}

} // namespace viewer
