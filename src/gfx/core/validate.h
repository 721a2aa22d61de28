// Validation: the rules of the API, checked in debug builds. Each _sg_validate_* function covers one call, logs every
// rule that the call breaks, and returns whether it broke none. Programs may rely on the order of the messages.
#pragma once

#include "gfx/core/validate_resources.h"
#include "gfx/core/validate_view.h"
#include "gfx/core/validate_shader.h"
#include "gfx/core/validate_pipeline.h"
#include "gfx/core/validate_pass.h"
#include "gfx/core/validate_draw.h"
#include "gfx/core/validate_bindings.h"
#include "gfx/core/validate_writes.h"
