// The parser for @tags. A table lists where each tag is allowed, its argument count, and the function that applies it.
// A unit is the text between a stage's tag (such as @vs) or @block, and the matching @end.
#include "shdc/read/includes.h"

#include <cassert>
#include <span>

namespace saker::shdc {
namespace {

using Words = std::span<const std::string_view>;

constexpr std::string_view kSpace = " \t";
constexpr size_t kAny = SIZE_MAX;
constexpr std::string_view kStageOptions = "flip_vert_y fixup_clipspace";
constexpr std::string_view kCTypeTargets =
    "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 bool bvec2 bvec3 bvec4 mat2 mat3 mat4 "
    "mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4";

std::string_view trim_front(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(kSpace), text.size()));
}

// Removes the first word from `text` and returns it.
std::string_view take_word(std::string_view& text) {
    text = trim_front(text);
    const std::string_view word = text.substr(0, text.find_first_of(kSpace));
    text.remove_prefix(word.size());
    return word;
}

// Returns the line's text from the '@' on, or nullopt if the line has no tag. A tag may follow "#pragma sokol".
std::optional<std::string_view> tag_text(const Location& line) {
    std::string_view text = trim_front(line.code());
    if (text.starts_with('#')) {
        text.remove_prefix(1);
        const std::string_view directive = take_word(text);
        const std::string_view pragma = take_word(text);
        if (directive != "pragma" || pragma != "sokol") {
            return std::nullopt;
        }
        text = trim_front(text);
        if (!text.starts_with('@')) {
            fail(line, "'#pragma sokol' must be followed by a tag");
        }
    }
    return text.starts_with('@') ? std::optional(text) : std::nullopt;
}

std::vector<std::string_view> split_arguments(std::string_view text, bool allow_quotes) {
    text = trim_front(text);
    if (allow_quotes && text.size() > 2 && text.front() == '"' && text.find('"', 1) == text.size() - 1) {
        return {text.substr(1, text.size() - 2)};
    }
    std::vector<std::string_view> words;
    while (!text.empty()) {
        words.push_back(take_word(text));
    }
    return words;
}

// Counts the lines and bytes of expanded text, and fails when either exceeds its limit.
struct Budget {
    std::string_view subject;
    size_t max_lines = 0;
    size_t max_bytes = 0;
    size_t lines = 0;
    size_t bytes = 0;

    void count_line(const Location& line, const Location& error_location) {
        lines++;
        bytes += line.file->line_starts[line.line] - line.file->line_starts[line.line - 1];
        if (lines > max_lines || bytes > max_bytes) {
            fail(error_location, "{} expands past the limit of {} lines or {} MiB", subject, max_lines,
                 max_bytes / limits::kMebibyte);
        }
    }
};

constexpr Budget kUnitBudget{.subject = "the unit", .max_lines = limits::kUnitLines, .max_bytes = limits::kUnitBytes};
constexpr Budget kTotalBudget{
    .subject = "the file", .max_lines = limits::kTotalLines, .max_bytes = limits::kTotalBytes};

// The sequences of stages that @program accepts, each in pipeline order.
constexpr std::array kGraphicsStages{Stage::Vertex, Stage::Fragment};
constexpr std::array kComputeStages{Stage::Compute};
constexpr std::array<std::span<const Stage>, 2> kProgramForms{kGraphicsStages, kComputeStages};

// Returns the stages that a @program with `unit_count` units must have.
std::span<const Stage> find_program_form(size_t unit_count) {
    const auto* form = std::ranges::find(kProgramForms, unit_count, [](auto stages) { return stages.size(); });
    assert(form != kProgramForms.end());
    return *form;
}

std::optional<Stage> find_stage_by_tag(std::string_view tag) {
    const auto* row = std::ranges::find(kStages, tag, &StageTraits::tag);
    return row == kStages.end() ? std::nullopt : std::optional(row->stage);
}

// Where a tag is allowed, relative to the units.
enum class Place : uint8_t { Outside, Inside, InVertexUnit, Anywhere };

class TagReader {
public:
    TagReader(const std::string& path, const ReadOptions& options, Diagnostics& warnings)
        : files_(path, options, warnings) {
        source_.path = path;
    }

    Source read() && {
        while (std::optional<Location> line = files_.next_line()) {
            here_ = std::move(*line);
            total_budget_.count_line(here_, here_);
            if (const std::optional<std::string_view> tag = tag_text(here_)) {
                read_tag(*tag);
            } else if (in_unit_) {
                add_line(here_);
            }
        }
        if (in_unit_) {
            fail(unit().start, "'{}' has no @end", unit().name);
        }
        source_.included_paths = files_.included_paths();
        return std::move(source_);
    }

private:
    struct Tag {
        std::string_view name;
        Place place = Place::Outside;
        size_t min_arguments = 1;
        size_t max_arguments = 1;
        std::string_view usage = " NAME"; // follows the tag's name in the message about a wrong argument count
        void (TagReader::*apply)(Words) = nullptr;
    };

