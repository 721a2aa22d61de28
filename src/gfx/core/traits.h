// "Traits" are the properties of a view or sampler, packed into one word. Each shader slot stores a mask and an
// expected value, so sg_apply_bindings checks that a resource suits its slot with one comparison.
#pragma once

#include "gfx/core/state.h"

// The bit fields of a view's traits. The traits of a view that is not VALID are 0.
enum {
    _SG_TRAIT_VIEW_TYPE = 0x7, // an sg_view_type
    _SG_TRAIT_IMAGE_TYPE_SHIFT = 3,
    _SG_TRAIT_IMAGE_TYPE = 0x7 << _SG_TRAIT_IMAGE_TYPE_SHIFT,
    _SG_TRAIT_MULTISAMPLED = 1 << 6,
    _SG_TRAIT_SINT = 1 << 7,
    _SG_TRAIT_UINT = 1 << 8,
    _SG_TRAIT_NUMBER_TYPE = _SG_TRAIT_SINT | _SG_TRAIT_UINT, // neither bit is set for a float format
    _SG_TRAIT_DEPTH = 1 << 9,
    _SG_TRAIT_FILTERABLE = 1 << 10,
    _SG_TRAIT_OVERFLOWED = 1 << 11, // an sg_append_buffer did not fit the view's buffer
    _SG_TRAIT_FORMAT_SHIFT = 16,
    _SG_TRAIT_FORMAT = 0xFF << _SG_TRAIT_FORMAT_SHIFT,
};

// The fields of a sampler's traits.
enum { _SG_TRAIT_VALID_SAMPLER = 1 << 0, _SG_TRAIT_LINEAR = 1 << 1, _SG_TRAIT_COMPARES = 1 << 2 };

static _SG_INLINE bool _sg_traits_match(uint32_t traits, _sg_required_traits_t required) {
    return (traits & required.mask) == required.value;
}

// Adds the requirement that the bits under the mask `field` equal those of `value`.
static inline void _sg_require_trait(_sg_required_traits_t* required, uint32_t field, uint32_t value) {
    required->mask |= field;
    required->value |= value & field;
}

static inline uint32_t _sg_view_traits(const _sg_capabilities_t* capabilities, const _sg_view_t* view) {
    const _sg_image_t* image = _sg_view_image(view);
    const _sg_buffer_t* buffer = _sg_view_buffer(view);
    uint32_t traits = (uint32_t)view->type;
    traits |= buffer && buffer->append_overflow ? (uint32_t)_SG_TRAIT_OVERFLOWED : 0;
    if (image) {
        const _sg_format_kind_t kind = _sg_pixel_format(image->pixel_format).kind;
        traits |= ((uint32_t)image->type << _SG_TRAIT_IMAGE_TYPE_SHIFT) & _SG_TRAIT_IMAGE_TYPE;
        traits |= ((uint32_t)image->pixel_format << _SG_TRAIT_FORMAT_SHIFT) & _SG_TRAIT_FORMAT;
        traits |= image->sample_count > 1 ? (uint32_t)_SG_TRAIT_MULTISAMPLED : 0;
        traits |= kind == _SG_FORMAT_SINT ? (uint32_t)_SG_TRAIT_SINT : 0;
        traits |= kind == _SG_FORMAT_UINT ? (uint32_t)_SG_TRAIT_UINT : 0;
        traits |= kind == _SG_FORMAT_DEPTH ? (uint32_t)_SG_TRAIT_DEPTH : 0;
        traits |= _SG_ROW(capabilities->formats, image->pixel_format).filter ? (uint32_t)_SG_TRAIT_FILTERABLE : 0;
    }
    return traits;
}

// Recomputes the traits of the buffer's views. Call this whenever the buffer's overflow flag has changed.
static _SG_RARELY_CALLED void _sg_update_views_of_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer) {
    const _sg_pool_t* pool = &core->pools[_SG_VIEW];
    for (uint32_t i = 1; i <= pool->size; i++) {
        _sg_view_t* view = (_sg_view_t*)_sg_pool_at(pool, i);
        if (_sg_is_valid(view) && _sg_view_buffer(view) == buffer) {
            view->traits = _sg_view_traits(&core->capabilities, view);
        }
    }
}

static inline uint32_t _sg_sampler_traits(const sg_sampler_desc* desc) {
    const bool linear = desc->min_filter == SG_FILTER_LINEAR || desc->mag_filter == SG_FILTER_LINEAR ||
                        desc->mipmap_filter == SG_FILTER_LINEAR;
    uint32_t traits = _SG_TRAIT_VALID_SAMPLER;
    traits |= linear ? (uint32_t)_SG_TRAIT_LINEAR : 0;
    traits |= desc->compare != SG_COMPAREFUNC_NEVER ? (uint32_t)_SG_TRAIT_COMPARES : 0;
    return traits;
}

