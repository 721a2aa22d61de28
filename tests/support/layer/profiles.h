// Device poses: the driver's one device appears as any number of others, which the validation layer believes too.
// SAKER_TEST_PROFILE=discrete or minimum poses a whole program.
#pragma once

#include "support/layer/layer.h"

#include <optional>
#include <string>
#include <vector>

namespace layer {

inline constexpr VkDeviceSize kMiB = VkDeviceSize{1} << 20;

// The memory types and heaps of a pose with discrete_memory.
enum MemoryType : uint32_t { kSystemOnly, kDeviceOnly, kUpload, kReadback, kVisibleLocal, kMemoryTypeCount };
enum MemoryHeap : uint32_t { kDeviceHeap, kSystemHeap, kVisibleHeap, kMemoryHeapCount };
inline constexpr MemoryHeap kHeapOfType[] = {kSystemHeap, kDeviceHeap, kSystemHeap, kSystemHeap, kVisibleHeap};

// What tells one device and driver build from another, as for pipeline caches.
struct Identity {
    uint32_t vendor_id, device_id, driver_version;
    uint8_t pipeline_cache_uuid[VK_UUID_SIZE];
};

// Zero leaves a value as the driver has it.
struct DeviceProfile {
    std::string name = "posed device";
    VkPhysicalDeviceType type = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    uint32_t api_version = 0;
    VkDriverId driver{};
    std::optional<Identity> identity{};
    VkToolPurposeFlags tool = 0; // Of one attached tool.
    bool draws = true;
    bool presents = true;
    bool dynamic_rendering = true;

    bool minimum_limits = false; // Those that the specification demands of Vulkan 1.3.
    bool minimum_features = false;
    bool minimum_formats = false;
    std::vector<VkFormat> hidden_formats;
    std::vector<std::string> hidden_extensions;
    std::vector<std::string> added_extensions; // Listed only; they cannot be enabled.

    // Readback memory is not coherent: it shows stale bytes until it is invalidated. Heaps fill up.
    bool discrete_memory = false;
    VkDeviceSize heap_sizes[kMemoryHeapCount] = {4096 * kMiB, 4096 * kMiB, 256 * kMiB};
    VkDeviceSize taken_by_others[kMemoryHeapCount] = {};
    // Counts each instruction that reads uncached mapped memory. Every access traps, so keep the work small.
    bool traps_reads = false;

    // With discrete_memory: descriptors take 16 to 128 bytes by type, and only one descriptor buffer can be bound.
    bool small_descriptors = false;
    VkDeviceSize sampler_descriptor_range = 0;
};

DeviceProfile discrete_profile();
DeviceProfile minimum_profile();

// The devices of each instance that is created from now on. Without a value, the driver's own.
std::optional<std::vector<DeviceProfile>>& profiles();

// Null for a device that is not posed.
const DeviceProfile* profile_of(VkDevice device);

// The bytes of one descriptor with small_descriptors.
size_t small_descriptor_size(VkDescriptorType type);

// Of all devices with discrete_memory. The last two start anew with each device.
struct MemoryUse {
    VkDeviceSize bytes[kMemoryTypeCount];
    int allocations;
    int refusals; // By a full heap.
    int uncached_reads;
};
MemoryUse memory_use();

#if defined(__x86_64__)
inline constexpr bool kCanTrapReads = true;
#else
inline constexpr bool kCanTrapReads = false;
#endif

} // namespace layer
