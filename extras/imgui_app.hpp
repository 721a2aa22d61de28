// Dear ImGui's input from app.h: mouse, keyboard, text, clipboard, cursors, and the window's size and scale.
//
//     saker::ImGuiInput input;                       // in init_cb, after ImGui::CreateContext
//     if (!input.handle_event(event)) { ... }        // in event_cb
//     input.new_frame();                             // in frame_cb, before ImGui::NewFrame
//
// imgui_gfx.hpp has the renderer. Both need the folder of imgui.h on the include path.
#pragma once

#include "../app.h"
#include "imgui/input_queue.hpp"

#include <algorithm>
#include <bitset>
#include <chrono>
#include <optional>
#include <utility>

namespace saker {

// Feeds one window's input to the ImGui context that was current at its construction, and which must outlive it.
// ImGui's unit is a pixel divided by the window's DPI scale. With sapp_desc.enable_clipboard, ImGui uses the desktop's
// clipboard, and otherwise one of its own.
class ImGuiInput {
public:
    explicit ImGuiInput(sappx_window window = sappx_main_window()) : window_(window) {
        io_.BackendPlatformName = "saker";
        io_.BackendFlags |= is_main_window() ? ImGuiBackendFlags_HasMouseCursors : 0;
        detail::imgui::prepare_input(io_);
        if (sapp_query_desc().enable_clipboard) {
            detail::imgui::use_desktop_clipboard();
        }
    }

    ImGuiInput(const ImGuiInput&) = delete;
    ImGuiInput& operator=(const ImGuiInput&) = delete;

    ~ImGuiInput() {
        give_cursor_back();
        io_.BackendPlatformName = nullptr;
        io_.BackendFlags &= ~ImGuiBackendFlags_HasMouseCursors;
    }

    // Give it every event; those of other windows are ignored. True means that, as of its last frame, ImGui wants the
    // event for itself. A release gets the answer that its press got, so the program is never left with a held key.
    bool handle_event(const sapp_event* event) {
        if (event->ext.window.id != window_.id) {
            return false;
        }
        queue_.push(in_imgui_units(*event));
        return is_wanted(*event);
    }

    // Call before ImGui::NewFrame, with the context current. ImGui's time follows the real clock.
    void new_frame() {
        const auto now = std::chrono::steady_clock::now();
        new_frame(std::chrono::duration<double>(now - std::exchange(last_frame_, now)).count());
    }

    // The same with the program's own time step, which may be zero.
    void new_frame(double seconds) {
        IM_ASSERT(&ImGui::GetIO() == &io_ && "Another ImGui context is current");
        const sappx_window_info info = sappx_query_window(window_);
        const float scale = info.open ? info.dpi_scale : 1;
        io_.DisplaySize = {static_cast<float>(info.width) / scale, static_cast<float>(info.height) / scale};
        io_.DisplayFramebufferScale = {scale, scale};
        io_.DeltaTime = std::max(kShortestFrame, static_cast<float>(seconds));

        request_frames();
        queue_.deliver(io_);
        if (is_main_window()) {
            update_cursor();
        }
    }

private:
    static constexpr float kShortestFrame = 1e-6f; // ImGui asserts that time passes
    static constexpr int kFramesToSettle = 2;      // a popup opens, is measured, and only then shows
    static constexpr double kCaretPeriod = 0.2;

    struct Cursor {
        sapp_mouse_cursor shape;
        bool shown;
    };

    // app.h has cursors and a mouse lock for this window only.
    [[nodiscard]] bool is_main_window() const { return window_.id == sappx_main_window().id; }

    // A locked pointer is the program's, wherever it froze.
    [[nodiscard]] bool is_locked() const { return is_main_window() && sapp_mouse_locked(); }

    [[nodiscard]] sapp_event in_imgui_units(sapp_event event) const {
        const float scale = sappx_query_window(window_).dpi_scale;
        event.mouse_x = is_locked() ? detail::imgui::kNowhere : event.mouse_x / scale;
        event.mouse_y = is_locked() ? detail::imgui::kNowhere : event.mouse_y / scale;
        return event;
    }

