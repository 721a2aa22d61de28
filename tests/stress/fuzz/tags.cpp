// Fuzzes shdc's tag reader. The input is up to four files, each ended by a form feed: the shader, a, b and lib/c.
#include "shdc/read/source.h"
#include "target.h"

#include <algorithm>

namespace saker::fuzz {
namespace {

shdc::ByName<std::string> split_files(std::string_view input) {
    shdc::ByName<std::string> files;
    for (const char* name : {"main.glsl", "a", "b", "lib/c"}) {
        const size_t end = std::min(input.find('\f'), input.size());
        files[name] = input.substr(0, end);
        input.remove_prefix(std::min(end + 1, input.size()));
    }
    return files;
}

// Checks the invariants that the later compilation steps rely on without checking them again.
void check_source(const shdc::Source& source) {
    for (const shdc::Unit& unit : source.units) {
        require(unit.lines.size() <= shdc::limits::kUnitLines, "a unit is within the limit");
        for (const shdc::Location& line : unit.lines) {
            require(line.line >= 1 && line.line < line.file->line_starts.size(), "a unit's line is in its file");
            require(line.file->code.size() == line.file->text.size(), "blanking comments preserves offsets");
        }
    }
    for (const auto& [name, program] : source.programs) {
        std::vector<std::optional<shdc::Stage>> stages;
        for (const size_t unit : program.units) {
            stages.push_back(source.units.at(unit).stage);
        }
        require(stages == decltype(stages){shdc::Stage::Vertex, shdc::Stage::Fragment} ||
                    stages == decltype(stages){shdc::Stage::Compute},
                "a program has a vertex and a fragment stage, or a compute stage");
    }
}

void fuzz_tags(std::string_view input) {
    const auto files = split_files(input);
    const auto load = [&](const std::string& path) {
        const auto file = files.find(path);
        return file == files.end() ? std::nullopt : std::optional(file->second);
    };
    shdc::Diagnostics diagnostics;
    const auto source = shdc::read_source("main.glsl", {load, {"lib"}}, diagnostics);

    bool has_error = false;
    for (const shdc::Diagnostic& diagnostic : diagnostics) {
        has_error |= diagnostic.severity == shdc::Severity::Error;
        require(diagnostic.where.file && files.contains(diagnostic.where.file->path), "a message names a real file");
        require(describe(diagnostic, shdc::ErrorFormat::Gcc).starts_with(diagnostic.where.file->path + ":"),
                "a message starts with its location");
    }
    require(source.has_value() != has_error, "there is either a result or an error");
    if (source) {
        check_source(*source);
    }
}

} // namespace
} // namespace saker::fuzz

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    saker::fuzz::fuzz_tags({reinterpret_cast<const char*>(data), size});
    return 0;
}
