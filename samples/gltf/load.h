// From a file to a Scene: walks the nodes, and reads what they show.
#pragma once

#include "scene.h"

namespace viewer {

// Reads the file's default scene, or else its first, or else all that it has. Throws a std::exception that names the
// fault if the file is broken, is too large or has nothing to draw.
Scene load_scene(const std::string& path);

} // namespace viewer
