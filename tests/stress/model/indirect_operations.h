// The model's operations that draw and dispatch indirectly.
//
// The indirect buffer only ever holds small words, so every offset in it is a safe command or draw count, regardless of
// when the buffer changes.
#pragma once

#include "stress/model/pass_operations.h"

namespace model {

constexpr int kCommandWords = 24;
constexpr int kLargestArgument = 3;

inline std::vector<uint32_t> new_arguments(World& world, int count) {
    std::vector<uint32_t> words(count);
    for (uint32_t& word : words) {
        word = world.one_in(8) ? 0 : world.between(1, kLargestArgument);
    }
    return words;
}

inline void store_words(Buffer& buffer, int first, const std::vector<uint32_t>& words) {
    for (size_t i = 0; i < words.size(); i++) {
        buffer.store((first + static_cast<int>(i)) * kWord, words[i]);
    }
}

inline bool make_commands(World& world) {
    EXPECT_TRUE(sg_query_features().ext.indirect_base_instance);
    world.uses_count_buffer = world.one_in(3) && sg_query_features().ext.indirect_count;
    const std::vector<uint32_t> words = new_arguments(world, kCommandWords);
    world.commands = std::make_shared<Buffer>();
    Buffer& commands = *world.commands;
    commands.name = "commands";
    commands.bytes.resize(range_of(words).size);
    store_words(commands, 0, words);
    commands.handle =
        sg_make_buffer({.usage = {.storage_buffer = true, .ext = {.indirect_buffer = true}}, .data = range_of(words)});
    return true;
}

// Changes part of the indirect buffer: with a dispatch inside a compute pass, and otherwise with a write or a copy.
inline bool change_commands(World& world) {
    const BufferRef commands = world.commands;
    const Span span = span_within(world, kCommandWords);
    const std::vector<uint32_t> words = new_arguments(world, span.count);
    const sgx_buffer_region region = region_of(*commands, {span.first * kWord, 0});
    const bool writes = world.pass.scope == kInRender || (world.pass.scope == kOutside && world.one_in(2));
    world.log_details("words", span.first, "+", span.count, "write", writes);
    if (writes) {
        store_words(*commands, span.first, words);
        EXPECT_TRUE(sgx_write_buffer(region, range_of(words)));
        return true;
    }

    if (!claim(world, {{.resource = commands->name, .end = kCommandWords, .writes = true}})) {
        return false;
    }
    const sg_buffer source = sg_make_buffer({.usage = {.storage_buffer = true}, .data = range_of(words)});
    if (world.pass.scope == kOutside) {
        store_words(*commands, span.first, words);
        EXPECT_TRUE(sgx_copy_buffer(region, {source}));
    } else {
        const sg_view from = sg_make_view({.storage_buffer = {source}});
        const sg_view to = view_of(*commands, {SG_VIEWTYPE_STORAGEBUFFER}, {.storage_buffer = {commands->handle}});
        apply(world, world.programs.load_from[kStorage], {.views = {from, to}}, {1, 1, span.first, 0}, {1, 1, 0, 0});
        apply_uniforms(world, UB_salt_params, salt_params_t{});
        world.pass.recorder().salt = 0;
        sg_dispatch(span.count, 1, 1);
        sg_destroy_view(from);
        world.pass.recorder().effects.emplace_back([=] { store_words(*commands, span.first, words); });
    }
    sg_destroy_buffer(source);
    return true;
}

// Returns word `index` of the command at byte `offset`.
inline int argument(const Buffer& commands, size_t offset, int index) {
    return static_cast<int>(commands.load(static_cast<int>(offset) + index * kWord));
}

// Draws points whose value is their vertex number, like draw_indices, with or without an index buffer.
inline bool draw_indirect(World& world) {
    constexpr int kIndex = sizeof(uint16_t);
    // On Mesa 22's lavapipe only, indexed indirect draws produce pixels that differ from the model.
    const bool may_index = !support::TestDevice::shared().is_lavapipe_of("Mesa 22.");
    BufferRef indices = world.pick(world.buffers, [&](const Buffer& b) {
        return b.usage.index_buffer && is_valid(b) && b.size() >= 2 * kLargestArgument * kIndex &&
               b.bytes[0] != kUnknown && world.one_in(2);
    });
    indices = may_index ? indices : nullptr;
    const BufferRef commands = world.commands;
    const int draws = world.between(1, 3), stride = (indices ? 5 : 4) + world.below(2);
    sgx_indirect_desc desc{.buffer = commands->handle,
                           .offset = world.below(kCommandWords - draws * stride + 1) * sizeof(uint32_t),
                           .num_draws = draws,
                           .stride = stride * kWord};
    if (world.uses_count_buffer) {
        desc.count_buffer = commands->handle;
        desc.count_offset = world.below(kCommandWords) * sizeof(uint32_t);
        world.log_details("count at", desc.count_offset);
    }
    const Attachment target = world.pass.target;
    const int pixel = world.below(target.level().area());
    world.log_details(indices ? indices->name : "no indices", "offset", desc.offset, "draws", draws, "stride",
                      desc.stride);
    const uint32_t salt = apply(world, indices ? world.programs.indices : world.programs.numbers,
                                {.index_buffer = indices ? indices->handle : sg_buffer{}},
                                {target.level().width, target.level().height, pixel, 0});
    record<const sgx_indirect_desc*>(world, sgx_draw_indirect, sgx_encode_draw_indirect, &desc);

    world.pass.recorder().effects.emplace_back([=, samples = occlusion_counter(world)] {
        const int count = desc.count_buffer.id ? std::min(draws, argument(*commands, desc.count_offset, 0)) : draws;
        for (int command = 0; command < count; command++) {
            const auto field = [&](int index) { return argument(*commands, desc.offset, command * stride + index); };
            const int elements = field(0), instances = field(1), first = field(2);
            for (int i = first; instances > 0 && i < first + elements; i++) {
                const Cell vertex = indices ? plus(indices->load(i * kIndex, kIndex), field(3)) : i;
                if (vertex == kUnknown) {
                    target.fill(kUnknown);
                } else {
                    target.at(pixel + static_cast<int>(vertex)) = plus(vertex, salt);
                }
            }
            if (samples) {
                *samples += int64_t{elements} * instances;
            }
        }
    });
    return true;
}

// The result does not depend on the destination's old contents, because workgroups that differ only in y or z write the
// same word.
inline bool dispatch_indirect(World& world) {
    const BufferRef destination = pick_writable(world), commands = world.commands;
    if (!destination) {
        return false;
    }
    const ElementRange from = random_range_in(world, commands), to = random_range_in(world, destination);
    if (std::min(from.count, to.count) < kLargestArgument) {
        world.details.str("");
        return false;
    }
    if (!claim(world, {{.resource = commands->name, .end = kCommandWords}, to.claim(/*writes=*/true)})) {
        return false;
    }
    const size_t offset = world.below(kCommandWords - 2) * sizeof(uint32_t);
    world.log_details("offset", offset);
    const uint32_t salt =
        apply(world, world.programs.load_from[kStorage], {.views = {from.view, to.view}}, to.grid, from.grid);
    sgx_dispatch_indirect(commands->handle, offset);
    world.pass.recorder().effects.emplace_back([=] {
        const bool runs = argument(*commands, offset, 1) > 0 && argument(*commands, offset, 2) > 0;
        for (int i = 0; runs && i < argument(*commands, offset, 0); i++) {
            to.store(i, plus(from.load(i), salt));
        }
    });
    return true;
}

} // namespace model
