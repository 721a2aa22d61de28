// Records and measures the workloads of scene.h.
#include "scene.h"

#include "draws.glsl.h"

#include <sched.h>

#include <thread>

namespace bench {

Scene::Scene(const Library& library, int most_draws) : library_(library) {
    target_ = sg_make_image({.usage = {.color_attachment = true}, .width = kSide, .height = kSide});
    pass_.action.colors[0].load_action = SG_LOADACTION_CLEAR;
    pass_.attachments.colors[0] = sg_make_view({.color_attachment = {.image = target_}});

    sg_pipeline_desc desc = {.shader = sg_make_shader(tiny_shader_desc(sg_query_backend()))};
    desc.layout.attrs[ATTR_tiny_position].format = SG_VERTEXFORMAT_FLOAT4;
    pipeline_ = sg_make_pipeline(desc);
    triangle_ = sg_make_buffer({.data = SG_RANGE(kTriangle)});
    stream_ = sg_make_buffer({.size = most_draws * sizeof(Triangle), .usage = {.stream_update = true}});

    for (int i = 0; i < kTextures; i++) {
        const uint32_t texel = texel_of(i);
        const sg_image image = sg_make_image({.width = 1, .height = 1, .data = {{SG_RANGE(texel)}}});
        textures_[i] = sg_make_view({.texture = {.image = image}});
    }
    bindings_.views[VIEW_picture] = textures_[0];
    bindings_.samplers[SMP_nearest] = sg_make_sampler(sg_sampler_desc{});
}

void Scene::apply_texture(sg_buffer vertices, int texture) const {
    sg_bindings bindings = bindings_;
    bindings.vertex_buffers[0] = vertices;
    bindings.views[VIEW_picture] = textures_[texture];
    sg_apply_bindings(bindings);
}

void Scene::begin_pass(sg_buffer vertices) const {
    sg_begin_pass(pass_);
    sg_apply_pipeline(pipeline_);
    apply_texture(vertices, 0);
    sg_apply_uniforms(UB_per_pass, SG_RANGE(kIdentity));
    sg_apply_uniforms(UB_per_draw, SG_RANGE(inputs_.shifts[0]));
}

template <Change change>
void Scene::record(unsigned count) const {
    sg_bindings bindings = bindings_;
    bindings.vertex_buffers[0] = change == Change::vertices ? stream_ : triangle_;
    for (unsigned i = 0; i < count; i++) {
        if constexpr (change == Change::texture) {
            bindings.views[VIEW_picture] = textures_[i % kTextures];
            sg_apply_bindings(bindings);
        }
        if constexpr (change == Change::vertices) {
            bindings.vertex_buffer_offsets[0] = sg_append_buffer(stream_, SG_RANGE(inputs_.triangles[i % kSide]));
            sg_apply_bindings(bindings);
        } else {
            sg_apply_uniforms(UB_per_draw, SG_RANGE(inputs_.shifts[i % kSide]));
        }
        sg_draw(0, 3, 1);
    }
}

void Scene::draw(Change change, int count, Meter& meter) {
    begin_pass(triangle_);
    meter.start();
    switch (change) {
        case Change::uniform: record<Change::uniform>(count); break;
        case Change::texture: record<Change::texture>(count); break;
        case Change::vertices: record<Change::vertices>(count); break;
    }
    sg_end_pass();
    meter.stop();

    finish_and_check(change);
}

void Scene::finish_and_check(Change change) const {
    library_.finish();
    Picture picture(size_t{kSide} * kSide);
    const sgx_image_region region = {.image = target_};
    require(sgx_read_image(&region, picture.data(), picture.size() * sizeof(picture[0])), "cannot read the picture");
    check_picture(picture, change);
}

void Scene::encode(sgx_encoder encoder, unsigned count) const {
    sg_bindings bindings = bindings_;
    bindings.vertex_buffers[0] = triangle_;
    sgx_encode_pipeline(encoder, pipeline_);
    sgx_encode_uniforms(encoder, UB_per_pass, SG_RANGE(kIdentity));
    for (unsigned i = 0; i < count; i++) {
        bindings.views[VIEW_picture] = textures_[i % kTextures];
        sgx_encode_bindings(encoder, bindings);
        sgx_encode_uniforms(encoder, UB_per_draw, SG_RANGE(inputs_.shifts[i % kSide]));
        sgx_encode_draw(encoder, 0, 3, 1);
    }
}

// Left to itself, the scheduler may keep threads this short-lived on one core.
static void pin_to_core(int core) {
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET(core, &cores);
    require(sched_setaffinity(0, sizeof(cores), &cores) == 0, "cannot pin a thread to its core");
}

// From making the encoders and starting the threads, until they have been joined or `through_end` of the pass.
void Scene::draw_on_threads(int threads, int count, bool through_end, Meter& meter) const {
    sg_pass pass = pass_;
    pass.ext.threaded = true;
    sg_begin_pass(pass);
    meter.start();
    std::vector<sgx_encoder> encoders(threads);
    std::ranges::generate(encoders, sgx_make_encoder);
    std::vector<std::jthread> running;
    for (int i = 0; i < threads; i++) {
        running.emplace_back([&, i] {
            pin_to_core(i);
            encode(encoders[i], count / threads);
        });
    }
    running.clear();
    if (through_end) {
        sg_end_pass();
        meter.stop();
    } else {
        meter.stop();
        sg_end_pass();
    }
    finish_and_check(Change::texture);
}

void Scene::draw_passes(int count, Meter& meter) const {
    meter.start();
    for (int i = 0; i < count; i++) {
        begin_pass(triangle_);
        sg_draw(0, 3, 1);
        sg_end_pass();
    }
    meter.stop();
    library_.finish();
}

void run_draws() {
    const Library library;
    Scene scene(library, kDraws);
    for (const auto& row : kChanges) {
        measure(std::string("saker ") + row.second, kDraws,
                [&](Meter& meter) { scene.draw(row.first, kDraws, meter); });
    }
    run_draws_by_hand(library);
}

void run_threads() {
    constexpr int kCount = 60000;
    const Library library;
    const Scene scene(library, 1);
    for (const int threads : {1, 2}) {
        for (const bool through_end : {false, true}) {
            measure((through_end ? "pass " : "recording ") + std::to_string(threads), kCount,
                    [&](Meter& meter) { scene.draw_on_threads(threads, kCount, through_end, meter); });
        }
    }
}

} // namespace bench
