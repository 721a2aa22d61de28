// Moves small uniform blocks into push constants, which a draw can change without a descriptor.
// A moved block keeps its std140 bytes, so the program that fills it sees no difference.
#pragma once

#include "shdc/compile/module.h"
#include "shdc/reflect/interface.h"

namespace saker::shdc {

// What every Vulkan device offers; all stages of a program share it.
constexpr uint32_t kPushConstantBytes = 128;

// Gives a push_constant_offset to as many of a program's blocks as fit, the smallest first.
void choose_push_constants(std::vector<Resource>& program_resources);

// Rewrites one stage's module to read the chosen blocks from there.
void move_to_push_constants(Module& module, const std::vector<Resource>& stage_resources,
                            const std::vector<Resource>& program_resources);

} // namespace saker::shdc
