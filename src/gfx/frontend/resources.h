// The public functions that create and destroy resources: sg_make_*, sg_destroy_*, and their separate steps
// sg_alloc_*, sg_init_*, sg_fail_*, sg_uninit_* and sg_dealloc_*.
#pragma once

#include "gfx/frontend/resource_init.h"

_SG_BEGIN_COLD_CODE

// ---- Buffers ----

SOKOL_API_IMPL sg_buffer sg_make_buffer(const sg_buffer_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_BUFFER, __func__, desc->label);
    const sg_buffer buf = {_sg_slot_id(slot)};
    sg_buffer_desc completed;
    _sg_init_buffer(slot, __func__, desc, &completed);
    _SG_TRACE(make_buffer, &completed, buf, _SG_HOOK_DATA);
    return buf;
}

SOKOL_API_IMPL void sg_destroy_buffer(sg_buffer buf) {
    _SG_TRACE(destroy_buffer, buf, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_BUFFER, buf.id, __func__);
}

SOKOL_API_IMPL sg_buffer sg_alloc_buffer(void) {
    const sg_buffer buf = {_sg_slot_id(_sg_alloc_slot(_SG_BUFFER, __func__, NULL))};
    _SG_TRACE(alloc_buffer, buf, _SG_HOOK_DATA);
    return buf;
}

