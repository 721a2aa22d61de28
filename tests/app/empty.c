// The smallest application: no callbacks and no logger. It loads Vulkan through volk.
#include <app.h>

sapp_desc sokol_main(int argc, char** argv) {
    (void)argc;
    (void)argv;
    return (sapp_desc){0};
}
