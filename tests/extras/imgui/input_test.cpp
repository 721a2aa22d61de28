// Tests the input back end with real clicks and keys from xdotool. All events of one action arrive within one frame.
#include "app/running_app.h"

#include <extras/imgui_app.hpp>
#include <extras/imgui_gfx.hpp>
#include <glue.h>

namespace saker::app {
namespace {

using testing::ElementsAre;

// Set before the window manager starts, so that it reads openbox/rc.xml.
const int configured = setenv("XDG_CONFIG_DIRS", SOURCE_ROOT "/tests/extras/imgui", 1);

constexpr unsigned long kRed = 0xFF0000, kBlue = 0x0000FF, kGreen = 0x00FF00;

// A small ImGui application. In ImGui's coordinates, a panel covers the top left 120x100 of the window. It has a green
// button from (10, 10) to (50, 30) and a text field at (10, 50). The background is blue, or red after an odd number of
// clicks or while the text is "red".
class Program {
public:
    explicit Program(const sapp_desc& desc = {}) : app(desc) {
        sg_setup({.logger = {[](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
                      ADD_FAILURE() << message;
                  }},
                  .environment = sglue_environment()});
        ImGui::CreateContext();
        ImGui::GetIO().IniFilename = nullptr;
        renderer_.emplace();
        input.emplace();
        app.draw = [this] { frame(); };
        app.on_event = [this](const sapp_event& event) {
            capture_results.emplace_back(event.type, input->handle_event(&event));
        };
        app.await_focus_and_discard_events();
    }

    ~Program() {
        app.on_event = nullptr;
        input.reset();
        renderer_.reset();
        ImGui::DestroyContext();
        sg_shutdown();
    }

    // Runs an xdotool action, and returns once ImGui has received all its events. A press of Pause (key code 127) marks
    // the end of the action, and is not forwarded.
    void perform(const std::string& action) {
        app.xdotool(action + " key --delay 0 127");
        bool ended = false;
        auto forward = app.on_event;
        app.on_event = [&](const sapp_event& event) {
            ended = ended || (event.key_code == SAPP_KEYCODE_PAUSE && event.type == SAPP_EVENTTYPE_KEY_UP);
            if (event.key_code != SAPP_KEYCODE_PAUSE) {
                forward(event);
            }
        };
        capture_results.clear();
        app.step_until([&] { return ended; });
        app.on_event = forward;
        app.step(static_cast<int>(capture_results.size()) + 2);
    }

    static std::string at(int x, int y) {
        return " mousemove --window WINDOW " + std::to_string(x) + " " + std::to_string(y) + " ";
    }

    void await_color(int x, int y, unsigned long color, const SourceLocation& caller = caller_location()) {
        app.step_until([&] { return shown_color(app.window, x, y) == color; }, caller);
    }

    [[nodiscard]] std::vector<bool> captured(sapp_event_type wanted) const {
        std::vector<bool> found;
        for (const auto& [type, is_captured] : capture_results) {
            if (type == wanted) {
                found.push_back(is_captured);
            }
        }
        return found;
    }

    App app;
    std::optional<ImGuiInput> input;
    std::function<void()> in_frame;
    std::vector<std::pair<sapp_event_type, bool>> capture_results;
    double seconds = 0; // the time step; at zero, ImGui generates no key repeats
    int clicks = 0;
    char text[64] = "";

private:
    void frame() {
        renderer_->new_frame();
        input->new_frame(seconds);
        ImGui::NewFrame();
        show_panel();
        if (in_frame) {
            in_frame();
        }
        ImGui::Render();

        const bool red = clicks % 2 == 1 || std::string(text) == "red";
        const sg_color color = red ? sg_color{1, 0, 0, 1} : sg_color{0, 0, 1, 1};
        sg_begin_pass({.action = {.colors = {{SG_LOADACTION_CLEAR, {}, color}}}, .swapchain = sglue_swapchain()});
        renderer_->render(ImGui::GetDrawData());
        sg_end_pass();
        sg_commit();
    }

    void show_panel() {
        ImGui::SetNextWindowPos({0, 0});
        ImGui::SetNextWindowSize({120, 100});
        ImGui::Begin("panel", nullptr, ImGuiWindowFlags_NoDecoration);
        ImGui::SetCursorPos({10, 10});
        clicks += ImGui::InvisibleButton("button", {40, 20});
        ImGui::GetWindowDrawList()->AddRectFilled({10, 10}, {50, 30}, IM_COL32(0, 255, 0, 255));
        ImGui::SetCursorPos({10, 50});
        ImGui::InputText("##text", text, sizeof text);
        ImGui::End();
    }

