// Programs that sample textures. Most use quad_vs from drawing.glsl as their vertex shader.

// Copies a texture to a target of the same size.
@fs show_fs
layout(binding=0) uniform texture2D tex;
layout(binding=0) uniform sampler smp;
out vec4 color;
void main() { color = textureLod(sampler2D(tex, smp), gl_FragCoord.xy / textureSize(sampler2D(tex, smp), 0), 0); }
@end
@program show quad_vs show_fs

// Uses two textures and two samplers, one of each in the last slot. It samples outside 0..1, so the wrap mode matters.
@fs far_slots_fs
layout(binding=3) uniform texture2D near_tex;
layout(binding=31) uniform texture2D far_tex;
layout(binding=2) uniform sampler near_smp;
layout(binding=11) uniform sampler far_smp;
out vec4 color;
void main() {
    vec2 uv = vec2(1.25, 0.5);
    color = gl_FragCoord.x < 1 ? textureLod(sampler2D(near_tex, near_smp), uv, 0)
                               : textureLod(sampler2D(far_tex, far_smp), uv, 0);
}
@end
@program far_slots quad_vs far_slots_fs

// Draws one point in the centre of the target. The vertex shader samples its colour from the centre of a texture.
@vs vertex_texture_vs
layout(binding=0) uniform texture2D tex;
layout(binding=0) uniform sampler smp;
flat out vec4 value;
void main() {
    gl_Position = vec4(0, 0, 0, 1);
    gl_PointSize = 1;
    value = textureLod(sampler2D(tex, smp), vec2(0.5), 0);
}
@end
@program vertex_texture vertex_texture_vs float_fs

// Each probe samples at value.xyz and level of detail value.w.
@block probe
layout(binding=0) uniform sampler smp;
flat in vec4 value;
out vec4 color;
@end

@fs probe_2d_fs
@include_block probe
layout(binding=0) uniform texture2D tex;
void main() { color = textureLod(sampler2D(tex, smp), value.xy, value.w); }
@end

@fs probe_cube_fs
@include_block probe
layout(binding=0) uniform textureCube cube_tex;
void main() { color = textureLod(samplerCube(cube_tex, smp), value.xyz, value.w); }
@end

@fs probe_array_fs
@include_block probe
layout(binding=0) uniform texture2DArray array_tex;
void main() { color = textureLod(sampler2DArray(array_tex, smp), value.xyz, value.w); }
@end

@fs probe_3d_fs
@include_block probe
layout(binding=0) uniform texture3D volume_tex;
void main() { color = textureLod(sampler3D(volume_tex, smp), value.xyz, value.w); }
@end

// value.z is the depth to compare with.
@fs probe_shadow_fs
layout(binding=0) uniform texture2D shadow_tex;
layout(binding=0) uniform sampler shadow_smp;
flat in vec4 value;
out vec4 color;
void main() { color = vec4(textureLod(sampler2DShadow(shadow_tex, shadow_smp), value.xyz, 0)); }
@end

@sampler_type nearest_smp nonfiltering
@block unfiltered_probe
layout(binding=0) uniform sampler nearest_smp;
flat in vec4 value;
out vec4 color;
@end

@image_sample_type unfiltered_tex unfilterable_float
@fs probe_unfiltered_fs
@include_block unfiltered_probe
layout(binding=0) uniform texture2D unfiltered_tex;
void main() { color = textureLod(sampler2D(unfiltered_tex, nearest_smp), value.xy, value.w); }
@end

@fs probe_sint_fs
@include_block unfiltered_probe
layout(binding=0) uniform itexture2D sint_tex;
void main() { color = vec4(textureLod(isampler2D(sint_tex, nearest_smp), value.xy, value.w)); }
@end

@fs probe_uint_fs
@include_block unfiltered_probe
layout(binding=0) uniform utexture2D uint_tex;
void main() { color = vec4(textureLod(usampler2D(uint_tex, nearest_smp), value.xy, value.w)); }
@end

// Returns the red channel of each of the four samples of the pixel at value.xy.
@image_sample_type samples_tex unfilterable_float
@fs probe_samples_fs
@include_block unfiltered_probe
layout(binding=0) uniform texture2DMS samples_tex;
void main() {
    for (int i = 0; i < 4; i++) {
        color[i] = texelFetch(sampler2DMS(samples_tex, nearest_smp), ivec2(value.xy), i).r;
    }
}
@end

@program probe_2d quad_vs probe_2d_fs
@program probe_cube quad_vs probe_cube_fs
@program probe_array quad_vs probe_array_fs
@program probe_3d quad_vs probe_3d_fs
@program probe_shadow quad_vs probe_shadow_fs
@program probe_unfiltered quad_vs probe_unfiltered_fs
@program probe_sint quad_vs probe_sint_fs
@program probe_uint quad_vs probe_uint_fs
@program probe_samples quad_vs probe_samples_fs
