// Creates graphics and compute pipelines from an sg_pipeline_desc. Only the viewport and the scissor are dynamic state.
#pragma once

#include "gfx/validate/always/sgx_usage.h"
#include "gfx/vk/pipelines/pipeline_support.h"
#include "gfx/vk/pipelines/specialization.h"

_SG_BEGIN_COLD_CODE

typedef struct {
    _sg_object_t object;
    VkPipeline handle;
} _sg_pipeline_object_t;

typedef struct {
    _sg_pipeline_t base;
    _sg_pipeline_object_t* object;
} _sg_backend_pipeline_t;

// The vertex input state and the arrays that it points to. It must not be copied.
typedef struct {
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineVertexInputDivisorStateCreateInfoEXT divisor_info;
    VkVertexInputBindingDescription buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputBindingDivisorDescriptionEXT divisors[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputAttributeDescription attributes[SG_MAX_VERTEX_ATTRIBUTES];
} _sg_vertex_input_t;

// The attachment formats and blend state, and the arrays that they point to. It must not be copied.
typedef struct {
    VkPipelineRenderingCreateInfo formats;
    VkPipelineColorBlendStateCreateInfo blend;
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
    VkPipelineColorBlendAttachmentState color_blends[SG_MAX_COLOR_ATTACHMENTS];
} _sg_attachment_state_t;

// The delete queue's callback.
static void _sg_pipeline_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_pipeline_object_t* pipeline = (const _sg_pipeline_object_t*)object;
    if (pipeline->handle) {
        memory->gpu->vk.vkDestroyPipeline(memory->gpu->device, pipeline->handle, NULL);
    }
}

// Fills `input`, which must be all zero. The vertex buffer slots in use get consecutive binding numbers, so that one
// vkCmdBindVertexBuffers binds them all. `read_attributes` has a bit for each attribute location that the shader reads;
// the other attributes are left out.
static void _sg_describe_vertex_input(const _sg_pipeline_t* pipeline, uint32_t read_attributes,
                                      _sg_vertex_input_t* input) {
    const sg_vertex_layout_state* layout = &pipeline->desc.layout;
    uint32_t binding_of_slot[SG_MAX_VERTEXBUFFER_BINDSLOTS] = {0};
    uint32_t divisor_count = 0;
    for (uint32_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        const sg_vertex_buffer_layout_state* buffer = &layout->buffers[pipeline->vertex_buffer_slots[i]];
        const bool per_instance = buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE;
        input->buffers[i].binding = i;
        input->buffers[i].stride = (uint32_t)buffer->stride;
        input->buffers[i].inputRate = per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX;
        binding_of_slot[pipeline->vertex_buffer_slots[i]] = i;
        if (_sg_has_step_rate(buffer)) {
            VkVertexInputBindingDivisorDescriptionEXT* divisor = &input->divisors[divisor_count++];
            divisor->binding = i;
            divisor->divisor = (uint32_t)buffer->step_rate;
        }
    }
    uint32_t attribute_count = 0;
    for (uint32_t location = 0; location < SG_MAX_VERTEX_ATTRIBUTES; location++) {
        if (read_attributes & (1u << location)) {
            const sg_vertex_attr_state* source = &layout->attrs[location];
            SOKOL_ASSERT(source->buffer_index >= 0 && source->buffer_index < SG_MAX_VERTEXBUFFER_BINDSLOTS);
            VkVertexInputAttributeDescription* attribute = &input->attributes[attribute_count++];
            attribute->location = location;
            attribute->binding = binding_of_slot[source->buffer_index];
            attribute->format = _sg_vk_vertex_format(source->format);
            attribute->offset = (uint32_t)source->offset;
        }
    }

    input->divisor_info.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT;
    input->divisor_info.vertexBindingDivisorCount = divisor_count;
    input->divisor_info.pVertexBindingDivisors = input->divisors;
    input->info.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO;
    input->info.pNext = divisor_count > 0 ? &input->divisor_info : NULL;
    input->info.vertexBindingDescriptionCount = pipeline->vertex_buffer_count;
    input->info.pVertexBindingDescriptions = input->buffers;
    input->info.vertexAttributeDescriptionCount = attribute_count;
    input->info.pVertexAttributeDescriptions = input->attributes;
}

