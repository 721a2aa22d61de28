// An application that makes a Vulkan call of its own and knows nothing of volk. It prints the device's name.
#include <vulkan/vulkan.h>

#define SOKOL_IMPL
#include "gfx.h"
#include "log.h"

#include <cstdlib>
#include <iostream>

int main() {
    sg_desc desc{};
    desc.logger.func = slog_func;
    if (!sgx_setup_windowless(&desc)) {
        return EXIT_FAILURE;
    }
    const void* device = sg_query_desc().environment.vulkan.physical_device;
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(static_cast<VkPhysicalDevice>(const_cast<void*>(device)), &properties);
    std::cout << "device: " << properties.deviceName << '\n';
    sg_shutdown();
}
