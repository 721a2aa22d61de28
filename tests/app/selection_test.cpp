// Tests of the X11 clipboard with different kinds of client: old ones, slow ones, and a clipboard manager.
#include "app/running_app.h"

#include <climits>
#include <future>
#include <map>

namespace saker::app {
namespace {

struct Selection {
    std::string type;
    std::string data;
    bool operator==(const Selection&) const = default;
    friend std::ostream& operator<<(std::ostream& out, const Selection& selection) {
        return out << selection.type << " " << testing::PrintToString(selection.data.substr(0, 64));
    }
};

// Another X client. It has its own connection, so it can run on another thread.
class OtherClient {
public:
    OtherClient() { XSelectInput(connection_, window_, PropertyChangeMask); }
    ~OtherClient() {
        XDestroyWindow(connection_, window_);
        XCloseDisplay(connection_);
    }
    OtherClient(const OtherClient&) = delete;
    OtherClient& operator=(const OtherClient&) = delete;

    void own(const char* selection) {
        XSetSelectionOwner(connection_, intern(selection), window_, CurrentTime);
        XSync(connection_, False);
    }

    std::optional<XSelectionRequestEvent> next_request() {
        XEvent event;
        const bool found = XCheckTypedEvent(connection_, SelectionRequest, &event);
        return found ? std::optional(event.xselectionrequest) : std::nullopt;
    }

    // Serves a request from `offers`, which is keyed by target. TARGETS is served only if `lists_targets` is set.
    void serve(const XSelectionRequestEvent& request, const std::map<std::string, Selection>& offers,
               bool lists_targets) {
        Atom property = None;
        Words targets;
        for (const auto& [target, offer] : offers) {
            targets.push_back(intern(target));
            if (request.target == targets.back()) {
                property = request.property;
                XChangeProperty(connection_, request.requestor, property, intern(offer.type), CHAR_BIT, PropModeReplace,
                                reinterpret_cast<const unsigned char*>(offer.data.data()),
                                static_cast<int>(offer.data.size()));
            }
        }
        if (lists_targets && request.target == intern("TARGETS")) {
            property = request.property;
            XChangeProperty(connection_, request.requestor, property, XA_ATOM, 32, PropModeReplace,
                            reinterpret_cast<unsigned char*>(targets.data()), static_cast<int>(targets.size()));
        }
        XEvent answer{.xselection = {.type = SelectionNotify,
                                     .requestor = request.requestor,
                                     .selection = request.selection,
                                     .target = request.target,
                                     .property = property,
                                     .time = request.time}};
        XSendEvent(connection_, request.requestor, False, NoEventMask, &answer);
        XSync(connection_, False);
    }

    // Reads the clipboard as `target`, in one property or as an INCR transfer. The type is empty if the owner refuses.
    Selection paste(const char* target) {
        XConvertSelection(connection_, intern("CLIPBOARD"), intern(target), intern("PASTED"), window_, CurrentTime);
        XEvent event;
        wait_for([&] { return XCheckTypedEvent(connection_, SelectionNotify, &event); });
        if (event.xselection.property == None) {
            return {};
        }
        XSync(connection_, True);
        Selection whole = take_property();
        for (bool more = whole.type == "INCR"; more; chunks++) {
            wait_for([&] {
                return XCheckTypedEvent(connection_, PropertyNotify, &event) &&
                       event.xproperty.state == PropertyNewValue;
            });
            const Selection chunk = take_property();
            whole.type = chunk.type;
            whole.data += chunk.data;
            more = !chunk.data.empty();
        }
        return whole;
    }

    Atom intern(const std::string& name) { return XInternAtom(connection_, name.c_str(), False); }

    int chunks = 0;

private:
    Selection take_property() {
        Atom type = None;
        int format = 0;
        unsigned long count = 0;
        unsigned long unread = 0;
        unsigned char* data = nullptr;
        XGetWindowProperty(connection_, window_, intern("PASTED"), 0, INT_MAX / 4, True, AnyPropertyType, &type,
                           &format, &count, &unread, &data);
        char* name = XGetAtomName(connection_, type);
        Selection taken = {name, std::string(reinterpret_cast<char*>(data), format == CHAR_BIT ? count : 0)};
        XFree(name);
        XFree(data);
        return taken;
    }

