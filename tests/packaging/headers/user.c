// A program that sees only the declarations, and links against the implementation from another file.
#include "app.h"
#include "gfx.h"
#include "glue.h"
#include "log.h"

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});
    sapp_quit();
}

sapp_desc sokol_main(int argc, char* argv[]) {
    (void)argc;
    return (sapp_desc){.init_cb = init, .cleanup_cb = sg_shutdown, .window_title = argv[0]};
}
