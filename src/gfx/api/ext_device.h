// Beyond the original API: a device without a window, facts about the device, and the pipeline cache.
#pragma once

#include "gfx/api/setup.h"

#ifdef __cplusplus
extern "C" {
#endif

// Like sg_setup, on a Vulkan instance and device of the library's own that sg_shutdown destroys. It needs no window
// or display; desc->environment.vulkan is ignored, and sg_query_desc reports the handles. Discrete GPUs are preferred
// to integrated ones and those to software; the environment variable SAKER_DEVICE (an index or part of a name)
// overrides that. Debug builds use the validation layer if it is installed (SAKER_VALIDATION=0 or 1 overrides), and its
// messages reach the logger. Without a usable device it logs one error that says what is missing and returns false.
SOKOL_GFX_API_DECL bool sgx_setup_windowless(const sg_desc* desc);

// Tells one setup from the next, in which the same ids name new resources: it is another number after each sg_shutdown
// and new setup. It may be called at any time, and gives 0 while the library is not set up.
SOKOL_GFX_API_DECL uint32_t sgx_query_setup_id(void);

// The way bindings reach the GPU on this device. The dummy back end has none and gives zero.
SOKOL_GFX_API_DECL sgx_binding_path sgx_query_binding_path(void);

// True once the device was lost, or a frame could not be recorded or submitted; SGX_LOGITEM_DEVICE_LOST was logged
// then. From there on passes and writes do nothing and new resources are FAILED. To recover, call sg_shutdown and
// set up again on a new device.
SOKOL_GFX_API_DECL bool sgx_query_device_lost(void);

// Sizes are in bytes.
typedef struct sgx_memory_info {
    uint64_t used; // By the library's buffers, images, rings and staging, destroyed ones that are in flight included.
    uint64_t allocated; // The device memory that holds those. With sg_desc.ext.gpu_allocator, the same as `used`.
    uint32_t num_allocations;

    // The device-local heaps: what the whole process has in them, and how much it can have without slowing down. Where
    // the driver does not say (VK_EXT_memory_budget), they are `allocated` and the size of the heaps.
    uint64_t device_usage;
    uint64_t device_budget;
} sgx_memory_info;

SOKOL_GFX_API_DECL sgx_memory_info sgx_query_memory(void);

// Writes the file of sg_desc.ext.pipeline_cache_path now, as sg_shutdown does. The file is replaced in one step, so a
// crash leaves the old one. False, with a warning, if it cannot be written or no path was given. A driver
// that has nothing to keep, not even Vulkan's header, gets no file, which is no failure.
SOKOL_GFX_API_DECL bool sgx_save_pipeline_cache(void);

#ifdef __cplusplus
} // extern "C"
#endif
