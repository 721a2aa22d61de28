// Tests of the application's relation to the X server: its window properties, locales, monitors, running without a
// window manager, and losing a window or the server.
#include "app/running_app.h"

#include <gfx.h>
#include <glue.h>

#include <X11/extensions/Xrandr.h>
#include <dlfcn.h>
#include <unistd.h>

#include <climits>
#include <clocale>
#include <csignal>
#include <filesystem>
#include <utility>

// Mesa cannot present on an Xvfb without RandR, so the extension is hidden only from callers of Xlib.
static bool randr_is_hidden = false;

extern "C" Bool XQueryExtension(Display* display, const char* name, int* opcode, int* first_event, int* first_error) {
    const auto query = reinterpret_cast<decltype(&XQueryExtension)>(dlsym(RTLD_NEXT, "XQueryExtension"));
    const bool hidden = randr_is_hidden && std::string_view(name) == "RANDR";
    return !hidden && query(display, name, opcode, first_event, first_error);
}

// libxcb does not free the driver's event queues on a broken connection. That function allocates nothing else.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:xcb_register_for_special_xge\n";
}

namespace saker::app {
namespace {

// An X server without a window manager. While it exists, DISPLAY points to it.
class BareServer {
public:
    explicit BareServer(const std::string& options = "-screen 0 800x600x24")
        : process_("Xvfb -displayfd 3 -nolisten tcp -noreset " + options + " 3>display 2>xvfb.log") {
        wait_for([] { return std::filesystem::exists("display") && read_file("display").ends_with('\n'); });
        setenv("DISPLAY", (":" + std::to_string(std::stoi(read_file("display")))).c_str(), 1);
        std::filesystem::remove("display");
        with_connection([](Display* connection, Window root) {
            const unsigned char dpi[] = "Xft.dpi: 96";
            XChangeProperty(connection, root, XA_RESOURCE_MANAGER, XA_STRING, CHAR_BIT, PropModeReplace, dpi,
                            sizeof(dpi) - 1);
        });
    }
    ~BareServer() {
        stop();
        setenv("DISPLAY", DisplayString(display()), 1);
    }
    BareServer(const BareServer&) = delete;
    BareServer& operator=(const BareServer&) = delete;

    void stop() {
        if (!process_.ended()) {
            kill(process_.id(), SIGTERM);
            process_.wait();
        }
    }

    static void add_monitor(const char* name, int x, Pair size, bool primary) {
        with_connection([=](Display* connection, Window root) {
            XRRScreenResources* resources = XRRGetScreenResources(connection, root);
            // One monitor must claim the server's only output, or RandR lists that output as an extra monitor.
            XRRMonitorInfo monitor = {.name = XInternAtom(connection, name, False),
                                      .primary = primary,
                                      .noutput = x == 0 ? 1 : 0,
                                      .x = x,
                                      .width = size[0],
                                      .height = size[1],
                                      .outputs = resources->outputs};
            XRRSetMonitor(connection, root, &monitor);
            XRRFreeScreenResources(resources);
        });
    }

