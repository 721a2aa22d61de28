// Mouse picking. A pass of one pixel draws each object's number, and that pixel is read back without waiting for it.
#include "support/sample.h"

#include "readback.glsl.h"

#include <cstdio>

namespace {

constexpr int kColumns = 5;
constexpr int kObjectCount = 15;
constexpr int kShapeCount = 4;
constexpr const char* kShapeNames[kShapeCount] = {"box", "sphere", "ring", "knot"};

mesh shapes[kShapeCount];
sg_pipeline lit_pipeline, number_pipeline;
sg_image number_image;
sg_attachments attachments;
sgx_readback readback;
vec2 pointer = {0.5f, 0.39f}; // in fractions of the window
int picked = -1;
char caption[32] = "nothing";

sg_image make_pixel(sg_image_usage usage, sg_pixel_format format) {
    return sg_make_image({.usage = usage, .width = 1, .height = 1, .pixel_format = format, .sample_count = 1});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    shapes[0] = mesh_box(0.4f);
    shapes[1] = mesh_sphere();
    shapes[2] = mesh_ring(0.3f);
    shapes[3] = mesh_knot();
    lit_pipeline = sg_make_pipeline(mesh_pipeline_desc(mesh_solid_shader()));

    number_image = make_pixel({.color_attachment = true}, SG_PIXELFORMAT_R8);
    const sg_image depth = make_pixel({.depth_stencil_attachment = true}, SG_PIXELFORMAT_DEPTH);
    attachments.colors[0] = sg_make_view({.color_attachment = {.image = number_image}});
    attachments.depth_stencil = sg_make_view({.depth_stencil_attachment = {.image = depth}});

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(number_shader_desc(sg_query_backend())));
    desc.colors[0].pixel_format = SG_PIXELFORMAT_R8;
    desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
    desc.sample_count = 1;
    number_pipeline = sg_make_pipeline(desc);
}

void draw_objects(sg_pipeline pipeline, vec3 (*paint)(int object)) {
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking({0, 0, 16}, {0, -0.4f, 0}, sample_aspect()));
    for (int i = 0; i < kObjectCount; i++) {
        const int row = i / kColumns;
        const mat4 place = mat4_translation({2.8f * (i % kColumns - 2), 2.7f * (1 - row), 0});
        const mat4 turn = mat4_rotation(0.5f + 0.3f * sinf(sample_time() + i), {1, 1, 0});
        const float size = i % kShapeCount == 0 ? 0.8f : 1;
        mesh_draw(shapes[i % kShapeCount], place * turn * mat4_scaling({size, size, size}), paint(i));
    }
}

void start_pick() {
    sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR}}}, .attachments = attachments});
    // The viewport is the window's, moved so that the pixel under the pointer lands on the only one there is.
    sg_apply_viewportf(-pointer.x * sapp_widthf(), -pointer.y * sapp_heightf(), sapp_widthf(), sapp_heightf(), true);
    draw_objects(number_pipeline, [](int object) { return vec3{(object + 1) / 255.0f, 0, 0}; });
    sg_end_pass();
    readback = sgx_start_readback({.image = {.image = number_image}});
}

void show_pick(int object) {
    if (object != picked) {
        picked = object;
        if (object < 0) {
            std::snprintf(caption, sizeof caption, "nothing");
        } else {
            std::snprintf(caption, sizeof caption, "%s %d", kShapeNames[object % kShapeCount], object + 1);
        }
        std::printf("picked %s\n", caption);
        std::fflush(stdout);
    }
}

void frame() {
    uint8_t number = 0;
    const sgx_readback_state state = sgx_poll_readback(readback, &number, sizeof number);
    if (state == SGX_READBACKSTATE_DONE) {
        show_pick(number - 1);
    }
    if (state != SGX_READBACKSTATE_PENDING) {
        start_pick();
    }

    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    draw_objects(lit_pipeline, [](int object) {
        return object == picked ? rgb(COLOR_AMBER) : color_ramp(0.5f * object / kObjectCount);
    });
    draw_caption(0.5f, 0.9f, caption);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
    sample_settle();
}

void on_event(const sapp_event* event) {
    if (event->type == SAPP_EVENTTYPE_MOUSE_MOVE) {
        pointer = {event->mouse_x / sapp_widthf(), event->mouse_y / sapp_heightf()};
    }
    sample_event(event);
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window(
        {.init_cb = init, .frame_cb = frame, .event_cb = on_event, .sample_count = 4, .window_title = "readback"});
}
