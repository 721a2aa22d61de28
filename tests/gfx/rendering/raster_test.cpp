// Fixed-function state: coordinate conventions, viewport, scissor, culling, depth, stencil and blending. The expected
// values follow from the contracts in gfx.h and the equations of the Vulkan specification.
#include "gfx/rendering/scene.h"

#include <climits>

namespace scene {
namespace {

using Coordinates = GfxTest;

TEST_F(Coordinates, ClipSpaceHasYUpAndRowZeroIsTheTop) {
    EXPECT_EQ(drawn(2, 2, [] { fill(kRed, {.right = 2, .bottom = 2}); }), "R./..");
}

TEST_F(Coordinates, DepthOutsideZeroToOneIsClipped) {
    EXPECT_EQ(drawn(4, 1, [] { fill(kRed, {.z = -0.5f, .rise = 2}); }), ".RR.");
}

TEST_F(Coordinates, TheViewportMovesThePictureAndNeverMirrorsIt) {
    const auto draw_in_viewport = [](int x, int y, bool top_left) {
        return drawn(4, 4, [&] {
            sg_apply_viewport(x, y, 2, 2, top_left);
            fill(kRed, {.bottom = 2});
            fill(kGreen, {.top = 2});
        });
    };
    EXPECT_EQ(draw_in_viewport(1, 0, kOriginTopLeft), ".RR./.GG./..../....");
    EXPECT_EQ(draw_in_viewport(1, 0, kOriginBottomLeft), "..../..../.RR./.GG.");
    EXPECT_EQ(draw_in_viewport(-1, -1, kOriginTopLeft), "G.../..../..../....");
}

TEST_F(Coordinates, AnEmptyViewportDrawsNothing) {
    for (const auto& [width, height] : {std::pair{0, 1}, {2, 0}}) {
        const sg_image target = make_target(2, 1);
        begin_clearing(target);
        sg_apply_viewport(0, 0, width, height, kOriginTopLeft);
        fill(kRed);
        sg_apply_viewport(1, 0, 1, 1, kOriginTopLeft);
        fill(kGreen);
        sg_end_pass();
        EXPECT_EQ(picture(target), ".G");
    }
}

// Fills an 8x2 target through a scissor rectangle, and returns the target's picture.
Readback<std::string> fill_with_scissor(int x, int y, int width, int height, bool top_left = true) {
    return drawn(8, 2, [&] {
        sg_apply_scissor_rect(x, y, width, height, top_left);
        fill(kRed);
    });
}

TEST_F(Coordinates, TheScissorIsClippedToTheTarget) {
    EXPECT_EQ(fill_with_scissor(-10, 0, 15, 2), "RRRRR.../RRRRR...");
    EXPECT_EQ(fill_with_scissor(6, 1, INT_MAX, INT_MAX), "......../......RR");
    EXPECT_EQ(fill_with_scissor(1, 0, 2, 1, kOriginBottomLeft), "......../.RR.....");
    EXPECT_EQ(fill_with_scissor(1, 1, 2, 5, kOriginBottomLeft), ".RR...../........");
}

TEST_F(Coordinates, AnEmptyScissorPassesNoPixels) {
    EXPECT_EQ(fill_with_scissor(1, 1, 0, 0), "......../........");
    EXPECT_EQ(fill_with_scissor(8, 0, 4, 2), "......../........");
    EXPECT_EQ(fill_with_scissor(4, 0, -2, 2), "......../........");
}

TEST_F(Coordinates, FloatRectanglesAreTruncated) {
    const sg_image target = render(4, 1, [] {
        sg_apply_viewportf(0.9f, 0, 3.9f, 1.9f, kOriginTopLeft);
        sg_apply_scissor_rectf(1.9f, -0.9f, 3.9f, 1, kOriginTopLeft);
        fill(kRed);
    });
    EXPECT_EQ(picture(target), ".RR.");
}

TEST_F(Coordinates, ViewportAndScissorSurviveAPipelineChangeButNotAPass) {
    const sg_image first = render(4, 1, [] {
        sg_apply_viewport(0, 0, 3, 1, kOriginTopLeft);
        sg_apply_scissor_rect(1, 0, 3, 1, kOriginTopLeft);
        fill(kRed);
        fill(kGreen);
    });
    EXPECT_EQ(drawn(4, 1, [] { fill(kBlue); }), "BBBB");
    EXPECT_EQ(picture(first), ".GG.");
}

TEST_F(Coordinates, WindingIsAsSeenOnScreen) {
    // The red quad is clockwise, and the green quad is counter-clockwise.
    const auto draw_with_culling = [](sg_cull_mode mode, sg_face_winding winding) {
        return drawn(2, 1, [&] {
            const sg_pipeline pipeline = make_pipeline(fill_shader_desc, {.cull_mode = mode, .face_winding = winding});
            fill(pipeline, kRed, {.right = 2});
            fill(pipeline, kGreen, {.left = 4, .right = 2});
        });
    };
    EXPECT_EQ(draw_with_culling(SG_CULLMODE_NONE, SG_FACEWINDING_CW), "RG");
    EXPECT_EQ(draw_with_culling(SG_CULLMODE_BACK, _SG_FACEWINDING_DEFAULT), "R.");
    EXPECT_EQ(draw_with_culling(SG_CULLMODE_FRONT, SG_FACEWINDING_CW), ".G");
    EXPECT_EQ(draw_with_culling(SG_CULLMODE_BACK, SG_FACEWINDING_CCW), ".G");
}

// The expected picture for each compare function. Pixels 0, 1 and 2 test a new value that is less than, equal to and
// greater than the stored value, and are red where the test passes.
const std::pair<sg_compare_func, const char*> kComparisons[] = {
    {SG_COMPAREFUNC_NEVER, "...."},         {SG_COMPAREFUNC_LESS, "R..."},    {SG_COMPAREFUNC_EQUAL, ".R.."},
    {SG_COMPAREFUNC_LESS_EQUAL, "RR.."},    {SG_COMPAREFUNC_GREATER, "..R."}, {SG_COMPAREFUNC_NOT_EQUAL, "R.R."},
    {SG_COMPAREFUNC_GREATER_EQUAL, ".RR."}, {SG_COMPAREFUNC_ALWAYS, "RRR."}};

// A fixture with a colour target and a depth target, both 4x1.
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

