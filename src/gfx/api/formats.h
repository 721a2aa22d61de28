// Formats: pixel formats and vertex attribute formats.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// A pixel format is named for its channels and their bits, with a suffix for the number type: none for unsigned
// normalised, SN for signed normalised, UI for unsigned integer, SI for signed integer and F for float.
// sg_query_pixelformat() reports what the device supports for each format.
typedef enum sg_pixel_format {
    _SG_PIXELFORMAT_DEFAULT,
    SG_PIXELFORMAT_NONE, // No attachment.
    SG_PIXELFORMAT_R8,
    SG_PIXELFORMAT_R8SN,
    SG_PIXELFORMAT_R8UI,
    SG_PIXELFORMAT_R8SI,
    SG_PIXELFORMAT_R16,
    SG_PIXELFORMAT_R16SN,
    SG_PIXELFORMAT_R16UI,
    SG_PIXELFORMAT_R16SI,
    SG_PIXELFORMAT_R16F,
    SG_PIXELFORMAT_RG8,
    SG_PIXELFORMAT_RG8SN,
    SG_PIXELFORMAT_RG8UI,
    SG_PIXELFORMAT_RG8SI,
    SG_PIXELFORMAT_R32UI,
    SG_PIXELFORMAT_R32SI,
    SG_PIXELFORMAT_R32F,
    SG_PIXELFORMAT_RG16,
    SG_PIXELFORMAT_RG16SN,
    SG_PIXELFORMAT_RG16UI,
    SG_PIXELFORMAT_RG16SI,
    SG_PIXELFORMAT_RG16F,
    SG_PIXELFORMAT_RGBA8,
    SG_PIXELFORMAT_SRGB8A8, // RGBA8 with sRGB colour and linear alpha.
    SG_PIXELFORMAT_RGBA8SN,
    SG_PIXELFORMAT_RGBA8UI,
    SG_PIXELFORMAT_RGBA8SI,
    SG_PIXELFORMAT_BGRA8,
    SG_PIXELFORMAT_SBGR8A8,  // BGRA8 with sRGB colour and linear alpha.
    SG_PIXELFORMAT_RGB10A2,  // Packed in 32 bits, red lowest.
    SG_PIXELFORMAT_RG11B10F, // Packed in 32 bits, red lowest.
    SG_PIXELFORMAT_RGB9E5,   // Packed in 32 bits, red lowest, with a shared exponent.
    SG_PIXELFORMAT_RG32UI,
    SG_PIXELFORMAT_RG32SI,
    SG_PIXELFORMAT_RG32F,
    SG_PIXELFORMAT_RGBA16,
    SG_PIXELFORMAT_RGBA16SN,
    SG_PIXELFORMAT_RGBA16UI,
    SG_PIXELFORMAT_RGBA16SI,
    SG_PIXELFORMAT_RGBA16F,
    SG_PIXELFORMAT_RGBA32UI,
    SG_PIXELFORMAT_RGBA32SI,
    SG_PIXELFORMAT_RGBA32F,
    SG_PIXELFORMAT_DEPTH,         // 32-bit float.
    SG_PIXELFORMAT_DEPTH_STENCIL, // Depth of at least 24 bits, and 8 bits of stencil.

    // Block-compressed formats. A block is 4x4 pixels. It takes 8 bytes in BC1, BC4, ETC2_RGB8, ETC2_SRGB8, ETC2_RGB8A1
    // and EAC_R11, and 16 bytes in the others.
    SG_PIXELFORMAT_BC1_RGBA,
    SG_PIXELFORMAT_BC2_RGBA,
    SG_PIXELFORMAT_BC3_RGBA,
    SG_PIXELFORMAT_BC3_SRGBA,
    SG_PIXELFORMAT_BC4_R,
    SG_PIXELFORMAT_BC4_RSN,
    SG_PIXELFORMAT_BC5_RG,
    SG_PIXELFORMAT_BC5_RGSN,
    SG_PIXELFORMAT_BC6H_RGBF,
    SG_PIXELFORMAT_BC6H_RGBUF,
    SG_PIXELFORMAT_BC7_RGBA,
    SG_PIXELFORMAT_BC7_SRGBA,
    SG_PIXELFORMAT_ETC2_RGB8,
    SG_PIXELFORMAT_ETC2_SRGB8,
    SG_PIXELFORMAT_ETC2_RGB8A1,
    SG_PIXELFORMAT_ETC2_RGBA8,
    SG_PIXELFORMAT_ETC2_SRGB8A8,
    SG_PIXELFORMAT_EAC_R11,
    SG_PIXELFORMAT_EAC_R11SN,
    SG_PIXELFORMAT_EAC_RG11,
    SG_PIXELFORMAT_EAC_RG11SN,
    SG_PIXELFORMAT_ASTC_4x4_RGBA,
    SG_PIXELFORMAT_ASTC_4x4_SRGBA,
    _SG_PIXELFORMAT_NUM,
    _SG_PIXELFORMAT_FORCE_U32 = 0x7FFFFFFF
} sg_pixel_format;

