// Linkage: compares a render pipeline's vertex layout, stages and colour attachments with each other, and marks the
// inputs and outputs that spirv_patch.h must replace so that they agree as "Shader Interfaces" in Vulkan's
// specification demands.
#pragma once

#include "gfx/core/shader_corrections.h"
#include "gfx/core/spirv/patch.h"

_SG_BEGIN_SETUP_CODE

typedef struct {
    const _sg_context_t* context;
    const sg_pipeline_desc* desc;
    const _sg_spirv_t *vertex, *fragment;

    // Results.
    bool patches_vertex, patches_fragment;
    uint32_t read_attributes, written_colors; // a bit per location
    bool has_alpha, has_second_source;        // at location 0 of the fragment stage
} _sg_linkage_t;

// An input or output that is not a built-in.
typedef struct {
    _sg_spirv_id_t* variable;
    const _sg_spirv_id_t *type, *leaf;
    uint32_t location;
    bool convertible; // it is made of 32-bit scalars or vectors
    bool removable;   // 16-bit types may be allowed for inputs and outputs alone
    char name[_SG_NAME_SIZE];
} _sg_port_t;

static inline const char* _sg_glsl_scalar_name(sg_shader_attr_base_type type) {
    static const char* const names[] = {"struct", "float", "int", "uint"};
    return _SG_ROW(names, type);
}

// False if `variable` is null or a built-in.
static _SG_NOINLINE bool _sg_describe_port(const _sg_spirv_t* module, _sg_spirv_id_t* variable, _sg_port_t* port) {
    if (!variable || variable->built_in_1 || _sg_spirv_pointee(module, variable)->built_in_1) {
        return false;
    }
    port->variable = variable;
    port->type = _sg_spirv_varying_type(module, variable);
    port->leaf = &module->ids[port->type->leaf];
    port->location = variable->location_1 ? variable->location_1 - 1 : 0;
    port->convertible = module->ids[port->leaf->scalar].size == sizeof(uint32_t) && port->leaf->number_type &&
                        port->leaf->length >= 1 && port->leaf->length <= 4 &&
                        port->type->locations <= _SG_PATCH_MAX_LEAVES;
    port->removable = port->convertible || !module->has_16_bit_interface;
    _sg_spirv_copy_name(module, port->type, variable, port->name);
    return true;
}

// `types` is as _sg_spirv_id_t.new_types. False, with an error, for a port that the patcher cannot convert.
static _SG_NOINLINE bool _sg_replace_port(const _sg_linkage_t* linkage, const _sg_port_t* port, uint64_t types,
                                          uint32_t length) {
    if (types ? !port->convertible : !port->removable) {
        _SG_ERROR(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                  "\"%s\" at location %u does not match what it is connected to, and only 32-bit types are adapted",
                  port->name, port->location);
        return false;
    }
    port->variable->replaced = true;
    port->variable->new_types = types;
    port->variable->new_length = length;
    return true;
}

static inline bool _sg_link_vertex_input(_sg_linkage_t* linkage, const _sg_port_t* port) {
    const sg_shader_attr_base_type own = port->leaf->number_type;
    uint64_t types = 0;
    // The validation layer miscounts the locations of matrices and arrays with short columns, so they are taken apart.
    bool differs = port->convertible && port->type != port->leaf && port->leaf->length < 4;
    bool warned = false;
    for (uint32_t i = 0; i < port->type->locations && i < _SG_PATCH_MAX_LEAVES; i++) {
        const uint32_t location = port->location + i;
        const sg_vertex_format format = location < SG_MAX_VERTEX_ATTRIBUTES
                                            ? linkage->desc->layout.attrs[location].format
                                            : SG_VERTEXFORMAT_INVALID;
        const sg_shader_attr_base_type given = _sg_vertex_format(format).base_type;
        types |= (uint64_t)given << (2 * i);
        linkage->read_attributes |= given ? 1u << location : 0;
        differs |= given != own || linkage->vertex->ids[port->leaf->scalar].size == sizeof(uint64_t);
        if (given == own || warned || !port->variable->accessed) {
            continue;
        }
        warned = true;
        if (given) {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "the %s input \"%s\" gets the unconverted bits of layout.attrs[%u], which is %s",
                     _sg_glsl_scalar_name(own), port->name, location, _sg_vertex_format_name(format));
        } else {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "layout.attrs[%u] has no format, so the input \"%s\" reads (0, 0, 0, 1)", location, port->name);
        }
    }
    linkage->patches_vertex |= differs;
    return !differs || _sg_replace_port(linkage, port, types, port->leaf->length);
}

