// Generated structs are packed and have explicit padding members, so the alignment of a C type that a @ctype tag
// substitutes cannot move a member.
#include "shdc/emit/structs.h"

#include <numeric>
#include <set>

namespace saker::shdc {
namespace {

// Identifiers that GLSL allows as member names, but that are keywords or predefined macros in C (up to C23) or C++.
constexpr std::string_view kReservedInC =
    "alignas alignof auto char constexpr nullptr register signed static_assert thread_local typeof typeof_unqual "
    "_Alignas _Alignof _Atomic _BitInt _Bool _Complex _Decimal32 _Decimal64 _Decimal128 _Generic _Imaginary _Noreturn "
    "_Pragma _Static_assert _Thread_local NULL linux unix";
constexpr std::string_view kReservedInCpp =
    "and and_eq bitand bitor catch char8_t char16_t char32_t co_await co_return co_yield compl concept const_cast "
    "consteval constinit decltype delete dynamic_cast explicit export friend mutable new noexcept not not_eq operator "
    "or or_eq private protected reinterpret_cast requires static_cast throw try typeid typename virtual wchar_t xor "
    "xor_eq uint8_t int32_t uint32_t";

constexpr size_t kIndentWidth = 4;

enum class Dialect : uint8_t { C, Cpp };

class StructWriter {
public:
    StructWriter(const CStruct& type, const ByName<std::string>& c_types, Dialect dialect)
        : type_(&type), c_types_(&c_types), dialect_(dialect) {}

    std::string text() && {
        const Member& layout = type_->layout;
        definition_.add("#pragma pack(push, 1)");
        definition_.add("typedef struct SOKOL_SHDC_ALIGN({}) {} {{", layout.alignment, type_->name);
        write_members(layout, layout.element_size, {});
        definition_.add("}} {};", type_->name);
        definition_.add("#pragma pack(pop)");
        checks_.add("typedef char {0}_must_be_{1}_bytes[sizeof({0}) == {1} ? 1 : -1];", type_->name,
                    layout.element_size);
        return definition_.text + checks_.text;
    }

private:
    // The position of a nested struct within the outermost struct.
    struct Scope {
        size_t depth = 1;
        uint64_t offset = 0;
        std::string path;  // such as "lights[0]."
        std::string label; // such as "lights_"
    };

    using Names = std::set<std::string_view>;

    static std::string unused_name(const Names& taken, std::string name) {
        while (taken.contains(name)) {
            name += '_';
        }
        return name;
    }

    [[nodiscard]] std::string c_name(const Names& taken, const std::string& name) const {
        const bool reserved =
            is_listed(name, kReservedInC) || (dialect_ == Dialect::Cpp && is_listed(name, kReservedInCpp));
        return reserved ? unused_name(taken, name) : name;
    }

    void write_members(const Member& owner, uint64_t size, const Scope& scope) {
        Names taken;
        for (const Member& member : owner.members) {
            taken.insert(member.name);
        }

        uint64_t end = 0;
        const auto pad_to = [&](uint64_t offset) {
            if (offset > end) {
                definition_.add("{:{}}uint8_t {}[{}];", "", scope.depth * kIndentWidth,
                                unused_name(taken, fmt::format("_pad_{}", end)), offset - end);
            }
        };
        for (const Member* member : members_by_offset(owner)) {
            pad_to(member->offset);
            write_member(*member, c_name(taken, member->name), scope);
            end = member->offset + member->size();
        }
        pad_to(size);
    }

