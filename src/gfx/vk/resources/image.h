// Images: checks a desc against the device, and creates the VkImage, its memory and its state tracker. Images always
// have optimal tiling, and are written by copies from staging memory.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/region.h"
#include "gfx/vk/memory/allocator.h"
#include "gfx/vk/device/capabilities.h"
#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/sync/tracker.h"

// The part of an image that lives on in the delete queue. The tracker's array of subresources follows this struct, in
// the same allocation.
typedef struct {
    _sg_object_t object;
    VkImage handle;
    _sg_allocation_t allocation;
    VkImageUsageFlags usage;
    bool borrowed; // the application owns the VkImage and its memory
    _sg_tracker_t tracker;
} _sg_image_object_t;

typedef struct {
    _sg_image_t base;
    _sg_image_object_t* object;
} _sg_backend_image_t;

_SG_BEGIN_COLD_CODE

static void _sg_image_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_image_object_t* image = (_sg_image_object_t*)object;
    if (image->handle && !image->borrowed) {
        memory->gpu->vk.vkDestroyImage(memory->gpu->device, image->handle, NULL);
    }
    _sg_free_device_memory(memory, &image->allocation);
}

static bool _sg_is_written_by_passes(const sg_image_usage* usage) {
    return usage->storage_image || _sg_is_attachment_usage(usage);
}

// sg_image_usage has no flag for sampling or for transfers, so an image gets those usages wherever its format allows.
// An image that is neither an attachment nor a storage image can only be sampled. It therefore asks for SAMPLED even if
// its format lacks that, so that its creation is refused with an error.
static VkImageUsageFlags _sg_vk_image_usage(const _sg_image_t* image, const sg_pixelformat_info* format_info) {
    const sg_image_usage* usage = &image->usage;
    VkImageUsageFlags flags = format_info->sample || !_sg_is_written_by_passes(usage) ? VK_IMAGE_USAGE_SAMPLED_BIT : 0;
    flags |= image->sample_count == 1 ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
    flags |= usage->color_attachment || usage->resolve_attachment ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : 0;
    flags |= usage->depth_stencil_attachment ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : 0;
    flags |= usage->storage_image ? VK_IMAGE_USAGE_STORAGE_BIT : 0;
    return flags;
}

static VkImageCreateInfo _sg_image_create_info(const _sg_gpu_t* gpu, const _sg_image_t* image,
                                               const sg_pixelformat_info* format_info) {
    const bool is_3d = image->type == SG_IMAGETYPE_3D;
    _SAKER_VK_STRUCT(VkImageCreateInfo, info, IMAGE_CREATE_INFO);
    info.flags |= image->type == SG_IMAGETYPE_CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    if (is_3d && _sg_is_attachment_usage(&image->usage)) {
        info.flags |= VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT; // a pass renders to a 2D view of one depth slice
    }
    info.imageType = is_3d ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
    info.format = _sg_vk_pixel_format(gpu, image->pixel_format);
    info.extent.width = (uint32_t)image->width;
    info.extent.height = (uint32_t)image->height;
    info.extent.depth = is_3d ? (uint32_t)image->num_slices : 1;
    info.mipLevels = (uint32_t)image->num_mipmaps;
    info.arrayLayers = is_3d ? 1 : (uint32_t)image->num_slices;
    info.samples = VK_SAMPLE_COUNT_1_BIT; // _sg_image_create sets the real count once it has been checked
    info.tiling = VK_IMAGE_TILING_OPTIMAL;
    info.usage = _sg_vk_image_usage(image, format_info);
    return info;
}

static bool _sg_is_nonzero_and_at_most(uint32_t value, uint32_t limit) {
    return value >= 1 && value <= limit;
}

