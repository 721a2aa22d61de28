// Writes the words of a patched SPIR-V module, and generates the instructions that patch.h adds to it.
//
// New instructions belong in four different sections of the module ("Logical Layout of a Module", section 2.4 of the
// SPIR-V specification). To avoid a buffer for each, the patcher runs its whole generator once per section. Every run
// assigns the same ids, and only the instructions of the current section are written.
#pragma once

#include "gfx/core/spirv/varyings.h"

_SG_BEGIN_COLD_CODE

typedef enum {
    _SG_PATCH_INTERFACE,   // the interface list of OpEntryPoint
    _SG_PATCH_DECORATIONS, // the end of the annotations
    _SG_PATCH_GLOBALS,     // the end of the types, constants and global variables
    _SG_PATCH_FUNCTION,    // the end of the module
} _sg_patch_section_t;

enum { _SG_NUMBER_TYPE_COUNT = SG_SHADERATTRBASETYPE_UINT + 1, _SG_MAX_VECTOR_LENGTH = 4, _SG_NO_RESULT_TYPE = 0 };

typedef struct {
    const _sg_spirv_t* module; // the original
    bool sets_point_size;
    uint32_t* words; // the output; null during the first pass, which only counts the words
    size_t word_count;

    _sg_patch_section_t section; // the section that is being written
    uint32_t wrapper_id;         // the id of the new entry point function, which is the first id that is generated
    uint32_t next_id;

    // The ids of the 32-bit scalar and vector types, by sg_shader_attr_base_type and number of components.
    uint32_t types[_SG_NUMBER_TYPE_COUNT][_SG_MAX_VECTOR_LENGTH + 1];
} _sg_patch_t;

// A scalar or vector in the generated code.
typedef struct {
    uint32_t id;
    uint32_t type, scalar; // the ids of its type and of its component type
    uint32_t length;       // the number of components; 0 if there is no value
} _sg_patch_value_t;

static inline uint32_t _sg_patch_new_id(_sg_patch_t* patch) {
    const uint32_t id = patch->next_id;
    patch->next_id++;
    return id;
}

static inline uint32_t _sg_spirv_first_word(uint32_t opcode, size_t word_count) {
    return opcode | (uint32_t)word_count << _SG_SPIRV_WORD_COUNT_SHIFT;
}

static _SG_NOINLINE void _sg_patch_write_word(_sg_patch_t* patch, uint32_t word) {
    if (patch->words) {
        patch->words[patch->word_count] = word;
    }
    patch->word_count++;
}

// Copies the original module's words from position `begin` up to `end`.
static _SG_NOINLINE void _sg_patch_copy_words(_sg_patch_t* patch, uint32_t begin, uint32_t end) {
    for (uint32_t at = begin; at < end; at++) {
        _sg_patch_write_word(patch, _sg_spirv_word(patch->module, at));
    }
}

// Emits an instruction that belongs in `section`. `words` holds its opcode, without the word count, and its operands.
static _SG_NOINLINE void _sg_patch_emit(_sg_patch_t* patch, _sg_patch_section_t section, const uint32_t* words,
                                        uint32_t count) {
    SOKOL_ASSERT(count > 0 && words[0] <= _SG_SPIRV_OPCODE_MASK);
    if (section != patch->section) {
        return;
    }
    _sg_patch_write_word(patch, _sg_spirv_first_word(words[0], count));
    for (uint32_t i = 1; i < count; i++) {
        _sg_patch_write_word(patch, words[i]);
    }
}

// Emits an instruction that defines a new id, and returns the id. `type` may be _SG_NO_RESULT_TYPE. Use it through the
// macros below, which are named for the number of operands after the result.
static _SG_NOINLINE uint32_t _sg_patch_define(_sg_patch_t* patch, uint32_t opcode, uint32_t type,
                                              uint32_t operand_count, uint32_t first, uint32_t second) {
    SOKOL_ASSERT(operand_count <= 2);
    const uint32_t id = _sg_patch_new_id(patch);
    const bool is_global = opcode < _SG_OP_FUNCTION || opcode == _SG_OP_VARIABLE; // a type, constant or variable
    const _sg_patch_section_t section = is_global ? _SG_PATCH_GLOBALS : _SG_PATCH_FUNCTION;
    if (type == _SG_NO_RESULT_TYPE) {
        const uint32_t words[] = {opcode, id, first, second};
        _sg_patch_emit(patch, section, words, 2 + operand_count);
    } else {
        const uint32_t words[] = {opcode, type, id, first, second};
        _sg_patch_emit(patch, section, words, 3 + operand_count);
    }
    return id;
}

