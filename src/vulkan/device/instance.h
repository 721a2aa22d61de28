// Instance creation. The validation layer and VK_EXT_debug_utils are used if they are wanted and installed. Their
// absence is never an error.
#ifndef _SAKER_VULKAN_DEVICE_INSTANCE_H
#define _SAKER_VULKAN_DEVICE_INSTANCE_H

#include "vulkan/device/gpu.h"
#include "vulkan/device/tools.h"

#include <stdlib.h>

enum { _SAKER_MAX_SURFACE_EXTENSIONS = 32 };

typedef struct {
    _saker_callbacks_t callbacks;
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS]; // all required; the list ends at the first null
} _saker_instance_desc_t;

static inline VKAPI_ATTR VkBool32 VKAPI_CALL _saker_on_debug_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                                     VkDebugUtilsMessageTypeFlagsEXT types,
                                                                     const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                                     void* user_data) {
    const _saker_callbacks_t* callbacks = (const _saker_callbacks_t*)user_data;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    _saker_debug_message_t message = _SAKER_ZERO;
    message.kind = _SAKER_MESSAGE_GENERAL;
    message.level = is_error ? _SAKER_ERROR : _SAKER_WARNING;
    message.text = data->pMessage ? data->pMessage : "";
    if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_VALIDATION;
        message.vuid = data->pMessageIdName && data->pMessageIdName[0] ? data->pMessageIdName : NULL;
    } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_PERFORMANCE;
    }
    callbacks->report(&message, callbacks->user_data);
    return VK_FALSE;
}

static inline bool _saker_create_messenger(_saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->debug_utils && gpu->callbacks.report);
    _SAKER_VK_STRUCT(VkDebugUtilsMessengerCreateInfoEXT, info, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    info.pfnUserCallback = _saker_on_debug_message;
    info.pUserData = &gpu->callbacks;

    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDebugUtilsMessengerEXT(gpu->instance, &info, NULL, &messenger);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot create a Vulkan debug messenger", result);
        return false;
    }
    gpu->messenger = messenger;
    return true;
}

// Returns false and records a failure if the extensions cannot be enumerated. The caller frees the list in either case.
static inline bool _saker_list_instance_extensions(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        (PFN_vkEnumerateInstanceExtensionProperties)vkGetInstanceProcAddr(NULL,
                                                                          "vkEnumerateInstanceExtensionProperties");
    VkResult result = enumerate(NULL, &list->count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, list)) {
            return false;
        }
        result = enumerate(NULL, &list->count, list->items);
    }
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot list Vulkan's instance extensions", result);
        return false;
    }
    return true;
}

