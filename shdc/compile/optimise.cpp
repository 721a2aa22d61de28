// The only file that sees SPIRV-Tools. Drivers optimise every module again, so the passes here have one purpose:
// to find out which resources a stage really uses.
#include "shdc/compile/optimise.h"

#include "shdc/compile/nesting.h"
#include "shdc/compile/type_graph.h"

#include <spirv-tools/libspirv.hpp>
#include <spirv-tools/optimizer.hpp>

namespace saker::shdc {
namespace {

constexpr spv_target_env kEnvironment = SPV_ENV_VULKAN_1_3;
// About a tenth of a second, or one nest 150 deep. Past that, the validator sees the instructions without control flow.
constexpr uint64_t kLargestValidationCost = 1'250'000;

spvtools::MessageConsumer keep_first_error(std::string& error) {
    return [&error](spv_message_level_t level, const char*, const spv_position_t&, const char* message) {
        if (level <= SPV_MSG_ERROR && error.empty()) {
            error = message;
            error = error.substr(0, error.find('\n'));
        }
    };
}

Module run(spvtools::Optimizer& optimiser, const Module& module, const Location& unit) {
    std::string error;
    optimiser.SetMessageConsumer(keep_first_error(error));
    spvtools::OptimizerOptions options;
    options.set_run_validator(false);

    // What the entry point lists is kept alive, and only inputs and outputs should be.
    const std::vector<uint32_t> input = module.words(Module::Listing::InputsAndOutputs);
    std::vector<uint32_t> output;
    if (!optimiser.Run(input.data(), input.size(), &output, options)) {
        fail(unit, "the stage cannot be optimised: {}", error);
    }
    return Module(output);
}

} // namespace

Module remove_dead_code(const Module& module, const Location& unit) {
    spvtools::Optimizer optimiser(kEnvironment);
    if (has_tangled_references(module)) {
        // These passes do without the type manager.
        optimiser.RegisterPass(spvtools::CreateDeadBranchElimPass())
            .RegisterPass(spvtools::CreateEliminateDeadFunctionsPass())
            .RegisterPass(spvtools::CreateDeadVariableEliminationPass());
        return run(optimiser, module, unit);
    }
    // Forwarding stores to loads and folding turns `bool off = false; if (off)` into a constant branch.
    optimiser.RegisterPass(spvtools::CreateLocalSingleBlockLoadStoreElimPass())
        .RegisterPass(spvtools::CreateLocalSingleStoreElimPass())
        .RegisterPass(spvtools::CreateSimplificationPass())
        .RegisterPass(spvtools::CreateDeadBranchElimPass())
        .RegisterPass(spvtools::CreateEliminateDeadFunctionsPass())
        .RegisterPass(spvtools::CreateAggressiveDCEPass(/*preserve_interface=*/true))
        // The pass before gives up on modules with extensions that it does not know.
        .RegisterPass(spvtools::CreateDeadVariableEliminationPass());
    return run(optimiser, module, unit);
}

void validate(const std::vector<uint32_t>& spirv, const Location& unit) {
    Module module(spirv);
    if (validation_cost(module) > kLargestValidationCost) {
        remove_control_flow(module);
    }
    const std::vector<uint32_t> words = module.words();
    spvtools::ValidatorOptions options;
    options.SetScalarBlockLayout(module.enables("GL_EXT_scalar_block_layout"));

    std::string error;
    spvtools::SpirvTools tools(kEnvironment);
    tools.SetMessageConsumer(keep_first_error(error));
    if (!tools.Validate(words.data(), words.size(), options)) {
        fail(unit, "the stage is not valid for Vulkan: {}", error);
    }
}

} // namespace saker::shdc
