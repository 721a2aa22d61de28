// A swapchain without a window, for tests of swapchain passes. It supplies the images and semaphores that a swapchain's
// owner would. An empty submit signals the acquire semaphore, and a submit that copies the image stands in for present.
#pragma once

#include "support/test_device.h"
#include "support/pixels.h"

namespace support {

class FakeWindow {
public:
    struct Options {
        int width = 4;
        int height = 4;
        int sample_count = 1;
        bool depth = false;   // Adds an image of SG_PIXELFORMAT_DEPTH.
        bool readable = true; // If false, the images have only attachment usage.
    };

    FakeWindow(const TestDevice& device, Options options);
    ~FakeWindow();
    FakeWindow(const FakeWindow&) = delete;
    FakeWindow& operator=(const FakeWindow&) = delete;

    // Signals the acquire semaphore and returns the images for sg_pass.swapchain. The colour format is RGBA8.
    sg_swapchain acquire();

    // Waits on the `rendered` semaphore and returns the image's pixels, or no pixels if the image is not readable.
    // The validation layer reports an error unless that semaphore was signalled and the image is in PRESENT_SRC layout.
    Pixels present();

    VkImage presented_image() const { return presented_.image; }

    VkSemaphore acquired = VK_NULL_HANDLE;
    VkSemaphore rendered = VK_NULL_HANDLE;
    uint32_t progress = 0; // SGX_SWAPCHAINPROGRESS_* bits since the last acquire.

private:
    struct Attachment {
        VkImage image = VK_NULL_HANDLE;
        VkImageView view = VK_NULL_HANDLE;
    };

    VkDeviceMemory allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags properties);
    Attachment create_attachment(VkFormat format, int sample_count, VkImageUsageFlags usage);
    void create_readback_buffer();
    void record_present();

    const TestDevice& device_;
    Options options_;
    Attachment presented_, multisampled_, depth_;
    std::vector<VkDeviceMemory> memory_;
    VkBuffer readback_ = VK_NULL_HANDLE;
    void* readback_pixels_ = nullptr;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    VkCommandBuffer present_cmd_ = VK_NULL_HANDLE;
};

} // namespace support
