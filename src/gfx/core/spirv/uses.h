// SPIR-V functions: what the entry point and all that it calls do with variables. A data-flow analysis follows each
// resource through pointers, loads and arguments until nothing changes.
#pragma once

#include "gfx/core/spirv/module.h"

_SG_BEGIN_SETUP_CODE

// Gives whether `to` has gained an origin.
static inline bool _sg_spirv_flow(_sg_spirv_id_t* to, _sg_spirv_id_t* from) {
    const bool gains = (from->origins & ~to->origins) != 0;
    from->accessed = true;
    to->origins |= from->origins;
    return gains;
}

// Gives whether the callee must be read, or read again.
static inline bool _sg_spirv_read_call(const _sg_spirv_t* module, uint32_t at, uint32_t end) {
    _sg_spirv_id_t* callee = _sg_spirv_id(module, at + 3);
    bool changed = !callee->called;
    callee->called = true;
    uint32_t parameter = callee->definition;
    for (uint32_t argument = at + 4; parameter && argument < end; argument++) {
        do {
            parameter = _sg_spirv_next(module, parameter);
        } while (_sg_spirv_is_line(_sg_spirv_opcode(module, parameter)));
        changed |= _sg_spirv_flow(_sg_spirv_id(module, parameter + 2), _sg_spirv_id(module, argument));
    }
    return changed;
}

static inline void _sg_spirv_read_sampling(_sg_spirv_t* module, uint32_t at, uint32_t end, uint32_t opcode) {
    const bool compares = opcode == _SG_OP_IMAGE_SAMPLE_DREF_IMPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_DREF_EXPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_PROJ_DREF_IMPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_PROJ_DREF_EXPLICIT_LOD || opcode == _SG_OP_IMAGE_DREF_GATHER;
    const bool gathers = opcode >= _SG_OP_IMAGE_GATHER;
    const uint64_t origins = opcode == _SG_OP_IMAGE_FETCH ? 0 : _sg_spirv_id(module, at + 3)->origins;
    _sg_spirv_uses_t* uses = &module->uses;
    uses->sampled |= origins;
    uses->compared |= compares ? origins : 0;
    for (uint32_t bit = 0; bit < module->origin_count; bit++) {
        uses->partners[bit] |= (origins >> bit) & 1 ? origins : 0;
    }

    const uint32_t mask_at = at + (compares || gathers ? 6 : 5);
    const uint32_t mask = mask_at < end ? _sg_spirv_word(module, mask_at) : 0;
    if (mask & _SG_OPERAND_OFFSETS) {
        const uint32_t before = (mask & _SG_OPERAND_BIAS ? 1u : 0u) + (mask & _SG_OPERAND_LOD ? 1u : 0u) +
                                (mask & _SG_OPERAND_GRAD ? 2u : 0u);
        _sg_spirv_widen(gathers ? &module->gather_offsets : &module->texel_offsets,
                        _sg_spirv_id(module, mask_at + 1 + before)->span);
    }
}

static inline void _sg_spirv_read_atomic(_sg_spirv_t* module, uint32_t at, uint32_t opcode) {
    _sg_spirv_id_t* pointer = _sg_spirv_id(module, at + (opcode == _SG_OP_ATOMIC_STORE ? 1 : 3));
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, pointer);
    const uint32_t storage = _sg_spirv_storage(module, pointer);
    pointer->accessed = true;
    module->uses.read |= pointer->origins;
    module->uses.written |= opcode == _SG_OP_ATOMIC_LOAD ? 0 : pointer->origins;

    const bool shared = storage == _SG_STORAGE_WORKGROUP;
    if (type->number_type != SG_SHADERATTRBASETYPE_FLOAT) {
        const int need = shared ? _SG_NEEDS_SHARED_INT64_ATOMICS : _SG_NEEDS_BUFFER_INT64_ATOMICS;
        module->needs |= type->size == sizeof(uint64_t) && storage != _SG_STORAGE_IMAGE ? 1u << need : 0;
    } else if (type->size == sizeof(float) && opcode != _SG_OP_ATOMIC_F_MIN && opcode != _SG_OP_ATOMIC_F_MAX) {
        int need = shared ? _SG_NEEDS_SHARED_FLOAT_ATOMICS : _SG_NEEDS_BUFFER_FLOAT_ATOMICS;
        need = storage == _SG_STORAGE_IMAGE ? _SG_NEEDS_IMAGE_FLOAT_ATOMICS : need;
        module->needs |= 1u << (need + (opcode == _SG_OP_ATOMIC_F_ADD));
    }
}

