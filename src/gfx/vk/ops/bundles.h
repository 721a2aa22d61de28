// Bakes bundles into secondary command buffers, and executes those; gfx/backend.h has the contracts.
//
// A baked form outlives the frame, so it owns its command pool, its uniform buffer and its descriptors. Its uniform
// buffer starts with the open blocks: those whose data each replay supplies. The host can overwrite them only once the
// GPU has finished with the baked form. Until then, it can be executed again only with the same data.
//
// A render pass instance holds either inline commands or secondary command buffers. So a pass that expects bundles
// records its own draws into secondary command buffers too (recording/pending_store.h), and remains one instance.
#pragma once

#include "gfx/vk/ops/encoders.h"
#include "gfx/vk/recording/submit.h"

struct _sg_baked_t {
    _sg_object_t object;
    _sg_backend_encoder_t encoder; // keeps the command buffer, the access list and the descriptor sets
    _sg_command_pool_t command_pool;
    _sg_chunk_t uniforms;
    _sg_gpu_buffer_t descriptor_buffer;
    uint64_t descriptor_bytes; // what `descriptor_buffer` counts against the budget of retained descriptors
    uint64_t serial;           // the last submission that executes it, or 0

    uint32_t open_offsets[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by slot: where the open block is in `uniforms`
    unsigned char* open_data; // a copy of that part of `uniforms`, whose memory may be slow to read
    VkDeviceSize* regions;    // the region_offset that the commands have for each of the bundle's changing buffers
};

static inline bool _sg_backend_has_bound_sets(const _sg_backend_encoder_t* encoder) {
    return !encoder->binder.state.dirty_sets;
}

_SG_BEGIN_COLD_CODE

static uint32_t _sg_backend_descriptor_bytes(const _sg_shader_t* shader) {
    return _sg_shader_object(shader)->layout.total_set_bytes;
}

static _sg_pass_area_t _sg_backend_pass_area(const _sg_backend_encoder_t* encoder) {
    _sg_pass_area_t area;
    area.width = encoder->base.width;
    area.height = encoder->base.height;
    area.viewport = encoder->viewport;
    area.scissor = encoder->scissor;
    return area;
}

static bool _sg_backend_can_execute_baked(const _sg_backend_t* backend) {
    // A query must end in the command buffer in which it began (VUID-vkEndCommandBuffer-commandBuffer-00061).
    return backend->frame.pending_stores.recording_last_pass && !backend->queries.occlusion.pool && !backend->gpu.lost;
}

static void _sg_baked_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_baked_t* baked = (_sg_baked_t*)object;
    const _sg_context_t* context = memory->gpu->context;
    _sg_command_pool_destroy(&baked->command_pool, memory->gpu);
    _sg_gpu_buffer_destroy(memory, &baked->uniforms.buffer);
    _sg_gpu_buffer_destroy(memory, &baked->descriptor_buffer);
    _sg_access_list_destroy(&baked->encoder.accesses, context);
    _sg_free(context, baked->open_data);
    _sg_free(context, baked->regions);
}

static void _sg_backend_release_baked(_sg_backend_t* backend, _sg_baked_t* baked) {
    _sg_binder_release(&baked->encoder.binder, &backend->gpu, &backend->delete_queue, backend->serials.recording);
    _sg_descriptor_memory_end_retention(&backend->descriptor_memory, baked->descriptor_bytes);
    _sg_delete_when_finished(backend, &baked->object);
}

// Creates the uniform buffer, and points the encoder's allocator at the part that follows the open blocks. Returns
// false after logging an error, or if the buffer would be too large.
static bool _sg_baked_create_uniforms(_sg_baked_t* baked, _sg_backend_t* backend, const _sg_bundle_summary_t* summary) {
    const uint64_t alignment = backend->gpu.limits.minUniformBufferOffsetAlignment;
    uint32_t open_bytes = 0;
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        baked->open_offsets[slot] = open_bytes;
        open_bytes += (uint32_t)_sg_align_up(summary->open_block_sizes[slot], alignment);
    }
    _sg_gpu_buffer_desc_t desc = backend->chunk_pools[_SG_UNIFORM_CHUNKS].desc;
    desc.size = open_bytes + summary->uniform_bytes + summary->uniform_count * alignment;
    if (desc.size == 0) {
        return true;
    }
    if (desc.size > _SG_MIN(backend->gpu.max_buffer_size, (VkDeviceSize)INT32_MAX)) {
        return false;
    }
    if (open_bytes > 0) {
        baked->open_data = (unsigned char*)_sg_allocate(backend->gpu.context, open_bytes);
        if (!baked->open_data) {
            return false;
        }
    }
    if (!_sg_gpu_buffer_create(&backend->memory, &baked->uniforms.buffer, &desc)) {
        return false;
    }
    baked->object.retained_bytes += desc.size;
    baked->uniforms.id = _sg_gpu_new_id(&backend->gpu);
    _sg_transient_allocator_t* allocator = &baked->encoder.uniforms;
    allocator->chunk = &baked->uniforms;
    allocator->mapped = baked->uniforms.buffer.allocation.mapped;
    allocator->cursor = open_bytes;
    allocator->end = (uint32_t)desc.size;
    return true;
}

