// SPIR-V reflection: summarises the resources, inputs, outputs and device features that an entry point uses.
//
// gfx.h compares the summary with the shader desc and with the device's limits, so that it can refuse a mismatch with a
// message before the driver sees the code.
#pragma once

#include "gfx/core/spirv/parse.h"
#include "gfx/core/spirv/varyings.h"

_SG_BEGIN_COLD_CODE

enum {
    _SG_SPIRV_MAX_RESOURCES = 64, // more than a desc can describe
    _SG_SPIRV_MAX_PUSH_BLOCKS = SG_MAX_UNIFORMBLOCK_BINDSLOTS,
};

typedef enum {
    _SG_SPIRV_UNSUPPORTED, // a resource that a desc cannot describe, such as a combined image sampler
    _SG_SPIRV_UNIFORM_BLOCK,
    _SG_SPIRV_TEXTURE,
    _SG_SPIRV_STORAGE_BUFFER,
    _SG_SPIRV_STORAGE_IMAGE,
    _SG_SPIRV_SAMPLER,
} _sg_spirv_kind_t;

// A variable that is backed by a descriptor and that the entry point uses.
typedef struct {
    _sg_spirv_kind_t kind;
    uint32_t set, binding;
    uint32_t size;            // for a uniform block, the number of bytes that the code can read
    sg_image_type image_type; // 0 if sg_image_type has no such type, as for 1D images and cube arrays
    sg_shader_attr_base_type number_type;
    uint32_t image_format; // SPIR-V's Image Format; 0 is Unknown
    bool multisampled, read, written, sampled, compared;
    _sg_spirv_resource_mask_t mask_bit;     // identifies this resource in the masks of its module
    _sg_spirv_resource_mask_t sampled_with; // the resources that appear in a sampling instruction together with it
    char name[_SG_NAME_SIZE];
} _sg_spirv_resource_t;

// A member of the push constant block. It supplies the name of the desc's uniform block that has the same offset.
typedef struct {
    uint32_t offset;
    char name[_SG_NAME_SIZE];
} _sg_spirv_push_block_t;

// A size that depends on an unknown specialization constant is reported as its smallest possible value.
typedef struct {
    const char* error;            // why the module cannot be used, or null
    uint32_t needs;               // the device features and properties that it needs, as bits 1 << _sg_spirv_need_t
    uint32_t float_controls;      // _sg_spirv_float_control_bit values
    uint32_t push_constant_size;  // 0 unless the entry point accesses the block
    bool declares_push_constants; // whether or not it accesses them
    uint32_t workgroup_size[3], shared_bytes;     // for a compute stage
    uint32_t input_components, output_components; // including built-ins and the gaps between locations
    uint32_t input_locations, output_locations;   // one past the highest location in use
    uint32_t clip_distances, cull_distances, sample_mask_words;
    bool has_point_size; // PointSize is declared, though not necessarily written
    _sg_spirv_range_t texel_offsets, gather_offsets;
    sg_shader_attr_base_type input_types[SG_MAX_VERTEX_ATTRIBUTES]; // by location
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS];               // by constant_id
    uint32_t push_block_count, resource_count;
    _sg_spirv_push_block_t push_blocks[_SG_SPIRV_MAX_PUSH_BLOCKS];
    _sg_spirv_resource_t resources[_SG_SPIRV_MAX_RESOURCES];
} _sg_spirv_reflection_t;

// `at` is the position of the resource's OpTypeImage.
static inline void _sg_spirv_reflect_image(const _sg_spirv_t* module, uint32_t at, _sg_spirv_resource_t* resource) {
    const uint32_t dimension = _sg_spirv_word(module, at + _SG_WORD_IMAGE_DIM);
    const bool arrayed = _sg_spirv_word(module, at + _SG_WORD_IMAGE_ARRAYED) != 0;
    const bool is_storage = _sg_spirv_word(module, at + _SG_WORD_IMAGE_SAMPLED) == _SG_IMAGE_IS_STORAGE;
    resource->kind = is_storage ? _SG_SPIRV_STORAGE_IMAGE : _SG_SPIRV_TEXTURE;
    resource->number_type = _sg_spirv_id_at(module, at + _SG_WORD_IMAGE_SAMPLED_TYPE)->number_type;
    resource->multisampled = _sg_spirv_word(module, at + _SG_WORD_IMAGE_MS) != 0;
    resource->image_format = _sg_spirv_word(module, at + _SG_WORD_IMAGE_FORMAT);
    if (dimension == _SG_DIM_2D) {
        resource->image_type = arrayed ? SG_IMAGETYPE_ARRAY : SG_IMAGETYPE_2D;
    } else if (dimension == _SG_DIM_3D) {
        resource->image_type = SG_IMAGETYPE_3D;
    } else if (dimension == _SG_DIM_CUBE && !arrayed) {
        resource->image_type = SG_IMAGETYPE_CUBE;
    }
}

