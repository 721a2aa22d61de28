// Debug validation of sg_begin_pass.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/validate/check.h"

_SG_BEGIN_COLD_CODE

// Each Vulkan handle must be set if the pass needs it, and null otherwise. `used` says whether the pass renders to the
// swapchain.
static inline void _sg_check_swapchain_handles(_sg_check_t* check, const sg_swapchain* swapchain, bool used) {
    if (check->core->capabilities.backend != SG_BACKEND_VULKAN) {
        return;
    }
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    const bool depth = used && swapchain->depth_format != SG_PIXELFORMAT_NONE;
    const bool resolve = used && swapchain->sample_count > 1;
    // clang-format off
    const struct {
        const void* handle;
        bool needed;
        sg_log_item if_missing, if_surplus;
    } rules[] = {
        {vulkan->render_image, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE_NOTSET},
        {vulkan->render_view, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW_NOTSET},
        {vulkan->depth_stencil_image, depth,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE_NOTSET},
        {vulkan->depth_stencil_view, depth,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW_NOTSET},
        {vulkan->resolve_image, resolve,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE_NOTSET},
        {vulkan->resolve_view, resolve,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW_NOTSET},
        {vulkan->render_finished_semaphore, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE_NOTSET},
        {vulkan->present_complete_semaphore, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE_NOTSET},
    };
    // clang-format on
    for (size_t i = 0; i < _SAKER_COUNT(rules); i++) {
        _SG_RULE_ITEM(check, rules[i].handle || !rules[i].needed, rules[i].if_missing, NULL);
        _SG_RULE_ITEM(check, !rules[i].handle || rules[i].needed, rules[i].if_surplus, NULL);
    }
}

static inline void _sg_check_swapchain_given(_sg_check_t* check, const sg_swapchain* swapchain) {
    _SG_RULE(check, swapchain->width > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH, "width %d", swapchain->width);
    _SG_RULE(check, swapchain->height > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT, "height %d", swapchain->height);
    _SG_RULE(check, swapchain->sample_count > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT, "sample_count %d",
             swapchain->sample_count);
    _SG_RULE(check, swapchain->color_format > SG_PIXELFORMAT_NONE, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT,
             NULL);
    _sg_check_swapchain_handles(check, swapchain, /* used */ true);
}

// A pass that does not render to the swapchain must leave sg_pass.swapchain zeroed.
static inline void _sg_check_swapchain_zero(_sg_check_t* check, const sg_swapchain* swapchain) {
    _SG_RULE(check, !swapchain->width, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH_NOTSET, "width %d", swapchain->width);
    _SG_RULE(check, !swapchain->height, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT_NOTSET, "height %d",
             swapchain->height);
    _SG_RULE(check, !swapchain->sample_count, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT_NOTSET, "sample_count %d",
             swapchain->sample_count);
    _SG_RULE(check, !swapchain->color_format, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT_NOTSET, "%s",
             _sg_pixel_format_name(swapchain->color_format));
    _SG_RULE(check, !swapchain->depth_format, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_DEPTHFORMAT_NOTSET, "%s",
             _sg_pixel_format_name(swapchain->depth_format));
    _sg_check_swapchain_handles(check, swapchain, /* used */ false);
}

// Colour, resolve and depth-stencil attachments have the same rules, but log different items.
typedef struct {
    sg_view_type view_type;
    sg_log_item alive, valid, type, image_alive, image_valid, sizes;
} _sg_attachment_role_t;

static const _sg_attachment_role_t _sg_color_role = {
    SG_VIEWTYPE_COLORATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SIZES,
};

static const _sg_attachment_role_t _sg_resolve_role = {
    SG_VIEWTYPE_RESOLVEATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_SIZES,
};

static const _sg_attachment_role_t _sg_depth_role = {
    SG_VIEWTYPE_DEPTHSTENCILATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SIZES,
};

// The properties that must be equal in all attachments of a pass. All zero for an absent or unusable attachment.
typedef struct {
    int width, height, sample_count;
} _sg_attachment_shape_t;

static inline _sg_attachment_shape_t _sg_check_attachment(_sg_check_t* check, const _sg_attachment_role_t* role,
                                                          sg_view handle, int index) {
    _sg_attachment_shape_t shape = _SAKER_ZERO;
    const _sg_view_t* view = _sg_find_view(check->core, handle);
    if (!_SG_RULE_ITEM(check, view, role->alive, "view %d, id 0x%x", index, handle.id)) {
        return shape;
    }
    if (!_SG_RULE_ITEM(check, _sg_is_valid(view), role->valid, "view %d \"%s\" is %s", index, view->slot.label,
                       _sg_state_name(&view->slot))) {
        return shape;
    }
    _SG_RULE_ITEM(check, view->type == role->view_type, role->type, "view %d \"%s\" is a %s view", index,
                  view->slot.label, _sg_view_type_name(view->type));

    const _sg_image_t* image = _sg_view_image_any_state(view);
    if (!_SG_RULE_ITEM(check, image, role->image_alive, "view %d \"%s\"", index, view->slot.label)) {
        return shape;
    }
    if (_SG_RULE_ITEM(check, _sg_is_valid(image), role->image_valid, "the image of view %d \"%s\" is %s", index,
                      view->slot.label, _sg_state_name(&image->slot))) {
        shape.width = _sg_mip_length(image->width, view->range.first_mip);
        shape.height = _sg_mip_length(image->height, view->range.first_mip);
        shape.sample_count = image->sample_count;
    }
    return shape;
}

