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
    std::string text; // One line per message.
};

// Returns the logger for sg_desc.logger.
sg_logger strict_logger();

// Sends a message that does not come from gfx.h to the strict logger.
void report(sg_log_item item, const char* message);

// Runs `action` and returns the messages it logged. Captured messages do not fail the test, so compare all the items.
[[nodiscard]] Logged capture_log(const std::function<void()>& action);

} // namespace support
