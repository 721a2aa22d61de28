// The interface between the front end and a back end. vk/ and dummy/ each implement all of it, and exactly one of them
// is compiled. The functions are static and in the same translation unit as their callers, so per-draw calls inline.
//
// Terms:
//   - "Core" is the code and state in core/, which the front end and the back ends share.
//   - VALID and FAILED are a resource's sg_resource_state.
//   - An encoder records the commands of a pass on one thread. Every pass has the default encoder, which belongs to the
//     thread that began the pass. A threaded pass also has worker encoders, for other threads.
//   - A native section lasts from sgx_begin_native to sgx_end_native. In it, the application records Vulkan commands.
//
// Unless a contract says otherwise:
//   - The front end has checked the arguments against the API's rules. The back end checks the device's limits.
//   - A function that returns false or null has logged the reason, unless the device was already lost.
//   - The function runs on the thread that is calling the public API.
//
// A back end also defines _sg_backend_buffer_t, _sg_backend_image_t, _sg_backend_sampler_t, _sg_backend_shader_t,
// _sg_backend_pipeline_t and _sg_backend_view_t. Each begins with the matching struct of core/resources.h. The pools
// hold the back end's structs, so a back end may cast any pooled resource that it receives to its own type.
#pragma once

#include "gfx/core/bundle.h"
#include "gfx/core/encoder.h"
#include "gfx/core/sgx_types.h"
#include "gfx/core/region.h"
#include "gfx/core/shader_code.h"
#include "gfx/core/state.h"

// All state of the back end.
typedef struct _sg_backend_t _sg_backend_t;

// The state of recording one pass on one thread. Its first member is `_sg_encoder_t base`.
typedef struct _sg_backend_encoder_t _sg_backend_encoder_t;

// ---- frontend/setup.h ----

// Initialises the zeroed `backend` and the default encoder, and fills in core->capabilities. With `windowless`, creates
// its own device rather than using core->desc.environment. After a failure, the caller calls _sg_backend_shutdown.
static bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                              bool windowless);

// Waits for the GPU and frees everything, discarding commands that were never submitted. Every resource has been
// released. Also called when setup has failed part of the way, or was never reached.
static void _sg_backend_shutdown(_sg_backend_t* backend);

// These three return the results of sgx_query_binding_path, sgx_query_device_lost and sgx_query_memory.
static sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend);
static bool _sg_backend_lost(const _sg_backend_t* backend);
static sgx_memory_info _sg_backend_memory_info(const _sg_backend_t* backend);

// Writes the pipeline cache to its file, and returns the result of sgx_save_pipeline_cache.
static bool _sg_backend_save_pipeline_cache(_sg_backend_t* backend);

// ---- frontend/resources.h ----

// Creating a buffer or an image takes three steps: _sg_backend_init_*, then _sg_backend_write_* for any initial data,
// and then _sg_backend_seal_*. The other resources need only the first.
//
// Each of these creates the GPU objects of a resource. Core's part of the struct is filled in, and the back end's part
// is zero. After a failure, the caller calls _sg_backend_release. `code` is valid only during the call.
static bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer);
static bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image);
static bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler);
static bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader, const _sg_shader_code_t* code);
static bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline);
static bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view);

// Destroys the GPU objects of a resource once the GPU has finished with them. The resource may be fully, partly or not
// at all initialised, and its pool slot may be reused as soon as this returns. Cannot fail.
static void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot);

// ---- frontend/writes.h ----
// All of these copy the application's data before they return.

// Writes initial data to a buffer that is not yet VALID, or updates or appends to a dynamic or stream buffer. The range
// is non-empty and inside the buffer. A write at offset 0 of a stream buffer may discard the rest of its contents.
// `encoder` is the default encoder.
static bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_buffer_t* buffer,
                                     size_t offset, const void* data, size_t size);

// Writes a box of a single-sampled image, which may or may not be VALID yet. The box is inside the image.
static bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                    const _sg_pixels_t* pixels);

// Each ends the initial writes of a buffer or image. It is the last step before the resource becomes VALID, and is
// called even if there was no initial data. After a failure, the caller marks the resource FAILED.
static bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer);
static bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image);

// ---- frontend/transient.h ----

// Writes a non-empty range of a VALID transient buffer. If `first_of_frame` is set, the rest of its contents may be
// discarded; otherwise they are preserved. `encoder` is the default encoder.
static bool _sg_backend_write_transient_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                               _sg_buffer_t* buffer, size_t offset, const void* data, size_t size,
                                               bool first_of_frame);

// ---- frontend/copies.h ----

// Writes a non-empty range of a VALID buffer, and preserves all its other bytes. No compute pass is open.
static bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset, const void* data,
                                     size_t size);

