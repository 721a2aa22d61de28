// Beyond the original API: writing, copying and reading regions of buffers and images.
//
// These work on any VALID buffer or image, immutable ones included, any number of times. Each sees all calls before it
// and is seen by all after it. They check their arguments in every build; on failure they log an error, do nothing and
// return false.
#pragma once

#include "gfx/api/sampler.h"

#ifdef __cplusplus
extern "C" {
#endif

// A range of bytes in a buffer.
typedef struct sgx_buffer_region {
    sg_buffer buffer;
    size_t offset;
    size_t size; // 0: up to the end
} sgx_buffer_region;

// A box of pixels in one mip level. Row 0 is the top. Slices are array layers, cube faces or the depth of a 3D image.
typedef struct sgx_image_region {
    sg_image image;
    bool swapchain; // instead of `image`: the colour result of this frame's latest swapchain pass
    int mip_level;
    int x, y, slice;
    int width, height, num_slices; // 0: up to the far edge
} sgx_image_region;

// Pixels in the program's memory. A row of a compressed format is a row of blocks.
typedef struct sgx_image_source {
    sg_range data;
    size_t bytes_per_row;   // Default: the region's, with no padding.
    size_t bytes_per_slice; // Default: bytes_per_row for each of the region's rows.
} sgx_image_source;

// Write without waiting for the GPU. Inside a render pass a write takes effect before that pass; it is not possible
// inside a compute pass. The size of a buffer region defaults to that of the data, and must equal it. Depth and
// multisampled images cannot be written.
SOKOL_GFX_API_DECL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data);
SOKOL_GFX_API_DECL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src);

// Copy on the GPU, outside passes. The size is that of the image region, or between two of a kind that of `src`; on the
// other side it must be 0 or the same. The regions must not overlap, or lie in the same mip of one image. Two images
// have the same pixel format, and none is multisampled. In a buffer, pixels lie with no padding at an offset that is a
// multiple of their size; depth cannot be copied to or from one. The swapchain can be a source, as for sgx_read_image.
SOKOL_GFX_API_DECL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src);

// Like sgx_copy_image, but stretches `src` over `dst` and converts the colour format. Integer formats convert only to
// integers of the same sign, and LINEAR needs a source format that can be filtered. Depth and compressed formats are
// refused. The numbers of slices may differ only between two 3D images. Between a 3D image and another kind, `dst` is
// slice 0 alone, and so is a `src` that is not 3D.
SOKOL_GFX_API_DECL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter);

// Fills each mip after the first, in all slices, by blitting the one before it: LINEAR if the format can be filtered,
// else NEAREST. For a texture from a file, make it with usage.write_unsealed, write mip 0, seal it and call this.
SOKOL_GFX_API_DECL bool sgx_generate_mipmaps(sg_image image);

// Copy a region of a VALID resource to `dst`, as all calls so far have left it. They submit the frame so far and wait
// for the GPU, so they suit tests, tools and screenshots. Call them outside passes. On failure they log an error, leave
// `dst` alone and return false. The dummy back end gives zeroes.
//
// Images arrive in their own pixel format, slice after slice and row after row with no padding
// (sg_query_surface_pitch with an alignment of 1 gives a slice's size). Depth formats give one float per pixel.
// Multisampled images cannot be read; read their resolve image. The swapchain can be read between its sg_end_pass and
// sg_commit, if its host set `vulkan.ext.readable`, as app.h does.
SOKOL_GFX_API_DECL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size);
SOKOL_GFX_API_DECL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size);

typedef struct sgx_readback {
    uint32_t id;
} sgx_readback;

// Fill in one of the two regions.
typedef struct sgx_readback_desc {
    sgx_buffer_region buffer;
    sgx_image_region image;

    // If set, the sg_commit that finds the data ready calls this, oldest readback first, and the readback ends. `data`
    // lasts for the call. It is empty if the device was lost or sg_shutdown came first. The callback may call the API,
    // except for sg_commit and sg_shutdown.
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    const char* label;
} sgx_readback_desc;

typedef enum sgx_readback_state {
    SGX_READBACKSTATE_FAILED, // The handle is dead, the device was lost, or an error was logged.
    SGX_READBACKSTATE_PENDING,
    SGX_READBACKSTATE_DONE,
    _SGX_READBACKSTATE_FORCE_U32 = 0x7FFFFFFF
} sgx_readback_state;

// Like the two calls above, but nothing waits: the region is captured at this point of the frame, and the data is ready
// at the latest when SG_NUM_INFLIGHT_FRAMES more frames have been committed after this one. Gives id 0 after an error.
SOKOL_GFX_API_DECL sgx_readback sgx_start_readback(const sgx_readback_desc* desc);

// Never waits. When the data is ready it is copied to `dst`, the result is DONE and the readback ends.
SOKOL_GFX_API_DECL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size);

// Ends a readback without its data or its callback. A dead handle is ignored.
SOKOL_GFX_API_DECL void sgx_cancel_readback(sgx_readback readback);

#ifdef __cplusplus
} // extern "C"
#endif
