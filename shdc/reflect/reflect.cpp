// Reflection with SPIRV-Cross. No other file uses its compiler class.
#include "shdc/reflect/reflect.h"

#include "shdc/reflect/references.h"

#include <spirv_cross.hpp>

#include <cassert>
#include <numeric>

namespace saker::shdc {
namespace {

using spirv_cross::SPIRType;
using CrossResource = spirv_cross::Resource;
using CrossResources = spirv_cross::SmallVector<CrossResource>;

constexpr uint64_t kLargestBlock = INT32_MAX;
constexpr uint32_t kComponentsPerLocation = 4;

constexpr std::array<std::pair<SPIRType::BaseType, Scalar>, 12> kScalars{{
    {SPIRType::Float, Scalar::Float},
    {SPIRType::Int, Scalar::Int},
    {SPIRType::UInt, Scalar::Uint},
    {SPIRType::Double, Scalar::Double},
    {SPIRType::Half, Scalar::Half},
    {SPIRType::SByte, Scalar::Int8},
    {SPIRType::UByte, Scalar::Uint8},
    {SPIRType::Short, Scalar::Int16},
    {SPIRType::UShort, Scalar::Uint16},
    {SPIRType::Int64, Scalar::Int64},
    {SPIRType::UInt64, Scalar::Uint64},
    {SPIRType::Struct, Scalar::Struct},
}};

constexpr std::array<std::pair<SPIRType::BaseType, std::string_view>, 4> kConstantTypes{{
    {SPIRType::Boolean, "bool"},
    {SPIRType::Int, "int"},
    {SPIRType::UInt, "uint"},
    {SPIRType::Float, "float"},
}};

constexpr std::array<std::pair<Scalar, SampleType>, 3> kSampleTypes{{
    {Scalar::Float, SampleType::Float},
    {Scalar::Int, SampleType::Sint},
    {Scalar::Uint, SampleType::Uint},
}};

struct ImageShape {
    spv::Dim dimension;
    bool arrayed = false;
    bool multisampled = false;

    bool operator==(const ImageShape&) const = default;
};

constexpr std::array<std::pair<ImageShape, ImageType>, 5> kImageTypes{{
    {{.dimension = spv::Dim2D}, ImageType::Flat},
    {{.dimension = spv::Dim2D, .multisampled = true}, ImageType::Flat},
    {{.dimension = spv::Dim2D, .arrayed = true}, ImageType::Array},
    {{.dimension = spv::Dim3D}, ImageType::Volume},
    {{.dimension = spv::DimCube}, ImageType::Cube},
}};

constexpr std::array<std::pair<spv::ImageFormat, std::string_view>, 16> kAccessFormats{{
    {spv::ImageFormatRgba8, "RGBA8"},
    {spv::ImageFormatRgba8Snorm, "RGBA8SN"},
    {spv::ImageFormatRgba8ui, "RGBA8UI"},
    {spv::ImageFormatRgba8i, "RGBA8SI"},
    {spv::ImageFormatRgba16ui, "RGBA16UI"},
    {spv::ImageFormatRgba16i, "RGBA16SI"},
    {spv::ImageFormatRgba16f, "RGBA16F"},
    {spv::ImageFormatR32ui, "R32UI"},
    {spv::ImageFormatR32i, "R32SI"},
    {spv::ImageFormatR32f, "R32F"},
    {spv::ImageFormatRg32ui, "RG32UI"},
    {spv::ImageFormatRg32i, "RG32SI"},
    {spv::ImageFormatRg32f, "RG32F"},
    {spv::ImageFormatRgba32ui, "RGBA32UI"},
    {spv::ImageFormatRgba32i, "RGBA32SI"},
    {spv::ImageFormatRgba32f, "RGBA32F"},
}};

// Returns the value for `key`. Fails at `where` with `error_message` if the table has no such key.
template <typename Table, typename Key>
auto look_up(const Table& table, const Key& key, const Location& where, std::string_view error_message) {
    const auto found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.first == key; });
    if (found == table.end()) {
        fail(where, "{}", error_message);
    }
    return found->second;
}

uint64_t round_up(uint64_t size, uint32_t alignment) {
    assert(alignment > 0);
    return (size + alignment - 1) / alignment * alignment;
}