// Moves an encoder to a new secondary command buffer, and sets the full viewport there. A draw needs some viewport
// (VUID-vkCmdDraw-None-07831), and the application's may not provide it: if that is empty, only an empty scissor
// rectangle is recorded.
static void _sg_begin_bundle_secondary(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, VkCommandBuffer cmd) {
    _sg_recorder_use_driver(&encoder->recorder, &backend->gpu, cmd);
    _sg_encoder_begin(encoder, backend->serials.recording);
    _sg_reset_viewport_and_scissor(encoder);
}

// Returns where a buffer's contents now start in its VkBuffer. A write can move them to the buffer's other region
// (resources/buffer.h), and a baked form suits a replay only while they are where its commands expect them.
static VkDeviceSize _sg_changing_buffer_region(const _sg_bundle_t* bundle, uint32_t index) {
    return ((const _sg_backend_buffer_t*)bundle->changing_buffers.items[index])->region_offset;
}

// Sets up a zeroed baked form whose encoder has been initialised. Returns false on failure.
static bool _sg_baked_begin(_sg_baked_t* baked, _sg_backend_t* backend, const _sg_bundle_t* bundle) {
    const _sg_context_t* context = backend->gpu.context;
    _sg_backend_encoder_t* encoder = &baked->encoder;
    // With room for every resource, no draw can be dropped because the access list cannot grow.
    if (!_SG_ARRAY_RESERVE(context, encoder->accesses.entries, bundle->resources.count)) {
        return false;
    }
    if (bundle->changing_buffers.count > 0) {
        baked->regions = (VkDeviceSize*)_sg_allocate(context, bundle->changing_buffers.count * sizeof(VkDeviceSize));
        if (!baked->regions) {
            return false;
        }
    }
    for (uint32_t i = 0; i < bundle->changing_buffers.count; i++) {
        baked->regions[i] = _sg_changing_buffer_region(bundle, i);
    }

    baked->command_pool.retained = true;
    VkCommandBuffer cmd = _sg_command_pool_begin(&baked->command_pool, &backend->gpu, &backend->rendering.inherited);
    if (!cmd) {
        return false;
    }
    encoder->base = backend->encoders[_SG_DEFAULT_ENCODER]->base;
    _sg_begin_bundle_secondary(backend, encoder, cmd);
    baked->object.retained_bytes += _SG_BYTES_PER_COMMAND_BUFFER + (uint64_t)bundle->calls.count * _SG_BYTES_PER_DRAW;
    if (!_sg_baked_create_uniforms(baked, backend, &bundle->summary)) {
        return false;
    }
    if (!_sg_binder_retain(&encoder->binder, &backend->descriptor_memory, &baked->descriptor_buffer,
                           bundle->summary.descriptor_bytes)) {
        return false;
    }
    baked->descriptor_bytes = bundle->summary.descriptor_bytes;
    return true;
}

static _sg_backend_encoder_t* _sg_backend_begin_baking(_sg_backend_t* backend, const _sg_bundle_t* bundle,
                                                       _sg_baked_t** result) {
    SOKOL_ASSERT(_sg_backend_can_execute_baked(backend) && bundle->summary.complete);
    _sg_baked_t* baked = (_sg_baked_t*)_sg_object_create(backend->gpu.context, sizeof(*baked), _sg_baked_destroy);
    if (!baked) {
        return NULL;
    }
    const uint32_t highest_key = _sg_tracked_range_key(backend->core, _SG_VIEW, backend->core->pools[_SG_VIEW].size);
    bool begun = _sg_encoder_init(&baked->encoder, &backend->gpu, &backend->chunk_pools[_SG_UNIFORM_CHUNKS],
                                  &backend->descriptor_memory, highest_key + 1);
    if (begun) {
        begun = _sg_baked_begin(baked, backend, bundle);
    }
    if (!begun) {
        _sg_backend_release_baked(backend, baked);
        return NULL;
    }
    *result = baked;
    return &baked->encoder;
}

static void _sg_backend_bake_open_block(_sg_baked_t* baked, const _sg_shader_block_t* block) {
    SOKOL_ASSERT(!block->push_constant && baked->uniforms.buffer.handle);
    _sg_backend_encoder_t* encoder = &baked->encoder;
    const uint32_t entry = encoder->binder.state.layout->block_entries[block->slot];
    _sg_binder_set_uniform_block(&encoder->binder, encoder->gpu, entry, &baked->uniforms,
                                 baked->open_offsets[block->slot], block->size);
}

