// The backdrop, and text from stb_easy_font's rectangles. Each makes its resources on first use.
#include "sample.h"

#include "overlay.glsl.h"

#include <stb_easy_font.h>

#include <string>
#include <vector>

namespace {

constexpr int kMaxRectanglesPerText = 4096;
constexpr size_t kTextBytesPerFrame = 1 << 20;
constexpr int kFontPixelsPerWindow = 300;

// As stb_easy_font writes it: four corners, clockwise from the top left.
struct FontRectangle {
    struct {
        vec2 position;
        float depth;
        uint32_t color;
    } corners[4];
};

// A whole number of pixels for each pixel of the font keeps it crisp.
float font_scale() {
    return fmaxf(1, floorf(sapp_heightf() / kFontPixelsPerWindow));
}

// Two opposite corners for each rectangle.
std::vector<vec2> lay_out(std::string text) {
    for (char& letter : text) {
        letter = letter == '\n' || (letter >= ' ' && letter <= '~') ? letter : '?';
    }
    static FontRectangle rectangles[kMaxRectanglesPerText];
    const int count = stb_easy_font_print(0, 0, text.data(), nullptr, rectangles, sizeof rectangles);
    std::vector<vec2> corners;
    for (int i = 0; i < count; i++) {
        corners.push_back(rectangles[i].corners[0].position);
        corners.push_back(rectangles[i].corners[2].position);
    }
    return corners;
}

sg_pipeline make_text_pipeline() {
    return sg_make_pipeline({.shader = sg_make_shader(text_shader_desc(sg_query_backend())),
                             .layout = {.buffers = {{.step_func = SG_VERTEXSTEP_PER_INSTANCE}},
                                        .attrs = {{.format = SG_VERTEXFORMAT_FLOAT4}}},
                             .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
                             .label = "text"});
}

} // namespace

void draw_backdrop(void) {
    static const sg_pipeline pipeline =
        sg_make_pipeline({.shader = sg_make_shader(backdrop_shader_desc(sg_query_backend())), .label = "backdrop"});
    sg_apply_pipeline(pipeline);
    sg_draw(0, 3, 1);
}

void draw_text(float x, float y, uint32_t color, const char* text) {
    static const sg_pipeline pipeline = make_text_pipeline();
    static const sg_buffer buffer =
        sg_make_buffer({.size = kTextBytesPerFrame, .usage = {.stream_update = true}, .label = "text"});
    sg_apply_viewport(0, 0, sapp_width(), sapp_height(), true);
    const std::vector<vec2> corners = lay_out(text);
    if (corners.empty()) {
        return;
    }

    const lettering_t lettering{.window_size = {sapp_widthf(), sapp_heightf()},
                                .origin = {roundf(x * sapp_widthf()), roundf(y * sapp_heightf())},
                                .color = rgb(color),
                                .scale = font_scale()};
    const int offset = sg_append_buffer(buffer, corners);
    sg_apply_pipeline(pipeline);
    sg_apply_bindings({.vertex_buffers = {buffer}, .vertex_buffer_offsets = {offset}});
    sg_apply_uniforms(UB_lettering, lettering);
    sg_draw(0, 4, static_cast<int>(corners.size() / 2));
}

void draw_caption(float x, float y, const char* text) {
    const std::vector<vec2> corners = lay_out(text);
    float width = 0;
    for (const vec2& corner : corners) {
        width = fmaxf(width, corner.x);
    }
    draw_text(x - width * font_scale() / sapp_widthf() / 2, y, COLOR_CREAM, text);
}
