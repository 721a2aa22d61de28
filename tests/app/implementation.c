// app.h and surface.h as the tests run them: without main, and with assertions that are counted and let the call go on.
#include <stdlib.h>

int app_test_failed_assertions;
void (*app_test_exit)(int status) = exit; // with which sapp_run ends a failed run without a display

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
