// Images: textures, attachments and storage images. Shaders and passes access an image through a view.
//
// Row 0 is the top row, at v = 0 in texture coordinates. A slice is an array layer, a cube face or a depth plane of a
// 3D image. Mip level m measures max(1, size >> m) in width and height, and also in depth for a 3D image. Mip levels
// are generated only by sgx_generate_mipmaps().
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"

#ifdef __cplusplus
extern "C" {
#endif

// The dimensionality of an image.
typedef enum sg_image_type {
    _SG_IMAGETYPE_DEFAULT, // 2D
    SG_IMAGETYPE_2D,
    SG_IMAGETYPE_CUBE, // Six slices: +X, -X, +Y, -Y, +Z, -Z.
    SG_IMAGETYPE_3D,
    SG_IMAGETYPE_ARRAY,
    _SG_IMAGETYPE_NUM,
    _SG_IMAGETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_image_type;

// What an image is used as, and how its contents change. Every image may have texture views. Each of the first four
// flags allows the view type of the same name; an image with one of them must be immutable and takes no initial data.
typedef struct sg_image_usage {
    bool storage_image;
    bool color_attachment;   // Not together with depth_stencil_attachment.
    bool resolve_attachment; // Needs a sample count of 1.
    bool depth_stencil_attachment;

    // Set at most one of immutable, dynamic_update, stream_update and write_transient. A compressed image must be
    // immutable or write_transient.
    bool immutable;      // The default: contents are set at creation.
    bool dynamic_update; // Updated now and then.
    bool stream_update;  // Updated in most frames.

    // An immutable image, not an attachment, that is filled with sg_write_image_unsealed() after it is made.
    bool write_unsealed;

    bool write_transient; // Written with sg_write_image_transient() in each frame that uses it. Not for attachments.
    bool copy_src;        // Has no effect: any image can be the source of a copy.
    bool copy_dst;        // Needs no initial data. Any image can be the destination of a copy or sgx_write_image().
} sg_image_usage;

// The contents of an image. Each range holds all slices of one mip level, with rows from top to bottom and no padding;
// see sg_query_surface_pitch(). For a 3D image, a smaller mip level may also have as many slices as level 0; the extra
// slices are ignored.
typedef struct sg_image_data {
    sg_range mip_levels[SG_MAX_MIPMAPS];
} sg_image_data;

// An immutable image needs data for every mip, unless it is unsealed, copy_dst, an attachment or a storage image. Other
// images take no initial data. Pixels that were never written are undefined.
//
// For an attachment, pixel_format and sample_count default to sg_environment_defaults. Only an attachment may have a
// depth format or be multisampled, and a multisampled image is 2D with one mip.
typedef struct sg_image_desc {
    uint32_t _start_canary;
    sg_image_type type;
    sg_image_usage usage;
    int width;
    int height;
    int num_slices;               // Layers of an array, or depth of a 3D image. Default: 6 for a cube, else 1.
    int num_mipmaps;              // Default: 1.
    sg_pixel_format pixel_format; // Default: RGBA8.
    int sample_count;             // Default: 1.
    sg_image_data data;
    const char* label; // Names the image in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_textures[SG_NUM_INFLIGHT_FRAMES];
    uint32_t gl_texture_target;
    const void* mtl_textures[SG_NUM_INFLIGHT_FRAMES];
    const void* d3d11_texture;
    const void* wgpu_texture;
    uint32_t _end_canary;

    // Wraps an existing VkImage instead of creating one; ownership is as for sg_buffer_desc.vk_buffer. The image must
    // match this desc and have optimal tiling.
    const void* vk_image;
    sgx_access vk_access; // The last access to vk_image, which implies its layout. Default: undefined contents.

    // Newer spellings of gl_textures and mtl_textures; leave them zero.
    uint32_t gl_texture;
    const void* mtl_texture;
} sg_image_desc;

// Create and destroy an image. Failure and deferred destruction are as for sg_make_buffer() and sg_destroy_buffer().
SOKOL_GFX_API_DECL sg_image sg_make_image(const sg_image_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_image(sg_image img);

// Replaces all mips and slices of a dynamic_update or stream_update image, once per image and frame. It has no effect
// unless the image is VALID.
SOKOL_GFX_API_DECL void sg_update_image(sg_image img, const sg_image_data* data);

// The source of a write to an image. Both pitches default to those of the whole destination mip level, tightly packed,
// even if the written region is smaller. For a compressed format, a row is a row of blocks.
typedef struct sg_write_image_source {
    sg_range data;
    size_t offset;       // The offset in `data` of the region's first pixel.
    int bytes_per_row;   // A multiple of the size of a pixel or block.
    int bytes_per_slice; // A multiple of bytes_per_row.
} sg_write_image_source;

// A position in pixels within one mip level.
typedef struct sg_image_location {
    sg_image image;
    int mip_level;
    int x;
    int y;
    int slice;
} sg_image_location;

// The size of a region of an image, in pixels.
typedef struct sg_image_extent {
    int width;
    int height;
    int num_slices;
} sg_image_extent;

// The source, the destination and the size of a write to an image.
typedef struct sg_write_image_desc {
    sg_write_image_source src;
    sg_image_location dst;
    sg_image_extent size; // In pixels. Default of each member: up to the far edge of the mip.
} sg_write_image_desc;

// Copies a region of pixels into an UNSEALED image, any number of times.
SOKOL_GFX_API_DECL void sg_write_image_unsealed(const sg_write_image_desc* desc);

// Changes an UNSEALED image to VALID, whether or not all of it was written; it cannot be unsealed again. Until then,
// draws that bind it are skipped.
SOKOL_GFX_API_DECL void sg_seal_image(sg_image img);

// Writes a region of a write_transient image, any number of times a frame. Pixels that were not written in the current
// frame are unspecified. Debug validation reports a write after the image was bound in this frame, which still takes
// effect.
SOKOL_GFX_API_DECL void sg_write_image_transient(const sg_write_image_desc* desc);

// The result of sg_query_image_info().
typedef struct sg_image_info {
    sg_slot_info slot;
    uint32_t upd_frame_index; // The frame of the last update; 0 if there was none.
    int num_slots;            // 1 if immutable, else SG_NUM_INFLIGHT_FRAMES.
    int active_slot;          // Always 0 on Vulkan.
} sg_image_info;

// Return an image's state and properties.
SOKOL_GFX_API_DECL sg_resource_state sg_query_image_state(sg_image img);
SOKOL_GFX_API_DECL sg_image_info sg_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_image_type sg_query_image_type(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_width(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_height(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_num_slices(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_num_mipmaps(sg_image img);
SOKOL_GFX_API_DECL sg_pixel_format sg_query_image_pixelformat(sg_image img);
SOKOL_GFX_API_DECL sg_image_usage sg_query_image_usage(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_sample_count(sg_image img);

// Returns the desc that the image was created from, with defaults applied and without data and label.
SOKOL_GFX_API_DECL sg_image_desc sg_query_image_desc(sg_image img);

// Returns a copy of the desc with defaults applied.
SOKOL_GFX_API_DECL sg_image_desc sg_query_image_defaults(const sg_image_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
