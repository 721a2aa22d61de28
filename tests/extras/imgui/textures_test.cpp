// Tests the texture protocol of Dear ImGui 1.92. The expected pixels come from ImGui's own bitmaps in host memory.
#include "fixture.h"

#ifdef IMGUI_HAS_TEXTURES

#include <imgui_internal.h>

namespace support {
namespace {

constexpr int kSide = 128;

// Returns the alpha channel of the atlas under the quad that was last added to the list.
std::vector<int> atlas_bitmap(const ImDrawList& list) {
    ImTextureData& atlas = *ImGui::GetIO().Fonts->TexData;
    const ImVec2 from = list.VtxBuffer[list.VtxBuffer.Size - 4].uv;
    const ImVec2 to = list.VtxBuffer[list.VtxBuffer.Size - 2].uv;
    std::vector<int> bitmap;
    for (long y = std::lround(from.y * atlas.Height); y < std::lround(to.y * atlas.Height); y++) {
        for (long x = std::lround(from.x * atlas.Width); x < std::lround(to.x * atlas.Width); x++) {
            bitmap.push_back(static_cast<const uint8_t*>(atlas.GetPixelsAt(x, y))[atlas.BytesPerPixel - 1]);
        }
    }
    return bitmap;
}

class ImGuiTextures : public ImGuiRendering {
protected:
    struct Glyph {
        ImVec2 from, to; // in pixels of the target
        std::vector<int> bitmap;
    };

    // Without oversampling, one texel of a glyph covers one pixel.
    static void add_font() {
        ImFontConfig config;
        config.OversampleH = 1;
        config.OversampleV = 1;
        ImGui::GetIO().Fonts->AddFontDefault(&config);
    }

    // Ends the frame after adding one white character to it.
    static Glyph finish_with_glyph(ImDrawList& list, const char* character, float size) {
        ImGui::PushFont(nullptr, size);
        list.AddText({2, 2}, packed(kWhite), character);
        ImGui::PopFont();
        const float scale = ImGui::GetIO().DisplayFramebufferScale.x;
        // Some releases place a scaled glyph between two rows of pixels, where filtering would mix its texels.
        const std::span<ImDrawVert> corners(list.VtxBuffer.end() - 4, 4);
        const float shift = std::round(corners[0].pos.y * scale) / scale - corners[0].pos.y;
        for (ImDrawVert& corner : corners) {
            corner.pos.y += shift;
        }
        const ImVec2 from = corners[0].pos;
        const ImVec2 to = corners[2].pos;
        Glyph glyph{{from.x * scale, from.y * scale}, {to.x * scale, to.y * scale}, atlas_bitmap(list)};
        end();
        return glyph;
    }

    // White on black, so every colour channel must equal the bitmap's alpha.
    static void expect_glyph(sg_image target, const Glyph& glyph) {
        ASSERT_GT(std::ranges::count(glyph.bitmap, 255), 5);
        const Pixels pixels = read_pixels(target);
        Pixels shown;
        for (long y = std::lround(glyph.from.y); y < std::lround(glyph.to.y); y++) {
            for (long x = std::lround(glyph.from.x); x < std::lround(glyph.to.x); x++) {
                shown.push_back(pixels.at(y * kSide + x));
            }
        }
        Pixels expected;
        for (const int alpha : glyph.bitmap) {
            expected.push_back({uint8_t(alpha), uint8_t(alpha), uint8_t(alpha), 255});
        }
        EXPECT_TRUE(shown == expected) << shown.size() << " pixels for " << expected.size() << " texels";
    }

    void expect_sharp_frame(const char* character, float size, float scale = 1) {
        SCOPED_TRACE(testing::Message() << character << " at size " << size);
        const Glyph glyph = finish_with_glyph(begin(kSide / scale, kSide / scale, scale), character, size);
        const sg_image target = render(ImGui::GetDrawData(), kSide, kSide);
        expect_glyph(target, glyph);
        sg_commit();
    }

