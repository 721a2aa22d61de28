// Attachments: translates a render pass's targets and actions into a VkRenderingInfo for dynamic rendering.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/vk/resources/view.h"

// The targets of a pass, in one form for both swapchain passes and offscreen passes. A missing view is null.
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

// The Vulkan structs point at other members, so call _sg_rendering_fix_pointers on a copy.
typedef struct {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo colors[SG_MAX_COLOR_ATTACHMENTS], depth, stencil;

    // Filled in only for a pass that records secondary command buffers: one that several threads record, or one whose
    // store op is decided later (pending_store.h).
    VkCommandBufferInheritanceRenderingInfo inherited;
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
} _sg_rendering_t;

static void _sg_targets_from_swapchain(const sg_swapchain* swapchain, _sg_pass_targets_t* targets) {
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

static void _sg_targets_from_attachments(const _sg_encoder_t* encoder, _sg_pass_targets_t* targets) {
    SOKOL_ASSERT(encoder->kind == _SG_PASS_OFFSCREEN);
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

// Converts to an integer without undefined behaviour: truncates toward zero, clamps to the bounds, and maps NaN to 0.
static int64_t _sg_saturate_to_integer(float value, int64_t low, int64_t high) {
    if (value > (float)low && value < (float)high) {
        return (int64_t)value;
    }
    if (value >= (float)high) {
        return high;
    }
    return value <= (float)low ? low : 0;
}

// sg_color is always floats, but Vulkan reads a clear value in the numeric type of the attachment's format.
static VkClearColorValue _sg_vk_clear_color(sg_pixel_format format, sg_color color) {
    const float channels[4] = {color.r, color.g, color.b, color.a};
    const bool is_uint = _sg_pixel_format(format).kind == _SG_FORMAT_UINT;
    const bool is_sint = _sg_pixel_format(format).kind == _SG_FORMAT_SINT;
    VkClearColorValue value;
    memcpy(value.float32, channels, sizeof(channels));
    for (int i = 0; is_uint && i < 4; i++) {
        value.uint32[i] = (uint32_t)_sg_saturate_to_integer(channels[i], 0, UINT32_MAX);
    }
    for (int i = 0; is_sint && i < 4; i++) {
        value.int32[i] = (int32_t)_sg_saturate_to_integer(channels[i], INT32_MIN, INT32_MAX);
    }
    return value;
}

// Fills in an attachment that has no resolve target, and whose clear value is zero.
static void _sg_describe_attachment(VkRenderingAttachmentInfo* info, VkImageView view, VkImageLayout layout,
                                    sg_load_action load, sg_store_action store) {
    memset(info, 0, sizeof(*info));
    info->sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO;
    info->imageView = view;
    info->imageLayout = layout;
    info->loadOp = _sg_vk_load_op(load);
    info->storeOp = _sg_vk_store_op(store);
}

// Fills in the depth and the stencil attachment, which share `view`.
static void _sg_describe_depth_stencil(VkImageView view, const sg_pass_action* action, _sg_rendering_t* rendering) {
    // The depth must lie between 0 and 1 (VUID-VkClearDepthStencilValue-depth-00022). NaN becomes 0.
    VkClearDepthStencilValue clear;
    clear.depth = action->depth.clear_value > 0.0f ? _SG_MIN(action->depth.clear_value, 1.0f) : 0.0f;
    clear.stencil = action->stencil.clear_value;
    const VkImageLayout layout = _SG_ACCESS_DEPTH_ATTACHMENT.layout;
    _sg_describe_attachment(&rendering->depth, view, layout, action->depth.load_action, action->depth.store_action);
    rendering->depth.clearValue.depthStencil = clear;
    _sg_describe_attachment(&rendering->stencil, view, layout, action->stencil.load_action,
                            action->stencil.store_action);
    rendering->stencil.clearValue.depthStencil = clear;
}

// Fills in all of `rendering` except the inheritance info. `action` must have had its defaults applied.
static void _sg_describe_rendering(const _sg_pass_targets_t* targets, const sg_pass_action* action, VkExtent2D size,
                                   _sg_rendering_t* rendering) {
    SOKOL_ASSERT(targets->color_count <= SG_MAX_COLOR_ATTACHMENTS);
    for (int i = 0; i < targets->color_count; i++) {
        const sg_color_attachment_action* color = &action->colors[i];
        VkRenderingAttachmentInfo* info = &rendering->colors[i];
        _sg_describe_attachment(info, targets->colors[i].view, _SG_ACCESS_COLOR_ATTACHMENT.layout, color->load_action,
                                color->store_action);
        info->clearValue.color = _sg_vk_clear_color(targets->colors[i].format, color->clear_value);
        if (targets->colors[i].resolve_view) {
            // An integer format must resolve to sample zero (VUID-VkRenderingAttachmentInfo-imageView-06130).
            const bool is_float = _sg_pixel_format(targets->colors[i].format).kind == _SG_FORMAT_FLOAT;
            info->resolveMode = is_float ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
            info->resolveImageView = targets->colors[i].resolve_view;
            info->resolveImageLayout = info->imageLayout;
        }
    }

    _SAKER_VK_STRUCT(VkRenderingInfo, info, RENDERING_INFO);
    info.renderArea.extent = size;
    info.layerCount = 1;
    info.colorAttachmentCount = (uint32_t)targets->color_count;
    info.pColorAttachments = rendering->colors;
    info.pDepthAttachment = targets->depth_view ? &rendering->depth : NULL;
    info.pStencilAttachment = targets->depth_format == SG_PIXELFORMAT_DEPTH_STENCIL ? &rendering->stencil : NULL;
    rendering->info = info;
    if (info.pDepthAttachment || info.pStencilAttachment) {
        _sg_describe_depth_stencil(targets->depth_view, action, rendering);
    }
}

// Points the Vulkan structs of a copied or moved `rendering` at its own members again.
static void _sg_rendering_fix_pointers(_sg_rendering_t* rendering) {
    VkRenderingInfo* info = &rendering->info;
    info->pColorAttachments = rendering->colors;
    info->pDepthAttachment = info->pDepthAttachment ? &rendering->depth : NULL;
    info->pStencilAttachment = info->pStencilAttachment ? &rendering->stencil : NULL;
    rendering->inherited.pColorAttachmentFormats = rendering->color_formats;
}

// Fills in the inheritance info for secondary command buffers, after _sg_describe_rendering. `flags` are those of the
// vkCmdBeginRendering that will execute them, without VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT
// (VUID-vkCmdExecuteCommands-flags-06026).
static void _sg_describe_inheritance(const _sg_gpu_t* gpu, const _sg_pass_targets_t* targets, VkRenderingFlags flags,
                                     _sg_rendering_t* rendering) {
    SOKOL_ASSERT(!(flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT));
    SOKOL_ASSERT(rendering->info.colorAttachmentCount == (uint32_t)targets->color_count);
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
