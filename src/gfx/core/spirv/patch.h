// SPIR-V patcher: fits an entry point to what a pipeline connects it with.
//
// Each input or output that is marked as replaced becomes a Private variable, and new inputs or outputs of other types
// may take its locations. A new entry function fills the former inputs, calls the old one and passes on the former
// outputs. Numbers keep their bits, and a component that nothing supplies comes from (0, 0, 0, 1).
#pragma once

#include "gfx/core/spirv/varyings.h"

_SG_BEGIN_SETUP_CODE

// The places in a module where words are added.
typedef enum { _SG_PATCH_INTERFACE, _SG_PATCH_DECORATIONS, _SG_PATCH_GLOBALS, _SG_PATCH_FUNCTION } _sg_patch_section_t;

enum { _SG_PATCH_MAX_LEAVES = 32, _SG_NUMBER_TYPE_COUNT = SG_SHADERATTRBASETYPE_UINT + 1 };

typedef struct {
    const _sg_spirv_t* module;
    bool sets_point_size;
    uint32_t* words; // null while they are only counted
    size_t count;

    // All additions are generated anew for each section, with the same ids, and only that section's are kept.
    _sg_patch_section_t section;
    uint32_t function, next_id;               // the new entry function has the first id of the additions
    uint32_t types[_SG_NUMBER_TYPE_COUNT][5]; // the ids of 32-bit scalars and vectors, by number type and length
} _sg_patch_t;

static inline sg_shader_attr_base_type _sg_patch_new_type(const _sg_spirv_id_t* variable, uint32_t leaf) {
    return (sg_shader_attr_base_type)(leaf < _SG_PATCH_MAX_LEAVES ? (variable->new_types >> (2 * leaf)) & 3 : 0);
}

static _SG_NOINLINE void _sg_patch_put(_sg_patch_t* patch, uint32_t word) {
    if (patch->words) {
        patch->words[patch->count] = word;
    }
    patch->count++;
}

// Gives the instruction that starts at `start` its length.
static _SG_NOINLINE void _sg_patch_finish(const _sg_patch_t* patch, size_t start) {
    if (patch->words) {
        patch->words[start] = (patch->words[start] & 0xFFFF) | (uint32_t)(patch->count - start) << 16;
    }
}

static _SG_NOINLINE void _sg_patch_copy(_sg_patch_t* patch, uint32_t from, uint32_t end) {
    for (; from < end; from++) {
        _sg_patch_put(patch, _sg_spirv_word(patch->module, from));
    }
}

// Adds an instruction: its opcode, and then its operands.
static _SG_NOINLINE void _sg_patch_add(_sg_patch_t* patch, _sg_patch_section_t section, const uint32_t* words,
                                       uint32_t count) {
    for (uint32_t i = 0; section == patch->section && i < count; i++) {
        _sg_patch_put(patch, i == 0 ? words[0] | count << 16 : words[i]);
    }
}

// Adds an instruction that has a result, a result type unless `type` is 0, and `count` of the operands `a` and `b`.
// Gives the result's id.
static _SG_NOINLINE uint32_t _sg_patch_define(_sg_patch_t* patch, uint32_t opcode, uint32_t type, uint32_t count,
                                              uint32_t a, uint32_t b) {
    const uint32_t id = patch->next_id++;
    const uint32_t typed[] = {opcode, type, id, a, b};
    const uint32_t untyped[] = {opcode, id, a, b};
    const bool global = opcode < _SG_OP_FUNCTION || opcode == _SG_OP_VARIABLE;
    SOKOL_ASSERT(count <= 2);
    _sg_patch_add(patch, global ? _SG_PATCH_GLOBALS : _SG_PATCH_FUNCTION, type ? typed : untyped,
                  count + (type ? 3 : 2));
    return id;
}

