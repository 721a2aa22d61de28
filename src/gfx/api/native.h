// Vulkan interop: working beside the application's own Vulkan code. All Vulkan handles are cast to pointers.
//
// sg_query_desc().environment.vulkan has the device. The vk_* members of the buffer, image and sampler descs wrap the
// application's objects.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/swapchain.h"

#ifdef __cplusplus
extern "C" {
#endif

// The Vulkan objects behind each kind of resource.
typedef struct sg_vk_buffer_info {
    const void* buffer; // VkBuffer
    size_t offset;      // The start of the contents. For stream_update, it may change with each frame's first write.
} sg_vk_buffer_info;

typedef struct sg_vk_image_info {
    const void* image; // VkImage
    int format;        // VkFormat
} sg_vk_image_info;

typedef struct sg_vk_sampler_info {
    const void* sampler; // VkSampler
} sg_vk_sampler_info;

typedef struct sg_vk_shader_info {
    const void* vertex_module; // VkShaderModule
    const void* fragment_module;
    const void* compute_module;
    const void* pipeline_layout; // VkPipelineLayout
} sg_vk_shader_info;

typedef struct sg_vk_pipeline_info {
    const void* pipeline; // VkPipeline
} sg_vk_pipeline_info;

typedef struct sg_vk_view_info {
    const void* image_view; // VkImageView; null for a view of a buffer.
} sg_vk_view_info;

// Return the Vulkan objects behind a resource, which stay valid for as long as the resource. The result is zero for a
// dead handle and on the dummy back end.
SOKOL_GFX_API_DECL sg_vk_buffer_info sg_vk_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_vk_image_info sg_vk_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_vk_sampler_info sg_vk_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_vk_shader_info sg_vk_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_vk_pipeline_info sg_vk_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_vk_view_info sg_vk_query_view_info(sg_view view);

// Returns true from the first pass on the swapchain's presentable image until the next sg_commit(). In that period its
// images and semaphores must not be destroyed, even if the GPU is idle. It may be called at any time.
SOKOL_GFX_API_DECL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain);

// One VALID buffer or image, and how the native commands access it. The access covers the whole resource.
typedef struct sgx_native_use {
    sg_buffer buffer;
    sg_image image;
    sgx_access access; // Default: ANY.
} sgx_native_use;

// Declares the resources that the application's own commands will access.
typedef struct sgx_native_desc {
    sgx_native_use uses[SGX_MAX_NATIVE_USES]; // Gaps are allowed. An image may appear only once.
    const char* label;
} sgx_native_desc;

// Begin and end the recording of the application's own Vulkan commands at this point of the frame, outside passes.
// sgx_begin_native() records the barriers for the declared uses and returns a VkCommandBuffer with no state bound. It
// returns null after an error, if the device is lost, and on the dummy back end; sgx_end_native() must be called in any
// case.
//
// The application records the barriers between its own commands, and must leave each image in the layout of its
// declared access. Between the two calls, it may call only the sg_query_*() and sgx_query_*() functions of gfx.h.
SOKOL_GFX_API_DECL const void* sgx_begin_native(const sgx_native_desc* desc);
SOKOL_GFX_API_DECL void sgx_end_native(void);

#ifdef __cplusplus
} // extern "C"
#endif