// The output that a fragment input is compared with: the first that shares a component with it.
typedef struct {
    uint32_t output; // its id; 0: there is none
    bool several, differs;
} _sg_varying_match_t;

static inline _sg_varying_match_t _sg_match_varying(const _sg_linkage_t* linkage, const _sg_spirv_varyings_t* outputs,
                                                    const _sg_spirv_varyings_t* inputs, uint32_t input) {
    _sg_varying_match_t match = {0, false, false};
    for (size_t i = 0; i < _SAKER_COUNT(inputs->components); i++) {
        if (inputs->components[i].variable == input) {
            const uint32_t output = outputs->components[i].variable;
            const _sg_spirv_id_t* given = &linkage->vertex->ids[outputs->components[i].scalar];
            const _sg_spirv_id_t* taken = &linkage->fragment->ids[inputs->components[i].scalar];
            match.output = match.output ? match.output : output;
            match.several |= output && output != match.output;
            match.differs |= !output || given->number_type != taken->number_type || given->size != taken->size;
        }
    }
    return match;
}

// Whether a fragment input other than `except` shares a component with the output.
static _SG_NOINLINE bool _sg_has_reader(const _sg_spirv_varyings_t* outputs, const _sg_spirv_varyings_t* inputs,
                                        uint32_t output, uint32_t except) {
    for (size_t i = 0; i < _SAKER_COUNT(inputs->components); i++) {
        const uint32_t input = inputs->components[i].variable;
        if (outputs->components[i].variable == output && input && input != except) {
            return true;
        }
    }
    return false;
}

// The output takes the input's type. That also cuts a longer vector, which only maintenance4 allows.
static inline bool _sg_link_fragment_input(_sg_linkage_t* linkage, const _sg_spirv_varyings_t* outputs,
                                           const _sg_spirv_varyings_t* inputs, const _sg_port_t* input) {
    const uint32_t id = _sg_spirv_number(linkage->fragment, input->variable);
    const _sg_varying_match_t match = _sg_match_varying(linkage, outputs, inputs, id);
    _sg_port_t output;
    if (!match.output || !_sg_describe_port(linkage->vertex, &linkage->vertex->ids[match.output], &output)) {
        if (input->variable->accessed) {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "the vertex stage has no output at location %u, so the fragment input \"%s\" reads (0, 0, 0, 1)",
                     input->location, input->name);
        }
        linkage->patches_fragment = true;
        return _sg_replace_port(linkage, input, 0, 0);
    }

    const bool adaptable = input->convertible && output.convertible && !match.several &&
                           output.location == input->location && output.type->locations == input->type->locations &&
                           output.variable->component == input->variable->component &&
                           !_sg_has_reader(outputs, inputs, match.output, id);
    if (match.differs) {
        _SG_LOG(linkage->context, adaptable ? _SAKER_WARNING : _SAKER_ERROR, SGX_LOGITEM_SHADER_INTERFACE,
                "at location %u, the vertex output \"%s\" and the fragment input \"%s\" differ in type%s",
                input->location, output.name, input->name, adaptable ? "; the bits are passed unconverted" : "");
    }
    if (!adaptable || (!match.differs && output.leaf->length == input->leaf->length)) {
        return !match.differs;
    }
    const uint64_t every_leaf = 0x5555555555555555;
    linkage->patches_vertex = true;
    return _sg_replace_port(linkage, &output, every_leaf * (uint64_t)input->leaf->number_type, input->leaf->length);
}