    std::optional<ImGuiRenderer> renderer_;
};

const std::string kOnButton = Program::at(30, 20), kOnField = Program::at(30, 58), kOnNothing = Program::at(160, 120);
const std::string kClick = " mousedown 1 mouseup 1 ";

bool is_down(ImGuiKey key) {
#if IMGUI_VERSION_NUM == 18600
    return ImGui::IsKeyDown(ImGui::GetKeyIndex(key));
#else
    return ImGui::IsKeyDown(key);
#endif
}

TEST(ImGuiMouse, EachClickInOneFrameIsDeliveredAtItsOwnPosition) {
    Program program;
    program.await_color(160, 120, kBlue);
    program.perform(kOnButton + kClick + kClick + kOnNothing + kClick + kOnButton + kClick + kOnNothing);
    EXPECT_EQ(program.clicks, 3);
    program.await_color(160, 120, kRed);
}

TEST(ImGuiMouse, ButtonWheelAndLeaveEventsAreDelivered) {
    Program program;
    std::string seen;
    ImVec2 wheel;
    program.in_frame = [&] {
        for (int button = 0; button < 3; button++) {
            // ImGui numbers the buttons left, right, middle.
            seen += ImGui::IsMouseClicked(button) ? std::string(1, "LRM"[button]) : "";
        }
        wheel = {wheel.x + ImGui::GetIO().MouseWheelH, wheel.y + ImGui::GetIO().MouseWheel};
    };
    // X11 button numbers: 2 is middle, 3 is right, 4 scrolls up and 7 scrolls right.
    program.perform(kOnNothing + "click --delay 0 3 click --delay 0 2 click --delay 0 1 click --delay 0 --repeat 3 4 "
                                 "click --delay 0 --repeat 2 7");
    EXPECT_EQ(seen, "RML");
    EXPECT_EQ(wheel.x, -2);
    EXPECT_EQ(wheel.y, 3);
    EXPECT_EQ(ImGui::GetIO().MousePos.x, 160);
    program.perform("mousemove 0 0");
    EXPECT_FALSE(ImGui::IsMousePosValid());
}

TEST(ImGuiMouse, PicturesAndClicksAgreeAtHighDpiAndInAScaledFramebuffer) {
    set_desktop_dpi("192");
    for (const float scale : {1.0f, 0.25f}) {
        Program program({.ext = {.framebuffer_scale = scale}});
        ASSERT_EQ(sapp_width(), 400 * scale);
        program.await_color(94, 54, kGreen);
        program.await_color(246, 100, kBlue);
        EXPECT_NE(shown_color(program.app.window, 106, 54), kGreen);
        program.perform(Program::at(106, 54) + kClick + Program::at(94, 54) + kClick);
        EXPECT_EQ(program.clicks, 1);
        program.await_color(246, 100, kRed);
    }
}

TEST(ImGuiMouse, ALockedPointerClicksNothing) {
    Program program;
    program.perform(kOnButton);
    sapp_lock_mouse(true);
    program.perform(kClick);
    EXPECT_EQ(program.clicks, 0);
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_MOUSE_DOWN), ElementsAre(false));
}

TEST(ImGuiMouse, TheApplicationsCursorIsOverriddenAndRestored) {
    Program program;
    sapp_set_mouse_cursor(SAPP_MOUSECURSOR_CROSSHAIR);
    program.perform(kOnField);
    EXPECT_EQ(sapp_get_mouse_cursor(), SAPP_MOUSECURSOR_IBEAM);
    program.perform(kOnButton);
    EXPECT_EQ(sapp_get_mouse_cursor(), SAPP_MOUSECURSOR_DEFAULT);
    program.perform(kOnNothing);
    EXPECT_EQ(sapp_get_mouse_cursor(), SAPP_MOUSECURSOR_CROSSHAIR);

    ImGui::GetIO().MouseDrawCursor = true;
    program.app.step();
    EXPECT_FALSE(sapp_mouse_shown());
    ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouseCursorChange;
    program.perform(kOnField);
    EXPECT_TRUE(sapp_mouse_shown());
    EXPECT_EQ(sapp_get_mouse_cursor(), SAPP_MOUSECURSOR_CROSSHAIR);
}

