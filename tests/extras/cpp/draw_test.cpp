// Draws a picture through extras/gfx.hpp. The resources' owners are destroyed before the frame is submitted.
#include "extras/gfx.hpp"
#include "support/fixture.h"

#include "draw.glsl.h"

#include <span>

namespace {

using namespace support;

class Extras : public GfxTest {};

void draw_dots(sg_image target) {
    const saker::Image image =
        saker::make_image({.width = 2, .height = 1, .data = {.mip_levels = {saker::range(Pixels{kRed, kGreen})}}});
    const saker::View palette = saker::make_view({.texture = {.image = image}});
    const saker::View attachment = saker::make_view({.color_attachment = {.image = target}});
    const saker::Sampler sampler = saker::make_sampler({});
    const saker::Shader shader = saker::make_shader(dots_shader_desc(sg_query_backend()));
    const saker::Pipeline pipeline = saker::make_pipeline({.shader = shader,
                                                           .layout = {.attrs = {{.format = SG_VERTEXFORMAT_FLOAT}}},
                                                           .primitive_type = SG_PRIMITIVETYPE_POINTS});
    const saker::Buffer columns = saker::make_buffer({.size = 16, .usage = {.dynamic_update = true}});
    const float numbers[] = {9, 0, 1, 2, 9};
    sg_update_buffer(columns, std::span(numbers).subspan(1));
    EXPECT_TRUE(sgx_write_buffer({columns, 12}, 3.0f));

    const saker::Pass pass(
        {.action = {.colors = {clear_to(kBlack)}}, .attachments = {.colors = {attachment}}, .ext = {.threaded = true}});
    const sg_bindings bindings{.vertex_buffers = {columns}, .views = {palette}, .samplers = {sampler}};
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    sg_apply_uniforms(UB_tint, tint_t{.added = {0, 0, 1, 0}});
    sg_draw(0, 2, 1);

    const sgx_encoder encoder = sgx_make_encoder();
    sgx_encode_pipeline(encoder, pipeline);
    sgx_encode_bindings(encoder, bindings);
    sgx_encode_uniforms(encoder, UB_tint, to_vec4(kRed));
    sgx_encode_draw(encoder, 2, 2, 1);
}

TEST_F(Extras, DrawsWithOwnersAScopedPassAndTypedData) {
    const saker::Image target(make_target(4, 1));
    draw_dots(target);
    sg_commit();
    EXPECT_EQ(picture(target), "MCRY");
}

} // namespace
