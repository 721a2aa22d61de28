// Smooth shapes from formulas, for the default scene. u runs around a shape and v along it.
#pragma once

#include "scene.h"

namespace viewer {

// Turns an outline of (radius, height) points, which runs from the bottom up, about the y axis. Its corners are
// rounded over the length `bevel`.
Geometry lathe(const std::vector<glm::vec2>& outline, float bevel, int segments);

// Of radius 1.
Geometry sphere(int segments);

// A flat ring about the y axis, with rounded edges.
Geometry hoop(float radius, float width, float height);

// A toothed wheel about the y axis, standing on y = 0.
Geometry gear(float radius, float height, int teeth);

} // namespace viewer
