// The generated code assigns members one by one, because C++17 lacks C99's designated initialisers.
#include "shdc/emit/functions.h"

#include "shdc/emit/desc.h"

#include <cassert>

namespace saker::shdc {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kUniformTypes{{
    {"float", "FLOAT"},
    {"vec2", "FLOAT2"},
    {"vec3", "FLOAT3"},
    {"vec4", "FLOAT4"},
    {"int", "INT"},
    {"ivec2", "INT2"},
    {"ivec3", "INT3"},
    {"ivec4", "INT4"},
    {"mat4", "MAT4"},
}};

constexpr std::array<std::pair<ResourceKind, std::string_view>, 5> kSlotLookups{{
    {ResourceKind::Texture, "texture_slot"},
    {ResourceKind::Sampler, "sampler_slot"},
    {ResourceKind::UniformBlock, "uniformblock_slot"},
    {ResourceKind::StorageBuffer, "storagebuffer_slot"},
    {ResourceKind::StorageImage, "storageimage_slot"},
}};

CFunction desc_function(const Job& job, const Program& program, const std::vector<std::string>& arrays) {
    assert(arrays.size() == program.stages.size());
    Lines lines;
    lines.add("    if (backend == SG_BACKEND_VULKAN) {{");
    lines.add("        static sg_shader_desc desc;");
    lines.add("        if (!desc.label) {{");
    for (size_t i = 0; i < program.stages.size(); i++) {
        const std::string_view member = traits_of(program.stages[i].stage).desc_member;
        lines.add("            desc.{}.bytecode.ptr = {};", member, arrays[i]);
        lines.add("            desc.{}.bytecode.size = sizeof({});", member, arrays[i]);
        lines.add("            desc.{}.entry = \"{}\";", member, kEntryPoint);
    }
    for (const std::string& assignment : describe_desc(program).assignments) {
        lines.add("            desc.{};", assignment);
    }
    lines.add("            desc.label = \"{}\";", label_of(program, job.prefix));
    lines.add("        }}");
    lines.add("        return &desc;");
    lines.add("    }}");
    return {fmt::format("const sg_shader_desc* {}{}_shader_desc(sg_backend backend)", job.prefix, program.name),
            apply_ifdef_option(job, lines.text) + (job.options.ifdef ? "    (void)backend;\n" : "") +
                "    return NULL;\n"};
}

// Builds a C function that compares its string parameters with known names and returns the matching result.
class Lookup {
public:
    Lookup(std::string_view result_type, std::string_view suffix, std::vector<std::string_view> parameters)
        : result_type_(result_type), suffix_(suffix), parameters_(std::move(parameters)) {}

    void add_case(const std::vector<std::string_view>& names, std::string_view statements) {
        assert(names.size() == parameters_.size());
        std::vector<std::string> comparisons;
        comparisons.reserve(names.size());
        for (size_t i = 0; i < names.size(); i++) {
            comparisons.push_back(fmt::format("strcmp({}, \"{}\") == 0", parameters_[i], names[i]));
        }
        cases_.add("    if ({}) {{\n        {}\n    }}", join(comparisons, " && "), statements);
    }

    void add_result(const std::vector<std::string_view>& names, uint64_t result) {
        add_case(names, fmt::format("return {};", result));
    }

    // Returns the function `stem`_`suffix`, which runs `prologue` first and returns `default_result` if no name
    // matches.
    [[nodiscard]] CFunction finish(const std::string& stem, std::string_view default_result,
                                   std::string_view prologue = "") const {
        const std::string cases =
            cases_.text.empty() ? fmt::format("    (void){};\n", join(parameters_, ";\n    (void)")) : cases_.text;
        return {
            fmt::format("{} {}_{}(const char* {})", result_type_, stem, suffix_, join(parameters_, ", const char* ")),
            fmt::format("{}{}    return {};\n", prologue, cases, default_result)};
    }

private:
    std::string_view result_type_;
    std::string_view suffix_;
    std::vector<std::string_view> parameters_;
    Lines cases_;
};

std::string describe_uniform(const Member& member) {
    const std::string glsl_type = element_type_name(member);
    const auto* type = std::find_if(kUniformTypes.begin(), kUniformTypes.end(),
                                    [&](const auto& row) { return row.first == glsl_type; });
    return fmt::format("uniform.type = SG_UNIFORMTYPE_{};\n"
                       "        uniform.array_count = {};\n"
                       "        uniform.glsl_name = \"{}\";",
                       type == kUniformTypes.end() ? "INVALID" : type->second,
                       member.extents.empty() ? 0 : std::min<uint64_t>(member.element_count(), UINT16_MAX),
                       member.name);
}

void add_slot_lookups(std::vector<CFunction>& functions, const Program& program, const std::string& stem) {
    Lookup attributes("int", "attr_slot", {"name"});
    for (const Variable& attribute : program.attributes) {
        attributes.add_result({attribute.name}, attribute.location);
    }
    functions.push_back(attributes.finish(stem, "-1"));

    for (const auto& [kind, suffix] : kSlotLookups) {
        Lookup slots("int", suffix, {"name"});
        for (const Resource& resource : program.resources) {
            if (resource.used && resource.kind == kind) {
                slots.add_result({resource.name}, resource.slot);
            }
        }
        functions.push_back(slots.finish(stem, "-1"));
    }
}

void add_uniform_lookups(std::vector<CFunction>& functions, const Program& program, const std::string& stem) {
    Lookup sizes("size_t", "uniformblock_size", {"name"});
    Lookup offsets("int", "uniform_offset", {"block_name", "member_name"});
    Lookup descs("sg_glsl_shader_uniform", "uniform_desc", {"block_name", "member_name"});
    for (const Resource& block : program.resources) {
        if (!block.used || block.kind != ResourceKind::UniformBlock) {
            continue;
        }
        sizes.add_result({block.name}, block.layout.size());
        for (const Member& member : block.layout.members) {
            offsets.add_result({block.name, member.name}, member.offset);
            descs.add_case({block.name, member.name}, describe_uniform(member));
        }
    }
    functions.push_back(sizes.finish(stem, "0"));
    functions.push_back(offsets.finish(stem, "-1"));
    functions.push_back(descs.finish(
        stem, "uniform", "    sg_glsl_shader_uniform uniform;\n    memset(&uniform, 0, sizeof(uniform));\n"));
}

} // namespace

std::vector<CFunction> functions_of(const Job& job, const Program& program, const std::vector<std::string>& arrays) {
    std::vector<CFunction> functions{desc_function(job, program, arrays)};
    if (job.options.reflection) {
        add_slot_lookups(functions, program, job.prefix + program.name);
        add_uniform_lookups(functions, program, job.prefix + program.name);
    }
    return functions;
}

std::string apply_ifdef_option(const Job& job, const std::string& text) {
    return job.options.ifdef ? fmt::format("#if defined(SOKOL_VULKAN)\n{}#endif\n", text) : text;
}

} // namespace saker::shdc
