// Replaces each zero member of a desc (a descriptor struct such as sg_buffer_desc) with its default. This runs before
// validation, so it must tolerate any value.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/core/state.h"

#include <float.h>
#include <limits.h>

_SG_BEGIN_COLD_CODE

// Sets `member` to `value` if it is zero.
#define _SG_DEFAULT(member, value) ((member) = (member) ? (member) : (value))

enum { _SG_CUBE_FACES = 6 };

static int _sg_saturate_to_int(uint64_t value) {
    return (int)_SG_MIN(value, (uint64_t)INT_MAX);
}

static void _sg_default_desc(sg_desc* desc) {
    _SG_DEFAULT(desc->buffer_pool_size, 128);
    _SG_DEFAULT(desc->image_pool_size, 128);
    _SG_DEFAULT(desc->sampler_pool_size, 64);
    _SG_DEFAULT(desc->shader_pool_size, 32);
    _SG_DEFAULT(desc->pipeline_pool_size, 64);
    _SG_DEFAULT(desc->view_pool_size, 256);
    _SG_DEFAULT(desc->uniform_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->max_commit_listeners, 1024);
    _SG_DEFAULT(desc->ext.query_pool_size, 256);
    _SG_DEFAULT(desc->ext.readback_pool_size, 64);
    _SG_DEFAULT(desc->ext.bundle_pool_size, 256);
    _SG_DEFAULT(desc->wgpu.bindgroups_cache_size, 1024);
    _SG_DEFAULT(desc->vulkan.copy_staging_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.stream_staging_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.descriptor_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->environment.defaults.color_format, SG_PIXELFORMAT_RGBA8);
    _SG_DEFAULT(desc->environment.defaults.depth_format, SG_PIXELFORMAT_DEPTH_STENCIL);
    _SG_DEFAULT(desc->environment.defaults.sample_count, 1);
}

// The _sg_default_*_desc functions of all six kinds of resource take `core`, even those that do not need it.
static void _sg_default_buffer_desc(const _sg_core_t* core, sg_buffer_desc* desc) {
    (void)core;
    sg_buffer_usage* usage = &desc->usage;
    const bool staging = _sg_is_staging_usage(usage);
    const bool updated = usage->dynamic_update || usage->stream_update;
    _SG_DEFAULT(usage->vertex_buffer, !usage->index_buffer && !usage->storage_buffer && !staging);
    _SG_DEFAULT(usage->write_transient, staging && !usage->immutable && !updated);
    _SG_DEFAULT(usage->immutable, !updated && !usage->write_transient);
    _SG_DEFAULT(desc->size, desc->data.size);
}

static void _sg_default_image_desc(const _sg_core_t* core, sg_image_desc* desc) {
    const sg_environment_defaults* environment = &core->desc.environment.defaults;
    sg_image_usage* usage = &desc->usage;
    _SG_DEFAULT(usage->immutable, !usage->dynamic_update && !usage->stream_update && !usage->write_transient);
    _SG_DEFAULT(desc->type, SG_IMAGETYPE_2D);
    _SG_DEFAULT(desc->num_slices, desc->type == SG_IMAGETYPE_CUBE ? _SG_CUBE_FACES : 1);
    _SG_DEFAULT(desc->num_mipmaps, 1);
    if (_sg_is_attachment_usage(usage)) {
        const bool color = usage->color_attachment || usage->resolve_attachment;
        _SG_DEFAULT(desc->pixel_format, color ? environment->color_format : environment->depth_format);
        _SG_DEFAULT(desc->sample_count, environment->sample_count);
    } else {
        _SG_DEFAULT(desc->pixel_format, SG_PIXELFORMAT_RGBA8);
        _SG_DEFAULT(desc->sample_count, 1);
    }
}

static void _sg_default_sampler_desc(const _sg_core_t* core, sg_sampler_desc* desc) {
    (void)core;
    _SG_DEFAULT(desc->min_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->mag_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->mipmap_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->wrap_u, SG_WRAP_REPEAT);
    _SG_DEFAULT(desc->wrap_v, SG_WRAP_REPEAT);
    _SG_DEFAULT(desc->wrap_w, SG_WRAP_REPEAT);
    desc->max_lod = desc->max_lod == 0.0f ? FLT_MAX : desc->max_lod;
    _SG_DEFAULT(desc->border_color, SG_BORDERCOLOR_OPAQUE_BLACK);
    _SG_DEFAULT(desc->compare, SG_COMPAREFUNC_NEVER);
    _SG_DEFAULT(desc->max_anisotropy, 1);
}

