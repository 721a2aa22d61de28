// A C program as written for saker 1.1.0. Never edit it: if it stops compiling or passing, the library has broken users.
//
//     SAKER_NO_DISPLAY=8 program [PIPELINE_CACHE]
#include "sokol_app.h"
#include "sokol_gfx.h"
#include "sokol_glue.h"
#include "sokol_log.h"

#define SOKOL_VULKAN
#define SOKOL_SHDC_IMPL
#include "scene.glsl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A pixel's bytes in memory are red, green, blue and alpha.
typedef struct { uint8_t r, g, b, a; } pixel;
typedef struct { pixel at[4]; } row;
typedef struct { float column; pixel tint; } instance;

#define ROW(...) ((row){{__VA_ARGS__}})
#define BLACK {0, 0, 0, 255}
#define RED {255, 0, 0, 255}
#define GREEN {0, 255, 0, 255}
#define BLUE {0, 0, 255, 255}
#define WHITE {255, 255, 255, 255}
#define CHECK(condition) check(condition, #condition, __LINE__)

static struct {
    const char* cache_path;
    int checks, failures, commits, traced_draws, allocations;
    sg_shader quad_shader;
    sg_bindings quads;
    sg_image target;
    sg_pass pass;
    sg_pipeline window_pipeline;
    sappx_window second_window;
    sgx_query occlusion;
    row read_later;
} state;

static void check(bool holds, const char* what, int line) {
    state.checks++;
    if (!holds) {
        fprintf(stderr, "program.c:%d: failed: %s\n", line, what);
        state.failures++;
    }
}

static bool same(row a, row b) {
    return memcmp(&a, &b, sizeof(a)) == 0;
}

static row read_row(sg_image image) {
    row pixels = {0};
    CHECK(sgx_read_image(&(sgx_image_region){.image = image, .height = 1}, &pixels, sizeof(pixels)));
    return pixels;
}

static void count_errors(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line,
                         const char* file, void* user_data) {
    state.failures += level <= 1;
    slog_func(tag, level, item, message, line, file, user_data);
}

static void* allocate(size_t size, void* count) {
    ++*(int*)count;
    return malloc(size);
}

static void release(void* memory, void* count) {
    *(int*)count -= memory != NULL;
    free(memory);
}

static void count_commit(void* count) {
    ++*(int*)count;
}

static void count_draw(int base, int elements, int instances, void* count) {
    (void)base, (void)elements, (void)instances;
    ++*(int*)count;
}

static sg_pipeline_desc quad_pipeline(void) {
    return (sg_pipeline_desc){
        .shader = state.quad_shader,
        .layout = {
            .buffers[1] = {.stride = sizeof(instance), .step_func = SG_VERTEXSTEP_PER_INSTANCE},
            .attrs = {
                [ATTR_scene_quad_corner] = {0, 0, SG_VERTEXFORMAT_FLOAT2},
                [ATTR_scene_quad_column] = {1, offsetof(instance, column), SG_VERTEXFORMAT_FLOAT},
                [ATTR_scene_quad_tint] = {1, offsetof(instance, tint), SG_VERTEXFORMAT_UBYTE4N},
            },
        },
        .depth.pixel_format = SG_PIXELFORMAT_NONE,
        .colors[0].pixel_format = SG_PIXELFORMAT_RGBA8,
        .index_type = SG_INDEXTYPE_UINT16,
        .label = "quads",
    };
}

static void apply_quads(sg_pipeline pipeline, const sg_bindings* bindings, int columns_right, float depth) {
    const scene_placement_t placement = {.shift = {0.5f * (float)columns_right, 0}, .depth = depth};
    const scene_unused_block_t unused = {{1, 1, 1, 1}};
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    sg_apply_uniforms(UB_scene_placement, &SG_RANGE(placement));
    sg_apply_uniforms(UB_scene_unused_block, SG_RANGE_REF(unused));
}

