// The tests' logger: every panic, error, warning and validation message fails the running test unless it is captured.
#pragma once

#include <gfx.h>

#include <functional>
#include <string>
#include <vector>

namespace support {

using Items = std::vector<sg_log_item>;

struct Logged {
    Items items;
    std::string text; // The messages, a line each.
};

sg_logger strict_logger();

// Hands a message that did not come from gfx.h to the same logger.
void report(sg_log_item item, const char* message);

// Runs `action` and returns what it logged, which then does not fail the test. Compare all the items.
[[nodiscard]] Logged capture_log(const std::function<void()>& action);

} // namespace support
