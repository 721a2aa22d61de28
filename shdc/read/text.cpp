// Decodes UTF-8, UTF-16 and UTF-32. GLSL itself is ASCII, so 8-bit encodings need not be distinguished: non-ASCII bytes
// occur only in comments, which are blanked, and in paths, which are passed through unchanged.
#include "shdc/read/text.h"

#include "shdc/read/source.h"

#include <cassert>

namespace saker::shdc {
namespace {

using namespace std::string_view_literals;

constexpr unsigned kBitsPerByte = 8;

struct WideEncoding {
    std::string_view byte_order_mark;
    size_t width;
    bool big_endian;
};

// UTF-32 comes first, because its little-endian byte-order mark begins with the UTF-16 one.
constexpr std::array<WideEncoding, 4> kWideEncodings{{
    {.byte_order_mark = "\xFF\xFE\0\0"sv, .width = 4, .big_endian = false},
    {.byte_order_mark = "\0\0\xFE\xFF"sv, .width = 4, .big_endian = true},
    {.byte_order_mark = "\xFF\xFE"sv, .width = 2, .big_endian = false},
    {.byte_order_mark = "\xFE\xFF"sv, .width = 2, .big_endian = true},
}};

struct Substitution {
    std::string_view from;
    std::string_view to;
};

constexpr std::array<Substitution, 8> kSubstitutions{{
    {"\r\r\n", "\n"}, // CRLF that was converted twice
    {"\r\n", "\n"},
    {"\r", "\n"},
    {"\f", " "},
    {"\v", " "},
    {"\xC2\xA0", " "},    // no-break space, as in code copied from a web page
    {"\xE2\x80\x8B", ""}, // zero-width space, also common in copied code
    {"\xEF\xBB\xBF", ""}, // byte-order mark; files that were concatenated have several
}};

// A file without a byte-order mark is recognised by the zero bytes in its first character, which is assumed to be
// ASCII.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
    for (const WideEncoding& encoding : kWideEncodings) {
        const std::string_view first = bytes.substr(0, encoding.width);
        if (first.size() < encoding.width) {
            continue;
        }
        const auto zeros = static_cast<size_t>(std::count(first.begin(), first.end(), '\0'));
        const char low_byte = encoding.big_endian ? first.back() : first.front();
        if (first == encoding.byte_order_mark || (low_byte != '\0' && zeros == encoding.width - 1)) {
            return encoding;
        }
    }
    return std::nullopt;
}

char32_t take_code_unit(std::string_view& bytes, const WideEncoding& encoding) {
    assert(bytes.size() >= encoding.width);
    char32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++) {
        const char byte = bytes[encoding.big_endian ? i : encoding.width - 1 - i];
        unit = (unit << kBitsPerByte) | static_cast<unsigned char>(byte);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
}

void append_utf8(std::string& text, char32_t character) {
    constexpr std::array<char32_t, 3> kFirstOfLongerForm{0x80, 0x800, 0x10000};
    constexpr std::array<char32_t, 4> kLeadBytes{0x00, 0xC0, 0xE0, 0xF0};
    constexpr char32_t kTrailByte = 0x80;
    constexpr unsigned kTrailBits = 6;
    constexpr char32_t kTrailMask = (1U << kTrailBits) - 1;

    auto trail = static_cast<unsigned>(
        std::upper_bound(kFirstOfLongerForm.begin(), kFirstOfLongerForm.end(), character) - kFirstOfLongerForm.begin());
    text += static_cast<char>(kLeadBytes.at(trail) | (character >> (trail * kTrailBits)));
    while (trail > 0) {
        trail--;
        text += static_cast<char>(kTrailByte | ((character >> (trail * kTrailBits)) & kTrailMask));
    }
}

std::string to_utf8(std::string_view bytes, const WideEncoding& encoding) {
    constexpr char32_t kHighSurrogates = 0xD800;
    constexpr char32_t kLowSurrogates = 0xDC00;
    constexpr char32_t kSurrogateCount = 0x400;
    constexpr char32_t kFirstPairedCharacter = 0x10000;

    std::string text;
    while (bytes.size() >= encoding.width) {
        char32_t character = take_code_unit(bytes, encoding);
        if (character - kHighSurrogates < kSurrogateCount && bytes.size() >= encoding.width) {
            std::string_view rest = bytes;
            const char32_t low = take_code_unit(rest, encoding) - kLowSurrogates;
            if (low < kSurrogateCount) {
                character = kFirstPairedCharacter + (character - kHighSurrogates) * kSurrogateCount + low;
                bytes = rest;
            }
        }
        append_utf8(text, character);
    }
    return text;
}

std::string normalise(std::string_view raw) {
    std::string text;
    text.reserve(raw.size() + 1);
    // DOS tools end a file with Ctrl-Z.
    raw = raw.substr(0, raw.find_last_not_of('\x1A') + 1);
    for (size_t at = 0; at < raw.size();) {
        Substitution step{raw.substr(at, 1), raw.substr(at, 1)};
        if (raw[at] < ' ' || raw[at] > '~') {
            const auto* found = std::find_if(kSubstitutions.begin(), kSubstitutions.end(),
                                             [&](const auto& entry) { return raw.substr(at).starts_with(entry.from); });
            step = found == kSubstitutions.end() ? step : *found;
        }
        text += step.to;
        at += step.from.size();
    }
    if (!text.ends_with('\n')) {
        text += '\n';
    }
    return text;
}

// Replaces comments by spaces in place, keeping newlines. Returns the offset of an unterminated comment, if there is
// one.
std::optional<size_t> blank_comments(std::string& code) {
    const auto blank = [&](size_t from, size_t to) {
        std::replace_if(
            code.data() + from, code.data() + to, [](char c) { return c != '\n'; }, ' ');
    };
    assert(code.ends_with('\n'));
    for (size_t at = code.find_first_of("/\""); at != std::string::npos; at = code.find_first_of("/\"", at + 1)) {
        if (code[at] == '"') {
            // Skip quoted text, because a quoted path may contain "//". An unmatched quote is an ordinary character.
            const size_t close = code.find_first_of("\"\n", at + 1);
            at = code[close] == '"' ? close : at;
        } else if (code[at + 1] == '/') {
            blank(at, code.find('\n', at));
        } else if (code[at + 1] == '*') {
            const size_t close = code.find("*/", at + 2);
            if (close == std::string::npos) {
                blank(at, code.size());
                return at;
            }
            blank(at, close + 2);
        }
    }
    return std::nullopt;
}

} // namespace

