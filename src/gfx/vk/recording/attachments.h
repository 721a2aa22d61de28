// Attachments: a render pass's targets and actions in Vulkan's terms.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/vk/resources/view.h"

// The targets of a pass, whether they are a swapchain's or the program's.
typedef struct {
    int color_count;
    struct {
        VkImageView view, resolve_view;
        sg_pixel_format format;
    } colors[SG_MAX_COLOR_ATTACHMENTS];
    VkImageView depth_view;
    sg_pixel_format depth_format;
    int sample_count;
} _sg_pass_targets_t;

// It points into itself, so a copy needs _sg_relink_rendering.
typedef struct {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo colors[SG_MAX_COLOR_ATTACHMENTS], depth, stencil;
    VkCommandBufferInheritanceRenderingInfo inherited; // of a threaded or deferred pass only
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
} _sg_rendering_t;

static void _sg_targets_of_swapchain(const sg_swapchain* swapchain, _sg_pass_targets_t* targets) {
    targets->color_count = 1;
    targets->colors[0].view = _SAKER_HANDLE(VkImageView, swapchain->vulkan.render_view);
    targets->colors[0].resolve_view =
        _SAKER_HANDLE(VkImageView, swapchain->sample_count > 1 ? swapchain->vulkan.resolve_view : NULL);
    targets->colors[0].format = swapchain->color_format;
    targets->depth_view = _SAKER_HANDLE(VkImageView, swapchain->vulkan.depth_stencil_view);
    targets->depth_format = swapchain->depth_format;
    targets->sample_count = swapchain->sample_count;
}

static VkImageView _sg_attachment_view(const _sg_attachment_t* attachment) {
    return attachment->view.slot ? _sg_view_object(attachment->view.slot)->handle : VK_NULL_HANDLE;
}

static void _sg_targets_of_attachments(const _sg_encoder_t* encoder, _sg_pass_targets_t* targets) {
    const _sg_attachments_t* attachments = &encoder->attachments;
    targets->color_count = attachments->color_count;
    for (int i = 0; i < attachments->color_count; i++) {
        targets->colors[i].view = _sg_attachment_view(&attachments->colors[i]);
        targets->colors[i].resolve_view = _sg_attachment_view(&attachments->resolves[i]);
        targets->colors[i].format = (sg_pixel_format)encoder->targets.colors[i];
    }
    targets->depth_view = _sg_attachment_view(&attachments->depth_stencil);
    targets->depth_format = (sg_pixel_format)encoder->targets.depth;
    targets->sample_count = encoder->targets.sample_count;
}

// Truncates toward zero, and saturates at the given bounds; not a number gives 0.
static int64_t _sg_integer_within(float value, int64_t low, int64_t high) {
    if (value > (float)low && value < (float)high) {
        return (int64_t)value;
    }
    if (value >= (float)high) {
        return high;
    }
    return value <= (float)low ? low : 0;
}

static VkClearColorValue _sg_clear_color(sg_pixel_format format, sg_color color) {
    const float channels[4] = {color.r, color.g, color.b, color.a};
    VkClearColorValue value;
    for (int i = 0; i < 4; i++) {
        switch (_sg_pixel_format(format).kind) {
            case _SG_FORMAT_UINT: value.uint32[i] = (uint32_t)_sg_integer_within(channels[i], 0, UINT32_MAX); break;
            case _SG_FORMAT_SINT:
                value.int32[i] = (int32_t)_sg_integer_within(channels[i], INT32_MIN, INT32_MAX);
                break;
            default: value.float32[i] = channels[i]; break;
        }
    }
    return value;
}

static VkRenderingAttachmentInfo _sg_attachment_info(VkImageView view, _sg_access_t use, sg_load_action load,
                                                     sg_store_action store) {
    _SAKER_VK_STRUCT(VkRenderingAttachmentInfo, info, RENDERING_ATTACHMENT_INFO);
    info.imageView = view;
    info.imageLayout = use.layout;
    info.loadOp = _sg_vk_load_op(load);
    info.storeOp = _sg_vk_store_op(store);
    return info;
}

