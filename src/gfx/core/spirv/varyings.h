// Maps the inputs or outputs of an entry point to locations and components, and collects its built-ins. The rules are
// those of "Location Assignment" and "Component Assignment" in the Vulkan specification.
//
// A component index numbers the 32-bit components of all locations in one sequence: 4 * location + component.
#pragma once

#include "gfx/core/spirv/types.h"

_SG_BEGIN_COLD_CODE

enum { _SG_SPIRV_MAX_LOCATIONS = 64, _SG_COMPONENTS_PER_LOCATION = 4, _SG_SPIRV_MAX_NESTING = 8 };

// Either all inputs or all outputs of an entry point.
typedef struct {
    // By component index: the ids of the variable that occupies it and of that component's type, or 0 if it is unused.
    struct {
        uint32_t variable, scalar;
    } components[_SG_COMPONENTS_PER_LOCATION * _SG_SPIRV_MAX_LOCATIONS];
    uint32_t component_end; // one past the highest component index in use, which may lie beyond the table

    uint32_t built_in_components;
    uint32_t clip_distances, cull_distances, sample_mask_words; // the lengths of those built-in arrays
    uint32_t point_size_variable;      // the id of the variable or block that holds PointSize, or 0
    uint32_t point_size_member_plus_1; // 0 unless PointSize is a member of a block
} _sg_spirv_varyings_t;

// Returns the variable at `position` in the entry point's interface list, or null if it has another storage class.
// Before SPIR-V 1.4 a variable may be listed more than once; only its last occurrence is returned.
static _SG_NOINLINE _sg_spirv_id_t* _sg_spirv_interface_variable(const _sg_spirv_t* module, uint32_t position,
                                                                 uint32_t storage) {
    SOKOL_ASSERT(position >= module->interface_begin && position < module->interface_end);
    _sg_spirv_id_t* variable = _sg_spirv_id_at(module, position);
    const bool matches = variable->interface_position == position && _sg_spirv_is(module, variable, _SG_OP_VARIABLE) &&
                         _sg_spirv_storage_class(module, variable) == storage;
    return matches ? variable : NULL;
}

// Returns the type that decides the variable's locations. The outer array of a PerVertexKHR input does not count.
static _SG_NOINLINE const _sg_spirv_id_t* _sg_spirv_varying_type(const _sg_spirv_t* module,
                                                                 const _sg_spirv_id_t* variable) {
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const bool is_arrayed = variable->per_vertex && _sg_spirv_is(module, type, _SG_OP_TYPE_ARRAY);
    return is_arrayed ? _sg_spirv_element_type(module, type) : type;
}

// Returns 0 for a variable without a Location decoration, such as a block whose members have their own.
static inline uint32_t _sg_spirv_location(const _sg_spirv_id_t* variable) {
    return variable->location_plus_1 ? variable->location_plus_1 - 1 : 0;
}

// Assigns components to a value of `type` within `variable`, starting at `location` and `component`. Returns the first
// location after the value.
// NOLINTNEXTLINE(misc-no-recursion): at most _SG_SPIRV_MAX_NESTING deep
static _SG_NOINLINE uint64_t _sg_spirv_assign_components(const _sg_spirv_t* module, _sg_spirv_varyings_t* varyings,
                                                         uint32_t variable, const _sg_spirv_id_t* type,
                                                         uint64_t location, uint32_t component, int depth) {
    SOKOL_ASSERT(depth <= _SG_SPIRV_MAX_NESTING);
    // An aggregate that is too deep, or that starts beyond the table, is taken to fill its locations.
    if (type->scalar || location >= _SG_SPIRV_MAX_LOCATIONS || depth == _SG_SPIRV_MAX_NESTING || !type->locations) {
        const uint64_t start = _SG_COMPONENTS_PER_LOCATION * location + component % _SG_COMPONENTS_PER_LOCATION;
        const uint64_t count = type->scalar ? _SG_MAX(type->length, type->size / sizeof(uint32_t))
                                            : _SG_COMPONENTS_PER_LOCATION * (uint64_t)type->locations;
        for (uint64_t i = start; i < start + count && i < _SAKER_COUNT(varyings->components); i++) {
            varyings->components[i].variable = variable;
            varyings->components[i].scalar = type->scalar;
        }
        varyings->component_end = _SG_MAX(varyings->component_end, _sg_spirv_saturate(start + count));
        return location + type->locations;
    }

    const bool is_struct = _sg_spirv_is(module, type, _SG_OP_TYPE_STRUCT);
    const uint32_t word_count = _sg_spirv_next(module, type->definition) - type->definition;
    const uint32_t child_count = is_struct ? word_count - _SG_WORD_STRUCT_MEMBERS : type->length;
    for (uint32_t i = 0; i < child_count && i <= _SG_SPIRV_MAX_LOCATIONS; i++) {
        uint32_t child_component = component;
        // Only the members of the outermost struct can have Location and Component decorations.
        if (is_struct && depth == 0) {
            const uint32_t location_at = _sg_spirv_find_member_decoration(module, type, i, _SG_DECORATION_LOCATION);
            const uint32_t component_at = _sg_spirv_find_member_decoration(module, type, i, _SG_DECORATION_COMPONENT);
            location = location_at ? _sg_spirv_word(module, location_at) : location;
            child_component = component_at ? _sg_spirv_word(module, component_at) : component;
        }
        const _sg_spirv_id_t* child =
            is_struct ? _sg_spirv_member_type(module, type, i) : _sg_spirv_element_type(module, type);
        location = _sg_spirv_assign_components(module, varyings, variable, child, location, child_component, depth + 1);
    }
    return location;
}

