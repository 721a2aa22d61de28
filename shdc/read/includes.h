// The stack of open source files. It yields lines in order, with the lines of included files spliced in.
#pragma once

#include "shdc/read/source.h"

#include <set>

namespace saker::shdc {

class IncludeStack {
public:
    // Opens the top-level file. Throws a Failure if it cannot be read.
    IncludeStack(const std::string& path, const ReadOptions& options, Diagnostics& warnings);

    // Returns the next line, or nullopt at the end of the top-level file.
    std::optional<Location> next_line();

    // Pushes the file `name`, so that its lines are returned next. With `once`, skips a file that was already included
    // with `once`. Throws a Failure at `where` for a missing file, an include cycle or an exceeded limit.
    void include(std::string_view name, const Location& where, bool once);

    [[nodiscard]] const std::vector<std::string>& included_paths() const { return included_paths_; }

private:
    struct Frame {
        Location last_read;
        std::string identity; // the normalised path, used to recognise the same file
    };

    std::shared_ptr<const TextFile> load(const std::string& path, const Location& error_location);
    std::shared_ptr<const TextFile> search(std::string_view name, const Location& where);

    const ReadOptions* options_;
    Diagnostics* warnings_;
    std::vector<Frame> frames_;
    ByName<std::shared_ptr<const TextFile>> files_; // null where loading failed
    std::set<std::string> included_once_;
    std::vector<std::string> included_paths_;
    size_t include_count_ = 0;
    size_t loaded_bytes_ = 0;
};

} // namespace saker::shdc
