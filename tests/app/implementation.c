// app.h and surface.h as the tests run them: without main, and with assertions that are counted and let the call go on.
int app_test_failed_assertions;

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