std::shared_ptr<const TextFile> make_text_file(const std::string& path, std::string_view bytes,
                                               const Location& error_location, Diagnostics& warnings) {
    if (bytes.empty()) {
        fail(error_location, "'{}' is empty", path);
    }
    if (bytes.size() > limits::kFileBytes) {
        fail(error_location, "'{}' is larger than the limit of {} MiB", path, limits::kFileBytes / limits::kMebibyte);
    }
    auto file = std::make_shared<TextFile>();
    file->path = path;
    const std::optional<WideEncoding> encoding = detect_wide_encoding(bytes);
    file->text = encoding ? normalise(to_utf8(bytes, *encoding)) : normalise(bytes);

    std::vector<uint32_t>& starts = file->line_starts;
    starts.push_back(0);
    while (starts.back() < file->text.size()) {
        starts.push_back(static_cast<uint32_t>(file->text.find('\n', starts.back()) + 1));
    }

    const auto locate = [&](size_t at) -> Location {
        return {file, static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), at) - starts.begin())};
    };
    if (const size_t zero = file->text.find('\0'); zero != std::string::npos) {
        fail(locate(zero), "'{}' is not a text file: it holds a zero byte", path);
    }

    file->code = file->text;
    if (const std::optional<size_t> open = blank_comments(file->code)) {
        warnings.push_back({Severity::Warning, locate(*open), "this comment is never closed"});
    }
    return file;
}

} // namespace saker::shdc
