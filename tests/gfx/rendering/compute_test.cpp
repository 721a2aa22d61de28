// Compute passes, storage buffers and storage images, and the use of their results by later passes. The shaders in
// shaders/computing.glsl copy, triple or paint values, so the expected results are written as literals.
#include "gfx/rendering/scene.h"

#include <numeric>

namespace scene {
namespace {

constexpr sg_buffer_usage kStorage{.storage_buffer = true};

using StorageBuffers = GfxTest;

TEST_F(StorageBuffers, ADispatchRunsOnlyTheRequestedWorkgroups) {
    const sg_buffer buffer = make_buffer(Words{1, 2, 3, 4}, kStorage);
    dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {3, 1, 1});
    EXPECT_EQ(read_words(buffer), (Words{3, 6, 9, 4}));
}

TEST_F(StorageBuffers, ResultsPersistAcrossPassesAndFrames) {
    const sg_buffer buffer = make_buffer(Words{1}, kStorage);
    for (int frame = 0; frame < 3; frame++) {
        dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {1, 1, 1});
        dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {1, 1, 1});
        sg_commit();
    }
    EXPECT_EQ(read_words(buffer), Words{729});
}

TEST_F(StorageBuffers, AViewCoversTheBufferFromItsOffsetToTheEnd) {
    Words numbers(67);
    std::iota(numbers.begin(), numbers.end(), 0);
    const sg_buffer result = make_buffer(Words(3), kStorage);
    for (const sg_buffer_usage& usage : {kStorage, {.storage_buffer = true, .stream_update = true}}) {
        const sg_buffer source = usage.stream_update ? sg_make_buffer({.size = range_of(numbers).size, .usage = usage})
                                                     : make_buffer(numbers, usage);
        if (usage.stream_update) {
            sg_update_buffer(source, range_of(numbers));
        }
        const sg_bindings bindings{.views = {storage_view(source, 256), storage_view(result)}};
        dispatch(copy_words_shader_desc, bindings, {3, 1, 1});
        EXPECT_EQ(read_words(result), (Words{64, 65, 66}));
        dispatch(count_words_shader_desc, bindings, {1, 1, 1});
        EXPECT_EQ(observed(read_words(result).at(0)), 3u);
    }
}

TEST_F(StorageBuffers, ADispatchReadsAndWritesOneBufferThroughTwoViews) {
    Words numbers(65);
    numbers[0] = 7;
    const sg_buffer buffer = make_buffer(numbers, kStorage);
    dispatch(copy_words_shader_desc, {.views = {storage_view(buffer), storage_view(buffer, 256)}}, {1, 1, 1});
    numbers[64] = 7;
    EXPECT_EQ(read_words(buffer), numbers);
}

TEST_F(StorageBuffers, PipelinesAndBindingsChangeWithinAPass) {
    const sg_buffer first = make_buffer(Words{2}, kStorage);
    const sg_buffer second = make_buffer(Words{0}, kStorage);
    const sg_pipeline triple = make_pipeline(triple_shader_desc);
    const sg_pipeline copy = make_pipeline(copy_words_shader_desc);
    const auto step = [](sg_pipeline pipeline, const sg_bindings& bindings) {
        sg_apply_pipeline(pipeline);
        sg_apply_bindings(bindings);
        sg_dispatch(1, 1, 1);
    };
    sg_begin_pass({.compute = true});
    step(triple, {.views = {storage_view(first)}});
    step(copy, {.views = {storage_view(first), storage_view(second)}});
    step(triple, {.views = {storage_view(first)}});
    sg_end_pass();
    EXPECT_EQ(read_words(first), Words{18});
    EXPECT_EQ(read_words(second), Words{6});
}

