// The box tree: its answers compared with a grid of cells, and its search cost for common orders of writing.
#include "gfx/vk/staging/box_tree.h"
#include "unit/counting_context.h"

#include <gtest/gtest.h>

#include <random>

namespace {

class BoxTree : public testing::Test {
protected:
    ~BoxTree() override { _sg_free(&context_, nodes_.items); }

    void add(const _sg_bounds_t& box) {
        ASSERT_TRUE(_SG_ARRAY_RESERVE(&context_, nodes_, 1));
        tree_ = _sg_box_tree_add(&nodes_, tree_, &box);
    }

    // Returns the largest number of nodes that a search for the box can visit.
    int count_visited_nodes(_sg_box_tree_t tree, const _sg_bounds_t& box) const {
        if (!tree || !_sg_bounds_overlap(&nodes_.items[tree - 1].subtree, &box)) {
            return 0;
        }
        const _sg_box_node_t& node = nodes_.items[tree - 1];
        return 1 + count_visited_nodes(node.children[0], box) + count_visited_nodes(node.children[1], box);
    }

    CountingContext context_;
    _sg_box_nodes_t nodes_{};
    _sg_box_tree_t tree_ = _SG_EMPTY_BOX_TREE;
};

TEST_F(BoxTree, FindsTheSameOverlapsAsAGridOfCells) {
    constexpr uint64_t kSide = 32;
    std::mt19937 random(1);
    std::vector<bool> occupied(kSide * kSide * kSide);
    for (int i = 0; i < 6000; i++) {
        _sg_bounds_t box;
        for (int axis = 0; axis < _SG_AXES; axis++) {
            box.begin[axis] = random() % (kSide - 2);
            box.end[axis] = box.begin[axis] + 1 + random() % 2;
        }
        const bool adds = i % 2 == 0;
        bool overlaps = false;
        for (uint64_t z = box.begin[2]; z < box.end[2]; z++) {
            for (uint64_t y = box.begin[1]; y < box.end[1]; y++) {
                for (uint64_t x = box.begin[0]; x < box.end[0]; x++) {
                    auto cell = occupied[(z * kSide + y) * kSide + x];
                    overlaps |= cell;
                    cell = cell || adds;
                }
            }
        }
        ASSERT_EQ(_sg_box_tree_overlaps(&nodes_, tree_, &box), overlaps) << i;
        if (adds) {
            add(box);
        }
    }
}

TEST_F(BoxTree, ContiguousAppendsShareOneNode) {
    for (uint64_t x = 0; x < 100; x++) {
        add({.begin = {x, 0, 0}, .end = {x + 1, 1, 1}});
    }
    EXPECT_EQ(nodes_.count, 1u);
}

TEST_F(BoxTree, SearchesStayShortInAnyOrderOfWriting) {
    constexpr uint64_t kCount = 16384, kRow = 128;
    // Tiles of 16x16 pixels, with a gap so that neighbours do not merge into one node.
    const auto tile = [](uint64_t x, uint64_t y) {
        return _sg_bounds_t{.begin = {x * 17, y * 17, 0}, .end = {x * 17 + 16, y * 17 + 16, 1}};
    };
    const std::function<_sg_bounds_t(uint64_t)> orders[] = {
        [&](uint64_t i) { return tile(i, 0); },                                               // left to right
        [&](uint64_t i) { return tile(kCount - i, 0); },                                      // right to left
        [&](uint64_t i) { return tile(i % kRow, i / kRow); },                                 // by rows
        [&](uint64_t i) { return tile(i / kRow, i % kRow); },                                 // by columns
        [&](uint64_t i) { return tile(i * 7919 % kCount % kRow, i * 7919 % kCount / kRow); }, // scattered
    };
    for (const auto& box_at : orders) {
        nodes_.count = 0;
        tree_ = _SG_EMPTY_BOX_TREE;
        uint64_t total = 0;
        for (uint64_t i = 0; i < kCount; i++) {
            total += count_visited_nodes(tree_, box_at(i));
            add(box_at(i));
        }
        EXPECT_LT(total / kCount, 50u);
    }
}

} // namespace
