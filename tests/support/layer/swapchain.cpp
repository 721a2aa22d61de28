// Implements the scripted surfaces of swapchain.h. A scripted swapchain is a set of ordinary images. Acquire and
// present are empty submits that signal or wait on the application's semaphore.
#include "support/layer/swapchain.h"

#include "support/layer/semaphore_ledger.h"

#include <X11/Xlib.h>
#include <vulkan/vulkan_xlib.h>

#include <bit>
#include <list>

namespace layer {
namespace {

constexpr Stage kStage = Stage::swapchain;

struct Surface {
    ScriptedSurface* script;
    Window window = None;
    VkSurfaceKHR handle = VK_NULL_HANDLE;
    bool lost = false;
    size_t acquired_count = 0;
};

// A scripted swapchain. Its VkSwapchainKHR is the address of this struct.
struct Swapchain {
    Surface* surface;
    std::vector<VkImage> images;
    std::vector<VkDeviceMemory> memory;
    bool out_of_date = false;
    bool image_acquired = false;
};

std::list<Surface> scripted_surfaces;
std::list<Swapchain> scripted_swapchains;
SemaphoreLedger ledger; // updated only while a script exists
VkQueue latest_queue;   // from the application's latest vkGetDeviceQueue

Surface* find_surface(VkSurfaceKHR handle) {
    const auto found = std::ranges::find(scripted_surfaces, handle, &Surface::handle);
    return handle && found != scripted_surfaces.end() ? &*found : nullptr;
}

Swapchain* find_swapchain(VkSwapchainKHR handle) {
    for (Swapchain& swapchain : scripted_swapchains) {
        if (reinterpret_cast<VkSwapchainKHR>(&swapchain) == handle) {
            return &swapchain;
        }
    }
    return nullptr;
}

// Returns the scripted result of the next call, and remembers a lost surface or an out-of-date swapchain.
VkResult next_result(std::deque<VkResult>& results, Swapchain& swapchain) {
    VkResult result = swapchain.surface->script->default_result;
    if (swapchain.surface->lost || swapchain.out_of_date) {
        result = swapchain.surface->lost ? VK_ERROR_SURFACE_LOST_KHR : VK_ERROR_OUT_OF_DATE_KHR;
    } else if (!results.empty()) {
        result = results.front();
        results.pop_front();
    }
    swapchain.surface->lost = result == VK_ERROR_SURFACE_LOST_KHR;
    swapchain.out_of_date = result == VK_ERROR_OUT_OF_DATE_KHR;
    return result;
}

template <typename Item>
VkResult enumerate_into(const std::vector<Item>& items, uint32_t* count, Item* out) {
    const auto size = static_cast<uint32_t>(items.size());
    *count = out ? std::min(*count, size) : size;
    if (out) {
        std::copy_n(items.begin(), *count, out);
    }
    return *count < size ? VK_INCOMPLETE : VK_SUCCESS;
}

VkResult create_surface(VkInstance instance, const VkXlibSurfaceCreateInfoKHR* info,
                        const VkAllocationCallbacks* allocator, VkSurfaceKHR* handle) {
    const VkResult result = NEXT(vkCreateXlibSurfaceKHR)(instance, info, allocator, handle);
    Surface* assigned = nullptr;
    for (Surface& surface : scripted_surfaces) {
        if (!surface.handle && (!assigned || surface.window == info->window)) {
            assigned = &surface;
        }
    }
    if (result == VK_SUCCESS && assigned) {
        *assigned = {assigned->script, info->window, *handle};
        assigned->script->surfaces++;
    }
    return result;
}

void destroy_surface(VkInstance instance, VkSurfaceKHR handle, const VkAllocationCallbacks* allocator) {
    if (Surface* surface = find_surface(handle)) {
        check_rule(std::ranges::count(scripted_swapchains, surface, &Swapchain::surface) == 0,
                   "a swapchain outlives its surface");
        surface->handle = VK_NULL_HANDLE;
    }
    NEXT(vkDestroySurfaceKHR)(instance, handle, allocator);
}

VkResult get_capabilities(VkPhysicalDevice physical, VkSurfaceKHR handle, VkSurfaceCapabilitiesKHR* out) {
    const Surface* surface = find_surface(handle);
    if (!surface) {
        return NEXT(vkGetPhysicalDeviceSurfaceCapabilitiesKHR)(physical, handle, out);
    }
    *out = surface->script->capabilities;
    return surface->lost ? VK_ERROR_SURFACE_LOST_KHR : VK_SUCCESS;
}

VkResult get_formats(VkPhysicalDevice physical, VkSurfaceKHR handle, uint32_t* count, VkSurfaceFormatKHR* out) {
    const Surface* surface = find_surface(handle);
    if (!surface) {
        return NEXT(vkGetPhysicalDeviceSurfaceFormatsKHR)(physical, handle, count, out);
    }
    std::vector<VkSurfaceFormatKHR> formats;
    for (const VkFormat format : surface->script->formats) {
        formats.push_back({format, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR});
    }
    return enumerate_into(formats, count, out);
}

VkResult get_modes(VkPhysicalDevice physical, VkSurfaceKHR handle, uint32_t* count, VkPresentModeKHR* out) {
    const Surface* surface = find_surface(handle);
    if (!surface) {
        return NEXT(vkGetPhysicalDeviceSurfacePresentModesKHR)(physical, handle, count, out);
    }
    return enumerate_into(surface->script->modes, count, out);
}

VkResult add_image(VkDevice device, const VkSwapchainCreateInfoKHR& info, Swapchain& swapchain) {
    const VkImageCreateInfo image_info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                          .imageType = VK_IMAGE_TYPE_2D,
                                          .format = info.imageFormat,
                                          .extent = {info.imageExtent.width, info.imageExtent.height, 1},
                                          .mipLevels = 1,
                                          .arrayLayers = 1,
                                          .samples = VK_SAMPLE_COUNT_1_BIT,
                                          .usage = info.imageUsage};
    VkImage& image = swapchain.images.emplace_back();
    VkDeviceMemory& memory = swapchain.memory.emplace_back();
    VkResult result = NEXT(vkCreateImage)(device, &image_info, nullptr, &image);
    if (result == VK_SUCCESS) {
        VkMemoryRequirements requirements;
        NEXT(vkGetImageMemoryRequirements)(device, image, &requirements);
        const VkMemoryAllocateInfo memory_info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, requirements.size,
                                                  static_cast<uint32_t>(std::countr_zero(requirements.memoryTypeBits))};
        result = NEXT(vkAllocateMemory)(device, &memory_info, nullptr, &memory);
    }
    if (result == VK_SUCCESS) {
        result = NEXT(vkBindImageMemory)(device, image, memory, 0);
    }
    return result;
}

