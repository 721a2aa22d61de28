// The model's operations that write, copy and read back regions, through gfx.h or with native Vulkan commands.
#pragma once

#include "stress/model/resource_operations.h"
#include "support/handles.h"

#include <cstring>
#include <optional>

namespace model {

using Triple = std::array<int, 3>; // x, y and slice

// A region of one mip level. Its pixels are numbered row by row, and then slice by slice.
struct Box {
    ImageRef image;
    int mip = 0;
    Triple first{}, size{};

    int count() const { return size[0] * size[1] * size[2]; }
    Triple position_of(int n) const { return {n % size[0], n / size[0] % size[1], n / size[0] / size[1]}; }
    Cell& at(int n) const { return at(position_of(n)); }

    Cell& at(const Triple& position) const {
        Mip& level = image->mips[mip];
        return level.pixels.at((first[2] + position[2]) * level.area() + (first[1] + position[1]) * level.width +
                               first[0] + position[0]);
    }

    sgx_image_region region() const {
        return {.image = image->handle,
                .mip_level = mip,
                .x = first[0],
                .y = first[1],
                .slice = first[2],
                .width = size[0],
                .height = size[1],
                .num_slices = size[2]};
    }
};

inline std::ostream& operator<<(std::ostream& stream, const Box& box) {
    return stream << box.image->name << " mip " << box.mip << " at " << testing::PrintToString(box.first) << " size "
                  << testing::PrintToString(box.size);
}

inline Box whole_mip(const ImageRef& image, int mip) {
    const Mip& level = image->mips[mip];
    return {image, mip, {}, {level.width, level.height, level.slices}};
}

inline std::optional<Box> pick_box(World& world) {
    const ImageRef image = world.pick(world.images, is_valid);
    if (!image) {
        return {};
    }
    Box box = whole_mip(image, world.below(image->mip_count()));
    for (int axis = 0; axis < 3; axis++) {
        const Span span = span_within(world, box.size[axis]);
        box.first[axis] = span.first;
        box.size[axis] = span.count;
    }
    return box;
}

inline sgx_buffer_region region_of(const Buffer& buffer, Span span) {
    return {buffer.handle, static_cast<size_t>(span.first), static_cast<size_t>(span.count)};
}

inline bool write_buffer(World& world) {
    const BufferRef buffer = world.pick(world.buffers, is_valid);
    if (!buffer) {
        return false;
    }
    const Span span = span_within(world, buffer->size());
    world.note_write(*buffer);
    EXPECT_TRUE(
        sgx_write_buffer(region_of(*buffer, span), range_of(new_bytes(world, *buffer, span.first, span.count))));
    return true;
}

inline bool write_image(World& world) {
    const std::optional<Box> box = pick_box(world);
    if (!box) {
        return false;
    }
    const size_t row_pitch = box->size[0] + world.below(3);
    const size_t slice_pitch = row_pitch * (box->size[1] + world.below(2));
    const std::vector<uint32_t> data = world.noise<uint32_t>(slice_pitch * box->size[2]);
    for (int n = 0; n < box->count(); n++) {
        const auto [x, y, slice] = box->position_of(n);
        box->at(n) = data.at(slice * slice_pitch + y * row_pitch + x);
    }
    world.log_details(*box, "pitches", row_pitch, slice_pitch);
    world.note_write(*box->image);
    EXPECT_TRUE(sgx_write_image(box->region(), {range_of(data), row_pitch * kWord, slice_pitch * kWord}));
    return true;
}

inline bool copy_buffer(World& world) {
    const BufferRef to = world.pick(world.buffers, is_valid), from = world.pick(world.buffers, is_valid);
    if (!to) {
        return false;
    }
    const int size = world.between(1, std::min(to->size(), from->size()));
    const int source = world.below(from->size() - size + 1), destination = world.below(to->size() - size + 1);
    if (to == from && std::abs(source - destination) < size) {
        return false;
    }
    world.log_details(from->name, "offset", source, "to", to->name, "offset", destination, "size", size);
    std::copy_n(from->bytes.begin() + source, size, to->bytes.begin() + destination);
    world.note_copy(*to, *from);
    EXPECT_TRUE(sgx_copy_buffer(region_of(*to, {destination, 0}), region_of(*from, {source, size})));
    return true;
}

// Returns pixel `n` of a NEAREST blit. A pixel centre that falls on the edge between source pixels may round either
// way, so the result is unknown unless those pixels are equal.
inline Cell blitted_pixel(const Box& to, const Box& from, int n) {
    Triple high{}, low{};
    for (int axis = 0; axis < 3; axis++) {
        const int centre = (2 * to.position_of(n)[axis] + 1) * from.size[axis], unit = 2 * to.size[axis];
        high[axis] = centre / unit;
        low[axis] = (centre - 1) / unit;
    }
    for (int corner = 0; corner < 8; corner++) {
        if (from.at({(corner & 1 ? low : high)[0], (corner & 2 ? low : high)[1], (corner & 4 ? low : high)[2]}) !=
            from.at(high)) {
            return kUnknown;
        }
    }
    return from.at(high);
}

// The model of a NEAREST blit, which is a plain copy if the two boxes have the same size.
inline void blit_in_model(const Box& to, const Box& from) {
    for (int n = 0; n < to.count(); n++) {
        to.at(n) = blitted_pixel(to, from, n);
    }
}

inline bool copy_or_blit(World& world, bool blits) {
    std::optional<Box> to = pick_box(world), from = pick_box(world);
    if (!to || !from || (to->image == from->image && to->mip == from->mip)) {
        return false;
    }
    const bool volumes = to->image->type == SG_IMAGETYPE_3D && from->image->type == SG_IMAGETYPE_3D;
    const int stretched_axes = !blits ? 0 : volumes ? 3 : 2;
    for (int axis = stretched_axes; axis < 3; axis++) {
        from->size[axis] = std::min(to->size[axis], from->size[axis]);
        to->size[axis] = from->size[axis];
    }
    const bool from_volume = from->image->type == SG_IMAGETYPE_3D;
    if (blits && from_volume != (to->image->type == SG_IMAGETYPE_3D)) {
        to->size[2] = 1;
        from->size[2] = 1;
        to->first[2] = 0;
        from->first[2] = from_volume ? from->first[2] : 0;
    }
    world.log_details(*from, "to", *to);
    blit_in_model(*to, *from);
    world.note_copy(*to->image, *from->image);
    if (blits) {
        EXPECT_TRUE(sgx_blit(to->region(), from->region(), SG_FILTER_NEAREST));
    } else {
        EXPECT_TRUE(sgx_copy_image(to->region(), from->region()));
    }
    return true;
}

inline bool copy_image(World& world) {
    return copy_or_blit(world, /*blits=*/false);
}

inline bool blit(World& world) {
    return copy_or_blit(world, /*blits=*/true);
}

inline bool generate_mipmaps(World& world) {
    const ImageRef image = world.pick(world.images, is_valid);
    if (!image) {
        return false;
    }
    world.log_details(image->name);
    for (int mip = 1; mip < image->mip_count(); mip++) {
        blit_in_model(whole_mip(image, mip), whole_mip(image, mip - 1));
        world.note_write(*image);
    }
    image->copied_in = world.frame;
    EXPECT_TRUE(sgx_generate_mipmaps(image->handle));
    return true;
}

// The two sides of a copy between an image and a buffer.
struct BufferImageCopy {
    Box box;
    BufferRef buffer;
    int offset;

