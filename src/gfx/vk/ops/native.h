// Interoperation with the application's own Vulkan code: implements backend.h's functions for frontend/native.h. They
// return the Vulkan handles of resources, and let the application record into the frame's command buffer between
// sgx_begin_native and sgx_end_native.
#pragma once

#include "gfx/core/sgx_types.h"
#include "gfx/vk/ops/copies.h"
#include "gfx/vk/pipelines/pipeline.h"
#include "gfx/vk/resources/view.h"

_SG_BEGIN_COLD_CODE

static void _sg_backend_buffer_info(const _sg_backend_t* backend, const _sg_buffer_t* buffer, sg_vk_buffer_info* info) {
    (void)backend;
    info->buffer = _SAKER_POINTER(_sg_buffer_object_of(buffer)->gpu_buffer.handle);
    info->offset = (size_t)((const _sg_backend_buffer_t*)buffer)->region_offset;
}

static void _sg_backend_image_info(const _sg_backend_t* backend, const _sg_image_t* image, sg_vk_image_info* info) {
    info->image = _SAKER_POINTER(_sg_image_object_of(image)->handle);
    info->format = (int)_sg_vk_pixel_format(&backend->gpu, image->pixel_format);
}

static void _sg_backend_sampler_info(const _sg_backend_t* backend, const _sg_sampler_t* sampler,
                                     sg_vk_sampler_info* info) {
    (void)backend;
    info->sampler = _SAKER_POINTER(((const _sg_backend_sampler_t*)sampler)->object->handle);
}

static void _sg_backend_shader_info(const _sg_backend_t* backend, const _sg_shader_t* shader, sg_vk_shader_info* info) {
    (void)backend;
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    info->vertex_module = _SAKER_POINTER(_sg_shader_module(object, SG_SHADERSTAGE_VERTEX));
    info->fragment_module = _SAKER_POINTER(_sg_shader_module(object, SG_SHADERSTAGE_FRAGMENT));
    info->compute_module = _SAKER_POINTER(_sg_shader_module(object, SG_SHADERSTAGE_COMPUTE));
    info->pipeline_layout = _SAKER_POINTER(object->layout.handle);
}

static void _sg_backend_pipeline_info(const _sg_backend_t* backend, const _sg_pipeline_t* pipeline,
                                      sg_vk_pipeline_info* info) {
    (void)backend;
    info->pipeline = _SAKER_POINTER(((const _sg_backend_pipeline_t*)pipeline)->object->handle);
}

static void _sg_backend_view_info(const _sg_backend_t* backend, const _sg_view_t* view, sg_vk_view_info* info) {
    (void)backend;
    info->image_view = _SAKER_POINTER(_sg_view_object(view)->handle);
}

static bool _sg_backend_swapchain_in_use(const _sg_backend_t* backend, const sg_swapchain* swapchain) {
    // Find the image that is presented. _sg_presented_image cannot be used for that, because it reads sample_count,
    // which has not had its default applied.
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    VkImage image = _SAKER_HANDLE(VkImage, vulkan->resolve_image ? vulkan->resolve_image : vulkan->render_image);
    return _sg_swapchains_find_image(&backend->frame.swapchains, image) != NULL;
}

static const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native, const char* label) {
    SOKOL_ASSERT(!_sg_is_in_pass_or_native_section(backend) && native->count <= SGX_MAX_NATIVE_USES);
    if (!_sg_prepare_to_record_directly(backend)) {
        return NULL;
    }
    // The application's commands may load the multisampled image of an earlier swapchain pass. If that pass's store op
    // is still undecided (recording/pending_store.h), it must now be STORE.
    _sg_frame_t* frame = &backend->frame;
    _sg_pending_store_finish_all(&frame->pending_stores, &backend->gpu, VK_ATTACHMENT_STORE_OP_STORE);

    // One barrier prepares every declared resource for its declared access.
    _sg_tracked_range_t ranges[SGX_MAX_NATIVE_USES];
    _sg_range_access_t accesses[SGX_MAX_NATIVE_USES];
    for (int i = 0; i < native->count; i++) {
        const _sg_native_use_t* use = &native->uses[i];
        SOKOL_ASSERT(!use->buffer != !use->image);
        _sg_tracker_t* tracker =
            use->buffer ? &_sg_buffer_object_of(use->buffer)->tracker : &_sg_image_object_of(use->image)->tracker;
        backend->native.trackers[i] = tracker;
        ranges[i].tracker = tracker;
        ranges[i].range = _sg_tracker_whole_range(tracker);
        accesses[i].tracked = &ranges[i];
        accesses[i].access = _sg_access_from_public(use->access);
        if (use->buffer) {
            _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)use->buffer);
        }
    }
    backend->native.count = native->count;
    _sg_record_barrier_for(accesses, (uint32_t)native->count, backend->serials.recording, &frame->barriers);

    _sg_frame_forget_state(frame);                                                // the application may bind anything
    _sg_recorder_t* recorder = &backend->encoders[_SG_DEFAULT_ENCODER]->recorder; // idle outside a pass
    // Debug labels are recorded through a recorder, so point this one at the frame's command buffer.
    _sg_recorder_use_driver(recorder, &backend->gpu, frame->command_buffer);
    _sg_labels_begin_all(&backend->labels, &backend->gpu, recorder, label);
    backend->native.recording = true;
    return frame->command_buffer;
}

static void _sg_backend_end_native(_sg_backend_t* backend) {
    if (!backend->native.recording) {
        return;
    }
    backend->native.recording = false;
    _sg_labels_end_all(&backend->labels);
    _sg_flush_transfers(backend); // writes made since sgx_begin_native execute after the application's commands
    for (int i = 0; i < backend->native.count; i++) {
        _sg_tracker_restore_permanent_state(backend->native.trackers[i], &backend->frame.barriers);
    }
    _sg_barriers_record(&backend->frame.barriers);
}

_SG_END_COLD_CODE
