// Moving data to and from resources: initial uploads, writes to unsealed resources, updates, appends and reads. Most
// tests read the data back and compare it with the data that they wrote.
#include "gfx/rendering/scene.h"

namespace scene {
namespace {

class Uploads : public GfxTest {
protected:
    static constexpr int kStagingSize = 4096;

    static void start_with_small_staging_ring() { start({.vulkan = {.copy_staging_buffer_size = kStagingSize}}); }

    static void expect_no_wait_for_idle() {
        EXPECT_EQ(spy().calls("vkQueueWaitIdle"), 0);
        EXPECT_EQ(spy().calls("vkDeviceWaitIdle"), 0);
    }

    // Uploads random bytes to every mip level, reads them back and compares. A texel block of the format is `block`
    // pixels wide and high, and has `block_bytes` bytes.
    static void expect_round_trip(sg_image_desc desc, int block_bytes, int block = 1) {
        std::vector<Bytes> mips;
        for (int mip = 0; mip < desc.num_mipmaps; mip++) {
            const auto blocks = [&](int size) { return size_t(std::max(1, size >> mip) + block - 1) / block; };
            const size_t slices = desc.type == SG_IMAGETYPE_3D ? std::max(1, desc.num_slices >> mip) : desc.num_slices;
            mips.push_back(noise(blocks(desc.width) * blocks(desc.height) * slices * block_bytes, mip + 1));
            desc.data.mip_levels[mip] = range_of(mips.back());
        }
        const sg_image image = sg_make_image(desc);
        for (int mip = 0; mip < desc.num_mipmaps; mip++) {
            EXPECT_TRUE(same_bytes(read_bytes(image, mip), mips[mip])) << "mip " << mip;
        }
    }

