// Compute programs. A workgroup is one invocation, so a dispatch counts words or pixels.

@block single
layout(local_size_x=1) in;
#define ID ivec3(gl_GlobalInvocationID)
@end

@cs copy_words_cs
@include_block single
layout(binding=0) readonly buffer source { uint source_words[]; };
layout(binding=1) buffer destination { uint destination_words[]; };
void main() { destination_words[ID.x] = source_words[ID.x]; }
@end
@program copy_words copy_words_cs

@cs count_words_cs
@include_block single
layout(binding=0) readonly buffer source { uint source_words[]; };
layout(binding=1) buffer destination { uint destination_words[]; };
void main() { destination_words[0] = source_words.length(); }
@end
@program count_words count_words_cs

@cs triple_cs
@include_block single
layout(binding=0) buffer tripled { uint words[]; };
void main() { words[ID.x] *= 3; }
@end
@program triple triple_cs

// Copies a texture into a storage image.
@cs copy_pixels_cs
@include_block single
layout(binding=0) uniform texture2D tex;
layout(binding=0) uniform sampler smp;
layout(binding=1, rgba8) writeonly uniform image2D copied;
void main() { imageStore(copied, ID.xy, texelFetch(sampler2D(tex, smp), ID.xy, 0)); }
@end
@program copy_pixels copy_pixels_cs

// Red becomes green, green blue, and blue red.
@cs rotate_cs
@include_block single
layout(binding=0, rgba8) uniform image2D rotated;
void main() { imageStore(rotated, ID.xy, imageLoad(rotated, ID.xy).brga); }
@end
@program rotate rotate_cs

// The paint programs store paint_value in each pixel of the dispatch, starting at first_slice.
@block paint
@include_block single
layout(binding=0) uniform paint_params {
    vec4 paint_value;
    int first_slice;
};
@end

@cs paint_2d_cs
@include_block paint
layout(binding=0, rgba8) writeonly uniform image2D flat_image;
void main() { imageStore(flat_image, ID.xy, paint_value); }
@end

@cs paint_array_cs
@include_block paint
layout(binding=0, rgba8) writeonly uniform image2DArray array_image;
void main() { imageStore(array_image, ID + ivec3(0, 0, first_slice), paint_value); }
@end

@cs paint_cube_cs
@include_block paint
layout(binding=0, rgba8) writeonly uniform imageCube cube_image;
void main() { imageStore(cube_image, ID + ivec3(0, 0, first_slice), paint_value); }
@end

@cs paint_3d_cs
@include_block paint
layout(binding=0, rgba8) writeonly uniform image3D volume_image;
void main() { imageStore(volume_image, ID + ivec3(0, 0, first_slice), paint_value); }
@end

@program paint_2d paint_2d_cs
@program paint_array paint_array_cs
@program paint_cube paint_cube_cs
@program paint_3d paint_3d_cs

// The shift programs copy pixel 0 to pixel 1, and then store paint_value in pixel 0. formats_test.cpp patches other
// image formats into their SPIR-V.
@block shift
void main() {
    imageStore(SHIFTED, ivec2(1, 0), imageLoad(SHIFTED, ivec2(0)));
    imageStore(SHIFTED, ivec2(0), TEXEL(paint_value));
}
@end

@cs shift_float_cs
@include_block paint
layout(binding=0, rg32f) uniform image2D float_image;
#define SHIFTED float_image
#define TEXEL vec4
@include_block shift
@end

@cs shift_sint_cs
@include_block paint
layout(binding=0, rg32i) uniform iimage2D sint_image;
#define SHIFTED sint_image
#define TEXEL ivec4
@include_block shift
@end

@cs shift_uint_cs
@include_block paint
layout(binding=0, rg32ui) uniform uimage2D uint_image;
#define SHIFTED uint_image
#define TEXEL uvec4
@include_block shift
@end

@program shift_float shift_float_cs
@program shift_sint shift_sint_cs
@program shift_uint shift_uint_cs
