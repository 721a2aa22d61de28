// Tests of the application's life cycle: its desc, the order of its callbacks, quitting, and failing to start.
#include "app/running_app.h"

#include <csignal>
#include <set>

namespace saker::app {
namespace {

Lines trace;

void note(const std::string& what) {
    trace.push_back(what + " " + std::to_string(sapp_frame_count()) + (sapp_isvalid() ? "" : " invalid"));
}

TEST(Lifecycle, CallbacksRunInOrderAndThoseWithoutUserDataTakePrecedence) {
    Log log;
    const auto unused = [](void*) { note("the form with user data"); };
    const sapp_desc desc = {
        .init_cb = [] { note("init"); },
        .frame_cb =
            [] {
                note("frame");
                if (sapp_frame_count() == 1) {
                    sapp_request_quit();
                }
            },
        .cleanup_cb = [] { note("cleanup"); },
        .event_cb =
            [](const sapp_event* event) {
                if (event->type == SAPP_EVENTTYPE_QUIT_REQUESTED) {
                    note("request");
                }
            },
        .init_userdata_cb = unused,
        .frame_userdata_cb = unused,
        .cleanup_userdata_cb = unused,
        .event_userdata_cb = [](const sapp_event*, void*) { note("the form with user data"); },
        .logger = log.logger(),
    };
    for (int run = 0; run < 2; run++) {
        trace.clear();
        sapp_run(desc);
        note("after");
        EXPECT_EQ(trace, (Lines{"init 0", "frame 0", "frame 1", "request 2", "cleanup 2", "after 0 invalid"}));
    }
}

TEST(Lifecycle, QuitInInitIsFollowedByOneFrameAndCannotBeCancelled) {
    Log log;
    trace.clear();
    sapp_run({.frame_cb = [] { note("frame"); },
              .init_userdata_cb =
                  [](void*) {
                      sapp_quit();
                      sapp_cancel_quit();
                  },
              .logger = log.logger()});
    EXPECT_EQ(trace, Lines{"frame 0"});
}

TEST(Lifecycle, TheCloseButtonSendsAQuitRequestThatCanBeCancelled) {
    App app;
    app.await_focus_and_discard_events();
    app.on_event = [](const sapp_event&) { sapp_cancel_quit(); };
    press_close_button(app.window);
    app.take_one(SAPP_EVENTTYPE_QUIT_REQUESTED);

    app.on_event = nullptr;
    sapp_request_quit();
    sapp_cancel_quit();
    app.step(3);
    EXPECT_TRUE(app.running());

    press_close_button(app.window);
    app.step_until([&] { return !app.running(); });
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_QUIT_REQUESTED), 1);
}

TEST(Lifecycle, QuitSendsNoEvent) {
    App app;
    sapp_quit();
    app.step();
    EXPECT_FALSE(app.running());
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_QUIT_REQUESTED), 0);
}

TEST(Lifecycle, TheDescriptionHasItsDefaults) {
    App app({}, /*use_default_size=*/true);
    const sapp_desc desc = sapp_query_desc();
    EXPECT_EQ((std::array{desc.width, desc.height, desc.sample_count, desc.swap_interval, desc.clipboard_size,
                          desc.max_dropped_files, desc.max_dropped_file_path_length}),
              (std::array{0, 0, 1, 1, 8192, 1, 2048}));
    EXPECT_EQ(desc.depth_format, SAPP_PIXELFORMAT_DEPTH);
    EXPECT_EQ(desc.composite_mode, SAPP_COMPOSITEMODE_OPAQUE);
    EXPECT_STREQ(desc.window_title, "sokol");
    EXPECT_STREQ(desc.html5.canvas_selector, "#canvas");
    EXPECT_EQ(sapp_userdata(), &app);
}

TEST(Lifecycle, MisuseIsLoggedAndIgnored) {
    App app({.clipboard_size = -3});
    app.log.take_rejection("sapp_desc.clipboard_size is -3");
    EXPECT_EQ(sapp_query_desc().clipboard_size, 8192);
    sapp_run(sapp_desc{});
    app.log.take_rejection("already running");
}

TEST(Lifecycle, FrameTimesStartAtASixtiethAndAreRawWithoutVsync) {
    App app({.disable_vsync = true});
    EXPECT_EQ(sapp_frame_duration(), 1.0 / 60.0);
    std::set<double> durations;
    app.step_until([&] {
        EXPECT_EQ(sapp_frame_duration(), sapp_frame_duration_unfiltered());
        durations.insert(sapp_frame_duration());
        return durations.size() >= 10;
    });
}

