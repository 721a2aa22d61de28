// A spy between gfx.h and Vulkan. It sees the device functions that gfx.h calls, and none that a test calls itself.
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
    // How often a function was called, by its Vulkan name. Throws for one that the spy does not watch.
    int calls(const std::string& function) const;

    // The work of all submits so far in the order of execution, a line each: "copy", "begin" (of rendering), "draw",
    // "end", "dispatch", and for each barrier of a vkCmdPipelineBarrier2 a line in the form of barrier_text.h.
    std::vector<std::string> commands() const;

    // Each kind of Vulkan object that was created more often than destroyed, or the reverse.
    std::vector<std::string> leaks() const;

    std::vector<Submit> submits;                // A test may clear it.
    std::map<VkImage, std::string> image_names; // For barrier lines. Other images go by "image".
    std::vector<VkImage> images;                // In the order of creation, destroyed ones included.
    std::vector<VkSamplerCreateInfo> samplers;  // Likewise; pNext dangles.
    std::vector<MemoryBinding> memory_bindings; // Likewise.
    VkDeviceSize memory = 0;                    // Bytes allocated now.
    VkDeviceSize peak_memory = 0;

    // If set, receives each barrier's line and says whether to empty that barrier's stages and accesses. Its change
    // of layout stays, so that only synchronization validation can object.
    std::function<bool(const std::string&)> drop_barrier;

    // If set, no fence is found signalled by asking, as on a slow device. Waiting still works.
    bool fences_look_busy = false;

    std::map<std::string, int, std::less<>> call_counts;
    std::map<VkCommandBuffer, std::vector<std::string>> recordings;
    std::map<VkDeviceMemory, VkDeviceSize> allocations;
    std::map<VkDeviceMemory, uint32_t> memory_types;
    std::map<VkBuffer, VkBufferUsageFlags> buffer_usages;
};

Spy& spy();

// Forgets what was seen, and spies on the library that `set_up` starts.
void spy_on(const std::function<void()>& set_up);

} // namespace support
