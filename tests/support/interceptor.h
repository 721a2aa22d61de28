// Replaces Vulkan functions that saker's headers call with a test's own functions, above the validation layer.
#pragma once

#include <volk.h>

#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <string>
#include <utility>

namespace support {

// While an Interceptor exists, volk's vkGetInstanceProcAddr, and the vkGetDeviceProcAddr loaded through it, return the
// replacements. Only one Interceptor may exist at a time.
class Interceptor {
public:
    Interceptor() {
        if (!vkGetInstanceProcAddr) {
            EXPECT_EQ(volkInitialize(), VK_SUCCESS);
        }
        real_instance_lookup_ = std::exchange(vkGetInstanceProcAddr, look_up_in_instance);
        replace<PFN_vkGetDeviceProcAddr>("vkGetDeviceProcAddr", real_device_lookup_, look_up_in_device);
    }

    ~Interceptor() {
        vkGetInstanceProcAddr = real_instance_lookup_;
        replacements_.clear();
    }

    Interceptor(const Interceptor&) = delete;
    Interceptor& operator=(const Interceptor&) = delete;

    // Replaces the function `name`. When that function is loaded, `real` receives the original.
    template <class Function>
    void replace(const char* name, Function& real, std::type_identity_t<Function> replacement) {
        replacements_[name] = [&real, replacement](PFN_vkVoidFunction found) {
            real = reinterpret_cast<Function>(found);
            return reinterpret_cast<PFN_vkVoidFunction>(replacement);
        };
    }

private:
    static PFN_vkVoidFunction substitute(const char* name, PFN_vkVoidFunction found) {
        const auto entry = replacements_.find(name);
        return found && entry != replacements_.end() ? entry->second(found) : found;
    }

    static PFN_vkVoidFunction look_up_in_instance(VkInstance instance, const char* name) {
        return substitute(name, real_instance_lookup_(instance, name));
    }

    static PFN_vkVoidFunction look_up_in_device(VkDevice device, const char* name) {
        return substitute(name, real_device_lookup_(device, name));
    }

    static inline PFN_vkGetInstanceProcAddr real_instance_lookup_;
    static inline PFN_vkGetDeviceProcAddr real_device_lookup_;
    static inline std::map<std::string, std::function<PFN_vkVoidFunction(PFN_vkVoidFunction)>> replacements_;
};

} // namespace support
