// Log items: the id and the text of every message that gfx.h logs. One list defines both the enum and the texts.
//
// Items that start with VALIDATE_ are the rules of debug validation; see sg_desc. A few items are never logged, and
// exist only so that code written for sokol compiles.
#pragma once

#include "gfx/api/newer_log_items.h"

// clang-format off
// sokol's items, named SG_LOGITEM_<name>.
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
    X(VULKAN_STAGING_STREAM_BUFFER_OVERFLOW, "out of staging memory for buffer and image updates") \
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
    X(VULKAN_UNIFORM_BUFFER_OVERFLOW, "out of memory for uniform data") \
    X(VULKAN_DESCRIPTOR_BUFFER_OVERFLOW, "out of memory for descriptors") \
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
    X(VALIDATE_BUFFERDESC_IMMUTABLE_DYNAMIC_STREAM, "set only one of immutable and the update and transient usages") \
    X(VALIDATE_BUFFERDESC_UNSEALED_VS_IMMUTABLE, "usage.write_unsealed needs usage.immutable") \
    X(VALIDATE_BUFFERDESC_SEPARATE_BUFFER_TYPES, "the buffer can have only one role") \
    X(VALIDATE_BUFFERDESC_EXPECT_NONZERO_SIZE, "give a size, or data with a size") \
    X(VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE, "size and data.size must be equal") \
    X(VALIDATE_BUFFERDESC_EXPECT_ZERO_DATA_SIZE, "data.size must be 0 if the buffer gets no initial data") \
    X(VALIDATE_BUFFERDESC_EXPECT_NO_DATA, "dynamic, stream, unsealed and injected buffers take no initial data") \
    X(VALIDATE_BUFFERDESC_EXPECT_DATA, "an immutable buffer needs data, usage.copy_dst or usage.write_unsealed") \
    X(VALIDATE_BUFFERDESC_STORAGEBUFFER_SUPPORTED, "storage buffers need sg_features.compute") \
    X(VALIDATE_BUFFERDESC_STORAGEBUFFER_SIZE_MULTIPLE_4, "a storage buffer's size must be a multiple of 4") \
    X(VALIDATE_IMAGEDATA_NODATA, "every mip needs a pointer and a size") \
    X(VALIDATE_IMAGEDATA_DATA_SIZE, "a mip's data must hold exactly its slices, tightly packed") \
    X(VALIDATE_IMAGEDESC_CANARY, "the struct was not zeroed before it was filled in") \
    X(VALIDATE_IMAGEDESC_IMMUTABLE_DYNAMIC_STREAM, "set only one of immutable and the update and transient usages") \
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
    X(VALIDATE_IMAGEDESC_DYNAMIC_NO_DATA, "dynamic, stream and transient images take no initial data") \
    X(VALIDATE_IMAGEDESC_COMPRESSED_IMMUTABLE, "a compressed image must be immutable or transient") \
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
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH_NOTSET, "this kind of pass takes no swapchain") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT, "a swapchain pass needs a height") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_HEIGHT_NOTSET, "this kind of pass takes no swapchain") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT, "a swapchain pass needs a sample count") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_SAMPLECOUNT_NOTSET, "this kind of pass takes no swapchain") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT, "a swapchain pass needs a color format") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_COLORFORMAT_NOTSET, "this kind of pass takes no swapchain") \
    X(VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_DEPTHFORMAT_NOTSET, "this kind of pass takes no swapchain") \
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
    X(VALIDATE_DRAW_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING, "bindings or uniforms were not applied after the pipeline") \
    X(VALIDATE_DISPATCH_COMPUTEPASS_EXPECTED, "the call needs a compute pass") \
    X(VALIDATE_DISPATCH_NUMGROUPSX, "num_groups_x must be 0 to 65535") \
    X(VALIDATE_DISPATCH_NUMGROUPSY, "num_groups_y must be 0 to 65535") \
    X(VALIDATE_DISPATCH_NUMGROUPSZ, "num_groups_z must be 0 to 65535") \
    X(VALIDATE_DISPATCH_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING, "bindings or uniforms were not applied after the pipeline") \
    X(VALIDATE_UPDATEBUF_USAGE, "the buffer needs usage.dynamic_update or usage.stream_update") \
    X(VALIDATE_UPDATEBUF_SIZE, "the data is larger than the buffer") \
    X(VALIDATE_UPDATEBUF_ONCE, "a buffer can be updated once per frame") \
    X(VALIDATE_UPDATEBUF_APPEND, "the buffer was appended to in this frame") \
    X(VALIDATE_APPENDBUF_USAGE, "the buffer needs usage.dynamic_update or usage.stream_update") \
    X(VALIDATE_APPENDBUF_SIZE, "the data does not fit after this frame's earlier appends") \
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

