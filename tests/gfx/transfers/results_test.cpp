// Data that the GPU produces for later use: readbacks, query results, and the arguments of indirect draws and
// dispatches. The expected values follow from the few words or pixels that each test writes.
#include "support/fake_window.h"
#include "gfx/transfers/common.h"

namespace scene {
namespace {

using Readbacks = GfxTest;
using Indirect = GfxTest;
using Queries = GfxTest;

constexpr sg_buffer_usage kIndirectUsage{.storage_buffer = true, .ext = {.indirect_buffer = true}};

// Commits the current frame and enough further frames that its readbacks and queries must have finished.
void commit_until_results_arrive() {
    for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
        sg_commit();
    }
}

// Returns the `count` items of a readback, which must have finished.
template <class Item>
Readback<std::vector<Item>> poll_finished(sgx_readback readback, size_t count) {
    std::vector<Item> items(count);
    EXPECT_EQ(sgx_poll_readback(readback, items.data(), count * sizeof(Item)), SGX_READBACKSTATE_DONE);
    return items;
}

// Starts a readback of word `index`. Its callback appends the word to `words`, or 0 if it receives no data.
sgx_readback start_callback_readback(Words& words, sg_buffer buffer, size_t index) {
    const auto append = [](sg_range data, void* user_data) {
        EXPECT_EQ(data.size, data.ptr ? 4U : 0U);
        static_cast<Words*>(user_data)->push_back(data.ptr ? *static_cast<const uint32_t*>(data.ptr) : 0);
    };
    return sgx_start_readback({.buffer = {buffer, index * 4, 4}, .callback = append, .user_data = &words});
}

TEST_F(Readbacks, ABlockingReadReturnsOnlyItsRegion) {
    Bytes bytes(3);
    EXPECT_TRUE(sgx_read_buffer({make_buffer(Bytes{1, 2, 3, 4, 5, 6, 7, 8}), 3, 2}, bytes.data(), 3));
    EXPECT_EQ(observed(bytes), (Bytes{4, 5, 0}));
    Pixels pixels(2);
    EXPECT_TRUE(sgx_read_image({.image = make_texture("RGB/YCM"), .x = 1, .width = 1}, pixels.data(), 8));
    EXPECT_EQ(picture(pixels, 1), "G/C");
}

TEST_F(Readbacks, ReturnTheContentsAtTheTimeTheyWereStarted) {
    const sg_buffer buffer = make_buffer(Words{1, 2, 3}, {.storage_buffer = true});
    const sg_image target = render_texture(make_texture("RG/BY"));
    const sgx_readback before = sgx_start_readback({.buffer = {buffer}});
    dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {3, 1, 1});
    const sgx_readback after = sgx_start_readback({.buffer = {buffer, 4}});
    const sgx_readback column = sgx_start_readback({.image = {.image = target, .x = 1}});
    clear(target, kWhite);
    sg_destroy_buffer(buffer);
    sg_destroy_image(target);
    commit_until_results_arrive();
    EXPECT_EQ(picture(poll_finished<Pixel>(column, 2), 1), "G/Y");
    EXPECT_EQ(poll_finished<uint32_t>(after, 2), (Words{6, 9}));
    EXPECT_EQ(poll_finished<uint32_t>(before, 3), (Words{1, 2, 3}));
    Words again(3);
    EXPECT_EQ(sgx_poll_readback(before, again.data(), 12), SGX_READBACKSTATE_FAILED);
}

TEST_F(Readbacks, NeverBlockAndFinishWithinTheFramesInFlight) {
    const sg_buffer buffer = make_buffer(Words{7, 8});
    commit_until_results_arrive();
    spy().fences_look_busy = true;
    const int before = waits_and_submits();
    Words received;
    start_callback_readback(received, buffer, 1);
    const sgx_readback readback = sgx_start_readback({.buffer = {buffer, 0, 4}});
    uint32_t word = 0;
    EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_PENDING);
    EXPECT_EQ(waits_and_submits(), before);
    sg_commit();
    EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_PENDING);
    EXPECT_EQ(waits_and_submits(), before + 1); // The frame's submit.
    EXPECT_EQ(word, 0U);
    EXPECT_EQ(received, Words{});
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        sg_commit();
    }
    ASSERT_EQ(received.size(), 1U);
    EXPECT_EQ(observed(received), Words{8});
    EXPECT_EQ(poll_finished<uint32_t>(readback, 1), Words{7});
}

