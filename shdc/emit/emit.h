// Step three of three, emitting: generates the contents of the output files from compiled programs. This step writes no
// files, and its output depends only on its arguments.
#pragma once

#include "shdc/compilation.h"

namespace saker::shdc {

constexpr std::string_view kLanguage = "spirv_vk";

enum class Format : uint8_t { Sokol, SokolImpl, Bare, BareYaml };

template <>
inline constexpr std::array<std::string_view, 4> kSpellings<Format>{"sokol", "sokol_impl", "bare", "bare_yaml"};

// Returns whether the format is a C header. The other formats cannot describe push constants, so programs must be
// compiled without them.
inline bool is_header(Format format) {
    return format == Format::Sokol || format == Format::SokolImpl;
}

struct EmitOptions {
    std::string output; // the header's path, or the common path prefix of the bare formats' SPIR-V and YAML files
    Format format = Format::Sokol;
    std::string module;        // overrides @module unless empty
    bool reflection = false;   // add lookup functions to a header, or names and members to the YAML
    bool ifdef = false;        // put the bytecode under #if defined(SOKOL_VULKAN)
    int generator_version = 1; // the number in the header's #version:N# mark
    std::string command_line;  // quoted in the header's leading comment, unless empty
};

struct OutputFile {
    std::string path;
    std::string bytes;
};

// Returns the output files for the chosen format. If the programs' names or layouts conflict within one header, appends
// the error to `diagnostics` and returns nullopt.
std::optional<std::vector<OutputFile>> emit(const Source& source, const Compilation& compilation,
                                            const EmitOptions& options, Diagnostics& diagnostics);

// Returns two files for each unit (one stage's source): its GLSL, as passed to glslang, and its SPIR-V. Their paths
// start with `stem`.
std::vector<OutputFile> intermediate_files(const Compilation& compilation, const std::string& stem);

// Returns the reflection data of every program as YAML, for --dump.
std::string describe_programs(const Source& source, const Compilation& compilation, const EmitOptions& options);

} // namespace saker::shdc
