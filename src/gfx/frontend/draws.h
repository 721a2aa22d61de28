// The public functions that record into the open pass: sg_apply_*, draws and dispatches. They use the default encoder;
// encoders.h has the equivalents for worker threads.
#pragma once

#include "gfx/frontend/recording.h"

// Truncates toward zero, and clamps values (and NaN) whose conversion to int would be undefined.
static int _sg_truncate(float value) {
    const float limit = 2e9f;
    if (value > -limit && value < limit) {
        return (int)value;
    }
    return (int)(value > 0 ? limit : -limit);
}

SOKOL_API_IMPL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left) {
    const _sg_rect_t rect = {x, y, width, height};
    _SG_STATS.num_apply_viewport++;
    _SG_TRACE(apply_viewport, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_record_viewport(&_sg.encoder, rect, origin_top_left);
}

SOKOL_API_IMPL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_viewport(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

SOKOL_API_IMPL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left) {
    const _sg_rect_t rect = {x, y, width, height};
    _SG_STATS.num_apply_scissor_rect++;
    _SG_TRACE(apply_scissor_rect, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_record_scissor(&_sg.encoder, rect, origin_top_left);
}

SOKOL_API_IMPL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_scissor_rect(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

SOKOL_API_IMPL void sg_apply_pipeline(sg_pipeline pip) {
    _SG_STATS.num_apply_pipeline++;
    _SG_TRACE(apply_pipeline, pip, _SG_HOOK_DATA);
    _sg_record_pipeline(&_sg.encoder, pip);
}

SOKOL_API_IMPL void sg_apply_bindings(const sg_bindings* bindings) {
    _SG_STATS.num_apply_bindings++;
    _SG_TRACE(apply_bindings, bindings, _SG_HOOK_DATA);
    _sg_record_bindings(&_sg.encoder, bindings);
}

static inline void _sg_count_uniforms(sg_frame_stats* stats, const sg_range* data) {
    SOKOL_ASSERT(data);
    stats->num_apply_uniforms++;
    stats->size_apply_uniforms += (uint32_t)data->size;
}

SOKOL_API_IMPL void sg_apply_uniforms(int ub_slot, const sg_range* data) {
    _sg_count_uniforms(&_SG_STATS, data);
    _SG_TRACE(apply_uniforms, ub_slot, data, _SG_HOOK_DATA);
    _sg_record_uniforms(&_sg.encoder, ub_slot, data);
}

SOKOL_API_IMPL void sg_draw(int base_element, int num_elements, int num_instances) {
    _SG_STATS.num_draw++;
    _SG_TRACE(draw, base_element, num_elements, num_instances, _SG_HOOK_DATA);
    _sg_record_draw(&_sg.encoder, base_element, num_elements, num_instances);
}

SOKOL_API_IMPL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                               int base_instance) {
    _SG_STATS.num_draw_ex++;
    _SG_TRACE(draw_ex, base_element, num_elements, num_instances, base_vertex, base_instance, _SG_HOOK_DATA);
    _sg_record_draw_ex(&_sg.encoder, base_element, num_elements, num_instances, base_vertex, base_instance);
}

SOKOL_API_IMPL void sgx_draw_indirect(const sgx_indirect_desc* desc) {
    _SG_STATS.num_draw_ex++;
    _sg_record_draw_indirect(&_sg.encoder, desc);
}

// Returns whether the default encoder can record this dispatch. The back end checks the device's workgroup limits.
static _SG_NOINLINE bool _sg_can_dispatch(const char* call, int x, int y, int z) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!_sg_can_draw(call, encoder)) {
        return false;
    }
    const bool ready = !encoder->missing_inputs && encoder->kind == _SG_PASS_COMPUTE && (x | y | z) >= 0;
    if (ready && !_SG_VALIDATING) {
        return true;
    }
    return _sg_validate_dispatch(&_sg.core, encoder, x, y, z);
}

SOKOL_API_IMPL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z) {
    _SG_STATS.num_dispatch++;
    _SG_TRACE(dispatch, num_groups_x, num_groups_y, num_groups_z, _SG_HOOK_DATA);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    const bool passes_fast_check = num_groups_x > 0 && num_groups_y > 0 && num_groups_z > 0 && encoder->pipeline &&
                                   !encoder->missing_inputs && encoder->kind == _SG_PASS_COMPUTE;
    if (!_SG_LIKELY(passes_fast_check) || _SG_VALIDATING) {
        if (num_groups_x == 0 || num_groups_y == 0 || num_groups_z == 0) {
            return;
        }
        if (!_sg_can_dispatch("sg_dispatch", num_groups_x, num_groups_y, num_groups_z)) {
            return;
        }
    }
    const uint32_t groups[3] = {(uint32_t)num_groups_x, (uint32_t)num_groups_y, (uint32_t)num_groups_z};
    _sg_backend_dispatch(&_sg.encoder, groups);
}

SOKOL_API_IMPL void sgx_dispatch_indirect(sg_buffer buffer, size_t offset) {
    _SG_STATS.num_dispatch++;
    const int groups = 1; // the real counts are known only to the GPU
    if (!_sg_can_dispatch("sgx_dispatch_indirect", groups, groups, groups)) {
        return;
    }
    _sg_buffer_t* indirect_buffer =
        _sg_guard_indirect_buffer(&_sg.core, &_sg.core.context, buffer, offset, sizeof(sgx_dispatch_command));
    if (indirect_buffer) {
        _sg_backend_dispatch_indirect(&_sg.encoder, indirect_buffer, offset);
    }
}
