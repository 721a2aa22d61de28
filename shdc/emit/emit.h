// Step three, emitting: from compiled programs to the contents of output files. Nothing is written here.
// The bytes depend on nothing but the arguments.
#pragma once

#include "shdc/compilation.h"

namespace saker::shdc {

constexpr std::string_view kLanguage = "spirv_vk";

enum class Format : uint8_t { Sokol, SokolImpl, Bare, BareYaml };

template <>
inline constexpr std::array<std::string_view, 4> kSpellings<Format>{"sokol", "sokol_impl", "bare", "bare_yaml"};

// The bare formats have no way to describe push constants, so their programs must be compiled without.
inline bool is_header(Format format) {
    return format == Format::Sokol || format == Format::SokolImpl;
}

struct EmitOptions {
    std::string output; // the header's path, or the stem of the bare files
    Format format = Format::Sokol;
    std::string module; // replaces @module unless empty
    bool reflection = false;
    bool ifdef = false;
    int generator_version = 1;
    std::string command_line; // for the header's leading comment, unless empty
};

struct OutputFile {
    std::string path;
    std::string bytes;
};

// Returns nothing, after adding to `diagnostics`, if the programs cannot share one header.
std::optional<std::vector<OutputFile>> emit(const Source& source, const Compilation& compilation,
                                            const EmitOptions& options, Diagnostics& diagnostics);

// Each stage's GLSL as it was compiled, and its SPIR-V, under paths that start with `stem`.
std::vector<OutputFile> intermediate_files(const Compilation& compilation, const std::string& stem);

// What the compiler found out about each program, as YAML.
std::string describe_programs(const Source& source, const Compilation& compilation, const EmitOptions& options);

} // namespace saker::shdc
