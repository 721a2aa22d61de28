// Ninja undoes only the escapes of space, '#', ':' and '$', so other characters stay bare wherever make allows it.
#include "shdc/cli/dependencies.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <span>

#if __has_include(<glob.h>)
#include <glob.h>
#endif

namespace saker::shdc {
namespace {

enum class Side : uint8_t { Target, Prerequisite };

// Ninja 1.11 ends a path at each of these.
constexpr std::string_view kUnreadByNinja = "\t\"&'*;<>?^`|";

[[noreturn]] void refuse_path(const std::string& path, std::string_view reason) {
    fail(whole_file(path), "'{}' cannot be named in a dependency file, since {}; rename it", path, reason);
}

void check_path(const std::string& path, Side side) {
    for (const char c : path) {
        if (c == '\n' || c == '\r' || c == '\v' || c == '\f' || (c == '\t' && side == Side::Target)) {
            refuse_path(path, "it has a control character");
        }
    }
    if (path.ends_with(' ') || path.ends_with('\t') || path.ends_with('\\')) {
        refuse_path(path, "it ends in a space or a backslash");
    }
    if (path.find("\\=") != std::string::npos) {
        refuse_path(path, "make drops a backslash before '='");
    }
    if (path.ends_with(')') && path.find('(') != std::string::npos) {
        refuse_path(path, "make takes NAME(MEMBER) for a part of an archive");
    }
}

// make and Ninja disagree on what a backslash means in front of these.
bool has_ambiguous_backslash(std::string_view path) {
    return std::ranges::any_of(std::array{"\\#", "\\:", "\\$"},
                               [&](const char* pair) { return path.find(pair) != std::string_view::npos; });
}

// make expands wildcards, and keeps the path only if nothing matches: "a[1].glsl" may turn into "a1.glsl".
bool expands_to_others([[maybe_unused]] const std::string& path) {
    bool others_only = false;
#if __has_include(<glob.h>)
    glob_t matches{};
    if (path.find_first_of("[*?") != std::string::npos && glob(path.c_str(), GLOB_NOSORT, nullptr, &matches) == 0) {
        const std::span<char*> names(matches.gl_pathv, matches.gl_pathc);
        others_only = std::find(names.begin(), names.end(), path) == names.end();
    }
    globfree(&matches);
#endif
    return others_only;
}

// Backslashes are literal, except in front of an escape.
std::string escape(std::string_view path, std::string_view special) {
    std::string escaped;
    size_t backslashes = 0;
    for (const char c : path) {
        if (special.find(c) != std::string_view::npos) {
            escaped.append(backslashes + 1, '\\');
        }
        escaped += c;
        backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return escaped;
}

std::string escape_wildcards(std::string_view path) {
    std::string escaped;
    for (const char c : path) {
        escaped += c == '[' || c == '*' || c == '?' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return escaped;
}

class RuleWriter {
public:
    explicit RuleWriter(Diagnostics& warnings) : warnings_(&warnings) {}

    std::string spell(const std::string& path, Side side) {
        check_path(path, side);
        std::string text = path;
        if (side == Side::Prerequisite && path.starts_with('~')) {
            text = std::filesystem::absolute(path).string(); // make would look for a home directory
        } else if (side == Side::Prerequisite && path.substr(0, 2).find('=') != std::string::npos) {
            text = (std::filesystem::path(".") / path).string(); // "=x" and "+=x" would assign to the word before
        }
        if (expands_to_others(text)) {
            text = escape_wildcards(text);
            warn_of(path, "[*?");
        }
        warn_of(path, kUnreadByNinja);
        warn_of(path, side == Side::Target ? "%=" : "");
        if (has_ambiguous_backslash(path)) {
            warn_of(path, "\\");
        }

        // make looks for the ';' of a recipe both before and after it expands the line.
        text = escape(escape(text, ";"), side == Side::Target ? " #:;%" : " \t#:;|");
        std::string word;
        for (const char c : text) {
            if (c == '=' && side == Side::Target) {
                word += "$(strip =)";
            } else {
                word.append(c == '$' ? 2 : 1, c);
            }
        }
        return word;
    }

private:
    // Only the first such path is named: it is often a directory that all share.
    void warn_of(const std::string& path, std::string_view characters) {
        const size_t found = path.find_first_of(characters);
        if (found == std::string::npos || warned_) {
            return;
        }
        warned_ = true;
        warnings_->push_back({Severity::Warning, whole_file(path),
                              fmt::format("Ninja may not read the '{}' of '{}' in the dependency file, and would then "
                                          "run shdc in every build",
                                          path[found], path)});
    }

    Diagnostics* warnings_;
    bool warned_ = false;
};

} // namespace

std::string dependency_rule(const Source& source, const std::string& output, Diagnostics& warnings) {
    RuleWriter writer(warnings);
    // "&:" would be make's mark for grouped targets.
    std::string rule = writer.spell(output, Side::Target) + (output.ends_with('&') ? " : " : ": ");
    const std::string first = writer.spell(source.path, Side::Prerequisite);
    // make reads "out.h: a=b" as an assignment, and has no escape for '=' that Ninja knows. After another prerequisite
    // it is a path to both, and /dev/null is one that always exists and keeps its time.
    if (first.find('=') != std::string::npos || is_listed(first, "define export override private undefine unexport")) {
        rule += "/dev/null ";
    }
    rule += first;
    for (const std::string& path : source.included_paths) {
        rule += " \\\n  " + writer.spell(path, Side::Prerequisite);
    }
    return rule + '\n';
}

} // namespace saker::shdc