    static sg_image_desc image_desc(sg_image_type type, std::array<int, 3> size, int mips, sg_pixel_format format) {
        return {.type = type,
                .width = size[0],
                .height = size[1],
                .num_slices = size[2],
                .num_mipmaps = mips,
                .pixel_format = format};
    }
};

TEST_F(Uploads, BuffersOfAnySizePassThroughASmallStagingRing) {
    start_with_small_staging_ring();
    std::vector<std::pair<sg_buffer, Bytes>> buffers;
    for (const int size : {1, 3, kStagingSize - 1, kStagingSize, kStagingSize + 1, 50 * kStagingSize + 7, 5}) {
        const Bytes bytes = noise(size, size);
        buffers.emplace_back(make_buffer(bytes), bytes);
    }
    expect_no_wait_for_idle();
    for (const auto& [buffer, bytes] : buffers) {
        EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
    }
}

TEST_F(Uploads, ImagesOfEveryTypePassThroughASmallStagingRing) {
    start_with_small_staging_ring();
    expect_round_trip(image_desc(SG_IMAGETYPE_2D, {101, 67, 1}, 7, SG_PIXELFORMAT_R8), 1);
    expect_round_trip(image_desc(SG_IMAGETYPE_CUBE, {19, 19, 6}, 5, SG_PIXELFORMAT_RGBA32UI), 16);
    expect_round_trip(image_desc(SG_IMAGETYPE_ARRAY, {5, 3, 200}, 3, SG_PIXELFORMAT_RG8), 2);
    expect_round_trip(image_desc(SG_IMAGETYPE_3D, {21, 9, 37}, 6, SG_PIXELFORMAT_RGBA8), 4);
    expect_no_wait_for_idle();
}

TEST_F(Uploads, HundredsOfSmallBuffersAreAllUploaded) {
    constexpr int kCount = 700;
    start({.buffer_pool_size = kCount});
    const Pixels colors = bytes_as<Pixel>(noise(kCount * sizeof(Pixel)));
    std::vector<sg_buffer> buffers;
    for (const Pixel color : colors) {
        buffers.push_back(make_buffer(Vertices{{2, 2, color}}));
    }
    const sg_image target = render(kCount, 1, [&] {
        sg_apply_pipeline(make_mesh_pipeline());
        for (int x = 0; x < kCount; x++) {
            sg_apply_viewport(x, 0, 1, 1, kOriginTopLeft);
            sg_apply_bindings({.vertex_buffers = {buffers[x]}});
            sg_draw(0, 1, 1);
        }
    });
    EXPECT_EQ(read_pixels(target), colors);
}

TEST_F(Uploads, ARowMayBeLargerThanTheStagingRing) {
    start_with_small_staging_ring();
    expect_round_trip(image_desc(SG_IMAGETYPE_ARRAY, {4001, 3, 2}, 2, SG_PIXELFORMAT_RGBA32UI), 16);
}

TEST_F(Uploads, CompressedSizesNeedNotBeMultiplesOfFour) {
    if (!TestDevice::shared().core.features.textureCompressionBC) {
        GTEST_SKIP() << "the device has no BC formats";
    }
    start_with_small_staging_ring();
    expect_round_trip(image_desc(SG_IMAGETYPE_2D, {13, 7, 1}, 4, SG_PIXELFORMAT_BC1_RGBA), 8, 4);
    expect_round_trip(image_desc(SG_IMAGETYPE_CUBE, {70, 70, 6}, 7, SG_PIXELFORMAT_BC7_RGBA), 16, 4);
    expect_round_trip(image_desc(SG_IMAGETYPE_ARRAY, {150, 2, 6}, 1, SG_PIXELFORMAT_BC3_RGBA), 16, 4);

    // A row that is larger than the staging ring is split into several copies. The height is a whole number of blocks,
    // because validation layer 1.4.309 mistakes a copy to part of a partial block row for a write past the image.
    expect_round_trip(image_desc(SG_IMAGETYPE_2D, {4001, 8, 1}, 2, SG_PIXELFORMAT_BC3_RGBA), 16, 4);
}

TEST_F(Uploads, BuffersMadeInsideAPassAreDrawnInItEvenIfTheStagingRingFills) {
    start_with_small_staging_ring();
    const sg_image target = render(4, 1, [] {
        sg_apply_pipeline(make_mesh_pipeline());
        for (int x = 0; x < 4; x++) {
            Vertices vertices(kStagingSize);
            vertices.back() = dots("RGBY")[x];
            sg_apply_bindings({.vertex_buffers = {make_buffer(vertices)}});
            sg_draw(kStagingSize - 1, 1, 1);
        }
    });
    EXPECT_EQ(picture(target), "RGBY");
}

using Unsealed = Uploads;

TEST_F(Unsealed, BufferWritesGoToAnyOffsetAndTheLastWriteWins) {
    const Bytes source{1, 2, 3, 4, 5, 6, 7};
    const sg_buffer buffer = sg_make_buffer({.size = 7, .usage = {.write_unsealed = true}});
    sg_write_buffer_unsealed({.src = {range_of(source)}, .dst = {buffer}});
    sg_write_buffer_unsealed(
        {.src = {.data = range_of(source), .offset = 4}, .dst = {.buffer = buffer, .offset = 1}, .size = 3});
    sg_commit();
    sg_write_buffer_unsealed({.src = {range_of(source)}, .dst = {.buffer = buffer, .offset = 3}, .size = 1});
    sg_seal_buffer(buffer);
    EXPECT_EQ(read_bytes(buffer), (Bytes{1, 5, 6, 1, 5, 6, 7}));
}

TEST_F(Unsealed, ResourcesAreDrawnOnlyOnceSealed) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.write_unsealed = true}});
    sg_write_buffer_unsealed({.src = {range_of(dots("RGBY"))}, .dst = {buffer}});
    const sg_image image = sg_make_image({.usage = {.write_unsealed = true}, .width = 2, .height = 1});
    sg_write_image_unsealed({.src = {range_of(pixels_of("CM"))}, .dst = {image}});
    EXPECT_EQ(picture(render_dots(buffer)), "....");
    EXPECT_EQ(picture(render_texture(image)), "..");
    sg_seal_buffer(buffer);
    sg_seal_image(image);
    EXPECT_EQ(picture(render_dots(buffer)), "RGBY");
    EXPECT_EQ(picture(render_texture(image)), "CM");
}

TEST_F(Unsealed, AWriteWithPaddedPitchesChangesOnlyItsRegion) {
    for (const sg_image_type type : {SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_3D}) {
        const int slices = type == SG_IMAGETYPE_3D ? 6 : 3;
        sg_image_desc desc = image_desc(type, {8, 6, slices}, 2, SG_PIXELFORMAT_RGBA8);
        desc.usage.write_unsealed = true;
        const sg_image image = sg_make_image(desc);
        const Bytes first_mip = noise(sizeof(Pixel) * 8 * 6 * slices);
        sg_write_image_unsealed({.src = {range_of(first_mip)}, .dst = {image}});
        sg_write_image_unsealed({.src = {range_of(Pixels(36, kBlack))}, .dst = {.image = image, .mip_level = 1}});

        const Pixels padded = pixels_of("W/RGW/BYW/WWW/CMW/GRW/WWW");
        sg_write_image_unsealed(
            {.src = {.data = range_of(padded), .offset = 4, .bytes_per_row = 12, .bytes_per_slice = 36},
             .dst = {.image = image, .mip_level = 1, .x = 2, .y = 1, .slice = 1},
             .size = {.width = 2, .height = 2, .num_slices = 2}});
        sg_seal_image(image);
        EXPECT_EQ(picture(image, {.mip = 1, .slice = 0}), "..../..../....");
        EXPECT_EQ(picture(image, {.mip = 1, .slice = 1}), "..../..RG/..BY");
        EXPECT_EQ(picture(image, {.mip = 1, .slice = 2}), "..../..CM/..GR");
        EXPECT_TRUE(same_bytes(read_bytes(image), first_mip));
    }
}

