// Opens and reads files. The compilation steps never access the file system; the command line and the library pass
// load_file to them as their FileLoader.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>

namespace saker::shdc {

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using File = std::unique_ptr<std::FILE, FileCloser>;

enum class FileMode : uint8_t {
    Read,
    Overwrite,
    CreateNew, // fails with EEXIST if the file exists
};

// Opens a file in binary mode. Returns null and sets errno if that fails.
File open_file(const std::string& path, FileMode mode);

// Returns the file's contents, or nullopt if it cannot be read. Stops reading once it exceeds limits::kFileBytes.
std::optional<std::string> load_file(const std::string& path);

} // namespace saker::shdc
