// A test spy that records the Vulkan device functions that gfx.h calls. It does not see a test's own Vulkan calls.
#pragma once

#include <volk.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace support {

struct Submit {
    std::vector<VkSemaphoreSubmitInfo> waits;
    std::vector<VkSemaphoreSubmitInfo> signals;
    std::vector<std::string> commands; // In the order of execution; see Spy::commands.
};

struct MemoryBinding {
    uint32_t memory_type = 0;
    VkBufferUsageFlags buffer_usage = 0; // 0 for an image.
};

struct Spy {
    // Returns how often the named Vulkan function was called. Throws if the spy does not watch that function.
    int calls(const std::string& function) const;

    // Returns the commands of all submits so far in execution order, one line each: "copy", "begin" (rendering),
    // "draw", "end", "dispatch", and one line in the format of barrier_text.h per barrier of a vkCmdPipelineBarrier2.
    std::vector<std::string> commands() const;

    // Returns each type of Vulkan object whose counts of creations and destructions differ.
    std::vector<std::string> leaks() const;

    std::vector<Submit> submits;                // A test may clear it.
    std::map<VkImage, std::string> image_names; // Names in barrier lines. The default is "image".
    std::vector<VkImage> images;                // In the order of creation, destroyed ones included.
    std::vector<VkSamplerCreateInfo> samplers;  // In the order of creation; pNext is dangling.
    std::vector<MemoryBinding> memory_bindings; // In the order of binding.
    VkDeviceSize memory = 0;                    // Bytes of device memory currently allocated.
    VkDeviceSize peak_memory = 0;

    // If set, it is called with each barrier's line. Returning true clears that barrier's stage and access masks. The
    // layout transition is kept, so that only synchronization validation can detect the change.
    std::function<bool(const std::string&)> drop_barrier;

    // If true, vkGetFenceStatus always returns VK_NOT_READY, as on a slow device. vkWaitForFences still works.
    bool fences_look_busy = false;

    // Internal state of spy.cpp.
    std::map<std::string, int, std::less<>> call_counts;
    std::map<VkCommandBuffer, std::vector<std::string>> recordings;
    std::map<VkDeviceMemory, VkDeviceSize> allocations;
    std::map<VkDeviceMemory, uint32_t> memory_types;
    std::map<VkBuffer, VkBufferUsageFlags> buffer_usages;
};

Spy& spy();

// Resets the spy, then calls `set_up`, which must set gfx.h up.
void spy_on(const std::function<void()>& set_up);

} // namespace support
