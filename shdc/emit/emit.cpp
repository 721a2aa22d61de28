// Dispatches to the writer of each output format, and generates the intermediate files: the GLSL and SPIR-V of each
// unit (one stage's source).
#include "shdc/emit/formats.h"

#include <climits>

namespace saker::shdc {
namespace {

Job make_job(const Source& source, const Compilation& compilation, const EmitOptions& options) {
    return {source, compilation, options, prefix_of(options.module.empty() ? source.module : options.module)};
}

} // namespace

std::string to_bytes(const Spirv& spirv) {
    std::string bytes;
    bytes.reserve(spirv.size() * sizeof(uint32_t));
    for (const uint32_t word : spirv) {
        for (size_t i = 0; i < sizeof word; i++) {
            bytes += static_cast<char>(word >> (i * CHAR_BIT));
        }
    }
    return bytes;
}

std::optional<std::vector<OutputFile>> emit(const Source& source, const Compilation& compilation,
                                            const EmitOptions& options, Diagnostics& diagnostics) {
    return catch_failure(diagnostics, [&]() -> std::vector<OutputFile> {
        const Job job = make_job(source, compilation, options);
        if (is_header(options.format)) {
            return {{options.output, header_text(job, diagnostics)}};
        }
        std::vector<OutputFile> files = bare_files(job);
        if (options.format == Format::BareYaml) {
            files.push_back({fmt::format("{}_{}reflection.yaml", options.output, job.prefix), yaml_text(job)});
        }
        return files;
    });
}

std::vector<OutputFile> intermediate_files(const Compilation& compilation, const std::string& stem) {
    std::vector<OutputFile> files;
    for (const CompiledUnit& unit : compilation.units) {
        const std::string path = fmt::format("{}_{}_{}", stem, kLanguage, unit.name);
        files.push_back({path + ".glsl", unit.glsl});
        files.push_back({path + ".spv", to_bytes(unit.spirv)});
    }
    return files;
}

std::string describe_programs(const Source& source, const Compilation& compilation, const EmitOptions& options) {
    EmitOptions detailed = options;
    detailed.reflection = true;
    return yaml_text(make_job(source, compilation, detailed));
}

} // namespace saker::shdc
