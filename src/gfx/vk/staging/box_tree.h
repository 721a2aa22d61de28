// Box tree: a set of 3D boxes that can tell whether another box overlaps any of them. transfer_batch.h uses it to find
// hazards between transfers. It makes no Vulkan call.
//
// The tree is a treap (Seidel and Aragon, "Randomized Search Trees"), keyed by the Z-order (Morton order) of each box's
// minimum corner. Every node also holds the bounding box of its subtree. A search takes logarithmic time for byte
// ranges, and roughly logarithmic time for the tiles of an image.
#pragma once

#include "gfx/core/array.h"

enum { _SG_AXES = 3 };

// A non-empty box. It includes `begin` and excludes `end` on each axis.
typedef struct {
    uint64_t begin[_SG_AXES], end[_SG_AXES];
} _sg_bounds_t;

// A tree is identified by the index of its root node plus one.
typedef uint32_t _sg_box_tree_t;
enum { _SG_EMPTY_BOX_TREE = 0 };

typedef struct {
    _sg_bounds_t box;
    _sg_bounds_t subtree; // encloses `box` and the boxes of all descendants
    _sg_box_tree_t children[2];
} _sg_box_node_t;

// Storage for the nodes of any number of trees. Setting its count to 0 frees all those trees.
typedef _SG_ARRAY(_sg_box_node_t) _sg_box_nodes_t;

static bool _sg_bounds_overlap(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        if (a->begin[axis] >= b->end[axis] || b->begin[axis] >= a->end[axis]) {
            return false;
        }
    }
    return true;
}

static void _sg_bounds_enclose(_sg_bounds_t* bounds, const _sg_bounds_t* other) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        bounds->begin[axis] = _SG_MIN(bounds->begin[axis], other->begin[axis]);
        bounds->end[axis] = _SG_MAX(bounds->end[axis], other->end[axis]);
    }
}

// Whether `next` starts where `box` ends on the x axis, and their union is itself a box.
static bool _sg_bounds_are_contiguous(const _sg_bounds_t* box, const _sg_bounds_t* next) {
    bool contiguous = box->end[0] == next->begin[0];
    for (int axis = 1; axis < _SG_AXES; axis++) {
        contiguous &= box->begin[axis] == next->begin[axis] && box->end[axis] == next->end[axis];
    }
    return contiguous;
}

// Whether `a` comes before `b` in Z-order. The axis whose coordinates differ in the most significant bit decides, so no
// Morton code has to be built.
static bool _sg_bounds_precede(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    int deciding_axis = 0;
    uint64_t deciding_bits = 0;
    for (int axis = 0; axis < _SG_AXES; axis++) {
        const uint64_t differing_bits = a->begin[axis] ^ b->begin[axis];
        const bool has_higher_top_bit =
            deciding_bits < differing_bits && deciding_bits < (deciding_bits ^ differing_bits);
        if (has_higher_top_bit) {
            deciding_axis = axis;
            deciding_bits = differing_bits;
        }
    }
    return a->begin[deciding_axis] < b->begin[deciding_axis];
}

// A treap needs a random priority for each node. A hash of the node's index serves, and needs no storage.
static uint64_t _sg_box_tree_priority(_sg_box_tree_t tree) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    const uint64_t product = tree * golden_ratio;
    return (product ^ (product >> 32)) * golden_ratio;
}

static inline _sg_box_node_t* _sg_box_tree_root(const _sg_box_nodes_t* nodes, _sg_box_tree_t tree) {
    SOKOL_ASSERT(tree != _SG_EMPTY_BOX_TREE && tree <= nodes->count);
    return &nodes->items[tree - 1];
}

// Whether `box` overlaps any box in the tree.
static bool _sg_box_tree_overlaps(const _sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    while (tree != _SG_EMPTY_BOX_TREE) {
        const _sg_box_node_t* root = _sg_box_tree_root(nodes, tree);
        if (!_sg_bounds_overlap(&root->subtree, box)) {
            return false;
        }
        if (_sg_bounds_overlap(&root->box, box) || _sg_box_tree_overlaps(nodes, root->children[0], box)) {
            return true;
        }
        tree = root->children[1];
    }
    return false;
}

// Rotates the root's child on `side` (0 or 1) up to become the root, and returns the new tree.
static _sg_box_tree_t _sg_box_tree_rotate(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, int side) {
    _sg_box_node_t* old_root = _sg_box_tree_root(nodes, tree);
    const _sg_box_tree_t rotated = old_root->children[side];
    _sg_box_node_t* new_root = _sg_box_tree_root(nodes, rotated);
    old_root->children[side] = new_root->children[1 - side];
    new_root->children[1 - side] = tree;

    new_root->subtree = old_root->subtree;
    old_root->subtree = old_root->box;
    for (int i = 0; i < 2; i++) {
        if (old_root->children[i] != _SG_EMPTY_BOX_TREE) {
            _sg_bounds_enclose(&old_root->subtree, &_sg_box_tree_root(nodes, old_root->children[i])->subtree);
        }
    }
    return rotated;
}

// Adds a box, and returns the new tree. `nodes` must have room for one more node.
static _sg_box_tree_t _sg_box_tree_add(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    if (tree == _SG_EMPTY_BOX_TREE) {
        SOKOL_ASSERT(nodes->count < nodes->capacity);
        _sg_box_node_t* leaf = &nodes->items[nodes->count++];
        leaf->box = *box;
        leaf->subtree = *box;
        leaf->children[0] = _SG_EMPTY_BOX_TREE;
        leaf->children[1] = _SG_EMPTY_BOX_TREE;
        return nodes->count;
    }
    _sg_box_node_t* root = _sg_box_tree_root(nodes, tree);
    _sg_bounds_enclose(&root->subtree, box);
    if (_sg_bounds_are_contiguous(&root->box, box)) {
        root->box.end[0] = box->end[0]; // so any number of appends to a buffer need only one node
        return tree;
    }
    const int side = _sg_bounds_precede(box, &root->box) ? 0 : 1;
    root->children[side] = _sg_box_tree_add(nodes, root->children[side], box);
    if (_sg_box_tree_priority(root->children[side]) > _sg_box_tree_priority(tree)) {
        return _sg_box_tree_rotate(nodes, tree, side);
    }
    return tree;
}
