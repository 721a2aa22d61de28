// Removes one barrier on purpose, to show that synchronization validation reports the hazard. The other tests rely on
// that. Each test has its own CTest entry, on the driver configurations whose layer can detect that kind of hazard.
#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

namespace scene {
namespace {

class MissingBarrier : public GfxTest {
protected:
    // Runs `frame` without the one barrier whose text contains `barrier_text`, and returns the validation messages.
    static std::string run_without_barrier(const std::string& barrier_text, const std::function<void()>& frame) {
        int dropped = 0;
        spy().drop_barrier = [&](const std::string& line) {
            const bool matches = line.find(barrier_text) != std::string::npos;
            dropped += matches;
            return matches;
        };
        const Logged logged = capture_log([&] {
            frame();
            sg_commit();
        });
        spy().drop_barrier = nullptr;
        EXPECT_EQ(dropped, 1);
        return logged.text;
    }

    // GoogleTest's regular expressions have no alternation on Windows.
    static auto names_a_hazard() {
        return testing::AnyOf(testing::ContainsRegex("READ.AFTER.WRITE"), testing::ContainsRegex("WRITE.AFTER.WRITE"));
    }
};

TEST_F(MissingBarrier, UpdateThenDraw) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.dynamic_update = true}});
    const std::string messages = run_without_barrier("VERTEX_ATTRIBUTE_READ", [&] {
        sg_update_buffer(buffer, range_of(dots("RGBY")));
        render_dots(buffer);
    });
    EXPECT_THAT(messages, names_a_hazard());
}

TEST_F(MissingBarrier, ComputeThenDraw) {
    const sg_buffer source = make_buffer(dots("RGBY"), {.storage_buffer = true});
    const sg_buffer buffer =
        sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.vertex_buffer = true, .storage_buffer = true}});
    sg_commit();
    const std::string messages = run_without_barrier("VERTEX_ATTRIBUTE_READ", [&] {
        copy_words(source, buffer);
        render_dots(buffer);
    });
    EXPECT_THAT(messages, names_a_hazard());
}

// The layer does not report write-after-write between two shaders, so this is a read-after-write hazard.
TEST_F(MissingBarrier, DispatchThenDispatch) {
    const sg_view written = storage_view(sg_make_buffer({.size = 4, .usage = {.storage_buffer = true}}));
    const sg_view copy = storage_view(sg_make_buffer({.size = 4, .usage = {.storage_buffer = true}}));
    const std::string messages = run_without_barrier("memory: COMPUTE_SHADER", [&] {
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(make_pipeline(triple_shader_desc));
        sg_apply_bindings({.views = {written}});
        sg_dispatch(1, 1, 1);
        sg_apply_pipeline(make_pipeline(copy_words_shader_desc));
        sg_apply_bindings({.views = {written, copy}});
        sg_dispatch(1, 1, 1);
        sg_end_pass();
    });
    EXPECT_THAT(messages, names_a_hazard());
}

TEST_F(MissingBarrier, RenderThenSample) {
    const sg_image source = make_target(1, 1);
    const std::string messages = run_without_barrier("COLOR_ATTACHMENT > SHADER_READ_ONLY", [&] {
        clear(source, kRed);
        render_texture(source);
    });
    EXPECT_THAT(messages, names_a_hazard());
}

} // namespace
} // namespace scene