static bool _sg_backend_end_baking(_sg_baked_t* baked) {
    _sg_backend_encoder_t* encoder = &baked->encoder;
    // Only the entries of the access list are needed from now on.
    _sg_free(encoder->gpu->context, encoder->accesses.offset_by_key);
    encoder->accesses.offset_by_key = NULL;
    if (!_sg_command_pool_end(encoder->gpu, encoder->recorder.command_buffer)) {
        return false;
    }
    // An encoder that fills the baked form's buffers would continue in memory that lasts only one frame. That cannot
    // happen, because the buffers are sized from the upper bounds in the bundle's summary.
    const bool kept_uniforms = !encoder->uniforms.chunk || encoder->uniforms.chunk == &baked->uniforms;
    const bool kept_descriptors = _sg_binder_is_retained(&encoder->binder, encoder->gpu, &baked->descriptor_buffer);
    SOKOL_ASSERT(kept_uniforms && kept_descriptors);
    return kept_uniforms && kept_descriptors;
}

static bool _sg_backend_baked_suits(const _sg_backend_t* backend, const _sg_baked_t* baked, const _sg_bundle_t* bundle,
                                    const sg_range* uniforms) {
    for (uint32_t i = 0; i < bundle->changing_buffers.count; i++) {
        if (baked->regions[i] != _sg_changing_buffer_region(bundle, i)) {
            return false;
        }
    }
    if (baked->serial <= backend->serials.completed) {
        return true;
    }
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const uint32_t size = bundle->summary.open_block_sizes[slot];
        if (size > 0 && memcmp(baked->open_data + baked->open_offsets[slot], uniforms[slot].ptr, size) != 0) {
            return false;
        }
    }
    return true;
}

// Adds the accesses of a baked form to those of the pass. Returns false if memory runs out, or if an image's contents
// were discarded: running the bundle's calls then warns of that.
static bool _sg_baked_add_accesses(const _sg_baked_t* baked, _sg_backend_encoder_t* encoder) {
    const _sg_access_list_t* list = &baked->encoder.accesses;
    for (uint32_t i = 0; i < list->entries.count; i++) {
        const _sg_tracked_range_t* tracked = list->entries.items[i].tracked;
        if (tracked->tracker->written_by_passes &&
            _sg_is_discarded(tracked, _SG_DISCARDED_COLOR_OR_DEPTH | _SG_DISCARDED_SOME_SLICE)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < list->entries.count; i++) {
        const _sg_range_access_t* entry = &list->entries.items[i];
        if (!_sg_access_list_add(&encoder->accesses, encoder->base.context, entry->tracked, &entry->access)) {
            return false;
        }
    }
    return true;
}

// Ends the default encoder's secondary command buffer, and goes on in a new one, in the state in which a pass starts.
// Returns false if the device is lost.
static bool _sg_split_default_encoder(_sg_backend_t* backend) {
    _sg_backend_encoder_t* encoder = backend->encoders[_SG_DEFAULT_ENCODER];
    _sg_pending_stores_t* pending_stores = &backend->frame.pending_stores;
    const uint64_t serial = backend->serials.recording;
    VkCommandBuffer next = _sg_command_pool_begin(&pending_stores->command_pools[_sg_frame_slot_of(serial)],
                                                  &backend->gpu, &backend->rendering.inherited);
    if (!next) {
        return false;
    }
    _sg_labels_end_all(&backend->labels);
    _sg_pending_store_add_secondary(pending_stores, &backend->gpu, encoder->recorder.command_buffer);
    _sg_begin_bundle_secondary(backend, encoder, next);
    _sg_labels_begin_all(&backend->labels, &backend->gpu, &encoder->recorder, encoder->base.label);
    return true;
}

static bool _sg_backend_execute_baked(_sg_backend_t* backend, _sg_baked_t* baked, const _sg_bundle_t* bundle,
                                      const sg_range* uniforms) {
    SOKOL_ASSERT(_sg_backend_can_execute_baked(backend) && _sg_backend_baked_suits(backend, baked, bundle, uniforms));
    _sg_backend_encoder_t* encoder = backend->encoders[_SG_DEFAULT_ENCODER];
    _sg_pending_stores_t* pending_stores = &backend->frame.pending_stores;
    const uint32_t secondary_count = 2; // the default encoder's and the bundle's
    if (!_sg_pending_store_reserve_secondaries(pending_stores, backend->gpu.context, secondary_count)) {
        return false;
    }
    if (!_sg_baked_add_accesses(baked, encoder)) {
        return false;
    }
    // The default encoder's draws so far must execute before the bundle. If its command buffer has no pipeline, it has
    // no draws, so it stays open and executes after the bundle.
    if (encoder->recorded.pipeline) {
        if (!_sg_split_default_encoder(backend)) {
            return false;
        }
    }

    // Update the open blocks, unless the GPU may still read them. In that case they already hold this data.
    for (int slot = 0; baked->serial <= backend->serials.completed && slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const uint32_t size = bundle->summary.open_block_sizes[slot];
        if (size > 0) {
            memcpy(baked->open_data + baked->open_offsets[slot], uniforms[slot].ptr, size);
            memcpy(baked->uniforms.buffer.allocation.mapped + baked->open_offsets[slot], uniforms[slot].ptr, size);
        }
    }
    baked->serial = backend->serials.recording;
    _sg_pending_store_add_ended_secondary(pending_stores, baked->encoder.recorder.command_buffer);
    return true;
}

_SG_END_COLD_CODE
