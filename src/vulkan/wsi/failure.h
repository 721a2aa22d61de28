// Failure: the Vulkan call that stopped a swapchain operation. Whether that is a panic, an error or routine depends
// on the moment, so the code in this folder records it and its caller reports it.
#ifndef _SAKER_VULKAN_WSI_FAILURE_H
#define _SAKER_VULKAN_WSI_FAILURE_H

#include "vulkan/device/functions.h"

typedef enum {
    _SAKER_STEP_SURFACE,
    _SAKER_STEP_SWAPCHAIN,
    _SAKER_STEP_VIEW,
    _SAKER_STEP_IMAGE,
    _SAKER_STEP_ALLOCATE,
    _SAKER_STEP_BIND,
    _SAKER_STEP_ACQUIRE,
    _SAKER_STEP_PRESENT,
} _saker_step_t;

typedef struct {
    _saker_step_t step;
    const char* action; // completes "cannot ..."
    VkResult result;
} _saker_failure_t;

// True for VK_SUCCESS; records anything else.
static bool _saker_check(_saker_failure_t* failure, VkResult result, _saker_step_t step, const char* action) {
    if (result != VK_SUCCESS) {
        failure->step = step;
        failure->action = action;
        failure->result = result;
    }
    return result == VK_SUCCESS;
}

// As _saker_check, for a call that made `handle`. Vulkan leaves the handle undefined on failure, so it is cleared.
#define _SAKER_CHECK_MADE(failure, handle, result, step, action) \
    (_saker_check(failure, result, step, action) || ((handle) = VK_NULL_HANDLE, false))

#endif