// An allocator that fails after `allowance` allocations, and tracks its live blocks.
struct Heap {
    int allowance = 0;
    std::set<void*> blocks;

    sapp_allocator allocator() {
        const auto allocate = [](size_t size, void* self) {
            Heap& heap = *static_cast<Heap*>(self);
            void* block = nullptr;
            if (heap.allowance > 0) {
                heap.allowance--;
                block = malloc(size);
                heap.blocks.insert(block);
            }
            return block;
        };
        const auto release = [](void* block, void* self) {
            EXPECT_EQ(static_cast<Heap*>(self)->blocks.erase(block), 1u);
            free(block);
        };
        return {allocate, release, this};
    }
};

TEST(Lifecycle, EachFailedAllocationAtTheStartIsOnePanicAndLeaksNothing) {
    trace.clear();
    int allowance = 0;
    for (; trace.empty(); allowance++) {
        ASSERT_LT(allowance, 20);
        Log log;
        Heap heap{allowance};
        sapp_run({.init_cb =
                      [] {
                          note("init");
                          sapp_quit();
                      },
                  .enable_clipboard = true,
                  .enable_dragndrop = true,
                  .allocator = heap.allocator(),
                  .logger = log.logger()});
        EXPECT_EQ(log.take(), trace.empty() ? Items{SAPP_LOGITEM_MALLOC_FAILED} : Items{}) << allowance;
        EXPECT_EQ(heap.blocks.size(), 0u) << allowance;
    }
    EXPECT_GT(allowance, 3);
}

TEST(Lifecycle, AColourFormatForDepthIsAPanic) {
    Log log;
    sapp_run({.init_cb =
                  [] {
                      ADD_FAILURE();
                      sapp_quit();
                  },
              .depth_format = SAPP_PIXELFORMAT_RGBA8,
              .logger = log.logger()});
    EXPECT_EQ(log.levels, std::vector<uint32_t>{kPanicLevel});
    EXPECT_EQ(log.take(), Items{SAPP_LOGITEM_SWAPCHAIN_DEPTHFORMAT_INVALID});
}

// Runs the application that has no logger with the system's Vulkan loader and these arguments to `env`. Expects it to
// abort, and returns its output.
std::string output_before_abort(const std::string& environment) {
    Process program("env -u VK_LAYER_PATH -u VK_INSTANCE_LAYERS " + environment +
                    " '" PROGRAM_FOLDER "/app_empty' >said 2>&1");
    EXPECT_EQ(program.wait(), 128 + SIGABRT);
    return read_file("said");
}

TEST(StartUp, WithoutADisplayLogsOneMessage) {
    EXPECT_EQ(output_before_abort("-u DISPLAY"), "[sapp][panic] LINUX_X11_OPEN_DISPLAY_FAILED: cannot open a window: "
                                                 "there is no X display, since DISPLAY is not set\n");
    EXPECT_EQ(output_before_abort("DISPLAY=nonsense"),
              "[sapp][panic] LINUX_X11_OPEN_DISPLAY_FAILED: cannot open a window: "
              "no X server accepts a connection at DISPLAY=nonsense\n");
}

TEST(StartUp, WithoutALoaderLogsOneMessage) {
    // The dynamic linker stops searching when it finds a file that is not a valid library.
    write_file("libvulkan.so.1", "");
    write_file("libvulkan.so", "");
    EXPECT_THAT(output_before_abort("LD_LIBRARY_PATH=."),
                testing::MatchesRegex("[^\n]*panic[^\n]*the Vulkan loader [^\n]* is not installed\n"));
}

TEST(StartUp, WithoutADriverLogsOneMessage) {
    EXPECT_THAT(output_before_abort("VK_DRIVER_FILES=absent.json"),
                testing::MatchesRegex("[^\n]*panic[^\n]*no [^\n]*Vulkan driver [^\n]*is installed[^\n]*\n"));
}

TEST(StartUp, WithoutASuitableDeviceListsEachDevice) {
    Log log;
    setenv("SAKER_DEVICE", "abacus", 1);
    sapp_run({.init_cb =
                  [] {
                      ADD_FAILURE();
                      sapp_quit();
                  },
              .logger = log.logger()});
    unsetenv("SAKER_DEVICE");
    EXPECT_THAT(log.text, testing::MatchesRegex("[^\n]*no suitable Vulkan device:\n"
                                                "  0: llvmpipe[^\n]* does not match SAKER_DEVICE=abacus\n"));
    EXPECT_EQ(log.take(), Items{SAPP_LOGITEM_VULKAN_NO_SUITABLE_PHYSICAL_DEVICE_FOUND});
}

} // namespace
} // namespace saker::app
