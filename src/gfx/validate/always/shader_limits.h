// Always-on checks of a shader desc's limits: resources per stage, binding numbers and push constant ranges. Each check
// logs an error and returns false if the desc exceeds a limit.
#pragma once

#include "gfx/core/shader_code.h"

_SG_BEGIN_COLD_CODE

// Returns how many of the desc's texture_sampler_pairs belong to `stage`.
static int _sg_shader_count_pairs(const _sg_shader_t* shader, sg_shader_stage stage) {
    int count = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        count += shader->pairs[i].stage == stage;
    }
    return count;
}

// What sg_limits restricts in each stage.
typedef enum {
    _SG_PER_STAGE_TEXTURES,
    _SG_PER_STAGE_STORAGEBUFFERS,
    _SG_PER_STAGE_STORAGEIMAGES,
    _SG_PER_STAGE_TEXTURESAMPLERPAIRS,
    _SG_PER_STAGE_LIMIT_COUNT
} _sg_per_stage_limit_t;

// sokol has a log item for each stage and limit, such as SG_LOGITEM_SHADERDESC_TOO_MANY_VERTEXSTAGE_TEXTURES. This
// expands to the items of one stage, in the order of _sg_per_stage_limit_t.
#define _SG_TOO_MANY_ITEMS(stage, ...) \
    {SG_LOGITEM_SHADERDESC_TOO_MANY_##stage##STAGE_TEXTURES, \
     SG_LOGITEM_SHADERDESC_TOO_MANY_##stage##STAGE_STORAGEBUFFERS, \
     SG_LOGITEM_SHADERDESC_TOO_MANY_##stage##STAGE_STORAGEIMAGES, \
     SG_LOGITEM_SHADERDESC_TOO_MANY_##stage##STAGE_TEXTURESAMPLERPAIRS},

// Logs every per-stage limit that is exceeded, not only the first.
static bool _sg_guard_shader_stage_limits(const _sg_context_t* context, const _sg_shader_t* shader,
                                          const sg_limits* limits) {
    static const sg_log_item items[_SG_STAGE_COUNT][_SG_PER_STAGE_LIMIT_COUNT] = {
        _SG_SHADER_STAGES(_SG_TOO_MANY_ITEMS)};
    bool ok = true;
    for (int kind = 0; kind < _SG_PER_STAGE_LIMIT_COUNT; kind++) {
        for (int row = 0; row < _SG_STAGE_COUNT; row++) {
            const sg_shader_stage stage = _sg_stages[row].stage;
            const _sg_stage_mask_t stage_bit = _sg_stage_bit(stage);
            int count = 0;
            int limit = limits->max_texture_bindings_per_stage;
            switch (kind) {
                case _SG_PER_STAGE_TEXTURES:
                    count = _sg_shader_count_views(shader, SG_VIEWTYPE_TEXTURE, stage_bit);
                    break;
                case _SG_PER_STAGE_STORAGEBUFFERS:
                    count = _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEBUFFER, stage_bit);
                    limit = limits->max_storage_buffer_bindings_per_stage;
                    break;
                case _SG_PER_STAGE_STORAGEIMAGES:
                    count = _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEIMAGE, stage_bit);
                    limit = limits->max_storage_image_bindings_per_stage;
                    break;
                default: count = _sg_shader_count_pairs(shader, stage); break;
            }
            if (count > limit) {
                _SG_ERROR(context, items[row][kind], "the stage has %d, and the limit is %d", count, limit);
                ok = false;
            }
        }
    }
    return ok;
}

// Binding numbers must be less than these.
enum { _SG_UNIFORM_BINDING_LIMIT = 16, _SG_RESOURCE_BINDING_LIMIT = 128 };

// The binding numbers of one descriptor set.
typedef struct {
    int limit;
    bool taken[_SG_RESOURCE_BINDING_LIMIT];
} _sg_binding_numbers_t;

