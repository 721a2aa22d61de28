// SPIR-V reader: finds what an entry point uses and needs, so that a desc that disagrees with its code, or code that is
// too much for the device, is refused before a driver sees it. It checks that a module is whole, not that it is valid.
#pragma once

#include "gfx/core/spirv/uses.h"
#include "gfx/core/spirv/varyings.h"

_SG_BEGIN_SETUP_CODE

enum {
    _SG_SPIRV_MAX_RESOURCES = 64, // more than a desc can describe
    _SG_SPIRV_MAX_PUSH_BLOCKS = SG_MAX_UNIFORMBLOCK_BINDSLOTS,
};

typedef enum {
    _SG_SPIRV_UNSUPPORTED, // combined samplers, arrays of resources and the like
    _SG_SPIRV_UNIFORM_BLOCK,
    _SG_SPIRV_TEXTURE,
    _SG_SPIRV_STORAGE_BUFFER,
    _SG_SPIRV_STORAGE_IMAGE,
    _SG_SPIRV_SAMPLER,
} _sg_spirv_kind_t;

typedef struct {
    _sg_spirv_kind_t kind;
    uint32_t set, binding;
    uint32_t size;            // a uniform block needs at least this many bytes
    sg_image_type image_type; // zero for a shape that no image has
    sg_shader_attr_base_type number_type;
    uint32_t image_format; // SPIR-V's number; 0: unknown
    bool multisampled, read, written, sampled, compared;
    uint64_t origin, partners; // a texture is sampled with the samplers whose origin is among its partners
    char name[_SG_NAME_SIZE];
} _sg_spirv_resource_t;

// A member of the push constants, which stands for a uniform block if it starts where one does.
typedef struct {
    uint32_t offset;
    char name[_SG_NAME_SIZE];
} _sg_spirv_push_block_t;

// A size that hangs on an unknown specialization constant is the least that it can be.
typedef struct {
    const char* problem; // null if the module was read
    uint32_t needs;      // bits of _sg_spirv_need_t
    uint32_t float_controls;
    uint32_t push_constant_size;
    uint32_t group_size[3], shared_bytes;         // of a compute stage
    uint32_t input_components, output_components; // with the built-ins and the gaps between locations
    uint32_t input_locations, output_locations;   // one past the last in use
    uint32_t clip_distances, cull_distances, sample_mask_words;
    bool has_point_size; // declared, whether written or not
    _sg_spirv_span_t texel_offsets, gather_offsets;
    sg_shader_attr_base_type input_types[SG_MAX_VERTEX_ATTRIBUTES]; // by location
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS];               // by constant_id
    uint32_t push_block_count, resource_count;
    _sg_spirv_push_block_t push_blocks[_SG_SPIRV_MAX_PUSH_BLOCKS];
    _sg_spirv_resource_t resources[_SG_SPIRV_MAX_RESOURCES];
} _sg_spirv_interface_t;

static inline void _sg_spirv_read_entry_point(_sg_spirv_t* module, uint32_t at, uint32_t end, const char* name) {
    const size_t name_size = strlen(name) + 1;
    const size_t first_listed = at + 3 + (name_size + 3) / 4;
    module->entry_point_count++;
    if (_sg_spirv_word(module, at + 1) != _sg_stage_info(module->stage)->execution_model || first_listed > end ||
        memcmp(module->bytes + (at + 3) * sizeof(uint32_t), name, name_size) != 0) {
        return;
    }
    module->entry_point = at;
    module->first_listed = (uint32_t)first_listed;
    module->entry_point_end = end;
    _sg_spirv_id(module, at + 2)->called = true;
    for (uint32_t position = module->first_listed; position < end; position++) {
        _sg_spirv_id(module, position)->listed_at = position;
    }
}

