// The workload `scene` through SDL3.
#include "sdl/frames.h"

#include "sdl_scene_frag.h"
#include "sdl_scene_vert.h"

namespace bench::sdl {
namespace {

constexpr uint32_t kViewSlot = 0;     // of the vertex stage
constexpr uint32_t kObjectSlot = 1;   // of the vertex stage
constexpr uint32_t kMaterialSlot = 0; // of the fragment stage

class SdlScene : public Frames {
public:
    SdlScene();

    void run_frame() override;
    Words read_result() override { return device_.read_target(target_); }

private:
    Device device_;
    SceneInputs inputs_;
    SDL_GPUTexture* target_ = device_.make_target();
    std::array<SDL_GPUGraphicsPipeline*, kPipelines> pipelines_{};
    std::array<SDL_GPUBufferBinding, kMeshes> vertices_{}, indices_{};
    std::array<std::array<SDL_GPUTextureSamplerBinding, kTexturesPerMaterial>, kMaterials> maps_{};
};

SdlScene::SdlScene() {
    for (unsigned i = 0; i < kPipelines; i++) {
        pipelines_[i] = device_.make_pipeline(
            {.code = sdl_scene_vert, .uniform_blocks = 2},
            {.code = sdl_scene_frag, .samplers = kTexturesPerMaterial, .uniform_blocks = 1}, kWriteMasks[i]);
    }
    std::array<SDL_GPUTexture*, kTextures> textures{};
    device_.copy([&](SDL_GPUCopyPass* pass) {
        textures = device_.upload_textures(pass);
        for (unsigned i = 0; i < kMeshes; i++) {
            const Mesh& mesh = inputs_.meshes[i];
            vertices_[i].buffer =
                device_.upload_buffer(pass, SDL_GPU_BUFFERUSAGE_VERTEX, &mesh.vertices, sizeof(mesh.vertices));
            indices_[i].buffer =
                device_.upload_buffer(pass, SDL_GPU_BUFFERUSAGE_INDEX, &mesh.indices, sizeof(mesh.indices));
        }
    });
    SDL_GPUSampler* sampler = device_.make_sampler();
    for (unsigned i = 0; i < kMaterials; i++) {
        for (unsigned slot = 0; slot < kTexturesPerMaterial; slot++) {
            maps_[i][slot] = {.texture = textures[texture_of(i, slot)], .sampler = sampler};
        }
    }
}

void SdlScene::run_frame() {
    SDL_GPUCommandBuffer* cmd = device_.begin_frame();
    SDL_GPURenderPass* pass = begin_render_pass(cmd, target_, kClearColors[kResultTarget]);
    for (unsigned i = 0; i < kDraws; i++) {
        if (i % kDrawsPerPipeline == 0) {
            const unsigned view = i / kDrawsPerPipeline;
            SDL_BindGPUGraphicsPipeline(pass, pipelines_[view % kPipelines]);
            SDL_PushGPUVertexUniformData(cmd, kViewSlot, &inputs_.views[view], sizeof(ViewBlock));
        }
        if (i % kDrawsPerMaterial == 0) {
            const unsigned material = i / kDrawsPerMaterial % kMaterials;
            SDL_BindGPUFragmentSamplers(pass, 0, maps_[material].data(), kTexturesPerMaterial);
            SDL_PushGPUFragmentUniformData(cmd, kMaterialSlot, &inputs_.materials[material], sizeof(MaterialBlock));
        }
        SDL_BindGPUVertexBuffers(pass, 0, &vertices_[i % kMeshes], 1);
        SDL_BindGPUIndexBuffer(pass, &indices_[i % kMeshes], SDL_GPU_INDEXELEMENTSIZE_16BIT);
        SDL_PushGPUVertexUniformData(cmd, kObjectSlot, &inputs_.objects[i], sizeof(ObjectBlock));
        SDL_DrawGPUIndexedPrimitives(pass, kMeshIndices, 1, 0, 0, 0);
    }
    SDL_EndGPURenderPass(pass);
    device_.submit_frame(cmd);
}

} // namespace

std::unique_ptr<Frames> make_scene() {
    return std::make_unique<SdlScene>();
}

} // namespace bench::sdl
