// Tests of the Win32 platform that run inside a Windows process. Input is injected through the system's message queue,
// and results are read back through Win32. An argument selects one of the other runs that start() lists.
#include "user.h"

#include <map>
#include <thread>

namespace saker::win32 {
namespace {

using namespace std::string_literals;

bool has_origin(int x, int y) {
    const sappx_window_info info = ask([] { return sappx_query_window(sappx_main_window()); });
    return content().left == x && content().top == y && info.x == x && info.y == y;
}

bool has_frame() {
    return (GetWindowLongW(app.window, GWL_STYLE) & WS_CAPTION) == WS_CAPTION;
}

void set_limits(sappx_size_limits limits) {
    in_frame([&] { sappx_set_window_size_limits(sappx_main_window(), &limits); });
}

void the_window_has_its_size_and_title() {
    AWAIT(has_size(kWidth, kHeight));
    CHECK(ask(sapp_dpi_scale) == 1.0f && !ask(sapp_x11_get_window));
    in_frame([] { sapp_set_window_title("Grüße €"); });
    wchar_t title[kTextSize];
    GetWindowTextW(app.window, title, kTextSize);
    CHECK(title == L"Grüße €"s);
}

void keys_are_named_by_position() {
    const struct {
        WORD virtual_key, scan_code;
        sapp_keycode expected;
    } rows[] = {
        {'Z', 0x11, SAPP_KEYCODE_W}, // as the French layout has it
        {VK_RETURN, 0x1C, SAPP_KEYCODE_ENTER},
        {VK_RETURN, 0xE01C, SAPP_KEYCODE_KP_ENTER},
        {VK_HOME, 0x47, SAPP_KEYCODE_KP_7},
        {VK_HOME, 0xE047, SAPP_KEYCODE_HOME},
        {VK_RCONTROL, 0xE01D, SAPP_KEYCODE_RIGHT_CONTROL},
        {VK_RSHIFT, 0x36, SAPP_KEYCODE_RIGHT_SHIFT},
        {VK_PAUSE, 0x45, SAPP_KEYCODE_PAUSE},
        {VK_OEM_102, 0x56, SAPP_KEYCODE_WORLD_1},
        {VK_F10, 0x44, SAPP_KEYCODE_F10},
        {VK_LMENU, 0x38, SAPP_KEYCODE_LEFT_ALT},
        {'Q', 0, SAPP_KEYCODE_Q},
    };
    for (const auto& row : rows) {
        tap(row.virtual_key, row.scan_code);
        CHECK(next(SAPP_EVENTTYPE_KEY_DOWN).key_code == row.expected);
        CHECK(next(SAPP_EVENTTYPE_KEY_UP).key_code == row.expected);
    }
    PostMessageW(app.window, WM_KEYUP, VK_SNAPSHOT, MAKELPARAM(1, KF_UP | KF_EXTENDED | 0x37));
    CHECK(next(SAPP_EVENTTYPE_KEY_DOWN).key_code == SAPP_KEYCODE_PRINT_SCREEN);
}

void held_keys_repeat_and_modify() {
    key(VK_LSHIFT, 0x2A, /*down=*/true);
    CHECK(next(SAPP_EVENTTYPE_KEY_DOWN).modifiers == SAPP_MODIFIER_SHIFT);
    key('A', 0x1E, /*down=*/true);
    CHECK(!next(SAPP_EVENTTYPE_KEY_DOWN).key_repeat);
    CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == 'A');
    tap('A', 0x1E);
    CHECK(next(SAPP_EVENTTYPE_KEY_DOWN).key_repeat);
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).modifiers == SAPP_MODIFIER_SHIFT);
    key(VK_LSHIFT, 0x2A, /*down=*/false);
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).modifiers == 0);
}