// Modes come before functions, so only the entry point counts as called yet.
static inline void _sg_spirv_read_mode(_sg_spirv_t* module, uint32_t at) {
    const uint32_t mode = _sg_spirv_word(module, at + 2);
    if (!_sg_spirv_id(module, at + 1)->called) {
        return;
    }
    if (mode == _SG_MODE_LOCAL_SIZE || mode == _SG_MODE_LOCAL_SIZE_ID) {
        module->group_size_mode = at;
        module->needs |= mode == _SG_MODE_LOCAL_SIZE_ID ? 1u << _SG_NEEDS_LOCAL_SIZE_ID : 0;
    } else if (mode >= _SG_MODE_DENORM_PRESERVE && mode <= _SG_MODE_ROUNDING_RTZ) {
        const uint32_t width = _sg_spirv_word(module, at + 3) / 32;
        module->float_controls |= 1u << (3 * (mode - _SG_MODE_DENORM_PRESERVE) + _SG_MIN(width, 2));
    }
}

static inline void _sg_spirv_read_decoration(const _sg_spirv_t* module, uint32_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t value = _sg_spirv_word(module, at + 3);
    switch (_sg_spirv_word(module, at + 2)) {
        case _SG_DECORATION_SPEC_ID: target->constant_id_1 = value + 1; break;
        case _SG_DECORATION_BUFFER_BLOCK: target->buffer_block = true; break;
        case _SG_DECORATION_ARRAY_STRIDE: target->array_stride = value; break;
        case _SG_DECORATION_BUILT_IN: target->built_in_1 = value + 1; break;
        case _SG_DECORATION_NON_WRITABLE: target->non_writable = true; break;
        case _SG_DECORATION_LOCATION: target->location_1 = value + 1; break;
        case _SG_DECORATION_COMPONENT: target->component = value; break;
        case _SG_DECORATION_INDEX: target->second_source = value != 0; break;
        case _SG_DECORATION_PER_VERTEX: target->per_vertex = true; break;
        case _SG_DECORATION_BINDING: target->binding = value; break;
        case _SG_DECORATION_DESCRIPTOR_SET: target->set = value; break;
        default: break;
    }
}

static inline bool _sg_spirv_holds_descriptors(uint32_t storage) {
    return storage == _SG_STORAGE_UNIFORM_CONSTANT || storage == _SG_STORAGE_UNIFORM ||
           storage == _SG_STORAGE_STORAGE_BUFFER;
}

static inline void _sg_spirv_read_variable(_sg_spirv_t* module, uint32_t at, uint32_t end) {
    _sg_spirv_id_t* variable = _sg_spirv_id(module, at + 2);
    const uint32_t storage = _sg_spirv_word(module, at + 3);
    variable->definition = at;
    if (_sg_spirv_holds_descriptors(storage) && module->origin_count < _SAKER_COUNT(module->uses.partners)) {
        variable->origins = (uint64_t)1 << module->origin_count++;
    }
    module->needs |= storage == _SG_STORAGE_WORKGROUP && at + 4 < end ? 1u << _SG_NEEDS_ZEROED_SHARED_MEMORY : 0;
}

static inline void _sg_spirv_read_declaration(_sg_spirv_t* module, uint32_t at, uint32_t end, const char* entry) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    const bool is_type = opcode >= _SG_OP_TYPE_VOID && opcode <= _SG_OP_TYPE_FORWARD_POINTER;
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    if (!module->first_type && (is_type || _sg_spirv_is_line(opcode))) {
        module->first_type = at;
    }
    switch (opcode) {
        case _SG_OP_NAME: target->name = at; break;
        case _SG_OP_ENTRY_POINT: _sg_spirv_read_entry_point(module, at, end, entry); break;
        case _SG_OP_EXECUTION_MODE:
        case _SG_OP_EXECUTION_MODE_ID: _sg_spirv_read_mode(module, at); break;
        case _SG_OP_CAPABILITY:
            module->has_16_bit_interface |= _sg_spirv_word(module, at + 1) == _SG_CAPABILITY_STORAGE_INPUT_OUTPUT_16;
            break;
        case _SG_OP_DECORATE: _sg_spirv_read_decoration(module, at); break;
        case _SG_OP_MEMBER_DECORATE:
            target->first_member_at = target->first_member_at ? target->first_member_at : at;
            target->last_member_at = at;
            break;
        case _SG_OP_VARIABLE: _sg_spirv_read_variable(module, at, end); break;
        case _SG_OP_FUNCTION:
            module->first_function = module->first_function ? module->first_function : at;
            _sg_spirv_id(module, at + 2)->definition = at;
            break;
        default:
            if (is_type && at + 1 < end) {
                _sg_spirv_read_type(module, at, end);
            } else if (opcode >= _SG_OP_CONSTANT_TRUE && opcode <= _SG_OP_SPEC_CONSTANT_OP) {
                _sg_spirv_read_constant(module, at, end);
            }
    }
}

