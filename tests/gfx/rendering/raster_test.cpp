// Fixed state: coordinates, viewport, scissor, culling, depth, stencil and blending.
#include "gfx/rendering/scene.h"

#include <climits>

namespace scene {
namespace {

using Coordinates = GfxTest;

TEST_F(Coordinates, ClipSpaceHasYUpAndRowZeroIsTheTop) {
    EXPECT_EQ(drawn(2, 2, [] { fill(kRed, {.right = 2, .bottom = 2}); }), "R./..");
}

TEST_F(Coordinates, DepthIsClippedToZeroAndOne) {
    EXPECT_EQ(drawn(4, 1, [] { fill(kRed, {.z = -0.5f, .rise = 2}); }), ".RR.");
}

TEST_F(Coordinates, TheViewportMovesThePictureAndNeverMirrorsIt) {
    const auto through = [](int x, int y, bool top_left) {
        return drawn(4, 4, [&] {
            sg_apply_viewport(x, y, 2, 2, top_left);
            fill(kRed, {.bottom = 2});
            fill(kGreen, {.top = 2});
        });
    };
    EXPECT_EQ(through(1, 0, true), ".RR./.GG./..../....");
    EXPECT_EQ(through(1, 0, false), "..../..../.RR./.GG.");
    EXPECT_EQ(through(-1, -1, true), "G.../..../..../....");
}

TEST_F(Coordinates, AnEmptyViewportDrawsNothing) {
    for (const auto& [width, height] : {std::pair{0, 1}, {2, 0}}) {
        const sg_image target = make_target(2, 1);
        begin_clearing(target);
        sg_apply_viewport(0, 0, width, height, true);
        fill(kRed);
        sg_apply_viewport(1, 0, 1, 1, true);
        fill(kGreen);
        sg_end_pass();
        EXPECT_EQ(picture(target), ".G");
    }
}

Readback<std::string> scissored(int x, int y, int width, int height, bool top_left = true) {
    return drawn(8, 2, [&] {
        sg_apply_scissor_rect(x, y, width, height, top_left);
        fill(kRed);
    });
}

TEST_F(Coordinates, TheScissorIsItsIntersectionWithTheTarget) {
    EXPECT_EQ(scissored(-10, 0, 15, 2), "RRRRR.../RRRRR...");
    EXPECT_EQ(scissored(6, 1, INT_MAX, INT_MAX), "......../......RR");
    EXPECT_EQ(scissored(1, 0, 2, 1, false), "......../.RR.....");
    EXPECT_EQ(scissored(1, 1, 2, 5, false), ".RR...../........");
}

TEST_F(Coordinates, AnEmptyScissorPassesNoPixels) {
    EXPECT_EQ(scissored(1, 1, 0, 0), "......../........");
    EXPECT_EQ(scissored(8, 0, 4, 2), "......../........");
    EXPECT_EQ(scissored(4, 0, -2, 2), "......../........");
}

TEST_F(Coordinates, FloatRectanglesAreTruncated) {
    const sg_image target = render(4, 1, [] {
        sg_apply_viewportf(0.9f, 0, 3.9f, 1.9f, true);
        sg_apply_scissor_rectf(1.9f, -0.9f, 3.9f, 1, true);
        fill(kRed);
    });
    EXPECT_EQ(picture(target), ".RR.");
}

TEST_F(Coordinates, RectanglesOutlastAPipelineButNotAPass) {
    const sg_image first = render(4, 1, [] {
        sg_apply_viewport(0, 0, 3, 1, true);
        sg_apply_scissor_rect(1, 0, 3, 1, true);
        fill(kRed);
        fill(kGreen);
    });
    EXPECT_EQ(drawn(4, 1, [] { fill(kBlue); }), "BBBB");
    EXPECT_EQ(picture(first), ".GG.");
}

TEST_F(Coordinates, WindingIsAsSeenOnScreen) {
    // Red is clockwise, and green its mirror image.
    const auto culled = [](sg_cull_mode mode, sg_face_winding winding) {
        return drawn(2, 1, [&] {
            const sg_pipeline pipeline = make_pipeline(fill_shader_desc, {.cull_mode = mode, .face_winding = winding});
            fill(pipeline, kRed, {.right = 2});
            fill(pipeline, kGreen, {.left = 4, .right = 2});
        });
    };
    EXPECT_EQ(culled(SG_CULLMODE_NONE, SG_FACEWINDING_CW), "RG");
    EXPECT_EQ(culled(SG_CULLMODE_BACK, _SG_FACEWINDING_DEFAULT), "R.");
    EXPECT_EQ(culled(SG_CULLMODE_FRONT, SG_FACEWINDING_CW), ".G");
    EXPECT_EQ(culled(SG_CULLMODE_BACK, SG_FACEWINDING_CCW), ".G");
}

// A new value that is less than, equal to and greater than the stored one; red where it passes.
const std::pair<sg_compare_func, const char*> kComparisons[] = {
    {SG_COMPAREFUNC_NEVER, "...."},         {SG_COMPAREFUNC_LESS, "R..."},    {SG_COMPAREFUNC_EQUAL, ".R.."},
    {SG_COMPAREFUNC_LESS_EQUAL, "RR.."},    {SG_COMPAREFUNC_GREATER, "..R."}, {SG_COMPAREFUNC_NOT_EQUAL, "R.R."},
    {SG_COMPAREFUNC_GREATER_EQUAL, ".RR."}, {SG_COMPAREFUNC_ALWAYS, "RRR."}};

// A colour and a depth target of 4 by 1.
template <sg_pixel_format kFormat>
class DepthTarget : public GfxTest {
protected:
    void SetUp() override {
        start({.environment = {.defaults = {.depth_format = kFormat}}});
        color = make_target(4, 1);
        depth = make_target(4, 1, kFormat);
    }

