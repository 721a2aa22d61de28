// gfx.h in an SDL2 window, without app.h: surface.h makes the device and keeps the swapchain in step with the window.
#include "extras/gfx.hpp"
#include "surface.h"

#include <SDL.h>
#include <SDL_vulkan.h>

#include <vector>

#include "support/color.h"
#include "support/run.h"
#include "support/scene.h"

#include "sdl.glsl.h"

namespace {

VkSurfaceKHR create_surface(VkInstance instance, void* window) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    return SDL_Vulkan_CreateSurface(static_cast<SDL_Window*>(window), instance, &surface) ? surface : VK_NULL_HANDLE;
}

sgx_surface set_up(SDL_Window* window) {
    unsigned count = 0;
    SDL_Vulkan_GetInstanceExtensions(window, &count, nullptr);
    std::vector<const char*> names(count);
    SDL_Vulkan_GetInstanceExtensions(window, &count, names.data());
    return sgx_setup_surface(
        {.logger = {.func = sample_log}, .environment = {.defaults = {.sample_count = 4}}},
        {.create_cb = create_surface, .user_data = window, .extensions = names.data(), .num_extensions = count});
}

bool quit_was_asked() {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE)) {
            return true;
        }
    }
    return false;
}

void draw(const sg_swapchain& swapchain, sg_pipeline pipeline, mesh ring) {
    const saker::Pass pass(
        {.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.08f, 0.12f, 0.2f, 1}}}},
         .swapchain = swapchain});
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking({0, 0, 4.8f}, {0, 0, 0}, static_cast<float>(swapchain.width) / swapchain.height));
    mesh_draw(ring, mat4_rotation(0.9f + 0.5f * sample_time(), {1, 0.2f, 0.5f}), rgb(COLOR_TEAL));
}

} // namespace

int main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        sample_fail("SDL error: %s", SDL_GetError());
    }
    SDL_Window* window =
        SDL_CreateWindow("sdl", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, sample_start_width(),
                         sample_start_height(), SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!window) {
        sample_fail("SDL error: %s", SDL_GetError());
    }
    const sgx_surface surface = set_up(window);
    if (!surface.id) {
        sample_fail("cannot draw to the window");
    }
    const mesh ring = mesh_ring(0.36f);
    const sg_pipeline pipeline =
        sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(chequered_shader_desc(sg_query_backend()))));

    for (bool running = true; running && !quit_was_asked();) {
        int width = 0, height = 0;
        SDL_Vulkan_GetDrawableSize(window, &width, &height);
        const sg_swapchain swapchain = sgx_acquire_surface(surface, width, height);
        if (swapchain.invalid) { // minimised, perhaps
            SDL_WaitEventTimeout(nullptr, 100);
            continue;
        }
        draw(swapchain, pipeline, ring);
        running = sample_advance(SDL_GetTicks() / 1000.0 - sample_time(), swapchain.width, swapchain.height);
        sg_commit();
        sgx_present_surface(surface);
    }

    sgx_shutdown_surfaces();
    SDL_DestroyWindow(window);
    SDL_Quit();
    return 0;
}
