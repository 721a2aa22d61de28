// Tests of the clipboard, with xclip as the other client, and of dropped files, with the tests' own XDND source.
#include "app/drag_source.h"
#include "app/running_app.h"

#include <unistd.h>

#include <climits>

namespace saker::app {
namespace {

Window clipboard_owner() {
    return XGetSelectionOwner(display(), atom("CLIPBOARD"));
}

// An xclip process that owns the clipboard.
class Copier : public Process {
public:
    explicit Copier(const std::string& text, Window earlier_owner = clipboard_owner())
        : Process(prepare_command(text)) {
        wait_for([=] { return clipboard_owner() != earlier_owner && clipboard_owner() != None; });
    }

private:
    // Writes the text to a file, and returns the command that copies it.
    static std::string prepare_command(const std::string& text) {
        write_file("copied", text);
        return "xclip -quiet -selection clipboard copied >/dev/null 2>&1";
    }
};

std::string paste_with_xclip(App& app, const std::string& options = "") {
    Process paster("xclip -out -selection clipboard " + options + " >pasted 2>&1");
    app.step_until([&] { return paster.ended(); });
    return read_file("pasted");
}

// On a busy machine the owner can miss the timeout, so this retries until the text arrives.
void expect_to_paste(App& app, const std::string& text, const SourceLocation& caller = caller_location()) {
    app.step_until([&] { return sapp_get_clipboard_string() == text; }, caller);
}

class Clipboard : public testing::Test {
protected:
    void SetUp() override {
        wait_for([] { return clipboard_owner() == None; });
    }
};

TEST_F(Clipboard, CarriesTextBothWays) {
    App app({.enable_clipboard = true});
    EXPECT_STREQ(sapp_get_clipboard_string(), "");
    sapp_set_clipboard_string("añ€\n𝄞");
    EXPECT_STREQ(sapp_get_clipboard_string(), "añ€\n𝄞");
    EXPECT_EQ(paste_with_xclip(app), "añ€\n𝄞");
    EXPECT_THAT(paste_with_xclip(app, "-target TARGETS"), testing::HasSubstr("UTF8_STRING"));
    EXPECT_THAT(paste_with_xclip(app, "-target image/png"), testing::HasSubstr("not available"));

    const Copier copier("Grüße");
    expect_to_paste(app, "Grüße");
}

TEST_F(Clipboard, DoesNothingUnlessEnabled) {
    App app;
    sapp_set_clipboard_string("text");
    EXPECT_EQ(clipboard_owner(), None);
    const Copier copier("text");
    EXPECT_STREQ(sapp_get_clipboard_string(), "");

    app.await_focus_and_discard_events();
    app.xdotool("key ctrl+v");
    EXPECT_EQ(app.take({SAPP_EVENTTYPE_CLIPBOARD_PASTED, SAPP_EVENTTYPE_CHAR}, 1).front().type, SAPP_EVENTTYPE_CHAR);
}

TEST_F(Clipboard, TruncatesLongCopiedTextAndRefusesLongPastedText) {
    App app({.enable_clipboard = true, .clipboard_size = 5});
    sapp_set_clipboard_string("abcé");
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG});
    EXPECT_EQ(paste_with_xclip(app), "abc");

    const Copier too_long("12345");
    app.step_until([&] {
        sapp_get_clipboard_string();
        return !app.log.items.empty();
    });
    EXPECT_STREQ(sapp_get_clipboard_string(), "abc");
    EXPECT_THAT(app.log.take(), testing::Each(SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG));
}

TEST_F(Clipboard, TimesOutOnAnUnresponsiveOwnerAndThenReceivesItsIncrTransfer) {
    std::string text;
    for (int i = 0; text.size() < 3'000'000; i++) {
        text += std::to_string(i) + " ";
    }
    App app({.enable_clipboard = true, .clipboard_size = 4'000'000});
    sapp_set_clipboard_string("earlier");
    const Copier copier(text);
    copier.pause();
    EXPECT_STREQ(sapp_get_clipboard_string(), "earlier");

    // The owner now replies to the request that timed out, and serves no other until that transfer has been read.
    copier.resume();
    XEvent late;
    wait_for([&] { return XCheckTypedEvent(app_display(), SelectionNotify, &late); });
    expect_to_paste(app, text);
}

