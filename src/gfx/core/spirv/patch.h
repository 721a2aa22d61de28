// Rewrites a SPIR-V module so that its inputs and outputs match the rest of a pipeline.
//
// validate/always/linkage.h marks each input or output that does not match as `replaced`. Here it becomes a Private
// variable, so the shader's own code is unchanged. New inputs or outputs of the required types may take over its
// locations, one for each leaf. A leaf is a scalar or vector: the variable itself, or an element or column of it. A
// wrapper function becomes the entry point:
//
//     void wrapper() {
//         former inputs = convert(new inputs);
//         original_entry_point();
//         new outputs = convert(former outputs);
//     }
//
// Conversion preserves the bits of each component, and takes missing components from (0, 0, 0, 1).
#pragma once

#include "gfx/core/spirv/emit.h"

_SG_BEGIN_COLD_CODE

enum { _SG_PATCH_MAX_LEAVES = 32, _SG_PATCH_BITS_PER_LEAF = 2 }; // the layout of _sg_spirv_id_t.new_types

// Returns the bits of _sg_spirv_id_t.new_types that select `type` for one leaf.
static inline uint64_t _sg_patch_leaf_type_bits(uint32_t leaf, sg_shader_attr_base_type type) {
    SOKOL_ASSERT(leaf < _SG_PATCH_MAX_LEAVES && (unsigned)type < _SG_NUMBER_TYPE_COUNT);
    return (uint64_t)type << (_SG_PATCH_BITS_PER_LEAF * leaf);
}

// Returns the type of the new variable for one leaf, or UNDEFINED if the leaf gets none.
static inline sg_shader_attr_base_type _sg_patch_new_leaf_type(const _sg_spirv_id_t* variable, uint32_t leaf) {
    SOKOL_ASSERT(leaf < _SG_PATCH_MAX_LEAVES);
    const uint64_t mask = (1u << _SG_PATCH_BITS_PER_LEAF) - 1;
    return (sg_shader_attr_base_type)((variable->new_types >> (_SG_PATCH_BITS_PER_LEAF * leaf)) & mask);
}

// Emits the new input or output for one leaf of `original`, with the decorations of `original` and the leaf's location.
// In the result, `id` is the variable and the other members describe the value that it holds.
static _SG_NOINLINE _sg_patch_value_t _sg_patch_emit_replacement(_sg_patch_t* patch, const _sg_spirv_id_t* original,
                                                                 uint32_t leaf) {
    SOKOL_ASSERT(original->new_length >= 1 && original->new_length <= _SG_MAX_VECTOR_LENGTH);
    const _sg_spirv_t* module = patch->module;
    const uint32_t* types_by_length = patch->types[_sg_patch_new_leaf_type(original, leaf)];
    _sg_patch_value_t value;
    value.type = types_by_length[original->new_length];
    value.scalar = types_by_length[1];
    value.length = original->new_length;
    value.id = _sg_patch_emit_variable(patch, _sg_spirv_storage_class(module, original), value.type,
                                       _SG_DECORATION_LOCATION, original->location_plus_1 - 1 + leaf);
    if (patch->section != _SG_PATCH_DECORATIONS) {
        return value;
    }
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->first_type; at = _sg_spirv_next(module, at)) {
        if (_sg_spirv_opcode(module, at) == _SG_OP_DECORATE &&
            _sg_spirv_id_at(module, at + _SG_WORD_TARGET) == original &&
            _sg_spirv_word(module, at + _SG_WORD_DECORATION) != _SG_DECORATION_LOCATION) {
            _sg_patch_copy_words(patch, at, at + _SG_WORD_TARGET);
            _sg_patch_write_word(patch, value.id);
            _sg_patch_copy_words(patch, at + _SG_WORD_DECORATION, _sg_spirv_next(module, at));
        }
    }
    return value;
}

// Returns how many leaves of `type` the patcher converts. That is none for a struct, so a replaced input that is a
// struct reads as zeros.
static _SG_NOINLINE uint32_t _sg_patch_leaf_count(const _sg_spirv_t* module, const _sg_spirv_id_t* type) {
    const _sg_spirv_id_t* leaf = &module->ids[type->leaf];
    const uint32_t count = leaf->scalar ? type->locations / _SG_MAX(leaf->locations, 1) : 0;
    return _SG_MIN(count, (uint32_t)_SG_PATCH_MAX_LEAVES);
}

