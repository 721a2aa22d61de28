// Scripted surfaces: the layer replaces the driver's swapchains, so that a test can emulate other drivers' behaviour.
// Images and semaphores are real, but nothing is displayed. Invalid usage is printed as a validation error.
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

    // The results of the next calls. When its queue is empty, acquire or present returns `default_result`.
    // OUT_OF_DATE persists until the swapchain is replaced, and SURFACE_LOST until the surface is replaced.
    std::deque<VkResult> creation_results, acquire_results, present_results;
    VkResult default_result = VK_SUCCESS;

    std::vector<VkSwapchainCreateInfoKHR> swapchains; // every swapchain created so far
    int surfaces = 0;                                 // number of surfaces created
    int acquires = 0;                                 // number of acquire calls
    int presents = 0;                                 // number of present calls
    uint64_t longest_timeout = 0;                     // of all acquire calls
};

} // namespace layer