    void begin(sg_pass_action action) const {
        action.colors[0] = clear_to(kBlack);
        sg_begin_pass(
            {.action = action, .attachments = {.colors = {color_view(color)}, .depth_stencil = depth_view(depth)}});
    }

    Readback<std::string> end() const {
        sg_end_pass();
        return picture(color);
    }

    sg_image color{}, depth{};
};

class Depth : public DepthTarget<SG_PIXELFORMAT_DEPTH> {
protected:
    static sg_pipeline with(const sg_depth_state& state) { return make_pipeline(fill_shader_desc, {.depth = state}); }

    // What a quad leaves in a depth target that was cleared to 1.
    Readback<Vec4> written(sg_depth_state state, Quad quad) const {
        state.write_enabled = true;
        begin({.depth = {.store_action = SG_STOREACTION_STORE}});
        fill(with(state), kRed, quad);
        sg_end_pass();
        return bytes_as<Vec4>(read_bytes(depth)).at(0);
    }
};

TEST_F(Depth, EachFunctionComparesTheNewValueWithTheStoredOne) {
    for (const auto& [function, expected] : kComparisons) {
        const sg_pipeline pipeline = with({.compare = function});
        begin({.depth = {.load_action = SG_LOADACTION_CLEAR, .clear_value = 0.5f}});
        for (int x = 0; x < 3; x++) {
            fill(pipeline, kRed, column(x, 0.25f * static_cast<float>(x + 1)));
        }
        EXPECT_EQ(end(), expected) << "function " << function;
    }
}

TEST_F(Depth, IsWrittenWhenTheFunctionIsAlways) {
    begin({});
    fill(with({.compare = SG_COMPAREFUNC_ALWAYS, .write_enabled = true}), kRed, {.right = 2, .z = 0.2f});
    fill(with({.compare = SG_COMPAREFUNC_LESS}), kGreen, {.z = 0.8f});
    EXPECT_EQ(end(), "RRGG");
}

TEST_F(Depth, IsNotWrittenUnlessAskedFor) {
    const sg_pipeline pipeline = with({.compare = SG_COMPAREFUNC_LESS});
    begin({});
    fill(pipeline, kRed, {.z = 0.2f});
    fill(pipeline, kGreen, {.right = 2, .z = 0.8f});
    EXPECT_EQ(end(), "GGRR");
}

TEST_F(Depth, ALaterPassLoadsWhatWasStored) {
    EXPECT_EQ(written({}, column(1, 0.25f)), (Vec4{1, 0.25f, 1, 1}));
    begin({.depth = {.load_action = SG_LOADACTION_LOAD}});
    fill(with({.compare = SG_COMPAREFUNC_LESS}), kGreen, {.z = 0.5f});
    EXPECT_EQ(end(), "G.GG");
}

// Rises by 0.1 a pixel, to 0.15, 0.25, 0.35 and 0.45 at their centres.
constexpr Quad kSlope{.z = 0.1f, .rise = 0.4f};

TEST_F(Depth, SlopeBiasWorksAlone) {
    EXPECT_TRUE(close_to(written({}, kSlope), {0.15f, 0.25f, 0.35f, 0.45f}, 1e-4f));
    EXPECT_TRUE(close_to(written({.bias_slope_scale = 2}, kSlope), {0.35f, 0.45f, 0.55f, 0.65f}, 1e-4f));
}

TEST_F(Depth, ConstantBiasCountsStepsOfPrecision) {
    // A float from 0.5 to 1 has steps of 2^-24, and Vulkan lets a device take them twice as large.
    const float biased = written({.bias = 1 << 20}, {.z = 0.5f})[0];
    if (device_executes()) {
        EXPECT_GE(biased, 0.5625f);
        EXPECT_LE(biased, 0.625f);
    }
}

TEST_F(Depth, BiasIsClamped) {
    if (!TestDevice::shared().core.features.depthBiasClamp) {
        GTEST_SKIP() << "the device has no depthBiasClamp";
    }
    EXPECT_TRUE(
        close_to(written({.bias_slope_scale = 2, .bias_clamp = 0.05f}, kSlope), {0.2f, 0.3f, 0.4f, 0.5f}, 1e-4f));
}

class Stencil : public DepthTarget<SG_PIXELFORMAT_DEPTH_STENCIL> {
protected:
    static sg_stencil_state both_faces(sg_stencil_face_state face, uint8_t reference) {
        return {.enabled = true, .front = face, .back = face, .read_mask = 0xFF, .write_mask = 0xFF, .ref = reference};
    }

