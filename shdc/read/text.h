// Decodes the bytes of a source file into lines of text.
#pragma once

#include "shdc/diagnostic.h"

namespace saker::shdc {

// Detects the encoding and line endings of `bytes`, decodes them, and replaces comments by spaces. Throws a Failure at
// `error_location` if the file is empty or too large, and at the offending line if it contains a zero byte.
std::shared_ptr<const TextFile> make_text_file(const std::string& path, std::string_view bytes,
                                               const Location& error_location, Diagnostics& warnings);

} // namespace saker::shdc
