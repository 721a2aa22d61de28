// Misuse of passes: attachments that do not match each other, reads of contents that a pass discarded, and stale
// swapchains. The tests check the logged items and that the valid part of the work still runs.
#include "stress/misuse/misuse.h"
#include "support/fake_window.h"

namespace misuse {
namespace {

using Attachments = GfxTest;

sg_image make_resolve_image(sg_pixel_format format) {
    return sg_make_image(
        {.usage = {.resolve_attachment = true}, .width = 1, .height = 1, .pixel_format = format, .label = "resolved"});
}

sg_view multisampled_view(sg_pixel_format format = SG_PIXELFORMAT_RGBA8) {
    return color_view(make_target({.width = 1, .height = 1, .pixel_format = format, .sample_count = 4}));
}

Logged clear_in_three_frames(const sg_attachments& attachments) {
    return log_of_three_frames([&] {
        sg_begin_pass({.action = {.colors = {clear_to(kRed), clear_to(kGreen)}}, .attachments = attachments});
        sg_end_pass();
    });
}

TEST_F(Attachments, AResolveIntoAnotherFormatIsSkippedAndTheRestOfThePassRuns) {
    const sg_image right = make_resolve_image(SG_PIXELFORMAT_RGBA8);
    const Logged logged = clear_in_three_frames(
        {.colors = {multisampled_view(SG_PIXELFORMAT_RGBA16F), multisampled_view()},
         .resolves = {resolve_view(make_resolve_image(SG_PIXELFORMAT_RGBA8)), resolve_view(right)}});
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_ATTACHMENT_MISMATCH));
    EXPECT_THAT(logged.text, AllOf(HasSubstr("resolves[0] \"resolved\""), HasSubstr("RGBA8"), HasSubstr("RGBA16F")));
    EXPECT_EQ(picture(right), "G");
}

TEST_F(Attachments, ASecondResolveIntoTheSameImageIsSkipped) {
    const sg_image resolved = make_resolve_image(SG_PIXELFORMAT_RGBA8);
    const Logged logged = clear_in_three_frames({.colors = {multisampled_view(), multisampled_view()},
                                                 .resolves = {resolve_view(resolved), resolve_view(resolved)}});
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_ATTACHMENT_MISMATCH));
    EXPECT_EQ(picture(resolved), "R");
}

TEST_F(Attachments, OneSliceCannotBeTwoAttachmentsOfAPass) {
    const sg_image array = make_target({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1, .num_slices = 2});
    EXPECT_EQ(clear_in_three_frames({.colors = {color_view(array), color_view(array, {.slice = 1})}}).text, "");
    EXPECT_THAT(
        clear_in_three_frames({.colors = {color_view(array, {.slice = 1}), color_view(array, {.slice = 1})}}).items,
        ElementsAre(SGX_LOGITEM_ATTACHMENT_MISMATCH));
    EXPECT_EQ(picture(array, {.slice = 1}), "G");
}

TEST_F(Attachments, SampleCountsAreCheckedEvenWithoutDebugValidation) {
    start({.disable_validation = true});
    const sg_view single = color_view(make_target(1, 1));
    EXPECT_THAT(clear_in_three_frames({.colors = {single, multisampled_view()}}).text,
                HasSubstr("the pass is skipped"));
    EXPECT_THAT(clear_in_three_frames(
                    {.colors = {single}, .resolves = {resolve_view(make_resolve_image(SG_PIXELFORMAT_RGBA8))}})
                    .text,
                HasSubstr("is left out"));
}

class DiscardedContents : public GfxTest {
protected:
    static sg_image make_pixel_target(sg_pixel_format format, sg_image_desc desc = {}) {
        desc.width = 1;
        desc.height = 1;
        desc.pixel_format = format;
        desc.label = "shadows";
        return make_target(desc);
    }

    static void run_empty_pass(const sg_attachments& attachments, const sg_pass_action& action) {
        sg_begin_pass({.action = action, .attachments = attachments});
        sg_end_pass();
    }

    static Logged sample(sg_view texture, Program program = probe_unfiltered_shader_desc) {
        const Probe probe(program);
        return log_of_three_frames([&] { probe.sample(texture, {}); });
    }

    static constexpr sg_pass_action kDiscardColor = {.colors = {{.store_action = SG_STOREACTION_DONTCARE}}};
    static constexpr sg_pass_action kStoreDepth = {.depth = {.store_action = SG_STOREACTION_STORE}};
};

TEST_F(DiscardedContents, SamplingDepthThatWasNotStoredWarnsOnceAndStillDraws) {
    const sg_image depth = make_pixel_target(SG_PIXELFORMAT_DEPTH);
    run_empty_pass({.depth_stencil = depth_view(depth)}, {});
    const Logged logged = sample(texture_view(depth));
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_CONTENTS_DISCARDED));
    EXPECT_THAT(logged.text, AllOf(HasSubstr("\"shadows\" is sampled"), HasSubstr("action.depth.store_action")));
    EXPECT_EQ(spy().calls("vkCmdDraw"), 3);
}

TEST_F(DiscardedContents, StoredDepthIsSampledWithoutAWarningEvenIfStencilWasDiscarded) {
    const sg_image depth = make_pixel_target(SG_PIXELFORMAT_DEPTH_STENCIL);
    run_empty_pass({.depth_stencil = depth_view(depth)}, kStoreDepth);
    EXPECT_EQ(sample(texture_view(depth)).text, "");

    const Logged loaded = capture_log([&] {
        run_empty_pass({.depth_stencil = depth_view(depth)}, {.stencil = {.load_action = SG_LOADACTION_LOAD}});
    });
    EXPECT_THAT(loaded.text, AllOf(HasSubstr("is loaded"), HasSubstr("action.stencil.store_action")));
}

