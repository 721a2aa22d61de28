// Transient writes, staging buffers and sokol's copies. The expected contents are literals, or come from doing the same
// operation on the CPU.
#include "gfx/transfers/common.h"
#include "support/handles.h"

namespace scene {
namespace {

using TransientWrites = GfxTest;
using StagingCopies = GfxTest;
using DebugValidation = GfxTest; // Not run in the release build.

sg_buffer make_staging(size_t size) {
    return sg_make_buffer({.size = size, .usage = {.staging_buffer = true, .write_transient = true}});
}

sg_buffer make_lasting(size_t size) {
    return sg_make_buffer({.size = size, .usage = {.copy_dst = true}});
}

template <class Container>
void write(sg_buffer buffer, size_t offset, const Container& items) {
    sg_write_buffer_transient({.src = {range_of(items)}, .dst = {buffer, offset}});
}

template <class Container>
sg_buffer staged(const Container& items) {
    const sg_buffer buffer = make_staging(range_of(items).size);
    write(buffer, 0, items);
    return buffer;
}

// Writes that come after a use. Debug validation would report them, so it is off.
class LateWrites : public GfxTest {
protected:
    void SetUp() override { start({.disable_validation = true}); }
};

TEST_F(TransientWrites, ReachTheDrawsOfTheirOwnFrameInAnyOrder) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.write_transient = true}});
    const std::vector<std::string> frames{"RGBY", "CMWR", "GGBB", "YRYR", "WCMG"};
    std::vector<sg_image> targets;
    for (const std::string& frame : frames) {
        const Vertices vertices = dots(frame);
        write(buffer, 0, dots("WW"));
        for (const size_t index : {3, 0, 2, 1}) {
            sg_write_buffer_transient({.src = {range_of(vertices), index * sizeof(Vertex)},
                                       .dst = {buffer, index * sizeof(Vertex)},
                                       .size = sizeof(Vertex)});
        }
        targets.push_back(render_dots(buffer));
        sg_commit();
    }
    for (size_t i = 0; i < frames.size(); i++) {
        EXPECT_EQ(picture(targets[i]), frames[i]);
    }
}

TEST_F(TransientWrites, NeedNoCopyWhereAStreamBufferNeedsNone) {
    const sg_buffer stream = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    const sg_buffer transient = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.write_transient = true}});
    for (int frame = 0; frame < 4; frame++) {
        sg_update_buffer(stream, range_of(dots("RGBY")));
        render_dots(stream);
        const uint32_t stream_copies = sg_query_stats().cur_frame.vk.num_cmd_copy_buffer;
        write(transient, 0, dots("RGBY"));
        render_dots(transient);
        EXPECT_EQ(sg_query_stats().cur_frame.vk.num_cmd_copy_buffer, 2 * stream_copies);
        sg_commit();
    }
}

TEST_F(LateWrites, LeaveAnEarlierPassUnchanged) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.write_transient = true}});
    write(buffer, 0, dots("RGBY"));
    const sg_image before = render_dots(buffer);
    write(buffer, 0, dots("CM"));
    const sg_image after = render_dots(buffer);
    EXPECT_EQ(picture(before), "RGBY");
    EXPECT_EQ(picture(after), "CMBY");
}

TEST_F(LateWrites, InsideAPassReachTheBindingsThatItAlreadyHas) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.write_transient = true}});
    const std::vector<std::string> frames{"RGBY", "CMWR", "GGBB"};
    std::vector<sg_image> targets;
    for (const std::string& frame : frames) {
        targets.push_back(render(4, 1, [&] {
            sg_apply_pipeline(make_mesh_pipeline());
            sg_apply_bindings({.vertex_buffers = {buffer}});
            write(buffer, 0, dots(frame));
            sg_draw(0, 4, 1);
        }));
        sg_commit();
    }
    for (size_t i = 0; i < frames.size(); i++) {
        EXPECT_EQ(picture(targets[i]), frames[i]);
    }
}

TEST_F(TransientWrites, KeepWhatNativeCommandsWroteEarlierInTheFrame) {
    const sg_buffer buffer = make_staging(8);
    const void* command_buffer = sgx_begin_native({.uses = {{.buffer = buffer, .access = SGX_ACCESS_TRANSFER_DST}}});
    const sg_vk_buffer_info info = sg_vk_query_buffer_info(buffer);
    vkCmdFillBuffer(support::as_handle<VkCommandBuffer>(command_buffer), support::as_handle<VkBuffer>(info.buffer),
                    info.offset, 8, 77);
    sgx_end_native();
    write(buffer, 4, Words{5});
    EXPECT_EQ(read_words(buffer), (Words{77, 5}));
}

