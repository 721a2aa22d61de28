// Resolves @include paths. Paths are manipulated as strings; only the FileLoader accesses the file system.
#include "shdc/read/includes.h"

#include "shdc/paths.h"
#include "shdc/read/text.h"

#include <cassert>
#include <filesystem>

namespace saker::shdc {
namespace {

using Path = std::filesystem::path;

std::string normalise_path(const std::string& path) {
    return to_generic_text(to_path(path).lexically_normal());
}

} // namespace

IncludeStack::IncludeStack(const std::string& path, const ReadOptions& options, Diagnostics& warnings)
    : options_(&options), warnings_(&warnings) {
    const Location error_location = whole_file(path);
    const std::shared_ptr<const TextFile> file = load(path, error_location);
    if (!file) {
        fail(error_location, "cannot read '{}'", path);
    }
    const Location start{.file = file, .line = 0};
    frames_.push_back({start, normalise_path(path)});
}

std::optional<Location> IncludeStack::next_line() {
    for (; !frames_.empty(); frames_.pop_back()) {
        Location& line = frames_.back().last_read;
        line.line++;
        if (line.line < line.file->line_starts.size()) {
            return line;
        }
    }
    return std::nullopt;
}

void IncludeStack::include(std::string_view name, const Location& where, bool once) {
    assert(!frames_.empty());
    if (frames_.size() > limits::kIncludeDepth) {
        fail(where, "includes are nested deeper than the limit of {}", limits::kIncludeDepth);
    }
    include_count_++;
    if (include_count_ > limits::kIncludes) {
        fail(where, "more includes than the limit of {}", limits::kIncludes);
    }
    const std::shared_ptr<const TextFile> file = search(name, where);
    std::string identity = normalise_path(file->path);
    if (std::any_of(frames_.begin(), frames_.end(), [&](const Frame& frame) { return frame.identity == identity; })) {
        fail(where, "include cycle: '{}' is already being read", file->path);
    }
    if (once) {
        const bool is_first_inclusion = included_once_.insert(identity).second;
        if (!is_first_inclusion) {
            return;
        }
    }
    frames_.push_back({.last_read = {.file = file, .line = 0}, .identity = std::move(identity)});
}

std::shared_ptr<const TextFile> IncludeStack::load(const std::string& path, const Location& error_location) {
    const auto [entry, is_new] = files_.try_emplace(path);
    if (!is_new) {
        return entry->second;
    }
    const std::optional<std::string> bytes = options_->load(path);
    if (bytes) {
        loaded_bytes_ += bytes->size();
        if (loaded_bytes_ > limits::kTotalBytes) {
            fail(error_location, "the files read exceed the limit of {} MiB", limits::kTotalBytes / limits::kMebibyte);
        }
        entry->second = make_text_file(path, *bytes, error_location, *warnings_);
        if (!frames_.empty()) {
            included_paths_.push_back(path);
        }
    }
    return entry->second;
}

std::shared_ptr<const TextFile> IncludeStack::search(std::string_view name, const Location& where) {
    // Files written on Windows may separate directories with backslashes.
    std::string relative(name);
    std::replace(relative.begin(), relative.end(), '\\', '/');

    // The search order: the working directory, the top-level file's, the including file's, then those of -I.
    std::vector<Path> directories{Path(), to_path(frames_.front().last_read.file->path).parent_path(),
                                  to_path(where.file->path).parent_path()};
    for (const std::string& directory : options_->include_directories) {
        directories.push_back(to_path(directory));
    }

    std::vector<std::string> tried;
    for (const Path& directory : directories) {
        std::string path = to_generic_text(directory / to_path(relative));
        if (std::shared_ptr<const TextFile> file = load(path, where)) {
            return file;
        }
        if (std::find(tried.begin(), tried.end(), path) == tried.end()) {
            tried.push_back(std::move(path));
        }
    }
    fail(where, "cannot read included file '{}' (tried '{}')", name, join(tried, "', '"));
}

} // namespace saker::shdc