static inline void _sg_spirv_reflect_resource(const _sg_spirv_t* module, const _sg_spirv_id_t* variable,
                                              _sg_spirv_reflection_t* result) {
    if (result->resource_count == _SG_SPIRV_MAX_RESOURCES) {
        result->error = "it uses more resources than a shader can have";
        return;
    }
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    const _sg_spirv_uses_t* uses = &module->uses;
    _sg_spirv_resource_t* resource = &result->resources[result->resource_count++];
    resource->set = variable->set;
    resource->binding = variable->binding;
    resource->size = type->size;
    resource->mask_bit = variable->resources;
    resource->read = (uses->read & resource->mask_bit) != 0;
    resource->written = (uses->written & resource->mask_bit) != 0;
    resource->sampled = (uses->sampled & resource->mask_bit) != 0;
    resource->compared = (uses->compared & resource->mask_bit) != 0;
    for (uint32_t i = 0; i < module->resource_bit_count; i++) {
        if ((resource->mask_bit >> i) & 1) {
            resource->sampled_with |= uses->sampled_with[i];
        }
    }
    _sg_spirv_copy_name(module, type, variable, resource->name);

    // Before SPIR-V 1.3, a storage buffer is a Uniform variable whose type is decorated with BufferBlock.
    const bool uniform = _sg_spirv_storage_class(module, variable) == _SG_STORAGE_UNIFORM && !type->buffer_block;
    switch (_sg_spirv_opcode(module, type->definition)) {
        case _SG_OP_TYPE_IMAGE: _sg_spirv_reflect_image(module, type->definition, resource); break;
        case _SG_OP_TYPE_SAMPLER: resource->kind = _SG_SPIRV_SAMPLER; break;
        case _SG_OP_TYPE_STRUCT: resource->kind = uniform ? _SG_SPIRV_UNIFORM_BLOCK : _SG_SPIRV_STORAGE_BUFFER; break;
        default: break;
    }
    if (uniform) {
        result->needs |= type->needs;
    }

    // In a graphics stage, a storage resource without NonWritable needs a feature even if it is never written.
    const bool is_storage = resource->kind == _SG_SPIRV_STORAGE_BUFFER || resource->kind == _SG_SPIRV_STORAGE_IMAGE;
    const bool writable = is_storage && !variable->non_writable && !type->non_writable;
    if (writable && _sg_stage_info(module->stage)->pipeline_kind == _SG_PIPELINE_KIND_GRAPHICS) {
        const bool is_fragment = module->stage == SG_SHADERSTAGE_FRAGMENT;
        result->needs |= 1u << (is_fragment ? _SG_NEEDS_FRAGMENT_STORES : _SG_NEEDS_VERTEX_STORES);
    }
}

// Records the size of the push constant block `type`, and a name for each member. shdc, the shader compiler, wraps the
// uniform blocks that it moves into push constants in one unnamed struct, so each member is a uniform block and gets
// the name of its own type. With other compilers `type` is the uniform block itself, and every member gets its name.
static inline void _sg_spirv_reflect_push_constants(const _sg_spirv_t* module, const _sg_spirv_id_t* type,
                                                    _sg_spirv_reflection_t* result) {
    result->push_constant_size = _SG_MAX(type->size, 1);
    for (uint32_t at = _sg_spirv_next_member_decoration(module, type, 0);
         at && result->push_block_count < _SG_SPIRV_MAX_PUSH_BLOCKS;
         at = _sg_spirv_next_member_decoration(module, type, at)) {
        if (_sg_spirv_word(module, at + _SG_WORD_MEMBER_DECORATION) == _SG_DECORATION_OFFSET) {
            const uint32_t member = _sg_spirv_word(module, at + _SG_WORD_MEMBER_INDEX);
            _sg_spirv_push_block_t* block = &result->push_blocks[result->push_block_count++];
            block->offset = _sg_spirv_word(module, at + _SG_WORD_MEMBER_DECORATION_VALUE);
            _sg_spirv_copy_name(module, type, _sg_spirv_member_type(module, type, member), block->name);
        }
    }
}

// Reads the workgroup size from the three operands at position `first`, which are either literals or ids of constants.
static _SG_NOINLINE void _sg_spirv_reflect_workgroup_size(const _sg_spirv_t* module, uint32_t first, bool are_ids,
                                                          _sg_spirv_reflection_t* result) {
    for (uint32_t axis = 0; axis < _SAKER_COUNT(result->workgroup_size); axis++) {
        if (are_ids) {
            const _sg_spirv_id_t* constant = _sg_spirv_id_at(module, first + axis);
            result->workgroup_size[axis] = constant->known ? constant->value : 1;
        } else {
            result->workgroup_size[axis] = _sg_spirv_word(module, first + axis);
        }
    }
}

