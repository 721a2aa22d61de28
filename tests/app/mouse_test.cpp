// Tests of mouse events, the pointer lock, and the cursor that the X server shows.
#include "app/running_app.h"

#include <X11/Xcursor/Xcursor.h>
#include <X11/extensions/Xfixes.h>

#include <filesystem>
#include <set>

namespace saker::app {
namespace {

using Vector = std::array<float, 2>;

Vector position_of(const sapp_event& event) {
    return {event.mouse_x, event.mouse_y};
}

Vector movement_of(const sapp_event& event) {
    return {event.mouse_dx, event.mouse_dy};
}

class Mouse : public testing::Test {
protected:
    Mouse() {
        app.await_focus_and_discard_events();
        move_to(20, 30);
        entry = app.take({SAPP_EVENTTYPE_MOUSE_ENTER, SAPP_EVENTTYPE_MOUSE_MOVE}, 2).front();
    }

    void move_to(int x, int y) const {
        XWarpPointer(display(), None, app.window, 0, 0, 0, 0, x, y);
        XSync(display(), False);
    }

    [[nodiscard]] Pair position_in_window() const {
        const Pair origin = origin_of(app.window);
        const Pair position = pointer_position();
        return {position[0] - origin[0], position[1] - origin[1]};
    }

    App app;
    sapp_event entry{};
};

TEST_F(Mouse, EntersMovesAndLeaves) {
    EXPECT_EQ(entry.type, SAPP_EVENTTYPE_MOUSE_ENTER);
    EXPECT_EQ(position_of(entry), (Vector{20, 30}));
    EXPECT_EQ(movement_of(entry), (Vector{0, 0}));

    app.xdotool("mousemove_relative -- 15 -4");
    const sapp_event move = app.take_one(SAPP_EVENTTYPE_MOUSE_MOVE);
    EXPECT_EQ(position_of(move), (Vector{35, 26}));
    EXPECT_EQ(movement_of(move), (Vector{15, -4}));
    EXPECT_EQ(move.frame_count, sapp_frame_count());

    move_to(-50, 26);
    const sapp_event leave = app.take_one(SAPP_EVENTTYPE_MOUSE_LEAVE);
    EXPECT_EQ(position_of(leave), (Vector{-50, 26}));
    EXPECT_EQ(movement_of(leave), (Vector{0, 0}));
}

TEST_F(Mouse, HeldButtonsAreReportedAsModifiers) {
    app.xdotool("click --delay 0 8 mousedown 1 mousedown 3 mouseup 1 mousedown 2 mouseup 3 mouseup 2");
    const Types types = {SAPP_EVENTTYPE_MOUSE_DOWN, SAPP_EVENTTYPE_MOUSE_UP, SAPP_EVENTTYPE_MOUSE_ENTER,
                         SAPP_EVENTTYPE_MOUSE_LEAVE};
    using Row = std::array<uint32_t, 3>;
    std::vector<Row> rows;
    for (const sapp_event& event : app.take(types, 6)) {
        EXPECT_EQ(position_of(event), (Vector{20, 30}));
        rows.push_back({event.type, event.mouse_button, event.modifiers});
    }
    const uint32_t down = SAPP_EVENTTYPE_MOUSE_DOWN, up = SAPP_EVENTTYPE_MOUSE_UP;
    EXPECT_EQ(rows, (std::vector<Row>{{down, SAPP_MOUSEBUTTON_LEFT, SAPP_MODIFIER_LMB},
                                      {down, SAPP_MOUSEBUTTON_RIGHT, SAPP_MODIFIER_LMB | SAPP_MODIFIER_RMB},
                                      {up, SAPP_MOUSEBUTTON_LEFT, SAPP_MODIFIER_RMB},
                                      {down, SAPP_MOUSEBUTTON_MIDDLE, SAPP_MODIFIER_RMB | SAPP_MODIFIER_MMB},
                                      {up, SAPP_MOUSEBUTTON_RIGHT, SAPP_MODIFIER_MMB},
                                      {up, SAPP_MOUSEBUTTON_MIDDLE, 0}}));
}

TEST_F(Mouse, EachNotchScrollsOnce) {
    app.xdotool("click --delay 0 4 click --delay 0 5 click --delay 0 6 click --delay 0 7");
    std::vector<Vector> scrolls;
    for (const sapp_event& event : app.take({SAPP_EVENTTYPE_MOUSE_SCROLL, SAPP_EVENTTYPE_MOUSE_DOWN}, 4)) {
        scrolls.push_back({event.scroll_x, event.scroll_y});
    }
    EXPECT_EQ(scrolls, (std::vector<Vector>{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}));
}

TEST_F(Mouse, DraggingOutOfTheWindowSendsMouseLeaveOnlyOnRelease) {
    app.xdotool("mousedown 1");
    app.take_one(SAPP_EVENTTYPE_MOUSE_DOWN);
    move_to(-40, 30);
    const sapp_event outside = app.take({SAPP_EVENTTYPE_MOUSE_LEAVE, SAPP_EVENTTYPE_MOUSE_MOVE}, 1).front();
    EXPECT_EQ(outside.type, SAPP_EVENTTYPE_MOUSE_MOVE);
    EXPECT_EQ(position_of(outside), (Vector{-40, 30}));
    EXPECT_EQ(outside.modifiers, SAPP_MODIFIER_LMB);

    app.xdotool("mouseup 1");
    const std::vector<sapp_event> ending = app.take({SAPP_EVENTTYPE_MOUSE_UP, SAPP_EVENTTYPE_MOUSE_LEAVE}, 2);
    EXPECT_EQ(ending[0].type, SAPP_EVENTTYPE_MOUSE_UP);
    EXPECT_EQ(ending[1].type, SAPP_EVENTTYPE_MOUSE_LEAVE);
}

TEST_F(Mouse, ALockedPointerReportsMovementBeyondTheWindowAndComesBack) {
    sapp_lock_mouse(true);
    EXPECT_TRUE(sapp_mouse_locked());
    app.xdotool("mousemove_relative 500 0 mousemove_relative -- 0 -7");
    const std::vector<sapp_event> moves = app.take({SAPP_EVENTTYPE_MOUSE_MOVE}, 2);
    ASSERT_EQ(moves.size(), 2u);
    EXPECT_EQ(movement_of(moves[0]), (Vector{500, 0}));
    EXPECT_EQ(movement_of(moves[1]), (Vector{0, -7}));
    EXPECT_EQ(position_of(moves[1]), (Vector{20, 30}));
    EXPECT_EQ(moves[1].modifiers, 0u);
    EXPECT_EQ(position_in_window(), (Pair{kWindowSize[0] - 1, 23}));

    sapp_lock_mouse(false);
    EXPECT_EQ(position_in_window(), (Pair{20, 30}));
    app.xdotool("mousemove_relative 2 3");
    const sapp_event free_move = app.take_one(SAPP_EVENTTYPE_MOUSE_MOVE);
    EXPECT_EQ(position_of(free_move), (Vector{22, 33}));
    EXPECT_EQ(movement_of(free_move), (Vector{2, 3}));
}

TEST_F(Mouse, LosingTheFocusUnlocks) {
    sapp_lock_mouse(true);
    app.xdotool("windowminimize WINDOW");
    app.take_one(SAPP_EVENTTYPE_UNFOCUSED);
    EXPECT_FALSE(sapp_mouse_locked());
}

// Returns the cursor on the screen: its width, its hotspot, then its premultiplied pixels as 0xAARRGGBB.
Words shown_cursor() {
    XSync(app_display(), False);
    XFixesCursorImage* image = XFixesGetCursorImage(display());
    Words words = {image->width, image->xhot, image->yhot};
    for (int i = 0; i < image->width * image->height; i++) {
        words.push_back(image->pixels[i] & UINT32_MAX);
    }
    XFree(image);
    return words;
}

const Words kInvisible = {1, 0, 0, 0};

TEST_F(Mouse, HidingAndLockingAreIndependentFlags) {
    const Words desktop_cursor = shown_cursor();
    EXPECT_NE(desktop_cursor, kInvisible);
    sapp_show_mouse(false);
    sapp_show_mouse(false);
    EXPECT_FALSE(sapp_mouse_shown());
    EXPECT_EQ(shown_cursor(), kInvisible);

    sapp_lock_mouse(true);
    sapp_show_mouse(true);
    EXPECT_TRUE(sapp_mouse_shown());
    EXPECT_EQ(shown_cursor(), kInvisible);
    sapp_lock_mouse(false);
    EXPECT_EQ(shown_cursor(), desktop_cursor);
}

// In the order of sapp_mouse_cursor, from ARROW on.
const Lines kThemeNames = {"default",   "text",        "crosshair",   "pointer",    "ew-resize",
                           "ns-resize", "nwse-resize", "nesw-resize", "all-scroll", "not-allowed"};

TEST_F(Mouse, StandardCursorsComeFromTheTheme) {
    // Each cursor of this theme is one pixel whose blue channel is its sapp_mouse_cursor value.
    std::filesystem::create_directories("default/cursors");
    for (uint32_t slot = SAPP_MOUSECURSOR_ARROW; slot <= SAPP_MOUSECURSOR_NOT_ALLOWED; slot++) {
        XcursorPixel pixel = 0xFF000000 + slot;
        XcursorImage image = {.version = XCURSOR_IMAGE_VERSION, .size = 1, .width = 1, .height = 1, .pixels = &pixel};
        XcursorImage* list = &image;
        const XcursorImages images = {1, &list, nullptr};
        ASSERT_TRUE(XcursorFilenameSaveImages(("default/cursors/" + kThemeNames[slot - 1]).c_str(), &images));

        sapp_set_mouse_cursor(static_cast<sapp_mouse_cursor>(slot));
        EXPECT_EQ(sapp_get_mouse_cursor(), slot);
        EXPECT_EQ(shown_cursor(), (Words{1, 0, 0, pixel}));
    }
    std::filesystem::remove_all("default");
}

TEST_F(Mouse, WithoutAThemeEachStandardCursorStillHasItsOwnShape) {
    std::set<Words> shapes = {kInvisible};
    for (int slot = SAPP_MOUSECURSOR_ARROW; slot <= SAPP_MOUSECURSOR_NOT_ALLOWED; slot++) {
        sapp_set_mouse_cursor(static_cast<sapp_mouse_cursor>(slot));
        EXPECT_TRUE(shapes.insert(shown_cursor()).second) << slot;
    }
}

const uint8_t kTwoByTwo[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 100, 0, 51};

TEST_F(Mouse, AnImageReplacesACursorUntilItIsUnbound) {
    const sapp_image_desc image = {.width = 2, .height = 2, .cursor_hotspot_x = 1, .pixels = SAPP_RANGE(kTwoByTwo)};
    for (const sapp_mouse_cursor slot : {SAPP_MOUSECURSOR_CUSTOM_15, SAPP_MOUSECURSOR_IBEAM}) {
        sapp_set_mouse_cursor(slot);
        const Words original = shown_cursor();
        EXPECT_EQ(sapp_bind_mouse_cursor_image(slot, &image), slot);
        EXPECT_EQ(shown_cursor(), (Words{2, 1, 0, 0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0x33331400}));
        sapp_unbind_mouse_cursor_image(slot);
        sapp_unbind_mouse_cursor_image(slot);
        EXPECT_EQ(shown_cursor(), original);
    }
}

TEST_F(Mouse, BadCursorArgumentsAreLoggedAndChangeNothing) {
    const Words before = shown_cursor();
    sapp_set_mouse_cursor(_SAPP_MOUSECURSOR_NUM);
    app.log.take_rejection("sapp_set_mouse_cursor: 27 is not");
    sapp_bind_mouse_cursor_image(SAPP_MOUSECURSOR_DEFAULT, nullptr);
    app.log.take_rejection("desc is null");
    const sapp_image_desc far_hotspot = {
        .width = 2, .height = 2, .cursor_hotspot_x = 2, .pixels = SAPP_RANGE(kTwoByTwo)};
    sapp_bind_mouse_cursor_image(SAPP_MOUSECURSOR_DEFAULT, &far_hotspot);
    app.log.take_rejection("the hotspot (2, 0) is outside the 2 x 2 image");
    const sapp_image_desc too_few_pixels = {.width = 3, .height = 2, .pixels = SAPP_RANGE(kTwoByTwo)};
    sapp_bind_mouse_cursor_image(SAPP_MOUSECURSOR_DEFAULT, &too_few_pixels);
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_IMAGE_DATA_SIZE_MISMATCH});
    EXPECT_EQ(shown_cursor(), before);
}

} // namespace
} // namespace saker::app