    static void with_connection(const std::function<void(Display*, Window)>& action) {
        Display* connection = XOpenDisplay(nullptr);
        action(connection, DefaultRootWindow(connection));
        XCloseDisplay(connection);
    }

private:
    Process process_;
};

using Area = std::array<int, 4>;

// Returns the window's position and size according to the server.
Area window_area(const App& app) {
    XWindowAttributes attributes;
    XGetWindowAttributes(app_display(), app.window, &attributes);
    return {attributes.x, attributes.y, attributes.width, attributes.height};
}

TEST(Identity, EveryWindowNamesItsApplicationProcessAndMachine) {
    char host[HOST_NAME_MAX + 1] = {};
    ASSERT_EQ(gethostname(host, sizeof(host)), 0);
    const App app({.window_title = "Level 1"});
    const sappx_window_desc desc = {.width = 100, .height = 100, .title = "Tools"};
    sappx_open_window(&desc);
    wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").size() == 2; });
    for (const Window window : word_property(root_window(), "_NET_CLIENT_LIST")) {
        EXPECT_EQ(text_property(window, "WM_CLASS"), std::string("app_x11_tests\0app_x11_tests\0", 28));
        EXPECT_EQ(word_property(window, "_NET_WM_PID"), Words{static_cast<unsigned long>(getpid())});
        EXPECT_EQ(text_property(window, "WM_CLIENT_MACHINE"), host);
    }
}

TEST(Identity, APingReplyIsSentToTheRootWindow) {
    App app;
    app.await_focus_and_discard_events();
    EXPECT_THAT(word_property(app.window, "WM_PROTOCOLS"),
                testing::UnorderedElementsAre(atom("WM_DELETE_WINDOW"), atom("_NET_WM_PING")));
    XSelectInput(display(), root_window(), SubstructureNotifyMask);
    const std::array<long, 5> ping = {static_cast<long>(atom("_NET_WM_PING")), 1234, static_cast<long>(app.window)};
    send_message(app.window, NoEventMask, app.window, "WM_PROTOCOLS", ping);
    XEvent answer;
    app.step_until([&] { return XCheckTypedWindowEvent(display(), root_window(), ClientMessage, &answer); });
    XSelectInput(display(), root_window(), NoEventMask);
    EXPECT_EQ(answer.xclient.message_type, atom("WM_PROTOCOLS"));
    EXPECT_THAT(answer.xclient.data.l, testing::ElementsAreArray(ping));
}

TEST(Errors, UnrelatedErrorsReachThePreviousHandlerWhichIsRestored) {
    static int error_code = Success;
    const XErrorHandler own = [](Display*, XErrorEvent* error) {
        error_code = error->error_code;
        return 0;
    };
    const XErrorHandler original = XSetErrorHandler(own);
    {
        const App app;
        XMapWindow(app_display(), None);
        XSync(app_display(), False);
        EXPECT_EQ(std::exchange(error_code, Success), BadWindow);
    }
    EXPECT_EQ(XSetErrorHandler(original), own);
}

class Locales : public testing::Test {
protected:
    ~Locales() override {
        std::setlocale(LC_ALL, "C");
        unsetenv("LOCPATH");
    }

    static void use(const std::string& name, const std::string& charset) {
        shell("localedef -i " + name + " -f " + charset + " ./" + name);
        setenv("LOCPATH", std::filesystem::current_path().c_str(), 1);
        ASSERT_TRUE(std::setlocale(LC_ALL, name.c_str()));
    }
};

TEST_F(Locales, AFractionalDpiIsReadWhereTheDecimalSignIsAComma) {
    use("de_DE", "ISO-8859-1");
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    for (const char* dpi : {"105.6", "105.600000", "1.056e+2", "1056E-1"}) {
        set_desktop_dpi(dpi);
        const App app;
        EXPECT_FLOAT_EQ(sapp_dpi_scale(), 1.1f) << dpi;
    }
}

TEST_F(Locales, GpuNameMatchingIsCaseInsensitiveInATurkishLocale) {
    use("tr_TR", "ISO-8859-9");
    ASSERT_NE(std::tolower('I'), 'i');
    App app({.ext = {.gpu_name = "LLVMPIPE"}});
    EXPECT_EQ(app.log.take(), Items{});
}

TEST(Monitors, TheDefaultSizeFitsThePrimaryOne) {
    const BareServer server("-screen 0 1600x600x24");
    BareServer::add_monitor("left", 0, {1000, 600}, /*primary=*/false);
    BareServer::add_monitor("right", 1000, {600, 500}, /*primary=*/true);
    const App app({}, /*use_default_size=*/true);
    EXPECT_EQ(window_area(app), (Area{1000, 0, 480, 400}));
    const sappx_window_desc desc = {.height = 100};
    EXPECT_EQ(sappx_query_window(sappx_open_window(&desc)).width, 480);
}

TEST(Monitors, XineramaIsUsedWhenRandrIsMissing) {
    const BareServer server("-screen 0 1600x600x24");
    BareServer::add_monitor("left", 0, {500, 400}, /*primary=*/true);
    BareServer::add_monitor("right", 500, {1100, 600}, /*primary=*/false);
    randr_is_hidden = true;
    const App app({}, /*use_default_size=*/true);
    randr_is_hidden = false;
    EXPECT_EQ(app_size(), (Pair{400, 320}));
}

TEST(NoWindowManager, AFullscreenStartCoversTheScreenAndHasTheFocus) {
    const BareServer server;
    App app({.fullscreen = true});
    EXPECT_EQ(app_size(), (Pair{800, 600}));
    EXPECT_EQ(window_area(app), (Area{0, 0, 800, 600}));
    // Both happened before init_cb.
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_FOCUSED), 1);
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_MOUSE_ENTER), 1);

    sapp_toggle_fullscreen();
    app.step_until([] { return app_size() == kWindowSize; });
    EXPECT_FALSE(sapp_is_fullscreen());
}

