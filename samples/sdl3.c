// gfx.h in an SDL3 window, on X11 or Wayland: surface.h creates the device and resizes the swapchain with the window.
#include "surface.h"

#include <SDL3/SDL.h>
#include <SDL3/SDL_main.h>
#include <SDL3/SDL_vulkan.h>

#include "support/color.h"
#include "support/run.h"
#include "support/scene.h"

#include "sdl3.glsl.h"

static VkSurfaceKHR create_surface(VkInstance instance, void* window) {
    VkSurfaceKHR surface;
    return SDL_Vulkan_CreateSurface(window, instance, NULL, &surface) ? surface : VK_NULL_HANDLE;
}

static bool quit_was_requested(void) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_EVENT_QUIT || (event.type == SDL_EVENT_KEY_DOWN && event.key.key == SDLK_ESCAPE)) {
            return true;
        }
    }
    return false;
}

static void draw(sg_swapchain swapchain, sg_pipeline pipeline, mesh ball) {
    sg_begin_pass(&(sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.08f, 0.12f, 0.2f, 1}},
        .swapchain = swapchain,
    });
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking((vec3){0, 0, 3.6f}, (vec3){0, 0, 0}, (float)swapchain.width / (float)swapchain.height));
    mesh_draw(ball, mat4_rotation(0.9f + 0.5f * sample_time(), (vec3){1, 0.6f, 0.5f}), rgb(COLOR_CORAL), NULL);
    sg_end_pass();
}

int main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, NULL);
    if (!SDL_Init(SDL_INIT_VIDEO)) {
        sample_fail("SDL error: %s", SDL_GetError());
    }
    SDL_Window* window = SDL_CreateWindow("sdl3", sample_start_width(), sample_start_height(),
                                          SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_HIGH_PIXEL_DENSITY);
    if (!window) {
        sample_fail("SDL error: %s", SDL_GetError());
    }

    sgx_surface_desc desc = {.create_cb = create_surface, .user_data = window};
    desc.extensions = SDL_Vulkan_GetInstanceExtensions(&desc.num_extensions);
    const sgx_surface surface =
        sgx_setup_surface(&(sg_desc){.environment.defaults.sample_count = 4, .logger.func = sample_log}, &desc);
    if (!surface.id) {
        sample_fail("cannot draw to the window");
    }
    const mesh ball = mesh_sphere();
    const sg_pipeline_desc panelled = mesh_pipeline_desc(sg_make_shader(panelled_shader_desc(sg_query_backend())));
    const sg_pipeline pipeline = sg_make_pipeline(&panelled);

    for (bool running = true; running && !quit_was_requested();) {
        int width, height;
        SDL_GetWindowSizeInPixels(window, &width, &height);
        const sg_swapchain swapchain = sgx_acquire_surface(surface, width, height);
        if (swapchain.invalid) { // for example, the window is minimised
            SDL_WaitEventTimeout(NULL, 100);
            continue;
        }
        draw(swapchain, pipeline, ball);
        running = sample_advance((double)SDL_GetTicks() / 1000 - sample_time(), swapchain.width, swapchain.height);
        sg_commit();
        sgx_present_surface(surface);
    }

    sgx_shutdown_surfaces();
    SDL_DestroyWindow(window);
    SDL_Quit();
    return 0;
}
