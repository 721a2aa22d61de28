// Access states: the rule that decides whether a barrier is needed between two accesses to a buffer or an image
// subresource, and with which scopes and layouts. Every barrier on a resource comes from these rules:
//
//     Next access                  Hazard              The barrier waits for
//     a read                       read-after-write    the last write, unless that is already visible to such a read
//     a write, following reads     write-after-read    those reads (an execution dependency only)
//     a write, following a write   write-after-write   that write
//
// A layout transition counts as a write (Vulkan specification, "Image Layout Transitions"). tracker.h keeps a state for
// each subresource, and barriers.h records the result. This file makes no Vulkan call.
#pragma once

#include "gfx/vk/device/convert.h"

// One side of a barrier: its synchronization scope and its access scope.
typedef struct {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
} _sg_scope_t;

// How the commands that follow one barrier access a resource. All zero: no access.
typedef struct {
    _sg_scope_t scope;
    VkImageLayout layout; // ignored for a buffer
    bool overwrites;      // the whole subresource is written, so a layout transition may discard its contents
} _sg_access_t;

// The state of a buffer or of one image subresource. All zero: never accessed.
typedef struct {
    _sg_scope_t last_write; // the last access that wrote the resource or changed its layout
    _sg_scope_t reads;      // the reads since then; the last write is visible to all of them
    VkImageLayout layout;
} _sg_access_state_t;

// A barrier on one resource. All zero: none is needed. For a buffer, both layouts are UNDEFINED.
typedef struct {
    _sg_scope_t src, dst;
    VkImageLayout old_layout, new_layout;
} _sg_transition_t;

static inline _sg_access_t _sg_access(VkPipelineStageFlags2 stages, VkAccessFlags2 accesses, VkImageLayout layout) {
    _sg_access_t access;
    access.scope.stages = stages;
    access.scope.accesses = accesses;
    access.layout = layout;
    access.overwrites = false;
    return access;
}

// Common accesses, named for convenience; any other combination of flags is tracked just as well. They are macros
// because Vulkan's 64-bit flags are not constant expressions in C.
// clang-format off
#define _SG_ACCESS_NONE \
    _sg_access(VK_PIPELINE_STAGE_2_NONE, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_UNDEFINED)
#define _SG_ACCESS_ANY \
    _sg_access(VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT, \
               VK_IMAGE_LAYOUT_GENERAL)
#define _SG_ACCESS_COLOR_ATTACHMENT \
    _sg_access(VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT, \
               VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT, \
               VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL)
#define _SG_ACCESS_DEPTH_ATTACHMENT \
    _sg_access(VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT, \
               VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT, \
               VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL)
#define _SG_ACCESS_SAMPLED(stages) \
    _sg_access(stages, VK_ACCESS_2_SHADER_SAMPLED_READ_BIT, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL)
#define _SG_ACCESS_STORAGE_READ(stages) \
    _sg_access(stages, VK_ACCESS_2_SHADER_STORAGE_READ_BIT, VK_IMAGE_LAYOUT_GENERAL)
#define _SG_ACCESS_STORAGE_WRITE(stages) \
    _sg_access(stages, VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL)
#define _SG_ACCESS_COPY_SRC \
    _sg_access(VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_READ_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL)
#define _SG_ACCESS_COPY_DST \
    _sg_access(VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL)
#define _SG_ACCESS_TRANSFER_SRC \
    _sg_access(VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT, \
               VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL)
#define _SG_ACCESS_TRANSFER_DST \
    _sg_access(VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT, \
               VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL)
#define _SG_ACCESS_VERTEX_BUFFER \
    _sg_access(VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT, VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT, \
               VK_IMAGE_LAYOUT_UNDEFINED)
#define _SG_ACCESS_INDEX_BUFFER \
    _sg_access(VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, VK_ACCESS_2_INDEX_READ_BIT, VK_IMAGE_LAYOUT_UNDEFINED)
#define _SG_ACCESS_INDIRECT_BUFFER \
    _sg_access(VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT, VK_IMAGE_LAYOUT_UNDEFINED)
#define _SG_ACCESS_HOST_READ \
    _sg_access(VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT, VK_IMAGE_LAYOUT_UNDEFINED)