// Returns the problem, or null.
static inline const char* _sg_spirv_read_instructions(_sg_spirv_t* module, const char* entry) {
    const char* const cut_short = "it is cut short";
    uint32_t last = 0;
    for (uint32_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const uint32_t end = _sg_spirv_next(module, at);
        if (end == at || end > module->word_count) {
            return cut_short;
        }
        _sg_spirv_read_declaration(module, at, end, entry);
        last = at;
        at = end;
    }
    if (_sg_spirv_opcode(module, last) != _SG_OP_FUNCTION_END || !module->first_function) {
        return cut_short;
    }

    _sg_spirv_read_uses(module);
    for (uint32_t id = 0; id < module->bound; id++) {
        if (module->ids[id].called && !_sg_spirv_is(module, &module->ids[id], _SG_OP_FUNCTION)) {
            return cut_short;
        }
    }
    return module->entry_point ? NULL : "it has no entry point of that name for this stage";
}

static inline const char* _sg_spirv_check_header(const _sg_spirv_t* module, size_t size) {
    if (_sg_spirv_word(module, 0) != _SG_SPIRV_MAGIC) {
        return "it does not start with SPIR-V's magic number";
    }
    if (size % sizeof(uint32_t) != 0 || module->word_count <= _SG_SPIRV_HEADER_WORDS) {
        return "it is cut short";
    }
    if (_sg_spirv_word(module, 1) > _SG_SPIRV_VERSION_1_6) {
        return "its version is newer than 1.6";
    }
    return module->bound == 0 || module->bound > _SG_SPIRV_MAX_BOUND ? "its id bound is out of range" : NULL;
}

// Returns the problem, or null. Either way the module must be closed. `constants` is as in _sg_spirv_t.
static _SG_NOINLINE const char* _sg_spirv_open(const _sg_context_t* context, _sg_spirv_t* module, sg_range code,
                                               sg_shader_stage stage, const char* entry,
                                               const sgx_constant* constants) {
    _sg_spirv_wrap(module, code);
    module->bound = _sg_spirv_word(module, _SG_SPIRV_BOUND_WORD);
    module->stage = stage;
    module->constants = constants;
    const char* problem = _sg_spirv_check_header(module, code.size);
    if (problem) {
        return problem;
    }
    module->ids = (_sg_spirv_id_t*)_sg_allocate(context, module->bound * sizeof(_sg_spirv_id_t));
    return module->ids ? _sg_spirv_read_instructions(module, entry) : "there is no memory to read it";
}

static inline void _sg_spirv_close(const _sg_context_t* context, _sg_spirv_t* module) {
    _sg_free(context, module->ids);
    module->ids = NULL;
}

static inline void _sg_spirv_describe_image(const _sg_spirv_t* module, uint32_t at, _sg_spirv_resource_t* resource) {
    const uint32_t dimension = _sg_spirv_word(module, at + 3);
    const bool arrayed = _sg_spirv_word(module, at + 5) != 0;
    resource->number_type = _sg_spirv_id(module, at + 2)->number_type;
    resource->multisampled = _sg_spirv_word(module, at + 6) != 0;
    resource->image_format = _sg_spirv_word(module, at + 8);
    resource->kind =
        _sg_spirv_word(module, at + 7) == _SG_IMAGE_IS_STORAGE ? _SG_SPIRV_STORAGE_IMAGE : _SG_SPIRV_TEXTURE;
    if (dimension == _SG_DIM_2D) {
        resource->image_type = arrayed ? SG_IMAGETYPE_ARRAY : SG_IMAGETYPE_2D;
    } else if (dimension == _SG_DIM_3D) {
        resource->image_type = SG_IMAGETYPE_3D;
    } else if (dimension == _SG_DIM_CUBE && !arrayed) {
        resource->image_type = SG_IMAGETYPE_CUBE;
    }
}

