// Always-on checks of a bundle's replay. Each returns false, after logging an error once, if the replay must be
// refused. The bundle's calls have the usual checks besides.
#pragma once

#include "gfx/core/bundle.h"
#include "gfx/core/names.h"

_SG_BEGIN_COLD_CODE

static inline const char* _sg_kind_name(_sg_kind_t kind) {
    switch (kind) {
        case _SG_BUFFER: return "buffer";
        case _SG_IMAGE: return "image";
        case _SG_SAMPLER: return "sampler";
        case _SG_SHADER: return "shader";
        case _SG_PIPELINE: return "pipeline";
        default: return "view";
    }
}

// Returns the reference to the shader of a VALID pipeline or to the parent of a VALID view, and otherwise null.
static inline const _sg_ref_t* _sg_dependency_of(_sg_kind_t kind, const _sg_slot_t* slot) {
    if (kind == _SG_PIPELINE && _sg_is_valid(slot)) {
        return &((const _sg_pipeline_t*)slot)->shader;
    }
    return kind == _SG_VIEW && _sg_is_valid(slot) ? &((const _sg_view_t*)slot)->parent : NULL;
}

// Checks that no resource of the bundle has been destroyed. Stores in `*all_valid` whether they are also all VALID.
static inline bool _sg_guard_bundle_resources(const _sg_context_t* context, const _sg_bundle_t* bundle,
                                              bool* all_valid) {
    *all_valid = true;
    const _sg_named_resource_t* orphan = NULL;
    for (uint32_t i = 0; i < bundle->resources.count; i++) {
        const _sg_named_resource_t* resource = &bundle->resources.items[i];
        const _sg_slot_t* slot = _sg_ref_find(&resource->ref);
        if (!slot) {
            _SG_ERROR_ONCE(context, SGX_LOGITEM_BUNDLE_RESOURCE_GONE, bundle->slot.id,
                           "%s \"%s\", id 0x%x, was destroyed or uninitialised", _sg_kind_name(resource->kind),
                           resource->label, resource->ref.id);
            return false;
        }
        const _sg_ref_t* dependency = _sg_dependency_of(resource->kind, slot);
        if (dependency && !_sg_ref_find(dependency)) {
            orphan = resource;
        }
        *all_valid &= _sg_is_valid(slot) && (!dependency || _sg_ref_is_valid(dependency));
    }

    // An orphan is a pipeline or view whose dependency is gone. The loop reports most such dependencies themselves, but
    // the list lacks those of a resource that was initialised after it was encoded.
    if (orphan) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_BUNDLE_RESOURCE_GONE, bundle->slot.id,
                       "the %s of %s \"%s\" was destroyed or uninitialised",
                       orphan->kind == _SG_PIPELINE ? "shader" : "image or buffer", _sg_kind_name(orphan->kind),
                       orphan->ref.slot->label);
    }
    return !orphan;
}

// Checks that a pipeline of the bundle, which may be null, suits the pass.
static inline bool _sg_guard_bundle_pipeline(const _sg_encoder_t* pass, const _sg_bundle_t* bundle,
                                             const _sg_pipeline_t* pipeline) {
    if (!pipeline || memcmp(&pipeline->targets, &pass->targets, sizeof(pass->targets)) == 0) {
        return true;
    }
    const _sg_target_formats_t* targets = &pipeline->targets;
    int color = 0;
    while (color < SG_MAX_COLOR_ATTACHMENTS && targets->colors[color] == pass->targets.colors[color]) {
        color++;
    }
    char difference[128];
    if (pipeline->desc.compute) {
        (void)snprintf(difference, sizeof(difference), "is a compute pipeline");
    } else if (color < SG_MAX_COLOR_ATTACHMENTS) {
        // An unused colour attachment has format 0, which is reported as NONE.
        const int formats[2] = {_SG_MAX(targets->colors[color], (int)SG_PIXELFORMAT_NONE),
                                _SG_MAX(pass->targets.colors[color], (int)SG_PIXELFORMAT_NONE)};
        (void)snprintf(difference, sizeof(difference), "has %s in colors[%d], the pass %s",
                       _sg_pixel_format_name((sg_pixel_format)formats[0]), color,
                       _sg_pixel_format_name((sg_pixel_format)formats[1]));
    } else if (targets->depth != pass->targets.depth) {
        (void)snprintf(difference, sizeof(difference), "has depth format %s, the pass %s",
                       _sg_pixel_format_name((sg_pixel_format)targets->depth),
                       _sg_pixel_format_name((sg_pixel_format)pass->targets.depth));
    } else {
        (void)snprintf(difference, sizeof(difference), "has sample_count %d, the pass %d", targets->sample_count,
                       pass->targets.sample_count);
    }
    _SG_ERROR_ONCE(pass->context, SGX_LOGITEM_BUNDLE_USE, bundle->slot.id, "pipeline \"%s\" %s", pipeline->slot.label,
                   difference);
    return false;
}

// Checks a bundle, whose summary is up to date, against the pass. Also checks that `uniforms` has data for each open
// block: a uniform block that a draw needs and the bundle does not supply.
static inline bool _sg_guard_replay(const _sg_encoder_t* pass, const _sg_bundle_t* bundle, const sg_range* uniforms) {
    const _sg_bundle_summary_t* summary = &bundle->summary;
    if (!_sg_guard_bundle_pipeline(pass, bundle, summary->first_pipeline)) {
        return false;
    }
    if (!_sg_guard_bundle_pipeline(pass, bundle, summary->differing_pipeline)) {
        return false;
    }
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const size_t size = uniforms[slot].ptr ? uniforms[slot].size : 0;
        if (size < summary->open_block_sizes[slot]) {
            _SG_ERROR_ONCE(pass->context, SGX_LOGITEM_BUNDLE_USE, bundle->slot.id,
                           "the bundle leaves block \"%s\" of %u bytes open, and uniforms[%d] has %llu",
                           _sg_shader_block_name(summary->open_block_shaders[slot], slot),
                           summary->open_block_sizes[slot], slot, (unsigned long long)size);
            return false;
        }
    }
    for (uint32_t i = 0; i < bundle->changing_textures.count; i++) {
        const _sg_view_t* texture = bundle->changing_textures.items[i];
        if (_sg_find_feedback_loop(&pass->attachments, texture) != SG_LOGITEM_OK) {
            _SG_ERROR_ONCE(pass->context, SGX_LOGITEM_BUNDLE_USE, bundle->slot.id,
                           "it samples image \"%s\", which is an attachment of the pass", texture->parent_label);
            return false;
        }
    }
    return true;
}

_SG_END_COLD_CODE
