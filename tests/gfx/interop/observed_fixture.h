// A fixture that records the object names, debug labels and pipeline cache data that gfx.h passes to Vulkan.
#pragma once

#include "gfx/rendering/scene.h"
#include "support/handles.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <utility>

namespace scene {

using Lines = std::vector<std::string>;

struct Observations {
    std::map<uint64_t, std::string> names; // By Vulkan handle.
    Lines labels;                          // In recording order: "(name" where a label begins, and ")" where one ends.
    Bytes initial_cache;                   // The initial data of the last VkPipelineCache.
};

inline Items logged_by(const std::function<void()>& action) {
    return capture_log(action).items;
}

class ObservedGfxTest : public GfxTest {
protected:
    void SetUp() override {
        TestDevice::shared();
        real_instance_function_ = std::exchange(vkGetInstanceProcAddr, instance_function);
        start();
        observations = {};
    }

    void TearDown() override {
        stop();
        vkGetInstanceProcAddr = real_instance_function_;
    }

    static inline Observations observations;

private:
    // Returns a wrapper that passes its arguments to `Observer`, a lambda without captures, and then calls `function`.
    template <class Function, class Observer>
    static PFN_vkVoidFunction with_observer(PFN_vkVoidFunction function, Observer /*observer*/) {
        static Function real;
        real = reinterpret_cast<Function>(function);
        return reinterpret_cast<PFN_vkVoidFunction>(Function{[](auto... arguments) {
            Observer{}(arguments...);
            return real(arguments...);
        }});
    }

    static PFN_vkVoidFunction wrap_if_observed(std::string_view name, PFN_vkVoidFunction function) {
        if (name == "vkSetDebugUtilsObjectNameEXT") {
            return with_observer<PFN_vkSetDebugUtilsObjectNameEXT>(
                function, [](VkDevice, auto info) { observations.names[info->objectHandle] = info->pObjectName; });
        }
        if (name == "vkCmdBeginDebugUtilsLabelEXT") {
            return with_observer<PFN_vkCmdBeginDebugUtilsLabelEXT>(function, [](VkCommandBuffer, auto label) {
                observations.labels.push_back(std::string("(") + label->pLabelName);
            });
        }
        if (name == "vkCmdEndDebugUtilsLabelEXT") {
            return with_observer<PFN_vkCmdEndDebugUtilsLabelEXT>(
                function, [](VkCommandBuffer) { observations.labels.emplace_back(")"); });
        }
        if (name == "vkCreatePipelineCache") {
            return with_observer<PFN_vkCreatePipelineCache>(function, [](VkDevice, auto info, auto, auto) {
                const auto* bytes = static_cast<const uint8_t*>(info->pInitialData);
                observations.initial_cache.assign(bytes, bytes + info->initialDataSize);
            });
        }
        return function;
    }

    static PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
        const PFN_vkVoidFunction function = real_device_function_(device, name);
        return function ? wrap_if_observed(name, function) : nullptr;
    }

    static PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
        const PFN_vkVoidFunction function = real_instance_function_(instance, name);
        if (function && std::string_view(name) == "vkGetDeviceProcAddr") {
            real_device_function_ = reinterpret_cast<PFN_vkGetDeviceProcAddr>(function);
            return reinterpret_cast<PFN_vkVoidFunction>(device_function);
        }
        return function ? wrap_if_observed(name, function) : nullptr;
    }

    static inline PFN_vkGetInstanceProcAddr real_instance_function_;
    static inline PFN_vkGetDeviceProcAddr real_device_function_;
};

} // namespace scene
