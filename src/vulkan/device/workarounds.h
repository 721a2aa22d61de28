// Driver workarounds: a named flag for each, and the one table that says which drivers get which.
#ifndef _SAKER_VULKAN_DEVICE_WORKAROUNDS_H
#define _SAKER_VULKAN_DEVICE_WORKAROUNDS_H

#include "vulkan/device/gpu.h"

enum {
    // Symptom: far more GPU time with descriptor buffers than with descriptor sets.
    // Source: DXVK's dxvk_device_info.cpp, on NVIDIA's Pascal.
    _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS = 1 << 0,

    // Symptom: merely enabling VK_EXT_descriptor_buffer turns FMASK off, which makes multisampling slow.
    // Source: AMDVLK's settings.cpp; DXVK's dxvk_device_info.cpp.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA = 1 << 1,

    // Symptom: binding a descriptor buffer changes STATE_BASE_ADDRESS, which stalls the GPU and flushes its caches.
    // Source: ANV's genX_cmd_buffer.c, for hardware before Gfx12.5.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL = 1 << 2,

    // Symptom: none is known, but neither is the driver known to gain from descriptor buffers.
    // Source: DXVK's dxvk_device_info.cpp, whose default is an allow list too.
    _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS = 1 << 3,

    // Each of these makes descriptor sets the default.
    _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS =
        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS | _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA |
        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL | _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,

    _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS = _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,
};

// The first row that matches counts. An extension that only newer hardware has tells generations apart.
// clang-format off
static const struct {
    VkDriverId driver;
    const char* with_extension; // null: any device of the driver
    uint32_t workarounds;
} _saker_driver_rows[] = {
    {VK_DRIVER_ID_MESA_LLVMPIPE,          NULL,                        0},
    {VK_DRIVER_ID_MESA_RADV,              NULL,                        0},
    {VK_DRIVER_ID_MESA_NVK,               NULL,                        0},
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, "VK_EXT_mesh_shader",        0}, // Arc and later
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL},
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     "VK_EXT_mesh_shader",        0}, // Turing and later
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     NULL,                        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS},
    {VK_DRIVER_ID_AMD_PROPRIETARY,        "VK_KHR_cooperative_matrix", 0}, // RDNA3 and later, which have no FMASK
    {VK_DRIVER_ID_AMD_PROPRIETARY,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        "VK_KHR_cooperative_matrix", 0},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
};
// clang-format on

// False too if the extensions cannot be listed.
static inline bool _saker_device_offers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                        VkPhysicalDevice device, const char* extension) {
    _saker_extensions_t list = {NULL, 0};
    if (vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, NULL) != VK_SUCCESS) {
        return false;
    }
    list.items = (VkExtensionProperties*)_SAKER_ALLOCATE(allocator, (list.count + 1) * sizeof(*list.items));
    if (!list.items) {
        return false;
    }
    const VkResult result = vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items);
    const bool offered = result >= VK_SUCCESS && _saker_has_extension(&list, extension);
    _SAKER_FREE(allocator, list.items);
    return offered;
}

// The _SAKER_WORKAROUND_* flags of a Vulkan 1.3 device.
static inline uint32_t _saker_workarounds(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                          VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDriverProperties, driver, PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &driver;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);

    for (size_t i = 0; i < _SAKER_COUNT(_saker_driver_rows); i++) {
        const char* extension = _saker_driver_rows[i].with_extension;
        if (_saker_driver_rows[i].driver == driver.driverID &&
            (!extension || _saker_device_offers(vk, allocator, device, extension))) {
            return _saker_driver_rows[i].workarounds;
        }
    }
    return _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS;
}

#endif
