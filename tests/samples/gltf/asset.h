// Writes small glTF files. JSON is given with single quotes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace saker::gltf {

constexpr int kUnsignedByte = 5121, kShort = 5122, kUnsignedShort = 5123, kUnsignedInt = 5125, kFloat = 5126;

// Pixels, as 0xAABBGGRR.
constexpr uint32_t kRedTexel = 0xff0000ff, kGreenTexel = 0xff00ff00, kBlueTexel = 0xffff0000, kWhiteTexel = 0xffffffff,
                   kBlackTexel = 0xff000000;

const std::string kUnlit = "'extensions': {'KHR_materials_unlit': {}}";

template <typename T>
std::string bytes_of(const std::vector<T>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T)};
}

std::string png_of(int width, const std::vector<uint32_t>& pixels);
std::string replaced(std::string text, const std::string& from, const std::string& to);

// It starts as an unlit white square from (-1, -1, 0) to (1, 1, 0) that faces +z, with (0, 0) of its texture at the
// top left. Accessors 0 to 3 are its positions, normals, coordinates and indices, the corners counter-clockwise from
// the bottom left. Each adder returns the index of what it added.
class Asset {
public:
    Asset();

    std::string view(const std::string& bytes, const std::string& more = "");
    std::string accessor(const std::string& members);
    std::string accessor(const std::string& bytes, int component_type, const std::string& type, int count,
                         const std::string& more = "");
    std::string floats(const std::string& type, const std::vector<float>& numbers);
    // Returns the members of a texture info.
    std::string texture(const std::string& image_file, const std::string& sampler = "");
    std::string flat_texture(uint32_t texel) { return texture(png_of(1, {texel})); }

    // Replaces or adds a member of the root. An empty value removes it.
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

// That square, compressed with Draco. Attribute 0 has its positions, and 1 the bytes 255, 51, 0 as its colour.
std::string compressed_square();

// The members of an unlit material.
std::string unlit_color(const std::string& rgba);
std::string unlit_texture(const std::string& texture_info);

} // namespace saker::gltf
