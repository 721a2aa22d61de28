// Always-on checks of saker's additions to sokol's API: optional features, the sgx_access of resources that native
// Vulkan code uses, and sg_pipeline_desc.ext. Each check logs an error and returns false if it fails.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/resources.h"

// `name` is the feature's member of sg_features.ext.
static inline bool _sg_guard_feature(const _sg_context_t* context, bool present, const char* name) {
    if (!present) {
        _SG_ERROR(context, SGX_LOGITEM_FEATURE_MISSING, "sg_features.ext.%s", name);
    }
    return present;
}

_SG_BEGIN_COLD_CODE

static inline bool _sg_guard_buffer_access(const _sg_context_t* context, sgx_access access) {
    // The values after SGX_ACCESS_GEOMETRY are for images only.
    if ((unsigned)access > SGX_ACCESS_GEOMETRY) {
        _SG_ERROR(context, SGX_LOGITEM_NATIVE_USE, "access %s is not valid for a buffer", _sg_access_name(access));
        return false;
    }
    return true;
}

// Returns whether the image was created with the usage that the access's image layout requires.
static inline bool _sg_image_allows_access(const _sg_image_t* image, sgx_access access) {
    switch (access) {
        case _SGX_ACCESS_DEFAULT:
        case SGX_ACCESS_ANY:
        case SGX_ACCESS_SAMPLED: return true;
        case SGX_ACCESS_STORAGE: return image->usage.storage_image;
        case SGX_ACCESS_TRANSFER_SRC:
        case SGX_ACCESS_TRANSFER_DST: return image->sample_count == 1;
        case SGX_ACCESS_COLOR_ATTACHMENT: return image->usage.color_attachment || image->usage.resolve_attachment;
        case SGX_ACCESS_DEPTH_STENCIL_ATTACHMENT: return image->usage.depth_stencil_attachment;
        default: return false;
    }
}

static inline bool _sg_guard_image_access(const _sg_context_t* context, const _sg_image_t* image, sgx_access access) {
    if (!_sg_image_allows_access(image, access)) {
        _SG_ERROR(context, SGX_LOGITEM_NATIVE_USE, "access %s is not valid for image \"%s\"", _sg_access_name(access),
                  image->slot.label);
        return false;
    }
    return true;
}

// Checks that each specialization constant's value fits the type that the shader declares for it.
static inline bool _sg_guard_constant_values(const _sg_context_t* context, const sgx_constant* constants,
                                             const _sg_shader_t* shader) {
    for (int id = 0; id < SGX_MAX_CONSTANTS; id++) {
        if (!constants[id].set || !shader->constants[id]) {
            continue;
        }
        uint32_t word = 0;
        if (!_sg_encode_constant(shader->constants[id], constants[id].value, &word)) {
            _SG_ERROR(context, SGX_LOGITEM_CONSTANT_VALUE, "constant %d is given %g", id, constants[id].value);
            return false;
        }
    }
    return true;
}

static inline bool _sg_guard_pipeline_ext(const _sg_context_t* context, const sgx_features* features,
                                          const sg_pipeline_desc* desc, const _sg_shader_t* shader) {
    SOKOL_ASSERT(shader->pipeline_kind == _sg_pipeline_desc_kind(desc));
    if (!_sg_guard_constant_values(context, desc->ext.constants, shader)) {
        return false;
    }
    if (shader->pipeline_kind != _SG_PIPELINE_KIND_GRAPHICS) {
        return true;
    }
    if (desc->ext.wireframe && !_sg_guard_feature(context, features->wireframe, "wireframe")) {
        return false;
    }
    if (desc->ext.depth_clamp && !_sg_guard_feature(context, features->depth_clamp, "depth_clamp")) {
        return false;
    }
    const bool draws_strips =
        desc->primitive_type == SG_PRIMITIVETYPE_LINE_STRIP || desc->primitive_type == SG_PRIMITIVETYPE_TRIANGLE_STRIP;
    if (desc->ext.primitive_restart && (!draws_strips || desc->index_type <= SG_INDEXTYPE_NONE)) {
        _SG_ERROR(context, SGX_LOGITEM_PRIMITIVE_RESTART, "primitive_type is %s, and index_type is %s",
                  _sg_primitive_type_name(desc->primitive_type), _sg_index_type_name(desc->index_type));
        return false;
    }
    return true;
}

_SG_END_COLD_CODE
