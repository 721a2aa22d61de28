// Records one pass on several threads under ThreadSanitizer, and checks the pixels. Exit status 0 means success.
//
// This file compiles gfx.h and volk itself, because ThreadSanitizer cannot be combined with the suite's other
// sanitizers.
#define VOLK_IMPLEMENTATION
#include <volk.h>

#define SOKOL_GFX_IMPL
#include <gfx.h>

#include "interop.glsl.h"

#include <pthread.h>

enum { JOBS = 3, DRAWS = 250, FRAMES = 4, INFO_LEVEL = 3 };

typedef struct {
    pthread_t thread;
    sgx_encoder encoder;
    int column, frame;
} job_t;

static sg_pipeline pipeline;
static sg_bindings bindings[2];
static pthread_barrier_t all_started;

static void on_log(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line, const char* file,
                   void* user_data) {
    (void)tag;
    (void)line;
    (void)file;
    (void)user_data;
    if (level != INFO_LEVEL) {
        (void)fprintf(stderr, "log item %u: %s\n", item, message ? message : "");
        abort();
    }
}

static void* encode(void* argument) {
    const job_t* job = argument;
    pthread_barrier_wait(&all_started);
    for (int y = 0; y < DRAWS; y++) {
        const tint_params_t params = {.tint = {(float)y / 255, (float)job->frame / 255}};
        sgx_encode_pipeline(job->encoder, pipeline);
        sgx_encode_viewport(job->encoder, 0, 0, JOBS, DRAWS, /*origin_top_left=*/true);
        sgx_encode_scissor_rect(job->encoder, job->column, y, 1, 1, /*origin_top_left=*/true);
        sgx_encode_bindings(job->encoder, &bindings[y % 2]);
        sgx_encode_uniforms(job->encoder, UB_tint_params, &SG_RANGE(params));
        sgx_encode_draw(job->encoder, 0, 6, 1);
    }
    return NULL;
}

static void draw_frame(sg_view target, int frame) {
    job_t jobs[JOBS];
    sg_begin_pass(&(sg_pass){.attachments.colors[0] = target, .ext.threaded = true});
    for (int i = 0; i < JOBS; i++) {
        jobs[i] = (job_t){.encoder = sgx_make_encoder(), .column = i, .frame = frame};
    }
    for (int i = 0; i < JOBS; i++) {
        pthread_create(&jobs[i].thread, NULL, encode, &jobs[i]);
    }
    for (int i = 0; i < JOBS; i++) {
        pthread_join(jobs[i].thread, NULL);
    }
    sg_end_pass();
    sg_commit();
}

static int count_wrong_pixels(sg_image target) {
    uint8_t pixels[DRAWS][JOBS][4] = {{{0}}};
    sgx_read_image(&(sgx_image_region){.image = target}, pixels, sizeof(pixels));
    int wrong = 0;
    for (int y = 0; y < DRAWS; y++) {
        const uint8_t expected[4] = {(uint8_t)y, FRAMES - 1, (uint8_t)(y % 2), 255};
        for (int x = 0; x < JOBS; x++) {
            wrong += memcmp(pixels[y][x], expected, sizeof(expected)) != 0;
        }
    }
    return wrong;
}

int main(void) {
    if (volkInitialize() != VK_SUCCESS) {
        return 1;
    }
    const sg_desc desc = {.logger.func = on_log, .environment.defaults.depth_format = SG_PIXELFORMAT_NONE};
    if (!sgx_setup_windowless(&desc)) {
        return 1;
    }
    sg_enable_stats();
    pipeline = sg_make_pipeline(&(sg_pipeline_desc){.shader = sg_make_shader(tinted_shader_desc(sg_query_backend()))});
    for (uint8_t i = 0; i < 2; i++) {
        const uint8_t texel[4] = {0, 0, i, 255};
        const sg_image image =
            sg_make_image(&(sg_image_desc){.width = 1, .height = 1, .data.mip_levels[0] = SG_RANGE(texel)});
        bindings[i].views[VIEW_base] = sg_make_view(&(sg_view_desc){.texture.image = image});
        bindings[i].samplers[SMP_base_sampler] = sg_make_sampler(&(sg_sampler_desc){0});
    }
    const sg_image target =
        sg_make_image(&(sg_image_desc){.usage.color_attachment = true, .width = JOBS, .height = DRAWS});
    const sg_view view = sg_make_view(&(sg_view_desc){.color_attachment.image = target});

    pthread_barrier_init(&all_started, NULL, JOBS);
    for (int frame = 0; frame < FRAMES; frame++) {
        draw_frame(view, frame);
    }
    const int wrong = count_wrong_pixels(target);
    (void)printf("binding path %d: %d wrong pixels\n", (int)sgx_query_binding_path(), wrong);
    sg_shutdown();
    return wrong != 0;
}
