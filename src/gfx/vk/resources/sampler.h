// Samplers. Samplers with equal settings share one reference-counted VkSampler, because maxSamplerAllocationCount may
// be as low as 4,000.
//
// Vulkan requires the type of a border colour, float or integer, to match the texture's, whereas sg_border_color has no
// type. So a sampler that could be used with an integer texture has a second VkSampler with an integer border colour.
#pragma once

#include "gfx/core/resources.h"
#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/device/convert.h"
#include "gfx/vk/memory/delete_queue.h"

enum { _SG_SAMPLER_BUCKETS = 256 };

typedef struct _sg_sampler_object_t {
    _sg_object_t object;
    struct _sg_samplers_t* cache;      // null if the application owns the VkSampler, which is then never shared
    struct _sg_sampler_object_t* next; // in its bucket of the cache
    uint32_t reference_count;
    VkSamplerCreateInfo info; // the cache's key, which is hashed and compared as bytes
    VkSampler handle;
    VkSampler integer_handle; // the same sampler with an integer border colour; null if there is none
    _sg_descriptor_t descriptor, integer_descriptor;
} _sg_sampler_object_t;

// The cache of sampler objects: a hash table with chaining. A zeroed struct is empty.
typedef struct _sg_samplers_t {
    _sg_sampler_object_t* buckets[_SG_SAMPLER_BUCKETS];
    uint32_t count; // of VkSamplers, including those in the delete queue
} _sg_samplers_t;

typedef struct {
    _sg_sampler_t base;
    _sg_sampler_object_t* object;
} _sg_backend_sampler_t;

_SG_BEGIN_COLD_CODE

// `handle` may be null.
static void _sg_destroy_vk_sampler(_sg_samplers_t* samplers, const _sg_gpu_t* gpu, VkSampler handle) {
    if (handle) {
        SOKOL_ASSERT(samplers->count > 0);
        gpu->vk.vkDestroySampler(gpu->device, handle, NULL);
        samplers->count--;
    }
}

static void _sg_sampler_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_sampler_object_t* sampler = (const _sg_sampler_object_t*)object;
    SOKOL_ASSERT(sampler->reference_count == 0);
    if (sampler->cache) {
        _sg_destroy_vk_sampler(sampler->cache, memory->gpu, sampler->handle);
        _sg_destroy_vk_sampler(sampler->cache, memory->gpu, sampler->integer_handle);
    }
}

static void _sg_sampler_fill_create_info(const _sg_gpu_t* gpu, const sg_sampler_desc* desc, VkSamplerCreateInfo* info) {
    memset(info, 0, sizeof(*info)); // the padding too, since the bytes are a key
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

// Returns the link in the cache that points to the object with this create info. If there is no such object, returns
// the null link at the end of its bucket.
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

// Returns whether the sampler can be used with an integer texture, which can be neither filtered nor compared.
static bool _sg_sampler_suits_integers(const VkSamplerCreateInfo* info) {
    return info->minFilter == VK_FILTER_NEAREST && info->magFilter == VK_FILTER_NEAREST &&
           info->mipmapMode == VK_SAMPLER_MIPMAP_MODE_NEAREST && !info->compareEnable;
}

static void _sg_sampler_init_descriptor(_sg_descriptor_t* descriptor, _sg_gpu_t* gpu, VkSampler handle) {
    _SG_ZEROED(VkDescriptorImageInfo, image_info);
    image_info.sampler = handle;
    _sg_descriptor_init_image(descriptor, gpu, VK_DESCRIPTOR_TYPE_SAMPLER, image_info);
}

// Creates a VkSampler and fills in its descriptor. Returns null after logging an error.
static VkSampler _sg_create_vk_sampler(_sg_samplers_t* samplers, _sg_gpu_t* gpu, const VkSamplerCreateInfo* info,
                                       _sg_descriptor_t* descriptor) {
    SOKOL_ASSERT(samplers->count < gpu->limits.maxSamplerAllocationCount);
    VkSampler handle;
    const VkResult result = gpu->vk.vkCreateSampler(gpu->device, info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SAMPLER_FAILED)) {
        return VK_NULL_HANDLE;
    }
    _sg_gpu_set_object_name(gpu, VK_OBJECT_TYPE_SAMPLER, (uint64_t)handle);
    _sg_sampler_init_descriptor(descriptor, gpu, handle);
    samplers->count++;
    return handle;
}

