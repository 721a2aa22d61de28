// Builds small glTF files for the tests. JSON is written with single quotes, which json() turns into double quotes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace saker::gltf {

// glTF's componentType values.
constexpr int kUnsignedByte = 5121, kShort = 5122, kUnsignedShort = 5123, kUnsignedInt = 5125, kFloat = 5126;

// Pixels, as 0xAABBGGRR.
constexpr uint32_t kRedTexel = 0xff0000ff, kGreenTexel = 0xff00ff00, kBlueTexel = 0xffff0000, kWhiteTexel = 0xffffffff,
                   kBlackTexel = 0xff000000;

const std::string kUnlit = "'extensions': {'KHR_materials_unlit': {}}";

template <typename T>
std::string bytes_of(const std::vector<T>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T)};
}

// Returns a PNG file of the pixels.
std::string png_of(int width, const std::vector<uint32_t>& pixels);

// Returns `text` with the first occurrence of `from` replaced.
std::string replaced(std::string text, const std::string& from, const std::string& to);

// A glTF file under construction. It starts as an unlit white square from (-1, -1, 0) to (1, 1, 0) that faces +z, with
// texture coordinate (0, 0) at the top left. Accessors 0 to 3 are the square's positions, normals, texture coordinates
// and indices. The corners run counter-clockwise from the bottom left.
class Asset {
public:
    Asset();

    // These add a buffer view or an accessor, and return its index as text. `more` holds further JSON members.
    std::string view(const std::string& bytes, const std::string& more = "");
    std::string accessor(const std::string& members);
    std::string accessor(const std::string& bytes, int component_type, const std::string& type, int count,
                         const std::string& more = "");
    std::string floats(const std::string& type, const std::vector<float>& numbers);

    // These add a texture, and return the JSON members of a textureInfo that refers to it.
    std::string texture(const std::string& image_file, const std::string& sampler = "");
    std::string flat_texture(uint32_t texel) { return texture(png_of(1, {texel})); }

    // Sets a member of the root object. An empty value removes the member.
    Asset& set(const std::string& key, const std::string& value);
    Asset& material(const std::string& members) { return set("materials", "[{" + members + "}]"); }
    Asset& primitive(const std::string& attributes, const std::string& more = "'indices': 3");

    [[nodiscard]] const std::string& buffer() const { return buffer_; }
    [[nodiscard]] std::string json(const std::string& buffer_uri) const;
    [[nodiscard]] std::string glb() const;

private:
    std::string append(const std::string& key, const std::string& members);

    std::map<std::string, std::string> members_;
    std::map<std::string, int> lengths_;
    std::string buffer_;
};

// Returns an Asset's square, compressed with Draco. Attribute 0 holds the positions, and attribute 1 the colour bytes
// 255, 51, 0.
std::string compressed_square();

// These return the JSON members of an unlit material.
std::string unlit_color(const std::string& rgba);
std::string unlit_texture(const std::string& texture_info);

} // namespace saker::gltf
