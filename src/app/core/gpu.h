// GPU: makes the instance and the device through src/vulkan/device, and turns its failures and messages into log items.
#pragma once
#include "app/api/run.h"
#include "app/core/context.h"
#include "vulkan/device/device.h"

static void _sapp_gpu_log_debug_message(const _saker_debug_message_t* from, void* context) {
    // Indexed by kind.
    static const sapp_log_item items[] = {SAPP_LOGITEM_VULKAN_DEBUG_GENERAL, SAPP_LOGITEM_VULKAN_DEBUG_VALIDATION,
                                          SAPP_LOGITEM_VULKAN_DEBUG_PERFORMANCE};
    const sapp_logger* logger = &((const _sapp_context_t*)context)->logger;
    const _saker_message_t message = {"sapp",     from->level, (uint32_t)items[from->kind],
                                      from->text, __LINE__,    _SAKER_DEBUG ? __FILE__ : NULL};
    _saker_log_with_heading(logger->func, logger->user_data, from->vuid, message);
}

static sapp_log_item _sapp_create_device_item(VkResult result) {
    switch (result) {
        case VK_ERROR_EXTENSION_NOT_PRESENT: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_EXTENSION_NOT_PRESENT;
        case VK_ERROR_FEATURE_NOT_PRESENT: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_FEATURE_NOT_PRESENT;
        case VK_ERROR_INITIALIZATION_FAILED: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_INITIALIZATION_FAILED;
        default: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_OTHER;
    }
}

static sapp_log_item _sapp_gpu_failure_item(const _saker_gpu_t* gpu) {
    switch (gpu->failure) {
        case _SAKER_FAILURE_HOST_MEMORY: return SAPP_LOGITEM_MALLOC_FAILED;
        case _SAKER_FAILURE_MISSING_FUNCTION: return SAPP_LOGITEM_VULKAN_REQUIRED_INSTANCE_EXTENSION_FUNCTION_MISSING;
        case _SAKER_FAILURE_ENUMERATE_DEVICES: return SAPP_LOGITEM_VULKAN_ENUMERATE_PHYSICAL_DEVICES_FAILED;
        case _SAKER_FAILURE_NO_DEVICES: return SAPP_LOGITEM_VULKAN_NO_PHYSICAL_DEVICES_FOUND;
        case _SAKER_FAILURE_NO_SUITABLE_DEVICE: return SAPP_LOGITEM_VULKAN_NO_SUITABLE_PHYSICAL_DEVICE_FOUND;
        case _SAKER_FAILURE_CREATE_DEVICE: return _sapp_create_device_item(gpu->result);
        default: return SAPP_LOGITEM_VULKAN_CREATE_INSTANCE_FAILED;
    }
}

// Passes on the outcome of a step, and panics if it failed.
static bool _sapp_gpu_require(const _saker_gpu_t* gpu, const _sapp_context_t* context, bool succeeded) {
    if (!succeeded) {
        _SAPP_PANIC(context, _sapp_gpu_failure_item(gpu), "%s", gpu->message);
    }
    return succeeded;
}

// False after a panic. `host` must outlive the instance.
static bool _sapp_gpu_create_instance(_saker_gpu_t* gpu, _sapp_context_t* context, const char* surface_extension) {
    const _saker_instance_desc_t desc = {{_SAKER_ALLOCATOR(context->allocator), _sapp_gpu_log_debug_message, context},
                                         {VK_KHR_SURFACE_EXTENSION_NAME, surface_extension}};
    return _sapp_gpu_require(gpu, context, _saker_create_instance(gpu, &desc));
}

// False after a panic. `surface` may be null.
static bool _sapp_gpu_create_device(_saker_gpu_t* gpu, const _sapp_context_t* context, VkSurfaceKHR surface,
                                    const sapp_desc* app_desc) {
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = surface;
    desc.swapchains = true; // even without a surface: a renderer may still use the PRESENT_SRC layout
    desc.low_power = app_desc->ext.gpu_preference == SAPPX_GPUPREFERENCE_LOW_POWER;
    desc.name = app_desc->ext.gpu_name;
    desc.binding_path = app_desc->ext.disable_descriptor_buffers ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_DEFAULT;
    desc.robust_buffer_access = app_desc->ext.robust_buffer_access;
    if (!_sapp_gpu_require(gpu, context, _saker_create_device(gpu, &desc))) {
        return false;
    }
    if (gpu->name_not_found) {
        _SAPP_WARN(context, SAPPX_LOGITEM_GPU_NOT_FOUND,
                   "no suitable device matches sapp_desc.ext.gpu_name \"%s\"; using %s", desc.name, gpu->device_name);
    }
    return true;
}
