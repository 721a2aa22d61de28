// A turning triangle, to build a game on.
#define SOKOL_IMPL
#include "gfx.h"
#include "app.h"
#include "glue.h"
#include "log.h"
#include "game.glsl.h"

static sg_pipeline pipeline;
static sg_bindings bindings;
static motion_t motion;

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});

    const float corners[3][2] = {{0.0f, 0.6f}, {0.52f, -0.3f}, {-0.52f, -0.3f}};
    bindings.vertex_buffers[0] = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(corners), .label = "corners"});
    pipeline = sg_make_pipeline(&(sg_pipeline_desc){
        .shader = sg_make_shader(game_shader_desc(sg_query_backend())),
        .layout.attrs[ATTR_game_position].format = SG_VERTEXFORMAT_FLOAT2,
    });
}

static void frame(void) {
    motion.angle += (float)sapp_frame_duration();

    sg_begin_pass(&(sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {0, 0, 0.2f, 1}},
        .swapchain = sglue_swapchain(),
    });
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(&bindings);
    sg_apply_uniforms(UB_motion, &SG_RANGE(motion));
    sg_draw(0, 3, 1);
    sg_end_pass();
    sg_commit();
}

static void on_event(const sapp_event* event) {
    if (event->type == SAPP_EVENTTYPE_KEY_DOWN && event->key_code == SAPP_KEYCODE_ESCAPE) {
        sapp_request_quit();
    }
}

sapp_desc sokol_main(int argc, char* argv[]) {
    (void)argc;
    (void)argv;
    return (sapp_desc){
        .init_cb = init,
        .frame_cb = frame,
        .cleanup_cb = sg_shutdown,
        .event_cb = on_event,
        .width = 600,
        .height = 600,
        .window_title = "game",
        .logger.func = slog_func,
        .win32.console_attach = true, // on Windows, log to the terminal that started the game
    };
}