    // Returns the number of live images, without the given number of targets that the test has created.
    static unsigned images_besides(unsigned targets) { return sg_query_stats().total.images.alive - targets; }
};

class ImGuiTextureFormats : public ImGuiTextures, public testing::WithParamInterface<ImTextureFormat> {};

TEST_P(ImGuiTextureFormats, AGlyphFirstDrawnInALaterFrameEqualsItsBitmap) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.TexDesiredFormat = GetParam();
    add_font();
    expect_sharp_frame("H", 13);
    ASSERT_EQ(atlas.TexData->Format, GetParam());
    const ImTextureID first = atlas.TexData->GetTexID();

    expect_sharp_frame("g", 47);
    expect_sharp_frame("\u00E9", 71);
    expect_sharp_frame("H", 13);
    EXPECT_EQ(atlas.TexData->GetTexID(), first) << "the texture is updated in place";
}

INSTANTIATE_TEST_SUITE_P(, ImGuiTextureFormats, testing::Values(ImTextureFormat_RGBA32, ImTextureFormat_Alpha8));

TEST_F(ImGuiTextures, AScaledFramebufferGetsGlyphsOfItsOwnDensity) {
    add_font();
    expect_sharp_frame("R", 26, 2);
}

TEST_F(ImGuiTextures, AnAtlasThatGrowsIsReplacedAndItsOldTextureIsDestroyed) {
    add_font();
    expect_sharp_frame("H", 13);
    const ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const int first_size = atlas.TexData->GetSizeInBytes();

    ImDrawList& list = begin(kSide, kSide);
    ImGui::PushFont(nullptr, 200);
    for (ImWchar letter = 'A'; letter <= 'Z'; letter++) {
        ImGui::GetFontBaked()->FindGlyph(letter);
    }
    ImGui::PopFont();
    const Glyph glyph = finish_with_glyph(list, "k", 90);
    expect_glyph(render(ImGui::GetDrawData(), kSide, kSide), glyph);
    ASSERT_GT(atlas.TexData->GetSizeInBytes(), first_size);
    EXPECT_GT(images_besides(2), 1u);

    expect_sharp_frame("H", 13);
    expect_sharp_frame("k", 90);
    EXPECT_EQ(images_besides(4), 1u);
    EXPECT_EQ(atlas.TexList.Size, 1);
}

TEST_F(ImGuiTextures, GlyphsOfFramesThatWereNotRenderedOrWereMinimisedAreNotLost) {
    add_font();
    expect_sharp_frame("H", 13);
    finish_with_glyph(begin(kSide, kSide), "a", 40);
    expect_sharp_frame("b", 40);
    expect_sharp_frame("a", 40);

    begin(0, 0);
    ImGui::CalcTextSize("Z");
    render(end(), 1, 1);
    expect_sharp_frame("Z", 13);
}

TEST_F(ImGuiTextures, ATextureIsUpdatedInAPassThatHasAlreadySampledIt) {
    add_font();
    const sg_image target = make_target(kSide, kSide);
    begin_clearing(target);
    fill(begin(kSide, kSide), kSide - 1, kSide - 1, 1, 1, kRed);
    renderer->render(end());
    const Glyph glyph = finish_with_glyph(begin(kSide, kSide), "W", 52);
    renderer->render(ImGui::GetDrawData());
    sg_end_pass();
    expect_glyph(target, glyph);
    EXPECT_EQ(read_pixels(target)[kSide * kSide - 1], kRed);
}

TEST_F(ImGuiTextures, ContextsKeepTheirOwnAtlasesOrShareOneThatOutlivesItsFirstRenderer) {
    add_font();
    ImGuiContext* first = ImGui::GetCurrentContext();
    for (const bool shares : {false, true}) {
        SCOPED_TRACE(shares ? "shared atlas" : "separate atlases");
        expect_sharp_frame("H", 30);
        ImGuiContext* second = ImGui::CreateContext(shares ? ImGui::GetIO().Fonts : nullptr);
        ImGui::SetCurrentContext(second);
        ImGui::GetIO().IniFilename = nullptr;
        if (!shares) {
            add_font();
        }
        {
            saker::ImGuiRenderer other;
            const auto expect_other_draws = [&](const char* character) {
                ImGui::GetIO().DisplaySize = {kSide, kSide};
                other.new_frame();
                ImGui::NewFrame();
                const Glyph glyph = finish_with_glyph(*ImGui::GetBackgroundDrawList(), character, 44);
                const sg_image target = make_target(kSide, kSide);
                begin_clearing(target);
                other.render(ImGui::GetDrawData());
                sg_end_pass();
                expect_glyph(target, glyph);
            };
            expect_other_draws("x");
            renderer.reset();
            expect_other_draws("y");
        }
        ImGui::DestroyContext(second);
        ImGui::SetCurrentContext(first);
        renderer.emplace();
        expect_sharp_frame("y", 44);
    }
    renderer.reset();
    EXPECT_EQ(images_besides(8), 0u);
}

TEST_F(ImGuiTextures, AnApplicationsOwnTextureDataIsCreatedAndDestroyed) {
    ImTextureData texture;
    texture.Create(ImTextureFormat_RGBA32, 2, 1);
    std::ranges::copy(pixels_of("GB"), static_cast<Pixel*>(texture.GetPixels()));
    ImGui::RegisterUserTexture(&texture);
    begin(2, 1).AddImage(texture.GetTexRef(), {0, 0}, {2, 1});
    EXPECT_EQ(picture(render(end(), 2, 1)), "GB");

    texture.WantDestroyNextFrame = true;
    texture.SetStatus(ImTextureStatus_WantDestroy);
    begin(1, 1);
    render(end(), 1, 1);
    EXPECT_EQ(texture.Status, ImTextureStatus_Destroyed);
    EXPECT_EQ(images_besides(2), 1u) << "the atlas";
    ImGui::UnregisterUserTexture(&texture);
}

TEST_F(ImGuiTextures, AnUpdateBelowTheFirstRowIsWrittenInPlaceAndAcknowledged) {
    add_font();
    expect_sharp_frame("H", 13);
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImDrawList& list = begin(2, 1);
    ImFontAtlasRect rect;
    while (rect.x == 0 || rect.y == 0) {
        ASSERT_NE(atlas.AddCustomRect(2, 1, &rect), ImFontAtlasRectId_Invalid);
    }
    std::ranges::copy(pixels_of("GB"), static_cast<Pixel*>(atlas.TexData->GetPixelsAt(rect.x, rect.y)));
    list.AddImage(atlas.TexRef, {0, 0}, {2, 1}, rect.uv0, rect.uv1);
    ASSERT_EQ(atlas.TexData->Status, ImTextureStatus_WantUpdates);
    EXPECT_EQ(picture(render(end(), 2, 1)), "GB");
    EXPECT_EQ(atlas.TexData->Status, ImTextureStatus_OK);
}

TEST_F(ImGuiTextures, ATextureThatIsRequestedAgainReplacesItsImage) {
    add_font();
    expect_sharp_frame("H", 13);
    const Glyph glyph = finish_with_glyph(begin(kSide, kSide), "H", 13);
    ImGui::GetIO().Fonts->TexData->SetStatus(ImTextureStatus_WantCreate);
    expect_glyph(render(ImGui::GetDrawData(), kSide, kSide), glyph);
    EXPECT_EQ(images_besides(2), 1u);
}

TEST_F(ImGuiTextures, TheRendererGivesTheSizeLimitAndLeavesNoTextureIdBehind) {
    EXPECT_EQ(ImGui::GetPlatformIO().Renderer_TextureMaxWidth, sg_query_limits().max_image_size_2d);
    EXPECT_EQ(ImGui::GetPlatformIO().Renderer_TextureMaxHeight, sg_query_limits().max_image_size_2d);
    add_font();
    expect_sharp_frame("H", 13);
    renderer.reset();
    const ImTextureData& texture = *ImGui::GetIO().Fonts->TexData;
    EXPECT_EQ(texture.GetTexID(), ImTextureID_Invalid);
    EXPECT_EQ(texture.BackendUserData, nullptr);
}

TEST_F(ImGuiTextures, FontsCanBeReloadedBetweenFrames) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    add_font();
    expect_sharp_frame("H", 13);
    atlas.Clear();
    add_font();
    expect_sharp_frame("g", 47);
    atlas.ClearFonts();
    add_font();
    atlas.Build();
    expect_sharp_frame("k", 30);
    expect_sharp_frame("H", 13);
    EXPECT_EQ(images_besides(4), 1u);
}

