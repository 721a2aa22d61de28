// The layer's side of the loader interface, and the routing of each call through the stages that intercept it.
#include "support/layer/layer.h"

#include <vulkan/vk_layer.h>

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace layer {
namespace {

struct StagedHook {
    Stage stage;
    Hook hook;
};

template <typename Handle, typename Lookup>
struct Dispatch {
    Handle handle;
    Lookup next_lookup;
    std::map<std::string, PFN_vkVoidFunction> cache;

    // Caches the first result, because once an instance has been created, older loaders return the top of the layer
    // chain instead of the next layer.
    PFN_vkVoidFunction lookup(const char* name) {
        PFN_vkVoidFunction& function = cache[name];
        if (function == nullptr) {
            function = next_lookup(handle, name);
        }
        return function;
    }
};
using Instance = Dispatch<VkInstance, PFN_vkGetInstanceProcAddr>;
using Device = Dispatch<VkDevice, PFN_vkGetDeviceProcAddr>;

struct State {
    std::recursive_mutex mutex;
    std::vector<StagedHook> hooks;
    std::vector<Instance> instances;
    std::vector<Device> devices;
    std::atomic<unsigned> generation = 1;
};

// Never destroyed: a program may destroy its device from a static destructor.
State& state() {
    static State& state = *new State;
    return state;
}

// The next layer's lookup functions, as the loader passed them to the current vkCreateInstance or vkCreateDevice.
thread_local PFN_vkGetInstanceProcAddr next_instance_lookup;
thread_local PFN_vkGetDeviceProcAddr next_device_lookup;

// Returns the hook for `name` in the earliest stage from `from_stage` on, or null.
PFN_vkVoidFunction first_hook(const char* name, int from_stage = 0) {
    const StagedHook* first = nullptr;
    for (const StagedHook& entry : state().hooks) {
        if (static_cast<int>(entry.stage) >= from_stage && (first == nullptr || entry.stage < first->stage) &&
            std::strcmp(entry.hook.name, name) == 0) {
            first = &entry;
        }
    }
    return first != nullptr ? first->hook.function : nullptr;
}

PFN_vkVoidFunction driver_function(const char* name) {
    const std::lock_guard lock(state().mutex);
    for (Device& device : state().devices) {
        if (const PFN_vkVoidFunction function = device.lookup(name)) {
            return function;
        }
    }
    for (Instance& instance : state().instances) {
        if (const PFN_vkVoidFunction function = instance.lookup(name)) {
            return function;
        }
    }
    return nullptr;
}

template <typename Entry, typename Handle>
PFN_vkVoidFunction lookup_in(std::vector<Entry>& entries, Handle handle, const char* name) {
    const std::lock_guard lock(state().mutex);
    for (Entry& entry : entries) {
        if (entry.handle == handle) {
            return entry.lookup(name);
        }
    }
    return nullptr;
}

template <typename Entry>
void register_dispatch(std::vector<Entry>& entries, const Entry& entry) {
    const std::lock_guard lock(state().mutex);
    entries.push_back(entry);
    state().generation++;
}

template <typename Entry, typename Handle>
void unregister_dispatch(std::vector<Entry>& entries, Handle handle) {
    const std::lock_guard lock(state().mutex);
    std::erase_if(entries, [&](const Entry& entry) { return entry.handle == handle; });
    state().generation++;
}

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator, VkInstance* out) {
    const auto create = reinterpret_cast<PFN_vkCreateInstance>(next_instance_lookup(nullptr, "vkCreateInstance"));
    const VkResult result = create(info, allocator, out);
    if (result == VK_SUCCESS) {
        register_dispatch(state().instances, {*out, next_instance_lookup});
    }
    return result;
}

void destroy_instance(VkInstance instance, const VkAllocationCallbacks* allocator) {
    const PFN_vkVoidFunction destroy = lookup_in(state().instances, instance, "vkDestroyInstance");
    unregister_dispatch(state().instances, instance);
    reinterpret_cast<PFN_vkDestroyInstance>(destroy)(instance, allocator);
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* allocator, VkDevice* out) {
    const PFN_vkVoidFunction create = next_instance_lookup(state().instances.back().handle, "vkCreateDevice");
    const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(create)(physical, info, allocator, out);
    if (result == VK_SUCCESS) {
        register_dispatch(state().devices, {*out, next_device_lookup});
    }
    return result;
}

void destroy_device(VkDevice device, const VkAllocationCallbacks* allocator) {
    const PFN_vkVoidFunction destroy = lookup_in(state().devices, device, "vkDestroyDevice");
    unregister_dispatch(state().devices, device);
    reinterpret_cast<PFN_vkDestroyDevice>(destroy)(device, allocator);
}

const Hooks hooks(Stage::driver, {HOOK(vkCreateInstance, create_instance), HOOK(vkDestroyInstance, destroy_instance),
                                  HOOK(vkCreateDevice, create_device), HOOK(vkDestroyDevice, destroy_device)});

// Returns the link to the next layer, and advances the loader's list past it, as the layer interface requires.
template <typename LoaderInfo>
auto take_link(const void* chain, VkStructureType type) {
    auto* info = find_in_chain<LoaderInfo>(chain, type);
    while (info->function != VK_LAYER_LINK_INFO) {
        info = find_in_chain<LoaderInfo>(info->pNext, type);
    }
    const auto link = *info->u.pLayerInfo;
    info->u.pLayerInfo = link.pNext;
    return link;
}

VkResult enter_create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                               VkInstance* out) {
    const auto link = take_link<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    next_instance_lookup = link.pfnNextGetInstanceProcAddr;
    return reinterpret_cast<PFN_vkCreateInstance>(first_hook("vkCreateInstance"))(info, allocator, out);
}

