// Works out a bundle's summary and its lists of changing resources (core/bundle.h), by following its calls as an
// encoder would. The changing resources are those that each replay must check again: buffers that are not immutable,
// and texture views of attachment images and transient images. Invalid calls are skipped here, and reported when they
// are replayed.
#pragma once

#include "gfx/frontend/bundle_calls.h"

_SG_BEGIN_COLD_CODE

// The state after the calls so far.
typedef struct {
    _sg_bundle_t* bundle;
    bool* listed; // by _sg_resource_index: whether a list of changing resources has the resource
    const _sg_pipeline_t* pipeline;
    const _sg_shader_t* shader;  // null if there is no usable pipeline
    const sg_bindings* bindings; // the latest, or null
    uint32_t missing_blocks;     // a bit for each uniform block that has not been applied since the pipeline
    bool descriptors_changed;    // since the last draw
    bool out_of_memory;
} _sg_bundle_walk_t;

// Returns whether the walk meets the resource for the first time.
static bool _sg_walk_visit(_sg_bundle_walk_t* walk, _sg_kind_t kind, const _sg_slot_t* slot) {
    bool* listed = &walk->listed[_sg_resource_index(kind, slot->id)];
    const bool first_visit = !*listed;
    *listed = true;
    return first_visit;
}

// `buffer` may be null.
static void _sg_walk_buffer(_sg_bundle_walk_t* walk, _sg_buffer_t* buffer) {
    _sg_bundle_t* bundle = walk->bundle;
    if (!_sg_is_valid(buffer) || buffer->usage.immutable) {
        return;
    }
    if (!_sg_walk_visit(walk, _SG_BUFFER, &buffer->slot)) {
        return;
    }
    if (_SG_ARRAY_RESERVE(&_sg.core.context, bundle->changing_buffers, 1)) {
        bundle->changing_buffers.items[bundle->changing_buffers.count++] = buffer;
    } else {
        walk->out_of_memory = true;
    }
}

// `view` may be null.
static void _sg_walk_view(_sg_bundle_walk_t* walk, _sg_view_t* view) {
    _sg_bundle_t* bundle = walk->bundle;
    if (!_sg_is_valid(view)) {
        return;
    }
    _sg_walk_buffer(walk, _sg_view_buffer(view));
    const _sg_image_t* image = view->type == SG_VIEWTYPE_TEXTURE ? _sg_view_image(view) : NULL;
    if (!image || !(_sg_is_attachment_usage(&image->usage) || image->usage.write_transient)) {
        return;
    }
    if (!_sg_walk_visit(walk, _SG_VIEW, &view->slot)) {
        return;
    }
    if (_SG_ARRAY_RESERVE(&_sg.core.context, bundle->changing_textures, 1)) {
        bundle->changing_textures.items[bundle->changing_textures.count++] = view;
    } else {
        walk->out_of_memory = true;
    }
}

static void _sg_walk_pipeline(_sg_bundle_walk_t* walk, sg_pipeline handle) {
    _sg_bundle_summary_t* summary = &walk->bundle->summary;
    const _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, handle);
    walk->shader = NULL;
    if (!_sg_is_valid(pipeline) || !_sg_ref_is_valid(&pipeline->shader)) {
        return;
    }
    walk->pipeline = pipeline;
    walk->shader = _sg_pipeline_shader(pipeline);
    walk->missing_blocks = pipeline->required_inputs & _SG_MISSING_BLOCKS;
    walk->descriptors_changed = true;
    if (!summary->first_pipeline) {
        summary->first_pipeline = pipeline;
    } else if (memcmp(&pipeline->targets, &summary->first_pipeline->targets, sizeof(pipeline->targets)) != 0) {
        summary->differing_pipeline = pipeline;
    }
}