// Returns the offset just past a member's last value, ignoring the trailing padding of a struct.
uint64_t end_of(const Member& member) {
    if (member.scalar != Scalar::Struct || !member.extents.empty()) {
        return member.offset + member.size();
    }
    uint64_t end = 0;
    for (const Member& inner : member.members) {
        end = std::max(end, end_of(inner));
    }
    return member.offset + end;
}

// Shrinks each nested struct whose trailing padding overlaps the next member or array element. SPIR-V records offsets
// and strides but no sizes, so TypeReader rounds each struct's size up to its alignment. That is too large under scalar
// layout, and for std430 in a uniform block.
void trim_padding(Member& owner, const Location& where) {
    const std::vector<Member*> members = members_by_offset(owner);
    for (size_t i = 0; i < members.size(); i++) {
        Member& member = *members[i];
        const uint32_t available =
            (i + 1 < members.size() ? members[i + 1]->offset : owner.element_size) - member.offset;
        if (!member.extents.empty()) {
            member.element_size = std::min(member.element_size, member.stride);
            member.alignment = std::gcd(member.alignment, member.stride);
        } else if (member.scalar == Scalar::Struct) {
            member.element_size = std::min(member.element_size, available);
            member.stride = member.element_size;
        }
        if (member.size() > available) {
            fail(where,
                 "a member lies in the padding of the last element of '{}', which C cannot express; add "
                 "members to '{}' until it has no padding at its end",
                 member.name, element_type_name(member));
        }
        trim_padding(member, where);
    }
}

// Converts SPIRV-Cross types, with their layout decorations, to Members.
struct TypeReader {
    const spirv_cross::Compiler& compiler;
    const Declarations& declarations;
    const References& references;
    const Location& where;
    uint32_t struct_alignment; // the minimum alignment to which a struct's size is rounded up

    [[nodiscard]] Member read(uint32_t type_id, uint32_t matrix_stride = 0, bool row_major = false) const {
        Member member;
        uint32_t array_stride = 0;
        for (; !compiler.get_type(type_id).array.empty(); type_id = compiler.get_type(type_id).parent_type) {
            const SPIRType& array = compiler.get_type(type_id);
            member.extents.push_back(array.array_size_literal.back()
                                         ? array.array.back()
                                         : compiler.get_constant(array.array.back()).scalar());
            array_stride = compiler.get_decoration(type_id, spv::DecorationArrayStride);
        }
        const SPIRType& type = compiler.get_type(type_id);
        member.scalar = look_up(kScalars, type.basetype, where, "only numbers and structs can be used here");
        if (const auto reference = references.find(type_id); reference != references.end()) {
            member.scalar = Scalar::Address;
            member.struct_name = reference->second;
        }
        if (member.scalar == Scalar::Struct) {
            read_members(member, type);
        } else {
            member.rows = type.vecsize;
            member.columns = type.columns;
            member.row_major = row_major;
            const uint32_t width = row_major ? member.columns : member.rows;
            const uint32_t scalar_size = traits_of(member.scalar).size;
            member.alignment = scalar_size * (width == 3 ? 4 : width);
            member.element_size = member.columns == 1 ? member.rows * scalar_size
                                                      : matrix_stride * (row_major ? member.rows : member.columns);
        }
        member.stride = member.extents.empty() ? member.element_size : array_stride;
        return member;
    }

    void read_members(Member& owner, const SPIRType& type) const {
        owner.struct_name = compiler.get_name(type.self);
        uint64_t end = 0;
        for (uint32_t i = 0; i < type.member_types.size(); i++) {
            const bool has_matrix_stride = compiler.has_member_decoration(type.self, i, spv::DecorationMatrixStride);
            Member member =
                read(type.member_types[i], has_matrix_stride ? compiler.type_struct_member_matrix_stride(type, i) : 0,
                     compiler.has_member_decoration(type.self, i, spv::DecorationRowMajor));
            member.name = compiler.get_member_name(type.self, i);
            member.offset = compiler.get_member_decoration(type.self, i, spv::DecorationOffset);
            member.boolean = member.scalar == Scalar::Uint && declarations.is_boolean(owner.struct_name, member.name);
            owner.alignment = std::max(owner.alignment, member.alignment);
            end = std::max(end, end_of(member));
            owner.members.push_back(std::move(member));
        }
        if (end > kLargestBlock) {
            fail(where, "'{}' is larger than the limit of 2 GiB", owner.struct_name);
        }
        owner.element_size = static_cast<uint32_t>(round_up(end, std::max(owner.alignment, struct_alignment)));
    }
};

