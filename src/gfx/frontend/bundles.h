// The public functions for bundles. bundle_calls.h stores a bundle's calls, and bundle_replay.h replays them.
#pragma once

#include "gfx/frontend/bundle_replay.h"
#include "gfx/frontend/bundle_summary.h"
#include "gfx/frontend/encoders.h"
#include "gfx/validate/always/bundles.h"

_SG_BEGIN_COLD_CODE

// Releases the bundle's baked forms, which refer to its resources.
static void _sg_free_variants(_sg_bundle_t* bundle) {
    for (int i = 0; bundle->variants && i < _SG_MAX_BUNDLE_VARIANTS; i++) {
        _sg_free_variant(&bundle->variants[i]);
    }
}

static void _sg_free_bundle(_sg_bundle_t* bundle) {
    const _sg_context_t* context = &_sg.core.context;
    _sg_free_variants(bundle);
    _sg_free(context, bundle->variants);
    _sg_free(context, bundle->stats);
    _sg_free(context, bundle->named);
    _sg_free(context, bundle->calls.items);
    _sg_free(context, bundle->data.items);
    _sg_free(context, bundle->resources.items);
    _sg_free(context, (void*)bundle->changing_buffers.items);
    _sg_free(context, (void*)bundle->changing_textures.items);
    _sg_pool_reset_slot(&_sg.bundles.pool, &bundle->slot);
    _sg_pool_free(&_sg.bundles.pool, &bundle->slot);
}

// Frees every bundle and their pool, before the back end shuts down.
static void _sg_free_bundles(void) {
    for (uint32_t i = 1; i <= _sg.bundles.pool.size; i++) {
        _sg_slot_t* slot = _sg_pool_at(&_sg.bundles.pool, i);
        if (slot->id != SG_INVALID_ID) {
            _sg_free_bundle((_sg_bundle_t*)slot);
        }
    }
    _sg_free(&_sg.core.context, _sg.bundles.pool.items);
}

// Returns a new bundle that is being recorded, or null after logging an error.
static _sg_bundle_t* _sg_create_bundle(const sgx_bundle_desc* desc) {
    const _sg_context_t* context = &_sg.core.context;
    _sg_bundle_t* bundle = (_sg_bundle_t*)_sg_pool_alloc(&_sg.bundles.pool);
    if (!bundle) {
        _SG_ERROR(context, SGX_LOGITEM_BUNDLE_POOL_EXHAUSTED, "ext.bundle_pool_size is %u", _sg.bundles.pool.size);
        return NULL;
    }
    bundle->named = (bool*)_sg_allocate(context, _sg_resource_index(_SG_KIND_COUNT, 0) * sizeof(bool));
    bundle->stats = (sg_frame_stats*)_sg_allocate(context, sizeof(*bundle->stats));
    bundle->variants =
        (_sg_bundle_variant_t*)_sg_allocate(context, _SG_MAX_BUNDLE_VARIANTS * sizeof(*bundle->variants));
    if (!bundle->named || !bundle->stats || !bundle->variants) {
        _sg_free_bundle(bundle);
        return NULL;
    }
    _sg_copy_text(bundle->slot.label, sizeof(bundle->slot.label), desc->label);
    bundle->recording = true;
    return bundle;
}

SOKOL_API_IMPL sgx_encoder sgx_begin_bundle(const sgx_bundle_desc* desc) {
    sgx_encoder encoder = {SG_INVALID_ID};
    if (!_sg_require_setup(__func__)) {
        return encoder;
    }
    SOKOL_ASSERT(desc);
    _sg_set_log_prefix(__func__, desc->label);
    const _sg_bundle_t* bundle = _sg_create_bundle(desc);
    _sg_set_log_prefix(__func__, NULL); // the application's string may not outlive the call
    if (bundle) {
        encoder.id = bundle->slot.id | _SG_BUNDLE_ENCODER_BIT;
    }
    return encoder;
}

SOKOL_API_IMPL sgx_bundle sgx_end_bundle(sgx_encoder encoder) {
    const _sg_context_t* context = &_sg.core.context;
    sgx_bundle handle = {SG_INVALID_ID};
    if (!_sg_require_setup(__func__) || encoder.id == SG_INVALID_ID) {
        return handle;
    }
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    _sg_set_log_prefix(__func__, bundle ? bundle->slot.label : NULL);
    if (!bundle) {
        _SG_ERROR(context, SGX_LOGITEM_BUNDLE_USE, "encoder 0x%x is not recording a bundle", encoder.id);
        return handle;
    }
    if (bundle->out_of_memory) {
        _SG_ERROR(context, SGX_LOGITEM_BUNDLE_USE, "its calls did not fit into memory, or into the limit of %d MiB",
                  (int)_SG_MAX_BUNDLE_BYTES / _SG_MIB);
        _sg_free_bundle(bundle);
        return handle;
    }
    bundle->recording = false;
    _sg_free(context, bundle->named);
    bundle->named = NULL;
    handle.id = bundle->slot.id;
    return handle;
}

SOKOL_API_IMPL void sgx_destroy_bundle(sgx_bundle bundle) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_bundle_t* found = (_sg_bundle_t*)_sg_pool_find(&_sg.bundles.pool, bundle.id);
    if (found) {
        _sg_set_log_prefix(__func__, NULL);
        _sg_free_bundle(found);
    }
}

// Checks that the bundle's resources exist, and brings its summary up to date. Once they are all VALID, there is
// nothing to do until some resource is released. Returns false after logging an error.
static bool _sg_refresh_bundle(_sg_bundle_t* bundle) {
    if (bundle->summary.complete && bundle->checked_releases == _sg.bundles.release_count) {
        return true;
    }
    bool all_valid = false;
    if (!_sg_guard_bundle_resources(&_sg.core.context, bundle, &all_valid)) {
        _sg_free_variants(bundle);
        return false;
    }
    bundle->checked_releases = _sg.bundles.release_count;
    if (bundle->summary.complete) {
        SOKOL_ASSERT(all_valid); // a resource stays VALID until it is released
        return true;
    }
    if (!_sg_summarise_bundle(bundle)) {
        return false;
    }
    bundle->summary.complete = all_valid;
    return true;
}

SOKOL_API_IMPL void sgx_replay_bundle(const sgx_replay_desc* desc) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    SOKOL_ASSERT(desc);
    const _sg_context_t* context = &_sg.core.context;
    _sg_encoder_t* pass = &_sg.encoder.base;
    _sg_bundle_t* bundle = (_sg_bundle_t*)_sg_pool_find(&_sg.bundles.pool, desc->bundle.id);
    _sg_set_log_prefix(__func__, bundle ? bundle->slot.label : NULL);
    if (!pass->in_pass || pass->kind == _SG_PASS_COMPUTE) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_BUNDLE_USE, desc->bundle.id, "no render pass is open");
        return;
    }
    _sg_forget_pipeline(pass);
    if (!pass->recording || desc->bundle.id == SG_INVALID_ID) {
        return;
    }
    if (!bundle || bundle->recording) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_BUNDLE_USE, desc->bundle.id, "id 0x%x was destroyed or never made",
                       desc->bundle.id);
        return;
    }
    if (!_sg_refresh_bundle(bundle)) {
        return;
    }
    if (!_sg_guard_replay(pass, bundle, desc->uniforms)) {
        return;
    }
    _sg_add_encoder_stats(&_SG_STATS, bundle->stats);
    _sg_replay_checked_bundle(bundle, desc->uniforms);
}

_SG_END_COLD_CODE
