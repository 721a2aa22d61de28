// Cases for transient and staging resources, and for sokol's copies.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

constexpr sg_shader_stage kCompute = SG_SHADERSTAGE_COMPUTE;
constexpr sg_image_desc kCompressed = {.pixel_format = SG_PIXELFORMAT_BC1_RGBA};
constexpr sg_image_desc kTwoSlices = {.type = SG_IMAGETYPE_ARRAY, .num_slices = 2};

void make_staging(sg_buffer_desc desc) {
    desc.size = 4;
    desc.usage.staging_buffer = true;
    sg_make_buffer(desc);
}

void make_transient(sg_buffer_desc desc) {
    desc.size = 4;
    desc.usage.write_transient = true;
    sg_make_buffer(desc);
}

sg_buffer written(sg_buffer buffer, size_t offset = 0) {
    sg_write_buffer_transient({.src = {bytes(4)}, .dst = {buffer, offset}});
    return buffer;
}

sg_image written(sg_image target, sg_write_image_desc desc = {}) {
    desc.src.data = bytes(kImageBytes);
    desc.dst.image = target;
    sg_write_image_transient(desc);
    return target;
}

sg_buffer drawn(sg_buffer buffer) {
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline({.layout = one_attribute()}));
    sg_apply_bindings({.vertex_buffers = {buffer}});
    sg_draw(0, 1, 1);
    sg_end_pass();
    return buffer;
}

void draw_with_transient_indices() {
    const sg_buffer indices = sg_make_buffer({.size = 4, .usage = {.index_buffer = true, .write_transient = true}});
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline({.index_type = SG_INDEXTYPE_UINT16}));
    sg_apply_bindings({.index_buffer = indices});
    sg_draw(0, 1, 1);
    sg_end_pass();
}

sg_image drawn(sg_image texture) {
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline({.shader = shader(sampling())}));
    sg_apply_bindings({.views = {texture_view(texture)}, .samplers = {sampler()}});
    sg_draw(0, 1, 1);
    sg_end_pass();
    return texture;
}

template <class Handle>
Handle committed(Handle handle) {
    sg_commit();
    return handle;
}

void dispatch(const sg_shader_desc& desc, const sg_bindings& bindings) {
    begin_compute_pass();
    sg_apply_pipeline(pipeline({.compute = true, .shader = compute_shader(desc)}));
    sg_apply_bindings(bindings);
    sg_dispatch(1, 1, 1);
}

void dispatch_with_transient_buffer(const sg_shader_storage_buffer_view& declared) {
    const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.storage_buffer = true, .write_transient = true}});
    dispatch({.views = {{.storage_buffer = declared}}}, {.views = {sg_make_view({.storage_buffer = {buffer}})}});
}

sg_buffer copied(sg_buffer_location src, sg_buffer_location dst = {vertex_buffer()}, size_t size = 4) {
    sg_copy_buffer_to_buffer({src, dst, size});
    return src.buffer;
}

void copy_within(sg_buffer buffer, size_t size) {
    copied({buffer}, {buffer, 8}, size);
}

void copy_pixels(sg_buffer_image_location src, sg_image target = dynamic_image()) {
    src.buffer = src.buffer.id ? src.buffer : staging_buffer(4 * kImageBytes);
    sg_copy_buffer_to_image({.src = src, .dst = {target}});
}

void copy_box(sg_image_location dst, sg_image_extent size, const sg_image_desc& desc = {}) {
    dst.image = transient_image(desc);
    sg_copy_buffer_to_image({{staging_buffer(4 * kImageBytes)}, dst, size});
}

