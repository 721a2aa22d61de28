// The TLSF allocator, which suballocates memory blocks.
#include "gfx/vk/memory/tlsf.h"
#include "unit/counting_context.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

namespace {

class Tlsf : public testing::Test {
protected:
    // Adds a block, and returns an allocation of its first `size` bytes.
    _sg_span_t* add_block(uint32_t block_size, uint32_t size) {
        return _sg_tlsf_add_block(&tlsf, &context, this, block_size, size);
    }
    _sg_span_t* allocate(uint32_t size, uint32_t alignment = 1) {
        _sg_span_t* found = _sg_tlsf_find(&tlsf, size, alignment);
        if (found == nullptr) {
            return nullptr;
        }
        return _sg_tlsf_take(&tlsf, &context, found, size, alignment);
    }
    // Returns true if that leaves the block empty.
    bool free_span(_sg_span_t* span) { return _sg_tlsf_free(&tlsf, &context, span); }
    void TearDown() override { EXPECT_EQ(context.live_allocations, 0); }

    CountingContext context;
    _sg_tlsf_t tlsf{};
};

TEST_F(Tlsf, ABlockCanBeFilledCompletelyAndIsReportedWhenEmpty) {
    std::vector<_sg_span_t*> spans{add_block(1000, 100)};
    while (_sg_span_t* span = allocate(100)) {
        EXPECT_EQ(span->offset, spans.size() * 100);
        spans.push_back(span);
    }
    ASSERT_EQ(spans.size(), 10u);
    for (const int i : {3, 5, 4, 0, 9, 1, 8, 2, 7}) {
        EXPECT_FALSE(free_span(spans[i]));
    }
    EXPECT_TRUE(free_span(spans[6]));
    EXPECT_EQ(allocate(1), nullptr);
}

TEST_F(Tlsf, PaddingBeforeAnAlignedSpanIsUsedLater) {
    _sg_span_t* first = add_block(1024, 10);
    _sg_span_t* aligned = allocate(768, 256);
    _sg_span_t* filler = allocate(246);
    ASSERT_TRUE(aligned && filler);
    EXPECT_EQ(aligned->offset, 256u);
    EXPECT_EQ(filler->offset, 10u);
    free_span(first);
    free_span(aligned);
    EXPECT_TRUE(free_span(filler));
}

TEST_F(Tlsf, RunningOutOfHostMemoryChangesNothing) {
    for (int successes = 0; successes < 2; successes++) {
        context.allocations_before_failure = successes;
        EXPECT_EQ(add_block(1024, 10), nullptr);
        _sg_span_t* first = add_block(1024, 10);
        context.allocations_before_failure = successes;
        EXPECT_EQ(allocate(16, 256), nullptr);
        _sg_span_t* rest = allocate(1014);
        ASSERT_NE(rest, nullptr);
        free_span(rest);
        EXPECT_TRUE(free_span(first));
    }
}

TEST_F(Tlsf, RandomSpansNeverOverlapAndLargeEnoughGapsAreAlwaysFound) {
    constexpr uint32_t kBlockSize = 1 << 20;
    std::mt19937 random(1);
    _sg_span_t* anchor = add_block(kBlockSize, 1);
    std::map<uint32_t, _sg_span_t*> allocated{{0, anchor}};
    int failures = 0;
    for (int step = 0; step < 20000; step++) {
        const auto to_free = allocated.upper_bound(random() % kBlockSize);
        if (random() % 5 < 2 && to_free != allocated.end()) {
            ASSERT_FALSE(free_span(to_free->second));
            allocated.erase(to_free);
            continue;
        }
        const uint32_t size = 1 + random() % 30000;
        const uint32_t alignment = 1u << random() % 10;
        if (_sg_span_t* span = allocate(size, alignment)) {
            ASSERT_EQ(span->offset % alignment, 0u);
            ASSERT_EQ(span->size, size);
            ASSERT_TRUE(allocated.emplace(span->offset, span).second);
        } else {
            failures++;
        }

        uint32_t end = 0;
        uint32_t widest_gap = 0;
        for (const auto& [offset, span] : allocated) {
            ASSERT_GE(offset, end);
            widest_gap = std::max(widest_gap, offset - end);
            end = offset + span->size;
        }
        ASSERT_LE(end, kBlockSize);
        // The sizes in one bin differ by up to an eighth, so a request for 7/8 of the widest gap must succeed.
        const uint32_t always_found = std::max(widest_gap, kBlockSize - end) * 7 / 8;
        ASSERT_TRUE(always_found == 0 || _sg_tlsf_find(&tlsf, always_found, 1));
    }
    EXPECT_GT(failures, 0) << "the block never filled up";
    allocated.erase(0);
    for (const auto& [offset, span] : allocated) {
        free_span(span);
    }
    EXPECT_TRUE(free_span(anchor));
}

} // namespace