TEST_F(Readbacks, CallBackOldestFirstUnlessCancelled) {
    const sg_buffer buffer = make_buffer(Words{1, 2, 3, 4});
    Words received;
    const sgx_readback cancelled = start_callback_readback(received, buffer, 0);
    start_callback_readback(received, buffer, 1);
    sgx_cancel_readback(cancelled);
    start_callback_readback(received, buffer, 2);
    sgx_cancel_readback(cancelled);
    spy().fences_look_busy = true;
    const sgx_readback submitted = start_callback_readback(received, buffer, 0);
    sg_commit();
    sgx_cancel_readback(submitted);
    start_callback_readback(received, buffer, 3);
    commit_until_results_arrive();
    ASSERT_EQ(received.size(), 3U);
    EXPECT_EQ(observed(received), (Words{2, 3, 4}));
}

TEST_F(Readbacks, CallbacksMayCallTheApi) {
    struct Chain {
        sg_buffer buffer;
        Words words;
    } chain{make_buffer(Words{5, 0})};
    const auto pass_on = [](sg_range data, void* user_data) {
        Chain& self = *static_cast<Chain*>(user_data);
        EXPECT_TRUE(sgx_write_buffer({self.buffer, 4}, data));
        EXPECT_EQ(read_words(self.buffer), (Words{5, 5}));
        start_callback_readback(self.words, self.buffer, 1);
    };
    sgx_start_readback({.buffer = {chain.buffer, 0, 4}, .callback = pass_on, .user_data = &chain});
    commit_until_results_arrive();
    commit_until_results_arrive();
    ASSERT_EQ(chain.words.size(), 1U);
    EXPECT_EQ(observed(chain.words), Words{5});
}

TEST_F(Readbacks, PendingCallbacksReceiveNoDataAtShutdown) {
    const sg_buffer buffer = make_buffer(Words{1});
    Words received;
    spy().fences_look_busy = true;
    start_callback_readback(received, buffer, 0);
    sgx_start_readback({.buffer = {buffer}});
    sg_commit();
    start_callback_readback(received, buffer, 0);
    sgx_start_readback({.buffer = {buffer}});
    stop();
    EXPECT_EQ(received, (Words{0, 0}));
}

TEST_F(Readbacks, ReturnDepthAsFloats) {
    for (const sg_pixel_format format : {SG_PIXELFORMAT_DEPTH, SG_PIXELFORMAT_DEPTH_STENCIL}) {
        const sg_image depth = make_target(4, 1, format);
        sg_begin_pass({.action = {.depth = clear_depth_to(0.75f)},
                       .attachments = {.colors = {color_view(make_target(4, 1))}, .depth_stencil = depth_view(depth)}});
        fill(make_pipeline(fill_shader_desc,
                           {.depth = {.pixel_format = format, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true}}),
             kRed, column(2, 0.25f));
        sg_end_pass();
        const sgx_readback readback = sgx_start_readback({.image = {depth}});
        commit_until_results_arrive();
        EXPECT_TRUE(close_to(poll_finished<Vec4>(readback, 1)[0], {0.75f, 0.75f, 0.25f, 0.75f}, 1e-6f));
    }
}

TEST_F(Readbacks, ASwapchainImageCanBeReadAndCopiedAndIsStillPresented) {
    for (const int sample_count : {1, 4}) {
        FakeWindow window(TestDevice::shared(), {.width = 2, .height = 1, .sample_count = sample_count});
        const sg_image copy = make_target(2, 1), stretched = make_target(4, 1);
        const sg_buffer buffer = make_buffer(Pixels(2));
        sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = window.acquire()});
        fill(make_pipeline(fill_shader_desc, {.sample_count = sample_count}), kRed, {.right = 2});
        sg_end_pass();
        const sgx_readback readback = sgx_start_readback({.image = {.swapchain = true}});
        EXPECT_TRUE(sgx_copy_image({copy}, {.swapchain = true}));
        EXPECT_TRUE(sgx_copy_image_to_buffer({buffer}, {.swapchain = true}));
        EXPECT_TRUE(sgx_blit({stretched}, {.swapchain = true}, SG_FILTER_NEAREST));
        commit_until_results_arrive();
        EXPECT_EQ(picture(window.present(), 2), "RB");
        EXPECT_EQ(picture(poll_finished<Pixel>(readback, 2), 2), "RB");
        EXPECT_EQ(picture(copy), "RB");
        EXPECT_EQ(bytes_as<Pixel>(read_bytes(buffer)), pixels_of("RB"));
        EXPECT_EQ(picture(stretched), "RRBB");
        EXPECT_REFUSED(READ_SOURCE, sgx_start_readback({.image = {.swapchain = true}}).id);
    }
}