// Describes a leaf of `type`, as a value that has no id yet.
static _SG_NOINLINE _sg_patch_value_t _sg_patch_leaf_value(const _sg_spirv_t* module, const _sg_spirv_id_t* type) {
    _sg_patch_value_t value = _SAKER_ZERO;
    value.type = type->leaf;
    value.scalar = module->ids[type->leaf].scalar;
    value.length = module->ids[type->leaf].length;
    return value;
}

// Emits the code that fills a former input from its replacements.
static inline void _sg_patch_emit_input_copy(_sg_patch_t* patch, const _sg_spirv_id_t* variable) {
    const _sg_spirv_t* module = patch->module;
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const _sg_patch_value_t former = _sg_patch_leaf_value(module, type);
    uint32_t composite = _SG_PATCH_DEFINE_0(patch, _SG_OP_CONSTANT_NULL, _sg_spirv_id_of(module, type));
    for (uint32_t leaf = 0; leaf < _sg_patch_leaf_count(module, type); leaf++) {
        _sg_patch_value_t input = _SAKER_ZERO;
        if (_sg_patch_new_leaf_type(variable, leaf)) {
            input = _sg_patch_emit_replacement(patch, variable, leaf);
            input.id = _SG_PATCH_DEFINE_1(patch, _SG_OP_LOAD, input.type, input.id);
        }
        const uint32_t converted = _sg_patch_emit_conversion(patch, input, former, variable->component);
        composite = _sg_patch_emit_leaf_access(patch, type, composite, leaf, converted);
    }
    _sg_patch_emit_store(patch, _sg_spirv_id_of(module, variable), composite);
}

// Emits the code that copies a former output to its replacements.
static inline void _sg_patch_emit_output_copy(_sg_patch_t* patch, const _sg_spirv_id_t* variable) {
    const _sg_spirv_t* module = patch->module;
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    _sg_patch_value_t former = _sg_patch_leaf_value(module, type);
    const uint32_t composite =
        _SG_PATCH_DEFINE_1(patch, _SG_OP_LOAD, _sg_spirv_id_of(module, type), _sg_spirv_id_of(module, variable));
    for (uint32_t leaf = 0; leaf < _sg_patch_leaf_count(module, type); leaf++) {
        if (_sg_patch_new_leaf_type(variable, leaf)) {
            const _sg_patch_value_t output = _sg_patch_emit_replacement(patch, variable, leaf);
            former.id = _SG_PATCH_EXTRACT_LEAF(patch, type, composite, leaf);
            const uint32_t converted = _sg_patch_emit_conversion(patch, former, output, variable->component);
            _sg_patch_emit_store(patch, output.id, converted);
        }
    }
}

// Emits the copies for all replaced inputs or all replaced outputs, as `storage` selects.
static _SG_NOINLINE void _sg_patch_emit_copies(_sg_patch_t* patch, uint32_t storage) {
    const _sg_spirv_t* module = patch->module;
    for (uint32_t at = module->interface_begin; at < module->interface_end; at++) {
        const _sg_spirv_id_t* variable = _sg_spirv_interface_variable(module, at, storage);
        if (!variable || !variable->replaced) {
            continue;
        }
        if (storage == _SG_STORAGE_INPUT) {
            _sg_patch_emit_input_copy(patch, variable);
        } else {
            _sg_patch_emit_output_copy(patch, variable);
        }
    }
}

