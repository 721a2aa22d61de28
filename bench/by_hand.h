// Plain Vulkan on the library's device, for the workloads that are written by hand.
#pragma once

#include "bench.h"

namespace bench {

inline void check(VkResult result) {
    require(result == VK_SUCCESS, "a Vulkan call failed");
}

// Owns what it makes. Each resource has memory of its own.
class ByHand {
public:
    struct Buffer {
        VkBuffer handle;
        unsigned char* mapped;
    };
    struct Image {
        VkImage handle;
        VkImageView view;
    };

    explicit ByHand(const Library& library);
    ~ByHand();
    ByHand(const ByHand&) = delete;
    ByHand& operator=(const ByHand&) = delete;

    Buffer make_buffer(VkDeviceSize size, VkBufferUsageFlags usage, bool mapped);
    Image make_image(uint32_t side, VkImageUsageFlags usage); // RGBA8

    // Creates an object, and destroys it with the rest.
    template <class Handle, class Info>
    Handle make(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
        Handle handle;
        check(create(device, &info, nullptr, &handle));
        clean_ups.emplace_back([=, this] { destroy(device, handle, nullptr); });
        return handle;
    }

    void begin() const;
    void finish() const; // Submits, and waits until the GPU is done.
    void change_layout(VkImage image, VkImageLayout from, VkImageLayout to) const;

    VkDevice device;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    std::vector<std::function<void()>> clean_ups;

private:
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags wanted);

    const Library& library_;
    VkCommandPool pool_;
};

} // namespace bench