static void _sg_default_uniform_block(sg_shader_uniform_block* block) {
    if (block->stage == SG_SHADERSTAGE_NONE) {
        return;
    }
    _SG_DEFAULT(block->layout, SG_UNIFORMLAYOUT_NATIVE);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_MEMBERS && block->glsl_uniforms[i].type != SG_UNIFORMTYPE_INVALID; i++) {
        _SG_DEFAULT(block->glsl_uniforms[i].array_count, 1);
    }
}

static void _sg_default_shader_view(sg_shader_view* view) {
    if (view->texture.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->texture.image_type, SG_IMAGETYPE_2D);
        _SG_DEFAULT(view->texture.sample_type, SG_IMAGESAMPLETYPE_FLOAT);
    } else if (view->storage_image.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->storage_image.image_type, SG_IMAGETYPE_2D);
    }
}

static void _sg_default_shader_desc(const _sg_core_t* core, sg_shader_desc* desc) {
    (void)core;
    for (int i = 0; i < _SG_STAGE_COUNT; i++) {
        sg_shader_function* function = (sg_shader_function*)_sg_stage_function(desc, &_sg_stages[i]);
        _SG_DEFAULT(function->entry, "main");
    }
    _SG_DEFAULT(desc->mtl_threads_per_threadgroup.y, 1);
    _SG_DEFAULT(desc->mtl_threads_per_threadgroup.z, 1);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_default_uniform_block(&desc->uniform_blocks[i]);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_default_shader_view(&desc->views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        if (desc->samplers[i].stage != SG_SHADERSTAGE_NONE) {
            _SG_DEFAULT(desc->samplers[i].sampler_type, SG_SAMPLERTYPE_FILTERING);
        }
    }
}

// Returns a mask of the vertex attributes in use. As in sokol, the list ends at the first attribute without a format,
// except that a later attribute counts if it feeds an input of `shader`. `shader` may be null.
static uint32_t _sg_used_attributes(const sg_vertex_layout_state* layout, const _sg_shader_t* shader) {
    uint32_t used = 0;
    bool after_gap = false;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if (layout->attrs[i].format == SG_VERTEXFORMAT_INVALID) {
            after_gap = true;
        } else if (!after_gap || (shader && _sg_shader_has_input(shader, i))) {
            used |= 1u << i;
        }
    }
    return used;
}

// Defaults the stride and step of one vertex buffer slot. If none of the slot's attributes has an offset, also lays
// them out one after another, without padding.
static void _sg_default_vertex_slot(sg_vertex_layout_state* layout, uint32_t used_attributes, int slot) {
    sg_vertex_attr_state* attrs[SG_MAX_VERTEX_ATTRIBUTES];
    int count = 0;
    bool has_offsets = false;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if ((used_attributes & (1u << i)) && layout->attrs[i].buffer_index == slot) {
            attrs[count++] = &layout->attrs[i];
            has_offsets = has_offsets || layout->attrs[i].offset != 0;
        }
    }
    if (count == 0) {
        return;
    }

    int packed_size = 0;
    for (int i = 0; i < count; i++) {
        attrs[i]->offset = has_offsets ? attrs[i]->offset : packed_size;
        packed_size += _sg_vertex_format(attrs[i]->format).bytes;
    }
    _SG_DEFAULT(layout->buffers[slot].stride, packed_size);
    _SG_DEFAULT(layout->buffers[slot].step_func, SG_VERTEXSTEP_PER_VERTEX);
    _SG_DEFAULT(layout->buffers[slot].step_rate, 1);
}

static void _sg_default_stencil_face(sg_stencil_face_state* face) {
    _SG_DEFAULT(face->compare, SG_COMPAREFUNC_ALWAYS);
    _SG_DEFAULT(face->fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->depth_fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->pass_op, SG_STENCILOP_KEEP);
}

static bool _sg_is_min_or_max(sg_blend_op op) {
    return op == SG_BLENDOP_MIN || op == SG_BLENDOP_MAX;
}