// Appends the desc's extensions to `names`, then VK_EXT_debug_utils if it is wanted and offered. Returns false and
// records a failure if one of the desc's extensions is not offered.
static inline bool _saker_pick_instance_extensions(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc,
                                                   const _saker_extension_list_t* offered, bool want_debug_utils,
                                                   const char** names, uint32_t* count) {
    for (int i = 0; i < _SAKER_MAX_SURFACE_EXTENSIONS && desc->extensions[i]; i++) {
        if (!_saker_lists_extension(offered, desc->extensions[i])) {
            _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE,
                               "no Vulkan driver that can draw to a window is installed: none offers ", VK_SUCCESS);
            _saker_append_message(gpu, "%s", desc->extensions[i]);
            return false;
        }
        names[(*count)++] = desc->extensions[i];
    }
    gpu->debug_utils = want_debug_utils && _saker_lists_extension(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (gpu->debug_utils) {
        names[(*count)++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    return true;
}

// Returns false if the environment variable is "0", `default_value` if it is unset or empty, and otherwise true.
static inline bool _saker_environment_flag(const char* variable, bool default_value) {
    const char* setting = getenv(variable);
    return setting && setting[0] ? strcmp(setting, "0") != 0 : default_value;
}

// Calls vkCreateInstance, and retries without the validation layer if that is not installed.
static inline VkResult _saker_call_create_instance(const char** extensions, uint32_t extension_count, bool validate,
                                                   VkInstance* instance) {
    static const char* const validation_layer = "VK_LAYER_KHRONOS_validation";
    _SAKER_VK_STRUCT(VkApplicationInfo, application, APPLICATION_INFO);
    application.pEngineName = "saker";
    application.apiVersion = _SAKER_API_VERSION;
    _SAKER_VK_STRUCT(VkInstanceCreateInfo, info, INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;
    info.enabledLayerCount = validate ? 1 : 0;
    info.ppEnabledLayerNames = &validation_layer;
    info.enabledExtensionCount = extension_count;
    info.ppEnabledExtensionNames = extensions;

    const PFN_vkCreateInstance create = (PFN_vkCreateInstance)vkGetInstanceProcAddr(NULL, "vkCreateInstance");
    VkResult result = create(&info, NULL, instance);
    if (result == VK_ERROR_LAYER_NOT_PRESENT && validate) {
        info.enabledLayerCount = 0;
        result = create(&info, NULL, instance);
    }
    return result;
}

// Creates the instance and loads its functions. On error, records a failure and returns false.
static inline bool _saker_open_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc, bool validate,
                                        bool want_debug_utils) {
    SOKOL_ASSERT(!gpu->instance);
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS + 1];
    uint32_t extension_count = 0;
    _saker_extension_list_t offered = _SAKER_ZERO;
    bool picked = false;
    if (_saker_list_instance_extensions(gpu, &offered)) {
        picked = _saker_pick_instance_extensions(gpu, desc, &offered, want_debug_utils, extensions, &extension_count);
    }
    _SAKER_FREE(gpu->callbacks.allocator, offered.items);
    if (!picked) {
        return false;
    }

    VkInstance instance = VK_NULL_HANDLE;
    const VkResult result = _saker_call_create_instance(extensions, extension_count, validate, &instance);
    if (result != VK_SUCCESS) {
        const char* text = result == VK_ERROR_INCOMPATIBLE_DRIVER ? "no working Vulkan driver is installed"
                                                                  : "cannot create a Vulkan instance";
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, text, result);
        return false;
    }
    gpu->instance = instance;
#ifdef VOLK_H_
    volkLoadInstance(instance); // for the application's own Vulkan calls
#endif
    const char* missing_function = _saker_load_instance_functions(&gpu->vk, instance);
    return _saker_check_loaded(gpu, missing_function);
}

// Creates the instance, and a debug messenger in debug builds or when validating. On error, records a failure and
// returns false. The environment variable SAKER_VALIDATION turns the validation layer on or off, and SAKER_LABELS does
// the same for debug labels and object names.
static inline bool _saker_create_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc) {
    gpu->callbacks = desc->callbacks;
    if (!_saker_open_loader()) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_LOADER,
                           "the Vulkan loader (libvulkan.so.1 or vulkan-1.dll) is not installed", VK_SUCCESS);
        return false;
    }

    const bool validate = _saker_environment_flag("SAKER_VALIDATION", _SAKER_DEBUG);
    // If SAKER_LABELS is unset, labels are allowed but not forced, and an attached tool decides below.
    const bool labels_forced = _saker_environment_flag("SAKER_LABELS", /*default_value=*/false);
    const bool labels_allowed = _saker_environment_flag("SAKER_LABELS", /*default_value=*/true);
    const bool want_messages = _SAKER_DEBUG || validate;
    const bool want_debug_utils = want_messages || labels_forced;
    if (!_saker_open_instance(gpu, desc, validate, want_debug_utils)) {
        return false;
    }

    // A capture tool needs VK_EXT_debug_utils to show labels. Tools can only be detected through an instance, so the
    // instance has to be created again with that extension.
    if (!want_debug_utils && labels_allowed && _saker_tool_shows_labels(&gpu->vk, gpu->instance)) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
        gpu->instance = VK_NULL_HANDLE;
        return _saker_open_instance(gpu, desc, validate, /*want_debug_utils=*/true);
    }
    if (want_messages && gpu->debug_utils) {
        return _saker_create_messenger(gpu);
    }
    return true;
}

#endif
