// Barriers as lines of text that a test can state and a reader can check against the specification:
//
//   memory: COMPUTE_SHADER/SHADER_STORAGE_WRITE > VERTEX_ATTRIBUTE_INPUT/VERTEX_ATTRIBUTE_READ
//   target[mip 1+2, layer 0+1] UNDEFINED > TRANSFER_DST: NONE/NONE > COPY/TRANSFER_WRITE
//
// Each side is stages/accesses. The brackets give base+count. They are left out for the first mip alone, with its
// first layer or VK_REMAINING_ARRAY_LAYERS.
#pragma once

#include <volk.h>

#include <map>
#include <string>

namespace support {

using ImageNames = std::map<VkImage, std::string>;

std::string barrier_text(const VkMemoryBarrier2& barrier, const ImageNames& names);
std::string barrier_text(const VkBufferMemoryBarrier2& barrier, const ImageNames& names);
std::string barrier_text(const VkImageMemoryBarrier2& barrier, const ImageNames& names);

} // namespace support
