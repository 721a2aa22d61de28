// Uniform blocks, passed in buffers and in push constants, and shader descs that the application has modified. The
// shaders output their uniforms unchanged or summed, so the expected results follow from the values applied.
#include "gfx/rendering/scene.h"

#include "plain.glsl.h"
#include "pushed.glsl.h"

namespace scene {
namespace {

// The parameter is true if small blocks use push constants (pushed.glsl), and false if all use buffers (plain.glsl).
// Both generated headers have the same slots and structs.
class Uniforms : public GfxTest, public testing::WithParamInterface<bool> {
protected:
    static sg_pipeline make_point_pipeline(Program pushed, Program plain, sg_pixel_format format) {
        return make_pipeline(GetParam() ? pushed : plain,
                             {.colors = {{.pixel_format = format}}, .primitive_type = SG_PRIMITIVETYPE_POINTS});
    }

    static sg_pipeline make_blocks_pipeline() {
        return make_point_pipeline(pushed_blocks_shader_desc, plain_blocks_shader_desc, SG_PIXELFORMAT_RGBA32F);
    }

    static void apply_column(float column) {
        const plain_place_t block{column};
        sg_apply_uniforms(UB_plain_place, SG_RANGE(block));
    }

    static void apply_small(float value) {
        const plain_small_t block{{0, 0, 0, value}};
        sg_apply_uniforms(UB_plain_small, SG_RANGE(block));
    }

    static void apply_large(float value) {
        plain_large_t block{};
        block.large_values[1023][3] = value;
        sg_apply_uniforms(UB_plain_large, SG_RANGE(block));
    }

    static void apply_both(float for_vertices, float for_fragments) {
        const plain_both_t block{{for_vertices, 0, 0, for_fragments}};
        sg_apply_uniforms(UB_plain_both, SG_RANGE(block));
    }

