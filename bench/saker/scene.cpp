// The workloads `scene` and `replay` through gfx.h.
#include "saker/frames.h"

#include "scene.glsl.h"

namespace bench {
namespace {

class SakerScene : public Frames {
public:
    SakerScene();

    void run_frame() override {
        sg_begin_pass(target_.pass);
        record_draws();
        sg_end_pass();
        sg_commit();
    }

    Words read_result() override { return target_.read(); }

protected:
    void record_draws() const;

    Library library_{{.buffer_pool_size = 2 * kMeshes}};
    SceneInputs inputs_;
    Target target_{kClearColors[kResultTarget]};
    sg_sampler sampler_ = sg_make_sampler(sg_sampler_desc{});
    std::array<sg_pipeline, kPipelines> pipelines_{};
    std::array<sg_buffer, kMeshes> vertices_{}, indices_{};
    std::array<std::array<sg_view, kTexturesPerMaterial>, kMaterials> maps_{};
};

SakerScene::SakerScene() {
    sg_pipeline_desc desc = {.shader = sg_make_shader(scene_shader_desc(sg_query_backend())),
                             .index_type = SG_INDEXTYPE_UINT16};
    desc.layout.attrs[ATTR_scene_vertex].format = SG_VERTEXFORMAT_FLOAT4;
    for (unsigned i = 0; i < kPipelines; i++) {
        desc.colors[0].write_mask = static_cast<sg_color_mask>(kWriteMasks[i]);
        pipelines_[i] = sg_make_pipeline(desc);
    }
    for (unsigned i = 0; i < kMeshes; i++) {
        vertices_[i] = sg_make_buffer({.data = SG_RANGE(inputs_.meshes[i].vertices)});
        indices_[i] = sg_make_buffer({.usage = {.index_buffer = true}, .data = SG_RANGE(inputs_.meshes[i].indices)});
    }
    const std::array<sg_view, kTextures> textures = make_texture_views();
    for (unsigned i = 0; i < kMaterials; i++) {
        for (unsigned slot = 0; slot < kTexturesPerMaterial; slot++) {
            maps_[i][slot] = textures[texture_of(i, slot)];
        }
    }
}

void SakerScene::record_draws() const {
    sg_bindings bindings{};
    bindings.samplers[SMP_map_sampler] = sampler_;
    for (unsigned i = 0; i < kDraws; i++) {
        if (i % kDrawsPerPipeline == 0) {
            const unsigned view = i / kDrawsPerPipeline;
            sg_apply_pipeline(pipelines_[view % kPipelines]);
            sg_apply_uniforms(UB_per_view, SG_RANGE(inputs_.views[view]));
        }
        if (i % kDrawsPerMaterial == 0) {
            const unsigned material = i / kDrawsPerMaterial % kMaterials;
            bindings.views[VIEW_red_map] = maps_[material][0];
            bindings.views[VIEW_green_map] = maps_[material][1];
            bindings.views[VIEW_blue_map] = maps_[material][2];
            sg_apply_uniforms(UB_per_material, SG_RANGE(inputs_.materials[material]));
        }
        bindings.vertex_buffers[0] = vertices_[i % kMeshes];
        bindings.index_buffer = indices_[i % kMeshes];
        sg_apply_bindings(bindings);
        sg_apply_uniforms(UB_per_object, SG_RANGE(inputs_.objects[i]));
        sg_draw(0, kMeshIndices, 1);
    }
}

// The first of the scene's views is the camera: the bundle leaves its block open.
class SakerReplay : public SakerScene {
public:
    void run_frame() override {
        camera_.view_projection[kUnusedMatrixElement]++;
        sg_begin_pass(target_.pass);
        sgx_replay_bundle({.bundle = bundle_, .uniforms = {SG_RANGE(camera_)}});
        sg_end_pass();
        sg_commit();
    }

private:
    // It multiplies z, which is 0. So every frame has another camera, and the picture is that of the scene.
    static constexpr size_t kUnusedMatrixElement = 8;

    sgx_bundle record_bundle() const;

    ViewBlock camera_ = inputs_.views[0];
    sgx_bundle bundle_ = record_bundle();
};

// Makes the calls of SakerScene::record_draws.
sgx_bundle SakerReplay::record_bundle() const {
    const sgx_encoder encoder = sgx_begin_bundle({.label = "scene"});
    for (unsigned i = 0; i < kDraws; i++) {
        const unsigned view = i / kDrawsPerPipeline;
        const unsigned material = i / kDrawsPerMaterial % kMaterials;
        if (i % kDrawsPerPipeline == 0) {
            sgx_encode_pipeline(encoder, pipelines_[view % kPipelines]);
        }
        if (i % kDrawsPerPipeline == 0 && view > 0) {
            sgx_encode_uniforms(encoder, UB_per_view, SG_RANGE(inputs_.views[view]));
        }
        if (i % kDrawsPerMaterial == 0) {
            sgx_encode_uniforms(encoder, UB_per_material, SG_RANGE(inputs_.materials[material]));
        }
        sg_bindings bindings{.vertex_buffers = {vertices_[i % kMeshes]}, .index_buffer = indices_[i % kMeshes]};
        bindings.views[VIEW_red_map] = maps_[material][0];
        bindings.views[VIEW_green_map] = maps_[material][1];
        bindings.views[VIEW_blue_map] = maps_[material][2];
        bindings.samplers[SMP_map_sampler] = sampler_;
        sgx_encode_bindings(encoder, bindings);
        sgx_encode_uniforms(encoder, UB_per_object, SG_RANGE(inputs_.objects[i]));
        sgx_encode_draw(encoder, 0, kMeshIndices, 1);
    }
    return sgx_end_bundle(encoder);
}

} // namespace

std::unique_ptr<Frames> make_saker_replay() {
    return std::make_unique<SakerReplay>();
}

std::unique_ptr<Frames> make_saker_scene() {
    return std::make_unique<SakerScene>();
}

} // namespace bench
