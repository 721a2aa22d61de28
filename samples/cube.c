// A textured cube with a depth test and multisampling. It shows the PNG or JPEG file given as an argument.
#include "support/sample.h"

#include "cube.glsl.h"

enum { TILE_SIZE = 512 };

static picture artwork;
static framing_t framing;
static mesh cube;
static sg_pipeline pipeline;
static sg_bindings bindings;

static void init(void) {
    sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = sample_log});

    // The whole picture fits on each face, in its own proportions.
    const float longer_side = fmaxf((float)artwork.width, (float)artwork.height);
    framing.coverage = (vec2){(float)artwork.width / longer_side, (float)artwork.height / longer_side};

    cube = mesh_box(0.08f);
    bindings = (sg_bindings){
        .vertex_buffers[0] = cube.vertices,
        .index_buffer = cube.indices,
        .views[VIEW_artwork] = picture_into_texture(artwork),
        .samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE),
    };
    pipeline = sg_make_pipeline(&(sg_pipeline_desc){
        .shader = sg_make_shader(cube_shader_desc(sg_query_backend())),
        .layout.attrs[ATTR_cube_position].format = SG_VERTEXFORMAT_FLOAT3,
        .layout.attrs[ATTR_cube_normal].format = SG_VERTEXFORMAT_FLOAT3,
        .layout.attrs[ATTR_cube_texture_position].format = SG_VERTEXFORMAT_FLOAT2,
        .index_type = SG_INDEXTYPE_UINT16,
        .cull_mode = SG_CULLMODE_BACK,
        .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL, .write_enabled = true},
    });
}

static void frame(void) {
    const camera view = camera_looking((vec3){0, 2.9f, 5.3f}, (vec3){0, -0.1f, 0}, sample_aspect());
    const viewer_t viewer = {.view_projection = view.view_projection, .eye = view.eye};
    const object_t object = {
        .model = mat4_rotation(0.4f * sample_time() - 0.6f, (vec3){0, 1, 0}),
        .color = rgb(COLOR_CREAM),
    };

    sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(&bindings);
    sg_apply_uniforms(UB_viewer, &SG_RANGE(viewer));
    sg_apply_uniforms(UB_object, &SG_RANGE(object));
    sg_apply_uniforms(UB_framing, &SG_RANGE(framing));
    sg_draw(0, cube.index_count, 1);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

sapp_desc sokol_main(int argc, char* argv[]) {
    const char* path = sample_parse_arguments(argc, argv, "IMAGE  a PNG or JPEG file to show on the cube");
    artwork = path ? picture_load(path) : picture_paint(TILE_SIZE, TILE_SIZE, paint_tile);
    return sample_window((sapp_desc){.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "cube"});
}
