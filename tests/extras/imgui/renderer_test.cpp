// Tests the pixels that the renderer draws. Shapes are added to the background draw list of a real ImGui frame.
#include "fixture.h"

#include "magenta.glsl.h"

#include <cfloat>

namespace support {
namespace {

using testing::Each;

sg_pipeline magenta_pipeline() {
    return sg_make_pipeline({.shader = sg_make_shader(magenta_shader_desc(sg_query_backend()))});
}

TEST_F(ImGuiRendering, ListsAreDrawnUprightAndInOrder) {
    fill(begin(4, 3), 0, 0, 3, 2, kRed);
    fill(*ImGui::GetForegroundDrawList(), 2, 1, 2, 1, kBlue);
    EXPECT_EQ(picture(render(end(), 4, 3)), "RRR./RRBB/....");
}

TEST_F(ImGuiRendering, TranslucentColoursBlendAndLeaveAClearTargetPremultiplied) {
    fill(begin(1, 1), 0, 0, 1, 1, {200, 100, 0, 51});
    const ImDrawData* data = end();
    EXPECT_THAT(read_pixels(render(data, 1, 1, {}, kBlue)), Each(IsAbout(Pixel{40, 20, 204, 255})));
    EXPECT_THAT(read_pixels(render(data, 1, 1, {}, {0, 0, 0, 0})), Each(IsAbout(Pixel{40, 20, 0, 51})));
}

TEST_F(ImGuiRendering, ClipRectanglesMayLieOffTheDisplay) {
    const std::pair<ImVec4, const char*> cases[] = {
        {{1, 0, 3, 1}, ".RR./...."},     {{-5, -5, 2, 1}, "RR../...."},
        {{3, 1, 900, 900}, "..../...R"}, {{-FLT_MAX, 1, FLT_MAX, FLT_MAX}, "..../RRRR"},
        {{-9, 0, -1, 2}, "..../...."},   {{5, 0, 9, 2}, "..../...."},
        {{3, 2, 1, 0}, "..../...."},     {{0.4f, 0.6f, 2.6f, 2}, "..../RRR."},
    };
    fill(begin(4, 2), 0, 0, 4, 2, kRed);
    const ImDrawData* data = end();
    for (const auto& [clip, expected] : cases) {
        data->CmdLists[0]->CmdBuffer[0].ClipRect = clip;
        EXPECT_EQ(picture(render(data, 4, 2)), expected);
    }
}

TEST_F(ImGuiRendering, ShapesAndClipsFollowTheScaleAndTheOrigin) {
    ImDrawList& list = begin(8, 8, 2);
    list.PushClipRect({0, 0}, {6, 8});
    fill(list, 5, 3, 3, 1, kGreen);
    list.PopClipRect();
    ImDrawData* data = end();
    data->DisplayPos = {4, 2};
    data->DisplaySize = {3, 2};
    EXPECT_EQ(picture(render(data, 6, 4)), "....../....../..GG../..GG..");
}

TEST_F(ImGuiRendering, TheGeometryBufferGrowsForALargeListAndIsThenReused) {
    constexpr int kSide = 256;
    const auto color_at = [](int i) { return Pixel{uint8_t(i % kSide), uint8_t(i / kSide), uint8_t(i * 7), 255}; };
    fill(begin(kSide, kSide + 1), 0, kSide, kSide, 1, kRed);
    Pixels expected(kSide * (kSide + 1), kRed);
    for (int i = 0; i < kSide * kSide; i++) {
        const auto [y, x] = std::div(i, kSide);
        expected[i] = color_at(i);
        fill(*ImGui::GetForegroundDrawList(), x, y, 1, 1, expected[i]);
    }
    const ImDrawData* data = end();
    ASSERT_GT(data->CmdLists[1]->CmdBuffer.back().VtxOffset, 0xFFFFu);
    EXPECT_TRUE(read_pixels(render(data, kSide, kSide + 1)) == expected);
    sg_commit();

    const sg_image again = render(data, kSide, kSide + 1);
    EXPECT_EQ(sg_query_stats().cur_frame.buffers.allocated + sg_query_stats().cur_frame.pipelines.allocated, 0u);
    EXPECT_TRUE(read_pixels(again) == expected);
}

TEST_F(ImGuiRendering, SeveralRendersOfOneFrameKeepTheirOwnGeometry) {
    const Pixel colors[] = {kRed, kGreen, kBlue, kYellow};
    std::vector<sg_image> targets;
    for (const Pixel color : colors) {
        ImDrawList& list = begin(1, 1);
        for (int i = 0; i < 1000; i++) { // enough that the third list overflows the first buffer
            fill(list, 0, 0, 1, 1, color);
        }
        targets.push_back(render(end(), 1, 1));
    }
    sg_commit();
    for (size_t i = 0; i < targets.size(); i++) {
        EXPECT_THAT(read_pixels(targets[i]), Each(colors[i]));
    }
}

TEST_F(ImGuiRendering, AMultisampledTargetWithDepthGetsPerSampleCoverage) {
    fill(begin(3, 1), 0, 0, 1.5f, 1, {200, 0, 0, 255});
    const sg_image color = make_target({.width = 3, .height = 1, .sample_count = 4});
    const sg_image depth =
        make_target({.width = 3, .height = 1, .pixel_format = SG_PIXELFORMAT_DEPTH, .sample_count = 4});
    const sg_image resolved = sg_make_image({.usage = {.resolve_attachment = true}, .width = 3, .height = 1});
    sg_begin_pass({.action = {.colors = {clear_to(kBlack)}, .depth = {SG_LOADACTION_CLEAR}},
                   .attachments = {{color_view(color)}, {resolve_view(resolved)}, depth_view(depth)}});
    renderer->render(end(), {.depth_format = SG_PIXELFORMAT_DEPTH, .sample_count = 4});
    sg_end_pass();
    EXPECT_THAT(read_pixels(resolved),
                testing::ElementsAre(Pixel{200, 0, 0, 255}, IsAbout(Pixel{100, 0, 0, 255}), kBlack));
    EXPECT_THAT(read_pixels(render(ImGui::GetDrawData(), 3, 1))[0], (Pixel{200, 0, 0, 255}));
}

TEST_F(ImGuiRendering, ColoursAndTexturesStoreTheSameBytesWithAndWithoutSrgb) {
    constexpr Pixel kColor{128, 64, 5, 255};
    ImDrawList& list = begin(4, 1);
    fill(list, 0, 0, 1, 1, kColor);
    list.AddImage(saker::imgui_texture(one_texel(kColor, SG_PIXELFORMAT_RGBA8)), {1, 0}, {2, 1});
    list.AddImage(saker::imgui_texture(one_texel(kColor, SG_PIXELFORMAT_SRGB8A8)), {2, 0}, {3, 1});
    list.AddImage(saker::imgui_texture(one_texel({255, 128, 10, 255}, SG_PIXELFORMAT_SRGB8A8)), {3, 0}, {4, 1}, {0, 0},
                  {1, 1}, packed({128, 128, 128, 255}));
    const ImDrawData* data = end();
    EXPECT_THAT(read_pixels(render(data, 4, 1)), Each(IsAbout(kColor)));
    EXPECT_THAT(read_pixels(render(data, 4, 1, {SG_PIXELFORMAT_SRGB8A8})), Each(IsAbout(kColor)));
    EXPECT_THAT(bytes_as<Pixel>(read_bytes(render(data, 4, 1, {SG_PIXELFORMAT_SBGR8A8}))),
                Each(IsAbout(Pixel{5, 64, 128, 255})));
}

TEST_F(ImGuiRendering, AFloatTargetGetsLinearColoursOnlyOnRequest) {
    fill(begin(1, 1), 0, 0, 1, 1, {128, 255, 0, 255});
    const ImDrawData* data = end();
    const auto stored = [&](bool linear) {
        return bytes_as<Vec4>(
            read_bytes(render(data, 1, 1, {.color_format = SG_PIXELFORMAT_RGBA32F, .linear = linear})));
    };
    EXPECT_TRUE(close_to(stored(/*linear=*/false).at(0), {0.50196f, 1, 0, 1}, 0.001f));
    EXPECT_TRUE(close_to(stored(/*linear=*/true).at(0), {0.21586f, 1, 0, 1}, 0.001f));
}

TEST_F(ImGuiRendering, AnImageWidgetUsesTheGivenSamplerOrFiltersAndClamps) {
    const sg_view view = texture_view(make_texture("RG"));
    begin(8, 3);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({40, 40});
    ImGui::Begin("images", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground);
    ImGui::Image(saker::imgui_texture(view, sg_make_sampler(sg_sampler_desc{})), {8, 1}, {0, 0}, {2, 1});
    ImGui::Image(saker::imgui_texture(view), {4, 1});
    ImGui::End();
    ImGui::PopStyleVar(3);
    const sg_image target = render(end(), 8, 3);
    EXPECT_EQ(picture(target), "RRGGRRGG/R??G..../........");
    EXPECT_THAT(read_pixels(target)[9], IsAbout(Pixel{191, 64, 0, 255}));
}

TEST_F(ImGuiRendering, ADepthImageShowsAsRed) {
    const sg_image depth = make_target(2, 2, SG_PIXELFORMAT_DEPTH);
    sg_begin_pass({.action = {.depth = {SG_LOADACTION_CLEAR, SG_STOREACTION_STORE, 0.4f}},
                   .attachments = {.depth_stencil = depth_view(depth)}});
    sg_end_pass();
    begin(1, 1).AddImage(saker::imgui_texture(texture_view(depth)), {0, 0}, {1, 1});
    EXPECT_THAT(read_pixels(render(end(), 1, 1)), Each(IsAbout(Pixel{102, 0, 0, 255})));
}

TEST_F(ImGuiRendering, LoadingAndDestroyedTexturesSkipOnlyTheirOwnDraws) {
    const sg_view view = sg_alloc_view();
    ImDrawList& list = begin(2, 1);
    list.AddImage(saker::imgui_texture(view), {0, 0}, {1, 1});
    fill(list, 1, 0, 1, 1, kGreen);
    const ImDrawData* data = end();
    EXPECT_EQ(picture(render(data, 2, 1)), ".G");

    sg_dealloc_view(view);
    EXPECT_EQ(capture_log([&] { EXPECT_EQ(picture(render(data, 2, 1)), ".G"); }).items,
              Items{SG_LOGITEM_VALIDATE_ABND_VIEW_ALIVE});
}

TEST_F(ImGuiRendering, ACallbackIsClippedAndTheStateIsRestoredAfterIt) {
    const ImDrawCallback disturb = [](const ImDrawList*, const ImDrawCmd* command) {
        sg_apply_pipeline(*static_cast<sg_pipeline*>(command->UserCallbackData));
        sg_draw(0, 3, 1);
        sg_apply_viewport(0, 0, 1, 1, /*origin_top_left=*/true);
        sg_apply_scissor_rect(0, 0, 0, 0, /*origin_top_left=*/true);
    };
    sg_pipeline magenta = magenta_pipeline();
    ImDrawList& list = begin(6, 1);
    fill(list, 0, 0, 2, 1, kRed);
    list.PushClipRect({1, 0}, {4, 1});
    list.AddCallback(disturb, &magenta);
    list.PopClipRect();
    fill(list, 3, 0, 1, 1, kGreen);
    list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);
    fill(list, 5, 0, 1, 1, kBlue);
    EXPECT_EQ(picture(render(end(), 6, 1)), "RMMG.B");
}

TEST_F(ImGuiRendering, LaterDrawsOfThePassAreNotClipped) {
    ImDrawList& list = begin(3, 1);
    list.PushClipRect({0, 0}, {1, 1});
    fill(list, 0, 0, 3, 1, kRed);
    list.PopClipRect();
    const sg_image target = make_target(3, 1);
    begin_clearing(target);
    renderer->render(end());
    sg_apply_pipeline(magenta_pipeline());
    sg_draw(0, 3, 1);
    sg_end_pass();
    EXPECT_EQ(picture(target), "MMM");
}

TEST_F(ImGuiRendering, ARebuiltFontAtlasIsUploadedAgain) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    for (const std::string icon : {"RG/B.", "YW/.C"}) {
        atlas.Clear();
        atlas.AddFontDefault();
        const int index = atlas.AddCustomRectRegular(2, 2);
        unsigned char* texels = nullptr;
        int width = 0;
        int height = 0;
        atlas.GetTexDataAsRGBA32(&texels, &width, &height);
        ImVec2 from, to;
        atlas.CalcCustomRectUV(atlas.GetCustomRectByIndex(index), &from, &to);
        Pixel* corner = reinterpret_cast<Pixel*>(texels) + std::lround((from.y * height + from.x) * width);
        const Pixels pixels = pixels_of(icon);
        std::copy_n(&pixels[0], 2, corner);
        std::copy_n(&pixels[2], 2, corner + width);

        ImDrawList& list = begin(2, 2);
        list.AddImage(atlas.TexID, {0, 0}, {2, 2}, from, to);
        EXPECT_EQ(picture(render(end(), 2, 2)), icon);
    }
}

