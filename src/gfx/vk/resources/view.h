// Views. A view of an image has a VkImageView, and a view that shaders access has a descriptor. Every view also names
// the subresources that it covers, for barriers.
#pragma once

#include "gfx/core/names.h"
#include "gfx/vk/resources/buffer.h"
#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/resources/image.h"
#include "gfx/vk/descriptors/layout.h"

// The part of a view that lives on in the delete queue.
typedef struct {
    _sg_object_t object;
    VkImageView handle; // null for a storage buffer view
    _sg_tracked_range_t tracked;
    _sg_tracker_t* writable_buffer; // `tracked.tracker` if that is a buffer that dispatches can write, or else null
    _sg_descriptor_t descriptor;    // zeroed for an attachment view
} _sg_view_object_t;

typedef struct {
    _sg_view_t base;
    _sg_view_object_t* object;
} _sg_backend_view_t;

// `view` is an _sg_view_t in the pool.
static const _sg_view_object_t* _sg_view_object(const void* view) {
    return ((const _sg_backend_view_t*)view)->object;
}

_SG_BEGIN_COLD_CODE

static void _sg_view_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_view_object_t* view = (const _sg_view_object_t*)object;
    if (view->handle) {
        memory->gpu->vk.vkDestroyImageView(memory->gpu->device, view->handle, NULL);
    }
}

// A storage buffer view covers the buffer from its offset to the end.
static bool _sg_view_init_for_buffer(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_buffer_t* buffer) {
    const VkDeviceSize offset = (uint32_t)view->base.offset;
    const VkDeviceSize size = buffer->base.size - _SG_MIN(offset, (VkDeviceSize)buffer->base.size);
    if (!buffer->base.usage.storage_buffer) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "buffer \"%s\" lacks usage.storage_buffer",
                  buffer->base.slot.label);
        return false;
    }
    if (size == 0 || size > gpu->limits.maxStorageBufferRange) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "a storage buffer view must cover 1 to %u bytes, got %llu",
                  gpu->limits.maxStorageBufferRange, (unsigned long long)size);
        return false;
    }
    if (offset % gpu->limits.minStorageBufferOffsetAlignment != 0) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "offset %d is not a multiple of minStorageBufferOffsetAlignment, which is %d", view->base.offset,
                  (int)gpu->limits.minStorageBufferOffsetAlignment);
        return false;
    }
    view->object->tracked.tracker = buffer->object->tracked.tracker;
    view->object->tracked.range = buffer->object->tracked.range;
    if (buffer->object->tracker.written_by_passes) {
        view->object->writable_buffer = buffer->object->tracked.tracker;
    }
    _sg_descriptor_init_storage_buffer(&view->object->descriptor, gpu, &buffer->object->gpu_buffer, offset, size);
    return true;
}

// Returns the usage that an image needs for a view of this type, or 0 if the type is not one of an image view.
static VkImageUsageFlags _sg_view_required_usage(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEIMAGE: return VK_IMAGE_USAGE_STORAGE_BIT;
        case SG_VIEWTYPE_TEXTURE: return VK_IMAGE_USAGE_SAMPLED_BIT;
        case SG_VIEWTYPE_COLORATTACHMENT:
        case SG_VIEWTYPE_RESOLVEATTACHMENT: return VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        case SG_VIEWTYPE_DEPTHSTENCILATTACHMENT: return VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
        default: return 0;
    }
}

// Returns whether `count` items from index `first` are a non-empty part of `total` items.
static bool _sg_is_subrange(int first, int count, int total) {
    return first >= 0 && count > 0 && first <= total - count;
}

