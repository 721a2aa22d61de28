// The workloads uniform, texture, append and pass through SDL3.
#include "sdl/frames.h"

#include "sdl_draws_frag.h"
#include "sdl_draws_vert.h"

namespace bench::sdl {
namespace {

constexpr uint32_t kPassSlot = 0;
constexpr uint32_t kDrawSlot = 1;
constexpr uint32_t kStreamBytes = kDraws * sizeof(Triangle);

class SdlDraws : public Frames {
public:
    explicit SdlDraws(Workload workload);

    void run_frame() override;
    Words read_result() override { return device_.read_target(targets_[kResultTarget]); }

private:
    SDL_GPURenderPass* begin_pass(SDL_GPUCommandBuffer* cmd, unsigned target, SDL_GPUTexture* texture,
                                  const Placement& placement) const;
    void upload_triangles(SDL_GPUCommandBuffer* cmd) const;
    void record_uniforms(SDL_GPUCommandBuffer* cmd) const;
    void record_textures(SDL_GPUCommandBuffer* cmd) const;
    void record_appends(SDL_GPUCommandBuffer* cmd) const;
    void record_passes(SDL_GPUCommandBuffer* cmd) const;

    void bind_texture(SDL_GPURenderPass* pass, SDL_GPUTexture* texture) const {
        const SDL_GPUTextureSamplerBinding binding = {.texture = texture, .sampler = sampler_};
        SDL_BindGPUFragmentSamplers(pass, 0, &binding, 1);
    }

    Workload workload_;
    Device device_;
    DrawInputs inputs_;
    SDL_GPUGraphicsPipeline* pipeline_ = device_.make_pipeline({.code = sdl_draws_vert, .uniform_blocks = 2},
                                                               {.code = sdl_draws_frag, .samplers = 1}, kWriteMasks[0]);
    SDL_GPUSampler* sampler_ = device_.make_sampler();
    std::array<SDL_GPUTexture*, 2> targets_ = {device_.make_target(), device_.make_target()};
    SDL_GPUBuffer* stream_ = device_.make_buffer(SDL_GPU_BUFFERUSAGE_VERTEX, kStreamBytes);
    SDL_GPUTransferBuffer* staging_ = device_.make_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, kStreamBytes);
    SDL_GPUBufferBinding triangle_{};
    std::array<SDL_GPUTexture*, kTextures> textures_{};
};

SdlDraws::SdlDraws(Workload workload) : workload_(workload) {
    device_.copy([&](SDL_GPUCopyPass* pass) {
        textures_ = device_.upload_textures(pass);
        triangle_.buffer = device_.upload_buffer(pass, SDL_GPU_BUFFERUSAGE_VERTEX, &kTriangle, sizeof(kTriangle));
    });
}

SDL_GPURenderPass* SdlDraws::begin_pass(SDL_GPUCommandBuffer* cmd, unsigned target, SDL_GPUTexture* texture,
                                        const Placement& placement) const {
    SDL_GPURenderPass* pass = begin_render_pass(cmd, targets_[target], kClearColors[target]);
    SDL_BindGPUGraphicsPipeline(pass, pipeline_);
    SDL_BindGPUVertexBuffers(pass, 0, &triangle_, 1);
    bind_texture(pass, texture);
    SDL_PushGPUVertexUniformData(cmd, kPassSlot, &kPixelsToClip, sizeof(kPixelsToClip));
    SDL_PushGPUVertexUniformData(cmd, kDrawSlot, &placement, sizeof(placement));
    return pass;
}

void SdlDraws::record_uniforms(SDL_GPUCommandBuffer* cmd) const {
    SDL_GPURenderPass* pass = begin_pass(cmd, kResultTarget, textures_[0], inputs_.draws[0]);
    for (const Placement& placement : inputs_.draws) {
        SDL_PushGPUVertexUniformData(cmd, kDrawSlot, &placement, sizeof(placement));
        SDL_DrawGPUPrimitives(pass, 3, 1, 0, 0);
    }
    SDL_EndGPURenderPass(pass);
}

void SdlDraws::record_textures(SDL_GPUCommandBuffer* cmd) const {
    SDL_GPURenderPass* pass = begin_pass(cmd, kResultTarget, textures_[0], inputs_.draws[0]);
    for (unsigned i = 0; i < kDraws; i++) {
        bind_texture(pass, textures_[i % kTextures]);
        SDL_PushGPUVertexUniformData(cmd, kDrawSlot, &inputs_.draws[i], sizeof(Placement));
        SDL_DrawGPUPrimitives(pass, 3, 1, 0, 0);
    }
    SDL_EndGPURenderPass(pass);
}

// SDL3 cannot write a buffer inside a render pass, so all triangles are appended and uploaded before the pass.
void SdlDraws::upload_triangles(SDL_GPUCommandBuffer* cmd) const {
    auto* next = static_cast<Triangle*>(checked(SDL_MapGPUTransferBuffer(device_.handle, staging_, /*cycle=*/true)));
    for (const Triangle& triangle : inputs_.triangles) {
        *next++ = triangle;
    }
    SDL_UnmapGPUTransferBuffer(device_.handle, staging_);
    const SDL_GPUTransferBufferLocation source = {.transfer_buffer = staging_};
    const SDL_GPUBufferRegion destination = {.buffer = stream_, .size = kStreamBytes};
    SDL_GPUCopyPass* pass = SDL_BeginGPUCopyPass(cmd);
    SDL_UploadToGPUBuffer(pass, &source, &destination, /*cycle=*/true);
    SDL_EndGPUCopyPass(pass);
}

void SdlDraws::record_appends(SDL_GPUCommandBuffer* cmd) const {
    upload_triangles(cmd);
    SDL_GPURenderPass* pass = begin_pass(cmd, kResultTarget, textures_[0], inputs_.draws[0]);
    for (uint32_t offset = 0; offset < kStreamBytes; offset += sizeof(Triangle)) {
        const SDL_GPUBufferBinding binding = {.buffer = stream_, .offset = offset};
        SDL_BindGPUVertexBuffers(pass, 0, &binding, 1);
        SDL_DrawGPUPrimitives(pass, 3, 1, 0, 0);
    }
    SDL_EndGPURenderPass(pass);
}

void SdlDraws::record_passes(SDL_GPUCommandBuffer* cmd) const {
    for (unsigned i = 0; i < kPasses; i++) {
        SDL_GPURenderPass* pass = begin_pass(cmd, i % 2, targets_[1 - i % 2], inputs_.passes[i]);
        SDL_DrawGPUPrimitives(pass, 3, 1, 0, 0);
        SDL_EndGPURenderPass(pass);
    }
}

void SdlDraws::run_frame() {
    SDL_GPUCommandBuffer* cmd = device_.begin_frame();
    switch (workload_) {
        case Workload::uniform: record_uniforms(cmd); break;
        case Workload::texture: record_textures(cmd); break;
        case Workload::append: record_appends(cmd); break;
        case Workload::pass: record_passes(cmd); break;
        default: throw std::logic_error("the workload has no implementation through SDL3");
    }
    device_.submit_frame(cmd);
}

} // namespace

std::unique_ptr<Frames> make_draws(Workload workload) {
    return std::make_unique<SdlDraws>(workload);
}

} // namespace bench::sdl
