// What core knows of the objects beyond the original API, and the checks of them that every build makes.
#pragma once

#include "gfx/core/region.h"

// The bytes of a buffer or the box of an image that a read, a write or a copy is about.
typedef struct {
    _sg_buffer_t* buffer; // this or `image`
    size_t offset;
    _sg_image_t* image;
    _sg_box_t box;
    size_t size; // in bytes, with no padding
} _sg_place_t;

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

static inline bool _sg_check_feature(const _sg_host_t* host, bool present, const char* name) {
    return present || _SG_FAIL(host, SGX_LOGITEM_FEATURE_MISSING, "sg_features.ext.%s", name);
}

static inline bool _sg_check_buffer_access(const _sg_host_t* host, sgx_access access) {
    return (unsigned)access <= SGX_ACCESS_GEOMETRY ||
           _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "access %d for a buffer", access);
}

// Each layout needs the usage that goes with it.
static inline bool _sg_check_image_access(const _sg_host_t* host, const _sg_image_t* image, sgx_access access) {
    const sg_image_usage* usage = &image->usage;
    const bool suits[_SGX_ACCESS_NUM] = {true,
                                         true,
                                         usage->storage_image,
                                         image->sample_count == 1,
                                         image->sample_count == 1,
                                         false,
                                         true,
                                         usage->color_attachment || usage->resolve_attachment,
                                         usage->depth_stencil_attachment};
    return ((unsigned)access < _SGX_ACCESS_NUM && suits[access]) ||
           _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "access %d for image \"%s\"", access, image->slot.label);
}

// False for a value that the type cannot hold. `word` is what Vulkan is given.
static inline bool _sg_constant_word(_sg_constant_type_t type, double value, uint32_t* word) {
    const double largest_float = 3.4028234663852886e38;
    const bool is_signed = type == _SG_CONSTANT_INT;
    if (type == _SG_CONSTANT_FLOAT && value >= -largest_float && value <= largest_float) {
        const float narrow = (float)value;
        memcpy(word, &narrow, sizeof(narrow));
        return true;
    }
    if (type == _SG_CONSTANT_BOOL) {
        *word = value != 0;
        return true;
    }
    const bool fits = type != _SG_CONSTANT_FLOAT && value >= (is_signed ? INT32_MIN : 0) &&
                      value <= (is_signed ? (double)INT32_MAX : (double)UINT32_MAX) && (double)(int64_t)value == value;
    *word = fits ? (uint32_t)(int64_t)value : 0;
    return fits;
}

static inline bool _sg_check_pipeline_extensions(const _sg_host_t* host, const sgx_features* features,
                                                 const sg_pipeline_desc* desc, const _sg_shader_t* shader) {
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        uint32_t word = 0;
        if (desc->ext.constants[i].set && shader->constants[i] &&
            !_sg_constant_word(shader->constants[i], desc->ext.constants[i].value, &word)) {
            return _SG_FAIL(host, SGX_LOGITEM_CONSTANT_VALUE, "constant %d is given %g", i,
                            desc->ext.constants[i].value);
        }
    }
    const bool strips =
        desc->primitive_type == SG_PRIMITIVETYPE_LINE_STRIP || desc->primitive_type == SG_PRIMITIVETYPE_TRIANGLE_STRIP;
    return desc->compute || (_sg_check_feature(host, !desc->ext.wireframe || features->wireframe, "wireframe") &&
                             _sg_check_feature(host, !desc->ext.depth_clamp || features->depth_clamp, "depth_clamp") &&
                             (!desc->ext.primitive_restart || (strips && desc->index_type > SG_INDEXTYPE_NONE) ||
                              _SG_FAIL(host, SGX_LOGITEM_PRIMITIVE_RESTART, NULL)));
}