    [[nodiscard]] Tag find_tag(std::string_view name) const {
        if (find_stage_by_tag(name)) {
            return {.name = name, .apply = &TagReader::open_unit};
        }
        // clang-format off
        static constexpr std::array kTags{
            Tag{.name = "@block", .apply = &TagReader::open_unit},
            Tag{.name = "@end", .place = Place::Inside, .min_arguments = 0, .max_arguments = 0, .usage = "",
                .apply = &TagReader::close_unit},
            Tag{.name = "@include_block", .place = Place::Inside, .apply = &TagReader::include_block},
            Tag{.name = "@include", .place = Place::Anywhere, .usage = " PATH' or '@include \"PATH WITH SPACES\"",
                .apply = &TagReader::include_file},
            Tag{.name = "@program", .min_arguments = 2, .max_arguments = 3,
                .usage = " NAME VS FS' or '@program NAME CS", .apply = &TagReader::add_program},
            Tag{.name = "@module", .apply = &TagReader::set_module},
            Tag{.name = "@ctype", .min_arguments = 2, .max_arguments = 2, .usage = " GLSL_TYPE C_TYPE",
                .apply = &TagReader::set_c_type},
            Tag{.name = "@header", .max_arguments = kAny, .usage = " TEXT", .apply = &TagReader::add_header_line},
            Tag{.name = "@image_sample_type", .place = Place::Anywhere, .min_arguments = 2, .max_arguments = 2,
                .usage = " TEXTURE TYPE", .apply = &TagReader::set_sample_type},
            Tag{.name = "@sampler_type", .place = Place::Anywhere, .min_arguments = 2, .max_arguments = 2,
                .usage = " SAMPLER TYPE", .apply = &TagReader::set_sampler_type},
            Tag{.name = "@glsl_options", .place = Place::InVertexUnit, .max_arguments = kAny, .usage = " OPTION...",
                .apply = &TagReader::check_stage_options},
            Tag{.name = "@hlsl_options", .place = Place::InVertexUnit, .max_arguments = kAny, .usage = " OPTION...",
                .apply = &TagReader::check_stage_options},
            Tag{.name = "@msl_options", .place = Place::InVertexUnit, .max_arguments = kAny, .usage = " OPTION...",
                .apply = &TagReader::check_stage_options},
        };
        // clang-format on
        const auto* tag = std::ranges::find(kTags, name, &Tag::name);
        if (tag == kTags.end()) {
            fail(here_, "unknown tag '{}'", name);
        }
        return *tag;
    }

    void read_tag(std::string_view text) {
        current_tag_ = take_word(text);
        const Tag tag = find_tag(current_tag_);
        check_place(tag);
        const bool allow_quotes = tag.name == "@include";
        const std::vector<std::string_view> arguments = split_arguments(text, allow_quotes);
        if (arguments.size() < tag.min_arguments || arguments.size() > tag.max_arguments) {
            fail(here_, "wrong number of arguments: expected '{}{}'", tag.name, tag.usage);
        }
        (this->*tag.apply)(arguments);
    }

    void check_place(const Tag& tag) {
        if (tag.place == Place::Outside && in_unit_) {
            fail_conflict(here_, fmt::format("{} cannot appear inside a unit; is an @end missing?", tag.name),
                          unit().start, fmt::format("'{}' is still open", unit().name));
        }
        if (tag.place == Place::Inside && !in_unit_) {
            fail(here_, "{} must appear inside {}", tag.name, list_stage_tags("@block"));
        }
        if (tag.place == Place::InVertexUnit && !(in_unit_ && unit().stage == Stage::Vertex)) {
            fail(here_, "{} must appear inside @vs", tag.name);
        }
    }

    // Returns the unit that is open.
    Unit& unit() {
        assert(in_unit_);
        return source_.units.back();
    }

    void add_line(const Location& line) {
        unit_budget_.count_line(line, here_);
        unit().lines.push_back(line);
    }

    // Records the definition of `subject`, a description such as "program 'x'". Fails if it was already defined.
    void define_once(const std::string& subject) {
        const auto [first, is_new] = definitions_.try_emplace(subject, here_);
        if (!is_new) {
            fail_conflict(here_, subject + " is defined twice", first->second, "the first definition is here");
        }
    }

    [[nodiscard]] size_t find_closed_unit(std::string_view name) const {
        const auto found = closed_units_.find(name);
        if (found == closed_units_.end()) {
            fail(here_, "no unit named '{}' ends before this line", name);
        }
        return found->second;
    }

