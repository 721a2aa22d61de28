// Checks the rules for reusing a swapchain's semaphores. Work counts as finished only once the application has observed
// that, because the software driver is so fast that a semaphore reused too early is almost always free in practice.
#pragma once

#include "support/layer/layer.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <span>
#include <utility>

namespace layer {

// Returns `holds`. If it is false, prints `message` as a validation error, which makes scripts/with-vulkan fail.
inline bool check_rule(bool holds, const char* message) {
    if (!holds) {
        (void)std::fprintf(stderr, "Validation Error: [ scripted surface ] %s\n", message);
    }
    return holds;
}

// Tracks the semaphores of one queue, whose submits must all use vkQueueSubmit2.
class SemaphoreLedger {
public:
    void before_acquire(VkSemaphore semaphore) {
        check_rule(!uses_[semaphore].signalled, "nothing has waited for this semaphore's last acquire");
        check_rule(uses_[semaphore].last_wait <= finished_, "a submit may still be waiting on this acquire semaphore");
    }

    void after_acquire(VkSemaphore semaphore, VkImage image) {
        uses_[semaphore].signalled = true;
        on_image_released(image);
    }

    // Returns false if the present would wait for ever.
    bool before_present(VkSemaphore semaphore, VkImage image) {
        uses_[semaphore].presented = image;
        return check_rule(std::exchange(uses_[semaphore].signalled, false), "a present would wait for ever");
    }

    // A present is known to be done with its semaphore only when its image is acquired again or destroyed.
    void on_image_released(VkImage image) {
        for (auto& [semaphore, use] : uses_) {
            if (use.presented == image) {
                use.presented = VK_NULL_HANDLE;
            }
        }
    }

    void on_submit(std::span<const VkSubmitInfo2> submits, VkFence fence) {
        submitted_++;
        fence_serials_[fence] = submitted_;
        for (const VkSubmitInfo2& submit : submits) {
            for (const auto& wait : std::span(submit.pWaitSemaphoreInfos, submit.waitSemaphoreInfoCount)) {
                uses_[wait.semaphore].last_wait = submitted_;
                uses_[wait.semaphore].signalled = false;
            }
            for (const auto& signal : std::span(submit.pSignalSemaphoreInfos, submit.signalSemaphoreInfoCount)) {
                Use& use = uses_[signal.semaphore];
                check_rule(!use.presented, "a present may still be waiting on this semaphore");
                use.signalled = true;
            }
        }
    }

    void on_fence_signalled(VkFence fence) { finished_ = std::max(finished_, fence_serials_[fence]); }
    void on_queue_idle() { finished_ = submitted_; }

    void on_semaphore_destroyed(VkSemaphore semaphore) {
        check_rule(!uses_[semaphore].signalled, "a semaphore is destroyed with its signal pending");
        uses_.erase(semaphore);
    }

private:
    struct Use {
        bool signalled = false;
        uint64_t last_wait = 0;
        VkImage presented = VK_NULL_HANDLE;
    };

    std::map<VkSemaphore, Use> uses_;
    std::map<VkFence, uint64_t> fence_serials_;
    uint64_t submitted_ = 0; // the latest submission serial; the first is 1
    uint64_t finished_ = 0;
};

} // namespace layer
