// Statistics: counters of calls and of Vulkan work, and memory use.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/other_api_stats.h"

#ifdef __cplusplus
extern "C" {
#endif

// Work of the Vulkan back end. Sizes are in bytes. How calls map to this work may change between versions.
typedef struct sg_frame_stats_vk {
    uint32_t num_cmd_pipeline_barrier;
    uint32_t num_allocate_memory;
    uint32_t num_free_memory;
    uint32_t size_allocate_memory;
    uint32_t num_delete_queue_added;
    uint32_t num_delete_queue_collected;
    uint32_t num_cmd_copy_buffer;
    uint32_t num_cmd_copy_buffer_to_image;
    uint32_t num_cmd_set_descriptor_buffer_offsets;
    uint32_t size_descriptor_buffer_writes;
} sg_frame_stats_vk;

// Life-cycle calls for one kind of resource in one frame. sg_make_*() counts as allocated and inited. sg_destroy_*()
// counts as deallocated, and also as uninited unless the resource was in state ALLOC.
typedef struct sg_frame_resource_stats {
    uint32_t allocated;
    uint32_t deallocated;
    uint32_t inited;
    uint32_t uninited;
    uint32_t total_alive; // Filled in only by sg_query_frame_stats().
    uint32_t total_free;  // Filled in only by sg_query_frame_stats().
} sg_frame_resource_stats;

// The counters of one frame. num_* counts calls and size_* the bytes passed to them, whether or not the calls had an
// effect.
typedef struct sg_frame_stats {
    uint32_t frame_index; // The number of the frame once it has ended; 0 until then.
    uint32_t num_passes;
    uint32_t num_apply_viewport;
    uint32_t num_apply_scissor_rect;
    uint32_t num_apply_pipeline;
    uint32_t num_apply_bindings;
    uint32_t num_apply_uniforms;
    uint32_t num_draw;
    uint32_t num_draw_ex;
    uint32_t num_dispatch;
    uint32_t num_update_buffer;
    uint32_t num_append_buffer;
    uint32_t num_update_image;
    uint32_t num_write_buffer_unsealed;
    uint32_t num_write_image_unsealed;
    uint32_t num_seal_buffer;
    uint32_t num_seal_image;
    uint32_t size_apply_uniforms;
    uint32_t size_update_buffer;
    uint32_t size_append_buffer;
    uint32_t size_update_image;
    sg_frame_resource_stats buffers;
    sg_frame_resource_stats images;
    sg_frame_resource_stats samplers;
    sg_frame_resource_stats views;
    sg_frame_resource_stats shaders;
    sg_frame_resource_stats pipelines;
    sg_frame_stats_gl gl;
    sg_frame_stats_d3d11 d3d11;
    sg_frame_stats_metal metal;
    sg_frame_stats_wgpu wgpu;
    sg_frame_stats_vk vk;
    uint32_t num_write_buffer_transient;
    uint32_t num_write_image_transient;
    uint32_t num_copy_buffer_to_buffer;
    uint32_t num_copy_buffer_to_image;
    uint32_t num_copy_image_to_image;
    uint32_t size_copy_buffer_to_buffer;
    uint32_t size_copy_buffer_to_image; // The regions' pixels, without padding, of the copies that were valid.
} sg_frame_stats;

// Life-cycle calls for one kind of resource since sg_setup().
typedef struct sg_total_resource_stats {
    uint32_t alive; // Pool slots in use; correct even while stats are disabled.
    uint32_t free;  // Pool slots not in use.
    uint32_t allocated;
    uint32_t deallocated;
    uint32_t inited;
    uint32_t uninited;
} sg_total_resource_stats;

// The totals for each kind of resource.
typedef struct sg_total_stats {
    sg_total_resource_stats buffers;
    sg_total_resource_stats images;
    sg_total_resource_stats samplers;
    sg_total_resource_stats views;
    sg_total_resource_stats shaders;
    sg_total_resource_stats pipelines;
} sg_total_stats;

// The result of sg_query_stats().
typedef struct sg_stats {
    sg_frame_stats prev_frame; // The frame that the last sg_commit() ended.
    sg_frame_stats cur_frame;  // The calls since then.
    sg_total_stats total;
} sg_stats;

// Returns the counters of the previous frame, of the current frame, and since setup.
SOKOL_GFX_API_DECL sg_stats sg_query_stats(void);

// Turn counting on and off, and return whether it is on. It is on after sg_setup(). While it is off, the counters keep
// their values.
SOKOL_GFX_API_DECL void sg_enable_stats(void);
SOKOL_GFX_API_DECL void sg_disable_stats(void);
SOKOL_GFX_API_DECL bool sg_stats_enabled(void);

// Names from earlier versions of sokol. sg_query_frame_stats() returns sg_stats.prev_frame, with total_alive and
// total_free filled in.
typedef sg_frame_resource_stats sg_resource_stats;
SOKOL_GFX_API_DECL sg_frame_stats sg_query_frame_stats(void);
SOKOL_GFX_API_DECL void sg_enable_frame_stats(void);
SOKOL_GFX_API_DECL void sg_disable_frame_stats(void);
SOKOL_GFX_API_DECL bool sg_frame_stats_enabled(void);

// Device memory use, in bytes.
typedef struct sgx_memory_info {
    // The sizes of all buffers and images, including the library's own uniform, descriptor and staging buffers, and
    // destroyed resources that the GPU may still be using.
    uint64_t used;
    uint64_t allocated;       // The VkDeviceMemory that holds them. With sg_desc.ext.gpu_allocator, it equals `used`.
    uint32_t num_allocations; // The number of VkDeviceMemory objects, or of gpu_allocator allocations.

    // The whole process's usage of the device-local heaps, and its budget there, from VK_EXT_memory_budget. Without
    // that extension, they are `allocated` and the size of the heaps.
    uint64_t device_usage;
    uint64_t device_budget;
} sgx_memory_info;

// Returns the current device memory use.
SOKOL_GFX_API_DECL sgx_memory_info sgx_query_memory(void);

#ifdef __cplusplus
} // extern "C"
#endif
