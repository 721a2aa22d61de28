// The public functions for the library as a whole: setup, shutdown, and queries about the device.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/frontend/bundles.h"
#include "gfx/frontend/reads.h"
#include "gfx/validate/always/setup.h"

_SG_BEGIN_COLD_CODE

// Returns false after logging a panic. _sg_tear_down frees the pools that were already created.
static bool _sg_create_pools(_sg_core_t* core) {
    const sg_desc* desc = &core->desc;
    const struct {
        _sg_pool_t* pool;
        const char* name; // followed by "_pool_size", it is the member of sg_desc
        int size;
        size_t item_size;
    } rows[] = {
        {&core->pools[_SG_BUFFER], "buffer", desc->buffer_pool_size, sizeof(_sg_backend_buffer_t)},
        {&core->pools[_SG_IMAGE], "image", desc->image_pool_size, sizeof(_sg_backend_image_t)},
        {&core->pools[_SG_SAMPLER], "sampler", desc->sampler_pool_size, sizeof(_sg_backend_sampler_t)},
        {&core->pools[_SG_SHADER], "shader", desc->shader_pool_size, sizeof(_sg_backend_shader_t)},
        {&core->pools[_SG_PIPELINE], "pipeline", desc->pipeline_pool_size, sizeof(_sg_backend_pipeline_t)},
        {&core->pools[_SG_VIEW], "view", desc->view_pool_size, sizeof(_sg_backend_view_t)},
        {&core->queries, "ext.query", desc->ext.query_pool_size, sizeof(_sg_query_t)},
        {&core->readbacks, "ext.readback", desc->ext.readback_pool_size, sizeof(_sg_readback_t)},
        {&_sg.bundles.pool, "ext.bundle", desc->ext.bundle_pool_size, sizeof(_sg_bundle_t)},
    };
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if (rows[i].size < 1 || rows[i].size > _SG_SLOT_MASK) {
            _SG_PANIC(&core->context, SGX_LOGITEM_LIMIT_EXCEEDED, "%s_pool_size is %d, not 1 to %d", rows[i].name,
                      rows[i].size, _SG_SLOT_MASK);
            return false;
        }
        if (!_sg_pool_init(rows[i].pool, &core->context, (uint32_t)rows[i].size, rows[i].item_size)) {
            return false;
        }
    }
    return true;
}

// Fills in the capabilities that are the same on every back end, and applies sg_desc.enforce_portable_limits.
static void _sg_complete_capabilities(_sg_capabilities_t* capabilities, bool portable) {
    for (int i = 0; i < _SG_PIXELFORMAT_NUM; i++) {
        const _sg_pixel_format_t format = _sg_pixel_format((sg_pixel_format)i);
        capabilities->formats[i].compressed = format.kind == _SG_FORMAT_COMPRESSED;
        capabilities->formats[i].bytes_per_pixel = format.kind == _SG_FORMAT_COMPRESSED ? 0 : format.block_bytes;
    }
    if (portable) {
        sg_limits* limits = &capabilities->limits;
        limits->max_color_attachments = SG_MAX_PORTABLE_COLOR_ATTACHMENTS;
        limits->max_texture_bindings_per_stage = SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE;
        limits->max_storage_image_bindings_per_stage = SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE;
        // This is the only portable limit that exceeds Vulkan's guaranteed minimum, so the device's limit may be lower.
        limits->max_storage_buffer_bindings_per_stage = _SG_MIN(limits->max_storage_buffer_bindings_per_stage,
                                                                (int)SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE);
    }
}

// Frees everything and zeroes `_sg`. Also safe after sg_setup has failed part of the way.
static void _sg_tear_down(void) {
    _sg_core_t* core = &_sg.core;
    _sg_free_bundles();
    for (int kind = _SG_KIND_COUNT - 1; kind >= 0; kind--) { // views before images, pipelines before shaders
        for (uint32_t i = 1; i <= core->pools[kind].size; i++) {
            _sg_slot_t* slot = _sg_pool_at(&core->pools[kind], i);
            if (slot->state > SG_RESOURCESTATE_ALLOC) {
                _sg_backend_release(&_sg.backend, (_sg_kind_t)kind, slot);
            }
        }
    }
    for (uint32_t i = 1; i <= core->readbacks.size; i++) {
        _sg_backend_end_readback(&_sg.backend, (_sg_readback_t*)_sg_pool_at(&core->readbacks, i));
    }
    _sg_backend_shutdown(&_sg.backend);
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        _sg_free(&core->context, core->pools[kind].items);
    }
    for (int i = 0; i < SGX_MAX_ENCODERS; i++) {
        _sg_free(&core->context, _sg.workers.items[i]);
    }
    _sg_free(&core->context, core->queries.items);
    _sg_free(&core->context, core->readbacks.items);
    _sg_free(&core->context, core->listeners.items);
    memset(&_sg, 0, sizeof(_sg));
}