static row show(sg_image image, float lod, int added_blue) {
    const sg_pipeline pipeline = sg_make_pipeline(&(sg_pipeline_desc){
        .shader = sg_make_shader(scene_show_shader_desc(sg_query_backend())),
        .depth.pixel_format = SG_PIXELFORMAT_NONE,
        .colors[0].pixel_format = SG_PIXELFORMAT_RGBA8,
    });
    const scene_look_t look = {.added[11] = {0, 0, (float)added_blue / 2 / 255, 0}, .entry = 11, .lod = lod};
    const sg_bindings bindings = {
        .views[VIEW_scene_picture] = sg_make_view(&(sg_view_desc){.texture.image = image}),
        .samplers[SMP_scene_nearest] = sg_make_sampler(&(sg_sampler_desc){.wrap_u = SG_WRAP_CLAMP_TO_EDGE}),
    };
    sg_begin_pass(&state.pass);
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(&bindings);
    sg_apply_uniforms(scene_show_uniformblock_slot("look"), &SG_RANGE(look));
    sg_draw(0, 3, 1);
    sg_end_pass();
    sg_destroy_view(bindings.views[VIEW_scene_picture]);
    sg_destroy_sampler(bindings.samplers[SMP_scene_nearest]);
    sg_destroy_pipeline(pipeline);
    return read_row(state.target);
}

static sg_image make_row_image(sg_image_usage usage, sg_pixel_format format, int samples) {
    return sg_make_image(
        &(sg_image_desc){.usage = usage, .width = 4, .height = 1, .pixel_format = format, .sample_count = samples});
}

static void make_scene(void) {
    static const float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    static const uint16_t indices[] = {0, 1, 2, 2, 1, 3};
    static const instance instances[] = {{0, RED}, {1, GREEN}, {2, BLUE}, {3, {10, 20, 30, 255}}};
    state.quad_shader = sg_make_shader(scene_quad_shader_desc(sg_query_backend()));
    state.quads.vertex_buffers[0] = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(corners), .label = "corners"});
    state.quads.vertex_buffers[1] = sg_alloc_buffer();
    CHECK(sg_query_buffer_state(state.quads.vertex_buffers[1]) == SG_RESOURCESTATE_ALLOC);
    sg_init_buffer(state.quads.vertex_buffers[1], &(sg_buffer_desc){.data = SG_RANGE(instances)});
    state.quads.index_buffer = sg_make_buffer(&(sg_buffer_desc){.usage.index_buffer = true, .data = SG_RANGE(indices)});
    state.target = make_row_image((sg_image_usage){.color_attachment = true}, SG_PIXELFORMAT_RGBA8, 1);
    state.pass = (sg_pass){
        .action.colors[0] = {.load_action = SG_LOADACTION_CLEAR, .clear_value = {0, 0, 0, 1}},
        .attachments.colors[0] = sg_make_view(&(sg_view_desc){.color_attachment.image = state.target}),
    };
    CHECK(sg_query_view_type(state.pass.attachments.colors[0]) == SG_VIEWTYPE_COLORATTACHMENT);
    CHECK(sg_query_image_width(state.target) == 4 && sg_query_buffer_size(state.quads.index_buffer) == sizeof(indices));
}

static void check_instances_and_scissor(void) {
    sg_pipeline_desc desc = quad_pipeline();
    desc.ext.constants[CONST_scene_gain] = (sgx_constant){true, 3};
    const sg_pipeline pipeline = sg_make_pipeline(&desc);
    sg_push_debug_group("instances");
    sg_begin_pass(&state.pass);
    sg_apply_viewport(0, 0, 4, 1, true);
    sg_apply_scissor_rect(1, 0, 3, 1, true);
    apply_quads(pipeline, &state.quads, 0, 0);
    sg_draw(0, 6, 4);
    sg_end_pass();
    sg_pop_debug_group();
    CHECK(same(read_row(state.target), ROW(BLACK, GREEN, BLUE, {30, 60, 90, 255})));
    CHECK(state.traced_draws == 1);
}

static void check_depth_and_blending(void) {
    sg_pipeline_desc desc = quad_pipeline();
    desc.depth = (sg_depth_state){.pixel_format = SG_PIXELFORMAT_DEPTH, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true};
    desc.colors[0].blend = (sg_blend_state){.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE};
    const sg_pipeline pipeline = sg_make_pipeline(&desc);
    const sg_image depth = make_row_image((sg_image_usage){.depth_stencil_attachment = true}, SG_PIXELFORMAT_DEPTH, 1);
    sg_pass pass = state.pass;
    pass.attachments.depth_stencil = sg_make_view(&(sg_view_desc){.depth_stencil_attachment.image = depth});
    sg_begin_pass(&pass);
    apply_quads(pipeline, &state.quads, 0, 0.5f);
    sg_draw(0, 6, 3);
    apply_quads(pipeline, &state.quads, 1, 0.25f); // red in front of green
    sg_draw(0, 6, 1);
    apply_quads(pipeline, &state.quads, 1, 0.75f); // green behind blue, and blue alone
    sg_draw_ex(0, 6, 2, 0, 1);
    sg_end_pass();
    CHECK(same(read_row(state.target), ROW(RED, {255, 255, 0, 255}, BLUE, BLUE)));
}

