// Reading from the file system. The steps never do so themselves: the command line and the library hand them this.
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

// A FileLoader.
std::optional<std::string> load_file(const std::string& path);

} // namespace saker::shdc