static inline void _sg_spirv_add_resource(const _sg_spirv_t* module, const _sg_spirv_id_t* variable,
                                          _sg_spirv_interface_t* result) {
    if (result->resource_count == _SG_SPIRV_MAX_RESOURCES) {
        result->problem = "it uses more resources than a shader can have";
        return;
    }
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const _sg_spirv_uses_t* uses = &module->uses;
    _sg_spirv_resource_t* resource = &result->resources[result->resource_count++];
    resource->set = variable->set;
    resource->binding = variable->binding;
    resource->size = type->size;
    resource->origin = variable->origins;
    resource->read = (uses->read & variable->origins) != 0;
    resource->written = (uses->written & variable->origins) != 0;
    resource->sampled = (uses->sampled & variable->origins) != 0;
    resource->compared = (uses->compared & variable->origins) != 0;
    for (uint32_t bit = 0; bit < module->origin_count; bit++) {
        resource->partners |= (variable->origins >> bit) & 1 ? uses->partners[bit] : 0;
    }
    _sg_spirv_copy_name(module, type, variable, resource->name);

    const bool uniform = _sg_spirv_storage(module, variable) == _SG_STORAGE_UNIFORM && !type->buffer_block;
    switch (_sg_spirv_opcode(module, type->definition)) {
        case _SG_OP_TYPE_IMAGE: _sg_spirv_describe_image(module, type->definition, resource); break;
        case _SG_OP_TYPE_SAMPLER: resource->kind = _SG_SPIRV_SAMPLER; break;
        case _SG_OP_TYPE_STRUCT: resource->kind = uniform ? _SG_SPIRV_UNIFORM_BLOCK : _SG_SPIRV_STORAGE_BUFFER; break;
        default: break;
    }
    result->needs |= uniform ? type->needs : 0;
    const bool is_storage = resource->kind == _SG_SPIRV_STORAGE_BUFFER || resource->kind == _SG_SPIRV_STORAGE_IMAGE;
    if (is_storage && !variable->non_writable && !type->non_writable && module->stage != SG_SHADERSTAGE_COMPUTE) {
        result->needs |=
            1u << (module->stage == SG_SHADERSTAGE_VERTEX ? _SG_NEEDS_VERTEX_STORES : _SG_NEEDS_FRAGMENT_STORES);
    }
}

// shdc makes each block a member of one nameless struct; other compilers have the one block itself.
static inline void _sg_spirv_add_push_constants(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                _sg_spirv_interface_t* result) {
    result->push_constant_size = _SG_MAX(type->size, 1);
    for (uint32_t at = _sg_spirv_next_member_decoration(module, type, 0);
         at && result->push_block_count < _SG_SPIRV_MAX_PUSH_BLOCKS;
         at = _sg_spirv_next_member_decoration(module, type, at)) {
        if (_sg_spirv_word(module, at + 3) == _SG_DECORATION_OFFSET) {
            const _sg_spirv_id_t* member = _sg_spirv_id(module, type->definition + 2 + _sg_spirv_word(module, at + 2));
            _sg_spirv_push_block_t* block = &result->push_blocks[result->push_block_count++];
            block->offset = _sg_spirv_word(module, at + 4);
            _sg_spirv_copy_name(module, type, member, block->name);
        }
    }
}

// The three ids from `first` on, or the three numbers.
static _SG_NOINLINE void _sg_spirv_set_group_size(const _sg_spirv_t* module, uint32_t first, bool are_ids,
                                                  _sg_spirv_interface_t* result) {
    for (uint32_t axis = 0; axis < _SAKER_COUNT(result->group_size); axis++) {
        const _sg_spirv_id_t* constant = _sg_spirv_id(module, first + axis);
        const uint32_t of_id = constant->known ? constant->value : 1;
        result->group_size[axis] = are_ids ? of_id : _sg_spirv_word(module, first + axis);
    }
}

