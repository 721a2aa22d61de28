// Pipelines. Only the viewport and the scissor are dynamic state.
#pragma once

#include "gfx/validate/always/extensions.h"
#include "gfx/vk/pipelines/pipeline_support.h"
#include "gfx/vk/pipelines/specialization.h"

_SG_BEGIN_SETUP_CODE

typedef struct {
    _sg_object_t object;
    VkPipeline handle;
} _sg_pipeline_object_t;

typedef struct {
    _sg_pipeline_t base;
    _sg_pipeline_object_t* object;
} _sg_backend_pipeline_t;

// It points into itself, so it must not be moved.
typedef struct {
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineVertexInputDivisorStateCreateInfoEXT divisor_info;
    VkVertexInputBindingDescription buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputBindingDivisorDescriptionEXT divisors[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputAttributeDescription attributes[SG_MAX_VERTEX_ATTRIBUTES];
} _sg_vertex_input_t;

// Likewise.
typedef struct {
    VkPipelineRenderingCreateInfo formats;
    VkPipelineColorBlendStateCreateInfo blend;
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
    VkPipelineColorBlendAttachmentState color_blends[SG_MAX_COLOR_ATTACHMENTS];
} _sg_targets_t;

static void _sg_pipeline_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_pipeline_object_t* pipeline = (const _sg_pipeline_object_t*)object;
    if (pipeline->handle) {
        memory->gpu->vk.vkDestroyPipeline(memory->gpu->device, pipeline->handle, NULL);
    }
}