static void check_appending_and_resolving(void) {
    sg_pipeline_desc desc = quad_pipeline();
    desc.sample_count = 4;
    const sg_pipeline pipeline = sg_make_pipeline(&desc);
    const sg_image samples = make_row_image((sg_image_usage){.color_attachment = true}, SG_PIXELFORMAT_RGBA8, 4);
    const sg_image resolved = make_row_image((sg_image_usage){.resolve_attachment = true}, SG_PIXELFORMAT_RGBA8, 1);
    sg_bindings bindings = state.quads;
    bindings.vertex_buffers[1] = sg_make_buffer(&(sg_buffer_desc){.size = 2 * sizeof(instance), .usage.stream_update = true});
    sg_pass pass = state.pass;
    pass.attachments.colors[0] = sg_make_view(&(sg_view_desc){.color_attachment.image = samples});
    pass.attachments.resolves[0] = sg_make_view(&(sg_view_desc){.resolve_attachment.image = resolved});
    sg_begin_pass(&pass);
    const instance appended[] = {{3, WHITE}, {1, RED}};
    for (int i = 0; i < 2; i++) {
        bindings.vertex_buffer_offsets[1] = sg_append_buffer(bindings.vertex_buffers[1], &SG_RANGE(appended[i]));
        apply_quads(pipeline, &bindings, 0, 0);
        sg_draw(0, 6, 1);
    }
    sg_end_pass();
    CHECK(!sg_query_buffer_overflow(bindings.vertex_buffers[1]));
    CHECK(sg_query_buffer_will_overflow(bindings.vertex_buffers[1], 4));
    CHECK(same(read_row(resolved), ROW(BLACK, RED, BLACK, WHITE)));
}

static void check_textures_and_transfers(void) {
    const row texels = {{RED, RED, GREEN, GREEN}};
    const pixel white = WHITE;
    const sg_image dynamic = make_row_image((sg_image_usage){.dynamic_update = true}, SG_PIXELFORMAT_RGBA8, 1);
    sg_update_image(dynamic, &(sg_image_data){.mip_levels[0] = SG_RANGE(texels)});
    CHECK(same(show(dynamic, 0, 40), ROW({255, 0, 40, 255}, {255, 0, 40, 255}, {0, 255, 40, 255}, {0, 255, 40, 255})));

    const sg_image mipped = sg_make_image(&(sg_image_desc){
        .usage.write_unsealed = true, .width = 4, .height = 1, .num_mipmaps = 2, .pixel_format = SG_PIXELFORMAT_RGBA8});
    sg_write_image_unsealed(&(sg_write_image_desc){.src.data = SG_RANGE(texels), .dst.image = mipped});
    sg_seal_image(mipped);
    CHECK(sgx_generate_mipmaps(mipped));
    CHECK(sgx_write_image(&(sgx_image_region){.image = mipped, .mip_level = 1, .width = 1},
                          &(sgx_image_source){.data = SG_RANGE(white)}));
    CHECK(same(show(mipped, 1, 0), ROW(WHITE, WHITE, GREEN, GREEN)));

    CHECK(sgx_copy_image(&(sgx_image_region){.image = state.target, .x = 1},
                         &(sgx_image_region){.image = dynamic, .width = 1}));
    CHECK(sgx_blit(&(sgx_image_region){.image = state.target, .x = 2},
                   &(sgx_image_region){.image = mipped, .mip_level = 1, .width = 1}, SG_FILTER_NEAREST));
    const sg_buffer buffer = sg_make_buffer(&(sg_buffer_desc){.size = sizeof(row), .usage.storage_buffer = true});
    row copied = {0};
    CHECK(sgx_copy_image_to_buffer(&(sgx_buffer_region){.buffer = buffer}, &(sgx_image_region){.image = state.target}));
    CHECK(sgx_read_buffer(&(sgx_buffer_region){.buffer = buffer}, &copied, sizeof(copied)));
    CHECK(same(copied, ROW(WHITE, RED, WHITE, WHITE)));

    CHECK(sgx_begin_native(&(sgx_native_desc){.uses[0] = {.buffer = buffer, .access = SGX_ACCESS_TRANSFER_SRC}}) != NULL);
    CHECK(sg_vk_query_buffer_info(buffer).buffer != NULL);
    sgx_end_native();
}

