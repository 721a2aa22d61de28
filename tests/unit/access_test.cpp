#include "gfx/vk/sync/access.h"

#include <gtest/gtest.h>

#include <array>

namespace {

using Steps = std::array<_sg_uses_t, 3>; // from, to, and the uses whose layout is left
constexpr Steps kNoBarrier{};

struct Resource {
    Steps use(_sg_uses_t uses) {
        const _sg_transition_t transition = _sg_access_advance(&state, uses, is_image);
        return transition.to ? Steps{transition.from, transition.to, is_image ? transition.old_layout : 0} : kNoBarrier;
    }
    bool is_image;
    _sg_access_t state{};
};

TEST(Access, ANewBufferNeedsNoBarrier) {
    EXPECT_EQ(Resource{false}.use(_SG_USE_COPY_TO), kNoBarrier);
    EXPECT_EQ(Resource{false}.use(_SG_USE_VERTICES), kNoBarrier);
}

TEST(Access, EachKindOfReadWaitsForAWriteOnce) {
    Resource buffer{false};
    buffer.use(_SG_USE_COPY_TO);
    EXPECT_EQ(buffer.use(_SG_USE_VERTICES), (Steps{_SG_USE_COPY_TO, _SG_USE_VERTICES}));
    EXPECT_EQ(buffer.use(_SG_USE_VERTICES), kNoBarrier);
    EXPECT_EQ(buffer.use(_SG_USE_VERTICES | _SG_USE_INDICES), (Steps{_SG_USE_COPY_TO, _SG_USE_INDICES}));
    EXPECT_EQ(buffer.use(_SG_USE_INDICES), kNoBarrier);
}

TEST(Access, AWriteWaitsForAllReadsOrElseForTheLastWrite) {
    Resource buffer{false};
    buffer.use(_SG_USE_VERTICES);
    buffer.use(_SG_USE_STORAGE_FRAGMENT);
    EXPECT_EQ(buffer.use(_SG_USE_STORAGE_WRITE),
              (Steps{_SG_USE_VERTICES | _SG_USE_STORAGE_FRAGMENT, _SG_USE_STORAGE_WRITE}));
    EXPECT_EQ(buffer.use(_SG_USE_STORAGE_WRITE), (Steps{_SG_USE_STORAGE_WRITE, _SG_USE_STORAGE_WRITE}));
}

TEST(Access, ReadingWhileWritingDoesNotCountAsHavingSeenTheWrite) {
    Resource buffer{false};
    const _sg_uses_t both = _SG_USE_STORAGE_WRITE | _SG_USE_STORAGE_COMPUTE;
    buffer.use(both);
    EXPECT_EQ(buffer.use(_SG_USE_STORAGE_COMPUTE), (Steps{both, _SG_USE_STORAGE_COMPUTE}));
}

TEST(Access, ANewLayoutIsAChangeThatLaterStagesWaitFor) {
    Resource image{true};
    EXPECT_EQ(image.use(_SG_USE_COLOR), (Steps{0, _SG_USE_COLOR, 0}));
    EXPECT_EQ(image.use(_SG_USE_SAMPLED_FRAGMENT), (Steps{_SG_USE_COLOR, _SG_USE_SAMPLED_FRAGMENT, _SG_USE_COLOR}));
    EXPECT_EQ(image.use(_SG_USE_SAMPLED_FRAGMENT), kNoBarrier);
    EXPECT_EQ(image.use(_SG_USE_SAMPLED_VERTEX),
              (Steps{_SG_USE_SAMPLED_FRAGMENT, _SG_USE_SAMPLED_VERTEX, _SG_USE_SAMPLED_FRAGMENT}));
    EXPECT_EQ(image.use(_SG_USE_COPY_FROM),
              (Steps{_SG_USE_SAMPLED_FRAGMENT | _SG_USE_SAMPLED_VERTEX, _SG_USE_COPY_FROM, _SG_USE_SAMPLED_FRAGMENT}));
}

TEST(Access, ContentsAreDiscardedOnlyWhereTheLayoutChanges) {
    Resource image{true};
    image.use(_SG_USE_SAMPLED_FRAGMENT);
    EXPECT_EQ(image.use(_SG_USE_COLOR | _SG_USE_DISCARD), (Steps{_SG_USE_SAMPLED_FRAGMENT, _SG_USE_COLOR, 0}));
    EXPECT_EQ(image.use(_SG_USE_COLOR | _SG_USE_DISCARD), (Steps{_SG_USE_COLOR, _SG_USE_COLOR, _SG_USE_COLOR}));
}

TEST(Access, OnlyWritesAreMadeAvailable) {
    const _sg_scope_t scope = _sg_source_scope({_SG_USE_COLOR | _SG_USE_SAMPLED_VERTEX, 0, _SG_USE_COLOR});
    EXPECT_EQ(scope.stages, VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT | VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT);
    EXPECT_EQ(scope.accesses, VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT);
    EXPECT_EQ(scope.layout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
}

} // namespace