void alt_graph_is_one_key_and_not_a_modifier() {
    for (const DWORD up : {0, KEYEVENTF_KEYUP}) {
        const DWORD now = GetTickCount();
        INPUT pair[2] = {{.type = INPUT_KEYBOARD}, {.type = INPUT_KEYBOARD}};
        pair[0].ki = {VK_LCONTROL, 0x1D, up, now};
        pair[1].ki = {VK_RMENU, 0x38, up | KEYEVENTF_EXTENDEDKEY, now};
        in_frame([&] { SendInput(2, pair, sizeof(INPUT)); });
        const sapp_event event = next(up ? SAPP_EVENTTYPE_KEY_UP : SAPP_EVENTTYPE_KEY_DOWN);
        CHECK(event.key_code == SAPP_KEYCODE_RIGHT_ALT && event.modifiers == 0);
    }
}

void text_is_whole_characters() {
    // Backspace and an unpaired surrogate produce no event.
    for (const WCHAR unit : {0x08, 0xDC00, 0x20AC, 0xD83D, 0xDE00}) {
        PostMessageW(app.window, WM_CHAR, unit, 1);
    }
    CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == 0x20AC);
    CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == 0x1F600);
    key(VK_LCONTROL, 0x1D, /*down=*/true);
    tap('V', 0x2F);
    key(VK_LCONTROL, 0x1D, /*down=*/false);
    next(SAPP_EVENTTYPE_CLIPBOARD_PASTED);
    CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == 'v');
}

void the_key_with_the_letter_v_pastes() {
    point_at(30, 40);
    mouse_event(MOUSEEVENTF_LEFTDOWN, 0, 0, 0, 0);
    key(VK_LCONTROL, 0x1D, /*down=*/true);
    tap('K', 0x2F); // as the Dvorak layout has them
    tap('V', 0x34);
    key(VK_LCONTROL, 0x1D, /*down=*/false);
    mouse_event(MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    AWAIT(count(SAPP_EVENTTYPE_MOUSE_UP) == 1);
    CHECK(count(SAPP_EVENTTYPE_CLIPBOARD_PASTED) == 1);
    next(SAPP_EVENTTYPE_CLIPBOARD_PASTED);
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).key_code == SAPP_KEYCODE_PERIOD);
}

void a_modifier_holds_while_either_of_its_keys_does() {
    const struct {
        WORD left, left_code, right, right_code;
        uint32_t modifier;
    } rows[] = {
        {VK_LSHIFT, 0x2A, VK_RSHIFT, 0xE036, SAPP_MODIFIER_SHIFT}, // Wine distinguishes the two by the prefix
        {VK_LCONTROL, 0x1D, VK_RCONTROL, 0xE01D, SAPP_MODIFIER_CTRL},
        {VK_LWIN, 0xE05B, VK_RWIN, 0xE05C, SAPP_MODIFIER_SUPER},
    };
    for (const auto& row : rows) {
        key(row.left, row.left_code, /*down=*/true);
        key(row.right, row.right_code, /*down=*/true);
        key(row.left, row.left_code, /*down=*/false);
        CHECK(next(SAPP_EVENTTYPE_KEY_UP).modifiers == row.modifier);
        key(row.right, row.right_code, /*down=*/false);
        CHECK(next(SAPP_EVENTTYPE_KEY_UP).modifiers == 0);
    }
}

void a_drag_goes_on_outside_the_window() {
    point_at(-50, -50);
    forget_events();
    point_at(30, 40);
    CHECK(next(SAPP_EVENTTYPE_MOUSE_ENTER).mouse_y == 40);
    mouse_event(MOUSEEVENTF_RIGHTDOWN, 0, 0, 0, 0);
    const sapp_event down = next(SAPP_EVENTTYPE_MOUSE_DOWN);
    CHECK(down.mouse_button == SAPP_MOUSEBUTTON_RIGHT && down.modifiers == SAPP_MODIFIER_RMB && down.mouse_x == 30);
    point_at(-20, 45);
    const sapp_event move = next(SAPP_EVENTTYPE_MOUSE_MOVE);
    CHECK(move.mouse_x == -20 && move.mouse_dx == -50 && move.mouse_dy == 5);
    mouse_event(MOUSEEVENTF_RIGHTUP, 0, 0, 0, 0);
    CHECK(next(SAPP_EVENTTYPE_MOUSE_UP).modifiers == 0);
    next(SAPP_EVENTTYPE_MOUSE_LEAVE);
}

