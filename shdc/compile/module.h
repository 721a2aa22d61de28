// An editable SPIR-V module, split into sections of instructions. The input comes from glslang or the optimiser, so it
// is assumed to be well formed.
#pragma once

#include "shdc/stages.h"

#include <spirv.hpp>

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace saker::shdc {

struct Instruction {
    spv::Op op = spv::OpNop;
    std::vector<uint32_t> operands; // every word after the opcode, including the result type and result id

    // These accessors are for instructions that have a result type. The arguments are the operands after the result id.
    [[nodiscard]] uint32_t type() const { return operands.at(0); }
    [[nodiscard]] uint32_t result() const { return operands.at(1); }
    [[nodiscard]] uint32_t argument(size_t index) const { return operands.at(kFirstArgument + index); }
    [[nodiscard]] size_t argument_count() const { return operands.size() - kFirstArgument; }
    [[nodiscard]] bool is_access_chain() const { return op == spv::OpAccessChain || op == spv::OpInBoundsAccessChain; }

    static constexpr size_t kFirstArgument = 2;
};

class Module {
public:
    explicit Module(const std::vector<uint32_t>& words);

    // Selects the variables that OpEntryPoint lists as its interface.
    enum class Listing : uint8_t { AllGlobals, InputsAndOutputs };

    // Serialises the module. Only Listing::AllGlobals produces valid SPIR-V 1.4.
    [[nodiscard]] std::vector<uint32_t> words(Listing listing = Listing::AllGlobals) const;

    // Allocates an unused result id.
    uint32_t new_id();
    // Returns the id of the type with this opcode and operands (those after the result id), declaring it if necessary.
    uint32_t type(spv::Op op, const std::vector<uint32_t>& operands);
    // Declares a constant or global variable, and returns its id.
    uint32_t add_global(spv::Op op, uint32_t type, uint32_t argument);
    // Returns the type that `pointer_type` points to. `pointer_type` must be the id of an OpTypePointer.
    [[nodiscard]] uint32_t pointee(uint32_t pointer_type) const;
    // Returns the declaration of the global variable `id`, which must exist.
    [[nodiscard]] const Instruction& variable(uint32_t id) const;
    // Returns the GLSL name of `id`, or an empty string if it has none.
    [[nodiscard]] std::string name(uint32_t id) const;
    // Returns whether the GLSL source enables `extension`.
    [[nodiscard]] bool enables(std::string_view extension) const;
    // Returns whether the entry point has the execution model of `stage`.
    [[nodiscard]] bool is_for_stage(Stage stage) const;

    // Adds a decoration with one operand, replacing any earlier decoration of that kind.
    void set_decoration(uint32_t id, spv::Decoration decoration, uint32_t value);
    void remove_decoration(uint32_t id, spv::Decoration decoration);
    void remove_decorations(const std::set<uint32_t>& ids);
    // Removes a global variable with its name and decorations. No instruction may still use it.
    void remove_variable(uint32_t id);
    // Moves global variables, and every pointer into them, to another storage class.
    void change_storage(const std::set<uint32_t>& variables, spv::StorageClass storage);
    // Moves each OpSampledImage directly before its use. SPIR-V requires both to be in the same block, but glslang
    // separates them when a later argument of the call branches, as in texture(sampler2D(t, s), near ? f(a) : b).
    void move_sampled_images_to_their_uses();
    // Inserts OpCopyLogical where a struct or array with an explicit layout is stored into a local variable without
    // one. glslang 12 omits this conversion for the operands of ?:.
    void convert_stored_aggregates();

    std::vector<Instruction> preamble;    // capabilities, the entry point, names
    std::vector<Instruction> annotations; // decorations
    std::vector<Instruction> globals;     // types, constants, variables
    std::vector<Instruction> code;        // functions

private:
    std::vector<uint32_t> header_;
};

} // namespace saker::shdc
