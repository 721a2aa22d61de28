// Brings every scene to one size and place, so that the camera, the shadow maps and floats suit them all.
#pragma once

#include "scene.h"

namespace viewer {

// Moves the centre of the scene's bounding box to the origin, scales it until its farthest vertex is 1 from there, and
// sets its floor. Each geometry ends up centred on its own origin. The scene must have an instance. Fails if the
// transforms overflow.
void fit_unit_sphere(Scene& scene);

} // namespace viewer