// Checks that the parameter's binding number is in range and unique in its set, and marks it as taken. `array` and
// `slot` say where the parameter is in the desc. A slot that is not in use passes.
static bool _sg_guard_binding_number(const _sg_context_t* context, _sg_binding_numbers_t* set,
                                     const _sg_shader_param_t* param, const char* array, int slot,
                                     sg_log_item out_of_range_item) {
    SOKOL_ASSERT(set->limit <= _SG_RESOURCE_BINDING_LIMIT);
    if (param->desc_stage == SG_SHADERSTAGE_NONE) {
        return true;
    }
    if (param->binding >= set->limit) {
        _SG_ERROR(context, out_of_range_item, "\"%s\" (%s[%d]) has binding %d; the highest allowed is %d", param->name,
                  array, slot, param->binding, set->limit - 1);
        return false;
    }
    if (set->taken[param->binding]) {
        _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                  "\"%s\" (%s[%d]) has binding %d, which is already taken in its descriptor set", param->name, array,
                  slot, param->binding);
        return false;
    }
    set->taken[param->binding] = true;
    return true;
}

static sg_log_item _sg_binding_out_of_range_item(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEBUFFER: return SG_LOGITEM_VULKAN_STORAGEBUFFER_SPIRV_SET1_BINDING_OUT_OF_RANGE;
        case SG_VIEWTYPE_STORAGEIMAGE: return SG_LOGITEM_VULKAN_STORAGEIMAGE_SPIRV_SET1_BINDING_OUT_OF_RANGE;
        default: return SG_LOGITEM_VULKAN_TEXTURE_SPIRV_SET1_BINDING_OUT_OF_RANGE;
    }
}

// Logs every binding number that is out of range or used twice in a descriptor set.
static bool _sg_guard_shader_bindings(const _sg_context_t* context, const _sg_shader_t* shader) {
    _SG_ZEROED(_sg_binding_numbers_t, uniform_set);
    _SG_ZEROED(_sg_binding_numbers_t, resource_set);
    uniform_set.limit = _SG_UNIFORM_BINDING_LIMIT;
    resource_set.limit = _SG_RESOURCE_BINDING_LIMIT;
    bool ok = true;
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        if (!shader->blocks[slot].push_constant) {
            ok &= _sg_guard_binding_number(context, &uniform_set, &shader->blocks[slot].param, "uniform_blocks", slot,
                                           SG_LOGITEM_VULKAN_UNIFORMBLOCK_SPIRV_SET0_BINDING_OUT_OF_RANGE);
        }
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        ok &= _sg_guard_binding_number(context, &resource_set, &shader->views[slot].param, "views", slot,
                                       _sg_binding_out_of_range_item(shader->views[slot].type));
    }
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        ok &= _sg_guard_binding_number(context, &resource_set, &shader->samplers[slot].param, "samplers", slot,
                                       SG_LOGITEM_VULKAN_SAMPLER_SPIRV_SET1_BINDING_OUT_OF_RANGE);
    }
    return ok;
}

// Checks that the push constant blocks are aligned to 4 bytes, fit in the push constant range, and do not overlap.
static bool _sg_guard_shader_push_constants(const _sg_context_t* context, const _sg_shader_t* shader) {
    uint64_t taken_words = 0; // one bit for every 4 bytes
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        if (!block->push_constant) {
            continue;
        }
        const uint32_t offset = block->push_constant_offset;
        const bool fits = block->size > 0 && (uint64_t)offset + block->size <= SGX_MAX_PUSH_CONSTANT_BYTES;
        const bool aligned = offset % 4 == 0 && block->size % 4 == 0;
        const uint64_t words = fits ? (((uint64_t)1 << (block->size / 4)) - 1) << (offset / 4) : 0;
        if (!fits || !aligned || (taken_words & words)) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_PUSH_CONSTANT_RANGE,
                      "\"%s\" (uniform_blocks[%d]) has offset %u and size %u", block->param.name, slot, offset,
                      block->size);
            return false;
        }
        taken_words |= words;
    }
    return true;
}

_SG_END_COLD_CODE