static inline void _sg_spirv_add_id(const _sg_spirv_t* module, const _sg_spirv_id_t* id,
                                    _sg_spirv_interface_t* result) {
    if (id->definition && id->constant_id_1 - 1 < SGX_MAX_CONSTANTS) {
        result->constants[id->constant_id_1 - 1] = _sg_spirv_constant_type(module, id);
    }
    if (!_sg_spirv_is(module, id, _SG_OP_VARIABLE)) {
        if (id->built_in_1 == _SG_BUILT_IN_WORKGROUP_SIZE + 1 && module->stage == SG_SHADERSTAGE_COMPUTE) {
            _sg_spirv_set_group_size(module, id->definition + 3, true, result); // it overrides the execution mode
        }
        return;
    }
    const uint32_t storage = _sg_spirv_storage(module, id);
    // A shared variable counts against the limit even if it is unused, unless it may be another entry point's.
    if (!id->accessed && (storage != _SG_STORAGE_WORKGROUP || module->entry_point_count > 1)) {
        return;
    }
    if (storage == _SG_STORAGE_WORKGROUP) {
        result->shared_bytes =
            _sg_spirv_saturate((uint64_t)result->shared_bytes + _sg_spirv_pointee(module, id)->packed_size);
    } else if (storage == _SG_STORAGE_PUSH_CONSTANT) {
        _sg_spirv_add_push_constants(module, _sg_spirv_pointee(module, id), result);
    } else if (_sg_spirv_holds_descriptors(storage)) {
        _sg_spirv_add_resource(module, id, result);
    }
}

static _SG_NOINLINE void _sg_spirv_add_varyings(const _sg_spirv_t* module, uint32_t storage,
                                                _sg_spirv_interface_t* result) {
    _sg_spirv_varyings_t varyings;
    _sg_spirv_read_varyings(module, storage, &varyings);
    result->clip_distances = _SG_MAX(result->clip_distances, varyings.clip_distances);
    result->cull_distances = _SG_MAX(result->cull_distances, varyings.cull_distances);
    result->sample_mask_words = _SG_MAX(result->sample_mask_words, varyings.sample_mask_words);
    result->has_point_size |= varyings.point_size_variable != 0;
    for (uint32_t i = 0; storage == _SG_STORAGE_INPUT && i < 4 * SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if (varyings.components[i].scalar) {
            result->input_types[i / 4] = module->ids[varyings.components[i].scalar].number_type;
        }
    }
    const uint32_t components = _sg_spirv_saturate((uint64_t)varyings.end + varyings.built_in_components);
    const uint32_t locations = (uint32_t)(((uint64_t)varyings.end + 3) / 4);
    if (storage == _SG_STORAGE_INPUT) {
        result->input_components = components;
        result->input_locations = locations;
    } else {
        result->output_components = components;
        result->output_locations = locations;
    }
}

// The module is open and has no problem. `result` may get one.
static _SG_NOINLINE void _sg_spirv_reflect(const _sg_spirv_t* module, _sg_spirv_interface_t* result) {
    SOKOL_ASSERT(module->ids && module->entry_point);
    memset(result, 0, sizeof(*result));
    result->needs = module->needs;
    result->float_controls = module->float_controls;
    result->texel_offsets = module->texel_offsets;
    result->gather_offsets = module->gather_offsets;
    _sg_spirv_add_varyings(module, _SG_STORAGE_INPUT, result);
    _sg_spirv_add_varyings(module, _SG_STORAGE_OUTPUT, result);
    if (module->group_size_mode) {
        const bool are_ids = _sg_spirv_word(module, module->group_size_mode + 2) == _SG_MODE_LOCAL_SIZE_ID;
        _sg_spirv_set_group_size(module, module->group_size_mode + 3, are_ids, result);
    }
    for (uint32_t i = 1; i < module->bound && !result->problem; i++) {
        _sg_spirv_add_id(module, &module->ids[i], result);
    }
}

// Fills `result`, whose `problem` says if the bytes were no good. Specialization constants count as unknown.
static inline void _sg_spirv_read(const _sg_context_t* context, sg_range code, sg_shader_stage stage, const char* entry,
                                  _sg_spirv_interface_t* result) {
    _sg_spirv_t module;
    const char* problem = _sg_spirv_open(context, &module, code, stage, entry, NULL);
    if (problem) {
        memset(result, 0, sizeof(*result));
        result->problem = problem;
    } else {
        _sg_spirv_reflect(&module, result);
    }
    _sg_spirv_close(context, &module);
}

_SG_END_SETUP_CODE
