// The linker. Several programs can share a unit (one compiled stage), so each program edits its own copy of the unit's
// SPIR-V.
#include "shdc/link/link.h"

#include "shdc/link/push_constants.h"

#include <cassert>

namespace saker::shdc {
namespace {

constexpr size_t kMaxTextureSamplerPairs = 32;

// One stage of the program being linked, with the program's own copy of the unit's SPIR-V.
struct LinkedStage {
    const CompiledUnit* unit;
    Module module;
};

// Merges a later stage's use of a resource into the entry of an earlier stage. The declarations must agree.
void merge(Resource& first, const Resource& second) {
    require_agreement(first, second);
    first.indexed_dynamically = first.indexed_dynamically || second.indexed_dynamically;
    if (second.sample_type == SampleType::Depth) {
        first.sample_type = second.sample_type;
    }
    if (second.sampler_type == SamplerType::Comparison) {
        first.sampler_type = second.sampler_type;
    }
}

void add_resource(std::vector<Resource>& resources, const Resource& added) {
    const auto existing = std::find_if(resources.begin(), resources.end(), [&](const Resource& known) {
        return known.name == added.name && &known.range() == &added.range();
    });
    if (existing == resources.end()) {
        resources.push_back(added);
    } else if (added.used && existing->used) {
        merge(*existing, added);
    } else if (added.used) {
        *existing = added;
    }
}

// A pipeline supplies one value for each constant_id to all its stages, so the stages must agree on name, id and type.
void add_constant(Program& program, const Constant& added) {
    for (const Constant& known : program.constants) {
        if (known.name == added.name && known.id == added.id && known.type == added.type) {
            return;
        }
        if (known.name == added.name || known.id == added.id) {
            fail_conflict(added.where,
                          fmt::format("{} '{}' with constant_id {} clashes with {} '{}' with constant_id {} in "
                                      "program '{}'",
                                      added.type, added.name, added.id, known.type, known.name, known.id, program.name),
                          known.where, "the other constant is declared here");
        }
    }
    program.constants.push_back(added);
}

void check_slots(const Program& program) {
    const std::vector<Resource>& resources = program.resources;
    for (auto resource = resources.begin(); resource != resources.end(); ++resource) {
        if (!resource->used) {
            continue;
        }
        const auto other = std::find_if(resources.begin(), resource, [&](const Resource& earlier) {
            return earlier.used && earlier.shares_slot_with(*resource);
        });
        if (other != resource) {
            fail_conflict(resource->where,
                          fmt::format("{} and {} both have binding {} in program '{}'", resource->description(),
                                      other->description(), resource->slot, program.name),
                          other->where, other->description() + " is declared here");
        }
    }
    if (program.pairs.size() > kMaxTextureSamplerPairs) {
        fail(program.where, "program '{}' forms {} texture-sampler pairs; the limit is {}", program.name,
             program.pairs.size(), kMaxTextureSamplerPairs);
    }
}

// Returns the producer's output with the name and type of `input`. If there is none, returns null for an input that is
// never read, and fails for any other.
const Variable* find_output(const Program& program, const CompiledUnit& producer, const Variable& input) {
    const std::vector<Variable>& outputs = producer.interface.outputs;
    const auto output =
        std::find_if(outputs.begin(), outputs.end(), [&](const Variable& each) { return each.name == input.name; });
    if (output != outputs.end() && same_layout(output->type, input.type)) {
        return &*output;
    }
    if (!input.used) {
        return nullptr;
    }
    if (output == outputs.end()) {
        fail_conflict(
            input.where,
            fmt::format("'{}' is not an output of {} shader '{}'", input.name, spelling(producer.stage), producer.name),
            program.where, fmt::format("program '{}' joins the two stages", program.name));
    }
    fail_conflict(input.where,
                  fmt::format("varying '{}' has another type here ({}) than in {} shader '{}' ({})", input.name,
                              type_name(input.type), spelling(producer.stage), producer.name, type_name(output->type)),
                  output->where, "the output is declared here");
}

// Gives `input` the location and component of `output`.
void move_input(Module& module, const Variable& input, const Variable& output) {
    for (Instruction& annotation : module.annotations) {
        // The location is on the variable, or on each member of a block.
        const std::vector<uint32_t>& operands = annotation.operands;
        if ((annotation.op == spv::OpDecorate && operands[0] == input.id && operands[1] == spv::DecorationLocation) ||
            (annotation.op == spv::OpMemberDecorate && operands[0] == input.block_id &&
             operands[2] == spv::DecorationLocation)) {
            annotation.operands.back() += output.location - input.location;
        }
    }
    if (input.component != output.component) {
        module.set_decoration(input.id, spv::DecorationComponent, output.component);
    }
}

// Turns varyings without a counterpart in the adjacent stage into Private variables, so that the interfaces match
// exactly.
void make_private(Module& module, const std::vector<const Variable*>& varyings) {
    std::set<uint32_t> variables;
    std::set<uint32_t> blocks;
    for (const Variable* varying : varyings) {
        variables.insert(varying->id);
        blocks.insert(varying->block_id);
    }
    module.remove_decorations(variables);
    module.remove_decorations(blocks);
    module.change_storage(variables, spv::StorageClassPrivate);
}

// Links two adjacent stages: each input of the consumer moves to the location of the producer's output of that name.
void match_varyings(const Program& program, LinkedStage& producer, LinkedStage& consumer) {
    std::set<const Variable*> consumed;
    std::vector<const Variable*> unmatched_inputs;
    for (const Variable& input : consumer.unit->interface.inputs) {
        if (const Variable* output = find_output(program, *producer.unit, input)) {
            move_input(consumer.module, input, *output);
            consumed.insert(output);
        } else {
            unmatched_inputs.push_back(&input);
        }
    }
    make_private(consumer.module, unmatched_inputs);

    std::vector<const Variable*> unmatched_outputs;
    for (const Variable& output : producer.unit->interface.outputs) {
        if (!consumed.contains(&output)) {
            unmatched_outputs.push_back(&output);
        }
    }
    make_private(producer.module, unmatched_outputs);
}

} // namespace

void link(Program& program, const std::vector<CompiledUnit>& units, bool push_constants) {
    assert(!program.stages.empty());
    std::vector<LinkedStage> stages;
    for (const ProgramStage& stage : program.stages) {
        const CompiledUnit& unit = units[stage.unit];
        assert(traits_of(unit.stage).pipeline == traits_of(program.stages.front().stage).pipeline);
        for (const Resource& resource : unit.interface.resources) {
            add_resource(program.resources, resource);
        }
        for (const Constant& constant : unit.interface.constants) {
            add_constant(program, constant);
        }
        program.pairs.insert(program.pairs.end(), unit.interface.pairs.begin(), unit.interface.pairs.end());
        if (unit.stage == Stage::Vertex) {
            program.attributes = unit.interface.inputs;
        }
        stages.push_back({.unit = &unit, .module = Module(unit.spirv)});
    }
    sort_by_binding(program.resources);
    check_slots(program);

    if (traits_of(program.stages.front().stage).pipeline == PipelineKind::Graphics) {
        for (size_t i = 1; i < stages.size(); i++) {
            match_varyings(program, stages[i - 1], stages[i]);
        }
    }
    if (push_constants) {
        choose_push_constants(program.resources);
    }
    for (size_t i = 0; i < stages.size(); i++) {
        move_to_push_constants(stages[i].module, stages[i].unit->interface.resources, program.resources);
        program.stages[i].spirv = stages[i].module.words();
    }
}

} // namespace saker::shdc