VkResult enter_create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                             const VkAllocationCallbacks* allocator, VkDevice* out) {
    const auto link = take_link<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    next_instance_lookup = link.pfnNextGetInstanceProcAddr;
    next_device_lookup = link.pfnNextGetDeviceProcAddr;
    return reinterpret_cast<PFN_vkCreateDevice>(first_hook("vkCreateDevice"))(physical, info, allocator, out);
}

PFN_vkVoidFunction hook_or_original(const char* name, PFN_vkVoidFunction original) {
    const PFN_vkVoidFunction hook = original != nullptr ? first_hook(name) : nullptr;
    return hook != nullptr ? hook : original;
}

PFN_vkVoidFunction get_device_function(VkDevice device, const char* name) {
    if (std::strcmp(name, "vkGetDeviceProcAddr") == 0) {
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_function);
    }
    return hook_or_original(name, lookup_in(state().devices, device, name));
}

PFN_vkVoidFunction get_instance_function(VkInstance instance, const char* name) {
    for (const Hook& entry :
         {HOOK(vkGetInstanceProcAddr, get_instance_function), HOOK(vkGetDeviceProcAddr, get_device_function),
          HOOK(vkCreateInstance, enter_create_instance), HOOK(vkCreateDevice, enter_create_device)}) {
        if (std::strcmp(name, entry.name) == 0) {
            return entry.function;
        }
    }
    return hook_or_original(name, lookup_in(state().instances, instance, name));
}

} // namespace

Hooks::Hooks(Stage stage, std::initializer_list<Hook> list) {
    for (const Hook& hook : list) {
        state().hooks.push_back({stage, hook});
    }
}

PFN_vkVoidFunction Link::below(Stage stage, const char* name) {
    if (generation != state().generation) {
        generation = state().generation;
        function = first_hook(name, static_cast<int>(stage) + 1);
        if (function == nullptr) {
            function = driver_function(name);
        }
    }
    return function;
}

void adopt(VkDevice device, void* dispatchable) {
    std::memcpy(dispatchable, device, sizeof(void*));
}

const char* environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

} // namespace layer

VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* pVersionStruct) {
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = layer::get_instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = layer::get_device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
