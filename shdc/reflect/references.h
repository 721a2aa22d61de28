// Reflection of buffer_reference types. The application sees each one as a 64-bit address, whatever it points to.
#pragma once

#include "shdc/compile/module.h"

#include <map>

namespace saker::shdc {

// Maps the id of each reference type to the name of the block that it points to.
using References = std::map<uint32_t, std::string>;

// Replaces each reference type by a 64-bit integer type with the same id, because reflection would otherwise recurse
// forever through types that point to each other. Afterwards the module is usable only for reflection.
References replace_references(Module& module);

} // namespace saker::shdc