TEST(NoWindowManager, AMaximizedWindowCoversTheScreen) {
    const BareServer server;
    const App app({.maximized = true});
    EXPECT_EQ(app_size(), (Pair{800, 600}));
    EXPECT_EQ(window_area(app), (Area{0, 0, 800, 600}));
    EXPECT_FALSE(sapp_is_fullscreen());
}

TEST(NoWindowManager, AMaximizedWindowStillCoversTheScreenAfterFullscreen) {
    const BareServer server;
    App app({.fullscreen = true, .maximized = true});
    EXPECT_TRUE(sapp_is_fullscreen());
    sapp_toggle_fullscreen();
    XSync(app_display(), False);
    app.step(2);
    EXPECT_FALSE(sapp_is_fullscreen());
    EXPECT_EQ(window_area(app), (Area{0, 0, 800, 600}));
}

TEST(NoWindowManager, AStaleNetSupportedPropertyIsIgnored) {
    const BareServer server;
    BareServer::with_connection([](Display* connection, Window root) {
        const Atom fullscreen = XInternAtom(connection, "_NET_WM_STATE_FULLSCREEN", False);
        XChangeProperty(connection, root, XInternAtom(connection, "_NET_SUPPORTED", False), XA_ATOM, 32,
                        PropModeReplace, reinterpret_cast<const unsigned char*>(&fullscreen), 1);
    });
    const App app({.fullscreen = true});
    EXPECT_EQ(window_area(app), (Area{0, 0, 800, 600}));
}

TEST(NoWindowManager, AnotherClientKeepsTheFocus) {
    const BareServer server;
    BareServer::with_connection([](Display* connection, Window root) {
        const Window other = XCreateSimpleWindow(connection, root, 700, 500, 10, 10, 0, 0, 0);
        XMapWindow(connection, other);
        XSetInputFocus(connection, other, RevertToNone, CurrentTime);
        XSync(connection, False);
        App app;
        XSync(app_display(), False);
        app.step(2);
        EXPECT_EQ(app.count(SAPP_EVENTTYPE_FOCUSED), 0);
    });
}

TEST(NoWindowManager, FullscreenCoversTheWindowsMonitorAndRestoresItsArea) {
    const BareServer server("-screen 0 1600x600x24");
    BareServer::add_monitor("left", 0, {1000, 600}, /*primary=*/true);
    BareServer::add_monitor("right", 1000, {600, 500}, /*primary=*/false);
    App app;
    const sappx_size_limits limits = {.max_width = 300, .max_height = 300};
    sappx_set_window_size_limits(sappx_main_window(), &limits);
    sappx_set_window_position(sappx_main_window(), 1100, 50);
    sapp_toggle_fullscreen();
    app.step_until([] { return app_size() == Pair{600, 500}; });
    EXPECT_EQ(window_area(app), (Area{1000, 0, 600, 500}));
    EXPECT_TRUE(sapp_is_fullscreen());

    for (int toggle = 0; toggle < 3; toggle++) {
        sapp_toggle_fullscreen();
    }
    app.step_until([] { return app_size() == kWindowSize; });
    EXPECT_EQ(window_area(app), (Area{1100, 50, kWindowSize[0], kWindowSize[1]}));
    EXPECT_FALSE(sapp_is_fullscreen());
}

