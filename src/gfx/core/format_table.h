// The table of every pixel format and vertex format. Rows are in the order of the public enums. formats.h reads the
// sizes and kinds, names.h the names, and vk/device/convert.h the last column, a VkFormat without its prefix.
//
// To add a pixel format, append its enumerator to sg_pixel_format in api/formats.h, and its row to _SG_PIXEL_FORMATS.
// Device support, pitches, copies and messages all follow from the row. A compressed format must have 4x4 blocks
// (_sg_block_side in formats.h). Dear ImGui's back end lists the sRGB formats, in extras/imgui/pipelines.hpp.
#pragma once

// clang-format off
// X(name, bytes per pixel or per 4x4 block, kind, VkFormat). A device may use a 24-bit depth format instead.
#define _SG_PIXEL_FORMATS(X) \
    X(R8,             1,  FLOAT,      R8_UNORM) \
    X(R8SN,           1,  FLOAT,      R8_SNORM) \
    X(R8UI,           1,  UINT,       R8_UINT) \
    X(R8SI,           1,  SINT,       R8_SINT) \
    X(R16,            2,  FLOAT,      R16_UNORM) \
    X(R16SN,          2,  FLOAT,      R16_SNORM) \
    X(R16UI,          2,  UINT,       R16_UINT) \
    X(R16SI,          2,  SINT,       R16_SINT) \
    X(R16F,           2,  FLOAT,      R16_SFLOAT) \
    X(RG8,            2,  FLOAT,      R8G8_UNORM) \
    X(RG8SN,          2,  FLOAT,      R8G8_SNORM) \
    X(RG8UI,          2,  UINT,       R8G8_UINT) \
    X(RG8SI,          2,  SINT,       R8G8_SINT) \
    X(R32UI,          4,  UINT,       R32_UINT) \
    X(R32SI,          4,  SINT,       R32_SINT) \
    X(R32F,           4,  FLOAT,      R32_SFLOAT) \
    X(RG16,           4,  FLOAT,      R16G16_UNORM) \
    X(RG16SN,         4,  FLOAT,      R16G16_SNORM) \
    X(RG16UI,         4,  UINT,       R16G16_UINT) \
    X(RG16SI,         4,  SINT,       R16G16_SINT) \
    X(RG16F,          4,  FLOAT,      R16G16_SFLOAT) \
    X(RGBA8,          4,  FLOAT,      R8G8B8A8_UNORM) \
    X(SRGB8A8,        4,  FLOAT,      R8G8B8A8_SRGB) \
    X(RGBA8SN,        4,  FLOAT,      R8G8B8A8_SNORM) \
    X(RGBA8UI,        4,  UINT,       R8G8B8A8_UINT) \
    X(RGBA8SI,        4,  SINT,       R8G8B8A8_SINT) \
    X(BGRA8,          4,  FLOAT,      B8G8R8A8_UNORM) \
    X(SBGR8A8,        4,  FLOAT,      B8G8R8A8_SRGB) \
    X(RGB10A2,        4,  FLOAT,      A2B10G10R10_UNORM_PACK32) \
    X(RG11B10F,       4,  FLOAT,      B10G11R11_UFLOAT_PACK32) \
    X(RGB9E5,         4,  FLOAT,      E5B9G9R9_UFLOAT_PACK32) \
    X(RG32UI,         8,  UINT,       R32G32_UINT) \
    X(RG32SI,         8,  SINT,       R32G32_SINT) \
    X(RG32F,          8,  FLOAT,      R32G32_SFLOAT) \
    X(RGBA16,         8,  FLOAT,      R16G16B16A16_UNORM) \
    X(RGBA16SN,       8,  FLOAT,      R16G16B16A16_SNORM) \
    X(RGBA16UI,       8,  UINT,       R16G16B16A16_UINT) \
    X(RGBA16SI,       8,  SINT,       R16G16B16A16_SINT) \
    X(RGBA16F,        8,  FLOAT,      R16G16B16A16_SFLOAT) \
    X(RGBA32UI,       16, UINT,       R32G32B32A32_UINT) \
    X(RGBA32SI,       16, SINT,       R32G32B32A32_SINT) \
    X(RGBA32F,        16, FLOAT,      R32G32B32A32_SFLOAT) \
    X(DEPTH,          4,  DEPTH,      D32_SFLOAT) \
    X(DEPTH_STENCIL,  4,  DEPTH,      D32_SFLOAT_S8_UINT) \
    X(BC1_RGBA,       8,  COMPRESSED, BC1_RGBA_UNORM_BLOCK) \
    X(BC2_RGBA,       16, COMPRESSED, BC2_UNORM_BLOCK) \
    X(BC3_RGBA,       16, COMPRESSED, BC3_UNORM_BLOCK) \
    X(BC3_SRGBA,      16, COMPRESSED, BC3_SRGB_BLOCK) \
    X(BC4_R,          8,  COMPRESSED, BC4_UNORM_BLOCK) \
    X(BC4_RSN,        8,  COMPRESSED, BC4_SNORM_BLOCK) \
    X(BC5_RG,         16, COMPRESSED, BC5_UNORM_BLOCK) \
    X(BC5_RGSN,       16, COMPRESSED, BC5_SNORM_BLOCK) \
    X(BC6H_RGBF,      16, COMPRESSED, BC6H_SFLOAT_BLOCK) \
    X(BC6H_RGBUF,     16, COMPRESSED, BC6H_UFLOAT_BLOCK) \
    X(BC7_RGBA,       16, COMPRESSED, BC7_UNORM_BLOCK) \
    X(BC7_SRGBA,      16, COMPRESSED, BC7_SRGB_BLOCK) \
    X(ETC2_RGB8,      8,  COMPRESSED, ETC2_R8G8B8_UNORM_BLOCK) \
    X(ETC2_SRGB8,     8,  COMPRESSED, ETC2_R8G8B8_SRGB_BLOCK) \
    X(ETC2_RGB8A1,    8,  COMPRESSED, ETC2_R8G8B8A1_UNORM_BLOCK) \
    X(ETC2_RGBA8,     16, COMPRESSED, ETC2_R8G8B8A8_UNORM_BLOCK) \
    X(ETC2_SRGB8A8,   16, COMPRESSED, ETC2_R8G8B8A8_SRGB_BLOCK) \
    X(EAC_R11,        8,  COMPRESSED, EAC_R11_UNORM_BLOCK) \
    X(EAC_R11SN,      8,  COMPRESSED, EAC_R11_SNORM_BLOCK) \
    X(EAC_RG11,       16, COMPRESSED, EAC_R11G11_UNORM_BLOCK) \
    X(EAC_RG11SN,     16, COMPRESSED, EAC_R11G11_SNORM_BLOCK) \
    X(ASTC_4x4_RGBA,  16, COMPRESSED, ASTC_4x4_UNORM_BLOCK) \
    X(ASTC_4x4_SRGBA, 16, COMPRESSED, ASTC_4x4_SRGB_BLOCK)

