#include "schema.h"

#include "fault.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace viewer {
namespace {

enum Type { kObject, kString, kBoolean, kNumber, kIndex };
constexpr const char* kTypeNames[] = {"an object", "a string", "true or false", "a number below 3e38",
                                      "a whole number from 0 to 2147483647"};
constexpr int kSingle = 0;
constexpr int kAnyLength = -1;
constexpr size_t kMaxDepth = 128;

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

template <typename Number>
bool parse_number(std::string_view token, Number& number) {
    const auto [end, error] = std::from_chars(token.begin(), token.end(), number);
    return end == token.end() && error == std::errc();
}

bool has_type(std::string_view token, Type type) {
    double number = 0;
    int index = 0;
    switch (type) {
        case kObject: return token == "{";
        case kString: return token.starts_with('"');
        case kBoolean: return token == "true" || token == "false";
        case kNumber: return parse_number(token, number) && std::abs(number) <= std::numeric_limits<float>::max();
        case kIndex: return parse_number(token, index) && index >= 0;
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
    explicit Checker(std::string_view text) : rest_(text), uncopied_(text.data()) {}

    CheckedJson run() {
        const char* end = rest_.data() + rest_.size();
        check_value(take_token(rest_), "root", &kRootRule, false);
        result_.text.append(uncopied_, end);
        return std::move(result_);
    }

    // A wrong type is reported last, since in a file of another version it is no fault.
    std::string first_mismatch;

private:
    struct Step {
        std::string_view key; // empty in an array
        int index = 0;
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
        }
    }

    void check_members(std::string_view parent, bool known) {
        for (std::string_view name = take_token(rest_); name.starts_with('"'); name = take_token(rest_)) {
            const std::string_view key = name.substr(1, name.size() - 2);
            const std::string_view token = take_token(rest_);
            path_.push_back({key});
            check_value(token, key, known ? find_rule(parent, key) : nullptr, false);
            path_.pop_back();
            if (known) {
                observe(parent, key, token);
            }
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
        } else if (parent == "buffers" && key == "byteLength") {
            parse_number(token, result_.buffer_lengths.emplace_back());
        } else if (key == "uri" && !token.starts_with("\"data:")) {
            for (const char& letter : token) {
                if (letter == '+' && &letter >= uncopied_) {
                    result_.text.append(uncopied_, &letter).append("%2B");
                    uncopied_ = &letter + 1;
                }
            }
        }
    }

    void mismatch(std::string_view expected) {
        if (first_mismatch.empty()) {
            std::string place;
            for (const Step& step : path_) {
                place += step.key.empty() ? join('[', step.index, ']') : join(place.empty() ? "" : ".", step.key);
            }
            first_mismatch = join(place, " must be ", expected);
        }
    }

    std::string_view rest_;
    const char* uncopied_;
    std::vector<Step> path_;
    CheckedJson result_;
};

} // namespace

CheckedJson check_json(std::string_view text) {
    constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
    text.remove_prefix(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    if (std::string_view rest = text; take_token(rest) != "{") {
        fail("it is neither glTF's JSON nor a GLB file");
    }
    Checker checker(text);
    CheckedJson result = checker.run();
    if (!checker.first_mismatch.empty()) {
        fail(checker.first_mismatch);
    }
    return result;
}

} // namespace viewer
