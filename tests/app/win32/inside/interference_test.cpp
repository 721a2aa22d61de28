// Tests of how the Win32 platform handles interference with its windows from input methods, dialogs, Windows itself and
// the application.
#include "user.h"

#include <thread>

namespace saker::win32 {
namespace {

using namespace std::string_literals;

// Wine reports every mouse as a relative device, so a WM_INPUT whose handle is this struct's address imitates a tablet.
RAWINPUT tablet_report;

UINT WINAPI get_raw_input(HRAWINPUT handle, UINT command, void* data, UINT* size, UINT header_size) {
    if (handle == reinterpret_cast<HRAWINPUT>(&tablet_report)) {
        std::memcpy(data, &tablet_report, *size);
        return *size;
    }
    void* real = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"user32.dll"), "GetRawInputData"));
    return reinterpret_cast<decltype(&GetRawInputData)>(real)(handle, command, data, size, header_size);
}

void post_key(WPARAM virtual_key, WORD scan_code, bool down) {
    PostMessageW(app.window, down ? WM_KEYDOWN : WM_KEYUP, virtual_key,
                 MAKELPARAM(1, scan_code | (down ? 0 : KF_UP | KF_REPEAT)));
}

// Returns once all messages posted so far have been handled.
void let_messages_arrive() {
    in_frame([] {});
    in_frame([] {});
}

void show_message_box() {
    MessageBoxW(app.window, L"Save?", L"question", MB_OK);
}

void while_the_message_box_shows(const std::function<void()>& act) {
    HWND box = nullptr;
    AWAIT((box = FindWindowW(nullptr, L"question")) && IsWindowVisible(box));
    act();
    PostMessageW(box, WM_CLOSE, 0, 0);
    AWAIT(!IsWindow(box));
}

void keys_consumed_by_an_input_method_are_reported_once() {
    post_key(VK_PROCESSKEY, 0x11, /*down=*/true);
    post_key('W', 0x11, /*down=*/false);
    CHECK(next(SAPP_EVENTTYPE_KEY_DOWN).key_code == SAPP_KEYCODE_W);
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).key_code == SAPP_KEYCODE_W);

    // The key that ends a composition may be passed on as well.
    for (const bool down : {true, false}) {
        post_key(VK_PROCESSKEY, 0x1C, down);
        post_key(VK_RETURN, 0x1C, down);
    }
    let_messages_arrive();
    CHECK(count(SAPP_EVENTTYPE_KEY_DOWN) == 1 && count(SAPP_EVENTTYPE_KEY_UP) == 1);
}

void events_wait_for_a_frame_that_shows_a_message_box() {
    constexpr int kCharacters = 40;
    std::thread asker([] { in_frame(show_message_box); });
    while_the_message_box_shows([] {
        for (int i = 0; i < kCharacters; i++) {
            PostMessageW(app.window, WM_CHAR, 'A' + i, 1);
        }
    });
    asker.join();
    AWAIT(count(SAPP_EVENTTYPE_UNFOCUSED) > 0 && count(SAPP_EVENTTYPE_FOCUSED) > 0);
    for (int i = 0; i < kCharacters; i++) {
        CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == static_cast<uint32_t>('A' + i));
    }
}

void moves_inside_a_callback_arrive_as_one() {
    point_at(10, 10);
    AWAIT(count(SAPP_EVENTTYPE_MOUSE_MOVE) > 0);
    forget_events();
    in_frame([] {
        for (int x = 11; x <= 50; x++) {
            SendMessageW(app.window, WM_MOUSEMOVE, 0, MAKELPARAM(x, 10));
        }
    });
    const sapp_event move = next(SAPP_EVENTTYPE_MOUSE_MOVE);
    CHECK(move.mouse_x == 50 && move.mouse_dx == 40 && move.mouse_dy == 0);
}

void a_drop_keeps_its_paths_while_its_handler_shows_a_message_box() {
    std::string paths;
    in_frame([&] {
        app.on_event = [&](const sapp_event& event) {
            if (event.type == SAPP_EVENTTYPE_FILES_DROPPED) {
                if (paths.empty()) {
                    show_message_box();
                }
                paths += sapp_get_dropped_file_path(0);
            }
        };
    });
    std::thread dropper([] { drop(L"1\0"s); });
    while_the_message_box_shows([] {
        drop(L"2\0"s);
        drop(L"3\0"s);
    });
    dropper.join();
    AWAIT(count(SAPP_EVENTTYPE_FILES_DROPPED) == 3);
    in_frame([] { app.on_event = nullptr; });
    CHECK(paths == "123");
}

void a_window_that_was_closed_sends_no_waiting_events() {
    const sappx_window_desc desc = {.width = 50, .height = 50, .title = "brief"};
    const sappx_window brief = ask([&] { return sappx_open_window(&desc); });
    in_frame([&] {
        SendMessageW(FindWindowW(nullptr, L"brief"), WM_CHAR, 'a', 1);
        SendMessageW(app.window, WM_CHAR, 'b', 1);
        sappx_close_window(brief);
    });
    CHECK(next(SAPP_EVENTTYPE_CHAR).char_code == 'b');
    AWAIT(!FindWindowW(nullptr, L"brief"));
    in_frame([] { SetForegroundWindow(app.window); });
    AWAIT(ask(GetFocus) == app.window);
}

