// Present modes: the nearest to the program's wish that a surface offers.
#pragma once
#include "app/api/display.h"
#include "device/context.h"

enum { _SAPP_MAX_PRESENT_MODES = 16 };

// Indexed by sappx_present_mode.
static const struct {
    VkPresentModeKHR mode;
    sappx_present_mode fallback;
} _sapp_present_modes[] = {
    {VK_PRESENT_MODE_FIFO_KHR, SAPPX_PRESENTMODE_FIFO},         {VK_PRESENT_MODE_FIFO_KHR, SAPPX_PRESENTMODE_FIFO},
    {VK_PRESENT_MODE_FIFO_RELAXED_KHR, SAPPX_PRESENTMODE_FIFO}, {VK_PRESENT_MODE_MAILBOX_KHR, SAPPX_PRESENTMODE_FIFO},
    {VK_PRESENT_MODE_IMMEDIATE_KHR, SAPPX_PRESENTMODE_MAILBOX},
};

// Without a surface nothing waits, and any mode will do.
static sappx_present_mode _sapp_choose_present_mode(const _saker_context_t* gpu, VkSurfaceKHR surface,
                                                    sappx_present_mode wish) {
    if (!surface || wish == SAPPX_PRESENTMODE_FIFO) {
        return wish;
    }
    VkPresentModeKHR offered[_SAPP_MAX_PRESENT_MODES];
    uint32_t count = _SAPP_MAX_PRESENT_MODES;
    if (gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, offered) <
        VK_SUCCESS) {
        return SAPPX_PRESENTMODE_FIFO;
    }
    for (; wish != SAPPX_PRESENTMODE_FIFO; wish = _sapp_present_modes[wish].fallback) {
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i] == _sapp_present_modes[wish].mode) {
                return wish;
            }
        }
    }
    return wish;
}
