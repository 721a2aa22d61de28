// Dear ImGui over a scene of three passes: controls, frame stats, the GPU's time for each pass, and memory use.
#include "support/sample.h"

#include "extras/imgui_app.hpp"
#include "extras/imgui_gfx.hpp"

#include "imgui.glsl.h"

#include <optional>

namespace {

constexpr int kGlowShrink = 4;
constexpr int kMaxBeads = 64;
constexpr int kHistoryLength = 120;
constexpr float kMargin = 8;
constexpr float kFiguresWidth = 224;
constexpr float kRoomyWidth = 640; // in a narrower window, the panels of figures start collapsed
constexpr double kMebibyte = 1024 * 1024;

enum PassIndex { kScenePass, kGlowPass, kWindowPass, kPassCount };
constexpr const char* kPassNames[kPassCount] = {"scene", "glow", "window"};

struct Target {
    saker::Image image;
    saker::View attachment, texture;
};

struct {
    bool spin = true;
    int beads = 18;
    float glow = 2;
    vec3 color = rgb(COLOR_CORAL);
} settings;

mesh knot, bead;
sg_pipeline solid_pipeline, glow_pipeline, compose_pipeline;
sg_sampler sampler;
sgx_query timers[kPassCount];
Target samples, depth, scene, glow;
float angle = 0.4f;
float frame_times[kHistoryLength];
std::optional<saker::ImGuiRenderer> renderer;
std::optional<saker::ImGuiInput> input;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    knot = mesh_knot();
    bead = mesh_sphere();
    sampler = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);
    solid_pipeline = sg_make_pipeline(mesh_pipeline_desc(mesh_solid_shader()));
    glow_pipeline = sg_make_pipeline({.shader = sg_make_shader(glow_shader_desc(sg_query_backend())),
                                      .depth = {.pixel_format = SG_PIXELFORMAT_NONE},
                                      .sample_count = 1});
    compose_pipeline = sg_make_pipeline({.shader = sg_make_shader(compose_shader_desc(sg_query_backend()))});
    if (sg_query_features().ext.timers) {
        for (sgx_query& timer : timers) {
            timer = sgx_make_query({.type = SGX_QUERYTYPE_TIMER});
        }
    }

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowRounding = 4;
    style.FrameRounding = 3;
    style.GrabMinSize = 8;
    style.Colors[ImGuiCol_WindowBg] = {0.05f, 0.06f, 0.12f, 0.8f};
#if IMGUI_VERSION_NUM >= 19280
    style.Colors[ImGuiCol_CheckboxSelectedBg] = style.Colors[ImGuiCol_FrameBg];
#endif
    renderer.emplace();
    input.emplace();
}

void cleanup() {
    input.reset();
    renderer.reset();
    ImGui::DestroyContext();
    sg_shutdown();
}

void event(const sapp_event* event) {
    if (!input->handle_event(event)) {
        sample_event(event);
    }
}

Target make_target(sg_image_usage usage, int shrink, int sample_count) {
    Target target{saker::make_image({.usage = usage,
                                     .width = (sapp_width() + shrink - 1) / shrink,
                                     .height = (sapp_height() + shrink - 1) / shrink,
                                     .sample_count = sample_count})};
    sg_view_desc view{};
    (usage.color_attachment     ? view.color_attachment
     : usage.resolve_attachment ? view.resolve_attachment
                                : view.depth_stencil_attachment) = {.image = target.image};
    target.attachment = saker::make_view(view);
    if (sample_count == 1 && !usage.depth_stencil_attachment) {
        target.texture = saker::make_view({.texture = {.image = target.image}});
    }
    return target;
}

void fit_targets_to_window() {
    if (sg_query_image_width(scene.image) != sapp_width() || sg_query_image_height(scene.image) != sapp_height()) {
        samples = make_target({.color_attachment = true}, 1, sapp_sample_count());
        depth = make_target({.depth_stencil_attachment = true}, 1, sapp_sample_count());
        scene = make_target({.resolve_attachment = true}, 1, 1);
        glow = make_target({.color_attachment = true}, kGlowShrink, 1);
    }
}

bool roomy() {
    return ImGui::GetIO().DisplaySize.x >= kRoomyWidth;
}

void show_controls() {
    const float width = roomy() ? 170 : 64;
    ImGui::SetNextWindowPos({kMargin, kMargin}, ImGuiCond_Once);
    if (ImGui::Begin("Scene", nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse)) {
        ImGui::PushItemWidth(width);
        ImGui::Checkbox("spin", &settings.spin);
        ImGui::SliderInt("beads", &settings.beads, 0, kMaxBeads, "%d", ImGuiSliderFlags_AlwaysClamp);
        ImGui::SliderFloat("glow", &settings.glow, 0, 5, "%.1f", ImGuiSliderFlags_AlwaysClamp);
        ImGui::ColorEdit3("knot", &settings.color.x, roomy() ? 0 : ImGuiColorEditFlags_NoInputs);
        ImGui::Image(saker::imgui_texture(glow.texture), {width, width / sample_aspect()});
        ImGui::PopItemWidth();
    }
    ImGui::End();
}

