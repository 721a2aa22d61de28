// Interface matching for a graphics pipeline, as "Shader Interfaces" in the Vulkan specification requires it.
//
// The vertex layout is compared with the vertex stage's inputs, each stage's outputs with the next stage's inputs, and
// the fragment stage's outputs with the colour attachments. An input or output that does not match is marked for
// core/spirv/patch.h to replace. If the patcher cannot adapt it, the pipeline fails with an error.
#pragma once

#include "gfx/core/shader_corrections.h"
#include "gfx/core/spirv/patch.h"

_SG_BEGIN_COLD_CODE

typedef struct {
    // Set by the caller.
    const _sg_context_t* context;
    const sg_pipeline_desc* desc;
    const _sg_spirv_t* modules; // one open module per stage, in the order in which the stages execute
    uint32_t module_count;

    // Results, which must start as zero.
    _sg_stage_mask_t stages_to_patch;
    uint32_t read_attributes; // a bit for each vertex attribute that the vertex stage has an input for
    uint32_t written_colors;  // a bit for each colour attachment that the fragment stage has an output for
    bool has_alpha;           // alpha to coverage is enabled, and location 0 has a float output with an alpha
    bool has_second_source;   // the fragment stage has the second output of dual-source blending
} _sg_linkage_t;

// An input or output variable that is not a built-in.
typedef struct {
    const _sg_spirv_t* module;
    _sg_spirv_id_t* variable;
    const _sg_spirv_id_t* type;
    const _sg_spirv_id_t* leaf; // `type` without its array and matrix dimensions: a scalar, vector or struct
    uint32_t location;
    bool convertible; // it consists of 32-bit scalars or vectors, so the patcher can change their type
    bool removable;   // it can become Private; StorageInputOutput16 does not allow 16-bit types there
    char name[_SG_NAME_SIZE];
} _sg_io_variable_t;

static inline const char* _sg_glsl_scalar_name(sg_shader_attr_base_type type) {
    switch (type) {
        case SG_SHADERATTRBASETYPE_FLOAT: return "float";
        case SG_SHADERATTRBASETYPE_SINT: return "int";
        case SG_SHADERATTRBASETYPE_UINT: return "uint";
        default: return "struct";
    }
}

// Fills `io` and returns true, unless `variable` is null or a built-in.
static _SG_NOINLINE bool _sg_describe_io_variable(const _sg_spirv_t* module, _sg_spirv_id_t* variable,
                                                  _sg_io_variable_t* io) {
    if (!variable || variable->built_in_plus_1 || _sg_spirv_pointee(module, variable)->built_in_plus_1) {
        return false;
    }
    io->module = module;
    io->variable = variable;
    io->type = _sg_spirv_varying_type(module, variable);
    io->leaf = &module->ids[io->type->leaf];
    io->location = _sg_spirv_location(variable);
    io->convertible = module->ids[io->leaf->scalar].size == sizeof(uint32_t) && io->leaf->number_type &&
                      io->leaf->length >= 1 && io->leaf->length <= _SG_MAX_VECTOR_LENGTH &&
                      io->type->locations <= _SG_PATCH_MAX_LEAVES;
    io->removable = io->convertible || !module->has_16_bit_interface;
    _sg_spirv_copy_name(module, io->type, variable, io->name);
    return true;
}

// Marks `io` to be replaced by variables of `new_types` and `new_length`, as described in _sg_spirv_id_t. If
// `new_types` is 0, it is removed from the interface. Logs an error and returns false if the patcher cannot do that.
static _SG_NOINLINE bool _sg_replace_io_variable(_sg_linkage_t* linkage, const _sg_io_variable_t* io,
                                                 uint64_t new_types, uint32_t new_length) {
    if (new_types ? !io->convertible : !io->removable) {
        _SG_ERROR(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                  "\"%s\" at location %u does not match what it is connected to, and only 32-bit types are adapted",
                  io->name, io->location);
        return false;
    }
    io->variable->replaced = true;
    io->variable->new_types = new_types;
    io->variable->new_length = new_length;
    linkage->stages_to_patch |= _sg_stage_bit(io->module->stage);
    return true;
}

