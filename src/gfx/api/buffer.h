// Buffers: vertices, indices, storage data and indirect commands.
//
// A write to a buffer or image is visible to all later commands and to no earlier pass. A write made inside a pass
// takes effect before that pass begins, so all draws of the pass see it.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// saker's additions to sg_buffer_usage.
typedef struct sgx_buffer_usage {
    bool indirect_buffer; // May hold the commands and counts of sgx_draw_indirect() and sgx_dispatch_indirect().
} sgx_buffer_usage;

// What a buffer is bound as, and how its contents change.
typedef struct sg_buffer_usage {
    bool vertex_buffer; // The default. Vertex, index and storage usage may be combined.
    bool index_buffer;
    bool storage_buffer; // May have storage-buffer views. The size must be a multiple of 4.

    // Set at most one of immutable, dynamic_update, stream_update and write_transient.
    bool immutable;      // The default: contents are set at creation. Compute shaders may still write them.
    bool dynamic_update; // Updated now and then.
    bool stream_update;  // Updated or appended to in most frames.

    // An immutable buffer that is filled with sg_write_buffer_unsealed() after it is made.
    bool write_unsealed;

    sgx_buffer_usage ext;

    // A source of copies, in host-visible memory, that cannot be bound. It implies write_transient.
    bool staging_buffer;
    bool staging_index_buffer; // The same as staging_buffer.

    bool write_transient; // Written with sg_write_buffer_transient() in each frame that uses it.
    bool copy_src;        // Has no effect: any buffer can be the source of a copy.
    bool copy_dst;        // Needs no initial data. Any buffer can be the destination of a copy or sgx_write_buffer().
} sg_buffer_usage;

// An immutable buffer needs data of exactly its size, unless it is unsealed, copy_dst or a storage buffer. Other
// buffers take no initial data. Bytes that were never written are undefined.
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

    // Wraps an existing VkBuffer instead of creating one; `data` must then be empty. The buffer must have memory bound,
    // and the usage flags for everything that is done with it. With descriptor buffers, a storage buffer also needs
    // SHADER_DEVICE_ADDRESS usage. The application keeps ownership, and may destroy the VkBuffer once the GPU has
    // finished the frame in which the wrapper was destroyed.
    const void* vk_buffer;
    sgx_access vk_access; // The last access to vk_buffer on the library's queue. Default: none is pending.

    // Newer spellings of gl_buffers and mtl_buffers; leave them zero.
    uint32_t gl_buffer;
    const void* mtl_buffer;
} sg_buffer_desc;

// Creates a buffer. If the pool is full, it logs an error and returns id 0. After any other failure it logs the reason
// and returns a handle in state FAILED. Every sg_make_*() function fails in this way.
SOKOL_GFX_API_DECL sg_buffer sg_make_buffer(const sg_buffer_desc* desc);

// Destroys a buffer in any state. Work already recorded that uses it completes normally: the Vulkan object is freed
// only after the GPU has finished the current frame. A dead handle is ignored. Every sg_destroy_*() function works in
// this way, except that the attachments of the open pass must not be destroyed before the pass ends.
SOKOL_GFX_API_DECL void sg_destroy_buffer(sg_buffer buf);

// Writes data, which must not be empty, at the start of a dynamic_update or stream_update buffer. It is allowed once
// per buffer and frame, and not in a frame that appends to the buffer. After an update shorter than a stream_update
// buffer, the remaining bytes are unspecified. It has no effect unless the buffer is VALID.
SOKOL_GFX_API_DECL void sg_update_buffer(sg_buffer buf, const sg_range* data);

// Appends data to a dynamic_update or stream_update buffer, and returns its offset for use in sg_bindings. Each frame
// starts at offset 0, and each call advances the offset by the size rounded up to 4. It may be called any number of
// times, also between draws. Data that does not fit sets the buffer's overflow flag, and nothing more is written to the
// buffer in that frame. Returns 0 for a dead handle.
SOKOL_GFX_API_DECL int sg_append_buffer(sg_buffer buf, const sg_range* data);

// Returns the overflow flag. It stays set until the first append or update of a later frame. While it is set, draws
// that use the buffer are skipped.
SOKOL_GFX_API_DECL bool sg_query_buffer_overflow(sg_buffer buf);

// Returns whether appending `size` bytes now would overflow the buffer.
SOKOL_GFX_API_DECL bool sg_query_buffer_will_overflow(sg_buffer buf, size_t size);

// The source, the destination and the size of a write to a buffer.
typedef struct sg_write_buffer_source {
    sg_range data;
    size_t offset; // The offset in `data` of the first byte to write.
} sg_write_buffer_source;

typedef struct sg_buffer_location {
    sg_buffer buffer;
    size_t offset;
} sg_buffer_location;

typedef struct sg_write_buffer_desc {
    sg_write_buffer_source src;
    sg_buffer_location dst;
    size_t size; // Default: src.data.size, so set it whenever src.offset is not 0.
} sg_write_buffer_desc;

// Copies bytes into an UNSEALED buffer, any number of times and at any alignment.
SOKOL_GFX_API_DECL void sg_write_buffer_unsealed(const sg_write_buffer_desc* desc);

// Changes an UNSEALED buffer to VALID; it cannot be unsealed again. Until then, draws that bind it are skipped.
SOKOL_GFX_API_DECL void sg_seal_buffer(sg_buffer buf);

// Writes bytes to a write_transient buffer, any number of times a frame and to any ranges. Bytes that were not written
// in the current frame are unspecified. Where memory allows, the bytes go straight to the buffer, with no GPU copy.
//
// sokol requires dst.offset to be a multiple of 4, and all of a frame's writes to precede the first binding of the
// buffer or copy from it. Debug validation reports a write that breaks these rules, which still takes effect.
SOKOL_GFX_API_DECL void sg_write_buffer_transient(const sg_write_buffer_desc* desc);

// The result of sg_query_buffer_info().
typedef struct sg_buffer_info {
    sg_slot_info slot;
    uint32_t update_frame_index; // The frame of the last update; 0 if there was none.
    uint32_t append_frame_index; // The frame of the last append; 0 if there was none.
    int append_pos;              // The offset at which the next append of that frame starts.
    bool append_overflow;
    int num_slots;   // 1 if immutable, else SG_NUM_INFLIGHT_FRAMES.
    int active_slot; // Always 0 on Vulkan.
} sg_buffer_info;

// Return a buffer's state and properties.
SOKOL_GFX_API_DECL sg_resource_state sg_query_buffer_state(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_info sg_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL size_t sg_query_buffer_size(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_usage sg_query_buffer_usage(sg_buffer buf);

// Returns a desc with the size and usage of the buffer; all other members are zero.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_desc(sg_buffer buf);

// Returns a copy of the desc with defaults applied. Like every sg_query_*_defaults(), it validates and creates nothing.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_defaults(const sg_buffer_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
