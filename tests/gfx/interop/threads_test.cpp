// Recording one pass on several threads with sgx_encoder. The result must equal running the encoders one after another,
// in the order of their creation.
#include "gfx/interop/observed_fixture.h"
#include "support/fake_window.h"

#include "interop.glsl.h"

#include <map>
#include <set>
#include <thread>

namespace scene {
namespace {

using Encoders = GfxTest;
using Job = std::function<void(sgx_encoder)>;

// Makes an encoder for each job, and runs the jobs on concurrent threads. The last job starts first, so that recording
// order differs from execution order.
void run_on_threads(const std::vector<Job>& jobs) {
    std::vector<sgx_encoder> encoders(jobs.size());
    std::generate(encoders.begin(), encoders.end(), sgx_make_encoder);
    std::vector<std::jthread> threads;
    for (size_t i = jobs.size(); i-- > 0;) {
        threads.emplace_back(jobs[i], encoders[i]);
    }
}

void encode_quad(sgx_encoder encoder, Pixel color, Quad quad) {
    const Vec4 value = to_vec4(color);
    const quad_params_t params{
        {value[0], value[1], value[2], value[3]}, {quad.left, quad.top, quad.right, quad.bottom}, {quad.z, quad.z}};
    const sg_range range = SG_RANGE(params);
    sgx_encode_uniforms(encoder, UB_quad_params, &range);
    sgx_encode_draw(encoder, 0, 6, 1);
}

Job fill_job(sg_pipeline pipeline, Pixel color, Quad quad = {}) {
    return [=](sgx_encoder encoder) {
        sgx_encode_pipeline(encoder, pipeline);
        encode_quad(encoder, color, quad);
    };
}

void begin_threaded(sg_image target, sg_color_attachment_action action = clear_to(kBlack)) {
    sg_begin_pass(
        {.action = {.colors = {action}}, .attachments = {.colors = {color_view(target)}}, .ext = {.threaded = true}});
}

// A scene whose result depends on the order of all its draws. Draw y of job x covers the area from pixel (x, y) to the
// bottom right corner, so every draw stays visible only if they run in order.
struct Staircase {
    static constexpr int kJobs = 3;
    static constexpr int kDraws = 100;

    Staircase() {
        for (uint8_t i = 0; i < kJobs + 1; i++) {
            const Pixel texel{0, 0, i, 255};
            textures.push_back(
                texture_view(sg_make_image({.width = 1, .height = 1, .data = {.mip_levels = {SG_RANGE(texel)}}})));
        }
    }

    sg_bindings bindings(int x, int y) const { return {.views = {textures[x + y % 2]}, .samplers = {sampler}}; }

    static tint_params_t tint(int y, int frame) {
        return {.tint = {static_cast<float>(y) / 255, static_cast<float>(frame) / 255}};
    }

    Pixels on_one_thread(int frame) const {
        begin_clearing(target);
        sg_apply_pipeline(pipeline);
        for (int i = 0; i < kJobs * kDraws; i++) {
            const tint_params_t params = tint(i % kDraws, frame);
            sg_apply_scissor_rect(i / kDraws, i % kDraws, kJobs, kDraws, kOriginTopLeft);
            sg_apply_bindings(bindings(i / kDraws, i % kDraws));
            sg_apply_uniforms(UB_tint_params, SG_RANGE(params));
            sg_draw(0, 6, 1);
        }
        sg_end_pass();
        return read_pixels(target);
    }

    void encode(sgx_encoder encoder, int x, int frame, int draws = kDraws) const {
        sgx_encode_pipeline(encoder, pipeline);
        for (int y = 0; y < draws; y++) {
            const sg_bindings bound = bindings(x, y);
            const tint_params_t params = tint(y, frame);
            const sg_range range = SG_RANGE(params);
            sgx_encode_scissor_rect(encoder, x, y, kJobs, kDraws, kOriginTopLeft);
            sgx_encode_bindings(encoder, &bound);
            sgx_encode_uniforms(encoder, UB_tint_params, &range);
            sgx_encode_draw(encoder, 0, 6, 1);
        }
    }

