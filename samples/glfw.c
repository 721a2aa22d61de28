// gfx.h in a GLFW window, without app.h: surface.h makes the device and keeps the swapchain in step with the window.
#include "surface.h"

#include <GLFW/glfw3.h> // after surface.h, so that it declares its Vulkan functions

#include "support/color.h"
#include "support/run.h"
#include "support/scene.h"

#include "glfw.glsl.h"

static void fail(int code, const char* description) {
    sample_fail("GLFW error %d: %s", code, description);
}

static VkSurfaceKHR create_surface(VkInstance instance, void* window) {
    VkSurfaceKHR surface;
    return glfwCreateWindowSurface(instance, window, NULL, &surface) == VK_SUCCESS ? surface : VK_NULL_HANDLE;
}

static void close_on_escape(GLFWwindow* window, int key, int scancode, int action, int modifiers) {
    (void)scancode, (void)modifiers;
    if (key == GLFW_KEY_ESCAPE && action == GLFW_PRESS) {
        glfwSetWindowShouldClose(window, GLFW_TRUE);
    }
}

static void draw(sg_swapchain swapchain, sg_pipeline pipeline, mesh knot) {
    sg_begin_pass(&(sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.08f, 0.12f, 0.2f, 1}},
        .swapchain = swapchain,
    });
    sg_apply_pipeline(pipeline);
    camera_apply(camera_looking((vec3){0, 0, 4.1f}, (vec3){0, 0, 0}, (float)swapchain.width / (float)swapchain.height));
    mesh_draw(knot, mat4_rotation(0.2f + 0.5f * sample_time(), (vec3){0.4f, 1, 0.3f}), rgb(COLOR_CORAL), NULL);
    sg_end_pass();
}

int main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, NULL);
    glfwSetErrorCallback(fail);
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    GLFWwindow* window = glfwCreateWindow(sample_start_width(), sample_start_height(), "glfw", NULL, NULL);
    glfwSetKeyCallback(window, close_on_escape);

    sgx_surface_desc desc = {.create_cb = create_surface, .user_data = window};
    desc.extensions = glfwGetRequiredInstanceExtensions(&desc.num_extensions);
    const sgx_surface surface =
        sgx_setup_surface(&(sg_desc){.environment.defaults.sample_count = 4, .logger.func = sample_log}, &desc);
    if (!surface.id) {
        sample_fail("cannot draw to the window");
    }
    const mesh knot = mesh_knot();
    const sg_pipeline_desc striped = mesh_pipeline_desc(sg_make_shader(striped_shader_desc(sg_query_backend())));
    const sg_pipeline pipeline = sg_make_pipeline(&striped);

    for (bool running = true; running && !glfwWindowShouldClose(window); glfwPollEvents()) {
        int width, height;
        glfwGetFramebufferSize(window, &width, &height);
        const sg_swapchain swapchain = sgx_acquire_surface(surface, width, height);
        if (swapchain.invalid) { // minimised, perhaps
            glfwWaitEventsTimeout(0.1);
            continue;
        }
        draw(swapchain, pipeline, knot);
        running = sample_advance(glfwGetTime() - sample_time(), swapchain.width, swapchain.height);
        sg_commit();
        sgx_present_surface(surface);
    }

    sgx_shutdown_surfaces();
    glfwTerminate();
    return 0;
}
