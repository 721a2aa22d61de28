// Offscreen passes: load and store actions, rendering to one subresource, multiple render targets, multisampling and
// rejected passes. The tests draw flat colours, so the expected pictures are written as literals.
#include "gfx/rendering/scene.h"

namespace scene {
namespace {

using Passes = GfxTest;

TEST_F(Passes, TheDefaultLoadActionClearsToGreyAndIgnoresTheClearValue) {
    const sg_image target = make_target(1, 1, SG_PIXELFORMAT_RGBA32F);
    sg_begin_pass(
        {.action = {.colors = {{.clear_value = {1, 0, 0, 0}}}}, .attachments = {.colors = {color_view(target)}}});
    sg_end_pass();
    EXPECT_EQ(observed(bytes_as<Vec4>(read_bytes(target)).at(0)), (Vec4{0.5f, 0.5f, 0.5f, 1}));
}

TEST_F(Passes, LoadKeepsWhatEarlierPassesAndFramesStored) {
    const sg_image target = render(4, 1, [] { fill(kRed, column(0)); });
    begin_loading(target);
    fill(kGreen, column(1));
    sg_end_pass();
    sg_commit();
    begin_loading(target);
    fill(kBlue, column(2));
    sg_end_pass();
    EXPECT_EQ(picture(target), "RGB.");
}

TEST_F(Passes, ANewTargetAcceptsTheLoadAndDontCareActions) {
    for (const sg_load_action action : {SG_LOADACTION_LOAD, SG_LOADACTION_DONTCARE}) {
        const sg_image target = make_target(2, 1);
        sg_begin_pass({.action = {.colors = {{action}}}, .attachments = {.colors = {color_view(target)}}});
        fill(kGreen);
        sg_end_pass();
        EXPECT_EQ(picture(target), "GG");
    }
}

TEST_F(Passes, TwoImagesAlternateBetweenTargetAndTexture) {
    const sg_image targets[] = {render(4, 1, [] { fill(kRed, column(0)); }), make_target(4, 1)};
    const sg_pipeline show = make_pipeline(show_shader_desc);
    for (int turn = 1; turn < 4; turn++) {
        begin_clearing(targets[turn % 2]);
        sg_apply_pipeline(show);
        sg_apply_bindings(
            {.views = {texture_view(targets[1 - turn % 2])}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        draw_quad();
        fill(pixels_of("RGBY")[turn], column(turn));
        sg_end_pass();
    }
    EXPECT_EQ(picture(targets[1]), "RGBY");
}

// Returns the letter of the first pixel in each of `count` slices of a mip level.
Readback<std::string> first_pixel_of_slices(sg_image image, int mip, int count) {
    std::string text;
    for (int slice = 0; slice < count; slice++) {
        text += picture(image, {.mip = mip, .slice = slice})[0];
    }
    return text;
}

TEST_F(Passes, ClearingOneFaceLayerOrMipKeepsTheOthers) {
    for (const sg_image_type type : {SG_IMAGETYPE_CUBE, SG_IMAGETYPE_ARRAY}) {
        const sg_image target = make_target({.type = type, .width = 2, .height = 2, .num_slices = 6, .num_mipmaps = 2});
        for (int slice = 0; slice < 6; slice++) {
            clear(target, pixels_of("RGBYCM")[slice], {.mip = 0, .slice = slice});
            clear(target, pixels_of("MCYBGR")[slice], {.mip = 1, .slice = slice});
        }
        EXPECT_EQ(first_pixel_of_slices(target, 0, 6), "RGBYCM");
        clear(target, kWhite, {.mip = 1, .slice = 4});
        EXPECT_EQ(first_pixel_of_slices(target, 0, 6), "RGBYCM");
        EXPECT_EQ(first_pixel_of_slices(target, 1, 6), "MCYBWR");
    }
}

TEST_F(Passes, RenderingToOneSliceOfA3dImageKeepsTheOtherSlices) {
    const sg_image target =
        make_target({.type = SG_IMAGETYPE_3D, .width = 2, .height = 2, .num_slices = 4, .num_mipmaps = 2});
    for (int slice = 0; slice < 4; slice++) {
        clear(target, pixels_of("RGBY")[slice], {.mip = 0, .slice = slice});
    }
    clear(target, kCyan, {.mip = 1, .slice = 0});
    clear(target, kMagenta, {.mip = 1, .slice = 1});
    EXPECT_EQ(Probe(probe_3d_shader_desc).letter(texture_view(target), {0, 0, 0.6f}), 'B');
    begin_clearing(target, kBlack, {.mip = 0, .slice = 2});
    fill(kWhite, {.right = 2});
    sg_end_pass();
    EXPECT_EQ(picture(bytes_as<Pixel>(read_bytes(target)), 4), "RRRR/GGGG/W.W./YYYY");
    EXPECT_EQ(first_pixel_of_slices(target, 1, 2), "CM");
}

TEST_F(Passes, APassHasTheSizeOfItsMipLevel) {
    const sg_image target = make_target({.width = 9, .height = 5, .num_mipmaps = 2});
    begin_clearing(target, kBlack, {.mip = 1});
    sg_apply_scissor_rect(0, 0, 4, 1, kOriginBottomLeft);
    fill(kRed, column(3));
    sg_end_pass();
    EXPECT_EQ(picture(target, {.mip = 1}), "..../...R");
}

TEST_F(Passes, ACubeIsSampledWhenOnlySomeFacesWereRendered) {
    const sg_image cube = make_target({.type = SG_IMAGETYPE_CUBE, .width = 1, .height = 1});
    const Probe probe(probe_cube_shader_desc);
    clear(cube, kGreen, {.mip = 0, .slice = 3});
    EXPECT_EQ(probe.letter(texture_view(cube), {0, -1, 0}), 'G');
    clear(cube, kRed, {.mip = 0, .slice = 0});
    EXPECT_EQ(probe.letter(texture_view(cube), {1, 0, 0}), 'R');
    EXPECT_EQ(probe.letter(texture_view(cube), {0, -1, 0}), 'G');
}

TEST_F(Passes, EachLayerOfADepthArrayIsATarget) {
    for (const sg_pixel_format format : {SG_PIXELFORMAT_DEPTH, SG_PIXELFORMAT_DEPTH_STENCIL}) {
        const sg_image depth =
            make_target({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1, .num_slices = 4, .pixel_format = format});
        for (int layer = 0; layer < 4; layer++) {
            sg_begin_pass({.action = {.depth = clear_depth_to(static_cast<float>(layer) / 4)},
                           .attachments = {.depth_stencil = depth_view(depth, {.mip = 0, .slice = layer})}});
            sg_end_pass();
        }
        EXPECT_TRUE(close_to(bytes_as<Vec4>(read_bytes(depth)).at(0), {0, 0.25f, 0.5f, 0.75f}, 1e-6f));
    }
}

TEST_F(Passes, APassWithADestroyedAttachmentLogsOneErrorAndTheNextPassWorks) {
    start({.disable_validation = true});
    const sg_image gone = make_target(1, 1);
    const sg_view view = color_view(gone);
    sg_destroy_image(gone);
    const Logged logged = capture_log([&] {
        sg_begin_pass({.attachments = {.colors = {view}}});
        fill(kRed);
        sg_end_pass();
    });
    EXPECT_EQ(logged.items, Items{SG_LOGITEM_BEGINPASS_ATTACHMENTS_ALIVE});
    EXPECT_EQ(drawn(1, 1, [] { fill(kGreen); }), "G");
    EXPECT_EQ(spy().calls("vkCmdBeginRendering"), 1);
}

using MultipleTargets = GfxTest;

TEST_F(MultipleTargets, EachHasItsOwnFormatActionAndOutput) {
    const sg_image first = make_target(2, 1);
    const sg_image second = make_target(2, 1, SG_PIXELFORMAT_BGRA8);
    clear(first, kWhite);
    sg_begin_pass({.action = {.colors = {{SG_LOADACTION_LOAD}, clear_to(kBlue)}},
                   .attachments = {.colors = {color_view(first), color_view(second)}}});
    fill(make_pipeline(fill_two_shader_desc, {.color_count = 2, .colors = {{}, {SG_PIXELFORMAT_BGRA8}}}), kRed,
         {.right = 2});
    sg_end_pass();
    EXPECT_EQ(picture(first), "RW");
    EXPECT_EQ(picture(render_texture(second)), "GB");
}

TEST_F(MultipleTargets, EachHasItsOwnBlendStateAndMask) {
    if (!TestDevice::shared().core.features.independentBlend) {
        GTEST_SKIP() << "the device has no independent blending";
    }
    ASSERT_TRUE(sg_query_features().mrt_independent_blend_state);
    ASSERT_TRUE(sg_query_features().mrt_independent_write_mask);
    const sg_image first = make_target(1, 1);
    const sg_image second = make_target(1, 1);
    sg_begin_pass({.action = {.colors = {clear_to(kBlue), clear_to(kRed)}},
                   .attachments = {.colors = {color_view(first), color_view(second)}}});
    const sg_color_target_state adding{.blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE}};
    const sg_color_target_state masked{.write_mask = SG_COLORMASK_RG};
    fill(make_pipeline(fill_two_shader_desc, {.color_count = 2, .colors = {adding, masked}}), kYellow);
    sg_end_pass();
    EXPECT_EQ(picture(first), "W");
    EXPECT_EQ(picture(second), "G");
}

TEST_F(MultipleTargets, EightLayersOfOneImageAreAttachmentsOfOnePass) {
    if (TestDevice::shared().properties.limits.maxColorAttachments < 8) {
        GTEST_SKIP() << "the device has fewer colour attachments";
    }
    ASSERT_EQ(sg_query_limits().max_color_attachments, 8);
    const sg_image target = make_target({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1, .num_slices = 8});
    sg_pass pass{};
    for (int layer = 0; layer < 8; layer++) {
        pass.attachments.colors[layer] = color_view(target, {.mip = 0, .slice = layer});
    }
    sg_begin_pass(pass);
    fill(make_pipeline(fill_eight_shader_desc, {.color_count = 8}), kWhite);
    sg_end_pass();
    EXPECT_EQ(first_pixel_of_slices(target, 0, 8), ".RGYBMCW");
}

class Multisampling : public GfxTest {
protected:
    // Covers all of the first pixel, and the two left samples of the second.
    static constexpr Quad kPixelAndAHalf{.right = 1.5f};

    static sg_image make_multisampled_target(sg_pixel_format format = SG_PIXELFORMAT_RGBA8) {
        return make_target({.width = 4, .height = 1, .pixel_format = format, .sample_count = 4});
    }

    static sg_image make_resolve_target(sg_image_desc desc = {.width = 4, .height = 1}) {
        desc.usage.resolve_attachment = true;
        return sg_make_image(desc);
    }

    // Returns the red channel of the first four pixels.
    static Vec4 red_channels(sg_image image, Subresource place = {}) {
        const Pixels pixels = read_pixels(image, place);
        return {to_vec4(pixels.at(0))[0], to_vec4(pixels.at(1))[0], to_vec4(pixels.at(2))[0], to_vec4(pixels.at(3))[0]};
    }

    // Draws kPixelAndAHalf on a new black target with four samples, and resolves it into the view.
    static void draw_and_resolve_into(sg_view resolved, sg_pipeline_desc desc = {}, Pixel color = kRed) {
        desc.sample_count = 4;
        sg_begin_pass({.action = {.colors = {{SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE, to_color(kBlack)}}},
                       .attachments = {.colors = {color_view(make_multisampled_target())}, .resolves = {resolved}}});
        fill(make_pipeline(fill_shader_desc, desc), color, kPixelAndAHalf);
        sg_end_pass();
    }
};

TEST_F(Multisampling, AResolveAveragesTheSamplesEvenIfTheyAreNotStored) {
    const sg_image resolved = make_resolve_target();
    draw_and_resolve_into(resolve_view(resolved));
    EXPECT_TRUE(close_to(red_channels(render_texture(resolved)), {1, 0.5f, 0, 0}, 0.01f));
}

TEST_F(Multisampling, AResolveIntoOneMipKeepsTheOthers) {
    const sg_image resolved =
        make_resolve_target({.usage = {.color_attachment = true}, .width = 8, .height = 1, .num_mipmaps = 2});
    clear(resolved, kBlue, {.mip = 0});
    draw_and_resolve_into(resolve_view(resolved, {.mip = 1}));
    EXPECT_TRUE(close_to(red_channels(resolved, {.mip = 1}), {1, 0.5f, 0, 0}, 0.01f));
    EXPECT_EQ(picture(resolved, {.mip = 0}), "BBBBBBBB");
}

TEST_F(Multisampling, AResolveIntoOneLayerKeepsTheOthers) {
    if (TestDevice::shared().is_lavapipe_of("Mesa 22.")) {
        GTEST_SKIP() << "this driver resolves into layer 0, whichever layer the view names";
    }
    const sg_image resolved = make_resolve_target(
        {.type = SG_IMAGETYPE_ARRAY, .usage = {.color_attachment = true}, .width = 4, .height = 1, .num_slices = 2});
    clear(resolved, kGreen, {.mip = 0, .slice = 0});
    draw_and_resolve_into(resolve_view(resolved, {.mip = 0, .slice = 1}));
    EXPECT_TRUE(close_to(red_channels(resolved, {.mip = 0, .slice = 1}), {1, 0.5f, 0, 0}, 0.01f));
    EXPECT_EQ(picture(resolved, {.mip = 0, .slice = 0}), "GGGG");
}

TEST_F(Multisampling, AlphaToCoverageDiscardsTransparentSamples) {
    const sg_image resolved = make_resolve_target();
    draw_and_resolve_into(resolve_view(resolved), {.alpha_to_coverage_enabled = true}, {255, 0, 0, 0});
    EXPECT_EQ(picture(resolved), "....");
    draw_and_resolve_into(resolve_view(resolved), {.alpha_to_coverage_enabled = true}, kRed);
    EXPECT_EQ(picture(resolved), "R?..");
}

TEST_F(Multisampling, OnlyTheSecondOfTwoDepthTestedTargetsIsResolved) {
    const sg_image resolved = make_resolve_target();
    sg_begin_pass(
        {.action = {.colors = {clear_to(kWhite), clear_to(kBlack)}},
         .attachments = {.colors = {color_view(make_multisampled_target()), color_view(make_multisampled_target())},
                         .resolves = {{}, resolve_view(resolved)},
                         .depth_stencil = depth_view(make_multisampled_target(SG_PIXELFORMAT_DEPTH_STENCIL))}});
    const sg_pipeline pipeline = make_pipeline(
        fill_two_shader_desc,
        {.depth = {.pixel_format = SG_PIXELFORMAT_DEPTH_STENCIL, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true},
         .color_count = 2,
         .sample_count = 4});
    fill(pipeline, kBlack, kPixelAndAHalf);
    fill(pipeline, kBlue, {.z = 0.5f}); // The shader rotates the channels, so the second target gets red.
    sg_end_pass();
    EXPECT_TRUE(close_to(red_channels(resolved), {0, 0.5f, 1, 1}, 0.01f));
}

TEST_F(Multisampling, StoredSamplesAreFetchedOneByOne) {
    ASSERT_TRUE(sg_query_features().msaa_texture_bindings);
    const sg_image samples = make_multisampled_target();
    begin_clearing(samples);
    fill(make_pipeline(fill_shader_desc, {.sample_count = 4}), kRed, kPixelAndAHalf);
    sg_end_pass();
    // Vulkan's four standard sample locations are at x = 3/8, 7/8, 1/8 and 5/8.
    EXPECT_EQ(Probe(probe_samples_shader_desc).sample(texture_view(samples), {1, 0}), (Vec4{1, 0, 1, 0}));
}

} // namespace
} // namespace scene
