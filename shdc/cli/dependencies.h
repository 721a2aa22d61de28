// Generates the dependency file, which holds one rule that both make and Ninja can read.
#pragma once

#include "shdc/compilation.h"

namespace saker::shdc {

// Returns a rule that lists the files from which `output` is built. Throws a Failure for a path that cannot be written
// in make's syntax. Warns if make needs an escape that Ninja cannot parse; Ninja then sees a missing file and always
// rebuilds, so the output never goes stale.
std::string dependency_rule(const Source& source, const std::string& output, Diagnostics& warnings);

} // namespace saker::shdc