TEST_F(StorageBuffers, ComputedVerticesAndIndicesAreDrawnInSuccessiveFrames) {
    const sg_buffer vertices =
        sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.vertex_buffer = true, .storage_buffer = true}});
    const sg_buffer indices = sg_make_buffer({.size = 8, .usage = {.index_buffer = true, .storage_buffer = true}});
    const auto frame = [&](const char* colors, const Words& chosen) {
        copy_words(make_buffer(dots(colors), kStorage), vertices);
        copy_words(make_buffer(chosen, kStorage), indices);
        const sg_image target = render(4, 1, [&] {
            sg_apply_pipeline(make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32}));
            sg_apply_bindings({.vertex_buffers = {vertices}, .index_buffer = indices});
            sg_draw(0, 2, 1);
        });
        sg_commit();
        return target;
    };
    const sg_image first = frame("RGBY", {0, 2});
    const sg_image second = frame("CMWR", {1, 3});
    EXPECT_EQ(picture(first), "R.B.");
    EXPECT_EQ(picture(second), ".M.R");
}

TEST_F(StorageBuffers, AVertexShaderReadsComputedVertices) {
    const sg_buffer vertices = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = kStorage});
    copy_words(make_buffer(dots("RGBY"), kStorage), vertices);
    const sg_image target = render(4, 1, [&] {
        sg_apply_pipeline(make_pipeline(pull_shader_desc, {.primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_bindings({.views = {storage_view(vertices)}});
        sg_draw(1, 3, 1);
    });
    EXPECT_EQ(picture(target), ".GBY");
}

TEST_F(StorageBuffers, AViewSeesEachUpdateOfItsBuffer) {
    const sg_pipeline pipeline = make_pipeline(palette_shader_desc);
    const std::vector<std::string> frames{"RG", "BY", "CM", "WR", "GB"};
    for (const bool stream : {false, true}) {
        const sg_buffer buffer = sg_make_buffer(
            {.size = 8, .usage = {.storage_buffer = true, .dynamic_update = !stream, .stream_update = stream}});
        const sg_view view = storage_view(buffer);
        const auto draw = [&] {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings({.views = {view}});
            draw_quad();
        };
        std::vector<sg_image> targets;
        for (const std::string& colors : frames) {
            sg_update_buffer(buffer, range_of(pixels_of(colors)));
            targets.push_back(render(2, 1, draw));
            sg_commit();
        }
        for (size_t i = 0; i < frames.size(); i++) {
            EXPECT_EQ(picture(targets[i]), frames[i]) << "stream " << stream;
        }

        // An update inside a pass takes effect before the whole pass, so earlier draws of the pass see it too.
        const sg_image target = render(2, 1, [&] {
            draw();
            sg_update_buffer(buffer, range_of(pixels_of("YY")));
        });
        EXPECT_EQ(picture(target), "YY") << "stream " << stream;
    }
}

class StorageImages : public GfxTest {
protected:
    static sg_image make_storage_image(sg_image_desc desc) {
        desc.usage.storage_image = true;
        return sg_make_image(desc);
    }

    // Stores `color` in a box of `size` pixels that starts at `first_slice`.
    static void paint(Program program, sg_view view, std::array<int, 3> size, Pixel color, int first_slice = 0) {
        const paint_params_t params = paint_with(to_vec4(color), first_slice);
        dispatch(program, {.views = {view}}, size, &params);
    }

    // Returns a picture of the mip level with one row for each slice.
    static Readback<std::string> picture_of_slices(sg_image image, int mip, int pixels_per_slice) {
        return picture(bytes_as<Pixel>(read_bytes(image, mip)), pixels_per_slice);
    }
};

TEST_F(StorageImages, ATextureIsCopiedThenModifiedByTwoDispatchesAndSampled) {
    const sg_image image = make_storage_image({.width = 3, .height = 2});
    dispatch(copy_pixels_shader_desc,
             {.views = {texture_view(make_texture("RGB/YCM")), storage_view(image)},
              .samplers = {sg_make_sampler(sg_sampler_desc{})}},
             {3, 2, 1});
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(rotate_shader_desc));
    sg_apply_bindings({.views = {storage_view(image)}});
    sg_dispatch(3, 2, 1);
    sg_dispatch(3, 1, 1);
    sg_end_pass();
    EXPECT_EQ(picture(render_texture(image)), "BRG/CMY");
}

TEST_F(StorageImages, AnImageAlternatesBetweenAttachmentAndStorageImage) {
    const sg_image image = make_storage_image({.usage = {.color_attachment = true}, .width = 4, .height = 1});
    clear(image, kRed);
    dispatch(rotate_shader_desc, {.views = {storage_view(image)}}, {2, 1, 1});
    begin_loading(image);
    fill(kBlue, column(1));
    sg_end_pass();
    EXPECT_EQ(picture(image), "GBRR");
}

TEST_F(StorageImages, TwoImagesAlternateBetweenTextureAndStorageImageWithinAPass) {
    const sg_image images[] = {make_storage_image({.width = 2, .height = 1}),
                               make_storage_image({.width = 2, .height = 1})};
    paint(paint_2d_shader_desc, storage_view(images[0]), {2, 1, 1}, kRed);
    const sg_pipeline copy = make_pipeline(copy_pixels_shader_desc);
    const sg_pipeline rotate = make_pipeline(rotate_shader_desc);
    sg_begin_pass({.compute = true});
    for (int turn = 0; turn < 2; turn++) {
        sg_apply_pipeline(copy);
        sg_apply_bindings({.views = {texture_view(images[turn]), storage_view(images[1 - turn])},
                           .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        sg_dispatch(2, 1, 1);
        sg_apply_pipeline(rotate);
        sg_apply_bindings({.views = {storage_view(images[1 - turn])}});
        sg_dispatch(1, 1, 1);
    }
    sg_end_pass();
    EXPECT_EQ(picture(images[0]), "BR");
}

TEST_F(StorageImages, AViewCoversOneMipLevel) {
    const sg_image image = make_storage_image({.width = 4, .height = 1, .num_mipmaps = 2});
    paint(paint_2d_shader_desc, storage_view(image, {.mip = 0}), {4, 1, 1}, kRed);
    paint(paint_2d_shader_desc, storage_view(image, {.mip = 1}), {2, 1, 1}, kGreen);
    EXPECT_EQ(picture(image, {.mip = 0}), "RRRR");
    EXPECT_EQ(picture(image, {.mip = 1}), "GG");
}

TEST_F(StorageImages, AnArrayViewCoversTheLayersFromItsSliceToTheEnd) {
    const sg_image image = make_storage_image({.type = SG_IMAGETYPE_ARRAY, .width = 1, .height = 1, .num_slices = 4});
    paint(paint_array_shader_desc, storage_view(image), {1, 1, 4}, kRed);
    EXPECT_EQ(Probe(probe_array_shader_desc).letter(texture_view(image), {0, 0, 3}), 'R');
    paint(paint_array_shader_desc, storage_view(image, {.mip = 0, .slice = 1}), {1, 1, 2}, kGreen, 1);
    EXPECT_EQ(picture_of_slices(image, 0, 1), "R/R/G/G");
}

TEST_F(StorageImages, ACubeViewCoversAllSixFaces) {
    const sg_image image = make_storage_image({.type = SG_IMAGETYPE_CUBE, .width = 1, .height = 1});
    paint(paint_cube_shader_desc, storage_view(image), {1, 1, 6}, kRed);
    paint(paint_cube_shader_desc, storage_view(image), {1, 1, 1}, kGreen, 4);
    EXPECT_EQ(Probe(probe_cube_shader_desc).letter(texture_view(image), {0, 0, 1}), 'G');
    EXPECT_EQ(picture_of_slices(image, 0, 1), "R/R/R/R/G/R");
}

TEST_F(StorageImages, AStoreToOneSliceOfA3dImageKeepsTheOtherSlices) {
    const sg_image image =
        make_storage_image({.type = SG_IMAGETYPE_3D, .width = 4, .height = 2, .num_slices = 6, .num_mipmaps = 2});
    paint(paint_3d_shader_desc, storage_view(image, {.mip = 1}), {2, 1, 3}, kRed);
    paint(paint_3d_shader_desc, storage_view(image, {.mip = 1}), {1, 1, 1}, kGreen, 1);
    EXPECT_EQ(picture_of_slices(image, 1, 2), "RR/GR/RR");
}

} // namespace
} // namespace scene
