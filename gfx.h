// Joined from src/ by cmake/join.cmake. Make changes there.
// gfx.h: 3D graphics and compute on Vulkan 1.3. Part of saker, under the zlib licence. The API follows sokol_gfx.h; the
// implementation is independent. This comment gets a program going, and the declarations below it are the reference.
//
// A TRIANGLE
//
// Write the shaders in triangle.glsl:
//
//     @vs vs
//     in vec2 position;
//     in vec3 color;
//     out vec3 shade;
//     void main() {
//         gl_Position = vec4(position, 0.5, 1.0);
//         shade = color;
//     }
//     @end
//
//     @fs fs
//     in vec3 shade;
//     out vec4 pixel;
//     void main() {
//         pixel = vec4(shade, 1.0);
//     }
//     @end
//
//     @program triangle vs fs
//
// and the program in triangle.c. app.h opens the window, glue.h hands it to gfx.h, and log.h prints messages.
//
//     #define SOKOL_IMPL
//     #include "gfx.h"
//     #include "app.h"
//     #include "glue.h"
//     #include "log.h"
//     #include "triangle.glsl.h"
//
//     static sg_buffer vertices;
//     static sg_pipeline pipeline;
//
//     static void init(void) {
//         sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});
//
//         const float corners[3][5] = {{0, 0.5f, 1, 0, 0}, {0.5f, -0.5f, 0, 1, 0}, {-0.5f, -0.5f, 0, 0, 1}};
//         vertices = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(corners), .label = "corners"});
//         pipeline = sg_make_pipeline(&(sg_pipeline_desc){
//             .shader = sg_make_shader(triangle_shader_desc(sg_query_backend())),
//             .layout.attrs[ATTR_triangle_position].format = SG_VERTEXFORMAT_FLOAT2,
//             .layout.attrs[ATTR_triangle_color].format = SG_VERTEXFORMAT_FLOAT3,
//         });
//     }
//
//     static void frame(void) {
//         sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
//         sg_apply_pipeline(pipeline);
//         sg_apply_bindings(&(sg_bindings){.vertex_buffers[0] = vertices});
//         sg_draw(0, 3, 1);
//         sg_end_pass();
//         sg_commit();
//     }
//
//     sapp_desc sokol_main(int argc, char** argv) {
//         (void)argc;
//         return (sapp_desc){.init_cb = init, .frame_cb = frame, .cleanup_cb = sg_shutdown, .window_title = argv[0]};
//     }
//
// Build it with saker's shader compiler and any C compiler:
//
//     shdc -i triangle.glsl -o triangle.glsl.h
//     cc triangle.c -o triangle -lvulkan -lX11 -lXi -lXcursor -ldl -lm -pthread
//
// With a window system of your own, fill in sg_vulkan_environment and sg_vulkan_swapchain in place of glue.h. With no
// window at all, start with sgx_setup_windowless() and fetch results with sgx_read_image() or sgx_read_buffer().
//
// HOW IT WORKS
//
// Resources    Buffers, images, samplers, shaders, pipelines and views are made from desc structs, in which zero means
//              "default", and are named by handles. Shaders and passes reach images and storage buffers through views.
//              A resource may be destroyed while the GPU still uses it.
// Frames       A frame is any number of passes and then sg_commit(). A pass draws to a swapchain, draws to attachment
//              views, or runs compute shaders. Each pass sees what earlier passes wrote; programs issue no barriers.
// Coordinates  Clip space has x to the right, y up and z from 0 to w. Row 0 of an image is its top, and has v = 0.
// Errors       Debug builds check every call. A broken rule is logged with the call, the label and the values, and is
//              then a panic. A failed creation gives a handle in SG_RESOURCESTATE_FAILED. See sg_desc and sg_logger.
// Threads      There is one instance and it takes no locks, so call it from one thread at a time.
// Additions    Names that start with sgx_ or SGX_, and members named `ext`, are saker's own.
//
// MACROS, defined before including this file
//
//     SOKOL_GFX_IMPL, SOKOL_IMPL    compile the implementation; in exactly one C99 or C++17 file
//
// The implementation also heeds:
//
//     SOKOL_VULKAN                  the default back end; sokol's utility headers need it to be defined
//     SOKOL_DUMMY_BACKEND           no Vulkan and no drawing; handles, validation, stats and hooks still work
//     SOKOL_DEBUG                   validation and Vulkan object names; implied unless NDEBUG is defined
//     SOKOL_VALIDATE_NON_FATAL      a call that breaks a rule is skipped, with no panic
//     SOKOL_TRACE_HOOKS             sg_install_trace_hooks() works
//     SOKOL_ASSERT(c)               checks a precondition; default: assert(c)
//     SOKOL_UNREACHABLE             marks an impossible path; default: SOKOL_ASSERT(false)
//     SOKOL_API_IMPL                the prefix of function definitions
//     SG_DEFAULT_CLEAR_RED, _GREEN, _BLUE, _ALPHA, _DEPTH, _STENCIL    what a pass with no action clears to
//
// and every file that includes the header:
//
//     SOKOL_GFX_API_DECL, SOKOL_API_DECL    the prefix of function declarations; default: extern
//     SOKOL_DLL                             on Windows, export from the implementation and import elsewhere
//
// The declarations include no Vulkan header. The implementation calls the Vulkan loader, so link with -lvulkan -lm.
// With volk.h included before the implementation, it calls through volk and -lvulkan is not needed.
//
// ENVIRONMENT VARIABLES
//
//     SAKER_BINDINGS=buffer|sets                the binding path, unless sg_desc.ext.binding_path chooses one
//     SAKER_DEVICE=<index or part of a name>    the device of sgx_setup_windowless()
//     SAKER_VALIDATION=0|1                      whether that uses the Vulkan validation layer, whatever the build type
#if defined(SOKOL_IMPL) && !defined(SOKOL_GFX_IMPL)
#define SOKOL_GFX_IMPL
#endif

#ifndef SOKOL_GFX_INCLUDED
#define SOKOL_GFX_INCLUDED 1

// ======== src/gfx/api/api.h ========
// The whole public interface of gfx.h, in reading order.

// ======== src/gfx/api/base.h ========
// What the rest of the interface builds on: handles, resource states, ranges and fixed limits.
//
// Three rules hold for every call. A member of a desc struct that is zero takes its default. Whatever a pointer refers
// to needs to last only for the call. Members named _start_canary and _end_canary must be zero; they expose a struct
// that was never cleared.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The prefix of every function declaration. Define it, or SOKOL_API_DECL, to change linkage or visibility.
#ifndef SOKOL_GFX_API_DECL
#if defined(SOKOL_API_DECL)
#define SOKOL_GFX_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && (defined(SOKOL_GFX_IMPL) || defined(SOKOL_IMPL))
#define SOKOL_GFX_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_GFX_API_DECL __declspec(dllimport)
#else
#define SOKOL_GFX_API_DECL extern
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Handles name resources and are passed by value. The id 0 is never issued. The low 16 bits are a slot from 1 to the
// pool's size, and the high 16 bits count the uses of that slot, so the handle of a destroyed resource is recognised.
//
// A handle is dead if it is 0, was destroyed or was never issued. A dead handle is harmless in every build: state
// queries give SG_RESOURCESTATE_INVALID, other queries give zeroes, and calls that would use it have no effect.
typedef struct sg_buffer {
    uint32_t id;
} sg_buffer;

typedef struct sg_image {
    uint32_t id;
} sg_image;

typedef struct sg_sampler {
    uint32_t id;
} sg_sampler;

typedef struct sg_shader {
    uint32_t id;
} sg_shader;

typedef struct sg_pipeline {
    uint32_t id;
} sg_pipeline;

typedef struct sg_view {
    uint32_t id;
} sg_view;

// Where a resource is in its life. sg_make_*() goes straight to VALID, UNSEALED or FAILED.
typedef enum sg_resource_state {
    SG_RESOURCESTATE_INITIAL,  // A free slot; never reported for a live handle.
    SG_RESOURCESTATE_ALLOC,    // A handle with nothing behind it yet.
    SG_RESOURCESTATE_UNSEALED, // A buffer or image that is still being filled.
    SG_RESOURCESTATE_VALID,    // Ready for use.
    SG_RESOURCESTATE_FAILED,   // Creation failed; the handle must still be destroyed.
    SG_RESOURCESTATE_INVALID,  // The handle is dead.
    _SG_RESOURCESTATE_FORCE_U32 = 0x7FFFFFFF
} sg_resource_state;

// What every sg_query_*_info() reports.
typedef struct sg_slot_info {
    sg_resource_state state;
    uint32_t res_id;       // The id of the handle.
    uint32_t uninit_count; // How often the resource was uninitialised.
} sg_slot_info;

// A run of bytes in the program's memory.
typedef struct sg_range {
    const void* ptr;
    size_t size;
} sg_range;

// SG_RANGE(x) is the range of the variable, member or array x. SG_RANGE_REF(x) is the same in the form that a function
// argument needs: sg_apply_uniforms(0, SG_RANGE_REF(params)) is valid C and valid C++.
// clang-format off
#ifdef __cplusplus
#define SG_RANGE(x) (sg_range{&(x), sizeof(x)})
#define SG_RANGE_REF(x) SG_RANGE(x)
#else
#define SG_RANGE(x) ((sg_range){&(x), sizeof(x)})
#define SG_RANGE_REF(x) (&SG_RANGE(x))
#endif
// clang-format on

typedef struct sg_color {
    float r;
    float g;
    float b;
    float a;
} sg_color;

// Sizes of the arrays in desc structs. A device may allow less; see sg_query_limits().
enum {
    SG_INVALID_ID = 0,
    SG_NUM_INFLIGHT_FRAMES = 2,
    SG_MAX_COLOR_ATTACHMENTS = 8,
    SG_MAX_UNIFORMBLOCK_MEMBERS = 16,
    SG_MAX_VERTEX_ATTRIBUTES = 16,
    SG_MAX_MIPMAPS = 16,
    SG_MAX_VERTEXBUFFER_BINDSLOTS = 8,
    SG_MAX_UNIFORMBLOCK_BINDSLOTS = 8,
    SG_MAX_VIEW_BINDSLOTS = 32,
    SG_MAX_SAMPLER_BINDSLOTS = 12,
    SG_MAX_TEXTURE_SAMPLER_PAIRS = 32,

    // The limits under sg_desc.enforce_portable_limits.
    SG_MAX_PORTABLE_COLOR_ATTACHMENTS = 4,
    SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE = 16,
    SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE = 8,
    SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE = 4,

    // The push constants of one shader, all stages together.
    SGX_MAX_PUSH_CONSTANT_BYTES = 128,
    // The binding number of a resource that a shader declares and never uses; see sg_shader_desc.
    SGX_UNUSED_BINDING = 255
};

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/formats.h ========
// Formats of pixels and of vertex attributes.

#ifdef __cplusplus
extern "C" {
#endif

// A name gives the channels, their bits and a suffix: none for unsigned normalised, SN signed normalised, UI unsigned
// integer, SI signed integer, F float. sg_query_pixelformat() tells what the device can do with each.
typedef enum sg_pixel_format {
    _SG_PIXELFORMAT_DEFAULT,
    SG_PIXELFORMAT_NONE, // No attachment.
    SG_PIXELFORMAT_R8,
    SG_PIXELFORMAT_R8SN,
    SG_PIXELFORMAT_R8UI,
    SG_PIXELFORMAT_R8SI,
    SG_PIXELFORMAT_R16,
    SG_PIXELFORMAT_R16SN,
    SG_PIXELFORMAT_R16UI,
    SG_PIXELFORMAT_R16SI,
    SG_PIXELFORMAT_R16F,
    SG_PIXELFORMAT_RG8,
    SG_PIXELFORMAT_RG8SN,
    SG_PIXELFORMAT_RG8UI,
    SG_PIXELFORMAT_RG8SI,
    SG_PIXELFORMAT_R32UI,
    SG_PIXELFORMAT_R32SI,
    SG_PIXELFORMAT_R32F,
    SG_PIXELFORMAT_RG16,
    SG_PIXELFORMAT_RG16SN,
    SG_PIXELFORMAT_RG16UI,
    SG_PIXELFORMAT_RG16SI,
    SG_PIXELFORMAT_RG16F,
    SG_PIXELFORMAT_RGBA8,
    SG_PIXELFORMAT_SRGB8A8, // RGBA8 with sRGB colour and linear alpha.
    SG_PIXELFORMAT_RGBA8SN,
    SG_PIXELFORMAT_RGBA8UI,
    SG_PIXELFORMAT_RGBA8SI,
    SG_PIXELFORMAT_BGRA8,
    SG_PIXELFORMAT_SBGR8A8,  // BGRA8 with sRGB colour and linear alpha.
    SG_PIXELFORMAT_RGB10A2,  // Packed in 32 bits, red lowest.
    SG_PIXELFORMAT_RG11B10F, // Packed in 32 bits, red lowest.
    SG_PIXELFORMAT_RGB9E5,   // Packed in 32 bits, red lowest, with a shared exponent.
    SG_PIXELFORMAT_RG32UI,
    SG_PIXELFORMAT_RG32SI,
    SG_PIXELFORMAT_RG32F,
    SG_PIXELFORMAT_RGBA16,
    SG_PIXELFORMAT_RGBA16SN,
    SG_PIXELFORMAT_RGBA16UI,
    SG_PIXELFORMAT_RGBA16SI,
    SG_PIXELFORMAT_RGBA16F,
    SG_PIXELFORMAT_RGBA32UI,
    SG_PIXELFORMAT_RGBA32SI,
    SG_PIXELFORMAT_RGBA32F,
    SG_PIXELFORMAT_DEPTH,         // 32-bit float.
    SG_PIXELFORMAT_DEPTH_STENCIL, // Depth of at least 24 bits, and 8 bits of stencil.

    // Compressed in blocks of 4x4 pixels: 8 bytes for BC1, BC4, ETC2 without full alpha and EAC_R11, else 16.
    SG_PIXELFORMAT_BC1_RGBA,
    SG_PIXELFORMAT_BC2_RGBA,
    SG_PIXELFORMAT_BC3_RGBA,
    SG_PIXELFORMAT_BC3_SRGBA,
    SG_PIXELFORMAT_BC4_R,
    SG_PIXELFORMAT_BC4_RSN,
    SG_PIXELFORMAT_BC5_RG,
    SG_PIXELFORMAT_BC5_RGSN,
    SG_PIXELFORMAT_BC6H_RGBF,
    SG_PIXELFORMAT_BC6H_RGBUF,
    SG_PIXELFORMAT_BC7_RGBA,
    SG_PIXELFORMAT_BC7_SRGBA,
    SG_PIXELFORMAT_ETC2_RGB8,
    SG_PIXELFORMAT_ETC2_SRGB8,
    SG_PIXELFORMAT_ETC2_RGB8A1,
    SG_PIXELFORMAT_ETC2_RGBA8,
    SG_PIXELFORMAT_ETC2_SRGB8A8,
    SG_PIXELFORMAT_EAC_R11,
    SG_PIXELFORMAT_EAC_R11SN,
    SG_PIXELFORMAT_EAC_RG11,
    SG_PIXELFORMAT_EAC_RG11SN,
    SG_PIXELFORMAT_ASTC_4x4_RGBA,
    SG_PIXELFORMAT_ASTC_4x4_SRGBA,
    _SG_PIXELFORMAT_NUM,
    _SG_PIXELFORMAT_FORCE_U32 = 0x7FFFFFFF
} sg_pixel_format;

// What the device can do with a pixel format.
typedef struct sg_pixelformat_info {
    bool sample; // Can be read through a texture view.
    bool filter; // Can be sampled with SG_FILTER_LINEAR.
    bool render; // Can be an attachment.
    bool blend;  // Can be blended into.
    bool msaa;   // Can be a multisampled attachment.
    bool depth;  // Can be a depth-stencil attachment.
    bool compressed;
    bool read;           // Can be read as a storage image.
    bool write;          // Can be written as a storage image.
    int bytes_per_pixel; // 0 for a compressed format.
} sg_pixelformat_info;

// The format must be above SG_PIXELFORMAT_NONE.
SOKOL_GFX_API_DECL sg_pixelformat_info sg_query_pixelformat(sg_pixel_format fmt);

// The bytes of one row of pixels, or of blocks if the format is compressed, rounded up to row_align_bytes. The width
// must be positive and the alignment a power of two; 1 gives the tight pitch that sg_image_data uses.
SOKOL_GFX_API_DECL int sg_query_row_pitch(sg_pixel_format fmt, int width, int row_align_bytes);

// The bytes of one slice: the row pitch times the number of rows of pixels or blocks.
SOKOL_GFX_API_DECL int sg_query_surface_pitch(sg_pixel_format fmt, int width, int height, int row_align_bytes);

// How a vertex attribute is stored. FLOAT, HALF and the normalised formats (N) feed float inputs of the shader; INT,
// BYTE and SHORT feed int inputs; UINT, UBYTE and USHORT feed uint inputs.
typedef enum sg_vertex_format {
    SG_VERTEXFORMAT_INVALID, // Ends the list of attributes.
    SG_VERTEXFORMAT_FLOAT,
    SG_VERTEXFORMAT_FLOAT2,
    SG_VERTEXFORMAT_FLOAT3,
    SG_VERTEXFORMAT_FLOAT4,
    SG_VERTEXFORMAT_INT,
    SG_VERTEXFORMAT_INT2,
    SG_VERTEXFORMAT_INT3,
    SG_VERTEXFORMAT_INT4,
    SG_VERTEXFORMAT_UINT,
    SG_VERTEXFORMAT_UINT2,
    SG_VERTEXFORMAT_UINT3,
    SG_VERTEXFORMAT_UINT4,
    SG_VERTEXFORMAT_BYTE4,
    SG_VERTEXFORMAT_BYTE4N,
    SG_VERTEXFORMAT_UBYTE4,
    SG_VERTEXFORMAT_UBYTE4N,
    SG_VERTEXFORMAT_SHORT2,
    SG_VERTEXFORMAT_SHORT2N,
    SG_VERTEXFORMAT_USHORT2,
    SG_VERTEXFORMAT_USHORT2N,
    SG_VERTEXFORMAT_SHORT4,
    SG_VERTEXFORMAT_SHORT4N,
    SG_VERTEXFORMAT_USHORT4,
    SG_VERTEXFORMAT_USHORT4N,
    SG_VERTEXFORMAT_INT10_N2,  // 10, 10, 10 and 2 bits, x lowest; needs sg_features.vertexformat_int10_n2.
    SG_VERTEXFORMAT_UINT10_N2, // 10, 10, 10 and 2 bits, x lowest.
    SG_VERTEXFORMAT_HALF2,
    SG_VERTEXFORMAT_HALF4,
    _SG_VERTEXFORMAT_NUM,
    _SG_VERTEXFORMAT_FORCE_U32 = 0x7FFFFFFF
} sg_vertex_format;

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/setup.h ========
// Starting and stopping the library, and ending a frame.
//
// There is one instance of the library, and it takes no locks. Only sg_isvalid(), sg_stats_enabled() and the setup
// calls may be used while it is not set up.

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
//   message_or_null  the item's name, a colon and an explanation; valid only during the call
//
// Stopping at a panic is up to the logger: if it returns, the library goes on. With no logger, errors and panics are
// printed to stderr and a panic aborts.
typedef struct sg_logger {
    void (*func)(const char* tag, uint32_t log_level, uint32_t log_item_id, const char* message_or_null,
                 uint32_t line_nr, const char* filename_or_null, void* user_data);
    void* user_data;
} sg_logger;

// Budgets in bytes. They say how much memory may be kept between frames; a frame that needs more gets it, so no draw or
// write is lost to a budget.
typedef struct sg_vulkan_desc {
    int copy_staging_buffer_size;   // Uploads of any size pass through this ring. Default: 4 MiB.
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
    _SGX_BINDINGPATH_DEFAULT,          // Descriptor buffers where the device has them and they are fast, else sets.
    SGX_BINDINGPATH_DESCRIPTOR_BUFFER, // VK_EXT_descriptor_buffer.
    SGX_BINDINGPATH_DESCRIPTOR_SETS,   // Pooled, cached descriptor sets; works on every device.
    _SGX_BINDINGPATH_FORCE_U32 = 0x7FFFFFFF
} sgx_binding_path;

typedef struct sgx_desc {
    sgx_binding_path binding_path; // The path to prefer; sgx_query_binding_path() tells which one runs.
} sgx_desc;

// A pool size, from 1 to 65535, is how many resources of that kind can exist at once.
//
// Validation checks every call against the rules in this header. It is compiled in with SOKOL_DEBUG, which is on unless
// NDEBUG is defined. Each broken rule logs an error, and then SG_LOGITEM_VALIDATION_FAILED follows as a panic, unless
// SOKOL_VALIDATE_NON_FATAL is defined. If the program goes on, a creation gives a FAILED resource and any other call
// has no effect. Without validation, the result of breaking a rule is undefined.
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

// Starts the library on the host's device. It must not be running already. A failure is a panic.
SOKOL_GFX_API_DECL void sg_setup(const sg_desc* desc);

// Waits for the device and destroys every resource that is left. sg_setup() may then be called again.
SOKOL_GFX_API_DECL void sg_shutdown(void);

// Whether the library is set up.
SOKOL_GFX_API_DECL bool sg_isvalid(void);

// The desc given to sg_setup(), with defaults applied.
SOKOL_GFX_API_DECL sg_desc sg_query_desc(void);

// Ends the frame and submits its work; no pass may be open. A frame may be empty. Frames are numbered from 1. At most
// SG_NUM_INFLIGHT_FRAMES are unfinished on the device, and starting another waits for the oldest.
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

// ======== src/gfx/api/capabilities.h ========
// What the device can do. The answers do not change between sg_setup() and sg_shutdown().

#ifdef __cplusplus
extern "C" {
#endif

// Only VULKAN and DUMMY are ever reported. The dummy back end (SOKOL_DUMMY_BACKEND) needs no device and draws nothing,
// but keeps all books: handles, validation, stats and hooks work.
typedef enum sg_backend {
    SG_BACKEND_GLCORE,
    SG_BACKEND_GLES3,
    SG_BACKEND_D3D11,
    SG_BACKEND_METAL_IOS,
    SG_BACKEND_METAL_MACOS,
    SG_BACKEND_METAL_SIMULATOR,
    SG_BACKEND_WGPU,
    SG_BACKEND_VULKAN,
    SG_BACKEND_DUMMY,
} sg_backend;

// On the dummy back end all of these are false.
typedef struct sg_features {
    bool origin_top_left;             // Row 0 of an image is the top of what was rendered.
    bool image_clamp_to_border;       // SG_WRAP_CLAMP_TO_BORDER works.
    bool mrt_independent_blend_state; // Colour attachments may differ in blend state.
    bool mrt_independent_write_mask;  // Colour attachments may differ in write mask.
    bool compute;                     // Compute passes, storage buffers and storage images work.
    bool msaa_texture_bindings;       // Multisampled images may have texture views.
    bool separate_buffer_types;       // A buffer cannot hold both vertices and indices; always false.
    bool draw_base_vertex;            // sg_draw_ex() takes a base vertex.
    bool draw_base_instance;          // sg_draw_ex() takes a base instance.
    bool dual_source_blending;        // The SRC1 blend factors work.
    bool vertexformat_int10_n2;       // SG_VERTEXFORMAT_INT10_N2 works.
    bool gl_texture_views;            // Always false.
} sg_features;

typedef struct sg_limits {
    int max_image_size_2d; // Width and height in pixels, as are the next three.
    int max_image_size_cube;
    int max_image_size_3d; // Also the depth.
    int max_image_size_array;
    int max_image_array_layers;
    int max_vertex_attrs;
    int max_color_attachments;
    int max_texture_bindings_per_stage;
    int max_storage_buffer_bindings_per_stage;
    int max_storage_image_bindings_per_stage;
    int gl_max_vertex_uniform_components;    // Always 0.
    int gl_max_combined_texture_image_units; // Always 0.
    int d3d11_max_unordered_access_views;    // Always 0.
    int vk_min_uniform_buffer_offset_alignment;
} sg_limits;

SOKOL_GFX_API_DECL sg_backend sg_query_backend(void);
SOKOL_GFX_API_DECL sg_features sg_query_features(void);
SOKOL_GFX_API_DECL sg_limits sg_query_limits(void);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/buffer.h ========
// Buffers hold vertices, indices and the storage data of shaders.
//
// A write to a buffer or image is seen by all later commands and by no earlier pass. A write made inside a pass takes
// effect before that pass, so all its draws see it.

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sg_buffer_usage {
    bool vertex_buffer; // The default. These three may be combined.
    bool index_buffer;
    bool storage_buffer; // May have storage-buffer views. The size must be a multiple of 4.

    // Exactly one of these three.
    bool immutable;      // The default: the program gives the contents once. Compute shaders may still write them.
    bool dynamic_update; // Updated now and then.
    bool stream_update;  // Updated or appended to in most frames.

    // An immutable buffer that is filled with sg_write_buffer_unsealed() after it is made.
    bool write_unsealed;
} sg_buffer_usage;

// An immutable buffer needs data of exactly its size, unless it is unsealed or a storage buffer. Other buffers take no
// data. Whatever was never written has undefined contents.
typedef struct sg_buffer_desc {
    uint32_t _start_canary;
    size_t size; // In bytes. Default: data.size.
    sg_buffer_usage usage;
    sg_range data;
    const char* label; // Names the buffer in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_buffers[SG_NUM_INFLIGHT_FRAMES];
    const void* mtl_buffers[SG_NUM_INFLIGHT_FRAMES];
    const void* d3d11_buffer;
    const void* wgpu_buffer;
    uint32_t _end_canary;
} sg_buffer_desc;

// Makes a buffer. If the pool is full, it logs an error and returns id 0. After any other failure it logs the reason
// and returns a handle in state FAILED. The same holds for every sg_make_*().
SOKOL_GFX_API_DECL sg_buffer sg_make_buffer(const sg_buffer_desc* desc);

// Destroys a buffer in any state. Work already issued that uses it completes normally. A dead handle is ignored. The
// same holds for every sg_destroy_*(), except that the attachments of the open pass must outlive it.
SOKOL_GFX_API_DECL void sg_destroy_buffer(sg_buffer buf);

// Writes data, which must not be empty, at the start of a dynamic_update or stream_update buffer. It is allowed once
// per buffer and frame, and not in a frame that appends to the buffer. After an update shorter than a stream_update
// buffer, the remaining bytes are unspecified. It has no effect unless the buffer is VALID.
SOKOL_GFX_API_DECL void sg_update_buffer(sg_buffer buf, const sg_range* data);

// Writes data behind what this frame has appended so far, and returns its offset for use in sg_bindings. Each frame
// starts at offset 0, and each call advances by the size rounded up to 4. It may be called any number of times, also
// between draws, on a dynamic_update or stream_update buffer. Data that does not fit sets the overflow flag, and
// nothing more is written in that frame. A dead handle gives 0.
SOKOL_GFX_API_DECL int sg_append_buffer(sg_buffer buf, const sg_range* data);

// The overflow flag. It stays set until the first append of a later frame.
SOKOL_GFX_API_DECL bool sg_query_buffer_overflow(sg_buffer buf);

// Whether appending this many bytes now would not fit.
SOKOL_GFX_API_DECL bool sg_query_buffer_will_overflow(sg_buffer buf, size_t size);

typedef struct sg_write_buffer_source {
    sg_range data;
    size_t offset; // Where in data the bytes start.
} sg_write_buffer_source;

typedef struct sg_buffer_location {
    sg_buffer buffer;
    size_t offset;
} sg_buffer_location;

typedef struct sg_write_buffer_desc {
    sg_write_buffer_source src;
    sg_buffer_location dst;
    size_t size; // Default: src.data.size, so give it whenever src.offset is not 0.
} sg_write_buffer_desc;

// Copies bytes into an UNSEALED buffer, any number of times and at any alignment.
SOKOL_GFX_API_DECL void sg_write_buffer_unsealed(const sg_write_buffer_desc* desc);

// Makes an UNSEALED buffer VALID, for good. Until then, draws that bind it are skipped.
SOKOL_GFX_API_DECL void sg_seal_buffer(sg_buffer buf);

typedef struct sg_buffer_info {
    sg_slot_info slot;
    uint32_t update_frame_index; // The frame of the last update; 0 if there was none.
    uint32_t append_frame_index; // The frame of the last append; 0 if there was none.
    int append_pos;              // The offset behind the last append.
    bool append_overflow;
    int num_slots;   // 1 if immutable, else SG_NUM_INFLIGHT_FRAMES.
    int active_slot; // Always 0 on Vulkan.
} sg_buffer_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_buffer_state(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_info sg_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL size_t sg_query_buffer_size(sg_buffer buf);
SOKOL_GFX_API_DECL sg_buffer_usage sg_query_buffer_usage(sg_buffer buf);

// The size and usage; all else is zero.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_desc(sg_buffer buf);

// The desc with defaults applied. Like every sg_query_*_defaults(), it checks nothing and creates nothing.
SOKOL_GFX_API_DECL sg_buffer_desc sg_query_buffer_defaults(const sg_buffer_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/image.h ========
// Images hold pixels. Shaders and passes reach them through views.
//
// Row 0 is the top, and is v = 0 in texture coordinates. Mip m measures max(1, size >> m) in width and height, and in
// depth too for a 3D image. Mips are never generated.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_image_type {
    _SG_IMAGETYPE_DEFAULT, // 2D
    SG_IMAGETYPE_2D,
    SG_IMAGETYPE_CUBE, // Six slices: +X, -X, +Y, -Y, +Z, -Z.
    SG_IMAGETYPE_3D,
    SG_IMAGETYPE_ARRAY,
    _SG_IMAGETYPE_NUM,
    _SG_IMAGETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_image_type;

// Every image may have texture views. Each of the first four flags allows the view of that name; such an image must be
// immutable and takes no data.
typedef struct sg_image_usage {
    bool storage_image;
    bool color_attachment;   // Not together with depth_stencil_attachment.
    bool resolve_attachment; // Needs a sample count of 1.
    bool depth_stencil_attachment;

    // Exactly one of these three. Compressed images must be immutable.
    bool immutable;      // The default: the program gives the contents once.
    bool dynamic_update; // Updated now and then.
    bool stream_update;  // Updated in most frames.

    // An immutable image, not an attachment, that is filled with sg_write_image_unsealed() after it is made.
    bool write_unsealed;
} sg_image_usage;

// The contents of an image. Each range holds all slices of one mip, and each slice its rows from the top, with no
// padding; see sg_query_surface_pitch(). A mip of a 3D image may also be given with as many slices as mip 0 has, and
// the surplus is ignored.
typedef struct sg_image_data {
    sg_range mip_levels[SG_MAX_MIPMAPS];
} sg_image_data;

// An immutable image needs data for every mip, unless it is unsealed, an attachment or a storage image. Other images
// take no data. Whatever was never written has undefined contents.
//
// For an attachment, pixel_format and sample_count default to sg_environment_defaults. Only an attachment may have a
// depth format or be multisampled, and a multisampled image is 2D with one mip.
typedef struct sg_image_desc {
    uint32_t _start_canary;
    sg_image_type type;
    sg_image_usage usage;
    int width;
    int height;
    int num_slices;               // Layers of an array, or depth of a 3D image. Default: 6 for a cube, else 1.
    int num_mipmaps;              // Default: 1.
    sg_pixel_format pixel_format; // Default: RGBA8.
    int sample_count;             // Default: 1.
    sg_image_data data;
    const char* label; // Names the image in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_textures[SG_NUM_INFLIGHT_FRAMES];
    uint32_t gl_texture_target;
    const void* mtl_textures[SG_NUM_INFLIGHT_FRAMES];
    const void* d3d11_texture;
    const void* wgpu_texture;
    uint32_t _end_canary;
} sg_image_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_image sg_make_image(const sg_image_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_image(sg_image img);

// Replaces all mips and slices of a dynamic_update or stream_update image, once per image and frame. It has no effect
// unless the image is VALID.
SOKOL_GFX_API_DECL void sg_update_image(sg_image img, const sg_image_data* data);

// The pitches default to the tight pitches of the whole target mip, whatever the size of the box that is written. A
// row of a compressed format is a row of blocks.
typedef struct sg_write_image_source {
    sg_range data;
    size_t offset;       // Where in data the first pixel of the box is.
    int bytes_per_row;   // A multiple of the size of a pixel or block.
    int bytes_per_slice; // A multiple of bytes_per_row.
} sg_write_image_source;

// A position in pixels within one mip.
typedef struct sg_image_location {
    sg_image image;
    int mip_level;
    int x;
    int y;
    int slice;
} sg_image_location;

typedef struct sg_image_extent {
    int width;
    int height;
    int num_slices;
} sg_image_extent;

typedef struct sg_write_image_desc {
    sg_write_image_source src;
    sg_image_location dst;
    sg_image_extent size; // In pixels. Default of each member: up to the far edge of the mip.
} sg_write_image_desc;

// Copies a box of pixels into an UNSEALED image, any number of times.
SOKOL_GFX_API_DECL void sg_write_image_unsealed(const sg_write_image_desc* desc);

// Makes an UNSEALED image VALID, for good, whether or not all of it was written. Until then, draws that bind it are
// skipped.
SOKOL_GFX_API_DECL void sg_seal_image(sg_image img);

typedef struct sg_image_info {
    sg_slot_info slot;
    uint32_t upd_frame_index; // The frame of the last update; 0 if there was none.
    int num_slots;            // 1 if immutable, else SG_NUM_INFLIGHT_FRAMES.
    int active_slot;          // Always 0 on Vulkan.
} sg_image_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_image_state(sg_image img);
SOKOL_GFX_API_DECL sg_image_info sg_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_image_type sg_query_image_type(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_width(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_height(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_num_slices(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_num_mipmaps(sg_image img);
SOKOL_GFX_API_DECL sg_pixel_format sg_query_image_pixelformat(sg_image img);
SOKOL_GFX_API_DECL sg_image_usage sg_query_image_usage(sg_image img);
SOKOL_GFX_API_DECL int sg_query_image_sample_count(sg_image img);

// The desc the image was made from, with defaults applied and without data and label.
SOKOL_GFX_API_DECL sg_image_desc sg_query_image_desc(sg_image img);

// The desc with defaults applied.
SOKOL_GFX_API_DECL sg_image_desc sg_query_image_defaults(const sg_image_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/sampler.h ========
// Samplers say how a shader filters and wraps a texture.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_filter {
    _SG_FILTER_DEFAULT, // NEAREST
    SG_FILTER_NEAREST,
    SG_FILTER_LINEAR,
    _SG_FILTER_NUM,
    _SG_FILTER_FORCE_U32 = 0x7FFFFFFF
} sg_filter;

// What a texture coordinate outside 0..1 reads.
typedef enum sg_wrap {
    _SG_WRAP_DEFAULT, // REPEAT
    SG_WRAP_REPEAT,
    SG_WRAP_CLAMP_TO_EDGE,
    SG_WRAP_CLAMP_TO_BORDER,
    SG_WRAP_MIRRORED_REPEAT,
    _SG_WRAP_NUM,
    _SG_WRAP_FORCE_U32 = 0x7FFFFFFF
} sg_wrap;

// What SG_WRAP_CLAMP_TO_BORDER reads outside the image.
typedef enum sg_border_color {
    _SG_BORDERCOLOR_DEFAULT, // OPAQUE_BLACK
    SG_BORDERCOLOR_TRANSPARENT_BLACK,
    SG_BORDERCOLOR_OPAQUE_BLACK,
    SG_BORDERCOLOR_OPAQUE_WHITE,
    _SG_BORDERCOLOR_NUM,
    _SG_BORDERCOLOR_FORCE_U32 = 0x7FFFFFFF
} sg_border_color;

// A test of a new value against a stored one: LESS passes if the new value is the smaller.
typedef enum sg_compare_func {
    _SG_COMPAREFUNC_DEFAULT, // NEVER in a sampler, ALWAYS in a pipeline.
    SG_COMPAREFUNC_NEVER,
    SG_COMPAREFUNC_LESS,
    SG_COMPAREFUNC_EQUAL,
    SG_COMPAREFUNC_LESS_EQUAL,
    SG_COMPAREFUNC_GREATER,
    SG_COMPAREFUNC_NOT_EQUAL,
    SG_COMPAREFUNC_GREATER_EQUAL,
    SG_COMPAREFUNC_ALWAYS,
    _SG_COMPAREFUNC_NUM,
    _SG_COMPAREFUNC_FORCE_U32 = 0x7FFFFFFF
} sg_compare_func;

typedef struct sg_sampler_desc {
    uint32_t _start_canary;
    sg_filter min_filter;
    sg_filter mag_filter;
    sg_filter mipmap_filter;
    sg_wrap wrap_u;
    sg_wrap wrap_v;
    sg_wrap wrap_w;
    float min_lod;
    float max_lod; // Default: FLT_MAX.
    sg_border_color border_color;
    sg_compare_func compare; // Anything but NEVER, the default, makes a comparison sampler for depth textures.
    uint32_t max_anisotropy; // Above 1, the default, all filters must be LINEAR. Clamped to the device's limit.
    const char* label;       // Names the sampler in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_sampler;
    const void* mtl_sampler;
    const void* d3d11_sampler;
    const void* wgpu_sampler;
    uint32_t _end_canary;
} sg_sampler_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_sampler sg_make_sampler(const sg_sampler_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_sampler(sg_sampler smp);

typedef struct sg_sampler_info {
    sg_slot_info slot;
} sg_sampler_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_sampler_state(sg_sampler smp);
SOKOL_GFX_API_DECL sg_sampler_info sg_query_sampler_info(sg_sampler smp);

// The desc the sampler was made from, with defaults applied and without its label.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_desc(sg_sampler smp);

// The desc with defaults applied.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_defaults(const sg_sampler_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/view.h ========
// A view gives part of an image or buffer one role: texture, storage or attachment.
//
// A view does not keep its parent alive. Once the parent is destroyed or uninitialised, the view still reports VALID
// but is unusable, even if the parent is initialised again; draws that bind it are skipped.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_view_type {
    SG_VIEWTYPE_INVALID,
    SG_VIEWTYPE_STORAGEBUFFER,
    SG_VIEWTYPE_STORAGEIMAGE,
    SG_VIEWTYPE_TEXTURE,
    SG_VIEWTYPE_COLORATTACHMENT,
    SG_VIEWTYPE_RESOLVEATTACHMENT,
    SG_VIEWTYPE_DEPTHSTENCILATTACHMENT,
    _SG_VIEWTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_view_type;

// A buffer from offset to its end.
typedef struct sg_buffer_view_desc {
    sg_buffer buffer;
    int offset; // In bytes; a multiple of 256.
} sg_buffer_view_desc;

// One mip of an image. An attachment is one slice of it. A storage image keeps the type of its image: an array runs
// from slice to its last layer, and a cube or 3D image is whole, the latter with slice 0.
typedef struct sg_image_view_desc {
    sg_image image;
    int mip_level;
    int slice; // The layer of an array, the face of a cube or the depth in a 3D image.
} sg_image_view_desc;

typedef struct sg_texture_view_range {
    int base;
    int count; // Default: everything from base on.
} sg_texture_view_range;

// A texture has the type of its image. Of a depth-stencil image it shows the depth.
typedef struct sg_texture_view_desc {
    sg_image image;
    sg_texture_view_range mip_levels;
    sg_texture_view_range slices; // For arrays only.
} sg_texture_view_desc;

// Fill in exactly one of the six kinds. The parent must be VALID and, for all but textures, have the usage flag of the
// same name. A texture view may also be made of an UNSEALED image.
typedef struct sg_view_desc {
    uint32_t _start_canary;
    sg_texture_view_desc texture;
    sg_buffer_view_desc storage_buffer;
    sg_image_view_desc storage_image;
    sg_image_view_desc color_attachment;
    sg_image_view_desc resolve_attachment;
    sg_image_view_desc depth_stencil_attachment;
    const char* label; // Names the view in error messages and in graphics debuggers.
    uint32_t _end_canary;
} sg_view_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_view sg_make_view(const sg_view_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_view(sg_view view);

typedef struct sg_view_info {
    sg_slot_info slot;
} sg_view_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_view_state(sg_view view);
SOKOL_GFX_API_DECL sg_view_info sg_query_view_info(sg_view view);
SOKOL_GFX_API_DECL sg_view_type sg_query_view_type(sg_view view);

// The parent, even if it was destroyed since; id 0 if the parent is of the other sort.
SOKOL_GFX_API_DECL sg_image sg_query_view_image(sg_view view);
SOKOL_GFX_API_DECL sg_buffer sg_query_view_buffer(sg_view view);

// The member for the view's kind, with the counts of a texture resolved.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_desc(sg_view view);

// The desc unchanged: the counts of a texture are resolved only when the view is made.
SOKOL_GFX_API_DECL sg_view_desc sg_query_view_defaults(const sg_view_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/shader.h ========
// A shader is SPIR-V code with a description of what it reads and writes. shdc generates both from GLSL.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_shader_stage {
    SG_SHADERSTAGE_NONE, // The array element is not in use.
    SG_SHADERSTAGE_VERTEX,
    SG_SHADERSTAGE_FRAGMENT,
    SG_SHADERSTAGE_COMPUTE,
    _SG_SHADERSTAGE_FORCE_U32 = 0x7FFFFFFF
} sg_shader_stage;

// The code of one stage.
typedef struct sg_shader_function {
    const char* source;         // Not compiled; Vulkan needs bytecode.
    sg_range bytecode;          // A SPIR-V module, at any alignment.
    const char* entry;          // At most 31 characters. Default: "main".
    const char* d3d11_target;   // Ignored.
    const char* d3d11_filepath; // Ignored.
} sg_shader_function;

// The type of a vertex input, which validation compares with the pipeline's sg_vertex_format.
typedef enum sg_shader_attr_base_type {
    SG_SHADERATTRBASETYPE_UNDEFINED, // Not compared.
    SG_SHADERATTRBASETYPE_FLOAT,
    SG_SHADERATTRBASETYPE_SINT,
    SG_SHADERATTRBASETYPE_UINT,
    _SG_SHADERATTRBASETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_shader_attr_base_type;

// Here and below, members that start with glsl_, hlsl_, msl_, wgsl_ or mtl_ are for other graphics APIs and have no
// effect.
typedef struct sg_shader_vertex_attr {
    sg_shader_attr_base_type base_type;
    const char* glsl_name;
    const char* hlsl_sem_name;
    uint8_t hlsl_sem_index;
} sg_shader_vertex_attr;

// The members of a uniform block and their layout are for OpenGL and have no effect: a block is opaque bytes.
typedef enum sg_uniform_type {
    SG_UNIFORMTYPE_INVALID,
    SG_UNIFORMTYPE_FLOAT,
    SG_UNIFORMTYPE_FLOAT2,
    SG_UNIFORMTYPE_FLOAT3,
    SG_UNIFORMTYPE_FLOAT4,
    SG_UNIFORMTYPE_INT,
    SG_UNIFORMTYPE_INT2,
    SG_UNIFORMTYPE_INT3,
    SG_UNIFORMTYPE_INT4,
    SG_UNIFORMTYPE_MAT4,
    _SG_UNIFORMTYPE_NUM,
    _SG_UNIFORMTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_uniform_type;

typedef enum sg_uniform_layout {
    _SG_UNIFORMLAYOUT_DEFAULT,
    SG_UNIFORMLAYOUT_NATIVE,
    SG_UNIFORMLAYOUT_STD140,
    _SG_UNIFORMLAYOUT_NUM,
    _SG_UNIFORMLAYOUT_FORCE_U32 = 0x7FFFFFFF
} sg_uniform_layout;

typedef struct sg_glsl_shader_uniform {
    sg_uniform_type type;
    uint16_t array_count;
    const char* glsl_name;
} sg_glsl_shader_uniform;

// Marks a block that the code reads from push constants. All stages share SGX_MAX_PUSH_CONSTANT_BYTES of them.
// sg_apply_uniforms() takes the same bytes either way.
typedef struct sgx_shader_uniform_block {
    bool push_constant;            // If set, spirv_set0_binding_n is ignored.
    uint32_t push_constant_offset; // A multiple of 16.
} sgx_shader_uniform_block;

typedef struct sg_shader_uniform_block {
    sg_shader_stage stage;
    uint32_t size; // In bytes; sg_apply_uniforms() must give exactly this many.
    uint8_t hlsl_register_b_n;
    uint8_t msl_buffer_n;
    uint8_t wgsl_group0_binding_n;
    uint8_t spirv_set0_binding_n; // 0 to 15.
    sg_uniform_layout layout;
    sg_glsl_shader_uniform glsl_uniforms[SG_MAX_UNIFORMBLOCK_MEMBERS];
    sgx_shader_uniform_block ext;
} sg_shader_uniform_block;

// What a shader reads from a texture.
typedef enum sg_image_sample_type {
    _SG_IMAGESAMPLETYPE_DEFAULT, // FLOAT
    SG_IMAGESAMPLETYPE_FLOAT,    // Needs a format that can be filtered.
    SG_IMAGESAMPLETYPE_DEPTH,    // Needs a depth format and a COMPARISON sampler.
    SG_IMAGESAMPLETYPE_SINT,     // Needs a NONFILTERING sampler, as do the next two.
    SG_IMAGESAMPLETYPE_UINT,
    SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT,
    _SG_IMAGESAMPLETYPE_NUM,
    _SG_IMAGESAMPLETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_image_sample_type;

typedef struct sg_shader_texture_view {
    sg_shader_stage stage;
    sg_image_type image_type; // Default: 2D.
    sg_image_sample_type sample_type;
    bool multisampled;
    uint8_t hlsl_register_t_n;
    uint8_t msl_texture_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n; // 0 to 127, as for the other views and for samplers.
} sg_shader_texture_view;

typedef struct sg_shader_storage_buffer_view {
    sg_shader_stage stage;
    bool readonly; // False says that the shader writes the buffer, which only compute shaders may do.
    uint8_t hlsl_register_t_n;
    uint8_t hlsl_register_u_n;
    uint8_t msl_buffer_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
    uint8_t glsl_binding_n;
} sg_shader_storage_buffer_view;

// Only compute shaders may use storage images.
typedef struct sg_shader_storage_image_view {
    sg_shader_stage stage;
    sg_image_type image_type;      // Default: 2D.
    sg_pixel_format access_format; // Must be the format of the bound image.
    bool writeonly;
    uint8_t hlsl_register_u_n;
    uint8_t msl_texture_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
    uint8_t glsl_binding_n;
} sg_shader_storage_image_view;

// Fill in one of the three. If several have a stage, the first counts.
typedef struct sg_shader_view {
    sg_shader_texture_view texture;
    sg_shader_storage_buffer_view storage_buffer;
    sg_shader_storage_image_view storage_image;
} sg_shader_view;

// Which samplers a slot accepts.
typedef enum sg_sampler_type {
    _SG_SAMPLERTYPE_DEFAULT,     // FILTERING
    SG_SAMPLERTYPE_FILTERING,    // Any without a compare function.
    SG_SAMPLERTYPE_NONFILTERING, // Those without a compare function and without a LINEAR filter.
    SG_SAMPLERTYPE_COMPARISON,   // Those with a compare function.
    _SG_SAMPLERTYPE_NUM,
    _SG_SAMPLERTYPE_FORCE_U32
} sg_sampler_type;

typedef struct sg_shader_sampler {
    sg_shader_stage stage;
    sg_sampler_type sampler_type;
    uint8_t hlsl_register_s_n;
    uint8_t msl_sampler_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
} sg_shader_sampler;

// Says that a stage samples views[view_slot] with samplers[sampler_slot]. Every texture and every sampler in use must
// be in at least one pair.
typedef struct sg_shader_texture_sampler_pair {
    sg_shader_stage stage;
    uint8_t view_slot;
    uint8_t sampler_slot;
    const char* glsl_name;
} sg_shader_texture_sampler_pair;

typedef struct sg_mtl_shader_threads_per_threadgroup {
    int x;
    int y;
    int z;
} sg_mtl_shader_threads_per_threadgroup;

// Give a vertex and a fragment function, or a compute function alone.
//
//   Element            Fed by                     In the code
//   attrs[i]           the pipeline's attrs[i]    location i
//   uniform_blocks[i]  sg_apply_uniforms(i, ...)  set 0, spirv_set0_binding_n; or push constants
//   views[i]           sg_bindings.views[i]       set 1, spirv_set1_binding_n
//   samplers[i]        sg_bindings.samplers[i]    set 1, spirv_set1_binding_n
//
// An element is in use if it has a stage, and gaps are allowed. Binding numbers need not equal i, and are unique within
// their set. Textures and samplers are separate descriptors. A resource that two stages use has one element, with the
// first of those stages. An element with no stage and the binding number SGX_UNUSED_BINDING stands for a resource that
// was declared and never used: applying it is allowed and does nothing.
typedef struct sg_shader_desc {
    uint32_t _start_canary;
    sg_shader_function vertex_func;
    sg_shader_function fragment_func;
    sg_shader_function compute_func;
    sg_shader_vertex_attr attrs[SG_MAX_VERTEX_ATTRIBUTES];
    sg_shader_uniform_block uniform_blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    sg_shader_view views[SG_MAX_VIEW_BINDSLOTS];
    sg_shader_sampler samplers[SG_MAX_SAMPLER_BINDSLOTS];
    sg_shader_texture_sampler_pair texture_sampler_pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_mtl_shader_threads_per_threadgroup mtl_threads_per_threadgroup;
    const char* label; // Names the shader in error messages and in graphics debuggers.
    uint32_t _end_canary;
} sg_shader_desc;

// Failure and destruction are as for buffers. In every build, a shader fails if it exceeds the per-stage sg_limits, or
// if its code is not SPIR-V or uses a descriptor that the desc lacks.
SOKOL_GFX_API_DECL sg_shader sg_make_shader(const sg_shader_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_shader(sg_shader shd);

typedef struct sg_shader_info {
    sg_slot_info slot;
} sg_shader_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_shader_state(sg_shader shd);
SOKOL_GFX_API_DECL sg_shader_info sg_query_shader_info(sg_shader shd);

// The blocks, views, samplers and pairs, without binding numbers. Code, attributes and label are left zero.
SOKOL_GFX_API_DECL sg_shader_desc sg_query_shader_desc(sg_shader shd);

// The desc with defaults applied.
SOKOL_GFX_API_DECL sg_shader_desc sg_query_shader_defaults(const sg_shader_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/pipeline.h ========
// A pipeline is a shader together with all the fixed state that draws with it.
//
// In clip space x points right, y points up and z runs from 0 to w, in swapchain and offscreen passes alike.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_vertex_step {
    _SG_VERTEXSTEP_DEFAULT, // PER_VERTEX
    SG_VERTEXSTEP_PER_VERTEX,
    SG_VERTEXSTEP_PER_INSTANCE,
    _SG_VERTEXSTEP_NUM,
    _SG_VERTEXSTEP_FORCE_U32 = 0x7FFFFFFF
} sg_vertex_step;

// How the buffer in one slot of sg_bindings.vertex_buffers is read.
typedef struct sg_vertex_buffer_layout_state {
    int stride; // A multiple of 4. Default: the sum of the sizes of the slot's attributes.
    sg_vertex_step step_func;
    int step_rate; // For PER_INSTANCE, how many instances share an element. Default: 1.
} sg_vertex_buffer_layout_state;

typedef struct sg_vertex_attr_state {
    int buffer_index; // The slot in sg_bindings.vertex_buffers; slots may be left out.
    int offset;       // If this is 0 for all attributes of a slot, they lie back to back in index order.
    sg_vertex_format format;
} sg_vertex_attr_state;

// attrs[i] feeds location i of the vertex shader. The list ends at the first attribute with no format.
typedef struct sg_vertex_layout_state {
    sg_vertex_buffer_layout_state buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    sg_vertex_attr_state attrs[SG_MAX_VERTEX_ATTRIBUTES];
} sg_vertex_layout_state;

// Strips are not restarted by any index value.
typedef enum sg_primitive_type {
    _SG_PRIMITIVETYPE_DEFAULT, // TRIANGLES
    SG_PRIMITIVETYPE_POINTS,
    SG_PRIMITIVETYPE_LINES,
    SG_PRIMITIVETYPE_LINE_STRIP,
    SG_PRIMITIVETYPE_TRIANGLES,
    SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    _SG_PRIMITIVETYPE_NUM,
    _SG_PRIMITIVETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_primitive_type;

typedef enum sg_index_type {
    _SG_INDEXTYPE_DEFAULT, // NONE
    SG_INDEXTYPE_NONE,
    SG_INDEXTYPE_UINT16,
    SG_INDEXTYPE_UINT32,
    _SG_INDEXTYPE_NUM,
    _SG_INDEXTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_index_type;

typedef enum sg_cull_mode {
    _SG_CULLMODE_DEFAULT, // NONE
    SG_CULLMODE_NONE,
    SG_CULLMODE_FRONT,
    SG_CULLMODE_BACK,
    _SG_CULLMODE_NUM,
    _SG_CULLMODE_FORCE_U32 = 0x7FFFFFFF
} sg_cull_mode;

// The order, as seen on screen, of the corners of a front face.
typedef enum sg_face_winding {
    _SG_FACEWINDING_DEFAULT, // CW
    SG_FACEWINDING_CCW,
    SG_FACEWINDING_CW,
    _SG_FACEWINDING_NUM,
    _SG_FACEWINDING_FORCE_U32 = 0x7FFFFFFF
} sg_face_winding;

typedef struct sg_depth_state {
    sg_pixel_format pixel_format; // NONE for passes with no depth attachment. Default: sg_environment_defaults.
    sg_compare_func compare;      // Default: ALWAYS.
    bool write_enabled;
    float bias;             // Added to the depth, in steps of the format's precision.
    float bias_slope_scale; // Added to the depth, times the slope of the triangle.
    float bias_clamp;       // The largest total bias; 0 for no limit.
} sg_depth_state;

typedef enum sg_stencil_op {
    _SG_STENCILOP_DEFAULT, // KEEP
    SG_STENCILOP_KEEP,
    SG_STENCILOP_ZERO,
    SG_STENCILOP_REPLACE,
    SG_STENCILOP_INCR_CLAMP,
    SG_STENCILOP_DECR_CLAMP,
    SG_STENCILOP_INVERT,
    SG_STENCILOP_INCR_WRAP,
    SG_STENCILOP_DECR_WRAP,
    _SG_STENCILOP_NUM,
    _SG_STENCILOP_FORCE_U32 = 0x7FFFFFFF
} sg_stencil_op;

typedef struct sg_stencil_face_state {
    sg_compare_func compare;     // Default: ALWAYS.
    sg_stencil_op fail_op;       // When the stencil test fails.
    sg_stencil_op depth_fail_op; // When the stencil test passes and the depth test fails.
    sg_stencil_op pass_op;       // When both pass.
} sg_stencil_face_state;

// The masks and ref serve both faces. The masks have no default: zero means no bits.
typedef struct sg_stencil_state {
    bool enabled;
    sg_stencil_face_state front;
    sg_stencil_face_state back;
    uint8_t read_mask;
    uint8_t write_mask;
    uint8_t ref;
} sg_stencil_state;

// BLEND_COLOR and BLEND_ALPHA come from sg_pipeline_desc.blend_color. SRC1 is the fragment shader's second output and
// needs sg_features.dual_source_blending.
typedef enum sg_blend_factor {
    _SG_BLENDFACTOR_DEFAULT, // ONE for the source; ZERO for the destination, but ONE with MIN and MAX.
    SG_BLENDFACTOR_ZERO,
    SG_BLENDFACTOR_ONE,
    SG_BLENDFACTOR_SRC_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR,
    SG_BLENDFACTOR_SRC_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
    SG_BLENDFACTOR_DST_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_DST_COLOR,
    SG_BLENDFACTOR_DST_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_DST_ALPHA,
    SG_BLENDFACTOR_SRC_ALPHA_SATURATED,
    SG_BLENDFACTOR_BLEND_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_BLEND_COLOR,
    SG_BLENDFACTOR_BLEND_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_BLEND_ALPHA,
    SG_BLENDFACTOR_SRC1_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_SRC1_COLOR,
    SG_BLENDFACTOR_SRC1_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA,
    _SG_BLENDFACTOR_NUM,
    _SG_BLENDFACTOR_FORCE_U32 = 0x7FFFFFFF
} sg_blend_factor;

typedef enum sg_blend_op {
    _SG_BLENDOP_DEFAULT, // ADD
    SG_BLENDOP_ADD,
    SG_BLENDOP_SUBTRACT,         // Source minus destination.
    SG_BLENDOP_REVERSE_SUBTRACT, // Destination minus source.
    SG_BLENDOP_MIN,              // Both factors must be ONE.
    SG_BLENDOP_MAX,              // Both factors must be ONE.
    _SG_BLENDOP_NUM,
    _SG_BLENDOP_FORCE_U32 = 0x7FFFFFFF
} sg_blend_op;

// The result is op(source * src_factor, destination * dst_factor), for colour and alpha apart.
typedef struct sg_blend_state {
    bool enabled;
    sg_blend_factor src_factor_rgb;
    sg_blend_factor dst_factor_rgb;
    sg_blend_op op_rgb;
    sg_blend_factor src_factor_alpha;
    sg_blend_factor dst_factor_alpha;
    sg_blend_op op_alpha;
} sg_blend_state;

// The channels that are written.
typedef enum sg_color_mask {
    _SG_COLORMASK_DEFAULT = 0x0, // RGBA
    SG_COLORMASK_NONE = 0x10,
    SG_COLORMASK_R = 0x1,
    SG_COLORMASK_G = 0x2,
    SG_COLORMASK_RG = 0x3,
    SG_COLORMASK_B = 0x4,
    SG_COLORMASK_RB = 0x5,
    SG_COLORMASK_GB = 0x6,
    SG_COLORMASK_RGB = 0x7,
    SG_COLORMASK_A = 0x8,
    SG_COLORMASK_RA = 0x9,
    SG_COLORMASK_GA = 0xA,
    SG_COLORMASK_RGA = 0xB,
    SG_COLORMASK_BA = 0xC,
    SG_COLORMASK_RBA = 0xD,
    SG_COLORMASK_GBA = 0xE,
    SG_COLORMASK_RGBA = 0xF,
    _SG_COLORMASK_FORCE_U32 = 0x7FFFFFFF
} sg_color_mask;

typedef struct sg_color_target_state {
    sg_pixel_format pixel_format; // Default: sg_environment_defaults.
    sg_color_mask write_mask;
    sg_blend_state blend;
} sg_color_target_state;

// A compute pipeline needs only compute and shader. For a render pipeline, the number of colours, the pixel formats and
// the sample count must equal those of the passes it is used in. For depth-only passes, set colors[0].pixel_format to
// SG_PIXELFORMAT_NONE.
typedef struct sg_pipeline_desc {
    uint32_t _start_canary;
    bool compute;
    sg_shader shader; // Must be VALID. The pipeline is unusable once the shader is destroyed or uninitialised.
    sg_vertex_layout_state layout;
    sg_depth_state depth;
    sg_stencil_state stencil;
    int color_count; // Default: 1.
    sg_color_target_state colors[SG_MAX_COLOR_ATTACHMENTS];
    sg_primitive_type primitive_type;
    sg_index_type index_type;
    sg_cull_mode cull_mode;
    sg_face_winding face_winding;
    int sample_count; // Default: sg_environment_defaults.
    sg_color blend_color;
    bool alpha_to_coverage_enabled;
    const char* label; // Names the pipeline in error messages and in graphics debuggers.
    uint32_t _end_canary;
} sg_pipeline_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_pipeline sg_make_pipeline(const sg_pipeline_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_pipeline(sg_pipeline pip);

typedef struct sg_pipeline_info {
    sg_slot_info slot;
} sg_pipeline_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_pipeline_state(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_pipeline_info sg_query_pipeline_info(sg_pipeline pip);

// The desc the pipeline was made from, with defaults applied and without its label and the colours past color_count.
SOKOL_GFX_API_DECL sg_pipeline_desc sg_query_pipeline_desc(sg_pipeline pip);

// The desc with defaults applied, vertex offsets and strides included.
SOKOL_GFX_API_DECL sg_pipeline_desc sg_query_pipeline_defaults(const sg_pipeline_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/swapchain.h ========
// The images of a window for one frame. The host acquires and presents them; sglue_swapchain() does that with app.h.

#ifdef __cplusplus
extern "C" {
#endif

// Bits of sgx_vulkan_swapchain.progress.
enum {
    SGX_SWAPCHAINPROGRESS_WAITED = 1,   // A submit has waited on present_complete_semaphore.
    SGX_SWAPCHAINPROGRESS_SIGNALLED = 2 // A submit has signalled render_finished_semaphore.
};

typedef struct sgx_vulkan_swapchain {
    // The presentable image has VK_IMAGE_USAGE_TRANSFER_SRC_BIT, so sgx_read_image() can read it.
    bool readable;
    // If not null, the library ORs SGX_SWAPCHAINPROGRESS_* bits into this word, which must last until sg_commit() has
    // returned. They tell the host what became of its semaphores in a frame that had no pass or no commit.
    uint32_t* progress;
} sgx_vulkan_swapchain;

// Vulkan handles cast to pointers. The images may be in any layout and need only attachment usage. After sg_commit()
// the acquired image is on its way to VK_IMAGE_LAYOUT_PRESENT_SRC_KHR and the host may present it.
typedef struct sg_vulkan_swapchain {
    const void* render_image;  // VkImage: the acquired image, or a multisampled one if sample_count > 1.
    const void* render_view;   // Its VkImageView.
    const void* resolve_image; // The acquired image if sample_count > 1, else null.
    const void* resolve_view;
    const void* depth_stencil_image; // Null exactly if depth_format is NONE.
    const void* depth_stencil_view;
    const void* render_finished_semaphore;  // Binary VkSemaphore that the frame signals and the present waits on.
    const void* present_complete_semaphore; // Binary VkSemaphore that the acquire signals and the frame waits on.
    sgx_vulkan_swapchain ext;
} sg_vulkan_swapchain;

// Swapchains of other graphics APIs; ignored.
typedef struct sg_metal_swapchain {
    const void* current_drawable;
    const void* depth_stencil_texture;
    const void* msaa_color_texture;
} sg_metal_swapchain;

typedef struct sg_d3d11_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sg_d3d11_swapchain;

typedef struct sg_wgpu_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sg_wgpu_swapchain;

typedef struct sg_gl_swapchain {
    uint32_t framebuffer;
} sg_gl_swapchain;

// A frame may draw to any number of swapchains. What their images held in earlier frames cannot be loaded.
typedef struct sg_swapchain {
    bool invalid; // There is no image this frame: the pass does nothing, and all other members must be zero.
    int width;
    int height;
    int sample_count; // Default: sg_environment_defaults, as for the two formats.
    sg_pixel_format color_format;
    sg_pixel_format depth_format;
    sg_metal_swapchain metal;
    sg_d3d11_swapchain d3d11;
    sg_wgpu_swapchain wgpu;
    sg_vulkan_swapchain vulkan;
    sg_gl_swapchain gl;
} sg_swapchain;

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/pass.h ========
// Passes group the draws to one set of targets, or a run of compute dispatches.
//
// A program issues no barriers: whatever a pass writes, later passes see, in any role.

#ifdef __cplusplus
extern "C" {
#endif

// What an attachment holds when the pass begins. The default is CLEAR to fixed values, whatever clear_value says: the
// colour (0.5, 0.5, 0.5, 1), depth 1 and stencil 0. To change those, define SG_DEFAULT_CLEAR_RED, _GREEN, _BLUE,
// _ALPHA, _DEPTH or _STENCIL with the implementation.
typedef enum sg_load_action {
    _SG_LOADACTION_DEFAULT,
    SG_LOADACTION_CLEAR,    // clear_value, over the whole attachment.
    SG_LOADACTION_LOAD,     // What was last stored.
    SG_LOADACTION_DONTCARE, // Anything; for a pass that covers every pixel.
    _SG_LOADACTION_FORCE_U32 = 0x7FFFFFFF
} sg_load_action;

// Whether the result is kept. Only a stored result can be loaded or sampled later.
typedef enum sg_store_action {
    _SG_STOREACTION_DEFAULT, // STORE for colours, DONTCARE for depth and stencil.
    SG_STOREACTION_STORE,
    SG_STOREACTION_DONTCARE,
    _SG_STOREACTION_FORCE_U32 = 0x7FFFFFFF
} sg_store_action;

typedef struct sg_color_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    sg_color clear_value; // An integer attachment is cleared to these numbers.
} sg_color_attachment_action;

typedef struct sg_depth_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    float clear_value;
} sg_depth_attachment_action;

typedef struct sg_stencil_attachment_action {
    sg_load_action load_action;
    sg_store_action store_action;
    uint8_t clear_value;
} sg_stencil_attachment_action;

typedef struct sg_pass_action {
    sg_color_attachment_action colors[SG_MAX_COLOR_ATTACHMENTS];
    sg_depth_attachment_action depth;
    sg_stencil_attachment_action stencil;
} sg_pass_action;

// The targets of an offscreen pass: at least one colour or a depth view, all of one size. Colours and depth have the
// same sample count. The other mips and slices of their images are left alone.
typedef struct sg_attachments {
    sg_view colors[SG_MAX_COLOR_ATTACHMENTS]; // From index 0, with no gaps.
    sg_view
        resolves[SG_MAX_COLOR_ATTACHMENTS]; // Each receives the average of its multisampled colour when the pass ends.
    sg_view depth_stencil;
} sg_attachments;

// A pass is a compute pass if compute is set, an offscreen pass if it has an attachment, and else a swapchain pass.
// Leave the members for the other two kinds zero.
typedef struct sg_pass {
    uint32_t _start_canary;
    bool compute;
    sg_pass_action action;
    sg_attachments attachments;
    sg_swapchain swapchain;
    const char* label; // Names the pass in error messages.
    uint32_t _end_canary;
} sg_pass;

// Opens a pass, with no pipeline and with viewport and scissor on the whole target. Passes do not nest. If the pass is
// rejected, an error is logged and the calls inside it do nothing; it must still be ended.
SOKOL_GFX_API_DECL void sg_begin_pass(const sg_pass* pass);

// Closes the open pass.
SOKOL_GFX_API_DECL void sg_end_pass(void);

// Bracket calls for tools that install trace hooks. They may be used inside and outside passes. name must not be null.
SOKOL_GFX_API_DECL void sg_push_debug_group(const char* name);
SOKOL_GFX_API_DECL void sg_pop_debug_group(void);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/draw.h ========
// The calls inside a pass. Outside a pass they do nothing.
//
// Apply a pipeline, then its bindings and uniform blocks in any order, then draw or dispatch. Between draws, the
// bindings or any one block may be replaced alone.

#ifdef __cplusplus
extern "C" {
#endif

// Maps clip space to a rectangle of the target, in pixels, until the render pass ends. y counts from the top edge of
// the target to that of the rectangle if origin_top_left is set, else between their bottom edges; the picture is never
// mirrored. The float form truncates its arguments.
SOKOL_GFX_API_DECL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left);

// Limits drawing to the part of the rectangle that lies on the target, which may be nothing. The arguments are as for
// the viewport.
SOKOL_GFX_API_DECL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left);

// Chooses the pipeline for the next draws or dispatches. It forgets the bindings and uniforms, even if the pipeline is
// the same as before. After a pipeline that cannot be used, draws are skipped until a good one is applied.
SOKOL_GFX_API_DECL void sg_apply_pipeline(sg_pipeline pip);

// The resources of a draw or dispatch. Slots that the pipeline and its shader do not use are ignored. An image cannot
// be a texture while it is an attachment of the pass or a bound storage image.
typedef struct sg_bindings {
    uint32_t _start_canary;
    sg_buffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    int vertex_buffer_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // In bytes.
    sg_buffer index_buffer;                                   // Given exactly if the pipeline has an index type.
    int index_buffer_offset;                                  // In bytes.
    sg_view views[SG_MAX_VIEW_BINDSLOTS];
    sg_sampler samplers[SG_MAX_SAMPLER_BINDSLOTS];
    uint32_t _end_canary;
} sg_bindings;

// Needed exactly if the pipeline has a vertex attribute, an index type, a view or a sampler.
//
// It is no error to bind a buffer or view that is not VALID yet, or a view whose parent is gone or not VALID. Draws and
// dispatches are then skipped until the next sg_apply_pipeline(), so a program can draw while resources still load.
SOKOL_GFX_API_DECL void sg_apply_bindings(const sg_bindings* bindings);

// Copies the contents of the shader's uniform_blocks[ub_slot]. data must have exactly the size of the block. Every
// block must be applied before the first draw or dispatch with a pipeline.
SOKOL_GFX_API_DECL void sg_apply_uniforms(int ub_slot, const sg_range* data);

// Draws in a render pass. Elements are indices if the pipeline has an index type, else vertices. No argument may be
// negative, and a draw of 0 elements or 0 instances does nothing.
SOKOL_GFX_API_DECL void sg_draw(int base_element, int num_elements, int num_instances);

// The same with two offsets. base_vertex, which may be negative, is added to each index and needs an index type.
// base_instance numbers the first instance, and needs several instances or a PER_INSTANCE buffer.
SOKOL_GFX_API_DECL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                                   int base_instance);

// Runs workgroups in a compute pass, from 0 to 65535 on each axis. Each dispatch sees the writes of those before it.
SOKOL_GFX_API_DECL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/lifecycle.h ========
// Making a resource in two steps, so that its handle can be used before its contents have loaded.
//
//   dead --alloc--> ALLOC --init--> VALID, UNSEALED or FAILED --uninit--> ALLOC --dealloc--> dead
//
// sg_make_*() is alloc and init; sg_destroy_*() is uninit and dealloc. A dead handle is ignored by all these calls.

#ifdef __cplusplus
extern "C" {
#endif

// Returns a handle in state ALLOC. If the pool is full, it logs an error and returns id 0.
SOKOL_GFX_API_DECL sg_buffer sg_alloc_buffer(void);
SOKOL_GFX_API_DECL sg_image sg_alloc_image(void);
SOKOL_GFX_API_DECL sg_sampler sg_alloc_sampler(void);
SOKOL_GFX_API_DECL sg_shader sg_alloc_shader(void);
SOKOL_GFX_API_DECL sg_pipeline sg_alloc_pipeline(void);
SOKOL_GFX_API_DECL sg_view sg_alloc_view(void);

// Creates the resource behind a handle in state ALLOC, as sg_make_*() would. Any other state is an error.
SOKOL_GFX_API_DECL void sg_init_buffer(sg_buffer buf, const sg_buffer_desc* desc);
SOKOL_GFX_API_DECL void sg_init_image(sg_image img, const sg_image_desc* desc);
SOKOL_GFX_API_DECL void sg_init_sampler(sg_sampler smp, const sg_sampler_desc* desc);
SOKOL_GFX_API_DECL void sg_init_shader(sg_shader shd, const sg_shader_desc* desc);
SOKOL_GFX_API_DECL void sg_init_pipeline(sg_pipeline pip, const sg_pipeline_desc* desc);
SOKOL_GFX_API_DECL void sg_init_view(sg_view view, const sg_view_desc* desc);

// Takes a handle from ALLOC to FAILED, to record that loading failed. Any other state is an error.
SOKOL_GFX_API_DECL void sg_fail_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_fail_image(sg_image img);
SOKOL_GFX_API_DECL void sg_fail_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_fail_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_fail_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_fail_view(sg_view view);

// Destroys the resource and keeps its handle, in state ALLOC. The views of an image or buffer, and the pipelines of a
// shader, must then be initialised anew too. A handle that is already in state ALLOC is ignored.
SOKOL_GFX_API_DECL void sg_uninit_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_uninit_image(sg_image img);
SOKOL_GFX_API_DECL void sg_uninit_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_uninit_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_uninit_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_uninit_view(sg_view view);

// Frees a handle in state ALLOC. Any other state is an error.
SOKOL_GFX_API_DECL void sg_dealloc_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_dealloc_image(sg_image img);
SOKOL_GFX_API_DECL void sg_dealloc_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_dealloc_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_dealloc_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_dealloc_view(sg_view view);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/ext.h ========
// Functions beyond the original API: a device without a window, reading results back, and facts about the device.

#ifdef __cplusplus
extern "C" {
#endif

// Like sg_setup, on a Vulkan instance and device of the library's own that sg_shutdown destroys. It needs no window
// or display; desc->environment.vulkan is ignored, and sg_query_desc reports the handles. Discrete GPUs are preferred
// to integrated ones and those to software; the environment variable SAKER_DEVICE (an index or part of a name)
// overrides that. Debug builds use the validation layer if it is installed (SAKER_VALIDATION=0 or 1 overrides), and its
// messages reach the logger. Without a usable device it logs one error that says what is missing and returns false.
SOKOL_GFX_API_DECL bool sgx_setup_windowless(const sg_desc* desc);

// The way bindings reach the GPU on this device. The dummy back end has none and gives zero.
SOKOL_GFX_API_DECL sgx_binding_path sgx_query_binding_path(void);

// True once the device was lost, or a frame could not be recorded or submitted; SGX_LOGITEM_DEVICE_LOST was logged
// then. From there on passes and writes do nothing and new resources are FAILED. To recover, call sg_shutdown and
// set up again on a new device.
SOKOL_GFX_API_DECL bool sgx_query_device_lost(void);

// A range of bytes in a buffer.
typedef struct sgx_buffer_region {
    sg_buffer buffer;
    size_t offset;
    size_t size; // 0: up to the end
} sgx_buffer_region;

// A box of pixels in one mip level. Row 0 is the top. Slices are array layers, cube faces or the depth of a 3D image.
typedef struct sgx_image_region {
    sg_image image;
    bool swapchain; // instead of `image`: the colour result of this frame's latest swapchain pass
    int mip_level;
    int x, y, slice;
    int width, height, num_slices; // 0: up to the far edge
} sgx_image_region;

// Copy a region of a VALID resource to `dst`, as all calls so far have left it. They submit the frame so far and wait
// for the GPU, so they suit tests, tools and screenshots. Call them outside passes. On failure they log an error, leave
// `dst` alone and return false. The dummy back end gives zeroes.
//
// Images arrive in their own pixel format, slice after slice and row after row with no padding
// (sg_query_surface_pitch with an alignment of 1 gives a slice's size). Depth formats give one float per pixel.
// Multisampled images cannot be read; read their resolve image. The swapchain can be read between its sg_end_pass and
// sg_commit, if its host set `vulkan.ext.readable`, as app.h does.
SOKOL_GFX_API_DECL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size);
SOKOL_GFX_API_DECL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/stats.h ========
// Counters of what a program asked for and what that cost.

// ======== src/gfx/api/foreign_stats.h ========
// Counters of other graphics APIs, so that portable programs compile. They are always 0.

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sg_frame_stats_gl {
    uint32_t num_bind_buffer;
    uint32_t num_active_texture;
    uint32_t num_bind_texture;
    uint32_t num_bind_sampler;
    uint32_t num_bind_image_texture;
    uint32_t num_use_program;
    uint32_t num_render_state;
    uint32_t num_vertex_attrib_pointer;
    uint32_t num_vertex_attrib_divisor;
    uint32_t num_enable_vertex_attrib_array;
    uint32_t num_disable_vertex_attrib_array;
    uint32_t num_uniform;
    uint32_t num_memory_barriers;
} sg_frame_stats_gl;

typedef struct sg_frame_stats_d3d11_pass {
    uint32_t num_om_set_render_targets;
    uint32_t num_clear_render_target_view;
    uint32_t num_clear_depth_stencil_view;
    uint32_t num_resolve_subresource;
} sg_frame_stats_d3d11_pass;

typedef struct sg_frame_stats_d3d11_pipeline {
    uint32_t num_rs_set_state;
    uint32_t num_om_set_depth_stencil_state;
    uint32_t num_om_set_blend_state;
    uint32_t num_ia_set_primitive_topology;
    uint32_t num_ia_set_input_layout;
    uint32_t num_vs_set_shader;
    uint32_t num_vs_set_constant_buffers;
    uint32_t num_ps_set_shader;
    uint32_t num_ps_set_constant_buffers;
    uint32_t num_cs_set_shader;
    uint32_t num_cs_set_constant_buffers;
} sg_frame_stats_d3d11_pipeline;

typedef struct sg_frame_stats_d3d11_bindings {
    uint32_t num_ia_set_vertex_buffers;
    uint32_t num_ia_set_index_buffer;
    uint32_t num_vs_set_shader_resources;
    uint32_t num_vs_set_samplers;
    uint32_t num_ps_set_shader_resources;
    uint32_t num_ps_set_samplers;
    uint32_t num_cs_set_shader_resources;
    uint32_t num_cs_set_samplers;
    uint32_t num_cs_set_unordered_access_views;
} sg_frame_stats_d3d11_bindings;

typedef struct sg_frame_stats_d3d11_uniforms {
    uint32_t num_update_subresource;
} sg_frame_stats_d3d11_uniforms;

typedef struct sg_frame_stats_d3d11_draw {
    uint32_t num_draw_indexed_instanced;
    uint32_t num_draw_indexed;
    uint32_t num_draw_instanced;
    uint32_t num_draw;
} sg_frame_stats_d3d11_draw;

typedef struct sg_frame_stats_d3d11 {
    sg_frame_stats_d3d11_pass pass;
    sg_frame_stats_d3d11_pipeline pipeline;
    sg_frame_stats_d3d11_bindings bindings;
    sg_frame_stats_d3d11_uniforms uniforms;
    sg_frame_stats_d3d11_draw draw;
    uint32_t num_map;
    uint32_t num_unmap;
} sg_frame_stats_d3d11;

typedef struct sg_frame_stats_metal_idpool {
    uint32_t num_added;
    uint32_t num_released;
    uint32_t num_garbage_collected;
} sg_frame_stats_metal_idpool;

typedef struct sg_frame_stats_metal_pipeline {
    uint32_t num_set_blend_color;
    uint32_t num_set_cull_mode;
    uint32_t num_set_front_facing_winding;
    uint32_t num_set_stencil_reference_value;
    uint32_t num_set_depth_bias;
    uint32_t num_set_render_pipeline_state;
    uint32_t num_set_depth_stencil_state;
} sg_frame_stats_metal_pipeline;

typedef struct sg_frame_stats_metal_bindings {
    uint32_t num_set_vertex_buffer;
    uint32_t num_set_vertex_buffer_offset;
    uint32_t num_skip_redundant_vertex_buffer;
    uint32_t num_set_vertex_texture;
    uint32_t num_skip_redundant_vertex_texture;
    uint32_t num_set_vertex_sampler_state;
    uint32_t num_skip_redundant_vertex_sampler_state;
    uint32_t num_set_fragment_buffer;
    uint32_t num_set_fragment_buffer_offset;
    uint32_t num_skip_redundant_fragment_buffer;
    uint32_t num_set_fragment_texture;
    uint32_t num_skip_redundant_fragment_texture;
    uint32_t num_set_fragment_sampler_state;
    uint32_t num_skip_redundant_fragment_sampler_state;
    uint32_t num_set_compute_buffer;
    uint32_t num_set_compute_buffer_offset;
    uint32_t num_skip_redundant_compute_buffer;
    uint32_t num_set_compute_texture;
    uint32_t num_skip_redundant_compute_texture;
    uint32_t num_set_compute_sampler_state;
    uint32_t num_skip_redundant_compute_sampler_state;
} sg_frame_stats_metal_bindings;

typedef struct sg_frame_stats_metal_uniforms {
    uint32_t num_set_vertex_buffer_offset;
    uint32_t num_set_fragment_buffer_offset;
    uint32_t num_set_compute_buffer_offset;
} sg_frame_stats_metal_uniforms;

typedef struct sg_frame_stats_metal {
    sg_frame_stats_metal_idpool idpool;
    sg_frame_stats_metal_pipeline pipeline;
    sg_frame_stats_metal_bindings bindings;
    sg_frame_stats_metal_uniforms uniforms;
} sg_frame_stats_metal;

typedef struct sg_frame_stats_wgpu_uniforms {
    uint32_t num_set_bindgroup;
    uint32_t size_write_buffer;
} sg_frame_stats_wgpu_uniforms;

typedef struct sg_frame_stats_wgpu_bindings {
    uint32_t num_set_vertex_buffer;
    uint32_t num_skip_redundant_vertex_buffer;
    uint32_t num_set_index_buffer;
    uint32_t num_skip_redundant_index_buffer;
    uint32_t num_create_bindgroup;
    uint32_t num_discard_bindgroup;
    uint32_t num_set_bindgroup;
    uint32_t num_skip_redundant_bindgroup;
    uint32_t num_bindgroup_cache_hits;
    uint32_t num_bindgroup_cache_misses;
    uint32_t num_bindgroup_cache_collisions;
    uint32_t num_bindgroup_cache_invalidates;
    uint32_t num_bindgroup_cache_hash_vs_key_mismatch;
} sg_frame_stats_wgpu_bindings;

typedef struct sg_frame_stats_wgpu {
    sg_frame_stats_wgpu_uniforms uniforms;
    sg_frame_stats_wgpu_bindings bindings;
} sg_frame_stats_wgpu;

#ifdef __cplusplus
} // extern "C"
#endif
// ======== back in src/gfx/api/stats.h ========

#ifdef __cplusplus
extern "C" {
#endif

// Work of the Vulkan back end. Sizes are in bytes. How calls map to this work may change between versions.
typedef struct sg_frame_stats_vk {
    uint32_t num_cmd_pipeline_barrier;
    uint32_t num_allocate_memory;
    uint32_t num_free_memory;
    uint32_t size_allocate_memory;
    uint32_t num_delete_queue_added;
    uint32_t num_delete_queue_collected;
    uint32_t num_cmd_copy_buffer;
    uint32_t num_cmd_copy_buffer_to_image;
    uint32_t num_cmd_set_descriptor_buffer_offsets;
    uint32_t size_descriptor_buffer_writes;
} sg_frame_stats_vk;

// sg_make_*() counts as allocated and inited; sg_destroy_*() as deallocated and, if past ALLOC, uninited.
typedef struct sg_frame_resource_stats {
    uint32_t allocated;
    uint32_t deallocated;
    uint32_t inited;
    uint32_t uninited;
    uint32_t total_alive; // Filled in only by sg_query_frame_stats().
    uint32_t total_free;  // Filled in only by sg_query_frame_stats().
} sg_frame_resource_stats;

// num_* counts calls and size_* the bytes they were given, whether or not the calls had an effect.
typedef struct sg_frame_stats {
    uint32_t frame_index; // The number of the frame once it has ended; 0 until then.
    uint32_t num_passes;
    uint32_t num_apply_viewport;
    uint32_t num_apply_scissor_rect;
    uint32_t num_apply_pipeline;
    uint32_t num_apply_bindings;
    uint32_t num_apply_uniforms;
    uint32_t num_draw;
    uint32_t num_draw_ex;
    uint32_t num_dispatch;
    uint32_t num_update_buffer;
    uint32_t num_append_buffer;
    uint32_t num_update_image;
    uint32_t num_write_buffer_unsealed;
    uint32_t num_write_image_unsealed;
    uint32_t num_seal_buffer;
    uint32_t num_seal_image;
    uint32_t size_apply_uniforms;
    uint32_t size_update_buffer;
    uint32_t size_append_buffer;
    uint32_t size_update_image;
    sg_frame_resource_stats buffers;
    sg_frame_resource_stats images;
    sg_frame_resource_stats samplers;
    sg_frame_resource_stats views;
    sg_frame_resource_stats shaders;
    sg_frame_resource_stats pipelines;
    sg_frame_stats_gl gl;
    sg_frame_stats_d3d11 d3d11;
    sg_frame_stats_metal metal;
    sg_frame_stats_wgpu wgpu;
    sg_frame_stats_vk vk;
} sg_frame_stats;

// The same counts since sg_setup().
typedef struct sg_total_resource_stats {
    uint32_t alive; // Slots of the pool in use; right even while stats are disabled.
    uint32_t free;  // The other slots.
    uint32_t allocated;
    uint32_t deallocated;
    uint32_t inited;
    uint32_t uninited;
} sg_total_resource_stats;

typedef struct sg_total_stats {
    sg_total_resource_stats buffers;
    sg_total_resource_stats images;
    sg_total_resource_stats samplers;
    sg_total_resource_stats views;
    sg_total_resource_stats shaders;
    sg_total_resource_stats pipelines;
} sg_total_stats;

typedef struct sg_stats {
    sg_frame_stats prev_frame; // The frame that the last sg_commit() ended.
    sg_frame_stats cur_frame;  // The calls since then.
    sg_total_stats total;
} sg_stats;

SOKOL_GFX_API_DECL sg_stats sg_query_stats(void);

// Counting is on after sg_setup(). While it is off, the counters keep their values.
SOKOL_GFX_API_DECL void sg_enable_stats(void);
SOKOL_GFX_API_DECL void sg_disable_stats(void);
SOKOL_GFX_API_DECL bool sg_stats_enabled(void);

// Older spellings of the above. sg_query_frame_stats() gives sg_stats.prev_frame, with the occupancy of the pools.
typedef sg_frame_resource_stats sg_resource_stats;
SOKOL_GFX_API_DECL sg_frame_stats sg_query_frame_stats(void);
SOKOL_GFX_API_DECL void sg_enable_frame_stats(void);
SOKOL_GFX_API_DECL void sg_disable_frame_stats(void);
SOKOL_GFX_API_DECL bool sg_frame_stats_enabled(void);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/trace.h ========
// Trace hooks let a tool watch every call. They fire only if the implementation is compiled with SOKOL_TRACE_HOOKS.

#ifdef __cplusplus
extern "C" {
#endif

// Each hook fires once for the call of its name, even if that call fails or has no effect; sg_make_*() fires no alloc
// or init hook, and sg_shutdown() fires none. Null members are skipped. A hook may call the library.
//
// The destroy hooks and those from begin_pass to end_pass fire before the call takes effect, the others after it. The
// make, init and begin_pass hooks see their desc with defaults applied.
typedef struct sg_trace_hooks {
    void* user_data;
    void (*reset_state_cache)(void* user_data);
    void (*make_buffer)(const sg_buffer_desc* desc, sg_buffer result, void* user_data);
    void (*make_image)(const sg_image_desc* desc, sg_image result, void* user_data);
    void (*make_sampler)(const sg_sampler_desc* desc, sg_sampler result, void* user_data);
    void (*make_shader)(const sg_shader_desc* desc, sg_shader result, void* user_data);
    void (*make_pipeline)(const sg_pipeline_desc* desc, sg_pipeline result, void* user_data);
    void (*make_view)(const sg_view_desc* desc, sg_view result, void* user_data);
    void (*destroy_buffer)(sg_buffer buf, void* user_data);
    void (*destroy_image)(sg_image img, void* user_data);
    void (*destroy_sampler)(sg_sampler smp, void* user_data);
    void (*destroy_shader)(sg_shader shd, void* user_data);
    void (*destroy_pipeline)(sg_pipeline pip, void* user_data);
    void (*destroy_view)(sg_view view, void* user_data);
    void (*update_buffer)(sg_buffer buf, const sg_range* data, void* user_data);
    void (*update_image)(sg_image img, const sg_image_data* data, void* user_data);
    void (*append_buffer)(sg_buffer buf, const sg_range* data, int result, void* user_data);
    void (*write_buffer_unsealed)(const sg_write_buffer_desc* desc, void* user_data);
    void (*write_image_unsealed)(const sg_write_image_desc* desc, void* user_data);
    void (*seal_buffer)(sg_buffer buf, void* user_data);
    void (*seal_image)(sg_image img, void* user_data);
    void (*begin_pass)(const sg_pass* pass, void* user_data);
    void (*apply_viewport)(int x, int y, int width, int height, bool origin_top_left, void* user_data);
    void (*apply_scissor_rect)(int x, int y, int width, int height, bool origin_top_left, void* user_data);
    void (*apply_pipeline)(sg_pipeline pip, void* user_data);
    void (*apply_bindings)(const sg_bindings* bindings, void* user_data);
    void (*apply_uniforms)(int ub_index, const sg_range* data, void* user_data);
    void (*draw)(int base_element, int num_elements, int num_instances, void* user_data);
    void (*draw_ex)(int base_element, int num_elements, int num_instances, int base_vertex, int base_instance,
                    void* user_data);
    void (*dispatch)(int num_groups_x, int num_groups_y, int num_groups_z, void* user_data);
    void (*end_pass)(void* user_data);
    void (*commit)(void* user_data);
    void (*alloc_buffer)(sg_buffer result, void* user_data);
    void (*alloc_image)(sg_image result, void* user_data);
    void (*alloc_sampler)(sg_sampler result, void* user_data);
    void (*alloc_shader)(sg_shader result, void* user_data);
    void (*alloc_pipeline)(sg_pipeline result, void* user_data);
    void (*alloc_view)(sg_view result, void* user_data);
    void (*dealloc_buffer)(sg_buffer buf, void* user_data);
    void (*dealloc_image)(sg_image img, void* user_data);
    void (*dealloc_sampler)(sg_sampler smp, void* user_data);
    void (*dealloc_shader)(sg_shader shd, void* user_data);
    void (*dealloc_pipeline)(sg_pipeline pip, void* user_data);
    void (*dealloc_view)(sg_view view, void* user_data);
    void (*init_buffer)(sg_buffer buf, const sg_buffer_desc* desc, void* user_data);
    void (*init_image)(sg_image img, const sg_image_desc* desc, void* user_data);
    void (*init_sampler)(sg_sampler smp, const sg_sampler_desc* desc, void* user_data);
    void (*init_shader)(sg_shader shd, const sg_shader_desc* desc, void* user_data);
    void (*init_pipeline)(sg_pipeline pip, const sg_pipeline_desc* desc, void* user_data);
    void (*init_view)(sg_view view, const sg_view_desc* desc, void* user_data);
    void (*uninit_buffer)(sg_buffer buf, void* user_data);
    void (*uninit_image)(sg_image img, void* user_data);
    void (*uninit_sampler)(sg_sampler smp, void* user_data);
    void (*uninit_shader)(sg_shader shd, void* user_data);
    void (*uninit_pipeline)(sg_pipeline pip, void* user_data);
    void (*uninit_view)(sg_view view, void* user_data);
    void (*fail_buffer)(sg_buffer buf, void* user_data);
    void (*fail_image)(sg_image img, void* user_data);
    void (*fail_sampler)(sg_sampler smp, void* user_data);
    void (*fail_shader)(sg_shader shd, void* user_data);
    void (*fail_pipeline)(sg_pipeline pip, void* user_data);
    void (*fail_view)(sg_view view, void* user_data);
    void (*push_debug_group)(const char* name, void* user_data);
    void (*pop_debug_group)(void* user_data);
} sg_trace_hooks;

// Replaces all hooks and returns the previous ones, which the new hooks may call in turn. Without SOKOL_TRACE_HOOKS it
// logs a warning and returns zeroes.
SOKOL_GFX_API_DECL sg_trace_hooks sg_install_trace_hooks(const sg_trace_hooks* trace_hooks);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/log_items.h ========
// Everything the library can say to its logger. One list gives both the enum and the texts.
//
// Items that start with VALIDATE_ are the rules of validation; see sg_desc. A few items are never logged and exist so
// that programs which name them compile.

// ======== src/gfx/api/ext_log_items.h ========
// Log items beyond the original API: SGX_LOGITEM_<name>, with the text that follows the name in a message.

// clang-format off
#define _SGX_LOG_ITEMS(X) \
    X(VULKAN_DEBUG_GENERAL, "from the Vulkan loader or driver") \
    X(VULKAN_DEBUG_VALIDATION, "from the Vulkan validation layer") \
    X(VULKAN_DEBUG_PERFORMANCE, "performance advice from a Vulkan layer") \
    X(NO_DEVICE, "there is no usable Vulkan device") \
    X(DEVICE_LOST, "the device can no longer be used; calls do nothing until sg_shutdown and a new setup") \
    X(VULKAN_CREATE_FRAME_OBJECT_FAILED, "cannot create a command pool or fence") \
    X(VULKAN_ALLOCATE_DESCRIPTOR_SET_FAILED, "cannot allocate a descriptor set; the draw or dispatch is dropped") \
    X(BINDING_PATH_UNAVAILABLE, "the binding path that was asked for cannot be used") \
    X(FEATURE_MISSING, "this needs a feature that the device lacks or that was not enabled on it") \
    X(LIMIT_EXCEEDED, "a value is outside the device's limits") \
    X(FORMAT_UNSUPPORTED, "the device does not support the format for this use") \
    X(SHADER_BYTECODE_INVALID, "the bytecode is not a whole SPIR-V module for its stage") \
    X(SHADER_DESC_MISMATCH, "the shader desc disagrees with its SPIR-V") \
    X(SHADER_PUSH_CONSTANT_RANGE, "a push constant block must be 4-byte aligned, within 128 bytes and overlap no other") \
    X(BINDING_OFFSET, "a buffer offset must lie within the buffer, and an index offset be a multiple of the index size") \
    X(WRITE_REGION, "the written region must lie within the resource, on whole blocks of a compressed format") \
    X(READ_INSIDE_PASS, "reading back is not possible inside a pass") \
    X(READ_SOURCE, "the source cannot be read back") \
    X(READ_REGION, "the region must lie within the resource, on whole blocks of a compressed format") \
    X(READ_DESTINATION, "the destination is null or too small")
// clang-format on
// ======== back in src/gfx/api/log_items.h ========

// clang-format off
#define _SG_LOG_ITEMS(X) \
    X(OK, "no error") \
    X(MALLOC_FAILED, "out of host memory") \
    X(VULKAN_REQUIRED_EXTENSION_FUNCTION_MISSING, "the device lacks a required function") \
    X(VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE, "no memory type suits the resource") \
    X(VULKAN_ALLOCATE_MEMORY_FAILED, "could not allocate device memory") \
    X(VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED, "no device memory for the buffer") \
    X(VULKAN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED, "no device memory for the image") \
    X(VULKAN_DELETE_QUEUE_EXHAUSTED, "the delete queue cannot grow") \
    X(VULKAN_STAGING_CREATE_BUFFER_FAILED, "could not create a staging buffer") \
    X(VULKAN_STAGING_ALLOCATE_MEMORY_FAILED, "no memory for a staging buffer") \
    X(VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED, "could not bind the memory of a staging buffer") \
    X(VULKAN_STAGING_STREAM_BUFFER_OVERFLOW, "stream staging cannot grow") \
    X(VULKAN_STAGING_IMAGE_ROW_PITCH_GREATER_STAGING_BUFFER, "an image row does not fit the staging buffer") \
    X(VULKAN_CREATE_SHARED_BUFFER_FAILED, "could not create a host-visible buffer") \
    X(VULKAN_ALLOCATE_SHARED_BUFFER_MEMORY_FAILED, "no memory for a host-visible buffer") \
    X(VULKAN_BIND_SHARED_BUFFER_MEMORY_FAILED, "could not bind the memory of a host-visible buffer") \
    X(VULKAN_MAP_SHARED_BUFFER_MEMORY_FAILED, "could not map the memory of a host-visible buffer") \
    X(VULKAN_CREATE_BUFFER_FAILED, "the driver could not create the buffer") \
    X(VULKAN_BIND_BUFFER_MEMORY_FAILED, "could not bind the memory of the buffer") \
    X(VULKAN_CREATE_IMAGE_FAILED, "the driver could not create the image") \
    X(VULKAN_BIND_IMAGE_MEMORY_FAILED, "could not bind the memory of the image") \
    X(VULKAN_CREATE_SHADER_MODULE_FAILED, "the driver could not create the shader module") \
    X(VULKAN_UNIFORMBLOCK_SPIRV_SET0_BINDING_OUT_OF_RANGE, "spirv_set0_binding_n must be below 16") \
    X(VULKAN_TEXTURE_SPIRV_SET1_BINDING_OUT_OF_RANGE, "spirv_set1_binding_n must be below 128") \
    X(VULKAN_STORAGEBUFFER_SPIRV_SET1_BINDING_OUT_OF_RANGE, "spirv_set1_binding_n must be below 128") \
    X(VULKAN_STORAGEIMAGE_SPIRV_SET1_BINDING_OUT_OF_RANGE, "spirv_set1_binding_n must be below 128") \
    X(VULKAN_SAMPLER_SPIRV_SET1_BINDING_OUT_OF_RANGE, "spirv_set1_binding_n must be below 128") \
    X(VULKAN_CREATE_DESCRIPTOR_SET_LAYOUT_FAILED, "the driver could not create the descriptor set layout") \
    X(VULKAN_SHADER_UNIFORM_DESCRIPTOR_SET_SIZE_VS_CACHE_SIZE, "the uniform descriptors are too large") \
    X(VULKAN_CREATE_PIPELINE_LAYOUT_FAILED, "the driver could not create the pipeline layout") \
    X(VULKAN_CREATE_GRAPHICS_PIPELINE_FAILED, "the driver could not create the graphics pipeline") \
    X(VULKAN_CREATE_COMPUTE_PIPELINE_FAILED, "the driver could not create the compute pipeline") \
    X(VULKAN_CREATE_IMAGE_VIEW_FAILED, "the driver could not create the image view") \
    X(VULKAN_VIEW_MAX_DESCRIPTOR_SIZE, "the device's view descriptors are too large") \
    X(VULKAN_CREATE_SAMPLER_FAILED, "the driver could not create the sampler") \
    X(VULKAN_SAMPLER_MAX_DESCRIPTOR_SIZE, "the device's sampler descriptors are too large") \
    X(VULKAN_WAIT_FOR_FENCE_FAILED, "waiting for the device failed") \
    X(VULKAN_UNIFORM_BUFFER_OVERFLOW, "the uniform ring cannot grow") \
    X(VULKAN_DESCRIPTOR_BUFFER_OVERFLOW, "the descriptor ring cannot grow") \
    X(IDENTICAL_COMMIT_LISTENER, "this commit listener was already added") \
    X(COMMIT_LISTENER_ARRAY_FULL, "too many commit listeners; raise sg_desc.max_commit_listeners") \
    X(TRACE_HOOKS_NOT_ENABLED, "hooks fire only if the implementation is compiled with SOKOL_TRACE_HOOKS") \
    X(DEALLOC_BUFFER_INVALID_STATE, "the buffer must be in state ALLOC; uninitialise it first") \
    X(DEALLOC_IMAGE_INVALID_STATE, "the image must be in state ALLOC; uninitialise it first") \
    X(DEALLOC_SAMPLER_INVALID_STATE, "the sampler must be in state ALLOC; uninitialise it first") \
    X(DEALLOC_SHADER_INVALID_STATE, "the shader must be in state ALLOC; uninitialise it first") \
    X(DEALLOC_PIPELINE_INVALID_STATE, "the pipeline must be in state ALLOC; uninitialise it first") \
    X(DEALLOC_VIEW_INVALID_STATE, "the view must be in state ALLOC; uninitialise it first") \
    X(INIT_BUFFER_INVALID_STATE, "the buffer must be in state ALLOC") \
    X(INIT_IMAGE_INVALID_STATE, "the image must be in state ALLOC") \
    X(INIT_SAMPLER_INVALID_STATE, "the sampler must be in state ALLOC") \
    X(INIT_SHADER_INVALID_STATE, "the shader must be in state ALLOC") \
    X(INIT_PIPELINE_INVALID_STATE, "the pipeline must be in state ALLOC") \
    X(INIT_VIEW_INVALID_STATE, "the view must be in state ALLOC") \
    X(UNINIT_BUFFER_INVALID_STATE, "the buffer is not initialised") \
    X(UNINIT_IMAGE_INVALID_STATE, "the image is not initialised") \
    X(UNINIT_SAMPLER_INVALID_STATE, "the sampler is not initialised") \
    X(UNINIT_SHADER_INVALID_STATE, "the shader is not initialised") \
    X(UNINIT_PIPELINE_INVALID_STATE, "the pipeline is not initialised") \
    X(UNINIT_VIEW_INVALID_STATE, "the view is not initialised") \
    X(FAIL_BUFFER_INVALID_STATE, "the buffer must be in state ALLOC") \
    X(FAIL_IMAGE_INVALID_STATE, "the image must be in state ALLOC") \
    X(FAIL_SAMPLER_INVALID_STATE, "the sampler must be in state ALLOC") \
    X(FAIL_SHADER_INVALID_STATE, "the shader must be in state ALLOC") \
    X(FAIL_PIPELINE_INVALID_STATE, "the pipeline must be in state ALLOC") \
    X(FAIL_VIEW_INVALID_STATE, "the view must be in state ALLOC") \
    X(BUFFER_POOL_EXHAUSTED, "too many buffers; raise sg_desc.buffer_pool_size") \
    X(IMAGE_POOL_EXHAUSTED, "too many images; raise sg_desc.image_pool_size") \
    X(SAMPLER_POOL_EXHAUSTED, "too many samplers; raise sg_desc.sampler_pool_size") \
    X(SHADER_POOL_EXHAUSTED, "too many shaders; raise sg_desc.shader_pool_size") \
    X(PIPELINE_POOL_EXHAUSTED, "too many pipelines; raise sg_desc.pipeline_pool_size") \
    X(VIEW_POOL_EXHAUSTED, "too many views; raise sg_desc.view_pool_size") \
    X(BEGINPASS_TOO_MANY_COLOR_ATTACHMENTS, "more color views than sg_limits.max_color_attachments") \
    X(BEGINPASS_TOO_MANY_RESOLVE_ATTACHMENTS, "more resolve views than sg_limits.max_color_attachments") \
    X(BEGINPASS_ATTACHMENTS_ALIVE, "an attachment view or its image is gone or not VALID") \
    X(DRAW_WITHOUT_BINDINGS, "the draw has no bindings") \
    X(WRITE_BUFFER_UNSEALED_BUFFER_ALIVE, "the buffer does not exist") \
    X(WRITE_IMAGE_UNSEALED_IMAGE_ALIVE, "the image does not exist") \
    X(SEAL_BUFFER_ALIVE, "the buffer does not exist") \
    X(SEAL_IMAGE_ALIVE, "the image does not exist") \
    X(SHADERDESC_TOO_MANY_VERTEXSTAGE_TEXTURES, "more textures than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_FRAGMENTSTAGE_TEXTURES, "more textures than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_COMPUTESTAGE_TEXTURES, "more textures than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_VERTEXSTAGE_STORAGEBUFFERS, "more storage buffers than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_FRAGMENTSTAGE_STORAGEBUFFERS, "more storage buffers than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_COMPUTESTAGE_STORAGEBUFFERS, "more storage buffers than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_VERTEXSTAGE_STORAGEIMAGES, "more storage images than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_FRAGMENTSTAGE_STORAGEIMAGES, "more storage images than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_COMPUTESTAGE_STORAGEIMAGES, "more storage images than sg_limits allows") \
    X(SHADERDESC_TOO_MANY_VERTEXSTAGE_TEXTURESAMPLERPAIRS, "more pairs than sg_limits allows textures") \
    X(SHADERDESC_TOO_MANY_FRAGMENTSTAGE_TEXTURESAMPLERPAIRS, "more pairs than sg_limits allows textures") \
    X(SHADERDESC_TOO_MANY_COMPUTESTAGE_TEXTURESAMPLERPAIRS, "more pairs than sg_limits allows textures") \
    X(VALIDATE_BUFFERDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_BUFFERDESC_IMMUTABLE_DYNAMIC_STREAM, "set only one of immutable, dynamic_update and stream_update") \
    X(VALIDATE_BUFFERDESC_UNSEALED_VS_IMMUTABLE, "usage.write_unsealed needs usage.immutable") \
    X(VALIDATE_BUFFERDESC_SEPARATE_BUFFER_TYPES, "the buffer can have only one role") \
    X(VALIDATE_BUFFERDESC_EXPECT_NONZERO_SIZE, "give a size, or data with a size") \
    X(VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE, "size and data.size must be equal") \
    X(VALIDATE_BUFFERDESC_EXPECT_ZERO_DATA_SIZE, "data.size must be 0 if the buffer gets no initial data") \
    X(VALIDATE_BUFFERDESC_EXPECT_NO_DATA, "dynamic, stream, unsealed and injected buffers take no initial data") \
    X(VALIDATE_BUFFERDESC_EXPECT_DATA, "an immutable buffer needs data, or usage.write_unsealed") \
    X(VALIDATE_BUFFERDESC_STORAGEBUFFER_SUPPORTED, "storage buffers need sg_features.compute") \
    X(VALIDATE_BUFFERDESC_STORAGEBUFFER_SIZE_MULTIPLE_4, "a storage buffer's size must be a multiple of 4") \
    X(VALIDATE_IMAGEDATA_NODATA, "every mip needs a pointer and a size") \
    X(VALIDATE_IMAGEDATA_DATA_SIZE, "a mip's data must hold exactly its slices, tightly packed") \
    X(VALIDATE_IMAGEDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_IMAGEDESC_IMMUTABLE_DYNAMIC_STREAM, "set only one of immutable, dynamic_update and stream_update") \
    X(VALIDATE_IMAGEDESC_UNSEALED_VS_IMMUTABLE, "usage.write_unsealed needs usage.immutable") \
    X(VALIDATE_IMAGEDESC_UNSEALED_VS_ATTACHMENT, "an attachment cannot have usage.write_unsealed") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_COLOR_DEPTH_STENCIL, "an attachment is for color or for depth, not both") \
    X(VALIDATE_IMAGEDESC_IMAGETYPE_2D_NUMSLICES, "a 2D image has 1 slice") \
    X(VALIDATE_IMAGEDESC_IMAGETYPE_CUBE_NUMSLICES, "a cube image has 6 slices") \
    X(VALIDATE_IMAGEDESC_IMAGETYPE_ARRAY_NUMSLICES, "num_slices must be 1 to sg_limits.max_image_array_layers") \
    X(VALIDATE_IMAGEDESC_IMAGETYPE_3D_NUMSLICES, "num_slices must be 1 to sg_limits.max_image_size_3d") \
    X(VALIDATE_IMAGEDESC_NUMSLICES, "num_slices must be positive") \
    X(VALIDATE_IMAGEDESC_WIDTH, "the width must be positive") \
    X(VALIDATE_IMAGEDESC_HEIGHT, "the height must be positive") \
    X(VALIDATE_IMAGEDESC_NONRT_PIXELFORMAT, "only an attachment can have a depth format") \
    X(VALIDATE_IMAGEDESC_MSAA_BUT_NO_ATTACHMENT, "only an attachment can be multisampled") \
    X(VALIDATE_IMAGEDESC_DEPTH_3D_IMAGE, "a 3D image cannot have a depth format") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_EXPECT_IMMUTABLE, "attachments must be immutable") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_EXPECT_NO_DATA, "attachments take no initial data") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_PIXELFORMAT, "the device cannot render to this format") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_RESOLVE_EXPECT_NO_MSAA, "a resolve attachment needs sample_count 1") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_NO_MSAA_SUPPORT, "the device cannot multisample this format") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_NUM_MIPMAPS, "a multisampled image has 1 mip") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_3D_IMAGE, "3D images cannot be multisampled") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_CUBE_IMAGE, "cube images cannot be multisampled") \
    X(VALIDATE_IMAGEDESC_ATTACHMENT_MSAA_ARRAY_IMAGE, "array images cannot be multisampled") \
    X(VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_IMMUTABLE, "storage images must be immutable") \
    X(VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_DATA, "storage images take no initial data") \
    X(VALIDATE_IMAGEDESC_STORAGEIMAGE_PIXELFORMAT, "the device has no storage images of this format") \
    X(VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_MSAA, "storage images cannot be multisampled") \
    X(VALIDATE_IMAGEDESC_INJECTED_NO_DATA, "an injected image takes no initial data") \
    X(VALIDATE_IMAGEDESC_UNSEALED_NO_DATA, "an unsealed image takes no initial data; use sg_write_image_unsealed") \
    X(VALIDATE_IMAGEDESC_DYNAMIC_NO_DATA, "dynamic and stream images take no initial data; use sg_update_image") \
    X(VALIDATE_IMAGEDESC_COMPRESSED_IMMUTABLE, "a compressed image must be immutable") \
    X(VALIDATE_SAMPLERDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_SAMPLERDESC_ANISTROPIC_REQUIRES_LINEAR_FILTERING, "anisotropy needs all three filters LINEAR") \
    X(VALIDATE_SHADERDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_SHADERDESC_VERTEX_SOURCE_OR_BYTECODE, "the vertex function needs SPIR-V bytecode") \
    X(VALIDATE_SHADERDESC_FRAGMENT_SOURCE_OR_BYTECODE, "the fragment function needs SPIR-V bytecode") \
    X(VALIDATE_SHADERDESC_COMPUTE_SOURCE_OR_BYTECODE, "the compute function needs SPIR-V bytecode") \
    X(VALIDATE_SHADERDESC_INVALID_SHADER_COMBO, "a compute shader has no vertex or fragment function") \
    X(VALIDATE_SHADERDESC_NO_BYTECODE_SIZE, "bytecode has a pointer but no size") \
    X(VALIDATE_SHADERDESC_UNIFORMBLOCK_SIZE_IS_ZERO, "a uniform block needs a size") \
    X(VALIDATE_SHADERDESC_UNIFORMBLOCK_SPIRV_SET0_BINDING_COLLISION, "the binding is used twice in set 0") \
    X(VALIDATE_SHADERDESC_VIEW_STORAGEBUFFER_SPIRV_SET1_BINDING_COLLISION, "the binding is used twice in set 1") \
    X(VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_EXPECT_COMPUTE_STAGE, "only compute shaders can use storage images") \
    X(VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_SPIRV_SET1_BINDING_COLLISION, "the binding is used twice in set 1") \
    X(VALIDATE_SHADERDESC_VIEW_TEXTURE_SPIRV_SET1_BINDING_COLLISION, "the binding is used twice in set 1") \
    X(VALIDATE_SHADERDESC_SAMPLER_SPIRV_SET1_BINDING_COLLISION, "the binding is used twice in set 1") \
    X(VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_VIEW_SLOT_OUT_OF_RANGE, "there is no such view slot") \
    X(VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_SLOT_OUT_OF_RANGE, "there is no such sampler slot") \
    X(VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH, "the texture is of another stage") \
    X(VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_EXPECT_TEXTURE_VIEW, "the pair's view is not a texture") \
    X(VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH, "the sampler is of another stage") \
    X(VALIDATE_SHADERDESC_NONFILTERING_SAMPLER_REQUIRED, "the sample type needs a NONFILTERING sampler") \
    X(VALIDATE_SHADERDESC_COMPARISON_SAMPLER_REQUIRED, "a DEPTH texture needs a COMPARISON sampler") \
    X(VALIDATE_SHADERDESC_TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS, "pairs must name exactly the textures") \
    X(VALIDATE_SHADERDESC_SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS, "pairs must name exactly the samplers") \
    X(VALIDATE_SHADERDESC_ATTR_STRING_TOO_LONG, "an attribute's name has at most 31 characters") \
    X(VALIDATE_PIPELINEDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_PIPELINEDESC_SHADER, "the pipeline needs a VALID shader") \
    X(VALIDATE_PIPELINEDESC_COMPUTE_SHADER_EXPECTED, "a compute pipeline needs a compute shader") \
    X(VALIDATE_PIPELINEDESC_NO_COMPUTE_SHADER_EXPECTED, "a compute shader needs sg_pipeline_desc.compute") \
    X(VALIDATE_PIPELINEDESC_NO_CONT_ATTRS, "vertex attributes must start at 0 and have no gaps") \
    X(VALIDATE_PIPELINEDESC_ATTR_BASETYPE_MISMATCH, "the vertex format does not suit the shader's input") \
    X(VALIDATE_PIPELINEDESC_ATTR_VERTEXFORMAT_INT10_N2_NOT_SUPPORTED, "the device lacks this vertex format") \
    X(VALIDATE_PIPELINEDESC_LAYOUT_STRIDE4, "a vertex stride must be a multiple of 4") \
    X(VALIDATE_PIPELINEDESC_SHADER_READONLY_STORAGEBUFFERS, "only compute shaders can write storage buffers") \
    X(VALIDATE_PIPELINEDESC_BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE, "MIN and MAX need both factors ONE") \
    X(VALIDATE_PIPELINEDESC_DUAL_SOURCE_BLENDING_NOT_SUPPORTED, "the device lacks the SRC1 blend factors") \
    X(VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_BUT_DEPTH_WRITE_ENABLED, "writing depth needs a depth format") \
    X(VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_COMPARE_FUNC_MISMATCH, "testing depth needs a depth format") \
    X(VALIDATE_VIEWDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_VIEWDESC_UNIQUE_VIEWTYPE, "fill in only one kind of view") \
    X(VALIDATE_VIEWDESC_ANY_VIEWTYPE, "no kind of view has an image or buffer") \
    X(VALIDATE_VIEWDESC_RESOURCE_ALIVE, "the view's image or buffer does not exist") \
    X(VALIDATE_VIEWDESC_RESOURCE_VALID, "the view's image or buffer must be VALID") \
    X(VALIDATE_VIEWDESC_IMAGE_VALID_UNSEALED, "a texture's image must be VALID or UNSEALED") \
    X(VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_VS_BUFFER_SIZE, "the offset must lie inside the buffer") \
    X(VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_MULTIPLE_256, "the offset must be a multiple of 256") \
    X(VALIDATE_VIEWDESC_STORAGEBUFFER_USAGE, "the buffer lacks usage.storage_buffer") \
    X(VALIDATE_VIEWDESC_STORAGEIMAGE_USAGE, "the image lacks usage.storage_image") \
    X(VALIDATE_VIEWDESC_COLORATTACHMENT_USAGE, "the image lacks usage.color_attachment") \
    X(VALIDATE_VIEWDESC_RESOLVEATTACHMENT_USAGE, "the image lacks usage.resolve_attachment") \
    X(VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_USAGE, "the image lacks usage.depth_stencil_attachment") \
    X(VALIDATE_VIEWDESC_IMAGE_MIPLEVEL, "the image has no such mip") \
    X(VALIDATE_VIEWDESC_IMAGE_2D_SLICE, "a 2D image has only slice 0") \
    X(VALIDATE_VIEWDESC_IMAGE_CUBEMAP_SLICE, "a cube image has the slices 0 to 5") \
    X(VALIDATE_VIEWDESC_IMAGE_ARRAY_SLICE, "the array has no such slice") \
    X(VALIDATE_VIEWDESC_IMAGE_3D_SLICE, "this mip of the 3D image has no such slice") \
    X(VALIDATE_VIEWDESC_TEXTURE_EXPECT_NO_MSAA, "multisampled textures need sg_features.msaa_texture_bindings") \
    X(VALIDATE_VIEWDESC_TEXTURE_MIPLEVELS, "the range of mips must lie inside the image") \
    X(VALIDATE_VIEWDESC_TEXTURE_2D_SLICES, "a 2D texture takes no range of slices") \
    X(VALIDATE_VIEWDESC_TEXTURE_CUBEMAP_SLICES, "a cube texture takes no range of slices") \
    X(VALIDATE_VIEWDESC_TEXTURE_ARRAY_SLICES, "the range of slices must lie inside the array") \
    X(VALIDATE_VIEWDESC_TEXTURE_3D_SLICES, "a 3D texture takes no range of slices") \
    X(VALIDATE_VIEWDESC_STORAGEIMAGE_PIXELFORMAT, "the device has no storage images of this format") \
    X(VALIDATE_VIEWDESC_COLORATTACHMENT_PIXELFORMAT, "the image needs a color format that can be rendered to") \
    X(VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_PIXELFORMAT, "the image needs a depth format") \
    X(VALIDATE_VIEWDESC_RESOLVEATTACHMENT_SAMPLECOUNT, "a resolve attachment needs sample_count 1") \
    X(VALIDATE_BEGINPASS_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_BEGINPASS_COMPUTEPASS_EXPECT_NO_ATTACHMENTS, "a compute pass has no attachments") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH, "a swapchain pass needs a width") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH_NOTSET, "this pass must leave the swapchain zero") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT, "a swapchain pass needs a height") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT_NOTSET, "this pass must leave the swapchain zero") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT, "a swapchain pass needs a sample count") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT_NOTSET, "this pass must leave the swapchain zero") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT, "a swapchain pass needs a color format") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT_NOTSET, "this pass must leave the swapchain zero") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_DEPTHFORMAT_NOTSET, "this pass must leave the swapchain zero") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE, "the swapchain needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW, "the swapchain needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE, "a depth format needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW, "a depth format needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE, "multisampling needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW, "multisampling needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE, "the swapchain needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE, "the swapchain needs this handle") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE_NOTSET, "the handle must be null") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEWS_CONTINUOUS, "the views must start at 0 and have no gaps") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_ALIVE, "the view does not exist") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_VALID, "the view must be VALID") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_TYPE, "the view is not a color attachment") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_ALIVE, "the view's image no longer exists") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_VALID, "the view's image must be VALID") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SIZES, "all attachments must have one size") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNT, "only multisampled colors can be resolved") \
    X(VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNTS_EQUAL, "all colors must have one sample count") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_NO_COLORATTACHMENTVIEW, "there is no color view to resolve") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_ALIVE, "the view does not exist") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_VALID, "the view must be VALID") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_TYPE, "the view is not a resolve attachment") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_ALIVE, "the view's image no longer exists") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_VALID, "the view's image must be VALID") \
    X(VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_SIZES, "all attachments must have one size") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEWS_CONTINUOUS, "the views must start at 0 and have no gaps") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_ALIVE, "the view does not exist") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_VALID, "the view must be VALID") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_TYPE, "the view is not a depth-stencil attachment") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_ALIVE, "the view's image no longer exists") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_VALID, "the view's image must be VALID") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SIZES, "all attachments must have one size") \
    X(VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SAMPLECOUNT, "depth and colors must have one sample count") \
    X(VALIDATE_BEGINPASS_ATTACHMENTS_EXPECTED, "an offscreen pass needs a color or a depth view") \
    X(VALIDATE_AVP_RENDERPASS_EXPECTED, "the call needs a render pass") \
    X(VALIDATE_ASR_RENDERPASS_EXPECTED, "the call needs a render pass") \
    X(VALIDATE_APIP_PIPELINE_VALID_ID, "the pipeline's id is 0") \
    X(VALIDATE_APIP_PIPELINE_EXISTS, "the pipeline does not exist") \
    X(VALIDATE_APIP_PIPELINE_VALID, "the pipeline must be VALID") \
    X(VALIDATE_APIP_PASS_EXPECTED, "the call needs an open pass") \
    X(VALIDATE_APIP_PIPELINE_SHADER_ALIVE, "the pipeline's shader no longer exists") \
    X(VALIDATE_APIP_PIPELINE_SHADER_VALID, "the pipeline's shader must be VALID") \
    X(VALIDATE_APIP_COMPUTEPASS_EXPECTED, "a compute pipeline needs a compute pass") \
    X(VALIDATE_APIP_RENDERPASS_EXPECTED, "a render pipeline needs a render pass") \
    X(VALIDATE_APIP_SWAPCHAIN_COLOR_COUNT, "a swapchain pass needs a pipeline with one color") \
    X(VALIDATE_APIP_SWAPCHAIN_COLOR_FORMAT, "pipeline and swapchain differ in color format") \
    X(VALIDATE_APIP_SWAPCHAIN_DEPTH_FORMAT, "pipeline and swapchain differ in depth format") \
    X(VALIDATE_APIP_SWAPCHAIN_SAMPLE_COUNT, "pipeline and swapchain differ in sample count") \
    X(VALIDATE_APIP_ATTACHMENTS_ALIVE, "an attachment of the open pass was destroyed") \
    X(VALIDATE_APIP_COLORATTACHMENTS_COUNT, "pipeline and pass differ in the number of colors") \
    X(VALIDATE_APIP_COLORATTACHMENTS_VIEW_VALID, "the pass's color view must be VALID") \
    X(VALIDATE_APIP_COLORATTACHMENTS_IMAGE_VALID, "the pass's color image must be VALID") \
    X(VALIDATE_APIP_COLORATTACHMENTS_FORMAT, "pipeline and pass differ in color format") \
    X(VALIDATE_APIP_DEPTHSTENCILATTACHMENT_VIEW_VALID, "the pass's depth view must be VALID") \
    X(VALIDATE_APIP_DEPTHSTENCILATTACHMENT_IMAGE_VALID, "the pass's depth image must be VALID") \
    X(VALIDATE_APIP_DEPTHSTENCILATTACHMENT_FORMAT, "pipeline and pass differ in depth format") \
    X(VALIDATE_APIP_ATTACHMENT_SAMPLE_COUNT, "pipeline and pass differ in sample count") \
    X(VALIDATE_ABND_PASS_EXPECTED, "the call needs an open pass") \
    X(VALIDATE_ABND_EMPTY_BINDINGS, "the bindings name no resource") \
    X(VALIDATE_ABND_NO_PIPELINE, "apply a pipeline first") \
    X(VALIDATE_ABND_PIPELINE_ALIVE, "the pipeline does not exist") \
    X(VALIDATE_ABND_PIPELINE_VALID, "the pipeline must be VALID") \
    X(VALIDATE_ABND_PIPELINE_SHADER_ALIVE, "the pipeline's shader no longer exists") \
    X(VALIDATE_ABND_PIPELINE_SHADER_VALID, "the pipeline's shader must be VALID") \
    X(VALIDATE_ABND_COMPUTE_EXPECTED_NO_VBUFS, "a compute pass takes no vertex buffer") \
    X(VALIDATE_ABND_COMPUTE_EXPECTED_NO_IBUF, "a compute pass takes no index buffer") \
    X(VALIDATE_ABND_EXPECTED_VBUF, "the pipeline reads a vertex buffer from this slot") \
    X(VALIDATE_ABND_VBUF_ALIVE, "the vertex buffer does not exist") \
    X(VALIDATE_ABND_VBUF_USAGE, "the buffer lacks usage.vertex_buffer") \
    X(VALIDATE_ABND_VBUF_OVERFLOW, "an append to the vertex buffer did not fit") \
    X(VALIDATE_ABND_EXPECTED_NO_IBUF, "an index buffer needs a pipeline with an index type") \
    X(VALIDATE_ABND_EXPECTED_IBUF, "a pipeline with an index type needs an index buffer") \
    X(VALIDATE_ABND_IBUF_ALIVE, "the index buffer does not exist") \
    X(VALIDATE_ABND_IBUF_USAGE, "the buffer lacks usage.index_buffer") \
    X(VALIDATE_ABND_IBUF_OVERFLOW, "an append to the index buffer did not fit") \
    X(VALIDATE_ABND_EXPECTED_VIEW_BINDING, "the shader needs a view in this slot") \
    X(VALIDATE_ABND_VIEW_ALIVE, "the view does not exist") \
    X(VALIDATE_ABND_EXPECT_TEXVIEW, "the shader needs a texture view in this slot") \
    X(VALIDATE_ABND_EXPECT_SBVIEW, "the shader needs a storage-buffer view in this slot") \
    X(VALIDATE_ABND_EXPECT_SIMGVIEW, "the shader needs a storage-image view in this slot") \
    X(VALIDATE_ABND_TEXVIEW_IMAGETYPE_MISMATCH, "the shader declares another image type") \
    X(VALIDATE_ABND_TEXVIEW_EXPECTED_MULTISAMPLED_IMAGE, "the shader declares a multisampled texture") \
    X(VALIDATE_ABND_TEXVIEW_EXPECTED_NON_MULTISAMPLED_IMAGE, "the shader declares a texture with 1 sample") \
    X(VALIDATE_ABND_TEXVIEW_EXPECTED_FILTERABLE_IMAGE, "sample type FLOAT needs a format that can be filtered") \
    X(VALIDATE_ABND_TEXVIEW_EXPECTED_DEPTH_IMAGE, "sample type DEPTH needs a depth format") \
    X(VALIDATE_ABND_SBVIEW_READWRITE_IMMUTABLE, "a buffer that a shader writes must be immutable") \
    X(VALIDATE_ABND_SIMGVIEW_COMPUTE_PASS_EXPECTED, "storage images need a compute pass") \
    X(VALIDATE_ABND_SIMGVIEW_IMAGETYPE_MISMATCH, "the shader declares another image type") \
    X(VALIDATE_ABND_SIMGVIEW_ACCESSFORMAT, "the shader declares another pixel format") \
    X(VALIDATE_ABND_EXPECTED_SAMPLER_BINDING, "the shader needs a sampler in this slot") \
    X(VALIDATE_ABND_UNEXPECTED_SAMPLER_COMPARE_NEVER, "a COMPARISON slot needs a sampler with a compare function") \
    X(VALIDATE_ABND_EXPECTED_SAMPLER_COMPARE_NEVER, "a sampler with a compare function needs a COMPARISON slot") \
    X(VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER, "a NONFILTERING slot takes no LINEAR filter") \
    X(VALIDATE_ABND_SAMPLER_ALIVE, "the sampler does not exist") \
    X(VALIDATE_ABND_SAMPLER_VALID, "the sampler must be VALID") \
    X(VALIDATE_ABND_TEXTURE_BINDING_VS_DEPTHSTENCIL_ATTACHMENT, "the texture is a depth-stencil attachment") \
    X(VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT, "the texture is a color attachment") \
    X(VALIDATE_ABND_TEXTURE_BINDING_VS_RESOLVE_ATTACHMENT, "the texture is a resolve attachment") \
    X(VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING, "the texture is also bound as a storage image") \
    X(VALIDATE_AU_PASS_EXPECTED, "the call needs an open pass") \
    X(VALIDATE_AU_NO_PIPELINE, "apply a pipeline first") \
    X(VALIDATE_AU_PIPELINE_ALIVE, "the pipeline does not exist") \
    X(VALIDATE_AU_PIPELINE_VALID, "the pipeline must be VALID") \
    X(VALIDATE_AU_PIPELINE_SHADER_ALIVE, "the pipeline's shader no longer exists") \
    X(VALIDATE_AU_PIPELINE_SHADER_VALID, "the pipeline's shader must be VALID") \
    X(VALIDATE_AU_NO_UNIFORMBLOCK_AT_SLOT, "the shader has no uniform block in this slot") \
    X(VALIDATE_AU_SIZE, "the data must have exactly the size of the uniform block") \
    X(VALIDATE_DRAW_RENDERPASS_EXPECTED, "the call needs a render pass") \
    X(VALIDATE_DRAW_BASEELEMENT_GE_ZERO, "base_element must not be negative") \
    X(VALIDATE_DRAW_NUMELEMENTS_GE_ZERO, "num_elements must not be negative") \
    X(VALIDATE_DRAW_NUMINSTANCES_GE_ZERO, "num_instances must not be negative") \
    X(VALIDATE_DRAW_EX_RENDERPASS_EXPECTED, "the call needs a render pass") \
    X(VALIDATE_DRAW_EX_BASEELEMENT_GE_ZERO, "base_element must not be negative") \
    X(VALIDATE_DRAW_EX_NUMELEMENTS_GE_ZERO, "num_elements must not be negative") \
    X(VALIDATE_DRAW_EX_NUMINSTANCES_GE_ZERO, "num_instances must not be negative") \
    X(VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO, "base_instance must not be negative") \
    X(VALIDATE_DRAW_EX_BASEVERTEX_VS_INDEXED, "base_vertex needs a pipeline with an index type") \
    X(VALIDATE_DRAW_EX_BASEINSTANCE_VS_INSTANCED, "base_instance needs several instances or a PER_INSTANCE buffer") \
    X(VALIDATE_DRAW_EX_BASEVERTEX_NOT_SUPPORTED, "base_vertex needs sg_features.draw_base_vertex") \
    X(VALIDATE_DRAW_EX_BASEINSTANCE_NOT_SUPPORTED, "base_instance needs sg_features.draw_base_instance") \
    X(VALIDATE_DRAW_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING, "apply what the pipeline needs, after the pipeline") \
    X(VALIDATE_DISPATCH_COMPUTEPASS_EXPECTED, "the call needs a compute pass") \
    X(VALIDATE_DISPATCH_NUMGROUPSX, "num_groups_x must be 0 to 65535") \
    X(VALIDATE_DISPATCH_NUMGROUPSY, "num_groups_y must be 0 to 65535") \
    X(VALIDATE_DISPATCH_NUMGROUPSZ, "num_groups_z must be 0 to 65535") \
    X(VALIDATE_DISPATCH_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING, "apply what the pipeline needs, after the pipeline") \
    X(VALIDATE_UPDATEBUF_USAGE, "the buffer needs usage.dynamic_update or usage.stream_update") \
    X(VALIDATE_UPDATEBUF_SIZE, "the data is larger than the buffer") \
    X(VALIDATE_UPDATEBUF_ONCE, "a buffer can be updated once per frame") \
    X(VALIDATE_UPDATEBUF_APPEND, "the buffer was appended to in this frame") \
    X(VALIDATE_APPENDBUF_USAGE, "the buffer needs usage.dynamic_update or usage.stream_update") \
    X(VALIDATE_APPENDBUF_SIZE, "the data does not fit behind what this frame has appended") \
    X(VALIDATE_APPENDBUF_UPDATE, "the buffer was updated in this frame") \
    X(VALIDATE_UPDIMG_USAGE, "the image needs usage.dynamic_update or usage.stream_update") \
    X(VALIDATE_UPDIMG_ONCE, "an image can be updated once per frame") \
    X(VALIDATE_WRITEBUFFERUNSEALED_USAGE, "the buffer lacks usage.write_unsealed") \
    X(VALIDATE_WRITEBUFFERUNSEALED_RESOURCESTATE, "the buffer must be UNSEALED") \
    X(VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_POINTER, "src.data.ptr is null") \
    X(VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_SIZE, "src.data.size is 0") \
    X(VALIDATE_WRITEBUFFERUNSEALED_SIZE, "size must be 1 to src.data.size") \
    X(VALIDATE_WRITEBUFFERUNSEALED_WRITE_OVERFLOW, "the write would pass the end of the buffer") \
    X(VALIDATE_WRITEBUFFERUNSEALED_READ_OVERFLOW, "the source data is too short") \
    X(VALIDATE_WRITEIMAGEUNSEALED_USAGE, "the image lacks usage.write_unsealed") \
    X(VALIDATE_WRITEIMAGEUNSEALED_RESOURCESTATE, "the image must be UNSEALED") \
    X(VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_POINTER, "src.data.ptr is null") \
    X(VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_SIZE, "src.data.size is 0") \
    X(VALIDATE_WRITEIMAGEUNSEALED_BYTESPERROW, "bytes_per_row must be a positive number of pixels or blocks") \
    X(VALIDATE_WRITEIMAGEUNSEALED_BYTESPERSLICE, "bytes_per_slice must be a positive number of rows") \
    X(VALIDATE_WRITEIMAGEUNSEALED_MIPLEVEL, "the image has no such mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_WIDTH, "size.width must be 0 to that of the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_HEIGHT, "size.height must be 0 to that of the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_NUMSLICES, "size.num_slices must be 0 to that of the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_READ_OVERFLOW, "the source data is too short") \
    X(VALIDATE_WRITEIMAGEUNSEALED_DST_X_RANGE, "dst.x must lie inside the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_DST_Y_RANGE, "dst.y must lie inside the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_DST_SLICE_RANGE, "dst.slice must lie inside the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_WRITE_WIDTH_OVERFLOW, "the box passes the right edge of the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_WRITE_HEIGHT_OVERFLOW, "the box passes the bottom edge of the mip") \
    X(VALIDATE_WRITEIMAGEUNSEALED_WRITE_NUMSLICES_OVERFLOW, "the box passes the last slice of the mip") \
    X(VALIDATE_SEALBUFFER_RESOURCESTATE, "the buffer must be UNSEALED") \
    X(VALIDATE_SEALIMAGE_RESOURCESTATE, "the image must be UNSEALED") \
    X(VALIDATION_FAILED, "the call broke the rules logged above")

// Use the items by name: only SG_LOGITEM_OK has a fixed number.
#define _SG_LOG_ITEM_ENUMERATOR(name, text) SG_LOGITEM_##name,
#define _SGX_LOG_ITEM_ENUMERATOR(name, text) SGX_LOGITEM_##name,
typedef enum sg_log_item {
    _SG_LOG_ITEMS(_SG_LOG_ITEM_ENUMERATOR)
    _SGX_LOG_ITEMS(_SGX_LOG_ITEM_ENUMERATOR)

    // An older spelling.
    SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_FAILED = SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_VALID
} sg_log_item;
#undef _SG_LOG_ITEM_ENUMERATOR
#undef _SGX_LOG_ITEM_ENUMERATOR
// clang-format on

// ======== src/gfx/api/foreign.h ========
// Access to the objects of other graphics APIs, so that portable programs link. Every function returns null or zeroes.

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sg_d3d11_buffer_info {
    const void* buf;
} sg_d3d11_buffer_info;

typedef struct sg_d3d11_image_info {
    const void* tex2d;
    const void* tex3d;
    const void* res;
} sg_d3d11_image_info;

typedef struct sg_d3d11_sampler_info {
    const void* smp;
} sg_d3d11_sampler_info;

typedef struct sg_d3d11_shader_info {
    const void* cbufs[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    const void* vs;
    const void* fs;
} sg_d3d11_shader_info;

typedef struct sg_d3d11_pipeline_info {
    const void* il;
    const void* rs;
    const void* dss;
    const void* bs;
} sg_d3d11_pipeline_info;

typedef struct sg_d3d11_view_info {
    const void* srv;
    const void* uav;
    const void* rtv;
    const void* dsv;
} sg_d3d11_view_info;

SOKOL_GFX_API_DECL const void* sg_d3d11_device(void);
SOKOL_GFX_API_DECL const void* sg_d3d11_device_context(void);
SOKOL_GFX_API_DECL sg_d3d11_buffer_info sg_d3d11_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_d3d11_image_info sg_d3d11_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_d3d11_sampler_info sg_d3d11_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_d3d11_shader_info sg_d3d11_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_d3d11_pipeline_info sg_d3d11_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_d3d11_view_info sg_d3d11_query_view_info(sg_view view);

typedef struct sg_mtl_buffer_info {
    const void* buf[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_mtl_buffer_info;

typedef struct sg_mtl_image_info {
    const void* tex[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_mtl_image_info;

typedef struct sg_mtl_sampler_info {
    const void* smp;
} sg_mtl_sampler_info;

typedef struct sg_mtl_shader_info {
    const void* vertex_lib;
    const void* fragment_lib;
    const void* vertex_func;
    const void* fragment_func;
} sg_mtl_shader_info;

typedef struct sg_mtl_pipeline_info {
    const void* rps;
    const void* dss;
} sg_mtl_pipeline_info;

SOKOL_GFX_API_DECL const void* sg_mtl_device(void);
SOKOL_GFX_API_DECL const void* sg_mtl_render_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_mtl_compute_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_mtl_command_queue(void);
SOKOL_GFX_API_DECL sg_mtl_buffer_info sg_mtl_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_mtl_image_info sg_mtl_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_mtl_sampler_info sg_mtl_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_mtl_shader_info sg_mtl_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_mtl_pipeline_info sg_mtl_query_pipeline_info(sg_pipeline pip);

typedef struct sg_wgpu_buffer_info {
    const void* buf;
} sg_wgpu_buffer_info;

typedef struct sg_wgpu_image_info {
    const void* tex;
} sg_wgpu_image_info;

typedef struct sg_wgpu_sampler_info {
    const void* smp;
} sg_wgpu_sampler_info;

typedef struct sg_wgpu_shader_info {
    const void* vs_mod;
    const void* fs_mod;
    const void* bgl;
} sg_wgpu_shader_info;

typedef struct sg_wgpu_pipeline_info {
    const void* render_pipeline;
    const void* compute_pipeline;
} sg_wgpu_pipeline_info;

typedef struct sg_wgpu_view_info {
    const void* view;
} sg_wgpu_view_info;

SOKOL_GFX_API_DECL const void* sg_wgpu_device(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_queue(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_render_pass_encoder(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_compute_pass_encoder(void);
SOKOL_GFX_API_DECL sg_wgpu_buffer_info sg_wgpu_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_wgpu_image_info sg_wgpu_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_wgpu_sampler_info sg_wgpu_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_wgpu_shader_info sg_wgpu_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_wgpu_pipeline_info sg_wgpu_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_wgpu_view_info sg_wgpu_query_view_info(sg_view view);

typedef struct sg_gl_buffer_info {
    uint32_t buf[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_gl_buffer_info;

typedef struct sg_gl_image_info {
    uint32_t tex[SG_NUM_INFLIGHT_FRAMES];
    uint32_t tex_target;
    int active_slot;
} sg_gl_image_info;

typedef struct sg_gl_sampler_info {
    uint32_t smp;
} sg_gl_sampler_info;

typedef struct sg_gl_shader_info {
    uint32_t prog;
} sg_gl_shader_info;

typedef struct sg_gl_view_info {
    uint32_t tex_view[SG_NUM_INFLIGHT_FRAMES];
    uint32_t msaa_render_buffer;
    uint32_t msaa_resolve_frame_buffer;
} sg_gl_view_info;

SOKOL_GFX_API_DECL sg_gl_buffer_info sg_gl_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_gl_image_info sg_gl_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_gl_sampler_info sg_gl_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_gl_shader_info sg_gl_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_gl_view_info sg_gl_query_view_info(sg_view view);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/overloads.h ========
// For C++: each function that takes a struct by pointer also takes it by reference, so a temporary can be passed.

#ifdef __cplusplus
// The linkage is stated so that gfx.h may be included inside an extern "C" block.
extern "C++" {

// clang-format off
inline void sg_setup(const sg_desc& desc) { sg_setup(&desc); }

inline sg_buffer sg_make_buffer(const sg_buffer_desc& desc) { return sg_make_buffer(&desc); }
inline sg_image sg_make_image(const sg_image_desc& desc) { return sg_make_image(&desc); }
inline sg_sampler sg_make_sampler(const sg_sampler_desc& desc) { return sg_make_sampler(&desc); }
inline sg_shader sg_make_shader(const sg_shader_desc& desc) { return sg_make_shader(&desc); }
inline sg_pipeline sg_make_pipeline(const sg_pipeline_desc& desc) { return sg_make_pipeline(&desc); }
inline sg_view sg_make_view(const sg_view_desc& desc) { return sg_make_view(&desc); }

inline void sg_init_buffer(sg_buffer buf, const sg_buffer_desc& desc) { sg_init_buffer(buf, &desc); }
inline void sg_init_image(sg_image img, const sg_image_desc& desc) { sg_init_image(img, &desc); }
inline void sg_init_sampler(sg_sampler smp, const sg_sampler_desc& desc) { sg_init_sampler(smp, &desc); }
inline void sg_init_shader(sg_shader shd, const sg_shader_desc& desc) { sg_init_shader(shd, &desc); }
inline void sg_init_pipeline(sg_pipeline pip, const sg_pipeline_desc& desc) { sg_init_pipeline(pip, &desc); }
inline void sg_init_view(sg_view view, const sg_view_desc& desc) { sg_init_view(view, &desc); }

inline sg_buffer_desc sg_query_buffer_defaults(const sg_buffer_desc& desc) { return sg_query_buffer_defaults(&desc); }
inline sg_image_desc sg_query_image_defaults(const sg_image_desc& desc) { return sg_query_image_defaults(&desc); }
inline sg_sampler_desc sg_query_sampler_defaults(const sg_sampler_desc& desc) {
    return sg_query_sampler_defaults(&desc);
}
inline sg_shader_desc sg_query_shader_defaults(const sg_shader_desc& desc) { return sg_query_shader_defaults(&desc); }
inline sg_pipeline_desc sg_query_pipeline_defaults(const sg_pipeline_desc& desc) {
    return sg_query_pipeline_defaults(&desc);
}
inline sg_view_desc sg_query_view_defaults(const sg_view_desc& desc) { return sg_query_view_defaults(&desc); }

inline void sg_begin_pass(const sg_pass& pass) { sg_begin_pass(&pass); }
inline void sg_apply_bindings(const sg_bindings& bindings) { sg_apply_bindings(&bindings); }
inline void sg_apply_uniforms(int ub_slot, const sg_range& data) { sg_apply_uniforms(ub_slot, &data); }

inline void sg_update_buffer(sg_buffer buf, const sg_range& data) { sg_update_buffer(buf, &data); }
inline void sg_update_image(sg_image img, const sg_image_data& data) { sg_update_image(img, &data); }
inline int sg_append_buffer(sg_buffer buf, const sg_range& data) { return sg_append_buffer(buf, &data); }
inline void sg_write_buffer_unsealed(const sg_write_buffer_desc& desc) { sg_write_buffer_unsealed(&desc); }
inline void sg_write_image_unsealed(const sg_write_image_desc& desc) { sg_write_image_unsealed(&desc); }

inline bool sgx_setup_windowless(const sg_desc& desc) { return sgx_setup_windowless(&desc); }
inline bool sgx_read_buffer(const sgx_buffer_region& src, void* dst, size_t dst_size) {
    return sgx_read_buffer(&src, dst, dst_size);
}
inline bool sgx_read_image(const sgx_image_region& src, void* dst, size_t dst_size) {
    return sgx_read_image(&src, dst, dst_size);
}
// clang-format on

} // extern "C++"
#endif
// ======== back in src/gfx/api/api.h ========
// ======== back in src/gfx/gfx.h ========
#endif // SOKOL_GFX_INCLUDED

#if defined(SOKOL_GFX_IMPL) && !defined(SOKOL_GFX_IMPL_INCLUDED)
#define SOKOL_GFX_IMPL_INCLUDED 1

// ======== src/gfx/core/entry_setup.h ========
// Entry points for the library as a whole: setup, shutdown, stats, hooks and listeners.

// ======== src/gfx/core/defaults.h ========
// Defaults: what a zero member of a desc stands for. They are applied before validation, so any value is safe here.

// ======== src/gfx/core/encoder.h ========
// Encoder: core's share of the state of recording a pass. A back end's encoder starts with this struct.

// ======== src/gfx/core/resources.h ========
// What core knows of each resource. A back end's struct for the same resource starts with the one here.
// All zero after the slot is the state of a resource that is not initialised.

// ======== src/gfx/core/formats.h ========
// What is true of a format on every device: its kind, its size and the pitches that follow.

// ======== src/gfx/core/base.h ========
// Build switches and the small helpers that every part of the implementation uses.

#include <string.h>

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sg_desc.allocator"
#endif
#if defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || defined(SOKOL_METAL) || defined(SOKOL_WGPU)
#error "saker draws with Vulkan only: define SOKOL_VULKAN, SOKOL_DUMMY_BACKEND or no back end at all"
#endif

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif
#if !defined(SOKOL_DEBUG) && !defined(NDEBUG)
#define SOKOL_DEBUG
#endif
#ifndef SOKOL_ASSERT
#include <assert.h>
#define SOKOL_ASSERT(condition) assert(condition)
#endif
#ifndef SOKOL_UNREACHABLE
#define SOKOL_UNREACHABLE SOKOL_ASSERT(false)
#endif

// The switches as constants, so that function bodies need no #ifdef and every configuration is always compiled.
#ifdef SOKOL_DEBUG
#define _SG_DEBUG true
#else
#define _SG_DEBUG false
#endif
#ifdef SOKOL_VALIDATE_NON_FATAL
#define _SG_VALIDATION_IS_FATAL false
#else
#define _SG_VALIDATION_IS_FATAL true
#endif
#ifdef SOKOL_TRACE_HOOKS
#define _SG_TRACING true
#else
#define _SG_TRACING false
#endif

#ifndef SG_DEFAULT_CLEAR_RED
#define SG_DEFAULT_CLEAR_RED (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_GREEN
#define SG_DEFAULT_CLEAR_GREEN (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_BLUE
#define SG_DEFAULT_CLEAR_BLUE (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_ALPHA
#define SG_DEFAULT_CLEAR_ALPHA (1.0f)
#endif
#ifndef SG_DEFAULT_CLEAR_DEPTH
#define SG_DEFAULT_CLEAR_DEPTH (1.0f)
#endif
#ifndef SG_DEFAULT_CLEAR_STENCIL
#define SG_DEFAULT_CLEAR_STENCIL (0)
#endif

// _SG_OUT_OF_LINE keeps a rarely taken path from weighing on the per-draw function that calls it.
#if defined(__GNUC__)
#define _SG_OUT_OF_LINE __attribute__((noinline))
#elif defined(_MSC_VER)
#define _SG_OUT_OF_LINE __declspec(noinline)
#else
#define _SG_OUT_OF_LINE
#endif
#if defined(__GNUC__) && !defined(_WIN32)
#define _SG_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SG_PRINTF(format_index)
#endif

#define _SG_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define _SG_MIN(a, b) ((a) < (b) ? (a) : (b))
#define _SG_MAX(a, b) ((a) > (b) ? (a) : (b))
#define _SG_CLAMP(value, low, high) _SG_MIN(_SG_MAX(value, low), high)

// table[index] for an enum value from the program; a value that is out of range gives the first row.
#define _SG_ROW(table, index) ((table)[(size_t)(index) < _SG_COUNT(table) ? (size_t)(index) : 0])

// Declares a variable with every byte zero.
#define _SG_ZEROED(type, name) \
    type name; \
    memset(&(name), 0, sizeof(name))

enum { _SG_KIB = 1024, _SG_MIB = 1024 * 1024 };

// `alignment` is a power of two.
static inline uint64_t _sg_align_up(uint64_t value, uint64_t alignment) {
    return (value + alignment - 1) & ~(alignment - 1);
}

// Copies as much of `text` (which may be null) as fits, and terminates it.
static inline void _sg_copy_text(char* destination, size_t capacity, const char* text) {
    size_t length = 0;
    for (; text && text[length] && length + 1 < capacity; length++) {
        destination[length] = text[length];
    }
    destination[length] = '\0';
}

// ======== src/gfx/core/format_table.h ========
// Every pixel and vertex format, in the order of its enum. Core reads the sizes and kinds; the Vulkan back end reads
// the last column, which is a VkFormat without its prefix.

// clang-format off
// X(name, bytes per pixel or per 4x4 block, kind, VkFormat). A device may substitute 24-bit depth formats.
#define _SG_PIXEL_FORMATS(X) \
    X(R8,             1,  FLOAT,      R8_UNORM) \
    X(R8SN,           1,  FLOAT,      R8_SNORM) \
    X(R8UI,           1,  UINT,       R8_UINT) \
    X(R8SI,           1,  SINT,       R8_SINT) \
    X(R16,            2,  FLOAT,      R16_UNORM) \
    X(R16SN,          2,  FLOAT,      R16_SNORM) \
    X(R16UI,          2,  UINT,       R16_UINT) \
    X(R16SI,          2,  SINT,       R16_SINT) \
    X(R16F,           2,  FLOAT,      R16_SFLOAT) \
    X(RG8,            2,  FLOAT,      R8G8_UNORM) \
    X(RG8SN,          2,  FLOAT,      R8G8_SNORM) \
    X(RG8UI,          2,  UINT,       R8G8_UINT) \
    X(RG8SI,          2,  SINT,       R8G8_SINT) \
    X(R32UI,          4,  UINT,       R32_UINT) \
    X(R32SI,          4,  SINT,       R32_SINT) \
    X(R32F,           4,  FLOAT,      R32_SFLOAT) \
    X(RG16,           4,  FLOAT,      R16G16_UNORM) \
    X(RG16SN,         4,  FLOAT,      R16G16_SNORM) \
    X(RG16UI,         4,  UINT,       R16G16_UINT) \
    X(RG16SI,         4,  SINT,       R16G16_SINT) \
    X(RG16F,          4,  FLOAT,      R16G16_SFLOAT) \
    X(RGBA8,          4,  FLOAT,      R8G8B8A8_UNORM) \
    X(SRGB8A8,        4,  FLOAT,      R8G8B8A8_SRGB) \
    X(RGBA8SN,        4,  FLOAT,      R8G8B8A8_SNORM) \
    X(RGBA8UI,        4,  UINT,       R8G8B8A8_UINT) \
    X(RGBA8SI,        4,  SINT,       R8G8B8A8_SINT) \
    X(BGRA8,          4,  FLOAT,      B8G8R8A8_UNORM) \
    X(SBGR8A8,        4,  FLOAT,      B8G8R8A8_SRGB) \
    X(RGB10A2,        4,  FLOAT,      A2B10G10R10_UNORM_PACK32) \
    X(RG11B10F,       4,  FLOAT,      B10G11R11_UFLOAT_PACK32) \
    X(RGB9E5,         4,  FLOAT,      E5B9G9R9_UFLOAT_PACK32) \
    X(RG32UI,         8,  UINT,       R32G32_UINT) \
    X(RG32SI,         8,  SINT,       R32G32_SINT) \
    X(RG32F,          8,  FLOAT,      R32G32_SFLOAT) \
    X(RGBA16,         8,  FLOAT,      R16G16B16A16_UNORM) \
    X(RGBA16SN,       8,  FLOAT,      R16G16B16A16_SNORM) \
    X(RGBA16UI,       8,  UINT,       R16G16B16A16_UINT) \
    X(RGBA16SI,       8,  SINT,       R16G16B16A16_SINT) \
    X(RGBA16F,        8,  FLOAT,      R16G16B16A16_SFLOAT) \
    X(RGBA32UI,       16, UINT,       R32G32B32A32_UINT) \
    X(RGBA32SI,       16, SINT,       R32G32B32A32_SINT) \
    X(RGBA32F,        16, FLOAT,      R32G32B32A32_SFLOAT) \
    X(DEPTH,          4,  DEPTH,      D32_SFLOAT) \
    X(DEPTH_STENCIL,  4,  DEPTH,      D32_SFLOAT_S8_UINT) \
    X(BC1_RGBA,       8,  COMPRESSED, BC1_RGBA_UNORM_BLOCK) \
    X(BC2_RGBA,       16, COMPRESSED, BC2_UNORM_BLOCK) \
    X(BC3_RGBA,       16, COMPRESSED, BC3_UNORM_BLOCK) \
    X(BC3_SRGBA,      16, COMPRESSED, BC3_SRGB_BLOCK) \
    X(BC4_R,          8,  COMPRESSED, BC4_UNORM_BLOCK) \
    X(BC4_RSN,        8,  COMPRESSED, BC4_SNORM_BLOCK) \
    X(BC5_RG,         16, COMPRESSED, BC5_UNORM_BLOCK) \
    X(BC5_RGSN,       16, COMPRESSED, BC5_SNORM_BLOCK) \
    X(BC6H_RGBF,      16, COMPRESSED, BC6H_SFLOAT_BLOCK) \
    X(BC6H_RGBUF,     16, COMPRESSED, BC6H_UFLOAT_BLOCK) \
    X(BC7_RGBA,       16, COMPRESSED, BC7_UNORM_BLOCK) \
    X(BC7_SRGBA,      16, COMPRESSED, BC7_SRGB_BLOCK) \
    X(ETC2_RGB8,      8,  COMPRESSED, ETC2_R8G8B8_UNORM_BLOCK) \
    X(ETC2_SRGB8,     8,  COMPRESSED, ETC2_R8G8B8_SRGB_BLOCK) \
    X(ETC2_RGB8A1,    8,  COMPRESSED, ETC2_R8G8B8A1_UNORM_BLOCK) \
    X(ETC2_RGBA8,     16, COMPRESSED, ETC2_R8G8B8A8_UNORM_BLOCK) \
    X(ETC2_SRGB8A8,   16, COMPRESSED, ETC2_R8G8B8A8_SRGB_BLOCK) \
    X(EAC_R11,        8,  COMPRESSED, EAC_R11_UNORM_BLOCK) \
    X(EAC_R11SN,      8,  COMPRESSED, EAC_R11_SNORM_BLOCK) \
    X(EAC_RG11,       16, COMPRESSED, EAC_R11G11_UNORM_BLOCK) \
    X(EAC_RG11SN,     16, COMPRESSED, EAC_R11G11_SNORM_BLOCK) \
    X(ASTC_4x4_RGBA,  16, COMPRESSED, ASTC_4x4_UNORM_BLOCK) \
    X(ASTC_4x4_SRGBA, 16, COMPRESSED, ASTC_4x4_SRGB_BLOCK)

// X(name, bytes, base type in the shader, VkFormat)
#define _SG_VERTEX_FORMATS(X) \
    X(FLOAT,     4,  FLOAT, R32_SFLOAT) \
    X(FLOAT2,    8,  FLOAT, R32G32_SFLOAT) \
    X(FLOAT3,    12, FLOAT, R32G32B32_SFLOAT) \
    X(FLOAT4,    16, FLOAT, R32G32B32A32_SFLOAT) \
    X(INT,       4,  SINT,  R32_SINT) \
    X(INT2,      8,  SINT,  R32G32_SINT) \
    X(INT3,      12, SINT,  R32G32B32_SINT) \
    X(INT4,      16, SINT,  R32G32B32A32_SINT) \
    X(UINT,      4,  UINT,  R32_UINT) \
    X(UINT2,     8,  UINT,  R32G32_UINT) \
    X(UINT3,     12, UINT,  R32G32B32_UINT) \
    X(UINT4,     16, UINT,  R32G32B32A32_UINT) \
    X(BYTE4,     4,  SINT,  R8G8B8A8_SINT) \
    X(BYTE4N,    4,  FLOAT, R8G8B8A8_SNORM) \
    X(UBYTE4,    4,  UINT,  R8G8B8A8_UINT) \
    X(UBYTE4N,   4,  FLOAT, R8G8B8A8_UNORM) \
    X(SHORT2,    4,  SINT,  R16G16_SINT) \
    X(SHORT2N,   4,  FLOAT, R16G16_SNORM) \
    X(USHORT2,   4,  UINT,  R16G16_UINT) \
    X(USHORT2N,  4,  FLOAT, R16G16_UNORM) \
    X(SHORT4,    8,  SINT,  R16G16B16A16_SINT) \
    X(SHORT4N,   8,  FLOAT, R16G16B16A16_SNORM) \
    X(USHORT4,   8,  UINT,  R16G16B16A16_UINT) \
    X(USHORT4N,  8,  FLOAT, R16G16B16A16_UNORM) \
    X(INT10_N2,  4,  FLOAT, A2B10G10R10_SNORM_PACK32) \
    X(UINT10_N2, 4,  FLOAT, A2B10G10R10_UNORM_PACK32) \
    X(HALF2,     4,  FLOAT, R16G16_SFLOAT) \
    X(HALF4,     8,  FLOAT, R16G16B16A16_SFLOAT)
// clang-format on
// ======== back in src/gfx/core/formats.h ========

typedef enum {
    _SG_FORMAT_NONE,
    _SG_FORMAT_FLOAT, // also normalised
    _SG_FORMAT_UINT,
    _SG_FORMAT_SINT,
    _SG_FORMAT_DEPTH,
    _SG_FORMAT_COMPRESSED,
} _sg_format_kind_t;

typedef struct {
    int block_bytes; // a block is one pixel, or 4x4 of a compressed format
    _sg_format_kind_t kind;
} _sg_pixel_format_t;

typedef struct {
    int bytes;
    sg_shader_attr_base_type base_type;
} _sg_vertex_format_t;

// DEFAULT, NONE and unknown values have no size and the kind NONE.
static inline _sg_pixel_format_t _sg_pixel_format(sg_pixel_format format) {
#define _SG_PIXEL_FORMAT_ROW(name, bytes, kind, vulkan) {bytes, _SG_FORMAT_##kind},
    static const _sg_pixel_format_t rows[] = {
        {0, _SG_FORMAT_NONE}, {0, _SG_FORMAT_NONE}, _SG_PIXEL_FORMATS(_SG_PIXEL_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// INVALID and unknown values have no size.
static inline _sg_vertex_format_t _sg_vertex_format(sg_vertex_format format) {
#define _SG_VERTEX_FORMAT_ROW(name, bytes, base_type, vulkan) {bytes, SG_SHADERATTRBASETYPE_##base_type},
    static const _sg_vertex_format_t rows[] = {{0, SG_SHADERATTRBASETYPE_UNDEFINED},
                                               _SG_VERTEX_FORMATS(_SG_VERTEX_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

static inline bool _sg_is_depth_format(sg_pixel_format format) {
    return _sg_pixel_format(format).kind == _SG_FORMAT_DEPTH;
}

static inline bool _sg_is_compressed_format(sg_pixel_format format) {
    return _sg_pixel_format(format).kind == _SG_FORMAT_COMPRESSED;
}

// Pixels along one side of a block.
static inline int _sg_block_side(sg_pixel_format format) {
    return _sg_is_compressed_format(format) ? 4 : 1;
}

// Blocks that cover a length in pixels.
static inline int _sg_block_count(sg_pixel_format format, int pixels) {
    const int side = _sg_block_side(format);
    return pixels > 0 ? (pixels - 1) / side + 1 : 0;
}

// Bytes of one row of blocks, and of one slice, with no padding.
static inline uint64_t _sg_row_bytes(sg_pixel_format format, int width) {
    return (uint64_t)_sg_block_count(format, width) * (uint64_t)_sg_pixel_format(format).block_bytes;
}

static inline uint64_t _sg_slice_bytes(sg_pixel_format format, int width, int height) {
    return _sg_row_bytes(format, width) * (uint64_t)_sg_block_count(format, height);
}

// Any level is safe.
static inline int _sg_mip_length(int length, int mip_level) {
    const int reduced = mip_level >= 0 && mip_level < 31 ? length >> mip_level : 0;
    return _SG_MAX(reduced, 1);
}

// ======== src/gfx/core/pool.h ========
// Handle pool: a fixed array of resources found by id. Any id, however stale or wild, is safe to look up.
//
// An id holds the slot number (from 1) in its low 16 bits, and in its high 16 bits how often the slot was handed out.

// ======== src/gfx/core/host.h ========
// Host: the program's logger and allocator, and the counters it reads. Every subsystem reaches them through this.

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
    sg_frame_stats* stats; // the current frame's, or a scratch copy while stats are off; never null

    // What messages are about. Entry points set both, to text that outlives the call.
    const char* call;
    const char* label; // may be null or empty
} _sg_host_t;

typedef enum { _SG_PANIC, _SG_ERROR, _SG_WARNING, _SG_INFO } _sg_log_level_t;

enum { _SG_MESSAGE_SIZE = 4096 };

// "NAME: text" for each item.
static inline const char* _sg_log_item_text(sg_log_item item) {
#define _SG_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SG_LOG_ITEMS(_SG_LOG_ITEM_TEXT) _SGX_LOG_ITEMS(_SG_LOG_ITEM_TEXT)};
    return _SG_ROW(texts, item);
}

// Hands over a finished message. Without a logger, errors go to stderr and a panic aborts. A logger may return from a
// panic, so callers always go on to fail cleanly.
static inline void _sg_deliver(const sg_logger* logger, _sg_log_level_t level, sg_log_item item, uint32_t line,
                               const char* message) {
    if (logger->func) {
        logger->func("sg", (uint32_t)level, (uint32_t)item, message, line, __FILE__, logger->user_data);
        return;
    }
    if (level <= _SG_ERROR) {
        (void)fprintf(stderr, "[sg][%s] %s\n", level == _SG_PANIC ? "panic" : "error", message);
    }
    if (level == _SG_PANIC) {
        abort();
    }
}

// Logs `NAME: text (call "label": details)`. `format` gives the details and may be null.
static inline void _sg_log_list(const _sg_host_t* host, _sg_log_level_t level, sg_log_item item, uint32_t line,
                                const char* format, va_list arguments) {
    char details[_SG_MESSAGE_SIZE / 2] = "";
    if (format) {
        (void)vsnprintf(details, sizeof(details), format, arguments);
    }
    const bool labelled = host->label && host->label[0];
    char message[_SG_MESSAGE_SIZE];
    (void)snprintf(message, sizeof(message), "%s (%s%s%s%s%s%s)", _sg_log_item_text(item), host->call,
                   labelled ? " \"" : "", labelled ? host->label : "", labelled ? "\"" : "", details[0] ? ": " : "",
                   details);
    _sg_deliver(&host->logger, level, item, line, message);
}

// Always false, so that a failing function can end with `return _SG_FAIL(...)`.
_SG_PRINTF(5)
static inline bool _sg_log(const _sg_host_t* host, _sg_log_level_t level, sg_log_item item, uint32_t line,
                           const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_log_list(host, level, item, line, format, arguments);
    va_end(arguments);
    return false;
}

// After the item come a printf format with the offending values and its arguments, or NULL.
#define _SG_LOG(host, level, item, ...) _sg_log(host, level, item, __LINE__, __VA_ARGS__)
#define _SG_FAIL(host, item, ...) _sg_log(host, _SG_ERROR, item, __LINE__, __VA_ARGS__)

// Uninitialised memory or null, with nothing logged.
static inline void* _sg_try_allocate(const _sg_host_t* host, size_t size) {
    return host->allocator.alloc_fn ? host->allocator.alloc_fn(size, host->allocator.user_data) : malloc(size);
}

// Zeroed memory, or null after a panic.
static inline void* _sg_allocate(const _sg_host_t* host, size_t size) {
    void* memory = _sg_try_allocate(host, size);
    if (!memory) {
        _SG_LOG(host, _SG_PANIC, SG_LOGITEM_MALLOC_FAILED, "%llu bytes", (unsigned long long)size);
        return NULL;
    }
    return memset(memory, 0, size);
}

// `memory` may be null.
static inline void _sg_release(const _sg_host_t* host, void* memory) {
    if (memory && host->allocator.free_fn) {
        host->allocator.free_fn(memory, host->allocator.user_data);
    } else {
        free(memory);
    }
}
// ======== back in src/gfx/core/pool.h ========

enum { _SG_SLOT_BITS = 16, _SG_SLOT_MASK = (1 << _SG_SLOT_BITS) - 1, _SG_LABEL_SIZE = 64 };

// The first member of every resource.
typedef struct {
    uint32_t id; // 0 while free
    sg_resource_state state;
    // Never repeats within a pool, unlike the id, and changes with each uninit. 0 while free.
    uint64_t incarnation;
    uint32_t uninit_count;
    uint16_t generation;
    uint16_t next_free;
    char label[_SG_LABEL_SIZE];
} _sg_slot_t;

// How one object remembers another without keeping it alive.
typedef struct {
    _sg_slot_t* slot; // null: never set
    uint64_t incarnation;
    uint32_t id;
} _sg_ref_t;

typedef struct {
    char* items;      // slot 0 is never handed out
    size_t item_size; // of the back end's struct, which starts with core's
    uint32_t size;
    uint32_t alive;
    uint16_t first_free; // 0: the pool is full
    uint64_t incarnations;
} _sg_pool_t;

static inline _sg_slot_t* _sg_pool_at(const _sg_pool_t* pool, uint32_t index) {
    return (_sg_slot_t*)(void*)(pool->items + index * pool->item_size);
}

// `size` is 1 to 65535. False if memory ran out.
static inline bool _sg_pool_init(_sg_pool_t* pool, const _sg_host_t* host, uint32_t size, size_t item_size) {
    pool->items = (char*)_sg_allocate(host, (size + 1) * item_size);
    if (!pool->items) {
        return false;
    }
    pool->item_size = item_size;
    pool->size = size;
    pool->first_free = 1;
    for (uint32_t i = 1; i < size; i++) {
        _sg_pool_at(pool, i)->next_free = (uint16_t)(i + 1);
    }
    _sg_pool_at(pool, 0)->id = UINT32_MAX; // so that id 0 finds nothing
    return true;
}

// Null for a dead id.
static inline _sg_slot_t* _sg_pool_find(const _sg_pool_t* pool, uint32_t id) {
    const uint32_t index = id & _SG_SLOT_MASK;
    if (index > pool->size) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_at(pool, index);
    return slot->id == id ? slot : NULL;
}

// A slot in state ALLOC, or null if the pool is full.
static inline _sg_slot_t* _sg_pool_take(_sg_pool_t* pool) {
    const uint32_t index = pool->first_free;
    if (index == 0) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_at(pool, index);
    pool->first_free = slot->next_free;
    pool->alive++;
    slot->generation++;
    slot->id = ((uint32_t)slot->generation << _SG_SLOT_BITS) | index;
    slot->state = SG_RESOURCESTATE_ALLOC;
    slot->incarnation = ++pool->incarnations;
    slot->uninit_count = 0;
    return slot;
}

// Zeroes everything that follows the slot header.
static inline void _sg_pool_clear_properties(const _sg_pool_t* pool, _sg_slot_t* slot) {
    memset(slot + 1, 0, pool->item_size - sizeof(*slot));
}

// Back to ALLOC with the same id. References to the resource go dead.
static inline void _sg_pool_renew(_sg_pool_t* pool, _sg_slot_t* slot) {
    _sg_pool_clear_properties(pool, slot);
    slot->label[0] = '\0';
    slot->state = SG_RESOURCESTATE_ALLOC;
    slot->incarnation = ++pool->incarnations;
    slot->uninit_count++;
}

// The slot is in state ALLOC. It is the next to be handed out.
static inline void _sg_pool_give_back(_sg_pool_t* pool, _sg_slot_t* slot) {
    slot->next_free = pool->first_free;
    pool->first_free = (uint16_t)(slot->id & _SG_SLOT_MASK);
    pool->alive--;
    slot->id = SG_INVALID_ID;
    slot->state = SG_RESOURCESTATE_INITIAL;
    slot->incarnation = 0;
}

// `slot` may be null.
static inline _sg_ref_t _sg_ref(_sg_slot_t* slot) {
    const _sg_ref_t ref = {slot, slot ? slot->incarnation : 0, slot ? slot->id : 0};
    return ref;
}

// Null once the resource was destroyed or uninitialised.
static inline _sg_slot_t* _sg_ref_find(const _sg_ref_t* ref) {
    return ref->slot && ref->slot->incarnation == ref->incarnation ? ref->slot : NULL;
}

// `resource` is a pointer to any resource struct, or null.
static inline bool _sg_is_valid(const void* resource) {
    return resource && ((const _sg_slot_t*)resource)->state == SG_RESOURCESTATE_VALID;
}

static inline sg_resource_state _sg_valid_if(bool ok) {
    return ok ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_FAILED;
}
// ======== back in src/gfx/core/resources.h ========

typedef enum { _SG_BUFFER, _SG_IMAGE, _SG_SAMPLER, _SG_SHADER, _SG_PIPELINE, _SG_VIEW, _SG_KIND_COUNT } _sg_kind_t;

typedef struct {
    _sg_slot_t slot;
    size_t size;
    sg_buffer_usage usage;
    uint32_t update_frame; // 0: never
    uint32_t append_frame;
    int append_position;
    bool append_overflow;
    int active_slot; // only reported
} _sg_buffer_t;

typedef struct {
    _sg_slot_t slot;
    sg_image_type type;
    sg_image_usage usage;
    int width, height, num_slices, num_mipmaps;
    sg_pixel_format pixel_format;
    int sample_count;
    uint32_t update_frame; // 0: never
    int active_slot;       // only reported
} _sg_image_t;

typedef struct {
    _sg_slot_t slot;
    sg_sampler_desc desc; // without label and native handles
} _sg_sampler_t;

// A set of shader stages.
static inline uint8_t _sg_stage_bit(sg_shader_stage stage) {
    return stage >= SG_SHADERSTAGE_VERTEX && stage <= SG_SHADERSTAGE_COMPUTE ? (uint8_t)(1u << stage) : 0;
}

// What uniform blocks, views and samplers of a shader have in common.
typedef struct {
    sg_shader_stage stage; // as in the desc; NONE: the slot is not in use
    uint8_t stages;        // `stage` and any other stage whose code uses it
    uint8_t binding;
} _sg_shader_element_t;

typedef struct {
    _sg_shader_element_t element;
    uint32_t size;
    bool push_constant;
    uint32_t push_constant_offset;
} _sg_shader_block_t;

typedef struct {
    _sg_shader_element_t element;
    sg_view_type type;                // TEXTURE, STORAGEBUFFER, STORAGEIMAGE, or INVALID if not in use
    sg_image_type image_type;         // textures and storage images
    sg_image_sample_type sample_type; // textures
    sg_pixel_format access_format;    // storage images
    bool multisampled, readonly, writeonly;
} _sg_shader_view_t;

typedef struct {
    _sg_shader_element_t element;
    sg_sampler_type type;
} _sg_shader_sampler_t;

typedef struct {
    sg_shader_stage stage;
    uint8_t view_slot, sampler_slot;
} _sg_shader_pair_t;

typedef struct {
    _sg_slot_t slot;
    bool compute;
    uint8_t used_blocks; // a bit per slot

    // Declared in the source but absent from the code. Applying these is allowed, not required, and has no effect.
    uint8_t unused_blocks;
    bool has_unused_bindings;

    // The slots in use, ascending.
    uint8_t view_count, sampler_count;
    uint8_t view_slots[SG_MAX_VIEW_BINDSLOTS];
    uint8_t sampler_slots[SG_MAX_SAMPLER_BINDSLOTS];

    _sg_shader_block_t blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    _sg_shader_view_t views[SG_MAX_VIEW_BINDSLOTS];
    _sg_shader_sampler_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_shader_pair_t pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_shader_attr_base_type attr_types[SG_MAX_VERTEX_ATTRIBUTES];
} _sg_shader_t;

typedef struct {
    _sg_slot_t slot;
    _sg_ref_t shader;
    bool needs_bindings; // it has an attribute, an index type, a view or a sampler
    bool instanced;      // a used vertex buffer steps per instance
    uint8_t vertex_buffer_count;
    uint8_t vertex_buffer_slots[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // those in use, ascending
    sg_pipeline_desc desc;                                      // without label and unused colours
} _sg_pipeline_t;

// Mip levels and slices of an image.
typedef struct {
    int first_mip, mip_count;
    int first_slice, slice_count;
} _sg_subresources_t;

typedef struct {
    _sg_slot_t slot;
    sg_view_type type;
    _sg_ref_t parent;         // a buffer for a storage buffer view, else an image
    _sg_subresources_t range; // of an image; one mip and one slice except for textures
    int offset;               // into a buffer
} _sg_view_t;

// Null once the parent is gone.
static inline _sg_shader_t* _sg_pipeline_shader(const _sg_pipeline_t* pipeline) {
    return (_sg_shader_t*)_sg_ref_find(&pipeline->shader);
}

static inline _sg_image_t* _sg_view_image(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (_sg_image_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline _sg_buffer_t* _sg_view_buffer(const _sg_view_t* view) {
    return view->type == SG_VIEWTYPE_STORAGEBUFFER ? (_sg_buffer_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline bool _sg_is_attachment_usage(const sg_image_usage* usage) {
    return usage->color_attachment || usage->resolve_attachment || usage->depth_stencil_attachment;
}

// Only a 3D image loses slices from mip to mip.
static inline sg_image_extent _sg_mip_extent(const _sg_image_t* image, int mip_level) {
    const sg_image_extent extent = {_sg_mip_length(image->width, mip_level), _sg_mip_length(image->height, mip_level),
                                    image->type == SG_IMAGETYPE_3D ? _sg_mip_length(image->num_slices, mip_level)
                                                                   : image->num_slices};
    return extent;
}
// ======== back in src/gfx/core/encoder.h ========

// The views of an offscreen pass, as they were when it began.
typedef struct {
    int color_count;
    _sg_ref_t colors[SG_MAX_COLOR_ATTACHMENTS];
    _sg_ref_t resolves[SG_MAX_COLOR_ATTACHMENTS];
    _sg_ref_t depth_stencil;
} _sg_attachments_t;

typedef enum { _SG_PASS_SWAPCHAIN, _SG_PASS_OFFSCREEN, _SG_PASS_COMPUTE } _sg_pass_kind_t;

// What stands in the way of a draw or dispatch, so that the usual case is one test for zero.
enum {
    _SG_MISSING_BLOCKS = (1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS) - 1, // a bit per uniform block not yet applied
    _SG_MISSING_BINDINGS = 1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS,
};

typedef struct {
    bool in_pass;   // between sg_begin_pass and sg_end_pass
    bool recording; // and the pass was not rejected or skipped
    _sg_pass_kind_t kind;
    int width, height;
    _sg_attachments_t attachments;
    sg_pixel_format swapchain_color_format, swapchain_depth_format;
    int swapchain_sample_count;
    char label[_SG_LABEL_SIZE];

    _sg_ref_t pipeline_ref;         // the latest one applied in this pass, even if it was rejected
    const _sg_pipeline_t* pipeline; // the same, but null while draws and dispatches are dropped
    const _sg_shader_t* shader;     // that pipeline's; null exactly when it is
    uint32_t missing;               // _SG_MISSING_* since the pipeline
    bool bindings_applied;          // since the pipeline
} _sg_encoder_t;

// An sg_bindings with its handles looked up: all VALID, of the right kind, and in the order of the pipeline's
// vertex_buffer_slots and the shader's view_slots and sampler_slots.
typedef struct {
    _sg_buffer_t* vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    uint32_t vertex_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    _sg_buffer_t* index_buffer; // null without an index type
    uint32_t index_offset;
    const _sg_view_t* views[SG_MAX_VIEW_BINDSLOTS];
    const _sg_sampler_t* samplers[SG_MAX_SAMPLER_BINDSLOTS];
} _sg_bound_t;

// Elements are indices if the pipeline has an index type, else vertices.
typedef struct {
    uint32_t first_element, element_count, instance_count;
    int32_t base_vertex;
    uint32_t base_instance;
} _sg_draw_t;

// In pixels from the top left.
typedef struct {
    int x, y, width, height;
} _sg_rect_t;

// Draws and dispatches are dropped until the next good pipeline.
static inline void _sg_encoder_drop(_sg_encoder_t* encoder) {
    encoder->pipeline = NULL;
    encoder->shader = NULL;
}

static inline _sg_pass_kind_t _sg_pass_kind(const sg_pass* pass) {
    if (pass->compute) {
        return _SG_PASS_COMPUTE;
    }
    uint32_t ids = pass->attachments.depth_stencil.id;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        ids |= pass->attachments.colors[i].id | pass->attachments.resolves[i].id;
    }
    return ids ? _SG_PASS_OFFSCREEN : _SG_PASS_SWAPCHAIN;
}
// ======== back in src/gfx/core/defaults.h ========

#include <float.h>
#include <limits.h>

#define _SG_DEFAULT(member, value) ((member) = (member) ? (member) : (value))

enum { _SG_CUBE_FACES = 6 };

static inline int _sg_saturate_to_int(uint64_t value) {
    return (int)_SG_MIN(value, (uint64_t)INT_MAX);
}

static inline void _sg_default_desc(sg_desc* desc) {
    _SG_DEFAULT(desc->buffer_pool_size, 128);
    _SG_DEFAULT(desc->image_pool_size, 128);
    _SG_DEFAULT(desc->sampler_pool_size, 64);
    _SG_DEFAULT(desc->shader_pool_size, 32);
    _SG_DEFAULT(desc->pipeline_pool_size, 64);
    _SG_DEFAULT(desc->view_pool_size, 256);
    _SG_DEFAULT(desc->uniform_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->max_commit_listeners, 1024);
    _SG_DEFAULT(desc->wgpu.bindgroups_cache_size, 1024);
    _SG_DEFAULT(desc->vulkan.copy_staging_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.stream_staging_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.descriptor_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->environment.defaults.color_format, SG_PIXELFORMAT_RGBA8);
    _SG_DEFAULT(desc->environment.defaults.depth_format, SG_PIXELFORMAT_DEPTH_STENCIL);
    _SG_DEFAULT(desc->environment.defaults.sample_count, 1);
}

// The six kinds of resource share one signature, so that their entry points can share one body.
static inline void _sg_default_buffer_desc(const sg_environment_defaults* environment, sg_buffer_desc* desc) {
    (void)environment;
    sg_buffer_usage* usage = &desc->usage;
    _SG_DEFAULT(usage->vertex_buffer, !usage->index_buffer && !usage->storage_buffer);
    _SG_DEFAULT(usage->immutable, !usage->dynamic_update && !usage->stream_update);
    _SG_DEFAULT(desc->size, desc->data.size);
}

static inline void _sg_default_image_desc(const sg_environment_defaults* environment, sg_image_desc* desc) {
    sg_image_usage* usage = &desc->usage;
    _SG_DEFAULT(usage->immutable, !usage->dynamic_update && !usage->stream_update);
    _SG_DEFAULT(desc->type, SG_IMAGETYPE_2D);
    _SG_DEFAULT(desc->num_slices, desc->type == SG_IMAGETYPE_CUBE ? _SG_CUBE_FACES : 1);
    _SG_DEFAULT(desc->num_mipmaps, 1);
    if (_sg_is_attachment_usage(usage)) {
        const bool color = usage->color_attachment || usage->resolve_attachment;
        _SG_DEFAULT(desc->pixel_format, color ? environment->color_format : environment->depth_format);
        _SG_DEFAULT(desc->sample_count, environment->sample_count);
    } else {
        _SG_DEFAULT(desc->pixel_format, SG_PIXELFORMAT_RGBA8);
        _SG_DEFAULT(desc->sample_count, 1);
    }
}

static inline void _sg_default_sampler_desc(const sg_environment_defaults* environment, sg_sampler_desc* desc) {
    (void)environment;
    _SG_DEFAULT(desc->min_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->mag_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->mipmap_filter, SG_FILTER_NEAREST);
    _SG_DEFAULT(desc->wrap_u, SG_WRAP_REPEAT);
    _SG_DEFAULT(desc->wrap_v, SG_WRAP_REPEAT);
    _SG_DEFAULT(desc->wrap_w, SG_WRAP_REPEAT);
    desc->max_lod = desc->max_lod == 0.0f ? FLT_MAX : desc->max_lod;
    _SG_DEFAULT(desc->border_color, SG_BORDERCOLOR_OPAQUE_BLACK);
    _SG_DEFAULT(desc->compare, SG_COMPAREFUNC_NEVER);
    _SG_DEFAULT(desc->max_anisotropy, 1);
}

static inline void _sg_default_uniform_block(sg_shader_uniform_block* block) {
    if (block->stage == SG_SHADERSTAGE_NONE) {
        return;
    }
    _SG_DEFAULT(block->layout, SG_UNIFORMLAYOUT_NATIVE);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_MEMBERS && block->glsl_uniforms[i].type != SG_UNIFORMTYPE_INVALID; i++) {
        _SG_DEFAULT(block->glsl_uniforms[i].array_count, 1);
    }
}

static inline void _sg_default_shader_view(sg_shader_view* view) {
    if (view->texture.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->texture.image_type, SG_IMAGETYPE_2D);
        _SG_DEFAULT(view->texture.sample_type, SG_IMAGESAMPLETYPE_FLOAT);
    } else if (view->storage_image.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->storage_image.image_type, SG_IMAGETYPE_2D);
    }
}

static inline void _sg_default_shader_desc(const sg_environment_defaults* environment, sg_shader_desc* desc) {
    (void)environment;
    _SG_DEFAULT(desc->vertex_func.entry, "main");
    _SG_DEFAULT(desc->fragment_func.entry, "main");
    _SG_DEFAULT(desc->compute_func.entry, "main");
    _SG_DEFAULT(desc->mtl_threads_per_threadgroup.y, 1);
    _SG_DEFAULT(desc->mtl_threads_per_threadgroup.z, 1);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_default_uniform_block(&desc->uniform_blocks[i]);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_default_shader_view(&desc->views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        if (desc->samplers[i].stage != SG_SHADERSTAGE_NONE) {
            _SG_DEFAULT(desc->samplers[i].sampler_type, SG_SAMPLERTYPE_FILTERING);
        }
    }
}

static inline void _sg_default_vertex_slot(sg_vertex_layout_state* layout, int slot) {
    sg_vertex_attr_state* attrs[SG_MAX_VERTEX_ATTRIBUTES];
    int count = 0;
    bool has_offsets = false;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES && layout->attrs[i].format != SG_VERTEXFORMAT_INVALID; i++) {
        if (layout->attrs[i].buffer_index == slot) {
            attrs[count++] = &layout->attrs[i];
            has_offsets = has_offsets || layout->attrs[i].offset != 0;
        }
    }
    if (count == 0) {
        return;
    }

    int packed_size = 0;
    for (int i = 0; i < count; i++) {
        attrs[i]->offset = has_offsets ? attrs[i]->offset : packed_size;
        packed_size += _sg_vertex_format(attrs[i]->format).bytes;
    }
    _SG_DEFAULT(layout->buffers[slot].stride, packed_size);
    _SG_DEFAULT(layout->buffers[slot].step_func, SG_VERTEXSTEP_PER_VERTEX);
    _SG_DEFAULT(layout->buffers[slot].step_rate, 1);
}

static inline void _sg_default_stencil_face(sg_stencil_face_state* face) {
    _SG_DEFAULT(face->compare, SG_COMPAREFUNC_ALWAYS);
    _SG_DEFAULT(face->fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->depth_fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->pass_op, SG_STENCILOP_KEEP);
}

static inline bool _sg_is_min_or_max(sg_blend_op op) {
    return op == SG_BLENDOP_MIN || op == SG_BLENDOP_MAX;
}

static inline void _sg_default_blend(sg_blend_op* op, sg_blend_factor* source, sg_blend_factor* destination) {
    _SG_DEFAULT(*op, SG_BLENDOP_ADD);
    _SG_DEFAULT(*source, SG_BLENDFACTOR_ONE);
    _SG_DEFAULT(*destination, _sg_is_min_or_max(*op) ? SG_BLENDFACTOR_ONE : SG_BLENDFACTOR_ZERO);
}

static inline void _sg_default_color_targets(const sg_environment_defaults* environment, sg_pipeline_desc* desc) {
    const bool depth_only = desc->colors[0].pixel_format == SG_PIXELFORMAT_NONE;
    desc->color_count = depth_only ? 0 : _SG_CLAMP(desc->color_count, 1, SG_MAX_COLOR_ATTACHMENTS);
    for (int i = 0; i < desc->color_count; i++) {
        sg_blend_state* blend = &desc->colors[i].blend;
        _SG_DEFAULT(desc->colors[i].pixel_format, environment->color_format);
        _SG_DEFAULT(desc->colors[i].write_mask, SG_COLORMASK_RGBA);
        _sg_default_blend(&blend->op_rgb, &blend->src_factor_rgb, &blend->dst_factor_rgb);
        _sg_default_blend(&blend->op_alpha, &blend->src_factor_alpha, &blend->dst_factor_alpha);
    }
}

static inline void _sg_default_pipeline_desc(const sg_environment_defaults* environment, sg_pipeline_desc* desc) {
    _SG_DEFAULT(desc->primitive_type, SG_PRIMITIVETYPE_TRIANGLES);
    _SG_DEFAULT(desc->index_type, SG_INDEXTYPE_NONE);
    _SG_DEFAULT(desc->cull_mode, SG_CULLMODE_NONE);
    _SG_DEFAULT(desc->face_winding, SG_FACEWINDING_CW);
    _SG_DEFAULT(desc->sample_count, environment->sample_count);
    _SG_DEFAULT(desc->depth.pixel_format, environment->depth_format);
    _SG_DEFAULT(desc->depth.compare, SG_COMPAREFUNC_ALWAYS);
    _sg_default_stencil_face(&desc->stencil.front);
    _sg_default_stencil_face(&desc->stencil.back);
    _sg_default_color_targets(environment, desc);
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _sg_default_vertex_slot(&desc->layout, slot);
    }
}

// The counts of a texture view depend on its image, and are resolved when the view is made.
static inline void _sg_default_view_desc(const sg_environment_defaults* environment, sg_view_desc* desc) {
    (void)environment;
    (void)desc;
}

static inline void _sg_default_pass_action(sg_pass_action* action) {
    const sg_color clear_color = {SG_DEFAULT_CLEAR_RED, SG_DEFAULT_CLEAR_GREEN, SG_DEFAULT_CLEAR_BLUE,
                                  SG_DEFAULT_CLEAR_ALPHA};
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (action->colors[i].load_action == _SG_LOADACTION_DEFAULT) {
            action->colors[i].load_action = SG_LOADACTION_CLEAR;
            action->colors[i].clear_value = clear_color;
        }
        _SG_DEFAULT(action->colors[i].store_action, SG_STOREACTION_STORE);
    }
    if (action->depth.load_action == _SG_LOADACTION_DEFAULT) {
        action->depth.load_action = SG_LOADACTION_CLEAR;
        action->depth.clear_value = SG_DEFAULT_CLEAR_DEPTH;
    }
    if (action->stencil.load_action == _SG_LOADACTION_DEFAULT) {
        action->stencil.load_action = SG_LOADACTION_CLEAR;
        action->stencil.clear_value = SG_DEFAULT_CLEAR_STENCIL;
    }
    _SG_DEFAULT(action->depth.store_action, SG_STOREACTION_DONTCARE);
    _SG_DEFAULT(action->stencil.store_action, SG_STOREACTION_DONTCARE);
}

static inline void _sg_default_pass(const sg_environment_defaults* environment, sg_pass* pass) {
    _sg_default_pass_action(&pass->action);
    if (_sg_pass_kind(pass) == _SG_PASS_SWAPCHAIN && !pass->swapchain.invalid) {
        _SG_DEFAULT(pass->swapchain.sample_count, environment->sample_count);
        _SG_DEFAULT(pass->swapchain.color_format, environment->color_format);
        _SG_DEFAULT(pass->swapchain.depth_format, environment->depth_format);
    }
}

static inline void _sg_default_write_buffer_desc(sg_write_buffer_desc* desc) {
    _SG_DEFAULT(desc->size, desc->src.data.size);
}

// A negative start is an error of its own, and must not overflow here.
static inline int _sg_length_to_edge(int start, int length) {
    return length - _SG_MAX(start, 0);
}

static inline void _sg_default_write_image_desc(const _sg_image_t* image, sg_write_image_desc* desc) {
    const sg_image_extent mip = _sg_mip_extent(image, desc->dst.mip_level);
    const sg_pixel_format format = image->pixel_format;
    _SG_DEFAULT(desc->src.bytes_per_row, _sg_saturate_to_int(_sg_row_bytes(format, mip.width)));
    _SG_DEFAULT(desc->src.bytes_per_slice, _sg_saturate_to_int(_sg_slice_bytes(format, mip.width, mip.height)));
    _SG_DEFAULT(desc->size.width, _sg_length_to_edge(desc->dst.x, mip.width));
    _SG_DEFAULT(desc->size.height, _sg_length_to_edge(desc->dst.y, mip.height));
    _SG_DEFAULT(desc->size.num_slices, _sg_length_to_edge(desc->dst.slice, mip.num_slices));
}

// ======== src/gfx/core/entry_resources.h ========
// Entry points for the life cycle of resources: alloc, init, fail, uninit and dealloc, and make and destroy on top.

// ======== src/gfx/core/describe.h ========
// Fills core's resource structs from descs that have their defaults applied. The structs start out zero.

// ======== src/gfx/core/state.h ========
// Core's state: everything about a set-up library that does not depend on the back end.

// ======== src/gfx/core/array.h ========
// Growable array. It never shrinks, so a frame like the one before it allocates nothing. All zero is an empty array.

#define _SG_ARRAY(type) \
    struct { \
        type* items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        uint32_t count; \
        uint32_t capacity; \
    }

// Makes room for `extra` more items; existing ones may move. False if memory ran out, with the array unchanged.
#define _SG_ARRAY_RESERVE(host, array, extra) \
    ((array).count + (extra) <= (array).capacity || _sg_array_grow(host, (void*)&(array).items, &(array).capacity, \
                                                                   (array).count + (extra), sizeof((array).items[0])))

// `items_address` is the address of the typed pointer, which is copied as bytes to stay clear of aliasing rules.
static inline bool _sg_array_grow(const _sg_host_t* host, void* items_address, uint32_t* capacity, uint32_t needed,
                                  size_t item_size) {
    const uint32_t smallest = 8;
    const uint32_t grown = _SG_MAX(_SG_MAX(needed, *capacity * 2), smallest);
    void* new_items = _sg_allocate(host, grown * item_size);
    if (!new_items) {
        return false;
    }
    void* old_items = NULL;
    memcpy((void*)&old_items, items_address, sizeof(old_items));
    if (old_items) {
        memcpy(new_items, old_items, *capacity * item_size);
        _sg_release(host, old_items);
    }
    memcpy(items_address, (const void*)&new_items, sizeof(new_items));
    *capacity = grown;
    return true;
}
// ======== back in src/gfx/core/state.h ========

// Filled in by the back end at setup.
typedef struct {
    sg_backend backend;
    sg_features features;
    sg_limits limits;
    sg_pixelformat_info formats[_SG_PIXELFORMAT_NUM]; // index with _SG_ROW
} _sg_capabilities_t;

typedef struct {
    bool valid;
    _sg_host_t host;
    sg_desc desc; // with defaults applied
    _sg_capabilities_t capabilities;
    _sg_pool_t pools[_SG_KIND_COUNT];
    uint32_t frame_index; // from 1
    sg_stats stats;       // `alive` and `free` are not kept here; the pools know them
    sg_frame_stats discarded_stats;
    sg_trace_hooks hooks;
    _SG_ARRAY(sg_commit_listener) listeners;
} _sg_core_t;

static inline bool _sg_counting(const _sg_core_t* core) {
    return core->host.stats == &core->stats.cur_frame;
}

// _sg_find_buffer(core, buffer) and so on: the resource in any state, or null for a dead id.
#define _SG_DEFINE_FIND(name, kind) \
    static inline _sg_##name##_t* _sg_find_##name(const _sg_core_t* core, sg_##name handle) { \
        return (_sg_##name##_t*)_sg_pool_find(&core->pools[kind], handle.id); \
    }
_SG_DEFINE_FIND(buffer, _SG_BUFFER)
_SG_DEFINE_FIND(image, _SG_IMAGE)
_SG_DEFINE_FIND(sampler, _SG_SAMPLER)
_SG_DEFINE_FIND(shader, _SG_SHADER)
_SG_DEFINE_FIND(pipeline, _SG_PIPELINE)
_SG_DEFINE_FIND(view, _SG_VIEW)
// ======== back in src/gfx/core/describe.h ========

static inline void _sg_describe_buffer(_sg_buffer_t* buffer, const sg_buffer_desc* desc) {
    buffer->size = desc->size;
    buffer->usage = desc->usage;
}

static inline void _sg_describe_image(_sg_image_t* image, const sg_image_desc* desc) {
    image->type = desc->type;
    image->usage = desc->usage;
    image->width = desc->width;
    image->height = desc->height;
    image->num_slices = desc->num_slices;
    image->num_mipmaps = desc->num_mipmaps;
    image->pixel_format = desc->pixel_format;
    image->sample_count = desc->sample_count;
}

// A swapchain's presentable image, as a VALID image that belongs to no pool.
static inline void _sg_describe_swapchain(_sg_image_t* image, const sg_swapchain* swapchain) {
    image->slot.state = SG_RESOURCESTATE_VALID;
    image->type = SG_IMAGETYPE_2D;
    image->width = swapchain->width;
    image->height = swapchain->height;
    image->num_slices = 1;
    image->num_mipmaps = 1;
    image->pixel_format = swapchain->color_format;
    image->sample_count = 1;
}

static inline void _sg_describe_sampler(_sg_sampler_t* sampler, const sg_sampler_desc* desc) {
    sampler->desc = *desc;
    sampler->desc.label = NULL;
    sampler->desc.gl_sampler = 0;
    sampler->desc.mtl_sampler = NULL;
    sampler->desc.d3d11_sampler = NULL;
    sampler->desc.wgpu_sampler = NULL;
}

static inline _sg_shader_element_t _sg_shader_element(sg_shader_stage stage, uint8_t binding) {
    const _sg_shader_element_t element = {stage, _sg_stage_bit(stage), binding};
    return element;
}

static inline void _sg_describe_shader_block(_sg_shader_t* shader, int slot, const sg_shader_uniform_block* desc) {
    if (desc->stage != SG_SHADERSTAGE_NONE) {
        _sg_shader_block_t* block = &shader->blocks[slot];
        block->element = _sg_shader_element(desc->stage, desc->spirv_set0_binding_n);
        block->size = desc->size;
        block->push_constant = desc->ext.push_constant;
        block->push_constant_offset = desc->ext.push_constant_offset;
        shader->used_blocks |= (uint8_t)(1u << slot);
    } else if (desc->spirv_set0_binding_n == SGX_UNUSED_BINDING) {
        shader->unused_blocks |= (uint8_t)(1u << slot);
    }
}

static inline void _sg_describe_shader_view(_sg_shader_t* shader, int slot, const sg_shader_view* desc) {
    _sg_shader_view_t* view = &shader->views[slot];
    if (desc->texture.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_TEXTURE;
        view->element = _sg_shader_element(desc->texture.stage, desc->texture.spirv_set1_binding_n);
        view->image_type = desc->texture.image_type;
        view->sample_type = desc->texture.sample_type;
        view->multisampled = desc->texture.multisampled;
    } else if (desc->storage_buffer.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_STORAGEBUFFER;
        view->element = _sg_shader_element(desc->storage_buffer.stage, desc->storage_buffer.spirv_set1_binding_n);
        view->readonly = desc->storage_buffer.readonly;
    } else if (desc->storage_image.stage != SG_SHADERSTAGE_NONE) {
        view->type = SG_VIEWTYPE_STORAGEIMAGE;
        view->element = _sg_shader_element(desc->storage_image.stage, desc->storage_image.spirv_set1_binding_n);
        view->image_type = desc->storage_image.image_type;
        view->access_format = desc->storage_image.access_format;
        view->writeonly = desc->storage_image.writeonly;
    } else {
        shader->has_unused_bindings |= desc->texture.spirv_set1_binding_n == SGX_UNUSED_BINDING ||
                                       desc->storage_buffer.spirv_set1_binding_n == SGX_UNUSED_BINDING ||
                                       desc->storage_image.spirv_set1_binding_n == SGX_UNUSED_BINDING;
        return;
    }
    shader->view_slots[shader->view_count++] = (uint8_t)slot;
}

static inline void _sg_describe_shader_sampler(_sg_shader_t* shader, int slot, const sg_shader_sampler* desc) {
    if (desc->stage != SG_SHADERSTAGE_NONE) {
        shader->samplers[slot].element = _sg_shader_element(desc->stage, desc->spirv_set1_binding_n);
        shader->samplers[slot].type = desc->sampler_type;
        shader->sampler_slots[shader->sampler_count++] = (uint8_t)slot;
    } else {
        shader->has_unused_bindings |= desc->spirv_set1_binding_n == SGX_UNUSED_BINDING;
    }
}

static inline void _sg_describe_shader(_sg_shader_t* shader, const sg_shader_desc* desc) {
    shader->compute = desc->compute_func.source || desc->compute_func.bytecode.ptr;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_describe_shader_block(shader, i, &desc->uniform_blocks[i]);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_describe_shader_view(shader, i, &desc->views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        _sg_describe_shader_sampler(shader, i, &desc->samplers[i]);
    }
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        const sg_shader_texture_sampler_pair* from = &desc->texture_sampler_pairs[i];
        if (from->stage != SG_SHADERSTAGE_NONE) {
            const _sg_shader_pair_t pair = {from->stage, from->view_slot, from->sampler_slot};
            shader->pairs[i] = pair;
        }
    }
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        shader->attr_types[i] = desc->attrs[i].base_type;
    }
}

// Attributes end at the first that has no format.
static inline int _sg_attribute_count(const sg_pipeline_desc* desc) {
    int count = 0;
    while (!desc->compute && count < SG_MAX_VERTEX_ATTRIBUTES &&
           desc->layout.attrs[count].format != SG_VERTEXFORMAT_INVALID) {
        count++;
    }
    return count;
}

static inline bool _sg_is_indexed(const sg_pipeline_desc* desc) {
    return desc->index_type > SG_INDEXTYPE_NONE && !desc->compute;
}

// False, with an error, for a layout that names a buffer slot that does not exist.
static inline bool _sg_describe_pipeline(const _sg_host_t* host, _sg_pipeline_t* pipeline, const sg_pipeline_desc* desc,
                                         _sg_shader_t* shader) {
    uint32_t used_slots = 0;
    for (int i = 0; i < _sg_attribute_count(desc); i++) {
        const int slot = desc->layout.attrs[i].buffer_index;
        if (slot < 0 || slot >= SG_MAX_VERTEXBUFFER_BINDSLOTS) {
            return _SG_FAIL(host, SGX_LOGITEM_LIMIT_EXCEEDED, "attribute %d has buffer_index %d", i, slot);
        }
        used_slots |= 1u << slot;
    }
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        if (used_slots & (1u << slot)) {
            pipeline->vertex_buffer_slots[pipeline->vertex_buffer_count++] = (uint8_t)slot;
            pipeline->instanced |= desc->layout.buffers[slot].step_func == SG_VERTEXSTEP_PER_INSTANCE;
        }
    }

    pipeline->shader = _sg_ref(&shader->slot);
    pipeline->needs_bindings = used_slots || _sg_is_indexed(desc) || shader->view_count || shader->sampler_count;
    pipeline->desc = *desc;
    pipeline->desc.label = NULL;
    for (int i = _SG_MAX(desc->color_count, 0); i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        memset(&pipeline->desc.colors[i], 0, sizeof(pipeline->desc.colors[i]));
    }
    return true;
}

static inline bool _sg_describe_texture_view(const _sg_core_t* core, _sg_view_t* view,
                                             const sg_texture_view_desc* desc) {
    _sg_image_t* image = _sg_find_image(core, desc->image);
    if (!image || (image->slot.state != SG_RESOURCESTATE_VALID && image->slot.state != SG_RESOURCESTATE_UNSEALED)) {
        return false;
    }
    view->type = SG_VIEWTYPE_TEXTURE;
    view->parent = _sg_ref(&image->slot);
    view->range.first_mip = desc->mip_levels.base;
    view->range.mip_count =
        desc->mip_levels.count ? desc->mip_levels.count : image->num_mipmaps - desc->mip_levels.base;
    view->range.first_slice = desc->slices.base;
    view->range.slice_count = image->type == SG_IMAGETYPE_3D ? 1 : image->num_slices - desc->slices.base;
    if (image->type == SG_IMAGETYPE_ARRAY && desc->slices.count) {
        view->range.slice_count = desc->slices.count;
    }
    return true;
}

static inline bool _sg_describe_image_view(const _sg_core_t* core, _sg_view_t* view, sg_view_type type,
                                           const sg_image_view_desc* desc) {
    _sg_image_t* image = _sg_find_image(core, desc->image);
    const _sg_subresources_t range = {desc->mip_level, 1, desc->slice, 1};
    view->type = type;
    view->parent = _sg_ref((_sg_slot_t*)image);
    view->range = range;
    return _sg_is_valid(image);
}

// False if the desc names no parent that a view can be made of.
static inline bool _sg_describe_view(const _sg_core_t* core, _sg_view_t* view, const sg_view_desc* desc) {
    if (desc->texture.image.id) {
        return _sg_describe_texture_view(core, view, &desc->texture);
    }
    if (desc->storage_buffer.buffer.id) {
        _sg_buffer_t* buffer = _sg_find_buffer(core, desc->storage_buffer.buffer);
        view->type = SG_VIEWTYPE_STORAGEBUFFER;
        view->parent = _sg_ref((_sg_slot_t*)buffer);
        view->offset = desc->storage_buffer.offset;
        return _sg_is_valid(buffer);
    }
    if (desc->storage_image.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_STORAGEIMAGE, &desc->storage_image);
    }
    if (desc->color_attachment.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_COLORATTACHMENT, &desc->color_attachment);
    }
    if (desc->resolve_attachment.image.id) {
        return _sg_describe_image_view(core, view, SG_VIEWTYPE_RESOLVEATTACHMENT, &desc->resolve_attachment);
    }
    return _sg_describe_image_view(core, view, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &desc->depth_stencil_attachment);
}

// ======== src/gfx/core/entry_writes.h ========
// Entry points that put data into buffers and images: updates, appends and unsealed writes.

// ======== src/gfx/core/instance.h ========
// The one global instance. Only the entry points (entry_*.h) touch it; everything below them takes parameters.

// All of core comes first: the joined header has each file once, so none may first appear in a branch below.

// ======== src/gfx/core/region.h ========
// Regions of buffers and images: the bounds checks that every build makes before a write or a read reaches the GPU.

// A box of pixels in one mip level.
typedef struct {
    int mip_level;
    int x, y, slice;
    sg_image_extent size;
} _sg_box_t;

// The pixels for a box, in the program's memory. A row is a row of blocks.
typedef struct {
    const unsigned char* first;
    size_t row_pitch, slice_pitch;
} _sg_pixels_t;

static inline bool _sg_range_fits(uint64_t offset, uint64_t size, uint64_t capacity) {
    return offset <= capacity && size <= capacity - offset;
}

static inline bool _sg_check_buffer_range(const _sg_host_t* host, sg_log_item item, const _sg_buffer_t* buffer,
                                          size_t offset, size_t size) {
    return _sg_range_fits(offset, size, buffer->size) ||
           _SG_FAIL(host, item, "%llu bytes at offset %llu of %llu", (unsigned long long)size,
                    (unsigned long long)offset, (unsigned long long)buffer->size);
}

// A box may end in a part of a block only at the image's edge.
static inline bool _sg_span_fits(int start, int length, int limit, int block_side) {
    return start >= 0 && length > 0 && start <= limit - length && start % block_side == 0 &&
           (length % block_side == 0 || start + length == limit);
}

static inline bool _sg_check_box(const _sg_host_t* host, sg_log_item item, const _sg_image_t* image,
                                 const _sg_box_t* box) {
    if (box->mip_level < 0 || box->mip_level >= image->num_mipmaps) {
        return _SG_FAIL(host, item, "mip level %d of %d", box->mip_level, image->num_mipmaps);
    }
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    const int side = _sg_block_side(image->pixel_format);
    return (_sg_span_fits(box->x, box->size.width, mip.width, side) &&
            _sg_span_fits(box->y, box->size.height, mip.height, side) &&
            _sg_span_fits(box->slice, box->size.num_slices, mip.num_slices, 1)) ||
           _SG_FAIL(host, item, "%dx%dx%d at %d,%d,%d in mip level %d, which is %dx%dx%d", box->size.width,
                    box->size.height, box->size.num_slices, box->x, box->y, box->slice, box->mip_level, mip.width,
                    mip.height, mip.num_slices);
}

// With no padding.
static inline uint64_t _sg_box_bytes(sg_pixel_format format, const _sg_box_t* box) {
    return _sg_slice_bytes(format, box->size.width, box->size.height) * (uint64_t)box->size.num_slices;
}

// From the first byte of a box's pixels to the last.
static inline uint64_t _sg_pixels_span(sg_pixel_format format, const _sg_box_t* box, const _sg_pixels_t* pixels) {
    return (uint64_t)(box->size.num_slices - 1) * pixels->slice_pitch +
           (uint64_t)(_sg_block_count(format, box->size.height) - 1) * pixels->row_pitch +
           _sg_row_bytes(format, box->size.width);
}

// ======== src/gfx/core/shader_code.h ========
// Holds a shader desc to its SPIR-V, in every build, and learns from the code which resources two stages share.

// ======== src/gfx/core/spirv.h ========
// SPIR-V reader: finds which descriptors an entry point uses, so that a desc that disagrees with its code is refused
// before a driver sees it. It is safe on any bytes at any alignment. It checks that a module is whole, not that it is
// valid.

enum { _SG_SPIRV_MAX_RESOURCES = 64 }; // more than a desc can describe

typedef enum {
    _SG_SPIRV_UNSUPPORTED, // combined samplers, arrays of resources and the like
    _SG_SPIRV_UNIFORM_BLOCK,
    _SG_SPIRV_TEXTURE,
    _SG_SPIRV_STORAGE_BUFFER,
    _SG_SPIRV_STORAGE_IMAGE,
    _SG_SPIRV_SAMPLER,
} _sg_spirv_kind_t;

typedef struct {
    _sg_spirv_kind_t kind;
    uint32_t set, binding;
    uint32_t size;            // a uniform block needs at least this many bytes
    sg_image_type image_type; // zero for a shape that no image has
    bool multisampled;
} _sg_spirv_resource_t;

typedef struct {
    const char* problem; // null if the module was read
    uint32_t push_constant_size;
    uint32_t resource_count;
    _sg_spirv_resource_t resources[_SG_SPIRV_MAX_RESOURCES];
} _sg_spirv_interface_t;

// Numbers from the SPIR-V specification.
enum {
    _SG_SPIRV_MAGIC = 0x07230203,
    _SG_SPIRV_HEADER_WORDS = 5,
    _SG_SPIRV_MAX_BOUND = 0x3FFFFF,
    _SG_SPIRV_VERSION_1_4 = 0x10400,
    _SG_SPIRV_VERSION_1_6 = 0x10600,

    _SG_OP_ENTRY_POINT = 15,
    _SG_OP_TYPE_INT = 21,
    _SG_OP_TYPE_FLOAT = 22,
    _SG_OP_TYPE_VECTOR = 23,
    _SG_OP_TYPE_MATRIX = 24,
    _SG_OP_TYPE_IMAGE = 25,
    _SG_OP_TYPE_SAMPLER = 26,
    _SG_OP_TYPE_ARRAY = 28,
    _SG_OP_TYPE_STRUCT = 30,
    _SG_OP_TYPE_POINTER = 32,
    _SG_OP_CONSTANT = 43,
    _SG_OP_FUNCTION = 54,
    _SG_OP_FUNCTION_END = 56,
    _SG_OP_FUNCTION_CALL = 57,
    _SG_OP_VARIABLE = 59,
    _SG_OP_IMAGE_TEXEL_POINTER = 60,
    _SG_OP_LOAD = 61,
    _SG_OP_ACCESS_CHAIN = 65,
    _SG_OP_IN_BOUNDS_ACCESS_CHAIN = 66,
    _SG_OP_ARRAY_LENGTH = 68,
    _SG_OP_DECORATE = 71,
    _SG_OP_MEMBER_DECORATE = 72,
    _SG_OP_COPY_OBJECT = 83,

    _SG_DECORATION_BUFFER_BLOCK = 3,
    _SG_DECORATION_ARRAY_STRIDE = 6,
    _SG_DECORATION_BINDING = 33,
    _SG_DECORATION_DESCRIPTOR_SET = 34,
    _SG_DECORATION_OFFSET = 35,

    _SG_STORAGE_UNIFORM_CONSTANT = 0,
    _SG_STORAGE_UNIFORM = 2,
    _SG_STORAGE_PUSH_CONSTANT = 9,
    _SG_STORAGE_STORAGE_BUFFER = 12,

    _SG_MODEL_VERTEX = 0,
    _SG_MODEL_FRAGMENT = 4,
    _SG_MODEL_COMPUTE = 5,

    _SG_DIM_2D = 1,
    _SG_DIM_3D = 2,
    _SG_DIM_CUBE = 3,
    _SG_IMAGE_IS_STORAGE = 2,
};

// What is known of one id.
typedef struct {
    size_t definition; // word position of its instruction; 0: not seen
    uint32_t size;     // of a type: a lower bound in bytes. Of a constant: its value
    uint32_t set, binding, array_stride;
    uint32_t last_member, last_offset; // of a struct: the member that lies furthest back
    bool buffer_block, accessed, listed, called;
} _sg_spirv_id_t;

typedef struct {
    const unsigned char* bytes;
    size_t word_count;
    _sg_spirv_id_t* ids; // entry 0 stands in for ids that are out of range
    uint32_t bound;
    bool has_entry_point;
} _sg_spirv_t;

// Zero past the end.
static inline uint32_t _sg_spirv_word(const _sg_spirv_t* module, size_t position) {
    uint32_t word = 0;
    if (position < module->word_count) {
        memcpy(&word, module->bytes + position * sizeof(word), sizeof(word));
    }
    return word;
}

static inline uint32_t _sg_spirv_opcode(const _sg_spirv_t* module, size_t position) {
    return position ? _sg_spirv_word(module, position) & 0xFFFF : 0;
}

// The id that is named at a position.
static inline _sg_spirv_id_t* _sg_spirv_id(const _sg_spirv_t* module, size_t position) {
    const uint32_t id = _sg_spirv_word(module, position);
    return &module->ids[id < module->bound ? id : 0];
}

static inline void _sg_spirv_read_entry_point(_sg_spirv_t* module, size_t at, size_t end, uint32_t model,
                                              const char* name) {
    const size_t name_size = strlen(name) + 1;
    const size_t first_listed = at + 3 + (name_size + 3) / 4;
    if (_sg_spirv_word(module, at + 1) != model || first_listed > end ||
        memcmp(module->bytes + (at + 3) * 4, name, name_size) != 0) {
        return;
    }
    module->has_entry_point = true;
    _sg_spirv_id(module, at + 2)->called = true;
    for (size_t i = first_listed; i < end; i++) {
        _sg_spirv_id(module, i)->listed = true;
    }
}

static inline void _sg_spirv_read_decoration(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t value = _sg_spirv_word(module, at + 3);
    switch (_sg_spirv_word(module, at + 2)) {
        case _SG_DECORATION_BUFFER_BLOCK: target->buffer_block = true; break;
        case _SG_DECORATION_ARRAY_STRIDE: target->array_stride = value; break;
        case _SG_DECORATION_BINDING: target->binding = value; break;
        case _SG_DECORATION_DESCRIPTOR_SET: target->set = value; break;
        default: break;
    }
}

static inline void _sg_spirv_read_member_decoration(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t offset = _sg_spirv_word(module, at + 4);
    if (_sg_spirv_word(module, at + 3) == _SG_DECORATION_OFFSET && offset >= target->last_offset) {
        target->last_member = _sg_spirv_word(module, at + 2);
        target->last_offset = offset;
    }
}

// Decorations come before types, and a type after its parts, so one pass is enough to size them all.
static inline void _sg_spirv_read_type(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* type = _sg_spirv_id(module, at + 1);
    const uint32_t part_size = _sg_spirv_id(module, at + 2)->size;
    const uint32_t length = _sg_spirv_id(module, at + 3)->size;
    type->definition = at;
    switch (_sg_spirv_opcode(module, at)) {
        case _SG_OP_TYPE_INT:
        case _SG_OP_TYPE_FLOAT: type->size = _sg_spirv_word(module, at + 2) / 8; break;
        case _SG_OP_TYPE_VECTOR:
        case _SG_OP_TYPE_MATRIX: type->size = part_size * _sg_spirv_word(module, at + 3); break;
        case _SG_OP_TYPE_ARRAY: type->size = (length > 0 ? length - 1 : 0) * type->array_stride + part_size; break;
        case _SG_OP_TYPE_STRUCT:
            type->size = type->last_offset + _sg_spirv_id(module, at + 2 + type->last_member)->size;
            break;
        default: break;
    }
}

static inline void _sg_spirv_read_instruction(const _sg_spirv_t* module, size_t at, size_t end) {
    const uint32_t opcode = _sg_spirv_opcode(module, at);
    switch (opcode) {
        case _SG_OP_DECORATE: _sg_spirv_read_decoration(module, at); break;
        case _SG_OP_MEMBER_DECORATE: _sg_spirv_read_member_decoration(module, at); break;
        case _SG_OP_CONSTANT: _sg_spirv_id(module, at + 2)->size = _sg_spirv_word(module, at + 3); break;
        case _SG_OP_VARIABLE:
        case _SG_OP_FUNCTION: _sg_spirv_id(module, at + 2)->definition = at; break;
        case _SG_OP_IMAGE_TEXEL_POINTER:
        case _SG_OP_LOAD:
        case _SG_OP_ACCESS_CHAIN:
        case _SG_OP_IN_BOUNDS_ACCESS_CHAIN:
        case _SG_OP_ARRAY_LENGTH:
        case _SG_OP_COPY_OBJECT: _sg_spirv_id(module, at + 3)->accessed = true; break;
        case _SG_OP_FUNCTION_CALL:
            _sg_spirv_id(module, at + 3)->called = true;
            for (size_t argument = at + 4; argument < end; argument++) {
                _sg_spirv_id(module, argument)->accessed = true;
            }
            break;
        default:
            if (opcode >= _SG_OP_TYPE_INT && opcode <= _SG_OP_TYPE_POINTER) {
                _sg_spirv_read_type(module, at);
            }
    }
}

// Returns the problem, or null.
static inline const char* _sg_spirv_read_instructions(_sg_spirv_t* module, uint32_t model, const char* entry) {
    const char* const cut_short = "it is cut short";
    uint32_t opcode = 0;
    for (size_t at = _SG_SPIRV_HEADER_WORDS; at < module->word_count;) {
        const size_t end = at + (_sg_spirv_word(module, at) >> 16);
        if (end == at || end > module->word_count) {
            return cut_short;
        }
        opcode = _sg_spirv_opcode(module, at);
        if (opcode == _SG_OP_ENTRY_POINT) {
            _sg_spirv_read_entry_point(module, at, end, model, entry);
        } else {
            _sg_spirv_read_instruction(module, at, end);
        }
        at = end;
    }

    bool whole = opcode == _SG_OP_FUNCTION_END;
    for (uint32_t id = 0; id < module->bound; id++) {
        whole &= !module->ids[id].called || _sg_spirv_opcode(module, module->ids[id].definition) == _SG_OP_FUNCTION;
    }
    if (!whole) {
        return cut_short;
    }
    return module->has_entry_point ? NULL : "it has no entry point of that name for this stage";
}

static inline void _sg_spirv_describe_image(const _sg_spirv_t* module, size_t at, _sg_spirv_resource_t* resource) {
    const uint32_t dimension = _sg_spirv_word(module, at + 3);
    const bool arrayed = _sg_spirv_word(module, at + 5) != 0;
    resource->multisampled = _sg_spirv_word(module, at + 6) != 0;
    resource->kind =
        _sg_spirv_word(module, at + 7) == _SG_IMAGE_IS_STORAGE ? _SG_SPIRV_STORAGE_IMAGE : _SG_SPIRV_TEXTURE;
    if (dimension == _SG_DIM_2D) {
        resource->image_type = arrayed ? SG_IMAGETYPE_ARRAY : SG_IMAGETYPE_2D;
    } else if (dimension == _SG_DIM_3D) {
        resource->image_type = SG_IMAGETYPE_3D;
    } else if (dimension == _SG_DIM_CUBE && !arrayed) {
        resource->image_type = SG_IMAGETYPE_CUBE;
    }
}

static inline void _sg_spirv_add_variable(const _sg_spirv_t* module, const _sg_spirv_id_t* variable,
                                          _sg_spirv_interface_t* result) {
    const uint32_t storage = _sg_spirv_word(module, variable->definition + 3);
    const _sg_spirv_id_t* pointer = _sg_spirv_id(module, variable->definition + 1);
    const _sg_spirv_id_t* type = _sg_spirv_id(module, pointer->definition + 3);
    if (storage == _SG_STORAGE_PUSH_CONSTANT) {
        result->push_constant_size = _SG_MAX(type->size, 1);
    }
    if (storage != _SG_STORAGE_UNIFORM_CONSTANT && storage != _SG_STORAGE_UNIFORM &&
        storage != _SG_STORAGE_STORAGE_BUFFER) {
        return;
    }
    if (result->resource_count == _SG_SPIRV_MAX_RESOURCES) {
        result->problem = "it uses more resources than a shader can have";
        return;
    }

    _sg_spirv_resource_t* resource = &result->resources[result->resource_count++];
    resource->set = variable->set;
    resource->binding = variable->binding;
    resource->size = type->size;
    switch (_sg_spirv_opcode(module, type->definition)) {
        case _SG_OP_TYPE_IMAGE: _sg_spirv_describe_image(module, type->definition, resource); break;
        case _SG_OP_TYPE_SAMPLER: resource->kind = _SG_SPIRV_SAMPLER; break;
        case _SG_OP_TYPE_STRUCT:
            resource->kind = storage == _SG_STORAGE_UNIFORM && !type->buffer_block ? _SG_SPIRV_UNIFORM_BLOCK
                                                                                   : _SG_SPIRV_STORAGE_BUFFER;
            break;
        default: break;
    }
}

static inline const char* _sg_spirv_check_header(const _sg_spirv_t* module, size_t size) {
    if (_sg_spirv_word(module, 0) != _SG_SPIRV_MAGIC) {
        return "it does not start with SPIR-V's magic number";
    }
    if (size % sizeof(uint32_t) != 0 || module->word_count <= _SG_SPIRV_HEADER_WORDS) {
        return "it is cut short";
    }
    if (_sg_spirv_word(module, 1) > _SG_SPIRV_VERSION_1_6) {
        return "its version is newer than 1.6";
    }
    return module->bound == 0 || module->bound > _SG_SPIRV_MAX_BOUND ? "its id bound is out of range" : NULL;
}

// Fills `result`, whose `problem` says if the bytes were no good.
static inline void _sg_spirv_read(const _sg_host_t* host, sg_range code, sg_shader_stage stage, const char* entry,
                                  _sg_spirv_interface_t* result) {
    static const uint32_t models[] = {0, _SG_MODEL_VERTEX, _SG_MODEL_FRAGMENT, _SG_MODEL_COMPUTE};
    _sg_spirv_t module = {(const unsigned char*)code.ptr, code.ptr ? code.size / sizeof(uint32_t) : 0, NULL, 0, false};
    module.bound = _sg_spirv_word(&module, 3);
    memset(result, 0, sizeof(*result));
    result->problem = _sg_spirv_check_header(&module, code.size);
    if (result->problem) {
        return;
    }
    module.ids = (_sg_spirv_id_t*)_sg_allocate(host, module.bound * sizeof(_sg_spirv_id_t));
    result->problem = module.ids ? _sg_spirv_read_instructions(&module, _SG_ROW(models, stage), entry)
                                 : "there is no memory to read it";

    // From version 1.4 an entry point lists its resources, which tells apart the stages that share a module.
    const bool lists_resources = _sg_spirv_word(&module, 1) >= _SG_SPIRV_VERSION_1_4;
    for (uint32_t i = 1; i < module.bound && !result->problem; i++) {
        const _sg_spirv_id_t* id = &module.ids[i];
        if (id->accessed && (id->listed || !lists_resources) &&
            _sg_spirv_opcode(&module, id->definition) == _SG_OP_VARIABLE) {
            _sg_spirv_add_variable(&module, id, result);
        }
    }
    _sg_release(host, module.ids);
}
// ======== back in src/gfx/core/shader_code.h ========

enum { _SG_UNIFORM_SET = 0, _SG_RESOURCE_SET = 1, _SG_MAX_STAGES = 2, _SG_ENTRY_NAME_SIZE = 32 };

typedef struct {
    sg_shader_stage stage;
    sg_range bytecode;
    char entry[_SG_ENTRY_NAME_SIZE];
    _sg_spirv_interface_t uses;
} _sg_stage_code_t;

typedef struct {
    int stage_count;
    _sg_stage_code_t stages[_SG_MAX_STAGES];
} _sg_shader_code_t;

static inline const char* _sg_stage_name(sg_shader_stage stage) {
    static const char* const names[] = {"unknown", "vertex", "fragment", "compute"};
    return _SG_ROW(names, stage);
}

// The desc's element that has the resource's set and binding and is of its kind, or null.
static inline _sg_shader_element_t* _sg_shader_find_element(_sg_shader_t* shader,
                                                            const _sg_spirv_resource_t* resource) {
    static const sg_view_type view_types[] = {SG_VIEWTYPE_INVALID,       SG_VIEWTYPE_INVALID,      SG_VIEWTYPE_TEXTURE,
                                              SG_VIEWTYPE_STORAGEBUFFER, SG_VIEWTYPE_STORAGEIMAGE, SG_VIEWTYPE_INVALID};
    if (resource->set != (resource->kind == _SG_SPIRV_UNIFORM_BLOCK ? _SG_UNIFORM_SET : _SG_RESOURCE_SET)) {
        return NULL;
    }
    for (int i = 0; resource->kind == _SG_SPIRV_UNIFORM_BLOCK && i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_shader_block_t* block = &shader->blocks[i];
        if (block->element.stage && !block->push_constant && block->element.binding == resource->binding) {
            return &block->element;
        }
    }
    for (int i = 0; resource->kind == _SG_SPIRV_SAMPLER && i < shader->sampler_count; i++) {
        _sg_shader_sampler_t* sampler = &shader->samplers[shader->sampler_slots[i]];
        if (sampler->element.binding == resource->binding) {
            return &sampler->element;
        }
    }
    for (int i = 0; i < shader->view_count; i++) {
        _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        if (view->type == view_types[resource->kind] && view->element.binding == resource->binding) {
            return &view->element;
        }
    }
    return NULL;
}

static inline void _sg_shader_read_stage(const _sg_host_t* host, _sg_shader_t* shader, _sg_shader_code_t* code,
                                         sg_shader_stage stage, const sg_shader_function* function) {
    _sg_stage_code_t* result = &code->stages[code->stage_count++];
    result->stage = stage;
    result->bytecode = function->bytecode;
    _sg_copy_text(result->entry, sizeof(result->entry), function->entry);
    _sg_spirv_read(host, function->bytecode, stage, result->entry, &result->uses);

    for (uint32_t i = 0; i < result->uses.resource_count; i++) {
        _sg_shader_element_t* element = _sg_shader_find_element(shader, &result->uses.resources[i]);
        if (element) {
            element->stages |= _sg_stage_bit(stage);
        }
    }
}

// Reports nothing, so that validation has its say first; _sg_shader_check_code follows.
static inline void _sg_shader_read_code(const _sg_host_t* host, _sg_shader_t* shader, const sg_shader_desc* desc,
                                        _sg_shader_code_t* code) {
    if (shader->compute) {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_COMPUTE, &desc->compute_func);
    } else {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_VERTEX, &desc->vertex_func);
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_FRAGMENT, &desc->fragment_func);
    }
}

static inline bool _sg_shader_stage_uses(const _sg_shader_code_t* code, sg_shader_stage stage,
                                         const _sg_spirv_resource_t* resource) {
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_spirv_interface_t* uses = &code->stages[i].uses;
        for (uint32_t j = 0; code->stages[i].stage == stage && j < uses->resource_count; j++) {
            if (uses->resources[j].set == resource->set && uses->resources[j].binding == resource->binding) {
                return true;
            }
        }
    }
    return false;
}

// How the desc falls short of a resource that the code uses, or null if it does not.
static inline const char* _sg_shader_mismatch(_sg_shader_t* shader, const _sg_shader_code_t* code,
                                              const _sg_spirv_resource_t* resource) {
    const _sg_shader_element_t* element = _sg_shader_find_element(shader, resource);
    if (!element) {
        return "the desc has no such element";
    }
    if (!_sg_shader_stage_uses(code, element->stage, resource)) {
        return "the desc gives it to a stage that does not use it";
    }
    if (resource->kind == _SG_SPIRV_UNIFORM_BLOCK && ((const _sg_shader_block_t*)element)->size < resource->size) {
        return "the desc's size is too small for it";
    }
    if (resource->kind == _SG_SPIRV_TEXTURE || resource->kind == _SG_SPIRV_STORAGE_IMAGE) {
        const _sg_shader_view_t* view = (const _sg_shader_view_t*)element;
        if (view->image_type != resource->image_type || view->multisampled != resource->multisampled) {
            return "the desc's image_type or multisampled differs";
        }
    }
    return NULL;
}

// Where the last push constant block ends.
static inline uint32_t _sg_shader_push_constant_size(const _sg_shader_t* shader) {
    uint32_t end = 0;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        if (shader->blocks[i].push_constant) {
            end = _SG_MAX(end, shader->blocks[i].push_constant_offset + shader->blocks[i].size);
        }
    }
    return end;
}

static inline bool _sg_shader_check_code(const _sg_host_t* host, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    static const char* const kinds[] = {
        "combined sampler or resource array", "uniform block", "texture", "storage buffer", "storage image", "sampler"};
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_stage_code_t* stage = &code->stages[i];
        if (stage->uses.problem) {
            return _SG_FAIL(host, SGX_LOGITEM_SHADER_BYTECODE_INVALID, "%s stage, entry \"%s\", %llu bytes: %s",
                            _sg_stage_name(stage->stage), stage->entry, (unsigned long long)stage->bytecode.size,
                            stage->uses.problem);
        }
    }
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_spirv_interface_t* uses = &code->stages[i].uses;
        const char* stage_name = _sg_stage_name(code->stages[i].stage);
        if (uses->push_constant_size > _sg_shader_push_constant_size(shader)) {
            return _SG_FAIL(host, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                            "the %s stage reads %u bytes of push constants, the desc has %u", stage_name,
                            uses->push_constant_size, _sg_shader_push_constant_size(shader));
        }
        for (uint32_t j = 0; j < uses->resource_count; j++) {
            const _sg_spirv_resource_t* resource = &uses->resources[j];
            const char* mismatch = _sg_shader_mismatch(shader, code, resource);
            if (mismatch) {
                return _SG_FAIL(host, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                                "the %s stage uses a %s at set %u, binding %u, and %s", stage_name,
                                kinds[resource->kind], resource->set, resource->binding, mismatch);
            }
        }
    }
    return true;
}

// ======== src/gfx/core/shader_limits.h ========
// The limits that a shader is held to in every build.

#define _SG_TOO_MANY(kind) \
    { \
        SG_LOGITEM_SHADERDESC_TOO_MANY_VERTEXSTAGE_##kind, SG_LOGITEM_SHADERDESC_TOO_MANY_FRAGMENTSTAGE_##kind, \
            SG_LOGITEM_SHADERDESC_TOO_MANY_COMPUTESTAGE_##kind \
    }

// Views of one type in a stage; for the type INVALID, texture-sampler pairs.
static inline int _sg_shader_count_in_stage(const _sg_shader_t* shader, sg_view_type type, sg_shader_stage stage) {
    int count = 0;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        count += view->type == type && (view->element.stages & _sg_stage_bit(stage));
    }
    for (int i = 0; type == SG_VIEWTYPE_INVALID && i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        count += shader->pairs[i].stage == stage;
    }
    return count;
}

static inline bool _sg_shader_check_stage_limits(const _sg_host_t* host, const _sg_shader_t* shader,
                                                 const sg_limits* limits) {
    const struct {
        sg_view_type type;
        int limit;
        sg_log_item items[3];
    } rules[] = {
        {SG_VIEWTYPE_TEXTURE, limits->max_texture_bindings_per_stage, _SG_TOO_MANY(TEXTURES)},
        {SG_VIEWTYPE_STORAGEBUFFER, limits->max_storage_buffer_bindings_per_stage, _SG_TOO_MANY(STORAGEBUFFERS)},
        {SG_VIEWTYPE_STORAGEIMAGE, limits->max_storage_image_bindings_per_stage, _SG_TOO_MANY(STORAGEIMAGES)},
        {SG_VIEWTYPE_INVALID, limits->max_texture_bindings_per_stage, _SG_TOO_MANY(TEXTURESAMPLERPAIRS)},
    };
    bool ok = true;
    for (size_t i = 0; i < _SG_COUNT(rules); i++) {
        for (int stage = SG_SHADERSTAGE_VERTEX; stage <= SG_SHADERSTAGE_COMPUTE; stage++) {
            const int count = _sg_shader_count_in_stage(shader, rules[i].type, (sg_shader_stage)stage);
            if (count > rules[i].limit) {
                ok = _SG_FAIL(host, rules[i].items[stage - SG_SHADERSTAGE_VERTEX], "%d, and the limit is %d", count,
                              rules[i].limit);
            }
        }
    }
    return ok;
}

enum { _SG_UNIFORM_BINDING_LIMIT = 16, _SG_RESOURCE_BINDING_LIMIT = 128 };

static inline bool _sg_shader_check_binding(const _sg_host_t* host, const _sg_shader_element_t* element, int slot,
                                            int limit, sg_log_item item) {
    return element->binding < limit || _SG_FAIL(host, item, "slot %d has binding %d", slot, element->binding);
}

// Elements that are not in use have the binding 0.
static inline bool _sg_shader_check_bindings(const _sg_host_t* host, const _sg_shader_t* shader) {
    static const sg_log_item view_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VULKAN_STORAGEBUFFER_SPIRV_SET1_BINDING_OUT_OF_RANGE,
        SG_LOGITEM_VULKAN_STORAGEIMAGE_SPIRV_SET1_BINDING_OUT_OF_RANGE,
        SG_LOGITEM_VULKAN_TEXTURE_SPIRV_SET1_BINDING_OUT_OF_RANGE,
    };
    bool ok = true;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        ok &= shader->blocks[i].push_constant ||
              _sg_shader_check_binding(host, &shader->blocks[i].element, i, _SG_UNIFORM_BINDING_LIMIT,
                                       SG_LOGITEM_VULKAN_UNIFORMBLOCK_SPIRV_SET0_BINDING_OUT_OF_RANGE);
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        ok &= _sg_shader_check_binding(host, &shader->views[i].element, i, _SG_RESOURCE_BINDING_LIMIT,
                                       _SG_ROW(view_items, shader->views[i].type));
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        ok &= _sg_shader_check_binding(host, &shader->samplers[i].element, i, _SG_RESOURCE_BINDING_LIMIT,
                                       SG_LOGITEM_VULKAN_SAMPLER_SPIRV_SET1_BINDING_OUT_OF_RANGE);
    }
    return ok;
}

static inline bool _sg_shader_check_push_constants(const _sg_host_t* host, const _sg_shader_t* shader) {
    uint64_t taken = 0; // a bit per 4 bytes
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        const _sg_shader_block_t* block = &shader->blocks[i];
        if (!block->push_constant) {
            continue;
        }
        const uint32_t offset = block->push_constant_offset;
        const bool fits = block->size > 0 && (uint64_t)offset + block->size <= SGX_MAX_PUSH_CONSTANT_BYTES;
        const uint64_t words = fits ? (((uint64_t)1 << (block->size / 4)) - 1) << (offset / 4) : 0;
        if (!fits || (offset | block->size) % 4 != 0 || (taken & words)) {
            return _SG_FAIL(host, SGX_LOGITEM_SHADER_PUSH_CONSTANT_RANGE, "block %d has offset %u and size %u", i,
                            offset, block->size);
        }
        taken |= words;
    }
    return true;
}

// ======== src/gfx/core/validate.h ========
// Validation: the rules of the API, checked in debug builds. Each _sg_validate_* function covers one call, logs every
// rule that the call breaks, and returns whether it broke none. Programs may rely on the order of the messages.

// ======== src/gfx/core/validate_resources.h ========
// The rules for the descs of buffers, images and samplers.

// ======== src/gfx/core/check.h ========
// Check: the validation of one call, and the tests and names that several groups of rules share.

typedef struct {
    const _sg_core_t* core;
    bool failed;
} _sg_check_t;

static inline _sg_check_t _sg_check_begin(const _sg_core_t* core) {
    const _sg_check_t check = {core, false};
    return check;
}

// Whether every rule held.
static inline bool _sg_check_end(const _sg_check_t* check) {
    if (check->failed && _SG_VALIDATION_IS_FATAL) {
        _SG_LOG(&check->core->host, _SG_PANIC, SG_LOGITEM_VALIDATION_FAILED, NULL);
    }
    return !check->failed;
}

_SG_PRINTF(4)
static inline bool _sg_check_fail(_sg_check_t* check, sg_log_item item, uint32_t line, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_log_list(&check->core->host, _SG_ERROR, item, line, format, arguments);
    va_end(arguments);
    check->failed = true;
    return false;
}

// States a rule and gives whether it holds. After the item come a printf format with the offending values and its
// arguments, or NULL; they are evaluated only if the rule is broken. _SG_RULE takes the item without SG_LOGITEM_.
#define _SG_RULE_ITEM(check, holds, item, ...) ((holds) ? true : _sg_check_fail(check, item, __LINE__, __VA_ARGS__))
#define _SG_RULE(check, holds, name, ...) _SG_RULE_ITEM(check, holds, SG_LOGITEM_##name, __VA_ARGS__)

#define _SG_RULE_CANARIES(check, desc, name) \
    _sg_check_canaries(check, (desc)->_start_canary, (desc)->_end_canary, SG_LOGITEM_##name)

static inline void _sg_check_canaries(_sg_check_t* check, uint32_t start, uint32_t end, sg_log_item item) {
    _SG_RULE_ITEM(check, start == 0, item, "_start_canary is 0x%x", start);
    _SG_RULE_ITEM(check, end == 0, item, "_end_canary is 0x%x", end);
}

static inline bool _sg_is_index(int index, int count) {
    return index >= 0 && index < count;
}

static inline const sg_pixelformat_info* _sg_format_support(const _sg_check_t* check, sg_pixel_format format) {
    return &_SG_ROW(check->core->capabilities.formats, format);
}

static inline bool _sg_is_storage_format(const _sg_check_t* check, sg_pixel_format format) {
    return _sg_format_support(check, format)->read || _sg_format_support(check, format)->write;
}

// What a reference named, for telling "gone" from "not VALID": null if the resource was destroyed or has been made
// anew, but still its slot while it is merely uninitialised.
static inline const _sg_slot_t* _sg_ref_remains(const _sg_ref_t* ref) {
    const bool uninitialised = ref->slot && ref->slot->id == ref->id && !_sg_is_valid(ref->slot);
    return uninitialised ? ref->slot : _sg_ref_find(ref);
}

// The image of a view in the same sense.
static inline const _sg_image_t* _sg_view_image_remains(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (const _sg_image_t*)_sg_ref_remains(&view->parent) : NULL;
}

// Names for messages. Any value is safe.

#define _SG_FORMAT_NAME(name, bytes, kind, vulkan) #name,

static inline const char* _sg_pixel_format_name(sg_pixel_format format) {
    static const char* const names[] = {"no known format", "NONE", _SG_PIXEL_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_vertex_format_name(sg_vertex_format format) {
    static const char* const names[] = {"no known format", _SG_VERTEX_FORMATS(_SG_FORMAT_NAME)};
    return _SG_ROW(names, format);
}

static inline const char* _sg_image_type_name(sg_image_type type) {
    static const char* const names[] = {"no known type", "2D", "CUBE", "3D", "ARRAY"};
    return _SG_ROW(names, type);
}

static inline const char* _sg_view_type_name(sg_view_type type) {
    static const char* const names[] = {"no known kind",    "storage_buffer",     "storage_image",           "texture",
                                        "color_attachment", "resolve_attachment", "depth_stencil_attachment"};
    return _SG_ROW(names, type);
}

static inline const char* _sg_state_name(const _sg_slot_t* slot) {
    static const char* const names[] = {"INITIAL", "ALLOC", "UNSEALED", "VALID", "FAILED"};
    return _SG_ROW(names, slot->state);
}
// ======== back in src/gfx/core/validate_resources.h ========

static inline void _sg_check_buffer_data(_sg_check_t* check, const sg_buffer_desc* desc) {
    const bool injected = desc->gl_buffers[0] || desc->mtl_buffers[0] || desc->d3d11_buffer || desc->wgpu_buffer;
    const bool takes_data = desc->usage.immutable && !desc->usage.write_unsealed && !injected;
    if (takes_data && desc->data.ptr) {
        _SG_RULE(check, desc->size == desc->data.size, VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE,
                 "size %zu, data.size %zu", desc->size, desc->data.size);
        return;
    }
    _SG_RULE(check, !takes_data || desc->usage.storage_buffer, VALIDATE_BUFFERDESC_EXPECT_DATA, NULL);
    _SG_RULE(check, !desc->data.ptr, VALIDATE_BUFFERDESC_EXPECT_NO_DATA, NULL);
    _SG_RULE(check, desc->data.size == 0, VALIDATE_BUFFERDESC_EXPECT_ZERO_DATA_SIZE, "data.size %zu", desc->data.size);
}

static inline bool _sg_validate_buffer_desc(const _sg_core_t* core, const sg_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_buffer_usage* usage = &desc->usage;
    _SG_RULE_CANARIES(&check, desc, VALIDATE_BUFFERDESC_CANARY);
    _SG_RULE(&check, desc->size > 0, VALIDATE_BUFFERDESC_EXPECT_NONZERO_SIZE, NULL);
    _SG_RULE(&check, usage->immutable + usage->dynamic_update + usage->stream_update == 1,
             VALIDATE_BUFFERDESC_IMMUTABLE_DYNAMIC_STREAM, NULL);
    _SG_RULE(&check, !usage->write_unsealed || usage->immutable, VALIDATE_BUFFERDESC_UNSEALED_VS_IMMUTABLE, NULL);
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
        int fewest, most;
        sg_log_item item;
    } slice_rules[] = {
        {SG_IMAGETYPE_2D, 1, 1, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_2D_NUMSLICES},
        {SG_IMAGETYPE_CUBE, _SG_CUBE_FACES, _SG_CUBE_FACES, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_CUBE_NUMSLICES},
        {SG_IMAGETYPE_3D, 1, limits->max_image_size_3d, SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_3D_NUMSLICES},
        {SG_IMAGETYPE_ARRAY, 1, limits->max_image_array_layers,
         SG_LOGITEM_VALIDATE_IMAGEDESC_IMAGETYPE_ARRAY_NUMSLICES},
    };
    for (size_t i = 0; i < _SG_COUNT(slice_rules); i++) {
        const bool in_range = desc->num_slices >= slice_rules[i].fewest && desc->num_slices <= slice_rules[i].most;
        _SG_RULE_ITEM(check, desc->type != slice_rules[i].type || in_range, slice_rules[i].item,
                      "num_slices %d, at most %d", desc->num_slices, slice_rules[i].most);
    }
    _SG_RULE(check, desc->width > 0, VALIDATE_IMAGEDESC_WIDTH, "width %d", desc->width);
    _SG_RULE(check, desc->height > 0, VALIDATE_IMAGEDESC_HEIGHT, "height %d", desc->height);
    _SG_RULE(check, desc->type != SG_IMAGETYPE_3D || !_sg_is_depth_format(desc->pixel_format),
             VALIDATE_IMAGEDESC_DEPTH_3D_IMAGE, NULL);
}

static inline void _sg_check_attachment_image(_sg_check_t* check, const sg_image_desc* desc) {
    const sg_pixelformat_info* support = _sg_format_support(check, desc->pixel_format);
    const char* format = _sg_pixel_format_name(desc->pixel_format);
    _SG_RULE(check, desc->usage.immutable, VALIDATE_IMAGEDESC_ATTACHMENT_EXPECT_IMMUTABLE, NULL);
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
    _SG_RULE(check, desc->usage.immutable, VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_IMMUTABLE, NULL);
    _SG_RULE(check, !_sg_has_image_data(&desc->data), VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_DATA, NULL);
    _SG_RULE(check, _sg_is_storage_format(check, desc->pixel_format), VALIDATE_IMAGEDESC_STORAGEIMAGE_PIXELFORMAT, "%s",
             _sg_pixel_format_name(desc->pixel_format));
    _SG_RULE(check, desc->sample_count == 1, VALIDATE_IMAGEDESC_STORAGEIMAGE_EXPECT_NO_MSAA, "sample_count %d",
             desc->sample_count);
}

static inline void _sg_check_initial_image_data(_sg_check_t* check, const sg_image_desc* desc) {
    const bool injected = desc->gl_textures[0] || desc->mtl_textures[0] || desc->d3d11_texture || desc->wgpu_texture;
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

// An image that the device never writes.
static inline void _sg_check_plain_image(_sg_check_t* check, const sg_image_desc* desc) {
    const char* format = _sg_pixel_format_name(desc->pixel_format);
    _SG_RULE(check, desc->sample_count == 1, VALIDATE_IMAGEDESC_MSAA_BUT_NO_ATTACHMENT, "sample_count %d",
             desc->sample_count);
    _SG_RULE(check, !_sg_is_depth_format(desc->pixel_format), VALIDATE_IMAGEDESC_NONRT_PIXELFORMAT, "%s", format);
    _SG_RULE(check, desc->usage.immutable || !_sg_is_compressed_format(desc->pixel_format),
             VALIDATE_IMAGEDESC_COMPRESSED_IMMUTABLE, "%s", format);
    _sg_check_initial_image_data(check, desc);
}

static inline bool _sg_validate_image_desc(const _sg_core_t* core, const sg_image_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_image_usage* usage = &desc->usage;
    const bool attachment = _sg_is_attachment_usage(usage);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_IMAGEDESC_CANARY);
    _SG_RULE(&check, usage->immutable + usage->dynamic_update + usage->stream_update == 1,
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

// ======== src/gfx/core/validate_view.h ========
// The rules for the desc of a view.

enum { _SG_STORAGE_OFFSET_ALIGNMENT = 256 };

// `parent` is what the id was found as, or null. Gives whether the parent is good enough for the other rules.
static inline bool _sg_check_view_parent(_sg_check_t* check, const void* parent, uint32_t id, bool may_be_unsealed) {
    const _sg_slot_t* slot = (const _sg_slot_t*)parent;
    if (!_SG_RULE(check, slot, VALIDATE_VIEWDESC_RESOURCE_ALIVE, "id 0x%x", id)) {
        return false;
    }
    if (may_be_unsealed) {
        return _SG_RULE(check, _sg_is_valid(slot) || slot->state == SG_RESOURCESTATE_UNSEALED,
                        VALIDATE_VIEWDESC_IMAGE_VALID_UNSEALED, "\"%s\" is %s", slot->label, _sg_state_name(slot));
    }
    return _SG_RULE(check, _sg_is_valid(slot), VALIDATE_VIEWDESC_RESOURCE_VALID, "\"%s\" is %s", slot->label,
                    _sg_state_name(slot));
}

static inline void _sg_check_buffer_view(_sg_check_t* check, const sg_buffer_view_desc* desc) {
    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, desc->buffer);
    if (!_sg_check_view_parent(check, buffer, desc->buffer.id, false)) {
        return;
    }
    _SG_RULE(check, buffer->usage.storage_buffer, VALIDATE_VIEWDESC_STORAGEBUFFER_USAGE, "\"%s\"", buffer->slot.label);
    _SG_RULE(check, desc->offset >= 0 && (size_t)desc->offset < buffer->size,
             VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_VS_BUFFER_SIZE, "offset %d, size %zu", desc->offset, buffer->size);
    _SG_RULE(check, desc->offset % _SG_STORAGE_OFFSET_ALIGNMENT == 0,
             VALIDATE_VIEWDESC_STORAGEBUFFER_OFFSET_MULTIPLE_256, "offset %d", desc->offset);
}

// A count of 0 stands for everything from the base on.
static inline bool _sg_is_range_within(sg_texture_view_range range, int length) {
    return _sg_is_index(range.base, length) && range.count >= 0 && range.count <= length - range.base;
}

static inline void _sg_check_texture_view(_sg_check_t* check, const sg_texture_view_desc* desc) {
    static const sg_log_item slice_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_2D_SLICES,
        SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_CUBEMAP_SLICES,
        SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_3D_SLICES,
        SG_LOGITEM_VALIDATE_VIEWDESC_TEXTURE_ARRAY_SLICES,
    };
    const _sg_image_t* image = _sg_find_image(check->core, desc->image);
    if (!_sg_check_view_parent(check, image, desc->image.id, true)) {
        return;
    }
    const int slices = image->type == SG_IMAGETYPE_ARRAY ? image->num_slices : 1;
    _SG_RULE(check, image->sample_count == 1 || check->core->capabilities.features.msaa_texture_bindings,
             VALIDATE_VIEWDESC_TEXTURE_EXPECT_NO_MSAA, "\"%s\"", image->slot.label);
    _SG_RULE(check, _sg_is_range_within(desc->mip_levels, image->num_mipmaps), VALIDATE_VIEWDESC_TEXTURE_MIPLEVELS,
             "base %d and count %d, of %d", desc->mip_levels.base, desc->mip_levels.count, image->num_mipmaps);
    _SG_RULE_ITEM(check, _sg_is_range_within(desc->slices, slices), _SG_ROW(slice_items, image->type),
                  "base %d and count %d, of %d", desc->slices.base, desc->slices.count, slices);
}

// Whether the image can play the role of a storage image or of an attachment.
static inline void _sg_check_image_role(_sg_check_t* check, const _sg_image_t* image, sg_view_type type) {
    const sg_image_usage* usage = &image->usage;
    const char* label = image->slot.label;
    const char* format = _sg_pixel_format_name(image->pixel_format);
    const bool depth = _sg_is_depth_format(image->pixel_format);
    if (type == SG_VIEWTYPE_STORAGEIMAGE) {
        _SG_RULE(check, usage->storage_image, VALIDATE_VIEWDESC_STORAGEIMAGE_USAGE, "\"%s\"", label);
        _SG_RULE(check, _sg_is_storage_format(check, image->pixel_format), VALIDATE_VIEWDESC_STORAGEIMAGE_PIXELFORMAT,
                 "%s", format);
    } else if (type == SG_VIEWTYPE_COLORATTACHMENT) {
        _SG_RULE(check, usage->color_attachment, VALIDATE_VIEWDESC_COLORATTACHMENT_USAGE, "\"%s\"", label);
        _SG_RULE(check, !depth && _sg_format_support(check, image->pixel_format)->render,
                 VALIDATE_VIEWDESC_COLORATTACHMENT_PIXELFORMAT, "%s", format);
    } else if (type == SG_VIEWTYPE_RESOLVEATTACHMENT) {
        _SG_RULE(check, usage->resolve_attachment, VALIDATE_VIEWDESC_RESOLVEATTACHMENT_USAGE, "\"%s\"", label);
        _SG_RULE(check, image->sample_count == 1, VALIDATE_VIEWDESC_RESOLVEATTACHMENT_SAMPLECOUNT, "sample_count %d",
                 image->sample_count);
    } else {
        _SG_RULE(check, usage->depth_stencil_attachment, VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_USAGE, "\"%s\"",
                 label);
        _SG_RULE(check, depth, VALIDATE_VIEWDESC_DEPTHSTENCILATTACHMENT_PIXELFORMAT, "%s", format);
    }
}

static inline void _sg_check_image_view(_sg_check_t* check, const sg_image_view_desc* desc, sg_view_type type) {
    static const sg_log_item slice_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_2D_SLICE,
        SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_CUBEMAP_SLICE,
        SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_3D_SLICE,
        SG_LOGITEM_VALIDATE_VIEWDESC_IMAGE_ARRAY_SLICE,
    };
    const _sg_image_t* image = _sg_find_image(check->core, desc->image);
    if (!_sg_check_view_parent(check, image, desc->image.id, false)) {
        return;
    }
    _sg_check_image_role(check, image, type);

    // A shader addresses the slices of a 3D storage image itself.
    const bool whole_mip = type == SG_VIEWTYPE_STORAGEIMAGE && image->type == SG_IMAGETYPE_3D;
    const int slices = whole_mip ? 1 : _sg_mip_extent(image, desc->mip_level).num_slices;
    _SG_RULE(check, _sg_is_index(desc->mip_level, image->num_mipmaps), VALIDATE_VIEWDESC_IMAGE_MIPLEVEL,
             "mip_level %d, of %d", desc->mip_level, image->num_mipmaps);
    _SG_RULE_ITEM(check, _sg_is_index(desc->slice, slices), _SG_ROW(slice_items, image->type), "slice %d, at most %d",
                  desc->slice, slices - 1);
}

static inline bool _sg_validate_view_desc(const _sg_core_t* core, const sg_view_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const int kinds = !!desc->texture.image.id + !!desc->storage_buffer.buffer.id + !!desc->storage_image.image.id +
                      !!desc->color_attachment.image.id + !!desc->resolve_attachment.image.id +
                      !!desc->depth_stencil_attachment.image.id;
    _SG_RULE_CANARIES(&check, desc, VALIDATE_VIEWDESC_CANARY);
    if (!_SG_RULE(&check, kinds <= 1, VALIDATE_VIEWDESC_UNIQUE_VIEWTYPE, "%d are filled in", kinds) ||
        !_SG_RULE(&check, kinds >= 1, VALIDATE_VIEWDESC_ANY_VIEWTYPE, NULL)) {
        return _sg_check_end(&check);
    }

    if (desc->texture.image.id) {
        _sg_check_texture_view(&check, &desc->texture);
    } else if (desc->storage_buffer.buffer.id) {
        _sg_check_buffer_view(&check, &desc->storage_buffer);
    } else if (desc->storage_image.image.id) {
        _sg_check_image_view(&check, &desc->storage_image, SG_VIEWTYPE_STORAGEIMAGE);
    } else if (desc->color_attachment.image.id) {
        _sg_check_image_view(&check, &desc->color_attachment, SG_VIEWTYPE_COLORATTACHMENT);
    } else if (desc->resolve_attachment.image.id) {
        _sg_check_image_view(&check, &desc->resolve_attachment, SG_VIEWTYPE_RESOLVEATTACHMENT);
    } else {
        _sg_check_image_view(&check, &desc->depth_stencil_attachment, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT);
    }
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_shader.h ========
// The rules for the desc of a shader.

enum { _SG_MAX_ATTR_NAME_LENGTH = 31 };

// The binding numbers that one descriptor set has given out so far.
typedef struct {
    bool taken[UINT8_MAX + 1];
} _sg_binding_set_t;

// Gives whether the binding was free. The dummy back end has no bindings, so there every one is.
static inline bool _sg_take_binding(const _sg_check_t* check, _sg_binding_set_t* set, uint8_t binding) {
    const bool was_free = !set->taken[binding];
    set->taken[binding] = true;
    return was_free || check->core->capabilities.backend == SG_BACKEND_DUMMY;
}

static inline bool _sg_has_code(const sg_shader_function* function) {
    return function->source || function->bytecode.ptr;
}

static inline void _sg_check_shader_stages(_sg_check_t* check, const sg_shader_desc* desc, bool compute) {
    const bool code_is_optional = check->core->capabilities.backend == SG_BACKEND_DUMMY;
    if (compute) {
        _SG_RULE(check, code_is_optional || desc->compute_func.bytecode.ptr,
                 VALIDATE_SHADERDESC_COMPUTE_SOURCE_OR_BYTECODE, NULL);
        _SG_RULE(check, !_sg_has_code(&desc->vertex_func) && !_sg_has_code(&desc->fragment_func),
                 VALIDATE_SHADERDESC_INVALID_SHADER_COMBO, NULL);
    } else if (!code_is_optional) {
        _SG_RULE(check, desc->vertex_func.bytecode.ptr, VALIDATE_SHADERDESC_VERTEX_SOURCE_OR_BYTECODE, NULL);
        _SG_RULE(check, desc->fragment_func.bytecode.ptr, VALIDATE_SHADERDESC_FRAGMENT_SOURCE_OR_BYTECODE, NULL);
    }
}

static inline void _sg_check_attr_name(_sg_check_t* check, const char* name) {
    _SG_RULE(check, !name || strlen(name) <= _SG_MAX_ATTR_NAME_LENGTH, VALIDATE_SHADERDESC_ATTR_STRING_TOO_LONG,
             "\"%s\"", name);
}

static inline void _sg_check_bytecode_size(_sg_check_t* check, const sg_shader_function* function, const char* name) {
    _SG_RULE(check, !function->bytecode.ptr || function->bytecode.size > 0, VALIDATE_SHADERDESC_NO_BYTECODE_SIZE, "%s",
             name);
}

static inline void _sg_check_shader_blocks(_sg_check_t* check, const _sg_shader_t* shader) {
    _SG_ZEROED(_sg_binding_set_t, set);
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        if (block->element.stage == SG_SHADERSTAGE_NONE) {
            continue;
        }
        _SG_RULE(check, block->size > 0, VALIDATE_SHADERDESC_UNIFORMBLOCK_SIZE_IS_ZERO, "uniform_blocks[%d]", slot);
        _SG_RULE(check, block->push_constant || _sg_take_binding(check, &set, block->element.binding),
                 VALIDATE_SHADERDESC_UNIFORMBLOCK_SPIRV_SET0_BINDING_COLLISION, "uniform_blocks[%d], binding %d", slot,
                 block->element.binding);
    }
}

static inline void _sg_check_shader_views_and_samplers(_sg_check_t* check, const _sg_shader_t* shader) {
    static const sg_log_item collision_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEBUFFER_SPIRV_SET1_BINDING_COLLISION,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_SPIRV_SET1_BINDING_COLLISION,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_TEXTURE_SPIRV_SET1_BINDING_COLLISION,
    };
    _SG_ZEROED(_sg_binding_set_t, set);
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_shader_view_t* view = &shader->views[slot];
        _SG_RULE(check, view->type != SG_VIEWTYPE_STORAGEIMAGE || view->element.stage == SG_SHADERSTAGE_COMPUTE,
                 VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_EXPECT_COMPUTE_STAGE, "views[%d]", slot);
        _SG_RULE_ITEM(check, _sg_take_binding(check, &set, view->element.binding), _SG_ROW(collision_items, view->type),
                      "views[%d], binding %d", slot, view->element.binding);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        const uint8_t binding = shader->samplers[slot].element.binding;
        _SG_RULE(check, _sg_take_binding(check, &set, binding),
                 VALIDATE_SHADERDESC_SAMPLER_SPIRV_SET1_BINDING_COLLISION, "samplers[%d], binding %d", slot, binding);
    }
}

// Gives whether both slots of the pair are in range.
static inline bool _sg_check_shader_pair(_sg_check_t* check, const _sg_shader_t* shader, int index) {
    const _sg_shader_pair_t* pair = &shader->pairs[index];
    const bool view_in_range = _SG_RULE(check, pair->view_slot < SG_MAX_VIEW_BINDSLOTS,
                                        VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_VIEW_SLOT_OUT_OF_RANGE,
                                        "pair %d, view_slot %d", index, pair->view_slot);
    const bool sampler_in_range = _SG_RULE(check, pair->sampler_slot < SG_MAX_SAMPLER_BINDSLOTS,
                                           VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_SLOT_OUT_OF_RANGE,
                                           "pair %d, sampler_slot %d", index, pair->sampler_slot);
    if (!view_in_range || !sampler_in_range) {
        return false;
    }

    const _sg_shader_view_t* view = &shader->views[pair->view_slot];
    const _sg_shader_sampler_t* sampler = &shader->samplers[pair->sampler_slot];
    const bool texture = view->type == SG_VIEWTYPE_TEXTURE;
    const uint8_t stage = _sg_stage_bit(pair->stage);
    const bool unfilterable = view->sample_type == SG_IMAGESAMPLETYPE_SINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
    _SG_RULE(check, texture, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_EXPECT_TEXTURE_VIEW, "pair %d", index);
    _SG_RULE(check, texture && (view->element.stages & stage),
             VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH, "pair %d", index);
    _SG_RULE(check, sampler->element.stages & stage, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH,
             "pair %d", index);
    _SG_RULE(check, !unfilterable || sampler->type == SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_SHADERDESC_NONFILTERING_SAMPLER_REQUIRED, "pair %d", index);
    _SG_RULE(check, view->sample_type != SG_IMAGESAMPLETYPE_DEPTH || sampler->type == SG_SAMPLERTYPE_COMPARISON,
             VALIDATE_SHADERDESC_COMPARISON_SAMPLER_REQUIRED, "pair %d", index);
    return true;
}

static inline void _sg_check_shader_pairs(_sg_check_t* check, const _sg_shader_t* shader) {
    uint32_t paired_views = 0;
    uint32_t paired_samplers = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        if (shader->pairs[i].stage != SG_SHADERSTAGE_NONE && _sg_check_shader_pair(check, shader, i)) {
            paired_views |= 1u << shader->pairs[i].view_slot;
            paired_samplers |= 1u << shader->pairs[i].sampler_slot;
        }
    }

    uint32_t textures = 0;
    uint32_t samplers = 0;
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        textures |= (uint32_t)(shader->views[slot].type == SG_VIEWTYPE_TEXTURE) << slot;
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        samplers |= 1u << shader->sampler_slots[i];
    }
    _SG_RULE(check, paired_views == textures, VALIDATE_SHADERDESC_TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "slot mask 0x%x in pairs, 0x%x in views", paired_views, textures);
    _SG_RULE(check, paired_samplers == samplers, VALIDATE_SHADERDESC_SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "slot mask 0x%x in pairs, 0x%x in samplers", paired_samplers, samplers);
}

// `described` is filled in from the desc and its code, which tells what else uses a resource beside the desc's stage.
static inline bool _sg_validate_shader_desc(const _sg_core_t* core, const sg_shader_desc* desc,
                                            const _sg_shader_t* described) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_SHADERDESC_CANARY);
    _sg_check_shader_stages(&check, desc, described->compute);
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        _sg_check_attr_name(&check, desc->attrs[i].glsl_name);
        _sg_check_attr_name(&check, desc->attrs[i].hlsl_sem_name);
    }
    _sg_check_bytecode_size(&check, &desc->vertex_func, "vertex_func");
    _sg_check_bytecode_size(&check, &desc->fragment_func, "fragment_func");
    _sg_check_bytecode_size(&check, &desc->compute_func, "compute_func");
    _sg_check_shader_blocks(&check, described);
    _sg_check_shader_views_and_samplers(&check, described);
    _sg_check_shader_pairs(&check, described);
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_pipeline.h ========
// The rules for the desc of a pipeline.

static inline const char* _sg_base_type_name(sg_shader_attr_base_type type) {
    static const char* const names[] = {"UNDEFINED", "FLOAT", "SINT", "UINT"};
    return _SG_ROW(names, type);
}

static inline void _sg_check_attr_type(_sg_check_t* check, int index, sg_vertex_format format,
                                       sg_shader_attr_base_type wanted) {
    const sg_log_item item = SG_LOGITEM_VALIDATE_PIPELINEDESC_ATTR_BASETYPE_MISMATCH;
    const sg_shader_attr_base_type given = _sg_vertex_format(format).base_type;
    if (_SG_RULE_ITEM(check, wanted == SG_SHADERATTRBASETYPE_UNDEFINED || wanted == given, item,
                      "attrs[%d] is %s, for a %s input", index, _sg_vertex_format_name(format),
                      _sg_base_type_name(wanted))) {
        return;
    }
    // Programs that compare sequences of items expect four info messages after this error.
    const _sg_host_t* host = &check->core->host;
    _SG_LOG(host, _SG_INFO, item, "the attribute's index is %d", index);
    _SG_LOG(host, _SG_INFO, item, "its format is %s", _sg_vertex_format_name(format));
    _SG_LOG(host, _SG_INFO, item, "that format gives %s", _sg_base_type_name(given));
    _SG_LOG(host, _SG_INFO, item, "the shader takes %s", _sg_base_type_name(wanted));
}

static inline void _sg_check_vertex_attrs(_sg_check_t* check, const sg_vertex_layout_state* layout,
                                          const _sg_shader_t* shader) {
    bool after_gap = false;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const sg_vertex_format format = layout->attrs[i].format;
        if (format == SG_VERTEXFORMAT_INVALID) {
            after_gap = true;
            continue;
        }
        _SG_RULE(check, !after_gap, VALIDATE_PIPELINEDESC_NO_CONT_ATTRS, "attrs[%d] follows a gap", i);
        _sg_check_attr_type(check, i, format, shader->attr_types[i]);
        _SG_RULE(check, format != SG_VERTEXFORMAT_INT10_N2 || check->core->capabilities.features.vertexformat_int10_n2,
                 VALIDATE_PIPELINEDESC_ATTR_VERTEXFORMAT_INT10_N2_NOT_SUPPORTED, "attrs[%d]", i);
    }
}

static inline void _sg_check_render_inputs(_sg_check_t* check, const sg_vertex_layout_state* layout,
                                           const _sg_shader_t* shader) {
    _sg_check_vertex_attrs(check, layout, shader);
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        _SG_RULE(check, shader->views[slot].type != SG_VIEWTYPE_STORAGEBUFFER || shader->views[slot].readonly,
                 VALIDATE_PIPELINEDESC_SHADER_READONLY_STORAGEBUFFERS, "views[%d] is not readonly", slot);
    }
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _SG_RULE(check, layout->buffers[slot].stride % 4 == 0, VALIDATE_PIPELINEDESC_LAYOUT_STRIDE4,
                 "buffers[%d].stride is %d", slot, layout->buffers[slot].stride);
    }
}

static inline void _sg_check_pipeline_shader(_sg_check_t* check, const sg_pipeline_desc* desc) {
    const _sg_shader_t* shader = _sg_find_shader(check->core, desc->shader);
    _SG_RULE(check, desc->shader.id != SG_INVALID_ID, VALIDATE_PIPELINEDESC_SHADER, "none is given");
    if (!_SG_RULE(check, shader, VALIDATE_PIPELINEDESC_SHADER, "no shader has the id 0x%x", desc->shader.id)) {
        return;
    }
    const char* label = shader->slot.label;
    _SG_RULE(check, _sg_is_valid(shader), VALIDATE_PIPELINEDESC_SHADER, "\"%s\" is %s", label,
             _sg_state_name(&shader->slot));
    if (desc->compute) {
        _SG_RULE(check, shader->compute, VALIDATE_PIPELINEDESC_COMPUTE_SHADER_EXPECTED, "shader \"%s\"", label);
    } else {
        _SG_RULE(check, !shader->compute, VALIDATE_PIPELINEDESC_NO_COMPUTE_SHADER_EXPECTED, "shader \"%s\"", label);
        _sg_check_render_inputs(check, &desc->layout, shader);
    }
}

static inline bool _sg_factors_suit_op(sg_blend_op op, sg_blend_factor source, sg_blend_factor destination) {
    return !_sg_is_min_or_max(op) || (source == SG_BLENDFACTOR_ONE && destination == SG_BLENDFACTOR_ONE);
}

static inline bool _sg_is_dual_source(sg_blend_factor factor) {
    return factor >= SG_BLENDFACTOR_SRC1_COLOR && factor <= SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA;
}

static inline void _sg_check_blend(_sg_check_t* check, const sg_blend_state* blend, int index) {
    const bool dual_source = _sg_is_dual_source(blend->src_factor_rgb) || _sg_is_dual_source(blend->dst_factor_rgb) ||
                             _sg_is_dual_source(blend->src_factor_alpha) || _sg_is_dual_source(blend->dst_factor_alpha);
    _SG_RULE(check, _sg_factors_suit_op(blend->op_rgb, blend->src_factor_rgb, blend->dst_factor_rgb),
             VALIDATE_PIPELINEDESC_BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE, "colors[%d], rgb", index);
    _SG_RULE(check, _sg_factors_suit_op(blend->op_alpha, blend->src_factor_alpha, blend->dst_factor_alpha),
             VALIDATE_PIPELINEDESC_BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE, "colors[%d], alpha", index);
    _SG_RULE(check, !dual_source || check->core->capabilities.features.dual_source_blending,
             VALIDATE_PIPELINEDESC_DUAL_SOURCE_BLENDING_NOT_SUPPORTED, "colors[%d]", index);
}

static inline bool _sg_validate_pipeline_desc(const _sg_core_t* core, const sg_pipeline_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_PIPELINEDESC_CANARY);
    _sg_check_pipeline_shader(&check, desc);
    if (desc->depth.pixel_format == SG_PIXELFORMAT_NONE) {
        _SG_RULE(&check, !desc->depth.write_enabled, VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_BUT_DEPTH_WRITE_ENABLED,
                 NULL);
        _SG_RULE(&check, desc->depth.compare == SG_COMPAREFUNC_ALWAYS || desc->depth.compare == SG_COMPAREFUNC_NEVER,
                 VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_COMPARE_FUNC_MISMATCH, NULL);
    }
    for (int i = 0; i < desc->color_count; i++) {
        _sg_check_blend(&check, &desc->colors[i].blend, i);
    }
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_pass.h ========
// The rules for beginning a pass.

// Each handle is given exactly if the pass needs it. `used`: the pass draws to the swapchain.
static inline void _sg_check_swapchain_handles(_sg_check_t* check, const sg_swapchain* swapchain, bool used) {
    if (check->core->capabilities.backend != SG_BACKEND_VULKAN) {
        return;
    }
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    const bool depth = used && swapchain->depth_format != SG_PIXELFORMAT_NONE;
    const bool resolve = used && swapchain->sample_count > 1;
    // clang-format off
    const struct {
        const void* handle;
        bool needed;
        sg_log_item if_missing, if_surplus;
    } rules[] = {
        {vulkan->render_image, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERIMAGE_NOTSET},
        {vulkan->render_view, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERVIEW_NOTSET},
        {vulkan->depth_stencil_image, depth,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILIMAGE_NOTSET},
        {vulkan->depth_stencil_view, depth,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_DEPTHSTENCILVIEW_NOTSET},
        {vulkan->resolve_image, resolve,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEIMAGE_NOTSET},
        {vulkan->resolve_view, resolve,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RESOLVEVIEW_NOTSET},
        {vulkan->render_finished_semaphore, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_RENDERFINISHEDSEMAPHORE_NOTSET},
        {vulkan->present_complete_semaphore, used,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE,
         SG_LOGITEM_VALIDATE_BEGINPASS_SWAPCHAIN_VULKAN_EXPECT_PRESENTCOMPLETESEMAPHORE_NOTSET},
    };
    // clang-format on
    for (size_t i = 0; i < _SG_COUNT(rules); i++) {
        _SG_RULE_ITEM(check, rules[i].handle || !rules[i].needed, rules[i].if_missing, NULL);
        _SG_RULE_ITEM(check, !rules[i].handle || rules[i].needed, rules[i].if_surplus, NULL);
    }
}

static inline void _sg_check_swapchain_given(_sg_check_t* check, const sg_swapchain* swapchain) {
    _SG_RULE(check, swapchain->width > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH, "width %d", swapchain->width);
    _SG_RULE(check, swapchain->height > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT, "height %d", swapchain->height);
    _SG_RULE(check, swapchain->sample_count > 0, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT, "sample_count %d",
             swapchain->sample_count);
    _SG_RULE(check, swapchain->color_format > SG_PIXELFORMAT_NONE, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT,
             NULL);
    _sg_check_swapchain_handles(check, swapchain, true);
}

static inline void _sg_check_swapchain_zero(_sg_check_t* check, const sg_swapchain* swapchain) {
    _SG_RULE(check, !swapchain->width, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH_NOTSET, "width %d", swapchain->width);
    _SG_RULE(check, !swapchain->height, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT_NOTSET, "height %d",
             swapchain->height);
    _SG_RULE(check, !swapchain->sample_count, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT_NOTSET, "sample_count %d",
             swapchain->sample_count);
    _SG_RULE(check, !swapchain->color_format, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT_NOTSET, "%s",
             _sg_pixel_format_name(swapchain->color_format));
    _SG_RULE(check, !swapchain->depth_format, VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_DEPTHFORMAT_NOTSET, "%s",
             _sg_pixel_format_name(swapchain->depth_format));
    _sg_check_swapchain_handles(check, swapchain, false);
}

// Colours, resolves and depth have the same rules under different names.
typedef struct {
    sg_view_type view_type;
    sg_log_item alive, valid, type, image_alive, image_valid, sizes;
} _sg_attachment_role_t;

static const _sg_attachment_role_t _sg_color_role = {
    SG_VIEWTYPE_COLORATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SIZES,
};

static const _sg_attachment_role_t _sg_resolve_role = {
    SG_VIEWTYPE_RESOLVEATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_SIZES,
};

static const _sg_attachment_role_t _sg_depth_role = {
    SG_VIEWTYPE_DEPTHSTENCILATTACHMENT,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_TYPE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_ALIVE,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_IMAGE_VALID,
    SG_LOGITEM_VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SIZES,
};

// What the attachments of a pass must agree in. All zero: the attachment is absent or unusable.
typedef struct {
    int width, height, sample_count;
} _sg_attachment_shape_t;

static inline _sg_attachment_shape_t _sg_check_attachment(_sg_check_t* check, const _sg_attachment_role_t* role,
                                                          sg_view handle, int index) {
    _sg_attachment_shape_t shape = {0, 0, 0};
    const _sg_view_t* view = _sg_find_view(check->core, handle);
    if (!_SG_RULE_ITEM(check, view, role->alive, "view %d, id 0x%x", index, handle.id) ||
        !_SG_RULE_ITEM(check, _sg_is_valid(view), role->valid, "view %d \"%s\" is %s", index, view->slot.label,
                       _sg_state_name(&view->slot))) {
        return shape;
    }
    _SG_RULE_ITEM(check, view->type == role->view_type, role->type, "view %d \"%s\" is a %s view", index,
                  view->slot.label, _sg_view_type_name(view->type));

    const _sg_image_t* image = _sg_view_image_remains(view);
    if (_SG_RULE_ITEM(check, image, role->image_alive, "view %d \"%s\"", index, view->slot.label) &&
        _SG_RULE_ITEM(check, _sg_is_valid(image), role->image_valid, "the image of view %d \"%s\" is %s", index,
                      view->slot.label, _sg_state_name(&image->slot))) {
        shape.width = _sg_mip_length(image->width, view->range.first_mip);
        shape.height = _sg_mip_length(image->height, view->range.first_mip);
        shape.sample_count = image->sample_count;
    }
    return shape;
}

static inline void _sg_check_attachment_size(_sg_check_t* check, const _sg_attachment_role_t* role, int index,
                                             _sg_attachment_shape_t shape, _sg_attachment_shape_t first) {
    _SG_RULE_ITEM(check, shape.width == first.width, role->sizes, "view %d is %d wide, the first color %d", index,
                  shape.width, first.width);
    _SG_RULE_ITEM(check, shape.height == first.height, role->sizes, "view %d is %d high, the first color %d", index,
                  shape.height, first.height);
}

// Gives the shape of the first usable colour.
static inline _sg_attachment_shape_t _sg_check_colors(_sg_check_t* check, const sg_attachments* attachments) {
    _sg_attachment_shape_t first = {0, 0, 0};
    bool after_gap = false;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (attachments->colors[i].id == SG_INVALID_ID) {
            after_gap = true;
            continue;
        }
        _SG_RULE(check, !after_gap, VALIDATE_BEGINPASS_COLORATTACHMENTVIEWS_CONTINUOUS, "view %d follows a gap", i);
        const _sg_attachment_shape_t shape = _sg_check_attachment(check, &_sg_color_role, attachments->colors[i], i);
        if (!first.width) {
            first = shape;
        } else if (shape.width) {
            _sg_check_attachment_size(check, &_sg_color_role, i, shape, first);
            _SG_RULE(check, shape.sample_count == first.sample_count,
                     VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNTS_EQUAL, "view %d has %d, the first color %d", i,
                     shape.sample_count, first.sample_count);
        }
    }
    return first;
}

static inline void _sg_check_resolves(_sg_check_t* check, const sg_attachments* attachments,
                                      _sg_attachment_shape_t first) {
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (attachments->resolves[i].id == SG_INVALID_ID) {
            continue;
        }
        _SG_RULE(check, attachments->colors[i].id != SG_INVALID_ID,
                 VALIDATE_BEGINPASS_RESOLVEATTACHMENTVIEW_NO_COLORATTACHMENTVIEW, "view %d", i);
        const _sg_attachment_shape_t shape =
            _sg_check_attachment(check, &_sg_resolve_role, attachments->resolves[i], i);
        if (shape.width && first.width) {
            _SG_RULE(check, first.sample_count > 1, VALIDATE_BEGINPASS_COLORATTACHMENTVIEW_SAMPLECOUNT, "view %d", i);
            _sg_check_attachment_size(check, &_sg_resolve_role, i, shape, first);
        }
    }
}

static inline void _sg_check_depth(_sg_check_t* check, sg_view view, _sg_attachment_shape_t first) {
    if (view.id == SG_INVALID_ID) {
        return;
    }
    const _sg_attachment_shape_t shape = _sg_check_attachment(check, &_sg_depth_role, view, 0);
    if (shape.width && first.width) {
        _sg_check_attachment_size(check, &_sg_depth_role, 0, shape, first);
        _SG_RULE(check, shape.sample_count == first.sample_count,
                 VALIDATE_BEGINPASS_DEPTHSTENCILATTACHMENTVIEW_SAMPLECOUNT, "depth has %d, the first color %d",
                 shape.sample_count, first.sample_count);
    }
}

static inline bool _sg_has_any_view(const sg_view views[SG_MAX_COLOR_ATTACHMENTS]) {
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        if (views[i].id != SG_INVALID_ID) {
            return true;
        }
    }
    return false;
}

static inline bool _sg_validate_begin_pass(const _sg_core_t* core, const sg_pass* pass) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_attachments* attachments = &pass->attachments;
    const bool has_target = _sg_has_any_view(attachments->colors) || attachments->depth_stencil.id != SG_INVALID_ID;
    const _sg_pass_kind_t kind = _sg_pass_kind(pass);
    _SG_RULE_CANARIES(&check, pass, VALIDATE_BEGINPASS_CANARY);
    if (kind == _SG_PASS_COMPUTE) {
        _SG_RULE(&check, !has_target && !_sg_has_any_view(attachments->resolves),
                 VALIDATE_BEGINPASS_COMPUTEPASS_EXPECT_NO_ATTACHMENTS, NULL);
    } else if (kind == _SG_PASS_OFFSCREEN) {
        const _sg_attachment_shape_t first = _sg_check_colors(&check, attachments);
        _sg_check_resolves(&check, attachments, first);
        _sg_check_depth(&check, attachments->depth_stencil, first);
        _SG_RULE(&check, has_target, VALIDATE_BEGINPASS_ATTACHMENTS_EXPECTED, NULL);
    }

    if (kind == _SG_PASS_SWAPCHAIN && !pass->swapchain.invalid) {
        _sg_check_swapchain_given(&check, &pass->swapchain);
    } else {
        _sg_check_swapchain_zero(&check, &pass->swapchain);
    }
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_draw.h ========
// The rules for the calls inside a pass, except for sg_apply_bindings.

enum { _SG_MAX_WORKGROUPS = 65535 };

static inline bool _sg_validate_viewport(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_AVP_RENDERPASS_EXPECTED, NULL);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_scissor(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_ASR_RENDERPASS_EXPECTED, NULL);
    return _sg_check_end(&check);
}

// The three calls that depend on a pipeline have the same rules for it under different names.
typedef struct {
    sg_log_item given, alive, valid, shader_alive, shader_valid;
} _sg_pipeline_items_t;

// `pipeline` is what the id was found as, or null. Gives its shader if the other rules can go on, else null.
static inline const _sg_shader_t* _sg_check_pipeline(_sg_check_t* check, const _sg_pipeline_items_t* items,
                                                     const _sg_pipeline_t* pipeline, uint32_t id) {
    _SG_RULE_ITEM(check, id != SG_INVALID_ID, items->given, NULL);
    if (!_SG_RULE_ITEM(check, pipeline, items->alive, "id 0x%x", id)) {
        return NULL;
    }
    const char* label = pipeline->slot.label;
    _SG_RULE_ITEM(check, _sg_is_valid(pipeline), items->valid, "\"%s\" is %s", label, _sg_state_name(&pipeline->slot));

    const _sg_slot_t* shader = _sg_ref_remains(&pipeline->shader);
    const bool usable = _SG_RULE_ITEM(check, shader, items->shader_alive, "pipeline \"%s\"", label) &&
                        _SG_RULE_ITEM(check, _sg_is_valid(shader), items->shader_valid, "the shader of \"%s\" is %s",
                                      label, _sg_state_name(shader));
    return usable ? (const _sg_shader_t*)shader : NULL;
}

static inline const _sg_pipeline_t* _sg_applied_pipeline(const _sg_encoder_t* encoder) {
    return (const _sg_pipeline_t*)_sg_ref_remains(&encoder->pipeline_ref);
}

static inline void _sg_check_same_format(_sg_check_t* check, sg_pixel_format pipeline, sg_pixel_format pass,
                                         sg_log_item item) {
    _SG_RULE_ITEM(check, pipeline == pass, item, "the pipeline has %s, the pass %s", _sg_pixel_format_name(pipeline),
                  _sg_pixel_format_name(pass));
}

static inline void _sg_check_same_count(_sg_check_t* check, int pipeline, int pass, sg_log_item item) {
    _SG_RULE_ITEM(check, pipeline == pass, item, "the pipeline has %d, the pass %d", pipeline, pass);
}

static inline void _sg_check_pipeline_for_swapchain(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                    const sg_pipeline_desc* desc) {
    _sg_check_same_count(check, desc->color_count, 1, SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_COLOR_COUNT);
    _sg_check_same_format(check, desc->colors[0].pixel_format, encoder->swapchain_color_format,
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_COLOR_FORMAT);
    _sg_check_same_format(check, desc->depth.pixel_format, encoder->swapchain_depth_format,
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_DEPTH_FORMAT);
    _sg_check_same_count(check, desc->sample_count, encoder->swapchain_sample_count,
                         SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_SAMPLE_COUNT);
}

// Whether the view or its image has been destroyed since the pass began.
static inline bool _sg_is_attachment_gone(const _sg_ref_t* attachment) {
    const _sg_view_t* view = (const _sg_view_t*)_sg_ref_remains(attachment);
    return attachment->slot && (!view || (_sg_is_valid(view) && !_sg_view_image_remains(view)));
}

static inline bool _sg_is_any_attachment_gone(const _sg_attachments_t* attachments) {
    bool gone = _sg_is_attachment_gone(&attachments->depth_stencil);
    for (int i = 0; i < attachments->color_count; i++) {
        gone |= _sg_is_attachment_gone(&attachments->colors[i]) || _sg_is_attachment_gone(&attachments->resolves[i]);
    }
    return gone;
}

typedef struct {
    sg_log_item view_valid, image_valid, format;
} _sg_target_items_t;

// The attachment is not gone.
static inline void _sg_check_target(_sg_check_t* check, const _sg_target_items_t* items, const _sg_ref_t* attachment,
                                    sg_pixel_format format, int sample_count) {
    const _sg_view_t* view = (const _sg_view_t*)attachment->slot;
    const _sg_image_t* image = _sg_view_image_remains(view);
    if (_SG_RULE_ITEM(check, _sg_is_valid(view), items->view_valid, "id 0x%x", attachment->id) &&
        _SG_RULE_ITEM(check, _sg_is_valid(image), items->image_valid, "view \"%s\"", view->slot.label)) {
        _sg_check_same_format(check, format, image->pixel_format, items->format);
        _sg_check_same_count(check, sample_count, image->sample_count,
                             SG_LOGITEM_VALIDATE_APIP_ATTACHMENT_SAMPLE_COUNT);
    }
}

static inline void _sg_check_pipeline_for_attachments(_sg_check_t* check, const _sg_attachments_t* attachments,
                                                      const sg_pipeline_desc* desc) {
    static const _sg_target_items_t color_items = {SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_VIEW_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_IMAGE_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_FORMAT};
    static const _sg_target_items_t depth_items = {SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_VIEW_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_IMAGE_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_FORMAT};
    if (!_SG_RULE(check, !_sg_is_any_attachment_gone(attachments), VALIDATE_APIP_ATTACHMENTS_ALIVE, NULL)) {
        return;
    }
    _sg_check_same_count(check, desc->color_count, attachments->color_count,
                         SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_COUNT);
    for (int i = 0; i < _SG_MIN(desc->color_count, attachments->color_count); i++) {
        _sg_check_target(check, &color_items, &attachments->colors[i], desc->colors[i].pixel_format,
                         desc->sample_count);
    }
    if (attachments->depth_stencil.slot) {
        _sg_check_target(check, &depth_items, &attachments->depth_stencil, desc->depth.pixel_format,
                         desc->sample_count);
    } else {
        _sg_check_same_format(check, desc->depth.pixel_format, SG_PIXELFORMAT_NONE, depth_items.format);
    }
}

static inline void _sg_check_pipeline_for_pass(_sg_check_t* check, const _sg_encoder_t* encoder,
                                               const sg_pipeline_desc* desc) {
    if (desc->compute) {
        _SG_RULE(check, encoder->kind == _SG_PASS_COMPUTE, VALIDATE_APIP_COMPUTEPASS_EXPECTED, NULL);
        return;
    }
    _SG_RULE(check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_APIP_RENDERPASS_EXPECTED, NULL);
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_check_pipeline_for_swapchain(check, encoder, desc);
    } else if (encoder->kind == _SG_PASS_OFFSCREEN) {
        _sg_check_pipeline_for_attachments(check, &encoder->attachments, desc);
    }
}

static inline bool _sg_validate_apply_pipeline(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                               sg_pipeline handle) {
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_VALID_ID,     SG_LOGITEM_VALIDATE_APIP_PIPELINE_EXISTS,
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_APIP_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin(core);
    const _sg_pipeline_t* pipeline = _sg_find_pipeline(core, handle);
    if (_sg_check_pipeline(&check, &items, pipeline, handle.id)) {
        _sg_check_pipeline_for_pass(&check, encoder, &pipeline->desc);
    }
    return _sg_check_end(&check);
}

// `slot` is in range.
static inline bool _sg_validate_apply_uniforms(const _sg_core_t* core, const _sg_encoder_t* encoder, int slot,
                                               const sg_range* data) {
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_AU_NO_PIPELINE,           SG_LOGITEM_VALIDATE_AU_PIPELINE_ALIVE,
        SG_LOGITEM_VALIDATE_AU_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_AU_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_AU_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin(core);
    const _sg_shader_t* shader =
        _sg_check_pipeline(&check, &items, _sg_applied_pipeline(encoder), encoder->pipeline_ref.id);
    if (shader && !(shader->unused_blocks & (1u << slot))) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        _SG_RULE(&check, block->element.stage != SG_SHADERSTAGE_NONE, VALIDATE_AU_NO_UNIFORMBLOCK_AT_SLOT,
                 "slot %d of \"%s\"", slot, shader->slot.label);
        _SG_RULE(&check, data->size == block->size, VALIDATE_AU_SIZE, "%zu bytes for slot %d of \"%s\", which has %u",
                 data->size, slot, shader->slot.label, block->size);
    }
    return _sg_check_end(&check);
}

// This and the functions below need an encoder with a usable pipeline.
static inline void _sg_check_inputs_applied(_sg_check_t* check, const _sg_encoder_t* encoder) {
    const sg_log_item item = SG_LOGITEM_VALIDATE_DRAW_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING;
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const uint32_t missing_blocks = encoder->missing & _SG_MISSING_BLOCKS;
    const bool may_bind = pipeline->needs_bindings || encoder->shader->has_unused_bindings;
    const bool bindings_right = encoder->bindings_applied ? may_bind : !pipeline->needs_bindings;
    if (_SG_RULE_ITEM(check, bindings_right, item, "pipeline \"%s\" %s", pipeline->slot.label,
                      pipeline->needs_bindings ? "has had no bindings" : "takes no bindings")) {
        _SG_RULE_ITEM(check, missing_blocks == 0, item, "pipeline \"%s\" lacks the uniform blocks in slot mask 0x%x",
                      pipeline->slot.label, missing_blocks);
    }
}

static inline void _sg_check_not_negative(_sg_check_t* check, int value, sg_log_item item) {
    _SG_RULE_ITEM(check, value >= 0, item, "it is %d", value);
}

static inline bool _sg_validate_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                     int num_elements, int num_instances) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_DRAW_RENDERPASS_EXPECTED, NULL);
    _sg_check_not_negative(&check, base_element, SG_LOGITEM_VALIDATE_DRAW_BASEELEMENT_GE_ZERO);
    _sg_check_not_negative(&check, num_elements, SG_LOGITEM_VALIDATE_DRAW_NUMELEMENTS_GE_ZERO);
    _sg_check_not_negative(&check, num_instances, SG_LOGITEM_VALIDATE_DRAW_NUMINSTANCES_GE_ZERO);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_draw_ex(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                        int num_elements, int num_instances, int base_vertex, int base_instance) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_features* features = &core->capabilities.features;
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_DRAW_EX_RENDERPASS_EXPECTED, NULL);
    _sg_check_not_negative(&check, base_element, SG_LOGITEM_VALIDATE_DRAW_EX_BASEELEMENT_GE_ZERO);
    _sg_check_not_negative(&check, num_elements, SG_LOGITEM_VALIDATE_DRAW_EX_NUMELEMENTS_GE_ZERO);
    _sg_check_not_negative(&check, num_instances, SG_LOGITEM_VALIDATE_DRAW_EX_NUMINSTANCES_GE_ZERO);
    _sg_check_not_negative(&check, base_instance, SG_LOGITEM_VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO);
    _SG_RULE(&check, !base_vertex || features->draw_base_vertex, VALIDATE_DRAW_EX_BASEVERTEX_NOT_SUPPORTED, NULL);
    _SG_RULE(&check, !base_instance || features->draw_base_instance, VALIDATE_DRAW_EX_BASEINSTANCE_NOT_SUPPORTED, NULL);
    _SG_RULE(&check, !base_vertex || encoder->pipeline->desc.index_type != SG_INDEXTYPE_NONE,
             VALIDATE_DRAW_EX_BASEVERTEX_VS_INDEXED, "base_vertex %d", base_vertex);
    _SG_RULE(&check, !base_instance || num_instances > 1 || encoder->pipeline->instanced,
             VALIDATE_DRAW_EX_BASEINSTANCE_VS_INSTANCED, "base_instance %d", base_instance);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_dispatch(const _sg_core_t* core, const _sg_encoder_t* encoder, int x, int y, int z) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, encoder->kind == _SG_PASS_COMPUTE, VALIDATE_DISPATCH_COMPUTEPASS_EXPECTED, NULL);
    _SG_RULE(&check, x >= 0 && x <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSX, "it is %d", x);
    _SG_RULE(&check, y >= 0 && y <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSY, "it is %d", y);
    _SG_RULE(&check, z >= 0 && z <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSZ, "it is %d", z);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_bindings.h ========
// The rules for sg_apply_bindings. A resource that is alive but not VALID breaks none of them, samplers aside: it may
// still be loading.

static inline bool _sg_has_any_binding(const sg_bindings* bindings) {
    uint32_t ids = bindings->index_buffer.id;
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        ids |= bindings->vertex_buffers[slot].id;
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        ids |= bindings->views[slot].id;
    }
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        ids |= bindings->samplers[slot].id;
    }
    return ids != 0;
}

static inline void _sg_check_no_geometry(_sg_check_t* check, const sg_bindings* bindings) {
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _SG_RULE(check, !bindings->vertex_buffers[slot].id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_VBUFS,
                 "vertex_buffers[%d]", slot);
    }
    _SG_RULE(check, !bindings->index_buffer.id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_IBUF, NULL);
}

static inline void _sg_check_vertex_buffer(_sg_check_t* check, sg_buffer handle, int slot) {
    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, handle);
    if (_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VBUF, "vertex_buffers[%d]", slot) &&
        _SG_RULE(check, buffer, VALIDATE_ABND_VBUF_ALIVE, "vertex_buffers[%d], id 0x%x", slot, handle.id) &&
        _sg_is_valid(buffer)) {
        const char* label = buffer->slot.label;
        _SG_RULE(check, buffer->usage.vertex_buffer, VALIDATE_ABND_VBUF_USAGE, "vertex_buffers[%d] \"%s\"", slot,
                 label);
        _SG_RULE(check, !buffer->append_overflow, VALIDATE_ABND_VBUF_OVERFLOW, "vertex_buffers[%d] \"%s\"", slot,
                 label);
    }
}

static inline void _sg_check_index_buffer(_sg_check_t* check, sg_buffer handle, const _sg_pipeline_t* pipeline) {
    const bool indexed = pipeline->desc.index_type != SG_INDEXTYPE_NONE;
    _SG_RULE(check, indexed || !handle.id, VALIDATE_ABND_EXPECTED_NO_IBUF, "pipeline \"%s\"", pipeline->slot.label);
    _SG_RULE(check, !indexed || handle.id, VALIDATE_ABND_EXPECTED_IBUF, "pipeline \"%s\"", pipeline->slot.label);

    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, handle);
    _SG_RULE(check, buffer || !handle.id, VALIDATE_ABND_IBUF_ALIVE, "id 0x%x", handle.id);
    if (_sg_is_valid(buffer)) {
        _SG_RULE(check, buffer->usage.index_buffer, VALIDATE_ABND_IBUF_USAGE, "\"%s\"", buffer->slot.label);
        _SG_RULE(check, !buffer->append_overflow, VALIDATE_ABND_IBUF_OVERFLOW, "\"%s\"", buffer->slot.label);
    }
}

static inline void _sg_check_geometry(_sg_check_t* check, const _sg_pipeline_t* pipeline, const sg_bindings* bindings) {
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const int slot = pipeline->vertex_buffer_slots[i];
        _sg_check_vertex_buffer(check, bindings->vertex_buffers[slot], slot);
    }
    _sg_check_index_buffer(check, bindings->index_buffer, pipeline);
}

static inline void _sg_check_bound_image_type(_sg_check_t* check, const _sg_shader_view_t* declared,
                                              const _sg_image_t* image, int slot, sg_log_item item) {
    _SG_RULE_ITEM(check, image->type == declared->image_type, item, "views[%d] shows the %s image \"%s\", not %s", slot,
                  _sg_image_type_name(image->type), image->slot.label, _sg_image_type_name(declared->image_type));
}

static inline void _sg_check_bound_texture(_sg_check_t* check, const _sg_shader_view_t* declared,
                                           const _sg_image_t* image, int slot) {
    const char* label = image->slot.label;
    const char* format = _sg_pixel_format_name(image->pixel_format);
    _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_TEXVIEW_IMAGETYPE_MISMATCH);
    _SG_RULE_ITEM(check, declared->multisampled == (image->sample_count > 1),
                  declared->multisampled ? SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_MULTISAMPLED_IMAGE
                                         : SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_NON_MULTISAMPLED_IMAGE,
                  "views[%d] shows \"%s\", with sample_count %d", slot, label, image->sample_count);
    _SG_RULE(check,
             declared->sample_type != SG_IMAGESAMPLETYPE_FLOAT ||
                 _sg_format_support(check, image->pixel_format)->filter,
             VALIDATE_ABND_TEXVIEW_EXPECTED_FILTERABLE_IMAGE, "views[%d] shows \"%s\", in %s", slot, label, format);
    _SG_RULE(check, declared->sample_type != SG_IMAGESAMPLETYPE_DEPTH || _sg_is_depth_format(image->pixel_format),
             VALIDATE_ABND_TEXVIEW_EXPECTED_DEPTH_IMAGE, "views[%d] shows \"%s\", in %s", slot, label, format);
}

// The view is VALID and of the declared kind.
static inline void _sg_check_bound_parent(_sg_check_t* check, const _sg_shader_view_t* declared, const _sg_view_t* view,
                                          int slot) {
    const _sg_buffer_t* buffer = _sg_view_buffer(view);
    const _sg_image_t* image = _sg_view_image(view);
    if (_sg_is_valid(buffer)) {
        _SG_RULE(check, declared->readonly || buffer->usage.immutable, VALIDATE_ABND_SBVIEW_READWRITE_IMMUTABLE,
                 "views[%d] shows \"%s\"", slot, buffer->slot.label);
    } else if (_sg_is_valid(image) && view->type == SG_VIEWTYPE_TEXTURE) {
        _sg_check_bound_texture(check, declared, image, slot);
    } else if (_sg_is_valid(image)) {
        _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_SIMGVIEW_IMAGETYPE_MISMATCH);
        _SG_RULE(check, image->pixel_format == declared->access_format, VALIDATE_ABND_SIMGVIEW_ACCESSFORMAT,
                 "views[%d] shows \"%s\", in %s, not %s", slot, image->slot.label,
                 _sg_pixel_format_name(image->pixel_format), _sg_pixel_format_name(declared->access_format));
    }
}

static inline void _sg_check_bound_view(_sg_check_t* check, const _sg_encoder_t* encoder,
                                        const _sg_shader_view_t* declared, sg_view handle, int slot) {
    static const sg_log_item kind_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_SBVIEW,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_SIMGVIEW,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_TEXVIEW,
    };
    const _sg_view_t* view = _sg_find_view(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VIEW_BINDING, "views[%d]", slot) ||
        !_SG_RULE(check, view, VALIDATE_ABND_VIEW_ALIVE, "views[%d], id 0x%x", slot, handle.id) ||
        !_sg_is_valid(view)) {
        return;
    }
    const bool right_kind =
        _SG_RULE_ITEM(check, view->type == declared->type, _SG_ROW(kind_items, declared->type),
                      "views[%d] \"%s\" is a %s view", slot, view->slot.label, _sg_view_type_name(view->type));
    _SG_RULE(check, declared->type != SG_VIEWTYPE_STORAGEIMAGE || encoder->kind == _SG_PASS_COMPUTE,
             VALIDATE_ABND_SIMGVIEW_COMPUTE_PASS_EXPECTED, "views[%d]", slot);
    if (right_kind) {
        _sg_check_bound_parent(check, declared, view, slot);
    }
}

static inline void _sg_check_bound_sampler(_sg_check_t* check, sg_sampler_type declared, sg_sampler handle, int slot) {
    const _sg_sampler_t* sampler = _sg_find_sampler(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_SAMPLER_BINDING, "samplers[%d]", slot) ||
        !_SG_RULE(check, sampler, VALIDATE_ABND_SAMPLER_ALIVE, "samplers[%d], id 0x%x", slot, handle.id) ||
        !_SG_RULE(check, _sg_is_valid(sampler), VALIDATE_ABND_SAMPLER_VALID, "samplers[%d] \"%s\" is %s", slot,
                  sampler->slot.label, _sg_state_name(&sampler->slot))) {
        return;
    }
    const sg_sampler_desc* desc = &sampler->desc;
    const bool compares = desc->compare != SG_COMPAREFUNC_NEVER;
    const bool filters = desc->min_filter == SG_FILTER_LINEAR || desc->mag_filter == SG_FILTER_LINEAR ||
                         desc->mipmap_filter == SG_FILTER_LINEAR;
    _SG_RULE_ITEM(check, compares == (declared == SG_SAMPLERTYPE_COMPARISON),
                  compares ? SG_LOGITEM_VALIDATE_ABND_EXPECTED_SAMPLER_COMPARE_NEVER
                           : SG_LOGITEM_VALIDATE_ABND_UNEXPECTED_SAMPLER_COMPARE_NEVER,
                  "samplers[%d] \"%s\"", slot, sampler->slot.label);
    _SG_RULE(check, !filters || declared != SG_SAMPLERTYPE_NONFILTERING, VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER,
             "samplers[%d] \"%s\"", slot, sampler->slot.label);
}

// The image that the bindings show in a slot, if the shader declares a view of this type there; else null.
static inline const _sg_image_t* _sg_bound_image(const _sg_check_t* check, const _sg_shader_t* shader,
                                                 const sg_bindings* bindings, int slot, sg_view_type type) {
    const _sg_view_t* view = _sg_find_view(check->core, bindings->views[slot]);
    return view && view->type == type && shader->views[slot].type == type ? _sg_view_image(view) : NULL;
}

static inline void _sg_check_not_attached(_sg_check_t* check, const _sg_image_t* image, const _sg_ref_t* attachment,
                                          sg_log_item item) {
    const _sg_view_t* view = (const _sg_view_t*)_sg_ref_find(attachment);
    _SG_RULE_ITEM(check, !view || _sg_view_image(view) != image, item, "image \"%s\"", image->slot.label);
}

// A texture's image must not be written at the same time, in any mip or slice.
static inline void _sg_check_texture_not_written(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                 const _sg_shader_t* shader, const sg_bindings* bindings,
                                                 const _sg_image_t* image) {
    if (encoder->kind == _SG_PASS_OFFSCREEN) {
        const _sg_attachments_t* attachments = &encoder->attachments;
        _sg_check_not_attached(check, image, &attachments->depth_stencil,
                               SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_DEPTHSTENCIL_ATTACHMENT);
        for (int i = 0; i < attachments->color_count; i++) {
            _sg_check_not_attached(check, image, &attachments->colors[i],
                                   SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT);
            _sg_check_not_attached(check, image, &attachments->resolves[i],
                                   SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_RESOLVE_ATTACHMENT);
        }
    }
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        _SG_RULE(check, _sg_bound_image(check, shader, bindings, slot, SG_VIEWTYPE_STORAGEIMAGE) != image,
                 VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING, "image \"%s\", in views[%d]", image->slot.label, slot);
    }
}

static inline void _sg_check_shader_bindings(_sg_check_t* check, const _sg_encoder_t* encoder,
                                             const _sg_shader_t* shader, const sg_bindings* bindings) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        _sg_check_bound_view(check, encoder, &shader->views[slot], bindings->views[slot], slot);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        _sg_check_bound_sampler(check, shader->samplers[slot].type, bindings->samplers[slot], slot);
    }
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_image_t* image = _sg_bound_image(check, shader, bindings, shader->view_slots[i], SG_VIEWTYPE_TEXTURE);
        if (image) {
            _sg_check_texture_not_written(check, encoder, shader, bindings, image);
        }
    }
}

static inline bool _sg_validate_apply_bindings(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                               const sg_bindings* bindings) {
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_ABND_NO_PIPELINE,           SG_LOGITEM_VALIDATE_ABND_PIPELINE_ALIVE,
        SG_LOGITEM_VALIDATE_ABND_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_ABND_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_ABND_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, _sg_has_any_binding(bindings), VALIDATE_ABND_EMPTY_BINDINGS, NULL);
    const _sg_pipeline_t* pipeline = _sg_applied_pipeline(encoder);
    const _sg_shader_t* shader = _sg_check_pipeline(&check, &items, pipeline, encoder->pipeline_ref.id);
    if (!shader) {
        return _sg_check_end(&check);
    }

    if (encoder->kind == _SG_PASS_COMPUTE) {
        _sg_check_no_geometry(&check, bindings);
    } else {
        _sg_check_geometry(&check, pipeline, bindings);
    }
    _sg_check_shader_bindings(&check, encoder, shader, bindings);
    return _sg_check_end(&check);
}

// ======== src/gfx/core/validate_writes.h ========
// The rules for updates, appends, unsealed writes and seals.

static inline bool _sg_validate_update_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                              const sg_range* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, !buffer->usage.immutable, VALIDATE_UPDATEBUF_USAGE, NULL);
    _SG_RULE(&check, data->size <= buffer->size, VALIDATE_UPDATEBUF_SIZE, "%zu bytes into %zu", data->size,
             buffer->size);
    _SG_RULE(&check, buffer->update_frame != core->frame_index, VALIDATE_UPDATEBUF_ONCE, NULL);
    _SG_RULE(&check, buffer->append_frame != core->frame_index, VALIDATE_UPDATEBUF_APPEND, NULL);
    return _sg_check_end(&check);
}

static inline void _sg_check_bytes_fit(_sg_check_t* check, uint64_t offset, uint64_t size, size_t capacity,
                                       sg_log_item item) {
    _SG_RULE_ITEM(check, _sg_range_fits(offset, size, capacity), item, "%llu bytes at offset %llu of %zu",
                  (unsigned long long)size, (unsigned long long)offset, capacity);
}

// The buffer's append position is that of this frame.
static inline bool _sg_validate_append_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                              const sg_range* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, !buffer->usage.immutable, VALIDATE_APPENDBUF_USAGE, NULL);
    _sg_check_bytes_fit(&check, (uint64_t)buffer->append_position, data->size, buffer->size,
                        SG_LOGITEM_VALIDATE_APPENDBUF_SIZE);
    _SG_RULE(&check, buffer->update_frame != core->frame_index, VALIDATE_APPENDBUF_UPDATE, NULL);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_update_image(const _sg_core_t* core, const _sg_image_t* image,
                                             const sg_image_data* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, !image->usage.immutable, VALIDATE_UPDIMG_USAGE, NULL);
    _SG_RULE(&check, image->update_frame != core->frame_index, VALIDATE_UPDIMG_ONCE, NULL);
    _sg_check_image_data(&check, image, data);
    return _sg_check_end(&check);
}

static inline void _sg_check_unsealed(_sg_check_t* check, const _sg_slot_t* slot, sg_log_item item) {
    _SG_RULE_ITEM(check, slot->state == SG_RESOURCESTATE_UNSEALED, item, "it is %s", _sg_state_name(slot));
}

static inline bool _sg_validate_write_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                             const sg_write_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    const sg_range* data = &desc->src.data;
    _SG_RULE(&check, buffer->usage.write_unsealed, VALIDATE_WRITEBUFFERUNSEALED_USAGE, NULL);
    _sg_check_unsealed(&check, &buffer->slot, SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_RESOURCESTATE);
    _SG_RULE(&check, data->ptr, VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_POINTER, NULL);
    _SG_RULE(&check, data->size > 0, VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_SIZE, NULL);
    _SG_RULE(&check, desc->size > 0 && desc->size <= data->size, VALIDATE_WRITEBUFFERUNSEALED_SIZE,
             "size %zu, src.data.size %zu", desc->size, data->size);
    _sg_check_bytes_fit(&check, desc->dst.offset, desc->size, buffer->size,
                        SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_WRITE_OVERFLOW);
    _sg_check_bytes_fit(&check, desc->src.offset, desc->size, data->size,
                        SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_READ_OVERFLOW);
    return _sg_check_end(&check);
}

static inline bool _sg_is_positive_multiple(int value, int unit) {
    return value > 0 && unit > 0 && value % unit == 0;
}

static inline void _sg_check_write_source(_sg_check_t* check, const sg_write_image_source* source,
                                          sg_pixel_format format) {
    const int block_bytes = _sg_pixel_format(format).block_bytes;
    _SG_RULE(check, source->data.ptr, VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_POINTER, NULL);
    _SG_RULE(check, source->data.size > 0, VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_SIZE, NULL);
    _SG_RULE(check, _sg_is_positive_multiple(source->bytes_per_row, block_bytes),
             VALIDATE_WRITEIMAGEUNSEALED_BYTESPERROW, "%d is no multiple of %d", source->bytes_per_row, block_bytes);
    _SG_RULE(check, _sg_is_positive_multiple(source->bytes_per_slice, source->bytes_per_row),
             VALIDATE_WRITEIMAGEUNSEALED_BYTESPERSLICE, "%d is no multiple of %d", source->bytes_per_slice,
             source->bytes_per_row);
}

// One direction of a written box, with the names of its rules.
typedef struct {
    int start, size, mip_size;
    sg_log_item size_item, start_item, end_item;
} _sg_write_axis_t;

static inline void _sg_check_write_box(_sg_check_t* check, const sg_write_image_desc* desc, sg_image_extent mip) {
    const _sg_write_axis_t axes[] = {
        {desc->dst.x, desc->size.width, mip.width, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WIDTH,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_X_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_WIDTH_OVERFLOW},
        {desc->dst.y, desc->size.height, mip.height, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_HEIGHT,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_Y_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_HEIGHT_OVERFLOW},
        {desc->dst.slice, desc->size.num_slices, mip.num_slices, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_NUMSLICES,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_SLICE_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_NUMSLICES_OVERFLOW},
    };
    const _sg_write_axis_t* end = axes + _SG_COUNT(axes);
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, axis->size >= 0 && axis->size <= axis->mip_size, axis->size_item, "%d, of %d", axis->size,
                      axis->mip_size);
    }
    const uint64_t read = (uint64_t)_SG_MAX(desc->size.num_slices, 0) * (uint64_t)_SG_MAX(desc->src.bytes_per_slice, 0);
    _sg_check_bytes_fit(check, desc->src.offset, read, desc->src.data.size,
                        SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_READ_OVERFLOW);
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, _sg_is_index(axis->start, axis->mip_size), axis->start_item, "%d, of %d", axis->start,
                      axis->mip_size);
    }
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, (int64_t)axis->start + axis->size <= axis->mip_size, axis->end_item, "%d from %d, of %d",
                      axis->size, axis->start, axis->mip_size);
    }
}

static inline bool _sg_validate_write_image(const _sg_core_t* core, const _sg_image_t* image,
                                            const sg_write_image_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, image->usage.write_unsealed, VALIDATE_WRITEIMAGEUNSEALED_USAGE, NULL);
    _sg_check_unsealed(&check, &image->slot, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_RESOURCESTATE);
    _sg_check_write_source(&check, &desc->src, image->pixel_format);
    _SG_RULE(&check, _sg_is_index(desc->dst.mip_level, image->num_mipmaps), VALIDATE_WRITEIMAGEUNSEALED_MIPLEVEL,
             "mip_level %d, of %d", desc->dst.mip_level, image->num_mipmaps);
    _sg_check_write_box(&check, desc, _sg_mip_extent(image, desc->dst.mip_level));
    return _sg_check_end(&check);
}

static inline bool _sg_validate_seal_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer) {
    _sg_check_t check = _sg_check_begin(core);
    _sg_check_unsealed(&check, &buffer->slot, SG_LOGITEM_VALIDATE_SEALBUFFER_RESOURCESTATE);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_seal_image(const _sg_core_t* core, const _sg_image_t* image) {
    _sg_check_t check = _sg_check_begin(core);
    _sg_check_unsealed(&check, &image->slot, SG_LOGITEM_VALIDATE_SEALIMAGE_RESOURCESTATE);
    return _sg_check_end(&check);
}
// ======== back in src/gfx/core/validate.h ========
// ======== back in src/gfx/core/instance.h ========

// Both back ends define the same _sg_backend_* types and functions.
#ifdef SOKOL_DUMMY_BACKEND

// ======== src/gfx/null/backend.h ========
// The dummy back end (SOKOL_DUMMY_BACKEND): accepts everything and does nothing, so that core runs without a driver.
// It is also the list of what a back end provides. Core has checked every argument by the time it calls.

typedef _sg_buffer_t _sg_backend_buffer_t;
typedef _sg_image_t _sg_backend_image_t;
typedef _sg_sampler_t _sg_backend_sampler_t;
typedef _sg_shader_t _sg_backend_shader_t;
typedef _sg_pipeline_t _sg_backend_pipeline_t;
typedef _sg_view_t _sg_backend_view_t;

typedef struct {
    _sg_encoder_t base;
} _sg_backend_encoder_t;

typedef struct {
    _sg_image_t swapchain; // VALID once this frame has had a swapchain pass
} _sg_backend_t;

// Fills in the capabilities. With `windowless`, a back end makes its own device.
static inline bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                                     bool windowless) {
    (void)backend, (void)encoder, (void)windowless;
    const int max_size = 1024;
    sg_limits* limits = &core->capabilities.limits;
    core->capabilities.backend = SG_BACKEND_DUMMY;
    limits->max_image_size_2d = max_size;
    limits->max_image_size_cube = max_size;
    limits->max_image_size_3d = max_size;
    limits->max_image_size_array = max_size;
    limits->max_image_array_layers = max_size;
    limits->max_vertex_attrs = SG_MAX_VERTEX_ATTRIBUTES;
    limits->max_color_attachments = SG_MAX_PORTABLE_COLOR_ATTACHMENTS;
    limits->max_texture_bindings_per_stage = SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE;
    limits->max_storage_buffer_bindings_per_stage = SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE;
    limits->max_storage_image_bindings_per_stage = SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE;

    for (int i = SG_PIXELFORMAT_NONE + 1; i < _SG_PIXELFORMAT_NUM; i++) {
        sg_pixelformat_info* info = &core->capabilities.formats[i];
        const bool usable = !_sg_is_compressed_format((sg_pixel_format)i);
        info->sample = info->filter = info->render = info->blend = info->msaa = usable;
        info->depth = _sg_is_depth_format((sg_pixel_format)i);
    }
    return true;
}

// Every resource has been released. Also called after a failed setup, or none.
static inline void _sg_backend_shutdown(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend, (void)encoder;
}

static inline sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend) {
    (void)backend;
    return _SGX_BINDINGPATH_DEFAULT;
}

static inline bool _sg_backend_lost(const _sg_backend_t* backend) {
    (void)backend;
    return false;
}

// An init that fails has logged why, and is followed by _sg_backend_release.
static inline bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    (void)backend, (void)buffer;
    return true;
}

static inline bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image) {
    (void)backend, (void)image;
    return true;
}

static inline bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler) {
    (void)backend, (void)sampler;
    return true;
}

static inline bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader,
                                           const _sg_shader_code_t* code) {
    (void)backend, (void)shader, (void)code;
    return true;
}

static inline bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline) {
    (void)backend, (void)pipeline;
    return true;
}

static inline bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view) {
    (void)backend, (void)view;
    return true;
}

// The resource may be wholly, partly or not at all initialised, and the GPU may still be using it.
static inline void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    (void)backend, (void)kind, (void)slot;
}

// Writes fill a resource that is not VALID yet, or change one that is dynamic or streamed.
static inline bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                            _sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    (void)backend, (void)encoder, (void)buffer, (void)offset, (void)data, (void)size;
    return true;
}

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    (void)backend, (void)image, (void)box, (void)pixels;
    return true;
}

// The last step before any buffer or image becomes VALID.
static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    (void)backend, (void)buffer;
    return true;
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    (void)backend, (void)image;
    return true;
}

static inline bool _sg_backend_read_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_buffer_t* buffer,
                                           size_t offset, size_t size, void* destination) {
    (void)backend, (void)encoder, (void)buffer, (void)offset;
    memset(destination, 0, size);
    return true;
}

static inline bool _sg_backend_read_image(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_image_t* image,
                                          const _sg_box_t* box, void* destination) {
    (void)backend, (void)encoder;
    memset(destination, 0, (size_t)_sg_box_bytes(image->pixel_format, box));
    return true;
}

// The result of this frame's latest swapchain pass as an image to read, or null.
static inline _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    return _sg_is_valid(&backend->swapchain) ? &backend->swapchain : NULL;
}

// Core's part of the encoder is filled in. Only a pass that began with true is ended.
static inline bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    if (encoder->base.kind == _SG_PASS_SWAPCHAIN) {
        _sg_describe_swapchain(&backend->swapchain, &pass->swapchain);
    }
    return true;
}

static inline void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend, (void)encoder;
}

static inline void _sg_backend_commit(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)encoder;
    backend->swapchain.slot.state = SG_RESOURCESTATE_INITIAL;
}

// The rest records into one encoder and touches nothing else of core's.
static inline void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    (void)encoder, (void)rect;
}

static inline void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    (void)encoder, (void)rect;
}

static inline void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder) {
    (void)encoder;
}

static inline bool _sg_backend_apply_bindings(_sg_backend_encoder_t* encoder, const _sg_bound_t* bound) {
    (void)encoder, (void)bound;
    return true;
}

static inline bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, int slot, const void* data) {
    (void)encoder, (void)slot, (void)data;
    return true;
}

static inline void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    (void)encoder, (void)draw;
}

static inline void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    (void)encoder, (void)groups;
}
// ======== back in src/gfx/core/instance.h ========
#else

// ======== src/gfx/vk/backend.h ========
// ======== back in src/gfx/core/instance.h ========
#endif

static struct {
    _sg_core_t core;
    _sg_backend_encoder_t encoder; // the default encoder
    _sg_backend_t backend;
} _sg;

// Says what the messages of the current call are about. Both texts must outlive the call.
static inline void _sg_enter(const char* call, const char* label) {
    _sg.core.host.call = call;
    _sg.core.host.label = label;
}

// Enters a call on one resource, and finds it. Null for a dead id.
static inline _sg_slot_t* _sg_enter_with(_sg_kind_t kind, uint32_t id, const char* call) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    _sg_enter(call, slot ? slot->label : NULL);
    return slot;
}

#define _SG_VALIDATING (_SG_DEBUG && !_sg.core.desc.disable_validation)

// The result of a _sg_validate_* call, or true without making the call if validation is off.
#define _SG_PASSES(validation) (!_SG_VALIDATING || (validation))

// Calls a trace hook. The arguments end with _SG_HOOK_DATA.
#define _SG_TRACE(hook, ...) ((_SG_TRACING && _sg.core.hooks.hook) ? _sg.core.hooks.hook(__VA_ARGS__) : (void)0)
#define _SG_HOOK_DATA _sg.core.hooks.user_data
// ======== back in src/gfx/core/entry_writes.h ========

enum { _SG_APPEND_ALIGNMENT = 4 };

static bool _sg_write_buffer(_sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    return _sg_check_buffer_range(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, buffer, offset, size) &&
           (size == 0 || _sg_backend_write_buffer(&_sg.backend, &_sg.encoder, buffer, offset, data, size));
}

// `available` is how many bytes the program has from pixels->first on.
static bool _sg_write_box(_sg_image_t* image, const _sg_box_t* box, const _sg_pixels_t* pixels, size_t available) {
    if (!_sg_check_box(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, image, box)) {
        return false;
    }
    const uint64_t needed = _sg_pixels_span(image->pixel_format, box, pixels);
    if (needed > available) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, "mip level %d needs %llu bytes and has %llu",
                        box->mip_level, (unsigned long long)needed, (unsigned long long)available);
    }
    return _sg_backend_write_image(&_sg.backend, image, box, pixels);
}

// Writes each mip level that has data.
static bool _sg_write_mips(_sg_image_t* image, const sg_image_data* data) {
    for (int mip = 0; mip < _SG_MIN(image->num_mipmaps, (int)SG_MAX_MIPMAPS); mip++) {
        const sg_range* range = &data->mip_levels[mip];
        const _sg_box_t box = {mip, 0, 0, 0, _sg_mip_extent(image, mip)};
        const _sg_pixels_t pixels = {(const unsigned char*)range->ptr,
                                     (size_t)_sg_row_bytes(image->pixel_format, box.size.width),
                                     (size_t)_sg_slice_bytes(image->pixel_format, box.size.width, box.size.height)};
        if (range->ptr && !_sg_write_box(image, &box, &pixels, range->size)) {
            return false;
        }
    }
    return true;
}

static int _sg_next_active_slot(int slot) {
    return _sg.core.capabilities.backend == SG_BACKEND_DUMMY ? (slot + 1) % SG_NUM_INFLIGHT_FRAMES : slot;
}

SOKOL_API_IMPL void sg_update_buffer(sg_buffer buf, const sg_range* data) {
    SOKOL_ASSERT(data && data->ptr && data->size > 0);
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, buf.id, "sg_update_buffer");
    _sg.core.host.stats->num_update_buffer++;
    _sg.core.host.stats->size_update_buffer += (uint32_t)data->size;
    if (_sg_is_valid(buffer) && _SG_PASSES(_sg_validate_update_buffer(&_sg.core, buffer, data)) &&
        !buffer->usage.immutable && _sg_write_buffer(buffer, 0, data->ptr, data->size)) {
        buffer->update_frame = _sg.core.frame_index;
        buffer->active_slot = _sg_next_active_slot(buffer->active_slot);
    }
    _SG_TRACE(update_buffer, buf, data, _SG_HOOK_DATA);
}

// Returns the cursor as it was before the write. `buffer` may be null.
static int _sg_append(_sg_buffer_t* buffer, const sg_range* data) {
    if (!_sg_is_valid(buffer)) {
        return 0;
    }
    const bool first_of_frame = buffer->append_frame != _sg.core.frame_index;
    if (first_of_frame) {
        buffer->append_position = 0;
        buffer->append_overflow = false;
    }
    const int position = buffer->append_position;
    // The cursor is an int, so appending reaches no further than that, however large the buffer.
    const size_t reach = _SG_MIN(buffer->size, (size_t)INT32_MAX - _SG_APPEND_ALIGNMENT);
    buffer->append_overflow |= !_sg_range_fits((size_t)position, data->size, reach);

    if (_SG_PASSES(_sg_validate_append_buffer(&_sg.core, buffer, data)) && !buffer->append_overflow &&
        !buffer->usage.immutable && data->size > 0 &&
        _sg_backend_write_buffer(&_sg.backend, &_sg.encoder, buffer, (size_t)position, data->ptr, data->size)) {
        buffer->append_position += (int)_sg_align_up(data->size, _SG_APPEND_ALIGNMENT);
        if (first_of_frame) {
            buffer->append_frame = _sg.core.frame_index;
            buffer->active_slot = _sg_next_active_slot(buffer->active_slot);
        }
    }
    return position;
}

SOKOL_API_IMPL int sg_append_buffer(sg_buffer buf, const sg_range* data) {
    SOKOL_ASSERT(data && (data->ptr || data->size == 0));
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, buf.id, "sg_append_buffer");
    _sg.core.host.stats->num_append_buffer++;
    _sg.core.host.stats->size_append_buffer += (uint32_t)data->size;
    const int position = _sg_append(buffer, data);
    _SG_TRACE(append_buffer, buf, data, position, _SG_HOOK_DATA);
    return position;
}

SOKOL_API_IMPL void sg_update_image(sg_image img, const sg_image_data* data) {
    SOKOL_ASSERT(data);
    _sg_image_t* image = (_sg_image_t*)_sg_enter_with(_SG_IMAGE, img.id, "sg_update_image");
    _sg.core.host.stats->num_update_image++;
    for (int mip = 0; mip < SG_MAX_MIPMAPS; mip++) {
        _sg.core.host.stats->size_update_image += (uint32_t)data->mip_levels[mip].size;
    }
    if (_sg_is_valid(image) && _SG_PASSES(_sg_validate_update_image(&_sg.core, image, data)) &&
        !image->usage.immutable && _sg_write_mips(image, data)) {
        image->update_frame = _sg.core.frame_index;
        image->active_slot = _sg_next_active_slot(image->active_slot);
    }
    _SG_TRACE(update_image, img, data, _SG_HOOK_DATA);
}

// Like _sg_enter_with, for the calls to which a dead id is an error.
static _sg_slot_t* _sg_enter_with_live(_sg_kind_t kind, uint32_t id, const char* call, sg_log_item dead) {
    _sg_slot_t* slot = _sg_enter_with(kind, id, call);
    if (!slot) {
        _SG_FAIL(&_sg.core.host, dead, "id 0x%x", id);
    }
    return slot;
}

// How many bytes a write's source has from its offset on.
static size_t _sg_source_bytes(const sg_range* data, size_t offset) {
    return data->ptr && offset < data->size ? data->size - offset : 0;
}

static void _sg_write_unsealed_buffer(_sg_buffer_t* buffer, sg_write_buffer_desc desc) {
    _sg_default_write_buffer_desc(&desc);
    if (!_SG_PASSES(_sg_validate_write_buffer(&_sg.core, buffer, &desc)) ||
        buffer->slot.state != SG_RESOURCESTATE_UNSEALED) {
        return;
    }
    const size_t available = _sg_source_bytes(&desc.src.data, desc.src.offset);
    if (desc.size > available) {
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, "%llu bytes from a source that has %llu",
                 (unsigned long long)desc.size, (unsigned long long)available);
    } else if (desc.size > 0) {
        _sg_write_buffer(buffer, desc.dst.offset, (const char*)desc.src.data.ptr + desc.src.offset, desc.size);
    }
}

SOKOL_API_IMPL void sg_write_buffer_unsealed(const sg_write_buffer_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_enter_with_live(_SG_BUFFER, desc->dst.buffer.id, "sg_write_buffer_unsealed",
                                           SG_LOGITEM_WRITE_BUFFER_UNSEALED_BUFFER_ALIVE);
    _sg.core.host.stats->num_write_buffer_unsealed++;
    if (slot) {
        _sg_write_unsealed_buffer((_sg_buffer_t*)slot, *desc);
    }
    _SG_TRACE(write_buffer_unsealed, desc, _SG_HOOK_DATA);
}

static void _sg_write_unsealed_image(_sg_image_t* image, sg_write_image_desc desc) {
    _sg_default_write_image_desc(image, &desc);
    if (!_SG_PASSES(_sg_validate_write_image(&_sg.core, image, &desc)) ||
        image->slot.state != SG_RESOURCESTATE_UNSEALED) {
        return;
    }
    const size_t available = _sg_source_bytes(&desc.src.data, desc.src.offset);
    const _sg_box_t box = {desc.dst.mip_level, desc.dst.x, desc.dst.y, desc.dst.slice, desc.size};
    const _sg_pixels_t pixels = {available ? (const unsigned char*)desc.src.data.ptr + desc.src.offset : NULL,
                                 (uint32_t)desc.src.bytes_per_row, (uint32_t)desc.src.bytes_per_slice};
    _sg_write_box(image, &box, &pixels, available);
}

SOKOL_API_IMPL void sg_write_image_unsealed(const sg_write_image_desc* desc) {
    SOKOL_ASSERT(desc);
    _sg_slot_t* slot = _sg_enter_with_live(_SG_IMAGE, desc->dst.image.id, "sg_write_image_unsealed",
                                           SG_LOGITEM_WRITE_IMAGE_UNSEALED_IMAGE_ALIVE);
    _sg.core.host.stats->num_write_image_unsealed++;
    if (slot) {
        _sg_write_unsealed_image((_sg_image_t*)slot, *desc);
    }
    _SG_TRACE(write_image_unsealed, desc, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_seal_buffer(sg_buffer buf) {
    _sg_buffer_t* buffer =
        (_sg_buffer_t*)_sg_enter_with_live(_SG_BUFFER, buf.id, "sg_seal_buffer", SG_LOGITEM_SEAL_BUFFER_ALIVE);
    _sg.core.host.stats->num_seal_buffer++;
    if (buffer && _SG_PASSES(_sg_validate_seal_buffer(&_sg.core, buffer)) &&
        buffer->slot.state == SG_RESOURCESTATE_UNSEALED) {
        buffer->slot.state = _sg_valid_if(_sg_backend_seal_buffer(&_sg.backend, buffer));
    }
    _SG_TRACE(seal_buffer, buf, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_seal_image(sg_image img) {
    _sg_image_t* image =
        (_sg_image_t*)_sg_enter_with_live(_SG_IMAGE, img.id, "sg_seal_image", SG_LOGITEM_SEAL_IMAGE_ALIVE);
    _sg.core.host.stats->num_seal_image++;
    if (image && _SG_PASSES(_sg_validate_seal_image(&_sg.core, image)) &&
        image->slot.state == SG_RESOURCESTATE_UNSEALED) {
        image->slot.state = _sg_valid_if(_sg_backend_seal_image(&_sg.backend, image));
    }
    _SG_TRACE(seal_image, img, _SG_HOOK_DATA);
}
// ======== back in src/gfx/core/entry_resources.h ========

typedef struct {
    sg_log_item exhausted, bad_init, bad_fail, bad_dealloc;
    size_t frame_stats, total_stats; // offsets into sg_frame_stats and sg_total_stats
} _sg_kind_row_t;

#define _SG_KIND_ROW(KIND, stats) \
    { \
        SG_LOGITEM_##KIND##_POOL_EXHAUSTED, SG_LOGITEM_INIT_##KIND##_INVALID_STATE, \
            SG_LOGITEM_FAIL_##KIND##_INVALID_STATE, SG_LOGITEM_DEALLOC_##KIND##_INVALID_STATE, \
            offsetof(sg_frame_stats, stats), offsetof(sg_total_stats, stats) \
    }
static const _sg_kind_row_t _sg_kinds[_SG_KIND_COUNT] = {
    _SG_KIND_ROW(BUFFER, buffers), _SG_KIND_ROW(IMAGE, images),       _SG_KIND_ROW(SAMPLER, samplers),
    _SG_KIND_ROW(SHADER, shaders), _SG_KIND_ROW(PIPELINE, pipelines), _SG_KIND_ROW(VIEW, views),
};

static inline sg_total_resource_stats* _sg_totals_of(sg_total_stats* totals, _sg_kind_t kind) {
    return (sg_total_resource_stats*)(void*)((char*)totals + _sg_kinds[kind].total_stats);
}

static inline sg_frame_resource_stats* _sg_frame_stats_of(sg_frame_stats* frame, _sg_kind_t kind) {
    return (sg_frame_resource_stats*)(void*)((char*)frame + _sg_kinds[kind].frame_stats);
}

#define _SG_COUNT_RESOURCE(kind, event) \
    do { \
        _sg_frame_stats_of(_sg.core.host.stats, kind)->event++; \
        _sg_totals_of(&_sg.core.stats.total, kind)->event += _sg_counting(&_sg.core) ? 1 : 0; \
    } while (false)

static _sg_slot_t* _sg_alloc_slot(_sg_kind_t kind, const char* call, const char* label) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg_slot_t* slot = _sg_pool_take(&_sg.core.pools[kind]);
    if (slot) {
        _SG_COUNT_RESOURCE(kind, allocated);
    } else {
        _sg_enter(call, label);
        _SG_FAIL(&_sg.core.host, _sg_kinds[kind].exhausted, "all %u slots are taken", _sg.core.pools[kind].size);
        _sg_enter(call, NULL); // the label is the program's text
    }
    return slot;
}

// The slot if it is in state ALLOC. A dead id is passed over in silence; any other state is an error.
static _sg_slot_t* _sg_find_allocated(_sg_kind_t kind, uint32_t id, const char* call, sg_log_item wrong_state) {
    _sg_slot_t* slot = _sg_enter_with(kind, id, call);
    if (slot && slot->state != SG_RESOURCESTATE_ALLOC) {
        _SG_FAIL(&_sg.core.host, wrong_state, "id 0x%x is %s", id, _sg_state_name(slot));
        return NULL;
    }
    return slot;
}

static void _sg_release_resource(_sg_kind_t kind, _sg_slot_t* slot) {
    // The open pass must not go on drawing with it. Its other resources are recorded already, and outlive the frame.
    _sg_encoder_t* encoder = &_sg.encoder.base;
    if ((const void*)slot == encoder->pipeline || (const void*)slot == encoder->shader) {
        _sg_encoder_drop(encoder);
    }
    _sg_backend_release(&_sg.backend, kind, slot);
}

static void _sg_begin_init(_sg_slot_t* slot, const char* call, const char* label) {
    _sg_copy_text(slot->label, sizeof(slot->label), label);
    _sg_enter(call, slot->label);
}

static void _sg_finish_init(_sg_kind_t kind, _sg_slot_t* slot, sg_resource_state state) {
    if (state == SG_RESOURCESTATE_FAILED) {
        _sg_release_resource(kind, slot);
        _sg_pool_clear_properties(&_sg.core.pools[kind], slot);
    }
    slot->state = state;
}

static void _sg_uninit_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    if (slot && slot->state != SG_RESOURCESTATE_ALLOC) {
        _sg_release_resource(kind, slot);
        _sg_pool_renew(&_sg.core.pools[kind], slot);
        _SG_COUNT_RESOURCE(kind, uninited);
    }
}

static void _sg_dealloc_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    if (slot) {
        _sg_pool_give_back(&_sg.core.pools[kind], slot);
        _SG_COUNT_RESOURCE(kind, deallocated);
    }
}

// The six _sg_build_* functions take a desc with defaults applied and return the resource's new state.

static sg_resource_state _sg_build_buffer(_sg_buffer_t* buffer, const sg_buffer_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_BUFFER, inited);
    _sg_describe_buffer(buffer, desc);
    if (!_SG_PASSES(_sg_validate_buffer_desc(&_sg.core, desc)) || !_sg_backend_init_buffer(&_sg.backend, buffer)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    return _sg_valid_if((!desc->data.ptr || _sg_write_buffer(buffer, 0, desc->data.ptr, desc->data.size)) &&
                        _sg_backend_seal_buffer(&_sg.backend, buffer));
}

static sg_resource_state _sg_build_image(_sg_image_t* image, const sg_image_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_IMAGE, inited);
    _sg_describe_image(image, desc);
    if (!_SG_PASSES(_sg_validate_image_desc(&_sg.core, desc)) || !_sg_backend_init_image(&_sg.backend, image)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    return _sg_valid_if(_sg_write_mips(image, &desc->data) && _sg_backend_seal_image(&_sg.backend, image));
}

static sg_resource_state _sg_build_sampler(_sg_sampler_t* sampler, const sg_sampler_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_SAMPLER, inited);
    _sg_describe_sampler(sampler, desc);
    return _sg_valid_if(_SG_PASSES(_sg_validate_sampler_desc(&_sg.core, desc)) &&
                        _sg_backend_init_sampler(&_sg.backend, sampler));
}

static sg_resource_state _sg_build_shader(_sg_shader_t* shader, const sg_shader_desc* desc) {
    const _sg_host_t* host = &_sg.core.host;
    const bool has_code = _sg.core.capabilities.backend != SG_BACKEND_DUMMY;
    _sg_shader_code_t code;
    code.stage_count = 0;
    _sg_describe_shader(shader, desc);
    if (has_code) {
        _sg_shader_read_code(host, shader, desc, &code);
    }
    if (!_SG_PASSES(_sg_validate_shader_desc(&_sg.core, desc, shader)) ||
        !_sg_shader_check_stage_limits(host, shader, &_sg.core.capabilities.limits)) {
        return SG_RESOURCESTATE_FAILED;
    }
    _SG_COUNT_RESOURCE(_SG_SHADER, inited); // a rejected shader desc does not count, unlike the other kinds
    return _sg_valid_if(
        _sg_shader_check_push_constants(host, shader) &&
        (!has_code || (_sg_shader_check_bindings(host, shader) && _sg_shader_check_code(host, shader, &code))) &&
        _sg_backend_init_shader(&_sg.backend, shader, &code));
}

static sg_resource_state _sg_build_pipeline(_sg_pipeline_t* pipeline, const sg_pipeline_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_PIPELINE, inited);
    _sg_shader_t* shader = _sg_find_shader(&_sg.core, desc->shader);
    return _sg_valid_if(_SG_PASSES(_sg_validate_pipeline_desc(&_sg.core, desc)) && _sg_is_valid(shader) &&
                        shader->compute == desc->compute &&
                        _sg_describe_pipeline(&_sg.core.host, pipeline, desc, shader) &&
                        _sg_backend_init_pipeline(&_sg.backend, pipeline));
}

static sg_resource_state _sg_build_view(_sg_view_t* view, const sg_view_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_VIEW, inited);
    return _sg_valid_if(_SG_PASSES(_sg_validate_view_desc(&_sg.core, desc)) &&
                        _sg_describe_view(&_sg.core, view, desc) && _sg_backend_init_view(&_sg.backend, view));
}

// Defines sg_make_X, sg_destroy_X, sg_alloc_X, sg_dealloc_X, sg_init_X, sg_uninit_X and sg_fail_X.
#define _SG_DEFINE_LIFE_CYCLE(name, kind) \
    /* `slot` may be null. Leaves the desc with its defaults in `filled`, for the trace hook. */ \
    static void _sg_init_##name##_slot(_sg_slot_t* slot, const char* call, const sg_##name##_desc* desc, \
                                       sg_##name##_desc* filled) { \
        *filled = *desc; \
        _sg_default_##name##_desc(&_sg.core.desc.environment.defaults, filled); \
        if (slot) { \
            _sg_begin_init(slot, call, desc->label); \
            _sg_finish_init(kind, slot, _sg_build_##name((_sg_##name##_t*)slot, filled)); \
        } \
    } \
    SOKOL_API_IMPL sg_##name sg_make_##name(const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        _sg_slot_t* slot = _sg_alloc_slot(kind, "sg_make_" #name, desc->label); \
        const sg_##name handle = {slot ? slot->id : 0}; \
        sg_##name##_desc filled; \
        _sg_init_##name##_slot(slot, "sg_make_" #name, desc, &filled); \
        _SG_TRACE(make_##name, &filled, handle, _SG_HOOK_DATA); \
        return handle; \
    } \
    SOKOL_API_IMPL void sg_destroy_##name(sg_##name handle) { \
        _SG_TRACE(destroy_##name, handle, _SG_HOOK_DATA); \
        _sg_slot_t* slot = _sg_enter_with(kind, handle.id, "sg_destroy_" #name); \
        _sg_uninit_slot(kind, slot); \
        _sg_dealloc_slot(kind, slot); \
    } \
    SOKOL_API_IMPL sg_##name sg_alloc_##name(void) { \
        const _sg_slot_t* slot = _sg_alloc_slot(kind, "sg_alloc_" #name, NULL); \
        const sg_##name handle = {slot ? slot->id : 0}; \
        _SG_TRACE(alloc_##name, handle, _SG_HOOK_DATA); \
        return handle; \
    } \
    SOKOL_API_IMPL void sg_dealloc_##name(sg_##name handle) { \
        _sg_dealloc_slot(kind, _sg_find_allocated(kind, handle.id, "sg_dealloc_" #name, _sg_kinds[kind].bad_dealloc)); \
        _SG_TRACE(dealloc_##name, handle, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_init_##name(sg_##name handle, const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        _sg_slot_t* slot = _sg_find_allocated(kind, handle.id, "sg_init_" #name, _sg_kinds[kind].bad_init); \
        sg_##name##_desc filled; \
        _sg_init_##name##_slot(slot, "sg_init_" #name, desc, &filled); \
        _SG_TRACE(init_##name, handle, &filled, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_uninit_##name(sg_##name handle) { \
        _sg_uninit_slot(kind, _sg_enter_with(kind, handle.id, "sg_uninit_" #name)); \
        _SG_TRACE(uninit_##name, handle, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_fail_##name(sg_##name handle) { \
        _sg_slot_t* slot = _sg_find_allocated(kind, handle.id, "sg_fail_" #name, _sg_kinds[kind].bad_fail); \
        if (slot) { \
            slot->state = SG_RESOURCESTATE_FAILED; \
        } \
        _SG_TRACE(fail_##name, handle, _SG_HOOK_DATA); \
    }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): one definition serves six kinds
_SG_DEFINE_LIFE_CYCLE(buffer, _SG_BUFFER)
_SG_DEFINE_LIFE_CYCLE(image, _SG_IMAGE)
_SG_DEFINE_LIFE_CYCLE(sampler, _SG_SAMPLER)
_SG_DEFINE_LIFE_CYCLE(shader, _SG_SHADER)
_SG_DEFINE_LIFE_CYCLE(pipeline, _SG_PIPELINE)
_SG_DEFINE_LIFE_CYCLE(view, _SG_VIEW)
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
// ======== back in src/gfx/core/entry_setup.h ========

static bool _sg_create_pools(_sg_core_t* core) {
    const sg_desc* desc = &core->desc;
    const struct {
        const char* name;
        int size;
        size_t item_size;
    } pools[_SG_KIND_COUNT] = {
        {"buffer", desc->buffer_pool_size, sizeof(_sg_backend_buffer_t)},
        {"image", desc->image_pool_size, sizeof(_sg_backend_image_t)},
        {"sampler", desc->sampler_pool_size, sizeof(_sg_backend_sampler_t)},
        {"shader", desc->shader_pool_size, sizeof(_sg_backend_shader_t)},
        {"pipeline", desc->pipeline_pool_size, sizeof(_sg_backend_pipeline_t)},
        {"view", desc->view_pool_size, sizeof(_sg_backend_view_t)},
    };
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        if (pools[kind].size < 1 || pools[kind].size > _SG_SLOT_MASK) {
            return _SG_LOG(&core->host, _SG_PANIC, SGX_LOGITEM_LIMIT_EXCEEDED, "%s_pool_size is %d, not 1 to %d",
                           pools[kind].name, pools[kind].size, _SG_SLOT_MASK);
        }
        if (!_sg_pool_init(&core->pools[kind], &core->host, (uint32_t)pools[kind].size, pools[kind].item_size)) {
            return false;
        }
    }
    return true;
}

// Fills in what holds on every back end.
static void _sg_complete_capabilities(_sg_capabilities_t* capabilities, bool portable) {
    for (int i = 0; i < _SG_PIXELFORMAT_NUM; i++) {
        const _sg_pixel_format_t format = _sg_pixel_format((sg_pixel_format)i);
        capabilities->formats[i].compressed = format.kind == _SG_FORMAT_COMPRESSED;
        capabilities->formats[i].bytes_per_pixel = format.kind == _SG_FORMAT_COMPRESSED ? 0 : format.block_bytes;
    }
    if (portable) {
        sg_limits* limits = &capabilities->limits;
        limits->max_color_attachments = SG_MAX_PORTABLE_COLOR_ATTACHMENTS;
        limits->max_texture_bindings_per_stage = SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE;
        limits->max_storage_image_bindings_per_stage = SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE;
        // The one portable limit that is above Vulkan's minimum.
        limits->max_storage_buffer_bindings_per_stage = _SG_MIN(limits->max_storage_buffer_bindings_per_stage,
                                                                (int)SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE);
    }
}

// Safe after a setup that failed half way.
static void _sg_tear_down(void) {
    _sg_core_t* core = &_sg.core;
    for (int kind = _SG_KIND_COUNT - 1; kind >= 0; kind--) { // children before their parents
        for (uint32_t i = 1; i <= core->pools[kind].size; i++) {
            _sg_slot_t* slot = _sg_pool_at(&core->pools[kind], i);
            if (slot->state > SG_RESOURCESTATE_ALLOC) {
                _sg_backend_release(&_sg.backend, (_sg_kind_t)kind, slot);
            }
        }
    }
    _sg_backend_shutdown(&_sg.backend, &_sg.encoder);
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        _sg_release(&core->host, core->pools[kind].items);
    }
    _sg_release(&core->host, core->listeners.items);
    memset(&_sg, 0, sizeof(_sg));
}

static bool _sg_set_up(const sg_desc* desc, const char* call, bool windowless) {
    _sg_core_t* core = &_sg.core;
    SOKOL_ASSERT(!core->valid && desc && desc->_start_canary == 0 && desc->_end_canary == 0);
    SOKOL_ASSERT(!desc->allocator.alloc_fn == !desc->allocator.free_fn);
    if (core->valid) {
        return false;
    }
    core->desc = *desc;
    _sg_default_desc(&core->desc);
    core->host.allocator = desc->allocator;
    core->host.logger = desc->logger;
    core->host.stats = &core->stats.cur_frame;
    core->frame_index = 1;
    _sg_enter(call, NULL);

    if (!_sg_create_pools(core) || !_sg_backend_setup(&_sg.backend, &_sg.encoder, core, windowless)) {
        _sg_tear_down();
        return false;
    }
    _sg_complete_capabilities(&core->capabilities, desc->enforce_portable_limits);
    core->valid = true;
    return true;
}

SOKOL_API_IMPL void sg_setup(const sg_desc* desc) {
    _sg_set_up(desc, "sg_setup", false);
}

SOKOL_API_IMPL bool sgx_setup_windowless(const sg_desc* desc) {
    return _sg_set_up(desc, "sgx_setup_windowless", true);
}

SOKOL_API_IMPL void sg_shutdown(void) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg_enter("sg_shutdown", NULL);
    _sg_tear_down();
}

SOKOL_API_IMPL bool sg_isvalid(void) {
    return _sg.core.valid;
}

SOKOL_API_IMPL sgx_binding_path sgx_query_binding_path(void) {
    SOKOL_ASSERT(_sg.core.valid);
    return _sg_backend_binding_path(&_sg.backend);
}

SOKOL_API_IMPL bool sgx_query_device_lost(void) {
    SOKOL_ASSERT(_sg.core.valid);
    return _sg_backend_lost(&_sg.backend);
}

SOKOL_API_IMPL void sg_reset_state_cache(void) {
    SOKOL_ASSERT(_sg.core.valid);
    _SG_TRACE(reset_state_cache, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_push_debug_group(const char* name) {
    SOKOL_ASSERT(_sg.core.valid && name);
    _SG_TRACE(push_debug_group, name, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_pop_debug_group(void) {
    SOKOL_ASSERT(_sg.core.valid);
    _SG_TRACE(pop_debug_group, _SG_HOOK_DATA);
}

SOKOL_API_IMPL sg_trace_hooks sg_install_trace_hooks(const sg_trace_hooks* trace_hooks) {
    SOKOL_ASSERT(_sg.core.valid && trace_hooks);
    const sg_trace_hooks previous = _sg.core.hooks;
    if (_SG_TRACING) {
        _sg.core.hooks = *trace_hooks;
    } else {
        _sg_enter("sg_install_trace_hooks", NULL);
        _SG_LOG(&_sg.core.host, _SG_WARNING, SG_LOGITEM_TRACE_HOOKS_NOT_ENABLED, NULL);
    }
    return previous;
}

// A removed listener leaves an all-zero entry, which is found like any other.
static sg_commit_listener* _sg_find_listener(sg_commit_listener listener) {
    for (uint32_t i = 0; i < _sg.core.listeners.count; i++) {
        sg_commit_listener* entry = &_sg.core.listeners.items[i];
        if (entry->func == listener.func && entry->user_data == listener.user_data) {
            return entry;
        }
    }
    return NULL;
}

SOKOL_API_IMPL bool sg_add_commit_listener(sg_commit_listener listener) {
    _sg_core_t* core = &_sg.core;
    SOKOL_ASSERT(core->valid && listener.func);
    _sg_enter("sg_add_commit_listener", NULL);
    if (_sg_find_listener(listener)) {
        return _SG_FAIL(&core->host, SG_LOGITEM_IDENTICAL_COMMIT_LISTENER, NULL);
    }
    const sg_commit_listener removed = {NULL, NULL};
    sg_commit_listener* entry = _sg_find_listener(removed);
    if (!entry) {
        if ((int)core->listeners.count >= core->desc.max_commit_listeners) {
            return _SG_FAIL(&core->host, SG_LOGITEM_COMMIT_LISTENER_ARRAY_FULL, "max_commit_listeners is %d",
                            core->desc.max_commit_listeners);
        }
        if (!_SG_ARRAY_RESERVE(&core->host, core->listeners, 1)) {
            return false;
        }
        entry = &core->listeners.items[core->listeners.count++];
    }
    *entry = listener;
    return true;
}

SOKOL_API_IMPL bool sg_remove_commit_listener(sg_commit_listener listener) {
    SOKOL_ASSERT(_sg.core.valid && listener.func);
    sg_commit_listener* entry = _sg_find_listener(listener);
    if (entry) {
        memset(entry, 0, sizeof(*entry));
    }
    return entry != NULL;
}

SOKOL_API_IMPL void sg_enable_stats(void) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg.core.host.stats = &_sg.core.stats.cur_frame;
}

SOKOL_API_IMPL void sg_disable_stats(void) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg.core.host.stats = &_sg.core.discarded_stats;
}

SOKOL_API_IMPL bool sg_stats_enabled(void) {
    return _sg_counting(&_sg.core);
}

SOKOL_API_IMPL sg_stats sg_query_stats(void) {
    SOKOL_ASSERT(_sg.core.valid);
    sg_stats stats = _sg.core.stats;
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        sg_total_resource_stats* totals = _sg_totals_of(&stats.total, (_sg_kind_t)kind);
        totals->alive = _sg.core.pools[kind].alive;
        totals->free = _sg.core.pools[kind].size - totals->alive;
    }
    return stats;
}

SOKOL_API_IMPL sg_frame_stats sg_query_frame_stats(void) {
    sg_stats stats = sg_query_stats();
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        const sg_total_resource_stats* totals = _sg_totals_of(&stats.total, (_sg_kind_t)kind);
        sg_frame_resource_stats* frame = _sg_frame_stats_of(&stats.prev_frame, (_sg_kind_t)kind);
        frame->total_alive = totals->alive;
        frame->total_free = totals->free;
    }
    return stats.prev_frame;
}

SOKOL_API_IMPL void sg_enable_frame_stats(void) {
    sg_enable_stats();
}

SOKOL_API_IMPL void sg_disable_frame_stats(void) {
    sg_disable_stats();
}

SOKOL_API_IMPL bool sg_frame_stats_enabled(void) {
    return sg_stats_enabled();
}

// ======== src/gfx/core/entry_passes.h ========
// Entry points that frame the drawing: passes, viewport and scissor, and the commit.

static bool _sg_check_attachment_counts(const sg_attachments* attachments) {
    const int limit = _sg.core.capabilities.limits.max_color_attachments;
    int colors = 0;
    int resolves = 0;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        colors += attachments->colors[i].id != SG_INVALID_ID;
        resolves += attachments->resolves[i].id != SG_INVALID_ID;
    }
    if (colors > limit) {
        _SG_FAIL(&_sg.core.host, SG_LOGITEM_BEGINPASS_TOO_MANY_COLOR_ATTACHMENTS, "%d of at most %d", colors, limit);
    }
    if (resolves > limit) {
        _SG_FAIL(&_sg.core.host, SG_LOGITEM_BEGINPASS_TOO_MANY_RESOLVE_ATTACHMENTS, "%d of at most %d", resolves,
                 limit);
    }
    return colors <= limit && resolves <= limit;
}

// Takes one attachment into the pass, whose size shrinks to fit it. An id of 0 is no attachment.
static bool _sg_take_attachment(_sg_encoder_t* encoder, sg_view handle, sg_view_type type, _sg_ref_t* ref) {
    if (handle.id == SG_INVALID_ID) {
        return true;
    }
    _sg_view_t* view = _sg_find_view(&_sg.core, handle);
    const _sg_image_t* image = _sg_is_valid(view) && view->type == type ? _sg_view_image(view) : NULL;
    if (!_sg_is_valid(image)) {
        return _SG_FAIL(&_sg.core.host, SG_LOGITEM_BEGINPASS_ATTACHMENTS_ALIVE, "view 0x%x", handle.id);
    }
    const sg_image_extent extent = _sg_mip_extent(image, view->range.first_mip);
    encoder->width = _SG_MIN(encoder->width, extent.width);
    encoder->height = _SG_MIN(encoder->height, extent.height);
    *ref = _sg_ref(&view->slot);
    return true;
}

static bool _sg_take_attachments(_sg_encoder_t* encoder, const sg_attachments* from) {
    _sg_attachments_t* to = &encoder->attachments;
    encoder->width = INT32_MAX;
    encoder->height = INT32_MAX;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS && from->colors[i].id != SG_INVALID_ID; i++) {
        if (!_sg_take_attachment(encoder, from->colors[i], SG_VIEWTYPE_COLORATTACHMENT, &to->colors[i]) ||
            !_sg_take_attachment(encoder, from->resolves[i], SG_VIEWTYPE_RESOLVEATTACHMENT, &to->resolves[i])) {
            return false;
        }
        to->color_count++;
    }
    return _sg_take_attachment(encoder, from->depth_stencil, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &to->depth_stencil) &&
           (to->color_count > 0 || to->depth_stencil.slot);
}

static bool _sg_take_swapchain(_sg_encoder_t* encoder, const sg_swapchain* swapchain) {
    encoder->width = swapchain->width;
    encoder->height = swapchain->height;
    encoder->swapchain_color_format = swapchain->color_format;
    encoder->swapchain_depth_format = swapchain->depth_format;
    encoder->swapchain_sample_count = swapchain->sample_count;
    return !swapchain->invalid && swapchain->width > 0 && swapchain->height > 0;
}

// False if the pass is to do nothing.
static bool _sg_take_targets(_sg_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_take_swapchain(encoder, &pass->swapchain);
        case _SG_PASS_OFFSCREEN: return _sg_take_attachments(encoder, &pass->attachments);
        default: return true;
    }
}

SOKOL_API_IMPL void sg_begin_pass(const sg_pass* pass) {
    _sg_encoder_t* encoder = &_sg.encoder.base;
    SOKOL_ASSERT(_sg.core.valid && !encoder->in_pass);
    SOKOL_ASSERT(pass && pass->_start_canary == 0 && pass->_end_canary == 0);
    if (encoder->in_pass) {
        return;
    }
    sg_pass filled = *pass;
    _sg_default_pass(&_sg.core.desc.environment.defaults, &filled);
    _SG_TRACE(begin_pass, &filled, _SG_HOOK_DATA);

    encoder->in_pass = true;
    encoder->kind = _sg_pass_kind(&filled);
    _sg_copy_text(encoder->label, sizeof(encoder->label), filled.label);
    _sg_enter("sg_begin_pass", encoder->label);
    encoder->recording =
        _sg_check_attachment_counts(&filled.attachments) && _SG_PASSES(_sg_validate_begin_pass(&_sg.core, &filled)) &&
        _sg_take_targets(encoder, &filled) && _sg_backend_begin_pass(&_sg.backend, &_sg.encoder, &filled);
}

SOKOL_API_IMPL void sg_end_pass(void) {
    _sg_encoder_t* encoder = &_sg.encoder.base;
    SOKOL_ASSERT(_sg.core.valid && encoder->in_pass);
    _sg.core.host.stats->num_passes++;
    _SG_TRACE(end_pass, _SG_HOOK_DATA);
    if (encoder->recording) {
        _sg_enter("sg_end_pass", encoder->label);
        _sg_backend_end_pass(&_sg.backend, &_sg.encoder);
    }
    memset(encoder, 0, sizeof(*encoder));
}

static int _sg_saturate(int64_t value) {
    return (int)_SG_CLAMP(value, INT32_MIN, INT32_MAX);
}

// Truncates toward zero, also what no int can hold.
static int _sg_truncate(float value) {
    const float limit = 2e9f;
    if (value > -limit && value < limit) {
        return (int)value;
    }
    return (int)(value > 0 ? limit : -limit);
}

static _sg_rect_t _sg_rect_from_top(int x, int y, int width, int height, bool origin_top_left) {
    const int top = origin_top_left ? y : _sg_saturate((int64_t)_sg.encoder.base.height - y - height);
    const _sg_rect_t rect = {x, top, width, height};
    return rect;
}

SOKOL_API_IMPL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_viewport++;
    _SG_TRACE(apply_viewport, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_enter("sg_apply_viewport", encoder->label);
    if (encoder->recording && _SG_PASSES(_sg_validate_viewport(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        _sg_backend_set_viewport(&_sg.encoder, _sg_rect_from_top(x, y, width, height, origin_top_left));
    }
}

SOKOL_API_IMPL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_viewport(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

// The part of `rect` that lies on a target of the given size; it may be empty.
static _sg_rect_t _sg_intersect(_sg_rect_t rect, int width, int height) {
    const int left = _SG_CLAMP(rect.x, 0, width);
    const int top = _SG_CLAMP(rect.y, 0, height);
    const int right = (int)_SG_CLAMP((int64_t)rect.x + rect.width, left, width);
    const int bottom = (int)_SG_CLAMP((int64_t)rect.y + rect.height, top, height);
    const _sg_rect_t inside = {left, top, right - left, bottom - top};
    return inside;
}

SOKOL_API_IMPL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_scissor_rect++;
    _SG_TRACE(apply_scissor_rect, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_enter("sg_apply_scissor_rect", encoder->label);
    if (encoder->recording && _SG_PASSES(_sg_validate_scissor(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        const _sg_rect_t rect = _sg_rect_from_top(x, y, width, height, origin_top_left);
        _sg_backend_set_scissor(&_sg.encoder, _sg_intersect(rect, encoder->width, encoder->height));
    }
}

SOKOL_API_IMPL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_scissor_rect(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

SOKOL_API_IMPL void sg_commit(void) {
    _sg_core_t* core = &_sg.core;
    SOKOL_ASSERT(core->valid && !_sg.encoder.base.in_pass);
    if (_sg.encoder.base.in_pass) {
        sg_end_pass();
    }
    _sg_enter("sg_commit", NULL);
    _sg_backend_commit(&_sg.backend, &_sg.encoder);

    core->stats.prev_frame = core->stats.cur_frame;
    core->stats.prev_frame.frame_index = core->frame_index;
    memset(&core->stats.cur_frame, 0, sizeof(core->stats.cur_frame));

    // By index, and past removed entries, because a listener may add or remove listeners.
    for (uint32_t i = 0; i < core->listeners.count; i++) {
        const sg_commit_listener listener = core->listeners.items[i];
        if (listener.func) {
            listener.func(listener.user_data);
        }
    }
    _SG_TRACE(commit, _SG_HOOK_DATA);
    core->frame_index++;
}

// ======== src/gfx/core/entry_draws.h ========
// Entry points that run for every draw. What they check without validation is what keeps a stale handle or a
// forgotten binding from reaching the driver; the draws in question are dropped.

// Messages are about the pipeline if there is one, else about the pass.
static inline void _sg_enter_encoder(const char* call, const _sg_encoder_t* encoder) {
    const _sg_slot_t* pipeline = encoder->pipeline_ref.slot;
    _sg_enter(call, pipeline ? pipeline->label : encoder->label);
}

// Like _SG_PASSES. Only a validating build pays for naming the call.
#define _SG_ENCODER_PASSES(call, encoder, validation) _SG_PASSES((_sg_enter_encoder(call, encoder), validation))

SOKOL_API_IMPL void sg_apply_pipeline(sg_pipeline pip) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_pipeline++;
    _SG_TRACE(apply_pipeline, pip, _SG_HOOK_DATA);
    if (!encoder->recording) {
        return;
    }

    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, pip);
    const _sg_shader_t* shader = _sg_is_valid(pipeline) ? _sg_pipeline_shader(pipeline) : NULL;
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    _sg_encoder_drop(encoder);
    if (!_SG_ENCODER_PASSES("sg_apply_pipeline", encoder, _sg_validate_apply_pipeline(&_sg.core, encoder, pip)) ||
        !shader || shader->compute != (encoder->kind == _SG_PASS_COMPUTE)) {
        return;
    }
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing = shader->used_blocks | (pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0);
    encoder->bindings_applied = false;
    _sg_backend_apply_pipeline(&_sg.encoder);
}

// An offset at the very end is what an empty append to a full buffer returns. Nothing can be drawn from there, and
// Vulkan does not allow it, so the buffer's start stands in.
static _SG_OUT_OF_LINE bool _sg_resolve_odd_offset(const _sg_buffer_t* buffer, uint32_t* offset) {
    if (*offset == buffer->size) {
        *offset = 0;
        return true;
    }
    _sg_enter("sg_apply_bindings", buffer->slot.label);
    return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_BINDING_OFFSET, "offset %d into %llu bytes", (int)*offset,
                    (unsigned long long)buffer->size);
}

static inline bool _sg_resolve_buffers(const _sg_pipeline_t* pipeline, const sg_bindings* bindings,
                                       _sg_bound_t* bound) {
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const int slot = pipeline->vertex_buffer_slots[i];
        _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, bindings->vertex_buffers[slot]);
        bound->vertex_buffers[i] = buffer;
        bound->vertex_offsets[i] = (uint32_t)bindings->vertex_buffer_offsets[slot];
        if (!_sg_is_valid(buffer) ||
            (bound->vertex_offsets[i] >= buffer->size && !_sg_resolve_odd_offset(buffer, &bound->vertex_offsets[i]))) {
            return false;
        }
    }

    bound->index_buffer = NULL;
    bound->index_offset = 0;
    if (!_sg_is_indexed(&pipeline->desc)) {
        return true;
    }
    const uint32_t index_size = pipeline->desc.index_type == SG_INDEXTYPE_UINT16 ? 2 : 4;
    bound->index_buffer = _sg_find_buffer(&_sg.core, bindings->index_buffer);
    bound->index_offset = (uint32_t)bindings->index_buffer_offset;
    return _sg_is_valid(bound->index_buffer) &&
           ((bound->index_offset < bound->index_buffer->size && (bound->index_offset & (index_size - 1)) == 0) ||
            _sg_resolve_odd_offset(bound->index_buffer, &bound->index_offset));
}

static inline bool _sg_resolve_resources(const _sg_shader_t* shader, const sg_bindings* bindings, _sg_bound_t* bound) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(&_sg.core, bindings->views[slot]);
        // Only a VALID view has a type.
        if (!view || view->type != shader->views[slot].type || !_sg_is_valid(_sg_ref_find(&view->parent))) {
            return false;
        }
        bound->views[i] = view;
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        bound->samplers[i] = _sg_find_sampler(&_sg.core, bindings->samplers[shader->sampler_slots[i]]);
        if (!_sg_is_valid(bound->samplers[i])) {
            return false;
        }
    }
    return true;
}

SOKOL_API_IMPL void sg_apply_bindings(const sg_bindings* bindings) {
    SOKOL_ASSERT(_sg.core.valid);
    SOKOL_ASSERT(bindings && bindings->_start_canary == 0 && bindings->_end_canary == 0);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_bindings++;
    _SG_TRACE(apply_bindings, bindings, _SG_HOOK_DATA);
    if (!encoder->recording) {
        return;
    }

    _sg_bound_t bound;
    _sg_enter_encoder("sg_apply_bindings", encoder);
    if (_SG_PASSES(_sg_validate_apply_bindings(&_sg.core, encoder, bindings)) && encoder->pipeline &&
        _sg_resolve_buffers(encoder->pipeline, bindings, &bound) &&
        _sg_resolve_resources(encoder->shader, bindings, &bound) && _sg_backend_apply_bindings(&_sg.encoder, &bound)) {
        encoder->missing &= ~(uint32_t)_SG_MISSING_BINDINGS;
        encoder->bindings_applied = true;
    } else {
        _sg_encoder_drop(encoder);
    }
}

SOKOL_API_IMPL void sg_apply_uniforms(int ub_slot, const sg_range* data) {
    SOKOL_ASSERT(_sg.core.valid);
    SOKOL_ASSERT(ub_slot >= 0 && ub_slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS && data && data->ptr && data->size > 0);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_uniforms++;
    _sg.core.host.stats->size_apply_uniforms += (uint32_t)data->size;
    _SG_TRACE(apply_uniforms, ub_slot, data, _SG_HOOK_DATA);
    if ((unsigned)ub_slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        return;
    }
    if (!_SG_ENCODER_PASSES("sg_apply_uniforms", encoder,
                            !encoder->recording || _sg_validate_apply_uniforms(&_sg.core, encoder, ub_slot, data))) {
        _sg_encoder_drop(encoder);
    }

    const _sg_shader_t* shader = encoder->shader;
    if (!shader || shader->blocks[ub_slot].size == 0) {
        return;
    }
    if (data->size >= shader->blocks[ub_slot].size && _sg_backend_apply_uniforms(&_sg.encoder, ub_slot, data->ptr)) {
        encoder->missing &= ~(1u << ub_slot);
    } else {
        _sg_encoder_drop(encoder);
    }
}

static inline void _sg_record_draw(int base_element, int num_elements, int num_instances, int base_vertex,
                                   int base_instance) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!encoder->missing && encoder->kind != _SG_PASS_COMPUTE &&
        (base_element | num_elements | num_instances | base_instance) >= 0) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(&_sg.encoder, draw);
    }
}

SOKOL_API_IMPL void sg_draw(int base_element, int num_elements, int num_instances) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_draw++;
    _SG_TRACE(draw, base_element, num_elements, num_instances, _SG_HOOK_DATA);
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw", encoder,
                           _sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances))) {
        _sg_record_draw(base_element, num_elements, num_instances, 0, 0);
    }
}

SOKOL_API_IMPL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                               int base_instance) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_draw_ex++;
    _SG_TRACE(draw_ex, base_element, num_elements, num_instances, base_vertex, base_instance, _SG_HOOK_DATA);
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw_ex", encoder,
                           _sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances,
                                                base_vertex, base_instance))) {
        _sg_record_draw(base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

SOKOL_API_IMPL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_dispatch++;
    _SG_TRACE(dispatch, num_groups_x, num_groups_y, num_groups_z, _SG_HOOK_DATA);
    _sg_enter_encoder("sg_dispatch", encoder);
    if (encoder->pipeline && num_groups_x != 0 && num_groups_y != 0 && num_groups_z != 0 &&
        _SG_PASSES(_sg_validate_dispatch(&_sg.core, encoder, num_groups_x, num_groups_y, num_groups_z)) &&
        !encoder->missing && encoder->kind == _SG_PASS_COMPUTE && (num_groups_x | num_groups_y | num_groups_z) >= 0) {
        const uint32_t groups[3] = {(uint32_t)num_groups_x, (uint32_t)num_groups_y, (uint32_t)num_groups_z};
        _sg_backend_dispatch(&_sg.encoder, groups);
    }
}

// ======== src/gfx/core/entry_reads.h ========
// Entry points that read buffers and images back. Their checks are made in every build.

static bool _sg_check_outside_pass(void) {
    return !_sg.encoder.base.in_pass || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_INSIDE_PASS, NULL);
}

static bool _sg_check_source(const void* resource, uint32_t id) {
    return _sg_is_valid(resource) || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_SOURCE, "id 0x%x is not VALID", id);
}

static bool _sg_check_destination(const void* dst, size_t dst_size, uint64_t needed) {
    return (dst && dst_size >= needed) ||
           _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_DESTINATION, "it has %llu bytes, the region %llu",
                    (unsigned long long)(dst ? dst_size : 0), (unsigned long long)needed);
}

SOKOL_API_IMPL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size) {
    SOKOL_ASSERT(src);
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, src->buffer.id, "sgx_read_buffer");
    if (!_sg_check_outside_pass() || !_sg_check_source(buffer, src->buffer.id)) {
        return false;
    }
    const size_t size = src->size || src->offset > buffer->size ? src->size : buffer->size - src->offset;
    return _sg_check_buffer_range(&_sg.core.host, SGX_LOGITEM_READ_REGION, buffer, src->offset, size) &&
           _sg_check_destination(dst, dst_size, size) &&
           (size == 0 || _sg_backend_read_buffer(&_sg.backend, &_sg.encoder, buffer, src->offset, size, dst));
}

// A length of 0 reaches to the far edge.
static int _sg_length_or_rest(int length, int start, int limit) {
    return length == 0 && start >= 0 ? limit - start : length;
}

static _sg_box_t _sg_box_of_region(const _sg_image_t* image, const sgx_image_region* region) {
    const sg_image_extent mip = _sg_mip_extent(image, region->mip_level);
    const _sg_box_t box = {region->mip_level,
                           region->x,
                           region->y,
                           region->slice,
                           {_sg_length_or_rest(region->width, region->x, mip.width),
                            _sg_length_or_rest(region->height, region->y, mip.height),
                            _sg_length_or_rest(region->num_slices, region->slice, mip.num_slices)}};
    return box;
}

// The image that a region names, or null after an error.
static _sg_image_t* _sg_image_to_read(const sgx_image_region* region) {
    const _sg_host_t* host = &_sg.core.host;
    _sg_image_t* image = (_sg_image_t*)_sg_enter_with(_SG_IMAGE, region->image.id, "sgx_read_image");
    if (!_sg_check_outside_pass()) {
        return NULL;
    }
    if (region->swapchain) {
        image = _sg_backend_swapchain_image(&_sg.backend);
        if (!image) {
            _SG_FAIL(host, SGX_LOGITEM_READ_SOURCE, "this frame has drawn to no readable swapchain");
        }
        return image;
    }
    if (!_sg_check_source(image, region->image.id)) {
        return NULL;
    }
    if (image->sample_count > 1) {
        _SG_FAIL(host, SGX_LOGITEM_READ_SOURCE, "it has %d samples; read its resolve image", image->sample_count);
        return NULL;
    }
    return image;
}

SOKOL_API_IMPL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size) {
    SOKOL_ASSERT(src);
    _sg_image_t* image = _sg_image_to_read(src);
    if (!image) {
        return false;
    }
    const _sg_box_t box = _sg_box_of_region(image, src);
    return _sg_check_box(&_sg.core.host, SGX_LOGITEM_READ_REGION, image, &box) &&
           _sg_check_destination(dst, dst_size, _sg_box_bytes(image->pixel_format, &box)) &&
           _sg_backend_read_image(&_sg.backend, &_sg.encoder, image, &box, dst);
}

// ======== src/gfx/core/entry_queries.h ========
// Entry points that report on the library, on formats and on resources. None of them changes anything or logs.

static inline const _sg_core_t* _sg_queried(void) {
    SOKOL_ASSERT(_sg.core.valid);
    return &_sg.core;
}

SOKOL_API_IMPL sg_desc sg_query_desc(void) {
    return _sg_queried()->desc;
}

SOKOL_API_IMPL sg_backend sg_query_backend(void) {
    return _sg_queried()->capabilities.backend;
}

SOKOL_API_IMPL sg_features sg_query_features(void) {
    return _sg_queried()->capabilities.features;
}

SOKOL_API_IMPL sg_limits sg_query_limits(void) {
    return _sg_queried()->capabilities.limits;
}

SOKOL_API_IMPL sg_pixelformat_info sg_query_pixelformat(sg_pixel_format fmt) {
    SOKOL_ASSERT(fmt > SG_PIXELFORMAT_NONE && fmt < _SG_PIXELFORMAT_NUM);
    const _sg_capabilities_t* capabilities = &_sg_queried()->capabilities;
    return _SG_ROW(capabilities->formats, fmt);
}

SOKOL_API_IMPL int sg_query_row_pitch(sg_pixel_format fmt, int width, int row_align_bytes) {
    return sg_query_surface_pitch(fmt, width, 1, row_align_bytes);
}

SOKOL_API_IMPL int sg_query_surface_pitch(sg_pixel_format fmt, int width, int height, int row_align_bytes) {
    SOKOL_ASSERT(fmt > SG_PIXELFORMAT_NONE && fmt < _SG_PIXELFORMAT_NUM);
    SOKOL_ASSERT(width > 0 && height > 0);
    SOKOL_ASSERT(row_align_bytes > 0 && (row_align_bytes & (row_align_bytes - 1)) == 0);
    const uint64_t row_pitch = _sg_align_up(_sg_row_bytes(fmt, width), (uint64_t)row_align_bytes);
    return _sg_saturate_to_int(row_pitch * (uint64_t)_sg_block_count(fmt, height));
}

static inline sg_slot_info _sg_slot_info(const _sg_slot_t* slot) {
    const sg_slot_info info = {slot->state, slot->id, slot->uninit_count};
    return info;
}

// For each kind: sg_query_*_state, sg_query_*_defaults, and _sg_queried_*, which gives the resource or, for a dead id,
// one that is all zero. The queries built on it therefore need no test of their own.
#define _SG_DEFINE_QUERIES(name, handle) \
    static inline const _sg_##name##_t* _sg_queried_##name(sg_##name handle) { \
        static _sg_##name##_t all_zero; \
        const _sg_##name##_t* resource = _sg_find_##name(_sg_queried(), handle); \
        return resource ? resource : &all_zero; \
    } \
    SOKOL_API_IMPL sg_resource_state sg_query_##name##_state(sg_##name handle) { \
        const _sg_slot_t* slot = &_sg_queried_##name(handle)->slot; \
        return slot->id != SG_INVALID_ID ? slot->state : SG_RESOURCESTATE_INVALID; \
    } \
    SOKOL_API_IMPL sg_##name##_desc sg_query_##name##_defaults(const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        sg_##name##_desc completed = *desc; \
        _sg_default_##name##_desc(&_sg_queried()->desc.environment.defaults, &completed); \
        return completed; \
    }
_SG_DEFINE_QUERIES(buffer, buf)
_SG_DEFINE_QUERIES(image, img)
_SG_DEFINE_QUERIES(sampler, smp)
_SG_DEFINE_QUERIES(shader, shd)
_SG_DEFINE_QUERIES(pipeline, pip)
_SG_DEFINE_QUERIES(view, view)

// 0 for a resource that is not initialised, which has neither usage.
static inline int _sg_reported_slots(bool immutable, bool updated) {
    if (updated) {
        return SG_NUM_INFLIGHT_FRAMES;
    }
    return immutable ? 1 : 0;
}

SOKOL_API_IMPL sg_buffer_info sg_query_buffer_info(sg_buffer buf) {
    const _sg_buffer_t* buffer = _sg_queried_buffer(buf);
    const sg_buffer_usage* usage = &buffer->usage;
    _SG_ZEROED(sg_buffer_info, info);
    info.slot = _sg_slot_info(&buffer->slot);
    info.update_frame_index = buffer->update_frame;
    info.append_frame_index = buffer->append_frame;
    info.append_pos = buffer->append_position;
    info.append_overflow = buffer->append_overflow;
    info.num_slots = _sg_reported_slots(usage->immutable, usage->dynamic_update || usage->stream_update);
    info.active_slot = buffer->active_slot;
    return info;
}

SOKOL_API_IMPL sg_buffer_desc sg_query_buffer_desc(sg_buffer buf) {
    _SG_ZEROED(sg_buffer_desc, desc);
    desc.size = sg_query_buffer_size(buf);
    desc.usage = sg_query_buffer_usage(buf);
    return desc;
}

SOKOL_API_IMPL size_t sg_query_buffer_size(sg_buffer buf) {
    return _sg_queried_buffer(buf)->size;
}

SOKOL_API_IMPL sg_buffer_usage sg_query_buffer_usage(sg_buffer buf) {
    return _sg_queried_buffer(buf)->usage;
}

SOKOL_API_IMPL bool sg_query_buffer_overflow(sg_buffer buf) {
    return _sg_queried_buffer(buf)->append_overflow;
}

SOKOL_API_IMPL bool sg_query_buffer_will_overflow(sg_buffer buf, size_t size) {
    const _sg_buffer_t* buffer = _sg_find_buffer(_sg_queried(), buf);
    if (!buffer) {
        return false;
    }
    const uint64_t position = buffer->append_frame == _sg.core.frame_index ? (uint64_t)buffer->append_position : 0;
    return size > buffer->size || position + _sg_align_up(size, 4) > buffer->size;
}

SOKOL_API_IMPL sg_image_info sg_query_image_info(sg_image img) {
    const _sg_image_t* image = _sg_queried_image(img);
    const sg_image_usage* usage = &image->usage;
    _SG_ZEROED(sg_image_info, info);
    info.slot = _sg_slot_info(&image->slot);
    info.upd_frame_index = image->update_frame;
    info.num_slots = _sg_reported_slots(usage->immutable, usage->dynamic_update || usage->stream_update);
    info.active_slot = image->active_slot;
    return info;
}

SOKOL_API_IMPL sg_image_desc sg_query_image_desc(sg_image img) {
    const _sg_image_t* image = _sg_queried_image(img);
    _SG_ZEROED(sg_image_desc, desc);
    desc.type = image->type;
    desc.usage = image->usage;
    desc.width = image->width;
    desc.height = image->height;
    desc.num_slices = image->num_slices;
    desc.num_mipmaps = image->num_mipmaps;
    desc.pixel_format = image->pixel_format;
    desc.sample_count = image->sample_count;
    return desc;
}

SOKOL_API_IMPL sg_image_type sg_query_image_type(sg_image img) {
    return _sg_queried_image(img)->type;
}

SOKOL_API_IMPL int sg_query_image_width(sg_image img) {
    return _sg_queried_image(img)->width;
}

SOKOL_API_IMPL int sg_query_image_height(sg_image img) {
    return _sg_queried_image(img)->height;
}

SOKOL_API_IMPL int sg_query_image_num_slices(sg_image img) {
    return _sg_queried_image(img)->num_slices;
}

SOKOL_API_IMPL int sg_query_image_num_mipmaps(sg_image img) {
    return _sg_queried_image(img)->num_mipmaps;
}

SOKOL_API_IMPL sg_pixel_format sg_query_image_pixelformat(sg_image img) {
    return _sg_queried_image(img)->pixel_format;
}

SOKOL_API_IMPL sg_image_usage sg_query_image_usage(sg_image img) {
    return _sg_queried_image(img)->usage;
}

SOKOL_API_IMPL int sg_query_image_sample_count(sg_image img) {
    return _sg_queried_image(img)->sample_count;
}

SOKOL_API_IMPL sg_sampler_info sg_query_sampler_info(sg_sampler smp) {
    const sg_sampler_info info = {_sg_slot_info(&_sg_queried_sampler(smp)->slot)};
    return info;
}

SOKOL_API_IMPL sg_sampler_desc sg_query_sampler_desc(sg_sampler smp) {
    return _sg_queried_sampler(smp)->desc;
}

SOKOL_API_IMPL sg_shader_info sg_query_shader_info(sg_shader shd) {
    const sg_shader_info info = {_sg_slot_info(&_sg_queried_shader(shd)->slot)};
    return info;
}

static inline void _sg_report_shader_view(const _sg_shader_view_t* view, sg_shader_view* desc) {
    if (view->type == SG_VIEWTYPE_TEXTURE) {
        desc->texture.stage = view->element.stage;
        desc->texture.image_type = view->image_type;
        desc->texture.sample_type = view->sample_type;
        desc->texture.multisampled = view->multisampled;
    } else if (view->type == SG_VIEWTYPE_STORAGEBUFFER) {
        desc->storage_buffer.stage = view->element.stage;
        desc->storage_buffer.readonly = view->readonly;
    } else if (view->type == SG_VIEWTYPE_STORAGEIMAGE) {
        desc->storage_image.stage = view->element.stage;
        desc->storage_image.image_type = view->image_type;
        desc->storage_image.access_format = view->access_format;
        desc->storage_image.writeonly = view->writeonly;
    }
}

SOKOL_API_IMPL sg_shader_desc sg_query_shader_desc(sg_shader shd) {
    const _sg_shader_t* shader = _sg_queried_shader(shd);
    _SG_ZEROED(sg_shader_desc, desc);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        desc.uniform_blocks[i].stage = shader->blocks[i].element.stage;
        desc.uniform_blocks[i].size = shader->blocks[i].size;
    }
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        _sg_report_shader_view(&shader->views[i], &desc.views[i]);
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        desc.samplers[i].stage = shader->samplers[i].element.stage;
        desc.samplers[i].sampler_type = shader->samplers[i].type;
    }
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        desc.texture_sampler_pairs[i].stage = shader->pairs[i].stage;
        desc.texture_sampler_pairs[i].view_slot = shader->pairs[i].view_slot;
        desc.texture_sampler_pairs[i].sampler_slot = shader->pairs[i].sampler_slot;
    }
    return desc;
}

SOKOL_API_IMPL sg_pipeline_info sg_query_pipeline_info(sg_pipeline pip) {
    const sg_pipeline_info info = {_sg_slot_info(&_sg_queried_pipeline(pip)->slot)};
    return info;
}

SOKOL_API_IMPL sg_pipeline_desc sg_query_pipeline_desc(sg_pipeline pip) {
    return _sg_queried_pipeline(pip)->desc;
}

SOKOL_API_IMPL sg_view_info sg_query_view_info(sg_view view) {
    const sg_view_info info = {_sg_slot_info(&_sg_queried_view(view)->slot)};
    return info;
}

SOKOL_API_IMPL sg_view_type sg_query_view_type(sg_view view) {
    return _sg_queried_view(view)->type;
}

SOKOL_API_IMPL sg_image sg_query_view_image(sg_view view) {
    const _sg_view_t* found = _sg_queried_view(view);
    const sg_image image = {found->type != SG_VIEWTYPE_STORAGEBUFFER ? found->parent.id : 0};
    return image;
}

SOKOL_API_IMPL sg_buffer sg_query_view_buffer(sg_view view) {
    const _sg_view_t* found = _sg_queried_view(view);
    const sg_buffer buffer = {found->type == SG_VIEWTYPE_STORAGEBUFFER ? found->parent.id : 0};
    return buffer;
}

SOKOL_API_IMPL sg_view_desc sg_query_view_desc(sg_view view) {
    const _sg_view_t* found = _sg_queried_view(view);
    const _sg_subresources_t* range = &found->range;
    const sg_buffer_view_desc bytes = {{found->parent.id}, found->offset};
    const sg_image_view_desc slice = {{found->parent.id}, range->first_mip, range->first_slice};
    const sg_texture_view_desc texture = {
        {found->parent.id}, {range->first_mip, range->mip_count}, {range->first_slice, range->slice_count}};
    _SG_ZEROED(sg_view_desc, desc);
    switch (found->type) {
        case SG_VIEWTYPE_TEXTURE: desc.texture = texture; break;
        case SG_VIEWTYPE_STORAGEBUFFER: desc.storage_buffer = bytes; break;
        case SG_VIEWTYPE_STORAGEIMAGE: desc.storage_image = slice; break;
        case SG_VIEWTYPE_COLORATTACHMENT: desc.color_attachment = slice; break;
        case SG_VIEWTYPE_RESOLVEATTACHMENT: desc.resolve_attachment = slice; break;
        case SG_VIEWTYPE_DEPTHSTENCILATTACHMENT: desc.depth_stencil_attachment = slice; break;
        default: break;
    }
    return desc;
}

// ======== src/gfx/core/entry_foreign.h ========
// Entry points that would give the objects of other graphics APIs. There are none, so they give null or zeroes.

#define _SG_DEFINE_NO_OBJECT(function) \
    SOKOL_API_IMPL const void* function(void) { \
        return NULL; \
    }

#define _SG_DEFINE_NO_INFO(api, name, handle) \
    SOKOL_API_IMPL sg_##api##_##name##_info sg_##api##_query_##name##_info(sg_##name handle) { \
        (void)handle; \
        _SG_ZEROED(sg_##api##_##name##_info, info); \
        return info; \
    }

_SG_DEFINE_NO_OBJECT(sg_d3d11_device)
_SG_DEFINE_NO_OBJECT(sg_d3d11_device_context)
_SG_DEFINE_NO_INFO(d3d11, buffer, buf)
_SG_DEFINE_NO_INFO(d3d11, image, img)
_SG_DEFINE_NO_INFO(d3d11, sampler, smp)
_SG_DEFINE_NO_INFO(d3d11, shader, shd)
_SG_DEFINE_NO_INFO(d3d11, pipeline, pip)
_SG_DEFINE_NO_INFO(d3d11, view, view)

_SG_DEFINE_NO_OBJECT(sg_mtl_device)
_SG_DEFINE_NO_OBJECT(sg_mtl_render_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_mtl_compute_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_mtl_command_queue)
_SG_DEFINE_NO_INFO(mtl, buffer, buf)
_SG_DEFINE_NO_INFO(mtl, image, img)
_SG_DEFINE_NO_INFO(mtl, sampler, smp)
_SG_DEFINE_NO_INFO(mtl, shader, shd)
_SG_DEFINE_NO_INFO(mtl, pipeline, pip)

_SG_DEFINE_NO_OBJECT(sg_wgpu_device)
_SG_DEFINE_NO_OBJECT(sg_wgpu_queue)
_SG_DEFINE_NO_OBJECT(sg_wgpu_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_wgpu_render_pass_encoder)
_SG_DEFINE_NO_OBJECT(sg_wgpu_compute_pass_encoder)
_SG_DEFINE_NO_INFO(wgpu, buffer, buf)
_SG_DEFINE_NO_INFO(wgpu, image, img)
_SG_DEFINE_NO_INFO(wgpu, sampler, smp)
_SG_DEFINE_NO_INFO(wgpu, shader, shd)
_SG_DEFINE_NO_INFO(wgpu, pipeline, pip)
_SG_DEFINE_NO_INFO(wgpu, view, view)

_SG_DEFINE_NO_INFO(gl, buffer, buf)
_SG_DEFINE_NO_INFO(gl, image, img)
_SG_DEFINE_NO_INFO(gl, sampler, smp)
_SG_DEFINE_NO_INFO(gl, shader, shd)
_SG_DEFINE_NO_INFO(gl, view, view)
// ======== back in src/gfx/gfx.h ========
#endif // SOKOL_GFX_IMPL