    // Sets each of the first `count` pixels to a random colour, with one uniform update and one draw per pixel, and
    // checks the result.
    static void draw_and_check_pixels(uint32_t count, uint32_t seed = 1) {
        const Bytes colors = noise(count * sizeof(Pixel), seed);
        const sg_image target = render(256, 256, [&] {
            sg_apply_pipeline(
                make_point_pipeline(pushed_speck_shader_desc, plain_speck_shader_desc, SG_PIXELFORMAT_RGBA8));
            plain_speck_t block{};
            for (; block.pixel < count; block.pixel++) {
                std::memcpy(&block.packed_color, &colors[block.pixel * sizeof(Pixel)], sizeof(Pixel));
                sg_apply_uniforms(UB_plain_speck, SG_RANGE(block));
                sg_draw(0, 1, 1);
            }
        });
        sg_commit();
        Bytes actual = read_bytes(target);
        actual.resize(colors.size());
        EXPECT_TRUE(same_bytes(actual, colors));
    }
};

INSTANTIATE_TEST_SUITE_P(, Uniforms, testing::Bool(), [](const auto& info) { return info.param ? "pushed" : "plain"; });

TEST_P(Uniforms, UsePushConstantsOnlyIfTheShaderDeclaresThem) {
    draw_and_check_pixels(3);
    EXPECT_EQ(spy().calls("vkCmdPushConstants"), GetParam() ? 3 : 0);
}

TEST_P(Uniforms, ApplyingOneBlockKeepsTheOthers) {
    const sg_image target = make_target(4, 1, SG_PIXELFORMAT_RGBA32F);
    begin_clearing(target);
    sg_apply_pipeline(make_blocks_pipeline());
    apply_both(100, 1000);
    apply_large(20);
    apply_column(0);
    apply_small(10);
    sg_draw(0, 1, 1);
    apply_column(1);
    apply_small(11);
    sg_draw(0, 1, 1);
    apply_column(2);
    apply_large(99);
    apply_large(21);
    sg_draw(0, 1, 1);
    apply_column(3);
    apply_both(200, 2000);
    sg_draw(0, 1, 1);
    sg_end_pass();
    EXPECT_EQ(bytes_as<Vec4>(read_bytes(target)),
              (std::vector<Vec4>{{0, 10, 20, 1100}, {1, 11, 20, 1100}, {2, 11, 21, 1100}, {3, 11, 21, 2200}}));
}

TEST_P(Uniforms, ABlockKeepsItsValueWhileOthersExceedTheUniformBufferSize) {
    start({.uniform_buffer_size = 1024});
    const sg_image target = make_target(4, 1, SG_PIXELFORMAT_RGBA32F);
    begin_clearing(target);
    sg_apply_pipeline(make_blocks_pipeline());
    apply_both(100, 1000);
    apply_small(10);
    for (int i = 0; i < 400; i++) {
        apply_column(static_cast<float>(i - i % 100) / 100);
        apply_large(static_cast<float>(i));
        sg_draw(0, 1, 1);
    }
    sg_end_pass();
    EXPECT_EQ(bytes_as<Vec4>(read_bytes(target)),
              (std::vector<Vec4>{{0, 10, 99, 1100}, {1, 10, 199, 1100}, {2, 10, 299, 1100}, {3, 10, 399, 1100}}));
}

TEST_P(Uniforms, PipelinesWithDifferentLayoutsAlternateInOnePass) {
    const sg_image target = make_target(4, 1, SG_PIXELFORMAT_RGBA32F);
    const sg_pipeline blocks = make_blocks_pipeline();
    const sg_pipeline show = make_pipeline(show_shader_desc, {.colors = {{.pixel_format = SG_PIXELFORMAT_RGBA32F}}});
    const sg_bindings green{.views = {texture_view(make_texture("G"))},
                            .samplers = {sg_make_sampler(sg_sampler_desc{})}};
    begin_clearing(target);
    for (const int x : {0, 2}) {
        sg_apply_pipeline(blocks);
        apply_column(static_cast<float>(x));
        apply_small(10);
        apply_large(20);
        apply_both(100, 1000);
        sg_draw(0, 1, 1);
        sg_apply_pipeline(show);
        sg_apply_bindings(green);
        draw_quad({}, column(x + 1));
    }
    sg_end_pass();
    EXPECT_EQ(bytes_as<Vec4>(read_bytes(target)),
              (std::vector<Vec4>{{0, 10, 20, 1100}, {0, 1, 0, 1}, {2, 10, 20, 1100}, {0, 1, 0, 1}}));
}

TEST_P(Uniforms, AllEightSlotsReachAComputeShader) {
    const sg_buffer list = make_buffer(Words(17), {.storage_buffer = true});
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(GetParam() ? pushed_gather_shader_desc : plain_gather_shader_desc));
    sg_apply_bindings({.views = {storage_view(list)}});
    for (uint32_t slot = 0; slot < 8; slot++) {
        sg_apply_uniforms(static_cast<int>(slot), range_of(Words{0, 0, 0, 10 + slot}));
    }
    sg_dispatch(1, 1, 1);
    sg_apply_uniforms(6, range_of(Words{0, 0, 0, 99}));
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    EXPECT_EQ(read_words(list), (Words{16, 10, 11, 12, 13, 14, 15, 16, 17, 10, 11, 12, 13, 14, 15, 99, 17}));
}

TEST_P(Uniforms, TensOfThousandsOfDrawsEachSeeTheirOwnValues) {
    // lavapipe of Mesa 25 crashes on more than about 30,000 changes of dynamic offsets in one submit.
    const bool dynamic_offsets = !GetParam() && sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_SETS;
    draw_and_check_pixels(dynamic_offsets ? 20000 : 60000);
}

TEST_P(Uniforms, FramesAlternatelyExceedAndFitTheUniformBufferSize) {
    start({.uniform_buffer_size = 1024});
    for (uint32_t frame = 1; frame < 7; frame++) {
        draw_and_check_pixels(frame % 3 == 1 ? 1000 : 2, frame);
    }
}

class Bytecode : public GfxTest {
protected:
    sg_shader_desc desc = *show_shader_desc(SG_BACKEND_VULKAN);
};

TEST_F(Bytecode, MayBeUnalignedAndNeedNotOutlastTheCall) {
    Bytes copies[2];
    for (sg_shader_function* function : {&desc.vertex_func, &desc.fragment_func}) {
        Bytes& copy = copies[function == &desc.vertex_func];
        copy.resize(function->bytecode.size + 1);
        function->bytecode.ptr = std::memcpy(&copy[1], function->bytecode.ptr, function->bytecode.size);
    }
    const sg_shader shader = sg_make_shader(desc);
    for (Bytes& copy : copies) {
        std::fill(copy.begin(), copy.end(), 0);
    }
    const sg_image target = render(2, 1, [&] {
        sg_apply_pipeline(sg_make_pipeline({.shader = shader}));
        sg_apply_bindings(
            {.views = {texture_view(make_texture("RG"))}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        draw_quad();
    });
    EXPECT_EQ(picture(target), "RG");
}

TEST_F(Bytecode, MayIgnoreAPushConstantBlockOfTheDesc) {
    const int slot = SG_MAX_UNIFORMBLOCK_BINDSLOTS - 1;
    desc = *plain_speck_shader_desc(SG_BACKEND_VULKAN);
    desc.uniform_blocks[slot] = {
        .stage = SG_SHADERSTAGE_FRAGMENT, .size = sizeof(Vec4), .ext = {.push_constant = true}};
    const sg_image target = render(256, 256, [&] {
        sg_apply_pipeline(
            sg_make_pipeline({.shader = sg_make_shader(desc), .primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_uniforms(UB_plain_speck, range_of(Words{0, 0x04030201, 0, 0}));
        sg_apply_uniforms(slot, range_of(Words{9, 9, 9, 9}));
        sg_draw(0, 1, 1);
    });
    Bytes first_pixel = read_bytes(target);
    first_pixel.resize(sizeof(Pixel));
    EXPECT_TRUE(same_bytes(first_pixel, Bytes{1, 2, 3, 4}));
}

TEST_F(Bytecode, BindingNumbersNeedNotEqualSlots) {
    // The slots are in the reverse order of the binding numbers, which determine the order of dynamic offsets and of
    // descriptors in a set layout.
    desc = *plain_gather_shader_desc(SG_BACKEND_VULKAN);
    std::reverse(std::begin(desc.uniform_blocks), std::end(desc.uniform_blocks));
    std::swap(desc.views[0], desc.views[9]);
    const sg_buffer list = make_buffer(Words(9), {.storage_buffer = true});
    sg_bindings bindings{};
    bindings.views[9] = storage_view(list);
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(sg_make_pipeline({.compute = true, .shader = sg_make_shader(desc)}));
    sg_apply_bindings(bindings);
    for (uint32_t slot = 0; slot < 8; slot++) {
        sg_apply_uniforms(static_cast<int>(slot), range_of(Words{0, 0, 0, slot}));
    }
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    EXPECT_EQ(read_words(list), (Words{8, 7, 6, 5, 4, 3, 2, 1, 0}));
}

} // namespace
} // namespace scene
