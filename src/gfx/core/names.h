// The names of enumerators, without their prefix, for log messages. Each function accepts any value, and returns
// "unknown" for one that is not an enumerator.
#pragma once

#include "gfx/core/format_table.h"
#include "gfx/core/pool.h"

_SG_BEGIN_COLD_CODE

#define _SG_NAME_CASE(prefix, name) \
    case prefix##name: return #name

static inline const char* _sg_pixel_format_name(sg_pixel_format format) {
#define _SG_FORMAT_NAME(name, bytes, kind, vulkan) #name,
    static const char* const names[] = {"unknown", "NONE", _SG_PIXEL_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_vertex_format_name(sg_vertex_format format) {
    static const char* const names[] = {"unknown", _SG_VERTEX_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_image_type_name(sg_image_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_IMAGETYPE_, 2D);
        _SG_NAME_CASE(SG_IMAGETYPE_, CUBE);
        _SG_NAME_CASE(SG_IMAGETYPE_, 3D);
        _SG_NAME_CASE(SG_IMAGETYPE_, ARRAY);
        default: return "unknown";
    }
}

static inline const char* _sg_primitive_type_name(sg_primitive_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_PRIMITIVETYPE_, POINTS);
        _SG_NAME_CASE(SG_PRIMITIVETYPE_, LINES);
        _SG_NAME_CASE(SG_PRIMITIVETYPE_, LINE_STRIP);
        _SG_NAME_CASE(SG_PRIMITIVETYPE_, TRIANGLES);
        _SG_NAME_CASE(SG_PRIMITIVETYPE_, TRIANGLE_STRIP);
        default: return "unknown";
    }
}

static inline const char* _sg_index_type_name(sg_index_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_INDEXTYPE_, NONE);
        _SG_NAME_CASE(SG_INDEXTYPE_, UINT16);
        _SG_NAME_CASE(SG_INDEXTYPE_, UINT32);
        default: return "unknown";
    }
}

static inline const char* _sg_access_name(sgx_access access) {
    switch (access) {
        _SG_NAME_CASE(_SGX_ACCESS_, DEFAULT);
        _SG_NAME_CASE(SGX_ACCESS_, ANY);
        _SG_NAME_CASE(SGX_ACCESS_, STORAGE);
        _SG_NAME_CASE(SGX_ACCESS_, TRANSFER_SRC);
        _SG_NAME_CASE(SGX_ACCESS_, TRANSFER_DST);
        _SG_NAME_CASE(SGX_ACCESS_, GEOMETRY);
        _SG_NAME_CASE(SGX_ACCESS_, SAMPLED);
        _SG_NAME_CASE(SGX_ACCESS_, COLOR_ATTACHMENT);
        _SG_NAME_CASE(SGX_ACCESS_, DEPTH_STENCIL_ATTACHMENT);
        default: return "unknown";
    }
}

// Returns the name of the member of sg_view_desc that creates this type of view.
static inline const char* _sg_view_type_name(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEBUFFER: return "storage_buffer";
        case SG_VIEWTYPE_STORAGEIMAGE: return "storage_image";
        case SG_VIEWTYPE_TEXTURE: return "texture";
        case SG_VIEWTYPE_COLORATTACHMENT: return "color_attachment";
        case SG_VIEWTYPE_RESOLVEATTACHMENT: return "resolve_attachment";
        case SG_VIEWTYPE_DEPTHSTENCILATTACHMENT: return "depth_stencil_attachment";
        default: return "unknown";
    }
}

// Returns the name of the resource's sg_resource_state.
static inline const char* _sg_state_name(const _sg_slot_t* slot) {
    switch (slot->state) {
        _SG_NAME_CASE(SG_RESOURCESTATE_, INITIAL);
        _SG_NAME_CASE(SG_RESOURCESTATE_, ALLOC);
        _SG_NAME_CASE(SG_RESOURCESTATE_, UNSEALED);
        _SG_NAME_CASE(SG_RESOURCESTATE_, VALID);
        _SG_NAME_CASE(SG_RESOURCESTATE_, FAILED);
        default: return "unknown";
    }
}

_SG_END_COLD_CODE
