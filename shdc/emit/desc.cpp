// Each use of the SET macro both sets a member of the desc and emits its C assignment, so the two forms always agree.
#include "shdc/emit/desc.h"

#include "shdc/emit/formats.h"

#include <stdexcept>

namespace saker::shdc {
namespace {

// An enumerator of gfx.h, with its name.
template <typename Value>
struct Named {
    Value value;
    std::string_view name;
};

template <typename Value>
Named(Value, const char*) -> Named<Value>;

// clang-format off
#define NAMED(constant) Named{constant, #constant}
// clang-format on
#define SET(element, member, value) (element).set(#member, (element).target.member, value)

// Indexed by Stage.
#define SHDC_STAGE_CONSTANT(key, tag, name, kind, language, model, member, enumerator) Named{enumerator, #enumerator},
constexpr std::array kShaderStages{SHDC_STAGES(SHDC_STAGE_CONSTANT)};
#undef SHDC_STAGE_CONSTANT

// The next four tables are indexed by Scalar, ImageType, SampleType and SamplerType respectively.
constexpr std::array kAttributeBaseTypes{NAMED(SG_SHADERATTRBASETYPE_FLOAT), NAMED(SG_SHADERATTRBASETYPE_SINT),
                                         NAMED(SG_SHADERATTRBASETYPE_UINT)};
constexpr std::array kViewImageTypes{NAMED(SG_IMAGETYPE_2D), NAMED(SG_IMAGETYPE_CUBE), NAMED(SG_IMAGETYPE_3D),
                                     NAMED(SG_IMAGETYPE_ARRAY)};
constexpr std::array kImageSampleTypes{NAMED(SG_IMAGESAMPLETYPE_FLOAT), NAMED(SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT),
                                       NAMED(SG_IMAGESAMPLETYPE_SINT), NAMED(SG_IMAGESAMPLETYPE_UINT),
                                       NAMED(SG_IMAGESAMPLETYPE_DEPTH)};
constexpr std::array kSamplerTypes{NAMED(SG_SAMPLERTYPE_FILTERING), NAMED(SG_SAMPLERTYPE_NONFILTERING),
                                   NAMED(SG_SAMPLERTYPE_COMPARISON)};

constexpr std::array kStorageFormats{
    NAMED(SG_PIXELFORMAT_RGBA8),   NAMED(SG_PIXELFORMAT_RGBA8SN),  NAMED(SG_PIXELFORMAT_RGBA8UI),
    NAMED(SG_PIXELFORMAT_RGBA8SI), NAMED(SG_PIXELFORMAT_RGBA16UI), NAMED(SG_PIXELFORMAT_RGBA16SI),
    NAMED(SG_PIXELFORMAT_RGBA16F), NAMED(SG_PIXELFORMAT_R32UI),    NAMED(SG_PIXELFORMAT_R32SI),
    NAMED(SG_PIXELFORMAT_R32F),    NAMED(SG_PIXELFORMAT_RG32UI),   NAMED(SG_PIXELFORMAT_RG32SI),
    NAMED(SG_PIXELFORMAT_RG32F),   NAMED(SG_PIXELFORMAT_RGBA32UI), NAMED(SG_PIXELFORMAT_RGBA32SI),
    NAMED(SG_PIXELFORMAT_RGBA32F),
};

template <typename Table, typename Enum>
auto translate(const Table& table, Enum value) {
    return table.at(static_cast<size_t>(value));
}

Named<sg_pixel_format> storage_format(const Resource& image) {
    const std::string name = fmt::format("SG_PIXELFORMAT_{}", image.access_format);
    for (const Named<sg_pixel_format>& format : kStorageFormats) {
        if (format.name == name) {
            return format;
        }
    }
    throw std::logic_error(name + " is missing from the storage formats");
}

// Writes to one element of an array in the desc. `path` is the element's C expression, such as "samplers[0]".
template <typename Target>
struct Element {
    Element(Description& description, Target& element, std::string element_path)
        : assignments(description.assignments), target(element), path(std::move(element_path)) {}

    template <typename Field, typename Number>
    void set(std::string_view member, Field& field, Number number) const {
        field = static_cast<Field>(number);
        assignments.push_back(fmt::format("{}.{} = {}", path, member, field));
    }

    template <typename Field>
    void set(std::string_view member, Field& field, Named<Field> constant) const {
        field = constant.value;
        assignments.push_back(fmt::format("{}.{} = {}", path, member, constant.name));
    }

