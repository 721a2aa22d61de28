// Declarations shared by the writers of the output formats.
#pragma once

#include "shdc/emit/emit.h"

#include <iterator>

namespace saker::shdc {

// The input of a writer.
struct Job {
    const Source& source;
    const Compilation& compilation;
    const EmitOptions& options;
    std::string prefix; // the module's name followed by an underscore, or empty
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

// Returns the name that sg_shader_view and the YAML use for a kind of view, such as "storage_buffer".
inline std::string kind_key(ResourceKind kind) {
    std::string key(spelling(kind));
    std::replace(key.begin(), key.end(), ' ', '_');
    return key;
}

// Serialises SPIR-V as little-endian bytes, whatever the machine's byte order.
std::string to_bytes(const Spirv& spirv);

// Returns the C header. Throws a Failure if names or layouts conflict between programs.
std::string header_text(const Job& job, Diagnostics& warnings);

// Returns one SPIR-V file for each stage of each program.
std::vector<OutputFile> bare_files(const Job& job);
// Returns the reflection data of every program as YAML.
std::string yaml_text(const Job& job);

} // namespace saker::shdc
