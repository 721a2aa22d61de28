// The checks that every build makes of optional features, native accesses and specialization constants.
#pragma once

#include "gfx/core/resources.h"

static inline bool _sg_check_feature(const _sg_context_t* context, bool present, const char* name) {
    return present || _SG_FAIL(context, SGX_LOGITEM_FEATURE_MISSING, "sg_features.ext.%s", name);
}

static inline bool _sg_check_buffer_access(const _sg_context_t* context, sgx_access access) {
    return (unsigned)access <= SGX_ACCESS_GEOMETRY ||
           _SG_FAIL(context, SGX_LOGITEM_NATIVE_USE, "access %d for a buffer", access);
}

// Each layout needs the usage that goes with it.
static inline bool _sg_check_image_access(const _sg_context_t* context, const _sg_image_t* image, sgx_access access) {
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
           _SG_FAIL(context, SGX_LOGITEM_NATIVE_USE, "access %d for image \"%s\"", access, image->slot.label);
}

static inline bool _sg_check_pipeline_extensions(const _sg_context_t* context, const sgx_features* features,
                                                 const sg_pipeline_desc* desc, const _sg_shader_t* shader) {
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        uint32_t word = 0;
        if (desc->ext.constants[i].set && shader->constants[i] &&
            !_sg_constant_word(shader->constants[i], desc->ext.constants[i].value, &word)) {
            _SG_ERROR(context, SGX_LOGITEM_CONSTANT_VALUE, "constant %d is given %g", i, desc->ext.constants[i].value);
            return false;
        }
    }
    const bool strips =
        desc->primitive_type == SG_PRIMITIVETYPE_LINE_STRIP || desc->primitive_type == SG_PRIMITIVETYPE_TRIANGLE_STRIP;
    return desc->compute ||
           (_sg_check_feature(context, !desc->ext.wireframe || features->wireframe, "wireframe") &&
            _sg_check_feature(context, !desc->ext.depth_clamp || features->depth_clamp, "depth_clamp") &&
            (!desc->ext.primitive_restart || (strips && desc->index_type > SG_INDEXTYPE_NONE) ||
             _SG_FAIL(context, SGX_LOGITEM_PRIMITIVE_RESTART, NULL)));
}
