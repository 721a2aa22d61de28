// Creates the tests' own instance and device.
#include "support/test_device.h"

#include "support/log.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <cstring>
#include <memory>
#include <stdexcept>

namespace support {
namespace {

std::unique_ptr<TestDevice> shared_device;

// Destroys the shared device while GoogleTest can still fail the run on messages about leaked objects.
class SharedDeviceOwner : public testing::Environment {
    void TearDown() override { shared_device.reset(); }
};
const testing::Environment* const shared_device_owner = testing::AddGlobalTestEnvironment(new SharedDeviceOwner);

VKAPI_ATTR VkBool32 VKAPI_CALL on_layer_message(VkDebugUtilsMessageSeverityFlagBitsEXT, VkDebugUtilsMessageTypeFlagsEXT,
                                                const VkDebugUtilsMessengerCallbackDataEXT* data, void*) {
    report(SGX_LOGITEM_VULKAN_DEBUG_VALIDATION, data->pMessage);
    return VK_FALSE;
}

// Calls a Vulkan enumeration function twice: once for the count, and once for the items.
template <class Item, class List>
std::vector<Item> enumerate(List list) {
    uint32_t count = 0;
    list(&count, nullptr);
    std::vector<Item> items(count);
    list(&count, items.data());
    return items;
}

} // namespace

void check(VkResult result, const char* what) {
    if (result != VK_SUCCESS) {
        throw std::runtime_error(std::string(what) + " returned VkResult " + std::to_string(result));
    }
}

TestDevice::TestDevice(Features features) : features_(features) {
    create_instance();
    choose_device();
    create_device();
}

TestDevice::~TestDevice() {
    volkLoadInstance(instance);
    vkDestroyDevice(device, nullptr);
    vkDestroyDebugUtilsMessengerEXT(instance, messenger_, nullptr);
    vkDestroyInstance(instance, nullptr);
}

TestDevice& TestDevice::shared() {
    if (!shared_device) {
        shared_device = std::make_unique<TestDevice>(Features::all);
    }
    return *shared_device;
}

sg_vulkan_environment TestDevice::environment() const {
    return {.instance = instance,
            .physical_device = physical_device,
            .device = device,
            .queue = queue,
            .queue_family_index = queue_family,
            .ext = {.device_create_info = features_ == Features::all ? &device_info_ : nullptr}};
}

bool TestDevice::is_lavapipe_of(std::string_view version) const {
    return driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE && std::string_view(driver.driverInfo).starts_with(version);
}

void TestDevice::create_instance() {
    if (!vkGetInstanceProcAddr) {
        check(volkInitialize(), "volkInitialize");
    }
    const char* const names[] = {VK_KHR_SURFACE_EXTENSION_NAME, VK_EXT_DEBUG_UTILS_EXTENSION_NAME};
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pApplicationInfo = &application,
                                    .enabledExtensionCount = std::size(names),
                                    .ppEnabledExtensionNames = names};
    check(vkCreateInstance(&info, nullptr, &instance), "vkCreateInstance");
    volkLoadInstance(instance);

    const VkDebugUtilsMessengerCreateInfoEXT messenger_info{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_layer_message};
    check(vkCreateDebugUtilsMessengerEXT(instance, &messenger_info, nullptr, &messenger_), "creating a messenger");
}

void TestDevice::choose_device() {
    constexpr VkQueueFlags kNeeded = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    const auto candidates = enumerate<VkPhysicalDevice>(
        [&](uint32_t* count, VkPhysicalDevice* items) { vkEnumeratePhysicalDevices(instance, count, items); });
    for (VkPhysicalDevice candidate : candidates) {
        vkGetPhysicalDeviceProperties(candidate, &properties);
        const auto families = enumerate<VkQueueFamilyProperties>([&](uint32_t* count, VkQueueFamilyProperties* items) {
            vkGetPhysicalDeviceQueueFamilyProperties(candidate, count, items);
        });
        for (queue_family = 0; queue_family < families.size(); queue_family++) {
            if (properties.apiVersion >= VK_API_VERSION_1_3 &&
                (families[queue_family].queueFlags & kNeeded) == kNeeded) {
                physical_device = candidate;
                VkPhysicalDeviceProperties2 chain{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &driver};
                vkGetPhysicalDeviceProperties2(physical_device, &chain);
                return;
            }
        }
    }
    throw std::runtime_error("no device has Vulkan 1.3");
}

// If the device offers the extension, enables it and links its features struct into the chain.
void TestDevice::add_extension(const char* name, void* features) {
    const auto offered = enumerate<VkExtensionProperties>([&](uint32_t* count, VkExtensionProperties* items) {
        vkEnumerateDeviceExtensionProperties(physical_device, nullptr, count, items);
    });
    for (const VkExtensionProperties& extension : offered) {
        if (std::strcmp(extension.extensionName, name) == 0) {
            extensions_.push_back(name);
            std::memcpy(static_cast<char*>(features) + offsetof(VkBaseOutStructure, pNext), &core.pNext, sizeof(void*));
            core.pNext = features;
        }
    }
}

void TestDevice::add_optional_features() {
    // GPU-assisted validation leaves the shaders of a device with descriptor buffers unchecked.
    const char* config = std::getenv("SAKER_TEST_CONFIG");
    if (!config || !std::strstr(config, "+gpu-assisted")) {
        add_extension(VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME, &descriptor_buffer);
    }
    add_extension(VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME, &divisor);
    vkGetPhysicalDeviceFeatures2(physical_device, &core);

    // robustBufferAccess would hide out-of-bounds reads. Most Vulkan 1.2 and 1.3 features are disabled too, so that
    // validation notices if gfx.h relies on one that few applications enable.
    core.features.robustBufferAccess = VK_FALSE;
    vulkan12 = {.sType = vulkan12.sType,
                .pNext = vulkan12.pNext,
                .drawIndirectCount = vulkan12.drawIndirectCount,
                .bufferDeviceAddress = vulkan12.bufferDeviceAddress};
    vulkan13_ = {.sType = vulkan13_.sType,
                 .pNext = vulkan13_.pNext,
                 .shaderDemoteToHelperInvocation = vulkan13_.shaderDemoteToHelperInvocation};
    descriptor_buffer = {descriptor_buffer.sType, descriptor_buffer.pNext, descriptor_buffer.descriptorBuffer};
}

void TestDevice::create_device() {
    core.pNext = &vulkan12;
    vulkan12.pNext = &vulkan13_;
    if (features_ != Features::required) {
        add_optional_features();
    }
    vulkan13_.dynamicRendering = VK_TRUE;
    vulkan13_.synchronization2 = VK_TRUE;

    static constexpr float kPriority = 1;
    queue_info_ = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                   .queueFamilyIndex = queue_family,
                   .queueCount = 1,
                   .pQueuePriorities = &kPriority};
    device_info_ = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                    .pNext = &core,
                    .queueCreateInfoCount = 1,
                    .pQueueCreateInfos = &queue_info_,
                    .enabledExtensionCount = static_cast<uint32_t>(extensions_.size()),
                    .ppEnabledExtensionNames = extensions_.data()};
    check(vkCreateDevice(physical_device, &device_info_, nullptr, &device), "vkCreateDevice");
    vkGetDeviceQueue(device, queue_family, 0, &queue);
}

} // namespace support
