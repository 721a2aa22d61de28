// C++ overloads: each function that takes a struct by pointer also takes it by const reference, so that a temporary can
// be passed.
#pragma once

#include "gfx/api/setup.h"
#include "gfx/api/buffer.h"
#include "gfx/api/image.h"
#include "gfx/api/sampler.h"
#include "gfx/api/view.h"
#include "gfx/api/shader.h"
#include "gfx/api/pipeline.h"
#include "gfx/api/pass.h"
#include "gfx/api/draw.h"
#include "gfx/api/lifecycle.h"
#include "gfx/api/copies.h"
#include "gfx/api/transfers.h"
#include "gfx/api/queries.h"
#include "gfx/api/encoders.h"
#include "gfx/api/native.h"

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
inline void sg_write_buffer_transient(const sg_write_buffer_desc& desc) { sg_write_buffer_transient(&desc); }
inline void sg_write_image_transient(const sg_write_image_desc& desc) { sg_write_image_transient(&desc); }
inline void sg_copy_buffer_to_buffer(const sg_copy_buffer_to_buffer_desc& desc) { sg_copy_buffer_to_buffer(&desc); }
inline void sg_copy_buffer_to_image(const sg_copy_buffer_to_image_desc& desc) { sg_copy_buffer_to_image(&desc); }
inline void sg_copy_image_to_image(const sg_copy_image_to_image_desc& desc) { sg_copy_image_to_image(&desc); }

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
inline sgx_encoder sgx_begin_bundle(const sgx_bundle_desc& desc) { return sgx_begin_bundle(&desc); }
inline void sgx_replay_bundle(const sgx_replay_desc& desc) { sgx_replay_bundle(&desc); }
// clang-format on

} // extern "C++"
#endif