static _SG_NOINLINE void _sg_patch_store(_sg_patch_t* patch, uint32_t pointer, uint32_t value) {
    const uint32_t store[] = {_SG_OP_STORE, pointer, value};
    _sg_patch_add(patch, _SG_PATCH_FUNCTION, store, _SAKER_COUNT(store));
}

// A scalar or vector type must not be declared twice, so the module's own are used where it has them.
static inline void _sg_patch_find_types(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    memset(patch->types, 0, sizeof(patch->types));
    for (uint32_t id = 1; id < module->bound; id++) {
        const _sg_spirv_id_t* type = &module->ids[id];
        if (type->scalar && type->length <= 4 && type->size == type->length * sizeof(uint32_t)) {
            patch->types[type->number_type][type->length] = id;
        }
    }
    for (uint32_t number_type = SG_SHADERATTRBASETYPE_FLOAT; number_type < _SG_NUMBER_TYPE_COUNT; number_type++) {
        uint32_t* types = patch->types[number_type];
        const bool is_float = number_type == SG_SHADERATTRBASETYPE_FLOAT;
        if (!types[1]) {
            types[1] = _sg_patch_define(patch, is_float ? _SG_OP_TYPE_FLOAT : _SG_OP_TYPE_INT, 0, is_float ? 1 : 2, 32,
                                        number_type == SG_SHADERATTRBASETYPE_SINT);
        }
        for (uint32_t length = 2; length <= 4; length++) {
            if (!types[length]) {
                types[length] = _sg_patch_define(patch, _SG_OP_TYPE_VECTOR, 0, 2, types[1], length);
            }
        }
    }
}

// A value of a scalar or vector type.
typedef struct {
    uint32_t id, type, scalar;
    uint32_t length; // 0: there is no value
} _sg_patch_value_t;

static _SG_NOINLINE uint32_t _sg_patch_one(_sg_patch_t* patch, uint32_t scalar) {
    const uint32_t float_one = 0x3F800000;
    const uint32_t double_one_high = 0x3FF00000;
    const _sg_spirv_t* module = patch->module;
    const _sg_spirv_id_t* type = &module->ids[scalar < module->bound ? scalar : 0];
    if (type->size == sizeof(uint64_t)) {
        const bool is_float = type->number_type == SG_SHADERATTRBASETYPE_FLOAT;
        return _sg_patch_define(patch, _SG_OP_CONSTANT, scalar, 2, !is_float, is_float ? double_one_high : 0);
    }
    const bool is_float = scalar == patch->types[SG_SHADERATTRBASETYPE_FLOAT][1];
    return _sg_patch_define(patch, _SG_OP_CONSTANT, scalar, 1, is_float ? float_one : 1, 0);
}

// Gives the id of `from` in the type of `to`. Both start at `first_component` of their location.
static _SG_NOINLINE uint32_t _sg_patch_convert(_sg_patch_t* patch, _sg_patch_value_t from, _sg_patch_value_t to,
                                               uint32_t first_component) {
    uint32_t construct[3 + 4] = {_SG_OP_COMPOSITE_CONSTRUCT, to.type};
    const uint32_t length = _SG_MIN(to.length, 4);
    for (uint32_t i = 0; i < length; i++) {
        uint32_t part = from.id;
        if (i >= from.length) {
            part = first_component + i == 3 ? _sg_patch_one(patch, to.scalar)
                                            : _sg_patch_define(patch, _SG_OP_CONSTANT_NULL, to.scalar, 0, 0, 0);
        } else {
            part = from.length > 1 ? _sg_patch_define(patch, _SG_OP_COMPOSITE_EXTRACT, from.scalar, 2, part, i) : part;
            part = from.scalar != to.scalar ? _sg_patch_define(patch, _SG_OP_BITCAST, to.scalar, 1, part, 0) : part;
        }
        construct[3 + i] = part;
    }
    if (length == 1) {
        return construct[3];
    }
    construct[2] = patch->next_id++;
    _sg_patch_add(patch, _SG_PATCH_FUNCTION, construct, 3 + length);
    return construct[2];
}

