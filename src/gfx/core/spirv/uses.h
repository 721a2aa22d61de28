// Finds which variables the entry point uses, and whether it reads, writes or samples each resource.
//
// This is a forward data-flow analysis over the functions that are reachable from the entry point. Each pointer, image
// and sampler carries the set of resource variables that it may be derived from. The sets are propagated through access
// chains, loads and function arguments until they reach a fixed point.
#pragma once

#include "gfx/core/spirv/module.h"

_SG_BEGIN_COLD_CODE

// Records that `to` is derived from `from`. Returns whether that has added a resource to the set of `to`.
static inline bool _sg_spirv_propagate(_sg_spirv_id_t* to, _sg_spirv_id_t* from) {
    const bool changed = (from->resources & ~to->resources) != 0;
    from->accessed = true;
    to->resources |= from->resources;
    return changed;
}

// Propagates the arguments of an OpFunctionCall to the callee's OpFunctionParameter instructions. Returns whether the
// callee has become reachable or has a parameter that changed, in which case the analysis needs another pass.
static inline bool _sg_spirv_analyse_call(const _sg_spirv_t* module, uint32_t at, uint32_t end) {
    _sg_spirv_id_t* callee = _sg_spirv_id_at(module, at + _SG_WORD_CALL_FUNCTION);
    bool changed = !callee->called;
    callee->called = true;
    uint32_t parameter = callee->definition;
    for (uint32_t argument = at + _SG_WORD_CALL_ARGUMENTS; parameter && argument < end; argument++) {
        do {
            parameter = _sg_spirv_next(module, parameter);
        } while (_sg_spirv_is_debug_line(_sg_spirv_opcode(module, parameter)));
        changed |= _sg_spirv_propagate(_sg_spirv_id_at(module, parameter + _SG_WORD_RESULT),
                                       _sg_spirv_id_at(module, argument));
    }
    return changed;
}

// Handles the OpImageSample, OpImageFetch and OpImageGather instructions.
static inline void _sg_spirv_analyse_sampling(_sg_spirv_t* module, uint32_t at, uint32_t end, uint32_t opcode) {
    SOKOL_ASSERT(module->resource_bit_count <= _SG_SPIRV_RESOURCE_BITS);
    const bool compares = opcode == _SG_OP_IMAGE_SAMPLE_DREF_IMPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_DREF_EXPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_PROJ_DREF_IMPLICIT_LOD ||
                          opcode == _SG_OP_IMAGE_SAMPLE_PROJ_DREF_EXPLICIT_LOD || opcode == _SG_OP_IMAGE_DREF_GATHER;
    const bool gathers = opcode == _SG_OP_IMAGE_GATHER || opcode == _SG_OP_IMAGE_DREF_GATHER;
    if (opcode != _SG_OP_IMAGE_FETCH) {
        const _sg_spirv_resource_mask_t resources = _sg_spirv_id_at(module, at + _SG_WORD_SOURCE)->resources;
        _sg_spirv_uses_t* uses = &module->uses;
        uses->sampled |= resources;
        uses->compared |= compares ? resources : 0;
        for (uint32_t bit = 0; bit < module->resource_bit_count; bit++) {
            if ((resources >> bit) & 1) {
                uses->sampled_with[bit] |= resources;
            }
        }
    }

    // Image operands follow their mask in the order of its bits, so Bias, Lod and Grad precede the offset.
    const uint32_t mask_at = at + _SG_WORD_SAMPLE_OPERAND_MASK + (compares || gathers ? 1 : 0);
    const uint32_t mask = mask_at < end ? _sg_spirv_word(module, mask_at) : 0;
    if (mask & _SG_OPERAND_OFFSETS) {
        const uint32_t preceding_words = (mask & _SG_OPERAND_BIAS ? 1u : 0u) + (mask & _SG_OPERAND_LOD ? 1u : 0u) +
                                         (mask & _SG_OPERAND_GRAD ? 2u : 0u);
        const _sg_spirv_id_t* offset = _sg_spirv_id_at(module, mask_at + 1 + preceding_words);
        _sg_spirv_extend_range(gathers ? &module->gather_offsets : &module->texel_offsets, offset->range);
    }
}

