// How a feature of the test layer intercepts Vulkan functions. A feature is one source file:
//
//     constexpr Stage kStage = Stage::faults;
//
//     VkResult wait_idle(VkDevice device) { return NEXT(vkDeviceWaitIdle)(device); }
//
//     const Hooks hooks(kStage, {HOOK(vkDeviceWaitIdle, wait_idle)});
//
// NEXT reaches any function, intercepted or not, as the stages below kStage offer it. What a test may set or read is
// declared in a header of the feature's name; a test links the layer and so shares its variables.
// The layer serves any number of instances and devices, but only one driver.
#pragma once

#ifndef VK_NO_PROTOTYPES
#define VK_NO_PROTOTYPES
#endif
#include <vulkan/vulkan_core.h>

#include <initializer_list>

namespace layer {

// From the application down. The validation layer lies above them all.
enum class Stage { faults, counters, swapchain, hold, scribble, profiles, memory, driver };

struct Hook {
    const char* name;
    PFN_vkVoidFunction function;
};

// Registers hooks for the life of the process. A function that the driver lacks stays missing.
struct Hooks {
    Hooks(Stage stage, std::initializer_list<Hook> list);
};

// Remembers where one call goes, until an instance or a device comes or goes.
struct Link {
    PFN_vkVoidFunction function = nullptr;
    unsigned generation = 0;

    PFN_vkVoidFunction below(Stage stage, const char* name);
};

// Makes a command buffer or queue that the layer got for itself usable, as the loader does for the application's.
void adopt(VkDevice device, void* dispatchable);

// The variable's value, or "" if it is not set.
const char* environment(const char* name);

// The structure of the given type in a pNext chain, or null.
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