TEST_F(DiscardedContents, OnlyTheDiscardedArrayLayerCausesAWarning) {
    const sg_image array = make_pixel_target(SG_PIXELFORMAT_RGBA8, {.type = SG_IMAGETYPE_ARRAY, .num_slices = 2});
    run_empty_pass({.colors = {color_view(array, {.slice = 1})}}, kDiscardColor);
    const sg_view first = sg_make_view({.texture = {.image = array, .slices = {.base = 0, .count = 1}}});
    EXPECT_EQ(sample(first, probe_array_shader_desc).text, "");
    EXPECT_THAT(sample(texture_view(array), probe_array_shader_desc).items,
                ElementsAre(SGX_LOGITEM_CONTENTS_DISCARDED));
}

TEST_F(DiscardedContents, ADiscardedSliceOfA3dImageWarnsWhenSampledButOtherSlicesStillLoad) {
    const sg_image volume = make_pixel_target(SG_PIXELFORMAT_RGBA8, {.type = SG_IMAGETYPE_3D, .num_slices = 2});
    run_empty_pass({.colors = {color_view(volume, {.slice = 1})}}, kDiscardColor);
    EXPECT_THAT(sample(texture_view(volume), probe_3d_shader_desc).items, ElementsAre(SGX_LOGITEM_CONTENTS_DISCARDED));

    const sg_image other = make_pixel_target(SG_PIXELFORMAT_RGBA8, {.type = SG_IMAGETYPE_3D, .num_slices = 2});
    clear(other, kRed);
    run_empty_pass({.colors = {color_view(other, {.slice = 1})}}, kDiscardColor);
    run_empty_pass({.colors = {color_view(other)}}, {.colors = {{.load_action = SG_LOADACTION_LOAD}}});
    EXPECT_EQ(picture(other), "R");
}

TEST_F(DiscardedContents, AnyLaterWriteDefinesThemAgain) {
    const sg_image image = make_pixel_target(SG_PIXELFORMAT_RGBA8, {.usage = {.storage_image = true}});
    const paint_params_t paint = paint_with(to_vec4(kRed));
    const std::function<void()> writes[] = {
        [&] { clear(image, kRed); },
        [&] { sgx_write_image({.image = image}, {range_of(pixels_of("R"))}); },
        [&] { sgx_copy_image({.image = image}, {.image = make_texture("R")}); },
        [&] {
            dispatch(paint_2d_shader_desc, {.views = {storage_view(image)}}, {1, 1, 1}, &paint);
        },
    };
    const Probe probe(probe_2d_shader_desc);
    for (const auto& write : writes) {
        run_empty_pass({.colors = {color_view(image)}}, kDiscardColor);
        write();
        EXPECT_EQ(probe.letter(texture_view(image), {}), 'R');
    }
}

TEST_F(DiscardedContents, DispatchesCopiesBlitsAndReadsWarnToo) {
    const sg_image storage = sg_make_image({.usage = {.storage_image = true}, .width = 1, .height = 1});
    const std::function<void(sg_image)> reads[] = {
        [&](sg_image image) {
            dispatch(copy_pixels_shader_desc,
                     {.views = {texture_view(image), storage_view(storage)}, .samplers = {plain_sampler()}}, {1, 1, 1});
        },
        [&](sg_image image) { sgx_copy_image({.image = storage}, {.image = image}); },
        [&](sg_image image) { sgx_blit({.image = storage}, {.image = image}, SG_FILTER_NEAREST); },
        [](sg_image image) { read_bytes(image); },
    };
    for (const auto& read : reads) {
        const sg_image image = make_pixel_target(SG_PIXELFORMAT_RGBA8);
        run_empty_pass({.colors = {color_view(image)}}, kDiscardColor);
        EXPECT_THAT(capture_log([&] { read(image); }).items, ElementsAre(SGX_LOGITEM_CONTENTS_DISCARDED));
    }
}

using Swapchains = GfxTest;

void clear_window(const sg_swapchain& swapchain, Pixel color) {
    sg_begin_pass({.action = {.colors = {clear_to(color)}}, .swapchain = swapchain});
    sg_end_pass();
    sg_commit();
}

TEST_F(Swapchains, ASwapchainOfACommittedFrameIsRefused) {
    FakeWindow window(TestDevice::shared(), {.width = 1, .height = 1});
    const sg_swapchain swapchain = window.acquire();
    clear_window(swapchain, kRed);
    const Logged logged = log_of_three_frames([&] { clear_window(swapchain, kGreen); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_SWAPCHAIN_STALE));
    EXPECT_EQ(observed(window.present()), pixels_of("R"));

    clear_window(window.acquire(), kBlue);
    EXPECT_EQ(observed(window.present()), pixels_of("B"));
    stop();
}

TEST_F(Swapchains, ASwapchainFromBeforeTheLatestAcquireIsRefused) {
    FakeWindow window(TestDevice::shared(), {.width = 1, .height = 1});
    const uint32_t current_serial = 8;
    sg_swapchain swapchain = window.acquire();
    swapchain.vulkan.ext.current_serial = &current_serial;
    swapchain.vulkan.ext.serial = 7;
    EXPECT_THAT(capture_log([&] { clear_window(swapchain, kGreen); }).items, ElementsAre(SGX_LOGITEM_SWAPCHAIN_STALE));

    swapchain.vulkan.ext.serial = 8;
    clear_window(swapchain, kBlue);
    EXPECT_EQ(observed(window.present()), pixels_of("B"));
    stop();
}

} // namespace
} // namespace misuse
