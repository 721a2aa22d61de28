// Log items beyond the original API: SGX_LOGITEM_<name>, with the text that follows the name in a message.
#pragma once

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
    X(SWAPCHAIN_STALE, "a swapchain lasts for one sg_commit, so the pass is skipped; get a new one in each frame") \
    X(SHADER_INTERFACE, "the vertex layout, the shader's stages and the colour attachments do not fit together") \
    X(DESC_VALUE, "a member of the desc has no meaning, and its default is used") \
    X(INTEGER_BORDER, "the border colour that an integer texture reads is undefined")
// clang-format on