// Emits `gl_PointSize = 1.0`, and declares the built-in if the module does not. The store precedes the call of the
// original entry point, so a size that the shader writes takes precedence.
static inline void _sg_patch_emit_point_size(_sg_patch_t* patch) {
    const uint32_t float_type = patch->types[SG_SHADERATTRBASETYPE_FLOAT][1];
    const uint32_t int_type = patch->types[SG_SHADERATTRBASETYPE_SINT][1];
    _sg_spirv_varyings_t outputs;
    _sg_spirv_collect_varyings(patch->module, _SG_STORAGE_OUTPUT, &outputs);
    uint32_t pointer = outputs.point_size_variable;
    if (!pointer) {
        pointer = _sg_patch_emit_variable(patch, _SG_STORAGE_OUTPUT, float_type, _SG_DECORATION_BUILT_IN,
                                          _SG_BUILT_IN_POINT_SIZE);
    } else if (outputs.point_size_member_plus_1) {
        const uint32_t pointer_type =
            _SG_PATCH_DEFINE_2(patch, _SG_OP_TYPE_POINTER, _SG_NO_RESULT_TYPE, _SG_STORAGE_OUTPUT, float_type);
        const uint32_t index =
            _SG_PATCH_DEFINE_1(patch, _SG_OP_CONSTANT, int_type, outputs.point_size_member_plus_1 - 1);
        pointer = _SG_PATCH_DEFINE_2(patch, _SG_OP_ACCESS_CHAIN, pointer_type, outputs.point_size_variable, index);
    }
    const uint32_t one = _sg_patch_emit_one(patch, float_type);
    _sg_patch_emit_store(patch, pointer, one);
}

static inline const _sg_spirv_id_t* _sg_spirv_entry_function(const _sg_spirv_t* module) {
    return _sg_spirv_id_at(module, module->entry_point + _SG_WORD_ENTRY_POINT_FUNCTION);
}

// Generates the wrapper function and everything that it needs, and writes the part that belongs in `section`.
static _SG_NOINLINE void _sg_patch_write_section(_sg_patch_t* patch, _sg_patch_section_t section) {
    static const uint32_t op_return = _SG_OP_RETURN;
    static const uint32_t op_function_end = _SG_OP_FUNCTION_END;
    const _sg_spirv_t* module = patch->module;
    SOKOL_ASSERT(patch->wrapper_id >= module->bound);
    const _sg_spirv_id_t* original = _sg_spirv_entry_function(module);
    const uint32_t void_type = _sg_spirv_word(module, original->definition + _SG_WORD_RESULT_TYPE);
    const uint32_t function_type = _sg_spirv_word(module, original->definition + _SG_WORD_FUNCTION_TYPE);
    patch->section = section;
    patch->next_id = patch->wrapper_id;

    _SG_PATCH_DEFINE_2(patch, _SG_OP_FUNCTION, void_type, _SG_FUNCTION_CONTROL_NONE, function_type);
    _SG_PATCH_DEFINE_0(patch, _SG_OP_LABEL, _SG_NO_RESULT_TYPE);
    _sg_patch_declare_types(patch);
    if (patch->sets_point_size) {
        _sg_patch_emit_point_size(patch);
    }
    _sg_patch_emit_copies(patch, _SG_STORAGE_INPUT);
    _SG_PATCH_DEFINE_1(patch, _SG_OP_FUNCTION_CALL, void_type, _sg_spirv_id_of(module, original));
    _sg_patch_emit_copies(patch, _SG_STORAGE_OUTPUT);
    _sg_patch_emit(patch, _SG_PATCH_FUNCTION, &op_return, 1);
    _sg_patch_emit(patch, _SG_PATCH_FUNCTION, &op_function_end, 1);
}

// Returns whether the instruction's result can be a pointer into the same variable as its source operand.
static inline bool _sg_patch_derives_pointer(uint32_t opcode) {
    return opcode == _SG_OP_ACCESS_CHAIN || opcode == _SG_OP_IN_BOUNDS_ACCESS_CHAIN || opcode == _SG_OP_COPY_OBJECT;
}