// Matches a vertex input with the attributes at its locations. Only its first mismatch is logged.
static inline bool _sg_link_vertex_input(_sg_linkage_t* linkage, const _sg_io_variable_t* input) {
    const sg_shader_attr_base_type input_type = input->leaf->number_type;
    const bool is_64_bit = input->module->ids[input->leaf->scalar].size == sizeof(uint64_t);
    // The validation layer miscounts the locations of matrices and arrays whose columns or elements have fewer than
    // four components, so those are always split into one input per location.
    bool needs_replacing = input->convertible && input->type != input->leaf && input->leaf->length < 4;
    uint64_t new_types = 0;
    bool warned = false;
    for (uint32_t i = 0; i < input->type->locations && i < _SG_PATCH_MAX_LEAVES; i++) {
        const uint32_t location = input->location + i;
        const sg_vertex_format format = location < SG_MAX_VERTEX_ATTRIBUTES
                                            ? linkage->desc->layout.attrs[location].format
                                            : SG_VERTEXFORMAT_INVALID;
        const sg_shader_attr_base_type attribute_type = _sg_vertex_format(format).base_type;
        new_types |= _sg_patch_leaf_type_bits(i, attribute_type);
        linkage->read_attributes |= attribute_type ? 1u << location : 0;
        needs_replacing |= attribute_type != input_type || is_64_bit;
        if (attribute_type == input_type || warned || !input->variable->accessed) {
            continue;
        }
        warned = true;
        if (attribute_type) {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "the %s input \"%s\" gets the unconverted bits of layout.attrs[%u], which is %s",
                     _sg_glsl_scalar_name(input_type), input->name, location, _sg_vertex_format_name(format));
        } else {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "layout.attrs[%u] has no format, so the input \"%s\" reads (0, 0, 0, 1)", location, input->name);
        }
    }
    if (!needs_replacing) {
        return true;
    }
    return _sg_replace_io_variable(linkage, input, new_types, input->leaf->length);
}

// Matches a fragment output with the colour attachments at its locations. An output without an attachment is removed,
// unless alpha to coverage needs it.
static inline bool _sg_link_fragment_output(_sg_linkage_t* linkage, const _sg_io_variable_t* output) {
    const sg_pipeline_desc* desc = linkage->desc;
    const sg_shader_attr_base_type output_type = output->leaf->number_type;
    const bool includes_alpha = output_type == SG_SHADERATTRBASETYPE_FLOAT && !output->variable->second_source &&
                                output->variable->component + output->leaf->length == _SG_COMPONENTS_PER_LOCATION;
    uint64_t new_types = 0;
    bool needs_replacing = false;
    for (uint32_t i = 0; i < output->type->locations && i < _SG_PATCH_MAX_LEAVES; i++) {
        const uint32_t location = output->location + i;
        const bool feeds_coverage = location == 0 && includes_alpha && desc->alpha_to_coverage_enabled;
        sg_shader_attr_base_type required_type = feeds_coverage ? output_type : SG_SHADERATTRBASETYPE_UNDEFINED;
        if (location < (uint32_t)desc->color_count) {
            const sg_color_target_state* color = &desc->colors[location];
            required_type = _sg_format_number_type(color->pixel_format);
            linkage->written_colors |= 1u << location;
            if (required_type != output_type && (color->write_mask & SG_COLORMASK_RGBA)) {
                _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                         "colors[%u], which is %s, gets the unconverted bits of the %s output \"%s\"", location,
                         _sg_pixel_format_name(color->pixel_format), _sg_glsl_scalar_name(output_type), output->name);
            }
        }
        new_types |= _sg_patch_leaf_type_bits(i, required_type);
        needs_replacing |= required_type != output_type;
        linkage->has_alpha |= feeds_coverage && required_type == output_type;
        linkage->has_second_source |= output->variable->second_source;
    }
    // An output without an attachment is valid, so one that cannot be removed is kept.
    if (!needs_replacing || (!new_types && !output->removable)) {
        return true;
    }
    return _sg_replace_io_variable(linkage, output, new_types, output->leaf->length);
}

