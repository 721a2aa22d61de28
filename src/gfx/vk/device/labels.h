// Labels: debug groups and the names of passes, for graphics debuggers.
//
// Every command buffer closes the labels it opens, since drivers have mishandled those that span two. So the groups
// that are open outside a pass are opened anew around each pass.
#pragma once

#include "gfx/core/pool.h"
#include "gfx/vk/device/gpu.h"

enum { _SG_MAX_GROUP_DEPTH = 16 }; // deeper groups are counted and not shown

typedef struct {
    uint32_t depth;
    char groups[_SG_MAX_GROUP_DEPTH][_SG_LABEL_SIZE];
    VkCommandBuffer commands; // that labels go into now; null: none
    uint32_t open;            // in that
} _sg_labels_t;

static void _sg_labels_open(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    _SAKER_VK_STRUCT(VkDebugUtilsLabelEXT, label, DEBUG_UTILS_LABEL_EXT);
    label.pLabelName = name;
    gpu->vk.vkCmdBeginDebugUtilsLabelEXT(labels->commands, &label);
    labels->open++;
}

static void _sg_labels_close(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    gpu->vk.vkCmdEndDebugUtilsLabelEXT(labels->commands);
    labels->open--;
}

// Starts on a stretch of commands. `name` may be null or empty.
static void _sg_labels_enter(_sg_labels_t* labels, const _sg_gpu_t* gpu, VkCommandBuffer commands, const char* name) {
    if (!gpu->vk.vkCmdBeginDebugUtilsLabelEXT) {
        return;
    }
    labels->commands = commands;
    for (uint32_t i = 0; i < labels->depth && i < _SG_MAX_GROUP_DEPTH; i++) {
        _sg_labels_open(labels, gpu, labels->groups[i]);
    }
    if (name && name[0]) {
        _sg_labels_open(labels, gpu, name);
    }
}

static void _sg_labels_leave(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    while (labels->open > 0) {
        _sg_labels_close(labels, gpu);
    }
    labels->commands = VK_NULL_HANDLE;
}

static void _sg_labels_push(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    if (labels->depth++ < _SG_MAX_GROUP_DEPTH) {
        _sg_copy_text(labels->groups[labels->depth - 1], _SG_LABEL_SIZE, name);
        if (labels->commands) {
            _sg_labels_open(labels, gpu, labels->groups[labels->depth - 1]);
        }
    }
}

// One pop too many is ignored.
static void _sg_labels_pop(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    if (labels->depth > 0 && --labels->depth < _SG_MAX_GROUP_DEPTH && labels->open > 0) {
        _sg_labels_close(labels, gpu);
    }
}
