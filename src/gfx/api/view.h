// A view gives part of an image or buffer one role: texture, storage or attachment.
//
// A view does not keep its parent alive. Once the parent is destroyed or uninitialised, the view still reports VALID
// but is unusable, even if the parent is initialised again; draws that bind it are skipped with an error.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_view_type {
    SG_VIEWTYPE_INVALID,
    SG_VIEWTYPE_STORAGEBUFFER,
    SG_VIEWTYPE_STORAGEIMAGE,
    SG_VIEWTYPE_TEXTURE,
    SG_VIEWTYPE_COLORATTACHMENT,
    SG_VIEWTYPE_RESOLVEATTACHMENT,
    SG_VIEWTYPE_DEPTHSTENCILATTACHMENT,
    _SG_VIEWTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_view_type;

// A buffer from offset to its end.
typedef struct sg_buffer_view_desc {
    sg_buffer buffer;
    int offset; // In bytes; a multiple of 256.
} sg_buffer_view_desc;

// One mip of an image. An attachment is one slice of it. A storage image keeps the type of its image: an array runs
// from slice to its last layer, and a cube or 3D image is whole, the latter with slice 0.
typedef struct sg_image_view_desc {
    sg_image image;
    int mip_level;
    int slice; // The layer of an array, the face of a cube or the depth in a 3D image.
} sg_image_view_desc;

typedef struct sg_texture_view_range {
    int base;
    int count; // Default: everything from base on.
} sg_texture_view_range;

// A texture has the type of its image. Of a depth-stencil image it shows the depth.
typedef struct sg_texture_view_desc {
    sg_image image;
    sg_texture_view_range mip_levels;
    sg_texture_view_range slices; // For arrays only.
} sg_texture_view_desc;

// Fill in exactly one of the six kinds. The parent must be VALID and, for all but textures, have the usage flag of the
// same name. A texture view may also be made of an UNSEALED image.
typedef struct sg_view_desc {
    uint32_t _start_canary;
    sg_texture_view_desc texture;
    sg_buffer_view_desc storage_buffer;
    sg_image_view_desc storage_image;
    sg_image_view_desc color_attachment;
    sg_image_view_desc resolve_attachment;
    sg_image_view_desc depth_stencil_attachment;
    const char* label; // Names the view in error messages and in graphics debuggers.
    uint32_t _end_canary;
} sg_view_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_view sg_make_view(const sg_view_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_view(sg_view view);

typedef struct sg_view_info {
    sg_slot_info slot;
} sg_view_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_view_state(sg_view view);
SOKOL_GFX_API_DECL sg_view_info sg_query_view_info(sg_view view);
SOKOL_GFX_API_DECL sg_view_type sg_query_view_type(sg_view view);

// The parent, even if it was destroyed since; id 0 if the parent is of the other sort.
SOKOL_GFX_API_DECL sg_image sg_query_view_image(sg_view view);
SOKOL_GFX_API_DECL sg_buffer sg_query_view_buffer(sg_view view);

// The member for the view's kind, with the counts of a texture resolved.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_desc(sg_view view);

// The desc unchanged: the counts of a texture are resolved only when the view is made.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_defaults(const sg_view_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