// Checks an image's format, size, mip level count and sample count against the device. Violating these limits is
// undefined behaviour in vkCreateImage, not a reported error. Returns false after logging an error.
static bool _sg_guard_image_on_device(const _sg_gpu_t* gpu, const _sg_image_t* image, const VkImageCreateInfo* info) {
    VkImageFormatProperties limits;
    VkResult result = VK_ERROR_FORMAT_NOT_SUPPORTED;
    if (info->format != VK_FORMAT_UNDEFINED) {
        result = gpu->vk.vkGetPhysicalDeviceImageFormatProperties(gpu->physical_device, info->format, info->imageType,
                                                                  info->tiling, info->usage, info->flags, &limits);
    }
    if (result != VK_SUCCESS) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "a %s image in %s with this usage: %s",
                  _sg_image_type_name(image->type), _sg_pixel_format_name(image->pixel_format),
                  _saker_result_name(result));
        return false;
    }

    if (_sg_is_attachment_usage(&image->usage)) {
        limits.maxExtent.width = _SG_MIN(limits.maxExtent.width, gpu->limits.maxFramebufferWidth);
        limits.maxExtent.height = _SG_MIN(limits.maxExtent.height, gpu->limits.maxFramebufferHeight);
    }
    const VkExtent3D* size = &info->extent;
    if (!_sg_is_nonzero_and_at_most(size->width, limits.maxExtent.width) ||
        !_sg_is_nonzero_and_at_most(size->height, limits.maxExtent.height) ||
        !_sg_is_nonzero_and_at_most(size->depth, limits.maxExtent.depth) ||
        !_sg_is_nonzero_and_at_most(info->arrayLayers, limits.maxArrayLayers)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "the size is %dx%dx%d, and can be at most %ux%ux%u",
                  image->width, image->height, image->num_slices, limits.maxExtent.width, limits.maxExtent.height,
                  _SG_MAX(limits.maxExtent.depth, limits.maxArrayLayers));
        return false;
    }
    if (image->type == SG_IMAGETYPE_CUBE && image->width != image->height) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "cube faces must be square, got %dx%d", image->width,
                  image->height);
        return false;
    }
    if (image->type == SG_IMAGETYPE_CUBE && image->num_slices != 6) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "a cube has 6 faces, got num_slices %d", image->num_slices);
        return false;
    }
    const uint32_t full_mip_count = _sg_highest_bit(size->width | size->height | size->depth) + 1;
    const uint32_t max_mip_count = _SG_MIN(_SG_MIN(full_mip_count, limits.maxMipLevels), (uint32_t)SG_MAX_MIPMAPS);
    if (!_sg_is_nonzero_and_at_most(info->mipLevels, max_mip_count)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "num_mipmaps is %d, and can be 1 to %u at %dx%d",
                  image->num_mipmaps, max_mip_count, image->width, image->height);
        return false;
    }
    return _sg_guard_sample_count(gpu->context, image->sample_count, limits.sampleCounts);
}

// Allocates the object and sets up its tracker. Returns null if host memory runs out.
static _sg_image_object_t* _sg_image_object_create(const _sg_context_t* context, const _sg_image_t* image) {
    // Array layers are tracked separately only if passes can write them. The depth slices of a 3D image's mip level are
    // one subresource in Vulkan.
    const bool written = _sg_is_written_by_passes(&image->usage);
    const int layer_count = written && image->type != SG_IMAGETYPE_3D ? image->num_slices : 1;
    const size_t states_size = (size_t)image->num_mipmaps * (size_t)layer_count * sizeof(_sg_subresource_t);
    _sg_image_object_t* object =
        (_sg_image_object_t*)_sg_object_create(context, sizeof(*object) + states_size, _sg_image_object_destroy);
    if (object) {
        _sg_tracker_t* tracker = &object->tracker;
        tracker->aspects = _sg_vk_aspects(image->pixel_format);
        tracker->mip_count = image->num_mipmaps;
        tracker->layer_count = layer_count;
        tracker->subresources = (_sg_subresource_t*)(void*)(object + 1);
        tracker->written_by_passes = written;
        // A texture that neither passes nor sg_update_image can write is kept ready for sampling, so that passes need
        // no barrier for it.
        if (image->usage.immutable && !written) {
            tracker->permanent_state = _SG_ACCESS_SAMPLED(_sg_vk_pipeline_stages(_SG_ALL_STAGES));
        }
    }
    return object;
}