// saker's own items, named SGX_LOGITEM_<name>.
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
    X(READBACK_POOL_EXHAUSTED, "too many readbacks in flight; raise sg_desc.ext.readback_pool_size") \
    X(WRITE_DESTINATION, "the destination cannot be written") \
    X(WRITE_INSIDE_COMPUTE_PASS, "writing a region is not possible inside a compute pass") \
    X(COPY_INSIDE_PASS, "copying is not possible inside a pass") \
    X(COPY_RESOURCE, "the resource cannot take part in this copy") \
    X(COPY_REGION, "the regions must lie within their resources, agree in size and not overlap") \
    X(COPY_FORMAT, "the pixel formats do not allow this copy") \
    X(INDIRECT_USAGE, "the buffer needs usage.ext.indirect_buffer") \
    X(INDIRECT_RANGE, "the commands must lie within the buffer, at an offset and stride that are multiples of 4") \
    X(QUERY_POOL_EXHAUSTED, "too many queries; raise sg_desc.ext.query_pool_size") \
    X(QUERY_USE, "the query cannot be used here") \
    X(VULKAN_CREATE_QUERY_POOL_FAILED, "the driver could not create a query pool; nothing is measured") \
    X(PRIMITIVE_RESTART, "primitive restart needs a strip and an index type") \
    X(CONSTANT_VALUE, "the value does not fit the type of the shader's constant") \
    X(PIPELINE_CACHE_IGNORED, "the pipeline cache file is not used") \
    X(PIPELINE_CACHE_NOT_SAVED, "the pipeline cache file could not be written") \
    X(ENCODER_UNAVAILABLE, "an encoder cannot be made here") \
    X(NATIVE_USE, "the declared access does not suit the resource") \
    X(NATIVE_ORDER, "sgx_begin_native and sgx_end_native come in pairs, outside passes") \
    X(SURFACE_USE, "invalid use of surface.h") \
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
    X(DESC_VALUE, "a member of the desc is invalid, so its default is used") \
    X(INTEGER_BORDER, "the border colour that an integer texture reads is undefined") \
    X(BUNDLE_POOL_EXHAUSTED, "too many bundles; raise sg_desc.ext.bundle_pool_size") \
    X(BUNDLE_USE, "the bundle cannot be used in this way") \
    X(BUNDLE_RESOURCE_GONE, "the bundle names a resource that is gone, so it is not replayed; record it again")

// Use the items by name: only SG_LOGITEM_OK has a fixed number.
#define _SG_LOG_ITEM_ENUMERATOR(name, text) SG_LOGITEM_##name,
#define _SGX_LOG_ITEM_ENUMERATOR(name, text) SGX_LOGITEM_##name,
typedef enum sg_log_item {
    _SG_LOG_ITEMS(_SG_LOG_ITEM_ENUMERATOR)
    _SGX_LOG_ITEMS(_SGX_LOG_ITEM_ENUMERATOR)
    _SG_NEWER_LOG_ITEMS(_SG_LOG_ITEM_ENUMERATOR)

    // Newer spellings. A message starts with the name on the right.
    SG_LOGITEM_VULKAN_STAGING_TRANSIENT_BUFFER_OVERFLOW = SG_LOGITEM_VULKAN_STAGING_STREAM_BUFFER_OVERFLOW,
    SG_LOGITEM_VALIDATE_IMAGEDESC_IMMUTABLE_VS_WRITABLE = SG_LOGITEM_VALIDATE_IMAGEDESC_IMMUTABLE_DYNAMIC_STREAM,
    SG_LOGITEM_VALIDATE_IMAGEDESC_WRITEUNSEALED_VS_IMMUTABLE = SG_LOGITEM_VALIDATE_IMAGEDESC_UNSEALED_VS_IMMUTABLE,
    SG_LOGITEM_VALIDATE_IMAGEDESC_WRITEUNSEALED_VS_ATTACHMENT = SG_LOGITEM_VALIDATE_IMAGEDESC_UNSEALED_VS_ATTACHMENT,
    SG_LOGITEM_VALIDATE_IMAGEDESC_WRITABLE_NO_DATA = SG_LOGITEM_VALIDATE_IMAGEDESC_DYNAMIC_NO_DATA,
    SG_LOGITEM_VALIDATE_WRITEBUFFER_SRC_DATA_POINTER = SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_POINTER,
    SG_LOGITEM_VALIDATE_WRITEBUFFER_SRC_DATA_SIZE = SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_SIZE,
    SG_LOGITEM_VALIDATE_WRITEBUFFER_SIZE = SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_SIZE,
    SG_LOGITEM_VALIDATE_WRITEBUFFER_WRITE_OVERFLOW = SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_WRITE_OVERFLOW,
    SG_LOGITEM_VALIDATE_WRITEBUFFER_READ_OVERFLOW = SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_READ_OVERFLOW,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_SRC_DATA_POINTER = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_POINTER,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_SRC_DATA_SIZE = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_SIZE,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_BYTESPERROW = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_BYTESPERROW,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_BYTESPERSLICE = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_BYTESPERSLICE,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_MIPLEVEL = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_MIPLEVEL,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_WIDTH = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WIDTH,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_HEIGHT = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_HEIGHT,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_NUMSLICES = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_NUMSLICES,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_READ_OVERFLOW = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_READ_OVERFLOW,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_DST_X_RANGE = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_X_RANGE,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_DST_Y_RANGE = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_Y_RANGE,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_DST_SLICE_RANGE = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_SLICE_RANGE,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_WRITE_WIDTH_OVERFLOW = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_WIDTH_OVERFLOW,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_WRITE_HEIGHT_OVERFLOW = SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_HEIGHT_OVERFLOW,
    SG_LOGITEM_VALIDATE_WRITEIMAGE_WRITE_NUMSLICES_OVERFLOW =
        SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_NUMSLICES_OVERFLOW,

    // An older spelling.
    SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_FAILED = SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_VALID
} sg_log_item;
#undef _SG_LOG_ITEM_ENUMERATOR
#undef _SGX_LOG_ITEM_ENUMERATOR
// clang-format on
