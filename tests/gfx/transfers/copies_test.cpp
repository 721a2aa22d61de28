// Region writes, copies, blits and mipmap generation. The expected contents are literals, or come from doing the same
// operation on the CPU.
#include "gfx/transfers/common.h"

namespace scene {
namespace {

using RegionWrites = GfxTest;
using Copies = GfxTest;
using Blits = GfxTest;
using Mipmaps = GfxTest;

// An image of 3x2 blocks, with 8 bytes per block.
constexpr sg_image_desc kCompressedImage{.width = 10, .height = 6, .pixel_format = SG_PIXELFORMAT_BC1_RGBA};

// Makes an image with 2x1 pixels per slice. Each row of the picture `rows` is one slice.
sg_image make_slices(sg_image_type type, const std::string& rows) {
    const Pixels pixels = pixels_of(rows);
    return make_filled({.type = type, .width = 2, .height = 1, .num_slices = static_cast<int>(pixels.size() / 2)},
                       range_of(pixels));
}

Readback<std::string> picture_of_slices(sg_image image) {
    return picture(bytes_as<Pixel>(read_bytes(image)), 2);
}

bool write_picture(const sgx_image_region& region, const std::string& rows) {
    return sgx_write_image(region, {range_of(pixels_of(rows))});
}

sg_image make_depth(float depth) {
    const sg_image image = make_target(2, 1, SG_PIXELFORMAT_DEPTH);
    sg_begin_pass({.action = {.depth = clear_depth_to(depth)}, .attachments = {.depth_stencil = depth_view(image)}});
    sg_end_pass();
    return image;
}

TEST_F(RegionWrites, KeepTheOtherBytesForEveryBufferUsage) {
    for (const sg_buffer_usage usage : {sg_buffer_usage{}, {.dynamic_update = true}, {.stream_update = true}}) {
        const bool updated = usage.dynamic_update || usage.stream_update;
        Bytes expected = noise(64);
        const sg_buffer buffer = updated ? sg_make_buffer({.size = 64, .usage = usage}) : make_buffer(expected);
        const sg_buffer history = make_buffer(Bytes(size_t{6} * 64));
        Bytes expected_history;
        for (uint32_t frame = 0; frame < 6; frame++) {
            if (updated && frame % 3 != 2) {
                expected = noise(64, 100 + frame);
                sg_update_buffer(buffer, range_of(expected));
            }
            for (const uint32_t offset : {frame, frame + 3, 57U}) {
                const Bytes patch = noise(7, 10 * frame + offset + 2);
                EXPECT_TRUE(sgx_write_buffer({buffer, offset}, range_of(patch)));
                std::copy(patch.begin(), patch.end(), expected.begin() + offset);
            }
            EXPECT_TRUE(sgx_copy_buffer({history, expected_history.size()}, {buffer}));
            expected_history.insert(expected_history.end(), expected.begin(), expected.end());
            sg_commit();
        }
        EXPECT_TRUE(same_bytes(read_bytes(history), expected_history));
    }
}

TEST_F(RegionWrites, StayInOrderWithCopiesAndAppends) {
    const sg_buffer stream = sg_make_buffer({.size = 16, .usage = {.stream_update = true}});
    const sg_buffer before = make_buffer(Words{0}), nines = make_buffer(Words{9, 9});
    sg_append_buffer(stream, range_of(Words{1}));
    EXPECT_TRUE(sgx_write_buffer({stream, 4}, range_of(Words{7, 8})));
    sg_append_buffer(stream, range_of(Words{2}));
    EXPECT_EQ(observed(read_words(stream).at(1)), 2U);
    sg_commit();

    sg_append_buffer(stream, range_of(Words{3}));
    EXPECT_TRUE(sgx_copy_buffer({stream, 8}, {nines}));
    EXPECT_TRUE(sgx_copy_buffer({before}, {stream, 8, 4}));
    sg_append_buffer(stream, range_of(Words{4, 5}));
    EXPECT_EQ(read_words(stream), (Words{3, 4, 5, 9}));
    EXPECT_EQ(read_words(before), Words{9});
}

TEST_F(RegionWrites, AreSeenByLaterPassesOnlyAndNeverWait) {
    const sg_buffer vertices = make_buffer(dots("RRRR"));
    const sg_image texture = make_texture("RR/RR");
    sg_commit();
    const sg_image old_dots = render_dots(vertices), old_texture = render_texture(texture);
    const int waits = waits_and_submits();
    EXPECT_TRUE(sgx_write_buffer({vertices, sizeof(Vertex) + offsetof(Vertex, color)}, SG_RANGE(kGreen)));
    EXPECT_TRUE(write_picture({.image = texture, .x = 1}, "G/G"));
    EXPECT_TRUE(write_picture({.image = texture, .y = 1}, "BB"));
    EXPECT_EQ(waits_and_submits(), waits);
    const sg_image new_dots = render_dots(vertices), new_texture = render_texture(texture);
    EXPECT_EQ(picture(old_dots), "RRRR");
    EXPECT_EQ(picture(new_dots), "RGRR");
    EXPECT_EQ(picture(old_texture), "RR/RR");
    EXPECT_EQ(picture(new_texture), "RG/BB");
}

TEST_F(RegionWrites, InsideARenderPassTakeEffectBeforeThePass) {
    const sg_buffer vertices = make_buffer(dots("RR"));
    const sg_image target = make_target(4, 1);
    clear(target, kBlack);
    const sg_image earlier = render_dots(make_buffer(dots("YYYY")));
    begin_loading(target);
    sg_apply_pipeline(make_mesh_pipeline());
    sg_apply_bindings({.vertex_buffers = {vertices}});
    sg_draw(0, 2, 1);
    EXPECT_TRUE(sgx_write_buffer({vertices}, range_of(dots("G"))));
    EXPECT_TRUE(write_picture({.image = target, .x = 1, .width = 2}, "BB"));
    EXPECT_TRUE(write_picture({.image = earlier, .x = 3}, "C"));
    sg_end_pass();
    EXPECT_EQ(picture(target), "GRB.");
    EXPECT_EQ(picture(earlier), "YYYC");

    const sg_image texture = make_texture("RR");
    EXPECT_EQ(drawn(2, 1,
                    [&] {
                        sg_apply_pipeline(make_pipeline(show_shader_desc));
                        sg_apply_bindings(
                            {.views = {texture_view(texture)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
                        draw_quad();
                        EXPECT_TRUE(write_picture({.image = texture, .x = 1}, "M"));
                    }),
              "RM");
}

TEST_F(RegionWrites, ChangeDynamicAndStreamImages) {
    for (const sg_image_usage usage : {sg_image_usage{.dynamic_update = true}, {.stream_update = true}}) {
        const sg_image image = sg_make_image({.usage = usage, .width = 2, .height = 2});
        sg_update_image(image, {.mip_levels = {range_of(pixels_of("RR/RR"))}});
        EXPECT_TRUE(write_picture({.image = image, .width = 1, .height = 1}, "G"));
        sg_commit();
        EXPECT_TRUE(write_picture({.image = image, .x = 1, .y = 1}, "B"));
        EXPECT_EQ(picture(render_texture(image)), "GR/RB");
    }
}

TEST_F(RegionWrites, HonourRowAndSlicePitches) {
    for (const sg_image_type type : {SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_3D}) {
        const sg_image image =
            make_filled({.type = type, .width = 2, .height = 2, .num_slices = 3}, range_of(Pixels(12, kBlack)));
        EXPECT_TRUE(
            sgx_write_image({.image = image, .x = 1, .slice = 1},
                            {.data = range_of(pixels_of("RWGWWBWY")), .bytes_per_row = 8, .bytes_per_slice = 20}));
        EXPECT_EQ(picture_of_slices(image), "../../.R/.G/.B/.Y");
    }
}

TEST_F(RegionWrites, CompressedImagesAreWrittenAndCopiedInWholeBlocks) {
    Bytes expected = noise(48);
    const Bytes patch = noise(16, 2);
    const sg_image image = make_filled(kCompressedImage, range_of(expected));
    EXPECT_TRUE(sgx_write_image({.image = image, .x = 4, .y = 4}, {range_of(patch)}));
    std::copy(patch.begin(), patch.end(), expected.begin() + 32);
    EXPECT_TRUE(same_bytes(read_bytes(image), expected));

    const sg_image other = make_filled(kCompressedImage, range_of(Bytes(48)));
    const sg_buffer buffer = make_buffer(Bytes(16));
    EXPECT_TRUE(sgx_copy_image({other}, {image}));
    EXPECT_TRUE(sgx_copy_image({.image = other, .x = 4}, {.image = image, .width = 4, .height = 4}));
    std::copy_n(expected.begin(), 8, expected.begin() + 8);
    EXPECT_TRUE(sgx_copy_image_to_buffer({buffer}, {.image = image, .width = 4}));
    EXPECT_TRUE(sgx_copy_buffer_to_image({.image = other, .x = 8, .height = 4}, {buffer, 8}));
    std::copy_n(expected.begin() + 24, 8, expected.begin() + 16);
    EXPECT_TRUE(same_bytes(read_bytes(other), expected));

    EXPECT_REFUSED(WRITE_REGION, sgx_write_image({.image = image, .x = 2, .width = 4}, {range_of(patch)}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_image({.image = other}, {.image = image, .x = 8}));
    EXPECT_REFUSED(COPY_FORMAT, sgx_blit({.image = other}, {.image = image}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_FORMAT, sgx_generate_mipmaps(image));
}

TEST_F(RegionWrites, InvalidArgumentsAreLoggedAndChangeNothing) {
    const sg_buffer buffer = make_buffer(Words{1, 2});
    const sg_image image = make_texture("RG/BY");
    const Words words(4, 9);
    const sg_range word{words.data(), 4}, all = range_of(words);
    EXPECT_REFUSED(WRITE_DESTINATION, sgx_write_buffer({sg_alloc_buffer()}, word));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_buffer({buffer, 5}, word));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_buffer({buffer, SIZE_MAX}, word));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_buffer({buffer, 0, 8}, word));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_buffer({buffer}, {nullptr, 4}));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_buffer({buffer, 8}, {nullptr, 4}));
    EXPECT_REFUSED(WRITE_DESTINATION, sgx_write_image({.swapchain = true}, {all}));
    EXPECT_REFUSED(WRITE_DESTINATION, sgx_write_image({make_depth(0)}, {all}));
    EXPECT_REFUSED(WRITE_DESTINATION,
                   sgx_write_image({make_target({.width = 1, .height = 1, .sample_count = 4})}, {all}));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_image({image}, {word}));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_image({image}, {.data = all, .bytes_per_row = 4}));
    EXPECT_REFUSED(WRITE_REGION, sgx_write_image({image}, {.data = all, .bytes_per_row = SIZE_MAX}));
    for (const int mip : {-1, 1, 40}) {
        EXPECT_REFUSED(WRITE_REGION, sgx_write_image({.image = image, .mip_level = mip}, {all}));
    }
    EXPECT_REFUSED(WRITE_REGION, sgx_write_image({.image = image, .x = 1, .width = 2}, {all}));
    sg_begin_pass({.compute = true});
    EXPECT_REFUSED(WRITE_INSIDE_COMPUTE_PASS, sgx_write_buffer({buffer}, word));
    EXPECT_REFUSED(WRITE_INSIDE_COMPUTE_PASS, sgx_write_image({image}, {all}));
    sg_end_pass();
    EXPECT_EQ(read_words(buffer), (Words{1, 2}));
    EXPECT_EQ(picture(image), "RG/BY");
}

