// The rule that decides which barrier lies between two accesses to a resource.
#include "gfx/vk/sync/access.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <ostream>
#include <vector>

namespace {

constexpr VkPipelineStageFlags2 kVertexShader = VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT;
constexpr VkPipelineStageFlags2 kFragmentShader = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
constexpr VkPipelineStageFlags2 kComputeShader = VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT;

const _sg_access_t kNone = _SG_ACCESS_NONE;
const _sg_access_t kCopySrc = _SG_ACCESS_COPY_SRC;
const _sg_access_t kCopyDst = _SG_ACCESS_COPY_DST;
const _sg_access_t kVertices = _SG_ACCESS_VERTEX_BUFFER;
const _sg_access_t kIndices = _SG_ACCESS_INDEX_BUFFER;
const _sg_access_t kColor = _SG_ACCESS_COLOR_ATTACHMENT;
const _sg_access_t kVertexSampled = _SG_ACCESS_SAMPLED(kVertexShader);
const _sg_access_t kFragmentSampled = _SG_ACCESS_SAMPLED(kFragmentShader);
const _sg_access_t kVertexStorageRead = _SG_ACCESS_STORAGE_READ(kVertexShader);
const _sg_access_t kFragmentStorageRead = _SG_ACCESS_STORAGE_READ(kFragmentShader);
const _sg_access_t kComputeStorageRead = _SG_ACCESS_STORAGE_READ(kComputeShader);
const _sg_access_t kComputeStorageWrite = _SG_ACCESS_STORAGE_WRITE(kComputeShader);

_sg_access_t operator|(_sg_access_t a, const _sg_access_t& b) {
    _sg_access_merge(&a, b);
    return a;
}

_sg_access_t overwriting(_sg_access_t access) {
    access.overwrites = true;
    return access;
}

// A transition in a form that GoogleTest can compare and print. All zero: no barrier.
struct Barrier {
    bool operator==(const Barrier&) const = default;

