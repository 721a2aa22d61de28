// The structs that the front end passes to a back end for the sgx_* calls: readbacks, queries, indirect draws and
// native sections (the application's own Vulkan commands, between sgx_begin_native and sgx_end_native).
#pragma once

#include "gfx/core/resources.h"

typedef struct {
    _sg_slot_t slot;
    size_t size;
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    void* copy;      // the back end's copy of the data
    uint64_t serial; // the number of the queue submission that makes the copy; set by the back end
} _sg_readback_t;

typedef struct {
    _sg_slot_t slot;
    sgx_query_type type;
    uint32_t used_frame; // the index of the last frame that used the query
    sgx_query_result result;
} _sg_query_t;

// An sgx_indirect_desc with its defaults applied and its buffers looked up.
typedef struct {
    _sg_buffer_t* buffer;
    size_t offset;
    uint32_t count, stride;
    _sg_buffer_t* count_buffer; // may be null
    size_t count_offset;
} _sg_indirect_t;

typedef struct {
    _sg_buffer_t* buffer; // exactly one of `buffer` and `image` is set
    _sg_image_t* image;
    sgx_access access;
} _sg_native_use_t;

// The resources that the application's own commands will access, from sgx_native_desc.
typedef struct {
    int count;
    _sg_native_use_t uses[SGX_MAX_NATIVE_USES];
} _sg_native_t;
