// Passes: a group of draws to one set of attachments, or a sequence of compute dispatches.
//
// The application records no barriers. Everything that a pass writes is visible to later passes, however they access
// it.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/swapchain.h"

#ifdef __cplusplus
extern "C" {
#endif

// The load operation of an attachment. The default clears to fixed values and ignores clear_value: the colour (0.5,
// 0.5, 0.5, 1), depth 1 and stencil 0. To change these, define SG_DEFAULT_CLEAR_RED, _GREEN, _BLUE, _ALPHA, _DEPTH or
// _STENCIL in the file that compiles the implementation.
typedef enum sg_load_action {
    _SG_LOADACTION_DEFAULT,
    SG_LOADACTION_CLEAR,    // Clears the whole attachment to clear_value.
    SG_LOADACTION_LOAD,     // Keeps the stored contents.
    SG_LOADACTION_DONTCARE, // The contents are undefined; for a pass that covers every pixel.
    _SG_LOADACTION_FORCE_U32 = 0x7FFFFFFF
} sg_load_action;

// The store operation of an attachment. Loading, sampling or copying contents that were not stored logs a warning.
typedef enum sg_store_action {
    _SG_STOREACTION_DEFAULT, // STORE for colours, DONTCARE for depth and stencil.
    SG_STOREACTION_STORE,
    SG_STOREACTION_DONTCARE,
    _SG_STOREACTION_FORCE_U32 = 0x7FFFFFFF
} sg_store_action;

// The load and store operations of a colour, depth or stencil attachment.
typedef struct sg_color_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    sg_color clear_value; // For an integer attachment, the values are converted to integers.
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

// The load and store operations of all attachments of a pass.
typedef struct sg_pass_action {
    sg_color_attachment_action colors[SG_MAX_COLOR_ATTACHMENTS];
    sg_depth_attachment_action depth;
    sg_stencil_attachment_action stencil;
} sg_pass_action;

// The attachments of an offscreen pass: at least one colour or depth-stencil view, all of the same size. Colour and
// depth-stencil attachments have the same sample count. Other mip levels and slices of their images are not affected.
typedef struct sg_attachments {
    sg_view colors[SG_MAX_COLOR_ATTACHMENTS];   // From index 0, with no gaps.
    sg_view resolves[SG_MAX_COLOR_ATTACHMENTS]; // resolves[i] resolves colors[i], and has its format.
    sg_view depth_stencil;
} sg_attachments;

// saker's additions to sg_pass.
typedef struct sgx_pass {
    sgx_query timer; // Measures the pass on the GPU.
    bool threaded;   // Allows sgx_make_encoder() in this render pass.
    // Declares that no dispatch of this compute pass accesses memory that another of them writes, except with atomic
    // operations. They may then run at the same time, even if they bind the same buffer or image. Layout transitions,
    // and the barriers against other passes and transfers, stay automatic.
    bool independent_dispatches;
} sgx_pass;

// Describes a pass. It is a compute pass if `compute` is set, an offscreen pass if it has an attachment, and a
// swapchain pass otherwise. Leave the members for the other two kinds zero.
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

// Begins a pass, with no pipeline applied and with the viewport and scissor covering the whole target. Passes do not
// nest. If the pass is rejected, an error is logged and the calls inside it do nothing, but sg_end_pass() must still be
// called. If an earlier pass is still open, this function (or sg_commit()) logs an error and ends it.
SOKOL_GFX_API_DECL void sg_begin_pass(const sg_pass* pass);

// Ends the open pass.
SOKOL_GFX_API_DECL void sg_end_pass(void);

// The kind of pass that is open.
typedef enum sg_pass_state {
    SG_PASSSTATE_NONE,
    SG_PASSSTATE_RENDER,
    SG_PASSSTATE_COMPUTE,
    _SG_PASSSTATE_NUM,
    _SG_PASSSTATE_FORCE_U32 = 0x7FFFFFFF
} sg_pass_state;

// Returns the kind of pass that is open. A pass that was rejected is also open until its sg_end_pass().
SOKOL_GFX_API_DECL sg_pass_state sg_query_pass_state(void);

// Begin and end a named group of passes or draws, for trace hooks and graphics debuggers (VK_EXT_debug_utils). They may
// be called inside and outside passes. Groups that are still open at sg_commit() end there. `name` must not be null.
SOKOL_GFX_API_DECL void sg_push_debug_group(const char* name);
SOKOL_GFX_API_DECL void sg_pop_debug_group(void);

#ifdef __cplusplus
} // extern "C"
#endif
