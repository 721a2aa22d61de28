// Always-on checks of the enum and float members of sampler and pipeline descs. An enum value that does not exist, or a
// NaN, is replaced by the member's default, with a warning.
#pragma once

#include "gfx/core/context.h"

#include <float.h>

_SG_BEGIN_COLD_CODE

// A 32-bit enum or float member of a desc.
typedef struct {
    const char* name;
    uint16_t offset;
    uint8_t end;      // one past the enum's last value, or 0 if the member is a float
    uint8_t fallback; // an enum's default; 0 for a float
} _sg_member_t;

#define _SG_ENUM_MEMBER(type, member, prefix, fallback) \
    { #member, offsetof(type, member), _SG_##prefix##_NUM, SG_##prefix##_##fallback }
#define _SG_FLOAT_MEMBER(type, member) \
    { #member, offsetof(type, member), 0, 0 }

// Repairs the listed members of `object`. For messages, `array` and `index` name the array element that `object` is;
// `array` is null if `object` is a whole desc.
static _SG_NOINLINE void _sg_repair_members(const _sg_context_t* context, void* object, const _sg_member_t* members,
                                            size_t count, const char* array, int index) {
    const uint32_t without_sign = 0x7FFFFFFF;
    const uint32_t infinity = 0x7F800000; // compare bits, because -ffast-math optimises isnan() away
    char path[32] = "";
    if (array) {
        (void)snprintf(path, sizeof(path), "%s[%d].", array, index);
    }
    for (const _sg_member_t* member = members; member < members + count; member++) {
        const uint32_t fallback = member->fallback;
        uint32_t value = 0;
        memcpy(&value, (char*)object + member->offset, sizeof(value));
        if (member->end && value >= member->end) {
            _SG_WARN(context, SGX_LOGITEM_DESC_VALUE, "%s%s is %d", path, member->name, (int)value);
        } else if (!member->end && (value & without_sign) > infinity) {
            _SG_WARN(context, SGX_LOGITEM_DESC_VALUE, "%s%s is NaN", path, member->name);
        } else {
            continue;
        }
        memcpy((char*)object + member->offset, &fallback, sizeof(fallback));
    }
}

static inline void _sg_repair_sampler_desc(const _sg_context_t* context, sg_sampler_desc* desc) {
    static const _sg_member_t members[] = {
        _SG_ENUM_MEMBER(sg_sampler_desc, min_filter, FILTER, NEAREST),
        _SG_ENUM_MEMBER(sg_sampler_desc, mag_filter, FILTER, NEAREST),
        _SG_ENUM_MEMBER(sg_sampler_desc, mipmap_filter, FILTER, NEAREST),
        _SG_ENUM_MEMBER(sg_sampler_desc, wrap_u, WRAP, REPEAT),
        _SG_ENUM_MEMBER(sg_sampler_desc, wrap_v, WRAP, REPEAT),
        _SG_ENUM_MEMBER(sg_sampler_desc, wrap_w, WRAP, REPEAT),
        _SG_ENUM_MEMBER(sg_sampler_desc, border_color, BORDERCOLOR, OPAQUE_BLACK),
        _SG_ENUM_MEMBER(sg_sampler_desc, compare, COMPAREFUNC, NEVER),
        _SG_FLOAT_MEMBER(sg_sampler_desc, min_lod),
        _SG_FLOAT_MEMBER(sg_sampler_desc, max_lod),
    };
    _sg_repair_members(context, desc, members, _SAKER_COUNT(members), NULL, 0);
    // A NaN has become 0 above, and the default of max_lod is FLT_MAX.
    desc->max_lod = desc->max_lod == 0.0f ? FLT_MAX : desc->max_lod;
}

// Pixel and vertex formats are not repaired: the back end refuses an unknown one.
static inline void _sg_repair_pipeline_desc(const _sg_context_t* context, sg_pipeline_desc* desc) {
    static const _sg_member_t members[] = {
        _SG_ENUM_MEMBER(sg_pipeline_desc, primitive_type, PRIMITIVETYPE, TRIANGLES),
        _SG_ENUM_MEMBER(sg_pipeline_desc, cull_mode, CULLMODE, NONE),
        _SG_ENUM_MEMBER(sg_pipeline_desc, face_winding, FACEWINDING, CW),
        _SG_ENUM_MEMBER(sg_pipeline_desc, depth.compare, COMPAREFUNC, ALWAYS),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.front.compare, COMPAREFUNC, ALWAYS),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.front.fail_op, STENCILOP, KEEP),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.front.depth_fail_op, STENCILOP, KEEP),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.front.pass_op, STENCILOP, KEEP),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.back.compare, COMPAREFUNC, ALWAYS),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.back.fail_op, STENCILOP, KEEP),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.back.depth_fail_op, STENCILOP, KEEP),
        _SG_ENUM_MEMBER(sg_pipeline_desc, stencil.back.pass_op, STENCILOP, KEEP),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, depth.bias),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, depth.bias_slope_scale),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, depth.bias_clamp),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, blend_color.r),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, blend_color.g),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, blend_color.b),
        _SG_FLOAT_MEMBER(sg_pipeline_desc, blend_color.a),
    };
    static const _sg_member_t color_members[] = {
        _SG_ENUM_MEMBER(sg_color_target_state, blend.src_factor_rgb, BLENDFACTOR, ONE),
        _SG_ENUM_MEMBER(sg_color_target_state, blend.dst_factor_rgb, BLENDFACTOR, ZERO),
        _SG_ENUM_MEMBER(sg_color_target_state, blend.op_rgb, BLENDOP, ADD),
        _SG_ENUM_MEMBER(sg_color_target_state, blend.src_factor_alpha, BLENDFACTOR, ONE),
        _SG_ENUM_MEMBER(sg_color_target_state, blend.dst_factor_alpha, BLENDFACTOR, ZERO),
        _SG_ENUM_MEMBER(sg_color_target_state, blend.op_alpha, BLENDOP, ADD),
    };
    static const _sg_member_t step = _SG_ENUM_MEMBER(sg_vertex_buffer_layout_state, step_func, VERTEXSTEP, PER_VERTEX);
    _sg_repair_members(context, desc, members, _SAKER_COUNT(members), NULL, 0);
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        _sg_repair_members(context, &desc->colors[i], color_members, _SAKER_COUNT(color_members), "colors", i);
    }
    for (int i = 0; i < SG_MAX_VERTEXBUFFER_BINDSLOTS; i++) {
        _sg_repair_members(context, &desc->layout.buffers[i], &step, 1, "layout.buffers", i);
    }
}

_SG_END_COLD_CODE
