// Describes the Vulkan call that made a swapchain operation fail. Only the caller knows whether that is a panic, an
// error or expected, so the code in this folder records failures and never logs them.
#ifndef _SAKER_VULKAN_WSI_FAILURE_H
#define _SAKER_VULKAN_WSI_FAILURE_H

#include "vulkan/device/functions.h"

// The kind of operation that failed. app.h maps each to a log item.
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
    const char* action; // completes the message "cannot <action>"
    VkResult result;
} _saker_failure_t;

// Returns true for VK_SUCCESS. Stores any other result in `failure` and returns false.
static bool _saker_check_result(_saker_failure_t* failure, VkResult result, _saker_step_t step, const char* action) {
    if (result != VK_SUCCESS) {
        failure->step = step;
        failure->action = action;
        failure->result = result;
    }
    return result == VK_SUCCESS;
}

#endif
