// Corrects a shader's views and samplers where its desc contradicts its SPIR-V ("the code"). The code takes precedence,
// because barriers and the checks of bindings must reflect what the GPU will really do. `variable` is always the
// reflected SPIR-V variable that has the same binding as the view or sampler.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/resources.h"

_SG_BEGIN_COLD_CODE

// One correction that has been made, in words for a message.
typedef struct {
    const char* member; // the member of the desc that was wrong; null if nothing was corrected
    const char *old_value, *new_value;
    bool silent; // the desc was valid as it stood, so no warning is logged
} _sg_correction_t;

static inline const char* _sg_sample_type_name(sg_image_sample_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_IMAGESAMPLETYPE_, FLOAT);
        _SG_NAME_CASE(SG_IMAGESAMPLETYPE_, DEPTH);
        _SG_NAME_CASE(SG_IMAGESAMPLETYPE_, SINT);
        _SG_NAME_CASE(SG_IMAGESAMPLETYPE_, UINT);
        _SG_NAME_CASE(SG_IMAGESAMPLETYPE_, UNFILTERABLE_FLOAT);
        default: return "unknown";
    }
}

static inline const char* _sg_sampler_type_name(sg_sampler_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_SAMPLERTYPE_, FILTERING);
        _SG_NAME_CASE(SG_SAMPLERTYPE_, NONFILTERING);
        _SG_NAME_CASE(SG_SAMPLERTYPE_, COMPARISON);
        default: return "unknown";
    }
}

static inline bool _sg_samples_integers(const _sg_shader_view_t* view) {
    return view->sample_type == SG_IMAGESAMPLETYPE_SINT || view->sample_type == SG_IMAGESAMPLETYPE_UINT;
}

// Returns the type of the values that a shader reads from, or writes to, an image of this format.
static inline sg_shader_attr_base_type _sg_format_number_type(sg_pixel_format format) {
    switch (_sg_pixel_format(format).kind) {
        case _SG_FORMAT_NONE: return SG_SHADERATTRBASETYPE_UNDEFINED;
        case _SG_FORMAT_SINT: return SG_SHADERATTRBASETYPE_SINT;
        case _SG_FORMAT_UINT: return SG_SHADERATTRBASETYPE_UINT;
        default: return SG_SHADERATTRBASETYPE_FLOAT;
    }
}

// X(SPIR-V Image Format, sg_pixel_format without its prefix). Rgb10a2ui (34) has no equivalent.
// clang-format off
#define _SG_SPIRV_IMAGE_FORMATS(X) \
    X(1,  RGBA32F)  X(2,  RGBA16F)  X(3,  R32F)     X(4,  RGBA8)    X(5,  RGBA8SN) \
    X(6,  RG32F)    X(7,  RG16F)    X(8,  RG11B10F) X(9,  R16F)     X(10, RGBA16) \
    X(11, RGB10A2)  X(12, RG16)     X(13, RG8)      X(14, R16)      X(15, R8) \
    X(16, RGBA16SN) X(17, RG16SN)   X(18, RG8SN)    X(19, R16SN)    X(20, R8SN) \
    X(21, RGBA32SI) X(22, RGBA16SI) X(23, RGBA8SI)  X(24, R32SI)    X(25, RG32SI) \
    X(26, RG16SI)   X(27, RG8SI)    X(28, R16SI)    X(29, R8SI)     X(30, RGBA32UI) \
    X(31, RGBA16UI) X(32, RGBA8UI)  X(33, R32UI)    X(35, RG32UI)   X(36, RG16UI) \
    X(37, RG8UI)    X(38, R16UI)    X(39, R8UI)
#define _SG_SPIRV_IMAGE_FORMAT_ROW(number, name) {number, SG_PIXELFORMAT_##name},
// clang-format on

// Converts a SPIR-V Image Format. Returns SG_PIXELFORMAT_NONE for Unknown, and if sg_pixel_format has no equivalent.
static inline sg_pixel_format _sg_spirv_pixel_format(uint32_t image_format) {
    static const struct {
        uint8_t image_format, pixel_format;
    } rows[] = {_SG_SPIRV_IMAGE_FORMATS(_SG_SPIRV_IMAGE_FORMAT_ROW)};
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if (rows[i].image_format == image_format) {
            return (sg_pixel_format)rows[i].pixel_format;
        }
    }
    return SG_PIXELFORMAT_NONE;
}

// Returns whether the code samples the texture with any sampler of this type.
static inline bool _sg_is_sampled_with(const _sg_shader_t* shader, const _sg_shader_view_t* view,
                                       sg_sampler_type type) {
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        if ((view->sampler_mask & (1u << slot)) && shader->samplers[slot].type == type) {
            return true;
        }
    }
    return false;
}