// Creates an object for the cache. Returns null after logging an error. If the device has room for only one more
// VkSampler, the one with an integer border colour is left out.
static _sg_sampler_object_t* _sg_sampler_object_create(_sg_samplers_t* samplers, _sg_gpu_t* gpu,
                                                       const VkSamplerCreateInfo* info, bool has_border) {
    if (samplers->count >= gpu->limits.maxSamplerAllocationCount) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "the device allows %u different samplers", samplers->count);
        return NULL;
    }
    _sg_sampler_object_t* object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->context, sizeof(*object), _sg_sampler_object_destroy);
    if (!object) {
        return NULL;
    }
    object->handle = _sg_create_vk_sampler(samplers, gpu, info, &object->descriptor);
    if (!object->handle) {
        _sg_free(gpu->context, object);
        return NULL;
    }
    memcpy(&object->info, info, sizeof(*info));
    object->cache = samplers;

    if (has_border && _sg_sampler_suits_integers(info) && samplers->count < gpu->limits.maxSamplerAllocationCount) {
        VkSamplerCreateInfo integer_info = *info;
        integer_info.borderColor = _sg_vk_integer_border_color(info->borderColor);
        object->integer_handle = _sg_create_vk_sampler(samplers, gpu, &integer_info, &object->integer_descriptor);
        if (!object->integer_handle) {
            _sg_destroy_vk_sampler(samplers, gpu, object->handle);
            _sg_free(gpu->context, object);
            return NULL;
        }
    }
    return object;
}

// Creates an object, outside the cache, for a VkSampler that the application owns. Returns false if host memory runs
// out.
static bool _sg_sampler_wrap(_sg_backend_sampler_t* sampler, _sg_gpu_t* gpu) {
    sampler->object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->context, sizeof(*sampler->object), _sg_sampler_object_destroy);
    if (!sampler->object) {
        return false;
    }
    sampler->object->handle = _SAKER_HANDLE(VkSampler, sampler->base.wrapped);
    _sg_sampler_init_descriptor(&sampler->object->descriptor, gpu, sampler->object->handle);
    return true;
}

// Sets `sampler->object` to a cached or new object. Returns false after logging an error, and leaves it null.
static bool _sg_sampler_create(_sg_backend_sampler_t* sampler, _sg_samplers_t* samplers, _sg_gpu_t* gpu) {
    SOKOL_ASSERT(!sampler->object);
    if (sampler->base.wrapped) {
        return _sg_sampler_wrap(sampler, gpu);
    }
    VkSamplerCreateInfo info;
    _sg_sampler_fill_create_info(gpu, &sampler->base.desc, &info);
    _sg_sampler_object_t** link = _sg_samplers_find(samplers, &info);
    if (!*link) {
        *link = _sg_sampler_object_create(samplers, gpu, &info, _sg_sampler_has_border(&sampler->base.desc));
    }
    if (!*link) {
        return false;
    }
    sampler->object = *link;
    sampler->object->reference_count++;
    return true;
}

_SG_END_COLD_CODE

// Returns the descriptor to bind where a shader samples integer textures. `also_floats` says that it samples float
// textures through the same sampler slot. Warns if the border colour cannot have the right type.
static _SG_NOINLINE const _sg_descriptor_t*
_sg_sampler_descriptor_for_integers(const _sg_context_t* context, const _sg_sampler_t* sampler, bool also_floats) {
    const _sg_sampler_object_t* object = ((const _sg_backend_sampler_t*)sampler)->object;
    if (object->integer_handle && !also_floats) {
        return &object->integer_descriptor;
    }
    if (object->cache && _sg_sampler_has_border(&sampler->desc)) {
        _SG_WARN_ONCE(context, SGX_LOGITEM_INTEGER_BORDER, sampler->slot.id, "sampler \"%s\": %s", sampler->slot.label,
                      also_floats ? "the shader samples float textures with it too; give each kind a sampler slot"
                                  : "it filters, or the device allows no more samplers");
    }
    return &object->descriptor;
}

// Drops a sampler's reference to its object. If that was the last, removes the object from the cache and returns it,
// for the delete queue. Otherwise returns null.
static _sg_object_t* _sg_sampler_release(_sg_backend_sampler_t* sampler) {
    _sg_sampler_object_t* object = sampler->object;
    if (!object || !object->cache) {
        return (_sg_object_t*)object;
    }
    SOKOL_ASSERT(object->reference_count > 0);
    object->reference_count--;
    if (object->reference_count > 0) {
        return NULL;
    }
    _sg_sampler_object_t** link = _sg_samplers_find(object->cache, &object->info);
    SOKOL_ASSERT(*link == object);
    *link = object->next;
    return &object->object;
}
