// Joined from src/ by cmake/join.cmake. Make changes there.
// surface.h: creates a Vulkan device and swapchains for gfx.h, for windows that another library such as GLFW or SDL
// has opened. It replaces app.h and glue.h, and needs no window system headers. Part of saker, under the zlib licence.
//
// An example with GLFW, whose header must be included after this file:
//
//     static VkSurfaceKHR create_surface(VkInstance instance, void* window) {
//         VkSurfaceKHR surface;
//         return glfwCreateWindowSurface(instance, window, NULL, &surface) == VK_SUCCESS ? surface : VK_NULL_HANDLE;
//     }
//
//     sgx_surface_desc desc = {.create_cb = create_surface, .user_data = window};
//     desc.extensions = glfwGetRequiredInstanceExtensions(&desc.num_extensions);
//     sgx_surface surface = sgx_setup_surface(&(sg_desc){0}, &desc);
//     while (surface.id && !glfwWindowShouldClose(window)) {
//         int width, height;
//         glfwPollEvents();
//         glfwGetFramebufferSize(window, &width, &height);
//         sg_begin_pass(&(sg_pass){.swapchain = sgx_acquire_surface(surface, width, height)});
//         sg_end_pass();
//         sg_commit();
//         sgx_present_surface(surface);
//     }
//     sgx_shutdown_surfaces();
//
// In exactly one C or C++ file, define SAKER_SURFACE_IMPL (or SOKOL_IMPL) before including this header. SOKOL_DEBUG,
// SOKOL_ASSERT, SOKOL_API_IMPL, SOKOL_GFX_API_DECL, volk.h and the environment variables have the same effect as in
// gfx.h. Call every function on the thread that calls gfx.h.
#if defined(SOKOL_IMPL) && !defined(SAKER_SURFACE_IMPL)
#define SAKER_SURFACE_IMPL
#endif

#include "gfx.h"

#ifndef SAKER_SURFACE_INCLUDED
#define SAKER_SURFACE_INCLUDED 1

// ======== src/surface/api.h ========
// Surfaces: creating them, rendering to them and destroying them.

#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

// A handle to a window's Vulkan surface and swapchain. An id of 0 is invalid, and ids are not reused. A call with the
// handle of a destroyed surface does nothing.
typedef struct sgx_surface {
    uint32_t id;
} sgx_surface;

// Describes a window for sgx_setup_surface and sgx_make_surface. Only sgx_setup_surface reads `extensions` and the
// members after it.
typedef struct sgx_surface_desc {
    // Required. Creates a VkSurfaceKHR for the window, or returns VK_NULL_HANDLE on failure. surface.h destroys the
    // surface, and calls this function again if the surface is lost.
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    // Passed to create_cb. It must stay valid for as long as the sgx_surface exists.
    void* user_data;
    // Present without waiting for the vertical blank, if the driver supports that.
    bool disable_vsync;

    // The instance extensions that the window library requires: at most 32, including VK_KHR_surface.
    const char* const* extensions;
    uint32_t num_extensions;
    // Prefer an integrated GPU to a discrete one.
    bool low_power;
    // Prefer the device with this index, or whose name contains this text, ignoring case. If no suitable device
    // matches, a warning is logged and another device is used.
    const char* gpu_name;
} sgx_surface_desc;

// Creates a Vulkan instance, the first surface and a device that can present to it, then calls sg_setup with `desc`.
// surface.h uses the logger and allocator of `desc` too. desc->environment.vulkan is ignored, and
// desc->environment.defaults requests the formats of all surfaces:
//
//     color_format    0, RGBA8 or BGRA8 prefers a UNORM format, and SRGB8A8 or SBGR8A8 an sRGB one; the surface
//                     decides the channel order
//     depth_format    DEPTH_STENCIL (the default), DEPTH or NONE
//     sample_count    1 by default; an unsupported count is lowered, with a warning
//
// sg_query_desc returns the formats that were chosen. On failure, this function logs one error, destroys what it has
// created and returns an invalid handle. A failure inside sg_setup is a panic, so the function then returns only if
// the logger does.
SOKOL_GFX_API_DECL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface);

// Calls sg_shutdown if the application has not, then destroys all surfaces, the device and the instance. Call it
// before destroying the windows. It does nothing unless sgx_setup_surface has succeeded. Afterwards, sgx_setup_surface
// may be called again.
SOKOL_GFX_API_DECL void sgx_shutdown_surfaces(void);

// Creates a surface for an additional window, with the same formats as the first. On failure, logs an error and returns
// an invalid handle.
SOKOL_GFX_API_DECL sgx_surface sgx_make_surface(const sgx_surface_desc* desc);

// Waits for the GPU and destroys a surface, which may be the first one. Its window can then be destroyed. If the
// surface has been rendered to since the last sg_commit, this logs an error and destroys nothing.
SOKOL_GFX_API_DECL void sgx_destroy_surface(sgx_surface surface);

// Acquires a swapchain image and returns the value for sg_pass.swapchain. `width` and `height` are the window's size in
// pixels. If the size has changed, this waits for the GPU and recreates the swapchain. The driver may choose another
// size, so render at the size in the result. Until a pass on the image has been committed, further calls return the
// same image at the same size.
//
// The result has `invalid` set, which makes gfx.h skip the pass, if the window has zero area, if no image became
// available within 250 ms, or after an error. Later calls recover automatically from every error except device loss.
SOKOL_GFX_API_DECL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height);

// Presents the acquired image. Call it after sg_commit. If no pass has rendered to the image, it is not presented and
// the next sgx_acquire_surface returns it again.
SOKOL_GFX_API_DECL void sgx_present_surface(sgx_surface surface);

// Turns vertical sync on or off, starting with the next image that is acquired. If the present mode changes, that
// acquire waits for the GPU and recreates the swapchain.
SOKOL_GFX_API_DECL void sgx_set_surface_vsync(sgx_surface surface, bool enabled);

#ifdef __cplusplus
} // extern "C"

// C++ overloads that take references.
inline sgx_surface sgx_setup_surface(const sg_desc& desc, const sgx_surface_desc& surface) {
    return sgx_setup_surface(&desc, &surface);
}
inline sgx_surface sgx_make_surface(const sgx_surface_desc& desc) {
    return sgx_make_surface(&desc);
}
#endif
// ======== back in src/surface/surface.h ========
#endif // SAKER_SURFACE_INCLUDED

#if defined(SAKER_SURFACE_IMPL) && !defined(SAKER_SURFACE_IMPL_INCLUDED)
#define SAKER_SURFACE_IMPL_INCLUDED 1

// ======== src/base/warnings_push.h ========
// Disables compiler warnings for a header's implementation, until warnings_pop.h. Microsoft's C library marks standard
// functions such as getenv, fopen and strerror as deprecated (C4996), and a header cannot define
// _CRT_SECURE_NO_WARNINGS early enough.

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#elif defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4996)
#endif

// A definition that follows its inline body of link_check.h counts as inline for this warning.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wstatic-in-inline"
#endif

// ======== src/surface/frontend.h ========
// The public functions of surface.h, and its only global variable.

// ======== src/surface/setup.h ========
// The work of sgx_setup_surface: checks the descs, then creates the instance, the first surface and a device that can
// present to it. Each function here that returns false has logged an error.

// ======== src/surface/window.h ========
// The state behind one sgx_surface handle. It drives a _saker_surface_t and logs its failures.
// Throughout, `call` is the name of the public function, for messages.

// ======== src/surface/context.h ========
// The logger and allocator of the application's sg_desc. Messages have the same format as those of gfx.h.

// ======== src/base/callbacks.h ========
// Calls the application's logger and allocator, or falls back to stderr and malloc if it has not set them.
#ifndef _SAKER_BASE_CALLBACKS_H
#define _SAKER_BASE_CALLBACKS_H

// ======== src/base/macros.h ========
// The build switches and small macros that the implementations of all saker headers (gfx.h, app.h and so on) start
// with. Each of those headers has its own copy of this file, so it defines only macros, which may be defined twice.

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

// SOKOL_DEBUG as a constant, so that function bodies need no #ifdef and both branches are always compiled.
#undef _SAKER_DEBUG
#ifdef SOKOL_DEBUG
#define _SAKER_DEBUG true
#else
#define _SAKER_DEBUG false
#endif

// Lets the compiler check the arguments of a printf-like function. `format_index` counts parameters from 1.
#if defined(__GNUC__) && !defined(_WIN32)
#define _SAKER_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SAKER_PRINTF(format_index)
#endif

#define _SAKER_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Initialises a struct to zero without a warning in either C or C++.
// clang-format off
#ifdef __cplusplus
#define _SAKER_ZERO {}
#else
#define _SAKER_ZERO {0}
#endif
// clang-format on
// ======== back in src/base/callbacks.h ========

#include <stdio.h>
#include <stdlib.h>

// The values are sokol's log levels.
typedef enum { _SAKER_PANIC, _SAKER_ERROR, _SAKER_WARNING, _SAKER_INFO } _saker_level_t;

// The arguments of a logger call.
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

// Passes the message to `logger`. If `logger` is null, errors and panics go to stderr, and a panic aborts. A logger may
// return from a panic, so the caller must still fail cleanly afterwards.
static inline void _saker_log_message(_saker_logger_t logger, void* user_data, const _saker_message_t* message) {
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

// Has the same members as sg_allocator and sapp_allocator, so the macros below accept any of the three types.
typedef struct {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* memory, void* user_data);
    void* user_data;
} _saker_allocator_t;

// Expands to a brace initialiser for a _saker_allocator_t, with the members of `allocator`.
#define _SAKER_ALLOCATOR(allocator) \
    { (allocator).alloc_fn, (allocator).free_fn, (allocator).user_data }

// Returns uninitialised memory, or null on failure.
#define _SAKER_ALLOCATE(allocator, size) \
    ((allocator).alloc_fn ? (allocator).alloc_fn(size, (allocator).user_data) : malloc(size))

// Frees memory from _SAKER_ALLOCATE. `memory` may be null.
#define _SAKER_FREE(allocator, memory) \
    ((memory) && (allocator).free_fn ? (allocator).free_fn(memory, (allocator).user_data) : free(memory))

#endif
// ======== back in src/surface/context.h ========

#include <stdarg.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
} _sgx_context_t;

enum { _SGX_MESSAGE_SIZE = 4096 };

static inline _sgx_context_t _sgx_context_of(const sg_desc* desc) {
    _sgx_context_t context;
    context.allocator = desc->allocator;
    context.logger = desc->logger;
    return context;
}

// Returns "NAME: text" for an SGX_LOGITEM_*.
static inline const char* _sgx_log_item_text(sg_log_item item) {
#define _SGX_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SGX_LOG_ITEMS(_SGX_LOG_ITEM_TEXT)};
    const size_t index = (size_t)(item - SGX_LOGITEM_VULKAN_DEBUG_GENERAL);
    SOKOL_ASSERT(index < _SAKER_COUNT(texts));
    return texts[index];
}

static inline _saker_message_t _sgx_make_message(_saker_level_t level, sg_log_item item, const char* text,
                                                 uint32_t line) {
    _saker_message_t message;
    message.tag = "sg";
    message.level = level;
    message.item = (uint32_t)item;
    message.text = text;
    message.line = line;
    message.file = __FILE__;
    return message;
}

// Logs "NAME: text (call: details)". `item` is an SGX_LOGITEM_*, and `call` names the public function.
_SAKER_PRINTF(6)
static inline void _sgx_log(const _sgx_context_t* context, _saker_level_t level, sg_log_item item, uint32_t line,
                            const char* call, const char* format, ...) {
    char details[_SGX_MESSAGE_SIZE - 256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(details, sizeof(details), format, arguments);
    va_end(arguments);
    char text[_SGX_MESSAGE_SIZE];
    (void)snprintf(text, sizeof(text), "%s (%s: %s)", _sgx_log_item_text(item), call, details);

    const _saker_message_t message = _sgx_make_message(level, item, text, line);
    _saker_log_message(context->logger.func, context->logger.user_data, &message);
}

// The arguments after `item` are the public function's name, a printf format and its arguments.
#define _SGX_ERROR(context, item, ...) _sgx_log(context, _SAKER_ERROR, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)
#define _SGX_WARN(context, item, ...) _sgx_log(context, _SAKER_WARNING, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)

// ======== src/vulkan/wsi/surface.h ========
// A window's VkSurfaceKHR with its swapchain. This is the interface of src/vulkan/wsi that app.h and surface.h use. It
// recreates a lost surface, and classifies failures so that each is logged once. No failure of an update, acquire or
// present is fatal: the next frame tries again.
//
// Whenever a function here returns false, the caller must call _saker_surface_record_failure.
#ifndef _SAKER_VULKAN_WSI_SURFACE_H
#define _SAKER_VULKAN_WSI_SURFACE_H

// ======== src/vulkan/wsi/handoff.h ========
// Hands the acquired image, its attachments and its semaphores to the renderer (gfx.h, or the application's own Vulkan
// code), by filling in its swapchain struct.
#ifndef _SAKER_VULKAN_WSI_HANDOFF_H
#define _SAKER_VULKAN_WSI_HANDOFF_H

// ======== src/vulkan/wsi/swapchain.h ========
// The swapchain: keeps its resources matched to the surface, and takes one image at a time from acquire to present.
//
// The resources are recreated only in _saker_swapchain_update, between frames, so the size never changes within a
// frame. An image is presented only once the renderer (gfx.h, or the application's own Vulkan code) has finished it.
// Until then the same image is returned again and nothing is recreated, because recorded commands may refer to it.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_H

// ======== src/vulkan/wsi/swapchain_resources.h ========
// Swapchain resources: one VkSwapchainKHR and every object that must be recreated with it, such as its views,
// semaphores and depth buffer. For a headless window there is no VkSwapchainKHR, and the headless image is the only
// swapchain image.
//
// Each function here that takes a `failure` returns false and sets it on error.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H

// ======== src/base/lengths.h ========
// Clamping and rounding of lengths in pixels.
#ifndef _SAKER_BASE_LENGTHS_H
#define _SAKER_BASE_LENGTHS_H

#include <stdint.h>

static inline uint32_t _saker_clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value < low ? low : value > high ? high : value;
}

// Rounds a length to the nearest whole pixel, within 1 to INT32_MAX.
static inline int _saker_round_length(double length) {
    const double nearest = length + 0.5;
    return nearest < 1 ? 1 : nearest > INT32_MAX ? INT32_MAX : (int)nearest;
}

#endif

// ======== src/vulkan/wsi/formats.h ========
// Chooses a swapchain's colour format, depth format and sample count. They are chosen once and never change, because
// the application creates its pipelines for them.
#ifndef _SAKER_VULKAN_WSI_FORMATS_H
#define _SAKER_VULKAN_WSI_FORMATS_H

// ======== src/vulkan/device/gpu.h ========
// The Vulkan instance, device and queue that saker creates itself, for app.h, surface.h and sgx_setup_windowless.
// _saker_gpu_t owns them. It is distinct from the struct in gfx/vk/device/gpu.h, which describes the device that gfx.h
// uses, whether saker or the application created it.
//
// Call _saker_create_instance (instance.h), create the surface if there is one, then call _saker_create_device
// (device.h). A step that fails logs nothing. It stores the reason in `failure` and `message`, so that the caller can
// log exactly one message. _saker_gpu_destroy may be called after any step.
#ifndef _SAKER_VULKAN_DEVICE_GPU_H
#define _SAKER_VULKAN_DEVICE_GPU_H

// ======== src/vulkan/device/features.h ========
// Device features: the table of every feature that saker can enable, with the policy that says when it is enabled.
// Querying a physical device, filling a VkDeviceCreateInfo and finding the features that an application has enabled all
// use this table.
//
// To add a feature, add a row here. If it belongs to a new extension, add a row to extensions.h as well, and add the
// extension's functions to functions.h.
#ifndef _SAKER_VULKAN_DEVICE_FEATURES_H
#define _SAKER_VULKAN_DEVICE_FEATURES_H

// ======== src/vulkan/device/feature_structs.h ========
// Feature structs: the VkPhysicalDevice*Features structs that saker queries and enables, and their pNext chain.
#ifndef _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H
#define _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H

// ======== src/vulkan/device/extensions.h ========
// Extensions: the table of the device extensions that saker can enable, and searching a driver's list of extensions.
// An extension is enabled only when an enabled feature (features.h) needs it, directly or as a dependency.
#ifndef _SAKER_VULKAN_DEVICE_EXTENSIONS_H
#define _SAKER_VULKAN_DEVICE_EXTENSIONS_H

// ======== src/vulkan/device/functions.h ========
// The Vulkan dispatch table. Device functions are loaded with vkGetDeviceProcAddr, so that calls skip the loader's
// trampolines. The only Vulkan symbol that saker links to is vkGetInstanceProcAddr, from volk or from the loader.
#ifndef _SAKER_VULKAN_DEVICE_FUNCTIONS_H
#define _SAKER_VULKAN_DEVICE_FUNCTIONS_H

#include <vulkan/vulkan_core.h>

#if !defined(VK_EXT_descriptor_buffer)
#error "saker needs the Vulkan headers of version 1.3.235 or later"
#endif
#if defined(VK_NO_PROTOTYPES) && !defined(VOLK_H_)
#error "VK_NO_PROTOTYPES is defined: include volk.h before saker's implementation"
#endif

// The Vulkan version that saker requests, and requires of a device.
#define _SAKER_API_VERSION VK_API_VERSION_1_3

// The public API passes Vulkan handles as pointers, but non-dispatchable handles have 64 bits on every target.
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

// Members keep the "vk" prefix, because windows.h defines CreateSemaphore as a macro.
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

// Makes vkGetInstanceProcAddr callable. Returns false if no Vulkan loader is installed.
static inline bool _saker_open_loader(void) {
#ifdef VOLK_H_
    if (vkGetInstanceProcAddr) {
        return true;
    }
    return volkInitialize() == VK_SUCCESS;
#else
    return true;
#endif
}

// Loads the functions of `rows` from `device`, or from `instance` if `device` is null. Returns the name of the first
// required function that is missing, or null.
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

// Returns the name of the first required function that is missing, or null. _saker_open_loader must have succeeded.
static inline const char* _saker_load_instance_functions(_saker_functions_t* table, VkInstance instance) {
    SOKOL_ASSERT(instance);
    static const _saker_function_row_t rows[] = {_SAKER_INSTANCE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), instance, VK_NULL_HANDLE);
}

// Returns the name of the first required function that is missing, or null. The instance functions must be loaded.
static inline const char* _saker_load_device_functions(_saker_functions_t* table, VkDevice device) {
    SOKOL_ASSERT(device && table->vkGetDeviceProcAddr);
    static const _saker_function_row_t rows[] = {_SAKER_DEVICE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), VK_NULL_HANDLE, device);
}

// Returns the enumerator's name, for messages.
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
// ======== back in src/vulkan/device/extensions.h ========

// For the "core since" column: no Vulkan version provides the extension's functionality unchanged.
#define _SAKER_NOT_CORE UINT32_MAX

// For the "dependencies" column: an extension of this table, or NONE.
#define _SAKER_NEEDS(name) _SAKER_EXTENSION_##name

