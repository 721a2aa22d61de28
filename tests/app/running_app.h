// An application that a test drives one frame at a time. sapp_run has its own thread, but only one of the two threads
// runs at a time, so the test's statements act as the body of the frame callback.
#pragma once

#include "app/desktop.h"

#include <volk.h>

#include <app.h>

#include <semaphore>
#include <thread>

extern "C" int app_test_failed_assertions;

namespace saker::app {

using Items = std::vector<sapp_log_item>;
using Types = std::vector<sapp_event_type>;

// The values of the logger callback's log_level parameter.
constexpr uint32_t kPanicLevel = 0;
constexpr uint32_t kErrorLevel = 1;
constexpr uint32_t kWarningLevel = 2;

// Collects log messages. Any message or failed assertion that the test does not take fails the test.
class Log {
public:
    Log() = default;
    ~Log();
    Log(const Log&) = delete;
    Log& operator=(const Log&) = delete;

    sapp_logger logger();
    Items take();
    // Expects one INVALID_ARGUMENT that mentions `expected`, and one failed assertion.
    void take_rejection(const std::string& expected);

    Items items;
    std::vector<uint32_t> levels;
    std::string text; // a line for each item
};

constexpr Pair kWindowSize = {200, 150};
constexpr VkExtent2D kWindowExtent = {kWindowSize[0], kWindowSize[1]};

class App {
public:
    // Starts the application and returns inside its first frame. A width of zero selects kWindowSize, unless
    // `use_default_size` is set.
    explicit App(sapp_desc desc = {}, bool use_default_size = false);
    ~App();
    App(const App&) = delete;
    App& operator=(const App&) = delete;

    // Each step calls `draw`, ends the frame, and returns inside the next frame or when the application has quit.
    void step(int frames = 1);
    void step_until(const Condition& condition, const SourceLocation& caller = caller_location());
    [[nodiscard]] bool running() const { return running_; }

    // Steps until at least `count` events of these types have arrived. Returns them, and discards all other events.
    std::vector<sapp_event> take(const Types& types, size_t count, const SourceLocation& caller = caller_location());
    sapp_event take_one(sapp_event_type type, const SourceLocation& caller = caller_location());
    [[nodiscard]] int count(sapp_event_type type) const;

    // Steps until the window has the focus and all events up to then have arrived, and discards those events.
    void await_focus_and_discard_events();
    // Runs xdotool, with each WINDOW in the arguments replaced by this window.
    void xdotool(std::string arguments) const;

    Window window = None;
    Log log;
    std::vector<sapp_event> events;
    std::function<void()> draw;
    std::function<void()> on_cleanup;
    std::function<void(const sapp_event&)> on_event;

private:
    std::binary_semaphore test_may_run_{0};
    std::binary_semaphore app_may_run_{0};
    bool running_ = true;
    std::thread thread_;
};

inline Display* app_display() {
    return static_cast<Display*>(const_cast<void*>(sapp_x11_get_display()));
}

inline Pair app_size() {
    return {sapp_width(), sapp_height()};
}

} // namespace saker::app