    Readback<std::string> end_and_read_picture() const {
        sg_end_pass();
        return picture(color);
    }

    sg_image color{}, depth{};
};

class Depth : public DepthTarget<SG_PIXELFORMAT_DEPTH> {
protected:
    static sg_pipeline pipeline_with(const sg_depth_state& state) {
        return make_pipeline(fill_shader_desc, {.depth = state});
    }

    // Clears the depth target to 1, draws the quad with depth writes enabled, and returns the four depth values.
    Readback<Vec4> depth_after_drawing(sg_depth_state state, Quad quad) const {
        state.write_enabled = true;
        begin({.depth = {.store_action = SG_STOREACTION_STORE}});
        fill(pipeline_with(state), kRed, quad);
        sg_end_pass();
        return bytes_as<Vec4>(read_bytes(depth)).at(0);
    }
};

TEST_F(Depth, EachFunctionComparesTheNewValueWithTheStoredOne) {
    for (const auto& [function, expected] : kComparisons) {
        const sg_pipeline pipeline = pipeline_with({.compare = function});
        begin({.depth = {.load_action = SG_LOADACTION_CLEAR, .clear_value = 0.5f}});
        for (int x = 0; x < 3; x++) {
            fill(pipeline, kRed, column(x, 0.25f * static_cast<float>(x + 1)));
        }
        EXPECT_EQ(end_and_read_picture(), expected) << "function " << function;
    }
}

TEST_F(Depth, IsWrittenWhenTheFunctionIsAlways) {
    begin({});
    fill(pipeline_with({.compare = SG_COMPAREFUNC_ALWAYS, .write_enabled = true}), kRed, {.right = 2, .z = 0.2f});
    fill(pipeline_with({.compare = SG_COMPAREFUNC_LESS}), kGreen, {.z = 0.8f});
    EXPECT_EQ(end_and_read_picture(), "RRGG");
}

TEST_F(Depth, IsNotWrittenUnlessWritesAreEnabled) {
    const sg_pipeline pipeline = pipeline_with({.compare = SG_COMPAREFUNC_LESS});
    begin({});
    fill(pipeline, kRed, {.z = 0.2f});
    fill(pipeline, kGreen, {.right = 2, .z = 0.8f});
    EXPECT_EQ(end_and_read_picture(), "GGRR");
}

TEST_F(Depth, ALaterPassLoadsWhatWasStored) {
    EXPECT_EQ(depth_after_drawing({}, column(1, 0.25f)), (Vec4{1, 0.25f, 1, 1}));
    begin({.depth = {.load_action = SG_LOADACTION_LOAD}});
    fill(pipeline_with({.compare = SG_COMPAREFUNC_LESS}), kGreen, {.z = 0.5f});
    EXPECT_EQ(end_and_read_picture(), "G.GG");
}

// A quad whose depth rises by 0.1 per pixel: 0.15, 0.25, 0.35 and 0.45 at the pixel centres.
constexpr Quad kSlope{.z = 0.1f, .rise = 0.4f};

TEST_F(Depth, SlopeBiasAppliesWithoutAConstantBias) {
    EXPECT_TRUE(close_to(depth_after_drawing({}, kSlope), {0.15f, 0.25f, 0.35f, 0.45f}, 1e-4f));
    EXPECT_TRUE(close_to(depth_after_drawing({.bias_slope_scale = 2}, kSlope), {0.35f, 0.45f, 0.55f, 0.65f}, 1e-4f));
}

TEST_F(Depth, ConstantBiasIsInUnitsOfTheMinimumResolvableDifference) {
    // Floats from 0.5 to 1 are 2^-24 apart, and Vulkan allows a device to use a unit twice as large.
    const float biased = depth_after_drawing({.bias = 1 << 20}, {.z = 0.5f})[0];
    if (device_executes()) {
        EXPECT_GE(biased, 0.5625f);
        EXPECT_LE(biased, 0.625f);
    }
}

TEST_F(Depth, BiasIsClamped) {
    if (!TestDevice::shared().core.features.depthBiasClamp) {
        GTEST_SKIP() << "the device has no depthBiasClamp";
    }
    EXPECT_TRUE(close_to(depth_after_drawing({.bias_slope_scale = 2, .bias_clamp = 0.05f}, kSlope),
                         {0.2f, 0.3f, 0.4f, 0.5f}, 1e-4f));
}

class Stencil : public DepthTarget<SG_PIXELFORMAT_DEPTH_STENCIL> {
protected:
    static sg_stencil_state both_faces(sg_stencil_face_state face, uint8_t reference) {
        return {.enabled = true, .front = face, .back = face, .read_mask = 0xFF, .write_mask = 0xFF, .ref = reference};
    }

