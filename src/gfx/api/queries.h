// Beyond the original API: how long a pass took on the GPU, and how much of its draws was visible.
//
// A query is made once and used at most once a frame. Its result arrives a frame or two later, and nothing waits.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sgx_query_type {
    _SGX_QUERYTYPE_DEFAULT,  // TIMER
    SGX_QUERYTYPE_TIMER,     // For sg_pass.ext.timer. It needs sg_features.ext.timers.
    SGX_QUERYTYPE_OCCLUSION, // For sgx_begin_occlusion.
    _SGX_QUERYTYPE_FORCE_U32 = 0x7FFFFFFF
} sgx_query_type;

typedef struct sgx_query_desc {
    sgx_query_type type;
    const char* label;
} sgx_query_desc;

typedef struct sgx_query_result {
    uint32_t frame_index; // The frame that was measured; 0 if no result has arrived yet.
    // Nanoseconds, or the samples that passed the depth and stencil tests. Without sg_features.ext.precise_occlusion,
    // only whether those are 0 means anything.
    uint64_t value;
} sgx_query_result;

// Gives id 0 after an error. Using id 0 does nothing, so a program need not check for timers.
SOKOL_GFX_API_DECL sgx_query sgx_make_query(const sgx_query_desc* desc);
SOKOL_GFX_API_DECL void sgx_destroy_query(sgx_query query);

// The newest result that has arrived.
SOKOL_GFX_API_DECL sgx_query_result sgx_poll_query(sgx_query query);

// Count the sg_draw* and sgx_draw_indirect calls between them, in a render pass. They do not nest. sg_end_pass ends an
// open one.
SOKOL_GFX_API_DECL void sgx_begin_occlusion(sgx_query query);
SOKOL_GFX_API_DECL void sgx_end_occlusion(void);

#ifdef __cplusplus
} // extern "C"
#endif