void destroy_swapchain(VkDevice device, VkSwapchainKHR handle, const VkAllocationCallbacks* allocator) {
    const Swapchain* swapchain = find_swapchain(handle);
    if (!swapchain) {
        NEXT(vkDestroySwapchainKHR)(device, handle, allocator);
        return;
    }
    for (size_t i = 0; i < swapchain->images.size(); i++) {
        ledger.on_image_released(swapchain->images[i]);
        NEXT(vkDestroyImage)(device, swapchain->images[i], nullptr);
        NEXT(vkFreeMemory)(device, swapchain->memory[i], nullptr);
    }
    scripted_swapchains.remove_if([&](const Swapchain& other) { return &other == swapchain; });
}

// This does not check `info` against the surface's capabilities, because the validation layer does.
VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR* info, const VkAllocationCallbacks* allocator,
                          VkSwapchainKHR* handle) {
    Surface* surface = find_surface(info->surface);
    if (!surface) {
        return NEXT(vkCreateSwapchainKHR)(device, info, allocator, handle);
    }
    ScriptedSurface& script = *surface->script;
    Swapchain& swapchain = scripted_swapchains.emplace_back(Swapchain{surface});
    *handle = reinterpret_cast<VkSwapchainKHR>(&swapchain);
    VkResult result = VK_SUCCESS;
    if (!script.creation_results.empty()) {
        result = next_result(script.creation_results, swapchain);
    }
    while (result == VK_SUCCESS && swapchain.images.size() < info->minImageCount + script.extra_images) {
        result = add_image(device, *info, swapchain);
    }
    if (result == VK_SUCCESS) {
        script.swapchains.push_back(*info);
    } else {
        destroy_swapchain(device, *handle, allocator);
    }
    return result;
}

VkResult get_images(VkDevice device, VkSwapchainKHR handle, uint32_t* count, VkImage* out) {
    const Swapchain* swapchain = find_swapchain(handle);
    if (!swapchain) {
        return NEXT(vkGetSwapchainImagesKHR)(device, handle, count, out);
    }
    return enumerate_into(swapchain->images, count, out);
}

enum class SemaphoreOp { wait, signal };

void submit_semaphore(VkQueue queue, VkSemaphore semaphore, SemaphoreOp op) {
    const bool signal = op == SemaphoreOp::signal;
    const VkSemaphoreSubmitInfo use = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                       .semaphore = semaphore,
                                       .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    const VkSubmitInfo2 info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                .waitSemaphoreInfoCount = signal ? 0U : 1U,
                                .pWaitSemaphoreInfos = &use,
                                .signalSemaphoreInfoCount = signal ? 1U : 0U,
                                .pSignalSemaphoreInfos = &use};
    check_rule(NEXT(vkQueueSubmit2)(queue, 1, &info, VK_NULL_HANDLE) == VK_SUCCESS, "the driver refused a submit");
}

