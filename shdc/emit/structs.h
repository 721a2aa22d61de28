// C structs that mirror GLSL blocks byte for byte, and refuse to compile if they do not.
#pragma once

#include "shdc/emit/formats.h"

namespace saker::shdc {

struct CStruct {
    std::string name; // with the module's prefix and "_t"
    Member layout;    // a struct that is no array; its alignment and element_size are those of the C type
    bool uniform = false;
    Location where;
};

// A uniform block has one. A storage buffer has one for the members before its unsized array, if there are any,
// and one for that array's elements, if they are structs.
std::vector<CStruct> structs_of(const Resource& resource, const std::string& prefix);

// The definition and its assertions.
std::string struct_text(const CStruct& type, const ByName<std::string>& c_types);

} // namespace saker::shdc
