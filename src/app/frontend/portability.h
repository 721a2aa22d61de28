// Public functions that have an effect only on sokol's other platforms. They exist so that portable code links.
#pragma once
#include "app/api/portability.h"
#include "app/core/prelude.h"

SOKOL_API_IMPL void sapp_consume_event(void) {}

SOKOL_API_IMPL void sapp_show_keyboard(bool show) {
    (void)show;
}

SOKOL_API_IMPL bool sapp_keyboard_shown(void) {
    return false;
}

SOKOL_API_IMPL const void* sapp_egl_get_display(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_egl_get_context(void) {
    return NULL;
}

SOKOL_API_IMPL void sapp_html5_ask_leave_site(bool ask) {
    (void)ask;
}

SOKOL_API_IMPL uint32_t sapp_html5_get_dropped_file_size(int index) {
    (void)index;
    return 0;
}

SOKOL_API_IMPL void sapp_html5_fetch_dropped_file(const sapp_html5_fetch_request* request) {
    (void)request;
}

SOKOL_API_IMPL const void* sapp_macos_get_window(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_ios_get_window(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_d3d11_get_swap_chain(void) {
    return NULL;
}

SOKOL_API_IMPL int sapp_gl_get_major_version(void) {
    return 0;
}

SOKOL_API_IMPL int sapp_gl_get_minor_version(void) {
    return 0;
}

SOKOL_API_IMPL bool sapp_gl_is_gles(void) {
    return false;
}

SOKOL_API_IMPL const void* sapp_android_get_native_activity(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_android_get_native_window(void) {
    return NULL;
}
