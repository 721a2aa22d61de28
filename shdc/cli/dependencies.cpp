// Escapes paths for make and Ninja. Ninja understands escapes only for space, '#', ':' and '$', so other characters are
// left unescaped wherever make allows it.
#include "shdc/cli/dependencies.h"

#include "shdc/paths.h"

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

// Ninja 1.11 treats each of these characters as the end of a path.
constexpr std::string_view kNinjaPathTerminators = "\t\"&'*;<>?^`|";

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

// Returns whether the path has a backslash before '#', ':' or '$', which make and Ninja interpret differently.
bool has_ambiguous_backslash(std::string_view path) {
    return std::ranges::any_of(std::array{"\\#", "\\:", "\\$"},
                               [&](const char* pair) { return path.find(pair) != std::string_view::npos; });
}

// Returns whether make would replace the path by other files. make expands wildcards and keeps the literal path only if
// nothing matches, so "a[1].glsl" may turn into "a1.glsl".
bool expands_to_others(const std::string& path) {
    if (path.find_first_of("[*?") == std::string::npos) {
        return false;
    }
    bool others_only = false;
#if __has_include(<glob.h>)
    glob_t matches{};
    if (glob(path.c_str(), GLOB_NOSORT, nullptr, &matches) == 0) {
        const std::span<char*> names(matches.gl_pathv, matches.gl_pathc);
        others_only = std::find(names.begin(), names.end(), path) == names.end();
    }
    globfree(&matches);
#endif
    return others_only;
}

// Puts a backslash before each character of `path` that is in `special`. Existing backslashes are literal unless they
// precede such a character, in which case they are doubled.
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

    std::string escape_path(const std::string& native_path, Side side) {
        const std::string path = kIsWindows ? to_generic_text(to_path(native_path)) : native_path;
        check_path(path, side);
        std::string text = path;
        if (side == Side::Prerequisite && path.starts_with('~')) {
            // make would look for a home directory.
            text = to_generic_text(std::filesystem::absolute(to_path(path)));
        } else if (side == Side::Prerequisite && path.substr(0, 2).find('=') != std::string::npos) {
            text = to_generic_text("." / to_path(path)); // make would parse "=x" or "+=x" as an assignment
        }
        if (expands_to_others(text)) {
            text = escape_wildcards(text);
            warn_if_contains(path, "[*?");
        }
        warn_if_contains(path, kNinjaPathTerminators);
        warn_if_contains(path, side == Side::Target ? "%=" : "");
        if (has_ambiguous_backslash(path)) {
            warn_if_contains(path, "\\");
        }

        // On Windows, make and Ninja read the colon of a drive as part of the path, so it is not escaped.
        std::string word = to_text(to_path(text).root_name());
        text.erase(0, word.size());

        // Escape ';' twice, because make looks for the start of a recipe both before and after it expands the line.
        text = escape(escape(text, ";"), side == Side::Target ? " #:;%" : " \t#:;|");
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
    // Warns if `path` contains one of `characters`. Warns only once, because the cause is often a shared directory.
    void warn_if_contains(const std::string& path, std::string_view characters) {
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
    // After a name that ends in '&', a space precedes the colon, because make reads "&:" as a grouped target.
    std::string rule = writer.escape_path(output, Side::Target) + (output.ends_with('&') ? " : " : ": ");
    const std::string first = writer.escape_path(source.path, Side::Prerequisite);
    // make parses "out.h: a=b" as a variable assignment, and has no escape for '=' that Ninja understands. Both tools
    // read it as a path if another prerequisite comes first. The same holds for a path that is one of make's
    // directives. /dev/null serves as that prerequisite, because it always exists and its modification time does not
    // change. Windows has no such file.
    const bool looks_like_assignment =
        first.find('=') != std::string::npos || is_listed(first, "define export override private undefine unexport");
    if (looks_like_assignment && !kIsWindows) {
        rule += "/dev/null ";
    }
    rule += first;
    for (const std::string& path : source.included_paths) {
        rule += " \\\n  " + writer.escape_path(path, Side::Prerequisite);
    }
    return rule + '\n';
}

} // namespace saker::shdc
