// A Bitmap on the GPU.
#pragma once

#include "extras/gfx.hpp"
#include "scene.h"

namespace viewer {

struct Texture {
    saker::Image image;
    saker::View view;
};

// With all its mips, and made smaller if the device requires. Fails if there is no room for it.
Texture make_texture(const Bitmap& bitmap);

saker::Sampler make_sampler(const Sampling& sampling);

} // namespace viewer
