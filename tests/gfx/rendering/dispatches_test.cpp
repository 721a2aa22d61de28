// Checks the exact barriers within compute passes, and the data that the dispatches produce.
#include "gfx/rendering/barriers.h"

namespace scene {
namespace {

const std::string kComputeRead = "COMPUTE_SHADER/SHADER_STORAGE_READ";
const std::string kComputeSample = "COMPUTE_SHADER/SHADER_SAMPLED_READ";
const std::string kComputeExecution = "COMPUTE_SHADER/NONE";
const std::string kWriteThenReadWrite = barrier("memory", kComputeWrite, kComputeReadWrite);
const std::string kWriteThenRead = barrier("memory", kComputeWrite, kComputeRead);

class Dispatches : public Barriers {
protected:
    // Makes a buffer whose last access is a dispatch that tripled `words`, in an earlier frame.
    static sg_buffer make_tripled(const Words& words) {
        const sg_buffer buffer = make_buffer(words, {.storage_buffer = true, .ext = {.indirect_buffer = true}});
        dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {static_cast<int>(words.size()), 1, 1});
        commit_and_take_commands();
        return buffer;
    }

    static sg_image make_storage_image(const char* name, sg_image_desc desc = {.width = 1, .height = 1}) {
        desc.usage.storage_image = true;
        return name_last_image(name, sg_make_image(desc));
    }

    // Each of these records one dispatch of one invocation into the open pass.

    static void triple(sg_buffer buffer, int offset = 0) {
        run(triple_shader_desc, {.views = {sg_make_view({.storage_buffer = {buffer, offset}})}});
    }

    // The shader declares its destination as read and written.
    static void copy(sg_buffer source, sg_buffer destination) {
        run(copy_words_shader_desc, {.views = {storage_view(source), storage_view(destination)}});
    }

    static void paint(sg_image image, const Vec4& color, Program program = paint_2d_shader_desc, int slice = 0) {
        sg_apply_pipeline(make_pipeline(program));
        sg_apply_bindings({.views = {storage_view(image)}});
        const paint_params_t params = paint_with(color, slice);
        sg_apply_uniforms(UB_paint_params, SG_RANGE(params));
        sg_dispatch(1, 1, 1);
    }

    static void copy(sg_image source, sg_image destination) {
        run(copy_pixels_shader_desc, {.views = {texture_view(source), storage_view(destination)},
                                      .samplers = {sg_make_sampler(sg_sampler_desc{})}});
    }

    static void run(Program program, const sg_bindings& bindings) {
        sg_apply_pipeline(make_pipeline(program));
        sg_apply_bindings(bindings);
        sg_dispatch(1, 1, 1);
    }

    static Lines commands_of(const std::function<void()>& dispatches, const sgx_pass& options = {}) {
        sg_begin_pass({.compute = true, .ext = options});
        dispatches();
        sg_end_pass();
        return commit_and_take_commands();
    }
};

TEST_F(Dispatches, OnDifferentBuffersWaitForEarlierPassesWithOneBarrier) {
    const sg_buffer a = make_tripled({1}), b = make_tripled({2});
    const Lines commands = commands_of([&] {
        triple(a);
        triple(b);
    });
    EXPECT_EQ(commands, (Lines{kWriteThenReadWrite, "dispatch", "dispatch"}));
    EXPECT_EQ(read_words(a), Words{9});
    EXPECT_EQ(read_words(b), Words{18});
}

TEST_F(Dispatches, OnDifferentImagesHaveTheirLayoutTransitionsBeforeThePass) {
    const sg_image a = make_storage_image("a"), b = make_storage_image("b");
    const Lines commands = commands_of([&] {
        paint(a, {1, 0, 0, 1});
        paint(b, {0, 1, 0, 1});
    });
    EXPECT_EQ(commands, (Lines{barrier("a UNDEFINED > GENERAL", kNoAccess, kComputeWrite),
                               barrier("b UNDEFINED > GENERAL", kNoAccess, kComputeWrite), "dispatch", "dispatch"}));
    EXPECT_EQ(picture(a), "R");
    EXPECT_EQ(picture(b), "G");
}

TEST_F(Dispatches, WaitForAWriteThatWasStillPendingWhenThePassBegan) {
    const sg_buffer buffer = make_tripled({1});
    ASSERT_TRUE(sgx_write_buffer({.buffer = buffer}, range_of(Words{5})));
    EXPECT_EQ(commands_of([&] { triple(buffer); }),
              (Lines{barrier("memory", kComputeWrite, kCopyWrite), "copy",
                     barrier("memory", kCopyWrite, kComputeReadWrite), "dispatch"}));
    EXPECT_EQ(read_words(buffer), Words{15});
}

// Such a write would execute after the barrier that the dispatch adds ahead of the pass.
TEST_F(Dispatches, SeeNoTransientWriteInsideTheirPassToAnImageThatPassesCanWrite) {
    for (sg_image_usage usage : {sg_image_usage{.storage_image = true}, sg_image_usage{.color_attachment = true}}) {
        usage.write_transient = true;
        sg_image source{};
        // Debug validation reports a transient attachment, but still makes it.
        (void)capture_log([&] { source = sg_make_image({.usage = usage, .width = 1, .height = 1}); });
        const sg_image destination = make_storage_image("destination");
        sg_write_image_transient({.src = {range_of(pixels_of("R"))}, .dst = {source}});
        sg_begin_pass({.compute = true});
        const Logged logged =
            capture_log([&] { sg_write_image_transient({.src = {range_of(pixels_of("G"))}, .dst = {source}}); });
        copy(source, destination);
        sg_end_pass();
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_WRITE_INSIDE_COMPUTE_PASS});
        EXPECT_EQ(picture(destination), "R");
    }
}

