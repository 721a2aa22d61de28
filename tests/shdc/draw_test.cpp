// Draws with generated headers on a Vulkan device. Each colour channel reaches the shader through a different block,
// varying or texture, and its value is a multiple of 1/255.
#include "support/fixture.h"

#include "linking.glsl.h"
#include "plain.glsl.h"
#include "shdc/frozen/format1.glsl.h"

#include <gmock/gmock.h>

namespace {

using namespace support;
using testing::Each;
using testing::ElementsAre;

using DescFunction = const sg_shader_desc* (*)(sg_backend);

constexpr float unorm8(int count) {
    return static_cast<float>(count) / 255;
}

sg_shader make_shader(DescFunction desc) {
    return sg_make_shader(desc(sg_query_backend()));
}

template <class Block>
void set_block(int slot, const Block& block) {
    sg_apply_uniforms(slot, {&block, sizeof block});
}

// Returns the slots of the blocks that were moved to push constants.
std::vector<int> moved_slots(DescFunction desc) {
    std::vector<int> slots;
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        if (desc(SG_BACKEND_VULKAN)->uniform_blocks[slot].ext.push_constant) {
            slots.push_back(slot);
        }
    }
    return slots;
}

// Draws one triangle into each pixel of a row. `prepare` applies what the draw for a column needs.
Pixels draw_row(DescFunction desc, int width, const std::function<void(int column)>& prepare) {
    const sg_image target = make_target(width, 1);
    const sg_pipeline pipeline =
        sg_make_pipeline({.shader = make_shader(desc), .colors = {{.pixel_format = SG_PIXELFORMAT_RGBA8}}});
    begin_clearing(target);
    sg_apply_pipeline(pipeline);
    for (int column = 0; column < width; column++) {
        sg_apply_scissor_rect(column, 0, 1, 1, /*origin_top_left=*/true);
        prepare(column);
        sg_draw(0, 3, 1);
    }
    sg_end_pass();
    sg_commit();
    return read_pixels(target);
}

class Generated : public GfxTest {};

TEST_F(Generated, BlocksDrawTheSameInPushConstantsAndInBuffers) {
    ASSERT_THAT(moved_slots(blocks_shader_desc), ElementsAre(UB_red_block, UB_blue_block, UB_green_block));
    ASSERT_THAT(moved_slots(plain_blocks_shader_desc), ElementsAre());
    const auto prepare = [](int column) {
        // The second draw updates only one block, and the other blocks must keep their values.
        set_block(UB_green_block, green_block_t{.green_decoy = 1, .green = unorm8(20 + column)});
        if (column == 0) {
            red_block_t red{};
            red.red_matrix[2 * 4 + 1] = unorm8(10);
            set_block(UB_red_block, red);
            set_block(UB_blue_block, blue_block_t{{1, 1, 1}, 25, {{1, 1, 1, 1}, {1, 1, 1, unorm8(5)}}});
            set_block(UB_alpha_block, alpha_block_t{.alpha = unorm8(40)});
        }
    };
    for (const DescFunction desc : {blocks_shader_desc, plain_blocks_shader_desc}) {
        EXPECT_THAT(draw_row(desc, 2, prepare), ElementsAre(Pixel{10, 20, 30, 40}, Pixel{10, 21, 30, 40}));
    }
}

TEST_F(Generated, ASharedUnitIsLinkedSeparatelyForEachProgram) {
    ASSERT_THAT(moved_slots(crowded_shader_desc), ElementsAre(UB_first_block, UB_second_block, UB_green_block));
    const auto prepare = [](int) {
        red_block_t red{};
        red.red_matrix[2 * 4 + 1] = unorm8(50);
        set_block(UB_red_block, red);
        set_block(UB_green_block, green_block_t{.green = unorm8(60)});
        set_block(UB_first_block, first_block_t{{1, 1, unorm8(70), 1}});
        set_block(UB_second_block, second_block_t{{{}, {}, {1, 1, 1, unorm8(80)}}});
    };
    for (const DescFunction desc : {crowded_shader_desc, plain_crowded_shader_desc}) {
        EXPECT_THAT(draw_row(desc, 1, prepare), ElementsAre(Pixel{50, 60, 70, 80}));
    }
}

TEST_F(Generated, ALoopReadsAnArrayInPushConstants) {
    ASSERT_THAT(moved_slots(looped_shader_desc), ElementsAre(UB_terms_block));
    const auto prepare = [](int column) {
        terms_block_t block{.term_count = column == 0 ? 3 : 7};
        for (int i = 0; i < 7; i++) {
            block.terms[i][i % 4] = unorm8(10 + i);
        }
        set_block(UB_terms_block, block);
        set_block(UB_addend_block, addend_block_t{{0, 0, 0, unorm8(100 + column)}});
    };
    for (const DescFunction desc : {looped_shader_desc, plain_looped_shader_desc}) {
        EXPECT_THAT(draw_row(desc, 2, prepare), ElementsAre(Pixel{10, 11, 12, 100}, Pixel{24, 26, 28, 114}));
    }
}

