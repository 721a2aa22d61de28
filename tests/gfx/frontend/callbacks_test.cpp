// Everything that calls back into the application: trace hooks, commit listeners, the allocator and the logger.
#include "gfx/frontend/fixture.h"
#include "gfx/frontend/kinds.h"

#include <cstring>
#include <map>
#include <utility>

namespace core {
namespace {

using testing::FieldsAre;

Names fired;

// Records the hook's name in `fired`.
#define NOTE(hook) hooks.hook = [](auto...) { fired.emplace_back(#hook); }
#define NOTE_EACH_KIND(verb) \
    NOTE(verb##_buffer); \
    NOTE(verb##_image); \
    NOTE(verb##_sampler); \
    NOTE(verb##_shader); \
    NOTE(verb##_pipeline); \
    NOTE(verb##_view)

sg_trace_hooks recording_hooks() {
    sg_trace_hooks hooks = {};
    NOTE_EACH_KIND(make);
    NOTE_EACH_KIND(destroy);
    NOTE_EACH_KIND(alloc);
    NOTE_EACH_KIND(dealloc);
    NOTE_EACH_KIND(init);
    NOTE_EACH_KIND(uninit);
    NOTE_EACH_KIND(fail);
    NOTE(reset_state_cache);
    NOTE(update_buffer);
    NOTE(update_image);
    NOTE(append_buffer);
    NOTE(write_buffer_unsealed);
    NOTE(write_image_unsealed);
    NOTE(seal_buffer);
    NOTE(seal_image);
    NOTE(begin_pass);
    NOTE(apply_viewport);
    NOTE(apply_scissor_rect);
    NOTE(apply_pipeline);
    NOTE(apply_bindings);
    NOTE(apply_uniforms);
    NOTE(draw);
    NOTE(draw_ex);
    NOTE(dispatch);
    NOTE(end_pass);
    NOTE(commit);
    NOTE(push_debug_group);
    NOTE(pop_debug_group);
    return hooks;
}

class Hooks : public Core {
protected:
    static void install(const sg_trace_hooks& hooks) {
        sg_install_trace_hooks(&hooks);
        fired.clear();
    }
};

TEST_F(Hooks, EachLifeCycleCallFiresOnlyItsOwnHookEvenWhenDropped) {
    install(recording_hooks());
    for (const Kind& kind : kKinds) {
        std::string tail = "_" + kind.name;
        std::transform(tail.begin(), tail.end(), tail.begin(), tolower);
        fired.clear();
        kind.destroy(kind.make());
        const uint32_t id = kind.alloc();
        for (int round = 0; round < 2; round++) {
            kind.dealloc(after(kind.uninit, after(kind.fail, after(kind.uninit, after(kind.init, id)))));
        }
        // Making a pipeline or view here also makes its shader or image.
        std::erase_if(fired, [&](const std::string& name) { return !name.ends_with(tail); });

        Names expected;
        for (const char* verb : {"make", "destroy", "alloc", "init", "uninit", "fail", "uninit", "dealloc", "init",
                                 "uninit", "fail", "uninit", "dealloc"}) {
            expected.push_back(verb + tail);
        }
        EXPECT_EQ(fired, expected);
    }
}

TEST_F(Hooks, EveryOtherCallFiresOnceEvenWhenItIsDroppedAndShutdownFiresNone) {
    vertex_buffer();
    install(recording_hooks());
    sg_reset_state_cache();
    sg_update_buffer({}, bytes(4));
    sg_update_image({}, pixels());
    sg_append_buffer({}, bytes(4));
    sg_write_buffer_unsealed(sg_write_buffer_desc{});
    sg_write_image_unsealed(sg_write_image_desc{});
    sg_seal_buffer({});
    sg_seal_image({});
    sg_push_debug_group("group");
    sg_begin_pass(sg_pass{});
    sg_apply_viewportf(0, 0, 1, 1, /*origin_top_left=*/true);
    sg_apply_scissor_rect(0, 0, 1, 1, /*origin_top_left=*/true);
    sg_apply_pipeline({});
    sg_apply_bindings(sg_bindings{});
    sg_apply_uniforms(0, bytes(4));
    sg_draw(0, 0, 0);
    sg_draw_ex(0, 0, 0, 0, 0);
    sg_dispatch(0, 0, 0);
    sg_pop_debug_group();
    sg_end_pass();
    sg_commit();
    restart({});
    sg_commit();
    log.take();
    EXPECT_EQ(fired, (Names{"reset_state_cache",
                            "update_buffer",
                            "update_image",
                            "append_buffer",
                            "write_buffer_unsealed",
                            "write_image_unsealed",
                            "seal_buffer",
                            "seal_image",
                            "push_debug_group",
                            "begin_pass",
                            "apply_viewport",
                            "apply_scissor_rect",
                            "apply_pipeline",
                            "apply_bindings",
                            "apply_uniforms",
                            "draw",
                            "draw_ex",
                            "dispatch",
                            "pop_debug_group",
                            "end_pass",
                            "commit"}));
}

TEST_F(Hooks, InstallingReplacesTheSetAndReturnsThePreviousOne) {
    sg_trace_hooks first = recording_hooks();
    first.user_data = this;
    EXPECT_EQ(sg_install_trace_hooks(&first).commit, nullptr);
    const sg_trace_hooks none = {};
    const sg_trace_hooks previous = sg_install_trace_hooks(&none);
    EXPECT_EQ(previous.commit, first.commit);
    EXPECT_EQ(previous.user_data, this);
    fired.clear();
    sg_commit();
    EXPECT_THAT(fired, IsEmpty());
}

TEST_F(Hooks, TheMakeHookGetsTheResolvedDescAndTheDestroyHookGetsALiveResource) {
    restart({.buffer_pool_size = 1});
    std::vector<size_t> seen;
    install({.user_data = &seen,
             .make_buffer =
                 [](const sg_buffer_desc* desc, sg_buffer result, void* data) {
                     auto* list = static_cast<std::vector<size_t>*>(data);
                     list->insert(list->end(), {desc->size, result.id, sg_query_buffer_size(result)});
                 },
             .destroy_buffer =
                 [](sg_buffer buffer, void* data) {
                     static_cast<std::vector<size_t>*>(data)->push_back(sg_query_buffer_size(buffer));
                 }});
    const sg_buffer buffer = sg_make_buffer({.data = bytes(12)});
    sg_make_buffer({.data = bytes(16)});
    sg_destroy_buffer(buffer);
    EXPECT_THAT(log.take(), ElementsAre("BUFFER_POOL_EXHAUSTED"));
    EXPECT_EQ(seen, (std::vector<size_t>{12, 0x10001, 12, 16, 0, 0, 12}));
}

TEST_F(Hooks, BeginPassSeesTheDefaultsOfThePass) {
    sg_pass seen = {};
    install({.user_data = &seen,
             .begin_pass = [](const sg_pass* pass, void* data) { *static_cast<sg_pass*>(data) = *pass; }});
    sg_begin_pass({.action = {.colors = {{.clear_value = {1, 0, 0, 0}}, {SG_LOADACTION_CLEAR, {}, {1, 0, 0, 0}}},
                              .stencil = {.clear_value = 9}},
                   .swapchain = {.width = 1, .height = 1}});
    sg_end_pass();
    EXPECT_THAT(seen.action.colors[0], FieldsAre(SG_LOADACTION_CLEAR, SG_STOREACTION_STORE, FieldsAre(.5, .5, .5, 1)));
    EXPECT_THAT(seen.action.colors[1].clear_value, FieldsAre(1, 0, 0, 0));
    EXPECT_THAT(seen.action.depth, FieldsAre(SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE, 1));
    EXPECT_THAT(seen.action.stencil, FieldsAre(SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE, 0));
    EXPECT_EQ(seen.swapchain.sample_count, 1);
    EXPECT_EQ(seen.swapchain.color_format, SG_PIXELFORMAT_RGBA8);
    EXPECT_EQ(seen.swapchain.depth_format, SG_PIXELFORMAT_DEPTH_STENCIL);

    begin_compute_pass();
    sg_end_pass();
    EXPECT_EQ(seen.swapchain.sample_count, 0);
}

TEST_F(Hooks, OtherHooksSeeTheArgumentsAsPassed) {
    static std::vector<int> seen;
    seen.clear();
    const auto rectangle = [](int x, int y, int width, int height, bool top_left, void*) {
        seen.insert(seen.end(), {x, y, width, height, top_left});
    };
    install({.append_buffer = [](sg_buffer, const sg_range*, int result, void*) { seen.push_back(result); },
             .write_buffer_unsealed = [](const sg_write_buffer_desc* desc, void*) { seen.push_back(desc->size != 0); },
             .apply_viewport = rectangle,
             .apply_scissor_rect = rectangle});
    sg_apply_viewportf(-1.9F, 2.9F, 3.5F, 4, /*origin_top_left=*/true);
    sg_apply_scissor_rectf(5.9F, -6.9F, 7, 8.1F, /*origin_top_left=*/false);
    const sg_buffer buffer = stream_buffer();
    sg_append_buffer(buffer, bytes(12));
    sg_append_buffer(buffer, bytes(4));
    sg_write_buffer_unsealed({.src = {bytes(4)}, .dst = {unsealed_buffer()}});
    EXPECT_EQ(seen, (std::vector{-1, 2, 3, 4, 1, 5, -6, 7, 8, 0, 0, 12, 0}));
}

// A debug overlay does this to exclude its own draws from the statistics.
TEST_F(Hooks, MayCallTheLibrary) {
    install({.push_debug_group = [](const char*, void*) { sg_disable_stats(); },
             .pop_debug_group = [](void*) { sg_enable_stats(); }});
    sg_push_debug_group("inspector");
    sg_draw(0, 0, 0);
    sg_pop_debug_group();
    sg_draw(0, 0, 0);
    EXPECT_EQ(sg_query_stats().cur_frame.num_draw, 1U);
}

TEST_F(Hooks, MessagesNameTheTracedCallEvenIfItsHookCallsTheLibrary) {
    install({.apply_pipeline = [](sg_pipeline, void*) { sampler({.label = "inner"}); }});
    begin_compute_pass();
    sg_apply_pipeline({});
    sg_end_pass();
    EXPECT_THAT(log.take_entries().at(0).message, AllOf(HasSubstr("sg_apply_pipeline"), Not(HasSubstr("inner"))));
}

using Listeners = Hooks;

sg_commit_listener counting_listener(int* count) {
    return {[](void* data) { ++*static_cast<int*>(data); }, count};
}

TEST_F(Listeners, AreIdentifiedByFunctionAndData) {
    restart({.max_commit_listeners = 2});
    int counts[3] = {};
    EXPECT_TRUE(sg_add_commit_listener(counting_listener(&counts[0])));
    EXPECT_TRUE(sg_add_commit_listener(counting_listener(&counts[1])));
    EXPECT_FALSE(sg_add_commit_listener(counting_listener(&counts[1])));
    EXPECT_FALSE(sg_add_commit_listener(counting_listener(&counts[2])));
    EXPECT_THAT(log.take(), ElementsAre("IDENTICAL_COMMIT_LISTENER", "COMMIT_LISTENER_ARRAY_FULL"));
    sg_commit();

    EXPECT_TRUE(sg_remove_commit_listener(counting_listener(&counts[0])));
    EXPECT_FALSE(sg_remove_commit_listener(counting_listener(&counts[0])));
    EXPECT_TRUE(sg_add_commit_listener(counting_listener(&counts[2])));
    sg_commit();
    EXPECT_THAT(counts, ElementsAre(1, 2, 1));
}

void count_once(void* count) {
    ++*static_cast<int*>(count);
    sg_remove_commit_listener({count_once, count});
}

TEST_F(Listeners, MayRemoveThemselvesWithoutSkippingAnother) {
    int counts[3] = {};
    for (int& count : counts) {
        sg_add_commit_listener({count_once, &count});
    }
    sg_commit();
    EXPECT_THAT(counts, ElementsAre(1, 1, 1));
    sg_commit();
    EXPECT_THAT(counts, ElementsAre(1, 1, 1));
}

TEST_F(Listeners, RunAfterTheStatsRollOverAndBeforeTheHookAndTheNextFrame) {
    sg_buffer buffer = stream_buffer();
    install({.commit = [](void*) { fired.emplace_back("hook"); }});
    sg_add_commit_listener({[](void* data) {
                                fired.push_back(std::to_string(sg_query_stats().prev_frame.frame_index));
                                sg_update_buffer(*static_cast<sg_buffer*>(data), bytes(4));
                            },
                            &buffer});
    sg_commit();
    EXPECT_THAT(fired, ElementsAre("1", "hook"));
    EXPECT_EQ(sg_query_buffer_info(buffer).update_frame_index, 1U);
}

// An allocator that returns non-zero memory, and fails after `budget` allocations.
struct Heap {
    sg_allocator allocator() {
        return {[](size_t size, void* self) { return static_cast<Heap*>(self)->allocate(size); },
                [](void* memory, void* self) { EXPECT_EQ(static_cast<Heap*>(self)->blocks.erase(memory), 1U); }, this};
    }

    void* allocate(size_t size) {
        if (made++ >= budget) {
            return nullptr;
        }
        std::vector<uint8_t> block(size, 0xCD);
        void* memory = block.data();
        blocks[memory] = std::move(block);
        return memory;
    }

    int budget = 1000;
    int made = 0;
    std::map<void*, std::vector<uint8_t>> blocks;
};

TEST(Allocator, IsUsedByTheLibraryAndEveryAllocationIsFreed) {
    Heap heap;
    int commits = 0;
    sg_setup({.allocator = heap.allocator()});
    for (const Kind& kind : kKinds) {
        EXPECT_EQ(kind.state(kind.make()), SG_RESOURCESTATE_VALID);
    }
    sg_add_commit_listener(counting_listener(&commits));
    EXPECT_THAT(heap.blocks, Not(IsEmpty()));
    sg_shutdown();
    EXPECT_THAT(heap.blocks, IsEmpty());
}

TEST(Allocator, ReturningNullAnywhereInSetupIsAPanicThatLeaksNothing) {
    int budget = 0;
    for (;; budget++) {
        Heap heap = {.budget = budget};
        LogRecorder log;
        sg_setup({.allocator = heap.allocator(), .logger = log.logger()});
        if (sg_isvalid()) {
            sg_shutdown();
            break;
        }
        const LogEntry entry = log.take_entries().at(0);
        EXPECT_EQ(entry.item, SG_LOGITEM_MALLOC_FAILED);
        EXPECT_EQ(entry.level, kPanic);
        EXPECT_THAT(heap.blocks, IsEmpty());
    }
    EXPECT_GT(budget, 0);
}

using Logger = Core;

TEST_F(Logger, AnErrorNamesTheItemTheCallTheLabelAndTheValues) {
    sg_make_buffer({.size = 24, .data = bytes(36), .label = "terrain"});
    EXPECT_THAT(log.take_entries(),
                ElementsAre(FieldsAre("sg", kError, SG_LOGITEM_VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE,
                                      AllOf(StartsWith("VALIDATE_BUFFERDESC_EXPECT_MATCHING_DATA_SIZE: "),
                                            HasSubstr("sg_make_buffer"), HasSubstr("terrain"), HasSubstr("24"),
                                            HasSubstr("36")))));
}

TEST_F(Logger, LabelsOutliveTheStringsTheyCameFrom) {
    std::string label = "particles";
    const sg_buffer buffer = sg_make_buffer({.data = bytes(4), .label = label.c_str()});
    label = "overwrite";
    sg_update_buffer(buffer, bytes(4));
    EXPECT_THAT(log.take_entries().at(0).message, AllOf(HasSubstr("sg_update_buffer"), HasSubstr("particles")));
}

TEST_F(Logger, AMismatchedPipelineIsNamedWithBothFormats) {
    const sg_pipeline pip = pipeline({.colors = {{SG_PIXELFORMAT_RG16F}}, .label = "glow"});
    begin_swapchain_pass();
    sg_apply_pipeline(pip);
    sg_end_pass();
    EXPECT_THAT(log.take_entries().at(0).message,
                AllOf(HasSubstr("sg_apply_pipeline"), HasSubstr("glow"), HasSubstr("RG16F"), HasSubstr("RGBA8")));
}

TEST_F(Logger, FourInfoMessagesFollowAMismatchedAttribute) {
    pipeline({.shader = shader({.attrs = {{SG_SHADERATTRBASETYPE_SINT}}}), .layout = one_attribute()});
    std::vector<uint32_t> levels;
    for (const LogEntry& entry : log.take_entries()) {
        EXPECT_EQ(entry.item, SG_LOGITEM_VALIDATE_PIPELINEDESC_ATTR_BASETYPE_MISMATCH);
        levels.push_back(entry.level);
    }
    EXPECT_THAT(levels, ElementsAre(kError, kInfo, kInfo, kInfo, kInfo));
}

} // namespace
} // namespace core
