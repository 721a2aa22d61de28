// Evaluates SPIR-V constants, including specialization constants and the integer expressions that are built from them.
// Their values decide array lengths, workgroup sizes and texel offsets, which are checked against the device's limits.
// See "Specialization" (section 2.12 of the SPIR-V specification).
#pragma once

#include "gfx/core/spirv/module.h"

_SG_BEGIN_COLD_CODE

// The types of specialization constant that sg_pipeline_desc.ext.constants can set. All are 32 bits wide.
typedef enum {
    _SG_CONSTANT_NONE,
    _SG_CONSTANT_BOOL,
    _SG_CONSTANT_INT,
    _SG_CONSTANT_UINT,
    _SG_CONSTANT_FLOAT
} _sg_constant_type_t;

// Converts `value` to the 32 bits that VkSpecializationInfo holds for a constant of this type. Returns false, and
// stores 0, if the type cannot represent the value.
static _SG_NOINLINE bool _sg_encode_constant(_sg_constant_type_t type, double value, uint32_t* word) {
    SOKOL_ASSERT(type != _SG_CONSTANT_NONE);
    const double largest_float = 3.4028234663852886e38;
    const bool is_signed = type == _SG_CONSTANT_INT;
    if (type == _SG_CONSTANT_FLOAT && value >= -largest_float && value <= largest_float) {
        const float narrowed = (float)value;
        memcpy(word, &narrowed, sizeof(narrowed));
        return true;
    }
    if (type == _SG_CONSTANT_BOOL) {
        *word = value != 0;
        return true;
    }
    const bool in_range =
        value >= (is_signed ? INT32_MIN : 0) && value <= (is_signed ? (double)INT32_MAX : (double)UINT32_MAX);
    const bool fits = type != _SG_CONSTANT_FLOAT && in_range && (double)(int64_t)value == value;
    *word = fits ? (uint32_t)(int64_t)value : 0;
    return fits;
}

// Returns _SG_CONSTANT_NONE for a constant that is neither a bool nor a 32-bit number.
static inline _sg_constant_type_t _sg_spirv_constant_type(const _sg_spirv_t* module, const _sg_spirv_id_t* constant) {
    const _sg_spirv_id_t* type = _sg_spirv_type_of(module, constant);
    if (_sg_spirv_is(module, type, _SG_OP_TYPE_BOOL)) {
        return _SG_CONSTANT_BOOL;
    }
    if (type->size != sizeof(uint32_t)) {
        return _SG_CONSTANT_NONE;
    }
    switch (type->number_type) {
        case SG_SHADERATTRBASETYPE_FLOAT: return _SG_CONSTANT_FLOAT;
        case SG_SHADERATTRBASETYPE_SINT: return _SG_CONSTANT_INT;
        case SG_SHADERATTRBASETYPE_UINT: return _SG_CONSTANT_UINT;
        default: return _SG_CONSTANT_NONE;
    }
}

// Constant folding: applies an integer or logical operation to `a`, `b` and `c`, or to as many of them as it takes.
// Returns false if the opcode is not implemented here, or if SPIR-V leaves the result undefined.
static inline bool _sg_spirv_fold(uint32_t opcode, uint32_t a, uint32_t b, uint32_t c, uint32_t* result) {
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

// Evaluates the OpSpecConstantOp from word `at` up to word `end`, if it operates on scalars or extracts a component of
// a constant vector. The result of any other operation stays unknown.
static inline void _sg_spirv_evaluate_spec_op(const _sg_spirv_t* module, _sg_spirv_id_t* constant, uint32_t at,
                                              uint32_t end) {
    const uint32_t opcode = _sg_spirv_word(module, at + _SG_WORD_SPEC_OP_OPCODE);
    const uint32_t operands = at + _SG_WORD_SPEC_OP_OPERANDS;
    const _sg_spirv_id_t* first = _sg_spirv_id_at(module, operands);
    if (opcode == _SG_OP_COMPOSITE_EXTRACT) {
        const uint32_t index = _sg_spirv_word(module, operands + 1);
        const _sg_spirv_id_t* component = _sg_spirv_id_at(module, first->definition + _SG_WORD_CONSTITUENTS + index);
        constant->known = component->known && _sg_spirv_is(module, first, _SG_OP_SPEC_CONSTANT_COMPOSITE);
        constant->value = component->value;
        return;
    }

    const _sg_spirv_id_t* second = _sg_spirv_id_at(module, operands + 1);
    const _sg_spirv_id_t* third = _sg_spirv_id_at(module, operands + 2);
    bool known = _sg_spirv_fold(opcode, first->value, second->value, third->value, &constant->value);
    for (uint32_t operand = operands; operand < end; operand++) {
        known &= _sg_spirv_id_at(module, operand)->known;
    }
    constant->known = known && _sg_spirv_constant_type(module, constant) != _SG_CONSTANT_NONE;
}

// Parses the constant instruction from `at` to `end`. Its operands have been parsed, since they precede it.
static inline void _sg_spirv_parse_constant(const _sg_spirv_t* module, uint32_t at, uint32_t end) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    SOKOL_ASSERT(opcode >= _SG_OP_CONSTANT_TRUE && opcode <= _SG_OP_SPEC_CONSTANT_OP);
    _sg_spirv_id_t* constant = _sg_spirv_id_at(module, at + _SG_WORD_RESULT);
    constant->definition = at;
    if (opcode == _SG_OP_CONSTANT_COMPOSITE || opcode == _SG_OP_SPEC_CONSTANT_COMPOSITE) {
        for (uint32_t constituent = at + _SG_WORD_CONSTITUENTS; constituent < end; constituent++) {
            _sg_spirv_extend_range(&constant->range, _sg_spirv_id_at(module, constituent)->range);
        }
        return;
    }

    if (opcode == _SG_OP_SPEC_CONSTANT_OP) {
        _sg_spirv_evaluate_spec_op(module, constant, at, end);
    } else {
        const uint32_t literal = at + _SG_WORD_CONSTANT_VALUE;
        const bool is_true = opcode == _SG_OP_CONSTANT_TRUE || opcode == _SG_OP_SPEC_CONSTANT_TRUE;
        constant->value = literal < end ? _sg_spirv_word(module, literal) : is_true;
        // A specialization constant, which has a SpecId, is known only once a pipeline supplies the constants.
        constant->known = !constant->constant_id_plus_1 || module->constants;
    }

    // A value from the pipeline overrides the default in the module.
    const uint32_t constant_id = constant->constant_id_plus_1 - 1; // UINT32_MAX without a SpecId
    const _sg_constant_type_t type = _sg_spirv_constant_type(module, constant);
    const bool is_set = module->constants && constant_id < SGX_MAX_CONSTANTS && module->constants[constant_id].set;
    if (is_set && type != _SG_CONSTANT_NONE) {
        _sg_encode_constant(type, module->constants[constant_id].value, &constant->value);
    }
    constant->range.min = constant->known ? (int32_t)constant->value : 0;
    constant->range.max = constant->range.min;
}

_SG_END_COLD_CODE
