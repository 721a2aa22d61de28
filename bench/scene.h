// The draw workloads through gfx.h.
#pragma once

#include "draws.h"

namespace bench {

class Scene {
public:
    Scene(const Library& library, int most_draws);

    void begin_pass(sg_buffer vertices) const;
    void apply_texture(sg_buffer vertices, int texture) const;
    void draw(Change change, int count, Meter& meter);
    void draw_passes(int count, Meter& meter) const;

    void draw_on_threads(int threads, int count, bool through_end, Meter& meter) const;

private:
    template <Change change>
    void record(unsigned count) const;
    void encode(sgx_encoder encoder, unsigned count) const;
    void finish_and_check(Change change) const;

    const Library& library_;
    Inputs inputs_;
    sg_image target_{};
    sg_pass pass_{};
    sg_pipeline pipeline_{};
    sg_buffer triangle_{}, stream_{};
    sg_bindings bindings_{};
    std::array<sg_view, kTextures> textures_{};
};

} // namespace bench
