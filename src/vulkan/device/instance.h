// Instance creation. Debugging aids are used where they are installed and never stop a program from starting.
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
    const _saker_callbacks_t* host = (const _saker_callbacks_t*)user_data;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    _saker_debug_message_t message = {_SAKER_MESSAGE_GENERAL, is_error ? _SAKER_ERROR : _SAKER_WARNING, NULL,
                                      data->pMessage ? data->pMessage : ""};
    if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_VALIDATION;
        message.vuid = data->pMessageIdName && data->pMessageIdName[0] ? data->pMessageIdName : NULL;
    } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_PERFORMANCE;
    }
    host->report(&message, host->user_data);
    return VK_FALSE;
}

static inline bool _saker_create_messenger(_saker_gpu_t* context) {
    _SAKER_VK_STRUCT(VkDebugUtilsMessengerCreateInfoEXT, info, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    info.pfnUserCallback = _saker_on_debug_message;
    info.pUserData = &context->callbacks;

    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    const VkResult result = context->vk.vkCreateDebugUtilsMessengerEXT(context->instance, &info, NULL, &messenger);
    if (result != VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE, "cannot create a Vulkan debug messenger", result);
    }
    context->messenger = messenger;
    return true;
}

static inline bool _saker_list_instance_extensions(_saker_gpu_t* context, _saker_extensions_t* list) {
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        (PFN_vkEnumerateInstanceExtensionProperties)vkGetInstanceProcAddr(NULL,
                                                                          "vkEnumerateInstanceExtensionProperties");
    VkResult result = enumerate(NULL, &list->count, NULL);
    if (result == VK_SUCCESS) {
        list->items = (VkExtensionProperties*)_saker_allocate_list(context, list->count, sizeof(*list->items));
        if (!list->items) {
            return false;
        }
        result = enumerate(NULL, &list->count, list->items);
    }
    return result >= VK_SUCCESS ||
           _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE, "cannot list Vulkan's instance extensions", result);
}

// Fills `names` with the desc's extensions, and debug utils if wanted and offered. False if one of the desc's is
// absent.
static inline bool _saker_pick_instance_extensions(_saker_gpu_t* context, const _saker_instance_desc_t* desc,
                                                   bool debug, const char** names, uint32_t* count) {
    _saker_extensions_t offered = {NULL, 0};
    bool ok = _saker_list_instance_extensions(context, &offered);
    for (int i = 0; ok && i < _SAKER_MAX_SURFACE_EXTENSIONS && desc->extensions[i]; i++) {
        names[(*count)++] = desc->extensions[i];
        if (!_saker_has_extension(&offered, desc->extensions[i])) {
            ok = _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE,
                             "no Vulkan driver that can draw to a window is installed: none offers ", VK_SUCCESS);
            _saker_explain(context, "%s", desc->extensions[i]);
        }
    }
    context->debug_utils = ok && debug && _saker_has_extension(&offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (context->debug_utils) {
        names[(*count)++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    _SAKER_FREE(context->callbacks.allocator, offered.items);
    return ok;
}

// An environment variable that is 0 or 1.
static inline bool _saker_switch(const char* variable, bool if_unset) {
    const char* setting = getenv(variable);
    return setting && setting[0] ? strcmp(setting, "0") != 0 : if_unset;
}

static inline VkResult _saker_call_create_instance(const char** extensions, uint32_t extension_count, bool validate,
                                                   VkInstance* instance) {
    static const char* const validation_layer = "VK_LAYER_KHRONOS_validation";
    _SAKER_VK_STRUCT(VkApplicationInfo, application, APPLICATION_INFO);
    application.pEngineName = "saker";
    application.apiVersion = VK_API_VERSION_1_3;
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

// Makes the instance and fetches its functions.
static inline bool _saker_open_instance(_saker_gpu_t* context, const _saker_instance_desc_t* desc, bool validate,
                                        bool debug_utils) {
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS + 1];
    uint32_t extension_count = 0;
    if (!_saker_pick_instance_extensions(context, desc, debug_utils, extensions, &extension_count)) {
        return false;
    }

    VkInstance instance = VK_NULL_HANDLE;
    const VkResult result = _saker_call_create_instance(extensions, extension_count, validate, &instance);
    if (result != VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE,
                           result == VK_ERROR_INCOMPATIBLE_DRIVER ? "no working Vulkan driver is installed"
                                                                  : "cannot create a Vulkan instance",
                           result);
    }
    context->instance = instance;
#ifdef VOLK_H_
    volkLoadInstance(instance); // for the program's own Vulkan calls
#endif
    return _saker_check_loaded(context, _saker_load_instance_functions(&context->vk, instance));
}

static inline bool _saker_create_instance(_saker_gpu_t* context, const _saker_instance_desc_t* desc) {
    context->callbacks = desc->callbacks;
    if (!_saker_open_loader()) {
        return _saker_fail(context, _SAKER_FAILURE_NO_LOADER,
                           "the Vulkan loader (libvulkan.so.1 or vulkan-1.dll) is not installed", VK_SUCCESS);
    }

    const bool validate = _saker_switch("SAKER_VALIDATION", _SAKER_DEBUG);
    const bool messages = _SAKER_DEBUG || validate;
    const bool debug_utils = messages || _saker_switch("SAKER_LABELS", false);
    if (!_saker_open_instance(context, desc, validate, debug_utils)) {
        return false;
    }

    // Only an instance can tell that a tool is attached, and only a new one can have the extension that it reads.
    if (!debug_utils && _saker_switch("SAKER_LABELS", true) &&
        _saker_tool_shows_labels(&context->vk, context->instance)) {
        context->vk.vkDestroyInstance(context->instance, NULL);
        context->instance = VK_NULL_HANDLE;
        return _saker_open_instance(context, desc, validate, true);
    }
    if (messages && context->debug_utils) {
        return _saker_create_messenger(context);
    }
    return true;
}

#endif
