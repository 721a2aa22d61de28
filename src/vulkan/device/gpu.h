// Context: an instance, a device and its queue, made by us. Make one in two steps, with the surface (if any) between:
// _saker_create_instance, then _saker_create_device. A failed step leaves its reason in `failure` and `message` and
// logs nothing, so that the caller reports exactly one message. _saker_gpu_destroy is safe at every point.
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
    _SAKER_FAILURE_CREATE_INSTANCE, // also: no driver, or an instance extension is missing
    _SAKER_FAILURE_MISSING_FUNCTION,
    _SAKER_FAILURE_ENUMERATE_DEVICES,
    _SAKER_FAILURE_NO_DEVICES,
    _SAKER_FAILURE_NO_SUITABLE_DEVICE,
    _SAKER_FAILURE_CREATE_DEVICE, // `result` says why
} _saker_gpu_failure_t;

// What the header that owns the context lends it.
typedef struct {
    _saker_allocator_t allocator;
    // A warning or error from a layer or the driver. May be called on any thread.
    void (*report)(const _saker_debug_message_t* message, void* user_data);
    void* user_data;
} _saker_callbacks_t;

enum { _SAKER_MESSAGE_SIZE = 2048 };

// Vulkan keeps a pointer to it, and it points into itself, so it must not be moved. Start with all zero.
typedef struct {
    _saker_callbacks_t callbacks;
    _saker_functions_t vk;
    VkInstance instance;
    bool debug_utils; // VK_EXT_debug_utils is enabled, for messages or only for labels
    VkDebugUtilsMessengerEXT messenger;

    VkPhysicalDevice physical_device;
    char device_name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    bool name_not_found; // no fit device has the name that the program asked for
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    bool device_lost; // as far as src/vulkan/wsi has seen

    // Kept for as long as the device, since it is how gfx.h learns what is enabled.
    VkDeviceCreateInfo device_info;
    VkDeviceQueueCreateInfo queue_info;
    _saker_feature_chain_t feature_chain;
    const char* device_extensions[_SAKER_MAX_FEATURE_EXTENSIONS + 1];

    _saker_gpu_failure_t failure;
    VkResult result;
    char message[_SAKER_MESSAGE_SIZE];
} _saker_gpu_t;

// Fills in an sg_vulkan_environment or an sapp_vulkan_environment.
#define _SAKER_EXPORT_DEVICE(environment, context) \
    do { \
        (environment).instance = (context).instance; \
        (environment).physical_device = (context).physical_device; \
        (environment).device = (context).device; \
        (environment).queue = (context).queue; \
        (environment).queue_family_index = (context).queue_family; \
        (environment).ext.device_create_info = &(context).device_info; \
    } while (0)

// Appends to the message; what does not fit is cut.
_SAKER_PRINTF(2)
static inline void _saker_explain(_saker_gpu_t* context, const char* format, ...) {
    const size_t used = strlen(context->message);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message + used, sizeof(context->message) - used, format, arguments);
    va_end(arguments);
}

// Replaces the message. Always false.
static inline bool _saker_fail(_saker_gpu_t* context, _saker_gpu_failure_t failure, const char* text,
                               VkResult result) {
    context->failure = failure;
    context->result = result;
    context->message[0] = '\0';
    _saker_explain(context, "%s", text);
    if (result != VK_SUCCESS) {
        _saker_explain(context, " (%s)", _saker_result_name(result));
    }
    return false;
}

static inline bool _saker_check_loaded(_saker_gpu_t* context, const char* missing_function) {
    if (missing_function) {
        _saker_fail(context, _SAKER_FAILURE_MISSING_FUNCTION, "the Vulkan driver lacks ", VK_SUCCESS);
        _saker_explain(context, "%s", missing_function);
    }
    return !missing_function;
}

// Room for `count` items, or null with the failure set.
static inline void* _saker_allocate_list(_saker_gpu_t* context, uint32_t count, size_t item_size) {
    void* list = _SAKER_ALLOCATE(context->callbacks.allocator, (count > 0 ? count : 1) * item_size);
    if (!list) {
        _saker_fail(context, _SAKER_FAILURE_HOST_MEMORY, "out of host memory while setting up Vulkan", VK_SUCCESS);
    }
    return list;
}

typedef struct {
    VkExtensionProperties* items; // from the host's allocator
    uint32_t count;
} _saker_extensions_t;

static inline bool _saker_has_extension(const _saker_extensions_t* extensions, const char* name) {
    for (uint32_t i = 0; i < extensions->count; i++) {
        if (strcmp(extensions->items[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

// The caller has destroyed its own objects, surfaces included.
static inline void _saker_gpu_destroy(_saker_gpu_t* context) {
    if (context->device && context->vk.vkDestroyDevice) {
        context->vk.vkDestroyDevice(context->device, NULL);
    }
    if (context->messenger) {
        context->vk.vkDestroyDebugUtilsMessengerEXT(context->instance, context->messenger, NULL);
    }
    if (context->instance && context->vk.vkDestroyInstance) {
        context->vk.vkDestroyInstance(context->instance, NULL);
    }
    memset(context, 0, sizeof(*context));
}

#endif