    static void mark(const sg_stencil_state& state, Quad quad = {}, sg_compare_func depth = SG_COMPAREFUNC_ALWAYS) {
        const sg_pipeline_desc desc{.depth = {.compare = depth}, .stencil = state};
        fill(make_pipeline(fill_shader_desc, desc), kBlack, quad);
    }

    static void paint_where(sg_compare_func function, uint8_t reference, Pixel paint = kRed, Quad quad = {}) {
        fill(make_pipeline(fill_shader_desc, {.stencil = both_faces({function}, reference)}), paint, quad);
    }

    void begin_with(uint8_t value, sg_store_action store = SG_STOREACTION_DONTCARE) const {
        begin({.stencil = {SG_LOADACTION_CLEAR, store, value}});
    }
};

TEST_F(Stencil, EachFunctionComparesTheReferenceWithTheStoredValue) {
    for (const auto& [function, expected] : kComparisons) {
        begin_with(5);
        for (int x = 0; x < 3; x++) {
            paint_where(function, static_cast<uint8_t>(4 + x), kRed, column(x));
        }
        EXPECT_EQ(end(), expected) << "function " << function;
    }
}

TEST_F(Stencil, EachOperationChangesTheValueAsNamed) {
    const struct {
        sg_stencil_op operation;
        uint8_t before, after;
    } cases[] = {{SG_STENCILOP_KEEP, 5, 5},        {SG_STENCILOP_ZERO, 5, 0},       {SG_STENCILOP_REPLACE, 5, 9},
                 {SG_STENCILOP_INVERT, 5, 250},    {SG_STENCILOP_INCR_CLAMP, 5, 6}, {SG_STENCILOP_INCR_CLAMP, 255, 255},
                 {SG_STENCILOP_DECR_CLAMP, 5, 4},  {SG_STENCILOP_DECR_CLAMP, 0, 0}, {SG_STENCILOP_INCR_WRAP, 5, 6},
                 {SG_STENCILOP_INCR_WRAP, 255, 0}, {SG_STENCILOP_DECR_WRAP, 5, 4},  {SG_STENCILOP_DECR_WRAP, 0, 255}};
    for (const auto& [operation, before, after] : cases) {
        begin_with(before);
        mark(both_faces({.pass_op = operation}, 9));
        paint_where(SG_COMPAREFUNC_EQUAL, after);
        EXPECT_EQ(end(), "RRRR") << "operation " << operation << " on " << +before;
    }
}

TEST_F(Stencil, EachOutcomeHasItsOwnOperation) {
    sg_stencil_face_state face{SG_COMPAREFUNC_NEVER, SG_STENCILOP_INCR_WRAP, SG_STENCILOP_DECR_WRAP, SG_STENCILOP_ZERO};
    begin_with(5);
    mark(both_faces(face, 0), column(0));
    face.compare = SG_COMPAREFUNC_ALWAYS;
    mark(both_faces(face, 0), column(1), SG_COMPAREFUNC_NEVER);
    mark(both_faces(face, 0), column(2));
    paint_where(SG_COMPAREFUNC_EQUAL, 6, kRed);
    paint_where(SG_COMPAREFUNC_EQUAL, 4, kGreen);
    paint_where(SG_COMPAREFUNC_EQUAL, 0, kBlue);
    EXPECT_EQ(end(), "RGB.");
}

TEST_F(Stencil, FacesHaveTheirOwnOperations) {
    sg_stencil_state state = both_faces({.pass_op = SG_STENCILOP_INCR_WRAP}, 9);
    state.back.pass_op = SG_STENCILOP_REPLACE;
    begin_with(5);
    mark(state, {.left = 0, .right = 1});
    mark(state, {.left = 2, .right = 1});
    paint_where(SG_COMPAREFUNC_EQUAL, 6, kRed);
    paint_where(SG_COMPAREFUNC_EQUAL, 9, kGreen);
    EXPECT_EQ(end(), "RG..");
}

TEST_F(Stencil, MasksLimitWhatIsComparedAndWritten) {
    sg_stencil_state state = both_faces({.compare = SG_COMPAREFUNC_EQUAL, .pass_op = SG_STENCILOP_REPLACE}, 0xA5);
    state.read_mask = 0x0F;
    state.write_mask = 0x30;
    begin_with(0x55);
    mark(state, column(1));
    paint_where(SG_COMPAREFUNC_EQUAL, 0x65);
    EXPECT_EQ(end(), ".R..");
}

TEST_F(Stencil, IsLoadedWhileDepthIsCleared) {
    begin_with(0, SG_STOREACTION_STORE);
    mark(both_faces({.pass_op = SG_STENCILOP_REPLACE}, 7), column(2));
    sg_end_pass();
    begin({.stencil = {.load_action = SG_LOADACTION_LOAD}});
    paint_where(SG_COMPAREFUNC_EQUAL, 7);
    EXPECT_EQ(end(), "..R.");
}

class Blending : public GfxTest {
protected:
    static constexpr Vec4 kSource{0.8f, 0.6f, 0.2f, 0.4f};
    static constexpr Vec4 kDestination{0.2f, 0.4f, 0.6f, 0.8f};
    static constexpr Vec4 kConstant{0.1f, 0.3f, 0.5f, 0.7f};
    static constexpr float kTolerance = 2.0f / 255;

