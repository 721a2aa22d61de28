// Generates C structs that match GLSL blocks byte for byte, with compile-time checks of their sizes and offsets.
#pragma once

#include "shdc/emit/formats.h"

namespace saker::shdc {

struct CStruct {
    std::string name; // with the module's prefix and "_t"
    Member layout;    // always a non-array struct; alignment and element_size describe the C type
    bool uniform = false;
    Location where;
};

// Returns the C structs for a resource. A uniform block has one. A storage buffer has one for the members before its
// unsized array, if there are any, and one for that array's element type, if it is a struct.
std::vector<CStruct> structs_of(const Resource& resource, const std::string& prefix);

// Returns the C definition of `type`, followed by its compile-time checks.
std::string struct_text(const CStruct& type, const ByName<std::string>& c_types);

} // namespace saker::shdc
