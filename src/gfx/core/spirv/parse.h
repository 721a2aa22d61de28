// Parses a SPIR-V module into the table of ids in module.h, for one entry point. `at` is the position of an
// instruction, in words from the start of the module, and `end` is the position of the next one.
//
// The parser checks that the module is complete, which catches truncated files. It is not a validator: on an invalid
// module it stays within bounds and terminates, but its results mean nothing.
#pragma once

#include "gfx/core/spirv/types.h"
#include "gfx/core/spirv/uses.h"

_SG_BEGIN_COLD_CODE

// Selects this OpEntryPoint if it has the given name and the execution model of the module's stage.
static inline void _sg_spirv_parse_entry_point(_sg_spirv_t* module, uint32_t at, uint32_t end, const char* name) {
    const size_t name_size = strlen(name) + 1;
    const size_t name_at = at + _SG_WORD_ENTRY_POINT_NAME;
    const size_t interface_begin = name_at + (name_size + sizeof(uint32_t) - 1) / sizeof(uint32_t);
    const uint32_t model = _sg_spirv_word(module, at + _SG_WORD_ENTRY_POINT_MODEL);
    module->entry_point_count++;
    if (model != _sg_stage_info(module->stage)->execution_model || interface_begin > end ||
        memcmp(module->bytes + name_at * sizeof(uint32_t), name, name_size) != 0) {
        return;
    }
    module->entry_point = at;
    module->interface_begin = (uint32_t)interface_begin;
    module->interface_end = end;
    _sg_spirv_id_at(module, at + _SG_WORD_ENTRY_POINT_FUNCTION)->called = true;
    for (uint32_t position = module->interface_begin; position < end; position++) {
        _sg_spirv_id_at(module, position)->interface_position = position;
    }
}

static inline void _sg_spirv_parse_execution_mode(_sg_spirv_t* module, uint32_t at) {
    // No function body has been analysed yet, so the selected entry point is the only function marked as called.
    if (!_sg_spirv_id_at(module, at + _SG_WORD_TARGET)->called) {
        return;
    }
    const uint32_t mode = _sg_spirv_word(module, at + _SG_WORD_MODE);
    if (mode == _SG_MODE_LOCAL_SIZE || mode == _SG_MODE_LOCAL_SIZE_ID) {
        module->local_size_mode = at;
        module->needs |= mode == _SG_MODE_LOCAL_SIZE_ID ? 1u << _SG_NEEDS_LOCAL_SIZE_ID : 0;
    } else if (mode >= _SG_MODE_DENORM_PRESERVE && mode <= _SG_MODE_ROUNDING_RTZ) {
        const uint32_t width = _sg_spirv_word(module, at + _SG_WORD_MODE_OPERANDS);
        module->float_controls |= _sg_spirv_float_control_bit(mode, width);
    }
}

static inline void _sg_spirv_parse_decoration(const _sg_spirv_t* module, uint32_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id_at(module, at + _SG_WORD_TARGET);
    const uint32_t value = _sg_spirv_word(module, at + _SG_WORD_DECORATION_VALUE);
    switch (_sg_spirv_word(module, at + _SG_WORD_DECORATION)) {
        case _SG_DECORATION_SPEC_ID: target->constant_id_plus_1 = value + 1; break;
        case _SG_DECORATION_BUFFER_BLOCK: target->buffer_block = true; break;
        case _SG_DECORATION_ARRAY_STRIDE: target->array_stride = value; break;
        case _SG_DECORATION_BUILT_IN: target->built_in_plus_1 = value + 1; break;
        case _SG_DECORATION_NON_WRITABLE: target->non_writable = true; break;
        case _SG_DECORATION_LOCATION: target->location_plus_1 = value + 1; break;
        case _SG_DECORATION_COMPONENT: target->component = value; break;
        case _SG_DECORATION_INDEX: target->second_source = value != 0; break;
        case _SG_DECORATION_PER_VERTEX: target->per_vertex = true; break;
        case _SG_DECORATION_BINDING: target->binding = value; break;
        case _SG_DECORATION_DESCRIPTOR_SET: target->set = value; break;
        default: break;
    }
}

// Returns whether the variables of this storage class are backed by descriptors.
static inline bool _sg_spirv_is_descriptor_storage(uint32_t storage) {
    return storage == _SG_STORAGE_UNIFORM_CONSTANT || storage == _SG_STORAGE_UNIFORM ||
           storage == _SG_STORAGE_STORAGE_BUFFER;
}

static inline void _sg_spirv_parse_variable(_sg_spirv_t* module, uint32_t at, uint32_t end) {
    _sg_spirv_id_t* variable = _sg_spirv_id_at(module, at + _SG_WORD_RESULT);
    const uint32_t storage = _sg_spirv_word(module, at + _SG_WORD_VARIABLE_STORAGE_CLASS);
    const bool has_initializer = at + _SG_WORD_VARIABLE_INITIALIZER < end;
    variable->definition = at;
    if (_sg_spirv_is_descriptor_storage(storage) && module->resource_bit_count < _SG_SPIRV_RESOURCE_BITS) {
        variable->resources = (_sg_spirv_resource_mask_t)1 << module->resource_bit_count;
        module->resource_bit_count++;
    }
    if (storage == _SG_STORAGE_WORKGROUP && has_initializer) {
        module->needs |= 1u << _SG_NEEDS_ZEROED_SHARED_MEMORY;
    }
}

