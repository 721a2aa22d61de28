// Bindings, uniforms and pipelines that are missing, destroyed or of the wrong kind. Each mistake must be logged with
// the expected log item, and the draws that it affects must not reach Vulkan.
#include "stress/misuse/misuse.h"

namespace misuse {
namespace {

class WrongInputs : public GfxTest {
protected:
    // Runs `draws` on a new target in each of three frames, expects that no draw reaches Vulkan, and returns the log.
    static Logged expect_dropped(const std::function<void()>& draws) {
        const int draws_before = spy().calls("vkCmdDraw");
        const Logged logged = log_of_three_frames([&] { render(1, 1, draws); });
        EXPECT_EQ(spy().calls("vkCmdDraw"), draws_before);
        return logged;
    }

    static Logged expect_sampling_dropped(sg_pipeline pipeline, sg_view texture, sg_sampler sampler = plain_sampler()) {
        return expect_dropped([&] {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings({.views = {texture}, .samplers = {sampler}});
            draw_quad();
        });
    }

    static sg_view make_texture_view(sg_pixel_format format, sg_image_type type = SG_IMAGETYPE_2D) {
        return texture_view(sg_make_image({.type = type,
                                           .usage = {.dynamic_update = true},
                                           .width = 1,
                                           .height = 1,
                                           .pixel_format = format,
                                           .label = "atlas"}));
    }
};

TEST_F(WrongInputs, ATextureMustHaveTheSampleTypeOfItsSlot) {
    const struct {
        Program program;
        sg_pixel_format format;
        const char* message;
    } cases[] = {
        {probe_uint_shader_desc, SG_PIXELFORMAT_RGBA8, "\"uint_tex\" (views[0]) reads unsigned integers"},
        {probe_uint_shader_desc, SG_PIXELFORMAT_R32SI, "image \"atlas\" is R32SI, which holds signed integers"},
        {probe_sint_shader_desc, SG_PIXELFORMAT_R8UI, "reads signed integers"},
        {probe_unfiltered_shader_desc, SG_PIXELFORMAT_R32UI, "reads floats"},
    };
    for (const auto& [program, format, message] : cases) {
        const Logged logged = expect_sampling_dropped(make_pipeline(program), make_texture_view(format));
        EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_BINDING_MISMATCH));
        EXPECT_THAT(logged.text, HasSubstr(message));
    }
}

TEST_F(WrongInputs, AWrongTextureDropsOnlyTheDrawsThatUseIt) {
    const sg_pipeline pipeline = make_pipeline(probe_unfiltered_shader_desc);
    const sg_view floats = texture_view(make_texture("G"));
    const sg_view integers = make_texture_view(SG_PIXELFORMAT_R32UI);
    const sg_sampler sampler = plain_sampler();
    const auto draws = [&] {
        sg_apply_pipeline(pipeline);
        int x = 0;
        for (const sg_view view : {floats, integers, integers, floats}) {
            sg_apply_bindings({.views = {view}, .samplers = {sampler}});
            draw_quad({}, column(x++));
        }
    };
    const Logged logged = capture_log([&] { EXPECT_EQ(drawn(4, 1, draws), "G..G"); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_BINDING_MISMATCH));
}

TEST_F(WrongInputs, UninitialisedBindingsAreLoggedInADebugBuild) {
    const sg_pipeline pipeline = make_pipeline(probe_2d_shader_desc);
    const sg_bindings bindings = {
        .views = {texture_view(make_texture("G"))}, .samplers = {plain_sampler()}, ._end_canary = 1};
    const Logged logged = log_of_three_frames([&] {
        render(1, 1, [&] {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings(bindings);
            draw_quad();
        });
    });
    EXPECT_EQ(logged.items, Items(is_release_build() ? 0 : 1, SGX_LOGITEM_INVALID_ARGUMENT));
    EXPECT_EQ(spy().calls("vkCmdDraw"), is_release_build() ? 3 : 0);
}

TEST_F(WrongInputs, ATextureMustHaveTheImageTypeOfItsSlot) {
    const Logged logged =
        expect_sampling_dropped(make_pipeline(probe_cube_shader_desc), make_texture_view(SG_PIXELFORMAT_RGBA8));
    EXPECT_EQ(logged.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_TEXVIEW_IMAGETYPE_MISMATCH));
}

