// Tests of input under X11's special cases: the initial focus, other clients' grabs, keyboard layouts, and pointing
// devices that report absolute positions. XTEST presses keys by their X key codes.
#include "app/running_app.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XInput2.h>
#include <X11/extensions/XTest.h>
#include <dlfcn.h>

// Xvfb has no tablet. While this is above zero, every device declares absolute axes with this many units per pixel.
static int tablet_units_per_pixel = 0;

extern "C" XIDeviceInfo* XIQueryDevice(Display* dpy, int deviceid, int* ndevices_return) {
    const auto query = reinterpret_cast<decltype(&XIQueryDevice)>(dlsym(RTLD_NEXT, "XIQueryDevice"));
    XIDeviceInfo* info = query(dpy, deviceid, ndevices_return);
    for (int i = 0; info && tablet_units_per_pixel > 0 && i < info->num_classes; i++) {
        auto* axis = reinterpret_cast<XIValuatorClassInfo*>(info->classes[i]);
        if (info->classes[i]->type == XIValuatorClass && axis->number < 2) {
            axis->mode = XIModeAbsolute;
            axis->min = 0;
            axis->max = saker::app::kScreenSize[axis->number] * tablet_units_per_pixel;
        }
    }
    return info;
}

namespace saker::app {
namespace {

// X key codes, named by their legends in the US layout.
enum XKey { kKeyW = 25, kKeyCtrl = 37, kKeyA = 38, kKeyShift = 50, kKeyC = 54, kKeyV = 55, kKeyPeriod = 60 };
enum { kKeyRightShift = 62, kKeyRightCtrl = 105 };

void set_keys(const std::vector<int>& codes, bool down) {
    for (const int code : codes) {
        XTestFakeKeyEvent(display(), code, down, 0);
    }
    XSync(display(), False);
}

void set_left_button(bool down) {
    XTestFakeButtonEvent(display(), Button1, down, 0);
    XSync(display(), False);
}

void point_at(Window window, int x, int y) {
    const Pair origin = origin_of(window);
    XTestFakeMotionEvent(display(), 0, origin[0] + x, origin[1] + y, 0);
    XSync(display(), False);
}

// Returns the events of `type` caused by all input so far.
std::vector<sapp_event> events_so_far(App& app, sapp_event_type type) {
    XSync(app_display(), False);
    app.step(2);
    return app.take({type}, 0);
}

// Grabs the keyboard, as a launcher, a screen locker or a window manager's shortcut does.
class KeyboardGrab {
public:
    KeyboardGrab() {
        wait_for([] {
            return XGrabKeyboard(display(), root_window(), False, GrabModeAsync, GrabModeAsync, CurrentTime) ==
                   GrabSuccess;
        });
    }
    ~KeyboardGrab() {
        XUngrabKeyboard(display(), CurrentTime);
        XSync(display(), False);
    }
    KeyboardGrab(const KeyboardGrab&) = delete;
    KeyboardGrab& operator=(const KeyboardGrab&) = delete;
};

bool pointer_is_free() {
    const int result =
        XGrabPointer(display(), root_window(), False, 0, GrabModeAsync, GrabModeAsync, None, None, CurrentTime);
    XUngrabPointer(display(), CurrentTime);
    XSync(display(), False);
    return result == GrabSuccess;
}

TEST(Input, AKeyPressIsDeliveredBeforeTheNextFrameEvenIfXlibHasQueuedEvents) {
    App app;
    app.await_focus_and_discard_events();
    for (int frame = 0; frame < 5; frame++) {
        sapp_set_window_title("title");
        XSync(app_display(), False);
        ASSERT_GT(XQLength(app_display()), 0);
        XEvent press{.xkey = {.type = KeyPress, .window = app.window, .keycode = kKeyA}};
        XSendEvent(display(), app.window, False, KeyPressMask, &press);
        XSync(display(), False);
        XSync(display(), False); // the server has flushed its other clients by the second reply
        app.step();
        EXPECT_EQ(app.count(SAPP_EVENTTYPE_KEY_DOWN), frame + 1);
    }
}

TEST(Focus, EachStartSendsExactlyOneFocusedEvent) {
    for (int start = 0; start < 6; start++) {
        App app;
        wait_for([&] { return focused_window() == app.window; });
        EXPECT_EQ(events_so_far(app, SAPP_EVENTTYPE_FOCUSED).size(), 1u);
    }
}

TEST(Focus, ModifiersStayOnWhileEitherOfTheirKeysIsHeld) {
    App app;
    app.await_focus_and_discard_events();
    set_keys({kKeyShift, kKeyRightShift, kKeyCtrl, kKeyRightCtrl}, /*down=*/true);
    set_keys({kKeyShift, kKeyRightCtrl, kKeyRightShift, kKeyCtrl}, /*down=*/false);
    std::vector<uint32_t> modifiers;
    for (const sapp_event& event : app.take({SAPP_EVENTTYPE_KEY_UP}, 4)) {
        modifiers.push_back(event.modifiers);
    }
    const uint32_t both = SAPP_MODIFIER_SHIFT | SAPP_MODIFIER_CTRL;
    EXPECT_EQ(modifiers, (std::vector<uint32_t>{both, both, SAPP_MODIFIER_CTRL, 0}));
}

TEST(Focus, AModifierPressedBeforeTheWindowGotTheFocusIsReported) {
    set_keys({kKeyRightShift}, /*down=*/true);
    App app;
    app.await_focus_and_discard_events();
    set_keys({kKeyShift}, /*down=*/true);
    set_keys({kKeyShift, kKeyRightShift}, /*down=*/false);
    const std::vector<sapp_event> releases = app.take({SAPP_EVENTTYPE_KEY_UP}, 2);
    EXPECT_EQ(releases[0].modifiers, SAPP_MODIFIER_SHIFT);
    EXPECT_EQ(releases[1].modifiers, 0u);
}

TEST(Grabs, KeysReleasedDuringAGrabSendKeyUpAndOthersStayDown) {
    App app;
    app.await_focus_and_discard_events();
    const sappx_window_desc desc = {.width = 100, .height = 100};
    const sappx_window secondary = sappx_open_window(&desc);
    app.take_one(SAPP_EVENTTYPE_FOCUSED);
    set_keys({kKeyShift, kKeyW, kKeyA}, /*down=*/true);
    app.take({SAPP_EVENTTYPE_KEY_DOWN}, 3);
    {
        const KeyboardGrab grab;
        set_keys({kKeyW}, /*down=*/false);
        const sapp_event during_grab = app.take_one(SAPP_EVENTTYPE_KEY_UP);
        EXPECT_EQ(during_grab.key_code, SAPP_KEYCODE_W);
        EXPECT_EQ(during_grab.modifiers, SAPP_MODIFIER_SHIFT);
        EXPECT_EQ(during_grab.ext.window.id, secondary.id);
        set_keys({kKeyShift}, /*down=*/false);
    }
    const sapp_event after_grab = app.take_one(SAPP_EVENTTYPE_KEY_UP);
    EXPECT_EQ(after_grab.key_code, SAPP_KEYCODE_LEFT_SHIFT);
    EXPECT_EQ(after_grab.modifiers, 0u);
    set_keys({kKeyA}, /*down=*/false);
    EXPECT_EQ(app.take_one(SAPP_EVENTTYPE_KEY_UP).key_code, SAPP_KEYCODE_A);
}

TEST(Grabs, KeyUpIsSentWhenTheFocusMovesDuringAGrab) {
    App app;
    app.await_focus_and_discard_events();
    set_keys({kKeyW}, /*down=*/true);
    app.take_one(SAPP_EVENTTYPE_KEY_DOWN);
    {
        const KeyboardGrab grab;
        XSetInputFocus(display(), None, RevertToNone, CurrentTime);
        set_keys({kKeyW}, /*down=*/false);
    }
    const std::vector<sapp_event> events = app.take({SAPP_EVENTTYPE_KEY_UP, SAPP_EVENTTYPE_UNFOCUSED}, 2);
    EXPECT_EQ(events[0].key_code, SAPP_KEYCODE_W);
    EXPECT_EQ(events[1].type, SAPP_EVENTTYPE_UNFOCUSED);
}

TEST(Grabs, TheLockReleasesThePointerWhileAnotherClientGrabsTheKeyboard) {
    App app;
    app.await_focus_and_discard_events();
    point_at(app.window, 20, 30);
    sapp_lock_mouse(true);
    EXPECT_FALSE(pointer_is_free());
    set_left_button(/*down=*/true);
    app.take_one(SAPP_EVENTTYPE_MOUSE_DOWN);
    {
        const KeyboardGrab grab;
        app.step_until(pointer_is_free);
        point_at(app.window, -50, -50);
        set_left_button(/*down=*/false);
        EXPECT_EQ(events_so_far(app, SAPP_EVENTTYPE_MOUSE_MOVE).size(), 0u);
        EXPECT_TRUE(sapp_mouse_locked());
    }
    EXPECT_EQ(app.take_one(SAPP_EVENTTYPE_MOUSE_UP).mouse_button, SAPP_MOUSEBUTTON_LEFT);
    EXPECT_FALSE(pointer_is_free());
}

TEST(Grabs, APointerLockIsDeferredUntilTheWindowHasTheFocus) {
    App app;
    app.await_focus_and_discard_events();
    const sappx_window_desc desc = {.width = 100, .height = 100, .placed = true, .x = 50, .y = 50};
    sappx_open_window(&desc);
    app.take_one(SAPP_EVENTTYPE_UNFOCUSED);
    sapp_lock_mouse(true);
    app.step(2);
    EXPECT_TRUE(pointer_is_free());
    XTestFakeRelativeMotionEvent(display(), 3, 3, 0);
    XSync(display(), False);
    EXPECT_EQ(events_so_far(app, SAPP_EVENTTYPE_MOUSE_MOVE).size(), 0u);

    app.xdotool("windowactivate WINDOW");
    app.await_focus_and_discard_events();
    EXPECT_TRUE(sapp_mouse_locked());
    EXPECT_FALSE(pointer_is_free());
}

class LockedPointer : public testing::Test {
protected:
    using Moves = std::vector<std::array<float, 2>>;

