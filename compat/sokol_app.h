// Forwards to saker's app.h, with the check against linking sokol's implementation; see src/base/link_check.h.
#define _SAPP_VIA_COMPAT
#include "../app.h"
