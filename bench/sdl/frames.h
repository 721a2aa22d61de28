// The workloads through SDL3's GPU API on Vulkan, with its debug mode off, and what their implementations share.
#pragma once

#include "workloads.h"

#include <SDL3/SDL.h>

namespace bench::sdl {

// Returns the result of an SDL call, or throws SDL's message if the result is null or false.
template <class Result>
Result checked(Result result) {
    if (!result) {
        throw std::runtime_error(SDL_GetError());
    }
    return result;
}

struct Shader {
    std::span<const uint32_t> code;
    uint32_t samplers;
    uint32_t uniform_blocks;
};

// Owns everything that it creates. Every function throws on failure.
class Device {
public:
    Device();
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    // Returns the object, and releases it with the device.
    template <class Object>
    Object* own(Object* object, void (*release)(SDL_GPUDevice*, Object*)) {
        checked(object);
        clean_ups_.emplace_back([=, this] { release(handle, object); });
        return object;
    }

    SDL_GPUBuffer* make_buffer(SDL_GPUBufferUsageFlags usage, uint32_t size);
    SDL_GPUBuffer* upload_buffer(SDL_GPUCopyPass* pass, SDL_GPUBufferUsageFlags usage, const void* data, uint32_t size);
    SDL_GPUTransferBuffer* make_transfer_buffer(SDL_GPUTransferBufferUsage usage, uint32_t size);
    SDL_GPUSampler* make_sampler();
    SDL_GPUTexture* make_target();
    std::array<SDL_GPUTexture*, kTextures> upload_textures(SDL_GPUCopyPass* pass);

    // The pipeline reads one vec4 for each vertex.
    SDL_GPUGraphicsPipeline* make_pipeline(const Shader& vertex, const Shader& fragment, unsigned write_mask);

    // Waits for the frame before the previous one, as acquiring a swapchain texture would.
    SDL_GPUCommandBuffer* begin_frame();
    void submit_frame(SDL_GPUCommandBuffer* cmd);

    // Submits a command buffer with one copy pass, and waits until the GPU is done.
    void copy(const std::function<void(SDL_GPUCopyPass*)>& record);

    // Returns the words that `record` downloads into the transfer buffer.
    Words download(uint32_t words, const std::function<void(SDL_GPUCopyPass*, SDL_GPUTransferBuffer*)>& record);
    Words read_target(SDL_GPUTexture* target);

    SDL_GPUDevice* handle = nullptr;

private:
    SDL_GPUShader* make_shader(SDL_GPUShaderStage stage, const Shader& shader);
    SDL_GPUTexture* make_texture(uint32_t side, SDL_GPUTextureUsageFlags usage);
    SDL_GPUTransferBuffer* stage(const void* data, uint32_t size);

    std::array<SDL_GPUFence*, 2> fences_{};
    unsigned slot_ = 0;
    std::vector<std::function<void()>> clean_ups_;
};

SDL_GPURenderPass* begin_render_pass(SDL_GPUCommandBuffer* cmd, SDL_GPUTexture* target, const Vec4& clear_color);

std::unique_ptr<Frames> make_draws(Workload workload);
std::unique_ptr<Frames> make_scene();
std::unique_ptr<Frames> make_compute();

} // namespace bench::sdl
