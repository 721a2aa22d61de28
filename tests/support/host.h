// A Vulkan instance and device made as a program with its own Vulkan code would make them, without gfx.h's help.
#pragma once

#include <volk.h>
#include <gfx.h>

#include <string_view>
#include <vector>

namespace support {

// Throws unless the result is VK_SUCCESS, which fails the running test.
void check(VkResult result, const char* what);

// VK_KHR_swapchain is enabled, so that images can be in the layout for presenting. Validation messages go to the tests'
// logger, objects that are still alive at the end included. volk's global functions work on the device.
class Host {
public:
    enum class Features {
        all,        // Everything gfx.h can use that the device has; the environment carries the create info.
        undeclared, // The same, but the environment says nothing of them.
        required    // Dynamic rendering and synchronization2; the environment says nothing of them.
    };

    explicit Host(Features features);
    ~Host();
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    // The one with all features that lasts until the last test has ended. Making a device under validation is slow.
    static Host& shared();

    sg_vulkan_environment environment() const;

    // Whether the driver is Mesa's software one, in a version that starts with `version`.
    bool is_lavapipe_of(std::string_view version) const;

    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    uint32_t queue_family = 0;
    VkPhysicalDeviceProperties properties{};
    VkPhysicalDeviceDriverProperties driver{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceFeatures2 core{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2}; // As enabled, like the next three.
    VkPhysicalDeviceVulkan12Features vulkan12{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceDescriptorBufferFeaturesEXT descriptor_buffer{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_FEATURES_EXT};
    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT};

private:
    void create_instance();
    void choose_device();
    void add_extension(const char* name, void* features);
    void add_optional_features();
    void create_device();

    Features features_;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
    VkPhysicalDeviceVulkan13Features vulkan13_{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
    std::vector<const char*> extensions_{VK_KHR_SWAPCHAIN_EXTENSION_NAME};
    VkDeviceQueueCreateInfo queue_info_{};
    VkDeviceCreateInfo device_info_{};
};

} // namespace support
