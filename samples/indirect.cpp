// Culling on the GPU, seen from above. A compute pass lists the towers that a turning lookout can see and counts them
// in a draw command. The CPU never learns how many there are.
#include "support/sample.h"

#include "indirect.glsl.h"

namespace {

constexpr int kSide = 48;     // towers along each side of the city
constexpr int kGroupSide = 8; // local_size_x and local_size_y in the shader
constexpr float kGroundRadius = 25;

mesh box, disc, sphere;
sg_buffer command;
sg_bindings cull_bindings, tower_bindings;
sg_pipeline cull_pipeline, tower_pipeline, solid_pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    box = mesh_box(0);
    disc = mesh_disc();
    sphere = mesh_sphere();

    command = sg_make_buffer({.size = sizeof(sgx_draw_indexed_command),
                              .usage = {.storage_buffer = true, .ext = {.indirect_buffer = true}}});
    const sg_buffer towers =
        sg_make_buffer({.size = sizeof(tower_t) * kSide * kSide, .usage = {.storage_buffer = true}});
    cull_bindings.views[VIEW_commands] = sg_make_view({.storage_buffer = {.buffer = command}});
    cull_bindings.views[VIEW_survivors] = sg_make_view({.storage_buffer = {.buffer = towers}});
    tower_bindings = mesh_bindings(box);
    tower_bindings.views[VIEW_visible] = cull_bindings.views[VIEW_survivors];

    const sg_backend backend = sg_query_backend();
    cull_pipeline = sg_make_pipeline({.compute = true,
                                      .shader = sg_make_shader(cull_shader_desc(backend)),
                                      .ext = {.constants = {{.set = true, .value = kSide}}}});
    tower_pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(city_shader_desc(backend))));
    solid_pipeline = sg_make_pipeline(mesh_pipeline_desc(mesh_solid_shader()));
}

void cull(vec3 eye) {
    const sgx_draw_indexed_command no_towers{.num_elements = static_cast<uint32_t>(box.index_count)};
    sgx_write_buffer({.buffer = command}, no_towers);

    const lookout_t lookout{.frustum = mat4_perspective(TAU / 5, 1.2f, 2, 34) * mat4_look_at(eye, {0, eye.y, 0})};
    const saker::Pass pass({.compute = true, .label = "cull"});
    sg_apply_pipeline(cull_pipeline);
    sg_apply_bindings(cull_bindings);
    sg_apply_uniforms(UB_lookout, lookout);
    sg_dispatch(kSide / kGroupSide, kSide / kGroupSide, 1);
}

void frame() {
    const vec3 eye = orbit(-0.7f + 0.4f * sample_time(), 17, 1.5f);
    cull(eye);

    const camera view = camera_looking({0, 42, 52}, {0, -4, 0}, sample_aspect());
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(tower_pipeline);
    sg_apply_bindings(tower_bindings);
    camera_apply(view);
    sgx_draw_indirect({.buffer = command});

    sg_apply_pipeline(solid_pipeline);
    camera_apply(view);
    mesh_draw(disc, mat4_scaling({kGroundRadius, 1, kGroundRadius}), rgb(COLOR_SLATE));
    mesh_draw(sphere, mat4_translation(eye), rgb(COLOR_CREAM));
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "indirect"});
}
