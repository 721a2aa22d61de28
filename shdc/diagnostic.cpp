// Formats diagnostics. Control characters are replaced and long lines are truncated, so the text is safe to print
// whatever the shader file contains.
#include "shdc/diagnostic.h"

#include "shdc/spelling.h"

#include <cassert>

namespace saker::shdc {

template <>
inline constexpr std::array<std::string_view, 3> kSpellings<Severity>{"error", "warning", "note"};

namespace {

constexpr size_t kLongestShownText = 500;

std::string_view line_of(std::string_view contents, const Location& where) {
    assert(where.line >= 1);
    const std::vector<uint32_t>& starts = where.file->line_starts;
    if (where.line >= starts.size()) {
        return {};
    }
    const std::string_view line = contents.substr(starts[where.line - 1], starts[where.line] - starts[where.line - 1]);
    return line.substr(0, line.find_last_not_of(" \t\n") + 1);
}

std::string printable(std::string_view text) {
    std::string shown(text.substr(0, kLongestShownText));
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return is_control_character(c) && c != '\t'; }, '?');
    return text.size() > kLongestShownText ? shown + "..." : shown;
}

} // namespace

std::string_view Location::text() const {
    return line_of(file->text, *this);
}

std::string_view Location::code() const {
    return line_of(file->code, *this);
}

Location whole_file(std::string path) {
    auto file = std::make_shared<TextFile>();
    file->path = std::move(path);
    return {file};
}

std::string describe(const Diagnostic& diagnostic, ErrorFormat format) {
    const Location& where = diagnostic.where;
    std::string text = format == ErrorFormat::Gcc ? fmt::format("{}:{}:0", where.file->path, where.line)
                                                  : fmt::format("{}({})", where.file->path, where.line);
    text += fmt::format(": {}: {}\n", spelling(diagnostic.severity), printable(diagnostic.message));
    if (!where.text().empty()) {
        text += fmt::format("{:5} | {}\n", where.line, printable(where.text()));
    }
    return text;
}

std::string describe(const Diagnostics& diagnostics, ErrorFormat format) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) {
        text += describe(diagnostic, format);
    }
    return text;
}

void fail_conflict(const Location& where, std::string message, const Location& other, std::string note) {
    throw Failure({{Severity::Error, where, std::move(message)}, {Severity::Note, other, std::move(note)}});
}

} // namespace saker::shdc
