// Always-on checks of image, view and pipeline descs: the rules of debug validation that Vulkan also requires. The back
// end checks the limits that depend on the device.
#pragma once

#include "gfx/validate/debug/resources.h"
#include "gfx/validate/debug/view.h"

_SG_BEGIN_COLD_CODE

// Returns a description of the first problem with the desc, or null.
static inline const char* _sg_image_desc_problem(const sg_image_desc* desc) {
    const sg_image_usage* usage = &desc->usage;
    if (desc->type < SG_IMAGETYPE_2D || desc->type > SG_IMAGETYPE_ARRAY) {
        return "type is not an sg_image_type";
    }
    if (desc->type == SG_IMAGETYPE_2D && desc->num_slices != 1) {
        return "a 2D image has 1 slice; use SG_IMAGETYPE_ARRAY";
    }
    if (desc->sample_count > 1 && (desc->num_mipmaps != 1 || usage->storage_image)) {
        return "a multisampled image has 1 mip level, and cannot be a storage image";
    }
    if (desc->sample_count > 1 && (desc->type == SG_IMAGETYPE_CUBE || desc->type == SG_IMAGETYPE_3D)) {
        return "a cube or 3D image cannot be multisampled";
    }
    if (_sg_is_depth_format(desc->pixel_format) && desc->type == SG_IMAGETYPE_3D) {
        return "a 3D image cannot have a depth format";
    }
    return NULL;
}

// Returns false, after logging an error, if Vulkan cannot create such an image.
static inline bool _sg_guard_image_desc(const _sg_context_t* context, const sg_image_desc* desc) {
    const char* problem = _sg_image_desc_problem(desc);
    if (problem) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "%s", problem);
    }
    return !problem;
}

// Returns false, after logging an error, if the range is outside the image or Vulkan has no view type for it.
static inline bool _sg_guard_texture_view_desc(const _sg_core_t* core, const sg_texture_view_desc* desc) {
    const _sg_image_t* image = _sg_find_image(core, desc->image);
    if (!image || image->num_mipmaps == 0) {
        return true; // the image is missing or uninitialised; _sg_describe_view refuses the desc later
    }
    const bool slices_fit = image->type == SG_IMAGETYPE_ARRAY ? _sg_is_range_within(desc->slices, image->num_slices)
                                                              : desc->slices.base == 0;
    if (!slices_fit || !_sg_is_range_within(desc->mip_levels, image->num_mipmaps)) {
        _SG_ERROR(&core->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "the %s image \"%s\" has no view of %d mips from %d and %d slices from %d",
                  _sg_image_type_name(image->type), image->slot.label, desc->mip_levels.count, desc->mip_levels.base,
                  desc->slices.count, desc->slices.base);
        return false;
    }
    return true;
}

// Returns false, after logging an error, if index_type is not an sg_index_type, or if an attribute's buffer_index is
// out of range.
static inline bool _sg_guard_vertex_input(const _sg_context_t* context, const sg_pipeline_desc* desc,
                                          const _sg_shader_t* shader) {
    if ((uint32_t)desc->index_type >= _SG_INDEXTYPE_NUM && !desc->compute) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "index_type is %d, which is not an sg_index_type",
                  (int)desc->index_type);
        return false;
    }
    const uint32_t used_attributes = _sg_used_attributes(&desc->layout, shader);
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const int slot = desc->layout.attrs[i].buffer_index;
        const bool used = (used_attributes & (1u << i)) && _sg_has_attribute(desc, i);
        if (used && !_sg_is_index(slot, SG_MAX_VERTEXBUFFER_BINDSLOTS)) {
            _SG_ERROR(context, SGX_LOGITEM_LIMIT_EXCEEDED, "layout.attrs[%d] has buffer_index %d", i, slot);
            return false;
        }
    }
    return true;
}

_SG_END_COLD_CODE
