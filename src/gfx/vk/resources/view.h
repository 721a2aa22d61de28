// Views. Each holds its descriptor, or the image view of an attachment, and the part of its parent that it reaches.
#pragma once

#include "gfx/core/names.h"
#include "gfx/vk/resources/buffer.h"
#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/resources/image.h"
#include "gfx/vk/descriptors/layout.h"

typedef struct {
    _sg_object_t object;
    VkImageView handle;
    _sg_tracked_range_t tracked;
    _sg_descriptor_t descriptor;
} _sg_view_object_t;

typedef struct {
    _sg_view_t base;
    _sg_view_object_t* object;
} _sg_backend_view_t;

static const _sg_view_object_t* _sg_view_object(const void* view) {
    return ((const _sg_backend_view_t*)view)->object;
}

_SG_BEGIN_SETUP_CODE

static void _sg_view_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_view_object_t* view = (const _sg_view_object_t*)object;
    if (view->handle) {
        memory->gpu->vk.vkDestroyImageView(memory->gpu->device, view->handle, NULL);
    }
}

static bool _sg_view_create_of_buffer(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_buffer_t* buffer) {
    const VkDeviceSize offset = (uint32_t)view->base.offset;
    const VkDeviceSize size = buffer->base.size - _SG_MIN(offset, (VkDeviceSize)buffer->base.size);
    if (!buffer->base.usage.storage_buffer || size == 0 || size > gpu->limits.maxStorageBufferRange) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "a view reaches 1 to %u bytes of a storage buffer, not %llu", gpu->limits.maxStorageBufferRange,
                  (unsigned long long)size);
        return false;
    }
    if (offset % gpu->limits.minStorageBufferOffsetAlignment != 0) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "offset %d is no multiple of %d", view->base.offset,
                  (int)gpu->limits.minStorageBufferOffsetAlignment);
        return false;
    }
    view->object->tracked.tracker = buffer->object->tracked.tracker;
    view->object->tracked.range = buffer->object->tracked.range;
    _sg_descriptor_init_storage_buffer(&view->object->descriptor, gpu, &buffer->object->gpu_buffer, offset, size);
    return true;
}

// Holds in every build, because the tracker's states are indexed by it.
static bool _sg_view_check(const _sg_gpu_t* gpu, sg_view_type type, const _sg_backend_image_t* image,
                           _sg_subresources_t range) {
    static const VkImageUsageFlags usages[] = {0,
                                               0,
                                               VK_IMAGE_USAGE_STORAGE_BIT,
                                               VK_IMAGE_USAGE_SAMPLED_BIT,
                                               VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    if (!(image->object->usage & _SG_ROW(usages, type))) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "image \"%s\", in %s, cannot have a %s view",
                  image->base.slot.label, _sg_pixel_format_name(image->base.pixel_format), _sg_view_type_name(type));
        return false;
    }
    if (!_sg_span_fits(range.first_mip, range.mip_count, image->base.num_mipmaps, 1) ||
        !_sg_span_fits(range.first_slice, range.slice_count, _sg_mip_extent(&image->base, range.first_mip).num_slices,
                       1)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "image \"%s\" has no %d mips from %d with %d slices from %d", image->base.slot.label, range.mip_count,
                  range.first_mip, range.slice_count, range.first_slice);
        return false;
    }
    return true;
}

static bool _sg_view_create_of_image(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_image_t* image) {
    const sg_view_type type = view->base.type;
    const sg_pixel_format format = image->base.pixel_format;
    const bool in_shaders = type == SG_VIEWTYPE_TEXTURE || type == SG_VIEWTYPE_STORAGEIMAGE;
    const _sg_subresources_t range = _sg_view_range(&view->base, &image->base);
    if (!_sg_view_check(gpu, type, image, range)) {
        return false;
    }

    _sg_view_object_t* object = view->object;
    _sg_tracker_t* tracker = &image->object->tracker;
    const VkImageSubresourceRange subresources = {in_shaders ? _sg_vk_main_aspect(format) : _sg_vk_aspects(format),
                                                  (uint32_t)range.first_mip, (uint32_t)range.mip_count,
                                                  (uint32_t)range.first_slice, (uint32_t)range.slice_count};
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image->object->handle;
    info.viewType = in_shaders ? _sg_vk_view_type(image->base.type) : VK_IMAGE_VIEW_TYPE_2D;
    info.format = _sg_vk_pixel_format(gpu, format);
    info.subresourceRange = subresources;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, &object->handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_IMAGE_VIEW_FAILED), object->handle)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_IMAGE_VIEW, (uint64_t)object->handle);

    object->tracked.tracker = _sg_tracker_has_permanent_state(tracker) ? NULL : tracker;
    object->tracked.range = range;
    if (in_shaders) {
        const VkImageLayout layout =
            type == SG_VIEWTYPE_TEXTURE ? VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL : VK_IMAGE_LAYOUT_GENERAL;
        const VkDescriptorImageInfo described = {VK_NULL_HANDLE, object->handle, layout};
        _sg_descriptor_init_image(&object->descriptor, gpu, _sg_view_descriptor_type(type), described);
    }
    return true;
}

static bool _sg_view_create(_sg_backend_view_t* view, _sg_gpu_t* gpu, uint32_t key) {
    view->object = (_sg_view_object_t*)_sg_object_create(gpu->context, sizeof(*view->object), _sg_view_object_destroy);
    if (!view->object) {
        return false;
    }
    view->object->tracked.key = key;
    return view->base.type == SG_VIEWTYPE_STORAGEBUFFER
               ? _sg_view_create_of_buffer(view, gpu, (const _sg_backend_buffer_t*)_sg_view_buffer(&view->base))
               : _sg_view_create_of_image(view, gpu, (const _sg_backend_image_t*)_sg_view_image(&view->base));
}

_SG_END_SETUP_CODE
