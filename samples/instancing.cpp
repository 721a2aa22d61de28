// A thousand pillars in one draw: a second vertex buffer advances once per instance.
#include "support/sample.h"

#include "instancing.glsl.h"

#include <vector>

namespace {

constexpr int kFieldRadius = 18;

struct Pillar {
    vec2 place;
    vec3 color;
};

mesh box;
int pillar_count;
sg_bindings bindings;
sg_pipeline pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});

    std::vector<Pillar> pillars;
    for (int z = -kFieldRadius; z <= kFieldRadius; z++) {
        for (int x = -kFieldRadius; x <= kFieldRadius; x++) {
            const float distance = hypotf(x, z) / (kFieldRadius + 0.5f);
            if (distance < 1) {
                pillars.push_back({{static_cast<float>(x), static_cast<float>(z)}, color_ramp(1.1f - 1.1f * distance)});
            }
        }
    }
    pillar_count = static_cast<int>(pillars.size());
    box = mesh_box(0);
    bindings = mesh_bindings(box);
    bindings.vertex_buffers[1] = sg_make_buffer({.data = saker::range(pillars)});

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(pillars_shader_desc(sg_query_backend())));
    desc.layout.buffers[1].step_func = SG_VERTEXSTEP_PER_INSTANCE;
    desc.layout.attrs[ATTR_pillars_place] = {.buffer_index = 1, .format = SG_VERTEXFORMAT_FLOAT2};
    desc.layout.attrs[ATTR_pillars_color] = {.buffer_index = 1, .format = SG_VERTEXFORMAT_FLOAT3};
    pipeline = sg_make_pipeline(desc);
}

void frame() {
    const wave_t wave{.time = sample_time()};
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    camera_apply(camera_looking(orbit(0.6f + 0.08f * sample_time(), 42, 30), {0, -1.8f, 0}, sample_aspect()));
    sg_apply_uniforms(UB_wave, wave);
    sg_draw(0, box.index_count, pillar_count);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "instancing"});
}