SOKOL_API_IMPL void sg_init_buffer(sg_buffer buf, const sg_buffer_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_buffer_desc completed;
    _sg_init_buffer(_sg_find_slot_to_init(_SG_BUFFER, buf.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_buffer, buf, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_buffer(sg_buffer buf) {
    _sg_fail_resource(_SG_BUFFER, buf.id, __func__);
    _SG_TRACE(fail_buffer, buf, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_buffer(sg_buffer buf) {
    _sg_uninit_resource(_SG_BUFFER, buf.id, __func__);
    _SG_TRACE(uninit_buffer, buf, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_buffer(sg_buffer buf) {
    _sg_dealloc_resource(_SG_BUFFER, buf.id, __func__);
    _SG_TRACE(dealloc_buffer, buf, _SG_HOOK_DATA);
}

// ---- Images ----

SOKOL_API_IMPL sg_image sg_make_image(const sg_image_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_IMAGE, __func__, desc->label);
    const sg_image img = {_sg_slot_id(slot)};
    sg_image_desc completed;
    _sg_init_image(slot, __func__, desc, &completed);
    _SG_TRACE(make_image, &completed, img, _SG_HOOK_DATA);
    return img;
}

SOKOL_API_IMPL void sg_destroy_image(sg_image img) {
    _SG_TRACE(destroy_image, img, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_IMAGE, img.id, __func__);
}

SOKOL_API_IMPL sg_image sg_alloc_image(void) {
    const sg_image img = {_sg_slot_id(_sg_alloc_slot(_SG_IMAGE, __func__, NULL))};
    _SG_TRACE(alloc_image, img, _SG_HOOK_DATA);
    return img;
}

SOKOL_API_IMPL void sg_init_image(sg_image img, const sg_image_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_image_desc completed;
    _sg_init_image(_sg_find_slot_to_init(_SG_IMAGE, img.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_image, img, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_image(sg_image img) {
    _sg_fail_resource(_SG_IMAGE, img.id, __func__);
    _SG_TRACE(fail_image, img, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_image(sg_image img) {
    _sg_uninit_resource(_SG_IMAGE, img.id, __func__);
    _SG_TRACE(uninit_image, img, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_image(sg_image img) {
    _sg_dealloc_resource(_SG_IMAGE, img.id, __func__);
    _SG_TRACE(dealloc_image, img, _SG_HOOK_DATA);
}

// ---- Samplers ----

SOKOL_API_IMPL sg_sampler sg_make_sampler(const sg_sampler_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_SAMPLER, __func__, desc->label);
    const sg_sampler smp = {_sg_slot_id(slot)};
    sg_sampler_desc completed;
    _sg_init_sampler(slot, __func__, desc, &completed);
    _SG_TRACE(make_sampler, &completed, smp, _SG_HOOK_DATA);
    return smp;
}

SOKOL_API_IMPL void sg_destroy_sampler(sg_sampler smp) {
    _SG_TRACE(destroy_sampler, smp, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_SAMPLER, smp.id, __func__);
}

SOKOL_API_IMPL sg_sampler sg_alloc_sampler(void) {
    const sg_sampler smp = {_sg_slot_id(_sg_alloc_slot(_SG_SAMPLER, __func__, NULL))};
    _SG_TRACE(alloc_sampler, smp, _SG_HOOK_DATA);
    return smp;
}

SOKOL_API_IMPL void sg_init_sampler(sg_sampler smp, const sg_sampler_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_sampler_desc completed;
    _sg_init_sampler(_sg_find_slot_to_init(_SG_SAMPLER, smp.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_sampler, smp, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_sampler(sg_sampler smp) {
    _sg_fail_resource(_SG_SAMPLER, smp.id, __func__);
    _SG_TRACE(fail_sampler, smp, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_sampler(sg_sampler smp) {
    _sg_uninit_resource(_SG_SAMPLER, smp.id, __func__);
    _SG_TRACE(uninit_sampler, smp, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_sampler(sg_sampler smp) {
    _sg_dealloc_resource(_SG_SAMPLER, smp.id, __func__);
    _SG_TRACE(dealloc_sampler, smp, _SG_HOOK_DATA);
}

// ---- Shaders ----

SOKOL_API_IMPL sg_shader sg_make_shader(const sg_shader_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_SHADER, __func__, desc->label);
    const sg_shader shd = {_sg_slot_id(slot)};
    sg_shader_desc completed;
    _sg_init_shader(slot, __func__, desc, &completed);
    _SG_TRACE(make_shader, &completed, shd, _SG_HOOK_DATA);
    return shd;
}

SOKOL_API_IMPL void sg_destroy_shader(sg_shader shd) {
    _SG_TRACE(destroy_shader, shd, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_SHADER, shd.id, __func__);
}

SOKOL_API_IMPL sg_shader sg_alloc_shader(void) {
    const sg_shader shd = {_sg_slot_id(_sg_alloc_slot(_SG_SHADER, __func__, NULL))};
    _SG_TRACE(alloc_shader, shd, _SG_HOOK_DATA);
    return shd;
}

SOKOL_API_IMPL void sg_init_shader(sg_shader shd, const sg_shader_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_shader_desc completed;
    _sg_init_shader(_sg_find_slot_to_init(_SG_SHADER, shd.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_shader, shd, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_shader(sg_shader shd) {
    _sg_fail_resource(_SG_SHADER, shd.id, __func__);
    _SG_TRACE(fail_shader, shd, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_shader(sg_shader shd) {
    _sg_uninit_resource(_SG_SHADER, shd.id, __func__);
    _SG_TRACE(uninit_shader, shd, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_shader(sg_shader shd) {
    _sg_dealloc_resource(_SG_SHADER, shd.id, __func__);
    _SG_TRACE(dealloc_shader, shd, _SG_HOOK_DATA);
}

// ---- Pipelines ----

SOKOL_API_IMPL sg_pipeline sg_make_pipeline(const sg_pipeline_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_PIPELINE, __func__, desc->label);
    const sg_pipeline pip = {_sg_slot_id(slot)};
    sg_pipeline_desc completed;
    _sg_init_pipeline(slot, __func__, desc, &completed);
    _SG_TRACE(make_pipeline, &completed, pip, _SG_HOOK_DATA);
    return pip;
}

SOKOL_API_IMPL void sg_destroy_pipeline(sg_pipeline pip) {
    _SG_TRACE(destroy_pipeline, pip, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_PIPELINE, pip.id, __func__);
}

SOKOL_API_IMPL sg_pipeline sg_alloc_pipeline(void) {
    const sg_pipeline pip = {_sg_slot_id(_sg_alloc_slot(_SG_PIPELINE, __func__, NULL))};
    _SG_TRACE(alloc_pipeline, pip, _SG_HOOK_DATA);
    return pip;
}

SOKOL_API_IMPL void sg_init_pipeline(sg_pipeline pip, const sg_pipeline_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_pipeline_desc completed;
    _sg_init_pipeline(_sg_find_slot_to_init(_SG_PIPELINE, pip.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_pipeline, pip, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_pipeline(sg_pipeline pip) {
    _sg_fail_resource(_SG_PIPELINE, pip.id, __func__);
    _SG_TRACE(fail_pipeline, pip, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_pipeline(sg_pipeline pip) {
    _sg_uninit_resource(_SG_PIPELINE, pip.id, __func__);
    _SG_TRACE(uninit_pipeline, pip, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_pipeline(sg_pipeline pip) {
    _sg_dealloc_resource(_SG_PIPELINE, pip.id, __func__);
    _SG_TRACE(dealloc_pipeline, pip, _SG_HOOK_DATA);
}

// ---- Views ----

SOKOL_API_IMPL sg_view sg_make_view(const sg_view_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_alloc_slot(_SG_VIEW, __func__, desc->label);
    const sg_view view = {_sg_slot_id(slot)};
    sg_view_desc completed;
    _sg_init_view(slot, __func__, desc, &completed);
    _SG_TRACE(make_view, &completed, view, _SG_HOOK_DATA);
    return view;
}

SOKOL_API_IMPL void sg_destroy_view(sg_view view) {
    _SG_TRACE(destroy_view, view, _SG_HOOK_DATA);
    _sg_destroy_resource(_SG_VIEW, view.id, __func__);
}

SOKOL_API_IMPL sg_view sg_alloc_view(void) {
    const sg_view view = {_sg_slot_id(_sg_alloc_slot(_SG_VIEW, __func__, NULL))};
    _SG_TRACE(alloc_view, view, _SG_HOOK_DATA);
    return view;
}

SOKOL_API_IMPL void sg_init_view(sg_view view, const sg_view_desc* desc) {
    SOKOL_ASSERT(desc);
    sg_view_desc completed;
    _sg_init_view(_sg_find_slot_to_init(_SG_VIEW, view.id, __func__), __func__, desc, &completed);
    _SG_TRACE(init_view, view, &completed, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_fail_view(sg_view view) {
    _sg_fail_resource(_SG_VIEW, view.id, __func__);
    _SG_TRACE(fail_view, view, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_uninit_view(sg_view view) {
    _sg_uninit_resource(_SG_VIEW, view.id, __func__);
    _SG_TRACE(uninit_view, view, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_dealloc_view(sg_view view) {
    _sg_dealloc_resource(_SG_VIEW, view.id, __func__);
    _SG_TRACE(dealloc_view, view, _SG_HOOK_DATA);
}

_SG_END_COLD_CODE