// Returns false, after logging an error, if the image lacks the usage or the subresources for a view. This is checked
// in every build, because the range is used to index the tracker's array of subresources.
static bool _sg_guard_view_of_image(const _sg_gpu_t* gpu, sg_view_type type, const _sg_backend_image_t* image,
                                    _sg_subresources_t range) {
    if (!(image->object->usage & _sg_view_required_usage(type))) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "image \"%s\", in %s, cannot have a %s view",
                  image->base.slot.label, _sg_pixel_format_name(image->base.pixel_format), _sg_view_type_name(type));
        return false;
    }
    if (!_sg_is_subrange(range.first_mip, range.mip_count, image->base.num_mipmaps) ||
        !_sg_is_subrange(range.first_slice, range.slice_count,
                         _sg_mip_extent(&image->base, range.first_mip).num_slices)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "image \"%s\" does not contain the view's range of %d mip levels from %d and %d slices from %d",
                  image->base.slot.label, range.mip_count, range.first_mip, range.slice_count, range.first_slice);
        return false;
    }
    return true;
}

static bool _sg_view_init_for_image(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_image_t* image) {
    const sg_view_type type = view->base.type;
    const sg_pixel_format format = image->base.pixel_format;
    const bool for_shaders = type == SG_VIEWTYPE_TEXTURE || type == SG_VIEWTYPE_STORAGEIMAGE;
    const _sg_subresources_t range = _sg_view_range(&view->base, &image->base);
    if (!_sg_guard_view_of_image(gpu, type, image, range)) {
        return false;
    }

    _sg_view_object_t* object = view->object;
    _sg_tracker_t* tracker = &image->object->tracker;
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image->object->handle;
    info.viewType = for_shaders ? _sg_vk_view_type(image->base.type) : VK_IMAGE_VIEW_TYPE_2D;
    info.format = _sg_vk_pixel_format(gpu, format);
    // A descriptor may have only one aspect (VUID-VkDescriptorImageInfo-imageView-01976).
    info.subresourceRange.aspectMask = for_shaders ? _sg_vk_color_or_depth_aspect(format) : _sg_vk_aspects(format);
    info.subresourceRange.baseMipLevel = (uint32_t)range.first_mip;
    info.subresourceRange.levelCount = (uint32_t)range.mip_count;
    info.subresourceRange.baseArrayLayer = (uint32_t)range.first_slice;
    info.subresourceRange.layerCount = (uint32_t)range.slice_count;
    VkImageView handle;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_IMAGE_VIEW_FAILED)) {
        return false;
    }
    object->handle = handle;
    _sg_gpu_set_object_name(gpu, VK_OBJECT_TYPE_IMAGE_VIEW, (uint64_t)handle);

    object->tracked.tracker = _sg_tracker_has_permanent_state(tracker) ? NULL : tracker;
    object->tracked.range = range;
    if (for_shaders) {
        const VkImageLayout layout =
            type == SG_VIEWTYPE_TEXTURE ? VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL : VK_IMAGE_LAYOUT_GENERAL;
        _SG_ZEROED(VkDescriptorImageInfo, image_info);
        image_info.imageView = handle;
        image_info.imageLayout = layout;
        _sg_descriptor_init_image(&object->descriptor, gpu, _sg_view_descriptor_type(type), image_info);
    }
    return true;
}

// Creates a view of a valid buffer or image. `key` identifies the view in access lists (sync/access_list.h). Returns
// false after logging an error; `view->object`, unless it is null, must then still go to the delete queue.
static bool _sg_view_create(_sg_backend_view_t* view, _sg_gpu_t* gpu, uint32_t key) {
    SOKOL_ASSERT(!view->object);
    view->object = (_sg_view_object_t*)_sg_object_create(gpu->context, sizeof(*view->object), _sg_view_object_destroy);
    if (!view->object) {
        return false;
    }
    view->object->tracked.key = key;
    if (view->base.type == SG_VIEWTYPE_STORAGEBUFFER) {
        return _sg_view_init_for_buffer(view, gpu, (const _sg_backend_buffer_t*)_sg_view_buffer(&view->base));
    }
    return _sg_view_init_for_image(view, gpu, (const _sg_backend_image_t*)_sg_view_image(&view->base));
}

_SG_END_COLD_CODE
