#include "bench.h"

#include <cstdlib>

namespace bench {

void measure(const std::string& name, int count, const Work& work) {
    constexpr int kWarmUps = SG_NUM_INFLIGHT_FRAMES + 1;
    constexpr int kRuns = 15;
    for (int i = 0; i < kWarmUps; i++) {
        Meter unused;
        work(unused);
    }
    if (RUNNING_ON_VALGRIND) {
        Meter counted(name);
        work(counted);
        report(name, count);
        return;
    }
    std::vector<double> times;
    for (int i = 0; i < kRuns; i++) {
        Meter meter;
        work(meter);
        times.push_back(meter.nanoseconds);
    }
    std::ranges::sort(times);
    report(name, times[kRuns / 2] / count);
}

Library::Library(sg_desc desc) {
    desc.logger.func = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
        std::fprintf(stderr, "%s\n", message);
        std::abort();
    };
    desc.environment.defaults.depth_format = SG_PIXELFORMAT_NONE;
    require(sgx_setup_windowless(&desc), "no Vulkan device");
    const sg_vulkan_environment vulkan = sg_query_desc().environment.vulkan;
    physical_device = static_cast<VkPhysicalDevice>(const_cast<void*>(vulkan.physical_device));
    device = static_cast<VkDevice>(const_cast<void*>(vulkan.device));
    queue = static_cast<VkQueue>(const_cast<void*>(vulkan.queue));
    queue_family = vulkan.queue_family_index;
    volkLoadDevice(device);
}

Library::~Library() {
    sg_shutdown();
}

void Library::finish() const {
    sg_commit();
    require(vkQueueWaitIdle(queue) == VK_SUCCESS, "vkQueueWaitIdle failed");
}

} // namespace bench