TEST_F(WrongInputs, AnIntegerTextureCannotUseALinearSampler) {
    const sg_sampler linear = sg_make_sampler({.mag_filter = SG_FILTER_LINEAR});
    const Logged logged =
        expect_sampling_dropped(make_pipeline(probe_uint_shader_desc), make_texture_view(SG_PIXELFORMAT_R8UI), linear);
    EXPECT_EQ(logged.items, is_release_build() ? Items{SGX_LOGITEM_BINDING_MISMATCH}
                                               : Items(3, SG_LOGITEM_VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER));
}

// Debug validation refuses a linear sampler in a NONFILTERING slot, but Vulkan forbids it only if the format cannot be
// filtered.
TEST_F(WrongInputs, WithoutDebugValidationADrawThatVulkanAllowsIsKept) {
    start({.disable_validation = true});
    const sg_sampler linear = sg_make_sampler({.min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR});
    EXPECT_EQ(Probe(probe_unfiltered_shader_desc).letter(texture_view(make_texture("C")), {}, linear), 'C');
}

TEST_F(WrongInputs, ALinearSamplerThatStaysBoundIsCheckedAgainstEachNewTexture) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(TestDevice::shared().physical_device, VK_FORMAT_R32_SFLOAT, &properties);
    if (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) {
        GTEST_SKIP() << "the device filters 32-bit floats";
    }
    start({.disable_validation = true});
    const sg_pipeline pipeline = make_pipeline(probe_unfiltered_shader_desc);
    const sg_sampler linear = sg_make_sampler({.mag_filter = SG_FILTER_LINEAR});
    const auto draws = [&] {
        sg_apply_pipeline(pipeline);
        for (const sg_pixel_format format : {SG_PIXELFORMAT_RGBA8, SG_PIXELFORMAT_R32F}) {
            sg_apply_bindings({.views = {make_texture_view(format)}, .samplers = {linear}});
            draw_quad();
        }
    };
    EXPECT_THAT(capture_log([&] { render(1, 1, draws); }).items, ElementsAre(SGX_LOGITEM_BINDING_MISMATCH));
    EXPECT_EQ(spy().calls("vkCmdDraw"), 1);
}

TEST_F(WrongInputs, AViewOfADestroyedImageIsLoggedOnce) {
    const sg_view view = make_texture_view(SG_PIXELFORMAT_RGBA8);
    sg_destroy_image(sg_query_view_image(view));
    const Logged logged = expect_sampling_dropped(make_pipeline(show_shader_desc), view);
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_VIEW_PARENT_GONE));
    EXPECT_THAT(logged.text, AllOf(HasSubstr("\"tex\" (views[0])"), HasSubstr("image \"atlas\" was destroyed")));
}

TEST_F(WrongInputs, RepeatedBindingsNoticeThatAnImageWasDestroyedInBetween) {
    const sg_pipeline pipeline = make_pipeline(probe_2d_shader_desc);
    const sg_image image = make_texture("G");
    const sg_bindings bindings = {.views = {texture_view(image)}, .samplers = {plain_sampler()}};
    const auto draws = [&] {
        sg_apply_pipeline(pipeline);
        sg_apply_bindings(bindings);
        draw_quad({}, column(0));
        sg_destroy_image(image);
        sg_apply_bindings(bindings);
        draw_quad({}, column(1));
    };
    const Logged logged = capture_log([&] { EXPECT_EQ(drawn(4, 1, draws), "G..."); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_VIEW_PARENT_GONE));
}

TEST_F(WrongInputs, AViewOfAnUninitialisedBufferIsLoggedOnce) {
    const sg_buffer buffer = make_buffer(Words{1}, {.storage_buffer = true});
    const sg_view view = storage_view(buffer);
    sg_uninit_buffer(buffer);
    EXPECT_THAT(expect_sampling_dropped(make_pipeline(palette_shader_desc), view).items,
                ElementsAre(SGX_LOGITEM_VIEW_PARENT_GONE));
}

TEST_F(WrongInputs, AResourceThatIsStillLoadingDropsTheDrawWithoutAMessage) {
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const sg_image unsealed = sg_make_image({.usage = {.write_unsealed = true}, .width = 1, .height = 1});
    EXPECT_EQ(expect_sampling_dropped(show, sg_alloc_view()).text, "");
    EXPECT_EQ(expect_sampling_dropped(show, texture_view(unsealed)).text, "");
}

