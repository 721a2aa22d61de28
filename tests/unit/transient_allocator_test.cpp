// The transient allocator, the descriptor buffer allocator and the memory blocks beneath them, on a fake driver whose
// device memory comes from malloc.
#include "gfx/vk/descriptors/descriptor_buffer_allocator.h"
#include "gfx/vk/memory/transient_allocator.h"
#include "unit/counting_context.h"

#include <gtest/gtest.h>

#include <bit>
#include <set>

namespace {

constexpr uint32_t kChunkSize = 1024;

void install_malloc_driver(_saker_functions_t& vk) {
    vk.vkGetPhysicalDeviceMemoryProperties = [](VkPhysicalDevice, VkPhysicalDeviceMemoryProperties* properties) {
        *properties = {.memoryTypeCount = 1,
                       .memoryTypes = {{.propertyFlags = _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT}},
                       .memoryHeapCount = 1,
                       .memoryHeaps = {{.size = 1 << 30}}};
    };
    // A buffer's handle is its size.
    vk.vkCreateBuffer = [](VkDevice, const VkBufferCreateInfo* info, const VkAllocationCallbacks*, VkBuffer* buffer) {
        *buffer = std::bit_cast<VkBuffer>(info->size);
        return VK_SUCCESS;
    };
    vk.vkDestroyBuffer = [](VkDevice, VkBuffer, const VkAllocationCallbacks*) {};
    vk.vkGetBufferMemoryRequirements2 = [](VkDevice, const VkBufferMemoryRequirementsInfo2* info,
                                           VkMemoryRequirements2* requirements) {
        requirements->memoryRequirements = {
            .size = std::bit_cast<VkDeviceSize>(info->buffer), .alignment = 4, .memoryTypeBits = 1};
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

class TransientAllocator : public testing::Test {
protected:
    TransientAllocator() {
        gpu.context = &context;
        gpu.device = reinterpret_cast<VkDevice>(this);
        gpu.max_buffer_size = kChunkSize;
        gpu.limits.maxMemoryAllocationCount = 4096;
        install_malloc_driver(gpu.vk);
        _sg_memory_init(&memory, &gpu);
    }
    void TearDown() override {
        _sg_chunk_pool_destroy(&pool);
        _sg_memory_destroy(&memory);
        EXPECT_EQ(context.live_allocations, 0);
    }

    // Runs a frame that fills `chunks` chunks, while the previous frame is still in flight. Returns their addresses.
    std::set<unsigned char*> run_frame(uint32_t chunks) {
        serials.recording++;
        serials.completed = serials.recording - 2;
        _sg_chunk_pool_recycle(&pool);
        _sg_memory_trim(&memory, _SG_EMPTY_BLOCK_SUBMISSIONS);
        _sg_transient_allocator_restart(&transient);
        std::set<unsigned char*> addresses;
        for (uint32_t i = 0; i < chunks; i++) {
            if (!_sg_transient_allocator_reserve(&transient, kChunkSize)) {
                break;
            }
            addresses.insert(_sg_transient_allocator_take(&transient, kChunkSize));
        }
        return addresses;
    }

    CountingContext context;
    _sg_gpu_t gpu{};
    _sg_memory_t memory{};
    _sg_serials_t serials{.recording = 1};
    _sg_chunk_pool_t pool{.memory = &memory,
                          .serials = &serials,
                          .desc = {.size = kChunkSize, .purpose = _SAKER_MEMORY_STREAM},
                          .budget = uint64_t{8} * kChunkSize,
                          .exhausted = SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW};
    _sg_transient_allocator_t transient{.pool = &pool};
};

TEST_F(TransientAllocator, AnAllocationThatDoesNotFitStartsANewChunk) {
    ASSERT_TRUE(_sg_transient_allocator_reserve(&transient, 600));
    const unsigned char* first = _sg_transient_allocator_take(&transient, 600);
    ASSERT_TRUE(_sg_transient_allocator_reserve(&transient, 424));
    EXPECT_EQ(_sg_transient_allocator_take(&transient, 400), first + 600);
    ASSERT_TRUE(_sg_transient_allocator_reserve(&transient, 25));
    EXPECT_EQ(transient.cursor, 0u);
    EXPECT_EQ(pool.count, 2u);
}

TEST_F(TransientAllocator, AChunkIsReusedOnlyAfterItsFrameHasFinished) {
    const auto first = run_frame(3);
    auto both = run_frame(3);
    both.insert(first.begin(), first.end());
    EXPECT_EQ(both.size(), 6u);
    EXPECT_EQ(run_frame(3), first);
}

TEST_F(TransientAllocator, ASpikeAboveTheBudgetSucceedsAndIsSoonFreed) {
    EXPECT_EQ(run_frame(100).size(), 100u);
    for (int i = 0; i < 12; i++) {
        run_frame(1);
    }
    EXPECT_LE(pool.count, 3u);
}

TEST_F(TransientAllocator, SteadyFramesAboveTheBudgetKeepTheirChunks) {
    run_frame(50);
    run_frame(50);
    context.allocations_before_failure = 0;
    for (int i = 0; i < 300; i++) {
        ASSERT_EQ(run_frame(50).size(), 50u);
    }
}

TEST_F(TransientAllocator, AnIdlePoolFreesAllItsMemory) {
    run_frame(4);
    for (int i = 0; i < 300; i++) {
        run_frame(0);
        ASSERT_TRUE(i > 200 || pool.count == 4) << "a pool within its budget keeps idle chunks for a long time";
    }
    EXPECT_EQ(memory.block_count, 0u);
}

TEST_F(TransientAllocator, FailingToCreateAChunkLogsThePoolsLogItem) {
    context.allocations_before_failure = 0;
    EXPECT_TRUE(run_frame(1).empty());
    EXPECT_EQ(context.logged, (std::vector{SG_LOGITEM_MALLOC_FAILED, SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW}));
    EXPECT_EQ(run_frame(1).size(), 1u);
}

class DescriptorAllocator : public TransientAllocator {
protected:
    static constexpr VkDeviceSize kMiB = 1 << 20;
    static constexpr VkDeviceSize kChunksPerMiB = 4;

    struct Taken {
        std::set<const _sg_gpu_buffer_t*> buffers;
        std::set<unsigned char*> chunks;
    };

    void init_allocator(VkDeviceSize max_buffer_range, VkDeviceSize address_space) {
        VkPhysicalDeviceDescriptorBufferPropertiesEXT& limits = gpu.descriptor_properties;
        gpu.max_buffer_size = 1024 * kMiB;
        limits.maxSamplerDescriptorBufferRange = max_buffer_range;
        limits.maxResourceDescriptorBufferRange = 1024 * kMiB;
        limits.samplerDescriptorBufferAddressSpaceSize = 1024 * kMiB;
        limits.resourceDescriptorBufferAddressSpaceSize = 1024 * kMiB;
        limits.descriptorBufferAddressSpaceSize = address_space;
        _sg_descriptor_allocator_init(&allocator, &memory, &serials, 16 * kMiB);
    }

    void TearDown() override {
        _sg_descriptor_allocator_destroy(&allocator);
        TransientAllocator::TearDown();
    }

    // Runs a frame that takes `chunks` chunks, or as many as it can, while the previous frame is still in flight.
    Taken run_descriptor_frame(VkDeviceSize chunks) {
        serials.recording++;
        serials.completed = serials.recording - 2;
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

TEST_F(DescriptorAllocator, FramesInFlightNeverShareAChunkAndEventuallyUseOneBuffer) {
    init_allocator(1024 * kMiB, 1024 * kMiB);
    for (const size_t chunks : {1u, 7u, 50u, 120u}) {
        Taken last = run_descriptor_frame(chunks);
        for (int i = 0; i < 300; i++) {
            const Taken next = run_descriptor_frame(chunks);
            last.chunks.insert(next.chunks.begin(), next.chunks.end());
            ASSERT_EQ(last.chunks.size(), 2 * chunks);
            ASSERT_TRUE(i < 4 || (next.buffers == last.buffers && memory.block_count == 1)) << chunks << " " << i;
            last = next;
        }
    }
}

TEST_F(DescriptorAllocator, StartsSmallAndReachesItsLargestBufferInFourSteps) {
    init_allocator(1024 * kMiB, 1024 * kMiB);
    run_descriptor_frame(1);
    EXPECT_EQ(memory.allocated_bytes, kMiB / 2);
    EXPECT_EQ(run_descriptor_frame(60 * kChunksPerMiB).buffers.size(), 5u);
}

TEST_F(DescriptorAllocator, KeepsAReplacedBufferUntilItsFrameHasFinished) {
    init_allocator(1024 * kMiB, 1024 * kMiB);
    EXPECT_EQ(run_descriptor_frame(3).buffers.size(), 2u);
    run_descriptor_frame(0);
    EXPECT_EQ(memory.block_count, 2u);
    run_descriptor_frame(0);
    EXPECT_EQ(memory.block_count, 1u);
}

TEST_F(DescriptorAllocator, ShrinksAfterASpikeAndFreesEverythingWhenIdle) {
    init_allocator(1024 * kMiB, 1024 * kMiB);
    run_descriptor_frame(40 * kChunksPerMiB);
    for (int i = 0; i < 12; i++) {
        run_descriptor_frame(1);
    }
    EXPECT_EQ(memory.allocated_bytes, kMiB / 2);
    for (int i = 0; i < 300; i++) {
        run_descriptor_frame(0);
    }
    EXPECT_EQ(memory.allocated_bytes, 0u);
}

TEST_F(DescriptorAllocator, StaysWithinTheRangeAndTheAddressSpace) {
    init_allocator(8 * kMiB, 30 * kMiB);
    EXPECT_EQ(run_descriptor_frame(31 * kChunksPerMiB).chunks.size(), 30 * kChunksPerMiB);
    EXPECT_EQ(context.logged, std::vector{SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW});
    EXPECT_EQ(memory.allocated_bytes, 30 * kMiB);
    EXPECT_EQ(largest_offset, 8 * kMiB - kMiB / kChunksPerMiB);
    run_descriptor_frame(0);
    EXPECT_EQ(run_descriptor_frame(10).chunks.size(), 10u);
}

} // namespace
