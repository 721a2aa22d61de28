// Views: a range of an image or buffer in one role, as a texture, a storage resource or an attachment.
//
// A view does not keep its parent image or buffer alive. Once the parent is destroyed or uninitialised, the view still
// reports VALID but is unusable, even if the parent is initialised again. Draws that bind such a view are skipped with
// an error.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// The role of a view.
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

// A view of a buffer, from `offset` to the end.
typedef struct sg_buffer_view_desc {
    sg_buffer buffer;
    int offset; // In bytes; a multiple of 256.
} sg_buffer_view_desc;

// A view of one mip level of an image. An attachment view covers one slice. A storage image view has the type of its
// image: of an array it covers the layers from `slice` to the last, and of a cube or 3D image it covers all slices. For
// a 3D storage image, `slice` must be 0.
typedef struct sg_image_view_desc {
    sg_image image;
    int mip_level;
    int slice; // The layer of an array, the face of a cube or the depth in a 3D image.
} sg_image_view_desc;

// A range of mip levels or array layers.
typedef struct sg_texture_view_range {
    int base;
    int count; // Default: everything from base on.
} sg_texture_view_range;

// A texture view, which has the type of its image. Of a depth-stencil image it exposes the depth aspect.
typedef struct sg_texture_view_desc {
    sg_image image;
    sg_texture_view_range mip_levels;
    sg_texture_view_range slices; // For arrays only.
} sg_texture_view_desc;

// Describes a view. Fill in exactly one of the six view members. The parent must be VALID and, except for a texture
// view, must have the usage flag of the same name. A texture view may also be created for an UNSEALED image.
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

// Create and destroy a view. Failure and deferred destruction are as for sg_make_buffer() and sg_destroy_buffer().
SOKOL_GFX_API_DECL sg_view sg_make_view(const sg_view_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_view(sg_view view);

// The result of sg_query_view_info().
typedef struct sg_view_info {
    sg_slot_info slot;
} sg_view_info;

// Return a view's state and type.
SOKOL_GFX_API_DECL sg_resource_state sg_query_view_state(sg_view view);
SOKOL_GFX_API_DECL sg_view_info sg_query_view_info(sg_view view);
SOKOL_GFX_API_DECL sg_view_type sg_query_view_type(sg_view view);

// Return the view's parent, even if it has been destroyed since. sg_query_view_image() returns id 0 for a view of a
// buffer, and sg_query_view_buffer() for a view of an image.
SOKOL_GFX_API_DECL sg_image sg_query_view_image(sg_view view);
SOKOL_GFX_API_DECL sg_buffer sg_query_view_buffer(sg_view view);

// Returns a desc with the member for the view's type filled in. A texture view's default counts are replaced by the
// actual ones.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_desc(sg_view view);

// Returns the desc unchanged, since a texture view's default counts depend on its image.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_defaults(const sg_view_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
