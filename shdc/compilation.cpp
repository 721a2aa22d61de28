// The compiler's driver: compiles, optimises and reflects each stage, then links each program. A unit is one stage's
// source: the text from a tag such as @vs to its @end.
#include "shdc/compilation.h"

#include "shdc/compile/growth.h"
#include "shdc/compile/nesting.h"
#include "shdc/compile/optimise.h"
#include "shdc/compile/parameters.h"
#include "shdc/link/link.h"
#include "shdc/reflect/reflect.h"

#include <cassert>
#include <set>

namespace saker::shdc {
namespace {

template <typename Value>
void apply_override(Value& value, const ByName<Value>& overrides, const std::string& name) {
    if (const auto found = overrides.find(name); found != overrides.end()) {
        value = found->second;
    }
}

bool is_paired(const Resource& resource, const std::vector<TextureSamplerPair>& pairs) {
    return std::any_of(pairs.begin(), pairs.end(), [&](const TextureSamplerPair& pair) {
        return (resource.kind == ResourceKind::Texture ? pair.texture : pair.sampler) == resource.name;
    });
}

// A texture that is never combined with a sampler is never filtered, so its format does not have to be filterable.
void mark_unfiltered_textures(Program& program) {
    for (Resource& resource : program.resources) {
        if (resource.kind == ResourceKind::Texture && resource.sample_type == SampleType::Float &&
            !is_paired(resource, program.pairs)) {
            resource.sample_type = SampleType::UnfilterableFloat;
        }
    }
}

// Applies the overrides of the @image_sample_type and @sampler_type tags.
void apply_type_tags(Program& program, const Source& source) {
    for (Resource& resource : program.resources) {
        apply_override(resource.sample_type, source.sample_types, resource.name);
        apply_override(resource.sampler_type, source.sampler_types, resource.name);
    }
}

// Returns the sampler type that gfx.h requires for a texture of this sample type, or nullopt if any type is allowed.
std::optional<SamplerType> required_sampler_type(SampleType sample_type) {
    if (sample_type == SampleType::Float) {
        return std::nullopt;
    }
    return sample_type == SampleType::Depth ? SamplerType::Comparison : SamplerType::Nonfiltering;
}

void warn_of_incompatible_samplers(const Program& program, Diagnostics& warnings) {
    const auto find = [&](ResourceKind kind, const std::string& name) -> const Resource& {
        const auto found = std::find_if(program.resources.begin(), program.resources.end(),
                                        [&](const Resource& each) { return each.kind == kind && each.name == name; });
        assert(found != program.resources.end());
        return *found;
    };
    for (const TextureSamplerPair& pair : program.pairs) {
        const Resource& texture = find(ResourceKind::Texture, pair.texture);
        const Resource& sampler = find(ResourceKind::Sampler, pair.sampler);
        const std::optional<SamplerType> required = required_sampler_type(texture.sample_type);
        if (required && sampler.sampler_type != *required) {
            warnings.push_back(
                {Severity::Warning, sampler.where,
                 fmt::format("{} is {} in program '{}', so sg_make_shader requires '@sampler_type {} {}'",
                             texture.description(), spelling(texture.sample_type), program.name, sampler.name,
                             spelling(*required))});
        }
    }
}

// The optimiser leaves dead code in a module that uses an extension it does not know. Such code can keep a sampler
// alive that is never combined with a texture.
void warn_of_unpaired_samplers(const Interface& interface, Diagnostics& warnings) {
    for (const Resource& resource : interface.resources) {
        if (resource.used && resource.kind == ResourceKind::Sampler && !is_paired(resource, interface.pairs)) {
            warnings.push_back(
                {Severity::Warning, resource.where,
                 resource.description() + " is in no texture-sampler pair, which sg_make_shader requires"});
        }
    }
}

void assign_bindings_and_locations(Module& module, const Interface& interface) {
    for (const Resource& resource : interface.resources) {
        if (resource.used) {
            module.set_decoration(resource.id, spv::DecorationDescriptorSet, resource.range().set);
            module.set_decoration(resource.id, spv::DecorationBinding, resource.binding());
        }
    }
    // glslang assigns a location to an interface block even if its members have locations. Vulkan allows a Location
    // decoration on the block or on its members, but not on both.
    for (const std::vector<Variable>* variables : {&interface.inputs, &interface.outputs}) {
        for (const Variable& variable : *variables) {
            if (variable.located_by_member) {
                module.remove_decoration(variable.id, spv::DecorationLocation);
            }
        }
    }
}

CompiledUnit compile_unit(const Unit& unit, Stage stage, const CompileOptions& options, Diagnostics& warnings) {
    const StageText text = assemble(unit, options.defines);
    check_macro_growth(text);
    check_expression_lengths(text.glsl, text); // before preprocessing, to cover the conditions of #if
    const std::string preprocessed = preprocess_glsl(text, stage);
    check_expression_lengths(preprocessed, text);
    check_struct_growth(preprocessed, text);
    // `declared` keeps every declaration, for reflection; `module` is the copy from which dead code is removed.
    const Spirv declared = compile_glsl(text, preprocessed, stage, warnings);
    const Declarations declarations(preprocessed, text);

    Module module(declared);
    assert(module.is_for_stage(stage));
    check_nesting(module, declarations);
    module.move_sampled_images_to_their_uses();
    module.convert_stored_aggregates();
    module = remove_dead_code(module, unit.start);
    if (remove_unread_parameters(module)) {
        module = remove_dead_code(module, unit.start);
    }
    check_image_arguments(module, declarations);
    Interface interface = reflect(declared, stage, find_usage(module), declarations);
    warn_of_unpaired_samplers(interface, warnings);

    assign_bindings_and_locations(module, interface);
    return {.name = unit.name,
            .stage = stage,
            .where = unit.start,
            .glsl = text.glsl,
            .spirv = module.words(),
            .interface = std::move(interface)};
}

// Validates every SPIR-V module that can appear in the output. Identical modules of one unit are validated once.
void validate_all(const Compilation& compilation) {
    std::vector<std::set<Spirv>> validated(compilation.units.size());
    for (const Program& program : compilation.programs) {
        for (const ProgramStage& stage : program.stages) {
            if (validated[stage.unit].insert(stage.spirv).second) {
                validate(stage.spirv, compilation.units[stage.unit].where);
            }
        }
    }
    for (size_t i = 0; i < validated.size(); i++) {
        if (validated[i].empty()) {
            validate(compilation.units[i].spirv, compilation.units[i].where);
        }
    }
}

Compilation compile_all(const Source& source, const CompileOptions& options, Diagnostics& warnings) {
    Compilation compilation;
    std::vector<size_t> compiled_index; // maps an index in source.units to one in compilation.units
    for (const Unit& unit : source.units) {
        compiled_index.push_back(compilation.units.size());
        if (unit.stage) {
            compilation.units.push_back(compile_unit(unit, *unit.stage, options, warnings));
        }
    }
    for (const auto& [name, tag] : source.programs) {
        Program& program = compilation.programs.emplace_back();
        program.name = name;
        program.where = tag.where;
        for (const size_t unit : tag.units) {
            const size_t index = compiled_index[unit];
            program.stages.push_back({.stage = compilation.units[index].stage, .unit = index, .spirv = {}});
        }
        link(program, compilation.units, options.push_constants);
        mark_unfiltered_textures(program);
        apply_type_tags(program, source);
        warn_of_incompatible_samplers(program, warnings);
    }
    if (source.programs.empty()) {
        const std::string message =
            source.units.empty() ? fmt::format("there is no {}, and GLSL outside them is ignored", list_stage_tags())
                                 : "there is no @program, so no shader can be made from this file";
        warnings.push_back({Severity::Warning, whole_file(source.path), message});
    }
    validate_all(compilation);
    return compilation;
}

} // namespace

std::optional<Compilation> compile(const Source& source, const CompileOptions& options, Diagnostics& diagnostics) {
    return catch_failure(diagnostics, [&] { return compile_all(source, options, diagnostics); });
}

} // namespace saker::shdc
