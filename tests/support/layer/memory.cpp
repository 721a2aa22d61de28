// A discrete GPU's memory, on top of the driver's one type. What validation cannot see is reported in its words, so
// that scripts/with-vulkan fails the run.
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
    unsigned char* real = nullptr;
    unsigned char* shown = nullptr; // What the application has mapped. It may be a copy.
    bool trapped = false;
    std::map<const void*, Range> images, buffers;
};

// The driver's descriptors are too large to be small. The application gets a numbered token in place of each, and
// tokens in descriptor buffers are replaced at the submit. The driver's set layouts leave the room.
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
    std::map<const void*, VkDeviceMemory> homes; // Of images and buffers.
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

void object_to(const char* fault) {
    std::printf("Validation Error: [ test layer ] %s\n", fault);
    std::fflush(stdout);
}

#if defined(__x86_64__)
// No page can be write-only. So a trapped page is opened for one instruction at a time, and the fault says which kind
// of access it was.
constexpr greg_t kWriteFault = 2, kSingleStep = 0x100;
struct sigaction earlier_fault_action;

void protect_trapped(int protection) {
    for (const auto& [handle, memory] : state.memories) {
        if (memory.trapped) {
            mprotect(memory.shown, memory.size, protection);
        }
    }
}

void on_fault(int, siginfo_t* info, void* context) {
    greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
    auto* address = static_cast<unsigned char*>(info->si_addr);
    for (const auto& [handle, memory] : state.memories) {
        if (memory.trapped && memory.shown <= address && address < memory.shown + memory.size) {
            state.use.uncached_reads += (registers[REG_ERR] & kWriteFault) == 0;
            registers[REG_EFL] |= kSingleStep;
            mprotect(memory.shown, memory.size, PROT_READ | PROT_WRITE);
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
    state.use.failed_allocations = state.use.uncached_reads = 0;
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

// Null unless it is a discrete pose's. The caller holds the lock.
Memory* find(VkDeviceMemory handle) {
    const auto found = state.memories.find(handle);
    return found != state.memories.end() ? &found->second : nullptr;
}

void drop_mapping(Memory* memory) {
    if (memory->shown != memory->real) {
        munmap(memory->shown, memory->size);
    }
    memory->shown = memory->real = nullptr;
    memory->trapped = false;
}

void free_memory(VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks* allocator) {
    const std::lock_guard lock(state.mutex);
    if (Memory* memory = find(handle)) {
        drop_mapping(memory);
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
    memory->shown = memory->real = static_cast<unsigned char*>(*out);
    memory->trapped = kCanTrapReads && memory->type != kReadback && profile_of(device)->traps_reads;
    if (memory->trapped || memory->type == kReadback) {
        const int protection = memory->trapped ? PROT_NONE : PROT_READ | PROT_WRITE;
        memory->shown =
            static_cast<unsigned char*>(mmap(nullptr, memory->size, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    }
    if (memory->trapped) {
        install_traps();
    } else if (memory->type == kReadback) {
        std::memset(memory->shown, kStaleByte, memory->size);
    }
    *out = memory->shown + offset;
    return VK_SUCCESS;
}

void unmap(VkDevice device, VkDeviceMemory handle) {
    const std::lock_guard lock(state.mutex);
    if (Memory* memory = find(handle)) {
        drop_mapping(memory);
    }
    NEXT(vkUnmapMemory)(device, handle);
}

// The driver's own memory is coherent, and needs neither a flush nor an invalidation.
template <bool kToDevice>
VkResult synchronize(VkDevice, uint32_t count, const VkMappedMemoryRange* ranges) {
    const std::lock_guard lock(state.mutex);
    for (const VkMappedMemoryRange* range = ranges; range != ranges + count; range++) {
        if (const Memory* memory = find(range->memory); memory != nullptr && memory->type == kReadback) {
            unsigned char *real = memory->real + range->offset, *shown = memory->shown + range->offset;
            std::memcpy(kToDevice ? real : shown, kToDevice ? shown : real,
                        std::min(range->size, memory->size - range->offset));
        }
    }
    return VK_SUCCESS;
}

void pose_needs(VkDevice device, VkMemoryRequirements* needs, bool image) {
    if (is_discrete(device)) {
        needs->alignment = std::max(needs->alignment, kAlignment);
        needs->memoryTypeBits = image ? 1u << kSystemOnly | 1u << kDeviceOnly : (1u << kMemoryTypeCount) - 1;
    }
}

void note_binding(const void* object, VkDeviceMemory handle, Range range, bool image) {
    const std::lock_guard lock(state.mutex);
    Memory* memory = find(handle);
    if (memory == nullptr) {
        return;
    }
    for (const auto& [other, taken] : image ? memory->buffers : memory->images) {
        if (range.begin / kGranularity <= (taken.end - 1) / kGranularity &&
            taken.begin / kGranularity <= (range.end - 1) / kGranularity) {
            object_to("an image and a buffer share a page of bufferImageGranularity");
        }
    }
    (image ? memory->images : memory->buffers)[object] = range;
    state.homes[object] = handle;
}

void forget_binding(const void* object) {
    const std::lock_guard lock(state.mutex);
    if (const auto home = state.homes.extract(object); home && find(home.mapped()) != nullptr) {
        find(home.mapped())->images.erase(object);
        find(home.mapped())->buffers.erase(object);
    }
}

VkResult bind_buffer(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
    VkMemoryRequirements needs;
    NEXT(vkGetBufferMemoryRequirements)(device, buffer, &needs);
    note_binding(buffer, memory, {offset, offset + needs.size}, false);
    return NEXT(vkBindBufferMemory)(device, buffer, memory, offset);
}

VkResult bind_image(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
    VkMemoryRequirements needs;
    NEXT(vkGetImageMemoryRequirements)(device, image, &needs);
    note_binding(image, memory, {offset, offset + needs.size}, true);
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
        if (memory.shown != nullptr && memory.shown <= bytes && bytes < memory.shown + memory.size) {
            object_to("vkGetDescriptorEXT writes into mapped memory, which the driver may read back");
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
                object_to("only a part of a descriptor was copied");
            }
            std::memcpy(at, descriptor.bytes.data(), descriptor.bytes.size());
        }
    }
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2* submits, VkFence fence) {
    {
        const std::lock_guard lock(state.mutex);
        for (const auto& [handle, memory] : state.memories) {
            if (memory.trapped) {
                mprotect(memory.shown, memory.size, PROT_READ | PROT_WRITE);
            }
        }
        for (const auto& [buffer, size] : state.descriptor_buffers) {
            const auto home = state.homes.find(buffer);
            if (Memory* memory = home != state.homes.end() ? find(home->second) : nullptr; memory && memory->shown) {
                replace_tokens(memory->shown + memory->buffers[buffer].begin, size);
            }
        }
        for (const auto& [handle, memory] : state.memories) {
            if (memory.trapped) {
                std::memcpy(memory.real, memory.shown, memory.size);
                mprotect(memory.shown, memory.size, PROT_NONE);
            }
        }
    }
    return NEXT(vkQueueSubmit2)(queue, count, submits, fence);
}

#define NEEDS(name, image) \
    HOOK(name, \
         [](VkDevice device, auto object, VkMemoryRequirements* out) { \
             NEXT(name)(device, object, out); \
             pose_needs(device, out, image); \
         }), \
        HOOK(name##2, [](VkDevice device, auto info, VkMemoryRequirements2* out) { \
            NEXT(name##2)(device, info, out); \
            pose_needs(device, &out->memoryRequirements, image); \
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
                              NEEDS(vkGetBufferMemoryRequirements, false),
                              NEEDS(vkGetImageMemoryRequirements, true),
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