TEST_F(Generated, BothStagesSeeSharedResourcesAndUnusedOnesAreHarmless) {
    const Pixels texel{{100, 200, 30, 40}};
    sg_bindings bindings{};
    bindings.views[VIEW_common_texture] =
        texture_view(sg_make_image({.width = 1, .height = 1, .data = {{range_of(texel)}}}));
    bindings.views[VIEW_unused_texture] = texture_view(make_texture("W"));
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    bindings.samplers[SMP_common_sampler] = sampler;
    bindings.samplers[SMP_unused_sampler] = sampler;
    const auto prepare = [&](int) {
        sg_apply_bindings(bindings);
        set_block(UB_common_block, common_block_t{.factors = {0.25F, 0.5F}});
        set_block(UB_unused_block, unused_block_t{{1, 1, 1, 1}});
    };
    for (const DescFunction desc : {common_shader_desc, plain_common_shader_desc}) {
        EXPECT_THAT(draw_row(desc, 1, prepare), ElementsAre(Pixel{25, 100, 30, 40}));
    }
}

TEST_F(Generated, VaryingsMatchByName) {
    EXPECT_THAT(draw_row(varyings_shader_desc, 1, [](int) {}), ElementsAre(Pixel{10, 20, 30, 40}));
}

TEST_F(Generated, EveryKindOfMemberReachesAComputeShader) {
    ASSERT_THAT(moved_slots(members_shader_desc), ElementsAre(UB_small_block));
    const small_block_t small{.enabled = 1,
                              .count = 5,
                              .basis = {1, 2, 3, -1, 4, 5, 6, -1, 7, 8, 9, -1},
                              .parts = {{{-1, -1, -1}, 99}, {{10, 20, 30}, 7}}};
    for (const DescFunction desc : {members_shader_desc, plain_members_shader_desc}) {
        const sg_buffer buffer =
            sg_make_buffer({.size = sizeof(results_t) + 3 * sizeof(result_t), .usage = {.storage_buffer = true}});
        const sg_pipeline pipeline = sg_make_pipeline({.compute = true, .shader = make_shader(desc)});
        const sg_bindings bindings{.views = {storage_view(buffer)}};
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(pipeline);
        sg_apply_bindings(bindings);
        set_block(UB_small_block, small);
        set_block(UB_indexed_block, indexed_block_t{{{0.5F}, {1.5F}, {2.5F}}});
        sg_dispatch(1, 1, 1);
        sg_end_pass();
        sg_commit();

        const Bytes bytes = read_bytes(buffer);
        EXPECT_EQ(bytes_as<uint32_t>(bytes).at(0), 5 + 7);
        EXPECT_THAT(bytes_as<Vec4>(bytes),
                    ElementsAre(testing::_, Vec4{11, 22, 33, 0.5F}, Vec4{14, 25, 36, 1.5F}, Vec4{17, 28, 39, 2.5F}));
    }
}

sg_image paint_with_stored_header(Pixel color) {
    const sg_image image = sg_make_image(
        {.usage = {.storage_image = true}, .width = 1, .height = 1, .pixel_format = SG_PIXELFORMAT_RGBA8});
    const sg_pipeline pipeline = sg_make_pipeline({.compute = true, .shader = make_shader(frozen_paint_shader_desc)});
    const sg_bindings bindings{.views = {storage_view(image)}};
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    set_block(UB_frozen_fill, to_vec4(color));
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    return image;
}

TEST_F(Generated, AFrozenFormatOneHeaderStillDraws) {
    const std::array<frozen_corner_t, 3> corners{{{{-1, -1}}, {{3, -1}}, {{-1, 3}}}};
    const std::array<uint32_t, 3> color_indices{9, 9, 9};
    sg_bindings bindings{.vertex_buffers = {sg_make_buffer({.data = range_of(color_indices)})}};
    bindings.views[VIEW_frozen_tex] = texture_view(paint_with_stored_header({100, 200, 40, 80}));
    bindings.views[VIEW_frozen_corners] =
        storage_view(sg_make_buffer({.usage = {.storage_buffer = true}, .data = range_of(corners)}));
    bindings.samplers[SMP_frozen_smp] = sg_make_sampler(sg_sampler_desc{});
    frozen_palette_t palette{};
    std::ranges::copy(Vec4{0.5F, 0.25F, 1, 0.5F}, std::begin(palette.colors[9]));

    const sg_image target = make_target(4, 4);
    const sg_pipeline pipeline = sg_make_pipeline({.shader = make_shader(frozen_draw_shader_desc),
                                                   .layout = {.attrs = {{.format = SG_VERTEXFORMAT_UINT}}},
                                                   .colors = {{.pixel_format = SG_PIXELFORMAT_RGBA8}}});
    begin_clearing(target);
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    set_block(UB_frozen_placement, frozen_placement_t{{1, 1, 1, 1}});
    set_block(UB_frozen_tint, frozen_tint_t{{unorm8(1), unorm8(2), unorm8(3), unorm8(4)}});
    set_block(UB_frozen_palette, palette);
    set_block(UB_frozen_spare_block, frozen_spare_block_t{.spare = 1});
    sg_draw(0, 3, 1);
    sg_end_pass();
    sg_commit();
    EXPECT_THAT(read_pixels(target), testing::AllOf(testing::SizeIs(16), Each(Pixel{51, 52, 43, 44})));
}

} // namespace
