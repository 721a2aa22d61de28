// The model's operations for sokol's transient writes and copies.
//
// The sequences also write transient resources after using them, because such writes must still take effect in order.
// Each operation predicts the error that this logs.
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
    if (buffer->bound_in == world.frame) {
        world.expect_once(SG_LOGITEM_VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_BIND, buffer->handle.id);
    } else if (buffer->copied_in == world.frame) {
        world.expect_once(SG_LOGITEM_VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_COPY, buffer->handle.id);
    }
    world.note_write(*buffer);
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
    Image& image = *box->image;
    if (image.bound_in == world.frame || image.copied_in == world.frame) {
        world.expect_once(SG_LOGITEM_VALIDATE_WRITEIMAGETRANSIENT_WRITE_BEFORE_BIND, image.handle.id);
    }
    world.note_write(image);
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

// Whether the resource is transient, and this frame has not written it.
inline bool is_unwritten(const World& world, const auto& resource) {
    return resource.usage.write_transient && resource.written_in != world.frame;
}

// Whether the current recorder may bind the resource. Only the pass's own calls bind unwritten resources, because each
// encoder keeps a separate record of the errors that it has logged.
inline bool is_bindable(const World& world, const auto& resource) {
    return is_valid(resource) && (world.pass.current == 0 || !is_unwritten(world, resource));
}

inline bool has_view_in(const Resource& resource, const sg_bindings& bindings) {
    return std::ranges::any_of(resource.views, [&](const auto& entry) {
        return std::ranges::count(bindings.views, entry.second.id, &sg_view::id) > 0;
    });
}

// Records the bindings of a draw or dispatch, and predicts its error if they have an unwritten resource.
inline void note_bindings(World& world, const sg_bindings& bindings) {
    if (world.pass.recorder().encoder.id != 0) {
        return;
    }
    const bool compute = world.pass.scope == kInCompute;
    const auto bind = [&](auto& resource, sg_log_item item_if_unwritten) {
        resource.bound_in = world.frame;
        if (is_unwritten(world, resource)) {
            world.expect_once(item_if_unwritten, resource.handle.id);
        }
    };
    for (const BufferRef& buffer : world.buffers) {
        const uint32_t id = buffer->handle.id;
        if (id == bindings.vertex_buffers[0].id || id == bindings.index_buffer.id || has_view_in(*buffer, bindings)) {
            bind(*buffer, compute ? SG_LOGITEM_VALIDATE_DISPATCH_WRITE_BUFFER_TRANSIENT_MISSING
                                  : SG_LOGITEM_VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING);
        }
    }
    for (const ImageRef& image : world.images) {
        if (has_view_in(*image, bindings)) {
            bind(*image, compute ? SG_LOGITEM_VALIDATE_DISPATCH_WRITE_IMAGE_TRANSIENT_MISSING
                                 : SG_LOGITEM_VALIDATE_DRAW_WRITE_IMAGE_TRANSIENT_MISSING);
        }
    }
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
    world.note_copy(*to, *from);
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
    world.note_copy(*box->image, *buffer);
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
    world.note_copy(*to->image, *from->image);
    sg_copy_image_to_image({location_of(*from), location_of(*to), extent_of(*to)});
    return true;
}

} // namespace model
