// The implementation of app.h and surface.h for the tests. It has no main, and a failed assertion is counted instead of
// aborting.
#include <stdlib.h>

int app_test_failed_assertions;
void (*app_test_exit)(int status) = exit; // sapp_run calls this to end a failed headless run

#define exit(status) app_test_exit(status)
#define SOKOL_ASSERT(c) (void)(app_test_failed_assertions += !(c))
#define SOKOL_DEBUG
#define SOKOL_NO_ENTRY
#define SOKOL_APP_IMPL
#define SOKOL_GLUE_IMPL
#define SAKER_SURFACE_IMPL
#include <volk.h>

#include <gfx.h>
#include <app.h>
#include <glue.h>
#include <surface.h>
