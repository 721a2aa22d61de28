// Calls that are missing or out of order. gfx.h must log one message that says what is wrong, and then carry on with
// the frame.
#include "stress/misuse/misuse.h"

namespace misuse {
namespace {

using CallOrder = GfxTest;

// Makes calls of every kind, as an application would. It expects that gfx.h is not set up, so all results are empty.
void call_everything_without_a_setup() {
    const sg_buffer buffer = make_buffer(dots("R"));
    const sg_image image = make_target(1, 1);
    const sg_pipeline pipeline = make_pipeline(show_shader_desc);
    sg_update_buffer(buffer, range_of(dots("R")));
    sg_append_buffer(buffer, range_of(dots("R")));
    sg_seal_buffer(buffer);
    sgx_write_image({.image = image}, {range_of(pixels_of("R"))});
    sgx_generate_mipmaps(image);
    sg_push_debug_group("group");
    begin_clearing(image);
    sg_apply_viewport(0, 0, 1, 1, kOriginTopLeft);
    sg_apply_pipeline(pipeline);
    sg_apply_bindings({.views = {texture_view(image)}, .samplers = {plain_sampler()}});
    sgx_begin_occlusion(sgx_make_query(sgx_query_desc{}));
    draw_quad();
    sgx_end_occlusion();
    sgx_encode_draw(sgx_make_encoder(), 0, 3, 1);
    sgx_draw_indirect({.buffer = buffer});
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    sg_pop_debug_group();
    EXPECT_EQ(sgx_begin_native(sgx_native_desc{}), nullptr);
    sgx_end_native();
    EXPECT_EQ(sgx_start_readback({.buffer = {buffer}}).id, 0U);
    sg_commit();
    EXPECT_EQ(sg_query_buffer_state(buffer), SG_RESOURCESTATE_INVALID);
    EXPECT_EQ(sg_query_limits().max_image_size_2d, 0);
    EXPECT_EQ(sg_query_stats().total.buffers.alive, 0U);
    EXPECT_EQ(sgx_query_memory().used, 0U);
    sg_destroy_image(image);
    sg_shutdown();
}

TEST_F(CallOrder, WithoutASetupOneMessageGoesToStderr) {
    stop();
    testing::internal::CaptureStderr();
    call_everything_without_a_setup();
    const std::string output = testing::internal::GetCapturedStderr();
    EXPECT_THAT(output, AllOf(HasSubstr("call sg_setup first"), HasSubstr("sg_make_buffer")));
    EXPECT_EQ(std::ranges::count(output, '\n'), 1) << output;

    start();
    EXPECT_EQ(sg_query_stats().cur_frame.num_draw, 0U);
    EXPECT_EQ(drawn(1, 1, [] { fill(kRed); }), "R");
}

TEST_F(CallOrder, EachPassCallReportsAMissingSetup) {
    const std::function<void()> calls[] = {
        [] { sg_apply_scissor_rect(0, 0, 1, 1, kOriginTopLeft); },
        [] { sg_apply_pipeline({}); },
        [] { sg_apply_bindings(sg_bindings{}); },
        [] { sg_apply_uniforms(0, range_of(Words{0})); },
        [] { sg_draw(0, 3, 1); },
        [] { sg_dispatch(1, 1, 1); },
    };
    for (const auto& call : calls) {
        start();
        stop();
        testing::internal::CaptureStderr();
        call();
        EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("NOT_SET_UP"));
    }
}

TEST_F(CallOrder, ASecondSetupChangesNothing) {
    const sg_image target = make_target(1, 1);
    const Logged logged = capture_log([] { EXPECT_FALSE(sgx_setup_windowless(sg_desc{})); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_CALL_ORDER));
    EXPECT_EQ(sg_query_image_state(target), SG_RESOURCESTATE_VALID);
}

TEST_F(CallOrder, AMissingEndPassIsLoggedAndThePassIsEnded) {
    const sg_image first = make_target(1, 1);
    const sg_image second = make_target(1, 1);
    const auto begin = [](sg_image target, Pixel color, const char* label) {
        sg_begin_pass(
            {.action = {.colors = {clear_to(color)}}, .attachments = {.colors = {color_view(target)}}, .label = label});
    };
    const Logged logged = log_of_three_frames([&] {
        begin(first, kRed, "shadows");
        begin(second, kGreen, "scene");
        sg_end_pass();
    });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_CALL_ORDER));
    EXPECT_THAT(logged.text, HasSubstr("sg_end_pass was not called for pass \"shadows\""));
    EXPECT_EQ(picture(first), "R");
    EXPECT_EQ(picture(second), "G");

    start();
    const sg_image third = make_target(1, 1);
    EXPECT_THAT(log_of_three_frames([&] { begin(third, kBlue, "last"); }).text, HasSubstr("sg_commit: sg_end_pass"));
    EXPECT_EQ(picture(third), "B");
}

TEST_F(CallOrder, EndPassWithoutAPassIsLogged) {
    EXPECT_THAT(log_of_three_frames(sg_end_pass).items, ElementsAre(SGX_LOGITEM_CALL_ORDER));
}

TEST_F(CallOrder, ADrawWithoutAPassOrAPipelineIsLogged) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const Logged outside = log_of_three_frames([&] { fill(pipeline, kRed); });
    EXPECT_THAT(outside.items, ElementsAre(SGX_LOGITEM_CALL_ORDER));
    EXPECT_THAT(outside.text, HasSubstr("call sg_begin_pass first"));

    const Logged no_pipeline = log_of_three_frames([] { render(1, 1, [] { sg_draw(0, 3, 1); }); });
    EXPECT_THAT(no_pipeline.items, ElementsAre(SGX_LOGITEM_CALL_ORDER));
    EXPECT_THAT(no_pipeline.text, HasSubstr("call sg_apply_pipeline first"));
}

TEST_F(CallOrder, ADrawAfterItsPipelineWasDestroyedIsLogged) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const auto draws = [&] {
        fill(pipeline, kRed, column(0));
        sg_destroy_pipeline(pipeline);
        sg_draw(0, 6, 1);
    };
    EXPECT_THAT(capture_log([&] { render(4, 1, draws); }).text, HasSubstr("or it was destroyed"));
    EXPECT_EQ(spy().calls("vkCmdDraw"), 1);
}

} // namespace
} // namespace misuse