static VkPipelineColorBlendAttachmentState _sg_blend_state(const sg_color_target_state* target) {
    VkPipelineColorBlendAttachmentState state = _SAKER_ZERO;
    state.colorWriteMask = _sg_vk_color_mask(target->write_mask);
    if (target->blend.enabled) {
        state.blendEnable = VK_TRUE;
        state.srcColorBlendFactor = _sg_vk_blend_factor(target->blend.src_factor_rgb);
        state.dstColorBlendFactor = _sg_vk_blend_factor(target->blend.dst_factor_rgb);
        state.colorBlendOp = _sg_vk_blend_op(target->blend.op_rgb);
        state.srcAlphaBlendFactor = _sg_vk_blend_factor(target->blend.src_factor_alpha);
        state.dstAlphaBlendFactor = _sg_vk_blend_factor(target->blend.dst_factor_alpha);
        state.alphaBlendOp = _sg_vk_blend_op(target->blend.op_alpha);
    }
    return state;
}

// Fills `attachments`, which must be all zero. `written_colors` has a bit for each colour attachment that the fragment
// stage writes. Logs an error and returns false if the colour attachments have different blend states and the device
// lacks independentBlend (VUID-VkPipelineColorBlendStateCreateInfo-pAttachments-00605).
static bool _sg_describe_attachments(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc, uint32_t written_colors,
                                     _sg_attachment_state_t* attachments) {
    SOKOL_ASSERT(desc->color_count >= 0 && desc->color_count <= SG_MAX_COLOR_ATTACHMENTS);
    bool blends_differ = false;
    for (int i = 0; i < desc->color_count; i++) {
        attachments->color_formats[i] = _sg_vk_pixel_format(gpu, desc->colors[i].pixel_format);
        attachments->color_blends[i] = _sg_blend_state(&desc->colors[i]);
        blends_differ |= memcmp(&attachments->color_blends[i], &attachments->color_blends[0],
                                sizeof(attachments->color_blends[0])) != 0;
    }
    // An attachment without a fragment output would receive undefined values, so its writes are masked. Masking only
    // some of the attachments needs independentBlend.
    const bool can_mask = written_colors == 0 || _sg_gpu_has(gpu, _SAKER_FEATURE_INDEPENDENT_BLEND);
    for (int i = 0; can_mask && i < desc->color_count; i++) {
        if (!(written_colors & (1u << i))) {
            attachments->color_blends[i].colorWriteMask = 0;
        }
    }
    VkPipelineRenderingCreateInfo* formats = &attachments->formats;
    formats->sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO;
    formats->colorAttachmentCount = (uint32_t)desc->color_count;
    formats->pColorAttachmentFormats = attachments->color_formats;
    formats->depthAttachmentFormat = _sg_vk_pixel_format(gpu, desc->depth.pixel_format);
    if (desc->depth.pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        formats->stencilAttachmentFormat = formats->depthAttachmentFormat;
    }
    attachments->blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    attachments->blend.attachmentCount = (uint32_t)desc->color_count;
    attachments->blend.pAttachments = attachments->color_blends;
    memcpy(attachments->blend.blendConstants, &desc->blend_color, sizeof(attachments->blend.blendConstants));
    return _sg_guard_device_feature(gpu, blends_differ, _SAKER_FEATURE_INDEPENDENT_BLEND);
}

