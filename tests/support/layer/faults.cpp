// The hooks that make Vulkan calls fail according to the FaultPlan.
#include "support/layer/faults.h"

#include "support/layer/layer.h"

#include <cstring>
#include <mutex>
#include <tuple>

// Declared here, because vulkan_xlib.h needs the Xlib headers.
using PFN_vkCreateXlibSurfaceKHR = VkResult (*)(VkInstance, const void*, const VkAllocationCallbacks*, VkSurfaceKHR*);

namespace layer {
namespace {

constexpr Stage kStage = Stage::faults;

// Flags that describe a Vulkan function. They decide which kinds of Failure count its calls.
enum Trait : unsigned { kPlain = 0, kReportsLoss = 1, kWaits = 2, kQuery = 4, kSubmits = 8 };

std::mutex fault_mutex;
FaultPlan fault_plan;
uint64_t counted_calls = 0;
const char* first_failed = nullptr;

bool is_counted(unsigned traits) {
    const unsigned exempt = kQuery | (fault_plan.exempt_submits ? kSubmits : kPlain);
    switch (fault_plan.failure) {
        case Failure::once: return !(traits & exempt);
        case Failure::persistent: return !(traits & (exempt | kWaits));
        case Failure::query: return traits & kQuery;
        case Failure::submit: return traits & kSubmits;
        default: return traits & kReportsLoss;
    }
}

// Counts the call. Returns the error to inject, or VK_SUCCESS if the call should run normally.
VkResult injected_result(const char* name, VkResult error, unsigned traits) {
    const std::lock_guard lock(fault_mutex);
    const bool loses_device = fault_plan.failure == Failure::device_lost;
    const bool persists = loses_device || fault_plan.failure == Failure::persistent;
    if (fault_plan.call == 0 || !is_counted(traits)) {
        return VK_SUCCESS;
    }
    counted_calls++;
    if (counted_calls < fault_plan.call || (counted_calls > fault_plan.call && !persists)) {
        return VK_SUCCESS;
    }
    first_failed = first_failed != nullptr ? first_failed : name;
    return loses_device ? VK_ERROR_DEVICE_LOST : error;
}

template <typename... Arguments>
VkResult fail_with_output(VkResult error, int byte, Arguments... arguments) {
    auto* output = std::get<sizeof...(arguments) - 1>(std::tuple(arguments...));
    std::memset(static_cast<void*>(output), byte, sizeof(*output));
    return error;
}

constexpr int kGarbage = 0xDB;
constexpr VkResult kNoHostMemory = VK_ERROR_OUT_OF_HOST_MEMORY;
constexpr VkResult kNoDeviceMemory = VK_ERROR_OUT_OF_DEVICE_MEMORY;

#define FAILS(name, error, traits) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = injected_result(#name, error, traits); \
        if (result != VK_SUCCESS) { \
            return result; \
        } \
        return NEXT(name)(arguments...); \
    })

// The last argument points to one handle, which a failure fills with `byte`. That is 0 for the functions that Vulkan
// requires to write VK_NULL_HANDLE.
#define FAILS_TO_CREATE(name, error, traits, byte) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = injected_result(#name, error, traits); \
        if (result != VK_SUCCESS) { \
            return fail_with_output(result, byte, arguments...); \
        } \
        return NEXT(name)(arguments...); \
    })

// After an injected device loss the application assumes that all work has stopped, so the real wait is still made.
#define FAILS_TO_WAIT(name) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = injected_result(#name, kNoHostMemory, kReportsLoss | kWaits); \
        if (result == kNoHostMemory) { \
            return result; \
        } \
        const VkResult real = NEXT(name)(arguments...); \
        return result != VK_SUCCESS ? result : real; \
    })

const Hooks fault_hooks(kStage, {FAILS(vkCreateInstance, kNoHostMemory, kPlain),
                                 FAILS(vkEnumeratePhysicalDevices, kNoHostMemory, kQuery),
                                 FAILS(vkEnumerateDeviceExtensionProperties, kNoHostMemory, kQuery),
                                 FAILS(vkCreateDevice, kNoDeviceMemory, kReportsLoss),
                                 FAILS(vkGetPhysicalDeviceSurfaceSupportKHR, kNoHostMemory, kQuery),
                                 FAILS(vkGetPhysicalDeviceSurfaceCapabilitiesKHR, kNoHostMemory, kQuery),
                                 FAILS(vkGetPhysicalDeviceSurfaceFormatsKHR, kNoHostMemory, kQuery),
                                 FAILS(vkGetPhysicalDeviceSurfacePresentModesKHR, kNoHostMemory, kQuery),
                                 FAILS(vkGetSwapchainImagesKHR, kNoHostMemory, kQuery),
                                 FAILS(vkBindBufferMemory, kNoDeviceMemory, kPlain),
                                 FAILS(vkBindImageMemory, kNoDeviceMemory, kPlain),
                                 FAILS(vkInvalidateMappedMemoryRanges, kNoHostMemory, kPlain),
                                 FAILS(vkGetPipelineCacheData, kNoHostMemory, kPlain),
                                 FAILS(vkResetFences, kNoDeviceMemory, kPlain),
                                 FAILS(vkResetCommandPool, kNoDeviceMemory, kPlain),
                                 FAILS(vkBeginCommandBuffer, kNoDeviceMemory, kPlain),
                                 FAILS(vkEndCommandBuffer, kNoDeviceMemory, kPlain),
                                 FAILS(vkQueueSubmit2, kNoDeviceMemory, kReportsLoss | kSubmits),
                                 FAILS(vkAcquireNextImageKHR, kNoHostMemory, kReportsLoss),
                                 FAILS(vkQueuePresentKHR, kNoHostMemory, kReportsLoss),
                                 FAILS_TO_WAIT(vkWaitForFences),
                                 FAILS_TO_WAIT(vkGetFenceStatus),
                                 FAILS_TO_WAIT(vkGetQueryPoolResults),
                                 FAILS_TO_WAIT(vkQueueWaitIdle),
                                 FAILS_TO_WAIT(vkDeviceWaitIdle),
                                 FAILS_TO_CREATE(vkCreateDebugUtilsMessengerEXT, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateXlibSurfaceKHR, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateSwapchainKHR, kNoDeviceMemory, kReportsLoss, kGarbage),
                                 FAILS_TO_CREATE(vkAllocateMemory, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkMapMemory, VK_ERROR_MEMORY_MAP_FAILED, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateBuffer, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateImage, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateImageView, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateSampler, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateShaderModule, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreatePipelineLayout, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreatePipelineCache, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateDescriptorSetLayout, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateDescriptorPool, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateQueryPool, kNoDeviceMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateFence, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateSemaphore, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateCommandPool, kNoHostMemory, kPlain, kGarbage),
                                 FAILS_TO_CREATE(vkCreateGraphicsPipelines, kNoDeviceMemory, kPlain, 0),
                                 FAILS_TO_CREATE(vkCreateComputePipelines, kNoDeviceMemory, kPlain, 0),
                                 FAILS_TO_CREATE(vkAllocateCommandBuffers, kNoHostMemory, kPlain, 0),
                                 FAILS_TO_CREATE(vkAllocateDescriptorSets, VK_ERROR_OUT_OF_POOL_MEMORY, kPlain, 0)});

} // namespace

void plan_fault(FaultPlan plan) {
    const std::lock_guard lock(fault_mutex);
    fault_plan = plan;
    counted_calls = 0;
    first_failed = nullptr;
}

const char* failed_call() {
    const std::lock_guard lock(fault_mutex);
    return first_failed;
}

} // namespace layer
