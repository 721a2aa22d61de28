// Sampling: image types, views of subresource ranges, samplers and binding slots. Each mip level, layer or face has its
// own colour, so the colour that is sampled shows which one was read.
#include "gfx/rendering/scene.h"

namespace scene {
namespace {

// Makes an image from one picture per mip level. Each picture lists the slices of its level in order.
sg_image make_image(sg_image_desc desc, const std::vector<std::string>& mips) {
    std::vector<Pixels> pixels;
    for (const std::string& mip : mips) {
        pixels.push_back(pixels_of(mip));
        desc.data.mip_levels[pixels.size() - 1] = range_of(pixels.back());
    }
    desc.num_mipmaps = static_cast<int>(mips.size());
    return sg_make_image(desc);
}

// Makes an image whose three mip levels are red, green and blue.
sg_image make_mipmapped() {
    return make_image({.width = 4, .height = 1}, {"RRRR", "GG", "B"});
}

// Samples the texture at each coordinate, and returns one letter per sample.
Readback<std::string> sample_letters(const Probe& probe, sg_view texture, const std::vector<Vec4>& coordinates,
                                     sg_sampler sampler = {}) {
    std::string text;
    for (const Vec4& coordinate : coordinates) {
        text += probe.letter(texture, coordinate, sampler);
    }
    return text;
}

const std::vector<Vec4> kThreeLevels{{0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 2}};

using Textures = GfxTest;

TEST_F(Textures, RowZeroIsAtTheTop) {
    const sg_image image = make_texture("RGB/YCM");
    EXPECT_EQ(picture(render_texture(image)), "RGB/YCM");
    EXPECT_EQ(Probe(probe_2d_shader_desc).letter(texture_view(image), {0.9f, 0.1f}), 'B');
}

TEST_F(Textures, ARenderedImageIsSampledTheSameWayUp) {
    EXPECT_EQ(picture(render_texture(render(2, 2, [] { fill(kRed, {.right = 2, .bottom = 2}); }))), "R./..");
}

TEST_F(Textures, CubeFacesAreOrderedByAxisWithThePositiveFaceFirst) {
    const sg_view cube = texture_view(make_image({.type = SG_IMAGETYPE_CUBE, .width = 2, .height = 2},
                                                 {"RRRR/GGGG/BBBB/YYYY/CCCC/MMMM", "W/M/C/Y/B/G"}));
    const Probe probe(probe_cube_shader_desc);
    EXPECT_EQ(sample_letters(probe, cube, {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}),
              "RGBYCM");
    EXPECT_EQ(sample_letters(probe, cube, {{1, 0, 0, 1}, {0, 0, -1, 1}}), "WG");
}

TEST_F(Textures, AnArrayViewShowsItsRangeOfLayers) {
    const sg_image image =
        make_image({.type = SG_IMAGETYPE_ARRAY, .width = 2, .height = 1, .num_slices = 4}, {"RR/GG/BB/YY", "C/M/W/R"});
    const Probe probe(probe_array_shader_desc);
    const std::vector<Vec4> layers{{0, 0, 0}, {0, 0, 1}, {0, 0, 2}, {0, 0, 3}};
    EXPECT_EQ(sample_letters(probe, texture_view(image), layers), "RGBY");
    EXPECT_EQ(
        sample_letters(probe, sg_make_view({.texture = {.image = image, .slices = {.base = 1, .count = 2}}}), layers),
        "GBBB");
    EXPECT_EQ(sample_letters(
                  probe, sg_make_view({.texture = {.image = image, .mip_levels = {.base = 1}, .slices = {.base = 2}}}),
                  layers),
              "WRRR");
}

TEST_F(Textures, AnArrayMayHaveOneLayer) {
    const sg_image image = make_image({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1}, {"G"});
    EXPECT_EQ(Probe(probe_array_shader_desc).letter(texture_view(image), {}), 'G');
}

TEST_F(Textures, MipLevelsOfA3dImageShrinkInDepthAndSurplusDataIsIgnored) {
    const Probe probe(probe_3d_shader_desc);
    for (const char* second_mip : {"C/M", "C/M/W/W"}) {
        const sg_image image = make_image({.type = SG_IMAGETYPE_3D, .width = 2, .height = 1, .num_slices = 4},
                                          {"RR/GG/BB/YY", second_mip});
        const sg_view view = texture_view(image);
        EXPECT_EQ(sample_letters(probe, view, {{0, 0, 0.1f}, {0, 0, 0.4f}, {0, 0, 0.6f}, {0, 0, 0.9f}}), "RGBY");
        EXPECT_EQ(sample_letters(probe, view, {{0, 0, 0.1f, 1}, {0, 0, 0.9f, 1}}), "CM");
        EXPECT_EQ(picture(bytes_as<Pixel>(read_bytes(image, 1)), 1), "C/M");
    }
}

TEST_F(Textures, AViewShowsItsRangeOfMips) {
    const sg_image image = make_mipmapped();
    const Probe probe(probe_2d_shader_desc);
    EXPECT_EQ(sample_letters(probe, texture_view(image), kThreeLevels), "RGB");
    EXPECT_EQ(
        sample_letters(probe, sg_make_view({.texture = {.image = image, .mip_levels = {.base = 1}}}), kThreeLevels),
        "GBB");
    EXPECT_EQ(sample_letters(probe, sg_make_view({.texture = {.image = image, .mip_levels = {.base = 0, .count = 2}}}),
                             kThreeLevels),
              "RGG");
}

TEST_F(Textures, AVertexShaderCanSample) {
    const sg_image source = render(1, 1, [] { fill(kCyan); });
    const sg_image target = render(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(vertex_texture_shader_desc, {.primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_bindings({.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        sg_draw(0, 1, 1);
    });
    EXPECT_EQ(picture(target), "C");
}

TEST_F(Textures, AnImageThatWasNeverWrittenMayBeSampled) {
    const auto make = [](sg_image_usage usage) { return sg_make_image({.usage = usage, .width = 1, .height = 1}); };
    const sg_image sealed = make({.write_unsealed = true});
    sg_seal_image(sealed);

    const Probe probe(probe_2d_shader_desc);
    for (const sg_image image : {make({.dynamic_update = true}), make({.stream_update = true}), sealed,
                                 make({.storage_image = true}), make_target(1, 1)}) {
        // The contents are undefined, so any colour passes. A skipped draw would leave the probe's negative clear
        // value.
        EXPECT_TRUE(close_to(probe.sample(texture_view(image), {}), {0.5f, 0.5f, 0.5f, 0.5f}, 0.5f));
    }
}

using Bindings = GfxTest;

TEST_F(Bindings, SlotsMayHaveGapsAndBeChangedIndividually) {
    // The shader samples beyond the right edge: a repeating sampler returns the left texel, and a clamping sampler the
    // right texel.
    const sg_sampler repeat = sg_make_sampler(sg_sampler_desc{});
    const sg_sampler clamp = sg_make_sampler({.wrap_u = SG_WRAP_CLAMP_TO_EDGE});
    sg_bindings bindings{};
    bindings.views[VIEW_near_tex] = texture_view(make_texture("RG"));
    bindings.views[VIEW_far_tex] = texture_view(make_texture("BY"));
    bindings.samplers[SMP_near_smp] = repeat;
    bindings.samplers[SMP_far_smp] = clamp;
    const sg_image target = render(2, 4, [&] {
        const auto draw_from = [&](float top) {
            sg_apply_bindings(bindings);
            draw_quad({}, {.top = top});
        };
        sg_apply_pipeline(make_pipeline(far_slots_shader_desc));
        draw_from(0);
        bindings.samplers[SMP_far_smp] = repeat;
        draw_from(1);
        bindings.views[VIEW_near_tex] = texture_view(make_texture("CM"));
        draw_from(2);
        bindings.samplers[SMP_near_smp] = clamp;
        draw_from(3);
    });
    EXPECT_EQ(picture(target), "RY/RB/CB/MB");
}

TEST_F(Bindings, ADrawWithAResourceThatIsStillLoadingIsSkipped) {
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const sg_view loaded = texture_view(make_texture("G"));
    const sg_view loading = sg_alloc_view();
    const auto frame = [&] {
        int x = 0;
        for (const sg_view view : {loaded, loading, loaded}) {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings({.views = {view}, .samplers = {sampler}});
            draw_quad({}, column(x++));
        }
    };
    EXPECT_EQ(drawn(4, 1, frame), "G.G.");
    sg_init_view(loading, {.texture = {make_texture("R")}});
    EXPECT_EQ(drawn(4, 1, frame), "GRG.");
}

TEST_F(Bindings, AHandleThatIsInitialisedAgainShowsItsNewContents) {
    const Probe probe(probe_2d_shader_desc);
    const sg_view view = texture_view(make_texture("RG"));
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const Vec4 past_the_edge{1.25f, 0.5f};
    EXPECT_EQ(probe.letter(view, past_the_edge, sampler), 'R');
    sg_uninit_view(view);
    sg_init_view(view, {.texture = {make_texture("BY")}});
    EXPECT_EQ(probe.letter(view, past_the_edge, sampler), 'B');
    sg_uninit_sampler(sampler);
    sg_init_sampler(sampler, {.wrap_u = SG_WRAP_CLAMP_TO_EDGE});
    EXPECT_EQ(probe.letter(view, past_the_edge, sampler), 'Y');
}

TEST_F(Bindings, ATextureThatReusesAPoolSlotDoesNotGetAStaleDescriptor) {
    const Probe probe(probe_2d_shader_desc);
    for (const char letter : std::string("RGBYCMWRGB")) {
        const sg_image image = make_texture({letter});
        const sg_view view = texture_view(image);
        const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
        EXPECT_EQ(probe.letter(view, {}, sampler), letter);
        sg_destroy_sampler(sampler);
        sg_destroy_view(view);
        sg_destroy_image(image);
        sg_commit();
    }
}

TEST_F(Bindings, DescriptorsOfDestroyedViewsAreFreed) {
    const sg_image images[] = {make_texture("R"), make_texture("G")};
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const auto frame = [&](int views) {
        const sg_image target = render(1, 1, [&] {
            sg_apply_pipeline(pipeline);
            for (int i = 0; i < views; i++) {
                const sg_view view = texture_view(images[i % 2]);
                sg_apply_bindings({.views = {view}, .samplers = {sampler}});
                draw_quad();
                sg_destroy_view(view);
            }
        });
        sg_commit();
        return picture(target);
    };
    EXPECT_EQ(frame(1200), "G");
    for (int i = 0; i < 4; i++) {
        EXPECT_EQ(frame(1), "R");
    }
    EXPECT_GE(spy().calls("vkDestroyImageView"), 1200);
    EXPECT_LE(spy().calls("vkCreateDescriptorPool") - spy().calls("vkDestroyDescriptorPool"), 1);
}

TEST_F(Bindings, AllDrawsRunWhenTheyExceedTheDescriptorBufferSize) {
    constexpr int kSide = 40, kTextures = 397;
    start({.vulkan = {.descriptor_buffer_size = 1024}});
    const Pixels colors = bytes_as<Pixel>(noise(kTextures * sizeof(Pixel)));
    std::vector<sg_view> views;
    for (const Pixel& color : colors) {
        views.push_back(texture_view(sg_make_image({.width = 1, .height = 1, .data = {{SG_RANGE(color)}}})));
    }
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    for (int frame = 0; frame < 3; frame++) {
        Pixels expected;
        const sg_image target = render(kSide, kSide, [&] {
            sg_apply_pipeline(pipeline);
            for (int i = 0; i < kSide * kSide; i++) {
                sg_apply_viewport(i % kSide, i / kSide, 1, 1, kOriginTopLeft);
                sg_apply_bindings({.views = {views[(i + frame) % kTextures]}, .samplers = {sampler}});
                draw_quad();
                expected.push_back(colors[(i + frame) % kTextures]);
            }
        });
        sg_commit();
        EXPECT_EQ(read_pixels(target), expected);
    }
}

using Samplers = GfxTest;

TEST_F(Samplers, EachAxisHasItsOwnWrapMode) {
    const std::pair<sg_wrap, const char*> modes[] = {{SG_WRAP_REPEAT, "GRG"},
                                                     {SG_WRAP_CLAMP_TO_EDGE, "RGG"},
                                                     {SG_WRAP_MIRRORED_REPEAT, "RGR"},
                                                     {SG_WRAP_CLAMP_TO_BORDER, "..."}};
    ASSERT_TRUE(sg_query_features().image_clamp_to_border);
    const Probe probe(probe_3d_shader_desc);
    for (int axis = 0; axis < 3; axis++) {
        int size[] = {1, 1, 1};
        size[axis] = 2;
        const sg_view texture = texture_view(
            make_image({.type = SG_IMAGETYPE_3D, .width = size[0], .height = size[1], .num_slices = size[2]}, {"RG"}));
        std::vector<Vec4> coordinates;
        for (const float coordinate : {-0.25f, 1.25f, 1.75f}) {
            Vec4 uvw{0.5f, 0.5f, 0.5f};
            uvw[axis] = coordinate;
            coordinates.push_back(uvw);
        }
        for (const auto& [mode, expected] : modes) {
            sg_sampler_desc desc{};
            const std::array wrap_of_axis{&desc.wrap_u, &desc.wrap_v, &desc.wrap_w};
            *wrap_of_axis[axis] = mode;
            EXPECT_EQ(sample_letters(probe, texture, coordinates, sg_make_sampler(desc)), expected) << "axis " << axis;
        }
    }
}

TEST_F(Samplers, ClampToBorderReturnsTheBorderColour) {
    const Probe probe(probe_2d_shader_desc);
    const sg_view texture = texture_view(make_texture("R"));
    const auto border = [&](sg_border_color color) {
        return probe.sample(texture, {2}, sg_make_sampler({.wrap_u = SG_WRAP_CLAMP_TO_BORDER, .border_color = color}));
    };
    EXPECT_EQ(border(SG_BORDERCOLOR_TRANSPARENT_BLACK), (Vec4{0, 0, 0, 0}));
    EXPECT_EQ(border(SG_BORDERCOLOR_OPAQUE_BLACK), (Vec4{0, 0, 0, 1}));
    EXPECT_EQ(border(SG_BORDERCOLOR_OPAQUE_WHITE), (Vec4{1, 1, 1, 1}));
}

TEST_F(Samplers, MagnifyingAndMinifyingHaveTheirOwnFilters) {
    const Probe probe(probe_2d_shader_desc);
    const sg_view texture = texture_view(make_texture("RG"));
    const sg_sampler magnifying = sg_make_sampler({.mag_filter = SG_FILTER_LINEAR});
    const sg_sampler minifying = sg_make_sampler({.min_filter = SG_FILTER_LINEAR});
    const Vec4 near{0.375f, 0.5f, 0, -1}, far{0.375f, 0.5f, 0, 1}, mixed{0.75f, 0.25f, 0, 1};
    EXPECT_TRUE(close_to(probe.sample(texture, near, magnifying), mixed, 0.01f));
    EXPECT_TRUE(close_to(probe.sample(texture, far, minifying), mixed, 0.01f));
    EXPECT_EQ(probe.letter(texture, far, magnifying), 'R');
    EXPECT_EQ(probe.letter(texture, near, minifying), 'R');
}

TEST_F(Samplers, TheMipmapFilterBlendsLevelsAndTheLodRangeClampsThem) {
    const Probe probe(probe_2d_shader_desc);
    const sg_view texture = texture_view(make_mipmapped());
    EXPECT_TRUE(close_to(probe.sample(texture, {0, 0, 0, 1.5f}, sg_make_sampler({.mipmap_filter = SG_FILTER_LINEAR})),
                         {0, 0.5f, 0.5f, 1}, 0.01f));
    EXPECT_EQ(sample_letters(probe, texture, kThreeLevels, sg_make_sampler({.min_lod = 1})), "GGB");
    EXPECT_EQ(sample_letters(probe, texture, kThreeLevels, sg_make_sampler({.max_lod = 1})), "RGG");
}

TEST_F(Samplers, AComparisonSamplerTestsAgainstStoredDepth) {
    const sg_image depth = make_target(1, 1, SG_PIXELFORMAT_DEPTH);
    sg_begin_pass({.action = {.depth = clear_depth_to(0.5f)}, .attachments = {.depth_stencil = depth_view(depth)}});
    sg_end_pass();
    const Probe probe(probe_shadow_shader_desc);
    const auto passes = [&](sg_compare_func function, float z) {
        return observed(probe.sample(texture_view(depth), {0, 0, z}, sg_make_sampler({.compare = function}))[0]);
    };
    EXPECT_EQ(passes(SG_COMPAREFUNC_LESS, 0.25f), 1);
    EXPECT_EQ(passes(SG_COMPAREFUNC_LESS, 0.5f), 0);
    EXPECT_EQ(passes(SG_COMPAREFUNC_GREATER_EQUAL, 0.25f), 0);
    EXPECT_EQ(passes(SG_COMPAREFUNC_GREATER_EQUAL, 0.5f), 1);
}

TEST_F(Samplers, AnisotropyIsClampedToTheLimit) {
    const TestDevice& test_device = TestDevice::shared();
    const sg_sampler sampler = sg_make_sampler({.min_filter = SG_FILTER_LINEAR,
                                                .mag_filter = SG_FILTER_LINEAR,
                                                .mipmap_filter = SG_FILTER_LINEAR,
                                                .max_anisotropy = 1000});
    ASSERT_FALSE(spy().samplers.empty());
    EXPECT_EQ(spy().samplers.back().anisotropyEnable, test_device.core.features.samplerAnisotropy);
    if (test_device.core.features.samplerAnisotropy) {
        EXPECT_EQ(spy().samplers.back().maxAnisotropy, test_device.properties.limits.maxSamplerAnisotropy);
    }
    EXPECT_EQ(Probe(probe_2d_shader_desc).letter(texture_view(make_texture("G")), {0.5f, 0.5f}, sampler), 'G');
}

} // namespace
} // namespace scene
