// The attachments of a pass: the images that it renders to, the formats that its pipelines must match, and the test for
// feedback loops (sampling a subresource that the pass also renders to).
#pragma once

#include "gfx/core/resources.h"

typedef struct {
    _sg_ref_t view; // unset if the pass has no such attachment

    // Copied from the view, which may be destroyed while the pass is open.
    _sg_ref_t image;
    _sg_subresources_t range;
} _sg_attachment_t;

// The attachments of an offscreen pass, captured when it began.
typedef struct {
    int color_count;
    _sg_attachment_t colors[SG_MAX_COLOR_ATTACHMENTS];
    _sg_attachment_t resolves[SG_MAX_COLOR_ATTACHMENTS];
    _sg_attachment_t depth_stencil;
} _sg_attachments_t;

// Returns null if there is no such attachment, or if its image has been destroyed.
static inline const _sg_image_t* _sg_attachment_image(const _sg_attachment_t* attachment) {
    return (const _sg_image_t*)_sg_ref_find(&attachment->image);
}

// Returns whether two ranges of an image share a subresource. In a 3D image, a whole mip level is one subresource.
static inline bool _sg_subresources_overlap(const _sg_image_t* image, _sg_subresources_t a, _sg_subresources_t b) {
    const bool mips_overlap = a.first_mip < b.first_mip + b.mip_count && b.first_mip < a.first_mip + a.mip_count;
    const bool slices_overlap =
        a.first_slice < b.first_slice + b.slice_count && b.first_slice < a.first_slice + a.slice_count;
    return mips_overlap && (slices_overlap || image->type == SG_IMAGETYPE_3D);
}

static inline bool _sg_texture_overlaps(const _sg_view_t* texture, const _sg_attachment_t* attachment) {
    const _sg_image_t* image = _sg_attachment_image(attachment);
    return image && image == _sg_view_image(texture) &&
           _sg_subresources_overlap(image, texture->range, attachment->range);
}

// Returns the log item to report if the texture overlaps one of the attachments, and otherwise SG_LOGITEM_OK.
static inline sg_log_item _sg_find_feedback_loop(const _sg_attachments_t* attachments, const _sg_view_t* texture) {
    if (_sg_texture_overlaps(texture, &attachments->depth_stencil)) {
        return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_DEPTHSTENCIL_ATTACHMENT;
    }
    for (int i = 0; i < attachments->color_count; i++) {
        if (_sg_texture_overlaps(texture, &attachments->colors[i])) {
            return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT;
        }
        if (_sg_texture_overlaps(texture, &attachments->resolves[i])) {
            return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_RESOLVE_ATTACHMENT;
        }
    }
    return SG_LOGITEM_OK;
}

static inline _sg_target_formats_t _sg_target_formats_of_pipeline(const sg_pipeline_desc* desc) {
    _sg_target_formats_t formats = _SAKER_ZERO;
    if (!desc->compute) {
        for (int i = 0; i < desc->color_count; i++) {
            formats.colors[i] = (uint8_t)desc->colors[i].pixel_format;
        }
        formats.depth = (uint16_t)desc->depth.pixel_format;
        formats.sample_count = (uint16_t)desc->sample_count;
    }
    return formats;
}

// Requires at least one attachment. All attachment images must exist and have the same sample count.
static inline _sg_target_formats_t _sg_target_formats_of_attachments(const _sg_attachments_t* attachments) {
    const _sg_image_t* depth = _sg_attachment_image(&attachments->depth_stencil);
    const _sg_image_t* any_image = depth ? depth : _sg_attachment_image(&attachments->colors[0]);
    SOKOL_ASSERT(any_image);
    _sg_target_formats_t formats = _SAKER_ZERO;
    for (int i = 0; i < attachments->color_count; i++) {
        formats.colors[i] = (uint8_t)_sg_attachment_image(&attachments->colors[i])->pixel_format;
    }
    formats.depth = (uint16_t)(depth ? depth->pixel_format : SG_PIXELFORMAT_NONE);
    formats.sample_count = (uint16_t)any_image->sample_count;
    return formats;
}

static inline _sg_target_formats_t _sg_target_formats_of_swapchain(const sg_swapchain* swapchain) {
    _sg_target_formats_t formats = _SAKER_ZERO;
    formats.colors[0] = (uint8_t)swapchain->color_format;
    formats.depth = (uint16_t)swapchain->depth_format;
    formats.sample_count = (uint16_t)swapchain->sample_count;
    return formats;
}
