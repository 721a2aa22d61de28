// The sg_query_* functions that describe the library, pixel formats and resources. None of them modifies any state.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/frontend/instance.h"

_SG_BEGIN_COLD_CODE

SOKOL_API_IMPL sg_desc sg_query_desc(void) {
    return _sg_core_or_log_no_setup(__func__)->desc;
}

// Returns the back end even before sg_setup. Applications pass the result to the *_shader_desc functions that the
// shader compiler generates, which should return a desc in that case too.
SOKOL_API_IMPL sg_backend sg_query_backend(void) {
    (void)_sg_require_setup(__func__);
#ifdef SOKOL_DUMMY_BACKEND
    return SG_BACKEND_DUMMY;
#else
    return SG_BACKEND_VULKAN;
#endif
}

SOKOL_API_IMPL sg_features sg_query_features(void) {
    return _sg_core_or_log_no_setup(__func__)->capabilities.features;
}

SOKOL_API_IMPL sg_limits sg_query_limits(void) {
    return _sg_core_or_log_no_setup(__func__)->capabilities.limits;
}

// Returns false, after logging an error, if the value is not a pixel format.
static bool _sg_guard_queried_format(const char* call, sg_pixel_format format) {
    const bool known = format > SG_PIXELFORMAT_NONE && format < _SG_PIXELFORMAT_NUM;
    if (!known) {
        _sg_set_log_prefix(call, NULL);
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_INVALID_ARGUMENT, "%d is not a pixel format", (int)format);
    }
    return known;
}

SOKOL_API_IMPL sg_pixelformat_info sg_query_pixelformat(sg_pixel_format fmt) {
    const _sg_capabilities_t* capabilities = &_sg_core_or_log_no_setup(__func__)->capabilities;
    if (!_sg_guard_queried_format(__func__, fmt)) {
        return capabilities->formats[_SG_PIXELFORMAT_DEFAULT]; // all zero
    }
    return capabilities->formats[fmt];
}

SOKOL_API_IMPL int sg_query_row_pitch(sg_pixel_format fmt, int width, int row_align_bytes) {
    return sg_query_surface_pitch(fmt, width, 1, row_align_bytes);
}

SOKOL_API_IMPL int sg_query_surface_pitch(sg_pixel_format fmt, int width, int height, int row_align_bytes) {
    if (!_sg_guard_queried_format(__func__, fmt)) {
        return 0;
    }
    if (width <= 0 || height <= 0 || row_align_bytes <= 0 || (row_align_bytes & (row_align_bytes - 1)) != 0) {
        _sg_set_log_prefix(__func__, NULL);
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_INVALID_ARGUMENT,
                  "the size %dx%d must be positive, and row_align_bytes %d a power of two", width, height,
                  row_align_bytes);
        return 0;
    }
    const uint64_t row_pitch = _sg_align_up(_sg_row_bytes(fmt, width), (uint64_t)row_align_bytes);
    return _sg_saturate_to_int(_SG_MIN(row_pitch, (uint64_t)INT_MAX) * (uint64_t)_sg_block_count(fmt, height));
}

static inline sg_slot_info _sg_slot_info(const _sg_slot_t* slot) {
    const sg_slot_info info = {slot->state, slot->id, slot->uninit_count};
    return info;
}

// Each _sg_*_or_zero function returns the resource, or a zeroed one if the id is stale. The queries therefore return
// zeroes for a stale id without testing for it.

static inline const _sg_buffer_t* _sg_buffer_or_zero(sg_buffer buf) {
    static _sg_buffer_t zero;
    const _sg_buffer_t* found = _sg_find_buffer(_sg_core_or_log_no_setup("sg_query_buffer_*"), buf);
    return found ? found : &zero;
}

static inline const _sg_image_t* _sg_image_or_zero(sg_image img) {
    static _sg_image_t zero;
    const _sg_image_t* found = _sg_find_image(_sg_core_or_log_no_setup("sg_query_image_*"), img);
    return found ? found : &zero;
}

static inline const _sg_sampler_t* _sg_sampler_or_zero(sg_sampler smp) {
    static _sg_sampler_t zero;
    const _sg_sampler_t* found = _sg_find_sampler(_sg_core_or_log_no_setup("sg_query_sampler_*"), smp);
    return found ? found : &zero;
}