    // Draws a black quad, only for its effect on the stencil values.
    static void apply_stencil_ops(const sg_stencil_state& state, Quad quad = {},
                                  sg_compare_func depth = SG_COMPAREFUNC_ALWAYS) {
        const sg_pipeline_desc desc{.depth = {.compare = depth}, .stencil = state};
        fill(make_pipeline(fill_shader_desc, desc), kBlack, quad);
    }

    // Draws `paint` wherever `reference` passes the comparison with the stored stencil value.
    static void paint_where_stencil(sg_compare_func function, uint8_t reference, Pixel paint = kRed, Quad quad = {}) {
        fill(make_pipeline(fill_shader_desc, {.stencil = both_faces({function}, reference)}), paint, quad);
    }

    void begin_with_stencil(uint8_t value, sg_store_action store = SG_STOREACTION_DONTCARE) const {
        begin({.stencil = {.load_action = SG_LOADACTION_CLEAR, .store_action = store, .clear_value = value}});
    }
};

TEST_F(Stencil, EachFunctionComparesTheReferenceWithTheStoredValue) {
    for (const auto& [function, expected] : kComparisons) {
        begin_with_stencil(5);
        for (int x = 0; x < 3; x++) {
            paint_where_stencil(function, static_cast<uint8_t>(4 + x), kRed, column(x));
        }
        EXPECT_EQ(end_and_read_picture(), expected) << "function " << function;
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
        begin_with_stencil(before);
        apply_stencil_ops(both_faces({.pass_op = operation}, 9));
        paint_where_stencil(SG_COMPAREFUNC_EQUAL, after);
        EXPECT_EQ(end_and_read_picture(), "RRRR") << "operation " << operation << " on " << +before;
    }
}

TEST_F(Stencil, FailDepthFailAndPassEachUseTheirOwnOperation) {
    sg_stencil_face_state face{.compare = SG_COMPAREFUNC_NEVER,
                               .fail_op = SG_STENCILOP_INCR_WRAP,
                               .depth_fail_op = SG_STENCILOP_DECR_WRAP,
                               .pass_op = SG_STENCILOP_ZERO};
    begin_with_stencil(5);
    apply_stencil_ops(both_faces(face, 0), column(0));
    face.compare = SG_COMPAREFUNC_ALWAYS;
    apply_stencil_ops(both_faces(face, 0), column(1), SG_COMPAREFUNC_NEVER);
    apply_stencil_ops(both_faces(face, 0), column(2));
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 6, kRed);
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 4, kGreen);
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 0, kBlue);
    EXPECT_EQ(end_and_read_picture(), "RGB.");
}