TEST_F(DebugValidation, DropsADispatchThatWritesATransientBufferWithNoPanic) {
    const sg_buffer source = sg_make_buffer({.usage = {.storage_buffer = true}, .data = range_of(Words{1, 2})});
    const sg_buffer result = sg_make_buffer({.size = 8, .usage = {.storage_buffer = true, .write_transient = true}});
    write(result, 0, Words{3, 4});
    const Logged logged = capture_log([&] { copy_words(source, result); });
    EXPECT_EQ(logged.items, Items{SG_LOGITEM_VALIDATE_ABND_SBVIEW_READWRITE_VS_WRITETRANSIENT});
    EXPECT_EQ(read_words(result), (Words{3, 4}));
}

TEST_F(TransientWrites, FeedAComputeShader) {
    const sg_buffer source = sg_make_buffer({.size = 8, .usage = {.storage_buffer = true, .write_transient = true}});
    const sg_buffer result = sg_make_buffer({.size = 8, .usage = {.storage_buffer = true, .copy_dst = true}});
    for (const uint32_t frame : {1, 2, 3}) {
        write(source, 0, Words{frame, 7});
        copy_words(source, result);
        sg_commit();
    }
    EXPECT_EQ(read_words(result), (Words{3, 7}));
}

TEST_F(TransientWrites, FillAnImageRegionByRegion) {
    const sg_image image = sg_make_image({.usage = {.write_transient = true}, .width = 2, .height = 2});
    std::vector<sg_image> targets;
    for (const char* right_column : {"B./Y.", "C./M."}) {
        sg_write_image_transient({.src = {range_of(pixels_of("RW/GW"))}, .dst = {image}});
        sg_write_image_transient({.src = {range_of(pixels_of(right_column))}, .dst = {.image = image, .x = 1}});
        targets.push_back(render_texture(image));
        sg_commit();
    }
    EXPECT_EQ(picture(targets[0]), "RB/GY");
    EXPECT_EQ(picture(targets[1]), "RC/GM");
}

TEST_F(TransientWrites, OfOneSliceNeedNoSlicePitchOrFinalPadding) {
    const sg_image image = sg_make_image({.usage = {.write_transient = true}, .width = 4, .height = 2});
    sg_write_image_transient({.src = {.data = range_of(pixels_of("WWWW./WWWW")), .bytes_per_row = 20}, .dst = {image}});
    sg_write_image_transient(
        {.src = {.data = range_of(pixels_of("RGB/CMY")), .bytes_per_row = 12}, .dst = {.image = image, .x = 1}});
    EXPECT_EQ(picture(image), "WRGB/WCMY");
}

TEST_F(TransientWrites, OutsideTheResourceChangeNothing) {
    const sg_buffer buffer = staged(Words{1, 2});
    EXPECT_EQ(capture_log([&] { write(buffer, 4, Words{3, 4}); }).items.size(), 1U);
    EXPECT_EQ(read_words(buffer), (Words{1, 2}));
}

TEST_F(StagingCopies, SeeTheWritesOfTheirOwnFrameWhileEarlierFramesAreInFlight) {
    constexpr size_t kSize = 64, kFrames = 6;
    const sg_buffer staging = make_staging(kSize), history = make_lasting(kFrames * kSize);
    Bytes expected;
    for (uint32_t frame = 0; frame < kFrames; frame++) {
        const Bytes front = noise(20, 2 * frame + 1), back = noise(kSize - 20, 2 * frame + 2);
        write(staging, front.size(), back);
        write(staging, 0, front);
        sg_copy_buffer_to_buffer({.src = {staging}, .dst = {history, expected.size()}, .size = kSize});
        expected.insert(expected.end(), front.begin(), front.end());
        expected.insert(expected.end(), back.begin(), back.end());
        sg_commit();
        EXPECT_EQ(sg_query_stats().prev_frame.vk.num_cmd_copy_buffer, 1U);
    }
    EXPECT_TRUE(same_bytes(read_bytes(history), expected));
}

TEST_F(StagingCopies, SeeEveryWriteOfAFrameThatIsSubmittedInParts) {
    const sg_buffer staging = make_staging(12), other = make_buffer(Words{9}), history = make_lasting(48);
    for (const uint32_t frame : {0, 1, 2, 3}) {
        write(staging, 0, Words{frame});
        if (frame % 2 == 1) {
            EXPECT_EQ(read_words(other), Words{9}); // Submits the frame so far, and waits.
        }
        write(staging, 4, Words{frame + 10, frame + 20});
        sg_copy_buffer_to_buffer({.src = {staging}, .dst = {history, size_t{12} * frame}, .size = 12});
        sg_commit();
        if (frame == 1) {
            sg_commit(); // A frame with no write.
        }
    }
    EXPECT_EQ(read_words(history), (Words{0, 10, 20, 1, 11, 21, 2, 12, 22, 3, 13, 23}));
}

