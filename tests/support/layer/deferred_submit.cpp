// Holds submissions back, and releases them in their order.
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
    std::vector<VkCommandBufferSubmitInfo> commands;
};

struct Submission {
    VkQueue queue;
    VkFence fence;
    std::vector<Batch> batches;
    int polls = 0;
};

std::mutex mutex;
std::deque<Submission> held; // oldest first

// The caller has the mutex.
VkResult release_oldest(size_t count) {
    VkResult result = VK_SUCCESS;
    for (; count > 0; count--, held.pop_front()) {
        const Submission& submission = held.front();
        std::vector<VkSubmitInfo2> infos;
        for (const Batch& batch : submission.batches) {
            VkSubmitInfo2& info = infos.emplace_back(batch.info);
            info.pWaitSemaphoreInfos = batch.waits.data();
            info.pSignalSemaphoreInfos = batch.signals.data();
            info.pCommandBufferInfos = batch.commands.data();
        }
        const VkResult submitted =
            NEXT(vkQueueSubmit2)(submission.queue, static_cast<uint32_t>(infos.size()), infos.data(), submission.fence);
        result = result == VK_SUCCESS ? submitted : result;
    }
    return result;
}

VkResult release_all() {
    const std::lock_guard lock(mutex);
    return release_oldest(held.size());
}

VkResult release_through(uint32_t fence_count, const VkFence* fences) {
    const std::lock_guard lock(mutex);
    size_t count = 0;
    for (size_t i = 0; i < held.size(); i++) {
        for (uint32_t j = 0; j < fence_count; j++) {
            count = held[i].fence == fences[j] ? i + 1 : count;
        }
    }
    return release_oldest(count);
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* infos, VkFence fence) {
    Submission submission{queue, fence};
    bool holds = defers_submissions();
    for (const VkSubmitInfo2* info = infos; info != infos + count; info++) {
        holds &= info->pNext == nullptr; // An unknown structure cannot be copied.
        submission.batches.push_back(
            {*info,
             {info->pWaitSemaphoreInfos, info->pWaitSemaphoreInfos + info->waitSemaphoreInfoCount},
             {info->pSignalSemaphoreInfos, info->pSignalSemaphoreInfos + info->signalSemaphoreInfoCount},
             {info->pCommandBufferInfos, info->pCommandBufferInfos + info->commandBufferInfoCount}});
    }
    const std::lock_guard lock(mutex);
    held.push_back(std::move(submission));
    return holds ? VK_SUCCESS : release_oldest(held.size());
}

VkResult wait_for_fences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 all, uint64_t timeout) {
    const VkResult released = release_through(count, fences);
    return released != VK_SUCCESS ? released : NEXT(vkWaitForFences)(device, count, fences, all, timeout);
}

// How often the fence has been polled while held, this time included. 0 if it is not held.
int count_poll(VkFence fence) {
    const std::lock_guard lock(mutex);
    const auto submission = std::ranges::find(held, fence, &Submission::fence);
    return submission == held.end() ? 0 : ++submission->polls;
}

VkResult get_fence_status(VkDevice device, VkFence fence) {
    const int polls = count_poll(fence);
    if (polls == 0) {
        return NEXT(vkGetFenceStatus)(device, fence);
    }
    return polls <= kNotReadyPolls ? VK_NOT_READY : wait_for_fences(device, 1, &fence, VK_TRUE, UINT64_MAX);
}

// Releases nothing for results that are there, be they stale ones whose reset is still held.
VkResult get_query_results(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count, size_t size, void* data,
                           VkDeviceSize stride, VkQueryResultFlags flags) {
    const auto get = [&](VkQueryResultFlags with) {
        return NEXT(vkGetQueryPoolResults)(device, pool, first, count, size, data, stride, with);
    };
    const VkResult result = get(flags & ~VK_QUERY_RESULT_WAIT_BIT);
    if (result != VK_NOT_READY || !(flags & VK_QUERY_RESULT_WAIT_BIT)) {
        return result;
    }
    const VkResult released = release_all();
    return released != VK_SUCCESS ? released : get(flags);
}

void destroy_device(VkDevice device, const VkAllocationCallbacks* allocator) {
    release_all();
    NEXT(vkDestroyDevice)(device, allocator);
}

// For a call that may depend on any earlier submission.
#define AFTER_ALL(name) \
    HOOK(name, [](auto... arguments) { \
        const VkResult released = release_all(); \
        return released != VK_SUCCESS ? released : NEXT(name)(arguments...); \
    })

const Hooks hooks(kStage,
                  {HOOK(vkQueueSubmit2, submit), HOOK(vkWaitForFences, wait_for_fences),
                   HOOK(vkGetFenceStatus, get_fence_status), HOOK(vkGetQueryPoolResults, get_query_results),
                   HOOK(vkDestroyDevice, destroy_device), AFTER_ALL(vkQueueSubmit), AFTER_ALL(vkQueuePresentKHR),
                   AFTER_ALL(vkQueueWaitIdle), AFTER_ALL(vkDeviceWaitIdle), AFTER_ALL(vkWaitSemaphores)});

} // namespace
} // namespace layer
