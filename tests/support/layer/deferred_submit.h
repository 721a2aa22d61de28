// Emulates the slowest device that Vulkan allows: a vkQueueSubmit2 reaches the driver only when the application waits
// for it or for later work. Memory that is overwritten or freed too early then causes wrong results every time.
#pragma once

namespace layer {

// The switch for this feature. It is initially true if SAKER_TEST_HOLD is set.
bool& defers_submissions();

// The fence of a deferred submission reports VK_NOT_READY for this many polls. The next poll waits for the submission,
// so that a polling loop terminates.
constexpr int kNotReadyPolls = 8;

} // namespace layer