TEST_F(Readbacks, InvalidArgumentsAreLogged) {
    start({.ext = {.readback_pool_size = 1}});
    const sg_buffer buffer = make_buffer(Words{1, 2});
    const sg_image image = make_target(1, 1);
    EXPECT_REFUSED(READ_SOURCE, sgx_start_readback(sgx_readback_desc{}).id);
    EXPECT_REFUSED(READ_SOURCE, sgx_start_readback({.buffer = {buffer}, .image = {image}}).id);
    EXPECT_REFUSED(READ_REGION, sgx_start_readback({.buffer = {buffer, 8}}).id);
    EXPECT_REFUSED(READ_REGION, sgx_start_readback({.buffer = {buffer, 4, 8}}).id);
    EXPECT_REFUSED(READ_REGION, sgx_start_readback({.image = {.image = image, .slice = 1}}).id);
    begin_clearing(image);
    EXPECT_REFUSED(READ_INSIDE_PASS, sgx_start_readback({.buffer = {buffer}}).id);
    sg_end_pass();
    const sgx_readback readback = sgx_start_readback({.buffer = {buffer}});
    EXPECT_REFUSED(READBACK_POOL_EXHAUSTED, sgx_start_readback({.buffer = {buffer}}).id);
    commit_until_results_arrive();
    uint32_t word = 0;
    EXPECT_LOGS(READ_DESTINATION, EXPECT_EQ(sgx_poll_readback(readback, &word, 4), SGX_READBACKSTATE_FAILED));
    EXPECT_EQ(poll_finished<uint32_t>(readback, 2), (Words{1, 2}));
    EXPECT_NE(sgx_start_readback({.buffer = {buffer}}).id, 0U);
}

// Returns an indirect buffer that a compute dispatch has filled with `words`.
sg_buffer make_computed_buffer(const Words& words) {
    const sg_buffer buffer = make_buffer(Words(words.size()), kIndirectUsage);
    copy_words(make_buffer(words, {.storage_buffer = true}), buffer);
    return buffer;
}

constexpr bool kIndexed = true;

// Draws the points "RGBY" indirectly on a 4x1 target, and returns its picture. The index buffer holds 2, 0, 1.
//
// A command is {elements, instances, base element, base instance}. An indexed command has the base vertex before the
// base instance.
Readback<std::string> draw_indirect(const sgx_indirect_desc& desc, bool indexed = false) {
    sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))}};
    if (indexed) {
        bindings.index_buffer = make_buffer(Words{2, 0, 1}, {.index_buffer = true});
    }
    return drawn(4, 1, [&] {
        sg_apply_pipeline(make_mesh_pipeline({.index_type = indexed ? SG_INDEXTYPE_UINT32 : SG_INDEXTYPE_NONE}));
        sg_apply_bindings(bindings);
        sgx_draw_indirect(desc);
    });
}

TEST_F(Indirect, DrawsWhatADispatchWrote) {
    EXPECT_EQ(draw_indirect({.buffer = make_computed_buffer({9, 2, 1, 1, 0}), .offset = 4}), ".GB.");
    EXPECT_EQ(draw_indirect({make_computed_buffer({2, 1, 0, 1, 0})}, kIndexed), ".G.Y");
}

// This must also pass on a device without multiDrawIndirect.
TEST_F(Indirect, DrawsManyCommandsWithAnyStride) {
    EXPECT_EQ(draw_indirect(
                  {.buffer = make_computed_buffer({1, 1, 0, 0, 1, 0, 1, 0, 1, 1, 3, 0, 1, 1, 2, 0}), .num_draws = 3}),
              "R..Y");
    EXPECT_EQ(
        draw_indirect({.buffer = make_computed_buffer({1, 1, 1, 0, 9, 1, 1, 3, 0}), .num_draws = 2, .stride = 20}),
        ".G.Y");
    EXPECT_EQ(draw_indirect({.buffer = make_computed_buffer({1, 1, 1, 0, 0, 1, 1, 0, 1, 0}), .num_draws = 2}, kIndexed),
              "R..Y");
}

