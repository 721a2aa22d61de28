// Copies descs into resources. Each _sg_describe_* function fills in a zeroed struct of core/resources.h from a desc
// whose defaults have been applied.
#pragma once

#include "gfx/core/defaults.h"

_SG_BEGIN_COLD_CODE

static inline void _sg_describe_buffer(_sg_buffer_t* buffer, const sg_buffer_desc* desc) {
    buffer->size = desc->size;
    buffer->usage = desc->usage;
    buffer->wrapped.handle = desc->vk_buffer;
    buffer->wrapped.access = desc->vk_access;
}

static inline void _sg_describe_image(_sg_image_t* image, const sg_image_desc* desc) {
    image->type = desc->type;
    image->usage = desc->usage;
    image->wrapped.handle = desc->vk_image;
    image->wrapped.access = desc->vk_access;
    image->width = desc->width;
    image->height = desc->height;
    image->num_slices = desc->num_slices;
    image->num_mipmaps = desc->num_mipmaps;
    image->pixel_format = desc->pixel_format;
    image->sample_count = desc->sample_count;
}

// Describes a swapchain's presentable image as a VALID image that belongs to no pool.
static inline void _sg_describe_swapchain(_sg_image_t* image, const sg_swapchain* swapchain) {
    image->slot.state = SG_RESOURCESTATE_VALID;
    image->type = SG_IMAGETYPE_2D;
    image->width = swapchain->width;
    image->height = swapchain->height;
    image->num_slices = 1;
    image->num_mipmaps = 1;
    image->pixel_format = swapchain->color_format;
    image->sample_count = 1;
}

static inline void _sg_describe_sampler(_sg_sampler_t* sampler, const sg_sampler_desc* desc) {
    sampler->desc = *desc;
    sampler->desc.label = NULL;
    sampler->desc.gl_sampler = 0;
    sampler->desc.mtl_sampler = NULL;
    sampler->desc.d3d11_sampler = NULL;
    sampler->desc.wgpu_sampler = NULL;
    sampler->desc.vk_sampler = NULL;
    sampler->wrapped = desc->vk_sampler;
}

static inline _sg_shader_param_t _sg_shader_param(sg_shader_stage stage, uint8_t binding) {
    _SG_ZEROED(_sg_shader_param_t, param);
    param.desc_stage = stage;
    param.stage_mask = _sg_stage_bit(stage);
    param.binding = binding;
    return param;
}

// This function and the next two each describe one slot of a shader desc. A slot without a stage is not in use. If such
// a slot has the binding number SGX_UNUSED_BINDING, the shader's source declares it, but the compiler has optimised it
// out.
static inline void _sg_describe_shader_block(_sg_shader_t* shader, int slot, const sg_shader_uniform_block* desc) {
    if (desc->stage != SG_SHADERSTAGE_NONE) {
        _sg_shader_block_t* block = &shader->blocks[slot];
        block->param = _sg_shader_param(desc->stage, desc->spirv_set0_binding_n);
        block->slot = slot;
        block->size = desc->size;
        block->push_constant = desc->ext.push_constant;
        block->push_constant_offset = desc->ext.push_constant_offset;
        shader->used_block_mask |= (uint8_t)(1u << slot);
    } else if (desc->spirv_set0_binding_n == SGX_UNUSED_BINDING) {
        shader->unused_block_mask |= (uint8_t)(1u << slot);
    }
}

