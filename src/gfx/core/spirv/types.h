// SPIR-V types and constants. Decorations come before types, and a type or constant after its parts, so one pass in the
// module's order sizes and evaluates them all.
#pragma once

#include "gfx/core/spirv/module.h"

_SG_BEGIN_SETUP_CODE

typedef enum {
    _SG_CONSTANT_NONE,
    _SG_CONSTANT_BOOL,
    _SG_CONSTANT_INT,
    _SG_CONSTANT_UINT,
    _SG_CONSTANT_FLOAT
} _sg_constant_type_t;

enum { _SG_LOCATION_BYTES = 16, _SG_ADDRESS_BYTES = 8 };

// False for a value that the type cannot hold. `word` is what Vulkan is given.
static _SG_NOINLINE bool _sg_constant_word(_sg_constant_type_t type, double value, uint32_t* word) {
    const double largest_float = 3.4028234663852886e38;
    const bool is_signed = type == _SG_CONSTANT_INT;
    if (type == _SG_CONSTANT_FLOAT && value >= -largest_float && value <= largest_float) {
        const float narrow = (float)value;
        memcpy(word, &narrow, sizeof(narrow));
        return true;
    }
    if (type == _SG_CONSTANT_BOOL) {
        *word = value != 0;
        return true;
    }
    const bool fits = type != _SG_CONSTANT_FLOAT && value >= (is_signed ? INT32_MIN : 0) &&
                      value <= (is_signed ? (double)INT32_MAX : (double)UINT32_MAX) && (double)(int64_t)value == value;
    *word = fits ? (uint32_t)(int64_t)value : 0;
    return fits;
}

// NONE for one that is not 32 bits wide.
static inline _sg_constant_type_t _sg_spirv_constant_type(const _sg_spirv_t* module, const _sg_spirv_id_t* constant) {
    static const _sg_constant_type_t by_number_type[] = {_SG_CONSTANT_NONE, _SG_CONSTANT_FLOAT, _SG_CONSTANT_INT,
                                                         _SG_CONSTANT_UINT};
    const _sg_spirv_id_t* type = _sg_spirv_id(module, constant->definition + 1);
    if (_sg_spirv_is(module, type, _SG_OP_TYPE_BOOL)) {
        return _SG_CONSTANT_BOOL;
    }
    return type->size == sizeof(uint32_t) ? by_number_type[type->number_type] : _SG_CONSTANT_NONE;
}

// False for an operation that is not evaluated here, or whose result is undefined.
static inline bool _sg_spirv_calculate(uint32_t opcode, uint32_t a, uint32_t b, uint32_t c, uint32_t* result) {
    const int64_t signed_a = (int32_t)a;
    const int64_t signed_b = (int32_t)b;
    const bool divides = opcode >= _SG_OP_U_DIV && opcode <= _SG_OP_S_MOD;
    const bool shifts = opcode >= _SG_OP_SHIFT_RIGHT_LOGICAL && opcode <= _SG_OP_SHIFT_LEFT_LOGICAL;
    if ((divides && b == 0) || (shifts && b >= 32)) {
        return false;
    }
    switch (opcode) {
        case _SG_OP_S_NEGATE: *result = 0 - a; break;
        case _SG_OP_I_ADD: *result = a + b; break;
        case _SG_OP_I_SUB: *result = a - b; break;
        case _SG_OP_I_MUL: *result = a * b; break;
        case _SG_OP_U_DIV: *result = a / b; break;
        case _SG_OP_S_DIV: *result = (uint32_t)(signed_a / signed_b); break;
        case _SG_OP_U_MOD: *result = a % b; break;
        case _SG_OP_S_MOD: *result = (uint32_t)((signed_a % signed_b + signed_b) % signed_b); break;
        case _SG_OP_LOGICAL_NOT: *result = !a; break;
        case _SG_OP_SELECT: *result = a ? b : c; break;
        case _SG_OP_I_EQUAL: *result = a == b; break;
        case _SG_OP_I_NOT_EQUAL: *result = a != b; break;
        case _SG_OP_U_GREATER_THAN: *result = a > b; break;
        case _SG_OP_S_GREATER_THAN: *result = signed_a > signed_b; break;
        case _SG_OP_U_GREATER_THAN_EQUAL: *result = a >= b; break;
        case _SG_OP_S_GREATER_THAN_EQUAL: *result = signed_a >= signed_b; break;
        case _SG_OP_U_LESS_THAN: *result = a < b; break;
        case _SG_OP_S_LESS_THAN: *result = signed_a < signed_b; break;
        case _SG_OP_U_LESS_THAN_EQUAL: *result = a <= b; break;
        case _SG_OP_S_LESS_THAN_EQUAL: *result = signed_a <= signed_b; break;
        case _SG_OP_SHIFT_RIGHT_LOGICAL: *result = a >> b; break;
        case _SG_OP_SHIFT_RIGHT_ARITHMETIC: *result = (uint32_t)((uint64_t)signed_a >> b); break;
        case _SG_OP_SHIFT_LEFT_LOGICAL: *result = a << b; break;
        case _SG_OP_LOGICAL_OR:
        case _SG_OP_BITWISE_OR: *result = a | b; break;
        case _SG_OP_BITWISE_XOR: *result = a ^ b; break;
        case _SG_OP_LOGICAL_AND:
        case _SG_OP_BITWISE_AND: *result = a & b; break;
        case _SG_OP_NOT: *result = ~a; break;
        default: return false;
    }
    return true;
}