static VkPipelineRasterizationStateCreateInfo _sg_rasterization_state(const _sg_gpu_t* gpu,
                                                                      const sg_pipeline_desc* desc) {
    _SAKER_VK_STRUCT(VkPipelineRasterizationStateCreateInfo, state, PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    state.polygonMode = desc->ext.wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL;
    state.depthClampEnable = desc->ext.depth_clamp;
    state.cullMode = _sg_vk_cull_mode(desc->cull_mode);
    state.frontFace = _sg_vk_front_face(desc->face_winding);
    state.depthBiasEnable = desc->depth.bias != 0.0f || desc->depth.bias_slope_scale != 0.0f;
    state.depthBiasConstantFactor = desc->depth.bias;
    state.depthBiasSlopeFactor = desc->depth.bias_slope_scale;
    state.depthBiasClamp = _sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_BIAS_CLAMP) ? desc->depth.bias_clamp : 0.0f;
    state.lineWidth = 1.0f;
    return state;
}

static VkStencilOpState _sg_stencil_face_state(const sg_stencil_state* stencil, const sg_stencil_face_state* face) {
    VkStencilOpState state;
    state.failOp = _sg_vk_stencil_op(face->fail_op);
    state.passOp = _sg_vk_stencil_op(face->pass_op);
    state.depthFailOp = _sg_vk_stencil_op(face->depth_fail_op);
    state.compareOp = _sg_vk_compare_op(face->compare);
    state.compareMask = stencil->read_mask;
    state.writeMask = stencil->write_mask;
    state.reference = stencil->ref;
    return state;
}

