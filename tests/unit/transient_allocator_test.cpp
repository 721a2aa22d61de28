// Rings, the descriptor allocator and the memory under them, on a driver that is nothing but malloc.
#include "gfx/vk/descriptors/descriptor_buffer_allocator.h"
#include "gfx/vk/memory/transient_allocator.h"
#include "unit/counting_context.h"

#include <gtest/gtest.h>

#include <bit>
#include <set>

namespace {

constexpr uint32_t kChunk = 1024;

void install_malloc_driver(_saker_functions_t& vk) {
    vk.vkGetPhysicalDeviceMemoryProperties = [](VkPhysicalDevice, VkPhysicalDeviceMemoryProperties* properties) {
        *properties = {1, {{_SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT, 0}}, 1, {{1 << 30, 0}}};
    };
    // A buffer's handle is its size.
    vk.vkCreateBuffer = [](VkDevice, const VkBufferCreateInfo* info, const VkAllocationCallbacks*, VkBuffer* buffer) {
        *buffer = std::bit_cast<VkBuffer>(info->size);
        return VK_SUCCESS;
    };
    vk.vkDestroyBuffer = [](VkDevice, VkBuffer, const VkAllocationCallbacks*) {};
    vk.vkGetBufferMemoryRequirements2 = [](VkDevice, const VkBufferMemoryRequirementsInfo2* info,
                                           VkMemoryRequirements2* needs) {
        needs->memoryRequirements = {std::bit_cast<VkDeviceSize>(info->buffer), 4, 1};
    };
    vk.vkBindBufferMemory = [](VkDevice, VkBuffer, VkDeviceMemory, VkDeviceSize) { return VK_SUCCESS; };
    vk.vkAllocateMemory = [](VkDevice, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks*,
                             VkDeviceMemory* memory) {
        *memory = static_cast<VkDeviceMemory>(malloc(info->allocationSize));
        return VK_SUCCESS;
    };
    vk.vkFreeMemory = [](VkDevice, VkDeviceMemory memory, const VkAllocationCallbacks*) { free(memory); };
    vk.vkMapMemory = [](VkDevice, VkDeviceMemory memory, VkDeviceSize, VkDeviceSize, VkMemoryMapFlags, void** mapped) {
        *mapped = memory;
        return VK_SUCCESS;
    };
}

class Ring : public testing::Test {
protected:
    Ring() {
        gpu.context = &context;
        gpu.device = reinterpret_cast<VkDevice>(this);
        gpu.max_buffer_size = kChunk;
        gpu.limits.maxMemoryAllocationCount = 4096;
        install_malloc_driver(gpu.vk);
        _sg_memory_init(&memory, &gpu);
    }
    void TearDown() override {
        _sg_chunk_pool_destroy(&pool);
        _sg_memory_destroy(&memory);
        EXPECT_EQ(context.live, 0);
    }

    // Fills chunks in a frame that starts when the one two before it has finished. Returns where they were.
    std::set<unsigned char*> frame(uint32_t chunks) {
        serials.open++;
        serials.completed = serials.open - 2;
        _sg_chunk_pool_recycle(&pool);
        _sg_memory_trim(&memory, _SG_EMPTY_BLOCK_FRAMES);
        _sg_transient_allocator_restart(&ring);
        std::set<unsigned char*> places;
        for (uint32_t i = 0; i < chunks && _sg_transient_allocator_reserve(&ring, kChunk); i++) {
            places.insert(_sg_transient_allocator_take(&ring, kChunk));
        }
        return places;
    }

    CountingContext context;
    _sg_gpu_t gpu{};
    _sg_memory_t memory{};
    _sg_serials_t serials{.open = 1};
    _sg_chunk_pool_t pool{&memory,
                          &serials,
                          {kChunk, 0, _SAKER_MEMORY_STREAM},
                          uint64_t{8} * kChunk,
                          SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW};
    _sg_transient_allocator_t ring{&pool};
};

TEST_F(Ring, WhatDoesNotFitGoesToTheStartOfANewChunk) {
    ASSERT_TRUE(_sg_transient_allocator_reserve(&ring, 600));
    const unsigned char* first = _sg_transient_allocator_take(&ring, 600);
    ASSERT_TRUE(_sg_transient_allocator_reserve(&ring, 424));
    EXPECT_EQ(_sg_transient_allocator_take(&ring, 400), first + 600);
    ASSERT_TRUE(_sg_transient_allocator_reserve(&ring, 25));
    EXPECT_EQ(ring.cursor, 0u);
    EXPECT_EQ(pool.count, 2u);
}

TEST_F(Ring, AChunkComesBackOnlyWhenItsFrameHasFinished) {
    const auto first = frame(3);
    auto both = frame(3);
    both.insert(first.begin(), first.end());
    EXPECT_EQ(both.size(), 6u);
    EXPECT_EQ(frame(3), first);
}

TEST_F(Ring, ASpikePastTheBudgetIsServedAndSoonGivenBack) {
    EXPECT_EQ(frame(100).size(), 100u);
    for (int i = 0; i < 12; i++) {
        frame(1);
    }
    EXPECT_LE(pool.count, 3u);
}

TEST_F(Ring, SteadyFramesPastTheBudgetKeepTheirChunks) {
    frame(50);
    frame(50);
    context.successes_left = 0;
    for (int i = 0; i < 300; i++) {
        ASSERT_EQ(frame(50).size(), 50u);
    }
}

TEST_F(Ring, AnIdlePoolGivesAllItsMemoryBack) {
    frame(4);
    for (int i = 0; i < 300; i++) {
        frame(0);
        ASSERT_TRUE(i > 200 || pool.count == 4) << "within its budget it is in no hurry";
    }
    EXPECT_EQ(memory.block_count, 0u);
}

TEST_F(Ring, AChunkThatCannotBeMadeIsANamedError) {
    context.successes_left = 0;
    EXPECT_TRUE(frame(1).empty());
    EXPECT_EQ(context.logged, (std::vector{SG_LOGITEM_MALLOC_FAILED, SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW}));
    EXPECT_EQ(frame(1).size(), 1u);
}

class DescriptorAllocator : public Ring {
protected:
    static constexpr VkDeviceSize kMiB = 1 << 20;
    static constexpr VkDeviceSize kChunksPerMiB = 4;