static inline void _sg_describe_shader_view(_sg_shader_t* shader, int slot, const sg_shader_view* desc) {
    _sg_shader_view_t* view = &shader->views[slot];
    if (desc->texture.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_TEXTURE;
        view->param = _sg_shader_param(desc->texture.stage, desc->texture.spirv_set1_binding_n);
        view->image_type = desc->texture.image_type;
        view->sample_type = desc->texture.sample_type;
        view->multisampled = desc->texture.multisampled;
    } else if (desc->storage_buffer.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_STORAGEBUFFER;
        view->param = _sg_shader_param(desc->storage_buffer.stage, desc->storage_buffer.spirv_set1_binding_n);
        view->readonly = desc->storage_buffer.readonly;
    } else if (desc->storage_image.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_STORAGEIMAGE;
        view->param = _sg_shader_param(desc->storage_image.stage, desc->storage_image.spirv_set1_binding_n);
        view->image_type = desc->storage_image.image_type;
        view->access_format = desc->storage_image.access_format;
        view->writeonly = desc->storage_image.writeonly;
    } else {
        shader->has_unused_bindings |= desc->texture.spirv_set1_binding_n == SGX_UNUSED_BINDING ||
                                       desc->storage_buffer.spirv_set1_binding_n == SGX_UNUSED_BINDING ||
                                       desc->storage_image.spirv_set1_binding_n == SGX_UNUSED_BINDING;
        return;
    }
    shader->view_slots[shader->view_count++] = (uint8_t)slot;
}

static inline void _sg_describe_shader_sampler(_sg_shader_t* shader, int slot, const sg_shader_sampler* desc) {
    if (desc->stage != SG_SHADERSTAGE_NONE) {
        shader->samplers[slot].param = _sg_shader_param(desc->stage, desc->spirv_set1_binding_n);
        shader->samplers[slot].type = desc->sampler_type;
        shader->sampler_slots[shader->sampler_count++] = (uint8_t)slot;
    } else {
        shader->has_unused_bindings |= desc->spirv_set1_binding_n == SGX_UNUSED_BINDING;
    }
}

static inline void _sg_describe_shader(_sg_shader_t* shader, const sg_shader_desc* desc) {
    shader->pipeline_kind = _sg_shader_desc_kind(desc);
    shader->stages = _sg_pipeline_kind_stages(shader->pipeline_kind);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_describe_shader_block(shader, i, &desc->uniform_blocks[i]);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_describe_shader_view(shader, i, &desc->views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        _sg_describe_shader_sampler(shader, i, &desc->samplers[i]);
    }
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        const sg_shader_texture_sampler_pair* from = &desc->texture_sampler_pairs[i];
        if (from->stage != SG_SHADERSTAGE_NONE) {
            const _sg_shader_pair_t pair = {from->stage, from->view_slot, from->sampler_slot};
            shader->pairs[i] = pair;
        }
    }
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        shader->attr_types[i] = desc->attrs[i].base_type;
    }
}

static inline bool _sg_has_attribute(const sg_pipeline_desc* desc, int location) {
    return !desc->compute && desc->layout.attrs[location].format != SG_VERTEXFORMAT_INVALID;
}

// Returns the alignment that Vulkan requires of an attribute's address (VUID-vkCmdDraw-None-02721): the size of one
// component, or of the whole attribute if its format is packed.
static inline int _sg_vertex_alignment(sg_vertex_format format) {
    if (format >= SG_VERTEXFORMAT_BYTE4 && format <= SG_VERTEXFORMAT_UBYTE4N) {
        return 1;
    }
    const bool shorts = format >= SG_VERTEXFORMAT_SHORT2 && format <= SG_VERTEXFORMAT_USHORT4N;
    return shorts || format == SG_VERTEXFORMAT_HALF2 || format == SG_VERTEXFORMAT_HALF4 ? 2 : 4;
}

static inline bool _sg_is_dual_source(sg_blend_factor factor) {
    return factor >= SG_BLENDFACTOR_SRC1_COLOR && factor <= SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA;
}

static inline bool _sg_has_dual_source_factor(const sg_blend_state* blend) {
    return _sg_is_dual_source(blend->src_factor_rgb) || _sg_is_dual_source(blend->dst_factor_rgb) ||
           _sg_is_dual_source(blend->src_factor_alpha) || _sg_is_dual_source(blend->dst_factor_alpha);
}

static inline bool _sg_is_indexed(const sg_pipeline_desc* desc) {
    return desc->index_type > SG_INDEXTYPE_NONE && !desc->compute;
}

