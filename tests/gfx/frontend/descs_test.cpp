// The default of each desc member, and the values that the sg_query_* functions return.
#include "gfx/frontend/fixture.h"

#include <cfloat>
#include <cstring>

namespace core {
namespace {

using testing::FieldsAre;

constexpr int kMebibyte = 1024 * 1024;
constexpr sg_environment kOtherEnvironment = {.defaults = {SG_PIXELFORMAT_BGRA8, SG_PIXELFORMAT_DEPTH, 4}};

using Defaults = Core;

TEST_F(Defaults, OfTheSetupDesc) {
    const sg_desc desc = sg_query_desc();
    EXPECT_EQ(desc.uniform_buffer_size, 4 * kMebibyte);
    EXPECT_EQ(desc.max_commit_listeners, 1024);
    EXPECT_EQ(desc.wgpu.bindgroups_cache_size, 1024);
    EXPECT_THAT(desc.vulkan, FieldsAre(4 * kMebibyte, 16 * kMebibyte, 16 * kMebibyte));
    EXPECT_THAT(desc.environment.defaults, FieldsAre(SG_PIXELFORMAT_RGBA8, SG_PIXELFORMAT_DEPTH_STENCIL, 1));
    EXPECT_EQ(desc.logger.user_data, &log);

    restart({.uniform_buffer_size = 7, .vulkan = {1, 2, 3}});
    EXPECT_EQ(sg_query_desc().uniform_buffer_size, 7);
    EXPECT_THAT(sg_query_desc().vulkan, FieldsAre(1, 2, 3));
}

TEST_F(Defaults, OfABuffer) {
    const sg_buffer_desc plain = sg_query_buffer_defaults({.data = bytes(12), .label = "kept"});
    EXPECT_EQ(plain.size, 12U);
    EXPECT_STREQ(plain.label, "kept");
    EXPECT_THAT(plain.usage, FieldsAre(/*vertex_buffer=*/true, /*index_buffer=*/false, /*storage_buffer=*/false,
                                       /*immutable=*/true, /*dynamic_update=*/false, /*stream_update=*/false,
                                       /*write_unsealed=*/false, /*ext=*/FieldsAre(false), /*staging_buffer=*/false,
                                       /*staging_index_buffer=*/false, /*write_transient=*/false, /*copy_src=*/false,
                                       /*copy_dst=*/false));

    const sg_buffer_desc given =
        sg_query_buffer_defaults({.size = 4, .usage = {.storage_buffer = true, .stream_update = true}});
    EXPECT_EQ(given.size, 4U);
    EXPECT_THAT(given.usage, FieldsAre(/*vertex_buffer=*/false, /*index_buffer=*/false, /*storage_buffer=*/true,
                                       /*immutable=*/false, /*dynamic_update=*/false, /*stream_update=*/true,
                                       /*write_unsealed=*/false, /*ext=*/FieldsAre(false), /*staging_buffer=*/false,
                                       /*staging_index_buffer=*/false, /*write_transient=*/false, /*copy_src=*/false,
                                       /*copy_dst=*/false));
}

TEST_F(Defaults, OfAnImage) {
    const sg_image_desc desc = sg_query_image_defaults(sg_image_desc{});
    EXPECT_EQ(desc.type, SG_IMAGETYPE_2D);
    EXPECT_EQ(desc.num_slices, 1);
    EXPECT_EQ(desc.num_mipmaps, 1);
    EXPECT_TRUE(desc.usage.immutable);
    EXPECT_EQ(sg_query_image_defaults({.type = SG_IMAGETYPE_CUBE}).num_slices, 6);
    EXPECT_FALSE(sg_query_image_defaults({.usage = {.dynamic_update = true}}).usage.immutable);
}

TEST_F(Defaults, OnlyAttachmentsAndPipelinesFollowTheEnvironment) {
    restart({.environment = kOtherEnvironment});
    const auto format_and_samples = [](sg_image_usage usage) {
        const sg_image_desc desc = sg_query_image_defaults({.usage = usage});
        return std::pair(desc.pixel_format, desc.sample_count);
    };
    EXPECT_EQ(format_and_samples({.color_attachment = true}), std::pair(SG_PIXELFORMAT_BGRA8, 4));
    EXPECT_EQ(format_and_samples({.resolve_attachment = true}), std::pair(SG_PIXELFORMAT_BGRA8, 4));
    EXPECT_EQ(format_and_samples({.depth_stencil_attachment = true}), std::pair(SG_PIXELFORMAT_DEPTH, 4));
    EXPECT_EQ(format_and_samples({.storage_image = true}), std::pair(SG_PIXELFORMAT_RGBA8, 1));

    const sg_pipeline_desc desc = sg_query_pipeline_defaults(sg_pipeline_desc{});
    EXPECT_EQ(desc.colors[0].pixel_format, SG_PIXELFORMAT_BGRA8);
    EXPECT_EQ(desc.depth.pixel_format, SG_PIXELFORMAT_DEPTH);
    EXPECT_EQ(desc.sample_count, 4);
}

TEST_F(Defaults, OfASampler) {
    const sg_sampler_desc desc = sg_query_sampler_defaults(sg_sampler_desc{});
    for (const sg_filter filter : {desc.min_filter, desc.mag_filter, desc.mipmap_filter}) {
        EXPECT_EQ(filter, SG_FILTER_NEAREST);
    }
    for (const sg_wrap wrap : {desc.wrap_u, desc.wrap_v, desc.wrap_w}) {
        EXPECT_EQ(wrap, SG_WRAP_REPEAT);
    }
    EXPECT_EQ(desc.min_lod, 0);
    EXPECT_EQ(desc.max_lod, FLT_MAX);
    EXPECT_EQ(desc.border_color, SG_BORDERCOLOR_OPAQUE_BLACK);
    EXPECT_EQ(desc.compare, SG_COMPAREFUNC_NEVER);
    EXPECT_EQ(desc.max_anisotropy, 1U);
}

TEST_F(Defaults, OfAShaderApplyOnlyToElementsInUse) {
    sg_shader_desc given = sampling({}, _SG_SAMPLERTYPE_DEFAULT);
    given.fragment_func.entry = "other";
    given.views[2].storage_image.stage = SG_SHADERSTAGE_COMPUTE;
    given.uniform_blocks[1] = {.stage = SG_SHADERSTAGE_VERTEX,
                               .glsl_uniforms = {{SG_UNIFORMTYPE_MAT4}, {}, {SG_UNIFORMTYPE_MAT4}}};
    const sg_shader_desc desc = sg_query_shader_defaults(given);
    EXPECT_STREQ(desc.vertex_func.entry, "main");
    EXPECT_STREQ(desc.fragment_func.entry, "other");
    EXPECT_STREQ(desc.compute_func.entry, "main");
    EXPECT_THAT(desc.mtl_threads_per_threadgroup, FieldsAre(0, 1, 1));
    EXPECT_EQ(desc.uniform_blocks[0].layout, _SG_UNIFORMLAYOUT_DEFAULT);
    EXPECT_EQ(desc.uniform_blocks[1].layout, SG_UNIFORMLAYOUT_NATIVE);
    EXPECT_EQ(desc.uniform_blocks[1].glsl_uniforms[0].array_count, 1);
    EXPECT_EQ(desc.uniform_blocks[1].glsl_uniforms[2].array_count, 0);
    EXPECT_EQ(desc.views[0].texture.image_type, SG_IMAGETYPE_2D);
    EXPECT_EQ(desc.views[0].texture.sample_type, SG_IMAGESAMPLETYPE_FLOAT);
    EXPECT_EQ(desc.views[1].texture.image_type, _SG_IMAGETYPE_DEFAULT);
    EXPECT_EQ(desc.views[2].storage_image.image_type, SG_IMAGETYPE_2D);
    EXPECT_EQ(desc.samplers[0].sampler_type, SG_SAMPLERTYPE_FILTERING);
    EXPECT_EQ(desc.samplers[1].sampler_type, _SG_SAMPLERTYPE_DEFAULT);
}

TEST_F(Defaults, OfAPipeline) {
    const sg_pipeline_desc desc = sg_query_pipeline_defaults(sg_pipeline_desc{});
    EXPECT_EQ(desc.primitive_type, SG_PRIMITIVETYPE_TRIANGLES);
    EXPECT_EQ(desc.index_type, SG_INDEXTYPE_NONE);
    EXPECT_EQ(desc.cull_mode, SG_CULLMODE_NONE);
    EXPECT_EQ(desc.face_winding, SG_FACEWINDING_CW);
    EXPECT_EQ(desc.depth.compare, SG_COMPAREFUNC_ALWAYS);
    const auto face = FieldsAre(SG_COMPAREFUNC_ALWAYS, SG_STENCILOP_KEEP, SG_STENCILOP_KEEP, SG_STENCILOP_KEEP);
    EXPECT_THAT(desc.stencil, FieldsAre(/*enabled=*/false, face, face, /*read_mask=*/0, /*write_mask=*/0, /*ref=*/0));
    EXPECT_EQ(desc.colors[0].write_mask, SG_COLORMASK_RGBA);
    EXPECT_EQ(desc.colors[1].write_mask, _SG_COLORMASK_DEFAULT);
}

TEST_F(Defaults, TheDestinationFactorFollowsTheBlendOp) {
    const auto blend = [](sg_blend_state given) {
        return sg_query_pipeline_defaults({.colors = {{.blend = given}}}).colors[0].blend;
    };
    constexpr sg_blend_factor kOne = SG_BLENDFACTOR_ONE;
    constexpr sg_blend_factor kZero = SG_BLENDFACTOR_ZERO;
    EXPECT_THAT(blend({.op_rgb = SG_BLENDOP_MIN}),
                FieldsAre(/*enabled=*/false, kOne, kOne, SG_BLENDOP_MIN, kOne, kZero, SG_BLENDOP_ADD));
    EXPECT_THAT(blend({.op_alpha = SG_BLENDOP_MAX}),
                FieldsAre(/*enabled=*/false, kOne, kZero, SG_BLENDOP_ADD, kOne, kOne, SG_BLENDOP_MAX));
}

TEST_F(Defaults, TheColorCountIsOneAndAtMostEightOrZeroWithoutAFormat) {
    EXPECT_EQ(sg_query_pipeline_defaults(sg_pipeline_desc{}).color_count, 1);
    EXPECT_EQ(sg_query_pipeline_defaults({.color_count = 9}).color_count, 8);
    EXPECT_EQ(sg_query_pipeline_defaults({.color_count = 2, .colors = {{SG_PIXELFORMAT_NONE}}}).color_count, 0);
}

TEST_F(Defaults, EachVertexBufferSlotIsLaidOutIndependently) {
    const sg_vertex_layout_state given = {.buffers = {{}, {}, {}, {.stride = 64}},
                                          .attrs = {{0, 0, SG_VERTEXFORMAT_FLOAT3},
                                                    {2, 32, SG_VERTEXFORMAT_FLOAT2},
                                                    {0, 0, SG_VERTEXFORMAT_UBYTE4N},
                                                    {2, 0, SG_VERTEXFORMAT_FLOAT},
                                                    {3, 0, SG_VERTEXFORMAT_HALF2},
                                                    {},
                                                    {0, 0, SG_VERTEXFORMAT_FLOAT4}}};
    const sg_vertex_layout_state layout = sg_query_pipeline_defaults({.layout = given}).layout;
    EXPECT_EQ(layout.attrs[0].offset, 0);
    EXPECT_EQ(layout.attrs[1].offset, 32);
    EXPECT_EQ(layout.attrs[2].offset, 12);
    EXPECT_EQ(layout.attrs[3].offset, 0);
    EXPECT_EQ(layout.attrs[6].offset, 0);
    EXPECT_THAT(layout.buffers[0], FieldsAre(16, SG_VERTEXSTEP_PER_VERTEX, 1));
    EXPECT_THAT(layout.buffers[1], FieldsAre(0, _SG_VERTEXSTEP_DEFAULT, 0));
    EXPECT_EQ(layout.buffers[2].stride, 12);
    EXPECT_EQ(layout.buffers[3].stride, 64);
}

TEST_F(Defaults, TheStrideOfOneAttributeIsTheSizeOfItsFormat) {
    std::vector<int> strides;
    for (int format = SG_VERTEXFORMAT_FLOAT; format < _SG_VERTEXFORMAT_NUM; format++) {
        const sg_pipeline_desc desc = {.layout = {.attrs = {{.format = static_cast<sg_vertex_format>(format)}}}};
        strides.push_back(sg_query_pipeline_defaults(desc).layout.buffers[0].stride);
    }
    EXPECT_EQ(strides,
              std::vector({4, 8, 12, 16, 4, 8, 12, 16, 4, 8, 12, 16, 4, 4, 4, 4, 4, 4, 4, 4, 8, 8, 8, 8, 4, 4, 4, 8}));
}

TEST_F(Defaults, TextureCountsAreResolvedOnlyAtCreation) {
    const sg_image array = dynamic_image({.type = SG_IMAGETYPE_ARRAY, .num_slices = 5, .num_mipmaps = 3});
    const sg_view_desc desc = {.texture = {array, {.base = 1}, {.base = 2}}};
    EXPECT_EQ(sg_query_view_defaults(desc).texture.mip_levels.count, 0);
    const sg_texture_view_desc made = sg_query_view_desc(sg_make_view(desc)).texture;
    EXPECT_THAT(made, FieldsAre(FieldsAre(array.id), FieldsAre(1, 2), FieldsAre(2, 3)));

    const auto slices = [](sg_image_desc parent) {
        return sg_query_view_desc(texture_view(dynamic_image(parent))).texture.slices.count;
    };
    EXPECT_EQ(slices({}), 1);
    EXPECT_EQ(slices({.type = SG_IMAGETYPE_CUBE}), 6);
    EXPECT_EQ(slices({.type = SG_IMAGETYPE_3D, .num_slices = 4}), 1);
}

using Queries = Core;

TEST_F(Queries, OfABuffer) {
    const sg_buffer buffer = sg_make_buffer({.usage = {.index_buffer = true}, .data = bytes(12), .label = "name"});
    const sg_buffer_desc desc = sg_query_buffer_desc(buffer);
    EXPECT_EQ(desc.size, 12U);
    EXPECT_THAT(desc.usage, FieldsAre(/*vertex_buffer=*/false, /*index_buffer=*/true, /*storage_buffer=*/false,
                                      /*immutable=*/true, /*dynamic_update=*/false, /*stream_update=*/false,
                                      /*write_unsealed=*/false, /*ext=*/FieldsAre(false), /*staging_buffer=*/false,
                                      /*staging_index_buffer=*/false, /*write_transient=*/false, /*copy_src=*/false,
                                      /*copy_dst=*/false));
    EXPECT_EQ(desc.data.ptr, nullptr);
    EXPECT_EQ(desc.label, nullptr);
    EXPECT_EQ(sg_query_buffer_size(buffer), 12U);
    EXPECT_TRUE(sg_query_buffer_usage(buffer).index_buffer);
    EXPECT_EQ(sg_query_buffer_info(buffer).num_slots, 1);
    EXPECT_EQ(sg_query_buffer_info(stream_buffer()).num_slots, 2);
    EXPECT_EQ(sg_query_buffer_size(after(sg_uninit_buffer, buffer)), 0U);
}

TEST_F(Queries, OfAnImage) {
    const sg_image array = color_image({.type = SG_IMAGETYPE_ARRAY,
                                        .width = 16,
                                        .height = 4,
                                        .num_slices = 5,
                                        .num_mipmaps = 3,
                                        .pixel_format = SG_PIXELFORMAT_R8,
                                        .label = "name"});
    const sg_image_desc desc = sg_query_image_desc(array);
    const auto expected = FieldsAre(SG_IMAGETYPE_ARRAY, 16, 4, 5, 3, SG_PIXELFORMAT_R8, 1, true);
    EXPECT_THAT(std::tuple(desc.type, desc.width, desc.height, desc.num_slices, desc.num_mipmaps, desc.pixel_format,
                           desc.sample_count, desc.usage.color_attachment),
                expected);
    EXPECT_THAT(std::tuple(sg_query_image_type(array), sg_query_image_width(array), sg_query_image_height(array),
                           sg_query_image_num_slices(array), sg_query_image_num_mipmaps(array),
                           sg_query_image_pixelformat(array), sg_query_image_sample_count(array),
                           sg_query_image_usage(array).color_attachment),
                expected);
    EXPECT_EQ(desc.label, nullptr);
    EXPECT_EQ(sg_query_image_info(array).num_slots, 1);
    EXPECT_EQ(sg_query_image_info(dynamic_image()).num_slots, 2);
    EXPECT_EQ(sg_query_image_width(after(sg_uninit_image, array)), 0);
}

TEST_F(Queries, OfASampler) {
    const sg_sampler_desc desc = sg_query_sampler_desc(
        sampler({.wrap_v = SG_WRAP_CLAMP_TO_EDGE, .min_lod = 2, .label = "name", .gl_sampler = 1}));
    EXPECT_EQ(desc.wrap_u, SG_WRAP_REPEAT);
    EXPECT_EQ(desc.wrap_v, SG_WRAP_CLAMP_TO_EDGE);
    EXPECT_EQ(desc.min_lod, 2);
    EXPECT_EQ(desc.label, nullptr);
    EXPECT_EQ(desc.gl_sampler, 0U);
}

TEST_F(Queries, OfAShaderLeaveOutCodeAndBindingNumbers) {
    sg_shader_desc given = sampling({.image_type = SG_IMAGETYPE_CUBE, .spirv_set1_binding_n = 3});
    given.attrs[0].base_type = SG_SHADERATTRBASETYPE_SINT;
    given.uniform_blocks[2] = {.stage = SG_SHADERSTAGE_COMPUTE, .size = 48, .spirv_set0_binding_n = 5};
    given.views[4].storage_buffer = {SG_SHADERSTAGE_COMPUTE, true};
    given.views[5].storage_image = {SG_SHADERSTAGE_COMPUTE, SG_IMAGETYPE_3D, SG_PIXELFORMAT_R32F, true};
    given.texture_sampler_pairs[3] = {SG_SHADERSTAGE_FRAGMENT, 0, 7, "name"};
    given.samplers[7] = {SG_SHADERSTAGE_FRAGMENT, SG_SAMPLERTYPE_NONFILTERING};

    const sg_shader_desc desc = sg_query_shader_desc(compute_shader(given));
    EXPECT_EQ(desc.compute_func.bytecode.ptr, nullptr);
    EXPECT_EQ(desc.attrs[0].base_type, SG_SHADERATTRBASETYPE_UNDEFINED);
    EXPECT_EQ(desc.uniform_blocks[2].stage, SG_SHADERSTAGE_COMPUTE);
    EXPECT_EQ(desc.uniform_blocks[2].size, 48U);
    EXPECT_EQ(desc.uniform_blocks[2].spirv_set0_binding_n, 0);
    // The trailing zeroes are the binding numbers of each back end, which the query does not return.
    EXPECT_THAT(desc.views[0].texture, FieldsAre(SG_SHADERSTAGE_FRAGMENT, SG_IMAGETYPE_CUBE, SG_IMAGESAMPLETYPE_FLOAT,
                                                 /*multisampled=*/false, 0, 0, 0, 0));
    EXPECT_THAT(desc.views[4].storage_buffer, FieldsAre(SG_SHADERSTAGE_COMPUTE, /*readonly=*/true, 0, 0, 0, 0, 0, 0));
    EXPECT_THAT(desc.views[5].storage_image, FieldsAre(SG_SHADERSTAGE_COMPUTE, SG_IMAGETYPE_3D, SG_PIXELFORMAT_R32F,
                                                       /*writeonly=*/true, 0, 0, 0, 0, 0));
    EXPECT_THAT(desc.samplers[0], FieldsAre(SG_SHADERSTAGE_FRAGMENT, SG_SAMPLERTYPE_FILTERING, 0, 0, 0, 0));
    EXPECT_THAT(desc.texture_sampler_pairs[3], FieldsAre(SG_SHADERSTAGE_FRAGMENT, 0, 7, nullptr));
}

TEST_F(Queries, OfAPipelineLeaveOutColorsPastTheCount) {
    const sg_pipeline_desc desc = sg_query_pipeline_desc(pipeline({.layout = one_attribute(),
                                                                   .stencil = {.ref = 9},
                                                                   .colors = {{SG_PIXELFORMAT_R8}, {SG_PIXELFORMAT_R8}},
                                                                   .blend_color = {.g = 0.25F},
                                                                   .label = "name"}));
    EXPECT_EQ(desc.layout.buffers[0].stride, 12);
    EXPECT_EQ(desc.stencil.ref, 9);
    EXPECT_EQ(desc.colors[0].pixel_format, SG_PIXELFORMAT_R8);
    EXPECT_EQ(desc.colors[1].pixel_format, _SG_PIXELFORMAT_DEFAULT);
    EXPECT_EQ(desc.blend_color.g, 0.25F);
    EXPECT_EQ(desc.primitive_type, SG_PRIMITIVETYPE_TRIANGLES);
    EXPECT_EQ(desc.label, nullptr);
}

TEST_F(Queries, OfAViewFillOnlyTheMemberOfItsKind) {
    const sg_image cube = color_image({.type = SG_IMAGETYPE_CUBE, .num_mipmaps = 2});
    const sg_view face = sg_make_view({.color_attachment = {cube, 1, 4}});
    EXPECT_EQ(sg_query_view_type(face), SG_VIEWTYPE_COLORATTACHMENT);
    EXPECT_EQ(sg_query_view_buffer(face).id, 0U);
    EXPECT_THAT(sg_query_view_desc(face).color_attachment, FieldsAre(FieldsAre(cube.id), 1, 4));
    EXPECT_EQ(sg_query_view_desc(face).texture.image.id, 0U);
    EXPECT_NE(sg_query_view_desc(resolve_view()).resolve_attachment.image.id, 0U);
    EXPECT_NE(sg_query_view_desc(depth_view()).depth_stencil_attachment.image.id, 0U);
    EXPECT_EQ(sg_query_view_desc(sg_alloc_view()).texture.image.id, 0U);

    // The dummy back end does not report compute support, so it accepts storage resources only with validation off.
    restart({.disable_validation = true});
    const sg_buffer buffer = sg_make_buffer({.size = 512, .usage = {.storage_buffer = true}});
    const sg_view storage = sg_make_view({.storage_buffer = {buffer, 256}});
    EXPECT_EQ(sg_query_view_buffer(storage).id, buffer.id);
    EXPECT_EQ(sg_query_view_image(storage).id, 0U);
    EXPECT_THAT(sg_query_view_desc(storage).storage_buffer, FieldsAre(FieldsAre(buffer.id), 256));
    const sg_image target = image({.usage = {.storage_image = true}});
    EXPECT_EQ(sg_query_view_desc(sg_make_view({.storage_image = {target}})).storage_image.image.id, target.id);
}

TEST_F(Queries, OfTheDummyBackEnd) {
    EXPECT_EQ(sg_query_backend(), SG_BACKEND_DUMMY);
    const sg_features features = sg_query_features();
    const sg_features extensions_only = {.ext = {true, true, true, true, true, true, true},
                                         .copy_buffer_to_image_relaxed_buffer_type = true,
                                         .copy_buffer_to_image_relaxed_bytes_per_row = true};
    EXPECT_EQ(std::memcmp(&features, &extensions_only, sizeof features), 0);
    EXPECT_THAT(sg_query_limits(),
                FieldsAre(/*max_image_size_2d=*/1024, /*max_image_size_cube=*/1024, /*max_image_size_3d=*/1024,
                          /*max_image_size_array=*/1024, /*max_image_array_layers=*/1024, /*max_vertex_attrs=*/16,
                          /*max_color_attachments=*/4, /*max_texture_bindings_per_stage=*/16,
                          /*max_storage_buffer_bindings_per_stage=*/8, /*max_storage_image_bindings_per_stage=*/4,
                          /*gl_max_vertex_uniform_components=*/0, /*gl_max_combined_texture_image_units=*/0,
                          /*d3d11_max_unordered_access_views=*/0, /*vk_min_uniform_buffer_offset_alignment=*/0));
    EXPECT_THAT(sg_query_pixelformat(SG_PIXELFORMAT_RG16F),
                FieldsAre(/*sample=*/true, /*filter=*/true, /*render=*/true, /*blend=*/true, /*msaa=*/true,
                          /*depth=*/false, /*compressed=*/false, /*read=*/false, /*write=*/false,
                          /*bytes_per_pixel=*/4));
    EXPECT_THAT(sg_query_pixelformat(SG_PIXELFORMAT_DEPTH),
                FieldsAre(/*sample=*/true, /*filter=*/true, /*render=*/true, /*blend=*/true, /*msaa=*/true,
                          /*depth=*/true, /*compressed=*/false, /*read=*/false, /*write=*/false,
                          /*bytes_per_pixel=*/4));
    EXPECT_THAT(sg_query_pixelformat(SG_PIXELFORMAT_BC7_RGBA),
                FieldsAre(/*sample=*/false, /*filter=*/false, /*render=*/false, /*blend=*/false, /*msaa=*/false,
                          /*depth=*/false, /*compressed=*/true, /*read=*/false, /*write=*/false,
                          /*bytes_per_pixel=*/0));
}

TEST_F(Queries, ReturnTheSizeOfEveryPixelFormat) {
    // Runs of formats, in the order of the enum, with the bytes of a pixel or a block.
    const std::pair<sg_pixel_format, int> runs[] = {
        {SG_PIXELFORMAT_R8SI, 1},       {SG_PIXELFORMAT_RG8SI, 2},          {SG_PIXELFORMAT_RGB9E5, 4},
        {SG_PIXELFORMAT_RGBA16F, 8},    {SG_PIXELFORMAT_RGBA32F, 16},       {SG_PIXELFORMAT_DEPTH_STENCIL, 4},
        {SG_PIXELFORMAT_BC1_RGBA, 8},   {SG_PIXELFORMAT_BC3_SRGBA, 16},     {SG_PIXELFORMAT_BC4_RSN, 8},
        {SG_PIXELFORMAT_BC7_SRGBA, 16}, {SG_PIXELFORMAT_ETC2_RGB8A1, 8},    {SG_PIXELFORMAT_ETC2_SRGB8A8, 16},
        {SG_PIXELFORMAT_EAC_R11SN, 8},  {SG_PIXELFORMAT_ASTC_4x4_SRGBA, 16}};
    int number = SG_PIXELFORMAT_R8;
    for (const auto& [last, size] : runs) {
        for (; number <= last; number++) {
            const auto format = static_cast<sg_pixel_format>(number);
            const bool compressed = format >= SG_PIXELFORMAT_BC1_RGBA;
            SCOPED_TRACE(number);
            EXPECT_EQ(sg_query_pixelformat(format).compressed, compressed);
            EXPECT_EQ(sg_query_pixelformat(format).bytes_per_pixel, compressed ? 0 : size);
            EXPECT_EQ(sg_query_surface_pitch(format, 4, 4, 1), compressed ? size : 16 * size);
        }
    }
    EXPECT_EQ(number, _SG_PIXELFORMAT_NUM);
}

TEST_F(Queries, PitchesRoundUpToBlocksAndToTheAlignment) {
    EXPECT_EQ(sg_query_row_pitch(SG_PIXELFORMAT_R8, 13, 1), 13);
    EXPECT_EQ(sg_query_row_pitch(SG_PIXELFORMAT_RG8, 13, 32), 32);
    EXPECT_EQ(sg_query_row_pitch(SG_PIXELFORMAT_RGBA8, 64, 256), 256);
    EXPECT_EQ(sg_query_row_pitch(SG_PIXELFORMAT_BC1_RGBA, 1, 1), 8);
    EXPECT_EQ(sg_query_row_pitch(SG_PIXELFORMAT_BC7_RGBA, 5, 1), 32);
    EXPECT_EQ(sg_query_surface_pitch(SG_PIXELFORMAT_RGBA8, 3, 5, 16), 80);
    EXPECT_EQ(sg_query_surface_pitch(SG_PIXELFORMAT_BC1_RGBA, 9, 5, 32), 64);
}

TEST_F(Queries, OfOtherGraphicsApisReturnZeroes) {
    EXPECT_EQ(sg_d3d11_device(), nullptr);
    EXPECT_EQ(sg_mtl_command_queue(), nullptr);
    EXPECT_EQ(sg_wgpu_queue(), nullptr);
    EXPECT_EQ(sg_gl_query_buffer_info(vertex_buffer()).buf[0], 0U);
    EXPECT_EQ(sg_d3d11_query_view_info(texture_view()).srv, nullptr);
}

} // namespace
} // namespace core
