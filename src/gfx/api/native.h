// Beyond the original API: working beside a program's own Vulkan code. Handles are cast to pointers.
//
// sg_query_desc().environment.vulkan has the device. The vk_* members of the buffer, image and sampler descs wrap a
// program's objects. The handles below last as long as their resource; all is zero for a dead id and on the dummy back
// end.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/swapchain.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sg_vk_buffer_info {
    const void* buffer; // VkBuffer
    size_t offset; // Where the contents start. For a stream_update buffer it may change with each frame's first write.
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

SOKOL_GFX_API_DECL sg_vk_buffer_info sg_vk_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_vk_image_info sg_vk_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_vk_sampler_info sg_vk_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_vk_shader_info sg_vk_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_vk_pipeline_info sg_vk_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_vk_view_info sg_vk_query_view_info(sg_view view);

// True from a pass on the swapchain's presentable image until the sg_commit that follows. Its images and semaphores
// must not be destroyed in that time, even with an idle GPU. It may be called at any time.
SOKOL_GFX_API_DECL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain);

// A whole VALID buffer or a whole VALID image, and how the commands touch it.
typedef struct sgx_native_use {
    sg_buffer buffer;
    sg_image image;
    sgx_access access; // Default: ANY.
} sgx_native_use;

typedef struct sgx_native_desc {
    sgx_native_use uses[SGX_MAX_NATIVE_USES]; // Gaps are allowed. An image appears once.
    const char* label;
} sgx_native_desc;

// Gives a VkCommandBuffer at this point of the frame, outside passes, with the barriers for the declared uses recorded.
// Barriers between the program's own commands are up to the program, and it leaves each image in the layout of its
// access. It may assume no bound state. Until sgx_end_native, it may call only the queries of gfx.h. Gives null after
// an error, when the device is lost and on the dummy back end; sgx_end_native must follow either way.
SOKOL_GFX_API_DECL const void* sgx_begin_native(const sgx_native_desc* desc);
SOKOL_GFX_API_DECL void sgx_end_native(void);

#ifdef __cplusplus
} // extern "C"
#endif
