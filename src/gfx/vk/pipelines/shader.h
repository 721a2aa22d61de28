// Shaders: the code and a module for each stage, kept for the pipelines that are made later, and the layout.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/descriptors/pipeline_layout.h"
#include "gfx/vk/pipelines/shader_limits.h"
#include "gfx/vk/pipelines/shader_support.h"

typedef struct {
    _sg_object_t object;
    _sg_layout_t layout;
    uint32_t stage_count;
    sg_shader_stage stage_ids[_SG_STAGE_COUNT];
    VkPipelineShaderStageCreateInfo stages[_SG_STAGE_COUNT];
    char entries[_SG_STAGE_COUNT][_SG_ENTRY_NAME_SIZE];
    sg_range code[_SG_STAGE_COUNT]; // our own copies
} _sg_shader_object_t;

typedef struct {
    _sg_shader_t base;
    _sg_shader_object_t* object;
} _sg_backend_shader_t;

static const _sg_shader_object_t* _sg_shader_object(const _sg_shader_t* shader) {
    return ((const _sg_backend_shader_t*)shader)->object;
}

// Returns the module of one stage, or VK_NULL_HANDLE if the shader does not have that stage.
static VkShaderModule _sg_shader_module(const _sg_shader_object_t* shader, sg_shader_stage stage) {
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        if (shader->stage_ids[i] == stage) {
            return shader->stages[i].module;
        }
    }
    return VK_NULL_HANDLE;
}

static void _sg_shader_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_shader_object_t* shader = (_sg_shader_object_t*)object;
    const _sg_gpu_t* gpu = memory->gpu;
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        gpu->vk.vkDestroyShaderModule(gpu->device, shader->stages[i].module, NULL);
    }
    for (int i = 0; i < _SG_STAGE_COUNT; i++) {
        _sg_free(gpu->context, (void*)shader->code[i].ptr);
    }
    _sg_layout_destroy(&shader->layout, gpu);
}

// `code` is aligned to words. After a failure, which is logged, `module` is null.
static bool _sg_create_shader_module(const _sg_gpu_t* gpu, sg_range code, VkShaderModule* module) {
    _SAKER_VK_STRUCT(VkShaderModuleCreateInfo, info, SHADER_MODULE_CREATE_INFO);
    info.codeSize = code.size;
    info.pCode = (const uint32_t*)code.ptr;
    const VkResult result = gpu->vk.vkCreateShaderModule(gpu->device, &info, NULL, module);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SHADER_MODULE_FAILED)) {
        *module = VK_NULL_HANDLE;
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)*module);
    return true;
}

static bool _sg_shader_add_stage(_sg_shader_object_t* shader, const _sg_gpu_t* gpu, const _sg_stage_code_t* code) {
    void* words = _sg_allocate(gpu->context, code->bytecode.size);
    if (!words) {
        return false;
    }
    const sg_range copy = {memcpy(words, code->bytecode.ptr, code->bytecode.size), code->bytecode.size};
    VkPipelineShaderStageCreateInfo* stage = &shader->stages[shader->stage_count];
    shader->code[shader->stage_count] = copy;
    if (!_sg_create_shader_module(gpu, copy, &stage->module)) {
        return false;
    }

    shader->stage_ids[shader->stage_count] = code->stage;
    char* entry = shader->entries[shader->stage_count++];
    memcpy(entry, code->entry, _SG_ENTRY_NAME_SIZE);
    stage->sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    stage->stage = _sg_vk_stage(code->stage);
    stage->pName = entry;
    return true;
}

static bool _sg_check_shader(_sg_shader_t* shader, const _sg_gpu_t* gpu, const _sg_shader_support_t* support,
                             const _sg_shader_code_t* code) {
    for (const _sg_stage_code_t* stage = code->stages; stage < code->stages + code->stage_count; stage++) {
        if (!_sg_check_stage_support(gpu->context, support, stage) ||
            !_sg_check_stage_limits(gpu, stage->stage, &stage->uses) ||
            !_sg_check_unnamed_formats(gpu, shader, &stage->uses)) {
            return false;
        }
    }
    return _sg_check_descriptor_limits(gpu, shader);
}

static bool _sg_shader_create(_sg_backend_shader_t* shader, _sg_gpu_t* gpu, const _sg_shader_support_t* support,
                              const _sg_shader_code_t* code) {
    if (!_sg_check_shader(&shader->base, gpu, support, code)) {
        return false;
    }
    shader->object =
        (_sg_shader_object_t*)_sg_object_create(gpu->context, sizeof(*shader->object), _sg_shader_object_destroy);
    bool ok = shader->object && _sg_layout_create(&shader->object->layout, gpu, &shader->base);
    for (int i = 0; ok && i < code->stage_count; i++) {
        ok = _sg_shader_add_stage(shader->object, gpu, &code->stages[i]);
    }
    return ok;
}
