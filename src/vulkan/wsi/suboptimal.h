// Suboptimal: when VK_SUBOPTIMAL_KHR at an unchanged size is worth a new swapchain.
//
// Mesa on X11 says it when a new swapchain could be flipped instead of copied. Other drivers say it of every swapchain.
// So a chain that says it is replaced, unless it is such a replacement itself and has said it from the start.
#ifndef _SAKER_VULKAN_WSI_SUBOPTIMAL_H
#define _SAKER_VULKAN_WSI_SUBOPTIMAL_H

#include "base/macros.h"

// Of one chain. All zero for a chain that was made for any other reason.
typedef struct {
    bool reported;
    uint32_t trial_presents; // a replacement has helped if it makes this many more presents without a report
} _saker_suboptimal_t;

// For the chain that replaces a suboptimal one. A driver may learn only from a finished present, and one has finished
// when an image has come round again.
static inline _saker_suboptimal_t _saker_suboptimal_trial(uint32_t image_count) {
    const _saker_suboptimal_t trial = {false, image_count + 1};
    return trial;
}

static inline void _saker_suboptimal_count_present(_saker_suboptimal_t* suboptimal) {
    if (!suboptimal->reported && suboptimal->trial_presents > 0) {
        suboptimal->trial_presents--;
    }
}

static inline bool _saker_suboptimal_wants_new_chain(const _saker_suboptimal_t* suboptimal) {
    return suboptimal->reported && suboptimal->trial_presents == 0;
}

#endif
