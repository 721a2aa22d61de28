// Debug labels (VK_EXT_debug_utils), which show the application's debug groups and pass names in graphics debuggers.
//
// Vulkan allows a label to span command buffers, but drivers have mishandled that. So every command buffer ends the
// labels that it begins, and a debug group that encloses several passes is begun again around each of them.
#pragma once

#include "gfx/core/pool.h"
#include "gfx/vk/device/recorder.h"

enum { _SG_MAX_GROUP_DEPTH = 16 }; // groups that are nested more deeply are counted, but get no label

typedef struct {
    uint32_t depth;                                   // of the application's stack of debug groups
    char groups[_SG_MAX_GROUP_DEPTH][_SG_LABEL_SIZE]; // their names, outermost first
    const _sg_recorder_t* recorder;                   // receives labels; null while nothing is being labelled
    uint32_t open_count;                              // labels begun through it and not yet ended
} _sg_labels_t;

static void _sg_labels_begin_one(_sg_labels_t* labels, const char* name) {
    SOKOL_ASSERT(labels->recorder);
    _SAKER_VK_STRUCT(VkDebugUtilsLabelEXT, label, DEBUG_UTILS_LABEL_EXT);
    label.pLabelName = name;
    _SG_RECORD(labels->recorder, vkCmdBeginDebugUtilsLabelEXT, &label);
    labels->open_count++;
}

static void _sg_labels_end_one(_sg_labels_t* labels) {
    SOKOL_ASSERT(labels->recorder && labels->open_count > 0);
    labels->recorder->vkCmdEndDebugUtilsLabelEXT(labels->recorder->command_buffer);
    labels->open_count--;
}

// Starts labelling a pass, or the application's commands after sgx_begin_native: begins a label for each open debug
// group, and then one for `name`, unless that is null or empty. Does nothing without VK_EXT_debug_utils.
static void _sg_labels_begin_all(_sg_labels_t* labels, const _sg_gpu_t* gpu, const _sg_recorder_t* recorder,
                                 const char* name) {
    if (!gpu->vk.vkCmdBeginDebugUtilsLabelEXT) {
        return;
    }
    labels->recorder = recorder;
    for (uint32_t i = 0; i < labels->depth && i < _SG_MAX_GROUP_DEPTH; i++) {
        _sg_labels_begin_one(labels, labels->groups[i]);
    }
    if (name && name[0]) {
        _sg_labels_begin_one(labels, name);
    }
}

// Ends every label that is open in the command buffer. The stack of debug groups is kept.
static void _sg_labels_end_all(_sg_labels_t* labels) {
    while (labels->open_count > 0) {
        _sg_labels_end_one(labels);
    }
    labels->recorder = NULL;
}

// Opens a debug group. `name` is copied.
static void _sg_labels_push(_sg_labels_t* labels, const char* name) {
    const uint32_t index = labels->depth;
    labels->depth++;
    if (index >= _SG_MAX_GROUP_DEPTH) {
        return;
    }
    _sg_copy_text(labels->groups[index], _SG_LABEL_SIZE, name);
    if (labels->recorder) {
        _sg_labels_begin_one(labels, labels->groups[index]);
    }
}

// Closes the innermost debug group. Does nothing if none is open.
static void _sg_labels_pop(_sg_labels_t* labels) {
    if (labels->depth == 0) {
        return;
    }
    labels->depth--;
    if (labels->depth < _SG_MAX_GROUP_DEPTH && labels->open_count > 0) {
        _sg_labels_end_one(labels);
    }
}