// A pointer's type includes its storage class, so every pointer into a replaced variable changes its type too. This
// marks those pointers as replaced, and reserves an id for the Private counterpart of each of their types. Returns the
// first id that is still free.
static inline uint32_t _sg_patch_mark_pointers(const _sg_spirv_t* module) {
    uint32_t next_id = module->bound;
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count; at = _sg_spirv_next(module, at)) {
        const uint32_t opcode = _sg_spirv_opcode(module, at);
        const bool derives = _sg_patch_derives_pointer(opcode);
        if (!derives && opcode != _SG_OP_VARIABLE) {
            continue;
        }
        _sg_spirv_id_t* result = _sg_spirv_id_at(module, at + _SG_WORD_RESULT);
        const _sg_spirv_id_t* base = derives ? _sg_spirv_id_at(module, at + _SG_WORD_SOURCE) : result;
        if (base->replaced) {
            _sg_spirv_id_t* type = _sg_spirv_id_at(module, at + _SG_WORD_RESULT_TYPE);
            result->replaced = true;
            if (!type->private_pointer_type) {
                type->private_pointer_type = next_id;
                next_id++;
            }
        }
    }
    return next_id;
}

// For each variable whose `replaced` flag has the given value, copies the flag to the variable's struct type, if any.
static _SG_NOINLINE void _sg_patch_mark_struct_types(const _sg_spirv_t* module, bool replaced) {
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

// Writes the OpEntryPoint of the wrapper. From SPIR-V 1.4 on, its interface list keeps the variables that have become
// Private. Earlier versions allow only inputs and outputs there.
static inline void _sg_patch_write_entry_point(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    const bool lists_private = _sg_spirv_word(module, _SG_SPIRV_VERSION_WORD) >= _SG_SPIRV_VERSION_1_4;
    const size_t start = patch->word_count;
    _sg_patch_copy_words(patch, module->entry_point, module->entry_point + _SG_WORD_ENTRY_POINT_FUNCTION);
    _sg_patch_write_word(patch, patch->wrapper_id);
    _sg_patch_copy_words(patch, module->entry_point + _SG_WORD_ENTRY_POINT_NAME, module->interface_begin);
    for (uint32_t at = module->interface_begin; at < module->interface_end; at++) {
        if (lists_private || !_sg_spirv_id_at(module, at)->replaced) {
            _sg_patch_copy_words(patch, at, at + 1);
        }
    }
    _sg_patch_write_section(patch, _SG_PATCH_INTERFACE);
    if (patch->words) {
        patch->words[start] = _sg_spirv_first_word(_SG_OP_ENTRY_POINT, patch->word_count - start);
    }
}

// Returns whether the OpExtInst from `at` to `end` is an InterpolateAt instruction on an input that is replaced.
static inline bool _sg_patch_interpolates_replaced_input(const _sg_spirv_t* module, uint32_t at, uint32_t end) {
    const uint32_t instruction = _sg_spirv_word(module, at + _SG_WORD_EXT_INST_INSTRUCTION);
    const uint32_t interpolant_at = at + _SG_WORD_EXT_INST_OPERANDS;
    return instruction >= _SG_GLSL_INTERPOLATE_AT_CENTROID && instruction <= _SG_GLSL_INTERPOLATE_AT_OFFSET &&
           interpolant_at < end && _sg_spirv_id_at(module, interpolant_at)->replaced;
}

// Copies one instruction of the original module, changes it, or drops it.
static inline void _sg_patch_write_instruction(_sg_patch_t* patch, uint32_t at, uint32_t end) {
    const _sg_spirv_t* module = patch->module;
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    const _sg_spirv_id_t* first_operand = _sg_spirv_id_at(module, at + 1); // a target, a result type or a new type
    if (at == module->entry_point) {
        _sg_patch_write_entry_point(patch);
    }
    // Other entry points are dropped, because they may share the replaced variables.
    const bool is_decoration = opcode == _SG_OP_DECORATE || opcode == _SG_OP_MEMBER_DECORATE;
    if (opcode == _SG_OP_ENTRY_POINT || (is_decoration && first_operand->replaced)) {
        return;
    }

    uint32_t head[4]; // only an instruction's first four words ever change
    for (uint32_t i = 0; i < _SAKER_COUNT(head); i++) {
        head[i] = _sg_spirv_word(module, at + i);
    }
    const bool defines_pointer = opcode == _SG_OP_VARIABLE || _sg_patch_derives_pointer(opcode);
    if (opcode == _SG_OP_EXECUTION_MODE || opcode == _SG_OP_EXECUTION_MODE_ID) {
        if (first_operand != _sg_spirv_entry_function(module)) {
            return;
        }
        head[_SG_WORD_TARGET] = patch->wrapper_id;
    } else if (defines_pointer && _sg_spirv_id_at(module, at + _SG_WORD_RESULT)->replaced) {
        head[_SG_WORD_RESULT_TYPE] = first_operand->private_pointer_type;
        if (opcode == _SG_OP_VARIABLE) {
            head[_SG_WORD_VARIABLE_STORAGE_CLASS] = _SG_STORAGE_PRIVATE;
        }
    } else if (opcode == _SG_OP_EXT_INST && _sg_patch_interpolates_replaced_input(module, at, end)) {
        // Only an Input variable can be interpolated. A fragment input is replaced only if no output feeds it, so it
        // holds a constant, and OpLoad gives the same result.
        head[0] = _sg_spirv_first_word(_SG_OP_LOAD, _SAKER_COUNT(head));
        head[_SG_WORD_SOURCE] = _sg_spirv_word(module, at + _SG_WORD_EXT_INST_OPERANDS);
        end = at + (uint32_t)_SAKER_COUNT(head);
    }
    for (uint32_t i = 0; at + i < end; i++) {
        _sg_patch_write_word(patch, i < _SAKER_COUNT(head) ? head[i] : _sg_spirv_word(module, at + i));
    }

    if (opcode == _SG_OP_TYPE_POINTER && first_operand->private_pointer_type) {
        const uint32_t private_type[] = {_SG_OP_TYPE_POINTER, first_operand->private_pointer_type, _SG_STORAGE_PRIVATE,
                                         head[_SG_WORD_POINTER_POINTEE]};
        _sg_patch_emit(patch, patch->section, private_type, _SAKER_COUNT(private_type));
    }
}

static _SG_NOINLINE void _sg_patch_write_module(_sg_patch_t* patch) {
    const _sg_spirv_t* module = patch->module;
    patch->word_count = 0;
    _sg_patch_copy_words(patch, 0, _SG_SPIRV_HEADER_WORDS);
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const uint32_t end = _sg_spirv_next(module, at);
        SOKOL_ASSERT(end > at);
        if (at == module->first_type) {
            _sg_patch_write_section(patch, _SG_PATCH_DECORATIONS);
        } else if (at == module->first_function) {
            _sg_patch_write_section(patch, _SG_PATCH_GLOBALS);
        }
        _sg_patch_write_instruction(patch, at, end);
        at = end;
    }
    _sg_patch_write_section(patch, _SG_PATCH_FUNCTION);
}

