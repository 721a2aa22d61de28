// Cases for the descs of buffers, images, samplers and views.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

constexpr sg_pixel_format kCompressed = SG_PIXELFORMAT_BC1_RGBA;

// clang-format off
const RuleCase kBuffers[] = {
    {"CANARY CANARY", [] { sg_make_buffer({._start_canary = 1, .data = bytes(4), ._end_canary = 1}); }},
    {"EXPECT_NONZERO_SIZE EXPECT_DATA", [] { sg_make_buffer(sg_buffer_desc{}); }},
    {"IMMUTABLE_DYNAMIC_STREAM",
     [] { sg_make_buffer({.size = 4, .usage = {.dynamic_update = true, .stream_update = true}}); }},
    {"UNSEALED_VS_IMMUTABLE",
     [] { sg_make_buffer({.size = 4, .usage = {.stream_update = true, .write_unsealed = true}}); }},
    {"EXPECT_MATCHING_DATA_SIZE", [] { sg_make_buffer({.size = 8, .data = bytes(4)}); }},
    {"EXPECT_DATA EXPECT_ZERO_DATA_SIZE", [] { sg_make_buffer({.data = {nullptr, 4}}); }},
    {"EXPECT_NO_DATA EXPECT_ZERO_DATA_SIZE",
     [] { sg_make_buffer({.usage = {.dynamic_update = true}, .data = bytes(4)}); }},
    {"EXPECT_NO_DATA", [] { sg_make_buffer({.size = 4, .usage = {.write_unsealed = true}, .data = bytes(0)}); }},
    {"EXPECT_NO_DATA EXPECT_ZERO_DATA_SIZE", [] { sg_make_buffer({.data = bytes(4), .gl_buffers = {1}}); }},
    {"STORAGEBUFFER_SUPPORTED STORAGEBUFFER_SIZE_MULTIPLE_4",
     [] { sg_make_buffer({.size = 6, .usage = {.storage_buffer = true}}); }},
};

const RuleCase kImages[] = {
    {"CANARY CANARY", [] { dynamic_image({._start_canary = 1, ._end_canary = 1}); }},
    {"IMMUTABLE_DYNAMIC_STREAM", [] { dynamic_image({.usage = {.stream_update = true}}); }},
    {"ATTACHMENT_COLOR_DEPTH_STENCIL", [] { depth_image({.usage = {.color_attachment = true}}); }},
    {"IMAGETYPE_2D_NUMSLICES", [] { dynamic_image({.num_slices = 2}); }},
    {"IMAGETYPE_CUBE_NUMSLICES", [] { dynamic_image({.type = SG_IMAGETYPE_CUBE, .num_slices = 5}); }},
    {"IMAGETYPE_ARRAY_NUMSLICES", [] { dynamic_image({.type = SG_IMAGETYPE_ARRAY, .num_slices = 1025}); }},
    {"IMAGETYPE_ARRAY_NUMSLICES", [] { dynamic_image({.type = SG_IMAGETYPE_ARRAY, .num_slices = -1}); }},
    {"IMAGETYPE_3D_NUMSLICES", [] { dynamic_image({.type = SG_IMAGETYPE_3D, .num_slices = 1025}); }},
    {"WIDTH HEIGHT", [] { sg_make_image({.usage = {.dynamic_update = true}, .width = 0, .height = -1}); }},
    {"DEPTH_3D_IMAGE", [] { depth_image({.type = SG_IMAGETYPE_3D}); }},
    {"ATTACHMENT_EXPECT_IMMUTABLE", [] { color_image({.usage = {.dynamic_update = true}}); }},
    {"ATTACHMENT_EXPECT_NO_DATA", [] { color_image({.data = pixels()}); }},
    {"ATTACHMENT_PIXELFORMAT ATTACHMENT_NO_MSAA_SUPPORT",
     [] { color_image({.pixel_format = kCompressed, .sample_count = 4}); }},
    {"ATTACHMENT_RESOLVE_EXPECT_NO_MSAA", [] { resolve_image({.sample_count = 4}); }},
    {"ATTACHMENT_MSAA_NUM_MIPMAPS ATTACHMENT_MSAA_ARRAY_IMAGE",
     [] { color_image({.type = SG_IMAGETYPE_ARRAY, .num_mipmaps = 2, .sample_count = 4}); }},
    {"ATTACHMENT_MSAA_3D_IMAGE", [] { color_image({.type = SG_IMAGETYPE_3D, .sample_count = 4}); }},
    {"ATTACHMENT_MSAA_CUBE_IMAGE", [] { color_image({.type = SG_IMAGETYPE_CUBE, .sample_count = 4}); }},
    {"STORAGEIMAGE_EXPECT_IMMUTABLE STORAGEIMAGE_EXPECT_NO_DATA STORAGEIMAGE_PIXELFORMAT STORAGEIMAGE_EXPECT_NO_MSAA",
     [] { dynamic_image({.usage = {.storage_image = true}, .sample_count = 4, .data = pixels()}); }},
    {"UNSEALED_VS_IMMUTABLE", [] { unsealed_image({.usage = {.stream_update = true}}); }},
    {"UNSEALED_VS_ATTACHMENT", [] { unsealed_image({.usage = {.color_attachment = true}}); }},
    {"MSAA_BUT_NO_ATTACHMENT NONRT_PIXELFORMAT",
     [] { dynamic_image({.pixel_format = SG_PIXELFORMAT_DEPTH, .sample_count = 4}); }},
    {"COMPRESSED_IMMUTABLE", [] { dynamic_image({.pixel_format = kCompressed}); }},
    {"INJECTED_NO_DATA", [] { image({.data = pixels(), .gl_textures = {1}}); }},
    {"UNSEALED_NO_DATA", [] { unsealed_image({.data = pixels()}); }},
    {"DYNAMIC_NO_DATA DYNAMIC_NO_DATA", [] { dynamic_image({.data = {{bytes(4), {}, {nullptr, 4}}}}); }},
};

