// A cube map, looked up by direction: once as the sky, and once as the reflection in polished metal.
#include "support/sample.h"

#include "cubemap.glsl.h"

#include <vector>

namespace {

constexpr int kFaceSize = 256;
constexpr int kFaceCount = 6;

mesh sphere, ring;
sg_bindings sphere_bindings, ring_bindings;
sg_pipeline sky_pipeline, metal_pipeline;

// A sunset with clouds, mirrored darkly in the sea below the horizon.
vec3 paint_sky(vec3 direction) {
    const float height = fabsf(direction.y);
    const float sunward = dot({direction.x, height, direction.z}, normalize({-0.4f, 0.1f, -1}));
    const vec3 horizon = mix(rgb(COLOR_CORAL), rgb(COLOR_AMBER), smoothstep(0.5f, 1, sunward));
    vec3 color = mix(horizon, rgb(COLOR_VIOLET) * 0.8f, smoothstep(-0.05f, 0.35f, height));
    color = mix(color, rgb(COLOR_OCEAN) * 0.7f, smoothstep(0.2f, 0.8f, height));
    const float cloud = fractal_noise(3 * direction.x, 14 * height, 3 * direction.z);
    color = mix(color, mix(horizon, rgb(COLOR_CREAM), 0.4f), 0.7f * smoothstep(0.05f, 0.7f, cloud));
    color = mix(color, {1, 1, 0.9f},
                0.4f * smoothstep(0.97f, 1.01f, sunward) + 0.6f * smoothstep(0.997f, 0.9995f, sunward));
    return mix(color, rgb(COLOR_NIGHT),
               0.45f * smoothstep(0.005f, -0.005f, direction.y) + 0.4f * smoothstep(0, -0.4f, direction.y));
}

sg_image make_sky() {
    std::vector<uint32_t> pixels;
    for (int face = 0; face < kFaceCount; face++) {
        for (int y = 0; y < kFaceSize; y++) {
            for (int x = 0; x < kFaceSize; x++) {
                const float s = (2 * x + 1.0f) / kFaceSize - 1;
                const float t = (2 * y + 1.0f) / kFaceSize - 1;
                // The faces come in the order +X, -X, +Y, -Y, +Z, -Z.
                const vec3 directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}};
                pixels.push_back(color_pack(paint_sky(normalize(directions[face]))));
            }
        }
    }
    return sg_make_image({.type = SG_IMAGETYPE_CUBE,
                          .width = kFaceSize,
                          .height = kFaceSize,
                          .data = {.mip_levels = {saker::range(pixels)}}});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    sphere = mesh_sphere();
    ring = mesh_ring(0.06f);

    sphere_bindings = mesh_bindings(sphere);
    ring_bindings = mesh_bindings(ring);
    sphere_bindings.views[VIEW_sky] = ring_bindings.views[VIEW_sky] = sg_make_view({.texture = {.image = make_sky()}});
    sphere_bindings.samplers[SMP_smoothly] = ring_bindings.samplers[SMP_smoothly] =
        smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);

    metal_pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(metal_shader_desc(sg_query_backend()))));
    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(sky_shader_desc(sg_query_backend())));
    desc.cull_mode = SG_CULLMODE_FRONT; // the sky is a sphere seen from inside
    sky_pipeline = sg_make_pipeline(desc);
}

void frame() {
    const float time = sample_time();
    const camera view = camera_looking(orbit(0.1f * time, 5.6f, -0.35f), {0, 0, 0}, sample_aspect());
    sg_begin_pass({.swapchain = sglue_swapchain()});
    sg_apply_pipeline(metal_pipeline);
    camera_apply(view);
    mesh_draw(sphere, mat4_scaling({1, 1, 1}), rgb(COLOR_CREAM), &sphere_bindings);
    const mat4 tilt = mat4_rotation(0.35f + 0.2f * time, {0, 0, 1}) * mat4_rotation(-1.15f, {1, 0, 0});
    mesh_draw(ring, tilt * mat4_scaling({1.6f, 1.6f, 1.6f}), rgb(COLOR_AMBER), &ring_bindings);

    sg_apply_pipeline(sky_pipeline);
    camera_apply(view);
    mesh_draw(sphere, mat4_scaling({100, 100, 100}), {1, 1, 1}, &sphere_bindings);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "cubemap"});
}