static inline const _sg_shader_t* _sg_shader_or_zero(sg_shader shd) {
    static _sg_shader_t zero;
    const _sg_shader_t* found = _sg_find_shader(_sg_core_or_log_no_setup("sg_query_shader_*"), shd);
    return found ? found : &zero;
}

static inline const _sg_pipeline_t* _sg_pipeline_or_zero(sg_pipeline pip) {
    static _sg_pipeline_t zero;
    const _sg_pipeline_t* found = _sg_find_pipeline(_sg_core_or_log_no_setup("sg_query_pipeline_*"), pip);
    return found ? found : &zero;
}

static inline const _sg_view_t* _sg_view_or_zero(sg_view view) {
    static _sg_view_t zero;
    const _sg_view_t* found = _sg_find_view(_sg_core_or_log_no_setup("sg_query_view_*"), view);
    return found ? found : &zero;
}

static inline sg_resource_state _sg_reported_state(const _sg_slot_t* slot) {
    return slot->id != SG_INVALID_ID ? slot->state : SG_RESOURCESTATE_INVALID;
}

SOKOL_API_IMPL sg_resource_state sg_query_buffer_state(sg_buffer buf) {
    return _sg_reported_state(&_sg_buffer_or_zero(buf)->slot);
}

SOKOL_API_IMPL sg_resource_state sg_query_image_state(sg_image img) {
    return _sg_reported_state(&_sg_image_or_zero(img)->slot);
}

SOKOL_API_IMPL sg_resource_state sg_query_sampler_state(sg_sampler smp) {
    return _sg_reported_state(&_sg_sampler_or_zero(smp)->slot);
}

SOKOL_API_IMPL sg_resource_state sg_query_shader_state(sg_shader shd) {
    return _sg_reported_state(&_sg_shader_or_zero(shd)->slot);
}

SOKOL_API_IMPL sg_resource_state sg_query_pipeline_state(sg_pipeline pip) {
    return _sg_reported_state(&_sg_pipeline_or_zero(pip)->slot);
}

SOKOL_API_IMPL sg_resource_state sg_query_view_state(sg_view view) {
    return _sg_reported_state(&_sg_view_or_zero(view)->slot);
}