// PLAIN(name, core since, dependencies...)
// STRUCT(name, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// A STRUCT row is an extension that has a feature struct, and a PLAIN row is one that has none. Each row defines the
// enumerator _SAKER_EXTENSION_<name>. Names omit the prefixes VK_, VkPhysicalDevice and
// VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_. A row must come after the rows of its dependencies. Dependencies that are core in
// Vulkan 1.1 are left out. An extension that is core in _SAKER_API_VERSION is PLAIN, because its features are in the
// core structs.
// clang-format off
#define _SAKER_DEVICE_EXTENSIONS(PLAIN, STRUCT) \
    PLAIN(KHR_swapchain,                    _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_buffer_device_address,        VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_descriptor_indexing,          VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_synchronization2,             VK_API_VERSION_1_3, _SAKER_NEEDS(NONE)) \
    /* Not counted as core: Vulkan 1.2 has the same built-ins, but under other SPIR-V capabilities. */ \
    PLAIN(EXT_shader_viewport_index_layer,  _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_stencil_export,        _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_ballot,       _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_vote,         _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_post_depth_coverage,          _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_descriptor_buffer,           _SAKER_NOT_CORE,    descriptor_buffer, \
           DescriptorBufferFeaturesEXT, DESCRIPTOR_BUFFER_FEATURES_EXT, _SAKER_NEEDS(KHR_buffer_device_address), \
           _SAKER_NEEDS(EXT_descriptor_indexing), _SAKER_NEEDS(KHR_synchronization2)) \
    STRUCT(EXT_vertex_attribute_divisor,    _SAKER_NOT_CORE,    divisor, \
           VertexAttributeDivisorFeaturesEXT, VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_shader_atomic_float,         _SAKER_NOT_CORE,    atomic_float, \
           ShaderAtomicFloatFeaturesEXT, SHADER_ATOMIC_FLOAT_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_shader_clock,                _SAKER_NOT_CORE,    clock, \
           ShaderClockFeaturesKHR, SHADER_CLOCK_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_fragment_shader_barycentric, _SAKER_NOT_CORE,    barycentric, \
           FragmentShaderBarycentricFeaturesKHR, FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_fragment_shader_interlock,   _SAKER_NOT_CORE,    interlock, \
           FragmentShaderInterlockFeaturesEXT, FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT, _SAKER_NEEDS(NONE))

#define _SAKER_EXTENSION_ENUM(name, ...) _SAKER_EXTENSION_##name,
typedef enum {
    _SAKER_EXTENSION_NONE, // stands for core Vulkan, which is always available
    _SAKER_DEVICE_EXTENSIONS(_SAKER_EXTENSION_ENUM, _SAKER_EXTENSION_ENUM)
    _SAKER_EXTENSION_COUNT
} _saker_extension_t;

enum { _SAKER_MAX_EXTENSION_DEPENDENCIES = 4 };

typedef struct {
    const char* name;
    uint32_t core_since;
    uint8_t dependencies[_SAKER_MAX_EXTENSION_DEPENDENCIES]; // _saker_extension_t; unused entries are NONE
} _saker_extension_row_t;

// Indexed by _saker_extension_t.
#define _SAKER_PLAIN_EXTENSION_ROW(name, core_since, ...) {"VK_" #name, core_since, {__VA_ARGS__}},
#define _SAKER_STRUCT_EXTENSION_ROW(name, core_since, member, type, stype, ...) \
    {"VK_" #name, core_since, {__VA_ARGS__}},
static const _saker_extension_row_t _saker_extension_rows[] = {
    _SAKER_PLAIN_EXTENSION_ROW(NONE, VK_API_VERSION_1_0, _SAKER_EXTENSION_NONE)
    _SAKER_DEVICE_EXTENSIONS(_SAKER_PLAIN_EXTENSION_ROW, _SAKER_STRUCT_EXTENSION_ROW)};
// clang-format on

// A set of the table's extensions, indexed by _saker_extension_t.
typedef struct {
    bool has[_SAKER_EXTENSION_COUNT];
} _saker_extension_set_t;

// The extensions that an instance or a physical device reports.
typedef struct {
    VkExtensionProperties* items;
    uint32_t count;
} _saker_extension_list_t;

static inline bool _saker_lists_extension(const _saker_extension_list_t* list, const char* name) {
    SOKOL_ASSERT(list->items || list->count == 0);
    for (uint32_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

// Returns whether the physical device supports the named extension, which need not be in the table. Also returns false
// if the device's extensions cannot be enumerated.
static inline bool _saker_device_offers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                        VkPhysicalDevice device, const char* extension) {
    _saker_extension_list_t list = _SAKER_ZERO;
    if (vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, NULL) != VK_SUCCESS) {
        return false;
    }
    list.items = (VkExtensionProperties*)_SAKER_ALLOCATE(allocator, (list.count + 1) * sizeof(*list.items));
    if (!list.items) {
        return false;
    }
    const VkResult result = vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items);
    const bool offered = result >= VK_SUCCESS && _saker_lists_extension(&list, extension);
    _SAKER_FREE(allocator, list.items);
    return offered;
}

// Returns the extensions of the table that are usable on a device that reports `list`: those that are core, and those
// that it lists and whose dependencies are all usable.
static inline _saker_extension_set_t _saker_usable_extensions(const _saker_extension_list_t* list) {
    _saker_extension_set_t usable = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_EXTENSION_COUNT; i++) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        usable.has[i] = row->core_since <= _SAKER_API_VERSION || _saker_lists_extension(list, row->name);
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            SOKOL_ASSERT(row->dependencies[j] <= i);
            usable.has[i] &= usable.has[row->dependencies[j]];
        }
    }
    return usable;
}

// Writes the names for VkDeviceCreateInfo that enable `needed` and its dependencies, and returns their count.
// Extensions that are core are omitted.
static inline uint32_t _saker_extension_names(_saker_extension_set_t needed,
                                              const char* names[_SAKER_EXTENSION_COUNT]) {
    uint32_t count = 0;
    // Dependencies are in earlier rows, so one backward pass finds the indirect ones too.
    for (int i = _SAKER_EXTENSION_COUNT - 1; i >= 0; i--) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        if (!needed.has[i] || row->core_since <= _SAKER_API_VERSION) {
            continue;
        }
        names[count++] = row->name;
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            needed.has[row->dependencies[j]] = true;
        }
    }
    return count;
}

#endif
// ======== back in src/vulkan/device/feature_structs.h ========

// The core structs, followed by those of the extension table. The columns are those of a STRUCT row in extensions.h:
// X(extension, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// clang-format off
#define _SAKER_SKIP_ROW(...)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(NONE, VK_API_VERSION_1_1, core,     Features2,        FEATURES_2,          _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan11, Vulkan11Features, VULKAN_1_1_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan12, Vulkan12Features, VULKAN_1_2_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_3, vulkan13, Vulkan13Features, VULKAN_1_3_FEATURES, _SAKER_NEEDS(NONE)) \
    _SAKER_DEVICE_EXTENSIONS(_SAKER_SKIP_ROW, X)

// An application may enable a promoted feature through the struct of the original extension. The flags of such a struct
// equal a consecutive run of flags in a core struct.
// X(sType of the extension's struct, member of _saker_feature_chain_t, first flag of the run, number of flags)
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

// Storage for every feature struct. Once linked it points into itself, so it must not be moved.
#define _SAKER_CHAIN_MEMBER(extension, core_since, member, type, ...) VkPhysicalDevice##type member;
typedef struct {
    _SAKER_FEATURE_STRUCTS(_SAKER_CHAIN_MEMBER)
} _saker_feature_chain_t;

// _SAKER_STRUCT_<member> is the struct's index in _saker_feature_structs.
#define _SAKER_STRUCT_ENUM(extension, core_since, member, ...) _SAKER_STRUCT_##member,
enum { _SAKER_STRUCT_NONE = -1, _SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ENUM) _SAKER_STRUCT_COUNT };

// _SAKER_EXTENSION_OF_<member> is the _saker_extension_t that defines the struct.
#define _SAKER_EXTENSION_OF_ENUM(extension, core_since, member, ...) \
    _SAKER_EXTENSION_OF_##member = _SAKER_EXTENSION_##extension,
enum { _SAKER_FEATURE_STRUCTS(_SAKER_EXTENSION_OF_ENUM) };

#define _SAKER_STRUCT_ROW(extension, core_since, member, type, stype, ...) \
    {offsetof(_saker_feature_chain_t, member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype, _SAKER_EXTENSION_##extension},
static const struct {
    size_t offset; // in _saker_feature_chain_t
    VkStructureType type;
    _saker_extension_t extension;
} _saker_feature_structs[] = {_SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ROW)};

// The byte offset of a VkBool32 flag in its feature struct.
#define _SAKER_FLAG_OFFSET(member, flag) \
    (offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member))

#define _SAKER_PROMOTED_ROW(stype, member, first, count) \
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype##_FEATURES, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, first), \
     count},
static const struct {
    VkStructureType type;
    int core_struct; // _SAKER_STRUCT_*
    size_t first_flag_offset;
    size_t flag_count;
} _saker_promoted_structs[] = {_SAKER_PROMOTED_STRUCTS(_SAKER_PROMOTED_ROW)};
// clang-format on

// Clears every flag, and links the core structs and the structs of `extensions`. The chain starts at `chain->core`.
static inline void _saker_link_feature_chain(_saker_feature_chain_t* chain, const _saker_extension_set_t* extensions) {
    memset(chain, 0, sizeof(*chain));
    void* next = NULL;
    for (int i = _SAKER_STRUCT_COUNT - 1; i >= 0; i--) {
        const _saker_extension_t extension = _saker_feature_structs[i].extension;
        if (extension == _SAKER_EXTENSION_NONE || extensions->has[extension]) {
            VkBaseOutStructure header;
            header.sType = _saker_feature_structs[i].type;
            header.pNext = (VkBaseOutStructure*)next;
            next = (char*)chain + _saker_feature_structs[i].offset;
            memcpy(next, &header, sizeof(header)); // a cast would violate strict aliasing
        }
    }
    SOKOL_ASSERT(next == (void*)&chain->core);
}

// Returns whether `link`, one struct of a pNext chain with the sType `type`, sets a feature flag. The flag is
// identified by its feature struct `structure` (a _SAKER_STRUCT_*) and its byte `offset` there. `link` may be that
// struct itself or the struct of the extension that the flag was promoted from; for any other, the result is false.
static inline bool _saker_struct_sets_flag(const void* link, VkStructureType type, int structure, size_t offset) {
    SOKOL_ASSERT(structure >= 0 && structure < _SAKER_STRUCT_COUNT);
    if (_saker_feature_structs[structure].type == type) {
        return *(const VkBool32*)((const char*)link + offset);
    }
    for (size_t i = 0; i < _SAKER_COUNT(_saker_promoted_structs); i++) {
        // For a flag before the run, the subtraction wraps around and the range check fails.
        const size_t offset_in_run = offset - _saker_promoted_structs[i].first_flag_offset;
        if (_saker_promoted_structs[i].type == type && _saker_promoted_structs[i].core_struct == structure &&
            offset_in_run < _saker_promoted_structs[i].flag_count * sizeof(VkBool32)) {
            return *(const VkBool32*)((const char*)link + sizeof(VkBaseInStructure) + offset_in_run);
        }
    }
    return false;
}

// Returns whether any struct of the pNext chain that starts at `link` sets the flag.
static inline bool _saker_chain_sets_flag(const void* link, int structure, size_t offset) {
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        if (_saker_struct_sets_flag(link, header.sType, structure, offset)) {
            return true;
        }
        link = header.pNext;
    }
    return false;
}

#endif

// ======== src/vulkan/device/shader_features.h ========
// Shader features: the device features that only an application's shaders use. The shaders are not known when the
// device is created, so each of these is enabled wherever it is supported. features.h appends them to its table.
#ifndef _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H
#define _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H

// CORE(flag in VkPhysicalDeviceFeatures)
// FLAG(member of _saker_feature_chain_t, flag in that struct)
// EXTENSION(row of extensions.h), for an extension that has no feature struct
//
// Fragment shaders need geometryShader for gl_PrimitiveID and gl_Layer, and multiViewport for gl_ViewportIndex.
// clang-format off
#define _SAKER_SHADER_FEATURES(CORE, FLAG, EXTENSION) \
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
    FLAG(vulkan11, storageBuffer16BitAccess) \
    FLAG(vulkan11, uniformAndStorageBuffer16BitAccess) \
    FLAG(vulkan11, storagePushConstant16) \
    FLAG(vulkan11, storageInputOutput16) \
    FLAG(vulkan11, multiview) \
    FLAG(vulkan11, variablePointersStorageBuffer) \
    FLAG(vulkan11, variablePointers) \
    FLAG(vulkan11, shaderDrawParameters) \
    FLAG(vulkan12, storageBuffer8BitAccess) \
    FLAG(vulkan12, uniformAndStorageBuffer8BitAccess) \
    FLAG(vulkan12, storagePushConstant8) \
    FLAG(vulkan12, shaderBufferInt64Atomics) \
    FLAG(vulkan12, shaderSharedInt64Atomics) \
    FLAG(vulkan12, shaderFloat16) \
    FLAG(vulkan12, shaderInt8) \
    FLAG(vulkan12, scalarBlockLayout) \
    FLAG(vulkan12, uniformBufferStandardLayout) \
    FLAG(vulkan12, shaderSubgroupExtendedTypes) \
    FLAG(vulkan12, bufferDeviceAddress) \
    FLAG(vulkan12, vulkanMemoryModel) \
    FLAG(vulkan12, vulkanMemoryModelDeviceScope) \
    FLAG(vulkan12, shaderOutputViewportIndex) \
    FLAG(vulkan12, shaderOutputLayer) \
    FLAG(vulkan12, subgroupBroadcastDynamicId) \
    FLAG(vulkan13, shaderDemoteToHelperInvocation) \
    FLAG(vulkan13, shaderTerminateInvocation) \
    FLAG(vulkan13, shaderZeroInitializeWorkgroupMemory) \
    FLAG(vulkan13, shaderIntegerDotProduct) \
    FLAG(vulkan13, maintenance4) \
    FLAG(atomic_float, shaderBufferFloat32Atomics) \
    FLAG(atomic_float, shaderBufferFloat32AtomicAdd) \
    FLAG(atomic_float, shaderSharedFloat32Atomics) \
    FLAG(atomic_float, shaderSharedFloat32AtomicAdd) \
    FLAG(atomic_float, shaderImageFloat32Atomics) \
    FLAG(atomic_float, shaderImageFloat32AtomicAdd) \
    FLAG(clock, shaderSubgroupClock) \
    FLAG(clock, shaderDeviceClock) \
    FLAG(barycentric, fragmentShaderBarycentric) \
    FLAG(interlock, fragmentShaderSampleInterlock) \
    FLAG(interlock, fragmentShaderPixelInterlock) \
    EXTENSION(EXT_shader_viewport_index_layer) \
    EXTENSION(EXT_shader_stencil_export) \
    EXTENSION(EXT_shader_subgroup_ballot) \
    EXTENSION(EXT_shader_subgroup_vote) \
    EXTENSION(EXT_post_depth_coverage)
// clang-format on

#endif
// ======== back in src/vulkan/device/features.h ========

typedef enum {
    _SAKER_ENABLE_REQUIRED,     // a device without the feature is unsuitable
    _SAKER_ENABLE_IF_SUPPORTED, // always enabled where supported, as gfx.h or a shader may need it later
    _SAKER_ENABLE_ON_REQUEST,   // it has a cost, or only some applications use it; see _saker_requested_features
} _saker_feature_policy_t;

// FLAG(name, member of _saker_feature_chain_t, flag in that struct, policy)
// EXTENSION(name, row of extensions.h, policy), for an extension that has no feature struct
//
// Each row defines the enumerator _SAKER_FEATURE_<name>. A policy is written without its prefix _SAKER_ENABLE_.
// clang-format off
#define _SAKER_FEATURES(FLAG, EXTENSION) \
    FLAG(DYNAMIC_RENDERING,     vulkan13,          dynamicRendering,                   REQUIRED) \
    FLAG(SYNCHRONIZATION2,      vulkan13,          synchronization2,                   REQUIRED) \
    FLAG(BUFFER_DEVICE_ADDRESS, vulkan12,          bufferDeviceAddress,                IF_SUPPORTED) \
    FLAG(DESCRIPTOR_BUFFER,     descriptor_buffer, descriptorBuffer,                   ON_REQUEST) \
    FLAG(INSTANCE_STEP_RATE,    divisor,           vertexAttributeInstanceRateDivisor, IF_SUPPORTED) \
    FLAG(ANISOTROPY,            core,              features.samplerAnisotropy,         IF_SUPPORTED) \
    FLAG(DUAL_SOURCE_BLEND,     core,              features.dualSrcBlend,              IF_SUPPORTED) \
    FLAG(INDEPENDENT_BLEND,     core,              features.independentBlend,          IF_SUPPORTED) \
    FLAG(DEPTH_BIAS_CLAMP,      core,              features.depthBiasClamp,            IF_SUPPORTED) \
    FLAG(COMPRESSION_BC,        core,              features.textureCompressionBC,      IF_SUPPORTED) \
    FLAG(COMPRESSION_ETC2,      core,              features.textureCompressionETC2,    IF_SUPPORTED) \
    FLAG(COMPRESSION_ASTC,      core,              features.textureCompressionASTC_LDR,IF_SUPPORTED) \
    FLAG(FULL_INDEX_RANGE,      core,              features.fullDrawIndexUint32,       IF_SUPPORTED) \
    FLAG(WIREFRAME,             core,              features.fillModeNonSolid,          IF_SUPPORTED) \
    FLAG(DEPTH_CLAMP,           core,              features.depthClamp,                IF_SUPPORTED) \
    FLAG(MULTI_DRAW,            core,              features.multiDrawIndirect,         IF_SUPPORTED) \
    FLAG(INDIRECT_INSTANCE,     core,              features.drawIndirectFirstInstance, IF_SUPPORTED) \
    FLAG(INDIRECT_COUNT,        vulkan12,          drawIndirectCount,                  IF_SUPPORTED) \
    FLAG(PRECISE_OCCLUSION,     core,              features.occlusionQueryPrecise,     IF_SUPPORTED) \
    FLAG(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,        ON_REQUEST) \
    EXTENSION(SWAPCHAIN,        KHR_swapchain,                                         ON_REQUEST)

// X(feature, prerequisite): the feature counts as unsupported unless the prerequisite is supported too. A feature may
// have several rows. A prerequisite must not have the policy ON_REQUEST.
#define _SAKER_FEATURE_PREREQUISITES(X) \
    /* Descriptor buffers are bound by device address. */ \
    X(_SAKER_FEATURE_DESCRIPTOR_BUFFER, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS) \
    /* vulkanMemoryModel alone would forbid the Device scope that GLSL's atomics use */ \
    /* (VUID-RuntimeSpirv-vulkanMemoryModel-06265). */ \
    X(_SAKER_SHADER_vulkanMemoryModel, _SAKER_SHADER_vulkanMemoryModelDeviceScope)

// _SAKER_FEATURE_<name> for the rows above, and _SAKER_SHADER_<flag or extension> for those of shader_features.h.
#define _SAKER_FEATURE_ENUM(name, ...) _SAKER_FEATURE_##name,
#define _SAKER_SHADER_ENUM(name) _SAKER_SHADER_##name,
#define _SAKER_SHADER_FLAG_ENUM(member, flag) _SAKER_SHADER_##flag,
typedef enum {
    _SAKER_FEATURES(_SAKER_FEATURE_ENUM, _SAKER_FEATURE_ENUM)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_ENUM, _SAKER_SHADER_FLAG_ENUM, _SAKER_SHADER_ENUM)
    _SAKER_FEATURE_COUNT
} _saker_feature_t;

typedef struct {
    const char* name; // Vulkan's name of the flag or the extension
    int structure;    // _SAKER_STRUCT_*; NONE if the feature is an extension without a flag
    uint16_t offset;  // of the flag in its struct
    uint8_t extension; // _saker_extension_t; NONE for a core feature
    uint8_t policy;    // _saker_feature_policy_t
} _saker_feature_row_t;

