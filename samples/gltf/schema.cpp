#include "schema.h"

#include "fault.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

namespace viewer {
namespace {

enum Type { kObject, kString, kBoolean, kNumber, kIndex };
constexpr const char* kTypeNames[] = {"an object", "a string", "true or false", "a number below 3e38",
                                      "a whole number from 0 to 2147483646"};
constexpr int kSingle = 0;
constexpr int kAnyLength = -1;
constexpr size_t kMaxDepth = 128;
constexpr std::string_view kDataUri = "\"data:";

struct Rule {
    std::string_view parents; // the keys of the objects that it applies in; * is any
    std::string_view keys;
    Type type;
    int length = kSingle; // otherwise an array of that type
};

constexpr std::string_view kTextureInfos =
    "baseColorTexture metallicRoughnessTexture normalTexture occlusionTexture emissiveTexture";

constexpr Rule kRules[] = {
    {"attributes targets", "*", kIndex},
    {"*", "name", kString},
    {"*", "extensions", kObject},
    {"root", "asset", kObject},
    {"root", "scene", kIndex},
    {"root", "extensionsUsed extensionsRequired", kString, kAnyLength},
    {"root", "accessors buffers bufferViews images materials meshes nodes samplers scenes skins textures", kObject,
     kAnyLength},
    {"accessors sparse indices values buffers bufferViews images",
     "buffer bufferView byteLength byteOffset byteStride componentType count", kIndex},
    {"accessors", "normalized", kBoolean},
    {"accessors sparse", "sparse indices values", kObject},
    {"buffers images", "uri", kString},
    {"materials pbrMetallicRoughness", kTextureInfos, kObject},
    {"materials", "pbrMetallicRoughness", kObject},
    {"materials", "alphaMode", kString},
    {"materials", "alphaCutoff", kNumber},
    {"materials", "doubleSided", kBoolean},
    {"materials", "emissiveFactor", kNumber, 3},
    {"pbrMetallicRoughness", "baseColorFactor", kNumber, 4},
    {"pbrMetallicRoughness", "metallicFactor roughnessFactor", kNumber},
    {kTextureInfos, "index texCoord", kIndex},
    {kTextureInfos, "scale strength", kNumber},
    {"meshes", "primitives", kObject, kAnyLength},
    {"meshes nodes", "weights", kNumber, kAnyLength},
    {"primitives", "attributes", kObject},
    {"primitives", "indices material mode", kIndex},
    {"primitives", "targets", kObject, kAnyLength},
    {"nodes", "mesh skin", kIndex},
    {"nodes", "matrix", kNumber, 16},
    {"nodes", "rotation", kNumber, 4},
    {"nodes", "scale translation", kNumber, 3},
    {"nodes scenes skins", "children nodes joints", kIndex, kAnyLength},
    {"samplers", "magFilter minFilter wrapS wrapT", kIndex},
    {"skins", "inverseBindMatrices", kIndex},
    {"textures", "sampler source", kIndex},
    {"extensions", "KHR_materials_emissive_strength KHR_materials_unlit KHR_texture_transform", kObject},
    {"KHR_materials_emissive_strength", "emissiveStrength", kNumber},
    {"KHR_texture_transform", "offset scale", kNumber, 2},
    {"KHR_texture_transform", "rotation", kNumber},
    {"KHR_texture_transform", "texCoord", kIndex},
};
constexpr Rule kRootRule{"", "root", kObject};

bool lists(std::string_view words, std::string_view word) {
    for (size_t start = 0, end = 0; start < words.size(); start = end + 1) {
        end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == word) {
            return true;
        }
    }
    return words == "*";
}

const Rule* find_rule(std::string_view parent, std::string_view key) {
    for (const Rule& rule : kRules) {
        if (lists(rule.parents, parent) && lists(rule.keys, key)) {
            return &rule;
        }
    }
    return nullptr;
}

std::optional<double> number_of(std::string_view token) {
    double number = 0;
    const auto [end, error] = std::from_chars(token.begin(), token.end(), number);
    const bool fits = std::abs(number) <= std::numeric_limits<float>::max();
    return end == token.end() && error == std::errc() && fits ? std::optional(number) : std::nullopt;
}

// 100 may also be written as 100.0 or 1e2.
std::optional<int> index_of(std::string_view token) {
    const double number = number_of(token).value_or(-1);
    const bool is_index = number >= 0 && number < std::numeric_limits<int>::max() && number == std::floor(number);
    return is_index ? std::optional(static_cast<int>(number)) : std::nullopt;
}

// How many bytes a data URI holds, or 0 for any other.
size_t embedded_size(std::string_view uri) {
    constexpr std::string_view kMark = ";base64,";
    const size_t mark = uri.starts_with(kDataUri) ? uri.find(kMark) : uri.npos;
    const auto is_digit = [](char letter) { return letter != '=' && letter != '\\' && letter != '"'; };
    return mark == uri.npos ? 0 : std::ranges::count_if(uri.substr(mark + kMark.size()), is_digit) * 3 / 4;
}

bool has_type(std::string_view token, Type type) {
    switch (type) {
        case kObject: return token == "{";
        case kString: return token.starts_with('"');
        case kBoolean: return token == "true" || token == "false";
        case kNumber: return number_of(token).has_value();
        case kIndex: return index_of(token).has_value();
    }
    return false;
}

// Takes a bracket, a string with its quotes, or a bare word off the text. Empty at the end, or if that cuts it short.
std::string_view take_token(std::string_view& text) {
    constexpr std::string_view kSeparators = " \t\r\n,:";
    constexpr std::string_view kBrackets = "{}[]";
    text.remove_prefix(std::min(text.find_first_not_of(kSeparators), text.size()));
    size_t length = 1;
    if (text.starts_with('"')) {
        for (const char* letters = text.data(); length < text.size() && letters[length] != '"';) {
            length += letters[length] == '\\' ? 2 : 1;
        }
        length++;
    } else if (!text.empty() && kBrackets.find(text[0]) == text.npos) {
        length = text.find_first_of(" \t\r\n,:{}[]");
    }
    const std::string_view token = length <= text.size() ? text.substr(0, length) : std::string_view();
    text.remove_prefix(token.size());
    return token;
}

class Checker {
public:
    explicit Checker(std::string_view text) : text_(text), rest_(text) {}

