// The memory behind uploads, stream buffers and readbacks, on the device profile of a discrete GPU. The tests check the
// test layer's count of bytes per memory type and the spy's count of waits against the budgets that
// docs/internals/architecture.md states.
#include "gfx/rendering/scene.h"
#include "support/handles.h"
#include "support/layer/profiles.h"

namespace scene {
namespace {

using namespace layer;

// Returns random bytes quickly, by repeating a block. The block's size is prime, so it never lines up with a staging
// batch or an image row.
Bytes repeated_noise(size_t size, uint32_t seed = 1) {
    const Bytes period = noise(65521, seed);
    Bytes bytes(size);
    for (size_t at = 0; at < size; at += period.size()) {
        std::memcpy(&bytes[at], period.data(), std::min(period.size(), size - at));
    }
    return bytes;
}

class DiscreteGpu : public GfxTest {
protected:
    void SetUp() override {}

    // Starts gfx.h on the device profile. Polling never finds a fence signalled, so gfx.h can reuse staging memory only
    // after it has waited.
    static void start_on(const DeviceProfile& profile, const sg_desc& desc = {}) {
        profiles() = {profile};
        start_windowless(desc);
        spy().fences_look_busy = true;
    }

    static DeviceProfile with_system_heap(VkDeviceSize size) {
        DeviceProfile profile = discrete_profile();
        profile.heap_sizes[kSystemHeap] = size;
        return profile;
    }

    static int wait_count() {
        return spy().calls("vkWaitForFences") + spy().calls("vkQueueWaitIdle") + spy().calls("vkDeviceWaitIdle");
    }

    static int allocation_count() { return spy().calls("vkAllocateMemory") + spy().calls("vkCreateBuffer"); }

