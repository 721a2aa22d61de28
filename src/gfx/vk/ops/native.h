// A program's own Vulkan code: the handles behind resources, and its commands between ours.
#pragma once

#include "gfx/core/extensions.h"
#include "gfx/vk/ops/copies.h"
#include "gfx/vk/pipelines/pipeline.h"
#include "gfx/vk/resources/view.h"

static void _sg_backend_buffer_info(const _sg_backend_t* backend, const _sg_buffer_t* buffer, sg_vk_buffer_info* info) {
    (void)backend;
    info->buffer = _SAKER_POINTER(((const _sg_backend_buffer_t*)buffer)->object->gpu_buffer.handle);
    info->offset = (size_t)((const _sg_backend_buffer_t*)buffer)->region;
}

static void _sg_backend_image_info(const _sg_backend_t* backend, const _sg_image_t* image, sg_vk_image_info* info) {
    info->image = _SAKER_POINTER(((const _sg_backend_image_t*)image)->object->handle);
    info->format = (int)_sg_vk_pixel_format(&backend->gpu, image->pixel_format);
}

static void _sg_backend_sampler_info(const _sg_backend_t* backend, const _sg_sampler_t* sampler,
                                     sg_vk_sampler_info* info) {
    (void)backend;
    info->sampler = _SAKER_POINTER(((const _sg_backend_sampler_t*)sampler)->object->descriptor.image.sampler);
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
    // Not _sg_presented_image: sample_count has not had its default.
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    VkImage image = _SAKER_HANDLE(VkImage, vulkan->resolve_image ? vulkan->resolve_image : vulkan->render_image);
    return _sg_swapchains_find_image(&backend->frame.swapchains, image) != NULL;
}

// Null if the device is lost.
static const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native, const char* label) {
    if (!_sg_open_commands_after_writes(backend)) {
        return NULL;
    }
    _sg_deferred_finish_all(&backend->frame.deferred, &backend->gpu,
                            VK_ATTACHMENT_STORE_OP_STORE); // the program may load the samples
    _sg_tracked_range_t parts[SGX_MAX_NATIVE_USES];
    _sg_range_access_t uses[SGX_MAX_NATIVE_USES];
    for (int i = 0; i < native->count; i++) {
        const _sg_native_use_t* use = &native->uses[i];
        parts[i].tracker = backend->native.trackers[i] = _sg_tracker_of(use->buffer, use->image);
        parts[i].range = _sg_tracker_whole_range(parts[i].tracker);
        uses[i].tracked = &parts[i];
        uses[i].access = _sg_access_from_public(use->access);
        if (use->buffer) {
            _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)use->buffer);
        }
    }
    backend->native.count = native->count;
    _sg_record_barrier_for(uses, (uint32_t)native->count, backend->serials.open, &backend->frame.barriers);
    _sg_labels_enter(&backend->labels, &backend->gpu, backend->frame.command_buffer, label);
    backend->native.recording = true;
    return backend->frame.command_buffer;
}

// Also after a begin that failed or never got here.
static void _sg_backend_end_native(_sg_backend_t* backend) {
    if (!backend->native.recording) {
        return;
    }
    backend->native.recording = false;
    _sg_labels_leave(&backend->labels, &backend->gpu);
    _sg_flush_writes(backend); // those made meanwhile follow the program's commands
    for (int i = 0; i < backend->native.count; i++) {
        _sg_tracker_restore_permanent_state(backend->native.trackers[i], &backend->frame.barriers);
    }
    _sg_barriers_record(&backend->frame.barriers);
}