// Returns the sample type that the code requires. Where the code allows several, the desc's choice is kept if possible.
static inline sg_image_sample_type _sg_required_sample_type(const _sg_shader_t* shader, const _sg_shader_view_t* view,
                                                            const _sg_spirv_resource_t* variable) {
    if (variable->number_type == SG_SHADERATTRBASETYPE_SINT) {
        return SG_IMAGESAMPLETYPE_SINT;
    }
    if (variable->number_type == SG_SHADERATTRBASETYPE_UINT) {
        return SG_IMAGESAMPLETYPE_UINT;
    }
    if (variable->compared) {
        return SG_IMAGESAMPLETYPE_DEPTH;
    }
    if (view->sample_type == SG_IMAGESAMPLETYPE_FLOAT || view->sample_type == SG_IMAGESAMPLETYPE_DEPTH) {
        return view->sample_type;
    }
    const bool filtered = _sg_is_sampled_with(shader, view, SG_SAMPLERTYPE_FILTERING);
    return filtered ? SG_IMAGESAMPLETYPE_FLOAT : SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
}

// Corrects the first member of `view` that contradicts `variable`. Call it again until the result's `member` is null.
static inline _sg_correction_t _sg_correct_view(const _sg_shader_t* shader, _sg_shader_view_t* view,
                                                const _sg_spirv_resource_t* variable) {
    SOKOL_ASSERT(view->type != SG_VIEWTYPE_INVALID && view->param.binding == variable->binding);
    const sg_image_sample_type sample_type = _sg_required_sample_type(shader, view, variable);
    const sg_pixel_format format = _sg_spirv_pixel_format(variable->image_format);
    _sg_correction_t correction = _SAKER_ZERO;
    correction.old_value = "true"; // for writeonly and readonly
    correction.new_value = "false";
    if (view->type == SG_VIEWTYPE_TEXTURE && view->sample_type != sample_type) {
        correction.member = "sample_type";
        correction.old_value = _sg_sample_type_name(view->sample_type);
        correction.new_value = _sg_sample_type_name(sample_type);
        // A texture that is sampled with both a comparison and a filtering sampler must be FLOAT in the desc, to pass
        // debug validation. That is not the application's mistake, so there is no warning.
        correction.silent = view->sample_type == SG_IMAGESAMPLETYPE_FLOAT && sample_type == SG_IMAGESAMPLETYPE_DEPTH &&
                            _sg_is_sampled_with(shader, view, SG_SAMPLERTYPE_COMPARISON);
        view->sample_type = sample_type;
    } else if (view->type == SG_VIEWTYPE_STORAGEIMAGE && variable->image_format && view->access_format != format) {
        correction.member = "access_format";
        correction.old_value = _sg_pixel_format_name(view->access_format);
        correction.new_value = _sg_pixel_format_name(format);
        view->access_format = format;
    } else if (view->writeonly && variable->read) {
        correction.member = "writeonly";
        view->writeonly = false;
    } else if (view->readonly && variable->written) {
        correction.member = "readonly";
        view->readonly = false;
    }
    return correction;
}

// Corrects the sampler's type. The views that it samples must have been corrected first.
//
// A COMPARISON sampler stays one even if the code does not compare: Vulkan allows that, with an undefined result.
static inline _sg_correction_t _sg_correct_sampler(const _sg_shader_t* shader, _sg_shader_sampler_t* sampler,
                                                   const _sg_spirv_resource_t* variable) {
    SOKOL_ASSERT(variable->kind == _SG_SPIRV_SAMPLER && sampler->param.binding == variable->binding);
    const uint32_t sampler_bit = 1u << (sampler - shader->samplers);
    const bool is_enumerator = sampler->type >= SG_SAMPLERTYPE_FILTERING && sampler->type <= SG_SAMPLERTYPE_COMPARISON;
    sg_sampler_type type = is_enumerator ? sampler->type : SG_SAMPLERTYPE_FILTERING;
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        const _sg_shader_view_t* view = &shader->views[slot];
        if ((view->sampler_mask & sampler_bit) && _sg_samples_integers(view)) {
            type = SG_SAMPLERTYPE_NONFILTERING;
        }
    }
    if (variable->compared) {
        type = SG_SAMPLERTYPE_COMPARISON;
    }

    _sg_correction_t correction = _SAKER_ZERO;
    if (type != sampler->type) {
        correction.member = "sampler_type";
        correction.old_value = _sg_sampler_type_name(sampler->type);
        correction.new_value = _sg_sampler_type_name(type);
        sampler->type = type;
    }
    return correction;
}

_SG_END_COLD_CODE
