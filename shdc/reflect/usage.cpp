// Traces pointers and loaded handles back to the variable or function parameter that they came from.
#include "shdc/reflect/usage.h"

#include "shdc/reflect/loop_counters.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

namespace saker::shdc {
namespace {

constexpr size_t kImageDepthOperand = 3;

class Tracer {
public:
    explicit Tracer(const Module& module) : uniform_values_(find_loop_counter_loads(module)) {
        for (const Instruction& global : module.globals) {
            record_global(global);
        }
        for (const Instruction& instruction : module.code) {
            record_instruction(instruction);
        }
        const auto is_entry_point = [](const Instruction& instruction) { return instruction.op == spv::OpEntryPoint; };
        const auto entry_point = std::find_if(module.preamble.begin(), module.preamble.end(), is_entry_point);
        assert(entry_point != module.preamble.end());
        const uint32_t main = entry_point->operands[1];
        usage_.samplings = samplings_of(main);
    }

    Usage usage() && { return std::move(usage_); }

private:
    struct Function {
        std::vector<uint32_t> parameters;
        std::vector<const Instruction*> events; // its OpSampledImage and OpFunctionCall instructions, in order
        std::vector<Sampling> samplings;        // in terms of globals and its own parameters
        bool resolved = false;
    };

    void record_global(const Instruction& global) {
        const std::vector<uint32_t>& operands = global.operands;
        if (global.op == spv::OpVariable) {
            usage_.present.insert(global.result());
        } else if (global.op == spv::OpConstant) {
            uniform_values_.insert(global.result());
        } else if ((global.op == spv::OpTypeImage && operands[kImageDepthOperand] == 1) ||
                   (global.op == spv::OpTypeSampledImage && shadow_types_.contains(operands[1]))) {
            shadow_types_.insert(operands[0]);
        }
    }

    void record_instruction(const Instruction& instruction) {
        switch (instruction.op) {
            case spv::OpFunction: current_ = &functions_[instruction.result()]; break;
            case spv::OpFunctionParameter: current_->parameters.push_back(instruction.result()); break;
            case spv::OpSampledImage:
            case spv::OpFunctionCall: current_->events.push_back(&instruction); break;
            case spv::OpLoad:
            case spv::OpCopyObject:
            case spv::OpAccessChain:
            case spv::OpInBoundsAccessChain: record_derived_id(instruction); break;
            // interpolateAt* takes a pointer to an input. That pointer is argument 2, after the instruction set and the
            // instruction number.
            case spv::OpExtInst:
                if (instruction.argument_count() > 2) {
                    usage_.accessed.insert(origin(instruction.argument(2)));
                }
                break;
            default: break;
        }
    }

    void record_derived_id(const Instruction& instruction) {
        const uint32_t root = origin(instruction.argument(0));
        origins_[instruction.result()] = root;
        usage_.accessed.insert(root);
        for (size_t i = 1; instruction.is_access_chain() && i < instruction.argument_count(); i++) {
            if (!uniform_values_.contains(instruction.argument(i))) {
                usage_.indexed_dynamically.insert(root);
            }
        }
    }

    [[nodiscard]] uint32_t origin(uint32_t id) const {
        const auto found = origins_.find(id);
        return found == origins_.end() ? id : found->second;
    }

    // Translates an id in the callee to the caller: a parameter becomes the origin of its argument, and a global stays.
    [[nodiscard]] uint32_t translate_to_caller(const Instruction& call, uint32_t id) const {
        const std::vector<uint32_t>& parameters = functions_.at(call.argument(0)).parameters;
        const auto found = std::find(parameters.begin(), parameters.end(), id);
        return found == parameters.end() ? id
                                         : origin(call.argument(1 + static_cast<size_t>(found - parameters.begin())));
    }

    // Returns the texture-sampler combinations in a function and its callees. The result is cached. GLSL has no
    // recursion, so a function is never reached again while its own result is being built.
    const std::vector<Sampling>& samplings_of(uint32_t function_id) {
        Function& function = functions_.at(function_id);
        if (function.resolved) {
            return function.samplings;
        }
        function.resolved = true;
        const auto add = [&](const Sampling& sampling) {
            if (std::find(function.samplings.begin(), function.samplings.end(), sampling) == function.samplings.end()) {
                function.samplings.push_back(sampling);
            }
        };
        for (const Instruction* event : function.events) {
            if (event->op == spv::OpSampledImage) {
                add({origin(event->argument(0)), origin(event->argument(1)), shadow_types_.contains(event->type())});
                continue;
            }
            for (const Sampling& inner : samplings_of(event->argument(0))) {
                add({translate_to_caller(*event, inner.texture), translate_to_caller(*event, inner.sampler),
                     inner.shadow});
            }
        }
        return function.samplings;
    }

    Usage usage_;
    std::set<uint32_t> uniform_values_; // known to be dynamically uniform: constants, and simple loops' counters
    std::set<uint32_t> shadow_types_;
    std::map<uint32_t, uint32_t> origins_;
    std::map<uint32_t, Function> functions_;
    Function* current_ = nullptr;
};

} // namespace

Usage find_usage(const Module& module) {
    return Tracer(module).usage();
}

} // namespace saker::shdc
