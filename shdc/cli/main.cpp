// shdc: reads a shader file, compiles it and writes the outputs. docs/reference/shdc.md is its manual.
#include "shdc/cli/arguments.h"
#include "shdc/cli/dependencies.h"
#include "shdc/cli/outputs.h"
#include "shdc/disk.h"
#include "shdc/paths.h"

#include <cstdio>
#include <span>

namespace saker::shdc {
namespace {

constexpr int kFailureStatus = 10;

bool build(const Arguments& arguments, Diagnostics& diagnostics) {
    const EmitOptions& output = arguments.emit;
    const auto source = read_source(arguments.input, {load_file, arguments.include_directories}, diagnostics);
    if (!source) {
        return false;
    }
    // Write the dependency file before compiling, so that the build tool reruns shdc when a broken include is fixed.
    if (!arguments.dependency_file.empty()) {
        write_files({{arguments.dependency_file, dependency_rule(*source, output.output, diagnostics)}}, *source);
    }

    const auto compilation = compile(*source, arguments.compile, diagnostics);
    if (!compilation) {
        return false;
    }
    if (arguments.dump) {
        fmt::print(stderr, "{}", describe_programs(*source, *compilation, output));
    }
    if (arguments.save_intermediates) {
        const std::string stem = intermediate_stem(arguments.intermediate_directory, arguments.input, output.output);
        write_files(intermediate_files(*compilation, stem), *source);
    }

    const auto files = emit(*source, *compilation, output, diagnostics);
    if (files) {
        write_files(*files, *source);
    }
    return files.has_value();
}

bool run(const Arguments& arguments) {
    if (!arguments.help.empty()) {
        fmt::print(stderr, "{}", arguments.help);
        return true;
    }
    if (!arguments.version.empty()) {
        fmt::print("{}\n", arguments.version);
        return true;
    }
    if (!arguments.skipped_languages.empty()) {
        fmt::print(stderr, "shdc: note: skipping {}; only {} is generated\n", join(arguments.skipped_languages, ", "),
                   kLanguage);
    }
    Diagnostics diagnostics;
    const std::optional<bool> built = catch_failure(diagnostics, [&] { return build(arguments, diagnostics); });
    fmt::print(stderr, "{}", describe(diagnostics, arguments.error_format));
    return built.value_or(false);
}

// Returns the exit status. `Character` is wchar_t on Windows, where narrow arguments are limited to the ANSI code page.
template <typename Character>
int run_command_line(std::span<Character*> words) {
    try {
        std::vector<std::string> texts;
        for (const Character* word : words) {
            texts.push_back(to_text(word));
        }
        return run(parse_arguments(texts)) ? 0 : kFailureStatus;
    } catch (const std::exception& error) {
        static_cast<void>(std::fprintf(stderr, "shdc: %s\n", error.what()));
        return kFailureStatus;
    }
}

} // namespace
} // namespace saker::shdc

#ifdef _WIN32
int wmain(int argc, wchar_t** argv) {
    return saker::shdc::run_command_line(std::span(argv + 1, argv + argc));
}
#else
int main(int argc, char** argv) {
    return saker::shdc::run_command_line(std::span(argv + 1, argv + argc));
}
#endif
