// A stage may have only one push-constant block, so the moved blocks become the members of a new one:
// `block.member` turns into `push.block.member`.
#include "shdc/link/push_constants.h"

#include <algorithm>
#include <cassert>

namespace saker::shdc {
namespace {

constexpr uint32_t kIndexBits = 32;
constexpr uint32_t kSigned = 1;

struct MovedBlock {
    uint32_t variable;
    uint32_t offset;
};

// Vulkan requires indices into push constants to be dynamically uniform, which is only certain for constants and the
// counters of simple loops. 8-bit and 16-bit types in push constants would need additional device features.
bool can_move(const Resource& resource) {
    return resource.kind == ResourceKind::UniformBlock && resource.used && !resource.indexed_dynamically &&
           resource.layout.alignment <= kUniformAlignment && !has_small_scalars(resource.layout);
}

std::vector<MovedBlock> find_moved_blocks(const std::vector<Resource>& stage_resources,
                                          const std::vector<Resource>& program_resources) {
    std::vector<MovedBlock> blocks;
    for (const Resource& chosen : program_resources) {
        for (const Resource& own : stage_resources) {
            if (chosen.push_constant_offset && own.used && own.shares_slot_with(chosen)) {
                blocks.push_back({own.id, *chosen.push_constant_offset});
            }
        }
    }
    std::sort(blocks.begin(), blocks.end(), [](const auto& a, const auto& b) { return a.offset < b.offset; });
    return blocks;
}

// Declares the push-constant block, with one member for each of `blocks`, and returns the id of its variable.
uint32_t declare_push_block(Module& module, const std::vector<MovedBlock>& blocks) {
    const uint32_t push_type = module.new_id();
    Instruction declaration{spv::OpTypeStruct, {push_type}};
    for (uint32_t member = 0; member < blocks.size(); member++) {
        const uint32_t block_type = module.pointee(module.variable(blocks[member].variable).type());
        declaration.operands.push_back(block_type);
        // Blocks cannot nest, so the old one becomes a plain struct.
        module.remove_decoration(block_type, spv::DecorationBlock);
        module.annotations.push_back(
            {spv::OpMemberDecorate, {push_type, member, spv::DecorationOffset, blocks[member].offset}});
    }
    module.globals.push_back(std::move(declaration));
    module.annotations.push_back({spv::OpDecorate, {push_type, spv::DecorationBlock}});
    const uint32_t pointer = module.type(spv::OpTypePointer, {spv::StorageClassPushConstant, push_type});
    return module.add_global(spv::OpVariable, pointer, spv::StorageClassPushConstant);
}

} // namespace

void choose_push_constants(std::vector<Resource>& program_resources) {
    std::vector<Resource*> candidates;
    for (Resource& resource : program_resources) {
        if (can_move(resource)) {
            candidates.push_back(&resource);
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Resource* a, const Resource* b) { return a->layout.size() < b->layout.size(); });
    const auto per_object = std::find_if(candidates.begin(), candidates.end(), [](const Resource* block) {
        return block->stage == Stage::Vertex && block->layout.size() <= kPushConstantBytes;
    });
    if (per_object != candidates.end()) {
        std::rotate(candidates.begin(), per_object, per_object + 1);
    }

    uint32_t offset = 0;
    for (Resource* block : candidates) {
        if (offset + block->layout.size() > kPushConstantBytes) {
            break;
        }
        assert(offset % kUniformAlignment == 0);
        block->push_constant_offset = offset;
        offset += block->layout.element_size;
    }
}

void move_to_push_constants(Module& module, const std::vector<Resource>& stage_resources,
                            const std::vector<Resource>& program_resources) {
    const std::vector<MovedBlock> blocks = find_moved_blocks(stage_resources, program_resources);
    if (blocks.empty()) {
        return;
    }
    const uint32_t push_block = declare_push_block(module, blocks);
    const uint32_t index_type = module.type(spv::OpTypeInt, {kIndexBits, kSigned});
    for (uint32_t member = 0; member < blocks.size(); member++) {
        const uint32_t index = module.add_global(spv::OpConstant, index_type, member);
        // GLSL cannot name a block as a whole, so every use starts with an access chain.
        for (Instruction& instruction : module.code) {
            if (instruction.is_access_chain() && instruction.argument(0) == blocks[member].variable) {
                const auto base = instruction.operands.begin() + Instruction::kFirstArgument;
                *base = index;
                instruction.operands.insert(base, push_block);
            }
        }
        module.remove_variable(blocks[member].variable);
    }
    module.change_storage({push_block}, spv::StorageClassPushConstant);
}

} // namespace saker::shdc
