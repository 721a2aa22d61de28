// The checks of the public API are of two kinds:
//
//   debug/    Debug validation: sokol's rules, checked in debug builds. Each _sg_validate_* function covers one public
//             call, logs every rule that the call breaks, and returns true if it broke none. Applications may depend on
//             the order of the messages. This file includes every file in debug/.
//   always/   Always-on checks (_sg_guard_*): Vulkan's valid usage, checked in every build. They log an error and drop
//             only what would have been invalid Vulkan. They never panic.
//
// The prefix tells the two apart, here and in the back end. A _sg_check_* function is a part of debug validation, and
// adds rules to a _sg_check_t (check.h). A _sg_guard_* function runs in every build, and can refuse the call.
#pragma once

#include "gfx/validate/debug/resources.h"
#include "gfx/validate/debug/view.h"
#include "gfx/validate/debug/shader.h"
#include "gfx/validate/debug/pipeline.h"
#include "gfx/validate/debug/passes.h"
#include "gfx/validate/debug/draws.h"
#include "gfx/validate/debug/bindings.h"
#include "gfx/validate/debug/writes.h"
#include "gfx/validate/debug/transient.h"