    std::vector<std::string>& assignments;
    Target& target;
    std::string path;
};

// Each overload sets the members that only a used resource of its kind has.
void describe_use(const Element<sg_shader_uniform_block>& element, const Resource&) {
    SET(element, layout, NAMED(SG_UNIFORMLAYOUT_STD140));
}

void describe_use(const Element<sg_shader_texture_view>& element, const Resource& texture) {
    SET(element, image_type, translate(kViewImageTypes, texture.image_type));
    SET(element, sample_type, translate(kImageSampleTypes, texture.sample_type));
    SET(element, multisampled, texture.multisampled);
}

void describe_use(const Element<sg_shader_storage_buffer_view>& element, const Resource& buffer) {
    SET(element, readonly, buffer.readonly);
}

void describe_use(const Element<sg_shader_storage_image_view>& element, const Resource& image) {
    SET(element, image_type, translate(kViewImageTypes, image.image_type));
    SET(element, access_format, storage_format(image));
    SET(element, writeonly, image.writeonly);
}

void describe_use(const Element<sg_shader_sampler>& element, const Resource& sampler) {
    SET(element, sampler_type, translate(kSamplerTypes, sampler.sampler_type));
}

template <typename Target>
void describe_slot(const Element<Target>& element, const Resource& resource) {
    if (resource.used) {
        SET(element, stage, translate(kShaderStages, resource.stage));
        describe_use(element, resource);
    }
    const uint32_t binding = resource.used ? resource.binding() : uint32_t{SGX_UNUSED_BINDING};
    if constexpr (std::is_same_v<Target, sg_shader_uniform_block>) {
        SET(element, size, resource.layout.size());
        SET(element, spirv_set0_binding_n, binding);
        if (resource.push_constant_offset) {
            SET(element, ext.push_constant, true);
            SET(element, ext.push_constant_offset, *resource.push_constant_offset);
        }
    } else {
        SET(element, spirv_set1_binding_n, binding);
    }
}

void describe_resource(Description& description, const Resource& resource) {
    const uint32_t slot = resource.slot;
    const auto fill = [&](auto& target, std::string path) {
        describe_slot(Element(description, target, std::move(path)), resource);
    };
    const auto fill_view = [&](auto& view) { fill(view, fmt::format("views[{}].{}", slot, kind_key(resource.kind))); };
    switch (resource.kind) {
        case ResourceKind::UniformBlock:
            fill(description.desc.uniform_blocks[slot], fmt::format("uniform_blocks[{}]", slot));
            break;
        case ResourceKind::Texture: fill_view(description.desc.views[slot].texture); break;
        case ResourceKind::StorageBuffer: fill_view(description.desc.views[slot].storage_buffer); break;
        case ResourceKind::StorageImage: fill_view(description.desc.views[slot].storage_image); break;
        case ResourceKind::Sampler: fill(description.desc.samplers[slot], fmt::format("samplers[{}]", slot)); break;
    }
}

// Returns whether the desc describes `resource` in its slot. A used resource has priority; among unused resources, the
// first one declared is chosen.
bool owns_slot(const Program& program, const Resource& resource) {
    return resource.used ||
           std::none_of(program.resources.begin(), program.resources.end(), [&](const Resource& other) {
               return other.shares_slot_with(resource) && (other.used || &other < &resource);
           });
}

} // namespace

Description describe_desc(const Program& program) {
    Description description;
    for (const Variable& attribute : program.attributes) {
        for (uint32_t i = attribute.location; i < attribute.location + location_count(attribute.type); i++) {
            const Element element(description, description.desc.attrs[i], fmt::format("attrs[{}]", i));
            SET(element, base_type, translate(kAttributeBaseTypes, traits_of(attribute.type.scalar).number_type));
        }
    }
    for (const Resource& resource : program.resources) {
        if (owns_slot(program, resource)) {
            describe_resource(description, resource);
        }
    }
    for (size_t i = 0; i < program.pairs.size(); i++) {
        const Element pair(description, description.desc.texture_sampler_pairs[i],
                           fmt::format("texture_sampler_pairs[{}]", i));
        SET(pair, stage, translate(kShaderStages, program.pairs[i].stage));
        SET(pair, view_slot, program.pairs[i].view_slot);
        SET(pair, sampler_slot, program.pairs[i].sampler_slot);
    }
    return description;
}

std::string label_of(const Program& program, std::string_view module_prefix) {
    return fmt::format("{}{}_shader", module_prefix, program.name);
}

#undef SET
#undef NAMED

} // namespace saker::shdc
