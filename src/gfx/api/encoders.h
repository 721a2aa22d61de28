// Beyond the original API: recording one render pass on several threads.
//
//     sg_begin_pass(&(sg_pass){ ..., .ext.threaded = true });
//     for each job: job.encoder = sgx_make_encoder();
//     run the jobs, which call sgx_encode_*(job.encoder, ...), and wait for them
//     sg_end_pass();
//
// The pass draws what the sg_* calls recorded, and then each encoder's draws in the order the encoders were made.
//
// Threads   Each encoder may be used by one thread at a time, and different encoders at the same time. Nothing else is
//           thread-safe: while any sgx_encode_* call may be running, no thread may call another function of gfx.h.
//           The logger and both allocators may be called from the encoders' threads, the first two concurrently.
#pragma once

#include "gfx/api/draw.h"
#include "gfx/api/ext_indirect.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgx_encoder {
    uint32_t id;
} sgx_encoder;

// An encoder for the open pass, which must be a render pass with ext.threaded. It starts as a pass does, and lasts
// until sg_end_pass. Gives id 0 in a pass that does nothing, and after an error; calls on a dead encoder do nothing.
SOKOL_GFX_API_DECL sgx_encoder sgx_make_encoder(void);

// Like the calls of the same names. They count in the stats from sg_end_pass on, and fire no trace hooks.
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