// Vulkan has a separate feature for atomics on 32-bit floats in each kind of memory, and another for addition.
static inline _sg_spirv_need_t _sg_spirv_float_atomic_need(uint32_t storage, uint32_t opcode) {
    const bool adds = opcode == _SG_OP_ATOMIC_F_ADD;
    switch (storage) {
        case _SG_STORAGE_WORKGROUP: return adds ? _SG_NEEDS_SHARED_FLOAT_ADD : _SG_NEEDS_SHARED_FLOAT_ATOMICS;
        case _SG_STORAGE_IMAGE: return adds ? _SG_NEEDS_IMAGE_FLOAT_ADD : _SG_NEEDS_IMAGE_FLOAT_ATOMICS;
        default: return adds ? _SG_NEEDS_BUFFER_FLOAT_ADD : _SG_NEEDS_BUFFER_FLOAT_ATOMICS;
    }
}

static inline void _sg_spirv_analyse_atomic(_sg_spirv_t* module, uint32_t at, uint32_t opcode) {
    const uint32_t pointer_word = opcode == _SG_OP_ATOMIC_STORE ? _SG_WORD_DESTINATION : _SG_WORD_SOURCE;
    _sg_spirv_id_t* pointer = _sg_spirv_id_at(module, at + pointer_word);
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, pointer);
    const uint32_t storage = _sg_spirv_storage_class(module, pointer);
    pointer->accessed = true;
    module->uses.read |= pointer->resources;
    if (opcode != _SG_OP_ATOMIC_LOAD) {
        module->uses.written |= pointer->resources;
    }

    const bool is_float = type->number_type == SG_SHADERATTRBASETYPE_FLOAT;
    const bool is_min_or_max = opcode == _SG_OP_ATOMIC_F_MIN || opcode == _SG_OP_ATOMIC_F_MAX;
    if (is_float && type->size == sizeof(float) && !is_min_or_max) {
        module->needs |= 1u << _sg_spirv_float_atomic_need(storage, opcode);
    } else if (!is_float && type->size == sizeof(uint64_t) && storage != _SG_STORAGE_IMAGE) {
        const bool shared = storage == _SG_STORAGE_WORKGROUP;
        module->needs |= 1u << (shared ? _SG_NEEDS_SHARED_INT64_ATOMICS : _SG_NEEDS_BUFFER_INT64_ATOMICS);
    }
}

static inline void _sg_spirv_analyse_subgroup_operation(_sg_spirv_t* module, uint32_t at, uint32_t opcode) {
    const _sg_spirv_id_t* scalar = &module->ids[_sg_spirv_id_at(module, at + _SG_WORD_RESULT_TYPE)->scalar];
    const bool is_double = scalar->size == sizeof(double) && scalar->number_type == SG_SHADERATTRBASETYPE_FLOAT;
    module->needs |= 1u << _SG_NEEDS_SUBGROUPS;
    if (opcode >= _SG_OP_GROUP_QUAD_BROADCAST) {
        module->needs |= 1u << _SG_NEEDS_QUADS;
    }
    if (scalar->size != sizeof(uint32_t) && !is_double) {
        module->needs |= 1u << _SG_NEEDS_SUBGROUP_TYPES;
    }
}