bool overlap(const Variable& a, const Variable& b) {
    const auto components = [](const Variable& variable) {
        const Member& type = variable.type;
        if (type.scalar == Scalar::Struct) {
            return kComponentsPerLocation;
        }
        return traits_of(type.scalar).size > sizeof(float) ? 2 * type.rows : type.rows;
    };
    return a.blend_index == b.blend_index && a.location < b.location + location_count(b.type) &&
           b.location < a.location + location_count(a.type) && a.component < b.component + components(b) &&
           b.component < a.component + components(a);
}

void check_locations(const std::vector<Variable>& variables, uint32_t count) {
    for (auto variable = variables.begin(); variable != variables.end(); ++variable) {
        const uint32_t last = variable->location + location_count(variable->type) - 1;
        if (last >= count) {
            fail(variable->where, "'{}' needs location {}; the last one is {}", variable->name, last, count - 1);
        }
        const auto other = std::find_if(variables.begin(), variable,
                                        [&](const Variable& earlier) { return overlap(earlier, *variable); });
        if (other != variable) {
            fail_conflict(variable->where,
                          fmt::format("'{}' and '{}' share location {}; automatic locations do not avoid stated ones",
                                      variable->name, other->name, variable->location),
                          other->where, fmt::format("'{}' is declared here", other->name));
        }
    }
}

void check_vertex_inputs(const std::vector<Variable>& inputs) {
    check_locations(inputs, kLocationCount);
    for (const Variable& input : inputs) {
        const Scalar scalar = input.type.scalar;
        if (scalar == Scalar::Int64 || scalar == Scalar::Uint64 || scalar == Scalar::Address) {
            fail(input.where, "no vertex format can feed the 64 bits of '{}'; pass a uvec2, and convert it",
                 input.name);
        }
    }
}

void check_stage_rules(const Resource& resource) {
    const bool in_compute = traits_of(resource.stage).pipeline == PipelineKind::Compute;
    if (resource.kind == ResourceKind::StorageBuffer && !in_compute && !resource.readonly) {
        fail(resource.where, "{} must be readonly outside compute shaders", resource.description());
    }
    if (resource.kind == ResourceKind::StorageImage && !in_compute) {
        fail(resource.where, "{} can only be used in compute shaders", resource.description());
    }
    if (resource.kind == ResourceKind::StorageImage && resource.readonly) {
        fail(resource.where, "{} cannot be readonly; read it as a texture", resource.description());
    }
}

class Reflector {
public:
    Reflector(Module declared, Stage stage, const Usage& usage, const Declarations& declarations)
        : references_(replace_references(declared)), compiler_(declared.words()), stage_(stage), usage_(&usage),
          declarations_(&declarations) {}

    Interface reflect() && {
        const spirv_cross::ShaderResources all = compiler_.get_shader_resources();
        reject_if_used(all.sampled_images,
                       "is a combined sampler; declare a texture and a sampler, and combine them where "
                       "they are used: sampler2D(tex, smp)");
        reject_if_used(all.push_constant_buffers, "is a push_constant block; declare a uniform block with a binding");
        reject_if_used(all.subpass_inputs, "is a subpass input, which cannot be bound");
        reject_if_used(all.acceleration_structures, "is an acceleration structure, which cannot be bound");

        interface_.inputs = read_variables(all.stage_inputs);
        interface_.outputs = read_variables(all.stage_outputs);
        // The locations of other stages' inputs are not checked, because linking takes them from the previous stage.
        if (stage_ == Stage::Vertex) {
            check_vertex_inputs(interface_.inputs);
        }
        check_locations(interface_.outputs, stage_ == Stage::Fragment ? kLocationCount : kVaryingLocationCount);
        add_resources(all.uniform_buffers, ResourceKind::UniformBlock);
        add_resources(all.separate_images, ResourceKind::Texture);
        add_resources(all.storage_buffers, ResourceKind::StorageBuffer);
        add_resources(all.storage_images, ResourceKind::StorageImage);
        add_resources(all.separate_samplers, ResourceKind::Sampler);
        sort_by_binding(interface_.resources);
        for (const Sampling& sampling : usage_->samplings) {
            add_pair(sampling);
        }
        for (const spirv_cross::SpecializationConstant& declared : compiler_.get_specialization_constants()) {
            add_constant(declared);
        }
        return std::move(interface_);
    }

private:
    [[nodiscard]] bool is_block(const CrossResource& declared) const {
        return compiler_.has_decoration(declared.base_type_id, spv::DecorationBlock);
    }

