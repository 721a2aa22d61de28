// The steps. Each is swept alone, so the work grows with the square of a step's length: keep them short.
#include "faults/steps.h"

#include "gfx/scene.h"

#include "scale.glsl.h"

namespace faults {
namespace {

using namespace scene;

template <class Container>
bool holds(sg_buffer buffer, const Container& expected) {
    Container actual(expected.size());
    return sgx_read_buffer({buffer}, actual.data(), range_of(actual).size) && actual == expected;
}

bool shows(sg_image image, const std::string& expected) {
    Pixels actual(pixels_of(expected).size());
    return sgx_read_image({.image = image}, actual.data(), range_of(actual).size) && actual == pixels_of(expected);
}

bool is_valid(sg_view view) {
    return sg_query_view_state(view) == SG_RESOURCESTATE_VALID;
}

bool upload_a_buffer() {
    const Bytes bytes = noise(kCopyStagingSize * 3 / 2);
    const sg_buffer buffer = make_buffer(bytes);
    sg_commit();
    return holds(buffer, bytes);
}

bool write_unsealed() {
    const Pixels pixels = pixels_of("RGBY");
    const sg_buffer buffer = sg_make_buffer({.size = range_of(pixels).size, .usage = {.write_unsealed = true}});
    const sg_image image = sg_make_image({.usage = {.write_unsealed = true}, .width = 4, .height = 1});
    sg_write_buffer_unsealed({.src = {.data = range_of(pixels)}, .dst = {.buffer = buffer}});
    sg_write_image_unsealed({.src = {.data = range_of(pixels)}, .dst = {.image = image}});
    sg_seal_buffer(buffer);
    sg_seal_image(image);
    sg_commit();
    return holds(buffer, pixels) && shows(image, "RGBY");
}

bool update_over_frames() {
    const sg_buffer dynamic = sg_make_buffer({.size = 16, .usage = {.dynamic_update = true}});
    const sg_buffer stream = sg_make_buffer({.size = 16, .usage = {.stream_update = true}});
    const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 4, .height = 1});
    for (const char* frame : {"RRRR", "GGGG", "BYCM"}) {
        const Pixels pixels = pixels_of(frame);
        sg_update_buffer(dynamic, range_of(pixels));
        sg_append_buffer(stream, range_of(pixels));
        sg_update_image(image, {{range_of(pixels)}});
        sg_commit();
    }
    return holds(dynamic, pixels_of("BYCM")) && holds(stream, pixels_of("BYCM")) && shows(image, "BYCM");
}

bool clear_and_resolve() {
    const sg_image color = make_target({.width = 2, .height = 1, .sample_count = 4});
    const sg_image depth =
        make_target({.width = 2, .height = 1, .pixel_format = SG_PIXELFORMAT_DEPTH_STENCIL, .sample_count = 4});
    const sg_image resolved = sg_make_image({.usage = {.resolve_attachment = true}, .width = 2, .height = 1});
    sg_begin_pass({.action = {.colors = {clear_to(kCyan)}},
                   .attachments = {{color_view(color)}, {resolve_view(resolved)}, depth_view(depth)}});
    sg_end_pass();
    sg_commit();
    return shows(resolved, "CC");
}

bool make_and_destroy_large_images() {
    sg_begin_pass({.compute = true});
    sg_end_pass();
    bool valid = true;
    for (int i = 0; i < 4; i++) { // Each has memory of its own, and together they force an early submit.
        const sg_image image = sg_make_image({.usage = {.storage_image = true}, .width = 2048, .height = 2048});
        const sg_view view = storage_view(image);
        valid &= is_valid(view);
        sg_destroy_view(view);
        sg_destroy_image(image);
    }
    sg_commit();
    return valid;
}

bool draw_indexed() {
    const sg_image target = render(4, 1, [] {
        sg_apply_pipeline(make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32}));
        sg_apply_bindings({.vertex_buffers = {make_buffer(dots("RGBY"))},
                           .index_buffer = make_buffer(Words{0, 3}, {.index_buffer = true})});
        sg_draw(0, 2, 1);
    });
    sg_commit();
    return shows(target, "R..Y");
}

bool draw_textured() {
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    const sg_bindings bindings{.views = {texture_view(make_texture("RG"))},
                               .samplers = {sg_make_sampler(sg_sampler_desc{})}};
    const sg_image target = render(2, 1, [&] {
        sg_apply_pipeline(pipeline);
        sg_apply_bindings(bindings);
        draw_quad();
    });
    sg_commit();
    return shows(target, "RG");
}

bool compute_with_uniforms() {
    const sg_buffer buffer = make_buffer(Words{1, 2}, {.storage_buffer = true});
    std::array<uint32_t, 64> factors{};
    factors.back() = 7;
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(scale_shader_desc));
    sg_apply_bindings({.views = {storage_view(buffer)}});
    sg_apply_uniforms(UB_scale_params, range_of(factors));
    sg_dispatch(2, 1, 1);
    sg_end_pass();
    sg_commit();
    return holds(buffer, Words{7, 14});
}

bool listen_for_a_commit() {
    int commits = 0;
    const sg_commit_listener listener{[](void* count) { ++*static_cast<int*>(count); }, &commits};
    sg_add_commit_listener(listener);
    sg_commit();
    sg_remove_commit_listener(listener);
    return commits == 1;
}

} // namespace

const std::vector<Step>& steps() {
    static const std::vector<Step> list = {
        {"UploadABuffer", upload_a_buffer},
        {"WriteUnsealed", write_unsealed},
        {"UpdateOverFrames", update_over_frames},
        {"ClearAndResolve", clear_and_resolve},
        {"MakeAndDestroyLargeImages", make_and_destroy_large_images},
        {"DrawIndexed", draw_indexed},
        {"DrawTextured", draw_textured},
        {"ComputeWithUniforms", compute_with_uniforms},
        {"ListenForACommit", listen_for_a_commit},
    };
    return list;
}

} // namespace faults
