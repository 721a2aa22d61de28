// Runs app.h and gfx.h together on device profiles.
#pragma once

#include "gfx/rendering/scene.h"
#include "support/layer/profiles.h"

#include <app.h>
#include <glue.h>

#include <gmock/gmock.h>

#include <X11/Xatom.h>
#include <X11/Xlib.h>

namespace scene {

// Runs an application for one frame. It sets gfx.h up on app.h's device, then calls `frame`.
inline void run_window(const std::vector<layer::DeviceProfile>& devices, sapp_desc desc,
                       const std::function<void()>& frame, const sgx_desc& options = {}) {
    layer::profiles() = devices;
    desc.width = 64;
    desc.height = 64;
    std::function<void()> set_up_and_run = [&] {
        sg_setup({.logger = strict_logger(), .environment = sglue_environment(), .ext = options});
        frame();
    };
    desc.user_data = &set_up_and_run;
    desc.frame_userdata_cb = [](void* run) {
        (*static_cast<std::function<void()>*>(run))();
        sg_commit();
        sapp_quit();
    };
    desc.cleanup_cb = sg_shutdown;
    desc.logger.func = [](const char*, uint32_t, uint32_t item, const char* text, uint32_t, const char*, void*) {
        report(static_cast<sg_log_item>(item), text);
    };

    // Set Xft.dpi as a desktop would, because app.h warns if it is missing.
    Display* display = XOpenDisplay(nullptr);
    ASSERT_NE(display, nullptr);
    const unsigned char settings[] = "Xft.dpi:\t96\n";
    XChangeProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace, settings,
                    sizeof(settings) - 1);
    XSync(display, False);
    sapp_run(desc);
    XCloseDisplay(display);
}

} // namespace scene