// Links each input of a vertex stage, or each output of a fragment stage, as `storage` selects.
static _SG_NOINLINE bool _sg_link_fixed_function(_sg_linkage_t* linkage, const _sg_spirv_t* module, uint32_t storage) {
    SOKOL_ASSERT(module->stage == (storage == _SG_STORAGE_INPUT ? SG_SHADERSTAGE_VERTEX : SG_SHADERSTAGE_FRAGMENT));
    for (uint32_t at = module->interface_begin; at < module->interface_end; at++) {
        _sg_io_variable_t io;
        if (!_sg_describe_io_variable(module, _sg_spirv_interface_variable(module, at, storage), &io)) {
            continue;
        }
        bool linked = false;
        if (storage == _SG_STORAGE_INPUT) {
            linked = _sg_link_vertex_input(linkage, &io);
        } else {
            linked = _sg_link_fragment_output(linkage, &io);
        }
        if (!linked) {
            return false;
        }
    }
    return true;
}

// Two adjacent stages. The producer's outputs are the consumer's inputs.
typedef struct {
    const _sg_spirv_t *producer, *consumer;
    _sg_spirv_varyings_t outputs, inputs;
} _sg_stage_pair_t;

// How the producer's outputs cover one input.
typedef struct {
    uint32_t output;      // the id of the first output that shares a component with the input, or 0
    bool several_outputs; // other outputs share components with it too
    bool types_differ;    // a component of the input has no output, or an output of another type
} _sg_varying_match_t;

static inline _sg_varying_match_t _sg_match_varying(const _sg_stage_pair_t* pair, uint32_t input) {
    _sg_varying_match_t match = _SAKER_ZERO;
    for (size_t i = 0; i < _SAKER_COUNT(pair->inputs.components); i++) {
        if (pair->inputs.components[i].variable != input) {
            continue;
        }
        const uint32_t output = pair->outputs.components[i].variable;
        const _sg_spirv_id_t* written = &pair->producer->ids[pair->outputs.components[i].scalar];
        const _sg_spirv_id_t* read = &pair->consumer->ids[pair->inputs.components[i].scalar];
        if (!match.output) {
            match.output = output;
        }
        match.several_outputs |= output && output != match.output;
        match.types_differ |= !output || written->number_type != read->number_type || written->size != read->size;
    }
    return match;
}

// Returns whether any input other than `ignored_input`, which may be 0, shares a component with `output`.
static _SG_NOINLINE bool _sg_output_is_read(const _sg_stage_pair_t* pair, uint32_t output, uint32_t ignored_input) {
    for (size_t i = 0; i < _SAKER_COUNT(pair->inputs.components); i++) {
        const uint32_t input = pair->inputs.components[i].variable;
        if (pair->outputs.components[i].variable == output && input && input != ignored_input) {
            return true;
        }
    }
    return false;
}

