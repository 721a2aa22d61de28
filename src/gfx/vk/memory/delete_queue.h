// The delete queue keeps the Vulkan objects of a destroyed resource alive until the GPU has finished with them.
//
// A buffer is freed in these steps, and so is every other kind of resource:
//   1. sg_destroy_buffer calls _sg_backend_release (ops/resources.h). That adds the buffer's object to this queue,
//      stamped with the serial (number) of the submission being recorded. The sg_buffer's pool slot is now free.
//   2. Each submission starts with _sg_acquire_frame_slot (recording/submit.h). That waits for the submission whose
//      fence and command pool are about to be reused, and drains the queue up to the completed serial. With two frames
//      in flight, a buffer that is destroyed in frame n is therefore freed during frame n + 2 at the latest.
//   3. Draining calls the object's destructor (resources/buffer.h), which destroys the VkBuffer and frees its
//      allocation. A memory block that becomes empty is freed _SG_EMPTY_BLOCK_SUBMISSIONS submissions later.
// The queue is also drained when memory runs out (allocator.h), and at shutdown.
//
// The queue is intrusive: a resource keeps its Vulkan objects in one heap allocation that starts with an _sg_object_t.
// So destroying a resource allocates nothing and cannot fail, and pointers into the object stay valid for the frame.
#pragma once

#include "gfx/vk/memory/allocator.h"

typedef struct _sg_object_t _sg_object_t;

// Destroys the object's Vulkan handles, any of which may be null after a failed creation. The queue frees the object.
typedef void (*_sg_destructor_t)(_sg_object_t* object, _sg_memory_t* memory);

// The first member of every object that can enter the queue.
struct _sg_object_t {
    _sg_destructor_t destroy;
    _sg_object_t* next;      // in the queue
    uint64_t serial;         // the object is destroyed once this submission has finished
    uint64_t retained_bytes; // an estimate of the memory that destroying it will free
};

enum { _SG_OBJECT_OVERHEAD_BYTES = 16 * _SG_KIB }; // an allowance for the driver's own memory for any object

// A first-in, first-out list, and so sorted by serial. A zeroed struct is an empty queue.
typedef struct {
    _sg_object_t *first, *last;
    uint64_t retained_bytes; // the sum over its objects
} _sg_delete_queue_t;

// Allocates a zeroed object of `size` bytes, and fills in its _sg_object_t. Returns null if host memory runs out.
static void* _sg_object_create(const _sg_context_t* context, size_t size, _sg_destructor_t destroy) {
    SOKOL_ASSERT(size >= sizeof(_sg_object_t) && destroy);
    _sg_object_t* object = (_sg_object_t*)_sg_allocate(context, size);
    if (object) {
        object->destroy = destroy;
        object->retained_bytes = _SG_OBJECT_OVERHEAD_BYTES;
    }
    return object;
}

// Takes ownership of an object, to destroy it once submission `serial` has finished.
static void _sg_delete_queue_add(_sg_delete_queue_t* queue, const _sg_context_t* context, _sg_object_t* object,
                                 uint64_t serial) {
    SOKOL_ASSERT(!queue->last || queue->last->serial <= serial);
    object->next = NULL;
    object->serial = serial;
    if (queue->last) {
        queue->last->next = object;
    } else {
        queue->first = object;
    }
    queue->last = object;
    queue->retained_bytes += object->retained_bytes;
    context->stats->vk.num_delete_queue_added++;
}

// Destroys, oldest first, the objects whose serial is at most `completed`.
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
        SOKOL_ASSERT(queue->retained_bytes == 0);
        queue->last = NULL;
    }
}