TEST_F(Copies, BufferCopiesAreOrderedWithDispatches) {
    const sg_buffer first = make_buffer(Words{1, 2, 3, 4}, {.storage_buffer = true});
    const sg_buffer second = make_buffer(Words{0, 0, 0, 5}, {.storage_buffer = true});
    dispatch(triple_shader_desc, {.views = {storage_view(first)}}, {4, 1, 1});
    EXPECT_TRUE(sgx_copy_buffer({second, 4}, {first, 8}));
    EXPECT_TRUE(sgx_copy_buffer({first, 8}, {first, 0, 8}));
    dispatch(triple_shader_desc, {.views = {storage_view(second)}}, {4, 1, 1});
    EXPECT_EQ(read_words(first), (Words{3, 6, 3, 6}));
    EXPECT_EQ(read_words(second), (Words{0, 27, 36, 15}));
}

TEST_F(Copies, ImageCopiesAreOrderedWithRenderPasses) {
    const sg_image source = render_texture(make_texture("RG/BY")), texture = make_texture(".../...");
    EXPECT_TRUE(sgx_copy_image({.image = texture, .x = 2}, {.image = source, .x = 1}));
    EXPECT_TRUE(sgx_copy_image({.image = texture, .y = 1}, {.image = source, .height = 1}));
    clear(source, kWhite);
    EXPECT_EQ(picture(render_texture(texture)), "..G/RGY");
}