#define _SAKER_FLAG_ROW(name, member, flag, policy) \
    {#flag, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, flag), _SAKER_EXTENSION_OF_##member, \
     _SAKER_ENABLE_##policy},
#define _SAKER_EXTENSION_ROW(name, extension, policy) \
    {"VK_" #extension, _SAKER_STRUCT_NONE, 0, _SAKER_EXTENSION_##extension, _SAKER_ENABLE_##policy},
#define _SAKER_SHADER_CORE_ROW(flag) \
    {#flag, _SAKER_STRUCT_core, _SAKER_FLAG_OFFSET(core, features.flag), _SAKER_EXTENSION_NONE, \
     _SAKER_ENABLE_IF_SUPPORTED},
#define _SAKER_SHADER_FLAG_ROW(member, flag) _SAKER_FLAG_ROW(flag, member, flag, IF_SUPPORTED)
#define _SAKER_SHADER_EXTENSION_ROW(extension) _SAKER_EXTENSION_ROW(extension, extension, IF_SUPPORTED)

// Indexed by _saker_feature_t.
static const _saker_feature_row_t _saker_feature_rows[] = {
    _SAKER_FEATURES(_SAKER_FLAG_ROW, _SAKER_EXTENSION_ROW)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ROW, _SAKER_SHADER_FLAG_ROW, _SAKER_SHADER_EXTENSION_ROW)};
// clang-format on

// A set of features, indexed by _saker_feature_t.
typedef struct {
    bool has[_SAKER_FEATURE_COUNT];
} _saker_features_t;

// Returns the features that a physical device supports. Only core features and those of `extensions` are queried.
static inline _saker_features_t _saker_query_features(const _saker_functions_t* vk, VkPhysicalDevice device,
                                                      const _saker_extension_set_t* extensions) {
    _saker_feature_chain_t chain;
    _saker_link_feature_chain(&chain, extensions);
    vk->vkGetPhysicalDeviceFeatures2(device, &chain.core);

    _saker_features_t supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        supported.has[i] = row->structure == _SAKER_STRUCT_NONE
                               ? extensions->has[row->extension]
                               : _saker_chain_sets_flag(&chain.core, row->structure, row->offset);
    }
    return supported;
}

// Removes each feature whose prerequisite is missing from the set.
static inline void _saker_apply_prerequisites(_saker_features_t* features) {
#define _SAKER_APPLY_PREREQUISITE(feature, prerequisite) \
    SOKOL_ASSERT(_saker_feature_rows[prerequisite].policy != _SAKER_ENABLE_ON_REQUEST); \
    features->has[feature] &= features->has[prerequisite];
    _SAKER_FEATURE_PREREQUISITES(_SAKER_APPLY_PREREQUISITE)
}

// Returns the features to enable: all of `supported`, except those with the policy ON_REQUEST that are not `requested`.
static inline _saker_features_t _saker_select_features(const _saker_features_t* supported,
                                                       const _saker_features_t* requested) {
    _saker_features_t selected = *supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        SOKOL_ASSERT(supported->has[i] || _saker_feature_rows[i].policy != _SAKER_ENABLE_REQUIRED);
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_ON_REQUEST && !requested->has[i]) {
            selected.has[i] = false;
        }
    }
    return selected;
}

// Links `chain` and sets exactly the flags of `features`. Returns the extensions that these features belong to.
static inline _saker_extension_set_t _saker_fill_feature_chain(_saker_feature_chain_t* chain,
                                                               const _saker_features_t* features) {
    _saker_extension_set_t extensions = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        extensions.has[_saker_feature_rows[i].extension] |= features->has[i];
    }
    _saker_link_feature_chain(chain, &extensions);
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        if (features->has[i] && row->structure != _SAKER_STRUCT_NONE) {
            char* structure = (char*)chain + _saker_feature_structs[row->structure].offset;
            *(VkBool32*)(structure + row->offset) = VK_TRUE;
        }
    }
    return extensions;
}

// Returns whether a device created from `info` has the feature. `row` need not be a row of _saker_feature_rows.
static inline bool _saker_create_info_enables(const VkDeviceCreateInfo* info, const _saker_feature_row_t* row) {
    if (row->structure == _SAKER_STRUCT_NONE) {
        for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
            if (strcmp(info->ppEnabledExtensionNames[i], row->name) == 0) {
                return true;
            }
        }
        return false;
    }
    // The core flags are either in pEnabledFeatures or in a VkPhysicalDeviceFeatures2 of the chain.
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_struct_sets_flag(&core, core.sType, row->structure, row->offset) ||
           _saker_chain_sets_flag(info->pNext, row->structure, row->offset);
}

// Returns the features that are enabled on a device created from `info`.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    SOKOL_ASSERT(info);
    _saker_features_t enabled;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        enabled.has[i] = _saker_create_info_enables(info, &_saker_feature_rows[i]);
    }
    return enabled;
}

#endif

// ======== src/vulkan/device/messages.h ========
// Forwards the debug messages of Vulkan layers and drivers to the application's logger, without truncating them.
#ifndef _SAKER_VULKAN_DEVICE_MESSAGES_H
#define _SAKER_VULKAN_DEVICE_MESSAGES_H

typedef enum { _SAKER_MESSAGE_GENERAL, _SAKER_MESSAGE_VALIDATION, _SAKER_MESSAGE_PERFORMANCE } _saker_message_kind_t;

typedef struct {
    _saker_message_kind_t kind;
    _saker_level_t level;
    const char* vuid; // pMessageIdName of a validation message, usually a VUID; otherwise null
    const char* text;
} _saker_debug_message_t;

enum { _SAKER_SHORT_MESSAGE_SIZE = 2048 };

// Logs `message` as "heading: text", or unchanged if `heading` is null. This may run on any thread, so a long text is
// allocated with malloc and not with the application's allocator. If malloc fails, the heading is omitted.
static inline void _saker_log_with_heading(_saker_logger_t logger, void* user_data, const char* heading,
                                           _saker_message_t message) {
    if (!heading) {
        _saker_log_message(logger, user_data, &message);
        return;
    }
    char on_stack[_SAKER_SHORT_MESSAGE_SIZE];
    const size_t size = strlen(heading) + sizeof(": ") + strlen(message.text);
    char* on_heap = NULL;
    char* joined = on_stack;
    if (size > sizeof(on_stack)) {
        on_heap = (char*)malloc(size);
        joined = on_heap;
    }
    if (joined) {
        const int length = snprintf(joined, size, "%s: %s", heading, message.text);
        message.text = length > 0 ? joined : message.text;
    }
    _saker_log_message(logger, user_data, &message);
    free(on_heap);
}

#endif
// ======== back in src/vulkan/device/gpu.h ========

#include <stdarg.h>

typedef enum {
    _SAKER_FAILURE_NONE,
    _SAKER_FAILURE_HOST_MEMORY,
    _SAKER_FAILURE_NO_LOADER,
    _SAKER_FAILURE_CREATE_INSTANCE, // includes a missing driver and a missing instance extension
    _SAKER_FAILURE_MISSING_FUNCTION,
    _SAKER_FAILURE_ENUMERATE_DEVICES,
    _SAKER_FAILURE_NO_DEVICES,
    _SAKER_FAILURE_NO_SUITABLE_DEVICE,
    _SAKER_FAILURE_CREATE_DEVICE, // `result` holds the error of vkCreateDevice
} _saker_gpu_failure_t;

// The allocator and the message handler of the owner of the _saker_gpu_t: app.h, surface.h or gfx.h.
typedef struct {
    _saker_allocator_t allocator;
    // Receives the warnings and errors of layers and the driver. May be called on any thread.
    void (*report)(const _saker_debug_message_t* message, void* user_data);
    void* user_data;
} _saker_callbacks_t;

enum { _SAKER_MESSAGE_SIZE = 2048 };

// Initialise it to zero. It must not be moved, because it points into itself and the debug messenger points into it.
typedef struct {
    _saker_callbacks_t callbacks;
    _saker_functions_t vk;
    VkInstance instance;
    bool debug_utils; // VK_EXT_debug_utils is enabled, for messages or only for labels
    VkDebugUtilsMessengerEXT messenger;

    VkPhysicalDevice physical_device;
    char device_name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    bool name_not_found; // no suitable device matches the name that the application requested
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    bool device_lost; // a call in src/vulkan/wsi has returned VK_ERROR_DEVICE_LOST

    // The create info lives as long as the device, because gfx.h reads the enabled features from it.
    VkDeviceCreateInfo device_info;
    VkDeviceQueueCreateInfo queue_info;
    _saker_feature_chain_t feature_chain;
    const char* device_extensions[_SAKER_EXTENSION_COUNT];

    _saker_gpu_failure_t failure;
    VkResult result;
    char message[_SAKER_MESSAGE_SIZE];
} _saker_gpu_t;

// Fills in an sg_vulkan_environment or an sapp_vulkan_environment.
#define _SAKER_HAND_OFF_DEVICE(environment, gpu) \
    do { \
        (environment).instance = (gpu).instance; \
        (environment).physical_device = (gpu).physical_device; \
        (environment).device = (gpu).device; \
        (environment).queue = (gpu).queue; \
        (environment).queue_family_index = (gpu).queue_family; \
        (environment).ext.device_create_info = &(gpu).device_info; \
    } while (0)

// Appends to the failure message, truncating what does not fit.
_SAKER_PRINTF(2)
static inline void _saker_append_message(_saker_gpu_t* gpu, const char* format, ...) {
    const size_t used = strlen(gpu->message);
    SOKOL_ASSERT(used < sizeof(gpu->message));
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(gpu->message + used, sizeof(gpu->message) - used, format, arguments);
    va_end(arguments);
}

// Records a failure and replaces the message with `text`, followed by the name of `result` unless that is VK_SUCCESS.
static inline void _saker_set_failure(_saker_gpu_t* gpu, _saker_gpu_failure_t failure, const char* text,
                                      VkResult result) {
    gpu->failure = failure;
    gpu->result = result;
    gpu->message[0] = '\0';
    _saker_append_message(gpu, "%s", text);
    if (result != VK_SUCCESS) {
        _saker_append_message(gpu, " (%s)", _saker_result_name(result));
    }
}

// `missing_function` is the result of _saker_load_instance_functions or _saker_load_device_functions. Returns false and
// records a failure if a function is missing.
static inline bool _saker_check_loaded(_saker_gpu_t* gpu, const char* missing_function) {
    if (missing_function) {
        _saker_set_failure(gpu, _SAKER_FAILURE_MISSING_FUNCTION, "the Vulkan driver lacks ", VK_SUCCESS);
        _saker_append_message(gpu, "%s", missing_function);
        return false;
    }
    return true;
}

// Allocates `list->count` items, which the caller frees. Returns false and records a failure when out of memory.
static inline bool _saker_allocate_extension_list(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    SOKOL_ASSERT(!list->items);
    const size_t size = (list->count > 0 ? list->count : 1) * sizeof(*list->items);
    list->items = (VkExtensionProperties*)_SAKER_ALLOCATE(gpu->callbacks.allocator, size);
    if (!list->items) {
        _saker_set_failure(gpu, _SAKER_FAILURE_HOST_MEMORY, "out of host memory while setting up Vulkan", VK_SUCCESS);
        return false;
    }
    return true;
}

// Destroys whatever has been created and zeroes `gpu`. The caller must first destroy its objects and surfaces.
static inline void _saker_gpu_destroy(_saker_gpu_t* gpu) {
    if (gpu->device && gpu->vk.vkDestroyDevice) {
        gpu->vk.vkDestroyDevice(gpu->device, NULL);
    }
    if (gpu->messenger) {
        gpu->vk.vkDestroyDebugUtilsMessengerEXT(gpu->instance, gpu->messenger, NULL);
    }
    if (gpu->instance && gpu->vk.vkDestroyInstance) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
    }
    memset(gpu, 0, sizeof(*gpu));
}

#endif

// ======== src/vulkan/device/depth_format.h ========
// Maps the DEPTH and DEPTH_STENCIL pixel formats to a VkFormat. gfx.h, app.h and surface.h all use this function,
// because a window's depth buffer and the pipelines that render to it must have the same format.
#ifndef _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H
#define _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H

// Returns the 32-bit float format if the device supports it as an attachment. Otherwise returns the 24-bit format,
// which Vulkan then guarantees.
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

// ======== src/vulkan/wsi/failure.h ========
// Describes the Vulkan call that made a swapchain operation fail. Only the caller knows whether that is a panic, an
// error or expected, so the code in this folder records failures and never logs them.
#ifndef _SAKER_VULKAN_WSI_FAILURE_H
#define _SAKER_VULKAN_WSI_FAILURE_H

// The kind of operation that failed. app.h maps each to a log item.
typedef enum {
    _SAKER_STEP_SURFACE,
    _SAKER_STEP_SWAPCHAIN,
    _SAKER_STEP_VIEW,
    _SAKER_STEP_IMAGE,
    _SAKER_STEP_ALLOCATE,
    _SAKER_STEP_BIND,
    _SAKER_STEP_ACQUIRE,
    _SAKER_STEP_PRESENT,
} _saker_step_t;

typedef struct {
    _saker_step_t step;
    const char* action; // completes the message "cannot <action>"
    VkResult result;
} _saker_failure_t;

// Returns true for VK_SUCCESS. Stores any other result in `failure` and returns false.
static bool _saker_check_result(_saker_failure_t* failure, VkResult result, _saker_step_t step, const char* action) {
    if (result != VK_SUCCESS) {
        failure->step = step;
        failure->action = action;
        failure->result = result;
    }
    return result == VK_SUCCESS;
}

#endif
// ======== back in src/vulkan/wsi/formats.h ========

enum { _SAKER_MAX_SURFACE_FORMATS = 256 };

typedef struct {
    bool srgb;
    bool depth;
    bool stencil; // only with depth
    int sample_count;
} _saker_format_request_t;

// The colour formats that a swapchain may have.
// X(id, VkFormat, is sRGB)
// clang-format off
#define _SAKER_COLOR_FORMATS(X) \
    X(_SAKER_BGRA8, VK_FORMAT_B8G8R8A8_UNORM, false) \
    X(_SAKER_RGBA8, VK_FORMAT_R8G8B8A8_UNORM, false) \
    X(_SAKER_SBGR8A8, VK_FORMAT_B8G8R8A8_SRGB, true) \
    X(_SAKER_SRGB8A8, VK_FORMAT_R8G8B8A8_SRGB, true)
// clang-format on

#define _SAKER_COLOR_FORMAT_ID(id, format, srgb) id,
typedef enum { _SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ID) } _saker_color_format_id_t;

// Indexed by _saker_color_format_id_t.
#define _SAKER_COLOR_FORMAT_ROW(id, format, srgb) {format, srgb},
static const struct {
    VkFormat format;
    bool srgb;
} _saker_color_formats[] = {_SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ROW)};

typedef struct {
    _saker_color_format_id_t color_format_id;
    VkFormat color;
    VkFormat depth; // VK_FORMAT_UNDEFINED if there is no depth buffer
    VkImageAspectFlags depth_aspects;
    VkSampleCountFlagBits samples; // the flag's value equals the sample count
} _saker_formats_t;

// Lists up to _SAKER_MAX_SURFACE_FORMATS of the surface's formats. For a headless window it lists all formats of the
// table above, which every device can render to.
static VkResult _saker_list_color_formats(const _saker_gpu_t* gpu, VkSurfaceKHR surface, VkSurfaceFormatKHR* offered,
                                          uint32_t* count) {
    if (surface) {
        *count = _SAKER_MAX_SURFACE_FORMATS;
        return gpu->vk.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu->physical_device, surface, count, offered);
    }
    *count = (uint32_t)_SAKER_COUNT(_saker_color_formats);
    for (uint32_t i = 0; i < *count; i++) {
        offered[i].format = _saker_color_formats[i].format;
        offered[i].colorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    }
    return VK_SUCCESS;
}

// Stores the first offered format that is in the table and is sRGB or UNORM, as `srgb` says. Returns false if there is
// none.
static bool _saker_pick_color_format(_saker_formats_t* formats, const VkSurfaceFormatKHR* offered, uint32_t count,
                                     bool srgb) {
    for (uint32_t i = 0; i < count; i++) {
        for (size_t row = 0; row < _SAKER_COUNT(_saker_color_formats); row++) {
            if (offered[i].format == _saker_color_formats[row].format && _saker_color_formats[row].srgb == srgb &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                formats->color = offered[i].format;
                formats->color_format_id = (_saker_color_format_id_t)row;
                return true;
            }
        }
    }
    return false;
}

// Prefers an sRGB or a UNORM format, as `srgb` says, and falls back to the other kind.
static bool _saker_choose_color_format(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                       bool srgb, _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        bool found = _saker_pick_color_format(formats, offered, count, srgb);
        if (!found) {
            found = _saker_pick_color_format(formats, offered, count, !srgb);
        }
        result = found ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN,
                               "find an 8-bit RGBA or BGRA format for the window");
}

// Checks that the surface supports `format`. An additional surface, a recreated one or one that has moved to another
// monitor may support other formats than the first did. Returns false and sets `failure` if `format` is unsupported or
// the query fails.
static bool _saker_check_color_format(VkFormat format, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                      _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        result = VK_ERROR_FORMAT_NOT_SUPPORTED;
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i].format == format && offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                result = VK_SUCCESS;
            }
        }
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "keep the window's colour format");
}

// Stores the highest sample count, up to `requested`, that all attachments support. `depth_aspects` must be set.
static void _saker_choose_sample_count(_saker_formats_t* formats, const _saker_gpu_t* gpu, int requested) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    VkSampleCountFlags supported = properties.limits.framebufferColorSampleCounts;
    if (formats->depth_aspects & VK_IMAGE_ASPECT_DEPTH_BIT) {
        supported &= properties.limits.framebufferDepthSampleCounts;
    }
    if (formats->depth_aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
        supported &= properties.limits.framebufferStencilSampleCounts;
    }

    int count = VK_SAMPLE_COUNT_64_BIT;
    while (count > 1 && (count > requested || !(supported & (VkSampleCountFlags)count))) {
        count /= 2;
    }
    formats->samples = (VkSampleCountFlagBits)count;
}

