// An island of blocks in one draw. The materials are the layers of one array texture, and each instance names its own.
#include "support/sample.h"

#include "texture-array.glsl.h"

#include <vector>

namespace {

constexpr int kLayerSize = 8;
constexpr int kIslandRadius = 10;

enum Layer { kWater, kSand, kGrass, kRock, kSnow, kLayerCount };
constexpr uint32_t kLayerColors[kLayerCount] = {0x2a8fbd, 0xeccb8a, 0x62b05a, 0x8a8399, 0xf7f7ff};
constexpr Layer kLayerAtHeight[] = {kWater, kSand, kGrass, kGrass, kGrass, kRock, kRock, kSnow, kSnow};
constexpr int kSummit = sizeof kLayerAtHeight / sizeof kLayerAtHeight[0] - 1;

struct Block {
    int16_t x, y, z, layer;
};

mesh box;
int block_count;
sg_bindings bindings;
sg_pipeline pipeline;

sg_image make_materials() {
    std::vector<uint32_t> pixels;
    for (int layer = 0; layer < kLayerCount; layer++) {
        for (int y = 0; y < kLayerSize; y++) {
            for (int x = 0; x < kLayerSize; x++) {
                const float grain = fractal_noise(x * (layer == kWater ? 0.13f : 0.61f), y * 0.73f, layer + 0.4f);
                const float edge = x == 0 || y == 0 ? 0.9f : 1;
                pixels.push_back(color_pack(rgb(kLayerColors[layer]) * (edge + 0.16f * grain)));
            }
        }
    }
    return sg_make_image({.type = SG_IMAGETYPE_ARRAY,
                          .width = kLayerSize,
                          .height = kLayerSize,
                          .num_slices = kLayerCount,
                          .data = {.mip_levels = {saker::range(pixels)}}});
}

std::vector<Block> build_island() {
    std::vector<Block> blocks;
    for (int16_t z = -kIslandRadius; z <= kIslandRadius; z++) {
        for (int16_t x = -kIslandRadius; x <= kIslandRadius; x++) {
            const float inland = 1 - hypotf(x, z) / (kIslandRadius + 0.5f);
            const float height = 0.4f + inland * inland * 9.5f + inland * 5 * fractal_noise(x * 0.17f, 2.3f, z * 0.17f);
            for (int16_t y = 0; inland > 0 && y <= kSummit && (y == 0 || y <= height); y++) {
                blocks.push_back({x, y, z, static_cast<int16_t>(kLayerAtHeight[y])});
            }
        }
    }
    return blocks;
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    const std::vector<Block> blocks = build_island();
    block_count = static_cast<int>(blocks.size());
    box = mesh_box(0);
    bindings = mesh_bindings(box);
    bindings.vertex_buffers[1] = sg_make_buffer({.data = saker::range(blocks)});
    bindings.views[VIEW_materials] = sg_make_view({.texture = {.image = make_materials()}});
    bindings.samplers[SMP_nearest] =
        sg_make_sampler({.wrap_u = SG_WRAP_CLAMP_TO_EDGE, .wrap_v = SG_WRAP_CLAMP_TO_EDGE});

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(island_shader_desc(sg_query_backend())));
    desc.layout.buffers[1].step_func = SG_VERTEXSTEP_PER_INSTANCE;
    desc.layout.attrs[ATTR_island_block] = {.buffer_index = 1, .format = SG_VERTEXFORMAT_SHORT4};
    pipeline = sg_make_pipeline(desc);
}

void frame() {
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    camera_apply(camera_looking(orbit(0.65f + 0.12f * sample_time(), 27, 18), {0, 0, 0}, sample_aspect()));
    sg_draw(0, box.index_count, block_count);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "texture-array"});
}
