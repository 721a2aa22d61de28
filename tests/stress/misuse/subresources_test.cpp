// A pass may read one subresource of an image while it writes another. Only overlapping subresources are an error. The
// tests pass a flat colour from one subresource to the next, and check that it arrives.
#include "stress/misuse/misuse.h"

namespace misuse {
namespace {

using Subresources = GfxTest;

sg_view mip_range_view(sg_image image, int first, int count = 1) {
    return sg_make_view({.texture = {.image = image, .mip_levels = {.base = first, .count = count}}});
}

void sample_into(sg_view attachment, sg_pipeline pipeline, sg_view texture) {
    sg_begin_pass({.action = {.colors = {clear_to(kBlack)}}, .attachments = {.colors = {attachment}}});
    sg_apply_pipeline(pipeline);
    sg_apply_bindings({.views = {texture}, .samplers = {plain_sampler()}});
    draw_quad();
    sg_end_pass();
}

TEST_F(Subresources, RenderPassesSampleOneMipLevelAndDrawToAnother) {
    const sg_image chain = make_target({.width = 4, .height = 4, .num_mipmaps = 3});
    const sg_pipeline probe = make_pipeline(probe_2d_shader_desc);
    clear(chain, kCyan);
    sample_into(color_view(chain, {.mip = 1}), probe, mip_range_view(chain, 0));
    sample_into(color_view(chain, {.mip = 2}), probe, mip_range_view(chain, 0, 2));
    clear(chain, kRed);
    sample_into(color_view(chain), probe, mip_range_view(chain, 2));
    EXPECT_EQ(picture(chain), "CCCC/CCCC/CCCC/CCCC");
}

TEST_F(Subresources, ARenderPassReadsOneLayerAndDrawsToAnother) {
    const sg_image array = make_target({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1, .num_slices = 3});
    clear(array, kYellow, {.slice = 1});
    const sg_view last_two = sg_make_view({.texture = {.image = array, .slices = {.base = 1, .count = 2}}});
    sample_into(color_view(array), make_pipeline(probe_array_shader_desc), last_two);
    EXPECT_EQ(picture(array), "Y");
}

TEST_F(Subresources, ARenderPassReadsDepthOfOneMipAndTestsAgainstAnother) {
    const sg_image depth =
        make_target({.width = 2, .height = 2, .num_mipmaps = 2, .pixel_format = SG_PIXELFORMAT_DEPTH});
    sg_begin_pass({.action = {.depth = clear_depth_to(1.0f)}, .attachments = {.depth_stencil = depth_view(depth)}});
    sg_end_pass();

    const sg_image color = make_target(1, 1);
    sg_begin_pass({.attachments = {.colors = {color_view(color)}, .depth_stencil = depth_view(depth, {.mip = 1})}});
    sg_apply_pipeline(make_pipeline(probe_unfiltered_shader_desc, {.depth = {SG_PIXELFORMAT_DEPTH}}));
    sg_apply_bindings({.views = {mip_range_view(depth, 0)}, .samplers = {plain_sampler()}});
    draw_quad();
    sg_end_pass();
    EXPECT_EQ(observed(read_pixels(color).at(0).r), 255);
}

TEST_F(Subresources, OneComputePassBuildsAPyramid) {
    const sg_image pyramid = make_target({.usage = {.storage_image = true}, .width = 4, .height = 4, .num_mipmaps = 3});
    clear(pyramid, kMagenta);
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(copy_pixels_shader_desc));
    for (int mip = 1; mip < 3; mip++) {
        sg_apply_bindings({.views = {mip_range_view(pyramid, mip - 1), storage_view(pyramid, {.mip = mip})},
                           .samplers = {plain_sampler()}});
        sg_dispatch(4 >> mip, 4 >> mip, 1);
    }
    sg_end_pass();
    EXPECT_EQ(picture(pyramid, {.mip = 1}), "MM/MM");
    EXPECT_EQ(picture(pyramid, {.mip = 2}), "M");
}

TEST_F(Subresources, ATextureViewThatIncludesTheAttachmentIsRefused) {
    const sg_image chain = make_target({.width = 2, .height = 2, .num_mipmaps = 2, .label = "bloom"});
    const sg_pipeline probe = make_pipeline(probe_2d_shader_desc);
    clear(chain, kCyan);
    const Logged logged =
        log_of_three_frames([&] { sample_into(color_view(chain, {.mip = 1}), probe, texture_view(chain)); });
    EXPECT_EQ(logged.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT));
    EXPECT_THAT(logged.text, HasSubstr("\"bloom\""));
    EXPECT_EQ(picture(chain, {.mip = 1}), ".");
}

TEST_F(Subresources, AllSlicesOfA3dImageAreOneSubresource) {
    const sg_image volume = make_target({.type = SG_IMAGETYPE_3D, .width = 1, .height = 1, .num_slices = 2});
    const sg_pipeline probe = make_pipeline(probe_3d_shader_desc);
    const Logged logged =
        log_of_three_frames([&] { sample_into(color_view(volume, {.slice = 1}), probe, texture_view(volume)); });
    EXPECT_EQ(logged.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT));
}

TEST_F(Subresources, ATextureViewThatIncludesTheStorageImageIsRefused) {
    const sg_image image = sg_make_image({.usage = {.storage_image = true}, .width = 2, .height = 2, .num_mipmaps = 2});
    const sg_pipeline copy = make_pipeline(copy_pixels_shader_desc);
    const Logged logged = log_of_three_frames([&] {
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(copy);
        sg_apply_bindings(
            {.views = {texture_view(image), storage_view(image, {.mip = 1})}, .samplers = {plain_sampler()}});
        sg_dispatch(1, 1, 1);
        sg_end_pass();
    });
    EXPECT_EQ(logged.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING));
    EXPECT_EQ(spy().calls("vkCmdDispatch"), 0);
}

} // namespace
} // namespace misuse
