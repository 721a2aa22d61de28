// Meshes that are compressed with Draco.
#pragma once

#include "document.h"

namespace viewer {

// Gives each compressed primitive ordinary accessors, into buffers that are added to the document.
void decompress_meshes(Document& document);

} // namespace viewer