void the_applications_own_messages_and_timers_are_ignored() {
    for (const UINT message : {WM_USER, WM_USER + 1, WM_USER + 2, WM_APP, WM_APP + 1}) {
        PostMessageW(app.window, message, 0, 0);
        PostMessageW(app.window, message, 1, 0);
    }
    let_messages_arrive();
    CHECK(count(SAPP_EVENTTYPE_UNFOCUSED) == 0 && count(SAPP_EVENTTYPE_ICONIFIED) == 0);

    in_frame([] { SetTimer(app.window, 1, USER_TIMER_MAXIMUM, nullptr); });
    SendMessageW(app.window, WM_ENTERSIZEMOVE, 0, 0);
    SendMessageW(app.window, WM_EXITSIZEMOVE, 0, 0);
    CHECK(ask([] { return KillTimer(app.window, 1); }));
}

void a_lost_capture_releases_each_button_once() {
    point_at(30, 40);
    mouse_event(MOUSEEVENTF_LEFTDOWN, 0, 0, 0, 0);
    mouse_event(MOUSEEVENTF_MIDDLEDOWN, 0, 0, 0, 0);
    AWAIT(count(SAPP_EVENTTYPE_MOUSE_DOWN) == 2);
    in_frame([] { ReleaseCapture(); });
    const sapp_event first = next(SAPP_EVENTTYPE_MOUSE_UP);
    CHECK(first.mouse_button == SAPP_MOUSEBUTTON_LEFT && first.modifiers == SAPP_MODIFIER_MMB);
    const sapp_event second = next(SAPP_EVENTTYPE_MOUSE_UP);
    CHECK(second.mouse_button == SAPP_MOUSEBUTTON_MIDDLE && second.modifiers == 0);

    mouse_event(MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    mouse_event(MOUSEEVENTF_MIDDLEUP, 0, 0, 0, 0);
    mouse_event(MOUSEEVENTF_LEFTDOWN, 0, 0, 0, 0);
    AWAIT(count(SAPP_EVENTTYPE_MOUSE_DOWN) == 1);
    CHECK(count(SAPP_EVENTTYPE_MOUSE_UP) == 0);
    mouse_event(MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    next(SAPP_EVENTTYPE_MOUSE_UP);
}

void keys_released_in_the_window_menu_send_key_up() {
    const auto in_menu = [] {
        GUITHREADINFO info = {.cbSize = sizeof(info)};
        return GetGUIThreadInfo(GetWindowThreadProcessId(app.window, nullptr), &info) && (info.flags & GUI_INMENUMODE);
    };
    key('W', 0x11, /*down=*/true);
    key('D', 0x20, /*down=*/true);
    AWAIT(count(SAPP_EVENTTYPE_KEY_DOWN) == 2);
    PostMessageW(app.window, WM_SYSCOMMAND, SC_KEYMENU, ' ');
    AWAIT(in_menu());
    key('W', 0x11, /*down=*/false);
    tap(VK_LMENU, 0x38); // closes the menu
    AWAIT(!in_menu());
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).key_code == SAPP_KEYCODE_W);
    forget_events();
    key('D', 0x20, /*down=*/false);
    CHECK(next(SAPP_EVENTTYPE_KEY_UP).key_code == SAPP_KEYCODE_D);
}

void a_locked_pointer_that_reports_positions_gives_differences() {
    const auto report = [](LONG x, LONG y) {
        tablet_report.header.dwType = RIM_TYPEMOUSE;
        tablet_report.data.mouse.usFlags = MOUSE_MOVE_ABSOLUTE;
        tablet_report.data.mouse.lLastX = x;
        tablet_report.data.mouse.lLastY = y;
        in_frame([] { SendMessageW(app.window, WM_INPUT, RIM_INPUT, reinterpret_cast<LPARAM>(&tablet_report)); });
    };
    constexpr LONG kFifth = 65535 / 5;
    in_frame([] { sapp_lock_mouse(true); });
    forget_events();
    report(2 * kFifth, 3 * kFifth);
    report(0, 0); // a button alone
    report(3 * kFifth, 2 * kFifth);
    const sapp_event move = next(SAPP_EVENTTYPE_MOUSE_MOVE);
    CHECK(std::abs(move.mouse_dx * 5 - GetSystemMetrics(SM_CXSCREEN)) < 1);
    CHECK(std::abs(move.mouse_dy * 5 + GetSystemMetrics(SM_CYSCREEN)) < 1);
    in_frame([] { sapp_lock_mouse(false); });
}

