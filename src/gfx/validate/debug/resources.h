// Debug validation of buffer, image and sampler descs.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"
#include "gfx/validate/check.h"

_SG_BEGIN_COLD_CODE

// "Injected" is sokol's word for a resource that wraps an object created by the application.
static inline bool _sg_is_injected_buffer(const sg_buffer_desc* desc) {
    return desc->vk_buffer || desc->gl_buffers[0] || desc->gl_buffer || desc->mtl_buffers[0] || desc->mtl_buffer ||
           desc->d3d11_buffer || desc->wgpu_buffer;
}

static inline bool _sg_is_injected_image(const sg_image_desc* desc) {
    return desc->vk_image || desc->gl_textures[0] || desc->gl_texture || desc->mtl_textures[0] || desc->mtl_texture ||
           desc->d3d11_texture || desc->wgpu_texture;
}

// Reports a usage that sokol does not allow for a staging or transient buffer. The buffer works all the same.
static inline void _sg_report_transient_buffer_usage(const _sg_core_t* core, const sg_buffer_desc* desc) {
    const sg_buffer_usage* usage = &desc->usage;
    _sg_check_t check = _sg_check_begin_lenient(core, 0);
    if (_sg_is_staging_usage(usage)) {
        _SG_RULE(&check, !usage->vertex_buffer, VALIDATE_BUFFERDESC_STAGING_VS_VERTEXBUFFER, NULL);
        _SG_RULE(&check, !usage->index_buffer, VALIDATE_BUFFERDESC_STAGING_VS_INDEXBUFFER, NULL);
        _SG_RULE(&check, !usage->storage_buffer, VALIDATE_BUFFERDESC_STAGING_VS_STORAGEBUFFER, NULL);
        _SG_RULE(&check, !_sg_is_injected_buffer(desc), VALIDATE_BUFFERDESC_STAGING_VS_INJECTED, NULL);
        _SG_RULE(&check, !usage->copy_dst, VALIDATE_BUFFERDESC_STAGING_VS_COPYDST, NULL);
        _SG_RULE(&check, !desc->data.ptr, VALIDATE_BUFFERDESC_STAGING_VS_INITIALDATA, NULL);
        _SG_RULE(&check, !usage->write_unsealed, VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_STAGING, NULL);
    } else if (usage->write_transient) {
        _SG_RULE(&check, !usage->write_unsealed, VALIDATE_BUFFERDESC_WRITEUNSEALED_VS_WRITETRANSIENT, NULL);
        _SG_RULE(&check, !usage->copy_dst, VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_COPYDST, NULL);
        _SG_RULE(&check, !desc->data.ptr, VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_INITIALDATA, NULL);
        _SG_RULE(&check, !_sg_is_injected_buffer(desc), VALIDATE_BUFFERDESC_WRITETRANSIENT_VS_INJECTED, NULL);
    }
}

static inline void _sg_check_buffer_data(_sg_check_t* check, const sg_buffer_desc* desc) {
    const sg_buffer_usage* usage = &desc->usage;
    const bool takes_data =
        (usage->immutable || usage->write_transient) && !usage->write_unsealed && !_sg_is_injected_buffer(desc);
    const bool data_is_optional = usage->storage_buffer || usage->copy_dst || usage->write_transient;
    if (takes_data && desc->data.ptr) {
        _SG_RULE(check, desc->size == desc->data.size, VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE,
                 "size %zu, data.size %zu", desc->size, desc->data.size);
        return;
    }
    _SG_RULE(check, !takes_data || data_is_optional, VALIDATE_BUFFERDESC_EXPECT_DATA, NULL);
    _SG_RULE(check, !desc->data.ptr, VALIDATE_BUFFERDESC_EXPECT_NO_DATA, NULL);
    _SG_RULE(check, desc->data.size == 0, VALIDATE_BUFFERDESC_EXPECT_ZERO_DATA_SIZE, "data.size %zu", desc->data.size);
}