// X(name, bytes, base type in the shader, VkFormat)
#define _SG_VERTEX_FORMATS(X) \
    X(FLOAT,     4,  FLOAT, R32_SFLOAT) \
    X(FLOAT2,    8,  FLOAT, R32G32_SFLOAT) \
    X(FLOAT3,    12, FLOAT, R32G32B32_SFLOAT) \
    X(FLOAT4,    16, FLOAT, R32G32B32A32_SFLOAT) \
    X(INT,       4,  SINT,  R32_SINT) \
    X(INT2,      8,  SINT,  R32G32_SINT) \
    X(INT3,      12, SINT,  R32G32B32_SINT) \
    X(INT4,      16, SINT,  R32G32B32A32_SINT) \
    X(UINT,      4,  UINT,  R32_UINT) \
    X(UINT2,     8,  UINT,  R32G32_UINT) \
    X(UINT3,     12, UINT,  R32G32B32_UINT) \
    X(UINT4,     16, UINT,  R32G32B32A32_UINT) \
    X(BYTE4,     4,  SINT,  R8G8B8A8_SINT) \
    X(BYTE4N,    4,  FLOAT, R8G8B8A8_SNORM) \
    X(UBYTE4,    4,  UINT,  R8G8B8A8_UINT) \
    X(UBYTE4N,   4,  FLOAT, R8G8B8A8_UNORM) \
    X(SHORT2,    4,  SINT,  R16G16_SINT) \
    X(SHORT2N,   4,  FLOAT, R16G16_SNORM) \
    X(USHORT2,   4,  UINT,  R16G16_UINT) \
    X(USHORT2N,  4,  FLOAT, R16G16_UNORM) \
    X(SHORT4,    8,  SINT,  R16G16B16A16_SINT) \
    X(SHORT4N,   8,  FLOAT, R16G16B16A16_SNORM) \
    X(USHORT4,   8,  UINT,  R16G16B16A16_UINT) \
    X(USHORT4N,  8,  FLOAT, R16G16B16A16_UNORM) \
    X(INT10_N2,  4,  FLOAT, A2B10G10R10_SNORM_PACK32) \
    X(UINT10_N2, 4,  FLOAT, A2B10G10R10_UNORM_PACK32) \
    X(HALF2,     4,  FLOAT, R16G16_SFLOAT) \
    X(HALF4,     8,  FLOAT, R16G16B16A16_SFLOAT)
// clang-format on