// OpSpecConstantOp, on scalars and on the components of a constant vector.
static inline void _sg_spirv_evaluate(const _sg_spirv_t* module, _sg_spirv_id_t* constant, uint32_t at, uint32_t end) {
    const uint32_t opcode = _sg_spirv_word(module, at + 3);
    const _sg_spirv_id_t* first = _sg_spirv_id(module, at + 4);
    if (opcode == _SG_OP_COMPOSITE_EXTRACT) {
        const uint32_t index = _sg_spirv_word(module, at + 5);
        const _sg_spirv_id_t* part = _sg_spirv_id(module, first->definition + 3 + index);
        constant->known = part->known && _sg_spirv_is(module, first, _SG_OP_SPEC_CONSTANT_COMPOSITE);
        constant->value = part->value;
        return;
    }
    bool known = _sg_spirv_calculate(opcode, first->value, _sg_spirv_id(module, at + 5)->value,
                                     _sg_spirv_id(module, at + 6)->value, &constant->value);
    for (uint32_t operand = at + 4; operand < end; operand++) {
        known &= _sg_spirv_id(module, operand)->known;
    }
    constant->known = known && _sg_spirv_constant_type(module, constant) != _SG_CONSTANT_NONE;
}

static inline void _sg_spirv_read_constant(const _sg_spirv_t* module, uint32_t at, uint32_t end) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    _sg_spirv_id_t* constant = _sg_spirv_id(module, at + 2);
    constant->definition = at;
    if (opcode == _SG_OP_CONSTANT_COMPOSITE || opcode == _SG_OP_SPEC_CONSTANT_COMPOSITE) {
        for (uint32_t part = at + 3; part < end; part++) {
            _sg_spirv_widen(&constant->span, _sg_spirv_id(module, part)->span);
        }
        return;
    }

    if (opcode == _SG_OP_SPEC_CONSTANT_OP) {
        _sg_spirv_evaluate(module, constant, at, end);
    } else {
        const bool is_true = opcode == _SG_OP_CONSTANT_TRUE || opcode == _SG_OP_SPEC_CONSTANT_TRUE;
        constant->value = at + 3 < end ? _sg_spirv_word(module, at + 3) : is_true;
        constant->known = !constant->constant_id_1 || module->constants;
    }
    const uint32_t id = constant->constant_id_1 - 1;
    const _sg_constant_type_t type = _sg_spirv_constant_type(module, constant);
    if (module->constants && id < SGX_MAX_CONSTANTS && module->constants[id].set && type != _SG_CONSTANT_NONE) {
        _sg_constant_word(type, module->constants[id].value, &constant->value);
    }
    constant->span.least = constant->span.most = constant->known ? (int32_t)constant->value : 0;
}

// What it takes to put a member or element at `offset`, by "Offset and Stride Assignment" in Vulkan's specification.
static _SG_NOINLINE uint32_t _sg_spirv_placement_needs(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                       uint32_t offset, bool is_stride) {
    const bool is_vector = _sg_spirv_is(module, type, _SG_OP_TYPE_VECTOR);
    const uint32_t within = offset % _SG_LOCATION_BYTES;
    if (is_vector && !is_stride) {
        return within > 0 && within + type->size > _SG_LOCATION_BYTES ? 1u << _SG_NEEDS_SCALAR_LAYOUT : 0;
    }
    if (type->alignment > 0 && offset % type->alignment != 0) {
        return 1u << _SG_NEEDS_SCALAR_LAYOUT;
    }
    const bool is_aggregate = !type->scalar && !_sg_spirv_is(module, type, _SG_OP_TYPE_POINTER) && type->definition;
    return (is_stride || is_aggregate) && within > 0 ? 1u << _SG_NEEDS_STD430_UNIFORMS : 0;
}

