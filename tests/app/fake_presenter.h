// Stands between app.h and Vulkan in place of the driver's surfaces and swapchains, so that a test can make them act as
// other drivers' do. Images and semaphores are real, and the validation layer watches them. It fails the test when a
// swapchain is asked for that the surface does not allow, or a semaphore is used again too early.
#pragma once

#include <volk.h>

#include <deque>
#include <map>
#include <vector>

namespace saker::app {

class FakePresenter {
public:
    // Make it before the App. There can be one at a time.
    FakePresenter();
    ~FakePresenter();
    FakePresenter(const FakePresenter&) = delete;
    FakePresenter& operator=(const FakePresenter&) = delete;

    VkSurfaceCapabilitiesKHR capabilities;
    std::vector<VkFormat> formats = {VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM};
    std::vector<VkPresentModeKHR> modes = {VK_PRESENT_MODE_FIFO_KHR};
    std::vector<uint32_t> image_order = {0, 1}; // repeats

    // Results for the next calls; after them, `usual_result`. OUT_OF_DATE and SURFACE_LOST last until the swapchain or
    // the surface is replaced.
    std::deque<VkResult> creation_results, acquire_results, present_results;
    VkResult usual_result = VK_SUCCESS;

    std::vector<VkSwapchainCreateInfoKHR> swapchains; // all that were made
    int surfaces = 0;
    int acquires = 0;             // calls
    int presents = 0;             // likewise
    uint64_t longest_timeout = 0; // of an acquire

private:
    friend struct Hooks;

    struct Chain {
        std::vector<VkImage> images;
        std::vector<VkDeviceMemory> memory;
        std::map<VkSemaphore, uint32_t> presented_with;
        bool out_of_date = false;
        bool image_is_out = false;
    };

    std::map<VkSwapchainKHR, Chain> chains_;
    bool surface_lost_ = false;
    size_t images_given_ = 0;

    // Submits are numbered from 1. One is finished only when app.h or gfx.h has waited in a way that proves it.
    uint64_t submitted_ = 0;
    uint64_t finished_ = 0;
    std::map<VkSemaphore, uint64_t> last_wait_;
    std::map<VkFence, uint64_t> fenced_;
    std::map<VkSemaphore, bool> signalled_;
};

} // namespace saker::app