TEST_F(Indirect, ACountBufferLimitsTheDrawsOrIsRefusedWithoutTheFeature) {
    const sg_buffer plain = make_computed_buffer({1, 1, 0, 0, 1, 1, 1, 0, 1, 1, 2, 0, 1, 1, 3, 0});
    const sg_buffer indexed = make_computed_buffer({1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 2, 0, 0});
    const sg_buffer counts = make_computed_buffer({0, 2, 4});
    const auto up_to_three = [](sg_buffer commands, sg_buffer count_buffer, size_t count_offset) {
        return sgx_indirect_desc{
            .buffer = commands, .num_draws = 3, .count_buffer = count_buffer, .count_offset = count_offset};
    };
    const bool available =
        TestDevice::shared().vulkan12.drawIndirectCount && TestDevice::shared().core.features.multiDrawIndirect;
    ASSERT_EQ(sg_query_features().ext.indirect_count, available);
    if (!available) {
        EXPECT_LOGS(FEATURE_MISSING, EXPECT_EQ(draw_indirect(up_to_three(plain, counts, 4)), "...."));
        return;
    }
    EXPECT_EQ(draw_indirect(up_to_three(plain, counts, 0)), "....");
    EXPECT_EQ(draw_indirect(up_to_three(plain, counts, 4)), "RG..");
    EXPECT_EQ(draw_indirect(up_to_three(plain, counts, 8)), "RGB.");
    EXPECT_EQ(draw_indirect(up_to_three(indexed, counts, 4), kIndexed), "R.B.");
    EXPECT_LOGS(INDIRECT_RANGE, EXPECT_EQ(draw_indirect(up_to_three(plain, counts, 12)), "...."));
    EXPECT_LOGS(INDIRECT_USAGE, EXPECT_EQ(draw_indirect(up_to_three(plain, make_buffer(Words{1}), 0)), "...."));
}

// The shader draws each instance one pixel to the right of the previous instance.
TEST_F(Indirect, TheBaseInstanceAppliesIfTheDeviceSupportsIt) {
    const bool available = TestDevice::shared().core.features.drawIndirectFirstInstance;
    ASSERT_EQ(sg_query_features().ext.indirect_base_instance, available);
    if (available) {
        EXPECT_EQ(draw_indirect({make_computed_buffer({1, 2, 0, 2})}), "..RR");
        EXPECT_EQ(draw_indirect({make_computed_buffer({1, 1, 0, 0, 1})}, kIndexed), "...B");
    }
}

TEST_F(Indirect, AnEncoderDrawsWhatADispatchWrote) {
    const sg_buffer commands = make_computed_buffer({2, 1, 1, 0});
    const sg_image target = make_target(4, 1);
    sg_begin_pass({.action = {.colors = {clear_to(kBlack)}},
                   .attachments = {.colors = {color_view(target)}},
                   .ext = {.threaded = true}});
    const sgx_encoder encoder = sgx_make_encoder();
    sgx_encode_pipeline(encoder, make_mesh_pipeline());
    sgx_encode_bindings(encoder, {.vertex_buffers = {make_buffer(dots("RGBY"))}});
    sgx_encode_draw_indirect(encoder, {commands});
    sg_end_pass();
    EXPECT_EQ(picture(target), ".GB.");
}

TEST_F(Indirect, CommandsMayComeFromAStreamBuffer) {
    const sg_buffer commands =
        sg_make_buffer({.size = 16, .usage = {.stream_update = true, .ext = {.indirect_buffer = true}}});
    for (uint32_t frame = 0; frame < 4; frame++) {
        sg_update_buffer(commands, range_of(Words{1, 1, frame, 0}));
        std::string expected = "....";
        expected[frame] = "RGBY"[frame];
        EXPECT_EQ(draw_indirect({commands}), expected);
        sg_commit();
    }
}