// Returns false after logging the reason. A failure leaves the library as it was before the call.
static bool _sg_set_up(const sg_desc* desc, const char* call, bool windowless) {
    _sg_core_t* core = &_sg.core;
    if (core->valid) {
        _sg_set_log_prefix(call, NULL);
        _SG_ERROR(&core->context, SGX_LOGITEM_CALL_ORDER, "gfx.h is set up already; call sg_shutdown first");
        return false;
    }
    memset(&_sg, 0, sizeof(_sg)); // calls made before sg_setup may have changed counters and log state
    _sg_set_log_prefix(call, NULL);
    if (!desc) {
        _SG_ERROR(&core->context, SGX_LOGITEM_INVALID_ARGUMENT, "desc is null");
        return false;
    }
    SOKOL_ASSERT(desc->_start_canary == 0 && desc->_end_canary == 0);
    core->desc = *desc;
    core->context.logger = desc->logger;
    core->context.error_cb = desc->environment.vulkan.ext.error_cb;
    core->context.stats = &core->stats.cur_frame;
    core->context.reports = &core->reports;
    core->frame_index = 1;
    _sg_correct_desc(&core->context, &core->desc);
    _sg_default_desc(&core->desc);
    core->context.allocator = core->desc.allocator;

    if (!_sg_create_pools(core)) {
        _sg_tear_down();
        return false;
    }
    if (!_sg_backend_setup(&_sg.backend, &_sg.encoder, core, windowless)) {
        _sg_tear_down();
        return false;
    }
    _sg_complete_capabilities(&core->capabilities, desc->enforce_portable_limits);
    core->valid = true;
    _sg_setup_count++;
    return true;
}

SOKOL_API_IMPL void sg_setup(const sg_desc* desc) {
    _sg_set_up(desc, __func__, /* windowless */ false);
}

SOKOL_API_IMPL bool sgx_setup_windowless(const sg_desc* desc) {
    return _sg_set_up(desc, __func__, /* windowless */ true);
}

SOKOL_API_IMPL void sg_shutdown(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    if (_sg.core.in_readback_callback) { // shutting down would free the memory that the callback is reading
        _sg_set_log_prefix("sg_shutdown", NULL);
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_CALL_ORDER, "call it after the readback's callback has returned");
        return;
    }
    _sg_deliver_readbacks(_SG_DELIVER_ALL_AS_FAILED);
    _sg_set_log_prefix("sg_shutdown", NULL);
    _sg_tear_down();
}

SOKOL_API_IMPL bool sg_isvalid(void) {
    return _sg.core.valid;
}

SOKOL_API_IMPL uint32_t sgx_query_setup_id(void) {
    return _sg.core.valid ? _sg_setup_count : 0;
}

SOKOL_API_IMPL sgx_binding_path sgx_query_binding_path(void) {
    if (!_sg_require_setup(__func__)) {
        return _SGX_BINDINGPATH_DEFAULT;
    }
    return _sg_backend_binding_path(&_sg.backend);
}

SOKOL_API_IMPL bool sgx_query_device_lost(void) {
    if (!_sg_require_setup(__func__)) {
        return false;
    }
    return _sg_backend_lost(&_sg.backend);
}

SOKOL_API_IMPL sgx_memory_info sgx_query_memory(void) {
    const sgx_memory_info none = _SAKER_ZERO;
    if (!_sg_require_setup(__func__)) {
        return none;
    }
    return _sg_backend_memory_info(&_sg.backend);
}

SOKOL_API_IMPL bool sgx_save_pipeline_cache(void) {
    if (!_sg_require_setup(__func__)) {
        return false;
    }
    _sg_set_log_prefix("sgx_save_pipeline_cache", NULL);
    return _sg_backend_save_pipeline_cache(&_sg.backend);
}

_SG_END_COLD_CODE
