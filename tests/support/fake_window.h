// What a host gives gfx.h for a swapchain pass, with no window behind it: images, and semaphores that an empty submit
// signals in place of an acquire and another waits on in place of a present.
#pragma once

#include "support/host.h"
#include "support/pixels.h"

namespace support {

class FakeWindow {
public:
    struct Options {
        int width = 4;
        int height = 4;
        int sample_count = 1;
        bool depth = false;   // Adds an image of SG_PIXELFORMAT_DEPTH.
        bool readable = true; // If not, the images have attachment usage alone.
    };

    FakeWindow(const Host& host, Options options);
    ~FakeWindow();
    FakeWindow(const FakeWindow&) = delete;
    FakeWindow& operator=(const FakeWindow&) = delete;

    // The colour format is RGBA8.
    sg_swapchain acquire();

    // Waits on the frame's semaphore and returns what a screen would show, or nothing if the image is not readable.
    // The validation layer objects unless that semaphore was signalled and the image is in the layout for presenting.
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
    void create_screen();
    void record_presenting();

    const Host& host_;
    Options options_;
    Attachment presented_, multisampled_, depth_;
    std::vector<VkDeviceMemory> memory_;
    VkBuffer screen_ = VK_NULL_HANDLE;
    void* screen_pixels_ = nullptr;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    VkCommandBuffer presenting_ = VK_NULL_HANDLE;
};

} // namespace support