TEST(ImGuiKeyboard, TextAndEditingKeysOfOneFrameKeepTheirOrder) {
    Program program;
    program.perform(kOnField + kClick + "key --delay 0 x x e e BackSpace d Home Delete Delete r End");
    EXPECT_STREQ(program.text, "red");
    program.await_color(160, 120, kRed);
}

TEST(ImGuiKeyboard, TextIsUnicode) {
    shell("setxkbmap -layout de");
    XAutoRepeatOff(display());
    Program program;
    // X11 key codes for: o umlaut, AltGr+E, and a dead acute accent followed by Shift+E.
    program.perform(kOnField + kClick + "key --delay 0 47 108+26 21 50+26");
    EXPECT_STREQ(program.text, "\u00f6\u20ac\u00c9");
    shell("setxkbmap -layout us");
}

TEST(ImGuiKeyboard, ShortcutsCopyToAndPasteFromOtherPrograms) {
    Program program({.enable_clipboard = true});
    program.perform(kOnField + kClick + "key --delay 0 o u t ctrl+a ctrl+x");
    EXPECT_STREQ(program.text, "");
    Process paste("xclip -selection clipboard -out >pasted.txt");
    program.app.step_until([&] { return paste.ended(); });
    EXPECT_EQ(read_file("pasted.txt"), "out");

    write_file("copied.txt", "\u00e9t\u00e9");
    const Process copy("xclip -quiet -selection clipboard -in copied.txt >/dev/null 2>&1");
    program.app.step_until([] { return sapp_get_clipboard_string() == std::string("\u00e9t\u00e9"); });
    program.perform("key --delay 0 ctrl+v");
    EXPECT_STREQ(program.text, "\u00e9t\u00e9");
}

TEST(ImGuiKeyboard, ImGuiUsesItsOwnClipboardIfTheSystemClipboardIsDisabled) {
    Program program;
    program.perform(kOnField + kClick + "key --delay 0 a b ctrl+a ctrl+c End ctrl+v");
    EXPECT_STREQ(program.text, "abab");
}

// Keys are given as X11 key codes, where 37 is Ctrl. The US layout has A at 38, Z at 52, X at 53, C at 54 and V at 55.
TEST(ImGuiKeyboard, ShortcutsFollowTheKeyboardLayout) {
    XAutoRepeatOff(display());
    Program program;
    shell("setxkbmap -layout us -variant dvorak");
    program.perform(kOnField + kClick + "key --delay 0 38 39 37+38 37+31 End 37+60 37+60");
    EXPECT_STREQ(program.text, "aoaoao");
    program.perform("key --delay 0 37+55 37+52");
    EXPECT_STREQ(program.text, "aoaoao");
    program.perform("key --delay 0 37+61");
    EXPECT_STREQ(program.text, "aoao");

    shell("setxkbmap -layout ru -variant ''");
    program.perform("key --delay 0 37+38 37+53 37+55 37+55");
    EXPECT_STREQ(program.text, "aoaoaoao");
    shell("setxkbmap -layout us");
}

TEST(ImGuiKeyboard, KeysAndModifiersMapToTheirImGuiEquivalents) {
    Program program;
    Lines seen;
    program.in_frame = [&] {
#if IMGUI_VERSION_NUM == 18600
        for (int code = 0; code < SAPP_MAX_KEYCODES; code++) {
            if (ImGui::IsKeyPressed(code)) {
                seen.push_back(std::to_string(code));
            }
        }
#else
        for (int key = ImGuiKey_Tab; key <= ImGuiKey_KeypadEqual; key++) {
            if (ImGui::IsKeyPressed(ImGuiKey(key))) {
                seen.push_back(ImGui::GetKeyName(ImGuiKey(key)));
            }
        }
#endif
    };
    // These X11 key codes are in the order of both ImGui's and app.h's keys, so the result does not depend on how they
    // are split between frames.
    program.perform("key --delay 0 18 52 96 90 81 104");
    const Lines by_number{"57", "90", "301", "320", "329", "335"};
    const Lines by_name{"9", "Z", "F12", "Keypad0", "Keypad9", "KeypadEnter"};
    EXPECT_EQ(seen, IMGUI_VERSION_NUM == 18600 ? by_number : by_name);

    const ImGuiIO& io = ImGui::GetIO();
    const std::pair<std::string, const bool*> modifiers[] = {
        {"62", &io.KeyShift}, {"105", &io.KeyCtrl}, {"64", &io.KeyAlt}, {"133", &io.KeySuper}};
    for (const auto& [key, flag] : modifiers) {
        program.perform("keydown --delay 0 " + key);
        EXPECT_TRUE(*flag) << key;
        EXPECT_EQ(io.KeyShift + io.KeyCtrl + io.KeyAlt + io.KeySuper, 1) << key;
        program.perform("keyup --delay 0 " + key);
        EXPECT_FALSE(*flag) << key;
    }
}