static bool _sg_image_allocate_and_bind(_sg_image_object_t* object, _sg_memory_t* memory) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkImageMemoryRequirementsInfo2, info, IMAGE_MEMORY_REQUIREMENTS_INFO_2);
    _SAKER_VK_STRUCT(VkMemoryDedicatedRequirements, dedicated, MEMORY_DEDICATED_REQUIREMENTS);
    _SAKER_VK_STRUCT(VkMemoryRequirements2, requirements, MEMORY_REQUIREMENTS_2);
    info.image = object->handle;
    requirements.pNext = &dedicated;
    gpu->vk.vkGetImageMemoryRequirements2(gpu->device, &info, &requirements);

    _SG_ZEROED(_sg_memory_request_t, request);
    request.requirements = requirements.memoryRequirements;
    request.purpose = _SAKER_MEMORY_DEVICE;
    request.image = object->handle;
    request.dedicated = _sg_memory_should_dedicate(memory, &request.requirements, &dedicated);
    _sg_allocation_t* allocation = &object->allocation;
    if (!_sg_allocate_device_memory(memory, &request, SG_LOGITEM_VULKAN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED, allocation)) {
        return false;
    }
    object->object.retained_bytes += allocation->size;
    const VkResult result =
        gpu->vk.vkBindImageMemory(gpu->device, object->handle, allocation->handle, allocation->offset);
    return _sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_BIND_IMAGE_MEMORY_FAILED);
}

// Creates the VkImage and its memory, or wraps the application's VkImage. Returns false after logging an error;
// `image->object`, unless it is null, must then still go to the delete queue.
static bool _sg_image_create(_sg_backend_image_t* image, _sg_memory_t* memory, const _sg_capabilities_t* capabilities) {
    SOKOL_ASSERT(!image->object);
    const _sg_gpu_t* gpu = memory->gpu;
    VkImageCreateInfo info =
        _sg_image_create_info(gpu, &image->base, &_SG_ROW(capabilities->formats, image->base.pixel_format));
    if (!_sg_guard_image_on_device(gpu, &image->base, &info)) {
        return false;
    }
    image->object = _sg_image_object_create(gpu->context, &image->base);
    if (!image->object) {
        return false;
    }
    image->object->usage = info.usage;
    if (image->base.wrapped.handle) {
        image->object->borrowed = true;
        image->object->handle = _SAKER_HANDLE(VkImage, image->base.wrapped.handle);
        image->object->tracker.barrier_image = image->object->handle;
        _sg_tracker_import(&image->object->tracker, image->base.wrapped.access);
        return true;
    }
    info.samples = (VkSampleCountFlagBits)image->base.sample_count;
    VkImage handle;
    const VkResult result = gpu->vk.vkCreateImage(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_IMAGE_FAILED)) {
        return false;
    }
    image->object->handle = handle;
    image->object->tracker.barrier_image = handle;
    _sg_gpu_set_object_name(gpu, VK_OBJECT_TYPE_IMAGE, (uint64_t)handle);
    return _sg_image_allocate_and_bind(image->object, memory);
}

_SG_END_COLD_CODE

// Returns the subresources that a box lies in.
static _sg_subresources_t _sg_box_subresources(const _sg_box_t* box) {
    _sg_subresources_t range;
    range.first_mip = box->mip_level;
    range.mip_count = 1;
    range.first_slice = box->slice;
    range.slice_count = box->size.num_slices;
    return range;
}

// Returns the copy region between a box of an image and tightly packed pixels at `offset` in a buffer. The box's slices
// are depth slices in a 3D image, and array layers in any other.
static VkBufferImageCopy _sg_vk_buffer_image_copy(const _sg_image_t* image, const _sg_box_t* box, VkDeviceSize offset) {
    const bool is_3d = image->type == SG_IMAGETYPE_3D;
    const uint32_t slice_count = (uint32_t)box->size.num_slices;
    _SG_ZEROED(VkBufferImageCopy, copy);
    copy.bufferOffset = offset;
    copy.imageSubresource.aspectMask = _sg_vk_color_or_depth_aspect(image->pixel_format);
    copy.imageSubresource.mipLevel = (uint32_t)box->mip_level;
    copy.imageSubresource.baseArrayLayer = is_3d ? 0 : (uint32_t)box->slice;
    copy.imageSubresource.layerCount = is_3d ? 1 : slice_count;
    copy.imageOffset.x = box->x;
    copy.imageOffset.y = box->y;
    copy.imageOffset.z = is_3d ? box->slice : 0;
    copy.imageExtent.width = (uint32_t)box->size.width;
    copy.imageExtent.height = (uint32_t)box->size.height;
    copy.imageExtent.depth = is_3d ? slice_count : 1;
    return copy;
}
