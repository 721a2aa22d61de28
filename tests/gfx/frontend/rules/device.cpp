// Cases that need a Vulkan device: the dummy back end has no storage resources, binding numbers or swapchain handles.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

constexpr sg_shader_stage kCompute = SG_SHADERSTAGE_COMPUTE;

// A placeholder for any Vulkan handle. The passes that use it are rejected, so it never reaches the driver.
constexpr const void* kHandle = "handle";
constexpr sg_vulkan_swapchain kAllHandles = {kHandle, kHandle, kHandle, kHandle, kHandle, kHandle, kHandle, kHandle};

constexpr sg_shader_view kStorageImage = {.storage_image = {.stage = kCompute, .access_format = SG_PIXELFORMAT_RGBA8}};

sg_image storage_image(sg_image_desc desc = {}) {
    desc.usage.storage_image = true;
    return image(desc);
}

sg_view storage_view(sg_image parent) {
    return sg_make_view({.storage_image = {parent}});
}

// A compute shader that samples views[0], at binding 0, and has a second view.
sg_shader_desc sampling_with(sg_shader_view second) {
    sg_shader_desc desc = sampling({.stage = kCompute});
    desc.views[1] = second;
    return desc;
}

void bind_for_compute(const sg_shader_desc& desc, const sg_bindings& bindings) {
    begin_compute_pass();
    sg_apply_pipeline(pipeline({.compute = true, .shader = compute_shader(desc)}));
    sg_apply_bindings(bindings);
}

// clang-format off
const RuleCase kShaders[] = {
    {"VERTEX_SOURCE_OR_BYTECODE FRAGMENT_SOURCE_OR_BYTECODE", [] { shader({.vertex_func = {.source = ""}}); }},
    {"COMPUTE_SOURCE_OR_BYTECODE", [] { shader({.compute_func = {.source = ""}}); }},
    {"UNIFORMBLOCK_SPIRV_SET0_BINDING_COLLISION",
     [] { compute_shader({.uniform_blocks = {{kCompute, 16}, {kCompute, 16}}}); }},
    {"VIEW_STORAGEBUFFER_SPIRV_SET1_BINDING_COLLISION",
     [] { compute_shader(sampling_with({.storage_buffer = {kCompute}})); }},
    {"VIEW_STORAGEIMAGE_SPIRV_SET1_BINDING_COLLISION", [] { compute_shader(sampling_with(kStorageImage)); }},
    {"VIEW_TEXTURE_SPIRV_SET1_BINDING_COLLISION TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS",
     [] { compute_shader(sampling_with({.texture = {kCompute}})); }},
    {"SAMPLER_SPIRV_SET1_BINDING_COLLISION",
     [] { compute_shader(sampling({.stage = kCompute, .spirv_set1_binding_n = 32})); }},
};

const RuleCase kSwapchains[] = {
    {"RENDERIMAGE RENDERVIEW DEPTHSTENCILIMAGE DEPTHSTENCILVIEW RESOLVEIMAGE RESOLVEVIEW "
     "RENDERFINISHEDSEMAPHORE PRESENTCOMPLETESEMAPHORE",
     [] { sg_begin_pass({.swapchain = {.width = 1, .height = 1, .sample_count = 4}}); }},
    {"DEPTHSTENCILIMAGE_NOTSET DEPTHSTENCILVIEW_NOTSET RESOLVEIMAGE_NOTSET RESOLVEVIEW_NOTSET",
     [] {
         sg_begin_pass({.swapchain = {.width = 1, .height = 1, .depth_format = SG_PIXELFORMAT_NONE,
                                      .vulkan = kAllHandles}});
     }},
    {"RENDERIMAGE_NOTSET RENDERVIEW_NOTSET DEPTHSTENCILIMAGE_NOTSET DEPTHSTENCILVIEW_NOTSET RESOLVEIMAGE_NOTSET "
     "RESOLVEVIEW_NOTSET RENDERFINISHEDSEMAPHORE_NOTSET PRESENTCOMPLETESEMAPHORE_NOTSET",
     [] { sg_begin_pass({.compute = true, .swapchain = {.vulkan = kAllHandles}}); }},
};

const RuleCase kBindings[] = {
    {"TEXVIEW_EXPECTED_NON_MULTISAMPLED_IMAGE",
     [] {
         const sg_view view = texture_view(color_image({.sample_count = 4}));
         bind_for_compute(sampling({.stage = kCompute}), {.views = {view}, .samplers = {sampler()}});
     }},
    {"SBVIEW_READWRITE_IMMUTABLE",
     [] {
         const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.storage_buffer = true, .stream_update = true}});
         const sg_view view = sg_make_view({.storage_buffer = {buffer}});
         bind_for_compute({.views = {{.storage_buffer = {kCompute}}}}, {.views = {view}});
     }},
    {"SIMGVIEW_IMAGETYPE_MISMATCH SIMGVIEW_ACCESSFORMAT",
     [] {
         sg_shader_view declared = kStorageImage;
         declared.storage_image.image_type = SG_IMAGETYPE_3D;
         const sg_view view = storage_view(storage_image({.pixel_format = SG_PIXELFORMAT_R32F}));
         bind_for_compute({.views = {declared}}, {.views = {view}});
     }},
    {"TEXTURE_VS_STORAGEIMAGE_BINDING",
     [] {
         sg_shader_desc desc = sampling_with(kStorageImage);
         desc.views[1].storage_image.spirv_set1_binding_n = 1;
         const sg_image both = storage_image();
         bind_for_compute(desc, {.views = {texture_view(both), storage_view(both)}, .samplers = {sampler()}});
     }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_VULKAN, "SHADERDESC", kShaders},
    {SG_BACKEND_VULKAN, "BEGINPASS_SWAPCHAIN_VULKAN_EXPECT", kSwapchains},
    {SG_BACKEND_VULKAN, "ABND", kBindings},
};

} // namespace

std::span<const RuleTable> device_rules() {
    return kTables;
}

} // namespace core
