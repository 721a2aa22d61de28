// Region writes, copies, readbacks, indirect calls and queries on the dummy back end.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using Transfers = Core;

TEST_F(Transfers, WritesAndCopiesAreCheckedAsOnADevice) {
    const sg_buffer buffer = vertex_buffer();
    const sg_image first = color_image({.num_mipmaps = 2}), second = dynamic_image();
    EXPECT_TRUE(sgx_write_buffer({buffer, 60}, bytes(4)));
    EXPECT_TRUE(sgx_write_image({first}, {bytes(kImageBytes)}));
    EXPECT_TRUE(sgx_copy_buffer({buffer}, {buffer, 32}));
    EXPECT_TRUE(sgx_copy_image({second}, {first}));
    EXPECT_TRUE(sgx_copy_image_to_buffer({buffer}, {.image = first, .mip_level = 1}));
    EXPECT_TRUE(sgx_copy_buffer_to_image({.image = second, .height = 2}, {buffer}));
    EXPECT_TRUE(sgx_blit({second}, {.image = first, .mip_level = 1}, SG_FILTER_LINEAR));
    EXPECT_TRUE(sgx_generate_mipmaps(first));
    EXPECT_THAT(log.take(), IsEmpty());
    EXPECT_FALSE(sgx_write_buffer({buffer, 61}, bytes(4)));
    EXPECT_FALSE(sgx_copy_image_to_buffer({buffer}, {first}));
    EXPECT_FALSE(sgx_generate_mipmaps(depth_image()));
    EXPECT_THAT(log.take(), ElementsAre("WRITE_REGION", "COPY_REGION", "COPY_FORMAT"));
}

TEST_F(Transfers, AReadableSwapchainIsASourceButNeverADestination) {
    const sg_image image = color_image();
    sg_begin_pass({.swapchain = {.width = 1, .height = 1, .vulkan = {.ext = {.readable = true}}}});
    sg_end_pass();
    EXPECT_TRUE(sgx_blit({image}, {.swapchain = true}, SG_FILTER_NEAREST));
    EXPECT_THAT(log.take(), IsEmpty());
    EXPECT_FALSE(sgx_blit({.swapchain = true}, {image}, SG_FILTER_NEAREST));
    EXPECT_FALSE(sgx_write_image({.swapchain = true}, {bytes(4)}));
    EXPECT_THAT(log.take(), ElementsAre("COPY_RESOURCE", "WRITE_DESTINATION"));
}

TEST_F(Transfers, ReadbacksReturnZeroesAfterTheCommit) {
    const sg_buffer buffer = vertex_buffer();
    size_t delivered = 0;
    const auto note_size = [](sg_range data, void* size) { *static_cast<size_t*>(size) = data.size; };
    sgx_start_readback({.buffer = {buffer}, .callback = note_size, .user_data = &delivered});
    const sgx_readback readback = sgx_start_readback({.buffer = {buffer, 60}});
    uint32_t word = 7;
    EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_PENDING);
    EXPECT_EQ(delivered, 0U);
    sg_commit();
    EXPECT_EQ(delivered, kBufferBytes);
    EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_DONE);
    EXPECT_EQ(word, 0U);
    EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_FAILED);
}

TEST_F(Transfers, IndirectCallsAreCheckedAndQueriesReportTheirFrame) {
    const sg_buffer commands = sg_make_buffer({.usage = {.ext = {.indirect_buffer = true}}, .data = bytes(32)});
    const sgx_query timer = sgx_make_query(sgx_query_desc{});
    const sgx_query occlusion = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    sg_begin_pass({.compute = true, .ext = {.timer = timer}});
    sg_apply_pipeline(pipeline({.compute = true}));
    sgx_dispatch_indirect(commands, 20);
    sgx_dispatch_indirect(vertex_buffer(), 0);
    sg_end_pass();
    sg_commit();
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline());
    sgx_begin_occlusion(occlusion);
    sgx_draw_indirect({.buffer = commands, .num_draws = 2, .count_buffer = commands});
    sgx_draw_indirect({.buffer = commands, .num_draws = 3});
    sg_end_pass();
    sg_commit();
    EXPECT_THAT(log.take(), ElementsAre("INDIRECT_USAGE", "INDIRECT_RANGE"));
    EXPECT_EQ(sgx_poll_query(timer).frame_index, 1U);
    EXPECT_EQ(sgx_poll_query(occlusion).frame_index, 2U);
}

} // namespace
} // namespace core
