// Parses SPIR-V types: their sizes, their locations, and the device features that their layouts need.
//
// In a module, decorations precede types, and each type follows the types and constants that it is built from ("Logical
// Layout of a Module", section 2.4 of the SPIR-V specification). One pass in module order is therefore enough.
#pragma once

#include "gfx/core/spirv/constants.h"

_SG_BEGIN_COLD_CODE

enum {
    _SG_VEC4_BYTES = 16,   // the size of one location, and the alignment of arrays and structs in std140
    _SG_ADDRESS_BYTES = 8, // the size of a PhysicalStorageBuffer pointer
    _SG_BOOL_BYTES = 4,    // how much a bool counts in shared memory
};

// The two functions below return the _sg_spirv_need_t bits that a layout requires. They follow "Offset and Stride
// Assignment" in the Vulkan specification.

// For an array or matrix whose elements are of `type` and lie `stride` bytes apart.
static _SG_NOINLINE uint32_t _sg_spirv_stride_needs(const _sg_spirv_id_t* type, uint32_t stride) {
    if (type->alignment > 0 && stride % type->alignment != 0) {
        return 1u << _SG_NEEDS_SCALAR_LAYOUT;
    }
    return stride % _SG_VEC4_BYTES != 0 ? 1u << _SG_NEEDS_STD430_UNIFORMS : 0;
}

// For a struct member of `type` at `offset`.
static inline uint32_t _sg_spirv_offset_needs(const _sg_spirv_t* module, const _sg_spirv_id_t* type, uint32_t offset) {
    if (_sg_spirv_is(module, type, _SG_OP_TYPE_VECTOR)) {
        // Relaxed block layout allows any offset at which the vector does not straddle a 16-byte boundary.
        const uint32_t start = offset % _SG_VEC4_BYTES;
        const bool straddles = start > 0 && start + type->size > _SG_VEC4_BYTES;
        return straddles ? 1u << _SG_NEEDS_SCALAR_LAYOUT : 0;
    }
    // The offset of an aggregate follows the same rules as a stride. Other types need only their own alignment.
    const bool is_aggregate = type->definition && !type->scalar && !_sg_spirv_is(module, type, _SG_OP_TYPE_POINTER);
    const uint32_t needs = _sg_spirv_stride_needs(type, offset);
    return is_aggregate ? needs : needs & (1u << _SG_NEEDS_SCALAR_LAYOUT);
}

// Returns the padding that MatrixStride adds inside a member that is a matrix, or inside the last matrix of a member
// that is an array. A matrix type has no stride of its own, so its `size` is that of a tightly packed matrix.
static inline uint32_t _sg_spirv_matrix_padding(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                uint32_t member) {
    const uint32_t stride_at = _sg_spirv_find_member_decoration(module, type, member, _SG_DECORATION_MATRIX_STRIDE);
    if (!stride_at) {
        return 0;
    }
    const _sg_spirv_id_t* matrix = _sg_spirv_member_type(module, type, member);
    while (_sg_spirv_is(module, matrix, _SG_OP_TYPE_ARRAY)) {
        const _sg_spirv_id_t* element = _sg_spirv_element_type(module, matrix);
        if (element->definition >= matrix->definition) {
            return 0; // a malformed module, whose types may form a cycle
        }
        matrix = element;
    }
    if (!_sg_spirv_is(module, matrix, _SG_OP_TYPE_MATRIX)) {
        return 0;
    }
    const bool row_major = _sg_spirv_find_member_decoration(module, type, member, _SG_DECORATION_ROW_MAJOR) != 0;
    const uint32_t vector_count = _SG_MAX(row_major ? module->ids[matrix->leaf].length : matrix->length, 1);
    const uint32_t stride = _sg_spirv_word(module, stride_at);
    return (vector_count - 1) * (stride - _SG_MIN(stride, matrix->size / vector_count));
}

