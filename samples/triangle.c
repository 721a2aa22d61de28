// The least that draws: a vertex buffer, a shader, a pipeline and a pass.
#include "support/sample.h"

#include "triangle.glsl.h"

static sg_pipeline pipeline;
static sg_bindings bindings;

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = sample_log});

    const struct {
        vec2 position;
        vec3 color;
    } vertices[] = {
        {{0.0f, 0.65f}, rgb(COLOR_AMBER)},
        {{0.47f, -0.65f}, rgb(COLOR_CORAL)},
        {{-0.47f, -0.65f}, rgb(COLOR_TEAL)},
    };
    bindings.vertex_buffers[0] = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(vertices)});

    pipeline = sg_make_pipeline(&(sg_pipeline_desc){
        .shader = sg_make_shader(triangle_shader_desc(sg_query_backend())),
        .layout.attrs[ATTR_triangle_position].format = SG_VERTEXFORMAT_FLOAT2,
        .layout.attrs[ATTR_triangle_color].format = SG_VERTEXFORMAT_FLOAT3,
    });
}

static void frame(void) {
    sg_begin_pass(&(sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.07f, 0.09f, 0.17f, 1.0f}},
        .swapchain = sglue_swapchain(),
    });
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(&bindings);
    sg_draw(0, 3, 1);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, NULL);
    return sample_window(
        (sapp_desc){.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "triangle"});
}