static inline bool _sg_validate_buffer_desc(const _sg_core_t* core, const sg_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_buffer_usage* usage = &desc->usage;
    _SG_RULE_CANARIES(&check, desc, VALIDATE_BUFFERDESC_CANARY);
    _SG_RULE(&check, desc->size > 0, VALIDATE_BUFFERDESC_EXPECT_NONZERO_SIZE, NULL);
    _SG_RULE(&check, usage->immutable + usage->dynamic_update + usage->stream_update + usage->write_transient == 1,
             VALIDATE_BUFFERDESC_IMMUTABLE_DYNAMIC_STREAM, NULL);
    _SG_RULE(&check, !usage->write_unsealed || usage->immutable || usage->write_transient,
             VALIDATE_BUFFERDESC_UNSEALED_VS_IMMUTABLE, NULL);
    _sg_report_transient_buffer_usage(core, desc);
    _sg_check_buffer_data(&check, desc);
    if (usage->storage_buffer) {
        _SG_RULE(&check, core->capabilities.features.compute, VALIDATE_BUFFERDESC_STORAGEBUFFER_SUPPORTED, NULL);
        _SG_RULE(&check, desc->size % 4 == 0, VALIDATE_BUFFERDESC_STORAGEBUFFER_SIZE_MULTIPLE_4, "size %zu",
                 desc->size);
    }
    return _sg_check_end(&check);
}

static inline void _sg_check_image_data(_sg_check_t* check, const _sg_image_t* image, const sg_image_data* data) {
    for (int mip = 0; mip < _SG_MIN(image->num_mipmaps, SG_MAX_MIPMAPS); mip++) {
        const sg_range* range = &data->mip_levels[mip];
        const sg_image_extent extent = _sg_mip_extent(image, mip);
        const uint64_t slice_bytes = _sg_slice_bytes(image->pixel_format, extent.width, extent.height);
        const uint64_t exact = slice_bytes * (uint64_t)extent.num_slices;
        // A 3D image has fewer slices in each mip level, but data with as many slices as level 0 is accepted too.
        const uint64_t at_full_depth = slice_bytes * (uint64_t)image->num_slices;
        _SG_RULE(check, range->ptr && range->size > 0, VALIDATE_IMAGEDATA_NODATA, "mip %d", mip);
        _SG_RULE(check, range->size == exact || range->size == at_full_depth, VALIDATE_IMAGEDATA_DATA_SIZE,
                 "mip %d has %zu bytes, and %dx%dx%d pixels of %s need %llu", mip, range->size, extent.width,
                 extent.height, extent.num_slices, _sg_pixel_format_name(image->pixel_format),
                 (unsigned long long)exact);
    }
}

static inline bool _sg_has_image_data(const sg_image_data* data) {
    for (int mip = 0; mip < SG_MAX_MIPMAPS; mip++) {
        if (data->mip_levels[mip].ptr || data->mip_levels[mip].size) {
            return true;
        }
    }
    return false;
}

static inline void _sg_check_image_shape(_sg_check_t* check, const sg_image_desc* desc) {
    const sg_limits* limits = &check->core->capabilities.limits;
    const struct {
        sg_image_type type;
        int min_slices, max_slices;
        sg_log_item item;
    } slice_rules[] = {
        {SG_IMAGETYPE_2D, 1, 1, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_2D_NUMSLICES},
        {SG_IMAGETYPE_CUBE, _SG_CUBE_FACES, _SG_CUBE_FACES, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_CUBE_NUMSLICES},
        {SG_IMAGETYPE_3D, 1, limits->max_image_size_3d, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_3D_NUMSLICES},
        {SG_IMAGETYPE_ARRAY, 1, limits->max_image_array_layers,
         SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_ARRAY_NUMSLICES},
    };
    for (size_t i = 0; i < _SAKER_COUNT(slice_rules); i++) {
        const bool in_range =
            desc->num_slices >= slice_rules[i].min_slices && desc->num_slices <= slice_rules[i].max_slices;
        _SG_RULE_ITEM(check, desc->type != slice_rules[i].type || in_range, slice_rules[i].item,
                      "num_slices %d, at most %d", desc->num_slices, slice_rules[i].max_slices);
    }
    _SG_RULE(check, desc->width > 0, VALIDATE_IMAGEDESC_WIDTH, "width %d", desc->width);
    _SG_RULE(check, desc->height > 0, VALIDATE_IMAGEDESC_HEIGHT, "height %d", desc->height);
    _SG_RULE(check, desc->type != SG_IMAGETYPE_3D || !_sg_is_depth_format(desc->pixel_format),
             VALIDATE_IMAGEDESC_DEPTH_3D_IMAGE, NULL);
}

