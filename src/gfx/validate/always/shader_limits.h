// The limits that a shader is held to in every build.
#pragma once

#include "gfx/core/resources.h"

_SG_BEGIN_SETUP_CODE

#define _SG_TOO_MANY(kind) \
    { \
        SG_LOGITEM_SHADERDESC_TOO_MANY_VERTEXSTAGE_##kind, SG_LOGITEM_SHADERDESC_TOO_MANY_FRAGMENTSTAGE_##kind, \
            SG_LOGITEM_SHADERDESC_TOO_MANY_COMPUTESTAGE_##kind \
    }

// Views of one type in a stage; for the type INVALID, texture-sampler pairs.
static int _sg_shader_count_in_stage(const _sg_shader_t* shader, sg_view_type type, sg_shader_stage stage) {
    int count = 0;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        count += view->type == type && (view->element.stages & _sg_stage_bit(stage));
    }
    for (int i = 0; type == SG_VIEWTYPE_INVALID && i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        count += shader->pairs[i].stage == stage;
    }
    return count;
}

static bool _sg_shader_check_stage_limits(const _sg_context_t* context, const _sg_shader_t* shader,
                                          const sg_limits* limits) {
    const struct {
        sg_view_type type;
        int limit;
        sg_log_item items[3];
    } rules[] = {
        {SG_VIEWTYPE_TEXTURE, limits->max_texture_bindings_per_stage, _SG_TOO_MANY(TEXTURES)},
        {SG_VIEWTYPE_STORAGEBUFFER, limits->max_storage_buffer_bindings_per_stage, _SG_TOO_MANY(STORAGEBUFFERS)},
        {SG_VIEWTYPE_STORAGEIMAGE, limits->max_storage_image_bindings_per_stage, _SG_TOO_MANY(STORAGEIMAGES)},
        {SG_VIEWTYPE_INVALID, limits->max_texture_bindings_per_stage, _SG_TOO_MANY(TEXTURESAMPLERPAIRS)},
    };
    bool ok = true;
    for (size_t i = 0; i < _SAKER_COUNT(rules); i++) {
        for (int stage = SG_SHADERSTAGE_VERTEX; stage <= SG_SHADERSTAGE_COMPUTE; stage++) {
            const int count = _sg_shader_count_in_stage(shader, rules[i].type, (sg_shader_stage)stage);
            if (count > rules[i].limit) {
                ok = _SG_FAIL(context, rules[i].items[stage - SG_SHADERSTAGE_VERTEX], "%d, and the limit is %d", count,
                              rules[i].limit);
            }
        }
    }
    return ok;
}

enum { _SG_UNIFORM_BINDING_LIMIT = 16, _SG_RESOURCE_BINDING_LIMIT = 128 };

static bool _sg_shader_check_binding(const _sg_context_t* context, const _sg_shader_element_t* element, int slot,
                                     int limit, sg_log_item item, bool taken[_SG_RESOURCE_BINDING_LIMIT]) {
    if (element->stage == SG_SHADERSTAGE_NONE) {
        return true;
    }
    if (element->binding >= limit) {
        _SG_ERROR(context, item, "slot %d has binding %d", slot, element->binding);
        return false;
    }
    if (taken[element->binding]) {
        _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                  "slot %d has binding %d, as another element of its set has", slot, element->binding);
        return false;
    }
    taken[element->binding] = true;
    return true;
}

static bool _sg_shader_check_bindings(const _sg_context_t* context, const _sg_shader_t* shader) {
    static const sg_log_item view_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VULKAN_STORAGEBUFFER_SPIRV_SET1_BINDING_OUT_OF_RANGE,
        SG_LOGITEM_VULKAN_STORAGEIMAGE_SPIRV_SET1_BINDING_OUT_OF_RANGE,
        SG_LOGITEM_VULKAN_TEXTURE_SPIRV_SET1_BINDING_OUT_OF_RANGE,
    };
    bool blocks[_SG_RESOURCE_BINDING_LIMIT] = {false};
    bool resources[_SG_RESOURCE_BINDING_LIMIT] = {false};
    bool ok = true;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        ok &= shader->blocks[i].push_constant ||
              _sg_shader_check_binding(context, &shader->blocks[i].element, i, _SG_UNIFORM_BINDING_LIMIT,
                                       SG_LOGITEM_VULKAN_UNIFORMBLOCK_SPIRV_SET0_BINDING_OUT_OF_RANGE, blocks);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        ok &= _sg_shader_check_binding(context, &shader->views[i].element, i, _SG_RESOURCE_BINDING_LIMIT,
                                       _SG_ROW(view_items, shader->views[i].type), resources);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        ok &= _sg_shader_check_binding(context, &shader->samplers[i].element, i, _SG_RESOURCE_BINDING_LIMIT,
                                       SG_LOGITEM_VULKAN_SAMPLER_SPIRV_SET1_BINDING_OUT_OF_RANGE, resources);
    }
    return ok;
}

static bool _sg_shader_check_push_constants(const _sg_context_t* context, const _sg_shader_t* shader) {
    uint64_t taken = 0; // a bit per 4 bytes
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        const _sg_shader_block_t* block = &shader->blocks[i];
        if (!block->push_constant) {
            continue;
        }
        const uint32_t offset = block->push_constant_offset;
        const bool fits = block->size > 0 && (uint64_t)offset + block->size <= SGX_MAX_PUSH_CONSTANT_BYTES;
        const uint64_t words = fits ? (((uint64_t)1 << (block->size / 4)) - 1) << (offset / 4) : 0;
        if (!fits || (offset | block->size) % 4 != 0 || (taken & words)) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_PUSH_CONSTANT_RANGE,
                      "\"%s\" (uniform_blocks[%d]) has offset %u and size %u", block->element.name, i, offset,
                      block->size);
            return false;
        }
        taken |= words;
    }
    return true;
}

_SG_END_SETUP_CODE