// An application that draws with gfx.h on the test's own thread, and loses a window or the server.
class Loss : public testing::Test {
protected:
    // Runs the application. Each frame calls `each_frame`, and then draws to the main window and to `secondary`.
    void run(std::function<void()> each_frame) {
        each_frame_ = std::move(each_frame);
        sapp_run({.init_cb = [] { sg_setup({.environment = sglue_environment()}); },
                  .user_data = this,
                  .frame_userdata_cb = [](void* self) { static_cast<Loss*>(self)->frame(); },
                  .cleanup_userdata_cb = [](void* self) { static_cast<Loss*>(self)->cleanup(); },
                  .event_userdata_cb = [](const sapp_event* event,
                                          void* self) { static_cast<Loss*>(self)->events.push_back(*event); },
                  .width = kWindowSize[0],
                  .height = kWindowSize[1],
                  .enable_clipboard = true,
                  .logger = log.logger()});
        wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").empty(); });
    }

    // Expects exactly one WINDOW_LOST message and returns its level. Other messages are ignored, because a frame in
    // progress may also have failed to present.
    uint32_t take_loss_level() {
        EXPECT_EQ(std::ranges::count(log.items, SAPPX_LOGITEM_WINDOW_LOST), 1) << log.text;
        const auto found = std::ranges::find(log.items, SAPPX_LOGITEM_WINDOW_LOST);
        const uint32_t level = log.levels.at(found - log.items.begin());
        log.take();
        return level;
    }

    static void destroy(Window window) {
        XDestroyWindow(display(), window);
        XSync(display(), False);
    }

    static Window main_handle() { return reinterpret_cast<uintptr_t>(sapp_x11_get_window()); }

    // Makes the calls that an application might make before it learns of the loss, and in cleanup_cb.
    static void use_the_window() {
        const sapp_icon_desc icon = {.sokol_default = true};
        sapp_set_window_title("title");
        sapp_set_icon(&icon);
        constexpr int kCursorSize = 64; // more pixels than Xlib's request buffer holds
        const std::vector<uint32_t> pixels(size_t{kCursorSize} * kCursorSize, UINT32_MAX);
        const sapp_image_desc cursor = {
            .width = kCursorSize, .height = kCursorSize, .pixels = {pixels.data(), pixels.size() * sizeof(uint32_t)}};
        sapp_bind_mouse_cursor_image(SAPP_MOUSECURSOR_CUSTOM_0, &cursor);
        sapp_set_mouse_cursor(SAPP_MOUSECURSOR_IBEAM);
        sapp_set_clipboard_string("text");
        EXPECT_STREQ(sapp_get_clipboard_string(), "text");
        sapp_lock_mouse(true);
        sapp_toggle_fullscreen();
        sappx_set_window_position(sappx_main_window(), 10, 10);
    }

    Log log;
    sappx_window secondary = {};
    std::vector<sapp_event> events;
    int cleanups = 0;

private:
    void frame() {
        each_frame_();
        for (const sappx_window window : {sappx_main_window(), secondary}) {
            sg_begin_pass({.swapchain = sgluex_swapchain(window)});
            sg_end_pass();
        }
        sg_commit();
    }

    void cleanup() {
        use_the_window();
        sg_shutdown();
        cleanups++;
    }

    std::function<void()> each_frame_;
};

