// A fixture that notes what gfx.h tells Vulkan about names, labels and pipeline caches.
#pragma once

#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <utility>

namespace scene {

using Lines = std::vector<std::string>;

struct Tapped {
    std::map<uint64_t, std::string> names;
    Lines labels;        // In the order of recording: "(name" and ")".
    Bytes initial_cache; // Of the last VkPipelineCache.
};

template <class Handle>
Handle as(const void* pointer) {
    return static_cast<Handle>(const_cast<void*>(pointer));
}

inline Items logged_by(const std::function<void()>& action) {
    return capture_log(action).items;
}

class Tap : public GfxTest {
protected:
    void SetUp() override {
        TestDevice::shared();
        real_instance_function_ = std::exchange(vkGetInstanceProcAddr, instance_function);
        start();
        tapped = {};
    }

    void TearDown() override {
        stop();
        vkGetInstanceProcAddr = real_instance_function_;
    }

    static inline Tapped tapped;

private:
    // Lets `Observer`, a lambda without captures, see the arguments of each call.
    template <class Function, class Observer>
    static PFN_vkVoidFunction observed(PFN_vkVoidFunction function, Observer /*observer*/) {
        static Function real;
        real = reinterpret_cast<Function>(function);
        return reinterpret_cast<PFN_vkVoidFunction>(Function{[](auto... arguments) {
            Observer{}(arguments...);
            return real(arguments...);
        }});
    }

    static PFN_vkVoidFunction tap(std::string_view name, PFN_vkVoidFunction function) {
        if (name == "vkSetDebugUtilsObjectNameEXT") {
            return observed<PFN_vkSetDebugUtilsObjectNameEXT>(
                function, [](VkDevice, auto info) { tapped.names[info->objectHandle] = info->pObjectName; });
        }
        if (name == "vkCmdBeginDebugUtilsLabelEXT") {
            return observed<PFN_vkCmdBeginDebugUtilsLabelEXT>(function, [](VkCommandBuffer, auto label) {
                tapped.labels.push_back(std::string("(") + label->pLabelName);
            });
        }
        if (name == "vkCmdEndDebugUtilsLabelEXT") {
            return observed<PFN_vkCmdEndDebugUtilsLabelEXT>(function,
                                                            [](VkCommandBuffer) { tapped.labels.emplace_back(")"); });
        }
        if (name == "vkCreatePipelineCache") {
            return observed<PFN_vkCreatePipelineCache>(function, [](VkDevice, auto info, auto, auto) {
                const auto* bytes = static_cast<const uint8_t*>(info->pInitialData);
                tapped.initial_cache.assign(bytes, bytes + info->initialDataSize);
            });
        }
        return function;
    }

    static PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
        const PFN_vkVoidFunction function = real_device_function_(device, name);
        return function ? tap(name, function) : nullptr;
    }

    static PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
        const PFN_vkVoidFunction function = real_instance_function_(instance, name);
        if (function && std::string_view(name) == "vkGetDeviceProcAddr") {
            real_device_function_ = reinterpret_cast<PFN_vkGetDeviceProcAddr>(function);
            return reinterpret_cast<PFN_vkVoidFunction>(device_function);
        }
        return function ? tap(name, function) : nullptr;
    }

    static inline PFN_vkGetInstanceProcAddr real_instance_function_;
    static inline PFN_vkGetDeviceProcAddr real_device_function_;
};

} // namespace scene