TEST_F(ImGuiTextures, ACustomRectangleAddedBetweenFramesIsUploaded) {
    add_font();
    expect_sharp_frame("H", 13);
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontAtlasRect rect;
    atlas.AddCustomRect(2, 1, &rect);
    std::ranges::copy(pixels_of("GB"), static_cast<Pixel*>(atlas.TexData->GetPixelsAt(rect.x, rect.y)));
    begin(2, 1).AddImage(atlas.TexRef, {0, 0}, {2, 1}, rect.uv0, rect.uv1);
    EXPECT_EQ(picture(render(end(), 2, 1)), "GB");
}

#if IMGUI_VERSION_NUM < 19300
// ImGui's library may be built without assertions, so this also checks the precondition of the call.
void clear_tex_data() {
    EXPECT_FALSE(ImGui::GetIO().Fonts->RendererHasTextures);
    ImGui::GetIO().Fonts->ClearTexData();
}

TEST_F(ImGuiTextures, ClearTexDataIsAllowedBeforeTheFirstFrame) {
    add_font();
    renderer->new_frame();
    clear_tex_data();
    expect_sharp_frame("g", 47);
}

TEST_F(ImGuiTextures, ClearTexDataIsAllowedBetweenFrames) {
    add_font();
    expect_sharp_frame("H", 13);
    clear_tex_data();
    expect_sharp_frame("g", 47);
    expect_sharp_frame("H", 13);
    EXPECT_EQ(images_besides(3), 1u);

    clear_tex_data();
    renderer.emplace();
    expect_sharp_frame("H", 13);
}
#endif

