// The fixture for the renderer's tests: an ImGui context and a renderer, drawing to offscreen targets.
#pragma once

#include "support/fixture.h"

#include <extras/imgui_gfx.hpp>

#include <gmock/gmock.h>

namespace support {

constexpr ImU32 packed(Pixel color) {
    return IM_COL32(color.r, color.g, color.b, color.a);
}

MATCHER_P(IsAbout, expected, "") {
    return std::abs(arg.r - expected.r) <= 1 && std::abs(arg.g - expected.g) <= 1 &&
           std::abs(arg.b - expected.b) <= 1 && std::abs(arg.a - expected.a) <= 1;
}

class ImGuiRendering : public GfxTest {
protected:
    void SetUp() override {
        GfxTest::SetUp();
        ImGui::CreateContext();
        ImGui::GetIO().IniFilename = nullptr;
        renderer.emplace();
    }

    void TearDown() override {
        GfxTest::TearDown();
        renderer.reset();
        ImGui::DestroyContext();
    }

    ImDrawList& begin(float width, float height, float scale = 1) {
        ImGui::GetIO().DisplaySize = {width, height};
        ImGui::GetIO().DisplayFramebufferScale = {scale, scale};
        renderer->new_frame();
        ImGui::NewFrame();
        return *ImGui::GetBackgroundDrawList();
    }

    static ImDrawData* end() {
        ImGui::Render();
        return ImGui::GetDrawData();
    }

    sg_image render(const ImDrawData* data, int width, int height, const saker::ImGuiTarget& target = {},
                    Pixel background = kBlack) {
        const sg_image image = make_target({.width = width, .height = height, .pixel_format = target.color_format});
        begin_clearing(image, background);
        renderer->render(data, target);
        sg_end_pass();
        return image;
    }

    static void fill(ImDrawList& list, float x, float y, float width, float height, Pixel color) {
        list.AddRectFilled({x, y}, {x + width, y + height}, packed(color));
    }

    static sg_view one_texel(Pixel texel, sg_pixel_format format) {
        return texture_view(
            sg_make_image({.width = 1, .height = 1, .pixel_format = format, .data = {{SG_RANGE(texel)}}}));
    }

    std::optional<saker::ImGuiRenderer> renderer;
};

} // namespace support
