// A small pass is replayed in the frame's open command buffer, and a large one gets its own. These tests check that the
// size of a pass changes nothing but the number of command buffers, and that passes which share one keep their state
// apart.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"
#include "support/handles.h"

namespace scene {
namespace {

using Lines = std::vector<std::string>;

// The number of Vulkan commands, and of image barriers between dispatches, at which a pass is no longer small.
constexpr int kCommandLimit = 192;
constexpr int kImageBarrierLimit = 64;

class SmallPasses : public GfxTest {
protected:
    struct Frame {
        int command_buffers;
        Lines commands;
    };

    // Submits everything so far, and then runs and commits `record` as a frame of its own. `record` must create no
    // resource with initial data, whose upload would take another command buffer.
    static Frame run_frame(const std::function<void()>& record) {
        sg_commit();
        spy().submits.clear();
        const int before = spy().calls("vkBeginCommandBuffer");
        record();
        sg_commit();
        return {.command_buffers = spy().calls("vkBeginCommandBuffer") - before, .commands = spy().commands()};
    }

    // Records exactly `count` commands, at least two, and leaves the scissor covering the 4x1 target.
    static void record_filler(int count) {
        for (int i = 1; i < count; i++) {
            sg_apply_scissor_rect(i % 2, 0, 1, 1, kOriginTopLeft);
        }
        sg_apply_scissor_rect(0, 0, 4, 1, kOriginTopLeft);
    }

    static bool uses_descriptor_buffers() { return spy().calls("vkGetDescriptorEXT") > 0; }
};

// The filler grows by one command at a time, so that each of the later commands is once the one that reaches the limit.
TEST_F(SmallPasses, GiveTheSameResultsAndBarriersAsPassesAtAndAboveTheLimit) {
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const sg_pipeline mesh = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32});
    const sg_image source = make_target(1, 1), target = make_target(4, 1);
    const sg_bindings sampled{.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}};
    const sg_buffer vertices = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.dynamic_update = true}});
    const sg_buffer indices = make_buffer(Words{0, 1, 2, 3}, {.index_buffer = true});
    const sg_buffer last_point = make_buffer(Words{1, 1, 3, 0, 0}, {.ext = {.indirect_buffer = true}});
    const sgx_query occlusion = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});

    const auto run = [&](int filler) {
        const bool odd = filler % 2 != 0;
        const Frame frame = run_frame([&] {
            clear(source, odd ? kRed : kGreen);
            begin_clearing(target); // 3 commands, with the viewport and the scissor
            record_filler(filler);
            sgx_begin_occlusion(occlusion);
            sg_apply_pipeline(show);
            sg_apply_bindings(sampled); // 1 command, and another for a descriptor buffer
            draw_quad({}, column(0));   // 2 commands
            sg_apply_pipeline(mesh);
            sg_apply_bindings({.vertex_buffers = {vertices}, .index_buffer = indices}); // 2 commands
            sg_draw(2, 1, 1);
            sgx_draw_indirect({.buffer = last_point});
            sgx_end_occlusion();
            sg_update_buffer(vertices, range_of(dots(odd ? "WWBY" : "WWCM"))); // takes effect before the pass
            sg_end_pass();
        });
        EXPECT_EQ(picture(target), odd ? "R.BY" : "G.CM");
        EXPECT_NE(observed(sgx_poll_query(occlusion).value), 0U);
        return frame;
    };

    run(2); // Later frames start from the state that this one leaves.
    const Frame small = run(2);
    EXPECT_EQ(small.command_buffers, 1);
    const int other_commands = uses_descriptor_buffers() ? 16 : 15;
    for (int filler = kCommandLimit - other_commands - 2; filler <= kCommandLimit; filler++) {
        SCOPED_TRACE(filler);
        const Frame frame = run(filler);
        EXPECT_EQ(frame.command_buffers, filler + other_commands < kCommandLimit ? 1 : 2);
        EXPECT_EQ(frame.commands, small.commands);
    }
}

TEST_F(SmallPasses, KeepTheBarrierBetweenDispatchesOnBothSidesOfTheLimit) {
    const sg_pipeline triple = make_pipeline(triple_shader_desc);
    const sg_buffer buffer = make_buffer(Words{1}, {.storage_buffer = true});
    const sg_view view = storage_view(buffer);
    const int setup_commands = uses_descriptor_buffers() ? 3 : 2;
    uint32_t expected = 1;
    for (int dispatches = kCommandLimit / 2 - 3; dispatches <= kCommandLimit / 2 + 1; dispatches++) {
        SCOPED_TRACE(dispatches);
        const Frame frame = run_frame([&] {
            sg_begin_pass({.compute = true});
            sg_apply_pipeline(triple);
            sg_apply_bindings({.views = {view}});
            for (int i = 0; i < dispatches; i++) {
                sg_dispatch(1, 1, 1);
                expected *= 3;
            }
            sg_end_pass();
        });
        EXPECT_EQ(read_words(buffer), Words{expected});
        const int barriers = dispatches - 1; // The first dispatch's barrier precedes the pass.
        EXPECT_EQ(frame.command_buffers, setup_commands + dispatches + barriers < kCommandLimit ? 1 : 2);
        ASSERT_EQ(std::ssize(frame.commands), 2 * dispatches);
        for (int i = 0; i < 2 * dispatches; i += 2) {
            EXPECT_TRUE(frame.commands[i].starts_with("memory: ")) << frame.commands[i];
            EXPECT_EQ(frame.commands[i + 1], "dispatch");
        }
    }
}

