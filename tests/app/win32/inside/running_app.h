// Runs app.h on one thread while a test, on another, acts as the user and the desktop. Every wait polls a condition;
// its timeout only turns a hang into a failure.
#pragma once

#include "app.h"
#include "gfx.h"
#include "glue.h"

#include <windows.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#define CHECK(condition) saker::win32::check(condition, #condition, __LINE__)
#define AWAIT(condition) saker::win32::await([&] { return condition; }, #condition, __LINE__)

namespace saker::win32 {

// A failure ends the process, because each test depends on the window state that the previous one leaves.
inline void check(bool holds, const char* text, int line) {
    if (!holds) {
        std::printf("FAILED at line %d: %s\n", line, text);
        std::fflush(stdout);
        TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
    }
}

inline void await(const std::function<bool()>& condition, const char* text, int line) {
    constexpr ULONGLONG kTimeoutMilliseconds = 20000;
    for (const ULONGLONG start = GetTickCount64(); !condition(); Sleep(2)) {
        check(GetTickCount64() - start < kTimeoutMilliseconds, text, line);
    }
}

struct RunningApp {
    std::mutex mutex; // guards the three vectors
    std::vector<sapp_event> events;
    std::vector<uint32_t> logged;
    std::vector<std::function<void()>> jobs;
    std::atomic<int> frames = 0;
    bool in_callback = false;
    std::function<void(const sapp_event&)> on_event; // set this only inside a frame
    HWND window = nullptr;
};

inline RunningApp app;

// Runs the job in the next frame callback, and returns after it.
inline void in_frame(const std::function<void()>& job, int line = __builtin_LINE()) {
    std::atomic<bool> done = false;
    {
        const std::lock_guard lock(app.mutex);
        app.jobs.emplace_back([&] {
            job();
            done = true;
        });
    }
    sappx_request_redraw();
    await([&] { return done.load(); }, "a frame is drawn", line);
}

// Calls `question` in the next frame callback, and returns its result.
template <typename Question>
auto ask(Question question, int line = __builtin_LINE()) {
    decltype(question()) answer{};
    in_frame([&] { answer = question(); }, line);
    return answer;
}

// Waits for an event of `type` and returns it. Earlier events are discarded.
inline sapp_event next(sapp_event_type type, int line = __builtin_LINE()) {
    sapp_event event{};
    const auto arrived = [&] {
        const std::lock_guard lock(app.mutex);
        while (event.type != type && !app.events.empty()) {
            event = app.events.front();
            app.events.erase(app.events.begin());
        }
        return event.type == type;
    };
    await(arrived, "the event arrives", line);
    return event;
}

// Counts the events of `type` that have arrived and have not been discarded.
inline int count(sapp_event_type type) {
    const std::lock_guard lock(app.mutex);
    return static_cast<int>(std::ranges::count(app.events, type, &sapp_event::type));
}

// Lets pending input arrive, and drops it.
inline void forget_events() {
    in_frame([] {});
    in_frame([] {
        const std::lock_guard lock(app.mutex);
        app.events.clear();
    });
}

// Returns whether this item, and nothing else, was logged since the last call.
inline bool was_logged(sapp_log_item item) {
    const std::lock_guard lock(app.mutex);
    const bool found = app.logged == std::vector<uint32_t>{item};
    app.logged.clear();
    return found;
}

inline void on_log(const char*, uint32_t level, uint32_t item, const char* message, uint32_t, const char*, void*) {
    std::printf("logged: %s\n", message ? message : "");
    constexpr uint32_t kPanicLevel = 0;
    CHECK(level != kPanicLevel);
    const std::lock_guard lock(app.mutex);
    app.logged.push_back(item);
}

inline void on_event(const sapp_event* event) {
    CHECK(!app.in_callback);
    if (app.on_event) {
        app.in_callback = true;
        app.on_event(*event);
        app.in_callback = false;
    }
    const std::lock_guard lock(app.mutex);
    app.events.push_back(*event);
}

inline void on_frame() {
    CHECK(!app.in_callback);
    app.in_callback = true;
    std::vector<std::function<void()>> jobs;
    {
        const std::lock_guard lock(app.mutex);
        jobs.swap(app.jobs);
    }
    for (const std::function<void()>& job : jobs) {
        job();
    }
    sg_begin_pass(sg_pass{.swapchain = sglue_swapchain()});
    sg_end_pass();
    sg_commit();
    app.frames++;
    app.in_callback = false;
    Sleep(2); // nothing else paces frames on a virtual display
}

} // namespace saker::win32
