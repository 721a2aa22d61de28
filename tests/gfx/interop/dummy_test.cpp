// Encoders, native commands and the pipeline extensions on the dummy back end.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using Dummy = Core;

TEST_F(Dummy, EncoderDrawsCountInTheStatsOnlyDuringTheirPass) {
    sg_enable_stats();
    const sg_pipeline pipeline = sg_make_pipeline({.shader = sg_make_shader(sg_shader_desc{})});
    sg_begin_pass({.swapchain = {.width = 4, .height = 4}, .ext = {.threaded = true}});
    const sgx_encoder encoders[] = {sgx_make_encoder(), sgx_make_encoder()};
    for (const sgx_encoder encoder : encoders) {
        sgx_encode_pipeline(encoder, pipeline);
        sgx_encode_draw(encoder, 0, 3, 1);
    }
    sg_end_pass();
    sgx_encode_draw(encoders[0], 0, 3, 1);
    sg_commit();
    EXPECT_EQ(sg_query_stats().prev_frame.num_draw, 2);
}

TEST_F(Dummy, NativeHandlesAreNullAndNoMemoryIsReported) {
    const sg_buffer buffer = sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}});
    const sgx_native_desc desc{.uses = {{.buffer = buffer}}};
    EXPECT_EQ(sgx_begin_native(&desc), nullptr);
    sgx_end_native();
    EXPECT_EQ(sg_vk_query_buffer_info(buffer).buffer, nullptr);
    EXPECT_EQ(sgx_query_memory().allocated, 0);
}

TEST_F(Dummy, LogsTheSameMistakesAsTheVulkanBackEnd) {
    sgx_make_encoder();
    sgx_end_native();
    sg_make_pipeline({.shader = sg_make_shader(sg_shader_desc{}), .ext = {.primitive_restart = true}});
    EXPECT_THAT(log.take(), ElementsAre("ENCODER_UNAVAILABLE", "NATIVE_ORDER", "PRIMITIVE_RESTART"));
}

} // namespace
} // namespace core