TEST_F(Dispatches, NeedNoSecondBarrierForAHazardThatAnEarlierOneResolved) {
    const sg_buffer a = make_tripled({1}), b = make_tripled({2}), c = make_tripled({0}), d = make_tripled({0});
    const Lines commands = commands_of([&] {
        triple(a);
        triple(b);
        copy(a, c);
        copy(b, d);
    });
    EXPECT_EQ(commands, (Lines{kWriteThenReadWrite, "dispatch", "dispatch", kWriteThenRead, "dispatch", "dispatch"}));
    EXPECT_EQ(read_words(c), Words{9});
    EXPECT_EQ(read_words(d), Words{18});
}

TEST_F(Dispatches, GetASecondBarrierIfTheEarlierOneHadANarrowerScope) {
    const sg_buffer a = make_tripled({1}), b = make_tripled({2}), c = make_tripled({0});
    const Lines commands = commands_of([&] {
        triple(a);
        triple(b);
        copy(a, c);
        triple(b); // The barrier for the copy does not order a write after b's last write.
    });
    EXPECT_EQ(commands, (Lines{kWriteThenReadWrite, "dispatch", "dispatch", kWriteThenRead, "dispatch",
                               kWriteThenReadWrite, "dispatch"}));
    EXPECT_EQ(read_words(b), Words{54});
}

TEST_F(Dispatches, GetASecondBarrierIfTheEarlierOneMadeNoWriteAvailable) {
    const sg_buffer a = make_tripled({1}), b = make_tripled({0});
    const Lines commands = commands_of([&] {
        copy(a, b);
        triple(a);
        triple(b);
    });
    EXPECT_EQ(commands, (Lines{kWriteThenReadWrite, "dispatch", barrier("memory", kComputeExecution, kComputeReadWrite),
                               "dispatch", kWriteThenReadWrite, "dispatch"}));
    EXPECT_EQ(read_words(b), Words{9});
}

TEST_F(Dispatches, SampleAViewAfterABarrierIfAnEarlierOneWrotePartOfIt) {
    const sg_image a = make_storage_image("a", {.width = 2, .height = 2, .num_mipmaps = 2});
    const sg_image b = make_storage_image("b");
    const Lines commands = commands_of([&] {
        paint(a, {1, 0, 0, 1}); // Only the first mip level.
        copy(a, b);
    });
    EXPECT_EQ(commands,
              (Lines{barrier("a UNDEFINED > GENERAL", kNoAccess, kComputeWrite),
                     barrier("b UNDEFINED > GENERAL", kNoAccess, kComputeWrite), "dispatch",
                     barrier("a GENERAL > SHADER_READ_ONLY", kComputeWrite, kComputeSample),
                     barrier("a[mip 1+1, layer 0+all] UNDEFINED > SHADER_READ_ONLY", kNoAccess, kComputeSample),
                     "dispatch"}));
}

TEST_F(Dispatches, OverwriteWhatAnEarlierOneReadOnlyAfterABarrier) {
    const sg_buffer a = make_tripled({1}), b = make_tripled({0});
    const Lines commands = commands_of([&] {
        copy(a, b);
        triple(a);
    });
    EXPECT_EQ(commands, (Lines{kWriteThenReadWrite, "dispatch", barrier("memory", kComputeExecution, kComputeReadWrite),
                               "dispatch"}));
    EXPECT_EQ(read_words(a), Words{9});
    EXPECT_EQ(read_words(b), Words{3});
}

TEST_F(Dispatches, HaveNoHazardWithThemselvesWhenABufferIsBoundTwice) {
    const sg_buffer buffer = make_tripled({1});
    EXPECT_EQ(commands_of([&] { copy(buffer, buffer); }), (Lines{kWriteThenReadWrite, "dispatch"}));
}