    static Pixels expected(int frame) {
        Pixels pixels;
        for (uint8_t y = 0; y < kDraws; y++) {
            for (int x = 0; x < kJobs; x++) {
                pixels.push_back({y, static_cast<uint8_t>(frame), static_cast<uint8_t>(x + y % 2), 255});
            }
        }
        return pixels;
    }

    sg_image target = make_target(kJobs, kDraws);
    sg_pipeline pipeline = make_pipeline(tinted_shader_desc);
    sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    std::vector<sg_view> textures;
};

// An allocator for gfx.h that shows which bytes of its live allocations have changed. It is for one thread at a time.
struct WatchedHeap {
    using Snapshot = std::map<const char*, std::string>;

    sg_allocator allocator() {
        return {.alloc_fn =
                    [](size_t size, void* heap) {
                        void* memory = calloc(1, size);
                        static_cast<WatchedHeap*>(heap)->sizes[static_cast<char*>(memory)] = size;
                        return memory;
                    },
                .free_fn =
                    [](void* memory, void* heap) {
                        static_cast<WatchedHeap*>(heap)->sizes.erase(static_cast<char*>(memory));
                        free(memory);
                    },
                .user_data = this};
    }

    // Runs `action`, and returns the allocations that it wrote. For each, the value is the least distance of a changed
    // byte from either end.
    std::map<const char*, size_t> written_by(const std::function<void()>& action) const {
        Snapshot before;
        for (const auto& [start, size] : sizes) {
            before[start].assign(start, size);
        }
        action();
        std::map<const char*, size_t> margins;
        for (const auto& [start, bytes] : before) {
            if (!sizes.contains(start) || memcmp(start, bytes.data(), bytes.size()) == 0) {
                continue;
            }
            for (size_t i = 0; i < bytes.size(); i++) {
                if (start[i] != bytes[i]) {
                    size_t& margin = margins.try_emplace(start, SIZE_MAX).first->second;
                    margin = std::min({margin, i, bytes.size() - 1 - i});
                }
            }
        }
        return margins;
    }

    std::map<const char*, size_t> sizes;
};

TEST_F(Encoders, WriteOnlyCacheLinesOfTheirOwnWhenDrawingWithImmutableTextures) {
    constexpr size_t kTwoCacheLines = 128;
    WatchedHeap heap;
    start({.allocator = heap.allocator()});
    const Staircase stairs;
    begin_threaded(stairs.target);
    const sgx_encoder encoders[] = {sgx_make_encoder(), sgx_make_encoder()};
    std::set<const char*> allocations;
    for (const sgx_encoder encoder : encoders) {
        // These few draws fit in one chunk of memory. Taking the next one writes shared state, under a lock.
        const auto encode = [&] { stairs.encode(encoder, /*x=*/0, /*frame=*/0, /*draws=*/4); };
        encode();
        const auto written = heap.written_by(encode);
        EXPECT_EQ(written.size(), 1U);
        for (const auto& [allocation, margin] : written) {
            EXPECT_GE(margin, kTwoCacheLines);
            allocations.insert(allocation);
        }
    }
    EXPECT_EQ(allocations.size(), std::size(encoders));
    sg_end_pass();
    stop();
}

TEST_F(Encoders, ProduceTheSameImageAsASingleThread) {
    const Staircase stairs;
    EXPECT_EQ(stairs.on_one_thread(9), Staircase::expected(9));
    std::vector<sg_image> targets;
    for (int frame = 0; frame < 4; frame++) {
        std::vector<Job> jobs;
        for (int x = 0; x < Staircase::kJobs; x++) {
            jobs.emplace_back([&, x](sgx_encoder encoder) { stairs.encode(encoder, x, frame); });
        }
        begin_threaded(targets.emplace_back(make_target(Staircase::kJobs, Staircase::kDraws)));
        run_on_threads(jobs);
        sg_end_pass();
        sg_commit();
    }
    for (int frame = 0; frame < 4; frame++) {
        EXPECT_EQ(read_pixels(targets[frame]), Staircase::expected(frame)) << frame;
    }
}

TEST_F(Encoders, RunAfterTheLoadActionAndThePassesOwnDraws) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    begin_threaded(target, clear_to(kBlue));
    run_on_threads({fill_job(pipeline, kGreen, {.left = 2}), fill_job(pipeline, kYellow, column(3))});
    fill(pipeline, kRed, {.left = 1});
    sg_end_pass();
    EXPECT_EQ(picture(target), "BRGY");