    void write_member(const Member& member, const std::string& name, const Scope& scope) {
        const std::string indent(scope.depth * kIndentWidth, ' ');
        const uint64_t offset = scope.offset + member.offset;
        std::string declarator = name;
        std::string first_element = name;
        for (const uint32_t extent : member.extents) {
            declarator += fmt::format("[{}]", extent);
            first_element += "[0]";
        }
        // The compiler's error for a negative array size quotes the typedef's name, so the name states the requirement.
        checks_.add("typedef char {0}_{1}{2}_must_be_{5}_bytes_at_{4}"
                    "[offsetof({0}, {3}{2}) == {4} && sizeof((({0}*)0)->{3}{2}) == {5} ? 1 : -1];",
                    type_->name, scope.label, name, scope.path, offset, member.size());

        if (member.scalar == Scalar::Struct) {
            definition_.add("{}struct {{", indent);
            write_members(member, member.stride,
                          {.depth = scope.depth + 1,
                           .offset = offset,
                           .path = scope.path + first_element + ".",
                           .label = scope.label + name + "_"});
            definition_.add("{}}} {};", indent, declarator);
        } else {
            definition_.add("{}{};", indent, declaration(member, declarator));
        }
    }

    [[nodiscard]] std::string declaration(const Member& member, const std::string& declarator) const {
        // A @ctype has the size of one element, so it cannot stand for elements with padding between them.
        const auto c_type = c_types_->find(element_type_name(member));
        if (c_type != c_types_->end() && member.stride == member.element_size) {
            return fmt::format("{} {}", c_type->second, declarator);
        }
        const ScalarTraits& traits = traits_of(member.scalar);
        const std::string_view scalar = type_->uniform && member.scalar == Scalar::Int ? "int" : traits.c_name;
        const uint32_t count = member.stride / traits.size;
        return count == 1 ? fmt::format("{} {}", scalar, declarator)
                          : fmt::format("{} {}[{}]", scalar, declarator, count);
    }

    const CStruct* type_;
    const ByName<std::string>* c_types_;
    Dialect dialect_;
    Lines definition_;
    Lines checks_;
};

CStruct make_struct(const Resource& resource, const std::string& prefix, Member layout, uint32_t size) {
    const bool uniform = resource.kind == ResourceKind::UniformBlock;
    layout.extents.clear();
    layout.offset = 0;
    layout.element_size = size;
    layout.stride = size;
    // C rounds a struct's size up to its alignment, so choose an alignment that divides the size.
    layout.alignment = uniform ? kUniformAlignment : std::gcd(layout.alignment, size);
    std::string name = prefix + layout.struct_name + "_t";
    return {.name = std::move(name), .layout = std::move(layout), .uniform = uniform, .where = resource.where};
}

// FNV-1a, because std::hash differs from one standard library to the next.
uint32_t fingerprint(std::string_view text) {
    constexpr uint32_t kBasis = 2'166'136'261;
    constexpr uint32_t kPrime = 16'777'619;
    uint32_t hash = kBasis;
    for (const char c : text) {
        hash = (hash ^ static_cast<unsigned char>(c)) * kPrime;
    }
    return hash;
}

} // namespace

std::vector<CStruct> structs_of(const Resource& resource, const std::string& prefix) {
    std::vector<CStruct> structs;
    Member head = resource.layout;
    const Member* array = resource.unsized_array();
    if (array != nullptr) {
        head.members.pop_back();
    }
    if (!head.members.empty()) {
        structs.push_back(make_struct(resource, prefix, head, array != nullptr ? array->offset : head.element_size));
    }
    if (array != nullptr && array->scalar == Scalar::Struct) {
        structs.push_back(make_struct(resource, prefix, *array, array->stride));
    }
    return structs;
}

std::string struct_text(const CStruct& type, const ByName<std::string>& c_types) {
    const std::string in_c = StructWriter(type, c_types, Dialect::C).text();
    const std::string in_cpp = StructWriter(type, c_types, Dialect::Cpp).text();
    const std::string text =
        in_c == in_cpp ? in_c : fmt::format("#if defined(__cplusplus)\n{}#else\n{}#endif\n", in_cpp, in_c);
    // Two generated headers may define the same struct and be included in one C file. The guard contains a hash of the
    // definition, so identical structs are defined once while different structs of one name still fail to compile.
    return fmt::format("#if !defined({0}_defined_{1:08x})\n#define {0}_defined_{1:08x}\n{2}#endif\n", type.name,
                       fingerprint(text), text);
}

} // namespace saker::shdc