TEST_F(Dispatches, ReadAnIndirectCommandOnlyAfterABarrierForThatStage) {
    const sg_buffer command = make_buffer(Words{1, 1, 1}, {.storage_buffer = true, .ext = {.indirect_buffer = true}});
    const sg_buffer data = make_tripled({1, 1, 1, 1});
    const Lines commands = commands_of([&] {
        triple(command);
        triple(data);
        sg_dispatch(1, 1, 1);
        sgx_dispatch_indirect(command, 0);
        sg_dispatch(1, 1, 1);
    });
    const std::string shader_and_command =
        "DRAW_INDIRECT|COMPUTE_SHADER/INDIRECT_COMMAND_READ|SHADER_STORAGE_READ|SHADER_STORAGE_WRITE";
    ASSERT_FALSE(commands.empty());
    // The first barrier waits for earlier work. The spy does not list an indirect dispatch, so the barriers before and
    // after it are adjacent.
    EXPECT_EQ(Lines(commands.begin() + 1, commands.end()),
              (Lines{"dispatch", "dispatch", kWriteThenReadWrite, "dispatch", kWriteThenReadWrite,
                     barrier("memory", kComputeWrite, shader_and_command), "dispatch"}));
    EXPECT_EQ(read_words(data), (Words{243, 9, 9, 3}));
}

TEST_F(Dispatches, MayReadAnyNumberOfIndirectBuffersWithTheSameBindings) {
    const sg_buffer data = make_tripled({1});
    uint32_t expected = 9;
    sg_begin_pass({.compute = true});
    triple(data);
    for (int i = 0; i < 2 * SG_MAX_VIEW_BINDSLOTS; i++) {
        sgx_dispatch_indirect(make_buffer(Words{1, 1, 1}, {.storage_buffer = true, .ext = {.indirect_buffer = true}}),
                              0);
        expected *= 3;
    }
    sg_end_pass();
    EXPECT_EQ(read_words(data), Words{expected});
}

TEST_F(Dispatches, OfARenderPassCannotBeDeclaredIndependent) {
    const sg_image target = make_target(1, 1);
    const Logged logged = capture_log([&] {
        for (int i = 0; i < 2; i++) {
            sg_begin_pass({.action = {.colors = {clear_to(kRed)}},
                           .attachments = {.colors = {color_view(target)}},
                           .ext = {.independent_dispatches = true}});
            sg_end_pass();
        }
    });
    EXPECT_EQ(logged.items, Items{SGX_LOGITEM_DESC_VALUE});
    EXPECT_NE(logged.text.find("ext.independent_dispatches needs a compute pass"), std::string::npos);
    EXPECT_EQ(picture(target), "R");
}

using IndependentDispatches = Dispatches;
constexpr sgx_pass kIndependent{.independent_dispatches = true};

TEST_F(IndependentDispatches, WriteOneBufferWithBarriersOnlyAgainstOtherPasses) {
    constexpr int kSecondView = 256;
    Words words(kSecondView / sizeof(uint32_t) + 1, 1);
    const sg_buffer buffer = make_tripled(words);
    const auto triple_both_ends = [&] {
        triple(buffer);
        triple(buffer, kSecondView);
    };
    EXPECT_EQ(commands_of(triple_both_ends, kIndependent), (Lines{kWriteThenReadWrite, "dispatch", "dispatch"}));

    // The declaration ends with its pass.
    EXPECT_EQ(commands_of(triple_both_ends), (Lines{kWriteThenReadWrite, "dispatch", kWriteThenReadWrite, "dispatch"}));
    std::ranges::fill(words, 3);
    words.front() = 27;
    words.back() = 27;
    EXPECT_EQ(read_words(buffer), words);
}

TEST_F(IndependentDispatches, WriteOneImageAfterOneLayoutTransition) {
    const sg_image volume =
        make_storage_image("volume", {.type = SG_IMAGETYPE_3D, .width = 1, .height = 1, .num_slices = 2});
    const auto paint_both_slices = [&] {
        paint(volume, {1, 0, 0, 1}, paint_3d_shader_desc, /*slice=*/0);
        paint(volume, {0, 1, 0, 1}, paint_3d_shader_desc, /*slice=*/1);
    };
    EXPECT_EQ(commands_of(paint_both_slices, kIndependent),
              (Lines{barrier("volume UNDEFINED > GENERAL", kNoAccess, kComputeReadWrite), "dispatch", "dispatch"}));
    EXPECT_EQ(commands_of(paint_both_slices, kIndependent),
              (Lines{barrier("volume GENERAL > GENERAL", kComputeWrite, kComputeReadWrite), "dispatch", "dispatch"}));
    EXPECT_EQ(picture(volume, {.slice = 0}), "R");
    EXPECT_EQ(picture(volume, {.slice = 1}), "G");
}

TEST_F(IndependentDispatches, StillGetTheLayoutTransitionsBetweenThem) {
    const sg_image a = make_storage_image("a"), b = make_storage_image("b");
    const auto paint_and_sample = [&] {
        paint(a, {1, 0, 0, 1});
        copy(a, b);
    };
    EXPECT_EQ(commands_of(paint_and_sample, kIndependent),
              (Lines{barrier("a UNDEFINED > GENERAL", kNoAccess, kComputeReadWrite),
                     barrier("b UNDEFINED > GENERAL", kNoAccess, kComputeReadWrite), "dispatch",
                     barrier("a GENERAL > SHADER_READ_ONLY", kComputeWrite, kComputeSample), "dispatch"}));
    EXPECT_EQ(picture(b), "R");
}

} // namespace
} // namespace scene