// Adds an input or output with one decoration to the entry point.
static _SG_NOINLINE uint32_t _sg_patch_add_variable(_sg_patch_t* patch, uint32_t storage, uint32_t type,
                                                    uint32_t decoration, uint32_t value) {
    const uint32_t pointer = _sg_patch_define(patch, _SG_OP_TYPE_POINTER, 0, 2, storage, type);
    const uint32_t variable = _sg_patch_define(patch, _SG_OP_VARIABLE, pointer, 1, storage, 0);
    const uint32_t decorate[] = {_SG_OP_DECORATE, variable, decoration, value};
    _sg_patch_add(patch, _SG_PATCH_DECORATIONS, decorate, _SAKER_COUNT(decorate));
    if (patch->section == _SG_PATCH_INTERFACE) {
        _sg_patch_put(patch, variable);
    }
    return variable;
}

// The new variable for one leaf of `old`, with all other decorations of that, as a value whose id is the variable's.
static _SG_NOINLINE _sg_patch_value_t _sg_patch_add_successor(_sg_patch_t* patch, const _sg_spirv_id_t* old,
                                                              uint32_t leaf) {
    const _sg_spirv_t* module = patch->module;
    const uint32_t* types = patch->types[_sg_patch_new_type(old, leaf)];
    SOKOL_ASSERT(old->new_length >= 1 && old->new_length <= 4);
    _sg_patch_value_t value = {0, types[old->new_length], types[1], old->new_length};
    value.id = _sg_patch_add_variable(patch, _sg_spirv_storage(module, old), value.type, _SG_DECORATION_LOCATION,
                                      old->location_1 - 1 + leaf);
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; patch->section == _SG_PATCH_DECORATIONS && at < module->first_type;
         at = _sg_spirv_next(module, at)) {
        if (_sg_spirv_opcode(module, at) == _SG_OP_DECORATE && _sg_spirv_id(module, at + 1) == old &&
            _sg_spirv_word(module, at + 2) != _SG_DECORATION_LOCATION) {
            _sg_patch_copy(patch, at, at + 1);
            _sg_patch_put(patch, value.id);
            _sg_patch_copy(patch, at + 2, _sg_spirv_next(module, at));
        }
    }
    return value;
}

// Adds OpCompositeInsert of `part`, or OpCompositeExtract without one, for one leaf of `whole`, which is of `type`.
static _SG_NOINLINE uint32_t _sg_patch_reach_leaf(_sg_patch_t* patch, const _sg_spirv_id_t* type, uint32_t whole,
                                                  uint32_t leaf, uint32_t part) {
    const _sg_spirv_t* module = patch->module;
    if (type->scalar) {
        return part ? part : whole;
    }
    uint32_t words[5 + _SG_SPIRV_MAX_NESTING] = {_SG_OP_COMPOSITE_EXTRACT, type->leaf, patch->next_id++, whole};
    uint32_t count = 4;
    if (part) {
        words[0] = _SG_OP_COMPOSITE_INSERT;
        words[1] = _sg_spirv_number(module, type);
        words[3] = part;
        words[count++] = whole;
    }
    uint32_t location = leaf * module->ids[type->leaf].locations;
    while (!type->scalar && count < _SAKER_COUNT(words)) {
        type = _sg_spirv_id(module, type->definition + 2);
        words[count++] = location / _SG_MAX(type->locations, 1);
        location %= _SG_MAX(type->locations, 1);
    }
    _sg_patch_add(patch, _SG_PATCH_FUNCTION, words, count);
    return words[2];
}

