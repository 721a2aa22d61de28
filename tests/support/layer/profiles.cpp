// The hooks that report a device profile's properties, features and formats. memory.cpp emulates its memory.
#include "support/layer/profiles.h"

#include "support/layer/profile_formats.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <map>
#include <mutex>
#include <string_view>

namespace layer {
namespace {

constexpr Stage kStage = Stage::profiles;

// One physical device that the layer presents. An instance's first one keeps the driver's handle. The handle of every
// other one is the address of this struct.
struct VirtualDevice {
    void* loader_data; // A dispatchable handle must point to the loader's dispatch pointer.
    VkPhysicalDevice handle, real;
    VkInstance instance;
    DeviceProfile profile;
};

struct State {
    std::mutex mutex;
    std::list<VirtualDevice> physical_devices;
    std::map<VkInstance, std::vector<VkPhysicalDevice>> instances;
    std::map<VkDevice, const DeviceProfile*> devices;
};
State& state = *new State;

const VirtualDevice* find(VkPhysicalDevice handle) {
    const std::lock_guard lock(state.mutex);
    for (const VirtualDevice& entry : state.physical_devices) {
        if (entry.handle == handle) {
            return &entry;
        }
    }
    return nullptr;
}

VkPhysicalDevice real(VkPhysicalDevice handle) {
    const VirtualDevice* entry = find(handle);
    return entry != nullptr ? entry->real : handle;
}

const DeviceProfile* profile_of(VkPhysicalDevice handle) {
    const VirtualDevice* entry = find(handle);
    return entry != nullptr ? &entry->profile : nullptr;
}

// Implements Vulkan's count-and-array convention for `items`.
template <typename Item>
VkResult enumerate_into(const std::vector<Item>& items, uint32_t* count, Item* out) {
    const auto total = static_cast<uint32_t>(items.size());
    *count = out != nullptr ? std::min(*count, total) : total;
    if (out != nullptr) {
        std::copy_n(items.begin(), *count, out);
    }
    return *count < total ? VK_INCOMPLETE : VK_SUCCESS;
}

template <typename List, typename Item>
bool has(const List& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

VkResult enumerate_devices(VkInstance instance, uint32_t* count, VkPhysicalDevice* out) {
    const std::lock_guard lock(state.mutex);
    if (!state.instances.contains(instance)) {
        if (!profiles()) {
            return NEXT(vkEnumeratePhysicalDevices)(instance, count, out);
        }
        uint32_t one = 1;
        VkPhysicalDevice first = VK_NULL_HANDLE;
        if (const VkResult result = NEXT(vkEnumeratePhysicalDevices)(instance, &one, &first); result < 0 || one == 0) {
            *count = 0;
            return result;
        }
        std::vector<VkPhysicalDevice>& handles = state.instances[instance];
        for (const DeviceProfile& profile : *profiles()) {
            VirtualDevice& entry =
                state.physical_devices.emplace_back(VirtualDevice{nullptr, first, first, instance, profile});
            std::memcpy(&entry.loader_data, first, sizeof(void*));
            entry.handle = handles.empty() ? first : reinterpret_cast<VkPhysicalDevice>(&entry);
            handles.push_back(entry.handle);
        }
    }
    return enumerate_into(state.instances[instance], count, out);
}

void destroy_instance(VkInstance instance, const VkAllocationCallbacks* allocator) {
    {
        const std::lock_guard lock(state.mutex);
        state.instances.erase(instance);
        state.physical_devices.remove_if([&](const VirtualDevice& entry) { return entry.instance == instance; });
    }
    NEXT(vkDestroyInstance)(instance, allocator);
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* allocator, VkDevice* out) {
    const DeviceProfile* profile = profile_of(physical);
    for (uint32_t i = 0; profile != nullptr && i < info->enabledExtensionCount; i++) {
        if (has(profile->hidden_extensions, info->ppEnabledExtensionNames[i])) {
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    const VkResult result = NEXT(vkCreateDevice)(real(physical), info, allocator, out);
    if (result == VK_SUCCESS) {
        const std::lock_guard lock(state.mutex);
        state.devices[*out] = profile;
    }
    return result;
}

// Sets the limits to the minimums of the specification's "Required Limits" table.
void lower_limits(VkPhysicalDeviceLimits& limits) {
    limits.maxImageDimension1D = 4096;
    limits.maxImageDimension2D = 4096;
    limits.maxImageDimensionCube = 4096;
    limits.maxImageDimension3D = 256;
    limits.maxImageArrayLayers = 256;
    limits.maxFramebufferWidth = 4096;
    limits.maxFramebufferHeight = 4096;
    limits.maxViewportDimensions[0] = 4096;
    limits.maxViewportDimensions[1] = 4096;
    limits.viewportBoundsRange[0] = -8192;
    limits.viewportBoundsRange[1] = 8191;
    limits.maxFramebufferLayers = 256;
    limits.maxUniformBufferRange = 16384;
    limits.maxStorageBufferRange = 1u << 27;
    limits.maxPushConstantsSize = 128;
    limits.maxBoundDescriptorSets = 4;
    limits.maxPerStageDescriptorSamplers = 16;
    limits.maxPerStageDescriptorSampledImages = 16;
    limits.maxPerStageDescriptorUniformBuffers = 12;
    limits.maxPerStageDescriptorStorageBuffers = 4;
    limits.maxPerStageDescriptorStorageImages = 4;
    limits.maxPerStageResources = 128;
    limits.maxDescriptorSetSamplers = 96;
    limits.maxDescriptorSetSampledImages = 96;
    limits.maxDescriptorSetUniformBuffers = 72;
    limits.maxDescriptorSetUniformBuffersDynamic = 8;
    limits.maxDescriptorSetStorageBuffers = 24;
    limits.maxDescriptorSetStorageImages = 24;
    limits.maxDescriptorSetStorageBuffersDynamic = 4;
    limits.maxVertexInputAttributes = 16;
    limits.maxVertexInputBindings = 16;
    limits.maxVertexInputAttributeOffset = 2047;
    limits.maxVertexInputBindingStride = 2048;
    limits.maxVertexOutputComponents = 64;
    limits.maxFragmentInputComponents = 64;
    limits.maxFragmentOutputAttachments = 4;
    limits.maxColorAttachments = 4;
    limits.maxFragmentCombinedOutputResources = 4;
    limits.maxComputeSharedMemorySize = 16384;
    std::fill_n(limits.maxComputeWorkGroupCount, 3, 65535);
    limits.maxComputeWorkGroupInvocations = 128;
    limits.maxComputeWorkGroupSize[0] = 128;
    limits.maxComputeWorkGroupSize[1] = 128;
    limits.maxComputeWorkGroupSize[2] = 64;
    limits.maxDrawIndexedIndexValue = (1u << 24) - 1;
    limits.maxSamplerLodBias = 2;
    limits.sampledImageIntegerSampleCounts = VK_SAMPLE_COUNT_1_BIT;
    limits.storageImageSampleCounts = VK_SAMPLE_COUNT_1_BIT;
}

void apply_properties(const DeviceProfile& profile, VkPhysicalDeviceProperties& properties) {
    std::snprintf(properties.deviceName, sizeof(properties.deviceName), "%s", profile.name.c_str());
    properties.deviceType = profile.type;
    properties.apiVersion = profile.api_version != 0 ? profile.api_version : properties.apiVersion;
    if (profile.identity) {
        properties.vendorID = profile.identity->vendor_id;
        properties.deviceID = profile.identity->device_id;
        properties.driverVersion = profile.identity->driver_version;
        std::memcpy(properties.pipelineCacheUUID, profile.identity->pipeline_cache_uuid, VK_UUID_SIZE);
    }
    VkPhysicalDeviceLimits& limits = properties.limits;
    if (profile.minimum_limits || profile.discrete_memory) {
        limits.maxMemoryAllocationCount = 4096;
        limits.maxSamplerAllocationCount = 4000;
        limits.bufferImageGranularity = profile.minimum_limits ? 131072 : 65536;
        limits.minUniformBufferOffsetAlignment = 256;
        limits.minStorageBufferOffsetAlignment = 256;
        limits.minTexelBufferOffsetAlignment = 256;
        limits.nonCoherentAtomSize = 256;
    }
    if (profile.minimum_limits) {
        lower_limits(limits);
    }
    if (profile.minimum_features) {
        limits.maxSamplerAnisotropy = 1;
        limits.maxFragmentDualSrcAttachments = 0;
    }
}

void apply_descriptor_limits(const DeviceProfile& profile, VkPhysicalDeviceDescriptorBufferPropertiesEXT& limits) {
    if (profile.small_descriptors) {
        limits.maxDescriptorBufferBindings = 1;
        limits.maxSamplerDescriptorBufferBindings = 1;
        limits.maxResourceDescriptorBufferBindings = 1;
        limits.descriptorBufferOffsetAlignment = 256;
        limits.samplerDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_SAMPLER);
        limits.sampledImageDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE);
        limits.storageImageDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_STORAGE_IMAGE);
        limits.uniformBufferDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER);
        limits.robustUniformBufferDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER);
        limits.storageBufferDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER);
        limits.robustStorageBufferDescriptorSize = small_descriptor_size(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER);
    }
    if (profile.sampler_descriptor_range != 0) {
        limits.maxSamplerDescriptorBufferRange = profile.sampler_descriptor_range;
    }
}