const RuleCase kImageData[] = {
    {"NODATA DATA_SIZE", [] { image({}); }},
    {"NODATA", [] { image({.data = {{{nullptr, kImageBytes}}}}); }},
    {"DATA_SIZE", [] { image({.data = pixels(kImageBytes + 1)}); }},
    {"DATA_SIZE", [] { image({.type = SG_IMAGETYPE_CUBE, .data = pixels()}); }},
    {"NODATA DATA_SIZE", [] { image({.num_mipmaps = 2, .data = pixels()}); }},
    // Mip 1 may have 2 or 4 slices of 64 bytes, but not 3.
    {"DATA_SIZE",
     [] { image({.type = SG_IMAGETYPE_3D, .num_slices = 4, .num_mipmaps = 2, .data = {{bytes(1024), bytes(192)}}}); }},
};

const RuleCase kSamplers[] = {
    {"CANARY CANARY", [] { sampler({._start_canary = 1, ._end_canary = 1}); }},
    {"ANISTROPIC_REQUIRES_LINEAR_FILTERING",
     [] { sampler({.min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR, .max_anisotropy = 2}); }},
};

void color_view_of(sg_image_desc desc, int mip_level, int slice) {
    sg_make_view({.color_attachment = {color_image(desc), mip_level, slice}});
}

void texture_view_of(sg_image_desc desc, sg_texture_view_range mip_levels, sg_texture_view_range slices) {
    sg_make_view({.texture = {dynamic_image(desc), mip_levels, slices}});
}

