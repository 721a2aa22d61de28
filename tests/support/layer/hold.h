// Acts as the slowest device that Vulkan allows: a vkQueueSubmit2 reaches the driver only when the application waits
// for it or for later work. Memory that is rewritten or freed too early then gives wrong results every time.
#pragma once

namespace layer {

// Off unless SAKER_TEST_HOLD is set.
bool& holds_submissions();

// A held submission's fence is not ready for this many polls. The next one waits, or a polling loop would never end.
constexpr int kPollsRefused = 8;

} // namespace layer