// A semaphore orders the present after the frame, so only the layout is needed.
#define _SG_ACCESS_PRESENT \
    _sg_access(VK_PIPELINE_STAGE_2_NONE, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR)
// clang-format on

// Every access flag in use that writes.
#define _SG_WRITE_ACCESS_FLAGS \
    (VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | \
     VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT | VK_ACCESS_2_TRANSFER_WRITE_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT)

static inline bool _sg_scope_writes(_sg_scope_t scope) {
    return (scope.accesses & _SG_WRITE_ACCESS_FLAGS) != 0;
}

static inline bool _sg_scope_contains(_sg_scope_t outer, _sg_scope_t inner) {
    return (outer.stages & inner.stages) == inner.stages && (outer.accesses & inner.accesses) == inner.accesses;
}

static inline void _sg_scope_add(_sg_scope_t* scope, _sg_scope_t other) {
    scope->stages |= other.stages;
    scope->accesses |= other.accesses;
}

static inline bool _sg_access_is_none(const _sg_access_t* access) {
    return !access->scope.stages && access->layout == VK_IMAGE_LAYOUT_UNDEFINED;
}

// Adds `other` to an access, so that one barrier serves both.
//
// The layouts differ only for a buffer, or when the application binds one image in two incompatible ways. Then the
// layout of the access that writes is kept, and GENERAL if both or neither write.
static _SG_NOINLINE void _sg_access_merge(_sg_access_t* access, _sg_access_t other) {
    if (access->layout == VK_IMAGE_LAYOUT_UNDEFINED) {
        access->layout = other.layout;
    } else if (access->layout != other.layout && other.layout != VK_IMAGE_LAYOUT_UNDEFINED) {
        if (_sg_scope_writes(access->scope) == _sg_scope_writes(other.scope)) {
            access->layout = VK_IMAGE_LAYOUT_GENERAL;
        } else if (_sg_scope_writes(other.scope)) {
            access->layout = other.layout;
        }
    }
    _sg_scope_add(&access->scope, other.scope);
    access->overwrites |= other.overwrites;
}

// Translates the access that the application declares for its own Vulkan commands. For the default value, returns
// _SG_ACCESS_NONE.
static _SG_NOINLINE _sg_access_t _sg_access_from_public(sgx_access declared) {
    _sg_access_t access = _SG_ACCESS_NONE;
    switch (declared) {
        case SGX_ACCESS_ANY: return _SG_ACCESS_ANY;
        case SGX_ACCESS_TRANSFER_SRC: return _SG_ACCESS_TRANSFER_SRC;
        case SGX_ACCESS_TRANSFER_DST: return _SG_ACCESS_TRANSFER_DST;
        case SGX_ACCESS_SAMPLED: return _SG_ACCESS_SAMPLED(_sg_vk_pipeline_stages(_SG_ALL_STAGES));
        case SGX_ACCESS_COLOR_ATTACHMENT: return _SG_ACCESS_COLOR_ATTACHMENT;
        case SGX_ACCESS_DEPTH_STENCIL_ATTACHMENT: return _SG_ACCESS_DEPTH_ATTACHMENT;
        case SGX_ACCESS_STORAGE:
            access = _SG_ACCESS_STORAGE_READ(VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT);
            access.scope.accesses |= VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT;
            return access;
        case SGX_ACCESS_GEOMETRY:
            access = _SG_ACCESS_VERTEX_BUFFER;
            _sg_scope_add(&access.scope, _SG_ACCESS_INDEX_BUFFER.scope);
            _sg_scope_add(&access.scope, _SG_ACCESS_INDIRECT_BUFFER.scope);
            return access;
        default: return access;
    }
}

