// Debug groups, for sg_push_debug_group and sg_pop_debug_group; gfx/backend.h has the contracts.
#pragma once

#include "gfx/vk/recording/state.h"

static void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    _sg_labels_push(&backend->labels, name);
}

static void _sg_backend_pop_group(_sg_backend_t* backend) {
    _sg_labels_pop(&backend->labels);
}
