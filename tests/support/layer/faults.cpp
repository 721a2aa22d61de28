// Failing calls on request.
#include "support/layer/faults.h"

#include "support/layer/layer.h"

#include <cstring>
#include <mutex>
#include <tuple>

// Declared here, since its own header needs Xlib's.
using PFN_vkCreateXlibSurfaceKHR = VkResult (*)(VkInstance, const void*, const VkAllocationCallbacks*, VkSurfaceKHR*);

namespace layer {
namespace {

constexpr Stage kStage = Stage::faults;

enum Trait : unsigned { kPlain = 0, kReportsLoss = 1, kWaits = 2, kQuery = 4, kSubmits = 8 };

std::mutex fault_mutex;
FaultPlan fault_plan;
uint64_t numbered_calls = 0;
const char* first_failed = nullptr;

bool is_numbered(unsigned traits) {
    const unsigned spared = kQuery | (fault_plan.exempt_submits ? kSubmits : kPlain);
    switch (fault_plan.failure) {
        case Failure::once: return !(traits & spared);
        case Failure::persistent: return !(traits & (spared | kWaits));
        case Failure::query: return traits & kQuery;
        case Failure::submit: return traits & kSubmits;
        default: return traits & kReportsLoss;
    }
}

// What the call is to give instead of running, or VK_SUCCESS.
VkResult verdict(const char* name, VkResult error, unsigned traits) {
    const std::lock_guard lock(fault_mutex);
    const bool loses = fault_plan.failure == Failure::device_lost;
    const bool lasts = loses || fault_plan.failure == Failure::persistent;
    if (fault_plan.call == 0 || !is_numbered(traits) || ++numbered_calls < fault_plan.call ||
        (numbered_calls > fault_plan.call && !lasts)) {
        return VK_SUCCESS;
    }
    first_failed = first_failed != nullptr ? first_failed : name;
    return loses ? VK_ERROR_DEVICE_LOST : error;
}

template <typename... Arguments>
VkResult fail_with_output(VkResult error, int byte, Arguments... arguments) {
    auto* output = std::get<sizeof...(arguments) - 1>(std::tuple(arguments...));
    std::memset(static_cast<void*>(output), byte, sizeof(*output));
    return error;
}

constexpr int kRubbish = 0xDB;
constexpr VkResult kNoHostMemory = VK_ERROR_OUT_OF_HOST_MEMORY;
constexpr VkResult kNoDeviceMemory = VK_ERROR_OUT_OF_DEVICE_MEMORY;

#define FAILS(name, error, traits) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = verdict(#name, error, traits); \
        return result != VK_SUCCESS ? result : NEXT(name)(arguments...); \
    })

// The last argument points to one handle, which a failure fills with `byte`.
#define FAILS_TO_MAKE(name, error, traits, byte) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = verdict(#name, error, traits); \
        return result != VK_SUCCESS ? fail_with_output(result, byte, arguments...) : NEXT(name)(arguments...); \
    })

// A lost device has stopped working. The real one has not, so it is waited for.
#define FAILS_TO_WAIT(name) \
    HOOK(name, [](auto... arguments) { \
        const VkResult result = verdict(#name, kNoHostMemory, kReportsLoss | kWaits); \
        const VkResult real = result != kNoHostMemory ? NEXT(name)(arguments...) : result; \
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
                                 FAILS_TO_MAKE(vkCreateDebugUtilsMessengerEXT, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateXlibSurfaceKHR, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateSwapchainKHR, kNoDeviceMemory, kReportsLoss, kRubbish),
                                 FAILS_TO_MAKE(vkAllocateMemory, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkMapMemory, VK_ERROR_MEMORY_MAP_FAILED, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateBuffer, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateImage, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateImageView, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateSampler, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateShaderModule, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreatePipelineLayout, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreatePipelineCache, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateDescriptorSetLayout, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateDescriptorPool, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateQueryPool, kNoDeviceMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateFence, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateSemaphore, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateCommandPool, kNoHostMemory, kPlain, kRubbish),
                                 FAILS_TO_MAKE(vkCreateGraphicsPipelines, kNoDeviceMemory, kPlain, 0),
                                 FAILS_TO_MAKE(vkCreateComputePipelines, kNoDeviceMemory, kPlain, 0),
                                 FAILS_TO_MAKE(vkAllocateCommandBuffers, kNoHostMemory, kPlain, 0),
                                 FAILS_TO_MAKE(vkAllocateDescriptorSets, VK_ERROR_OUT_OF_POOL_MEMORY, kPlain, 0)});

} // namespace

void plan_fault(FaultPlan plan) {
    const std::lock_guard lock(fault_mutex);
    fault_plan = plan;
    numbered_calls = 0;
    first_failed = nullptr;
}

const char* failed_call() {
    const std::lock_guard lock(fault_mutex);
    return first_failed;
}

} // namespace layer