// Fills `formats` with the supported formats nearest to the request. Returns false and sets `failure` on error.
static bool _saker_choose_formats(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                  const _saker_format_request_t* request, _saker_failure_t* failure) {
    SOKOL_ASSERT(gpu->physical_device);
    if (request->depth) {
        formats->depth = _saker_depth_format(&gpu->vk, gpu->physical_device, request->stencil);
        formats->depth_aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (request->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    }
    _saker_choose_sample_count(formats, gpu, request->sample_count);
    return _saker_choose_color_format(formats, gpu, surface, request->srgb, failure);
}

#endif

// ======== src/vulkan/wsi/headless_image.h ========
// The headless image: the image that a window without a VkSurfaceKHR presents to. app.h's headless platform
// (app/platform/headless) owns it, so that the last presented frame outlives the swapchain and can be saved.
#ifndef _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H
#define _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H

// ======== src/vulkan/wsi/attachment.h ========
// The images that accompany a swapchain, such as its depth buffer. Each has a dedicated allocation, since they are few,
// large and all recreated together.
#ifndef _SAKER_VULKAN_WSI_ATTACHMENT_H
#define _SAKER_VULKAN_WSI_ATTACHMENT_H

// ======== src/vulkan/device/memory_types.h ========
// Memory type selection: the table of the property flags that each kind of allocation requires, prefers and avoids.
#ifndef _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H
#define _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H

enum {
    _SAKER_DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    _SAKER_HOST_VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    _SAKER_HOST_COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    _SAKER_HOST_CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    _SAKER_VISIBLE_COHERENT = _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT,
};

// X(purpose, required flags, preferred flags, avoided flags)
// clang-format off
#define _SAKER_MEMORY_PURPOSES(X) \
    /* Only the GPU accesses it. */ \
    X(_SAKER_MEMORY_DEVICE, \
      0,                                             _SAKER_DEVICE_LOCAL, _SAKER_HOST_VISIBLE) \
    /* Uniforms and descriptors, which the host writes and shaders read. */ \
    X(_SAKER_MEMORY_STREAM, \
      _SAKER_VISIBLE_COHERENT,                       _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* The source of uploads. It avoids device-local memory, of which a discrete GPU can map only a little. */ \
    X(_SAKER_MEMORY_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* The GPU copies into it and the host reads it. */ \
    X(_SAKER_MEMORY_READBACK, \
      _SAKER_HOST_VISIBLE,                           _SAKER_HOST_CACHED,  _SAKER_DEVICE_LOCAL) \
    /* A stream buffer (usage.stream_update) that the host writes directly, without a staging copy. */ \
    X(_SAKER_MEMORY_IN_PLACE, \
      _SAKER_VISIBLE_COHERENT | _SAKER_DEVICE_LOCAL, _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* Additional staging memory that avoids a wait for the GPU. */ \
    X(_SAKER_MEMORY_EXTRA_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* A transient attachment, which a tile-based GPU may never have to back with memory. Not for buffers. */ \
    X(_SAKER_MEMORY_LAZY, \
      VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,       0,                   0)

#define _SAKER_PURPOSE_ENUM(purpose, required, preferred, avoided) purpose,
typedef enum { _SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ENUM) } _saker_memory_purpose_t;

// Indexed by _saker_memory_purpose_t.
#define _SAKER_PURPOSE_ROW(purpose, required, preferred, avoided) {required, preferred, avoided},
static const struct {
    VkMemoryPropertyFlags required, preferred, avoided;
} _saker_memory_flags[] = {_SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ROW)};
// clang-format on

// Returns whether the caller has a fallback for such an allocation. If so, only the best memory type is tried, and a
// failure is not an error.
static inline bool _saker_memory_is_optional(_saker_memory_purpose_t purpose) {
    return purpose == _SAKER_MEMORY_IN_PLACE || purpose == _SAKER_MEMORY_EXTRA_STAGING;
}

// Returns the index of the best memory type in the mask `allowed`, or -1 if none has the required flags. Lacking a
// preferred flag is worse than having an avoided one. If that type is full, clear its bit and call this again.
static inline int _saker_best_memory_type(const VkPhysicalDeviceMemoryProperties* properties, uint32_t allowed,
                                          _saker_memory_purpose_t purpose) {
    SOKOL_ASSERT((size_t)purpose < _SAKER_COUNT(_saker_memory_flags));
    const VkMemoryPropertyFlags required = _saker_memory_flags[purpose].required;
    // Protected, lazily allocated and vendor-specific types need a feature or a usage, so skip them unless required.
    const VkMemoryPropertyFlags understood =
        required | _SAKER_DEVICE_LOCAL | _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT | _SAKER_HOST_CACHED;
    int best = -1;
    int best_cost = 0;
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = properties->memoryTypes[i].propertyFlags;
        if (!(allowed & (1u << i)) || (flags & required) != required || (flags & ~understood)) {
            continue;
        }
        const int cost = ((_saker_memory_flags[purpose].preferred & ~flags) ? 2 : 0) +
                         ((_saker_memory_flags[purpose].avoided & flags) ? 1 : 0);
        if (best < 0 || cost < best_cost) {
            best = (int)i;
            best_cost = cost;
        }
    }
    return best;
}

#endif
// ======== back in src/vulkan/wsi/attachment.h ========

typedef struct {
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
} _saker_attachment_t;

typedef struct {
    VkExtent2D extent;
    VkSampleCountFlagBits samples;
    VkFormat format;
    VkImageAspectFlags aspects;
    VkImageUsageFlags extra_usage; // in addition to colour or depth-stencil attachment usage
} _saker_attachment_desc_t;

static inline bool _saker_same_extent(VkExtent2D a, VkExtent2D b) {
    return a.width == b.width && a.height == b.height;
}

// Describes a single-sampled colour attachment.
static _saker_attachment_desc_t _saker_color_attachment_desc(VkExtent2D extent, VkFormat format,
                                                             VkImageUsageFlags extra_usage) {
    _saker_attachment_desc_t desc;
    desc.extent = extent;
    desc.samples = VK_SAMPLE_COUNT_1_BIT;
    desc.format = format;
    desc.aspects = VK_IMAGE_ASPECT_COLOR_BIT;
    desc.extra_usage = extra_usage;
    return desc;
}

// Returns false and sets `failure` on error, leaving `*view` null.
static bool _saker_create_image_view(const _saker_gpu_t* gpu, VkImage image, VkFormat format,
                                     VkImageAspectFlags aspects, VkImageView* view, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image;
    info.viewType = VK_IMAGE_VIEW_TYPE_2D;
    info.format = format;
    info.subresourceRange.aspectMask = aspects;
    info.subresourceRange.levelCount = 1;
    info.subresourceRange.layerCount = 1;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, view);
    if (result != VK_SUCCESS) {
        *view = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_VIEW, "create a view of a swapchain image");
}

static bool _saker_attachment_create_image(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                           const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageCreateInfo, info, IMAGE_CREATE_INFO);
    info.imageType = VK_IMAGE_TYPE_2D;
    info.format = desc->format;
    info.extent.width = desc->extent.width;
    info.extent.height = desc->extent.height;
    info.extent.depth = 1;
    info.mipLevels = 1;
    info.arrayLayers = 1;
    info.samples = desc->samples;
    info.usage = desc->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                            : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    info.usage |= desc->extra_usage;
    const VkResult result = gpu->vk.vkCreateImage(gpu->device, &info, NULL, &attachment->image);
    if (result != VK_SUCCESS) {
        attachment->image = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_IMAGE, "create an image for the window");
}

// Makes a dedicated allocation, trying the allowed memory types from best to worst until one has room. Returns
// VK_ERROR_OUT_OF_DEVICE_MEMORY if none has. Leaves `*memory` null on failure.
static VkResult _saker_allocate_memory(const _saker_gpu_t* gpu, VkMemoryRequirements requirements,
                                       const VkMemoryDedicatedAllocateInfo* dedicated, _saker_memory_purpose_t purpose,
                                       VkDeviceMemory* memory) {
    VkPhysicalDeviceMemoryProperties properties;
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &properties);
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = dedicated;
    info.allocationSize = requirements.size;

    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        const int type = _saker_best_memory_type(&properties, requirements.memoryTypeBits, purpose);
        if (type < 0) {
            break;
        }
        requirements.memoryTypeBits &= ~(1u << type);
        if (requirements.size <= properties.memoryHeaps[properties.memoryTypes[type].heapIndex].size) {
            info.memoryTypeIndex = (uint32_t)type;
            result = gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, memory);
        }
    }
    if (result != VK_SUCCESS) {
        *memory = VK_NULL_HANDLE;
    }
    return result;
}

static bool _saker_attachment_allocate(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                       _saker_failure_t* failure) {
    VkMemoryRequirements requirements;
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, attachment->image, &requirements);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.image = attachment->image;
    // Prefer lazily allocated memory. Only an image with TRANSIENT_ATTACHMENT usage can have such a type in its
    // memoryTypeBits, so for any other image, and on a device without such memory, this first attempt allocates nothing
    // and the second one is used.
    VkResult result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_LAZY, &attachment->memory);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_DEVICE, &attachment->memory);
    }
    return _saker_check_result(failure, result, _SAKER_STEP_ALLOCATE, "allocate memory for an image for the window");
}

// Returns false and sets `failure` on error. The caller must call _saker_attachment_destroy in either case.
static bool _saker_attachment_create(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                     const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(!attachment->image && desc->extent.width > 0 && desc->extent.height > 0);
    if (!_saker_attachment_create_image(attachment, gpu, desc, failure)) {
        return false;
    }
    if (!_saker_attachment_allocate(attachment, gpu, failure)) {
        return false;
    }
    const VkResult result = gpu->vk.vkBindImageMemory(gpu->device, attachment->image, attachment->memory, 0);
    if (!_saker_check_result(failure, result, _SAKER_STEP_BIND, "bind the memory of an image for the window")) {
        return false;
    }
    return _saker_create_image_view(gpu, attachment->image, desc->format, desc->aspects, &attachment->view, failure);
}

// Destroys and zeroes the attachment, which may be empty or partly created. The GPU must no longer use it.
static void _saker_attachment_destroy(_saker_attachment_t* attachment, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyImageView(gpu->device, attachment->view, NULL);
    gpu->vk.vkDestroyImage(gpu->device, attachment->image, NULL);
    gpu->vk.vkFreeMemory(gpu->device, attachment->memory, NULL);
    memset(attachment, 0, sizeof(*attachment));
}

#endif
// ======== back in src/vulkan/wsi/headless_image.h ========

#define _SAKER_HEADLESS_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL

typedef struct {
    _saker_attachment_t color;
    VkExtent2D extent;
    bool has_picture; // a frame has been presented, and the image is in _SAKER_HEADLESS_LAYOUT
} _saker_headless_image_t;

// Recreates the image unless it already has this size. The queue must be idle. Returns false and sets `failure` on
// error.
static bool _saker_headless_image_resize(_saker_headless_image_t* image, const _saker_gpu_t* gpu, VkExtent2D extent,
                                         VkFormat format, _saker_failure_t* failure) {
    if (image->color.view && _saker_same_extent(image->extent, extent)) {
        return true;
    }
    _saker_attachment_destroy(&image->color, gpu);
    image->extent = extent;
    image->has_picture = false;
    const _saker_attachment_desc_t desc =
        _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    return _saker_attachment_create(&image->color, gpu, &desc, failure);
}

#endif

// ======== src/vulkan/wsi/offscreen.h ========
// The offscreen target: an image that the application renders to instead of the swapchain image, when the framebuffer
// is scaled or the window is headless. It is blitted to the swapchain image just before the present.
//
// A renderer that supports sg_swapchain.vulkan.ext.final_layout, as gfx.h does, leaves the target in the TRANSFER_SRC
// layout and reports that there. Any other renderer takes it for a swapchain image and leaves it in PRESENT_SRC.
#ifndef _SAKER_VULKAN_WSI_OFFSCREEN_H
#define _SAKER_VULKAN_WSI_OFFSCREEN_H

// ======== src/vulkan/wsi/commands.h ========
// Helpers for recording and submitting the few command buffers that presentation needs, independently of gfx.h.
#ifndef _SAKER_VULKAN_WSI_COMMANDS_H
#define _SAKER_VULKAN_WSI_COMMANDS_H

// Leaves `*pool` null on failure.
static VkResult _saker_create_command_pool(const _saker_gpu_t* gpu, VkCommandPool* pool) {
    _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, info, COMMAND_POOL_CREATE_INFO);
    info.queueFamilyIndex = gpu->queue_family;
    const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, pool);
    if (result != VK_SUCCESS) {
        *pool = VK_NULL_HANDLE;
    }
    return result;
}

// Allocates and begins a primary command buffer, which may be resubmitted while it is still pending.
static VkResult _saker_begin_command_buffer(const _saker_gpu_t* gpu, VkCommandPool pool, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(pool);
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = pool;
    info.commandBufferCount = 1;
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, begin, COMMAND_BUFFER_BEGIN_INFO);
    begin.flags = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    const VkResult result = gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    return gpu->vk.vkBeginCommandBuffer(*cmd, &begin);
}

// Records a layout transition of a colour image as a full barrier: after all earlier commands and before all later
// ones.
static void _saker_transition_color_image(const _saker_gpu_t* gpu, VkCommandBuffer cmd, VkImage image,
                                          VkImageLayout from, VkImageLayout to) {
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.oldLayout = from;
    barrier.newLayout = to;
    barrier.srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    barrier.subresourceRange.levelCount = 1;
    barrier.subresourceRange.layerCount = 1;
    _SAKER_VK_STRUCT(VkDependencyInfo, info, DEPENDENCY_INFO);
    info.imageMemoryBarrierCount = 1;
    info.pImageMemoryBarriers = &barrier;
    gpu->vk.vkCmdPipelineBarrier2(cmd, &info);
}

// Submits one batch. Any of `wait`, `cmd` and `signal` may be null.
static VkResult _saker_submit(const _saker_gpu_t* gpu, VkSemaphore wait, VkCommandBuffer cmd, VkSemaphore signal) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, wait_info, SEMAPHORE_SUBMIT_INFO);
    wait_info.stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    VkSemaphoreSubmitInfo signal_info = wait_info;
    wait_info.semaphore = wait;
    signal_info.semaphore = signal;
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, cmd_info, COMMAND_BUFFER_SUBMIT_INFO);
    cmd_info.commandBuffer = cmd;

    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.waitSemaphoreInfoCount = wait ? 1 : 0;
    batch.pWaitSemaphoreInfos = &wait_info;
    batch.commandBufferInfoCount = cmd ? 1 : 0;
    batch.pCommandBufferInfos = &cmd_info;
    batch.signalSemaphoreInfoCount = signal ? 1 : 0;
    batch.pSignalSemaphoreInfos = &signal_info;
    return gpu->vk.vkQueueSubmit2(gpu->queue, 1, &batch, VK_NULL_HANDLE);
}

// Waits until the queue is idle, for a caller that will destroy its objects whatever the result. If vkQueueWaitIdle
// fails for a reason other than device loss, this tries vkDeviceWaitIdle.
static VkResult _saker_wait_before_destroying(const _saker_gpu_t* gpu) {
    const VkResult result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    if (result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST) {
        return result;
    }
    return gpu->vk.vkDeviceWaitIdle(gpu->device);
}

#endif
// ======== back in src/vulkan/wsi/offscreen.h ========

typedef struct {
    _saker_attachment_t color; // all zero if the application renders directly to the swapchain image
    VkExtent2D extent;
    VkCommandPool pool; // for the blit command buffers
} _saker_offscreen_t;

typedef struct {
    VkImageLayout src_layout; // of the offscreen target, both before and after the blit
    VkImage dst_image;
    VkExtent2D dst_extent;
    VkImageLayout dst_final_layout;
} _saker_blit_desc_t;

// Returns false and sets `failure` on error. The caller must call _saker_offscreen_destroy in either case.
static bool _saker_offscreen_create(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu, VkExtent2D extent,
                                    VkFormat format, _saker_failure_t* failure) {
    const _saker_attachment_desc_t desc = _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    offscreen->extent = extent;
    if (!_saker_attachment_create(&offscreen->color, gpu, &desc, failure)) {
        return false;
    }
    const VkResult result = _saker_create_command_pool(gpu, &offscreen->pool);
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a command pool");
}

static VkOffset3D _saker_far_corner(VkExtent2D extent) {
    const VkOffset3D corner = {(int32_t)extent.width, (int32_t)extent.height, 1};
    return corner;
}

// Allocates `*cmd` and records the blit to one destination image. The command buffer can be submitted every frame.
static VkResult _saker_offscreen_record_blit(const _saker_offscreen_t* offscreen, const _saker_gpu_t* gpu,
                                             const _saker_blit_desc_t* desc, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(offscreen->color.image && offscreen->pool && desc->dst_image);
    const VkResult result = _saker_begin_command_buffer(gpu, offscreen->pool, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    VkImageBlit blit;
    memset(&blit, 0, sizeof(blit));
    blit.srcSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    blit.srcSubresource.layerCount = 1;
    blit.dstSubresource = blit.srcSubresource;
    blit.srcOffsets[1] = _saker_far_corner(offscreen->extent);
    blit.dstOffsets[1] = _saker_far_corner(desc->dst_extent);
    const VkFilter filter =
        _saker_same_extent(offscreen->extent, desc->dst_extent) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;

    VkImage src = offscreen->color.image;
    VkImage dst = desc->dst_image;
    const VkImageLayout transfer_src = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout transfer_dst = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    _saker_transition_color_image(gpu, *cmd, src, desc->src_layout, transfer_src);
    _saker_transition_color_image(gpu, *cmd, dst, VK_IMAGE_LAYOUT_UNDEFINED, transfer_dst);
    gpu->vk.vkCmdBlitImage(*cmd, src, transfer_src, dst, transfer_dst, 1, &blit, filter);
    _saker_transition_color_image(gpu, *cmd, dst, transfer_dst, desc->dst_final_layout);
    // This barrier also prevents a write-after-read hazard with the next frame's rendering.
    _saker_transition_color_image(gpu, *cmd, src, transfer_src, desc->src_layout);
    return gpu->vk.vkEndCommandBuffer(*cmd);
}

// The queue must be idle.
static void _saker_offscreen_destroy(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, offscreen->pool, NULL);
    _saker_attachment_destroy(&offscreen->color, gpu);
}

#endif

// ======== src/vulkan/wsi/present_mode.h ========
// Present mode selection.
#ifndef _SAKER_VULKAN_WSI_PRESENT_MODE_H
#define _SAKER_VULKAN_WSI_PRESENT_MODE_H

enum { _SAKER_MAX_PRESENT_MODES = 16 };

// Returns the requested mode if the surface supports it. Otherwise IMMEDIATE falls back to MAILBOX, and every mode
// finally falls back to FIFO, which all surfaces support. A headless window never waits, so it accepts any mode.
static VkPresentModeKHR _saker_choose_present_mode(const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                                   VkPresentModeKHR requested) {
    if (!surface || requested == VK_PRESENT_MODE_FIFO_KHR) {
        return requested;
    }
    VkPresentModeKHR offered[_SAKER_MAX_PRESENT_MODES];
    uint32_t count = _SAKER_MAX_PRESENT_MODES;
    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, offered);
    VkPresentModeKHR fallback = VK_PRESENT_MODE_FIFO_KHR;
    for (uint32_t i = 0; result >= VK_SUCCESS && i < count; i++) {
        if (offered[i] == requested) {
            return requested;
        }
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR && requested == VK_PRESENT_MODE_IMMEDIATE_KHR) {
            fallback = offered[i];
        }
    }
    return fallback;
}

static VkPresentModeKHR _saker_present_mode_for(bool vsync) {
    return vsync ? VK_PRESENT_MODE_FIFO_KHR : VK_PRESENT_MODE_IMMEDIATE_KHR;
}

#endif

// ======== src/vulkan/wsi/semaphores.h ========
// The ring of acquire semaphores. A semaphore can be reused only after the submit that waited on it has finished. The
// renderer (gfx.h, or the application) makes that submit, so this code cannot attach a fence to it. It detects the
// completion with a fence on a later, empty submit instead.
//
// The semaphores form two banks with one fence each. This costs one empty submit every few frames, and a bank's fence
// has normally been signalled long before the bank is needed again.
#ifndef _SAKER_VULKAN_WSI_SEMAPHORES_H
#define _SAKER_VULKAN_WSI_SEMAPHORES_H

enum { _SAKER_BANK_COUNT = 2, _SAKER_BANK_SIZE = 4 };

typedef struct {
    VkSemaphore semaphores[_SAKER_BANK_SIZE];
    VkFence fence;
    bool fence_pending; // the fence has been submitted and not reset
} _saker_semaphore_bank_t;

typedef struct {
    _saker_semaphore_bank_t banks[_SAKER_BANK_COUNT];
    int bank_index; // index of the current bank
    int used_count; // semaphores of the current bank that have been used
} _saker_semaphore_ring_t;

// Returns false and sets `failure` on error, leaving `*semaphore` null.
static bool _saker_create_semaphore(const _saker_gpu_t* gpu, VkSemaphore* semaphore, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkSemaphoreCreateInfo, info, SEMAPHORE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, semaphore);
    if (result != VK_SUCCESS) {
        *semaphore = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a semaphore");
}

static bool _saker_semaphore_bank_create(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
        if (!_saker_create_semaphore(gpu, &bank->semaphores[i], failure)) {
            return false;
        }
    }
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, &bank->fence);
    if (result != VK_SUCCESS) {
        bank->fence = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a fence");
}

// Returns false and sets `failure` on error. The caller must call _saker_semaphore_ring_destroy in either case.
static bool _saker_semaphore_ring_create(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_COUNT; i++) {
        if (!_saker_semaphore_bank_create(&ring->banks[i], gpu, failure)) {
            return false;
        }
    }
    return true;
}

// The queue must be idle.
static void _saker_semaphore_ring_destroy(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu) {
    for (int bank = 0; bank < _SAKER_BANK_COUNT; bank++) {
        for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
            gpu->vk.vkDestroySemaphore(gpu->device, ring->banks[bank].semaphores[i], NULL);
        }
        gpu->vk.vkDestroyFence(gpu->device, ring->banks[bank].fence, NULL);
    }
}

// Waits until the bank's semaphores can be reused.
static VkResult _saker_semaphore_bank_reclaim(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (!bank->fence_pending) {
        return VK_SUCCESS;
    }
    VkResult result = gpu->vk.vkWaitForFences(gpu->device, 1, &bank->fence, VK_TRUE, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkResetFences(gpu->device, 1, &bank->fence);
    }
    bank->fence_pending = result != VK_SUCCESS;
    return result;
}