static void _sg_walk_bindings(_sg_bundle_walk_t* walk, const sg_bindings* bindings) {
    const _sg_core_t* core = &_sg.core;
    for (int i = 0; i < walk->pipeline->vertex_buffer_count; i++) {
        _sg_walk_buffer(walk, _sg_find_buffer(core, bindings->vertex_buffers[walk->pipeline->vertex_buffer_slots[i]]));
    }
    if (walk->pipeline->index_size) {
        _sg_walk_buffer(walk, _sg_find_buffer(core, bindings->index_buffer));
    }
    for (int i = 0; i < walk->shader->view_count; i++) {
        _sg_walk_view(walk, _sg_find_view(core, bindings->views[walk->shader->view_slots[i]]));
    }
    const sg_bindings* previous = walk->bindings;
    walk->descriptors_changed |= !previous || memcmp(previous->views, bindings->views, sizeof(bindings->views)) != 0 ||
                                 memcmp(previous->samplers, bindings->samplers, sizeof(bindings->samplers)) != 0;
    walk->bindings = bindings;
}

static void _sg_walk_uniforms(_sg_bundle_walk_t* walk, int slot) {
    if (!_sg_is_index(slot, SG_MAX_UNIFORMBLOCK_BINDSLOTS)) {
        return;
    }
    const _sg_shader_block_t* block = &walk->shader->blocks[slot];
    walk->missing_blocks &= ~(1u << slot);
    if (block->size > 0 && !block->push_constant) {
        walk->bundle->summary.uniform_count++;
        walk->bundle->summary.uniform_bytes += block->size;
        walk->descriptors_changed = true;
    }
}

static void _sg_walk_draw(_sg_bundle_walk_t* walk) {
    _sg_bundle_summary_t* summary = &walk->bundle->summary;
    for (int slot = 0; walk->missing_blocks >> slot; slot++) {
        const _sg_shader_block_t* block = &walk->shader->blocks[slot];
        if (!((walk->missing_blocks >> slot) & 1)) {
            continue;
        }
        summary->pushes_open_block |= block->push_constant;
        if (block->size > summary->open_block_sizes[slot]) {
            summary->open_block_sizes[slot] = block->size;
            summary->open_block_shaders[slot] = walk->shader;
        }
    }
    walk->missing_blocks = 0;
    if (walk->descriptors_changed) {
        summary->descriptor_bytes += _sg_backend_descriptor_bytes(walk->shader);
        walk->descriptors_changed = false;
    }
}

static void _sg_walk_call(_sg_bundle_walk_t* walk, const _sg_call_t* call) {
    if (call->kind == _SG_CALL_PIPELINE) {
        _sg_walk_pipeline(walk, call->arguments.pipeline);
    } else if (!walk->shader) {
        return;
    } else if (call->kind == _SG_CALL_BINDINGS) {
        _sg_walk_bindings(walk, (const sg_bindings*)_sg_call_data(walk->bundle, call));
    } else if (call->kind == _SG_CALL_UNIFORMS) {
        _sg_walk_uniforms(walk, call->arguments.uniforms.slot);
    } else if (call->kind == _SG_CALL_DRAW || call->kind == _SG_CALL_DRAW_EX) {
        _sg_walk_draw(walk);
    } else if (call->kind == _SG_CALL_DRAW_INDIRECT) {
        const sgx_indirect_desc* desc = (const sgx_indirect_desc*)_sg_call_data(walk->bundle, call);
        _sg_walk_buffer(walk, _sg_find_buffer(&_sg.core, desc->buffer));
        _sg_walk_buffer(walk, _sg_find_buffer(&_sg.core, desc->count_buffer));
        _sg_walk_draw(walk);
    }
}

// Rebuilds the summary and the lists of changing resources. The caller sets summary.complete. Returns false, after
// logging an error, if memory runs out.
static bool _sg_summarise_bundle(_sg_bundle_t* bundle) {
    memset(&bundle->summary, 0, sizeof(bundle->summary));
    bundle->changing_buffers.count = 0;
    bundle->changing_textures.count = 0;
    _SG_ZEROED(_sg_bundle_walk_t, walk);
    walk.bundle = bundle;
    walk.listed = (bool*)_sg_allocate(&_sg.core.context, _sg_resource_index(_SG_KIND_COUNT, 0) * sizeof(bool));
    if (!walk.listed) {
        return false;
    }
    for (uint32_t i = 0; i < bundle->calls.count && !walk.out_of_memory; i++) {
        _sg_walk_call(&walk, &bundle->calls.items[i]);
    }
    _sg_free(&_sg.core.context, walk.listed);
    return !walk.out_of_memory;
}

_SG_END_COLD_CODE
