// Cases for updates, appends, unsealed writes and seals.
#include "gfx/frontend/rules/cases.h"

namespace core {
namespace {

sg_buffer updated(sg_buffer buffer, size_t size = 4) {
    sg_update_buffer(buffer, bytes(size));
    return buffer;
}

sg_buffer appended(sg_buffer buffer, size_t size = 4) {
    sg_append_buffer(buffer, bytes(size));
    return buffer;
}

sg_image updated(sg_image target, size_t size = kImageBytes) {
    sg_update_image(target, pixels(size));
    return target;
}

void write_buffer(sg_write_buffer_source src, size_t offset, size_t size, sg_buffer buffer = unsealed_buffer()) {
    sg_write_buffer_unsealed({src, {buffer, offset}, size});
}

void write_source(sg_write_image_source src, sg_image target = unsealed_image()) {
    sg_write_image_unsealed({.src = src, .dst = {target}});
}

// Writes into an 8x8 image with two mips, from a source that is large enough.
void write_box(sg_image_location dst, sg_image_extent size) {
    dst.image = unsealed_image({.num_mipmaps = 2});
    sg_write_image_unsealed({{bytes(4 * kImageBytes)}, dst, size});
}

// clang-format off
const RuleCase kBufferUpdates[] = {
    {"USAGE", [] { updated(vertex_buffer()); }},
    {"SIZE", [] { updated(stream_buffer(), kBufferBytes + 1); }},
    {"ONCE", [] { updated(updated(stream_buffer())); }},
    {"APPEND", [] { updated(appended(stream_buffer())); }},
};

const RuleCase kAppends[] = {
    {"USAGE", [] { appended(vertex_buffer()); }},
    {"SIZE", [] { appended(appended(stream_buffer(), 1), kBufferBytes - 3); }},
    {"UPDATE", [] { appended(updated(stream_buffer())); }},
};

const RuleCase kImageUpdates[] = {
    {"USAGE", [] { updated(image({.data = pixels()})); }},
    {"ONCE /VALIDATE_IMAGEDATA_DATA_SIZE", [] { updated(updated(dynamic_image()), 4); }},
};

const RuleCase kBufferWrites[] = {
    {"USAGE RESOURCESTATE", [] { write_buffer({bytes(4)}, 0, 0, vertex_buffer()); }},
    {"RESOURCESTATE", [] { write_buffer({bytes(4)}, 0, 0, after(sg_seal_buffer, unsealed_buffer())); }},
    {"SRC_DATA_POINTER SRC_DATA_SIZE SIZE", [] { write_buffer({}, 0, 0); }},
    {"SIZE READ_OVERFLOW", [] { write_buffer({bytes(4)}, 0, 5); }},
    {"WRITE_OVERFLOW", [] { write_buffer({bytes(4)}, kBufferBytes - 3, 0); }},
    {"READ_OVERFLOW", [] { write_buffer({bytes(4), 1}, 0, 0); }},
    {"WRITE_OVERFLOW READ_OVERFLOW", [] { write_buffer({bytes(4), SIZE_MAX}, SIZE_MAX, 2); }},
};

const RuleCase kImageWrites[] = {
    {"USAGE RESOURCESTATE", [] { write_source({bytes(kImageBytes)}, dynamic_image()); }},
    {"RESOURCESTATE", [] { write_source({bytes(kImageBytes)}, after(sg_seal_image, unsealed_image())); }},
    {"SRC_DATA_POINTER SRC_DATA_SIZE READ_OVERFLOW", [] { write_source({}); }},
    {"BYTESPERROW", [] { write_source({bytes(1024), 0, 33, 33 * kSize}); }},
    {"BYTESPERROW BYTESPERSLICE", [] { write_source({bytes(1024), 0, -32, -256}); }},
    {"BYTESPERSLICE", [] { write_source({bytes(1024), 0, 32, 260}); }},
    {"READ_OVERFLOW", [] { write_source({bytes(kImageBytes), 1}); }},
    {"READ_OVERFLOW", [] { write_source({bytes(kImageBytes), SIZE_MAX}); }},
    // The pitches fit the source, but the rows of the box would run past it.
    {"/WRITE_REGION", [] { write_source({bytes(64), 0, 32, 64}); }},
    {"MIPLEVEL", [] { write_box({.mip_level = 2}, {}); }},
    {"MIPLEVEL", [] { write_box({.mip_level = -1}, {}); }},
    {"WIDTH HEIGHT NUMSLICES WRITE_WIDTH_OVERFLOW WRITE_HEIGHT_OVERFLOW WRITE_NUMSLICES_OVERFLOW",
     [] { write_box({.mip_level = 1}, {5, 5, 2}); }},
    {"DST_X_RANGE DST_Y_RANGE DST_SLICE_RANGE", [] { write_box({.x = kSize, .y = kSize, .slice = 1}, {}); }},
    {"DST_X_RANGE", [] { write_box({.x = -1}, {1, 1, 1}); }},
    {"WRITE_WIDTH_OVERFLOW WRITE_HEIGHT_OVERFLOW", [] { write_box({.x = 5, .y = 5}, {4, 4, 1}); }},
};

const RuleCase kBufferSeals[] = {
    {"RESOURCESTATE", [] { sg_seal_buffer(after(sg_seal_buffer, unsealed_buffer())); }},
};

const RuleCase kImageSeals[] = {
    {"RESOURCESTATE", [] { sg_seal_image(sg_alloc_image()); }},
};
// clang-format on

const RuleTable kTables[] = {
    {SG_BACKEND_DUMMY, "UPDATEBUF", kBufferUpdates},
    {SG_BACKEND_DUMMY, "APPENDBUF", kAppends},
    {SG_BACKEND_DUMMY, "UPDIMG", kImageUpdates},
    {SG_BACKEND_DUMMY, "WRITEBUFFERUNSEALED", kBufferWrites},
    {SG_BACKEND_DUMMY, "WRITEIMAGEUNSEALED", kImageWrites},
    {SG_BACKEND_DUMMY, "SEALBUFFER", kBufferSeals},
    {SG_BACKEND_DUMMY, "SEALIMAGE", kImageSeals},
};

} // namespace

std::span<const RuleTable> write_rules() {
    return kTables;
}

} // namespace core
