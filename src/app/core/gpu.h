// Creates the Vulkan instance and device through src/vulkan/device, and translates its failures and debug messages into
// app.h's log items.
#pragma once
#include "app/api/run.h"
#include "app/core/context.h"
#include "vulkan/device/device.h"

static sapp_log_item _sapp_debug_message_item(_saker_message_kind_t kind) {
    switch (kind) {
        case _SAKER_MESSAGE_VALIDATION: return SAPP_LOGITEM_VULKAN_DEBUG_VALIDATION;
        case _SAKER_MESSAGE_PERFORMANCE: return SAPP_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
        default: return SAPP_LOGITEM_VULKAN_DEBUG_GENERAL;
    }
}

// Forwards a message from a Vulkan layer or the driver to the application's logger. May be called on any thread.
static void _sapp_gpu_log_debug_message(const _saker_debug_message_t* from, void* context) {
    const sapp_logger* logger = &((const _sapp_context_t*)context)->logger;
    const sapp_log_item item = _sapp_debug_message_item(from->kind);
    const _saker_message_t message = _sapp_make_message(from->level, item, __LINE__, from->text);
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

static void _sapp_gpu_panic(const _saker_gpu_t* gpu, const _sapp_context_t* context) {
    _SAPP_PANIC(context, _sapp_gpu_failure_item(gpu), "%s", gpu->message);
}

// Creates the instance. On failure, logs a panic and returns false. `context` must outlive the instance.
// `surface_extension` is null in a headless run.
static bool _sapp_gpu_create_instance(_saker_gpu_t* gpu, _sapp_context_t* context, const char* surface_extension) {
    SOKOL_ASSERT(gpu->instance == VK_NULL_HANDLE);
    _saker_instance_desc_t desc = _SAKER_ZERO;
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(context->allocator);
    desc.callbacks.allocator = allocator;
    desc.callbacks.report = _sapp_gpu_log_debug_message;
    desc.callbacks.user_data = context;
    desc.extensions[0] = VK_KHR_SURFACE_EXTENSION_NAME;
    desc.extensions[1] = surface_extension;
    if (!_saker_create_instance(gpu, &desc)) {
        _sapp_gpu_panic(gpu, context);
        return false;
    }
    return true;
}

// Creates a device that can present to `surface`, which is null in a headless run. On failure, logs a panic and returns
// false.
static bool _sapp_gpu_create_device(_saker_gpu_t* gpu, const _sapp_context_t* context, VkSurfaceKHR surface,
                                    const sapp_desc* app_desc) {
    SOKOL_ASSERT(gpu->instance != VK_NULL_HANDLE && gpu->device == VK_NULL_HANDLE);
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = surface;
    desc.swapchains = true; // even without a surface: a renderer may still use the PRESENT_SRC layout
    desc.low_power = app_desc->ext.gpu_preference == SAPPX_GPUPREFERENCE_LOW_POWER;
    desc.name = app_desc->ext.gpu_name;
    desc.binding_path = app_desc->ext.disable_descriptor_buffers ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_DEFAULT;
    desc.robust_buffer_access = app_desc->ext.robust_buffer_access;
    if (!_saker_create_device(gpu, &desc)) {
        _sapp_gpu_panic(gpu, context);
        return false;
    }
    if (gpu->name_not_found) {
        _SAPP_WARN(context, SAPPX_LOGITEM_GPU_NOT_FOUND,
                   "no suitable device matches sapp_desc.ext.gpu_name \"%s\"; using %s", desc.name, gpu->device_name);
    }
    return true;
}
