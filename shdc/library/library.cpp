// The functions of shdc.h. Their callers may be C, so every exception ends here.
#include "shdc/disk.h"
#include "shdc/library/programs.h"

#include <cstring>
#include <span>
#include <stdexcept>

namespace saker::shdc {
namespace {

constexpr const char* kUnnamedSource = "<source>";

// For when not even a message can be allocated.
constexpr shdc_result kOutOfMemory{false, "shdc: out of memory\n", nullptr, 0, nullptr, 0};

// What a path held when the compiler asked for it.
struct Reading {
    std::string path;
    std::optional<std::string> bytes;
};

CompileOptions compile_options(const shdc_desc& desc) {
    CompileOptions options{{}, !desc.no_push_constants};
    for (const char* text : desc.defines) {
        if (const std::optional<Define> define = text ? parse_define(text) : std::nullopt) {
            options.defines.push_back(*define);
        } else if (text) {
            throw std::invalid_argument(fmt::format("bad define '{}'; expected NAME or NAME=value", text));
        }
    }
    return options;
}

// The public struct, with the memory behind it.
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
        for (const Reading& reading : readings_) {
            paths_.push_back(reading.path.c_str());
        }

        ok = programs_.has_value();
        messages = messages_.c_str();
        programs = ok ? programs_->list().data() : nullptr;
        num_programs = ok ? static_cast<int>(programs_->list().size()) : 0;
        files = paths_.data();
        num_files = static_cast<int>(paths_.size());
    }

    [[nodiscard]] bool files_changed() const {
        return std::any_of(readings_.begin(), readings_.end(),
                           [](const Reading& reading) { return load_file(reading.path) != reading.bytes; });
    }

private:
    void build(const shdc_desc* desc, Diagnostics& diagnostics) {
        if (!desc || !(desc->path || desc->source)) {
            throw std::invalid_argument("shdc_desc needs a path or a source");
        }
        const CompileOptions options = compile_options(*desc);
        const std::optional<Source> source = read(*desc, diagnostics);
        if (std::optional<Compilation> compilation = source ? compile(*source, options, diagnostics) : std::nullopt) {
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
            return readings_.emplace_back(Reading{path, load_file(path)}).bytes;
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
    std::vector<Reading> readings_;
    std::vector<const char*> paths_;
};

// Null unless `result` is one that was allocated.
const Result* allocated(const shdc_result* result) {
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
    // A lack of memory counts as a change, so that a watcher tries again.
    try {
        return result && (!saker::shdc::allocated(result) || saker::shdc::allocated(result)->files_changed());
    } catch (...) {
        return true;
    }
}

void shdc_free(const shdc_result* result) {
    delete saker::shdc::allocated(result);
}
