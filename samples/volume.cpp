// A 3D texture that holds a cloud's density. Each pixel marches a ray through it.
#include "support/sample.h"

#include "volume.glsl.h"

#include <vector>

namespace {

constexpr int kSize = 64;

mesh box;
sg_bindings bindings;
sg_pipeline pipeline;

// A few puffs, with noise eating into their surface.
float density_at(vec3 point) {
    struct Puff {
        vec3 centre;
        float radius;
    };
    constexpr Puff kPuffs[] = {{{-0.05f, 0.1f, 0}, 0.5f},
                               {{0.48f, -0.14f, 0.1f}, 0.35f},
                               {{-0.52f, -0.18f, 0}, 0.32f},
                               {{0, -0.2f, 0.42f}, 0.32f},
                               {{0.1f, -0.15f, -0.45f}, 0.35f}};
    float inside = -1;
    for (const Puff& puff : kPuffs) {
        inside = fmaxf(inside, puff.radius - length(point - puff.centre));
    }
    return smoothstep(-0.05f, 0.1f, inside + 0.16f * fractal_noise(4 * point.x, 4 * point.y, 4 * point.z));
}

sg_image make_cloud() {
    const auto centre_of = [](int texel) { return (2 * texel + 1.0f) / kSize - 1; };
    std::vector<uint8_t> texels;
    for (int z = 0; z < kSize; z++) {
        for (int y = 0; y < kSize; y++) {
            for (int x = 0; x < kSize; x++) {
                texels.push_back(static_cast<uint8_t>(255 * density_at({centre_of(x), centre_of(y), centre_of(z)})));
            }
        }
    }
    return sg_make_image({.type = SG_IMAGETYPE_3D,
                          .width = kSize,
                          .height = kSize,
                          .num_slices = kSize,
                          .pixel_format = SG_PIXELFORMAT_R8,
                          .data = {.mip_levels = {saker::range(texels)}}});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    box = mesh_box(0);
    bindings = mesh_bindings(box);
    bindings.views[VIEW_cloud] = sg_make_view({.texture = {.image = make_cloud()}});
    bindings.samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(march_shader_desc(sg_query_backend())));
    desc.colors[0].blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA};
    pipeline = sg_make_pipeline(desc);
}

void frame() {
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking(orbit(0.3f + 0.2f * sample_time(), 2.6f, 0.35f), {0, 0, 0}, sample_aspect()));
    mesh_draw(box, mat4_scaling({1, 0.75f, 1}), rgb(COLOR_CREAM), &bindings);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "volume"});
}
