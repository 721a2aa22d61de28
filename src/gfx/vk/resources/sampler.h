// Samplers. Equal ones share one VkSampler, since a device may allow as few as 4,000.
#pragma once

#include "gfx/core/resources.h"
#include "gfx/vk/device/convert.h"
#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/descriptors/binding_path.h"

enum { _SG_SAMPLER_BUCKETS = 256 };

typedef struct _sg_sampler_object_t {
    _sg_object_t object;
    struct _sg_samplers_t* owner;      // null for one that the program destroys
    struct _sg_sampler_object_t* next; // in its bucket
    uint32_t users;
    VkSamplerCreateInfo info; // compared as bytes
    _sg_descriptor_t descriptor;

    // An integer texture needs a border colour of integers, and so a second VkSampler. All zero if there is none.
    _sg_descriptor_t integer_descriptor;
} _sg_sampler_object_t;

typedef struct _sg_samplers_t {
    _sg_sampler_object_t* buckets[_SG_SAMPLER_BUCKETS];
    uint32_t count; // with those in the delete queue
} _sg_samplers_t;

typedef struct {
    _sg_sampler_t base;
    _sg_sampler_object_t* object;
} _sg_backend_sampler_t;

static void _sg_sampler_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_sampler_object_t* sampler = (const _sg_sampler_object_t*)object;
    if (sampler->owner) {
        memory->gpu->vk.vkDestroySampler(memory->gpu->device, sampler->descriptor.image.sampler, NULL);
        sampler->owner->count--;
    }
    if (sampler->owner && sampler->integer_descriptor.image.sampler) {
        memory->gpu->vk.vkDestroySampler(memory->gpu->device, sampler->integer_descriptor.image.sampler, NULL);
        sampler->owner->count--;
    }
}

static void _sg_describe_vk_sampler(const _sg_gpu_t* gpu, const sg_sampler_desc* desc, VkSamplerCreateInfo* info) {
    memset(info, 0, sizeof(*info));
    info->sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
    info->magFilter = _sg_vk_filter(desc->mag_filter);
    info->minFilter = _sg_vk_filter(desc->min_filter);
    info->mipmapMode = _sg_vk_mipmap_mode(desc->mipmap_filter);
    info->addressModeU = _sg_vk_address_mode(desc->wrap_u);
    info->addressModeV = _sg_vk_address_mode(desc->wrap_v);
    info->addressModeW = _sg_vk_address_mode(desc->wrap_w);
    info->anisotropyEnable = desc->max_anisotropy > 1 && _sg_gpu_has(gpu, _SAKER_FEATURE_ANISOTROPY);
    info->maxAnisotropy =
        info->anisotropyEnable ? _SG_MIN((float)desc->max_anisotropy, gpu->limits.maxSamplerAnisotropy) : 1.0f;
    info->compareEnable = desc->compare != SG_COMPAREFUNC_NEVER;
    info->compareOp = _sg_vk_compare_op(desc->compare);
    info->minLod = desc->min_lod;
    info->maxLod = _SG_MAX(desc->max_lod, desc->min_lod);
    info->borderColor = _sg_vk_border_color(desc->border_color);
}

// The link that leads to the sampler with this info, or the null at the end of its bucket.
static _sg_sampler_object_t** _sg_samplers_find(_sg_samplers_t* samplers, const VkSamplerCreateInfo* info) {
    const uint32_t multiplier = 31;
    uint32_t hash = 0;
    for (size_t i = 0; i < sizeof(*info); i++) {
        hash = hash * multiplier + ((const unsigned char*)info)[i];
    }
    _sg_sampler_object_t** link = &samplers->buckets[hash % _SG_SAMPLER_BUCKETS];
    while (*link && memcmp((const void*)&(*link)->info, (const void*)info, sizeof(*info)) != 0) {
        link = &(*link)->next;
    }
    return link;
}

static bool _sg_sampler_has_border(const sg_sampler_desc* desc) {
    return desc->wrap_u == SG_WRAP_CLAMP_TO_BORDER || desc->wrap_v == SG_WRAP_CLAMP_TO_BORDER ||
           desc->wrap_w == SG_WRAP_CLAMP_TO_BORDER;
}

static bool _sg_create_vk_sampler(_sg_samplers_t* samplers, _sg_gpu_t* gpu, const VkSamplerCreateInfo* info,
                                  _sg_descriptor_t* descriptor) {
    VkDescriptorImageInfo described = {VK_NULL_HANDLE, VK_NULL_HANDLE, VK_IMAGE_LAYOUT_UNDEFINED};
    const VkResult result = gpu->vk.vkCreateSampler(gpu->device, info, NULL, &described.sampler);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SAMPLER_FAILED)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_SAMPLER, (uint64_t)described.sampler);
    _sg_descriptor_init_image(descriptor, gpu, VK_DESCRIPTOR_TYPE_SAMPLER, described);
    samplers->count++;
    return true;
}

