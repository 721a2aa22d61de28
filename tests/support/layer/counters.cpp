// The hooks that count objects and calls.
#include "support/layer/counters.h"

#include "support/layer/layer.h"

#include <mutex>
#include <unordered_map>

// Declared here, because vulkan_xlib.h needs the Xlib headers.
using PFN_vkCreateXlibSurfaceKHR = VkResult (*)(VkInstance, const void*, const VkAllocationCallbacks*, VkSurfaceKHR*);

namespace layer {
namespace {

constexpr Stage kStage = Stage::counters;

std::mutex counts_mutex;
Counts counted;
auto& allocation_sizes = *new std::unordered_map<VkDeviceMemory, int64_t>; // outlives static destructors

void add(int64_t Counts::*counter, int64_t amount) {
    const std::lock_guard lock(counts_mutex);
    counted.*counter += amount;
}

VkResult count_created(VkResult result, int64_t created, int64_t live) {
    if (result == VK_SUCCESS) {
        add(&Counts::objects_created, created);
        add(&Counts::live_objects, live);
    }
    return result;
}

VkResult allocate_memory(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* allocator,
                         VkDeviceMemory* memory) {
    const VkResult result = count_created(NEXT(vkAllocateMemory)(device, info, allocator, memory), 1, 1);
    if (result == VK_SUCCESS) {
        const std::lock_guard lock(counts_mutex);
        counted.live_allocations++;
        allocation_sizes[*memory] = static_cast<int64_t>(info->allocationSize);
        counted.live_bytes += allocation_sizes[*memory];
    }
    return result;
}

void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* allocator) {
    if (memory != VK_NULL_HANDLE) {
        const std::lock_guard lock(counts_mutex);
        counted.live_objects--;
        counted.live_allocations--;
        counted.live_bytes -= allocation_sizes[memory];
        allocation_sizes.erase(memory);
    }
    NEXT(vkFreeMemory)(device, memory, allocator);
}

#define CREATES(name) HOOK(name, [](auto... arguments) { return count_created(NEXT(name)(arguments...), 1, 1); })

#define CREATES_PIPELINES(name) \
    HOOK(name, [](VkDevice device, VkPipelineCache cache, uint32_t count, auto... rest) { \
        return count_created(NEXT(name)(device, cache, count, rest...), count, count); \
    })

#define ALLOCATES_FROM_POOL(name, count) \
    HOOK(name, [](VkDevice device, auto info, auto out) { \
        return count_created(NEXT(name)(device, info, out), info->count, 0); \
    })

#define DESTROYS(name) \
    HOOK(name, [](auto parent, auto handle, const VkAllocationCallbacks* allocator) { \
        add(&Counts::live_objects, handle != VK_NULL_HANDLE ? -1 : 0); \
        NEXT(name)(parent, handle, allocator); \
    })

#define OBJECT(type) CREATES(vkCreate##type), DESTROYS(vkDestroy##type)

#define COUNTS(name, counter, amount) \
    HOOK(name, [](auto... arguments) { \
        add(&Counts::counter, amount); \
        return NEXT(name)(arguments...); \
    })

const Hooks counter_hooks(kStage, {CREATES(vkCreateInstance),
                                   COUNTS(vkDestroyInstance, live_objects, -1),
                                   CREATES(vkCreateDevice),
                                   COUNTS(vkDestroyDevice, live_objects, -1),
                                   CREATES(vkCreateXlibSurfaceKHR),
                                   DESTROYS(vkDestroySurfaceKHR),
                                   CREATES_PIPELINES(vkCreateGraphicsPipelines),
                                   CREATES_PIPELINES(vkCreateComputePipelines),
                                   DESTROYS(vkDestroyPipeline),
                                   HOOK(vkAllocateMemory, allocate_memory),
                                   HOOK(vkFreeMemory, free_memory),
                                   ALLOCATES_FROM_POOL(vkAllocateCommandBuffers, commandBufferCount),
                                   ALLOCATES_FROM_POOL(vkAllocateDescriptorSets, descriptorSetCount),
                                   OBJECT(DebugUtilsMessengerEXT),
                                   OBJECT(SwapchainKHR),
                                   OBJECT(Buffer),
                                   OBJECT(Image),
                                   OBJECT(ImageView),
                                   OBJECT(Sampler),
                                   OBJECT(ShaderModule),
                                   OBJECT(PipelineLayout),
                                   OBJECT(PipelineCache),
                                   OBJECT(QueryPool),
                                   OBJECT(DescriptorSetLayout),
                                   OBJECT(DescriptorPool),
                                   OBJECT(Fence),
                                   OBJECT(Semaphore),
                                   OBJECT(CommandPool),
                                   COUNTS(vkCmdPipelineBarrier2, barriers, 1),
                                   COUNTS(vkQueueSubmit, submits, 1),
                                   COUNTS(vkQueueSubmit2, submits, 1),
                                   COUNTS(vkWaitForFences, fence_waits, 1),
                                   COUNTS(vkQueueWaitIdle, idle_waits, 1),
                                   COUNTS(vkDeviceWaitIdle, idle_waits, 1)});

} // namespace

Counts counts() {
    const std::lock_guard lock(counts_mutex);
    return counted;
}

} // namespace layer
