// The spy: wrappers that gfx.h receives from vkGetDeviceProcAddr in place of the real functions.
#include "support/spy.h"

#include "support/barrier_text.h"
#include "support/test_device.h"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace support {
namespace {

// clang-format off
#define SPIED_OBJECTS(X) \
    X(Buffer) X(Image) X(ImageView) X(Sampler) X(ShaderModule) X(PipelineLayout) X(DescriptorSetLayout) \
    X(DescriptorPool) X(Fence) X(Semaphore) X(CommandPool) X(QueryPool)
#define SPIED_LIFETIME(object) SPIED(Create##object) SPIED(Destroy##object)
#define SPIED_FUNCTIONS \
    SPIED_OBJECTS(SPIED_LIFETIME) SPIED(AllocateMemory) SPIED(FreeMemory) \
    SPIED(BindBufferMemory) SPIED(BindImageMemory) \
    SPIED(CreateGraphicsPipelines) SPIED(CreateComputePipelines) SPIED(DestroyPipeline) \
    SPIED(DeviceWaitIdle) SPIED(QueueWaitIdle) SPIED(WaitForFences) SPIED(QueueSubmit2) SPIED(BeginCommandBuffer) \
    SPIED(AllocateCommandBuffers) \
    SPIED(GetFenceStatus) SPIED(GetQueryPoolResults) \
    SPIED(AllocateDescriptorSets) SPIED(UpdateDescriptorSets) SPIED(CmdBindDescriptorSets) SPIED(CmdPushConstants) \
    SPIED(GetDescriptorEXT) SPIED(CmdBindDescriptorBuffersEXT) SPIED(CmdSetDescriptorBufferOffsetsEXT) \
    SPIED(CmdBindPipeline) SPIED(CmdBindVertexBuffers) SPIED(CmdBindIndexBuffer) \
    SPIED(CmdPipelineBarrier2) SPIED(CmdBeginRendering) SPIED(CmdEndRendering) SPIED(CmdDraw) SPIED(CmdDrawIndexed) \
    SPIED(CmdDispatch) SPIED(CmdCopyBuffer) SPIED(CmdCopyBufferToImage) SPIED(CmdCopyImageToBuffer)
// clang-format on

// The state of one spied function. Hook<&slot>::call counts the call, then calls `observer` if it is set and `real`
// otherwise. An observer must call `real` itself.
template <class Function>
struct Slot {
    const char* name;
    Function real = nullptr;
    Function observer = nullptr;
};

#define SPIED(name) Slot<PFN_vk##name> slot##name{"vk" #name};
SPIED_FUNCTIONS
#undef SPIED

std::mutex call_mutex; // Encoders call from several threads.

template <auto* slot, class Function = decltype(slot->real)>
struct Hook;

template <auto* slot, class Result, class... Arguments>
struct Hook<slot, Result(VKAPI_PTR*)(Arguments...)> {
    static VKAPI_ATTR Result VKAPI_CALL call(Arguments... arguments) {
        const std::lock_guard lock(call_mutex);
        spy().call_counts.find(slot->name)->second++;
        return (slot->observer ? slot->observer : slot->real)(arguments...);
    }
};

// Makes the slot's function append `line` to the recording of its command buffer.
template <auto* slot>
void record_as(const char* line) {
    static const char* text;
    text = line;
    slot->observer = [](VkCommandBuffer cmd, auto... arguments) {
        spy().recordings[cmd].emplace_back(text);
        slot->real(cmd, arguments...);
    };
}

// Records a line for each barrier, and returns the barriers to pass on, with Spy::drop_barrier applied.
template <class Barrier>
std::vector<Barrier> record_barriers(VkCommandBuffer cmd, const Barrier* barriers, uint32_t count) {
    std::vector<Barrier> forwarded(barriers, barriers + count);
    for (Barrier& barrier : forwarded) {
        const std::string line = barrier_text(barrier, spy().image_names);
        spy().recordings[cmd].push_back(line);
        if (spy().drop_barrier && spy().drop_barrier(line)) {
            barrier.srcStageMask = 0;
            barrier.srcAccessMask = 0;
            barrier.dstStageMask = 0;
            barrier.dstAccessMask = 0;
        }
    }
    return forwarded;
}

VKAPI_ATTR void VKAPI_CALL on_barrier(VkCommandBuffer cmd, const VkDependencyInfo* info) {
    const auto memory = record_barriers(cmd, info->pMemoryBarriers, info->memoryBarrierCount);
    const auto buffers = record_barriers(cmd, info->pBufferMemoryBarriers, info->bufferMemoryBarrierCount);
    const auto images = record_barriers(cmd, info->pImageMemoryBarriers, info->imageMemoryBarrierCount);
    VkDependencyInfo forwarded = *info;
    forwarded.pMemoryBarriers = memory.data();
    forwarded.pBufferMemoryBarriers = buffers.data();
    forwarded.pImageMemoryBarriers = images.data();
    slotCmdPipelineBarrier2.real(cmd, &forwarded);
}

VKAPI_ATTR VkResult VKAPI_CALL on_begin(VkCommandBuffer cmd, const VkCommandBufferBeginInfo* info) {
    spy().recordings[cmd].clear();
    return slotBeginCommandBuffer.real(cmd, info);
}

VKAPI_ATTR VkResult VKAPI_CALL on_submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* infos, VkFence fence) {
    for (const VkSubmitInfo2* info = infos; info != infos + count; info++) {
        Submit& submit = spy().submits.emplace_back();
        submit.waits.assign(info->pWaitSemaphoreInfos, info->pWaitSemaphoreInfos + info->waitSemaphoreInfoCount);
        submit.signals.assign(info->pSignalSemaphoreInfos,
                              info->pSignalSemaphoreInfos + info->signalSemaphoreInfoCount);
        for (uint32_t i = 0; i < info->commandBufferInfoCount; i++) {
            const auto& lines = spy().recordings[info->pCommandBufferInfos[i].commandBuffer];
            submit.commands.insert(submit.commands.end(), lines.begin(), lines.end());
        }
    }
    return slotQueueSubmit2.real(queue, count, infos, fence);
}

