// Starting and stopping the library, and ending a frame.
//
// There is one instance of the library, for one thread at a time but for sgx_encode_*(). Only sg_isvalid(),
// sg_stats_enabled() and the setup calls may be used while it is not set up.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"

#ifdef __cplusplus
extern "C" {
#endif

// What attachments, pipelines and swapchain passes get when they leave these members zero.
typedef struct sg_environment_defaults {
    sg_pixel_format color_format; // Default: RGBA8.
    sg_pixel_format depth_format; // Default: DEPTH_STENCIL.
    int sample_count;             // Default: 1.
} sg_environment_defaults;

// What a host may add about its device, so that optional features are used.
typedef struct sgx_vulkan_environment {
    const void* device_create_info; // The const VkDeviceCreateInfo* the device was made with, or null.
    // If not null, called before each error or panic is logged, on the thread that logs it. app.h sets its exit status
    // by it in a run without a display.
    void (*error_cb)(void);
} sgx_vulkan_environment;

// The host's Vulkan objects, each handle cast to a pointer; sglue_environment() fills this in from app.h. The host owns
// them and keeps them alive until sg_shutdown() has returned. The device must have Vulkan 1.3 with dynamicRendering
// and synchronization2 enabled.
typedef struct sg_vulkan_environment {
    const void* instance;        // VkInstance
    const void* physical_device; // VkPhysicalDevice
    const void* device;          // VkDevice
    const void* queue;           // VkQueue for graphics, compute and transfer.
    uint32_t queue_family_index;
    sgx_vulkan_environment ext;
} sg_vulkan_environment;

// Environments of other graphics APIs; ignored.
typedef struct sg_metal_environment {
    const void* device;
} sg_metal_environment;

typedef struct sg_d3d11_environment {
    const void* device;
    const void* device_context;
} sg_d3d11_environment;

typedef struct sg_wgpu_environment {
    const void* device;
} sg_wgpu_environment;

typedef struct sg_environment {
    sg_environment_defaults defaults;
    sg_metal_environment metal;
    sg_d3d11_environment d3d11;
    sg_wgpu_environment wgpu;
    sg_vulkan_environment vulkan;
} sg_environment;

// Serves the library's own heap memory, not the driver's. Give both functions or neither. Memory need not be zeroed,
// and returning null is a panic. sg_shutdown() gives everything back.
typedef struct sg_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sg_allocator;

// Receives each message during the call that caused it; slog_func of log.h fits.
//
//   tag              "sg"
//   log_level        0 panic, 1 error, 2 warning, 3 info
//   log_item_id      an sg_log_item
//   message_or_null  the item's name, a colon and an explanation; valid only during the call. A message of the
//                    Vulkan validation layer starts with its VUID instead, and may come from any thread.
//
// Stopping at a panic is up to the logger: if it returns, the library goes on. With no logger, errors and panics are
// printed to stderr and a panic aborts.
typedef struct sg_logger {
    void (*func)(const char* tag, uint32_t log_level, uint32_t log_item_id, const char* message_or_null,
                 uint32_t line_nr, const char* filename_or_null, void* user_data);
    void* user_data;
} sg_logger;

// Budgets in bytes. They say how much memory may be kept between frames; a frame that needs more gets it, so no draw or
// write is lost to a budget. One that is too large for the device is cut down.
typedef struct sg_vulkan_desc {
    int copy_staging_buffer_size;   // First contents. They wait for the GPU past 256 MiB in flight. Default: 4 MiB.
    int stream_staging_buffer_size; // A frame's writes to stream_update resources. Default: 16 MiB.
    int descriptor_buffer_size;     // A frame's descriptors. Default: 16 MiB.
} sg_vulkan_desc;

// Options of other graphics APIs; ignored.
typedef struct sg_d3d11_desc {
    bool shader_debugging;
} sg_d3d11_desc;

typedef struct sg_metal_desc {
    bool force_managed_storage_mode;
    bool use_command_buffer_with_retained_references;
} sg_metal_desc;

typedef struct sg_wgpu_desc {
    bool disable_bindgroups_cache;
    int bindgroups_cache_size;
} sg_wgpu_desc;

// How views and samplers reach shaders. Programs behave the same either way.
typedef enum sgx_binding_path {
    _SGX_BINDINGPATH_DEFAULT, // Descriptor buffers on drivers known to gain, unless a capture tool is attached.
    SGX_BINDINGPATH_DESCRIPTOR_BUFFER, // VK_EXT_descriptor_buffer.
    SGX_BINDINGPATH_DESCRIPTOR_SETS,   // Pooled, cached descriptor sets; works on every device.
    _SGX_BINDINGPATH_FORCE_U32 = 0x7FFFFFFF
} sgx_binding_path;

// Device memory for one buffer or image. The library binds it.
typedef struct sgx_gpu_memory_request {
    uint64_t size; // These three are the resource's VkMemoryRequirements, but the alignment may be stricter.
    uint64_t alignment;
    uint32_t memory_type_bits;
    uint32_t required_flags; // VkMemoryPropertyFlags. With HOST_VISIBLE, the memory must come back mapped.
    uint32_t preferred_flags;
    const void* vk_buffer; // The VkBuffer or the VkImage that it is for.
    const void* vk_image;
    bool dedicated;      // It should have, or needs, a VkDeviceMemory of its own.
    bool device_address; // It needs VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT.
} sgx_gpu_memory_request;

typedef struct sgx_gpu_memory {
    const void* vk_memory; // VkDeviceMemory
    uint64_t offset;
    void* mapped; // Points at `offset`.
    void* handle; // The allocator's own.
} sgx_gpu_memory;

// Replaces the library's sub-allocator. Give the first two functions or neither. They are never called concurrently,
// nor during the setup call.
typedef struct sgx_gpu_allocator {
    bool (*alloc_fn)(const sgx_gpu_memory_request* request, sgx_gpu_memory* memory, void* user_data);
    void (*free_fn)(const sgx_gpu_memory* memory, void* user_data);
    void (*close_fn)(void* user_data); // If set, called after the last free, while the device still exists.
    void* user_data;
} sgx_gpu_allocator;

typedef struct sgx_desc {
    // The path to prefer; sgx_query_binding_path() tells which one runs. app.h has made its device by then, so for sets
    // also set sapp_desc.ext.disable_descriptor_buffers: the extension can cost GPU time even when it is unused.
    sgx_binding_path binding_path;

    int query_pool_size;    // Default: 256.
    int readback_pool_size; // How many can be under way. Default: 64.

    // A file, in UTF-8, that keeps compiled pipelines between runs. It is read at setup and written at shutdown. One
    // that is missing, damaged, or from another device or driver is ignored and replaced.
    const char* pipeline_cache_path;

    sgx_gpu_allocator gpu_allocator;

    // Makes the device with robustBufferAccess, at some cost in GPU time: an index, an indirect command or a shader
    // that goes past the end of a buffer then stays within that buffer's memory. sgx_setup_windowless() and surface.h
    // heed it. app.h has a member of the same name, and on a device made without the feature this gives a warning.
    bool robust_buffer_access;
} sgx_desc;

// A pool size, from 1 to 65535, is how many resources of that kind can exist at once.
//
// Validation checks every call against the rules in this header. It is compiled in with SOKOL_DEBUG, which is on unless
// NDEBUG is defined. Each broken rule logs an error, and then SG_LOGITEM_VALIDATION_FAILED follows as a panic, unless
// SOKOL_VALIDATE_NON_FATAL is defined. If the program goes on, a creation gives a FAILED resource and any other call
// has no effect.
//
// Every build also keeps invalid Vulkan from the driver: what would read out of range, or use a dead, missing or
// unsuitable resource, is dropped. That logs an error, once for each mistake, and is never a panic. Breaking any other
// rule without validation gives undefined pixels. Not checked is what shaders, indices and indirect commands do with
// their own data; see ext.robust_buffer_access.
typedef struct sg_desc {
    uint32_t _start_canary;
    int buffer_pool_size;         // Default: 128.
    int image_pool_size;          // Default: 128.
    int sampler_pool_size;        // Default: 64.
    int shader_pool_size;         // Default: 32.
    int pipeline_pool_size;       // Default: 64.
    int view_pool_size;           // Default: 256.
    int uniform_buffer_size;      // Budget for a frame's uniform data, as in sg_vulkan_desc. Default: 4 MiB.
    int max_commit_listeners;     // Default: 1024.
    bool disable_validation;      // Turns validation off in a debug build.
    bool enforce_portable_limits; // Lowers sg_limits to the SG_MAX_PORTABLE_* values.
    sg_d3d11_desc d3d11;
    sg_metal_desc metal;
    sg_wgpu_desc wgpu;
    sg_vulkan_desc vulkan;
    sg_allocator allocator;
    sg_logger logger;
    sg_environment environment;
    uint32_t _end_canary;
    sgx_desc ext;
} sg_desc;

// Starts the library on the host's device. It must not be running already. A member of the desc that is out of range
// logs an error and gets its default, but for a pool size. After a failure, which is a panic or an error that names the
// cause, sg_isvalid() is false.
SOKOL_GFX_API_DECL void sg_setup(const sg_desc* desc);

// Waits for the device and destroys every resource that is left. sg_setup() may then be called again.
SOKOL_GFX_API_DECL void sg_shutdown(void);

// Whether the library is set up.
SOKOL_GFX_API_DECL bool sg_isvalid(void);

// The desc given to sg_setup(), with defaults applied.
SOKOL_GFX_API_DECL sg_desc sg_query_desc(void);

// Ends the frame and submits its work; no pass may be open. A frame may be empty. Frames are numbered from 1. At most
// SG_NUM_INFLIGHT_FRAMES are unfinished on the device, and starting another waits for the oldest. A frame far larger
// than the last is submitted in parts, so a program that only computes and reads back need never call this.
SOKOL_GFX_API_DECL void sg_commit(void);

// A function that sg_commit() calls after it has submitted the frame. The two members together identify a listener.
typedef struct sg_commit_listener {
    void (*func)(void* user_data);
    void* user_data;
} sg_commit_listener;

// Logs an error and returns false if the listener is already there or sg_desc.max_commit_listeners is reached. func
// must not be null. Listeners are called in no particular order.
SOKOL_GFX_API_DECL bool sg_add_commit_listener(sg_commit_listener listener);

// Returns whether the listener was there.
SOKOL_GFX_API_DECL bool sg_remove_commit_listener(sg_commit_listener listener);

// Has no effect, since no state is shared with the host. It may be called at any time after setup.
SOKOL_GFX_API_DECL void sg_reset_state_cache(void);

#ifdef __cplusplus
} // extern "C"
#endif
