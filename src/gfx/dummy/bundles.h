// The dummy back end's functions for bundles. It bakes none, so each replay makes the bundle's calls again.
#pragma once

#include "gfx/dummy/dummy.h"

static inline uint32_t _sg_backend_descriptor_bytes(const _sg_shader_t* shader) {
    (void)shader;
    return 0;
}

static inline _sg_pass_area_t _sg_backend_pass_area(const _sg_backend_encoder_t* encoder) {
    _SG_ZEROED(_sg_pass_area_t, area);
    area.width = encoder->base.width;
    area.height = encoder->base.height;
    return area;
}

static inline bool _sg_backend_has_bound_sets(const _sg_backend_encoder_t* encoder) {
    (void)encoder;
    return true;
}

static inline bool _sg_backend_can_execute_baked(const _sg_backend_t* backend) {
    (void)backend;
    return false;
}

// Since no pass can execute a baked form, the functions below are never called.

static inline _sg_backend_encoder_t* _sg_backend_begin_baking(_sg_backend_t* backend, const _sg_bundle_t* bundle,
                                                              _sg_baked_t** result) {
    (void)backend;
    (void)bundle;
    (void)result;
    return NULL;
}

static inline void _sg_backend_bake_open_block(_sg_baked_t* baked, const _sg_shader_block_t* block) {
    (void)baked;
    (void)block;
}

static inline bool _sg_backend_end_baking(_sg_baked_t* baked) {
    (void)baked;
    return false;
}

static inline bool _sg_backend_baked_suits(const _sg_backend_t* backend, const _sg_baked_t* baked,
                                           const _sg_bundle_t* bundle, const sg_range* uniforms) {
    (void)backend;
    (void)baked;
    (void)bundle;
    (void)uniforms;
    return false;
}

static inline bool _sg_backend_execute_baked(_sg_backend_t* backend, _sg_baked_t* baked, const _sg_bundle_t* bundle,
                                             const sg_range* uniforms) {
    (void)backend;
    (void)baked;
    (void)bundle;
    (void)uniforms;
    return false;
}

static inline void _sg_backend_release_baked(_sg_backend_t* backend, _sg_baked_t* baked) {
    (void)backend;
    (void)baked;
}