static inline uint32_t _sg_number_type_traits(sg_image_sample_type type) {
    switch (type) {
        case SG_IMAGESAMPLETYPE_SINT: return _SG_TRAIT_SINT;
        case SG_IMAGESAMPLETYPE_UINT: return _SG_TRAIT_UINT;
        default: return 0;
    }
}

// Returns whether the shader samples a texture through a sampler slot that permits linear filtering. Depth comparison
// does not count, since it does not need a filterable format.
static inline bool _sg_is_filtered(const _sg_shader_t* shader, int view_slot) {
    const _sg_shader_view_t* view = &shader->views[view_slot];
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        const sg_sampler_type type = shader->samplers[slot].type;
        const bool only_compares = type == SG_SAMPLERTYPE_COMPARISON && view->sample_type == SG_IMAGESAMPLETYPE_DEPTH;
        if ((view->sampler_mask >> slot) & 1 && type != SG_SAMPLERTYPE_NONFILTERING && !only_compares) {
            return true;
        }
    }
    return false;
}

static inline _sg_required_traits_t _sg_required_view_traits(const _sg_shader_t* shader, int slot) {
    const _sg_shader_view_t* declared = &shader->views[slot];
    // The view must have the declared type, and its buffer, if it has one, must not have overflowed.
    _sg_required_traits_t required = {_SG_TRAIT_VIEW_TYPE | _SG_TRAIT_OVERFLOWED, (uint32_t)declared->type};
    if (declared->type != SG_VIEWTYPE_STORAGEBUFFER) {
        _sg_require_trait(&required, _SG_TRAIT_IMAGE_TYPE,
                          (uint32_t)declared->image_type << _SG_TRAIT_IMAGE_TYPE_SHIFT);
        _sg_require_trait(&required, _SG_TRAIT_MULTISAMPLED,
                          declared->multisampled ? (uint32_t)_SG_TRAIT_MULTISAMPLED : 0);
    }
    if (declared->type == SG_VIEWTYPE_STORAGEIMAGE && declared->access_format > SG_PIXELFORMAT_NONE) {
        _sg_require_trait(&required, _SG_TRAIT_FORMAT, (uint32_t)declared->access_format << _SG_TRAIT_FORMAT_SHIFT);
    }
    if (declared->type == SG_VIEWTYPE_TEXTURE) {
        _sg_require_trait(&required, _SG_TRAIT_NUMBER_TYPE, _sg_number_type_traits(declared->sample_type));
        if (declared->sample_type == SG_IMAGESAMPLETYPE_DEPTH) {
            _sg_require_trait(&required, _SG_TRAIT_DEPTH, _SG_TRAIT_DEPTH);
        }
        if (_sg_is_filtered(shader, slot)) {
            _sg_require_trait(&required, _SG_TRAIT_FILTERABLE, _SG_TRAIT_FILTERABLE);
        }
    }
    return required;
}

static inline _sg_required_traits_t _sg_required_sampler_traits(sg_sampler_type type) {
    _sg_required_traits_t required = {_SG_TRAIT_VALID_SAMPLER, _SG_TRAIT_VALID_SAMPLER};
    if (type == SG_SAMPLERTYPE_COMPARISON) {
        _sg_require_trait(&required, _SG_TRAIT_COMPARES, _SG_TRAIT_COMPARES);
    } else if (type != SG_SAMPLERTYPE_FILTERING) {
        _sg_require_trait(&required, _SG_TRAIT_LINEAR, 0);
    }
    return required;
}

// Computes the required traits of every slot. Call this after the shader's views and samplers have been corrected to
// match its SPIR-V (shader_corrections.h).
static inline void _sg_describe_required_traits(_sg_shader_t* shader) {
    // The dummy back end reads no SPIR-V, so it learns from the desc's pairs which samplers each texture is used with.
    for (const _sg_shader_pair_t* pair = shader->pairs; pair < shader->pairs + SG_MAX_TEXTURE_SAMPLER_PAIRS; pair++) {
        const bool in_range = pair->view_slot < SG_MAX_VIEW_BINDSLOTS && pair->sampler_slot < SG_MAX_SAMPLER_BINDSLOTS;
        if (pair->stage != SG_SHADERSTAGE_NONE && in_range && !shader->views[pair->view_slot].param.used) {
            shader->views[pair->view_slot].sampler_mask |= (uint16_t)(1u << pair->sampler_slot);
        }
    }
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        shader->required_views[i] = _sg_required_view_traits(shader, slot);
        shader->has_storage_images |= shader->views[slot].type == SG_VIEWTYPE_STORAGEIMAGE;
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        shader->required_samplers[i] = _sg_required_sampler_traits(shader->samplers[shader->sampler_slots[i]].type);
    }
}
