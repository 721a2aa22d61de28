// Bundles: draws that are recorded once, and replayed in later passes at a fraction of the cost.
//
//     sgx_encoder encoder = sgx_begin_bundle(&(sgx_bundle_desc){ .label = "city" });
//     sgx_encode_pipeline(encoder, ...); sgx_encode_bindings(encoder, ...); sgx_encode_draw(encoder, ...); ...
//     sgx_bundle city = sgx_end_bundle(encoder);
//
//     in any render pass with the formats and sample count of the bundle's pipelines:
//     sgx_replay_bundle(&(sgx_replay_desc){ .bundle = city, .uniforms[UB_camera] = SG_RANGE(camera) });
//
// A bundle copies its uniform data, and refers to its resources: a replay reads their current contents, with the usual
// barriers. A bundle that names a destroyed or uninitialised resource is refused, and the error names the resource.
#pragma once

#include "gfx/api/encoders.h"

#ifdef __cplusplus
extern "C" {
#endif

// A handle of a bundle.
typedef struct sgx_bundle {
    uint32_t id;
} sgx_bundle;

// Describes a bundle.
typedef struct sgx_bundle_desc {
    const char* label;
} sgx_bundle_desc;

// Describes one replay of a bundle.
typedef struct sgx_replay_desc {
    sgx_bundle bundle;
    // By slot, the data of the uniform blocks that the bundle leaves open: those that a draw needs, and that were not
    // encoded after its pipeline. Each must be at least as large as the block. The data is copied. If an open block is
    // a push constant, a replay costs about as much as making the bundle's calls again.
    sg_range uniforms[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
} sgx_replay_desc;

// Begins a bundle, inside or outside a pass, and returns the encoder that records it. Returns id 0 after an error.
// The encoded calls are checked when they are replayed.
SOKOL_GFX_API_DECL sgx_encoder sgx_begin_bundle(const sgx_bundle_desc* desc);

// Ends the recording, and with it the encoder. Returns the bundle, or id 0 after an error.
SOKOL_GFX_API_DECL sgx_bundle sgx_end_bundle(sgx_encoder encoder);

// Makes the bundle's draws in the open render pass, in order with the sg_draw*() calls around it. The bundle starts
// with the current viewport and scissor, and leaves them unchanged. Afterwards, the pass has no pipeline. The bundle's
// calls are added to the stats, and call no trace hooks. A bundle with id 0 draws nothing.
SOKOL_GFX_API_DECL void sgx_replay_bundle(const sgx_replay_desc* desc);

// Destroys a bundle. This is safe while the GPU is still drawing it.
SOKOL_GFX_API_DECL void sgx_destroy_bundle(sgx_bundle bundle);

#ifdef __cplusplus
} // extern "C"
#endif