TEST_F(ImGuiRendering, AFontThatIsAddedLateIsBuiltAndANewRendererUploadsAgain) {
    // The default font is a pixel font, so at twice the size a glyph covers exactly four times as many pixels.
    const auto white_pixels = [&](ImFont* font, float size) {
        begin(32, 32).AddText(font, size, {0, 0}, packed(kWhite), "H");
        return std::ranges::count(read_pixels(render(end(), 32, 32)), kWhite);
    };
    const auto small = white_pixels(nullptr, 13);
    ASSERT_GT(small, 10);

    ImFontConfig config;
    config.SizePixels = 26;
    config.OversampleH = 1;
    config.PixelSnapH = true;
    ImFont* large = ImGui::GetIO().Fonts->AddFontDefault(&config);
    EXPECT_EQ(white_pixels(large, 26), 4 * small);
    renderer.emplace();
    EXPECT_EQ(white_pixels(large, 26), 4 * small);
}

TEST_F(ImGuiRendering, AnAtlasThatIsBuiltBeforeTheRendererKeepsItsCustomPixels) {
    renderer.reset();
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.AddFontDefault();
    const int index = atlas.AddCustomRectRegular(1, 1);
    unsigned char* texels = nullptr;
    int width = 0;
    int height = 0;
    atlas.GetTexDataAsRGBA32(&texels, &width, &height);
    ImVec2 from, to;
    atlas.CalcCustomRectUV(atlas.GetCustomRectByIndex(index), &from, &to);
    reinterpret_cast<Pixel*>(texels)[std::lround((from.y * height + from.x) * width)] = kYellow;

    renderer.emplace();
    for (int frame = 0; frame < 2; frame++) {
        ImDrawList& list = begin(1, 1);
        list.AddImage(atlas.TexID, {0, 0}, {1, 1}, from, to);
        EXPECT_EQ(picture(render(end(), 1, 1)), "Y");
        sg_commit();
    }
}

