// Forwards to saker's glue.h, with the check against linking sokol's implementation; see src/base/link_check.h.
#define _SGLUE_VIA_COMPAT
#include "../glue.h"
