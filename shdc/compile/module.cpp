// Parses, edits and serialises SPIR-V. New declarations are appended to the globals, so everything that they refer to
// is already declared.
#include "shdc/compile/module.h"

#include <algorithm>
#include <cassert>
#include <climits>
#include <iterator>
#include <map>
#include <set>
#include <utility>

namespace saker::shdc {
namespace {

constexpr size_t kHeaderWords = 5;
constexpr size_t kIdBoundWord = 3;
// The number of OpEntryPoint operands before the interface list: execution model, function, and "main" in two words.
constexpr size_t kEntryPointWords = 4;

// Indexed by Stage.
#define SHDC_MODEL(key, tag, name, kind, language, model, ...) spv::model,
constexpr std::array kExecutionModels{SHDC_STAGES(SHDC_MODEL)};
#undef SHDC_MODEL

bool is_annotation(spv::Op op) {
    return op == spv::OpDecorate || op == spv::OpMemberDecorate || op == spv::OpDecorateId ||
           op == spv::OpDecorateString || op == spv::OpMemberDecorateString;
}

bool is_type(spv::Op op) {
    return op >= spv::OpTypeVoid && op <= spv::OpTypeForwardPointer;
}

// Returns whether `op` is an image instruction whose first argument may be a sampled image.
bool is_image_operation(spv::Op op) {
    return (op >= spv::OpImageSampleImplicitLod && op <= spv::OpImageQuerySamples) ||
           (op >= spv::OpImageSparseSampleImplicitLod && op <= spv::OpImageSparseDrefGather);
}

void append(std::vector<uint32_t>& words, const Instruction& instruction) {
    words.push_back(static_cast<uint32_t>(instruction.operands.size() + 1) << spv::WordCountShift | instruction.op);
    words.insert(words.end(), instruction.operands.begin(), instruction.operands.end());
}

Instruction with_interface_list(Instruction entry_point, const std::vector<Instruction>& globals,
                                Module::Listing listing) {
    entry_point.operands.resize(kEntryPointWords);
    for (const Instruction& global : globals) {
        if (global.op == spv::OpVariable &&
            (listing == Module::Listing::AllGlobals || global.argument(0) == spv::StorageClassInput ||
             global.argument(0) == spv::StorageClassOutput)) {
            entry_point.operands.push_back(global.result());
        }
    }
    return entry_point;
}

auto is_variable(uint32_t id) {
    return [id](const Instruction& global) { return global.op == spv::OpVariable && global.result() == id; };
}

// Decodes the literal string that starts at operand `first`.
std::string string_operand(const Instruction& instruction, size_t first) {
    std::string text;
    for (size_t i = first; i < instruction.operands.size(); i++) {
        for (uint32_t word = instruction.operands[i]; word != 0; word >>= CHAR_BIT) {
            text += static_cast<char>(word);
        }
    }
    return text;
}

} // namespace

Module::Module(const std::vector<uint32_t>& words) {
    assert(words.size() >= kHeaderWords && words.front() == spv::MagicNumber);
    header_.assign(words.data(), words.data() + kHeaderWords);
    std::vector<Instruction>* section = &preamble;
    for (size_t at = kHeaderWords; at < words.size();) {
        const auto op = static_cast<spv::Op>(words[at] & spv::OpCodeMask);
        const size_t end = at + (words[at] >> spv::WordCountShift);
        assert(end > at && end <= words.size());
        if (op == spv::OpFunction) {
            section = &code;
        } else if (is_type(op)) {
            section = &globals;
        } else if (is_annotation(op)) {
            section = &annotations;
        }
        section->push_back({op, {words.data() + at + 1, words.data() + end}});
        at = end;
    }
}

std::vector<uint32_t> Module::words(Listing listing) const {
    std::vector<uint32_t> result = header_;
    for (const std::vector<Instruction>* section : {&preamble, &annotations, &globals, &code}) {
        for (const Instruction& instruction : *section) {
            if (instruction.op == spv::OpEntryPoint) {
                append(result, with_interface_list(instruction, globals, listing));
            } else {
                append(result, instruction);
            }
        }
    }
    return result;
}

uint32_t Module::new_id() {
    return header_[kIdBoundWord]++;
}

uint32_t Module::type(spv::Op op, const std::vector<uint32_t>& operands) {
    for (const Instruction& global : globals) {
        if (global.op == op &&
            std::equal(global.operands.begin() + 1, global.operands.end(), operands.begin(), operands.end())) {
            return global.operands.front();
        }
    }
    Instruction& added = globals.emplace_back(Instruction{op, {new_id()}});
    added.operands.insert(added.operands.end(), operands.begin(), operands.end());
    return added.operands.front();
}

uint32_t Module::add_global(spv::Op op, uint32_t type, uint32_t argument) {
    globals.push_back({op, {type, new_id(), argument}});
    return globals.back().result();
}

uint32_t Module::pointee(uint32_t pointer_type) const {
    const auto is_pointer = [&](const Instruction& global) {
        return global.op == spv::OpTypePointer && global.operands.front() == pointer_type;
    };
    const auto pointer = std::find_if(globals.begin(), globals.end(), is_pointer);
    assert(pointer != globals.end());
    return pointer->operands.back();
}

const Instruction& Module::variable(uint32_t id) const {
    const auto found = std::find_if(globals.begin(), globals.end(), is_variable(id));
    assert(found != globals.end());
    return *found;
}

std::string Module::name(uint32_t id) const {
    for (const Instruction& instruction : preamble) {
        if (instruction.op == spv::OpName && instruction.operands.front() == id) {
            // glslang mangles a function's name by appending its parameter types.
            const std::string mangled = string_operand(instruction, 1);
            return mangled.substr(0, mangled.find('('));
        }
    }
    return "";
}

bool Module::enables(std::string_view extension) const {
    return std::any_of(preamble.begin(), preamble.end(), [&](const Instruction& instruction) {
        return instruction.op == spv::OpSourceExtension && string_operand(instruction, 0) == extension;
    });
}

bool Module::is_for_stage(Stage stage) const {
    const spv::ExecutionModel model = kExecutionModels.at(static_cast<size_t>(stage));
    return std::any_of(preamble.begin(), preamble.end(), [&](const Instruction& instruction) {
        return instruction.op == spv::OpEntryPoint && instruction.operands.front() == model;
    });
}

void Module::set_decoration(uint32_t id, spv::Decoration decoration, uint32_t value) {
    remove_decoration(id, decoration);
    annotations.push_back({spv::OpDecorate, {id, decoration, value}});
}

void Module::remove_decoration(uint32_t id, spv::Decoration decoration) {
    std::erase_if(annotations, [&](const Instruction& annotation) {
        return annotation.op == spv::OpDecorate && annotation.operands[0] == id && annotation.operands[1] == decoration;
    });
}

void Module::remove_decorations(const std::set<uint32_t>& ids) {
    std::erase_if(annotations,
                  [&](const Instruction& annotation) { return ids.contains(annotation.operands.front()); });
}

void Module::remove_variable(uint32_t id) {
    remove_decorations({id});
    std::erase_if(preamble, [&](const Instruction& name) { return name.op == spv::OpName && name.operands[0] == id; });
    std::erase_if(globals, is_variable(id));
}

void Module::change_storage(const std::set<uint32_t>& variables, spv::StorageClass storage) {
    std::map<uint32_t, uint32_t> moved_types;
    const auto moved_type = [&](uint32_t pointer_type) {
        const auto [entry, is_new] = moved_types.try_emplace(pointer_type);
        if (is_new) {
            entry->second = type(spv::OpTypePointer, {storage, pointee(pointer_type)});
        }
        return entry->second;
    };

    const auto is_moved = [&](const Instruction& global) {
        return global.op == spv::OpVariable && variables.contains(global.result());
    };
    std::vector<Instruction> moved;
    std::ranges::copy_if(globals, std::back_inserter(moved), is_moved);
    std::erase_if(globals, is_moved);
    for (const Instruction& old : moved) {
        const uint32_t variable_type = moved_type(old.type());
        globals.push_back({spv::OpVariable, {variable_type, old.result(), storage}});
    }

    std::set<uint32_t> pointers = variables;
    for (Instruction& instruction : code) {
        if (instruction.is_access_chain() && pointers.contains(instruction.argument(0))) {
            instruction.operands.front() = moved_type(instruction.type());
            pointers.insert(instruction.result());
        }
    }
}

void Module::move_sampled_images_to_their_uses() {
    std::vector<Instruction> reordered;
    std::map<uint32_t, size_t> positions;
    for (Instruction& instruction : code) {
        if (instruction.op == spv::OpSampledImage) {
            positions[instruction.result()] = reordered.size();
        } else if (is_image_operation(instruction.op)) {
            if (const auto position = positions.extract(instruction.argument(0))) {
                reordered.push_back(std::exchange(reordered[position.mapped()], {}));
            }
        }
        reordered.push_back(std::move(instruction));
    }
    std::erase_if(reordered, [](const Instruction& instruction) { return instruction.op == spv::OpNop; });
    code = std::move(reordered);
}

void Module::convert_stored_aggregates() {
    std::vector<Instruction> converted;
    std::map<uint32_t, uint32_t> local_types;
    std::map<uint32_t, uint32_t> loaded_types;
    for (Instruction& instruction : code) {
        if (instruction.op == spv::OpVariable) {
            local_types[instruction.result()] = pointee(instruction.type());
        } else if (instruction.op == spv::OpLoad) {
            loaded_types[instruction.result()] = instruction.type();
        } else if (instruction.op == spv::OpStore) {
            const auto local = local_types.find(instruction.operands[0]);
            const auto loaded = loaded_types.find(instruction.operands[1]);
            if (local != local_types.end() && loaded != loaded_types.end() && local->second != loaded->second) {
                instruction.operands[1] = new_id();
                converted.push_back({spv::OpCopyLogical, {local->second, instruction.operands[1], loaded->first}});
            }
        }
        converted.push_back(std::move(instruction));
    }
    code = std::move(converted);
}

} // namespace saker::shdc