static void _sg_describe_rendering(const _sg_pass_targets_t* targets, const sg_pass_action* action, VkExtent2D size,
                                   _sg_rendering_t* rendering) {
    for (int i = 0; i < targets->color_count; i++) {
        const sg_color_attachment_action* color = &action->colors[i];
        VkRenderingAttachmentInfo* info = &rendering->colors[i];
        *info = _sg_attachment_info(targets->colors[i].view, _SG_ACCESS_COLOR_ATTACHMENT, color->load_action,
                                    color->store_action);
        info->clearValue.color = _sg_clear_color(targets->colors[i].format, color->clear_value);
        if (targets->colors[i].resolve_view) {
            // Integers cannot be averaged.
            const bool is_float = _sg_pixel_format(targets->colors[i].format).kind == _SG_FORMAT_FLOAT;
            info->resolveMode = is_float ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
            info->resolveImageView = targets->colors[i].resolve_view;
            info->resolveImageLayout = info->imageLayout;
        }
    }

    const float depth = action->depth.clear_value;
    const VkClearDepthStencilValue clear = {depth > 0.0f ? _SG_MIN(depth, 1.0f) : 0.0f, action->stencil.clear_value};
    rendering->depth = _sg_attachment_info(targets->depth_view, _SG_ACCESS_DEPTH_ATTACHMENT, action->depth.load_action,
                                           action->depth.store_action);
    rendering->stencil = _sg_attachment_info(targets->depth_view, _SG_ACCESS_DEPTH_ATTACHMENT,
                                             action->stencil.load_action, action->stencil.store_action);
    rendering->depth.clearValue.depthStencil = rendering->stencil.clearValue.depthStencil = clear;

    _SAKER_VK_STRUCT(VkRenderingInfo, info, RENDERING_INFO);
    info.renderArea.extent = size;
    info.layerCount = 1;
    info.colorAttachmentCount = (uint32_t)targets->color_count;
    info.pColorAttachments = rendering->colors;
    info.pDepthAttachment = targets->depth_view ? &rendering->depth : NULL;
    info.pStencilAttachment = targets->depth_format == SG_PIXELFORMAT_DEPTH_STENCIL ? &rendering->stencil : NULL;
    rendering->info = info;
}

// Points a rendering that has been copied at its own members.
static void _sg_relink_rendering(_sg_rendering_t* rendering) {
    VkRenderingInfo* info = &rendering->info;
    info->pColorAttachments = rendering->colors;
    info->pDepthAttachment = info->pDepthAttachment ? &rendering->depth : NULL;
    info->pStencilAttachment = info->pStencilAttachment ? &rendering->stencil : NULL;
    rendering->inherited.pColorAttachmentFormats = rendering->color_formats;
}

// What a secondary command buffer must know of a rendering that _sg_describe_rendering has described. `flags` are those
// of the vkCmdBeginRendering that will execute it, without CONTENTS_SECONDARY_COMMAND_BUFFERS.
static void _sg_describe_inheritance(const _sg_gpu_t* gpu, const _sg_pass_targets_t* targets, VkRenderingFlags flags,
                                     _sg_rendering_t* rendering) {
    for (int i = 0; i < targets->color_count; i++) {
        rendering->color_formats[i] = _sg_vk_pixel_format(gpu, targets->colors[i].format);
    }
    _SAKER_VK_STRUCT(VkCommandBufferInheritanceRenderingInfo, info, COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    info.flags = flags;
    info.colorAttachmentCount = (uint32_t)targets->color_count;
    info.pColorAttachmentFormats = rendering->color_formats;
    if (rendering->info.pDepthAttachment) {
        info.depthAttachmentFormat = _sg_vk_pixel_format(gpu, targets->depth_format);
    }
    if (rendering->info.pStencilAttachment) {
        info.stencilAttachmentFormat = info.depthAttachmentFormat;
    }
    info.rasterizationSamples = (VkSampleCountFlagBits)targets->sample_count;
    rendering->inherited = info;
}
