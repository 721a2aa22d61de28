// The public functions for GPU timer queries and occlusion queries.
#pragma once

#include "gfx/frontend/instance.h"

// Returns the query that `call` acts on, or null for a stale id, and sets the log prefix.
static _sg_query_t* _sg_find_query_for_call(const char* call, sgx_query handle) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg_core_or_log_no_setup(call)->queries, handle.id);
    _sg_set_log_prefix(call, query ? query->slot.label : NULL);
    return query;
}

_SG_BEGIN_COLD_CODE

// Returns the new query's id, or SG_INVALID_ID after logging an error.
static uint32_t _sg_create_query(const sgx_query_desc* desc) {
    const _sg_context_t* context = &_sg.core.context;
    const sgx_query_type type = desc->type ? desc->type : SGX_QUERYTYPE_TIMER;
    if (type != SGX_QUERYTYPE_TIMER && type != SGX_QUERYTYPE_OCCLUSION) {
        _SG_ERROR(context, SGX_LOGITEM_QUERY_USE, "type %d is not an sgx_query_type", type);
        return SG_INVALID_ID;
    }
    if (type == SGX_QUERYTYPE_TIMER) {
        if (!_sg_guard_feature(context, _sg.core.capabilities.features.ext.timers, "timers")) {
            return SG_INVALID_ID;
        }
    }
    _sg_query_t* query = (_sg_query_t*)_sg_pool_alloc(&_sg.core.queries);
    if (!query) {
        _SG_ERROR(context, SGX_LOGITEM_QUERY_POOL_EXHAUSTED, "ext.query_pool_size is %u", _sg.core.queries.size);
        return SG_INVALID_ID;
    }
    _sg_copy_text(query->slot.label, sizeof(query->slot.label), desc->label);
    query->type = type;
    return query->slot.id;
}

SOKOL_API_IMPL sgx_query sgx_make_query(const sgx_query_desc* desc) {
    sgx_query handle = {SG_INVALID_ID};
    if (!_sg_require_setup(__func__)) {
        return handle;
    }
    SOKOL_ASSERT(desc);
    _sg_set_log_prefix(__func__, desc->label);
    handle.id = _sg_create_query(desc);
    _sg_set_log_prefix(__func__, NULL); // the application's string may not outlive the call
    return handle;
}

SOKOL_API_IMPL void sgx_destroy_query(sgx_query query) {
    _sg_query_t* found = _sg_find_query_for_call("sgx_destroy_query", query);
    if (found) {
        _sg_pool_reset_slot(&_sg.core.queries, &found->slot);
        _sg_pool_free(&_sg.core.queries, &found->slot);
    }
}

SOKOL_API_IMPL sgx_query_result sgx_poll_query(sgx_query query) {
    const sgx_query_result none = {0, 0};
    const _sg_query_t* found = _sg_find_query_for_call("sgx_poll_query", query);
    if (!found) {
        return none;
    }
    _sg_backend_poll_queries(&_sg.backend);
    return found->result;
}

_SG_END_COLD_CODE

// Marks the query as used in this frame, and returns it. Returns null for id 0, or after logging an error.
static _sg_query_t* _sg_use_query(sgx_query handle, sgx_query_type type) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg.core.queries, handle.id);
    const char* problem = NULL;
    if (!query) {
        problem = "was destroyed or never made";
    } else if (query->type != type) {
        problem = type == SGX_QUERYTYPE_TIMER ? "is not a TIMER query" : "is not an OCCLUSION query";
    } else if (query->used_frame == _sg.core.frame_index) {
        problem = "has already been used in this frame";
    }
    if (!problem) {
        query->used_frame = _sg.core.frame_index;
        return query;
    }
    if (handle.id != SG_INVALID_ID) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_QUERY_USE, "id 0x%x %s", handle.id, problem);
    }
    return NULL;
}

SOKOL_API_IMPL void sgx_begin_occlusion(sgx_query query) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_find_query_for_call("sgx_begin_occlusion", query);
    if (!encoder->in_pass || encoder->kind == _SG_PASS_COMPUTE || encoder->in_occlusion) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_QUERY_USE,
                  encoder->in_occlusion ? "another occlusion query is open" : "no render pass is open");
        return;
    }
    encoder->in_occlusion = true;
    if (!encoder->recording) {
        return;
    }
    _sg_query_t* used = _sg_use_query(query, SGX_QUERYTYPE_OCCLUSION);
    if (used) {
        _sg_backend_begin_occlusion(&_sg.backend, used);
    }
}

SOKOL_API_IMPL void sgx_end_occlusion(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_set_log_prefix("sgx_end_occlusion", encoder->label);
    if (!encoder->in_occlusion) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_QUERY_USE, "no occlusion query is open");
        return;
    }
    encoder->in_occlusion = false;
    _sg_backend_end_occlusion(&_sg.backend);
}
