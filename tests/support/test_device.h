// A Vulkan instance and device created without saker, as an application with its own Vulkan code would create them.
#pragma once

#include <volk.h>
#include <gfx.h>

#include <string_view>
#include <vector>

namespace support {

// Throws, and so fails the running test, unless `result` is VK_SUCCESS.
void check(VkResult result, const char* what);

// VK_KHR_swapchain is enabled, so that images can be in PRESENT_SRC layout. Validation messages go to the tests'
// logger, including those about objects that outlive the device. volk's global functions are loaded for this device.
class TestDevice {
public:
    enum class Features {
        all,        // Every supported feature that gfx.h can use; environment() includes the VkDeviceCreateInfo.
        undeclared, // The same features, but environment() omits the VkDeviceCreateInfo.
        required    // Only dynamic rendering and synchronization2; environment() omits the VkDeviceCreateInfo.
    };

    explicit TestDevice(Features features);
    ~TestDevice();
    TestDevice(const TestDevice&) = delete;
    TestDevice& operator=(const TestDevice&) = delete;

    // A device with Features::all that all tests share, because creating a device under validation is slow.
    static TestDevice& shared();

    sg_vulkan_environment environment() const;

    // Returns whether the driver is lavapipe and its Mesa version starts with `version`.
    bool is_lavapipe_of(std::string_view version) const;

    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    uint32_t queue_family = 0;
    VkPhysicalDeviceProperties properties{};
    VkPhysicalDeviceDriverProperties driver{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};

    // The enabled features.
    VkPhysicalDeviceFeatures2 core{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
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
