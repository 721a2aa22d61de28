// Tests of key and text events. xdotool presses keys by their X key codes, so the tests name positions, not keysyms.
#include "app/running_app.h"

#include <clocale>

namespace saker::app {
namespace {

// The X key codes of a PC keyboard, named after their labels in the US layout. xdotool reads a single digit as a
// keysym, hence the leading zero.
const std::string kEscape = " 09 ", kTwo = " 11 ", kEquals = " 21 ", kBackspace = " 22 ", kTab = " 23 ", kQ = " 24 ",
                  kE = " 26 ", kY = " 29 ", kO = " 32 ", kEnter = " 36 ", kControl = " 37 ", kA = " 38 ", kS = " 39 ",
                  kSemicolon = " 47 ", kGrave = " 49 ", kShift = " 50 ", kC = " 54 ", kV = " 55 ", kAlt = " 64 ",
                  kSpace = " 65 ", kCapsLock = " 66 ", kNumLock = " 77 ", kKeypad1 = " 87 ", kRightAlt = " 108 ",
                  kDelete = " 119 ", kSuper = " 133 ", kMenu = " 135 ";

std::string tap(const std::string& keys) {
    return " key --delay 0" + keys;
}

std::string holding(const std::string& modifier, const std::string& action) {
    return " keydown --delay 0" + modifier + action + " keyup --delay 0" + modifier;
}

std::string key_line(sapp_event_type type, uint32_t code, uint32_t modifiers = 0) {
    return "type " + std::to_string(type) + ", code " + std::to_string(code) + ", with " + std::to_string(modifiers);
}

class Keyboard : public testing::Test {
protected:
    Keyboard() { app.await_focus_and_discard_events(); }
    ~Keyboard() override {
        if (changed_layout_) {
            use_layout("us");
        }
    }

    void use_layout(const std::string& layout) {
        changed_layout_ = true;
        shell("setxkbmap -option '' -variant '' -layout " + layout);
        XAutoRepeatOff(display());
        XSync(display(), False);
    }

    // Returns all events that the keys cause. A press of Pause marks the end.
    std::vector<sapp_event> press(const std::string& keys) {
        app.xdotool(keys + tap(" 127"));
        const auto is_marker = [](const sapp_event& event) { return event.key_code == SAPP_KEYCODE_PAUSE; };
        app.step_until([&] { return std::ranges::count_if(app.events, is_marker) == 2; });
        std::erase_if(app.events, is_marker);
        return std::exchange(app.events, {});
    }

    Lines lines_of(const std::string& keys) {
        Lines lines;
        for (const sapp_event& event : press(keys)) {
            EXPECT_FALSE(event.key_repeat);
            EXPECT_EQ(event.mouse_button, SAPP_MOUSEBUTTON_INVALID);
            lines.push_back(key_line(event.type, event.key_code + event.char_code, event.modifiers));
        }
        return lines;
    }

    std::vector<int> codes_of(const std::string& keys) {
        std::vector<int> codes;
        for (const sapp_event& event : press(keys)) {
            if (event.type == SAPP_EVENTTYPE_KEY_DOWN) {
                codes.push_back(event.key_code);
            }
        }
        return codes;
    }

    std::u32string text_of(const std::string& keys) {
        std::u32string text;
        for (const sapp_event& event : press(keys)) {
            if (event.type == SAPP_EVENTTYPE_CHAR) {
                text += static_cast<char32_t>(event.char_code);
            }
        }
        return text;
    }

