// Forwards to saker's gfx.h, with the check against linking sokol's implementation; see src/base/link_check.h.
#define _SG_VIA_COMPAT
#include "../gfx.h"