TEST_F(Stencil, FacesHaveTheirOwnOperations) {
    sg_stencil_state state = both_faces({.pass_op = SG_STENCILOP_INCR_WRAP}, 9);
    state.back.pass_op = SG_STENCILOP_REPLACE;
    begin_with_stencil(5);
    apply_stencil_ops(state, {.left = 0, .right = 1});
    apply_stencil_ops(state, {.left = 2, .right = 1});
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 6, kRed);
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 9, kGreen);
    EXPECT_EQ(end_and_read_picture(), "RG..");
}

TEST_F(Stencil, MasksLimitWhatIsComparedAndWritten) {
    sg_stencil_state state = both_faces({.compare = SG_COMPAREFUNC_EQUAL, .pass_op = SG_STENCILOP_REPLACE}, 0xA5);
    state.read_mask = 0x0F;
    state.write_mask = 0x30;
    begin_with_stencil(0x55);
    apply_stencil_ops(state, column(1));
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 0x65);
    EXPECT_EQ(end_and_read_picture(), ".R..");
}

TEST_F(Stencil, IsLoadedWhileDepthIsCleared) {
    begin_with_stencil(0, SG_STOREACTION_STORE);
    apply_stencil_ops(both_faces({.pass_op = SG_STENCILOP_REPLACE}, 7), column(2));
    sg_end_pass();
    begin({.stencil = {.load_action = SG_LOADACTION_LOAD}});
    paint_where_stencil(SG_COMPAREFUNC_EQUAL, 7);
    EXPECT_EQ(end_and_read_picture(), "..R.");
}

class Blending : public GfxTest {
protected:
    static constexpr Vec4 kSource{0.8f, 0.6f, 0.2f, 0.4f};
    static constexpr Vec4 kDestination{0.2f, 0.4f, 0.6f, 0.8f};
    static constexpr Vec4 kConstant{0.1f, 0.3f, 0.5f, 0.7f};
    static constexpr float kTolerance = 2.0f / 255;

    // Blends kSource over kDestination, which an earlier pass has stored, and returns the result.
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

    // Blends with `factor` on the source and its ONE_MINUS counterpart, the next enumerator, on the destination.
    // `weights` is the expected value of `factor`.
    static void expect_factor_and_complement(sg_blend_factor factor, const Vec4& weights,
                                             Program program = fill_shader_desc) {
        const auto complement = static_cast<sg_blend_factor>(factor + 1);
        Vec4 expected;
        for (size_t i = 0; i < expected.size(); i++) {
            expected[i] = kSource[i] * weights[i] + kDestination[i] * (1 - weights[i]);
        }
        const sg_blend_state blend{.enabled = true,
                                   .src_factor_rgb = factor,
                                   .dst_factor_rgb = complement,
                                   .op_rgb = SG_BLENDOP_ADD,
                                   .src_factor_alpha = factor,
                                   .dst_factor_alpha = complement,
                                   .op_alpha = SG_BLENDOP_ADD};
        EXPECT_TRUE(close_to(blended({.blend = blend}, program), expected, kTolerance)) << "factor " << factor;
    }
};