// Analyses one instruction of a reachable function. Returns whether the analysis needs another pass.
static inline bool _sg_spirv_analyse_instruction(_sg_spirv_t* module, uint32_t at, uint32_t end, uint32_t opcode) {
    // These two have a meaning only for the opcodes that use them below.
    _sg_spirv_id_t* result = _sg_spirv_id_at(module, at + _SG_WORD_RESULT);
    _sg_spirv_id_t* source = _sg_spirv_id_at(module, at + _SG_WORD_SOURCE);
    switch (opcode) {
        case _SG_OP_FUNCTION_CALL: return _sg_spirv_analyse_call(module, at, end);
        case _SG_OP_LOAD:
            // A loaded image or sampler still refers to its resource. Data loaded from a buffer, such as a device
            // address, does not refer to that buffer.
            source->accessed = true;
            // Only image and sampler types have no size.
            if (_sg_spirv_id_at(module, at + _SG_WORD_RESULT_TYPE)->packed_size == 0) {
                result->resources |= source->resources;
            }
            break;
        case _SG_OP_SAMPLED_IMAGE:
            result->resources |= source->resources;
            result->resources |= _sg_spirv_id_at(module, at + _SG_WORD_SAMPLED_IMAGE_SAMPLER)->resources;
            break;
        case _SG_OP_IMAGE_TEXEL_POINTER:
        case _SG_OP_ACCESS_CHAIN:
        case _SG_OP_IN_BOUNDS_ACCESS_CHAIN:
        case _SG_OP_PTR_ACCESS_CHAIN:
        case _SG_OP_ARRAY_LENGTH:
        case _SG_OP_COPY_OBJECT:
        case _SG_OP_IMAGE:
            if (!result->definition) {
                result->definition = at;
            }
            _sg_spirv_propagate(result, source);
            break;
        case _SG_OP_COPY_MEMORY:
        case _SG_OP_STORE:
        case _SG_OP_IMAGE_WRITE: {
            _sg_spirv_id_t* destination = _sg_spirv_id_at(module, at + _SG_WORD_DESTINATION);
            destination->accessed = true;
            _sg_spirv_id_at(module, at + _SG_WORD_STORE_SOURCE)->accessed = true;
            module->uses.written |= destination->resources;
            break;
        }
        case _SG_OP_IMAGE_READ: module->uses.read |= source->resources; break;
        case _SG_OP_EXT_INST:
            // The InterpolateAt instructions read an input through its pointer, without an OpLoad.
            if (at + _SG_WORD_EXT_INST_OPERANDS < end) {
                _sg_spirv_id_at(module, at + _SG_WORD_EXT_INST_OPERANDS)->accessed = true;
            }
            break;
        case _SG_OP_READ_CLOCK: {
            const uint32_t scope = _sg_spirv_id_at(module, at + _SG_WORD_READ_CLOCK_SCOPE)->value;
            module->needs |=
                1u << (scope == _SG_SPIRV_SCOPE_DEVICE ? _SG_NEEDS_DEVICE_CLOCK : _SG_NEEDS_SUBGROUP_CLOCK);
            break;
        }
        case _SG_OP_ATOMIC_F_MIN:
        case _SG_OP_ATOMIC_F_MAX:
        case _SG_OP_ATOMIC_F_ADD: _sg_spirv_analyse_atomic(module, at, opcode); break;
        default:
            if (opcode >= _SG_OP_IMAGE_SAMPLE_IMPLICIT_LOD && opcode <= _SG_OP_IMAGE_DREF_GATHER) {
                _sg_spirv_analyse_sampling(module, at, end, opcode);
            } else if (opcode >= _SG_OP_ATOMIC_LOAD && opcode <= _SG_OP_ATOMIC_XOR) {
                _sg_spirv_analyse_atomic(module, at, opcode);
            } else if (opcode >= _SG_OP_GROUP_ELECT && opcode <= _SG_OP_GROUP_QUAD_SWAP) {
                _sg_spirv_analyse_subgroup_operation(module, at, opcode);
            }
    }
    return false;
}

// Runs the analysis. The declarations must have been parsed, which also checks the length of every instruction. Within
// a function a definition precedes its uses, so only calls can make another pass necessary.
static inline void _sg_spirv_analyse_uses(_sg_spirv_t* module) {
    SOKOL_ASSERT(module->first_function > 0);
    bool changed = true;
    while (changed) {
        changed = false;
        bool reachable = false;
        for (uint32_t at = module->first_function; at < module->word_count;) {
            const uint32_t end = _sg_spirv_next(module, at);
            const uint32_t opcode = _sg_spirv_opcode(module, at);
            SOKOL_ASSERT(end > at);
            if (opcode == _SG_OP_FUNCTION) {
                reachable = _sg_spirv_id_at(module, at + _SG_WORD_RESULT)->called;
            } else if (reachable) {
                changed |= _sg_spirv_analyse_instruction(module, at, end, opcode);
            }
            at = end;
        }
    }
}

_SG_END_COLD_CODE