static void check_compute_and_indirect(void) {
    struct { scene_items_t head; scene_item_t list[4]; } results;
    const sgx_dispatch_command groups = {1, 1, 1};
    const scene_recipe_t recipe = {.basis = {1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0}, .first = 50, .doubled = 1};
    const sg_buffer items = sg_make_buffer(
        &(sg_buffer_desc){.size = sizeof(results), .usage = {.storage_buffer = true, .ext.indirect_buffer = true}});
    const sg_buffer arguments = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(groups), .usage.ext.indirect_buffer = true});
    const sg_image canvas = make_row_image((sg_image_usage){.storage_image = true}, SG_PIXELFORMAT_RGBA8, 1);
    const sg_pipeline fill = sg_make_pipeline(
        &(sg_pipeline_desc){.compute = true, .shader = sg_make_shader(scene_fill_shader_desc(sg_query_backend()))});
    const sg_bindings bindings = {.views = {
        [VIEW_scene_items] = sg_make_view(&(sg_view_desc){.storage_buffer.buffer = items}),
        [VIEW_scene_canvas] = sg_make_view(&(sg_view_desc){.storage_image.image = canvas}),
    }};
    sg_begin_pass(&(sg_pass){.compute = true});
    sg_apply_pipeline(fill);
    sg_apply_bindings(&bindings);
    sg_apply_uniforms(UB_scene_recipe, &SG_RANGE(recipe));
    sg_dispatch(1, 1, 1);
    sgx_dispatch_indirect(arguments, 0);
    sg_end_pass();
    CHECK(sgx_read_buffer(&(sgx_buffer_region){.buffer = items}, &results, sizeof(results)));
    CHECK(results.list[2].direction[1] == 8 && results.list[3].number == 106);
    CHECK(scene_fill_uniform_offset("recipe", "first") == 48);
    CHECK(same(show(canvas, 0, 0), ROW({50, 0, 0, 255}, {51, 0, 0, 255}, {52, 0, 0, 255}, {53, 0, 0, 255})));

    sg_pipeline_desc desc = quad_pipeline();
    desc.index_type = SG_INDEXTYPE_NONE;
    desc.primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP;
    const sg_pipeline strips = sg_make_pipeline(&desc);
    sg_bindings unindexed = state.quads;
    unindexed.index_buffer.id = SG_INVALID_ID;
    sg_begin_pass(&state.pass);
    apply_quads(strips, &unindexed, 1, 0);
    sgx_draw_indirect(&(sgx_indirect_desc){.buffer = items});
    sg_end_pass();
    CHECK(same(read_row(state.target), ROW(BLACK, RED, GREEN, BLUE)));
}

static void keep_row(sg_range data, void* kept) {
    CHECK(data.size == sizeof(row));
    memcpy(kept, data.ptr, data.size);
}

// The query and the readback are checked at the end of the run.
static void check_encoders(void) {
    const sg_pipeline_desc desc = quad_pipeline();
    const sg_pipeline pipeline = sg_make_pipeline(&desc);
    const scene_placement_t placement = {.shift = {1, 0}};
    sg_pass pass = state.pass;
    pass.ext.threaded = true;
    sg_begin_pass(&pass);
    const sgx_encoder encoder = sgx_make_encoder();
    sgx_encode_pipeline(encoder, pipeline);
    sgx_encode_bindings(encoder, &state.quads);
    sgx_encode_uniforms(encoder, UB_scene_placement, &SG_RANGE(placement));
    sgx_encode_draw(encoder, 0, 6, 2);
    sg_end_pass();
    CHECK(sgx_start_readback(&(sgx_readback_desc){
        .image.image = state.target, .callback = keep_row, .user_data = &state.read_later}).id != SG_INVALID_ID);

    state.occlusion = sgx_make_query(&(sgx_query_desc){.type = SGX_QUERYTYPE_OCCLUSION});
    sg_begin_pass(&state.pass);
    apply_quads(pipeline, &state.quads, 0, 0);
    sgx_begin_occlusion(state.occlusion);
    sg_draw(0, 6, 1);
    sgx_end_occlusion();
    sg_end_pass();
}

