// Entry points for GPU timers and occlusion queries.
#pragma once

#include "gfx/frontend/instance.h"

// Null for a dead id.
static _sg_query_t* _sg_enter_query(const char* call, sgx_query handle) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg_queried(call)->queries, handle.id);
    _sg_enter(call, query ? query->slot.label : NULL);
    return query;
}

SOKOL_API_IMPL sgx_query sgx_make_query(const sgx_query_desc* desc) {
    sgx_query handle = {SG_INVALID_ID};
    if (!_sg_is_set_up(__func__)) {
        return handle;
    }
    SOKOL_ASSERT(desc);
    const _sg_context_t* context = &_sg.core.context;
    const sgx_query_type type = desc->type ? desc->type : SGX_QUERYTYPE_TIMER;
    _sg_enter("sgx_make_query", desc->label);
    if (type != SGX_QUERYTYPE_TIMER && type != SGX_QUERYTYPE_OCCLUSION) {
        _SG_ERROR(context, SGX_LOGITEM_QUERY_USE, "there is no type %d", type);
    } else if (type == SGX_QUERYTYPE_OCCLUSION ||
               _sg_check_feature(context, _sg.core.capabilities.features.ext.timers, "timers")) {
        _sg_query_t* query = (_sg_query_t*)_sg_pool_take(&_sg.core.queries);
        if (query) {
            _sg_copy_text(query->slot.label, sizeof(query->slot.label), desc->label);
            query->type = type;
            handle.id = query->slot.id;
        } else {
            _SG_ERROR(context, SGX_LOGITEM_QUERY_POOL_EXHAUSTED, "ext.query_pool_size is %u", _sg.core.queries.size);
        }
    }
    _sg_enter("sgx_make_query", NULL); // the label is the program's text
    return handle;
}

SOKOL_API_IMPL void sgx_destroy_query(sgx_query query) {
    _sg_query_t* found = _sg_enter_query("sgx_destroy_query", query);
    if (found) {
        _sg_pool_renew(&_sg.core.queries, &found->slot);
        _sg_pool_give_back(&_sg.core.queries, &found->slot);
    }
}

SOKOL_API_IMPL sgx_query_result sgx_poll_query(sgx_query query) {
    const sgx_query_result none = {0, 0};
    const _sg_query_t* found = _sg_enter_query("sgx_poll_query", query);
    if (!found) {
        return none;
    }
    _sg_backend_poll_queries(&_sg.backend);
    return found->result;
}

// The query, marked as used in this frame. Null for id 0, and after an error.
static _sg_query_t* _sg_use_query(sgx_query handle, sgx_query_type type) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg.core.queries, handle.id);
    const char* problem = NULL;
    if (!query) {
        problem = "is dead";
    } else if (query->type != type) {
        problem = "is of the other type";
    } else if (query->used_frame == _sg.core.frame_index) {
        problem = "has been used in this frame";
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
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_enter_query("sgx_begin_occlusion", query);
    if (!encoder->in_pass || encoder->kind == _SG_PASS_COMPUTE || encoder->in_occlusion) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_QUERY_USE,
                  encoder->in_occlusion ? "another is open" : "no render pass is open");
        return;
    }
    encoder->in_occlusion = true;
    _sg_query_t* used = encoder->recording ? _sg_use_query(query, SGX_QUERYTYPE_OCCLUSION) : NULL;
    if (used) {
        _sg_backend_begin_occlusion(&_sg.backend, used);
    }
}

SOKOL_API_IMPL void sgx_end_occlusion(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_enter("sgx_end_occlusion", encoder->label);
    if (!encoder->in_occlusion) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_QUERY_USE, "none is open");
        return;
    }
    encoder->in_occlusion = false;
    _sg_backend_end_occlusion(&_sg.backend);
}
