// File input. The compilation steps never access the file system; the command line and the library pass load_file to
// them as their FileLoader.
#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <string>

namespace saker::shdc {

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using File = std::unique_ptr<std::FILE, FileCloser>;

// Returns the file's contents, or nullopt if it cannot be read. Stops reading once it exceeds limits::kFileBytes.
std::optional<std::string> load_file(const std::string& path);

} // namespace saker::shdc