TEST_F(Indirect, DispatchesWhatTheSamePassWrote) {
    const sg_buffer commands = make_buffer(Words(4), kIndirectUsage);
    const sg_buffer source = make_buffer(Words{9, 3, 1, 1}, {.storage_buffer = true});
    const sg_buffer words = make_buffer(Words{1, 2, 3, 4}, {.storage_buffer = true});
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(copy_words_shader_desc));
    sg_apply_bindings({.views = {storage_view(source), storage_view(commands)}});
    sg_dispatch(4, 1, 1);
    sg_apply_pipeline(make_pipeline(triple_shader_desc));
    sg_apply_bindings({.views = {storage_view(words)}});
    sgx_dispatch_indirect(commands, 4);
    sgx_dispatch_indirect(commands, 4);
    EXPECT_LOGS(INDIRECT_RANGE, sgx_dispatch_indirect(commands, 8));
    EXPECT_LOGS(INDIRECT_RANGE, sgx_dispatch_indirect(commands, 2));
    EXPECT_LOGS(INDIRECT_USAGE, sgx_dispatch_indirect(source, 4));
    sg_apply_bindings({.views = {storage_view(commands)}});
    sg_dispatch(2, 1, 1);
    sg_end_pass();
    EXPECT_EQ(read_words(words), (Words{9, 18, 27, 4}));
    EXPECT_EQ(read_words(commands), (Words{27, 9, 1, 1}));
}

TEST_F(Indirect, InvalidDrawsAreLoggedAndDropped) {
    const Words words{4, 1, 0, 0, 4, 1, 0, 0};
    const sg_buffer commands = make_buffer(words, kIndirectUsage);
    EXPECT_LOGS(INDIRECT_USAGE, EXPECT_EQ(draw_indirect({make_buffer(words)}), "...."));
    EXPECT_LOGS(INDIRECT_USAGE, EXPECT_EQ(draw_indirect({}), "...."));
    for (const sgx_indirect_desc& desc : {sgx_indirect_desc{.buffer = commands, .offset = 2},
                                          {.buffer = commands, .offset = 20},
                                          {.buffer = commands, .num_draws = 3},
                                          {.buffer = commands, .num_draws = -1},
                                          {.buffer = commands, .num_draws = 2, .stride = 12},
                                          {.buffer = commands, .num_draws = 1, .stride = 18}}) {
        EXPECT_LOGS(INDIRECT_RANGE, EXPECT_EQ(draw_indirect(desc), "...."));
    }
    EXPECT_EQ(draw_indirect({sg_alloc_buffer()}), "....");
}

sgx_query make_occlusion() {
    return sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
}

// Expects the query's latest result to be from `frame`, where 0 means no result, and to count `samples`. Without
// precise occlusion queries, only zero and non-zero can be told apart.
void expect_samples(sgx_query query, uint32_t frame, uint64_t samples) {
    const sgx_query_result result = sgx_poll_query(query);
    if (!device_executes()) {
        return;
    }
    EXPECT_EQ(result.frame_index, frame);
    if (TestDevice::shared().core.features.occlusionQueryPrecise) {
        EXPECT_EQ(result.value, samples);
    } else {
        EXPECT_EQ(result.value != 0, samples != 0);
    }
}

TEST_F(Queries, CountTheSamplesThatPassTheDepthTest) {
    EXPECT_EQ(sg_query_features().ext.precise_occlusion, TestDevice::shared().core.features.occlusionQueryPrecise != 0);
    const sgx_query wall = make_occlusion(), hidden = make_occlusion(), rest = make_occlusion();
    const sg_pipeline tested = make_pipeline(
        fill_shader_desc,
        {.depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true}});
    sg_begin_pass({.attachments = {.colors = {color_view(make_target(4, 4))},
                                   .depth_stencil = depth_view(make_target(4, 4, SG_PIXELFORMAT_DEPTH))}});
    sgx_begin_occlusion(wall);
    fill(tested, kRed, {.right = 3, .z = 0.25f});
    sgx_end_occlusion();
    sgx_begin_occlusion(hidden);
    fill(tested, kGreen, column(1, 0.5f));
    sgx_end_occlusion();
    fill(tested, kGreen, column(0, 0.125f));
    sgx_begin_occlusion(rest);
    fill(tested, kBlue, {.z = 0.5f});
    sg_end_pass();
    expect_samples(wall, 0, 0);
    commit_until_results_arrive();
    expect_samples(wall, 1, 12);
    expect_samples(hidden, 1, 0);
    expect_samples(rest, 1, 4);
}

