// Replays a bundle in the open pass, in one of two ways that have the same result.
//
// Running the bundle makes its calls again on the default encoder. That is always possible, and costs as much as the
// calls do. Baking it runs the calls once on an encoder of its own, whose commands the back end keeps; later replays
// only execute them. A baked form is specific to an area: the size of the pass, the viewport and the scissor rectangle.
// It also holds one copy of the open uniform blocks, whose data each replay supplies. So a bundle keeps several baked
// forms, in its variants: normally one for each replay in each frame in flight.
//
// A bundle is baked when it is replayed in an area for the second time, so resizing a window bakes nothing. The back
// end must know at the start of a pass whether the pass may execute baked forms. A pass is expected to if a recent pass
// with the same target replayed a bundle that can be baked.
#pragma once

#include "gfx/frontend/bundle_calls.h"
#include "gfx/frontend/recording.h"

enum {
    _SG_MIN_BAKED_DRAWS = 32, // fewer draws cost less than the command buffers that executing a baked form takes
    _SG_RECENT_FRAMES = 60,   // a variant or a prediction expires when it has not been used for this many frames
};

// Supplies the uniform blocks that the next draw still lacks. `baked` is null unless the bundle is being baked.
static _SG_NOINLINE void _sg_apply_open_blocks(_sg_backend_encoder_t* backend_encoder, const sg_range* uniforms,
                                               _sg_baked_t* baked) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    for (int slot = 0; encoder->shader && slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const _sg_shader_block_t* block = &encoder->shader->blocks[slot];
        if (!((encoder->missing_inputs >> slot) & 1)) {
            continue;
        }
        SOKOL_ASSERT(uniforms[slot].ptr && uniforms[slot].size >= block->size);
        encoder->missing_inputs &= ~(1u << slot);
        if (baked) {
            _sg_backend_bake_open_block(baked, block);
        } else if (!_sg_backend_apply_uniforms(backend_encoder, block, uniforms[slot].ptr)) {
            _sg_encoder_drop_pipeline(encoder);
        }
    }
}

// Makes one call of a bundle.
static void _sg_run_call(_sg_backend_encoder_t* encoder, const _sg_bundle_t* bundle, const _sg_call_t* call) {
    switch (call->kind) {
        case _SG_CALL_VIEWPORT:
            _sg_record_viewport(encoder, call->arguments.area.rect, call->arguments.area.origin_top_left);
            break;
        case _SG_CALL_SCISSOR:
            _sg_record_scissor(encoder, call->arguments.area.rect, call->arguments.area.origin_top_left);
            break;
        case _SG_CALL_PIPELINE: _sg_record_pipeline(encoder, call->arguments.pipeline); break;
        case _SG_CALL_BINDINGS: _sg_record_bindings(encoder, (const sg_bindings*)_sg_call_data(bundle, call)); break;
        case _SG_CALL_UNIFORMS: {
            const sg_range data = {call->arguments.uniforms.has_data ? _sg_call_data(bundle, call) : NULL,
                                   call->arguments.uniforms.size};
            _sg_record_uniforms(encoder, call->arguments.uniforms.slot, &data);
            break;
        }
        case _SG_CALL_DRAW:
            _sg_record_draw(encoder, call->arguments.draw.base_element, call->arguments.draw.num_elements,
                            call->arguments.draw.num_instances);
            break;
        case _SG_CALL_DRAW_EX:
            _sg_record_draw_ex(encoder, call->arguments.draw.base_element, call->arguments.draw.num_elements,
                               call->arguments.draw.num_instances, call->arguments.draw.base_vertex,
                               call->arguments.draw.base_instance);
            break;
        case _SG_CALL_DRAW_INDIRECT:
            _sg_record_draw_indirect(encoder, (const sgx_indirect_desc*)_sg_call_data(bundle, call));
            break;
    }
}

// Leaves an encoder as it is before the first sg_apply_pipeline of a pass.
static void _sg_forget_pipeline(_sg_encoder_t* encoder) {
    encoder->pipeline_ref = _sg_ref(NULL);
    encoder->pipeline_applied = false;
    _sg_encoder_drop_pipeline(encoder);
}