TEST_F(SmallPasses, KeepTheImageBarriersBetweenDispatchesOnBothSidesOfTheLimit) {
    const sg_pipeline paint = make_pipeline(paint_2d_shader_desc);
    for (int barriers = kImageBarrierLimit - 1; barriers <= kImageBarrierLimit + 1; barriers++) {
        const int dispatches = barriers + 1; // The first one's barrier precedes the pass.
        SCOPED_TRACE(dispatches);
        const sg_image image = sg_make_image({.usage = {.storage_image = true}, .width = 1, .height = 1});
        const Frame frame = run_frame([&] {
            const paint_params_t red = paint_with(to_vec4(kRed));
            sg_begin_pass({.compute = true});
            sg_apply_pipeline(paint);
            sg_apply_bindings({.views = {storage_view(image)}});
            sg_apply_uniforms(UB_paint_params, SG_RANGE(red));
            for (int i = 0; i < dispatches; i++) {
                sg_dispatch(1, 1, 1);
            }
            sg_end_pass();
        });
        EXPECT_EQ(picture(image), "R");
        EXPECT_EQ(frame.command_buffers, barriers < kImageBarrierLimit ? 1 : 2);

        const std::string write = "COMPUTE_SHADER/SHADER_STORAGE_WRITE";
        const std::string write_after_write = "image GENERAL > GENERAL: " + write + " > " + write;
        Lines expected{"image UNDEFINED > GENERAL: NONE/NONE > " + write, "dispatch"};
        for (int i = 1; i < dispatches; i++) {
            expected.insert(expected.end(), {write_after_write, "dispatch"});
        }
        EXPECT_EQ(frame.commands, expected);
    }
}

TEST_F(SmallPasses, AreExpectedToBeLargeForOneFrameAfterAComputePassInTheirPlaceWas) {
    const sg_pipeline triple = make_pipeline(triple_shader_desc);
    const sg_buffer buffer = make_buffer(Words{1}, {.storage_buffer = true});
    const sg_view view = storage_view(buffer);
    uint32_t expected = 1;
    const auto command_buffers_for = [&](std::initializer_list<int> pass_sizes) {
        const auto record = [&] {
            for (const int dispatches : pass_sizes) {
                sg_begin_pass({.compute = true});
                sg_apply_pipeline(triple);
                sg_apply_bindings({.views = {view}});
                for (int i = 0; i < dispatches; i++) {
                    sg_dispatch(1, 1, 1);
                    expected *= 3;
                }
                sg_end_pass();
            }
        };
        return run_frame(record).command_buffers;
    };
    EXPECT_EQ(command_buffers_for({1, kCommandLimit, 1}), 2);
    EXPECT_EQ(command_buffers_for({1, kCommandLimit, 1}), 2);
    EXPECT_EQ(command_buffers_for({1, 1, 1}), 2);
    EXPECT_EQ(command_buffers_for({1, 1, 1}), 1);
    EXPECT_EQ(read_words(buffer), Words{expected});
}

TEST_F(SmallPasses, ShareOneCommandBufferAndBindUnchangedStateOnce) {
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const std::array targets{make_target(1, 1), make_target(1, 1)};
    const std::array textures{texture_view(targets[0]), texture_view(targets[1])};
    const Frame frame = run_frame([&] {
        clear(targets[0], kYellow);
        for (int i = 0; i < 101; i++) {
            begin_clearing(targets[1 - i % 2]);
            sg_apply_pipeline(show);
            sg_apply_bindings({.views = {textures[i % 2]}, .samplers = {sampler}});
            draw_quad();
            sg_end_pass();
        }
    });
    EXPECT_EQ(picture(targets[1]), "Y");
    EXPECT_EQ(frame.command_buffers, 1);
    EXPECT_EQ(spy().calls("vkCmdBindPipeline"), 1);
    EXPECT_EQ(spy().calls("vkCmdBindDescriptorBuffersEXT"), uses_descriptor_buffers() ? 1 : 0);
}

TEST_F(SmallPasses, BindTheDescriptorBufferThatReplacesAFullOne) {
    constexpr uint32_t kMoreThanTheFirstBuffer = 600 * 1024;
    const sg_pipeline show = make_pipeline(show_shader_desc);
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const std::array textures{texture_view(make_texture("R")), texture_view(make_texture("G"))};
    const sg_view blue = texture_view(make_texture("B"));
    const sg_image target = make_target(1, 1);
    const sg_view attachment = color_view(target);
    const auto draw_pass = [&](sg_view last) {
        sg_begin_pass({.attachments = {.colors = {attachment}}});
        sg_apply_pipeline(show);
        for (int i = 40; i >= 0; i--) {
            sg_apply_bindings({.views = {i > 0 ? textures[i % 2] : last}, .samplers = {sampler}});
            draw_quad();
        }
        sg_end_pass();
    };
    const Frame frame = run_frame([&] {
        while (uses_descriptor_buffers() &&
               sg_query_stats().cur_frame.vk.size_descriptor_buffer_writes < kMoreThanTheFirstBuffer) {
            draw_pass(textures[0]);
        }
        draw_pass(blue);
    });
    EXPECT_EQ(picture(target), "B");
    EXPECT_EQ(frame.command_buffers, 1);
    EXPECT_EQ(spy().calls("vkCmdBindDescriptorBuffersEXT"), uses_descriptor_buffers() ? 2 : 0);
}

