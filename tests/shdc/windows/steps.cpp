// Test doubles for the steps that need glslang. The one output holds the lines that were read, with includes expanded.
#include "shdc/emit/emit.h"

namespace saker::shdc {

std::optional<Define> parse_define(std::string_view /*text*/) {
    return std::nullopt;
}

std::optional<Compilation> compile(const Source& /*source*/, const CompileOptions& /*options*/,
                                   Diagnostics& /*diagnostics*/) {
    return Compilation{};
}

std::optional<std::vector<OutputFile>> emit(const Source& source, const Compilation& /*compilation*/,
                                            const EmitOptions& options, Diagnostics& /*diagnostics*/) {
    OutputFile file{.path = options.output, .bytes = ""};
    for (const Unit& unit : source.units) {
        for (const Location& line : unit.lines) {
            file.bytes.append(line.text()).append("\n");
        }
    }
    return std::vector{file};
}

std::vector<OutputFile> intermediate_files(const Compilation& /*compilation*/, const std::string& /*stem*/) {
    return {};
}

std::string describe_programs(const Source& /*source*/, const Compilation& /*compilation*/,
                              const EmitOptions& /*options*/) {
    return "";
}

} // namespace saker::shdc