// Null after an error. Only a sampler that neither filters nor compares can meet an integer texture, and it does
// without its integer border on a device that has no room for another VkSampler.
static _sg_sampler_object_t* _sg_samplers_add(_sg_samplers_t* samplers, _sg_gpu_t* gpu, const VkSamplerCreateInfo* info,
                                              bool has_border) {
    if (samplers->count >= gpu->limits.maxSamplerAllocationCount) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "the device allows %u different samplers", samplers->count);
        return NULL;
    }
    _sg_sampler_object_t* object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->context, sizeof(*object), _sg_sampler_object_destroy);
    if (!object || !_sg_create_vk_sampler(samplers, gpu, info, &object->descriptor)) {
        _sg_free(gpu->context, object);
        return NULL;
    }
    memcpy(&object->info, info, sizeof(*info));
    object->owner = samplers;

    const bool plain = info->minFilter == VK_FILTER_NEAREST && info->magFilter == VK_FILTER_NEAREST &&
                       info->mipmapMode == VK_SAMPLER_MIPMAP_MODE_NEAREST && !info->compareEnable;
    if (has_border && plain && samplers->count < gpu->limits.maxSamplerAllocationCount) {
        VkSamplerCreateInfo integers = *info;
        integers.borderColor = _sg_vk_integer_border_color(info->borderColor);
        if (!_sg_create_vk_sampler(samplers, gpu, &integers, &object->integer_descriptor)) {
            gpu->vk.vkDestroySampler(gpu->device, object->descriptor.image.sampler, NULL);
            samplers->count--;
            _sg_free(gpu->context, object);
            return NULL;
        }
    }
    return object;
}

static bool _sg_sampler_wrap(_sg_backend_sampler_t* sampler, _sg_gpu_t* gpu) {
    const VkDescriptorImageInfo described = {_SAKER_HANDLE(VkSampler, sampler->base.wrapped), VK_NULL_HANDLE,
                                             VK_IMAGE_LAYOUT_UNDEFINED};
    sampler->object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->context, sizeof(*sampler->object), _sg_sampler_object_destroy);
    if (sampler->object) {
        _sg_descriptor_init_image(&sampler->object->descriptor, gpu, VK_DESCRIPTOR_TYPE_SAMPLER, described);
    }
    return sampler->object != NULL;
}

static bool _sg_sampler_create(_sg_backend_sampler_t* sampler, _sg_samplers_t* samplers, _sg_gpu_t* gpu) {
    if (sampler->base.wrapped) {
        return _sg_sampler_wrap(sampler, gpu);
    }
    VkSamplerCreateInfo info;
    _sg_describe_vk_sampler(gpu, &sampler->base.desc, &info);
    _sg_sampler_object_t** link = _sg_samplers_find(samplers, &info);
    if (!*link) {
        *link = _sg_samplers_add(samplers, gpu, &info, _sg_sampler_has_border(&sampler->base.desc));
    }
    sampler->object = *link;
    if (sampler->object) {
        sampler->object->users++;
    }
    return sampler->object != NULL;
}

// The descriptor for a slot that samples integer textures, and with `also_floats` others too.
static _SG_NOINLINE const _sg_descriptor_t* _sg_integer_sampler(const _sg_context_t* context, const _sg_sampler_t* base,
                                                                bool also_floats) {
    const _sg_sampler_object_t* object = ((const _sg_backend_sampler_t*)base)->object;
    if (object->integer_descriptor.image.sampler && !also_floats) {
        return &object->integer_descriptor;
    }
    if (object->owner && _sg_sampler_has_border(&base->desc)) {
        _SG_WARN_ONCE(context, SGX_LOGITEM_INTEGER_BORDER, base->slot.id, "sampler \"%s\": %s", base->slot.label,
                      also_floats ? "the shader samples float textures with it too; give each kind a sampler slot"
                                  : "it filters, or the device allows no more samplers");
    }
    return &object->descriptor;
}

// The object to delete, if this was its last user; else null.
static _sg_object_t* _sg_sampler_let_go(_sg_backend_sampler_t* sampler) {
    _sg_sampler_object_t* object = sampler->object;
    if (!object || !object->owner) {
        return (_sg_object_t*)object;
    }
    if (--object->users > 0) {
        return NULL;
    }
    *_sg_samplers_find(object->owner, &object->info) = object->next;
    return &object->object;
}