// Fills a former input, or passes on a former output. A struct has no leaves here, and reads as zeros.
static inline void _sg_patch_connect(_sg_patch_t* patch, const _sg_spirv_id_t* variable, bool is_input) {
    const _sg_spirv_t* module = patch->module;
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const _sg_spirv_id_t* leaf = &module->ids[type->leaf];
    const uint32_t id = _sg_spirv_number(module, variable);
    const uint32_t leaves = leaf->scalar ? type->locations / _SG_MAX(leaf->locations, 1) : 0;
    uint32_t whole = _sg_patch_define(patch, is_input ? _SG_OP_CONSTANT_NULL : _SG_OP_LOAD,
                                      _sg_spirv_number(module, type), is_input ? 0 : 1, id, 0);
    for (uint32_t i = 0; i < leaves && i < _SG_PATCH_MAX_LEAVES; i++) {
        _sg_patch_value_t own = {0, type->leaf, leaf->scalar, leaf->length};
        _sg_patch_value_t outer = {0, 0, 0, 0};
        if (_sg_patch_new_type(variable, i)) {
            outer = _sg_patch_add_successor(patch, variable, i);
        }
        if (is_input) {
            if (outer.id) {
                outer.id = _sg_patch_define(patch, _SG_OP_LOAD, outer.type, 1, outer.id, 0);
            }
            own.id = _sg_patch_convert(patch, outer, own, variable->component);
            whole = _sg_patch_reach_leaf(patch, type, whole, i, own.id);
        } else if (outer.id) {
            own.id = _sg_patch_reach_leaf(patch, type, whole, i, 0);
            const uint32_t converted = _sg_patch_convert(patch, own, outer, variable->component);
            _sg_patch_store(patch, outer.id, converted);
        }
    }
    if (is_input) {
        _sg_patch_store(patch, id, whole);
    }
}

static _SG_NOINLINE void _sg_patch_connect_all(_sg_patch_t* patch, uint32_t storage) {
    const _sg_spirv_t* module = patch->module;
    for (uint32_t at = module->first_listed; at < module->entry_point_end; at++) {
        const _sg_spirv_id_t* variable = _sg_spirv_listed(module, at, storage);
        if (variable && variable->replaced) {
            _sg_patch_connect(patch, variable, storage == _SG_STORAGE_INPUT);
        }
    }
}

// The shader's own store, if it has one, comes later and so holds.
static inline void _sg_patch_set_point_size(_sg_patch_t* patch) {
    const uint32_t type = patch->types[SG_SHADERATTRBASETYPE_FLOAT][1];
    _sg_spirv_varyings_t outputs;
    _sg_spirv_read_varyings(patch->module, _SG_STORAGE_OUTPUT, &outputs);
    uint32_t target = outputs.point_size_variable;
    if (!target) {
        target =
            _sg_patch_add_variable(patch, _SG_STORAGE_OUTPUT, type, _SG_DECORATION_BUILT_IN, _SG_BUILT_IN_POINT_SIZE);
    } else if (outputs.point_size_member_1) {
        const uint32_t pointer = _sg_patch_define(patch, _SG_OP_TYPE_POINTER, 0, 2, _SG_STORAGE_OUTPUT, type);
        const uint32_t member = _sg_patch_define(patch, _SG_OP_CONSTANT, patch->types[SG_SHADERATTRBASETYPE_SINT][1], 1,
                                                 outputs.point_size_member_1 - 1, 0);
        target = _sg_patch_define(patch, _SG_OP_ACCESS_CHAIN, pointer, 2, target, member);
    }
    _sg_patch_store(patch, target, _sg_patch_one(patch, type));
}

