#include "saker/draws.h"

#include "draws.glsl.h"

namespace bench {

Draws::Draws() {
    sg_pipeline_desc desc = {.shader = sg_make_shader(tiny_shader_desc(sg_query_backend()))};
    desc.layout.attrs[ATTR_tiny_position].format = SG_VERTEXFORMAT_FLOAT4;
    pipeline_ = sg_make_pipeline(desc);
    bindings_.vertex_buffers[0] = sg_make_buffer({.data = SG_RANGE(kTriangle)});
    bindings_.views[VIEW_picture] = textures_[0];
    bindings_.samplers[SMP_nearest] = sg_make_sampler(sg_sampler_desc{});
}

void Draws::apply_texture(sg_buffer vertices, unsigned texture) const {
    sg_bindings bindings = bindings_;
    bindings.vertex_buffers[0] = vertices;
    bindings.views[VIEW_picture] = textures_[texture];
    sg_apply_bindings(bindings);
}

void Draws::begin_pass(sg_buffer vertices) const {
    sg_begin_pass(result_target().pass);
    sg_apply_pipeline(pipeline_);
    apply_texture(vertices, 0);
    sg_apply_uniforms(UB_per_pass, SG_RANGE(kPixelsToClip));
    sg_apply_uniforms(UB_per_draw, SG_RANGE(inputs_.draws[0]));
}

void Draws::record_uniforms() const {
    begin_pass(bindings_.vertex_buffers[0]);
    for (const Placement& placement : inputs_.draws) {
        sg_apply_uniforms(UB_per_draw, SG_RANGE(placement));
        sg_draw(0, 3, 1);
    }
    sg_end_pass();
}

void Draws::record_textures(unsigned count) const {
    sg_bindings bindings = bindings_;
    begin_pass(bindings.vertex_buffers[0]);
    for (unsigned i = 0; i < count; i++) {
        bindings.views[VIEW_picture] = textures_[i % kTextures];
        sg_apply_bindings(bindings);
        sg_apply_uniforms(UB_per_draw, SG_RANGE(inputs_.draws[i % kDraws]));
        sg_draw(0, 3, 1);
    }
    sg_end_pass();
}

void Draws::record_appends(sg_buffer stream) const {
    sg_bindings bindings = bindings_;
    begin_pass(bindings.vertex_buffers[0]);
    bindings.vertex_buffers[0] = stream;
    for (const Triangle& triangle : inputs_.triangles) {
        bindings.vertex_buffer_offsets[0] = sg_append_buffer(stream, SG_RANGE(triangle));
        sg_apply_bindings(bindings);
        sg_draw(0, 3, 1);
    }
    sg_end_pass();
}

void Draws::record_passes(unsigned count) const {
    sg_bindings bindings = bindings_;
    for (unsigned i = 0; i < count; i++) {
        sg_begin_pass(targets_[i % 2].pass);
        sg_apply_pipeline(pipeline_);
        bindings.views[VIEW_picture] = targets_[1 - i % 2].texture;
        sg_apply_bindings(bindings);
        sg_apply_uniforms(UB_per_pass, SG_RANGE(kPixelsToClip));
        sg_apply_uniforms(UB_per_draw, SG_RANGE(inputs_.passes[i % kPasses]));
        sg_draw(0, 3, 1);
        sg_end_pass();
    }
}

void Draws::encode_textures(sgx_encoder encoder, unsigned first, unsigned count) const {
    sg_bindings bindings = bindings_;
    sgx_encode_pipeline(encoder, pipeline_);
    sgx_encode_uniforms(encoder, UB_per_pass, SG_RANGE(kPixelsToClip));
    for (unsigned i = first; i < first + count; i++) {
        bindings.views[VIEW_picture] = textures_[i % kTextures];
        sgx_encode_bindings(encoder, bindings);
        sgx_encode_uniforms(encoder, UB_per_draw, SG_RANGE(inputs_.draws[i % kDraws]));
        sgx_encode_draw(encoder, 0, 3, 1);
    }
}

namespace {

class SakerDraws : public Frames {
public:
    explicit SakerDraws(Workload workload) : workload_(workload) {}

    void run_frame() override {
        switch (workload_) {
            case Workload::uniform: draws_.record_uniforms(); break;
            case Workload::texture: draws_.record_textures(kDraws); break;
            case Workload::append: draws_.record_appends(stream_); break;
            case Workload::pass: draws_.record_passes(kPasses); break;
            default: throw std::logic_error("the workload has no implementation through gfx.h");
        }
        sg_commit();
    }

    Words read_result() override { return draws_.result_target().read(); }

private:
    Workload workload_;
    Library library_;
    Draws draws_;
    sg_buffer stream_ = sg_make_buffer({.size = kDraws * sizeof(Triangle), .usage = {.stream_update = true}});
};

} // namespace

std::unique_ptr<Frames> make_saker_draws(Workload workload) {
    return std::make_unique<SakerDraws>(workload);
}

} // namespace bench