    bool is_wanted(const sapp_event& event) {
        const bool wants_mouse = io_.WantCaptureMouse && !is_locked();
        switch (event.type) {
            case SAPP_EVENTTYPE_KEY_DOWN:
                if (!event.key_repeat) {
                    taken_keys_[event.key_code] = io_.WantCaptureKeyboard;
                }
                return taken_keys_[event.key_code];
            case SAPP_EVENTTYPE_KEY_UP: return taken_keys_[event.key_code];
            case SAPP_EVENTTYPE_CHAR:
            case SAPP_EVENTTYPE_CLIPBOARD_PASTED: return io_.WantCaptureKeyboard;
            case SAPP_EVENTTYPE_MOUSE_DOWN: return taken_buttons_[event.mouse_button] = wants_mouse;
            case SAPP_EVENTTYPE_MOUSE_UP: return taken_buttons_[event.mouse_button];
            case SAPP_EVENTTYPE_MOUSE_MOVE:
            case SAPP_EVENTTYPE_MOUSE_SCROLL: return wants_mouse;
            default: return false;
        }
    }

    // For a program that draws on demand. Any other gets these frames anyway.
    void request_frames() {
        frames_owed_ = queue_.empty() ? std::max(frames_owed_ - 1, 0) : kFramesToSettle;
        if (frames_owed_ > 0 || (io_.WantCaptureMouse && ImGui::IsAnyMouseDown())) {
            sappx_request_redraw();
        } else if (io_.WantTextInput) {
            sappx_request_redraw_after(kCaretPeriod);
        }
    }

    static sapp_mouse_cursor shape_of(ImGuiMouseCursor cursor) {
        switch (cursor) {
            case ImGuiMouseCursor_TextInput: return SAPP_MOUSECURSOR_IBEAM;
            case ImGuiMouseCursor_ResizeAll: return SAPP_MOUSECURSOR_RESIZE_ALL;
            case ImGuiMouseCursor_ResizeNS: return SAPP_MOUSECURSOR_RESIZE_NS;
            case ImGuiMouseCursor_ResizeEW: return SAPP_MOUSECURSOR_RESIZE_EW;
            case ImGuiMouseCursor_ResizeNESW: return SAPP_MOUSECURSOR_RESIZE_NESW;
            case ImGuiMouseCursor_ResizeNWSE: return SAPP_MOUSECURSOR_RESIZE_NWSE;
            case ImGuiMouseCursor_Hand: return SAPP_MOUSECURSOR_POINTING_HAND;
            case ImGuiMouseCursor_NotAllowed: return SAPP_MOUSECURSOR_NOT_ALLOWED;
            default: return SAPP_MOUSECURSOR_DEFAULT;
        }
    }

    // The cursor is borrowed only while ImGui has a use for it.
    void update_cursor() {
        const ImGuiMouseCursor wanted = io_.MouseDrawCursor ? ImGuiMouseCursor_None : ImGui::GetMouseCursor();
        const bool has_use = wanted != ImGuiMouseCursor_Arrow || io_.WantCaptureMouse;
        if (!has_use || (io_.ConfigFlags & ImGuiConfigFlags_NoMouseCursorChange)) {
            give_cursor_back();
            return;
        }
        if (!borrowed_cursor_) {
            borrowed_cursor_ = Cursor{sapp_get_mouse_cursor(), sapp_mouse_shown()};
        }
        show({shape_of(wanted), wanted != ImGuiMouseCursor_None});
    }

    void give_cursor_back() {
        if (borrowed_cursor_) {
            show(*borrowed_cursor_);
            borrowed_cursor_.reset();
        }
    }

    static void show(Cursor cursor) {
        sapp_set_mouse_cursor(cursor.shape);
        sapp_show_mouse(cursor.shown);
    }

    ImGuiIO& io_ = ImGui::GetIO();
    sappx_window window_;
    detail::imgui::InputQueue queue_;
    std::bitset<SAPP_MAX_KEYCODES> taken_keys_; // whether ImGui wanted the latest press of each
    std::bitset<SAPP_MAX_MOUSEBUTTONS> taken_buttons_;
    std::optional<Cursor> borrowed_cursor_; // the program's own
    std::chrono::steady_clock::time_point last_frame_ = std::chrono::steady_clock::now();
    int frames_owed_ = kFramesToSettle + 1; // new windows are measured too, in the first frame
};

} // namespace saker