// Makes a free semaphore current, switching banks if the current one is used up. The waits on all used semaphores must
// have been submitted. After a failure or a timeout, the call can be repeated.
static VkResult _saker_semaphore_ring_prepare(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (ring->used_count < _SAKER_BANK_SIZE) {
        return VK_SUCCESS;
    }
    const int next = (ring->bank_index + 1) % _SAKER_BANK_COUNT;
    VkResult result = _saker_semaphore_bank_reclaim(&ring->banks[next], gpu, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkQueueSubmit2(gpu->queue, 0, NULL, ring->banks[ring->bank_index].fence);
    }
    if (result == VK_SUCCESS) {
        ring->banks[ring->bank_index].fence_pending = true;
        ring->bank_index = next;
        ring->used_count = 0;
    }
    return result;
}

// Returns the semaphore for the current acquire. _saker_semaphore_ring_prepare must have succeeded.
static VkSemaphore _saker_semaphore_ring_current(const _saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    return ring->banks[ring->bank_index].semaphores[ring->used_count];
}

// Marks the current semaphore as used.
static void _saker_semaphore_ring_advance(_saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    ring->used_count++;
}

#endif

// ======== src/vulkan/wsi/suboptimal.h ========
// Decides whether VK_SUBOPTIMAL_KHR is worth a new swapchain when the size has not changed.
//
// Mesa on X11 returns it when a new swapchain could be presented by page flipping instead of by copying. Other drivers
// return it for every swapchain (_SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL). So a suboptimal swapchain is recreated, and the
// new one gets a trial period. If it is also suboptimal during that period, recreating does not help, and it is kept.
#ifndef _SAKER_VULKAN_WSI_SUBOPTIMAL_H
#define _SAKER_VULKAN_WSI_SUBOPTIMAL_H

// The state of one VkSwapchainKHR, initially all zero.
typedef struct {
    bool reported;           // an acquire or a present has returned VK_SUBOPTIMAL_KHR
    uint32_t trial_presents; // presents left in the trial period; stops counting down once `reported` is set
} _saker_suboptimal_t;

// Call for a swapchain that replaces a suboptimal one. A driver may detect the condition only after a present has
// finished, so the trial lasts for one more present than there are images: by then at least one present has finished.
static inline void _saker_suboptimal_start_trial(_saker_suboptimal_t* suboptimal, uint32_t image_count) {
    SOKOL_ASSERT(!suboptimal->reported);
    suboptimal->trial_presents = image_count + 1;
}

static inline void _saker_suboptimal_count_present(_saker_suboptimal_t* suboptimal) {
    if (!suboptimal->reported && suboptimal->trial_presents > 0) {
        suboptimal->trial_presents--;
    }
}

static inline bool _saker_suboptimal_should_recreate(const _saker_suboptimal_t* suboptimal) {
    return suboptimal->reported && suboptimal->trial_presents == 0;
}

#endif
// ======== back in src/vulkan/wsi/swapchain_resources.h ========

enum {
    _SAKER_PREFERRED_IMAGE_COUNT = 3, // one on screen, one queued and one being rendered
    _SAKER_MAX_IMAGES = 32,
};

// The swapchain settings that the application can change at run time.
typedef struct {
    VkPresentModeKHR present_mode;
    float scale; // the framebuffer's size divided by the swapchain's
} _saker_presentation_t;

typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D extent;             // of the swapchain images
    VkExtent2D framebuffer_extent; // of the images that the application renders to
    bool readable;                 // the image that the application renders to has TRANSFER_SRC usage
    _saker_suboptimal_t suboptimal;
    uint32_t image_count;
    VkImage images[_SAKER_MAX_IMAGES];
    VkImageView views[_SAKER_MAX_IMAGES];
    // One per image, because a present is known to be done with its semaphore only when that image is acquired again.
    VkSemaphore render_finished[_SAKER_MAX_IMAGES];
    _saker_offscreen_t offscreen;
    // The blits from the offscreen target, indexed by image and then by whether the target is in TRANSFER_SRC layout.
    // Each is recorded on first use.
    VkCommandBuffer blit_cmds[_SAKER_MAX_IMAGES][2];
    _saker_attachment_t multisampled;
    _saker_attachment_t depth;
} _saker_swapchain_resources_t;

typedef struct {
    VkSurfaceKHR surface;
    _saker_headless_image_t* headless_image; // set instead of `surface` for a headless window
    VkSurfaceCapabilitiesKHR capabilities;
    VkExtent2D extent;
    _saker_formats_t formats;
    _saker_presentation_t presentation; // must be supported by the surface
} _saker_swapchain_desc_t;

// Returns the surface's current extent if it has one, or else the window's size clamped to the surface's limits.
static VkExtent2D _saker_choose_extent(const VkSurfaceCapabilitiesKHR* capabilities, VkExtent2D window) {
    if (capabilities->currentExtent.width != UINT32_MAX) {
        return capabilities->currentExtent;
    }
    if (window.width == 0 || window.height == 0) {
        return window;
    }
    const VkExtent2D low = capabilities->minImageExtent;
    const VkExtent2D high = capabilities->maxImageExtent;
    const VkExtent2D extent = {_saker_clamp(window.width, low.width, high.width),
                               _saker_clamp(window.height, low.height, high.height)};
    return extent;
}

// Checks the extent against the device's limits, since a window and its surface can exceed the largest image.
static bool _saker_check_extent(VkExtent2D extent, const _saker_gpu_t* gpu, _saker_failure_t* failure) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const VkPhysicalDeviceLimits* limits = &properties.limits;
    const bool fits = extent.width <= limits->maxImageDimension2D && extent.width <= limits->maxFramebufferWidth &&
                      extent.height <= limits->maxImageDimension2D && extent.height <= limits->maxFramebufferHeight;
    return _saker_check_result(failure, fits ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                               "draw to a window beyond the device's largest image");
}

static uint32_t _saker_choose_image_count(const VkSurfaceCapabilitiesKHR* capabilities) {
    const uint32_t max_count = capabilities->maxImageCount == 0 ? UINT32_MAX : capabilities->maxImageCount;
    return _saker_clamp(_SAKER_PREFERRED_IMAGE_COUNT, capabilities->minImageCount, max_count);
}

// Returns the `preferred` flag if it is supported, or else the lowest supported flag.
static VkFlags _saker_pick_flag(VkFlags supported, VkFlags preferred) {
    return (supported & preferred) ? preferred : supported & (0u - supported);
}

static bool _saker_resources_create_swapchain(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                              const _saker_swapchain_desc_t* desc, VkSwapchainKHR old_swapchain,
                                              _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->surface && !resources->handle);
    const VkSurfaceCapabilitiesKHR* capabilities = &desc->capabilities;
    const VkImageUsageFlags copy_usage = capabilities->supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    const bool scaled = !_saker_same_extent(resources->framebuffer_extent, resources->extent);
    resources->readable = scaled || copy_usage != 0;

    _SAKER_VK_STRUCT(VkSwapchainCreateInfoKHR, info, SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = desc->surface;
    info.minImageCount = _saker_choose_image_count(capabilities);
    info.imageFormat = desc->formats.color;
    info.imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    info.imageExtent = desc->extent;
    info.imageArrayLayers = 1;
    info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copy_usage | (scaled ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0);
    info.preTransform = (VkSurfaceTransformFlagBitsKHR)_saker_pick_flag(capabilities->supportedTransforms,
                                                                        VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR);
    info.compositeAlpha = (VkCompositeAlphaFlagBitsKHR)_saker_pick_flag(capabilities->supportedCompositeAlpha,
                                                                        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
    info.presentMode = desc->presentation.present_mode;
    info.clipped = !resources->readable; // a screenshot also needs the pixels that other windows cover
    info.oldSwapchain = old_swapchain;
    const VkResult result = gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &resources->handle);
    if (result != VK_SUCCESS) {
        resources->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create the swapchain");
}

// Gets the swapchain's images, and creates a view and a semaphore for each.
static bool _saker_resources_init_images(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                         VkFormat format, _saker_failure_t* failure) {
    SOKOL_ASSERT(resources->handle && resources->image_count == 0);
    uint32_t count = 0;
    VkResult result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, NULL);
    if (result == VK_SUCCESS) {
        count = _saker_clamp(count, 0, _SAKER_MAX_IMAGES);
        result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, resources->images);
    }
    if (!_saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "get the swapchain's images")) {
        return false;
    }
    resources->image_count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!_saker_create_image_view(gpu, resources->images[i], format, VK_IMAGE_ASPECT_COLOR_BIT,
                                      &resources->views[i], failure)) {
            return false;
        }
        if (!_saker_create_semaphore(gpu, &resources->render_finished[i], failure)) {
            return false;
        }
    }
    return true;
}

static bool _saker_resources_init_headless_image(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                 const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    if (!_saker_headless_image_resize(desc->headless_image, gpu, resources->extent, desc->formats.color, failure)) {
        return false;
    }
    resources->readable = true;
    resources->image_count = 1;
    resources->images[0] = desc->headless_image->color.image;
    return _saker_create_semaphore(gpu, &resources->render_finished[0], failure);
}

// Creates the offscreen target, the multisampled colour image and the depth buffer, each only if it is needed.
static bool _saker_resources_create_attachments(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    const _saker_formats_t* formats = &desc->formats;
    // A headless window always renders offscreen, so that an unfinished frame cannot overwrite the last presented one.
    if (desc->headless_image || !_saker_same_extent(resources->framebuffer_extent, resources->extent)) {
        if (!_saker_offscreen_create(&resources->offscreen, gpu, resources->framebuffer_extent, formats->color,
                                     failure)) {
            return false;
        }
    }

    // The multisampled image and the depth buffer are transient attachments, so a tile-based GPU backs them with memory
    // only if a pass stores them.
    _saker_attachment_desc_t attachment = _saker_color_attachment_desc(resources->framebuffer_extent, formats->color,
                                                                       VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    attachment.samples = formats->samples;
    if (formats->samples != VK_SAMPLE_COUNT_1_BIT) {
        if (!_saker_attachment_create(&resources->multisampled, gpu, &attachment, failure)) {
            return false;
        }
    }
    if (formats->depth == VK_FORMAT_UNDEFINED) {
        return true;
    }
    attachment.format = formats->depth;
    attachment.aspects = formats->depth_aspects;
    return _saker_attachment_create(&resources->depth, gpu, &attachment, failure);
}

// Submits the blit from the offscreen target to a swapchain image; does nothing if there is no offscreen target. The
// submit waits on the image's render_finished semaphore and signals it again, so the present waits on the same
// semaphore either way. After a failure the resources must be recreated.
static VkResult _saker_resources_submit_blit(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                             uint32_t image_index, uint32_t offscreen_layout) {
    SOKOL_ASSERT(image_index < resources->image_count);
    if (!resources->offscreen.color.image) {
        return VK_SUCCESS;
    }
    const bool is_transfer_src = offscreen_layout == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    VkCommandBuffer* cmd = &resources->blit_cmds[image_index][is_transfer_src];
    if (!*cmd) {
        _saker_blit_desc_t blit;
        blit.src_layout = is_transfer_src ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
        blit.dst_image = resources->images[image_index];
        blit.dst_extent = resources->extent;
        blit.dst_final_layout = resources->handle ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : _SAKER_HEADLESS_LAYOUT;
        const VkResult result = _saker_offscreen_record_blit(&resources->offscreen, gpu, &blit, cmd);
        if (result != VK_SUCCESS) {
            return result;
        }
    }
    VkSemaphore wait = resources->render_finished[image_index];
    VkSemaphore signal = resources->handle ? wait : VK_NULL_HANDLE; // a headless window has no present to wait on it
    return _saker_submit(gpu, wait, *cmd, signal);
}

// Destroys everything and zeroes `resources`, which may be empty or partly created. The queue must be idle.
static void _saker_resources_destroy(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu) {
    _saker_offscreen_destroy(&resources->offscreen, gpu);
    _saker_attachment_destroy(&resources->depth, gpu);
    _saker_attachment_destroy(&resources->multisampled, gpu);
    for (uint32_t i = 0; i < resources->image_count; i++) {
        gpu->vk.vkDestroyImageView(gpu->device, resources->views[i], NULL);
        gpu->vk.vkDestroySemaphore(gpu->device, resources->render_finished[i], NULL);
    }
    if (resources->handle) {
        gpu->vk.vkDestroySwapchainKHR(gpu->device, resources->handle, NULL);
    }
    memset(resources, 0, sizeof(*resources));
}

// Replaces `resources`, which may be empty, and leaves them empty on failure. The queue must be idle.
static bool _saker_resources_recreate(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                      const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->extent.width > 0 && desc->extent.height > 0);
    _saker_swapchain_resources_t next = _SAKER_ZERO;
    next.extent = desc->extent;
    next.framebuffer_extent.width =
        (uint32_t)_saker_round_length(desc->extent.width * (double)desc->presentation.scale);
    next.framebuffer_extent.height =
        (uint32_t)_saker_round_length(desc->extent.height * (double)desc->presentation.scale);
    bool succeeded = true;
    if (!desc->headless_image) {
        succeeded = _saker_resources_create_swapchain(&next, gpu, desc, resources->handle, failure);
    }
    // vkCreateSwapchainKHR retires the old swapchain even if it fails. Destroying the old resources now also frees
    // their memory for the new attachments.
    _saker_resources_destroy(resources, gpu);
    *resources = next;

    if (desc->headless_image) {
        succeeded = _saker_resources_init_headless_image(resources, gpu, desc, failure);
    } else if (succeeded) {
        succeeded = _saker_resources_init_images(resources, gpu, desc->formats.color, failure);
    }
    if (succeeded) {
        succeeded = _saker_resources_create_attachments(resources, gpu, desc, failure);
    }
    if (!succeeded) {
        _saker_resources_destroy(resources, gpu);
    }
    return succeeded;
}

#endif
// ======== back in src/vulkan/wsi/swapchain.h ========

// Long enough for a slow GPU, and short enough that events are still handled while a hidden window gets no images.
#define _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS 250000000u

// Flags with which the renderer reports what it has submitted for the acquired image. They have the same values as
// SAPPX_SWAPCHAINPROGRESS_* and SGX_SWAPCHAINPROGRESS_*.
enum {
    _SAKER_PROGRESS_WAITED = 1,    // the wait on the acquire semaphore has been submitted
    _SAKER_PROGRESS_SIGNALLED = 2, // the signal of render_finished has been submitted
    _SAKER_PROGRESS_REPORTED = 4,  // in this frame, the renderer sets the two flags above itself
};

typedef enum {
    _SAKER_SWAPCHAIN_OUT_OF_DATE, // unusable, or not created yet
    _SAKER_SWAPCHAIN_NEEDS_CHECK, // usable, but the surface or the requested presentation may have changed
    _SAKER_SWAPCHAIN_UP_TO_DATE,
} _saker_swapchain_state_t;

typedef struct {
    const _saker_gpu_t* gpu; // null until _saker_swapchain_init
    _saker_formats_t formats;
    _saker_headless_image_t* headless_image; // app.h's headless platform sets this before _saker_swapchain_init
    _saker_presentation_t requested;         // by the application
    _saker_presentation_t actual;            // of the most recently created resources
    uint64_t acquire_timeout;                // in nanoseconds
    _saker_semaphore_ring_t acquire_semaphores;
    _saker_swapchain_resources_t resources;
    _saker_swapchain_state_t state;

    bool image_acquired; // and not yet presented
    bool handed_off;     // the renderer has received the image in this frame
    uint32_t image_index;
    uint32_t serial; // incremented on present and on destruction, so that the renderer can detect stale images

    // The renderer writes these two through the pointers in its swapchain struct (handoff.h).
    uint32_t progress;         // _SAKER_PROGRESS_*
    uint32_t offscreen_layout; // the VkImageLayout in which it leaves the offscreen target

    _saker_failure_t failure; // set by every function below that returns false
} _saker_swapchain_t;

// Creates only the acquire semaphores. The first _saker_swapchain_update creates the VkSwapchainKHR, and `formats` must
// be set before it. The caller must call _saker_swapchain_destroy even after a failure.
static bool _saker_swapchain_init(_saker_swapchain_t* swapchain, const _saker_gpu_t* gpu,
                                  _saker_presentation_t requested) {
    SOKOL_ASSERT(gpu->device && !swapchain->gpu);
    swapchain->gpu = gpu;
    swapchain->requested = requested;
    swapchain->actual.present_mode = VK_PRESENT_MODE_FIFO_KHR;
    swapchain->actual.scale = 1.0f;
    swapchain->acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    return _saker_semaphore_ring_create(&swapchain->acquire_semaphores, gpu, &swapchain->failure);
}

static bool _saker_swapchain_wait_idle(_saker_swapchain_t* swapchain) {
    const VkResult result = swapchain->gpu->vk.vkQueueWaitIdle(swapchain->gpu->queue);
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN,
                               "wait for the frames that use the old swapchain");
}

// Waits for the queue and destroys the resources, so that the surface can be destroyed. No image may be acquired.
static bool _saker_swapchain_release_surface(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    _saker_resources_destroy(&swapchain->resources, swapchain->gpu);
    return true;
}

static bool _saker_same_presentation(_saker_presentation_t a, _saker_presentation_t b) {
    return a.present_mode == b.present_mode && a.scale == b.scale;
}

// Takes effect in the next update, which recreates the swapchain only if the nearest supported settings differ from
// the current ones.
static inline void _saker_swapchain_request_presentation(_saker_swapchain_t* swapchain,
                                                         _saker_presentation_t requested) {
    if (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && !_saker_same_presentation(requested, swapchain->requested)) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
    }
    swapchain->requested = requested;
}

// Queries the surface, and fills `desc` with the supported extent and settings that are nearest to the requested ones.
static bool _saker_swapchain_fill_desc(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size,
                                       _saker_swapchain_desc_t* desc) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    desc->surface = surface;
    desc->headless_image = swapchain->headless_image;
    desc->formats = swapchain->formats;
    desc->presentation = swapchain->requested;
    if (desc->headless_image) {
        desc->extent = window_size;
        return true;
    }

    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, surface, &desc->capabilities);
    if (!_saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "query the window's surface")) {
        return false;
    }
    desc->extent = _saker_choose_extent(&desc->capabilities, window_size);
    desc->presentation.present_mode = _saker_choose_present_mode(gpu, surface, swapchain->requested.present_mode);
    if (!(desc->capabilities.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        desc->presentation.scale = 1.0f; // scaling needs a blit to the swapchain image
    }
    return true;
}

static bool _saker_swapchain_recreate(_saker_swapchain_t* swapchain, const _saker_swapchain_desc_t* desc) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    if (!_saker_check_extent(desc->extent, swapchain->gpu, &swapchain->failure)) {
        return false;
    }
    if (!_saker_check_color_format(desc->formats.color, swapchain->gpu, desc->surface, &swapchain->failure)) {
        return false;
    }
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    return _saker_resources_recreate(&swapchain->resources, swapchain->gpu, desc, &swapchain->failure);
}

// Recreates the swapchain if necessary. Call it between frames; it does nothing while an image is acquired. A surface
// with zero area is not a failure, and leaves the swapchain out of date.
//
// A change of `window_size` only triggers a query of the surface, whose extent decides. The results of acquire and
// present are not enough (_SAKER_WORKAROUND_NEVER_OUT_OF_DATE and _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL).
static bool _saker_swapchain_update(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size) {
    _saker_swapchain_resources_t* resources = &swapchain->resources;
    if (swapchain->image_acquired ||
        (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && _saker_same_extent(window_size, resources->extent))) {
        return true;
    }
    SOKOL_ASSERT(swapchain->gpu && swapchain->formats.color != VK_FORMAT_UNDEFINED);
    _saker_swapchain_desc_t desc = _SAKER_ZERO;
    if (!_saker_swapchain_fill_desc(swapchain, surface, window_size, &desc)) {
        return false;
    }
    const bool unchanged = swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE &&
                           _saker_same_extent(desc.extent, resources->extent) &&
                           _saker_same_presentation(desc.presentation, swapchain->actual);
    if (unchanged && !_saker_suboptimal_should_recreate(&resources->suboptimal)) {
        swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
        return true;
    }

    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (desc.extent.width == 0 || desc.extent.height == 0) {
        return true;
    }
    if (!_saker_swapchain_recreate(swapchain, &desc)) {
        return false;
    }
    if (unchanged) { // so VK_SUBOPTIMAL_KHR was the only reason
        _saker_suboptimal_start_trial(&resources->suboptimal, resources->image_count);
    }
    swapchain->actual = desc.presentation;
    swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
    return true;
}

