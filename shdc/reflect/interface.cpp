// Sizes, spellings and comparisons of the reflected types.
#include "shdc/reflect/interface.h"

#include <cassert>
#include <tuple>

namespace saker::shdc {
namespace {

constexpr uint32_t kLocationBytes = 16;

constexpr SlotRange kUniformSlots{.macro_prefix = "UB_", .count = 8, .set = 0, .first_binding = 0};
constexpr SlotRange kViewSlots{.macro_prefix = "VIEW_", .count = 32, .set = 1, .first_binding = 0};
constexpr SlotRange kSamplerSlots{.macro_prefix = "SMP_", .count = 12, .set = 1, .first_binding = kViewSlots.count};

// clang-format off
constexpr std::array<ScalarTraits, 12> kScalarTraits{{
    // scalar         size  number type   GLSL name    prefix  C name
    {Scalar::Float,   4,    Scalar::Float,"float",     "",     "float"},
    {Scalar::Int,     4,    Scalar::Int,  "int",       "i",    "int32_t"},
    {Scalar::Uint,    4,    Scalar::Uint, "uint",      "u",    "uint32_t"},
    {Scalar::Double,  8,    Scalar::Float,"double",    "d",    "double"},
    {Scalar::Half,    2,    Scalar::Float,"float16_t", "f16",  "uint16_t"},
    {Scalar::Int8,    1,    Scalar::Int,  "int8_t",    "i8",   "int8_t"},
    {Scalar::Uint8,   1,    Scalar::Uint, "uint8_t",   "u8",   "uint8_t"},
    {Scalar::Int16,   2,    Scalar::Int,  "int16_t",   "i16",  "int16_t"},
    {Scalar::Uint16,  2,    Scalar::Uint, "uint16_t",  "u16",  "uint16_t"},
    {Scalar::Int64,   8,    Scalar::Int,  "int64_t",   "i64",  "int64_t"},
    {Scalar::Uint64,  8,    Scalar::Uint, "uint64_t",  "u64",  "uint64_t"},
    {Scalar::Address, 8,    Scalar::Uint, "",          "",     "uint64_t"},
}};
// clang-format on

// Returns the name of the first property in which two declarations differ, or nullopt if they agree.
std::optional<std::string_view> find_difference(const Resource& a, const Resource& b) {
    const auto type = [](const Resource& resource) {
        return std::tie(resource.kind, resource.image_type, resource.texel_scalar, resource.multisampled,
                        resource.access_format);
    };
    if (type(a) != type(b)) {
        return "type";
    }
    if (a.slot != b.slot) {
        return "binding";
    }
    if (!same_layout(a.layout, b.layout)) {
        return "layout";
    }
    return std::nullopt;
}

} // namespace

uint64_t Member::element_count() const {
    uint64_t count = 1;
    for (const uint32_t extent : extents) {
        count *= extent;
    }
    return count;
}

const ScalarTraits& traits_of(Scalar scalar) {
    const ScalarTraits& traits = kScalarTraits.at(static_cast<size_t>(scalar));
    assert(traits.scalar == scalar);
    return traits;
}

std::string element_type_name(const Member& member) {
    if (member.scalar == Scalar::Struct || member.scalar == Scalar::Address) {
        return member.struct_name;
    }
    const std::string_view name = member.boolean ? "bool" : traits_of(member.scalar).glsl_name;
    const std::string_view prefix = member.boolean ? "b" : traits_of(member.scalar).glsl_prefix;
    if (member.columns == 1) {
        return member.rows == 1 ? std::string(name) : fmt::format("{}vec{}", prefix, member.rows);
    }
    return member.columns == member.rows ? fmt::format("{}mat{}", prefix, member.columns)
                                         : fmt::format("{}mat{}x{}", prefix, member.columns, member.rows);
}

std::string type_name(const Member& type) {
    std::string name = element_type_name(type);
    for (const uint32_t extent : type.extents) {
        name += fmt::format("[{}]", extent);
    }
    return name;
}

bool has_small_scalars(const Member& member) {
    if (member.scalar == Scalar::Struct) {
        return std::any_of(member.members.begin(), member.members.end(), has_small_scalars);
    }
    return traits_of(member.scalar).size < sizeof(uint32_t);
}

bool same_layout(const Member& a, const Member& b) {
    const auto shape = [](const Member& member) {
        return std::tie(member.scalar, member.rows, member.columns, member.row_major, member.extents, member.offset,
                        member.stride);
    };
    return shape(a) == shape(b) &&
           std::equal(a.members.begin(), a.members.end(), b.members.begin(), b.members.end(), same_layout);
}

uint32_t location_count(const Member& type) {
    uint64_t per_element = 0;
    for (const Member& member : type.members) {
        per_element += location_count(member);
    }
    if (type.scalar != Scalar::Struct) {
        per_element =
            uint64_t{type.columns} * ((type.rows * traits_of(type.scalar).size + kLocationBytes - 1) / kLocationBytes);
    }
    return static_cast<uint32_t>(std::min<uint64_t>(per_element * type.element_count(), UINT16_MAX));
}

const SlotRange& Resource::range() const {
    if (kind == ResourceKind::UniformBlock) {
        return kUniformSlots;
    }
    return kind == ResourceKind::Sampler ? kSamplerSlots : kViewSlots;
}

bool Resource::shares_slot_with(const Resource& other) const {
    return &range() == &other.range() && slot == other.slot;
}

std::string Resource::description() const {
    return fmt::format("{} '{}'", spelling(kind), name);
}

const Member* Resource::unsized_array() const {
    return !layout.members.empty() && layout.members.back().is_unsized() ? &layout.members.back() : nullptr;
}

void require_agreement(const Resource& first, const Resource& second) {
    if (const std::optional<std::string_view> subject = find_difference(first, second)) {
        fail_conflict(second.where, fmt::format("{} is declared again with another {}", second.description(), *subject),
                      first.where, "the other declaration is here");
    }
}

void sort_by_binding(std::vector<Resource>& resources) {
    std::stable_sort(resources.begin(), resources.end(), [](const Resource& a, const Resource& b) {
        return std::pair(a.range().set, a.binding()) < std::pair(b.range().set, b.binding());
    });
}

} // namespace saker::shdc
