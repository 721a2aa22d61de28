// The command line, clock, logger and screenshot of a sample.
#include "run.h"

#include "app.h" // for the names of its log items
#include "log.h"
#include "picture.h"

#include <getopt.h>
#include <strings.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

namespace {

constexpr int kMaxWindowSide = 8192;
constexpr int kFramesBeforeScreenshot = 30;
constexpr float kFixedTimeStep = 1.0f / 60.0f;
constexpr uint32_t kLevelPanic = 0;
constexpr uint32_t kLevelError = 1;

struct {
    const char* program = "sample";
    const char* screenshot = nullptr;
    int width = 960;
    int height = 600;
    int frames_wanted = 0; // 0: until the window is closed
    int frames_done = 0;
    double seconds = 0;
    bool failed = false;
} run;

void print_help(const char* operand_help) {
    const int name_length = operand_help ? static_cast<int>(std::strcspn(operand_help, " ")) : 0;
    std::printf("Usage: %s [--frames N] [--screenshot FILE.png] [--size WxH]", run.program);
    if (operand_help) {
        std::printf(" [%.*s]\n  %-22.*s %s", name_length, operand_help, name_length, operand_help,
                    operand_help + name_length + std::strspn(operand_help + name_length, " "));
    }
    std::printf("\n  --frames N             quit after N frames, each 1/60 s after the one before\n"
                "  --screenshot FILE.png  save the last frame; without --frames, that is frame %d\n"
                "  --size WxH             the window's width and height; default %dx%d\n",
                kFramesBeforeScreenshot, run.width, run.height);
}

// app.h's main() returns 0, and the layer can still speak after the cleanup callback, so the verdict comes at exit.
void exit_if_failed() {
    if (run.failed) {
        std::fflush(nullptr);
        std::_Exit(EXIT_FAILURE);
    }
}

bool is_validation_message(const char* tag, uint32_t item) {
    if (std::strcmp(tag, "sapp") == 0) {
        return item == SAPP_LOGITEM_VULKAN_DEBUG_VALIDATION || item == SAPP_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
    }
    return item == SGX_LOGITEM_VULKAN_DEBUG_VALIDATION || item == SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
}

void save_screenshot(int width, int height) {
    const picture shot = picture_from_swapchain(width, height);
    picture_save(shot, run.screenshot);
    picture_free(shot);
    std::printf("Saved %s\n", run.screenshot);
    run.screenshot = nullptr;
}

void check_screenshot_was_saved() {
    if (run.screenshot && !run.failed) {
        std::fprintf(stderr, "%s: the run ended early, so %s was not saved\n", run.program, run.screenshot);
        run.failed = true;
    }
}

void read_size(char* text) {
    char* cross = std::strchr(text, 'x');
    if (!cross) {
        sample_fail("--size must look like 640x400, not '%s'", text);
    }
    *cross = '\0';
    run.width = sample_parse_count("the width in --size", text, kMaxWindowSide);
    run.height = sample_parse_count("the height in --size", cross + 1, kMaxWindowSide);
}

// Both mistakes show at once: a folder that cannot take the file, and `--screenshot photo.jpg`, which would replace it.
void read_screenshot_path(const char* path) {
    const char* extension = std::strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".png") != 0) {
        sample_fail("--screenshot needs a name that ends in .png, not '%s'", path);
    }
    const char* slash = std::strrchr(path, '/');
    const std::string folder = slash ? std::string(path, slash + 1) : ".";
    if (access(path, W_OK) != 0 && (errno != ENOENT || access(folder.c_str(), W_OK) != 0)) {
        sample_fail("cannot write '%s': %s", path, std::strerror(errno));
    }
    run.screenshot = path;
}

void read_options(int argc, char* argv[], const char* operand_help) {
    const option options[] = {{"frames", required_argument, nullptr, 'f'},
                              {"screenshot", required_argument, nullptr, 's'},
                              {"size", required_argument, nullptr, 'z'},
                              {"help", no_argument, nullptr, 'h'},
                              {}};
    for (int found = 0; (found = getopt_long(argc, argv, "h", options, nullptr)) != -1;) {
        switch (found) {
            case 'f': run.frames_wanted = sample_parse_count("--frames", optarg, INT_MAX); break;
            case 's': read_screenshot_path(optarg); break;
            case 'z': read_size(optarg); break;
            case 'h': print_help(operand_help); std::exit(EXIT_SUCCESS);
            default: sample_fail("--help lists the arguments");
        }
    }
}

} // namespace

const char* sample_parse_arguments(int argc, char* argv[], const char* operand_help) {
    const char* slash = std::strrchr(argv[0], '/');
    run.program = slash ? slash + 1 : argv[0];
    std::atexit(exit_if_failed);

    read_options(argc, argv, operand_help);
    const char* operand = operand_help && optind < argc ? argv[optind++] : nullptr;
    if (optind < argc) {
        sample_fail("unexpected argument '%s'; --help lists the arguments", argv[optind]);
    }
    if (run.screenshot && run.frames_wanted == 0) {
        run.frames_wanted = kFramesBeforeScreenshot;
    }
    std::atexit(check_screenshot_was_saved);
    return operand;
}

int sample_parse_count(const char* what, const char* text, int limit) {
    const char* end = text + std::strlen(text);
    int count = 0;
    if (std::from_chars(text, end, count).ptr != end || count < 1 || count > limit) {
        sample_fail("%s must be a whole number from 1 to %d, not '%s'", what, limit, text);
    }
    return count;
}

int sample_start_width(void) {
    return run.width;
}

int sample_start_height(void) {
    return run.height;
}

void sample_log(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line, const char* file,
                void* user_data) {
    // A missing display or driver is no reason for a core dump.
    if (level == kLevelPanic) {
        sample_fail("%s", message);
    }
    run.failed = run.failed || level == kLevelError || is_validation_message(tag, item);
    slog_func(tag, level, item, message, line, file, user_data);
}

void sample_fail(const char* format, ...) {
    std::fflush(stdout);
    std::fprintf(stderr, "%s: ", run.program);
    va_list arguments;
    va_start(arguments, format);
    std::vfprintf(stderr, format, arguments);
    va_end(arguments);
    std::fputc('\n', stderr);
    // The driver's threads may be running, so its exit handlers must not.
    std::_Exit(EXIT_FAILURE);
}

float sample_time(void) {
    return static_cast<float>(run.seconds);
}

bool sample_is_scripted(void) {
    return run.frames_wanted > 0;
}

float sample_step_for(double measured) {
    return sample_is_scripted() ? kFixedTimeStep : static_cast<float>(measured);
}

bool sample_advance(double measured, int width, int height) {
    run.seconds += sample_step_for(measured);
    if (!sample_is_scripted() || ++run.frames_done < run.frames_wanted) {
        return true;
    }
    if (run.screenshot) {
        save_screenshot(width, height);
    }
    return false;
}