    void copy_to_buffer() const {
        for (int n = 0; n < box.count(); n++) {
            buffer->store(offset + n * kWord, box.at(n));
        }
    }
};

inline std::optional<BufferImageCopy> pick_buffer_image_copy(World& world) {
    const std::optional<Box> box = pick_box(world);
    const BufferRef buffer = world.pick(
        world.buffers, [&](const Buffer& b) { return box && is_valid(b) && b.size() >= box->count() * kWord; });
    if (!box || !buffer) {
        return {};
    }
    const int offset = world.below(buffer->size() / kWord - box->count() + 1) * kWord;
    world.log_details(*box, buffer->name, "offset", offset);
    return BufferImageCopy{*box, buffer, offset};
}

inline bool copy_buffer_to_image(World& world) {
    const std::optional<BufferImageCopy> endpoints = pick_buffer_image_copy(world);
    if (endpoints) {
        const auto& [box, buffer, offset] = *endpoints;
        for (int n = 0; n < box.count(); n++) {
            box.at(n) = buffer->load(offset + n * kWord);
        }
        world.note_copy(*box.image, *buffer);
        EXPECT_TRUE(sgx_copy_buffer_to_image(box.region(), region_of(*buffer, {offset, 0})));
    }
    return endpoints.has_value();
}

inline bool copy_image_to_buffer(World& world) {
    const std::optional<BufferImageCopy> endpoints = pick_buffer_image_copy(world);
    if (endpoints) {
        endpoints->copy_to_buffer();
        world.note_copy(*endpoints->buffer, *endpoints->box.image);
        EXPECT_TRUE(
            sgx_copy_image_to_buffer(region_of(*endpoints->buffer, {endpoints->offset, 0}), endpoints->box.region()));
    }
    return endpoints.has_value();
}

// Returns the access to declare for native commands: usually the exact one, and sometimes SGX_ACCESS_ANY.
inline sgx_access access_for(World& world, sgx_access exact) {
    const bool any = world.one_in(3);
    world.log_details("any", any);
    return any ? SGX_ACCESS_ANY : exact;
}

inline bool native_fill(World& world) {
    const BufferRef buffer = world.pick(world.buffers, is_valid);
    if (!buffer) {
        return false;
    }
    const Span words = span_within(world, buffer->size() / kWord);
    const uint32_t value = world.word();
    world.log_details(buffer->name, "words", words.first, "+", words.count);
    for (int i = 0; i < words.count; i++) {
        buffer->store((words.first + i) * kWord, value);
    }
    world.note_write(*buffer);
    const void* command_buffer =
        sgx_begin_native({.uses = {{.buffer = buffer->handle, .access = access_for(world, SGX_ACCESS_TRANSFER_DST)}}});
    const sg_vk_buffer_info info = sg_vk_query_buffer_info(buffer->handle);
    vkCmdFillBuffer(support::as_handle<VkCommandBuffer>(command_buffer), support::as_handle<VkBuffer>(info.buffer),
                    info.offset + words.first * sizeof(value), words.count * sizeof(value), value);
    sgx_end_native();
    return true;
}

inline bool native_clear(World& world) {
    const ImageRef image = world.pick(world.images, is_valid);
    if (!image) {
        return false;
    }
    const uint32_t mip = world.below(image->mip_count());
    const VkClearColorValue value{.uint32 = {world.word()}};
    world.log_details(image->name, "mip", mip);
    std::ranges::fill(image->mips[mip].pixels, value.uint32[0]);
    world.note_write(*image);
    const sgx_access access = access_for(world, SGX_ACCESS_TRANSFER_DST);
    const VkImageSubresourceRange range{VK_IMAGE_ASPECT_COLOR_BIT, mip, 1, 0, VK_REMAINING_ARRAY_LAYERS};
    const void* command_buffer = sgx_begin_native({.uses = {{.image = image->handle, .access = access}}});
    vkCmdClearColorImage(support::as_handle<VkCommandBuffer>(command_buffer),
                         support::as_handle<VkImage>(sg_vk_query_image_info(image->handle).image),
                         access == SGX_ACCESS_ANY ? VK_IMAGE_LAYOUT_GENERAL : VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                         &value, 1, &range);
    sgx_end_native();
    return true;
}

inline bool native_copy(World& world) {
    const std::optional<BufferImageCopy> endpoints = pick_buffer_image_copy(world);
    if (!endpoints) {
        return false;
    }
    endpoints->copy_to_buffer();
    const auto& [box, buffer, offset] = *endpoints;
    world.note_write(*buffer);
    const sgx_access access = access_for(world, SGX_ACCESS_TRANSFER_DST);
    const void* command_buffer =
        sgx_begin_native({.uses = {{.image = box.image->handle, .access = SGX_ACCESS_TRANSFER_SRC},
                                   {.buffer = buffer->handle, .access = access}}});
    const sg_vk_buffer_info info = sg_vk_query_buffer_info(buffer->handle);
    const bool volume = box.image->type == SG_IMAGETYPE_3D;
    const auto u32 = [](int value) { return static_cast<uint32_t>(value); };
    const VkBufferImageCopy copy{.bufferOffset = info.offset + offset,
                                 .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, u32(box.mip),
                                                      u32(volume ? 0 : box.first[2]), u32(volume ? 1 : box.size[2])},
                                 .imageOffset = {box.first[0], box.first[1], volume ? box.first[2] : 0},
                                 .imageExtent = {u32(box.size[0]), u32(box.size[1]), u32(volume ? box.size[2] : 1)}};
    vkCmdCopyImageToBuffer(support::as_handle<VkCommandBuffer>(command_buffer),
                           support::as_handle<VkImage>(sg_vk_query_image_info(box.image->handle).image),
                           VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, support::as_handle<VkBuffer>(info.buffer), 1, &copy);
    sgx_end_native();
    return true;
}