// Returns the destination scope that makes the last write visible to the reads in `wanted`, given that it is already
// visible to `visible`. The scope is empty if no barrier is needed.
//
// Visibility holds for pairs of a stage and an access type, and a union of masks can contain a pair that no barrier has
// covered: (vertex shader, sampled read) and (fragment shader, storage read) do not make a write visible to (vertex
// shader, storage read). So the scope is widened until it covers every pair in the union that can occur.
static _sg_scope_t _sg_missing_visibility(_sg_scope_t visible, _sg_scope_t wanted) {
    // A stage can perform only the read accesses of its own group, so the groups are independent of each other.
    const _sg_scope_t groups[] = {
        {VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT, VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT},
        {VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, VK_ACCESS_2_INDEX_READ_BIT},
        {VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT},
        {VK_PIPELINE_STAGE_2_COPY_BIT | VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT},
        {UINT64_MAX, UINT64_MAX}, // all remaining stages, including every shader stage, and accesses
    };
    _sg_scope_t missing = _SG_ACCESS_NONE.scope;
    for (const _sg_scope_t* group = groups; wanted.stages && group < groups + _SAKER_COUNT(groups); group++) {
        const _sg_scope_t has = {visible.stages & group->stages, visible.accesses & group->accesses};
        _sg_scope_t needs = {wanted.stages & group->stages, wanted.accesses & group->accesses};
        if (!_sg_scope_contains(has, needs)) {
            // With the same access types, only the new stages are missing. Otherwise, cover the whole union.
            if (needs.accesses == has.accesses) {
                needs.stages &= ~has.stages;
            } else {
                _sg_scope_add(&needs, has);
            }
            _sg_scope_add(&missing, needs);
        }
        visible.stages &= ~group->stages;
        visible.accesses &= ~group->accesses;
        wanted.stages &= ~group->stages;
        wanted.accesses &= ~group->accesses;
    }
    return missing;
}

static inline bool _sg_transition_is_needed(const _sg_transition_t* transition) {
    return transition->dst.stages || transition->new_layout != VK_IMAGE_LAYOUT_UNDEFINED;
}

// Returns the srcAccessMask for a source scope. Only writes have to be made available.
static inline VkAccessFlags2 _sg_src_access_mask(_sg_scope_t src) {
    return src.accesses & _SG_WRITE_ACCESS_FLAGS;
}

// Applies a read that keeps the layout (read-after-write). Returns the destination scope of the barrier that must
// precede the read, or an empty scope. The barrier's source scope is `state->last_write`.
static _SG_INLINE _sg_scope_t _sg_access_state_read(_sg_access_state_t* state, _sg_scope_t read) {
    const _sg_scope_t visible = state->reads;
    if (_sg_scope_contains(visible, read)) {
        return _SG_ACCESS_NONE.scope;
    }
    _sg_scope_add(&state->reads, read);
    if (!state->last_write.stages) {
        return _SG_ACCESS_NONE.scope;
    }
    return visible.stages ? _sg_missing_visibility(visible, read) : read;
}

// Applies a write (write-after-read, or else write-after-write). Returns the source scope of the barrier that must
// precede it, or an empty scope. The reads have waited for the last write, so waiting for the reads forms an execution
// dependency chain with that write.
static _SG_INLINE _sg_scope_t _sg_access_state_write(_sg_access_state_t* state, _sg_scope_t write) {
    const _sg_scope_t previous = *(state->reads.stages ? &state->reads : &state->last_write);
    state->last_write = write;
    state->reads = _SG_ACCESS_NONE.scope;
    return previous;
}

// Applies the next access to a state, and returns the barrier that must precede that access. Call it in the order in
// which the GPU will execute the accesses. For a buffer, `next->layout` is UNDEFINED.
static _sg_transition_t _sg_access_state_advance(_sg_access_state_t* state, const _sg_access_t* next) {
    SOKOL_ASSERT(!_sg_access_is_none(next));
    SOKOL_ASSERT(!next->overwrites || _sg_scope_writes(next->scope));
    const bool writes = _sg_scope_writes(next->scope);
    const bool changes_layout = next->layout != state->layout;
    _SG_ZEROED(_sg_transition_t, transition);

    if (!writes && !changes_layout) {
        transition.dst = _sg_access_state_read(state, next->scope);
        if (transition.dst.stages) {
            transition.src = state->last_write;
            transition.old_layout = state->layout;
            transition.new_layout = state->layout;
        }
        return transition;
    }

    const _sg_scope_t previous = _sg_access_state_write(state, next->scope);
    if (previous.stages || changes_layout) {
        transition.src = previous;
        transition.dst = next->scope;
        transition.old_layout = changes_layout && next->overwrites ? VK_IMAGE_LAYOUT_UNDEFINED : state->layout;
        transition.new_layout = next->layout;
    }
    if (!writes) {
        state->reads = next->scope; // the write was only the layout transition
    }
    state->layout = next->layout;
    return transition;
}
