// The dependency file: one rule, for make and Ninja alike.
#pragma once

#include "shdc/compilation.h"

namespace saker::shdc {

// Says which files `output` was built from. Fails at a path that make cannot be given. Where make needs a spelling
// that Ninja cannot read, there is a warning: Ninja then misses the file and rebuilds, so nothing goes stale.
std::string dependency_rule(const Source& source, const std::string& output, Diagnostics& warnings);

} // namespace saker::shdc
