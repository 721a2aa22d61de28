// Validation: the rules of the API, checked in debug builds. Each _sg_validate_* function covers one call, logs every
// rule that the call breaks, and returns whether it broke none. Programs may rely on the order of the messages.
#pragma once

#include "gfx/validate/debug/resources.h"
#include "gfx/validate/debug/view.h"
#include "gfx/validate/debug/shader.h"
#include "gfx/validate/debug/pipeline.h"
#include "gfx/validate/debug/passes.h"
#include "gfx/validate/debug/draws.h"
#include "gfx/validate/debug/bindings.h"
#include "gfx/validate/debug/writes.h"
