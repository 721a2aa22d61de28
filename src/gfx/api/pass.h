// Passes group the draws to one set of targets, or a run of compute dispatches.
//
// A program issues no barriers: whatever a pass writes, later passes see, in any role.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/swapchain.h"

#ifdef __cplusplus
extern "C" {
#endif

// What an attachment holds when the pass begins. The default is CLEAR to fixed values, whatever clear_value says: the
// colour (0.5, 0.5, 0.5, 1), depth 1 and stencil 0. To change those, define SG_DEFAULT_CLEAR_RED, _GREEN, _BLUE,
// _ALPHA, _DEPTH or _STENCIL with the implementation.
typedef enum sg_load_action {
    _SG_LOADACTION_DEFAULT,
    SG_LOADACTION_CLEAR,    // clear_value, over the whole attachment.
    SG_LOADACTION_LOAD,     // What was last stored.
    SG_LOADACTION_DONTCARE, // Anything; for a pass that covers every pixel.
    _SG_LOADACTION_FORCE_U32 = 0x7FFFFFFF
} sg_load_action;

// Whether the result is kept. Only a stored result can be loaded, sampled or copied later; trying gives a warning.
typedef enum sg_store_action {
    _SG_STOREACTION_DEFAULT, // STORE for colours, DONTCARE for depth and stencil.
    SG_STOREACTION_STORE,
    SG_STOREACTION_DONTCARE,
    _SG_STOREACTION_FORCE_U32 = 0x7FFFFFFF
} sg_store_action;

typedef struct sg_color_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    sg_color clear_value; // An integer attachment is cleared to these numbers.
} sg_color_attachment_action;

typedef struct sg_depth_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    float clear_value;
} sg_depth_attachment_action;

typedef struct sg_stencil_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    uint8_t clear_value;
} sg_stencil_attachment_action;

typedef struct sg_pass_action {
    sg_color_attachment_action colors[SG_MAX_COLOR_ATTACHMENTS];
    sg_depth_attachment_action depth;
    sg_stencil_attachment_action stencil;
} sg_pass_action;

// The targets of an offscreen pass: at least one colour or a depth view, all of one size. Colours and depth have the
// same sample count. The other mips and slices of their images are left alone.
typedef struct sg_attachments {
    sg_view colors[SG_MAX_COLOR_ATTACHMENTS]; // From index 0, with no gaps.
    sg_view
        resolves[SG_MAX_COLOR_ATTACHMENTS]; // Each has the format of its multisampled colour, and receives its average.
    sg_view depth_stencil;
} sg_attachments;

typedef struct sgx_pass {
    sgx_query timer; // Measures the pass on the GPU.
    bool threaded;   // A render pass for which sgx_make_encoder() may be called.
} sgx_pass;

// A pass is a compute pass if compute is set, an offscreen pass if it has an attachment, and else a swapchain pass.
// Leave the members for the other two kinds zero.
typedef struct sg_pass {
    uint32_t _start_canary;
    bool compute;
    sg_pass_action action;
    sg_attachments attachments;
    sg_swapchain swapchain;
    const char* label; // Names the pass in error messages and in graphics debuggers.
    uint32_t _end_canary;
    sgx_pass ext;
} sg_pass;

// Opens a pass, with no pipeline and with viewport and scissor on the whole target. Passes do not nest. If the pass is
// rejected, an error is logged and the calls inside it do nothing; it must still be ended. A pass that was left open
// is ended here or by sg_commit(), with an error.
SOKOL_GFX_API_DECL void sg_begin_pass(const sg_pass* pass);

// Closes the open pass.
SOKOL_GFX_API_DECL void sg_end_pass(void);

// Bracket passes or draws, for trace hooks and for graphics debuggers (VK_EXT_debug_utils). They may be used inside and
// outside passes, and groups still open at sg_commit() end there. name must not be null.
SOKOL_GFX_API_DECL void sg_push_debug_group(const char* name);
SOKOL_GFX_API_DECL void sg_pop_debug_group(void);

#ifdef __cplusplus
} // extern "C"
#endif