static inline void _sg_spirv_parse_struct(const _sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at, uint32_t end) {
    SOKOL_ASSERT(type->definition == at && end >= at + _SG_WORD_STRUCT_MEMBERS);
    const uint32_t member_count = end - at - _SG_WORD_STRUCT_MEMBERS;
    for (uint32_t i = 0; i < member_count; i++) {
        const _sg_spirv_id_t* member = _sg_spirv_member_type(module, type, i);
        type->packed_size = _sg_spirv_saturate((uint64_t)type->packed_size + member->packed_size);
        type->locations = _sg_spirv_saturate((uint64_t)type->locations + member->locations);
        type->alignment = _SG_MAX(type->alignment, member->alignment);
        type->needs |= member->needs;
    }

    uint32_t last_member = 0; // the one with the highest offset
    uint32_t last_offset = 0;
    uint32_t non_writable_count = 0;
    for (uint32_t decorate = _sg_spirv_next_member_decoration(module, type, 0); decorate;
         decorate = _sg_spirv_next_member_decoration(module, type, decorate)) {
        const uint32_t index = _sg_spirv_word(module, decorate + _SG_WORD_MEMBER_INDEX);
        const uint32_t decoration = _sg_spirv_word(module, decorate + _SG_WORD_MEMBER_DECORATION);
        const uint32_t value = _sg_spirv_word(module, decorate + _SG_WORD_MEMBER_DECORATION_VALUE);
        const _sg_spirv_id_t* member = _sg_spirv_member_type(module, type, index);
        if (decoration == _SG_DECORATION_NON_WRITABLE) {
            non_writable_count++;
        } else if (decoration == _SG_DECORATION_BUILT_IN) {
            type->built_in_plus_1 = value + 1;
        } else if (decoration == _SG_DECORATION_MATRIX_STRIDE) {
            const _sg_spirv_id_t* scalar = &module->ids[module->ids[member->leaf].scalar];
            const bool packs_vec3 = value == 3 * scalar->size;
            type->needs |= packs_vec3 ? 1u << _SG_NEEDS_SCALAR_LAYOUT : 0;
            type->needs |= _sg_spirv_stride_needs(scalar, value);
        } else if (decoration == _SG_DECORATION_OFFSET) {
            type->needs |= _sg_spirv_offset_needs(module, member, value);
            if (value >= last_offset) {
                last_member = index;
                last_offset = value;
            }
        }
    }
    type->non_writable = non_writable_count >= member_count;
    type->size = _sg_spirv_saturate((uint64_t)last_offset + _sg_spirv_member_type(module, type, last_member)->size +
                                    _sg_spirv_matrix_padding(module, type, last_member));
}

// Parses a vector, matrix or array type. An array whose length is not known counts as having one element.
static inline void _sg_spirv_parse_sequence(_sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at, uint32_t opcode) {
    SOKOL_ASSERT(type->definition == at);
    // This is a copy, because in a malformed module a type can be its own element.
    const _sg_spirv_id_t element = *_sg_spirv_element_type(module, type);
    const bool is_array = opcode == _SG_OP_TYPE_ARRAY || opcode == _SG_OP_TYPE_RUNTIME_ARRAY;
    const uint32_t literal_count = _sg_spirv_word(module, at + _SG_WORD_ELEMENT_COUNT);
    const _sg_spirv_id_t* array_length = _sg_spirv_id_at(module, at + _SG_WORD_ELEMENT_COUNT);
    type->length = is_array ? 1 : _SG_CLAMP(literal_count, 1, 4);
    if (opcode == _SG_OP_TYPE_ARRAY && array_length->known) {
        const bool is_signed = _sg_spirv_constant_type(module, array_length) == _SG_CONSTANT_INT;
        type->length = _SG_MAX(array_length->value, 1);
        if (array_length->value == 0 || (is_signed && array_length->value > INT32_MAX)) {
            module->empty_array = _sg_spirv_id_of(module, type);
        }
    }
    const uint32_t stride = is_array ? type->array_stride : element.size;
    type->size = _sg_spirv_saturate((uint64_t)(type->length - 1) * stride + element.size);
    type->packed_size = _sg_spirv_saturate((uint64_t)type->length * element.packed_size);
    if (opcode == _SG_OP_TYPE_VECTOR) {
        type->alignment = element.size * (type->length == 2 ? 2 : 4);
        type->locations = type->size > _SG_VEC4_BYTES ? 2 : 1;
        type->scalar = element.scalar;
        type->number_type = element.number_type;
        return;
    }

    // A matrix of two columns has rows of two components, so it needs less alignment if it is row-major. RowMajor and
    // ColMajor decorate the struct member, not the matrix type, so assume the smaller alignment.
    const bool has_short_rows = opcode == _SG_OP_TYPE_MATRIX && type->length == 2 && element.length > 2;
    type->alignment = has_short_rows ? element.alignment / 2 : element.alignment;
    type->locations = _sg_spirv_saturate((uint64_t)type->length * element.locations);
    type->leaf = element.leaf;
    type->needs = element.needs | _sg_spirv_stride_needs(&element, type->array_stride);
}