TEST_F(WrongInputs, AnEmptySlotIsLoggedWithItsNameInTheShader) {
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const Logged no_texture = expect_sampling_dropped(show, {});
    EXPECT_EQ(no_texture.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_EXPECTED_VIEW_BINDING));
    EXPECT_THAT(no_texture.text, HasSubstr("\"tex\" (views[0])"));

    const Logged no_sampler = expect_sampling_dropped(show, make_texture_view(SG_PIXELFORMAT_RGBA8), {});
    EXPECT_EQ(no_sampler.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_EXPECTED_SAMPLER_BINDING));
    EXPECT_THAT(no_sampler.text, HasSubstr("\"smp\" (samplers[0])"));
}

TEST_F(WrongInputs, MissingBindingsAndUniformsAreLogged) {
    const sg_log_item item = SG_LOGITEM_VALIDATE_DRAW_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING;
    const sg_pipeline show = make_pipeline(show_shader_desc, {.label = "sky"});
    const Logged no_bindings = expect_dropped([&] {
        sg_apply_pipeline(show);
        draw_quad();
    });
    EXPECT_EQ(no_bindings.items, expected_items_for(item));
    EXPECT_THAT(no_bindings.text, HasSubstr("pipeline \"sky\" has had no sg_apply_bindings"));

    const sg_pipeline plain = make_pipeline(fill_shader_desc);
    const Logged no_uniforms = expect_dropped([&] {
        sg_apply_pipeline(plain);
        sg_draw(0, 6, 1);
    });
    EXPECT_EQ(no_uniforms.items, expected_items_for(item));
    EXPECT_THAT(no_uniforms.text, HasSubstr("uniform block \"quad_params\""));
}

TEST_F(WrongInputs, UniformsNeedTheFullSizeAPointerAndAValidSlot) {
    const sg_pipeline plain = make_pipeline(fill_shader_desc);
    const quad_params_t params{};
    const auto apply = [&](int slot, sg_range data) {
        return expect_dropped([&] {
            sg_apply_pipeline(plain);
            sg_apply_uniforms(slot, data);
            sg_draw(0, 6, 1);
        });
    };
    EXPECT_EQ(apply(0, {&params, sizeof(params) - 4}).items, expected_items_for(SG_LOGITEM_VALIDATE_AU_SIZE));
    EXPECT_THAT(apply(0, {nullptr, sizeof(params)}).items, ElementsAre(SGX_LOGITEM_INVALID_ARGUMENT));
    EXPECT_THAT(apply(SG_MAX_UNIFORMBLOCK_BINDSLOTS, SG_RANGE(params)).text, HasSubstr("ub_slot is 8, not 0 to 7"));
}

TEST_F(WrongInputs, APipelineMustHaveTheFormatsOfItsPass) {
    const struct {
        sg_pipeline_desc desc;
        sg_log_item item;
    } cases[] = {
        {{.colors = {{SG_PIXELFORMAT_RGBA16F}}}, SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_FORMAT},
        {{.depth = {SG_PIXELFORMAT_DEPTH}}, SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_FORMAT},
        {{.sample_count = 4}, SG_LOGITEM_VALIDATE_APIP_ATTACHMENT_SAMPLE_COUNT},
    };
    for (const auto& [desc, item] : cases) {
        const sg_pipeline pipeline = make_pipeline(fill_shader_desc, desc);
        EXPECT_EQ(expect_dropped([&] { fill(pipeline, kRed); }).items, expected_items_for(item));
    }
}

TEST_F(WrongInputs, ABufferMustHaveTheUsageOfItsSlot) {
    const sg_pipeline mesh = make_mesh_pipeline();
    const sg_buffer indices = make_buffer(dots("R"), {.index_buffer = true});
    const Logged logged = expect_dropped([&] {
        sg_apply_pipeline(mesh);
        sg_apply_bindings({.vertex_buffers = {indices}});
        sg_draw(0, 1, 1);
    });
    EXPECT_EQ(logged.items, expected_items_for(SG_LOGITEM_VALIDATE_ABND_VBUF_USAGE));
}

TEST_F(WrongInputs, AHundredWrongTexturesLogOnlySixteenMessages) {
    const sg_pipeline probe = make_pipeline(probe_uint_shader_desc);
    const sg_sampler sampler = plain_sampler();
    begin_clearing(make_target(1, 1));
    const Logged logged = capture_log([&] {
        for (int i = 0; i < 100; i++) {
            sg_apply_pipeline(probe);
            sg_apply_bindings({.views = {make_texture_view(SG_PIXELFORMAT_RGBA8)}, .samplers = {sampler}});
        }
    });
    sg_end_pass();
    EXPECT_EQ(logged.items, Items(16, SGX_LOGITEM_BINDING_MISMATCH));
}

} // namespace
} // namespace misuse
