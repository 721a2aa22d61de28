// Logging and memory: the two services that a program can supply.
#pragma once
#include "app/api/base.h"

// Every kind of message, as ITEM(prefix, name). Rely on the names; the numbers may change.
#define _SAPP_LOG_ITEMS(ITEM) \
    ITEM(SAPP, OK) \
    ITEM(SAPP, MALLOC_FAILED) \
    ITEM(SAPP, SWAPCHAIN_DEPTHFORMAT_INVALID) \
    ITEM(SAPP, WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_LOCK) \
    ITEM(SAPP, WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_UNLOCK) \
    ITEM(SAPP, WIN32_GET_RAW_INPUT_DATA_FAILED) \
    ITEM(SAPP, WIN32_DESTROYICON_FOR_CURSOR_FAILED) \
    ITEM(SAPP, LINUX_X11_CREATE_WINDOW_FAILED) \
    ITEM(SAPP, LINUX_X11_OPEN_DISPLAY_FAILED) \
    ITEM(SAPP, LINUX_X11_QUERY_SYSTEM_DPI_FAILED) \
    ITEM(SAPP, LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME) \
    ITEM(SAPP, LINUX_X11_FAILED_TO_BECOME_OWNER_OF_CLIPBOARD) \
    ITEM(SAPP, VULKAN_DEBUG_GENERAL) \
    ITEM(SAPP, VULKAN_DEBUG_VALIDATION) \
    ITEM(SAPP, VULKAN_DEBUG_PERFORMANCE) \
    ITEM(SAPP, VULKAN_REQUIRED_INSTANCE_EXTENSION_FUNCTION_MISSING) \
    ITEM(SAPP, VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE) \
    ITEM(SAPP, VULKAN_ALLOCATE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_INSTANCE_FAILED) \
    ITEM(SAPP, VULKAN_ENUMERATE_PHYSICAL_DEVICES_FAILED) \
    ITEM(SAPP, VULKAN_NO_PHYSICAL_DEVICES_FOUND) \
    ITEM(SAPP, VULKAN_NO_SUITABLE_PHYSICAL_DEVICE_FOUND) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_EXTENSION_NOT_PRESENT) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_FEATURE_NOT_PRESENT) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_INITIALIZATION_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_OTHER) \
    ITEM(SAPP, VULKAN_CREATE_SURFACE_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_SWAPCHAIN_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_CREATE_IMAGE_VIEW_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_CREATE_IMAGE_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_BIND_IMAGE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_ACQUIRE_NEXT_IMAGE_FAILED) \
    ITEM(SAPP, VULKAN_QUEUE_PRESENT_FAILED) \
    ITEM(SAPP, IMAGE_DATA_SIZE_MISMATCH) \
    ITEM(SAPP, DROPPED_FILE_PATH_TOO_LONG) \
    ITEM(SAPP, CLIPBOARD_STRING_TOO_BIG) \
    ITEM(SAPP, METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED) \
    ITEM(SAPP, METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED) \
    ITEM(SAPPX, INVALID_ARGUMENT) \
    ITEM(SAPPX, SAMPLE_COUNT_UNSUPPORTED) \
    ITEM(SAPPX, VULKAN_DEVICE_LOST)

#define _SAPP_LOG_ITEM_ENUMERATOR(prefix, name) prefix##_LOGITEM_##name,

// SAPP_LOGITEM_OK, SAPP_LOGITEM_MALLOC_FAILED and so on.
typedef enum sapp_log_item {
    _SAPP_LOG_ITEMS(_SAPP_LOG_ITEM_ENUMERATOR)
    // Older spellings.
    SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED =
        SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED,
    SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED =
        SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED,
    _SAPP_LOGITEM_FORCE_U32 = 0x7FFFFFFF,
} sapp_log_item;

// Receives every message; slog_func from log.h fits. With no function, errors and panics go to stderr and a panic
// aborts. Only start-up panics: if the function returns from one, the run ends cleanly before init_cb.
//   tag       "sapp"
//   level     0 panic, 1 error, 2 warning, 3 information
//   item      an sapp_log_item
//   message   "ITEM_NAME: what happened", or the unchanged text of a Vulkan layer or driver
//   filename  null in release builds
typedef struct sapp_logger {
    void (*func)(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line,
                 const char* filename, void* user_data);
    void* user_data;
} sapp_logger;

// Replaces malloc and free for this header's own memory. Set both functions or neither.
typedef struct sapp_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sapp_allocator;
