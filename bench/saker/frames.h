// The workloads through gfx.h, and what their implementations share.
#pragma once

#include "workloads.h"

#include <volk.h>
#include <gfx.h>

namespace bench {

// Sets gfx.h up on a windowless device for the lifetime of the object. Any log message ends the program.
struct Library {
    explicit Library(sg_desc desc = {});
    ~Library();
    Library(const Library&) = delete;
    Library& operator=(const Library&) = delete;

    // Commits, and waits until the GPU is done.
    void finish() const;

    VkDevice device;
    VkQueue queue;
};

// An image to render to, and a pass that clears it.
struct Target {
    explicit Target(const Vec4& clear_color);

    Words read() const;

    sg_image image;
    sg_view texture;
    sg_pass pass{};
};

std::array<sg_view, kTextures> make_texture_views();

std::unique_ptr<Frames> make_saker_frames(Workload workload);
std::unique_ptr<Frames> make_saker_draws(Workload workload);
std::unique_ptr<Frames> make_saker_scene();
std::unique_ptr<Frames> make_saker_replay();
std::unique_ptr<Frames> make_saker_compute();

} // namespace bench
