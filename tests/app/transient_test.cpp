// Tests of the usage flags and memory types of a window's multisampled and depth images.
#include "app/running_app.h"
#include "support/interceptor.h"

namespace saker::app::transient {
namespace {

// Adds a lazily allocated memory type to the device, as a tile-based GPU has. Its allocations really use the driver's
// type 0.
struct TilingGpu {
    PFN_vkGetPhysicalDeviceMemoryProperties get_properties;
    PFN_vkCreateImage create_image;
    PFN_vkGetImageMemoryRequirements get_requirements;
    PFN_vkAllocateMemory allocate;

    uint32_t lazy_type;
    bool lazy_heap_is_full;
    std::map<const void*, bool> is_transient, is_lazy;
} tiler;

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties* properties) {
    tiler.get_properties(device, properties);
    tiler.lazy_type = properties->memoryTypeCount++;
    properties->memoryTypes[tiler.lazy_type] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT |
                                                VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT};
}

VkResult create_image(VkDevice device, const VkImageCreateInfo* info, const VkAllocationCallbacks* callbacks,
                      VkImage* image) {
    const VkResult result = tiler.create_image(device, info, callbacks, image);
    tiler.is_transient[*image] = (info->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) != 0;
    return result;
}

void get_requirements(VkDevice device, VkImage image, VkMemoryRequirements* requirements) {
    tiler.get_requirements(device, image, requirements);
    if (tiler.is_transient.at(image)) {
        requirements->memoryTypeBits |= requirements->memoryTypeBits + 1; // the type after the driver's
    }
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* given, const VkAllocationCallbacks* callbacks,
                  VkDeviceMemory* memory) {
    const bool lazy = given->memoryTypeIndex == tiler.lazy_type;
    if (lazy && tiler.lazy_heap_is_full) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    tiler.is_lazy[static_cast<const VkMemoryDedicatedAllocateInfo*>(given->pNext)->image] = lazy;
    VkMemoryAllocateInfo info = *given;
    info.memoryTypeIndex = lazy ? 0 : info.memoryTypeIndex;
    return tiler.allocate(device, &info, callbacks, memory);
}

TEST(WindowImages, AreTransientAndLazilyAllocatedWhileThereIsSuchMemory) {
    support::Interceptor interceptor;
    interceptor.replace("vkGetPhysicalDeviceMemoryProperties", tiler.get_properties, get_properties);
    interceptor.replace("vkCreateImage", tiler.create_image, create_image);
    interceptor.replace("vkGetImageMemoryRequirements", tiler.get_requirements, get_requirements);
    interceptor.replace("vkAllocateMemory", tiler.allocate, allocate);
    for (const bool full : {false, true}) {
        tiler = {.lazy_heap_is_full = full};
        const App app({.sample_count = 4, .ext = {.framebuffer_scale = 0.5f}});
        const sapp_vulkan_swapchain images = sapp_acquire_swapchain().vulkan;
        *images.ext.progress |= SAPPX_SWAPCHAINPROGRESS_REPORTED; // keeps app.h from presenting the undrawn image
        for (const void* image : {images.render_image, images.depth_stencil_image}) {
            EXPECT_TRUE(tiler.is_transient.at(image));
            EXPECT_EQ(tiler.is_lazy.at(image), !full);
        }
        EXPECT_FALSE(tiler.is_transient.at(images.resolve_image)); // the scaled framebuffer, a blit source
        EXPECT_FALSE(tiler.is_lazy.at(images.resolve_image));
    }
}

} // namespace
} // namespace saker::app::transient
