#include "sdl/frames.h"

#include <cstring>

namespace bench::sdl {
namespace {

constexpr SDL_GPUTextureFormat kFormat = SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM;

} // namespace

Device::Device() {
    SDL_SetHintWithPriority(SDL_HINT_VIDEO_DRIVER, "offscreen", SDL_HINT_OVERRIDE);
    checked(SDL_Init(SDL_INIT_VIDEO));
    handle = checked(SDL_CreateGPUDevice(SDL_GPU_SHADERFORMAT_SPIRV, /*debug_mode=*/false, "vulkan"));
}

Device::~Device() {
    SDL_WaitForGPUIdle(handle);
    for (SDL_GPUFence* fence : fences_) {
        if (fence) {
            SDL_ReleaseGPUFence(handle, fence);
        }
    }
    for (const auto& clean_up : clean_ups_) {
        clean_up();
    }
    SDL_DestroyGPUDevice(handle);
    SDL_Quit();
}

SDL_GPUBuffer* Device::make_buffer(SDL_GPUBufferUsageFlags usage, uint32_t size) {
    const SDL_GPUBufferCreateInfo info = {.usage = usage, .size = size};
    return own(SDL_CreateGPUBuffer(handle, &info), SDL_ReleaseGPUBuffer);
}

SDL_GPUTransferBuffer* Device::make_transfer_buffer(SDL_GPUTransferBufferUsage usage, uint32_t size) {
    const SDL_GPUTransferBufferCreateInfo info = {.usage = usage, .size = size};
    return own(SDL_CreateGPUTransferBuffer(handle, &info), SDL_ReleaseGPUTransferBuffer);
}

SDL_GPUTransferBuffer* Device::stage(const void* data, uint32_t size) {
    SDL_GPUTransferBuffer* staging = make_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, size);
    void* mapped = checked(SDL_MapGPUTransferBuffer(handle, staging, /*cycle=*/false));
    std::memcpy(mapped, data, size);
    SDL_UnmapGPUTransferBuffer(handle, staging);
    return staging;
}

SDL_GPUBuffer* Device::upload_buffer(SDL_GPUCopyPass* pass, SDL_GPUBufferUsageFlags usage, const void* data,
                                     uint32_t size) {
    const SDL_GPUTransferBufferLocation source = {.transfer_buffer = stage(data, size)};
    const SDL_GPUBufferRegion destination = {.buffer = make_buffer(usage, size), .size = size};
    SDL_UploadToGPUBuffer(pass, &source, &destination, /*cycle=*/false);
    return destination.buffer;
}

SDL_GPUSampler* Device::make_sampler() {
    const SDL_GPUSamplerCreateInfo info{};
    return own(SDL_CreateGPUSampler(handle, &info), SDL_ReleaseGPUSampler);
}

SDL_GPUTexture* Device::make_texture(uint32_t side, SDL_GPUTextureUsageFlags usage) {
    const SDL_GPUTextureCreateInfo info = {
        .format = kFormat, .usage = usage, .width = side, .height = side, .layer_count_or_depth = 1, .num_levels = 1};
    return own(SDL_CreateGPUTexture(handle, &info), SDL_ReleaseGPUTexture);
}

SDL_GPUTexture* Device::make_target() {
    return make_texture(kSide, SDL_GPU_TEXTUREUSAGE_COLOR_TARGET | SDL_GPU_TEXTUREUSAGE_SAMPLER);
}

std::array<SDL_GPUTexture*, kTextures> Device::upload_textures(SDL_GPUCopyPass* pass) {
    std::array<SDL_GPUTexture*, kTextures> textures{};
    for (unsigned i = 0; i < kTextures; i++) {
        const uint32_t texel = texel_of(i);
        textures[i] = make_texture(1, SDL_GPU_TEXTUREUSAGE_SAMPLER);
        const SDL_GPUTextureTransferInfo source = {.transfer_buffer = stage(&texel, sizeof(texel))};
        const SDL_GPUTextureRegion destination = {.texture = textures[i], .w = 1, .h = 1, .d = 1};
        SDL_UploadToGPUTexture(pass, &source, &destination, /*cycle=*/false);
    }
    return textures;
}

SDL_GPUShader* Device::make_shader(SDL_GPUShaderStage stage, const Shader& shader) {
    const SDL_GPUShaderCreateInfo info = {.code_size = shader.code.size_bytes(),
                                          .code = reinterpret_cast<const Uint8*>(shader.code.data()),
                                          .entrypoint = "main",
                                          .format = SDL_GPU_SHADERFORMAT_SPIRV,
                                          .stage = stage,
                                          .num_samplers = shader.samplers,
                                          .num_uniform_buffers = shader.uniform_blocks};
    return own(SDL_CreateGPUShader(handle, &info), SDL_ReleaseGPUShader);
}

