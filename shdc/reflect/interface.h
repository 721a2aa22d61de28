// Plain data that describes a shader's interface: its inputs, outputs, resources and their memory layouts.
#pragma once

#include "shdc/diagnostic.h"
#include "shdc/spelling.h"

namespace saker::shdc {

constexpr uint32_t kLocationCount = 16; // for vertex inputs and fragment outputs
// Far more than any device supports. gfx.h checks each shader against the device's actual limit.
constexpr uint32_t kVaryingLocationCount = 1'024;
constexpr uint32_t kConstantCount = 16;
constexpr uint32_t kUniformAlignment = 16;

// The component type of a value. Address is a buffer_reference.
enum class Scalar : uint8_t {
    Float,
    Int,
    Uint,
    Double,
    Half,
    Int8,
    Uint8,
    Int16,
    Uint16,
    Int64,
    Uint64,
    Address,
    Struct
};

struct ScalarTraits {
    Scalar scalar;
    uint32_t size;
    Scalar number_type; // Float, Int or Uint
    std::string_view glsl_name;
    std::string_view glsl_prefix; // the prefix of vector and matrix type names, such as "i" in ivec3
    std::string_view c_name;
};

// Returns the size and names of a scalar type. `scalar` must not be Struct.
const ScalarTraits& traits_of(Scalar scalar);

// The type of a value and its position in the enclosing struct. A whole block is also described as a Member.
struct Member {
    std::string name;
    std::string struct_name; // the struct's type name, or for an Address the name of the block it points to
    Scalar scalar = Scalar::Float;
    bool boolean = false; // declared as bool, stored as Uint
    bool row_major = false;
    uint32_t rows = 1;
    uint32_t columns = 1;
    std::vector<uint32_t> extents; // array dimensions, outermost first; 0 if unsized
    std::vector<Member> members;
    uint32_t offset = 0;
    uint32_t alignment = 0;    // under std430 rules
    uint32_t element_size = 0; // the size of one element, without array padding
    uint32_t stride = 0;       // bytes between innermost array elements; element_size for a non-array

    [[nodiscard]] uint64_t element_count() const;
    [[nodiscard]] uint64_t size() const { return element_count() * stride; }
    [[nodiscard]] bool is_unsized() const { return !extents.empty() && extents.front() == 0; }
};

// Returns pointers to the members of `owner` in memory order, which layout(offset=) can make differ from the declared
// order. `Owner` is Member or const Member.
template <typename Owner>
std::vector<Owner*> members_by_offset(Owner& owner) {
    std::vector<Owner*> members;
    members.reserve(owner.members.size());
    for (Owner& member : owner.members) {
        members.push_back(&member);
    }
    std::stable_sort(members.begin(), members.end(), [](Owner* a, Owner* b) { return a->offset < b->offset; });
    return members;
}

// Returns the GLSL type name of one element, such as "ivec3" or "mat4".
std::string element_type_name(const Member& member);

// Returns the GLSL type name with its array dimensions, such as "mat4[2]".
std::string type_name(const Member& type);

// Returns whether `member` is or contains an 8-bit or 16-bit type.
bool has_small_scalars(const Member& member);

// Returns whether the types and offsets are equal. Names are ignored.
bool same_layout(const Member& a, const Member& b);

// An input or output of a stage.
struct Variable {
    std::string name; // for an interface block, the block's name
    Location where;
    Member type;
    uint32_t id = 0;       // in the stage's SPIR-V
    uint32_t block_id = 0; // the type of an interface block, or 0
    uint32_t location = 0;
    uint32_t component = 0;
    uint32_t blend_index = 0; // layout(index = N), for dual-source blending
    // Set for a block whose members have explicit locations; `location` is then the first member's.
    bool located_by_member = false;
    bool used = false;
};

// Returns the number of consecutive locations that a variable of this type occupies, at most UINT16_MAX.
uint32_t location_count(const Member& type);

enum class ResourceKind : uint8_t { UniformBlock, Texture, StorageBuffer, StorageImage, Sampler };

template <>
inline constexpr std::array<std::string_view, 5> kSpellings<ResourceKind>{"uniform block", "texture", "storage buffer",
                                                                          "storage image", "sampler"};

// One of gfx.h's ranges of bind slots (uniform blocks, views or samplers), and the descriptor set and first binding
// that it maps to in SPIR-V.
struct SlotRange {
    std::string_view macro_prefix; // of the generated slot macros, such as "VIEW_"
    uint32_t count;
    uint32_t set;
    uint32_t first_binding;
};

struct Resource {
    ResourceKind kind = ResourceKind::UniformBlock;
    std::string name; // for a block, the block's name
    std::string instance_name;
    Location where;
    Stage stage = Stage::Vertex; // in a program, the first stage that uses it
    uint32_t id = 0;             // in the stage's SPIR-V
    uint32_t slot = 0;
    bool used = false;

    Member layout;
    bool readonly = false;
    bool indexed_dynamically = false;
    std::optional<uint32_t> push_constant_offset;

    ImageType image_type = ImageType::Flat;
    Scalar texel_scalar = Scalar::Float;
    SampleType sample_type = SampleType::Float;
    bool multisampled = false;
    bool writeonly = false;
    std::string_view access_format; // the suffix of an SG_PIXELFORMAT_* name
    SamplerType sampler_type = SamplerType::Filtering;

    [[nodiscard]] const SlotRange& range() const;
    [[nodiscard]] uint32_t binding() const { return range().first_binding + slot; }
    [[nodiscard]] bool shares_slot_with(const Resource& other) const;
    [[nodiscard]] std::string description() const; // such as "texture 'albedo'"
    // Returns the unsized array at the end of a storage buffer, or null if there is none.
    [[nodiscard]] const Member* unsized_array() const;
};

// Throws a Failure that points at both declarations, unless they agree in kind, slot, type and layout.
void require_agreement(const Resource& first, const Resource& second);

struct TextureSamplerPair {
    Stage stage = Stage::Vertex;
    std::string texture;
    std::string sampler;
    uint32_t view_slot = 0;
    uint32_t sampler_slot = 0;
};

// A specialisation constant, declared with layout(constant_id = N).
struct Constant {
    std::string name;
    Location where;
    std::string_view type; // the GLSL type name
    uint32_t id = 0;
};

struct Interface {
    std::vector<Variable> inputs; // sorted by location
    std::vector<Variable> outputs;
    std::vector<Resource> resources; // sorted by descriptor set and binding
    std::vector<TextureSamplerPair> pairs;
    std::vector<Constant> constants;
};

// Sorts by descriptor set and binding, keeping the order of resources that share a binding.
void sort_by_binding(std::vector<Resource>& resources);

} // namespace saker::shdc