TEST_F(Clipboard, SurvivesARequestorThatHasGone) {
    App app({.enable_clipboard = true});
    sapp_set_clipboard_string("text");
    const Window gone = XCreateSimpleWindow(display(), root_window(), 0, 0, 1, 1, 0, 0, 0);
    XConvertSelection(display(), atom("CLIPBOARD"), atom("UTF8_STRING"), XA_STRING, gone, CurrentTime);
    XDestroyWindow(display(), gone);
    XSync(display(), False);
    EXPECT_EQ(paste_with_xclip(app), "text");
}

// Requests the clipboard as `target`, with `asked` in the property. Returns nullopt if the application refuses.
std::optional<Words> convert_clipboard(App& app, Window window, const char* target, Time time, Words asked = {}) {
    XChangeProperty(display(), window, atom("ANSWER"), atom("ATOM_PAIR"), 32, PropModeReplace,
                    reinterpret_cast<unsigned char*>(asked.data()), static_cast<int>(asked.size()));
    XConvertSelection(display(), atom("CLIPBOARD"), atom(target), atom("ANSWER"), window, time);
    XEvent answer;
    app.step_until([&] { return XCheckTypedWindowEvent(display(), window, SelectionNotify, &answer); });
    return answer.xselection.property ? std::optional(word_property(window, "ANSWER")) : std::nullopt;
}

TEST_F(Clipboard, ServesTheTargetsThatTheIcccmRequires) {
    App app({.enable_clipboard = true});
    sapp_set_clipboard_string("text");
    const Window window = XCreateSimpleWindow(display(), root_window(), 0, 0, 1, 1, 0, 0, 0);
    EXPECT_THAT(convert_clipboard(app, window, "TARGETS", CurrentTime).value(),
                testing::IsSupersetOf({atom("TARGETS"), atom("MULTIPLE"), atom("TIMESTAMP")}));

    const Time since = convert_clipboard(app, window, "TIMESTAMP", CurrentTime).value().at(0);
    EXPECT_NE(since, CurrentTime);
    EXPECT_TRUE(convert_clipboard(app, window, "TARGETS", since));
    EXPECT_FALSE(convert_clipboard(app, window, "TARGETS", since - 1));

    const Atom text = atom("UTF8_STRING");
    EXPECT_EQ(convert_clipboard(app, window, "MULTIPLE", since, {XA_PIXMAP, atom("A"), text, atom("B"), text, None}),
              (Words{None, atom("A"), text, atom("B"), None, None}));
    EXPECT_EQ(text_property(window, "B"), "text");
    EXPECT_FALSE(convert_clipboard(app, window, "MULTIPLE", since, {text}));
    XDestroyWindow(display(), window);
}

TEST_F(Clipboard, RequestsCarryAServerTimestamp) {
    App app({.enable_clipboard = true});
    const Window owner = XCreateSimpleWindow(display(), root_window(), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display(), atom("CLIPBOARD"), owner, CurrentTime);
    XSync(display(), False);
    EXPECT_STREQ(sapp_get_clipboard_string(), "");
    XEvent request;
    wait_for([&] { return XCheckTypedEvent(display(), SelectionRequest, &request); });
    EXPECT_NE(request.xselectionrequest.time, CurrentTime);
    XDestroyWindow(display(), owner);
}

DragSource drag_over(App& app) {
    app.await_focus_and_discard_events();
    return {app.window, [&app](const Condition& condition) { app.step_until(condition); }};
}

Lines dropped_paths() {
    Lines paths;
    for (int i = 0; i < sapp_get_num_dropped_files(); i++) {
        paths.emplace_back(sapp_get_dropped_file_path(i));
    }
    return paths;
}

TEST(Drops, ArriveDecodedWhereTheyWereReleased) {
    App app({.enable_dragndrop = true, .max_dropped_files = 4});
    DragSource source = drag_over(app);
    EXPECT_EQ(word_property(app.window, "XdndAware"), Words{5});
    EXPECT_TRUE(source.drop("# a comment\r\nfile:///a%20b/%C3%a9.png\r\nfile://localhost/100%\nfile:/no/line/end"));

    const sapp_event event = app.take_one(SAPP_EVENTTYPE_FILES_DROPPED);
    EXPECT_EQ(event.mouse_x, 40);
    EXPECT_EQ(event.mouse_y, 25);
    app.step(2);
    EXPECT_EQ(dropped_paths(), (Lines{"/a b/é.png", "/100%", "/no/line/end"}));
    EXPECT_STREQ(sapp_get_dropped_file_path(3), "");
    app.log.take_rejection("there is no file 3 among the 3 dropped");
}