static _SG_NOINLINE void _sg_patch_write_section(_sg_patch_t* patch, _sg_patch_section_t section) {
    static const uint32_t ending[] = {_SG_OP_RETURN, _SG_OP_FUNCTION_END};
    const _sg_spirv_t* module = patch->module;
    const _sg_spirv_id_t* old = _sg_spirv_id(module, module->entry_point + 2);
    const uint32_t void_type = _sg_spirv_word(module, old->definition + 1);
    patch->section = section;
    patch->next_id = patch->function;
    _sg_patch_define(patch, _SG_OP_FUNCTION, void_type, 2, 0, _sg_spirv_word(module, old->definition + 4));
    _sg_patch_define(patch, _SG_OP_LABEL, 0, 0, 0, 0);
    _sg_patch_find_types(patch);
    if (patch->sets_point_size) {
        _sg_patch_set_point_size(patch);
    }
    _sg_patch_connect_all(patch, _SG_STORAGE_INPUT);
    _sg_patch_define(patch, _SG_OP_FUNCTION_CALL, void_type, 1, _sg_spirv_number(module, old), 0);
    _sg_patch_connect_all(patch, _SG_STORAGE_OUTPUT);
    _sg_patch_add(patch, _SG_PATCH_FUNCTION, &ending[0], 1);
    _sg_patch_add(patch, _SG_PATCH_FUNCTION, &ending[1], 1);
}

static inline bool _sg_patch_derives_pointer(uint32_t opcode) {
    return opcode == _SG_OP_ACCESS_CHAIN || opcode == _SG_OP_IN_BOUNDS_ACCESS_CHAIN || opcode == _SG_OP_COPY_OBJECT;
}

// Marks the pointers into replaced variables as replaced too, and gives each of their types a Private twin.
static inline void _sg_patch_mark_pointers(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    patch->function = module->bound;
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count; at = _sg_spirv_next(module, at)) {
        const uint32_t opcode = _sg_spirv_opcode(module, at);
        const bool derives = _sg_patch_derives_pointer(opcode);
        if ((derives || opcode == _SG_OP_VARIABLE) && _sg_spirv_id(module, at + (derives ? 3 : 2))->replaced) {
            _sg_spirv_id_t* type = _sg_spirv_id(module, at + 1);
            _sg_spirv_id(module, at + 2)->replaced = true;
            if (!type->private_twin) {
                type->private_twin = patch->function++;
            }
        }
    }
}

// Marks the struct types that only replaced variables have, so that they lose their decorations: a Private variable
// must not be a Block (VUID-StandaloneSpirv-None-10684).
static inline void _sg_patch_mark_structs(const _sg_spirv_t* module) {
    for (int pass = 0; pass < 2; pass++) {
        const bool replaced = pass == 0; // the second pass takes back the types that are shared
        for (const _sg_spirv_id_t* variable = module->ids; variable < module->ids + module->bound; variable++) {
            if (!_sg_spirv_is(module, variable, _SG_OP_VARIABLE) || variable->replaced != replaced) {
                continue;
            }
            _sg_spirv_id_t* leaf = &module->ids[_sg_spirv_pointee(module, variable)->leaf];
            if (_sg_spirv_is(module, leaf, _SG_OP_TYPE_STRUCT)) {
                leaf->replaced = replaced;
            }
        }
    }
}

// Before version 1.4, an entry point lists only inputs and outputs.
static inline void _sg_patch_write_entry_point(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    const bool lists_all = _sg_spirv_word(module, 1) >= _SG_SPIRV_VERSION_1_4;
    const size_t start = patch->count;
    _sg_patch_copy(patch, module->entry_point, module->entry_point + 2);
    _sg_patch_put(patch, patch->function);
    for (uint32_t at = module->entry_point + 3; at < module->entry_point_end; at++) {
        if (at < module->first_listed || lists_all || !_sg_spirv_id(module, at)->replaced) {
            _sg_patch_copy(patch, at, at + 1);
        }
    }
    _sg_patch_write_section(patch, _SG_PATCH_INTERFACE);
    _sg_patch_finish(patch, start);
}