    begin_threaded(target, {.load_action = SG_LOADACTION_LOAD});
    run_on_threads({[](sgx_encoder) {}, fill_job(pipeline, kWhite, column(1))});
    sg_end_pass();
    begin_threaded(target, {.load_action = SG_LOADACTION_LOAD});
    run_on_threads({fill_job(pipeline, kCyan, column(2))});
    sg_end_pass();
    EXPECT_EQ(picture(target), "BWCY");

    begin_threaded(target, clear_to(kMagenta));
    sg_end_pass();
    EXPECT_EQ(picture(target), "MMMM");
}

TEST_F(Encoders, StartWithTheStateOfANewPass) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    begin_threaded(target);
    sg_apply_scissor_rect(0, 0, 1, 1, kOriginTopLeft);
    run_on_threads({[&](sgx_encoder encoder) {
                        sgx_encode_viewport(encoder, 0, 0, 2, 1, kOriginTopLeft);
                        fill_job(pipeline, kRed)(encoder);
                    },
                    fill_job(pipeline, kGreen, column(3))});
    sg_end_pass();
    EXPECT_EQ(picture(target), "RR.G");
}

TEST_F(Encoders, ShareDepthAndAreResolved) {
    const sg_pipeline pipeline = make_pipeline(
        fill_shader_desc,
        {.depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true},
         .sample_count = 4});
    const auto samples = [](sg_pixel_format format) {
        return make_target({.width = 4, .height = 1, .pixel_format = format, .sample_count = 4});
    };
    const sg_image resolved = sg_make_image({.usage = {.resolve_attachment = true}, .width = 4, .height = 1});
    // Neither multisampled image is stored, but both must keep their contents from one encoder to the next.
    sg_pass pass{.action = {.colors = {clear_to(kBlue)}},
                 .attachments = {.colors = {color_view(samples(SG_PIXELFORMAT_RGBA8))},
                                 .resolves = {resolve_view(resolved)},
                                 .depth_stencil = depth_view(samples(SG_PIXELFORMAT_DEPTH))},
                 .ext = {.threaded = true}};
    pass.action.colors[0].store_action = SG_STOREACTION_DONTCARE;
    sg_begin_pass(pass);
    run_on_threads({fill_job(pipeline, kRed, column(1, 0.25f)), fill_job(pipeline, kGreen, {.right = 3, .z = 0.5f})});
    sg_end_pass();
    EXPECT_EQ(picture(resolved), "GRGB");
}

TEST_F(Encoders, DrawToASwapchain) {
    for (const int sample_count : {1, 4}) {
        FakeWindow window(TestDevice::shared(), {.height = 1, .sample_count = sample_count});
        const sg_pipeline pipeline = make_pipeline(fill_shader_desc, {.sample_count = sample_count});
        sg_begin_pass(
            {.action = {.colors = {clear_to(kBlue)}}, .swapchain = window.acquire(), .ext = {.threaded = true}});
        run_on_threads({fill_job(pipeline, kRed, {.left = 1}), fill_job(pipeline, kGreen, {.left = 3})});
        sg_end_pass();
        sg_commit();
        EXPECT_EQ(picture(window.present(), 4), "BRRG");
    }
}

