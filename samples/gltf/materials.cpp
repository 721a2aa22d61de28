#include "materials.h"

#include <stb_image.h>

#include <algorithm>
#include <memory>

namespace viewer {
namespace {

constexpr size_t kMaxPixels = size_t{1} << 30; // in all images together
constexpr size_t kMaxShownUri = 200;

const tinygltf::Value& member(const tinygltf::Value& object, const char* key) {
    static const tinygltf::Value absent;
    return object.Has(key) ? object.Get(key) : absent;
}

tinygltf::Value extension(const tinygltf::ExtensionMap& extensions, const std::string& name) {
    return extensions.contains(name) ? extensions.at(name) : tinygltf::Value();
}

float number_or(const tinygltf::Value& value, float fallback) {
    return value.IsNumber() ? static_cast<float>(value.GetNumberAsDouble()) : fallback;
}

glm::vec2 pair_or(const tinygltf::Value& value, float fallback) {
    return value.ArrayLen() == 2 ? glm::vec2(number_or(value.Get(0), fallback), number_or(value.Get(1), fallback))
                                 : glm::vec2(fallback);
}

sg_wrap read_wrap(int wrap) {
    switch (wrap) {
        case TINYGLTF_TEXTURE_WRAP_REPEAT: return SG_WRAP_REPEAT;
        case TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE: return SG_WRAP_CLAMP_TO_EDGE;
        case TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT: return SG_WRAP_MIRRORED_REPEAT;
    }
    fail("a sampler has the unknown wrap mode ", wrap);
}

Sampling read_filter(int filter) {
    constexpr int kUnspecified = -1;
    constexpr sg_filter kNearest = SG_FILTER_NEAREST;
    switch (filter) {
        case TINYGLTF_TEXTURE_FILTER_NEAREST: return {.min_filter = kNearest, .mipmaps = false};
        case TINYGLTF_TEXTURE_FILTER_LINEAR: return {.mipmaps = false};
        case TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST: return {.min_filter = kNearest, .mipmap_filter = kNearest};
        case TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST: return {.mipmap_filter = kNearest};
        case TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR: return {.min_filter = kNearest};
        case TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR:
        case kUnspecified: return {};
    }
    fail("a sampler has the unknown filter ", filter);
}

Sampling read_sampling(const tinygltf::Sampler& sampler) {
    Sampling sampling = read_filter(sampler.minFilter);
    sampling.mag_filter = read_filter(sampler.magFilter).min_filter;
    sampling.wrap_u = read_wrap(sampler.wrapS);
    sampling.wrap_v = read_wrap(sampler.wrapT);
    return sampling;
}

AlphaMode read_alpha_mode(const std::string& name) {
    if (name != "OPAQUE" && name != "MASK" && name != "BLEND") {
        fail("a material has the unknown alpha mode '", name, "'");
    }
    return name == "MASK" ? AlphaMode::kMask : name == "BLEND" ? AlphaMode::kBlend : AlphaMode::kOpaque;
}

// Scales, turns counter-clockwise as the image is seen (with v pointing down), and then moves.
void read_uv_transform(const tinygltf::Value& transform, Map& map) {
    const glm::vec2 offset = pair_or(member(transform, "offset"), 0);
    const glm::vec2 scale = pair_or(member(transform, "scale"), 1);
    const float angle = number_or(member(transform, "rotation"), 0);
    map.to_u = {std::cos(angle) * scale.x, std::sin(angle) * scale.y, offset.x};
    map.to_v = {-std::sin(angle) * scale.x, std::cos(angle) * scale.y, offset.y};
}

} // namespace

const MaterialReader::Entry& MaterialReader::read(int material) {
    const auto [place, is_new] = entries_.try_emplace(material, Entry{.material = scene_.materials.size()});
    Entry& entry = place->second;
    if (is_new) {
        scene_.materials.push_back(
            material < 0 ? Material()
                         : read_material(element(document_.materials, material, "material"), entry.uv_sets));
    }
    return entry;
}

Material MaterialReader::read_material(const tinygltf::Material& source, std::vector<int>& uv_sets) {
    const tinygltf::PbrMetallicRoughness& pbr = source.pbrMetallicRoughness;
    const std::vector<double>& color = pbr.baseColorFactor;
    const std::vector<double>& glow = source.emissiveFactor;
    const float glow_strength =
        number_or(member(extension(source.extensions, "KHR_materials_emissive_strength"), "emissiveStrength"), 1);
    return {.base_color = glm::vec4(color.at(0), color.at(1), color.at(2), color.at(3)),
            .metallic = static_cast<float>(pbr.metallicFactor),
            .roughness = static_cast<float>(pbr.roughnessFactor),
            .emissive = glm::vec3(glow.at(0), glow.at(1), glow.at(2)) * glow_strength,
            .normal_scale = static_cast<float>(source.normalTexture.scale),
            .occlusion_strength = static_cast<float>(source.occlusionTexture.strength),
            .alpha_mode = read_alpha_mode(source.alphaMode),
            .alpha_cutoff = static_cast<float>(source.alphaCutoff),
            .double_sided = source.doubleSided,
            .unlit = source.extensions.contains("KHR_materials_unlit"),
            .maps = {read_map(pbr.baseColorTexture, true, uv_sets),
                     read_map(pbr.metallicRoughnessTexture, false, uv_sets),
                     read_map(source.normalTexture, false, uv_sets), read_map(source.occlusionTexture, false, uv_sets),
                     read_map(source.emissiveTexture, true, uv_sets)}};
}

Map MaterialReader::read_map(const auto& info, bool srgb, std::vector<int>& uv_sets) {
    if (info.index < 0) {
        return {};
    }
    const tinygltf::Texture& texture = element(document_.textures, info.index, "texture");
    if (texture.source < 0) {
        scene_.notes.insert("a texture without a PNG or JPEG image is left out");
        return {};
    }

    const tinygltf::Value transform = extension(info.extensions, "KHR_texture_transform");
    const tinygltf::Value& other_set = member(transform, "texCoord");
    const int set = other_set.IsInt() ? other_set.GetNumberAsInt() : info.texCoord;
    Map map{.uv_set = static_cast<int>(std::ranges::find(uv_sets, set) - uv_sets.begin())};
    if (map.uv_set == kUvSets) {
        scene_.notes.insert("a texture on its material's third set of coordinates is left out");
        return {};
    }
    if (map.uv_set == std::ssize(uv_sets)) {
        uv_sets.push_back(set);
    }
    read_uv_transform(transform, map);
    map.bitmap = read_bitmap(texture.source, srgb);
    if (texture.sampler >= 0) {
        map.sampling = read_sampling(element(document_.samplers, texture.sampler, "sampler"));
    }
    return map;
}

int MaterialReader::read_bitmap(int image, bool srgb) {
    const auto [place, is_new] = bitmaps_.try_emplace({image, srgb}, static_cast<int>(scene_.bitmaps.size()));
    if (!is_new) {
        return place->second;
    }
    const tinygltf::Image& source = element(document_.images, image, "image");
    const std::string name =
        source.uri.empty() ? join("image ", image) : join("the image '", source.uri.substr(0, kMaxShownUri), "'");
    const std::span<const uint8_t> file =
        source.bufferView < 0 ? source.image : view_bytes(document_, source.bufferView);
    if (file.empty()) {
        fail(name, " is missing or empty");
    }

    Bitmap bitmap{.srgb = srgb};
    const int size = static_cast<int>(file.size());
    const bool has_header = stbi_info_from_memory(file.data(), size, &bitmap.width, &bitmap.height, nullptr) &&
                            bitmap.width > 0 && bitmap.height > 0;
    pixel_count_ += has_header ? static_cast<size_t>(bitmap.width) * bitmap.height : 0;
    if (pixel_count_ > kMaxPixels) {
        fail("its images have more than ", kMaxPixels, " pixels");
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        has_header ? stbi_load_from_memory(file.data(), size, &bitmap.width, &bitmap.height, nullptr, STBI_rgb_alpha)
                   : nullptr,
        stbi_image_free);
    if (!pixels) {
        fail(name, " is damaged, or is not a PNG or JPEG picture");
    }
    bitmap.rgba.assign(pixels.get(), pixels.get() + static_cast<size_t>(bitmap.width) * bitmap.height * STBI_rgb_alpha);
    scene_.bitmaps.push_back(std::move(bitmap));
    return place->second;
}

} // namespace viewer