static void _sg_default_blend(sg_blend_op* op, sg_blend_factor* source, sg_blend_factor* destination) {
    _SG_DEFAULT(*op, SG_BLENDOP_ADD);
    _SG_DEFAULT(*source, SG_BLENDFACTOR_ONE);
    _SG_DEFAULT(*destination, _sg_is_min_or_max(*op) ? SG_BLENDFACTOR_ONE : SG_BLENDFACTOR_ZERO);
}

static void _sg_default_color_targets(const sg_environment_defaults* environment, sg_pipeline_desc* desc) {
    const bool depth_only = desc->colors[0].pixel_format == SG_PIXELFORMAT_NONE;
    desc->color_count = depth_only ? 0 : _SG_CLAMP(desc->color_count, 1, SG_MAX_COLOR_ATTACHMENTS);
    for (int i = 0; i < desc->color_count; i++) {
        sg_blend_state* blend = &desc->colors[i].blend;
        _SG_DEFAULT(desc->colors[i].pixel_format, environment->color_format);
        _SG_DEFAULT(desc->colors[i].write_mask, SG_COLORMASK_RGBA);
        _sg_default_blend(&blend->op_rgb, &blend->src_factor_rgb, &blend->dst_factor_rgb);
        _sg_default_blend(&blend->op_alpha, &blend->src_factor_alpha, &blend->dst_factor_alpha);
    }
}

static void _sg_default_pipeline_desc(const _sg_core_t* core, sg_pipeline_desc* desc) {
    const sg_environment_defaults* environment = &core->desc.environment.defaults;
    _SG_DEFAULT(desc->primitive_type, SG_PRIMITIVETYPE_TRIANGLES);
    _SG_DEFAULT(desc->index_type, SG_INDEXTYPE_NONE);
    _SG_DEFAULT(desc->cull_mode, SG_CULLMODE_NONE);
    _SG_DEFAULT(desc->face_winding, SG_FACEWINDING_CW);
    _SG_DEFAULT(desc->sample_count, environment->sample_count);
    _SG_DEFAULT(desc->depth.pixel_format, environment->depth_format);
    _SG_DEFAULT(desc->depth.compare, SG_COMPAREFUNC_ALWAYS);
    _sg_default_stencil_face(&desc->stencil.front);
    _sg_default_stencil_face(&desc->stencil.back);
    _sg_default_color_targets(environment, desc);
    const uint32_t used_attributes = _sg_used_attributes(&desc->layout, _sg_find_shader(core, desc->shader));
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _sg_default_vertex_slot(&desc->layout, used_attributes, slot);
    }
}

// Does nothing. The only defaults of a view desc are the mip level and slice counts of a texture view. They depend on
// its image, so _sg_describe_texture_view applies them.
static void _sg_default_view_desc(const _sg_core_t* core, sg_view_desc* desc) {
    (void)core;
    (void)desc;
}

// Of the colour actions, only the first `color_count` get their defaults.
static void _sg_default_pass_action(sg_pass_action* action, int color_count) {
    SOKOL_ASSERT(color_count <= SG_MAX_COLOR_ATTACHMENTS);
    const sg_color clear_color = {SG_DEFAULT_CLEAR_RED, SG_DEFAULT_CLEAR_GREEN, SG_DEFAULT_CLEAR_BLUE,
                                  SG_DEFAULT_CLEAR_ALPHA};
    for (int i = 0; i < color_count; i++) {
        if (action->colors[i].load_action == _SG_LOADACTION_DEFAULT) {
            action->colors[i].load_action = SG_LOADACTION_CLEAR;
            action->colors[i].clear_value = clear_color;
        }
        _SG_DEFAULT(action->colors[i].store_action, SG_STOREACTION_STORE);
    }
    if (action->depth.load_action == _SG_LOADACTION_DEFAULT) {
        action->depth.load_action = SG_LOADACTION_CLEAR;
        action->depth.clear_value = SG_DEFAULT_CLEAR_DEPTH;
    }
    if (action->stencil.load_action == _SG_LOADACTION_DEFAULT) {
        action->stencil.load_action = SG_LOADACTION_CLEAR;
        action->stencil.clear_value = SG_DEFAULT_CLEAR_STENCIL;
    }
    _SG_DEFAULT(action->depth.store_action, SG_STOREACTION_DONTCARE);
    _SG_DEFAULT(action->stencil.store_action, SG_STOREACTION_DONTCARE);
}