TEST_F(Unsealed, APaddedRowMayBeLargerThanTheStagingRing) {
    constexpr int kWidth = kStagingSize / 2 + 5, kPitch = kWidth + 6, kHeight = 3;
    start({.vulkan = {.copy_staging_buffer_size = kStagingSize / 2}});
    const sg_image image = sg_make_image(
        {.usage = {.write_unsealed = true}, .width = kWidth, .height = kHeight, .pixel_format = SG_PIXELFORMAT_R8});
    const Bytes padded = noise(size_t{kPitch} * kHeight);
    sg_write_image_unsealed(
        {.src = {.data = range_of(padded), .bytes_per_row = kPitch, .bytes_per_slice = kPitch * kHeight},
         .dst = {image}});
    sg_seal_image(image);
    Bytes expected;
    for (auto row = padded.begin(); row != padded.end(); row += kPitch) {
        expected.insert(expected.end(), row, row + kWidth);
    }
    EXPECT_TRUE(same_bytes(read_bytes(image), expected));
}

TEST_F(Unsealed, ACompressedRegionMayEndInAPartialBlock) {
    if (!TestDevice::shared().core.features.textureCompressionBC) {
        GTEST_SKIP() << "the device has no BC formats";
    }
    using Blocks = std::vector<uint64_t>;
    const sg_image image = sg_make_image(
        {.usage = {.write_unsealed = true}, .width = 10, .height = 6, .pixel_format = SG_PIXELFORMAT_BC1_RGBA});
    sg_write_image_unsealed({.src = {range_of(Blocks{1, 2, 3, 4, 5, 6})}, .dst = {image}});
    sg_write_image_unsealed(
        {.src = {.data = range_of(Blocks{7, 8, 0, 0, 9, 10, 0, 0}), .bytes_per_row = 32, .bytes_per_slice = 64},
         .dst = {.image = image, .x = 4}});
    sg_seal_image(image);
    EXPECT_EQ(bytes_as<uint64_t>(read_bytes(image)), (Blocks{1, 7, 8, 4, 9, 10}));
}

// The parameter is true for stream_update resources, and false for dynamic_update resources.
class Updates : public GfxTest, public testing::WithParamInterface<bool> {
protected:
    static sg_buffer make_updatable(size_t size = 4 * sizeof(Vertex), bool indices = false) {
        return sg_make_buffer(
            {.size = size,
             .usage = {.index_buffer = indices, .dynamic_update = !GetParam(), .stream_update = GetParam()}});
    }

    static sg_image make_updatable(sg_image_desc desc) {
        desc.usage = {.dynamic_update = !GetParam(), .stream_update = GetParam()};
        return sg_make_image(desc);
    }

    static void update(sg_buffer buffer, const char* colors) { sg_update_buffer(buffer, range_of(dots(colors))); }
    static void update(sg_image image, const char* colors) { sg_update_image(image, {{range_of(pixels_of(colors))}}); }
};

INSTANTIATE_TEST_SUITE_P(, Updates, testing::Bool(),
                         [](const auto& info) { return info.param ? "stream" : "dynamic"; });

TEST_P(Updates, EachFrameInFlightSeesItsOwnUpdate) {
    const sg_buffer buffer = make_updatable();
    const sg_image image = make_updatable({.width = 4, .height = 1});
    std::vector<std::pair<sg_image, const char*>> results;
    for (const char* colors : {"RGBY", "GBYC", "BYCM", "YCMW", "CMWR"}) {
        update(buffer, colors);
        update(image, colors);
        results.emplace_back(render_dots(buffer), colors);
        results.emplace_back(render_texture(image), colors);
        sg_commit();
    }
    for (const auto& [target, colors] : results) {
        EXPECT_EQ(picture(target), colors);
    }
}

TEST_P(Updates, ContentsPersistThroughFramesWithoutAnUpdate) {
    const sg_buffer buffer = make_updatable();
    const sg_image image = make_updatable({.width = 2, .height = 1});
    const sg_buffer other = make_updatable();
    update(buffer, "RGBY");
    update(image, "CM");
    for (int frame = 0; frame < 3; frame++) {
        sg_commit();
        update(other, "WWWW");
        EXPECT_EQ(picture(render_dots(buffer)), "RGBY");
        EXPECT_EQ(picture(render_texture(image)), "CM");
    }
}

