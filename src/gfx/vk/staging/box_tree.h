// Box tree: a set of boxes that says whether another box overlaps any of them. It makes no Vulkan call.
//
// It is a treap (Seidel and Aragon) in the Z-order of the boxes' first corners. Each node has the bounding box of its
// subtree, so a search takes logarithmic time for ranges of bytes, and about that for tiles of an image.
#pragma once

#include "gfx/core/array.h"

enum { _SG_AXES = 3 };

// Half-open on each axis, and not empty.
typedef struct {
    uint64_t begin[_SG_AXES], end[_SG_AXES];
} _sg_bounds_t;

// The index of a node plus one; 0 is the empty tree.
typedef uint32_t _sg_box_tree_t;
enum { _SG_EMPTY_BOX_TREE = 0 };

typedef struct {
    _sg_bounds_t box, subtree;
    _sg_box_tree_t children[2];
} _sg_box_node_t;

// The nodes of any number of trees. Setting the count to 0 ends them all.
typedef _SG_ARRAY(_sg_box_node_t) _sg_box_nodes_t;

static bool _sg_bounds_overlap(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        if (a->begin[axis] >= b->end[axis] || b->begin[axis] >= a->end[axis]) {
            return false;
        }
    }
    return true;
}

static void _sg_bounds_include(_sg_bounds_t* bounds, const _sg_bounds_t* other) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        bounds->begin[axis] = _SG_MIN(bounds->begin[axis], other->begin[axis]);
        bounds->end[axis] = _SG_MAX(bounds->end[axis], other->end[axis]);
    }
}

// Whether `next` starts where `box` ends along x, and the two together are a box.
static bool _sg_bounds_continue(const _sg_bounds_t* box, const _sg_bounds_t* next) {
    bool continues = box->end[0] == next->begin[0];
    for (int axis = 1; axis < _SG_AXES; axis++) {
        continues &= box->begin[axis] == next->begin[axis] && box->end[axis] == next->end[axis];
    }
    return continues;
}

// In Z-order, the axis with the highest differing bit decides.
static bool _sg_bounds_precede(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    int deciding = 0;
    uint64_t highest = 0;
    for (int axis = 0; axis < _SG_AXES; axis++) {
        const uint64_t difference = a->begin[axis] ^ b->begin[axis];
        if (highest < difference && highest < (highest ^ difference)) {
            deciding = axis;
            highest = difference;
        }
    }
    return a->begin[deciding] < b->begin[deciding];
}

// A hash stands in for the treap's random numbers.
static uint64_t _sg_box_tree_priority(_sg_box_tree_t node) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    const uint64_t product = node * golden_ratio;
    return (product ^ (product >> 32)) * golden_ratio;
}

static bool _sg_box_tree_overlaps(const _sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    while (tree && _sg_bounds_overlap(&nodes->items[tree - 1].subtree, box)) {
        const _sg_box_node_t* node = &nodes->items[tree - 1];
        if (_sg_bounds_overlap(&node->box, box) || _sg_box_tree_overlaps(nodes, node->children[0], box)) {
            return true;
        }
        tree = node->children[1];
    }
    return false;
}

// Makes the root's child on one side the root, and returns it.
static _sg_box_tree_t _sg_box_tree_rotate(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, int side) {
    _sg_box_node_t* parent = &nodes->items[tree - 1];
    const _sg_box_tree_t raised = parent->children[side];
    _sg_box_node_t* child = &nodes->items[raised - 1];
    parent->children[side] = child->children[1 - side];
    child->children[1 - side] = tree;

    child->subtree = parent->subtree;
    parent->subtree = parent->box;
    for (int i = 0; i < 2; i++) {
        if (parent->children[i]) {
            _sg_bounds_include(&parent->subtree, &nodes->items[parent->children[i] - 1].subtree);
        }
    }
    return raised;
}

// Returns the tree with the box added. The caller has reserved one node.
static _sg_box_tree_t _sg_box_tree_add(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    if (!tree) {
        SOKOL_ASSERT(nodes->count < nodes->capacity);
        const _sg_box_node_t leaf = {*box, *box, {0, 0}};
        nodes->items[nodes->count++] = leaf;
        return nodes->count;
    }
    _sg_box_node_t* node = &nodes->items[tree - 1];
    _sg_bounds_include(&node->subtree, box);
    if (_sg_bounds_continue(&node->box, box)) { // so any number of appends take one node
        node->box.end[0] = box->end[0];
        return tree;
    }
    const int side = _sg_bounds_precede(box, &node->box) ? 0 : 1;
    node->children[side] = _sg_box_tree_add(nodes, node->children[side], box);
    const bool outranked = _sg_box_tree_priority(node->children[side]) > _sg_box_tree_priority(tree);
    return outranked ? _sg_box_tree_rotate(nodes, tree, side) : tree;
}
