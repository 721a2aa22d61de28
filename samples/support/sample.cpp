// A sample's window and frames, on app.h.
#include "sample.h"

#include <volk.h>

sapp_desc sample_window(sapp_desc desc) {
    desc.width = sample_start_width();
    desc.height = sample_start_height();
    desc.icon.sokol_default = true;
    desc.logger.func = sample_log;
    desc.cleanup_cb = desc.cleanup_cb ? desc.cleanup_cb : sg_shutdown;
    desc.event_cb = desc.event_cb ? desc.event_cb : sample_event;
    return desc;
}

void sample_event(const sapp_event* event) {
    if (event->type == SAPP_EVENTTYPE_KEY_DOWN && event->key_code == SAPP_KEYCODE_ESCAPE) {
        sapp_request_quit();
    }
}

float sample_time_step(void) {
    return sample_step_for(sapp_frame_duration());
}

float sample_aspect(void) {
    return sapp_widthf() / sapp_heightf();
}

void sample_end_frame(void) {
    if (!sample_advance(sapp_frame_duration(), sapp_width(), sapp_height())) {
        sapp_quit();
    }
}

void sample_settle(void) {
    if (sample_is_scripted()) {
        vkQueueWaitIdle(handle_from<VkQueue>(sglue_environment().vulkan.queue));
    }
}
