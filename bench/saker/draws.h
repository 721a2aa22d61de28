// The workloads uniform, texture, append and pass through gfx.h. The other groups of benchmarks use their parts.
#pragma once

#include "saker/frames.h"

namespace bench {

// Needs a Library. No function commits. Counts may exceed the workload's, and the draws then repeat.
class Draws {
public:
    Draws();

    // Begins a pass, and applies all the state that a draw needs.
    void begin_pass(sg_buffer vertices) const;
    void apply_texture(sg_buffer vertices, unsigned texture) const;

    // Each of these records the passes of a workload.
    void record_uniforms() const;
    void record_textures(unsigned count) const;
    void record_appends(sg_buffer stream) const;
    void record_passes(unsigned count) const;

    // Records a range of the draws of `texture` with an encoder. Any thread may call it.
    void encode_textures(sgx_encoder encoder, unsigned first, unsigned count) const;

    const Target& result_target() const { return targets_[kResultTarget]; }

private:
    DrawInputs inputs_;
    std::array<Target, 2> targets_ = {Target(kClearColors[0]), Target(kClearColors[1])};
    std::array<sg_view, kTextures> textures_ = make_texture_views();
    sg_pipeline pipeline_{};
    sg_bindings bindings_{}; // the triangle and the first texture
};

} // namespace bench
