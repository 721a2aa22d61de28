// An X window that is created without app.h, as a window library such as GLFW would provide one to surface.h.
#pragma once

#include <volk.h>

#include <surface.h>

#include <X11/Xlib.h>
#include <vulkan/vulkan_xlib.h>

namespace saker::app {

class ExternalWindow {
public:
    // The window is override-redirect, so its position and size take effect immediately.
    ExternalWindow(int x, int width, int height) {
        XSetWindowAttributes attributes{.override_redirect = True};
        id = XCreateWindow(connection_, DefaultRootWindow(connection_), x, 0, width, height, 0, CopyFromParent,
                           InputOutput, nullptr, CWOverrideRedirect, &attributes);
        XMapRaised(connection_, id);
        resize(width, height);
    }
    ~ExternalWindow() { XCloseDisplay(connection_); }
    ExternalWindow(const ExternalWindow&) = delete;
    ExternalWindow& operator=(const ExternalWindow&) = delete;

    void resize(int new_width, int new_height) {
        width = new_width;
        height = new_height;
        XResizeWindow(connection_, id, width, height);
        XSync(connection_, False);
    }

    sgx_surface_desc desc() {
        static const char* const extensions[] = {VK_KHR_SURFACE_EXTENSION_NAME, VK_KHR_XLIB_SURFACE_EXTENSION_NAME};
        return {.create_cb = create_surface, .user_data = this, .extensions = extensions, .num_extensions = 2};
    }

    Window id = None;
    int width = 0;
    int height = 0;

private:
    static VkSurfaceKHR create_surface(VkInstance instance, void* self) {
        const auto* window = static_cast<ExternalWindow*>(self);
        const VkXlibSurfaceCreateInfoKHR info = {
            .sType = VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR, .dpy = window->connection_, .window = window->id};
        const auto create =
            reinterpret_cast<PFN_vkCreateXlibSurfaceKHR>(vkGetInstanceProcAddr(instance, "vkCreateXlibSurfaceKHR"));
        VkSurfaceKHR surface = VK_NULL_HANDLE;
        const VkResult result = create(instance, &info, nullptr, &surface);
        return result == VK_SUCCESS ? surface : VK_NULL_HANDLE;
    }

    Display* connection_ = XOpenDisplay(nullptr);
};

} // namespace saker::app
