// Implements viewer.h: starts the viewer, drops files on its window and captures the window's contents.
#include "samples/gltf/viewer.h"

#include "app/drag_source.h"

#include <cstring>
#include <filesystem>

namespace saker::gltf {
namespace {

// A magenta model that is shown between two test models, so that a test can tell when its own model has appeared.
constexpr const char* kSeparator = "separator.glb";
constexpr unsigned long kSeparatorColor = 0xff00ff;

std::optional<app::Process> process;
size_t log_start = 0;

void wait_while_running(const app::Condition& condition) {
    app::wait_for([&] {
        if (process->ended()) {
            throw std::runtime_error("the viewer has ended:\n" + read_file("viewer.log"));
        }
        return condition();
    });
}

bool shows_separator(Window window) {
    return app::shown_color(window, kWindowSide / 2, kWindowSide / 2) == kSeparatorColor;
}

std::string uri_of(const std::string& path) {
    std::string uri = "file://";
    for (const unsigned char letter : std::filesystem::absolute(path).string()) {
        constexpr const char* kDigits = "0123456789ABCDEF";
        uri += letter == '/' ? "/" : std::string{'%', kDigits[letter / 16], kDigits[letter % 16]};
    }
    return uri + "\r\n";
}

} // namespace

void Viewer::SetUpTestSuite() {
    write_file(kSeparator, Asset().material(unlit_color("1, 0, 1, 1")).glb());
    // With a small AddressSanitizer quarantine, freed memory is reused, so the size of the process reveals a leak.
    const std::string side = std::to_string(kWindowSide);
    process.emplace("env ASAN_OPTIONS=\"$ASAN_OPTIONS:quarantine_size_mb=8\" " + app::launch("gltf") + " --size " +
                    side + "x" + side + " " + kSeparator + " >viewer.log 2>&1");
    wait_while_running([] { return !app::word_property(app::root_window(), "_NET_CLIENT_LIST").empty(); });
    window = app::word_property(app::root_window(), "_NET_CLIENT_LIST").front();
    wait_while_running([] { return shows_separator(window); });
}

void Viewer::TearDownTestSuite() {
    app::press_close_button(window);
    EXPECT_EQ(process->wait(), 0);
    std::fputs(read_file("viewer.log").c_str(), stdout);
}

void Viewer::drop(const app::Lines& paths) {
    std::string uris;
    for (const std::string& path : paths) {
        uris += uri_of(path);
    }
    log_start = read_file("viewer.log").size();
    ASSERT_TRUE(app::DragSource(window, wait_while_running).drop(uris));
}

Screenshot Viewer::show_file(const std::string& path, const Camera& camera) {
    drop({kSeparator});
    wait_while_running([] { return shows_separator(window); });
    drop({path});
    wait_while_running([] {
        if (messages().find("cannot show") != std::string::npos) {
            throw std::runtime_error(messages());
        }
        return !shows_separator(window);
    });
    return capture(camera);
}

Screenshot Viewer::show(const Asset& asset, const Camera& camera) {
    write_file("model.glb", asset.glb());
    return show_file("model.glb", camera);
}

Screenshot Viewer::capture(const Camera& camera) {
    Screenshot shot{camera, std::vector<uint32_t>(static_cast<size_t>(camera.width) * camera.height)};
    XImage* image = XGetImage(app::display(), window, 0, 0, camera.width, camera.height, AllPlanes, ZPixmap);
    std::memcpy(shot.pixels.data(), image->data, shot.pixels.size() * sizeof(uint32_t));
    XDestroyImage(image);
    return shot;
}

std::string Viewer::messages() {
    return read_file("viewer.log").substr(log_start);
}

long Viewer::resident_kib() {
    const std::string key = "VmRSS:";
    const std::string status = read_file("/proc/" + std::to_string(process->id()) + "/status");
    return std::stol(status.substr(status.find(key) + key.size()));
}

void expect_refusal(const std::string& path, const std::string& fault) {
    SCOPED_TRACE(path + ": " + fault);
    EXPECT_EQ(app::Process("'" PROGRAM_FOLDER "/gltf' --frames 1 '" + path + "' >refusal.log 2>&1").wait(), 1);
    const std::string message = read_file("refusal.log");
    EXPECT_THAT(message, testing::StartsWith("gltf: cannot show '" + path + "': "));
    EXPECT_THAT(message, testing::HasSubstr(fault));
    EXPECT_EQ(message.find('\n'), message.size() - 1) << message;
}

} // namespace saker::gltf