void wheels_count_in_notches() {
    point_at(30, 40);
    mouse_event(MOUSEEVENTF_WHEEL, 0, 0, WHEEL_DELTA / 2, 0);
    CHECK(next(SAPP_EVENTTYPE_MOUSE_SCROLL).scroll_y == 0.5f);
    mouse_event(MOUSEEVENTF_HWHEEL, 0, 0, WHEEL_DELTA, 0);
    CHECK(next(SAPP_EVENTTYPE_MOUSE_SCROLL).scroll_x == -1.0f);
}

void a_locked_pointer_is_confined_and_gives_raw_motion() {
    point_at(60, 70);
    forget_events();
    in_frame([] { sapp_lock_mouse(true); });
    RECT clip{};
    const RECT inside = content();
    CHECK(GetClipCursor(&clip) && EqualRect(&clip, &inside) && !ask(GetCursor));
    mouse_event(MOUSEEVENTF_MOVE, 5, -3, 0, 0); // Wine accelerates anything larger
    const sapp_event move = next(SAPP_EVENTTYPE_MOUSE_MOVE);
    CHECK(move.mouse_dx == 5 && move.mouse_dy == -3 && move.mouse_x == 60 && move.mouse_y == 70);
    in_frame([] { sapp_lock_mouse(false); });
    POINT place{};
    AWAIT(GetCursorPos(&place) && place.x == inside.left + 60 && place.y == inside.top + 70);
    CHECK(GetClipCursor(&clip) && !EqualRect(&clip, &inside) && ask(GetCursor));
}

// The first pixel as 0xAARRGGBB.
uint32_t corner_of(HICON icon, ICONINFO& info) {
    uint32_t pixel = 0;
    CHECK(GetIconInfo(icon, &info) && GetBitmapBits(info.hbmColor, sizeof(pixel), &pixel) == sizeof(pixel));
    return pixel;
}

void cursors_and_icons_show_their_images() {
    point_at(60, 70);
    in_frame([] { sapp_set_mouse_cursor(SAPP_MOUSECURSOR_IBEAM); });
    AWAIT(ask(GetCursor) == LoadCursor(nullptr, IDC_IBEAM));

    std::vector<uint8_t> little(16 * 16 * 4), large(32 * 32 * 4);
    std::memcpy(little.data(), "\x11\x22\x33\xFF", 4);
    std::memcpy(large.data(), "\x44\x55\x66\xFF", 4);
    const sapp_icon_desc icon = {.images = {{.width = 32, .height = 32, .pixels = {large.data(), large.size()}},
                                            {.width = 16,
                                             .height = 16,
                                             .cursor_hotspot_x = 3,
                                             .cursor_hotspot_y = 5,
                                             .pixels = {little.data(), little.size()}}}};
    ICONINFO info{};
    in_frame([&] { sapp_bind_mouse_cursor_image(SAPP_MOUSECURSOR_IBEAM, &icon.images[1]); });
    CHECK(corner_of(ask(GetCursor), info) == 0xFF112233 && info.xHotspot == 3 && info.yHotspot == 5);
    in_frame([] { sapp_unbind_mouse_cursor_image(SAPP_MOUSECURSOR_IBEAM); });
    CHECK(ask(GetCursor) == LoadCursor(nullptr, IDC_IBEAM));
    in_frame([] { sapp_show_mouse(false); });
    CHECK(!ask(GetCursor));
    in_frame([] { sapp_show_mouse(true); });

    in_frame([&] { sapp_set_icon(&icon); });
    CHECK(corner_of(reinterpret_cast<HICON>(SendMessageW(app.window, WM_GETICON, ICON_SMALL, 0)), info) == 0xFF112233);
    CHECK(corner_of(reinterpret_cast<HICON>(SendMessageW(app.window, WM_GETICON, ICON_BIG, 0)), info) == 0xFF445566);
}

std::string paste_after_copying(const std::wstring& text) {
    AWAIT(OpenClipboard(nullptr));
    CHECK(EmptyClipboard() && SetClipboardData(CF_UNICODETEXT, global_copy(text)) && CloseClipboard());
    return ask([] { return std::string(sapp_get_clipboard_string()); });
}