// Draws two points in each pass, with the same pipeline.
class SharedState : public SmallPasses {
protected:
    void SetUp() override {
        start();
        mesh = make_mesh_pipeline();
        first = make_buffer(dots("RGBY"));
        second = make_buffer(dots("CMWR"));
    }

    sg_image draw(const sg_bindings& bindings, const std::function<void()>& before_draw = {}) const {
        return render(4, 1, [&] {
            sg_apply_pipeline(mesh);
            sg_apply_bindings(bindings);
            if (before_draw) {
                before_draw();
            }
            sg_draw(0, 2, 1);
        });
    }

    sg_pipeline mesh{};
    sg_buffer first{}, second{};
};

TEST_F(SharedState, EachPassHasItsOwnVertexBuffersViewportAndScissor) {
    const sg_bindings plain{.vertex_buffers = {first}};
    const std::pair<sg_image, std::string> passes[] = {
        {draw(plain), "RG.."},
        {draw({.vertex_buffers = {second}}), "CM.."},
        {draw({.vertex_buffers = {second}, .vertex_buffer_offsets = {2 * sizeof(Vertex)}}), "..WR"},
        {draw(plain, [] { sg_apply_scissor_rect(1, 0, 3, 1, kOriginTopLeft); }), ".G.."},
        {draw(plain), "RG.."},
        {draw(plain, [] { sg_apply_viewport(2, 0, 4, 1, kOriginTopLeft); }), "..RG"},
        {draw(plain), "RG.."},
    };
    for (const auto& [target, expected] : passes) {
        EXPECT_EQ(picture(target), expected);
    }
    EXPECT_EQ(spy().calls("vkCmdBindVertexBuffers"), 4);
}

TEST_F(SharedState, IsBoundAgainInAndAfterALargePass) {
    const sg_image before = draw({.vertex_buffers = {first}});
    const sg_image large = draw({.vertex_buffers = {first}}, [&] {
        record_filler(kCommandLimit);
        sg_draw(3, 1, 1);
        sg_apply_bindings({.vertex_buffers = {second}});
    });
    const sg_image after = draw({.vertex_buffers = {first}});
    EXPECT_EQ(picture(before), "RG..");
    EXPECT_EQ(picture(large), "CM.Y");
    EXPECT_EQ(picture(after), "RG..");
}

TEST_F(SharedState, IsBoundAgainAfterTheApplicationsOwnCommands) {
    draw({.vertex_buffers = {first}});
    auto* const cmd = as_handle<VkCommandBuffer>(sgx_begin_native(sgx_native_desc{}));
    auto* const other_vertices = as_handle<VkBuffer>(sg_vk_query_buffer_info(second).buffer);
    const VkDeviceSize offset = 0;
    const VkRect2D nothing{};
    vkCmdBindVertexBuffers(cmd, 0, 1, &other_vertices, &offset);
    vkCmdSetScissor(cmd, 0, 1, &nothing);
    sgx_end_native();
    EXPECT_EQ(picture(draw({.vertex_buffers = {first}})), "RG..");
}

// The work before the first swapchain pass must not wait for the acquire semaphore, so that pass starts a batch.
TEST_F(SmallPasses, OnlyTheFirstSwapchainPassStartsACommandBuffer) {
    FakeWindow window(TestDevice::shared(), {.width = 4, .height = 1});
    const sg_pipeline pipeline = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(1, 1);
    const sg_swapchain swapchain = window.acquire();
    const Frame frame = run_frame([&] {
        for (int x = 0; x < 3; x++) {
            clear(target, kBlue);
            const sg_color_attachment_action load{.load_action = SG_LOADACTION_LOAD};
            sg_begin_pass({.action = {.colors = {x == 0 ? clear_to(kBlack) : load}}, .swapchain = swapchain});
            fill(pipeline, x == 1 ? kGreen : kRed, column(x));
            sg_end_pass();
        }
    });
    EXPECT_EQ(frame.command_buffers, 2);
    ASSERT_EQ(spy().submits.size(), 2U);
    EXPECT_TRUE(spy().submits[0].waits.empty());
    EXPECT_EQ(std::ranges::count(spy().submits[0].commands, "begin"), 1);
    EXPECT_EQ(spy().submits[1].waits.size(), 1U);
    EXPECT_EQ(std::ranges::count(spy().submits[1].commands, "begin"), 5);
    EXPECT_EQ(picture(window.present(), 4), "RGR.");
    stop();
}

} // namespace
} // namespace scene