// Returns whether the command reaches DefWindowProc, where a hook stops it.
bool lets_through(WPARAM command, LPARAM lparam) {
    static bool seen;
    const HOOKPROC stop = [](int code, WPARAM, LPARAM) -> LRESULT {
        seen |= code == HCBT_SYSCOMMAND;
        return code == HCBT_SYSCOMMAND;
    };
    return ask([&] {
        seen = false;
        HHOOK hook = SetWindowsHookExW(WH_CBT, stop, nullptr, GetCurrentThreadId());
        SendMessageW(app.window, WM_SYSCOMMAND, command, lparam);
        UnhookWindowsHookEx(hook);
        return seen;
    });
}

EXECUTION_STATE execution_state() {
    return ask([] {
        const EXECUTION_STATE state = SetThreadExecutionState(ES_CONTINUOUS);
        SetThreadExecutionState(state);
        return state;
    });
}

void fullscreen_holds_off_the_screen_saver() {
    constexpr LPARAM kPowerOff = 2;
    constexpr EXECUTION_STATE kOwn = ES_CONTINUOUS | ES_SYSTEM_REQUIRED;
    in_frame([] { SetThreadExecutionState(kOwn); });
    for (const bool fullscreen : {true, false}) {
        in_frame(sapp_toggle_fullscreen);
        CHECK(lets_through(SC_SCREENSAVE, 0) != fullscreen && lets_through(SC_MONITORPOWER, kPowerOff) != fullscreen);
        CHECK(execution_state() == (fullscreen ? kOwn | ES_DISPLAY_REQUIRED : kOwn));
    }
    AWAIT(has_size(kWidth, kHeight));
}

void a_minimized_fullscreen_window_lets_the_screen_saver_start() {
    in_frame(sapp_toggle_fullscreen);
    in_frame([] { ShowWindow(app.window, SW_MINIMIZE); });
    next(SAPP_EVENTTYPE_ICONIFIED);
    CHECK(lets_through(SC_SCREENSAVE, 0) && !(execution_state() & ES_DISPLAY_REQUIRED));
    in_frame([] { ShowWindow(app.window, SW_RESTORE); });
    next(SAPP_EVENTTYPE_RESTORED);
    CHECK(!lets_through(SC_SCREENSAVE, 0) && (execution_state() & ES_DISPLAY_REQUIRED));
    in_frame(sapp_toggle_fullscreen);
    AWAIT(has_size(kWidth, kHeight));
}

// Windows cascades new windows, and Wine does not, so a hook places this one.
void a_window_of_the_default_size_fits_its_monitor_and_may_be_destroyed() {
    const HOOKPROC cascade = [](int code, WPARAM, LPARAM lparam) -> LRESULT {
        if (code == HCBT_CREATEWND) {
            CREATESTRUCTW* creation = reinterpret_cast<CBT_CREATEWNDW*>(lparam)->lpcs;
            creation->x = GetSystemMetrics(SM_CXSCREEN) / 3;
            creation->y = GetSystemMetrics(SM_CYSCREEN) / 3;
        }
        return 0;
    };
    const sappx_window large = ask([&] {
        HHOOK hook = SetWindowsHookExW(WH_CBT, cascade, nullptr, GetCurrentThreadId());
        const sappx_window_desc desc = {.title = "large"};
        const sappx_window opened = sappx_open_window(&desc);
        UnhookWindowsHookEx(hook);
        return opened;
    });
    HWND handle = FindWindowW(nullptr, L"large");
    RECT frame{}, desktop{}, both{};
    CHECK(GetWindowRect(handle, &frame) && SystemParametersInfoW(SPI_GETWORKAREA, 0, &desktop, 0));
    CHECK(frame.right - frame.left > desktop.right * 3 / 4);
    CHECK(UnionRect(&both, &frame, &desktop) && EqualRect(&both, &desktop));

    in_frame([&] { DestroyWindow(handle); });
    CHECK(next(SAPPX_EVENTTYPE_CLOSE_REQUESTED).ext.window.id == large.id);
    CHECK(!ask([&] { return sappx_query_window(large).open; }) && was_logged(SAPPX_LOGITEM_WINDOW_LOST));
}

} // namespace

std::vector<Test> interference_tests() {
    return {
        TEST(keys_consumed_by_an_input_method_are_reported_once),
        TEST(events_wait_for_a_frame_that_shows_a_message_box),
        TEST(moves_inside_a_callback_arrive_as_one),
        TEST(a_drop_keeps_its_paths_while_its_handler_shows_a_message_box),
        TEST(a_window_that_was_closed_sends_no_waiting_events),
        TEST(the_applications_own_messages_and_timers_are_ignored),
        TEST(a_lost_capture_releases_each_button_once),
        TEST(keys_released_in_the_window_menu_send_key_up),
        TEST(a_locked_pointer_that_reports_positions_gives_differences),
        TEST(fullscreen_holds_off_the_screen_saver),
        TEST(a_minimized_fullscreen_window_lets_the_screen_saver_start),
        TEST(a_window_of_the_default_size_fits_its_monitor_and_may_be_destroyed),
    };
}

} // namespace saker::win32

// The linker uses this instead of the import table's entry.
extern "C" {
decltype(&GetRawInputData) __imp_GetRawInputData = saker::win32::get_raw_input;
}
