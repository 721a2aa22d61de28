// Places in shader files, and the messages that point at them.
// Inside a step an error is thrown as a Failure; the step catches it and hands it back as data.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saker::shdc {

struct TextFile {
    std::string path;                  // as it was opened
    std::string text;                  // decoded; every line ends in '\n'
    std::string code;                  // `text` with its comments turned into spaces
    std::vector<uint32_t> line_starts; // offsets into both, and the end of the last line
};

struct Location {
    std::shared_ptr<const TextFile> file;
    uint32_t line = 1;

    // The line as written, and without comments. Neither has trailing space; both are empty past the end of the file.
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] std::string_view code() const;
};

// Stands for a file whose text is not at hand.
Location whole_file(std::string path);

enum class Severity : uint8_t { Error, Warning, Note };

struct Diagnostic {
    Severity severity = Severity::Error;
    Location where;
    std::string message;
};

using Diagnostics = std::vector<Diagnostic>;

enum class ErrorFormat : uint8_t { Gcc, Msvc };

// One line that editors can parse, then the source line.
std::string describe(const Diagnostic& diagnostic, ErrorFormat format);
std::string describe(const Diagnostics& diagnostics, ErrorFormat format);

struct Failure : std::exception {
    explicit Failure(Diagnostics reasons) : diagnostics(std::move(reasons)) {}
    [[nodiscard]] const char* what() const noexcept override { return diagnostics.front().message.c_str(); }

    Diagnostics diagnostics;
};

template <typename... Arguments>
[[noreturn]] void fail(const Location& where, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    throw Failure({{Severity::Error, where, fmt::format(message, std::forward<Arguments>(arguments)...)}});
}

// An error that involves two places.
[[noreturn]] void fail_conflict(const Location& where, std::string message, const Location& other, std::string note);

// Returns what `step` returns, or nothing after adding its failure to `diagnostics`.
template <typename Step>
auto catch_failure(Diagnostics& diagnostics, Step step) -> std::optional<decltype(step())> {
    try {
        return step();
    } catch (const Failure& failure) {
        diagnostics.insert(diagnostics.end(), failure.diagnostics.begin(), failure.diagnostics.end());
        return std::nullopt;
    }
}

} // namespace saker::shdc