static inline bool _sg_link_varyings(_sg_linkage_t* linkage) {
    const _sg_spirv_t* vertex = linkage->vertex;
    const _sg_spirv_t* fragment = linkage->fragment;
    _sg_spirv_varyings_t outputs;
    _sg_spirv_varyings_t inputs;
    _sg_port_t port;
    _sg_spirv_read_varyings(vertex, _SG_STORAGE_OUTPUT, &outputs);
    _sg_spirv_read_varyings(fragment, _SG_STORAGE_INPUT, &inputs);
    for (uint32_t at = fragment->first_listed; at < fragment->entry_point_end; at++) {
        if (_sg_describe_port(fragment, _sg_spirv_listed(fragment, at, _SG_STORAGE_INPUT), &port) &&
            !_sg_link_fragment_input(linkage, &outputs, &inputs, &port)) {
            return false;
        }
    }
    // An output that nothing reads is valid, but the validation layer warns of it.
    for (uint32_t at = vertex->first_listed; at < vertex->entry_point_end; at++) {
        if (_sg_describe_port(vertex, _sg_spirv_listed(vertex, at, _SG_STORAGE_OUTPUT), &port) && port.removable &&
            !_sg_has_reader(&outputs, &inputs, _sg_spirv_word(vertex, at), 0)) {
            port.variable->replaced = true;
            linkage->patches_vertex = true;
        }
    }
    return true;
}

// An output without an attachment goes, unless its alpha makes the coverage.
static inline bool _sg_link_fragment_output(_sg_linkage_t* linkage, const _sg_port_t* port) {
    const sg_pipeline_desc* desc = linkage->desc;
    const sg_shader_attr_base_type own = port->leaf->number_type;
    const bool reaches_alpha = own == SG_SHADERATTRBASETYPE_FLOAT && !port->variable->second_source &&
                               port->variable->component + port->leaf->length == 4;
    uint64_t types = 0;
    bool differs = false;
    for (uint32_t i = 0; i < port->type->locations && i < _SG_PATCH_MAX_LEAVES; i++) {
        const uint32_t location = port->location + i;
        const bool attached = location < (uint32_t)desc->color_count;
        const sg_color_target_state* color = &desc->colors[attached ? location : 0];
        const bool makes_coverage = location == 0 && reaches_alpha && desc->alpha_to_coverage_enabled;
        const sg_shader_attr_base_type unattached = makes_coverage ? own : SG_SHADERATTRBASETYPE_UNDEFINED;
        const sg_shader_attr_base_type taken = attached ? _sg_format_number_type(color->pixel_format) : unattached;
        types |= (uint64_t)taken << (2 * i);
        differs |= taken != own;
        linkage->written_colors |= attached ? 1u << location : 0;
        linkage->has_alpha |= makes_coverage && taken == own;
        linkage->has_second_source |= port->variable->second_source;
        if (attached && taken != own && (color->write_mask & SG_COLORMASK_RGBA)) {
            _SG_WARN(linkage->context, SGX_LOGITEM_SHADER_INTERFACE,
                     "colors[%u], which is %s, gets the unconverted bits of the %s output \"%s\"", location,
                     _sg_pixel_format_name(color->pixel_format), _sg_glsl_scalar_name(own), port->name);
        }
    }
    if (!differs || (!types && !port->removable)) {
        return true;
    }
    linkage->patches_fragment = true;
    return _sg_replace_port(linkage, port, types, port->leaf->length);
}

// False after an error. The linkage has its host, desc and open modules, and is otherwise zero.
static inline bool _sg_link(_sg_linkage_t* linkage) {
    const _sg_spirv_t* vertex = linkage->vertex;
    const _sg_spirv_t* fragment = linkage->fragment;
    SOKOL_ASSERT(linkage->desc->color_count >= 0 && linkage->desc->color_count <= SG_MAX_COLOR_ATTACHMENTS);
    _sg_port_t port;
    for (uint32_t at = vertex->first_listed; at < vertex->entry_point_end; at++) {
        if (_sg_describe_port(vertex, _sg_spirv_listed(vertex, at, _SG_STORAGE_INPUT), &port) &&
            !_sg_link_vertex_input(linkage, &port)) {
            return false;
        }
    }
    for (uint32_t at = fragment->first_listed; at < fragment->entry_point_end; at++) {
        if (_sg_describe_port(fragment, _sg_spirv_listed(fragment, at, _SG_STORAGE_OUTPUT), &port) &&
            !_sg_link_fragment_output(linkage, &port)) {
            return false;
        }
    }
    return _sg_link_varyings(linkage);
}

_SG_END_SETUP_CODE