    App app{{.enable_clipboard = true}};

private:
    bool changed_layout_ = false;
};

constexpr sapp_event_type kDown = SAPP_EVENTTYPE_KEY_DOWN, kUp = SAPP_EVENTTYPE_KEY_UP, kChar = SAPP_EVENTTYPE_CHAR;

TEST_F(Keyboard, ModifiersAreTheStateAfterEachEvent) {
    const uint32_t shift = SAPP_MODIFIER_SHIFT;
    EXPECT_EQ(lines_of(holding(kShift, tap(kA))),
              (Lines{key_line(kDown, SAPP_KEYCODE_LEFT_SHIFT, shift), key_line(kDown, SAPP_KEYCODE_A, shift),
                     key_line(kChar, 'A', shift), key_line(kUp, SAPP_KEYCODE_A, shift),
                     key_line(kUp, SAPP_KEYCODE_LEFT_SHIFT)}));
    EXPECT_EQ(lines_of(holding(kAlt, tap(kSuper))),
              (Lines{key_line(kDown, SAPP_KEYCODE_LEFT_ALT, SAPP_MODIFIER_ALT),
                     key_line(kDown, SAPP_KEYCODE_LEFT_SUPER, SAPP_MODIFIER_ALT | SAPP_MODIFIER_SUPER),
                     key_line(kUp, SAPP_KEYCODE_LEFT_SUPER, SAPP_MODIFIER_ALT), key_line(kUp, SAPP_KEYCODE_LEFT_ALT)}));
}

TEST_F(Keyboard, TheMainBlockHasTheSameCodesInEveryLayout) {
    // The code of a printable key is the ASCII code of its legend.
    const std::vector<std::pair<int, std::string>> rows = {
        {10, "1234567890-="}, {24, "QWERTYUIOP[]"}, {38, "ASDFGHJKL;'`"}, {51, "\\ZXCVBNM,./"}, {65, " "}};
    std::string keys;
    std::vector<int> expected;
    for (auto [code, legends] : rows) {
        for (const char legend : legends) {
            keys += " " + std::to_string(code++);
            expected.push_back(legend);
        }
    }
    for (const char* layout : {"us", "fr", "ru"}) {
        use_layout(layout);
        EXPECT_EQ(codes_of(tap(keys)), expected) << layout;
    }
}

TEST_F(Keyboard, OtherKeysHaveTheirCodes) {
    // clang-format off
    const std::vector<std::pair<int, sapp_keycode>> table = {
        {9, SAPP_KEYCODE_ESCAPE}, {22, SAPP_KEYCODE_BACKSPACE}, {23, SAPP_KEYCODE_TAB}, {36, SAPP_KEYCODE_ENTER},
        {62, SAPP_KEYCODE_RIGHT_SHIFT}, {63, SAPP_KEYCODE_KP_MULTIPLY}, {67, SAPP_KEYCODE_F1}, {76, SAPP_KEYCODE_F10},
        {78, SAPP_KEYCODE_SCROLL_LOCK}, {79, SAPP_KEYCODE_KP_7}, {82, SAPP_KEYCODE_KP_SUBTRACT},
        {86, SAPP_KEYCODE_KP_ADD}, {90, SAPP_KEYCODE_KP_0}, {91, SAPP_KEYCODE_KP_DECIMAL}, {94, SAPP_KEYCODE_WORLD_1},
        {96, SAPP_KEYCODE_F12}, {104, SAPP_KEYCODE_KP_ENTER}, {105, SAPP_KEYCODE_RIGHT_CONTROL},
        {106, SAPP_KEYCODE_KP_DIVIDE}, {108, SAPP_KEYCODE_RIGHT_ALT}, {110, SAPP_KEYCODE_HOME}, {111, SAPP_KEYCODE_UP},
        {112, SAPP_KEYCODE_PAGE_UP}, {113, SAPP_KEYCODE_LEFT}, {114, SAPP_KEYCODE_RIGHT}, {115, SAPP_KEYCODE_END},
        {116, SAPP_KEYCODE_DOWN}, {117, SAPP_KEYCODE_PAGE_DOWN}, {118, SAPP_KEYCODE_INSERT}, {119, SAPP_KEYCODE_DELETE},
        {125, SAPP_KEYCODE_KP_EQUAL}, {134, SAPP_KEYCODE_RIGHT_SUPER}, {135, SAPP_KEYCODE_MENU},
        {191, SAPP_KEYCODE_F13}, {202, SAPP_KEYCODE_F24}};
    // clang-format on
    std::string keys = " 123"; // volume up, which has no code
    std::vector<int> expected;
    for (const auto& [x_code, key] : table) {
        keys += " 0" + std::to_string(x_code);
        expected.push_back(key);
    }
    use_layout("de -option compose:menu"); // here right Alt is AltGr, and Menu has another keysym
    EXPECT_EQ(codes_of(tap(keys)), expected);
}

TEST_F(Keyboard, TextFollowsTheLayout) {
    EXPECT_EQ(text_of(tap(kQ + kY + kSemicolon) + holding(kShift, tap(kTwo))), U"qy;@");
    use_layout("de");
    EXPECT_EQ(text_of(tap(kQ + kY + kSemicolon) + holding(kRightAlt, tap(kE + kQ))), U"qzö€@");
    use_layout("ru");
    EXPECT_EQ(text_of(tap(kQ + kCapsLock + kY + kCapsLock + kSemicolon)), U"йНж");
}

TEST_F(Keyboard, EditingKeysSendNoCharacterAndCtrlWithALetterSendsTheLetter) {
    EXPECT_EQ(text_of(tap(kEnter + kTab + kBackspace + kEscape + kDelete + kSpace) + holding(kControl, tap(kC))),
              U" c");
}

TEST_F(Keyboard, KeypadTypesDigitsOnlyWithNumLock) {
    EXPECT_EQ(text_of(tap(kKeypad1 + kA + kNumLock + kKeypad1 + kNumLock)), U"a1");
}

TEST_F(Keyboard, DeadKeysAccentTheNextLetterAndStillCountAsKeys) {
    use_layout("de"); // with a dead acute at the place of = and a dead circumflex at the place of `
    EXPECT_EQ(text_of(tap(kEquals + kE + kGrave) + holding(kShift, tap(kO)) + tap(kGrave + kSpace + kE)), U"éÔ^e");
    EXPECT_EQ(lines_of(tap(kEquals + kS)),
              (Lines{key_line(kDown, SAPP_KEYCODE_EQUAL), key_line(kUp, SAPP_KEYCODE_EQUAL),
                     key_line(kDown, SAPP_KEYCODE_S), key_line(kChar, U'ś'), key_line(kUp, SAPP_KEYCODE_S)}));
}

TEST_F(Keyboard, ComposeSequencesTypeOneCharacterAndLeaveTheLocaleAlone) {
    use_layout("us -option compose:menu");
    EXPECT_EQ(text_of(tap(kMenu + kO + kC + kMenu + kEquals + kE + kMenu + kS + kS + kA)), U"©€ßa");
    EXPECT_STREQ(std::setlocale(LC_CTYPE, nullptr), "C");
}

TEST_F(Keyboard, AHeldKeyRepeatsWithNoReleaseBetween) {
    XAutoRepeatOn(display());
    XSync(display(), False);
    app.xdotool("keydown" + kA);
    app.step_until([&] { return app.count(kChar) >= 3; });
    const std::vector<sapp_event> events = press("keyup" + kA);

    for (size_t i = 0; i + 1 < events.size(); i++) {
        EXPECT_EQ(events[i].type, i % 2 == 0 ? kDown : kChar) << i;
        EXPECT_EQ(events[i].key_repeat, i >= 2) << i;
    }
    EXPECT_EQ(events.back().type, kUp);
}

TEST_F(Keyboard, OnlyCtrlVAnnouncesAPaste) {
    const uint32_t ctrl = SAPP_MODIFIER_CTRL;
    const std::string pasted = key_line(SAPP_EVENTTYPE_CLIPBOARD_PASTED, 0);
    EXPECT_EQ(lines_of(holding(kControl, tap(kV))),
              (Lines{key_line(kDown, SAPP_KEYCODE_LEFT_CONTROL, ctrl), key_line(kDown, SAPP_KEYCODE_V, ctrl), pasted,
                     key_line(kChar, 'v', ctrl), key_line(kUp, SAPP_KEYCODE_V, ctrl),
                     key_line(kUp, SAPP_KEYCODE_LEFT_CONTROL)}));
    const Lines others = lines_of(tap(kV) + holding(kControl, holding(kShift, tap(kV))));
    EXPECT_EQ(std::ranges::count(others, pasted), 0);
}

} // namespace
} // namespace saker::app
