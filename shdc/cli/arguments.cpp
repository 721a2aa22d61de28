// Parses the command line with CLI11. No other file includes CLI11's headers.
#include "shdc/cli/arguments.h"

#include "src/version.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace saker::shdc {

template <>
inline constexpr std::array<std::string_view, 2> kSpellings<ErrorFormat>{"gcc", "msvc"};

namespace {

// Build scripts that target several graphics APIs list these languages next to spirv_vk. They are accepted and skipped.
constexpr std::string_view kOtherLanguages =
    "glsl410 glsl430 glsl300es glsl310es hlsl4 hlsl5 metal_macos metal_ios metal_sim wgsl";
constexpr std::array<std::array<std::string_view, 2>, 2> kExclusiveLanguages{{
    {"hlsl4", "hlsl5"},
    {"glsl410", "glsl430"},
}};

// Option values as CLI11 parsed them, before shdc's own validation.
struct RawValues {
    std::string languages{kLanguage};
    std::string format{spelling(Format::Sokol)};
    std::string error_format{spelling(ErrorFormat::Gcc)};
    std::string defines;
    bool no_push_constants = false;
    bool no_command_line = false;
};

template <typename... Values>
[[noreturn]] void reject(fmt::format_string<Values...> message, Values&&... values) {
    throw std::runtime_error(fmt::format(message, std::forward<Values>(values)...));
}

std::vector<std::string> split_list(const std::string& list) {
    std::vector<std::string> items;
    for (size_t start = 0; start < list.size();) {
        const size_t end = std::min(list.find(':', start), list.size());
        if (end > start) {
            items.push_back(list.substr(start, end - start));
        }
        start = end + 1;
    }
    return items;
}

template <typename Enum>
Enum parse_enum(std::string_view subject, const std::string& word) {
    const std::optional<Enum> value = from_spelling<Enum>(word);
    if (!value) {
        reject("unsupported {} '{}'; expected one of: {}", subject, word, join(kSpellings<Enum>, " "));
    }
    return *value;
}

std::vector<std::string> parse_skipped_languages(const std::string& list) {
    std::vector<std::string> languages = split_list(list);
    const bool has_spirv = std::erase(languages, kLanguage) > 0;
    for (const std::string& language : languages) {
        if (!is_listed(language, kOtherLanguages)) {
            reject("unknown language '{}'; expected {}", language, kLanguage);
        }
    }
    for (const auto& [first, second] : kExclusiveLanguages) {
        if (const std::string all = join(languages, " "); is_listed(first, all) && is_listed(second, all)) {
            reject("{} and {} cannot be asked for together", first, second);
        }
    }
    if (!has_spirv) {
        reject("only {} can be generated; add it to --slang", kLanguage);
    }
    return languages;
}

std::vector<Define> parse_defines(const std::string& list) {
    std::vector<Define> defines;
    for (const std::string& item : split_list(list)) {
        std::optional<Define> define = parse_define(item);
        if (!define) {
            reject("bad item '{}' in --defines; expected NAME or NAME=value, joined by ':'", item);
        }
        defines.push_back(std::move(*define));
    }
    return defines;
}

// Returns the command line, quoted for a shell. The executable's path is omitted because it varies between machines.
std::string command_line(const std::vector<std::string>& words) {
    std::string line = "shdc";
    for (const std::string& word : words) {
        const bool needs_quotes = word.empty() || word.find_first_of(" \t$#*?;&|<>()\"") != std::string::npos;
        line += needs_quotes ? fmt::format(" '{}'", word) : " " + word;
    }
    return line;
}

// Reverses the words, as CLI11 expects. Also splits "--defines=" into the option and an empty value, because CLI11
// would otherwise take the next word as the value.
std::vector<std::string> prepare_words(const std::vector<std::string>& words) {
    std::vector<std::string> prepared;
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        const bool has_empty_value = word->starts_with("--") && word->find('=') == word->size() - 1;
        if (has_empty_value) {
            prepared.emplace_back();
        }
        prepared.push_back(word->substr(0, word->size() - (has_empty_value ? 1 : 0)));
    }
    return prepared;
}

