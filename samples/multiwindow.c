// Three windows show one scene from three sides, with one pipeline and one commit.
// N opens another window, B switches a window's border, and Space pauses: then frames are drawn only on demand.
#include "support/sample.h"

#include "multiwindow.glsl.h"

#include <stdio.h>

enum { MAX_VIEWS = 6, FIRST_VIEWS = 3 };

static const uint32_t view_colors[MAX_VIEWS] = {COLOR_CREAM, COLOR_CORAL,  COLOR_TEAL,
                                                COLOR_AMBER, COLOR_VIOLET, COLOR_OCEAN};
static sappx_window views[MAX_VIEWS];
static mesh knot, marker;
static sg_pipeline pipeline;
static float seconds;
static bool paused;

// A closed window's handle is harmless, so its slot needs no clearing.
static void open_view(void) {
    for (int i = 1; i < MAX_VIEWS; i++) {
        if (!sappx_query_window(views[i]).open) {
            char title[32];
            snprintf(title, sizeof title, "multiwindow view %d", i);
            const sappx_window_info beside = sappx_query_window(sappx_main_window());
            const float scale = 0.45f / beside.dpi_scale;
            views[i] = sappx_open_window(&(sappx_window_desc){
                .width = (int)ceilf(scale * (float)beside.width),
                .height = (int)ceilf(scale * (float)beside.height),
                .title = title,
                .placed = true,
                .x = beside.x + beside.width + 16 + (i - 1) / 2 * 32,
                .y = beside.y + (i - 1) % 2 * beside.height * 55 / 100,
                .icon.sokol_default = true,
            });
            return;
        }
    }
}

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = sample_log});
    knot = mesh_knot();
    marker = mesh_sphere();
    const sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(multiwindow_shader_desc(sg_query_backend())));
    pipeline = sg_make_pipeline(&desc);

    views[0] = sappx_main_window();
    for (int i = 1; i < FIRST_VIEWS; i++) {
        open_view();
    }
}

static void draw_view(int index) {
    const sg_swapchain swapchain = sgluex_swapchain(views[index]);
    if (swapchain.invalid) {
        return; // closed, iconified or hidden
    }
    const float aspect = (float)swapchain.width / (float)swapchain.height;
    sg_begin_pass(&(sg_pass){.swapchain = swapchain});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking(orbit((float)index * TAU / MAX_VIEWS, 4.6f, 1.6f), (vec3){0, 0, 0}, aspect));
    mesh_draw(knot, mat4_rotation(0.4f * seconds, (vec3){0, 1, 0}), rgb(view_colors[index]), NULL);

    // A ball shows the side from which each further window looks.
    for (int i = 1; i < MAX_VIEWS; i++) {
        if (i != index && sappx_query_window(views[i]).open) {
            const mat4 place = mat4_translation(orbit((float)i * TAU / MAX_VIEWS, 1.9f, 0.3f));
            mesh_draw(marker, mat4_multiply(place, mat4_scaling((vec3){0.2f, 0.2f, 0.2f})), rgb(view_colors[i]), NULL);
        }
    }
    sg_end_pass();
}

static void frame(void) {
    seconds += paused ? 0 : sample_time_step();
    // The main window comes last, since a screenshot is of the latest swapchain.
    for (int i = MAX_VIEWS - 1; i >= 0; i--) {
        draw_view(i);
    }
    sample_end_frame();
    sg_commit();
}

static void event(const sapp_event* event) {
    const sappx_window window = event->ext.window;
    const sapp_keycode key = event->type == SAPP_EVENTTYPE_KEY_DOWN ? event->key_code : SAPP_KEYCODE_INVALID;
    if (event->type == SAPPX_EVENTTYPE_CLOSE_REQUESTED) {
        sappx_close_window(window);
    } else if (key == SAPP_KEYCODE_N) {
        open_view();
    } else if (key == SAPP_KEYCODE_B) {
        sappx_set_window_borderless(window, !sappx_query_window(window).borderless);
    } else if (key == SAPP_KEYCODE_SPACE) {
        paused = !paused;
        sappx_set_on_demand(paused);
    }
    sample_event(event);
}

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, NULL);
    return sample_window((sapp_desc){
        .init_cb = init, .frame_cb = frame, .event_cb = event, .sample_count = 4, .window_title = "multiwindow"});
}