void the_clipboard_goes_both_ways() {
    in_frame([] { sapp_set_clipboard_string("né 😀"); });
    AWAIT(OpenClipboard(nullptr));
    HANDLE memory = GetClipboardData(CF_UNICODETEXT);
    CHECK(memory && static_cast<const wchar_t*>(GlobalLock(memory)) == L"né 😀"s);
    GlobalUnlock(memory);
    CloseClipboard();

    const std::string longest = std::string(kTextSize - 4, 'x') + "€";
    CHECK(paste_after_copying(std::wstring(kTextSize - 4, 'x') + L"€") == longest);
    CHECK(paste_after_copying(std::wstring(kTextSize - 3, 'y') + L"€") == longest);
    CHECK(was_logged(SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG));
}

void dropped_files_are_listed() {
    CHECK(GetWindowLongW(app.window, GWL_EXSTYLE) & WS_EX_ACCEPTFILES);
    drop(L"C:\\a b.txt\0C:\\é.png\0C:\\surplus\0"s);
    const sapp_event event = next(SAPP_EVENTTYPE_FILES_DROPPED);
    CHECK(event.mouse_x == 12 && event.mouse_y == 34 && ask(sapp_get_num_dropped_files) == 2);
    CHECK(ask([] { return sapp_get_dropped_file_path(0) + "|"s + sapp_get_dropped_file_path(1); }) ==
          "C:\\a b.txt|C:\\é.png");
    drop(L"C:\\a\0"s + std::wstring(kTextSize, 'x') + L'\0');
    CHECK(ask(sapp_get_num_dropped_files) == 0 && was_logged(SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG));
}

void position_limits_and_border_apply() {
    in_frame([] { sappx_set_window_position(sappx_main_window(), 400, 300); });
    AWAIT(has_origin(400, 300));
    set_limits({.min_width = 360, .max_height = 150});
    AWAIT(has_size(360, 150));
    SetWindowPos(app.window, nullptr, 0, 0, 200, 900, SWP_NOMOVE | SWP_NOZORDER);
    CHECK(has_size(360, 150));
    set_limits({kWidth, kHeight, kWidth, kHeight});
    set_limits({});
    for (const bool borderless : {true, false}) {
        in_frame([&] { sappx_set_window_borderless(sappx_main_window(), borderless); });
        AWAIT(has_frame() != borderless && has_size(kWidth, kHeight) && has_origin(400, 300));
    }
}

void fullscreen_covers_the_monitor_and_goes_back() {
    const RECT before = content();
    in_frame(sapp_toggle_fullscreen);
    AWAIT(has_size(GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)) && has_origin(0, 0) && !has_frame());
    in_frame(sapp_toggle_fullscreen);
    AWAIT(has_size(kWidth, kHeight) && has_origin(before.left, before.top) && has_frame());
}

// Wine has one scale for all monitors, so the test sends what Windows would.
void a_change_of_dpi_rescales_the_window() {
    RECT before{};
    GetWindowRect(app.window, &before);
    RECT doubled = {before.left, before.top, before.right + kWidth, before.bottom + kHeight};
    in_frame(
        [&] { SendMessageW(app.window, WM_DPICHANGED, MAKEWPARAM(192, 192), reinterpret_cast<LPARAM>(&doubled)); });
    const sapp_event event = next(SAPP_EVENTTYPE_RESIZED);
    CHECK(event.framebuffer_width == 2 * kWidth && event.window_width == kWidth && ask(sapp_dpi_scale) == 2.0f);
    in_frame([&] { SendMessageW(app.window, WM_DPICHANGED, MAKEWPARAM(96, 96), reinterpret_cast<LPARAM>(&before)); });
    AWAIT(has_size(kWidth, kHeight));
}

