// The source side of the XDND protocol, which drops data on the window under test.
#pragma once

#include "app/desktop.h"

#include <algorithm>

namespace saker::app {

class DragSource {
public:
    using Waiter = std::function<void(const Condition&)>;

    // `wait` must run the target application until its condition holds.
    DragSource(Window target, Waiter wait) : target_(target), wait_(std::move(wait)) {}
    ~DragSource() { XDestroyWindow(display(), window_); }

    // Drags to (40, 25) in the window. Returns whether the application would accept the drop.
    bool hover(const Lines& types, long version = 5) {
        Words atoms;
        for (const std::string& type : types) {
            atoms.push_back(atom(type.c_str()));
        }
        XChangeProperty(display(), window_, atom("XdndTypeList"), XA_ATOM, 32, PropModeReplace,
                        reinterpret_cast<unsigned char*>(atoms.data()), static_cast<int>(atoms.size()));
        const bool more_than_three = atoms.size() > 3;
        atoms.resize(3);
        send("XdndEnter", version << 24 | long{more_than_three}, atoms[0], atoms[1], atoms[2]);

        const Pair origin = origin_of(target_);
        send("XdndPosition", 0, (origin[0] + 40) << 16 | (origin[1] + 25), CurrentTime, atom("XdndActionCopy"));
        return await_answer("XdndStatus");
    }

    // Drops `data`. Returns whether the application reports that it accepted it.
    bool release(const std::string& data) {
        data_ = data;
        XSetSelectionOwner(display(), atom("XdndSelection"), window_, CurrentTime);
        send("XdndDrop", 0, CurrentTime, 0, 0);
        return await_answer("XdndFinished");
    }

    bool drop(const std::string& uris) {
        if (!hover({"text/uri-list"})) {
            return false;
        }
        return release(uris);
    }

    // Sends data that the target has not requested, like a late reply to an earlier drop.
    void send_unrequested_data(const std::string& data) {
        data_ = data;
        const Atom selection = atom("XdndSelection");
        serve({.requestor = target_, .selection = selection, .target = atom("text/uri-list"), .property = selection});
    }

    size_t chunk_size = 0; // if nonzero, the data is sent as an INCR transfer with chunks of this size

private:
    void send(const char* type, long a, long b, long c, long d) const {
        send_message(target_, NoEventMask, target_, type, {static_cast<long>(window_), a, b, c, d});
    }

    void serve(const XSelectionRequestEvent& request) {
        EXPECT_EQ(request.target, atom("text/uri-list"));
        if (chunk_size > 0) {
            const unsigned long size = data_.size();
            XChangeProperty(display(), request.requestor, request.property, atom("INCR"), 32, PropModeReplace,
                            reinterpret_cast<const unsigned char*>(&size), 1);
        } else {
            set_text_property(request.requestor, request.property, request.target, data_);
        }
        XEvent answer{.xselection = {.type = SelectionNotify,
                                     .requestor = request.requestor,
                                     .selection = request.selection,
                                     .target = request.target,
                                     .property = request.property}};
        XSendEvent(display(), request.requestor, False, NoEventMask, &answer);
        for (bool more = chunk_size > 0; more; data_.erase(0, chunk_size)) {
            wait_([&] { return !has_property(request.requestor, request.property); });
            set_text_property(request.requestor, request.property, request.target, data_.substr(0, chunk_size));
            more = !data_.empty();
        }
    }

    static bool has_property(Window window, Atom name) {
        int count = 0;
        Atom* names = XListProperties(display(), window, &count);
        const bool found = std::count(names, names + count, name) > 0;
        XFree(names);
        return found;
    }

    bool await_answer(const char* type) {
        XEvent event;
        wait_([&] {
            if (XCheckTypedEvent(display(), SelectionRequest, &event)) {
                serve(event.xselectionrequest);
            }
            return XCheckTypedWindowEvent(display(), window_, ClientMessage, &event);
        });
        EXPECT_EQ(event.xclient.message_type, atom(type));
        EXPECT_EQ(static_cast<Window>(event.xclient.data.l[0]), target_);
        return event.xclient.data.l[1] & 1;
    }

    Window target_;
    Waiter wait_;
    Window window_ = XCreateSimpleWindow(display(), root_window(), 0, 0, 1, 1, 0, 0, 0);
    std::string data_;
};

} // namespace saker::app
