// The workload `compute` through SDL3. A compute pass of SDL3 fixes the buffers that it writes, and has no barriers
// inside, so each dispatch needs a pass of its own.
#include "sdl/frames.h"

#include "sdl_compute_comp.h"

namespace bench::sdl {
namespace {

class SdlCompute : public Frames {
public:
    SdlCompute();

    void run_frame() override;
    Words read_result() override;

private:
    Device device_;
    ComputeInputs inputs_;
    SDL_GPUComputePipeline* pipeline_ = nullptr;
    std::array<SDL_GPUBuffer*, kBuffers> buffers_{};
};

SdlCompute::SdlCompute() {
    const SDL_GPUComputePipelineCreateInfo info = {.code_size = sizeof(sdl_compute_comp),
                                                   .code = reinterpret_cast<const Uint8*>(sdl_compute_comp),
                                                   .entrypoint = "main",
                                                   .format = SDL_GPU_SHADERFORMAT_SPIRV,
                                                   .num_readonly_storage_buffers = 1,
                                                   .num_readwrite_storage_buffers = 1,
                                                   .num_uniform_buffers = 1,
                                                   .threadcount_x = kBufferWords,
                                                   .threadcount_y = 1,
                                                   .threadcount_z = 1};
    pipeline_ = device_.own(SDL_CreateGPUComputePipeline(device_.handle, &info), SDL_ReleaseGPUComputePipeline);
    for (unsigned i = 0; i < kDispatches; i++) {
        // Only the buffers that a dispatch reads are readable. SDL 3.2 leaves a write-after-write hazard between frames
        // on a readable buffer that is only ever written.
        SDL_GPUBufferUsageFlags usage = SDL_GPU_BUFFERUSAGE_COMPUTE_STORAGE_WRITE;
        if (depends_on_previous(i + 1)) {
            usage |= SDL_GPU_BUFFERUSAGE_COMPUTE_STORAGE_READ;
        }
        buffers_[i] = device_.make_buffer(usage, kBufferBytes);
    }
    device_.copy([&](SDL_GPUCopyPass* pass) {
        buffers_[kConstantBuffer] = device_.upload_buffer(pass, SDL_GPU_BUFFERUSAGE_COMPUTE_STORAGE_READ,
                                                          inputs_.constants.data(), kBufferBytes);
    });
}

void SdlCompute::run_frame() {
    SDL_GPUCommandBuffer* cmd = device_.begin_frame();
    for (unsigned i = 0; i < kDispatches; i++) {
        const SDL_GPUStorageBufferReadWriteBinding output = {.buffer = buffers_[i]};
        SDL_GPUComputePass* pass = SDL_BeginGPUComputePass(cmd, nullptr, 0, &output, 1);
        SDL_BindGPUComputePipeline(pass, pipeline_);
        SDL_BindGPUComputeStorageBuffers(pass, 0, &buffers_[input_buffer_of(i)], 1);
        SDL_PushGPUComputeUniformData(cmd, 0, &inputs_.steps[i], sizeof(Step));
        SDL_DispatchGPUCompute(pass, 1, 1, 1);
        SDL_EndGPUComputePass(pass);
    }
    device_.submit_frame(cmd);
}

Words SdlCompute::read_result() {
    return device_.download(kDispatches * kBufferWords, [&](SDL_GPUCopyPass* pass, SDL_GPUTransferBuffer* buffer) {
        for (unsigned i = 0; i < kDispatches; i++) {
            const SDL_GPUBufferRegion source = {.buffer = buffers_[i], .size = kBufferBytes};
            const SDL_GPUTransferBufferLocation destination = {.transfer_buffer = buffer, .offset = i * kBufferBytes};
            SDL_DownloadFromGPUBuffer(pass, &source, &destination);
        }
    });
}

} // namespace

std::unique_ptr<Frames> make_compute() {
    return std::make_unique<SdlCompute>();
}

} // namespace bench::sdl
