// From bytes, as editors save them, to lines of text.
#pragma once

#include "shdc/diagnostic.h"

namespace saker::shdc {

// Detects the encoding and the line endings, and blanks comments. Fails at `blame` if the bytes are not text.
std::shared_ptr<const TextFile> make_text_file(const std::string& path, std::string_view bytes, const Location& blame,
                                               Diagnostics& warnings);

} // namespace saker::shdc
