// Waits until the X window whose id is the argument shows the starter's picture. Fails if it does not in time.
#include "support/screen.h"
#include "support/waiting.h"

#include <cstdlib>
#include <iostream>

int main(int argc, char** argv) {
    Display* display = XOpenDisplay(nullptr);
    if (argc != 2 || !display) {
        std::cerr << "await_starter_picture needs a window id and an X display\n";
        return EXIT_FAILURE;
    }
    const Window window = std::strtoul(argv[1], nullptr, 10);
    const bool shown = support::wait_until([&] {
        return support::shown_color(display, window, 10, 10) == 0x000033 &&
               support::shown_color(display, window, 300, 300) == 0xff6600;
    });
    XCloseDisplay(display);
    if (!shown) {
        std::cerr << "The window does not show an orange triangle on dark blue.\n";
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
