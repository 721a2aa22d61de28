// The public functions of sokol for data that lasts one frame (sg_write_*_transient), and for copying it to where it
// lasts longer (sg_copy_*).
#pragma once

#include "gfx/frontend/copies.h"
#include "gfx/validate/always/copies.h"

// Returns the resource if it is VALID, and makes its label the log prefix. Otherwise returns null, after logging once:
// `stale_item` if the resource does not exist, and `invalid_item` if it is in another state.
static _SG_NOINLINE _sg_slot_t* _sg_require_valid(_sg_kind_t kind, uint32_t id, sg_log_item stale_item,
                                                  sg_log_item invalid_item) {
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    _sg.core.context.label = slot ? slot->label : NULL;
    if (!_sg_is_valid(slot)) {
        _SG_ERROR_ONCE(&_sg.core.context, slot ? invalid_item : stale_item, id, "id 0x%x is %s", id,
                       slot ? _sg_state_name(slot) : "destroyed or was never made");
        return NULL;
    }
    return slot;
}

static void _sg_write_transient_buffer(_sg_buffer_t* buffer, sg_write_buffer_desc desc) {
    if (!buffer->usage.write_transient) {
        _SG_ERROR_ONCE(&_sg.core.context, SG_LOGITEM_VALIDATE_WRITEBUFFERTRANSIENT_USAGE, buffer->slot.id, NULL);
        return;
    }
    _sg_default_write_buffer_desc(&desc);
    if (_SG_VALIDATING) {
        if (!_sg_validate_transient_buffer_write(&_sg.core, buffer, &desc)) {
            return;
        }
        _sg_report_transient_buffer_write(&_sg.core, buffer, desc.dst.offset);
    }
    const void* bytes = _sg_bytes_to_write(&desc);
    if (!bytes) {
        return;
    }
    if (!_sg_guard_buffer_range(&_sg.core.context, SGX_LOGITEM_WRITE_REGION, buffer, desc.dst.offset, desc.size)) {
        return;
    }
    const bool first_of_frame = buffer->transient.written != _sg.core.frame_index;
    if (_sg_backend_write_transient_buffer(&_sg.backend, &_sg.encoder, buffer, desc.dst.offset, bytes, desc.size,
                                           first_of_frame)) {
        buffer->transient.written = _sg.core.frame_index;
    }
}

SOKOL_API_IMPL void sg_write_buffer_transient(const sg_write_buffer_desc* desc) {
    if (!_sg_require_setup_and_desc(__func__, desc)) {
        return;
    }
    _SG_STATS.num_write_buffer_transient++;
    _sg_slot_t* slot =
        _sg_require_valid(_SG_BUFFER, desc->dst.buffer.id, SG_LOGITEM_WRITE_BUFFER_TRANSIENT_BUFFER_ALIVE,
                          SG_LOGITEM_WRITE_BUFFER_TRANSIENT_BUFFER_VALID);
    if (slot) {
        _sg_write_transient_buffer((_sg_buffer_t*)slot, *desc);
    }
    _SG_TRACE(write_buffer_transient, desc, _SG_HOOK_DATA);
}

// The functions below only check and forward their arguments, and the back end's work dominates their time.
_SG_BEGIN_COLD_CODE

static void _sg_write_transient_image(_sg_image_t* image, sg_write_image_desc desc) {
    const _sg_context_t* context = &_sg.core.context;
    if (!image->usage.write_transient) {
        _SG_ERROR_ONCE(context, SG_LOGITEM_VALIDATE_WRITEIMAGETRANSIENT_USAGE, image->slot.id, NULL);
        return;
    }
    // A write that is issued inside a pass executes before the pass. In a compute pass, that is impossible for an image
    // that passes can write, because its barriers are recorded dispatch by dispatch (vk/sync/dispatch_sync.h).
    const bool written_by_passes = image->usage.storage_image || _sg_is_attachment_usage(&image->usage);
    if (written_by_passes && _sg.encoder.base.kind == _SG_PASS_COMPUTE) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_WRITE_INSIDE_COMPUTE_PASS, image->slot.id, NULL);
        return;
    }
    if (!_sg_guard_not_depth(context, SGX_LOGITEM_WRITE_DESTINATION, image)) {
        return;
    }
    _sg_default_write_image_desc(image, &desc);
    if (_SG_VALIDATING) {
        if (!_sg_validate_transient_image_write(&_sg.core, image, &desc)) {
            return;
        }
        _sg_report_transient_image_write(&_sg.core, image, &desc);
    }
    if (_sg_write_image_region(image, &desc)) {
        image->transient.written = _sg.core.frame_index;
    }
}

SOKOL_API_IMPL void sg_write_image_transient(const sg_write_image_desc* desc) {
    if (!_sg_require_setup_and_desc(__func__, desc)) {
        return;
    }
    _SG_STATS.num_write_image_transient++;
    _sg_slot_t* slot = _sg_require_valid(_SG_IMAGE, desc->dst.image.id, SG_LOGITEM_WRITE_IMAGE_TRANSIENT_IMAGE_ALIVE,
                                         SG_LOGITEM_WRITE_IMAGE_TRANSIENT_IMAGE_VALID);
    if (slot) {
        _sg_write_transient_image((_sg_image_t*)slot, *desc);
    }
    _SG_TRACE(write_image_transient, desc, _SG_HOOK_DATA);
}