static VkPipelineDepthStencilStateCreateInfo _sg_depth_stencil_state(const sg_pipeline_desc* desc) {
    const sg_depth_state* depth = &desc->depth;
    _SAKER_VK_STRUCT(VkPipelineDepthStencilStateCreateInfo, state, PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
    // Vulkan writes depth only while the depth test is enabled.
    state.depthTestEnable =
        depth->pixel_format != SG_PIXELFORMAT_NONE && (depth->compare != SG_COMPAREFUNC_ALWAYS || depth->write_enabled);
    state.depthWriteEnable = state.depthTestEnable && depth->write_enabled;
    state.depthCompareOp = _sg_vk_compare_op(depth->compare);
    state.stencilTestEnable = desc->stencil.enabled && depth->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL;
    state.front = _sg_stencil_face_state(&desc->stencil, &desc->stencil.front);
    state.back = _sg_stencil_face_state(&desc->stencil, &desc->stencil.back);
    return state;
}

static bool _sg_create_graphics_pipeline(const _sg_gpu_t* gpu, const _sg_pipeline_t* pipeline,
                                         const _sg_specialized_shader_t* shader, VkPipelineCache cache,
                                         VkPipeline* handle) {
    static const VkDynamicState dynamic_states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const sg_pipeline_desc* desc = &pipeline->desc;
    _SG_ZEROED(_sg_attachment_state_t, attachments);
    if (!_sg_guard_linkage(gpu, _sg_pipeline_shader(pipeline), &shader->linkage)) {
        return false;
    }
    if (!_sg_describe_attachments(gpu, desc, shader->linkage.written_colors, &attachments)) {
        return false;
    }
    _SG_ZEROED(_sg_vertex_input_t, input);
    _sg_describe_vertex_input(pipeline, shader->linkage.read_attributes, &input);
    const VkPipelineRasterizationStateCreateInfo rasterization = _sg_rasterization_state(gpu, desc);
    const VkPipelineDepthStencilStateCreateInfo depth_stencil = _sg_depth_stencil_state(desc);

    _SAKER_VK_STRUCT(VkPipelineInputAssemblyStateCreateInfo, assembly, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
    assembly.topology = _sg_vk_topology(desc->primitive_type);
    assembly.primitiveRestartEnable = desc->ext.primitive_restart;
    _SAKER_VK_STRUCT(VkPipelineViewportStateCreateInfo, viewport, PIPELINE_VIEWPORT_STATE_CREATE_INFO);
    viewport.viewportCount = 1;
    viewport.scissorCount = 1;
    _SAKER_VK_STRUCT(VkPipelineMultisampleStateCreateInfo, multisample, PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    multisample.rasterizationSamples = (VkSampleCountFlagBits)desc->sample_count;
    multisample.alphaToCoverageEnable = desc->alpha_to_coverage_enabled && shader->linkage.has_alpha;
    _SAKER_VK_STRUCT(VkPipelineDynamicStateCreateInfo, dynamic, PIPELINE_DYNAMIC_STATE_CREATE_INFO);
    dynamic.dynamicStateCount = _SAKER_COUNT(dynamic_states);
    dynamic.pDynamicStates = dynamic_states;

    _SAKER_VK_STRUCT(VkGraphicsPipelineCreateInfo, info, GRAPHICS_PIPELINE_CREATE_INFO);
    info.pNext = &attachments.formats;
    info.flags = _sg_binding_path_info(gpu).pipeline_flags;
    info.stageCount = shader->stage_count;
    info.pStages = shader->stages;
    info.pVertexInputState = &input.info;
    info.pInputAssemblyState = &assembly;
    info.pViewportState = &viewport;
    info.pRasterizationState = &rasterization;
    info.pMultisampleState = &multisample;
    info.pDepthStencilState = &depth_stencil;
    info.pColorBlendState = &attachments.blend;
    info.pDynamicState = &dynamic;
    info.layout = shader->layout;
    const VkResult result = gpu->vk.vkCreateGraphicsPipelines(gpu->device, cache, 1, &info, NULL, handle);
    return _sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_GRAPHICS_PIPELINE_FAILED);
}

static bool _sg_create_compute_pipeline(const _sg_gpu_t* gpu, const _sg_specialized_shader_t* shader,
                                        VkPipelineCache cache, VkPipeline* handle) {
    SOKOL_ASSERT(shader->stage_count == 1);
    _SAKER_VK_STRUCT(VkComputePipelineCreateInfo, info, COMPUTE_PIPELINE_CREATE_INFO);
    info.flags = _sg_binding_path_info(gpu).pipeline_flags;
    info.stage = shader->stages[0];
    info.layout = shader->layout;
    const VkResult result = gpu->vk.vkCreateComputePipelines(gpu->device, cache, 1, &info, NULL, handle);
    return _sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_COMPUTE_PIPELINE_FAILED);
}

// Creates the VkPipeline of a pipeline whose shader is valid. `cache` may be VK_NULL_HANDLE. On failure, logs an error
// and returns false; pipeline->object may then exist without a handle, and the caller must release it.
static bool _sg_pipeline_create(_sg_backend_pipeline_t* pipeline, const _sg_gpu_t* gpu,
                                const _sg_capabilities_t* capabilities, VkPipelineCache cache) {
    const sg_pipeline_desc* desc = &pipeline->base.desc;
    const _sg_pipeline_kind_t kind = _sg_pipeline_desc_kind(desc);
    SOKOL_ASSERT(!pipeline->object);
    if (kind == _SG_PIPELINE_KIND_GRAPHICS) {
        if (!_sg_guard_graphics_pipeline(gpu, capabilities, desc)) {
            return false;
        }
    }
    pipeline->object =
        (_sg_pipeline_object_t*)_sg_object_create(gpu->context, sizeof(*pipeline->object), _sg_pipeline_object_destroy);
    if (!pipeline->object) {
        return false;
    }

    _SG_ZEROED(_sg_specialized_shader_t, shader);
    VkPipeline handle = VK_NULL_HANDLE;
    bool created = _sg_specialized_shader_create(&shader, gpu, &pipeline->base);
    if (created) {
        switch (kind) {
            case _SG_PIPELINE_KIND_GRAPHICS:
                created = _sg_create_graphics_pipeline(gpu, &pipeline->base, &shader, cache, &handle);
                break;
            case _SG_PIPELINE_KIND_COMPUTE: created = _sg_create_compute_pipeline(gpu, &shader, cache, &handle); break;
        }
    }
    _sg_specialized_shader_destroy(&shader, gpu);
    if (!created) {
        return false;
    }
    pipeline->object->handle = handle;
    _sg_gpu_set_object_name(gpu, VK_OBJECT_TYPE_PIPELINE, (uint64_t)handle);
    return true;
}

_SG_END_COLD_CODE