// Updates the state from the result of an acquire or a present. Returns true if the image was acquired or presented.
static bool _saker_swapchain_handle_result(_saker_swapchain_t* swapchain, VkResult result, _saker_step_t step,
                                           const char* action) {
    if (result == VK_SUBOPTIMAL_KHR) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
        swapchain->resources.suboptimal.reported = true;
        return true;
    }
    // After a failed present, the state of the image and its semaphore is unknown, so both must be recreated.
    if (result < VK_SUCCESS) {
        swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    }
    return _saker_check_result(&swapchain->failure, result, step, action);
}

// Acquires an image. Does nothing, and returns true, if one is already acquired or the swapchain is out of date.
static bool _saker_swapchain_acquire(_saker_swapchain_t* swapchain) {
    if (swapchain->image_acquired || swapchain->state == _SAKER_SWAPCHAIN_OUT_OF_DATE) {
        return true;
    }
    SOKOL_ASSERT(swapchain->resources.image_count > 0);
    const _saker_gpu_t* gpu = swapchain->gpu;
    // A headless window never drops a frame, however slow the device is.
    const uint64_t fence_timeout = swapchain->headless_image ? UINT64_MAX : _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    VkResult result = _saker_semaphore_ring_prepare(&swapchain->acquire_semaphores, gpu, fence_timeout);
    if (result == VK_SUCCESS) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        if (swapchain->headless_image) {
            // There is no presentation engine to signal the semaphore, so an empty submit does.
            result = _saker_submit(gpu, /*wait=*/VK_NULL_HANDLE, /*cmd=*/VK_NULL_HANDLE, /*signal=*/semaphore);
        } else {
            result = gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->resources.handle, swapchain->acquire_timeout,
                                                   semaphore, VK_NULL_HANDLE, &swapchain->image_index);
        }
    }
    swapchain->progress = 0;
    swapchain->offscreen_layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
    swapchain->image_acquired =
        _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_ACQUIRE, "acquire a swapchain image");
    return swapchain->image_acquired;
}

// Call after the application's frame callback. A renderer that received the image and does not report its progress is
// assumed to have finished the image.
static inline void _saker_swapchain_end_frame(_saker_swapchain_t* swapchain) {
    if (swapchain->handed_off && !(swapchain->progress & _SAKER_PROGRESS_REPORTED)) {
        swapchain->progress |= _SAKER_PROGRESS_WAITED | _SAKER_PROGRESS_SIGNALLED;
    }
    swapchain->progress &= ~(uint32_t)_SAKER_PROGRESS_REPORTED;
    swapchain->handed_off = false;
}

// Returns whether an image is acquired and the renderer has finished it.
static bool _saker_swapchain_can_present(const _saker_swapchain_t* swapchain) {
    return swapchain->image_acquired && (swapchain->progress & _SAKER_PROGRESS_SIGNALLED);
}

// Presents the finished image. Afterwards no image is acquired, even if the present has failed.
static bool _saker_swapchain_present(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(_saker_swapchain_can_present(swapchain));
    swapchain->image_acquired = false;
    swapchain->serial++;
    swapchain->handed_off = false;
    _saker_semaphore_ring_advance(&swapchain->acquire_semaphores);

    _SAKER_VK_STRUCT(VkPresentInfoKHR, info, PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &swapchain->resources.render_finished[swapchain->image_index];
    info.swapchainCount = 1;
    info.pSwapchains = &swapchain->resources.handle;
    info.pImageIndices = &swapchain->image_index;
    VkResult result = _saker_resources_submit_blit(&swapchain->resources, swapchain->gpu, swapchain->image_index,
                                                   swapchain->offscreen_layout);
    if (swapchain->headless_image) {
        swapchain->headless_image->has_picture = result == VK_SUCCESS;
    } else if (result == VK_SUCCESS) {
        result = swapchain->gpu->vk.vkQueuePresentKHR(swapchain->gpu->queue, &info);
    }
    const bool presented = _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_PRESENT, "present");
    _saker_suboptimal_count_present(&swapchain->resources.suboptimal);
    return presented;
}

// Waits for the queue and destroys everything, even if the wait fails. Returns false only if the device is lost.
static bool _saker_swapchain_destroy(_saker_swapchain_t* swapchain) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    if (!gpu) {
        return true;
    }
    // vkQueueWaitIdle does not cover an acquire that no submit has waited on, so submit that wait first.
    if (swapchain->image_acquired && !(swapchain->progress & _SAKER_PROGRESS_WAITED)) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        (void)_saker_submit(gpu, /*wait=*/semaphore, /*cmd=*/VK_NULL_HANDLE, /*signal=*/VK_NULL_HANDLE);
    }
    swapchain->serial++;
    const VkResult result = _saker_wait_before_destroying(gpu);
    _saker_resources_destroy(&swapchain->resources, gpu);
    _saker_semaphore_ring_destroy(&swapchain->acquire_semaphores, gpu);
    if (result != VK_ERROR_DEVICE_LOST) {
        return true;
    }
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "wait for the window's last frames");
}

#endif
// ======== back in src/vulkan/wsi/handoff.h ========

typedef struct {
    VkImage image;
    VkImageView view;
} _saker_target_t;

typedef struct {
    _saker_target_t render;
    _saker_target_t resolve; // all zero unless `render` is multisampled
} _saker_color_targets_t;

// Returns the colour images to render and resolve to, and records that the renderer has received them.
static _saker_color_targets_t _saker_swapchain_hand_off_targets(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(swapchain->image_acquired && swapchain->image_index < swapchain->resources.image_count);
    const _saker_swapchain_resources_t* resources = &swapchain->resources;
    const _saker_attachment_t* offscreen = &resources->offscreen.color;
    swapchain->handed_off = true;

    _saker_color_targets_t targets = _SAKER_ZERO;
    targets.render.image = offscreen->image ? offscreen->image : resources->images[swapchain->image_index];
    targets.render.view = offscreen->image ? offscreen->view : resources->views[swapchain->image_index];
    if (resources->multisampled.image) {
        targets.resolve = targets.render;
        targets.render.image = resources->multisampled.image;
        targets.render.view = resources->multisampled.view;
    }
    return targets;
}

// Fills in an sg_swapchain or an sapp_swapchain, except for color_format and depth_format, whose enum types differ
// between those structs. An image must be acquired. `serial` is a copy of the swapchain's serial, and `current_serial`
// points to the live one: they differ once the image has been presented, which is how gfx.h detects a struct kept from
// an earlier frame.
#define _SAKER_HAND_OFF_SWAPCHAIN(out, swapchain) \
    do { \
        const _saker_color_targets_t targets = _saker_swapchain_hand_off_targets(swapchain); \
        const _saker_swapchain_resources_t* resources = &(swapchain)->resources; \
        (out).width = (int)resources->framebuffer_extent.width; \
        (out).height = (int)resources->framebuffer_extent.height; \
        (out).sample_count = (int)(swapchain)->formats.samples; \
        (out).vulkan.render_image = _SAKER_POINTER(targets.render.image); \
        (out).vulkan.render_view = _SAKER_POINTER(targets.render.view); \
        (out).vulkan.resolve_image = _SAKER_POINTER(targets.resolve.image); \
        (out).vulkan.resolve_view = _SAKER_POINTER(targets.resolve.view); \
        (out).vulkan.depth_stencil_image = _SAKER_POINTER(resources->depth.image); \
        (out).vulkan.depth_stencil_view = _SAKER_POINTER(resources->depth.view); \
        (out).vulkan.render_finished_semaphore = _SAKER_POINTER(resources->render_finished[(swapchain)->image_index]); \
        (out).vulkan.present_complete_semaphore = \
            _SAKER_POINTER(_saker_semaphore_ring_current(&(swapchain)->acquire_semaphores)); \
        (out).vulkan.ext.readable = resources->readable; \
        (out).vulkan.ext.progress = &(swapchain)->progress; \
        (out).vulkan.ext.current_serial = &(swapchain)->serial; \
        (out).vulkan.ext.serial = (swapchain)->serial; \
        (out).vulkan.ext.final_layout = resources->offscreen.color.image ? &(swapchain)->offscreen_layout : NULL; \
    } while (0)

#endif
// ======== back in src/vulkan/wsi/surface.h ========

typedef struct {
    // app.h or surface.h sets these two before _saker_surface_create. `create` is called again whenever the surface is
    // lost.
    VkResult (*create)(void* window, VkInstance instance, VkSurfaceKHR* surface);
    void* window;

    _saker_gpu_t* gpu;   // null until _saker_surface_create
    VkSurfaceKHR handle; // null for a headless window
    _saker_swapchain_t swapchain;
    bool lost;             // the next update must recreate the surface
    bool failure_reported; // a failure has been logged since the last successful present
} _saker_surface_t;

// The caller logs a failure only if it is NEW or DEVICE_LOST.
typedef enum {
    _SAKER_SEVERITY_TRANSIENT, // expected while the window changes: an out-of-date swapchain or a timeout
    _SAKER_SEVERITY_REPEATED,  // a failure has already been logged
    _SAKER_SEVERITY_NEW,
    _SAKER_SEVERITY_DEVICE_LOST, // only for the first surface that sees the loss
} _saker_severity_t;

// Marks the surface or the device as lost if swapchain.failure says so, and returns the severity of that failure.
static _saker_severity_t _saker_surface_record_failure(_saker_surface_t* surface) {
    const VkResult result = surface->swapchain.failure.result;
    SOKOL_ASSERT(result != VK_SUCCESS);
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY) {
        return _SAKER_SEVERITY_TRANSIENT;
    }
    const bool repeated = surface->failure_reported;
    surface->failure_reported = true;
    surface->lost |= result == VK_ERROR_SURFACE_LOST_KHR;
    if (result == VK_ERROR_DEVICE_LOST) {
        const bool first = !surface->gpu->device_lost;
        surface->gpu->device_lost = true;
        return first ? _SAKER_SEVERITY_DEVICE_LOST : _SAKER_SEVERITY_REPEATED;
    }
    return repeated ? _SAKER_SEVERITY_REPEATED : _SAKER_SEVERITY_NEW;
}

// Creates the VkSurfaceKHR. This needs only the instance, so that a device can then be chosen for the surface.
static bool _saker_surface_create(_saker_surface_t* surface, _saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->instance && surface->create && !surface->handle);
    surface->gpu = gpu;
    const VkResult result = surface->create(surface->window, gpu->instance, &surface->handle);
    if (result != VK_SUCCESS) {
        surface->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "create a Vulkan surface for the window");
}

static void _saker_surface_destroy_handle(_saker_surface_t* surface) {
    if (surface->handle) {
        surface->gpu->vk.vkDestroySurfaceKHR(surface->gpu->instance, surface->handle, NULL);
        surface->handle = VK_NULL_HANDLE;
    }
}

// Destroys the swapchain and the surface, which may be partly created. Returns false if the device is lost; everything
// is destroyed in that case too.
static bool _saker_surface_destroy(_saker_surface_t* surface) {
    const bool device_works = _saker_swapchain_destroy(&surface->swapchain);
    _saker_surface_destroy_handle(surface);
    return device_works;
}

// Presentation support must be checked for every new surface (VUID-VkSwapchainCreateInfoKHR-surface-01270).
static bool _saker_surface_check_support(_saker_surface_t* surface) {
    const _saker_gpu_t* gpu = surface->gpu;
    if (!surface->handle) {
        return true;
    }
    VkBool32 supported = VK_FALSE;
    VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(gpu->physical_device, gpu->queue_family,
                                                                   surface->handle, &supported);
    if (result == VK_SUCCESS && !supported) {
        result = VK_ERROR_SURFACE_LOST_KHR;
    }
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "present to the window's new surface");
}