// The bytes by which a member's MatrixStride makes its last matrix longer than a packed one.
static inline uint32_t _sg_spirv_matrix_padding(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                uint32_t member) {
    const uint32_t stride_at = _sg_spirv_find_member_decoration(module, type, member, _SG_DECORATION_MATRIX_STRIDE);
    const _sg_spirv_id_t* matrix = _sg_spirv_id(module, type->definition + 2 + member);
    while (stride_at && _sg_spirv_is(module, matrix, _SG_OP_TYPE_ARRAY)) {
        const _sg_spirv_id_t* element = _sg_spirv_id(module, matrix->definition + 2);
        matrix = element->definition < matrix->definition ? element : type;
    }
    if (!stride_at || !_sg_spirv_is(module, matrix, _SG_OP_TYPE_MATRIX)) {
        return 0;
    }
    const bool row_major = _sg_spirv_find_member_decoration(module, type, member, _SG_DECORATION_ROW_MAJOR) != 0;
    const uint32_t vectors = _SG_MAX(row_major ? module->ids[matrix->leaf].length : matrix->length, 1);
    const uint32_t stride = _sg_spirv_word(module, stride_at);
    return (vectors - 1) * (stride - _SG_MIN(stride, matrix->size / vectors));
}

static inline void _sg_spirv_read_struct(const _sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at, uint32_t end) {
    for (uint32_t position = at + 2; position < end; position++) {
        const _sg_spirv_id_t* member = _sg_spirv_id(module, position);
        type->packed_size = _sg_spirv_saturate((uint64_t)type->packed_size + member->packed_size);
        type->locations = _sg_spirv_saturate((uint64_t)type->locations + member->locations);
        type->alignment = _SG_MAX(type->alignment, member->alignment);
        type->needs |= member->needs;
    }

    uint32_t last_member = 0;
    uint32_t last_offset = 0;
    uint32_t non_writable_count = 0;
    for (uint32_t note = _sg_spirv_next_member_decoration(module, type, 0); note;
         note = _sg_spirv_next_member_decoration(module, type, note)) {
        const uint32_t index = _sg_spirv_word(module, note + 2);
        const uint32_t decoration = _sg_spirv_word(module, note + 3);
        const uint32_t value = _sg_spirv_word(module, note + 4);
        const _sg_spirv_id_t* member = _sg_spirv_id(module, at + 2 + index);
        non_writable_count += decoration == _SG_DECORATION_NON_WRITABLE;
        if (decoration == _SG_DECORATION_BUILT_IN) {
            type->built_in_1 = value + 1;
        } else if (decoration == _SG_DECORATION_MATRIX_STRIDE) {
            const _sg_spirv_id_t* scalar = &module->ids[module->ids[member->leaf].scalar];
            type->needs |= value == 3 * scalar->size ? 1u << _SG_NEEDS_SCALAR_LAYOUT : 0;
            type->needs |= _sg_spirv_placement_needs(module, scalar, value, true);
        } else if (decoration == _SG_DECORATION_OFFSET) {
            type->needs |= _sg_spirv_placement_needs(module, member, value, false);
            last_member = value >= last_offset ? index : last_member;
            last_offset = _SG_MAX(value, last_offset);
        }
    }
    type->non_writable = non_writable_count >= end - at - 2;
    type->size = _sg_spirv_saturate((uint64_t)last_offset + _sg_spirv_id(module, at + 2 + last_member)->size +
                                    _sg_spirv_matrix_padding(module, type, last_member));
}

