// Edit a shader while it is on screen. shdc's library compiles each save, and a bad one leaves the last good shader.
#include "extras/gfx.hpp"
#include "shdc.h"
#include "support/sample.h"

#include "hot-reload.glsl.h"

#include <spirv/unified1/spirv.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>

namespace {

using Clock = std::chrono::steady_clock;

constexpr auto kPollInterval = std::chrono::milliseconds(100);

// All that frame() offers to a shader. Even one that compiles may ask for something else.
constexpr shdc_variable kOffered[] = {
    {SHDC_KIND_OUTPUT, "pixel", "vec4", 0, 0},
    {SHDC_KIND_UNIFORM, "time", "float", UB_params, offsetof(params_t, time)},
    {SHDC_KIND_UNIFORM, "aspect", "float", UB_params, offsetof(params_t, aspect)},
};

struct Effect {
    saker::Shader shader;
    saker::Pipeline pipeline;
    bool reads_params = false;
};

const char* path;
Effect effect;
std::unique_ptr<const shdc_result, void (*)(const shdc_result*)> latest(nullptr, shdc_free);
enum class Verdict { Pending, Adopted, Refused } verdict;
Clock::time_point next_poll;

std::string describe(const shdc_variable& variable) {
    const std::string typed = std::string(variable.type) + " ";
    const std::string slot = std::to_string(variable.slot);
    switch (variable.kind) {
        case SHDC_KIND_INPUT: return "input " + typed + variable.name;
        case SHDC_KIND_OUTPUT: return typed + "output at location " + slot;
        case SHDC_KIND_UNIFORM:
            return "uniform " + typed + variable.name + " at byte " + std::to_string(variable.offset) + " of block " +
                   slot;
        default: return typed + variable.name;
    }
}

// A module opens with the capabilities that it needs. Most, such as that for `double`, are optional for a device.
bool needs_device_feature(sg_range spirv) {
    constexpr size_t kHeaderWords = 5;
    const uint32_t* words = static_cast<const uint32_t*>(spirv.ptr) + kHeaderWords;
    for (; (words[0] & SpvOpCodeMask) == SpvOpCapability; words += 2) {
        if (words[1] != SpvCapabilityShader && words[1] != SpvCapabilityDerivativeControl) {
            return true;
        }
    }
    return false;
}

// Why frame() cannot draw with the program, or nothing if it can.
std::string misfit(const shdc_program* program) {
    if (!program || program->desc->compute_func.bytecode.ptr) {
        return "the sample needs '@program picture' with a vertex and a fragment shader";
    }
    const std::span variables(program->variables, program->num_variables);
    for (const shdc_variable& variable : variables) {
        if (std::ranges::count(kOffered, describe(variable), describe) == 0) {
            return "the sample has no " + describe(variable);
        }
    }
    if (needs_device_feature(program->desc->vertex_func.bytecode) ||
        needs_device_feature(program->desc->fragment_func.bytecode)) {
        return "the shader needs an optional device feature, as double, int64_t and gl_PrimitiveID do";
    }
    const bool has_output = std::ranges::count(variables, SHDC_KIND_OUTPUT, &shdc_variable::kind) > 0;
    return has_output ? "" : "the fragment shader needs an output";
}

// The old shader and pipeline may be destroyed while frames that use them are still in flight.
bool replace_effect(const sg_shader_desc* desc) {
    Effect next{.shader = saker::make_shader(desc),
                .reads_params = desc->uniform_blocks[UB_params].stage != SG_SHADERSTAGE_NONE};
    if (sg_query_shader_state(next.shader) == SG_RESOURCESTATE_VALID) {
        next.pipeline = saker::make_pipeline({.shader = next.shader});
    }
    const bool valid = sg_query_pipeline_state(next.pipeline) == SG_RESOURCESTATE_VALID;
    if (valid) {
        std::swap(effect, next);
    }
    return valid;
}

void compile() {
    const shdc_desc desc{.path = path, .include_dirs = {SAMPLES_FOLDER}};
    latest.reset(shdc_compile(&desc));
    verdict = Verdict::Pending;
}

void judge() {
    std::fputs(latest->messages, stderr);
    const shdc_program* program = shdc_find_program(latest.get(), "picture");
    const std::string problem = latest->ok ? misfit(program) : "";
    if (!problem.empty()) {
        std::fprintf(stderr, "%s: error: %s\n", path, problem.c_str());
    }
    const bool adopted = latest->ok && problem.empty() && replace_effect(program->desc);
    verdict = adopted ? Verdict::Adopted : Verdict::Refused;
    std::fputs(adopted ? "Loaded the shader\n" : "Keeping the last good shader\n", stderr);
}

// While an editor saves, the file may be missing or half written. So a result counts only once its files have stayed
// the same until the next poll.
void poll() {
    if (shdc_files_changed(latest.get())) {
        compile();
    } else if (verdict == Verdict::Pending) {
        judge();
    }
    next_poll = Clock::now() + kPollInterval;
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    std::fprintf(stderr, "Edit and save %s\n", path);
    compile();
    judge();
    if (verdict == Verdict::Refused) {
        replace_effect(picture_shader_desc(sg_query_backend())); // as it was when the sample was built
    }
}

void draw_status() {
    if (verdict == Verdict::Refused) {
        draw_text(0.03f, 0.92f, COLOR_CORAL, "This is the last good shader; the terminal says why");
    } else {
        draw_text(0.03f, 0.92f, COLOR_CREAM, ("Edit " + std::filesystem::path(path).filename().string()).c_str());
    }
}

void frame() {
    if (Clock::now() >= next_poll) {
        poll();
    }
    {
        const saker::Pass pass({.swapchain = sglue_swapchain()});
        sg_apply_pipeline(effect.pipeline);
        if (effect.reads_params) {
            sg_apply_uniforms(UB_params, params_t{.time = sample_time(), .aspect = sample_aspect()});
        }
        sg_draw(0, 3, 1);
        draw_status();
    }
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    const char* file = sample_parse_arguments(argc, argv, "SHADER  the file to watch; default samples/hot-reload.glsl");
    path = file ? file : SAMPLES_FOLDER "/hot-reload.glsl";
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "hot-reload"});
}
