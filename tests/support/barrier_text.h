// Formats a barrier as one line of text, which a test can compare and a reader can check against the specification:
//
//   memory: COMPUTE_SHADER/SHADER_STORAGE_WRITE > VERTEX_ATTRIBUTE_INPUT/VERTEX_ATTRIBUTE_READ
//   target[mip 1+2, layer 0+1] UNDEFINED > TRANSFER_DST: NONE/NONE > COPY/TRANSFER_WRITE
//
// The source scope is left of the ">" and the destination scope right of it, each as stages/accesses. The brackets hold
// the subresource range as base+count. They are omitted if the range is mip level 0 alone, with either array layer 0
// alone or VK_REMAINING_ARRAY_LAYERS.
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
