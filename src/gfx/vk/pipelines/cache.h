// A VkPipelineCache that is stored in a file between runs.
//
// Drivers have crashed on cache data that was truncated or came from another driver. The file therefore starts with a
// header that gfx.h checks before it passes the rest to the driver. The header is in native byte order, since the data
// suits only one device anyway.
#pragma once

#include "gfx/vk/device/gpu.h"
#include "base/os.h"

_SG_BEGIN_COLD_CODE

enum { _SG_CACHE_FORMAT = 1, _SG_MAX_CACHE_SIZE = 1024 * _SG_MIB };

// The start of the file: 56 bytes, with no padding.
typedef struct {
    char magic[8];   // "sakerpc" and a zero
    uint32_t format; // the version of this file format: _SG_CACHE_FORMAT
    uint32_t vendor_id, device_id, driver_version;
    uint8_t uuid[VK_UUID_SIZE];
    uint64_t size;     // of the driver's data, which follows
    uint64_t checksum; // 64-bit FNV-1a of the driver's data
} _sg_cache_header_t;

// The cache and its file. The struct is all zero if the application has set no cache path.
typedef struct {
    VkPipelineCache handle;
    char* path;
    bool changed; // the cache may differ from the file
} _sg_pipeline_cache_t;

static uint64_t _sg_cache_checksum(const unsigned char* bytes, size_t size) {
    const uint64_t fnv_offset_basis = 0xCBF29CE484222325u;
    const uint64_t fnv_prime = 0x100000001B3u;
    uint64_t checksum = fnv_offset_basis;
    for (size_t i = 0; i < size; i++) {
        checksum = (checksum ^ bytes[i]) * fnv_prime;
    }
    return checksum;
}

// Returns the header for this device and driver, with `size` and `checksum` left zero.
static _sg_cache_header_t _sg_cache_header(const _sg_gpu_t* gpu) {
    VkPhysicalDeviceProperties device;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &device);
    _SG_ZEROED(_sg_cache_header_t, header);
    memcpy(header.magic, "sakerpc", sizeof(header.magic));
    header.format = _SG_CACHE_FORMAT;
    header.vendor_id = device.vendorID;
    header.device_id = device.deviceID;
    header.driver_version = device.driverVersion;
    memcpy(header.uuid, device.pipelineCacheUUID, sizeof(header.uuid));
    return header;
}

// Reads the driver's data into `*bytes`, which the caller frees even after a failure. Returns the reason why the file
// cannot be used, or null on success.
static const char* _sg_cache_read(const _sg_gpu_t* gpu, FILE* file, unsigned char** bytes, size_t* size) {
    SOKOL_ASSERT(file && !*bytes);
    const char* const damaged = "it is cut short or damaged";
    const _sg_cache_header_t expected = _sg_cache_header(gpu);
    _sg_cache_header_t stored;
    if (fread(&stored, sizeof(stored), 1, file) != 1) {
        return damaged;
    }
    if (memcmp(stored.magic, expected.magic, sizeof(expected.magic)) != 0 || stored.size > _SG_MAX_CACHE_SIZE) {
        return damaged;
    }
    if (memcmp(&stored, &expected, offsetof(_sg_cache_header_t, size)) != 0) {
        return stored.format != expected.format ? "its format is unknown" : "it is from another device or driver";
    }
    if (stored.size < sizeof(VkPipelineCacheHeaderVersionOne)) {
        return "it is shorter than Vulkan's own header";
    }
    *size = (size_t)stored.size;
    *bytes = (unsigned char*)_sg_try_allocate(gpu->context, *size + 1);
    if (!*bytes) {
        return "there is no memory to read it";
    }
    // Asking for one byte more also detects a file that is too long.
    if (fread(*bytes, 1, *size + 1, file) != *size) {
        return damaged;
    }
    return _sg_cache_checksum(*bytes, *size) == stored.checksum ? NULL : damaged;
}

