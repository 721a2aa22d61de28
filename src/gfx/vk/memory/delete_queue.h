// Delete queue: keeps Vulkan objects alive until the frame that last used them has finished.
//
// A resource keeps its Vulkan objects in one heap object that starts with the queue's link. So destroying a resource
// cannot fail, and a pointer to such an object stays good for the rest of the frame.
#pragma once

#include "gfx/vk/memory/blocks.h"

typedef struct _sg_object_t _sg_object_t;

// Destroys whichever of the object's Vulkan handles are not null. The queue frees the object itself.
typedef void (*_sg_destructor_t)(_sg_object_t* object, _sg_memory_t* memory);

struct _sg_object_t {
    _sg_destructor_t destroy;
    _sg_object_t* next;
    uint64_t serial;
    uint64_t retained_bytes; // roughly the bytes it keeps from being used again
};

enum { _SG_OBJECT_WEIGHT = 16 * _SG_KIB }; // what the driver may keep for any object

typedef struct {
    _sg_object_t *first, *last;
    uint64_t retained_bytes; // of all in it
} _sg_delete_queue_t;

// A zeroed object of `size` bytes, or null after a panic.
static void* _sg_object_create(const _sg_context_t* context, size_t size, _sg_destructor_t destroy) {
    _sg_object_t* object = (_sg_object_t*)_sg_allocate(context, size);
    if (object) {
        object->destroy = destroy;
        object->retained_bytes = _SG_OBJECT_WEIGHT;
    }
    return object;
}

// `serial` is the open one.
static void _sg_delete_queue_add(_sg_delete_queue_t* queue, const _sg_context_t* context, _sg_object_t* object,
                                 uint64_t serial) {
    object->next = NULL;
    object->serial = serial;
    *(queue->last ? &queue->last->next : &queue->first) = object;
    queue->last = object;
    queue->retained_bytes += object->retained_bytes;
    context->stats->vk.num_delete_queue_added++;
}

// Destroys what was added up to a serial that has finished, in order of arrival.
static void _sg_delete_queue_drain(_sg_delete_queue_t* queue, _sg_memory_t* memory, uint64_t completed) {
    while (queue->first && queue->first->serial <= completed) {
        _sg_object_t* object = queue->first;
        queue->first = object->next;
        queue->retained_bytes -= object->retained_bytes;
        object->destroy(object, memory);
        memory->gpu->context->stats->vk.num_delete_queue_collected++;
        _sg_free(memory->gpu->context, object);
    }
    if (!queue->first) {
        queue->last = NULL;
    }
}