    LockedPointer() {
        app.await_focus_and_discard_events();
        point_at(app.window, 20, 30);
        events_so_far(app, SAPP_EVENTTYPE_MOUSE_MOVE);
        sapp_lock_mouse(true);
    }
    ~LockedPointer() override { tablet_units_per_pixel = 0; }

    Moves moves() {
        XSync(display(), False);
        Moves result;
        for (const sapp_event& event : events_so_far(app, SAPP_EVENTTYPE_MOUSE_MOVE)) {
            result.push_back({event.mouse_dx, event.mouse_dy});
        }
        return result;
    }

    App app;
};

TEST_F(LockedPointer, AbsolutePositionsAreReportedAsDeltasEvenOutsideTheWindow) {
    for (const auto& [x, y] : {Pair{22, 31}, {22, 31}, {15, 40}, {-60, 40}, {-70, 45}, {400, 300}, {405, 302}}) {
        point_at(app.window, x, y);
    }
    EXPECT_EQ(moves(), (Moves{{2, 1}, {-7, 9}, {-75, 0}, {-10, 5}, {470, 255}, {5, 2}}));
}

TEST_F(LockedPointer, RelativeMotionIsNotMistakenForAPosition) {
    point_at(app.window, 25, 30);
    for (const auto& [x, y] : {Pair{3, 4}, {-300, -300}, {1, 1}, {300, 300}, {2, 2}}) {
        XTestFakeRelativeMotionEvent(display(), x, y, 0);
    }
    point_at(app.window, kWindowSize[0] - 21, kWindowSize[1] - 31);
    EXPECT_EQ(moves(), (Moves{{5, 0}, {3, 4}, {-300, -300}, {1, 1}, {300, 300}, {2, 2}, {-20, -30}}));
}

TEST_F(LockedPointer, TabletCoordinatesAreConvertedToPixels) {
    tablet_units_per_pixel = 4;
    for (const auto& [x, y] : {Pair{20, 30}, {28, 32}, {24, 32}}) {
        point_at(app.window, x, y);
    }
    EXPECT_EQ(moves(), (Moves{{2, 0.5f}, {-1, 0}}));
}

class PasteShortcut : public testing::Test {
protected:
    PasteShortcut() { app.await_focus_and_discard_events(); }
    ~PasteShortcut() override {
        XkbLockGroup(display(), XkbUseCoreKbd, 0);
        XSync(display(), False);
        shell("setxkbmap -layout us -variant ''");
    }

