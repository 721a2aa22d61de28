// Descriptor: one resource as shaders see it, in the form that the binding path wants. It is filled in once, when its
// view or sampler is made, and binding it only copies from here.
#pragma once

#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/memory/gpu_buffer.h"

typedef struct {
    // For descriptor buffers. The driver writes here and never into a ring, whose memory may be write-combined.
    unsigned char bytes[_SAKER_MAX_DESCRIPTOR_SIZE];
    size_t size;

    // For descriptor sets.
    uint64_t id;
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
} _sg_descriptor_t;

static size_t _sg_descriptor_size(const _sg_gpu_t* gpu, VkDescriptorType type) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT* sizes = &gpu->descriptor_properties;
    const bool robust = _sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS);
    switch (type) {
        case VK_DESCRIPTOR_TYPE_SAMPLER: return sizes->samplerDescriptorSize;
        case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE: return sizes->sampledImageDescriptorSize;
        case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE: return sizes->storageImageDescriptorSize;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
            return robust ? sizes->robustStorageBufferDescriptorSize : sizes->storageBufferDescriptorSize;
        default: return robust ? sizes->robustUniformBufferDescriptorSize : sizes->uniformBufferDescriptorSize;
    }
}

static void _sg_descriptor_fetch(_sg_descriptor_t* descriptor, const _sg_gpu_t* gpu, VkDescriptorType type,
                                 VkDescriptorDataEXT data) {
    const VkDescriptorGetInfoEXT info = {VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT, NULL, type, data};
    descriptor->size = _sg_descriptor_size(gpu, type);
    gpu->vk.vkGetDescriptorEXT(gpu->device, &info, descriptor->size, descriptor->bytes);
}

// For a sampler, a sampled image or a storage image.
static void _sg_descriptor_of_image(_sg_descriptor_t* descriptor, _sg_gpu_t* gpu, VkDescriptorType type,
                                    VkDescriptorImageInfo image) {
    descriptor->id = _sg_gpu_new_id(gpu);
    descriptor->image = image;
    if (gpu->descriptor_buffers) {
        VkDescriptorDataEXT data;
        if (type == VK_DESCRIPTOR_TYPE_SAMPLER) {
            data.pSampler = &image.sampler;
        } else {
            data.pSampledImage = &image; // and pStorageImage, in this union
        }
        _sg_descriptor_fetch(descriptor, gpu, type, data);
    }
}

static void _sg_descriptor_fetch_buffer(_sg_descriptor_t* descriptor, const _sg_gpu_t* gpu, VkDescriptorType type,
                                        VkDeviceAddress address, VkDeviceSize size) {
    const VkDescriptorAddressInfoEXT range = {VK_STRUCTURE_TYPE_DESCRIPTOR_ADDRESS_INFO_EXT, NULL, address, size,
                                              VK_FORMAT_UNDEFINED};
    VkDescriptorDataEXT data;
    data.pUniformBuffer = &range; // and pStorageBuffer, in this union
    _sg_descriptor_fetch(descriptor, gpu, type, data);
}

static void _sg_descriptor_of_storage_buffer(_sg_descriptor_t* descriptor, _sg_gpu_t* gpu,
                                             const _sg_gpu_buffer_t* buffer, VkDeviceSize offset, VkDeviceSize size) {
    const VkDescriptorBufferInfo range = {buffer->handle, offset, size};
    descriptor->id = _sg_gpu_new_id(gpu);
    descriptor->buffer = range;
    if (gpu->descriptor_buffers) {
        _sg_descriptor_fetch_buffer(descriptor, gpu, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, buffer->address + offset, size);
    }
}
