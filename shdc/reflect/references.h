// buffer_reference types. To the program around a shader each is an address, whatever it points to.
#pragma once

#include "shdc/compile/module.h"

#include <map>

namespace saker::shdc {

// The name of the block that each reference type points to, by the type's id.
using References = std::map<uint32_t, std::string>;

// Turns each reference type into a 64-bit integer of the same id. The module is then fit only for reflection, which
// would otherwise follow types that point to each other without end.
References replace_references(Module& module);

} // namespace saker::shdc