// Returns the patched code, which the caller frees. Its pointer is null if allocation failed, which is logged. With
// `sets_point_size`, gl_PointSize is 1 unless the shader writes it.
//
// The module must have been opened without an error. Patching changes its table of ids, so it can be patched only once.
static inline sg_range _sg_spirv_patch(const _sg_context_t* context, const _sg_spirv_t* module, bool sets_point_size) {
    SOKOL_ASSERT(module->ids && module->entry_point);
    _SG_ZEROED(_sg_patch_t, patch);
    patch.module = module;
    patch.sets_point_size = sets_point_size;
    patch.wrapper_id = _sg_patch_mark_pointers(module);

    // A Private variable must not be a Block (VUID-StandaloneSpirv-None-10684), so the struct types of replaced
    // variables lose their decorations. The second call exempts the types that another variable still has.
    _sg_patch_mark_struct_types(module, /*replaced=*/true);
    _sg_patch_mark_struct_types(module, /*replaced=*/false);

    _sg_patch_write_module(&patch); // counts the words
    sg_range code;
    code.size = patch.word_count * sizeof(uint32_t);
    patch.words = (uint32_t*)_sg_allocate(context, code.size);
    code.ptr = patch.words;
    if (patch.words) {
        _sg_patch_write_module(&patch);
        SOKOL_ASSERT(patch.word_count * sizeof(uint32_t) == code.size);
        patch.words[_SG_SPIRV_BOUND_WORD] = patch.next_id;
    }
    return code;
}

_SG_END_COLD_CODE
