// Fuzzes gfx.h's SPIR-V reader, for each stage, with the input where it is and at an odd address.
#include "gfx/core/spirv.h"
#include "target.h"

#include <vector>

namespace saker::fuzz {
namespace {

// Refusing large tables of ids keeps runs quick, and reaches the path without memory.
void* allocate_little(size_t size, void* /*user_data*/) {
    constexpr size_t kMost = 256 << 10;
    return size <= kMost ? malloc(size) : nullptr;
}

_sg_spirv_interface_t read_module(sg_range code, sg_shader_stage stage) {
    _sg_host_t host{};
    host.allocator.alloc_fn = allocate_little;
    host.allocator.free_fn = [](void* memory, void*) { free(memory); };
    host.logger.func = [](const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void*) {
        require(item == SG_LOGITEM_MALLOC_FAILED, "the reader logs nothing but a lack of memory");
    };
    host.call = "sg_make_shader";
    _sg_spirv_interface_t result;
    _sg_spirv_read(&host, code, stage, "main", &result);
    return result;
}

} // namespace
} // namespace saker::fuzz

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace saker::fuzz;
    std::vector<uint8_t> shifted(1 + size);
    std::copy(data, data + size, shifted.begin() + 1);
    for (const sg_shader_stage stage : {SG_SHADERSTAGE_VERTEX, SG_SHADERSTAGE_FRAGMENT, SG_SHADERSTAGE_COMPUTE}) {
        const _sg_spirv_interface_t result = read_module({data, size}, stage);
        require(result.resource_count <= _SG_SPIRV_MAX_RESOURCES, "the resources fit");
        if (!result.problem) {
            const _sg_spirv_interface_t again = read_module({shifted.data() + 1, size}, stage);
            require(memcmp(&result, &again, sizeof(result)) == 0, "alignment makes no difference");
            require(read_module({data, size - 1}, stage).problem, "a module without its last byte is refused");
        }
    }
    return 0;
}