static inline void _sg_spirv_set_unpadded_size(_sg_spirv_id_t* type, uint32_t bytes) {
    type->size = bytes;
    type->packed_size = bytes;
    type->alignment = bytes;
}

static inline void _sg_spirv_parse_scalar(const _sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at,
                                          uint32_t opcode) {
    const uint32_t bytes = _sg_spirv_word(module, at + _SG_WORD_SCALAR_WIDTH) / 8;
    _sg_spirv_set_unpadded_size(type, opcode == _SG_OP_TYPE_BOOL ? (uint32_t)_SG_BOOL_BYTES : _SG_CLAMP(bytes, 1, 8));
    type->length = 1;
    type->locations = 1;
    type->scalar = _sg_spirv_id_of(module, type);
    if (opcode == _SG_OP_TYPE_INT) {
        const bool is_signed = _sg_spirv_word(module, at + _SG_WORD_INT_SIGNEDNESS) != 0;
        type->number_type = is_signed ? SG_SHADERATTRBASETYPE_SINT : SG_SHADERATTRBASETYPE_UINT;
    } else if (opcode == _SG_OP_TYPE_FLOAT) {
        type->number_type = SG_SHADERATTRBASETYPE_FLOAT;
    }
}

// A type needs scalar block layout only if it is used in an explicitly laid out storage class. That is known only once
// a pointer type to it is declared, so the module's need is recorded here.
static inline void _sg_spirv_parse_pointer(_sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at) {
    const uint32_t storage = _sg_spirv_word(module, at + _SG_WORD_POINTER_STORAGE_CLASS);
    const _sg_spirv_id_t* pointee = _sg_spirv_id_at(module, at + _SG_WORD_POINTER_POINTEE);
    _sg_spirv_set_unpadded_size(type, _SG_ADDRESS_BYTES);
    if (storage == _SG_STORAGE_UNIFORM || storage == _SG_STORAGE_STORAGE_BUFFER ||
        storage == _SG_STORAGE_PUSH_CONSTANT || storage == _SG_STORAGE_PHYSICAL_BUFFER) {
        module->needs |= pointee->needs & (1u << _SG_NEEDS_SCALAR_LAYOUT);
    }
}

// Parses the OpType instruction from `at` to `end`, which must be long enough to have a result id.
static inline void _sg_spirv_parse_type(_sg_spirv_t* module, uint32_t at, uint32_t end) {
    SOKOL_ASSERT(at + _SG_WORD_TYPE_RESULT < end);
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    _sg_spirv_id_t* type = _sg_spirv_id_at(module, at + _SG_WORD_TYPE_RESULT);
    type->definition = opcode == _SG_OP_TYPE_FORWARD_POINTER ? 0 : at;
    type->leaf = _sg_spirv_id_of(module, type);
    switch (opcode) {
        case _SG_OP_TYPE_BOOL:
        case _SG_OP_TYPE_INT:
        case _SG_OP_TYPE_FLOAT: _sg_spirv_parse_scalar(module, type, at, opcode); break;
        case _SG_OP_TYPE_VECTOR:
        case _SG_OP_TYPE_MATRIX:
        case _SG_OP_TYPE_ARRAY:
        case _SG_OP_TYPE_RUNTIME_ARRAY: _sg_spirv_parse_sequence(module, type, at, opcode); break;
        case _SG_OP_TYPE_STRUCT: _sg_spirv_parse_struct(module, type, at, end); break;
        case _SG_OP_TYPE_POINTER: _sg_spirv_parse_pointer(module, type, at); break;
        case _SG_OP_TYPE_FORWARD_POINTER: _sg_spirv_set_unpadded_size(type, _SG_ADDRESS_BYTES); break;
        default: break;
    }
}

_SG_END_COLD_CODE
