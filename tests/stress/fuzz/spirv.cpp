// Fuzzes gfx.h's SPIR-V reader, for each stage, with the input where it is and at an odd address; and the patcher on
// whatever the reader takes.
#include "gfx/validate/always/linkage.h"
#include "gfx/core/spirv/reflect.h"
#include "target.h"

#include <vector>

namespace saker::fuzz {
namespace {

// Refusing large tables of ids keeps runs quick, and reaches the path without memory.
void* allocate_little(size_t size, void* /*user_data*/) {
    constexpr size_t kMost = 1 << 20;
    return size <= kMost ? malloc(size) : nullptr;
}

_sg_context_t make_host() {
    _sg_context_t context{};
    context.allocator.alloc_fn = allocate_little;
    context.allocator.free_fn = [](void* memory, void*) { free(memory); };
    context.logger.func = [](const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void*) {
        require(item == SG_LOGITEM_MALLOC_FAILED || item == SGX_LOGITEM_SHADER_INTERFACE,
                "nothing is logged but a lack of memory and what does not fit together");
    };
    context.call = "sg_make_shader";
    return context;
}

_sg_spirv_interface_t read_module(sg_range code, sg_shader_stage stage) {
    const _sg_context_t context = make_host();
    _sg_spirv_interface_t result;
    _sg_spirv_read(&context, code, stage, "main", &result);
    return result;
}

// The module stands for both stages of a pipeline that fits few shaders.
void link_and_patch(sg_range code, sg_shader_stage stage) {
    const _sg_context_t context = make_host();
    sg_pipeline_desc desc{};
    desc.layout.attrs[1].format = SG_VERTEXFORMAT_UBYTE4;
    desc.color_count = 1;
    desc.colors[0].pixel_format = SG_PIXELFORMAT_RGBA32SI;
    desc.ext.constants[0] = {true, 3};
    _sg_spirv_t modules[2];
    bool opened = true;
    for (_sg_spirv_t& module : modules) {
        opened &= !_sg_spirv_open(&context, &module, code, stage, "main", desc.ext.constants);
    }
    _sg_linkage_t linkage{};
    linkage.context = &context;
    linkage.desc = &desc;
    linkage.vertex = &modules[0];
    linkage.fragment = &modules[1];
    const bool linked = opened && _sg_link(&linkage);
    for (_sg_spirv_t& module : modules) {
        if (linked) {
            const sg_range patched = _sg_spirv_patch(&context, &module, &module == linkage.vertex);
            require(patched.size > _SG_SPIRV_HEADER_WORDS * sizeof(uint32_t), "a patched module has instructions");
            _sg_free(&context, const_cast<void*>(patched.ptr));
        }
        _sg_spirv_close(&context, &module);
    }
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
            link_and_patch({data, size}, stage);
        }
    }
    return 0;
}