SOKOL_API_IMPL sg_buffer_desc sg_query_buffer_defaults(const sg_buffer_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_buffer_desc completed = *desc;
    _sg_default_buffer_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

SOKOL_API_IMPL sg_image_desc sg_query_image_defaults(const sg_image_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_image_desc completed = *desc;
    _sg_default_image_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

SOKOL_API_IMPL sg_sampler_desc sg_query_sampler_defaults(const sg_sampler_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_sampler_desc completed = *desc;
    _sg_default_sampler_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

SOKOL_API_IMPL sg_shader_desc sg_query_shader_defaults(const sg_shader_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_shader_desc completed = *desc;
    _sg_default_shader_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

SOKOL_API_IMPL sg_pipeline_desc sg_query_pipeline_defaults(const sg_pipeline_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_pipeline_desc completed = *desc;
    _sg_default_pipeline_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

SOKOL_API_IMPL sg_view_desc sg_query_view_defaults(const sg_view_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_view_desc completed = *desc;
    _sg_default_view_desc(_sg_core_or_log_no_setup(__func__), &completed);
    return completed;
}

// Returns the `num_slots` of sg_buffer_info or sg_image_info: how many copies of the resource sokol would keep.
// `updated` means dynamic_update or stream_update. An uninitialised resource is neither that nor immutable, and has 0.
static inline int _sg_reported_slots(bool immutable, bool updated) {
    if (updated) {
        return SG_NUM_INFLIGHT_FRAMES;
    }
    return immutable ? 1 : 0;
}

SOKOL_API_IMPL sg_buffer_info sg_query_buffer_info(sg_buffer buf) {
    const _sg_buffer_t* buffer = _sg_buffer_or_zero(buf);
    const sg_buffer_usage* usage = &buffer->usage;
    _SG_ZEROED(sg_buffer_info, info);
    info.slot = _sg_slot_info(&buffer->slot);
    info.update_frame_index = buffer->update_frame;
    info.append_frame_index = buffer->append_frame;
    info.append_pos = buffer->append_position;
    info.append_overflow = buffer->append_overflow;
    info.num_slots =
        _sg_reported_slots(usage->immutable, usage->dynamic_update || usage->stream_update || usage->write_transient);
    info.active_slot = buffer->active_slot;
    return info;
}

SOKOL_API_IMPL sg_buffer_desc sg_query_buffer_desc(sg_buffer buf) {
    _SG_ZEROED(sg_buffer_desc, desc);
    desc.size = sg_query_buffer_size(buf);
    desc.usage = sg_query_buffer_usage(buf);
    return desc;
}

SOKOL_API_IMPL size_t sg_query_buffer_size(sg_buffer buf) {
    return _sg_buffer_or_zero(buf)->size;
}

SOKOL_API_IMPL sg_buffer_usage sg_query_buffer_usage(sg_buffer buf) {
    return _sg_buffer_or_zero(buf)->usage;
}

SOKOL_API_IMPL bool sg_query_buffer_overflow(sg_buffer buf) {
    return _sg_buffer_or_zero(buf)->append_overflow;
}

SOKOL_API_IMPL bool sg_query_buffer_will_overflow(sg_buffer buf, size_t size) {
    const _sg_buffer_t* buffer = _sg_find_buffer(_sg_core_or_log_no_setup(__func__), buf);
    if (!buffer) {
        return false;
    }
    const uint64_t position = buffer->append_frame == _sg.core.frame_index ? (uint64_t)buffer->append_position : 0;
    return size > buffer->size || position + _sg_align_up(size, _SG_APPEND_ALIGNMENT) > buffer->size;
}

SOKOL_API_IMPL sg_image_info sg_query_image_info(sg_image img) {
    const _sg_image_t* image = _sg_image_or_zero(img);
    const sg_image_usage* usage = &image->usage;
    _SG_ZEROED(sg_image_info, info);
    info.slot = _sg_slot_info(&image->slot);
    info.upd_frame_index = image->update_frame;
    info.num_slots =
        _sg_reported_slots(usage->immutable, usage->dynamic_update || usage->stream_update || usage->write_transient);
    info.active_slot = image->active_slot;
    return info;
}

SOKOL_API_IMPL sg_image_desc sg_query_image_desc(sg_image img) {
    const _sg_image_t* image = _sg_image_or_zero(img);
    _SG_ZEROED(sg_image_desc, desc);
    desc.type = image->type;
    desc.usage = image->usage;
    desc.width = image->width;
    desc.height = image->height;
    desc.num_slices = image->num_slices;
    desc.num_mipmaps = image->num_mipmaps;
    desc.pixel_format = image->pixel_format;
    desc.sample_count = image->sample_count;
    return desc;
}

SOKOL_API_IMPL sg_image_type sg_query_image_type(sg_image img) {
    return _sg_image_or_zero(img)->type;
}

SOKOL_API_IMPL int sg_query_image_width(sg_image img) {
    return _sg_image_or_zero(img)->width;
}

SOKOL_API_IMPL int sg_query_image_height(sg_image img) {
    return _sg_image_or_zero(img)->height;
}

SOKOL_API_IMPL int sg_query_image_num_slices(sg_image img) {
    return _sg_image_or_zero(img)->num_slices;
}

SOKOL_API_IMPL int sg_query_image_num_mipmaps(sg_image img) {
    return _sg_image_or_zero(img)->num_mipmaps;
}

SOKOL_API_IMPL sg_pixel_format sg_query_image_pixelformat(sg_image img) {
    return _sg_image_or_zero(img)->pixel_format;
}

SOKOL_API_IMPL sg_image_usage sg_query_image_usage(sg_image img) {
    return _sg_image_or_zero(img)->usage;
}

SOKOL_API_IMPL int sg_query_image_sample_count(sg_image img) {
    return _sg_image_or_zero(img)->sample_count;
}

SOKOL_API_IMPL sg_sampler_info sg_query_sampler_info(sg_sampler smp) {
    const sg_sampler_info info = {_sg_slot_info(&_sg_sampler_or_zero(smp)->slot)};
    return info;
}

SOKOL_API_IMPL sg_sampler_desc sg_query_sampler_desc(sg_sampler smp) {
    return _sg_sampler_or_zero(smp)->desc;
}

SOKOL_API_IMPL sg_shader_info sg_query_shader_info(sg_shader shd) {
    const sg_shader_info info = {_sg_slot_info(&_sg_shader_or_zero(shd)->slot)};
    return info;
}

static inline void _sg_fill_shader_view_desc(const _sg_shader_view_t* view, sg_shader_view* desc) {
    if (view->type == SG_VIEWTYPE_TEXTURE) {
        desc->texture.stage = view->param.desc_stage;
        desc->texture.image_type = view->image_type;
        desc->texture.sample_type = view->sample_type;
        desc->texture.multisampled = view->multisampled;
    } else if (view->type == SG_VIEWTYPE_STORAGEBUFFER) {
        desc->storage_buffer.stage = view->param.desc_stage;
        desc->storage_buffer.readonly = view->readonly;
    } else if (view->type == SG_VIEWTYPE_STORAGEIMAGE) {
        desc->storage_image.stage = view->param.desc_stage;
        desc->storage_image.image_type = view->image_type;
        desc->storage_image.access_format = view->access_format;
        desc->storage_image.writeonly = view->writeonly;
    }
}

SOKOL_API_IMPL sg_shader_desc sg_query_shader_desc(sg_shader shd) {
    const _sg_shader_t* shader = _sg_shader_or_zero(shd);
    _SG_ZEROED(sg_shader_desc, desc);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        desc.uniform_blocks[i].stage = shader->blocks[i].param.desc_stage;
        desc.uniform_blocks[i].size = shader->blocks[i].size;
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_fill_shader_view_desc(&shader->views[i], &desc.views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        desc.samplers[i].stage = shader->samplers[i].param.desc_stage;
        desc.samplers[i].sampler_type = shader->samplers[i].type;
    }
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        desc.texture_sampler_pairs[i].stage = shader->pairs[i].stage;
        desc.texture_sampler_pairs[i].view_slot = shader->pairs[i].view_slot;
        desc.texture_sampler_pairs[i].sampler_slot = shader->pairs[i].sampler_slot;
    }
    return desc;
}

SOKOL_API_IMPL sg_pipeline_info sg_query_pipeline_info(sg_pipeline pip) {
    const sg_pipeline_info info = {_sg_slot_info(&_sg_pipeline_or_zero(pip)->slot)};
    return info;
}

SOKOL_API_IMPL sg_pipeline_desc sg_query_pipeline_desc(sg_pipeline pip) {
    return _sg_pipeline_or_zero(pip)->desc;
}

SOKOL_API_IMPL sg_view_info sg_query_view_info(sg_view view) {
    const sg_view_info info = {_sg_slot_info(&_sg_view_or_zero(view)->slot)};
    return info;
}

SOKOL_API_IMPL sg_view_type sg_query_view_type(sg_view view) {
    return _sg_view_or_zero(view)->type;
}

SOKOL_API_IMPL sg_image sg_query_view_image(sg_view view) {
    const _sg_view_t* found = _sg_view_or_zero(view);
    const sg_image image = {found->type != SG_VIEWTYPE_STORAGEBUFFER ? found->parent.id : 0};
    return image;
}

SOKOL_API_IMPL sg_buffer sg_query_view_buffer(sg_view view) {
    const _sg_view_t* found = _sg_view_or_zero(view);
    const sg_buffer buffer = {found->type == SG_VIEWTYPE_STORAGEBUFFER ? found->parent.id : 0};
    return buffer;
}

SOKOL_API_IMPL sg_view_desc sg_query_view_desc(sg_view view) {
    const _sg_view_t* found = _sg_view_or_zero(view);
    const _sg_subresources_t* range = &found->range;
    const sg_buffer_view_desc bytes = {{found->parent.id}, found->offset};
    const sg_image_view_desc slice = {{found->parent.id}, range->first_mip, range->first_slice};
    const sg_texture_view_desc texture = {
        {found->parent.id}, {range->first_mip, range->mip_count}, {range->first_slice, range->slice_count}};
    _SG_ZEROED(sg_view_desc, desc);
    switch (found->type) {
        case SG_VIEWTYPE_TEXTURE: desc.texture = texture; break;
        case SG_VIEWTYPE_STORAGEBUFFER: desc.storage_buffer = bytes; break;
        case SG_VIEWTYPE_STORAGEIMAGE: desc.storage_image = slice; break;
        case SG_VIEWTYPE_COLORATTACHMENT: desc.color_attachment = slice; break;
        case SG_VIEWTYPE_RESOLVEATTACHMENT: desc.resolve_attachment = slice; break;
        case SG_VIEWTYPE_DEPTHSTENCILATTACHMENT: desc.depth_stencil_attachment = slice; break;
        default: break;
    }
    return desc;
}

_SG_END_COLD_CODE
