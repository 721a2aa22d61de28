// Names of enum values, for messages. Any value is safe.
#pragma once

#include "gfx/core/format_table.h"
#include "gfx/core/pool.h"

#define _SG_FORMAT_NAME(name, bytes, kind, vulkan) #name,

static inline const char* _sg_pixel_format_name(sg_pixel_format format) {
    static const char* const names[] = {"no known format", "NONE", _SG_PIXEL_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_vertex_format_name(sg_vertex_format format) {
    static const char* const names[] = {"no known format", _SG_VERTEX_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_image_type_name(sg_image_type type) {
    static const char* const names[] = {"no known type", "2D", "CUBE", "3D", "ARRAY"};
    return _SG_ROW(names, type);
}

static inline const char* _sg_view_type_name(sg_view_type type) {
    static const char* const names[] = {"no known kind",    "storage_buffer",     "storage_image",           "texture",
                                        "color_attachment", "resolve_attachment", "depth_stencil_attachment"};
    return _SG_ROW(names, type);
}

static inline const char* _sg_state_name(const _sg_slot_t* slot) {
    static const char* const names[] = {"INITIAL", "ALLOC", "UNSEALED", "VALID", "FAILED"};
    return _SG_ROW(names, slot->state);
}