    Display* connection_ = XOpenDisplay(nullptr);
    Window window_ = XCreateSimpleWindow(connection_, DefaultRootWindow(connection_), 0, 0, 1, 1, 0, 0, 0);
};

struct OwnerBehaviour {
    std::chrono::milliseconds delay{0};
    bool lists_targets = true;
};

// Returns the result of one sapp_get_clipboard_string call while `owner` serves these offers.
std::string paste_from(OtherClient& owner, const std::map<std::string, Selection>& offers, OwnerBehaviour behaviour) {
    const std::jthread server([&](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            if (const auto request = owner.next_request()) {
                std::this_thread::sleep_for(behaviour.delay);
                owner.serve(*request, offers, behaviour.lists_targets);
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    });
    return sapp_get_clipboard_string();
}

// Like the above, with a new owner.
std::string paste_from(const std::map<std::string, Selection>& offers, OwnerBehaviour behaviour = {}) {
    OtherClient owner;
    owner.own("CLIPBOARD");
    return paste_from(owner, offers, behaviour);
}

Selection read_while_running(App& app, OtherClient& reader, const char* target) {
    std::future<Selection> pasted = std::async(std::launch::async, [&] { return reader.paste(target); });
    app.step_until([&] { return pasted.wait_for(std::chrono::seconds(0)) == std::future_status::ready; });
    return pasted.get();
}

// The escape sequence switches to ISO 8859-5, where 0xD6 is ж.
const std::string kCompoundText = "\xE9\x1B-L\xD6";

TEST(Selections, EveryTextTargetIsServedInItsEncoding) {
    App app({.enable_clipboard = true});
    OtherClient reader;
    sapp_set_clipboard_string("Grüße");
    EXPECT_EQ(read_while_running(app, reader, "STRING"), (Selection{"STRING", "Gr\374\337e"}));
    EXPECT_EQ(read_while_running(app, reader, "TEXT"), (Selection{"STRING", "Gr\374\337e"}));

    sapp_set_clipboard_string("éж");
    EXPECT_EQ(read_while_running(app, reader, "STRING"), (Selection{"STRING", "\xE9?"}));
    EXPECT_EQ(read_while_running(app, reader, "TEXT"), (Selection{"UTF8_STRING", "éж"}));
    EXPECT_EQ(read_while_running(app, reader, "COMPOUND_TEXT"), (Selection{"COMPOUND_TEXT", kCompoundText}));
    for (const char* target : {"UTF8_STRING", "text/plain;charset=utf-8", "text/plain"}) {
        EXPECT_EQ(read_while_running(app, reader, target), (Selection{target, "éж"}));
    }
    sapp_set_clipboard_string("");
    EXPECT_EQ(read_while_running(app, reader, "COMPOUND_TEXT"), (Selection{"COMPOUND_TEXT", ""}));
}

TEST(Selections, AnOwnerWithAnyTextTargetIsRead) {
    const App app({.enable_clipboard = true});
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "Gr\374\337e"}}}), "Grüße");
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "\xC3\xA9"}}}, {.lists_targets = false}), "Ã©");
    EXPECT_EQ(paste_from({{"TEXT", {"STRING", "\xE0"}}}), "à");
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "\xE9?"}}, {"COMPOUND_TEXT", {"COMPOUND_TEXT", kCompoundText}}}), "éж");
    EXPECT_EQ(paste_from({{"text/plain;charset=utf-8", {"text/plain;charset=utf-8", "€"}}}), "€");
    EXPECT_EQ(paste_from({{"text/plain", {"text/plain", "\xF1"}}}), "ñ");
    EXPECT_EQ(paste_from({{"text/plain", {"text/plain", "ø"}}}), "ø");
    EXPECT_EQ(paste_from({{"image/png", {"image/png", "picture"}}}), "ø");
}

TEST(Selections, Latin1ThatGrowsBeyondTheLimitIsRefused) {
    App app({.enable_clipboard = true, .clipboard_size = 5});
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "\xE9\xE9"}}}), "éé");
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "\xE0\xE0z"}}}), "éé");
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG});
}

TEST(Selections, ASlowOwnersTextArrivesAtTheFirstCall) {
    const App app({.enable_clipboard = true});
    const OwnerBehaviour slow = {.delay = std::chrono::milliseconds(150)};
    EXPECT_EQ(paste_from({{"UTF8_STRING", {"UTF8_STRING", "late"}}}, slow), "late");
    EXPECT_EQ(paste_from({{"STRING", {"STRING", "later"}}}, slow), "later");
}

TEST(Selections, PastingWaitsForAnOwnerAgainAfterItsLateRefusal) {
    App app({.enable_clipboard = true});
    OtherClient owner;
    owner.own("CLIPBOARD");
    const std::map<std::string, Selection> offers = {{"STRING", {"STRING", "awake"}}};
    EXPECT_STREQ(sapp_get_clipboard_string(), "");
    std::optional<XSelectionRequestEvent> request;
    wait_for([&] {
        request = owner.next_request();
        return request.has_value();
    });
    owner.serve(*request, offers, /*lists_targets=*/true);
    XSync(app_display(), False);
    app.step();
    EXPECT_EQ(paste_from(owner, offers, {.delay = std::chrono::milliseconds(150)}), "awake");
}

TEST(Selections, TextLargerThanTheMaximumRequestIsSentIncrementally) {
    std::string text(XExtendedMaxRequestSize(display()) * sizeof(uint32_t), '.');
    for (size_t i = 0; i < text.size(); i += 1000) {
        text[i] = static_cast<char>('a' + i % 23);
    }
    App app({.enable_clipboard = true, .clipboard_size = static_cast<int>(text.size()) + 1});
    sapp_set_clipboard_string(text.c_str());
    OtherClient reader;
    EXPECT_EQ(read_while_running(app, reader, "UTF8_STRING"), (Selection{"UTF8_STRING", text}));
    EXPECT_GT(reader.chunks, 2);
}

TEST(Selections, TheClipboardManagerGetsTheTextBeforeTheApplicationEnds) {
    OtherClient manager;
    manager.own("CLIPBOARD_MANAGER");
    std::future<Selection> saved = std::async(std::launch::async, [&] {
        std::optional<XSelectionRequestEvent> request;
        wait_for([&] {
            request = manager.next_request();
            return request.has_value();
        });
        EXPECT_EQ(request->target, manager.intern("SAVE_TARGETS"));
        Selection text = manager.paste("UTF8_STRING");
        manager.serve(*request, {}, /*lists_targets=*/false);
        return text;
    });
    {
        App app({.enable_clipboard = true});
        app.on_cleanup = [] { sapp_set_clipboard_string("last wörds"); };
    }
    EXPECT_EQ(saved.get(), (Selection{"UTF8_STRING", "last wörds"}));
}

TEST(Selections, AnUnresponsiveClipboardManagerDoesNotKeepTheApplicationFromEnding) {
    OtherClient manager;
    manager.own("CLIPBOARD_MANAGER");
    App app({.enable_clipboard = true});
    sapp_set_clipboard_string("text");
    sapp_quit();
    app.step();
    EXPECT_FALSE(app.running());
    EXPECT_TRUE(manager.next_request());
}

} // namespace
} // namespace saker::app