static inline void _sg_check_attachment_image(_sg_check_t* check, const sg_image_desc* desc) {
    const sg_pixelformat_info* support = _sg_format_support(check, desc->pixel_format);
    const char* format = _sg_pixel_format_name(desc->pixel_format);
    // In sokol, `immutable` means only that the CPU does not update the image. The GPU may still write to it.
    _SG_RULE(check, desc->usage.immutable || desc->usage.write_transient,
             VALIDATE_IMAGEDESC_ATTACHMENT_EXPECT_IMMUTABLE, NULL);
    _SG_RULE(check, !_sg_has_image_data(&desc->data), VALIDATE_IMAGEDESC_ATTACHMENT_EXPECT_NO_DATA, NULL);
    _SG_RULE(check, support->render, VALIDATE_IMAGEDESC_ATTACHMENT_PIXELFORMAT, "%s", format);
    _SG_RULE(check, !desc->usage.resolve_attachment || desc->sample_count == 1,
             VALIDATE_IMAGEDESC_ATTACHMENT_RESOLVE_EXPECT_NO_MSAA, "sample_count %d", desc->sample_count);
    if (desc->sample_count > 1) {
        _SG_RULE(check, support->msaa, VALIDATE_IMAGEDESC_ATTACHMENT_NO_MSAA_SUPPORT, "%s", format);
        _SG_RULE(check, desc->num_mipmaps == 1, VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_NUM_MIPMAPS, "num_mipmaps %d",
                 desc->num_mipmaps);
        _SG_RULE(check, desc->type != SG_IMAGETYPE_ARRAY, VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_ARRAY_IMAGE, NULL);
        _SG_RULE(check, desc->type != SG_IMAGETYPE_3D, VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_3D_IMAGE, NULL);
        _SG_RULE(check, desc->type != SG_IMAGETYPE_CUBE, VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_CUBE_IMAGE, NULL);
    }
}

static inline void _sg_check_storage_image(_sg_check_t* check, const sg_image_desc* desc) {
    _SG_RULE(check, desc->usage.immutable || desc->usage.write_transient,
             VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_IMMUTABLE, NULL);
    _SG_RULE(check, !_sg_has_image_data(&desc->data), VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_DATA, NULL);
    _SG_RULE(check, _sg_is_storage_format(check, desc->pixel_format), VALIDATE_IMAGEDESC_STORAGEIMAGE_PIXELFORMAT, "%s",
             _sg_pixel_format_name(desc->pixel_format));
    _SG_RULE(check, desc->sample_count == 1, VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_MSAA, "sample_count %d",
             desc->sample_count);
}

static inline void _sg_check_initial_image_data(_sg_check_t* check, const sg_image_desc* desc) {
    const bool injected = _sg_is_injected_image(desc);
    if (desc->usage.copy_dst && !_sg_has_image_data(&desc->data)) {
        return;
    }
    if (desc->usage.immutable && !desc->usage.write_unsealed && !injected) {
        _SG_ZEROED(_sg_image_t, image);
        _sg_describe_image(&image, desc);
        _sg_check_image_data(check, &image, &desc->data);
        return;
    }
    for (int mip = 0; mip < SG_MAX_MIPMAPS; mip++) {
        if (desc->data.mip_levels[mip].ptr || desc->data.mip_levels[mip].size) {
            _SG_RULE(check, !injected, VALIDATE_IMAGEDESC_INJECTED_NO_DATA, "mip %d", mip);
            _SG_RULE(check, !desc->usage.write_unsealed, VALIDATE_IMAGEDESC_UNSEALED_NO_DATA, "mip %d", mip);
            _SG_RULE(check, desc->usage.immutable, VALIDATE_IMAGEDESC_DYNAMIC_NO_DATA, "mip %d", mip);
        }
    }
}

