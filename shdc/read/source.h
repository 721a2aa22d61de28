// Step one of three, reading: parses the @tags of a shader file into units (see Unit), programs and settings. The
// result depends only on what the FileLoader returns. This step does not parse GLSL.
#pragma once

#include "shdc/diagnostic.h"
#include "shdc/spelling.h"

#include <functional>
#include <map>

namespace saker::shdc {

// These limits are far above the size of real shaders. They bound the time and memory spent on a malformed file.
namespace limits {
constexpr size_t kMebibyte = size_t{1} << 20U;
constexpr size_t kFileBytes = 8 * kMebibyte;
constexpr size_t kIncludeDepth = 64;
constexpr size_t kIncludes = 65'536;
constexpr size_t kUnits = 16'384;
constexpr size_t kPrograms = 16'384;
// After @include and @include_block have been expanded:
constexpr size_t kUnitLines = 262'144;
constexpr size_t kUnitBytes = 8 * kMebibyte;
constexpr size_t kTotalLines = 4'194'304;
constexpr size_t kTotalBytes = 128 * kMebibyte;
} // namespace limits

// A unit is the text between a stage's tag (such as @vs) or @block, and the matching @end.
struct Unit {
    std::string name;
    std::optional<Stage> stage; // nullopt for a @block
    Location start;
    Location end;
    std::vector<Location> lines; // the GLSL, with @include and @include_block expanded
};

struct ProgramTag {
    Location where;
    std::vector<size_t> units; // indices into Source::units, in pipeline order
};

template <typename Value>
using ByName = std::map<std::string, Value, std::less<>>;

// Everything that the tags of a shader file declare.
struct Source {
    std::string path;
    std::vector<std::string> included_paths; // the paths used to open included files, without duplicates
    std::vector<Unit> units;
    ByName<ProgramTag> programs;
    std::string module;
    std::vector<std::string> header_lines;
    ByName<std::string> c_types;
    ByName<SampleType> sample_types;
    ByName<SamplerType> sampler_types;
};

// Returns a file's contents, or nullopt if it cannot be read. It may stop reading after more than limits::kFileBytes.
using FileLoader = std::function<std::optional<std::string>(const std::string& path)>;

struct ReadOptions {
    FileLoader load;
    std::vector<std::string> include_directories;
};

// Lists the tags of all stages for a message, followed by `extra_tag` unless it is empty: "@vs, @fs, @cs or @block".
std::string list_stage_tags(std::string_view extra_tag = "");

// Reads the shader file at `path` and the files that it includes. Appends warnings and errors to `diagnostics`. Stops
// at the first error, and returns nullopt.
std::optional<Source> read_source(const std::string& path, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace saker::shdc
