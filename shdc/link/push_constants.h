// Moves small uniform blocks into push constants, which can change between draws without a descriptor update. A moved
// block keeps its std140 layout, so the application fills it in the same way.
#pragma once

#include "shdc/compile/module.h"
#include "shdc/reflect/interface.h"

namespace saker::shdc {

// The smallest maxPushConstantsSize that Vulkan allows. All stages of a program share this space.
constexpr uint32_t kPushConstantBytes = 128;

// Assigns a push_constant_offset to as many of a program's uniform blocks as fit. The vertex stage's smallest block
// comes first, because it usually holds the object's transform and so changes at every draw, while the fragment stage's
// blocks change with the material. The others follow, smallest first.
void choose_push_constants(std::vector<Resource>& program_resources);

// Rewrites one stage's module to read the chosen blocks from push constants.
void move_to_push_constants(Module& module, const std::vector<Resource>& stage_resources,
                            const std::vector<Resource>& program_resources);

} // namespace saker::shdc
