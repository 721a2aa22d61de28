// All four headers with their implementations. Compiled as C99 and as C++17.
#include <volk.h>

#define SOKOL_IMPL
#include "gfx.h"

#include "app.h"
#include "glue.h"
#include "log.h"
