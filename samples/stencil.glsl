@include support/common.glsl

@vs reflection_vertex
@include_block mesh_vertex
@end

@fs reflection_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

// A reflection is lit as the thing itself is, and takes on more of the glass's colour with depth.
void main() {
    const vec3 upright = vec3(1.0, -1.0, 1.0);
    const vec3 glass = vec3(0.16, 0.39, 0.54);
    vec3 color = shade(paint, world_normal * upright, to_eye * upright, 1.0);
    pixel = vec4(mix(glass, color, 0.75 * exp(0.25 * world_position.y)), 1.0);
}
@end

@program reflection reflection_vertex reflection_fragment
