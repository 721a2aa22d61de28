// Leaves barriers out on purpose, to show that the validation layer would notice. Each test has a CTest entry of its
// own, on the stacks whose layer can see that kind of hazard.
#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

namespace scene {
namespace {

class MissingBarrier : public GfxTest {
protected:
    // Runs a frame without the barriers whose line contains `part`, and returns what the layer says.
    static std::string without(const std::string& part, const std::function<void()>& frame) {
        int dropped = 0;
        spy().drop_barrier = [&](const std::string& line) {
            const bool matches = line.find(part) != std::string::npos;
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

    static auto names_the_hazard() { return testing::ContainsRegex("(READ|WRITE).AFTER.WRITE"); }
};

TEST_F(MissingBarrier, UpdateThenDraw) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.dynamic_update = true}});
    const std::string said = without("VERTEX_ATTRIBUTE_READ", [&] {
        sg_update_buffer(buffer, range_of(dots("RGBY")));
        render_dots(buffer);
    });
    EXPECT_THAT(said, names_the_hazard());
}

TEST_F(MissingBarrier, ComputeThenDraw) {
    const sg_buffer source = make_buffer(dots("RGBY"), {.storage_buffer = true});
    const sg_buffer buffer =
        sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.vertex_buffer = true, .storage_buffer = true}});
    sg_commit();
    const std::string said = without("VERTEX_ATTRIBUTE_READ", [&] {
        copy_words(source, buffer);
        render_dots(buffer);
    });
    EXPECT_THAT(said, names_the_hazard());
}

// The layer does not report two shaders that both write, so the second dispatch only reads the first one's buffer.
TEST_F(MissingBarrier, DispatchThenDispatch) {
    const sg_view written = storage_view(sg_make_buffer({.size = 4, .usage = {.storage_buffer = true}}));
    const sg_view copy = storage_view(sg_make_buffer({.size = 4, .usage = {.storage_buffer = true}}));
    const std::string said = without("memory: COMPUTE_SHADER", [&] {
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(make_pipeline(triple_shader_desc));
        sg_apply_bindings({.views = {written}});
        sg_dispatch(1, 1, 1);
        sg_apply_pipeline(make_pipeline(copy_words_shader_desc));
        sg_apply_bindings({.views = {written, copy}});
        sg_dispatch(1, 1, 1);
        sg_end_pass();
    });
    EXPECT_THAT(said, names_the_hazard());
}

TEST_F(MissingBarrier, RenderThenSample) {
    const sg_image source = make_target(1, 1);
    const std::string said = without("COLOR_ATTACHMENT > SHADER_READ_ONLY", [&] {
        clear(source, kRed);
        render_texture(source);
    });
    EXPECT_THAT(said, names_the_hazard());
}

} // namespace
} // namespace scene
