// Emulates a discrete GPU's memory types on top of the driver's single type. Mistakes that the validation layer cannot
// see are printed as validation errors, so that scripts/with-vulkan fails the run.
#include "support/layer/profiles.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <map>
#include <mutex>

namespace layer {
namespace {

constexpr Stage kStage = Stage::memory;
constexpr VkDeviceSize kGranularity = 65536, kAlignment = 256;
constexpr int kStaleByte = 0xCD;

struct Range {
    VkDeviceSize begin, end;
};

struct Memory {
    VkDevice device;
    MemoryType type;
    VkDeviceSize size;
    unsigned char* real = nullptr;   // The driver's mapping.
    unsigned char* mapped = nullptr; // The application's mapping: `real`, or a shadow copy of it.
    bool trapped = false;            // Every access to `mapped` faults, so that reads can be counted.
    std::map<const void*, Range> images, buffers;
};

// Emulation of small descriptors. The driver's descriptors are larger than the profile reports, so the application gets
// a numbered token instead of each. At submit, the tokens in descriptor buffers are replaced by the real descriptors.
// They fit, because descriptor offsets still come from the driver's set layouts.
struct Token {
    uint64_t mark, number;
};
constexpr uint64_t kTokenMark = 0x5AC3'E7D0'91B4'F268;

struct Descriptor {
    size_t token_size;
    std::vector<unsigned char> bytes;
};

struct State {
    std::mutex mutex;
    std::map<VkDeviceMemory, Memory> memories;
    std::map<const void*, VkDeviceMemory> bound_memory; // The memory of each image and buffer.
    std::map<VkBuffer, VkDeviceSize> descriptor_buffers;
    std::vector<Descriptor> descriptors;
    size_t driver_descriptor_size = 0;
    MemoryUse use{};
};
State& state = *new State;

bool is_discrete(VkDevice device) {
    const DeviceProfile* profile = profile_of(device);
    return profile != nullptr && profile->discrete_memory;
}

void report_error(const char* message) {
    std::printf("Validation Error: [ test layer ] %s\n", message);
    std::fflush(stdout);
}

#if defined(__x86_64__)
// x86 has no write-only pages, so a trapped mapping is inaccessible. The SIGSEGV handler reads the kind of access from
// the page fault's error code, unprotects the mapping and single-steps. The SIGTRAP handler then protects it again.
constexpr greg_t kWriteFault = 2, kSingleStep = 0x100;
struct sigaction earlier_fault_action;

void protect_trapped(int protection) {
    for (const auto& [handle, memory] : state.memories) {
        if (memory.trapped) {
            mprotect(memory.mapped, memory.size, protection);
        }
    }
}

void on_fault(int, siginfo_t* info, void* context) {
    greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
    auto* address = static_cast<unsigned char*>(info->si_addr);
    for (const auto& [handle, memory] : state.memories) {
        if (memory.trapped && memory.mapped <= address && address < memory.mapped + memory.size) {
            state.use.uncached_reads += (registers[REG_ERR] & kWriteFault) == 0;
            registers[REG_EFL] |= kSingleStep;
            mprotect(memory.mapped, memory.size, PROT_READ | PROT_WRITE);
            return;
        }
    }
    sigaction(SIGSEGV, &earlier_fault_action, nullptr);
}

void on_step(int, siginfo_t*, void* context) {
    static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_EFL] &= ~kSingleStep;
    protect_trapped(PROT_NONE);
}

void install_traps() {
    struct sigaction action {};
    action.sa_flags = SA_SIGINFO;
    action.sa_sigaction = on_step;
    sigaction(SIGTRAP, &action, nullptr);
    action.sa_sigaction = on_fault;
    struct sigaction earlier {};
    sigaction(SIGSEGV, &action, &earlier);
    if (earlier.sa_sigaction != on_fault) {
        earlier_fault_action = earlier;
    }
}
#else
void install_traps() {}
#endif

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* allocator, VkDevice* out) {
    const VkResult result = NEXT(vkCreateDevice)(physical, info, allocator, out);
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (std::strcmp(info->ppEnabledExtensionNames[i], VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME) == 0) {
            VkPhysicalDeviceDescriptorBufferPropertiesEXT sizes{
                VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT};
            VkPhysicalDeviceProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &sizes};
            NEXT(vkGetPhysicalDeviceProperties2)(physical, &all);
            state.driver_descriptor_size = sizes.sampledImageDescriptorSize; // Lavapipe's are all of one size.
        }
    }
    state.use.failed_allocations = 0;
    state.use.uncached_reads = 0;
    return result;
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* allocator,
                  VkDeviceMemory* out) {
    if (!is_discrete(device)) {
        return NEXT(vkAllocateMemory)(device, info, allocator, out);
    }
    const std::lock_guard lock(state.mutex);
    const auto type = static_cast<MemoryType>(info->memoryTypeIndex);
    const MemoryHeap heap = kHeapOfType[type];
    VkDeviceSize used = profile_of(device)->external_usage[heap];
    for (uint32_t other = 0; other < kMemoryTypeCount; other++) {
        used += kHeapOfType[other] == heap ? state.use.bytes[other] : 0;
    }
    if (used + info->allocationSize > profile_of(device)->heap_sizes[heap]) {
        state.use.failed_allocations++;
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    VkMemoryAllocateInfo real_info = *info;
    real_info.memoryTypeIndex = 0;
    const VkResult result = NEXT(vkAllocateMemory)(device, &real_info, allocator, out);
    if (result == VK_SUCCESS) {
        state.memories[*out] = {device, type, info->allocationSize};
        state.use.bytes[type] += info->allocationSize;
        state.use.allocations++;
    }
    return result;
}

// Returns null unless the memory belongs to a device with discrete_memory. The caller holds the lock.
Memory* find(VkDeviceMemory handle) {
    const auto found = state.memories.find(handle);
    return found != state.memories.end() ? &found->second : nullptr;
}

void release_mapping(Memory* memory) {
    if (memory->mapped != memory->real) {
        munmap(memory->mapped, memory->size);
    }
    memory->mapped = nullptr;
    memory->real = nullptr;
    memory->trapped = false;
}

void free_memory(VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks* allocator) {
    const std::lock_guard lock(state.mutex);
    if (Memory* memory = find(handle)) {
        release_mapping(memory);
        state.use.bytes[memory->type] -= memory->size;
        state.use.allocations--;
        state.memories.erase(handle);
    }
    NEXT(vkFreeMemory)(device, handle, allocator);
}

VkResult map(VkDevice device, VkDeviceMemory handle, VkDeviceSize offset, VkDeviceSize size, VkMemoryMapFlags flags,
             void** out) {
    const std::lock_guard lock(state.mutex);
    Memory* memory = find(handle);
    if (memory == nullptr) {
        return NEXT(vkMapMemory)(device, handle, offset, size, flags, out);
    }
    if (const VkResult result = NEXT(vkMapMemory)(device, handle, 0, VK_WHOLE_SIZE, flags, out); result != VK_SUCCESS) {
        return result;
    }
    memory->mapped = static_cast<unsigned char*>(*out);
    memory->real = static_cast<unsigned char*>(*out);
    memory->trapped = kCanTrapReads && memory->type != kReadback && profile_of(device)->traps_reads;
    if (memory->trapped || memory->type == kReadback) {
        const int protection = memory->trapped ? PROT_NONE : PROT_READ | PROT_WRITE;
        memory->mapped =
            static_cast<unsigned char*>(mmap(nullptr, memory->size, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    }
    if (memory->trapped) {
        install_traps();
    } else if (memory->type == kReadback) {
        std::memset(memory->mapped, kStaleByte, memory->size);
    }
    *out = memory->mapped + offset;
    return VK_SUCCESS;
}

void unmap(VkDevice device, VkDeviceMemory handle) {
    const std::lock_guard lock(state.mutex);
    if (Memory* memory = find(handle)) {
        release_mapping(memory);
    }
    NEXT(vkUnmapMemory)(device, handle);
}

// Flushes or invalidates by copying between the shadow copy and the real memory. The driver's own memory is coherent,
// so the call is not passed on.
template <bool kToDevice>
VkResult synchronize(VkDevice, uint32_t count, const VkMappedMemoryRange* ranges) {
    const std::lock_guard lock(state.mutex);
    for (const VkMappedMemoryRange* range = ranges; range != ranges + count; range++) {
        if (const Memory* memory = find(range->memory); memory != nullptr && memory->type == kReadback) {
            unsigned char *real = memory->real + range->offset, *mapped = memory->mapped + range->offset;
            std::memcpy(kToDevice ? real : mapped, kToDevice ? mapped : real,
                        std::min(range->size, memory->size - range->offset));
        }
    }
    return VK_SUCCESS;
}

void apply_memory_requirements(VkDevice device, VkMemoryRequirements* requirements, bool image) {
    if (is_discrete(device)) {
        requirements->alignment = std::max(requirements->alignment, kAlignment);
        requirements->memoryTypeBits = image ? 1u << kSystemOnly | 1u << kDeviceOnly : (1u << kMemoryTypeCount) - 1;
    }
}

// Records the binding, and reports an image and a buffer that violate bufferImageGranularity.
void note_binding(const void* object, VkDeviceMemory handle, Range range, bool image) {
    const std::lock_guard lock(state.mutex);
    Memory* memory = find(handle);
    if (memory == nullptr) {
        return;
    }
    for (const auto& [other, other_range] : image ? memory->buffers : memory->images) {
        if (range.begin / kGranularity <= (other_range.end - 1) / kGranularity &&
            other_range.begin / kGranularity <= (range.end - 1) / kGranularity) {
            report_error("an image and a buffer share a page of bufferImageGranularity");
        }
    }
    (image ? memory->images : memory->buffers)[object] = range;
    state.bound_memory[object] = handle;
}

void forget_binding(const void* object) {
    const std::lock_guard lock(state.mutex);
    if (const auto binding = state.bound_memory.extract(object); binding && find(binding.mapped()) != nullptr) {
        find(binding.mapped())->images.erase(object);
        find(binding.mapped())->buffers.erase(object);
    }
}

VkResult bind_buffer(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
    VkMemoryRequirements requirements;
    NEXT(vkGetBufferMemoryRequirements)(device, buffer, &requirements);
    note_binding(buffer, memory, {offset, offset + requirements.size}, /*image=*/false);
    return NEXT(vkBindBufferMemory)(device, buffer, memory, offset);
}

VkResult bind_image(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
    VkMemoryRequirements requirements;
    NEXT(vkGetImageMemoryRequirements)(device, image, &requirements);
    note_binding(image, memory, {offset, offset + requirements.size}, /*image=*/true);
    return NEXT(vkBindImageMemory)(device, image, memory, offset);
}

VkResult create_buffer(VkDevice device, const VkBufferCreateInfo* info, const VkAllocationCallbacks* allocator,
                       VkBuffer* out) {
    const VkResult result = NEXT(vkCreateBuffer)(device, info, allocator, out);
    if (result == VK_SUCCESS && (info->usage & VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT) &&
        is_discrete(device)) {
        const std::lock_guard lock(state.mutex);
        state.descriptor_buffers[*out] = info->size;
    }
    return result;
}

void destroy_buffer(VkDevice device, VkBuffer buffer, const VkAllocationCallbacks* allocator) {
    forget_binding(buffer);
    const std::lock_guard lock(state.mutex);
    state.descriptor_buffers.erase(buffer);
    NEXT(vkDestroyBuffer)(device, buffer, allocator);
}

void destroy_image(VkDevice device, VkImage image, const VkAllocationCallbacks* allocator) {
    forget_binding(image);
    NEXT(vkDestroyImage)(device, image, allocator);
}

void get_descriptor(VkDevice device, const VkDescriptorGetInfoEXT* info, size_t size, void* out) {
    const std::lock_guard lock(state.mutex);
    auto* bytes = static_cast<unsigned char*>(out);
    for (const auto& [handle, memory] : state.memories) {
        if (memory.mapped != nullptr && memory.mapped <= bytes && bytes < memory.mapped + memory.size) {
            report_error("vkGetDescriptorEXT writes into mapped memory, which the driver may read back");
        }
    }
    if (!is_discrete(device) || !profile_of(device)->small_descriptors) {
        NEXT(vkGetDescriptorEXT)(device, info, size, out);
        return;
    }
    const Token token{kTokenMark, state.descriptors.size()};
    for (size_t at = 0; at + sizeof(token) <= size; at += sizeof(token)) {
        std::memcpy(bytes + at, &token, sizeof(token));
    }
    state.descriptors.push_back({small_descriptor_size(info->type), {}});
    std::vector<unsigned char>& real = state.descriptors.back().bytes;
    real.resize(state.driver_descriptor_size);
    NEXT(vkGetDescriptorEXT)(device, info, real.size(), real.data());
}

void replace_tokens(unsigned char* bytes, VkDeviceSize size) {
    for (unsigned char* at = bytes; at + state.driver_descriptor_size <= bytes + size; at += kAlignment) {
        Token token;
        std::memcpy(&token, at, sizeof(token));
        if (token.mark == kTokenMark) {
            const Descriptor& descriptor = state.descriptors.at(token.number);
            if (std::memcmp(at, at + descriptor.token_size - sizeof(token), sizeof(token)) != 0) {
                report_error("only a part of a descriptor was copied");
            }
            std::memcpy(at, descriptor.bytes.data(), descriptor.bytes.size());
        }
    }
}

// Before the driver sees the work, replaces descriptor tokens and copies trapped mappings to the real memory.
VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* submits, VkFence fence) {
    {
        const std::lock_guard lock(state.mutex);
        for (const auto& [handle, memory] : state.memories) {
            if (memory.trapped) {
                mprotect(memory.mapped, memory.size, PROT_READ | PROT_WRITE);
            }
        }
        for (const auto& [buffer, size] : state.descriptor_buffers) {
            const auto binding = state.bound_memory.find(buffer);
            if (Memory* memory = binding != state.bound_memory.end() ? find(binding->second) : nullptr;
                memory && memory->mapped) {
                replace_tokens(memory->mapped + memory->buffers[buffer].begin, size);
            }
        }
        for (const auto& [handle, memory] : state.memories) {
            if (memory.trapped) {
                std::memcpy(memory.real, memory.mapped, memory.size);
                mprotect(memory.mapped, memory.size, PROT_NONE);
            }
        }
    }
    return NEXT(vkQueueSubmit2)(queue, count, submits, fence);
}

#define REQUIREMENTS(name, image) \
    HOOK(name, \
         [](VkDevice device, auto object, VkMemoryRequirements* out) { \
             NEXT(name)(device, object, out); \
             apply_memory_requirements(device, out, image); \
         }), \
        HOOK(name##2, [](VkDevice device, auto info, VkMemoryRequirements2* out) { \
            NEXT(name##2)(device, info, out); \
            apply_memory_requirements(device, &out->memoryRequirements, image); \
        })

const Hooks hooks(kStage, {
                              HOOK(vkCreateDevice, create_device),
                              HOOK(vkAllocateMemory, allocate),
                              HOOK(vkFreeMemory, free_memory),
                              HOOK(vkMapMemory, map),
                              HOOK(vkUnmapMemory, unmap),
                              HOOK(vkFlushMappedMemoryRanges, synchronize<true>),
                              HOOK(vkInvalidateMappedMemoryRanges, synchronize<false>),
                              HOOK(vkBindBufferMemory, bind_buffer),
                              HOOK(vkBindImageMemory, bind_image),
                              HOOK(vkCreateBuffer, create_buffer),
                              HOOK(vkDestroyBuffer, destroy_buffer),
                              HOOK(vkDestroyImage, destroy_image),
                              HOOK(vkGetDescriptorEXT, get_descriptor),
                              HOOK(vkQueueSubmit2, submit),
                              REQUIREMENTS(vkGetBufferMemoryRequirements, /*image=*/false),
                              REQUIREMENTS(vkGetImageMemoryRequirements, /*image=*/true),
                          });

} // namespace

size_t small_descriptor_size(VkDescriptorType type) {
    switch (type) {
        case VK_DESCRIPTOR_TYPE_SAMPLER: return 16;
        case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE: return 64;
        case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE: return 128;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER: return 48;
        default: return 32;
    }
}

MemoryUse memory_use() {
    const std::lock_guard lock(state.mutex);
    return state.use;
}

} // namespace layer
