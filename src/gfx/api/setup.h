// Setup and frames: starting and stopping the library, and submitting a frame.
//
// The library has one global instance. Call it from one thread at a time; the only exceptions are the sgx_encode_*()
// functions. Before setup and after shutdown, only sg_isvalid(), sg_stats_enabled(), sgx_query_setup_id(),
// sgx_query_swapchain_in_use() and the setup functions may be called.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"

#ifdef __cplusplus
extern "C" {
#endif

// The formats and the sample count that attachment images, pipelines and swapchain passes use when their descs leave
// these members zero.
typedef struct sg_environment_defaults {
    sg_pixel_format color_format; // Default: RGBA8.
    sg_pixel_format depth_format; // Default: DEPTH_STENCIL.
    int sample_count;             // Default: 1.
} sg_environment_defaults;

// Optional information about the application's device.
typedef struct sgx_vulkan_environment {
    // The const VkDeviceCreateInfo* that the device was created with. gfx.h uses only the optional features that this
    // enables. If it is null, they all count as disabled, except descriptor buffers if their functions can be loaded.
    // Shaders are the exception: without it, they may use any core feature that the physical device supports.
    const void* device_create_info;
    // If not null, called before each error or panic is logged, on the thread that logs it. app.h uses it to set the
    // exit status of a run without a display.
    void (*error_cb)(void);
} sgx_vulkan_environment;

// The application's Vulkan objects, each handle cast to a pointer; sglue_environment() fills this in from app.h. The
// application owns them and must keep them alive until sg_shutdown() has returned. The device must support Vulkan 1.3,
// with dynamicRendering and synchronization2 enabled.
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

// The device to draw with, and the default formats.
typedef struct sg_environment {
    sg_environment_defaults defaults;
    sg_metal_environment metal;
    sg_d3d11_environment d3d11;
    sg_wgpu_environment wgpu;
    sg_vulkan_environment vulkan;
} sg_environment;

// Allocates the library's own heap memory; the driver's allocations do not pass through it. Set both functions or
// neither. The memory need not be zeroed. Returning null causes a panic. sg_shutdown() frees everything.
typedef struct sg_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sg_allocator;

// Receives each message during the call that caused it; slog_func from log.h can be used here.
//
//   tag              "sg"
//   log_level        0 panic, 1 error, 2 warning, 3 info
//   log_item_id      an sg_log_item
//   message_or_null  the item's name, a colon and an explanation; valid only during the call. A message of the
//                    Vulkan validation layer starts with its VUID instead, and may come from any thread.
//
// The logger decides whether a panic stops the process: if it returns, the library continues. With no logger, errors
// and panics are printed to stderr and a panic aborts.
typedef struct sg_logger {
    void (*func)(const char* tag, uint32_t log_level, uint32_t log_item_id, const char* message_or_null,
                 uint32_t line_nr, const char* filename_or_null, void* user_data);
    void* user_data;
} sg_logger;

// Memory budgets in bytes. A budget is the amount of memory that may be kept between frames. A frame that needs more
// allocates more, so exceeding a budget never drops a draw or a write. A budget that is too large for the device is
// clamped. Uploads of initial data wait for the GPU once 256 MiB of them are in flight, or less on a small heap.
typedef struct sg_vulkan_desc {
    int copy_staging_buffer_size;   // Uploads of new resources' initial data. Default: 4 MiB.
    int stream_staging_buffer_size; // A frame's writes that go through staging memory. Default: 16 MiB.
    int descriptor_buffer_size;     // A frame's descriptors. Default: 16 MiB.
} sg_vulkan_desc;

// sokol's newer name for the member. It is a macro so that both names have the same position in an initialiser.
#define transient_staging_buffer_size stream_staging_buffer_size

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

// The Vulkan mechanism that binds views and samplers to shaders. The choice affects only performance.
typedef enum sgx_binding_path {
    _SGX_BINDINGPATH_DEFAULT,          // Chosen per driver; descriptor sets while a capture tool is attached.
    SGX_BINDINGPATH_DESCRIPTOR_BUFFER, // VK_EXT_descriptor_buffer.
    SGX_BINDINGPATH_DESCRIPTOR_SETS,   // Pooled, cached descriptor sets; works on every device.
    _SGX_BINDINGPATH_FORCE_U32 = 0x7FFFFFFF
} sgx_binding_path;

// A request for the device memory of one buffer or image. The library binds the memory itself.
typedef struct sgx_gpu_memory_request {
    uint64_t size;             // VkMemoryRequirements.size
    uint64_t alignment;        // At least VkMemoryRequirements.alignment; it may be stricter.
    uint32_t memory_type_bits; // VkMemoryRequirements.memoryTypeBits
    uint32_t required_flags;   // VkMemoryPropertyFlags. With HOST_VISIBLE, the memory must be returned mapped.
    uint32_t preferred_flags;
    const void* vk_buffer; // Either this VkBuffer or vk_image is set.
    const void* vk_image;
    bool dedicated;      // A dedicated allocation is preferred or required.
    bool device_address; // VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT is required.
} sgx_gpu_memory_request;

// An allocation that the application's GPU allocator returns.
typedef struct sgx_gpu_memory {
    const void* vk_memory; // VkDeviceMemory
    uint64_t offset;
    void* mapped; // The host address of the byte at `offset`, if the memory is mapped.
    void* handle; // For the allocator's own use, such as a VmaAllocation.
} sgx_gpu_memory;

// Replaces the library's device memory allocator. Set both alloc_fn and free_fn, or neither. They are never called
// concurrently, and never during the setup call. alloc_fn returns false if it has no memory.
typedef struct sgx_gpu_allocator {
    bool (*alloc_fn)(const sgx_gpu_memory_request* request, sgx_gpu_memory* memory, void* user_data);
    void (*free_fn)(const sgx_gpu_memory* memory, void* user_data);
    void (*close_fn)(void* user_data); // If set, called after the last free, while the device still exists.
    void* user_data;
} sgx_gpu_allocator;

// saker's additions to sg_desc.
typedef struct sgx_desc {
    // The preferred binding path; sgx_query_binding_path() reports the one in use. app.h creates its device before
    // sg_setup() sees this member. With app.h, to get descriptor sets, also set
    // sapp_desc.ext.disable_descriptor_buffers: VK_EXT_descriptor_buffer can cost GPU time even when it is enabled and
    // unused.
    sgx_binding_path binding_path;

    int query_pool_size;    // Default: 256.
    int readback_pool_size; // Readbacks in flight. Default: 64.

    // The UTF-8 path of a file that keeps compiled pipelines between runs. It is read at setup and written at shutdown.
    // A file that is missing, damaged, or from another device or driver is ignored and replaced.
    const char* pipeline_cache_path;

    sgx_gpu_allocator gpu_allocator;

    // Enables robustBufferAccess, at some cost in GPU time: an out-of-bounds access by an index, an indirect command or
    // a shader then stays within the buffer's memory. It applies to devices created by sgx_setup_windowless() and
    // surface.h; app.h has a member of the same name. If the device was created without the feature, a warning is
    // logged.
    bool robust_buffer_access;

    int bundle_pool_size; // Default: 256.
} sgx_desc;

// Options for sg_setup(). A pool size, from 1 to 65535, is the number of resources of that kind that can exist at a
// time.
//
// Debug validation checks every call against the rules in this header. It is compiled in with SOKOL_DEBUG, which is
// defined unless NDEBUG is. Each broken rule logs an error, followed by the panic SG_LOGITEM_VALIDATION_FAILED unless
// SOKOL_VALIDATE_NON_FATAL is defined. If the application continues, a call that creates a resource returns it in state
// FAILED, and any other call has no effect.
//
// Every build, with or without debug validation, also keeps invalid Vulkan from reaching the driver. A call that would
// read out of bounds, or use a dead, missing or unsuitable resource, is dropped. This logs an error once for each
// mistake, and never panics. Breaking any other rule without debug validation produces undefined pixels. Accesses that
// depend on data in GPU memory (shaders, index values, indirect commands) are not checked; see
// ext.robust_buffer_access.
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

// Starts the library on the application's device. The library must not be set up already. A desc member that is out of
// range logs an error and takes its default, except that an invalid pool size is a panic. If setup fails, it logs the
// cause as a panic or an error, and sg_isvalid() returns false.
SOKOL_GFX_API_DECL void sg_setup(const sg_desc* desc);

// Like sg_setup(), but creates its own Vulkan instance and device, which sg_shutdown() destroys. It needs no window or
// display. desc->environment.vulkan is ignored, and sg_query_desc() reports the handles that were created. If there is
// no usable device, it logs one error that says what is missing, and returns false.
//
// Discrete GPUs are preferred to integrated ones, and those to software devices. The environment variable SAKER_DEVICE
// (an index or part of a name) overrides the choice. Debug builds enable the Vulkan validation layer if it is
// installed, and pass its messages to the logger; SAKER_VALIDATION=0 or 1 overrides that.
SOKOL_GFX_API_DECL bool sgx_setup_windowless(const sg_desc* desc);

// Waits for the device to be idle and destroys all remaining resources. sg_setup() may then be called again.
SOKOL_GFX_API_DECL void sg_shutdown(void);

// Returns whether the library is set up.
SOKOL_GFX_API_DECL bool sg_isvalid(void);

// Returns the desc that was passed to sg_setup(), with defaults applied.
SOKOL_GFX_API_DECL sg_desc sg_query_desc(void);

// Returns a number that is different for each setup in the process, or 0 while the library is not set up. Handle ids
// start again after sg_shutdown(), so store this number beside a handle that may outlive its setup. It may be called at
// any time.
SOKOL_GFX_API_DECL uint32_t sgx_query_setup_id(void);

// Returns the binding path in use, or zero on the dummy back end.
SOKOL_GFX_API_DECL sgx_binding_path sgx_query_binding_path(void);

// Returns true once the device has been lost, or a frame could not be recorded or submitted. SGX_LOGITEM_DEVICE_LOST is
// logged when that happens. From then on, passes and writes do nothing and new resources are FAILED. To recover, call
// sg_shutdown() and set up again on a new device.
SOKOL_GFX_API_DECL bool sgx_query_device_lost(void);

// Saves the pipeline cache to sg_desc.ext.pipeline_cache_path now, as sg_shutdown() does. The file is replaced
// atomically, so a crash leaves the old one intact. Returns false, with a warning, if no path was set or the file
// cannot be written. If the driver returns no valid cache data, no file is written and the call succeeds.
SOKOL_GFX_API_DECL bool sgx_save_pipeline_cache(void);

// Ends the frame and submits its work. No pass may be open, and a frame may be empty. Frames are numbered from 1. At
// most SG_NUM_INFLIGHT_FRAMES frames are in flight; recording another first waits for the oldest. Work that grows far
// beyond the size of the previous frame is submitted early, so an application that only computes and reads back never
// needs to call this.
SOKOL_GFX_API_DECL void sg_commit(void);

// A function that sg_commit() calls after it has submitted the frame. The two members together identify a listener.
typedef struct sg_commit_listener {
    void (*func)(void* user_data);
    void* user_data;
} sg_commit_listener;

// Adds a commit listener, whose func must not be null. Logs an error and returns false if it was already added or if
// sg_desc.max_commit_listeners is reached. Listeners are called in no particular order.
SOKOL_GFX_API_DECL bool sg_add_commit_listener(sg_commit_listener listener);

// Removes a commit listener. Returns false if it had not been added.
SOKOL_GFX_API_DECL bool sg_remove_commit_listener(sg_commit_listener listener);

// Has no effect: unlike OpenGL, Vulkan has no global state that other code could have changed.
SOKOL_GFX_API_DECL void sg_reset_state_cache(void);

#ifdef __cplusplus
} // extern "C"
#endif