TEST_F(Blending, EachFactorHasItsSpecifiedValue) {
    expect_factor_and_complement(SG_BLENDFACTOR_ZERO, {0, 0, 0, 0});
    expect_factor_and_complement(SG_BLENDFACTOR_SRC_COLOR, kSource);
    expect_factor_and_complement(SG_BLENDFACTOR_SRC_ALPHA, {0.4f, 0.4f, 0.4f, 0.4f});
    expect_factor_and_complement(SG_BLENDFACTOR_DST_COLOR, kDestination);
    expect_factor_and_complement(SG_BLENDFACTOR_DST_ALPHA, {0.8f, 0.8f, 0.8f, 0.8f});
    expect_factor_and_complement(SG_BLENDFACTOR_BLEND_COLOR, kConstant);
    expect_factor_and_complement(SG_BLENDFACTOR_BLEND_ALPHA, {0.7f, 0.7f, 0.7f, 0.7f});
    const sg_blend_state saturated{.enabled = true, .src_factor_rgb = SG_BLENDFACTOR_SRC_ALPHA_SATURATED};
    EXPECT_TRUE(close_to(blended({.blend = saturated}), {0.16f, 0.12f, 0.04f, 0.4f}, kTolerance));
}

TEST_F(Blending, EachDualSourceFactorHasItsSpecifiedValue) {
    if (!TestDevice::shared().core.features.dualSrcBlend) {
        GTEST_SKIP() << "the device has no dual-source blending";
    }
    ASSERT_TRUE(sg_query_features().dual_source_blending);
    expect_factor_and_complement(SG_BLENDFACTOR_SRC1_COLOR, {0.4f, 0.2f, 0.6f, 0.8f}, fill_dual_shader_desc);
    expect_factor_and_complement(SG_BLENDFACTOR_SRC1_ALPHA, {0.8f, 0.8f, 0.8f, 0.8f}, fill_dual_shader_desc);
}

TEST_F(Blending, ColourAndAlphaHaveTheirOwnOperations) {
    const auto blend_with = [](sg_blend_op rgb, sg_blend_op alpha) {
        constexpr sg_blend_factor kOne = SG_BLENDFACTOR_ONE;
        return blended({.blend = {.enabled = true,
                                  .src_factor_rgb = kOne,
                                  .dst_factor_rgb = kOne,
                                  .op_rgb = rgb,
                                  .src_factor_alpha = kOne,
                                  .dst_factor_alpha = kOne,
                                  .op_alpha = alpha}});
    };
    EXPECT_TRUE(close_to(blend_with(SG_BLENDOP_ADD, SG_BLENDOP_MIN), {1, 1, 0.8f, 0.4f}, kTolerance));
    EXPECT_TRUE(close_to(blend_with(SG_BLENDOP_SUBTRACT, SG_BLENDOP_MAX), {0.6f, 0.2f, 0, 0.8f}, kTolerance));
    EXPECT_TRUE(close_to(blend_with(SG_BLENDOP_REVERSE_SUBTRACT, SG_BLENDOP_ADD), {0, 0, 0.4f, 1}, kTolerance));
    EXPECT_TRUE(close_to(blend_with(SG_BLENDOP_MIN, SG_BLENDOP_SUBTRACT), {0.2f, 0.4f, 0.2f, 0}, kTolerance));
    EXPECT_TRUE(
        close_to(blend_with(SG_BLENDOP_MAX, SG_BLENDOP_REVERSE_SUBTRACT), {0.8f, 0.6f, 0.6f, 0.4f}, kTolerance));
}

TEST_F(Blending, FactorsHaveNoEffectWhileBlendingIsDisabled) {
    EXPECT_TRUE(close_to(blended({.blend = {.src_factor_rgb = SG_BLENDFACTOR_ZERO}}), kSource, kTolerance));
}

TEST_F(Blending, TheWriteMaskKeepsTheOtherChannels) {
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_RB}), {0.8f, 0.4f, 0.2f, 0.8f}, kTolerance));
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_BA}), {0.2f, 0.4f, 0.2f, 0.4f}, kTolerance));
    EXPECT_TRUE(close_to(blended({.write_mask = SG_COLORMASK_NONE}), kDestination, kTolerance));
}

} // namespace
} // namespace scene