TEST_P(Updates, AnEarlierPassSeesTheOldContentsAndALaterOneTheNew) {
    const sg_buffer buffer = make_updatable();
    const sg_image image = make_updatable({.width = 4, .height = 1});
    update(buffer, "RRRR");
    update(image, "RRRR");
    std::string old_colors = "RRRR";
    for (const char* colors : {"GGGG", "BBBB", "YYYY"}) {
        sg_commit();
        const sg_image before[] = {render_dots(buffer), render_texture(image)};
        update(buffer, colors);
        update(image, colors);
        const sg_image after[] = {render_dots(buffer), render_texture(image)};
        for (int i = 0; i < 2; i++) {
            EXPECT_EQ(picture(before[i]), old_colors) << i;
            EXPECT_EQ(picture(after[i]), colors) << i;
        }
        old_colors = colors;
    }
}

TEST_P(Updates, AnUpdateInsideAPassTakesEffectBeforeThePass) {
    const sg_buffer buffer = make_updatable();
    const sg_image image = make_updatable({.width = 4, .height = 1});
    update(buffer, "RRRR");
    update(image, "RRRR");
    sg_commit();
    const sg_image target = render(4, 1, [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        sg_apply_bindings({.views = {texture_view(image)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        draw_quad({}, column(0));
        update(image, "BBBB");
        draw_quad({}, column(1));
        sg_apply_pipeline(make_mesh_pipeline());
        sg_apply_bindings({.vertex_buffers = {buffer}});
        sg_draw(2, 1, 1);
        update(buffer, "GGGG");
        sg_draw(3, 1, 1);
    });
    EXPECT_EQ(picture(target), "BBGG");
}

TEST_P(Updates, APartialUpdateWritesTheStartOfTheBuffer) {
    const sg_buffer buffer = make_updatable(5);
    sg_update_buffer(buffer, range_of(Bytes{1, 2, 3, 4, 5}));
    sg_commit();
    sg_update_buffer(buffer, range_of(Bytes{6, 7, 8}));
    Bytes bytes = read_bytes(buffer), expected{6, 7, 8, 4, 5};
    if (GetParam()) { // The rest of a stream buffer is unspecified.
        bytes.resize(3);
        expected.resize(3);
    }
    EXPECT_EQ(observed(bytes), expected);
}

TEST_P(Updates, AnImageUpdateWritesAllMipLevelsAndSlices) {
    const sg_image image = make_updatable({.type = SG_IMAGETYPE_ARRAY,
                                           .width = 3,
                                           .height = 3,
                                           .num_slices = 3,
                                           .num_mipmaps = 2,
                                           .pixel_format = SG_PIXELFORMAT_R8});
    for (uint32_t frame = 1; frame < 3; frame++) {
        const Bytes large = noise(27, frame), small = noise(3, frame + 10);
        sg_update_image(image, {{range_of(large), range_of(small)}});
        EXPECT_EQ(read_bytes(image, 0), large);
        EXPECT_EQ(read_bytes(image, 1), small);
        sg_commit();
    }
}

TEST_P(Updates, AppendsBetweenDrawsAndPassesAreAllDrawn) {
    const sg_buffer vertices = make_updatable();
    const sg_buffer indices = make_updatable(16, /*indices=*/true);
    const sg_pipeline pipeline = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16});
    const auto append_and_draw = [&](Vertex vertex) {
        const uint16_t index = 0;
        sg_apply_pipeline(pipeline);
        const int vertex_offset = sg_append_buffer(vertices, SG_RANGE(vertex));
        const int index_offset = sg_append_buffer(indices, SG_RANGE(index));
        sg_apply_bindings({.vertex_buffers = {vertices},
                           .vertex_buffer_offsets = {vertex_offset},
                           .index_buffer = indices,
                           .index_buffer_offset = index_offset});
        sg_draw(0, 1, 1);
    };
    std::vector<std::pair<sg_image, const char*>> results;
    for (const char* colors : {"RGBY", "GBYC", "BYCM", "YCMW"}) {
        const Vertices row = dots(colors);
        const sg_image target = render(4, 1, [&] { std::for_each_n(row.begin(), 3, append_and_draw); });
        begin_loading(target);
        append_and_draw(row[3]);
        sg_end_pass();
        sg_commit();
        results.emplace_back(target, colors);
    }
    for (const auto& [target, colors] : results) {
        EXPECT_EQ(picture(target), colors);
    }
}

TEST_P(Updates, AppendsContinueAfterAReadAndStopAtOverflow) {
    start({.disable_validation = true});
    const sg_buffer buffer = make_updatable(12);
    EXPECT_EQ(sg_append_buffer(buffer, range_of(Words{1})), 0);
    EXPECT_EQ(observed(read_words(buffer).at(0)), 1u);
    EXPECT_EQ(sg_append_buffer(buffer, range_of(Words{2, 3})), 4);
    sg_append_buffer(buffer, range_of(Words{4}));
    EXPECT_TRUE(sg_query_buffer_overflow(buffer));
    EXPECT_EQ(read_words(buffer), (Words{1, 2, 3}));
}

TEST_P(Updates, TwoLargeImagesInOneFrameAreBothSeen) {
    constexpr int kSide = 2048;
    Bytes bytes = noise(sizeof(Pixel) * kSide * kSide);
    std::vector<std::pair<sg_image, Bytes>> images;
    for (const Pixel corner : {kRed, kGreen}) {
        std::memcpy(&bytes[bytes.size() - sizeof(Pixel)], &corner, sizeof(Pixel));
        images.emplace_back(make_updatable({.width = kSide, .height = kSide}), bytes);
        sg_update_image(images.back().first, {{range_of(bytes)}});
    }
    const Probe probe(probe_2d_shader_desc);
    const Vec4 last_pixel{1 - 0.5f / kSide, 1 - 0.5f / kSide};
    EXPECT_EQ(probe.letter(texture_view(images[0].first), last_pixel), 'R');
    EXPECT_EQ(probe.letter(texture_view(images[1].first), last_pixel), 'G');
    for (const auto& [image, expected] : images) {
        EXPECT_TRUE(same_bytes(read_bytes(image), expected));
    }
}

TEST_P(Updates, WritesThatExceedTheStagingBufferSizesAreAllApplied) {
    constexpr size_t kSize = 1500000, kPiece = kSize / 50;
    start({.vulkan = {.copy_staging_buffer_size = 1024, .stream_staging_buffer_size = 1024}});
    const sg_buffer updated = make_updatable(kSize), appended = make_updatable(kSize);
    for (uint32_t frame = 1; frame < 4; frame++) {
        const Bytes bytes = noise(kSize, frame);
        sg_update_buffer(updated, range_of(bytes));
        for (size_t offset = 0; offset < bytes.size(); offset += kPiece) {
            sg_append_buffer(appended, {&bytes[offset], kPiece});
        }
        sg_commit();
        EXPECT_TRUE(same_bytes(read_bytes(updated), bytes));
        EXPECT_TRUE(same_bytes(read_bytes(appended), bytes));
    }
}

TEST_P(Updates, ShuttingDownWithUncommittedWorkLeaksNothing) {
    update(make_updatable(), "RGBY");
    update(make_updatable({.width = 2, .height = 1}), "RG");
    clear(make_target(1, 1), kRed);
    stop(); // This fails the test on a leaked Vulkan object or a logged message.
    start();
    EXPECT_EQ(picture(render_texture(make_texture("G"))), "G");
}

using Reads = GfxTest;

TEST_F(Reads, ABufferReadReturnsOnlyItsRange) {
    const sg_buffer buffer = make_buffer(Bytes{1, 2, 3, 4, 5, 6});
    Bytes bytes(4, 9);
    EXPECT_TRUE(sgx_read_buffer({.buffer = buffer, .offset = 1, .size = 3}, bytes.data(), bytes.size()));
    EXPECT_EQ(observed(bytes), (Bytes{2, 3, 4, 9}));
}

TEST_F(Reads, AnImageReadReturnsOnlyItsRegionAndTheImageCanStillBeSampled) {
    const Pixels pixels = pixels_of("WWW/WWW/WWW/WRG/WWW/WBY");
    for (const sg_image_type type : {SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_3D}) {
        const sg_image image =
            sg_make_image({.type = type, .width = 3, .height = 2, .num_slices = 3, .data = {{range_of(pixels)}}});
        Pixels box(4);
        EXPECT_TRUE(sgx_read_image({.image = image, .x = 1, .y = 1, .slice = 1}, box.data(), range_of(box).size));
        EXPECT_EQ(picture(box, 2), "RG/BY");
        const bool array = type == SG_IMAGETYPE_ARRAY;
        const Probe probe(array ? probe_array_shader_desc : probe_3d_shader_desc);
        EXPECT_EQ(probe.letter(texture_view(image), {0.9f, 0.9f, array ? 2 : 0.9f}), 'Y');
    }
}

} // namespace
} // namespace scene
