// Implements shdc.h. The callers may be written in C, so no exception may escape from these functions.
#include "shdc/disk.h"
#include "shdc/library/programs.h"

#include <cstring>
#include <span>
#include <stdexcept>

namespace saker::shdc {
namespace {

constexpr const char* kUnnamedSource = "<source>";

// The result that is returned when there is not enough memory to allocate one.
constexpr shdc_result kOutOfMemory{.ok = false,
                                   .messages = "shdc: out of memory\n",
                                   .programs = nullptr,
                                   .num_programs = 0,
                                   .files = nullptr,
                                   .num_files = 0};

// The contents of a file when the compiler read it. `bytes` is nullopt if it could not be read.
struct FileSnapshot {
    std::string path;
    std::optional<std::string> bytes;
};

CompileOptions compile_options(const shdc_desc& desc) {
    CompileOptions options{.defines = {}, .push_constants = !desc.no_push_constants};
    for (const char* text : desc.defines) {
        if (!text) {
            continue;
        }
        const std::optional<Define> define = parse_define(text);
        if (!define) {
            throw std::invalid_argument(fmt::format("bad define '{}'; expected NAME or NAME=value", text));
        }
        options.defines.push_back(*define);
    }
    return options;
}

// The public result struct, together with the storage that its pointers refer to.
class Result : public shdc_result {
public:
    explicit Result(const shdc_desc* desc) : shdc_result{} {
        Diagnostics diagnostics;
        try {
            build(desc, diagnostics);
        } catch (const std::exception& error) {
            messages_ = fmt::format("shdc: {}\n", error.what());
        }
        messages_.insert(0, describe(diagnostics, ErrorFormat::Gcc));
        for (const FileSnapshot& snapshot : snapshots_) {
            paths_.push_back(snapshot.path.c_str());
        }

        ok = programs_.has_value();
        messages = messages_.c_str();
        programs = ok ? programs_->list().data() : nullptr;
        num_programs = ok ? static_cast<int>(programs_->list().size()) : 0;
        files = paths_.data();
        num_files = static_cast<int>(paths_.size());
    }

    [[nodiscard]] bool files_changed() const {
        return std::any_of(snapshots_.begin(), snapshots_.end(),
                           [](const FileSnapshot& snapshot) { return load_file(snapshot.path) != snapshot.bytes; });
    }

private:
    void build(const shdc_desc* desc, Diagnostics& diagnostics) {
        if (!desc || !(desc->path || desc->source)) {
            throw std::invalid_argument("shdc_desc needs a path or a source");
        }
        const CompileOptions options = compile_options(*desc);
        const std::optional<Source> source = read(*desc, diagnostics);
        if (!source) {
            return;
        }
        if (std::optional<Compilation> compilation = compile(*source, options, diagnostics)) {
            programs_.emplace(std::move(*compilation), prefix_of(source->module));
        }
    }

    std::optional<Source> read(const shdc_desc& desc, Diagnostics& diagnostics) {
        const std::string top = desc.path ? desc.path : kUnnamedSource;
        ReadOptions options;
        options.load = [&](const std::string& path) -> std::optional<std::string> {
            if (desc.source && path == top) {
                return desc.source;
            }
            return snapshots_.emplace_back(FileSnapshot{path, load_file(path)}).bytes;
        };
        for (const char* directory : desc.include_dirs) {
            if (directory) {
                options.include_directories.emplace_back(directory);
            }
        }
        return read_source(top, options, diagnostics);
    }

    std::string messages_;
    std::optional<Programs> programs_;
    std::vector<FileSnapshot> snapshots_;
    std::vector<const char*> paths_;
};

// Returns the Result behind a public pointer, or null for the static out-of-memory result.
const Result* as_allocated_result(const shdc_result* result) {
    return result == &kOutOfMemory ? nullptr : static_cast<const Result*>(result);
}

} // namespace
} // namespace saker::shdc

const shdc_result* shdc_compile(const shdc_desc* desc) {
    try {
        return new saker::shdc::Result(desc);
    } catch (...) {
        return &saker::shdc::kOutOfMemory;
    }
}

const shdc_program* shdc_find_program(const shdc_result* result, const char* name) {
    if (!result || !name) {
        return nullptr;
    }
    for (const shdc_program& program : std::span(result->programs, static_cast<size_t>(result->num_programs))) {
        if (std::strcmp(program.name, name) == 0) {
            return &program;
        }
    }
    return nullptr;
}

bool shdc_files_changed(const shdc_result* result) {
    // Running out of memory counts as a change, so that an application that watches the files compiles them again.
    try {
        return result &&
               (!saker::shdc::as_allocated_result(result) || saker::shdc::as_allocated_result(result)->files_changed());
    } catch (...) {
        return true;
    }
}

void shdc_free(const shdc_result* result) {
    delete saker::shdc::as_allocated_result(result);
}
