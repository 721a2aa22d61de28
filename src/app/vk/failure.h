// Failure: the Vulkan call that stopped a swapchain operation. Whether that is a panic, an error or routine depends
// on the moment, so the code in this folder records it and its caller reports it.
#pragma once
#include "app/api/services.h"
#include "device/functions.h"

typedef struct {
    sapp_log_item item;
    const char* action; // completes "cannot ..."
    VkResult result;
} _sapp_failure_t;

// True for VK_SUCCESS; records anything else.
static bool _sapp_check(_sapp_failure_t* failure, VkResult result, sapp_log_item item, const char* action) {
    if (result != VK_SUCCESS) {
        failure->item = item;
        failure->action = action;
        failure->result = result;
    }
    return result == VK_SUCCESS;
}

// As _sapp_check, for a call that made `handle`. Vulkan leaves the handle undefined on failure, so it is cleared.
#define _SAPP_CHECK_MADE(failure, handle, result, item, action) \
    (_sapp_check(failure, result, item, action) || ((handle) = VK_NULL_HANDLE, false))