const RuleCase kViews[] = {
    {"CANARY CANARY", [] { sg_make_view({._start_canary = 1, .texture = {dynamic_image()}, ._end_canary = 1}); }},
    {"UNIQUE_VIEWTYPE", [] { sg_make_view({.texture = {color_image()}, .color_attachment = {color_image()}}); }},
    {"ANY_VIEWTYPE", [] { sg_make_view(sg_view_desc{}); }},
    {"RESOURCE_ALIVE", [] { texture_view(after(sg_destroy_image, dynamic_image())); }},
    {"RESOURCE_ALIVE", [] { sg_make_view({.storage_buffer = {after(sg_destroy_buffer, vertex_buffer())}}); }},
    {"RESOURCE_VALID", [] { color_view(unsealed_image()); }},
    {"RESOURCE_VALID", [] { sg_make_view({.storage_buffer = {sg_alloc_buffer()}}); }},
    {"IMAGE_VALID_UNSEALED", [] { texture_view(sg_alloc_image()); }},
    {"STORAGEBUFFER_USAGE STORAGEBUFFER_OFFSET_VS_BUFFER_SIZE STORAGEBUFFER_OFFSET_MULTIPLE_256",
     [] { sg_make_view({.storage_buffer = {vertex_buffer(), kBufferBytes}}); }},
    {"STORAGEBUFFER_USAGE STORAGEBUFFER_OFFSET_VS_BUFFER_SIZE",
     [] { sg_make_view({.storage_buffer = {vertex_buffer(), -256}}); }},
    {"STORAGEIMAGE_USAGE STORAGEIMAGE_PIXELFORMAT", [] { sg_make_view({.storage_image = {dynamic_image()}}); }},
    {"COLORATTACHMENT_USAGE COLORATTACHMENT_PIXELFORMAT", [] { color_view(depth_image()); }},
    {"RESOLVEATTACHMENT_USAGE RESOLVEATTACHMENT_SAMPLECOUNT", [] { resolve_view(color_image({.sample_count = 4})); }},
    {"DEPTHSTENCILATTACHMENT_USAGE DEPTHSTENCILATTACHMENT_PIXELFORMAT", [] { depth_view(color_image()); }},
    {"TEXTURE_EXPECT_NO_MSAA", [] { texture_view(color_image({.sample_count = 4})); }},
    {"IMAGE_MIPLEVEL IMAGE_2D_SLICE", [] { color_view_of({.num_mipmaps = 2}, 2, 1); }},
    {"IMAGE_MIPLEVEL", [] { color_view_of({}, -1, 0); }},
    {"IMAGE_CUBEMAP_SLICE", [] { color_view_of({.type = SG_IMAGETYPE_CUBE}, 0, 6); }},
    {"IMAGE_ARRAY_SLICE", [] { color_view_of({.type = SG_IMAGETYPE_ARRAY, .num_slices = 3}, 0, 3); }},
    {"IMAGE_ARRAY_SLICE", [] { color_view_of({.type = SG_IMAGETYPE_ARRAY, .num_slices = 3}, 0, -1); }},
    {"IMAGE_3D_SLICE", [] { color_view_of({.type = SG_IMAGETYPE_3D, .num_slices = 4, .num_mipmaps = 2}, 1, 2); }},
    {"TEXTURE_MIPLEVELS TEXTURE_2D_SLICES", [] { texture_view_of({.num_mipmaps = 2}, {1, 2}, {0, 2}); }},
    {"TEXTURE_MIPLEVELS", [] { texture_view_of({.num_mipmaps = 2}, {2, 0}, {}); }},
    {"TEXTURE_MIPLEVELS", [] { texture_view_of({.num_mipmaps = 2}, {1, INT32_MAX}, {}); }},
    {"TEXTURE_CUBEMAP_SLICES", [] { texture_view_of({.type = SG_IMAGETYPE_CUBE}, {}, {1, 1}); }},
    {"TEXTURE_ARRAY_SLICES", [] { texture_view_of({.type = SG_IMAGETYPE_ARRAY, .num_slices = 3}, {}, {2, 2}); }},
    {"TEXTURE_3D_SLICES", [] { texture_view_of({.type = SG_IMAGETYPE_3D, .num_slices = 3}, {}, {0, 2}); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "BUFFERDESC", kBuffers},  {SG_BACKEND_DUMMY, "IMAGEDESC", kImages},
    {SG_BACKEND_DUMMY, "IMAGEDATA", kImageData}, {SG_BACKEND_DUMMY, "SAMPLERDESC", kSamplers},
    {SG_BACKEND_DUMMY, "VIEWDESC", kViews},
};

} // namespace

std::span<const RuleTable> resource_rules() {
    return kTables;
}

} // namespace core
