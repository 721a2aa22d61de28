// Waiting for something that another process does. It needs no library.
#pragma once

#include <chrono>
#include <thread>

namespace support {

// The deadline only turns a hang into a failure.
template <typename Condition>
bool comes_true(Condition condition, std::chrono::milliseconds interval = std::chrono::milliseconds(30)) {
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
