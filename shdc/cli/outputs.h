// Writes the output files. Only the command line does this; the library never writes files.
#pragma once

#include "shdc/emit/emit.h"

namespace saker::shdc {

// Writes `files`. Each is replaced atomically, and none is replaced until all have been written. Throws a Failure if a
// file cannot be written, or if it is one of the inputs of `source`.
void write_files(const std::vector<OutputFile>& files, const Source& source);

// Returns the common prefix of the paths for --save-intermediate-spirv. If `directory` is empty, the directory of
// `output` is used.
std::string intermediate_stem(const std::string& directory, const std::string& input, const std::string& output);

} // namespace saker::shdc