// The test uses more queries than one VkQueryPool of gfx.h holds, and a blocking read splits each frame's submit.
TEST_F(Queries, AreReusedFrameAfterFrame) {
    std::vector<sgx_query> queries(140);
    std::generate(queries.begin(), queries.end(), make_occlusion);
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    for (uint32_t frame = 1; frame <= 3; frame++) {
        begin_clearing(target);
        for (size_t i = 0; i < queries.size(); i++) {
            sgx_begin_occlusion(queries[i]);
            fill(pipeline, kRed, {.right = static_cast<float>((frame + i) % 5)});
            sgx_end_occlusion();
            if (i == 3) {
                sg_end_pass();
                EXPECT_EQ(picture(target), "RRRR");
                begin_clearing(target);
            }
        }
        sg_end_pass();
        sg_commit();
    }
    commit_until_results_arrive();
    for (size_t i = 0; i < queries.size(); i++) {
        expect_samples(queries[i], 3, (3 + i) % 5);
    }
}

TEST_F(Queries, TimersMeasurePassesWithoutBlocking) {
    ASSERT_TRUE(sg_query_features().ext.timers);
    const sgx_query drawing = sgx_make_query(sgx_query_desc{}), computing = sgx_make_query(sgx_query_desc{});
    const sg_view words = storage_view(make_buffer(Words(64), {.storage_buffer = true}));
    const sg_view target = color_view(make_target(64, 64));
    commit_until_results_arrive();
    const auto began = std::chrono::steady_clock::now();
    spy().fences_look_busy = true;
    sg_begin_pass({.attachments = {.colors = {target}}, .ext = {.timer = drawing}});
    fill(kRed);
    sg_end_pass();
    sg_begin_pass({.compute = true, .ext = {.timer = computing}});
    sg_apply_pipeline(make_pipeline(triple_shader_desc));
    sg_apply_bindings({.views = {words}});
    sg_dispatch(64, 1, 1);
    sg_end_pass();
    sg_commit();
    const int waits = waits_and_submits();
    EXPECT_EQ(sgx_poll_query(drawing).frame_index, 0U);
    EXPECT_EQ(waits_and_submits(), waits);
    EXPECT_EQ(spy().calls("vkGetQueryPoolResults"), 0);
    commit_until_results_arrive();
    const std::chrono::nanoseconds elapsed = std::chrono::steady_clock::now() - began;
    for (const sgx_query timer : {drawing, computing}) {
        const sgx_query_result result = sgx_poll_query(timer);
        if (!device_executes()) {
            continue;
        }
        EXPECT_EQ(result.frame_index, SG_NUM_INFLIGHT_FRAMES + 2U);
        EXPECT_GT(result.value, 0U);
        EXPECT_LT(result.value, static_cast<uint64_t>(elapsed.count()));
    }
}

TEST_F(Queries, AQueryInAReusedSlotDoesNotGetTheDestroyedQuerysResult) {
    start({.ext = {.query_pool_size = 1}});
    const sgx_query first = make_occlusion();
    EXPECT_REFUSED(QUERY_POOL_EXHAUSTED, make_occlusion().id);
    render(4, 1, [&] {
        sgx_begin_occlusion(first);
        fill(kRed);
        sgx_destroy_query(first);
    });
    const sgx_query second = make_occlusion();
    EXPECT_NE(second.id, 0U);
    commit_until_results_arrive();
    expect_samples(first, 0, 0);
    expect_samples(second, 0, 0);
}

TEST_F(Queries, MisuseIsLoggedAndDrawingContinues) {
    const sgx_query query = make_occlusion(), dead = make_occlusion(), timer = sgx_make_query(sgx_query_desc{});
    sgx_destroy_query(dead);
    EXPECT_LOGS(QUERY_USE, sgx_begin_occlusion(query));
    EXPECT_LOGS(QUERY_USE, sg_begin_pass({.compute = true, .ext = {.timer = query}}));
    EXPECT_LOGS(QUERY_USE, sgx_begin_occlusion(query));
    sg_end_pass();
    const auto result = drawn(4, 1, [&] {
        EXPECT_LOGS(QUERY_USE, sgx_end_occlusion());
        sgx_begin_occlusion(query);
        EXPECT_LOGS(QUERY_USE, sgx_begin_occlusion(make_occlusion()));
        fill(kRed, column(0));
        sgx_end_occlusion();
        for (const sgx_query unfit : {query, dead, timer}) {
            EXPECT_LOGS(QUERY_USE, sgx_begin_occlusion(unfit));
            fill(kGreen, column(1));
            sgx_end_occlusion();
        }
        sgx_begin_occlusion({});
        sgx_end_occlusion();
    });
    EXPECT_EQ(result, "RG..");
    commit_until_results_arrive();
    expect_samples(query, 1, 1);
}

} // namespace
} // namespace scene
