// Queues submissions, and flushes them to the driver in order when the application waits for one.
#include "support/layer/deferred_submit.h"

#include "support/layer/layer.h"

#include <algorithm>
#include <deque>
#include <mutex>
#include <vector>

namespace layer {

bool& defers_submissions() {
    static bool enabled = *environment("SAKER_TEST_HOLD") != '\0';
    return enabled;
}

namespace {

constexpr Stage kStage = Stage::deferred_submit;

struct Batch {
    VkSubmitInfo2 info;
    std::vector<VkSemaphoreSubmitInfo> waits, signals;
    std::vector<VkCommandBufferSubmitInfo> command_buffers;
};

struct Submission {
    VkQueue queue;
    VkFence fence;
    std::vector<Batch> batches;
    int polls = 0;
};

std::mutex mutex;
std::deque<Submission> deferred; // oldest first

// Passes the oldest `count` submissions to the driver, and returns the first error. The caller holds the mutex.
VkResult flush_oldest(size_t count) {
    VkResult result = VK_SUCCESS;
    for (size_t i = 0; i < count; i++) {
        const Submission& submission = deferred.front();
        std::vector<VkSubmitInfo2> infos;
        for (const Batch& batch : submission.batches) {
            VkSubmitInfo2& info = infos.emplace_back(batch.info);
            info.pWaitSemaphoreInfos = batch.waits.data();
            info.pSignalSemaphoreInfos = batch.signals.data();
            info.pCommandBufferInfos = batch.command_buffers.data();
        }
        const VkResult submitted =
            NEXT(vkQueueSubmit2)(submission.queue, static_cast<uint32_t>(infos.size()), infos.data(), submission.fence);
        result = result == VK_SUCCESS ? submitted : result;
        deferred.pop_front();
    }
    return result;
}

VkResult flush_all() {
    const std::lock_guard lock(mutex);
    return flush_oldest(deferred.size());
}

// Flushes every submission up to the last one that signals any of the fences.
VkResult flush_up_to(uint32_t fence_count, const VkFence* fences) {
    const std::lock_guard lock(mutex);
    size_t count = 0;
    for (size_t i = 0; i < deferred.size(); i++) {
        for (uint32_t j = 0; j < fence_count; j++) {
            count = deferred[i].fence == fences[j] ? i + 1 : count;
        }
    }
    return flush_oldest(count);
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* infos, VkFence fence) {
    Submission submission{queue, fence};
    bool defers = defers_submissions();
    for (const VkSubmitInfo2* info = infos; info != infos + count; info++) {
        defers &= info->pNext == nullptr; // An unknown pNext chain cannot be copied.
        submission.batches.push_back(
            {*info,
             {info->pWaitSemaphoreInfos, info->pWaitSemaphoreInfos + info->waitSemaphoreInfoCount},
             {info->pSignalSemaphoreInfos, info->pSignalSemaphoreInfos + info->signalSemaphoreInfoCount},
             {info->pCommandBufferInfos, info->pCommandBufferInfos + info->commandBufferInfoCount}});
    }
    const std::lock_guard lock(mutex);
    deferred.push_back(std::move(submission));
    if (defers) {
        return VK_SUCCESS;
    }
    return flush_oldest(deferred.size());
}

VkResult wait_for_fences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 all, uint64_t timeout) {
    const VkResult flushed = flush_up_to(count, fences);
    if (flushed != VK_SUCCESS) {
        return flushed;
    }
    return NEXT(vkWaitForFences)(device, count, fences, all, timeout);
}

// Counts a poll, and returns the number of polls so far. Returns 0 if the fence's submission is not deferred.
int count_poll(VkFence fence) {
    const std::lock_guard lock(mutex);
    const auto submission = std::ranges::find(deferred, fence, &Submission::fence);
    if (submission == deferred.end()) {
        return 0;
    }
    submission->polls++;
    return submission->polls;
}

VkResult get_fence_status(VkDevice device, VkFence fence) {
    const int polls = count_poll(fence);
    if (polls == 0) {
        return NEXT(vkGetFenceStatus)(device, fence);
    }
    if (polls <= kNotReadyPolls) {
        return VK_NOT_READY;
    }
    return wait_for_fences(device, 1, &fence, VK_TRUE, UINT64_MAX);
}

// Flushes only if the call would block. Available results are returned as they are, even stale ones whose reset is
// still deferred.
VkResult get_query_results(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count, size_t size, void* data,
                           VkDeviceSize stride, VkQueryResultFlags flags) {
    const auto get = [&](VkQueryResultFlags get_flags) {
        return NEXT(vkGetQueryPoolResults)(device, pool, first, count, size, data, stride, get_flags);
    };
    const VkResult result = get(flags & ~VK_QUERY_RESULT_WAIT_BIT);
    if (result != VK_NOT_READY || !(flags & VK_QUERY_RESULT_WAIT_BIT)) {
        return result;
    }
    const VkResult flushed = flush_all();
    if (flushed != VK_SUCCESS) {
        return flushed;
    }
    return get(flags);
}

void destroy_device(VkDevice device, const VkAllocationCallbacks* allocator) {
    flush_all();
    NEXT(vkDestroyDevice)(device, allocator);
}

// For a call that may depend on any earlier submission.
#define FLUSHES_FIRST(name) \
    HOOK(name, [](auto... arguments) { \
        const VkResult flushed = flush_all(); \
        if (flushed != VK_SUCCESS) { \
            return flushed; \
        } \
        return NEXT(name)(arguments...); \
    })

const Hooks hooks(kStage, {HOOK(vkQueueSubmit2, submit), HOOK(vkWaitForFences, wait_for_fences),
                           HOOK(vkGetFenceStatus, get_fence_status), HOOK(vkGetQueryPoolResults, get_query_results),
                           HOOK(vkDestroyDevice, destroy_device), FLUSHES_FIRST(vkQueueSubmit),
                           FLUSHES_FIRST(vkQueuePresentKHR), FLUSHES_FIRST(vkQueueWaitIdle),
                           FLUSHES_FIRST(vkDeviceWaitIdle), FLUSHES_FIRST(vkWaitSemaphores)});

} // namespace
} // namespace layer
