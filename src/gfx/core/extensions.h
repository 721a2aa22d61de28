// What core hands a back end for the calls beyond sokol's: readbacks, queries, indirect draws and native commands.
#pragma once

#include "gfx/core/resources.h"

typedef struct {
    _sg_slot_t slot;
    size_t size;
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    void* copy;      // the back end's
    uint64_t serial; // likewise
} _sg_readback_t;

typedef struct {
    _sg_slot_t slot;
    sgx_query_type type;
    uint32_t used_frame;
    sgx_query_result result;
} _sg_query_t;

typedef struct {
    _sg_buffer_t* buffer;
    size_t offset;
    uint32_t count, stride;
    _sg_buffer_t* count_buffer; // may be null
    size_t count_offset;
} _sg_indirect_t;

typedef struct {
    _sg_buffer_t* buffer; // this or `image`
    _sg_image_t* image;
    sgx_access access;
} _sg_native_use_t;

typedef struct {
    int count;
    _sg_native_use_t uses[SGX_MAX_NATIVE_USES];
} _sg_native_t;