// Makes the bundle's calls on an encoder that has no pipeline. Returns false if a draw lacked its pipeline, bindings or
// descriptor sets. The reason, such as a lack of memory, may not last, so such commands must not be kept.
static _SG_NOINLINE bool _sg_run_bundle(_sg_backend_encoder_t* encoder, const _sg_bundle_t* bundle,
                                        const sg_range* uniforms, _sg_baked_t* baked) {
    SOKOL_ASSERT(!encoder->base.pipeline);
    bool intact = true;
    for (uint32_t i = 0; i < bundle->calls.count; i++) {
        const _sg_call_t* call = &bundle->calls.items[i];
        const bool draws = call->kind >= _SG_CALL_DRAW;
        if (draws && (encoder->base.missing_inputs & _SG_MISSING_BLOCKS)) {
            _sg_apply_open_blocks(encoder, uniforms, baked);
        }
        _sg_run_call(encoder, bundle, call);
        if (draws) {
            intact &= encoder->base.pipeline && !encoder->base.missing_inputs && _sg_backend_has_bound_sets(encoder);
        }
    }
    return intact;
}

_SG_BEGIN_COLD_CODE

static bool _sg_is_recent(uint32_t frame_index) {
    return frame_index != 0 && _sg.core.frame_index - frame_index < _SG_RECENT_FRAMES;
}

// A pass's target is the swapchain, or else the image of its first attachment. It remembers the last frame in which a
// bundle that can be baked was replayed into it. Returns the address of that frame index, or null for a compute pass
// and if the target has been destroyed.
static uint32_t* _sg_bundle_frame_of_target(const _sg_encoder_t* pass) {
    if (pass->kind == _SG_PASS_SWAPCHAIN) {
        return &_sg.bundles.swapchain_frame;
    }
    const _sg_attachments_t* attachments = &pass->attachments;
    const _sg_attachment_t* first = attachments->color_count ? &attachments->colors[0] : &attachments->depth_stencil;
    _sg_image_t* image = (_sg_image_t*)_sg_ref_find(&first->image);
    return image ? &image->bundle_frame : NULL;
}

// Predicts whether a pass, whose targets are set, will execute a baked bundle.
static _SG_NOINLINE bool _sg_expects_bundles(const _sg_encoder_t* pass) {
    const uint32_t* frame_index = _sg_bundle_frame_of_target(pass);
    return frame_index && _sg_is_recent(*frame_index);
}

static void _sg_free_variant(_sg_bundle_variant_t* variant) {
    if (variant->baked) {
        _sg_backend_release_baked(&_sg.backend, variant->baked);
    }
    memset(variant, 0, sizeof(*variant));
}

// Returns a baked form of the bundle for the open pass, or null on failure.
static _sg_baked_t* _sg_bake_bundle(const _sg_bundle_t* bundle, const _sg_pass_area_t* area, const sg_range* uniforms) {
    _sg_baked_t* baked = NULL;
    _sg_backend_encoder_t* encoder = _sg_backend_begin_baking(&_sg.backend, bundle, &baked);
    if (!encoder) {
        return NULL;
    }
    _sg_backend_set_scissor(encoder, area->scissor);
    _sg_backend_set_viewport(encoder, area->viewport);
    const bool intact = _sg_run_bundle(encoder, bundle, uniforms, baked);
    const bool ended = _sg_backend_end_baking(baked);
    if (!intact || !ended) {
        _sg_backend_release_baked(&_sg.backend, baked);
        return NULL;
    }
    return baked;
}

// Returns the variant whose baked form suits this replay, or null. If none suits, a variant without a baked form
// becomes the `spare`: the one with this area, or else the least recently used. The spare records the area, and is
// baked if the area has been seen before.
static _sg_bundle_variant_t* _sg_choose_variant(_sg_bundle_t* bundle, const _sg_pass_area_t* area,
                                                const sg_range* uniforms) {
    const bool can_execute = _sg_backend_can_execute_baked(&_sg.backend);
    bool area_is_known = false;
    _sg_bundle_variant_t *suitable = NULL, *spare = NULL;
    bool spare_has_area = false;
    for (int i = 0; i < _SG_MAX_BUNDLE_VARIANTS; i++) {
        _sg_bundle_variant_t* variant = &bundle->variants[i];
        if (variant->used_frame && !_sg_is_recent(variant->used_frame)) {
            _sg_free_variant(variant);
        }
        const bool same_area = variant->used_frame && memcmp(&variant->area, area, sizeof(*area)) == 0;
        area_is_known |= same_area;
        if (variant->baked) {
            if (same_area && !suitable && _sg_backend_baked_suits(&_sg.backend, variant->baked, bundle, uniforms)) {
                suitable = variant;
            }
        } else if (!spare_has_area && (!spare || same_area || variant->used_frame < spare->used_frame)) {
            spare = variant;
            spare_has_area = same_area;
        }
    }
    if (suitable || !spare) {
        return can_execute ? suitable : NULL;
    }

    spare->used_frame = _sg.core.frame_index;
    spare->area = *area;
    if (!area_is_known || !can_execute || _sg.core.frame_index < bundle->next_bake_frame) {
        return NULL;
    }
    spare->baked = _sg_bake_bundle(bundle, area, uniforms);
    if (!spare->baked) {
        bundle->next_bake_frame = _sg.core.frame_index + _SG_RECENT_FRAMES;
        return NULL;
    }
    return spare;
}