// Chooses the formats and initialises the swapchain of the surface that the device was chosen for.
static bool _saker_surface_init_first(_saker_surface_t* surface, const _saker_format_request_t* request,
                                      _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (!_saker_choose_formats(&swapchain->formats, surface->gpu, surface->handle, request, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Initialises the swapchain of any later surface. It takes the first surface's formats, because the application's
// pipelines were created for them.
static bool _saker_surface_init_additional(_saker_surface_t* surface, const _saker_formats_t* formats,
                                           _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (surface->gpu->device_lost) {
        return _saker_check_result(&swapchain->failure, VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                                   "add a window to a lost device");
    }
    swapchain->formats = *formats;
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    if (!_saker_check_color_format(formats->color, surface->gpu, surface->handle, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Replaces a lost surface. After a failure the surface is still marked as lost.
static bool _saker_surface_recreate(_saker_surface_t* surface) {
    SOKOL_ASSERT(surface->lost);
    if (!_saker_swapchain_release_surface(&surface->swapchain)) {
        return false;
    }
    _saker_surface_destroy_handle(surface);
    if (!_saker_surface_create(surface, surface->gpu)) {
        return false;
    }
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    surface->lost = false;
    return true;
}

// Recreates the surface and its swapchain if necessary. Does nothing if an image is acquired or the device is lost.
static bool _saker_surface_update(_saker_surface_t* surface, VkExtent2D window_size) {
    if (surface->gpu->device_lost) {
        return true;
    }
    if (surface->lost) {
        if (!_saker_surface_recreate(surface)) {
            return false;
        }
    }
    return _saker_swapchain_update(&surface->swapchain, surface->handle, window_size);
}

// Tries to acquire an image. Returning true means only that nothing failed; swapchain.image_acquired tells whether
// there is an image.
static bool _saker_surface_acquire(_saker_surface_t* surface) {
    if (surface->gpu->device_lost || surface->lost) {
        return true;
    }
    return _saker_swapchain_acquire(&surface->swapchain);
}

// Presents the acquired image. _saker_swapchain_can_present must be true.
static bool _saker_surface_present(_saker_surface_t* surface) {
    if (!_saker_swapchain_present(&surface->swapchain)) {
        return false;
    }
    surface->failure_reported = false;
    return true;
}

#endif
// ======== back in src/surface/window.h ========

typedef struct _sgx_window_t {
    uint32_t id;
    struct _sgx_window_t* next;
    const _sgx_context_t* context;
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    void* user_data;
    _saker_surface_t surface;
    sg_swapchain last_acquired; // the latest valid result of sgx_acquire_surface
} _sgx_window_t;

// Call after a _saker_surface_* function has returned false. Logs the failure unless it is transient or repeated.
static void _sgx_window_handle_failure(_sgx_window_t* window, const char* call) {
    const _saker_severity_t severity = _saker_surface_record_failure(&window->surface);
    if (severity == _SAKER_SEVERITY_TRANSIENT || severity == _SAKER_SEVERITY_REPEATED) {
        return;
    }
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    if (failure->step == _SAKER_STEP_SURFACE && !window->surface.handle) {
        _SGX_ERROR(window->context, SURFACE_FAILED, call, "create_cb gave no surface");
        return;
    }
    const sg_log_item item = severity == _SAKER_SEVERITY_NEW ? SGX_LOGITEM_SURFACE_FAILED : SGX_LOGITEM_DEVICE_LOST;
    _sgx_log(window->context, _SAKER_ERROR, item, __LINE__, call, "cannot %s: %s", failure->action,
             _saker_result_name(failure->result));
}

// Adapts the application's create_cb to _saker_surface_t.create.
static VkResult _sgx_window_call_create_cb(void* user_data, VkInstance instance, VkSurfaceKHR* surface) {
    const _sgx_window_t* window = (const _sgx_window_t*)user_data;
    *surface = window->create_cb(instance, window->user_data);
    return *surface ? VK_SUCCESS : VK_ERROR_UNKNOWN;
}

static _saker_presentation_t _sgx_presentation(bool vsync) {
    _saker_presentation_t presentation;
    presentation.present_mode = _saker_present_mode_for(vsync);
    presentation.scale = 1.0f;
    return presentation;
}

// Waits for the GPU, destroys the swapchain and the surface, and frees `window`.
static void _sgx_window_destroy(_sgx_window_t* window, const char* call) {
    if (!_saker_surface_destroy(&window->surface)) {
        _sgx_window_handle_failure(window, call);
    }
    _SAKER_FREE(window->context->allocator, window);
}

// Returns a window that has a surface but no swapchain yet, or null after logging an error.
static _sgx_window_t* _sgx_window_create(const _sgx_context_t* context, const char* call, _saker_gpu_t* gpu,
                                         const sgx_surface_desc* desc) {
    SOKOL_ASSERT(desc && desc->create_cb);
    _sgx_window_t* window = (_sgx_window_t*)_SAKER_ALLOCATE(context->allocator, sizeof(*window));
    if (!window) {
        _SGX_ERROR(context, SURFACE_FAILED, call, "out of host memory");
        return NULL;
    }
    memset(window, 0, sizeof(*window));
    window->context = context;
    window->create_cb = desc->create_cb;
    window->user_data = desc->user_data;
    window->surface.create = _sgx_window_call_create_cb;
    window->surface.window = window;
    if (!_saker_surface_create(&window->surface, gpu)) {
        _sgx_window_handle_failure(window, call);
        _sgx_window_destroy(window, call);
        return NULL;
    }
    return window;
}

// Returns whether gfx.h has recorded a pass on the window's image and not yet committed it.
static bool _sgx_window_awaits_commit(const _sgx_window_t* window) {
    return window->surface.swapchain.image_acquired && sgx_query_swapchain_in_use(&window->last_acquired);
}

// Presents the acquired image if it is finished, which means that gfx.h has submitted the rendering to it.
static void _sgx_window_present_if_finished(_sgx_window_t* window, const char* call) {
    if (!_saker_swapchain_can_present(&window->surface.swapchain)) {
        return;
    }
    if (!_saker_surface_present(&window->surface)) {
        _sgx_window_handle_failure(window, call);
    }
}

// Updates the swapchain for a window of `size` pixels and acquires an image. Returns whether an image is acquired.
static bool _sgx_window_acquire(_sgx_window_t* window, const char* call, VkExtent2D size) {
    SOKOL_ASSERT(size.width > 0 && size.height > 0);
    _saker_surface_t* surface = &window->surface;
    // The application may have skipped sgx_present_surface. A finished image must not be returned again, because its
    // semaphores have already been used.
    _sgx_window_present_if_finished(window, call);

    // If the acquire finds the swapchain out of date, recreate it and retry now. An application that renders only in
    // response to events might not start another frame.
    for (int attempt = 0; attempt < 2; attempt++) {
        if (!_saker_surface_update(surface, size)) {
            _sgx_window_handle_failure(window, call);
            break;
        }
        if (_saker_surface_acquire(surface)) {
            break;
        }
        _sgx_window_handle_failure(window, call);
        if (surface->swapchain.failure.result != VK_ERROR_OUT_OF_DATE_KHR) {
            break;
        }
    }
    return surface->swapchain.image_acquired;
}

// ======== src/vulkan/device/device.h ========
// Device creation: selects a physical device, and creates a device with one queue and the features of features.h.
#ifndef _SAKER_VULKAN_DEVICE_DEVICE_H
#define _SAKER_VULKAN_DEVICE_DEVICE_H

// ======== src/vulkan/device/binding_path.h ========
// Decides whether a device uses descriptor buffers or descriptor sets. _saker_create_device asks before it creates the
// device, so that VK_EXT_descriptor_buffer is enabled only if it will be used. gfx.h asks again at setup, because
// the application may have created the device itself.
#ifndef _SAKER_VULKAN_DEVICE_BINDING_PATH_H
#define _SAKER_VULKAN_DEVICE_BINDING_PATH_H

// ======== src/vulkan/device/tools.h ========
// Detects attached debuggers and profilers through vkGetPhysicalDeviceToolProperties.
#ifndef _SAKER_VULKAN_DEVICE_TOOLS_H
#define _SAKER_VULKAN_DEVICE_TOOLS_H

enum { _SAKER_MAX_TOOLS = 8, _SAKER_MAX_DEVICES_WITH_TOOLS = 8 };

// Returns the combined purposes of all tools on a Vulkan 1.3 device, or 0 if the tools cannot be enumerated.
static inline VkToolPurposeFlags _saker_tool_purposes(const _saker_functions_t* vk, VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[_SAKER_MAX_TOOLS];
    uint32_t count = _SAKER_MAX_TOOLS;
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    if (!vk->vkGetPhysicalDeviceToolProperties) {
        return 0;
    }
    if (vk->vkGetPhysicalDeviceToolProperties(device, &count, tools) < VK_SUCCESS) {
        return 0;
    }
    VkToolPurposeFlags purposes = 0;
    for (uint32_t i = 0; i < count; i++) {
        purposes |= tools[i].purposes;
    }
    return purposes;
}

// Returns whether a tool that captures, profiles or shows labels is attached to any device.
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

// ======== src/vulkan/device/workarounds.h ========
// Driver workarounds: a named flag for each, with its symptom and source, and the table of the drivers that need it.
//
// To add a workaround, add a flag to the enum. If only some drivers need it, add the flag to their rows in
// _saker_driver_rows, and test `_saker_workarounds(...) & flag` once at setup, as binding_path.h does; the call queries
// the driver. If it is harmless everywhere, add the flag to _SAKER_WORKAROUNDS_OF_ALL_DRIVERS, apply the workaround
// unconditionally, and name the flag in a comment there.
#ifndef _SAKER_VULKAN_DEVICE_WORKAROUNDS_H
#define _SAKER_VULKAN_DEVICE_WORKAROUNDS_H

enum {
    // Symptom: far more GPU time with descriptor buffers than with descriptor sets.
    // Source: DXVK's dxvk_device_info.cpp, on NVIDIA's Pascal.
    _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS = 1 << 0,

    // Symptom: merely enabling VK_EXT_descriptor_buffer turns off FMASK (AMD's multisample compression), which makes
    // multisampling slow.
    // Source: AMDVLK's settings.cpp; DXVK's dxvk_device_info.cpp.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA = 1 << 1,

    // Symptom: binding a descriptor buffer changes STATE_BASE_ADDRESS, which stalls the GPU and flushes its caches.
    // Source: ANV's genX_cmd_buffer.c, for hardware before Gfx12.5.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL = 1 << 2,

    // Symptom: none is known, but the driver is not known to be faster with descriptor buffers either.
    // Source: DXVK's dxvk_device_info.cpp, which also uses descriptor buffers only on an allow list of drivers.
    _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS = 1 << 3,

    // Symptom: a blit from a 2D image to a depth slice other than 0 of a 3D image writes slice 0.
    // Source: seen on lavapipe.
    // Workaround: sgx_blit rejects such a blit.
    _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET = 1 << 4,

    // Symptom: vkGetPipelineCacheData returns 20 bytes, fewer than VkPipelineCacheHeaderVersionOne has.
    // Source: seen on lavapipe 26.2.
    // Workaround: such data is neither saved nor passed back (gfx/vk/pipelines/cache.h).
    _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE = 1 << 5,

    // Symptom: false hazards for a copy of part of a compressed image's row that ends in a partial block.
    // Source: seen in the validation layer 1.3.239 and 1.4.309.
    // Workaround: such a copy gets its own barriers (gfx/vk/staging).
    _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS = 1 << 6,

    // Symptom: every swapchain is reported as VK_SUBOPTIMAL_KHR, even a new one.
    // Source: the specification allows it.
    // Workaround: recreate the swapchain once, and ignore the result if the new one has it too (wsi/suboptimal.h).
    _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL = 1 << 7,

    // Symptom: a resized window never causes VK_ERROR_OUT_OF_DATE_KHR.
    // Source: the specification allows it.
    // Workaround: the window's size is compared every frame (wsi/swapchain.h).
    _SAKER_WORKAROUND_NEVER_OUT_OF_DATE = 1 << 8,

    // The workarounds for these bugs are harmless on a correct driver, so they apply without a test of the flag.
    _SAKER_WORKAROUNDS_OF_ALL_DRIVERS = _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET |
                                        _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE |
                                        _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS | _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL |
                                        _SAKER_WORKAROUND_NEVER_OUT_OF_DATE,

    // Each of these makes descriptor sets the default.
    _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS =
        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS | _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA |
        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL | _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,

    _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS = _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,
};

// The first matching row applies. Hardware generations are told apart by an extension that only newer ones support.
// clang-format off
static const struct {
    VkDriverId driver;
    const char* with_extension; // the device must support it; null matches every device of the driver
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

// Returns the _SAKER_WORKAROUND_* flags of a Vulkan 1.3 device.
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
            return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _saker_driver_rows[i].workarounds;
        }
    }
    return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS;
}

#endif
// ======== back in src/vulkan/device/binding_path.h ========

#include <stdlib.h>

// The first three have the values of sgx_binding_path.
typedef enum {
    _SAKER_BINDINGS_DEFAULT,
    _SAKER_BINDINGS_BUFFER,
    _SAKER_BINDINGS_SETS,
    _SAKER_BINDINGS_INVALID, // SAKER_BINDINGS has an unknown value; treated as the default
} _saker_binding_request_t;

enum {
    _SAKER_MAX_DESCRIPTOR_SIZE = 256,          // the largest that the specification allows
    _SAKER_DESCRIPTOR_CHUNK_SIZE = 256 * 1024, // the smallest descriptor buffer that gfx.h can work with
    _SAKER_MIN_DESCRIPTOR_SPACE = 128 << 20,   // for all descriptor buffers together; the specification's minimum
};

// Returns the path that the application's desc requests, or else the one that SAKER_BINDINGS requests. `desc_path` is
// an sgx_binding_path; a value out of range counts as the default.
static inline _saker_binding_request_t _saker_binding_request(uint32_t desc_path) {
    if (desc_path == _SAKER_BINDINGS_BUFFER || desc_path == _SAKER_BINDINGS_SETS) {
        return (_saker_binding_request_t)desc_path;
    }
    const char* setting = getenv("SAKER_BINDINGS");
    if (!setting || !setting[0]) {
        return _SAKER_BINDINGS_DEFAULT;
    }
    if (strcmp(setting, "buffer") == 0) {
        return _SAKER_BINDINGS_BUFFER;
    }
    return strcmp(setting, "sets") == 0 ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_INVALID;
}

// Returns the descriptor buffer properties. The device must support VK_EXT_descriptor_buffer.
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

// Returns the addressable range of one descriptor buffer. Each buffer holds both samplers and resources, so both limits
// apply.
static inline VkDeviceSize _saker_descriptor_range(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
}

// Returns the limit on the total size of all descriptor buffers.
static inline VkDeviceSize _saker_descriptor_space(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->descriptorBufferAddressSpaceSize,
                               _saker_smaller_size(limits->samplerDescriptorBufferAddressSpaceSize,
                                                   limits->resourceDescriptorBufferAddressSpaceSize));
}

// Returns whether gfx.h's descriptor buffer path can work within these limits.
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

// Returns true for descriptor buffers and false for descriptor sets. The device must support VK_EXT_descriptor_buffer.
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

// ======== src/vulkan/device/choice.h ========
// Physical device selection: picks the highest-ranked device that meets saker's requirements. If no device does, the
// failure message lists each device and what it lacks.
#ifndef _SAKER_VULKAN_DEVICE_CHOICE_H
#define _SAKER_VULKAN_DEVICE_CHOICE_H

// ======== src/base/ascii.h ========
// ASCII case folding that ignores the locale. In a Turkish locale, tolower does not turn 'I' into 'i'.
#ifndef _SAKER_BASE_ASCII_H
#define _SAKER_BASE_ASCII_H

static inline int _saker_ascii_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

#endif
// ======== back in src/vulkan/device/choice.h ========

#include <stdlib.h>

enum { _SAKER_MAX_DEVICES = 32, _SAKER_MAX_QUEUE_FAMILIES = 32 };

// The application's requirements and preferences. All zero selects the fastest device, without presentation.
typedef struct {
    VkSurfaceKHR surface;      // if set, the queue must be able to present to it
    bool swapchains;           // require VK_KHR_swapchain; must be true if `surface` is set
    bool low_power;            // prefer an integrated GPU to a discrete one
    const char* name;          // prefer a device that matches this pattern; see _saker_device_matches
    uint32_t binding_path;     // an sgx_binding_path
    bool robust_buffer_access; // enable robustBufferAccess, which every device supports
} _saker_device_desc_t;

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    _saker_features_t features; // the features that the device supports
    uint32_t queue_family;
    int unmet_requirements; // the device is suitable if this is 0
    int rank;               // higher is better
} _saker_candidate_t;

// Marks the candidate as unsuitable, and adds the requirement to its line in the failure message.
static inline void _saker_reject_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate, const char* requirement) {
    _saker_append_message(gpu, "%s %s", candidate->unmet_requirements == 0 ? " lacks" : ",", requirement);
    candidate->unmet_requirements++;
}

static inline void _saker_examine_features(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                           const _saker_extension_list_t* extensions, bool needs_swapchains) {
    const _saker_extension_set_t usable = _saker_usable_extensions(extensions);
    candidate->features = _saker_query_features(&gpu->vk, candidate->handle, &usable);
    _saker_apply_prerequisites(&candidate->features);

    if (needs_swapchains && !candidate->features.has[_SAKER_FEATURE_SWAPCHAIN]) {
        _saker_reject_candidate(gpu, candidate, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_REQUIRED && !candidate->features.has[i]) {
            _saker_reject_candidate(gpu, candidate, _saker_feature_rows[i].name);
        }
    }
}

// Returns false only when out of host memory. A device whose extensions cannot be enumerated is rejected.
static inline bool _saker_examine_extensions(_saker_gpu_t* gpu, _saker_candidate_t* candidate, bool needs_swapchains) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = gpu->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extension_list_t extensions = _SAKER_ZERO;
    VkResult result = enumerate(candidate->handle, NULL, &extensions.count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, &extensions)) {
            return false;
        }
        result = enumerate(candidate->handle, NULL, &extensions.count, extensions.items);
    }

    if (result < VK_SUCCESS) {
        _saker_reject_candidate(gpu, candidate, "a readable list of extensions");
    } else {
        _saker_examine_features(gpu, candidate, &extensions, needs_swapchains);
    }
    _SAKER_FREE(gpu->callbacks.allocator, extensions.items);
    return true;
}

static inline bool _saker_family_can_present(const _saker_gpu_t* gpu, VkPhysicalDevice device, uint32_t family,
                                             VkSurfaceKHR surface) {
    VkBool32 supported = VK_FALSE;
    const VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, &supported);
    return result == VK_SUCCESS && supported;
}

// Picks the first queue family that supports graphics and compute, and can present to `surface` if that is set.
static inline void _saker_examine_queues(_saker_gpu_t* gpu, _saker_candidate_t* candidate, VkSurfaceKHR surface) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT; // either implies transfer
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(candidate->handle, &count, families);

    const char* missing = "a queue for graphics and compute";
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & needed) != needed) {
            continue;
        }
        if (!surface || _saker_family_can_present(gpu, candidate->handle, i, surface)) {
            candidate->queue_family = i;
            return;
        }
        missing = "a queue that can present to this window";
    }
    _saker_reject_candidate(gpu, candidate, missing);
}

// Checks every requirement, and adds the unmet ones to the message. Returns false only when out of host memory.
static inline bool _saker_examine_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                            const _saker_device_desc_t* desc) {
    const uint32_t version = candidate->properties.apiVersion;
    if (version < _SAKER_API_VERSION) {
        _saker_reject_candidate(gpu, candidate, "Vulkan 1.3");
        _saker_append_message(gpu, " (it has %u.%u)", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
        return true;
    }
    _saker_examine_queues(gpu, candidate, desc->surface);
    return _saker_examine_extensions(gpu, candidate, desc->swapchains);
}

// Added to the rank of a device that matches the requested name. It exceeds the rank of every device type.
enum { _SAKER_RANK_NAME_BONUS = 5 };

static inline int _saker_device_type_rank(VkPhysicalDeviceType type, bool low_power) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return low_power ? 3 : 4;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return low_power ? 4 : 3;
        case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 2;
        case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
        default: return 1;
    }
}

// `pattern` is either a device index or a case-insensitive substring of the device name. A number that is too large
// to be an index, such as "4090", counts as a substring.
static inline bool _saker_device_matches(const char* pattern, uint32_t index, const char* name) {
    SOKOL_ASSERT(pattern && pattern[0]);
    char* end = NULL;
    const unsigned long number = strtoul(pattern, &end, 10);
    if (*end == '\0' && number < _SAKER_MAX_DEVICES) {
        return number == index;
    }
    for (const char* start = name; *start; start++) {
        size_t i = 0;
        while (pattern[i] && _saker_ascii_lower(pattern[i]) == _saker_ascii_lower(start[i])) {
            i++;
        }
        if (!pattern[i]) {
            return true;
        }
    }
    return false;
}

// Returns the value of SAKER_DEVICE, or null if it is unset or empty.
static inline const char* _saker_device_override(void) {
    const char* pattern = getenv("SAKER_DEVICE");
    return pattern && pattern[0] ? pattern : NULL;
}

// Stores the best suitable device in `best`. Returns false and records a failure if there is none.
// If the environment variable SAKER_DEVICE is set, only devices that match it are considered, and the desc's name and
// low_power are ignored.
static inline bool _saker_choose_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc, _saker_candidate_t* best) {
    SOKOL_ASSERT(gpu->instance);
    SOKOL_ASSERT(desc->swapchains || !desc->surface);
    VkPhysicalDevice handles[_SAKER_MAX_DEVICES];
    uint32_t count = _SAKER_MAX_DEVICES;
    const VkResult result = gpu->vk.vkEnumeratePhysicalDevices(gpu->instance, &count, handles);
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_ENUMERATE_DEVICES, "no installed Vulkan driver can list its devices",
                           result);
        return false;
    }
    if (count == 0) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_DEVICES, "no installed Vulkan driver finds a device", VK_SUCCESS);
        return false;
    }

    const char* forced = _saker_device_override();
    const char* preferred = !forced && desc->name && desc->name[0] ? desc->name : NULL;
    // The failure message is built while the devices are examined, and cleared if one of them is suitable.
    _saker_set_failure(gpu, _SAKER_FAILURE_NO_SUITABLE_DEVICE, "no suitable Vulkan device:", VK_SUCCESS);
    memset(best, 0, sizeof(*best));
    for (uint32_t i = 0; i < count; i++) {
        _saker_candidate_t candidate = _SAKER_ZERO;
        candidate.handle = handles[i];
        gpu->vk.vkGetPhysicalDeviceProperties(handles[i], &candidate.properties);
        _saker_append_message(gpu, "\n  %u: %s", i, candidate.properties.deviceName);
        if (forced && !_saker_device_matches(forced, i, candidate.properties.deviceName)) {
            _saker_append_message(gpu, " does not match SAKER_DEVICE=%s", forced);
            continue;
        }
        if (!_saker_examine_candidate(gpu, &candidate, desc)) {
            return false;
        }
        candidate.rank = _saker_device_type_rank(candidate.properties.deviceType, !forced && desc->low_power);
        if (preferred && _saker_device_matches(preferred, i, candidate.properties.deviceName)) {
            candidate.rank += _SAKER_RANK_NAME_BONUS;
        }
        if (candidate.unmet_requirements == 0 && (!best->handle || candidate.rank > best->rank)) {
            *best = candidate;
        }
    }
    gpu->name_not_found = preferred && best->rank < _SAKER_RANK_NAME_BONUS;
    if (!best->handle) {
        return false;
    }
    _saker_set_failure(gpu, _SAKER_FAILURE_NONE, "", VK_SUCCESS);
    return true;
}

#endif

// ======== src/vulkan/device/instance.h ========
// Instance creation. The validation layer and VK_EXT_debug_utils are used if they are wanted and installed. Their
// absence is never an error.
#ifndef _SAKER_VULKAN_DEVICE_INSTANCE_H
#define _SAKER_VULKAN_DEVICE_INSTANCE_H

#include <stdlib.h>

enum { _SAKER_MAX_SURFACE_EXTENSIONS = 32 };

typedef struct {
    _saker_callbacks_t callbacks;
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS]; // all required; the list ends at the first null
} _saker_instance_desc_t;

static inline VKAPI_ATTR VkBool32 VKAPI_CALL _saker_on_debug_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                                     VkDebugUtilsMessageTypeFlagsEXT types,
                                                                     const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                                     void* user_data) {
    const _saker_callbacks_t* callbacks = (const _saker_callbacks_t*)user_data;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    _saker_debug_message_t message = _SAKER_ZERO;
    message.kind = _SAKER_MESSAGE_GENERAL;
    message.level = is_error ? _SAKER_ERROR : _SAKER_WARNING;
    message.text = data->pMessage ? data->pMessage : "";
    if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_VALIDATION;
        message.vuid = data->pMessageIdName && data->pMessageIdName[0] ? data->pMessageIdName : NULL;
    } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_PERFORMANCE;
    }
    callbacks->report(&message, callbacks->user_data);
    return VK_FALSE;
}

static inline bool _saker_create_messenger(_saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->debug_utils && gpu->callbacks.report);
    _SAKER_VK_STRUCT(VkDebugUtilsMessengerCreateInfoEXT, info, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    info.pfnUserCallback = _saker_on_debug_message;
    info.pUserData = &gpu->callbacks;

    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDebugUtilsMessengerEXT(gpu->instance, &info, NULL, &messenger);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot create a Vulkan debug messenger", result);
        return false;
    }
    gpu->messenger = messenger;
    return true;
}

// Returns false and records a failure if the extensions cannot be enumerated. The caller frees the list in either case.
static inline bool _saker_list_instance_extensions(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        (PFN_vkEnumerateInstanceExtensionProperties)vkGetInstanceProcAddr(NULL,
                                                                          "vkEnumerateInstanceExtensionProperties");
    VkResult result = enumerate(NULL, &list->count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, list)) {
            return false;
        }
        result = enumerate(NULL, &list->count, list->items);
    }
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot list Vulkan's instance extensions", result);
        return false;
    }
    return true;
}

// Appends the desc's extensions to `names`, then VK_EXT_debug_utils if it is wanted and offered. Returns false and
// records a failure if one of the desc's extensions is not offered.
static inline bool _saker_pick_instance_extensions(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc,
                                                   const _saker_extension_list_t* offered, bool want_debug_utils,
                                                   const char** names, uint32_t* count) {
    for (int i = 0; i < _SAKER_MAX_SURFACE_EXTENSIONS && desc->extensions[i]; i++) {
        if (!_saker_lists_extension(offered, desc->extensions[i])) {
            _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE,
                               "no Vulkan driver that can draw to a window is installed: none offers ", VK_SUCCESS);
            _saker_append_message(gpu, "%s", desc->extensions[i]);
            return false;
        }
        names[(*count)++] = desc->extensions[i];
    }
    gpu->debug_utils = want_debug_utils && _saker_lists_extension(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (gpu->debug_utils) {
        names[(*count)++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    return true;
}

// Returns false if the environment variable is "0", `default_value` if it is unset or empty, and otherwise true.
static inline bool _saker_environment_flag(const char* variable, bool default_value) {
    const char* setting = getenv(variable);
    return setting && setting[0] ? strcmp(setting, "0") != 0 : default_value;
}

// Calls vkCreateInstance, and retries without the validation layer if that is not installed.
static inline VkResult _saker_call_create_instance(const char** extensions, uint32_t extension_count, bool validate,
                                                   VkInstance* instance) {
    static const char* const validation_layer = "VK_LAYER_KHRONOS_validation";
    _SAKER_VK_STRUCT(VkApplicationInfo, application, APPLICATION_INFO);
    application.pEngineName = "saker";
    application.apiVersion = _SAKER_API_VERSION;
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

// Creates the instance and loads its functions. On error, records a failure and returns false.
static inline bool _saker_open_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc, bool validate,
                                        bool want_debug_utils) {
    SOKOL_ASSERT(!gpu->instance);
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS + 1];
    uint32_t extension_count = 0;
    _saker_extension_list_t offered = _SAKER_ZERO;
    bool picked = false;
    if (_saker_list_instance_extensions(gpu, &offered)) {
        picked = _saker_pick_instance_extensions(gpu, desc, &offered, want_debug_utils, extensions, &extension_count);
    }
    _SAKER_FREE(gpu->callbacks.allocator, offered.items);
    if (!picked) {
        return false;
    }

    VkInstance instance = VK_NULL_HANDLE;
    const VkResult result = _saker_call_create_instance(extensions, extension_count, validate, &instance);
    if (result != VK_SUCCESS) {
        const char* text = result == VK_ERROR_INCOMPATIBLE_DRIVER ? "no working Vulkan driver is installed"
                                                                  : "cannot create a Vulkan instance";
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, text, result);
        return false;
    }
    gpu->instance = instance;
#ifdef VOLK_H_
    volkLoadInstance(instance); // for the application's own Vulkan calls
#endif
    const char* missing_function = _saker_load_instance_functions(&gpu->vk, instance);
    return _saker_check_loaded(gpu, missing_function);
}

