// Device choice: the best device that can do the job. If none can, the message names each one and what it lacks.
#ifndef _SAKER_VULKAN_DEVICE_CHOICE_H
#define _SAKER_VULKAN_DEVICE_CHOICE_H

#include "base/ascii.h"
#include "vulkan/device/gpu.h"

#include <stdlib.h>

enum { _SAKER_MAX_DEVICES = 32, _SAKER_MAX_QUEUE_FAMILIES = 32 };

// What the device is for, and which one the program would like. All zero asks for the fastest, without a window.
typedef struct {
    VkSurfaceKHR surface; // the queue must be able to present to it
    bool swapchains;      // VK_KHR_swapchain is needed; always so with a surface
    bool low_power;
    const char* name;          // as in SAKER_DEVICE, but any other device will do if none that matches is fit
    uint32_t binding_path;     // an sgx_binding_path
    bool robust_buffer_access; // enable it; every device has it
} _saker_device_desc_t;

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    _saker_features_t features, shader_features;
    uint32_t queue_family;
    int shortcomings; // how many have been added to the message
    int rank;
} _saker_candidate_t;

static inline void _saker_lacks(_saker_gpu_t* context, _saker_candidate_t* candidate, const char* what) {
    _saker_explain(context, "%s %s", candidate->shortcomings++ == 0 ? " lacks" : ",", what);
}

static inline _saker_features_t _saker_offered_shader_features(const _saker_feature_chain_t* chain,
                                                               const _saker_extensions_t* extensions) {
    _saker_features_t features = _saker_shader_features_in_chain(&chain->core);
    for (int i = 0; i < _SAKER_SHADER_EXTENSION_COUNT; i++) {
        if (_saker_has_extension(extensions, _saker_shader_extension_name(i))) {
            features |= _saker_feature_bit(_SAKER_SHADER_FLAG_COUNT + i);
        }
    }
    // Alone, it would forbid the Device scope that GLSL's atomics have (VUID-RuntimeSpirv-vulkanMemoryModel-06265).
    if (!chain->vulkan12.vulkanMemoryModelDeviceScope) {
        features &= ~_saker_feature_bit(_SAKER_SHADER_vulkanMemoryModel);
    }
    return features;
}

static inline void _saker_examine_features(_saker_gpu_t* context, _saker_candidate_t* candidate,
                                           const _saker_extensions_t* extensions) {
    bool known[_SAKER_STRUCT_COUNT];
    for (int i = 0; i < _SAKER_STRUCT_COUNT; i++) {
        const char* extension = _saker_feature_structs[i].extension;
        known[i] = !extension || _saker_has_extension(extensions, extension);
    }
    _saker_feature_chain_t chain;
    _saker_link_features(&chain, known);
    context->vk.vkGetPhysicalDeviceFeatures2(candidate->handle, &chain.core);
    candidate->features = _saker_features_in_chain(&chain.core);
    candidate->shader_features = _saker_offered_shader_features(&chain, extensions);

    // Descriptor buffers are bound by address.
    if (!_saker_has_feature(candidate->features, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS)) {
        candidate->features &= ~_saker_feature_bit(_SAKER_FEATURE_DESCRIPTOR_BUFFER);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].required && !(candidate->features & _saker_feature_bit(i))) {
            _saker_lacks(context, candidate, _saker_feature_rows[i].name);
        }
    }
}

// False only when out of host memory. A device that cannot list its extensions is passed over.
static inline bool _saker_examine_extensions(_saker_gpu_t* context, _saker_candidate_t* candidate, bool presents) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = context->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extensions_t extensions = {NULL, 0};
    VkResult result = enumerate(candidate->handle, NULL, &extensions.count, NULL);
    if (result == VK_SUCCESS) {
        extensions.items =
            (VkExtensionProperties*)_saker_allocate_list(context, extensions.count, sizeof(*extensions.items));
        if (!extensions.items) {
            return false;
        }
        result = enumerate(candidate->handle, NULL, &extensions.count, extensions.items);
    }

    if (result < VK_SUCCESS) {
        _saker_lacks(context, candidate, "a readable list of extensions");
    } else {
        if (presents && !_saker_has_extension(&extensions, VK_KHR_SWAPCHAIN_EXTENSION_NAME)) {
            _saker_lacks(context, candidate, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
        }
        _saker_examine_features(context, candidate, &extensions);
    }
    _SAKER_FREE(context->callbacks.allocator, extensions.items);
    return true;
}