TEST(Drops, AreTakenOnlyFromThisHostWhateverTheCase) {
    char name[HOST_NAME_MAX + 1] = {};
    ASSERT_EQ(gethostname(name, sizeof(name)), 0);
    const std::string host = name;
    App app({.enable_dragndrop = true, .max_dropped_files = 8});
    DragSource source = drag_over(app);
    EXPECT_TRUE(source.drop("FILE:///A\r\nFile:/b\r\nfile://LocalHost/c\r\nfile://" + host + "/d\r\n"));
    EXPECT_EQ(dropped_paths(), (Lines{"/A", "/b", "/c", "/d"}));

    for (const std::string& other : Lines{"other.invalid", host + "x", "localhost.invalid", "//other.invalid"}) {
        EXPECT_FALSE(source.drop("file://" + other + "/etc/passwd\r\n")) << other;
        EXPECT_THAT(app.log.text, testing::HasSubstr("another host"));
        EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME});
        EXPECT_EQ(dropped_paths(), Lines{});
    }
}

TEST(Drops, MayComeIncrementally) {
    App app({.enable_dragndrop = true, .max_dropped_files = 2});
    DragSource source = drag_over(app);
    source.chunk_size = 10;
    EXPECT_TRUE(source.drop("file:///a%20b\r\nfile:///second\r\n"));
    EXPECT_EQ(dropped_paths(), (Lines{"/a b", "/second"}));

    source.chunk_size = 6 << 20;
    EXPECT_FALSE(source.drop(std::string(3 * source.chunk_size, '#')));
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG});
}

TEST(Drops, HappenOnlyOnRelease) {
    App app({.enable_dragndrop = true});
    DragSource source = drag_over(app);
    EXPECT_TRUE(source.hover({"text/uri-list"}));
    source.send_unrequested_data("file:///early");
    EXPECT_TRUE(source.release("file:///released"));
    EXPECT_EQ(dropped_paths(), Lines{"/released"});
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_FILES_DROPPED), 1);
}

TEST(Drops, RespectTheLimitsAndRejectUrisThatAreNotPaths) {
    App app({.enable_dragndrop = true, .max_dropped_file_path_length = 5});
    DragSource source = drag_over(app);
    const std::vector<std::pair<std::string, sapp_log_item>> refusals = {
        {"file:///abcd\r\n", SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG},
        {"trash:///a\r\n", SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME},
        {"file:///a%00b\r\n", SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME}};
    for (const auto& [uris, item] : refusals) {
        EXPECT_TRUE(source.drop("file:///a%62c\r\nfile:///surplus\r\n"));
        EXPECT_EQ(dropped_paths(), Lines{"/abc"});
        app.take_one(SAPP_EVENTTYPE_FILES_DROPPED);

        EXPECT_FALSE(source.drop(uris)) << uris;
        EXPECT_EQ(app.log.take(), Items{item});
        EXPECT_EQ(dropped_paths(), Lines{});
        EXPECT_EQ(app.count(SAPP_EVENTTYPE_FILES_DROPPED), 0);
    }
}

TEST(Drops, AreAcceptedOnlyIfTheyOfferFiles) {
    App app({.enable_dragndrop = true});
    DragSource source = drag_over(app);
    EXPECT_FALSE(source.hover({"text/plain"}));
    EXPECT_FALSE(source.release("words"));
    EXPECT_TRUE(source.hover({"text/plain", "text/html", "STRING", "text/uri-list"}, 3));
    EXPECT_TRUE(source.release("file:///a\r\n"));
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_FILES_DROPPED), 1);
}

TEST(Drops, AreNotAdvertisedUnlessEnabled) {
    const App app;
    EXPECT_EQ(word_property(app.window, "XdndAware"), Words{});
    EXPECT_EQ(sapp_get_num_dropped_files(), 0);
}

} // namespace
} // namespace saker::app
