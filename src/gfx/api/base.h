// Basic types: handles, resource states, memory ranges and fixed limits.
//
// Three rules apply to every call. A member of a desc struct that is zero takes its default value. Memory that an
// argument points to needs to stay valid only for the duration of the call. Members named _start_canary and _end_canary
// must be zero; they detect a struct that was not zero-initialised.
#pragma once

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

// Handles identify resources and are passed by value. The id 0 is never issued. The low 16 bits are a pool slot, from 1
// to the pool's size. The high 16 bits are that slot's generation counter, which detects the handle of a destroyed
// resource until the slot has been reused 65,536 times.
//
// A handle is dead if it is 0, was destroyed or was never issued. Passing a dead handle is safe in every build: state
// queries return SG_RESOURCESTATE_INVALID, other queries return zeroes, and calls that would use the resource have no
// effect.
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

// The life-cycle state of a resource. sg_make_*() returns a resource that is VALID, UNSEALED or FAILED.
typedef enum sg_resource_state {
    SG_RESOURCESTATE_INITIAL,  // A free slot; never reported for a live handle.
    SG_RESOURCESTATE_ALLOC,    // The handle is allocated, but the resource has not been created.
    SG_RESOURCESTATE_UNSEALED, // A buffer or image that is still being filled.
    SG_RESOURCESTATE_VALID,    // Ready for use.
    SG_RESOURCESTATE_FAILED,   // Creation failed; the handle must still be destroyed.
    SG_RESOURCESTATE_INVALID,  // The handle is dead.
    _SG_RESOURCESTATE_FORCE_U32 = 0x7FFFFFFF
} sg_resource_state;

// The part of the result that all sg_query_*_info() functions have in common.
typedef struct sg_slot_info {
    sg_resource_state state;
    uint32_t res_id;       // The id of the handle.
    uint32_t uninit_count; // How often the resource was uninitialised.
} sg_slot_info;

// A pointer to host memory and a size in bytes.
typedef struct sg_range {
    const void* ptr;
    size_t size;
} sg_range;

// SG_RANGE(x) is the sg_range that covers the variable, member or array x. SG_RANGE_REF(x) is the same range as a
// function argument, so that sg_apply_uniforms(0, SG_RANGE_REF(params)) is valid in both C and C++.
// clang-format off
#ifdef __cplusplus
#define SG_RANGE(x) (sg_range{&(x), sizeof(x)})
#define SG_RANGE_REF(x) SG_RANGE(x)
#else
#define SG_RANGE(x) ((sg_range){&(x), sizeof(x)})
#define SG_RANGE_REF(x) (&SG_RANGE(x))
#endif
// clang-format on

// An RGBA colour.
typedef struct sg_color {
    float r;
    float g;
    float b;
    float a;
} sg_color;

// Fixed limits, most of which are the sizes of arrays in desc structs. A device's limits may be lower; see
// sg_query_limits().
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

    // The limits that apply when sg_desc.enforce_portable_limits is set.
    SG_MAX_PORTABLE_COLOR_ATTACHMENTS = 4,
    SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE = 16,
    SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE = 8,
    SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE = 4,

    // The push constants of one shader, all stages together.
    SGX_MAX_PUSH_CONSTANT_BYTES = 128,
    SGX_MAX_CONSTANTS = 16,   // Specialization constants of a pipeline.
    SGX_MAX_ENCODERS = 64,    // Encoders in one pass.
    SGX_MAX_NATIVE_USES = 16, // Resources in one sgx_native_desc.
    // The binding number of a resource that a shader declares and never uses; see sg_shader_desc.
    SGX_UNUSED_BINDING = 255
};

// A handle of a GPU timer or an occlusion query.
typedef struct sgx_query {
    uint32_t id;
} sgx_query;

// How the application's own Vulkan commands access a buffer or image. For an image, this also implies the VkImageLayout
// named after each value.
typedef enum sgx_access {
    _SGX_ACCESS_DEFAULT,
    SGX_ACCESS_ANY,                      // Reads and writes of any kind; GENERAL.
    SGX_ACCESS_STORAGE,                  // Compute shaders read and write it; GENERAL.
    SGX_ACCESS_TRANSFER_SRC,             // Copies and blits read it; TRANSFER_SRC_OPTIMAL.
    SGX_ACCESS_TRANSFER_DST,             // Copies, blits, fills and clears write it; TRANSFER_DST_OPTIMAL.
    SGX_ACCESS_GEOMETRY,                 // Buffers only: read as vertices, indices or indirect commands.
    SGX_ACCESS_SAMPLED,                  // Images only: sampled by shaders; SHADER_READ_ONLY_OPTIMAL.
    SGX_ACCESS_COLOR_ATTACHMENT,         // Images only; COLOR_ATTACHMENT_OPTIMAL.
    SGX_ACCESS_DEPTH_STENCIL_ATTACHMENT, // Images only; DEPTH_STENCIL_ATTACHMENT_OPTIMAL.
    _SGX_ACCESS_NUM,
    _SGX_ACCESS_FORCE_U32 = 0x7FFFFFFF
} sgx_access;

#ifdef __cplusplus
} // extern "C"
#endif