// A vector, matrix or array.
static inline void _sg_spirv_read_sequence(_sg_spirv_t* module, _sg_spirv_id_t* type, uint32_t at, uint32_t opcode) {
    const _sg_spirv_id_t part = *_sg_spirv_id(module, at + 2);
    const _sg_spirv_id_t* length = _sg_spirv_id(module, at + 3);
    type->length = opcode <= _SG_OP_TYPE_MATRIX ? _SG_CLAMP(_sg_spirv_word(module, at + 3), 1, 4) : 1;
    if (opcode == _SG_OP_TYPE_ARRAY && length->known) {
        const bool is_signed = _sg_spirv_constant_type(module, length) == _SG_CONSTANT_INT;
        type->length = _SG_MAX(length->value, 1);
        if (length->value == 0 || (is_signed && length->value > INT32_MAX)) {
            module->empty_array = _sg_spirv_number(module, type);
        }
    }
    const uint32_t stride = opcode <= _SG_OP_TYPE_MATRIX ? part.size : type->array_stride;
    type->size = _sg_spirv_saturate((uint64_t)(type->length - 1) * stride + part.size);
    type->packed_size = _sg_spirv_saturate((uint64_t)type->length * part.packed_size);
    if (opcode == _SG_OP_TYPE_VECTOR) {
        type->alignment = part.size * (type->length == 2 ? 2 : 4);
        type->locations = type->size > _SG_LOCATION_BYTES ? 2 : 1;
        type->scalar = part.scalar;
        type->number_type = part.number_type;
        return;
    }

    // Only the member says whether a matrix lies in rows or in columns, so it gets the smaller alignment of the two.
    const bool has_short_rows = opcode == _SG_OP_TYPE_MATRIX && type->length == 2 && part.length > 2;
    type->alignment = has_short_rows ? part.alignment / 2 : part.alignment;
    type->locations = _sg_spirv_saturate((uint64_t)type->length * part.locations);
    type->leaf = part.leaf;
    type->needs = part.needs | _sg_spirv_placement_needs(module, &part, type->array_stride, true);
}

static inline void _sg_spirv_read_pointer(_sg_spirv_t* module, uint32_t at) {
    const uint32_t storage = _sg_spirv_word(module, at + 2);
    const _sg_spirv_id_t* pointee = _sg_spirv_id(module, at + 3);
    if (storage == _SG_STORAGE_UNIFORM || storage == _SG_STORAGE_STORAGE_BUFFER ||
        storage == _SG_STORAGE_PUSH_CONSTANT || storage == _SG_STORAGE_PHYSICAL_BUFFER) {
        module->needs |= pointee->needs & (1u << _SG_NEEDS_SCALAR_LAYOUT);
    }
}

static inline void _sg_spirv_read_type(_sg_spirv_t* module, uint32_t at, uint32_t end) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    _sg_spirv_id_t* type = _sg_spirv_id(module, at + 1);
    type->definition = opcode == _SG_OP_TYPE_FORWARD_POINTER ? 0 : at;
    type->leaf = _sg_spirv_number(module, type);
    if (opcode >= _SG_OP_TYPE_BOOL && opcode <= _SG_OP_TYPE_FLOAT) {
        type->size = opcode == _SG_OP_TYPE_BOOL ? 4 : _SG_CLAMP(_sg_spirv_word(module, at + 2) / 8, 1, 8);
        type->packed_size = type->alignment = type->size;
        type->length = type->locations = 1;
        type->scalar = type->leaf;
        if (opcode == _SG_OP_TYPE_INT) {
            type->number_type =
                _sg_spirv_word(module, at + 3) ? SG_SHADERATTRBASETYPE_SINT : SG_SHADERATTRBASETYPE_UINT;
        } else if (opcode == _SG_OP_TYPE_FLOAT) {
            type->number_type = SG_SHADERATTRBASETYPE_FLOAT;
        }
    } else if (opcode == _SG_OP_TYPE_VECTOR || opcode == _SG_OP_TYPE_MATRIX || opcode == _SG_OP_TYPE_ARRAY ||
               opcode == _SG_OP_TYPE_RUNTIME_ARRAY) {
        _sg_spirv_read_sequence(module, type, at, opcode);
    } else if (opcode == _SG_OP_TYPE_STRUCT) {
        _sg_spirv_read_struct(module, type, at, end);
    } else if (opcode == _SG_OP_TYPE_POINTER || opcode == _SG_OP_TYPE_FORWARD_POINTER) {
        type->size = type->packed_size = type->alignment = _SG_ADDRESS_BYTES;
        if (opcode == _SG_OP_TYPE_POINTER) {
            _sg_spirv_read_pointer(module, at);
        }
    }
}

_SG_END_SETUP_CODE