TEST_F(Copies, WorkBetweenImageTypesAndMipLevels) {
    const sg_image array = make_slices(SG_IMAGETYPE_ARRAY, "RG/BY/CM");
    const sg_image volume = make_slices(SG_IMAGETYPE_3D, "../../..");
    EXPECT_TRUE(sgx_copy_image({volume}, {.image = array, .slice = 1}));
    EXPECT_TRUE(sgx_copy_image({.image = array, .slice = 1}, {.image = volume, .x = 1, .num_slices = 2}));
    EXPECT_EQ(picture_of_slices(volume), "BY/CM/..");
    EXPECT_EQ(picture_of_slices(array), "RG/YY/MM");

    const sg_image cube = make_target({.type = SG_IMAGETYPE_CUBE, .width = 2, .height = 2, .num_mipmaps = 2});
    clear(cube, kCyan, {.slice = 4});
    EXPECT_TRUE(sgx_copy_image({.image = cube, .mip_level = 1, .slice = 2},
                               {.image = cube, .x = 1, .y = 1, .slice = 4, .num_slices = 1}));
    EXPECT_EQ(picture(cube, {.mip = 1, .slice = 2}), "C");
}

TEST_F(Copies, WorkOnDepthImages) {
    const sg_image to = make_depth(0);
    EXPECT_TRUE(sgx_copy_image({to}, {make_depth(1)}));
    EXPECT_EQ(bytes_as<float>(read_bytes(to)), (std::vector<float>{1, 1}));
}

