// What a pose leaves of the driver's image formats. A null pose leaves everything.
#pragma once

#include "support/layer/profiles.h"

namespace layer {

// The features that a pose leaves to images of a format, if the driver has them.
VkFormatFeatureFlags2 allowed_features(const DeviceProfile* profile, VkFormat format);

bool allows_usage(const DeviceProfile* profile, VkFormat format, VkImageUsageFlags usage);

// To the least that the specification demands.
void lower_image_limits(const DeviceProfile* profile, VkFormat format, VkImageType type, VkImageUsageFlags usage,
                        VkImageFormatProperties& limits);

} // namespace layer
