// Debug validation of view descs.
#pragma once

#include "gfx/validate/check.h"

_SG_BEGIN_COLD_CODE

enum { _SG_STORAGE_OFFSET_ALIGNMENT = 256 };

// Checks the state of the view's buffer or image. `parent` is the result of looking up `id`, and may be null. Returns
// whether the remaining rules can be checked.
static inline bool _sg_check_view_parent(_sg_check_t* check, const void* parent, uint32_t id, bool may_be_unsealed) {
    const _sg_slot_t* slot = (const _sg_slot_t*)parent;
    if (!_SG_RULE(check, slot, VALIDATE_VIEWDESC_RESOURCE_ALIVE, "id 0x%x", id)) {
        return false;
    }
    if (may_be_unsealed) {
        return _SG_RULE(check, _sg_is_valid(slot) || slot->state == SG_RESOURCESTATE_UNSEALED,
                        VALIDATE_VIEWDESC_IMAGE_VALID_UNSEALED, "\"%s\" is %s", slot->label, _sg_state_name(slot));
    }
    return _SG_RULE(check, _sg_is_valid(slot), VALIDATE_VIEWDESC_RESOURCE_VALID, "\"%s\" is %s", slot->label,
                    _sg_state_name(slot));
}

static inline void _sg_check_buffer_view(_sg_check_t* check, const sg_buffer_view_desc* desc) {
    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, desc->buffer);
    if (!_sg_check_view_parent(check, buffer, desc->buffer.id, /* may_be_unsealed */ false)) {
        return;
    }
    _SG_RULE(check, buffer->usage.storage_buffer, VALIDATE_VIEWDESC_STORAGEBUFFER_USAGE, "\"%s\"", buffer->slot.label);
    _SG_RULE(check, desc->offset >= 0 && (size_t)desc->offset < buffer->size,
             VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_VS_BUFFER_SIZE, "offset %d, size %zu", desc->offset, buffer->size);
    _SG_RULE(check, desc->offset % _SG_STORAGE_OFFSET_ALIGNMENT == 0,
             VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_MULTIPLE_256, "offset %d", desc->offset);
}

// A count of 0 means everything from `base` to the end.
static inline bool _sg_is_range_within(sg_texture_view_range range, int length) {
    return _sg_is_index(range.base, length) && range.count >= 0 && range.count <= length - range.base;
}

static inline sg_log_item _sg_log_item_for_bad_texture_slices(sg_image_type type) {
    switch (type) {
        case SG_IMAGETYPE_CUBE: return SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_CUBEMAP_SLICES;
        case SG_IMAGETYPE_3D: return SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_3D_SLICES;
        case SG_IMAGETYPE_ARRAY: return SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_ARRAY_SLICES;
        default: return SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_2D_SLICES;
    }
}

static inline void _sg_check_texture_view(_sg_check_t* check, const sg_texture_view_desc* desc) {
    const _sg_image_t* image = _sg_find_image(check->core, desc->image);
    if (!_sg_check_view_parent(check, image, desc->image.id, /* may_be_unsealed */ true)) {
        return;
    }
    const int slices = image->type == SG_IMAGETYPE_ARRAY ? image->num_slices : 1;
    _SG_RULE(check, image->sample_count == 1 || check->core->capabilities.features.msaa_texture_bindings,
             VALIDATE_VIEWDESC_TEXTURE_EXPECT_NO_MSAA, "\"%s\"", image->slot.label);
    _SG_RULE(check, _sg_is_range_within(desc->mip_levels, image->num_mipmaps), VALIDATE_VIEWDESC_TEXTURE_MIPLEVELS,
             "base %d and count %d, but the image has %d", desc->mip_levels.base, desc->mip_levels.count,
             image->num_mipmaps);
    _SG_RULE_ITEM(check, _sg_is_range_within(desc->slices, slices), _sg_log_item_for_bad_texture_slices(image->type),
                  "base %d and count %d, but the image has %d", desc->slices.base, desc->slices.count, slices);
}