    // The destination comes from a pass of its own.
    static Vec4 blended(const sg_color_target_state& state, Program program = fill_shader_desc) {
        const sg_image target = make_target(1, 1);
        clear(target, {51, 102, 153, 204});
        begin_loading(target);
        sg_apply_pipeline(make_pipeline(
            program, {.colors = {state}, .blend_color = {kConstant[0], kConstant[1], kConstant[2], kConstant[3]}}));
        draw_quad(kSource);
        sg_end_pass();
        return to_vec4(read_pixels(target).at(0));
    }

    // Checks a factor and the one after it, which is its complement: the first on the source, the other on the
    // destination.
    static void expect_pair(sg_blend_factor factor, const Vec4& weights, Program program = fill_shader_desc) {
        const auto complement = static_cast<sg_blend_factor>(factor + 1);
        Vec4 expected;
        for (size_t i = 0; i < expected.size(); i++) {
            expected[i] = kSource[i] * weights[i] + kDestination[i] * (1 - weights[i]);
        }
        const sg_blend_state blend{true, factor, complement, SG_BLENDOP_ADD, factor, complement, SG_BLENDOP_ADD};
        EXPECT_TRUE(close_to(blended({.blend = blend}, program), expected, kTolerance)) << "factor " << factor;
    }
};

TEST_F(Blending, EachFactorWeighsAsNamed) {
    expect_pair(SG_BLENDFACTOR_ZERO, {0, 0, 0, 0});
    expect_pair(SG_BLENDFACTOR_SRC_COLOR, kSource);
    expect_pair(SG_BLENDFACTOR_SRC_ALPHA, {0.4f, 0.4f, 0.4f, 0.4f});
    expect_pair(SG_BLENDFACTOR_DST_COLOR, kDestination);
    expect_pair(SG_BLENDFACTOR_DST_ALPHA, {0.8f, 0.8f, 0.8f, 0.8f});
    expect_pair(SG_BLENDFACTOR_BLEND_COLOR, kConstant);
    expect_pair(SG_BLENDFACTOR_BLEND_ALPHA, {0.7f, 0.7f, 0.7f, 0.7f});
    const sg_blend_state saturated{.enabled = true, .src_factor_rgb = SG_BLENDFACTOR_SRC_ALPHA_SATURATED};
    EXPECT_TRUE(close_to(blended({.blend = saturated}), {0.16f, 0.12f, 0.04f, 0.4f}, kTolerance));
}

TEST_F(Blending, TheSecondSourceWeighsAsNamed) {
    if (!TestDevice::shared().core.features.dualSrcBlend) {
        GTEST_SKIP() << "the device has no dual-source blending";
    }
    ASSERT_TRUE(sg_query_features().dual_source_blending);
    expect_pair(SG_BLENDFACTOR_SRC1_COLOR, {0.4f, 0.2f, 0.6f, 0.8f}, fill_dual_shader_desc);
    expect_pair(SG_BLENDFACTOR_SRC1_ALPHA, {0.8f, 0.8f, 0.8f, 0.8f}, fill_dual_shader_desc);
}

TEST_F(Blending, ColourAndAlphaHaveTheirOwnOperations) {
    const auto with = [](sg_blend_op rgb, sg_blend_op alpha) {
        constexpr sg_blend_factor kOne = SG_BLENDFACTOR_ONE;
        return blended({.blend = {true, kOne, kOne, rgb, kOne, kOne, alpha}});
    };
    EXPECT_TRUE(close_to(with(SG_BLENDOP_ADD, SG_BLENDOP_MIN), {1, 1, 0.8f, 0.4f}, kTolerance));
    EXPECT_TRUE(close_to(with(SG_BLENDOP_SUBTRACT, SG_BLENDOP_MAX), {0.6f, 0.2f, 0, 0.8f}, kTolerance));
    EXPECT_TRUE(close_to(with(SG_BLENDOP_REVERSE_SUBTRACT, SG_BLENDOP_ADD), {0, 0, 0.4f, 1}, kTolerance));
    EXPECT_TRUE(close_to(with(SG_BLENDOP_MIN, SG_BLENDOP_SUBTRACT), {0.2f, 0.4f, 0.2f, 0}, kTolerance));
    EXPECT_TRUE(close_to(with(SG_BLENDOP_MAX, SG_BLENDOP_REVERSE_SUBTRACT), {0.8f, 0.6f, 0.6f, 0.4f}, kTolerance));
}

TEST_F(Blending, FactorsDoNothingWhileItIsOff) {
    EXPECT_TRUE(close_to(blended({.blend = {.src_factor_rgb = SG_BLENDFACTOR_ZERO}}), kSource, kTolerance));
}

TEST_F(Blending, TheWriteMaskKeepsTheOtherChannels) {
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_RB}), {0.8f, 0.4f, 0.2f, 0.8f}, kTolerance));
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_BA}), {0.2f, 0.4f, 0.2f, 0.4f}, kTolerance));
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_NONE}), kDestination, kTolerance));
}

} // namespace
} // namespace scene
