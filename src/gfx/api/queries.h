// Queries: GPU timers and occlusion queries.
//
// Create a query once and use it at most once a frame. Its result arrives one or two frames later, and no call blocks
// for it.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// What a query measures.
typedef enum sgx_query_type {
    _SGX_QUERYTYPE_DEFAULT,  // TIMER
    SGX_QUERYTYPE_TIMER,     // For sg_pass.ext.timer. It needs sg_features.ext.timers.
    SGX_QUERYTYPE_OCCLUSION, // For sgx_begin_occlusion.
    _SGX_QUERYTYPE_FORCE_U32 = 0x7FFFFFFF
} sgx_query_type;

// Describes a query.
typedef struct sgx_query_desc {
    sgx_query_type type;
    const char* label;
} sgx_query_desc;

// The result of a query.
typedef struct sgx_query_result {
    uint32_t frame_index; // The frame that was measured; 0 if no result has arrived yet.
    // For a timer, nanoseconds. For an occlusion query, the number of samples that passed the depth and stencil tests;
    // without sg_features.ext.precise_occlusion, only the difference between zero and non-zero is meaningful.
    uint64_t value;
} sgx_query_result;

// Create and destroy a query. Creation returns id 0 after an error. Using a query with id 0 does nothing, so code that
// uses a timer needs no separate path for devices without timers.
SOKOL_GFX_API_DECL sgx_query sgx_make_query(const sgx_query_desc* desc);
SOKOL_GFX_API_DECL void sgx_destroy_query(sgx_query query);

// Returns the most recent result that has arrived, without blocking.
SOKOL_GFX_API_DECL sgx_query_result sgx_poll_query(sgx_query query);

// Begin and end an occlusion query in a render pass. It counts the samples of the sg_draw*() and sgx_draw_indirect()
// calls in between. Occlusion queries do not nest. sg_end_pass() ends one that is still active.
SOKOL_GFX_API_DECL void sgx_begin_occlusion(sgx_query query);
SOKOL_GFX_API_DECL void sgx_end_occlusion(void);

#ifdef __cplusplus
} // extern "C"
#endif
