#include "app/running_app.h"

#include <algorithm>
#include <utility>

namespace saker::app {

Log::~Log() {
    EXPECT_EQ(text, "");
    EXPECT_EQ(std::exchange(app_test_failed_assertions, 0), 0);
}

sapp_logger Log::logger() {
    const auto record = [](const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t, const char*,
                           void* user_data) {
        Log& log = *static_cast<Log*>(user_data);
        EXPECT_STREQ(tag, "sapp");
        log.items.push_back(static_cast<sapp_log_item>(item));
        log.levels.push_back(level);
        log.text += std::string(message) + "\n";
    };
    return {record, this};
}

Items Log::take() {
    text.clear();
    levels.clear();
    return std::exchange(items, {});
}

void Log::take_rejection(const std::string& expected) {
    EXPECT_THAT(text, testing::HasSubstr(expected));
    EXPECT_EQ(take(), Items{SAPPX_LOGITEM_INVALID_ARGUMENT});
    EXPECT_EQ(std::exchange(app_test_failed_assertions, 0), 1);
}

App::App(sapp_desc desc, bool use_default_size) {
    if (desc.width == 0 && !use_default_size) {
        desc.width = kWindowSize[0];
        desc.height = kWindowSize[1];
    }
    desc.logger = log.logger();
    desc.user_data = this;
    desc.frame_userdata_cb = [](void* self) {
        static_cast<App*>(self)->test_may_run_.release();
        static_cast<App*>(self)->app_may_run_.acquire();
    };
    desc.event_userdata_cb = [](const sapp_event* event, void* self) {
        App& app = *static_cast<App*>(self);
        app.events.push_back(*event);
        if (app.on_event) {
            app.on_event(*event);
        }
    };
    desc.cleanup_userdata_cb = [](void* self) {
        if (const App& app = *static_cast<App*>(self); app.on_cleanup) {
            app.on_cleanup();
        }
    };
    thread_ = std::thread([this, desc] {
        sapp_run(desc);
        running_ = false;
        test_may_run_.release();
    });
    test_may_run_.acquire();
    if (!running_) {
        thread_.join();
        throw std::runtime_error("the application did not start");
    }
    window = reinterpret_cast<uintptr_t>(sapp_x11_get_window());
}

App::~App() {
    draw = nullptr;
    sapp_quit();
    step();
    thread_.join();
    // Until the window is unlisted, the window manager may still move the focus and disturb the next test.
    EXPECT_NO_THROW(wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").empty(); }));
}

void App::step(int frames) {
    for (int i = 0; i < frames && running_; i++) {
        if (draw) {
            draw();
        }
        app_may_run_.release();
        test_may_run_.acquire();
    }
}

void App::step_until(const Condition& condition, const SourceLocation& caller) {
    wait_for(
        [&] {
            if (condition()) {
                return true;
            }
            step();
            return condition();
        },
        caller);
}

std::vector<sapp_event> App::take(const Types& types, size_t count, const SourceLocation& caller) {
    const auto unwanted = [&](const sapp_event& event) { return std::ranges::count(types, event.type) == 0; };
    step_until(
        [&] {
            std::erase_if(events, unwanted);
            return events.size() >= count;
        },
        caller);
    return std::exchange(events, {});
}

sapp_event App::take_one(sapp_event_type type, const SourceLocation& caller) {
    const std::vector<sapp_event> taken = take({type}, 1, caller);
    EXPECT_EQ(taken.size(), 1u) << "at " << caller;
    return taken.front();
}

int App::count(sapp_event_type type) const {
    return static_cast<int>(std::ranges::count(events, type, &sapp_event::type));
}

void App::await_focus_and_discard_events() {
    step_until([this] {
        return focused_window() == window && word_property(root_window(), "_NET_ACTIVE_WINDOW") == Words{window};
    });
    XSync(app_display(), False);
    step();
    events.clear();
}

void App::xdotool(std::string arguments) const {
    const std::string placeholder = "WINDOW";
    for (size_t at = arguments.find(placeholder); at != std::string::npos; at = arguments.find(placeholder)) {
        arguments.replace(at, placeholder.size(), std::to_string(window));
    }
    shell("xdotool " + arguments);
}

} // namespace saker::app