// clang-format off
const RuleCase kBuffers[] = {
    {"", [] { make_staging({}); }},
    {"", [] { sg_make_buffer({.size = 4, .usage = {.copy_dst = true}}); }},
    {"", [] { sg_make_buffer({.usage = {.copy_src = true, .copy_dst = true}, .data = bytes(4)}); }},
    {"EXPECT_NO_DATA EXPECT_ZERO_DATA_SIZE", [] { sg_make_buffer({.data = bytes(4), .gl_buffer = 1}); }},
    {"IMMUTABLE_DYNAMIC_STREAM", [] { make_transient({.usage = {.immutable = true}}); }},
    {"STAGING_VS_VERTEXBUFFER", [] { make_staging({.usage = {.vertex_buffer = true}}); }},
    {"STAGING_VS_INDEXBUFFER", [] { make_staging({.usage = {.index_buffer = true}}); }},
    {"STAGING_VS_STORAGEBUFFER STORAGEBUFFER_SUPPORTED", [] { make_staging({.usage = {.storage_buffer = true}}); }},
    {"STAGING_VS_INJECTED", [] { make_staging({.gl_buffer = 1}); }},
    {"STAGING_VS_COPYDST", [] { make_staging({.usage = {.copy_dst = true}}); }},
    {"STAGING_VS_INITIALDATA", [] { make_staging({.data = bytes(4)}); }},
    {"WRITEUNSEALED_VS_STAGING", [] { make_staging({.usage = {.write_unsealed = true}}); }},
    {"WRITEUNSEALED_VS_WRITETRANSIENT", [] { make_transient({.usage = {.write_unsealed = true}}); }},
    {"WRITETRANSIENT_VS_COPYDST", [] { make_transient({.usage = {.copy_dst = true}}); }},
    {"WRITETRANSIENT_VS_INITIALDATA", [] { make_transient({.data = bytes(4)}); }},
    {"WRITETRANSIENT_VS_INJECTED", [] { make_transient({.mtl_buffer = "buffer"}); }},
};

const RuleCase kImages[] = {
    {"", [] { image({.usage = {.copy_dst = true}}); }},
    {"", [] { color_image({.usage = {.copy_src = true, .copy_dst = true}}); }},
    {"", [] { transient_image(kCompressed); }},
    {"DYNAMIC_NO_DATA", [] { transient_image({.data = pixels()}); }},
    {"UNSEALED_VS_IMMUTABLE", [] { transient_image({.usage = {.write_unsealed = true}}); }},
    {"WRITETRANSIENT_VS_ATTACHMENT", [] { transient_image({.usage = {.color_attachment = true}}); }},
    {"WRITETRANSIENT_VS_INJECTED", [] { transient_image({.gl_texture = 1}); }},
};

const RuleCase kBufferWrites[] = {
    {"", [] { drawn(written(committed(drawn(written(written(transient_buffer()), 8))))); }},
    {"/WRITE_BUFFER_TRANSIENT_BUFFER_ALIVE", [] { written(sg_buffer{}); }},
    {"/WRITE_BUFFER_TRANSIENT_BUFFER_VALID", [] { written(sg_alloc_buffer()); }},
    {"USAGE", [] { written(written(stream_buffer())); }},
    {"WRITE_BEFORE_BIND", [] { written(written(drawn(written(transient_buffer())))); }},
    {"WRITE_BEFORE_COPY", [] { written(copied({written(staging_buffer())})); }},
    {"DST_OFFSET_ALIGNMENT", [] { written(transient_buffer(), 2); }},
    {"/VALIDATE_WRITEBUFFERUNSEALED_WRITE_OVERFLOW", [] { written(transient_buffer(), kBufferBytes); }},
    {"/VALIDATE_UPDATEBUF_USAGE", [] { sg_update_buffer(transient_buffer(), bytes(4)); }},
    {"/VALIDATE_ABND_VBUF_USAGE", [] { drawn(written(staging_buffer())); }},
    {"/VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING", [] { drawn(drawn(committed(written(transient_buffer())))); }},
    {"/VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING", draw_with_transient_indices},
};

const RuleCase kImageWrites[] = {
    {"", [] { drawn(written(committed(drawn(written(written(transient_image())))))); }},
    {"/WRITE_IMAGE_TRANSIENT_IMAGE_ALIVE", [] { written(sg_image{}); }},
    {"/WRITE_IMAGE_TRANSIENT_IMAGE_VALID", [] { written(sg_alloc_image()); }},
    {"USAGE", [] { written(dynamic_image()); }},
    {"WRITE_BEFORE_BIND", [] { written(drawn(written(transient_image()))); }},
    {"/VALIDATE_DRAW_WRITE_IMAGE_TRANSIENT_MISSING", [] { drawn(committed(written(transient_image()))); }},
};

