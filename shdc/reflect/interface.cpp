// Sizes, spellings and comparisons of the reflected types.
#include "shdc/reflect/interface.h"

#include <tuple>

namespace saker::shdc {
namespace {

constexpr uint32_t kLocationBytes = 16;

constexpr SlotRange kUniformSlots{"UB_", 8, 0, 0};
constexpr SlotRange kViewSlots{"VIEW_", 32, 1, 0};
constexpr SlotRange kSamplerSlots{"SMP_", 12, 1, kViewSlots.count};

struct TypeSpelling {
    std::string_view scalar;
    std::string_view prefix;
};

constexpr std::array<TypeSpelling, 4> kTypeSpellings{{{"float", ""}, {"int", "i"}, {"uint", "u"}, {"double", "d"}}};
constexpr TypeSpelling kBoolSpelling{"bool", "b"};

std::optional<std::string_view> difference(const Resource& a, const Resource& b) {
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

uint32_t scalar_size(Scalar scalar) {
    return scalar == Scalar::Double ? sizeof(double) : sizeof(float);
}

std::string element_type_name(const Member& member) {
    if (member.scalar == Scalar::Struct) {
        return member.struct_name;
    }
    const TypeSpelling& words = member.boolean ? kBoolSpelling : kTypeSpellings.at(static_cast<size_t>(member.scalar));
    if (member.columns == 1) {
        return member.rows == 1 ? std::string(words.scalar) : fmt::format("{}vec{}", words.prefix, member.rows);
    }
    return member.columns == member.rows ? fmt::format("{}mat{}", words.prefix, member.columns)
                                         : fmt::format("{}mat{}x{}", words.prefix, member.columns, member.rows);
}

std::string type_name(const Member& type) {
    std::string name = element_type_name(type);
    for (const uint32_t extent : type.extents) {
        name += fmt::format("[{}]", extent);
    }
    return name;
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
    uint64_t each = 0;
    for (const Member& member : type.members) {
        each += location_count(member);
    }
    if (type.scalar != Scalar::Struct) {
        each = uint64_t{type.columns} * ((type.rows * scalar_size(type.scalar) + kLocationBytes - 1) / kLocationBytes);
    }
    return static_cast<uint32_t>(std::min<uint64_t>(each * type.element_count(), UINT16_MAX));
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
    if (const std::optional<std::string_view> subject = difference(first, second)) {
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