static void _sg_copy_buffer_to_buffer(const sg_copy_buffer_to_buffer_desc* desc) {
    _SG_ZEROED(_sg_copy_region_t, from);
    _SG_ZEROED(_sg_copy_region_t, to);
    from.buffer =
        (_sg_buffer_t*)_sg_require_valid(_SG_BUFFER, desc->src.buffer.id, SG_LOGITEM_COPY_BUFFER_TO_BUFFER_SRC_ALIVE,
                                         SG_LOGITEM_COPY_BUFFER_TO_BUFFER_SRC_VALID);
    to.buffer =
        (_sg_buffer_t*)_sg_require_valid(_SG_BUFFER, desc->dst.buffer.id, SG_LOGITEM_COPY_BUFFER_TO_BUFFER_DST_ALIVE,
                                         SG_LOGITEM_COPY_BUFFER_TO_BUFFER_DST_VALID);
    if (!from.buffer || !to.buffer) {
        return;
    }
    if (!_sg_guard_buffer_to_buffer(&_sg.core, _sg.encoder.base.in_pass, to.buffer, from.buffer, desc)) {
        return;
    }
    from.offset = desc->src.offset;
    from.size = desc->size;
    to.offset = desc->dst.offset;
    to.size = desc->size;
    _sg_note_region_use(&from.buffer->transient, _SG_COPY_SOURCE);
    _sg_note_region_use(&to.buffer->transient, _SG_COPY_DESTINATION);
    _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL void sg_copy_buffer_to_buffer(const sg_copy_buffer_to_buffer_desc* desc) {
    if (!_sg_require_setup_and_desc(__func__, desc)) {
        return;
    }
    _SG_STATS.num_copy_buffer_to_buffer++;
    _SG_STATS.size_copy_buffer_to_buffer += (uint32_t)desc->size;
    _sg_copy_buffer_to_buffer(desc);
    _SG_TRACE(copy_buffer_to_buffer, desc, _SG_HOOK_DATA);
}

static void _sg_copy_buffer_to_image(sg_copy_buffer_to_image_desc desc) {
    _SG_ZEROED(_sg_copy_region_t, from);
    _SG_ZEROED(_sg_copy_region_t, to);
    from.buffer =
        (_sg_buffer_t*)_sg_require_valid(_SG_BUFFER, desc.src.buffer.id, SG_LOGITEM_COPY_BUFFER_TO_IMAGE_SRC_ALIVE,
                                         SG_LOGITEM_COPY_BUFFER_TO_IMAGE_SRC_VALID);
    to.image = (_sg_image_t*)_sg_require_valid(_SG_IMAGE, desc.dst.image.id, SG_LOGITEM_COPY_BUFFER_TO_IMAGE_DST_ALIVE,
                                               SG_LOGITEM_COPY_BUFFER_TO_IMAGE_DST_VALID);
    if (!from.buffer || !to.image) {
        return;
    }
    _sg_default_copy_buffer_to_image_desc(to.image, &desc);
    to.box = _sg_box_at(&desc.dst, desc.size);
    if (!_sg_guard_buffer_to_image(&_sg.core, _sg.encoder.base.in_pass, &to, from.buffer, &desc.src)) {
        return;
    }

    // Vulkan measures both pitches in pixels, also for a compressed format.
    const sg_pixel_format format = to.image->pixel_format;
    const int blocks_per_row = desc.src.bytes_per_row / _sg_pixel_format(format).block_bytes;
    const int rows_per_slice = desc.size.num_slices > 1 ? desc.src.bytes_per_slice / desc.src.bytes_per_row : 0;
    from.row_length = (uint32_t)(blocks_per_row * _sg_block_side(format));
    from.image_height = (uint32_t)(rows_per_slice * _sg_block_side(format));
    from.offset = desc.src.offset;
    from.size = (size_t)_sg_copy_source_span(&to, &desc.src);
    to.size = (size_t)_sg_box_bytes(format, &to.box);

    _SG_STATS.size_copy_buffer_to_image += (uint32_t)to.size;
    _sg_note_region_use(&from.buffer->transient, _SG_COPY_SOURCE);
    _sg_note_region_use(&to.image->transient, _SG_COPY_DESTINATION);
    _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL void sg_copy_buffer_to_image(const sg_copy_buffer_to_image_desc* desc) {
    if (!_sg_require_setup_and_desc(__func__, desc)) {
        return;
    }
    _SG_STATS.num_copy_buffer_to_image++;
    _sg_copy_buffer_to_image(*desc);
    _SG_TRACE(copy_buffer_to_image, desc, _SG_HOOK_DATA);
}

static sgx_image_region _sg_image_region_at(const sg_image_location* location, sg_image_extent size) {
    _SG_ZEROED(sgx_image_region, region);
    region.image = location->image;
    region.mip_level = location->mip_level;
    region.x = location->x;
    region.y = location->y;
    region.slice = location->slice;
    region.width = size.width;
    region.height = size.height;
    region.num_slices = size.num_slices;
    return region;
}

SOKOL_API_IMPL void sg_copy_image_to_image(const sg_copy_image_to_image_desc* desc) {
    if (!_sg_require_setup_and_desc(__func__, desc)) {
        return;
    }
    _SG_STATS.num_copy_image_to_image++;
    sg_copy_image_to_image_desc completed = *desc;
    _sg_default_copy_image_to_image_desc(&_sg.core, &completed);
    const sgx_image_region dst = _sg_image_region_at(&desc->dst, completed.size);
    const sgx_image_region src = _sg_image_region_at(&desc->src, completed.size);
    _sg_copy_image(__func__, &dst, &src);
    _SG_TRACE(copy_image_to_image, desc, _SG_HOOK_DATA);
}

_SG_END_COLD_CODE
