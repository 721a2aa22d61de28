// A camera that orbits a point, for a scene that fits the unit sphere.
#pragma once

#include "app.h"

#include <glm/mat4x4.hpp>

namespace viewer {

struct Camera {
    float yaw = 0.5f;   // 0 looks from +z; radians
    float pitch = 0.3f; // above the horizon
    float zoom = 1;     // at 1 the unit sphere just fits the window, whatever its shape
    glm::vec3 target{0};

    // The left button orbits. The others pan, as does the left with Shift. The wheel zooms.
    void handle(const sapp_event& event);

    glm::vec3 eye(float aspect) const;
    glm::mat4 view_projection(float aspect) const;
};

} // namespace viewer