TEST_F(Loss, OfTheMainWindowEndsTheRunWithCleanup) {
    run([] {
        if (sapp_frame_count() == 2) {
            destroy(main_handle());
            use_the_window();
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kWarningLevel);
}

TEST_F(Loss, OfASecondaryWindowClosesOnlyThatOne) {
    int frames_without_it = 0;
    run([&] {
        if (sapp_frame_count() == 0) {
            const sappx_window_desc desc = {.width = 100, .height = 100};
            secondary = sappx_open_window(&desc);
        } else if (sapp_frame_count() == 2) {
            wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").size() == 2; });
            destroy(word_property(root_window(), "_NET_CLIENT_LIST").back());
            sappx_set_window_title(secondary, "gone");
        } else if (!sappx_query_window(secondary).open && ++frames_without_it == 3) {
            EXPECT_FALSE(sglue_swapchain().invalid);
            sapp_quit();
        }
    });
    EXPECT_EQ(frames_without_it, 3);
    EXPECT_EQ(std::ranges::count(events, SAPPX_EVENTTYPE_CLOSE_REQUESTED, &sapp_event::type), 1);
    EXPECT_EQ(take_loss_level(), kWarningLevel);
}

TEST_F(Loss, OfTheServerEndsTheRunWithCleanup) {
    BareServer server;
    run([&] {
        if (sapp_frame_count() == 2) {
            server.stop();
            use_the_window();
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kErrorLevel);
}

// Presenting makes the driver take the socket from Xlib, which leaves Xlib with a request buffer of size zero.
TEST_F(Loss, OfTheServerMayBeFoundByTheDriver) {
    BareServer server;
    run([&] {
        if (sapp_frame_count() == 2) {
            server.stop();
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kErrorLevel);
}

TEST_F(Loss, OfTheServerMayBeFollowedByMoreRequestsThanXlibBuffers) {
    BareServer server;
    run([&] {
        if (sapp_frame_count() == 2) {
            server.stop();
            for (int i = 0; i < 1000; i++) {
                sapp_set_window_title(std::to_string(i).c_str());
            }
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kErrorLevel);
}

// A driver's presentation thread can do this when it flushes Xlib's requests.
TEST_F(Loss, OfTheServerMayBeFoundByAnotherThread) {
    BareServer server;
    run([&] {
        if (sapp_frame_count() == 2) {
            server.stop();
            std::thread([connection = app_display()] { XSync(connection, False); }).join();
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kErrorLevel);
}

TEST_F(Loss, OfAChildWindowDoesNotEndTheRun) {
    uint64_t frames = 0;
    run([&] {
        frames = sapp_frame_count();
        if (frames == 1) {
            XWindowAttributes attributes;
            XGetWindowAttributes(app_display(), main_handle(), &attributes);
            XSelectInput(app_display(), main_handle(), attributes.your_event_mask | SubstructureNotifyMask);
            XDestroyWindow(app_display(), XCreateSimpleWindow(app_display(), main_handle(), 0, 0, 1, 1, 0, 0, 0));
            XSync(app_display(), False);
        } else if (frames == 4) {
            sapp_quit();
        }
    });
    EXPECT_EQ(frames, 4u);
}

TEST_F(Loss, OfTheConnectionEndsTheSleepOfAnApplicationThatDrawsOnDemand) {
    std::jthread killer;
    run([&] {
        if (sapp_frame_count() == 0) {
            sappx_set_on_demand(true);
            killer = std::jthread([window = main_handle()] {
                std::this_thread::sleep_for(std::chrono::milliseconds(300));
                XKillClient(display(), window);
                XSync(display(), False);
            });
        }
    });
    EXPECT_EQ(cleanups, 1);
    EXPECT_EQ(take_loss_level(), kErrorLevel);
}

TEST_F(Loss, OfTheConnectionIsLoggedAndSetsAFailingExitStatus) {
    Process program(launch("app_empty") + " >said 2>&1");
    wait_for([] { return !word_property(root_window(), "_NET_CLIENT_LIST").empty(); });
    const Window window = word_property(root_window(), "_NET_CLIENT_LIST").front();
    // A reply to a ping shows that the application has reached its main loop.
    XSelectInput(display(), root_window(), SubstructureNotifyMask);
    send_message(window, NoEventMask, window, "WM_PROTOCOLS", {static_cast<long>(atom("_NET_WM_PING"))});
    XEvent answer;
    wait_for([&] { return XCheckTypedWindowEvent(display(), root_window(), ClientMessage, &answer); });
    XSelectInput(display(), root_window(), NoEventMask);
    XKillClient(display(), window);
    XSync(display(), False);
    EXPECT_EQ(program.wait(), EXIT_FAILURE);
    EXPECT_THAT(read_file("said"), testing::HasSubstr("[sapp][error] WINDOW_LOST: the connection to the X server"));
}

} // namespace
} // namespace saker::app