    [[nodiscard]] const std::string& name_of(const CrossResource& declared) const {
        return is_block(declared) ? compiler_.get_name(declared.base_type_id) : compiler_.get_name(declared.id);
    }

    [[nodiscard]] Member read_type(const CrossResource& declared, uint32_t struct_alignment) const {
        const Location& where = declarations_->locate(name_of(declared));
        try {
            const uint32_t pointee = compiler_.get_type(declared.type_id).parent_type;
            return TypeReader{compiler_, *declarations_, references_, where, struct_alignment}.read(pointee);
        } catch (const spirv_cross::CompilerError&) {
            fail(where, "array sizes in '{}' cannot be computed from specialisation constants", name_of(declared));
        }
    }

    void reject_if_used(const CrossResources& resources, std::string_view error_message) const {
        for (const CrossResource& declared : resources) {
            if (usage_->present.contains(declared.id)) {
                fail(declarations_->locate(name_of(declared)), "'{}' {}", name_of(declared), error_message);
            }
        }
    }

    [[nodiscard]] std::vector<Variable> read_variables(const CrossResources& declared_variables) const {
        std::vector<Variable> variables;
        for (const CrossResource& declared : declared_variables) {
            Variable& variable = variables.emplace_back();
            variable.name = name_of(declared);
            variable.where = declarations_->locate(variable.name);
            variable.type = read_type(declared, /*struct_alignment=*/1);
            variable.id = declared.id;
            variable.block_id = is_block(declared) ? uint32_t{declared.base_type_id} : 0;
            variable.located_by_member =
                compiler_.has_member_decoration(declared.base_type_id, 0, spv::DecorationLocation);
            variable.location = variable.located_by_member
                                    ? compiler_.get_member_decoration(declared.base_type_id, 0, spv::DecorationLocation)
                                    : compiler_.get_decoration(declared.id, spv::DecorationLocation);
            variable.component = compiler_.get_decoration(declared.id, spv::DecorationComponent);
            variable.blend_index = compiler_.get_decoration(declared.id, spv::DecorationIndex);
            variable.used = usage_->accessed.contains(declared.id);
        }
        std::stable_sort(variables.begin(), variables.end(),
                         [](const Variable& a, const Variable& b) { return a.location < b.location; });
        return variables;
    }

    void add_resources(const CrossResources& resources, ResourceKind kind) {
        for (const CrossResource& declared : resources) {
            try {
                interface_.resources.push_back(read_resource(declared, kind));
            } catch (const Failure&) {
                // An invalid declaration is an error only if the stage uses the resource.
                if (usage_->present.contains(declared.id)) {
                    throw;
                }
            }
        }
    }

    [[nodiscard]] Resource read_resource(const CrossResource& declared, ResourceKind kind) const {
        Resource resource;
        resource.kind = kind;
        resource.name = name_of(declared);
        resource.instance_name = compiler_.get_name(declared.id);
        resource.where = declarations_->locate(resource.name);
        resource.stage = stage_;
        resource.id = declared.id;
        resource.used = usage_->present.contains(declared.id);
        resource.slot = read_slot(resource);
        if (!compiler_.get_type(declared.type_id).array.empty()) {
            fail(resource.where, "{} is an array; each resource needs a declaration and a binding of its own",
                 resource.description());
        }
        if (is_block(declared)) {
            resource.layout = read_type(declared, kind == ResourceKind::UniformBlock ? kUniformAlignment : 1);
            trim_padding(resource.layout, resource.where);
            resource.readonly = compiler_.get_buffer_block_flags(declared.id).get(spv::DecorationNonWritable);
            resource.indexed_dynamically = usage_->indexed_dynamically.contains(declared.id);
        } else if (kind != ResourceKind::Sampler) {
            read_image(resource, compiler_.get_type(declared.base_type_id).image);
        }
        if (resource.used) {
            check_stage_rules(resource);
        }
        return resource;
    }