void show_frame_stats() {
    const sg_frame_stats stats = sg_query_stats().prev_frame;
    const float rate = ImGui::GetIO().Framerate;
    ImGui::Text("%.1f ms, %.0f frames a second", 1000 / rate, rate);
    const int oldest = (ImGui::GetFrameCount() + 1) % kHistoryLength;
    ImGui::PlotLines("##times", frame_times, kHistoryLength, oldest, nullptr, 0, FLT_MAX, {kFiguresWidth, 40});
    ImGui::Text("%8u passes", stats.num_passes);
    ImGui::Text("%8u draws", stats.num_draw + stats.num_draw_ex);
    ImGui::Text("%8u pipelines applied", stats.num_apply_pipeline);
    ImGui::Text("%8u barriers", stats.vk.num_cmd_pipeline_barrier);
    ImGui::Text("%8u bytes of uniforms", stats.size_apply_uniforms);
    ImGui::Text("%8u bytes of geometry", stats.size_append_buffer);
}

void show_gpu_times() {
    if (!sg_query_features().ext.timers) {
        ImGui::TextUnformatted("This device has no timers.");
        return;
    }
    float milliseconds[kPassCount];
    float total = 0;
    for (int pass = 0; pass < kPassCount; pass++) {
        milliseconds[pass] = static_cast<float>(sgx_poll_query(timers[pass]).value) / 1e6f;
        total += milliseconds[pass];
    }
    for (int pass = 0; pass < kPassCount; pass++) {
        ImGui::AlignTextToFramePadding();
        ImGui::Text("%-6s%6.2f ms", kPassNames[pass], milliseconds[pass]);
        ImGui::SameLine(kFiguresWidth / 2 + kMargin);
        ImGui::ProgressBar(total > 0 ? milliseconds[pass] / total : 0, {kFiguresWidth / 2, 0}, "");
    }
    ImGui::Text("%-6s%6.2f ms", "total", total);
}

void show_memory() {
    const sgx_memory_info memory = sgx_query_memory();
    const sg_total_stats total = sg_query_stats().total;
    ImGui::Text("%8.1f MiB used", static_cast<double>(memory.used) / kMebibyte);
    ImGui::Text("%8.1f MiB in %u allocations", static_cast<double>(memory.allocated) / kMebibyte,
                memory.num_allocations);
    ImGui::Text("%8.1f MiB of budget", static_cast<double>(memory.device_budget) / kMebibyte);
    ImGui::Text("%8u buffers", total.buffers.alive);
    ImGui::Text("%8u images", total.images.alive);
}

void show_figures() {
    const ImGuiTreeNodeFlags flags = roomy() ? ImGuiTreeNodeFlags_DefaultOpen : 0;
    ImGui::SetNextWindowPos({ImGui::GetIO().DisplaySize.x - kMargin, kMargin}, ImGuiCond_Always, {1, 0});
    if (ImGui::Begin("Figures", nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoTitleBar)) {
        if (ImGui::CollapsingHeader("Frame", flags)) {
            show_frame_stats();
        }
        if (ImGui::CollapsingHeader("GPU time", flags)) {
            show_gpu_times();
        }
        if (ImGui::CollapsingHeader("Memory", flags)) {
            show_memory();
        }
    }
    ImGui::End();
}

void draw_scene() {
    const saker::Pass pass({.attachments = {.colors = {samples.attachment},
                                            .resolves = {scene.attachment},
                                            .depth_stencil = depth.attachment},
                            .ext = {.timer = timers[kScenePass]}});
    draw_backdrop();
    sg_apply_pipeline(solid_pipeline);
    const float shift = roomy() ? 0 : -0.9f;
    camera_apply(camera_looking({shift, 2.8f, 7.6f}, {shift, 0, 0}, sample_aspect()));
    mesh_draw(knot, mat4_rotation(angle, {0.2f, 1, 0}), settings.color);
    for (int i = 0; i < settings.beads; i++) {
        const float turn = static_cast<float>(i) / static_cast<float>(settings.beads);
        const vec3 place = orbit(TAU * turn - angle, 1.9f, 0.35f * sinf(2 * TAU * turn + angle));
        mesh_draw(bead, mat4_translation(place) * mat4_scaling({0.14f, 0.14f, 0.14f}),
                  mix(color_ramp(fabsf(2 * turn - 1)), rgb(COLOR_CREAM), 0.25f));
    }
}

void draw_glow() {
    const saker::Pass pass({.attachments = {.colors = {glow.attachment}}, .ext = {.timer = timers[kGlowPass]}});
    sg_apply_pipeline(glow_pipeline);
    sg_apply_bindings({.views = {scene.texture}, .samplers = {sampler}});
    sg_draw(0, 3, 1);
}

void draw_window() {
    const saker::Pass pass({.swapchain = sglue_swapchain(), .ext = {.timer = timers[kWindowPass]}});
    sg_apply_pipeline(compose_pipeline);
    sg_apply_bindings({.views = {scene.texture, glow.texture}, .samplers = {sampler}});
    sg_apply_uniforms(UB_composition, composition_t{.glow_strength = settings.glow});
    sg_draw(0, 3, 1);
    renderer->render(ImGui::GetDrawData());
}

void frame() {
    fit_targets_to_window();
    angle += settings.spin ? 0.5f * sample_time_step() : 0;

    renderer->new_frame();
    input->new_frame();
    ImGui::NewFrame();
    frame_times[ImGui::GetFrameCount() % kHistoryLength] = ImGui::GetIO().DeltaTime;
    show_controls();
    show_figures();
    ImGui::Render();

    draw_scene();
    draw_glow();
    draw_window();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init,
                          .frame_cb = frame,
                          .cleanup_cb = cleanup,
                          .event_cb = event,
                          .sample_count = 4,
                          .window_title = "imgui",
                          .enable_clipboard = true});
}
