// Physical device selection: picks the highest-ranked device that meets saker's requirements. If no device does, the
// failure message lists each device and what it lacks.
#ifndef _SAKER_VULKAN_DEVICE_CHOICE_H
#define _SAKER_VULKAN_DEVICE_CHOICE_H

#include "base/ascii.h"
#include "vulkan/device/gpu.h"

#include <stdlib.h>

enum { _SAKER_MAX_DEVICES = 32, _SAKER_MAX_QUEUE_FAMILIES = 32 };

// The application's requirements and preferences. All zero selects the fastest device, without presentation.
typedef struct {
    VkSurfaceKHR surface;      // if set, the queue must be able to present to it
    bool swapchains;           // require VK_KHR_swapchain; must be true if `surface` is set
    bool low_power;            // prefer an integrated GPU to a discrete one
    const char* name;          // prefer a device that matches this pattern; see _saker_device_matches
    uint32_t binding_path;     // an sgx_binding_path
    bool robust_buffer_access; // enable robustBufferAccess, which every device supports
} _saker_device_desc_t;

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    _saker_features_t features; // the features that the device supports
    uint32_t queue_family;
    int unmet_requirements; // the device is suitable if this is 0
    int rank;               // higher is better
} _saker_candidate_t;

// Marks the candidate as unsuitable, and adds the requirement to its line in the failure message.
static inline void _saker_reject_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate, const char* requirement) {
    _saker_append_message(gpu, "%s %s", candidate->unmet_requirements == 0 ? " lacks" : ",", requirement);
    candidate->unmet_requirements++;
}

static inline void _saker_examine_features(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                           const _saker_extension_list_t* extensions, bool needs_swapchains) {
    const _saker_extension_set_t usable = _saker_usable_extensions(extensions);
    candidate->features = _saker_query_features(&gpu->vk, candidate->handle, &usable);
    _saker_apply_prerequisites(&candidate->features);

    if (needs_swapchains && !candidate->features.has[_SAKER_FEATURE_SWAPCHAIN]) {
        _saker_reject_candidate(gpu, candidate, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_REQUIRED && !candidate->features.has[i]) {
            _saker_reject_candidate(gpu, candidate, _saker_feature_rows[i].name);
        }
    }
}

// Returns false only when out of host memory. A device whose extensions cannot be enumerated is rejected.
static inline bool _saker_examine_extensions(_saker_gpu_t* gpu, _saker_candidate_t* candidate, bool needs_swapchains) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = gpu->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extension_list_t extensions = _SAKER_ZERO;
    VkResult result = enumerate(candidate->handle, NULL, &extensions.count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, &extensions)) {
            return false;
        }
        result = enumerate(candidate->handle, NULL, &extensions.count, extensions.items);
    }

    if (result < VK_SUCCESS) {
        _saker_reject_candidate(gpu, candidate, "a readable list of extensions");
    } else {
        _saker_examine_features(gpu, candidate, &extensions, needs_swapchains);
    }
    _SAKER_FREE(gpu->callbacks.allocator, extensions.items);
    return true;
}

static inline bool _saker_family_can_present(const _saker_gpu_t* gpu, VkPhysicalDevice device, uint32_t family,
                                             VkSurfaceKHR surface) {
    VkBool32 supported = VK_FALSE;
    const VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, &supported);
    return result == VK_SUCCESS && supported;
}

// Picks the first queue family that supports graphics and compute, and can present to `surface` if that is set.
static inline void _saker_examine_queues(_saker_gpu_t* gpu, _saker_candidate_t* candidate, VkSurfaceKHR surface) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT; // either implies transfer
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(candidate->handle, &count, families);

    const char* missing = "a queue for graphics and compute";
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & needed) != needed) {
            continue;
        }
        if (!surface || _saker_family_can_present(gpu, candidate->handle, i, surface)) {
            candidate->queue_family = i;
            return;
        }
        missing = "a queue that can present to this window";
    }
    _saker_reject_candidate(gpu, candidate, missing);
}

