// A depth-first search over all simple paths of the type graph, which stops after a fixed number of steps.
#include "shdc/compile/type_graph.h"

#include <algorithm>
#include <map>
#include <set>

namespace saker::shdc {
namespace {

constexpr size_t kMaxSteps = 50'000;
constexpr size_t kMaxPathLength = 256;

class PathWalker {
public:
    explicit PathWalker(const Module& module) {
        for (const Instruction& global : module.globals) {
            const std::vector<uint32_t>& operands = global.operands;
            if (global.op == spv::OpTypeStruct) {
                edges_[operands[0]].assign(operands.begin() + 1, operands.end());
            } else if (global.op == spv::OpTypeArray || global.op == spv::OpTypeRuntimeArray) {
                edges_[operands[0]] = {operands[1]};
            } else if (global.op == spv::OpTypePointer && operands[1] == spv::StorageClassPhysicalStorageBuffer) {
                edges_[operands[0]] = {operands[2]};
                references_.push_back(operands[0]);
            }
        }
    }

    bool walk_all() {
        return std::ranges::all_of(references_, [&](uint32_t type) { return walk(type); });
    }

private:
    // Visits every path from `type`. Returns false as soon as a limit is exceeded.
    bool walk(uint32_t type) {
        steps_++;
        if (steps_ > kMaxSteps || path_.size() > kMaxPathLength) {
            return false;
        }
        const auto edges = edges_.find(type);
        if (edges == edges_.end() || path_.contains(type)) {
            return true;
        }
        path_.insert(type);
        const bool finished = std::ranges::all_of(edges->second, [&](uint32_t next) { return walk(next); });
        path_.erase(type);
        return finished;
    }

    std::map<uint32_t, std::vector<uint32_t>> edges_; // from each type to the types that it contains or points to
    std::vector<uint32_t> references_;
    std::set<uint32_t> path_;
    size_t steps_ = 0;
};

} // namespace

bool has_too_many_reference_paths(const Module& module) {
    return !PathWalker(module).walk_all();
}

} // namespace saker::shdc
