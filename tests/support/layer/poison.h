// Poisons image contents that Vulkan leaves undefined but the software driver preserves: after a transition from the
// UNDEFINED layout, and for the DONT_CARE load and store operations. Transitions do not poison compressed images,
// transient images or the driver's swapchain images, because those cannot be cleared.
#pragma once

namespace layer {

// An image with an integer format receives the bit patterns of these floats.
constexpr float kPoisonColor[4] = {0.8f, 0.2f, 0.6f, 0.4f};
constexpr float kPoisonDepth = 0.375f;
constexpr unsigned kPoisonStencil = 0xA5;

// The switch for this feature. It is initially true if SAKER_TEST_SCRIBBLE is set. Transitions do not poison images
// that were created while it was false.
bool& poisons_undefined_contents();

} // namespace layer
