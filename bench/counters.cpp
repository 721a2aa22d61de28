#include "counters.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string_view>

namespace bench {
namespace {

Counters totals;
std::map<void*, size_t> heap_sizes;
std::map<VkDeviceMemory, VkDeviceSize> device_sizes;
std::map<VkBuffer, int64_t> buffer_sizes;
int64_t last_size; // of the resource that is being made

// The block that is being filled with buffers or with images.
struct Filling {
    VkDeviceSize size, end;
} filling[2];

// Stands in for the function that volk keeps in `*Slot`, and calls `After` with the same arguments.
template <auto* Slot, auto After>
struct Watched;

template <class Result, class... Arguments, Result (**Slot)(Arguments...), auto After>
struct Watched<Slot, After> {
    static inline PFN_vkVoidFunction real;
    static Result call(Arguments... arguments) {
        const auto function = reinterpret_cast<Result (*)(Arguments...)>(real);
        if constexpr (std::is_void_v<Result>) {
            function(arguments...);
            After(arguments...);
        } else {
            const Result result = function(arguments...);
            After(arguments...);
            return result;
        }
    }
};

constexpr auto kCreated = [](auto...) { totals.objects_created++; };
constexpr auto kSubmitted = [](auto...) { totals.submits++; };
constexpr auto kWaitedForIdle = [](auto...) { totals.idle_waits++; };
constexpr auto kMeasured = [](VkDevice, auto, const VkMemoryRequirements2* needs) {
    const VkMemoryRequirements& need = needs->memoryRequirements;
    last_size = static_cast<int64_t>((need.size + need.alignment - 1) / need.alignment * need.alignment);
    totals.resource_bytes += last_size;
};
constexpr auto kBound = [](VkDevice, auto resource, VkDeviceMemory memory, VkDeviceSize offset) {
    if constexpr (std::is_same_v<decltype(resource), VkBuffer>) {
        buffer_sizes[resource] = last_size;
    }
    Filling& block = filling[std::is_same_v<decltype(resource), VkImage>];
    const VkDeviceSize size = device_sizes.at(memory);
    if (size >= block.size) {
        block = {size, std::max(size == block.size ? block.end : 0, offset + last_size)};
    }
    totals.untouched_bytes = static_cast<int64_t>(filling[0].size - filling[0].end + filling[1].size - filling[1].end);
};
constexpr auto kBufferDestroyed = [](VkDevice, VkBuffer buffer, auto) {
    totals.resource_bytes -= buffer_sizes[buffer];
    buffer_sizes.erase(buffer);
};
constexpr auto kAllocated = [](VkDevice, const VkMemoryAllocateInfo* info, auto, const VkDeviceMemory* memory) {
    device_sizes[*memory] = info->allocationSize;
    totals.objects_created++;
    totals.device_allocations++;
    totals.device_bytes += static_cast<int64_t>(info->allocationSize);
    totals.peak_device_bytes = std::max(totals.peak_device_bytes, totals.device_bytes);
};
constexpr auto kFreed = [](VkDevice, VkDeviceMemory memory, auto) {
    totals.device_allocations--;
    totals.device_bytes -= static_cast<int64_t>(device_sizes.extract(memory).mapped());
};

PFN_vkGetInstanceProcAddr real_instance_lookup;
PFN_vkGetDeviceProcAddr real_device_lookup;

PFN_vkVoidFunction device_lookup(VkDevice device, const char* name) {
    const PFN_vkVoidFunction real = real_device_lookup(device, name);
#define WATCH(function, after) \
    if (std::string_view(name) == #function) { \
        Watched<&(function), after>::real = real; \
        return reinterpret_cast<PFN_vkVoidFunction>(Watched<&(function), after>::call); \
    }
    WATCH(vkAllocateMemory, kAllocated)
    WATCH(vkFreeMemory, kFreed)
    WATCH(vkBindBufferMemory, kBound)
    WATCH(vkDestroyBuffer, kBufferDestroyed)
    WATCH(vkBindImageMemory, kBound)
    WATCH(vkGetBufferMemoryRequirements2, kMeasured)
    WATCH(vkGetImageMemoryRequirements2, kMeasured)
    WATCH(vkQueueSubmit2, kSubmitted)
    WATCH(vkQueueWaitIdle, kWaitedForIdle)
    WATCH(vkDeviceWaitIdle, kWaitedForIdle)
    WATCH(vkCreateBuffer, kCreated)
    WATCH(vkCreateImage, kCreated)
    WATCH(vkCreateImageView, kCreated)
    WATCH(vkCreateFence, kCreated)
    WATCH(vkCreateSemaphore, kCreated)
    WATCH(vkCreateCommandPool, kCreated)
    WATCH(vkAllocateCommandBuffers, kCreated)
    WATCH(vkCreateDescriptorPool, kCreated)
    WATCH(vkAllocateDescriptorSets, kCreated)
    return real;
}

PFN_vkVoidFunction instance_lookup(VkInstance instance, const char* name) {
    const PFN_vkVoidFunction real = real_instance_lookup(instance, name);
    if (std::string_view(name) != "vkGetDeviceProcAddr") {
        return real;
    }
    real_device_lookup = reinterpret_cast<PFN_vkGetDeviceProcAddr>(real);
    return reinterpret_cast<PFN_vkVoidFunction>(device_lookup);
}

} // namespace

const Counters& counters() {
    return totals;
}

sg_desc counted(sg_desc desc) {
    if (!real_instance_lookup) {
        require(volkInitialize() == VK_SUCCESS, "no Vulkan loader");
        real_instance_lookup = vkGetInstanceProcAddr;
        vkGetInstanceProcAddr = instance_lookup;
    }
    totals = {};
    filling[0] = filling[1] = {};
    desc.allocator.alloc_fn = [](size_t size, void*) {
        totals.heap_allocations++;
        totals.heap_bytes += static_cast<int64_t>(size);
        return heap_sizes.emplace(std::malloc(size), size).first->first;
    };
    desc.allocator.free_fn = [](void* memory, void*) {
        totals.heap_bytes -= static_cast<int64_t>(heap_sizes.extract(memory).mapped());
        std::free(memory);
    };
    return desc;
}

} // namespace bench