    void open_unit(Words arguments) {
        define_once(fmt::format("unit '{}'", arguments[0]));
        if (source_.units.size() == limits::kUnits) {
            fail(here_, "more units than the limit of {}", limits::kUnits);
        }
        source_.units.push_back({.name = std::string(arguments[0]),
                                 .stage = find_stage_by_tag(current_tag_),
                                 .start = here_,
                                 .end = here_,
                                 .lines = {}});
        unit_budget_ = kUnitBudget;
        in_unit_ = true;
    }

    void close_unit(Words /*arguments*/) {
        unit().end = here_;
        closed_units_.emplace(unit().name, source_.units.size() - 1);
        in_unit_ = false;
    }

    void include_block(Words arguments) {
        for (const Location& line : source_.units[find_closed_unit(arguments[0])].lines) {
            total_budget_.count_line(line, here_);
            add_line(line);
        }
    }

    // Outside a unit, a file is included only once, because a second inclusion could only repeat its definitions. This
    // lets two shader libraries both include a third.
    void include_file(Words arguments) { files_.include(arguments[0], here_, !in_unit_); }

    void add_program(Words arguments) {
        define_once(fmt::format("program '{}'", arguments[0]));
        if (source_.programs.size() == limits::kPrograms) {
            fail(here_, "more programs than the limit of {}", limits::kPrograms);
        }
        ProgramTag program{here_, {}};
        for (const Stage stage : find_program_form(arguments.size() - 1)) {
            const size_t index = find_closed_unit(arguments[program.units.size() + 1]);
            const Unit& named = source_.units[index];
            if (named.stage != stage) {
                fail_conflict(here_, fmt::format("'{}' is not a {} unit", named.name, spelling(stage)), named.start,
                              "it is defined here");
            }
            program.units.push_back(index);
        }
        source_.programs.emplace(arguments[0], std::move(program));
    }

    void set_module(Words arguments) {
        define_once("@module");
        if (!is_identifier(arguments[0])) {
            fail(here_, "the module name '{}' is not a C identifier", arguments[0]);
        }
        source_.module = arguments[0];
    }

    void set_c_type(Words arguments) {
        if (!is_listed(arguments[0], kCTypeTargets)) {
            fail(here_, "@ctype cannot replace '{}'; it takes one of: {}", arguments[0], kCTypeTargets);
        }
        define_once(fmt::format("@ctype {}", arguments[0]));
        source_.c_types.emplace(arguments[0], arguments[1]);
    }

    void add_header_line(Words arguments) { source_.header_lines.push_back(join(arguments, " ")); }

    template <typename Enum>
    void set_override(ByName<Enum>& overrides, std::string_view subject, Words arguments) {
        const std::optional<Enum> value = from_spelling<Enum>(arguments[1]);
        if (!value) {
            fail(here_, "unknown {} '{}'; expected one of: {}", subject, arguments[1], join(kSpellings<Enum>, " "));
        }
        // A file that two stages include repeats its tags. The same line seen again is not a second definition.
        const std::string name = fmt::format("the {} of '{}'", subject, arguments[0]);
        const auto first = definitions_.find(name);
        if (first == definitions_.end() || first->second.file != here_.file || first->second.line != here_.line) {
            define_once(name);
        }
        overrides.emplace(arguments[0], *value);
    }

    void set_sample_type(Words arguments) { set_override(source_.sample_types, "sample type", arguments); }

    void set_sampler_type(Words arguments) { set_override(source_.sampler_types, "sampler type", arguments); }

    // These options adapt a shader to other graphics APIs. They are checked for spelling and otherwise ignored.
    void check_stage_options(Words arguments) {
        for (const std::string_view option : arguments) {
            if (!is_listed(option, kStageOptions)) {
                fail(here_, "unknown option '{}'; expected one of: {}", option, kStageOptions);
            }
        }
    }

    IncludeStack files_;
    Source source_;
    Location here_;                // the line being read
    std::string_view current_tag_; // the tag on that line
    bool in_unit_ = false;
    ByName<Location> definitions_;
    ByName<size_t> closed_units_;
    Budget unit_budget_ = kUnitBudget;
    Budget total_budget_ = kTotalBudget;
};

} // namespace

std::string list_stage_tags(std::string_view extra_tag) {
    std::vector<std::string_view> tags;
    tags.reserve(kStages.size() + 1);
    for (const StageTraits& stage : kStages) {
        tags.push_back(stage.tag);
    }
    if (!extra_tag.empty()) {
        tags.push_back(extra_tag);
    }
    return fmt::format("{} or {}", join(std::span(tags).first(tags.size() - 1), ", "), tags.back());
}

std::optional<Source> read_source(const std::string& path, const ReadOptions& options, Diagnostics& diagnostics) {
    return catch_failure(diagnostics, [&] { return TagReader(path, options, diagnostics).read(); });
}

} // namespace saker::shdc
