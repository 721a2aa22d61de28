// Files are read in chunks, because a pipe has no known size and a device file may never end.
#include "shdc/disk.h"

#include "shdc/paths.h"
#include "shdc/read/source.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#endif

namespace saker::shdc {

#ifdef _WIN32
File open_file(const std::string& path, FileMode mode) {
    const std::filesystem::path wide = to_path(path);
    if (mode != FileMode::CreateNew) {
        return File(_wfopen(wide.c_str(), mode == FileMode::Read ? L"rb" : L"wb"));
    }
    // The fopen of msvcrt.dll, which MinGW-w64 may link, has no "x" mode.
    const int descriptor = _wopen(wide.c_str(), _O_WRONLY | _O_BINARY | _O_CREAT | _O_EXCL, _S_IREAD | _S_IWRITE);
    if (descriptor < 0) {
        return nullptr;
    }
    File file(_fdopen(descriptor, "wb"));
    if (!file) {
        _close(descriptor);
    }
    return file;
}
#else
File open_file(const std::string& path, FileMode mode) {
    if (mode == FileMode::CreateNew) {
        return File(std::fopen(path.c_str(), "wbx"));
    }
    return File(std::fopen(path.c_str(), mode == FileMode::Read ? "rb" : "wb"));
}
#endif

std::optional<std::string> load_file(const std::string& path) {
    const File file = open_file(path, FileMode::Read);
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
