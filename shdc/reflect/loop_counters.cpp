// Matches the code that glslang emits for `for (int i = first; condition; i += step)`:
//
//               OpStore %i %first
//               OpBranch %header
//     %header = OpLabel
//               OpLoopMerge %merge %continue
//               ...                                the condition and the body
//   %continue = OpLabel
//        %old = OpLoad %i
//        %new = OpIAdd %old %step                  or OpISub
//               OpStore %i %new
//               OpBranch %header
#include "shdc/reflect/loop_counters.h"

#include <algorithm>
#include <initializer_list>
#include <map>
#include <span>

namespace saker::shdc {
namespace {

using Code = std::span<const Instruction>;

// The number of instructions from the first OpStore up to the OpLoopMerge.
constexpr size_t kPrologueLength = 3;

bool starts_with(Code code, std::initializer_list<spv::Op> ops) {
    const auto has_op = [](spv::Op op, const Instruction& instruction) { return instruction.op == op; };
    return code.size() >= ops.size() && std::equal(ops.begin(), ops.end(), code.begin(), has_op);
}

// Errs towards true: a literal operand that equals the variable's id may count as a write.
bool may_write(const Instruction& instruction, uint32_t variable) {
    std::span<const uint32_t> operands = instruction.operands;
    switch (instruction.op) {
        case spv::OpLoad:
        case spv::OpCompositeExtract:
        case spv::OpCompositeInsert:
        case spv::OpVectorShuffle:
        case spv::OpSwitch: return false;
        // The first two arguments are the instruction set and the instruction number.
        case spv::OpExtInst: operands = operands.subspan(Instruction::kFirstArgument + 2); break;
        default: break;
    }
    return std::find(operands.begin(), operands.end(), variable) != operands.end();
}

bool leaves_loop(const Instruction& instruction, uint32_t merge_label) {
    return instruction.op == spv::OpReturn || instruction.op == spv::OpReturnValue ||
           (instruction.op == spv::OpBranch && instruction.operands[0] == merge_label);
}

class LoopMatcher {
public:
    explicit LoopMatcher(const Module& module) : code_(module.code) {
        for (const Instruction& global : module.globals) {
            if (global.op == spv::OpConstant) {
                constants_.insert(global.result());
            }
        }
        for (size_t i = 0; i < code_.size(); i++) {
            if (code_[i].op == spv::OpVariable) {
                locals_.insert(code_[i].result());
            } else if (code_[i].op == spv::OpLabel) {
                label_positions_[code_[i].operands[0]] = i;
            }
        }
    }

    // If a simple loop starts at `position`, adds the loads of its counter to `loads`.
    void add_counter_loads(size_t position, std::set<uint32_t>& loads) const {
        const Code prologue = code_.subspan(position);
        if (!starts_with(prologue, {spv::OpStore, spv::OpBranch, spv::OpLabel, spv::OpLoopMerge})) {
            return;
        }
        const uint32_t counter = prologue[0].operands[0];
        const uint32_t first = prologue[0].operands[1];
        const uint32_t header_label = prologue[2].operands[0];
        if (!locals_.contains(counter) || !constants_.contains(first) || prologue[1].operands[0] != header_label) {
            return;
        }

        const Instruction& loop_merge = prologue[kPrologueLength];
        const uint32_t merge_label = loop_merge.operands[0];
        const size_t body_start = position + kPrologueLength + 1;
        const size_t body_end = label_positions_.at(loop_merge.operands[1]);
        if (body_end < body_start || label_positions_.at(merge_label) < body_end ||
            !is_constant_step(code_.subspan(body_end + 1), counter, header_label)) {
            return;
        }

        const Code body = code_.subspan(body_start, body_end - body_start);
        const auto is_irregular = [&](const Instruction& instruction) {
            return may_write(instruction, counter) || leaves_loop(instruction, merge_label);
        };
        if (std::any_of(body.begin(), body.end(), is_irregular)) {
            return;
        }
        for (const Instruction& instruction : body) {
            if (instruction.op == spv::OpLoad && instruction.argument(0) == counter) {
                loads.insert(instruction.result());
            }
        }
    }

private:
    // Returns whether `block` only advances the counter by a constant, and then branches back to the header.
    [[nodiscard]] bool is_constant_step(Code block, uint32_t counter, uint32_t header_label) const {
        if (!starts_with(block, {spv::OpLoad, spv::OpIAdd, spv::OpStore, spv::OpBranch}) &&
            !starts_with(block, {spv::OpLoad, spv::OpISub, spv::OpStore, spv::OpBranch})) {
            return false;
        }
        const Instruction& load = block[0];
        const Instruction& step = block[1];
        const Instruction& store = block[2];
        const Instruction& branch = block[3];
        return load.argument(0) == counter && step.argument(0) == load.result() &&
               constants_.contains(step.argument(1)) && store.operands[0] == counter &&
               store.operands[1] == step.result() && branch.operands[0] == header_label;
    }

    Code code_;
    std::set<uint32_t> constants_;
    std::set<uint32_t> locals_;
    std::map<uint32_t, size_t> label_positions_;
};

} // namespace

std::set<uint32_t> find_loop_counter_loads(const Module& module) {
    const LoopMatcher matcher(module);
    std::set<uint32_t> loads;
    for (size_t position = 0; position < module.code.size(); position++) {
        matcher.add_counter_loads(position, loads);
    }
    return loads;
}

} // namespace saker::shdc
