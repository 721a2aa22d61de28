// The same frame written with extras/gfx.hpp and with the C API. `check cost` compares their machine code.
#include "extras/gfx.hpp"

#include <span>
#include <vector>

struct Object {
    float model[16];
};

// The two buffers are not adjacent on purpose: adjacent handles can be copied with one instruction, but owners cannot.
template <typename Buffer, typename Pipeline, typename View>
struct Scene {
    Buffer vertices;
    Pipeline pipeline;
    Buffer instances;
    View target;
    std::vector<float> positions;
    std::span<const Object> objects;
    bool hidden;
};

#ifdef WITH_EXTRAS

void frame(const Scene<saker::Buffer, saker::Pipeline, saker::View>& scene, float time) {
    sg_update_buffer(scene.vertices, scene.positions);
    const saker::Pass pass({.attachments = {.colors = {scene.target}}});
    if (scene.hidden) {
        return;
    }
    const int offset = sg_append_buffer(scene.instances, scene.objects);
    sg_apply_pipeline(scene.pipeline);
    sg_apply_bindings({.vertex_buffers = {scene.vertices, scene.instances}, .vertex_buffer_offsets = {0, offset}});
    const float clock[4] = {time};
    sg_apply_uniforms(0, clock);
    for (const Object& object : scene.objects) {
        sg_apply_uniforms(1, object);
        sg_draw(0, 3, 1);
    }
}

#else

void frame(const Scene<sg_buffer, sg_pipeline, sg_view>& scene, float time) {
    sg_update_buffer(scene.vertices, {scene.positions.data(), scene.positions.size() * sizeof(float)});
    sg_begin_pass({.attachments = {.colors = {scene.target}}});
    if (!scene.hidden) {
        const int offset = sg_append_buffer(scene.instances, {scene.objects.data(), scene.objects.size_bytes()});
        sg_apply_pipeline(scene.pipeline);
        sg_apply_bindings({.vertex_buffers = {scene.vertices, scene.instances}, .vertex_buffer_offsets = {0, offset}});
        const float clock[4] = {time};
        sg_apply_uniforms(0, SG_RANGE(clock));
        for (const Object& object : scene.objects) {
            sg_apply_uniforms(1, SG_RANGE(object));
            sg_draw(0, 3, 1);
        }
    }
    sg_end_pass();
}

#endif
