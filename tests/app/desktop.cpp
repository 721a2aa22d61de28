#include "app/desktop.h"

#include "support/screen.h"
#include "support/waiting.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>

namespace saker::app {
namespace {

constexpr std::chrono::milliseconds kPollInterval{2};

Display* connection = nullptr;

// Resets the desktop state that a test may have changed, so that the order of tests does not matter.
class DesktopResetter : public testing::EmptyTestEventListener {
    void OnTestStart(const testing::TestInfo&) override {
        set_desktop_dpi("96");
        XAutoRepeatOff(connection); // on a busy machine, any press can last long enough to repeat
        XWarpPointer(connection, None, root_window(), 0, 0, 0, 0, 0, 0);
        XSync(connection, True);
    }
};

class Desktop : public testing::Environment {
    void SetUp() override {
        XInitThreads();
        connection = XOpenDisplay(nullptr);
        ASSERT_TRUE(connection && !has_manager())
            << "These tests type, click and change settings. Give them a display of their own with scripts/with-xvfb.";

        folder_ = std::filesystem::absolute("scratch-" + std::to_string(getpid()));
        std::filesystem::create_directories(folder_);
        std::filesystem::current_path(folder_);
        setenv("XCURSOR_PATH", folder_.c_str(), 1);
        setenv("XCOMPOSEFILE", "/usr/share/X11/locale/en_US.UTF-8/Compose", 1);

        manager_.emplace("env XDG_CONFIG_HOME=\"$PWD\" XDG_CACHE_HOME=\"$PWD\" openbox --sm-disable "
                         "--startup \"touch '$PWD/managed'\" "
                         ">openbox.log 2>&1");
        wait_for([] { return std::filesystem::exists("managed") && has_manager(); });
        testing::UnitTest::GetInstance()->listeners().Append(new DesktopResetter);
    }

    void TearDown() override {
        manager_.reset();
        if (connection) {
            XCloseDisplay(connection);
        }
        if (!folder_.empty()) {
            std::filesystem::current_path(folder_.parent_path());
            std::filesystem::remove_all(folder_);
        }
    }

    static bool has_manager() { return !word_property(root_window(), "_NET_SUPPORTING_WM_CHECK").empty(); }

    std::filesystem::path folder_;
    std::optional<Process> manager_;
};
const testing::Environment* const desktop = testing::AddGlobalTestEnvironment(new Desktop);

template <typename Items>
Items read_property(Window window, const char* name) {
    Atom type = None;
    int format = 0;
    unsigned long count = 0;
    unsigned long unread = 0;
    unsigned char* data = nullptr;
    XGetWindowProperty(connection, window, atom(name), 0, 1 << 20, False, AnyPropertyType, &type, &format, &count,
                       &unread, &data);
    const auto* first = reinterpret_cast<const typename Items::value_type*>(data);
    Items items(first, first + count);
    XFree(data);
    return items;
}

} // namespace

void wait_for(const Condition& condition, const SourceLocation& caller) {
    if (!support::wait_until(condition, kPollInterval)) {
        throw std::runtime_error("timed out at " + caller);
    }
}

Process::Process(const std::string& command) {
    const std::string line = "exec " + command;
    const char* const arguments[] = {"sh", "-c", line.c_str(), nullptr};
    if (posix_spawnp(&id_, "sh", nullptr, nullptr, const_cast<char* const*>(arguments), environ) != 0) {
        throw std::runtime_error("cannot start " + command);
    }
}

Process::~Process() {
    if (!ended()) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

bool Process::ended() {
    int status = 0;
    if (!status_ && waitpid(id_, &status, WNOHANG) == id_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return status_.has_value();
}

int Process::wait() {
    wait_for([this] { return ended(); });
    return *status_;
}

void Process::pause() const {
    kill(id_, SIGSTOP);
    waitpid(id_, nullptr, WUNTRACED);
}

void Process::resume() const {
    kill(id_, SIGCONT);
}

void shell(const std::string& command) {
    if (Process(command).wait() != 0) {
        throw std::runtime_error("failed: " + command);
    }
}

std::string launch(const std::string& program) {
    return "\"$SAKER_TEST_LAUNCHER\" '" PROGRAM_FOLDER "/" + program + "'";
}

Display* display() {
    return connection;
}

Window root_window() {
    return DefaultRootWindow(connection);
}

Atom atom(const char* name) {
    return XInternAtom(connection, name, False);
}

std::string text_property(Window window, const char* name) {
    return read_property<std::string>(window, name);
}

Words word_property(Window window, const char* name) {
    Words words = read_property<Words>(window, name);
    for (unsigned long& word : words) {
        word &= UINT32_MAX; // Xlib sign-extends 32-bit items to long
    }
    return words;
}

void set_text_property(Window window, Atom name, Atom type, const std::string& text) {
    XChangeProperty(connection, window, name, type, CHAR_BIT, PropModeReplace,
                    reinterpret_cast<const unsigned char*>(text.data()), static_cast<int>(text.size()));
    XSync(connection, False);
}

void send_message(Window to, long mask, Window about, const char* type, std::array<long, 5> words) {
    XEvent event{.xclient = {.type = ClientMessage, .window = about, .message_type = atom(type), .format = 32}};
    std::ranges::copy(words, event.xclient.data.l);
    XSendEvent(connection, to, False, mask, &event);
    XSync(connection, False);
}

Pair size_of(Window window) {
    XWindowAttributes attributes;
    XGetWindowAttributes(connection, window, &attributes);
    return {attributes.width, attributes.height};
}

Pair origin_of(Window window) {
    Pair origin{};
    Window child = None;
    XTranslateCoordinates(connection, window, root_window(), 0, 0, &origin[0], &origin[1], &child);
    return origin;
}

Pair pointer_position() {
    Pair position{};
    Window window = None;
    int coordinate = 0;
    unsigned buttons = 0;
    XQueryPointer(connection, root_window(), &window, &window, &position[0], &position[1], &coordinate, &coordinate,
                  &buttons);
    return position;
}

Window focused_window() {
    Window window = None;
    int revert = 0;
    XGetInputFocus(connection, &window, &revert);
    return window;
}

unsigned long shown_color(Window window, int x, int y) {
    return support::shown_color(connection, window, x, y);
}

void press_close_button(Window window) {
    send_message(root_window(), SubstructureRedirectMask, window, "_NET_CLOSE_WINDOW", {CurrentTime, 2});
}

void set_desktop_dpi(const std::string& dpi) {
    set_text_property(root_window(), XA_RESOURCE_MANAGER, XA_STRING, dpi.empty() ? "\n" : "Xft.dpi:\t" + dpi + "\n");
}

} // namespace saker::app
