// Fills in the structs of shdc.h. Names and SPIR-V are not copied: the structs point into the compilation.
#include "shdc/library/programs.h"

namespace saker::shdc {
namespace {

// Indexed by Stage.
#define SHDC_DESC_MEMBER(key, tag, name, kind, language, model, member, ...) &sg_shader_desc::member,
constexpr std::array kFunctions{SHDC_STAGES(SHDC_DESC_MEMBER)};
#undef SHDC_DESC_MEMBER

} // namespace

Programs::Programs(Compilation compilation, std::string_view module_prefix) : compilation_(std::move(compilation)) {
    for (const Program& program : compilation_.programs) {
        const sg_shader_desc& desc = descs_.emplace_back(desc_of(program, module_prefix));
        const std::vector<shdc_variable>& variables = variables_.emplace_back(variables_of(program));
        list_.push_back({.name = program.name.c_str(),
                         .desc = &desc,
                         .variables = variables.data(),
                         .num_variables = static_cast<int>(variables.size())});
    }
}

const char* Programs::store_string(std::string text) {
    return texts_.emplace_back(std::move(text)).c_str();
}

sg_shader_desc Programs::desc_of(const Program& program, std::string_view module_prefix) {
    sg_shader_desc desc = describe_desc(program).desc;
    for (const ProgramStage& stage : program.stages) {
        sg_shader_function& function = desc.*kFunctions.at(static_cast<size_t>(stage.stage));
        function.bytecode = {stage.spirv.data(), stage.spirv.size() * sizeof(uint32_t)};
        function.entry = kEntryPoint;
    }
    desc.label = store_string(label_of(program, module_prefix));
    return desc;
}

std::vector<shdc_variable> Programs::variables_of(const Program& program) {
    std::vector<shdc_variable> variables;
    const auto add = [&](shdc_kind kind, const std::string& name, std::string type, uint32_t slot,
                         uint32_t offset = 0) {
        variables.push_back({.kind = kind,
                             .name = name.c_str(),
                             .type = store_string(std::move(type)),
                             .slot = static_cast<int>(slot),
                             .offset = static_cast<int>(offset)});
    };
    for (const Variable& input : program.attributes) {
        add(SHDC_KIND_INPUT, input.name, type_name(input.type), input.location);
    }
    for (const Variable& output : compilation_.units[program.stages.back().unit].interface.outputs) {
        add(SHDC_KIND_OUTPUT, output.name, type_name(output.type), output.location);
    }
    for (const Resource& resource : program.resources) {
        if (resource.used && resource.kind == ResourceKind::UniformBlock) {
            for (const Member& member : resource.layout.members) {
                add(SHDC_KIND_UNIFORM, member.name, type_name(member), resource.slot, member.offset);
            }
        } else if (resource.used) {
            add(resource.kind == ResourceKind::Sampler ? SHDC_KIND_SAMPLER : SHDC_KIND_VIEW, resource.name,
                std::string(spelling(resource.kind)), resource.slot);
        }
    }
    return variables;
}

} // namespace saker::shdc