// Creates the cache, with the contents of the file at `path` if that exists and is usable. If the cache cannot be
// created, gfx.h runs without one. Returns false only if there is no memory for a copy of the path.
static bool _sg_pipeline_cache_open(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu, const char* path) {
    SOKOL_ASSERT(path && !cache->path && !cache->handle);
    cache->path = (char*)_sg_allocate(gpu->context, strlen(path) + 1);
    if (!cache->path) {
        return false;
    }
    memcpy(cache->path, path, strlen(path));

    _SAKER_VK_STRUCT(VkPipelineCacheCreateInfo, info, PIPELINE_CACHE_CREATE_INFO);
    unsigned char* bytes = NULL;
    FILE* file = _sg_file_open(path, /*to_write=*/false);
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
    if (result != VK_SUCCESS) {
        cache->handle = VK_NULL_HANDLE;
        _SG_WARN(gpu->context, SGX_LOGITEM_PIPELINE_CACHE_IGNORED, "%s: %s", path, _saker_result_name(result));
    }
    return true;
}

// Writes the header and the driver's data to a new file. On failure, removes the file and returns false.
static bool _sg_cache_write_file(const _sg_gpu_t* gpu, const char* path, const unsigned char* bytes, size_t size) {
    FILE* file = _sg_file_open(path, /*to_write=*/true);
    if (!file) {
        return false;
    }
    _sg_cache_header_t header = _sg_cache_header(gpu);
    header.size = size;
    header.checksum = _sg_cache_checksum(bytes, size);
    const size_t header_bytes = fwrite(&header, 1, sizeof(header), file);
    const size_t data_bytes = fwrite(bytes, 1, size, file);
    const bool closed = fclose(file) == 0;
    if (header_bytes != sizeof(header) || data_bytes != size || !closed) {
        _sg_file_remove(path);
        return false;
    }
    return true;
}

// Writes a temporary file and renames it to `path`, so that no process ever reads a partly written cache. On failure,
// returns false and leaves the old file as it was.
static bool _sg_cache_replace_file(const _sg_gpu_t* gpu, const char* path, const unsigned char* bytes, size_t size) {
    SOKOL_ASSERT(path && bytes);
    const size_t capacity = strlen(path) + sizeof(".18446744073709551615.tmp"); // the longest process id
    char* temporary = (char*)_sg_try_allocate(gpu->context, capacity);
    if (!temporary) {
        return false;
    }
    (void)snprintf(temporary, capacity, "%s.%lu.tmp", path, _sg_process_id());
    bool replaced = false;
    if (_sg_cache_write_file(gpu, temporary, bytes, size)) {
        replaced = _sg_file_replace(path, temporary);
        if (!replaced) {
            _sg_file_remove(temporary);
        }
    }
    _sg_free(gpu->context, temporary);
    return replaced;
}

// Returns the driver's data, which the caller frees, or null if there is no cache or the data cannot be fetched.
static unsigned char* _sg_cache_fetch(const _sg_gpu_t* gpu, VkPipelineCache cache, size_t* size) {
    if (!cache || gpu->lost) {
        return NULL;
    }
    if (gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, NULL) != VK_SUCCESS) {
        return NULL;
    }
    unsigned char* bytes = (unsigned char*)_sg_try_allocate(gpu->context, *size + 1);
    if (!bytes) {
        return NULL;
    }
    if (gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, bytes) != VK_SUCCESS) {
        _sg_free(gpu->context, bytes);
        return NULL;
    }
    return bytes;
}

// Writes the cache to its file. On failure, logs a warning and returns false. It counts as success if the driver has no
// usable data to save.
static bool _sg_pipeline_cache_save(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu) {
    size_t size = 0;
    unsigned char* bytes = _sg_cache_fetch(gpu, cache->handle, &size);
    bool saved = bytes != NULL;
    if (bytes && size < sizeof(VkPipelineCacheHeaderVersionOne)) {
        // lavapipe 26.2 returns 20 bytes. A driver that is later given so few might read past their end.
        _SG_LOG(gpu->context, _SAKER_INFO, SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED,
                "%s: the driver's %u bytes are shorter than Vulkan's own header", cache->path, (unsigned)size);
    } else if (bytes) {
        saved = _sg_cache_replace_file(gpu, cache->path, bytes, size);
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

// Saves the cache if it has changed, and destroys it.
static void _sg_pipeline_cache_close(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu) {
    if (cache->handle && cache->changed && !gpu->lost) {
        _sg_pipeline_cache_save(cache, gpu);
    }
    if (cache->handle) {
        gpu->vk.vkDestroyPipelineCache(gpu->device, cache->handle, NULL);
    }
    _sg_free(gpu->context, cache->path);
}

_SG_END_COLD_CODE
