// Shaders: a module for each stage, kept for the pipelines that are made later, and the layout.
#pragma once

#include "gfx/vk/delete_queue.h"
#include "gfx/vk/layout.h"

typedef struct {
    _sg_object_t object;
    _sg_layout_t layout;
    uint32_t stage_count;
    VkPipelineShaderStageCreateInfo stages[_SG_MAX_STAGES];
    char entries[_SG_MAX_STAGES][_SG_ENTRY_NAME_SIZE];
} _sg_shader_object_t;

typedef struct {
    _sg_shader_t base;
    _sg_shader_object_t* object;
} _sg_backend_shader_t;

static const _sg_shader_object_t* _sg_shader_object(const _sg_shader_t* shader) {
    return ((const _sg_backend_shader_t*)shader)->object;
}

static void _sg_shader_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_shader_object_t* shader = (_sg_shader_object_t*)object;
    const _sg_gpu_t* gpu = memory->gpu;
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        gpu->vk.vkDestroyShaderModule(gpu->device, shader->stages[i].module, NULL);
    }
    _sg_layout_destroy(&shader->layout, gpu);
}

static bool _sg_check_group_size(const _sg_gpu_t* gpu, const uint32_t size[3]) {
    const uint32_t* most = gpu->limits.maxComputeWorkGroupSize;
    const uint32_t total = gpu->limits.maxComputeWorkGroupInvocations;
    return (size[0] <= most[0] && size[1] <= most[1] && size[2] <= most[2] &&
            (uint64_t)size[0] * size[1] * size[2] <= total) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                    "the workgroup is %ux%ux%u, and can be at most %ux%ux%u with %u invocations in all", size[0],
                    size[1], size[2], most[0], most[1], most[2], total);
}

static bool _sg_shader_add_stage(_sg_shader_object_t* shader, const _sg_gpu_t* gpu, const _sg_stage_code_t* code) {
    // Vulkan wants whole words, and a program's byte array may start anywhere.
    uint32_t* words = (uint32_t*)_sg_allocate(gpu->host, code->bytecode.size);
    if (!words) {
        return false;
    }
    memcpy(words, code->bytecode.ptr, code->bytecode.size);
    _SAKER_VK_STRUCT(VkShaderModuleCreateInfo, info, SHADER_MODULE_CREATE_INFO);
    info.codeSize = code->bytecode.size;
    info.pCode = words;
    VkPipelineShaderStageCreateInfo* stage = &shader->stages[shader->stage_count];
    const VkResult result = gpu->vk.vkCreateShaderModule(gpu->device, &info, NULL, &stage->module);
    _sg_release(gpu->host, words);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SHADER_MODULE_FAILED)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)stage->module);

    char* entry = shader->entries[shader->stage_count++];
    memcpy(entry, code->entry, _SG_ENTRY_NAME_SIZE);
    stage->sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    stage->stage = _sg_vk_stage(code->stage);
    stage->pName = entry;
    return true;
}

static bool _sg_shader_create(_sg_backend_shader_t* shader, _sg_gpu_t* gpu, const _sg_shader_code_t* code) {
    shader->object =
        (_sg_shader_object_t*)_sg_object_create(gpu->host, sizeof(*shader->object), _sg_shader_object_destroy);
    bool ok = shader->object && _sg_layout_create(&shader->object->layout, gpu, &shader->base);
    for (int i = 0; ok && i < code->stage_count; i++) {
        ok = _sg_check_group_size(gpu, code->stages[i].uses.group_size) &&
             _sg_shader_add_stage(shader->object, gpu, &code->stages[i]);
    }
    return ok;
}
