// The workload `compute` through gfx.h: one pass, in which the library finds the dependencies.
#include "saker/frames.h"

#include "compute.glsl.h"

namespace bench {
namespace {

class SakerCompute : public Frames {
public:
    SakerCompute() {
        pipeline_ = sg_make_pipeline({.compute = true, .shader = sg_make_shader(step_shader_desc(sg_query_backend()))});
        for (unsigned i = 0; i < kBuffers; i++) {
            sg_buffer_desc desc = {.size = kBufferBytes, .usage = {.storage_buffer = true}};
            if (i == kConstantBuffer) {
                desc.data = {inputs_.constants.data(), kBufferBytes};
            }
            buffers_[i] = sg_make_buffer(desc);
            views_[i] = sg_make_view({.storage_buffer = {.buffer = buffers_[i]}});
        }
    }

    void run_frame() override {
        sg_bindings bindings{};
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(pipeline_);
        for (unsigned i = 0; i < kDispatches; i++) {
            bindings.views[VIEW_source] = views_[input_buffer_of(i)];
            bindings.views[VIEW_destination] = views_[i];
            sg_apply_bindings(bindings);
            sg_apply_uniforms(UB_per_dispatch, SG_RANGE(inputs_.steps[i]));
            sg_dispatch(1, 1, 1);
        }
        sg_end_pass();
        sg_commit();
    }

    Words read_result() override {
        Words words(size_t{kDispatches} * kBufferWords);
        for (size_t i = 0; i < kDispatches; i++) {
            require(sgx_read_buffer({.buffer = buffers_[i]}, &words[i * kBufferWords], kBufferBytes),
                    "cannot read a buffer");
        }
        return words;
    }

private:
    Library library_{{.buffer_pool_size = kBuffers, .view_pool_size = kBuffers}};
    ComputeInputs inputs_;
    sg_pipeline pipeline_{};
    std::array<sg_buffer, kBuffers> buffers_{};
    std::array<sg_view, kBuffers> views_{};
};

} // namespace

std::unique_ptr<Frames> make_saker_compute() {
    return std::make_unique<SakerCompute>();
}

} // namespace bench