// Returns whether a baked form could replace the bundle's calls now, and would be cheaper than they are.
static bool _sg_is_worth_baking(const _sg_bundle_t* bundle) {
    for (uint32_t i = 0; i < bundle->changing_buffers.count; i++) {
        if (bundle->changing_buffers.items[i]->append_overflow) {
            return false; // the draws that read it must be dropped
        }
    }
    return bundle->summary.complete && !bundle->summary.pushes_open_block &&
           bundle->stats->num_draw + bundle->stats->num_draw_ex >= _SG_MIN_BAKED_DRAWS;
}

// Does debug validation's bookkeeping of transient resources, as running the calls does. Returns false if one has not
// been written in this frame: running the calls then reports it.
static bool _sg_note_bundle_transients(_sg_encoder_t* pass, const _sg_bundle_t* bundle) {
    pass->unwritten_buffer.id = SG_INVALID_ID;
    pass->unwritten_image.id = SG_INVALID_ID;
    for (uint32_t i = 0; i < bundle->changing_buffers.count; i++) {
        _sg_note_bound_buffer(&_sg.core, pass, bundle->changing_buffers.items[i]);
    }
    for (uint32_t i = 0; i < bundle->changing_textures.count; i++) {
        _sg_note_bound_image(&_sg.core, pass, _sg_view_image(bundle->changing_textures.items[i]));
    }
    return pass->unwritten_buffer.id == SG_INVALID_ID && pass->unwritten_image.id == SG_INVALID_ID;
}

// Executes a baked form of the bundle. Returns false, having drawn nothing, if the bundle has to be run instead.
static bool _sg_execute_bundle(_sg_bundle_t* bundle, const _sg_pass_area_t* area, const sg_range* uniforms) {
    _sg_encoder_t* pass = &_sg.encoder.base;
    if (!_sg_is_worth_baking(bundle)) {
        return false;
    }
    if (!_SG_VALIDATE(_sg_note_bundle_transients(pass, bundle))) {
        return false;
    }
    uint32_t* bundle_frame = _sg_bundle_frame_of_target(pass);
    if (bundle_frame) {
        *bundle_frame = _sg.core.frame_index;
    }
    _sg_bundle_variant_t* variant = _sg_choose_variant(bundle, area, uniforms);
    if (!variant) {
        return false;
    }
    variant->used_frame = _sg.core.frame_index;
    return _sg_backend_execute_baked(&_sg.backend, variant->baked, bundle, uniforms);
}

// Replays a bundle that has passed the checks of validate/always/bundles.h, in a render pass that is recording.
static void _sg_replay_checked_bundle(_sg_bundle_t* bundle, const sg_range* uniforms) {
    _sg_backend_encoder_t* encoder = &_sg.encoder;
    const _sg_pass_area_t area = _sg_backend_pass_area(encoder);
    if (!_sg_execute_bundle(bundle, &area, uniforms)) {
        if (!_sg_run_bundle(encoder, bundle, uniforms, /* baked */ NULL) && bundle->summary.complete) {
            bundle->next_bake_frame = _sg.core.frame_index + _SG_RECENT_FRAMES;
        }
    }
    _sg_forget_pipeline(&encoder->base);
    _sg_backend_set_scissor(encoder, area.scissor);
    _sg_backend_set_viewport(encoder, area.viewport);
}

_SG_END_COLD_CODE