void frames_go_on_while_the_window_is_dragged() {
    const auto dragging = [] {
        GUITHREADINFO info = {.cbSize = sizeof(info)};
        return GetGUIThreadInfo(GetWindowThreadProcessId(app.window, nullptr), &info) && info.hwndMoveSize;
    };
    const RECT before = content();
    // Wine leaves the title bar to a window manager, so the test sends the command that a press there would.
    point_at(100, 8);
    mouse_event(MOUSEEVENTF_LEFTDOWN, 0, 0, 0, 0);
    next(SAPP_EVENTTYPE_MOUSE_DOWN);
    PostMessageW(app.window, WM_SYSCOMMAND, SC_MOVE | HTCAPTION, MAKELPARAM(before.left + 100, before.top + 8));
    AWAIT(dragging());
    point_at(150, 38);
    AWAIT(has_origin(before.left + 50, before.top + 30));
    const int frames = app.frames;
    AWAIT(app.frames > frames + 3);
    CHECK(dragging());
    mouse_event(MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    AWAIT(!dragging());
}

void minimizing_is_reported_without_a_resize() {
    for (const bool from_outside : {false, true}) {
        const auto show = [&](int command) {
            const auto call = [&] { ShowWindow(app.window, command); };
            if (from_outside) {
                call();
            } else {
                in_frame(call);
            }
        };
        show(SW_MINIMIZE);
        AWAIT(count(SAPP_EVENTTYPE_ICONIFIED) == 1);
        const int frames = app.frames;
        AWAIT(app.frames > frames + 5);
        CHECK(ask(sapp_width) == kWidth);
        show(SW_RESTORE);
        AWAIT(count(SAPP_EVENTTYPE_RESTORED) == 1);
        AWAIT(has_size(kWidth, kHeight) && ask([] { return !sglue_swapchain().invalid; }));
        CHECK(count(SAPP_EVENTTYPE_RESIZED) == 0);
        forget_events();
    }
}

void a_second_window_takes_the_focus_and_the_lock() {
    in_frame([] { sapp_lock_mouse(true); });
    const sappx_window_desc desc = {.width = 150, .height = 90, .title = "second", .placed = true, .x = 30, .y = 60};
    const sappx_window second = ask([&] { return sappx_open_window(&desc); });
    CHECK(next(SAPP_EVENTTYPE_UNFOCUSED).ext.window.id == ask(sappx_main_window).id);
    CHECK(next(SAPP_EVENTTYPE_FOCUSED).ext.window.id == second.id && !ask(sapp_mouse_locked));
    HWND handle = FindWindowW(nullptr, L"second");
    const RECT expected = {30, 60, 180, 150};
    const RECT actual = content(handle);
    CHECK(EqualRect(&actual, &expected));
    in_frame([&] { sappx_close_window(second); });
    AWAIT(!IsWindow(handle));
}

void on_demand_sleeps_until_it_is_woken() {
    in_frame([] { sappx_set_on_demand(true); });
    const auto asleep = [] {
        const int frames = app.frames;
        Sleep(100);
        return app.frames == frames;
    };
    AWAIT(asleep());
    in_frame([] { sappx_set_on_demand(false); });
}

constexpr Test kTests[] = {
    TEST(the_window_has_its_size_and_title),
    TEST(keys_are_named_by_position),
    TEST(held_keys_repeat_and_modify),
    TEST(alt_graph_is_one_key_and_not_a_modifier),
    TEST(text_is_whole_characters),
    TEST(a_modifier_holds_while_either_of_its_keys_does),
    TEST(a_drag_goes_on_outside_the_window),
    TEST(wheels_count_in_notches),
    TEST(the_key_with_the_letter_v_pastes),
    TEST(a_locked_pointer_is_confined_and_gives_raw_motion),
    TEST(cursors_and_icons_show_their_images),
    TEST(the_clipboard_goes_both_ways),
    TEST(dropped_files_are_listed),
    TEST(position_limits_and_border_apply),
    TEST(fullscreen_covers_the_monitor_and_goes_back),
    TEST(a_change_of_dpi_rescales_the_window),
    TEST(frames_go_on_while_the_window_is_dragged),
    TEST(minimizing_is_reported_without_a_resize),
    TEST(a_second_window_takes_the_focus_and_the_lock),
    TEST(on_demand_sleeps_until_it_is_woken),
};

std::thread tester;
std::string run_name;

void test_fullscreen_start() {
    CHECK(GetConsoleOutputCP() == CP_UTF8);
    CHECK(has_size(GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)) && has_origin(0, 0));
    in_frame(sapp_toggle_fullscreen);
    AWAIT(has_size(kWidth, kHeight) && has_frame());
    in_frame([] { PostQuitMessage(0); });
}

