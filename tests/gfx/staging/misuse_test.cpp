// Individual mistakes with writes, copies and reads, in a debug and a release build. Each mistake must be logged with
// its log item and must record no Vulkan command.
#include "support/fixture.h"
#include "support/handles.h"

#include <gmock/gmock.h>

#include <functional>

namespace support {
namespace {

using TransferMisuse = GfxTest;

TEST_F(TransferMisuse, TheLinkedBuildMatchesTheCTestEntry) {
    const sg_buffer immutable = sg_make_buffer({.data = range_of(Bytes(4))});
    const Logged logged = capture_log([&] { sg_update_buffer(immutable, range_of(Bytes(4))); });
    const bool validates = std::ranges::count(logged.items, SG_LOGITEM_VALIDATE_UPDATEBUF_USAGE) > 0;
    EXPECT_STREQ(validates ? "debug" : "release", std::getenv("SAKER_TEST_BUILD"));
}

TEST_F(TransferMisuse, ANullPointerIsLoggedWithTheCallAndTheLabel) {
    const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}, .label = "particles"});
    const Logged logged = capture_log([&] { sg_update_buffer(buffer, {nullptr, 4}); });
    EXPECT_EQ(logged.items, Items{SGX_LOGITEM_INVALID_ARGUMENT});
    EXPECT_THAT(logged.text, testing::HasSubstr("sg_update_buffer \"particles\": data->ptr is null"));
}

TEST_F(TransferMisuse, ASourceOfSizeMaxBytesStillHonoursItsPitches) {
    const sg_image image = sg_make_image(
        {.type = SG_IMAGETYPE_ARRAY, .usage = {.dynamic_update = true}, .width = 1, .height = 1, .num_slices = 2});
    const Pixels pixels = pixels_of("RWG");
    EXPECT_TRUE(
        sgx_write_image({.image = image}, {.data = {pixels.data(), SIZE_MAX}, .bytes_per_slice = 2 * sizeof(Pixel)}));
    EXPECT_EQ(picture(image, {.slice = 1}), "G");
}

TEST_F(TransferMisuse, EveryWayOfWritingAMultisampledImageIsRefused) {
    const Pixels pixels = pixels_of("G");
    const sg_image_desc multisampled{.usage = {.color_attachment = true}, .width = 1, .height = 1, .sample_count = 4};
    sg_image_desc with_data = multisampled, unsealed = multisampled, dynamic = multisampled;
    with_data.data.mip_levels[0] = range_of(pixels);
    unsealed.usage.write_unsealed = true;
    dynamic.usage.dynamic_update = true;
    const sg_image image = sg_make_image(multisampled);
    const sg_buffer buffer = sg_make_buffer({.data = range_of(pixels)});
    sg_commit();

    spy().submits.clear();
    // A debug build refuses to create these images. A release build refuses the data instead.
    const std::function<void()> attempts[] = {
        [&] { EXPECT_EQ(sg_query_image_state(sg_make_image(with_data)), SG_RESOURCESTATE_FAILED); },
        [&] { sg_write_image_unsealed({.src = {range_of(pixels)}, .dst = {sg_make_image(unsealed)}}); },
        [&] { sg_update_image(sg_make_image(dynamic), with_data.data); },
    };
    for (const auto& attempt : attempts) {
        EXPECT_THAT(capture_log(attempt).items, testing::Not(testing::IsEmpty()));
    }
    const Logged logged = capture_log([&] {
        EXPECT_FALSE(sgx_write_image({.image = image}, {range_of(pixels)}));
        EXPECT_FALSE(sgx_copy_buffer_to_image({.image = image}, {buffer}));
    });
    EXPECT_EQ(logged.items, (Items{SGX_LOGITEM_WRITE_DESTINATION, SGX_LOGITEM_COPY_RESOURCE}));
    sg_commit();
    EXPECT_THAT(spy().commands(), testing::IsEmpty());
}

TEST_F(TransferMisuse, ABufferWriteDuringNativeCommandsRunsAfterThem) {
    const sg_buffer buffer = sg_make_buffer({.data = range_of(Bytes(4))});
    const auto handle = as_handle<VkBuffer>(sg_vk_query_buffer_info(buffer).buffer);
    const auto command_buffer = as_handle<VkCommandBuffer>(sgx_begin_native({.uses = {{buffer}}}));
    ASSERT_TRUE(command_buffer);
    const Bytes written{1, 2, 3, 4};
    EXPECT_TRUE(sgx_write_buffer({buffer}, range_of(written)));
    vkCmdFillBuffer(command_buffer, handle, 0, written.size(), 0);
    sgx_end_native();

    Bytes bytes(written.size());
    EXPECT_TRUE(sgx_read_buffer({buffer}, bytes.data(), bytes.size()));
    EXPECT_EQ(observed(bytes), written);
}

TEST_F(TransferMisuse, ReadsAndImageWritesAreRefusedDuringNativeCommands) {
    const sg_image image = make_texture("R");
    const sg_buffer buffer = sg_make_buffer({.data = range_of(Bytes{1, 2, 3, 4})});
    Bytes bytes(4);
    ASSERT_TRUE(sgx_begin_native({.uses = {{.image = image}}}));
    const Logged logged = capture_log([&] {
        EXPECT_FALSE(sgx_read_buffer({buffer}, bytes.data(), bytes.size()));
        EXPECT_FALSE(sgx_write_image({.image = image}, {range_of(pixels_of("G"))}));
    });
    sgx_end_native();
    EXPECT_EQ(logged.items, (Items{SGX_LOGITEM_NATIVE_ORDER, SGX_LOGITEM_NATIVE_ORDER}));
    EXPECT_EQ(picture(image), "R");
}

} // namespace
} // namespace support
