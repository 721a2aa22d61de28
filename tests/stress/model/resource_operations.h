// The model's operations that create, write, read and destroy resources. Each calls gfx.h and makes the same change to
// the model. If no resource is suitable, it calls nothing and returns false.
#pragma once

#include "stress/model/world.h"

namespace model {

constexpr size_t kMaxResourcesPerKind = 6; // Small, so that operations often use the same resource.

inline bool make_buffer(World& world) {
    if (world.buffers.size() == kMaxResourcesPerKind) {
        return false;
    }
    static constexpr std::array kKinds{"immutable", "unsealed",  "dynamic", "stream",  "stream",
                                       "storage",   "transient", "staging", "copy_dst"};
    const std::string kind = kKinds.at(world.below(kKinds.size()));
    const auto buffer = world.buffers.emplace_back(std::make_shared<Buffer>());
    sg_buffer_usage& usage = buffer->usage;
    usage.staging_buffer = kind == "staging";
    if (!usage.staging_buffer) {
        usage.storage_buffer = kind == "storage" || world.one_in(3);
        usage.index_buffer = world.one_in(2);
        usage.vertex_buffer = !world.one_in(4) || !(usage.storage_buffer || usage.index_buffer);
    }
    usage.dynamic_update = kind == "dynamic";
    usage.stream_update = kind == "stream";
    usage.write_transient = kind == "transient" || kind == "staging";
    usage.copy_dst = kind == "copy_dst";
    usage.immutable = !usage.dynamic_update && !usage.stream_update && !usage.write_transient;
    buffer->unsealed = kind == "unsealed";
    usage.write_unsealed = buffer->unsealed;

    int size = world.between(kWord, world.one_in(4) ? 1500 : 100);
    size -= usage.storage_buffer ? size % kWord : 0;
    buffer->name = "buffer" + std::to_string(world.resources_made++);
    buffer->bytes.assign(size, kUnknown);
    sg_buffer_desc desc{.size = buffer->bytes.size(), .usage = usage, .label = buffer->name.c_str()};
    std::vector<uint8_t> data;
    if (kind == "immutable" || (kind == "storage" && !world.one_in(4))) {
        data = world.noise<uint8_t>(size);
        buffer->bytes.assign(data.begin(), data.end());
        desc.data = range_of(data);
    }
    world.log_details(buffer->name, kind, "size", size, "data", data.size(), "vertex", usage.vertex_buffer, "index",
                      usage.index_buffer, "storage", usage.storage_buffer);
    buffer->handle = sg_make_buffer(desc);
    return true;
}

// Fills every mip level of the model with random pixels, and returns them as image data that points into `storage`.
inline sg_image_data new_pixels(World& world, Image& image, std::vector<std::vector<uint32_t>>& storage) {
    sg_image_data data{};
    storage.resize(image.mips.size());
    for (int mip = 0; mip < image.mip_count(); mip++) {
        storage[mip] = world.noise<uint32_t>(image.mips[mip].pixels.size());
        image.mips[mip].pixels.assign(storage[mip].begin(), storage[mip].end());
        data.mip_levels[mip] = range_of(storage[mip]);
    }
    return data;
}

inline void choose_shape(World& world, Image& image) {
    static constexpr std::array kTypes{SG_IMAGETYPE_2D, SG_IMAGETYPE_2D, SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_ARRAY,
                                       SG_IMAGETYPE_3D, SG_IMAGETYPE_3D, SG_IMAGETYPE_CUBE};
    image.type = kTypes.at(world.below(kTypes.size()));
    const bool cube = image.type == SG_IMAGETYPE_CUBE;
    const int width = world.between(1, 9);
    const int height = cube ? width : world.between(1, 9);
    const int slices = cube ? 6 : image.type == SG_IMAGETYPE_2D ? 1 : world.between(1, 4);
    for (int mip = 0; mip == 0 || (std::max(width, height) >> mip > 0 && !world.one_in(3)); mip++) {
        Mip level{std::max(width >> mip, 1), std::max(height >> mip, 1),
                  image.type == SG_IMAGETYPE_3D ? std::max(slices >> mip, 1) : slices};
        const int count = level.area() * level.slices;
        level.pixels.assign(count, kUnknown);
        image.mips.push_back(level);
    }
    static const std::map<sg_image_type, const char*> kNames{
        {SG_IMAGETYPE_2D, "2D"}, {SG_IMAGETYPE_CUBE, "cube"}, {SG_IMAGETYPE_3D, "3D"}, {SG_IMAGETYPE_ARRAY, "array"}};
    world.log_details(image.name, kNames.at(image.type), width, "x", height, "x", slices, "mips", image.mips.size());
}

inline bool make_image(World& world) {
    if (world.images.size() == kMaxResourcesPerKind) {
        return false;
    }
    static constexpr std::array kKinds{"immutable",      "unsealed",       "dynamic",   "stream",
                                       "target",         "target",         "target",    "storage",
                                       "storage target", "storage target", "transient", "copy_dst"};
    const std::string kind = kKinds.at(world.below(kKinds.size()));
    const auto image = world.images.emplace_back(std::make_shared<Image>());
    image->name = "image" + std::to_string(world.resources_made++);
    choose_shape(world, *image);
    sg_image_usage& usage = image->usage;
    usage.storage_image = kind.starts_with("storage");
    usage.color_attachment = kind.ends_with("target");
    usage.dynamic_update = kind == "dynamic";
    usage.stream_update = kind == "stream";
    usage.write_transient = kind == "transient";
    usage.copy_dst = kind == "copy_dst";
    usage.immutable = !usage.dynamic_update && !usage.stream_update && !usage.write_transient;
    image->unsealed = kind == "unsealed";
    usage.write_unsealed = image->unsealed;

    std::vector<std::vector<uint32_t>> storage;
    world.log_details(kind);
    image->handle = sg_make_image({.type = image->type,
                                   .usage = usage,
                                   .width = image->mips[0].width,
                                   .height = image->mips[0].height,
                                   .num_slices = image->mips[0].slices,
                                   .num_mipmaps = image->mip_count(),
                                   .pixel_format = SG_PIXELFORMAT_R32UI,
                                   .data = kind == "immutable" ? new_pixels(world, *image, storage) : sg_image_data{},
                                   .label = image->name.c_str()});
    return true;
}

// Fills a range of the model's buffer with random bytes, and returns them.
inline std::vector<uint8_t> new_bytes(World& world, Buffer& buffer, int offset, int size) {
    std::vector<uint8_t> data = world.noise<uint8_t>(size);
    std::copy(data.begin(), data.end(), buffer.bytes.begin() + offset);
    world.log_details(buffer.name, "offset", offset, "size", size);
    return data;
}

// The first write to a stream buffer in a frame makes the rest of its contents unspecified.
inline void discard_stream_contents(Buffer& buffer) {
    if (buffer.usage.stream_update) {
        std::ranges::fill(buffer.bytes, kUnknown);
    }
}

inline bool is_updatable(const auto& usage) {
    return usage.dynamic_update || usage.stream_update;
}

inline bool update_buffer(World& world) {
    const BufferRef buffer = world.pick(world.buffers, [&](const Buffer& b) {
        return is_updatable(b.usage) && b.updated_in != world.frame && b.appended_in != world.frame;
    });
    if (!buffer) {
        return false;
    }
    discard_stream_contents(*buffer);
    buffer->updated_in = world.frame;
    const int size = world.one_in(3) ? world.between(1, buffer->size()) : buffer->size();
    sg_update_buffer(buffer->handle, range_of(new_bytes(world, *buffer, 0, size)));
    return true;
}

inline bool append_buffer(World& world) {
    const BufferRef buffer = world.pick(world.buffers, [&](const Buffer& b) {
        return is_updatable(b.usage) && b.updated_in != world.frame &&
               (b.appended_in != world.frame || b.append_position < b.size());
    });
    if (!buffer) {
        return false;
    }
    if (buffer->appended_in != world.frame) {
        buffer->appended_in = world.frame;
        discard_stream_contents(*buffer);
        buffer->append_position = 0;
    }
    const int offset = buffer->append_position;
    const int size = world.between(1, buffer->size() - offset);
    buffer->append_position += (size + kWord - 1) / kWord * kWord;
    EXPECT_EQ(sg_append_buffer(buffer->handle, range_of(new_bytes(world, *buffer, offset, size))), offset);
    return true;
}

inline bool update_image(World& world) {
    const ImageRef image =
        world.pick(world.images, [&](const Image& i) { return is_updatable(i.usage) && i.updated_in != world.frame; });
    if (!image) {
        return false;
    }
    image->updated_in = world.frame;
    world.log_details(image->name);
    std::vector<std::vector<uint32_t>> storage;
    sg_update_image(image->handle, new_pixels(world, *image, storage));
    return true;
}

// Uses up most of a stream staging chunk, so that the following small writes cross into the next chunk.
inline bool use_up_staging(World& world) {
    static const std::vector<uint8_t> kChunk(1 << 20);
    const size_t size = kChunk.size() - world.below(600);
    world.log_details("size", size);
    const sg_buffer scratch = sg_make_buffer({.size = size, .usage = {.dynamic_update = true}});
    sg_update_buffer(scratch, {kChunk.data(), size});
    sg_destroy_buffer(scratch);
    return true;
}

inline bool is_unsealed(const Resource& resource) {
    return resource.unsealed;
}

inline bool is_valid(const Resource& resource) {
    return !resource.unsealed;
}

struct Span {
    int first, count;
};

// Returns a random span within `size` elements. Half of the time it is the whole range.
inline Span span_within(World& world, int size) {
    if (world.one_in(2)) {
        return {0, size};
    }
    const int first = world.below(size);
    return {first, world.between(1, size - first)};
}

inline bool write_unsealed_buffer(World& world) {
    const BufferRef buffer = world.pick(world.buffers, is_unsealed);
    if (!buffer) {
        return false;
    }
    const Span span = span_within(world, buffer->size());
    const std::vector<uint8_t> data = new_bytes(world, *buffer, span.first, span.count);
    sg_write_buffer_unsealed({.src = {range_of(data)}, .dst = {buffer->handle, static_cast<size_t>(span.first)}});
    return true;
}

inline bool write_unsealed_image(World& world) {
    const ImageRef image = world.pick(world.images, is_unsealed);
    if (!image) {
        return false;
    }
    const int mip = world.below(image->mip_count());
    Mip& level = image->mips[mip];
    const Span x = span_within(world, level.width);
    const Span y = span_within(world, level.height);
    const Span z = span_within(world, level.slices);
    const int row_pitch = x.count + world.below(3);
    const int slice_pitch = row_pitch * (y.count + world.below(2));
    const int count = slice_pitch * z.count;
    const std::vector<uint32_t> data = world.noise<uint32_t>(count);
    for (int n = 0; n < x.count * y.count * z.count; n++) {
        const int column = n % x.count, row = n / x.count % y.count, slice = n / x.count / y.count;
        level.pixels.at((z.first + slice) * level.area() + (y.first + row) * level.width + x.first + column) =
            data.at(slice * slice_pitch + row * row_pitch + column);
    }
    world.log_details(image->name, "mip", mip, "at", x.first, y.first, z.first, "size", x.count, y.count, z.count,
                      "pitches", row_pitch, slice_pitch);
    sg_write_image_unsealed(
        {.src = {.data = range_of(data), .bytes_per_row = row_pitch * kWord, .bytes_per_slice = slice_pitch * kWord},
         .dst = {.image = image->handle, .mip_level = mip, .x = x.first, .y = y.first, .slice = z.first},
         .size = {x.count, y.count, z.count}});
    return true;
}

inline void seal(const Buffer& buffer) {
    sg_seal_buffer(buffer.handle);
}

inline void seal(const Image& image) {
    sg_seal_image(image.handle);
}

// `list` is &World::buffers or &World::images, here and below.
template <auto list>
bool seal_one(World& world) {
    const auto resource = world.pick(world.*list, is_unsealed);
    if (resource) {
        world.log_details(resource->name);
        resource->unsealed = false;
        seal(*resource);
    }
    return resource != nullptr;
}

inline void destroy_views(Resource& resource) {
    for (const auto& [key, view] : std::exchange(resource.views, {})) {
        sg_destroy_view(view);
    }
}

inline void destroy(const Buffer& buffer) {
    sg_destroy_buffer(buffer.handle);
}

inline void destroy(const Image& image) {
    sg_destroy_image(image.handle);
}

// Destroys the views of a resource. Usually it also destroys the resource, either before or after its views.
template <auto list>
bool destroy_one(World& world) {
    const auto resource =
        world.pick(world.*list, [&](const Resource& r) { return &r != world.pass.target.image.get(); });
    if (!resource) {
        return false;
    }
    const bool views_only = !resource->views.empty() && world.one_in(4);
    const bool views_first = world.one_in(2);
    world.log_details(resource->name, views_only ? "views only" : views_first ? "views first" : "views last");
    if (views_first) {
        destroy_views(*resource);
    }
    if (!views_only) {
        destroy(*resource);
        std::erase(world.*list, resource);
    }
    destroy_views(*resource);
    return true;
}

template <class T>
void compare(World& world, const std::string& what, const Cells& expected, const std::vector<T>& actual) {
    for (size_t i = 0; i < expected.size(); i++) {
        if (expected[i] != kUnknown) {
            world.cells_compared++;
            ASSERT_EQ(Cell{actual[i]}, expected[i]) << "wrong contents in element " << i << " of " << what;
        }
    }
}

inline bool is_any_known(const Cells& cells) {
    return std::ranges::any_of(cells, [](Cell cell) { return cell != kUnknown; });
}

inline void check(World& world, const Buffer& buffer) {
    if (is_any_known(buffer.bytes)) {
        std::vector<uint8_t> actual(buffer.bytes.size());
        ASSERT_TRUE(sgx_read_buffer({.buffer = buffer.handle}, actual.data(), actual.size()));
        compare(world, buffer.name, buffer.bytes, actual);
    }
}

inline void check(World& world, const Image& image) {
    for (int mip = 0; mip < image.mip_count(); mip++) {
        const Cells& expected = image.mips[mip].pixels;
        if (is_any_known(expected)) {
            std::vector<uint32_t> actual(expected.size());
            ASSERT_TRUE(
                sgx_read_image({.image = image.handle, .mip_level = mip}, actual.data(), actual.size() * kWord));
            compare(world, image.name + " mip " + std::to_string(mip), expected, actual);
        }
    }
}

template <auto list>
bool read_one(World& world) {
    const auto resource = world.pick(world.*list, is_valid);
    if (resource) {
        world.log_details(resource->name);
        check(world, *resource);
    }
    return resource != nullptr;
}

} // namespace model
