// What the writers of the output formats share.
#pragma once

#include "shdc/emit/emit.h"

#include <iterator>

namespace saker::shdc {

struct Job {
    const Source& source;
    const Compilation& compilation;
    const EmitOptions& options;
    std::string prefix; // the module's name and an underscore, or nothing
};

// Text that is built line by line.
struct Lines {
    template <typename... Arguments>
    void add(fmt::format_string<Arguments...> line, Arguments&&... arguments) {
        fmt::format_to(std::back_inserter(text), line, std::forward<Arguments>(arguments)...);
        text += '\n';
    }

    std::string text;
};

// The name of a kind of view in sg_shader_view and in YAML, such as "storage_buffer".
inline std::string kind_key(ResourceKind kind) {
    std::string key(spelling(kind));
    std::replace(key.begin(), key.end(), ' ', '_');
    return key;
}

// Little-endian, whatever the host is.
std::string to_bytes(const Spirv& spirv);

std::string header_text(const Job& job, Diagnostics& warnings);

// One file of SPIR-V per program and stage.
std::vector<OutputFile> bare_files(const Job& job);
std::string yaml_text(const Job& job);

} // namespace saker::shdc
