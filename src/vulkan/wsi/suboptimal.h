// Decides whether VK_SUBOPTIMAL_KHR is worth a new swapchain when the size has not changed.
//
// Mesa on X11 returns it when a new swapchain could be presented by page flipping instead of by copying. Other drivers
// return it for every swapchain (_SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL). So a suboptimal swapchain is recreated, and the
// new one gets a trial period. If it is also suboptimal during that period, recreating does not help, and it is kept.
#ifndef _SAKER_VULKAN_WSI_SUBOPTIMAL_H
#define _SAKER_VULKAN_WSI_SUBOPTIMAL_H

#include "base/macros.h"

// The state of one VkSwapchainKHR, initially all zero.
typedef struct {
    bool reported;           // an acquire or a present has returned VK_SUBOPTIMAL_KHR
    uint32_t trial_presents; // presents left in the trial period; stops counting down once `reported` is set
} _saker_suboptimal_t;

// Call for a swapchain that replaces a suboptimal one. A driver may detect the condition only after a present has
// finished, so the trial lasts for one more present than there are images: by then at least one present has finished.
static inline void _saker_suboptimal_start_trial(_saker_suboptimal_t* suboptimal, uint32_t image_count) {
    SOKOL_ASSERT(!suboptimal->reported);
    suboptimal->trial_presents = image_count + 1;
}

static inline void _saker_suboptimal_count_present(_saker_suboptimal_t* suboptimal) {
    if (!suboptimal->reported && suboptimal->trial_presents > 0) {
        suboptimal->trial_presents--;
    }
}

static inline bool _saker_suboptimal_should_recreate(const _saker_suboptimal_t* suboptimal) {
    return suboptimal->reported && suboptimal->trial_presents == 0;
}

#endif