    static void commit_frames(int frames) {
        for (int frame = 0; frame < frames; frame++) {
            sg_commit();
        }
    }
};

using InitialUploads = DiscreteGpu;

TEST_F(InitialUploads, LargeResourcesDoNotWaitForThePreviousFrame) {
    start_on(discrete_profile());
    const Bytes bytes = repeated_noise(16 * kMiB);
    make_texture("R");
    sg_commit();

    const int before = wait_count();
    const sg_image image = sg_make_image({.width = 2048, .height = 2048, .data = {{range_of(bytes)}}});
    const sg_buffer buffer = make_buffer(bytes);
    const sg_buffer unsealed = sg_make_buffer({.size = bytes.size(), .usage = {.write_unsealed = true}});
    sg_write_buffer_unsealed({.src = {range_of(bytes)}, .dst = {unsealed}});
    sg_seal_buffer(unsealed);
    const sg_image unsealed_image = sg_make_image({.usage = {.write_unsealed = true}, .width = 2048, .height = 2048});
    sg_write_image_unsealed({.src = {range_of(bytes)}, .dst = {unsealed_image}});
    sg_seal_image(unsealed_image);
    EXPECT_EQ(wait_count(), before);

    EXPECT_TRUE(read_bytes(image) == bytes);
    EXPECT_TRUE(read_bytes(unsealed_image) == bytes);
    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
    EXPECT_TRUE(same_bytes(read_bytes(unsealed), bytes));
}

TEST_F(InitialUploads, ReplacingLargeResourcesDoesNotWaitForThePreviousFrame) {
    start_on(discrete_profile());
    const Bytes bytes = repeated_noise(36 * kMiB);
    const sg_image_desc desc{.width = 3072, .height = 3072, .data = {{range_of(bytes)}}};
    sg_image image = sg_make_image(desc);
    sg_commit();

    const int before = wait_count();
    for (int i = 0; i < 2; i++) {
        sg_destroy_image(image);
        image = sg_make_image(desc);
        texture_view(image);
    }
    EXPECT_EQ(wait_count(), before);
    EXPECT_TRUE(read_bytes(image) == bytes);
}

TEST_F(InitialUploads, FillingDynamicResourcesDoesNotWaitForThePreviousFrame) {
    start_on(discrete_profile());
    make_texture("R");
    sg_commit();

    const Bytes bytes = repeated_noise(36 * kMiB);
    const int before = wait_count();
    sg_buffer buffer{};
    for (int i = 0; i < 3; i++) {
        buffer = sg_make_buffer({.size = bytes.size(), .usage = {.dynamic_update = true}});
        sg_update_buffer(buffer, range_of(bytes));
    }
    EXPECT_EQ(wait_count(), before);
    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
}

TEST_F(InitialUploads, ReplacingBuffersWithoutAnotherCommitUsesBoundedMemory) {
    start_on(discrete_profile());
    sg_commit();
    for (int i = 0; i < 40; i++) {
        sg_destroy_buffer(sg_make_buffer({.size = 20 * kMiB, .usage = {.dynamic_update = true}}));
        ASSERT_LE(memory_use().bytes[kDeviceOnly], (i < 20 ? 320 : 100) * kMiB) << i;
    }
}

TEST_F(InitialUploads, ManySmallResourcesDoNotWaitWithAnyStagingSize) {
    for (const int staging_size : {0, 1}) {
        start_on(discrete_profile(), {.vulkan = {.copy_staging_buffer_size = staging_size}});
        const Bytes bytes = repeated_noise(sizeof(Pixel) * 128 * 128);
        std::vector<sg_image> images(300);
        for (sg_image& image : images) {
            image = sg_make_image({.width = 128, .height = 128, .data = {{range_of(bytes)}}});
        }
        EXPECT_EQ(wait_count(), 0);
        for (size_t i = 0; i < images.size(); i += 23) {
            EXPECT_TRUE(same_bytes(read_bytes(images[i]), bytes));
        }
    }
}

TEST_F(InitialUploads, ExtraStagingIsReusedEachFrameAndFreedWhenIdle) {
    start_on(discrete_profile());
    const Bytes bytes = repeated_noise(6 * kMiB);
    const sg_buffer buffer = sg_make_buffer({.size = bytes.size(), .usage = {.write_unsealed = true}});
    const auto upload = [&](int frames) {
        for (int frame = 0; frame < frames; frame++) {
            sg_write_buffer_unsealed({.src = {range_of(bytes)}, .dst = {buffer}});
            sg_commit();
            check(vkDeviceWaitIdle(as_handle<VkDevice>(sg_query_desc().environment.vulkan.device)), "vkDeviceWaitIdle");
        }
    };
    upload(1);
    EXPECT_GT(memory_use().bytes[kUpload], 4 * kMiB);
    spy().fences_look_busy = false;
    upload(4);
    const int before = allocation_count();
    upload(4);
    EXPECT_EQ(allocation_count(), before);
    commit_frames(16);
    EXPECT_EQ(memory_use().bytes[kUpload], 4 * kMiB);
}

TEST_F(InitialUploads, AnUploadWaitsOnceStagingExceedsAQuarterOfTheHeap) {
    start_on(with_system_heap(48 * kMiB));
    const Bytes bytes = repeated_noise(24 * kMiB);
    const sg_buffer buffer = make_buffer(bytes);
    EXPECT_GT(wait_count(), 0);
    EXPECT_EQ(memory_use().bytes[kUpload], (4 + 4 + 8) * kMiB);
    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
}

TEST_F(InitialUploads, WithoutMemoryForMoreStagingAnUploadWaitsAndLogsNothing) {
    DeviceProfile profile = discrete_profile();
    profile.external_usage[kSystemHeap] = profile.heap_sizes[kSystemHeap] - 5 * kMiB;
    start_on(profile);
    const Bytes bytes = repeated_noise(8 * kMiB);
    const sg_buffer buffer = make_buffer(bytes);
    EXPECT_GT(wait_count(), 0);
    EXPECT_EQ(memory_use().bytes[kVisibleLocal], 0u);
    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
}

TEST_F(InitialUploads, ExtraStagingIsFreedWhenAResourceNeedsTheMemory) {
    DeviceProfile profile = with_system_heap(64 * kMiB);
    profile.heap_sizes[kDeviceHeap] = 21 * kMiB;
    profile.heap_sizes[kVisibleHeap] = kMiB;
    start_on(profile);
    make_buffer(repeated_noise(20 * kMiB));
    sg_commit();
    EXPECT_EQ(memory_use().bytes[kUpload], 32 * kMiB);
    const sg_buffer large = sg_make_buffer({.size = 48 * kMiB, .usage = {.dynamic_update = true}});
    EXPECT_EQ(sg_query_buffer_state(large), SG_RESOURCESTATE_VALID);
}

class StreamBuffers : public DiscreteGpu {
protected:
    static sg_buffer make_stream_buffer(size_t size) {
        return sg_make_buffer({.size = size, .usage = {.stream_update = true}});
    }

