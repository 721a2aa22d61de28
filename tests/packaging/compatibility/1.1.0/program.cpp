// A C++ program as written for saker 1.1.0, with extras/gfx.hpp and shdc.h. Never edit it.
//
//     program SCENE.glsl
#include "extras/gfx.hpp"
#include "log.h"
#include "shdc.h"

#define SOKOL_VULKAN
#define SOKOL_SHDC_IMPL
#include "scene.glsl.h"

#include <cstdio>
#include <string_view>
#include <vector>

#define CHECK(...) check(__VA_ARGS__, #__VA_ARGS__, __LINE__)

namespace {

using Pixel = std::array<uint8_t, 4>;
using Row = std::array<Pixel, 4>;

struct Instance {
    float column;
    Pixel tint;
};

constexpr Pixel kBlack{0, 0, 0, 255}, kOrange{250, 120, 10, 255}, kTeal{10, 130, 140, 255};

int failures = 0;

void check(bool holds, const char* what, int line) {
    if (!holds) {
        std::fprintf(stderr, "program.cpp:%d: failed: %s\n", line, what);
        failures++;
    }
}

void count_errors(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line, const char* file,
                  void* user_data) {
    failures += level <= 1;
    slog_func(tag, level, item, message, line, file, user_data);
}

Row draw(const sg_shader_desc* desc) {
    const std::array<float, 8> corners{0, 0, 1, 0, 0, 1, 1, 1};
    const saker::Buffer vertices = saker::make_buffer({.size = sizeof(corners), .usage = {.dynamic_update = true}});
    const saker::Buffer instances = saker::make_buffer({.size = 2 * sizeof(Instance), .usage = {.stream_update = true}});
    sg_update_buffer(vertices, corners);
    CHECK(sg_append_buffer(instances, std::vector<Instance>{{0, kOrange}, {2, kBlack}}) == 0);
    CHECK(sgx_write_buffer({.buffer = instances, .offset = sizeof(Instance)}, Instance{2, kTeal}));

    const saker::Shader shader = saker::make_shader(desc);
    const saker::Pipeline pipeline = saker::make_pipeline({
        .shader = shader,
        .layout = {.buffers = {{}, {.step_func = SG_VERTEXSTEP_PER_INSTANCE}},
                   .attrs = {{0, 0, SG_VERTEXFORMAT_FLOAT2}, {1, 0, SG_VERTEXFORMAT_FLOAT}, {1, 4, SG_VERTEXFORMAT_UBYTE4N}}},
        .depth = {.pixel_format = SG_PIXELFORMAT_NONE},
        .colors = {{.pixel_format = SG_PIXELFORMAT_RGBA8}},
        .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    });
    const saker::Image target = saker::make_image(
        {.usage = {.color_attachment = true}, .width = 4, .height = 1, .pixel_format = SG_PIXELFORMAT_RGBA8});
    const saker::View view = saker::make_view({.color_attachment = {.image = target}});
    {
        const saker::Pass pass({.action = {.colors = {{SG_LOADACTION_CLEAR, SG_STOREACTION_STORE, {0, 0, 0, 1}}}},
                                .attachments = {.colors = {view}}});
        sg_apply_pipeline(pipeline);
        sg_apply_bindings({.vertex_buffers = {vertices, instances}});
        sg_apply_uniforms(UB_scene_placement, scene_placement_t{.shift = {0.5f, 0}});
        sg_draw(0, 4, 2);
    }
    const saker::Readback readback = saker::start_readback({.image = {.image = target}});
    for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
        sg_commit();
    }
    Row pixels{};
    CHECK(sgx_poll_readback(readback, pixels.data(), saker::range(pixels).size) == SGX_READBACKSTATE_DONE);
    return pixels;
}

void check_owners() {
    saker::Sampler sampler = saker::make_sampler({.min_filter = SG_FILTER_LINEAR});
    const sg_sampler handle = sampler.get();
    saker::Sampler moved = std::move(sampler);
    sampler = {};
    CHECK(moved && !sampler && sg_query_sampler_state(handle) == SG_RESOURCESTATE_VALID);
    sampler.reset(moved.release());
    sampler.reset();
    CHECK(sg_query_sampler_state(handle) == SG_RESOURCESTATE_INVALID);
    const saker::Query query = saker::make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    CHECK(sgx_poll_query(query).frame_index == 0);
}

} // namespace

int main(int argc, char* argv[]) {
    if (argc != 2 || !sgx_setup_windowless(sg_desc{.logger = {.func = count_errors}})) {
        return 2;
    }
    const Row expected{kBlack, kOrange, kBlack, kTeal};
    CHECK(draw(scene_quad_shader_desc(sg_query_backend())) == expected);
    check_owners();

    const shdc_desc source{.path = argv[1], .defines = {"SCALE=2"}};
    const shdc_result* result = shdc_compile(&source);
    const shdc_program* quad = shdc_find_program(result, "quad");
    CHECK(result->ok && result->num_programs == 3 && !shdc_files_changed(result));
    CHECK(quad && draw(quad->desc) == expected);
    CHECK(quad && quad->variables[2].kind == SHDC_KIND_INPUT && std::string_view(quad->variables[2].name) == "tint");
    shdc_free(result);
    sg_shutdown();
    std::printf("%d failures\n", failures);
    return failures == 0 ? 0 : 1;
}
