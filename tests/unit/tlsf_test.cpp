#include "gfx/vk/memory/tlsf.h"
#include "unit/counting_context.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

namespace {

class RangeAllocator : public testing::Test {
protected:
    _sg_span_t* add_block(uint32_t block_size, uint32_t size) {
        return _sg_tlsf_add_block(&ranges, &context, this, block_size, size);
    }
    _sg_span_t* take(uint32_t size, uint32_t alignment = 1) {
        _sg_span_t* found = _sg_tlsf_find(&ranges, size, alignment);
        return found ? _sg_tlsf_take(&ranges, &context, found, size, alignment) : nullptr;
    }
    bool give_back(_sg_span_t* span) { return _sg_tlsf_free(&ranges, &context, span); }
    void TearDown() override { EXPECT_EQ(context.live, 0); }

    CountingContext context;
    _sg_tlsf_t ranges{};
};

TEST_F(RangeAllocator, ABlockIsFilledToItsLastByteAndReportedOnceEmpty) {
    std::vector<_sg_span_t*> spans{add_block(1000, 100)};
    while (_sg_span_t* span = take(100)) {
        EXPECT_EQ(span->offset, spans.size() * 100);
        spans.push_back(span);
    }
    ASSERT_EQ(spans.size(), 10u);
    for (const int i : {3, 5, 4, 0, 9, 1, 8, 2, 7}) {
        EXPECT_FALSE(give_back(spans[i]));
    }
    EXPECT_TRUE(give_back(spans[6]));
    EXPECT_EQ(take(1), nullptr);
}

TEST_F(RangeAllocator, PaddingBeforeAnAlignedSpanIsUsedLater) {
    _sg_span_t* first = add_block(1024, 10);
    _sg_span_t* aligned = take(768, 256);
    _sg_span_t* filler = take(246);
    ASSERT_TRUE(aligned && filler);
    EXPECT_EQ(aligned->offset, 256u);
    EXPECT_EQ(filler->offset, 10u);
    give_back(first);
    give_back(aligned);
    EXPECT_TRUE(give_back(filler));
}

TEST_F(RangeAllocator, RunningOutOfHostMemoryChangesNothing) {
    for (int successes = 0; successes < 2; successes++) {
        context.successes_left = successes;
        EXPECT_EQ(add_block(1024, 10), nullptr);
        _sg_span_t* first = add_block(1024, 10);
        context.successes_left = successes;
        EXPECT_EQ(take(16, 256), nullptr);
        _sg_span_t* rest = take(1014);
        ASSERT_NE(rest, nullptr);
        give_back(rest);
        EXPECT_TRUE(give_back(first));
    }
}

TEST_F(RangeAllocator, RandomSpansNeverOverlapAndAmpleRoomIsAlwaysFound) {
    constexpr uint32_t kBlock = 1 << 20;
    std::mt19937 random(1);
    _sg_span_t* anchor = add_block(kBlock, 1);
    std::map<uint32_t, _sg_span_t*> taken{{0, anchor}};
    int refusals = 0;
    for (int step = 0; step < 20000; step++) {
        const auto victim = taken.upper_bound(random() % kBlock);
        if (random() % 5 < 2 && victim != taken.end()) {
            ASSERT_FALSE(give_back(victim->second));
            taken.erase(victim);
            continue;
        }
        const uint32_t size = 1 + random() % 30000;
        const uint32_t alignment = 1u << random() % 10;
        if (_sg_span_t* span = take(size, alignment)) {
            ASSERT_EQ(span->offset % alignment, 0u);
            ASSERT_EQ(span->size, size);
            ASSERT_TRUE(taken.emplace(span->offset, span).second);
        } else {
            refusals++;
        }

        uint32_t end = 0;
        uint32_t widest_gap = 0;
        for (const auto& [offset, span] : taken) {
            ASSERT_GE(offset, end);
            widest_gap = std::max(widest_gap, offset - end);
            end = offset + span->size;
        }
        ASSERT_LE(end, kBlock);
        // Bins are an eighth wide, so a gap of that much more is certain to be found.
        const uint32_t certain = std::max(widest_gap, kBlock - end) * 7 / 8;
        ASSERT_TRUE(certain == 0 || _sg_tlsf_find(&ranges, certain, 1));
    }
    EXPECT_GT(refusals, 0) << "the block never filled up";
    taken.erase(0);
    for (const auto& [offset, span] : taken) {
        give_back(span);
    }
    EXPECT_TRUE(give_back(anchor));
}

} // namespace
