// Source locations and diagnostics. Within a compilation step, an error is thrown as a Failure. The step's entry point
// catches it and appends it to the caller's Diagnostics.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saker::shdc {

struct TextFile {
    std::string path;                  // the path that was used to open it
    std::string text;                  // the decoded contents; every line ends in '\n'
    std::string code;                  // `text` with comments replaced by spaces
    std::vector<uint32_t> line_starts; // each line's offset in `text` and `code`, then their size
};

struct Location {
    std::shared_ptr<const TextFile> file;
    uint32_t line = 1;

    // text() returns the line as written, and code() returns it without comments. Both drop trailing whitespace, and
    // both return an empty string for a line past the end of the file.
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] std::string_view code() const;
};

// Returns a location that names only a file, for errors about a file whose text is not available.
Location whole_file(std::string path);

enum class Severity : uint8_t { Error, Warning, Note };

struct Diagnostic {
    Severity severity = Severity::Error;
    Location where;
    std::string message;
};

using Diagnostics = std::vector<Diagnostic>;

enum class ErrorFormat : uint8_t { Gcc, Msvc };

// Formats each diagnostic as one line that editors can parse, followed by the source line that it refers to.
std::string describe(const Diagnostic& diagnostic, ErrorFormat format);
std::string describe(const Diagnostics& diagnostics, ErrorFormat format);

struct Failure : std::exception {
    explicit Failure(Diagnostics reasons) : diagnostics(std::move(reasons)) {}
    [[nodiscard]] const char* what() const noexcept override { return diagnostics.front().message.c_str(); }

    Diagnostics diagnostics;
};

// Throws a Failure with one error at `where`.
template <typename... Arguments>
[[noreturn]] void fail(const Location& where, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    throw Failure({{Severity::Error, where, fmt::format(message, std::forward<Arguments>(arguments)...)}});
}

// Throws a Failure with an error at `where` and a note at `other`, for two declarations that conflict.
[[noreturn]] void fail_conflict(const Location& where, std::string message, const Location& other, std::string note);

// Calls `step` and returns its result. If it throws a Failure, appends that to `diagnostics` and returns nullopt.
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