#define _SG_PATCH_DEFINE_0(patch, opcode, type) _sg_patch_define(patch, opcode, type, 0, 0, 0)
#define _SG_PATCH_DEFINE_1(patch, opcode, type, first) _sg_patch_define(patch, opcode, type, 1, first, 0)
#define _SG_PATCH_DEFINE_2(patch, opcode, type, first, second) _sg_patch_define(patch, opcode, type, 2, first, second)

static _SG_NOINLINE void _sg_patch_emit_store(_sg_patch_t* patch, uint32_t pointer, uint32_t value) {
    const uint32_t store[] = {_SG_OP_STORE, pointer, value};
    _sg_patch_emit(patch, _SG_PATCH_FUNCTION, store, _SAKER_COUNT(store));
}

// Fills patch->types. SPIR-V forbids declaring a scalar or vector type twice, so only the missing ones are emitted.
static inline void _sg_patch_declare_types(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    memset(patch->types, 0, sizeof(patch->types));
    for (uint32_t id = 1; id < module->bound; id++) {
        const _sg_spirv_id_t* type = &module->ids[id];
        if (type->scalar && type->length <= _SG_MAX_VECTOR_LENGTH && type->size == type->length * sizeof(uint32_t)) {
            patch->types[type->number_type][type->length] = id;
        }
    }
    const uint32_t width = 32;
    for (uint32_t number_type = SG_SHADERATTRBASETYPE_FLOAT; number_type < _SG_NUMBER_TYPE_COUNT; number_type++) {
        uint32_t* by_length = patch->types[number_type];
        if (!by_length[1] && number_type == SG_SHADERATTRBASETYPE_FLOAT) {
            by_length[1] = _SG_PATCH_DEFINE_1(patch, _SG_OP_TYPE_FLOAT, _SG_NO_RESULT_TYPE, width);
        } else if (!by_length[1]) {
            const uint32_t signedness = number_type == SG_SHADERATTRBASETYPE_SINT;
            by_length[1] = _SG_PATCH_DEFINE_2(patch, _SG_OP_TYPE_INT, _SG_NO_RESULT_TYPE, width, signedness);
        }
        for (uint32_t length = 2; length <= _SG_MAX_VECTOR_LENGTH; length++) {
            if (!by_length[length]) {
                by_length[length] =
                    _SG_PATCH_DEFINE_2(patch, _SG_OP_TYPE_VECTOR, _SG_NO_RESULT_TYPE, by_length[1], length);
            }
        }
    }
}

// Emits a constant with the value 1, and returns its id. `scalar` is the id of its type.
static _SG_NOINLINE uint32_t _sg_patch_emit_one(_sg_patch_t* patch, uint32_t scalar) {
    const uint32_t float_one = 0x3F800000;
    const uint32_t double_one_high_word = 0x3FF00000;
    const _sg_spirv_t* module = patch->module;
    // A type that the patcher has declared is not in the module's table, and is 32 bits wide.
    const _sg_spirv_id_t* type = &module->ids[scalar < module->bound ? scalar : 0];
    if (type->size == sizeof(uint64_t)) {
        const bool is_double = type->number_type == SG_SHADERATTRBASETYPE_FLOAT;
        const uint32_t low_word = is_double ? 0 : 1;
        const uint32_t high_word = is_double ? double_one_high_word : 0;
        return _SG_PATCH_DEFINE_2(patch, _SG_OP_CONSTANT, scalar, low_word, high_word);
    }
    const bool is_float = scalar == patch->types[SG_SHADERATTRBASETYPE_FLOAT][1];
    return _SG_PATCH_DEFINE_1(patch, _SG_OP_CONSTANT, scalar, is_float ? float_one : 1);
}