VkResult acquire_image(VkDevice device, VkSwapchainKHR handle, uint64_t timeout, VkSemaphore semaphore, VkFence fence,
                       uint32_t* index) {
    Swapchain* swapchain = find_swapchain(handle);
    if (!swapchain) {
        return NEXT(vkAcquireNextImageKHR)(device, handle, timeout, semaphore, fence, index);
    }
    ScriptedSurface& script = *swapchain->surface->script;
    script.acquires++;
    script.longest_timeout = std::max(script.longest_timeout, timeout);
    check_rule(!fence, "a script cannot signal an acquire's fence");
    check_rule(!swapchain->image_acquired, "a second image is acquired");
    ledger.before_acquire(semaphore);
    const VkResult result = next_result(script.acquire_results, *swapchain);
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        swapchain->image_acquired = true;
        *index = script.image_order[swapchain->surface->acquired_count % script.image_order.size()];
        swapchain->surface->acquired_count++;
        ledger.after_acquire(semaphore, swapchain->images.at(*index));
        submit_semaphore(latest_queue, semaphore, SemaphoreOp::signal);
    }
    return result;
}

VkResult present_image(VkQueue queue, const VkPresentInfoKHR* info) {
    Swapchain* swapchain = find_swapchain(info->pSwapchains[0]);
    if (!swapchain) {
        return NEXT(vkQueuePresentKHR)(queue, info);
    }
    check_rule(info->swapchainCount == 1, "a script can present only one swapchain at a time");
    check_rule(std::exchange(swapchain->image_acquired, false), "no image was acquired");
    for (const VkSemaphore semaphore : std::span(info->pWaitSemaphores, info->waitSemaphoreCount)) {
        if (ledger.before_present(semaphore, swapchain->images.at(info->pImageIndices[0]))) {
            submit_semaphore(queue, semaphore, SemaphoreOp::wait);
        }
    }
    swapchain->surface->script->presents++;
    const VkResult result = next_result(swapchain->surface->script->present_results, *swapchain);
    if (info->pResults) {
        info->pResults[0] = result;
    }
    return result;
}

void note_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue* queue) {
    NEXT(vkGetDeviceQueue)(device, family, index, queue);
    latest_queue = *queue;
}

VkResult note_submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* submits, VkFence fence) {
    if (!scripted_surfaces.empty()) {
        ledger.on_submit({submits, count}, fence);
    }
    return NEXT(vkQueueSubmit2)(queue, count, submits, fence);
}

// Waits without a timeout, so that a busy machine cannot cause a timeout that the script did not ask for.
VkResult note_fences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 all, uint64_t timeout) {
    if (scripted_surfaces.empty()) {
        return NEXT(vkWaitForFences)(device, count, fences, all, timeout);
    }
    for (const VkFence fence : std::span(fences, count)) {
        ledger.on_fence_signalled(fence);
    }
    return NEXT(vkWaitForFences)(device, count, fences, VK_TRUE, UINT64_MAX);
}

VkResult note_idle(VkResult result) {
    if (!scripted_surfaces.empty()) {
        ledger.on_queue_idle();
    }
    return result;
}

void destroy_semaphore(VkDevice device, VkSemaphore semaphore, const VkAllocationCallbacks* allocator) {
    if (!scripted_surfaces.empty()) {
        ledger.on_semaphore_destroyed(semaphore);
    }
    NEXT(vkDestroySemaphore)(device, semaphore, allocator);
}

const Hooks swapchain_hooks(
    kStage, {HOOK(vkCreateXlibSurfaceKHR, create_surface), HOOK(vkDestroySurfaceKHR, destroy_surface),
             HOOK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR, get_capabilities),
             HOOK(vkGetPhysicalDeviceSurfaceFormatsKHR, get_formats),
             HOOK(vkGetPhysicalDeviceSurfacePresentModesKHR, get_modes), HOOK(vkCreateSwapchainKHR, create_swapchain),
             HOOK(vkDestroySwapchainKHR, destroy_swapchain), HOOK(vkGetSwapchainImagesKHR, get_images),
             HOOK(vkAcquireNextImageKHR, acquire_image), HOOK(vkQueuePresentKHR, present_image),
             HOOK(vkGetDeviceQueue, note_queue), HOOK(vkQueueSubmit2, note_submit), HOOK(vkWaitForFences, note_fences),
             HOOK(vkDestroySemaphore, destroy_semaphore),
             HOOK(vkQueueWaitIdle, [](VkQueue queue) { return note_idle(NEXT(vkQueueWaitIdle)(queue)); }),
             HOOK(vkDeviceWaitIdle, [](VkDevice device) { return note_idle(NEXT(vkDeviceWaitIdle)(device)); })});

} // namespace

ScriptedSurface::ScriptedSurface(VkExtent2D extent)
    : capabilities{.minImageCount = 2,
                   .currentExtent = extent,
                   .minImageExtent = {1, 1},
                   .maxImageExtent = {4096, 4096},
                   .maxImageArrayLayers = 1,
                   .supportedTransforms = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                   .currentTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                   .supportedCompositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
                   .supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT} {
    scripted_surfaces.push_back({this});
}

ScriptedSurface::~ScriptedSurface() {
    const auto surface = std::ranges::find(scripted_surfaces, this, &Surface::script);
    check_rule(!surface->handle, "a surface was never destroyed");
    scripted_surfaces.erase(surface);
    if (scripted_surfaces.empty()) {
        ledger = {};
    }
}

} // namespace layer