// Applies the defaults of a pass, except those of the colour actions that it cannot use. Only a trace hook can see
// those, so they are applied if hooks are compiled in.
static void _sg_default_pass(const sg_environment_defaults* environment, sg_pass* pass) {
    // A swapchain pass has no attachments, and uses the first colour action.
    int color_count = _SG_TRACING ? SG_MAX_COLOR_ATTACHMENTS : 1;
    while (color_count < SG_MAX_COLOR_ATTACHMENTS && pass->attachments.colors[color_count].id != SG_INVALID_ID) {
        color_count++;
    }
    _sg_default_pass_action(&pass->action, color_count);
    if (_sg_pass_kind(pass) == _SG_PASS_SWAPCHAIN && !pass->swapchain.invalid) {
        _SG_DEFAULT(pass->swapchain.sample_count, environment->sample_count);
        _SG_DEFAULT(pass->swapchain.color_format, environment->color_format);
        _SG_DEFAULT(pass->swapchain.depth_format, environment->depth_format);
    }
}

static void _sg_default_write_buffer_desc(sg_write_buffer_desc* desc) {
    _SG_DEFAULT(desc->size, desc->src.data.size);
}

// Returns the distance from `start` to the edge at `length`. A negative start counts as 0, so that the subtraction
// cannot overflow; validation reports it later.
static int _sg_length_to_edge(int start, int length) {
    return length - _SG_MAX(start, 0);
}

static void _sg_default_write_image_desc(const _sg_image_t* image, sg_write_image_desc* desc) {
    const sg_image_extent mip = _sg_mip_extent(image, desc->dst.mip_level);
    const sg_pixel_format format = image->pixel_format;
    _SG_DEFAULT(desc->src.bytes_per_row, _sg_saturate_to_int(_sg_row_bytes(format, mip.width)));
    _SG_DEFAULT(desc->src.bytes_per_slice, _sg_saturate_to_int(_sg_slice_bytes(format, mip.width, mip.height)));
    _SG_DEFAULT(desc->size.width, _sg_length_to_edge(desc->dst.x, mip.width));
    _SG_DEFAULT(desc->size.height, _sg_length_to_edge(desc->dst.y, mip.height));
    _SG_DEFAULT(desc->size.num_slices, _sg_length_to_edge(desc->dst.slice, mip.num_slices));
}

// The defaults are those of a write to the same image.
static void _sg_default_copy_buffer_to_image_desc(const _sg_image_t* image, sg_copy_buffer_to_image_desc* desc) {
    _SG_ZEROED(sg_write_image_desc, as_write);
    as_write.dst = desc->dst;
    as_write.size = desc->size;
    _sg_default_write_image_desc(image, &as_write);
    _SG_DEFAULT(desc->src.bytes_per_row, as_write.src.bytes_per_row);
    _SG_DEFAULT(desc->src.bytes_per_slice, as_write.src.bytes_per_slice);
    desc->size = as_write.size;
}

// Returns the extent from a location to the far edges of its mip level, or zeroes if the image does not exist.
static sg_image_extent _sg_extent_to_edges(const _sg_core_t* core, const sg_image_location* location) {
    _SG_ZEROED(sg_write_image_desc, as_write);
    const _sg_image_t* image = _sg_find_image(core, location->image);
    as_write.dst = *location;
    if (image) {
        _sg_default_write_image_desc(image, &as_write);
    }
    return as_write.size;
}

static void _sg_default_copy_image_to_image_desc(const _sg_core_t* core, sg_copy_image_to_image_desc* desc) {
    const sg_image_extent src = _sg_extent_to_edges(core, &desc->src);
    const sg_image_extent dst = _sg_extent_to_edges(core, &desc->dst);
    _SG_DEFAULT(desc->size.width, _SG_MIN(src.width, dst.width));
    _SG_DEFAULT(desc->size.height, _SG_MIN(src.height, dst.height));
    _SG_DEFAULT(desc->size.num_slices, _SG_MIN(src.num_slices, dst.num_slices));
}

_SG_END_COLD_CODE
