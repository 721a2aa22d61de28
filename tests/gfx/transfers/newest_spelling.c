// Passes pixels through each of sokol's newer writes and copies, with only the newest names and member orders. The file
// is compiled as C and as C++, where the order of designated initialisers matters and the overloads are used.
#include <volk.h>

#include "gfx.h"

#include <stdio.h>
#include <string.h>

#ifdef __cplusplus
#define DESC(type, ...) (type{__VA_ARGS__})
#else
#define DESC(type, ...) (&(type){__VA_ARGS__})
#endif

static void count_errors(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line,
                         const char* file, void* count) {
    printf("%s, %s:%u: %s\n", tag, file, line, message);
    const bool renamed =
        item == SG_LOGITEM_VULKAN_STAGING_TRANSIENT_BUFFER_OVERFLOW || item == SG_LOGITEM_VALIDATE_WRITEBUFFER_SIZE ||
        item == SG_LOGITEM_VALIDATE_WRITEIMAGE_MIPLEVEL || item == SG_LOGITEM_VALIDATE_IMAGEDESC_WRITABLE_NO_DATA;
    *(int*)count += renamed || level <= 1;
}

int main(void) {
    int errors = 0;
    if (volkInitialize() != VK_SUCCESS) {
        return 1;
    }
    if (!sgx_setup_windowless(DESC(sg_desc,
                                   .vulkan = {.copy_staging_buffer_size = 4096,
                                              .transient_staging_buffer_size = 4096,
                                              .descriptor_buffer_size = 4096},
                                   .logger = {.func = count_errors, .user_data = &errors}))) {
        return 1;
    }
    const sg_buffer staging = sg_make_buffer(DESC(
        sg_buffer_desc, .size = 8,
        .usage = {.staging_buffer = true, .staging_index_buffer = false, .write_transient = true, .copy_src = true}));
    const sg_buffer lasting = sg_make_buffer(DESC(sg_buffer_desc, .size = 8,
                                                  .usage = {.vertex_buffer = true,
                                                            .index_buffer = true,
                                                            .storage_buffer = true,
                                                            .write_unsealed = false,
                                                            .write_transient = false,
                                                            .copy_src = true,
                                                            .copy_dst = true},
                                                  .label = "lasting", .gl_buffer = 0, .mtl_buffer = NULL));
    const sg_image transient = sg_make_image(
        DESC(sg_image_desc, .usage = {.write_transient = true, .copy_src = true}, .width = 1, .height = 1));
    const sg_image image = sg_make_image(DESC(sg_image_desc,
                                              .usage = {.color_attachment = false,
                                                        .write_unsealed = false,
                                                        .write_transient = false,
                                                        .copy_src = true,
                                                        .copy_dst = true},
                                              .width = 3, .height = 1, .gl_texture = 0, .mtl_texture = NULL));

    const uint32_t first_two[] = {11, 22}, third = 33;
    sg_write_buffer_transient(
        DESC(sg_write_buffer_desc, .src = {.data = {first_two, sizeof first_two}}, .dst = {.buffer = staging}));
    sg_write_image_transient(
        DESC(sg_write_image_desc, .src = {.data = {&third, sizeof third}}, .dst = {.image = transient}));
    sg_copy_buffer_to_buffer(
        DESC(sg_copy_buffer_to_buffer_desc, .src = {.buffer = staging}, .dst = {.buffer = lasting}, .size = 8));
    sg_copy_buffer_to_image(DESC(sg_copy_buffer_to_image_desc,
                                 .src = {.buffer = lasting, .offset = 0, .bytes_per_row = 8, .bytes_per_slice = 8},
                                 .dst = {.image = image}, .size = {.width = 2}));
    sg_copy_image_to_image(
        DESC(sg_copy_image_to_image_desc, .src = {.image = transient}, .dst = {.image = image, .x = 2}));
    sg_commit();

    const uint32_t expected[] = {11, 22, 33};
    uint32_t actual[3] = {0};
    sgx_read_image(DESC(sgx_image_region, .image = image), actual, sizeof actual);
    const sg_features features = sg_query_features();
    const bool correct = memcmp(actual, expected, sizeof actual) == 0 && sg_query_pass_state() == SG_PASSSTATE_NONE &&
                         features.copy_buffer_to_image_relaxed_buffer_type &&
                         features.copy_buffer_to_image_relaxed_bytes_per_row;
    printf("read %u, %u and %u\n", actual[0], actual[1], actual[2]);
    sg_shutdown();
    return correct && errors == 0 ? 0 : 1;
}
