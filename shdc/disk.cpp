// Files are read in chunks, because a pipe has no known size and a device file may never end.
#include "shdc/disk.h"

#include "shdc/read/source.h"

namespace saker::shdc {

std::optional<std::string> load_file(const std::string& path) {
    const File file(std::fopen(path.c_str(), "rb"));
    if (!file) {
        return std::nullopt;
    }
    std::string bytes;
    std::array<char, BUFSIZ> chunk{};
    for (size_t count = chunk.size(); count == chunk.size() && bytes.size() <= limits::kFileBytes;) {
        count = std::fread(chunk.data(), 1, chunk.size(), file.get());
        bytes.append(chunk.data(), count);
    }
    return std::ferror(file.get()) == 0 ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace saker::shdc
