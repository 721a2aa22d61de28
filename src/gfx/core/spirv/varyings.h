// SPIR-V inputs and outputs: which variable has each component of each location, and which built-ins there are.
#pragma once

#include "gfx/core/spirv/types.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_SPIRV_MAX_LOCATIONS = 64, _SG_SPIRV_MAX_NESTING = 8 };

// The inputs or the outputs of an entry point.
typedef struct {
    struct {
        uint32_t variable, scalar; // ids; 0: the component is free
    } components[4 * _SG_SPIRV_MAX_LOCATIONS];
    uint32_t end; // one past the last component in use, even beyond the table
    uint32_t built_in_components;
    uint32_t clip_distances, cull_distances, sample_mask_words;
    uint32_t point_size_variable, point_size_member_1; // an id, and the member plus 1 if that is a block
} _sg_spirv_varyings_t;

// The variable that the entry point lists at `position`, if it is of this storage class; else null. A variable that is
// listed several times counts once.
static _SG_NOINLINE _sg_spirv_id_t* _sg_spirv_listed(const _sg_spirv_t* module, uint32_t position, uint32_t storage) {
    _sg_spirv_id_t* variable = _sg_spirv_id(module, position);
    const bool matches = variable->listed_at == position && _sg_spirv_is(module, variable, _SG_OP_VARIABLE) &&
                         _sg_spirv_storage(module, variable) == storage;
    return matches ? variable : NULL;
}

// The type that takes the variable's locations. The outer array of a PerVertexKHR input takes none.
static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_varying_type(const _sg_spirv_t* module,
                                                                 const _sg_spirv_id_t* variable) {
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const bool is_arrayed = variable->per_vertex && _sg_spirv_is(module, type, _SG_OP_TYPE_ARRAY);
    return is_arrayed ? _sg_spirv_id(module, type->definition + 2) : type;
}

// Gives the location after the type's. `start` is 4 * location + component.
// NOLINTNEXTLINE(misc-no-recursion): at most _SG_SPIRV_MAX_NESTING deep
static _SG_NOINLINE uint64_t _sg_spirv_place(const _sg_spirv_t* module, _sg_spirv_varyings_t* varyings,
                                             uint32_t variable, const _sg_spirv_id_t* type, uint64_t start, int depth) {
    uint64_t location = start / 4;
    if (type->scalar || location >= _SG_SPIRV_MAX_LOCATIONS || depth == _SG_SPIRV_MAX_NESTING || !type->locations) {
        const uint64_t end =
            start + (type->scalar ? _SG_MAX(type->length, type->size / 4) : 4 * (uint64_t)type->locations);
        for (uint64_t i = start; i < end && i < _SAKER_COUNT(varyings->components); i++) {
            varyings->components[i].variable = variable;
            varyings->components[i].scalar = type->scalar;
        }
        varyings->end = _SG_MAX(varyings->end, _sg_spirv_saturate(end));
        return location + type->locations;
    }

    const bool is_struct = _sg_spirv_is(module, type, _SG_OP_TYPE_STRUCT);
    const uint32_t count = is_struct ? _sg_spirv_next(module, type->definition) - type->definition - 2 : type->length;
    for (uint32_t i = 0; i < count && i <= _SG_SPIRV_MAX_LOCATIONS; i++) {
        // Only the members of a variable's own type can be placed apart.
        const bool decorated = is_struct && depth == 0;
        const uint32_t location_at =
            decorated ? _sg_spirv_find_member_decoration(module, type, i, _SG_DECORATION_LOCATION) : 0;
        const uint32_t component_at =
            decorated ? _sg_spirv_find_member_decoration(module, type, i, _SG_DECORATION_COMPONENT) : 0;
        const uint64_t component = component_at ? _sg_spirv_word(module, component_at) : start;
        location = location_at ? _sg_spirv_word(module, location_at) : location;
        const _sg_spirv_id_t* part = _sg_spirv_id(module, type->definition + 2 + (is_struct ? i : 0));
        location = _sg_spirv_place(module, varyings, variable, part, 4 * location + component % 4, depth + 1);
    }
    return location;
}

static _SG_NOINLINE void _sg_spirv_add_built_in(_sg_spirv_varyings_t* varyings, uint32_t built_in,
                                                const _sg_spirv_id_t* type, uint32_t variable, uint32_t member_1) {
    varyings->built_in_components = _sg_spirv_saturate((uint64_t)varyings->built_in_components + type->packed_size / 4);
    switch (built_in) {
        case _SG_BUILT_IN_CLIP_DISTANCE: varyings->clip_distances = type->length; break;
        case _SG_BUILT_IN_CULL_DISTANCE: varyings->cull_distances = type->length; break;
        case _SG_BUILT_IN_SAMPLE_MASK: varyings->sample_mask_words = type->length; break;
        case _SG_BUILT_IN_POINT_SIZE:
            varyings->point_size_variable = variable;
            varyings->point_size_member_1 = member_1;
            break;
        default: break;
    }
}

// Leaves out the second outputs of dual-source blending, which share their locations with the first.
static _SG_NOINLINE void _sg_spirv_read_varyings(const _sg_spirv_t* module, uint32_t storage,
                                                 _sg_spirv_varyings_t* varyings) {
    memset(varyings, 0, sizeof(*varyings));
    for (uint32_t at = module->first_listed; at < module->entry_point_end; at++) {
        const _sg_spirv_id_t* variable = _sg_spirv_listed(module, at, storage);
        if (!variable || variable->second_source) {
            continue;
        }
        const uint32_t id = _sg_spirv_number(module, variable);
        const _sg_spirv_id_t* type = _sg_spirv_varying_type(module, variable);
        if (variable->built_in_1) {
            _sg_spirv_add_built_in(varyings, variable->built_in_1 - 1, type, id, 0);
        } else if (!type->built_in_1) {
            const uint64_t location = variable->location_1 ? variable->location_1 - 1 : 0;
            _sg_spirv_place(module, varyings, id, type, 4 * location + variable->component % 4, 0);
        }
        for (uint32_t note = _sg_spirv_next_member_decoration(module, type, 0); note;
             note = _sg_spirv_next_member_decoration(module, type, note)) {
            const uint32_t member = _sg_spirv_word(module, note + 2);
            if (_sg_spirv_word(module, note + 3) == _SG_DECORATION_BUILT_IN) {
                _sg_spirv_add_built_in(varyings, _sg_spirv_word(module, note + 4),
                                       _sg_spirv_id(module, type->definition + 2 + member), id, member + 1);
            }
        }
    }
}

_SG_END_SETUP_CODE