// Records a built-in. `member_plus_1` is its index in the block `variable` plus 1, or 0 if it is the whole variable.
static _SG_NOINLINE void _sg_spirv_add_built_in(_sg_spirv_varyings_t* varyings, uint32_t built_in,
                                                const _sg_spirv_id_t* type, uint32_t variable, uint32_t member_plus_1) {
    const uint64_t components = type->packed_size / sizeof(uint32_t);
    varyings->built_in_components = _sg_spirv_saturate(varyings->built_in_components + components);
    switch (built_in) {
        case _SG_BUILT_IN_CLIP_DISTANCE: varyings->clip_distances = type->length; break;
        case _SG_BUILT_IN_CULL_DISTANCE: varyings->cull_distances = type->length; break;
        case _SG_BUILT_IN_SAMPLE_MASK: varyings->sample_mask_words = type->length; break;
        case _SG_BUILT_IN_POINT_SIZE:
            varyings->point_size_variable = variable;
            varyings->point_size_member_plus_1 = member_plus_1;
            break;
        default: break;
    }
}

// Fills `varyings` with the entry point's inputs or outputs, as `storage` selects. The second outputs of dual-source
// blending are left out, because they share their locations with the first.
static _SG_NOINLINE void _sg_spirv_collect_varyings(const _sg_spirv_t* module, uint32_t storage,
                                                    _sg_spirv_varyings_t* varyings) {
    SOKOL_ASSERT(storage == _SG_STORAGE_INPUT || storage == _SG_STORAGE_OUTPUT);
    memset(varyings, 0, sizeof(*varyings));
    for (uint32_t at = module->interface_begin; at < module->interface_end; at++) {
        const _sg_spirv_id_t* variable = _sg_spirv_interface_variable(module, at, storage);
        if (!variable || variable->second_source) {
            continue;
        }
        const uint32_t id = _sg_spirv_id_of(module, variable);
        const _sg_spirv_id_t* type = _sg_spirv_varying_type(module, variable);
        if (variable->built_in_plus_1) {
            _sg_spirv_add_built_in(varyings, variable->built_in_plus_1 - 1, type, id, /*member_plus_1=*/0);
        } else if (!type->built_in_plus_1) {
            _sg_spirv_assign_components(module, varyings, id, type, _sg_spirv_location(variable), variable->component,
                                        /*depth=*/0);
        }

        // The members of a block such as gl_PerVertex.
        for (uint32_t decorate = _sg_spirv_next_member_decoration(module, type, 0); decorate;
             decorate = _sg_spirv_next_member_decoration(module, type, decorate)) {
            if (_sg_spirv_word(module, decorate + _SG_WORD_MEMBER_DECORATION) == _SG_DECORATION_BUILT_IN) {
                const uint32_t member = _sg_spirv_word(module, decorate + _SG_WORD_MEMBER_INDEX);
                const uint32_t built_in = _sg_spirv_word(module, decorate + _SG_WORD_MEMBER_DECORATION_VALUE);
                _sg_spirv_add_built_in(varyings, built_in, _sg_spirv_member_type(module, type, member), id, member + 1);
            }
        }
    }
}

_SG_END_COLD_CODE
