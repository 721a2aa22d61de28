// The rules for reusing a swapchain's semaphores, judged by what the program can know and not by what has happened to
// finish: the software driver is so prompt that a semaphore reused too early is almost always free.
#pragma once

#include "support/layer/layer.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <span>
#include <utility>

namespace layer {

// In the words that make scripts/with-vulkan fail.
inline bool check_rule(bool kept, const char* complaint) {
    if (!kept) {
        (void)std::fprintf(stderr, "Validation Error: [ scripted surface ] %s\n", complaint);
    }
    return kept;
}

// For one queue, whose submits all go through vkQueueSubmit2.
class SemaphoreLedger {
public:
    void acquiring(VkSemaphore semaphore) {
        check_rule(!uses_[semaphore].signalled, "nothing has waited for this semaphore's last acquire");
        check_rule(uses_[semaphore].last_wait <= finished_, "a submit may still be waiting on this acquire semaphore");
    }

    void acquired(VkSemaphore semaphore, VkImage image) {
        uses_[semaphore].signalled = true;
        released(image);
    }

    // False if the present would never end.
    bool presenting(VkSemaphore semaphore, VkImage image) {
        uses_[semaphore].presented = image;
        return check_rule(std::exchange(uses_[semaphore].signalled, false), "a present would wait for ever");
    }

    // Only getting an image back, or its end, shows that its present is done with the semaphore.
    void released(VkImage image) {
        for (auto& [semaphore, use] : uses_) {
            use.presented = use.presented == image ? VK_NULL_HANDLE : use.presented;
        }
    }

    void submitted(std::span<const VkSubmitInfo2> submits, VkFence fence) {
        fenced_[fence] = ++submitted_;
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

    void seen_signalled(VkFence fence) { finished_ = std::max(finished_, fenced_[fence]); }
    void seen_idle() { finished_ = submitted_; }

    void destroyed(VkSemaphore semaphore) {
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
    std::map<VkFence, uint64_t> fenced_;
    uint64_t submitted_ = 0; // submits are numbered from 1
    uint64_t finished_ = 0;
};

} // namespace layer
