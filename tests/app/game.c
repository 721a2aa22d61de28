// A complete application in one file, built with one gcc command. Its window is orange, and its title shows its size.
#define SOKOL_IMPL
#include "gfx.h"
#include "app.h"
#include "glue.h"

#include <stdio.h>

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment()});
}

static void frame(void) {
    sg_begin_pass(&(sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {1.0f, 0.4f, 0.0f, 1.0f}},
        .swapchain = sglue_swapchain(),
    });
    sg_end_pass();
    sg_commit();
}

static void event(const sapp_event* event) {
    if (event->type == SAPP_EVENTTYPE_RESIZED) {
        char title[32];
        snprintf(title, sizeof(title), "%d x %d", sapp_width(), sapp_height());
        sapp_set_window_title(title);
    }
}

sapp_desc sokol_main(int argc, char** argv) {
    return (sapp_desc){
        .init_cb = init,
        .frame_cb = frame,
        .cleanup_cb = sg_shutdown,
        .event_cb = event,
        .width = 160,
        .height = 120,
        .sample_count = 4,
        .window_title = argc > 1 ? argv[1] : NULL,
    };
}