    static void expect_streaming(sg_buffer buffer) {
        for (const char* colors : {"RGBY", "CMWR"}) {
            sg_update_buffer(buffer, range_of(dots(colors)));
            EXPECT_EQ(picture(render_dots(buffer)), colors);
            sg_commit();
        }
    }
};

TEST_F(StreamBuffers, UseDeviceOnlyMemoryOnceTheirShareOfTheHostVisibleHeapIsFull) {
    start_on(discrete_profile());
    const sg_buffer buffers[] = {make_stream_buffer(48 * kMiB), make_stream_buffer(48 * kMiB),
                                 make_stream_buffer(48 * kMiB)};
    EXPECT_EQ(memory_use().bytes[kVisibleLocal], 2 * 48 * kMiB);
    EXPECT_EQ(memory_use().bytes[kDeviceOnly], 2 * 48 * kMiB);
    EXPECT_EQ(memory_use().bytes[kUpload] + memory_use().bytes[kSystemOnly], 0u);
    for (const sg_buffer buffer : buffers) {
        expect_streaming(buffer);
    }

    sg_destroy_buffer(buffers[0]);
    commit_frames(3);
    make_stream_buffer(60 * kMiB);
    EXPECT_GE(memory_use().bytes[kVisibleLocal], 2 * 60 * kMiB);
}

TEST_F(StreamBuffers, UseDeviceOnlyMemoryWhenOtherProcessesFillTheHostVisibleHeap) {
    DeviceProfile profile = discrete_profile();
    profile.external_usage[kVisibleHeap] = 250 * kMiB;
    start_on(profile);
    const sg_buffer buffer = make_stream_buffer(16 * kMiB);
    EXPECT_EQ(memory_use().bytes[kDeviceOnly], 16 * kMiB);
    EXPECT_EQ(memory_use().bytes[kUpload] + memory_use().bytes[kSystemOnly], 0u);
    expect_streaming(buffer);
}

class LargeReadbacks : public DiscreteGpu {
protected:
    static constexpr size_t kSize = 16 * kMiB;

    void SetUp() override {
        const auto allocate = [](size_t size, void* count) {
            *static_cast<int*>(count) += size >= kMiB;
            return std::malloc(size);
        };
        const auto release = [](void* memory, void*) { std::free(memory); };
        start_on(discrete_profile(), {.allocator = {allocate, release, &large_host_allocations_}});
        large_host_allocations_ = 0;
        source_ = sg_make_buffer({.size = kSize + kMiB, .usage = {.dynamic_update = true}});
    }

    // Runs seven frames that each write their number to the start of the source and then call `read`. The last three
    // frames must allocate nothing, and the readback memory must be freed once it is idle.
    void expect_steady_and_then_freed(const std::function<void()>& read) {
        int steady_allocations = 0;
        for (frame_ = 1; frame_ <= 7; frame_++) {
            sgx_write_buffer({source_}, SG_RANGE(frame_));
            read();
            sg_commit();
            if (frame_ == 4) {
                steady_allocations = allocation_count();
            }
        }
        EXPECT_EQ(allocation_count(), steady_allocations);
        EXPECT_EQ(large_host_allocations_, 0);
        EXPECT_GE(memory_use().bytes[kReadback], kSize);
        commit_frames(16);
        EXPECT_EQ(memory_use().bytes[kReadback], 0u);
    }

