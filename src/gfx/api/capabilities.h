// Capabilities: the back end, features and limits. They do not change between sg_setup() and sg_shutdown().
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// Only VULKAN and DUMMY are ever reported. The dummy back end (SOKOL_DUMMY_BACKEND) needs no device and draws nothing,
// but handles, validation, stats and trace hooks work.
typedef enum sg_backend {
    SG_BACKEND_GLCORE,
    SG_BACKEND_GLES3,
    SG_BACKEND_D3D11,
    SG_BACKEND_METAL_IOS,
    SG_BACKEND_METAL_MACOS,
    SG_BACKEND_METAL_SIMULATOR,
    SG_BACKEND_WGPU,
    SG_BACKEND_VULKAN,
    SG_BACKEND_DUMMY,
} sg_backend;

// Optional device features. Using one that is false is refused with SGX_LOGITEM_FEATURE_MISSING. The dummy back end
// reports all of them as true.
typedef struct sgx_features {
    bool wireframe;              // sg_pipeline_desc.ext.wireframe
    bool depth_clamp;            // sg_pipeline_desc.ext.depth_clamp
    bool indirect_count;         // sgx_indirect_desc.count_buffer
    bool indirect_base_instance; // Indirect commands may have a base instance. Misuse cannot be detected.
    bool timers;                 // SGX_QUERYTYPE_TIMER
    bool precise_occlusion;      // Occlusion queries return exact counts, not only zero or non-zero.
    bool robust_buffer_access;   // Enabled on the device; see sg_desc.ext.robust_buffer_access.
} sgx_features;

// sokol's feature flags. On the dummy back end all of them are false, except ext and the members after it.
typedef struct sg_features {
    bool origin_top_left;             // Row 0 of an image is the top of what was rendered.
    bool image_clamp_to_border;       // SG_WRAP_CLAMP_TO_BORDER works.
    bool mrt_independent_blend_state; // Colour attachments may differ in blend state.
    bool mrt_independent_write_mask;  // Colour attachments may differ in write mask.
    bool compute;                     // Compute passes, storage buffers and storage images work.
    bool msaa_texture_bindings;       // Multisampled images may have texture views.
    bool separate_buffer_types;       // A buffer cannot hold both vertices and indices; always false.
    bool draw_base_vertex;            // sg_draw_ex() takes a base vertex.
    bool draw_base_instance;          // sg_draw_ex() takes a base instance.
    bool dual_source_blending;        // The SRC1 blend factors work.
    bool vertexformat_int10_n2;       // SG_VERTEXFORMAT_INT10_N2 works.
    bool gl_texture_views;            // Always false.
    sgx_features ext;
    bool copy_buffer_to_image_relaxed_buffer_type;   // The source need not be a staging buffer; always true.
    bool copy_buffer_to_image_relaxed_bytes_per_row; // The row pitch need not be a multiple of 256; always true.
} sg_features;

// The device's limits. An image size is the largest width and height in pixels.
typedef struct sg_limits {
    int max_image_size_2d;
    int max_image_size_cube;
    int max_image_size_3d; // Also limits the depth.
    int max_image_size_array;
    int max_image_array_layers;
    int max_vertex_attrs;
    int max_color_attachments;
    int max_texture_bindings_per_stage;
    int max_storage_buffer_bindings_per_stage;
    int max_storage_image_bindings_per_stage;
    int gl_max_vertex_uniform_components;    // Always 0.
    int gl_max_combined_texture_image_units; // Always 0.
    int d3d11_max_unordered_access_views;    // Always 0.
    int vk_min_uniform_buffer_offset_alignment;
} sg_limits;

// Return the back end, its features and its limits.
SOKOL_GFX_API_DECL sg_backend sg_query_backend(void);
SOKOL_GFX_API_DECL sg_features sg_query_features(void);
SOKOL_GFX_API_DECL sg_limits sg_query_limits(void);

#ifdef __cplusplus
} // extern "C"
#endif
