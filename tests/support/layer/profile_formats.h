// How a device profile restricts the driver's image formats. A null profile restricts nothing.
#pragma once

#include "support/layer/profiles.h"

namespace layer {

// Returns the mask of format features that the profile lets the driver report for `format`.
VkFormatFeatureFlags2 allowed_features(const DeviceProfile* profile, VkFormat format);

bool allows_usage(const DeviceProfile* profile, VkFormat format, VkImageUsageFlags usage);

// Lowers `limits` to the minimums that the specification requires, if the profile asks for that.
void lower_image_limits(const DeviceProfile* profile, VkFormat format, VkImageType type, VkImageUsageFlags usage,
                        VkImageFormatProperties& limits);

} // namespace layer
