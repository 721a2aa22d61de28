// Writing the output files, which only the command line does.
#pragma once

#include "shdc/emit/emit.h"

namespace saker::shdc {

// Readers see each file either as it was or complete, and none is replaced until all have been written.
// Throws a Failure if one cannot be written, or if it is one of the files that `source` was read from.
void write_files(const std::vector<OutputFile>& files, const Source& source);

// The start of the paths for --save-intermediate-spirv. An empty `directory` means that of `output`.
std::string intermediate_stem(const std::string& directory, const std::string& input, const std::string& output);

} // namespace saker::shdc
