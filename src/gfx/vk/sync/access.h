// Access states: the ways a resource can be used, and which barrier, if any, lies between one use and the next.
// It makes no Vulkan call.
#pragma once

#include "vulkan/device/functions.h"
#include "gfx/core/base.h"

// clang-format off
// X(name, stages, accesses, image layout)
#define _SG_USES(X) \
    X(COLOR,            _SG_STAGE(COLOR_ATTACHMENT_OUTPUT), \
                        _SG_ACCESS(COLOR_ATTACHMENT_READ) | _SG_ACCESS(COLOR_ATTACHMENT_WRITE), \
                        COLOR_ATTACHMENT_OPTIMAL) \
    X(DEPTH,            _SG_STAGE(EARLY_FRAGMENT_TESTS) | _SG_STAGE(LATE_FRAGMENT_TESTS), \
                        _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE), \
                        DEPTH_STENCIL_ATTACHMENT_OPTIMAL) \
    X(ANY,              _SG_STAGE(ALL_COMMANDS), _SG_ACCESS(MEMORY_READ) | _SG_ACCESS(MEMORY_WRITE), GENERAL) \
    X(STORAGE_WRITE,    _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_STORAGE_WRITE),  GENERAL) \
    X(COPY_TO,          _SG_STAGE(COPY),                   _SG_ACCESS(TRANSFER_WRITE),        TRANSFER_DST_OPTIMAL) \
    X(COPY_FROM,        _SG_STAGE(COPY),                   _SG_ACCESS(TRANSFER_READ),         TRANSFER_SRC_OPTIMAL) \
    X(TRANSFER_TO,      _SG_STAGE(ALL_TRANSFER),           _SG_ACCESS(TRANSFER_WRITE),        TRANSFER_DST_OPTIMAL) \
    X(TRANSFER_FROM,    _SG_STAGE(ALL_TRANSFER),           _SG_ACCESS(TRANSFER_READ),         TRANSFER_SRC_OPTIMAL) \
    X(STORAGE_VERTEX,   _SG_STAGE(VERTEX_SHADER),          _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(STORAGE_FRAGMENT, _SG_STAGE(FRAGMENT_SHADER),        _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(STORAGE_COMPUTE,  _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(SAMPLED_VERTEX,   _SG_STAGE(VERTEX_SHADER),          _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(SAMPLED_FRAGMENT, _SG_STAGE(FRAGMENT_SHADER),        _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(SAMPLED_COMPUTE,  _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(VERTICES,         _SG_STAGE(VERTEX_ATTRIBUTE_INPUT), _SG_ACCESS(VERTEX_ATTRIBUTE_READ), UNDEFINED) \
    X(INDICES,          _SG_STAGE(INDEX_INPUT),            _SG_ACCESS(INDEX_READ),            UNDEFINED) \
    X(INDIRECT,         _SG_STAGE(DRAW_INDIRECT),          _SG_ACCESS(INDIRECT_COMMAND_READ), UNDEFINED) \
    X(HOST_READ,        _SG_STAGE(HOST),                   _SG_ACCESS(HOST_READ),             UNDEFINED) \
    X(PRESENT,          0,                                 0,                                 PRESENT_SRC_KHR)
// clang-format on
#define _SG_STAGE(name) VK_PIPELINE_STAGE_2_##name##_BIT
#define _SG_ACCESS(name) VK_ACCESS_2_##name##_BIT

#define _SG_USE_INDEX(name, stages, accesses, layout) _SG_USE_INDEX_##name,
enum { _SG_USES(_SG_USE_INDEX) _SG_USE_COUNT };

#define _SG_USE_BIT(name, stages, accesses, layout) _SG_USE_##name = 1 << _SG_USE_INDEX_##name,
enum {
    _SG_USES(_SG_USE_BIT)
    // Goes with a write that covers the whole subresource, so that a change of layout need not keep the contents.
    _SG_USE_DISCARD = 1 << _SG_USE_COUNT,

    _SG_USES_WRITING =
        _SG_USE_COLOR | _SG_USE_DEPTH | _SG_USE_ANY | _SG_USE_STORAGE_WRITE | _SG_USE_COPY_TO | _SG_USE_TRANSFER_TO,
    _SG_USES_SAMPLING = _SG_USE_SAMPLED_VERTEX | _SG_USE_SAMPLED_FRAGMENT | _SG_USE_SAMPLED_COMPUTE,
};

// A set of _SG_USE_* that happen with no barrier between them. For an image they have one layout.
typedef uint32_t _sg_uses_t;

typedef struct {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
    VkImageLayout layout;
} _sg_scope_t;

// The layout is that of the first of the uses in the table.
static _SG_NOINLINE _sg_scope_t _sg_scope_of(_sg_uses_t uses) {
    _sg_scope_t scope = {0, 0, VK_IMAGE_LAYOUT_UNDEFINED};
#define _SG_ADD_SCOPE(name, its_stages, its_accesses, its_layout) \
    if (uses & _SG_USE_##name) { \
        scope.stages |= (its_stages); \
        scope.accesses |= (its_accesses); \
        scope.layout = scope.layout ? scope.layout : VK_IMAGE_LAYOUT_##its_layout; \
    }
    _SG_USES(_SG_ADD_SCOPE)
    return scope;
}

// None for the default.
static _sg_uses_t _sg_uses_of_access(sgx_access access) {
    static const _sg_uses_t rows[] = {0,
                                      _SG_USE_ANY,
                                      _SG_USE_STORAGE_WRITE | _SG_USE_STORAGE_COMPUTE,
                                      _SG_USE_TRANSFER_FROM,
                                      _SG_USE_TRANSFER_TO,
                                      _SG_USE_VERTICES | _SG_USE_INDICES | _SG_USE_INDIRECT,
                                      _SG_USES_SAMPLING,
                                      _SG_USE_COLOR,
                                      _SG_USE_DEPTH};
    return _SG_ROW(rows, access);
}

// The state of a buffer or of one subresource of an image. All zero: never used.
typedef struct {
    _sg_uses_t change; // the last uses that wrote it or changed its layout
    _sg_uses_t reads;  // the reads since, which all see that change
} _sg_access_t;

// A barrier, or none if `to` is 0.
typedef struct {
    _sg_uses_t from, to;
    _sg_uses_t old_layout; // uses that have it; 0 for undefined contents
} _sg_transition_t;

// True if both sets of uses need an image in the same layout.
static bool _sg_same_layout(_sg_uses_t a, _sg_uses_t b) {
    return a == b || _sg_scope_of(a).layout == _sg_scope_of(b).layout;
}

// Advances the state to `wanted`, and returns what must come first.
static _sg_transition_t _sg_access_advance(_sg_access_t* state, _sg_uses_t wanted, bool is_image) {
    const _sg_uses_t uses = wanted & ~(_sg_uses_t)_SG_USE_DISCARD;
    const bool writes = (uses & _SG_USES_WRITING) != 0;
    _sg_transition_t transition = {state->change, 0, state->change};
    if (!writes && (uses & ~state->reads) == 0) {
        return transition;
    }

    const bool new_layout = is_image && !_sg_same_layout(state->change, uses);
    if (!writes && !new_layout) {
        transition.to = state->change ? uses & ~state->reads : 0;
        state->reads |= uses;
        return transition;
    }

    // The reads have waited for the last change, so waiting for them is enough.
    transition.from = state->reads ? state->reads : state->change;
    transition.to = transition.from || new_layout ? uses : 0;
    if (new_layout && (wanted & _SG_USE_DISCARD)) {
        transition.old_layout = 0;
    }
    state->change = uses;
    state->reads = writes ? 0 : uses;
    return transition;
}

// What a barrier waits for. Only writes have anything to make available.
static _sg_scope_t _sg_source_scope(_sg_transition_t transition) {
    const VkAccessFlags2 writes = _SG_ACCESS(COLOR_ATTACHMENT_WRITE) | _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE) |
                                  _SG_ACCESS(SHADER_STORAGE_WRITE) | _SG_ACCESS(TRANSFER_WRITE) |
                                  _SG_ACCESS(MEMORY_WRITE);
    _sg_scope_t scope = _sg_scope_of(transition.from);
    scope.accesses &= writes;
    scope.layout = _sg_scope_of(transition.old_layout).layout;
    return scope;
}