const RuleCase kImageRegions[] = {
    {"BYTESPERROW_TOO_SMALL", [] { written(transient_image(), {.src = {.bytes_per_row = 16}}); }},
    {"BYTESPERSLICE_TOO_SMALL",
     [] { written(transient_image(kTwoSlices), {.src = {.bytes_per_slice = 32}, .size = {.height = 2}}); }},
    {"/VALIDATE_WRITEIMAGEUNSEALED_BYTESPERSLICE",
     [] { written(transient_image(kTwoSlices), {.src = {.bytes_per_slice = 68}, .size = {.height = 2}}); }},
    {"/VALIDATE_WRITEIMAGEUNSEALED_READ_OVERFLOW", [] { written(transient_image(), {.src = {.offset = 4}}); }},
    {"", [] { written(transient_image(), {.src = {.offset = 4}, .dst = {.x = 1}}); }},
    {"DST_X_ALIGNMENT", [] { written(transient_image(kCompressed), {.dst = {.x = 2}}); }},
    {"DST_Y_ALIGNMENT", [] { written(transient_image(kCompressed), {.dst = {.y = 2}}); }},
    {"WIDTH_MULTIPLE", [] { written(transient_image(kCompressed), {.size = {.width = 2}}); }},
    {"HEIGHT_MULTIPLE", [] { written(transient_image(kCompressed), {.size = {.height = 2}}); }},
};

const RuleCase kDispatches[] = {
    {"WRITE_BUFFER_TRANSIENT_MISSING", [] { dispatch_with_transient_buffer({.stage = kCompute, .readonly = true}); }},
    {"WRITE_IMAGE_TRANSIENT_MISSING",
     [] {
         dispatch(sampling({.stage = kCompute}), {.views = {texture_view(transient_image())}, .samplers = {sampler()}});
     }},
    {"/VALIDATE_ABND_SBVIEW_READWRITE_VS_WRITETRANSIENT", [] { dispatch_with_transient_buffer({.stage = kCompute}); }},
};

const RuleCase kBufferCopies[] = {
    {"", [] { copied({vertex_buffer(), kBufferBytes - 4}, {index_buffer(), kBufferBytes - 4}); }},
    {"/COPY_BUFFER_TO_BUFFER_SRC_ALIVE /COPY_BUFFER_TO_BUFFER_DST_VALID", [] { copied({}, {sg_alloc_buffer()}); }},
    {"/COPY_BUFFER_TO_BUFFER_SRC_VALID /COPY_BUFFER_TO_BUFFER_DST_ALIVE", [] { copied({unsealed_buffer()}, {}); }},
    {"INSIDE_PASS", [] { begin_compute_pass(); copied({staging_buffer()}); }},
    {"SRC_VS_DST_BUFFER", [] { copy_within(vertex_buffer(), 8); }},
    {"SRC_VS_DST_BUFFER", [] { copy_within(vertex_buffer(), 9); }},
    {"ZERO_SIZE", [] { copied({staging_buffer()}, {vertex_buffer()}, 0); }},
    {"SRC_OFFSET_ALIGNMENT", [] { copied({staging_buffer(), 1}); }},
    {"DST_OFFSET_ALIGNMENT", [] { copied({staging_buffer()}, {vertex_buffer(), 1}); }},
    {"SRC_OVERFLOW", [] { copied({staging_buffer(), SIZE_MAX - 3}); }},
    {"DST_OVERFLOW", [] { copied({staging_buffer()}, {vertex_buffer(), kBufferBytes}); }},
};