// What the device can do with a pixel format.
typedef struct sg_pixelformat_info {
    bool sample; // Can be read through a texture view.
    bool filter; // Can be sampled with SG_FILTER_LINEAR.
    bool render; // Can be an attachment.
    bool blend;  // Can be blended into.
    bool msaa;   // Can be a multisampled attachment.
    bool depth;  // Can be a depth-stencil attachment.
    bool compressed;
    bool read;           // Can be read as a storage image.
    bool write;          // Can be written as a storage image.
    int bytes_per_pixel; // 0 for a compressed format.
} sg_pixelformat_info;

// Returns the device's support for a format, which must not be _SG_PIXELFORMAT_DEFAULT or SG_PIXELFORMAT_NONE.
SOKOL_GFX_API_DECL sg_pixelformat_info sg_query_pixelformat(sg_pixel_format fmt);

// Returns the size in bytes of one row of pixels (of blocks, for a compressed format), rounded up to row_align_bytes.
// The width must be positive and the alignment a power of two. An alignment of 1 yields the tightly packed pitch that
// sg_image_data uses.
SOKOL_GFX_API_DECL int sg_query_row_pitch(sg_pixel_format fmt, int width, int row_align_bytes);

// Returns the size in bytes of one slice: the row pitch times the number of rows of pixels or blocks.
SOKOL_GFX_API_DECL int sg_query_surface_pitch(sg_pixel_format fmt, int width, int height, int row_align_bytes);

// How a vertex attribute is stored. FLOAT, HALF and the normalised formats (N) feed float inputs of the shader; INT,
// BYTE and SHORT feed int inputs; UINT, UBYTE and USHORT feed uint inputs.
typedef enum sg_vertex_format {
    SG_VERTEXFORMAT_INVALID, // Ends the list of attributes, except for later ones that the shader has as inputs.
    SG_VERTEXFORMAT_FLOAT,
    SG_VERTEXFORMAT_FLOAT2,
    SG_VERTEXFORMAT_FLOAT3,
    SG_VERTEXFORMAT_FLOAT4,
    SG_VERTEXFORMAT_INT,
    SG_VERTEXFORMAT_INT2,
    SG_VERTEXFORMAT_INT3,
    SG_VERTEXFORMAT_INT4,
    SG_VERTEXFORMAT_UINT,
    SG_VERTEXFORMAT_UINT2,
    SG_VERTEXFORMAT_UINT3,
    SG_VERTEXFORMAT_UINT4,
    SG_VERTEXFORMAT_BYTE4,
    SG_VERTEXFORMAT_BYTE4N,
    SG_VERTEXFORMAT_UBYTE4,
    SG_VERTEXFORMAT_UBYTE4N,
    SG_VERTEXFORMAT_SHORT2,
    SG_VERTEXFORMAT_SHORT2N,
    SG_VERTEXFORMAT_USHORT2,
    SG_VERTEXFORMAT_USHORT2N,
    SG_VERTEXFORMAT_SHORT4,
    SG_VERTEXFORMAT_SHORT4N,
    SG_VERTEXFORMAT_USHORT4,
    SG_VERTEXFORMAT_USHORT4N,
    SG_VERTEXFORMAT_INT10_N2,  // 10, 10, 10 and 2 bits, x lowest; needs sg_features.vertexformat_int10_n2.
    SG_VERTEXFORMAT_UINT10_N2, // 10, 10, 10 and 2 bits, x lowest.
    SG_VERTEXFORMAT_HALF2,
    SG_VERTEXFORMAT_HALF4,
    _SG_VERTEXFORMAT_NUM,
    _SG_VERTEXFORMAT_FORCE_U32 = 0x7FFFFFFF
} sg_vertex_format;

#ifdef __cplusplus
} // extern "C"
#endif