    // Returns those of the keys C, V and period that trigger a paste together with Ctrl.
    std::vector<int> pasting_keys(const std::string& layout, const std::string& variant = "", unsigned group = 0) {
        shell("setxkbmap -layout " + layout + " -variant '" + variant + "'");
        XkbLockGroup(display(), XkbUseCoreKbd, group);
        std::vector<int> pasting;
        for (const int key : {kKeyC, kKeyV, kKeyPeriod}) {
            set_keys({kKeyCtrl, key}, /*down=*/true);
            set_keys({key, kKeyCtrl}, /*down=*/false);
            if (!events_so_far(app, SAPP_EVENTTYPE_CLIPBOARD_PASTED).empty()) {
                pasting.push_back(key);
            }
        }
        return pasting;
    }

    App app{{.enable_clipboard = true}};
};

TEST_F(PasteShortcut, FollowsTheKeysLetter) {
    EXPECT_EQ(pasting_keys("us", "dvorak"), std::vector<int>{kKeyPeriod});
    EXPECT_EQ(pasting_keys("fr"), std::vector<int>{kKeyV});
    EXPECT_EQ(pasting_keys("tr", "f"), std::vector<int>{kKeyC});
}

TEST_F(PasteShortcut, FollowsTheActiveOneOfSeveralLayouts) {
    EXPECT_EQ(pasting_keys("us,us", ",dvorak", 0), std::vector<int>{kKeyV});
    EXPECT_EQ(pasting_keys("us,us", ",dvorak", 1), std::vector<int>{kKeyPeriod});
}

TEST_F(PasteShortcut, WorksInALayoutWithoutLatinLetters) {
    EXPECT_EQ(pasting_keys("ru"), std::vector<int>{kKeyV});
    EXPECT_EQ(pasting_keys("ru,us", ",dvorak"), std::vector<int>{kKeyPeriod});
}

TEST_F(PasteShortcut, WorksWithAMouseButtonHeld) {
    point_at(app.window, 20, 30);
    set_left_button(/*down=*/true);
    app.take_one(SAPP_EVENTTYPE_MOUSE_DOWN);
    EXPECT_EQ(pasting_keys("us"), std::vector<int>{kKeyV});
    set_left_button(/*down=*/false);
}

} // namespace
} // namespace saker::app
