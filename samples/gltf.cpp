// A viewer for glTF 2.0 models, given on the command line or dropped on the window.
//
// A file becomes a Scene in memory (gltf/load.h), that a Model on the GPU (gltf/model.h), and a Renderer draws it.
// Whatever is wrong with a file is thrown before the model on show is touched.
#include "support/sample.h"

#include "gltf/default_scene.h"
#include "gltf/fault.h"
#include "gltf/load.h"
#include "gltf/renderer.h"

#include <strings.h>

#include <cstdio>
#include <cstring>
#include <optional>

namespace {

constexpr int kMaxDroppedFiles = 256;
constexpr int kMaxPathLength = 4096;

const char* first_path; // null for the default scene
viewer::Scene first_scene;
std::optional<viewer::Renderer> renderer;
viewer::Camera view, home_view;
std::string complaint; // about the last file dropped

// Runs a step of opening a file. If that fails, prints why and returns false.
bool attempt(const char* path, const auto& step) {
    try {
        step();
        complaint.clear();
    } catch (const std::bad_alloc&) {
        complaint = "there is not enough memory for it";
    } catch (const std::exception& fault) {
        complaint = fault.what();
    }
    if (!complaint.empty()) {
        std::fprintf(stderr, "gltf: cannot show '%s': %s\n", path, complaint.c_str());
    }
    return complaint.empty();
}

void show(const viewer::Scene& scene, const char* path) {
    renderer->show(viewer::make_model(scene));
    view = home_view = viewer::Camera();
    for (const std::string& note : scene.notes) {
        std::fprintf(stderr, "gltf: note on '%s': %s\n", path, note.c_str());
    }
    sapp_set_window_title(viewer::join(path, " - gltf").c_str());
}

void init() {
    // The pools hold two models, as the old one goes only when the new one is complete.
    sg_setup({.image_pool_size = 2 * viewer::kMaxTextures + 16,
              .sampler_pool_size = 256,
              .view_pool_size = 2 * viewer::kMaxTextures + 64,
              .logger = {.func = sample_log},
              .environment = sglue_environment()});
    sappx_set_on_demand(!sample_is_scripted());
    renderer.emplace();
    if (!first_path) {
        renderer->show(viewer::make_model(viewer::default_scene()));
        view = home_view = viewer::default_scene_camera(sample_aspect());
    } else if (!attempt(first_path, [] { show(std::exchange(first_scene, {}), first_path); })) {
        sample_fail("there is nothing to show");
    }
}

// A model may be dropped together with its buffers and images.
const char* dropped_model() {
    for (int i = 0; i < sapp_get_num_dropped_files(); i++) {
        const char* path = sapp_get_dropped_file_path(i);
        const char* extension = std::strrchr(path, '.');
        if (extension && (strcasecmp(extension, ".gltf") == 0 || strcasecmp(extension, ".glb") == 0)) {
            return path;
        }
    }
    return sapp_get_dropped_file_path(0);
}

void event(const sapp_event* event) {
    if (event->type == SAPP_EVENTTYPE_FILES_DROPPED) {
        const char* path = dropped_model();
        attempt(path, [&] { show(viewer::load_scene(path), path); });
    } else if (event->type == SAPP_EVENTTYPE_KEY_DOWN && event->key_code == SAPP_KEYCODE_HOME) {
        view = home_view;
    } else if (event->type == SAPP_EVENTTYPE_MOUSE_DOWN) {
        complaint.clear();
    }
    view.handle(*event);
    sample_event(event);
}

void frame() {
    {
        const saker::Pass pass({.swapchain = sglue_swapchain()});
        renderer->draw(view, sample_aspect());
        if (!complaint.empty()) {
            draw_text(0.015f, 0.02f, COLOR_CORAL, ("Cannot show that file:\n" + complaint).c_str());
        }
    }
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    first_path = sample_parse_arguments(argc, argv, "MODEL  a .gltf or .glb file; others can be dropped on the window");
    // Before there is a window, so that a broken file needs none.
    if (first_path && !attempt(first_path, [] { first_scene = viewer::load_scene(first_path); })) {
        std::exit(EXIT_FAILURE);
    }
    return sample_window({.init_cb = init,
                          .frame_cb = frame,
                          .event_cb = event,
                          .sample_count = 4,
                          .srgb = true,
                          .window_title = "gltf",
                          .enable_dragndrop = true,
                          .max_dropped_files = kMaxDroppedFiles,
                          .max_dropped_file_path_length = kMaxPathLength});
}
