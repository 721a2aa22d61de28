// The model's operations for sokol's transient writes and copies.
#pragma once

#include "stress/model/transfer_operations.h"

namespace model {

inline sg_image_location location_of(const Box& box) {
    return {box.image->handle, box.mip, box.first[0], box.first[1], box.first[2]};
}

inline sg_image_extent extent_of(const Box& box) {
    return {box.size[0], box.size[1], box.size[2]};
}

// Returns a random offset, a multiple of 4, that leaves room for `size` bytes.
inline size_t aligned_offset(World& world, const Buffer& buffer, int size) {
    return static_cast<size_t>(world.below((buffer.size() - size) / kWord + 1)) * kWord;
}

// The pitches of a box's source, in pixels.
struct Pitches {
    int row, slice;

    int index_of(const Triple& position) const { return position[2] * slice + position[1] * row + position[0]; }
};

inline Pitches pick_pitches(World& world, const Box& box) {
    const int row = box.size[0] + world.below(3);
    return {row, row * (box.size[1] + world.below(2))};
}

inline bool write_transient_buffer(World& world) {
    const BufferRef buffer = world.pick(world.buffers, [](const Buffer& b) { return b.usage.write_transient; });
    if (!buffer) {
        return false;
    }
    if (buffer->updated_in != world.frame) { // The frame's first write may discard what native commands wrote.
        buffer->updated_in = world.frame;
        std::ranges::fill(buffer->bytes, kUnknown);
    }
    const int size = span_within(world, buffer->size()).count;
    const size_t offset = aligned_offset(world, *buffer, size);
    const std::vector<uint8_t> data = new_bytes(world, *buffer, static_cast<int>(offset), size);
    sg_write_buffer_transient({.src = {range_of(data)}, .dst = {buffer->handle, offset}});
    return true;
}

inline bool write_transient_image(World& world) {
    const std::optional<Box> box = pick_box(world);
    if (!box || !box->image->usage.write_transient) {
        return false;
    }
    const Pitches pitches = pick_pitches(world, *box);
    const std::vector<uint32_t> data = world.noise<uint32_t>(static_cast<size_t>(pitches.slice) * box->size[2]);
    for (int n = 0; n < box->count(); n++) {
        box->at(n) = data.at(pitches.index_of(box->position_of(n)));
    }
    world.log_details(*box, "pitches", pitches.row, pitches.slice);
    sg_write_image_transient({.src = {.data = range_of(data),
                                      .bytes_per_row = pitches.row * kWord,
                                      .bytes_per_slice = pitches.slice * kWord},
                              .dst = location_of(*box),
                              .size = extent_of(*box)});
    return true;
}

inline bool sokol_copy_buffer(World& world) {
    const BufferRef to = world.pick(world.buffers, is_valid), from = world.pick(world.buffers, is_valid);
    if (to == from) {
        return false;
    }
    const int size = world.between(1, std::min(to->size(), from->size()));
    const size_t source = aligned_offset(world, *from, size), destination = aligned_offset(world, *to, size);
    world.log_details(from->name, "offset", source, "to", to->name, "offset", destination, "size", size);
    std::copy_n(&from->bytes[source], size, &to->bytes[destination]);
    sg_copy_buffer_to_buffer({{from->handle, source}, {to->handle, destination}, static_cast<size_t>(size)});
    return true;
}

inline bool sokol_copy_buffer_to_image(World& world) {
    const std::optional<Box> box = pick_box(world);
    if (!box) {
        return false;
    }
    const Pitches pitches = pick_pitches(world, *box);
    const int span = (pitches.index_of(box->position_of(box->count() - 1)) + 1) * kWord;
    const BufferRef buffer =
        world.pick(world.buffers, [&](const Buffer& b) { return is_valid(b) && b.size() >= span; });
    if (!buffer) {
        return false;
    }
    const size_t offset = aligned_offset(world, *buffer, span);
    for (int n = 0; n < box->count(); n++) {
        box->at(n) = buffer->load(static_cast<int>(offset) + pitches.index_of(box->position_of(n)) * kWord);
    }
    world.log_details(buffer->name, "offset", offset, "pitches", pitches.row, pitches.slice, "to", *box);
    sg_copy_buffer_to_image(
        {{buffer->handle, offset, pitches.row * kWord, pitches.slice * kWord}, location_of(*box), extent_of(*box)});
    return true;
}

inline bool sokol_copy_image(World& world) {
    std::optional<Box> to = pick_box(world), from = pick_box(world);
    if (!to || !from || (to->image == from->image && to->mip == from->mip)) {
        return false;
    }
    for (int axis = 0; axis < 3; axis++) {
        from->size[axis] = std::min(to->size[axis], from->size[axis]);
    }
    to->size = from->size;
    world.log_details(*from, "to", *to);
    blit_in_model(*to, *from);
    sg_copy_image_to_image({location_of(*from), location_of(*to), extent_of(*to)});
    return true;
}

} // namespace model