// Emits code that converts `from` to the type of `to`, and returns the id of the result. Components are bit-cast, and
// missing ones are taken from (0, 0, 0, 1). Both values start at `first_component` of their location.
static _SG_NOINLINE uint32_t _sg_patch_emit_conversion(_sg_patch_t* patch, _sg_patch_value_t from, _sg_patch_value_t to,
                                                       uint32_t first_component) {
    const uint32_t w_component = 3;
    const uint32_t length = _SG_MIN(to.length, (uint32_t)_SG_MAX_VECTOR_LENGTH);
    uint32_t construct[(int)_SG_WORD_CONSTITUENTS + _SG_MAX_VECTOR_LENGTH] = {_SG_OP_COMPOSITE_CONSTRUCT};
    for (uint32_t i = 0; i < length; i++) {
        uint32_t component = from.id;
        if (i < from.length) {
            if (from.length > 1) {
                component = _SG_PATCH_DEFINE_2(patch, _SG_OP_COMPOSITE_EXTRACT, from.scalar, from.id, i);
            }
            if (from.scalar != to.scalar) {
                component = _SG_PATCH_DEFINE_1(patch, _SG_OP_BITCAST, to.scalar, component);
            }
        } else if (first_component + i == w_component) {
            component = _sg_patch_emit_one(patch, to.scalar);
        } else {
            component = _SG_PATCH_DEFINE_0(patch, _SG_OP_CONSTANT_NULL, to.scalar);
        }
        construct[_SG_WORD_CONSTITUENTS + i] = component;
    }
    if (length == 1) {
        return construct[_SG_WORD_CONSTITUENTS];
    }
    construct[_SG_WORD_RESULT_TYPE] = to.type;
    construct[_SG_WORD_RESULT] = _sg_patch_new_id(patch);
    _sg_patch_emit(patch, _SG_PATCH_FUNCTION, construct, _SG_WORD_CONSTITUENTS + length);
    return construct[_SG_WORD_RESULT];
}

// Emits an input or output variable with one decoration, and adds it to the entry point's interface. Returns its id.
static _SG_NOINLINE uint32_t _sg_patch_emit_variable(_sg_patch_t* patch, uint32_t storage, uint32_t type,
                                                     uint32_t decoration, uint32_t value) {
    SOKOL_ASSERT(storage == _SG_STORAGE_INPUT || storage == _SG_STORAGE_OUTPUT);
    const uint32_t pointer_type = _SG_PATCH_DEFINE_2(patch, _SG_OP_TYPE_POINTER, _SG_NO_RESULT_TYPE, storage, type);
    const uint32_t variable = _SG_PATCH_DEFINE_1(patch, _SG_OP_VARIABLE, pointer_type, storage);
    const uint32_t decorate[] = {_SG_OP_DECORATE, variable, decoration, value};
    _sg_patch_emit(patch, _SG_PATCH_DECORATIONS, decorate, _SAKER_COUNT(decorate));
    if (patch->section == _SG_PATCH_INTERFACE) {
        _sg_patch_write_word(patch, variable);
    }
    return variable;
}

// Accesses leaf number `leaf` of the value `composite`, which is of `type`. The leaves of an array or matrix are the
// scalars or vectors in it, in order. If `object` is not 0, this emits an OpCompositeInsert of `object` and returns the
// new composite. Otherwise it emits an OpCompositeExtract and returns the leaf.
static _SG_NOINLINE uint32_t _sg_patch_emit_leaf_access(_sg_patch_t* patch, const _sg_spirv_id_t* type,
                                                        uint32_t composite, uint32_t leaf, uint32_t object) {
    const _sg_spirv_t* module = patch->module;
    if (type->scalar) {
        return object ? object : composite; // a scalar or vector is itself the leaf
    }
    uint32_t words[_SG_WORD_SOURCE + 2 + _SG_SPIRV_MAX_NESTING]; // up to two operands precede the indices
    uint32_t count = _SG_WORD_SOURCE;
    words[0] = object ? _SG_OP_COMPOSITE_INSERT : _SG_OP_COMPOSITE_EXTRACT;
    words[_SG_WORD_RESULT_TYPE] = object ? _sg_spirv_id_of(module, type) : type->leaf;
    words[_SG_WORD_RESULT] = _sg_patch_new_id(patch);
    if (object) {
        words[count++] = object;
    }
    words[count++] = composite;

    // Turn the leaf's location within the value into one index for each array or matrix dimension.
    uint32_t location = leaf * module->ids[type->leaf].locations;
    while (!type->scalar && count < _SAKER_COUNT(words)) {
        type = _sg_spirv_element_type(module, type);
        const uint32_t locations_per_element = _SG_MAX(type->locations, 1);
        words[count++] = location / locations_per_element;
        location %= locations_per_element;
    }
    _sg_patch_emit(patch, _SG_PATCH_FUNCTION, words, count);
    return words[_SG_WORD_RESULT];
}

#define _SG_PATCH_EXTRACT_LEAF(patch, type, composite, leaf) _sg_patch_emit_leaf_access(patch, type, composite, leaf, 0)

_SG_END_COLD_CODE