void test_maximized_start() {
    AWAIT(IsZoomed(app.window) && has_frame());
    AWAIT(content().right - content().left >= GetSystemMetrics(SM_CXFULLSCREEN) &&
          has_size(content().right - content().left, content().bottom - content().top));
    CHECK(!ask(sapp_is_fullscreen));
    PostMessageW(app.window, WM_SYSCOMMAND, SC_RESTORE, 0);
    AWAIT(!IsZoomed(app.window) && has_size(kWidth, kHeight));
    in_frame([] { PostQuitMessage(0); });
}

void test_fullscreen_and_maximized_start() {
    CHECK(has_size(GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)) && !has_frame());
    in_frame(sapp_toggle_fullscreen);
    test_maximized_start();
}

void test_destruction() {
    in_frame([] { sapp_lock_mouse(true); });
    in_frame([] { DestroyWindow(app.window); });
}

void test_logoff() {
    SendMessageW(app.window, WM_ENDSESSION, FALSE, 0); // the logoff was cancelled
    in_frame([] {});
    SendNotifyMessageW(app.window, WM_ENDSESSION, TRUE, ENDSESSION_LOGOFF);
}

void run_tests() {
    in_frame([] { sappx_set_window_position(sappx_main_window(), 200, 200); });
    AWAIT(has_origin(200, 200) && ask(GetFocus) == app.window);
    std::vector<Test> tests = interference_tests();
    tests.insert(tests.begin(), std::begin(kTests), std::end(kTests));
    for (const auto& [name, test] : tests) {
        std::printf("%s\n", name);
        forget_events();
        test();
    }
    PostMessageW(app.window, WM_SYSCOMMAND, SC_CLOSE, 0);
    next(SAPP_EVENTTYPE_QUIT_REQUESTED);
}

void start() {
    sg_setup(sg_desc{.logger = {on_log}, .environment = sglue_environment()});
    app.window = static_cast<HWND>(const_cast<void*>(sapp_win32_get_hwnd()));
    const std::map<std::string, void (*)()> runs = {{"", run_tests},
                                                    {"fullscreen", test_fullscreen_start},
                                                    {"maximized", test_maximized_start},
                                                    {"fullscreen-maximized", test_fullscreen_and_maximized_start},
                                                    {"destroyed", test_destruction},
                                                    {"logoff", test_logoff}};
    tester = std::thread(runs.at(run_name));
}

void finish() {
    CHECK(tester.joinable() && !sapp_mouse_locked());
    // Windows may end the process once WM_ENDSESSION has returned.
    CHECK(run_name != "logoff" || InSendMessageEx(nullptr) != ISMEX_NOSEND);
    tester.join();
    sg_shutdown();
    CHECK(run_name != "destroyed" || was_logged(SAPPX_LOGITEM_WINDOW_LOST));
    CHECK(app.logged.empty());
    std::printf("finished\n");
}

} // namespace
} // namespace saker::win32

sapp_desc sokol_main(int argc, char** argv) {
    using namespace saker::win32;
    run_name = argc > 1 ? argv[1] : "";
    const bool fullscreen = run_name == "fullscreen";
    if (fullscreen) {
        FreeConsole(); // a process can have only one
    }
    return {.init_cb = start,
            .frame_cb = on_frame,
            .cleanup_cb = finish,
            .event_cb = on_event,
            .width = kWidth,
            .height = kHeight,
            .fullscreen = run_name.starts_with("fullscreen"),
            .enable_clipboard = true,
            .clipboard_size = kTextSize,
            .enable_dragndrop = true,
            .max_dropped_files = 2,
            .max_dropped_file_path_length = kTextSize,
            .logger = {on_log},
            .win32 = {.console_utf8 = fullscreen, .console_create = fullscreen},
            .maximized = run_name.ends_with("maximized")};
}
