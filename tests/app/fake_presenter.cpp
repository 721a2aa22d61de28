#include "app/fake_presenter.h"

#include "app/running_app.h"

#include <vulkan/vulkan_xlib.h>

#include <bit>
#include <span>
#include <string_view>

namespace saker::app {

// volk's own device functions bypass these, since it fetches them from the instance.
struct Hooks {
    static inline FakePresenter* fake = nullptr;
    static inline PFN_vkGetInstanceProcAddr real_instance_lookup = nullptr;
    static inline PFN_vkGetDeviceProcAddr real_device_lookup = nullptr;

    static VkResult next_result(std::deque<VkResult>& script, FakePresenter::Chain& chain) {
        VkResult result = fake->usual_result;
        if (fake->surface_lost_ || chain.out_of_date) {
            result = fake->surface_lost_ ? VK_ERROR_SURFACE_LOST_KHR : VK_ERROR_OUT_OF_DATE_KHR;
        } else if (!script.empty()) {
            result = script.front();
            script.pop_front();
        }
        fake->surface_lost_ = result == VK_ERROR_SURFACE_LOST_KHR;
        chain.out_of_date = result == VK_ERROR_OUT_OF_DATE_KHR;
        return result;
    }

    template <typename Item>
    static VkResult list(const std::vector<Item>& items, uint32_t* count, Item* out) {
        const auto size = static_cast<uint32_t>(items.size());
        *count = out ? std::min(*count, size) : size;
        if (out) {
            std::copy_n(items.begin(), *count, out);
        }
        return *count < size ? VK_INCOMPLETE : VK_SUCCESS;
    }

    static VkResult CreateXlibSurfaceKHR(VkInstance instance, const VkXlibSurfaceCreateInfoKHR* info,
                                         const VkAllocationCallbacks* allocator, VkSurfaceKHR* surface) {
        EXPECT_TRUE(fake->chains_.empty()) << "a swapchain outlives its surface";
        fake->surfaces++;
        fake->surface_lost_ = false;
        const PFN_vkVoidFunction create = real_instance_lookup(instance, "vkCreateXlibSurfaceKHR");
        return reinterpret_cast<PFN_vkCreateXlibSurfaceKHR>(create)(instance, info, allocator, surface);
    }

    static VkResult GetPhysicalDeviceSurfaceCapabilitiesKHR(VkPhysicalDevice, VkSurfaceKHR,
                                                            VkSurfaceCapabilitiesKHR* out) {
        *out = fake->capabilities;
        return fake->surface_lost_ ? VK_ERROR_SURFACE_LOST_KHR : VK_SUCCESS;
    }

    static VkResult GetPhysicalDeviceSurfaceFormatsKHR(VkPhysicalDevice, VkSurfaceKHR, uint32_t* count,
                                                       VkSurfaceFormatKHR* out) {
        std::vector<VkSurfaceFormatKHR> formats;
        for (const VkFormat format : fake->formats) {
            formats.push_back({format, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR});
        }
        return list(formats, count, out);
    }

    static VkResult GetPhysicalDeviceSurfacePresentModesKHR(VkPhysicalDevice, VkSurfaceKHR, uint32_t* count,
                                                            VkPresentModeKHR* out) {
        return list(fake->modes, count, out);
    }

    static void check_allowed(const VkSwapchainCreateInfoKHR& info) {
        const VkSurfaceCapabilitiesKHR& allowed = fake->capabilities;
        EXPECT_GE(info.minImageCount, allowed.minImageCount);
        EXPECT_TRUE(allowed.maxImageCount == 0 || info.minImageCount <= allowed.maxImageCount);
        EXPECT_TRUE(std::has_single_bit(info.compositeAlpha & allowed.supportedCompositeAlpha));
        EXPECT_TRUE(std::has_single_bit(info.preTransform & allowed.supportedTransforms));
        EXPECT_EQ(info.imageUsage & ~allowed.supportedUsageFlags, 0u);
        EXPECT_EQ(std::ranges::count(fake->modes, info.presentMode), 1);
        EXPECT_EQ(std::ranges::count(fake->formats, info.imageFormat), 1);
    }

