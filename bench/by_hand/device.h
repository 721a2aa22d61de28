// A Vulkan device for the hand-written workloads, with its memory and two frames in flight. It shares nothing with
// gfx.h, so a change to the library cannot move the figures that the library is compared with.
#pragma once

#include "bench.h"

#include <volk.h>

#include <array>
#include <map>

namespace bench::by_hand {

inline void check(VkResult result) {
    require(result == VK_SUCCESS, "a Vulkan call failed");
}

inline constexpr unsigned kFrameSlots = 2;

enum class Memory { device, mapped };

struct Buffer {
    VkBuffer handle;
    unsigned char* mapped; // null in Memory::device
};

struct Image {
    VkImage handle;
    VkImageView view;
};

// One side of a barrier.
struct Access {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
    VkImageLayout layout; // ignored for buffers
};

inline constexpr Access kUnused = {VK_PIPELINE_STAGE_2_NONE, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_UNDEFINED};
inline constexpr Access kCopySource = {VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_READ_BIT,
                                       VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
inline constexpr Access kCopyDestination = {VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                            VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
inline constexpr Access kHostRead = {VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT};

VkImageMemoryBarrier2 image_barrier(VkImage image, const Access& before, const Access& after);
void record_image_barriers(VkCommandBuffer cmd, std::span<const VkImageMemoryBarrier2> barriers);
void record_transition(VkCommandBuffer cmd, VkImage image, const Access& before, const Access& after);
void record_memory_barrier(VkCommandBuffer cmd, const Access& before, const Access& after);

// Owns everything that it creates. Only one may exist at a time, and no Library beside it, since both load volk's
// function pointers. Every function throws on failure.
class Device {
public:
    Device();
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    // Creates an object that is destroyed with the device.
    template <class Handle, class Info>
    Handle make(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
        Handle object;
        check(create(handle, &info, nullptr, &object));
        return own(object, destroy);
    }

    template <class Handle>
    Handle own(Handle object, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*)) {
        clean_ups_.emplace_back([=, this] { destroy(handle, object, nullptr); });
        return object;
    }

    Buffer make_buffer(VkDeviceSize size, VkBufferUsageFlags usage, Memory memory);
    Image make_image(uint32_t side, VkImageUsageFlags usage); // RGBA8

    // Returns a mapped buffer with a copy of the data, as the source of a transfer.
    VkBuffer stage(const void* data, size_t size);

    // Returns a buffer in device memory, and records the copy that fills it. The caller records the barrier.
    VkBuffer upload_buffer(VkCommandBuffer cmd, VkBufferUsageFlags usage, const void* data, size_t size);

    // Moves to the next frame slot, waits for its previous frame, and resets and begins its command buffer.
    VkCommandBuffer begin_frame();
    void submit_frame();
    void wait_idle() const;

    unsigned frame_slot() const { return slot_; }

    VkDevice handle = VK_NULL_HANDLE;

private:
    struct Slot {
        VkCommandPool pool;
        VkCommandBuffer cmd;
        VkFence fence;
    };

    // A position in a block of memory.
    struct Allocation {
        VkDeviceMemory memory;
        VkDeviceSize offset;
        unsigned char* mapped_block;
    };

    void create_device();
    uint32_t find_memory_type(uint32_t allowed_types, Memory memory) const;
    Allocation allocate(const VkMemoryRequirements& requirements, Memory memory);

    VkInstance instance_ = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device_ = VK_NULL_HANDLE;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkDeviceSize buffer_image_granularity_ = 1;
    std::array<Slot, kFrameSlots> slots_{};
    unsigned slot_ = 0;
    std::map<std::pair<uint32_t, Memory>, Allocation> free_space_; // by memory type
    std::vector<std::function<void()>> clean_ups_;
};

} // namespace bench::by_hand