// Checks that the image's usage and format allow a storage image view or attachment view of this type.
static inline void _sg_check_image_role(_sg_check_t* check, const _sg_image_t* image, sg_view_type type) {
    const sg_image_usage* usage = &image->usage;
    const char* label = image->slot.label;
    const char* format = _sg_pixel_format_name(image->pixel_format);
    const bool depth = _sg_is_depth_format(image->pixel_format);
    if (type == SG_VIEWTYPE_STORAGEIMAGE) {
        _SG_RULE(check, usage->storage_image, VALIDATE_VIEWDESC_STORAGEIMAGE_USAGE, "\"%s\"", label);
        _SG_RULE(check, _sg_is_storage_format(check, image->pixel_format), VALIDATE_VIEWDESC_STORAGEIMAGE_PIXELFORMAT,
                 "%s", format);
    } else if (type == SG_VIEWTYPE_COLORATTACHMENT) {
        _SG_RULE(check, usage->color_attachment, VALIDATE_VIEWDESC_COLORATTACHMENT_USAGE, "\"%s\"", label);
        _SG_RULE(check, !depth && _sg_format_support(check, image->pixel_format)->render,
                 VALIDATE_VIEWDESC_COLORATTACHMENT_PIXELFORMAT, "%s", format);
    } else if (type == SG_VIEWTYPE_RESOLVEATTACHMENT) {
        _SG_RULE(check, usage->resolve_attachment, VALIDATE_VIEWDESC_RESOLVEATTACHMENT_USAGE, "\"%s\"", label);
        _SG_RULE(check, image->sample_count == 1, VALIDATE_VIEWDESC_RESOLVEATTACHMENT_SAMPLECOUNT, "sample_count %d",
                 image->sample_count);
    } else {
        _SG_RULE(check, usage->depth_stencil_attachment, VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_USAGE, "\"%s\"",
                 label);
        _SG_RULE(check, depth, VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_PIXELFORMAT, "%s", format);
    }
}

static inline sg_log_item _sg_log_item_for_bad_image_slice(sg_image_type type) {
    switch (type) {
        case SG_IMAGETYPE_CUBE: return SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_CUBEMAP_SLICE;
        case SG_IMAGETYPE_3D: return SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_3D_SLICE;
        case SG_IMAGETYPE_ARRAY: return SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_ARRAY_SLICE;
        default: return SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_2D_SLICE;
    }
}

static inline void _sg_check_image_view(_sg_check_t* check, const sg_image_view_desc* desc, sg_view_type type) {
    const _sg_image_t* image = _sg_find_image(check->core, desc->image);
    if (!_sg_check_view_parent(check, image, desc->image.id, /* may_be_unsealed */ false)) {
        return;
    }
    _sg_check_image_role(check, image, type);

    // A storage image view of a 3D image always covers the whole mip level, so its `slice` must be 0.
    const bool whole_mip = type == SG_VIEWTYPE_STORAGEIMAGE && image->type == SG_IMAGETYPE_3D;
    const int slices = whole_mip ? 1 : _sg_mip_extent(image, desc->mip_level).num_slices;
    _SG_RULE(check, _sg_is_index(desc->mip_level, image->num_mipmaps), VALIDATE_VIEWDESC_IMAGE_MIPLEVEL,
             "mip_level %d, but the image has %d levels", desc->mip_level, image->num_mipmaps);
    _SG_RULE_ITEM(check, _sg_is_index(desc->slice, slices), _sg_log_item_for_bad_image_slice(image->type),
                  "slice %d, at most %d", desc->slice, slices - 1);
}

static inline bool _sg_validate_view_desc(const _sg_core_t* core, const sg_view_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const int type_count = !!desc->texture.image.id + !!desc->storage_buffer.buffer.id +
                           !!desc->storage_image.image.id + !!desc->color_attachment.image.id +
                           !!desc->resolve_attachment.image.id + !!desc->depth_stencil_attachment.image.id;
    _SG_RULE_CANARIES(&check, desc, VALIDATE_VIEWDESC_CANARY);
    _SG_RULE(&check, type_count <= 1, VALIDATE_VIEWDESC_UNIQUE_VIEWTYPE, "%d view types are filled in", type_count);
    _SG_RULE(&check, type_count >= 1, VALIDATE_VIEWDESC_ANY_VIEWTYPE, NULL);
    if (type_count != 1) {
        return _sg_check_end(&check);
    }

    if (desc->texture.image.id) {
        _sg_check_texture_view(&check, &desc->texture);
    } else if (desc->storage_buffer.buffer.id) {
        _sg_check_buffer_view(&check, &desc->storage_buffer);
    } else if (desc->storage_image.image.id) {
        _sg_check_image_view(&check, &desc->storage_image, SG_VIEWTYPE_STORAGEIMAGE);
    } else if (desc->color_attachment.image.id) {
        _sg_check_image_view(&check, &desc->color_attachment, SG_VIEWTYPE_COLORATTACHMENT);
    } else if (desc->resolve_attachment.image.id) {
        _sg_check_image_view(&check, &desc->resolve_attachment, SG_VIEWTYPE_RESOLVEATTACHMENT);
    } else {
        _sg_check_image_view(&check, &desc->depth_stencil_attachment, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT);
    }
    return _sg_check_end(&check);
}

_SG_END_COLD_CODE
