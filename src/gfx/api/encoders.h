// Encoders: recording one render pass on several threads.
//
//     sg_begin_pass(&(sg_pass){ ..., .ext.threaded = true });
//     for each job: job.encoder = sgx_make_encoder();
//     run the jobs, which call sgx_encode_*(job.encoder, ...), and wait for them
//     sg_end_pass();
//
// The pass executes the draws of the sg_* calls first, and then those of each encoder, in order of creation.
//
// Each encoder may be used by one thread at a time, and different encoders may be used concurrently. Nothing else is
// thread-safe: while any sgx_encode_*() call may be running, no thread may call another function of gfx.h. The logger
// and sg_desc.allocator may be called from several encoder threads concurrently. sg_desc.ext.gpu_allocator may be
// called from any of them, but from one at a time.
#pragma once

#include "gfx/api/draw.h"

#ifdef __cplusplus
extern "C" {
#endif

// A handle of an encoder.
typedef struct sgx_encoder {
    uint32_t id;
} sgx_encoder;

// Creates an encoder for the open pass, which must be a render pass with ext.threaded. The encoder starts with no
// pipeline and a full viewport and scissor, and is valid until sg_end_pass(). Returns id 0 after an error, or if the
// pass is being skipped. Calls on a dead encoder do nothing.
SOKOL_GFX_API_DECL sgx_encoder sgx_make_encoder(void);

// Like the corresponding sg_apply_*(), sg_draw*() and sgx_draw_indirect() calls, but record into an encoder. They are
// added to the stats at sg_end_pass(), and call no trace hooks.
SOKOL_GFX_API_DECL void sgx_encode_viewport(sgx_encoder encoder, int x, int y, int width, int height,
                                            bool origin_top_left);
SOKOL_GFX_API_DECL void sgx_encode_scissor_rect(sgx_encoder encoder, int x, int y, int width, int height,
                                                bool origin_top_left);
SOKOL_GFX_API_DECL void sgx_encode_pipeline(sgx_encoder encoder, sg_pipeline pip);
SOKOL_GFX_API_DECL void sgx_encode_bindings(sgx_encoder encoder, const sg_bindings* bindings);
SOKOL_GFX_API_DECL void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const sg_range* data);
SOKOL_GFX_API_DECL void sgx_encode_draw(sgx_encoder encoder, int base_element, int num_elements, int num_instances);
SOKOL_GFX_API_DECL void sgx_encode_draw_ex(sgx_encoder encoder, int base_element, int num_elements, int num_instances,
                                           int base_vertex, int base_instance);
SOKOL_GFX_API_DECL void sgx_encode_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