    struct Taken {
        std::set<const _sg_gpu_buffer_t*> buffers;
        std::set<unsigned char*> chunks;
    };

    void start(VkDeviceSize range, VkDeviceSize address_space) {
        VkPhysicalDeviceDescriptorBufferPropertiesEXT& limits = gpu.descriptor_properties;
        gpu.max_buffer_size = 1024 * kMiB;
        limits.maxSamplerDescriptorBufferRange = range;
        limits.maxResourceDescriptorBufferRange = 1024 * kMiB;
        limits.samplerDescriptorBufferAddressSpaceSize = limits.resourceDescriptorBufferAddressSpaceSize = 1024 * kMiB;
        limits.descriptorBufferAddressSpaceSize = address_space;
        _sg_descriptor_allocator_init(&allocator, &memory, &serials, 16 * kMiB);
    }

    void TearDown() override {
        _sg_descriptor_allocator_destroy(&allocator);
        Ring::TearDown();
    }

    // A frame that starts when the one two before it has finished.
    Taken take(VkDeviceSize chunks) {
        serials.open++;
        serials.completed = serials.open - 2;
        _sg_descriptor_allocator_recycle(&allocator);
        Taken taken;
        for (VkDeviceSize i = 0; i < chunks; i++) {
            const _sg_descriptor_chunk_t chunk = _sg_descriptor_allocator_take(&allocator);
            if (chunk.buffer == nullptr) {
                break;
            }
            largest_offset = std::max(largest_offset, VkDeviceSize{chunk.offset});
            taken.buffers.insert(chunk.buffer);
            taken.chunks.insert(chunk.buffer->allocation.mapped + chunk.offset);
        }
        return taken;
    }

    _sg_descriptor_allocator_t allocator{};
    VkDeviceSize largest_offset = 0;
};

TEST_F(DescriptorAllocator, FramesInFlightNeverShareAChunkAndSettleInOneBuffer) {
    start(1024 * kMiB, 1024 * kMiB);
    for (const size_t chunks : {1u, 7u, 50u, 120u}) {
        Taken last = take(chunks);
        for (int i = 0; i < 300; i++) {
            const Taken next = take(chunks);
            last.chunks.insert(next.chunks.begin(), next.chunks.end());
            ASSERT_EQ(last.chunks.size(), 2 * chunks);
            ASSERT_TRUE(i < 4 || (next.buffers == last.buffers && memory.block_count == 1)) << chunks << " " << i;
            last = next;
        }
    }
}

TEST_F(DescriptorAllocator, StartsSmallAndReachesItsLargestBufferInFourSteps) {
    start(1024 * kMiB, 1024 * kMiB);
    take(1);
    EXPECT_EQ(memory.allocated, kMiB / 2);
    EXPECT_EQ(take(60 * kChunksPerMiB).buffers.size(), 5u);
}

TEST_F(DescriptorAllocator, KeepsAReplacedBufferUntilItsFrameHasFinished) {
    start(1024 * kMiB, 1024 * kMiB);
    EXPECT_EQ(take(3).buffers.size(), 2u);
    take(0);
    EXPECT_EQ(memory.block_count, 2u);
    take(0);
    EXPECT_EQ(memory.block_count, 1u);
}

TEST_F(DescriptorAllocator, GivesBackASpikeAndThenAllWhenIdle) {
    start(1024 * kMiB, 1024 * kMiB);
    take(40 * kChunksPerMiB);
    for (int i = 0; i < 12; i++) {
        take(1);
    }
    EXPECT_EQ(memory.allocated, kMiB / 2);
    for (int i = 0; i < 300; i++) {
        take(0);
    }
    EXPECT_EQ(memory.allocated, 0u);
}

TEST_F(DescriptorAllocator, StaysWithinTheRangeAndTheAddressSpace) {
    start(8 * kMiB, 30 * kMiB);
    EXPECT_EQ(take(31 * kChunksPerMiB).chunks.size(), 30 * kChunksPerMiB);
    EXPECT_EQ(context.logged, std::vector{SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW});
    EXPECT_EQ(memory.allocated, 30 * kMiB);
    EXPECT_EQ(largest_offset, 8 * kMiB - kMiB / kChunksPerMiB);
    take(0);
    EXPECT_EQ(take(10).chunks.size(), 10u);
}

} // namespace