const RuleCase kImageCopies[] = {
    {"", [] { copy_pixels({.bytes_per_row = 36}); }},
    {"/COPY_BUFFER_TO_IMAGE_SRC_ALIVE /COPY_BUFFER_TO_IMAGE_DST_VALID",
     [] { copy_pixels({after(sg_destroy_buffer, staging_buffer())}, unsealed_image()); }},
    {"/COPY_BUFFER_TO_IMAGE_SRC_VALID /COPY_BUFFER_TO_IMAGE_DST_ALIVE", [] { copy_pixels({unsealed_buffer()}, {}); }},
    {"/COPY_RESOURCE", [] { copy_pixels({}, color_image({.sample_count = 4})); }},
    {"/COPY_FORMAT", [] { copy_pixels({}, depth_image()); }},
    {"INSIDE_PASS", [] { begin_swapchain_pass(); copy_pixels({}); }},
    {"SRC_OFFSET_ALIGNMENT", [] { copy_pixels({.offset = 2}); }},
    {"BYTESPERROW_MULTIPLE_BLOCKSIZE", [] { copy_pixels({.bytes_per_row = 34}); }},
    {"BYTESPERROW_MULTIPLE_BLOCKSIZE", [] { copy_pixels({.bytes_per_row = -32}); }},
    {"BYTESPERROW_TOO_SMALL", [] { copy_pixels({.bytes_per_row = 28}); }},
    {"BYTESPERSLICE", [] { copy_pixels({.bytes_per_slice = 260}, dynamic_image(kTwoSlices)); }},
    {"BYTESPERSLICE_TOO_SMALL", [] { copy_pixels({.bytes_per_slice = 224}, dynamic_image(kTwoSlices)); }},
    {"SRC_OVERFLOW", [] { copy_pixels({staging_buffer(), 4}); }},
    {"SRC_OVERFLOW", [] { copy_pixels({.bytes_per_row = INT32_MAX - 3}); }},
    {"DST_MIPLEVEL", [] { copy_box({.mip_level = 1}, {}); }},
    {"DST_MIPLEVEL", [] { copy_box({.mip_level = -1}, {}); }},
    {"DST_X_RANGE", [] { copy_box({.x = -1}, {}); }},
    {"DST_Y_RANGE", [] { copy_box({.y = kSize}, {}); }},
    {"DST_SLICE_RANGE", [] { copy_box({.slice = 1}, {}); }},
    {"DST_WIDTH", [] { copy_box({}, {.width = kSize + 1}); }},
    {"DST_HEIGHT", [] { copy_box({}, {.height = -1}); }},
    {"DST_NUMSLICES", [] { copy_box({}, {.num_slices = 2}); }},
    {"DST_WIDTH_OVERFLOW", [] { copy_box({.x = 1}, {.width = kSize}); }},
    {"DST_HEIGHT_OVERFLOW", [] { copy_box({.y = 1}, {.height = kSize}); }},
    {"DST_NUMSLICES_OVERFLOW", [] { copy_box({.slice = 1}, {.num_slices = 2}, kTwoSlices); }},
    {"DST_X_ALIGNMENT", [] { copy_box({.x = 2}, {}, kCompressed); }},
    {"DST_Y_ALIGNMENT", [] { copy_box({.y = 2}, {}, kCompressed); }},
    {"DST_WIDTH_MULTIPLE", [] { copy_box({}, {.width = 2}, kCompressed); }},
    {"DST_HEIGHT_MULTIPLE", [] { copy_box({}, {.height = 2}, kCompressed); }},
    {"/COPY_REGION", [] { sg_copy_image_to_image({{color_image()}, {dynamic_image()}, {.width = kSize + 1}}); }},
    {"/COPY_RESOURCE", [] { sg_copy_image_to_image({.src = {color_image()}}); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "BUFFERDESC", kBuffers},
    {SG_BACKEND_DUMMY, "IMAGEDESC", kImages},
    {SG_BACKEND_DUMMY, "WRITEBUFFERTRANSIENT", kBufferWrites},
    {SG_BACKEND_DUMMY, "WRITEIMAGETRANSIENT", kImageWrites},
    {SG_BACKEND_DUMMY, "WRITEIMAGE", kImageRegions},
    {SG_BACKEND_VULKAN, "DISPATCH", kDispatches},
    {SG_BACKEND_DUMMY, "COPYBUFFERTOBUFFER", kBufferCopies},
    {SG_BACKEND_DUMMY, "COPYBUFFERTOIMAGE", kImageCopies},
};

} // namespace

std::span<const RuleTable> transient_rules() {
    return kTables;
}

} // namespace core
