// The Vulkan instance, device and queue that saker creates itself, for app.h, surface.h and sgx_setup_windowless.
// _saker_gpu_t owns them. It is distinct from the struct in gfx/vk/device/gpu.h, which describes the device that gfx.h
// uses, whether saker or the application created it.
//
// Call _saker_create_instance (instance.h), create the surface if there is one, then call _saker_create_device
// (device.h). A step that fails logs nothing. It stores the reason in `failure` and `message`, so that the caller can
// log exactly one message. _saker_gpu_destroy may be called after any step.
#ifndef _SAKER_VULKAN_DEVICE_GPU_H
#define _SAKER_VULKAN_DEVICE_GPU_H

#include "base/callbacks.h"
#include "vulkan/device/features.h"
#include "vulkan/device/messages.h"

#include <stdarg.h>

typedef enum {
    _SAKER_FAILURE_NONE,
    _SAKER_FAILURE_HOST_MEMORY,
    _SAKER_FAILURE_NO_LOADER,
    _SAKER_FAILURE_CREATE_INSTANCE, // includes a missing driver and a missing instance extension
    _SAKER_FAILURE_MISSING_FUNCTION,
    _SAKER_FAILURE_ENUMERATE_DEVICES,
    _SAKER_FAILURE_NO_DEVICES,
    _SAKER_FAILURE_NO_SUITABLE_DEVICE,
    _SAKER_FAILURE_CREATE_DEVICE, // `result` holds the error of vkCreateDevice
} _saker_gpu_failure_t;

// The allocator and the message handler of the owner of the _saker_gpu_t: app.h, surface.h or gfx.h.
typedef struct {
    _saker_allocator_t allocator;
    // Receives the warnings and errors of layers and the driver. May be called on any thread.
    void (*report)(const _saker_debug_message_t* message, void* user_data);
    void* user_data;
} _saker_callbacks_t;

enum { _SAKER_MESSAGE_SIZE = 2048 };

// Initialise it to zero. It must not be moved, because it points into itself and the debug messenger points into it.
typedef struct {
    _saker_callbacks_t callbacks;
    _saker_functions_t vk;
    VkInstance instance;
    bool debug_utils; // VK_EXT_debug_utils is enabled, for messages or only for labels
    VkDebugUtilsMessengerEXT messenger;

    VkPhysicalDevice physical_device;
    char device_name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    bool name_not_found; // no suitable device matches the name that the application requested
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    bool device_lost; // a call in src/vulkan/wsi has returned VK_ERROR_DEVICE_LOST

    // The create info lives as long as the device, because gfx.h reads the enabled features from it.
    VkDeviceCreateInfo device_info;
    VkDeviceQueueCreateInfo queue_info;
    _saker_feature_chain_t feature_chain;
    const char* device_extensions[_SAKER_EXTENSION_COUNT];

    _saker_gpu_failure_t failure;
    VkResult result;
    char message[_SAKER_MESSAGE_SIZE];
} _saker_gpu_t;

// Fills in an sg_vulkan_environment or an sapp_vulkan_environment.
#define _SAKER_HAND_OFF_DEVICE(environment, gpu) \
    do { \
        (environment).instance = (gpu).instance; \
        (environment).physical_device = (gpu).physical_device; \
        (environment).device = (gpu).device; \
        (environment).queue = (gpu).queue; \
        (environment).queue_family_index = (gpu).queue_family; \
        (environment).ext.device_create_info = &(gpu).device_info; \
    } while (0)

// Appends to the failure message, truncating what does not fit.
_SAKER_PRINTF(2)
static inline void _saker_append_message(_saker_gpu_t* gpu, const char* format, ...) {
    const size_t used = strlen(gpu->message);
    SOKOL_ASSERT(used < sizeof(gpu->message));
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(gpu->message + used, sizeof(gpu->message) - used, format, arguments);
    va_end(arguments);
}

// Records a failure and replaces the message with `text`, followed by the name of `result` unless that is VK_SUCCESS.
static inline void _saker_set_failure(_saker_gpu_t* gpu, _saker_gpu_failure_t failure, const char* text,
                                      VkResult result) {
    gpu->failure = failure;
    gpu->result = result;
    gpu->message[0] = '\0';
    _saker_append_message(gpu, "%s", text);
    if (result != VK_SUCCESS) {
        _saker_append_message(gpu, " (%s)", _saker_result_name(result));
    }
}

// `missing_function` is the result of _saker_load_instance_functions or _saker_load_device_functions. Returns false and
// records a failure if a function is missing.
static inline bool _saker_check_loaded(_saker_gpu_t* gpu, const char* missing_function) {
    if (missing_function) {
        _saker_set_failure(gpu, _SAKER_FAILURE_MISSING_FUNCTION, "the Vulkan driver lacks ", VK_SUCCESS);
        _saker_append_message(gpu, "%s", missing_function);
        return false;
    }
    return true;
}

// Allocates `list->count` items, which the caller frees. Returns false and records a failure when out of memory.
static inline bool _saker_allocate_extension_list(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    SOKOL_ASSERT(!list->items);
    const size_t size = (list->count > 0 ? list->count : 1) * sizeof(*list->items);
    list->items = (VkExtensionProperties*)_SAKER_ALLOCATE(gpu->callbacks.allocator, size);
    if (!list->items) {
        _saker_set_failure(gpu, _SAKER_FAILURE_HOST_MEMORY, "out of host memory while setting up Vulkan", VK_SUCCESS);
        return false;
    }
    return true;
}

// Destroys whatever has been created and zeroes `gpu`. The caller must first destroy its objects and surfaces.
static inline void _saker_gpu_destroy(_saker_gpu_t* gpu) {
    if (gpu->device && gpu->vk.vkDestroyDevice) {
        gpu->vk.vkDestroyDevice(gpu->device, NULL);
    }
    if (gpu->messenger) {
        gpu->vk.vkDestroyDebugUtilsMessengerEXT(gpu->instance, gpu->messenger, NULL);
    }
    if (gpu->instance && gpu->vk.vkDestroyInstance) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
    }
    memset(gpu, 0, sizeof(*gpu));
}

#endif