    VkPipelineStageFlags2 src_stages;
    VkAccessFlags2 src_accesses;
    VkPipelineStageFlags2 dst_stages;
    VkAccessFlags2 dst_accesses;
    VkImageLayout old_layout, new_layout;
};

std::ostream& operator<<(std::ostream& out, const Barrier& barrier) {
    return out << std::hex << "stages " << barrier.src_stages << " -> " << barrier.dst_stages << ", accesses "
               << barrier.src_accesses << " -> " << barrier.dst_accesses << std::dec << ", layout "
               << barrier.old_layout << " -> " << barrier.new_layout;
}

constexpr Barrier kNoBarrier{};

Barrier memory_barrier(const _sg_access_t& src, const _sg_access_t& dst) {
    return {.src_stages = src.scope.stages,
            .src_accesses = src.scope.accesses,
            .dst_stages = dst.scope.stages,
            .dst_accesses = dst.scope.accesses};
}

Barrier image_barrier(const _sg_access_t& src, const _sg_access_t& dst, VkImageLayout old_layout) {
    Barrier barrier = memory_barrier(src, dst);
    barrier.old_layout = old_layout;
    barrier.new_layout = dst.layout;
    return barrier;
}

class Image {
public:
    // Returns the barrier that must precede the access.
    Barrier use(const _sg_access_t& access) {
        const _sg_transition_t transition = _sg_access_state_advance(&state_, &access);
        return {.src_stages = transition.src.stages,
                .src_accesses = transition.src.accesses,
                .dst_stages = transition.dst.stages,
                .dst_accesses = transition.dst.accesses,
                .old_layout = transition.old_layout,
                .new_layout = transition.new_layout};
    }

private:
    _sg_access_state_t state_{};
};

// A buffer is tracked like an image that has no layout.
class Buffer {
public:
    Barrier use(_sg_access_t access) {
        access.layout = VK_IMAGE_LAYOUT_UNDEFINED;
        return image_.use(access);
    }

private:
    Image image_;
};

TEST(Access, ANewBufferNeedsNoBarrier) {
    EXPECT_EQ(Buffer().use(kCopyDst), kNoBarrier);
    EXPECT_EQ(Buffer().use(kVertices), kNoBarrier);
}

TEST(Access, EachKindOfReadWaitsForAWriteOnce) {
    Buffer buffer;
    buffer.use(kCopyDst);
    EXPECT_EQ(buffer.use(kVertices), memory_barrier(kCopyDst, kVertices));
    EXPECT_EQ(buffer.use(kVertices), kNoBarrier);
    EXPECT_EQ(buffer.use(kVertices | kIndices), memory_barrier(kCopyDst, kIndices));
    EXPECT_EQ(buffer.use(kIndices), kNoBarrier);
}

TEST(Access, ABarrierCoversOnlyTheReadsThatCannotSeeTheWriteYet) {
    Buffer buffer;
    buffer.use(kCopyDst);
    buffer.use(kVertices | kVertexStorageRead);
    EXPECT_EQ(buffer.use(kVertices | kVertexStorageRead | kFragmentStorageRead),
              memory_barrier(kCopyDst, kFragmentStorageRead));
}

TEST(Access, AReadNeedsNoBarrierOnlyIfOneHasCoveredBothItsStageAndItsAccessType) {
    const VkPipelineStageFlags2 stages[] = {kVertexShader, kFragmentShader, VK_PIPELINE_STAGE_2_MESH_SHADER_BIT_EXT};
    const VkAccessFlags2 types[] = {VK_ACCESS_2_UNIFORM_READ_BIT, VK_ACCESS_2_SHADER_STORAGE_READ_BIT,
                                    VK_ACCESS_2_SHADER_SAMPLED_READ_BIT};
    constexpr int kReads = 9;
    constexpr int kSequences = kReads * kReads * kReads * kReads;
    for (int sequence = 0; sequence < kSequences; sequence++) { // its digits are four reads
        Buffer buffer;
        buffer.use(kCopyDst);
        std::vector<Barrier> barriers;
        for (int place = 1; place < kSequences; place *= kReads) {
            const int read = sequence / place % kReads;
            const VkPipelineStageFlags2 stage = stages[read / 3];
            const VkAccessFlags2 type = types[read % 3];
            barriers.push_back(buffer.use(_sg_access(stage, type, VK_IMAGE_LAYOUT_UNDEFINED)));
            const auto covers_read = [&](const Barrier& barrier) {
                return (barrier.dst_stages & stage) && (barrier.dst_accesses & type);
            };
            ASSERT_TRUE(std::ranges::any_of(barriers, covers_read)) << "sequence " << sequence;
        }
    }
}

TEST(Access, AWriteWaitsForAllReadsOrElseForTheLastWrite) {
    Buffer buffer;
    buffer.use(kVertices);
    buffer.use(kFragmentStorageRead);
    EXPECT_EQ(buffer.use(kComputeStorageWrite), memory_barrier(kVertices | kFragmentStorageRead, kComputeStorageWrite));
    EXPECT_EQ(buffer.use(kComputeStorageWrite), memory_barrier(kComputeStorageWrite, kComputeStorageWrite));
}

TEST(Access, AReadAfterAReadWriteAccessWaitsForIt) {
    Buffer buffer;
    const _sg_access_t read_write = kComputeStorageWrite | kComputeStorageRead;
    buffer.use(read_write);
    EXPECT_EQ(buffer.use(kComputeStorageRead), memory_barrier(read_write, kComputeStorageRead));
}

TEST(Access, AReadInAnotherStageWaitsForALayoutTransition) {
    Image image;
    EXPECT_EQ(image.use(kColor), image_barrier(kNone, kColor, VK_IMAGE_LAYOUT_UNDEFINED));
    EXPECT_EQ(image.use(kFragmentSampled), image_barrier(kColor, kFragmentSampled, kColor.layout));
    EXPECT_EQ(image.use(kFragmentSampled), kNoBarrier);
    EXPECT_EQ(image.use(kVertexSampled), image_barrier(kFragmentSampled, kVertexSampled, kFragmentSampled.layout));
    EXPECT_EQ(image.use(kCopySrc), image_barrier(kFragmentSampled | kVertexSampled, kCopySrc, kFragmentSampled.layout));
}

TEST(Access, ContentsAreDiscardedOnlyWhereTheLayoutChanges) {
    Image image;
    image.use(kFragmentSampled);
    EXPECT_EQ(image.use(overwriting(kColor)), image_barrier(kFragmentSampled, kColor, VK_IMAGE_LAYOUT_UNDEFINED));
    EXPECT_EQ(image.use(overwriting(kColor)), image_barrier(kColor, kColor, kColor.layout));
}

TEST(Access, OnlyWritesAreMadeAvailable) {
    const _sg_access_t src = kColor | kVertexSampled;
    EXPECT_EQ(src.scope.stages, VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT | kVertexShader);
    EXPECT_EQ(_sg_src_access_mask(src.scope), VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT);
    EXPECT_EQ(src.layout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
}

TEST(Access, MergedAccessesInDifferentLayoutsKeepTheLayoutOfTheWrite) {
    EXPECT_EQ((kColor | kFragmentSampled).layout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    EXPECT_EQ((kFragmentSampled | kColor).layout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
}

TEST(Access, MergedReadsInDifferentLayoutsUseTheGeneralLayout) {
    EXPECT_EQ((kComputeStorageRead | kFragmentSampled).layout, VK_IMAGE_LAYOUT_GENERAL);
    EXPECT_EQ((kFragmentSampled | kCopySrc).layout, VK_IMAGE_LAYOUT_GENERAL);
}

TEST(Access, DeclaredGeometryAccessCoversVerticesIndicesAndIndirectCommands) {
    const _sg_scope_t scope = _sg_access_from_public(SGX_ACCESS_GEOMETRY).scope;
    EXPECT_EQ(scope.stages, VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT | VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT |
                                VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT);
    EXPECT_EQ(scope.accesses, VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_2_INDEX_READ_BIT |
                                  VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT);
}

} // namespace