#if IMGUI_VERSION_NUM >= 19280
TEST_F(ImGuiTextures, TheStandardCallbacksChooseTheFilterAndResetIt) {
    const ImGuiPlatformIO& platform = ImGui::GetPlatformIO();
    const ImTextureID texture = saker::imgui_texture(texture_view(make_texture("RG")));
    ImDrawList& list = begin(4, 6);
    float row = 0;
    for (const ImDrawCallback restore : {platform.DrawCallback_SetSamplerLinear, platform.DrawCallback_ResetRenderState,
                                         ImDrawCallback_ResetRenderState}) {
        for (const ImDrawCallback callback : {platform.DrawCallback_SetSamplerNearest, restore}) {
            list.AddCallback(callback, nullptr);
            list.AddImage(texture, {0, row}, {4, row + 1});
            row++;
        }
    }
    EXPECT_EQ(picture(render(end(), 4, 6)), "RRGG/R??G/RRGG/R??G/RRGG/R??G");

    begin(1, 1).AddCallback(platform.DrawCallback_SetSamplerNearest, nullptr);
    render(end(), 1, 1);
    begin(4, 1).AddImage(texture, {0, 0}, {4, 1});
    EXPECT_EQ(picture(render(end(), 4, 1)), "R??G") << "each render starts with linear filtering";
}
#endif

} // namespace
} // namespace support

#endif
