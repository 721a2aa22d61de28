// Fuzzes gfx.h's SPIR-V reflection, for each stage and with both aligned and unaligned input. Every module that it
// accepts is also linked and patched.
#include "gfx/validate/always/linkage.h"
#include "gfx/core/spirv/reflect.h"
#include "target.h"

#include <vector>

namespace saker::fuzz {
namespace {

// Refusing to allocate large tables of ids keeps runs quick, and exercises the out-of-memory path.
void* allocate_up_to_1_mib(size_t size, void* /*user_data*/) {
    constexpr size_t kMaxSize = 1 << 20;
    return size <= kMaxSize ? malloc(size) : nullptr;
}

_sg_context_t make_context() {
    _sg_context_t context{};
    context.allocator.alloc_fn = allocate_up_to_1_mib;
    context.allocator.free_fn = [](void* memory, void*) { free(memory); };
    context.logger.func = [](const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void*) {
        require(item == SG_LOGITEM_MALLOC_FAILED || item == SGX_LOGITEM_SHADER_INTERFACE,
                "only failed allocations and interface mismatches are logged");
    };
    context.call = "sg_make_shader";
    return context;
}

_sg_spirv_reflection_t reflect_module(sg_range code, sg_shader_stage stage) {
    const _sg_context_t context = make_context();
    _sg_spirv_reflection_t result;
    _sg_spirv_reflect_code(&context, code, stage, "main", &result);
    return result;
}

// Uses the module as both stages of a pipeline whose formats match few shaders, so that the patcher has work to do.
void link_and_patch(sg_range code, sg_shader_stage stage) {
    const _sg_context_t context = make_context();
    sg_pipeline_desc desc{};
    desc.layout.attrs[1].format = SG_VERTEXFORMAT_UBYTE4;
    desc.color_count = 1;
    desc.colors[0].pixel_format = SG_PIXELFORMAT_RGBA32SI;
    desc.ext.constants[0] = {.set = true, .value = 3};
    _sg_spirv_t modules[2];
    bool opened = true;
    for (_sg_spirv_t& module : modules) {
        opened &= !_sg_spirv_open(&context, &module, code, stage, "main", desc.ext.constants);
    }
    // Whichever entry point was found, link one copy as a vertex stage and the other as a fragment stage.
    modules[0].stage = SG_SHADERSTAGE_VERTEX;
    modules[1].stage = SG_SHADERSTAGE_FRAGMENT;
    _sg_linkage_t linkage{};
    linkage.context = &context;
    linkage.desc = &desc;
    linkage.modules = modules;
    linkage.module_count = std::size(modules);
    bool linked = false;
    if (opened) {
        linked = _sg_link(&linkage);
    }
    for (_sg_spirv_t& module : modules) {
        if (linked) {
            const bool sets_point_size = module.stage == SG_SHADERSTAGE_VERTEX;
            const sg_range patched = _sg_spirv_patch(&context, &module, sets_point_size);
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
    for (const _sg_stage_info_t& info : _sg_stages) {
        const sg_shader_stage stage = info.stage;
        const _sg_spirv_reflection_t result = reflect_module({data, size}, stage);
        require(result.resource_count <= _SG_SPIRV_MAX_RESOURCES, "the resources fit");
        if (!result.error) {
            const _sg_spirv_reflection_t again = reflect_module({shifted.data() + 1, size}, stage);
            require(memcmp(&result, &again, sizeof(result)) == 0, "alignment makes no difference");
            require(reflect_module({data, size - 1}, stage).error, "a module without its last byte is refused");
            link_and_patch({data, size}, stage);
        }
    }
    return 0;
}
