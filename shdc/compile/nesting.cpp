// A construct is a structured branch or loop of SPIR-V. glslang and the optimiser emit a construct's blocks between its
// header and its merge block, so one pass with a stack of open constructs finds the nesting depth.
#include "shdc/compile/nesting.h"

namespace saker::shdc {
namespace {

struct Nesting {
    uint32_t function = 0;
    size_t depth = 0;
    size_t depth_without_else = 0; // an else branch adds no level, so a chain of `else if` counts as one
    size_t constructs = 0;
};

class NestingMeter {
public:
    explicit NestingMeter(const Module& module) {
        spv::Op previous = spv::OpNop;
        for (const Instruction& instruction : module.code) {
            if (instruction.op == spv::OpFunction) {
                functions.push_back({.function = instruction.result()});
            } else if (instruction.op == spv::OpSelectionMerge || instruction.op == spv::OpLoopMerge) {
                open_construct(instruction.operands[0]);
            } else if (instruction.op == spv::OpBranchConditional && previous == spv::OpSelectionMerge) {
                open_.back().else_block = instruction.operands[2];
            } else if (instruction.op == spv::OpLabel && !open_.empty()) {
                enter_block(instruction.operands[0]);
            }
            previous = instruction.op;
        }
    }

    std::vector<Nesting> functions;
    uint64_t validation_cost = 0;

private:
    struct Construct {
        uint32_t merge_block = 0;
        uint32_t else_block = 0;
        size_t depth_without_else = 0;
    };

    void open_construct(uint32_t merge_block) {
        const size_t depth_without_else = 1 + (open_.empty() ? 0 : open_.back().depth_without_else);
        open_.push_back({.merge_block = merge_block, .depth_without_else = depth_without_else});
        Nesting& deepest = functions.back();
        deepest.depth = std::max(deepest.depth, open_.size());
        deepest.depth_without_else = std::max(deepest.depth_without_else, depth_without_else);
        validation_cost += uint64_t{open_.size()} * open_.size() + deepest.constructs;
        deepest.constructs++;
    }

    void enter_block(uint32_t block) {
        if (block == open_.back().merge_block) {
            open_.pop_back();
        } else if (block == open_.back().else_block) {
            open_.back().depth_without_else--;
        }
    }

    std::vector<Construct> open_;
};

bool is_control_flow(spv::Op op) {
    return (op >= spv::OpLoopMerge && op <= spv::OpUnreachable) || op == spv::OpTerminateInvocation;
}

} // namespace

void check_nesting(const Module& module, const Declarations& declarations) {
    for (const Nesting& nesting : NestingMeter(module).functions) {
        if (nesting.depth_without_else > limits::kNesting) {
            const std::string name = module.name(nesting.function);
            fail(declarations.locate(name), "branches and loops in '{}' are nested {} deep; the limit is {}", name,
                 nesting.depth_without_else, limits::kNesting);
        }
        if (nesting.depth > limits::kNestingWithElseIf) {
            const std::string name = module.name(nesting.function);
            fail(declarations.locate(name),
                 "branches in '{}' are nested {} deep, counting each 'else if'; the limit is {}, so use a switch", name,
                 nesting.depth, limits::kNestingWithElseIf);
        }
    }
}

uint64_t validation_cost(const Module& module) {
    return NestingMeter(module).validation_cost;
}

void remove_control_flow(Module& module) {
    std::vector<Instruction> flat;
    bool has_label = false;
    for (Instruction& instruction : module.code) {
        if (instruction.op == spv::OpFunctionEnd) {
            flat.push_back({spv::OpUnreachable, {}});
            has_label = false;
        }
        if (instruction.op == spv::OpPhi) {
            flat.push_back({spv::OpUndef, {instruction.type(), instruction.result()}});
        } else if (instruction.op == spv::OpLabel && !has_label) {
            flat.push_back(std::move(instruction));
            has_label = true;
        } else if (!is_control_flow(instruction.op)) {
            flat.push_back(std::move(instruction));
        }
    }
    module.code = std::move(flat);
}

} // namespace saker::shdc
