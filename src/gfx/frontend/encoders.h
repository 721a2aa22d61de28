// The public functions for worker encoders, with which other threads record into the open render pass.
//
// Each pass that uses workers takes the next SGX_MAX_ENCODERS ids, so an id from an earlier pass matches no encoder.
// The sgx_encode_* functions also accept the encoder of a bundle, whose calls bundle_calls.h stores.
#pragma once

#include "gfx/frontend/bundle_calls.h"
#include "gfx/frontend/draws.h"

// Returns null for an id that does not belong to the open pass.
static inline _sg_worker_t* _sg_find_worker(sgx_encoder handle) {
    const uint32_t index = handle.id - _sg.workers.first_id;
    return index < _sg.workers.active_count ? _sg.workers.items[index] : NULL;
}

// Returns the next unused worker, allocating it at its first use. Returns null after logging an error.
static _sg_worker_t* _sg_next_worker(void) {
    const _sg_context_t* context = &_sg.core.context;
    if (_sg.workers.active_count == SGX_MAX_ENCODERS) {
        _SG_ERROR(context, SGX_LOGITEM_ENCODER_UNAVAILABLE, "the pass already has %d encoders", SGX_MAX_ENCODERS);
        return NULL;
    }
    _sg_worker_t** worker = &_sg.workers.items[_sg.workers.active_count];
    if (!*worker) {
        *worker = (_sg_worker_t*)_sg_allocate(context, sizeof(**worker));
    }
    return *worker;
}

SOKOL_API_IMPL sgx_encoder sgx_make_encoder(void) {
    const _sg_encoder_t* pass = &_sg.encoder.base;
    sgx_encoder handle = {SG_INVALID_ID};
    if (!_sg_require_setup(__func__)) {
        return handle;
    }
    _sg_set_log_prefix("sgx_make_encoder", pass->label);
    if (!pass->threaded) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_ENCODER_UNAVAILABLE, "no render pass with ext.threaded is open");
        return handle;
    }
    if (!pass->recording) {
        return handle;
    }
    _sg_worker_t* worker = _sg_next_worker();
    if (!worker) {
        return handle;
    }

    memset(&worker->stats, 0, sizeof(worker->stats));
    worker->context = _sg.core.context;
    worker->context.stats = &worker->stats;
    worker->context.reports = &worker->reports;
    _sg_encoder_t* encoder = &worker->encoder.base;
    *encoder = *pass;
    encoder->context = &worker->context;
    encoder->pipeline_ref = _sg_ref(NULL);
    encoder->pipeline_applied = false;
    _sg_encoder_drop_pipeline(encoder);
    if (_sg_backend_begin_encoder(&_sg.backend, &worker->encoder)) {
        if (_sg.workers.active_count == 0) {
            // The pass's first worker starts a new block of ids. The maximum skips id 0 when the counter wraps around.
            const uint32_t next_id = (_sg.workers.first_id + SGX_MAX_ENCODERS) & ~_SG_BUNDLE_ENCODER_BIT;
            _sg.workers.first_id = _SG_MAX(next_id, (uint32_t)SGX_MAX_ENCODERS);
        }
        handle.id = _sg.workers.first_id + _sg.workers.active_count;
        _sg.workers.active_count++;
    }
    return handle;
}

// Adds the counters that an encoder increments.
static _SG_NOINLINE void _sg_add_encoder_stats(sg_frame_stats* total, const sg_frame_stats* stats) {
    total->num_apply_viewport += stats->num_apply_viewport;
    total->num_apply_scissor_rect += stats->num_apply_scissor_rect;
    total->num_apply_pipeline += stats->num_apply_pipeline;
    total->num_apply_bindings += stats->num_apply_bindings;
    total->num_apply_uniforms += stats->num_apply_uniforms;
    total->size_apply_uniforms += stats->size_apply_uniforms;
    total->num_draw += stats->num_draw;
    total->num_draw_ex += stats->num_draw_ex;
    total->vk.num_cmd_set_descriptor_buffer_offsets += stats->vk.num_cmd_set_descriptor_buffer_offsets;
    total->vk.size_descriptor_buffer_writes += stats->vk.size_descriptor_buffer_writes;
}

// At the end of a pass, adds the workers' counters to the frame's statistics and invalidates their ids.
static void _sg_finish_workers(void) {
    for (uint32_t i = 0; i < _sg.workers.active_count; i++) {
        _sg_add_encoder_stats(&_SG_STATS, &_sg.workers.items[i]->stats);
    }
    _sg.workers.active_count = 0;
}

SOKOL_API_IMPL void sgx_encode_viewport(sgx_encoder encoder, int x, int y, int width, int height,
                                        bool origin_top_left) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        const _sg_rect_t rect = {x, y, width, height};
        worker->stats.num_apply_viewport++;
        _sg_record_viewport(&worker->encoder, rect, origin_top_left);
    } else {
        _sg_store_area(encoder, _SG_CALL_VIEWPORT, x, y, width, height, origin_top_left);
    }
}

SOKOL_API_IMPL void sgx_encode_scissor_rect(sgx_encoder encoder, int x, int y, int width, int height,
                                            bool origin_top_left) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        const _sg_rect_t rect = {x, y, width, height};
        worker->stats.num_apply_scissor_rect++;
        _sg_record_scissor(&worker->encoder, rect, origin_top_left);
    } else {
        _sg_store_area(encoder, _SG_CALL_SCISSOR, x, y, width, height, origin_top_left);
    }
}

SOKOL_API_IMPL void sgx_encode_pipeline(sgx_encoder encoder, sg_pipeline pip) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_apply_pipeline++;
        _sg_record_pipeline(&worker->encoder, pip);
    } else {
        _sg_store_pipeline(encoder, pip);
    }
}

SOKOL_API_IMPL void sgx_encode_bindings(sgx_encoder encoder, const sg_bindings* bindings) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_apply_bindings++;
        _sg_record_bindings(&worker->encoder, bindings);
    } else {
        _sg_store_bindings(encoder, bindings);
    }
}

SOKOL_API_IMPL void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const sg_range* data) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        _sg_count_uniforms(&worker->stats, data);
        _sg_record_uniforms(&worker->encoder, ub_slot, data);
    } else {
        _sg_store_uniforms(encoder, ub_slot, data);
    }
}

SOKOL_API_IMPL void sgx_encode_draw(sgx_encoder encoder, int base_element, int num_elements, int num_instances) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw++;
        _sg_record_draw(&worker->encoder, base_element, num_elements, num_instances);
    } else {
        _sg_store_draw(encoder, base_element, num_elements, num_instances, /* base_vertex */ 0, /* base_instance */ 0,
                       _SG_CALL_DRAW);
    }
}

SOKOL_API_IMPL void sgx_encode_draw_ex(sgx_encoder encoder, int base_element, int num_elements, int num_instances,
                                       int base_vertex, int base_instance) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw_ex++;
        _sg_record_draw_ex(&worker->encoder, base_element, num_elements, num_instances, base_vertex, base_instance);
    } else {
        _sg_store_draw(encoder, base_element, num_elements, num_instances, base_vertex, base_instance,
                       _SG_CALL_DRAW_EX);
    }
}

SOKOL_API_IMPL void sgx_encode_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc* desc) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw_ex++;
        _sg_record_draw_indirect(&worker->encoder, desc);
    } else {
        _sg_store_draw_indirect(encoder, desc);
    }
}
