// RGBA8 pictures in memory: painted, loaded, saved and turned into textures. Any failure exits with a message.
#pragma once

#include "gfx.h"
#include "linear.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct picture {
    int width, height;
    uint32_t* pixels; // top row first
} picture;

// Transparent black.
picture picture_blank(int width, int height);

// Asks `paint` for the colour at the centre of each pixel; u and v run from 0 to 1, from the top left.
picture picture_paint(int width, int height, vec3 (*paint)(float u, float v));

// Reads a PNG or JPEG file, turned upright as its camera recorded. The colours are premultiplied by alpha, so that
// filtering does not bring out those of transparent pixels.
picture picture_load(const char* path);

// What this frame's swapchain pass drew. Call between sg_end_pass and sg_commit.
picture picture_from_swapchain(int width, int height);

// Writes a PNG file.
void picture_save(picture source, const char* path);

sg_range picture_bytes(picture source);
void picture_free(picture source);

// Frees the picture and returns a texture of it, with mipmaps, made smaller if the device requires.
sg_view picture_into_texture(picture source);

// A glazed tile with a star on it, for picture_paint. It repeats without a seam.
vec3 paint_tile(float u, float v);

// Smooth noise with fine detail, mostly within -1..1.
float fractal_noise(float x, float y, float z);

// Filters linearly, within and between mipmaps.
sg_sampler smooth_sampler(sg_wrap wrap);

#ifdef __cplusplus
}
#endif
