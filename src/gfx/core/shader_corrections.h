// Where a desc says one thing of a resource and the code does another, the code holds: barriers and the checks of
// bindings must go by what the GPU will do.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/resources.h"

_SG_BEGIN_SETUP_CODE

// How a view or sampler is to be corrected. All texts are null if it is right.
typedef struct {
    const char *member, *claim, *fact;
    bool harmless; // the desc was valid as it stood, so nothing is logged
} _sg_correction_t;

static inline const char* _sg_sample_type_name(sg_image_sample_type type) {
    static const char* const names[] = {"no known type", "FLOAT", "DEPTH", "SINT", "UINT", "UNFILTERABLE_FLOAT"};
    return _SG_ROW(names, type);
}

static inline const char* _sg_sampler_type_name(sg_sampler_type type) {
    static const char* const names[] = {"no known type", "FILTERING", "NONFILTERING", "COMPARISON"};
    return _SG_ROW(names, type);
}

static inline bool _sg_samples_integers(const _sg_shader_view_t* view) {
    return view->sample_type == SG_IMAGESAMPLETYPE_SINT || view->sample_type == SG_IMAGESAMPLETYPE_UINT;
}

// What a shader reads from an image of this format, or writes to it.
static inline sg_shader_attr_base_type _sg_format_number_type(sg_pixel_format format) {
    switch (_sg_pixel_format(format).kind) {
        case _SG_FORMAT_NONE: return SG_SHADERATTRBASETYPE_UNDEFINED;
        case _SG_FORMAT_SINT: return SG_SHADERATTRBASETYPE_SINT;
        case _SG_FORMAT_UINT: return SG_SHADERATTRBASETYPE_UINT;
        default: return SG_SHADERATTRBASETYPE_FLOAT;
    }
}

// NONE for one that no image can have.
static inline sg_pixel_format _sg_spirv_pixel_format(uint32_t image_format) {
#define _SG_F(name) SG_PIXELFORMAT_##name
    // In the order of SPIR-V's Image Format.
    static const uint8_t formats[] = {_SG_F(NONE),     _SG_F(RGBA32F),  _SG_F(RGBA16F),  _SG_F(R32F),     _SG_F(RGBA8),
                                      _SG_F(RGBA8SN),  _SG_F(RG32F),    _SG_F(RG16F),    _SG_F(RG11B10F), _SG_F(R16F),
                                      _SG_F(RGBA16),   _SG_F(RGB10A2),  _SG_F(RG16),     _SG_F(RG8),      _SG_F(R16),
                                      _SG_F(R8),       _SG_F(RGBA16SN), _SG_F(RG16SN),   _SG_F(RG8SN),    _SG_F(R16SN),
                                      _SG_F(R8SN),     _SG_F(RGBA32SI), _SG_F(RGBA16SI), _SG_F(RGBA8SI),  _SG_F(R32SI),
                                      _SG_F(RG32SI),   _SG_F(RG16SI),   _SG_F(RG8SI),    _SG_F(R16SI),    _SG_F(R8SI),
                                      _SG_F(RGBA32UI), _SG_F(RGBA16UI), _SG_F(RGBA8UI),  _SG_F(R32UI),    _SG_F(NONE),
                                      _SG_F(RG32UI),   _SG_F(RG16UI),   _SG_F(RG8UI),    _SG_F(R16UI),    _SG_F(R8UI)};
#undef _SG_F
    return (sg_pixel_format)_SG_ROW(formats, image_format);
}

static inline bool _sg_meets_sampler(const _sg_shader_t* shader, const _sg_shader_view_t* view, sg_sampler_type type) {
    bool meets = false;
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        meets |= (view->samplers >> slot) & 1 && shader->samplers[slot].type == type;
    }
    return meets;
}

static inline sg_image_sample_type _sg_true_sample_type(const _sg_shader_t* shader, const _sg_shader_view_t* view,
                                                        const _sg_spirv_resource_t* resource) {
    if (resource->number_type == SG_SHADERATTRBASETYPE_SINT) {
        return SG_IMAGESAMPLETYPE_SINT;
    }
    if (resource->number_type == SG_SHADERATTRBASETYPE_UINT) {
        return SG_IMAGESAMPLETYPE_UINT;
    }
    if (resource->compared) {
        return SG_IMAGESAMPLETYPE_DEPTH;
    }
    if (view->sample_type == SG_IMAGESAMPLETYPE_FLOAT || view->sample_type == SG_IMAGESAMPLETYPE_DEPTH) {
        return view->sample_type;
    }
    return _sg_meets_sampler(shader, view, SG_SAMPLERTYPE_FILTERING) ? SG_IMAGESAMPLETYPE_FLOAT
                                                                     : SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
}

// Corrects one member at most.
static inline _sg_correction_t _sg_correct_view(const _sg_shader_t* shader, _sg_shader_view_t* view,
                                                const _sg_spirv_resource_t* resource) {
    const sg_image_sample_type sample_type = _sg_true_sample_type(shader, view, resource);
    const sg_pixel_format format = _sg_spirv_pixel_format(resource->image_format);
    _sg_correction_t correction = {NULL, "true", "false", false};
    if (view->type == SG_VIEWTYPE_TEXTURE && view->sample_type != sample_type) {
        correction.member = "sample_type";
        correction.claim = _sg_sample_type_name(view->sample_type);
        correction.fact = _sg_sample_type_name(sample_type);
        // FLOAT is the only sample type that a desc may pair with both a comparison and a filtering sampler.
        correction.harmless = view->sample_type == SG_IMAGESAMPLETYPE_FLOAT &&
                              sample_type == SG_IMAGESAMPLETYPE_DEPTH &&
                              _sg_meets_sampler(shader, view, SG_SAMPLERTYPE_COMPARISON);
        view->sample_type = sample_type;
    } else if (view->type == SG_VIEWTYPE_STORAGEIMAGE && resource->image_format && view->access_format != format) {
        correction.member = "access_format";
        correction.claim = _sg_pixel_format_name(view->access_format);
        correction.fact = _sg_pixel_format_name(format);
        view->access_format = format;
    } else if (view->writeonly && resource->read) {
        correction.member = "writeonly";
        view->writeonly = false;
    } else if (view->readonly && resource->written) {
        correction.member = "readonly";
        view->readonly = false;
    }
    return correction;
}

// A sampler that the desc makes COMPARISON stays so: Vulkan allows it without a comparison, and leaves the result open.
static inline _sg_correction_t _sg_correct_sampler(const _sg_shader_t* shader, _sg_shader_sampler_t* sampler,
                                                   const _sg_spirv_resource_t* resource) {
    const bool known = sampler->type >= SG_SAMPLERTYPE_FILTERING && sampler->type <= SG_SAMPLERTYPE_COMPARISON;
    sg_sampler_type type = known ? sampler->type : SG_SAMPLERTYPE_FILTERING;
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        const _sg_shader_view_t* view = &shader->views[slot];
        if ((view->samplers >> (sampler - shader->samplers)) & 1 && _sg_samples_integers(view)) {
            type = SG_SAMPLERTYPE_NONFILTERING;
        }
    }
    type = resource->compared ? SG_SAMPLERTYPE_COMPARISON : type;
    const _sg_correction_t correction = {type != sampler->type ? "sampler_type" : NULL,
                                         _sg_sampler_type_name(sampler->type), _sg_sampler_type_name(type), false};
    sampler->type = type;
    return correction;
}

_SG_END_SETUP_CODE
