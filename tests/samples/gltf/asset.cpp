// Implements asset.h: builds the JSON and the binary buffer, and packs them as a GLB file.
#include "samples/gltf/asset.h"

#include <stb_image_write.h>

#include <algorithm>
#include <stdexcept>

namespace saker::gltf {
namespace {

void pad_to_four_bytes(std::string& bytes) {
    bytes.append(-bytes.size() % 4, ' ');
}

std::string uint32_bytes(size_t value) {
    return bytes_of<uint32_t>({static_cast<uint32_t>(value)});
}

std::string with_leading_comma(const std::string& members) {
    return members.empty() ? "" : ", " + members;
}

} // namespace

std::string png_of(int width, const std::vector<uint32_t>& pixels) {
    std::string file;
    const auto write = [](void* to, void* bytes, int size) {
        static_cast<std::string*>(to)->append(static_cast<char*>(bytes), size);
    };
    stbi_write_png_to_func(write, &file, width, static_cast<int>(pixels.size()) / width, 4, pixels.data(), 0);
    return file;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

std::string unlit_color(const std::string& rgba) {
    return "'pbrMetallicRoughness': {'baseColorFactor': [" + rgba + "]}, " + kUnlit;
}

std::string unlit_texture(const std::string& texture_info) {
    return "'pbrMetallicRoughness': {'baseColorTexture': {" + texture_info + "}}, " + kUnlit;
}

Asset::Asset() {
    floats("VEC3", {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0});
    floats("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
    floats("VEC2", {0, 1, 1, 1, 1, 0, 0, 0});
    accessor(bytes_of<uint16_t>({0, 1, 2, 0, 2, 3}), kUnsignedShort, "SCALAR", 6);
    set("asset", "{'version': '2.0'}").set("scene", "0").set("scenes", "[{'nodes': [0]}]");
    set("nodes", "[{'mesh': 0}]").primitive("'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2").material(kUnlit);
}

std::string Asset::append(const std::string& key, const std::string& members) {
    std::string& list = members_[key];
    list = (list.empty() ? "[{" : list.substr(0, list.size() - 1) + ", {") + members + "}]";
    return std::to_string(lengths_[key]++);
}

std::string Asset::view(const std::string& bytes, const std::string& more) {
    const std::string offset = std::to_string(buffer_.size());
    buffer_ += bytes;
    pad_to_four_bytes(buffer_);
    return append("bufferViews", "'buffer': 0, 'byteOffset': " + offset +
                                     ", 'byteLength': " + std::to_string(bytes.size()) + with_leading_comma(more));
}

std::string Asset::accessor(const std::string& members) {
    return append("accessors", members);
}

std::string Asset::accessor(const std::string& bytes, int component_type, const std::string& type, int count,
                            const std::string& more) {
    return accessor("'bufferView': " + view(bytes) + ", 'componentType': " + std::to_string(component_type) +
                    ", 'type': '" + type + "', 'count': " + std::to_string(count) + with_leading_comma(more));
}

std::string Asset::floats(const std::string& type, const std::vector<float>& numbers) {
    const int components = type == "MAT4" ? 16 : type.back() - '0';
    return accessor(bytes_of(numbers), kFloat, type, static_cast<int>(numbers.size()) / components);
}

std::string Asset::texture(const std::string& image_file, const std::string& sampler) {
    const std::string image = append("images", "'mimeType': 'image/png', 'bufferView': " + view(image_file));
    return "'index': " + append("textures", "'source': " + image + ", 'sampler': " + append("samplers", sampler));
}

Asset& Asset::set(const std::string& key, const std::string& value) {
    members_[key] = value;
    return *this;
}

Asset& Asset::primitive(const std::string& attributes, const std::string& more) {
    return set("meshes", "[{'primitives': [{'attributes': {" + attributes + "}, 'material': 0" +
                             with_leading_comma(more) + "}]}]");
}

std::string Asset::json(const std::string& buffer_uri) const {
    std::string text = "{'buffers': [{'byteLength': " + std::to_string(buffer_.size()) +
                       (buffer_uri.empty() ? "" : ", 'uri': '" + buffer_uri + "'") + "}]";
    for (const auto& [key, value] : members_) {
        text += value.empty() ? "" : ",\n'" + key + "': " + value;
    }
    std::replace(text.begin(), text.end(), '\'', '"');
    return text + "}";
}

std::string Asset::glb() const {
    std::string text = json("");
    pad_to_four_bytes(text);
    const std::string chunks =
        uint32_bytes(text.size()) + "JSON" + text + uint32_bytes(buffer_.size()) + "BIN" + '\0' + buffer_;
    return "glTF" + uint32_bytes(2) + uint32_bytes(12 + chunks.size()) + chunks;
}

} // namespace saker::gltf