static inline void _sg_spirv_reflect_variable(const _sg_spirv_t* module, const _sg_spirv_id_t* variable,
                                              _sg_spirv_reflection_t* result) {
    const uint32_t storage = _sg_spirv_storage_class(module, variable);
    const _sg_spirv_id_t* type = _sg_spirv_pointee(module, variable);
    if (storage == _SG_STORAGE_WORKGROUP) {
        // An unused shared variable still counts against the limit, unless it may belong to another entry point.
        if (variable->accessed || module->entry_point_count == 1) {
            result->shared_bytes = _sg_spirv_saturate((uint64_t)result->shared_bytes + type->packed_size);
        }
    } else if (storage == _SG_STORAGE_PUSH_CONSTANT) {
        result->declares_push_constants = true;
        if (variable->accessed) {
            _sg_spirv_reflect_push_constants(module, type, result);
        }
    } else if (variable->accessed && _sg_spirv_is_descriptor_storage(storage)) {
        _sg_spirv_reflect_resource(module, variable, result);
    }
}

static inline void _sg_spirv_reflect_id(const _sg_spirv_t* module, const _sg_spirv_id_t* id,
                                        _sg_spirv_reflection_t* result) {
    const uint32_t constant_id = id->constant_id_plus_1 - 1; // UINT32_MAX without a SpecId
    if (id->definition && constant_id < SGX_MAX_CONSTANTS) {
        result->constants[constant_id] = _sg_spirv_constant_type(module, id);
    }
    if (_sg_spirv_is(module, id, _SG_OP_VARIABLE)) {
        _sg_spirv_reflect_variable(module, id, result);
    } else if (id->built_in_plus_1 == _SG_BUILT_IN_WORKGROUP_SIZE + 1 && module->stage == SG_SHADERSTAGE_COMPUTE) {
        // A constant that is decorated with WorkgroupSize takes precedence over the execution mode.
        _sg_spirv_reflect_workgroup_size(module, id->definition + _SG_WORD_CONSTITUENTS, /*are_ids=*/true, result);
    }
}

static _SG_NOINLINE void _sg_spirv_reflect_varyings(const _sg_spirv_t* module, uint32_t storage,
                                                    _sg_spirv_reflection_t* result) {
    _sg_spirv_varyings_t varyings;
    _sg_spirv_collect_varyings(module, storage, &varyings);
    result->clip_distances = _SG_MAX(result->clip_distances, varyings.clip_distances);
    result->cull_distances = _SG_MAX(result->cull_distances, varyings.cull_distances);
    result->sample_mask_words = _SG_MAX(result->sample_mask_words, varyings.sample_mask_words);
    result->has_point_size |= varyings.point_size_variable != 0;

    const uint64_t end = varyings.component_end;
    const uint32_t components = _sg_spirv_saturate(end + varyings.built_in_components);
    const uint32_t locations = (uint32_t)((end + _SG_COMPONENTS_PER_LOCATION - 1) / _SG_COMPONENTS_PER_LOCATION);
    if (storage == _SG_STORAGE_OUTPUT) {
        result->output_components = components;
        result->output_locations = locations;
        return;
    }
    result->input_components = components;
    result->input_locations = locations;
    for (uint32_t i = 0; i < (uint32_t)_SG_COMPONENTS_PER_LOCATION * SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const uint32_t scalar = varyings.components[i].scalar;
        if (scalar) {
            result->input_types[i / _SG_COMPONENTS_PER_LOCATION] = module->ids[scalar].number_type;
        }
    }
}

// Fills `result` from a module that was opened without an error. Sets result->error if it uses too many resources.
static _SG_NOINLINE void _sg_spirv_reflect(const _sg_spirv_t* module, _sg_spirv_reflection_t* result) {
    SOKOL_ASSERT(module->ids && module->entry_point);
    memset(result, 0, sizeof(*result));
    result->needs = module->needs;
    result->float_controls = module->float_controls;
    result->texel_offsets = module->texel_offsets;
    result->gather_offsets = module->gather_offsets;
    _sg_spirv_reflect_varyings(module, _SG_STORAGE_INPUT, result);
    _sg_spirv_reflect_varyings(module, _SG_STORAGE_OUTPUT, result);
    if (module->local_size_mode) {
        const bool are_ids = _sg_spirv_word(module, module->local_size_mode + _SG_WORD_MODE) == _SG_MODE_LOCAL_SIZE_ID;
        _sg_spirv_reflect_workgroup_size(module, module->local_size_mode + _SG_WORD_MODE_OPERANDS, are_ids, result);
    }
    for (uint32_t id = 1; id < module->bound && !result->error; id++) {
        _sg_spirv_reflect_id(module, &module->ids[id], result);
    }
}

// Opens, reflects and closes a module, treating its specialization constants as unknown. If the code cannot be parsed,
// `result` is zero except for its `error`.
static inline void _sg_spirv_reflect_code(const _sg_context_t* context, sg_range code, sg_shader_stage stage,
                                          const char* entry, _sg_spirv_reflection_t* result) {
    _sg_spirv_t module;
    const char* error = _sg_spirv_open(context, &module, code, stage, entry, /*constants=*/NULL);
    if (error) {
        memset(result, 0, sizeof(*result));
        result->error = error;
    } else {
        _sg_spirv_reflect(&module, result);
    }
    _sg_spirv_close(context, &module);
}

_SG_END_COLD_CODE
