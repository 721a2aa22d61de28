// Pipeline cache: a VkPipelineCache that lives in a file between runs.
//
// Drivers have crashed on caches that were cut short or not their own, so the driver's bytes come behind a header of
// ours that is checked first. Numbers are in the machine's byte order, since the contents are for one device anyway.
#pragma once

#include "gfx/vk/device/gpu.h"
#include "base/os.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_CACHE_FORMAT = 1, _SG_LARGEST_CACHE = 1024 * _SG_MIB };

// 56 bytes, with no padding.
typedef struct {
    char magic[8]; // "sakerpc" and a zero
    uint32_t format;
    uint32_t vendor_id, device_id, driver_version;
    uint8_t uuid[VK_UUID_SIZE];
    uint64_t size;     // of the driver's bytes
    uint64_t checksum; // of those: 64-bit FNV-1a
} _sg_cache_header_t;

// All zero: there is no cache.
typedef struct {
    VkPipelineCache handle;
    char* path;
    bool changed; // since the file was read or written
} _sg_pipeline_cache_t;

static _sg_cache_header_t _sg_cache_header(const _sg_gpu_t* gpu, const unsigned char* bytes, size_t size) {
    VkPhysicalDeviceProperties device;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &device);
    _sg_cache_header_t header = {
        "sakerpc", _SG_CACHE_FORMAT,   device.vendorID, device.deviceID, device.driverVersion, {0},
        size,      0xCBF29CE484222325u};
    memcpy(header.uuid, device.pipelineCacheUUID, sizeof(header.uuid));
    for (size_t i = 0; i < size; i++) {
        header.checksum = (header.checksum ^ bytes[i]) * 0x100000001B3u;
    }
    return header;
}

// Gives the driver's bytes, for the caller to release. Returns why they will not do, or null.
static const char* _sg_cache_read(const _sg_gpu_t* gpu, FILE* file, unsigned char** bytes, size_t* size) {
    const char* const damaged = "it is cut short or damaged";
    const _sg_cache_header_t ours = _sg_cache_header(gpu, NULL, 0);
    _sg_cache_header_t stored;
    if (fread(&stored, sizeof(stored), 1, file) != 1 || memcmp(stored.magic, ours.magic, sizeof(ours.magic)) != 0 ||
        stored.size > _SG_LARGEST_CACHE) {
        return damaged;
    }
    if (memcmp(&stored, &ours, offsetof(_sg_cache_header_t, size)) != 0) {
        return stored.format != ours.format ? "its format is unknown" : "it is from another device or driver";
    }
    if (stored.size < sizeof(VkPipelineCacheHeaderVersionOne)) {
        return "it is shorter than Vulkan's own header";
    }
    *size = (size_t)stored.size;
    *bytes = (unsigned char*)_sg_try_allocate(gpu->context, *size + 1);
    if (!*bytes) {
        return "there is no memory to read it";
    }
    const bool whole = fread(*bytes, 1, *size + 1, file) == *size;
    return whole && _sg_cache_header(gpu, *bytes, *size).checksum == stored.checksum ? NULL : damaged;
}

// Keeps a copy of the path. False only if memory ran out; a cache that cannot be had is done without.
static bool _sg_pipeline_cache_open(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu, const char* path) {
    cache->path = (char*)_sg_allocate(gpu->context, strlen(path) + 1);
    if (!cache->path) {
        return false;
    }
    memcpy(cache->path, path, strlen(path));

    _SAKER_VK_STRUCT(VkPipelineCacheCreateInfo, info, PIPELINE_CACHE_CREATE_INFO);
    unsigned char* bytes = NULL;
    FILE* file = _sg_file_open(path, false);
    if (file) {
        const char* problem = _sg_cache_read(gpu, file, &bytes, &info.initialDataSize);
        (void)fclose(file);
        if (problem) {
            _SG_INFO(gpu->context, SGX_LOGITEM_PIPELINE_CACHE_IGNORED, "%s: %s", path, problem);
            info.initialDataSize = 0;
            cache->changed = true;
        }
    }
    info.pInitialData = info.initialDataSize ? bytes : NULL;
    const VkResult result = gpu->vk.vkCreatePipelineCache(gpu->device, &info, NULL, &cache->handle);
    _sg_free(gpu->context, bytes);
    if (!_SG_CREATED(result == VK_SUCCESS, cache->handle)) {
        _SG_WARN(gpu->context, SGX_LOGITEM_PIPELINE_CACHE_IGNORED, "%s: %s", path, _saker_result_name(result));
    }
    return true;
}

static bool _sg_cache_write(const _sg_gpu_t* gpu, const char* path, const unsigned char* bytes, size_t size) {
    const size_t capacity = strlen(path) + sizeof(".18446744073709551615.tmp");
    char* temporary = (char*)_sg_try_allocate(gpu->context, capacity);
    FILE* file = NULL;
    if (temporary) {
        (void)snprintf(temporary, capacity, "%s.%lu.tmp", path, _sg_process_id());
        file = _sg_file_open(temporary, true);
    }
    bool written = file != NULL;
    if (file) {
        const _sg_cache_header_t header = _sg_cache_header(gpu, bytes, size);
        written = fwrite(&header, sizeof(header), 1, file) == 1 && fwrite(bytes, 1, size, file) == size;
        written = fclose(file) == 0 && written && _sg_file_replace(path, temporary);
    }
    if (file && !written) {
        _sg_file_remove(temporary);
    }
    _sg_free(gpu->context, temporary);
    return written;
}

// The driver's bytes, for the caller to release, or null.
static unsigned char* _sg_cache_fetch(const _sg_gpu_t* gpu, VkPipelineCache cache, size_t* size) {
    if (!cache || gpu->lost || gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, NULL) != VK_SUCCESS) {
        return NULL;
    }
    unsigned char* bytes = (unsigned char*)_sg_try_allocate(gpu->context, *size + 1);
    if (bytes && gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, bytes) != VK_SUCCESS) {
        _sg_free(gpu->context, bytes);
        return NULL;
    }
    return bytes;
}

// True too if the driver has nothing to keep.
static bool _sg_pipeline_cache_save(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu) {
    size_t size = 0;
    unsigned char* bytes = _sg_cache_fetch(gpu, cache->handle, &size);
    bool saved = bytes != NULL;
    if (bytes && size < sizeof(VkPipelineCacheHeaderVersionOne)) {
        // lavapipe 26.2 gives 20 bytes. A driver that got them back might read a whole header.
        _SG_LOG(gpu->context, _SAKER_INFO, SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED,
                "%s: the driver's %u bytes are shorter than Vulkan's own header", cache->path, (unsigned)size);
    } else if (bytes) {
        saved = _sg_cache_write(gpu, cache->path, bytes, size);
    }
    _sg_free(gpu->context, bytes);

    if (!saved) {
        _SG_WARN(gpu->context, SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED, "%s",
                 cache->path ? cache->path : "ext.pipeline_cache_path is not set");
        return false;
    }
    cache->changed = false;
    return true;
}

static void _sg_pipeline_cache_close(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu) {
    if (cache->handle && cache->changed && !gpu->lost) {
        _sg_pipeline_cache_save(cache, gpu);
    }
    if (cache->handle) {
        gpu->vk.vkDestroyPipelineCache(gpu->device, cache->handle, NULL);
    }
    _sg_free(gpu->context, cache->path);
}

_SG_END_SETUP_CODE
