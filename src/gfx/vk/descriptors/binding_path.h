// The interface to the binding paths. A binding path is a way of getting descriptors to shaders:
//
//     descriptor_buffers.h    VK_EXT_descriptor_buffer
//     descriptor_sets.h       core Vulkan's descriptor sets
//
// One path is selected at setup. Everything that differs between paths is a function in this file that switches on
// `gpu->binding_path`, so a draw makes no indirect call, and no other file asks which path is in use. To add a path,
// add an enumerator to _sg_binding_path_t and a file that implements it. The switches have no default, so the compiler
// then lists the cases that are missing.
#pragma once

#include "gfx/vk/descriptors/descriptor_buffers.h"
#include "gfx/vk/descriptors/descriptor_sets.h"

// The constants of a binding path.
typedef struct {
    sgx_binding_path public_value;
    VkDescriptorSetLayoutCreateFlags set_layout_flags;
    VkPipelineCreateFlags pipeline_flags;
    VkDescriptorType uniform_block_type;
    bool needs_buffer_addresses; // uniform and storage buffers need VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT
} _sg_binding_path_info_t;

// The state that a path shares between all encoders.
typedef struct {
    const _sg_gpu_t* gpu;
    _sg_descriptor_allocator_t descriptor_buffers;
    uint32_t retained_count; // the descriptor buffers of _sg_binder_retain
    uint64_t retained_bytes;
} _sg_descriptor_memory_t;

// A binder is the state that one encoder (one thread's recording of a pass) needs to bind descriptors.
typedef struct {
    _sg_bound_state_t state;
    union {
        _sg_descriptor_writer_t descriptor_buffers;
        _sg_set_cache_t descriptor_sets;
    } path;
} _sg_binder_t;

// ---- Setup and resource creation

_SG_BEGIN_COLD_CODE

static _sg_binding_path_info_t _sg_binding_path_info(const _sg_gpu_t* gpu) {
    _SG_ZEROED(_sg_binding_path_info_t, info);
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            info.public_value = SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
            info.set_layout_flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
            info.pipeline_flags = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
            info.uniform_block_type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
            info.needs_buffer_addresses = true;
            break;
        case _SG_PATH_DESCRIPTOR_SETS:
            info.public_value = SGX_BINDINGPATH_DESCRIPTOR_SETS;
            info.uniform_block_type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
            break;
    }
    return info;
}

// Returns the path that sg_desc.ext.binding_path or SAKER_BINDINGS asks for, and warns of an invalid value in either.
static _saker_binding_request_t _sg_binding_path_read_request(const _sg_context_t* context,
                                                              sgx_binding_path desc_path) {
    if ((uint32_t)desc_path > (uint32_t)SGX_BINDINGPATH_DESCRIPTOR_SETS) {
        _SG_WARN(context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE,
                 "ext.binding_path is %d, which is not an sgx_binding_path", (int)desc_path);
    }
    const _saker_binding_request_t request = _saker_binding_request((uint32_t)desc_path);
    if (request == _SAKER_BINDINGS_INVALID) {
        _SG_WARN(context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "SAKER_BINDINGS is \"%s\", not buffer or sets",
                 getenv("SAKER_BINDINGS"));
    }
    return request;
}

// Selects the device's binding path, before any buffer or layout is created. If the requested path is unavailable, logs
// a warning and falls back to descriptor sets, which every device has.
static void _sg_binding_path_select(_sg_gpu_t* gpu, sgx_binding_path desc_path) {
    const _saker_binding_request_t request = _sg_binding_path_read_request(gpu->context, desc_path);
    const bool enabled = gpu->vk.vkGetDescriptorEXT && _sg_gpu_has(gpu, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
                         _sg_gpu_has(gpu, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS);
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->context->allocator);
    if (enabled && _saker_uses_descriptor_buffers(&gpu->vk, allocator, gpu->physical_device, request)) {
        gpu->binding_path = _SG_PATH_DESCRIPTOR_BUFFERS;
        gpu->descriptor_properties = _saker_descriptor_limits(&gpu->vk, gpu->physical_device);
    } else {
        gpu->binding_path = _SG_PATH_DESCRIPTOR_SETS;
        if (request == _SAKER_BINDINGS_BUFFER) {
            _SG_WARN(gpu->context, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "descriptor sets are used: %s",
                     enabled ? "the device's descriptor-buffer limits are too low"
                             : "the device has no usable descriptor buffers, or was made without them; app.h enables "
                               "them where they are the default, or with SAKER_BINDINGS=buffer");
        }
    }
    gpu->uses_buffer_addresses |= _sg_binding_path_info(gpu).needs_buffer_addresses;
}