// Records what the instruction from `at` to `end` declares, if anything.
static inline void _sg_spirv_parse_declaration(_sg_spirv_t* module, uint32_t at, uint32_t end, const char* entry) {
    SOKOL_ASSERT(at < end && end <= module->word_count);
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    const bool is_type = opcode >= _SG_OP_TYPE_VOID && opcode <= _SG_OP_TYPE_FORWARD_POINTER;
    _sg_spirv_id_t* target = _sg_spirv_id_at(module, at + _SG_WORD_TARGET);
    // OpLine and OpNoLine are first allowed in the section of types, so either one also marks its start.
    if (!module->first_type && (is_type || _sg_spirv_is_debug_line(opcode))) {
        module->first_type = at;
    }
    switch (opcode) {
        case _SG_OP_NAME: target->name = at; break;
        case _SG_OP_ENTRY_POINT: _sg_spirv_parse_entry_point(module, at, end, entry); break;
        case _SG_OP_EXECUTION_MODE:
        case _SG_OP_EXECUTION_MODE_ID: _sg_spirv_parse_execution_mode(module, at); break;
        case _SG_OP_CAPABILITY:
            if (_sg_spirv_word(module, at + _SG_WORD_CAPABILITY) == _SG_CAPABILITY_STORAGE_INPUT_OUTPUT_16) {
                module->has_16_bit_interface = true;
            }
            break;
        case _SG_OP_DECORATE: _sg_spirv_parse_decoration(module, at); break;
        case _SG_OP_MEMBER_DECORATE:
            if (!target->first_member_decoration) {
                target->first_member_decoration = at;
            }
            target->last_member_decoration = at;
            break;
        case _SG_OP_VARIABLE: _sg_spirv_parse_variable(module, at, end); break;
        case _SG_OP_FUNCTION:
            if (!module->first_function) {
                module->first_function = at;
            }
            _sg_spirv_id_at(module, at + _SG_WORD_RESULT)->definition = at;
            break;
        default:
            if (is_type && at + _SG_WORD_TYPE_RESULT < end) {
                _sg_spirv_parse_type(module, at, end);
            } else if (opcode >= _SG_OP_CONSTANT_TRUE && opcode <= _SG_OP_SPEC_CONSTANT_OP) {
                _sg_spirv_parse_constant(module, at, end);
            }
    }
}

// Returns a description of the error, or null on success.
static inline const char* _sg_spirv_parse_instructions(_sg_spirv_t* module, const char* entry) {
    const char* const truncated = "it is cut short";
    uint32_t last_instruction = 0;
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const uint32_t end = _sg_spirv_next(module, at);
        if (end == at || end > module->word_count) {
            return truncated;
        }
        _sg_spirv_parse_declaration(module, at, end, entry);
        last_instruction = at;
        at = end;
    }
    if (_sg_spirv_opcode(module, last_instruction) != _SG_OP_FUNCTION_END || !module->first_function) {
        return truncated;
    }

    // If a module was truncated between two functions, the only sign is a call to a function that it lacks.
    _sg_spirv_analyse_uses(module);
    for (uint32_t id = 0; id < module->bound; id++) {
        if (module->ids[id].called && !_sg_spirv_is(module, &module->ids[id], _SG_OP_FUNCTION)) {
            return truncated;
        }
    }
    return module->entry_point ? NULL : "it has no entry point of that name for this stage";
}

// Returns a description of the error, or null if the header is acceptable. `size` is in bytes.
static inline const char* _sg_spirv_check_header(const _sg_spirv_t* module, size_t size) {
    if (_sg_spirv_word(module, _SG_SPIRV_MAGIC_WORD) != _SG_SPIRV_MAGIC) {
        return "it does not start with SPIR-V's magic number";
    }
    if (size % sizeof(uint32_t) != 0 || module->word_count <= _SG_SPIRV_HEADER_WORDS) {
        return "it is cut short";
    }
    if (_sg_spirv_word(module, _SG_SPIRV_VERSION_WORD) > _SG_SPIRV_VERSION_1_6) {
        return "its version is newer than 1.6";
    }
    if (module->bound == 0 || module->bound > _SG_SPIRV_MAX_BOUND) {
        return "its id bound is out of range";
    }
    return NULL;
}

// Parses `code` for the entry point named `entry`. `constants` holds the pipeline's specialization constants, or is
// null to treat them as unknown. Both `code` and `constants` must outlive the module.
//
// Returns a description of the error, or null on success. Only a failed allocation is logged. In either case the caller
// must close the module.
static _SG_NOINLINE const char* _sg_spirv_open(const _sg_context_t* context, _sg_spirv_t* module, sg_range code,
                                               sg_shader_stage stage, const char* entry,
                                               const sgx_constant* constants) {
    SOKOL_ASSERT(entry && _sg_stage_bit(stage));
    _sg_spirv_wrap(module, code);
    module->bound = _sg_spirv_word(module, _SG_SPIRV_BOUND_WORD);
    module->stage = stage;
    module->constants = constants;
    const char* error = _sg_spirv_check_header(module, code.size);
    if (error) {
        return error;
    }
    module->ids = (_sg_spirv_id_t*)_sg_allocate(context, module->bound * sizeof(_sg_spirv_id_t));
    if (!module->ids) {
        return "there is no memory to read it";
    }
    return _sg_spirv_parse_instructions(module, entry);
}

// Frees the table of ids. It is also safe on a module that is all zero or already closed.
static inline void _sg_spirv_close(const _sg_context_t* context, _sg_spirv_t* module) {
    _sg_free(context, module->ids);
    module->ids = NULL;
}

_SG_END_COLD_CODE