static inline void _sg_check_attachment_size(_sg_check_t* check, const _sg_attachment_role_t* role, int index,
                                             _sg_attachment_shape_t shape, _sg_attachment_shape_t first) {
    _SG_RULE_ITEM(check, shape.width == first.width, role->sizes,
                  "view %d has width %d, and the first color attachment has %d", index, shape.width, first.width);
    _SG_RULE_ITEM(check, shape.height == first.height, role->sizes,
                  "view %d has height %d, and the first color attachment has %d", index, shape.height, first.height);
}

// Checks the colour attachments, and returns the shape of the first usable one.
static inline _sg_attachment_shape_t _sg_check_colors(_sg_check_t* check, const sg_attachments* attachments) {
    _sg_attachment_shape_t first = _SAKER_ZERO;
    bool after_gap = false;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (attachments->colors[i].id == SG_INVALID_ID) {
            after_gap = true;
            continue;
        }
        _SG_RULE(check, !after_gap, VALIDATE_BEGINPASS_COLORATTACHMENTVIEWS_CONTINUOUS, "view %d follows a gap", i);
        const _sg_attachment_shape_t shape = _sg_check_attachment(check, &_sg_color_role, attachments->colors[i], i);
        if (!first.width) {
            first = shape;
        } else if (shape.width) {
            _sg_check_attachment_size(check, &_sg_color_role, i, shape, first);
            _SG_RULE(check, shape.sample_count == first.sample_count,
                     VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNTS_EQUAL,
                     "view %d has sample_count %d, and the first color attachment has %d", i, shape.sample_count,
                     first.sample_count);
        }
    }
    return first;
}

// Here and in the next function, `first` is the shape of the first usable colour attachment.
static inline void _sg_check_resolves(_sg_check_t* check, const sg_attachments* attachments,
                                      _sg_attachment_shape_t first) {
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (attachments->resolves[i].id == SG_INVALID_ID) {
            continue;
        }
        _SG_RULE(check, attachments->colors[i].id != SG_INVALID_ID,
                 VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_NO_COLORATTACHMENTVIEW, "view %d", i);
        const _sg_attachment_shape_t shape =
            _sg_check_attachment(check, &_sg_resolve_role, attachments->resolves[i], i);
        if (shape.width && first.width) {
            _SG_RULE(check, first.sample_count > 1, VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNT, "view %d", i);
            _sg_check_attachment_size(check, &_sg_resolve_role, i, shape, first);
        }
    }
}

static inline void _sg_check_depth(_sg_check_t* check, sg_view view, _sg_attachment_shape_t first) {
    if (view.id == SG_INVALID_ID) {
        return;
    }
    const _sg_attachment_shape_t shape = _sg_check_attachment(check, &_sg_depth_role, view, 0);
    if (shape.width && first.width) {
        _sg_check_attachment_size(check, &_sg_depth_role, 0, shape, first);
        _SG_RULE(check, shape.sample_count == first.sample_count,
                 VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SAMPLECOUNT,
                 "depth_stencil has sample_count %d, and the first color attachment has %d", shape.sample_count,
                 first.sample_count);
    }
}

static inline bool _sg_has_any_view(const sg_view views[SG_MAX_COLOR_ATTACHMENTS]) {
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (views[i].id != SG_INVALID_ID) {
            return true;
        }
    }
    return false;
}

static inline bool _sg_validate_begin_pass(const _sg_core_t* core, const sg_pass* pass) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_attachments* attachments = &pass->attachments;
    const bool has_target = _sg_has_any_view(attachments->colors) || attachments->depth_stencil.id != SG_INVALID_ID;
    const _sg_pass_kind_t kind = _sg_pass_kind(pass);
    _SG_RULE_CANARIES(&check, pass, VALIDATE_BEGINPASS_CANARY);
    if (kind == _SG_PASS_COMPUTE) {
        _SG_RULE(&check, !has_target && !_sg_has_any_view(attachments->resolves),
                 VALIDATE_BEGINPASS_COMPUTEPASS_EXPECT_NO_ATTACHMENTS, NULL);
    } else if (kind == _SG_PASS_OFFSCREEN) {
        const _sg_attachment_shape_t first = _sg_check_colors(&check, attachments);
        _sg_check_resolves(&check, attachments, first);
        _sg_check_depth(&check, attachments->depth_stencil, first);
        _SG_RULE(&check, has_target, VALIDATE_BEGINPASS_ATTACHMENTS_EXPECTED, NULL);
    }

    if (kind == _SG_PASS_SWAPCHAIN && !pass->swapchain.invalid) {
        _sg_check_swapchain_given(&check, &pass->swapchain);
    } else {
        _sg_check_swapchain_zero(&check, &pass->swapchain);
    }
    return _sg_check_end(&check);
}

_SG_END_COLD_CODE
