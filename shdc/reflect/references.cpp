// A reference type is a pointer with the storage class PhysicalStorageBuffer. OpTypeForwardPointer may declare it
// before its pointee, so the same id can occur twice.
#include "shdc/reflect/references.h"

#include <set>

namespace saker::shdc {

References replace_references(Module& module) {
    constexpr uint32_t kAddressBits = 64;
    constexpr uint32_t kUnsigned = 0;
    References references;
    std::set<uint32_t> replaced;
    std::vector<Instruction> globals;
    for (Instruction& global : module.globals) {
        const bool is_pointer = global.op == spv::OpTypePointer || global.op == spv::OpTypeForwardPointer;
        if (!is_pointer || global.operands[1] != spv::StorageClassPhysicalStorageBuffer) {
            globals.push_back(std::move(global));
            continue;
        }
        const uint32_t id = global.operands[0];
        if (global.op == spv::OpTypePointer) {
            references[id] = module.name(global.operands[2]);
        }
        if (replaced.insert(id).second) {
            globals.push_back({spv::OpTypeInt, {id, kAddressBits, kUnsigned}});
        }
    }
    module.globals = std::move(globals);
    return references;
}

} // namespace saker::shdc
