// A Dear ImGui platform back end for app.h: mouse, keyboard, text, clipboard, cursors, and window size and DPI scale.
//
//     saker::ImGuiInput input;                       // in init_cb, after ImGui::CreateContext
//     if (!input.handle_event(event)) { ... }        // in event_cb
//     input.new_frame();                             // in frame_cb, before ImGui::NewFrame
//
// The renderer is in imgui_gfx.hpp. Both headers need the directory of imgui.h on the include path.
#pragma once

#include "../app.h"
#include "imgui/input_queue.hpp"

#include <algorithm>
#include <bitset>
#include <chrono>
#include <optional>
#include <utility>

namespace saker {

// Forwards one window's input to the ImGui context that is current when this object is constructed. That context must
// outlive this object. ImGui's coordinates are pixels divided by the window's DPI scale. ImGui uses the system
// clipboard if sapp_desc.enable_clipboard is set, and its internal clipboard otherwise.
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
        restore_cursor();
        io_.BackendPlatformName = nullptr;
        io_.BackendFlags &= ~ImGuiBackendFlags_HasMouseCursors;
    }

    // Call this with every event; events of other windows are ignored. Returns true if ImGui, as of its last frame,
    // captures the event, in which case the application should ignore it. A key or button release returns the same
    // value as the matching press, so the application never sees a press without its release.
    bool handle_event(const sapp_event* event) {
        if (event->ext.window.id != window_.id) {
            return false;
        }
        queue_.push(in_imgui_units(*event));
        return update_capture(*event);
    }

    // Call this before ImGui::NewFrame, with the context current. ImGui's time step is measured with a steady clock.
    void new_frame() {
        const auto now = std::chrono::steady_clock::now();
        const std::chrono::duration<double> elapsed = now - last_frame_;
        last_frame_ = now;
        new_frame(elapsed.count());
    }

    // Like new_frame(), but with the application's own time step in seconds, which may be zero.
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
    static constexpr float kShortestFrame = 1e-6f; // ImGui asserts that the time step is positive
    static constexpr int kFramesToSettle = 2;      // a popup becomes visible two frames after it is opened
    static constexpr double kCaretPeriod = 0.2;

    struct Cursor {
        sapp_mouse_cursor shape;
        bool shown;
    };

    // app.h supports cursor shapes and mouse lock only for the main window.
    [[nodiscard]] bool is_main_window() const { return window_.id == sappx_main_window().id; }

    // While the mouse is locked, its events belong to the application, even if the pointer is over an ImGui window.
    [[nodiscard]] bool is_mouse_locked() const { return is_main_window() && sapp_mouse_locked(); }

    [[nodiscard]] sapp_event in_imgui_units(sapp_event event) const {
        const float scale = sappx_query_window(window_).dpi_scale;
        event.mouse_x = is_mouse_locked() ? detail::imgui::kNoMousePosition : event.mouse_x / scale;
        event.mouse_y = is_mouse_locked() ? detail::imgui::kNoMousePosition : event.mouse_y / scale;
        return event;
    }

    // Returns whether ImGui captures `event`. The answer for a press is remembered for its release.
    bool update_capture(const sapp_event& event) {
        const bool wants_mouse = io_.WantCaptureMouse && !is_mouse_locked();
        switch (event.type) {
            case SAPP_EVENTTYPE_KEY_DOWN:
                if (!event.key_repeat) {
                    captured_keys_[event.key_code] = io_.WantCaptureKeyboard;
                }
                return captured_keys_[event.key_code];
            case SAPP_EVENTTYPE_KEY_UP: return captured_keys_[event.key_code];
            case SAPP_EVENTTYPE_CHAR:
            case SAPP_EVENTTYPE_CLIPBOARD_PASTED: return io_.WantCaptureKeyboard;
            case SAPP_EVENTTYPE_MOUSE_DOWN: captured_buttons_[event.mouse_button] = wants_mouse; return wants_mouse;
            case SAPP_EVENTTYPE_MOUSE_UP: return captured_buttons_[event.mouse_button];
            case SAPP_EVENTTYPE_MOUSE_MOVE:
            case SAPP_EVENTTYPE_MOUSE_SCROLL: return wants_mouse;
            default: return false;
        }
    }

    // Requests the frames that ImGui still needs. This matters only to an application that draws on demand.
    void request_frames() {
        pending_frames_ = queue_.empty() ? std::max(pending_frames_ - 1, 0) : kFramesToSettle;
        if (pending_frames_ > 0 || (io_.WantCaptureMouse && ImGui::IsAnyMouseDown())) {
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

    // Overrides the application's cursor only while ImGui captures the mouse or asks for a special shape.
    void update_cursor() {
        const ImGuiMouseCursor wanted = io_.MouseDrawCursor ? ImGuiMouseCursor_None : ImGui::GetMouseCursor();
        const bool overrides_cursor = wanted != ImGuiMouseCursor_Arrow || io_.WantCaptureMouse;
        if (!overrides_cursor || (io_.ConfigFlags & ImGuiConfigFlags_NoMouseCursorChange)) {
            restore_cursor();
            return;
        }
        if (!saved_cursor_) {
            saved_cursor_ = Cursor{sapp_get_mouse_cursor(), sapp_mouse_shown()};
        }
        apply_cursor({shape_of(wanted), wanted != ImGuiMouseCursor_None});
    }

    void restore_cursor() {
        if (saved_cursor_) {
            apply_cursor(*saved_cursor_);
            saved_cursor_.reset();
        }
    }

    static void apply_cursor(Cursor cursor) {
        sapp_set_mouse_cursor(cursor.shape);
        sapp_show_mouse(cursor.shown);
    }

    ImGuiIO& io_ = ImGui::GetIO();
    sappx_window window_;
    detail::imgui::InputQueue queue_;
    std::bitset<SAPP_MAX_KEYCODES> captured_keys_; // whether ImGui captured each key's latest press
    std::bitset<SAPP_MAX_MOUSEBUTTONS> captured_buttons_;
    std::optional<Cursor> saved_cursor_; // the application's cursor, while ImGui overrides it
    std::chrono::steady_clock::time_point last_frame_ = std::chrono::steady_clock::now();
    int pending_frames_ = kFramesToSettle + 1; // one more, because the first frame measures new windows
};

} // namespace saker
