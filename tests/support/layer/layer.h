// How a feature of the test layer intercepts Vulkan functions. A feature is one source file:
//
//     constexpr Stage kStage = Stage::faults;
//
//     VkResult wait_idle(VkDevice device) { return NEXT(vkDeviceWaitIdle)(device); }
//
//     const Hooks hooks(kStage, {HOOK(vkDeviceWaitIdle, wait_idle)});
//
// NEXT calls any Vulkan function, hooked or not, through the stages below kStage. A feature declares its settings and
// results in a header with its name. A test links the layer, and so shares those variables with it.
// The layer serves any number of instances and devices, but only one driver.
#pragma once

#ifndef VK_NO_PROTOTYPES
#define VK_NO_PROTOTYPES
#endif
#include <vulkan/vulkan_core.h>

#include <initializer_list>

namespace layer {

// In call order, from the application down to the driver. The validation layer is above all stages.
enum class Stage { faults, counters, swapchain, deferred_submit, poison, profiles, memory, driver };

struct Hook {
    const char* name;
    PFN_vkVoidFunction function;
};

// Registers hooks for the life of the process. A function that the driver lacks stays missing.
struct Hooks {
    Hooks(Stage stage, std::initializer_list<Hook> list);
};

// Caches the target of one NEXT call site until an instance or a device is created or destroyed.
struct Link {
    PFN_vkVoidFunction function = nullptr;
    unsigned generation = 0;

    PFN_vkVoidFunction below(Stage stage, const char* name);
};

// Sets the loader's dispatch pointer in a command buffer or queue that the layer has obtained for its own use.
void adopt(VkDevice device, void* dispatchable);

// Returns the environment variable's value, or "" if it is not set.
const char* environment(const char* name);

// Returns the structure of the given type in a pNext chain, or null.
template <typename T>
T* find_in_chain(const void* chain, VkStructureType type) {
    auto* link = static_cast<VkBaseOutStructure*>(const_cast<void*>(chain));
    while (link != nullptr && link->sType != type) {
        link = link->pNext;
    }
    return reinterpret_cast<T*>(link);
}

} // namespace layer

#define HOOK(name, ...) (::layer::Hook{#name, reinterpret_cast<PFN_vkVoidFunction>(PFN_##name{__VA_ARGS__})})

#define NEXT(name) \
    ([] { \
        thread_local ::layer::Link link; \
        return reinterpret_cast<PFN_##name>(link.below(kStage, #name)); \
    }())