static inline void _saker_examine_queues(_saker_gpu_t* context, _saker_candidate_t* candidate,
                                         VkSurfaceKHR surface) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT; // either implies transfer
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    context->vk.vkGetPhysicalDeviceQueueFamilyProperties(candidate->handle, &count, families);

    bool draws = false;
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & needed) != needed) {
            continue;
        }
        draws = true;
        VkBool32 presents = VK_FALSE;
        if (!surface ||
            (context->vk.vkGetPhysicalDeviceSurfaceSupportKHR(candidate->handle, i, surface, &presents) == VK_SUCCESS &&
             presents)) {
            candidate->queue_family = i;
            return;
        }
    }
    _saker_lacks(context, candidate,
                 draws ? "a queue that can present to this window" : "a queue for graphics and compute");
}

// Adds the device's line to the message. False only when out of host memory.
static inline bool _saker_examine(_saker_gpu_t* context, _saker_candidate_t* candidate,
                                  const _saker_device_desc_t* desc) {
    const uint32_t version = candidate->properties.apiVersion;
    if (version < VK_API_VERSION_1_3) {
        _saker_lacks(context, candidate, "Vulkan 1.3");
        _saker_explain(context, " (it has %u.%u)", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
        return true;
    }
    _saker_examine_queues(context, candidate, desc->surface);
    return _saker_examine_extensions(context, candidate, desc->swapchains);
}

enum { _SAKER_RANK_NAMED = 5 }; // added for the name that the program asked for, and more than any type has

static inline int _saker_rank(VkPhysicalDeviceType type, bool low_power) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return low_power ? 3 : 4;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return low_power ? 4 : 3;
        case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 2;
        case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
        default: return 1;
    }
}

// A wish is a device's index, or a part of its name in any case. Numbers too large for an index ("4090") are names.
static inline bool _saker_matches_wish(const char* wish, uint32_t index, const char* name) {
    char* end = NULL;
    const unsigned long number = strtoul(wish, &end, 10);
    if (*end == '\0' && number < _SAKER_MAX_DEVICES) {
        return number == index;
    }
    for (const char* start = name; *start; start++) {
        size_t i = 0;
        while (wish[i] && _saker_ascii_lower(wish[i]) == _saker_ascii_lower(start[i])) {
            i++;
        }
        if (!wish[i]) {
            return true;
        }
    }
    return false;
}

// The environment variable's value, or null.
static inline const char* _saker_device_override(void) {
    const char* wish = getenv("SAKER_DEVICE");
    return wish && wish[0] ? wish : NULL;
}

// SAKER_DEVICE narrows the choice, and sets the program's wishes aside.
static inline bool _saker_choose_device(_saker_gpu_t* context, const _saker_device_desc_t* desc,
                                        _saker_candidate_t* best) {
    VkPhysicalDevice handles[_SAKER_MAX_DEVICES];
    uint32_t count = _SAKER_MAX_DEVICES;
    const VkResult result = context->vk.vkEnumeratePhysicalDevices(context->instance, &count, handles);
    if (result < VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_ENUMERATE_DEVICES, "no installed Vulkan driver can list its devices",
                           result);
    }
    if (count == 0) {
        return _saker_fail(context, _SAKER_FAILURE_NO_DEVICES, "no installed Vulkan driver finds a device", VK_SUCCESS);
    }

    const char* wish = _saker_device_override();
    const char* name = !wish && desc->name && desc->name[0] ? desc->name : NULL;
    _saker_fail(context, _SAKER_FAILURE_NO_SUITABLE_DEVICE, "no suitable Vulkan device:", VK_SUCCESS);
    memset(best, 0, sizeof(*best));
    for (uint32_t i = 0; i < count; i++) {
        _saker_candidate_t candidate = _SAKER_ZERO;
        candidate.handle = handles[i];
        context->vk.vkGetPhysicalDeviceProperties(handles[i], &candidate.properties);
        _saker_explain(context, "\n  %u: %s", i, candidate.properties.deviceName);
        if (wish && !_saker_matches_wish(wish, i, candidate.properties.deviceName)) {
            _saker_explain(context, " does not match SAKER_DEVICE=%s", wish);
            continue;
        }
        if (!_saker_examine(context, &candidate, desc)) {
            return false;
        }
        candidate.rank = _saker_rank(candidate.properties.deviceType, !wish && desc->low_power);
        if (name && _saker_matches_wish(name, i, candidate.properties.deviceName)) {
            candidate.rank += _SAKER_RANK_NAMED;
        }
        if (candidate.shortcomings == 0 && (!best->handle || candidate.rank > best->rank)) {
            *best = candidate;
        }
    }
    context->name_not_found = name && best->rank < _SAKER_RANK_NAMED;
    if (best->handle) {
        _saker_fail(context, _SAKER_FAILURE_NONE, "", VK_SUCCESS);
    }
    return best->handle != VK_NULL_HANDLE;
}

#endif
