// Debug labels (VK_EXT_debug_utils), which show the application's debug groups and pass names in graphics debuggers.
//
// Vulkan allows a label to span command buffers, but drivers have mishandled that. So every command buffer ends the
// labels that it begins, and a debug group that encloses several passes is begun again around each of them.
#pragma once

#include "gfx/core/pool.h"
#include "gfx/vk/device/gpu.h"

enum { _SG_MAX_GROUP_DEPTH = 16 }; // groups that are nested more deeply are counted, but get no label

typedef struct {
    uint32_t depth;                                   // of the application's stack of debug groups
    char groups[_SG_MAX_GROUP_DEPTH][_SG_LABEL_SIZE]; // their names, outermost first
    VkCommandBuffer command_buffer;                   // receives labels; null while nothing is being labelled
    uint32_t open_count;                              // labels begun in that command buffer and not yet ended
} _sg_labels_t;

static void _sg_labels_begin_one(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    SOKOL_ASSERT(labels->command_buffer);
    _SAKER_VK_STRUCT(VkDebugUtilsLabelEXT, label, DEBUG_UTILS_LABEL_EXT);
    label.pLabelName = name;
    gpu->vk.vkCmdBeginDebugUtilsLabelEXT(labels->command_buffer, &label);
    labels->open_count++;
}

static void _sg_labels_end_one(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    SOKOL_ASSERT(labels->command_buffer && labels->open_count > 0);
    gpu->vk.vkCmdEndDebugUtilsLabelEXT(labels->command_buffer);
    labels->open_count--;
}

// Starts labelling a pass, or the application's commands after sgx_begin_native: begins a label for each open debug
// group, and then one for `name`, unless that is null or empty. Does nothing without VK_EXT_debug_utils.
static void _sg_labels_begin_all(_sg_labels_t* labels, const _sg_gpu_t* gpu, VkCommandBuffer command_buffer,
                                 const char* name) {
    if (!gpu->vk.vkCmdBeginDebugUtilsLabelEXT) {
        return;
    }
    labels->command_buffer = command_buffer;
    for (uint32_t i = 0; i < labels->depth && i < _SG_MAX_GROUP_DEPTH; i++) {
        _sg_labels_begin_one(labels, gpu, labels->groups[i]);
    }
    if (name && name[0]) {
        _sg_labels_begin_one(labels, gpu, name);
    }
}

// Ends every label that is open in the command buffer. The stack of debug groups is kept.
static void _sg_labels_end_all(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    while (labels->open_count > 0) {
        _sg_labels_end_one(labels, gpu);
    }
    labels->command_buffer = VK_NULL_HANDLE;
}

// Opens a debug group. `name` is copied.
static void _sg_labels_push(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    const uint32_t index = labels->depth;
    labels->depth++;
    if (index >= _SG_MAX_GROUP_DEPTH) {
        return;
    }
    _sg_copy_text(labels->groups[index], _SG_LABEL_SIZE, name);
    if (labels->command_buffer) {
        _sg_labels_begin_one(labels, gpu, labels->groups[index]);
    }
}

// Closes the innermost debug group. Does nothing if none is open.
static void _sg_labels_pop(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    if (labels->depth == 0) {
        return;
    }
    labels->depth--;
    if (labels->depth < _SG_MAX_GROUP_DEPTH && labels->open_count > 0) {
        _sg_labels_end_one(labels, gpu);
    }
}