// Other entry points are left out, since they may share the replaced variables.
static inline void _sg_patch_write_instruction(_sg_patch_t* patch, uint32_t at, uint32_t end) {
    const _sg_spirv_t* module = patch->module;
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    const _sg_spirv_id_t* first = _sg_spirv_id(module, at + 1);
    const uint32_t fourth = _sg_spirv_word(module, at + 4);
    uint32_t head[] = {_sg_spirv_word(module, at), _sg_spirv_word(module, at + 1), _sg_spirv_word(module, at + 2),
                       _sg_spirv_word(module, at + 3)};
    if (at == module->entry_point) {
        _sg_patch_write_entry_point(patch);
    }
    const bool decorates = opcode == _SG_OP_DECORATE || opcode == _SG_OP_MEMBER_DECORATE;
    if (opcode == _SG_OP_ENTRY_POINT || (decorates && first->replaced)) {
        return;
    }
    if (opcode == _SG_OP_EXECUTION_MODE || opcode == _SG_OP_EXECUTION_MODE_ID) {
        if (first != _sg_spirv_id(module, module->entry_point + 2)) {
            return;
        }
        head[1] = patch->function;
    } else if ((opcode == _SG_OP_VARIABLE || _sg_patch_derives_pointer(opcode)) &&
               _sg_spirv_id(module, at + 2)->replaced) {
        head[1] = first->private_twin;
        head[3] = opcode == _SG_OP_VARIABLE ? (uint32_t)_SG_STORAGE_PRIVATE : head[3];
    } else if (opcode == _SG_OP_EXT_INST && at + 5 < end && fourth >= _SG_GLSL_INTERPOLATE_AT_CENTROID &&
               fourth <= _SG_GLSL_INTERPOLATE_AT_OFFSET && _sg_spirv_id(module, at + 5)->replaced) {
        // Only an input can be interpolated, and a constant is the same everywhere.
        end = at + 4;
        head[0] = 4 << 16 | _SG_OP_LOAD;
        head[3] = _sg_spirv_word(module, at + 5);
    }
    for (uint32_t i = 0; at + i < end; i++) {
        _sg_patch_put(patch, i < _SAKER_COUNT(head) ? head[i] : _sg_spirv_word(module, at + i));
    }

    if (opcode == _SG_OP_TYPE_POINTER && first->private_twin) {
        const uint32_t twin[] = {_SG_OP_TYPE_POINTER, first->private_twin, _SG_STORAGE_PRIVATE, head[3]};
        _sg_patch_add(patch, patch->section, twin, _SAKER_COUNT(twin));
    }
}

static _SG_NOINLINE void _sg_patch_write(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    patch->count = 0;
    _sg_patch_copy(patch, 0, _SG_SPIRV_HEADER_WORDS);
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const uint32_t end = _sg_spirv_next(module, at);
        if (at == module->first_type || at == module->first_function) {
            _sg_patch_write_section(patch, at == module->first_type ? _SG_PATCH_DECORATIONS : _SG_PATCH_GLOBALS);
        }
        _sg_patch_write_instruction(patch, at, end);
        at = end;
    }
    _sg_patch_write_section(patch, _SG_PATCH_FUNCTION);
}

// The patched code, which the caller releases; its pointer is null if there is no memory. The module is open, and can
// be patched once. With `sets_point_size`, gl_PointSize is 1 unless the code writes it.
static inline sg_range _sg_spirv_patch(const _sg_context_t* context, const _sg_spirv_t* module, bool sets_point_size) {
    SOKOL_ASSERT(module->ids && module->entry_point);
    _SG_ZEROED(_sg_patch_t, patch);
    patch.module = module;
    patch.sets_point_size = sets_point_size;
    _sg_patch_mark_pointers(&patch);
    _sg_patch_mark_structs(module);
    _sg_patch_write(&patch);

    patch.words = (uint32_t*)_sg_allocate(context, patch.count * sizeof(uint32_t));
    if (patch.words) {
        _sg_patch_write(&patch);
        patch.words[_SG_SPIRV_BOUND_WORD] = patch.next_id;
    }
    const sg_range code = {patch.words, patch.count * sizeof(uint32_t)};
    return code;
}

_SG_END_SETUP_CODE