SDL_GPUGraphicsPipeline* Device::make_pipeline(const Shader& vertex, const Shader& fragment, unsigned write_mask) {
    const SDL_GPUVertexBufferDescription buffer = {.pitch = sizeof(Vec4)};
    const SDL_GPUVertexAttribute attribute = {.format = SDL_GPU_VERTEXELEMENTFORMAT_FLOAT4};
    const SDL_GPUColorTargetDescription color = {
        .format = kFormat,
        .blend_state = {.color_write_mask = static_cast<SDL_GPUColorComponentFlags>(write_mask),
                        .enable_color_write_mask = true}};
    const SDL_GPUGraphicsPipelineCreateInfo info = {
        .vertex_shader = make_shader(SDL_GPU_SHADERSTAGE_VERTEX, vertex),
        .fragment_shader = make_shader(SDL_GPU_SHADERSTAGE_FRAGMENT, fragment),
        .vertex_input_state = {.vertex_buffer_descriptions = &buffer,
                               .num_vertex_buffers = 1,
                               .vertex_attributes = &attribute,
                               .num_vertex_attributes = 1},
        .rasterizer_state = {.enable_depth_clip = true},
        .target_info = {.color_target_descriptions = &color, .num_color_targets = 1}};
    return own(SDL_CreateGPUGraphicsPipeline(handle, &info), SDL_ReleaseGPUGraphicsPipeline);
}

SDL_GPUCommandBuffer* Device::begin_frame() {
    slot_ = (slot_ + 1) % fences_.size();
    SDL_GPUFence*& fence = fences_[slot_];
    if (fence) {
        checked(SDL_WaitForGPUFences(handle, /*wait_all=*/true, &fence, 1));
        SDL_ReleaseGPUFence(handle, fence);
        fence = nullptr;
    }
    return checked(SDL_AcquireGPUCommandBuffer(handle));
}

void Device::submit_frame(SDL_GPUCommandBuffer* cmd) {
    fences_[slot_] = checked(SDL_SubmitGPUCommandBufferAndAcquireFence(cmd));
}

void Device::copy(const std::function<void(SDL_GPUCopyPass*)>& record) {
    SDL_GPUCommandBuffer* cmd = begin_frame();
    SDL_GPUCopyPass* pass = SDL_BeginGPUCopyPass(cmd);
    record(pass);
    SDL_EndGPUCopyPass(pass);
    submit_frame(cmd);
    checked(SDL_WaitForGPUIdle(handle));
}

Words Device::download(uint32_t words, const std::function<void(SDL_GPUCopyPass*, SDL_GPUTransferBuffer*)>& record) {
    const uint32_t size = words * sizeof(uint32_t);
    SDL_GPUTransferBuffer* buffer = make_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_DOWNLOAD, size);
    copy([&](SDL_GPUCopyPass* pass) { record(pass, buffer); });
    Words result(words);
    const void* mapped = checked(SDL_MapGPUTransferBuffer(handle, buffer, /*cycle=*/false));
    std::memcpy(result.data(), mapped, size);
    SDL_UnmapGPUTransferBuffer(handle, buffer);
    return result;
}

Words Device::read_target(SDL_GPUTexture* target) {
    return download(kSide * kSide, [&](SDL_GPUCopyPass* pass, SDL_GPUTransferBuffer* buffer) {
        const SDL_GPUTextureRegion source = {.texture = target, .w = kSide, .h = kSide, .d = 1};
        const SDL_GPUTextureTransferInfo destination = {.transfer_buffer = buffer};
        SDL_DownloadFromGPUTexture(pass, &source, &destination);
    });
}

SDL_GPURenderPass* begin_render_pass(SDL_GPUCommandBuffer* cmd, SDL_GPUTexture* target, const Vec4& clear_color) {
    const SDL_GPUColorTargetInfo info = {
        .texture = target,
        .clear_color = {clear_color[0], clear_color[1], clear_color[2], clear_color[3]},
        .load_op = SDL_GPU_LOADOP_CLEAR,
        .store_op = SDL_GPU_STOREOP_STORE};
    return SDL_BeginGPURenderPass(cmd, &info, 1, nullptr);
}

} // namespace bench::sdl