TEST(ImGuiCapture, AReleaseIsCapturedOnlyIfItsPressWas) {
    Program program;
    program.perform(kOnNothing + "keydown --delay 0 w mousedown 3");
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_KEY_DOWN), ElementsAre(false));
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_MOUSE_DOWN), ElementsAre(false));
    program.perform("mouseup 3" + kOnField);
    program.perform(kClick);
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_MOUSE_DOWN), ElementsAre(true));
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_MOUSE_UP), ElementsAre(true));

    program.perform("keyup --delay 0 w key --delay 0 a keydown --delay 0 Return");
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_KEY_UP), ElementsAre(false, true));
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_CHAR), ElementsAre(true));
    ASSERT_FALSE(ImGui::GetIO().WantCaptureKeyboard);
    program.perform("keyup --delay 0 Return");
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_KEY_UP), ElementsAre(true));
}

TEST(ImGuiWindows, LosingFocusReleasesAllInputAndOtherWindowsAreIgnored) {
    Program program;
    program.perform(kOnButton + "keydown --delay 0 Left keydown --delay 0 shift mousedown 1");
    ASSERT_TRUE(is_down(ImGuiKey_LeftArrow) && ImGui::GetIO().KeyShift && ImGui::IsMouseDown(0));

    const sappx_window_desc desc = {.width = 200, .height = 150, .title = "other", .placed = true, .x = 20, .y = 40};
    sappx_open_window(&desc);
    program.app.step_until([&] { return program.app.count(SAPP_EVENTTYPE_FOCUSED) > 0; });
    program.app.step(2);
    EXPECT_FALSE(is_down(ImGuiKey_LeftArrow) || ImGui::GetIO().KeyShift || ImGui::IsMouseDown(0));

    const std::string other = " mousemove --window " + std::to_string(focused_window()) + " 30 20 ";
    program.perform("keyup --delay 0 Left keyup --delay 0 shift" + other + "mouseup 1" + kClick +
                    "keydown --delay 0 Right");
    EXPECT_THAT(program.captured(SAPP_EVENTTYPE_MOUSE_DOWN), ElementsAre(false));
    EXPECT_FALSE(is_down(ImGuiKey_RightArrow));
    EXPECT_EQ(program.clicks, 0);
    program.perform("keyup --delay 0 Right");
}

TEST(ImGuiWindows, QueuedEventsRequestFramesWhenDrawingOnDemand) {
    Program program;
    program.app.xdotool(kOnButton + kClick + kClick + kClick);
    sappx_set_on_demand(true);
    sappx_request_redraw_after(60); // makes a missing frame fail the test instead of hanging
    program.app.step_until([&] { return program.clicks == 3; });
    sappx_set_on_demand(false);
}

TEST(ImGuiWindows, ASecondWindowReportsItsOwnSizeAndZeroOnceClosed) {
    Program program;
    const sappx_window_desc desc = {.width = 90, .height = 70};
    const sappx_window window = sappx_open_window(&desc);
    program.input.emplace(window);
    program.app.step();
    EXPECT_EQ(ImGui::GetIO().DisplaySize.x, 90);
    sappx_close_window(window);
    program.app.step();
    EXPECT_EQ(ImGui::GetIO().DisplaySize.x, 0);
}

TEST(ImGuiWindows, AMinimisedWindowKeepsItsLayout) {
    Program program;
    program.app.xdotool("windowminimize WINDOW");
    program.app.take_one(SAPP_EVENTTYPE_ICONIFIED);
    program.app.step(2);
    EXPECT_EQ(ImGui::GetIO().DisplaySize.x, kWindowSize[0]);
    program.app.xdotool("windowactivate WINDOW");
    program.await_color(30, 20, kGreen);
}

} // namespace
} // namespace saker::app
