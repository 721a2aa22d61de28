// A shader desc is checked against its SPIR-V before either reaches the driver. These are always-on checks, so debug
// validation is off.
#include "gfx/frontend/fixture.h"

#include "shader_code.glsl.h"

#include <cstring>

namespace core {
namespace {

constexpr sg_shader_stage kVertex = SG_SHADERSTAGE_VERTEX;
constexpr sg_shader_stage kFragment = SG_SHADERSTAGE_FRAGMENT;

class ShaderCode : public Core {
protected:
    void SetUp() override { start(/*validate=*/false); }

    void start(bool validate) {
        if (sg_isvalid()) {
            sg_shutdown();
        }
        ASSERT_TRUE(sgx_setup_windowless({.disable_validation = !validate, .logger = log.logger()}));
    }

    // Makes the shader and returns the logged items. It must be FAILED if any were logged, and VALID otherwise.
    Names errors_of(const sg_shader_desc& desc) {
        const sg_shader made = shader(desc);
        Names errors = log.take();
        EXPECT_EQ(sg_query_shader_state(made), errors.empty() ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_FAILED);
        sg_destroy_shader(made);
        return errors;
    }

    using Change = void (*)(sg_shader_desc&);

    Names errors_after(Change change, sg_shader_desc desc = *plain_shader_desc(SG_BACKEND_VULKAN)) {
        change(desc);
        return errors_of(desc);
    }
};

// sokol's utility headers write their descs like this: SPIR-V in a byte array, and other back ends' members filled in.
TEST_F(ShaderCode, AHandWrittenDescWithUnalignedCodePassesValidation) {
    start(/*validate=*/true);
    std::vector<uint8_t> shifted(sizeof(vs_bytecode_spirv_vk) + 1);
    std::memcpy(&shifted[1], vs_bytecode_spirv_vk, sizeof(vs_bytecode_spirv_vk));
    const sg_shader made = shader({
        .vertex_func = {.bytecode = {&shifted[1], sizeof(vs_bytecode_spirv_vk)}, .entry = "main"},
        .fragment_func = {.bytecode = SG_RANGE(plain_fs_bytecode_spirv_vk)},
        .attrs = {{.base_type = SG_SHADERATTRBASETYPE_FLOAT, .glsl_name = "position", .hlsl_sem_name = "TEXCOORD"}},
        .uniform_blocks = {{.stage = kVertex, .size = 192, .glsl_uniforms = {{SG_UNIFORMTYPE_FLOAT4, 12, "large"}}}},
        .views = {{.texture = {.stage = kFragment, .wgsl_group1_binding_n = 64}}},
        .samplers = {{.stage = kFragment, .wgsl_group1_binding_n = 80, .spirv_set1_binding_n = 32}},
        .texture_sampler_pairs = {{.stage = kFragment, .glsl_name = "tex_smp"}},
    });
    EXPECT_EQ(sg_query_pipeline_state(pipeline({.shader = made, .layout = one_attribute()})), SG_RESOURCESTATE_VALID);
}

TEST_F(ShaderCode, ADescMayDeclareMoreThanTheCodeUses) {
    EXPECT_THAT(errors_after([](sg_shader_desc& desc) {
                    desc.uniform_blocks[0].size = 256;
                    desc.uniform_blocks[5] = {.stage = kFragment, .size = 16, .spirv_set0_binding_n = 15};
                    desc.views[9].texture = {.stage = kVertex, .spirv_set1_binding_n = 127};
                }),
                IsEmpty());
}

TEST_F(ShaderCode, ADescThatDeclaresLessThanTheCodeUsesFails) {
    const Change changes[] = {
        [](sg_shader_desc& desc) { desc.uniform_blocks[0] = {}; },
        [](sg_shader_desc& desc) { desc.uniform_blocks[0].size = 188; },
        [](sg_shader_desc& desc) { desc.uniform_blocks[0].stage = kFragment; },
        [](sg_shader_desc& desc) { desc.uniform_blocks[0].spirv_set0_binding_n = 1; },
        [](sg_shader_desc& desc) { desc.views[0] = {.storage_buffer = {kFragment}}; },
        [](sg_shader_desc& desc) { desc.views[0].texture.image_type = SG_IMAGETYPE_CUBE; },
        [](sg_shader_desc& desc) { desc.views[0].texture.multisampled = true; },
        [](sg_shader_desc& desc) { desc.samplers[0].spirv_set1_binding_n = 1; },
    };
    for (const Change& change : changes) {
        EXPECT_THAT(errors_after(change), ElementsAre("SHADER_DESC_MISMATCH")) << "change " << &change - changes;
    }
}

TEST_F(ShaderCode, ADescMustHaveThePushConstantsThatTheCodeReads) {
    const sg_shader_desc tinted = *tinted_shader_desc(SG_BACKEND_VULKAN);
    EXPECT_THAT(errors_of(tinted), IsEmpty());
    EXPECT_THAT(errors_after([](sg_shader_desc& desc) { desc.uniform_blocks[UB_small].ext = {}; }, tinted),
                ElementsAre("SHADER_DESC_MISMATCH"));
    EXPECT_THAT(errors_after([](sg_shader_desc& desc) { desc.uniform_blocks[UB_small].size = 12; }, tinted),
                ElementsAre("SHADER_DESC_MISMATCH"));
}

TEST_F(ShaderCode, BindingNumbersHaveLimits) {
    const auto change = [](sg_shader_desc& desc) {
        desc.uniform_blocks[0].spirv_set0_binding_n = 16;
        desc.views[0].texture.spirv_set1_binding_n = 128;
        desc.views[1].storage_buffer = {.stage = kFragment, .spirv_set1_binding_n = 129};
        desc.views[2].storage_image = {.stage = kFragment, .spirv_set1_binding_n = 130};
        desc.samplers[0].spirv_set1_binding_n = 131;
    };
    EXPECT_THAT(errors_after(change), ElementsAre("VULKAN_UNIFORMBLOCK_SPIRV_SET0_BINDING_OUT_OF_RANGE",
                                                  "VULKAN_TEXTURE_SPIRV_SET1_BINDING_OUT_OF_RANGE",
                                                  "VULKAN_STORAGEBUFFER_SPIRV_SET1_BINDING_OUT_OF_RANGE",
                                                  "VULKAN_STORAGEIMAGE_SPIRV_SET1_BINDING_OUT_OF_RANGE",
                                                  "VULKAN_SAMPLER_SPIRV_SET1_BINDING_OUT_OF_RANGE"));
}

TEST_F(ShaderCode, CodeForAnotherStageFails) {
    const Change changes[] = {
        [](sg_shader_desc& desc) { desc.vertex_func.bytecode = {}; },
        [](sg_shader_desc& desc) { desc.vertex_func.bytecode = bytes(256); },
        [](sg_shader_desc& desc) { desc.vertex_func.entry = "mai"; },
        [](sg_shader_desc& desc) { desc.fragment_func = desc.vertex_func; },
    };
    for (const Change& change : changes) {
        EXPECT_THAT(errors_after(change), ElementsAre("SHADER_BYTECODE_INVALID")) << "change " << &change - changes;
    }
}

TEST_F(ShaderCode, CodeTruncatedAtAnyByteFails) {
    sg_shader_desc desc = *plain_shader_desc(SG_BACKEND_VULKAN);
    for (size_t size = 1; size < sizeof(plain_fs_bytecode_spirv_vk); size++) {
        // An allocation of exactly this size, so that AddressSanitizer sees a read past the end.
        const std::vector<uint8_t> start(plain_fs_bytecode_spirv_vk, plain_fs_bytecode_spirv_vk + size);
        desc.fragment_func.bytecode = {start.data(), size};
        ASSERT_THAT(errors_of(desc), ElementsAre("SHADER_BYTECODE_INVALID")) << size << " bytes";
    }
}

} // namespace
} // namespace core