TEST_F(ImGuiRendering, TheRendererWorksAgainAfterANewSetup) {
    const auto draw_text = [&] {
        begin(16, 16).AddText({0, 0}, packed(kWhite), "H");
        return read_pixels(render(end(), 16, 16));
    };
    const Pixels before = draw_text();
    ASSERT_GT(std::ranges::count(before, kWhite), 10);

    // These take the handles that the renderer's texture and samplers had before.
    start();
    const sg_view red = texture_view(make_texture("R"));
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    EXPECT_TRUE(draw_text() == before);
    renderer.reset();
    EXPECT_EQ(sg_query_view_state(red), SG_RESOURCESTATE_VALID);
    EXPECT_EQ(sg_query_sampler_state(sampler), SG_RESOURCESTATE_VALID);
}

TEST_F(ImGuiRendering, NothingIsDrawnForNullDataAnEmptyFrameOrAMinimisedDisplay) {
    EXPECT_EQ(picture(render(nullptr, 1, 1)), ".");
    begin(1, 1);
    EXPECT_EQ(picture(render(end(), 1, 1)), ".");
    fill(begin(0, 0), -9, -9, 99, 99, kRed);
    EXPECT_EQ(picture(render(end(), 1, 1)), ".");
}

TEST_F(ImGuiRendering, DestroyingTheRendererFreesItsResources) {
    fill(begin(1, 1), 0, 0, 1, 1, kRed);
    render(end(), 1, 1);
    renderer.reset();
    const sg_total_stats total = sg_query_stats().total;
    EXPECT_EQ(total.buffers.alive + total.samplers.alive + total.shaders.alive + total.pipelines.alive, 0u);
    EXPECT_EQ(total.images.alive + total.views.alive, 2u) << "the target and its view";
    EXPECT_EQ(ImGui::GetIO().BackendFlags, 0);
}

} // namespace
} // namespace support
