// Indirect draws and dispatches.
#pragma once

#include "gfx/core/extensions.h"
#include "gfx/vk/recording/encoder.h"

static void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    const _sg_gpu_t* gpu = encoder->gpu;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)draws->buffer;
    const _sg_backend_buffer_t* counter = (const _sg_backend_buffer_t*)draws->count_buffer;
    const uint32_t at_once = _sg_gpu_has(gpu, _SAKER_FEATURE_MULTI_DRAW) ? gpu->limits.maxDrawIndirectCount : 1;
    if (counter && draws->count > at_once) {
        _SG_ERROR(encoder->base.context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "num_draws is %u; with a count buffer the limit is %u", draws->count, at_once);
        return;
    }
    if (!_sg_encoder_use_buffer(encoder, &buffer->object->tracked, _SG_ACCESS_INDIRECT_BUFFER) ||
        (counter && !_sg_encoder_use_buffer(encoder, &counter->object->tracked, _SG_ACCESS_INDIRECT_BUFFER)) ||
        (encoder->binder.state.dirty_sets && !_sg_encoder_bind_sets(encoder))) {
        return;
    }

    VkCommandBuffer commands = encoder->command_buffer;
    VkBuffer handle = buffer->object->gpu_buffer.handle;
    const VkDeviceSize offset = buffer->region + draws->offset;
    if (counter) {
        (encoder->indexed ? gpu->vk.vkCmdDrawIndexedIndirectCount : gpu->vk.vkCmdDrawIndirectCount)(
            commands, handle, offset, counter->object->gpu_buffer.handle, counter->region + draws->count_offset,
            draws->count, draws->stride);
        return;
    }
    for (uint32_t done = 0, count = 0; done < draws->count; done += count) {
        count = _SG_MIN(draws->count - done, at_once);
        (encoder->indexed ? gpu->vk.vkCmdDrawIndexedIndirect : gpu->vk.vkCmdDrawIndirect)(
            commands, handle, offset + (VkDeviceSize)done * draws->stride, count, draws->stride);
    }
}

static void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* base, size_t offset) {
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    const uint32_t bound_count = encoder->dispatch_access_count;
    if (_sg_encoder_use_in_dispatch(encoder, &buffer->object->tracked, _SG_ACCESS_INDIRECT_BUFFER) &&
        _sg_encoder_prepare_dispatch(encoder)) {
        encoder->gpu->vk.vkCmdDispatchIndirect(encoder->command_buffer, buffer->object->gpu_buffer.handle,
                                               buffer->region + offset);
    }
    encoder->dispatch_access_count = bound_count;
}
