// The strict logger and message capturing.
#include "support/log.h"

#include <gtest/gtest.h>

#include <mutex>
#include <utility>

namespace support {
namespace {

constexpr uint32_t kInfoLevel = 3;

std::mutex log_mutex; // Layers may report messages from their own threads.
Logged* capturing = nullptr;

Logged* capture_into(Logged* logged) {
    const std::lock_guard lock(log_mutex);
    return std::exchange(capturing, logged);
}

void on_log(const char*, uint32_t level, uint32_t item, const char* message, uint32_t, const char*, void*) {
    if (level != kInfoLevel) {
        report(static_cast<sg_log_item>(item), message ? message : "(no text)");
    }
}

} // namespace

sg_logger strict_logger() {
    return {.func = on_log};
}

void report(sg_log_item item, const char* message) {
    const std::lock_guard lock(log_mutex);
    if (capturing) {
        capturing->items.push_back(item);
        capturing->text.append(message).append("\n");
    } else {
        ADD_FAILURE() << "unexpected message: " << message;
    }
}

Logged capture_log(const std::function<void()>& action) {
    Logged logged;
    Logged* outer = capture_into(&logged);
    action();
    capture_into(outer);
    return logged;
}

} // namespace support