// Requires a desc that has passed _sg_guard_vertex_input.
static inline void _sg_describe_pipeline(_sg_pipeline_t* pipeline, const sg_pipeline_desc* desc, _sg_shader_t* shader) {
    uint32_t used_slots = 0;
    pipeline->desc = *desc;
    const uint32_t used_attributes = _sg_used_attributes(&desc->layout, shader);
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if (!(used_attributes & (1u << i))) {
            pipeline->desc.layout.attrs[i].format = SG_VERTEXFORMAT_INVALID;
        }
        if (!_sg_has_attribute(&pipeline->desc, i)) {
            continue;
        }
        const int slot = desc->layout.attrs[i].buffer_index;
        SOKOL_ASSERT(slot >= 0 && slot < SG_MAX_VERTEXBUFFER_BINDSLOTS);
        used_slots |= 1u << slot;
    }
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        if (used_slots & (1u << slot)) {
            pipeline->vertex_buffer_slots[pipeline->vertex_buffer_count++] = (uint8_t)slot;
            pipeline->instanced |= desc->layout.buffers[slot].step_func == SG_VERTEXSTEP_PER_INSTANCE;
        }
    }

    pipeline->shader = _sg_ref(&shader->slot);
    pipeline->needs_bindings = used_slots || _sg_is_indexed(desc) || shader->view_count || shader->sampler_count;
    pipeline->desc.label = NULL;
    for (int i = _SG_MAX(desc->color_count, 0); i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        memset(&pipeline->desc.colors[i], 0, sizeof(pipeline->desc.colors[i]));
    }
}

static inline bool _sg_describe_texture_view(const _sg_core_t* core, _sg_view_t* view,
                                             const sg_texture_view_desc* desc) {
    _sg_image_t* image = _sg_find_image(core, desc->image);
    if (!image || (image->slot.state != SG_RESOURCESTATE_VALID && image->slot.state != SG_RESOURCESTATE_UNSEALED)) {
        return false;
    }
    view->type = SG_VIEWTYPE_TEXTURE;
    view->parent = _sg_ref(&image->slot);
    view->range.first_mip = desc->mip_levels.base;
    view->range.mip_count =
        desc->mip_levels.count ? desc->mip_levels.count : image->num_mipmaps - desc->mip_levels.base;
    view->range.first_slice = desc->slices.base;
    view->range.slice_count = image->type == SG_IMAGETYPE_3D ? 1 : image->num_slices - desc->slices.base;
    if (image->type == SG_IMAGETYPE_ARRAY && desc->slices.count) {
        view->range.slice_count = desc->slices.count;
    }
    return true;
}

static inline bool _sg_describe_image_view(const _sg_core_t* core, _sg_view_t* view, sg_view_type type,
                                           const sg_image_view_desc* desc) {
    _sg_image_t* image = _sg_find_image(core, desc->image);
    view->type = type;
    view->parent = _sg_ref((_sg_slot_t*)image);
    view->range.first_mip = desc->mip_level;
    view->range.mip_count = 1;
    view->range.first_slice = desc->slice;
    view->range.slice_count = 1;
    return _sg_is_valid(image);
}

// Returns false, without logging, unless the desc names a VALID buffer or image. The image of a texture view may also
// be UNSEALED (still being filled by sg_write_image_unsealed).
static inline bool _sg_describe_view(const _sg_core_t* core, _sg_view_t* view, const sg_view_desc* desc) {
    if (desc->texture.image.id) {
        return _sg_describe_texture_view(core, view, &desc->texture);
    }
    if (desc->storage_buffer.buffer.id) {
        _sg_buffer_t* buffer = _sg_find_buffer(core, desc->storage_buffer.buffer);
        view->type = SG_VIEWTYPE_STORAGEBUFFER;
        view->parent = _sg_ref((_sg_slot_t*)buffer);
        view->offset = desc->storage_buffer.offset;
        return _sg_is_valid(buffer);
    }
    if (desc->storage_image.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_STORAGEIMAGE, &desc->storage_image);
    }
    if (desc->color_attachment.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_COLORATTACHMENT, &desc->color_attachment);
    }
    if (desc->resolve_attachment.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_RESOLVEATTACHMENT, &desc->resolve_attachment);
    }
    return _sg_describe_image_view(core, view, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &desc->depth_stencil_attachment);
}

_SG_END_COLD_CODE