// Copies between two non-overlapping regions, each of a VALID buffer or image. They have the same size, apart from the
// padding of a buffer that is copied to an image. No pass is open.
static bool _sg_backend_copy(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from);

// Blits from[i] to to[i] for i = 0 to count - 1, in that order. All regions of one array are in the same image. No pass
// is open.
static bool _sg_backend_blit(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from,
                             int count, sg_filter filter);

// Called before an image region is read or copied. Logs a warning if its contents are undefined because a pass did not
// store them.
static void _sg_backend_warn_if_discarded(const _sg_backend_t* backend, const _sg_copy_region_t* region);

// Returns the image that this frame's latest swapchain pass rendered, for use as the source of a read or copy. Returns
// null, and logs nothing, if there is none or it is not readable. The image is in no pool.
static _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend);

// ---- frontend/reads.h ----

// Submits the frame's commands so far, waits for them, and copies the non-empty region to `destination`. No pass is
// open.
static bool _sg_backend_read(_sg_backend_t* backend, const _sg_copy_region_t* from, void* destination);

// Records a copy of the non-empty region to host memory, without waiting. No pass is open. After a failure, the caller
// calls _sg_backend_end_readback.
static bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback, const _sg_copy_region_t* from);

// Returns true until the GPU has finished the copy. Does not wait.
static bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback);

// Returns the data of a readback that is no longer pending, or null on failure. It is valid until the readback ends.
static const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback);

// Frees the readback's memory. The readback may be pending, may have failed to start, or may be all zero.
static void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback);

// ---- frontend/passes.h ----

// Begins a pass on the default encoder, whose `base` is filled in. `pass` has its defaults applied, and `timer` may be
// null. After a failure, the pass records nothing and _sg_backend_end_pass is not called.
static bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                   _sg_query_t* timer);

// Ends the pass of the default encoder, with its worker encoders and any occlusion query that is still open. No other
// thread is recording.
static void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder);

// Submits the frame and moves on to the next. No pass and no native section is open.
static void _sg_backend_commit(_sg_backend_t* backend);

// ---- frontend/encoders.h ----

// Adds a worker encoder, whose `base` is filled in, to the open render pass. The front end passes the same encoder
// structs, in the same order, in every pass, and the back end's part of each is zero at its first use. After a failure,
// the encoder is not used in this pass.
static bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder);

// ---- frontend/queries.h ----

// Begins an occlusion query on the default encoder. A render pass has begun successfully, and no occlusion query is
// open.
static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query);

// Ends the open occlusion query. Does nothing if there is none.
static void _sg_backend_end_occlusion(_sg_backend_t* backend);

// Stores each result that has become available in its query. Does not wait.
static void _sg_backend_poll_queries(_sg_backend_t* backend);

// ---- frontend/hooks.h ----

// Open and close a debug label. The application's calls need not be balanced.
static void _sg_backend_push_group(_sg_backend_t* backend, const char* name);
static void _sg_backend_pop_group(_sg_backend_t* backend);

// ---- frontend/native.h ----

// Begins a native section. Records the barriers for the resource uses that `native` declares, and returns the
// VkCommandBuffer for the application's own commands, or null on failure. No pass is open. `label` may be null.
static const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native, const char* label);

// Ends the native section. Also called when _sg_backend_begin_native has failed, or was never reached.
static void _sg_backend_end_native(_sg_backend_t* backend);

// Each stores the Vulkan handles of a VALID resource in the zeroed `info`.
static void _sg_backend_buffer_info(const _sg_backend_t* backend, const _sg_buffer_t* buffer, sg_vk_buffer_info* info);
static void _sg_backend_image_info(const _sg_backend_t* backend, const _sg_image_t* image, sg_vk_image_info* info);
static void _sg_backend_sampler_info(const _sg_backend_t* backend, const _sg_sampler_t* sampler,
                                     sg_vk_sampler_info* info);
static void _sg_backend_shader_info(const _sg_backend_t* backend, const _sg_shader_t* shader, sg_vk_shader_info* info);
static void _sg_backend_pipeline_info(const _sg_backend_t* backend, const _sg_pipeline_t* pipeline,
                                      sg_vk_pipeline_info* info);
static void _sg_backend_view_info(const _sg_backend_t* backend, const _sg_view_t* view, sg_vk_view_info* info);

// Returns the result of sgx_query_swapchain_in_use. `swapchain` has not had its defaults applied.
static bool _sg_backend_swapchain_in_use(const _sg_backend_t* backend, const sg_swapchain* swapchain);

// ---- frontend/draws.h, through recording.h and bindings.h ----
// These run on the thread that owns the encoder, concurrently with the pass's other encoders. The encoder's pass has
// begun successfully. They log through encoder->base.context, and modify no other state of core.