// Vulkan's binding numbers count the slots in use, so that one call binds them all. Attributes that the shader
// has no input for are left out.
static void _sg_describe_vertex_input(const _sg_pipeline_t* pipeline, uint32_t read_attributes,
                                      _sg_vertex_input_t* input) {
    const sg_vertex_layout_state* layout = &pipeline->desc.layout;
    uint32_t binding_of_slot[SG_MAX_VERTEXBUFFER_BINDSLOTS] = {0};
    uint32_t divisor_count = 0;
    for (uint32_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        const sg_vertex_buffer_layout_state* buffer = &layout->buffers[pipeline->vertex_buffer_slots[i]];
        const bool per_instance = buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE;
        const VkVertexInputBindingDescription binding = {
            i, (uint32_t)buffer->stride, per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX};
        input->buffers[i] = binding;
        binding_of_slot[pipeline->vertex_buffer_slots[i]] = i;
        if (_sg_has_step_rate(buffer)) {
            const VkVertexInputBindingDivisorDescriptionEXT divisor = {i, (uint32_t)buffer->step_rate};
            input->divisors[divisor_count++] = divisor;
        }
    }
    uint32_t attribute_count = 0;
    for (uint32_t i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const sg_vertex_attr_state* from = &layout->attrs[i];
        if (read_attributes & (1u << i)) {
            const VkVertexInputAttributeDescription attribute = {
                i, binding_of_slot[from->buffer_index], _sg_vk_vertex_format(from->format), (uint32_t)from->offset};
            input->attributes[attribute_count++] = attribute;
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

// False, with an error, if the colours differ in a way that the device cannot do.
static bool _sg_describe_targets(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc, uint32_t written_colors,
                                 _sg_targets_t* targets) {
    bool independent = false;
    for (int i = 0; i < desc->color_count; i++) {
        targets->color_formats[i] = _sg_vk_pixel_format(gpu, desc->colors[i].pixel_format);
        targets->color_blends[i] = _sg_blend_state(&desc->colors[i]);
        independent |=
            memcmp(&targets->color_blends[i], &targets->color_blends[0], sizeof(targets->color_blends[0])) != 0;
    }
    // Without an output, an attachment would get undefined values.
    const bool can_mask = written_colors == 0 || _sg_gpu_has(gpu, _SAKER_FEATURE_INDEPENDENT_BLEND);
    for (int i = 0; can_mask && i < desc->color_count; i++) {
        if (!(written_colors & (1u << i))) {
            targets->color_blends[i].colorWriteMask = 0;
        }
    }
    VkPipelineRenderingCreateInfo* formats = &targets->formats;
    formats->sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO;
    formats->colorAttachmentCount = (uint32_t)desc->color_count;
    formats->pColorAttachmentFormats = targets->color_formats;
    formats->depthAttachmentFormat = _sg_vk_pixel_format(gpu, desc->depth.pixel_format);
    if (desc->depth.pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        formats->stencilAttachmentFormat = formats->depthAttachmentFormat;
    }
    targets->blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    targets->blend.attachmentCount = (uint32_t)desc->color_count;
    targets->blend.pAttachments = targets->color_blends;
    memcpy(targets->blend.blendConstants, &desc->blend_color, sizeof(targets->blend.blendConstants));
    return _sg_gpu_needs(gpu, independent, _SAKER_FEATURE_INDEPENDENT_BLEND);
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
    const VkStencilOpState state = {_sg_vk_stencil_op(face->fail_op),
                                    _sg_vk_stencil_op(face->pass_op),
                                    _sg_vk_stencil_op(face->depth_fail_op),
                                    _sg_vk_compare_op(face->compare),
                                    stencil->read_mask,
                                    stencil->write_mask,
                                    stencil->ref};
    return state;
}

static VkPipelineDepthStencilStateCreateInfo _sg_depth_stencil_state(const sg_pipeline_desc* desc) {
    const sg_depth_state* depth = &desc->depth;
    _SAKER_VK_STRUCT(VkPipelineDepthStencilStateCreateInfo, state, PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
    // Vulkan writes depth only while the test is on.
    state.depthTestEnable =
        depth->pixel_format != SG_PIXELFORMAT_NONE && (depth->compare != SG_COMPAREFUNC_ALWAYS || depth->write_enabled);
    state.depthWriteEnable = state.depthTestEnable && depth->write_enabled;
    state.depthCompareOp = _sg_vk_compare_op(depth->compare);
    state.stencilTestEnable = desc->stencil.enabled && depth->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL;
    state.front = _sg_stencil_face_state(&desc->stencil, &desc->stencil.front);
    state.back = _sg_stencil_face_state(&desc->stencil, &desc->stencil.back);
    return state;
}

static bool _sg_create_render_pipeline(const _sg_gpu_t* gpu, const _sg_pipeline_t* pipeline,
                                       const _sg_program_t* program, VkPipeline* handle) {
    static const VkDynamicState dynamic_states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const sg_pipeline_desc* desc = &pipeline->desc;
    _SG_ZEROED(_sg_targets_t, targets);
    if (!_sg_check_linkage(gpu, _sg_pipeline_shader(pipeline), &program->linkage) ||
        !_sg_describe_targets(gpu, desc, program->linkage.written_colors, &targets)) {
        return false;
    }
    _SG_ZEROED(_sg_vertex_input_t, input);
    _sg_describe_vertex_input(pipeline, program->linkage.read_attributes, &input);
    const VkPipelineRasterizationStateCreateInfo rasterization = _sg_rasterization_state(gpu, desc);
    const VkPipelineDepthStencilStateCreateInfo depth_stencil = _sg_depth_stencil_state(desc);

    _SAKER_VK_STRUCT(VkPipelineInputAssemblyStateCreateInfo, assembly, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
    assembly.topology = _sg_vk_topology(desc->primitive_type);
    assembly.primitiveRestartEnable = desc->ext.primitive_restart;
    _SAKER_VK_STRUCT(VkPipelineViewportStateCreateInfo, viewport, PIPELINE_VIEWPORT_STATE_CREATE_INFO);
    viewport.viewportCount = viewport.scissorCount = 1;
    _SAKER_VK_STRUCT(VkPipelineMultisampleStateCreateInfo, multisample, PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    multisample.rasterizationSamples = (VkSampleCountFlagBits)desc->sample_count;
    multisample.alphaToCoverageEnable = desc->alpha_to_coverage_enabled && program->linkage.has_alpha;
    _SAKER_VK_STRUCT(VkPipelineDynamicStateCreateInfo, dynamic, PIPELINE_DYNAMIC_STATE_CREATE_INFO);
    dynamic.dynamicStateCount = _SAKER_COUNT(dynamic_states);
    dynamic.pDynamicStates = dynamic_states;

    _SAKER_VK_STRUCT(VkGraphicsPipelineCreateInfo, info, GRAPHICS_PIPELINE_CREATE_INFO);
    info.pNext = &targets.formats;
    info.flags = _sg_binding_path_info(gpu).pipeline_flags;
    info.stageCount = program->count;
    info.pStages = program->stages;
    info.pVertexInputState = &input.info;
    info.pInputAssemblyState = &assembly;
    info.pViewportState = &viewport;
    info.pRasterizationState = &rasterization;
    info.pMultisampleState = &multisample;
    info.pDepthStencilState = &depth_stencil;
    info.pColorBlendState = &targets.blend;
    info.pDynamicState = &dynamic;
    info.layout = program->layout;
    return _sg_gpu_check(gpu, gpu->vk.vkCreateGraphicsPipelines(gpu->device, program->cache, 1, &info, NULL, handle),
                         SG_LOGITEM_VULKAN_CREATE_GRAPHICS_PIPELINE_FAILED);
}

static bool _sg_create_compute_pipeline(const _sg_gpu_t* gpu, const _sg_program_t* program, VkPipeline* handle) {
    _SAKER_VK_STRUCT(VkComputePipelineCreateInfo, info, COMPUTE_PIPELINE_CREATE_INFO);
    info.flags = _sg_binding_path_info(gpu).pipeline_flags;
    info.stage = program->stages[0];
    info.layout = program->layout;
    return _sg_gpu_check(gpu, gpu->vk.vkCreateComputePipelines(gpu->device, program->cache, 1, &info, NULL, handle),
                         SG_LOGITEM_VULKAN_CREATE_COMPUTE_PIPELINE_FAILED);
}

static bool _sg_pipeline_create(_sg_backend_pipeline_t* pipeline, const _sg_gpu_t* gpu,
                                const _sg_capabilities_t* capabilities, VkPipelineCache cache) {
    const sg_pipeline_desc* desc = &pipeline->base.desc;
    if (!desc->compute && !_sg_check_render_pipeline(gpu, capabilities, desc)) {
        return false;
    }
    pipeline->object =
        (_sg_pipeline_object_t*)_sg_object_create(gpu->context, sizeof(*pipeline->object), _sg_pipeline_object_destroy);
    if (!pipeline->object) {
        return false;
    }
    _SG_ZEROED(_sg_program_t, program);
    program.cache = cache;
    VkPipeline* handle = &pipeline->object->handle;
    bool created = _sg_program_create(&program, gpu, &pipeline->base);
    if (created) {
        created = desc->compute ? _sg_create_compute_pipeline(gpu, &program, handle)
                                : _sg_create_render_pipeline(gpu, &pipeline->base, &program, handle);
    }
    _sg_program_destroy(&program, gpu);
    if (created) {
        _sg_gpu_name(gpu, VK_OBJECT_TYPE_PIPELINE, (uint64_t)*handle);
    }
    return _SG_CREATED(created, *handle);
}

_SG_END_SETUP_CODE