#define IN_CHAIN(head, type, name) find_in_chain<type>((head)->pNext, VK_STRUCTURE_TYPE_##name)

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties* out) {
    NEXT(vkGetPhysicalDeviceProperties)(real(device), out);
    if (const DeviceProfile* profile = profile_of(device)) {
        apply_properties(*profile, *out);
    }
}

void get_properties2(VkPhysicalDevice device, VkPhysicalDeviceProperties2* out) {
    NEXT(vkGetPhysicalDeviceProperties2)(real(device), out);
    const DeviceProfile* profile = profile_of(device);
    if (profile == nullptr) {
        return;
    }
    apply_properties(*profile, out->properties);
    auto* driver = IN_CHAIN(out, VkPhysicalDeviceDriverProperties, PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    if (driver != nullptr && profile->driver != 0) {
        driver->driverID = profile->driver;
    }
    auto* vulkan13 = IN_CHAIN(out, VkPhysicalDeviceVulkan13Properties, PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    if (vulkan13 != nullptr && profile->minimum_limits) {
        vulkan13->maxBufferSize = 1024 * kMiB;
    }
    if (auto* descriptors = IN_CHAIN(out, VkPhysicalDeviceDescriptorBufferPropertiesEXT,
                                     PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT)) {
        apply_descriptor_limits(*profile, *descriptors);
    }
}

void get_features(VkPhysicalDevice device, VkPhysicalDeviceFeatures* out) {
    NEXT(vkGetPhysicalDeviceFeatures)(real(device), out);
    if (const DeviceProfile* profile = profile_of(device); profile != nullptr && profile->minimum_features) {
        // Vulkan requires robustBufferAccess and at least one family of compressed formats.
        *out = {.robustBufferAccess = VK_TRUE, .textureCompressionBC = out->textureCompressionBC};
    }
}

void get_features2(VkPhysicalDevice device, VkPhysicalDeviceFeatures2* out) {
    NEXT(vkGetPhysicalDeviceFeatures2)(real(device), out);
    get_features(device, &out->features);
    const DeviceProfile* profile = profile_of(device);
    auto* vulkan11 = IN_CHAIN(out, VkPhysicalDeviceVulkan11Features, PHYSICAL_DEVICE_VULKAN_1_1_FEATURES);
    if (vulkan11 != nullptr && profile != nullptr && profile->minimum_features) {
        *vulkan11 = {.sType = vulkan11->sType, .pNext = vulkan11->pNext, .multiview = VK_TRUE};
    }
    auto* vulkan13 = IN_CHAIN(out, VkPhysicalDeviceVulkan13Features, PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
    if (vulkan13 != nullptr && profile != nullptr && !profile->dynamic_rendering) {
        vulkan13->dynamicRendering = VK_FALSE;
    }
}

template <typename Properties>
void apply_format_features(const DeviceProfile* profile, VkFormat format, Properties& properties) {
    properties.linearTilingFeatures &= allowed_features(profile, format);
    properties.optimalTilingFeatures &= allowed_features(profile, format);
    if (profile != nullptr && profile->minimum_formats && format == VK_FORMAT_A2B10G10R10_SNORM_PACK32) {
        properties.bufferFeatures = 0;
    }
}

void get_format(VkPhysicalDevice device, VkFormat format, VkFormatProperties* out) {
    NEXT(vkGetPhysicalDeviceFormatProperties)(real(device), format, out);
    apply_format_features(profile_of(device), format, *out);
}

void get_format2(VkPhysicalDevice device, VkFormat format, VkFormatProperties2* out) {
    NEXT(vkGetPhysicalDeviceFormatProperties2)(real(device), format, out);
    apply_format_features(profile_of(device), format, out->formatProperties);
    if (auto* extended = IN_CHAIN(out, VkFormatProperties3, FORMAT_PROPERTIES_3)) {
        apply_format_features(profile_of(device), format, *extended);
    }
}

VkResult get_image_format(VkPhysicalDevice device, VkFormat format, VkImageType type, VkImageTiling tiling,
                          VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties* out) {
    const DeviceProfile* profile = profile_of(device);
    if (!allows_usage(profile, format, usage)) {
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    const VkResult result =
        NEXT(vkGetPhysicalDeviceImageFormatProperties)(real(device), format, type, tiling, usage, flags, out);
    if (result == VK_SUCCESS && profile != nullptr && profile->minimum_limits) {
        lower_image_limits(profile, format, type, usage, *out);
    }
    return result;
}

VkResult get_image_format2(VkPhysicalDevice device, const VkPhysicalDeviceImageFormatInfo2* info,
                           VkImageFormatProperties2* out) {
    const VkResult result = NEXT(vkGetPhysicalDeviceImageFormatProperties2)(real(device), info, out);
    return result != VK_SUCCESS ? result
                                : get_image_format(device, info->format, info->type, info->tiling, info->usage,
                                                   info->flags, &out->imageFormatProperties);
}

void get_memory(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties* out) {
    NEXT(vkGetPhysicalDeviceMemoryProperties)(real(device), out);
    const DeviceProfile* profile = profile_of(device);
    if (profile == nullptr || !profile->discrete_memory) {
        return;
    }
    constexpr VkMemoryPropertyFlags kMapped =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    *out = {.memoryTypeCount = kMemoryTypeCount, .memoryHeapCount = kMemoryHeapCount};
    out->memoryTypes[kDeviceOnly].propertyFlags = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    out->memoryTypes[kUpload].propertyFlags = kMapped;
    out->memoryTypes[kReadback].propertyFlags =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    out->memoryTypes[kVisibleLocal].propertyFlags = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | kMapped;
    for (uint32_t type = 0; type < kMemoryTypeCount; type++) {
        out->memoryTypes[type].heapIndex = kHeapOfType[type];
    }
    for (uint32_t heap = 0; heap < kMemoryHeapCount; heap++) {
        out->memoryHeaps[heap].size = profile->heap_sizes[heap];
        out->memoryHeaps[heap].flags = heap == kSystemHeap ? 0 : VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;
    }
}

void get_memory2(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties2* out) {
    NEXT(vkGetPhysicalDeviceMemoryProperties2)(real(device), out);
    get_memory(device, &out->memoryProperties);
}

void get_queues(VkPhysicalDevice device, uint32_t* count, VkQueueFamilyProperties* out) {
    NEXT(vkGetPhysicalDeviceQueueFamilyProperties)(real(device), count, out);
    const DeviceProfile* profile = profile_of(device);
    for (uint32_t i = 0; out != nullptr && profile != nullptr && !profile->draws && i < *count; i++) {
        out[i].queueFlags &= ~VK_QUEUE_GRAPHICS_BIT;
    }
}

VkResult get_surface_support(VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface, VkBool32* out) {
    const VkResult result = NEXT(vkGetPhysicalDeviceSurfaceSupportKHR)(real(device), family, surface, out);
    if (const DeviceProfile* profile = profile_of(device); profile != nullptr && !profile->presents) {
        *out = VK_FALSE;
    }
    return result;
}

VkResult enumerate_extensions(VkPhysicalDevice device, const char* layer, uint32_t* count, VkExtensionProperties* out) {
    const auto enumerate = NEXT(vkEnumerateDeviceExtensionProperties);
    const DeviceProfile* profile = profile_of(device);
    if (profile == nullptr || layer != nullptr) {
        return enumerate(real(device), layer, count, out);
    }
    uint32_t total = 0;
    enumerate(real(device), nullptr, &total, nullptr);
    std::vector<VkExtensionProperties> list(total);
    enumerate(real(device), nullptr, &total, list.data());
    std::erase_if(list, [&](const auto& item) { return has(profile->hidden_extensions, item.extensionName); });
    for (const std::string& name : profile->added_extensions) {
        name.copy(list.emplace_back().extensionName, VK_MAX_EXTENSION_NAME_SIZE - 1);
    }
    return enumerate_into(list, count, out);
}

VkResult get_tools(VkPhysicalDevice device, uint32_t* count, VkPhysicalDeviceToolProperties* out) {
    const DeviceProfile* profile = profile_of(device);
    if (profile == nullptr || profile->tool == 0) {
        return NEXT(vkGetPhysicalDeviceToolProperties)(real(device), count, out);
    }
    const VkPhysicalDeviceToolProperties tool{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES, .name = "profile tool", .purposes = profile->tool};
    return enumerate_into(std::vector{tool}, count, out);
}

#define UNWRAP(name) HOOK(name, [](VkPhysicalDevice device, auto... rest) { return NEXT(name)(real(device), rest...); })
#define WITH_ALIAS(name, function) HOOK(name, function), HOOK(name##KHR, function)

const Hooks hooks(kStage, {
                              HOOK(vkEnumeratePhysicalDevices, enumerate_devices),
                              HOOK(vkDestroyInstance, destroy_instance),
                              HOOK(vkCreateDevice, create_device),
                              HOOK(vkEnumerateDeviceExtensionProperties, enumerate_extensions),
                              HOOK(vkGetPhysicalDeviceProperties, get_properties),
                              HOOK(vkGetPhysicalDeviceFeatures, get_features),
                              HOOK(vkGetPhysicalDeviceFormatProperties, get_format),
                              HOOK(vkGetPhysicalDeviceImageFormatProperties, get_image_format),
                              HOOK(vkGetPhysicalDeviceMemoryProperties, get_memory),
                              HOOK(vkGetPhysicalDeviceQueueFamilyProperties, get_queues),
                              HOOK(vkGetPhysicalDeviceSurfaceSupportKHR, get_surface_support),
                              WITH_ALIAS(vkGetPhysicalDeviceProperties2, get_properties2),
                              WITH_ALIAS(vkGetPhysicalDeviceFeatures2, get_features2),
                              WITH_ALIAS(vkGetPhysicalDeviceFormatProperties2, get_format2),
                              WITH_ALIAS(vkGetPhysicalDeviceImageFormatProperties2, get_image_format2),
                              WITH_ALIAS(vkGetPhysicalDeviceMemoryProperties2, get_memory2),
                              UNWRAP(vkGetPhysicalDeviceQueueFamilyProperties2),
                              HOOK(vkGetPhysicalDeviceToolProperties, get_tools),
                              UNWRAP(vkGetPhysicalDeviceSurfaceCapabilitiesKHR),
                              UNWRAP(vkGetPhysicalDeviceSurfaceCapabilities2KHR),
                              UNWRAP(vkGetPhysicalDeviceSurfaceFormatsKHR),
                              UNWRAP(vkGetPhysicalDeviceSurfaceFormats2KHR),
                              UNWRAP(vkGetPhysicalDeviceSurfacePresentModesKHR),
                          });

std::optional<std::vector<DeviceProfile>> profiles_from_environment() {
    const std::string_view name = environment("SAKER_TEST_PROFILE");
    if (name.empty()) {
        return std::nullopt;
    }
    if (name != "discrete" && name != "minimum") {
        std::fprintf(stderr, "SAKER_TEST_PROFILE must be discrete or minimum\n");
        std::abort();
    }
    return {{name == "discrete" ? discrete_profile() : minimum_profile()}};
}

} // namespace

DeviceProfile discrete_profile() {
    return {.name = "discrete profile",
            .type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU,
            .hidden_formats = {VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_X8_D24_UNORM_PACK32},
            .discrete_memory = true,
            .small_descriptors = true};
}

DeviceProfile minimum_profile() {
    return {.name = "minimum profile",
            .minimum_limits = true,
            .minimum_features = true,
            .minimum_formats = true,
            .hidden_extensions = {VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME,
                                  VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME, "VK_KHR_vertex_attribute_divisor"}};
}

std::optional<std::vector<DeviceProfile>>& profiles() {
    static auto list = profiles_from_environment();
    return list;
}

const DeviceProfile* profile_of(VkDevice device) {
    const std::lock_guard lock(state.mutex);
    return state.devices[device];
}

} // namespace layer
