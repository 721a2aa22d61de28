// Binding path: settles on descriptor buffers or descriptor sets, and says why if a request cannot be met.
#pragma once

#include "gfx/vk/device/gpu.h"

_SG_BEGIN_SETUP_CODE

static void _sg_choose_binding_path(_sg_gpu_t* gpu, sgx_binding_path in_desc) {
    if ((uint32_t)in_desc > (uint32_t)SGX_BINDINGPATH_DESCRIPTOR_SETS) {
        _SG_WARN(gpu->context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE,
                 "ext.binding_path is %d, which is not an sgx_binding_path", (int)in_desc);
    }
    const _saker_binding_request_t request = _saker_binding_request((uint32_t)in_desc);
    if (request == _SAKER_BINDINGS_INVALID) {
        _SG_WARN(gpu->context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "SAKER_BINDINGS is \"%s\", not buffer or sets",
                 getenv("SAKER_BINDINGS"));
    }

    const bool enabled = gpu->vk.vkGetDescriptorEXT && _sg_gpu_has(gpu, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
                         _sg_gpu_has(gpu, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS);
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->context->allocator);
    gpu->descriptor_buffers =
        enabled && _saker_uses_descriptor_buffers(&gpu->vk, allocator, gpu->physical_device, request);
    if (gpu->descriptor_buffers) {
        gpu->descriptor_properties = _saker_descriptor_limits(&gpu->vk, gpu->physical_device);
    } else if (request == _SAKER_BINDINGS_BUFFER) {
        _SG_WARN(gpu->context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "descriptor sets are used: %s",
                 enabled ? "the device's descriptor-buffer limits are too low"
                         : "the device has no usable descriptor buffers, or was made without them; app.h enables them "
                           "where they are the default, or with SAKER_BINDINGS=buffer");
    }
}

_SG_END_SETUP_CODE