// Creates the instance, and a debug messenger in debug builds or when validating. On error, records a failure and
// returns false. The environment variable SAKER_VALIDATION turns the validation layer on or off, and SAKER_LABELS does
// the same for debug labels and object names.
static inline bool _saker_create_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc) {
    gpu->callbacks = desc->callbacks;
    if (!_saker_open_loader()) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_LOADER,
                           "the Vulkan loader (libvulkan.so.1 or vulkan-1.dll) is not installed", VK_SUCCESS);
        return false;
    }

    const bool validate = _saker_environment_flag("SAKER_VALIDATION", _SAKER_DEBUG);
    // If SAKER_LABELS is unset, labels are allowed but not forced, and an attached tool decides below.
    const bool labels_forced = _saker_environment_flag("SAKER_LABELS", /*default_value=*/false);
    const bool labels_allowed = _saker_environment_flag("SAKER_LABELS", /*default_value=*/true);
    const bool want_messages = _SAKER_DEBUG || validate;
    const bool want_debug_utils = want_messages || labels_forced;
    if (!_saker_open_instance(gpu, desc, validate, want_debug_utils)) {
        return false;
    }

    // A capture tool needs VK_EXT_debug_utils to show labels. Tools can only be detected through an instance, so the
    // instance has to be created again with that extension.
    if (!want_debug_utils && labels_allowed && _saker_tool_shows_labels(&gpu->vk, gpu->instance)) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
        gpu->instance = VK_NULL_HANDLE;
        return _saker_open_instance(gpu, desc, validate, /*want_debug_utils=*/true);
    }
    if (want_messages && gpu->debug_utils) {
        return _saker_create_messenger(gpu);
    }
    return true;
}

#endif
// ======== back in src/vulkan/device/device.h ========

// Returns those features with the policy _SAKER_ENABLE_ON_REQUEST (features.h) that are to be enabled on the chosen
// device.
static inline _saker_features_t _saker_requested_features(const _saker_gpu_t* gpu, const _saker_device_desc_t* desc,
                                                          const _saker_candidate_t* chosen) {
    _saker_features_t requested = _SAKER_ZERO;
    requested.has[_SAKER_FEATURE_SWAPCHAIN] = desc->swapchains;
    requested.has[_SAKER_FEATURE_ROBUST_BUFFER_ACCESS] = desc->robust_buffer_access;
    if (chosen->features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER]) {
        requested.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = _saker_uses_descriptor_buffers(
            &gpu->vk, gpu->callbacks.allocator, chosen->handle, _saker_binding_request(desc->binding_path));
    }
    return requested;
}

static inline void _saker_fill_device_info(_saker_gpu_t* gpu, uint32_t queue_family,
                                           const _saker_features_t* features) {
    static const float priority = 1.0f;
    VkDeviceQueueCreateInfo* queue = &gpu->queue_info;
    queue->sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO;
    queue->queueFamilyIndex = queue_family;
    queue->queueCount = 1;
    queue->pQueuePriorities = &priority;

    const _saker_extension_set_t extensions = _saker_fill_feature_chain(&gpu->feature_chain, features);
    VkDeviceCreateInfo* info = &gpu->device_info;
    info->sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    // The chain starts at its first member, `core`. Writing &feature_chain.core here would make gcc -O2 warn, wrongly,
    // that writes to the other members overflow.
    info->pNext = &gpu->feature_chain;
    info->queueCreateInfoCount = 1;
    info->pQueueCreateInfos = queue;
    info->enabledExtensionCount = _saker_extension_names(extensions, gpu->device_extensions);
    info->ppEnabledExtensionNames = gpu->device_extensions;
}

// Creates the device, loads its functions and gets its queue. On error, records a failure and returns false.
static inline bool _saker_create_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc) {
    SOKOL_ASSERT(gpu->instance && !gpu->device);
    _saker_candidate_t chosen;
    if (!_saker_choose_device(gpu, desc, &chosen)) {
        return false;
    }
    const _saker_features_t requested = _saker_requested_features(gpu, desc, &chosen);
    const _saker_features_t enabled = _saker_select_features(&chosen.features, &requested);
    _saker_fill_device_info(gpu, chosen.queue_family, &enabled);

    VkDevice device = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDevice(chosen.handle, &gpu->device_info, NULL, &device);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_DEVICE, "cannot create a Vulkan device", result);
        _saker_append_message(gpu, " on %s", chosen.properties.deviceName);
        return false;
    }
    gpu->physical_device = chosen.handle;
    memcpy(gpu->device_name, chosen.properties.deviceName, sizeof(gpu->device_name));
    gpu->device = device;
    gpu->queue_family = chosen.queue_family;

    const char* missing_function = _saker_load_device_functions(&gpu->vk, device);
    if (!_saker_check_loaded(gpu, missing_function)) {
        return false;
    }
    gpu->vk.vkGetDeviceQueue(device, chosen.queue_family, 0, &gpu->queue);
    return true;
}

#endif
// ======== back in src/surface/setup.h ========

// The state that all surfaces share. All zero before sgx_setup_surface and after sgx_shutdown_surfaces.
typedef struct {
    _sgx_context_t context;
    _saker_gpu_t gpu;
    _saker_formats_t formats;
    sg_environment_defaults gfx_formats; // the same formats, as gfx.h's enums
    _sgx_window_t* windows;              // a linked list
} _sgx_setup_t;

// The name of the public function, for messages.
static const char _sgx_setup_call[] = "sgx_setup_surface";

static bool _sgx_check_surface_desc(const _sgx_context_t* context, const char* call, const sgx_surface_desc* desc) {
    if (!desc || !desc->create_cb) {
        _SGX_ERROR(context, SURFACE_USE, call, "the surface needs a create_cb");
        return false;
    }
    return true;
}

static bool _sgx_is_srgb(sg_pixel_format format) {
    return format == SG_PIXELFORMAT_SRGB8A8 || format == SG_PIXELFORMAT_SBGR8A8;
}

static bool _sgx_check_requested_formats(const _sgx_context_t* context, const sg_environment_defaults* requested) {
    const sg_pixel_format color = requested->color_format;
    const sg_pixel_format depth = requested->depth_format;
    if (color && color != SG_PIXELFORMAT_RGBA8 && color != SG_PIXELFORMAT_BGRA8 && !_sgx_is_srgb(color)) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "color_format is unsupported for a window; supported: RGBA8, BGRA8, SRGB8A8, SBGR8A8");
        return false;
    }
    if (depth && depth != SG_PIXELFORMAT_NONE && depth != SG_PIXELFORMAT_DEPTH &&
        depth != SG_PIXELFORMAT_DEPTH_STENCIL) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "depth_format is unsupported for a window; supported: DEPTH_STENCIL, DEPTH, NONE");
        return false;
    }
    if (requested->sample_count < 0) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "sample_count is %d; it must not be negative",
                   requested->sample_count);
        return false;
    }
    return true;
}

static bool _sgx_check_extensions(const _sgx_context_t* context, const sgx_surface_desc* desc) {
    if (!desc->extensions || desc->num_extensions == 0) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call,
                   "there are no extensions; a window library returns none if it finds no Vulkan driver");
        return false;
    }
    bool valid = desc->num_extensions <= _SAKER_MAX_SURFACE_EXTENSIONS;
    bool has_surface = false;
    for (uint32_t i = 0; valid && i < desc->num_extensions; i++) {
        valid = desc->extensions[i] != NULL;
        has_surface |= valid && strcmp(desc->extensions[i], VK_KHR_SURFACE_EXTENSION_NAME) == 0;
    }
    if (!valid || !has_surface) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "extensions must be at most %d names, %s among them",
                   _SAKER_MAX_SURFACE_EXTENSIONS, VK_KHR_SURFACE_EXTENSION_NAME);
        return false;
    }
    return true;
}

static bool _sgx_check_setup_descs(const _sgx_context_t* context, const sg_desc* desc, const sgx_surface_desc* first) {
    if (!desc->allocator.alloc_fn != !desc->allocator.free_fn) {
        _SGX_ERROR(context, SURFACE_USE, _sgx_setup_call, "the allocator needs both functions, or neither");
        return false;
    }
    if (!_sgx_check_surface_desc(context, _sgx_setup_call, first)) {
        return false;
    }
    if (!_sgx_check_extensions(context, first)) {
        return false;
    }
    return _sgx_check_requested_formats(context, &desc->environment.defaults);
}

static sg_log_item _sgx_debug_log_item(_saker_message_kind_t kind) {
    switch (kind) {
        case _SAKER_MESSAGE_VALIDATION: return SGX_LOGITEM_VULKAN_DEBUG_VALIDATION;
        case _SAKER_MESSAGE_PERFORMANCE: return SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
        default: return SGX_LOGITEM_VULKAN_DEBUG_GENERAL;
    }
}

// Logs a message of a layer or the driver. May be called on any thread.
static void _sgx_log_debug_message(const _saker_debug_message_t* debug, void* context) {
    const sg_log_item item = _sgx_debug_log_item(debug->kind);
    const sg_logger* logger = &((const _sgx_context_t*)context)->logger;
    const _saker_message_t message = _sgx_make_message(debug->level, item, debug->text, __LINE__);
    const char* heading = debug->vuid ? debug->vuid : _sgx_log_item_text(item);
    _saker_log_with_heading(logger->func, logger->user_data, heading, message);
}

static bool _sgx_create_instance(_sgx_setup_t* setup, const sgx_surface_desc* surface) {
    SOKOL_ASSERT(surface->num_extensions <= _SAKER_MAX_SURFACE_EXTENSIONS);
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(setup->context.allocator);
    _saker_instance_desc_t desc = _SAKER_ZERO;
    desc.callbacks.allocator = allocator;
    desc.callbacks.report = _sgx_log_debug_message;
    desc.callbacks.user_data = &setup->context;
    for (uint32_t i = 0; i < surface->num_extensions; i++) {
        desc.extensions[i] = surface->extensions[i];
    }
    if (!_saker_create_instance(&setup->gpu, &desc)) {
        _SGX_ERROR(&setup->context, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
        return false;
    }
    return true;
}

static bool _sgx_create_device(_sgx_setup_t* setup, const sgx_surface_desc* surface, const sgx_desc* options) {
    SOKOL_ASSERT(setup->windows && setup->windows->surface.handle);
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = setup->windows->surface.handle;
    desc.swapchains = true;
    desc.low_power = surface->low_power;
    desc.name = surface->gpu_name;
    desc.binding_path = (uint32_t)options->binding_path;
    desc.robust_buffer_access = options->robust_buffer_access;
    if (!_saker_create_device(&setup->gpu, &desc)) {
        _SGX_ERROR(&setup->context, NO_DEVICE, _sgx_setup_call, "%s", setup->gpu.message);
        return false;
    }
    if (setup->gpu.name_not_found) {
        _SGX_WARN(&setup->context, SURFACE_USE, _sgx_setup_call, "no suitable device matches gpu_name \"%s\"; using %s",
                  desc.name, setup->gpu.device_name);
    }
    return true;
}

static sg_pixel_format _sgx_color_format(_saker_color_format_id_t kind) {
    switch (kind) {
        case _SAKER_RGBA8: return SG_PIXELFORMAT_RGBA8;
        case _SAKER_SBGR8A8: return SG_PIXELFORMAT_SBGR8A8;
        case _SAKER_SRGB8A8: return SG_PIXELFORMAT_SRGB8A8;
        default: return SG_PIXELFORMAT_BGRA8;
    }
}

// Initialises the first window's swapchain, and stores its formats as those of all surfaces.
static bool _sgx_init_first_swapchain(_sgx_setup_t* setup, sg_environment_defaults requested, bool vsync) {
    const sg_pixel_format depth = requested.depth_format ? requested.depth_format : SG_PIXELFORMAT_DEPTH_STENCIL;
    _saker_format_request_t request;
    request.srgb = _sgx_is_srgb(requested.color_format);
    request.depth = depth != SG_PIXELFORMAT_NONE;
    request.stencil = depth == SG_PIXELFORMAT_DEPTH_STENCIL;
    request.sample_count = requested.sample_count;
    _sgx_window_t* window = setup->windows;
    if (!_saker_surface_init_first(&window->surface, &request, _sgx_presentation(vsync))) {
        _sgx_window_handle_failure(window, _sgx_setup_call);
        return false;
    }

    setup->formats = window->surface.swapchain.formats;
    setup->gfx_formats.color_format = _sgx_color_format(setup->formats.color_format_id);
    setup->gfx_formats.depth_format = depth;
    setup->gfx_formats.sample_count = (int)setup->formats.samples;
    if (setup->gfx_formats.sample_count < requested.sample_count) {
        _SGX_WARN(&setup->context, LIMIT_EXCEEDED, _sgx_setup_call, "the device lacks sample_count %d; using %d",
                  requested.sample_count, setup->gfx_formats.sample_count);
    }
    return true;
}

// Creates the instance, the first window and the device. After a failure, the caller must call _sgx_setup_destroy.
static bool _sgx_setup_init(_sgx_setup_t* setup, const sg_desc* desc, const sgx_surface_desc* first) {
    SOKOL_ASSERT(!setup->gpu.instance && !setup->windows);
    setup->context = _sgx_context_of(desc);
    if (!_sgx_check_setup_descs(&setup->context, desc, first)) {
        return false;
    }
    if (!_sgx_create_instance(setup, first)) {
        return false;
    }
    setup->windows = _sgx_window_create(&setup->context, _sgx_setup_call, &setup->gpu, first);
    if (!setup->windows) {
        return false;
    }
    if (!_sgx_create_device(setup, first, &desc->ext)) {
        return false;
    }
    return _sgx_init_first_swapchain(setup, desc->environment.defaults, !first->disable_vsync);
}

// Unlinks the window that `link` points to, and destroys it.
static void _sgx_remove_window(_sgx_window_t** link, const char* call) {
    _sgx_window_t* window = *link;
    SOKOL_ASSERT(window);
    *link = window->next;
    _sgx_window_destroy(window, call);
}

// Destroys every window, the device and the instance, and zeroes `setup`, which may be partly initialised.
static void _sgx_setup_destroy(_sgx_setup_t* setup, const char* call) {
    while (setup->windows) {
        _sgx_remove_window(&setup->windows, call);
    }
    _saker_gpu_destroy(&setup->gpu);
    memset(setup, 0, sizeof(*setup));
}
// ======== back in src/surface/frontend.h ========

static struct {
    _sgx_setup_t setup;
    uint32_t last_id; // survives a shutdown, so that an old handle never becomes valid again
} _sgx_surfaces;

// Returns the address of the list pointer that points to the handle's window. If there is no such window, it returns
// the address of the null pointer that ends the list.
static _sgx_window_t** _sgx_find_window(sgx_surface surface) {
    _sgx_window_t** link = &_sgx_surfaces.setup.windows;
    while (*link && (*link)->id != surface.id) {
        link = &(*link)->next;
    }
    return link;
}

static sgx_surface _sgx_assign_handle(_sgx_window_t* window) {
    _sgx_surfaces.last_id = _sgx_surfaces.last_id % UINT32_MAX + 1; // skips 0 when it wraps around
    window->id = _sgx_surfaces.last_id;
    const sgx_surface surface = {window->id};
    return surface;
}

SOKOL_API_IMPL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface) {
    SOKOL_ASSERT(desc);
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (setup->gpu.instance || sg_isvalid()) {
        const _sgx_context_t context = _sgx_context_of(desc);
        _SGX_ERROR(&context, SURFACE_USE, _sgx_setup_call, "there is a setup already; sgx_make_surface adds a window");
        return none;
    }

    if (_sgx_setup_init(setup, desc, surface)) {
        sg_desc completed = *desc;
        completed.environment.defaults = setup->gfx_formats;
        _SAKER_HAND_OFF_DEVICE(completed.environment.vulkan, setup->gpu);
        sg_setup(&completed);
    }
    if (!sg_isvalid()) {
        _sgx_setup_destroy(setup, _sgx_setup_call);
        return none;
    }
    return _sgx_assign_handle(setup->windows);
}

SOKOL_API_IMPL void sgx_shutdown_surfaces(void) {
    const void* device = _sgx_surfaces.setup.gpu.device;
    if (device && sg_isvalid() && sg_query_desc().environment.vulkan.device == device) {
        sg_shutdown();
    }
    _sgx_setup_destroy(&_sgx_surfaces.setup, "sgx_shutdown_surfaces");
}

SOKOL_API_IMPL sgx_surface sgx_make_surface(const sgx_surface_desc* desc) {
    const char* const call = "sgx_make_surface";
    _sgx_setup_t* setup = &_sgx_surfaces.setup;
    const sgx_surface none = {0};
    if (!setup->gpu.device) {
        _SGX_ERROR(&setup->context, SURFACE_USE, call, "the first surface comes from sgx_setup_surface");
        return none;
    }
    if (!_sgx_check_surface_desc(&setup->context, call, desc)) {
        return none;
    }
    _sgx_window_t* window = _sgx_window_create(&setup->context, call, &setup->gpu, desc);
    if (!window) {
        return none;
    }

    if (!_saker_surface_init_additional(&window->surface, &setup->formats, _sgx_presentation(!desc->disable_vsync))) {
        _sgx_window_handle_failure(window, call);
        _sgx_window_destroy(window, call);
        return none;
    }
    window->next = setup->windows;
    setup->windows = window;
    return _sgx_assign_handle(window);
}

SOKOL_API_IMPL void sgx_destroy_surface(sgx_surface surface) {
    const char* const call = "sgx_destroy_surface";
    _sgx_window_t** link = _sgx_find_window(surface);
    if (!*link) {
        return;
    }
    if (_sgx_window_awaits_commit(*link)) {
        _SGX_ERROR(&_sgx_surfaces.setup.context, SURFACE_USE, call, "this frame draws to it; call sg_commit first");
        return;
    }
    _sgx_remove_window(link, call);
}

SOKOL_API_IMPL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    sg_swapchain result = _SAKER_ZERO;
    result.invalid = true;
    if (!window || width <= 0 || height <= 0) {
        return result;
    }
    const VkExtent2D size = {(uint32_t)width, (uint32_t)height};
    if (!_sgx_window_acquire(window, "sgx_acquire_surface", size)) {
        return result;
    }
    result.invalid = false;
    _SAKER_HAND_OFF_SWAPCHAIN(result, &window->surface.swapchain);
    result.color_format = _sgx_surfaces.setup.gfx_formats.color_format;
    result.depth_format = _sgx_surfaces.setup.gfx_formats.depth_format;
    window->last_acquired = result;
    return result;
}

SOKOL_API_IMPL void sgx_present_surface(sgx_surface surface) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    if (window) {
        _sgx_window_present_if_finished(window, "sgx_present_surface");
    }
}

SOKOL_API_IMPL void sgx_set_surface_vsync(sgx_surface surface, bool enabled) {
    _sgx_window_t* window = *_sgx_find_window(surface);
    if (window) {
        _saker_swapchain_request_presentation(&window->surface.swapchain, _sgx_presentation(enabled));
    }
}

// ======== src/base/warnings_pop.h ========
// Restores the compiler warnings that warnings_push.h has disabled.

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
// ======== back in src/surface/surface.h ========
#endif // SAKER_SURFACE_IMPL