TEST_F(Copies, WorkBetweenBuffersAndImages) {
    const sg_buffer buffer = make_buffer(pixels_of("WWWWWW"));
    const sg_image volume = make_slices(SG_IMAGETYPE_3D, "RG/BY/CM"), texture = make_texture(".../...");
    EXPECT_TRUE(sgx_copy_image_to_buffer({buffer, 4}, {.image = volume, .x = 1}));
    EXPECT_TRUE(sgx_copy_buffer_to_image({.image = texture, .x = 1}, {buffer, 8}));
    EXPECT_EQ(picture(render_texture(texture)), ".YM/.WW");
    EXPECT_EQ(picture(bytes_as<Pixel>(read_bytes(buffer)), 6), "WGYMWW");

    const sg_image narrow =
        make_filled({.width = 3, .height = 1, .pixel_format = SG_PIXELFORMAT_R8}, range_of(Bytes(3)));
    EXPECT_TRUE(sgx_copy_buffer_to_image({narrow}, {make_buffer(Bytes{1, 2, 3, 4}), 1}));
    EXPECT_EQ(read_bytes(narrow), (Bytes{2, 3, 4}));
}

TEST_F(Copies, InvalidArgumentsAreLoggedAndChangeNothing) {
    const sg_buffer buffer = make_buffer(Words{1, 2, 3, 4}), small = make_buffer(Words{5});
    const sg_image image = make_texture("RG"), other = make_texture("BY"), depth = make_depth(0);
    EXPECT_REFUSED(COPY_RESOURCE, sgx_copy_buffer({buffer}, {}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_buffer({small}, {buffer}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_buffer({buffer, 0, 8}, {small}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_buffer({buffer, 4}, {buffer, 0, 8}));
    EXPECT_REFUSED(COPY_RESOURCE, sgx_copy_image({.swapchain = true}, {image}));
    EXPECT_REFUSED(COPY_RESOURCE, sgx_copy_image({image}, {.swapchain = true}));
    EXPECT_REFUSED(COPY_RESOURCE, sgx_copy_image({image}, {make_target({.width = 2, .height = 1, .sample_count = 4})}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_image({.image = image, .x = 1}, {other}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_image({.image = image, .width = 1}, {other}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_image({image}, {.image = image, .x = 1}));
    EXPECT_REFUSED(COPY_FORMAT, sgx_copy_image({image}, {depth}));
    EXPECT_REFUSED(COPY_FORMAT, sgx_copy_image_to_buffer({buffer}, {depth}));
    EXPECT_REFUSED(COPY_FORMAT, sgx_copy_buffer_to_image({depth}, {buffer}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_image_to_buffer({buffer, 2}, {image}));
    EXPECT_REFUSED(COPY_REGION, sgx_copy_buffer_to_image({image}, {small}));
    begin_clearing(make_target(1, 1));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_copy_buffer({buffer}, {small}));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_copy_image({image}, {other}));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_copy_buffer_to_image({image}, {buffer}));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_copy_image_to_buffer({buffer}, {image}));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_blit({image}, {other}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_INSIDE_PASS, sgx_generate_mipmaps(image));
    sg_end_pass();
    EXPECT_EQ(read_words(buffer), (Words{1, 2, 3, 4}));
    EXPECT_EQ(picture(image), "RG");
}

TEST_F(Blits, ScaleFilterAndConvertFormats) {
    const sg_image source = make_texture("RG/BY"), texture = make_texture("...../.....");
    EXPECT_TRUE(sgx_blit({.image = texture, .x = 1}, {.image = source, .y = 1}, SG_FILTER_NEAREST));
    EXPECT_EQ(picture(render_texture(texture)), ".BBYY/.BBYY");

    const sg_image mean = make_target(1, 1, SG_PIXELFORMAT_RGBA32F);
    EXPECT_TRUE(sgx_blit({mean}, {source}, SG_FILTER_LINEAR));
    EXPECT_TRUE(close_to(bytes_as<Vec4>(read_bytes(mean)).at(0), {0.5f, 0.5f, 0.25f, 1}, 0.01f));

    const sg_image swapped = make_target(2, 2, SG_PIXELFORMAT_BGRA8);
    EXPECT_TRUE(sgx_blit({swapped}, {source}, SG_FILTER_NEAREST));
    EXPECT_EQ(picture_of_slices(swapped), "BG/RC");
}

TEST_F(Blits, WorkOnArrayLayersAnd3dSlices) {
    const sg_image array = make_slices(SG_IMAGETYPE_ARRAY, "../../..");
    const sg_image volume = make_slices(SG_IMAGETYPE_3D, "../../../..");
    EXPECT_TRUE(sgx_blit({.image = array, .slice = 1}, {.image = make_slices(SG_IMAGETYPE_ARRAY, "RG/BY"), .x = 1},
                         SG_FILTER_NEAREST));
    EXPECT_EQ(picture_of_slices(array), "../GG/YY");
    EXPECT_TRUE(sgx_blit({volume}, {make_slices(SG_IMAGETYPE_3D, "RG/BY")}, SG_FILTER_NEAREST));
    EXPECT_EQ(picture_of_slices(volume), "RG/RG/BY/BY");
    const sg_image flat = make_texture("C");
    EXPECT_TRUE(sgx_blit({.image = volume, .num_slices = 1}, {flat}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_REGION, sgx_blit({.image = volume, .slice = 3}, {flat}, SG_FILTER_NEAREST));
    EXPECT_EQ(picture_of_slices(volume), "CC/RG/BY/BY");
    EXPECT_TRUE(sgx_blit({flat}, {.image = volume, .x = 1, .slice = 3}, SG_FILTER_NEAREST));
    EXPECT_EQ(picture(flat), "Y");
}

TEST_F(Blits, InvalidArgumentsAreLogged) {
    const sg_image image = make_texture("RG"), array = make_slices(SG_IMAGETYPE_ARRAY, "RG/BY");
    const sg_image integers = make_target(1, 1, SG_PIXELFORMAT_R32UI), volume = make_slices(SG_IMAGETYPE_3D, "RG/BY");
    EXPECT_REFUSED(COPY_FORMAT, sgx_blit({image}, {integers}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_FORMAT, sgx_blit({make_target(1, 1, SG_PIXELFORMAT_R32SI)}, {integers}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_FORMAT, sgx_blit({make_target(1, 1, SG_PIXELFORMAT_R32UI)}, {integers}, SG_FILTER_LINEAR));
    EXPECT_REFUSED(COPY_FORMAT, sgx_blit({make_depth(0)}, {make_depth(1)}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_REGION, sgx_blit({image}, {array}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_REGION, sgx_blit({volume}, {.image = array, .slice = 1}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_REGION, sgx_blit({image}, {image}, SG_FILTER_NEAREST));
    EXPECT_REFUSED(COPY_RESOURCE, sgx_generate_mipmaps({}));
}

TEST_F(Blits, NeedADestinationFormatWithBlitSupport) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(TestDevice::shared().physical_device, VK_FORMAT_R8_SNORM, &properties);
    const sg_image to =
        make_filled({.width = 2, .height = 1, .pixel_format = SG_PIXELFORMAT_R8SN}, range_of(Bytes{5, 5}));
    if (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_BLIT_DST_BIT) {
        EXPECT_TRUE(sgx_blit({to}, {make_texture("RG")}, SG_FILTER_NEAREST));
        EXPECT_EQ(read_bytes(to), (Bytes{127, 0}));
    } else {
        EXPECT_REFUSED(FORMAT_UNSUPPORTED, sgx_blit({to}, {make_texture("RG")}, SG_FILTER_NEAREST));
        EXPECT_EQ(read_bytes(to), (Bytes{5, 5}));
    }
}

// Returns the next mip level of square RGBA8 slices: the mean of each 2x2 pixels, taken over `depth` adjacent slices.
Bytes box_filtered(const Bytes& bytes, size_t side, size_t depth) {
    const size_t half = side / 2;
    std::vector<size_t> sums(bytes.size() / (4 * depth));
    for (size_t i = 0; i < bytes.size(); i++) {
        const size_t x = i / 4 % side, y = i / 4 / side % side, z = i / 4 / side / side;
        sums.at(((z / depth * half + y / 2) * half + x / 2) * 4 + i % 4) += bytes[i];
    }
    Bytes means;
    for (const size_t sum : sums) {
        means.push_back(static_cast<uint8_t>(sum / (4 * depth)));
    }
    return means;
}

TEST_F(Mipmaps, EachLevelIsTheBoxFilteredPreviousLevel) {
    for (const auto& [type, count] :
         {std::pair{SG_IMAGETYPE_2D, 1}, {SG_IMAGETYPE_ARRAY, 3}, {SG_IMAGETYPE_CUBE, 6}, {SG_IMAGETYPE_3D, 8}}) {
        SCOPED_TRACE(type);
        Bytes before = noise(size_t{8} * 8 * 4 * count);
        const sg_image image = sg_make_image({.type = type,
                                              .usage = {.write_unsealed = true},
                                              .width = 8,
                                              .height = 8,
                                              .num_slices = count,
                                              .num_mipmaps = 4});
        sg_write_image_unsealed({.src = {.data = range_of(before)}, .dst = {.image = image}});
        sg_seal_image(image);
        EXPECT_TRUE(sgx_generate_mipmaps(image));
        for (int mip = 1; mip < 4; mip++) {
            const Bytes expected = box_filtered(before, 16 >> mip, type == SG_IMAGETYPE_3D ? 2 : 1);
            before = read_bytes(image, mip);
            ASSERT_EQ(before.size(), expected.size());
            for (size_t i = 0; device_executes() && i < before.size(); i++) {
                ASSERT_NEAR(before[i], expected[i], 2) << "mip " << mip << ", byte " << i; // Each axis may round.
            }
        }
    }
}

TEST_F(Mipmaps, AreRegeneratedEachFrameForATargetOfOddSize) {
    const sg_image target = make_target({.width = 5, .height = 2, .num_mipmaps = 3});
    const Probe probe(probe_2d_shader_desc);
    for (const char letter : std::string("RGB")) {
        clear(target, pixels_of({letter})[0]);
        EXPECT_TRUE(sgx_generate_mipmaps(target));
        EXPECT_EQ(probe.letter(texture_view(target), {0.5f, 0.5f, 0, 2}), letter);
        sg_commit();
    }
}

TEST_F(Mipmaps, IntegerFormatsUseNearestFilteringAndASingleLevelIsLeftUnchanged) {
    const sg_image image =
        make_target({.width = 3, .height = 1, .num_mipmaps = 2, .pixel_format = SG_PIXELFORMAT_R32UI});
    EXPECT_TRUE(sgx_write_image({image}, {range_of(Words{1, 70, 3})}));
    EXPECT_TRUE(sgx_generate_mipmaps(image));
    EXPECT_EQ(bytes_as<uint32_t>(read_bytes(image, 1)), Words{70});

    const sg_image single = make_texture("RG");
    EXPECT_TRUE(sgx_generate_mipmaps(single));
    EXPECT_EQ(picture(single), "RG");
}

} // namespace
} // namespace scene