static inline void _sg_spirv_read_subgroup_operation(_sg_spirv_t* module, uint32_t at, uint32_t opcode) {
    const _sg_spirv_id_t* scalar = &module->ids[_sg_spirv_id(module, at + 1)->scalar];
    const bool is_double = scalar->size == sizeof(double) && scalar->number_type == SG_SHADERATTRBASETYPE_FLOAT;
    module->needs |= 1u << _SG_NEEDS_SUBGROUPS;
    module->needs |= opcode >= _SG_OP_GROUP_QUAD_BROADCAST ? 1u << _SG_NEEDS_QUADS : 0;
    module->needs |= scalar->size != sizeof(uint32_t) && !is_double ? 1u << _SG_NEEDS_SUBGROUP_TYPES : 0;
}

// Gives whether a function must be read again.
static inline bool _sg_spirv_read_use(_sg_spirv_t* module, uint32_t at, uint32_t end, uint32_t opcode) {
    _sg_spirv_id_t* first = _sg_spirv_id(module, at + 1);
    _sg_spirv_id_t* result = _sg_spirv_id(module, at + 2);
    _sg_spirv_id_t* source = _sg_spirv_id(module, at + 3);
    switch (opcode) {
        case _SG_OP_FUNCTION_CALL: return _sg_spirv_read_call(module, at, end);
        case _SG_OP_LOAD:
            // A value in a buffer, an address above all, does not stand for that buffer.
            source->accessed = true;
            result->origins |= first->packed_size == 0 ? source->origins : 0;
            break;
        case _SG_OP_SAMPLED_IMAGE: result->origins |= source->origins | _sg_spirv_id(module, at + 4)->origins; break;
        case _SG_OP_IMAGE_TEXEL_POINTER:
        case _SG_OP_ACCESS_CHAIN:
        case _SG_OP_IN_BOUNDS_ACCESS_CHAIN:
        case _SG_OP_PTR_ACCESS_CHAIN:
        case _SG_OP_ARRAY_LENGTH:
        case _SG_OP_COPY_OBJECT:
        case _SG_OP_IMAGE:
            result->definition = result->definition ? result->definition : at;
            _sg_spirv_flow(result, source);
            break;
        case _SG_OP_COPY_MEMORY:
        case _SG_OP_STORE:
        case _SG_OP_IMAGE_WRITE:
            first->accessed = result->accessed = true;
            module->uses.written |= first->origins;
            break;
        case _SG_OP_IMAGE_READ: module->uses.read |= source->origins; break;
        case _SG_OP_EXT_INST: _sg_spirv_id(module, at + 5)->accessed |= at + 5 < end; break;
        case _SG_OP_READ_CLOCK:
            module->needs |=
                1u << (source->value == _SG_SPIRV_SCOPE_DEVICE ? _SG_NEEDS_DEVICE_CLOCK : _SG_NEEDS_SUBGROUP_CLOCK);
            break;
        case _SG_OP_ATOMIC_F_MIN:
        case _SG_OP_ATOMIC_F_MAX:
        case _SG_OP_ATOMIC_F_ADD: _sg_spirv_read_atomic(module, at, opcode); break;
        default:
            if (opcode >= _SG_OP_IMAGE_SAMPLE_IMPLICIT_LOD && opcode <= _SG_OP_IMAGE_DREF_GATHER) {
                _sg_spirv_read_sampling(module, at, end, opcode);
            } else if (opcode >= _SG_OP_ATOMIC_LOAD && opcode <= _SG_OP_ATOMIC_XOR) {
                _sg_spirv_read_atomic(module, at, opcode);
            } else if (opcode >= _SG_OP_GROUP_ELECT && opcode <= _SG_OP_GROUP_QUAD_SWAP) {
                _sg_spirv_read_subgroup_operation(module, at, opcode);
            }
    }
    return false;
}

// Every instruction of the module is whole. A definition comes before its uses, so only calls take another round.
static inline void _sg_spirv_read_uses(_sg_spirv_t* module) {
    SOKOL_ASSERT(module->first_function > 0);
    for (bool again = true; again;) {
        bool reachable = false;
        again = false;
        for (uint32_t at = module->first_function; at < module->word_count;) {
            const uint32_t end = _sg_spirv_next(module, at);
            const uint32_t opcode = _sg_spirv_opcode(module, at);
            if (opcode == _SG_OP_FUNCTION) {
                reachable = _sg_spirv_id(module, at + 2)->called;
            } else if (reachable) {
                again |= _sg_spirv_read_use(module, at, end, opcode);
            }
            at = end;
        }
    }
}

_SG_END_SETUP_CODE
