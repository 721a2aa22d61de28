// Transfers: writing, copying and reading regions of buffers and images.
//
// These functions work on any VALID buffer or image, including immutable ones, any number of times a frame. Each sees
// the results of all earlier calls, and its result is visible to all later ones. Arguments are checked in every build.
// On failure they log an error, change nothing and return false.
#pragma once

#include "gfx/api/sampler.h"

#ifdef __cplusplus
extern "C" {
#endif

// A range of bytes in a buffer.
typedef struct sgx_buffer_region {
    sg_buffer buffer;
    size_t offset;
    size_t size; // Default: up to the end of the buffer.
} sgx_buffer_region;

// A region of one mip level of an image. Row 0 is the top. Slices are array layers, cube faces or depth planes of a 3D
// image.
typedef struct sgx_image_region {
    sg_image image;
    bool swapchain; // Instead of `image`: the colour result of this frame's latest swapchain pass.
    int mip_level;
    int x, y, slice;
    int width, height, num_slices; // Default: up to the far edge of the mip level.
} sgx_image_region;

// Pixels in host memory. For a compressed format, a row is a row of blocks.
typedef struct sgx_image_source {
    sg_range data;
    size_t bytes_per_row;   // Default: the region's width, tightly packed.
    size_t bytes_per_slice; // Default: bytes_per_row times the region's number of rows.
} sgx_image_source;

// Write host data to a region, without waiting for the GPU. Inside a render pass, the write takes effect before that
// pass begins. Writing is not allowed inside a compute pass. The size of a buffer region must be 0 or equal to the size
// of the data. Depth and multisampled images cannot be written.
SOKOL_GFX_API_DECL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data);
SOKOL_GFX_API_DECL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src);

// Copy a region on the GPU. Call them outside passes.
//
// Between two buffers or two images, `src` determines the size. Between a buffer and an image, the image region does.
// The size of the other region must be 0 or match. Two buffer regions must not overlap, and two image regions must not
// be in the same mip level of one image. Two images must have the same pixel format, and neither may be multisampled.
// In a buffer, pixels are tightly packed, at an offset that is a multiple of the pixel size. Depth images cannot be
// copied to or from a buffer. The swapchain can be a source, as for sgx_read_image().
SOKOL_GFX_API_DECL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src);

// Like sgx_copy_image(), but scales `src` to the size of `dst` and converts the colour format. Integer formats convert
// only to integer formats of the same signedness, and LINEAR needs a source format that can be filtered. Depth and
// compressed formats are refused. The numbers of slices may differ only between two 3D images. If only one of the
// images is 3D, `dst` must be exactly slice 0, and so must `src` if it is the image that is not 3D.
SOKOL_GFX_API_DECL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter);

// Fills each mip level after the first, in all slices, by blitting the level before it. The filter is LINEAR if the
// format can be filtered, and NEAREST otherwise. For a texture from a file, create the image with usage.write_unsealed,
// write level 0, seal it and call this.
SOKOL_GFX_API_DECL bool sgx_generate_mipmaps(sg_image image);

// Read a region of a VALID resource into `dst`, including the results of all earlier calls. They submit the work
// recorded so far and block until the GPU has finished it, so they suit tests, tools and screenshots. Call them outside
// passes. On failure they log an error, leave `dst` unchanged and return false. The dummy back end reads zeroes.
//
// Images are read in their own pixel format, tightly packed, slice by slice and row by row; sg_query_surface_pitch()
// with an alignment of 1 returns the size of a slice. Depth formats are read as one float per pixel. A multisampled
// image cannot be read; read its resolve image instead. The swapchain can be read between its sg_end_pass() and
// sg_commit(), if its owner sets vulkan.ext.readable, as app.h does.
SOKOL_GFX_API_DECL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size);
SOKOL_GFX_API_DECL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size);

// A handle of an asynchronous readback.
typedef struct sgx_readback {
    uint32_t id;
} sgx_readback;

// Describes an asynchronous readback. Fill in either `buffer` or `image`.
typedef struct sgx_readback_desc {
    sgx_buffer_region buffer;
    sgx_image_region image;

    // If set, the first sg_commit() after the data is ready calls this and ends the readback. Callbacks run in the
    // order in which their readbacks started. `data` is valid only during the call, and is empty if the device was lost
    // or sg_shutdown() was called first. The callback may call any function except sg_commit() and sg_shutdown().
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    const char* label;
} sgx_readback_desc;

// The result of sgx_poll_readback().
typedef enum sgx_readback_state {
    SGX_READBACKSTATE_FAILED, // The handle is dead, the device was lost, or an error was logged.
    SGX_READBACKSTATE_PENDING,
    SGX_READBACKSTATE_DONE,
    _SGX_READBACKSTATE_FORCE_U32 = 0x7FFFFFFF
} sgx_readback_state;

// Like sgx_read_buffer() and sgx_read_image(), but does not block. The region is captured at this point of the frame.
// The data is ready at the latest when SG_NUM_INFLIGHT_FRAMES more frames have been committed after this one. Returns
// id 0 after an error.
SOKOL_GFX_API_DECL sgx_readback sgx_start_readback(const sgx_readback_desc* desc);

// Checks a readback without blocking. If the data is ready, copies it to `dst`, ends the readback and returns DONE.
SOKOL_GFX_API_DECL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size);

// Ends a readback, discarding its data and not calling its callback. A dead handle is ignored.
SOKOL_GFX_API_DECL void sgx_cancel_readback(sgx_readback readback);

#ifdef __cplusplus
} // extern "C"
#endif