// `rect` has its origin at the top left. A viewport may be empty or extend beyond the render area. A scissor rectangle
// has been clipped to the render area, and may be empty. The pass is a render pass.
static void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect);
static void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect);

// Binds encoder->base.pipeline, which is VALID and compatible with the pass. The functions below require a pipeline.
static void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder);

// Empties the list of views that the next dispatch accesses. In a compute pass, each sg_apply_bindings begins with
// this, and then binds every view again.
static void _sg_backend_clear_dispatch_accesses(_sg_backend_encoder_t* encoder);

// Binds a VALID view that suits the shader. `entry` indexes the shader's view_slots. Fails if a texture overlaps an
// attachment of the pass (a feedback loop), or if memory runs out; the caller then drops the draws with these bindings.
// The first function is for a render pass, and the second for a compute pass.
static bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* view);
static bool _sg_backend_bind_dispatch_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* view);

// Binds a VALID sampler. `entry` counts the views first: it is the shader's view_count plus an index into its
// sampler_slots.
static void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry, const _sg_sampler_t* sampler);

// The caller sets a buffer for each index of the pipeline's vertex_buffer_slots, and then binds them all with one call.
// Until the next pipeline, it may then set only the indices that change. `count` is the pipeline's vertex_buffer_count.
// `offset` is aligned and inside the buffer. After a failure, the caller drops the draws with these bindings.
static bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index, const _sg_buffer_t* buffer,
                                          uint32_t offset);
static void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder, uint32_t count);

// Binds the index buffer with the pipeline's index type. `offset` and failure are as for a vertex buffer.
static bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* buffer, uint32_t offset);

// Copies block->size bytes of `data` for one of the shader's uniform blocks. After a failure, the caller drops all
// draws until the next pipeline.
static bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                       const void* data);

// Each records one draw or dispatch, or drops it if descriptor memory runs out or a device limit is exceeded. All the
// bindings and uniforms that the pipeline needs have been applied. A direct draw is non-empty and stays inside its
// buffers. Indirect commands are 4-byte aligned and inside VALID buffers.
static void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw);
static void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws);
static void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]);
static void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* buffer, size_t offset);

// ---- frontend/bundles.h, through bundle_summary.h and bundle_replay.h ----
// A baked form holds a bundle's draws as commands that later passes can execute. An open block is a uniform block whose
// data comes from each replay, not from the bundle. For all of these functions except the first and the last, a render
// pass has begun successfully, and no other thread is recording.

// Returns the most bytes of descriptor memory that one draw with a VALID shader takes.
static uint32_t _sg_backend_descriptor_bytes(const _sg_shader_t* shader);

// Returns the size of the pass, and the encoder's latest viewport and scissor rectangle.
static _sg_pass_area_t _sg_backend_pass_area(const _sg_backend_encoder_t* encoder);

// Returns false if the encoder's last draw was dropped before its descriptor sets were bound.
static bool _sg_backend_has_bound_sets(const _sg_backend_encoder_t* encoder);

// Returns whether the pass can execute a baked form at this point; the caller bakes or executes one only if it can. It
// usually can if the default encoder's base.expects_bundles was set when the pass began.
static bool _sg_backend_can_execute_baked(const _sg_backend_t* backend);

// Begins a baked form, and stores it in `*result`. All the bundle's resources are VALID. Returns the encoder on which
// to make the bundle's calls, with `base` copied from the default encoder, or null on failure.
static _sg_backend_encoder_t* _sg_backend_begin_baking(_sg_backend_t* backend, const _sg_bundle_t* bundle,
                                                       _sg_baked_t** result);

// Takes the place of _sg_backend_apply_uniforms for an open block, which is not a push constant.
static void _sg_backend_bake_open_block(_sg_baked_t* baked, const _sg_shader_block_t* block);

// Ends the baking. After a failure, the caller releases the baked form.
static bool _sg_backend_end_baking(_sg_baked_t* baked);

// Returns whether the baked form can be executed now, with this data for the open blocks, in the area that it was baked
// for. The bundle's resources are all VALID.
static bool _sg_backend_baked_suits(const _sg_backend_t* backend, const _sg_baked_t* baked, const _sg_bundle_t* bundle,
                                    const sg_range* uniforms);

// Executes a baked form that suits the replay, after the default encoder's draws so far. The caller then sets that
// encoder's viewport and scissor rectangle again. After a failure, nothing was drawn.
static bool _sg_backend_execute_baked(_sg_backend_t* backend, _sg_baked_t* baked, const _sg_bundle_t* bundle,
                                      const sg_range* uniforms);

// Frees a baked form once the GPU has finished with it.
static void _sg_backend_release_baked(_sg_backend_t* backend, _sg_baked_t* baked);