    CheckedJson run() {
        check_value(take_token(rest_), "root", &kRootRule, false);
        // Reported last, since in a file of another version it is no fault.
        if (!first_mismatch_.empty()) {
            fail(first_mismatch_);
        }
        CheckedJson result;
        for (const auto& [index, buffer] : buffers_) {
            const size_t declared = result.buffer_lengths.emplace_back(index_of(buffer.length).value_or(0));
            if (const size_t embedded = embedded_size(buffer.uri); embedded > declared && declared > 0) {
                respell(buffer.length, std::to_string(embedded));
            }
        }
        size_t copied = 0;
        for (const auto& [start, edit] : edits_) {
            result.text.append(text_, copied, start - copied).append(edit.text);
            copied = start + edit.length;
        }
        result.text.append(text_, copied);
        return result;
    }

private:
    struct Step {
        std::string_view key; // empty in an array
        int index = 0;
    };

    struct Edit {
        size_t length;
        std::string text;
    };

    struct BufferTokens {
        std::string_view length, uri;
    };

    // Without a rule, nothing in the value is checked but its depth.
    void check_value(std::string_view token, std::string_view key, const Rule* rule, bool is_element) {
        if (path_.size() > kMaxDepth) {
            fail("its JSON nests more than ", kMaxDepth, " levels deep");
        }
        const bool wants_array = rule && rule->length != kSingle && !is_element;
        if (rule && !token.empty() && !(wants_array ? token == "[" : has_type(token, rule->type))) {
            mismatch(wants_array ? "an array" : kTypeNames[rule->type]);
            rule = nullptr;
        }
        if (token == "{") {
            check_members(key, rule != nullptr);
        } else if (token == "[") {
            check_elements(key, rule);
        } else if (const std::optional<int> index = rule && rule->type == kIndex ? index_of(token) : std::nullopt) {
            const bool flips = rule->parents == "primitives" && key == "indices";
            respell(token, std::to_string(flips ? flip_indices(*index) : *index));
        }
    }

    void check_members(std::string_view parent, bool known) {
        bool lacks_attributes = known && parent == "primitives"; // tinygltf would drop the primitive without a word
        std::string_view name = take_token(rest_);
        for (; name.starts_with('"'); name = take_token(rest_)) {
            const std::string_view key = name.substr(1, name.size() - 2);
            const std::string_view token = take_token(rest_);
            path_.push_back({key});
            check_value(token, key, known ? find_rule(parent, key) : nullptr, false);
            path_.pop_back();
            if (known) {
                observe(parent, key, token);
            }
            lacks_attributes = lacks_attributes && key != "attributes";
        }
        if (lacks_attributes && name == "}") {
            mismatch("an object with attributes");
        }
    }

    void check_elements(std::string_view key, const Rule* rule) {
        int count = 0;
        for (std::string_view token = take_token(rest_); token != "]"; token = take_token(rest_)) {
            if (token.empty()) {
                return;
            }
            path_.push_back({.index = count++});
            check_value(token, key, rule, true);
            path_.pop_back();
        }
        if (rule && rule->length != kAnyLength && rule->length != count) {
            mismatch(join("an array of ", rule->length, " numbers"));
        }
    }

    void observe(std::string_view parent, std::string_view key, std::string_view token) {
        if (parent == "asset" && key == "version" && !token.empty() && !token.starts_with("\"2.")) {
            fail("it is glTF version ", token, ", and only version 2 is supported");
        }
        if (parent == "asset" && key == "minVersion" && token.starts_with("\"2.") && token != "\"2.0\"") {
            fail("it needs glTF version ", token, ", and only 2.0 is supported");
        }
        if (parent == "buffers" && (key == "byteLength" || key == "uri")) {
            BufferTokens& buffer = buffers_[path_.back().index];
            (key == "uri" ? buffer.uri : buffer.length) = token;
        }
        if (key == "uri" && token.starts_with('"') && !token.starts_with(kDataUri)) {
            for (size_t at = token.find('+'); at != token.npos; at = token.find('+', at + 1)) {
                respell(token.substr(at, 1), "%2B"); // tinygltf would read a space
            }
        }
    }

    void respell(std::string_view part, std::string text) {
        if (text != part) {
            edits_[part.data() - text_.data()] = {part.size(), std::move(text)};
        }
    }

    void mismatch(std::string_view expected) {
        if (first_mismatch_.empty()) {
            std::string place;
            for (const Step& step : path_) {
                place += step.key.empty() ? join('[', step.index, ']') : join(place.empty() ? "" : ".", step.key);
            }
            first_mismatch_ = join(place, " must be ", expected);
        }
    }

    std::string_view text_, rest_;
    std::vector<Step> path_;
    std::string first_mismatch_;
    std::map<int, BufferTokens> buffers_;
    std::map<size_t, Edit> edits_; // by offset in the text
};

} // namespace

CheckedJson check_json(std::string_view text) {
    constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
    text.remove_prefix(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    if (std::string_view rest = text; take_token(rest) != "{") {
        fail("it is neither glTF's JSON nor a GLB file");
    }
    return Checker(text).run();
}

} // namespace viewer