TEST_F(Encoders, GetTheirBarriersBeforeThePass) {
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const sg_pipeline mesh = make_mesh_pipeline();
    const sg_image source = render(1, 1, [] { fill(kCyan); });
    const sg_buffer vertices = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.dynamic_update = true}});
    const sg_bindings sampled{.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}};
    read_pixels(source);
    spy().submits.clear();
    spy().image_names[as_handle<VkImage>(sg_vk_query_image_info(source).image)] = "source";
    sg_update_buffer(vertices, range_of(dots("RGBY")));
    const sg_bindings geometry{.vertex_buffers = {vertices}};
    const auto sample_job = [&](Quad quad) {
        return [&, quad](sgx_encoder encoder) {
            sgx_encode_pipeline(encoder, show);
            sgx_encode_bindings(encoder, &sampled);
            encode_quad(encoder, kBlack, quad);
        };
    };

    const sg_image target = make_target(4, 1);
    begin_threaded(target);
    run_on_threads({sample_job(column(0)), sample_job(column(3)), [&](sgx_encoder encoder) {
                        sgx_encode_pipeline(encoder, mesh);
                        sgx_encode_bindings(encoder, &geometry);
                        sgx_encode_draw_ex(encoder, 1, 2, 1, 0, 0);
                    }});
    sg_end_pass();
    clear(source, kRed);
    EXPECT_EQ(picture(target), "CGBC");

    // The source has one layout transition for both encoders. The pass is recorded as a suspended and a resumed
    // rendering, and no barrier may come between the two.
    const Lines all = spy().commands();
    const Lines halves{"begin", "end", "begin"};
    const auto pass = std::search(all.begin(), all.end(), halves.begin(), halves.end());
    ASSERT_NE(pass, all.end()) << testing::PrintToString(all);
    EXPECT_THAT(Lines(all.begin(), pass), testing::Contains(testing::StartsWith("source")).Times(1));
}

TEST_F(Encoders, CountInTheStats) {
    sg_enable_stats();
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    begin_threaded(make_target(4, 1));
    fill(pipeline, kRed);
    run_on_threads({fill_job(pipeline, kGreen), fill_job(pipeline, kBlue)});
    sg_end_pass();
    sg_commit();
    const sg_frame_stats stats = sg_query_stats().prev_frame;
    EXPECT_EQ(stats.num_passes, 1);
    EXPECT_EQ(stats.num_apply_pipeline, 3);
    EXPECT_EQ(stats.num_draw, 3);
    EXPECT_EQ(stats.size_apply_uniforms, 3 * sizeof(quad_params_t));
}

TEST_F(Encoders, OfAnEarlierPassDoNothing) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    begin_threaded(target);
    const sgx_encoder stale = sgx_make_encoder();
    sg_end_pass();
    fill_job(pipeline, kRed)(stale);

    begin_threaded(target);
    run_on_threads({fill_job(pipeline, kGreen, column(0))});
    fill_job(pipeline, kRed)(stale);
    fill_job(pipeline, kRed)({});
    sg_end_pass();
    EXPECT_EQ(picture(target), "G...");
}

TEST_F(Encoders, AreRefusedOutsideAThreadedPassAndBeyondTheLimit) {
    const auto expect_none = [] {
        EXPECT_EQ(logged_by([] { EXPECT_EQ(sgx_make_encoder().id, 0); }), Items{SGX_LOGITEM_ENCODER_UNAVAILABLE});
    };
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    expect_none();
    begin_clearing(target);
    expect_none();
    sg_end_pass();
    sg_begin_pass({.compute = true, .ext = {.threaded = true}});
    expect_none();
    sg_end_pass();

    begin_threaded(target);
    sgx_encoder last{};
    for (int i = 0; i < SGX_MAX_ENCODERS; i++) {
        last = sgx_make_encoder();
    }
    expect_none();
    fill_job(pipeline, kGreen)(last);
    sg_end_pass();
    expect_none();
    EXPECT_EQ(picture(target), "GGGG");
}

TEST_F(Encoders, AMistakeInOneDoesNotAffectTheOthers) {
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_pipeline unfit = make_pipeline(fill_shader_desc, {.sample_count = 4});
    const sg_image target = make_target(4, 1);
    begin_threaded(target);
    EXPECT_THAT(logged_by([&] {
                    run_on_threads({fill_job(pipeline, kGreen), fill_job(unfit, kRed)});
                }),
                testing::Contains(SG_LOGITEM_VALIDATE_APIP_ATTACHMENT_SAMPLE_COUNT));
    sg_end_pass();
    EXPECT_EQ(picture(target), "GGGG");
}

} // namespace
} // namespace scene
