// Driver workarounds: a named flag for each, with its symptom and source, and the table of the drivers that need it.
//
// To add a workaround, add a flag to the enum. If only some drivers need it, add the flag to their rows in
// _saker_driver_rows, and test `_saker_workarounds(...) & flag` once at setup, as binding_path.h does; the call queries
// the driver. If it is harmless everywhere, add the flag to _SAKER_WORKAROUNDS_OF_ALL_DRIVERS, apply the workaround
// unconditionally, and name the flag in a comment there.
#ifndef _SAKER_VULKAN_DEVICE_WORKAROUNDS_H
#define _SAKER_VULKAN_DEVICE_WORKAROUNDS_H

#include "vulkan/device/extensions.h"

enum {
    // Symptom: far more GPU time with descriptor buffers than with descriptor sets.
    // Source: DXVK's dxvk_device_info.cpp, on NVIDIA's Pascal.
    _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS = 1 << 0,

    // Symptom: merely enabling VK_EXT_descriptor_buffer turns off FMASK (AMD's multisample compression), which makes
    // multisampling slow.
    // Source: AMDVLK's settings.cpp; DXVK's dxvk_device_info.cpp.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA = 1 << 1,

    // Symptom: binding a descriptor buffer changes STATE_BASE_ADDRESS, which stalls the GPU and flushes its caches.
    // Source: ANV's genX_cmd_buffer.c, for hardware before Gfx12.5.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL = 1 << 2,

    // Symptom: none is known, but the driver is not known to be faster with descriptor buffers either.
    // Source: DXVK's dxvk_device_info.cpp, which also uses descriptor buffers only on an allow list of drivers.
    _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS = 1 << 3,

    // Symptom: a blit from a 2D image to a depth slice other than 0 of a 3D image writes slice 0.
    // Source: seen on lavapipe.
    // Workaround: sgx_blit rejects such a blit.
    _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET = 1 << 4,

    // Symptom: vkGetPipelineCacheData returns 20 bytes, fewer than VkPipelineCacheHeaderVersionOne has.
    // Source: seen on lavapipe 26.2.
    // Workaround: such data is neither saved nor passed back (gfx/vk/pipelines/cache.h).
    _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE = 1 << 5,

    // Symptom: false hazards for a copy of part of a compressed image's row that ends in a partial block.
    // Source: seen in the validation layer 1.3.239 and 1.4.309.
    // Workaround: such a copy gets its own barriers (gfx/vk/staging).
    _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS = 1 << 6,

    // Symptom: every swapchain is reported as VK_SUBOPTIMAL_KHR, even a new one.
    // Source: the specification allows it.
    // Workaround: recreate the swapchain once, and ignore the result if the new one has it too (wsi/suboptimal.h).
    _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL = 1 << 7,

    // Symptom: a resized window never causes VK_ERROR_OUT_OF_DATE_KHR.
    // Source: the specification allows it.
    // Workaround: the window's size is compared every frame (wsi/swapchain.h).
    _SAKER_WORKAROUND_NEVER_OUT_OF_DATE = 1 << 8,

    // The workarounds for these bugs are harmless on a correct driver, so they apply without a test of the flag.
    _SAKER_WORKAROUNDS_OF_ALL_DRIVERS = _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET |
                                        _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE |
                                        _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS | _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL |
                                        _SAKER_WORKAROUND_NEVER_OUT_OF_DATE,

    // Each of these makes descriptor sets the default.
    _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS =
        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS | _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA |
        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL | _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,

    _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS = _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,
};

// The first matching row applies. Hardware generations are told apart by an extension that only newer ones support.
// clang-format off
static const struct {
    VkDriverId driver;
    const char* with_extension; // the device must support it; null matches every device of the driver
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

// Returns the _SAKER_WORKAROUND_* flags of a Vulkan 1.3 device.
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
            return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _saker_driver_rows[i].workarounds;
        }
    }
    return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS;
}

#endif
