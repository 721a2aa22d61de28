// The desktop on which the tests run: openbox on an empty X display, child processes, and the tests' own X connection.
// Every wait polls a condition; its timeout only turns a hang into a failure.
#pragma once

#include "support/files.h"

// Must come before Xlib, which defines macros such as None and Bool.
#include <gmock/gmock.h>

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <sys/types.h>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace saker::app {

using Condition = std::function<bool()>;
using Lines = std::vector<std::string>;
using Pair = std::array<int, 2>;
using Words = std::vector<unsigned long>;

constexpr Pair kScreenSize = {1920, 1200}; // set by scripts/with-xvfb

// The caller's file and line, for use as a default argument. Debian 12's clang has no std::source_location.
using SourceLocation = std::string;
inline SourceLocation caller_location(const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
    return std::string(file) + ":" + std::to_string(line);
}

// Polls until `condition` holds. On a timeout it throws, which fails the running test.
void wait_for(const Condition& condition, const SourceLocation& caller = caller_location());

// A shell command that runs concurrently with the test. The destructor kills it if it is still running.
class Process {
public:
    explicit Process(const std::string& command);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    [[nodiscard]] pid_t id() const { return id_; }
    bool ended();
    int wait(); // returns the exit status, or 128 plus the signal number
    void pause() const;
    void resume() const;

private:
    pid_t id_ = 0;
    std::optional<int> status_;
};

// Runs a command and waits for it. Throws if it fails.
void shell(const std::string& command);

// Relative paths are in a scratch folder that is deleted when the tests end.
using support::read_file;
using support::write_file;

// Returns the command that runs one of this build's executables with the driver configuration under test.
std::string launch(const std::string& program);

Display* display();
Window root_window();
Atom atom(const char* name);

std::string text_property(Window window, const char* name);
Words word_property(Window window, const char* name);
void set_text_property(Window window, Atom name, Atom type, const std::string& text);
void send_message(Window to, long mask, Window about, const char* type, std::array<long, 5> words);

Pair size_of(Window window);
Pair origin_of(Window window);
Pair pointer_position(); // on the screen
Window focused_window();

// Returns the screen's colour at a point of the window, as 0xRRGGBB.
unsigned long shown_color(Window window, int x, int y);

// Asks the window manager to close the window, as its close button does.
void press_close_button(Window window);

// Sets Xft.dpi. An empty string removes the setting.
void set_desktop_dpi(const std::string& dpi);

} // namespace saker::app