// Matches one input of the consumer with the producer's output. If they differ, the output is given the input's type.
// That also shortens a longer output vector, which would otherwise need the maintenance4 feature.
static inline bool _sg_link_varying(_sg_linkage_t* linkage, const _sg_stage_pair_t* pair,
                                    const _sg_io_variable_t* input) {
    const char* producer_name = _sg_stage_name(pair->producer->stage);
    const char* consumer_name = _sg_stage_name(pair->consumer->stage);
    const uint32_t input_id = _sg_spirv_id_of(pair->consumer, input->variable);
    const _sg_varying_match_t match = _sg_match_varying(pair, input_id);
    _sg_spirv_id_t* output_variable = match.output ? &pair->producer->ids[match.output] : NULL;
    _sg_io_variable_t output;
    if (!_sg_describe_io_variable(pair->producer, output_variable, &output)) {
        if (input->variable->accessed) {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "the %s stage has no output at location %u, so the %s input \"%s\" reads (0, 0, 0, 1)",
                     producer_name, input->location, consumer_name, input->name);
        }
        return _sg_replace_io_variable(linkage, input, /*new_types=*/0, /*new_length=*/0);
    }

    // The output can be adapted only if it corresponds to this input alone.
    const bool adaptable = input->convertible && output.convertible && !match.several_outputs &&
                           output.location == input->location && output.type->locations == input->type->locations &&
                           output.variable->component == input->variable->component &&
                           !_sg_output_is_read(pair, match.output, input_id);
    if (match.types_differ) {
        _SG_LOG(linkage->context, adaptable ? _SAKER_WARNING : _SAKER_ERROR, SGX_LOGITEM_SHADER_INTERFACE,
                "at location %u, the %s output \"%s\" and the %s input \"%s\" differ in type%s", input->location,
                producer_name, output.name, consumer_name, input->name,
                adaptable ? "; the bits are passed unconverted" : "");
    }
    if (!adaptable) {
        return !match.types_differ;
    }
    if (!match.types_differ && output.leaf->length == input->leaf->length) {
        return true;
    }
    uint64_t new_types = 0;
    for (uint32_t leaf = 0; leaf < _SG_PATCH_MAX_LEAVES; leaf++) {
        new_types |= _sg_patch_leaf_type_bits(leaf, input->leaf->number_type);
    }
    return _sg_replace_io_variable(linkage, &output, new_types, input->leaf->length);
}

static inline bool _sg_link_stages(_sg_linkage_t* linkage, const _sg_spirv_t* producer, const _sg_spirv_t* consumer) {
    _sg_stage_pair_t pair;
    pair.producer = producer;
    pair.consumer = consumer;
    _sg_spirv_collect_varyings(producer, _SG_STORAGE_OUTPUT, &pair.outputs);
    _sg_spirv_collect_varyings(consumer, _SG_STORAGE_INPUT, &pair.inputs);
    for (uint32_t at = consumer->interface_begin; at < consumer->interface_end; at++) {
        _sg_io_variable_t input;
        if (!_sg_describe_io_variable(consumer, _sg_spirv_interface_variable(consumer, at, _SG_STORAGE_INPUT),
                                      &input)) {
            continue;
        }
        if (!_sg_link_varying(linkage, &pair, &input)) {
            return false;
        }
    }

    // An output that no input reads is valid, but the validation layer warns about it, so it is removed.
    for (uint32_t at = producer->interface_begin; at < producer->interface_end; at++) {
        _sg_spirv_id_t* variable = _sg_spirv_interface_variable(producer, at, _SG_STORAGE_OUTPUT);
        _sg_io_variable_t output;
        if (!_sg_describe_io_variable(producer, variable, &output)) {
            continue;
        }
        if (output.removable && !_sg_output_is_read(&pair, _sg_spirv_id_of(producer, variable), /*ignored_input=*/0)) {
            variable->replaced = true;
            linkage->stages_to_patch |= _sg_stage_bit(producer->stage);
        }
    }
    return true;
}

// Matches all interfaces of the pipeline, fills in the results of `linkage`, and marks the variables to be replaced in
// its modules. Logs an error and returns false if an interface cannot be adapted.
static inline bool _sg_link(_sg_linkage_t* linkage) {
    SOKOL_ASSERT(linkage->module_count > 0 && !linkage->stages_to_patch);
    SOKOL_ASSERT(linkage->desc->color_count >= 0 && linkage->desc->color_count <= SG_MAX_COLOR_ATTACHMENTS);
    const _sg_spirv_t* first = &linkage->modules[0];
    const _sg_spirv_t* last = &linkage->modules[linkage->module_count - 1];
    if (first->stage == SG_SHADERSTAGE_VERTEX) {
        if (!_sg_link_fixed_function(linkage, first, _SG_STORAGE_INPUT)) {
            return false;
        }
    }
    if (last->stage == SG_SHADERSTAGE_FRAGMENT) {
        if (!_sg_link_fixed_function(linkage, last, _SG_STORAGE_OUTPUT)) {
            return false;
        }
    }
    for (const _sg_spirv_t* producer = first; producer < last; producer++) {
        if (!_sg_link_stages(linkage, producer, producer + 1)) {
            return false;
        }
    }
    return true;
}

_SG_END_COLD_CODE
