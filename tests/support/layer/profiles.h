// Device profiles: the layer presents the driver's one physical device as any number of devices with other properties.
// The validation layer sees the profiles too. SAKER_TEST_PROFILE=discrete or minimum applies one to a whole program.
#pragma once

#include "support/layer/layer.h"

#include <optional>
#include <string>
#include <vector>

namespace layer {

inline constexpr VkDeviceSize kMiB = VkDeviceSize{1} << 20;

// The memory types and heaps of a profile with discrete_memory.
enum MemoryType : uint32_t { kSystemOnly, kDeviceOnly, kUpload, kReadback, kVisibleLocal, kMemoryTypeCount };
enum MemoryHeap : uint32_t { kDeviceHeap, kSystemHeap, kVisibleHeap, kMemoryHeapCount };
inline constexpr MemoryHeap kHeapOfType[] = {kSystemHeap, kDeviceHeap, kSystemHeap, kSystemHeap, kVisibleHeap};

// The properties that identify a device and a driver build, for example in a pipeline cache header.
struct Identity {
    uint32_t vendor_id, device_id, driver_version;
    uint8_t pipeline_cache_uuid[VK_UUID_SIZE];
};

// A member that is zero keeps the driver's value.
struct DeviceProfile {
    std::string name = "profile device";
    VkPhysicalDeviceType type = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    uint32_t api_version = 0;
    VkDriverId driver{};
    std::optional<Identity> identity{};
    VkToolPurposeFlags tool = 0; // If non-zero, one tool with these purposes is attached.
    bool draws = true;           // Has a graphics queue.
    bool presents = true;        // Can present to surfaces.
    bool dynamic_rendering = true;

    bool minimum_limits = false; // Reports the minimum limits that Vulkan 1.3 requires.
    bool minimum_features = false;
    bool minimum_formats = false;
    std::vector<VkFormat> hidden_formats;
    std::vector<std::string> hidden_extensions;
    std::vector<std::string> added_extensions; // Listed only; they cannot be enabled.

    // Emulates a discrete GPU's memory types. Heaps can fill up, and readback memory is not host-coherent: it holds
    // stale bytes until it is invalidated.
    bool discrete_memory = false;
    VkDeviceSize heap_sizes[kMemoryHeapCount] = {4096 * kMiB, 4096 * kMiB, 256 * kMiB};
    VkDeviceSize external_usage[kMemoryHeapCount] = {}; // Bytes that other processes occupy.
    // Counts each instruction that reads uncached mapped memory. Every access traps, so keep the work small.
    bool traps_reads = false;

    // With discrete_memory: descriptors take 16 to 128 bytes by type, and only one descriptor buffer can be bound.
    bool small_descriptors = false;
    VkDeviceSize sampler_descriptor_range = 0;
};

DeviceProfile discrete_profile();
DeviceProfile minimum_profile();

// The physical devices of every instance created from now on. Without a value, the driver's device is unchanged.
std::optional<std::vector<DeviceProfile>>& profiles();

// Returns null for a device without a profile.
const DeviceProfile* profile_of(VkDevice device);

// Returns the size in bytes of one descriptor with small_descriptors.
size_t small_descriptor_size(VkDescriptorType type);

// Totals over all devices with discrete_memory. The last two members are reset whenever a device is created.
struct MemoryUse {
    VkDeviceSize bytes[kMemoryTypeCount];
    int allocations;
    int failed_allocations; // Because a heap was full.
    int uncached_reads;
};
MemoryUse memory_use();

#if defined(__x86_64__)
inline constexpr bool kCanTrapReads = true;
#else
inline constexpr bool kCanTrapReads = false;
#endif

} // namespace layer