    int large_host_allocations_ = 0;
    sg_buffer source_{};
    uint32_t frame_ = 0;
    Words words_ = Words((kSize + kMiB) / sizeof(uint32_t));
    Words seen_;
};

TEST_F(LargeReadbacks, BlockingReadsOfAGrowingSizeAllocateNothingPerFrame) {
    expect_steady_and_then_freed([&] {
        EXPECT_TRUE(sgx_read_buffer({source_, 0, kSize + frame_ * size_t{4}}, words_.data(), range_of(words_).size));
        EXPECT_EQ(words_[0], frame_);
    });
}

TEST_F(LargeReadbacks, PolledReadbacksAllocateNothingPerFrame) {
    std::vector<sgx_readback> started;
    expect_steady_and_then_freed([&] {
        started.push_back(sgx_start_readback({.buffer = {source_, 0, kSize}}));
        if (started.size() > SG_NUM_INFLIGHT_FRAMES) {
            EXPECT_EQ(sgx_poll_readback(started[seen_.size()], words_.data(), kSize), SGX_READBACKSTATE_DONE);
            seen_.push_back(words_[0]);
        }
        if (frame_ == 7) {
            sgx_cancel_readback(started[5]);
            sgx_cancel_readback(started[6]);
        }
    });
    EXPECT_EQ(seen_, (Words{1, 2, 3, 4, 5}));
}

TEST_F(LargeReadbacks, CallbackReadbacksAllocateNothingPerFrame) {
    const auto append_first_word = [](sg_range data, void* seen) {
        static_cast<Words*>(seen)->push_back(data.size == kSize ? *static_cast<const uint32_t*>(data.ptr) : 0);
    };
    expect_steady_and_then_freed([&] {
        sgx_start_readback({.buffer = {source_, 0, kSize}, .callback = append_first_word, .user_data = &seen_});
    });
    EXPECT_EQ(seen_, (Words{1, 2, 3, 4, 5, 6, 7}));
}

TEST_F(LargeReadbacks, ACallbacksDataStaysValidWhileItReadsAgain) {
    std::function<void(sg_range)> callback = [&](sg_range data) {
        sgx_write_buffer({source_}, range_of(Words{2}));
        EXPECT_TRUE(sgx_read_buffer({source_, 0, kSize}, words_.data(), kSize));
        seen_ = {*static_cast<const uint32_t*>(data.ptr), words_[0]};
    };
    const auto call = [](sg_range data, void* function) { (*static_cast<decltype(callback)*>(function))(data); };
    sgx_write_buffer({source_}, range_of(Words{1}));
    sgx_start_readback({.buffer = {source_, 0, kSize}, .callback = call, .user_data = &callback});
    commit_frames(3);
    EXPECT_EQ(seen_, (Words{1, 2}));
}

TEST_F(LargeReadbacks, ACancelledReadbackKeepsItsBufferUntilItsCopyHasFinished) {
    sgx_write_buffer({source_}, range_of(Words{1, 2}));
    sgx_cancel_readback(sgx_start_readback({.buffer = {source_, 0, kSize}}));
    EXPECT_TRUE(sgx_read_buffer({source_, sizeof(uint32_t), kSize}, words_.data(), kSize));
    EXPECT_EQ(words_[0], 2u);
    EXPECT_EQ(memory_use().bytes[kReadback], 2 * kSize);
}

TEST_F(LargeReadbacks, ASpareBufferIsFreedForAnotherOnlyAfterItsCopyHasFinished) {
    DeviceProfile profile = with_system_heap(20 * kMiB);
    profile.heap_sizes[kVisibleHeap] = kMiB;
    start_on(profile);
    source_ = sg_make_buffer({.size = kSize, .usage = {.dynamic_update = true}});
    const auto read = [&] { return sgx_read_buffer({source_, 0, kSize}, words_.data(), kSize); };
    sgx_cancel_readback(sgx_start_readback({.buffer = {source_, 0, 6 * kMiB}}));
    EXPECT_FALSE(capture_log([&] { EXPECT_FALSE(read()); }).items.empty());
    commit_frames(3);
    EXPECT_TRUE(read());
}

TEST_F(LargeReadbacks, ShuttingDownInsideACallbackIsRefused) {
    const auto shut_down = [](sg_range data, void* seen) {
        sg_shutdown();
        static_cast<Words*>(seen)->push_back(*static_cast<const uint32_t*>(data.ptr));
    };
    sgx_write_buffer({source_}, range_of(Words{7}));
    sgx_start_readback({.buffer = {source_, 0, kSize}, .callback = shut_down, .user_data = &seen_});
    EXPECT_EQ(capture_log([] { commit_frames(3); }).items, Items{SGX_LOGITEM_CALL_ORDER});
    EXPECT_EQ(seen_, Words{7});
}

TEST_F(LargeReadbacks, MemoryIsFreedInAnApplicationThatNeverCommits) {
    EXPECT_TRUE(sgx_read_buffer({source_, 0, kSize}, words_.data(), kSize));
    for (int i = 0; i < 250; i++) {
        EXPECT_TRUE(sgx_read_buffer({source_, 0, 4}, words_.data(), 4));
    }
    EXPECT_LE(memory_use().bytes[kReadback], kMiB);
}

} // namespace
} // namespace scene
