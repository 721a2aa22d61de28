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
// In a window of GLFW, SDL or another library, surface.h takes the place of app.h and glue.h. With a Vulkan device of
// your own, fill in sg_vulkan_environment and sg_vulkan_swapchain. With no window at all, start with
// sgx_setup_windowless() and fetch results with sgx_read_image() or sgx_read_buffer().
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
// Threads      There is one instance, so call it from one thread at a time. Other threads can share in the recording of
//              a pass: see sgx_make_encoder().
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
//     SAKER_LABELS=0|1                          whether a release build on it has labels; default: if a tool is seen
//     SAKER_VALIDATION=0|1                      whether that uses the Vulkan validation layer, whatever the build type
#if defined(SOKOL_IMPL) && !defined(SOKOL_GFX_IMPL)
#define SOKOL_GFX_IMPL
#endif

#ifndef SOKOL_GFX_INCLUDED
#define SOKOL_GFX_INCLUDED 1

// ======== src/version.h ========
// The version of saker, which the build and shdc also take from here.
#ifndef SAKER_VERSION_MAJOR
#define SAKER_VERSION_MAJOR 1
#define SAKER_VERSION_MINOR 1
#define SAKER_VERSION_PATCH 0
#endif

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
    SGX_MAX_CONSTANTS = 16,   // Specialization constants of a pipeline.
    SGX_MAX_ENCODERS = 64,    // In one pass.
    SGX_MAX_NATIVE_USES = 16, // In one sgx_native_desc.
    // The binding number of a resource that a shader declares and never uses; see sg_shader_desc.
    SGX_UNUSED_BINDING = 255
};

// A handle of a GPU timer or an occlusion query.
typedef struct sgx_query {
    uint32_t id;
} sgx_query;

// How a program's own Vulkan commands touch a buffer or image, and so which layout an image is in.
typedef enum sgx_access {
    _SGX_ACCESS_DEFAULT,
    SGX_ACCESS_ANY,                      // Reads and writes of any kind; GENERAL.
    SGX_ACCESS_STORAGE,                  // Compute shaders read and write it; GENERAL.
    SGX_ACCESS_TRANSFER_SRC,             // Copies and blits read it; TRANSFER_SRC_OPTIMAL.
    SGX_ACCESS_TRANSFER_DST,             // Copies, blits, fills and clears write it; TRANSFER_DST_OPTIMAL.
    SGX_ACCESS_GEOMETRY,                 // Buffers only: read as vertices, indices or indirect commands.
    SGX_ACCESS_SAMPLED,                  // Images only, as are the next two; SHADER_READ_ONLY_OPTIMAL.
    SGX_ACCESS_COLOR_ATTACHMENT,         // COLOR_ATTACHMENT_OPTIMAL.
    SGX_ACCESS_DEPTH_STENCIL_ATTACHMENT, // DEPTH_STENCIL_ATTACHMENT_OPTIMAL.
    _SGX_ACCESS_NUM,
    _SGX_ACCESS_FORCE_U32 = 0x7FFFFFFF
} sgx_access;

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
// There is one instance of the library, for one thread at a time but for sgx_encode_*(). Only sg_isvalid(),
// sg_stats_enabled() and the setup calls may be used while it is not set up.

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
    sgx_binding_path binding_path; // The path to prefer; sgx_query_binding_path() tells which one runs.
    int query_pool_size;           // Default: 256.
    int readback_pool_size;        // How many can be under way. Default: 64.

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

// What is not there is refused with SGX_LOGITEM_FEATURE_MISSING. The dummy back end has all of these.
typedef struct sgx_features {
    bool wireframe;              // sg_pipeline_desc.ext.wireframe
    bool depth_clamp;            // sg_pipeline_desc.ext.depth_clamp
    bool indirect_count;         // sgx_indirect_desc.count_buffer
    bool indirect_base_instance; // Indirect commands may have a base instance; this cannot be checked.
    bool timers;                 // SGX_QUERYTYPE_TIMER
    bool precise_occlusion;      // Occlusion queries count samples, rather than say whether there were any.
    bool robust_buffer_access;   // The device was made with it; see sg_desc.ext.robust_buffer_access.
} sgx_features;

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
    sgx_features ext;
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

typedef struct sgx_buffer_usage {
    bool indirect_buffer; // May hold the commands and counts of sgx_draw_indirect() and sgx_dispatch_indirect().
} sgx_buffer_usage;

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

    sgx_buffer_usage ext;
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

    // A VkBuffer of the program's to wrap, which then takes no data. It has memory bound and the usage flags for all
    // that is done with it; with descriptor buffers, a storage buffer also needs SHADER_DEVICE_ADDRESS. The program
    // destroys it, once the GPU has finished the frame in which the wrapper was destroyed.
    const void* vk_buffer;
    sgx_access vk_access; // Its last use on the library's queue. Default: there was none, or it has been waited for.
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
// depth too for a 3D image. Only sgx_generate_mipmaps() generates mips.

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

    // A VkImage of the program's to wrap, as sg_buffer_desc.vk_buffer does. It is as this desc says, with optimal
    // tiling.
    const void* vk_image;
    sgx_access vk_access; // Its last use, which gives its layout. Default: its contents are undefined.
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

    // A VkSampler of the program's to wrap, as sg_buffer_desc.vk_buffer does. The rest of the desc describes it.
    const void* vk_sampler;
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

// Strips are restarted only with sg_pipeline_desc.ext.primitive_restart.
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

// The value for a bool, int, uint or float that a shader declares with layout(constant_id = ...).
typedef struct sgx_constant {
    bool set; // If not, the shader's own value holds.
    double value;
} sgx_constant;

typedef struct sgx_pipeline_desc {
    bool wireframe;         // Draws the edges of triangles. It needs sg_features.ext.wireframe.
    bool depth_clamp;       // Clamps depth to 0..1 where it would clip. It needs sg_features.ext.depth_clamp.
    bool primitive_restart; // The largest index value starts a new strip. It needs strips and an index type.
    sgx_constant constants[SGX_MAX_CONSTANTS]; // By constant_id. One that the shader lacks is ignored.
} sgx_pipeline_desc;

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
    sgx_pipeline_desc ext;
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
    // Clear it at each acquire: while it says WAITED, the library does not wait on the semaphore again.
    uint32_t* progress;
    // Null for a real swapchain. A host that gives an ordinary image in its place, and copies from that, points this at
    // a VkImageLayout. The frame then leaves the image in VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, and sg_begin_pass()
    // writes that here. So a host can tell whether the member was passed on.
    uint32_t* final_layout;
    // If current_serial is not null, a pass is refused unless it points at `serial`. A host changes that word when it
    // presents the image or destroys the swapchain, so that a struct that was kept from an earlier frame is caught.
    const uint32_t* current_serial;
    uint32_t serial;
} sgx_vulkan_swapchain;

// Vulkan handles cast to pointers. The images may be in any layout and need only attachment usage. After sg_commit()
// the acquired image is on its way to VK_IMAGE_LAYOUT_PRESENT_SRC_KHR and the host may present it; but see
// ext.final_layout.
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
// A multisampled render_image is stored only for the rest of its frame: for a later pass that loads it, or for
// sgx_begin_native().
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

typedef struct sgx_pass {
    sgx_query timer; // Measures the pass on the GPU.
    bool threaded;   // A render pass for which sgx_make_encoder() may be called.
} sgx_pass;

// A pass is a compute pass if compute is set, an offscreen pass if it has an attachment, and else a swapchain pass.
// Leave the members for the other two kinds zero.
typedef struct sg_pass {
    uint32_t _start_canary;
    bool compute;
    sg_pass_action action;
    sg_attachments attachments;
    sg_swapchain swapchain;
    const char* label; // Names the pass in error messages and in graphics debuggers.
    uint32_t _end_canary;
    sgx_pass ext;
} sg_pass;

// Opens a pass, with no pipeline and with viewport and scissor on the whole target. Passes do not nest. If the pass is
// rejected, an error is logged and the calls inside it do nothing; it must still be ended.
SOKOL_GFX_API_DECL void sg_begin_pass(const sg_pass* pass);

// Closes the open pass.
SOKOL_GFX_API_DECL void sg_end_pass(void);

// Bracket passes or draws, for trace hooks and for graphics debuggers (VK_EXT_debug_utils). They may be used inside and
// outside passes, and groups still open at sg_commit() end there. name must not be null.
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

// ======== src/gfx/api/ext_device.h ========
// Beyond the original API: a device without a window, facts about the device, and the pipeline cache.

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

// ======== src/gfx/api/ext_transfers.h ========
// Beyond the original API: writing, copying and reading regions of buffers and images.
//
// These work on any VALID buffer or image, immutable ones included, any number of times. Each sees all calls before it
// and is seen by all after it. They check their arguments in every build; on failure they log an error, do nothing and
// return false.

#ifdef __cplusplus
extern "C" {
#endif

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

// Pixels in the program's memory. A row of a compressed format is a row of blocks.
typedef struct sgx_image_source {
    sg_range data;
    size_t bytes_per_row;   // Default: the region's, with no padding.
    size_t bytes_per_slice; // Default: bytes_per_row for each of the region's rows.
} sgx_image_source;

// Write without waiting for the GPU. Inside a render pass a write takes effect before that pass; it is not possible
// inside a compute pass. The size of a buffer region defaults to that of the data, and must equal it. Depth and
// multisampled images cannot be written.
SOKOL_GFX_API_DECL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data);
SOKOL_GFX_API_DECL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src);

// Copy on the GPU, outside passes. The size is that of the image region, or between two of a kind that of `src`; on the
// other side it must be 0 or the same. The regions must not overlap, or lie in the same mip of one image. Two images
// have the same pixel format, and none is multisampled. In a buffer, pixels lie with no padding at an offset that is a
// multiple of their size; depth cannot be copied to or from one. The swapchain can be a source, as for sgx_read_image.
SOKOL_GFX_API_DECL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src);
SOKOL_GFX_API_DECL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src);

// Like sgx_copy_image, but stretches `src` over `dst` and converts the colour format. Integer formats convert only to
// integers of the same sign, and LINEAR needs a source format that can be filtered. Depth and compressed formats are
// refused. The numbers of slices may differ only between two 3D images. Between a 3D image and another kind, `dst` is
// slice 0 alone, and so is a `src` that is not 3D.
SOKOL_GFX_API_DECL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter);

// Fills each mip after the first, in all slices, by blitting the one before it: LINEAR if the format can be filtered,
// else NEAREST. For a texture from a file, make it with usage.write_unsealed, write mip 0, seal it and call this.
SOKOL_GFX_API_DECL bool sgx_generate_mipmaps(sg_image image);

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

typedef struct sgx_readback {
    uint32_t id;
} sgx_readback;

// Fill in one of the two regions.
typedef struct sgx_readback_desc {
    sgx_buffer_region buffer;
    sgx_image_region image;

    // If set, the sg_commit that finds the data ready calls this, oldest readback first, and the readback ends. `data`
    // lasts for the call. It is empty if the device was lost or sg_shutdown came first. The callback may call the API,
    // except for sg_commit and sg_shutdown.
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    const char* label;
} sgx_readback_desc;

typedef enum sgx_readback_state {
    SGX_READBACKSTATE_FAILED, // The handle is dead, the device was lost, or an error was logged.
    SGX_READBACKSTATE_PENDING,
    SGX_READBACKSTATE_DONE,
    _SGX_READBACKSTATE_FORCE_U32 = 0x7FFFFFFF
} sgx_readback_state;

// Like the two calls above, but nothing waits: the region is captured at this point of the frame, and the data is ready
// at the latest when SG_NUM_INFLIGHT_FRAMES more frames have been committed after this one. Gives id 0 after an error.
SOKOL_GFX_API_DECL sgx_readback sgx_start_readback(const sgx_readback_desc* desc);

// Never waits. When the data is ready it is copied to `dst`, the result is DONE and the readback ends.
SOKOL_GFX_API_DECL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size);

// Ends a readback without its data or its callback. A dead handle is ignored.
SOKOL_GFX_API_DECL void sgx_cancel_readback(sgx_readback readback);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/ext_indirect.h ========
// Beyond the original API: draws and dispatches whose arguments the GPU reads from a buffer.
//
// The buffer needs usage.ext.indirect_buffer; with usage.storage_buffer too, a compute shader can fill it. Offsets and
// strides are multiples of 4. These rules are checked in every build. A buffer that is not VALID drops the call.

#ifdef __cplusplus
extern "C" {
#endif

// The arguments in the buffer. A base instance other than 0 needs sg_features.ext.indirect_base_instance.
typedef struct sgx_draw_command {
    uint32_t num_elements, num_instances, base_element, base_instance;
} sgx_draw_command;

typedef struct sgx_draw_indexed_command {
    uint32_t num_elements, num_instances, base_element;
    int32_t base_vertex;
    uint32_t base_instance;
} sgx_draw_indexed_command;

typedef struct sgx_dispatch_command {
    uint32_t num_groups_x, num_groups_y, num_groups_z;
} sgx_dispatch_command;

typedef struct sgx_indirect_desc {
    sg_buffer buffer;
    size_t offset;
    int num_draws; // Default: 1.
    int stride;    // Default: the size of a command.

    // If set, a uint32_t there lowers num_draws. It needs sg_features.ext.indirect_count.
    sg_buffer count_buffer;
    size_t count_offset;
} sgx_indirect_desc;

// Like sg_draw_ex for each command, which is an sgx_draw_indexed_command if the pipeline has an index type and else an
// sgx_draw_command.
SOKOL_GFX_API_DECL void sgx_draw_indirect(const sgx_indirect_desc* desc);

// Like sg_dispatch, with an sgx_dispatch_command. The dispatch must not write that buffer.
SOKOL_GFX_API_DECL void sgx_dispatch_indirect(sg_buffer buffer, size_t offset);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/ext_queries.h ========
// Beyond the original API: how long a pass took on the GPU, and how much of its draws was visible.
//
// A query is made once and used at most once a frame. Its result arrives a frame or two later, and nothing waits.

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sgx_query_type {
    _SGX_QUERYTYPE_DEFAULT,  // TIMER
    SGX_QUERYTYPE_TIMER,     // For sg_pass.ext.timer. It needs sg_features.ext.timers.
    SGX_QUERYTYPE_OCCLUSION, // For sgx_begin_occlusion.
    _SGX_QUERYTYPE_FORCE_U32 = 0x7FFFFFFF
} sgx_query_type;

typedef struct sgx_query_desc {
    sgx_query_type type;
    const char* label;
} sgx_query_desc;

typedef struct sgx_query_result {
    uint32_t frame_index; // The frame that was measured; 0 if no result has arrived yet.
    // Nanoseconds, or the samples that passed the depth and stencil tests. Without sg_features.ext.precise_occlusion,
    // only whether those are 0 means anything.
    uint64_t value;
} sgx_query_result;

// Gives id 0 after an error. Using id 0 does nothing, so a program need not check for timers.
SOKOL_GFX_API_DECL sgx_query sgx_make_query(const sgx_query_desc* desc);
SOKOL_GFX_API_DECL void sgx_destroy_query(sgx_query query);

// The newest result that has arrived.
SOKOL_GFX_API_DECL sgx_query_result sgx_poll_query(sgx_query query);

// Count the sg_draw* and sgx_draw_indirect calls between them, in a render pass. They do not nest. sg_end_pass ends an
// open one.
SOKOL_GFX_API_DECL void sgx_begin_occlusion(sgx_query query);
SOKOL_GFX_API_DECL void sgx_end_occlusion(void);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/ext_encoders.h ========
// Beyond the original API: recording one render pass on several threads.
//
//     sg_begin_pass(&(sg_pass){ ..., .ext.threaded = true });
//     for each job: job.encoder = sgx_make_encoder();
//     run the jobs, which call sgx_encode_*(job.encoder, ...), and wait for them
//     sg_end_pass();
//
// The pass draws what the sg_* calls recorded, and then each encoder's draws in the order the encoders were made.
//
// Threads   Each encoder may be used by one thread at a time, and different encoders at the same time. Nothing else is
//           thread-safe: while any sgx_encode_* call may be running, no thread may call another function of gfx.h.
//           The logger and both allocators may be called from the encoders' threads, the first two concurrently.

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgx_encoder {
    uint32_t id;
} sgx_encoder;

// An encoder for the open pass, which must be a render pass with ext.threaded. It starts as a pass does, and lasts
// until sg_end_pass. Gives id 0 in a pass that does nothing, and after an error; calls on a dead encoder do nothing.
SOKOL_GFX_API_DECL sgx_encoder sgx_make_encoder(void);

// Like the calls of the same names. They count in the stats from sg_end_pass on, and fire no trace hooks.
SOKOL_GFX_API_DECL void sgx_encode_viewport(sgx_encoder encoder, int x, int y, int width, int height,
                                            bool origin_top_left);
SOKOL_GFX_API_DECL void sgx_encode_scissor_rect(sgx_encoder encoder, int x, int y, int width, int height,
                                                bool origin_top_left);
SOKOL_GFX_API_DECL void sgx_encode_pipeline(sgx_encoder encoder, sg_pipeline pip);
SOKOL_GFX_API_DECL void sgx_encode_bindings(sgx_encoder encoder, const sg_bindings* bindings);
SOKOL_GFX_API_DECL void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const sg_range* data);
SOKOL_GFX_API_DECL void sgx_encode_draw(sgx_encoder encoder, int base_element, int num_elements, int num_instances);
SOKOL_GFX_API_DECL void sgx_encode_draw_ex(sgx_encoder encoder, int base_element, int num_elements, int num_instances,
                                           int base_vertex, int base_instance);
SOKOL_GFX_API_DECL void sgx_encode_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif

// ======== src/gfx/api/ext_vulkan.h ========
// Beyond the original API: working beside a program's own Vulkan code. Handles are cast to pointers.
//
// sg_query_desc().environment.vulkan has the device. The vk_* members of the buffer, image and sampler descs wrap a
// program's objects. The handles below last as long as their resource; all is zero for a dead id and on the dummy back
// end.

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sg_vk_buffer_info {
    const void* buffer; // VkBuffer
    size_t offset; // Where the contents start. For a stream_update buffer it may change with each frame's first write.
} sg_vk_buffer_info;

typedef struct sg_vk_image_info {
    const void* image; // VkImage
    int format;        // VkFormat
} sg_vk_image_info;

typedef struct sg_vk_sampler_info {
    const void* sampler; // VkSampler
} sg_vk_sampler_info;

typedef struct sg_vk_shader_info {
    const void* vertex_module; // VkShaderModule
    const void* fragment_module;
    const void* compute_module;
    const void* pipeline_layout; // VkPipelineLayout
} sg_vk_shader_info;

typedef struct sg_vk_pipeline_info {
    const void* pipeline; // VkPipeline
} sg_vk_pipeline_info;

typedef struct sg_vk_view_info {
    const void* image_view; // VkImageView; null for a view of a buffer.
} sg_vk_view_info;

SOKOL_GFX_API_DECL sg_vk_buffer_info sg_vk_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_vk_image_info sg_vk_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_vk_sampler_info sg_vk_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_vk_shader_info sg_vk_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_vk_pipeline_info sg_vk_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_vk_view_info sg_vk_query_view_info(sg_view view);

// True from a pass on the swapchain's presentable image until the sg_commit that follows. Its images and semaphores
// must not be destroyed in that time, even with an idle GPU. It may be called at any time.
SOKOL_GFX_API_DECL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain);

// A whole VALID buffer or a whole VALID image, and how the commands touch it.
typedef struct sgx_native_use {
    sg_buffer buffer;
    sg_image image;
    sgx_access access; // Default: ANY.
} sgx_native_use;

typedef struct sgx_native_desc {
    sgx_native_use uses[SGX_MAX_NATIVE_USES]; // Gaps are allowed. An image appears once.
    const char* label;
} sgx_native_desc;

// Gives a VkCommandBuffer at this point of the frame, outside passes, with the barriers for the declared uses recorded.
// Barriers between the program's own commands are up to the program, and it leaves each image in the layout of its
// access. It may assume no bound state. Until sgx_end_native, it may call only the queries of gfx.h. Gives null after
// an error, when the device is lost and on the dummy back end; sgx_end_native must follow either way.
SOKOL_GFX_API_DECL const void* sgx_begin_native(const sgx_native_desc* desc);
SOKOL_GFX_API_DECL void sgx_end_native(void);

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
    X(BINDING_OFFSET, "an offset must lie within its buffer, and be a multiple of the index or component size") \
    X(WRITE_REGION, "the written region must lie within the resource, on whole blocks of a compressed format") \
    X(READ_INSIDE_PASS, "reading back is not possible inside a pass") \
    X(READ_SOURCE, "the source cannot be read back") \
    X(READ_REGION, "the region must lie within the resource, on whole blocks of a compressed format") \
    X(READ_DESTINATION, "the destination is null or too small") \
    X(READBACK_POOL_EXHAUSTED, "too many readbacks are under way") \
    X(WRITE_DESTINATION, "the destination cannot be written") \
    X(WRITE_INSIDE_COMPUTE_PASS, "writing a region is not possible inside a compute pass") \
    X(COPY_INSIDE_PASS, "copying is not possible inside a pass") \
    X(COPY_RESOURCE, "the resource cannot take part in this copy") \
    X(COPY_REGION, "the regions must lie within their resources, agree in size and not overlap") \
    X(COPY_FORMAT, "the pixel formats do not allow this copy") \
    X(INDIRECT_USAGE, "the buffer needs usage.ext.indirect_buffer") \
    X(INDIRECT_RANGE, "the commands must lie within the buffer, at an offset and stride that are multiples of 4") \
    X(QUERY_POOL_EXHAUSTED, "there is no free query") \
    X(QUERY_USE, "the query cannot be used here") \
    X(VULKAN_CREATE_QUERY_POOL_FAILED, "the driver could not create a query pool; nothing is measured") \
    X(PRIMITIVE_RESTART, "primitive restart needs a strip and an index type") \
    X(CONSTANT_VALUE, "the value does not fit the type of the shader's constant") \
    X(PIPELINE_CACHE_IGNORED, "the pipeline cache file is not used") \
    X(PIPELINE_CACHE_NOT_SAVED, "the pipeline cache file could not be written") \
    X(ENCODER_UNAVAILABLE, "an encoder cannot be made here") \
    X(NATIVE_USE, "the declared access does not suit the resource") \
    X(NATIVE_ORDER, "sgx_begin_native and sgx_end_native come in pairs, outside passes") \
    X(SURFACE_USE, "surface.h cannot do what was asked") \
    X(SURFACE_FAILED, "a window cannot be drawn to") \
    X(NOT_SET_UP, "gfx.h is not set up, so calls do nothing; call sg_setup first, and sg_shutdown last") \
    X(CALL_ORDER, "the call is out of order") \
    X(INVALID_ARGUMENT, "an argument is invalid") \
    X(DRAW_RANGE, "the draw reads past the end of a buffer, and is skipped") \
    X(BINDING_MISMATCH, "a bound resource does not suit the shader, so draws and dispatches are skipped") \
    X(VIEW_PARENT_GONE, "the image or buffer of a bound view is gone, so draws and dispatches are skipped") \
    X(ATTACHMENT_MISMATCH, "the attachments of the pass do not fit together") \
    X(CONTENTS_DISCARDED, "the contents are undefined: the last pass that drew to the image did not store them") \
    X(SWAPCHAIN_STALE, "a swapchain lasts for one sg_commit, so the pass is skipped; get a new one in each frame")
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
inline bool sgx_write_buffer(const sgx_buffer_region& dst, const sg_range& data) { return sgx_write_buffer(&dst, &data); }
inline bool sgx_write_image(const sgx_image_region& dst, const sgx_image_source& src) {
    return sgx_write_image(&dst, &src);
}
inline bool sgx_copy_buffer(const sgx_buffer_region& dst, const sgx_buffer_region& src) {
    return sgx_copy_buffer(&dst, &src);
}
inline bool sgx_copy_image(const sgx_image_region& dst, const sgx_image_region& src) {
    return sgx_copy_image(&dst, &src);
}
inline bool sgx_copy_buffer_to_image(const sgx_image_region& dst, const sgx_buffer_region& src) {
    return sgx_copy_buffer_to_image(&dst, &src);
}
inline bool sgx_copy_image_to_buffer(const sgx_buffer_region& dst, const sgx_image_region& src) {
    return sgx_copy_image_to_buffer(&dst, &src);
}
inline bool sgx_blit(const sgx_image_region& dst, const sgx_image_region& src, sg_filter filter) {
    return sgx_blit(&dst, &src, filter);
}
inline sgx_readback sgx_start_readback(const sgx_readback_desc& desc) { return sgx_start_readback(&desc); }
inline void sgx_draw_indirect(const sgx_indirect_desc& desc) { sgx_draw_indirect(&desc); }
inline sgx_query sgx_make_query(const sgx_query_desc& desc) { return sgx_make_query(&desc); }
inline const void* sgx_begin_native(const sgx_native_desc& desc) { return sgx_begin_native(&desc); }

inline void sgx_encode_bindings(sgx_encoder encoder, const sg_bindings& bindings) {
    sgx_encode_bindings(encoder, &bindings);
}
inline void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const sg_range& data) {
    sgx_encode_uniforms(encoder, ub_slot, &data);
}
inline void sgx_encode_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc& desc) {
    sgx_encode_draw_indirect(encoder, &desc);
}
// clang-format on

} // extern "C++"
#endif
// ======== back in src/gfx/api/api.h ========
// ======== back in src/gfx/gfx.h ========
#endif // SOKOL_GFX_INCLUDED

#if defined(SOKOL_GFX_IMPL) && !defined(SOKOL_GFX_IMPL_INCLUDED)
#define SOKOL_GFX_IMPL_INCLUDED 1

// ======== src/common/warnings_push.h ========
// Opens a header's implementation; warnings_pop.h closes it. Microsoft's C library marks standard functions such as
// getenv, fopen and strerror as deprecated (C4996), and a header cannot define _CRT_SECURE_NO_WARNINGS early enough.

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#elif defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4996)
#endif

// ======== src/gfx/entry/setup.h ========
// Entry points for the library as a whole: setup, shutdown and the state of its device.

// ======== src/gfx/core/defaults.h ========
// Defaults: what a zero member of a desc stands for. They are applied before validation, so any value is safe here.

// ======== src/gfx/core/encoder.h ========
// Encoder: core's share of the state of recording a pass. A back end's encoder starts with this struct.

// ======== src/gfx/core/attachments.h ========
// Attachments: the images that a pass draws to, the formats that its pipelines must have, and what it cannot sample.

// ======== src/gfx/core/resources.h ========
// What core knows of each resource. A back end's struct for the same resource starts with the one here.
// All zero after the slot is the state of a resource that is not initialised.

// ======== src/gfx/core/formats.h ========
// What is true of a format on every device: its kind, its size and the pitches that follow.

// ======== src/gfx/core/base.h ========
// Build switches and the small helpers that every part of the implementation uses.

// ======== src/common/prelude.h ========
// Prelude: the switches and small macros that the implementation of each header starts with. It holds only macros, so
// a file that compiles several headers may see it several times.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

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

// A constant, so that function bodies need no #ifdef and every configuration is always compiled.
#undef _SAKER_DEBUG
#ifdef SOKOL_DEBUG
#define _SAKER_DEBUG true
#else
#define _SAKER_DEBUG false
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define _SAKER_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SAKER_PRINTF(format_index)
#endif

#define _SAKER_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Initialises a struct to zero without a warning in either language.
// clang-format off
#ifdef __cplusplus
#define _SAKER_ZERO {}
#else
#define _SAKER_ZERO {0}
#endif
// clang-format on
// ======== back in src/gfx/core/base.h ========

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sg_desc.allocator"
#endif
#if defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || defined(SOKOL_METAL) || defined(SOKOL_WGPU)
#error "saker draws with Vulkan only: define SOKOL_VULKAN, SOKOL_DUMMY_BACKEND or no back end at all"
#endif

#ifndef SOKOL_UNREACHABLE
#define SOKOL_UNREACHABLE SOKOL_ASSERT(false)
#endif

// The switches as constants, so that function bodies need no #ifdef and every configuration is always compiled.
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

// _SG_OUT_OF_LINE keeps a rarely taken path from weighing on the per-draw function that calls it. _SG_INLINE
// makes a step of a per-draw function part of it, although several entry points share the step. _SG_COLD marks a
// function that runs only after a program's mistake.
#if defined(__GNUC__)
#define _SG_OUT_OF_LINE __attribute__((noinline))
#define _SG_INLINE inline __attribute__((always_inline))
#define _SG_COLD __attribute__((cold, noinline))
#elif defined(_MSC_VER)
#define _SG_OUT_OF_LINE __declspec(noinline)
#define _SG_INLINE __forceinline
#define _SG_COLD __declspec(noinline)
#else
#define _SG_OUT_OF_LINE
#define _SG_INLINE inline
#define _SG_COLD
#endif

#if defined(__GNUC__)
#define _SG_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define _SG_LIKELY(condition) (condition)
#endif

#define _SG_MIN(a, b) ((a) < (b) ? (a) : (b))
#define _SG_MAX(a, b) ((a) > (b) ? (a) : (b))
#define _SG_CLAMP(value, low, high) _SG_MIN(_SG_MAX(value, low), high)

// table[index] for an enum value from the program; a value that is out of range gives the first row.
#define _SG_ROW(table, index) ((table)[(size_t)(index) < _SAKER_COUNT(table) ? (size_t)(index) : 0])

// Declares a variable with every byte zero. Unlike _SAKER_ZERO that includes padding, so the bytes can be compared.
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

// ======== src/common/services.h ========
// Services: how a program's logger and allocator are called, and what stands in when it has none.
#ifndef _SAKER_COMMON_SERVICES_H
#define _SAKER_COMMON_SERVICES_H

#include <stdio.h>
#include <stdlib.h>

typedef enum { _SAKER_PANIC, _SAKER_ERROR, _SAKER_WARNING, _SAKER_INFO } _saker_level_t;

typedef struct {
    const char* tag;
    _saker_level_t level;
    uint32_t item;
    const char* text;
    uint32_t line;
    const char* file;
} _saker_message_t;

typedef void (*_saker_logger_t)(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t line,
                                const char* file, void* user_data);

// Without a logger, errors go to stderr and a panic aborts. A logger may return from a panic, so callers always go on
// to fail cleanly.
static inline void _saker_deliver(_saker_logger_t logger, void* user_data, const _saker_message_t* message) {
    const _saker_level_t level = message->level;
    if (logger) {
        logger(message->tag, (uint32_t)level, message->item, message->text, message->line, message->file, user_data);
        return;
    }
    if (level <= _SAKER_ERROR) {
        (void)fprintf(stderr, "[%s][%s] %s\n", message->tag, level == _SAKER_PANIC ? "panic" : "error", message->text);
    }
    if (level == _SAKER_PANIC) {
        abort();
    }
}

// Has the members of sg_allocator and sapp_allocator, so the macros below take any of the three.
typedef struct {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* memory, void* user_data);
    void* user_data;
} _saker_allocator_t;

#define _SAKER_ALLOCATOR(allocator) \
    { (allocator).alloc_fn, (allocator).free_fn, (allocator).user_data }

// Uninitialised memory, or null.
#define _SAKER_ALLOCATE(allocator, size) \
    ((allocator).alloc_fn ? (allocator).alloc_fn(size, (allocator).user_data) : malloc(size))

// `memory` may be null.
#define _SAKER_RELEASE(allocator, memory) \
    ((memory) && (allocator).free_fn ? (allocator).free_fn(memory, (allocator).user_data) : free(memory))

#endif
// ======== back in src/gfx/core/host.h ========

#include <stdarg.h>

enum { _SG_MAX_REPORTS = 512, _SG_MAX_REPORTS_PER_RULE = 16 };

// The mistakes that have been logged, so that one made in every frame is logged once.
typedef struct {
    uint32_t count;
    struct {
        uint64_t rule;    // the log item and the line that logs it
        uint32_t subject; // the id of the resource that breaks the rule, or 0
    } items[_SG_MAX_REPORTS];
} _sg_reports_t;

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
    void (*error_cb)(void); // may be null
    sg_frame_stats* stats;  // the current frame's
    _sg_reports_t* reports; // each thread's encoder has its own

    // What messages are about. Entry points set both, to text that outlives the call.
    const char* call;
    const char* label; // may be null or empty
} _sg_host_t;

enum { _SG_MESSAGE_SIZE = 4096 };

// "NAME: text" for each item.
static inline const char* _sg_log_item_text(sg_log_item item) {
#define _SG_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SG_LOG_ITEMS(_SG_LOG_ITEM_TEXT) _SGX_LOG_ITEMS(_SG_LOG_ITEM_TEXT)};
    return _SG_ROW(texts, item);
}

static inline void _sg_deliver(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                               const char* text) {
    const _saker_message_t message = {"sg", level, (uint32_t)item, text, line, __FILE__};
    if (level <= _SAKER_ERROR && host->error_cb) {
        host->error_cb();
    }
    _saker_deliver(host->logger.func, host->logger.user_data, &message);
}

// Logs `NAME: text (call "label": details)`. `format` gives the details and may be null.
static inline void _sg_log_list(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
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
    _sg_deliver(host, level, item, line, message);
}

// Always false, so that a failing function can end with `return _SG_FAIL(...)`.
_SAKER_PRINTF(5)
static inline bool _sg_log(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                           const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_log_list(host, level, item, line, format, arguments);
    va_end(arguments);
    return false;
}

// After the item come a printf format with the offending values and its arguments, or NULL.
#define _SG_LOG(host, level, item, ...) _sg_log(host, level, item, __LINE__, __VA_ARGS__)
#define _SG_FAIL(host, item, ...) _sg_log(host, _SAKER_ERROR, item, __LINE__, __VA_ARGS__)

// True the first time that a subject breaks a rule. A program that makes a new faulty resource in every frame gets
// _SG_MAX_REPORTS_PER_RULE messages.
static inline bool _sg_is_first_report(_sg_reports_t* reports, sg_log_item item, uint32_t line, uint32_t subject) {
    const uint64_t rule = (uint64_t)line << 32 | (uint32_t)item;
    uint32_t reports_of_rule = 0;
    for (uint32_t i = 0; i < reports->count; i++) {
        if (reports->items[i].rule == rule && reports->items[i].subject == subject) {
            return false;
        }
        reports_of_rule += reports->items[i].rule == rule;
    }
    if (reports_of_rule == _SG_MAX_REPORTS_PER_RULE || reports->count == _SG_MAX_REPORTS) {
        return false;
    }
    reports->items[reports->count].rule = rule;
    reports->items[reports->count].subject = subject;
    reports->count++;
    return true;
}

_SAKER_PRINTF(6)
static inline void _sg_log_once(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                                uint32_t subject, const char* format, ...) {
    if (_sg_is_first_report(host->reports, item, line, subject)) {
        va_list arguments;
        va_start(arguments, format);
        _sg_log_list(host, level, item, line, format, arguments);
        va_end(arguments);
    }
}

// For mistakes that a program is likely to repeat in every frame. After the item comes the id of the resource at fault,
// or 0, and then what _SG_LOG takes.
#define _SG_ERROR_ONCE(host, item, subject, ...) _sg_log_once(host, _SAKER_ERROR, item, __LINE__, subject, __VA_ARGS__)
#define _SG_WARN_ONCE(host, item, subject, ...) _sg_log_once(host, _SAKER_WARNING, item, __LINE__, subject, __VA_ARGS__)

// Uninitialised memory or null, with nothing logged.
static inline void* _sg_try_allocate(const _sg_host_t* host, size_t size) {
    return _SAKER_ALLOCATE(host->allocator, size);
}

// Zeroed memory, or null after a panic.
static inline void* _sg_allocate(const _sg_host_t* host, size_t size) {
    void* memory = _sg_try_allocate(host, size);
    if (!memory) {
        _SG_LOG(host, _SAKER_PANIC, SG_LOGITEM_MALLOC_FAILED, "%llu bytes", (unsigned long long)size);
        return NULL;
    }
    return memset(memory, 0, size);
}

// `memory` may be null.
static inline void _sg_release(const _sg_host_t* host, void* memory) {
    _SAKER_RELEASE(host->allocator, memory);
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
    return true;
}

// Null for a dead id, and for any id if the pool is all zero.
static inline _sg_slot_t* _sg_pool_find(const _sg_pool_t* pool, uint32_t id) {
    const uint32_t index = id & _SG_SLOT_MASK;
    if (index - 1 >= pool->size) { // slot 0 wraps around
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

// For a reference that has been set.
static inline bool _sg_ref_is_valid(const _sg_ref_t* ref) {
    return ref->slot->incarnation == ref->incarnation && ref->slot->state == SG_RESOURCESTATE_VALID;
}

// `resource` is a pointer to any resource struct, or null.
static inline bool _sg_is_valid(const void* resource) {
    return resource && ((const _sg_slot_t*)resource)->state == SG_RESOURCESTATE_VALID;
}

static inline sg_resource_state _sg_valid_if(bool ok) {
    return ok ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_FAILED;
}

// ======== src/gfx/core/spirv.h ========
// SPIR-V reader: finds which descriptors an entry point uses, so that a desc that disagrees with its code is refused
// before a driver sees it. It is safe on any bytes at any alignment. It checks that a module is whole, not that it is
// valid.

enum { _SG_SPIRV_MAX_RESOURCES = 64 }; // more than a desc can describe
enum { _SG_NAME_SIZE = 40 };           // longer names are cut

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
    char name[_SG_NAME_SIZE];
} _sg_spirv_resource_t;

typedef enum {
    _SG_CONSTANT_NONE,
    _SG_CONSTANT_BOOL,
    _SG_CONSTANT_INT,
    _SG_CONSTANT_UINT,
    _SG_CONSTANT_FLOAT
} _sg_constant_type_t;

typedef struct {
    const char* problem; // null if the module was read
    uint32_t push_constant_size;
    uint32_t group_size[3]; // of a compute stage; zero where the code does not give a plain number
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS]; // by constant_id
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

    _SG_OP_NAME = 5,
    _SG_OP_ENTRY_POINT = 15,
    _SG_OP_EXECUTION_MODE = 16,
    _SG_OP_TYPE_BOOL = 20,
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
    _SG_OP_SPEC_CONSTANT_TRUE = 48,
    _SG_OP_SPEC_CONSTANT_FALSE = 49,
    _SG_OP_SPEC_CONSTANT = 50,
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
    _SG_OP_EXECUTION_MODE_ID = 331,

    _SG_MODE_LOCAL_SIZE = 17,
    _SG_MODE_LOCAL_SIZE_ID = 38,

    _SG_DECORATION_SPEC_ID = 1,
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
    size_t name;       // likewise, of its OpName
    uint32_t size;     // of a type: a lower bound in bytes. Of a constant: its value
    uint32_t set, binding, array_stride;
    uint32_t constant_number;          // its constant_id plus 1; 0: it has none
    uint32_t last_member, last_offset; // of a struct: the member that lies furthest back
    bool buffer_block, accessed, listed, called;
} _sg_spirv_id_t;

typedef struct {
    const unsigned char* bytes;
    size_t word_count;
    _sg_spirv_id_t* ids; // entry 0 stands in for ids that are out of range
    uint32_t bound;
    bool has_entry_point;
    size_t group_size_mode; // word position of the entry point's; 0: not seen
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

// Modes come before functions, so only the entry point counts as called yet.
static inline void _sg_spirv_read_mode(_sg_spirv_t* module, size_t at) {
    const uint32_t mode = _sg_spirv_word(module, at + 2);
    if (_sg_spirv_id(module, at + 1)->called && (mode == _SG_MODE_LOCAL_SIZE || mode == _SG_MODE_LOCAL_SIZE_ID)) {
        module->group_size_mode = at;
    }
}

static inline uint32_t _sg_spirv_group_size(const _sg_spirv_t* module, size_t axis) {
    const size_t at = module->group_size_mode;
    return _sg_spirv_word(module, at + 2) == _SG_MODE_LOCAL_SIZE ? _sg_spirv_word(module, at + 3 + axis)
                                                                 : _sg_spirv_id(module, at + 3 + axis)->size;
}

static inline void _sg_spirv_read_decoration(const _sg_spirv_t* module, size_t at) {
    _sg_spirv_id_t* target = _sg_spirv_id(module, at + 1);
    const uint32_t value = _sg_spirv_word(module, at + 3);
    switch (_sg_spirv_word(module, at + 2)) {
        case _SG_DECORATION_SPEC_ID: target->constant_number = value + 1; break;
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
        case _SG_OP_NAME: _sg_spirv_id(module, at + 1)->name = at; break;
        case _SG_OP_DECORATE: _sg_spirv_read_decoration(module, at); break;
        case _SG_OP_MEMBER_DECORATE: _sg_spirv_read_member_decoration(module, at); break;
        case _SG_OP_CONSTANT: _sg_spirv_id(module, at + 2)->size = _sg_spirv_word(module, at + 3); break;
        case _SG_OP_SPEC_CONSTANT_TRUE:
        case _SG_OP_SPEC_CONSTANT_FALSE:
        case _SG_OP_SPEC_CONSTANT:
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
            if (opcode >= _SG_OP_TYPE_BOOL && opcode <= _SG_OP_TYPE_POINTER) {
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
        } else if (opcode == _SG_OP_EXECUTION_MODE || opcode == _SG_OP_EXECUTION_MODE_ID) {
            _sg_spirv_read_mode(module, at);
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

static inline void _sg_spirv_copy_name(const _sg_spirv_t* module, const _sg_spirv_id_t* id, char* name) {
    const size_t words = id->name ? _sg_spirv_word(module, id->name) >> 16 : 0;
    if (words > 2) {
        _sg_copy_text(name, _SG_MIN((size_t)_SG_NAME_SIZE, (words - 2) * 4), (const char*)module->bytes + (id->name + 2) * 4);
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
    _sg_spirv_copy_name(module, type->name ? type : variable, resource->name);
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

// NONE for one that is not 32 bits wide.
static inline _sg_constant_type_t _sg_spirv_constant_type(const _sg_spirv_t* module, const _sg_spirv_id_t* constant) {
    const _sg_spirv_id_t* type = _sg_spirv_id(module, constant->definition + 1);
    const uint32_t opcode = _sg_spirv_opcode(module, type->definition);
    if (opcode == _SG_OP_TYPE_BOOL) {
        return _SG_CONSTANT_BOOL;
    }
    if (opcode == _SG_OP_TYPE_INT && type->size == sizeof(uint32_t)) {
        return _sg_spirv_word(module, type->definition + 3) ? _SG_CONSTANT_INT : _SG_CONSTANT_UINT;
    }
    return opcode == _SG_OP_TYPE_FLOAT && type->size == sizeof(float) ? _SG_CONSTANT_FLOAT : _SG_CONSTANT_NONE;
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
    _sg_spirv_t module = {
        (const unsigned char*)code.ptr, code.ptr ? code.size / sizeof(uint32_t) : 0, NULL, 0, false, 0};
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
        if (id->definition && id->constant_number - 1 < SGX_MAX_CONSTANTS) {
            result->constants[id->constant_number - 1] = _sg_spirv_constant_type(&module, id);
        }
    }
    for (size_t axis = 0; module.group_size_mode && axis < _SAKER_COUNT(result->group_size); axis++) {
        result->group_size[axis] = _sg_spirv_group_size(&module, axis);
    }
    _sg_release(host, module.ids);
}
// ======== back in src/gfx/core/resources.h ========

typedef enum { _SG_BUFFER, _SG_IMAGE, _SG_SAMPLER, _SG_SHADER, _SG_PIPELINE, _SG_VIEW, _SG_KIND_COUNT } _sg_kind_t;

enum { _SG_APPEND_ALIGNMENT = 4 };

// An object of the program's own that a resource stands for.
typedef struct {
    const void* handle; // null: the resource is ours
    sgx_access access;
} _sg_wrapped_t;

typedef struct {
    _sg_slot_t slot;
    size_t size;
    sg_buffer_usage usage;
    _sg_wrapped_t wrapped;
    uint32_t update_frame; // 0: never
    uint32_t append_frame;
    int append_position;
    bool append_overflow;
    size_t vertex_bytes, index_bytes; // `size` if draws can read it in that role now, else 0
    int active_slot;                  // only reported
} _sg_buffer_t;

typedef struct {
    _sg_slot_t slot;
    sg_image_type type;
    sg_image_usage usage;
    _sg_wrapped_t wrapped;
    int width, height, num_slices, num_mipmaps;
    sg_pixel_format pixel_format;
    int sample_count;
    uint32_t update_frame; // 0: never
    int active_slot;       // only reported
} _sg_image_t;

typedef struct {
    _sg_slot_t slot;
    sg_sampler_desc desc; // without label and native handles
    const void* wrapped;
    uint32_t traits; // see traits.h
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
    char name[_SG_NAME_SIZE]; // as in the code; may be empty
} _sg_shader_element_t;

typedef struct {
    _sg_shader_element_t element;
    uint32_t size;
    int slot;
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

// What a slot of a shader requires of a view or sampler: the fields of its traits under `mask` must equal `value`.
typedef struct {
    uint32_t mask, value;
} _sg_required_traits_t;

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
    _sg_required_traits_t required_views[SG_MAX_VIEW_BINDSLOTS]; // in the same order
    _sg_required_traits_t required_samplers[SG_MAX_SAMPLER_BINDSLOTS];
    bool has_storage_images;

    _sg_shader_block_t blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    _sg_shader_view_t views[SG_MAX_VIEW_BINDSLOTS];
    _sg_shader_sampler_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_shader_pair_t pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_shader_attr_base_type attr_types[SG_MAX_VERTEX_ATTRIBUTES];
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS];
} _sg_shader_t;

// How a pipeline reads one vertex buffer.
typedef struct {
    uint32_t slot;
    uint32_t stride;
    uint32_t extent;         // from the start of an element to the end of its last attribute
    uint32_t alignment_mask; // the bits that the buffer's offset must not have
    uint32_t step_rate;      // instances per element; 0: an element per vertex
} _sg_vertex_fetch_t;

// What a pipeline and a pass must agree in. It has no padding, and is all zero for compute.
typedef struct {
    uint8_t colors[SG_MAX_COLOR_ATTACHMENTS]; // each an sg_pixel_format, or 0
    uint16_t depth;
    uint16_t sample_count;
} _sg_target_formats_t;

typedef struct {
    _sg_slot_t slot;
    _sg_ref_t shader;
    _sg_target_formats_t targets;
    uint32_t required_inputs;   // what an encoder is `missing` when the pipeline has just been applied
    uint32_t element_limit;     // the encoder's until there are bindings
    bool has_one_vertex_stream; // one buffer, which steps per vertex: the usual case
    uint32_t index_size;        // in bytes; 0: it draws without indices
    _sg_vertex_fetch_t fetches[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // one for each of vertex_buffer_slots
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
    _sg_ref_t parent;                  // a buffer for a storage buffer view, else an image
    _sg_subresources_t range;          // of an image; one mip and one slice except for textures
    int offset;                        // into a buffer
    uint32_t traits;                   // see traits.h
    char parent_label[_SG_LABEL_SIZE]; // for messages once the parent is gone
} _sg_view_t;

// The code's own names, for messages. Any slot is safe, and the name is empty where the code has none.
static inline const char* _sg_shader_block_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS ? shader->blocks[slot].element.name : "";
}

static inline const char* _sg_shader_view_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_VIEW_BINDSLOTS ? shader->views[slot].element.name : "";
}

static inline const char* _sg_shader_sampler_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_SAMPLER_BINDSLOTS ? shader->samplers[slot].element.name : "";
}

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

// The subresources of its image that a view reaches. A storage image keeps its image's type, so it takes in more than
// the one slice that its desc names.
static inline _sg_subresources_t _sg_view_range(const _sg_view_t* view, const _sg_image_t* image) {
    _sg_subresources_t range = view->range;
    if (view->type == SG_VIEWTYPE_STORAGEIMAGE) {
        range.first_slice = image->type == SG_IMAGETYPE_ARRAY ? _SG_MAX(range.first_slice, -1) : 0;
        range.slice_count = image->type == SG_IMAGETYPE_3D ? 1 : image->num_slices - range.first_slice;
    }
    return range;
}

// Only a 3D image loses slices from mip to mip.
static inline sg_image_extent _sg_mip_extent(const _sg_image_t* image, int mip_level) {
    const sg_image_extent extent = {_sg_mip_length(image->width, mip_level), _sg_mip_length(image->height, mip_level),
                                    image->type == SG_IMAGETYPE_3D ? _sg_mip_length(image->num_slices, mip_level)
                                                                   : image->num_slices};
    return extent;
}
// ======== back in src/gfx/core/attachments.h ========

typedef struct {
    _sg_ref_t view; // unset: the pass has no such attachment

    // Copied from the view, which may be destroyed while the pass is open.
    _sg_ref_t image;
    _sg_subresources_t range;
} _sg_attachment_t;

// Those of an offscreen pass, as they were when it began.
typedef struct {
    int color_count;
    _sg_attachment_t colors[SG_MAX_COLOR_ATTACHMENTS];
    _sg_attachment_t resolves[SG_MAX_COLOR_ATTACHMENTS];
    _sg_attachment_t depth_stencil;
} _sg_attachments_t;

// Null if there is no such attachment, or its image is gone.
static inline const _sg_image_t* _sg_attachment_image(const _sg_attachment_t* attachment) {
    return (const _sg_image_t*)_sg_ref_find(&attachment->image);
}

// Whether two ranges of an image share a subresource. To Vulkan, all slices of a 3D image's mip are one.
static inline bool _sg_subresources_overlap(const _sg_image_t* image, _sg_subresources_t a, _sg_subresources_t b) {
    const bool mips = a.first_mip < b.first_mip + b.mip_count && b.first_mip < a.first_mip + a.mip_count;
    const bool slices = a.first_slice < b.first_slice + b.slice_count && b.first_slice < a.first_slice + a.slice_count;
    return mips && (slices || image->type == SG_IMAGETYPE_3D);
}

static inline bool _sg_texture_overlaps(const _sg_view_t* texture, const _sg_attachment_t* attachment) {
    const _sg_image_t* image = _sg_attachment_image(attachment);
    return image && image == _sg_view_image(texture) &&
           _sg_subresources_overlap(image, texture->range, attachment->range);
}

// The rule that sampling a texture in a pass would break, or SG_LOGITEM_OK.
static inline sg_log_item _sg_find_feedback_loop(const _sg_attachments_t* attachments, const _sg_view_t* texture) {
    if (_sg_texture_overlaps(texture, &attachments->depth_stencil)) {
        return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_DEPTHSTENCIL_ATTACHMENT;
    }
    for (int i = 0; i < attachments->color_count; i++) {
        if (_sg_texture_overlaps(texture, &attachments->colors[i])) {
            return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_COLOR_ATTACHMENT;
        }
        if (_sg_texture_overlaps(texture, &attachments->resolves[i])) {
            return SG_LOGITEM_VALIDATE_ABND_TEXTURE_BINDING_VS_RESOLVE_ATTACHMENT;
        }
    }
    return SG_LOGITEM_OK;
}

static inline _sg_target_formats_t _sg_target_formats_of_pipeline(const sg_pipeline_desc* desc) {
    _sg_target_formats_t formats = _SAKER_ZERO;
    if (!desc->compute) {
        for (int i = 0; i < desc->color_count; i++) {
            formats.colors[i] = (uint8_t)desc->colors[i].pixel_format;
        }
        formats.depth = (uint16_t)desc->depth.pixel_format;
        formats.sample_count = (uint16_t)desc->sample_count;
    }
    return formats;
}

// The attachments are alive, and have one sample count.
static inline _sg_target_formats_t _sg_target_formats_of_attachments(const _sg_attachments_t* attachments) {
    const _sg_image_t* depth = _sg_attachment_image(&attachments->depth_stencil);
    const _sg_image_t* any = depth ? depth : _sg_attachment_image(&attachments->colors[0]);
    SOKOL_ASSERT(any);
    _sg_target_formats_t formats = _SAKER_ZERO;
    for (int i = 0; i < attachments->color_count; i++) {
        formats.colors[i] = (uint8_t)_sg_attachment_image(&attachments->colors[i])->pixel_format;
    }
    formats.depth = (uint16_t)(depth ? depth->pixel_format : SG_PIXELFORMAT_NONE);
    formats.sample_count = (uint16_t)any->sample_count;
    return formats;
}

static inline _sg_target_formats_t _sg_target_formats_of_swapchain(const sg_swapchain* swapchain) {
    _sg_target_formats_t formats = _SAKER_ZERO;
    formats.colors[0] = (uint8_t)swapchain->color_format;
    formats.depth = (uint16_t)swapchain->depth_format;
    formats.sample_count = (uint16_t)swapchain->sample_count;
    return formats;
}
// ======== back in src/gfx/core/encoder.h ========

typedef enum { _SG_PASS_SWAPCHAIN, _SG_PASS_OFFSCREEN, _SG_PASS_COMPUTE } _sg_pass_kind_t;

// What stands in the way of a draw or dispatch, so that the usual case is one test for zero.
enum {
    _SG_MISSING_BLOCKS = (1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS) - 1, // a bit per uniform block not yet applied
    _SG_MISSING_BINDINGS = 1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS,
};

// A vertex or index buffer as the program bound it.
typedef struct {
    uint32_t id;
    int offset;
    uint64_t element_count; // vertices, instances or indices from there on
} _sg_bound_buffer_t;

// An sg_bindings, in the order of the pipeline's vertex_buffer_slots and the shader's view_slots and sampler_slots.
typedef struct {
    _sg_bound_buffer_t vertices[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    _sg_bound_buffer_t indices;
    uint32_t views[SG_MAX_VIEW_BINDSLOTS];
    uint32_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
} _sg_bound_t;

typedef struct {
    _sg_host_t* host; // for messages and stats; each thread's encoder has its own
    bool in_pass;     // between sg_begin_pass and sg_end_pass
    bool recording;   // and the pass was not rejected or skipped
    bool threaded;
    bool in_occlusion;
    _sg_pass_kind_t kind;
    int width, height;
    _sg_attachments_t attachments;
    _sg_target_formats_t targets;
    char label[_SG_LABEL_SIZE];

    _sg_ref_t pipeline_ref;         // the latest one applied in this pass, even if it was rejected
    const _sg_pipeline_t* pipeline; // the same, but null while draws and dispatches are dropped
    const _sg_shader_t* shader;     // that pipeline's; null exactly when it is
    uint32_t missing;               // _SG_MISSING_* since the pipeline
    bool pipeline_applied;          // in this pass, even if it was rejected; false again if it is destroyed
    bool bindings_applied;          // since the pipeline

    // A draw within these limits is within its buffers. instance_limit leaves step rates out, so one beyond it may be
    // too.
    uint64_t element_limit; // 0 without a render pipeline
    uint64_t instance_limit;
    uint64_t vertex_limit; // the same as element_limit unless the pipeline has an index type

    // The latest bindings, so that a slot that repeats them needs no work. Forgotten with each pipeline, and whenever a
    // resource is destroyed.
    bool bound_is_known;
    _sg_bound_t bound;
} _sg_encoder_t;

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
    encoder->element_limit = 0;
}

// Messages are about the pipeline if there is one, else about the pass. The encoder is recording.
static inline void _sg_enter_encoder(const char* call, const _sg_encoder_t* encoder) {
    const _sg_slot_t* pipeline = encoder->pipeline_ref.slot;
    encoder->host->call = call;
    encoder->host->label = pipeline ? pipeline->label : encoder->label;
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

static int _sg_saturate_to_int(uint64_t value) {
    return (int)_SG_MIN(value, (uint64_t)INT_MAX);
}

static void _sg_default_desc(sg_desc* desc) {
    _SG_DEFAULT(desc->buffer_pool_size, 128);
    _SG_DEFAULT(desc->image_pool_size, 128);
    _SG_DEFAULT(desc->sampler_pool_size, 64);
    _SG_DEFAULT(desc->shader_pool_size, 32);
    _SG_DEFAULT(desc->pipeline_pool_size, 64);
    _SG_DEFAULT(desc->view_pool_size, 256);
    _SG_DEFAULT(desc->uniform_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->max_commit_listeners, 1024);
    _SG_DEFAULT(desc->ext.query_pool_size, 256);
    _SG_DEFAULT(desc->ext.readback_pool_size, 64);
    _SG_DEFAULT(desc->wgpu.bindgroups_cache_size, 1024);
    _SG_DEFAULT(desc->vulkan.copy_staging_buffer_size, 4 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.stream_staging_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->vulkan.descriptor_buffer_size, 16 * _SG_MIB);
    _SG_DEFAULT(desc->environment.defaults.color_format, SG_PIXELFORMAT_RGBA8);
    _SG_DEFAULT(desc->environment.defaults.depth_format, SG_PIXELFORMAT_DEPTH_STENCIL);
    _SG_DEFAULT(desc->environment.defaults.sample_count, 1);
}

// The six kinds of resource share one signature, so that their entry points can share one body.
static void _sg_default_buffer_desc(const sg_environment_defaults* environment, sg_buffer_desc* desc) {
    (void)environment;
    sg_buffer_usage* usage = &desc->usage;
    _SG_DEFAULT(usage->vertex_buffer, !usage->index_buffer && !usage->storage_buffer);
    _SG_DEFAULT(usage->immutable, !usage->dynamic_update && !usage->stream_update);
    _SG_DEFAULT(desc->size, desc->data.size);
}

static void _sg_default_image_desc(const sg_environment_defaults* environment, sg_image_desc* desc) {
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

static void _sg_default_sampler_desc(const sg_environment_defaults* environment, sg_sampler_desc* desc) {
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

static void _sg_default_uniform_block(sg_shader_uniform_block* block) {
    if (block->stage == SG_SHADERSTAGE_NONE) {
        return;
    }
    _SG_DEFAULT(block->layout, SG_UNIFORMLAYOUT_NATIVE);
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_MEMBERS && block->glsl_uniforms[i].type != SG_UNIFORMTYPE_INVALID; i++) {
        _SG_DEFAULT(block->glsl_uniforms[i].array_count, 1);
    }
}

static void _sg_default_shader_view(sg_shader_view* view) {
    if (view->texture.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->texture.image_type, SG_IMAGETYPE_2D);
        _SG_DEFAULT(view->texture.sample_type, SG_IMAGESAMPLETYPE_FLOAT);
    } else if (view->storage_image.stage != SG_SHADERSTAGE_NONE) {
        _SG_DEFAULT(view->storage_image.image_type, SG_IMAGETYPE_2D);
    }
}

static void _sg_default_shader_desc(const sg_environment_defaults* environment, sg_shader_desc* desc) {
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

static void _sg_default_vertex_slot(sg_vertex_layout_state* layout, int slot) {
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

static void _sg_default_stencil_face(sg_stencil_face_state* face) {
    _SG_DEFAULT(face->compare, SG_COMPAREFUNC_ALWAYS);
    _SG_DEFAULT(face->fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->depth_fail_op, SG_STENCILOP_KEEP);
    _SG_DEFAULT(face->pass_op, SG_STENCILOP_KEEP);
}

static bool _sg_is_min_or_max(sg_blend_op op) {
    return op == SG_BLENDOP_MIN || op == SG_BLENDOP_MAX;
}

static void _sg_default_blend(sg_blend_op* op, sg_blend_factor* source, sg_blend_factor* destination) {
    _SG_DEFAULT(*op, SG_BLENDOP_ADD);
    _SG_DEFAULT(*source, SG_BLENDFACTOR_ONE);
    _SG_DEFAULT(*destination, _sg_is_min_or_max(*op) ? SG_BLENDFACTOR_ONE : SG_BLENDFACTOR_ZERO);
}

static void _sg_default_color_targets(const sg_environment_defaults* environment, sg_pipeline_desc* desc) {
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

static void _sg_default_pipeline_desc(const sg_environment_defaults* environment, sg_pipeline_desc* desc) {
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
static void _sg_default_view_desc(const sg_environment_defaults* environment, sg_view_desc* desc) {
    (void)environment;
    (void)desc;
}

static void _sg_default_pass_action(sg_pass_action* action) {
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

static void _sg_default_pass(const sg_environment_defaults* environment, sg_pass* pass) {
    _sg_default_pass_action(&pass->action);
    if (_sg_pass_kind(pass) == _SG_PASS_SWAPCHAIN && !pass->swapchain.invalid) {
        _SG_DEFAULT(pass->swapchain.sample_count, environment->sample_count);
        _SG_DEFAULT(pass->swapchain.color_format, environment->color_format);
        _SG_DEFAULT(pass->swapchain.depth_format, environment->depth_format);
    }
}

static void _sg_default_write_buffer_desc(sg_write_buffer_desc* desc) {
    _SG_DEFAULT(desc->size, desc->src.data.size);
}

// A negative start is an error of its own, and must not overflow here.
static int _sg_length_to_edge(int start, int length) {
    return length - _SG_MAX(start, 0);
}

static void _sg_default_write_image_desc(const _sg_image_t* image, sg_write_image_desc* desc) {
    const sg_image_extent mip = _sg_mip_extent(image, desc->dst.mip_level);
    const sg_pixel_format format = image->pixel_format;
    _SG_DEFAULT(desc->src.bytes_per_row, _sg_saturate_to_int(_sg_row_bytes(format, mip.width)));
    _SG_DEFAULT(desc->src.bytes_per_slice, _sg_saturate_to_int(_sg_slice_bytes(format, mip.width, mip.height)));
    _SG_DEFAULT(desc->size.width, _sg_length_to_edge(desc->dst.x, mip.width));
    _SG_DEFAULT(desc->size.height, _sg_length_to_edge(desc->dst.y, mip.height));
    _SG_DEFAULT(desc->size.num_slices, _sg_length_to_edge(desc->dst.slice, mip.num_slices));
}

// ======== src/gfx/core/validate_setup.h ========
// Rules for sg_desc, in every build. A member that breaks one is logged and set to zero, so that it gets its default
// and the setup goes on.

static void _sg_correct_allocators(const _sg_host_t* host, sg_desc* desc) {
    if (!desc->allocator.alloc_fn != !desc->allocator.free_fn) {
        _SG_FAIL(host, SGX_LOGITEM_INVALID_ARGUMENT, "allocator needs both alloc_fn and free_fn; it is ignored");
        memset(&desc->allocator, 0, sizeof(desc->allocator));
    }
    sgx_gpu_allocator* gpu_allocator = &desc->ext.gpu_allocator;
    if (!gpu_allocator->alloc_fn != !gpu_allocator->free_fn) {
        _SG_FAIL(host, SGX_LOGITEM_INVALID_ARGUMENT,
                 "ext.gpu_allocator needs both alloc_fn and free_fn; it is ignored");
        memset(gpu_allocator, 0, sizeof(*gpu_allocator));
    }
}

static void _sg_correct_count(const _sg_host_t* host, const char* name, int* count) {
    if (*count < 0) {
        _SG_FAIL(host, SGX_LOGITEM_INVALID_ARGUMENT, "%s is %d and must not be negative; using the default", name,
                 *count);
        *count = 0;
    }
}

static void _sg_correct_default_format(const _sg_host_t* host, const char* name, sg_pixel_format* format) {
    if ((uint32_t)*format >= (uint32_t)_SG_PIXELFORMAT_NUM) {
        _SG_FAIL(host, SGX_LOGITEM_INVALID_ARGUMENT, "%s is %d, which is not an sg_pixel_format; using the default",
                 name, (int)*format);
        *format = _SG_PIXELFORMAT_DEFAULT;
    }
}

// Comes before the defaults. Pool sizes are checked when the pools are made.
static void _sg_correct_desc(const _sg_host_t* host, sg_desc* desc) {
    _sg_correct_allocators(host, desc);
    _sg_correct_count(host, "uniform_buffer_size", &desc->uniform_buffer_size);
    _sg_correct_count(host, "max_commit_listeners", &desc->max_commit_listeners);
    _sg_correct_count(host, "vulkan.copy_staging_buffer_size", &desc->vulkan.copy_staging_buffer_size);
    _sg_correct_count(host, "vulkan.stream_staging_buffer_size", &desc->vulkan.stream_staging_buffer_size);
    _sg_correct_count(host, "vulkan.descriptor_buffer_size", &desc->vulkan.descriptor_buffer_size);

    sg_environment_defaults* defaults = &desc->environment.defaults;
    _sg_correct_count(host, "environment.defaults.sample_count", &defaults->sample_count);
    _sg_correct_default_format(host, "environment.defaults.color_format", &defaults->color_format);
    _sg_correct_default_format(host, "environment.defaults.depth_format", &defaults->depth_format);
}

// ======== src/gfx/entry/reads.h ========
// Entry points that read buffers and images back, at once or later.

// ======== src/gfx/entry/locate.h ========
// Finds the resources and boxes that the regions of reads, writes and copies name. These checks are made in every
// build.

// ======== src/gfx/core/region.h ========
// Regions of buffers and images: the bounds checks that every build makes before a write or a read reaches the GPU.

// A box of pixels in one mip level.
typedef struct {
    int mip_level;
    int x, y, slice;
    sg_image_extent size;
} _sg_box_t;

// The bytes of a buffer or the box of an image that a read, a write or a copy is about.
typedef struct {
    _sg_buffer_t* buffer; // this or `image`
    size_t offset;
    _sg_image_t* image;
    _sg_box_t box;
    size_t size; // in bytes, with no padding
} _sg_place_t;

// The pixels for a box, in the program's memory. A row is a row of blocks.
typedef struct {
    const unsigned char* first;
    size_t row_pitch, slice_pitch;
} _sg_pixels_t;

static inline bool _sg_range_fits(uint64_t offset, uint64_t size, uint64_t capacity) {
    return offset <= capacity && size <= capacity - offset;
}

static inline bool _sg_check_buffer_range(const _sg_host_t* host, sg_log_item item, const _sg_buffer_t* buffer,
                                          size_t offset, uint64_t size) {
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

static inline bool _sg_is_whole_mip(const _sg_image_t* image, const _sg_box_t* box) {
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    return box->size.width == mip.width && box->size.height == mip.height && box->size.num_slices == mip.num_slices;
}

// With no padding.
static inline uint64_t _sg_box_bytes(sg_pixel_format format, const _sg_box_t* box) {
    return _sg_slice_bytes(format, box->size.width, box->size.height) * (uint64_t)box->size.num_slices;
}

// start + count * pitch, or UINT64_MAX if that overflows.
static inline uint64_t _sg_advance_saturating(uint64_t start, uint64_t count, uint64_t pitch) {
    return count > 0 && pitch > (UINT64_MAX - start) / count ? UINT64_MAX : start + count * pitch;
}

// From the first byte of a box's pixels to the last; UINT64_MAX if that overflows.
static inline uint64_t _sg_pixels_span(sg_pixel_format format, const _sg_box_t* box, const _sg_pixels_t* pixels) {
    const uint64_t rows = (uint64_t)_sg_block_count(format, box->size.height);
    const uint64_t slice = _sg_advance_saturating(_sg_row_bytes(format, box->size.width), rows - 1, pixels->row_pitch);
    return _sg_advance_saturating(slice, (uint64_t)(box->size.num_slices - 1), pixels->slice_pitch);
}

// ======== src/gfx/entry/instance.h ========
// The one global instance. Only this folder touches it; everything below takes parameters.

// All of core comes first: the joined header has each file once, so none may first appear in a branch below.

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
    _sg_pool_t queries, readbacks;
    bool in_native;       // between sgx_begin_native and sgx_end_native, even if the first failed
    uint32_t frame_index; // from 1
    sg_stats stats;       // `alive` and `free` are not kept here; the pools know them

    // Calls always count into stats.cur_frame, which spares them a test. While stats are disabled, `frozen_frame` is
    // reported in its place, and replaces it when they are enabled again.
    bool stats_disabled;
    sg_frame_stats frozen_frame;

    _sg_reports_t reports;
    sg_trace_hooks hooks;
    _SG_ARRAY(sg_commit_listener) listeners;
} _sg_core_t;

static _SG_INLINE bool _sg_is_validating(const _sg_core_t* core) {
    return _SAKER_DEBUG && !core->desc.disable_validation;
}

// The current frame's stats as the program sees them.
static inline const sg_frame_stats* _sg_visible_frame_stats(const _sg_core_t* core) {
    return core->stats_disabled ? &core->frozen_frame : &core->stats.cur_frame;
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
    buffer->wrapped.handle = desc->vk_buffer;
    buffer->wrapped.access = desc->vk_access;
}

static inline void _sg_describe_image(_sg_image_t* image, const sg_image_desc* desc) {
    image->type = desc->type;
    image->usage = desc->usage;
    image->wrapped.handle = desc->vk_image;
    image->wrapped.access = desc->vk_access;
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
    sampler->desc.vk_sampler = NULL;
    sampler->wrapped = desc->vk_sampler;
}

static inline _sg_shader_element_t _sg_shader_element(sg_shader_stage stage, uint8_t binding) {
    const _sg_shader_element_t element = {stage, _sg_stage_bit(stage), binding, ""};
    return element;
}

static inline void _sg_describe_shader_block(_sg_shader_t* shader, int slot, const sg_shader_uniform_block* desc) {
    if (desc->stage != SG_SHADERSTAGE_NONE) {
        _sg_shader_block_t* block = &shader->blocks[slot];
        block->element = _sg_shader_element(desc->stage, desc->spirv_set0_binding_n);
        block->slot = slot;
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

// ======== src/gfx/core/extension_checks.h ========
// The checks that every build makes of optional features, native accesses and specialization constants.

static inline bool _sg_check_feature(const _sg_host_t* host, bool present, const char* name) {
    return present || _SG_FAIL(host, SGX_LOGITEM_FEATURE_MISSING, "sg_features.ext.%s", name);
}

static inline bool _sg_check_buffer_access(const _sg_host_t* host, sgx_access access) {
    return (unsigned)access <= SGX_ACCESS_GEOMETRY ||
           _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "access %d for a buffer", access);
}

// Each layout needs the usage that goes with it.
static inline bool _sg_check_image_access(const _sg_host_t* host, const _sg_image_t* image, sgx_access access) {
    const sg_image_usage* usage = &image->usage;
    const bool suits[_SGX_ACCESS_NUM] = {true,
                                         true,
                                         usage->storage_image,
                                         image->sample_count == 1,
                                         image->sample_count == 1,
                                         false,
                                         true,
                                         usage->color_attachment || usage->resolve_attachment,
                                         usage->depth_stencil_attachment};
    return ((unsigned)access < _SGX_ACCESS_NUM && suits[access]) ||
           _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "access %d for image \"%s\"", access, image->slot.label);
}

// False for a value that the type cannot hold. `word` is what Vulkan is given.
static inline bool _sg_constant_word(_sg_constant_type_t type, double value, uint32_t* word) {
    const double largest_float = 3.4028234663852886e38;
    const bool is_signed = type == _SG_CONSTANT_INT;
    if (type == _SG_CONSTANT_FLOAT && value >= -largest_float && value <= largest_float) {
        const float narrow = (float)value;
        memcpy(word, &narrow, sizeof(narrow));
        return true;
    }
    if (type == _SG_CONSTANT_BOOL) {
        *word = value != 0;
        return true;
    }
    const bool fits = type != _SG_CONSTANT_FLOAT && value >= (is_signed ? INT32_MIN : 0) &&
                      value <= (is_signed ? (double)INT32_MAX : (double)UINT32_MAX) && (double)(int64_t)value == value;
    *word = fits ? (uint32_t)(int64_t)value : 0;
    return fits;
}

static inline bool _sg_check_pipeline_extensions(const _sg_host_t* host, const sgx_features* features,
                                                 const sg_pipeline_desc* desc, const _sg_shader_t* shader) {
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        uint32_t word = 0;
        if (desc->ext.constants[i].set && shader->constants[i] &&
            !_sg_constant_word(shader->constants[i], desc->ext.constants[i].value, &word)) {
            return _SG_FAIL(host, SGX_LOGITEM_CONSTANT_VALUE, "constant %d is given %g", i,
                            desc->ext.constants[i].value);
        }
    }
    const bool strips =
        desc->primitive_type == SG_PRIMITIVETYPE_LINE_STRIP || desc->primitive_type == SG_PRIMITIVETYPE_TRIANGLE_STRIP;
    return desc->compute || (_sg_check_feature(host, !desc->ext.wireframe || features->wireframe, "wireframe") &&
                             _sg_check_feature(host, !desc->ext.depth_clamp || features->depth_clamp, "depth_clamp") &&
                             (!desc->ext.primitive_restart || (strips && desc->index_type > SG_INDEXTYPE_NONE) ||
                              _SG_FAIL(host, SGX_LOGITEM_PRIMITIVE_RESTART, NULL)));
}

// ======== src/gfx/core/extensions.h ========
// What core hands a back end for the calls beyond sokol's: readbacks, queries, indirect draws and native commands.

typedef struct {
    _sg_slot_t slot;
    size_t size;
    void (*callback)(sg_range data, void* user_data);
    void* user_data;
    void* copy;      // the back end's
    uint64_t serial; // likewise
} _sg_readback_t;

typedef struct {
    _sg_slot_t slot;
    sgx_query_type type;
    uint32_t used_frame;
    sgx_query_result result;
} _sg_query_t;

typedef struct {
    _sg_buffer_t* buffer;
    size_t offset;
    uint32_t count, stride;
    _sg_buffer_t* count_buffer; // may be null
    size_t count_offset;
} _sg_indirect_t;

typedef struct {
    _sg_buffer_t* buffer; // this or `image`
    _sg_image_t* image;
    sgx_access access;
} _sg_native_use_t;

typedef struct {
    int count;
    _sg_native_use_t uses[SGX_MAX_NATIVE_USES];
} _sg_native_t;

// ======== src/gfx/core/guard_bindings.h ========
// What every build says of bindings that it could not take. The per-draw code only notices that something is wrong; the
// functions here find out what, and log it once.

// ======== src/gfx/core/traits.h ========
// Traits: what a view or sampler is, packed into one word, so that binding it checks all that a shader's slot requires
// with one comparison.

// The fields of a view's traits. A view that is not VALID has none.
enum {
    _SG_TRAIT_VIEW_TYPE = 0x7, // an sg_view_type
    _SG_TRAIT_IMAGE_TYPE_SHIFT = 3,
    _SG_TRAIT_IMAGE_TYPE = 0x7 << _SG_TRAIT_IMAGE_TYPE_SHIFT,
    _SG_TRAIT_MULTISAMPLED = 1 << 6,
    _SG_TRAIT_SINT = 1 << 7,
    _SG_TRAIT_UINT = 1 << 8,
    _SG_TRAIT_NUMBER_TYPE = _SG_TRAIT_SINT | _SG_TRAIT_UINT, // neither: float
    _SG_TRAIT_DEPTH = 1 << 9,
    _SG_TRAIT_FILTERABLE = 1 << 10,
    _SG_TRAIT_FORMAT_SHIFT = 16,
    _SG_TRAIT_FORMAT = 0xFF << _SG_TRAIT_FORMAT_SHIFT,
};

// The fields of a sampler's traits.
enum { _SG_TRAIT_VALID_SAMPLER = 1 << 0, _SG_TRAIT_LINEAR = 1 << 1, _SG_TRAIT_COMPARES = 1 << 2 };

static _SG_INLINE bool _sg_traits_match(uint32_t traits, _sg_required_traits_t required) {
    return (traits & required.mask) == required.value;
}

static inline void _sg_require_trait(_sg_required_traits_t* required, uint32_t field, uint32_t value) {
    required->mask |= field;
    required->value |= value & field;
}

static inline uint32_t _sg_view_traits(const _sg_capabilities_t* capabilities, const _sg_view_t* view) {
    const _sg_image_t* image = _sg_view_image(view);
    uint32_t traits = (uint32_t)view->type;
    if (image) {
        const _sg_format_kind_t kind = _sg_pixel_format(image->pixel_format).kind;
        traits |= ((uint32_t)image->type << _SG_TRAIT_IMAGE_TYPE_SHIFT) & _SG_TRAIT_IMAGE_TYPE;
        traits |= ((uint32_t)image->pixel_format << _SG_TRAIT_FORMAT_SHIFT) & _SG_TRAIT_FORMAT;
        traits |= image->sample_count > 1 ? (uint32_t)_SG_TRAIT_MULTISAMPLED : 0;
        traits |= kind == _SG_FORMAT_SINT ? (uint32_t)_SG_TRAIT_SINT : 0;
        traits |= kind == _SG_FORMAT_UINT ? (uint32_t)_SG_TRAIT_UINT : 0;
        traits |= kind == _SG_FORMAT_DEPTH ? (uint32_t)_SG_TRAIT_DEPTH : 0;
        traits |= _SG_ROW(capabilities->formats, image->pixel_format).filter ? (uint32_t)_SG_TRAIT_FILTERABLE : 0;
    }
    return traits;
}

static inline uint32_t _sg_sampler_traits(const sg_sampler_desc* desc) {
    const bool linear = desc->min_filter == SG_FILTER_LINEAR || desc->mag_filter == SG_FILTER_LINEAR ||
                        desc->mipmap_filter == SG_FILTER_LINEAR;
    uint32_t traits = _SG_TRAIT_VALID_SAMPLER;
    traits |= linear ? (uint32_t)_SG_TRAIT_LINEAR : 0;
    traits |= desc->compare != SG_COMPAREFUNC_NEVER ? (uint32_t)_SG_TRAIT_COMPARES : 0;
    return traits;
}

static inline uint32_t _sg_number_type_traits(sg_image_sample_type type) {
    switch (type) {
        case SG_IMAGESAMPLETYPE_SINT: return _SG_TRAIT_SINT;
        case SG_IMAGESAMPLETYPE_UINT: return _SG_TRAIT_UINT;
        default: return 0;
    }
}

// Whether a texture is sampled through a slot that takes samplers with a linear filter.
static inline bool _sg_is_filtered(const _sg_shader_t* shader, int view_slot) {
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        const _sg_shader_pair_t* pair = &shader->pairs[i];
        if (pair->stage != SG_SHADERSTAGE_NONE && pair->view_slot == view_slot &&
            _SG_ROW(shader->samplers, pair->sampler_slot).type == SG_SAMPLERTYPE_FILTERING) {
            return true;
        }
    }
    return false;
}

static inline _sg_required_traits_t _sg_required_view_traits(const _sg_shader_t* shader, int slot) {
    const _sg_shader_view_t* declared = &shader->views[slot];
    _sg_required_traits_t required = {_SG_TRAIT_VIEW_TYPE, (uint32_t)declared->type};
    if (declared->type != SG_VIEWTYPE_STORAGEBUFFER) {
        _sg_require_trait(&required, _SG_TRAIT_IMAGE_TYPE,
                          (uint32_t)declared->image_type << _SG_TRAIT_IMAGE_TYPE_SHIFT);
        _sg_require_trait(&required, _SG_TRAIT_MULTISAMPLED, declared->multisampled ? ~0u : 0);
    }
    if (declared->type == SG_VIEWTYPE_STORAGEIMAGE && declared->access_format > SG_PIXELFORMAT_NONE) {
        _sg_require_trait(&required, _SG_TRAIT_FORMAT, (uint32_t)declared->access_format << _SG_TRAIT_FORMAT_SHIFT);
    }
    if (declared->type == SG_VIEWTYPE_TEXTURE) {
        _sg_require_trait(&required, _SG_TRAIT_NUMBER_TYPE, _sg_number_type_traits(declared->sample_type));
        _sg_require_trait(&required, declared->sample_type == SG_IMAGESAMPLETYPE_DEPTH ? _SG_TRAIT_DEPTH : 0, ~0u);
        _sg_require_trait(&required, _sg_is_filtered(shader, slot) ? _SG_TRAIT_FILTERABLE : 0, ~0u);
    }
    return required;
}

static inline _sg_required_traits_t _sg_required_sampler_traits(sg_sampler_type type) {
    _sg_required_traits_t required = {_SG_TRAIT_VALID_SAMPLER, _SG_TRAIT_VALID_SAMPLER};
    if (type == SG_SAMPLERTYPE_COMPARISON) {
        _sg_require_trait(&required, _SG_TRAIT_COMPARES, ~0u);
    } else if (type != SG_SAMPLERTYPE_FILTERING) {
        _sg_require_trait(&required, _SG_TRAIT_LINEAR, 0);
    }
    return required;
}

// The shader's views, samplers and pairs are final.
static inline void _sg_describe_required_traits(_sg_shader_t* shader) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        shader->required_views[i] = _sg_required_view_traits(shader, slot);
        shader->has_storage_images |= shader->views[slot].type == SG_VIEWTYPE_STORAGEIMAGE;
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        shader->required_samplers[i] = _sg_required_sampler_traits(shader->samplers[shader->sampler_slots[i]].type);
    }
}

// ======== src/gfx/core/validate_bindings.h ========
// The rules for sg_apply_bindings. A resource that is alive but not VALID breaks none of them, samplers aside: it may
// still be loading.

// ======== src/gfx/core/validate_draw.h ========
// The rules for the calls inside a pass, except for sg_apply_bindings.

// ======== src/gfx/core/check.h ========
// Check: the validation of one call, and the tests that several groups of rules share.
//
// With validation off, a call that had to be dropped is still validated, to say why. That logs only the first broken
// rule, only once, and never panics.

// ======== src/gfx/core/names.h ========
// Names of enum values, for messages. Any value is safe.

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
// ======== back in src/gfx/core/check.h ========

typedef struct {
    const _sg_core_t* core;
    const _sg_host_t* host;
    uint32_t subject; // an id that tells one occurrence of a mistake from another, or 0
    bool failed;
} _sg_check_t;

static inline _sg_check_t _sg_check_begin(const _sg_core_t* core) {
    const _sg_check_t check = {core, &core->host, 0, false};
    return check;
}

// For a call inside a pass, which may be on another thread.
static inline _sg_check_t _sg_check_begin_on(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    const _sg_check_t check = {core, encoder->host, encoder->pipeline_ref.id, false};
    return check;
}

// Whether every rule held.
static inline bool _sg_check_end(const _sg_check_t* check) {
    if (check->failed && _SG_VALIDATION_IS_FATAL && _sg_is_validating(check->core)) {
        _SG_LOG(check->host, _SAKER_PANIC, SG_LOGITEM_VALIDATION_FAILED, NULL);
    }
    return !check->failed;
}

_SAKER_PRINTF(4)
static _SG_COLD bool _sg_check_fail(_sg_check_t* check, sg_log_item item, uint32_t line, const char* format, ...) {
    if (_sg_is_validating(check->core) ||
        (!check->failed && _sg_is_first_report(check->host->reports, item, line, check->subject))) {
        va_list arguments;
        va_start(arguments, format);
        _sg_log_list(check->host, _SAKER_ERROR, item, line, format, arguments);
        va_end(arguments);
    }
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
// ======== back in src/gfx/core/validate_draw.h ========

enum { _SG_MAX_WORKGROUPS = 65535 };

static inline bool _sg_validate_viewport(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin_on(core, encoder);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_AVP_RENDERPASS_EXPECTED, NULL);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_scissor(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin_on(core, encoder);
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
    _sg_check_same_format(check, desc->colors[0].pixel_format, (sg_pixel_format)encoder->targets.colors[0],
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_COLOR_FORMAT);
    _sg_check_same_format(check, desc->depth.pixel_format, (sg_pixel_format)encoder->targets.depth,
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_DEPTH_FORMAT);
    _sg_check_same_count(check, desc->sample_count, encoder->targets.sample_count,
                         SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_SAMPLE_COUNT);
}

// Whether the view or its image has been destroyed since the pass began.
static inline bool _sg_is_attachment_gone(const _sg_ref_t* attachment) {
    const _sg_view_t* view = (const _sg_view_t*)_sg_ref_remains(attachment);
    return attachment->slot && (!view || (_sg_is_valid(view) && !_sg_view_image_remains(view)));
}

static inline bool _sg_is_any_attachment_gone(const _sg_attachments_t* attachments) {
    bool gone = _sg_is_attachment_gone(&attachments->depth_stencil.view);
    for (int i = 0; i < attachments->color_count; i++) {
        gone |= _sg_is_attachment_gone(&attachments->colors[i].view) ||
                _sg_is_attachment_gone(&attachments->resolves[i].view);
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
        _sg_check_target(check, &color_items, &attachments->colors[i].view, desc->colors[i].pixel_format,
                         desc->sample_count);
    }
    if (attachments->depth_stencil.view.slot) {
        _sg_check_target(check, &depth_items, &attachments->depth_stencil.view, desc->depth.pixel_format,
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
    _sg_check_t check = _sg_check_begin_on(core, encoder);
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
    _sg_check_t check = _sg_check_begin_on(core, encoder);
    const _sg_shader_t* shader =
        _sg_check_pipeline(&check, &items, _sg_applied_pipeline(encoder), encoder->pipeline_ref.id);
    if (shader && !(shader->unused_blocks & (1u << slot))) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        _SG_RULE(&check, block->element.stage != SG_SHADERSTAGE_NONE, VALIDATE_AU_NO_UNIFORMBLOCK_AT_SLOT,
                 "slot %d of \"%s\"", slot, shader->slot.label);
        _SG_RULE(&check, data->size == block->size, VALIDATE_AU_SIZE,
                 "%zu bytes for \"%s\" (slot %d) of \"%s\", which has %u", data->size,
                 _sg_shader_block_name(shader, slot), slot, shader->slot.label, block->size);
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
    if (!_SG_RULE_ITEM(check, bindings_right, item, "pipeline \"%s\" %s", pipeline->slot.label,
                       pipeline->needs_bindings ? "has had no sg_apply_bindings" : "takes no bindings")) {
        return;
    }
    int slot = 0;
    while (missing_blocks && !(missing_blocks & (1u << slot))) {
        slot++;
    }
    _SG_RULE_ITEM(check, missing_blocks == 0, item,
                  "pipeline \"%s\" has had no sg_apply_uniforms for uniform block \"%s\" (slot %d)",
                  pipeline->slot.label, _sg_shader_block_name(encoder->shader, slot), slot);
}

static inline void _sg_check_not_negative(_sg_check_t* check, int value, sg_log_item item) {
    _SG_RULE_ITEM(check, value >= 0, item, "it is %d", value);
}

static inline bool _sg_validate_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                     int num_elements, int num_instances) {
    _sg_check_t check = _sg_check_begin_on(core, encoder);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_DRAW_RENDERPASS_EXPECTED, NULL);
    _sg_check_not_negative(&check, base_element, SG_LOGITEM_VALIDATE_DRAW_BASEELEMENT_GE_ZERO);
    _sg_check_not_negative(&check, num_elements, SG_LOGITEM_VALIDATE_DRAW_NUMELEMENTS_GE_ZERO);
    _sg_check_not_negative(&check, num_instances, SG_LOGITEM_VALIDATE_DRAW_NUMINSTANCES_GE_ZERO);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_draw_ex(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                        int num_elements, int num_instances, int base_vertex, int base_instance) {
    _sg_check_t check = _sg_check_begin_on(core, encoder);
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
    _sg_check_t check = _sg_check_begin_on(core, encoder);
    _SG_RULE(&check, encoder->kind == _SG_PASS_COMPUTE, VALIDATE_DISPATCH_COMPUTEPASS_EXPECTED, NULL);
    _SG_RULE(&check, x >= 0 && x <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSX, "it is %d", x);
    _SG_RULE(&check, y >= 0 && y <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSY, "it is %d", y);
    _SG_RULE(&check, z >= 0 && z <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSZ, "it is %d", z);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}
// ======== back in src/gfx/core/validate_bindings.h ========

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
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VIEW_BINDING, "\"%s\" (views[%d])", declared->element.name,
                  slot) ||
        !_SG_RULE(check, view, VALIDATE_ABND_VIEW_ALIVE, "\"%s\" (views[%d]), id 0x%x", declared->element.name, slot,
                  handle.id) ||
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

static inline void _sg_check_bound_sampler(_sg_check_t* check, const _sg_shader_sampler_t* declared, sg_sampler handle,
                                           int slot) {
    const _sg_sampler_t* sampler = _sg_find_sampler(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_SAMPLER_BINDING, "\"%s\" (samplers[%d])",
                  declared->element.name, slot) ||
        !_SG_RULE(check, sampler, VALIDATE_ABND_SAMPLER_ALIVE, "\"%s\" (samplers[%d]), id 0x%x", declared->element.name,
                  slot, handle.id) ||
        !_SG_RULE(check, _sg_is_valid(sampler), VALIDATE_ABND_SAMPLER_VALID, "samplers[%d] \"%s\" is %s", slot,
                  sampler->slot.label, _sg_state_name(&sampler->slot))) {
        return;
    }
    const bool compares = (sampler->traits & _SG_TRAIT_COMPARES) != 0;
    const bool filters = (sampler->traits & _SG_TRAIT_LINEAR) != 0;
    _SG_RULE_ITEM(check, compares == (declared->type == SG_SAMPLERTYPE_COMPARISON),
                  compares ? SG_LOGITEM_VALIDATE_ABND_EXPECTED_SAMPLER_COMPARE_NEVER
                           : SG_LOGITEM_VALIDATE_ABND_UNEXPECTED_SAMPLER_COMPARE_NEVER,
                  "samplers[%d] \"%s\"", slot, sampler->slot.label);
    _SG_RULE(check, !filters || declared->type != SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER, "samplers[%d] \"%s\"", slot, sampler->slot.label);
}

// The slot in which the bindings give the shader a storage image that overlaps a texture, or -1.
static inline int _sg_find_overlapping_storage_image(const _sg_core_t* core, const _sg_shader_t* shader,
                                                     const sg_bindings* bindings, const _sg_view_t* texture) {
    const _sg_image_t* image = _sg_view_image(texture);
    for (int i = 0; image && i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(core, bindings->views[slot]);
        if (shader->views[slot].type == SG_VIEWTYPE_STORAGEIMAGE && view && view->type == SG_VIEWTYPE_STORAGEIMAGE &&
            _sg_view_image(view) == image &&
            _sg_subresources_overlap(image, texture->range, _sg_view_range(view, image))) {
            return slot;
        }
    }
    return -1;
}

// No mip and slice of a texture may be written at the same time. Its image's others may.
static inline void _sg_check_texture_not_written(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                 const _sg_shader_t* shader, const sg_bindings* bindings,
                                                 const _sg_view_t* texture) {
    const sg_log_item feedback_loop = _sg_find_feedback_loop(&encoder->attachments, texture);
    _SG_RULE_ITEM(check, feedback_loop == SG_LOGITEM_OK, feedback_loop, "image \"%s\"", texture->parent_label);
    const int slot = _sg_find_overlapping_storage_image(check->core, shader, bindings, texture);
    _SG_RULE(check, slot < 0, VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING, "image \"%s\", in \"%s\" (views[%d])",
             texture->parent_label, _sg_shader_view_name(shader, slot), slot);
}

static inline void _sg_check_shader_bindings(_sg_check_t* check, const _sg_encoder_t* encoder,
                                             const _sg_shader_t* shader, const sg_bindings* bindings) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        _sg_check_bound_view(check, encoder, &shader->views[slot], bindings->views[slot], slot);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        _sg_check_bound_sampler(check, &shader->samplers[slot], bindings->samplers[slot], slot);
    }
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(check->core, bindings->views[slot]);
        if (view && view->type == SG_VIEWTYPE_TEXTURE && shader->views[slot].type == SG_VIEWTYPE_TEXTURE) {
            _sg_check_texture_not_written(check, encoder, shader, bindings, view);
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
    _sg_check_t check = _sg_check_begin_on(core, encoder);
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
// ======== back in src/gfx/core/guard_bindings.h ========

static inline const char* _sg_number_type_name(uint32_t traits) {
    switch (traits & _SG_TRAIT_NUMBER_TYPE) {
        case _SG_TRAIT_SINT: return "signed integers";
        case _SG_TRAIT_UINT: return "unsigned integers";
        default: return "floats";
    }
}

// Says nothing of a view or a parent that is still loading.
static inline void _sg_report_view(const _sg_encoder_t* encoder, int entry, const _sg_view_t* view) {
    const int slot = encoder->shader->view_slots[entry];
    const char* name = _sg_shader_view_name(encoder->shader, slot);
    const uint32_t required = encoder->shader->required_views[entry].value;
    const _sg_image_t* image = _sg_view_image(view);
    if (!_sg_ref_find(&view->parent)) {
        _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_VIEW_PARENT_GONE, view->slot.id,
                       "\"%s\" (views[%d]) is given view \"%s\", whose %s \"%s\" was destroyed or uninitialised", name,
                       slot, view->slot.label, view->type == SG_VIEWTYPE_STORAGEBUFFER ? "buffer" : "image",
                       view->parent_label);
    } else if (view->type == SG_VIEWTYPE_TEXTURE && ((view->traits ^ required) & _SG_TRAIT_NUMBER_TYPE)) {
        _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_BINDING_MISMATCH, image->slot.id,
                       "texture \"%s\" (views[%d]) reads %s, but image \"%s\" is %s, which holds %s", name, slot,
                       _sg_number_type_name(required), image->slot.label, _sg_pixel_format_name(image->pixel_format),
                       _sg_number_type_name(view->traits));
    }
}

// The encoder still has its pipeline.
static _SG_COLD void _sg_report_bindings(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                         const sg_bindings* bindings) {
    SOKOL_ASSERT(encoder->shader);
    _sg_enter_encoder("sg_apply_bindings", encoder);
    if (!_sg_is_validating(core) && !_sg_validate_apply_bindings(core, encoder, bindings)) {
        return;
    }
    for (int i = 0; i < encoder->shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[encoder->shader->view_slots[i]]);
        if (_sg_is_valid(view)) {
            _sg_report_view(encoder, i, view);
        }
    }
}

// Validation holds each slot to its declared filtering. Vulkan only forbids a linear filter on a format that cannot be
// filtered (VUID-vkCmdDraw-magFilter-04553), which depends on a texture and its sampler together. So after such
// bindings, the next ones are checked in full too. False, with an error, for such a pair.
static _SG_COLD bool _sg_guard_filtering(const _sg_core_t* core, _sg_encoder_t* encoder, const sg_bindings* bindings) {
    encoder->bound_is_known = false;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        const _sg_shader_pair_t* pair = &encoder->shader->pairs[i];
        const _sg_view_t* view = _sg_find_view(core, _SG_ROW(bindings->views, pair->view_slot));
        const _sg_sampler_t* sampler = _sg_find_sampler(core, _SG_ROW(bindings->samplers, pair->sampler_slot));
        if (pair->stage == SG_SHADERSTAGE_NONE || !_sg_is_valid(view) || !sampler) {
            continue;
        }
        const bool compares_depth = (sampler->traits & _SG_TRAIT_COMPARES) && (view->traits & _SG_TRAIT_DEPTH);
        if ((sampler->traits & _SG_TRAIT_LINEAR) && !(view->traits & _SG_TRAIT_FILTERABLE) && !compares_depth) {
            _sg_enter_encoder("sg_apply_bindings", encoder);
            _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_BINDING_MISMATCH, view->parent.id,
                           "sampler \"%s\" has a LINEAR filter, and image \"%s\" in texture \"%s\" (views[%d]) has a "
                           "format that cannot be filtered",
                           sampler->slot.label, view->parent_label,
                           _sg_shader_view_name(encoder->shader, pair->view_slot), pair->view_slot);
            return false;
        }
    }
    return true;
}

// For a view that failed the quick test of its slot. True if it can be bound all the same.
static _SG_COLD bool _sg_guard_view(const _sg_core_t* core, _sg_encoder_t* encoder, const sg_bindings* bindings,
                                    size_t entry) {
    const _sg_view_t* view = _sg_find_view(core, bindings->views[encoder->shader->view_slots[entry]]);
    if (!view || !_sg_traits_match(view->traits | _SG_TRAIT_FILTERABLE, encoder->shader->required_views[entry]) ||
        !_sg_ref_is_valid(&view->parent)) {
        _sg_report_bindings(core, encoder, bindings);
        return false;
    }
    return _sg_guard_filtering(core, encoder, bindings);
}

// The same for a sampler, which may be null.
static _SG_COLD bool _sg_guard_sampler(const _sg_core_t* core, _sg_encoder_t* encoder, const sg_bindings* bindings,
                                       const _sg_sampler_t* sampler) {
    if (!_sg_is_valid(sampler)) {
        _sg_report_bindings(core, encoder, bindings);
        return false;
    }
    return _sg_guard_filtering(core, encoder, bindings);
}

// For a vertex or index buffer that failed the quick test. True if its only fault is that no element fits behind the
// offset, as after an empty append to a full buffer. Then the caller binds its start, and nothing can be drawn from it.
static _SG_COLD bool _sg_guard_buffer(const _sg_core_t* core, const _sg_encoder_t* encoder, const sg_bindings* bindings,
                                      _sg_bound_buffer_t* bound, uint32_t alignment) {
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    const uint32_t offset = (uint32_t)bound->offset;
    bound->element_count = 0;
    if (!buffer || (bound == &encoder->bound.indices ? buffer->index_bytes : buffer->vertex_bytes) == 0) {
        _sg_report_bindings(core, encoder, bindings);
        return false;
    }
    if (offset == buffer->size || (offset < buffer->size && offset % alignment == 0)) {
        return true;
    }
    encoder->host->call = "sg_apply_bindings";
    encoder->host->label = buffer->slot.label;
    _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_BINDING_OFFSET, buffer->slot.id,
                   "offset %d into %llu bytes, where a multiple of %u is needed", bound->offset,
                   (unsigned long long)buffer->size, alignment);
    return false;
}

// False, with an error, if a dispatch would sample what it also has as a storage image.
static _SG_OUT_OF_LINE bool _sg_guard_storage_images(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                                     const sg_bindings* bindings) {
    const _sg_shader_t* shader = encoder->shader;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[shader->view_slots[i]]);
        const _sg_image_t* image = view && view->type == SG_VIEWTYPE_TEXTURE ? _sg_view_image(view) : NULL;
        if (image && image->usage.storage_image &&
            _sg_find_overlapping_storage_image(core, shader, bindings, view) >= 0) {
            _sg_report_bindings(core, encoder, bindings);
            return false;
        }
    }
    return true;
}

// False, with an error, if a render pass would sample what it draws to.
static inline bool _sg_guard_feedback_loop(const _sg_encoder_t* encoder, const _sg_view_t* texture) {
    const sg_log_item item = _sg_find_feedback_loop(&encoder->attachments, texture);
    if (item != SG_LOGITEM_OK) {
        _sg_enter_encoder("sg_apply_bindings", encoder);
        _SG_ERROR_ONCE(encoder->host, item, texture->parent.id, "image \"%s\"", texture->parent_label);
    }
    return item == SG_LOGITEM_OK;
}

// ======== src/gfx/core/guard_draws.h ========
// What every build checks of a draw that failed the quick test against the encoder's limits. Each mistake is logged
// once.

// For a draw or dispatch on an encoder without a usable pipeline. If one was applied, that call has said why it was
// dropped, or waits for a resource.
static _SG_COLD void _sg_report_no_pipeline(_sg_host_t* host, const _sg_encoder_t* encoder, const char* call) {
    host->call = call;
    host->label = encoder->label;
    if (!encoder->in_pass) {
        _SG_ERROR_ONCE(host, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open; call sg_begin_pass first");
    } else if (encoder->recording && !encoder->pipeline_applied) {
        _SG_ERROR_ONCE(host, SGX_LOGITEM_CALL_ORDER, 0,
                       "the pass has no pipeline, or it was destroyed; call sg_apply_pipeline first");
    }
}

// False, with an error, unless element `last` of a bound buffer exists. `elements` names them in the plural.
static inline bool _sg_guard_element(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                     const _sg_bound_buffer_t* bound, int64_t last, const char* elements) {
    if (last >= 0 && (uint64_t)last < bound->element_count) {
        return true;
    }
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_DRAW_RANGE, bound->id,
                   "it needs %lld %s from buffer \"%s\", which has %llu from offset %d on", (long long)last + 1,
                   elements, buffer ? buffer->slot.label : "", (unsigned long long)bound->element_count, bound->offset);
    return false;
}

// Whether the draw stays within its buffers. Of an indexed draw's vertices, only the lowest that it could use is known.
static inline bool _sg_guard_draw_range(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const int64_t last_element = (int64_t)draw.first_element + draw.element_count - 1;
    if (pipeline->index_size && !_sg_guard_element(core, encoder, &encoder->bound.indices, last_element, "indices")) {
        return false;
    }
    const int64_t last_vertex = pipeline->index_size ? _SG_MAX(draw.base_vertex, 0) : last_element;
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const uint32_t rate = pipeline->fetches[i].step_rate;
        const int64_t last = rate ? (int64_t)draw.base_instance + (draw.instance_count - 1) / rate : last_vertex;
        if (!_sg_guard_element(core, encoder, &encoder->bound.vertices[i], last, rate ? "instances" : "vertices")) {
            return false;
        }
    }
    return true;
}

// Whether a draw can be recorded. The encoder has a pipeline, and the draw is not empty. Arguments that were negative
// are above INT32_MAX in `draw`.
static _SG_COLD bool _sg_guard_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    SOKOL_ASSERT(encoder->pipeline && draw.element_count > 0 && draw.instance_count > 0);
    if (!_sg_validate_draw(core, encoder, (int)draw.first_element, (int)draw.element_count, (int)draw.instance_count) &&
        (encoder->missing || encoder->kind == _SG_PASS_COMPUTE ||
         (draw.first_element | draw.element_count | draw.instance_count) > INT32_MAX)) {
        return false;
    }
    if (draw.base_instance > INT32_MAX) {
        _SG_ERROR_ONCE(encoder->host, SG_LOGITEM_VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO, 0, "it is %d",
                       (int)draw.base_instance);
        return false;
    }
    return _sg_guard_draw_range(core, encoder, draw);
}

// ======== src/gfx/core/guard_passes.h ========
// What every build checks of a pass's attachments or swapchain, since Vulkan would not. Each mistake is logged once.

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
    for (size_t i = 0; i < _SAKER_COUNT(rules); i++) {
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
// ======== back in src/gfx/core/guard_passes.h ========

enum { _SG_MAX_SAMPLE_COUNT = 64 };

// Two views of one mip and slice. Different slices of a 3D image can be drawn to together.
static inline bool _sg_is_same_attachment(const _sg_attachment_t* a, const _sg_attachment_t* b) {
    return a->image.slot && a->image.slot == b->image.slot && a->range.first_mip == b->range.first_mip &&
           a->range.first_slice == b->range.first_slice;
}

// False, with an error, if resolves[index] cannot receive its colour attachment.
static inline bool _sg_guard_resolve(const _sg_host_t* host, const _sg_attachments_t* attachments, int index) {
    const _sg_image_t* color = _sg_attachment_image(&attachments->colors[index]);
    const _sg_image_t* resolve = _sg_attachment_image(&attachments->resolves[index]);
    SOKOL_ASSERT(color && resolve);
    const char* label = resolve->slot.label;
    if (color->sample_count == 1 || resolve->sample_count != 1) {
        _SG_ERROR_ONCE(host, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                       "resolves[%d] \"%s\" is left out: it has sample_count %d, and colors[%d] \"%s\" has %d", index,
                       label, resolve->sample_count, index, color->slot.label, color->sample_count);
        return false;
    }
    if (color->pixel_format != resolve->pixel_format) {
        _SG_ERROR_ONCE(host, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                       "resolves[%d] \"%s\" is left out: it is %s, and colors[%d] \"%s\" is %s", index, label,
                       _sg_pixel_format_name(resolve->pixel_format), index, color->slot.label,
                       _sg_pixel_format_name(color->pixel_format));
        return false;
    }
    for (int i = 0; i < index; i++) {
        if (_sg_is_same_attachment(&attachments->resolves[i], &attachments->resolves[index])) {
            _SG_ERROR_ONCE(host, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                           "resolves[%d] \"%s\" is left out: it is also resolves[%d]", index, label, i);
            return false;
        }
    }
    return true;
}

// Removes the resolve attachments that cannot work. False, with an error, if the pass cannot be drawn at all.
static inline bool _sg_guard_attachments(const _sg_host_t* host, _sg_attachments_t* attachments) {
    const _sg_image_t* depth = _sg_attachment_image(&attachments->depth_stencil);
    const _sg_image_t* first = depth ? depth : _sg_attachment_image(&attachments->colors[0]);
    if (!first) {
        _SG_ERROR_ONCE(host, SG_LOGITEM_VALIDATE_BEGINPASS_ATTACHMENTS_EXPECTED, 0, NULL);
        return false;
    }
    for (int i = 0; i < attachments->color_count; i++) {
        const _sg_image_t* color = _sg_attachment_image(&attachments->colors[i]);
        if (color->sample_count != first->sample_count) {
            _SG_ERROR_ONCE(host, SGX_LOGITEM_ATTACHMENT_MISMATCH, color->slot.id,
                           "the pass is skipped: \"%s\" has sample_count %d, and \"%s\" has %d", color->slot.label,
                           color->sample_count, first->slot.label, first->sample_count);
            return false;
        }
        for (int earlier = 0; earlier < i; earlier++) {
            if (_sg_is_same_attachment(&attachments->colors[earlier], &attachments->colors[i])) {
                _SG_ERROR_ONCE(host, SGX_LOGITEM_ATTACHMENT_MISMATCH, color->slot.id,
                               "the pass is skipped: colors[%d] and colors[%d] are the same part of \"%s\"", earlier, i,
                               color->slot.label);
                return false;
            }
        }
        if (attachments->resolves[i].view.slot && !_sg_guard_resolve(host, attachments, i)) {
            memset(&attachments->resolves[i], 0, sizeof(attachments->resolves[i]));
        }
    }
    return true;
}

static inline bool _sg_swapchain_has_handles(const sg_swapchain* swapchain) {
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    const bool has_resolve = vulkan->resolve_image && vulkan->resolve_view;
    const bool has_depth = vulkan->depth_stencil_image && vulkan->depth_stencil_view;
    const bool has_no_depth = !vulkan->depth_stencil_image && !vulkan->depth_stencil_view;
    return vulkan->render_image && vulkan->render_view && (swapchain->sample_count <= 1 || has_resolve) &&
           (swapchain->depth_format == SG_PIXELFORMAT_NONE ? has_no_depth : has_depth);
}

// Whether its semaphores have been spent, or the host has given up the image since it filled in the struct.
static inline bool _sg_swapchain_is_stale(const sgx_vulkan_swapchain* swapchain) {
    const bool committed = swapchain->progress && (*swapchain->progress & SGX_SWAPCHAINPROGRESS_SIGNALLED);
    return committed || (swapchain->current_serial && *swapchain->current_serial != swapchain->serial);
}

// False, with an error, for a swapchain that cannot be drawn to. It is not marked `invalid`.
static inline bool _sg_guard_swapchain(const _sg_core_t* core, const sg_pass* pass) {
    const sg_swapchain* swapchain = &pass->swapchain;
    const _sg_capabilities_t* capabilities = &core->capabilities;
    const bool on_device = capabilities->backend != SG_BACKEND_DUMMY;
    if (swapchain->width <= 0 || swapchain->height <= 0 || (on_device && !_sg_swapchain_has_handles(swapchain))) {
        SOKOL_ASSERT(!_sg_is_validating(core));
        (void)_sg_validate_begin_pass(core, pass); // for its message
        return false;
    }
    if (_sg_swapchain_is_stale(&swapchain->vulkan.ext)) {
        _SG_ERROR_ONCE(&core->host, SGX_LOGITEM_SWAPCHAIN_STALE, 0, NULL);
        return false;
    }

    const sg_pixelformat_info* color = &_SG_ROW(capabilities->formats, swapchain->color_format);
    const bool depth_is_known =
        swapchain->depth_format == SG_PIXELFORMAT_NONE || _sg_is_depth_format(swapchain->depth_format);
    const int samples = swapchain->sample_count;
    const bool samples_are_known = samples > 0 && samples <= _SG_MAX_SAMPLE_COUNT && (samples & (samples - 1)) == 0;
    const bool fits = _SG_MAX(swapchain->width, swapchain->height) <= capabilities->limits.max_image_size_2d;
    if (on_device && !(color->render && !color->depth && depth_is_known && samples_are_known && fits)) {
        _SG_ERROR_ONCE(&core->host, SGX_LOGITEM_ATTACHMENT_MISMATCH, 0,
                       "the pass is skipped: no swapchain is %dx%d with color_format %s, depth_format %s and "
                       "sample_count %d",
                       swapchain->width, swapchain->height, _sg_pixel_format_name(swapchain->color_format),
                       _sg_pixel_format_name(swapchain->depth_format), samples);
        return false;
    }
    return true;
}

// ======== src/gfx/core/guard_resources.h ========
// What every build checks of the descs of images and views: the rules of validation that are also Vulkan's. The back
// end adds what depends on the device.

// ======== src/gfx/core/validate_resources.h ========
// The rules for the descs of buffers, images and samplers.

static inline void _sg_check_buffer_data(_sg_check_t* check, const sg_buffer_desc* desc) {
    const bool injected =
        desc->vk_buffer || desc->gl_buffers[0] || desc->mtl_buffers[0] || desc->d3d11_buffer || desc->wgpu_buffer;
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
    for (size_t i = 0; i < _SAKER_COUNT(slice_rules); i++) {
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
    const bool injected =
        desc->vk_image || desc->gl_textures[0] || desc->mtl_textures[0] || desc->d3d11_texture || desc->wgpu_texture;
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
// ======== back in src/gfx/core/guard_resources.h ========

// What is wrong with the desc, or null.
static inline const char* _sg_image_desc_problem(const sg_image_desc* desc) {
    const sg_image_usage* usage = &desc->usage;
    const bool has_data = _sg_has_image_data(&desc->data) || usage->write_unsealed || !usage->immutable;
    if (desc->type < SG_IMAGETYPE_2D || desc->type > SG_IMAGETYPE_ARRAY) {
        return "type is not an sg_image_type";
    }
    if (desc->type == SG_IMAGETYPE_2D && desc->num_slices != 1) {
        return "a 2D image has 1 slice; use SG_IMAGETYPE_ARRAY";
    }
    if (desc->sample_count > 1 && (desc->num_mipmaps != 1 || usage->storage_image || has_data)) {
        return "a multisampled image has 1 mip level, takes no data and cannot be a storage image";
    }
    if (desc->sample_count > 1 && (desc->type == SG_IMAGETYPE_CUBE || desc->type == SG_IMAGETYPE_3D)) {
        return "a cube or 3D image cannot be multisampled";
    }
    if (_sg_is_depth_format(desc->pixel_format) && desc->type == SG_IMAGETYPE_3D) {
        return "a 3D image cannot have a depth format";
    }
    if (desc->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL && has_data) {
        return "a DEPTH_STENCIL image takes no data";
    }
    return NULL;
}

// False, with an error, for a desc that no Vulkan image matches.
static inline bool _sg_guard_image_desc(const _sg_host_t* host, const sg_image_desc* desc) {
    const char* problem = _sg_image_desc_problem(desc);
    if (problem) {
        _SG_FAIL(host, SGX_LOGITEM_INVALID_ARGUMENT, "%s", problem);
    }
    return !problem;
}

// False, with an error, for a range that is not in the image, or that Vulkan has no view type for.
static inline bool _sg_guard_texture_view_desc(const _sg_core_t* core, const sg_texture_view_desc* desc) {
    const _sg_image_t* image = _sg_find_image(core, desc->image);
    if (!image || image->num_mipmaps == 0) {
        return true; // _sg_describe_view refuses it
    }
    const bool slices_fit = image->type == SG_IMAGETYPE_ARRAY ? _sg_is_range_within(desc->slices, image->num_slices)
                                                              : desc->slices.base == 0;
    if (!slices_fit || !_sg_is_range_within(desc->mip_levels, image->num_mipmaps)) {
        _SG_FAIL(&core->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                 "the %s image \"%s\" has no view of %d mips from %d and %d slices from %d",
                 _sg_image_type_name(image->type), image->slot.label, desc->mip_levels.count, desc->mip_levels.base,
                 desc->slices.count, desc->slices.base);
        return false;
    }
    return true;
}

// ======== src/gfx/core/shader_code.h ========
// Holds a shader desc to its SPIR-V, in every build, and learns from the code which resources two stages share.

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

static const char* _sg_stage_name(sg_shader_stage stage) {
    static const char* const names[] = {"unknown", "vertex", "fragment", "compute"};
    return _SG_ROW(names, stage);
}

// The desc's element that has the resource's set and binding and is of its kind, or null.
static _sg_shader_element_t* _sg_shader_find_element(_sg_shader_t* shader, const _sg_spirv_resource_t* resource) {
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

static void _sg_shader_read_stage(const _sg_host_t* host, _sg_shader_t* shader, _sg_shader_code_t* code,
                                  sg_shader_stage stage, const sg_shader_function* function) {
    _sg_stage_code_t* result = &code->stages[code->stage_count++];
    result->stage = stage;
    result->bytecode = function->bytecode;
    _sg_copy_text(result->entry, sizeof(result->entry), function->entry);
    _sg_spirv_read(host, function->bytecode, stage, result->entry, &result->uses);
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        shader->constants[i] = result->uses.constants[i] ? result->uses.constants[i] : shader->constants[i];
    }

    for (uint32_t i = 0; i < result->uses.resource_count; i++) {
        _sg_shader_element_t* element = _sg_shader_find_element(shader, &result->uses.resources[i]);
        if (element) {
            element->stages |= _sg_stage_bit(stage);
            memcpy(element->name, result->uses.resources[i].name, sizeof(element->name));
        }
    }
}

// Reports nothing, so that validation has its say first; _sg_shader_check_code follows.
static void _sg_shader_read_code(const _sg_host_t* host, _sg_shader_t* shader, const sg_shader_desc* desc,
                                 _sg_shader_code_t* code) {
    if (shader->compute) {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_COMPUTE, &desc->compute_func);
    } else {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_VERTEX, &desc->vertex_func);
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_FRAGMENT, &desc->fragment_func);
    }
}

static bool _sg_shader_stage_uses(const _sg_shader_code_t* code, sg_shader_stage stage,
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
static const char* _sg_shader_mismatch(_sg_shader_t* shader, const _sg_shader_code_t* code,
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
static uint32_t _sg_shader_push_constant_size(const _sg_shader_t* shader) {
    uint32_t end = 0;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        if (shader->blocks[i].push_constant) {
            end = _SG_MAX(end, shader->blocks[i].push_constant_offset + shader->blocks[i].size);
        }
    }
    return end;
}

static bool _sg_shader_check_code(const _sg_host_t* host, _sg_shader_t* shader, const _sg_shader_code_t* code) {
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
static int _sg_shader_count_in_stage(const _sg_shader_t* shader, sg_view_type type, sg_shader_stage stage) {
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

static bool _sg_shader_check_stage_limits(const _sg_host_t* host, const _sg_shader_t* shader, const sg_limits* limits) {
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
    for (size_t i = 0; i < _SAKER_COUNT(rules); i++) {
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

static bool _sg_shader_check_binding(const _sg_host_t* host, const _sg_shader_element_t* element, int slot, int limit,
                                     sg_log_item item) {
    return element->binding < limit || _SG_FAIL(host, item, "slot %d has binding %d", slot, element->binding);
}

// Elements that are not in use have the binding 0.
static bool _sg_shader_check_bindings(const _sg_host_t* host, const _sg_shader_t* shader) {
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

static bool _sg_shader_check_push_constants(const _sg_host_t* host, const _sg_shader_t* shader) {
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
    _SG_LOG(host, _SAKER_INFO, item, "the attribute's index is %d", index);
    _SG_LOG(host, _SAKER_INFO, item, "its format is %s", _sg_vertex_format_name(format));
    _SG_LOG(host, _SAKER_INFO, item, "that format gives %s", _sg_base_type_name(given));
    _SG_LOG(host, _SAKER_INFO, item, "the shader takes %s", _sg_base_type_name(wanted));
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
    const _sg_write_axis_t* end = axes + _SAKER_COUNT(axes);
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

// ======== src/gfx/core/vertex_fetch.h ========
// Vertex fetch: how many vertices or instances a bound buffer holds, so that no draw reads past its end.

// Vulkan wants an attribute's address to be a multiple of this (VUID-vkCmdDraw-None-02721): the size of one component,
// or of the whole attribute if its format is packed.
static inline uint32_t _sg_vertex_fetch_alignment(sg_vertex_format format) {
    if (format >= SG_VERTEXFORMAT_BYTE4 && format <= SG_VERTEXFORMAT_UBYTE4N) {
        return 1;
    }
    const bool shorts = format >= SG_VERTEXFORMAT_SHORT2 && format <= SG_VERTEXFORMAT_USHORT4N;
    return shorts || format == SG_VERTEXFORMAT_HALF2 || format == SG_VERTEXFORMAT_HALF4 ? 2 : 4;
}

static inline _sg_vertex_fetch_t _sg_vertex_fetch_of_slot(const sg_pipeline_desc* desc, int slot) {
    const sg_vertex_buffer_layout_state* layout = &desc->layout.buffers[slot];
    _sg_vertex_fetch_t fetch = _SAKER_ZERO;
    fetch.slot = (uint32_t)slot;
    fetch.stride = _SG_MAX((uint32_t)layout->stride, 1);
    fetch.step_rate = layout->step_func == SG_VERTEXSTEP_PER_INSTANCE ? (uint32_t)_SG_MAX(layout->step_rate, 1) : 0;
    for (int i = 0; i < _sg_attribute_count(desc); i++) {
        const sg_vertex_attr_state* attribute = &desc->layout.attrs[i];
        if (attribute->buffer_index == slot) {
            const uint32_t end = (uint32_t)attribute->offset + (uint32_t)_sg_vertex_format(attribute->format).bytes;
            fetch.extent = _SG_MAX(fetch.extent, end);
            fetch.alignment_mask |= _sg_vertex_fetch_alignment(attribute->format) - 1;
        }
    }
    return fetch;
}

static inline void _sg_describe_vertex_fetch(_sg_pipeline_t* pipeline) {
    const sg_pipeline_desc* desc = &pipeline->desc;
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        pipeline->fetches[i] = _sg_vertex_fetch_of_slot(desc, pipeline->vertex_buffer_slots[i]);
    }
    pipeline->has_one_vertex_stream = pipeline->vertex_buffer_count == 1 && pipeline->fetches[0].step_rate == 0;
    if (_sg_is_indexed(desc)) {
        pipeline->index_size = desc->index_type == SG_INDEXTYPE_UINT16 ? 2 : 4;
    }
}

// For the bound vertex buffers, of which there is at least one.
static _SG_INLINE void _sg_update_vertex_limits(_sg_encoder_t* encoder) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    SOKOL_ASSERT(pipeline->vertex_buffer_count > 0);
    if (pipeline->has_one_vertex_stream) {
        encoder->element_limit = encoder->vertex_limit = encoder->bound.vertices[0].element_count;
        return;
    }
    encoder->instance_limit = encoder->vertex_limit = INT32_MAX;
    for (size_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        uint64_t* limit = pipeline->fetches[i].step_rate ? &encoder->instance_limit : &encoder->vertex_limit;
        *limit = _SG_MIN(*limit, encoder->bound.vertices[i].element_count);
    }
    encoder->element_limit = encoder->vertex_limit;
}

// Call this whenever a buffer's state or overflow flag has changed.
static inline void _sg_update_drawable_bytes(_sg_buffer_t* buffer) {
    const size_t bytes = _sg_is_valid(buffer) && !buffer->append_overflow ? buffer->size : 0;
    buffer->vertex_bytes = buffer->usage.vertex_buffer ? bytes : 0;
    buffer->index_bytes = buffer->usage.index_buffer ? bytes : 0;
}
// ======== back in src/gfx/entry/instance.h ========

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
    const _sg_host_t* host;
    _sg_image_t swapchain; // VALID once this frame has had a swapchain pass
    uint64_t commits;
} _sg_backend_t;

// Fills in the capabilities. With `windowless`, a back end makes its own device.
static inline bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                                     bool windowless) {
    (void)encoder, (void)windowless;
    backend->host = &core->host;
    const int max_size = 1024;
    sg_limits* limits = &core->capabilities.limits;
    core->capabilities.backend = SG_BACKEND_DUMMY;
    const sgx_features all = {true, true, true, true, true, true, true};
    core->capabilities.features.ext = all;
    core->desc.ext.pipeline_cache_path = NULL; // the program's text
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
static inline void _sg_backend_shutdown(_sg_backend_t* backend) {
    (void)backend;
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

// A write into a VALID buffer that keeps all other bytes.
static inline bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset,
                                            const void* data, size_t size) {
    (void)backend, (void)buffer, (void)offset, (void)data, (void)size;
    return true;
}

static inline bool _sg_backend_copy(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from) {
    (void)backend, (void)to, (void)from;
    return true;
}

static inline bool _sg_backend_blit(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from, int count,
                                    sg_filter filter) {
    (void)backend, (void)to, (void)from, (void)count, (void)filter;
    return true;
}

static inline bool _sg_backend_read(_sg_backend_t* backend, const _sg_place_t* from, void* destination) {
    (void)backend;
    memset(destination, 0, from->size);
    return true;
}

static inline bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback,
                                              const _sg_place_t* from) {
    (void)from;
    readback->serial = backend->commits;
    return true;
}

static inline bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    return readback->serial == backend->commits;
}

// The data of a readback that is not pending, which lasts until the readback ends. Null after an error.
static inline const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback) {
    readback->copy = _sg_allocate(backend->host, readback->size);
    return readback->copy;
}

// The readback may be all zero.
static inline void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_release(backend->host, readback->copy);
}

// The result of this frame's latest swapchain pass as an image to read, or null.
static inline _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    return _sg_is_valid(&backend->swapchain) ? &backend->swapchain : NULL;
}

// Here a query measures 0, at once.
static inline void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    (void)backend;
    query->result.frame_index = query->used_frame;
}

// Also when none is running.
static inline void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    (void)backend;
}

// Stores the results that have arrived in their queries.
static inline void _sg_backend_poll_queries(_sg_backend_t* backend) {
    (void)backend;
}

// Core's part of the encoder is filled in. `timer` may be null. Only a pass that began with true is ended.
static inline bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                          _sg_query_t* timer) {
    if (encoder->base.kind == _SG_PASS_SWAPCHAIN) {
        _sg_describe_swapchain(&backend->swapchain, &pass->swapchain);
    }
    if (timer) {
        timer->result.frame_index = timer->used_frame;
    }
    return true;
}

// A further encoder of the open pass. Passes bring the same encoders in the same order, each all zero the first time.
static inline bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend, (void)encoder;
    return true;
}

static inline void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend, (void)encoder;
}

static inline void _sg_backend_commit(_sg_backend_t* backend) {
    backend->commits++;
    backend->swapchain.slot.state = SG_RESOURCESTATE_INITIAL;
}

static inline void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    (void)backend, (void)name;
}

static inline void _sg_backend_pop_group(_sg_backend_t* backend) {
    (void)backend;
}

static inline const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native,
                                                   const char* label) {
    (void)backend, (void)native, (void)label;
    return NULL;
}

static inline void _sg_backend_end_native(_sg_backend_t* backend) {
    (void)backend;
}

// _sg_backend_buffer_info and so on fill in the handles of a VALID resource.
#define _SG_DEFINE_NO_HANDLES(name) \
    static inline void _sg_backend_##name##_info(const _sg_backend_t* backend, const _sg_##name##_t* resource, \
                                                 sg_vk_##name##_info* info) { \
        (void)backend, (void)resource, (void)info; \
    }
_SG_DEFINE_NO_HANDLES(buffer)
_SG_DEFINE_NO_HANDLES(image)
_SG_DEFINE_NO_HANDLES(sampler)
_SG_DEFINE_NO_HANDLES(shader)
_SG_DEFINE_NO_HANDLES(pipeline)
_SG_DEFINE_NO_HANDLES(view)

static inline bool _sg_backend_swapchain_in_use(const _sg_backend_t* backend, const sg_swapchain* swapchain) {
    (void)backend, (void)swapchain;
    return false;
}

static inline sgx_memory_info _sg_backend_memory_info(const _sg_backend_t* backend) {
    (void)backend;
    _SG_ZEROED(sgx_memory_info, info);
    return info;
}

// There is nothing to save, and no file is touched.
static inline bool _sg_backend_save_pipeline_cache(_sg_backend_t* backend) {
    (void)backend;
    return true;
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

// All views are going to be bound, as they always are in a compute pass.
static inline void _sg_backend_forget_views(_sg_backend_encoder_t* encoder) {
    (void)encoder;
}

// `entry` counts the shader's views and then its samplers.
static inline bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* view) {
    (void)entry;
    return view->type != SG_VIEWTYPE_TEXTURE || _sg_guard_feedback_loop(&encoder->base, view);
}

static inline void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry,
                                            const _sg_sampler_t* sampler) {
    (void)encoder, (void)entry, (void)sampler;
}

// Called for each of the pipeline's vertex_buffer_slots in turn, and then _sg_backend_bind_vertex_buffers.
static inline bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index,
                                                 const _sg_buffer_t* buffer, uint32_t offset) {
    (void)encoder, (void)index, (void)buffer, (void)offset;
    return true;
}

static inline void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder) {
    (void)encoder;
}

static inline bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* buffer,
                                            uint32_t offset) {
    (void)encoder, (void)buffer, (void)offset;
    return true;
}

static inline bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                              const void* data) {
    (void)encoder, (void)block, (void)data;
    return true;
}

static inline void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    (void)encoder, (void)draw;
}

static inline void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    (void)encoder, (void)groups;
}

static inline void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    (void)encoder, (void)draws;
}

static inline void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* buffer, size_t offset) {
    (void)encoder, (void)buffer, (void)offset;
}
// ======== back in src/gfx/entry/instance.h ========
#else

// ======== src/gfx/vk/backend.h ========
// The Vulkan back end as a whole: setup, commit and shutdown. gfx/null/backend.h lists all that core calls; the rest of
// it is in the files below.

// ======== src/gfx/vk/environment.h ========
// Environment: checks the Vulkan objects that a program hands to sg_setup, before anything is made with them.

// ======== src/gfx/vk/gpu.h ========
// GPU: the device that everything runs on, whether the host's or our own, and what is known of it.

// ======== src/device/depth_format.h ========
// Depth formats: which VkFormat stands for DEPTH and DEPTH_STENCIL on a device. The window's depth buffer and the
// pipelines that draw into it must agree, so every header asks here.
#ifndef _SAKER_DEVICE_DEPTH_FORMAT_H
#define _SAKER_DEVICE_DEPTH_FORMAT_H

// ======== src/device/functions.h ========
// Vulkan functions: one table, fetched from the instance and the device, so that device calls skip the loader's
// trampolines. The only Vulkan symbol used directly is vkGetInstanceProcAddr, which is volk's or the linked loader's.
#ifndef _SAKER_DEVICE_FUNCTIONS_H
#define _SAKER_DEVICE_FUNCTIONS_H

#include <vulkan/vulkan_core.h>

#if !defined(VK_EXT_descriptor_buffer)
#error "saker needs the Vulkan headers of version 1.3.235 or later"
#endif
#if defined(VK_NO_PROTOTYPES) && !defined(VOLK_H_)
#error "VK_NO_PROTOTYPES is defined: include volk.h before saker's implementation"
#endif

// The API carries Vulkan's handles as pointers. Non-dispatchable ones have 64 bits on every target.
#if UINTPTR_MAX < UINT64_MAX
#error "saker needs a 64-bit target: Vulkan's handles do not fit a 32-bit pointer"
#endif
#define _SAKER_HANDLE(type, pointer) ((type)(uintptr_t)(pointer))
#define _SAKER_POINTER(handle) ((const void*)(uintptr_t)(handle))

// Declares a zeroed Vulkan struct with its sType: _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO).
#define _SAKER_VK_STRUCT(type, name, structure_type) \
    type name = _SAKER_ZERO; \
    (name).sType = VK_STRUCTURE_TYPE_##structure_type

// clang-format off
#define _SAKER_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) X(CreateDevice) \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) \
    X(GetPhysicalDeviceFeatures2) X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceFormatProperties2) \
    X(GetPhysicalDeviceImageFormatProperties) X(GetPhysicalDeviceMemoryProperties2)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(X) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) X(SetDebugUtilsObjectNameEXT) \
    X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT) X(GetPhysicalDeviceToolProperties) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR) \
    X(GetPhysicalDeviceSurfaceFormatsKHR) X(GetPhysicalDeviceSurfacePresentModesKHR)

#define _SAKER_DEVICE_FUNCTIONS(X) \
    X(DestroyDevice) X(GetDeviceQueue) X(DeviceWaitIdle) X(QueueWaitIdle) X(QueueSubmit2) \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) X(InvalidateMappedMemoryRanges) \
    X(CreateBuffer) X(DestroyBuffer) X(BindBufferMemory) X(GetBufferMemoryRequirements2) X(GetBufferDeviceAddress) \
    X(CreateImage) X(DestroyImage) X(BindImageMemory) X(GetImageMemoryRequirements) X(GetImageMemoryRequirements2) \
    X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
    X(CreateShaderModule) X(DestroyShaderModule) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
    X(CreateGraphicsPipelines) X(CreateComputePipelines) X(DestroyPipeline) \
    X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) X(CreateDescriptorPool) X(DestroyDescriptorPool) \
    X(AllocateDescriptorSets) X(UpdateDescriptorSets) \
    X(CreateFence) X(DestroyFence) X(ResetFences) X(WaitForFences) X(GetFenceStatus) \
    X(CreateSemaphore) X(DestroySemaphore) \
    X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
    X(BeginCommandBuffer) X(EndCommandBuffer) X(CmdPipelineBarrier2) X(CmdBeginRendering) X(CmdEndRendering) \
    X(CmdExecuteCommands) \
    X(CmdSetViewport) X(CmdSetScissor) X(CmdBindPipeline) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
    X(CmdBindDescriptorSets) X(CmdPushConstants) X(CmdDraw) X(CmdDrawIndexed) X(CmdDispatch) \
    X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) X(CmdCopyImage) X(CmdBlitImage) \
    X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) X(CmdDrawIndirectCount) X(CmdDrawIndexedIndirectCount) \
    X(CmdDispatchIndirect) X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
    X(CreateQueryPool) X(DestroyQueryPool) X(GetQueryPoolResults) X(CmdResetQueryPool) X(CmdWriteTimestamp2) \
    X(CmdBeginQuery) X(CmdEndQuery)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_DEVICE_FUNCTIONS(X) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(QueuePresentKHR) \
    X(GetDescriptorEXT) X(GetDescriptorSetLayoutSizeEXT) X(GetDescriptorSetLayoutBindingOffsetEXT) \
    X(CmdBindDescriptorBuffersEXT) X(CmdSetDescriptorBufferOffsetsEXT)

// Members keep Vulkan's names, prefix included: windows.h defines CreateSemaphore as a macro.
#define _SAKER_FUNCTION_MEMBER(name) PFN_vk##name vk##name;
typedef struct {
    _SAKER_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
} _saker_functions_t;
// clang-format on

typedef struct {
    const char* name;
    size_t offset; // in _saker_functions_t
    bool required;
} _saker_function_row_t;

#define _SAKER_REQUIRED_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), true},
#define _SAKER_OPTIONAL_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), false},

// Makes vkGetInstanceProcAddr callable. False if there is no Vulkan loader on the machine.
static inline bool _saker_open_loader(void) {
#ifdef VOLK_H_
    return vkGetInstanceProcAddr != NULL || volkInitialize() == VK_SUCCESS;
#else
    return true;
#endif
}

// Fetches from the device if there is one, else from the instance. Returns a missing required function's name, or null.
static inline const char* _saker_load_rows(_saker_functions_t* table, const _saker_function_row_t* rows, size_t count,
                                           VkInstance instance, VkDevice device) {
    const char* missing = NULL;
    for (size_t i = 0; i < count; i++) {
        const PFN_vkVoidFunction function =
            device ? table->vkGetDeviceProcAddr(device, rows[i].name) : vkGetInstanceProcAddr(instance, rows[i].name);
        memcpy((char*)table + rows[i].offset, (const void*)&function, sizeof(function));
        if (!function && rows[i].required && !missing) {
            missing = rows[i].name;
        }
    }
    return missing;
}

static inline const char* _saker_load_instance_functions(_saker_functions_t* table, VkInstance instance) {
    static const _saker_function_row_t rows[] = {_SAKER_INSTANCE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), instance, VK_NULL_HANDLE);
}

// The instance functions must be loaded.
static inline const char* _saker_load_device_functions(_saker_functions_t* table, VkDevice device) {
    static const _saker_function_row_t rows[] = {_SAKER_DEVICE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), VK_NULL_HANDLE, device);
}

// The name of a result, for messages.
static inline const char* _saker_result_name(VkResult result) {
#define _SAKER_RESULT_CASE(name) \
    case name: return #name
    switch (result) {
        _SAKER_RESULT_CASE(VK_SUCCESS);
        _SAKER_RESULT_CASE(VK_NOT_READY);
        _SAKER_RESULT_CASE(VK_TIMEOUT);
        _SAKER_RESULT_CASE(VK_INCOMPLETE);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_HOST_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DEVICE_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_INITIALIZATION_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_DEVICE_LOST);
        _SAKER_RESULT_CASE(VK_ERROR_MEMORY_MAP_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_LAYER_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_EXTENSION_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_FEATURE_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_INCOMPATIBLE_DRIVER);
        _SAKER_RESULT_CASE(VK_ERROR_TOO_MANY_OBJECTS);
        _SAKER_RESULT_CASE(VK_ERROR_FORMAT_NOT_SUPPORTED);
        _SAKER_RESULT_CASE(VK_ERROR_FRAGMENTED_POOL);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_POOL_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_SURFACE_LOST_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DATE_KHR);
        default: return "an unknown VkResult";
    }
}

#endif
// ======== back in src/device/depth_format.h ========

// The 32-bit float format if it can be an attachment. Vulkan guarantees that otherwise the 24-bit one can.
static inline VkFormat _saker_depth_format(const _saker_functions_t* vk, VkPhysicalDevice device, bool with_stencil) {
    const VkFormat preferred = with_stencil ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D32_SFLOAT;
    VkFormatProperties properties;
    vk->vkGetPhysicalDeviceFormatProperties(device, preferred, &properties);
    if (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) {
        return preferred;
    }
    return with_stencil ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_X8_D24_UNORM_PACK32;
}

#endif

// ======== src/device/device.h ========
// Device creation: enables the features of the table that the chosen device has, but for those that cost GPU time
// and will not be used.
#ifndef _SAKER_DEVICE_DEVICE_H
#define _SAKER_DEVICE_DEVICE_H

// ======== src/device/binding_path.h ========
// Binding path: whether a device gets descriptor buffers or descriptor sets. Whoever makes the device asks first, and
// enables VK_EXT_descriptor_buffer only if it will be used. gfx.h asks again, since the device may be the program's.
#ifndef _SAKER_DEVICE_BINDING_PATH_H
#define _SAKER_DEVICE_BINDING_PATH_H

// ======== src/device/tools.h ========
// Tools: the debuggers and profilers that say they are attached to a device.
#ifndef _SAKER_DEVICE_TOOLS_H
#define _SAKER_DEVICE_TOOLS_H

enum { _SAKER_MAX_TOOLS = 8, _SAKER_MAX_DEVICES_WITH_TOOLS = 8 };

// The purposes of all tools on a Vulkan 1.3 device. Zero too if they cannot be listed.
static inline VkToolPurposeFlags _saker_tool_purposes(const _saker_functions_t* vk, VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[_SAKER_MAX_TOOLS];
    uint32_t count = _SAKER_MAX_TOOLS;
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    if (!vk->vkGetPhysicalDeviceToolProperties ||
        vk->vkGetPhysicalDeviceToolProperties(device, &count, tools) < VK_SUCCESS) {
        return 0;
    }
    VkToolPurposeFlags purposes = 0;
    for (uint32_t i = 0; i < count; i++) {
        purposes |= tools[i].purposes;
    }
    return purposes;
}

// Whether a tool that captures, profiles or shows labels is attached to any device.
static inline bool _saker_tool_shows_labels(const _saker_functions_t* vk, VkInstance instance) {
    const VkToolPurposeFlags wanted =
        VK_TOOL_PURPOSE_TRACING_BIT | VK_TOOL_PURPOSE_PROFILING_BIT | VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT;
    VkPhysicalDevice devices[_SAKER_MAX_DEVICES_WITH_TOOLS];
    uint32_t count = _SAKER_MAX_DEVICES_WITH_TOOLS;
    if (vk->vkEnumeratePhysicalDevices(instance, &count, devices) < VK_SUCCESS) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vk->vkGetPhysicalDeviceProperties(devices[i], &properties);
        if (properties.apiVersion >= VK_API_VERSION_1_3 && (_saker_tool_purposes(vk, devices[i]) & wanted)) {
            return true;
        }
    }
    return false;
}

#endif

// ======== src/device/workarounds.h ========
// Driver workarounds: a named flag for each, and the one table that says which drivers get which.
#ifndef _SAKER_DEVICE_WORKAROUNDS_H
#define _SAKER_DEVICE_WORKAROUNDS_H

// ======== src/device/context.h ========
// Context: an instance, a device and its queue, made by us. Make one in two steps, with the surface (if any) between:
// _saker_create_instance, then _saker_create_device. A failed step leaves its reason in `failure` and `message` and
// logs nothing, so that the caller reports exactly one message. _saker_destroy_context is safe at every point.
#ifndef _SAKER_DEVICE_CONTEXT_H
#define _SAKER_DEVICE_CONTEXT_H

// ======== src/device/features.h ========
// Device features: the tables that say what is needed, what is welcome, and where each flag lives in Vulkan's structs.
// Querying a device, enabling features and reading a host's VkDeviceCreateInfo all walk these tables.
#ifndef _SAKER_DEVICE_FEATURES_H
#define _SAKER_DEVICE_FEATURES_H

// ======== src/device/shader_features.h ========
// The features and extensions that only programs' shaders need. Each is enabled where the device offers it.
#ifndef _SAKER_DEVICE_SHADER_FEATURES_H
#define _SAKER_DEVICE_SHADER_FEATURES_H

// clang-format off
// CORE(flag in VkPhysicalDeviceFeatures), X(member of _saker_feature_chain_t, flag in it). geometryShader is there for
// gl_PrimitiveID and gl_Layer in fragment shaders, and multiViewport for gl_ViewportIndex.
#define _SAKER_SHADER_FEATURES(CORE, X) \
    CORE(largePoints) \
    CORE(sampleRateShading) \
    CORE(geometryShader) \
    CORE(multiViewport) \
    CORE(fragmentStoresAndAtomics) \
    CORE(vertexPipelineStoresAndAtomics) \
    CORE(shaderClipDistance) \
    CORE(shaderCullDistance) \
    CORE(shaderImageGatherExtended) \
    CORE(shaderStorageImageExtendedFormats) \
    CORE(shaderStorageImageReadWithoutFormat) \
    CORE(shaderStorageImageWriteWithoutFormat) \
    CORE(shaderFloat64) \
    CORE(shaderInt64) \
    CORE(shaderInt16) \
    CORE(shaderResourceMinLod) \
    X(vulkan11, storageBuffer16BitAccess) \
    X(vulkan11, uniformAndStorageBuffer16BitAccess) \
    X(vulkan11, storagePushConstant16) \
    X(vulkan11, storageInputOutput16) \
    X(vulkan11, multiview) \
    X(vulkan11, variablePointersStorageBuffer) \
    X(vulkan11, variablePointers) \
    X(vulkan11, shaderDrawParameters) \
    X(vulkan12, storageBuffer8BitAccess) \
    X(vulkan12, uniformAndStorageBuffer8BitAccess) \
    X(vulkan12, storagePushConstant8) \
    X(vulkan12, shaderBufferInt64Atomics) \
    X(vulkan12, shaderSharedInt64Atomics) \
    X(vulkan12, shaderFloat16) \
    X(vulkan12, shaderInt8) \
    X(vulkan12, scalarBlockLayout) \
    X(vulkan12, uniformBufferStandardLayout) \
    X(vulkan12, shaderSubgroupExtendedTypes) \
    X(vulkan12, bufferDeviceAddress) \
    X(vulkan12, vulkanMemoryModel) \
    X(vulkan12, vulkanMemoryModelDeviceScope) \
    X(vulkan12, shaderOutputViewportIndex) \
    X(vulkan12, shaderOutputLayer) \
    X(vulkan12, subgroupBroadcastDynamicId) \
    X(vulkan13, shaderDemoteToHelperInvocation) \
    X(vulkan13, shaderTerminateInvocation) \
    X(vulkan13, shaderZeroInitializeWorkgroupMemory) \
    X(vulkan13, shaderIntegerDotProduct) \
    X(vulkan13, maintenance4) \
    X(atomic_float, shaderBufferFloat32Atomics) \
    X(atomic_float, shaderBufferFloat32AtomicAdd) \
    X(atomic_float, shaderSharedFloat32Atomics) \
    X(atomic_float, shaderSharedFloat32AtomicAdd) \
    X(atomic_float, shaderImageFloat32Atomics) \
    X(atomic_float, shaderImageFloat32AtomicAdd) \
    X(clock, shaderSubgroupClock) \
    X(clock, shaderDeviceClock) \
    X(barycentric, fragmentShaderBarycentric) \
    X(interlock, fragmentShaderSampleInterlock) \
    X(interlock, fragmentShaderPixelInterlock)

// X(name without VK_), for extensions that have no feature struct
#define _SAKER_SHADER_EXTENSIONS(X) \
    X(EXT_shader_viewport_index_layer) \
    X(EXT_shader_stencil_export) \
    X(EXT_shader_subgroup_ballot) \
    X(EXT_shader_subgroup_vote) \
    X(EXT_post_depth_coverage)

// The flags come first and then the extensions, 64 at most in all.
#define _SAKER_SHADER_CORE_ENUM(flag) _SAKER_SHADER_##flag,
#define _SAKER_SHADER_FEATURE_ENUM(member, flag) _SAKER_SHADER_##flag,
#define _SAKER_SHADER_EXTENSION_INDEX(name) _SAKER_SHADER_INDEX_##name,
typedef enum {
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ENUM, _SAKER_SHADER_FEATURE_ENUM)
    _SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_CORE_ENUM)
    _SAKER_SHADER_FEATURE_COUNT
} _saker_shader_feature_t;
enum {
    _SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_EXTENSION_INDEX)
    _SAKER_SHADER_EXTENSION_COUNT,
    _SAKER_SHADER_FLAG_COUNT = (int)_SAKER_SHADER_FEATURE_COUNT - (int)_SAKER_SHADER_EXTENSION_COUNT
};
// clang-format on

static inline const char* _saker_shader_extension_name(int index) {
#define _SAKER_SHADER_EXTENSION_NAME(name) "VK_" #name,
    static const char* const names[] = {_SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_EXTENSION_NAME)};
    SOKOL_ASSERT(index >= 0 && index < _SAKER_SHADER_EXTENSION_COUNT);
    return names[index];
}

#endif
// ======== back in src/device/features.h ========

// Every struct that holds a feature of the table. It points into itself once linked, so it must not be moved.
typedef struct {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan11Features vulkan11;
    VkPhysicalDeviceVulkan12Features vulkan12;
    VkPhysicalDeviceVulkan13Features vulkan13;
    VkPhysicalDeviceDescriptorBufferFeaturesEXT descriptor_buffer;
    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor;
    VkPhysicalDeviceShaderAtomicFloatFeaturesEXT atomic_float;
    VkPhysicalDeviceShaderClockFeaturesKHR clock;
    VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR barycentric;
    VkPhysicalDeviceFragmentShaderInterlockFeaturesEXT interlock;
} _saker_feature_chain_t;

// clang-format off
// X(member of the chain, structure type, extension or null)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(core,              FEATURES_2,                               NULL) \
    X(vulkan11,          VULKAN_1_1_FEATURES,                      NULL) \
    X(vulkan12,          VULKAN_1_2_FEATURES,                      NULL) \
    X(vulkan13,          VULKAN_1_3_FEATURES,                      NULL) \
    X(descriptor_buffer, DESCRIPTOR_BUFFER_FEATURES_EXT,           VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME) \
    X(divisor,           VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT,    VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME) \
    X(atomic_float,      SHADER_ATOMIC_FLOAT_FEATURES_EXT,         VK_EXT_SHADER_ATOMIC_FLOAT_EXTENSION_NAME) \
    X(clock,             SHADER_CLOCK_FEATURES_KHR,                VK_KHR_SHADER_CLOCK_EXTENSION_NAME) \
    X(barycentric,       FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, VK_KHR_FRAGMENT_SHADER_BARYCENTRIC_EXTENSION_NAME) \
    X(interlock,         FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT,   VK_EXT_FRAGMENT_SHADER_INTERLOCK_EXTENSION_NAME)

// A host may enable a promoted feature through its extension's struct, which repeats a run of a core struct's flags.
// X(structure type, member of the chain, first flag, number of flags)
#define _SAKER_PROMOTED_STRUCTS(X) \
    X(16BIT_STORAGE,                      vulkan11, storageBuffer16BitAccess,            4) \
    X(MULTIVIEW,                          vulkan11, multiview,                           1) \
    X(VARIABLE_POINTERS,                  vulkan11, variablePointersStorageBuffer,       2) \
    X(SHADER_DRAW_PARAMETERS,             vulkan11, shaderDrawParameters,                1) \
    X(8BIT_STORAGE,                       vulkan12, storageBuffer8BitAccess,             3) \
    X(SHADER_ATOMIC_INT64,                vulkan12, shaderBufferInt64Atomics,            2) \
    X(SHADER_FLOAT16_INT8,                vulkan12, shaderFloat16,                       2) \
    X(SCALAR_BLOCK_LAYOUT,                vulkan12, scalarBlockLayout,                   1) \
    X(UNIFORM_BUFFER_STANDARD_LAYOUT,     vulkan12, uniformBufferStandardLayout,         1) \
    X(SHADER_SUBGROUP_EXTENDED_TYPES,     vulkan12, shaderSubgroupExtendedTypes,         1) \
    X(BUFFER_DEVICE_ADDRESS,              vulkan12, bufferDeviceAddress,                 1) \
    X(VULKAN_MEMORY_MODEL,                vulkan12, vulkanMemoryModel,                   2) \
    X(SHADER_DEMOTE_TO_HELPER_INVOCATION, vulkan13, shaderDemoteToHelperInvocation,      1) \
    X(SHADER_TERMINATE_INVOCATION,        vulkan13, shaderTerminateInvocation,           1) \
    X(ZERO_INITIALIZE_WORKGROUP_MEMORY,   vulkan13, shaderZeroInitializeWorkgroupMemory, 1) \
    X(SHADER_INTEGER_DOT_PRODUCT,         vulkan13, shaderIntegerDotProduct,             1) \
    X(DYNAMIC_RENDERING,                  vulkan13, dynamicRendering,                    1) \
    X(SYNCHRONIZATION_2,                  vulkan13, synchronization2,                    1) \
    X(MAINTENANCE_4,                      vulkan13, maintenance4,                        1)

// X(our name, member of the chain, flag in it, required).
#define _SAKER_FEATURES(X) \
    X(DYNAMIC_RENDERING,     vulkan13,          dynamicRendering,                           true) \
    X(SYNCHRONIZATION2,      vulkan13,          synchronization2,                           true) \
    X(BUFFER_DEVICE_ADDRESS, vulkan12,          bufferDeviceAddress,                        false) \
    X(DESCRIPTOR_BUFFER,     descriptor_buffer, descriptorBuffer,                           false) \
    X(INSTANCE_STEP_RATE,    divisor,           vertexAttributeInstanceRateDivisor,         false) \
    X(ANISOTROPY,            core,              features.samplerAnisotropy,                 false) \
    X(DUAL_SOURCE_BLEND,     core,              features.dualSrcBlend,                      false) \
    X(INDEPENDENT_BLEND,     core,              features.independentBlend,                  false) \
    X(DEPTH_BIAS_CLAMP,      core,              features.depthBiasClamp,                    false) \
    X(COMPRESSION_BC,        core,              features.textureCompressionBC,              false) \
    X(COMPRESSION_ETC2,      core,              features.textureCompressionETC2,            false) \
    X(COMPRESSION_ASTC,      core,              features.textureCompressionASTC_LDR,        false) \
    X(FULL_INDEX_RANGE,      core,              features.fullDrawIndexUint32,               false) \
    X(WIREFRAME,             core,              features.fillModeNonSolid,                  false) \
    X(DEPTH_CLAMP,           core,              features.depthClamp,                        false) \
    X(MULTI_DRAW,            core,              features.multiDrawIndirect,                 false) \
    X(INDIRECT_INSTANCE,     core,              features.drawIndirectFirstInstance,         false) \
    X(INDIRECT_COUNT,        vulkan12,          drawIndirectCount,                          false) \
    X(PRECISE_OCCLUSION,     core,              features.occlusionQueryPrecise,             false) \
    X(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,                false)

#define _SAKER_FEATURE_STRUCT_ENUM(member, type, extension) _SAKER_STRUCT_##member,
enum { _SAKER_FEATURE_STRUCTS(_SAKER_FEATURE_STRUCT_ENUM) _SAKER_STRUCT_COUNT };

#define _SAKER_FEATURE_ENUM(name, member, flag, required) _SAKER_FEATURE_##name,
typedef enum { _SAKER_FEATURES(_SAKER_FEATURE_ENUM) _SAKER_FEATURE_COUNT } _saker_feature_t;

#define _SAKER_FEATURE_STRUCT_ROW(member, type, extension) \
    {offsetof(_saker_feature_chain_t, member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type, extension},
static const struct {
    size_t offset;
    VkStructureType type;
    const char* extension;
} _saker_feature_structs[] = {_SAKER_FEATURE_STRUCTS(_SAKER_FEATURE_STRUCT_ROW)};

typedef struct {
    const char* name;
    size_t offset; // within its struct
    int owner;     // index into _saker_feature_structs
    bool required;
} _saker_feature_row_t;

#define _SAKER_FLAG_OFFSET(member, flag) \
    (offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member))
#define _SAKER_FEATURE_ROW(name, member, flag, required) \
    {#flag, _SAKER_FLAG_OFFSET(member, flag), _SAKER_STRUCT_##member, required},
static const _saker_feature_row_t _saker_feature_rows[] = {_SAKER_FEATURES(_SAKER_FEATURE_ROW)};

#define _SAKER_SHADER_CORE_ROW(flag) {#flag, _SAKER_FLAG_OFFSET(core, features.flag), _SAKER_STRUCT_core, false},
#define _SAKER_SHADER_FEATURE_ROW(member, flag) _SAKER_FEATURE_ROW(flag, member, flag, false)
static const _saker_feature_row_t _saker_shader_feature_rows[] = {
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ROW, _SAKER_SHADER_FEATURE_ROW)};

#define _SAKER_PROMOTED_ROW(type, member, first, count) \
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type##_FEATURES, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, first), count},
static const struct {
    VkStructureType type;
    int owner;
    size_t offset, count;
} _saker_promoted_structs[] = {_SAKER_PROMOTED_STRUCTS(_SAKER_PROMOTED_ROW)};
// clang-format on

enum { _SAKER_MAX_FEATURE_EXTENSIONS = (int)_SAKER_STRUCT_COUNT + (int)_SAKER_SHADER_EXTENSION_COUNT };

// One bit per _saker_feature_t, or per _saker_shader_feature_t.
typedef uint64_t _saker_features_t;

static inline _saker_features_t _saker_feature_bit(int feature) {
    return (_saker_features_t)1 << feature;
}

static inline bool _saker_has_feature(_saker_features_t features, _saker_feature_t feature) {
    return (features & _saker_feature_bit(feature)) != 0;
}

// Clears the chain and links the structs whose entry in `wanted` is true. The core struct always heads it.
static inline void _saker_link_features(_saker_feature_chain_t* chain, const bool wanted[_SAKER_STRUCT_COUNT]) {
    memset(chain, 0, sizeof(*chain));
    void* next = NULL;
    for (int i = _SAKER_STRUCT_COUNT - 1; i >= 0; i--) {
        if (wanted[i] || i == _SAKER_STRUCT_core) {
            // Through memcpy, because the struct is not a VkBaseOutStructure to the optimiser.
            const VkBaseOutStructure header = {_saker_feature_structs[i].type, (VkBaseOutStructure*)next};
            next = (char*)chain + _saker_feature_structs[i].offset;
            memcpy(next, &header, sizeof(header));
        }
    }
}

// Whether the struct at `link`, which is of `type`, switches a feature on.
static inline bool _saker_struct_enables(const void* link, VkStructureType type, const _saker_feature_row_t* row) {
    if (_saker_feature_structs[row->owner].type == type) {
        return *(const VkBool32*)((const char*)link + row->offset);
    }
    for (size_t i = 0; i < _SAKER_COUNT(_saker_promoted_structs); i++) {
        const size_t offset = row->offset - _saker_promoted_structs[i].offset; // wraps if the flag lies before the run
        if (_saker_promoted_structs[i].type == type && _saker_promoted_structs[i].owner == row->owner &&
            offset < _saker_promoted_structs[i].count * sizeof(VkBool32)) {
            return *(const VkBool32*)((const char*)link + sizeof(VkBaseInStructure) + offset);
        }
    }
    return false;
}

// A bit for each row of a table that is switched on in a pNext chain.
static inline _saker_features_t _saker_rows_in_chain(const _saker_feature_row_t* rows, int count, const void* link) {
    _saker_features_t features = 0;
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        for (int i = 0; i < count; i++) {
            features |= _saker_struct_enables(link, header.sType, &rows[i]) ? _saker_feature_bit(i) : 0;
        }
        link = header.pNext;
    }
    return features;
}

static inline _saker_features_t _saker_features_in_chain(const void* link) {
    return _saker_rows_in_chain(_saker_feature_rows, _SAKER_FEATURE_COUNT, link);
}

static inline _saker_features_t _saker_shader_features_in_chain(const void* link) {
    return _saker_rows_in_chain(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, link);
}

static inline _saker_features_t _saker_rows_in_create_info(const _saker_feature_row_t* rows, int count,
                                                           const VkDeviceCreateInfo* info) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_rows_in_chain(rows, count, &core) | _saker_rows_in_chain(rows, count, info->pNext);
}

// The features that a device made from `info` has enabled.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    return _saker_rows_in_create_info(_saker_feature_rows, _SAKER_FEATURE_COUNT, info);
}

static inline void _saker_want_structs(const _saker_feature_row_t* rows, int count, _saker_features_t features,
                                       bool wanted[_SAKER_STRUCT_COUNT]) {
    for (int i = 0; i < count; i++) {
        wanted[rows[i].owner] |= (features & _saker_feature_bit(i)) != 0;
    }
}

static inline void _saker_set_flags(const _saker_feature_row_t* rows, int count, _saker_features_t features,
                                    _saker_feature_chain_t* chain) {
    for (int i = 0; i < count; i++) {
        char* owner = (char*)chain + _saker_feature_structs[rows[i].owner].offset;
        *(VkBool32*)(owner + rows[i].offset) |= (features & _saker_feature_bit(i)) != 0;
    }
}

// Fills the chain to enable exactly the features of both sets, and appends the extensions they need. Returns how many
// it appended, which is at most _SAKER_MAX_FEATURE_EXTENSIONS.
static inline uint32_t _saker_request_features(_saker_feature_chain_t* chain, _saker_features_t features,
                                               _saker_features_t shader_features, const char** extensions) {
    bool wanted[_SAKER_STRUCT_COUNT] = {false};
    _saker_want_structs(_saker_feature_rows, _SAKER_FEATURE_COUNT, features, wanted);
    _saker_want_structs(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, shader_features, wanted);
    _saker_link_features(chain, wanted);
    _saker_set_flags(_saker_feature_rows, _SAKER_FEATURE_COUNT, features, chain);
    _saker_set_flags(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, shader_features, chain);

    uint32_t count = 0;
    for (int i = 0; i < _SAKER_STRUCT_COUNT; i++) {
        if (wanted[i] && _saker_feature_structs[i].extension) {
            extensions[count++] = _saker_feature_structs[i].extension;
        }
    }
    for (int i = 0; i < _SAKER_SHADER_EXTENSION_COUNT; i++) {
        if (shader_features & _saker_feature_bit(_SAKER_SHADER_FLAG_COUNT + i)) {
            extensions[count++] = _saker_shader_extension_name(i);
        }
    }
    return count;
}

#endif

// ======== src/device/messages.h ========
// Messages of Vulkan's layers and drivers, on their way to the program's logger. None is cut short.
#ifndef _SAKER_DEVICE_MESSAGES_H
#define _SAKER_DEVICE_MESSAGES_H

typedef enum { _SAKER_MESSAGE_GENERAL, _SAKER_MESSAGE_VALIDATION, _SAKER_MESSAGE_PERFORMANCE } _saker_message_kind_t;

typedef struct {
    _saker_message_kind_t kind;
    _saker_level_t level;
    const char* vuid; // or another name of the broken rule; null unless it is a validation message that has one
    const char* text;
} _saker_debug_message_t;

enum { _SAKER_SHORT_MESSAGE_SIZE = 2048 };

// Delivers `message` with a heading and a colon before its text, or unchanged if `heading` is null. Any thread may call
// this, so a long text takes its memory from malloc and not from the program's allocator. Without that memory the
// heading is left out.
static inline void _saker_deliver_with_heading(_saker_logger_t logger, void* user_data, const char* heading,
                                               _saker_message_t message) {
    if (!heading) {
        _saker_deliver(logger, user_data, &message);
        return;
    }
    char on_stack[_SAKER_SHORT_MESSAGE_SIZE];
    const size_t size = strlen(heading) + sizeof(": ") + strlen(message.text);
    char* on_heap = size > sizeof(on_stack) ? (char*)malloc(size) : NULL;
    char* joined = size > sizeof(on_stack) ? on_heap : on_stack;
    if (joined && snprintf(joined, size, "%s: %s", heading, message.text) > 0) {
        message.text = joined;
    }
    _saker_deliver(logger, user_data, &message);
    free(on_heap);
}

#endif
// ======== back in src/device/context.h ========

#include <stdarg.h>

typedef enum {
    _SAKER_FAILURE_NONE,
    _SAKER_FAILURE_HOST_MEMORY,
    _SAKER_FAILURE_NO_LOADER,
    _SAKER_FAILURE_CREATE_INSTANCE, // also: no driver, or an instance extension is missing
    _SAKER_FAILURE_MISSING_FUNCTION,
    _SAKER_FAILURE_ENUMERATE_DEVICES,
    _SAKER_FAILURE_NO_DEVICES,
    _SAKER_FAILURE_NO_SUITABLE_DEVICE,
    _SAKER_FAILURE_CREATE_DEVICE, // `result` says why
} _saker_context_failure_t;

// What the header that owns the context lends it.
typedef struct {
    _saker_allocator_t allocator;
    // A warning or error from a layer or the driver. May be called on any thread.
    void (*report)(const _saker_debug_message_t* message, void* user_data);
    void* user_data;
} _saker_host_t;

enum { _SAKER_MESSAGE_SIZE = 2048 };

// Vulkan keeps a pointer to it, and it points into itself, so it must not be moved. Start with all zero.
typedef struct {
    _saker_host_t host;
    _saker_functions_t vk;
    VkInstance instance;
    bool debug_utils; // VK_EXT_debug_utils is enabled, for messages or only for labels
    VkDebugUtilsMessengerEXT messenger;

    VkPhysicalDevice physical_device;
    char device_name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    bool name_missed; // no fit device has the name that the program asked for
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    bool device_lost; // as far as src/present has seen

    // Kept for as long as the device, since it is how gfx.h learns what is enabled.
    VkDeviceCreateInfo device_info;
    VkDeviceQueueCreateInfo queue_info;
    _saker_feature_chain_t feature_chain;
    const char* device_extensions[_SAKER_MAX_FEATURE_EXTENSIONS + 1];

    _saker_context_failure_t failure;
    VkResult result;
    char message[_SAKER_MESSAGE_SIZE];
} _saker_context_t;

// Fills in an sg_vulkan_environment or an sapp_vulkan_environment.
#define _SAKER_EXPORT_DEVICE(environment, context) \
    do { \
        (environment).instance = (context).instance; \
        (environment).physical_device = (context).physical_device; \
        (environment).device = (context).device; \
        (environment).queue = (context).queue; \
        (environment).queue_family_index = (context).queue_family; \
        (environment).ext.device_create_info = &(context).device_info; \
    } while (0)

// Appends to the message; what does not fit is cut.
_SAKER_PRINTF(2)
static inline void _saker_explain(_saker_context_t* context, const char* format, ...) {
    const size_t used = strlen(context->message);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message + used, sizeof(context->message) - used, format, arguments);
    va_end(arguments);
}

// Replaces the message. Always false.
static inline bool _saker_fail(_saker_context_t* context, _saker_context_failure_t failure, const char* text,
                               VkResult result) {
    context->failure = failure;
    context->result = result;
    context->message[0] = '\0';
    _saker_explain(context, "%s", text);
    if (result != VK_SUCCESS) {
        _saker_explain(context, " (%s)", _saker_result_name(result));
    }
    return false;
}

static inline bool _saker_check_loaded(_saker_context_t* context, const char* missing_function) {
    if (missing_function) {
        _saker_fail(context, _SAKER_FAILURE_MISSING_FUNCTION, "the Vulkan driver lacks ", VK_SUCCESS);
        _saker_explain(context, "%s", missing_function);
    }
    return !missing_function;
}

// Room for `count` items, or null with the failure set.
static inline void* _saker_allocate_list(_saker_context_t* context, uint32_t count, size_t item_size) {
    void* list = _SAKER_ALLOCATE(context->host.allocator, (count > 0 ? count : 1) * item_size);
    if (!list) {
        _saker_fail(context, _SAKER_FAILURE_HOST_MEMORY, "out of host memory while setting up Vulkan", VK_SUCCESS);
    }
    return list;
}

typedef struct {
    VkExtensionProperties* items; // from the host's allocator
    uint32_t count;
} _saker_extensions_t;

static inline bool _saker_has_extension(const _saker_extensions_t* extensions, const char* name) {
    for (uint32_t i = 0; i < extensions->count; i++) {
        if (strcmp(extensions->items[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

// The caller has destroyed its own objects, surfaces included.
static inline void _saker_destroy_context(_saker_context_t* context) {
    if (context->device && context->vk.vkDestroyDevice) {
        context->vk.vkDestroyDevice(context->device, NULL);
    }
    if (context->messenger) {
        context->vk.vkDestroyDebugUtilsMessengerEXT(context->instance, context->messenger, NULL);
    }
    if (context->instance && context->vk.vkDestroyInstance) {
        context->vk.vkDestroyInstance(context->instance, NULL);
    }
    memset(context, 0, sizeof(*context));
}

#endif
// ======== back in src/device/workarounds.h ========

enum {
    // Symptom: far more GPU time with descriptor buffers than with descriptor sets.
    // Source: DXVK's dxvk_device_info.cpp, on NVIDIA's Pascal.
    _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS = 1 << 0,

    // Symptom: merely enabling VK_EXT_descriptor_buffer turns FMASK off, which makes multisampling slow.
    // Source: AMDVLK's settings.cpp; DXVK's dxvk_device_info.cpp.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA = 1 << 1,

    // Symptom: binding a descriptor buffer changes STATE_BASE_ADDRESS, which stalls the GPU and flushes its caches.
    // Source: ANV's genX_cmd_buffer.c, for hardware before Gfx12.5.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL = 1 << 2,

    // Symptom: none is known, but neither is the driver known to gain from descriptor buffers.
    // Source: DXVK's dxvk_device_info.cpp, whose default is an allow list too.
    _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS = 1 << 3,

    // Each of these makes descriptor sets the default.
    _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS =
        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS | _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA |
        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL | _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,

    _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS = _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,
};

// The first row that matches counts. An extension that only newer hardware has tells generations apart.
// clang-format off
static const struct {
    VkDriverId driver;
    const char* with_extension; // null: any device of the driver
    uint32_t workarounds;
} _saker_driver_rows[] = {
    {VK_DRIVER_ID_MESA_LLVMPIPE,          NULL,                        0},
    {VK_DRIVER_ID_MESA_RADV,              NULL,                        0},
    {VK_DRIVER_ID_MESA_NVK,               NULL,                        0},
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, "VK_EXT_mesh_shader",        0}, // Arc and later
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL},
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     "VK_EXT_mesh_shader",        0}, // Turing and later
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     NULL,                        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS},
    {VK_DRIVER_ID_AMD_PROPRIETARY,        "VK_KHR_cooperative_matrix", 0}, // RDNA3 and later, which have no FMASK
    {VK_DRIVER_ID_AMD_PROPRIETARY,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        "VK_KHR_cooperative_matrix", 0},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
};
// clang-format on

// False too if the extensions cannot be listed.
static inline bool _saker_device_offers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                        VkPhysicalDevice device, const char* extension) {
    _saker_extensions_t list = {NULL, 0};
    if (vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, NULL) != VK_SUCCESS) {
        return false;
    }
    list.items = (VkExtensionProperties*)_SAKER_ALLOCATE(allocator, (list.count + 1) * sizeof(*list.items));
    if (!list.items) {
        return false;
    }
    const VkResult result = vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items);
    const bool offered = result >= VK_SUCCESS && _saker_has_extension(&list, extension);
    _SAKER_RELEASE(allocator, list.items);
    return offered;
}

// The _SAKER_WORKAROUND_* flags of a Vulkan 1.3 device.
static inline uint32_t _saker_workarounds(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                          VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDriverProperties, driver, PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &driver;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);

    for (size_t i = 0; i < _SAKER_COUNT(_saker_driver_rows); i++) {
        const char* extension = _saker_driver_rows[i].with_extension;
        if (_saker_driver_rows[i].driver == driver.driverID &&
            (!extension || _saker_device_offers(vk, allocator, device, extension))) {
            return _saker_driver_rows[i].workarounds;
        }
    }
    return _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS;
}

#endif
// ======== back in src/device/binding_path.h ========

#include <stdlib.h>

// The first three have the values of sgx_binding_path.
typedef enum {
    _SAKER_BINDINGS_DEFAULT,
    _SAKER_BINDINGS_BUFFER,
    _SAKER_BINDINGS_SETS,
    _SAKER_BINDINGS_MISSPELT, // counts as the default
} _saker_binding_request_t;

enum {
    _SAKER_MAX_DESCRIPTOR_SIZE = 256,          // the most that the specification allows
    _SAKER_DESCRIPTOR_CHUNK_SIZE = 256 * 1024, // the smallest descriptor buffer
    _SAKER_MIN_DESCRIPTOR_SPACE = 128 << 20,   // for all of them together; the least that the specification allows
};

// The program's request wins over SAKER_BINDINGS. `in_desc` is an sgx_binding_path, or any other number.
static inline _saker_binding_request_t _saker_binding_request(uint32_t in_desc) {
    if (in_desc == _SAKER_BINDINGS_BUFFER || in_desc == _SAKER_BINDINGS_SETS) {
        return (_saker_binding_request_t)in_desc;
    }
    const char* setting = getenv("SAKER_BINDINGS");
    if (!setting || !setting[0]) {
        return _SAKER_BINDINGS_DEFAULT;
    }
    if (strcmp(setting, "buffer") == 0) {
        return _SAKER_BINDINGS_BUFFER;
    }
    return strcmp(setting, "sets") == 0 ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_MISSPELT;
}

// The device offers VK_EXT_descriptor_buffer.
static inline VkPhysicalDeviceDescriptorBufferPropertiesEXT _saker_descriptor_limits(const _saker_functions_t* vk,
                                                                                     VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDescriptorBufferPropertiesEXT, limits,
                     PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &limits;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);
    return limits;
}

static inline VkDeviceSize _saker_smaller_size(VkDeviceSize a, VkDeviceSize b) {
    return a < b ? a : b;
}

// How far an offset may reach into a descriptor buffer. Samplers and resources share each buffer, so both limits hold.
static inline VkDeviceSize _saker_descriptor_range(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
}

// How large all descriptor buffers may be together.
static inline VkDeviceSize _saker_descriptor_space(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->descriptorBufferAddressSpaceSize,
                               _saker_smaller_size(limits->samplerDescriptorBufferAddressSpaceSize,
                                                   limits->resourceDescriptorBufferAddressSpaceSize));
}

static inline bool _saker_descriptor_limits_suffice(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    const size_t sizes[] = {limits->samplerDescriptorSize,
                            limits->sampledImageDescriptorSize,
                            limits->storageImageDescriptorSize,
                            limits->uniformBufferDescriptorSize,
                            limits->storageBufferDescriptorSize,
                            limits->robustUniformBufferDescriptorSize,
                            limits->robustStorageBufferDescriptorSize};
    for (size_t i = 0; i < _SAKER_COUNT(sizes); i++) {
        if (sizes[i] > _SAKER_MAX_DESCRIPTOR_SIZE) {
            return false;
        }
    }
    return _saker_descriptor_range(limits) >= _SAKER_DESCRIPTOR_CHUNK_SIZE &&
           _saker_descriptor_space(limits) >= _SAKER_MIN_DESCRIPTOR_SPACE;
}

// The device offers VK_EXT_descriptor_buffer.
static inline bool _saker_uses_descriptor_buffers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                                  VkPhysicalDevice device, _saker_binding_request_t request) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT limits = _saker_descriptor_limits(vk, device);
    if (request == _SAKER_BINDINGS_SETS || !_saker_descriptor_limits_suffice(&limits)) {
        return false;
    }
    if (request == _SAKER_BINDINGS_BUFFER) {
        return true;
    }
    // Capture tools such as RenderDoc replay descriptor buffers badly or not at all.
    if (_saker_tool_purposes(vk, device) & VK_TOOL_PURPOSE_TRACING_BIT) {
        return false;
    }
    return !(_saker_workarounds(vk, allocator, device) & _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS);
}

#endif

// ======== src/device/choice.h ========
// Device choice: the best device that can do the job. If none can, the message names each one and what it lacks.
#ifndef _SAKER_DEVICE_CHOICE_H
#define _SAKER_DEVICE_CHOICE_H

// ======== src/common/ascii.h ========
// ASCII: case folding that ignores the program's locale. In a Turkish one, tolower does not turn 'I' into 'i'.
#ifndef _SAKER_COMMON_ASCII_H
#define _SAKER_COMMON_ASCII_H

static inline int _saker_ascii_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

#endif
// ======== back in src/device/choice.h ========

#include <stdlib.h>

enum { _SAKER_MAX_DEVICES = 32, _SAKER_MAX_QUEUE_FAMILIES = 32 };

// What the device is for, and which one the program would like. All zero asks for the fastest, without a window.
typedef struct {
    VkSurfaceKHR surface; // the queue must be able to present to it
    bool swapchains;      // VK_KHR_swapchain is needed; always so with a surface
    bool low_power;
    const char* name;          // as in SAKER_DEVICE, but any other device will do if none that matches is fit
    uint32_t binding_path;     // an sgx_binding_path
    bool robust_buffer_access; // enable it; every device has it
} _saker_device_desc_t;

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    _saker_features_t features, shader_features;
    uint32_t queue_family;
    int shortcomings; // how many have been added to the message
    int rank;
} _saker_candidate_t;

static inline void _saker_lacks(_saker_context_t* context, _saker_candidate_t* candidate, const char* what) {
    _saker_explain(context, "%s %s", candidate->shortcomings++ == 0 ? " lacks" : ",", what);
}

static inline _saker_features_t _saker_offered_shader_features(const _saker_feature_chain_t* chain,
                                                               const _saker_extensions_t* extensions) {
    _saker_features_t features = _saker_shader_features_in_chain(&chain->core);
    for (int i = 0; i < _SAKER_SHADER_EXTENSION_COUNT; i++) {
        if (_saker_has_extension(extensions, _saker_shader_extension_name(i))) {
            features |= _saker_feature_bit(_SAKER_SHADER_FLAG_COUNT + i);
        }
    }
    // Alone, it would forbid the Device scope that GLSL's atomics have (VUID-RuntimeSpirv-vulkanMemoryModel-06265).
    if (!chain->vulkan12.vulkanMemoryModelDeviceScope) {
        features &= ~_saker_feature_bit(_SAKER_SHADER_vulkanMemoryModel);
    }
    return features;
}

static inline void _saker_examine_features(_saker_context_t* context, _saker_candidate_t* candidate,
                                           const _saker_extensions_t* extensions) {
    bool known[_SAKER_STRUCT_COUNT];
    for (int i = 0; i < _SAKER_STRUCT_COUNT; i++) {
        const char* extension = _saker_feature_structs[i].extension;
        known[i] = !extension || _saker_has_extension(extensions, extension);
    }
    _saker_feature_chain_t chain;
    _saker_link_features(&chain, known);
    context->vk.vkGetPhysicalDeviceFeatures2(candidate->handle, &chain.core);
    candidate->features = _saker_features_in_chain(&chain.core);
    candidate->shader_features = _saker_offered_shader_features(&chain, extensions);

    // Descriptor buffers are bound by address.
    if (!_saker_has_feature(candidate->features, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS)) {
        candidate->features &= ~_saker_feature_bit(_SAKER_FEATURE_DESCRIPTOR_BUFFER);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].required && !(candidate->features & _saker_feature_bit(i))) {
            _saker_lacks(context, candidate, _saker_feature_rows[i].name);
        }
    }
}

// False only when out of host memory. A device that cannot list its extensions is passed over.
static inline bool _saker_examine_extensions(_saker_context_t* context, _saker_candidate_t* candidate, bool presents) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = context->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extensions_t extensions = {NULL, 0};
    VkResult result = enumerate(candidate->handle, NULL, &extensions.count, NULL);
    if (result == VK_SUCCESS) {
        extensions.items =
            (VkExtensionProperties*)_saker_allocate_list(context, extensions.count, sizeof(*extensions.items));
        if (!extensions.items) {
            return false;
        }
        result = enumerate(candidate->handle, NULL, &extensions.count, extensions.items);
    }

    if (result < VK_SUCCESS) {
        _saker_lacks(context, candidate, "a readable list of extensions");
    } else {
        if (presents && !_saker_has_extension(&extensions, VK_KHR_SWAPCHAIN_EXTENSION_NAME)) {
            _saker_lacks(context, candidate, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
        }
        _saker_examine_features(context, candidate, &extensions);
    }
    _SAKER_RELEASE(context->host.allocator, extensions.items);
    return true;
}

static inline void _saker_examine_queues(_saker_context_t* context, _saker_candidate_t* candidate,
                                         VkSurfaceKHR surface) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT; // either implies transfer
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    context->vk.vkGetPhysicalDeviceQueueFamilyProperties(candidate->handle, &count, families);

    bool draws = false;
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & needed) != needed) {
            continue;
        }
        draws = true;
        VkBool32 presents = VK_FALSE;
        if (!surface ||
            (context->vk.vkGetPhysicalDeviceSurfaceSupportKHR(candidate->handle, i, surface, &presents) == VK_SUCCESS &&
             presents)) {
            candidate->queue_family = i;
            return;
        }
    }
    _saker_lacks(context, candidate,
                 draws ? "a queue that can present to this window" : "a queue for graphics and compute");
}

// Adds the device's line to the message. False only when out of host memory.
static inline bool _saker_examine(_saker_context_t* context, _saker_candidate_t* candidate,
                                  const _saker_device_desc_t* desc) {
    const uint32_t version = candidate->properties.apiVersion;
    if (version < VK_API_VERSION_1_3) {
        _saker_lacks(context, candidate, "Vulkan 1.3");
        _saker_explain(context, " (it has %u.%u)", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
        return true;
    }
    _saker_examine_queues(context, candidate, desc->surface);
    return _saker_examine_extensions(context, candidate, desc->swapchains);
}

enum { _SAKER_RANK_NAMED = 5 }; // added for the name that the program asked for, and more than any type has

static inline int _saker_rank(VkPhysicalDeviceType type, bool low_power) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return low_power ? 3 : 4;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return low_power ? 4 : 3;
        case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 2;
        case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
        default: return 1;
    }
}

// A wish is a device's index, or a part of its name in any case. Numbers too large for an index ("4090") are names.
static inline bool _saker_matches_wish(const char* wish, uint32_t index, const char* name) {
    char* end = NULL;
    const unsigned long number = strtoul(wish, &end, 10);
    if (*end == '\0' && number < _SAKER_MAX_DEVICES) {
        return number == index;
    }
    for (const char* start = name; *start; start++) {
        size_t i = 0;
        while (wish[i] && _saker_ascii_lower(wish[i]) == _saker_ascii_lower(start[i])) {
            i++;
        }
        if (!wish[i]) {
            return true;
        }
    }
    return false;
}

// The environment variable's value, or null.
static inline const char* _saker_device_override(void) {
    const char* wish = getenv("SAKER_DEVICE");
    return wish && wish[0] ? wish : NULL;
}

// SAKER_DEVICE narrows the choice, and sets the program's wishes aside.
static inline bool _saker_choose_device(_saker_context_t* context, const _saker_device_desc_t* desc,
                                        _saker_candidate_t* best) {
    VkPhysicalDevice handles[_SAKER_MAX_DEVICES];
    uint32_t count = _SAKER_MAX_DEVICES;
    const VkResult result = context->vk.vkEnumeratePhysicalDevices(context->instance, &count, handles);
    if (result < VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_ENUMERATE_DEVICES, "no installed Vulkan driver can list its devices",
                           result);
    }
    if (count == 0) {
        return _saker_fail(context, _SAKER_FAILURE_NO_DEVICES, "no installed Vulkan driver finds a device", VK_SUCCESS);
    }

    const char* wish = _saker_device_override();
    const char* name = !wish && desc->name && desc->name[0] ? desc->name : NULL;
    _saker_fail(context, _SAKER_FAILURE_NO_SUITABLE_DEVICE, "no suitable Vulkan device:", VK_SUCCESS);
    memset(best, 0, sizeof(*best));
    for (uint32_t i = 0; i < count; i++) {
        _saker_candidate_t candidate = _SAKER_ZERO;
        candidate.handle = handles[i];
        context->vk.vkGetPhysicalDeviceProperties(handles[i], &candidate.properties);
        _saker_explain(context, "\n  %u: %s", i, candidate.properties.deviceName);
        if (wish && !_saker_matches_wish(wish, i, candidate.properties.deviceName)) {
            _saker_explain(context, " does not match SAKER_DEVICE=%s", wish);
            continue;
        }
        if (!_saker_examine(context, &candidate, desc)) {
            return false;
        }
        candidate.rank = _saker_rank(candidate.properties.deviceType, !wish && desc->low_power);
        if (name && _saker_matches_wish(name, i, candidate.properties.deviceName)) {
            candidate.rank += _SAKER_RANK_NAMED;
        }
        if (candidate.shortcomings == 0 && (!best->handle || candidate.rank > best->rank)) {
            *best = candidate;
        }
    }
    context->name_missed = name && best->rank < _SAKER_RANK_NAMED;
    if (best->handle) {
        _saker_fail(context, _SAKER_FAILURE_NONE, "", VK_SUCCESS);
    }
    return best->handle != VK_NULL_HANDLE;
}

#endif

// ======== src/device/instance.h ========
// Instance creation. Debugging aids are used where they are installed and never stop a program from starting.
#ifndef _SAKER_DEVICE_INSTANCE_H
#define _SAKER_DEVICE_INSTANCE_H

#include <stdlib.h>

enum { _SAKER_MAX_SURFACE_EXTENSIONS = 32 };

typedef struct {
    _saker_host_t host;
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS]; // all required; the list ends at the first null
} _saker_instance_desc_t;

static inline VKAPI_ATTR VkBool32 VKAPI_CALL _saker_on_debug_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                                     VkDebugUtilsMessageTypeFlagsEXT types,
                                                                     const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                                     void* user_data) {
    const _saker_host_t* host = (const _saker_host_t*)user_data;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    _saker_debug_message_t message = {_SAKER_MESSAGE_GENERAL, is_error ? _SAKER_ERROR : _SAKER_WARNING, NULL,
                                      data->pMessage ? data->pMessage : ""};
    if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_VALIDATION;
        message.vuid = data->pMessageIdName && data->pMessageIdName[0] ? data->pMessageIdName : NULL;
    } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_PERFORMANCE;
    }
    host->report(&message, host->user_data);
    return VK_FALSE;
}

static inline bool _saker_create_messenger(_saker_context_t* context) {
    _SAKER_VK_STRUCT(VkDebugUtilsMessengerCreateInfoEXT, info, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    info.pfnUserCallback = _saker_on_debug_message;
    info.pUserData = &context->host;

    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    const VkResult result = context->vk.vkCreateDebugUtilsMessengerEXT(context->instance, &info, NULL, &messenger);
    if (result != VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE, "cannot create a Vulkan debug messenger", result);
    }
    context->messenger = messenger;
    return true;
}

static inline bool _saker_list_instance_extensions(_saker_context_t* context, _saker_extensions_t* list) {
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        (PFN_vkEnumerateInstanceExtensionProperties)vkGetInstanceProcAddr(NULL,
                                                                          "vkEnumerateInstanceExtensionProperties");
    VkResult result = enumerate(NULL, &list->count, NULL);
    if (result == VK_SUCCESS) {
        list->items = (VkExtensionProperties*)_saker_allocate_list(context, list->count, sizeof(*list->items));
        if (!list->items) {
            return false;
        }
        result = enumerate(NULL, &list->count, list->items);
    }
    return result >= VK_SUCCESS ||
           _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE, "cannot list Vulkan's instance extensions", result);
}

// Fills `names` with the desc's extensions, and debug utils if wanted and offered. False if one of the desc's is
// absent.
static inline bool _saker_pick_instance_extensions(_saker_context_t* context, const _saker_instance_desc_t* desc,
                                                   bool debug, const char** names, uint32_t* count) {
    _saker_extensions_t offered = {NULL, 0};
    bool ok = _saker_list_instance_extensions(context, &offered);
    for (int i = 0; ok && i < _SAKER_MAX_SURFACE_EXTENSIONS && desc->extensions[i]; i++) {
        names[(*count)++] = desc->extensions[i];
        if (!_saker_has_extension(&offered, desc->extensions[i])) {
            ok = _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE,
                             "no Vulkan driver that can draw to a window is installed: none offers ", VK_SUCCESS);
            _saker_explain(context, "%s", desc->extensions[i]);
        }
    }
    context->debug_utils = ok && debug && _saker_has_extension(&offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (context->debug_utils) {
        names[(*count)++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    _SAKER_RELEASE(context->host.allocator, offered.items);
    return ok;
}

// An environment variable that is 0 or 1.
static inline bool _saker_switch(const char* variable, bool if_unset) {
    const char* setting = getenv(variable);
    return setting && setting[0] ? strcmp(setting, "0") != 0 : if_unset;
}

static inline VkResult _saker_call_create_instance(const char** extensions, uint32_t extension_count, bool validate,
                                                   VkInstance* instance) {
    static const char* const validation_layer = "VK_LAYER_KHRONOS_validation";
    _SAKER_VK_STRUCT(VkApplicationInfo, application, APPLICATION_INFO);
    application.pEngineName = "saker";
    application.apiVersion = VK_API_VERSION_1_3;
    _SAKER_VK_STRUCT(VkInstanceCreateInfo, info, INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;
    info.enabledLayerCount = validate ? 1 : 0;
    info.ppEnabledLayerNames = &validation_layer;
    info.enabledExtensionCount = extension_count;
    info.ppEnabledExtensionNames = extensions;

    const PFN_vkCreateInstance create = (PFN_vkCreateInstance)vkGetInstanceProcAddr(NULL, "vkCreateInstance");
    VkResult result = create(&info, NULL, instance);
    if (result == VK_ERROR_LAYER_NOT_PRESENT && validate) {
        info.enabledLayerCount = 0;
        result = create(&info, NULL, instance);
    }
    return result;
}

// Makes the instance and fetches its functions.
static inline bool _saker_open_instance(_saker_context_t* context, const _saker_instance_desc_t* desc, bool validate,
                                        bool debug_utils) {
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS + 1];
    uint32_t extension_count = 0;
    if (!_saker_pick_instance_extensions(context, desc, debug_utils, extensions, &extension_count)) {
        return false;
    }

    VkInstance instance = VK_NULL_HANDLE;
    const VkResult result = _saker_call_create_instance(extensions, extension_count, validate, &instance);
    if (result != VK_SUCCESS) {
        return _saker_fail(context, _SAKER_FAILURE_CREATE_INSTANCE,
                           result == VK_ERROR_INCOMPATIBLE_DRIVER ? "no working Vulkan driver is installed"
                                                                  : "cannot create a Vulkan instance",
                           result);
    }
    context->instance = instance;
#ifdef VOLK_H_
    volkLoadInstance(instance); // for the program's own Vulkan calls
#endif
    return _saker_check_loaded(context, _saker_load_instance_functions(&context->vk, instance));
}

static inline bool _saker_create_instance(_saker_context_t* context, const _saker_instance_desc_t* desc) {
    context->host = desc->host;
    if (!_saker_open_loader()) {
        return _saker_fail(context, _SAKER_FAILURE_NO_LOADER,
                           "the Vulkan loader (libvulkan.so.1 or vulkan-1.dll) is not installed", VK_SUCCESS);
    }

    const bool validate = _saker_switch("SAKER_VALIDATION", _SAKER_DEBUG);
    const bool messages = _SAKER_DEBUG || validate;
    const bool debug_utils = messages || _saker_switch("SAKER_LABELS", false);
    if (!_saker_open_instance(context, desc, validate, debug_utils)) {
        return false;
    }

    // Only an instance can tell that a tool is attached, and only a new one can have the extension that it reads.
    if (!debug_utils && _saker_switch("SAKER_LABELS", true) &&
        _saker_tool_shows_labels(&context->vk, context->instance)) {
        context->vk.vkDestroyInstance(context->instance, NULL);
        context->instance = VK_NULL_HANDLE;
        return _saker_open_instance(context, desc, validate, true);
    }
    if (messages && context->debug_utils) {
        return _saker_create_messenger(context);
    }
    return true;
}

#endif
// ======== back in src/device/device.h ========

static inline void _saker_drop_unused_features(const _saker_context_t* context, const _saker_device_desc_t* desc,
                                               _saker_candidate_t* chosen) {
    if (!desc->robust_buffer_access) {
        chosen->features &= ~_saker_feature_bit(_SAKER_FEATURE_ROBUST_BUFFER_ACCESS);
    }
    if (_saker_has_feature(chosen->features, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
        !_saker_uses_descriptor_buffers(&context->vk, context->host.allocator, chosen->handle,
                                        _saker_binding_request(desc->binding_path))) {
        chosen->features &= ~_saker_feature_bit(_SAKER_FEATURE_DESCRIPTOR_BUFFER);
    }
}

static inline void _saker_describe_device(_saker_context_t* context, const _saker_candidate_t* chosen, bool presents) {
    static const float priority = 1.0f;
    VkDeviceQueueCreateInfo* queue = &context->queue_info;
    queue->sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO;
    queue->queueFamilyIndex = chosen->queue_family;
    queue->queueCount = 1;
    queue->pQueuePriorities = &priority;

    VkDeviceCreateInfo* info = &context->device_info;
    info->sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    info->pNext = &context->feature_chain; // not &...core, or gcc -O2 takes later writes to the chain for overflows
    info->queueCreateInfoCount = 1;
    info->pQueueCreateInfos = queue;
    info->ppEnabledExtensionNames = context->device_extensions;
    info->enabledExtensionCount = _saker_request_features(&context->feature_chain, chosen->features,
                                                          chosen->shader_features, context->device_extensions);
    if (presents) {
        context->device_extensions[info->enabledExtensionCount++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
}

static inline bool _saker_create_device(_saker_context_t* context, const _saker_device_desc_t* desc) {
    _saker_candidate_t chosen;
    if (!_saker_choose_device(context, desc, &chosen)) {
        return false;
    }
    _saker_drop_unused_features(context, desc, &chosen);
    _saker_describe_device(context, &chosen, desc->swapchains);

    VkDevice device = VK_NULL_HANDLE;
    const VkResult result = context->vk.vkCreateDevice(chosen.handle, &context->device_info, NULL, &device);
    if (result != VK_SUCCESS) {
        _saker_fail(context, _SAKER_FAILURE_CREATE_DEVICE, "cannot create a Vulkan device", result);
        _saker_explain(context, " on %s", chosen.properties.deviceName);
        return false;
    }
    context->physical_device = chosen.handle;
    memcpy(context->device_name, chosen.properties.deviceName, sizeof(context->device_name));
    context->device = device;
    context->queue_family = chosen.queue_family;
    if (!_saker_check_loaded(context, _saker_load_device_functions(&context->vk, device))) {
        return false;
    }
    context->vk.vkGetDeviceQueue(device, chosen.queue_family, 0, &context->queue);
    return true;
}

#endif
// ======== back in src/gfx/vk/gpu.h ========

typedef struct {
    _sg_host_t* host;
    _saker_functions_t vk;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    _saker_features_t features; // enabled ones
    VkPhysicalDeviceLimits limits;
    VkDeviceSize max_buffer_size;
    uint64_t timestamp_mask; // the bits that count; 0: the queue has no timestamps
    VkFormat depth_format, depth_stencil_format;

    // Set by the choice of the binding path.
    bool descriptor_buffers;
    VkPhysicalDeviceDescriptorBufferPropertiesEXT descriptor_properties;

    bool lost;
    VkResult loss; // the result that lost it
    uint64_t last_id;
    _saker_context_t own; // of a windowless setup
} _sg_gpu_t;

static bool _sg_gpu_has(const _sg_gpu_t* gpu, _saker_feature_t feature) {
    return _saker_has_feature(gpu->features, feature);
}

// Whether the physical device has an extension, enabled or not.
static bool _sg_gpu_offers_extension(const _sg_gpu_t* gpu, const char* name) {
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->host->allocator);
    return _saker_device_offers(&gpu->vk, allocator, gpu->physical_device, name);
}

// A number that nothing else has had since setup, unlike a handle or an address.
static uint64_t _sg_gpu_new_id(_sg_gpu_t* gpu) {
    return ++gpu->last_id;
}

// For a call without which no frame can go on. A failure loses the device, which is reported once.
static bool _sg_gpu_require(_sg_gpu_t* gpu, VkResult result, const char* function) {
    if (result != VK_SUCCESS && !gpu->lost) {
        gpu->lost = true;
        gpu->loss = result;
        _SG_FAIL(gpu->host, SGX_LOGITEM_DEVICE_LOST, "%s gave %s", function, _saker_result_name(result));
    }
    return result == VK_SUCCESS;
}

// For a call that only one resource depends on. A failure is logged as `item`.
static bool _sg_gpu_check(const _sg_gpu_t* gpu, VkResult result, sg_log_item item) {
    return result == VK_SUCCESS || _SG_FAIL(gpu->host, item, "%s", _saker_result_name(result));
}

// After a failed call, Vulkan leaves its output undefined. This makes it null, so that clean-up can test it.
#define _SG_CREATED(succeeded, handle) ((succeeded) || ((handle) = VK_NULL_HANDLE, false))

// Gives an object the label of the resource that is being made.
static void _sg_gpu_name(const _sg_gpu_t* gpu, VkObjectType type, uint64_t handle) {
    const char* label = gpu->host->label;
    if (gpu->vk.vkSetDebugUtilsObjectNameEXT && label && label[0]) {
        _SAKER_VK_STRUCT(VkDebugUtilsObjectNameInfoEXT, info, DEBUG_UTILS_OBJECT_NAME_INFO_EXT);
        info.objectType = type;
        info.objectHandle = handle;
        info.pObjectName = label;
        (void)gpu->vk.vkSetDebugUtilsObjectNameEXT(gpu->device, &info); // a missing name harms nothing
    }
}

// May be called on any thread, so it leaves out the current call and label.
static void _sg_gpu_report(const _saker_debug_message_t* from, void* host) {
    static const sg_log_item items[] = {SGX_LOGITEM_VULKAN_DEBUG_GENERAL, SGX_LOGITEM_VULKAN_DEBUG_VALIDATION,
                                        SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE};
    const sg_logger* logger = &((const _sg_host_t*)host)->logger;
    const _saker_message_t message = {"sg", from->level, (uint32_t)items[from->kind], from->text, __LINE__, __FILE__};
    const char* heading = from->vuid ? from->vuid : _sg_log_item_text(items[from->kind]);
    _saker_deliver_with_heading(logger->func, logger->user_data, heading, message);
}

// Makes our own instance and device, and describes them as a host would.
static bool _sg_gpu_create_own(_sg_gpu_t* gpu, const sgx_desc* options, sg_vulkan_environment* environment) {
    const _saker_instance_desc_t desc = {{_SAKER_ALLOCATOR(gpu->host->allocator), _sg_gpu_report, gpu->host}, {NULL}};
    _saker_context_t* own = &gpu->own;
    _saker_device_desc_t fastest = _SAKER_ZERO;
    fastest.binding_path = (uint32_t)options->binding_path;
    fastest.robust_buffer_access = options->robust_buffer_access;
    if (!_saker_create_instance(own, &desc) || !_saker_create_device(own, &fastest)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_NO_DEVICE, "%s", own->message);
    }
    _SAKER_EXPORT_DEVICE(*environment, *own);
    return true;
}

// The name of a handle that the environment lacks, or null.
static const char* _sg_missing_handle(const sg_vulkan_environment* environment) {
    if (!environment->instance) {
        return "instance";
    }
    if (!environment->physical_device) {
        return "physical_device";
    }
    if (!environment->device) {
        return "device";
    }
    return environment->queue ? NULL : "queue";
}

static bool _sg_gpu_load_functions(_sg_gpu_t* gpu, const sg_vulkan_environment* environment) {
    const char* handle = _sg_missing_handle(environment);
    if (handle) {
        return _SG_LOG(gpu->host, _SAKER_PANIC, SGX_LOGITEM_NO_DEVICE,
                       "environment.vulkan.%s is null; take the environment from sglue_environment(), or call "
                       "sgx_setup_windowless()",
                       handle);
    }
    const char* missing =
        _saker_open_loader()
            ? _saker_load_instance_functions(&gpu->vk, _SAKER_HANDLE(VkInstance, environment->instance))
            : "vkGetInstanceProcAddr";
    if (!missing) {
        missing = _saker_load_device_functions(&gpu->vk, _SAKER_HANDLE(VkDevice, environment->device));
    }
    return !missing ||
           _SG_LOG(gpu->host, _SAKER_PANIC, SG_LOGITEM_VULKAN_REQUIRED_EXTENSION_FUNCTION_MISSING, "%s", missing);
}

static _saker_features_t _sg_gpu_enabled_features(const _sg_gpu_t* gpu, const void* device_create_info) {
    if (device_create_info) {
        return _saker_features_of_create_info((const VkDeviceCreateInfo*)device_create_info);
    }
    // A host that says no more is trusted to have enabled what descriptor buffers need along with their extension.
    const _saker_features_t descriptor_buffers =
        _saker_feature_bit(_SAKER_FEATURE_DESCRIPTOR_BUFFER) | _saker_feature_bit(_SAKER_FEATURE_BUFFER_DEVICE_ADDRESS);
    return gpu->vk.vkGetDescriptorEXT ? descriptor_buffers : 0;
}

// Vulkan 1.3's structures and functions must not be used on an older device, even where its driver hands them out.
static bool _sg_gpu_check_version(const _sg_gpu_t* gpu, VkPhysicalDevice device) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(device, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_3) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_NO_DEVICE, "%s lacks Vulkan 1.3 (it has %u.%u)", properties.deviceName,
                        VK_API_VERSION_MAJOR(properties.apiVersion), VK_API_VERSION_MINOR(properties.apiVersion));
    }
    return true;
}

// With `windowless`, fills in the desc's environment first. `gpu->device` is null after a failure.
static bool _sg_gpu_open(_sg_gpu_t* gpu, _sg_host_t* host, sg_desc* desc, bool windowless) {
    sg_vulkan_environment* environment = &desc->environment.vulkan;
    gpu->host = host;
    if ((windowless && !_sg_gpu_create_own(gpu, &desc->ext, environment)) ||
        !_sg_gpu_load_functions(gpu, environment)) {
        return false;
    }
    gpu->physical_device = _SAKER_HANDLE(VkPhysicalDevice, environment->physical_device);
    if (!_sg_gpu_check_version(gpu, gpu->physical_device)) {
        return false;
    }
    gpu->device = _SAKER_HANDLE(VkDevice, environment->device);
    gpu->queue = _SAKER_HANDLE(VkQueue, environment->queue);
    gpu->features = _sg_gpu_enabled_features(gpu, environment->ext.device_create_info);

    _SAKER_VK_STRUCT(VkPhysicalDeviceVulkan13Properties, vulkan13, PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &vulkan13;
    gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);
    gpu->limits = properties.properties.limits;
    gpu->max_buffer_size = vulkan13.maxBufferSize;
    gpu->depth_format = _saker_depth_format(&gpu->vk, gpu->physical_device, false);
    gpu->depth_stencil_format = _saker_depth_format(&gpu->vk, gpu->physical_device, true);
    return true;
}

// Before anything is destroyed at shutdown. A lost device has nothing left to wait for.
static void _sg_gpu_wait_idle(const _sg_gpu_t* gpu) {
    if (gpu->device && gpu->vk.vkQueueWaitIdle(gpu->queue) != VK_SUCCESS) {
        (void)gpu->vk.vkDeviceWaitIdle(gpu->device);
    }
}

static void _sg_gpu_close(_sg_gpu_t* gpu) {
    _saker_destroy_context(&gpu->own);
}
// ======== back in src/gfx/vk/environment.h ========

// The family that the device's queue comes from, or `fallback` if the create info does not show it.
static uint32_t _sg_family_of_queue(const _sg_gpu_t* gpu, const VkDeviceCreateInfo* info, uint32_t fallback) {
    for (uint32_t i = 0; info && i < info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo* queues = &info->pQueueCreateInfos[i];
        // Queues with flags are out of reach (VUID-vkGetDeviceQueue-flags-01841).
        for (uint32_t index = 0; queues->flags == 0 && index < queues->queueCount; index++) {
            VkQueue queue = VK_NULL_HANDLE;
            gpu->vk.vkGetDeviceQueue(gpu->device, queues->queueFamilyIndex, index, &queue);
            if (queue == gpu->queue) {
                return queues->queueFamilyIndex;
            }
        }
    }
    return fallback;
}

static bool _sg_family_draws(const VkQueueFamilyProperties* family) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    return (family->queueFlags & needed) == needed;
}

// Sets the queue family and what follows from it. A wrong index is an error, and is corrected, since some drivers never
// read it. False if the queue cannot draw.
static bool _sg_take_queue_family(_sg_gpu_t* gpu, sg_vulkan_environment* environment) {
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(gpu->physical_device, &count, families);

    const uint32_t stated = environment->queue_family_index;
    uint32_t family = _sg_family_of_queue(gpu, (const VkDeviceCreateInfo*)environment->ext.device_create_info, stated);
    for (uint32_t i = 0; family >= count && i < count; i++) {
        family = _sg_family_draws(&families[i]) ? i : family;
    }
    if (family >= count || !_sg_family_draws(&families[family])) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_NO_DEVICE,
                        "environment.vulkan.queue must do graphics and compute, and queue family %u does not", family);
    }
    if (family != stated) {
        _SG_FAIL(gpu->host, SGX_LOGITEM_INVALID_ARGUMENT,
                 "environment.vulkan.queue_family_index is %u, which is not the queue's family; using %u", stated,
                 family);
    }

    const uint32_t bits = families[family].timestampValidBits;
    gpu->timestamp_mask = bits >= 64 ? UINT64_MAX : ((uint64_t)1 << bits) - 1;
    gpu->queue_family = family;
    environment->queue_family_index = family;
    return true;
}

static bool _sg_check_required_features(const _sg_gpu_t* gpu) {
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].required && !_sg_gpu_has(gpu, (_saker_feature_t)i)) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_NO_DEVICE,
                            "environment.vulkan.ext.device_create_info does not enable %s",
                            _saker_feature_rows[i].name);
        }
    }
    return true;
}

// Follows _sg_gpu_open. False after an error.
static bool _sg_check_environment(_sg_gpu_t* gpu, sg_desc* desc) {
    sg_vulkan_environment* environment = &desc->environment.vulkan;
    if (environment->ext.device_create_info && !_sg_check_required_features(gpu)) {
        return false;
    }
    if (desc->ext.robust_buffer_access && !_sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS)) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_FEATURE_MISSING,
                "ext.robust_buffer_access needs a device that was made with robustBufferAccess; with app.h, set "
                "sapp_desc.ext.robust_buffer_access");
    }
    return _sg_take_queue_family(gpu, environment);
}

// ======== src/gfx/vk/indirect.h ========
// Indirect draws and dispatches.

// ======== src/gfx/vk/encoder.h ========
// Encoder: all that is needed to record the inside of a pass, and the calls that run for every draw.
// Nothing is recorded that the command buffer already has.

// ======== src/gfx/vk/commands.h ========
// Commands: a command pool and the command buffers taken from it, which are all reused after a reset.

// All zero: empty.
typedef struct {
    VkCommandPool pool;
    _SG_ARRAY(VkCommandBuffer) buffers;
    uint32_t used;
} _sg_commands_t;

static bool _sg_commands_grow(_sg_commands_t* commands, _sg_gpu_t* gpu, bool secondary) {
    if (!commands->pool) {
        _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, pool, COMMAND_POOL_CREATE_INFO);
        pool.flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
        pool.queueFamilyIndex = gpu->queue_family;
        const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &pool, NULL, &commands->pool);
        if (!_SG_CREATED(_sg_gpu_require(gpu, result, "vkCreateCommandPool"), commands->pool)) {
            return false;
        }
    }
    if (!_SG_ARRAY_RESERVE(gpu->host, commands->buffers, 1)) {
        return _sg_gpu_require(gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator");
    }
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = commands->pool;
    info.level = secondary ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY;
    info.commandBufferCount = 1;
    VkCommandBuffer* buffer = &commands->buffers.items[commands->buffers.count];
    if (!_sg_gpu_require(gpu, gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, buffer),
                         "vkAllocateCommandBuffers")) {
        return false;
    }
    commands->buffers.count++;
    return true;
}

// A command buffer that is recording, or null if the device is lost. With `inside`, it is a secondary one for a
// rendering of that kind. A pool holds only primary or only secondary ones.
static VkCommandBuffer _sg_commands_begin(_sg_commands_t* commands, _sg_gpu_t* gpu,
                                          const VkCommandBufferInheritanceRenderingInfo* inside) {
    if (commands->used == commands->buffers.count && !_sg_commands_grow(commands, gpu, inside != NULL)) {
        return VK_NULL_HANDLE;
    }
    VkCommandBuffer buffer = commands->buffers.items[commands->used++];
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, info, COMMAND_BUFFER_BEGIN_INFO);
    info.flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
    _SAKER_VK_STRUCT(VkCommandBufferInheritanceInfo, inheritance, COMMAND_BUFFER_INHERITANCE_INFO);
    if (inside) {
        inheritance.pNext = inside;
        info.flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
        info.pInheritanceInfo = &inheritance;
    }
    return _sg_gpu_require(gpu, gpu->vk.vkBeginCommandBuffer(buffer, &info), "vkBeginCommandBuffer") ? buffer
                                                                                                     : VK_NULL_HANDLE;
}

static bool _sg_commands_end(_sg_gpu_t* gpu, VkCommandBuffer buffer) {
    return _sg_gpu_require(gpu, gpu->vk.vkEndCommandBuffer(buffer), "vkEndCommandBuffer");
}

static VkCommandBufferSubmitInfo _sg_commands_submit_info(VkCommandBuffer buffer) {
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, info, COMMAND_BUFFER_SUBMIT_INFO);
    info.commandBuffer = buffer;
    return info;
}

// The GPU has finished with all of them.
static bool _sg_commands_reset(_sg_commands_t* commands, _sg_gpu_t* gpu) {
    const bool recorded = commands->used > 0;
    commands->used = 0;
    return !recorded ||
           _sg_gpu_require(gpu, gpu->vk.vkResetCommandPool(gpu->device, commands->pool, 0), "vkResetCommandPool");
}

static void _sg_commands_destroy(_sg_commands_t* commands, const _sg_gpu_t* gpu) {
    if (commands->pool) {
        gpu->vk.vkDestroyCommandPool(gpu->device, commands->pool, NULL);
    }
    _sg_release(gpu->host, commands->buffers.items);
    memset(commands, 0, sizeof(*commands));
}

// ======== src/gfx/vk/descriptor_buffers.h ========
// The descriptor-buffer path: binding a set is copying its descriptors into a ring, and one offset.

// ======== src/gfx/vk/bindings.h ========
// Bindings: the descriptors that an encoder has been given, and which sets have changed since they were last bound.
// This is all that the two binding paths see of an encoder.

// ======== src/gfx/vk/descriptor.h ========
// Descriptor: one resource as shaders see it, in the form that the binding path wants. It is filled in once, when its
// view or sampler is made, and binding it only copies from here.

// ======== src/gfx/vk/binding_path.h ========
// Binding path: settles on descriptor buffers or descriptor sets, and says why if a request cannot be met.

static void _sg_choose_binding_path(_sg_gpu_t* gpu, sgx_binding_path in_desc) {
    if ((uint32_t)in_desc > (uint32_t)SGX_BINDINGPATH_DESCRIPTOR_SETS) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE,
                "ext.binding_path is %d, which is not an sgx_binding_path", (int)in_desc);
    }
    const _saker_binding_request_t request = _saker_binding_request((uint32_t)in_desc);
    if (request == _SAKER_BINDINGS_MISSPELT) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE,
                "SAKER_BINDINGS is \"%s\", not buffer or sets", getenv("SAKER_BINDINGS"));
    }

    const bool enabled = gpu->vk.vkGetDescriptorEXT && _sg_gpu_has(gpu, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
                         _sg_gpu_has(gpu, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS);
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->host->allocator);
    gpu->descriptor_buffers =
        enabled && _saker_uses_descriptor_buffers(&gpu->vk, allocator, gpu->physical_device, request);
    if (gpu->descriptor_buffers) {
        gpu->descriptor_properties = _saker_descriptor_limits(&gpu->vk, gpu->physical_device);
    } else if (request == _SAKER_BINDINGS_BUFFER) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "descriptor sets are used: %s",
                enabled ? "the device's descriptor-buffer limits are too low"
                        : "the device has no usable descriptor buffers, or was made without them; app.h enables them "
                          "where they are the default, or with SAKER_BINDINGS=buffer");
    }
}

// ======== src/gfx/vk/gpu_buffer.h ========
// GPU buffer: a VkBuffer with its memory. Programs' buffers, rings, staging and readback are all made of these.

// ======== src/gfx/vk/allocators.h ========
// Allocators: device memory comes from our sub-allocator or from the program's, and is accounted for either way.

// ======== src/gfx/vk/memory.h ========
// Memory: sub-allocates device memory from blocks that grow in size, and gives a block back soon after it is empty.
//
// Images, buffers and mapped buffers never share a block, so bufferImageGranularity cannot matter and only what the CPU
// touches is mapped. A full heap is answered with smaller blocks, then with what destroyed resources still hold, and
// then with the next best memory type.

// ======== src/device/memory_types.h ========
// Memory types: the one table that says which kind of memory serves which purpose, with fallbacks.
#ifndef _SAKER_DEVICE_MEMORY_TYPES_H
#define _SAKER_DEVICE_MEMORY_TYPES_H

typedef enum {
    _SAKER_MEMORY_DEVICE,   // only the GPU touches it
    _SAKER_MEMORY_STREAM,   // the CPU writes it and shaders read it: uniforms and descriptors
    _SAKER_MEMORY_STAGING,  // the CPU writes it and the GPU copies from it
    _SAKER_MEMORY_READBACK, // the GPU copies into it and the CPU reads it

    // The caller can do without these, so they get the best type or nothing, and a failure is no error.
    _SAKER_MEMORY_IN_PLACE,      // a stream buffer that the CPU writes in the GPU's own memory
    _SAKER_MEMORY_EXTRA_STAGING, // staging that saves a wait
} _saker_memory_purpose_t;

static inline bool _saker_memory_is_optional(_saker_memory_purpose_t purpose) {
    return purpose == _SAKER_MEMORY_IN_PLACE || purpose == _SAKER_MEMORY_EXTRA_STAGING;
}

enum {
    _SAKER_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    _SAKER_VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    _SAKER_COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    _SAKER_CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

// Indexed by purpose. A missing preferred flag weighs more than an avoided one that is present.
static const struct {
    VkMemoryPropertyFlags required, preferred, avoided;
} _saker_memory_wishes[] = {
    {0, _SAKER_LOCAL, _SAKER_VISIBLE},
    {_SAKER_VISIBLE | _SAKER_COHERENT, _SAKER_LOCAL, _SAKER_CACHED},
    {_SAKER_VISIBLE | _SAKER_COHERENT, 0, _SAKER_LOCAL}, // a discrete GPU's visible heap is too small to stage in
    {_SAKER_VISIBLE, _SAKER_CACHED, _SAKER_LOCAL},
    {_SAKER_VISIBLE | _SAKER_COHERENT | _SAKER_LOCAL, _SAKER_LOCAL, _SAKER_CACHED},
    {_SAKER_VISIBLE | _SAKER_COHERENT, 0, _SAKER_LOCAL},
};

// The best of the types in the mask `allowed`, or -1. When that type is full, clear its bit and ask again.
static inline int _saker_best_memory_type(const VkPhysicalDeviceMemoryProperties* properties, uint32_t allowed,
                                          _saker_memory_purpose_t purpose) {
    // Protected, lazily allocated and vendor-specific types need features or usages that we do not have.
    const VkMemoryPropertyFlags understood = _SAKER_LOCAL | _SAKER_VISIBLE | _SAKER_COHERENT | _SAKER_CACHED;
    const VkMemoryPropertyFlags required = _saker_memory_wishes[purpose].required;
    int best = -1;
    int best_cost = 0;
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = properties->memoryTypes[i].propertyFlags;
        if (!(allowed & (1u << i)) || (flags & required) != required || (flags & ~understood)) {
            continue;
        }
        const int cost = ((_saker_memory_wishes[purpose].preferred & ~flags) ? 2 : 0) +
                         ((_saker_memory_wishes[purpose].avoided & flags) ? 1 : 0);
        if (best < 0 || cost < best_cost) {
            best = (int)i;
            best_cost = cost;
        }
    }
    return best;
}

#endif

// ======== src/gfx/vk/os.h ========
// The little that gfx.h needs of the operating system: a lock, and files by UTF-8 name that are replaced in one step.

#include <stdbool.h>
#include <stdio.h>

#ifdef _WIN32

// ======== src/common/win32/windows.h ========
// windows.h, without the parts that are slow to compile or that break std::min and std::max.

#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
// ======== back in src/gfx/vk/os.h ========

typedef SRWLOCK _sg_mutex_t;

static inline void _sg_mutex_init(_sg_mutex_t* mutex) {
    InitializeSRWLock(mutex);
}

static inline void _sg_mutex_lock(_sg_mutex_t* mutex) {
    AcquireSRWLockExclusive(mutex);
}

static inline void _sg_mutex_unlock(_sg_mutex_t* mutex) {
    ReleaseSRWLockExclusive(mutex);
}

static inline unsigned long _sg_process_id(void) {
    return GetCurrentProcessId();
}

typedef struct {
    wchar_t text[2048]; // empty if the path is too long
} _sg_wide_path_t;

static inline _sg_wide_path_t _sg_wide_path(const char* path) {
    _sg_wide_path_t wide;
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide.text, (int)(sizeof(wide.text) / sizeof(wide.text[0])))) {
        wide.text[0] = 0;
    }
    return wide;
}

static inline FILE* _sg_file_open(const char* path, bool to_write) {
    const _sg_wide_path_t wide = _sg_wide_path(path);
    FILE* file = NULL;
    return _wfopen_s(&file, wide.text, to_write ? L"wb" : L"rb") == 0 ? file : NULL;
}

static inline bool _sg_file_replace(const char* path, const char* replacement) {
    const _sg_wide_path_t to = _sg_wide_path(path);
    const _sg_wide_path_t from = _sg_wide_path(replacement);
    return MoveFileExW(from.text, to.text, MOVEFILE_REPLACE_EXISTING) != 0;
}

static inline void _sg_file_remove(const char* path) {
    const _sg_wide_path_t wide = _sg_wide_path(path);
    DeleteFileW(wide.text);
}
#else
#include <pthread.h>
#include <unistd.h>

typedef pthread_mutex_t _sg_mutex_t;

// A mutex with the static initialiser holds nothing that would have to be destroyed.
static inline void _sg_mutex_init(_sg_mutex_t* mutex) {
    const _sg_mutex_t unlocked = PTHREAD_MUTEX_INITIALIZER;
    *mutex = unlocked;
}

static inline void _sg_mutex_lock(_sg_mutex_t* mutex) {
    pthread_mutex_lock(mutex);
}

static inline void _sg_mutex_unlock(_sg_mutex_t* mutex) {
    pthread_mutex_unlock(mutex);
}

static inline unsigned long _sg_process_id(void) {
    return (unsigned long)getpid();
}

static inline FILE* _sg_file_open(const char* path, bool to_write) {
    return fopen(path, to_write ? "wb" : "rb");
}

static inline bool _sg_file_replace(const char* path, const char* replacement) {
    return rename(replacement, path) == 0;
}

static inline void _sg_file_remove(const char* path) {
    (void)remove(path);
}
#endif

// ======== src/gfx/vk/range_allocator.h ========
// Range allocator: hands out aligned spans of blocks in constant time. It knows nothing of Vulkan.
//
// Free spans sit in bins by size, eight to each power of two, and a bitmap says which bins hold any. Neighbours that
// are both free are always merged. All zero is an allocator with no blocks.

typedef struct _sg_span_t {
    void* block; // the caller's
    uint32_t offset, size;
    bool free;
    struct _sg_span_t *before, *after;            // neighbours in the block
    struct _sg_span_t *previous_free, *next_free; // neighbours in the bin
} _sg_span_t;

enum { _SG_BIN_STEP_BITS = 3, _SG_BIN_STEPS = 1 << _SG_BIN_STEP_BITS, _SG_BIN_COUNT = 256, _SG_BINS_PER_WORD = 32 };

typedef struct {
    uint32_t occupied[_SG_BIN_COUNT / _SG_BINS_PER_WORD];
    _sg_span_t* bins[_SG_BIN_COUNT];
} _sg_ranges_t;

// `value` is not 0.
static uint32_t _sg_highest_bit(uint32_t value) {
    uint32_t bit = 0;
    for (uint32_t shift = 16; shift > 0; shift /= 2) {
        if (value >> (bit + shift)) {
            bit += shift;
        }
    }
    return bit;
}

static uint32_t _sg_lowest_bit(uint32_t value) {
    return _sg_highest_bit(value & (0u - value));
}

// The bin that a free span of this size belongs in.
static uint32_t _sg_bin_of(uint32_t size) {
    if (size < _SG_BIN_STEPS) {
        return size;
    }
    const uint32_t shift = _sg_highest_bit(size) - _SG_BIN_STEP_BITS;
    return shift * _SG_BIN_STEPS + (size >> shift);
}

static void _sg_ranges_link(_sg_ranges_t* ranges, _sg_span_t* span) {
    const uint32_t bin = _sg_bin_of(span->size);
    span->free = true;
    span->previous_free = NULL;
    span->next_free = ranges->bins[bin];
    if (span->next_free) {
        span->next_free->previous_free = span;
    }
    ranges->bins[bin] = span;
    ranges->occupied[bin / _SG_BINS_PER_WORD] |= 1u << (bin % _SG_BINS_PER_WORD);
}

static void _sg_ranges_unlink(_sg_ranges_t* ranges, _sg_span_t* span) {
    const uint32_t bin = _sg_bin_of(span->size);
    span->free = false;
    *(span->previous_free ? &span->previous_free->next_free : &ranges->bins[bin]) = span->next_free;
    if (span->next_free) {
        span->next_free->previous_free = span->previous_free;
    }
    if (!ranges->bins[bin]) {
        ranges->occupied[bin / _SG_BINS_PER_WORD] &= ~(1u << (bin % _SG_BINS_PER_WORD));
    }
}

// The first span of the lowest occupied bin from `bin` on, or null.
static _sg_span_t* _sg_ranges_first_from(const _sg_ranges_t* ranges, uint32_t bin) {
    uint32_t mask = UINT32_MAX << (bin % _SG_BINS_PER_WORD);
    for (uint32_t word = bin / _SG_BINS_PER_WORD; word < _SAKER_COUNT(ranges->occupied); word++, mask = UINT32_MAX) {
        if (ranges->occupied[word] & mask) {
            return ranges->bins[word * _SG_BINS_PER_WORD + _sg_lowest_bit(ranges->occupied[word] & mask)];
        }
    }
    return NULL;
}

// A free span with room for the request, or null. Size and alignment are each 1 to 2^30.
static _sg_span_t* _sg_ranges_find(const _sg_ranges_t* ranges, uint32_t size, uint32_t alignment) {
    // The tightest bins first, where a span may or may not do. In the last one, any span does.
    const uint32_t bins[] = {_sg_bin_of(size), _sg_bin_of(size) + 1, _sg_bin_of(size + alignment - 1) + 1};
    for (size_t i = 0; i < _SAKER_COUNT(bins); i++) {
        _sg_span_t* span = _sg_ranges_first_from(ranges, bins[i]);
        if (span && _sg_align_up(span->offset, alignment) + size <= (uint64_t)span->offset + span->size) {
            return span;
        }
    }
    return NULL;
}

// Moves all of `span` past its first `size` bytes into `rest`. Neither is in a bin.
static void _sg_span_split(_sg_span_t* span, uint32_t size, _sg_span_t* rest) {
    *rest = *span;
    rest->offset += size;
    rest->size -= size;
    rest->before = span;
    if (rest->after) {
        rest->after->before = rest;
    }
    span->size = size;
    span->after = rest;
}

static void _sg_span_absorb_next(const _sg_host_t* host, _sg_span_t* span) {
    _sg_span_t* next = span->after;
    span->size += next->size;
    span->after = next->after;
    if (span->after) {
        span->after->before = span;
    }
    _sg_release(host, next);
}

// Cuts the request out of a span that _sg_ranges_find gave. Null if host memory ran out, with nothing changed.
static _sg_span_t* _sg_ranges_take(_sg_ranges_t* ranges, const _sg_host_t* host, _sg_span_t* span, uint32_t size,
                                   uint32_t alignment) {
    const uint32_t padding = (uint32_t)_sg_align_up(span->offset, alignment) - span->offset;
    const bool has_tail = padding + size < span->size;
    _sg_span_t* taken = padding ? (_sg_span_t*)_sg_allocate(host, sizeof(*span)) : span;
    _sg_span_t* tail = taken && has_tail ? (_sg_span_t*)_sg_allocate(host, sizeof(*span)) : NULL;
    if (!taken || (has_tail && !tail)) {
        _sg_release(host, padding ? taken : NULL);
        return NULL;
    }

    _sg_ranges_unlink(ranges, span);
    if (padding) {
        _sg_span_split(span, padding, taken);
        _sg_ranges_link(ranges, span);
    }
    if (tail) {
        _sg_span_split(taken, size, tail);
        _sg_ranges_link(ranges, tail);
    }
    return taken;
}

// Adds a block and takes its first `size` bytes. Null if host memory ran out, with nothing changed.
static _sg_span_t* _sg_ranges_add_block(_sg_ranges_t* ranges, const _sg_host_t* host, void* block, uint32_t block_size,
                                        uint32_t size) {
    _sg_span_t* whole = (_sg_span_t*)_sg_allocate(host, sizeof(*whole));
    if (!whole) {
        return NULL;
    }
    whole->block = block;
    whole->size = block_size;
    _sg_ranges_link(ranges, whole);
    _sg_span_t* taken = _sg_ranges_take(ranges, host, whole, size, 1);
    if (!taken) {
        _sg_ranges_unlink(ranges, whole);
        _sg_release(host, whole);
    }
    return taken;
}

// True if that left the span's block empty; the allocator has then forgotten the block.
static bool _sg_ranges_give_back(_sg_ranges_t* ranges, const _sg_host_t* host, _sg_span_t* span) {
    if (span->after && span->after->free) {
        _sg_ranges_unlink(ranges, span->after);
        _sg_span_absorb_next(host, span);
    }
    if (span->before && span->before->free) {
        span = span->before;
        _sg_ranges_unlink(ranges, span);
        _sg_span_absorb_next(host, span);
    }
    if (span->before || span->after) {
        _sg_ranges_link(ranges, span);
        return false;
    }
    _sg_release(host, span);
    return true;
}
// ======== back in src/gfx/vk/memory.h ========

enum {
    _SG_FIRST_BLOCK_SIZE = _SG_MIB,
    _SG_LARGEST_BLOCK_SIZE = 64 * _SG_MIB,
    _SG_DEDICATED_SIZE = 16 * _SG_MIB, // a resource of this size gets a block of its own
    _SG_WORTH_A_STALL = 8 * _SG_MIB,
    // Fresh memory is slow to get and to touch, and what is unloaded is often replaced. So an empty block is kept this
    // long.
    _SG_EMPTY_BLOCK_FRAMES = 8,
    _SG_BLOCKS_PER_HEAP = 8, // at the least
};

typedef enum { _SG_ARENA_IMAGES, _SG_ARENA_BUFFERS, _SG_ARENA_MAPPED, _SG_ARENA_KINDS } _sg_arena_kind_t;

// The shared blocks of one memory type and kind.
typedef struct {
    _sg_ranges_t ranges;
    VkDeviceSize size;
} _sg_arena_t;

typedef struct _sg_block_t {
    VkDeviceMemory handle;
    VkDeviceSize size;
    unsigned char* mapped;
    _sg_arena_t* arena; // null if one resource has it alone

    // While it is empty.
    struct _sg_block_t* next_empty;
    uint32_t empty_frames;
} _sg_block_t;

typedef struct {
    _sg_gpu_t* gpu;
    VkPhysicalDeviceMemoryProperties properties;
    _sg_arena_t* arenas[VK_MAX_MEMORY_TYPES][_SG_ARENA_KINDS]; // made on first use
    uint32_t block_count;
    _sg_block_t* empty;
    uint64_t used, allocated; // bytes
    uint64_t used_in_place;   // by stream buffers
    _sg_mutex_t mutex;        // held by encoders, which may be on several threads, while they take a chunk

    sgx_gpu_allocator host_allocator; // takes the place of the blocks if it has functions
    uint32_t host_allocation_count;

    // Set only while a stall can be afforded. Frees destroyed resources if they hold at least `worth` bytes.
    bool (*reclaim)(void* owner, uint64_t worth);
    bool (*free_spare_staging)(void* owner); // true if it freed any; may be null
    void* owner;
} _sg_memory_t;

// Memory for one buffer or one image.
typedef struct {
    VkMemoryRequirements requirements;
    _saker_memory_purpose_t purpose;
    VkBuffer buffer;
    VkImage image;
    bool dedicated;
} _sg_memory_request_t;

// All zero: none.
typedef struct {
    VkDeviceMemory handle;
    VkDeviceSize offset, size;
    unsigned char* mapped; // its first byte; null for _SAKER_MEMORY_DEVICE
    bool coherent;
    _sg_block_t* block; // null if it is from the program's allocator
    _sg_span_t* span;   // null if it is the whole block
    void* host_handle;
} _sg_allocation_t;

static void _sg_memory_init(_sg_memory_t* memory, _sg_gpu_t* gpu) {
    memory->gpu = gpu;
    _sg_mutex_init(&memory->mutex);
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &memory->properties);
}

// Of the heap that serves a purpose best; 0 if none can.
static VkDeviceSize _sg_memory_heap_size(const _sg_memory_t* memory, _saker_memory_purpose_t purpose) {
    const int type = _saker_best_memory_type(&memory->properties, UINT32_MAX, purpose);
    return type < 0 ? 0 : memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size;
}

// For a request that found no room. True if memory was freed, so that another try may succeed.
static bool _sg_memory_make_room(_sg_memory_t* memory, const _sg_memory_request_t* request) {
    // Other requests may come from an encoder's thread, or in the middle of an upload.
    const bool allowed = memory->reclaim || request->purpose == _SAKER_MEMORY_READBACK;
    return allowed && !_saker_memory_is_optional(request->purpose) && memory->free_spare_staging &&
           memory->free_spare_staging(memory->owner);
}

static _sg_arena_kind_t _sg_arena_kind(const _sg_memory_request_t* request) {
    if (request->image) {
        return _SG_ARENA_IMAGES;
    }
    return request->purpose == _SAKER_MEMORY_DEVICE ? _SG_ARENA_BUFFERS : _SG_ARENA_MAPPED;
}

static void _sg_block_destroy(_sg_memory_t* memory, _sg_block_t* block) {
    const _sg_gpu_t* gpu = memory->gpu;
    if (block->arena) {
        block->arena->size -= block->size;
    }
    gpu->vk.vkFreeMemory(gpu->device, block->handle, NULL);
    gpu->host->stats->vk.num_free_memory++;
    memory->block_count--;
    memory->allocated -= block->size;
    _sg_release(gpu->host, block);
}

// Counts a frame for each empty block, and frees those that have been empty for `frames`.
static void _sg_memory_trim(_sg_memory_t* memory, uint32_t frames) {
    for (_sg_block_t** link = &memory->empty; *link;) {
        _sg_block_t* block = *link;
        if (block->empty_frames++ >= frames) {
            *link = block->next_empty;
            _sg_block_destroy(memory, block);
        } else {
            link = &block->next_empty;
        }
    }
}

// The arena's smallest empty block that has room, or null.
static _sg_block_t* _sg_memory_reuse(_sg_memory_t* memory, const _sg_arena_t* arena, VkDeviceSize size) {
    _sg_block_t** best = NULL;
    for (_sg_block_t** link = &memory->empty; *link; link = &(*link)->next_empty) {
        if ((*link)->arena == arena && (*link)->size >= size && (!best || (*link)->size < (*best)->size)) {
            best = link;
        }
    }
    _sg_block_t* block = best ? *best : NULL;
    if (block) {
        *best = block->next_empty;
    }
    return block;
}

static VkResult _sg_block_create(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                 VkDeviceSize size, _sg_block_t** created) {
    const _sg_gpu_t* gpu = memory->gpu;
    _sg_memory_trim(memory, 0); // none of them would do, and they must not stand in the way
    if (memory->block_count >= gpu->limits.maxMemoryAllocationCount) {
        return VK_ERROR_TOO_MANY_OBJECTS;
    }
    if (size > memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.buffer = request->buffer;
    dedicated.image = request->image;
    _SAKER_VK_STRUCT(VkMemoryAllocateFlagsInfo, flags, MEMORY_ALLOCATE_FLAGS_INFO);
    flags.pNext = request->dedicated ? &dedicated : NULL;
    flags.flags = request->buffer && gpu->descriptor_buffers ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0;
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = &flags;
    info.allocationSize = size;
    info.memoryTypeIndex = type;

    _sg_block_t* block = (_sg_block_t*)_sg_allocate(gpu->host, sizeof(*block));
    VkResult result =
        block ? gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, &block->handle) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        _sg_release(gpu->host, block);
        return result;
    }
    block->size = size;
    memory->block_count++;
    memory->allocated += size;
    gpu->host->stats->vk.num_allocate_memory++;
    gpu->host->stats->vk.size_allocate_memory += (uint32_t)size;

    void* mapped = NULL;
    if (_sg_arena_kind(request) == _SG_ARENA_MAPPED) {
        result = gpu->vk.vkMapMemory(gpu->device, block->handle, 0, VK_WHOLE_SIZE, 0, &mapped);
    }
    if (result != VK_SUCCESS) {
        _sg_block_destroy(memory, block);
        return result;
    }
    block->mapped = (unsigned char*)mapped;
    *created = block;
    return VK_SUCCESS;
}

// Each block is about as large as those before it together.
static VkDeviceSize _sg_next_block_size(const _sg_memory_t* memory, const _sg_arena_t* arena, uint32_t type,
                                        VkDeviceSize needed) {
    const VkDeviceSize heap = memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size;
    const VkDeviceSize largest = _SG_MIN((VkDeviceSize)_SG_LARGEST_BLOCK_SIZE, heap / _SG_BLOCKS_PER_HEAP);
    VkDeviceSize size = _SG_FIRST_BLOCK_SIZE;
    while (size < needed || (size <= arena->size && size * 2 <= largest)) {
        size *= 2;
    }
    return size;
}

static VkResult _sg_arena_create_block(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                                       uint32_t type, uint32_t size, _sg_block_t** block) {
    VkDeviceSize block_size = _sg_next_block_size(memory, arena, type, size);
    VkResult result = _sg_block_create(memory, request, type, block_size, block);
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY && block_size > size) {
        block_size = block_size > _SG_FIRST_BLOCK_SIZE ? _SG_MAX(block_size / 2, (VkDeviceSize)size) : size;
        result = _sg_block_create(memory, request, type, block_size, block);
    }
    if (result == VK_SUCCESS) {
        (*block)->arena = arena;
        arena->size += block_size;
    }
    return result;
}

static VkResult _sg_arena_grow(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                               uint32_t type, uint32_t size, _sg_span_t** span) {
    _sg_block_t* block = _sg_memory_reuse(memory, arena, size);
    const VkResult result = block ? VK_SUCCESS : _sg_arena_create_block(memory, arena, request, type, size, &block);
    if (result != VK_SUCCESS) {
        return result;
    }
    *span = _sg_ranges_add_block(&arena->ranges, memory->gpu->host, block, (uint32_t)block->size, size);
    if (!*span) {
        _sg_block_destroy(memory, block);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return VK_SUCCESS;
}

static VkResult _sg_memory_share(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                 bool coherent, _sg_span_t** span) {
    const _sg_host_t* host = memory->gpu->host;
    _sg_arena_t** arena = &memory->arenas[type][_sg_arena_kind(request)];
    if (!*arena) {
        *arena = (_sg_arena_t*)_sg_allocate(host, sizeof(**arena));
    }
    if (!*arena) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }

    // Memory that is not coherent is invalidated in whole atoms, which must not reach into a neighbour.
    const VkDeviceSize atom = coherent ? 1 : memory->gpu->limits.nonCoherentAtomSize;
    const uint32_t alignment = (uint32_t)_SG_MAX(request->requirements.alignment, atom);
    const uint32_t size = (uint32_t)_sg_align_up(request->requirements.size, alignment);
    _sg_span_t* found = _sg_ranges_find(&(*arena)->ranges, size, alignment);
    if (!found) {
        return _sg_arena_grow(memory, *arena, request, type, size, span);
    }
    *span = _sg_ranges_take(&(*arena)->ranges, host, found, size, alignment);
    return *span ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VkResult _sg_memory_allocate_type(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                         _sg_allocation_t* allocation) {
    const bool coherent = request->purpose == _SAKER_MEMORY_DEVICE ||
                          (memory->properties.memoryTypes[type].propertyFlags & _SAKER_COHERENT);
    _sg_block_t* block = NULL;
    _sg_span_t* span = NULL;
    const VkResult result = request->dedicated
                                ? _sg_block_create(memory, request, type, request->requirements.size, &block)
                                : _sg_memory_share(memory, request, type, coherent, &span);
    if (result != VK_SUCCESS) {
        return result;
    }
    allocation->block = span ? (_sg_block_t*)span->block : block;
    allocation->span = span;
    allocation->handle = allocation->block->handle;
    allocation->offset = span ? span->offset : 0;
    allocation->size = span ? span->size : block->size;
    allocation->mapped = allocation->block->mapped ? allocation->block->mapped + allocation->offset : NULL;
    allocation->coherent = coherent;
    return VK_SUCCESS;
}

// Whether a resource gets a block of its own. A driver's mere preference counts while allocations are plentiful.
static bool _sg_memory_dedicates(const _sg_memory_t* memory, const VkMemoryRequirements* requirements,
                                 const VkMemoryDedicatedRequirements* driver) {
    const bool plentiful = memory->block_count < memory->gpu->limits.maxMemoryAllocationCount / 4;
    return requirements->size >= _SG_DEDICATED_SIZE || requirements->alignment >= _SG_DEDICATED_SIZE ||
           driver->requiresDedicatedAllocation || (driver->prefersDedicatedAllocation && plentiful);
}

// Tries the types that the request accepts, from the best down.
static VkResult _sg_memory_allocate_best(_sg_memory_t* memory, const _sg_memory_request_t* request,
                                         _sg_allocation_t* allocation) {
    const bool optional = _saker_memory_is_optional(request->purpose);
    uint32_t allowed = request->requirements.memoryTypeBits;
    int type = _saker_best_memory_type(&memory->properties, allowed, request->purpose);
    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (type >= 0 && (result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_MEMORY_MAP_FAILED)) {
        result = _sg_memory_allocate_type(memory, request, (uint32_t)type, allocation);
        allowed = optional ? 0 : allowed & ~(1u << type);
        const bool has_fallback =
            optional || _saker_best_memory_type(&memory->properties, allowed, request->purpose) >= 0;

        // A fallback is permanent, so first wait for the GPU to free destroyed resources, unless they hold little.
        const uint64_t worth = has_fallback ? _SG_MAX(request->requirements.size, (VkDeviceSize)_SG_WORTH_A_STALL) : 0;
        if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY && memory->reclaim && memory->reclaim(memory->owner, worth)) {
            allowed = request->requirements.memoryTypeBits;
        }
        type = _saker_best_memory_type(&memory->properties, allowed, request->purpose);
    }
    return result;
}

// A failure leaves `allocation` alone, and is logged as `item` unless the purpose is optional.
static bool _sg_memory_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                _sg_allocation_t* allocation) {
    const uint32_t allowed = request->requirements.memoryTypeBits;
    VkResult result = _sg_memory_allocate_best(memory, request, allocation);
    const bool full = result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_TOO_MANY_OBJECTS;
    if (full && _sg_memory_make_room(memory, request)) {
        result = _sg_memory_allocate_best(memory, request, allocation);
    }
    if (result == VK_SUCCESS || _saker_memory_is_optional(request->purpose)) {
        return result == VK_SUCCESS;
    }
    if (_saker_best_memory_type(&memory->properties, allowed, request->purpose) < 0) {
        return _SG_FAIL(memory->gpu->host, SG_LOGITEM_VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE,
                        "it accepts the types 0x%x", allowed);
    }
    return _SG_FAIL(memory->gpu->host, item, "%llu bytes: %s", (unsigned long long)request->requirements.size,
                    _saker_result_name(result));
}

static void _sg_memory_free(_sg_memory_t* memory, _sg_allocation_t* allocation) {
    _sg_block_t* block = allocation->block;
    if (block && !allocation->span) {
        _sg_block_destroy(memory, block);
    } else if (block && _sg_ranges_give_back(&block->arena->ranges, memory->gpu->host, allocation->span)) {
        block->empty_frames = 0;
        block->next_empty = memory->empty;
        memory->empty = block;
    }
    memset(allocation, 0, sizeof(*allocation));
}

// Makes what the GPU wrote to a mapped allocation visible to the CPU.
static VkResult _sg_memory_invalidate(const _sg_memory_t* memory, const _sg_allocation_t* allocation) {
    _SAKER_VK_STRUCT(VkMappedMemoryRange, range, MAPPED_MEMORY_RANGE);
    range.memory = allocation->handle;
    range.offset = allocation->offset;
    range.size = allocation->size;
    const _sg_gpu_t* gpu = memory->gpu;
    return allocation->coherent ? VK_SUCCESS : gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &range);
}

// Every allocation has been freed.
static void _sg_memory_destroy(_sg_memory_t* memory) {
    _sg_memory_trim(memory, 0);
    SOKOL_ASSERT(memory->block_count == 0);
    if (memory->host_allocator.close_fn) {
        memory->host_allocator.close_fn(memory->host_allocator.user_data);
    }
    for (uint32_t type = 0; type < memory->properties.memoryTypeCount; type++) {
        for (int kind = 0; kind < _SG_ARENA_KINDS; kind++) {
            _sg_release(memory->gpu->host, memory->arenas[type][kind]);
        }
    }
}
// ======== back in src/gfx/vk/allocators.h ========

// A failure is logged as `item`, except for the refusal of an optional request.
static bool _sg_host_allocator_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                        _sg_allocation_t* allocation) {
    // Coherent memory, which every device has, spares the program's allocator a function to invalidate it.
    const bool mapped = request->purpose != _SAKER_MEMORY_DEVICE;
    const uint32_t required = _saker_memory_wishes[request->purpose].required | (mapped ? _SAKER_COHERENT : 0);
    const sgx_gpu_memory_request asked = {request->requirements.size,
                                          request->requirements.alignment,
                                          request->requirements.memoryTypeBits,
                                          required,
                                          _saker_memory_wishes[request->purpose].preferred,
                                          _SAKER_POINTER(request->buffer),
                                          _SAKER_POINTER(request->image),
                                          request->dedicated,
                                          request->buffer && memory->gpu->descriptor_buffers};
    const sgx_gpu_allocator* allocator = &memory->host_allocator;
    _SG_ZEROED(sgx_gpu_memory, given);
    while (!allocator->alloc_fn(&asked, &given, allocator->user_data)) {
        if (_saker_memory_is_optional(request->purpose)) {
            return false;
        }
        if (!_sg_memory_make_room(memory, request)) {
            return _SG_FAIL(memory->gpu->host, item, "ext.gpu_allocator refused %llu bytes",
                            (unsigned long long)asked.size);
        }
    }
    if (!given.vk_memory || given.offset % asked.alignment != 0 || (mapped && !given.mapped)) {
        allocator->free_fn(&given, allocator->user_data);
        return _SG_FAIL(memory->gpu->host, item,
                        "ext.gpu_allocator gave memory that is null, misaligned or not mapped");
    }
    allocation->handle = _SAKER_HANDLE(VkDeviceMemory, given.vk_memory);
    allocation->offset = given.offset;
    allocation->size = asked.size;
    allocation->mapped = (unsigned char*)given.mapped;
    allocation->coherent = true;
    allocation->host_handle = given.handle;
    memory->allocated += asked.size;
    memory->host_allocation_count++;
    return true;
}

// From whichever allocator is in use. A failure leaves `allocation` alone, and is logged as `item` unless the purpose
// is optional.
static bool _sg_allocate_device_memory(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                       _sg_allocation_t* allocation) {
    const bool allocated = memory->host_allocator.alloc_fn
                               ? _sg_host_allocator_allocate(memory, request, item, allocation)
                               : _sg_memory_allocate(memory, request, item, allocation);
    memory->used += allocation->size;
    return allocated;
}

static void _sg_free_device_memory(_sg_memory_t* memory, _sg_allocation_t* allocation) {
    memory->used -= allocation->size;
    if (allocation->handle && !allocation->block) {
        const sgx_gpu_memory given = {_SAKER_POINTER(allocation->handle), allocation->offset, allocation->mapped,
                                      allocation->host_handle};
        memory->host_allocator.free_fn(&given, memory->host_allocator.user_data);
        memory->allocated -= allocation->size;
        memory->host_allocation_count--;
    }
    _sg_memory_free(memory, allocation);
}

static sgx_memory_info _sg_memory_info(const _sg_memory_t* memory, bool has_budget) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryBudgetPropertiesEXT, budget, PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
    _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryProperties2, properties, PHYSICAL_DEVICE_MEMORY_PROPERTIES_2);
    properties.pNext = &budget;
    if (has_budget) {
        gpu->vk.vkGetPhysicalDeviceMemoryProperties2(gpu->physical_device, &properties);
    }
    sgx_memory_info info = {memory->used, memory->allocated, memory->block_count + memory->host_allocation_count,
                            has_budget ? 0 : memory->allocated, 0};
    for (uint32_t i = 0; i < memory->properties.memoryHeapCount; i++) {
        const VkMemoryHeap* heap = &memory->properties.memoryHeaps[i];
        if (heap->flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) {
            info.device_usage += budget.heapUsage[i];
            info.device_budget += budget.heapBudget[i] ? budget.heapBudget[i] : heap->size;
        }
    }
    return info;
}
// ======== back in src/gfx/vk/gpu_buffer.h ========

// No offset alignment that Vulkan allows a device to ask for is larger.
enum { _SG_BUFFER_ALIGNMENT = 256 };

// All zero: none.
typedef struct {
    VkBuffer handle;
    VkDeviceAddress address; // 0 unless descriptors need it
    _sg_allocation_t allocation;
} _sg_gpu_buffer_t;

typedef struct {
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    _saker_memory_purpose_t purpose;
    bool dedicated;
} _sg_gpu_buffer_desc_t;

// Indexed by purpose.
static const struct {
    sg_log_item create, allocate, bind;
} _sg_buffer_failures[] = {
    {SG_LOGITEM_VULKAN_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_CREATE_SHARED_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOCATE_SHARED_BUFFER_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_SHARED_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
};

static void _sg_gpu_buffer_destroy(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer) {
    if (buffer->handle) {
        memory->gpu->vk.vkDestroyBuffer(memory->gpu->device, buffer->handle, NULL);
        _sg_free_device_memory(memory, &buffer->allocation);
    }
    memset(buffer, 0, sizeof(*buffer));
}

static bool _sg_gpu_buffer_bind(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer, const _sg_gpu_buffer_desc_t* desc) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkBufferMemoryRequirementsInfo2, info, BUFFER_MEMORY_REQUIREMENTS_INFO_2);
    _SAKER_VK_STRUCT(VkMemoryDedicatedRequirements, driver, MEMORY_DEDICATED_REQUIREMENTS);
    _SAKER_VK_STRUCT(VkMemoryRequirements2, needs, MEMORY_REQUIREMENTS_2);
    info.buffer = buffer->handle;
    needs.pNext = &driver;
    gpu->vk.vkGetBufferMemoryRequirements2(gpu->device, &info, &needs);

    _sg_memory_request_t request = {needs.memoryRequirements, desc->purpose, buffer->handle, VK_NULL_HANDLE,
                                    desc->dedicated ||
                                        _sg_memory_dedicates(memory, &needs.memoryRequirements, &driver)};
    if (desc->purpose != _SAKER_MEMORY_DEVICE) {
        request.requirements.alignment = _SG_MAX(request.requirements.alignment, (VkDeviceSize)_SG_BUFFER_ALIGNMENT);
    }
    const _sg_allocation_t* allocation = &buffer->allocation;
    return _sg_allocate_device_memory(memory, &request, _sg_buffer_failures[desc->purpose].allocate,
                                      &buffer->allocation) &&
           _sg_gpu_check(
               gpu, gpu->vk.vkBindBufferMemory(gpu->device, buffer->handle, allocation->handle, allocation->offset),
               _sg_buffer_failures[desc->purpose].bind);
}

static void _sg_gpu_buffer_find_address(_sg_gpu_buffer_t* buffer, const _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkBufferDeviceAddressInfo, info, BUFFER_DEVICE_ADDRESS_INFO);
    info.buffer = buffer->handle;
    buffer->address = gpu->vk.vkGetBufferDeviceAddress(gpu->device, &info);
}

// `buffer` is all zero, and is so again after a failure. That is logged, unless an optional purpose found no memory.
static bool _sg_gpu_buffer_create(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer, const _sg_gpu_buffer_desc_t* desc) {
    const _sg_gpu_t* gpu = memory->gpu;
    if (desc->size == 0 || desc->size > gpu->max_buffer_size) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "a buffer of %llu bytes, not 1 to %llu",
                        (unsigned long long)desc->size, (unsigned long long)gpu->max_buffer_size);
    }
    const VkBufferUsageFlags in_descriptors = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                              VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT;
    const bool addressed = gpu->descriptor_buffers && (desc->usage & in_descriptors);
    _SAKER_VK_STRUCT(VkBufferCreateInfo, info, BUFFER_CREATE_INFO);
    info.size = desc->size;
    info.usage = desc->usage | (addressed ? (VkBufferUsageFlags)VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0);
    const VkResult result = gpu->vk.vkCreateBuffer(gpu->device, &info, NULL, &buffer->handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, _sg_buffer_failures[desc->purpose].create), buffer->handle) ||
        !_sg_gpu_buffer_bind(memory, buffer, desc)) {
        _sg_gpu_buffer_destroy(memory, buffer);
        return false;
    }
    if (addressed) {
        _sg_gpu_buffer_find_address(buffer, gpu);
    }
    return true;
}
// ======== back in src/gfx/vk/descriptor.h ========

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

// ======== src/gfx/vk/layout.h ========
// Layout: a shader's interface in Vulkan's terms. Set 0 has the uniform blocks that are not push constants, in the
// order of their binding numbers. Set 1 has the views and then the samplers, in the order of their slots.

// ======== src/gfx/vk/access.h ========
// Access states: the ways a resource can be used, and which barrier, if any, lies between one use and the next.
// It makes no Vulkan call.

// clang-format off
// X(name, stages, accesses, image layout)
#define _SG_USES(X) \
    X(COLOR,            _SG_STAGE(COLOR_ATTACHMENT_OUTPUT), \
                        _SG_ACCESS(COLOR_ATTACHMENT_READ) | _SG_ACCESS(COLOR_ATTACHMENT_WRITE), \
                        COLOR_ATTACHMENT_OPTIMAL) \
    X(DEPTH,            _SG_STAGE(EARLY_FRAGMENT_TESTS) | _SG_STAGE(LATE_FRAGMENT_TESTS), \
                        _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE), \
                        DEPTH_STENCIL_ATTACHMENT_OPTIMAL) \
    X(ANY,              _SG_STAGE(ALL_COMMANDS), _SG_ACCESS(MEMORY_READ) | _SG_ACCESS(MEMORY_WRITE), GENERAL) \
    X(STORAGE_WRITE,    _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_STORAGE_WRITE),  GENERAL) \
    X(COPY_TO,          _SG_STAGE(COPY),                   _SG_ACCESS(TRANSFER_WRITE),        TRANSFER_DST_OPTIMAL) \
    X(COPY_FROM,        _SG_STAGE(COPY),                   _SG_ACCESS(TRANSFER_READ),         TRANSFER_SRC_OPTIMAL) \
    X(TRANSFER_TO,      _SG_STAGE(ALL_TRANSFER),           _SG_ACCESS(TRANSFER_WRITE),        TRANSFER_DST_OPTIMAL) \
    X(TRANSFER_FROM,    _SG_STAGE(ALL_TRANSFER),           _SG_ACCESS(TRANSFER_READ),         TRANSFER_SRC_OPTIMAL) \
    X(STORAGE_VERTEX,   _SG_STAGE(VERTEX_SHADER),          _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(STORAGE_FRAGMENT, _SG_STAGE(FRAGMENT_SHADER),        _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(STORAGE_COMPUTE,  _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_STORAGE_READ),   GENERAL) \
    X(SAMPLED_VERTEX,   _SG_STAGE(VERTEX_SHADER),          _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(SAMPLED_FRAGMENT, _SG_STAGE(FRAGMENT_SHADER),        _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(SAMPLED_COMPUTE,  _SG_STAGE(COMPUTE_SHADER),         _SG_ACCESS(SHADER_SAMPLED_READ),   SHADER_READ_ONLY_OPTIMAL) \
    X(VERTICES,         _SG_STAGE(VERTEX_ATTRIBUTE_INPUT), _SG_ACCESS(VERTEX_ATTRIBUTE_READ), UNDEFINED) \
    X(INDICES,          _SG_STAGE(INDEX_INPUT),            _SG_ACCESS(INDEX_READ),            UNDEFINED) \
    X(INDIRECT,         _SG_STAGE(DRAW_INDIRECT),          _SG_ACCESS(INDIRECT_COMMAND_READ), UNDEFINED) \
    X(HOST_READ,        _SG_STAGE(HOST),                   _SG_ACCESS(HOST_READ),             UNDEFINED) \
    X(PRESENT,          0,                                 0,                                 PRESENT_SRC_KHR)
// clang-format on
#define _SG_STAGE(name) VK_PIPELINE_STAGE_2_##name##_BIT
#define _SG_ACCESS(name) VK_ACCESS_2_##name##_BIT

#define _SG_USE_INDEX(name, stages, accesses, layout) _SG_USE_INDEX_##name,
enum { _SG_USES(_SG_USE_INDEX) _SG_USE_COUNT };

#define _SG_USE_BIT(name, stages, accesses, layout) _SG_USE_##name = 1 << _SG_USE_INDEX_##name,
enum {
    _SG_USES(_SG_USE_BIT)
    // Goes with a write that covers the whole subresource, so that a change of layout need not keep the contents.
    _SG_USE_DISCARD = 1 << _SG_USE_COUNT,

    _SG_USES_WRITING =
        _SG_USE_COLOR | _SG_USE_DEPTH | _SG_USE_ANY | _SG_USE_STORAGE_WRITE | _SG_USE_COPY_TO | _SG_USE_TRANSFER_TO,
    _SG_USES_SAMPLING = _SG_USE_SAMPLED_VERTEX | _SG_USE_SAMPLED_FRAGMENT | _SG_USE_SAMPLED_COMPUTE,
};

// A set of _SG_USE_* that happen with no barrier between them. For an image they have one layout.
typedef uint32_t _sg_uses_t;

typedef struct {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
    VkImageLayout layout;
} _sg_scope_t;

// The layout is that of the first of the uses in the table.
static _SG_OUT_OF_LINE _sg_scope_t _sg_scope_of(_sg_uses_t uses) {
    _sg_scope_t scope = {0, 0, VK_IMAGE_LAYOUT_UNDEFINED};
#define _SG_ADD_SCOPE(name, its_stages, its_accesses, its_layout) \
    if (uses & _SG_USE_##name) { \
        scope.stages |= (its_stages); \
        scope.accesses |= (its_accesses); \
        scope.layout = scope.layout ? scope.layout : VK_IMAGE_LAYOUT_##its_layout; \
    }
    _SG_USES(_SG_ADD_SCOPE)
    return scope;
}

// None for the default.
static _sg_uses_t _sg_uses_of_access(sgx_access access) {
    static const _sg_uses_t rows[] = {0,
                                      _SG_USE_ANY,
                                      _SG_USE_STORAGE_WRITE | _SG_USE_STORAGE_COMPUTE,
                                      _SG_USE_TRANSFER_FROM,
                                      _SG_USE_TRANSFER_TO,
                                      _SG_USE_VERTICES | _SG_USE_INDICES | _SG_USE_INDIRECT,
                                      _SG_USES_SAMPLING,
                                      _SG_USE_COLOR,
                                      _SG_USE_DEPTH};
    return _SG_ROW(rows, access);
}

// The state of a buffer or of one subresource of an image. All zero: never used.
typedef struct {
    _sg_uses_t change; // the last uses that wrote it or changed its layout
    _sg_uses_t reads;  // the reads since, which all see that change
} _sg_access_t;

// A barrier, or none if `to` is 0.
typedef struct {
    _sg_uses_t from, to;
    _sg_uses_t old_layout; // uses that have it; 0 for undefined contents
} _sg_transition_t;

// True if both sets of uses need an image in the same layout.
static bool _sg_same_layout(_sg_uses_t a, _sg_uses_t b) {
    return a == b || _sg_scope_of(a).layout == _sg_scope_of(b).layout;
}

// Advances the state to `wanted`, and returns what must come first.
static _sg_transition_t _sg_access_advance(_sg_access_t* state, _sg_uses_t wanted, bool is_image) {
    const _sg_uses_t uses = wanted & ~(_sg_uses_t)_SG_USE_DISCARD;
    const bool writes = (uses & _SG_USES_WRITING) != 0;
    _sg_transition_t transition = {state->change, 0, state->change};
    if (!writes && (uses & ~state->reads) == 0) {
        return transition;
    }

    const bool new_layout = is_image && !_sg_same_layout(state->change, uses);
    if (!writes && !new_layout) {
        transition.to = state->change ? uses & ~state->reads : 0;
        state->reads |= uses;
        return transition;
    }

    // The reads have waited for the last change, so waiting for them is enough.
    transition.from = state->reads ? state->reads : state->change;
    transition.to = transition.from || new_layout ? uses : 0;
    if (new_layout && (wanted & _SG_USE_DISCARD)) {
        transition.old_layout = 0;
    }
    state->change = uses;
    state->reads = writes ? 0 : uses;
    return transition;
}

// What a barrier waits for. Only writes have anything to make available.
static _sg_scope_t _sg_source_scope(_sg_transition_t transition) {
    const VkAccessFlags2 writes = _SG_ACCESS(COLOR_ATTACHMENT_WRITE) | _SG_ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE) |
                                  _SG_ACCESS(SHADER_STORAGE_WRITE) | _SG_ACCESS(TRANSFER_WRITE) |
                                  _SG_ACCESS(MEMORY_WRITE);
    _sg_scope_t scope = _sg_scope_of(transition.from);
    scope.accesses &= writes;
    scope.layout = _sg_scope_of(transition.old_layout).layout;
    return scope;
}

// ======== src/gfx/vk/convert.h ========
// Translation of the API's enums into Vulkan's. Defaults have been applied; a value out of range gives the first row.

#define _SG_VK_FORMAT_ROW(name, bytes, kind, vulkan) VK_FORMAT_##vulkan,

static VkFormat _sg_vk_pixel_format(const _sg_gpu_t* gpu, sg_pixel_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED, _SG_PIXEL_FORMATS(_SG_VK_FORMAT_ROW)};
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return gpu->depth_format;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return gpu->depth_stencil_format;
        default: return _SG_ROW(rows, format);
    }
}

static VkFormat _sg_vk_vertex_format(sg_vertex_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, _SG_VERTEX_FORMATS(_SG_VK_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// All that the format has.
static VkImageAspectFlags _sg_vk_aspects(sg_pixel_format format) {
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return VK_IMAGE_ASPECT_DEPTH_BIT;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
        default: return VK_IMAGE_ASPECT_COLOR_BIT;
    }
}

// The one that is sampled and copied.
static VkImageAspectFlags _sg_vk_main_aspect(sg_pixel_format format) {
    return _sg_is_depth_format(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkImageViewType _sg_vk_view_type(sg_image_type type) {
    static const VkImageViewType rows[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE,
                                           VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    return _SG_ROW(rows, type);
}

static VkShaderStageFlagBits _sg_vk_stage(sg_shader_stage stage) {
    static const VkShaderStageFlagBits rows[] = {VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_VERTEX_BIT,
                                                 VK_SHADER_STAGE_FRAGMENT_BIT, VK_SHADER_STAGE_COMPUTE_BIT};
    return _SG_ROW(rows, stage);
}

static VkFilter _sg_vk_filter(sg_filter filter) {
    return filter == SG_FILTER_LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
}

static VkSamplerMipmapMode _sg_vk_mipmap_mode(sg_filter filter) {
    return filter == SG_FILTER_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST;
}

static VkSamplerAddressMode _sg_vk_address_mode(sg_wrap wrap) {
    static const VkSamplerAddressMode rows[] = {
        VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT};
    return _SG_ROW(rows, wrap);
}

static VkBorderColor _sg_vk_border_color(sg_border_color color) {
    static const VkBorderColor rows[] = {VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK,
                                         VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE};
    return _SG_ROW(rows, color);
}

static VkCompareOp _sg_vk_compare_op(sg_compare_func function) {
    static const VkCompareOp rows[] = {
        VK_COMPARE_OP_ALWAYS,        VK_COMPARE_OP_NEVER,   VK_COMPARE_OP_LESS,      VK_COMPARE_OP_EQUAL,
        VK_COMPARE_OP_LESS_OR_EQUAL, VK_COMPARE_OP_GREATER, VK_COMPARE_OP_NOT_EQUAL, VK_COMPARE_OP_GREATER_OR_EQUAL,
        VK_COMPARE_OP_ALWAYS};
    return _SG_ROW(rows, function);
}

static VkStencilOp _sg_vk_stencil_op(sg_stencil_op op) {
    static const VkStencilOp rows[] = {VK_STENCIL_OP_KEEP,
                                       VK_STENCIL_OP_KEEP,
                                       VK_STENCIL_OP_ZERO,
                                       VK_STENCIL_OP_REPLACE,
                                       VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                       VK_STENCIL_OP_DECREMENT_AND_CLAMP,
                                       VK_STENCIL_OP_INVERT,
                                       VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                       VK_STENCIL_OP_DECREMENT_AND_WRAP};
    return _SG_ROW(rows, op);
}

static VkBlendFactor _sg_vk_blend_factor(sg_blend_factor factor) {
    static const VkBlendFactor rows[] = {VK_BLEND_FACTOR_ZERO,
                                         VK_BLEND_FACTOR_ZERO,
                                         VK_BLEND_FACTOR_ONE,
                                         VK_BLEND_FACTOR_SRC_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR,
                                         VK_BLEND_FACTOR_SRC_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                         VK_BLEND_FACTOR_DST_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR,
                                         VK_BLEND_FACTOR_DST_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
                                         VK_BLEND_FACTOR_SRC_ALPHA_SATURATE,
                                         VK_BLEND_FACTOR_CONSTANT_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR,
                                         VK_BLEND_FACTOR_CONSTANT_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
                                         VK_BLEND_FACTOR_SRC1_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR,
                                         VK_BLEND_FACTOR_SRC1_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA};
    return _SG_ROW(rows, factor);
}

static VkBlendOp _sg_vk_blend_op(sg_blend_op op) {
    static const VkBlendOp rows[] = {VK_BLEND_OP_ADD,      VK_BLEND_OP_ADD,
                                     VK_BLEND_OP_SUBTRACT, VK_BLEND_OP_REVERSE_SUBTRACT,
                                     VK_BLEND_OP_MIN,      VK_BLEND_OP_MAX};
    return _SG_ROW(rows, op);
}

// The four channel bits are Vulkan's, and NONE lies above them.
static VkColorComponentFlags _sg_vk_color_mask(sg_color_mask mask) {
    return (VkColorComponentFlags)mask & SG_COLORMASK_RGBA;
}

static VkPrimitiveTopology _sg_vk_topology(sg_primitive_type type) {
    static const VkPrimitiveTopology rows[] = {
        VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_PRIMITIVE_TOPOLOGY_POINT_LIST,    VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        VK_PRIMITIVE_TOPOLOGY_LINE_STRIP,    VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
    return _SG_ROW(rows, type);
}

static VkCullModeFlags _sg_vk_cull_mode(sg_cull_mode mode) {
    static const VkCullModeFlags rows[] = {VK_CULL_MODE_NONE, VK_CULL_MODE_NONE, VK_CULL_MODE_FRONT_BIT,
                                           VK_CULL_MODE_BACK_BIT};
    return _SG_ROW(rows, mode);
}

static VkFrontFace _sg_vk_front_face(sg_face_winding winding) {
    return winding == SG_FACEWINDING_CCW ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE;
}

static VkIndexType _sg_vk_index_type(sg_index_type type) {
    return type == SG_INDEXTYPE_UINT16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

static VkAttachmentLoadOp _sg_vk_load_op(sg_load_action action) {
    static const VkAttachmentLoadOp rows[] = {VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_LOAD_OP_CLEAR,
                                              VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    return _SG_ROW(rows, action);
}

static VkAttachmentStoreOp _sg_vk_store_op(sg_store_action action) {
    return action == SG_STOREACTION_DONTCARE ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE;
}

// Vulkan's bit for a sample count is the count itself.
static bool _sg_vk_has_sample_count(VkSampleCountFlags counts, int count) {
    return count > 0 && (count & (count - 1)) == 0 && (counts & (VkSampleCountFlags)count);
}
// ======== back in src/gfx/vk/layout.h ========

enum {
    _SG_SET_COUNT = 2,
    _SG_MAX_SET_ENTRIES = SG_MAX_VIEW_BINDSLOTS + SG_MAX_SAMPLER_BINDSLOTS,
    _SG_UNIFORM_CHUNK_SIZE = 256 * _SG_KIB,
};

typedef struct {
    VkDescriptorSetLayout handle;
    uint64_t id;
    uint32_t count;
    VkDescriptorSetLayoutBinding entries[_SG_MAX_SET_ENTRIES];

    // In a descriptor buffer. The size is rounded up so that another set can follow.
    uint32_t size;
    size_t offsets[_SG_MAX_SET_ENTRIES];
} _sg_set_layout_t;

typedef struct {
    VkPipelineLayout handle;
    VkPipelineBindPoint bind_point;
    VkShaderStageFlags stages; // all of the shader's, which share one range of push constants
    uint32_t used_sets;        // a bit for each that has entries
    uint32_t sets_size;        // of both in a descriptor buffer
    _sg_set_layout_t sets[_SG_SET_COUNT];
    uint8_t block_entries[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by slot: the entry in set 0
    _sg_uses_t view_uses[SG_MAX_VIEW_BINDSLOTS];          // by entry in set 1
} _sg_layout_t;

static void _sg_set_layout_add(_sg_set_layout_t* set, const _sg_shader_element_t* element, VkDescriptorType type) {
    VkDescriptorSetLayoutBinding* entry = &set->entries[set->count++];
    entry->binding = element->binding;
    entry->descriptorType = type;
    entry->descriptorCount = 1;
    for (int stage = SG_SHADERSTAGE_VERTEX; stage <= SG_SHADERSTAGE_COMPUTE; stage++) {
        if (element->stages & _sg_stage_bit((sg_shader_stage)stage)) {
            entry->stageFlags |= _sg_vk_stage((sg_shader_stage)stage);
        }
    }
}

static _sg_uses_t _sg_view_uses(const _sg_shader_view_t* view) {
    static const _sg_uses_t sampled[] = {0, _SG_USE_SAMPLED_VERTEX, _SG_USE_SAMPLED_FRAGMENT, _SG_USE_SAMPLED_COMPUTE};
    static const _sg_uses_t stored[] = {0, _SG_USE_STORAGE_VERTEX, _SG_USE_STORAGE_FRAGMENT, _SG_USE_STORAGE_COMPUTE};
    const bool writes = view->type != SG_VIEWTYPE_TEXTURE && !view->readonly;
    _sg_uses_t uses = writes ? _SG_USE_STORAGE_WRITE : 0;
    for (int stage = SG_SHADERSTAGE_VERTEX; stage <= SG_SHADERSTAGE_COMPUTE; stage++) {
        if (!view->writeonly && (view->element.stages & _sg_stage_bit((sg_shader_stage)stage))) {
            uses |= view->type == SG_VIEWTYPE_TEXTURE ? sampled[stage] : stored[stage];
        }
    }
    return uses;
}

static VkDescriptorType _sg_view_descriptor_type(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEBUFFER: return VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
        case SG_VIEWTYPE_STORAGEIMAGE: return VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
        default: return VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    }
}

static bool _sg_layout_add_blocks(_sg_layout_t* layout, const _sg_gpu_t* gpu, const _sg_shader_t* shader) {
    const uint32_t largest = _SG_MIN(gpu->limits.maxUniformBufferRange, (uint32_t)_SG_UNIFORM_CHUNK_SIZE);
    const VkDescriptorType type =
        gpu->descriptor_buffers ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    _sg_set_layout_t* set = &layout->sets[_SG_UNIFORM_SET];
    for (int binding = 0; binding <= UINT8_MAX; binding++) {
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            const _sg_shader_block_t* block = &shader->blocks[slot];
            if (!block->element.stage || block->push_constant || block->element.binding != binding) {
                continue;
            }
            if (block->size == 0 || block->size > largest) {
                return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "uniform block %d has %u bytes, not 1 to %u",
                                slot, block->size, largest);
            }
            layout->block_entries[slot] = (uint8_t)set->count;
            _sg_set_layout_add(set, &block->element, type);
        }
    }
    return true;
}

static void _sg_layout_add_resources(_sg_layout_t* layout, const _sg_shader_t* shader) {
    _sg_set_layout_t* set = &layout->sets[_SG_RESOURCE_SET];
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        layout->view_uses[i] = _sg_view_uses(view);
        _sg_set_layout_add(set, &view->element, _sg_view_descriptor_type(view->type));
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        _sg_set_layout_add(set, &shader->samplers[shader->sampler_slots[i]].element, VK_DESCRIPTOR_TYPE_SAMPLER);
    }
}

static void _sg_set_layout_measure(_sg_set_layout_t* set, const _sg_gpu_t* gpu) {
    VkDeviceSize bytes = 0;
    gpu->vk.vkGetDescriptorSetLayoutSizeEXT(gpu->device, set->handle, &bytes);
    set->size = (uint32_t)_sg_align_up(bytes, gpu->descriptor_properties.descriptorBufferOffsetAlignment);
    for (uint32_t i = 0; i < set->count; i++) {
        gpu->vk.vkGetDescriptorSetLayoutBindingOffsetEXT(gpu->device, set->handle, set->entries[i].binding, &bytes);
        set->offsets[i] = (size_t)bytes;
    }
}

static bool _sg_set_layout_create(_sg_set_layout_t* set, _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkDescriptorSetLayoutCreateInfo, info, DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
    info.flags = gpu->descriptor_buffers ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT : 0;
    info.bindingCount = set->count;
    info.pBindings = set->entries;
    const VkResult result = gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &info, NULL, &set->handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_DESCRIPTOR_SET_LAYOUT_FAILED), set->handle)) {
        return false;
    }
    set->id = _sg_gpu_new_id(gpu);
    if (gpu->descriptor_buffers && set->count > 0) {
        _sg_set_layout_measure(set, gpu);
    }
    return true;
}

// `layout` is all zero. After a failure, which is logged, it must still be destroyed.
static bool _sg_layout_create(_sg_layout_t* layout, _sg_gpu_t* gpu, const _sg_shader_t* shader) {
    layout->bind_point = shader->compute ? VK_PIPELINE_BIND_POINT_COMPUTE : VK_PIPELINE_BIND_POINT_GRAPHICS;
    layout->stages = shader->compute ? (VkShaderStageFlags)VK_SHADER_STAGE_COMPUTE_BIT
                                     : (VkShaderStageFlags)(VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT);
    _sg_layout_add_resources(layout, shader);
    if (!_sg_layout_add_blocks(layout, gpu, shader)) {
        return false;
    }
    VkDescriptorSetLayout sets[_SG_SET_COUNT];
    for (int i = 0; i < _SG_SET_COUNT; i++) {
        if (!_sg_set_layout_create(&layout->sets[i], gpu)) {
            return false;
        }
        sets[i] = layout->sets[i].handle;
        layout->sets_size += layout->sets[i].size;
        layout->used_sets |= layout->sets[i].count > 0 ? 1u << i : 0;
    }

    const VkPushConstantRange push_constants = {layout->stages, 0, _sg_shader_push_constant_size(shader)};
    _SAKER_VK_STRUCT(VkPipelineLayoutCreateInfo, info, PIPELINE_LAYOUT_CREATE_INFO);
    info.setLayoutCount = _SG_SET_COUNT;
    info.pSetLayouts = sets;
    info.pushConstantRangeCount = push_constants.size > 0 ? 1 : 0;
    info.pPushConstantRanges = &push_constants;
    const VkResult result = gpu->vk.vkCreatePipelineLayout(gpu->device, &info, NULL, &layout->handle);
    return _SG_CREATED(_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_PIPELINE_LAYOUT_FAILED), layout->handle);
}

static void _sg_layout_destroy(_sg_layout_t* layout, const _sg_gpu_t* gpu) {
    if (layout->handle) {
        gpu->vk.vkDestroyPipelineLayout(gpu->device, layout->handle, NULL);
    }
    for (int i = 0; i < _SG_SET_COUNT; i++) {
        if (layout->sets[i].handle) {
            gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layout->sets[i].handle, NULL);
        }
    }
}
// ======== back in src/gfx/vk/bindings.h ========

typedef struct {
    VkCommandBuffer commands;
    const _sg_layout_t* layout; // null until the pass has a pipeline
    uint32_t dirty;             // a bit per set
    const _sg_descriptor_t* descriptors[_SG_SET_COUNT][_SG_MAX_SET_ENTRIES];
    uint32_t block_offsets[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by entry; for descriptor sets, whose blocks are dynamic
} _sg_bindings_t;

// Forgets all descriptors if the layout is another one.
static inline void _sg_bindings_use_layout(_sg_bindings_t* bindings, const _sg_layout_t* layout) {
    if (bindings->layout != layout) {
        bindings->layout = layout;
        bindings->dirty = layout->used_sets;
        for (uint32_t i = 0; i < layout->sets[_SG_RESOURCE_SET].count; i++) {
            bindings->descriptors[_SG_RESOURCE_SET][i] = NULL;
        }
    }
}

// A descriptor outlives the frame, so its address tells it from all others.
static inline void _sg_bindings_set(_sg_bindings_t* bindings, size_t entry, const _sg_descriptor_t* descriptor) {
    if (bindings->descriptors[_SG_RESOURCE_SET][entry] != descriptor) {
        bindings->descriptors[_SG_RESOURCE_SET][entry] = descriptor;
        bindings->dirty |= 1u << _SG_RESOURCE_SET;
    }
}

// ======== src/gfx/vk/descriptor_heap.h ========
// Descriptor heap: the memory of the descriptor-buffer path. All chunks come from one buffer, in circular order, so a
// command buffer binds it once and the address never changes; another address stalls some GPUs.
//
// A buffer that is too small for the frames in flight is replaced by one of twice the size, and one that is mostly idle
// by a smaller one. Only past the largest size that the device allows are several in use for good.

// ======== src/gfx/vk/ring.h ========
// Rings: mapped memory that is written once and read by one frame. Uniforms and stream staging use them.
//
// A pool keeps chunks of one size. A ring fills one chunk after another, and each returns to the pool when its frame
// has finished. A pool grows for as long as a frame needs more, and gives up the chunks that then lie idle.

// ======== src/gfx/vk/timeline.h ========
// Timeline: numbers the submissions of frames, and knows how many have finished.
//
// Whatever the GPU may be using carries the serial that was open at the time, and is free once `completed` has reached
// it. A frame is one serial, unless it was submitted in parts for a blocking read or to free memory.

typedef struct {
    uint64_t open;      // the serial being recorded, from 1
    uint64_t completed; // this one and all before it have finished
    VkFence fences[SG_NUM_INFLIGHT_FRAMES];
    bool submitted[SG_NUM_INFLIGHT_FRAMES]; // a serial with no work has no submit, and finishes with the one before it
} _sg_timeline_t;

// Which of the frame contexts a serial uses.
static uint32_t _sg_context_of(uint64_t serial) {
    return (uint32_t)(serial % SG_NUM_INFLIGHT_FRAMES);
}

static VkResult _sg_fence_create(const _sg_gpu_t* gpu, VkFence* fence) {
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, fence);
    (void)_SG_CREATED(result == VK_SUCCESS, *fence);
    return result;
}

// Waits for a submitted fence and readies it for the next submit.
static bool _sg_fence_wait(_sg_gpu_t* gpu, VkFence fence) {
    return _sg_gpu_require(gpu, gpu->vk.vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, UINT64_MAX),
                           "vkWaitForFences") &&
           _sg_gpu_require(gpu, gpu->vk.vkResetFences(gpu->device, 1, &fence), "vkResetFences");
}

static void _sg_fence_destroy(const _sg_gpu_t* gpu, VkFence fence) {
    if (fence) {
        gpu->vk.vkDestroyFence(gpu->device, fence, NULL);
    }
}

static bool _sg_timeline_init(_sg_timeline_t* timeline, const _sg_gpu_t* gpu) {
    timeline->open = 1;
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        if (!_sg_gpu_check(gpu, _sg_fence_create(gpu, &timeline->fences[i]),
                           SGX_LOGITEM_VULKAN_CREATE_FRAME_OBJECT_FAILED)) {
            return false;
        }
    }
    return true;
}

// Blocks until a closed serial has finished. False if the device is lost.
static bool _sg_timeline_wait(_sg_timeline_t* timeline, _sg_gpu_t* gpu, uint64_t serial) {
    SOKOL_ASSERT(serial < timeline->open);
    while (!gpu->lost && timeline->completed < serial) {
        const uint32_t context = _sg_context_of(timeline->completed + 1);
        if (!timeline->submitted[context] || _sg_fence_wait(gpu, timeline->fences[context])) {
            timeline->submitted[context] = false;
            timeline->completed++;
        }
    }
    return !gpu->lost;
}

// Takes note of what has finished, without waiting.
static void _sg_timeline_poll(_sg_timeline_t* timeline, _sg_gpu_t* gpu) {
    while (!gpu->lost && timeline->completed + 1 < timeline->open) {
        const uint32_t context = _sg_context_of(timeline->completed + 1);
        const VkResult status = timeline->submitted[context]
                                    ? gpu->vk.vkGetFenceStatus(gpu->device, timeline->fences[context])
                                    : VK_SUCCESS;
        if (status == VK_NOT_READY || !_sg_gpu_require(gpu, status, "vkGetFenceStatus")) {
            return;
        }
        _sg_timeline_wait(timeline, gpu, timeline->completed + 1);
    }
}

// Blocks until the open serial's frame context is free.
static bool _sg_timeline_wait_for_context(_sg_timeline_t* timeline, _sg_gpu_t* gpu) {
    const uint64_t previous_user = timeline->open - _SG_MIN(timeline->open, (uint64_t)SG_NUM_INFLIGHT_FRAMES);
    return _sg_timeline_wait(timeline, gpu, previous_user);
}

// Closes the open serial, whose context is free, by submitting its batches, if it has any.
static bool _sg_timeline_submit(_sg_timeline_t* timeline, _sg_gpu_t* gpu, const VkSubmitInfo2* batches,
                                uint32_t count) {
    const uint32_t context = _sg_context_of(timeline->open++);
    timeline->submitted[context] = count > 0;
    return count == 0 ||
           _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, count, batches, timeline->fences[context]),
                           "vkQueueSubmit2");
}

static void _sg_timeline_destroy(_sg_timeline_t* timeline, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_fence_destroy(gpu, timeline->fences[i]);
    }
}
// ======== back in src/gfx/vk/ring.h ========

// For how many frames an idle chunk is kept, while its pool is over its budget and within it.
enum { _SG_IDLE_FRAMES_OVER_BUDGET = 8, _SG_IDLE_FRAMES = 240 };

typedef struct _sg_chunk_t {
    _sg_gpu_buffer_t buffer;
    uint64_t id;
    uint64_t serial; // of its last use
    struct _sg_chunk_t* next;
} _sg_chunk_t;

typedef struct {
    _sg_memory_t* memory;
    const _sg_timeline_t* timeline;
    _sg_gpu_buffer_desc_t desc; // of each chunk
    uint64_t budget;
    sg_log_item exhausted;

    uint32_t count;
    uint64_t taken_bytes;                // in the open serial
    _sg_chunk_t *first_busy, *last_busy; // oldest first
    _sg_chunk_t* idle; // in the order they were made, so that a spike's chunks and memory blocks go idle
} _sg_chunk_pool_t;

typedef struct {
    _sg_chunk_pool_t* pool;
    _sg_chunk_t* chunk;    // null: none yet in this serial
    unsigned char* mapped; // that chunk's memory
    uint32_t cursor, end;
} _sg_ring_t;

// A chunk for the open serial, or null after an error.
static inline _sg_chunk_t* _sg_chunk_pool_take(_sg_chunk_pool_t* pool) {
    _sg_gpu_t* gpu = pool->memory->gpu;
    _sg_chunk_t* chunk = pool->idle;
    if (chunk) {
        pool->idle = chunk->next;
    } else {
        chunk = (_sg_chunk_t*)_sg_allocate(gpu->host, sizeof(*chunk));
        if (!chunk || !_sg_gpu_buffer_create(pool->memory, &chunk->buffer, &pool->desc)) {
            _sg_release(gpu->host, chunk);
            _SG_FAIL(gpu->host, pool->exhausted, "it has %llu bytes",
                     (unsigned long long)(pool->count * pool->desc.size));
            return NULL;
        }
        chunk->id = _sg_gpu_new_id(gpu);
        pool->count++;
    }
    pool->taken_bytes += pool->desc.size;
    chunk->serial = pool->timeline->open;
    chunk->next = NULL;
    *(pool->first_busy ? &pool->last_busy->next : &pool->first_busy) = chunk;
    pool->last_busy = chunk;
    return chunk;
}

// Unlinks a chunk and destroys it.
static inline void _sg_chunk_pool_drop(_sg_chunk_pool_t* pool, _sg_chunk_t** link) {
    _sg_chunk_t* chunk = *link;
    *link = chunk->next;
    _sg_gpu_buffer_destroy(pool->memory, &chunk->buffer);
    _sg_release(pool->memory->gpu->host, chunk);
    pool->count--;
}

// A frame took its chunks in ascending order, so they are merged into the idle ones in one walk.
static inline void _sg_chunk_pool_take_back(_sg_chunk_pool_t* pool) {
    _sg_chunk_t** link = &pool->idle;
    while (pool->first_busy && pool->first_busy->serial <= pool->timeline->completed) {
        _sg_chunk_t* chunk = pool->first_busy;
        pool->first_busy = chunk->next;
        if (*link && (*link)->id > chunk->id) {
            link = &pool->idle;
        }
        while (*link && (*link)->id < chunk->id) {
            link = &(*link)->next;
        }
        chunk->next = *link;
        *link = chunk;
    }
}

// Starts a serial: takes back the chunks of finished frames, and shrinks.
static inline void _sg_chunk_pool_recycle(_sg_chunk_pool_t* pool) {
    pool->taken_bytes = 0;
    _sg_chunk_pool_take_back(pool);
    const bool over_budget = pool->count * pool->desc.size > pool->budget;
    const uint64_t delay = over_budget ? _SG_IDLE_FRAMES_OVER_BUDGET : _SG_IDLE_FRAMES;
    for (_sg_chunk_t** link = &pool->idle; *link;) {
        if ((*link)->serial + delay <= pool->timeline->completed) {
            _sg_chunk_pool_drop(pool, link);
        } else {
            link = &(*link)->next;
        }
    }
}

// The GPU is idle.
static inline void _sg_chunk_pool_destroy(_sg_chunk_pool_t* pool) {
    while (pool->first_busy) {
        _sg_chunk_pool_drop(pool, &pool->first_busy);
    }
    while (pool->idle) {
        _sg_chunk_pool_drop(pool, &pool->idle);
    }
}

// Lets go of the chunk, which belongs to a serial that has been closed.
static inline void _sg_ring_restart(_sg_ring_t* ring) {
    ring->chunk = NULL;
    ring->cursor = ring->end = 0;
}

static _SG_OUT_OF_LINE bool _sg_ring_next_chunk(_sg_ring_t* ring) {
    _sg_mutex_lock(&ring->pool->memory->mutex);
    _sg_chunk_t* chunk = _sg_chunk_pool_take(ring->pool);
    _sg_mutex_unlock(&ring->pool->memory->mutex);
    if (chunk) {
        ring->chunk = chunk;
        ring->mapped = chunk->buffer.allocation.mapped;
        ring->cursor = 0;
        ring->end = (uint32_t)ring->pool->desc.size;
    }
    return chunk != NULL;
}

// Makes sure of `size` bytes at the cursor, which are 1 to a chunk's size. False after an error.
static inline bool _sg_ring_reserve(_sg_ring_t* ring, uint32_t size) {
    return size <= ring->end - ring->cursor || _sg_ring_next_chunk(ring);
}

// Takes reserved bytes. The caller keeps the cursor aligned by the sizes it takes.
static inline unsigned char* _sg_ring_take(_sg_ring_t* ring, uint32_t size) {
    unsigned char* bytes = ring->mapped + ring->cursor;
    ring->cursor += size;
    return bytes;
}
// ======== back in src/gfx/vk/descriptor_heap.h ========

#define _SG_DESCRIPTOR_BUFFER_USAGE \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT | VK_BUFFER_USAGE_SAMPLER_DESCRIPTOR_BUFFER_BIT_EXT)

// Chunks in one buffer: 4 MiB at first unless the budget is less, and at most 64 MiB.
enum { _SG_FIRST_DESCRIPTOR_CHUNKS = 16, _SG_MAX_DESCRIPTOR_CHUNKS = 256 };

// Two serials in flight and the retired buffers must fit into the address space, with room for a large pass.
enum { _SG_DESCRIPTOR_SPACE_SHARES = 8 };

typedef struct _sg_descriptor_buffer_t {
    _sg_gpu_buffer_t buffer;
    uint32_t chunk_count, next_chunk;
    uint64_t serials[_SG_MAX_DESCRIPTOR_CHUNKS]; // of each chunk's last use
    uint64_t last_serial;                        // the highest of those
    bool retired;                                // it gives no more chunks, and goes when the GPU has finished with it
    struct _sg_descriptor_buffer_t* older;
} _sg_descriptor_buffer_t;

// All sizes are in chunks.
typedef struct {
    _sg_memory_t* memory;
    const _sg_timeline_t* timeline;
    uint32_t first_size, max_size; // of one buffer
    uint32_t budget;
    uint64_t address_space; // the device's, for all buffers together

    _sg_descriptor_buffer_t* newest;
    uint64_t total_size;
    uint32_t next_size;
    uint64_t needed_serial; // the last whose frames in flight would fill more than a quarter of a buffer
    uint64_t taken_bytes;   // in the open serial
} _sg_descriptor_heap_t;

// A null buffer: none.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t offset;
} _sg_descriptor_chunk_t;

static inline void _sg_descriptor_heap_init(_sg_descriptor_heap_t* heap, _sg_memory_t* memory,
                                            const _sg_timeline_t* timeline, uint64_t budget_bytes) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits = &memory->gpu->descriptor_properties;
    const uint64_t range = _saker_descriptor_range(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    heap->memory = memory;
    heap->timeline = timeline;
    heap->budget = (uint32_t)_SG_MAX(budget_bytes / _SAKER_DESCRIPTOR_CHUNK_SIZE, (uint64_t)1);
    heap->address_space = _saker_descriptor_space(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    heap->max_size = (uint32_t)_SG_MIN(range, (uint64_t)_SG_MAX_DESCRIPTOR_CHUNKS);
    heap->first_size = _SG_MIN(heap->budget, (uint32_t)_SG_FIRST_DESCRIPTOR_CHUNKS);
    heap->first_size = _SG_MIN(heap->first_size, heap->max_size);
    heap->next_size = heap->first_size;
}

// Adds a buffer, and retires those that are smaller. Null after an error.
static inline _sg_descriptor_buffer_t* _sg_descriptor_heap_grow(_sg_descriptor_heap_t* heap) {
    const _sg_host_t* host = heap->memory->gpu->host;
    const unsigned long long total_bytes = heap->total_size * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    const uint32_t size = (uint32_t)_SG_MIN((uint64_t)heap->next_size, heap->address_space - heap->total_size);
    if (size == 0) {
        _SG_FAIL(host, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW,
                 "the frames in flight fill the device's descriptor address space of %llu bytes", total_bytes);
        return NULL;
    }

    // Dedicated, since drivers may count a whole allocation against that address space.
    const _sg_gpu_buffer_desc_t desc = {(VkDeviceSize)size * _SAKER_DESCRIPTOR_CHUNK_SIZE, _SG_DESCRIPTOR_BUFFER_USAGE,
                                        _SAKER_MEMORY_STREAM, true};
    _sg_descriptor_buffer_t* added = (_sg_descriptor_buffer_t*)_sg_allocate(host, sizeof(*added));
    if (!added || !_sg_gpu_buffer_create(heap->memory, &added->buffer, &desc)) {
        _sg_release(host, added);
        _SG_FAIL(host, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW, "it has %llu bytes", total_bytes);
        return NULL;
    }

    for (_sg_descriptor_buffer_t* other = heap->newest; other; other = other->older) {
        other->retired |= other->chunk_count < size;
    }
    added->chunk_count = size;
    added->older = heap->newest;
    heap->newest = added;
    heap->total_size += size;
    heap->next_size = _SG_MIN(heap->next_size * 2, heap->max_size);
    heap->needed_serial = heap->timeline->open;
    return added;
}

// A chunk for the open serial; none after an error. The caller holds the memory's mutex.
static inline _sg_descriptor_chunk_t _sg_descriptor_heap_take(_sg_descriptor_heap_t* heap) {
    _sg_descriptor_buffer_t* from = heap->newest;
    while (from && (from->retired || from->serials[from->next_chunk] > heap->timeline->completed)) {
        from = from->older;
    }
    if (!from) {
        from = _sg_descriptor_heap_grow(heap);
    }
    _sg_descriptor_chunk_t chunk = {NULL, 0};
    if (!from) {
        return chunk;
    }

    chunk.buffer = &from->buffer;
    chunk.offset = from->next_chunk * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    from->serials[from->next_chunk] = heap->timeline->open;
    from->last_serial = heap->timeline->open;
    from->next_chunk = (from->next_chunk + 1) % from->chunk_count;
    heap->taken_bytes += _SAKER_DESCRIPTOR_CHUNK_SIZE;
    if (heap->taken_bytes * SG_NUM_INFLIGHT_FRAMES > (uint64_t)from->chunk_count * _SAKER_DESCRIPTOR_CHUNK_SIZE / 4) {
        heap->needed_serial = heap->timeline->open;
    }
    return chunk;
}

// Whether the open serial has so much of the address space that it should be submitted before it takes more.
static inline bool _sg_descriptor_heap_is_crowded(const _sg_descriptor_heap_t* heap) {
    return heap->taken_bytes > heap->address_space * _SAKER_DESCRIPTOR_CHUNK_SIZE / _SG_DESCRIPTOR_SPACE_SHARES;
}

// Unlinks a buffer and destroys it.
static inline void _sg_descriptor_heap_drop(_sg_descriptor_heap_t* heap, _sg_descriptor_buffer_t** link) {
    _sg_descriptor_buffer_t* buffer = *link;
    *link = buffer->older;
    heap->total_size -= buffer->chunk_count;
    _sg_gpu_buffer_destroy(heap->memory, &buffer->buffer);
    _sg_release(heap->memory->gpu->host, buffer);
}

// Starts a serial: retires what has been idle or oversized for long enough, and destroys what has finished.
static inline void _sg_descriptor_heap_recycle(_sg_descriptor_heap_t* heap) {
    const uint64_t completed = heap->timeline->completed;
    const uint64_t delay = heap->total_size > heap->budget ? _SG_IDLE_FRAMES_OVER_BUDGET : _SG_IDLE_FRAMES;
    const bool oversized = heap->needed_serial + delay <= completed;
    bool any_active = false;
    for (_sg_descriptor_buffer_t** link = &heap->newest; *link;) {
        _sg_descriptor_buffer_t* buffer = *link;
        buffer->retired |= buffer->last_serial + delay <= completed;
        buffer->retired |= oversized && buffer->chunk_count > heap->first_size;
        any_active |= !buffer->retired;
        if (buffer->retired && buffer->last_serial <= completed) {
            _sg_descriptor_heap_drop(heap, link);
        } else {
            link = &buffer->older;
        }
    }
    if (!any_active) {
        heap->next_size = heap->first_size;
    }
    heap->taken_bytes = 0;
}

// The GPU is idle. The heap may be all zero.
static inline void _sg_descriptor_heap_destroy(_sg_descriptor_heap_t* heap) {
    while (heap->newest) {
        _sg_descriptor_heap_drop(heap, &heap->newest);
    }
}
// ======== back in src/gfx/vk/descriptor_buffers.h ========

// An encoder's place in the heap.
typedef struct {
    _sg_descriptor_heap_t* heap;
    const _sg_gpu_buffer_t* buffer; // of its chunk; null: none yet in this serial
    unsigned char* mapped;          // that buffer's memory
    uint32_t cursor, end;           // offsets in that buffer
    bool bound;                     // that buffer, in the open command buffer
} _sg_descriptor_ring_t;

// Lets go of the chunk, which belongs to a serial that has been closed.
static inline void _sg_descriptor_ring_restart(_sg_descriptor_ring_t* ring) {
    ring->buffer = NULL;
    ring->cursor = ring->end = 0;
}

// False after an error.
static inline bool _sg_descriptor_ring_next_chunk(_sg_descriptor_ring_t* ring) {
    _sg_mutex_lock(&ring->heap->memory->mutex);
    const _sg_descriptor_chunk_t chunk = _sg_descriptor_heap_take(ring->heap);
    _sg_mutex_unlock(&ring->heap->memory->mutex);
    if (!chunk.buffer) {
        return false;
    }
    ring->bound &= ring->buffer == chunk.buffer;
    ring->buffer = chunk.buffer;
    ring->mapped = chunk.buffer->allocation.mapped;
    ring->cursor = chunk.offset;
    ring->end = chunk.offset + _SAKER_DESCRIPTOR_CHUNK_SIZE;
    return true;
}

// Writes a set, which has descriptors and for which there is room, and gives its offset.
static _SG_INLINE void _sg_descriptor_ring_write(_sg_descriptor_ring_t* ring, const _sg_bindings_t* bindings,
                                                 uint32_t index, VkDeviceSize* offset, sg_frame_stats_vk* stats) {
    const _sg_set_layout_t* set = &bindings->layout->sets[index];
    *offset = ring->cursor;
    stats->size_descriptor_buffer_writes += set->size;
    unsigned char* bytes = ring->mapped + ring->cursor;
    ring->cursor += set->size;
    size_t i = 0;
    do {
        const _sg_descriptor_t* descriptor = bindings->descriptors[index][i];
        memcpy(bytes + set->offsets[i], descriptor->bytes, descriptor->size);
    } while (++i < set->count);
}

static _SG_INLINE void _sg_descriptor_ring_point_at(const _sg_gpu_t* gpu, _sg_bindings_t* bindings, uint32_t first_set,
                                                    uint32_t count, const VkDeviceSize* offsets) {
    static const uint32_t buffer_indices[_SG_SET_COUNT] = {0, 0};
    bindings->dirty = 0;
    gpu->vk.vkCmdSetDescriptorBufferOffsetsEXT(bindings->commands, bindings->layout->bind_point,
                                               bindings->layout->handle, first_set, count, buffer_indices, offsets);
}

static inline bool _sg_descriptor_ring_has_room(const _sg_descriptor_ring_t* ring, const _sg_layout_t* layout) {
    return layout->sets_size <= ring->end - ring->cursor;
}

static _SG_OUT_OF_LINE bool _sg_descriptor_ring_bind_any(_sg_descriptor_ring_t* ring, const _sg_gpu_t* gpu,
                                                         _sg_bindings_t* bindings, sg_frame_stats_vk* stats) {
    if (!_sg_descriptor_ring_has_room(ring, bindings->layout) && !_sg_descriptor_ring_next_chunk(ring)) {
        return false;
    }
    if (!ring->bound) {
        _SAKER_VK_STRUCT(VkDescriptorBufferBindingInfoEXT, info, DESCRIPTOR_BUFFER_BINDING_INFO_EXT);
        info.address = ring->buffer->address;
        info.usage = _SG_DESCRIPTOR_BUFFER_USAGE | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
        gpu->vk.vkCmdBindDescriptorBuffersEXT(bindings->commands, 1, &info);
        ring->bound = true;
        bindings->dirty = bindings->layout->used_sets; // both must lie in the one buffer that is bound
    }

    const uint32_t first_set = bindings->dirty & (1u << _SG_UNIFORM_SET) ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
    VkDeviceSize offsets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; bindings->dirty >> set; set++) {
        _sg_descriptor_ring_write(ring, bindings, set, &offsets[count++], stats);
    }
    _sg_descriptor_ring_point_at(gpu, bindings, first_set, count, offsets);
    return true;
}

// Binds the dirty sets. False after an error.
static _SG_INLINE bool _sg_descriptor_ring_bind(_sg_descriptor_ring_t* ring, const _sg_gpu_t* gpu,
                                                _sg_bindings_t* bindings, sg_frame_stats_vk* stats) {
    stats->num_cmd_set_descriptor_buffer_offsets++;
    if (bindings->dirty != 1u << _SG_RESOURCE_SET || !ring->bound ||
        !_sg_descriptor_ring_has_room(ring, bindings->layout)) {
        return _sg_descriptor_ring_bind_any(ring, gpu, bindings, stats);
    }
    // The usual case, with uniforms in push constants.
    VkDeviceSize offset;
    _sg_descriptor_ring_write(ring, bindings, _SG_RESOURCE_SET, &offset, stats);
    _sg_descriptor_ring_point_at(gpu, bindings, _SG_RESOURCE_SET, 1, &offset);
    return true;
}

// ======== src/gfx/vk/descriptor_sets.h ========
// The descriptor-set path: a set is written once for each combination of descriptors, and found again by their ids.
//
// Sets never change, so frames in flight share them. Ids are never reused, so a set whose view is gone is just never
// found. When the cache holds far more sets than recent frames have used, it starts again with new pools.

// ======== src/gfx/vk/delete_queue.h ========
// Delete queue: keeps Vulkan objects alive until the frame that last used them has finished.
//
// A resource keeps its Vulkan objects in one heap object that starts with the queue's link. So destroying a resource
// cannot fail, and a pointer to such an object stays good for the rest of the frame.

typedef struct _sg_object_t _sg_object_t;

// Destroys whichever of the object's Vulkan handles are not null. The queue frees the object itself.
typedef void (*_sg_destructor_t)(_sg_object_t* object, _sg_memory_t* memory);

struct _sg_object_t {
    _sg_destructor_t destroy;
    _sg_object_t* next;
    uint64_t serial;
    uint64_t weight; // roughly the bytes it keeps from being used again
};

enum { _SG_OBJECT_WEIGHT = 16 * _SG_KIB }; // what the driver may keep for any object

typedef struct {
    _sg_object_t *first, *last;
    uint64_t weight; // of all in it
} _sg_delete_queue_t;

// A zeroed object of `size` bytes, or null after a panic.
static void* _sg_object_create(const _sg_host_t* host, size_t size, _sg_destructor_t destroy) {
    _sg_object_t* object = (_sg_object_t*)_sg_allocate(host, size);
    if (object) {
        object->destroy = destroy;
        object->weight = _SG_OBJECT_WEIGHT;
    }
    return object;
}

// `serial` is the open one.
static void _sg_delete_queue_add(_sg_delete_queue_t* queue, const _sg_host_t* host, _sg_object_t* object,
                                 uint64_t serial) {
    object->next = NULL;
    object->serial = serial;
    *(queue->last ? &queue->last->next : &queue->first) = object;
    queue->last = object;
    queue->weight += object->weight;
    host->stats->vk.num_delete_queue_added++;
}

// Destroys what was added up to a serial that has finished, in order of arrival.
static void _sg_delete_queue_drain(_sg_delete_queue_t* queue, _sg_memory_t* memory, uint64_t completed) {
    while (queue->first && queue->first->serial <= completed) {
        _sg_object_t* object = queue->first;
        queue->first = object->next;
        queue->weight -= object->weight;
        object->destroy(object, memory);
        memory->gpu->host->stats->vk.num_delete_queue_collected++;
        _sg_release(memory->gpu->host, object);
    }
    if (!queue->first) {
        queue->last = NULL;
    }
}
// ======== back in src/gfx/vk/descriptor_sets.h ========

enum {
    _SG_POOL_DESCRIPTORS = 512, // of each type, and so also the number of sets
    _SG_FIRST_CACHE_SIZE = 256,
    _SG_STALE_SETS_TOLERATED = 1024,
    _SG_WORKING_SET_DECAY = 256, // a frame that uses fewer sets lowers the working set by this fraction
};

typedef struct _sg_set_pool_t {
    _sg_object_t object;
    VkDescriptorPool handle;
    uint32_t room; // descriptors, whatever their types
    struct _sg_set_pool_t* older;
} _sg_set_pool_t;

typedef struct {
    VkDescriptorSet set; // null: the entry is free
    uint64_t hash;
    uint32_t key;   // in `keys`
    uint32_t frame; // in which it was last found
} _sg_cached_set_t;

// All zero: empty.
typedef struct {
    _sg_cached_set_t* entries; // open addressing, at most half full
    uint32_t size, count;
    _SG_ARRAY(uint64_t) keys; // for each set: the id of its layout, then those of its descriptors
    _sg_set_pool_t* pool;
    uint32_t frame;
    uint64_t used_in_frame, added_in_serial;
    uint64_t working_set; // the most sets that a recent frame has used, or a recent submission has added
} _sg_set_cache_t;

static inline void _sg_set_pool_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    memory->gpu->vk.vkDestroyDescriptorPool(memory->gpu->device, ((_sg_set_pool_t*)object)->handle, NULL);
}

static inline VkResult _sg_set_cache_add_pool(_sg_set_cache_t* cache, const _sg_gpu_t* gpu) {
    static const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLER, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, _SG_POOL_DESCRIPTORS}};
    _SAKER_VK_STRUCT(VkDescriptorPoolCreateInfo, info, DESCRIPTOR_POOL_CREATE_INFO);
    info.maxSets = _SG_POOL_DESCRIPTORS;
    info.poolSizeCount = _SAKER_COUNT(sizes);
    info.pPoolSizes = sizes;
    _sg_set_pool_t* pool = (_sg_set_pool_t*)_sg_object_create(gpu->host, sizeof(*pool), _sg_set_pool_destroy);
    const VkResult result =
        pool ? gpu->vk.vkCreateDescriptorPool(gpu->device, &info, NULL, &pool->handle) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        _sg_release(gpu->host, pool);
        return result;
    }
    pool->room = _SG_POOL_DESCRIPTORS;
    pool->older = cache->pool;
    cache->pool = pool;
    return VK_SUCCESS;
}

// Null after an error.
static inline VkDescriptorSet _sg_set_cache_allocate(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                     const _sg_set_layout_t* layout) {
    VkResult result =
        cache->pool && cache->pool->room >= layout->count ? VK_SUCCESS : _sg_set_cache_add_pool(cache, gpu);
    VkDescriptorSet set = VK_NULL_HANDLE;
    if (result == VK_SUCCESS) {
        _SAKER_VK_STRUCT(VkDescriptorSetAllocateInfo, info, DESCRIPTOR_SET_ALLOCATE_INFO);
        info.descriptorPool = cache->pool->handle;
        info.descriptorSetCount = 1;
        info.pSetLayouts = &layout->handle;
        result = gpu->vk.vkAllocateDescriptorSets(gpu->device, &info, &set);
        const bool full = result == VK_ERROR_OUT_OF_POOL_MEMORY || result == VK_ERROR_FRAGMENTED_POOL;
        cache->pool->room = full ? 0 : cache->pool->room - layout->count;
    }
    return _sg_gpu_check(gpu, result, SGX_LOGITEM_VULKAN_ALLOCATE_DESCRIPTOR_SET_FAILED) ? set : VK_NULL_HANDLE;
}

static inline void _sg_write_set(const _sg_gpu_t* gpu, VkDescriptorSet set, const _sg_set_layout_t* layout,
                                 const _sg_descriptor_t* const* descriptors) {
    VkWriteDescriptorSet writes[_SG_MAX_SET_ENTRIES];
    for (uint32_t i = 0; i < layout->count; i++) {
        _SAKER_VK_STRUCT(VkWriteDescriptorSet, write, WRITE_DESCRIPTOR_SET);
        write.dstSet = set;
        write.dstBinding = layout->entries[i].binding;
        write.descriptorCount = 1;
        write.descriptorType = layout->entries[i].descriptorType;
        write.pImageInfo = &descriptors[i]->image;
        write.pBufferInfo = &descriptors[i]->buffer;
        writes[i] = write;
    }
    gpu->vk.vkUpdateDescriptorSets(gpu->device, layout->count, writes, 0, NULL);
}

static inline uint32_t _sg_set_cache_start(const _sg_set_cache_t* cache, uint64_t hash) {
    return (uint32_t)(hash >> 32) & (cache->size - 1); // the high bits are the well mixed ones
}

static inline void _sg_set_cache_insert(_sg_set_cache_t* cache, const _sg_cached_set_t* entry) {
    uint32_t at = _sg_set_cache_start(cache, entry->hash);
    while (cache->entries[at].set) {
        at = (at + 1) & (cache->size - 1);
    }
    cache->entries[at] = *entry;
}

static inline bool _sg_set_cache_grow(_sg_set_cache_t* cache, const _sg_host_t* host) {
    _sg_cached_set_t* old_entries = cache->entries;
    const uint32_t old_size = cache->size;
    const uint32_t size = old_size ? old_size * 2 : (uint32_t)_SG_FIRST_CACHE_SIZE;
    _sg_cached_set_t* entries = (_sg_cached_set_t*)_sg_allocate(host, size * sizeof(*entries));
    if (!entries) {
        return false;
    }
    cache->entries = entries;
    cache->size = size;
    for (uint32_t i = 0; i < old_size; i++) {
        if (old_entries[i].set) {
            _sg_set_cache_insert(cache, &old_entries[i]);
        }
    }
    _sg_release(host, old_entries);
    return true;
}

static _SG_OUT_OF_LINE VkDescriptorSet _sg_set_cache_add(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, uint64_t hash,
                                                         const _sg_set_layout_t* layout,
                                                         const _sg_descriptor_t* const* descriptors) {
    if ((cache->count * 2 >= cache->size && !_sg_set_cache_grow(cache, gpu->host)) ||
        !_SG_ARRAY_RESERVE(gpu->host, cache->keys, 1 + layout->count)) {
        return VK_NULL_HANDLE;
    }
    const _sg_cached_set_t entry = {_sg_set_cache_allocate(cache, gpu, layout), hash, cache->keys.count, cache->frame};
    if (entry.set) {
        _sg_write_set(gpu, entry.set, layout, descriptors);
        cache->keys.items[cache->keys.count++] = layout->id;
        for (uint32_t i = 0; i < layout->count; i++) {
            cache->keys.items[cache->keys.count++] = descriptors[i]->id;
        }
        _sg_set_cache_insert(cache, &entry);
        cache->count++;
        cache->used_in_frame++;
        cache->added_in_serial++;
    }
    return entry.set;
}

static inline bool _sg_set_key_matches(const uint64_t* key, const _sg_set_layout_t* layout,
                                       const _sg_descriptor_t* const* descriptors) {
    bool matches = key[0] == layout->id;
    for (uint32_t i = 0; matches && i < layout->count; i++) {
        matches = key[1 + i] == descriptors[i]->id;
    }
    return matches;
}

// Null after an error.
static inline VkDescriptorSet _sg_set_cache_find(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                 const _sg_set_layout_t* layout,
                                                 const _sg_descriptor_t* const* descriptors) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    uint64_t hash = layout->id * golden_ratio;
    for (uint32_t i = 0; i < layout->count; i++) {
        hash = (hash + descriptors[i]->id) * golden_ratio;
    }
    for (uint32_t at = _sg_set_cache_start(cache, hash); cache->size && cache->entries[at].set;
         at = (at + 1) & (cache->size - 1)) {
        _sg_cached_set_t* entry = &cache->entries[at];
        if (entry->hash == hash && _sg_set_key_matches(&cache->keys.items[entry->key], layout, descriptors)) {
            cache->used_in_frame += entry->frame != cache->frame;
            entry->frame = cache->frame;
            return entry->set;
        }
    }
    return _sg_set_cache_add(cache, gpu, hash, layout, descriptors);
}

// Binds the dirty sets. False after an error.
static _SG_OUT_OF_LINE bool _sg_set_cache_bind(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, _sg_bindings_t* bindings) {
    const _sg_layout_t* layout = bindings->layout;
    const bool with_blocks = (bindings->dirty & (1u << _SG_UNIFORM_SET)) != 0;
    const uint32_t first_set = with_blocks ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
    VkDescriptorSet sets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; bindings->dirty >> set; set++) {
        sets[count] = _sg_set_cache_find(cache, gpu, &layout->sets[set], bindings->descriptors[set]);
        if (!sets[count++]) {
            return false;
        }
    }
    bindings->dirty = 0;
    gpu->vk.vkCmdBindDescriptorSets(bindings->commands, layout->bind_point, layout->handle, first_set, count, sets,
                                    with_blocks ? layout->sets[_SG_UNIFORM_SET].count : 0, bindings->block_offsets);
    return true;
}

// Empties the cache. Its pools live on until `serial` has finished.
static inline void _sg_set_cache_clear(_sg_set_cache_t* cache, const _sg_host_t* host, _sg_delete_queue_t* deletes,
                                       uint64_t serial) {
    for (_sg_set_pool_t* pool = cache->pool; pool; pool = pool->older) {
        _sg_delete_queue_add(deletes, host, &pool->object, serial);
    }
    _sg_release(host, cache->entries);
    _sg_release(host, cache->keys.items);
    memset(&cache->keys, 0, sizeof(cache->keys));
    cache->entries = NULL;
    cache->size = cache->count = 0;
    cache->pool = NULL;
}

// Comes with every submission, since a program may never commit. A frame that binds no set ages none.
static inline void _sg_set_cache_end_serial(_sg_set_cache_t* cache, const _sg_host_t* host, _sg_delete_queue_t* deletes,
                                            uint64_t serial, bool ends_frame) {
    if (ends_frame && cache->used_in_frame > 0) {
        const uint64_t decay = (cache->working_set + _SG_WORKING_SET_DECAY - 1) / _SG_WORKING_SET_DECAY;
        cache->working_set = _SG_MAX(cache->working_set - decay, cache->used_in_frame);
        cache->used_in_frame = 0;
        cache->frame++;
    }
    cache->working_set = _SG_MAX(cache->working_set, cache->added_in_serial);
    cache->added_in_serial = 0;

    // A frame's uniforms lie in other chunks than the last frame's, so the sets of several frames are all in use.
    if (cache->count > cache->working_set * (SG_NUM_INFLIGHT_FRAMES + 1) + _SG_STALE_SETS_TOLERATED) {
        _sg_set_cache_clear(cache, host, deletes, serial);
    }

    // Each object that the frame has destroyed may have been in a set, which no later frame can use.
    if (ends_frame) {
        cache->working_set -= _SG_MIN(cache->working_set, (uint64_t)host->stats->vk.num_delete_queue_added);
    }
}

// ======== src/gfx/vk/discarded.h ========
// Discarded contents: which attachments a pass did not store, so that a later read of them gets a warning. A software
// driver keeps the pixels all the same, and a GPU may not. The next write to a subresource clears its mark.

// ======== src/gfx/vk/tracker.h ========
// Tracker: the access state of a buffer, or of each mip and slice of an image.
//
// Uses that share a barrier are first all wished for and then granted, so that two uses of one subresource become one
// transition. States advance in the order in which the GPU will run the commands.

// ======== src/gfx/vk/barriers.h ========
// Barriers: collects transitions and records them as one vkCmdPipelineBarrier2.
//
// All buffers share one global memory barrier, since drivers do not synchronise by buffer range. Neighbouring
// subresources of an image share one image barrier.

enum { _SG_BATCH_IMAGES = 128 }; // a batch with more is recorded in parts

typedef struct {
    const _sg_gpu_t* gpu;
    VkCommandBuffer commands; // where the batch will go; it may change only while the batch is empty
    _sg_uses_t buffers_from, buffers_to;
    _sg_transition_t last_transition; // of the last image barrier
    uint32_t image_count;
    VkImageMemoryBarrier2 images[_SG_BATCH_IMAGES];
} _sg_barriers_t;

// Records the batch unless it is empty.
static void _sg_barriers_record(_sg_barriers_t* batch) {
    if (!batch->buffers_to && batch->image_count == 0) {
        return;
    }
    const _sg_transition_t buffers = {batch->buffers_from, batch->buffers_to, 0};
    const _sg_scope_t from = _sg_source_scope(buffers);
    const _sg_scope_t to = _sg_scope_of(buffers.to);
    const VkMemoryBarrier2 memory = {
        VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, NULL, from.stages, from.accesses, to.stages, to.accesses};

    _SAKER_VK_STRUCT(VkDependencyInfo, info, DEPENDENCY_INFO);
    info.memoryBarrierCount = buffers.to ? 1 : 0;
    info.pMemoryBarriers = &memory;
    info.imageMemoryBarrierCount = batch->image_count;
    info.pImageMemoryBarriers = batch->images;
    batch->gpu->vk.vkCmdPipelineBarrier2(batch->commands, &info);
    batch->gpu->host->stats->vk.num_cmd_pipeline_barrier++;
    batch->buffers_from = batch->buffers_to = 0;
    batch->image_count = 0;
}

static void _sg_barriers_add_buffer(_sg_barriers_t* batch, _sg_transition_t transition) {
    if (transition.to) {
        batch->buffers_from |= transition.from;
        batch->buffers_to |= transition.to;
    }
}

static bool _sg_same_transition(_sg_transition_t a, _sg_transition_t b) {
    return a.from == b.from && a.to == b.to && a.old_layout == b.old_layout;
}

// Stretches the last barrier over `range`, if that is the same slices of the next mip.
static bool _sg_barriers_extend(_sg_barriers_t* batch, VkImage image, const VkImageSubresourceRange* range,
                                _sg_transition_t transition) {
    if (batch->image_count == 0 || !_sg_same_transition(batch->last_transition, transition)) {
        return false;
    }
    VkImageMemoryBarrier2* last = &batch->images[batch->image_count - 1];
    VkImageSubresourceRange* covered = &last->subresourceRange;
    const bool adjacent = last->image == image && covered->baseMipLevel + covered->levelCount == range->baseMipLevel &&
                          covered->baseArrayLayer == range->baseArrayLayer && covered->layerCount == range->layerCount;
    covered->levelCount += adjacent ? range->levelCount : 0;
    return adjacent;
}

static void _sg_barriers_add_image(_sg_barriers_t* batch, VkImage image, const VkImageSubresourceRange* range,
                                   _sg_transition_t transition) {
    if (!transition.to || _sg_barriers_extend(batch, image, range, transition)) {
        return;
    }
    if (batch->image_count == _SG_BATCH_IMAGES) {
        _sg_barriers_record(batch);
    }
    const _sg_scope_t from = _sg_source_scope(transition);
    const _sg_scope_t to = _sg_scope_of(transition.to);
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = from.stages;
    barrier.srcAccessMask = from.accesses;
    barrier.dstStageMask = to.stages;
    barrier.dstAccessMask = to.accesses;
    barrier.oldLayout = from.layout;
    barrier.newLayout = to.layout;
    barrier.srcQueueFamilyIndex = barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange = *range;
    batch->images[batch->image_count++] = barrier;
    batch->last_transition = transition;
}
// ======== back in src/gfx/vk/tracker.h ========

// The transfers that share a subresource's last barrier; see transfers.h.
typedef struct {
    uint64_t epoch;
    _sg_uses_t uses;        // that the barrier allows
    uint32_t written, read; // box trees
} _sg_transfer_group_t;

typedef struct {
    _sg_access_t access;
    _sg_uses_t wished;
    uint8_t discarded; // see discarded.h
    _sg_transfer_group_t transfers;
} _sg_subresource_t;

typedef struct {
    VkBuffer buffer; // this or `image`
    VkImage image;
    VkImageAspectFlags aspects;
    int mip_count;
    int slice_count;                 // 1 if all slices of a mip share a state
    _sg_subresource_t* subresources; // slice after slice, mip after mip

    // Not 0 for a resource that no pass can write. It is made ready for these uses, which are all that passes have for
    // it, after each transfer. So passes need not track it.
    _sg_uses_t resting;
    const void* rests_after; // the list of transfers whose flush will do that, or null
    bool written_by_passes;
    uint64_t last_serial; // in which a pass or a transfer of the frame used it
} _sg_tracker_t;

// What a binding or an attachment reaches of a resource.
typedef struct {
    _sg_tracker_t* tracker; // null for a resting resource
    _sg_subresources_t range;
    uint32_t key; // a small number that no other part of a live resource has
} _sg_part_t;

static _sg_subresources_t _sg_tracker_whole(const _sg_tracker_t* tracker) {
    const _sg_subresources_t range = {0, tracker->mip_count, 0, tracker->slice_count};
    return range;
}

// The states that cover a range of the resource.
static _sg_subresources_t _sg_tracker_states(const _sg_tracker_t* tracker, _sg_subresources_t range) {
    if (tracker->slice_count == 1) {
        range.first_slice = 0;
        range.slice_count = 1;
    }
    return range;
}

static _sg_subresource_t* _sg_tracker_at(const _sg_tracker_t* tracker, int mip, int slice) {
    return &tracker->subresources[mip * tracker->slice_count + slice];
}

// Runs the statement that follows with `state` pointing at each of the states of a range.
#define _SG_EACH_SUBRESOURCE(state, tracker, states) \
    for (int _mip = (states).first_mip; _mip < (states).first_mip + (states).mip_count; _mip++) \
        for (_sg_subresource_t* state = _sg_tracker_at(tracker, _mip, (states).first_slice), /* NOLINT */ \
                 * _end = (state) + (states).slice_count; \
             (state) < _end; (state)++)

static void _sg_tracker_wish(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_uses_t uses) {
    const _sg_subresources_t states = _sg_tracker_states(tracker, range);
    _SG_EACH_SUBRESOURCE(state, tracker, states) {
        state->wished |= uses;
    }
}

static _sg_transition_t _sg_subresource_grant(_sg_subresource_t* state, bool is_image) {
    const _sg_uses_t wished = state->wished;
    state->wished = 0;
    if (wished & _SG_USES_WRITING) {
        state->discarded = 0;
    }
    return _sg_access_advance(&state->access, wished, is_image);
}

// One barrier for each run of slices that make the same transition.
static void _sg_tracker_grant_mip(_sg_tracker_t* tracker, int mip, _sg_subresources_t states, _sg_barriers_t* batch) {
    VkImageSubresourceRange run = {tracker->aspects, (uint32_t)mip, 1, (uint32_t)states.first_slice, 1};
    _sg_transition_t running = _sg_subresource_grant(_sg_tracker_at(tracker, mip, states.first_slice), true);
    for (int slice = states.first_slice + 1; slice < states.first_slice + states.slice_count; slice++) {
        const _sg_transition_t transition = _sg_subresource_grant(_sg_tracker_at(tracker, mip, slice), true);
        if (!_sg_same_transition(transition, running)) {
            _sg_barriers_add_image(batch, tracker->image, &run, running);
            running = transition;
            run.baseArrayLayer = (uint32_t)slice;
            run.layerCount = 0;
        }
        run.layerCount++;
    }
    if (tracker->slice_count == 1) {
        run.layerCount = VK_REMAINING_ARRAY_LAYERS;
    }
    _sg_barriers_add_image(batch, tracker->image, &run, running);
}

// Adds the barriers for what has been wished of a range. Granting it again adds nothing.
static void _sg_tracker_grant(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_barriers_t* batch) {
    if (!tracker->image) {
        _sg_barriers_add_buffer(batch, _sg_subresource_grant(tracker->subresources, false));
        return;
    }
    const _sg_subresources_t states = _sg_tracker_states(tracker, range);
    for (int mip = states.first_mip; mip < states.first_mip + states.mip_count; mip++) {
        _sg_tracker_grant_mip(tracker, mip, states, batch);
    }
}

// For a resource of the program's, which may have been used before it was wrapped. That need not have been its last use
// outside the library, so it never rests.
static void _sg_tracker_adopt(_sg_tracker_t* tracker, sgx_access access) {
    const _sg_subresources_t states = _sg_tracker_whole(tracker);
    tracker->resting = 0;
    _SG_EACH_SUBRESOURCE(state, tracker, states) {
        state->access.change = _sg_uses_of_access(access);
    }
}

// For a use that shares its barrier with no other use of the same resource.
static void _sg_tracker_use(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_uses_t uses, _sg_barriers_t* batch) {
    _sg_tracker_wish(tracker, range, uses);
    _sg_tracker_grant(tracker, range, batch);
}

static void _sg_tracker_rest(_sg_tracker_t* tracker, _sg_barriers_t* batch) {
    if (tracker->resting) {
        _sg_tracker_use(tracker, _sg_tracker_whole(tracker), tracker->resting, batch);
    }
}
// ======== back in src/gfx/vk/discarded.h ========

// Bits of _sg_subresource_t.discarded. The main aspect is colour or depth.
enum { _SG_DISCARDED_MAIN_ASPECT = 1, _SG_DISCARDED_STENCIL = 2 };

typedef struct {
    const _sg_part_t* part;
    uint8_t aspects;
} _sg_discard_t;

// The attachments that the open pass will not store.
typedef struct {
    int count;
    _sg_discard_t items[SG_MAX_COLOR_ATTACHMENTS + 1];
} _sg_discards_t;

static inline bool _sg_is_discarded(const _sg_part_t* part, uint8_t aspects) {
    const _sg_subresources_t states = _sg_tracker_states(part->tracker, part->range);
    uint8_t discarded = 0;
    _SG_EACH_SUBRESOURCE(state, part->tracker, states) {
        discarded |= state->discarded;
    }
    return (discarded & aspects) != 0;
}

// `verb` says what is done with the image.
static _SG_COLD void _sg_warn_of_discarded(const _sg_host_t* host, const _sg_image_t* image, uint8_t aspect,
                                           const char* verb) {
    const char* main_action = _sg_is_depth_format(image->pixel_format) ? "depth" : "colors[]";
    _SG_WARN_ONCE(host, SGX_LOGITEM_CONTENTS_DISCARDED, image->slot.id,
                  "image \"%s\" is %s; give that pass action.%s.store_action = SG_STOREACTION_STORE", image->slot.label,
                  verb, aspect == _SG_DISCARDED_STENCIL ? "stencil" : main_action);
}

// Comes after the barrier of the pass, which has counted its attachments as written.
static inline void _sg_mark_discarded(_sg_discards_t* discards) {
    for (int i = 0; i < discards->count; i++) {
        const _sg_part_t* part = discards->items[i].part;
        const _sg_subresources_t states = _sg_tracker_states(part->tracker, part->range);
        _sg_tracker_at(part->tracker, states.first_mip, states.first_slice)->discarded = discards->items[i].aspects;
    }
    discards->count = 0;
}

// ======== src/gfx/vk/pipeline.h ========
// Pipelines. Only the viewport and the scissor are dynamic state.

// ======== src/gfx/vk/pipeline_checks.h ========
// What a render pipeline needs of the device, checked in every build: a driver would not say what it lacks.

// ======== src/gfx/vk/capabilities.h ========
// Capabilities: what the API's queries say of the device. A feature counts only if it was enabled.

static VkFormatProperties _sg_format_properties(const _sg_gpu_t* gpu, VkFormat format) {
    VkFormatProperties properties = {0, 0, 0};
    gpu->vk.vkGetPhysicalDeviceFormatProperties(gpu->physical_device, format, &properties);
    return properties;
}

static bool _sg_has_vertex_format(const _sg_gpu_t* gpu, sg_vertex_format format) {
    const VkFormat vulkan = _sg_vk_vertex_format(format);
    return vulkan && (_sg_format_properties(gpu, vulkan).bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT);
}

// The sample counts that an attachment of a renderable format can have.
static VkSampleCountFlags _sg_sample_counts(const _sg_gpu_t* gpu, sg_pixel_format format, bool sampled) {
    const VkImageUsageFlags attachment =
        _sg_is_depth_format(format) ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    VkImageFormatProperties properties;
    const VkResult result = gpu->vk.vkGetPhysicalDeviceImageFormatProperties(
        gpu->physical_device, _sg_vk_pixel_format(gpu, format), VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL,
        attachment | (sampled ? (VkImageUsageFlags)VK_IMAGE_USAGE_SAMPLED_BIT : 0), 0, &properties);
    return result == VK_SUCCESS ? properties.sampleCounts : (VkSampleCountFlags)VK_SAMPLE_COUNT_1_BIT;
}

// SPIR-V has no name for these formats, so a shader can use them only as storage images of unknown format.
static void _sg_limit_unnamed_storage(const _sg_gpu_t* gpu, sg_pixel_format format, sg_pixelformat_info* info) {
    if (format == SG_PIXELFORMAT_BGRA8 || format == SG_PIXELFORMAT_SRGB8A8 || format == SG_PIXELFORMAT_SBGR8A8 ||
        format == SG_PIXELFORMAT_RGB9E5 || _sg_is_depth_format(format)) {
        _SAKER_VK_STRUCT(VkFormatProperties3, extended, FORMAT_PROPERTIES_3);
        _SAKER_VK_STRUCT(VkFormatProperties2, properties, FORMAT_PROPERTIES_2);
        properties.pNext = &extended;
        gpu->vk.vkGetPhysicalDeviceFormatProperties2(gpu->physical_device, _sg_vk_pixel_format(gpu, format),
                                                     &properties);
        info->read &= (extended.optimalTilingFeatures & VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT) != 0;
        info->write &= (extended.optimalTilingFeatures & VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT) != 0;
    }
}

static void _sg_query_format(const _sg_gpu_t* gpu, sg_pixel_format format, sg_pixelformat_info* info) {
    const VkFormatFeatureFlags has = _sg_format_properties(gpu, _sg_vk_pixel_format(gpu, format)).optimalTilingFeatures;
    info->sample = (has & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) != 0;
    info->filter = (has & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) != 0;
    info->blend = (has & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT) != 0;
    info->depth = (has & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
    info->render = info->depth || (has & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT);
    info->read = info->write = (has & VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) != 0;
    _sg_limit_unnamed_storage(gpu, format, info);
    info->msaa = info->render && _sg_sample_counts(gpu, format, info->sample) > VK_SAMPLE_COUNT_1_BIT;
}

static int _sg_at_most(uint32_t value, int limit) {
    return (int)_SG_MIN(value, (uint32_t)limit);
}

static void _sg_query_limits(const VkPhysicalDeviceLimits* device, sg_limits* limits) {
    limits->max_image_size_2d = _sg_at_most(device->maxImageDimension2D, INT32_MAX);
    limits->max_image_size_cube = _sg_at_most(device->maxImageDimensionCube, INT32_MAX);
    limits->max_image_size_3d = _sg_at_most(device->maxImageDimension3D, INT32_MAX);
    limits->max_image_size_array = limits->max_image_size_2d;
    limits->max_image_array_layers = _sg_at_most(device->maxImageArrayLayers, INT32_MAX);
    limits->max_vertex_attrs = _sg_at_most(device->maxVertexInputAttributes, SG_MAX_VERTEX_ATTRIBUTES);
    limits->max_color_attachments = _sg_at_most(
        _SG_MIN(device->maxFragmentOutputAttachments, device->maxColorAttachments), SG_MAX_COLOR_ATTACHMENTS);
    limits->max_texture_bindings_per_stage =
        _sg_at_most(device->maxPerStageDescriptorSampledImages, SG_MAX_VIEW_BINDSLOTS);
    limits->max_storage_buffer_bindings_per_stage =
        _sg_at_most(device->maxPerStageDescriptorStorageBuffers, SG_MAX_VIEW_BINDSLOTS);
    limits->max_storage_image_bindings_per_stage =
        _sg_at_most(device->maxPerStageDescriptorStorageImages, SG_MAX_VIEW_BINDSLOTS);
    limits->vk_min_uniform_buffer_offset_alignment = (int)device->minUniformBufferOffsetAlignment;
}

static void _sg_query_capabilities(const _sg_gpu_t* gpu, _sg_capabilities_t* capabilities) {
    capabilities->backend = SG_BACKEND_VULKAN;

    sg_features* features = &capabilities->features;
    features->origin_top_left = true;
    features->image_clamp_to_border = true;
    features->mrt_independent_blend_state = _sg_gpu_has(gpu, _SAKER_FEATURE_INDEPENDENT_BLEND);
    features->mrt_independent_write_mask = features->mrt_independent_blend_state;
    features->compute = true;
    features->msaa_texture_bindings = true;
    features->draw_base_vertex = true;
    features->draw_base_instance = true;
    features->dual_source_blending = _sg_gpu_has(gpu, _SAKER_FEATURE_DUAL_SOURCE_BLEND);
    features->vertexformat_int10_n2 = _sg_has_vertex_format(gpu, SG_VERTEXFORMAT_INT10_N2);
    features->ext.wireframe = _sg_gpu_has(gpu, _SAKER_FEATURE_WIREFRAME);
    features->ext.depth_clamp = _sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_CLAMP);
    features->ext.indirect_count =
        _sg_gpu_has(gpu, _SAKER_FEATURE_INDIRECT_COUNT) && _sg_gpu_has(gpu, _SAKER_FEATURE_MULTI_DRAW);
    features->ext.indirect_base_instance = _sg_gpu_has(gpu, _SAKER_FEATURE_INDIRECT_INSTANCE);
    features->ext.timers = gpu->timestamp_mask != 0;
    features->ext.precise_occlusion = _sg_gpu_has(gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    features->ext.robust_buffer_access = _sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS);

    _sg_query_limits(&gpu->limits, &capabilities->limits);
    for (int i = SG_PIXELFORMAT_NONE + 1; i < _SG_PIXELFORMAT_NUM; i++) {
        _sg_query_format(gpu, (sg_pixel_format)i, &capabilities->formats[i]);
    }
}
// ======== back in src/gfx/vk/pipeline_checks.h ========

enum { _SG_MAX_STEP_RATE = 65535 }; // the most that every device with step rates allows

static bool _sg_gpu_needs(const _sg_gpu_t* gpu, bool needed, _saker_feature_t feature) {
    return !needed || _sg_gpu_has(gpu, feature) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_FEATURE_MISSING, "%s", _saker_feature_rows[feature].name);
}

static bool _sg_has_step_rate(const sg_vertex_buffer_layout_state* buffer) {
    return buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE && buffer->step_rate > 1;
}

static bool _sg_check_vertex_layout(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc) {
    for (int i = 0; i < _sg_attribute_count(desc); i++) {
        const sg_vertex_attr_state* attribute = &desc->layout.attrs[i];
        const sg_vertex_buffer_layout_state* buffer = &desc->layout.buffers[attribute->buffer_index];
        if (!_sg_has_vertex_format(gpu, attribute->format)) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "attribute %d has vertex format %d", i,
                            attribute->format);
        }
        if ((uint32_t)attribute->offset > gpu->limits.maxVertexInputAttributeOffset ||
            (uint32_t)buffer->stride > gpu->limits.maxVertexInputBindingStride) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                            "attribute %d has offset %d and stride %d; the limits are %u and %u", i, attribute->offset,
                            buffer->stride, gpu->limits.maxVertexInputAttributeOffset,
                            gpu->limits.maxVertexInputBindingStride);
        }
        if (_sg_has_step_rate(buffer) && buffer->step_rate > _SG_MAX_STEP_RATE) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "attribute %d has step_rate %d; the limit is %d", i,
                            buffer->step_rate, _SG_MAX_STEP_RATE);
        }
        if (!_sg_gpu_needs(gpu, _sg_has_step_rate(buffer), _SAKER_FEATURE_INSTANCE_STEP_RATE)) {
            return false;
        }
    }
    return true;
}

static bool _sg_blends_two_sources(const sg_blend_state* blend) {
    return blend->enabled &&
           _SG_MAX(_SG_MAX(blend->src_factor_rgb, blend->dst_factor_rgb),
                   _SG_MAX(blend->src_factor_alpha, blend->dst_factor_alpha)) >= SG_BLENDFACTOR_SRC1_COLOR;
}

static bool _sg_check_color_target(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                   const sg_color_target_state* target, int index) {
    const sg_pixelformat_info* format = &_SG_ROW(capabilities->formats, target->pixel_format);
    if (!format->render || format->depth || (target->blend.enabled && !format->blend)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "colour %d cannot be %s in pixel format %d", index,
                        format->render && !format->depth ? "blended" : "rendered", target->pixel_format);
    }
    return _sg_gpu_needs(gpu, _sg_blends_two_sources(&target->blend), _SAKER_FEATURE_DUAL_SOURCE_BLEND);
}

static bool _sg_check_targets(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                              const sg_pipeline_desc* desc) {
    if (desc->color_count < 0 || desc->color_count > (int)gpu->limits.maxColorAttachments) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "color_count is %d, not 0 to %u", desc->color_count,
                        gpu->limits.maxColorAttachments);
    }
    for (int i = 0; i < desc->color_count; i++) {
        if (!_sg_check_color_target(gpu, capabilities, &desc->colors[i], i)) {
            return false;
        }
    }
    const sg_pixel_format depth = desc->depth.pixel_format;
    if (depth != SG_PIXELFORMAT_NONE && !_SG_ROW(capabilities->formats, depth).depth) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "pixel format %d holds no depth", depth);
    }
    VkSampleCountFlags counts =
        desc->color_count > 0 ? gpu->limits.framebufferColorSampleCounts : gpu->limits.framebufferDepthSampleCounts;
    for (int i = 0; desc->sample_count > 1 && i < desc->color_count; i++) {
        counts &= _sg_sample_counts(gpu, desc->colors[i].pixel_format, false);
    }
    if (desc->sample_count > 1 && depth != SG_PIXELFORMAT_NONE) {
        counts &= _sg_sample_counts(gpu, depth, false);
    }
    return _sg_vk_has_sample_count(counts, desc->sample_count) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "sample_count is %d; the device's counts add up to %u",
                    desc->sample_count, counts);
}

static bool _sg_check_render_pipeline(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                      const sg_pipeline_desc* desc) {
    if (desc->depth.bias_clamp != 0.0f && !_sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_BIAS_CLAMP)) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_FEATURE_MISSING, "depthBiasClamp; bias_clamp is ignored");
    }
    return _sg_check_vertex_layout(gpu, desc) && _sg_check_targets(gpu, capabilities, desc);
}

// ======== src/gfx/vk/shader.h ========
// Shaders: a module for each stage, kept for the pipelines that are made later, and the layout.

typedef struct {
    _sg_object_t object;
    _sg_layout_t layout;
    uint32_t stage_count;
    VkPipelineShaderStageCreateInfo stages[_SG_MAX_STAGES];
    char entries[_SG_MAX_STAGES][_SG_ENTRY_NAME_SIZE];
} _sg_shader_object_t;

typedef struct {
    _sg_shader_t base;
    _sg_shader_object_t* object;
} _sg_backend_shader_t;

static const _sg_shader_object_t* _sg_shader_object(const _sg_shader_t* shader) {
    return ((const _sg_backend_shader_t*)shader)->object;
}

static void _sg_shader_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_shader_object_t* shader = (_sg_shader_object_t*)object;
    const _sg_gpu_t* gpu = memory->gpu;
    for (uint32_t i = 0; i < shader->stage_count; i++) {
        gpu->vk.vkDestroyShaderModule(gpu->device, shader->stages[i].module, NULL);
    }
    _sg_layout_destroy(&shader->layout, gpu);
}

static bool _sg_check_group_size(const _sg_gpu_t* gpu, const uint32_t size[3]) {
    const uint32_t* most = gpu->limits.maxComputeWorkGroupSize;
    const uint32_t total = gpu->limits.maxComputeWorkGroupInvocations;
    return (size[0] <= most[0] && size[1] <= most[1] && size[2] <= most[2] &&
            (uint64_t)size[0] * size[1] * size[2] <= total) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                    "the workgroup is %ux%ux%u, and can be at most %ux%ux%u with %u invocations in all", size[0],
                    size[1], size[2], most[0], most[1], most[2], total);
}

static bool _sg_shader_add_stage(_sg_shader_object_t* shader, const _sg_gpu_t* gpu, const _sg_stage_code_t* code) {
    // Vulkan wants whole words, and a program's byte array may start anywhere.
    uint32_t* words = (uint32_t*)_sg_allocate(gpu->host, code->bytecode.size);
    if (!words) {
        return false;
    }
    memcpy(words, code->bytecode.ptr, code->bytecode.size);
    _SAKER_VK_STRUCT(VkShaderModuleCreateInfo, info, SHADER_MODULE_CREATE_INFO);
    info.codeSize = code->bytecode.size;
    info.pCode = words;
    VkPipelineShaderStageCreateInfo* stage = &shader->stages[shader->stage_count];
    const VkResult result = gpu->vk.vkCreateShaderModule(gpu->device, &info, NULL, &stage->module);
    _sg_release(gpu->host, words);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_SHADER_MODULE_FAILED)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)stage->module);

    char* entry = shader->entries[shader->stage_count++];
    memcpy(entry, code->entry, _SG_ENTRY_NAME_SIZE);
    stage->sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    stage->stage = _sg_vk_stage(code->stage);
    stage->pName = entry;
    return true;
}

static bool _sg_shader_create(_sg_backend_shader_t* shader, _sg_gpu_t* gpu, const _sg_shader_code_t* code) {
    shader->object =
        (_sg_shader_object_t*)_sg_object_create(gpu->host, sizeof(*shader->object), _sg_shader_object_destroy);
    bool ok = shader->object && _sg_layout_create(&shader->object->layout, gpu, &shader->base);
    for (int i = 0; ok && i < code->stage_count; i++) {
        ok = _sg_check_group_size(gpu, code->stages[i].uses.group_size) &&
             _sg_shader_add_stage(shader->object, gpu, &code->stages[i]);
    }
    return ok;
}
// ======== back in src/gfx/vk/pipeline.h ========

typedef struct {
    _sg_object_t object;
    VkPipeline handle;
} _sg_pipeline_object_t;

typedef struct {
    _sg_pipeline_t base;
    _sg_pipeline_object_t* object;
} _sg_backend_pipeline_t;

// It points into itself, so it must not be moved.
typedef struct {
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineVertexInputDivisorStateCreateInfoEXT divisor_info;
    VkVertexInputBindingDescription buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputBindingDivisorDescriptionEXT divisors[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkVertexInputAttributeDescription attributes[SG_MAX_VERTEX_ATTRIBUTES];
} _sg_vertex_input_t;

// Likewise.
typedef struct {
    VkPipelineRenderingCreateInfo formats;
    VkPipelineColorBlendStateCreateInfo blend;
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
    VkPipelineColorBlendAttachmentState color_blends[SG_MAX_COLOR_ATTACHMENTS];
} _sg_targets_t;

// Likewise. A shader's stages with a pipeline's constants.
typedef struct {
    VkPipelineLayout layout;
    VkPipelineCache cache;
    uint32_t count;
    VkPipelineShaderStageCreateInfo stages[_SG_MAX_STAGES];
    VkSpecializationInfo constants;
    VkSpecializationMapEntry entries[SGX_MAX_CONSTANTS];
    uint32_t words[SGX_MAX_CONSTANTS];
} _sg_program_t;

static void _sg_pipeline_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_pipeline_object_t* pipeline = (const _sg_pipeline_object_t*)object;
    if (pipeline->handle) {
        memory->gpu->vk.vkDestroyPipeline(memory->gpu->device, pipeline->handle, NULL);
    }
}

// Vulkan's binding numbers count the slots in use, so that one call binds them all.
static void _sg_describe_vertex_input(const _sg_pipeline_t* pipeline, _sg_vertex_input_t* input) {
    const sg_vertex_layout_state* layout = &pipeline->desc.layout;
    uint32_t binding_of_slot[SG_MAX_VERTEXBUFFER_BINDSLOTS] = {0};
    uint32_t divisor_count = 0;
    for (uint32_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        const sg_vertex_buffer_layout_state* buffer = &layout->buffers[pipeline->vertex_buffer_slots[i]];
        const bool per_instance = buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE;
        const VkVertexInputBindingDescription binding = {
            i, (uint32_t)buffer->stride, per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX};
        input->buffers[i] = binding;
        binding_of_slot[pipeline->vertex_buffer_slots[i]] = i;
        if (_sg_has_step_rate(buffer)) {
            const VkVertexInputBindingDivisorDescriptionEXT divisor = {i, (uint32_t)buffer->step_rate};
            input->divisors[divisor_count++] = divisor;
        }
    }
    const uint32_t attribute_count = (uint32_t)_sg_attribute_count(&pipeline->desc);
    for (uint32_t i = 0; i < attribute_count; i++) {
        const sg_vertex_attr_state* from = &layout->attrs[i];
        const VkVertexInputAttributeDescription attribute = {
            i, binding_of_slot[from->buffer_index], _sg_vk_vertex_format(from->format), (uint32_t)from->offset};
        input->attributes[i] = attribute;
    }

    input->divisor_info.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT;
    input->divisor_info.vertexBindingDivisorCount = divisor_count;
    input->divisor_info.pVertexBindingDivisors = input->divisors;
    input->info.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO;
    input->info.pNext = divisor_count > 0 ? &input->divisor_info : NULL;
    input->info.vertexBindingDescriptionCount = pipeline->vertex_buffer_count;
    input->info.pVertexBindingDescriptions = input->buffers;
    input->info.vertexAttributeDescriptionCount = attribute_count;
    input->info.pVertexAttributeDescriptions = input->attributes;
}

static VkPipelineColorBlendAttachmentState _sg_blend_state(const sg_color_target_state* target) {
    VkPipelineColorBlendAttachmentState state = _SAKER_ZERO;
    state.colorWriteMask = _sg_vk_color_mask(target->write_mask);
    if (target->blend.enabled) {
        state.blendEnable = VK_TRUE;
        state.srcColorBlendFactor = _sg_vk_blend_factor(target->blend.src_factor_rgb);
        state.dstColorBlendFactor = _sg_vk_blend_factor(target->blend.dst_factor_rgb);
        state.colorBlendOp = _sg_vk_blend_op(target->blend.op_rgb);
        state.srcAlphaBlendFactor = _sg_vk_blend_factor(target->blend.src_factor_alpha);
        state.dstAlphaBlendFactor = _sg_vk_blend_factor(target->blend.dst_factor_alpha);
        state.alphaBlendOp = _sg_vk_blend_op(target->blend.op_alpha);
    }
    return state;
}

// False, with an error, if the colours differ in a way that the device cannot do.
static bool _sg_describe_targets(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc, _sg_targets_t* targets) {
    bool independent = false;
    for (int i = 0; i < desc->color_count; i++) {
        targets->color_formats[i] = _sg_vk_pixel_format(gpu, desc->colors[i].pixel_format);
        targets->color_blends[i] = _sg_blend_state(&desc->colors[i]);
        independent |=
            memcmp(&targets->color_blends[i], &targets->color_blends[0], sizeof(targets->color_blends[0])) != 0;
    }
    VkPipelineRenderingCreateInfo* formats = &targets->formats;
    formats->sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO;
    formats->colorAttachmentCount = (uint32_t)desc->color_count;
    formats->pColorAttachmentFormats = targets->color_formats;
    formats->depthAttachmentFormat = _sg_vk_pixel_format(gpu, desc->depth.pixel_format);
    if (desc->depth.pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        formats->stencilAttachmentFormat = formats->depthAttachmentFormat;
    }
    targets->blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    targets->blend.attachmentCount = (uint32_t)desc->color_count;
    targets->blend.pAttachments = targets->color_blends;
    memcpy(targets->blend.blendConstants, &desc->blend_color, sizeof(targets->blend.blendConstants));
    return _sg_gpu_needs(gpu, independent, _SAKER_FEATURE_INDEPENDENT_BLEND);
}

static VkPipelineRasterizationStateCreateInfo _sg_rasterization_state(const _sg_gpu_t* gpu,
                                                                      const sg_pipeline_desc* desc) {
    _SAKER_VK_STRUCT(VkPipelineRasterizationStateCreateInfo, state, PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    state.polygonMode = desc->ext.wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL;
    state.depthClampEnable = desc->ext.depth_clamp;
    state.cullMode = _sg_vk_cull_mode(desc->cull_mode);
    state.frontFace = _sg_vk_front_face(desc->face_winding);
    state.depthBiasEnable = desc->depth.bias != 0.0f || desc->depth.bias_slope_scale != 0.0f;
    state.depthBiasConstantFactor = desc->depth.bias;
    state.depthBiasSlopeFactor = desc->depth.bias_slope_scale;
    state.depthBiasClamp = _sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_BIAS_CLAMP) ? desc->depth.bias_clamp : 0.0f;
    state.lineWidth = 1.0f;
    return state;
}

static VkStencilOpState _sg_stencil_face_state(const sg_stencil_state* stencil, const sg_stencil_face_state* face) {
    const VkStencilOpState state = {_sg_vk_stencil_op(face->fail_op),
                                    _sg_vk_stencil_op(face->pass_op),
                                    _sg_vk_stencil_op(face->depth_fail_op),
                                    _sg_vk_compare_op(face->compare),
                                    stencil->read_mask,
                                    stencil->write_mask,
                                    stencil->ref};
    return state;
}

static VkPipelineDepthStencilStateCreateInfo _sg_depth_stencil_state(const sg_pipeline_desc* desc) {
    const sg_depth_state* depth = &desc->depth;
    _SAKER_VK_STRUCT(VkPipelineDepthStencilStateCreateInfo, state, PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
    // Vulkan writes depth only while the test is on.
    state.depthTestEnable =
        depth->pixel_format != SG_PIXELFORMAT_NONE && (depth->compare != SG_COMPAREFUNC_ALWAYS || depth->write_enabled);
    state.depthWriteEnable = state.depthTestEnable && depth->write_enabled;
    state.depthCompareOp = _sg_vk_compare_op(depth->compare);
    state.stencilTestEnable = desc->stencil.enabled && depth->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL;
    state.front = _sg_stencil_face_state(&desc->stencil, &desc->stencil.front);
    state.back = _sg_stencil_face_state(&desc->stencil, &desc->stencil.back);
    return state;
}

static void _sg_describe_program(const _sg_pipeline_t* pipeline, _sg_program_t* program) {
    const _sg_shader_t* shader = _sg_pipeline_shader(pipeline);
    uint32_t count = 0;
    for (uint32_t id = 0; id < SGX_MAX_CONSTANTS; id++) {
        const sgx_constant* constant = &pipeline->desc.ext.constants[id];
        if (constant->set && shader->constants[id]) {
            const VkSpecializationMapEntry entry = {id, count * (uint32_t)sizeof(uint32_t), sizeof(uint32_t)};
            _sg_constant_word(shader->constants[id], constant->value, &program->words[count]);
            program->entries[count++] = entry;
        }
    }
    const VkSpecializationInfo constants = {count, program->entries, count * sizeof(uint32_t), program->words};
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    program->constants = constants;
    program->layout = object->layout.handle;
    program->count = object->stage_count;
    for (uint32_t i = 0; i < object->stage_count; i++) {
        program->stages[i] = object->stages[i];
        program->stages[i].pSpecializationInfo = count > 0 ? &program->constants : NULL;
    }
}

static VkPipelineCreateFlags _sg_pipeline_flags(const _sg_gpu_t* gpu) {
    return gpu->descriptor_buffers ? VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT : 0;
}

static bool _sg_create_render_pipeline(const _sg_gpu_t* gpu, const _sg_pipeline_t* pipeline,
                                       const _sg_program_t* program, VkPipeline* handle) {
    static const VkDynamicState dynamic_states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const sg_pipeline_desc* desc = &pipeline->desc;
    _SG_ZEROED(_sg_targets_t, targets);
    if (!_sg_describe_targets(gpu, desc, &targets)) {
        return false;
    }
    _SG_ZEROED(_sg_vertex_input_t, input);
    _sg_describe_vertex_input(pipeline, &input);
    const VkPipelineRasterizationStateCreateInfo rasterization = _sg_rasterization_state(gpu, desc);
    const VkPipelineDepthStencilStateCreateInfo depth_stencil = _sg_depth_stencil_state(desc);

    _SAKER_VK_STRUCT(VkPipelineInputAssemblyStateCreateInfo, assembly, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
    assembly.topology = _sg_vk_topology(desc->primitive_type);
    assembly.primitiveRestartEnable = desc->ext.primitive_restart;
    _SAKER_VK_STRUCT(VkPipelineViewportStateCreateInfo, viewport, PIPELINE_VIEWPORT_STATE_CREATE_INFO);
    viewport.viewportCount = viewport.scissorCount = 1;
    _SAKER_VK_STRUCT(VkPipelineMultisampleStateCreateInfo, multisample, PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    multisample.rasterizationSamples = (VkSampleCountFlagBits)desc->sample_count;
    multisample.alphaToCoverageEnable = desc->alpha_to_coverage_enabled;
    _SAKER_VK_STRUCT(VkPipelineDynamicStateCreateInfo, dynamic, PIPELINE_DYNAMIC_STATE_CREATE_INFO);
    dynamic.dynamicStateCount = _SAKER_COUNT(dynamic_states);
    dynamic.pDynamicStates = dynamic_states;

    _SAKER_VK_STRUCT(VkGraphicsPipelineCreateInfo, info, GRAPHICS_PIPELINE_CREATE_INFO);
    info.pNext = &targets.formats;
    info.flags = _sg_pipeline_flags(gpu);
    info.stageCount = program->count;
    info.pStages = program->stages;
    info.pVertexInputState = &input.info;
    info.pInputAssemblyState = &assembly;
    info.pViewportState = &viewport;
    info.pRasterizationState = &rasterization;
    info.pMultisampleState = &multisample;
    info.pDepthStencilState = &depth_stencil;
    info.pColorBlendState = &targets.blend;
    info.pDynamicState = &dynamic;
    info.layout = program->layout;
    return _sg_gpu_check(gpu, gpu->vk.vkCreateGraphicsPipelines(gpu->device, program->cache, 1, &info, NULL, handle),
                         SG_LOGITEM_VULKAN_CREATE_GRAPHICS_PIPELINE_FAILED);
}

static bool _sg_create_compute_pipeline(const _sg_gpu_t* gpu, const _sg_program_t* program, VkPipeline* handle) {
    _SAKER_VK_STRUCT(VkComputePipelineCreateInfo, info, COMPUTE_PIPELINE_CREATE_INFO);
    info.flags = _sg_pipeline_flags(gpu);
    info.stage = program->stages[0];
    info.layout = program->layout;
    return _sg_gpu_check(gpu, gpu->vk.vkCreateComputePipelines(gpu->device, program->cache, 1, &info, NULL, handle),
                         SG_LOGITEM_VULKAN_CREATE_COMPUTE_PIPELINE_FAILED);
}

static bool _sg_pipeline_create(_sg_backend_pipeline_t* pipeline, const _sg_gpu_t* gpu,
                                const _sg_capabilities_t* capabilities, VkPipelineCache cache) {
    const sg_pipeline_desc* desc = &pipeline->base.desc;
    if (!desc->compute && !_sg_check_render_pipeline(gpu, capabilities, desc)) {
        return false;
    }
    pipeline->object =
        (_sg_pipeline_object_t*)_sg_object_create(gpu->host, sizeof(*pipeline->object), _sg_pipeline_object_destroy);
    if (!pipeline->object) {
        return false;
    }
    _sg_program_t program;
    program.cache = cache;
    _sg_describe_program(&pipeline->base, &program);
    VkPipeline* handle = &pipeline->object->handle;
    const bool created = desc->compute ? _sg_create_compute_pipeline(gpu, &program, handle)
                                       : _sg_create_render_pipeline(gpu, &pipeline->base, &program, handle);
    if (created) {
        _sg_gpu_name(gpu, VK_OBJECT_TYPE_PIPELINE, (uint64_t)*handle);
    }
    return _SG_CREATED(created, *handle);
}

// ======== src/gfx/vk/sampler.h ========
// Samplers. Equal ones share one VkSampler, since a device may allow as few as 4,000.

enum { _SG_SAMPLER_BUCKETS = 256 };

typedef struct _sg_sampler_object_t {
    _sg_object_t object;
    struct _sg_samplers_t* owner;      // null for one that the program destroys
    struct _sg_sampler_object_t* next; // in its bucket
    uint32_t users;
    VkSamplerCreateInfo info; // compared as bytes
    _sg_descriptor_t descriptor;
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

// Null after an error.
static _sg_sampler_object_t* _sg_samplers_add(_sg_samplers_t* samplers, _sg_gpu_t* gpu,
                                              const VkSamplerCreateInfo* info) {
    if (samplers->count >= gpu->limits.maxSamplerAllocationCount) {
        _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "the device allows %u different samplers", samplers->count);
        return NULL;
    }
    _sg_sampler_object_t* object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->host, sizeof(*object), _sg_sampler_object_destroy);
    VkDescriptorImageInfo described = {VK_NULL_HANDLE, VK_NULL_HANDLE, VK_IMAGE_LAYOUT_UNDEFINED};
    if (!object || !_sg_gpu_check(gpu, gpu->vk.vkCreateSampler(gpu->device, info, NULL, &described.sampler),
                                  SG_LOGITEM_VULKAN_CREATE_SAMPLER_FAILED)) {
        _sg_release(gpu->host, object);
        return NULL;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_SAMPLER, (uint64_t)described.sampler);
    _sg_descriptor_of_image(&object->descriptor, gpu, VK_DESCRIPTOR_TYPE_SAMPLER, described);
    memcpy(&object->info, info, sizeof(*info));
    object->owner = samplers;
    samplers->count++;
    return object;
}

static bool _sg_sampler_wrap(_sg_backend_sampler_t* sampler, _sg_gpu_t* gpu) {
    const VkDescriptorImageInfo described = {_SAKER_HANDLE(VkSampler, sampler->base.wrapped), VK_NULL_HANDLE,
                                             VK_IMAGE_LAYOUT_UNDEFINED};
    sampler->object =
        (_sg_sampler_object_t*)_sg_object_create(gpu->host, sizeof(*sampler->object), _sg_sampler_object_destroy);
    if (sampler->object) {
        _sg_descriptor_of_image(&sampler->object->descriptor, gpu, VK_DESCRIPTOR_TYPE_SAMPLER, described);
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
        *link = _sg_samplers_add(samplers, gpu, &info);
    }
    sampler->object = *link;
    if (sampler->object) {
        sampler->object->users++;
    }
    return sampler->object != NULL;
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

// ======== src/gfx/vk/use_list.h ========
// Use list: what a pass or a dispatch uses, each part once, to be turned into one barrier ahead of it.
// Adding a use touches nothing but the list.

typedef struct {
    const _sg_part_t* part;
    _sg_uses_t uses;
} _sg_use_t;

typedef struct {
    _SG_ARRAY(_sg_use_t) entries;
    // By a part's key: where it is in `entries`, if the entry there agrees. So emptying the list need not clear this.
    uint32_t* positions;
} _sg_use_list_t;

static inline bool _sg_use_list_init(_sg_use_list_t* list, const _sg_host_t* host, uint32_t key_count) {
    list->positions = (uint32_t*)_sg_allocate(host, key_count * sizeof(*list->positions));
    return list->positions != NULL;
}

static inline _sg_use_t* _sg_use_list_find(const _sg_use_list_t* list, const _sg_part_t* part) {
    const uint32_t position = list->positions[part->key];
    return position < list->entries.count && list->entries.items[position].part == part ? &list->entries.items[position]
                                                                                        : NULL;
}

static _SG_OUT_OF_LINE bool _sg_use_list_append(_sg_use_list_t* list, const _sg_host_t* host, const _sg_part_t* part,
                                                _sg_uses_t uses) {
    if (!_SG_ARRAY_RESERVE(host, list->entries, 1)) {
        return false;
    }
    const _sg_use_t use = {part, uses};
    list->positions[part->key] = list->entries.count;
    list->entries.items[list->entries.count++] = use;
    return true;
}

// False if memory ran out.
static inline bool _sg_use_list_add(_sg_use_list_t* list, const _sg_host_t* host, const _sg_part_t* part,
                                    _sg_uses_t uses) {
    if (!part->tracker) {
        return true;
    }
    _sg_use_t* known = _sg_use_list_find(list, part);
    if (!known) {
        return _sg_use_list_append(list, host, part, uses);
    }
    known->uses |= uses;
    return true;
}

static inline void _sg_wish_uses(const _sg_use_t* uses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_wish(uses[i].part->tracker, uses[i].part->range, uses[i].uses);
    }
}

static inline void _sg_grant_uses(const _sg_use_t* uses, uint32_t count, uint64_t serial, _sg_barriers_t* batch) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_grant(uses[i].part->tracker, uses[i].part->range, batch);
        uses[i].part->tracker->last_serial = serial;
    }
}

// Records the one barrier that lets all of these uses go ahead.
static inline void _sg_record_uses(const _sg_use_t* uses, uint32_t count, uint64_t serial, _sg_barriers_t* batch) {
    _sg_wish_uses(uses, count);
    _sg_grant_uses(uses, count, serial, batch);
    _sg_barriers_record(batch);
}

static inline void _sg_use_list_destroy(_sg_use_list_t* list, const _sg_host_t* host) {
    _sg_release(host, list->entries.items);
    _sg_release(host, list->positions);
}

// ======== src/gfx/vk/view.h ========
// Views. Each holds its descriptor, or the image view of an attachment, and the part of its parent that it reaches.

// ======== src/gfx/vk/buffer.h ========
// Buffers.
//
// Where the CPU can write to the GPU's own memory, a stream buffer has two regions there: one frame writes in place
// while the frame before it reads the other. Stream buffers get half of that heap, which uniforms and descriptors need
// too. Those that do not fit, like all other buffers, lie in device memory and are written by copies.

typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t gpu_buffer;
    bool borrowed;              // the program destroys it
    VkDeviceSize in_place_size; // its part of the memory's `used_in_place`
    _sg_tracker_t tracker;
    _sg_subresource_t state;
    _sg_part_t part;
} _sg_buffer_object_t;

typedef struct {
    _sg_buffer_t base;
    _sg_buffer_object_t* object;
    VkDeviceSize region; // where the contents start in the VkBuffer

    VkDeviceSize other_region; // the same as `region` if there is only one
    uint64_t other_serial;     // in which that was last used
    unsigned char* in_place;   // the contents, while appends may go straight there
} _sg_backend_buffer_t;

static void _sg_buffer_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_buffer_object_t* buffer = (_sg_buffer_object_t*)object;
    memory->used_in_place -= buffer->in_place_size;
    if (!buffer->borrowed) {
        _sg_gpu_buffer_destroy(memory, &buffer->gpu_buffer);
    }
}

static VkBufferUsageFlags _sg_vk_buffer_usage(const sg_buffer_usage* usage) {
    VkBufferUsageFlags flags = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    flags |= usage->vertex_buffer ? VK_BUFFER_USAGE_VERTEX_BUFFER_BIT : 0;
    flags |= usage->index_buffer ? VK_BUFFER_USAGE_INDEX_BUFFER_BIT : 0;
    flags |= usage->storage_buffer ? VK_BUFFER_USAGE_STORAGE_BUFFER_BIT : 0;
    flags |= usage->ext.indirect_buffer ? VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT : 0;
    return flags;
}

static void _sg_buffer_track(_sg_buffer_object_t* object, const _sg_buffer_t* buffer, uint32_t key) {
    const sg_buffer_usage* usage = &buffer->usage;
    _sg_tracker_t* tracker = &object->tracker;
    tracker->buffer = object->gpu_buffer.handle;
    tracker->mip_count = tracker->slice_count = 1;
    tracker->subresources = &object->state;
    tracker->written_by_passes = usage->immutable && usage->storage_buffer;
    if (usage->immutable && !usage->storage_buffer) {
        tracker->resting = (usage->vertex_buffer ? _SG_USE_VERTICES : 0) | (usage->index_buffer ? _SG_USE_INDICES : 0) |
                           (usage->ext.indirect_buffer ? _SG_USE_INDIRECT : 0);
    }
    if (object->borrowed) {
        _sg_tracker_adopt(tracker, buffer->wrapped.access);
    }
    object->part.tracker = tracker->resting ? NULL : tracker;
    object->part.range = _sg_tracker_whole(tracker);
    object->part.key = key;
}

// Gives a stream buffer its two regions. False if it is to be written by copies instead.
static bool _sg_buffer_create_in_place(_sg_backend_buffer_t* buffer, _sg_memory_t* memory) {
    // A storage buffer's descriptors name one address for good, so it cannot have two regions.
    const sg_buffer_usage* usage = &buffer->base.usage;
    const VkDeviceSize size = buffer->base.size;
    if (!usage->stream_update || usage->storage_buffer || size == 0 || size > memory->gpu->max_buffer_size / 4) {
        return false;
    }
    const VkDeviceSize second_region = _sg_align_up(size, _SG_BUFFER_ALIGNMENT);
    const _sg_gpu_buffer_desc_t desc = {second_region + size, _sg_vk_buffer_usage(usage), _SAKER_MEMORY_IN_PLACE,
                                        false};
    const VkDeviceSize share = _sg_memory_heap_size(memory, _SAKER_MEMORY_IN_PLACE) / 2;
    if (memory->used_in_place + desc.size > share ||
        !_sg_gpu_buffer_create(memory, &buffer->object->gpu_buffer, &desc)) {
        return false;
    }
    buffer->other_region = second_region;
    buffer->object->in_place_size = desc.size;
    memory->used_in_place += desc.size;
    return true;
}

static bool _sg_buffer_create(_sg_backend_buffer_t* buffer, _sg_memory_t* memory, uint32_t key) {
    _sg_buffer_object_t* object =
        (_sg_buffer_object_t*)_sg_object_create(memory->gpu->host, sizeof(*object), _sg_buffer_object_destroy);
    buffer->object = object;
    if (!object) {
        return false;
    }

    if (buffer->base.wrapped.handle) {
        object->borrowed = true;
        object->gpu_buffer.handle = _SAKER_HANDLE(VkBuffer, buffer->base.wrapped.handle);
        if (buffer->base.usage.storage_buffer && memory->gpu->descriptor_buffers) {
            _sg_gpu_buffer_find_address(&object->gpu_buffer, memory->gpu);
        }
        _sg_buffer_track(object, &buffer->base, key);
        return true;
    }

    const _sg_gpu_buffer_desc_t desc = {buffer->base.size, _sg_vk_buffer_usage(&buffer->base.usage),
                                        _SAKER_MEMORY_DEVICE, false};
    if (!_sg_buffer_create_in_place(buffer, memory) && !_sg_gpu_buffer_create(memory, &object->gpu_buffer, &desc)) {
        return false;
    }
    _sg_gpu_name(memory->gpu, VK_OBJECT_TYPE_BUFFER, (uint64_t)object->gpu_buffer.handle);
    object->object.weight += buffer->other_region + desc.size;
    _sg_buffer_track(object, &buffer->base, key);
    return true;
}

// For a write that starts the contents anew: sets `in_place` to a region that the GPU has finished with, or to null.
// A buffer that the open pass has bound must stay where it is.
static void _sg_buffer_claim_region(_sg_backend_buffer_t* buffer, uint64_t completed, bool may_move) {
    _sg_tracker_t* tracker = &buffer->object->tracker;
    const bool has_two = buffer->region != buffer->other_region;
    if (has_two && may_move && tracker->last_serial > completed && buffer->other_serial <= completed) {
        const VkDeviceSize busy_region = buffer->region;
        buffer->region = buffer->other_region;
        buffer->other_region = busy_region;
        buffer->other_serial = tracker->last_serial;
        tracker->last_serial = 0;
    }
    const bool idle = has_two && tracker->last_serial <= completed;
    buffer->in_place = idle ? buffer->object->gpu_buffer.allocation.mapped + buffer->region : NULL;
}

// The GPU is going to write it, so the frame's further appends must come after that, as copies.
static void _sg_buffer_stop_writing_in_place(_sg_backend_buffer_t* buffer) {
    buffer->in_place = NULL;
}

// ======== src/gfx/vk/image.h ========
// Images.

// The tracker's subresources follow it in the same allocation.
typedef struct {
    _sg_object_t object;
    _sg_allocation_t allocation;
    VkImageUsageFlags usage;
    bool borrowed; // the program destroys it
    _sg_tracker_t tracker;
} _sg_image_object_t;

typedef struct {
    _sg_image_t base;
    _sg_image_object_t* object;
} _sg_backend_image_t;

static void _sg_image_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_image_object_t* image = (_sg_image_object_t*)object;
    if (image->tracker.image && !image->borrowed) {
        memory->gpu->vk.vkDestroyImage(memory->gpu->device, image->tracker.image, NULL);
    }
    _sg_free_device_memory(memory, &image->allocation);
}

static bool _sg_is_written_by_passes(const sg_image_usage* usage) {
    return usage->storage_image || _sg_is_attachment_usage(usage);
}

static VkImageUsageFlags _sg_vk_image_usage(const _sg_image_t* image, const sg_pixelformat_info* format) {
    const sg_image_usage* usage = &image->usage;
    VkImageUsageFlags flags = format->sample || !_sg_is_written_by_passes(usage) ? VK_IMAGE_USAGE_SAMPLED_BIT : 0;
    flags |= image->sample_count == 1 ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
    flags |= usage->color_attachment || usage->resolve_attachment ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : 0;
    flags |= usage->depth_stencil_attachment ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : 0;
    flags |= usage->storage_image ? VK_IMAGE_USAGE_STORAGE_BIT : 0;
    return flags;
}

static VkImageCreateInfo _sg_image_create_info(const _sg_gpu_t* gpu, const _sg_image_t* image,
                                               const sg_pixelformat_info* format) {
    const bool is_3d = image->type == SG_IMAGETYPE_3D;
    _SAKER_VK_STRUCT(VkImageCreateInfo, info, IMAGE_CREATE_INFO);
    info.flags |= image->type == SG_IMAGETYPE_CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    info.flags |= is_3d && _sg_is_attachment_usage(&image->usage) ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0;
    info.imageType = is_3d ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
    info.format = _sg_vk_pixel_format(gpu, image->pixel_format);
    info.extent.width = (uint32_t)image->width;
    info.extent.height = (uint32_t)image->height;
    info.extent.depth = is_3d ? (uint32_t)image->num_slices : 1;
    info.mipLevels = (uint32_t)image->num_mipmaps;
    info.arrayLayers = is_3d ? 1 : (uint32_t)image->num_slices;
    info.samples = VK_SAMPLE_COUNT_1_BIT; // until the count has been checked
    info.tiling = VK_IMAGE_TILING_OPTIMAL;
    info.usage = _sg_vk_image_usage(image, format);
    return info;
}

static bool _sg_in_range(uint32_t value, uint32_t limit) {
    return value >= 1 && value <= limit;
}

// Vulkan reports none of these itself.
static bool _sg_image_check(const _sg_gpu_t* gpu, const _sg_image_t* image, const VkImageCreateInfo* info) {
    VkImageFormatProperties most;
    const VkResult result =
        info->format
            ? gpu->vk.vkGetPhysicalDeviceImageFormatProperties(gpu->physical_device, info->format, info->imageType,
                                                               info->tiling, info->usage, info->flags, &most)
            : VK_ERROR_FORMAT_NOT_SUPPORTED;
    if (result != VK_SUCCESS) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "pixel format %d, image type %d: %s",
                        image->pixel_format, image->type, _saker_result_name(result));
    }

    if (_sg_is_attachment_usage(&image->usage)) {
        most.maxExtent.width = _SG_MIN(most.maxExtent.width, gpu->limits.maxFramebufferWidth);
        most.maxExtent.height = _SG_MIN(most.maxExtent.height, gpu->limits.maxFramebufferHeight);
    }
    const VkExtent3D* size = &info->extent;
    if (!_sg_in_range(size->width, most.maxExtent.width) || !_sg_in_range(size->height, most.maxExtent.height) ||
        !_sg_in_range(size->depth, most.maxExtent.depth) || !_sg_in_range(info->arrayLayers, most.maxArrayLayers)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "the size is %dx%dx%d, and can be at most %ux%ux%u",
                        image->width, image->height, image->num_slices, most.maxExtent.width, most.maxExtent.height,
                        _SG_MAX(most.maxExtent.depth, most.maxArrayLayers));
    }
    if (image->type == SG_IMAGETYPE_CUBE && (image->width != image->height || image->num_slices != 6)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "a cube has 6 square faces, not %d of %dx%d",
                        image->num_slices, image->width, image->height);
    }
    const uint32_t full_chain = _sg_highest_bit(size->width | size->height | size->depth) + 1;
    const uint32_t most_mips = _SG_MIN(_SG_MIN(full_chain, most.maxMipLevels), (uint32_t)SG_MAX_MIPMAPS);
    if (!_sg_in_range(info->mipLevels, most_mips)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "num_mipmaps is %d, and can be 1 to %u at %dx%d",
                        image->num_mipmaps, most_mips, image->width, image->height);
    }
    return _sg_vk_has_sample_count(most.sampleCounts, image->sample_count) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "sample_count is %d; the device's counts add up to %u",
                    image->sample_count, most.sampleCounts);
}

// Null after a panic.
static _sg_image_object_t* _sg_image_object_create(const _sg_host_t* host, const _sg_image_t* image) {
    // Only passes use slices on their own. To Vulkan, the slices of a 3D image are one subresource.
    const bool written = _sg_is_written_by_passes(&image->usage);
    const int slice_count = written && image->type != SG_IMAGETYPE_3D ? image->num_slices : 1;
    const size_t states_size = (size_t)image->num_mipmaps * (size_t)slice_count * sizeof(_sg_subresource_t);
    _sg_image_object_t* object =
        (_sg_image_object_t*)_sg_object_create(host, sizeof(*object) + states_size, _sg_image_object_destroy);
    if (object) {
        _sg_tracker_t* tracker = &object->tracker;
        tracker->aspects = _sg_vk_aspects(image->pixel_format);
        tracker->mip_count = image->num_mipmaps;
        tracker->slice_count = slice_count;
        tracker->subresources = (_sg_subresource_t*)(void*)(object + 1);
        tracker->written_by_passes = written;
        tracker->resting = image->usage.immutable && !written ? _SG_USES_SAMPLING : 0;
    }
    return object;
}

static bool _sg_image_bind(_sg_image_object_t* object, _sg_memory_t* memory) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkImageMemoryRequirementsInfo2, info, IMAGE_MEMORY_REQUIREMENTS_INFO_2);
    _SAKER_VK_STRUCT(VkMemoryDedicatedRequirements, driver, MEMORY_DEDICATED_REQUIREMENTS);
    _SAKER_VK_STRUCT(VkMemoryRequirements2, needs, MEMORY_REQUIREMENTS_2);
    info.image = object->tracker.image;
    needs.pNext = &driver;
    gpu->vk.vkGetImageMemoryRequirements2(gpu->device, &info, &needs);

    const _sg_memory_request_t request = {needs.memoryRequirements, _SAKER_MEMORY_DEVICE, VK_NULL_HANDLE, info.image,
                                          _sg_memory_dedicates(memory, &needs.memoryRequirements, &driver)};
    _sg_allocation_t* allocation = &object->allocation;
    if (!_sg_allocate_device_memory(memory, &request, SG_LOGITEM_VULKAN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED, allocation)) {
        return false;
    }
    object->object.weight += allocation->size;
    return _sg_gpu_check(gpu,
                         gpu->vk.vkBindImageMemory(gpu->device, info.image, allocation->handle, allocation->offset),
                         SG_LOGITEM_VULKAN_BIND_IMAGE_MEMORY_FAILED);
}

static bool _sg_image_create(_sg_backend_image_t* image, _sg_memory_t* memory, const _sg_capabilities_t* capabilities) {
    const _sg_gpu_t* gpu = memory->gpu;
    VkImageCreateInfo info =
        _sg_image_create_info(gpu, &image->base, &_SG_ROW(capabilities->formats, image->base.pixel_format));
    if (!_sg_image_check(gpu, &image->base, &info)) {
        return false;
    }
    image->object = _sg_image_object_create(gpu->host, &image->base);
    if (!image->object) {
        return false;
    }
    image->object->usage = info.usage;
    if (image->base.wrapped.handle) {
        image->object->borrowed = true;
        image->object->tracker.image = _SAKER_HANDLE(VkImage, image->base.wrapped.handle);
        _sg_tracker_adopt(&image->object->tracker, image->base.wrapped.access);
        return true;
    }
    info.samples = (VkSampleCountFlagBits)image->base.sample_count;
    VkImage* handle = &image->object->tracker.image;
    const VkResult result = gpu->vk.vkCreateImage(gpu->device, &info, NULL, handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_IMAGE_FAILED), *handle)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_IMAGE, (uint64_t)*handle);
    return _sg_image_bind(image->object, memory);
}

static _sg_subresources_t _sg_box_subresources(const _sg_box_t* box) {
    const _sg_subresources_t range = {box->mip_level, 1, box->slice, box->size.num_slices};
    return range;
}

// A copy between a box and its pixels, which lie without padding at `offset` in a buffer.
static VkBufferImageCopy _sg_box_copy(const _sg_image_t* image, const _sg_box_t* box, VkDeviceSize offset) {
    const bool is_3d = image->type == SG_IMAGETYPE_3D;
    const uint32_t slices = (uint32_t)box->size.num_slices;
    const VkBufferImageCopy copy = {offset,
                                    0,
                                    0,
                                    {_sg_vk_main_aspect(image->pixel_format), (uint32_t)box->mip_level,
                                     is_3d ? 0 : (uint32_t)box->slice, is_3d ? 1 : slices},
                                    {box->x, box->y, is_3d ? box->slice : 0},
                                    {(uint32_t)box->size.width, (uint32_t)box->size.height, is_3d ? slices : 1}};
    return copy;
}
// ======== back in src/gfx/vk/view.h ========

typedef struct {
    _sg_object_t object;
    VkImageView handle;
    _sg_part_t part;
    _sg_descriptor_t descriptor;
} _sg_view_object_t;

typedef struct {
    _sg_view_t base;
    _sg_view_object_t* object;
} _sg_backend_view_t;

static const _sg_view_object_t* _sg_view_object(const void* view) {
    return ((const _sg_backend_view_t*)view)->object;
}

static void _sg_view_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    const _sg_view_object_t* view = (const _sg_view_object_t*)object;
    if (view->handle) {
        memory->gpu->vk.vkDestroyImageView(memory->gpu->device, view->handle, NULL);
    }
}

static bool _sg_view_create_of_buffer(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_buffer_t* buffer) {
    const VkDeviceSize offset = (uint32_t)view->base.offset;
    const VkDeviceSize size = buffer->base.size - _SG_MIN(offset, (VkDeviceSize)buffer->base.size);
    if (!buffer->base.usage.storage_buffer || size == 0 || size > gpu->limits.maxStorageBufferRange) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                        "a view reaches 1 to %u bytes of a storage buffer, not %llu", gpu->limits.maxStorageBufferRange,
                        (unsigned long long)size);
    }
    if (offset % gpu->limits.minStorageBufferOffsetAlignment != 0) {
        _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "offset %d is no multiple of %d", view->base.offset,
                 (int)gpu->limits.minStorageBufferOffsetAlignment);
        return false;
    }
    view->object->part.tracker = buffer->object->part.tracker;
    view->object->part.range = buffer->object->part.range;
    _sg_descriptor_of_storage_buffer(&view->object->descriptor, gpu, &buffer->object->gpu_buffer, offset, size);
    return true;
}

// Holds in every build, because the tracker's states are indexed by it.
static bool _sg_view_check(const _sg_gpu_t* gpu, sg_view_type type, const _sg_backend_image_t* image,
                           _sg_subresources_t range) {
    static const VkImageUsageFlags usages[] = {0,
                                               0,
                                               VK_IMAGE_USAGE_STORAGE_BIT,
                                               VK_IMAGE_USAGE_SAMPLED_BIT,
                                               VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    if (!(image->object->usage & _SG_ROW(usages, type))) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "image \"%s\", in %s, cannot have a %s view",
                        image->base.slot.label, _sg_pixel_format_name(image->base.pixel_format),
                        _sg_view_type_name(type));
    }
    return (_sg_span_fits(range.first_mip, range.mip_count, image->base.num_mipmaps, 1) &&
            _sg_span_fits(range.first_slice, range.slice_count,
                          _sg_mip_extent(&image->base, range.first_mip).num_slices, 1)) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "the image has no %d mips from %d with %d slices from %d",
                    range.mip_count, range.first_mip, range.slice_count, range.first_slice);
}

static bool _sg_view_create_of_image(_sg_backend_view_t* view, _sg_gpu_t* gpu, const _sg_backend_image_t* image) {
    const sg_view_type type = view->base.type;
    const sg_pixel_format format = image->base.pixel_format;
    const bool in_shaders = type == SG_VIEWTYPE_TEXTURE || type == SG_VIEWTYPE_STORAGEIMAGE;
    const _sg_subresources_t range = _sg_view_range(&view->base, &image->base);
    if (!_sg_view_check(gpu, type, image, range)) {
        return false;
    }

    _sg_view_object_t* object = view->object;
    _sg_tracker_t* tracker = &image->object->tracker;
    const VkImageSubresourceRange subresources = {in_shaders ? _sg_vk_main_aspect(format) : _sg_vk_aspects(format),
                                                  (uint32_t)range.first_mip, (uint32_t)range.mip_count,
                                                  (uint32_t)range.first_slice, (uint32_t)range.slice_count};
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = tracker->image;
    info.viewType = in_shaders ? _sg_vk_view_type(image->base.type) : VK_IMAGE_VIEW_TYPE_2D;
    info.format = _sg_vk_pixel_format(gpu, format);
    info.subresourceRange = subresources;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, &object->handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_IMAGE_VIEW_FAILED), object->handle)) {
        return false;
    }
    _sg_gpu_name(gpu, VK_OBJECT_TYPE_IMAGE_VIEW, (uint64_t)object->handle);

    object->part.tracker = tracker->resting ? NULL : tracker;
    object->part.range = range;
    if (in_shaders) {
        const _sg_uses_t use = type == SG_VIEWTYPE_TEXTURE ? _SG_USE_SAMPLED_FRAGMENT : _SG_USE_STORAGE_WRITE;
        const VkDescriptorImageInfo described = {VK_NULL_HANDLE, object->handle, _sg_scope_of(use).layout};
        _sg_descriptor_of_image(&object->descriptor, gpu, _sg_view_descriptor_type(type), described);
    }
    return true;
}

static bool _sg_view_create(_sg_backend_view_t* view, _sg_gpu_t* gpu, uint32_t key) {
    view->object = (_sg_view_object_t*)_sg_object_create(gpu->host, sizeof(*view->object), _sg_view_object_destroy);
    if (!view->object) {
        return false;
    }
    view->object->part.key = key;
    return view->base.type == SG_VIEWTYPE_STORAGEBUFFER
               ? _sg_view_create_of_buffer(view, gpu, (const _sg_backend_buffer_t*)_sg_view_buffer(&view->base))
               : _sg_view_create_of_image(view, gpu, (const _sg_backend_image_t*)_sg_view_image(&view->base));
}
// ======== back in src/gfx/vk/encoder.h ========

// What the pass's command buffer has been told. All zero at its start.
typedef struct {
    VkPipeline pipeline;
    VkBuffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkDeviceSize vertex_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    uint32_t current_vertex_buffers; // how many of those the command buffer has been told, from the first on
    VkBuffer index_buffer;
    VkDeviceSize index_offset;
    VkIndexType index_type;
    VkViewport viewport;
    VkRect2D scissor;
    bool has_scissor;
} _sg_recorded_t;

typedef struct {
    _sg_encoder_t base;
    _sg_gpu_t* gpu;
    uint64_t serial; // of its latest pass, to which its ring chunks and command buffers belong

    _sg_bindings_t bindings; // it also has the command buffer
    _sg_recorded_t recorded;
    bool indexed; // the pipeline
    _sg_rect_t scissor;
    bool empty_viewport;
    _sg_use_list_t uses; // for the barrier before the pass

    // In a compute pass: the bound resources that dispatches can write, which get a barrier before each dispatch.
    uint32_t dispatch_use_count;
    _sg_use_t dispatch_uses[SG_MAX_VIEW_BINDSLOTS + 1]; // and the commands of an indirect dispatch
    _sg_barriers_t* dispatch_barriers;

    _sg_ring_t uniforms;
    _sg_descriptor_t blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by entry of set 0
    _sg_descriptor_ring_t descriptor_ring;
    _sg_set_cache_t set_cache;
    _sg_commands_t contexts[SG_NUM_INFLIGHT_FRAMES]; // the default encoder uses the frame's instead
} _sg_backend_encoder_t;

static inline bool _sg_encoder_init(_sg_backend_encoder_t* encoder, _sg_gpu_t* gpu, _sg_chunk_pool_t* uniforms,
                                    _sg_descriptor_heap_t* descriptors, uint32_t key_count) {
    encoder->gpu = gpu;
    encoder->uniforms.pool = uniforms;
    encoder->descriptor_ring.heap = descriptors;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        encoder->bindings.descriptors[_SG_UNIFORM_SET][i] = &encoder->blocks[i];
    }
    return _sg_use_list_init(&encoder->uses, gpu->host, key_count);
}

// Starts on a new command buffer.
static inline void _sg_encoder_begin(_sg_backend_encoder_t* encoder, VkCommandBuffer commands, uint64_t serial) {
    if (encoder->serial != serial) {
        encoder->serial = serial;
        _sg_ring_restart(&encoder->uniforms);
        _sg_descriptor_ring_restart(&encoder->descriptor_ring);
    }
    encoder->bindings.commands = commands;
    encoder->bindings.layout = NULL;
    encoder->descriptor_ring.bound = false;
    encoder->dispatch_use_count = 0;
    memset(&encoder->recorded, 0, sizeof(encoder->recorded));
}

// Vulkan has no empty viewport, so an empty scissor stands in for one.
static inline void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    encoder->scissor = rect;
    const VkRect2D scissor = {{rect.x, rect.y},
                              {encoder->empty_viewport ? 0 : (uint32_t)rect.width, (uint32_t)rect.height}};
    _sg_recorded_t* recorded = &encoder->recorded;
    if (!recorded->has_scissor || memcmp(&recorded->scissor, &scissor, sizeof(scissor)) != 0) {
        recorded->has_scissor = true;
        recorded->scissor = scissor;
        encoder->gpu->vk.vkCmdSetScissor(encoder->bindings.commands, 0, 1, &scissor);
    }
}

// Cuts the stretch from `start` of signed `length` down to what the device allows along one axis.
static inline void _sg_limit_viewport(const _sg_gpu_t* gpu, int axis, float* start, float* length) {
    const float* bounds = gpu->limits.viewportBoundsRange;
    const float longest = (float)gpu->limits.maxViewportDimensions[axis];
    const float end = _SG_CLAMP(*start + *length, bounds[0], bounds[1]);
    *start = _SG_CLAMP(*start, bounds[0], bounds[1]);
    *length = _SG_CLAMP(end - *start, -longest, longest);
}

// The height is negative so that y points up in clip space.
static inline void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    VkViewport viewport = {(float)rect.x, (float)rect.y, (float)rect.width, (float)rect.height, 0.0f, 1.0f};
    _sg_limit_viewport(encoder->gpu, 0, &viewport.x, &viewport.width);
    _sg_limit_viewport(encoder->gpu, 1, &viewport.y, &viewport.height);
    viewport.y += viewport.height;
    viewport.height = -viewport.height;

    encoder->empty_viewport = viewport.width <= 0.0f || viewport.height == 0.0f;
    _sg_backend_set_scissor(encoder, encoder->scissor);
    if (!encoder->empty_viewport &&
        memcmp((const void*)&encoder->recorded.viewport, (const void*)&viewport, sizeof(viewport)) != 0) {
        encoder->recorded.viewport = viewport;
        encoder->gpu->vk.vkCmdSetViewport(encoder->bindings.commands, 0, 1, &viewport);
    }
}

static inline void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder) {
    VkPipeline pipeline = ((const _sg_backend_pipeline_t*)encoder->base.pipeline)->object->handle;
    encoder->dispatch_use_count = 0;
    if (encoder->recorded.pipeline != pipeline) {
        const _sg_layout_t* layout = &_sg_shader_object(encoder->base.shader)->layout;
        encoder->recorded.pipeline = pipeline;
        encoder->indexed = encoder->base.pipeline->index_size != 0;
        _sg_bindings_use_layout(&encoder->bindings, layout);
        encoder->gpu->vk.vkCmdBindPipeline(encoder->bindings.commands, layout->bind_point, pipeline);
    }
}

static inline bool _sg_encoder_use(_sg_backend_encoder_t* encoder, const _sg_part_t* part, _sg_uses_t uses) {
    return _sg_use_list_add(&encoder->uses, encoder->base.host, part, uses);
}

static _SG_INLINE bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index,
                                                     const _sg_buffer_t* base, uint32_t start) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    const VkDeviceSize offset = buffer->region + start;
    if (recorded->vertex_offsets[index] != offset) {
        recorded->vertex_offsets[index] = offset;
        recorded->current_vertex_buffers = 0;
    }
    if (recorded->vertex_buffers[index] != buffer->object->gpu_buffer.handle) {
        if (!_sg_encoder_use(encoder, &buffer->object->part, _SG_USE_VERTICES)) {
            return false;
        }
        recorded->vertex_buffers[index] = buffer->object->gpu_buffer.handle;
        recorded->current_vertex_buffers = 0;
    }
    return true;
}

static _SG_INLINE void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const uint32_t count = encoder->base.pipeline->vertex_buffer_count;
    if (recorded->current_vertex_buffers < count) {
        recorded->current_vertex_buffers = count;
        encoder->gpu->vk.vkCmdBindVertexBuffers(encoder->bindings.commands, 0, count, recorded->vertex_buffers,
                                                recorded->vertex_offsets);
    }
}

static inline bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* base, uint32_t start) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    VkBuffer handle = buffer->object->gpu_buffer.handle;
    const VkDeviceSize offset = buffer->region + start;
    const VkIndexType type = _sg_vk_index_type(encoder->base.pipeline->desc.index_type);
    if (recorded->index_buffer == handle && recorded->index_offset == offset && recorded->index_type == type) {
        return true;
    }
    if (!_sg_encoder_use(encoder, &buffer->object->part, _SG_USE_INDICES)) {
        return false;
    }
    recorded->index_buffer = handle;
    recorded->index_offset = offset;
    recorded->index_type = type;
    encoder->gpu->vk.vkCmdBindIndexBuffer(encoder->bindings.commands, handle, offset, type);
    return true;
}

// What only the program writes gets its barrier before the pass, where those writes go too.
static inline bool _sg_encoder_use_in_dispatch(_sg_backend_encoder_t* encoder, const _sg_part_t* part,
                                               _sg_uses_t uses) {
    if (!part->tracker || !part->tracker->written_by_passes) {
        return _sg_encoder_use(encoder, part, uses);
    }
    const _sg_use_t use = {part, uses};
    encoder->dispatch_uses[encoder->dispatch_use_count++] = use;
    return true;
}

static inline void _sg_backend_forget_views(_sg_backend_encoder_t* encoder) {
    encoder->dispatch_use_count = 0;
}

// For a texture that the pass or dispatch does not use yet. False, with an error, if it cannot.
static bool _sg_encoder_admit_texture(const _sg_backend_encoder_t* encoder, const _sg_view_t* view) {
    const _sg_part_t* part = &_sg_view_object(view)->part;
    if (!_sg_guard_feedback_loop(&encoder->base, view)) {
        return false;
    }
    if (_sg_is_discarded(part, _SG_DISCARDED_MAIN_ASPECT)) {
        _sg_enter_encoder("sg_apply_bindings", &encoder->base);
        _sg_warn_of_discarded(encoder->base.host, _sg_view_image(view), _SG_DISCARDED_MAIN_ASPECT, "sampled");
    }
    return true;
}

// For a view that is not in the pass's use list.
static _SG_OUT_OF_LINE bool _sg_encoder_track_view(_sg_backend_encoder_t* encoder, const _sg_view_t* view,
                                                   _sg_uses_t uses) {
    const _sg_part_t* part = &_sg_view_object(view)->part;
    if (view->type == SG_VIEWTYPE_TEXTURE && part->tracker->written_by_passes &&
        !_sg_encoder_admit_texture(encoder, view)) {
        return false;
    }
    return encoder->base.kind == _SG_PASS_COMPUTE ? _sg_encoder_use_in_dispatch(encoder, part, uses)
                                                  : _sg_use_list_append(&encoder->uses, encoder->base.host, part, uses);
}

static _SG_INLINE bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* base) {
    const _sg_view_object_t* view = _sg_view_object(base);
    _sg_bindings_set(&encoder->bindings, entry, &view->descriptor);
    if (!view->part.tracker) {
        return true;
    }
    const _sg_uses_t uses = encoder->bindings.layout->view_uses[entry];
    _sg_use_t* known = _sg_use_list_find(&encoder->uses, &view->part);
    if (!known) {
        return _sg_encoder_track_view(encoder, base, uses);
    }
    known->uses |= uses;
    return true;
}

static inline void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry,
                                            const _sg_sampler_t* sampler) {
    _sg_bindings_set(&encoder->bindings, entry, &((const _sg_backend_sampler_t*)sampler)->object->descriptor);
}

static _SG_OUT_OF_LINE bool _sg_encoder_write_block(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                                    const void* data) {
    const _sg_gpu_t* gpu = encoder->gpu;
    _sg_ring_t* ring = &encoder->uniforms;
    const uint32_t size = block->size;
    const uint32_t padded_size = (uint32_t)_sg_align_up(size, gpu->limits.minUniformBufferOffsetAlignment);
    if (!_sg_ring_reserve(ring, padded_size)) {
        return false;
    }

    const uint32_t entry = encoder->bindings.layout->block_entries[block->slot];
    _sg_descriptor_t* descriptor = &encoder->blocks[entry];
    if (gpu->descriptor_buffers) {
        _sg_descriptor_fetch_buffer(descriptor, gpu, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                    ring->chunk->buffer.address + ring->cursor, size);
    } else {
        descriptor->id = ring->chunk->id;
        descriptor->buffer.buffer = ring->chunk->buffer.handle;
        descriptor->buffer.range = size;
        encoder->bindings.block_offsets[entry] = ring->cursor;
    }
    memcpy(_sg_ring_take(ring, padded_size), data, size);
    encoder->bindings.dirty |= 1u << _SG_UNIFORM_SET;
    return true;
}

static _SG_INLINE bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                                  const void* data) {
    if (!block->push_constant) {
        return _sg_encoder_write_block(encoder, block, data);
    }
    const _sg_layout_t* layout = encoder->bindings.layout;
    encoder->gpu->vk.vkCmdPushConstants(encoder->bindings.commands, layout->handle, layout->stages,
                                        block->push_constant_offset, block->size, data);
    return true;
}

// Binds the sets that have changed. After an error they stay dirty, and the draw or dispatch is dropped.
static _SG_INLINE bool _sg_encoder_bind_sets(_sg_backend_encoder_t* encoder) {
    const _sg_gpu_t* gpu = encoder->gpu;
    return gpu->descriptor_buffers ? _sg_descriptor_ring_bind(&encoder->descriptor_ring, gpu, &encoder->bindings,
                                                              &encoder->base.host->stats->vk)
                                   : _sg_set_cache_bind(&encoder->set_cache, gpu, &encoder->bindings);
}

static _SG_INLINE void _sg_encoder_draw(const _sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    const _saker_functions_t* vk = &encoder->gpu->vk;
    if (encoder->indexed) {
        vk->vkCmdDrawIndexed(encoder->bindings.commands, draw.element_count, draw.instance_count, draw.first_element,
                             draw.base_vertex, draw.base_instance);
    } else {
        vk->vkCmdDraw(encoder->bindings.commands, draw.element_count, draw.instance_count, draw.first_element,
                      draw.base_instance);
    }
}

// The arguments come one by one so that they stay in registers.
static _SG_OUT_OF_LINE void _sg_encoder_bind_and_draw(uint32_t first_element, uint32_t element_count,
                                                      uint32_t instance_count, int32_t base_vertex,
                                                      uint32_t base_instance, _sg_backend_encoder_t* encoder) {
    if (_sg_encoder_bind_sets(encoder)) {
        const _sg_draw_t draw = {first_element, element_count, instance_count, base_vertex, base_instance};
        _sg_encoder_draw(encoder, draw);
    }
}

static _SG_INLINE void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    if (encoder->bindings.dirty) {
        _sg_encoder_bind_and_draw(draw.first_element, draw.element_count, draw.instance_count, draw.base_vertex,
                                  draw.base_instance, encoder);
    } else {
        _sg_encoder_draw(encoder, draw);
    }
}

// False if the dispatch is dropped.
static inline bool _sg_encoder_prepare_dispatch(_sg_backend_encoder_t* encoder) {
    if (encoder->bindings.dirty && !_sg_encoder_bind_sets(encoder)) {
        return false;
    }
    _sg_record_uses(encoder->dispatch_uses, encoder->dispatch_use_count, encoder->serial, encoder->dispatch_barriers);
    return true;
}

static inline void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    const uint32_t* limits = encoder->gpu->limits.maxComputeWorkGroupCount;
    if (groups[0] > limits[0] || groups[1] > limits[1] || groups[2] > limits[2]) {
        _SG_ERROR_ONCE(encoder->base.host, SGX_LOGITEM_LIMIT_EXCEEDED, encoder->base.pipeline_ref.id,
                       "%ux%ux%u workgroups, and the device allows %ux%ux%u", groups[0], groups[1], groups[2],
                       limits[0], limits[1], limits[2]);
        return;
    }
    if (_sg_encoder_prepare_dispatch(encoder)) {
        encoder->gpu->vk.vkCmdDispatch(encoder->bindings.commands, groups[0], groups[1], groups[2]);
    }
}

// The GPU is idle. The encoder may be all zero.
static inline void _sg_encoder_destroy(_sg_backend_encoder_t* encoder, const _sg_gpu_t* gpu,
                                       _sg_delete_queue_t* deletes) {
    _sg_use_list_destroy(&encoder->uses, gpu->host);
    _sg_set_cache_clear(&encoder->set_cache, gpu->host, deletes, 0);
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_commands_destroy(&encoder->contexts[i], gpu);
    }
}
// ======== back in src/gfx/vk/indirect.h ========

static void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    const _sg_gpu_t* gpu = encoder->gpu;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)draws->buffer;
    const _sg_backend_buffer_t* counter = (const _sg_backend_buffer_t*)draws->count_buffer;
    const uint32_t at_once = _sg_gpu_has(gpu, _SAKER_FEATURE_MULTI_DRAW) ? gpu->limits.maxDrawIndirectCount : 1;
    if (counter && draws->count > at_once) {
        _SG_FAIL(encoder->base.host, SGX_LOGITEM_LIMIT_EXCEEDED, "num_draws is %u; with a count buffer the limit is %u",
                 draws->count, at_once);
        return;
    }
    if (!_sg_encoder_use(encoder, &buffer->object->part, _SG_USE_INDIRECT) ||
        (counter && !_sg_encoder_use(encoder, &counter->object->part, _SG_USE_INDIRECT)) ||
        (encoder->bindings.dirty && !_sg_encoder_bind_sets(encoder))) {
        return;
    }

    VkCommandBuffer commands = encoder->bindings.commands;
    VkBuffer handle = buffer->object->gpu_buffer.handle;
    const VkDeviceSize offset = buffer->region + draws->offset;
    if (counter) {
        (encoder->indexed ? gpu->vk.vkCmdDrawIndexedIndirectCount : gpu->vk.vkCmdDrawIndirectCount)(
            commands, handle, offset, counter->object->gpu_buffer.handle, counter->region + draws->count_offset,
            draws->count, draws->stride);
        return;
    }
    for (uint32_t done = 0, count = 0; done < draws->count; done += count) {
        count = _SG_MIN(draws->count - done, at_once);
        (encoder->indexed ? gpu->vk.vkCmdDrawIndexedIndirect : gpu->vk.vkCmdDrawIndirect)(
            commands, handle, offset + (VkDeviceSize)done * draws->stride, count, draws->stride);
    }
}

static void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* base, size_t offset) {
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    const uint32_t bound_count = encoder->dispatch_use_count;
    if (_sg_encoder_use_in_dispatch(encoder, &buffer->object->part, _SG_USE_INDIRECT) &&
        _sg_encoder_prepare_dispatch(encoder)) {
        encoder->gpu->vk.vkCmdDispatchIndirect(encoder->bindings.commands, buffer->object->gpu_buffer.handle,
                                               buffer->region + offset);
    }
    encoder->dispatch_use_count = bound_count;
}

// ======== src/gfx/vk/native.h ========
// A program's own Vulkan code: the handles behind resources, and its commands between ours.

// ======== src/gfx/vk/copies.h ========
// Copies and blits between resources. They join the frame's list of transfers, as writes to live resources do.

// ======== src/gfx/vk/submit.h ========
// Opening a serial and submitting it: the steps of a frame that involve several subsystems.

// ======== src/gfx/vk/state.h ========
// The back end's state: one of each subsystem.

// ======== src/gfx/vk/attachments.h ========
// Attachments: a render pass's targets and actions in Vulkan's terms.

// The targets of a pass, whether they are a swapchain's or the program's.
typedef struct {
    int color_count;
    struct {
        VkImageView view, resolve_view;
        sg_pixel_format format;
    } colors[SG_MAX_COLOR_ATTACHMENTS];
    VkImageView depth_view;
    sg_pixel_format depth_format;
    int sample_count;
} _sg_pass_targets_t;

// It points into itself, so a copy needs _sg_relink_rendering.
typedef struct {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo colors[SG_MAX_COLOR_ATTACHMENTS], depth, stencil;
    VkCommandBufferInheritanceRenderingInfo inherited; // of a threaded or deferred pass only
    VkFormat color_formats[SG_MAX_COLOR_ATTACHMENTS];
} _sg_rendering_t;

static void _sg_targets_of_swapchain(const sg_swapchain* swapchain, _sg_pass_targets_t* targets) {
    targets->color_count = 1;
    targets->colors[0].view = _SAKER_HANDLE(VkImageView, swapchain->vulkan.render_view);
    targets->colors[0].resolve_view =
        _SAKER_HANDLE(VkImageView, swapchain->sample_count > 1 ? swapchain->vulkan.resolve_view : NULL);
    targets->colors[0].format = swapchain->color_format;
    targets->depth_view = _SAKER_HANDLE(VkImageView, swapchain->vulkan.depth_stencil_view);
    targets->depth_format = swapchain->depth_format;
    targets->sample_count = swapchain->sample_count;
}

static VkImageView _sg_attachment_view(const _sg_attachment_t* attachment) {
    return attachment->view.slot ? _sg_view_object(attachment->view.slot)->handle : VK_NULL_HANDLE;
}

static void _sg_targets_of_attachments(const _sg_encoder_t* encoder, _sg_pass_targets_t* targets) {
    const _sg_attachments_t* attachments = &encoder->attachments;
    targets->color_count = attachments->color_count;
    for (int i = 0; i < attachments->color_count; i++) {
        targets->colors[i].view = _sg_attachment_view(&attachments->colors[i]);
        targets->colors[i].resolve_view = _sg_attachment_view(&attachments->resolves[i]);
        targets->colors[i].format = (sg_pixel_format)encoder->targets.colors[i];
    }
    targets->depth_view = _sg_attachment_view(&attachments->depth_stencil);
    targets->depth_format = (sg_pixel_format)encoder->targets.depth;
    targets->sample_count = encoder->targets.sample_count;
}

// Truncates toward zero, and saturates at the given bounds; not a number gives 0.
static int64_t _sg_integer_within(float value, int64_t low, int64_t high) {
    if (value > (float)low && value < (float)high) {
        return (int64_t)value;
    }
    if (value >= (float)high) {
        return high;
    }
    return value <= (float)low ? low : 0;
}

static VkClearColorValue _sg_clear_color(sg_pixel_format format, sg_color color) {
    const float channels[4] = {color.r, color.g, color.b, color.a};
    VkClearColorValue value;
    for (int i = 0; i < 4; i++) {
        switch (_sg_pixel_format(format).kind) {
            case _SG_FORMAT_UINT: value.uint32[i] = (uint32_t)_sg_integer_within(channels[i], 0, UINT32_MAX); break;
            case _SG_FORMAT_SINT:
                value.int32[i] = (int32_t)_sg_integer_within(channels[i], INT32_MIN, INT32_MAX);
                break;
            default: value.float32[i] = channels[i]; break;
        }
    }
    return value;
}

static VkRenderingAttachmentInfo _sg_attachment_info(VkImageView view, _sg_uses_t use, sg_load_action load,
                                                     sg_store_action store) {
    _SAKER_VK_STRUCT(VkRenderingAttachmentInfo, info, RENDERING_ATTACHMENT_INFO);
    info.imageView = view;
    info.imageLayout = _sg_scope_of(use).layout;
    info.loadOp = _sg_vk_load_op(load);
    info.storeOp = _sg_vk_store_op(store);
    return info;
}

static void _sg_describe_rendering(const _sg_pass_targets_t* targets, const sg_pass_action* action, VkExtent2D size,
                                   _sg_rendering_t* rendering) {
    for (int i = 0; i < targets->color_count; i++) {
        const sg_color_attachment_action* color = &action->colors[i];
        VkRenderingAttachmentInfo* info = &rendering->colors[i];
        *info = _sg_attachment_info(targets->colors[i].view, _SG_USE_COLOR, color->load_action, color->store_action);
        info->clearValue.color = _sg_clear_color(targets->colors[i].format, color->clear_value);
        if (targets->colors[i].resolve_view) {
            // Integers cannot be averaged.
            const bool is_float = _sg_pixel_format(targets->colors[i].format).kind == _SG_FORMAT_FLOAT;
            info->resolveMode = is_float ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
            info->resolveImageView = targets->colors[i].resolve_view;
            info->resolveImageLayout = info->imageLayout;
        }
    }

    const float depth = action->depth.clear_value;
    const VkClearDepthStencilValue clear = {depth > 0.0f ? _SG_MIN(depth, 1.0f) : 0.0f, action->stencil.clear_value};
    rendering->depth =
        _sg_attachment_info(targets->depth_view, _SG_USE_DEPTH, action->depth.load_action, action->depth.store_action);
    rendering->stencil = _sg_attachment_info(targets->depth_view, _SG_USE_DEPTH, action->stencil.load_action,
                                             action->stencil.store_action);
    rendering->depth.clearValue.depthStencil = rendering->stencil.clearValue.depthStencil = clear;

    _SAKER_VK_STRUCT(VkRenderingInfo, info, RENDERING_INFO);
    info.renderArea.extent = size;
    info.layerCount = 1;
    info.colorAttachmentCount = (uint32_t)targets->color_count;
    info.pColorAttachments = rendering->colors;
    info.pDepthAttachment = targets->depth_view ? &rendering->depth : NULL;
    info.pStencilAttachment = targets->depth_format == SG_PIXELFORMAT_DEPTH_STENCIL ? &rendering->stencil : NULL;
    rendering->info = info;
}

// Points a rendering that has been copied at its own members.
static void _sg_relink_rendering(_sg_rendering_t* rendering) {
    VkRenderingInfo* info = &rendering->info;
    info->pColorAttachments = rendering->colors;
    info->pDepthAttachment = info->pDepthAttachment ? &rendering->depth : NULL;
    info->pStencilAttachment = info->pStencilAttachment ? &rendering->stencil : NULL;
    rendering->inherited.pColorAttachmentFormats = rendering->color_formats;
}

// What a secondary command buffer must know of a rendering that _sg_describe_rendering has described. `flags` are those
// of the vkCmdBeginRendering that will execute it, without CONTENTS_SECONDARY_COMMAND_BUFFERS.
static void _sg_describe_inheritance(const _sg_gpu_t* gpu, const _sg_pass_targets_t* targets, VkRenderingFlags flags,
                                     _sg_rendering_t* rendering) {
    for (int i = 0; i < targets->color_count; i++) {
        rendering->color_formats[i] = _sg_vk_pixel_format(gpu, targets->colors[i].format);
    }
    _SAKER_VK_STRUCT(VkCommandBufferInheritanceRenderingInfo, info, COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    info.flags = flags;
    info.colorAttachmentCount = (uint32_t)targets->color_count;
    info.pColorAttachmentFormats = rendering->color_formats;
    if (rendering->info.pDepthAttachment) {
        info.depthAttachmentFormat = _sg_vk_pixel_format(gpu, targets->depth_format);
    }
    if (rendering->info.pStencilAttachment) {
        info.stencilAttachmentFormat = info.depthAttachmentFormat;
    }
    info.rasterizationSamples = (VkSampleCountFlagBits)targets->sample_count;
    rendering->inherited = info;
}

// ======== src/gfx/vk/backlog.h ========
// Backlog: an estimate of the memory that recorded work holds until it is submitted. Past a limit the frame is
// submitted in parts, which keeps a program that never commits bounded.

enum {
    // What a driver may keep for each.
    _SG_COMMAND_BUFFER_BYTES = 64 * _SG_KIB,
    _SG_COPY_BYTES = _SG_KIB, // with its barriers
    _SG_DRAW_BYTES = 256,

    // A part may have to wait for the GPU. So the limit is twice the last committed frame, within these bounds, and
    // a program that commits steadily is not held up.
    _SG_LOWEST_BACKLOG_LIMIT = 64 * _SG_MIB,
    _SG_HIGHEST_BACKLOG_LIMIT = 1024 * _SG_MIB,
};

// All zero at setup.
typedef struct {
    uint64_t command_bytes;    // of the open serial's copies, readbacks and draws
    uint64_t submitted_bytes;  // of the frame's earlier parts
    uint64_t last_frame_bytes; // of the last committed frame
    uint64_t draws_counted;    // as the frame's statistics had them
} _sg_backlog_t;

// Counts one pass, write or copy, and the draws since the last. Reading those off the statistics costs a draw nothing.
static inline void _sg_backlog_count_call(_sg_backlog_t* backlog, const sg_frame_stats* stats) {
    const uint64_t draws = (uint64_t)stats->num_draw + stats->num_draw_ex + stats->num_dispatch;
    backlog->command_bytes += _SG_COPY_BYTES + (draws - _SG_MIN(draws, backlog->draws_counted)) * _SG_DRAW_BYTES;
    backlog->draws_counted = draws;
}

static inline uint64_t _sg_backlog_limit(const _sg_backlog_t* backlog) {
    return _SG_CLAMP(2 * backlog->last_frame_bytes, (uint64_t)_SG_LOWEST_BACKLOG_LIMIT,
                     (uint64_t)_SG_HIGHEST_BACKLOG_LIMIT);
}

// `bytes` is all that the closing serial holds.
static inline void _sg_backlog_end_serial(_sg_backlog_t* backlog, uint64_t bytes, bool ends_frame) {
    backlog->command_bytes = 0;
    backlog->submitted_bytes += bytes;
    if (ends_frame) {
        backlog->last_frame_bytes = backlog->submitted_bytes;
        backlog->submitted_bytes = 0;
    }
}

// ======== src/gfx/vk/frame.h ========
// Frame: the command buffers of the open serial, in the order they will run, and their one submit.
//
// Each pass records into a command buffer of its own. The one before it stays open until the pass ends, and then
// receives the writes made meanwhile and the barrier for all that the pass used.

// ======== src/gfx/vk/deferred_passes.h ========
// Deferred passes: multisampled swapchain passes whose store operation is not known yet.
//
// Only the resolve image is presented, so the samples need storing only if something later in the frame loads them. The
// store operation is an argument of vkCmdBeginRendering, and cannot differ between a suspended and a resumed rendering.
// So the draws go into secondary command buffers, and the pass's primary one stays open until the next use of the
// image, or the submit, decides.

typedef struct {
    VkImage image;           // the multisampled one
    VkCommandBuffer primary; // has its place in the frame's sequence
    _sg_rendering_t rendering;
    uint32_t secondary_count;
    VkCommandBuffer secondaries[1 + SGX_MAX_ENCODERS];
} _sg_deferred_pass_t;

typedef struct {
    _SG_ARRAY(_sg_deferred_pass_t) passes;           // at most one for an image
    bool recording;                                  // the last of them is the open pass
    _sg_commands_t contexts[SG_NUM_INFLIGHT_FRAMES]; // the default encoder's secondary command buffers
    uint64_t serial;                                 // the latest that has used one of those
} _sg_deferred_passes_t;

static bool _sg_pass_is_deferred(const sg_pass* swapchain_pass) {
    return swapchain_pass->swapchain.sample_count > 1 &&
           swapchain_pass->action.colors[0].store_action != SG_STOREACTION_DONTCARE;
}

// Records the pass's rendering, ends its primary command buffer, and takes it off the list.
static void _sg_deferred_finish(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, uint32_t index, bool stores) {
    SOKOL_ASSERT(!deferred->recording && index < deferred->passes.count);
    _sg_deferred_pass_t* pass = &deferred->passes.items[index];
    if (!gpu->lost) {
        _sg_rendering_t* rendering = &pass->rendering;
        _sg_relink_rendering(rendering);
        rendering->info.flags = VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
        rendering->colors[0].storeOp = stores ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE;
        gpu->vk.vkCmdBeginRendering(pass->primary, &rendering->info);
        for (uint32_t i = 0; i < pass->secondary_count; i++) {
            gpu->vk.vkCmdExecuteCommands(pass->primary, 1, &pass->secondaries[i]);
        }
        gpu->vk.vkCmdEndRendering(pass->primary);
        _sg_commands_end(gpu, pass->primary);
    }
    deferred->passes.count--;
    *pass = deferred->passes.items[deferred->passes.count];
}

static void _sg_deferred_finish_all(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, bool stores) {
    while (deferred->passes.count > 0) {
        _sg_deferred_finish(deferred, gpu, deferred->passes.count - 1, stores);
    }
}

// Finishes the pass, if there is one, that last drew to the image of the swapchain pass `next`.
static void _sg_deferred_finish_before(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, const sg_pass* next) {
    const sg_swapchain* swapchain = &next->swapchain;
    for (uint32_t i = 0; i < deferred->passes.count; i++) {
        const _sg_deferred_pass_t* pass = &deferred->passes.items[i];
        if (pass->image == _SAKER_HANDLE(VkImage, swapchain->vulkan.render_image)) {
            // What lies outside the next render area can still be loaded by a third pass.
            const VkExtent2D drawn = pass->rendering.info.renderArea.extent;
            const bool covers =
                (uint32_t)swapchain->width >= drawn.width && (uint32_t)swapchain->height >= drawn.height;
            _sg_deferred_finish(deferred, gpu, i, !covers || next->action.colors[0].load_action == SG_LOADACTION_LOAD);
            return;
        }
    }
}

// Must succeed before each _sg_deferred_begin.
static bool _sg_deferred_reserve(_sg_deferred_passes_t* deferred, const _sg_host_t* host) {
    return _SG_ARRAY_RESERVE(host, deferred->passes, 1);
}

// Returns the secondary command buffer for the default encoder, or null if the device is lost. The frame context of
// `serial` is free, and `rendering` has its inheritance.
static VkCommandBuffer _sg_deferred_begin(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, uint64_t serial,
                                          const sg_swapchain* swapchain, VkCommandBuffer primary,
                                          const _sg_rendering_t* rendering) {
    SOKOL_ASSERT(!deferred->recording && deferred->passes.count < deferred->passes.capacity);
    _sg_commands_t* pool = &deferred->contexts[_sg_context_of(serial)];
    if (deferred->serial != serial && !_sg_commands_reset(pool, gpu)) {
        return VK_NULL_HANDLE;
    }
    deferred->serial = serial;
    VkCommandBuffer secondary = _sg_commands_begin(pool, gpu, &rendering->inherited);
    if (secondary) {
        _sg_deferred_pass_t* pass = &deferred->passes.items[deferred->passes.count++];
        pass->image = _SAKER_HANDLE(VkImage, swapchain->vulkan.render_image);
        pass->primary = primary;
        pass->rendering = *rendering;
        pass->secondary_count = 0;
        deferred->recording = true;
    }
    return secondary;
}

// Ends an encoder's secondary command buffer, which will run after those added before it.
static void _sg_deferred_add(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, VkCommandBuffer secondary) {
    SOKOL_ASSERT(deferred->recording);
    _sg_deferred_pass_t* pass = &deferred->passes.items[deferred->passes.count - 1];
    SOKOL_ASSERT(pass->secondary_count < _SAKER_COUNT(pass->secondaries));
    _sg_commands_end(gpu, secondary);
    pass->secondaries[pass->secondary_count++] = secondary;
}

// The GPU is idle.
static void _sg_deferred_destroy(_sg_deferred_passes_t* deferred, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_commands_destroy(&deferred->contexts[i], gpu);
    }
    _sg_release(gpu->host, deferred->passes.items);
}

// ======== src/gfx/vk/swapchains.h ========
// Swapchains: the hosts' images and semaphores that this frame has drawn with. Nothing is kept between frames.

typedef struct {
    VkImage handle;
    VkImageAspectFlags aspects;
    _sg_uses_t final_use; // for which the commit makes it ready; 0 for none
    _sg_subresource_t state;
} _sg_host_image_t;

typedef _SG_ARRAY(VkSemaphoreSubmitInfo) _sg_semaphores_t;

typedef struct {
    _SG_ARRAY(_sg_host_image_t) images;
    _sg_semaphores_t acquired; // to wait on
    uint32_t waited;           // how many of those an earlier part of the frame has waited on
    _sg_semaphores_t finished; // to signal at the commit
    _SG_ARRAY(uint32_t*) progress;
} _sg_swapchains_t;

enum { _SG_IMAGES_PER_SWAPCHAIN = 3 };

// Must succeed before each _sg_swapchains_add.
static bool _sg_swapchains_reserve(_sg_swapchains_t* swapchains, const _sg_host_t* host) {
    return _SG_ARRAY_RESERVE(host, swapchains->images, _SG_IMAGES_PER_SWAPCHAIN) &&
           _SG_ARRAY_RESERVE(host, swapchains->acquired, 1) && _SG_ARRAY_RESERVE(host, swapchains->finished, 1) &&
           _SG_ARRAY_RESERVE(host, swapchains->progress, 1);
}

static _sg_host_image_t* _sg_swapchains_find(const _sg_swapchains_t* swapchains, VkImage handle) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        if (swapchains->images.items[i].handle == handle) {
            return &swapchains->images.items[i];
        }
    }
    return NULL;
}

// A tracker that is good until the next swapchain pass.
static _sg_tracker_t _sg_host_image_tracker(_sg_host_image_t* image) {
    _SG_ZEROED(_sg_tracker_t, tracker);
    tracker.image = image->handle;
    tracker.aspects = image->aspects;
    tracker.mip_count = tracker.slice_count = 1;
    tracker.subresources = &image->state;
    return tracker;
}

static void _sg_swapchains_use(_sg_swapchains_t* swapchains, const void* pointer, sg_pixel_format format,
                               _sg_barriers_t* batch) {
    VkImage handle = _SAKER_HANDLE(VkImage, pointer);
    const _sg_uses_t use = _sg_is_depth_format(format) ? _SG_USE_DEPTH : _SG_USE_COLOR;
    _sg_host_image_t* known = _sg_swapchains_find(swapchains, handle);
    if (known) {
        _sg_tracker_t tracker = _sg_host_image_tracker(known);
        _sg_tracker_use(&tracker, _sg_tracker_whole(&tracker), use, batch);
        return;
    }

    // It arrives in any layout. Waiting for the same use covers both the frame before and the acquire.
    const _sg_host_image_t image = {handle, _sg_vk_aspects(format), 0, {{use, 0}, 0, 0, {0, 0, 0, 0}}};
    const VkImageSubresourceRange range = {image.aspects, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS};
    const _sg_transition_t arrival = {use, use, 0};
    swapchains->images.items[swapchains->images.count++] = image;
    _sg_barriers_add_image(batch, handle, &range, arrival);
}

// True if the list did not have it.
static bool _sg_semaphores_add(_sg_semaphores_t* list, const void* pointer, VkPipelineStageFlags2 stages) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, info, SEMAPHORE_SUBMIT_INFO);
    info.semaphore = _SAKER_HANDLE(VkSemaphore, pointer);
    info.stageMask = stages;
    bool is_new = pointer != NULL;
    for (uint32_t i = 0; i < list->count; i++) {
        is_new &= list->items[i].semaphore != info.semaphore;
    }
    if (is_new) {
        list->items[list->count++] = info;
    }
    return is_new;
}

static const void* _sg_presented_image(const sg_swapchain* swapchain) {
    return swapchain->sample_count > 1 ? swapchain->vulkan.resolve_image : swapchain->vulkan.render_image;
}

// Any one pass of the frame can ask that the image be left for a copy.
static void _sg_swapchains_choose_final_use(const _sg_swapchains_t* swapchains, const sg_swapchain* swapchain) {
    _sg_host_image_t* image = _sg_swapchains_find(swapchains, _SAKER_HANDLE(VkImage, _sg_presented_image(swapchain)));
    if (swapchain->vulkan.ext.final_layout) {
        image->final_use = _SG_USE_TRANSFER_FROM;
        *swapchain->vulkan.ext.final_layout = (uint32_t)_sg_scope_of(image->final_use).layout;
    } else if (!image->final_use) {
        image->final_use = _SG_USE_PRESENT;
    }
}

// Takes in the swapchain of a pass, and records the barrier that the pass needs.
static void _sg_swapchains_add(_sg_swapchains_t* swapchains, const sg_swapchain* swapchain, _sg_barriers_t* batch) {
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    _sg_swapchains_use(swapchains, vulkan->render_image, swapchain->color_format, batch);
    if (swapchain->sample_count > 1) {
        _sg_swapchains_use(swapchains, vulkan->resolve_image, swapchain->color_format, batch);
    }
    if (vulkan->depth_stencil_image) {
        _sg_swapchains_use(swapchains, vulkan->depth_stencil_image, swapchain->depth_format, batch);
    }
    _sg_barriers_record(batch);
    _sg_swapchains_choose_final_use(swapchains, swapchain);

    // An earlier setup may have waited for this acquire and never finished the frame. A second wait would not end.
    const bool waited = vulkan->ext.progress && (*vulkan->ext.progress & SGX_SWAPCHAINPROGRESS_WAITED);
    bool is_new = _sg_semaphores_add(&swapchains->finished, vulkan->render_finished_semaphore, _SG_STAGE(ALL_COMMANDS));
    is_new |= _sg_semaphores_add(&swapchains->acquired, waited ? NULL : vulkan->present_complete_semaphore,
                                 _SG_STAGE(COLOR_ATTACHMENT_OUTPUT));
    if (is_new && vulkan->ext.progress) {
        swapchains->progress.items[swapchains->progress.count++] = vulkan->ext.progress;
    }
}

static void _sg_swapchains_prepare_present(_sg_swapchains_t* swapchains, _sg_barriers_t* batch) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        _sg_host_image_t* image = &swapchains->images.items[i];
        if (image->final_use) {
            _sg_tracker_t tracker = _sg_host_image_tracker(image);
            _sg_tracker_use(&tracker, _sg_tracker_whole(&tracker), image->final_use, batch);
        }
    }
    _sg_barriers_record(batch);
}

// Adds the waits that are due to a batch, and with `ends_frame` the signals.
static void _sg_swapchains_fill_batch(const _sg_swapchains_t* swapchains, bool ends_frame, VkSubmitInfo2* batch) {
    batch->waitSemaphoreInfoCount = swapchains->acquired.count - swapchains->waited;
    batch->pWaitSemaphoreInfos = batch->waitSemaphoreInfoCount ? swapchains->acquired.items + swapchains->waited : NULL;
    batch->signalSemaphoreInfoCount = ends_frame ? swapchains->finished.count : 0;
    batch->pSignalSemaphoreInfos = swapchains->finished.items;
}

// That batch was submitted.
static void _sg_swapchains_submitted(_sg_swapchains_t* swapchains, bool ends_frame) {
    swapchains->waited = swapchains->acquired.count;
    for (uint32_t i = 0; i < swapchains->progress.count; i++) {
        *swapchains->progress.items[i] |=
            SGX_SWAPCHAINPROGRESS_WAITED | (ends_frame ? SGX_SWAPCHAINPROGRESS_SIGNALLED : 0);
    }
}

static void _sg_swapchains_forget(_sg_swapchains_t* swapchains) {
    swapchains->images.count = swapchains->progress.count = 0;
    swapchains->acquired.count = swapchains->finished.count = swapchains->waited = 0;
}

static void _sg_swapchains_destroy(_sg_swapchains_t* swapchains, const _sg_host_t* host) {
    _sg_release(host, swapchains->images.items);
    _sg_release(host, swapchains->acquired.items);
    _sg_release(host, swapchains->finished.items);
    _sg_release(host, (void*)swapchains->progress.items);
}

// ======== src/gfx/vk/transfers.h ========
// Transfers: writes, copies and blits, held back so that many share one barrier before them and one after.
//
// Each subresource remembers the boxes that transfers have read and written since its last barrier. A transfer that
// conflicts with none of them needs no barrier of its own. The owner flushes the list before it records anything else
// into the same command buffer.

// ======== src/gfx/vk/box_tree.h ========
// Box tree: a set of boxes that says whether another box overlaps any of them. It makes no Vulkan call.
//
// It is a treap (Seidel and Aragon) in the Z-order of the boxes' first corners. Each node has the bounding box of its
// subtree, so a search takes logarithmic time for ranges of bytes, and about that for tiles of an image.

enum { _SG_AXES = 3 };

// Half-open on each axis, and not empty.
typedef struct {
    uint64_t begin[_SG_AXES], end[_SG_AXES];
} _sg_bounds_t;

// The index of a node plus one; 0 is the empty tree.
typedef uint32_t _sg_box_tree_t;

typedef struct {
    _sg_bounds_t box, subtree;
    _sg_box_tree_t children[2];
} _sg_box_node_t;

// The nodes of any number of trees. Setting the count to 0 ends them all.
typedef _SG_ARRAY(_sg_box_node_t) _sg_box_nodes_t;

static bool _sg_bounds_overlap(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        if (a->begin[axis] >= b->end[axis] || b->begin[axis] >= a->end[axis]) {
            return false;
        }
    }
    return true;
}

static void _sg_bounds_include(_sg_bounds_t* bounds, const _sg_bounds_t* other) {
    for (int axis = 0; axis < _SG_AXES; axis++) {
        bounds->begin[axis] = _SG_MIN(bounds->begin[axis], other->begin[axis]);
        bounds->end[axis] = _SG_MAX(bounds->end[axis], other->end[axis]);
    }
}

// Whether `next` starts where `box` ends along x, and the two together are a box.
static bool _sg_bounds_continue(const _sg_bounds_t* box, const _sg_bounds_t* next) {
    bool continues = box->end[0] == next->begin[0];
    for (int axis = 1; axis < _SG_AXES; axis++) {
        continues &= box->begin[axis] == next->begin[axis] && box->end[axis] == next->end[axis];
    }
    return continues;
}

// In Z-order, the axis with the highest differing bit decides.
static bool _sg_bounds_precede(const _sg_bounds_t* a, const _sg_bounds_t* b) {
    int deciding = 0;
    uint64_t highest = 0;
    for (int axis = 0; axis < _SG_AXES; axis++) {
        const uint64_t difference = a->begin[axis] ^ b->begin[axis];
        if (highest < difference && highest < (highest ^ difference)) {
            deciding = axis;
            highest = difference;
        }
    }
    return a->begin[deciding] < b->begin[deciding];
}

// A hash stands in for the treap's random numbers.
static uint64_t _sg_box_tree_priority(_sg_box_tree_t node) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    const uint64_t product = node * golden_ratio;
    return (product ^ (product >> 32)) * golden_ratio;
}

static bool _sg_box_tree_overlaps(const _sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    while (tree && _sg_bounds_overlap(&nodes->items[tree - 1].subtree, box)) {
        const _sg_box_node_t* node = &nodes->items[tree - 1];
        if (_sg_bounds_overlap(&node->box, box) || _sg_box_tree_overlaps(nodes, node->children[0], box)) {
            return true;
        }
        tree = node->children[1];
    }
    return false;
}

// Makes the root's child on one side the root, and returns it.
static _sg_box_tree_t _sg_box_tree_rotate(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, int side) {
    _sg_box_node_t* parent = &nodes->items[tree - 1];
    const _sg_box_tree_t raised = parent->children[side];
    _sg_box_node_t* child = &nodes->items[raised - 1];
    parent->children[side] = child->children[1 - side];
    child->children[1 - side] = tree;

    child->subtree = parent->subtree;
    parent->subtree = parent->box;
    for (int i = 0; i < 2; i++) {
        if (parent->children[i]) {
            _sg_bounds_include(&parent->subtree, &nodes->items[parent->children[i] - 1].subtree);
        }
    }
    return raised;
}

// Returns the tree with the box added. The caller has reserved one node.
static _sg_box_tree_t _sg_box_tree_add(_sg_box_nodes_t* nodes, _sg_box_tree_t tree, const _sg_bounds_t* box) {
    if (!tree) {
        SOKOL_ASSERT(nodes->count < nodes->capacity);
        const _sg_box_node_t leaf = {*box, *box, {0, 0}};
        nodes->items[nodes->count++] = leaf;
        return nodes->count;
    }
    _sg_box_node_t* node = &nodes->items[tree - 1];
    _sg_bounds_include(&node->subtree, box);
    if (_sg_bounds_continue(&node->box, box)) { // so any number of appends take one node
        node->box.end[0] = box->end[0];
        return tree;
    }
    const int side = _sg_bounds_precede(box, &node->box) ? 0 : 1;
    node->children[side] = _sg_box_tree_add(nodes, node->children[side], box);
    const bool outranked = _sg_box_tree_priority(node->children[side]) > _sg_box_tree_priority(tree);
    return outranked ? _sg_box_tree_rotate(nodes, tree, side) : tree;
}

// ======== src/gfx/vk/transfer_commands.h ========
// Transfer commands: one region of a copy or blit as data, and how such regions are recorded.

typedef struct {
    VkBuffer buffer; // this or `image`
    VkImage image;
} _sg_transfer_side_t;

typedef struct {
    _sg_transfer_side_t from, to;
    bool isolated; // by a full barrier on each side
    bool is_blit;
    VkFilter filter; // of a blit
    union {
        VkBufferCopy bytes;       // between two buffers
        VkBufferImageCopy pixels; // between a buffer and an image
        VkImageCopy images;       // between two images
        VkImageBlit blit;
    } region;
} _sg_transfer_t;

// A workaround for the validation layer (1.3.239 and 1.4.309), which measures compressed images in pixels. It takes a
// copy of part of a row that ends in a partial block for an access past the row or the slice, and reports hazards with
// whatever lies there.
static bool _sg_box_needs_isolation(const _sg_image_t* image, const _sg_box_t* box) {
    const int side = _sg_block_side(image->pixel_format);
    const bool ends_in_partial_block = box->size.width % side != 0 || box->size.height % side != 0;
    return ends_in_partial_block && box->size.width < _sg_mip_extent(image, box->mip_level).width;
}

static bool _sg_same_sides(const _sg_transfer_t* a, const _sg_transfer_t* b) {
    return a->from.buffer == b->from.buffer && a->from.image == b->from.image && a->to.buffer == b->to.buffer &&
           a->to.image == b->to.image;
}

// Joins `next` to a copy between buffers if it continues that at both ends.
static bool _sg_transfer_extend(_sg_transfer_t* transfer, const _sg_transfer_t* next) {
    if (!next->from.buffer || !next->to.buffer || !_sg_same_sides(transfer, next)) {
        return false;
    }
    VkBufferCopy* bytes = &transfer->region.bytes;
    const bool continues = bytes->srcOffset + bytes->size == next->region.bytes.srcOffset &&
                           bytes->dstOffset + bytes->size == next->region.bytes.dstOffset;
    if (continues) {
        bytes->size += next->region.bytes.size;
    }
    return continues;
}

static uint32_t _sg_record_buffer_to_image(const _sg_gpu_t* gpu, VkCommandBuffer commands, const _sg_transfer_t* first,
                                           uint32_t available) {
    VkBufferImageCopy regions[SG_MAX_MIPMAPS];
    uint32_t count = 0;
    do {
        regions[count] = first[count].region.pixels;
        count++;
    } while (count < _SAKER_COUNT(regions) && count < available && !first[count].isolated &&
             _sg_same_sides(first, &first[count]));
    gpu->vk.vkCmdCopyBufferToImage(commands, first->from.buffer, first->to.image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                   count, regions);
    gpu->host->stats->vk.num_cmd_copy_buffer_to_image++;
    return count;
}

static uint32_t _sg_record_transfer_command(const _sg_gpu_t* gpu, VkCommandBuffer commands, const _sg_transfer_t* first,
                                            uint32_t available) {
    const _sg_transfer_side_t from = first->from;
    const _sg_transfer_side_t to = first->to;
    const VkImageLayout source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout target = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    if (from.buffer && to.image) {
        return _sg_record_buffer_to_image(gpu, commands, first, available);
    }
    if (from.buffer) {
        gpu->vk.vkCmdCopyBuffer(commands, from.buffer, to.buffer, 1, &first->region.bytes);
        gpu->host->stats->vk.num_cmd_copy_buffer++;
    } else if (to.buffer) {
        gpu->vk.vkCmdCopyImageToBuffer(commands, from.image, source, to.buffer, 1, &first->region.pixels);
    } else if (first->is_blit) {
        gpu->vk.vkCmdBlitImage(commands, from.image, source, to.image, target, 1, &first->region.blit, first->filter);
    } else {
        gpu->vk.vkCmdCopyImage(commands, from.image, source, to.image, target, 1, &first->region.images);
    }
    return 1;
}

// Records one command for as many as it can of the `available` transfers from `first` on, and returns how many. None
// of them writes what another accesses. `batch` is empty, and names the command buffer.
static uint32_t _sg_record_transfers(_sg_barriers_t* batch, const _sg_transfer_t* first, uint32_t available) {
    SOKOL_ASSERT(available > 0 && !batch->buffers_to && batch->image_count == 0);
    if (!first->isolated) {
        return _sg_record_transfer_command(batch->gpu, batch->commands, first, available);
    }
    const _sg_transition_t everything = {_SG_USE_ANY, _SG_USE_ANY, 0};
    _sg_barriers_add_buffer(batch, everything);
    _sg_barriers_record(batch);
    _sg_record_transfer_command(batch->gpu, batch->commands, first, 1);
    _sg_barriers_add_buffer(batch, everything);
    _sg_barriers_record(batch);
    return 1;
}
// ======== back in src/gfx/vk/transfers.h ========

// These bound the list's memory. Reaching one costs a barrier.
enum { _SG_MAX_TRANSFERS = 32768, _SG_MAX_RESTING = 512 };

typedef struct {
    _sg_barriers_t barriers; // those before the held transfers; it also names the command buffer
    _SG_ARRAY(_sg_transfer_t) held;
    _sg_box_nodes_t boxes;

    // A subresource whose group has `epoch` may have held transfers. A group from before `first_epoch` has ended. The
    // epochs of the two lists differ in parity.
    uint64_t epoch, first_epoch;

    uint32_t resting_count;
    _sg_tracker_t* resting[_SG_MAX_RESTING]; // to be put to rest after the transfers
} _sg_transfers_t;

// What one transfer reads or writes of a resource.
typedef struct {
    _sg_tracker_t* tracker;
    _sg_subresources_t range;
    _sg_bounds_t box; // pixels of a mip, or bytes of a VkBuffer along x
    bool writes;
    _sg_uses_t uses; // that its barrier must allow; with _SG_USE_DISCARD if it overwrites the whole range
} _sg_transfer_access_t;

typedef enum { _SG_TRANSFERS_OF_UPLOADS = 1, _SG_TRANSFERS_OF_FRAME, _SG_EPOCH_STEP = 2 } _sg_first_epoch_t;

static void _sg_transfers_init(_sg_transfers_t* list, const _sg_gpu_t* gpu, _sg_first_epoch_t first_epoch) {
    list->barriers.gpu = gpu;
    list->epoch = list->first_epoch = first_epoch;
}

// Records the held barriers and transfers. Later transfers may still share those barriers, even from a later command
// buffer.
static void _sg_transfers_record(_sg_transfers_t* list) {
    _sg_barriers_record(&list->barriers);
    for (uint32_t i = 0; i < list->held.count;) {
        i += _sg_record_transfers(&list->barriers, &list->held.items[i], list->held.count - i);
    }
    list->held.count = 0;
}

static void _sg_transfers_flush(_sg_transfers_t* list) {
    _sg_transfers_record(list);
    list->epoch += _SG_EPOCH_STEP;
    list->first_epoch = list->epoch;
    list->boxes.count = 0;
    for (uint32_t i = 0; i < list->resting_count; i++) {
        _sg_tracker_rest(list->resting[i], &list->barriers);
        list->resting[i]->rests_after = NULL;
    }
    list->resting_count = 0;
    _sg_barriers_record(&list->barriers);
}

// Whether an access is free of hazards (RAW, WAR and WAW) against a group that this list has not ended.
static bool _sg_transfers_may_join(const _sg_transfers_t* list, const _sg_transfer_group_t* group,
                                   const _sg_transfer_access_t* access) {
    if (group->epoch < list->first_epoch || (group->epoch - list->first_epoch) % _SG_EPOCH_STEP != 0) {
        return false;
    }
    return !_sg_box_tree_overlaps(&list->boxes, group->written, &access->box) &&
           !(access->writes && _sg_box_tree_overlaps(&list->boxes, group->read, &access->box));
}

// Requests a barrier for each subresource whose last one does not serve the access. True if such a barrier must come
// after held transfers.
static bool _sg_transfers_request(const _sg_transfers_t* list, const _sg_transfer_access_t* access) {
    bool follows_held = false;
    const _sg_subresources_t states = _sg_tracker_states(access->tracker, access->range);
    _SG_EACH_SUBRESOURCE(state, access->tracker, states) {
        const _sg_transfer_group_t* group = &state->transfers;
        const bool independent = _sg_transfers_may_join(list, group, access);
        if (independent && (access->uses & ~(group->uses | _SG_USE_DISCARD)) == 0) {
            continue;
        }
        // A buffer has no layout, so one barrier can allow both directions for copies that go back and forth.
        state->wished |= access->uses | (independent && access->tracker->buffer ? group->uses : 0);
        follows_held |= group->epoch == list->epoch;
    }
    return follows_held;
}

// Adds the requested barriers, each of which starts a new group, and enters the access in its groups.
static void _sg_transfers_resolve(_sg_transfers_t* list, const _sg_transfer_access_t* access) {
    const _sg_subresources_t states = _sg_tracker_states(access->tracker, access->range);
    _SG_EACH_SUBRESOURCE(state, access->tracker, states) {
        _sg_transfer_group_t* group = &state->transfers;
        if (state->wished) {
            group->uses = state->wished & ~(_sg_uses_t)_SG_USE_DISCARD;
            group->written = group->read = 0;
        }
        group->epoch = list->epoch;

        // No write can join a group that only reads, so its boxes are not needed.
        if (group->uses & _SG_USES_WRITING) {
            _sg_box_tree_t* tree = access->writes ? &group->written : &group->read;
            *tree = _sg_box_tree_add(&list->boxes, *tree, &access->box);
        }
    }
    _sg_tracker_grant(access->tracker, access->range, &list->barriers);
}

// Readies the resources for one transfer, which may then be added in any number of pieces. False if memory ran out.
static bool _sg_transfers_claim(_sg_transfers_t* list, const _sg_transfer_access_t* accesses, uint32_t count) {
    uint32_t boxes = 0;
    for (uint32_t i = 0; i < count; i++) {
        SOKOL_ASSERT(accesses[i].range.mip_count == 1);
        boxes += (uint32_t)_sg_tracker_states(accesses[i].tracker, accesses[i].range).slice_count;
    }
    if (list->boxes.count + boxes > _SG_MAX_TRANSFERS) {
        _sg_transfers_flush(list);
    }
    if (!_SG_ARRAY_RESERVE(list->barriers.gpu->host, list->boxes, boxes)) {
        return false;
    }

    bool follows_held = false;
    for (uint32_t i = 0; i < count; i++) {
        follows_held |= _sg_transfers_request(list, &accesses[i]);
    }
    if (follows_held) {
        _sg_transfers_record(list);
        list->epoch += _SG_EPOCH_STEP;
    }
    for (uint32_t i = 0; i < count; i++) {
        _sg_transfers_resolve(list, &accesses[i]);
    }
    return true;
}

// Adds a piece of the transfer that was claimed last. False if memory ran out.
static bool _sg_transfers_add(_sg_transfers_t* list, const _sg_transfer_t* transfer) {
    if (list->held.count > 0 && _sg_transfer_extend(&list->held.items[list->held.count - 1], transfer)) {
        return true;
    }
    if (list->held.count == _SG_MAX_TRANSFERS) {
        _sg_transfers_record(list);
    }
    if (!_SG_ARRAY_RESERVE(list->barriers.gpu->host, list->held, 1)) {
        return false;
    }
    list->held.items[list->held.count++] = *transfer;
    return true;
}

// Has a resting resource made ready for passes again, after the transfers so far. Other resources are left alone.
static void _sg_transfers_rest(_sg_transfers_t* list, _sg_tracker_t* tracker) {
    if (!tracker->resting || tracker->rests_after == list) {
        return;
    }
    SOKOL_ASSERT(!tracker->rests_after);
    if (list->resting_count == _SG_MAX_RESTING) {
        _sg_transfers_flush(list);
    }
    list->resting[list->resting_count++] = tracker;
    tracker->rests_after = list;
}

static void _sg_transfers_destroy(_sg_transfers_t* list, const _sg_host_t* host) {
    _sg_release(host, list->held.items);
    _sg_release(host, list->boxes.items);
}
// ======== back in src/gfx/vk/frame.h ========

// The first entry of a sequence is kept for the frame's uploads.
enum { _SG_UPLOAD_ENTRIES = 1 };

typedef struct {
    _sg_gpu_t* gpu;
    _sg_timeline_t* timeline;
    _sg_commands_t contexts[SG_NUM_INFLIGHT_FRAMES];
    _SG_ARRAY(VkCommandBufferSubmitInfo) sequence;
    uint32_t first_swapchain_pass; // in the sequence; 0: none. What comes before it waits for no acquire.
    _sg_transfers_t transfers;     // into the last command buffer before the open pass, if there is one
    _sg_swapchains_t swapchains;
    _sg_deferred_passes_t deferred;
} _sg_frame_t;

static bool _sg_frame_init(_sg_frame_t* frame, _sg_gpu_t* gpu, _sg_timeline_t* timeline) {
    frame->gpu = gpu;
    frame->timeline = timeline;
    _sg_transfers_init(&frame->transfers, gpu, _SG_TRANSFERS_OF_FRAME);
    if (!_SG_ARRAY_RESERVE(gpu->host, frame->sequence, _SG_UPLOAD_ENTRIES)) {
        return false;
    }
    frame->sequence.count = _SG_UPLOAD_ENTRIES;
    return true;
}

static _sg_commands_t* _sg_frame_context(_sg_frame_t* frame) {
    return &frame->contexts[_sg_context_of(frame->timeline->open)];
}

// The command buffer for all that is not a pass; null until the frame has one.
static VkCommandBuffer _sg_frame_current(const _sg_frame_t* frame) {
    return frame->transfers.barriers.commands;
}

// The batch for that command buffer. Flush the transfers before using it.
static _sg_barriers_t* _sg_frame_barriers(_sg_frame_t* frame) {
    return &frame->transfers.barriers;
}

// Begins a command buffer that will run after all those so far. Null if the device is lost.
static VkCommandBuffer _sg_frame_append(_sg_frame_t* frame, _sg_commands_t* pool) {
    if (!_SG_ARRAY_RESERVE(frame->gpu->host, frame->sequence, 1)) {
        _sg_gpu_require(frame->gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator");
        return VK_NULL_HANDLE;
    }
    VkCommandBuffer commands = _sg_commands_begin(pool, frame->gpu, NULL);
    if (commands) {
        frame->sequence.items[frame->sequence.count++] = _sg_commands_submit_info(commands);
    }
    return commands;
}

// Ends the current command buffer, if there is one, and goes on in `next`, which may be null.
static void _sg_frame_continue_in(_sg_frame_t* frame, VkCommandBuffer next) {
    if (_sg_frame_current(frame)) {
        _sg_transfers_flush(&frame->transfers);
        _sg_commands_end(frame->gpu, _sg_frame_current(frame));
    }
    frame->transfers.barriers.commands = next;
}

static VkSubmitInfo2 _sg_frame_batch(const _sg_frame_t* frame, uint32_t begin, uint32_t end) {
    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.commandBufferInfoCount = end - begin;
    batch.pCommandBufferInfos = frame->sequence.items + begin;
    return batch;
}

// Closes the open serial. `uploads` may be null. No pass is open.
static bool _sg_frame_submit(_sg_frame_t* frame, VkCommandBuffer uploads, bool ends_frame) {
    _sg_deferred_finish_all(&frame->deferred, frame->gpu, !ends_frame); // the rest of the frame may load the samples
    _sg_frame_continue_in(frame, VK_NULL_HANDLE);
    frame->sequence.items[0] = _sg_commands_submit_info(uploads);
    const uint32_t begin = uploads ? 0 : _SG_UPLOAD_ENTRIES;
    const uint32_t split = frame->first_swapchain_pass ? frame->first_swapchain_pass : begin;

    VkSubmitInfo2 batches[2];
    uint32_t count = 0;
    if (begin < split) {
        batches[count++] = _sg_frame_batch(frame, begin, split);
    }
    if (split < frame->sequence.count) {
        batches[count] = _sg_frame_batch(frame, split, frame->sequence.count);
        _sg_swapchains_fill_batch(&frame->swapchains, ends_frame, &batches[count++]);
    }
    frame->sequence.count = _SG_UPLOAD_ENTRIES;
    frame->first_swapchain_pass = 0;
    if (frame->gpu->lost) {
        return false;
    }
    // A submit that reports a lost device has spent its waits, with nothing to present. Other failures spend nothing.
    const bool submitted = _sg_timeline_submit(frame->timeline, frame->gpu, batches, count);
    if (submitted || frame->gpu->loss == VK_ERROR_DEVICE_LOST) {
        _sg_swapchains_submitted(&frame->swapchains, submitted && ends_frame);
    }
    return submitted;
}

// The GPU is idle.
static void _sg_frame_destroy(_sg_frame_t* frame, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_commands_destroy(&frame->contexts[i], gpu);
    }
    _sg_release(gpu->host, frame->sequence.items);
    _sg_deferred_destroy(&frame->deferred, gpu);
    _sg_swapchains_destroy(&frame->swapchains, gpu->host);
}

// ======== src/gfx/vk/labels.h ========
// Labels: debug groups and the names of passes, for graphics debuggers.
//
// Every command buffer closes the labels it opens, since drivers have mishandled those that span two. So the groups
// that are open outside a pass are opened anew around each pass.

enum { _SG_MAX_GROUP_DEPTH = 16 }; // deeper groups are counted and not shown

typedef struct {
    uint32_t depth;
    char groups[_SG_MAX_GROUP_DEPTH][_SG_LABEL_SIZE];
    VkCommandBuffer commands; // that labels go into now; null: none
    uint32_t open;            // in that
} _sg_labels_t;

static void _sg_labels_open(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    _SAKER_VK_STRUCT(VkDebugUtilsLabelEXT, label, DEBUG_UTILS_LABEL_EXT);
    label.pLabelName = name;
    gpu->vk.vkCmdBeginDebugUtilsLabelEXT(labels->commands, &label);
    labels->open++;
}

static void _sg_labels_close(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    gpu->vk.vkCmdEndDebugUtilsLabelEXT(labels->commands);
    labels->open--;
}

// Starts on a stretch of commands. `name` may be null or empty.
static void _sg_labels_enter(_sg_labels_t* labels, const _sg_gpu_t* gpu, VkCommandBuffer commands, const char* name) {
    if (!gpu->vk.vkCmdBeginDebugUtilsLabelEXT) {
        return;
    }
    labels->commands = commands;
    for (uint32_t i = 0; i < labels->depth && i < _SG_MAX_GROUP_DEPTH; i++) {
        _sg_labels_open(labels, gpu, labels->groups[i]);
    }
    if (name && name[0]) {
        _sg_labels_open(labels, gpu, name);
    }
}

static void _sg_labels_leave(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    while (labels->open > 0) {
        _sg_labels_close(labels, gpu);
    }
    labels->commands = VK_NULL_HANDLE;
}

static void _sg_labels_push(_sg_labels_t* labels, const _sg_gpu_t* gpu, const char* name) {
    if (labels->depth++ < _SG_MAX_GROUP_DEPTH) {
        _sg_copy_text(labels->groups[labels->depth - 1], _SG_LABEL_SIZE, name);
        if (labels->commands) {
            _sg_labels_open(labels, gpu, labels->groups[labels->depth - 1]);
        }
    }
}

// One pop too many is ignored.
static void _sg_labels_pop(_sg_labels_t* labels, const _sg_gpu_t* gpu) {
    if (labels->depth > 0 && --labels->depth < _SG_MAX_GROUP_DEPTH && labels->open > 0) {
        _sg_labels_close(labels, gpu);
    }
}

// ======== src/gfx/vk/pipeline_cache.h ========
// Pipeline cache: a VkPipelineCache that lives in a file between runs.
//
// Drivers have crashed on caches that were cut short or not their own, so the driver's bytes come behind a header of
// ours that is checked first. Numbers are in the machine's byte order, since the contents are for one device anyway.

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
    *bytes = (unsigned char*)_sg_try_allocate(gpu->host, *size + 1);
    if (!*bytes) {
        return "there is no memory to read it";
    }
    const bool whole = fread(*bytes, 1, *size + 1, file) == *size;
    return whole && _sg_cache_header(gpu, *bytes, *size).checksum == stored.checksum ? NULL : damaged;
}

// Keeps a copy of the path. False only if memory ran out; a cache that cannot be had is done without.
static bool _sg_pipeline_cache_open(_sg_pipeline_cache_t* cache, const _sg_gpu_t* gpu, const char* path) {
    cache->path = (char*)_sg_allocate(gpu->host, strlen(path) + 1);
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
            _SG_LOG(gpu->host, _SAKER_INFO, SGX_LOGITEM_PIPELINE_CACHE_IGNORED, "%s: %s", path, problem);
            info.initialDataSize = 0;
            cache->changed = true;
        }
    }
    info.pInitialData = info.initialDataSize ? bytes : NULL;
    const VkResult result = gpu->vk.vkCreatePipelineCache(gpu->device, &info, NULL, &cache->handle);
    _sg_release(gpu->host, bytes);
    if (!_SG_CREATED(result == VK_SUCCESS, cache->handle)) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_PIPELINE_CACHE_IGNORED, "%s: %s", path,
                _saker_result_name(result));
    }
    return true;
}

static bool _sg_cache_write(const _sg_gpu_t* gpu, const char* path, const unsigned char* bytes, size_t size) {
    const size_t capacity = strlen(path) + sizeof(".18446744073709551615.tmp");
    char* temporary = (char*)_sg_try_allocate(gpu->host, capacity);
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
    _sg_release(gpu->host, temporary);
    return written;
}

// The driver's bytes, for the caller to release, or null.
static unsigned char* _sg_cache_fetch(const _sg_gpu_t* gpu, VkPipelineCache cache, size_t* size) {
    if (!cache || gpu->lost || gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, NULL) != VK_SUCCESS) {
        return NULL;
    }
    unsigned char* bytes = (unsigned char*)_sg_try_allocate(gpu->host, *size + 1);
    if (bytes && gpu->vk.vkGetPipelineCacheData(gpu->device, cache, size, bytes) != VK_SUCCESS) {
        _sg_release(gpu->host, bytes);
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
        _SG_LOG(gpu->host, _SAKER_INFO, SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED,
                "%s: the driver's %u bytes are shorter than Vulkan's own header", cache->path, (unsigned)size);
    } else if (bytes) {
        saved = _sg_cache_write(gpu, cache->path, bytes, size);
    }
    _sg_release(gpu->host, bytes);

    if (!saved) {
        return _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_PIPELINE_CACHE_NOT_SAVED, "%s",
                       cache->path ? cache->path : "ext.pipeline_cache_path is not set");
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
    _sg_release(gpu->host, cache->path);
}

// ======== src/gfx/vk/queries.h ========
// Queries: slots in query pools for each frame context, whose results go to the program's queries once the serial that
// filled them has finished.

enum { _SG_SLOTS_PER_POOL = 128 }; // even, since a timer takes two

// A null pool: none.
typedef struct {
    VkQueryPool pool;
    uint32_t index;
} _sg_query_slot_t;

typedef struct {
    _sg_ref_t query;
    uint32_t frame_index;
    _sg_query_slot_t slot;
} _sg_measurement_t;

typedef struct {
    _SG_ARRAY(VkQueryPool) pools;
    uint32_t used; // slots
} _sg_query_pools_t;

typedef struct {
    _sg_query_pools_t timers, occlusions;
    _SG_ARRAY(_sg_measurement_t) measurements;
    uint64_t serial;
} _sg_query_context_t;

typedef struct {
    _sg_query_context_t contexts[SG_NUM_INFLIGHT_FRAMES];
    _sg_query_slot_t timer, occlusion; // those that are running
} _sg_queries_t;

static bool _sg_query_pools_grow(_sg_query_pools_t* pools, const _sg_gpu_t* gpu, VkQueryType type) {
    _SAKER_VK_STRUCT(VkQueryPoolCreateInfo, info, QUERY_POOL_CREATE_INFO);
    info.queryType = type;
    info.queryCount = _SG_SLOTS_PER_POOL;
    const bool created =
        _SG_ARRAY_RESERVE(gpu->host, pools->pools, 1) &&
        _sg_gpu_check(gpu, gpu->vk.vkCreateQueryPool(gpu->device, &info, NULL, &pools->pools.items[pools->pools.count]),
                      SGX_LOGITEM_VULKAN_CREATE_QUERY_POOL_FAILED);
    pools->pools.count += created ? 1 : 0;
    return created;
}

// A slot for the query's use in this frame; none after an error. Slots cannot be reset inside a render pass, so that
// goes into `before`, which runs ahead of the open pass.
static _sg_query_slot_t _sg_queries_take(_sg_queries_t* queries, const _sg_gpu_t* gpu, uint64_t serial,
                                         _sg_query_t* query, VkCommandBuffer before) {
    _sg_query_context_t* context = &queries->contexts[_sg_context_of(serial)];
    const bool is_timer = query->type == SGX_QUERYTYPE_TIMER;
    _sg_query_pools_t* pools = is_timer ? &context->timers : &context->occlusions;
    const uint32_t pool = pools->used / _SG_SLOTS_PER_POOL;
    _sg_query_slot_t slot = {VK_NULL_HANDLE, pools->used % _SG_SLOTS_PER_POOL};
    if (!_SG_ARRAY_RESERVE(gpu->host, context->measurements, 1) ||
        (pool == pools->pools.count &&
         !_sg_query_pools_grow(pools, gpu, is_timer ? VK_QUERY_TYPE_TIMESTAMP : VK_QUERY_TYPE_OCCLUSION))) {
        return slot;
    }
    slot.pool = pools->pools.items[pool];
    if (slot.index == 0) {
        gpu->vk.vkCmdResetQueryPool(before, slot.pool, 0, _SG_SLOTS_PER_POOL);
    }
    pools->used += is_timer ? 2 : 1;
    const _sg_measurement_t measurement = {_sg_ref(&query->slot), query->used_frame, slot};
    context->measurements.items[context->measurements.count++] = measurement;
    context->serial = serial;
    return slot;
}

static void _sg_measurement_deliver(const _sg_measurement_t* measurement, _sg_gpu_t* gpu) {
    _sg_query_t* query = (_sg_query_t*)_sg_ref_find(&measurement->query);
    if (!query || query->result.frame_index > measurement->frame_index || gpu->lost) {
        return;
    }
    const uint32_t count = query->type == SGX_QUERYTYPE_TIMER ? 2 : 1;
    uint64_t values[2] = {0, 0};
    const VkResult result =
        gpu->vk.vkGetQueryPoolResults(gpu->device, measurement->slot.pool, measurement->slot.index, count,
                                      count * sizeof(values[0]), values, sizeof(values[0]), VK_QUERY_RESULT_64_BIT);
    // The submit has finished, so a query that is not ready never will be. Waiting for it would lose the device.
    if (result != VK_NOT_READY && _sg_gpu_require(gpu, result, "vkGetQueryPoolResults")) {
        const uint64_t ticks = (values[1] - values[0]) & gpu->timestamp_mask;
        query->result.frame_index = measurement->frame_index;
        query->result.value = count == 2 ? (uint64_t)((double)ticks * gpu->limits.timestampPeriod) : values[0];
    }
}

// Delivers the results of finished serials, and frees their slots.
static void _sg_queries_collect(_sg_queries_t* queries, _sg_gpu_t* gpu, uint64_t completed) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_query_context_t* context = &queries->contexts[i];
        if (context->serial > completed) {
            continue;
        }
        for (uint32_t j = 0; j < context->measurements.count; j++) {
            _sg_measurement_deliver(&context->measurements.items[j], gpu);
        }
        context->measurements.count = context->timers.used = context->occlusions.used = 0;
    }
}

static void _sg_query_pools_destroy(_sg_query_pools_t* pools, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < pools->pools.count; i++) {
        gpu->vk.vkDestroyQueryPool(gpu->device, pools->pools.items[i], NULL);
    }
    _sg_release(gpu->host, (void*)pools->pools.items);
}

static void _sg_queries_destroy(_sg_queries_t* queries, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_query_pools_destroy(&queries->contexts[i].timers, gpu);
        _sg_query_pools_destroy(&queries->contexts[i].occlusions, gpu);
        _sg_release(gpu->host, queries->contexts[i].measurements.items);
    }
}

// ======== src/gfx/vk/readback_buffers.h ========
// Readback buffers: the mapped memory that reads are copied into. Large ones are kept for the next read, since fresh
// memory of that size costs an allocation and a page fault for each page.

enum {
    _SG_SMALLEST_KEPT_READBACK = _SG_MIB, // smaller ones find room in shared blocks
    _SG_READBACK_SIZE_STEPS = 8,          // to each power of two, so that a region that grows slowly reuses its buffer
    _SG_READBACK_OVERSIZE = 4,            // a buffer serves reads down to this part of its size
};

// While it is spare, `object.next` links it and `object.serial` is that of its last copy.
typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t buffer;
    VkDeviceSize capacity;
    bool depth24;        // the pixels are 24-bit depths, and the program gets floats
    void* converted;     // host memory for those floats, made on first use
    uint32_t last_frame; // in which it became spare
} _sg_readback_buffer_t;

// All zero: empty.
typedef struct {
    _sg_object_t* spare;
} _sg_readback_buffers_t;

static void _sg_readback_buffer_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_readback_buffer_t* buffer = (_sg_readback_buffer_t*)object;
    _sg_gpu_buffer_destroy(memory, &buffer->buffer);
    _sg_release(memory->gpu->host, buffer->converted);
}

// Unlinks a buffer that the GPU has finished with, and frees it.
static void _sg_readback_buffers_drop(_sg_object_t** link, _sg_memory_t* memory) {
    _sg_object_t* object = *link;
    *link = object->next;
    _sg_readback_buffer_destroy(object, memory);
    _sg_release(memory->gpu->host, object);
}

// Frees the spare buffers whose last copy has finished. True if there were any.
static bool _sg_readback_buffers_free(_sg_readback_buffers_t* buffers, _sg_memory_t* memory, uint64_t completed) {
    bool freed = false;
    for (_sg_object_t** link = &buffers->spare; *link;) {
        if ((*link)->serial <= completed) {
            _sg_readback_buffers_drop(link, memory);
            freed = true;
        } else {
            link = &(*link)->next;
        }
    }
    return freed;
}

// Frees those that have been idle for a few frames. Each blocking read takes a serial, so serials count only in much
// larger numbers, for a program that never commits.
static void _sg_readback_buffers_shrink(_sg_readback_buffers_t* buffers, _sg_memory_t* memory, uint64_t completed,
                                        uint32_t frame) {
    for (_sg_object_t** link = &buffers->spare; *link;) {
        const _sg_readback_buffer_t* buffer = (const _sg_readback_buffer_t*)*link;
        const bool idle = frame - buffer->last_frame >= _SG_IDLE_FRAMES_OVER_BUDGET;
        if (buffer->object.serial + (idle ? 0 : _SG_IDLE_FRAMES) <= completed) {
            _sg_readback_buffers_drop(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
}

// Takes the smallest spare buffer that suits `size`. Without one, it frees those that a new one will supersede, and
// returns null.
static _sg_readback_buffer_t* _sg_readback_buffers_reuse(_sg_readback_buffers_t* buffers, _sg_memory_t* memory,
                                                         uint64_t completed, VkDeviceSize size) {
    _sg_object_t** best = NULL;
    VkDeviceSize best_capacity = size * _SG_READBACK_OVERSIZE + 1;
    for (_sg_object_t** link = &buffers->spare; *link; link = &(*link)->next) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed && capacity >= size && capacity < best_capacity) {
            best = link;
            best_capacity = capacity;
        }
    }
    if (best) {
        _sg_object_t* found = *best;
        *best = found->next;
        return (_sg_readback_buffer_t*)found;
    }
    for (_sg_object_t** link = &buffers->spare; *link;) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed && capacity < size && capacity * 2 >= size) {
            _sg_readback_buffers_drop(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
    return NULL;
}

static VkDeviceSize _sg_readback_capacity(const _sg_gpu_t* gpu, VkDeviceSize size) {
    if (size < _SG_SMALLEST_KEPT_READBACK) {
        return size;
    }
    VkDeviceSize step = _SG_SMALLEST_KEPT_READBACK / _SG_READBACK_SIZE_STEPS;
    while (step * 2 <= size / _SG_READBACK_SIZE_STEPS) {
        step *= 2;
    }
    const VkDeviceSize rounded = _sg_align_up(size, step);
    return rounded <= gpu->max_buffer_size ? rounded : size;
}

// A buffer of at least `size` bytes that the GPU is not using, or null after an error.
static _sg_readback_buffer_t* _sg_readback_buffers_take(_sg_readback_buffers_t* buffers, _sg_memory_t* memory,
                                                        uint64_t completed, VkDeviceSize size) {
    const _sg_host_t* host = memory->gpu->host;
    _sg_readback_buffer_t* buffer =
        size >= _SG_SMALLEST_KEPT_READBACK ? _sg_readback_buffers_reuse(buffers, memory, completed, size) : NULL;
    if (buffer) {
        return buffer;
    }
    buffer = (_sg_readback_buffer_t*)_sg_object_create(host, sizeof(*buffer), _sg_readback_buffer_destroy);
    if (!buffer) {
        return NULL;
    }
    buffer->capacity = _sg_readback_capacity(memory->gpu, size);
    const _sg_gpu_buffer_desc_t desc = {buffer->capacity, VK_BUFFER_USAGE_TRANSFER_DST_BIT, _SAKER_MEMORY_READBACK,
                                        false};
    if (!_sg_gpu_buffer_create(memory, &buffer->buffer, &desc)) {
        _sg_release(host, buffer);
        return NULL;
    }
    return buffer;
}

// Keeps a buffer whose last copy is in `serial`. False for a small one, which is the caller's to retire.
static bool _sg_readback_buffers_keep(_sg_readback_buffers_t* buffers, _sg_readback_buffer_t* buffer, uint64_t serial,
                                      uint32_t frame) {
    if (buffer->capacity < _SG_SMALLEST_KEPT_READBACK) {
        return false;
    }
    buffer->object.serial = serial;
    buffer->last_frame = frame;
    buffer->object.next = buffers->spare;
    buffers->spare = &buffer->object;
    return true;
}

// ======== src/gfx/vk/uploads.h ========
// Copy staging: the first contents of new resources, any amount of them, in batches.
//
// A full batch is submitted at once; the last one goes with the frame, ahead of the frame's own commands, which cannot
// have used the resource yet. The first few batches share a ring. While those are in flight, further batches get
// buffers of their own, which are freed soon after. Only past a limit, or without memory, does a write wait.

enum {
    _SG_RING_BATCHES = 4,
    _SG_UPLOAD_BATCHES = 40, // enough to reach the limit from the smallest ring
    _SG_LARGEST_EXTRA_BATCH = 16 * _SG_MIB,
    _SG_UPLOAD_LIMIT = 256 * _SG_MIB, // no batch is added once more than this is in flight
    _SG_UPLOAD_HEAP_DIVISOR = 4,      // nor more than this part of the heap
};

typedef struct {
    _sg_gpu_buffer_t extra; // none for a batch of the ring
    _sg_commands_t commands;
    VkFence fence;
    bool fenced;        // it was submitted alone, and is not yet known to have finished
    uint64_t serial;    // of the frame it went with or came before; 0 once it is known to have finished
    uint64_t last_used; // the same, but it stays
    uint64_t number;    // counts the batches in the order they were opened
} _sg_upload_batch_t;

typedef struct {
    _sg_memory_t* memory;
    _sg_timeline_t* timeline;
    _sg_gpu_buffer_t ring; // made when needed, and given up when idle
    uint32_t batch_size;   // in the ring; no batch is smaller
    uint64_t limit;

    _sg_upload_batch_t batches[_SG_UPLOAD_BATCHES];
    uint32_t batch_count; // those that have staging memory, or will have once the ring is made
    uint64_t opened;      // batches so far

    _sg_upload_batch_t* open;        // the batch that is recording, or null
    const _sg_gpu_buffer_t* staging; // its buffer
    uint32_t cursor, end;            // in that buffer
    _sg_transfers_t transfers;
} _sg_uploads_t;

static uint32_t _sg_upload_batch_size(const _sg_uploads_t* uploads, uint32_t index) {
    uint64_t size = uploads->batch_size;
    if (index >= _SG_RING_BATCHES) { // as large as those before it together
        const uint64_t doubled = (size * _SG_RING_BATCHES) << _SG_MIN(index - _SG_RING_BATCHES, 16u);
        size = _SG_MAX(size, _SG_MIN(doubled, (uint64_t)_SG_LARGEST_EXTRA_BATCH));
    }
    return (uint32_t)size;
}

// Whether a closed batch has finished. It does not block.
static bool _sg_upload_batch_poll(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (!batch->fenced) {
        return batch->serial <= uploads->timeline->completed;
    }
    const VkResult status = gpu->vk.vkGetFenceStatus(gpu->device, batch->fence);
    if (status == VK_NOT_READY || !_sg_gpu_require(gpu, status, "vkGetFenceStatus")) {
        return false;
    }
    batch->fenced = false;
    batch->serial = 0;
    return _sg_gpu_require(gpu, gpu->vk.vkResetFences(gpu->device, 1, &batch->fence), "vkResetFences");
}

// Blocks until a closed batch has finished. False if the device is lost.
static bool _sg_upload_batch_wait(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    SOKOL_ASSERT(batch != uploads->open);
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (_sg_upload_batch_poll(uploads, batch) || gpu->lost) {
        return !gpu->lost;
    }
    const bool finished =
        batch->fenced ? _sg_fence_wait(gpu, batch->fence) : _sg_timeline_wait(uploads->timeline, gpu, batch->serial);
    batch->fenced = false;
    batch->serial = 0;
    return finished;
}

// Null at the limit, or without memory; nothing is logged.
static _sg_upload_batch_t* _sg_uploads_add_batch(_sg_uploads_t* uploads) {
    uint64_t in_flight = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        in_flight += _sg_upload_batch_size(uploads, i);
    }
    if (in_flight > uploads->limit || uploads->batch_count == _SG_UPLOAD_BATCHES) {
        return NULL;
    }
    _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count];
    const _sg_gpu_buffer_desc_t desc = {_sg_upload_batch_size(uploads, uploads->batch_count),
                                        VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_EXTRA_STAGING, true};
    if (!_sg_gpu_buffer_create(uploads->memory, &batch->extra, &desc)) {
        return NULL;
    }
    uploads->batch_count++;
    return batch;
}

// The first batch that is free, so that the last ones go idle; else a new one; else the oldest, after waiting for it.
// Null if the device is lost.
static _sg_upload_batch_t* _sg_uploads_take_batch(_sg_uploads_t* uploads) {
    _sg_upload_batch_t* oldest = &uploads->batches[0];
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_t* batch = &uploads->batches[i];
        if (_sg_upload_batch_poll(uploads, batch)) {
            return batch;
        }
        if (uploads->memory->gpu->lost) {
            return NULL;
        }
        oldest = batch->number < oldest->number ? batch : oldest;
    }
    _sg_upload_batch_t* added = _sg_uploads_add_batch(uploads);
    if (added) {
        return added;
    }
    return _sg_upload_batch_wait(uploads, oldest) ? oldest : NULL;
}

static void _sg_uploads_init(_sg_uploads_t* uploads, _sg_memory_t* memory, _sg_timeline_t* timeline, int budget) {
    uploads->memory = memory;
    uploads->timeline = timeline;
    const uint64_t heap_share = _sg_memory_heap_size(memory, _SAKER_MEMORY_STAGING) / _SG_UPLOAD_HEAP_DIVISOR;
    const uint64_t largest_ring = _SG_MIN(heap_share, (uint64_t)memory->gpu->max_buffer_size);
    const uint64_t units = _SG_MIN((uint64_t)budget, largest_ring) / _SG_RING_BATCHES / _SG_BUFFER_ALIGNMENT;
    uploads->batch_size = (uint32_t)_SG_MAX(units, (uint64_t)1) * _SG_BUFFER_ALIGNMENT;
    uploads->batch_count = _SG_RING_BATCHES;
    uploads->limit = _SG_MIN((uint64_t)_SG_UPLOAD_LIMIT, heap_share);
    _sg_transfers_init(&uploads->transfers, memory->gpu, _SG_TRANSFERS_OF_UPLOADS);
}

// Makes sure that a batch is recording. False after an error.
static bool _sg_uploads_open(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (uploads->open || gpu->lost) {
        return !gpu->lost;
    }
    const _sg_gpu_buffer_desc_t ring = {(VkDeviceSize)uploads->batch_size * _SG_RING_BATCHES,
                                        VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, true};
    if (!uploads->ring.handle && !_sg_gpu_buffer_create(uploads->memory, &uploads->ring, &ring)) {
        return false;
    }
    _sg_upload_batch_t* batch = _sg_uploads_take_batch(uploads);
    if (!batch || !_sg_commands_reset(&batch->commands, gpu)) {
        return false;
    }
    batch->serial = batch->last_used = uploads->timeline->open;
    batch->number = ++uploads->opened;

    const uint32_t index = (uint32_t)(batch - uploads->batches);
    uploads->staging = batch->extra.handle ? &batch->extra : &uploads->ring;
    uploads->cursor = batch->extra.handle ? 0 : index * uploads->batch_size;
    uploads->end = uploads->cursor + _sg_upload_batch_size(uploads, index);
    uploads->transfers.barriers.commands = _sg_commands_begin(&batch->commands, gpu, NULL);
    uploads->open = uploads->transfers.barriers.commands ? batch : NULL;
    return uploads->open != NULL;
}

// Null if the device is lost.
static VkCommandBuffer _sg_uploads_end_batch(_sg_uploads_t* uploads) {
    uploads->open = NULL;
    VkCommandBuffer commands = uploads->transfers.barriers.commands;
    return _sg_commands_end(uploads->memory->gpu, commands) ? commands : VK_NULL_HANDLE;
}

// Finishes the open batch, for the caller to submit with the frame. Null if there is none or the device is lost.
static VkCommandBuffer _sg_uploads_close(_sg_uploads_t* uploads) {
    if (!uploads->open) {
        return VK_NULL_HANDLE;
    }
    _sg_transfers_flush(&uploads->transfers);
    return _sg_uploads_end_batch(uploads);
}

// Submits the open batch alone. The caller opens another, in which the list of transfers goes on.
static bool _sg_uploads_submit(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    _sg_upload_batch_t* batch = uploads->open;
    _sg_transfers_record(&uploads->transfers);
    const VkCommandBufferSubmitInfo commands = _sg_commands_submit_info(_sg_uploads_end_batch(uploads));
    if (!commands.commandBuffer) {
        return false;
    }
    if (!batch->fence && !_sg_gpu_require(gpu, _sg_fence_create(gpu, &batch->fence), "vkCreateFence")) {
        return false;
    }
    _SAKER_VK_STRUCT(VkSubmitInfo2, info, SUBMIT_INFO_2);
    info.commandBufferInfoCount = 1;
    info.pCommandBufferInfos = &commands;
    batch->fenced = true;
    return _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, 1, &info, batch->fence), "vkQueueSubmit2");
}

// Makes sure of `size` bytes at the cursor of the open batch. False if the device is lost.
static bool _sg_uploads_reserve(_sg_uploads_t* uploads, uint32_t size) {
    SOKOL_ASSERT(uploads->open && size <= uploads->batch_size);
    if (size <= uploads->end - uploads->cursor) {
        return true;
    }
    return _sg_uploads_submit(uploads) && _sg_uploads_open(uploads);
}

// The GPU has finished with it.
static void _sg_upload_batch_destroy(_sg_uploads_t* uploads, _sg_upload_batch_t* batch, const _sg_gpu_t* gpu) {
    _sg_commands_destroy(&batch->commands, gpu);
    _sg_fence_destroy(gpu, batch->fence);
    _sg_gpu_buffer_destroy(uploads->memory, &batch->extra);
    memset(batch, 0, sizeof(*batch));
}

// Frees the extra batches, from the last down to one that is open or was used after `serial`, and waits for them if it
// must. True if it freed any.
static bool _sg_uploads_free_extra(_sg_uploads_t* uploads, uint64_t serial) {
    const uint32_t before = uploads->batch_count;
    while (uploads->batch_count > _SG_RING_BATCHES) {
        _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count - 1];
        if (batch == uploads->open || batch->last_used > serial || !_sg_upload_batch_wait(uploads, batch)) {
            break;
        }
        _sg_upload_batch_destroy(uploads, batch, uploads->memory->gpu);
        uploads->batch_count--;
    }
    return uploads->batch_count < before;
}

// Gives up the extra batches after a few idle frames, and the ring after many.
static void _sg_uploads_shrink(_sg_uploads_t* uploads) {
    const uint64_t completed = uploads->timeline->completed;
    if (completed > _SG_IDLE_FRAMES_OVER_BUDGET) {
        _sg_uploads_free_extra(uploads, completed - _SG_IDLE_FRAMES_OVER_BUDGET);
    }
    uint64_t last_used = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        last_used = _SG_MAX(last_used, uploads->batches[i].last_used);
    }
    if (last_used + _SG_IDLE_FRAMES <= completed) {
        _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    }
}

// The GPU is idle.
static void _sg_uploads_destroy(_sg_uploads_t* uploads, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_destroy(uploads, &uploads->batches[i], gpu);
    }
    _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    _sg_transfers_destroy(&uploads->transfers, gpu->host);
}
// ======== back in src/gfx/vk/state.h ========

typedef enum { _SG_UNIFORM_CHUNKS, _SG_STREAM_CHUNKS, _SG_CHUNK_POOL_COUNT } _sg_chunk_kind_t;

typedef struct {
    const _sg_core_t* core;
    _sg_gpu_t gpu;
    _sg_memory_t memory;
    _sg_timeline_t timeline;
    _sg_delete_queue_t deletes;
    _sg_chunk_pool_t chunks[_SG_CHUNK_POOL_COUNT];
    _sg_descriptor_heap_t descriptor_heap;
    _sg_samplers_t samplers;
    _sg_uploads_t uploads;
    _sg_ring_t stream; // staging for the frame's writes
    _sg_readback_buffers_t readback_buffers;
    _sg_frame_t frame;
    _sg_backlog_t backlog;
    _sg_queries_t queries;
    _sg_labels_t labels;
    _sg_pipeline_cache_t pipeline_cache;
    bool has_memory_budget;

    // The default encoder, and then each that a pass has ever had besides. The open pass has the first few.
    _sg_backend_encoder_t* encoders[1 + SGX_MAX_ENCODERS];
    uint32_t encoder_count, active_encoders;
    _sg_rendering_t rendering; // of the open render pass
    _sg_discards_t discards;

    struct {
        bool recording; // the program has been given the frame's command buffer
        int count;
        _sg_tracker_t* trackers[SGX_MAX_NATIVE_USES]; // of what it has declared
    } native;

    bool frame_open; // the open serial has its frame context

    _sg_barriers_t pass_barriers;         // those that go into the open pass's own command buffer
    uint64_t made_weight, retired_weight; // in the open serial

    // The latest swapchain pass's result, if it can be read; otherwise `readable_handle` is null.
    VkImage readable_handle;
    _sg_backend_image_t readable;
    _sg_image_object_t readable_object;
} _sg_backend_t;

// Buffers and views are what passes use. Their slot numbers, one pool after the other, are the keys of their parts.
static uint32_t _sg_part_key(const _sg_core_t* core, _sg_kind_t kind, uint32_t id) {
    return (kind == _SG_VIEW ? core->pools[_SG_BUFFER].size : 0) + (id & _SG_SLOT_MASK);
}
// ======== back in src/gfx/vk/submit.h ========

enum { _SG_CHURN_LIMIT = 32 * _SG_MIB }; // a frame that has both made and destroyed more is submitted in parts

// Whether a pass or the program is recording, so that the frame cannot be submitted.
static bool _sg_is_recording(const _sg_backend_t* backend) {
    return backend->active_encoders > 0 || backend->native.recording;
}

// The one wait of a frame, put off until something needs the frame's context. False if the device is lost.
static bool _sg_open_frame(_sg_backend_t* backend) {
    if (backend->frame_open || backend->gpu.lost) {
        return !backend->gpu.lost;
    }
    if (!_sg_timeline_wait_for_context(&backend->timeline, &backend->gpu) ||
        !_sg_commands_reset(_sg_frame_context(&backend->frame), &backend->gpu)) {
        return false;
    }
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->timeline.completed);
    _sg_delete_queue_drain(&backend->deletes, &backend->memory, backend->timeline.completed);
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_recycle(&backend->chunks[i]);
    }
    _sg_descriptor_heap_recycle(&backend->descriptor_heap);
    _sg_uploads_shrink(&backend->uploads);
    _sg_memory_trim(&backend->memory, _SG_EMPTY_BLOCK_FRAMES);
    backend->frame_open = true;
    return !backend->gpu.lost;
}

// Roughly the memory that the open serial's work holds. The frame is open, and no other thread is recording.
static uint64_t _sg_backlog_bytes(const _sg_backend_t* backend) {
    return backend->backlog.command_bytes + (uint64_t)backend->frame.sequence.count * _SG_COMMAND_BUFFER_BYTES +
           backend->chunks[_SG_UNIFORM_CHUNKS].taken_bytes + backend->chunks[_SG_STREAM_CHUNKS].taken_bytes +
           backend->descriptor_heap.taken_bytes;
}

// Submits all that the open serial has recorded. No pass is open. False if the device is lost.
static bool _sg_submit(_sg_backend_t* backend, bool ends_frame) {
    if (!_sg_open_frame(backend)) {
        return false;
    }
    for (uint32_t i = 0; i < backend->encoder_count; i++) {
        _sg_set_cache_end_serial(&backend->encoders[i]->set_cache, backend->gpu.host, &backend->deletes,
                                 backend->timeline.open, ends_frame);
    }
    _sg_backlog_count_call(&backend->backlog, backend->gpu.host->stats);
    _sg_backlog_end_serial(&backend->backlog, _sg_backlog_bytes(backend), ends_frame);
    backend->frame_open = false;
    backend->made_weight = backend->retired_weight = 0;
    _sg_ring_restart(&backend->stream);
    return _sg_frame_submit(&backend->frame, _sg_uploads_close(&backend->uploads), ends_frame);
}

// Submits the frame so far if its backlog is over the limit and no pass is open.
static void _sg_limit_backlog(_sg_backend_t* backend) {
    _sg_backlog_count_call(&backend->backlog, backend->gpu.host->stats);
    if (!backend->frame_open || _sg_is_recording(backend)) {
        return;
    }
    if (_sg_backlog_bytes(backend) > _sg_backlog_limit(&backend->backlog) ||
        _sg_descriptor_heap_is_crowded(&backend->descriptor_heap)) {
        _sg_submit(backend, false);
    }
}

// Makes sure that the frame has a current command buffer. It may submit, so it comes before the caller records anything
// or reads the open serial. False if the device is lost.
static bool _sg_open_commands(_sg_backend_t* backend) {
    _sg_limit_backlog(backend);
    if (_sg_open_frame(backend) && !_sg_frame_current(&backend->frame)) {
        _sg_frame_continue_in(&backend->frame, _sg_frame_append(&backend->frame, _sg_frame_context(&backend->frame)));
    }
    return !backend->gpu.lost;
}

// The same, for a caller that records there at once: all writes so far come first.
static bool _sg_open_commands_after_writes(_sg_backend_t* backend) {
    if (!_sg_open_commands(backend)) {
        return false;
    }
    // Uploads run before the frame, so they must also advance their resources' states before the frame does.
    _sg_transfers_flush(&backend->uploads.transfers);
    _sg_transfers_flush(&backend->frame.transfers);
    return true;
}

// Hands an object, which may be null, to the delete queue.
static void _sg_retire(_sg_backend_t* backend, _sg_object_t* object) {
    if (object) {
        backend->retired_weight += object->weight;
        _sg_delete_queue_add(&backend->deletes, backend->gpu.host, object, backend->timeline.open);
    }
}

// For a new resource that finds no room: waits for the GPU and frees what has been destroyed, if that weighs at least
// `worth`. True if it did, which leaves the delete queue empty.
static bool _sg_reclaim(void* owner, uint64_t worth) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    if (_sg_is_recording(backend) || !backend->deletes.first || backend->deletes.weight < worth) {
        return false;
    }
    const uint64_t serial = backend->timeline.open;
    return _sg_submit(backend, false) && _sg_timeline_wait(&backend->timeline, &backend->gpu, serial) &&
           _sg_open_frame(backend) && !backend->deletes.first;
}

// Allow it only where nothing is half recorded: it submits.
static void _sg_allow_reclaim(_sg_backend_t* backend, bool allowed) {
    backend->memory.reclaim = allowed ? _sg_reclaim : NULL;
    backend->memory.owner = backend;
}

// Comes before each new resource. It keeps memory bounded for a program that makes and destroys without a commit.
// False if the device is lost.
static bool _sg_limit_churn(_sg_backend_t* backend) {
    if (!_sg_is_recording(backend) && _SG_MIN(backend->made_weight, backend->retired_weight) > _SG_CHURN_LIMIT) {
        return _sg_submit(backend, false) && _sg_open_frame(backend);
    }
    return !backend->gpu.lost;
}
// ======== back in src/gfx/vk/copies.h ========

static _sg_tracker_t* _sg_tracker_of(const _sg_buffer_t* buffer, const _sg_image_t* image) {
    return buffer ? &((const _sg_backend_buffer_t*)buffer)->object->tracker
                  : &((const _sg_backend_image_t*)image)->object->tracker;
}

static _sg_transfer_side_t _sg_side_of(const _sg_tracker_t* tracker) {
    const _sg_transfer_side_t side = {tracker->buffer, tracker->image};
    return side;
}

static _sg_transfer_access_t _sg_buffer_access(const _sg_buffer_t* buffer, size_t offset, size_t size, _sg_uses_t use) {
    _sg_tracker_t* tracker = _sg_tracker_of(buffer, NULL);
    const VkDeviceSize begin = ((const _sg_backend_buffer_t*)buffer)->region + offset;
    const _sg_transfer_access_t access = {
        tracker, _sg_tracker_whole(tracker), {{begin, 0, 0}, {begin + size, 1, 1}}, (use & _SG_USES_WRITING) != 0, use};
    return access;
}

static _sg_transfer_access_t _sg_image_access(const _sg_image_t* image, const _sg_box_t* box, _sg_uses_t use) {
    const uint64_t x = (uint64_t)box->x;
    const uint64_t y = (uint64_t)box->y;
    const uint64_t z = (uint64_t)box->slice;
    const _sg_bounds_t bounds = {
        {x, y, z}, {x + (uint64_t)box->size.width, y + (uint64_t)box->size.height, z + (uint64_t)box->size.num_slices}};
    _sg_transfer_access_t access = {_sg_tracker_of(NULL, image), _sg_box_subresources(box), bounds,
                                    (use & _SG_USES_WRITING) != 0, use};
    if (access.writes && _sg_is_whole_mip(image, box)) {
        access.uses |= _SG_USE_DISCARD;
    }
    return access;
}

static _sg_transfer_access_t _sg_access_of(const _sg_place_t* place, _sg_uses_t use) {
    return place->buffer ? _sg_buffer_access(place->buffer, place->offset, place->size, use)
                         : _sg_image_access(place->image, &place->box, use);
}

// An image that the program's own commands are using must stay in the layout that they expect.
static bool _sg_check_not_native(const _sg_backend_t* backend, const _sg_tracker_t* tracker) {
    for (int i = 0; backend->native.recording && tracker->image && i < backend->native.count; i++) {
        if (backend->native.trackers[i] == tracker) {
            return _SG_FAIL(backend->gpu.host, SGX_LOGITEM_NATIVE_ORDER,
                            "the image is in use by native commands; call sgx_end_native first");
        }
    }
    return true;
}

// Claims the resources of one transfer in the frame's order. False after an error.
static bool _sg_begin_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* accesses, uint32_t count) {
    if (!_sg_open_commands(backend)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!_sg_check_not_native(backend, accesses[i].tracker)) {
            return false;
        }
        // Uploads run before the frame, so they must also advance the resource's state before the frame does.
        if (accesses[i].tracker->rests_after == &backend->uploads.transfers) {
            _sg_transfers_flush(&backend->uploads.transfers);
        }
        accesses[i].tracker->last_serial = backend->timeline.open;
    }
    return _sg_transfers_claim(&backend->frame.transfers, accesses, count);
}

// Follows the last piece of a transfer that has begun.
static void _sg_end_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* accesses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_transfers_rest(&backend->frame.transfers, accesses[i].tracker);
    }
    if (backend->native.recording) { // the program records into the same command buffer
        _sg_transfers_flush(&backend->frame.transfers);
    }
}

// A copy from a place to the bytes at `offset` in any VkBuffer.
static _sg_transfer_t _sg_transfer_to_buffer(VkBuffer to, VkDeviceSize offset, const _sg_place_t* from) {
    const _sg_transfer_access_t source = _sg_access_of(from, _SG_USE_COPY_FROM);
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.from = _sg_side_of(source.tracker);
    transfer.to.buffer = to;
    if (from->buffer) {
        const VkBufferCopy bytes = {source.box.begin[0], offset, from->size};
        transfer.region.bytes = bytes;
    } else {
        transfer.region.pixels = _sg_box_copy(from->image, &from->box, offset);
        transfer.isolated = _sg_box_needs_isolation(from->image, &from->box);
    }
    return transfer;
}

static VkImageCopy _sg_image_copy(const _sg_place_t* to, const _sg_place_t* from) {
    const VkBufferImageCopy source = _sg_box_copy(from->image, &from->box, 0);
    const VkBufferImageCopy target = _sg_box_copy(to->image, &to->box, 0);
    VkImageCopy copy = {source.imageSubresource, source.imageOffset, target.imageSubresource, target.imageOffset,
                        source.imageExtent};
    copy.srcSubresource.aspectMask = copy.dstSubresource.aspectMask = _sg_vk_aspects(to->image->pixel_format);

    // The layers of one may be the other's depth.
    copy.extent.depth = _SG_MAX(source.imageExtent.depth, target.imageExtent.depth);
    return copy;
}

// `accesses` are the destination's and the source's.
static bool _sg_add_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t accesses[2],
                                   _sg_transfer_t* transfer) {
    if (!_sg_begin_frame_transfer(backend, accesses, 2)) {
        return false;
    }
    transfer->to = _sg_side_of(accesses[0].tracker);
    transfer->from = _sg_side_of(accesses[1].tracker);
    const bool added = _sg_transfers_add(&backend->frame.transfers, transfer);
    _sg_end_frame_transfer(backend, accesses, 2);
    return added;
}

static bool _sg_backend_copy(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from) {
    _sg_transfer_access_t accesses[] = {_sg_access_of(to, _SG_USE_COPY_TO), _sg_access_of(from, _SG_USE_COPY_FROM)};
    if (to->buffer && to->buffer == from->buffer) { // one state, so one barrier serves both
        accesses[0].uses = accesses[1].uses = _SG_USE_COPY_TO | _SG_USE_COPY_FROM;
    }
    _SG_ZEROED(_sg_transfer_t, transfer);
    if (to->buffer) {
        _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)to->buffer);
        transfer = _sg_transfer_to_buffer(accesses[0].tracker->buffer, accesses[0].box.begin[0], from);
    } else if (from->buffer) {
        transfer.region.pixels = _sg_box_copy(to->image, &to->box, accesses[1].box.begin[0]);
        transfer.isolated = _sg_box_needs_isolation(to->image, &to->box);
    } else {
        transfer.region.images = _sg_image_copy(to, from);
        transfer.isolated =
            _sg_box_needs_isolation(to->image, &to->box) || _sg_box_needs_isolation(from->image, &from->box);
    }
    return _sg_add_frame_transfer(backend, accesses, &transfer);
}

static VkImageSubresourceLayers _sg_blit_side(const _sg_place_t* place, VkOffset3D corners[2]) {
    const VkBufferImageCopy box = _sg_box_copy(place->image, &place->box, 0);
    corners[0] = corners[1] = box.imageOffset;
    corners[1].x += (int32_t)box.imageExtent.width;
    corners[1].y += (int32_t)box.imageExtent.height;
    corners[1].z += (int32_t)box.imageExtent.depth;
    return box.imageSubresource;
}

static bool _sg_check_blit_format(const _sg_gpu_t* gpu, const _sg_image_t* image, VkFormatFeatureFlags feature) {
    const VkFormatProperties properties = _sg_format_properties(gpu, _sg_vk_pixel_format(gpu, image->pixel_format));
    if (!(properties.optimalTilingFeatures & feature)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "%s cannot be the %s of a blit",
                        _sg_pixel_format_name(image->pixel_format),
                        feature == VK_FORMAT_FEATURE_BLIT_SRC_BIT ? "source" : "destination");
    }
    return true;
}

// Blits from[i] to to[i], one after the other. Each list names one image.
static bool _sg_backend_blit(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from, int count,
                             sg_filter filter) {
    if (!_sg_check_blit_format(&backend->gpu, from->image, VK_FORMAT_FEATURE_BLIT_SRC_BIT) ||
        !_sg_check_blit_format(&backend->gpu, to->image, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        const _sg_transfer_access_t accesses[] = {_sg_access_of(&to[i], _SG_USE_TRANSFER_TO),
                                                  _sg_access_of(&from[i], _SG_USE_TRANSFER_FROM)};
        _SG_ZEROED(_sg_transfer_t, transfer);
        transfer.is_blit = true;
        transfer.filter = _sg_vk_filter(filter);
        VkImageBlit* blit = &transfer.region.blit;
        blit->srcSubresource = _sg_blit_side(&from[i], blit->srcOffsets);
        blit->dstSubresource = _sg_blit_side(&to[i], blit->dstOffsets);
        if (!_sg_add_frame_transfer(backend, accesses, &transfer)) {
            return false;
        }
    }
    return true;
}
// ======== back in src/gfx/vk/native.h ========

static void _sg_backend_buffer_info(const _sg_backend_t* backend, const _sg_buffer_t* buffer, sg_vk_buffer_info* info) {
    (void)backend;
    info->buffer = _SAKER_POINTER(_sg_tracker_of(buffer, NULL)->buffer);
    info->offset = (size_t)((const _sg_backend_buffer_t*)buffer)->region;
}

static void _sg_backend_image_info(const _sg_backend_t* backend, const _sg_image_t* image, sg_vk_image_info* info) {
    info->image = _SAKER_POINTER(_sg_tracker_of(NULL, image)->image);
    info->format = (int)_sg_vk_pixel_format(&backend->gpu, image->pixel_format);
}

static void _sg_backend_sampler_info(const _sg_backend_t* backend, const _sg_sampler_t* sampler,
                                     sg_vk_sampler_info* info) {
    (void)backend;
    info->sampler = _SAKER_POINTER(((const _sg_backend_sampler_t*)sampler)->object->descriptor.image.sampler);
}

static void _sg_backend_shader_info(const _sg_backend_t* backend, const _sg_shader_t* shader, sg_vk_shader_info* info) {
    (void)backend;
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    *(shader->compute ? &info->compute_module : &info->vertex_module) = _SAKER_POINTER(object->stages[0].module);
    info->fragment_module = _SAKER_POINTER(object->stages[1].module);
    info->pipeline_layout = _SAKER_POINTER(object->layout.handle);
}

static void _sg_backend_pipeline_info(const _sg_backend_t* backend, const _sg_pipeline_t* pipeline,
                                      sg_vk_pipeline_info* info) {
    (void)backend;
    info->pipeline = _SAKER_POINTER(((const _sg_backend_pipeline_t*)pipeline)->object->handle);
}

static void _sg_backend_view_info(const _sg_backend_t* backend, const _sg_view_t* view, sg_vk_view_info* info) {
    (void)backend;
    info->image_view = _SAKER_POINTER(_sg_view_object(view)->handle);
}

static bool _sg_backend_swapchain_in_use(const _sg_backend_t* backend, const sg_swapchain* swapchain) {
    // Not _sg_presented_image: sample_count has not had its default.
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    VkImage image = _SAKER_HANDLE(VkImage, vulkan->resolve_image ? vulkan->resolve_image : vulkan->render_image);
    return _sg_swapchains_find(&backend->frame.swapchains, image) != NULL;
}

// Null if the device is lost.
static const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native, const char* label) {
    if (!_sg_open_commands_after_writes(backend)) {
        return NULL;
    }
    _sg_deferred_finish_all(&backend->frame.deferred, &backend->gpu, true); // the program may load the samples
    _sg_part_t parts[SGX_MAX_NATIVE_USES];
    _sg_use_t uses[SGX_MAX_NATIVE_USES];
    for (int i = 0; i < native->count; i++) {
        const _sg_native_use_t* use = &native->uses[i];
        parts[i].tracker = backend->native.trackers[i] = _sg_tracker_of(use->buffer, use->image);
        parts[i].range = _sg_tracker_whole(parts[i].tracker);
        uses[i].part = &parts[i];
        uses[i].uses = _sg_uses_of_access(use->access);
        if (use->buffer) {
            _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)use->buffer);
        }
    }
    backend->native.count = native->count;
    _sg_record_uses(uses, (uint32_t)native->count, backend->timeline.open, _sg_frame_barriers(&backend->frame));
    _sg_labels_enter(&backend->labels, &backend->gpu, _sg_frame_current(&backend->frame), label);
    backend->native.recording = true;
    return _sg_frame_current(&backend->frame);
}

// Also after a begin that failed or never got here.
static void _sg_backend_end_native(_sg_backend_t* backend) {
    if (!backend->native.recording) {
        return;
    }
    backend->native.recording = false;
    _sg_labels_leave(&backend->labels, &backend->gpu);
    for (int i = 0; i < backend->native.count; i++) {
        _sg_tracker_rest(backend->native.trackers[i], _sg_frame_barriers(&backend->frame));
    }
    _sg_barriers_record(_sg_frame_barriers(&backend->frame));
}

// ======== src/gfx/vk/passes.h ========
// Passes: where a pass's command buffers join the frame, behind one barrier for all that it used.

// ======== src/gfx/vk/pass_encoders.h ========
// The encoders of a pass: the default one, and those of other threads.
//
// A threaded pass is one rendering. The pass's own command buffer suspends it, and a last one resumes it and executes
// each encoder's secondary command buffer. Encoders could resume and suspend it in primary ones, but validation layer
// 1.4.309 loses track of a command buffer that does both, and reports an error.

static void _sg_begin_rendering(_sg_backend_t* backend, VkCommandBuffer commands, VkRenderingFlags flags) {
    backend->rendering.info.flags = flags;
    backend->gpu.vk.vkCmdBeginRendering(commands, &backend->rendering.info);
}

static void _sg_begin_drawing(_sg_backend_encoder_t* encoder) {
    const _sg_rect_t whole = {0, 0, encoder->base.width, encoder->base.height};
    encoder->scissor = whole;
    _sg_backend_set_viewport(encoder, whole);
}

static bool _sg_add_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    const uint32_t key_count = _sg_part_key(backend->core, _SG_VIEW, backend->core->pools[_SG_VIEW].size) + 1;
    if (!_sg_encoder_init(encoder, &backend->gpu, &backend->chunks[_SG_UNIFORM_CHUNKS], &backend->descriptor_heap,
                          key_count)) {
        return false;
    }
    backend->encoders[backend->encoder_count++] = encoder;
    return true;
}

static bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    if (backend->gpu.lost ||
        (backend->active_encoders == backend->encoder_count && !_sg_add_encoder(backend, encoder))) {
        return false;
    }
    const uint64_t serial = backend->timeline.open;
    _sg_commands_t* pool = &encoder->contexts[_sg_context_of(serial)];
    const bool used_in_serial = encoder->serial == serial; // by an earlier pass, whose commands must stay
    VkCommandBuffer commands = used_in_serial || _sg_commands_reset(pool, &backend->gpu)
                                   ? _sg_commands_begin(pool, &backend->gpu, &backend->rendering.inherited)
                                   : VK_NULL_HANDLE;
    if (!commands) {
        return false;
    }
    backend->active_encoders++;
    _sg_encoder_begin(encoder, commands, serial);
    _sg_begin_drawing(encoder);
    return true;
}

// Returns the command buffer in which the rendering has ended, or null if the device is lost.
static VkCommandBuffer _sg_end_threaded_rendering(_sg_backend_t* backend) {
    backend->gpu.vk.vkCmdEndRendering(backend->encoders[0]->bindings.commands);
    bool ended = true;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        ended &= _sg_commands_end(&backend->gpu, backend->encoders[i]->bindings.commands);
    }
    VkCommandBuffer last = _sg_frame_append(&backend->frame, _sg_frame_context(&backend->frame));
    if (last) {
        _sg_begin_rendering(backend, last,
                            VK_RENDERING_RESUMING_BIT | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
        for (uint32_t i = 1; ended && i < backend->active_encoders; i++) {
            backend->gpu.vk.vkCmdExecuteCommands(last, 1, &backend->encoders[i]->bindings.commands);
        }
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    return last;
}

// ======== src/gfx/vk/pass_queries.h ========
// The timer and the occlusion queries of the open pass.

static _sg_query_slot_t _sg_take_query_slot(_sg_backend_t* backend, _sg_query_t* query) {
    return _sg_queries_take(&backend->queries, &backend->gpu, backend->timeline.open, query,
                            _sg_frame_current(&backend->frame));
}

static void _sg_stamp(const _sg_gpu_t* gpu, VkCommandBuffer commands, _sg_query_slot_t slot) {
    if (slot.pool && commands) {
        gpu->vk.vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, slot.pool, slot.index);
    }
}

static void _sg_begin_timer(_sg_backend_t* backend, _sg_query_t* query, VkCommandBuffer commands) {
    backend->queries.timer = _sg_take_query_slot(backend, query);
    _sg_stamp(&backend->gpu, commands, backend->queries.timer);
}

// Also for a pass without one. `commands` is null if the device is lost.
static void _sg_end_timer(_sg_backend_t* backend, VkCommandBuffer commands) {
    const _sg_query_slot_t second = {backend->queries.timer.pool, backend->queries.timer.index + 1};
    _sg_stamp(&backend->gpu, commands, second);
    backend->queries.timer.pool = VK_NULL_HANDLE;
}

static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    const _sg_query_slot_t slot = _sg_take_query_slot(backend, query);
    const bool precise = _sg_gpu_has(&backend->gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    backend->queries.occlusion = slot;
    if (slot.pool) {
        backend->gpu.vk.vkCmdBeginQuery(backend->encoders[0]->bindings.commands, slot.pool, slot.index,
                                        precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
}

static void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.occlusion;
    if (slot->pool) {
        backend->gpu.vk.vkCmdEndQuery(backend->encoders[0]->bindings.commands, slot->pool, slot->index);
        slot->pool = VK_NULL_HANDLE;
    }
}

static void _sg_backend_poll_queries(_sg_backend_t* backend) {
    _sg_timeline_poll(&backend->timeline, &backend->gpu);
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->timeline.completed);
}
// ======== back in src/gfx/vk/passes.h ========

// What a pass does with an attachment, as sets of _SG_DISCARDED_* aspects.
typedef struct {
    uint8_t loaded, unstored;
} _sg_attachment_actions_t;

static _sg_attachment_actions_t _sg_actions_on_aspect(uint8_t aspect, sg_load_action load, sg_store_action store) {
    const _sg_attachment_actions_t actions = {(uint8_t)(load == SG_LOADACTION_LOAD ? aspect : 0),
                                              (uint8_t)(store == SG_STOREACTION_DONTCARE ? aspect : 0)};
    return actions;
}

static _sg_attachment_actions_t _sg_actions_on_depth(const _sg_attachment_t* attachment, const sg_pass_action* action) {
    _sg_attachment_actions_t actions =
        _sg_actions_on_aspect(_SG_DISCARDED_MAIN_ASPECT, action->depth.load_action, action->depth.store_action);
    const _sg_image_t* image = _sg_attachment_image(attachment);
    if (image && image->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        const _sg_attachment_actions_t stencil =
            _sg_actions_on_aspect(_SG_DISCARDED_STENCIL, action->stencil.load_action, action->stencil.store_action);
        actions.loaded |= stencil.loaded;
        actions.unstored |= stencil.unstored;
    }
    return actions;
}

// The attachment may be unset.
static bool _sg_use_attachment(_sg_backend_t* backend, const _sg_attachment_t* attachment, _sg_uses_t use,
                               _sg_attachment_actions_t actions) {
    const _sg_image_t* image = _sg_attachment_image(attachment);
    if (!image) {
        return true;
    }
    const _sg_part_t* part = &_sg_view_object(attachment->view.slot)->part;
    if (actions.loaded && _sg_is_discarded(part, actions.loaded)) {
        const bool main_aspect = _sg_is_discarded(part, actions.loaded & _SG_DISCARDED_MAIN_ASPECT);
        _sg_warn_of_discarded(backend->gpu.host, image, main_aspect ? _SG_DISCARDED_MAIN_ASPECT : _SG_DISCARDED_STENCIL,
                              "loaded");
    }

    // The slices of a 3D image are one subresource, and what happens to this one does not happen to the others.
    const bool whole = image->type != SG_IMAGETYPE_3D;
    if (whole && actions.unstored) {
        const _sg_discard_t discard = {part, actions.unstored};
        backend->discards.items[backend->discards.count++] = discard;
    }
    return _sg_encoder_use(backend->encoders[0], part, use | (whole && !actions.loaded ? _SG_USE_DISCARD : 0));
}

static bool _sg_use_attachments(_sg_backend_t* backend, const _sg_attachments_t* attachments,
                                const sg_pass_action* action) {
    const _sg_attachment_actions_t overwritten = {0, 0};
    bool ok = true;
    for (int i = 0; i < attachments->color_count; i++) {
        const _sg_attachment_actions_t actions = _sg_actions_on_aspect(
            _SG_DISCARDED_MAIN_ASPECT, action->colors[i].load_action, action->colors[i].store_action);
        ok &= _sg_use_attachment(backend, &attachments->colors[i], _SG_USE_COLOR, actions);
        ok &= _sg_use_attachment(backend, &attachments->resolves[i], _SG_USE_COLOR, overwritten);
    }
    const _sg_attachment_t* depth = &attachments->depth_stencil;
    return ok && _sg_use_attachment(backend, depth, _SG_USE_DEPTH, _sg_actions_on_depth(depth, action));
}

// A swapchain's barrier goes into the pass's own command buffer, so that nothing before it waits for the acquire.
static void _sg_use_swapchain(_sg_backend_t* backend, const sg_swapchain* swapchain) {
    _sg_frame_t* frame = &backend->frame;
    if (!frame->first_swapchain_pass) {
        frame->first_swapchain_pass = frame->sequence.count - 1;
    }
    _sg_swapchains_add(&frame->swapchains, swapchain, &backend->pass_barriers);
    _sg_describe_swapchain(&backend->readable.base, swapchain);
    backend->readable_handle =
        _SAKER_HANDLE(VkImage, swapchain->vulkan.ext.readable ? _sg_presented_image(swapchain) : NULL);
}

static bool _sg_defers(const _sg_encoder_t* encoder, const sg_pass* pass) {
    return encoder->kind == _SG_PASS_SWAPCHAIN && _sg_pass_is_deferred(pass);
}

static void _sg_prepare_rendering(_sg_backend_t* backend, const _sg_encoder_t* encoder, const sg_pass* pass) {
    _sg_pass_targets_t targets;
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_deferred_finish_before(&backend->frame.deferred, &backend->gpu, pass);
        _sg_use_swapchain(backend, &pass->swapchain);
        _sg_targets_of_swapchain(&pass->swapchain, &targets);
    } else {
        _sg_targets_of_attachments(encoder, &targets);
    }
    const VkExtent2D size = {(uint32_t)encoder->width, (uint32_t)encoder->height};
    _sg_describe_rendering(&targets, &pass->action, size, &backend->rendering);
    if (_sg_defers(encoder, pass)) {
        _sg_describe_inheritance(&backend->gpu, &targets, 0, &backend->rendering);
    } else if (encoder->threaded) {
        _sg_describe_inheritance(&backend->gpu, &targets, VK_RENDERING_RESUMING_BIT, &backend->rendering);
    }
}

// All that can fail without losing the device.
static bool _sg_prepare_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    if (_sg_defers(&encoder->base, pass) && !_sg_deferred_reserve(&backend->frame.deferred, backend->gpu.host)) {
        return false;
    }
    switch (encoder->base.kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_swapchains_reserve(&backend->frame.swapchains, backend->gpu.host);
        case _SG_PASS_OFFSCREEN: return _sg_use_attachments(backend, &encoder->base.attachments, &pass->action);
        default: return true;
    }
}

static bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                   _sg_query_t* timer) {
    VkCommandBuffer commands = _sg_open_commands(backend) && _sg_prepare_pass(backend, encoder, pass)
                                   ? _sg_frame_append(&backend->frame, _sg_frame_context(&backend->frame))
                                   : VK_NULL_HANDLE;
    if (!commands) {
        encoder->uses.entries.count = 0;
        backend->discards.count = 0;
        return false;
    }
    backend->pass_barriers.commands = commands;
    const bool renders = encoder->base.kind != _SG_PASS_COMPUTE;
    if (renders) {
        _sg_prepare_rendering(backend, &encoder->base, pass);
    }
    const bool defers = _sg_defers(&encoder->base, pass);
    VkCommandBuffer contents = commands;
    if (defers) {
        contents = _sg_deferred_begin(&backend->frame.deferred, &backend->gpu, backend->timeline.open, &pass->swapchain,
                                      commands, &backend->rendering);
    }
    if (!contents) {
        return false;
    }
    backend->active_encoders = 1;
    encoder->dispatch_barriers = &backend->pass_barriers;
    _sg_encoder_begin(encoder, contents, backend->timeline.open);

    _sg_labels_enter(&backend->labels, &backend->gpu, contents, encoder->base.label);
    if (timer) {
        _sg_begin_timer(backend, timer, commands);
    }
    if (renders && !defers) {
        _sg_begin_rendering(backend, commands, encoder->base.threaded ? VK_RENDERING_SUSPENDING_BIT : 0);
    }
    if (renders) {
        _sg_begin_drawing(encoder);
    }
    return true;
}

// The one barrier before the pass, for what all its encoders used.
static void _sg_record_pass_barrier(_sg_backend_t* backend) {
    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_wish_uses(backend->encoders[i]->uses.entries.items, backend->encoders[i]->uses.entries.count);
    }
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_use_list_t* list = &backend->encoders[i]->uses;
        _sg_grant_uses(list->entries.items, list->entries.count, backend->timeline.open, batch);
        list->entries.count = 0;
    }
    _sg_barriers_record(batch);
}

// Returns the command buffer that follows the pass, or null if the device is lost.
static VkCommandBuffer _sg_end_deferred_rendering(_sg_backend_t* backend) {
    _sg_frame_t* frame = &backend->frame;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_deferred_add(&frame->deferred, &backend->gpu, backend->encoders[i]->bindings.commands);
    }
    frame->deferred.recording = false;
    return _sg_frame_append(frame, _sg_frame_context(frame));
}

static void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    VkCommandBuffer last = encoder->bindings.commands;
    _sg_backend_end_occlusion(backend);
    _sg_labels_leave(&backend->labels, &backend->gpu);
    if (backend->frame.deferred.recording) {
        last = _sg_end_deferred_rendering(backend);
    } else if (encoder->base.threaded) {
        last = _sg_end_threaded_rendering(backend);
    } else if (encoder->base.kind != _SG_PASS_COMPUTE) {
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    _sg_end_timer(backend, last);

    _sg_transfers_flush(&backend->frame.transfers);
    _sg_record_pass_barrier(backend);
    _sg_mark_discarded(&backend->discards);
    _sg_frame_continue_in(&backend->frame, last);
    backend->active_encoders = 0;
}

// ======== src/gfx/vk/readback.h ========
// Readback: a copy into mapped memory at its place in the frame, which the CPU reads once that serial has finished.

static void _sg_shrink_readback_buffers(_sg_backend_t* backend) {
    _sg_readback_buffers_shrink(&backend->readback_buffers, &backend->memory, backend->timeline.completed,
                                backend->core->frame_index);
}

static bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback, const _sg_place_t* from) {
    const _sg_transfer_access_t source = _sg_access_of(from, _SG_USE_COPY_FROM);
    if (!_sg_check_not_native(backend, source.tracker) || !_sg_open_commands_after_writes(backend)) {
        return false;
    }
    _sg_readback_buffer_t* copy = _sg_readback_buffers_take(&backend->readback_buffers, &backend->memory,
                                                            backend->timeline.completed, from->size);
    _sg_shrink_readback_buffers(backend);
    readback->copy = copy;
    readback->serial = backend->timeline.open;
    if (!copy) {
        return false;
    }
    backend->backlog.command_bytes += from->size; // even a cancelled readback holds its buffer until the submit
    const VkFormat stored =
        from->image ? _sg_vk_pixel_format(&backend->gpu, from->image->pixel_format) : VK_FORMAT_UNDEFINED;
    copy->depth24 = stored == VK_FORMAT_D24_UNORM_S8_UINT || stored == VK_FORMAT_X8_D24_UNORM_PACK32;

    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    _sg_tracker_use(source.tracker, source.range, source.uses, batch);
    source.tracker->last_serial = backend->timeline.open;
    _sg_barriers_record(batch);

    const _sg_transfer_t transfer = _sg_transfer_to_buffer(copy->buffer.handle, 0, from);
    _sg_record_transfers(batch, &transfer, 1);

    const _sg_transition_t to_host = {_SG_USE_COPY_TO, _SG_USE_HOST_READ, 0};
    _sg_barriers_add_buffer(batch, to_host);
    _sg_tracker_rest(source.tracker, batch);
    _sg_barriers_record(batch);
    return true;
}

static bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    _sg_timeline_poll(&backend->timeline, &backend->gpu);
    return !backend->gpu.lost && readback->serial > backend->timeline.completed;
}

static void _sg_convert_depth24(float* depths, const unsigned char* words, size_t count) {
    const uint32_t depth_bits = 0xFFFFFF; // the rest of the word is undefined
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, words + i * sizeof(word), sizeof(word));
        depths[i] = (float)(word & depth_bits) / (float)depth_bits;
    }
}

// The data of a readback that is not pending, which lasts until the readback ends. Null after an error.
static const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_readback_buffer_t* copy = (_sg_readback_buffer_t*)readback->copy;
    const _sg_allocation_t* allocation = &copy->buffer.allocation;
    if (backend->gpu.lost || !_sg_gpu_require(&backend->gpu, _sg_memory_invalidate(&backend->memory, allocation),
                                              "vkInvalidateMappedMemoryRanges")) {
        return NULL;
    }
    if (!copy->depth24) {
        return allocation->mapped;
    }

    // Not in place: in memory that is not coherent, the CPU's writes could land on top of the next copy.
    if (!copy->converted) {
        copy->converted = _sg_allocate(backend->gpu.host, (size_t)copy->capacity);
    }
    if (copy->converted) {
        _sg_convert_depth24((float*)copy->converted, allocation->mapped, readback->size / sizeof(float));
    }
    return copy->converted;
}

// Also after a start that failed.
static void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_readback_buffer_t* copy = (_sg_readback_buffer_t*)readback->copy;
    if (copy &&
        !_sg_readback_buffers_keep(&backend->readback_buffers, copy, readback->serial, backend->core->frame_index)) {
        _sg_retire(backend, &copy->object);
    }
}

// Submits the frame so far, and waits.
static bool _sg_backend_read(_sg_backend_t* backend, const _sg_place_t* from, void* destination) {
    if (backend->native.recording) { // the submit would end the command buffer that the program holds
        return _SG_FAIL(backend->gpu.host, SGX_LOGITEM_NATIVE_ORDER, "call sgx_end_native before reading");
    }
    _SG_ZEROED(_sg_readback_t, readback);
    readback.size = from->size;
    const bool started = _sg_backend_start_readback(backend, &readback, from);
    _sg_backend_end_readback(backend, &readback); // nothing frees the buffer before the next serial has its context
    if (!started || !_sg_submit(backend, false) ||
        !_sg_timeline_wait(&backend->timeline, &backend->gpu, readback.serial)) {
        return false;
    }
    const void* data = _sg_backend_readback_data(backend, &readback);
    if (data) {
        memcpy(destination, data, readback.size);
    }
    return data != NULL;
}

static _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    if (!backend->readable_handle) {
        return NULL;
    }
    backend->readable.object = &backend->readable_object;
    backend->readable_object.tracker =
        _sg_host_image_tracker(_sg_swapchains_find(&backend->frame.swapchains, backend->readable_handle));
    return &backend->readable.base;
}

// ======== src/gfx/vk/resources.h ========
// The life of resources: each kind is made by its own file, and all are weighed and retired here.

// The heap object of a resource, or null.
static _sg_object_t* _sg_object_of(_sg_kind_t kind, const void* resource) {
    switch (kind) {
        case _SG_BUFFER: return (_sg_object_t*)((const _sg_backend_buffer_t*)resource)->object;
        case _SG_IMAGE: return (_sg_object_t*)((const _sg_backend_image_t*)resource)->object;
        case _SG_SAMPLER: return (_sg_object_t*)((const _sg_backend_sampler_t*)resource)->object;
        case _SG_SHADER: return (_sg_object_t*)((const _sg_backend_shader_t*)resource)->object;
        case _SG_PIPELINE: return (_sg_object_t*)((const _sg_backend_pipeline_t*)resource)->object;
        default: return (_sg_object_t*)((const _sg_backend_view_t*)resource)->object;
    }
}

// Passes on whether a resource was made.
static bool _sg_count_made(_sg_backend_t* backend, _sg_kind_t kind, const void* resource, bool made) {
    const _sg_object_t* object = _sg_object_of(kind, resource);
    backend->made_weight += object ? object->weight : 0;
    return made;
}

static bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    const uint32_t key = _sg_part_key(backend->core, _SG_BUFFER, buffer->slot.id);
    bool made = _sg_limit_churn(backend);
    _sg_allow_reclaim(backend, true);
    made = made && _sg_buffer_create((_sg_backend_buffer_t*)buffer, &backend->memory, key);
    _sg_allow_reclaim(backend, false);
    return _sg_count_made(backend, _SG_BUFFER, buffer, made);
}

static bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image) {
    bool made = _sg_limit_churn(backend);
    _sg_allow_reclaim(backend, true);
    made = made && _sg_image_create((_sg_backend_image_t*)image, &backend->memory, &backend->core->capabilities);
    _sg_allow_reclaim(backend, false);
    return _sg_count_made(backend, _SG_IMAGE, image, made);
}

static bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler) {
    if (backend->samplers.count >= backend->gpu.limits.maxSamplerAllocationCount) {
        _sg_reclaim(backend, 0);
    }
    const bool made = _sg_limit_churn(backend) &&
                      _sg_sampler_create((_sg_backend_sampler_t*)sampler, &backend->samplers, &backend->gpu);
    return _sg_count_made(backend, _SG_SAMPLER, sampler, made);
}

static bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    const bool made = _sg_limit_churn(backend) && _sg_shader_create((_sg_backend_shader_t*)shader, &backend->gpu, code);
    return _sg_count_made(backend, _SG_SHADER, shader, made);
}

static bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline) {
    const bool made =
        _sg_limit_churn(backend) && _sg_pipeline_create((_sg_backend_pipeline_t*)pipeline, &backend->gpu,
                                                        &backend->core->capabilities, backend->pipeline_cache.handle);
    backend->pipeline_cache.changed |= made;
    return _sg_count_made(backend, _SG_PIPELINE, pipeline, made);
}

static bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view) {
    const uint32_t key = _sg_part_key(backend->core, _SG_VIEW, view->slot.id);
    const bool made = _sg_limit_churn(backend) && _sg_view_create((_sg_backend_view_t*)view, &backend->gpu, key);
    return _sg_count_made(backend, _SG_VIEW, view, made);
}

static void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    _sg_retire(backend,
               kind == _SG_SAMPLER ? _sg_sampler_let_go((_sg_backend_sampler_t*)slot) : _sg_object_of(kind, slot));
}

// ======== src/gfx/vk/writes.h ========
// Writes: the way from the program's memory into buffers and images.
//
// A resource that is not VALID yet is filled through copy staging. A live one is written in the frame's order, through
// stream staging, which grows rather than waits.

// ======== src/gfx/vk/copy_split.h ========
// Copy splitting: cuts a box of pixels into pieces that each fit the staging memory at hand. It makes no Vulkan call.
//
// A piece is as many whole slices as fit, else whole rows of one slice, else a part of one row.

// How far the cutting of a box has got, in blocks.
typedef struct {
    sg_pixel_format format;
    _sg_box_t box;
    int columns, rows; // of the box
    int column, row, slice;
} _sg_splitter_t;

typedef struct {
    _sg_box_t box;
    int column, row, slice; // where it starts in the whole, in blocks
    size_t size;            // with no padding
} _sg_piece_t;

static _sg_splitter_t _sg_splitter(sg_pixel_format format, const _sg_box_t* box) {
    const _sg_splitter_t splitter = {
        format, *box, _sg_block_count(format, box->size.width), _sg_block_count(format, box->size.height), 0, 0, 0};
    return splitter;
}

static bool _sg_splitter_done(const _sg_splitter_t* splitter) {
    return splitter->slice == splitter->box.size.num_slices;
}

// How many of `left` units of `unit_bytes` fit in `room`.
static int _sg_units_that_fit(uint64_t room, uint64_t unit_bytes, int left) {
    return (int)_SG_MIN(room / unit_bytes, (uint64_t)left);
}

// The next piece. `room` holds at least one block.
static _sg_piece_t _sg_splitter_next(_sg_splitter_t* splitter, size_t room) {
    const _sg_box_t* whole = &splitter->box;
    const uint64_t block_bytes = (uint64_t)_sg_pixel_format(splitter->format).block_bytes;
    const uint64_t row_bytes = block_bytes * (uint64_t)splitter->columns;
    const int columns = _sg_units_that_fit(room, block_bytes, splitter->columns - splitter->column);
    const int rows =
        columns < splitter->columns ? 1 : _sg_units_that_fit(room, row_bytes, splitter->rows - splitter->row);
    const int slices =
        columns < splitter->columns || rows < splitter->rows
            ? 1
            : _sg_units_that_fit(room, row_bytes * (uint64_t)rows, whole->size.num_slices - splitter->slice);

    // The last block of a row or column may hang over the image's edge.
    const int side = _sg_block_side(splitter->format);
    const int x = splitter->column * side;
    const int y = splitter->row * side;
    const sg_image_extent size = {_SG_MIN(columns * side, whole->size.width - x),
                                  _SG_MIN(rows * side, whole->size.height - y), slices};
    const _sg_piece_t piece = {{whole->mip_level, whole->x + x, whole->y + y, whole->slice + splitter->slice, size},
                               splitter->column,
                               splitter->row,
                               splitter->slice,
                               (size_t)(block_bytes * (uint64_t)columns * (uint64_t)rows * (uint64_t)slices)};

    splitter->column = (splitter->column + columns) % splitter->columns;
    if (splitter->column == 0) {
        splitter->row = (splitter->row + rows) % splitter->rows;
        splitter->slice += splitter->row == 0 ? slices : 0;
    }
    return piece;
}

// Copies a piece of `pixels` to `destination`, leaving out all padding.
static void _sg_pack_piece(sg_pixel_format format, const _sg_piece_t* piece, const _sg_pixels_t* pixels,
                           unsigned char* destination) {
    const size_t row_bytes = (size_t)_sg_row_bytes(format, piece->box.size.width);
    const size_t rows = (size_t)_sg_block_count(format, piece->box.size.height);
    const size_t rows_at_once = pixels->row_pitch == row_bytes ? rows : 1;
    const unsigned char* slice = pixels->first + (size_t)piece->slice * pixels->slice_pitch +
                                 (size_t)piece->row * pixels->row_pitch +
                                 (size_t)piece->column * (size_t)_sg_pixel_format(format).block_bytes;
    for (size_t z = 0; z < (size_t)piece->box.size.num_slices; z++) {
        for (size_t y = 0; y < rows; y += rows_at_once) {
            memcpy(destination, slice + z * pixels->slice_pitch + y * pixels->row_pitch, row_bytes * rows_at_once);
            destination += row_bytes * rows_at_once;
        }
    }
}
// ======== back in src/gfx/vk/writes.h ========

enum { _SG_PIXEL_ALIGNMENT = 16 }; // a multiple of every format's block size

// Staging memory to fill, from `*cursor` up to `end`.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t* cursor;
    uint32_t end;
} _sg_staging_t;

// The list that a write joins, with its destination claimed. Null after an error.
static _sg_transfers_t* _sg_begin_write(_sg_backend_t* backend, const _sg_slot_t* resource,
                                        const _sg_transfer_access_t* to) {
    if (_sg_is_valid(resource)) {
        return _sg_begin_frame_transfer(backend, to, 1) ? &backend->frame.transfers : NULL;
    }
    if (!_sg_uploads_open(&backend->uploads) || !_sg_transfers_claim(&backend->uploads.transfers, to, 1)) {
        return NULL;
    }
    to->tracker->last_serial = backend->timeline.open;
    return &backend->uploads.transfers;
}

// `list` is what _sg_begin_write gave. An upload's resource goes to rest when it is sealed.
static void _sg_end_write(_sg_backend_t* backend, const _sg_transfers_t* list, const _sg_transfer_access_t* to) {
    if (list == &backend->frame.transfers) {
        _sg_end_frame_transfer(backend, to, 1);
    }
}

// Finds room for the list's next piece: `wanted` bytes if a batch or chunk can hold them, and at least
// _SG_BUFFER_ALIGNMENT. False after an error.
static inline bool _sg_find_staging(_sg_backend_t* backend, const _sg_transfers_t* list, uint64_t wanted,
                                    _sg_staging_t* staging) {
    _sg_uploads_t* uploads = &backend->uploads;
    _sg_ring_t* stream = &backend->stream;
    const bool uploading = list == &uploads->transfers;
    const uint64_t most = uploading ? uploads->batch_size : stream->pool->desc.size;
    const uint32_t size = (uint32_t)_SG_CLAMP(wanted, (uint64_t)_SG_BUFFER_ALIGNMENT, most);
    if (!(uploading ? _sg_uploads_reserve(uploads, size) : _sg_ring_reserve(stream, size))) {
        return false;
    }
    staging->buffer = uploading ? uploads->staging : &stream->chunk->buffer;
    staging->cursor = uploading ? &uploads->cursor : &stream->cursor;
    staging->end = uploading ? uploads->end : stream->end;
    return true;
}

// All but the region.
static _sg_transfer_t _sg_staged_transfer(const _sg_staging_t* staging, const _sg_tracker_t* target) {
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.from.buffer = staging->buffer->handle;
    transfer.to = _sg_side_of(target);
    return transfer;
}

static _SG_OUT_OF_LINE bool _sg_stage_bytes(_sg_backend_t* backend, _sg_backend_buffer_t* buffer, size_t offset,
                                            const unsigned char* data, size_t size) {
    const _sg_transfer_access_t to = _sg_buffer_access(&buffer->base, offset, size, _SG_USE_COPY_TO);
    _sg_transfers_t* list = _sg_begin_write(backend, &buffer->base.slot, &to);
    size_t done = 0;
    for (_sg_staging_t staging; list && done < size && _sg_find_staging(backend, list, 0, &staging);) {
        const size_t piece = _SG_MIN(size - done, (size_t)(staging.end - *staging.cursor));
        const VkBufferCopy bytes = {*staging.cursor, to.box.begin[0] + done, piece};
        _sg_transfer_t transfer = _sg_staged_transfer(&staging, to.tracker);
        transfer.region.bytes = bytes;
        if (!_sg_transfers_add(list, &transfer)) {
            break;
        }
        memcpy(staging.buffer->allocation.mapped + *staging.cursor, data + done, piece);
        *staging.cursor += (uint32_t)piece;
        done += piece;
    }
    _sg_end_write(backend, list, &to);
    return done == size;
}

static inline bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_buffer_t* base,
                                            size_t offset, const void* data, size_t size) {
    _sg_backend_buffer_t* buffer = (_sg_backend_buffer_t*)base;
    if (offset == 0 && base->usage.stream_update) {
        if (!_sg_open_frame(backend)) {
            return false;
        }
        const bool may_be_bound =
            backend->active_encoders > 1 || _sg_use_list_find(&encoder->uses, &buffer->object->part);
        _sg_buffer_claim_region(buffer, backend->timeline.completed, !may_be_bound);
    }
    if (buffer->in_place) {
        memcpy(buffer->in_place + offset, data, size);
        return true;
    }
    return _sg_stage_bytes(backend, buffer, offset, (const unsigned char*)data, size);
}

static inline bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset,
                                            const void* data, size_t size) {
    _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)buffer);
    return _sg_stage_bytes(backend, (_sg_backend_buffer_t*)buffer, offset, (const unsigned char*)data, size);
}

// Stages the splitter's next piece. False after an error.
static bool _sg_stage_piece(_sg_backend_t* backend, _sg_transfers_t* list, const _sg_image_t* image,
                            _sg_splitter_t* splitter, const _sg_pixels_t* pixels) {
    // Rows stay whole where they can.
    const uint64_t row = _sg_row_bytes(image->pixel_format, splitter->box.size.width) + _SG_PIXEL_ALIGNMENT;
    _sg_staging_t staging;
    if (!_sg_find_staging(backend, list, row, &staging)) {
        return false;
    }
    const uint32_t offset = (uint32_t)_sg_align_up(*staging.cursor, _SG_PIXEL_ALIGNMENT);
    const _sg_piece_t piece = _sg_splitter_next(splitter, staging.end - offset);
    _sg_pack_piece(image->pixel_format, &piece, pixels, staging.buffer->allocation.mapped + offset);
    *staging.cursor = offset + (uint32_t)piece.size;

    _sg_transfer_t transfer = _sg_staged_transfer(&staging, _sg_tracker_of(NULL, image));
    transfer.region.pixels = _sg_box_copy(image, &piece.box, offset);
    transfer.isolated = _sg_box_needs_isolation(image, &piece.box);
    return _sg_transfers_add(list, &transfer);
}

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    const _sg_transfer_access_t to = _sg_image_access(image, box, _SG_USE_COPY_TO);
    _sg_transfers_t* list = _sg_begin_write(backend, &image->slot, &to);
    _sg_splitter_t splitter = _sg_splitter(image->pixel_format, box);
    bool staged = list != NULL;
    while (staged && !_sg_splitter_done(&splitter)) {
        staged = _sg_stage_piece(backend, list, image, &splitter, pixels);
    }
    _sg_end_write(backend, list, &to);
    return staged;
}

static inline bool _sg_seal(_sg_backend_t* backend, _sg_tracker_t* tracker) {
    if (tracker->resting && _sg_uploads_open(&backend->uploads)) {
        _sg_transfers_rest(&backend->uploads.transfers, tracker);
        return true;
    }
    return !tracker->resting && !backend->gpu.lost;
}

static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    return _sg_seal(backend, &((_sg_backend_buffer_t*)buffer)->object->tracker);
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    return _sg_seal(backend, &((_sg_backend_image_t*)image)->object->tracker);
}
// ======== back in src/gfx/vk/backend.h ========

enum { _SG_STREAM_CHUNK_SIZE = _SG_MIB };

static void _sg_init_chunk_pools(_sg_backend_t* backend, const sg_desc* desc) {
    const struct {
        _sg_gpu_buffer_desc_t chunk;
        int budget;
        sg_log_item exhausted;
    } rows[_SG_CHUNK_POOL_COUNT] = {
        {{_SG_UNIFORM_CHUNK_SIZE, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, _SAKER_MEMORY_STREAM, false},
         desc->uniform_buffer_size,
         SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW},
        {{_SG_STREAM_CHUNK_SIZE, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, false},
         desc->vulkan.stream_staging_buffer_size,
         SG_LOGITEM_VULKAN_STAGING_STREAM_BUFFER_OVERFLOW},
    };
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_t* pool = &backend->chunks[i];
        pool->memory = &backend->memory;
        pool->timeline = &backend->timeline;
        pool->desc = rows[i].chunk;
        pool->budget = (uint64_t)_SG_MAX(rows[i].budget, 0);
        pool->exhausted = rows[i].exhausted;
    }
    backend->stream.pool = &backend->chunks[_SG_STREAM_CHUNKS];
    _sg_descriptor_heap_init(&backend->descriptor_heap, &backend->memory, &backend->timeline,
                             (uint64_t)_SG_MAX(desc->vulkan.descriptor_buffer_size, 0));
}

// For an allocation that finds no room. True if any staging memory was freed.
static bool _sg_free_spare_staging(void* owner) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    const bool of_uploads = _sg_uploads_free_extra(&backend->uploads, backend->timeline.open);
    const bool of_readbacks =
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, backend->timeline.completed);
    return of_uploads || of_readbacks;
}

static bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                              bool windowless) {
    _sg_gpu_t* gpu = &backend->gpu;
    backend->core = core;
    if (!_sg_gpu_open(gpu, &core->host, &core->desc, windowless)) {
        return false;
    }
    if (!_sg_check_environment(gpu, &core->desc)) {
        gpu->device = VK_NULL_HANDLE; // nothing has been made on it
        return false;
    }
    _sg_choose_binding_path(gpu, core->desc.ext.binding_path);
    _sg_query_capabilities(gpu, &core->capabilities);
    _sg_memory_init(&backend->memory, gpu);
    backend->memory.host_allocator = core->desc.ext.gpu_allocator;
    backend->memory.free_spare_staging = _sg_free_spare_staging;
    backend->memory.owner = backend;
    backend->has_memory_budget = _sg_gpu_offers_extension(gpu, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    _sg_init_chunk_pools(backend, &core->desc);
    _sg_uploads_init(&backend->uploads, &backend->memory, &backend->timeline,
                     core->desc.vulkan.copy_staging_buffer_size);
    backend->pass_barriers.gpu = gpu;
    if (core->desc.ext.pipeline_cache_path &&
        !_sg_pipeline_cache_open(&backend->pipeline_cache, gpu, core->desc.ext.pipeline_cache_path)) {
        return false;
    }
    core->desc.ext.pipeline_cache_path = backend->pipeline_cache.path;
    return _sg_timeline_init(&backend->timeline, gpu) && _sg_frame_init(&backend->frame, gpu, &backend->timeline) &&
           _sg_add_encoder(backend, encoder);
}

// What was recorded and never submitted is dropped.
static void _sg_backend_shutdown(_sg_backend_t* backend) {
    _sg_gpu_t* gpu = &backend->gpu;
    if (gpu->device) {
        _sg_gpu_wait_idle(gpu);
        _sg_frame_destroy(&backend->frame, gpu);
        _sg_transfers_destroy(&backend->frame.transfers, gpu->host);
        _sg_uploads_destroy(&backend->uploads, gpu);
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, UINT64_MAX);
        for (uint32_t i = 0; i < backend->encoder_count; i++) {
            _sg_encoder_destroy(backend->encoders[i], gpu, &backend->deletes);
        }
        _sg_queries_destroy(&backend->queries, gpu);
        _sg_pipeline_cache_close(&backend->pipeline_cache, gpu);
        _sg_delete_queue_drain(&backend->deletes, &backend->memory, UINT64_MAX);
        for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
            _sg_chunk_pool_destroy(&backend->chunks[i]);
        }
        _sg_descriptor_heap_destroy(&backend->descriptor_heap);
        _sg_timeline_destroy(&backend->timeline, gpu);
        _sg_memory_destroy(&backend->memory);
    }
    _sg_gpu_close(gpu);
}

static sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend) {
    return backend->gpu.descriptor_buffers ? SGX_BINDINGPATH_DESCRIPTOR_BUFFER : SGX_BINDINGPATH_DESCRIPTOR_SETS;
}

static bool _sg_backend_lost(const _sg_backend_t* backend) {
    return backend->gpu.lost;
}

static sgx_memory_info _sg_backend_memory_info(const _sg_backend_t* backend) {
    return _sg_memory_info(&backend->memory, backend->has_memory_budget);
}

static bool _sg_backend_save_pipeline_cache(_sg_backend_t* backend) {
    return _sg_pipeline_cache_save(&backend->pipeline_cache, &backend->gpu);
}

static void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    _sg_labels_push(&backend->labels, &backend->gpu, name);
}

static void _sg_backend_pop_group(_sg_backend_t* backend) {
    _sg_labels_pop(&backend->labels, &backend->gpu);
}

static void _sg_backend_commit(_sg_backend_t* backend) {
    _sg_swapchains_t* swapchains = &backend->frame.swapchains;
    if (swapchains->images.count > 0 && _sg_open_commands_after_writes(backend)) {
        _sg_swapchains_prepare_present(swapchains, _sg_frame_barriers(&backend->frame));
    }
    backend->labels.depth = 0;
    _sg_submit(backend, true);
    _sg_shrink_readback_buffers(backend);
    _sg_swapchains_forget(swapchains);
    backend->readable_handle = VK_NULL_HANDLE;
}
// ======== back in src/gfx/entry/instance.h ========
#endif

// An encoder for another thread. It is kept for later passes.
typedef struct {
    _sg_backend_encoder_t encoder;
    _sg_host_t host;
    sg_frame_stats stats;
    _sg_reports_t reports;
} _sg_worker_t;

static struct {
    _sg_core_t core;
    _sg_backend_encoder_t encoder; // the default encoder
    _sg_backend_t backend;
    struct {
        _sg_worker_t* items[SGX_MAX_ENCODERS];
        uint32_t active; // in the open pass
        uint32_t first_id;
    } workers;
} _sg;

// The only state that sg_shutdown keeps.
static uint32_t _sg_setup_count;

// Says what the messages of the current call are about. Both texts must outlive the call.
static inline void _sg_enter(const char* call, const char* label) {
    _sg.core.host.call = call;
    _sg.core.host.label = label;
}

// Without a setup there is no logger, so the message goes to stderr.
static _SG_COLD void _sg_report_missing_setup(const char* call) {
    _sg.core.host.reports = &_sg.core.reports;
    _sg_enter(call, NULL);
    _SG_ERROR_ONCE(&_sg.core.host, SGX_LOGITEM_NOT_SET_UP, 0, NULL);
}

// False, with an error, before sg_setup and after sg_shutdown. All of `_sg` is zero then, in which no handle is alive
// and no pass is open, so only calls that reach further need return at once.
static inline bool _sg_is_set_up(const char* call) {
    if (!_sg.core.valid) {
        _sg_report_missing_setup(call);
    }
    return _sg.core.valid;
}

// For a query, which gives zeroes without a setup.
static inline const _sg_core_t* _sg_queried(const char* call) {
    (void)_sg_is_set_up(call);
    return &_sg.core;
}

// Enters a call on one resource, and finds it. Null for a dead id.
static inline _sg_slot_t* _sg_enter_with(_sg_kind_t kind, uint32_t id, const char* call) {
    if (!_sg_is_set_up(call)) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    _sg_enter(call, slot ? slot->label : NULL);
    return slot;
}

#define _SG_STATS _sg.core.stats.cur_frame

#define _SG_VALIDATING _sg_is_validating(&_sg.core)

// The result of a _sg_validate_* call, or true without making the call if validation is off.
#define _SG_PASSES(validation) (!_SG_VALIDATING || (validation))

// Calls a trace hook. The arguments end with _SG_HOOK_DATA.
#define _SG_TRACE(hook, ...) ((_SG_TRACING && _sg.core.hooks.hook) ? _sg.core.hooks.hook(__VA_ARGS__) : (void)0)
#define _SG_HOOK_DATA _sg.core.hooks.user_data
// ======== back in src/gfx/entry/locate.h ========

// What each kind of call logs for a resource that will not do, and for a region that does not fit.
typedef struct {
    sg_log_item resource, region;
    bool swapchain; // is allowed
} _sg_locate_items_t;

// For a call that has been entered.
static bool _sg_check_pointer(const void* pointer, const char* name) {
    if (!pointer) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_INVALID_ARGUMENT, "%s is null", name);
    }
    return true;
}

static bool _sg_check_dst_and_src(const void* dst, const void* src) {
    return _sg_check_pointer(dst, "dst") && _sg_check_pointer(src, "src");
}

static bool _sg_check_is_valid(const void* resource, uint32_t id, sg_log_item item) {
    if (!_sg_is_valid(resource)) {
        return _SG_FAIL(&_sg.core.host, item, "id 0x%x is not VALID: it is %s", id,
                        resource ? _sg_state_name((const _sg_slot_t*)resource) : "destroyed or was never made");
    }
    return true;
}

// A region of size 0 gets `default_size`, or if that is 0 too, the rest of the buffer.
static bool _sg_locate_buffer(const sgx_buffer_region* region, uint64_t default_size, const _sg_locate_items_t* items,
                              _sg_place_t* place) {
    memset(place, 0, sizeof(*place));
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, region->buffer);
    _sg.core.host.label = buffer ? buffer->slot.label : NULL;
    if (!_sg_check_is_valid(buffer, region->buffer.id, items->resource)) {
        return false;
    }
    const uint64_t rest = buffer->size - _SG_MIN(region->offset, buffer->size);
    const uint64_t implied = default_size ? default_size : rest;
    const uint64_t size = region->size ? region->size : implied;
    place->buffer = buffer;
    place->offset = region->offset;
    place->size = (size_t)size;
    return _sg_check_buffer_range(&_sg.core.host, items->region, buffer, region->offset, size);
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

static bool _sg_locate_image(const sgx_image_region* region, const _sg_locate_items_t* items, _sg_place_t* place) {
    _sg_host_t* host = &_sg.core.host;
    memset(place, 0, sizeof(*place));
    _sg_image_t* image =
        region->swapchain ? _sg_backend_swapchain_image(&_sg.backend) : _sg_find_image(&_sg.core, region->image);
    host->label = image ? image->slot.label : NULL;
    if (region->swapchain && !items->swapchain) {
        return _SG_FAIL(host, items->resource, "the swapchain can only be a source");
    }
    if (region->swapchain && !image) {
        return _SG_FAIL(host, items->resource, "this frame has drawn to no readable swapchain");
    }
    if (!_sg_check_is_valid(image, region->image.id, items->resource)) {
        return false;
    }
    if (image->sample_count > 1) {
        return _SG_FAIL(host, items->resource, "it has %d samples; use its resolve image", image->sample_count);
    }
    if (_sg_pixel_format(image->pixel_format).block_bytes == 0) { // only a host's swapchain can be
        return _SG_FAIL(host, items->resource, "it has no known pixel format");
    }
    place->image = image;
    place->box = _sg_box_of_region(image, region);
    if (!_sg_check_box(host, items->region, image, &place->box)) {
        return false;
    }
    place->size = (size_t)_sg_box_bytes(image->pixel_format, &place->box);
    return true;
}

// Enters a call that is not possible inside a pass.
static bool _sg_enter_outside_pass(const char* call, sg_log_item inside) {
    if (!_sg_is_set_up(call)) {
        return false;
    }
    _sg_enter(call, _sg.encoder.base.label);
    if (_sg.encoder.base.in_pass) {
        return _SG_FAIL(&_sg.core.host, inside, NULL);
    }
    return true;
}
// ======== back in src/gfx/entry/reads.h ========

static const _sg_locate_items_t _sg_read_items = {SGX_LOGITEM_READ_SOURCE, SGX_LOGITEM_READ_REGION, true};

static bool _sg_check_destination(const void* dst, size_t dst_size, size_t needed) {
    return (dst && dst_size >= needed) ||
           _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_DESTINATION, "it has %llu bytes, the region %llu",
                    (unsigned long long)(dst ? dst_size : 0), (unsigned long long)needed);
}

static bool _sg_read_now(const _sg_place_t* place, void* dst, size_t dst_size) {
    return _sg_check_destination(dst, dst_size, place->size) &&
           (place->size == 0 || _sg_backend_read(&_sg.backend, place, dst));
}

SOKOL_API_IMPL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size) {
    _sg_place_t place;
    return _sg_enter_outside_pass("sgx_read_buffer", SGX_LOGITEM_READ_INSIDE_PASS) && _sg_check_pointer(src, "src") &&
           _sg_locate_buffer(src, 0, &_sg_read_items, &place) && _sg_read_now(&place, dst, dst_size);
}

SOKOL_API_IMPL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size) {
    _sg_place_t place;
    return _sg_enter_outside_pass("sgx_read_image", SGX_LOGITEM_READ_INSIDE_PASS) && _sg_check_pointer(src, "src") &&
           _sg_locate_image(src, &_sg_read_items, &place) && _sg_read_now(&place, dst, dst_size);
}

static void _sg_free_readback_slot(_sg_readback_t* readback) {
    _sg_pool_renew(&_sg.core.readbacks, &readback->slot);
    _sg_pool_give_back(&_sg.core.readbacks, &readback->slot);
}

static void _sg_end_readback(_sg_readback_t* readback) {
    _sg_backend_end_readback(&_sg.backend, readback);
    _sg_free_readback_slot(readback);
}

static bool _sg_locate_readback(const sgx_readback_desc* desc, _sg_place_t* place) {
    const bool of_image = desc->image.image.id || desc->image.swapchain;
    if (of_image && desc->buffer.buffer.id) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_SOURCE, "the desc names both a buffer and an image");
    }
    return (of_image ? _sg_locate_image(&desc->image, &_sg_read_items, place)
                     : _sg_locate_buffer(&desc->buffer, 0, &_sg_read_items, place)) &&
           (place->size > 0 || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_REGION, "it is empty"));
}

SOKOL_API_IMPL sgx_readback sgx_start_readback(const sgx_readback_desc* desc) {
    sgx_readback handle = {SG_INVALID_ID};
    _sg_place_t place;
    if (!_sg_enter_outside_pass("sgx_start_readback", SGX_LOGITEM_READ_INSIDE_PASS) ||
        !_sg_check_pointer(desc, "desc") || !_sg_locate_readback(desc, &place)) {
        return handle;
    }
    _sg_readback_t* readback = (_sg_readback_t*)_sg_pool_take(&_sg.core.readbacks);
    if (!readback) {
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READBACK_POOL_EXHAUSTED, "ext.readback_pool_size is %u",
                 _sg.core.readbacks.size);
        return handle;
    }
    _sg_copy_text(readback->slot.label, sizeof(readback->slot.label), desc->label);
    readback->size = place.size;
    readback->callback = desc->callback;
    readback->user_data = desc->user_data;
    if (_sg_backend_start_readback(&_sg.backend, readback, &place)) {
        handle.id = readback->slot.id;
    } else {
        _sg_end_readback(readback);
    }
    return handle;
}

SOKOL_API_IMPL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size) {
    if (!_sg_is_set_up(__func__)) {
        return SGX_READBACKSTATE_FAILED;
    }
    _sg_readback_t* found = (_sg_readback_t*)_sg_pool_find(&_sg.core.readbacks, readback.id);
    _sg_enter("sgx_poll_readback", found ? found->slot.label : NULL);
    if (!found || !_sg_check_destination(dst, dst_size, found->size)) {
        return SGX_READBACKSTATE_FAILED;
    }
    if (_sg_backend_readback_pending(&_sg.backend, found)) {
        return SGX_READBACKSTATE_PENDING;
    }
    const void* data = _sg_backend_readback_data(&_sg.backend, found);
    if (data) {
        memcpy(dst, data, found->size);
    }
    _sg_end_readback(found);
    return data ? SGX_READBACKSTATE_DONE : SGX_READBACKSTATE_FAILED;
}

SOKOL_API_IMPL void sgx_cancel_readback(sgx_readback readback) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.readbacks, readback.id);
    if (slot) {
        _sg_end_readback((_sg_readback_t*)slot);
    }
}

// Of those with a callback that were started no later than `newest`; null if there is none.
static _sg_readback_t* _sg_oldest_callback(uint64_t newest) {
    const _sg_pool_t* pool = &_sg.core.readbacks;
    _sg_readback_t* oldest = NULL;
    for (uint32_t i = 1; pool->alive > 0 && i <= pool->size; i++) {
        _sg_readback_t* readback = (_sg_readback_t*)_sg_pool_at(pool, i);
        if (readback->callback && readback->slot.incarnation <= (oldest ? oldest->slot.incarnation : newest)) {
            oldest = readback;
        }
    }
    return oldest;
}

// Calls back for each readback that is ready, or with `giving_up` for all. Those that the callbacks start are left.
static void _sg_deliver_readbacks(bool giving_up) {
    const uint64_t newest = _sg.core.readbacks.incarnations;
    for (_sg_readback_t* readback = _sg_oldest_callback(newest); readback; readback = _sg_oldest_callback(newest)) {
        if (!giving_up && _sg_backend_readback_pending(&_sg.backend, readback)) {
            return;
        }
        // The callback may take the slot for a new readback, but the memory stays this one's until it returns.
        _sg_readback_t ended = *readback;
        _sg_free_readback_slot(readback);
        const void* bytes = giving_up ? NULL : _sg_backend_readback_data(&_sg.backend, &ended);
        const sg_range data = {bytes, bytes ? ended.size : 0};
        ended.callback(data, ended.user_data);
        _sg_backend_end_readback(&_sg.backend, &ended);
    }
}
// ======== back in src/gfx/entry/setup.h ========

static bool _sg_create_pools(_sg_core_t* core) {
    const sg_desc* desc = &core->desc;
    const struct {
        _sg_pool_t* pool;
        const char* name;
        int size;
        size_t item_size;
    } rows[] = {
        {&core->pools[_SG_BUFFER], "buffer", desc->buffer_pool_size, sizeof(_sg_backend_buffer_t)},
        {&core->pools[_SG_IMAGE], "image", desc->image_pool_size, sizeof(_sg_backend_image_t)},
        {&core->pools[_SG_SAMPLER], "sampler", desc->sampler_pool_size, sizeof(_sg_backend_sampler_t)},
        {&core->pools[_SG_SHADER], "shader", desc->shader_pool_size, sizeof(_sg_backend_shader_t)},
        {&core->pools[_SG_PIPELINE], "pipeline", desc->pipeline_pool_size, sizeof(_sg_backend_pipeline_t)},
        {&core->pools[_SG_VIEW], "view", desc->view_pool_size, sizeof(_sg_backend_view_t)},
        {&core->queries, "ext.query", desc->ext.query_pool_size, sizeof(_sg_query_t)},
        {&core->readbacks, "ext.readback", desc->ext.readback_pool_size, sizeof(_sg_readback_t)},
    };
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if (rows[i].size < 1 || rows[i].size > _SG_SLOT_MASK) {
            return _SG_LOG(&core->host, _SAKER_PANIC, SGX_LOGITEM_LIMIT_EXCEEDED, "%s_pool_size is %d, not 1 to %d",
                           rows[i].name, rows[i].size, _SG_SLOT_MASK);
        }
        if (!_sg_pool_init(rows[i].pool, &core->host, (uint32_t)rows[i].size, rows[i].item_size)) {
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
    for (uint32_t i = 1; i <= core->readbacks.size; i++) {
        _sg_backend_end_readback(&_sg.backend, (_sg_readback_t*)_sg_pool_at(&core->readbacks, i));
    }
    _sg_backend_shutdown(&_sg.backend);
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        _sg_release(&core->host, core->pools[kind].items);
    }
    for (int i = 0; i < SGX_MAX_ENCODERS; i++) {
        _sg_release(&core->host, _sg.workers.items[i]);
    }
    _sg_release(&core->host, core->queries.items);
    _sg_release(&core->host, core->readbacks.items);
    _sg_release(&core->host, core->listeners.items);
    memset(&_sg, 0, sizeof(_sg));
}

static bool _sg_set_up(const sg_desc* desc, const char* call, bool windowless) {
    _sg_core_t* core = &_sg.core;
    if (core->valid) {
        _sg_enter(call, NULL);
        _SG_FAIL(&core->host, SGX_LOGITEM_CALL_ORDER, "gfx.h is set up already; call sg_shutdown first");
        return false;
    }
    memset(&_sg, 0, sizeof(_sg)); // calls without a setup may have counted and logged
    _sg_enter(call, NULL);
    if (!desc) {
        return _SG_FAIL(&core->host, SGX_LOGITEM_INVALID_ARGUMENT, "desc is null");
    }
    SOKOL_ASSERT(desc->_start_canary == 0 && desc->_end_canary == 0);
    core->desc = *desc;
    core->host.logger = desc->logger;
    core->host.error_cb = desc->environment.vulkan.ext.error_cb;
    core->host.stats = &core->stats.cur_frame;
    core->host.reports = &core->reports;
    core->frame_index = 1;
    _sg_correct_desc(&core->host, &core->desc);
    _sg_default_desc(&core->desc);
    core->host.allocator = core->desc.allocator;

    if (!_sg_create_pools(core) || !_sg_backend_setup(&_sg.backend, &_sg.encoder, core, windowless)) {
        _sg_tear_down();
        return false;
    }
    _sg_complete_capabilities(&core->capabilities, desc->enforce_portable_limits);
    core->valid = true;
    _sg_setup_count++;
    return true;
}

SOKOL_API_IMPL void sg_setup(const sg_desc* desc) {
    _sg_set_up(desc, "sg_setup", false);
}

SOKOL_API_IMPL bool sgx_setup_windowless(const sg_desc* desc) {
    return _sg_set_up(desc, "sgx_setup_windowless", true);
}

SOKOL_API_IMPL void sg_shutdown(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_deliver_readbacks(true);
    _sg_enter("sg_shutdown", NULL);
    _sg_tear_down();
}

SOKOL_API_IMPL bool sg_isvalid(void) {
    return _sg.core.valid;
}

SOKOL_API_IMPL uint32_t sgx_query_setup_id(void) {
    return _sg.core.valid ? _sg_setup_count : 0;
}

SOKOL_API_IMPL sgx_binding_path sgx_query_binding_path(void) {
    if (!_sg_is_set_up(__func__)) {
        return _SGX_BINDINGPATH_DEFAULT;
    }
    return _sg_backend_binding_path(&_sg.backend);
}

SOKOL_API_IMPL bool sgx_query_device_lost(void) {
    if (!_sg_is_set_up(__func__)) {
        return false;
    }
    return _sg_backend_lost(&_sg.backend);
}

SOKOL_API_IMPL sgx_memory_info sgx_query_memory(void) {
    const sgx_memory_info none = _SAKER_ZERO;
    if (!_sg_is_set_up(__func__)) {
        return none;
    }
    return _sg_backend_memory_info(&_sg.backend);
}

SOKOL_API_IMPL bool sgx_save_pipeline_cache(void) {
    if (!_sg_is_set_up(__func__)) {
        return false;
    }
    _sg_enter("sgx_save_pipeline_cache", NULL);
    return _sg_backend_save_pipeline_cache(&_sg.backend);
}

// ======== src/gfx/entry/resources.h ========
// Entry points for the life cycle of resources: alloc, init, fail, uninit and dealloc, and make and destroy on top.

// ======== src/gfx/entry/writes.h ========
// Entry points that put data into buffers and images: updates, appends and unsealed writes.

// ======== src/gfx/entry/binding.h ========
// What sg_apply_bindings does, on any encoder: finds each resource, tests it against the pipeline, and hands it to the
// back end. A function that returns false has logged why, unless a resource is still loading.

// The functions below take `known`, which is true if slots that repeat the encoder's latest bindings can be passed
// over.

static _SG_INLINE bool _sg_bind_views(_sg_backend_encoder_t* target, const _sg_shader_t* shader,
                                      const sg_bindings* bindings, bool known) {
    _sg_encoder_t* encoder = &target->base;
    for (size_t i = 0; i < shader->view_count; i++) {
        const sg_view handle = bindings->views[shader->view_slots[i]];
        if (encoder->bound.views[i] == handle.id && known) {
            continue;
        }
        encoder->bound.views[i] = handle.id;
        const _sg_view_t* view = _sg_find_view(&_sg.core, handle);
        const bool usual =
            view && _sg_traits_match(view->traits, shader->required_views[i]) && _sg_ref_is_valid(&view->parent);
        if ((!usual && !_sg_guard_view(&_sg.core, encoder, bindings, i)) || !_sg_backend_bind_view(target, i, view)) {
            return false;
        }
    }
    return true;
}

static _SG_INLINE bool _sg_bind_samplers(_sg_backend_encoder_t* target, const _sg_shader_t* shader,
                                         const sg_bindings* bindings, bool known) {
    _sg_encoder_t* encoder = &target->base;
    for (size_t i = 0; i < shader->sampler_count; i++) {
        const sg_sampler handle = bindings->samplers[shader->sampler_slots[i]];
        if (encoder->bound.samplers[i] == handle.id && known) {
            continue;
        }
        encoder->bound.samplers[i] = handle.id;
        const _sg_sampler_t* sampler = _sg_find_sampler(&_sg.core, handle);
        const bool usual = sampler && _sg_traits_match(sampler->traits, shader->required_samplers[i]);
        if (!usual && !_sg_guard_sampler(&_sg.core, encoder, bindings, sampler)) {
            return false;
        }
        _sg_backend_bind_sampler(target, shader->view_count + i, sampler);
    }
    return true;
}

// Binds the buffer that `bound` names, which holds vertices or instances, and counts those.
static _SG_INLINE bool _sg_bind_vertex_buffer(_sg_backend_encoder_t* target, const sg_bindings* bindings, size_t index,
                                              const _sg_vertex_fetch_t* fetch, _sg_bound_buffer_t* bound) {
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, handle);
    uint32_t offset = (uint32_t)bound->offset;
    const uint64_t end_of_first = (uint64_t)offset + fetch->extent;
    if (_SG_LIKELY(buffer && end_of_first <= buffer->vertex_bytes && (offset & fetch->alignment_mask) == 0)) {
        // The last element needs only its attributes, not a full stride.
        bound->element_count = (buffer->vertex_bytes - end_of_first) / fetch->stride + 1;
    } else if (_sg_guard_buffer(&_sg.core, &target->base, bindings, bound, fetch->alignment_mask + 1)) {
        offset = 0;
    } else {
        return false;
    }
    return _sg_backend_set_vertex_buffer(target, index, buffer, offset);
}

static _SG_INLINE bool _sg_repeats_vertex_buffers(const _sg_encoder_t* encoder, const sg_bindings* bindings) {
    for (size_t i = 0; i < encoder->pipeline->vertex_buffer_count; i++) {
        const size_t slot = encoder->pipeline->vertex_buffer_slots[i];
        if (encoder->bound.vertices[i].id != bindings->vertex_buffers[slot].id ||
            encoder->bound.vertices[i].offset != bindings->vertex_buffer_offsets[slot]) {
            return false;
        }
    }
    return true;
}

static _SG_INLINE bool _sg_bind_vertex_buffers(_sg_backend_encoder_t* target, const sg_bindings* bindings, bool known) {
    _sg_encoder_t* encoder = &target->base;
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    if (pipeline->vertex_buffer_count == 0 || (known && _sg_repeats_vertex_buffers(encoder, bindings))) {
        return true;
    }
    size_t i = 0;
    do {
        const _sg_vertex_fetch_t* fetch = &pipeline->fetches[i];
        _sg_bound_buffer_t* bound = &encoder->bound.vertices[i];
        bound->id = bindings->vertex_buffers[fetch->slot].id;
        bound->offset = bindings->vertex_buffer_offsets[fetch->slot];
        if (!_sg_bind_vertex_buffer(target, bindings, i, fetch, bound)) {
            return false;
        }
    } while (++i < pipeline->vertex_buffer_count);
    _sg_update_vertex_limits(encoder);
    _sg_backend_bind_vertex_buffers(target);
    return true;
}

// Comes after the vertex buffers, which set element_limit as if there were no indices.
static _SG_INLINE bool _sg_bind_index_buffer(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    _sg_encoder_t* encoder = &target->base;
    const uint32_t index_size = encoder->pipeline->index_size;
    const _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, bindings->index_buffer);
    _sg_bound_buffer_t* bound = &encoder->bound.indices;
    bound->id = bindings->index_buffer.id;
    bound->offset = bindings->index_buffer_offset;
    uint32_t offset = (uint32_t)bound->offset;
    if (_SG_LIKELY(buffer && offset < buffer->index_bytes && (offset & (index_size - 1)) == 0)) {
        bound->element_count = (buffer->index_bytes - offset) / index_size;
    } else if (_sg_guard_buffer(&_sg.core, encoder, bindings, bound, index_size)) {
        offset = 0;
    } else {
        return false;
    }
    encoder->element_limit = encoder->vertex_limit ? bound->element_count : 0;
    return _sg_backend_bind_indices(target, buffer, offset);
}

// The encoder has a pipeline. It is dropped if the bindings cannot be used.
static _SG_OUT_OF_LINE void _sg_bind(const sg_bindings* bindings, _sg_backend_encoder_t* target) {
    _sg_encoder_t* encoder = &target->base;
    SOKOL_ASSERT(encoder->pipeline);
    const _sg_shader_t* shader = encoder->shader;
    const bool known = encoder->bound_is_known;
    if (!known) {
        encoder->missing &= ~(uint32_t)_SG_MISSING_BINDINGS;
        encoder->bindings_applied = true;
        encoder->bound_is_known = encoder->kind != _SG_PASS_COMPUTE; // there the back end wants all views each time
        _sg_backend_forget_views(target);
        if (shader->has_storage_images && !_sg_guard_storage_images(&_sg.core, encoder, bindings)) {
            _sg_encoder_drop(encoder);
            return;
        }
    }
    if (!_sg_bind_views(target, shader, bindings, known) || !_sg_bind_samplers(target, shader, bindings, known) ||
        !_sg_bind_vertex_buffers(target, bindings, known) ||
        (encoder->pipeline->index_size && !_sg_bind_index_buffer(target, bindings))) {
        _sg_encoder_drop(encoder);
    }
}

static bool _sg_has_bound_buffer(const _sg_encoder_t* encoder, uint32_t id) {
    if (!encoder->pipeline || !encoder->bindings_applied) {
        return false;
    }
    bool bound = encoder->pipeline->index_size && encoder->bound.indices.id == id;
    for (int i = 0; i < encoder->pipeline->vertex_buffer_count; i++) {
        bound |= encoder->bound.vertices[i].id == id;
    }
    return bound;
}

// An append did not fit, so encoders that have the buffer bound must not draw what is there instead.
static _SG_COLD void _sg_withdraw_overflowed(const _sg_buffer_t* buffer) {
    for (uint32_t i = 0; i <= _sg.workers.active; i++) {
        _sg_encoder_t* encoder = i == 0 ? &_sg.encoder.base : &_sg.workers.items[i - 1]->encoder.base;
        if (!_sg_has_bound_buffer(encoder, buffer->slot.id)) {
            continue;
        }
        _sg_encoder_drop(encoder);
        if (!_SG_VALIDATING) {
            _SG_ERROR_ONCE(&_sg.core.host, SGX_LOGITEM_DRAW_RANGE, buffer->slot.id,
                           "an append did not fit the %llu bytes of this bound buffer",
                           (unsigned long long)buffer->size);
        }
    }
}
// ======== back in src/gfx/entry/writes.h ========

static bool _sg_write_buffer(_sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    return _sg_check_buffer_range(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, buffer, offset, size) &&
           (size == 0 || _sg_backend_write_buffer(&_sg.backend, &_sg.encoder, buffer, offset, data, size));
}

// `available` is how many bytes the program has from pixels->first on.
static bool _sg_write_box(_sg_image_t* image, const _sg_box_t* box, const _sg_pixels_t* pixels, size_t available) {
    if (!_sg_check_box(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, image, box)) {
        return false;
    }
    if (image->sample_count > 1) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_WRITE_DESTINATION, "it has %d samples", image->sample_count);
    }
    const uint64_t needed = _sg_pixels_span(image->pixel_format, box, pixels);
    if (needed > available || needed == UINT64_MAX) {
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

static inline void _sg_set_overflow(_sg_buffer_t* buffer, bool overflow) {
    buffer->append_overflow = overflow;
    _sg_update_drawable_bytes(buffer);
}

// For an update or append on the resource `id`. It logs once, since programs make these calls in every frame.
static _SG_COLD void _sg_report_null(uint32_t id, const char* name) {
    if (_sg.core.valid) {
        _SG_ERROR_ONCE(&_sg.core.host, SGX_LOGITEM_INVALID_ARGUMENT, id, "%s is null", name);
    }
}

static inline bool _sg_check_range(uint32_t id, const sg_range* data) {
    if (!data || (!data->ptr && data->size > 0)) {
        _sg_report_null(id, data ? "data->ptr" : "data");
        return false;
    }
    return true;
}

SOKOL_API_IMPL void sg_update_buffer(sg_buffer buf, const sg_range* data) {
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, buf.id, "sg_update_buffer");
    if (!_sg_check_range(buf.id, data)) {
        return;
    }
    _SG_STATS.num_update_buffer++;
    _SG_STATS.size_update_buffer += (uint32_t)data->size;
    if (_sg_is_valid(buffer) && _SG_PASSES(_sg_validate_update_buffer(&_sg.core, buffer, data)) &&
        !buffer->usage.immutable && _sg_write_buffer(buffer, 0, data->ptr, data->size)) {
        buffer->update_frame = _sg.core.frame_index;
        _sg_set_overflow(buffer, false);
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
        _sg_set_overflow(buffer, false);
    }
    const int position = buffer->append_position;
    // The cursor is an int, so appending reaches no further than that, however large the buffer.
    const size_t reach = _SG_MIN(buffer->size, (size_t)INT32_MAX - _SG_APPEND_ALIGNMENT);
    if (!_sg_range_fits((size_t)position, data->size, reach)) {
        _sg_set_overflow(buffer, true);
        _sg_withdraw_overflowed(buffer);
    }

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
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, buf.id, "sg_append_buffer");
    if (!_sg_check_range(buf.id, data)) {
        return 0;
    }
    _SG_STATS.num_append_buffer++;
    _SG_STATS.size_append_buffer += (uint32_t)data->size;
    const int position = _sg_append(buffer, data);
    _SG_TRACE(append_buffer, buf, data, position, _SG_HOOK_DATA);
    return position;
}

SOKOL_API_IMPL void sg_update_image(sg_image img, const sg_image_data* data) {
    _sg_image_t* image = (_sg_image_t*)_sg_enter_with(_SG_IMAGE, img.id, "sg_update_image");
    if (!data) {
        _sg_report_null(img.id, "data");
        return;
    }
    _SG_STATS.num_update_image++;
    for (int mip = 0; mip < SG_MAX_MIPMAPS; mip++) {
        _SG_STATS.size_update_image += (uint32_t)data->mip_levels[mip].size;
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
    if (!slot && _sg.core.valid) {
        _SG_FAIL(&_sg.core.host, dead, "id 0x%x", id);
    }
    return slot;
}

static bool _sg_enter_with_desc(const char* call, const void* desc) {
    if (!_sg_is_set_up(call)) {
        return false;
    }
    _sg_enter(call, NULL);
    return _sg_check_pointer(desc, "desc");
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
    if (!_sg_enter_with_desc("sg_write_buffer_unsealed", desc)) {
        return;
    }
    _sg_slot_t* slot = _sg_enter_with_live(_SG_BUFFER, desc->dst.buffer.id, "sg_write_buffer_unsealed",
                                           SG_LOGITEM_WRITE_BUFFER_UNSEALED_BUFFER_ALIVE);
    _SG_STATS.num_write_buffer_unsealed++;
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
    if (!_sg_enter_with_desc("sg_write_image_unsealed", desc)) {
        return;
    }
    _sg_slot_t* slot = _sg_enter_with_live(_SG_IMAGE, desc->dst.image.id, "sg_write_image_unsealed",
                                           SG_LOGITEM_WRITE_IMAGE_UNSEALED_IMAGE_ALIVE);
    _SG_STATS.num_write_image_unsealed++;
    if (slot) {
        _sg_write_unsealed_image((_sg_image_t*)slot, *desc);
    }
    _SG_TRACE(write_image_unsealed, desc, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_seal_buffer(sg_buffer buf) {
    _sg_buffer_t* buffer =
        (_sg_buffer_t*)_sg_enter_with_live(_SG_BUFFER, buf.id, "sg_seal_buffer", SG_LOGITEM_SEAL_BUFFER_ALIVE);
    _SG_STATS.num_seal_buffer++;
    if (buffer && _SG_PASSES(_sg_validate_seal_buffer(&_sg.core, buffer)) &&
        buffer->slot.state == SG_RESOURCESTATE_UNSEALED) {
        buffer->slot.state = _sg_valid_if(_sg_backend_seal_buffer(&_sg.backend, buffer));
        _sg_update_drawable_bytes(buffer);
    }
    _SG_TRACE(seal_buffer, buf, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_seal_image(sg_image img) {
    _sg_image_t* image =
        (_sg_image_t*)_sg_enter_with_live(_SG_IMAGE, img.id, "sg_seal_image", SG_LOGITEM_SEAL_IMAGE_ALIVE);
    _SG_STATS.num_seal_image++;
    if (image && _SG_PASSES(_sg_validate_seal_image(&_sg.core, image)) &&
        image->slot.state == SG_RESOURCESTATE_UNSEALED) {
        image->slot.state = _sg_valid_if(_sg_backend_seal_image(&_sg.backend, image));
    }
    _SG_TRACE(seal_image, img, _SG_HOOK_DATA);
}
// ======== back in src/gfx/entry/resources.h ========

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
        _sg_frame_stats_of(&_SG_STATS, kind)->event++; \
        _sg_totals_of(&_sg.core.stats.total, kind)->event += _sg.core.stats_disabled ? 0 : 1; \
    } while (false)

static _sg_slot_t* _sg_alloc_slot(_sg_kind_t kind, const char* call, const char* label) {
    if (!_sg_is_set_up(call)) {
        return NULL;
    }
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

// An encoder must not go on drawing with it. Its other resources are recorded already, and outlive the frame.
static void _sg_withdraw(_sg_encoder_t* encoder, const void* resource) {
    encoder->bound_is_known = false;
    if (resource == encoder->pipeline || resource == encoder->shader) {
        _sg_encoder_drop(encoder);
        encoder->pipeline_applied = false;
    }
}

static void _sg_release_resource(_sg_kind_t kind, _sg_slot_t* slot) {
    _sg_withdraw(&_sg.encoder.base, slot);
    for (uint32_t i = 0; i < _sg.workers.active; i++) {
        _sg_withdraw(&_sg.workers.items[i]->encoder.base, slot);
    }
    _sg_backend_release(&_sg.backend, kind, slot);
}

static void _sg_begin_init(_sg_slot_t* slot, const char* call, const char* label) {
    _sg_copy_text(slot->label, sizeof(slot->label), label);
    _sg_enter(call, slot->label);
}

// Works out what the per-draw calls test of a resource that has just been made.
static void _sg_prepare_for_draws(_sg_kind_t kind, _sg_slot_t* slot) {
    if (kind == _SG_BUFFER) {
        _sg_update_drawable_bytes((_sg_buffer_t*)slot);
    } else if (kind == _SG_SAMPLER) {
        _sg_sampler_t* sampler = (_sg_sampler_t*)slot;
        sampler->traits = _sg_sampler_traits(&sampler->desc);
    } else if (kind == _SG_SHADER) {
        _sg_describe_required_traits((_sg_shader_t*)slot);
    } else if (kind == _SG_PIPELINE) {
        _sg_pipeline_t* pipeline = (_sg_pipeline_t*)slot;
        pipeline->targets = _sg_target_formats_of_pipeline(&pipeline->desc);
        pipeline->required_inputs = _sg_pipeline_shader(pipeline)->used_blocks;
        pipeline->required_inputs |= pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0;
        pipeline->element_limit = pipeline->desc.compute ? 0 : INT32_MAX;
        _sg_describe_vertex_fetch(pipeline);
    } else if (kind == _SG_VIEW) {
        _sg_view_t* view = (_sg_view_t*)slot;
        view->traits = _sg_view_traits(&_sg.core.capabilities, view);
        _sg_copy_text(view->parent_label, sizeof(view->parent_label), view->parent.slot->label);
    }
}

static void _sg_finish_init(_sg_kind_t kind, _sg_slot_t* slot, sg_resource_state state) {
    if (state == SG_RESOURCESTATE_FAILED) {
        _sg_release_resource(kind, slot);
        _sg_pool_clear_properties(&_sg.core.pools[kind], slot);
    }
    slot->state = state;
    if (state != SG_RESOURCESTATE_FAILED) {
        _sg_prepare_for_draws(kind, slot);
    }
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
    if (!_SG_PASSES(_sg_validate_buffer_desc(&_sg.core, desc)) ||
        !_sg_check_buffer_access(&_sg.core.host, desc->vk_access) || !_sg_backend_init_buffer(&_sg.backend, buffer)) {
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
    if (!_SG_PASSES(_sg_validate_image_desc(&_sg.core, desc)) || !_sg_guard_image_desc(&_sg.core.host, desc) ||
        !_sg_check_image_access(&_sg.core.host, image, desc->vk_access) ||
        !_sg_backend_init_image(&_sg.backend, image)) {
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
    return _sg_valid_if(
        _SG_PASSES(_sg_validate_pipeline_desc(&_sg.core, desc)) && _sg_is_valid(shader) &&
        shader->compute == desc->compute &&
        _sg_check_pipeline_extensions(&_sg.core.host, &_sg.core.capabilities.features.ext, desc, shader) &&
        _sg_describe_pipeline(&_sg.core.host, pipeline, desc, shader) &&
        _sg_backend_init_pipeline(&_sg.backend, pipeline));
}

static sg_resource_state _sg_build_view(_sg_view_t* view, const sg_view_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_VIEW, inited);
    if (!_SG_PASSES(_sg_validate_view_desc(&_sg.core, desc)) ||
        !_sg_guard_texture_view_desc(&_sg.core, &desc->texture)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_describe_view(&_sg.core, view, desc)) {
        (void)_sg_validate_view_desc(&_sg.core, desc); // for its message
        return SG_RESOURCESTATE_FAILED;
    }
    return _sg_valid_if(_sg_backend_init_view(&_sg.backend, view));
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

// ======== src/gfx/entry/passes.h ========
// Entry points that frame the drawing: passes and the commit.

// ======== src/gfx/entry/encoders.h ========
// Entry points for the encoders of other threads.
//
// An id is the number of the pass above the encoder's index, so that one from an earlier pass finds nothing.

// ======== src/gfx/entry/draws.h ========
// Entry points for the calls inside a pass, on the default encoder.

// ======== src/gfx/entry/recording.h ========
// What the calls inside a pass do, on any encoder. They change nothing but that encoder and its host.
//
// Every build keeps invalid Vulkan from the driver with quick tests. Only after one has failed does a _sg_guard_* or
// _sg_report_* function look closer, and say why the draws are dropped.

// Like _SG_PASSES. Only a validating build pays for naming the call.
#define _SG_ENCODER_PASSES(call, encoder, validation) _SG_PASSES((_sg_enter_encoder(call, encoder), validation))

// Outside a pass these calls do nothing, and report only a missing setup.
static _SG_INLINE bool _sg_encoder_is_recording(const char* call, const _sg_encoder_t* encoder) {
    if (!encoder->recording) {
        (void)_sg_is_set_up(call);
    }
    return encoder->recording;
}

static inline _sg_rect_t _sg_rect_from_top(const _sg_encoder_t* encoder, _sg_rect_t rect, bool origin_top_left) {
    const int64_t top = origin_top_left ? rect.y : (int64_t)encoder->height - rect.y - rect.height;
    rect.y = (int)_SG_CLAMP(top, INT32_MIN, INT32_MAX);
    return rect;
}

static inline void _sg_record_viewport(_sg_backend_encoder_t* target, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &target->base;
    if (_sg_encoder_is_recording("sg_apply_viewport", encoder) &&
        _SG_ENCODER_PASSES("sg_apply_viewport", encoder, _sg_validate_viewport(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        _sg_backend_set_viewport(target, _sg_rect_from_top(encoder, rect, origin_top_left));
    }
}

// The part of `rect` that lies on a target of the given size; it may be empty.
static inline _sg_rect_t _sg_intersect(_sg_rect_t rect, int width, int height) {
    const int left = _SG_CLAMP(rect.x, 0, width);
    const int top = _SG_CLAMP(rect.y, 0, height);
    const int right = (int)_SG_CLAMP((int64_t)rect.x + rect.width, left, width);
    const int bottom = (int)_SG_CLAMP((int64_t)rect.y + rect.height, top, height);
    const _sg_rect_t inside = {left, top, right - left, bottom - top};
    return inside;
}

static inline void _sg_record_scissor(_sg_backend_encoder_t* target, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &target->base;
    if (_sg_encoder_is_recording("sg_apply_scissor_rect", encoder) &&
        _SG_ENCODER_PASSES("sg_apply_scissor_rect", encoder, _sg_validate_scissor(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        const _sg_rect_t from_top = _sg_rect_from_top(encoder, rect, origin_top_left);
        _sg_backend_set_scissor(target, _sg_intersect(from_top, encoder->width, encoder->height));
    }
}

// With validation on, that has said why.
static _SG_COLD void _sg_report_pipeline(const _sg_encoder_t* encoder, sg_pipeline handle) {
    if (!_SG_VALIDATING) {
        _sg_enter_encoder("sg_apply_pipeline", encoder);
        (void)_sg_validate_apply_pipeline(&_sg.core, encoder, handle);
    }
}

static _SG_INLINE void _sg_record_pipeline(_sg_backend_encoder_t* target, sg_pipeline handle) {
    _sg_encoder_t* encoder = &target->base;
    if (!_sg_encoder_is_recording("sg_apply_pipeline", encoder)) {
        return;
    }
    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, handle);
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    encoder->pipeline_applied = true;
    if (!_SG_ENCODER_PASSES("sg_apply_pipeline", encoder, _sg_validate_apply_pipeline(&_sg.core, encoder, handle)) ||
        !_sg_is_valid(pipeline) || !_sg_ref_is_valid(&pipeline->shader) ||
        memcmp(&pipeline->targets, &encoder->targets, sizeof(encoder->targets)) != 0) {
        _sg_encoder_drop(encoder);
        _sg_report_pipeline(encoder, handle);
        return;
    }
    const _sg_shader_t* shader = (const _sg_shader_t*)pipeline->shader.slot;
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing = pipeline->required_inputs;
    encoder->bindings_applied = encoder->bound_is_known = false;
    encoder->element_limit = pipeline->element_limit;
    encoder->instance_limit = encoder->vertex_limit = INT32_MAX;
    _sg_backend_apply_pipeline(target);
}

static _SG_INLINE void _sg_record_bindings(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    SOKOL_ASSERT(bindings && bindings->_start_canary == 0 && bindings->_end_canary == 0);
    _sg_encoder_t* encoder = &target->base;
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_bindings", encoder, _sg_validate_apply_bindings(&_sg.core, encoder, bindings))) {
        _sg_encoder_drop(encoder);
    }
    if (!encoder->pipeline) {
        (void)_sg_is_set_up("sg_apply_bindings");
    } else {
        _sg_bind(bindings, target);
    }
}

static _SG_COLD void _sg_reject_uniforms(_sg_encoder_t* encoder, int slot, const sg_range* data) {
    if (!_sg_encoder_is_recording("sg_apply_uniforms", encoder)) {
        return;
    }
    _sg_enter_encoder("sg_apply_uniforms", encoder);
    const uint32_t subject = encoder->pipeline_ref.id;
    if (!_sg_is_index(slot, SG_MAX_UNIFORMBLOCK_BINDSLOTS)) {
        _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_INVALID_ARGUMENT, subject, "ub_slot is %d, not 0 to %d", slot,
                       SG_MAX_UNIFORMBLOCK_BINDSLOTS - 1);
        return;
    }
    if (!data->ptr) {
        _SG_ERROR_ONCE(encoder->host, SGX_LOGITEM_INVALID_ARGUMENT, subject, "data.ptr is null for slot %d", slot);
    } else {
        (void)_sg_validate_apply_uniforms(&_sg.core, encoder, slot, data); // for its message
    }
    _sg_encoder_drop(encoder);
}

static _SG_INLINE void _sg_record_uniforms(_sg_backend_encoder_t* target, int slot, const sg_range* data) {
    _sg_encoder_t* encoder = &target->base;
    if ((unsigned)slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        _sg_reject_uniforms(encoder, slot, data);
        return;
    }
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_uniforms", encoder,
                            _sg_validate_apply_uniforms(&_sg.core, encoder, slot, data))) {
        _sg_encoder_drop(encoder);
    }

    const _sg_shader_t* shader = encoder->shader;
    if (!shader) {
        (void)_sg_is_set_up("sg_apply_uniforms");
        return;
    }
    const _sg_shader_block_t* block = &shader->blocks[slot];
    if (block->size == 0) {
        return;
    }
    if (encoder->missing) {
        encoder->missing &= ~(1u << slot);
    }
    if (data->size < block->size || !data->ptr) {
        _sg_reject_uniforms(encoder, slot, data);
    } else if (!_sg_backend_apply_uniforms(target, block, data->ptr)) {
        _sg_encoder_drop(encoder);
    }
}

// Whether a draw or dispatch has a pipeline. If not, says so unless that was said before.
static inline bool _sg_enter_with_pipeline(const char* call, const _sg_encoder_t* encoder) {
    if (encoder->pipeline) {
        _sg_enter_encoder(call, encoder);
    } else if (_sg_is_set_up(call)) {
        _sg_report_no_pipeline(encoder->host ? encoder->host : &_sg.core.host, encoder, call);
    }
    return encoder->pipeline != NULL;
}

// For a draw that is empty, wrong, or valid in a way that the quick test does not cover. The arguments come one by one
// so that they stay in registers.
static _SG_OUT_OF_LINE void _sg_record_unusual_draw(int base_element, int num_elements, int num_instances,
                                                    int base_vertex, int base_instance, _sg_backend_encoder_t* target) {
    const char* call = base_vertex || base_instance ? "sg_draw_ex" : "sg_draw";
    const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                             (uint32_t)base_instance};
    if (num_elements != 0 && num_instances != 0 && _sg_enter_with_pipeline(call, &target->base) &&
        _sg_guard_draw(&_sg.core, &target->base, draw)) {
        _sg_backend_draw(target, draw);
    }
}

// Whether `count` items from `first` on are at least one, and all below `limit`.
static _SG_INLINE bool _sg_is_span_below(int first, int count, uint64_t limit) {
    return count > 0 && (uint64_t)(uint32_t)first + (uint32_t)count <= limit;
}

// The quick test that a draw stays within its buffers, and has all that its pipeline needs.
static _SG_INLINE bool _sg_is_usual_draw(const _sg_encoder_t* encoder, int base_element, int num_elements,
                                         int num_instances, int base_instance) {
    return !encoder->missing && _sg_is_span_below(base_element, num_elements, encoder->element_limit) &&
           _sg_is_span_below(base_instance, num_instances, encoder->instance_limit);
}

// The arguments have been validated, if validation is on.
static _SG_INLINE void _sg_finish_draw(_sg_backend_encoder_t* target, bool usual, int base_element, int num_elements,
                                       int num_instances, int base_vertex, int base_instance) {
    if (usual) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(target, draw);
    } else {
        _sg_record_unusual_draw(base_element, num_elements, num_instances, base_vertex, base_instance, target);
    }
}

// Validation passes over a draw that does nothing.
static _SG_INLINE bool _sg_validates_draw(const _sg_encoder_t* encoder, int num_elements, int num_instances) {
    return _SG_VALIDATING && encoder->pipeline && num_elements != 0 && num_instances != 0;
}

static _SG_INLINE void _sg_record_draw(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                       int num_instances) {
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_validates_draw(encoder, num_elements, num_instances) ||
        _SG_ENCODER_PASSES("sg_draw", encoder,
                           _sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances))) {
        const bool usual = _sg_is_usual_draw(encoder, base_element, num_elements, num_instances, 0);
        _sg_finish_draw(target, usual, base_element, num_elements, num_instances, 0, 0);
    }
}

static inline void _sg_record_draw_ex(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                      int num_instances, int base_vertex, int base_instance) {
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_validates_draw(encoder, num_elements, num_instances) ||
        _SG_ENCODER_PASSES("sg_draw_ex", encoder,
                           _sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances,
                                                base_vertex, base_instance))) {
        const bool usual = _sg_is_usual_draw(encoder, base_element, num_elements, num_instances, base_instance) &&
                           base_vertex < (int64_t)encoder->vertex_limit;
        _sg_finish_draw(target, usual, base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

// Whether an indirect draw has what it needs. What its commands read of the bound buffers is not known.
static inline bool _sg_can_draw_indirect(const _sg_encoder_t* encoder) {
    if (!_sg_enter_with_pipeline("sgx_draw_indirect", encoder)) {
        return false;
    }
    const bool ready = !encoder->missing && encoder->kind != _SG_PASS_COMPUTE;
    if (ready && !_SG_VALIDATING) {
        return true;
    }
    return _sg_validate_draw(&_sg.core, encoder, 0, 1, 1);
}

// The buffer if it is VALID and has `size` bytes of commands at `offset`, else null.
static inline _sg_buffer_t* _sg_resolve_commands(const _sg_host_t* host, sg_buffer handle, size_t offset,
                                                 uint64_t size) {
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, handle);
    if (!buffer) {
        _SG_FAIL(host, SGX_LOGITEM_INDIRECT_USAGE, "id 0x%x is dead", handle.id);
    }
    if (!_sg_is_valid(buffer)) {
        return NULL;
    }
    const bool usable =
        (buffer->usage.ext.indirect_buffer ||
         _SG_FAIL(host, SGX_LOGITEM_INDIRECT_USAGE, "\"%s\"", buffer->slot.label)) &&
        (offset % 4 == 0 || _SG_FAIL(host, SGX_LOGITEM_INDIRECT_RANGE, "offset %llu", (unsigned long long)offset)) &&
        _sg_check_buffer_range(host, SGX_LOGITEM_INDIRECT_RANGE, buffer, offset, size);
    return usable ? buffer : NULL;
}

static inline void _sg_record_draw_indirect(_sg_backend_encoder_t* target, const sgx_indirect_desc* desc) {
    SOKOL_ASSERT(desc);
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_can_draw_indirect(encoder)) {
        return;
    }
    const int command_size =
        (int)(_sg_is_indexed(&encoder->pipeline->desc) ? sizeof(sgx_draw_indexed_command) : sizeof(sgx_draw_command));
    const int count = desc->num_draws ? desc->num_draws : 1;
    const int stride = desc->stride ? desc->stride : command_size;
    if (count < 0 || stride < command_size || stride % 4 != 0) {
        _SG_FAIL(encoder->host, SGX_LOGITEM_INDIRECT_RANGE, "%d commands of %d bytes with stride %d", count,
                 command_size, stride);
        return;
    }

    const uint64_t size = (uint64_t)(count - 1) * (uint64_t)stride + (uint64_t)command_size;
    _sg_indirect_t draws = {_sg_resolve_commands(encoder->host, desc->buffer, desc->offset, size),
                            desc->offset,
                            (uint32_t)count,
                            (uint32_t)stride,
                            NULL,
                            desc->count_offset};
    if (desc->count_buffer.id && draws.buffer &&
        _sg_check_feature(encoder->host, _sg.core.capabilities.features.ext.indirect_count, "indirect_count")) {
        draws.count_buffer =
            _sg_resolve_commands(encoder->host, desc->count_buffer, desc->count_offset, sizeof(uint32_t));
    }
    if (draws.buffer && (draws.count_buffer || !desc->count_buffer.id)) {
        _sg_backend_draw_indirect(target, &draws);
    }
}
// ======== back in src/gfx/entry/draws.h ========

// Truncates toward zero, also what no int can hold.
static int _sg_truncate(float value) {
    const float limit = 2e9f;
    if (value > -limit && value < limit) {
        return (int)value;
    }
    return (int)(value > 0 ? limit : -limit);
}

SOKOL_API_IMPL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left) {
    const _sg_rect_t rect = {x, y, width, height};
    _SG_STATS.num_apply_viewport++;
    _SG_TRACE(apply_viewport, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_record_viewport(&_sg.encoder, rect, origin_top_left);
}

SOKOL_API_IMPL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_viewport(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

SOKOL_API_IMPL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left) {
    const _sg_rect_t rect = {x, y, width, height};
    _SG_STATS.num_apply_scissor_rect++;
    _SG_TRACE(apply_scissor_rect, x, y, width, height, origin_top_left, _SG_HOOK_DATA);
    _sg_record_scissor(&_sg.encoder, rect, origin_top_left);
}

SOKOL_API_IMPL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left) {
    sg_apply_scissor_rect(_sg_truncate(x), _sg_truncate(y), _sg_truncate(width), _sg_truncate(height), origin_top_left);
}

SOKOL_API_IMPL void sg_apply_pipeline(sg_pipeline pip) {
    _SG_STATS.num_apply_pipeline++;
    _SG_TRACE(apply_pipeline, pip, _SG_HOOK_DATA);
    _sg_record_pipeline(&_sg.encoder, pip);
}

SOKOL_API_IMPL void sg_apply_bindings(const sg_bindings* bindings) {
    _SG_STATS.num_apply_bindings++;
    _SG_TRACE(apply_bindings, bindings, _SG_HOOK_DATA);
    _sg_record_bindings(&_sg.encoder, bindings);
}

static inline void _sg_count_uniforms(sg_frame_stats* stats, const sg_range* data) {
    SOKOL_ASSERT(data);
    stats->num_apply_uniforms++;
    stats->size_apply_uniforms += (uint32_t)data->size;
}

SOKOL_API_IMPL void sg_apply_uniforms(int ub_slot, const sg_range* data) {
    _sg_count_uniforms(&_SG_STATS, data);
    _SG_TRACE(apply_uniforms, ub_slot, data, _SG_HOOK_DATA);
    _sg_record_uniforms(&_sg.encoder, ub_slot, data);
}

SOKOL_API_IMPL void sg_draw(int base_element, int num_elements, int num_instances) {
    _SG_STATS.num_draw++;
    _SG_TRACE(draw, base_element, num_elements, num_instances, _SG_HOOK_DATA);
    _sg_record_draw(&_sg.encoder, base_element, num_elements, num_instances);
}

SOKOL_API_IMPL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                               int base_instance) {
    _SG_STATS.num_draw_ex++;
    _SG_TRACE(draw_ex, base_element, num_elements, num_instances, base_vertex, base_instance, _SG_HOOK_DATA);
    _sg_record_draw_ex(&_sg.encoder, base_element, num_elements, num_instances, base_vertex, base_instance);
}

SOKOL_API_IMPL void sgx_draw_indirect(const sgx_indirect_desc* desc) {
    _SG_STATS.num_draw_ex++;
    _sg_record_draw_indirect(&_sg.encoder, desc);
}

// Whether the default encoder can dispatch. The back end holds the counts to the device's limits.
static bool _sg_can_dispatch(const char* call, int x, int y, int z) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!_sg_enter_with_pipeline(call, encoder)) {
        return false;
    }
    const bool ready = !encoder->missing && encoder->kind == _SG_PASS_COMPUTE && (x | y | z) >= 0;
    if (ready && !_SG_VALIDATING) {
        return true;
    }
    return _sg_validate_dispatch(&_sg.core, encoder, x, y, z);
}

SOKOL_API_IMPL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z) {
    _SG_STATS.num_dispatch++;
    _SG_TRACE(dispatch, num_groups_x, num_groups_y, num_groups_z, _SG_HOOK_DATA);
    if (num_groups_x != 0 && num_groups_y != 0 && num_groups_z != 0 &&
        _sg_can_dispatch("sg_dispatch", num_groups_x, num_groups_y, num_groups_z)) {
        const uint32_t groups[3] = {(uint32_t)num_groups_x, (uint32_t)num_groups_y, (uint32_t)num_groups_z};
        _sg_backend_dispatch(&_sg.encoder, groups);
    }
}

SOKOL_API_IMPL void sgx_dispatch_indirect(sg_buffer buffer, size_t offset) {
    _SG_STATS.num_dispatch++;
    if (_sg_can_dispatch("sgx_dispatch_indirect", 1, 1, 1)) {
        _sg_buffer_t* commands = _sg_resolve_commands(&_sg.core.host, buffer, offset, sizeof(sgx_dispatch_command));
        if (commands) {
            _sg_backend_dispatch_indirect(&_sg.encoder, commands, offset);
        }
    }
}
// ======== back in src/gfx/entry/encoders.h ========

// Null for a dead id.
static inline _sg_worker_t* _sg_find_worker(sgx_encoder handle) {
    const uint32_t index = handle.id - _sg.workers.first_id;
    return index < _sg.workers.active ? _sg.workers.items[index] : NULL;
}

// The next worker, made if this is the first pass to need it. Null after an error.
static _sg_worker_t* _sg_next_worker(void) {
    const _sg_host_t* host = &_sg.core.host;
    if (_sg.workers.active == SGX_MAX_ENCODERS) {
        _SG_FAIL(host, SGX_LOGITEM_ENCODER_UNAVAILABLE, "the pass has %d already", SGX_MAX_ENCODERS);
        return NULL;
    }
    _sg_worker_t** worker = &_sg.workers.items[_sg.workers.active];
    if (!*worker) {
        *worker = (_sg_worker_t*)_sg_allocate(host, sizeof(**worker));
    }
    return *worker;
}

SOKOL_API_IMPL sgx_encoder sgx_make_encoder(void) {
    const _sg_encoder_t* pass = &_sg.encoder.base;
    sgx_encoder handle = {SG_INVALID_ID};
    if (!_sg_is_set_up(__func__)) {
        return handle;
    }
    _sg_enter("sgx_make_encoder", pass->label);
    if (!pass->threaded) {
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_ENCODER_UNAVAILABLE, "no render pass with ext.threaded is open");
        return handle;
    }
    _sg_worker_t* worker = pass->recording ? _sg_next_worker() : NULL;
    if (!worker) {
        return handle;
    }

    memset(&worker->stats, 0, sizeof(worker->stats));
    worker->host = _sg.core.host;
    worker->host.stats = &worker->stats;
    worker->host.reports = &worker->reports;
    _sg_encoder_t* encoder = &worker->encoder.base;
    *encoder = *pass;
    encoder->host = &worker->host;
    encoder->pipeline_ref = _sg_ref(NULL);
    encoder->pipeline_applied = false;
    _sg_encoder_drop(encoder);
    if (_sg_backend_begin_encoder(&_sg.backend, &worker->encoder)) {
        if (_sg.workers.active == 0) {
            _sg.workers.first_id = _SG_MAX(_sg.workers.first_id + SGX_MAX_ENCODERS, (uint32_t)SGX_MAX_ENCODERS);
        }
        handle.id = _sg.workers.first_id + _sg.workers.active++;
    }
    return handle;
}

// Their pass has ended.
static void _sg_finish_workers(void) {
    sg_frame_stats* total = &_SG_STATS;
    for (uint32_t i = 0; i < _sg.workers.active; i++) {
        const sg_frame_stats* stats = &_sg.workers.items[i]->stats;
        total->num_apply_viewport += stats->num_apply_viewport;
        total->num_apply_scissor_rect += stats->num_apply_scissor_rect;
        total->num_apply_pipeline += stats->num_apply_pipeline;
        total->num_apply_bindings += stats->num_apply_bindings;
        total->num_apply_uniforms += stats->num_apply_uniforms;
        total->size_apply_uniforms += stats->size_apply_uniforms;
        total->num_draw += stats->num_draw;
        total->num_draw_ex += stats->num_draw_ex;
        total->vk.num_cmd_set_descriptor_buffer_offsets += stats->vk.num_cmd_set_descriptor_buffer_offsets;
        total->vk.size_descriptor_buffer_writes += stats->vk.size_descriptor_buffer_writes;
    }
    _sg.workers.active = 0;
}

SOKOL_API_IMPL void sgx_encode_viewport(sgx_encoder encoder, int x, int y, int width, int height,
                                        bool origin_top_left) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        const _sg_rect_t rect = {x, y, width, height};
        worker->stats.num_apply_viewport++;
        _sg_record_viewport(&worker->encoder, rect, origin_top_left);
    }
}

SOKOL_API_IMPL void sgx_encode_scissor_rect(sgx_encoder encoder, int x, int y, int width, int height,
                                            bool origin_top_left) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        const _sg_rect_t rect = {x, y, width, height};
        worker->stats.num_apply_scissor_rect++;
        _sg_record_scissor(&worker->encoder, rect, origin_top_left);
    }
}

SOKOL_API_IMPL void sgx_encode_pipeline(sgx_encoder encoder, sg_pipeline pip) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_apply_pipeline++;
        _sg_record_pipeline(&worker->encoder, pip);
    }
}

SOKOL_API_IMPL void sgx_encode_bindings(sgx_encoder encoder, const sg_bindings* bindings) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_apply_bindings++;
        _sg_record_bindings(&worker->encoder, bindings);
    }
}

SOKOL_API_IMPL void sgx_encode_uniforms(sgx_encoder encoder, int ub_slot, const sg_range* data) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        _sg_count_uniforms(&worker->stats, data);
        _sg_record_uniforms(&worker->encoder, ub_slot, data);
    }
}

SOKOL_API_IMPL void sgx_encode_draw(sgx_encoder encoder, int base_element, int num_elements, int num_instances) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw++;
        _sg_record_draw(&worker->encoder, base_element, num_elements, num_instances);
    }
}

SOKOL_API_IMPL void sgx_encode_draw_ex(sgx_encoder encoder, int base_element, int num_elements, int num_instances,
                                       int base_vertex, int base_instance) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw_ex++;
        _sg_record_draw_ex(&worker->encoder, base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

SOKOL_API_IMPL void sgx_encode_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc* desc) {
    _sg_worker_t* worker = _sg_find_worker(encoder);
    if (worker) {
        worker->stats.num_draw_ex++;
        _sg_record_draw_indirect(&worker->encoder, desc);
    }
}

// ======== src/gfx/entry/native.h ========
// Entry points for a program's own Vulkan code: our handles, and its commands in our frame.

#define _SG_DEFINE_NATIVE_INFO(name, handle) \
    SOKOL_API_IMPL sg_vk_##name##_info sg_vk_query_##name##_info(sg_##name handle) { \
        _SG_ZEROED(sg_vk_##name##_info, info); \
        const _sg_##name##_t* resource = _sg_find_##name(_sg_queried(__func__), handle); \
        if (_sg_is_valid(resource)) { \
            _sg_backend_##name##_info(&_sg.backend, resource, &info); \
        } \
        return info; \
    }
_SG_DEFINE_NATIVE_INFO(buffer, buf)
_SG_DEFINE_NATIVE_INFO(image, img)
_SG_DEFINE_NATIVE_INFO(sampler, smp)
_SG_DEFINE_NATIVE_INFO(shader, shd)
_SG_DEFINE_NATIVE_INFO(pipeline, pip)
_SG_DEFINE_NATIVE_INFO(view, view)

SOKOL_API_IMPL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain) {
    SOKOL_ASSERT(swapchain);
    return _sg.core.valid && _sg_backend_swapchain_in_use(&_sg.backend, swapchain);
}

static bool _sg_take_native_use(const sgx_native_use* from, _sg_native_t* native) {
    const _sg_host_t* host = &_sg.core.host;
    _sg_native_use_t* use = &native->uses[native->count++];
    use->buffer = _sg_find_buffer(&_sg.core, from->buffer);
    use->image = _sg_find_image(&_sg.core, from->image);
    use->access = from->access ? from->access : SGX_ACCESS_ANY;
    if (from->buffer.id && from->image.id) {
        return _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "one use names both a buffer and an image");
    }
    if (from->buffer.id) {
        return _sg_check_is_valid(use->buffer, from->buffer.id, SGX_LOGITEM_NATIVE_USE) &&
               _sg_check_buffer_access(host, use->access);
    }
    bool ok = _sg_check_is_valid(use->image, from->image.id, SGX_LOGITEM_NATIVE_USE) &&
              _sg_check_image_access(host, use->image, use->access);
    for (int i = 0; ok && i < native->count - 1; i++) {
        ok = native->uses[i].image != use->image ||
             _SG_FAIL(host, SGX_LOGITEM_NATIVE_USE, "image \"%s\" appears twice", use->image->slot.label);
    }
    return ok;
}

SOKOL_API_IMPL const void* sgx_begin_native(const sgx_native_desc* desc) {
    SOKOL_ASSERT(desc);
    if (!_sg_is_set_up(__func__)) {
        return NULL;
    }
    const bool nested = _sg.core.in_native;
    _sg.core.in_native = true;
    if (!_sg_enter_outside_pass("sgx_begin_native", SGX_LOGITEM_NATIVE_ORDER) ||
        (nested && !_SG_FAIL(&_sg.core.host, SGX_LOGITEM_NATIVE_ORDER, "the last one has not ended"))) {
        return NULL;
    }
    _sg_native_t native;
    native.count = 0;
    bool ok = true;
    _sg_enter("sgx_begin_native", desc->label);
    for (int i = 0; ok && i < SGX_MAX_NATIVE_USES; i++) {
        ok = (!desc->uses[i].buffer.id && !desc->uses[i].image.id) || _sg_take_native_use(&desc->uses[i], &native);
    }
    const void* commands = ok ? _sg_backend_begin_native(&_sg.backend, &native, desc->label) : NULL;
    _sg_enter("sgx_begin_native", NULL); // the label is the program's text
    return commands;
}

SOKOL_API_IMPL void sgx_end_native(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_enter("sgx_end_native", NULL);
    if (_sg.core.in_native || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_NATIVE_ORDER, "none has begun")) {
        _sg.core.in_native = false;
        _sg_backend_end_native(&_sg.backend);
    }
}

// For a call that moves on to another command buffer.
static void _sg_end_forgotten_native(const char* call) {
    if (_sg.core.in_native) {
        _sg_enter(call, NULL);
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_NATIVE_ORDER, "sgx_end_native was not called");
        sgx_end_native();
    }
}

// ======== src/gfx/entry/queries.h ========
// Entry points for GPU timers and occlusion queries.

// Null for a dead id.
static _sg_query_t* _sg_enter_query(const char* call, sgx_query handle) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg_queried(call)->queries, handle.id);
    _sg_enter(call, query ? query->slot.label : NULL);
    return query;
}

SOKOL_API_IMPL sgx_query sgx_make_query(const sgx_query_desc* desc) {
    sgx_query handle = {SG_INVALID_ID};
    if (!_sg_is_set_up(__func__)) {
        return handle;
    }
    SOKOL_ASSERT(desc);
    const _sg_host_t* host = &_sg.core.host;
    const sgx_query_type type = desc->type ? desc->type : SGX_QUERYTYPE_TIMER;
    _sg_enter("sgx_make_query", desc->label);
    if (type != SGX_QUERYTYPE_TIMER && type != SGX_QUERYTYPE_OCCLUSION) {
        _SG_FAIL(host, SGX_LOGITEM_QUERY_USE, "there is no type %d", type);
    } else if (type == SGX_QUERYTYPE_OCCLUSION ||
               _sg_check_feature(host, _sg.core.capabilities.features.ext.timers, "timers")) {
        _sg_query_t* query = (_sg_query_t*)_sg_pool_take(&_sg.core.queries);
        if (query) {
            _sg_copy_text(query->slot.label, sizeof(query->slot.label), desc->label);
            query->type = type;
            handle.id = query->slot.id;
        } else {
            _SG_FAIL(host, SGX_LOGITEM_QUERY_POOL_EXHAUSTED, "ext.query_pool_size is %u", _sg.core.queries.size);
        }
    }
    _sg_enter("sgx_make_query", NULL); // the label is the program's text
    return handle;
}

SOKOL_API_IMPL void sgx_destroy_query(sgx_query query) {
    _sg_query_t* found = _sg_enter_query("sgx_destroy_query", query);
    if (found) {
        _sg_pool_renew(&_sg.core.queries, &found->slot);
        _sg_pool_give_back(&_sg.core.queries, &found->slot);
    }
}

SOKOL_API_IMPL sgx_query_result sgx_poll_query(sgx_query query) {
    const sgx_query_result none = {0, 0};
    const _sg_query_t* found = _sg_enter_query("sgx_poll_query", query);
    if (!found) {
        return none;
    }
    _sg_backend_poll_queries(&_sg.backend);
    return found->result;
}

// The query, marked as used in this frame. Null for id 0, and after an error.
static _sg_query_t* _sg_use_query(sgx_query handle, sgx_query_type type) {
    _sg_query_t* query = (_sg_query_t*)_sg_pool_find(&_sg.core.queries, handle.id);
    const char* problem = NULL;
    if (!query) {
        problem = "is dead";
    } else if (query->type != type) {
        problem = "is of the other type";
    } else if (query->used_frame == _sg.core.frame_index) {
        problem = "has been used in this frame";
    }
    if (!problem) {
        query->used_frame = _sg.core.frame_index;
        return query;
    }
    if (handle.id != SG_INVALID_ID) {
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_QUERY_USE, "id 0x%x %s", handle.id, problem);
    }
    return NULL;
}

SOKOL_API_IMPL void sgx_begin_occlusion(sgx_query query) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_enter_query("sgx_begin_occlusion", query);
    if (!encoder->in_pass || encoder->kind == _SG_PASS_COMPUTE || encoder->in_occlusion) {
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_QUERY_USE,
                 encoder->in_occlusion ? "another is open" : "no render pass is open");
        return;
    }
    encoder->in_occlusion = true;
    _sg_query_t* used = encoder->recording ? _sg_use_query(query, SGX_QUERYTYPE_OCCLUSION) : NULL;
    if (used) {
        _sg_backend_begin_occlusion(&_sg.backend, used);
    }
}

SOKOL_API_IMPL void sgx_end_occlusion(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_enter("sgx_end_occlusion", encoder->label);
    if (encoder->in_occlusion || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_QUERY_USE, "none is open")) {
        encoder->in_occlusion = false;
        _sg_backend_end_occlusion(&_sg.backend);
    }
}
// ======== back in src/gfx/entry/passes.h ========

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
static bool _sg_take_attachment(_sg_encoder_t* encoder, sg_view handle, sg_view_type type,
                                _sg_attachment_t* attachment) {
    if (handle.id == SG_INVALID_ID) {
        return true;
    }
    _sg_view_t* view = _sg_find_view(&_sg.core, handle);
    const _sg_image_t* image = _sg_is_valid(view) && view->type == type ? _sg_view_image(view) : NULL;
    if (!_sg_is_valid(image)) {
        return _SG_FAIL(&_sg.core.host, SG_LOGITEM_BEGINPASS_ATTACHMENTS_ALIVE, "view 0x%x \"%s\" of image \"%s\"",
                        handle.id, view ? view->slot.label : "", view ? view->parent_label : "");
    }
    const sg_image_extent extent = _sg_mip_extent(image, view->range.first_mip);
    encoder->width = _SG_MIN(encoder->width, extent.width);
    encoder->height = _SG_MIN(encoder->height, extent.height);
    attachment->view = _sg_ref(&view->slot);
    attachment->image = view->parent;
    attachment->range = view->range;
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
    if (!_sg_take_attachment(encoder, from->depth_stencil, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &to->depth_stencil) ||
        !_sg_guard_attachments(&_sg.core.host, to)) {
        return false;
    }
    encoder->targets = _sg_target_formats_of_attachments(to);
    return true;
}

static bool _sg_take_swapchain(_sg_encoder_t* encoder, const sg_pass* pass) {
    if (pass->swapchain.invalid || !_sg_guard_swapchain(&_sg.core, pass)) {
        return false;
    }
    encoder->width = pass->swapchain.width;
    encoder->height = pass->swapchain.height;
    encoder->targets = _sg_target_formats_of_swapchain(&pass->swapchain);
    return true;
}

// False if the pass is to do nothing.
static bool _sg_take_targets(_sg_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_take_swapchain(encoder, pass);
        case _SG_PASS_OFFSCREEN: return _sg_take_attachments(encoder, &pass->attachments);
        default: return true;
    }
}

// For a call that is not possible inside a pass. The pass keeps what it has drawn.
static void _sg_end_forgotten_pass(const char* call) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (encoder->in_pass) {
        _sg_enter(call, NULL);
        _SG_ERROR_ONCE(&_sg.core.host, SGX_LOGITEM_CALL_ORDER, 0, "sg_end_pass was not called for pass \"%s\"",
                       encoder->label);
        sg_end_pass();
    }
}

SOKOL_API_IMPL void sg_begin_pass(const sg_pass* pass) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    SOKOL_ASSERT(pass);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_end_forgotten_pass("sg_begin_pass");
    _sg_end_forgotten_native("sg_begin_pass");
    sg_pass filled = *pass;
    _sg_default_pass(&_sg.core.desc.environment.defaults, &filled);
    _SG_TRACE(begin_pass, &filled, _SG_HOOK_DATA);

    encoder->host = &_sg.core.host;
    encoder->in_pass = true;
    encoder->kind = _sg_pass_kind(&filled);
    encoder->threaded = filled.ext.threaded && encoder->kind != _SG_PASS_COMPUTE;
    _sg_copy_text(encoder->label, sizeof(encoder->label), filled.label);
    _sg_enter("sg_begin_pass", encoder->label);
    encoder->recording = _sg_check_attachment_counts(&filled.attachments) &&
                         _SG_PASSES(_sg_validate_begin_pass(&_sg.core, &filled)) &&
                         _sg_take_targets(encoder, &filled) &&
                         _sg_backend_begin_pass(&_sg.backend, &_sg.encoder, &filled,
                                                _sg_use_query(filled.ext.timer, SGX_QUERYTYPE_TIMER));
}

SOKOL_API_IMPL void sg_end_pass(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!encoder->in_pass) {
        _sg_enter("sg_end_pass", NULL);
        _SG_ERROR_ONCE(&_sg.core.host, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open");
    }
    _SG_STATS.num_passes++;
    _SG_TRACE(end_pass, _SG_HOOK_DATA);
    if (encoder->recording) {
        _sg_enter("sg_end_pass", encoder->label);
        _sg_backend_end_pass(&_sg.backend, &_sg.encoder);
    }
    _sg_finish_workers();
    memset(encoder, 0, sizeof(*encoder));
}

SOKOL_API_IMPL void sg_commit(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_core_t* core = &_sg.core;
    _sg_end_forgotten_pass("sg_commit");
    _sg_end_forgotten_native("sg_commit");
    _sg_enter("sg_commit", NULL);
    _sg_backend_commit(&_sg.backend);

    core->stats.prev_frame = *_sg_visible_frame_stats(core);
    core->stats.prev_frame.frame_index = core->frame_index;
    memset(&core->stats.cur_frame, 0, sizeof(core->stats.cur_frame));
    memset(&core->frozen_frame, 0, sizeof(core->frozen_frame));

    // By index, and past removed entries, because a listener may add or remove listeners.
    for (uint32_t i = 0; i < core->listeners.count; i++) {
        const sg_commit_listener listener = core->listeners.items[i];
        if (listener.func) {
            listener.func(listener.user_data);
        }
    }
    _SG_TRACE(commit, _SG_HOOK_DATA);
    core->frame_index++;
    _sg_deliver_readbacks(false);
}

// ======== src/gfx/entry/copies.h ========
// Entry points that write regions of live resources, and that copy between them on the GPU.

static const _sg_locate_items_t _sg_write_items = {SGX_LOGITEM_WRITE_DESTINATION, SGX_LOGITEM_WRITE_REGION, false};
static const _sg_locate_items_t _sg_source_items = {SGX_LOGITEM_COPY_RESOURCE, SGX_LOGITEM_COPY_REGION, true};
static const _sg_locate_items_t _sg_target_items = {SGX_LOGITEM_COPY_RESOURCE, SGX_LOGITEM_COPY_REGION, false};

// Dispatches get their barriers as they come, so a write could no longer be put before their pass.
static bool _sg_enter_write(const char* call) {
    if (!_sg_is_set_up(call)) {
        return false;
    }
    _sg_enter(call, _sg.encoder.base.label);
    return _sg.encoder.base.kind != _SG_PASS_COMPUTE ||
           _SG_FAIL(&_sg.core.host, SGX_LOGITEM_WRITE_INSIDE_COMPUTE_PASS, NULL);
}

static bool _sg_check_same_size(size_t region, size_t other, sg_log_item item) {
    return region == other || _SG_FAIL(&_sg.core.host, item, "the region has %llu bytes, and the other side %llu",
                                       (unsigned long long)region, (unsigned long long)other);
}

static bool _sg_check_not_depth(const _sg_image_t* image, sg_log_item item) {
    return !_sg_is_depth_format(image->pixel_format) || _SG_FAIL(&_sg.core.host, item, "it is a depth image");
}

SOKOL_API_IMPL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data) {
    _sg_place_t to;
    if (!_sg_enter_write("sgx_write_buffer") || !_sg_check_pointer(dst, "dst") || !_sg_check_pointer(data, "data") ||
        !_sg_locate_buffer(dst, data->size, &_sg_write_items, &to)) {
        return false;
    }
    const bool nothing = data->size == 0 && dst->size == 0;
    return nothing || (_sg_check_same_size(to.size, data->ptr ? data->size : 0, SGX_LOGITEM_WRITE_REGION) &&
                       _sg_backend_patch_buffer(&_sg.backend, to.buffer, to.offset, data->ptr, to.size));
}

SOKOL_API_IMPL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src) {
    _sg_place_t to;
    if (!_sg_enter_write("sgx_write_image") || !_sg_check_dst_and_src(dst, src) ||
        !_sg_locate_image(dst, &_sg_write_items, &to) ||
        !_sg_check_not_depth(to.image, SGX_LOGITEM_WRITE_DESTINATION)) {
        return false;
    }
    const size_t available = src->data.ptr ? src->data.size : 0;
    const size_t row_bytes = (size_t)_sg_row_bytes(to.image->pixel_format, to.box.size.width);
    const size_t rows = (size_t)_sg_block_count(to.image->pixel_format, to.box.size.height);

    _sg_pixels_t pixels = {(const unsigned char*)src->data.ptr, src->bytes_per_row, src->bytes_per_slice};
    _SG_DEFAULT(pixels.row_pitch, row_bytes);
    _SG_DEFAULT(pixels.slice_pitch, (size_t)_sg_advance_saturating(0, rows, pixels.row_pitch));
    if (pixels.row_pitch < row_bytes) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_WRITE_REGION, "bytes_per_row is %llu, and a row has %llu",
                        (unsigned long long)pixels.row_pitch, (unsigned long long)row_bytes);
    }
    return _sg_write_box(to.image, &to.box, &pixels, available);
}

static bool _sg_enter_copy(const char* call, const void* dst, const void* src) {
    return _sg_enter_outside_pass(call, SGX_LOGITEM_COPY_INSIDE_PASS) && _sg_check_dst_and_src(dst, src);
}

SOKOL_API_IMPL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src) {
    _sg_place_t to, from;
    if (!_sg_enter_copy("sgx_copy_buffer", dst, src) || !_sg_locate_buffer(src, 0, &_sg_source_items, &from) ||
        !_sg_locate_buffer(dst, from.size, &_sg_target_items, &to)) {
        return false;
    }
    if (to.buffer == from.buffer && to.offset < from.offset + from.size && from.offset < to.offset + from.size) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION, "%llu bytes from %llu to %llu in one buffer",
                        (unsigned long long)from.size, (unsigned long long)from.offset, (unsigned long long)to.offset);
    }
    return (from.size == 0 && dst->size == 0) || (_sg_check_same_size(to.size, from.size, SGX_LOGITEM_COPY_REGION) &&
                                                  _sg_backend_copy(&_sg.backend, &to, &from));
}

// Locates the buffer's side of a copy with a box of an image.
static bool _sg_locate_pixels(const sgx_buffer_region* region, const _sg_place_t* image, _sg_place_t* place) {
    const size_t block_bytes = (size_t)_sg_pixel_format(image->image->pixel_format).block_bytes;
    return _sg_check_not_depth(image->image, SGX_LOGITEM_COPY_FORMAT) &&
           _sg_locate_buffer(region, image->size, &_sg_source_items, place) &&
           _sg_check_same_size(place->size, image->size, SGX_LOGITEM_COPY_REGION) &&
           (place->offset % block_bytes == 0 ||
            _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION, "offset %llu is no multiple of %d",
                     (unsigned long long)place->offset, (int)block_bytes));
}

SOKOL_API_IMPL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src) {
    _sg_place_t to, from;
    return _sg_enter_copy("sgx_copy_buffer_to_image", dst, src) && _sg_locate_image(dst, &_sg_target_items, &to) &&
           _sg_locate_pixels(src, &to, &from) && _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src) {
    _sg_place_t to, from;
    return _sg_enter_copy("sgx_copy_image_to_buffer", dst, src) && _sg_locate_image(src, &_sg_source_items, &from) &&
           _sg_locate_pixels(dst, &from, &to) && _sg_backend_copy(&_sg.backend, &to, &from);
}

// One mip cannot be in the layouts of a source and of a destination at once.
static bool _sg_check_other_mip(const _sg_place_t* to, const _sg_place_t* from) {
    return to->image != from->image || to->box.mip_level != from->box.mip_level ||
           _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION, "both lie in mip level %d", to->box.mip_level);
}

static bool _sg_fail_formats(const _sg_place_t* to, const _sg_place_t* from) {
    return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_FORMAT, "from %s to %s",
                    _sg_pixel_format_name(from->image->pixel_format), _sg_pixel_format_name(to->image->pixel_format));
}

static bool _sg_fail_extents(const _sg_place_t* to, const _sg_place_t* from) {
    return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION, "from %dx%dx%d to %dx%dx%d", from->box.size.width,
                    from->box.size.height, from->box.size.num_slices, to->box.size.width, to->box.size.height,
                    to->box.size.num_slices);
}

SOKOL_API_IMPL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src) {
    _sg_place_t to, from;
    if (!_sg_enter_copy("sgx_copy_image", dst, src) || !_sg_locate_image(src, &_sg_source_items, &from)) {
        return false;
    }
    sgx_image_region sized = *dst;
    _SG_DEFAULT(sized.width, from.box.size.width);
    _SG_DEFAULT(sized.height, from.box.size.height);
    _SG_DEFAULT(sized.num_slices, from.box.size.num_slices);
    return _sg_locate_image(&sized, &_sg_target_items, &to) && _sg_check_other_mip(&to, &from) &&
           (memcmp(&to.box.size, &from.box.size, sizeof(to.box.size)) == 0 || _sg_fail_extents(&to, &from)) &&
           (to.image->pixel_format == from.image->pixel_format || _sg_fail_formats(&to, &from)) &&
           _sg_backend_copy(&_sg.backend, &to, &from);
}

static bool _sg_can_filter(const _sg_image_t* image) {
    return _SG_ROW(_sg.core.capabilities.formats, image->pixel_format).filter;
}

static bool _sg_check_blit(const _sg_place_t* to, const _sg_place_t* from, bool linear) {
    const _sg_format_kind_t kind = _sg_pixel_format(from->image->pixel_format).kind;
    if (kind != _sg_pixel_format(to->image->pixel_format).kind || kind == _SG_FORMAT_DEPTH ||
        kind == _SG_FORMAT_COMPRESSED || (linear && !_sg_can_filter(from->image))) {
        return _sg_fail_formats(to, from);
    }
    // Vulkan blits between a 3D image and another kind only in the other's first layer and one slice.
    const bool to_3d = to->image->type == SG_IMAGETYPE_3D;
    const bool from_3d = from->image->type == SG_IMAGETYPE_3D;
    const _sg_box_t* flat = to_3d ? &from->box : &to->box;
    if (to_3d != from_3d && (flat->slice != 0 || flat->size.num_slices != 1)) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION,
                        "beside a 3D image, only slice 0 of another kind will do");
    }
    // Vulkan allows this, but lavapipe writes slice 0 instead.
    if (to_3d && !from_3d && to->box.slice != 0) {
        return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_COPY_REGION, "only a 3D image can be blitted to depth %d",
                        to->box.slice);
    }
    return (to_3d && from_3d) || to->box.size.num_slices == from->box.size.num_slices || _sg_fail_extents(to, from);
}

SOKOL_API_IMPL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter) {
    _sg_place_t to, from;
    return _sg_enter_copy("sgx_blit", dst, src) && _sg_locate_image(src, &_sg_source_items, &from) &&
           _sg_locate_image(dst, &_sg_target_items, &to) && _sg_check_other_mip(&to, &from) &&
           _sg_check_blit(&to, &from, filter == SG_FILTER_LINEAR) &&
           _sg_backend_blit(&_sg.backend, &to, &from, 1, filter);
}

SOKOL_API_IMPL bool sgx_generate_mipmaps(sg_image image) {
    _SG_ZEROED(sgx_image_region, region);
    region.image = image;
    _sg_place_t mips[SG_MAX_MIPMAPS];
    if (!_sg_enter_outside_pass("sgx_generate_mipmaps", SGX_LOGITEM_COPY_INSIDE_PASS) ||
        !_sg_locate_image(&region, &_sg_target_items, &mips[0]) || !_sg_check_blit(&mips[0], &mips[0], false)) {
        return false;
    }
    const int count = _SG_MIN(mips[0].image->num_mipmaps, (int)SG_MAX_MIPMAPS);
    for (region.mip_level = 1; region.mip_level < count; region.mip_level++) {
        _sg_locate_image(&region, &_sg_target_items, &mips[region.mip_level]);
    }
    return count == 1 || _sg_backend_blit(&_sg.backend, mips + 1, mips, count - 1,
                                          _sg_can_filter(mips[0].image) ? SG_FILTER_LINEAR : SG_FILTER_NEAREST);
}

// ======== src/gfx/entry/reports.h ========
// Entry points that report on the library, on formats and on resources. None of them changes anything.

SOKOL_API_IMPL sg_desc sg_query_desc(void) {
    return _sg_queried(__func__)->desc;
}

// The same without a setup, so that a generated shader function still gives a desc.
SOKOL_API_IMPL sg_backend sg_query_backend(void) {
    (void)_sg_is_set_up(__func__);
#ifdef SOKOL_DUMMY_BACKEND
    return SG_BACKEND_DUMMY;
#else
    return SG_BACKEND_VULKAN;
#endif
}

SOKOL_API_IMPL sg_features sg_query_features(void) {
    return _sg_queried(__func__)->capabilities.features;
}

SOKOL_API_IMPL sg_limits sg_query_limits(void) {
    return _sg_queried(__func__)->capabilities.limits;
}

// False, with an error, for a value that names no format.
static bool _sg_check_queried_format(const char* call, sg_pixel_format format) {
    const bool known = format > SG_PIXELFORMAT_NONE && format < _SG_PIXELFORMAT_NUM;
    if (!known) {
        _sg_enter(call, NULL);
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_INVALID_ARGUMENT, "%d is no pixel format", (int)format);
    }
    return known;
}

SOKOL_API_IMPL sg_pixelformat_info sg_query_pixelformat(sg_pixel_format fmt) {
    const _sg_capabilities_t* capabilities = &_sg_queried(__func__)->capabilities;
    return capabilities->formats[_sg_check_queried_format(__func__, fmt) ? fmt : 0];
}

SOKOL_API_IMPL int sg_query_row_pitch(sg_pixel_format fmt, int width, int row_align_bytes) {
    return sg_query_surface_pitch(fmt, width, 1, row_align_bytes);
}

SOKOL_API_IMPL int sg_query_surface_pitch(sg_pixel_format fmt, int width, int height, int row_align_bytes) {
    if (!_sg_check_queried_format(__func__, fmt)) {
        return 0;
    }
    if (width <= 0 || height <= 0 || row_align_bytes <= 0 || (row_align_bytes & (row_align_bytes - 1)) != 0) {
        _sg_enter(__func__, NULL);
        _SG_FAIL(&_sg.core.host, SGX_LOGITEM_INVALID_ARGUMENT,
                 "the size %dx%d must be positive, and row_align_bytes %d a power of two", width, height,
                 row_align_bytes);
        return 0;
    }
    const uint64_t row_pitch = _sg_align_up(_sg_row_bytes(fmt, width), (uint64_t)row_align_bytes);
    return _sg_saturate_to_int(_SG_MIN(row_pitch, (uint64_t)INT_MAX) * (uint64_t)_sg_block_count(fmt, height));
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
        const _sg_##name##_t* resource = _sg_find_##name(_sg_queried("sg_query_" #name "_*"), handle); \
        return resource ? resource : &all_zero; \
    } \
    SOKOL_API_IMPL sg_resource_state sg_query_##name##_state(sg_##name handle) { \
        const _sg_slot_t* slot = &_sg_queried_##name(handle)->slot; \
        return slot->id != SG_INVALID_ID ? slot->state : SG_RESOURCESTATE_INVALID; \
    } \
    SOKOL_API_IMPL sg_##name##_desc sg_query_##name##_defaults(const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        sg_##name##_desc completed = *desc; \
        _sg_default_##name##_desc(&_sg_queried(__func__)->desc.environment.defaults, &completed); \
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
    const _sg_buffer_t* buffer = _sg_find_buffer(_sg_queried(__func__), buf);
    if (!buffer) {
        return false;
    }
    const uint64_t position = buffer->append_frame == _sg.core.frame_index ? (uint64_t)buffer->append_position : 0;
    return size > buffer->size || position + _sg_align_up(size, _SG_APPEND_ALIGNMENT) > buffer->size;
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

// ======== src/gfx/entry/stats.h ========
// Entry points that switch and report the stats.

SOKOL_API_IMPL void sg_enable_stats(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    if (_sg.core.stats_disabled) {
        _sg.core.stats_disabled = false;
        _SG_STATS = _sg.core.frozen_frame;
    }
}

SOKOL_API_IMPL void sg_disable_stats(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    if (!_sg.core.stats_disabled) {
        _sg.core.stats_disabled = true;
        _sg.core.frozen_frame = _SG_STATS;
    }
}

SOKOL_API_IMPL bool sg_stats_enabled(void) {
    return _sg.core.valid && !_sg.core.stats_disabled;
}

SOKOL_API_IMPL sg_stats sg_query_stats(void) {
    sg_stats stats = _sg_queried(__func__)->stats;
    stats.cur_frame = *_sg_visible_frame_stats(&_sg.core);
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

// ======== src/gfx/entry/hooks.h ========
// Entry points for watching a program: debug groups, trace hooks and commit listeners.

SOKOL_API_IMPL void sg_push_debug_group(const char* name) {
    SOKOL_ASSERT(name);
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_backend_push_group(&_sg.backend, name);
    _SG_TRACE(push_debug_group, name, _SG_HOOK_DATA);
}

SOKOL_API_IMPL void sg_pop_debug_group(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_backend_pop_group(&_sg.backend);
    _SG_TRACE(pop_debug_group, _SG_HOOK_DATA);
}

// No state is shared with the host, so all that this does is to call its hook.
SOKOL_API_IMPL void sg_reset_state_cache(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _SG_TRACE(reset_state_cache, _SG_HOOK_DATA);
}

SOKOL_API_IMPL sg_trace_hooks sg_install_trace_hooks(const sg_trace_hooks* trace_hooks) {
    SOKOL_ASSERT(trace_hooks);
    const sg_trace_hooks previous = _sg.core.hooks;
    if (!_sg_is_set_up(__func__)) {
        return previous;
    }
    if (_SG_TRACING) {
        _sg.core.hooks = *trace_hooks;
    } else {
        _sg_enter("sg_install_trace_hooks", NULL);
        _SG_LOG(&_sg.core.host, _SAKER_WARNING, SG_LOGITEM_TRACE_HOOKS_NOT_ENABLED, NULL);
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
    SOKOL_ASSERT(listener.func);
    if (!_sg_is_set_up(__func__)) {
        return false;
    }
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
    SOKOL_ASSERT(listener.func);
    if (!_sg_is_set_up(__func__)) {
        return false;
    }
    sg_commit_listener* entry = _sg_find_listener(listener);
    if (entry) {
        memset(entry, 0, sizeof(*entry));
    }
    return entry != NULL;
}

// ======== src/gfx/entry/foreign.h ========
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

// ======== src/common/warnings_pop.h ========
// Gives the program back the warnings that warnings_push.h has turned off.

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
// ======== back in src/gfx/gfx.h ========
#endif // SOKOL_GFX_IMPL