    [[nodiscard]] uint32_t read_slot(const Resource& resource) const {
        const uint32_t shifted = compiler_.get_decoration(resource.id, spv::DecorationBinding);
        if (shifted < kStatedBindingShift) {
            fail(resource.where, "{} needs layout(binding=N)", resource.description());
        }
        const uint32_t slot = shifted - kStatedBindingShift;
        if (slot >= resource.range().count) {
            fail(resource.where, "binding {} of {} is out of range: it must be 0 to {}", slot, resource.description(),
                 resource.range().count - 1);
        }
        return slot;
    }

    void read_image(Resource& resource, const SPIRType::ImageType& image) const {
        const std::string subject = resource.description();
        const std::string bad_type = subject + " has an unsupported type; images are 2D, 2DArray, 3D or Cube, and "
                                               "textures also 2DMS, of 32-bit float, int or uint";
        resource.image_type =
            look_up(kImageTypes, ImageShape{image.dim, image.arrayed, image.ms}, resource.where, bad_type);
        resource.multisampled = image.ms;
        resource.texel_scalar = look_up(kScalars, compiler_.get_type(image.type).basetype, resource.where, bad_type);
        resource.sample_type = look_up(kSampleTypes, resource.texel_scalar, resource.where, bad_type);
        if (resource.kind != ResourceKind::StorageImage) {
            return;
        }
        if (image.ms) {
            fail(resource.where, "{}", bad_type);
        }
        resource.access_format = look_up(kAccessFormats, image.format, resource.where,
                                         subject + " needs one of the formats rgba8, rgba8_snorm, rgba8ui, rgba8i, or "
                                                   "rgba16, r32, rg32 or rgba32 followed by ui, i or f");
        resource.readonly = compiler_.has_decoration(resource.id, spv::DecorationNonWritable);
        resource.writeonly = compiler_.has_decoration(resource.id, spv::DecorationNonReadable);
    }

    Resource& resource_with_id(uint32_t id) {
        std::vector<Resource>& all = interface_.resources;
        const auto found = std::find_if(all.begin(), all.end(), [&](const Resource& each) { return each.id == id; });
        if (found == all.end()) {
            fail(declarations_->locate("main"), "textures and samplers must be named directly or passed as arguments");
        }
        return *found;
    }

    void add_constant(const spirv_cross::SpecializationConstant& declared) {
        const std::string& name = compiler_.get_name(declared.id);
        const Location& where = declarations_->locate(name);
        // The constants declared by layout(local_size_x_id = N) have no name.
        if (name.empty()) {
            fail(where, "the workgroup size cannot be a specialisation constant");
        }
        if (declared.constant_id >= kConstantCount) {
            fail(where, "constant_id {} of '{}' is out of range: it must be 0 to {}", declared.constant_id, name,
                 kConstantCount - 1);
        }
        const SPIRType& type = compiler_.get_type(compiler_.get_constant(declared.id).constant_type);
        const std::string_view type_name =
            look_up(kConstantTypes, type.basetype, where, "a specialisation constant is a bool, int, uint or float");
        interface_.constants.push_back({.name = name, .where = where, .type = type_name, .id = declared.constant_id});
    }

    void add_pair(const Sampling& sampling) {
        Resource& texture = resource_with_id(sampling.texture);
        Resource& sampler = resource_with_id(sampling.sampler);
        if (sampling.shadow) {
            texture.sample_type = SampleType::Depth;
            sampler.sampler_type = SamplerType::Comparison;
        }
        const auto is_same = [&](const TextureSamplerPair& pair) {
            return pair.texture == texture.name && pair.sampler == sampler.name;
        };
        if (std::none_of(interface_.pairs.begin(), interface_.pairs.end(), is_same)) {
            interface_.pairs.push_back({.stage = stage_,
                                        .texture = texture.name,
                                        .sampler = sampler.name,
                                        .view_slot = texture.slot,
                                        .sampler_slot = sampler.slot});
        }
    }

    References references_;
    spirv_cross::Compiler compiler_;
    Stage stage_;
    const Usage* usage_;
    const Declarations* declarations_;
    Interface interface_;
};

} // namespace

Interface reflect(const Spirv& declared, Stage stage, const Usage& usage, const Declarations& declarations) {
    try {
        return Reflector(Module(declared), stage, usage, declarations).reflect();
    } catch (const spirv_cross::CompilerError& error) {
        fail(declarations.locate("main"), "the stage's interface cannot be read: {}", error.what());
    }
}

} // namespace saker::shdc
