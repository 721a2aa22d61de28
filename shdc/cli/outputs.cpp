// Atomic file replacement: each output is written to a temporary file in the same directory, which is then renamed.
#include "shdc/cli/outputs.h"

#include "shdc/disk.h"
#include "shdc/paths.h"

#include <cerrno>
#include <filesystem>
#include <list>

namespace saker::shdc {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, const std::error_code& error) {
    fail(whole_file(path), "cannot write '{}': {}", path, error.message());
}

[[noreturn]] void fail_with_errno(const std::string& path) {
    fail_to_write(path, {errno, std::generic_category()});
}

void write_and_close(File file, const OutputFile& output) {
    if (!file) {
        fail_with_errno(output.path);
    }
    const size_t written = std::fwrite(output.bytes.data(), 1, output.bytes.size(), file.get());
    if (written != output.bytes.size()) {
        fail_with_errno(output.path);
    }
    if (std::fclose(file.release()) != 0) {
        fail_with_errno(output.path);
    }
}

// The pending replacement of one output file. The destructor removes the temporary file unless commit() was called.
class Replacement {
public:
    explicit Replacement(const OutputFile& output) : output_(&output) {
        // Resolve symbolic links, because renaming over a link would replace the link instead of its target.
        std::error_code error;
        target_ = fs::canonical(to_path(output.path), error);
        if (error) {
            target_ = to_path(output.path);
        }
    }

    Replacement(const Replacement&) = delete;
    Replacement(Replacement&&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    Replacement& operator=(Replacement&&) = delete;

    ~Replacement() {
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    }

    void write() {
        std::error_code ignored;
        const fs::file_status old = fs::status(target_, ignored);
        if (fs::exists(old) && !fs::is_regular_file(old)) {
            // A pipe or a device, such as /dev/null, cannot be replaced.
            write_and_close(open_file(output_->path, FileMode::Overwrite), *output_);
            return;
        }
        write_and_close(create_temporary(), *output_);
        if (fs::exists(old)) {
            fs::permissions(temporary_, old.permissions(), ignored);
        }
    }

    void commit() {
        std::error_code error;
        if (!temporary_.empty()) {
            fs::rename(temporary_, target_, error);
        }
        if (error) {
            fail_to_write(output_->path, error);
        }
        temporary_.clear();
    }

private:
    // Creates the file exclusively, so that concurrent shdc processes never share a temporary file.
    File create_temporary() {
        for (size_t attempt = 0;; attempt++) {
            const std::string path = fmt::format("{}.{}.tmp", to_text(target_), attempt);
            File file = open_file(path, FileMode::CreateNew);
            if (file) {
                temporary_ = to_path(path);
                return file;
            }
            if (errno != EEXIST) {
                fail_with_errno(output_->path);
            }
        }
    }

    const OutputFile* output_;
    fs::path target_;
    fs::path temporary_;
};

void check_not_an_input(const OutputFile& output, const Source& source) {
    const auto is_output = [&](const std::string& input) {
        std::error_code missing;
        return fs::equivalent(to_path(input), to_path(output.path), missing);
    };
    if (is_output(source.path) || std::any_of(source.included_paths.begin(), source.included_paths.end(), is_output)) {
        fail(whole_file(output.path), "'{}' is an input, and will not be overwritten", output.path);
    }
}

} // namespace

void write_files(const std::vector<OutputFile>& files, const Source& source) {
    std::list<Replacement> replacements;
    for (const OutputFile& file : files) {
        check_not_an_input(file, source);
        replacements.emplace_back(file).write();
    }
    for (Replacement& replacement : replacements) {
        replacement.commit();
    }
}

std::string intermediate_stem(const std::string& directory, const std::string& input, const std::string& output) {
    const fs::path parent = directory.empty() ? to_path(output).parent_path() : to_path(directory);
    return to_text(parent / to_path(input).filename());
}

} // namespace saker::shdc