    static VkResult CreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR* info,
                                       const VkAllocationCallbacks*, VkSwapchainKHR* handle) {
        check_allowed(*info);
        if (!fake->creation_results.empty()) {
            FakePresenter::Chain none;
            return next_result(fake->creation_results, none);
        }
        fake->swapchains.push_back(*info);
        *handle = reinterpret_cast<VkSwapchainKHR>(fake->swapchains.size());
        FakePresenter::Chain& chain = fake->chains_[*handle];
        const VkImageCreateInfo image_info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                              .imageType = VK_IMAGE_TYPE_2D,
                                              .format = info->imageFormat,
                                              .extent = {info->imageExtent.width, info->imageExtent.height, 1},
                                              .mipLevels = 1,
                                              .arrayLayers = 1,
                                              .samples = VK_SAMPLE_COUNT_1_BIT,
                                              .usage = info->imageUsage};
        for (uint32_t i = 0; i < info->minImageCount; i++) {
            EXPECT_EQ(vkCreateImage(device, &image_info, nullptr, &chain.images.emplace_back()), VK_SUCCESS);
            VkMemoryRequirements needs;
            vkGetImageMemoryRequirements(device, chain.images[i], &needs);
            const VkMemoryAllocateInfo memory_info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                                      static_cast<uint32_t>(std::countr_zero(needs.memoryTypeBits))};
            EXPECT_EQ(vkAllocateMemory(device, &memory_info, nullptr, &chain.memory.emplace_back()), VK_SUCCESS);
            EXPECT_EQ(vkBindImageMemory(device, chain.images[i], chain.memory[i], 0), VK_SUCCESS);
        }
        return VK_SUCCESS;
    }

    static void DestroySwapchainKHR(VkDevice device, VkSwapchainKHR handle, const VkAllocationCallbacks*) {
        const FakePresenter::Chain& chain = fake->chains_.at(handle);
        for (size_t i = 0; i < chain.images.size(); i++) {
            vkDestroyImage(device, chain.images[i], nullptr);
            vkFreeMemory(device, chain.memory[i], nullptr);
        }
        fake->chains_.erase(handle);
    }

    static VkResult GetSwapchainImagesKHR(VkDevice, VkSwapchainKHR handle, uint32_t* count, VkImage* out) {
        return list(fake->chains_.at(handle).images, count, out);
    }

    static VkResult AcquireNextImageKHR(VkDevice device, VkSwapchainKHR handle, uint64_t timeout, VkSemaphore semaphore,
                                        VkFence, uint32_t* index) {
        FakePresenter::Chain& chain = fake->chains_.at(handle);
        fake->acquires++;
        fake->longest_timeout = std::max(fake->longest_timeout, timeout);
        EXPECT_FALSE(chain.image_is_out) << "a second image is acquired";
        EXPECT_FALSE(fake->signalled_[semaphore]) << "nothing has waited for this semaphore's last acquire";
        EXPECT_LE(fake->last_wait_[semaphore], fake->finished_) << "a submit may still be waiting on this semaphore";
        const VkResult result = next_result(fake->acquire_results, chain);
        if (result != VK_SUCCESS && result != VK_SUBOPTIMAL_KHR) {
            return result;
        }
        chain.image_is_out = true;
        fake->signalled_[semaphore] = true;
        *index = fake->image_order[fake->images_given_++ % fake->image_order.size()];
        VkQueue queue = VK_NULL_HANDLE;
        vkGetDeviceQueue(device, sapp_get_environment().vulkan.queue_family_index, 0, &queue);
        const VkSubmitInfo signal = {
            .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .signalSemaphoreCount = 1, .pSignalSemaphores = &semaphore};
        EXPECT_EQ(vkQueueSubmit(queue, 1, &signal, VK_NULL_HANDLE), VK_SUCCESS);
        return result;
    }

    static VkResult QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR* info) {
        FakePresenter::Chain& chain = fake->chains_.at(info->pSwapchains[0]);
        const VkSemaphore semaphore = info->pWaitSemaphores[0];
        fake->presents++;
        EXPECT_TRUE(std::exchange(chain.image_is_out, false)) << "no image was acquired";
        EXPECT_EQ(chain.presented_with.emplace(semaphore, info->pImageIndices[0]).first->second, info->pImageIndices[0])
            << "two images share a present semaphore";
        if (!std::exchange(fake->signalled_[semaphore], false)) {
            ADD_FAILURE() << "the present would wait for ever";
            return VK_SUCCESS;
        }
        const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        const VkSubmitInfo wait = {VK_STRUCTURE_TYPE_SUBMIT_INFO, nullptr, 1, &semaphore, &stage};
        EXPECT_EQ(vkQueueSubmit(queue, 1, &wait, VK_NULL_HANDLE), VK_SUCCESS);
        return next_result(fake->present_results, chain);
    }

    static VkResult QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2* submits, VkFence fence) {
        fake->fenced_[fence] = ++fake->submitted_;
        for (const VkSubmitInfo2& submit : std::span(submits, count)) {
            for (const auto& wait : std::span(submit.pWaitSemaphoreInfos, submit.waitSemaphoreInfoCount)) {
                fake->last_wait_[wait.semaphore] = fake->submitted_;
                fake->signalled_[wait.semaphore] = false;
            }
            for (const auto& signal : std::span(submit.pSignalSemaphoreInfos, submit.signalSemaphoreInfoCount)) {
                fake->signalled_[signal.semaphore] = true;
            }
        }
        return vkQueueSubmit2(queue, count, submits, fence);
    }

    // Always waits to the end, so that a busy machine cannot cause a timeout that the test did not ask for.
    static VkResult WaitForFences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32, uint64_t) {
        for (const VkFence fence : std::span(fences, count)) {
            fake->finished_ = std::max(fake->finished_, fake->fenced_[fence]);
        }
        return vkWaitForFences(device, count, fences, VK_TRUE, UINT64_MAX);
    }

    static VkResult QueueWaitIdle(VkQueue queue) {
        fake->finished_ = fake->submitted_;
        return vkQueueWaitIdle(queue);
    }

    static void DestroySemaphore(VkDevice device, VkSemaphore semaphore, const VkAllocationCallbacks* allocator) {
        EXPECT_FALSE(fake->signalled_[semaphore]) << "a semaphore is destroyed with its signal pending";
        vkDestroySemaphore(device, semaphore, allocator);
    }