// Checks an image that is neither an attachment nor a storage image.
static inline void _sg_check_plain_image(_sg_check_t* check, const sg_image_desc* desc) {
    const char* format = _sg_pixel_format_name(desc->pixel_format);
    _SG_RULE(check, desc->sample_count == 1, VALIDATE_IMAGEDESC_MSAA_BUT_NO_ATTACHMENT, "sample_count %d",
             desc->sample_count);
    _SG_RULE(check, !_sg_is_depth_format(desc->pixel_format), VALIDATE_IMAGEDESC_NONRT_PIXELFORMAT, "%s", format);
    _SG_RULE(check,
             desc->usage.immutable || desc->usage.write_transient || !_sg_is_compressed_format(desc->pixel_format),
             VALIDATE_IMAGEDESC_COMPRESSED_IMMUTABLE, "%s", format);
    _sg_check_initial_image_data(check, desc);
}

static inline bool _sg_validate_image_desc(const _sg_core_t* core, const sg_image_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_image_usage* usage = &desc->usage;
    const bool attachment = _sg_is_attachment_usage(usage);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_IMAGEDESC_CANARY);
    _SG_RULE(&check, usage->immutable + usage->dynamic_update + usage->stream_update + usage->write_transient == 1,
             VALIDATE_IMAGEDESC_IMMUTABLE_DYNAMIC_STREAM, NULL);
    _SG_RULE(&check, !usage->color_attachment || !usage->depth_stencil_attachment,
             VALIDATE_IMAGEDESC_ATTACHMENT_COLOR_DEPTH_STENCIL, NULL);
    _sg_check_image_shape(&check, desc);
    if (attachment) {
        _sg_check_attachment_image(&check, desc);
    }
    if (usage->storage_image) {
        _sg_check_storage_image(&check, desc);
    }
    if (usage->write_unsealed) {
        _SG_RULE(&check, usage->immutable, VALIDATE_IMAGEDESC_UNSEALED_VS_IMMUTABLE, NULL);
        _SG_RULE(&check, !attachment, VALIDATE_IMAGEDESC_UNSEALED_VS_ATTACHMENT, NULL);
    }
    if (usage->write_transient) {
        _sg_check_t lenient = _sg_check_begin_lenient(core, 0);
        _SG_RULE(&lenient, !attachment, VALIDATE_IMAGEDESC_WRITETRANSIENT_VS_ATTACHMENT, NULL);
        _SG_RULE(&lenient, !_sg_is_injected_image(desc), VALIDATE_IMAGEDESC_WRITETRANSIENT_VS_INJECTED, NULL);
    }
    if (!attachment && !usage->storage_image) {
        _sg_check_plain_image(&check, desc);
    }
    return _sg_check_end(&check);
}

static inline bool _sg_validate_sampler_desc(const _sg_core_t* core, const sg_sampler_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const bool linear = desc->min_filter == SG_FILTER_LINEAR && desc->mag_filter == SG_FILTER_LINEAR &&
                        desc->mipmap_filter == SG_FILTER_LINEAR;
    _SG_RULE_CANARIES(&check, desc, VALIDATE_SAMPLERDESC_CANARY);
    _SG_RULE(&check, linear || desc->max_anisotropy <= 1, VALIDATE_SAMPLERDESC_ANISTROPIC_REQUIRES_LINEAR_FILTERING,
             "max_anisotropy %u", desc->max_anisotropy);
    return _sg_check_end(&check);
}

_SG_END_COLD_CODE
