// Overwrites contents that Vulkan leaves undefined and the software driver keeps: after a transition from the UNDEFINED
// layout, and for the load and store operations DONT_CARE. Transitions spare compressed, transient and the driver's
// swapchain images, which cannot be cleared.
#pragma once

namespace layer {

// An integer format gets the bits of these.
constexpr float kScribbledColor[4] = {0.8f, 0.2f, 0.6f, 0.4f};
constexpr float kScribbledDepth = 0.375f;
constexpr unsigned kScribbledStencil = 0xA5;

// Off unless SAKER_TEST_SCRIBBLE is set. Transitions spare images that were made while it was off.
bool& scribbles();

} // namespace layer