// Completes a set layout whose VkDescriptorSetLayout has just been created.
static void _sg_binding_path_finish_set_layout(const _sg_gpu_t* gpu, _sg_descriptor_set_layout_t* set) {
    SOKOL_ASSERT(set->handle);
    if (set->count == 0) {
        return; // an empty set is never bound
    }
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: _sg_descriptor_buffers_measure_set(gpu, set); break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Fills in the descriptor of a sampler, a sampled image or a storage image.
static void _sg_descriptor_init_image(_sg_descriptor_t* descriptor, _sg_gpu_t* gpu, VkDescriptorType type,
                                      VkDescriptorImageInfo image) {
    SOKOL_ASSERT(type == VK_DESCRIPTOR_TYPE_SAMPLER ? image.sampler != VK_NULL_HANDLE
                                                    : image.imageView != VK_NULL_HANDLE);
    descriptor->id = _sg_gpu_new_id(gpu);
    descriptor->image = image;
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: _sg_descriptor_buffers_get_image(descriptor, gpu, type); break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Fills in the descriptor of a range of a storage buffer.
static void _sg_descriptor_init_storage_buffer(_sg_descriptor_t* descriptor, _sg_gpu_t* gpu,
                                               const _sg_gpu_buffer_t* buffer, VkDeviceSize offset, VkDeviceSize size) {
    SOKOL_ASSERT(buffer->handle && size > 0);
    descriptor->id = _sg_gpu_new_id(gpu);
    descriptor->buffer.buffer = buffer->handle;
    descriptor->buffer.offset = offset;
    descriptor->buffer.range = size;
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            _sg_descriptor_buffers_get_buffer(descriptor, gpu, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                              buffer->address + offset, size);
            break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

_SG_END_COLD_CODE

// ---- Descriptor memory, which all encoders share

// `budget` is the number of bytes above which idle descriptor memory is freed early.
static inline void _sg_descriptor_memory_init(_sg_descriptor_memory_t* descriptors, _sg_memory_t* memory,
                                              const _sg_serials_t* serials, uint64_t budget) {
    descriptors->gpu = memory->gpu;
    switch (memory->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            _sg_descriptor_allocator_init(&descriptors->descriptor_buffers, memory, serials, budget);
            break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Called when the recording of a submission begins. Reuses or frees the memory of finished submissions.
static inline void _sg_descriptor_memory_recycle(_sg_descriptor_memory_t* descriptors) {
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: _sg_descriptor_allocator_recycle(&descriptors->descriptor_buffers); break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Returns the bytes that cannot be reused until the submission being recorded has finished.
static inline uint64_t _sg_descriptor_memory_pending_bytes(const _sg_descriptor_memory_t* descriptors) {
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: return descriptors->descriptor_buffers.taken_bytes;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
    return 0;
}

// Returns whether the commands recorded so far should be submitted now, so that descriptor memory does not run out.
static inline bool _sg_descriptor_memory_needs_submit(const _sg_descriptor_memory_t* descriptors) {
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            return _sg_descriptor_allocator_needs_submit(&descriptors->descriptor_buffers);
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
    return false;
}

// The GPU must be idle.
static inline void _sg_descriptor_memory_destroy(_sg_descriptor_memory_t* descriptors) {
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: _sg_descriptor_allocator_destroy(&descriptors->descriptor_buffers); break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// ---- Binders, one for each encoder

// `binder` must be zeroed, and must not move afterwards.
static inline void _sg_binder_init(_sg_binder_t* binder, _sg_descriptor_memory_t* descriptors,
                                   const _sg_recorder_t* recorder) {
    binder->state.recorder = recorder;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        binder->state.descriptors[_SG_UNIFORM_SET][i] = &binder->state.uniform_blocks[i];
    }
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            binder->path.descriptor_buffers.allocator = &descriptors->descriptor_buffers;
            break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Moves the binder to a command buffer in which nothing is bound. `new_submission` says whether that belongs to a later
// submission than the binder's previous command buffer.
static inline void _sg_binder_begin(_sg_binder_t* binder, const _sg_gpu_t* gpu, sg_frame_stats_vk* stats,
                                    bool new_submission) {
    binder->state.layout = NULL;
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            _sg_descriptor_writer_begin(&binder->path.descriptor_buffers, stats, new_submission);
            break;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
}

// Points one descriptor of the set that holds the uniform blocks at `size` bytes of `chunk`'s buffer, from `offset`.
// `entry` is the descriptor's index in that set (layout.h).
static _SG_INLINE void _sg_binder_set_uniform_block(_sg_binder_t* binder, const _sg_gpu_t* gpu, uint32_t entry,
                                                    const _sg_chunk_t* chunk, uint32_t offset, uint32_t size) {
    SOKOL_ASSERT(entry < binder->state.layout->sets[_SG_UNIFORM_SET].count);
    binder->state.dirty_sets |= 1u << _SG_UNIFORM_SET;
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            _sg_descriptor_buffers_get_buffer(&binder->state.uniform_blocks[entry], gpu,
                                              VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, chunk->buffer.address + offset, size);
            return;
        case _SG_PATH_DESCRIPTOR_SETS: break; // handled below, so that the switch compiles to a single comparison
    }
    _sg_set_cache_set_uniform_block(&binder->path.descriptor_sets, &binder->state, entry, chunk, offset, size);
}

// Binds the dirty sets: those that have changed since they were last bound. There must be at least one. Returns false
// after logging an error: the sets then stay dirty, and the caller must skip its draw or dispatch.
static _SG_INLINE bool _sg_binder_bind_dirty_sets(_sg_binder_t* binder, const _sg_gpu_t* gpu) {
    SOKOL_ASSERT(binder->state.layout && binder->state.dirty_sets != 0);
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            return _sg_descriptor_writer_bind(&binder->path.descriptor_buffers, &binder->state);
        case _SG_PATH_DESCRIPTOR_SETS: break; // handled below, so that the switch compiles to a single comparison
    }
    return _sg_set_cache_bind(&binder->path.descriptor_sets, gpu, &binder->state);
}

// Called just before submission `serial` is submitted. `destroyed_count` is the number of views, samplers and shaders
// that were destroyed while it was being recorded.
static inline void _sg_binder_end_submission(_sg_binder_t* binder, const _sg_gpu_t* gpu,
                                             _sg_delete_queue_t* delete_queue, uint64_t serial, bool ends_frame,
                                             uint64_t destroyed_count) {
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: break;
        case _SG_PATH_DESCRIPTOR_SETS:
            _sg_set_cache_end_submission(&binder->path.descriptor_sets, gpu->context, delete_queue, serial, ends_frame,
                                         destroyed_count);
            break;
    }
}

// Frees the binder's descriptor sets once submission `serial` has finished.
static inline void _sg_binder_release(_sg_binder_t* binder, const _sg_gpu_t* gpu, _sg_delete_queue_t* delete_queue,
                                      uint64_t serial) {
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: break;
        case _SG_PATH_DESCRIPTOR_SETS:
            _sg_set_cache_clear(&binder->path.descriptor_sets, gpu->context, delete_queue, serial);
            break;
    }
}

// The GPU must be idle, and the caller drains `delete_queue` afterwards.
static inline void _sg_binder_destroy(_sg_binder_t* binder, const _sg_gpu_t* gpu, _sg_delete_queue_t* delete_queue) {
    _sg_binder_release(binder, gpu, delete_queue, UINT64_MAX); // the queue is sorted by serial, and this is the highest
}

// ---- Retained descriptors, for commands that outlive their submission

// Each retained descriptor buffer is a dedicated allocation, of which a device may allow as few as 4096.
enum { _SG_MAX_RETAINED_DESCRIPTOR_BUFFERS = 1024 };

// Makes a binder that has just begun keep its descriptors until it is released. `size` is the most descriptor memory
// that it will use, from the layouts' total_set_bytes, and so 0 on a path that needs none. The caller owns `buffer`,
// which starts out zeroed. Returns false after logging an error, and without one if the budget is used up.
static inline bool _sg_binder_retain(_sg_binder_t* binder, _sg_descriptor_memory_t* descriptors,
                                     _sg_gpu_buffer_t* buffer, uint64_t size) {
    switch (descriptors->gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS: break;
        case _SG_PATH_DESCRIPTOR_SETS: return true; // a set lasts until the cache is cleared
    }
    if (size == 0) {
        return true;
    }
    const uint64_t budget =
        _saker_descriptor_space(&descriptors->gpu->descriptor_properties) / _SG_DESCRIPTOR_SPACE_DIVISOR;
    if (descriptors->retained_count == _SG_MAX_RETAINED_DESCRIPTOR_BUFFERS ||
        descriptors->retained_bytes + size > budget) {
        return false;
    }
    if (!_sg_descriptor_writer_use_own_buffer(&binder->path.descriptor_buffers, buffer, size)) {
        return false;
    }
    descriptors->retained_count++;
    descriptors->retained_bytes += size;
    return true;
}

// Returns whether all descriptors since _sg_binder_retain have stayed within the size that it was given.
static inline bool _sg_binder_is_retained(const _sg_binder_t* binder, const _sg_gpu_t* gpu,
                                          const _sg_gpu_buffer_t* buffer) {
    switch (gpu->binding_path) {
        case _SG_PATH_DESCRIPTOR_BUFFERS:
            return !binder->path.descriptor_buffers.buffer || binder->path.descriptor_buffers.buffer == buffer;
        case _SG_PATH_DESCRIPTOR_SETS: break;
    }
    return true;
}

// Returns the `size` of a successful _sg_binder_retain to the budget.
static inline void _sg_descriptor_memory_end_retention(_sg_descriptor_memory_t* descriptors, uint64_t size) {
    SOKOL_ASSERT(descriptors->retained_bytes >= size);
    descriptors->retained_count -= size > 0 ? 1 : 0;
    descriptors->retained_bytes -= size;
}
