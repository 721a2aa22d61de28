// Input and window events: each is listed on screen and printed, and the dots follow the pointer.
#include "support/sample.h"

#include "events.glsl.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINE_COUNT = 12, LINE_SIZE = 160, MAX_DROPPED_FILES = 8 };

static const char* const help = "F1  lock the mouse\nF2  next cursor\nF11  fullscreen\n"
                                "Ctrl+C  copy the last line\nCtrl+V  paste\nor drop files here";

static char lines[LINE_COUNT][LINE_SIZE]; // newest first
static spotlight_t spotlight = {.centre = {0.68f, 0.5f}, .radius = 0.3f};
static sg_pipeline pipeline;

static void note(const char* format, ...) {
    memmove(lines[1], lines[0], sizeof lines - sizeof lines[0]);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(lines[0], LINE_SIZE, format, arguments);
    va_end(arguments);
    puts(lines[0]);
    fflush(stdout);
}

static void press_key(const sapp_event* event) {
    if (event->key_code == SAPP_KEYCODE_F1) {
        sapp_lock_mouse(!sapp_mouse_locked());
    } else if (event->key_code == SAPP_KEYCODE_F2) {
        sapp_set_mouse_cursor((sapp_get_mouse_cursor() + 1) % (SAPP_MOUSECURSOR_NOT_ALLOWED + 1));
    } else if (event->key_code == SAPP_KEYCODE_F11) {
        sapp_toggle_fullscreen();
    } else if (event->key_code == SAPP_KEYCODE_C && event->modifiers == SAPP_MODIFIER_CTRL) {
        sapp_set_clipboard_string(lines[0]);
    }
    note("key %d down%s, modifiers 0x%x", event->key_code, event->key_repeat ? " again" : "", event->modifiers);
}

// A locked mouse has no position, only movement.
static void move_mouse(const sapp_event* event) {
    if (sapp_mouse_locked()) {
        spotlight.centre.x += event->mouse_dx / sapp_widthf();
        spotlight.centre.y += event->mouse_dy / sapp_heightf();
    } else {
        spotlight.centre = (vec2){event->mouse_x / sapp_widthf(), event->mouse_y / sapp_heightf()};
    }
}

static void on_event(const sapp_event* event) {
    switch (event->type) {
        case SAPP_EVENTTYPE_KEY_DOWN: press_key(event); break;
        case SAPP_EVENTTYPE_KEY_UP: note("key %d up", event->key_code); break;
        case SAPP_EVENTTYPE_CHAR: note("character U+%04X", event->char_code); break;
        case SAPP_EVENTTYPE_MOUSE_MOVE: move_mouse(event); break;
        case SAPP_EVENTTYPE_MOUSE_DOWN:
            note("button %d down at %.0f, %.0f", event->mouse_button, event->mouse_x, event->mouse_y);
            break;
        case SAPP_EVENTTYPE_MOUSE_UP: note("button %d up", event->mouse_button); break;
        case SAPP_EVENTTYPE_MOUSE_SCROLL:
            spotlight.radius = fminf(fmaxf(spotlight.radius + 0.02f * event->scroll_y, 0.1f), 0.8f);
            note("scrolled %+.0f, %+.0f", event->scroll_x, event->scroll_y);
            break;
        case SAPP_EVENTTYPE_MOUSE_ENTER: note("pointer entered"); break;
        case SAPP_EVENTTYPE_MOUSE_LEAVE: note("pointer left"); break;
        case SAPP_EVENTTYPE_RESIZED:
            note("resized to %dx%d", event->framebuffer_width, event->framebuffer_height);
            break;
        case SAPP_EVENTTYPE_ICONIFIED: note("iconified"); break;
        case SAPP_EVENTTYPE_RESTORED: note("restored"); break;
        case SAPP_EVENTTYPE_FOCUSED: note("focused"); break;
        case SAPP_EVENTTYPE_UNFOCUSED: note("unfocused"); break;
        case SAPP_EVENTTYPE_QUIT_REQUESTED: note("quit requested"); break;
        case SAPP_EVENTTYPE_CLIPBOARD_PASTED: note("pasted: %s", sapp_get_clipboard_string()); break;
        case SAPP_EVENTTYPE_FILES_DROPPED:
            for (int i = 0; i < sapp_get_num_dropped_files(); i++) {
                note("dropped: %s", sapp_get_dropped_file_path(i));
            }
            break;
        default: break;
    }
    sample_event(event);
}

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = sample_log});
    pipeline = sg_make_pipeline(&(sg_pipeline_desc){.shader = sg_make_shader(dots_shader_desc(sg_query_backend()))});
    note("opened at %dx%d", sapp_width(), sapp_height());
}

static void frame(void) {
    spotlight.aspect = sample_aspect();
    sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
    sg_apply_pipeline(pipeline);
    sg_apply_uniforms(UB_spotlight, &SG_RANGE(spotlight));
    sg_draw(0, 3, 1);
    draw_text(0.04f, 0.06f, COLOR_TEAL, help);
    for (int i = 0; i < LINE_COUNT; i++) {
        draw_text(0.04f, 0.9f - 0.045f * (float)i, i == 0 ? COLOR_AMBER : COLOR_CREAM, lines[i]);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, NULL);
    return sample_window((sapp_desc){
        .init_cb = init,
        .frame_cb = frame,
        .event_cb = on_event,
        .window_title = "events",
        .enable_clipboard = true,
        .enable_dragndrop = true,
        .max_dropped_files = MAX_DROPPED_FILES,
    });
}
