// Step one, reading: from the bytes of a shader file to its units, programs and settings.
// It is a pure function of what the loader returns, and knows no GLSL.
#pragma once

#include "shdc/diagnostic.h"
#include "shdc/spelling.h"

#include <functional>
#include <map>

namespace saker::shdc {

// Far above real shaders. They bound the time and memory that a file can cost before it is refused.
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

// The text between @vs, @fs, @cs or @block and its @end.
struct Unit {
    std::string name;
    std::optional<Stage> stage; // none for a @block
    Location start;
    Location end;
    std::vector<Location> lines; // its GLSL, with includes and blocks pasted in
};

struct ProgramTag {
    Location where;
    std::vector<size_t> units; // indices into Source::units, in pipeline order
};

template <typename Value>
using ByName = std::map<std::string, Value, std::less<>>;

struct Source {
    std::string path;
    std::vector<std::string> included_paths; // as opened, each once
    std::vector<Unit> units;
    ByName<ProgramTag> programs;
    std::string module;
    std::vector<std::string> header_lines;
    ByName<std::string> c_types;
    ByName<SampleType> sample_types;
    ByName<SamplerType> sampler_types;
};

// Returns a file's bytes, or nothing if it cannot be read. It may stop once it has more than limits::kFileBytes.
using FileLoader = std::function<std::optional<std::string>(const std::string& path)>;

struct ReadOptions {
    FileLoader load;
    std::vector<std::string> include_directories;
};

// Lists the tags of all stages for a message, followed by `extra_tag` unless it is empty: "@vs, @fs, @cs or @block".
std::string list_stage_tags(std::string_view extra_tag = "");

// Stops at the first error: it is added to `diagnostics` and nothing is returned.
std::optional<Source> read_source(const std::string& path, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace saker::shdc
