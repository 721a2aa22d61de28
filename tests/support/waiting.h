// Polls for a condition that another process brings about. Header-only.
#pragma once

#include <chrono>
#include <thread>

namespace support {

// Returns true once `condition` holds, or false after 60 seconds. The timeout only turns a hang into a failure.
template <typename Condition>
bool wait_until(Condition condition, std::chrono::milliseconds interval = std::chrono::milliseconds(30)) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(interval);
    }
    return true;
}

} // namespace support