TEST_F(LateWrites, LeaveAnEarlierCopyUnchanged) {
    const sg_buffer staging = staged(Words{1, 2}), result = make_lasting(16);
    sg_copy_buffer_to_buffer({.src = {staging}, .dst = {result}, .size = 8});
    write(staging, 4, Words{3});
    sg_copy_buffer_to_buffer({.src = {staging}, .dst = {result, 8}, .size = 8});
    EXPECT_EQ(read_words(result), (Words{1, 2, 1, 3}));
}

TEST_F(StagingCopies, DefaultToThePitchesOfTheWholeMip) {
    const sg_image image = make_texture("WWW/WWW/WWW");
    sg_copy_buffer_to_image({.src = {staged(pixels_of("RG./BY"))}, .dst = {.image = image, .x = 1, .y = 1}});
    EXPECT_EQ(picture(render_texture(image)), "WWW/WRG/WBY");
}

TEST_F(StagingCopies, SkipThePaddingOfRowsAndSlices) {
    const sg_buffer staging = staged(pixels_of(".RG./BY./.../CM./WR"));
    for (const sg_image_type type : {SG_IMAGETYPE_ARRAY, SG_IMAGETYPE_3D}) {
        const sg_image image =
            sg_make_image({.type = type, .usage = {.copy_dst = true}, .width = 2, .height = 2, .num_slices = 2});
        sg_copy_buffer_to_image(
            {.src = {.buffer = staging, .offset = 4, .bytes_per_row = 12, .bytes_per_slice = 36}, .dst = {image}});
        EXPECT_EQ(picture(bytes_as<Pixel>(read_bytes(image)), 2), "RG/BY/CM/WR");
    }
}

TEST_F(StagingCopies, AndTransientWritesMeasureCompressedRowsInBlocks) {
    if (!TestDevice::shared().core.features.textureCompressionBC) {
        GTEST_SKIP() << "the device has no BC formats";
    }
    // Each slice has 2x2 blocks of 8 bytes. In the source, a row has three blocks and a slice three rows.
    const Bytes source = noise(size_t{2} * 72);
    Bytes expected;
    for (const int row : {0, 24, 72, 96}) {
        expected.insert(expected.end(), source.begin() + row, source.begin() + row + 16);
    }
    const sg_image_desc desc{.type = SG_IMAGETYPE_ARRAY,
                             .usage = {.write_transient = true},
                             .width = 8,
                             .height = 8,
                             .num_slices = 2,
                             .pixel_format = SG_PIXELFORMAT_BC1_RGBA};
    const sg_image written = sg_make_image(desc), copied = sg_make_image(desc);
    sg_write_image_transient(
        {.src = {.data = range_of(source), .bytes_per_row = 24, .bytes_per_slice = 72}, .dst = {written}});
    sg_copy_buffer_to_image(
        {.src = {.buffer = staged(source), .bytes_per_row = 24, .bytes_per_slice = 72}, .dst = {copied}});
    EXPECT_TRUE(same_bytes(read_bytes(written), expected));
    EXPECT_TRUE(same_bytes(read_bytes(copied), expected));
}

TEST_F(StagingCopies, PastTheEndOfTheSourceAreDroppedInEveryBuild) {
    const sg_buffer staging = staged(pixels_of("RGB")), buffer = make_buffer(Words{1, 2, 3, 4});
    const sg_image image = make_texture("WW/WW");
    const Logged logged = capture_log([&] {
        sg_copy_buffer_to_buffer({.src = {staging}, .dst = {buffer}, .size = 16});
        sg_copy_buffer_to_image({.src = {staging}, .dst = {image}});
    });
    EXPECT_EQ(logged.items, (Items{SG_LOGITEM_VALIDATE_COPYBUFFERTOBUFFER_SRC_OVERFLOW,
                                   SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_SRC_OVERFLOW}));
    EXPECT_EQ(read_words(buffer), (Words{1, 2, 3, 4}));
    EXPECT_EQ(picture(image), "WW/WW");
}

TEST_F(StagingCopies, BetweenImagesReachAsFarAsBothImages) {
    const sg_image target = make_target(3, 2);
    clear(target, kWhite);
    sg_copy_image_to_image({.src = {.image = make_texture("RGB/CMY"), .y = 1}, .dst = {.image = target, .x = 1}});
    EXPECT_EQ(picture(target), "WCM/WWW");
}

} // namespace
} // namespace scene
