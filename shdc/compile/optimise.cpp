// Drives SPIRV-Tools; no other file includes its headers. Drivers optimise every module again, so these passes serve
// only to find out which resources a stage really uses.
#include "shdc/compile/optimise.h"

#include "shdc/compile/nesting.h"
#include "shdc/compile/type_graph.h"

#include <spirv-tools/libspirv.hpp>
#include <spirv-tools/optimizer.hpp>

namespace saker::shdc {
namespace {

constexpr spv_target_env kEnvironment = SPV_ENV_VULKAN_1_3;
// A limit on validation_cost() (nesting.h). It corresponds to about a tenth of a second of validation, or to branches
// nested 150 deep. A costlier module is validated with its control flow removed.
constexpr uint64_t kLargestValidationCost = 1'250'000;

spvtools::MessageConsumer keep_first_error(std::string& error) {
    return [&error](spv_message_level_t level, const char*, const spv_position_t&, const char* message) {
        if (level <= SPV_MSG_ERROR && error.empty()) {
            error = message;
            error = error.substr(0, error.find('\n'));
        }
    };
}

Module run_passes(spvtools::Optimizer& optimiser, const Module& module, const Location& where) {
    std::string error;
    optimiser.SetMessageConsumer(keep_first_error(error));
    spvtools::OptimizerOptions options;
    options.set_run_validator(false);

    // The optimiser keeps every variable that the entry point lists, so list only the inputs and outputs.
    const std::vector<uint32_t> input = module.words(Module::Listing::InputsAndOutputs);
    std::vector<uint32_t> output;
    if (!optimiser.Run(input.data(), input.size(), &output, options)) {
        fail(where, "the stage cannot be optimised: {}", error);
    }
    return Module(output);
}

} // namespace

Module remove_dead_code(const Module& module, const Location& where) {
    spvtools::Optimizer optimiser(kEnvironment);
    if (has_too_many_reference_paths(module)) {
        // These passes do not use the optimiser's type manager, which would take too long on this module.
        optimiser.RegisterPass(spvtools::CreateDeadBranchElimPass())
            .RegisterPass(spvtools::CreateEliminateDeadFunctionsPass())
            .RegisterPass(spvtools::CreateDeadVariableEliminationPass());
        return run_passes(optimiser, module, where);
    }
    // Forwarding stores to loads and folding turns `bool off = false; if (off)` into a constant branch.
    optimiser.RegisterPass(spvtools::CreateLocalSingleBlockLoadStoreElimPass())
        .RegisterPass(spvtools::CreateLocalSingleStoreElimPass())
        .RegisterPass(spvtools::CreateSimplificationPass())
        .RegisterPass(spvtools::CreateDeadBranchElimPass())
        .RegisterPass(spvtools::CreateEliminateDeadFunctionsPass())
        .RegisterPass(spvtools::CreateAggressiveDCEPass(/*preserve_interface=*/true))
        // Aggressive DCE skips modules with extensions that it does not know, so remove unused variables separately.
        .RegisterPass(spvtools::CreateDeadVariableEliminationPass());
    return run_passes(optimiser, module, where);
}

void validate(const std::vector<uint32_t>& spirv, const Location& where) {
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
        fail(where, "the stage is not valid for Vulkan: {}", error);
    }
}

} // namespace saker::shdc
