// Scripted surfaces: the layer takes the place of the driver's swapchains, so that a test can make them act as other
// drivers' do. Images and semaphores are real, but nothing is shown. A broken rule is printed as a validation error.
#pragma once

#include "support/layer/layer.h"

#include <deque>
#include <vector>

namespace layer {

// The script for one window. The next X window to get a surface takes the oldest script that has no surface, and keeps
// it when its surface is made again. A window that finds no script gets the driver's own swapchains.
// A script must outlive its surface. Use it only while no other thread is inside Vulkan.
struct ScriptedSurface {
    explicit ScriptedSurface(VkExtent2D extent);
    ~ScriptedSurface();
    ScriptedSurface(const ScriptedSurface&) = delete;
    ScriptedSurface& operator=(const ScriptedSurface&) = delete;

    VkSurfaceCapabilitiesKHR capabilities;
    std::vector<VkFormat> formats = {VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM};
    std::vector<VkPresentModeKHR> modes = {VK_PRESENT_MODE_FIFO_KHR};
    uint32_t extra_images = 0;                  // beyond those asked for
    std::vector<uint32_t> image_order = {0, 1}; // repeats

    // Results for the next calls; after them, acquire and present give `usual_result`. OUT_OF_DATE and SURFACE_LOST
    // last until the swapchain or the surface is replaced.
    std::deque<VkResult> creation_results, acquire_results, present_results;
    VkResult usual_result = VK_SUCCESS;

    std::vector<VkSwapchainCreateInfoKHR> swapchains; // all that were made
    int surfaces = 0;                                 // likewise
    int acquires = 0;                                 // calls
    int presents = 0;                                 // likewise
    uint64_t longest_timeout = 0;                     // of an acquire
};

} // namespace layer
