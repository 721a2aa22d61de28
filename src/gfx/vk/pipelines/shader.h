// Shader objects: a VkShaderModule for each stage, the pipeline layout, and a copy of the SPIR-V. The copy is kept
// because each pipeline parses it again with its own specialization constants, and may patch it.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/descriptors/pipeline_layout.h"
#include "gfx/vk/pipelines/shader_limits.h"
#include "gfx/vk/pipelines/shader_support.h"

typedef struct {
    sg_shader_stage stage;
    sg_range code; // owned by the shader object
    char entry[_SG_ENTRY_NAME_SIZE];
    VkShaderModule module;
} _sg_shader_stage_t;

typedef struct {
    _sg_object_t object;
    _sg_pipeline_layout_t layout;
    uint32_t stage_count;
    _sg_shader_stage_t stages[_SG_STAGE_COUNT]; // in the order in which they execute
} _sg_shader_object_t;

typedef struct {
    _sg_shader_t base;
    _sg_shader_object_t* object;
} _sg_backend_shader_t;

static const _sg_shader_object_t* _sg_shader_object(const _sg_shader_t* shader) {
    return ((const _sg_backend_shader_t*)shader)->object;
}

_SG_BEGIN_COLD_CODE

// Returns the module of one stage, or VK_NULL_HANDLE if the shader does not have that stage.
static VkShaderModule _sg_shader_module(const _sg_shader_object_t* shader, sg_shader_stage stage) {
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        if (shader->stages[i].stage == stage) {
            return shader->stages[i].module;
        }
    }
    return VK_NULL_HANDLE;
}

// The delete queue's callback. It also handles a shader whose creation failed part of the way through.
static void _sg_shader_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_shader_object_t* shader = (_sg_shader_object_t*)object;
    const _sg_gpu_t* gpu = memory->gpu;
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        if (shader->stages[i].module) {
            gpu->vk.vkDestroyShaderModule(gpu->device, shader->stages[i].module, NULL);
        }
        _sg_free(gpu->context, (void*)shader->stages[i].code.ptr);
    }
    _sg_pipeline_layout_destroy(&shader->layout, gpu);
}

// `code` must be aligned to 4 bytes. On failure, logs an error, sets `module` to VK_NULL_HANDLE and returns false.
static bool _sg_create_shader_module(const _sg_gpu_t* gpu, sg_range code, VkShaderModule* module) {
    SOKOL_ASSERT(code.ptr && code.size > 0 && code.size % sizeof(uint32_t) == 0);
    _SAKER_VK_STRUCT(VkShaderModuleCreateInfo, info, SHADER_MODULE_CREATE_INFO);
    info.codeSize = code.size;
    info.pCode = (const uint32_t*)code.ptr;
    const VkResult result = gpu->vk.vkCreateShaderModule(gpu->device, &info, NULL, module);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SHADER_MODULE_FAILED)) {
        *module = VK_NULL_HANDLE;
        return false;
    }
    _sg_gpu_set_object_name(gpu, VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)*module);
    return true;
}

static bool _sg_shader_add_stage(_sg_shader_object_t* shader, const _sg_gpu_t* gpu, const _sg_stage_code_t* code) {
    SOKOL_ASSERT(shader->stage_count < _SG_STAGE_COUNT);
    void* copy = _sg_allocate(gpu->context, code->bytecode.size);
    if (!copy) {
        return false;
    }
    memcpy(copy, code->bytecode.ptr, code->bytecode.size);
    _sg_shader_stage_t* stage = &shader->stages[shader->stage_count++];
    stage->stage = code->stage;
    stage->code.ptr = copy;
    stage->code.size = code->bytecode.size;
    memcpy(stage->entry, code->entry, sizeof(stage->entry));
    return _sg_create_shader_module(gpu, stage->code, &stage->module);
}

// Checks that the device has the features and limits that the shader needs; otherwise logs an error and returns false.
static bool _sg_guard_shader_on_device(_sg_shader_t* shader, const _sg_gpu_t* gpu, const _sg_shader_support_t* support,
                                       const _sg_shader_code_t* code) {
    for (const _sg_stage_code_t* stage = code->stages; stage < code->stages + code->stage_count; stage++) {
        if (!_sg_guard_stage_support(gpu->context, support, stage)) {
            return false;
        }
        if (!_sg_guard_stage_device_limits(gpu, stage->stage, &stage->reflection)) {
            return false;
        }
        if (!_sg_guard_formatless_images(gpu, shader, &stage->reflection)) {
            return false;
        }
    }
    return _sg_guard_descriptor_limits(gpu, shader);
}

// Creates the Vulkan objects of a shader whose code has passed _sg_guard_shader_code. On failure, logs an error and
// returns false; shader->object may then be partly created, and the caller must release it.
static bool _sg_shader_create(_sg_backend_shader_t* shader, _sg_gpu_t* gpu, const _sg_shader_support_t* support,
                              const _sg_shader_code_t* code) {
    SOKOL_ASSERT(!shader->object && code->stage_count > 0);
    if (!_sg_guard_shader_on_device(&shader->base, gpu, support, code)) {
        return false;
    }
    shader->object =
        (_sg_shader_object_t*)_sg_object_create(gpu->context, sizeof(*shader->object), _sg_shader_object_destroy);
    if (!shader->object) {
        return false;
    }
    if (!_sg_pipeline_layout_create(&shader->object->layout, gpu, &shader->base)) {
        return false;
    }
    for (int i = 0; i < code->stage_count; i++) {
        if (!_sg_shader_add_stage(shader->object, gpu, &code->stages[i])) {
            return false;
        }
    }
    return true;
}

_SG_END_COLD_CODE
