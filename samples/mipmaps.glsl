@include support/common.glsl

@vs floor_vertex
@include_block mesh_vertex
@end

@fs floor_fragment
@include_block mesh_fragment
layout(binding = 0) uniform texture2D chequers;
layout(binding = 0) uniform sampler filtering;
out vec4 pixel;

void main() {
    pixel = texture(sampler2D(chequers, filtering), world_position.xz * 1.5);
}
@end

@program floor floor_vertex floor_fragment
