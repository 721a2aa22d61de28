// A SPIR-V module taken apart for editing. It comes from glslang or the optimiser, so it is well formed.
#pragma once

#include "shdc/stages.h"

#include <spirv_cross/spirv.hpp>

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace saker::shdc {

struct Instruction {
    spv::Op op = spv::OpNop;
    std::vector<uint32_t> operands; // every word after the first, the result type and id included

    // For instructions whose result has a type.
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

    enum class Listing : uint8_t { AllGlobals, InputsAndOutputs };

    // Puts the module together again. A valid entry point lists all global variables.
    [[nodiscard]] std::vector<uint32_t> words(Listing listing = Listing::AllGlobals) const;

    uint32_t new_id();
    // Returns the type with these operands (those after its id), which is declared if it is new.
    uint32_t type(spv::Op op, const std::vector<uint32_t>& operands);
    // Declares a constant or global variable.
    uint32_t add_global(spv::Op op, uint32_t type, uint32_t argument);
    [[nodiscard]] uint32_t pointee(uint32_t pointer_type) const;
    [[nodiscard]] const Instruction& variable(uint32_t id) const;
    // As the GLSL has it; empty for an id without a name.
    [[nodiscard]] std::string name(uint32_t id) const;
    // Whether the GLSL has an #extension line for it.
    [[nodiscard]] bool enables(std::string_view extension) const;
    // Returns whether the entry point has the execution model of `stage`.
    [[nodiscard]] bool is_for_stage(Stage stage) const;

    void set_decoration(uint32_t id, spv::Decoration decoration, uint32_t value);
    void remove_decoration(uint32_t id, spv::Decoration decoration);
    void remove_decorations(const std::set<uint32_t>& ids);
    void remove_variable(uint32_t id);
    // Moves global variables, and every pointer into them, to another storage class.
    void change_storage(const std::set<uint32_t>& variables, spv::StorageClass storage);
    // Puts each OpSampledImage right before its one use. They must share a block, and glslang parts them when a later
    // argument of the call branches, as in texture(sampler2D(t, s), near ? f(a) : b).
    void move_sampled_images_to_their_uses();
    // Drops the layout of a struct or array that goes from a block into a local variable. glslang 12 forgets to for the
    // operands of ?:.
    void convert_stored_aggregates();

    std::vector<Instruction> preamble;    // capabilities, the entry point, names
    std::vector<Instruction> annotations; // decorations
    std::vector<Instruction> globals;     // types, constants, variables
    std::vector<Instruction> code;        // functions

private:
    std::vector<uint32_t> header_;
};

} // namespace saker::shdc
