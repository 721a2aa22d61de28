// Converts the untyped pointers of gfx.h's API to Vulkan handles.
#pragma once

namespace support {

template <class Handle>
Handle as_handle(const void* pointer) {
    return static_cast<Handle>(const_cast<void*>(pointer));
}

} // namespace support