// Checks every requirement, and adds the unmet ones to the message. Returns false only when out of host memory.
static inline bool _saker_examine_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                            const _saker_device_desc_t* desc) {
    const uint32_t version = candidate->properties.apiVersion;
    if (version < _SAKER_API_VERSION) {
        _saker_reject_candidate(gpu, candidate, "Vulkan 1.3");
        _saker_append_message(gpu, " (it has %u.%u)", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
        return true;
    }
    _saker_examine_queues(gpu, candidate, desc->surface);
    return _saker_examine_extensions(gpu, candidate, desc->swapchains);
}

// Added to the rank of a device that matches the requested name. It exceeds the rank of every device type.
enum { _SAKER_RANK_NAME_BONUS = 5 };

static inline int _saker_device_type_rank(VkPhysicalDeviceType type, bool low_power) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return low_power ? 3 : 4;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return low_power ? 4 : 3;
        case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 2;
        case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
        default: return 1;
    }
}

// `pattern` is either a device index or a case-insensitive substring of the device name. A number that is too large
// to be an index, such as "4090", counts as a substring.
static inline bool _saker_device_matches(const char* pattern, uint32_t index, const char* name) {
    SOKOL_ASSERT(pattern && pattern[0]);
    char* end = NULL;
    const unsigned long number = strtoul(pattern, &end, 10);
    if (*end == '\0' && number < _SAKER_MAX_DEVICES) {
        return number == index;
    }
    for (const char* start = name; *start; start++) {
        size_t i = 0;
        while (pattern[i] && _saker_ascii_lower(pattern[i]) == _saker_ascii_lower(start[i])) {
            i++;
        }
        if (!pattern[i]) {
            return true;
        }
    }
    return false;
}

// Returns the value of SAKER_DEVICE, or null if it is unset or empty.
static inline const char* _saker_device_override(void) {
    const char* pattern = getenv("SAKER_DEVICE");
    return pattern && pattern[0] ? pattern : NULL;
}

// Stores the best suitable device in `best`. Returns false and records a failure if there is none.
// If the environment variable SAKER_DEVICE is set, only devices that match it are considered, and the desc's name and
// low_power are ignored.
static inline bool _saker_choose_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc, _saker_candidate_t* best) {
    SOKOL_ASSERT(gpu->instance);
    SOKOL_ASSERT(desc->swapchains || !desc->surface);
    VkPhysicalDevice handles[_SAKER_MAX_DEVICES];
    uint32_t count = _SAKER_MAX_DEVICES;
    const VkResult result = gpu->vk.vkEnumeratePhysicalDevices(gpu->instance, &count, handles);
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_ENUMERATE_DEVICES, "no installed Vulkan driver can list its devices",
                           result);
        return false;
    }
    if (count == 0) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_DEVICES, "no installed Vulkan driver finds a device", VK_SUCCESS);
        return false;
    }

    const char* forced = _saker_device_override();
    const char* preferred = !forced && desc->name && desc->name[0] ? desc->name : NULL;
    // The failure message is built while the devices are examined, and cleared if one of them is suitable.
    _saker_set_failure(gpu, _SAKER_FAILURE_NO_SUITABLE_DEVICE, "no suitable Vulkan device:", VK_SUCCESS);
    memset(best, 0, sizeof(*best));
    for (uint32_t i = 0; i < count; i++) {
        _saker_candidate_t candidate = _SAKER_ZERO;
        candidate.handle = handles[i];
        gpu->vk.vkGetPhysicalDeviceProperties(handles[i], &candidate.properties);
        _saker_append_message(gpu, "\n  %u: %s", i, candidate.properties.deviceName);
        if (forced && !_saker_device_matches(forced, i, candidate.properties.deviceName)) {
            _saker_append_message(gpu, " does not match SAKER_DEVICE=%s", forced);
            continue;
        }
        if (!_saker_examine_candidate(gpu, &candidate, desc)) {
            return false;
        }
        candidate.rank = _saker_device_type_rank(candidate.properties.deviceType, !forced && desc->low_power);
        if (preferred && _saker_device_matches(preferred, i, candidate.properties.deviceName)) {
            candidate.rank += _SAKER_RANK_NAME_BONUS;
        }
        if (candidate.unmet_requirements == 0 && (!best->handle || candidate.rank > best->rank)) {
            *best = candidate;
        }
    }
    gpu->name_not_found = preferred && best->rank < _SAKER_RANK_NAME_BONUS;
    if (!best->handle) {
        return false;
    }
    _saker_set_failure(gpu, _SAKER_FAILURE_NONE, "", VK_SUCCESS);
    return true;
}

#endif