#define HOOK(function) \
    if (std::string_view(name) == "vk" #function) { \
        return reinterpret_cast<PFN_vkVoidFunction>(PFN_vk##function{function}); \
    }

    static PFN_vkVoidFunction GetDeviceProcAddr(VkDevice device, const char* name) {
        HOOK(CreateSwapchainKHR)
        HOOK(DestroySwapchainKHR)
        HOOK(GetSwapchainImagesKHR)
        HOOK(AcquireNextImageKHR)
        HOOK(QueuePresentKHR)
        HOOK(QueueSubmit2)
        HOOK(WaitForFences)
        HOOK(QueueWaitIdle)
        HOOK(DestroySemaphore)
        return real_device_lookup(device, name);
    }

    static PFN_vkVoidFunction GetInstanceProcAddr(VkInstance instance, const char* name) {
        const PFN_vkVoidFunction real = real_instance_lookup(instance, name);
        if (std::string_view(name) == "vkGetDeviceProcAddr") {
            real_device_lookup = reinterpret_cast<PFN_vkGetDeviceProcAddr>(real);
        }
        HOOK(GetDeviceProcAddr)
        HOOK(CreateXlibSurfaceKHR)
        HOOK(GetPhysicalDeviceSurfaceCapabilitiesKHR)
        HOOK(GetPhysicalDeviceSurfaceFormatsKHR)
        HOOK(GetPhysicalDeviceSurfacePresentModesKHR)
        return real;
    }
#undef HOOK
};

FakePresenter::FakePresenter()
    : capabilities{.minImageCount = 2,
                   .currentExtent = {kWindowSize[0], kWindowSize[1]},
                   .minImageExtent = {1, 1},
                   .maxImageExtent = {4096, 4096},
                   .maxImageArrayLayers = 1,
                   .supportedTransforms = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                   .currentTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                   .supportedCompositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
                   .supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT} {
    if (volkInitialize() != VK_SUCCESS) {
        throw std::runtime_error("there is no Vulkan loader");
    }
    Hooks::fake = this;
    Hooks::real_instance_lookup = std::exchange(vkGetInstanceProcAddr, Hooks::GetInstanceProcAddr);
}

FakePresenter::~FakePresenter() {
    vkGetInstanceProcAddr = Hooks::real_instance_lookup;
    EXPECT_TRUE(chains_.empty()) << "a swapchain was never destroyed";
}

} // namespace saker::app
