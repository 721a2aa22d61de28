// Buffers hold vertices, indices and the storage data of shaders.
//
// A write to a buffer or image is seen by all later commands and by no earlier pass. A write made inside a pass takes
// effect before that pass, so all its draws see it.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgx_buffer_usage {
    bool indirect_buffer; // May hold the commands and counts of sgx_draw_indirect() and sgx_dispatch_indirect().
} sgx_buffer_usage;

typedef struct sg_buffer_usage {
    bool vertex_buffer; // The default. These three may be combined.
    bool index_buffer;
    bool storage_buffer; // May have storage-buffer views. The size must be a multiple of 4.

    // Exactly one of these three.
    bool immutable;      // The default: the program gives the contents once. Compute shaders may still write them.
    bool dynamic_update; // Updated now and then.
    bool stream_update;  // Updated or appended to in most frames.

    // An immutable buffer that is filled with sg_write_buffer_unsealed() after it is made.
    bool write_unsealed;

    sgx_buffer_usage ext;
} sg_buffer_usage;

// An immutable buffer needs data of exactly its size, unless it is unsealed or a storage buffer. Other buffers take no
// data. Whatever was never written has undefined contents.
typedef struct sg_buffer_desc {
    uint32_t _start_canary;
    size_t size; // In bytes. Default: data.size.
    sg_buffer_usage usage;
    sg_range data;
    const char* label; // Names the buffer in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_buffers[SG_NUM_INFLIGHT_FRAMES];
    const void* mtl_buffers[SG_NUM_INFLIGHT_FRAMES];
    const void* d3d11_buffer;
    const void* wgpu_buffer;
    uint32_t _end_canary;

    // A VkBuffer of the program's to wrap, which then takes no data. It has memory bound and the usage flags for all
    // that is done with it; with descriptor buffers, a storage buffer also needs SHADER_DEVICE_ADDRESS. The program
    // destroys it, once the GPU has finished the frame in which the wrapper was destroyed.
    const void* vk_buffer;
    sgx_access vk_access; // Its last use on the library's queue. Default: there was none, or it has been waited for.
} sg_buffer_desc;

// Makes a buffer. If the pool is full, it logs an error and returns id 0. After any other failure it logs the reason
// and returns a handle in state FAILED. The same holds for every sg_make_*().
SOKOL_GFX_API_DECL sg_buffer sg_make_buffer(const sg_buffer_desc* desc);

// Destroys a buffer in any state. Work already issued that uses it completes normally. A dead handle is ignored. The
// same holds for every sg_destroy_*(), except that the attachments of the open pass must outlive it.
SOKOL_GFX_API_DECL void sg_destroy_buffer(sg_buffer buf);

// Writes data, which must not be empty, at the start of a dynamic_update or stream_update buffer. It is allowed once
// per buffer and frame, and not in a frame that appends to the buffer. After an update shorter than a stream_update
// buffer, the remaining bytes are unspecified. It has no effect unless the buffer is VALID.
SOKOL_GFX_API_DECL void sg_update_buffer(sg_buffer buf, const sg_range* data);

// Writes data behind what this frame has appended so far, and returns its offset for use in sg_bindings. Each frame
// starts at offset 0, and each call advances by the size rounded up to 4. It may be called any number of times, also
// between draws, on a dynamic_update or stream_update buffer. Data that does not fit sets the overflow flag, and
// nothing more is written in that frame. A dead handle gives 0.
SOKOL_GFX_API_DECL int sg_append_buffer(sg_buffer buf, const sg_range* data);

// The overflow flag. It stays set until the first append or update of a later frame, and so long nothing is drawn from
// the buffer.
SOKOL_GFX_API_DECL bool sg_query_buffer_overflow(sg_buffer buf);

// Whether appending this many bytes now would not fit.
SOKOL_GFX_API_DECL bool sg_query_buffer_will_overflow(sg_buffer buf, size_t size);

typedef struct sg_write_buffer_source {
    sg_range data;
    size_t offset; // Where in data the bytes start.
} sg_write_buffer_source;

typedef struct sg_buffer_location {
    sg_buffer buffer;
    size_t offset;
} sg_buffer_location;

typedef struct sg_write_buffer_desc {
    sg_write_buffer_source src;
    sg_buffer_location dst;
    size_t size; // Default: src.data.size, so give it whenever src.offset is not 0.
} sg_write_buffer_desc;

// Copies bytes into an UNSEALED buffer, any number of times and at any alignment.
SOKOL_GFX_API_DECL void sg_write_buffer_unsealed(const sg_write_buffer_desc* desc);

// Makes an UNSEALED buffer VALID, for good. Until then, draws that bind it are skipped.
SOKOL_GFX_API_DECL void sg_seal_buffer(sg_buffer buf);

typedef struct sg_buffer_info {
    sg_slot_info slot;
    uint32_t update_frame_index; // The frame of the last update; 0 if there was none.
    uint32_t append_frame_index; // The frame of the last append; 0 if there was none.
    int append_pos;              // The offset behind the last append.
    bool append_overflow;
    int num_slots;   // 1 if immutable, else SG_NUM_INFLIGHT_FRAMES.
    int active_slot; // Always 0 on Vulkan.
} sg_buffer_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_buffer_state(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_info sg_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL size_t sg_query_buffer_size(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_usage sg_query_buffer_usage(sg_buffer buf);

// The size and usage; all else is zero.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_desc(sg_buffer buf);

// The desc with defaults applied. Like every sg_query_*_defaults(), it checks nothing and creates nothing.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_defaults(const sg_buffer_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