// Returns whether enough frames have passed that the readback must have finished.
inline bool is_due(const Readback& readback) {
    return readback.world->frame > readback.started_in + SG_NUM_INFLIGHT_FRAMES;
}

inline size_t size_of(const Readback& readback) {
    return readback.expected.size() * (readback.of_image ? kWord : 1);
}

inline void forget(const Readback& readback) {
    readback.world->readbacks.remove_if([address = &readback](const Readback& r) { return &r == address; });
}

inline void check_and_forget(const Readback& readback, const void* data) {
    std::vector<uint32_t> actual(readback.expected.size());
    if (readback.of_image) {
        std::memcpy(actual.data(), data, size_of(readback));
    } else {
        std::copy_n(static_cast<const uint8_t*>(data), actual.size(), actual.begin());
    }
    compare(*readback.world, "the readback of " + readback.source, readback.expected, actual);
    forget(readback);
}

inline void on_readback(sg_range data, void* user_data) {
    const Readback& readback = *static_cast<Readback*>(user_data);
    EXPECT_EQ(&*std::ranges::find(readback.world->readbacks, true, &Readback::calls_back), &readback)
        << "not the oldest";
    ASSERT_EQ(data.size, size_of(readback));
    check_and_forget(readback, data.ptr);
}

inline bool start_readback(World& world) {
    const BufferRef buffer = world.pick(world.buffers, is_valid);
    const std::optional<Box> box = world.one_in(2) ? pick_box(world) : std::nullopt;
    if (!box && !buffer) {
        return false;
    }
    Readback& readback = world.readbacks.emplace_back(Readback{.world = &world,
                                                               .source = box ? box->image->name : buffer->name,
                                                               .of_image = box.has_value(),
                                                               .calls_back = world.one_in(2),
                                                               .started_in = world.frame});
    sgx_readback_desc desc{.callback = readback.calls_back ? on_readback : nullptr, .user_data = &readback};
    if (box) {
        desc.image = box->region();
        for (int n = 0; n < box->count(); n++) {
            readback.expected.push_back(box->at(n));
        }
        world.log_details(*box);
    } else {
        const Span span = span_within(world, buffer->size());
        desc.buffer = region_of(*buffer, span);
        std::copy_n(buffer->bytes.begin() + span.first, span.count, std::back_inserter(readback.expected));
        world.log_details(buffer->name, "offset", span.first, "size", span.count);
    }
    world.log_details("callback", readback.calls_back);
    readback.handle = sgx_start_readback(desc);
    return true;
}

// Polls the oldest readback that has no callback.
inline bool poll_readback(World& world) {
    const auto readback = std::ranges::find(world.readbacks, false, &Readback::calls_back);
    if (readback == world.readbacks.end()) {
        return false;
    }
    std::vector<uint8_t> data(size_of(*readback));
    const sgx_readback_state state = sgx_poll_readback(readback->handle, data.data(), data.size());
    world.log_details(readback->source, "done", state == SGX_READBACKSTATE_DONE);
    if (state == SGX_READBACKSTATE_DONE) {
        check_and_forget(*readback, data.data());
    } else {
        EXPECT_EQ(state, SGX_READBACKSTATE_PENDING);
        EXPECT_FALSE(is_due(*readback)) << "the readback of " << readback->source << " is late";
    }
    return true;
}

inline bool cancel_readback(World& world) {
    if (world.readbacks.empty()) {
        return false;
    }
    world.log_details(world.readbacks.back().source);
    sgx_cancel_readback(world.readbacks.back().handle);
    world.readbacks.pop_back();
    return true;
}

} // namespace model
