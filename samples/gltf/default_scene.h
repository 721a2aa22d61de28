// What the viewer shows without a file: an orrery.
#pragma once

#include "camera.h"
#include "scene.h"

namespace viewer {

Scene default_scene();

// Frames it more closely than its sphere would, for a window of this shape.
Camera default_scene_camera(float aspect);

} // namespace viewer