static void init(void) {
    sg_setup(&(sg_desc){
        .environment = sglue_environment(),
        .logger.func = count_errors,
        .allocator = {allocate, release, &state.allocations},
        .ext.pipeline_cache_path = state.cache_path,
    });
    CHECK(sg_isvalid() && sapp_isvalid() && sg_query_backend() == SG_BACKEND_VULKAN);
    CHECK(sg_query_features().compute && sg_query_pixelformat(SG_PIXELFORMAT_RGBA8).render);
    CHECK(sg_query_limits().max_image_size_2d >= 4096 && sappx_gpu_name()[0] != '\0');
    CHECK(sg_add_commit_listener((sg_commit_listener){count_commit, &state.commits}));
    sg_install_trace_hooks(&(sg_trace_hooks){.user_data = &state.traced_draws, .draw = count_draw});
    sg_enable_stats();
    make_scene();

    sg_pipeline_desc desc = quad_pipeline();
    desc.depth.pixel_format = desc.colors[0].pixel_format = _SG_PIXELFORMAT_DEFAULT;
    state.window_pipeline = sg_make_pipeline(&desc);
    state.second_window = sappx_open_window(&(sappx_window_desc){.width = 4, .height = 2, .title = "second"});
    CHECK(sappx_query_window(state.second_window).height == 2);
}

static row draw_to_window(sg_swapchain swapchain, int columns_right) {
    sg_begin_pass(&(sg_pass){.action = state.pass.action, .swapchain = swapchain});
    apply_quads(state.window_pipeline, &state.quads, columns_right, 0);
    sg_draw(0, 6, 3);
    sg_end_pass();
    row pixels = {0};
    CHECK(sgx_read_image(&(sgx_image_region){.swapchain = true, .height = 1}, &pixels, sizeof(pixels)));
    for (int i = 0; i < 4 && sapp_color_format() == SAPP_PIXELFORMAT_BGRA8; i++) {
        pixels.at[i] = (pixel){pixels.at[i].b, pixels.at[i].g, pixels.at[i].r, pixels.at[i].a};
    }
    return pixels;
}

static void frame(void) {
    if (sapp_frame_count() == 0) {
        check_instances_and_scissor();
        check_depth_and_blending();
        check_appending_and_resolving();
        check_textures_and_transfers();
        check_compute_and_indirect();
        check_encoders();
    }
    CHECK(sapp_width() == 4 && sapp_height() == 3 && sapp_frame_duration() > 0.016 && sapp_frame_duration() < 0.017);
    CHECK(same(draw_to_window(sglue_swapchain(), 0), ROW(RED, GREEN, BLUE, BLACK)));
    CHECK(same(draw_to_window(sgluex_swapchain(state.second_window), 1), ROW(BLACK, RED, GREEN, BLUE)));
    sg_commit();
}

static void cleanup(void) {
    CHECK(state.commits == 8 && sg_query_stats().prev_frame.num_draw == 2 && sg_query_frame_stats().num_passes == 2);
    CHECK(same(state.read_later, ROW(BLACK, BLACK, RED, GREEN)));
    CHECK(sgx_poll_query(state.occlusion).value > 0);
    CHECK(sgx_query_memory().used > 0 && !sgx_query_device_lost());
    sappx_close_window(state.second_window);
    sg_shutdown();
    CHECK(state.allocations == 0);
    printf("%d checks, %d failures\n", state.checks, state.failures);
    if (state.failures > 0) {
        exit(EXIT_FAILURE);
    }
}

sapp_desc sokol_main(int argc, char* argv[]) {
    state.cache_path = argc > 1 ? argv[1] : NULL;
    return (sapp_desc){
        .init_cb = init,
        .frame_cb = frame,
        .cleanup_cb = cleanup,
        .width = 4,
        .height = 3,
        .window_title = "saker 1.1.0",
        .logger.func = count_errors,
    };
}
