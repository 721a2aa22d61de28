// The stack of open files: hands out lines in order, with those of included files spliced in.
#pragma once

#include "shdc/read/source.h"

#include <set>

namespace saker::shdc {

class IncludeStack {
public:
    // Opens the top-level file.
    IncludeStack(const std::string& path, const ReadOptions& options, Diagnostics& warnings);

    // Returns nothing once the top-level file has ended.
    std::optional<Location> next_line();

    // Makes the lines of `name` the next ones. With `once`, a file already included that way is skipped.
    void include(std::string_view name, const Location& where, bool once);

    [[nodiscard]] const std::vector<std::string>& included_paths() const { return included_paths_; }

private:
    struct Frame {
        Location last_read;
        std::string identity; // the same for different spellings of one path
    };

    std::shared_ptr<const TextFile> load(const std::string& path, const Location& blame);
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
