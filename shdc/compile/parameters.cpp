// Dead argument elimination. glslang passes every opaque type (a texture, sampler or storage image) as a pointer to
// UniformConstant storage.
#include "shdc/compile/parameters.h"

#include <map>

namespace saker::shdc {
namespace {

// The first argument of OpFunctionCall is the callee; the call's own arguments follow it.
constexpr size_t kFirstCallOperand = Instruction::kFirstArgument + 1;

struct Signatures {
    explicit Signatures(const Module& module) {
        std::set<uint32_t> opaque_types;
        for (const Instruction& global : module.globals) {
            if (global.op == spv::OpTypePointer && global.operands[1] == spv::StorageClassUniformConstant) {
                opaque_types.insert(global.operands[0]);
            } else if (global.op == spv::OpVariable) {
                types[global.result()] = global.type();
            }
        }
        uint32_t function = 0;
        for (const Instruction& instruction : module.code) {
            if (instruction.op == spv::OpFunction) {
                function = instruction.result();
                parameters.try_emplace(function);
            } else if (instruction.op == spv::OpFunctionParameter) {
                parameters[function].push_back(instruction.result());
                types[instruction.result()] = instruction.type();
                if (opaque_types.contains(instruction.type())) {
                    opaque.insert(instruction.result());
                }
            }
        }
    }

    std::map<uint32_t, std::vector<uint32_t>> parameters; // the parameter ids of each function
    std::map<uint32_t, uint32_t> types;                   // the type of each parameter and global variable
    std::set<uint32_t> opaque;                            // the parameters that have an opaque type
};

bool reads_through_pointer(const Instruction& instruction) {
    return instruction.op == spv::OpLoad || instruction.op == spv::OpCopyObject ||
           instruction.op == spv::OpImageTexelPointer || instruction.is_access_chain();
}

// Returns the opaque parameters that are never read. An id is live if an instruction reads through it, or if it is
// passed as the argument for a live parameter.
std::set<uint32_t> find_unread(const Module& module, const Signatures& signatures) {
    std::map<uint32_t, std::vector<uint32_t>> arguments;
    std::vector<uint32_t> live;
    for (const Instruction& instruction : module.code) {
        if (reads_through_pointer(instruction)) {
            live.push_back(instruction.argument(0));
        } else if (instruction.op == spv::OpFunctionCall) {
            const std::vector<uint32_t>& parameters = signatures.parameters.at(instruction.argument(0));
            for (size_t i = 0; i < parameters.size(); i++) {
                arguments[parameters[i]].push_back(instruction.argument(1 + i));
            }
        }
    }
    std::set<uint32_t> unread = signatures.opaque;
    while (!live.empty()) {
        const uint32_t id = live.back();
        live.pop_back();
        if (unread.erase(id) > 0) {
            live.insert(live.end(), arguments[id].begin(), arguments[id].end());
        }
    }
    return unread;
}

// Gives `function` a type without its unread parameters, if it has any.
void retype_function(Module& module, Instruction& function, const Signatures& signatures,
                     const std::set<uint32_t>& unread) {
    const std::vector<uint32_t>& parameters = signatures.parameters.at(function.result());
    std::vector<uint32_t> result_and_parameters{function.type()};
    for (const uint32_t parameter : parameters) {
        if (!unread.contains(parameter)) {
            result_and_parameters.push_back(signatures.types.at(parameter));
        }
    }
    if (result_and_parameters.size() <= parameters.size()) {
        function.operands.back() = module.type(spv::OpTypeFunction, result_and_parameters);
    }
}

void drop_arguments(Instruction& call, const Signatures& signatures, const std::set<uint32_t>& unread) {
    const std::vector<uint32_t>& parameters = signatures.parameters.at(call.argument(0));
    std::vector<uint32_t> kept(call.operands.begin(), call.operands.begin() + kFirstCallOperand);
    for (size_t i = 0; i < parameters.size(); i++) {
        if (!unread.contains(parameters[i])) {
            kept.push_back(call.operands[kFirstCallOperand + i]);
        }
    }
    call.operands = std::move(kept);
}

bool points_to_storage_image(const Module& module, uint32_t pointer_type) {
    constexpr size_t kSampledOperand = 6;
    constexpr uint32_t kWithoutSampler = 2;
    const uint32_t pointee = module.pointee(pointer_type);
    return std::any_of(module.globals.begin(), module.globals.end(), [&](const Instruction& type) {
        return type.op == spv::OpTypeImage && type.operands[0] == pointee &&
               type.operands[kSampledOperand] == kWithoutSampler;
    });
}

} // namespace

bool remove_unread_parameters(Module& module) {
    const Signatures signatures(module);
    const std::set<uint32_t> unread = find_unread(module, signatures);
    if (unread.empty()) {
        return false;
    }
    for (Instruction& instruction : module.code) {
        if (instruction.op == spv::OpFunction) {
            retype_function(module, instruction, signatures, unread);
        } else if (instruction.op == spv::OpFunctionCall) {
            drop_arguments(instruction, signatures, unread);
        }
    }
    std::erase_if(module.code, [&](const Instruction& instruction) {
        return instruction.op == spv::OpFunctionParameter && unread.contains(instruction.result());
    });
    std::erase_if(module.preamble, [&](const Instruction& name) {
        return name.op == spv::OpName && unread.contains(name.operands.front());
    });
    module.remove_decorations(unread);
    return true;
}

void check_image_arguments(const Module& module, const Declarations& declarations) {
    const Signatures signatures(module);
    for (const Instruction& call : module.code) {
        if (call.op != spv::OpFunctionCall) {
            continue;
        }
        const std::vector<uint32_t>& parameters = signatures.parameters.at(call.argument(0));
        for (size_t i = 0; i < parameters.size(); i++) {
            const uint32_t expected = signatures.types.at(parameters[i]);
            const auto given = signatures.types.find(call.argument(1 + i));
            if (signatures.opaque.contains(parameters[i]) && given != signatures.types.end() &&
                given->second != expected && points_to_storage_image(module, expected)) {
                const std::string function = module.name(call.argument(0));
                fail(declarations.locate(function), "'{}' is passed '{}', but {}", function, module.name(given->first),
                     kImageArgumentAdvice);
            }
        }
    }
}

} // namespace saker::shdc
