// Tests a generated header from the application's side. The expected offsets and sizes are worked out from the std140
// and std430 rules. The header is generated from shaders/interface.glsl, whose "@module all" prefixes names with all_.
#include "gfx.h"
#include "interface.glsl.h"

#include <gtest/gtest.h>

#include <tuple>

namespace {

const sg_shader_desc& scene() {
    return *all_scene_shader_desc(SG_BACKEND_VULKAN);
}

// Inputs are numbered from 0 in declaration order, even if never read. A matrix takes one location per column.
static_assert(ATTR_all_scene_position == 0 && ATTR_all_scene_never_read == 1 && ATTR_all_scene_spin == 2 &&
              ATTR_all_scene_indices == 4 && ATTR_all_depth_layer == 5);
static_assert(UB_all_vs_params == 2 && VIEW_all_vs_particles == 5 && VIEW_all_joints == 31 && SMP_all_nearest == 11);
static_assert(UB_all_idle_params == 0 && VIEW_all_idle_texture == 4 && sizeof(all_idle_params_t) == 16);
static_assert(sizeof all_spare_fs_bytecode_spirv_vk > 0);
#ifdef UB_all_spare_params
#error "A unit that is in no program must define only its bytecode array"
#endif

#define EXPECT_MEMBER(Struct, member, offset, ...) \
    EXPECT_EQ(offsetof(Struct, member), offset); \
    EXPECT_TRUE((std::is_same_v<std::remove_reference_t<decltype(Struct{}.member)>, __VA_ARGS__>)) << #member

TEST(Header, UniformStructsFollowStd140) {
    EXPECT_MEMBER(all_vs_params_t, scale, 0, float);
    EXPECT_MEMBER(all_vs_params_t, _pad_4, 4, uint8_t[4]);
    EXPECT_MEMBER(all_vs_params_t, shift, 8, float[2]);
    EXPECT_MEMBER(all_vs_params_t, mvp, 16, float[16]);
    EXPECT_MEMBER(all_vs_params_t, cell, 80, int[3]);
    EXPECT_MEMBER(all_vs_params_t, rows, 96, float[2][4]);
    EXPECT_EQ(sizeof(all_vs_params_t), 128);
    EXPECT_EQ(alignof(all_vs_params_t), 16);

    EXPECT_MEMBER(all_wide_t, flag, 0, test_bool);
    EXPECT_MEMBER(all_wide_t, count, 4, uint32_t);
    EXPECT_MEMBER(all_wide_t, basis, 16, float[12]);
    EXPECT_MEMBER(all_wide_t, turned, 64, float[12]);
    EXPECT_MEMBER(all_wide_t, weights, 112, float[2][4]);
    EXPECT_MEMBER(all_wide_t, points, 144, float[2][4]);
    EXPECT_MEMBER(all_wide_t, lights[1].direction, 208, test_vec3);
    EXPECT_MEMBER(all_wide_t, lights[1].on, 220, test_bool);
    EXPECT_MEMBER(all_wide_t, lights[1].new_, 224, float);
    EXPECT_MEMBER(all_wide_t, auto_, 240, double);
    EXPECT_EQ(sizeof(all_wide_t), 256);
}

TEST(Header, StorageStructsFollowStd430) {
    EXPECT_MEMBER(all_particle_t, color, 12, uint32_t);
    EXPECT_MEMBER(all_particle_t, velocity, 16, float[2]);
    EXPECT_EQ(sizeof(all_particle_t), 32);
    EXPECT_EQ(alignof(all_particle_t), 16);
    EXPECT_EQ(sizeof(all_lone_t), 16);

    EXPECT_MEMBER(all_skeleton_t, bone_count, 16, uint32_t);
    EXPECT_EQ(sizeof(all_skeleton_t), 32); // where the array starts
    EXPECT_MEMBER(all_bone_t, rotation, 0, float[12]);
    EXPECT_MEMBER(all_bone_t, axes, 48, float[2][4]);
    EXPECT_MEMBER(all_bone_t, lamps[1].new_, 128, float);
    EXPECT_MEMBER(all_bone_t, grid, 144, float[2][3]);
    EXPECT_EQ(sizeof(all_bone_t), 176);
}

TEST(Header, TheDescIsStaticAndExistsOnlyForVulkan) {
    EXPECT_EQ(all_scene_shader_desc(SG_BACKEND_VULKAN), &scene());
    EXPECT_EQ(all_scene_shader_desc(SG_BACKEND_GLCORE), nullptr);
    EXPECT_STREQ(scene().label, "all_scene_shader");
    EXPECT_STREQ(scene().vertex_func.entry, "main");
    EXPECT_EQ(scene().fragment_func.bytecode.ptr, all_fs_bytecode_spirv_vk);
    EXPECT_EQ(scene().fragment_func.bytecode.size, sizeof all_fs_bytecode_spirv_vk);
    EXPECT_EQ(scene().compute_func.bytecode.ptr, nullptr);
}

TEST(Header, TheDescListsAttributesAndBlocks) {
    EXPECT_EQ(scene().attrs[3].base_type, SG_SHADERATTRBASETYPE_FLOAT);
    EXPECT_EQ(scene().attrs[4].base_type, SG_SHADERATTRBASETYPE_UINT);
    EXPECT_EQ(scene().attrs[5].base_type, SG_SHADERATTRBASETYPE_SINT);
    EXPECT_EQ(scene().attrs[6].base_type, SG_SHADERATTRBASETYPE_UNDEFINED);

    const auto block = [](int slot) {
        const sg_shader_uniform_block& desc = scene().uniform_blocks[slot];
        return std::tuple(desc.stage, desc.size, desc.spirv_set0_binding_n, desc.ext.push_constant);
    };
    EXPECT_EQ(block(2), std::tuple(SG_SHADERSTAGE_VERTEX, 128U, 2, true));
    EXPECT_EQ(block(0), std::tuple(SG_SHADERSTAGE_NONE, 16U, SGX_UNUSED_BINDING, false));
    EXPECT_EQ(scene().uniform_blocks[2].layout, SG_UNIFORMLAYOUT_STD140);
}

TEST(Header, TheDescListsTexturesAndSamplers) {
    const auto texture = [](int slot) {
        const sg_shader_texture_view& desc = scene().views[slot].texture;
        return std::tuple(desc.image_type, desc.sample_type, desc.multisampled, desc.spirv_set1_binding_n);
    };
    EXPECT_EQ(texture(0), std::tuple(SG_IMAGETYPE_ARRAY, SG_IMAGESAMPLETYPE_DEPTH, false, 0));
    EXPECT_EQ(texture(1), std::tuple(SG_IMAGETYPE_CUBE, SG_IMAGESAMPLETYPE_FLOAT, false, 1));
    EXPECT_EQ(texture(2), std::tuple(SG_IMAGETYPE_3D, SG_IMAGESAMPLETYPE_UINT, false, 2));
    EXPECT_EQ(texture(3), std::tuple(SG_IMAGETYPE_2D, SG_IMAGESAMPLETYPE_SINT, true, 3));
    EXPECT_EQ(texture(31), std::tuple(SG_IMAGETYPE_2D, SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT, false, 31));
    EXPECT_EQ(scene().views[4].texture.stage, SG_SHADERSTAGE_NONE);
    EXPECT_EQ(scene().views[4].texture.spirv_set1_binding_n, SGX_UNUSED_BINDING);

    const auto sampler = [](int slot) {
        const sg_shader_sampler& desc = scene().samplers[slot];
        return std::tuple(desc.stage, desc.sampler_type, desc.spirv_set1_binding_n);
    };
    EXPECT_EQ(sampler(0), std::tuple(SG_SHADERSTAGE_FRAGMENT, SG_SAMPLERTYPE_COMPARISON, 32));
    EXPECT_EQ(sampler(1), std::tuple(SG_SHADERSTAGE_FRAGMENT, SG_SAMPLERTYPE_FILTERING, 33));
    EXPECT_EQ(sampler(11), std::tuple(SG_SHADERSTAGE_VERTEX, SG_SAMPLERTYPE_NONFILTERING, 43));

    const auto pair = [](int index) {
        const sg_shader_texture_sampler_pair& desc = scene().texture_sampler_pairs[index];
        return std::tuple(desc.stage, desc.view_slot, desc.sampler_slot);
    };
    EXPECT_EQ(pair(0), std::tuple(SG_SHADERSTAGE_VERTEX, 31, 11));
    EXPECT_EQ(pair(1), std::tuple(SG_SHADERSTAGE_FRAGMENT, 0, 0));
    EXPECT_EQ(pair(4), std::tuple(SG_SHADERSTAGE_FRAGMENT, 3, 2));
    EXPECT_EQ(pair(5), std::tuple(SG_SHADERSTAGE_NONE, 0, 0));
}

TEST(Header, TheDescListsStorage) {
    const sg_shader_desc& simulate = *all_simulate_shader_desc(SG_BACKEND_VULKAN);
    const auto buffer = [](const sg_shader_view& view) {
        return std::tuple(view.storage_buffer.stage, view.storage_buffer.readonly,
                          view.storage_buffer.spirv_set1_binding_n);
    };
    EXPECT_EQ(buffer(scene().views[5]), std::tuple(SG_SHADERSTAGE_VERTEX, true, 5));
    EXPECT_EQ(buffer(simulate.views[1]), std::tuple(SG_SHADERSTAGE_COMPUTE, false, 1));

    const auto image = [&](int slot) {
        const sg_shader_storage_image_view& desc = simulate.views[slot].storage_image;
        return std::tuple(desc.image_type, desc.access_format, desc.writeonly, desc.spirv_set1_binding_n);
    };
    EXPECT_EQ(image(3), std::tuple(SG_IMAGETYPE_ARRAY, SG_PIXELFORMAT_RGBA16F, true, 3));
    EXPECT_EQ(image(4), std::tuple(SG_IMAGETYPE_3D, SG_PIXELFORMAT_R32SI, false, 4));
}

TEST(Header, LookupsFindWhatTheProgramUses) {
    EXPECT_EQ(all_scene_attr_slot("never_read"), 1);
    EXPECT_EQ(all_scene_texture_slot("joints"), 31);
    EXPECT_EQ(all_scene_sampler_slot("nearest"), 11);
    EXPECT_EQ(all_scene_uniformblock_slot("vs_params"), 2);
    EXPECT_EQ(all_scene_uniformblock_size("vs_params"), 128);
    EXPECT_EQ(all_scene_storagebuffer_slot("vs_particles"), 5);
    EXPECT_EQ(all_simulate_storageimage_slot("updated"), 4);
    EXPECT_EQ(all_scene_uniform_offset("vs_params", "cell"), 80);

    const sg_glsl_shader_uniform rows = all_scene_uniform_desc("vs_params", "rows");
    EXPECT_EQ(std::tuple(rows.type, rows.array_count), std::tuple(SG_UNIFORMTYPE_FLOAT4, 2));
    EXPECT_STREQ(rows.glsl_name, "rows");
    const sg_glsl_shader_uniform cell = all_scene_uniform_desc("vs_params", "cell");
    EXPECT_EQ(std::tuple(cell.type, cell.array_count), std::tuple(SG_UNIFORMTYPE_INT3, 0));
}

TEST(Header, LookupsRejectUnusedAndUnknownNames) {
    EXPECT_EQ(all_simulate_attr_slot("position"), -1);
    EXPECT_EQ(all_scene_texture_slot("idle_texture"), -1);
    EXPECT_EQ(all_scene_texture_slot("vs_particles"), -1);
    EXPECT_EQ(all_depth_sampler_slot("linear"), -1);
    EXPECT_EQ(all_scene_uniformblock_size("idle_params"), 0);
    EXPECT_EQ(all_scene_uniform_offset("params", "cell"), -1);
    EXPECT_EQ(all_scene_uniform_desc("vs_params", "absent").glsl_name, nullptr);
}

} // namespace