void declare_options(CLI::App& app, Arguments& arguments, RawValues& raw) {
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    const auto text = [&](const char* names, const char* kind, std::string& value, const char* help) {
        return app.add_option(names, value, help)->type_name(kind);
    };
    EmitOptions& emit = arguments.emit;
    text("-i,--input", "FILE", arguments.input, "The shader file")->required();
    text("-o,--output", "FILE", emit.output, "The header to write, or the stem of the bare files")->required();
    text("-l,--slang", "LIST", raw.languages, "Languages joined by ':'; all but spirv_vk (the default) are skipped");
    text("-f,--format", "NAME", raw.format, "sokol (the default), sokol_impl, bare or bare_yaml");
    text("--defines", "LIST", raw.defines, "Macros joined by ':', each NAME or NAME=value");
    app.add_option("-I,--include-dir", arguments.include_directories, "Another place to look for @include files")
        ->type_name("DIR")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    text("-m,--module", "NAME", emit.module, "Prefix of the generated names; replaces @module");
    app.add_flag("-r,--reflection", emit.reflection, "Add lookup functions, or names and members to the YAML");
    app.add_flag("--no-push-constants", raw.no_push_constants, "Keep every uniform block in a buffer");
    text("--dependency-file", "FILE", arguments.dependency_file, "Write a make rule that lists the included files");
    text("-e,--errfmt", "NAME", raw.error_format, "Style of messages: gcc (the default) or msvc");
    app.add_option("-g,--genver", emit.generator_version, "Number for the header's #version:N# mark");
    const auto set_ifdef = [&emit](bool on) { return [&emit, on] { emit.ifdef = on; }; };
    app.add_flag_callback("--ifdef", set_ifdef(true), "Put the bytecode under #if defined(SOKOL_VULKAN)")
        ->trigger_on_parse();
    app.add_flag_callback("-n,--noifdef", set_ifdef(false), "Cancel an earlier --ifdef")->trigger_on_parse();
    app.add_flag("--no-log-cmdline", raw.no_command_line, "Keep the command line out of the header");
    app.add_flag("--save-intermediate-spirv", arguments.save_intermediates, "Also write each stage's GLSL and SPIR-V");
    text("-t,--tmpdir", "DIR", arguments.intermediate_directory,
         "Directory for those files; by default, the output's directory");
    app.add_flag("-d,--dump", arguments.dump, "Print each program's reflection data");
    app.set_version_flag("--version",
                         fmt::format("shdc {}.{}.{}", SAKER_VERSION_MAJOR, SAKER_VERSION_MINOR, SAKER_VERSION_PATCH));
    app.add_flag("-b,--bytecode")->description("No effect: SPIR-V is always bytecode");
}

} // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
    Arguments arguments;
    RawValues raw;
    CLI::App app("Compiles a file of GLSL shaders into a C header for gfx.h, or into SPIR-V files.", "shdc");
    declare_options(app, arguments, raw);
    try {
        app.parse(prepare_words(words));
    } catch (const CLI::CallForHelp&) {
        arguments.help = app.help();
        return arguments;
    } catch (const CLI::CallForVersion& version) {
        arguments.version = version.what();
        return arguments;
    } catch (const CLI::ParseError& error) {
        reject("{} (see --help)", error.what());
    }

    EmitOptions& emit = arguments.emit;
    if (arguments.input.empty() || emit.output.empty()) {
        reject("--input and --output cannot be empty");
    }
    if (!emit.module.empty() && !is_identifier(emit.module)) {
        reject("the module name '{}' is not a C identifier", emit.module);
    }
    emit.format = parse_enum<Format>("format", raw.format);
    emit.command_line = raw.no_command_line ? "" : command_line(words);
    arguments.error_format = parse_enum<ErrorFormat>("error format", raw.error_format);
    arguments.skipped_languages = parse_skipped_languages(raw.languages);
    arguments.compile = {.defines = parse_defines(raw.defines),
                         .push_constants = is_header(emit.format) && !raw.no_push_constants};
    return arguments;
}

} // namespace saker::shdc