VKAPI_ATTR VkResult VKAPI_CALL on_allocate(VkDevice device, const VkMemoryAllocateInfo* info,
                                           const VkAllocationCallbacks* callbacks, VkDeviceMemory* memory) {
    const VkResult result = slotAllocateMemory.real(device, info, callbacks, memory);
    if (result == VK_SUCCESS) {
        spy().allocations[*memory] = info->allocationSize;
        spy().memory_types[*memory] = info->memoryTypeIndex;
        spy().memory += info->allocationSize;
        spy().peak_memory = std::max(spy().peak_memory, spy().memory);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL on_free(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* callbacks) {
    spy().memory -= spy().allocations[memory];
    spy().allocations.erase(memory);
    slotFreeMemory.real(device, memory, callbacks);
}

VKAPI_ATTR VkResult VKAPI_CALL on_bind_buffer(VkDevice device, VkBuffer buffer, VkDeviceMemory memory,
                                              VkDeviceSize offset) {
    spy().memory_bindings.push_back({spy().memory_types[memory], spy().buffer_usages[buffer]});
    return slotBindBufferMemory.real(device, buffer, memory, offset);
}

VKAPI_ATTR VkResult VKAPI_CALL on_bind_image(VkDevice device, VkImage image, VkDeviceMemory memory,
                                             VkDeviceSize offset) {
    spy().memory_bindings.push_back({spy().memory_types[memory]});
    return slotBindImageMemory.real(device, image, memory, offset);
}

std::map<std::string, int> live_objects; // The count for each type of object.

void note_created(const VkImageCreateInfo* /*info*/, VkImage image) {
    spy().images.push_back(image);
}

void note_created(const VkBufferCreateInfo* info, VkBuffer buffer) {
    spy().buffer_usages[buffer] = info->usage;
}

void note_created(const VkSamplerCreateInfo* info, VkSampler /*sampler*/) {
    spy().samplers.push_back(*info);
}

void note_created(const void* /*info*/, const void* /*handle*/) {}

template <auto* create, auto* destroy>
void count_objects(const char* kind) {
    static const char* name;
    name = kind;
    create->observer = [](VkDevice device, auto info, const VkAllocationCallbacks* callbacks, auto* handle) {
        const VkResult result = create->real(device, info, callbacks, handle);
        if (result == VK_SUCCESS) {
            live_objects[name]++;
            note_created(info, *handle);
        }
        return result;
    };
    destroy->observer = [](VkDevice device, auto handle, const VkAllocationCallbacks* callbacks) {
        live_objects[name] -= handle != VK_NULL_HANDLE;
        destroy->real(device, handle, callbacks);
    };
}

template <auto* create>
void count_pipelines() {
    create->observer = [](VkDevice device, VkPipelineCache cache, uint32_t count, auto infos,
                          const VkAllocationCallbacks* callbacks, VkPipeline* pipelines) {
        const VkResult result = create->real(device, cache, count, infos, callbacks, pipelines);
        live_objects["Pipeline"] += result == VK_SUCCESS ? static_cast<int>(count) : 0;
        return result;
    };
}

void install_observers() {
#define COUNT_OBJECTS(object) count_objects<&slotCreate##object, &slotDestroy##object>(#object);
    SPIED_OBJECTS(COUNT_OBJECTS)
    count_pipelines<&slotCreateGraphicsPipelines>();
    count_pipelines<&slotCreateComputePipelines>();
    slotDestroyPipeline.observer = [](VkDevice device, VkPipeline pipeline, const VkAllocationCallbacks* callbacks) {
        live_objects["Pipeline"] -= pipeline != VK_NULL_HANDLE;
        slotDestroyPipeline.real(device, pipeline, callbacks);
    };
    slotGetFenceStatus.observer = [](VkDevice device, VkFence fence) {
        return spy().fences_look_busy ? VK_NOT_READY : slotGetFenceStatus.real(device, fence);
    };
    slotAllocateMemory.observer = on_allocate;
    slotFreeMemory.observer = on_free;
    slotBindBufferMemory.observer = on_bind_buffer;
    slotBindImageMemory.observer = on_bind_image;
    slotBeginCommandBuffer.observer = on_begin;
    slotQueueSubmit2.observer = on_submit;
    slotCmdPipelineBarrier2.observer = on_barrier;
    record_as<&slotCmdBeginRendering>("begin");
    record_as<&slotCmdEndRendering>("end");
    record_as<&slotCmdDraw>("draw");
    record_as<&slotCmdDrawIndexed>("draw");
    record_as<&slotCmdDispatch>("dispatch");
    record_as<&slotCmdCopyBuffer>("copy");
    record_as<&slotCmdCopyBufferToImage>("copy");
    record_as<&slotCmdCopyImageToBuffer>("copy");
}

PFN_vkGetInstanceProcAddr real_get_instance_function;
PFN_vkGetDeviceProcAddr real_get_device_function;

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_device_function(VkDevice device, const char* wanted) {
    const PFN_vkVoidFunction function = real_get_device_function(device, wanted);
#define SPIED(name) \
    if (function && std::strcmp(wanted, "vk" #name) == 0) { \
        slot##name.real = reinterpret_cast<PFN_vk##name>(function); \
        return reinterpret_cast<PFN_vkVoidFunction>(Hook<&slot##name>::call); \
    }
    SPIED_FUNCTIONS
#undef SPIED
    return function;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_instance_function(VkInstance instance, const char* wanted) {
    const PFN_vkVoidFunction function = real_get_instance_function(instance, wanted);
    if (function && std::strcmp(wanted, "vkGetDeviceProcAddr") == 0) {
        real_get_device_function = reinterpret_cast<PFN_vkGetDeviceProcAddr>(function);
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_function);
    }
    return function;
}

} // namespace

int Spy::calls(const std::string& function) const {
    const auto found = call_counts.find(function);
    if (found == call_counts.end()) {
        throw std::invalid_argument("the spy does not watch " + function);
    }
    return found->second;
}

std::vector<std::string> Spy::commands() const {
    std::vector<std::string> lines;
    for (const Submit& submit : submits) {
        lines.insert(lines.end(), submit.commands.begin(), submit.commands.end());
    }
    return lines;
}

std::vector<std::string> Spy::leaks() const {
    std::vector<std::string> lines;
    for (const auto& [kind, count] : live_objects) {
        if (count != 0) {
            lines.push_back(std::to_string(count) + " Vk" + kind);
        }
    }
    if (!allocations.empty()) {
        lines.push_back(std::to_string(allocations.size()) + " VkDeviceMemory");
    }
    return lines;
}

Spy& spy() {
    static Spy instance;
    return instance;
}

void spy_on(const std::function<void()>& set_up) {
    if (!vkGetInstanceProcAddr) {
        check(volkInitialize(), "volkInitialize");
    }
    spy() = {};
    live_objects.clear();
#define SPIED(name) spy().call_counts["vk" #name] = 0;
    SPIED_FUNCTIONS
#undef SPIED
    install_observers();

    real_get_instance_function = std::exchange(vkGetInstanceProcAddr, get_instance_function);
    set_up();
    vkGetInstanceProcAddr = real_get_instance_function;
}

} // namespace support
