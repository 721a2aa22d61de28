@vs vertex
layout(binding = 0) uniform motion { float angle; };
in vec2 position;

void main() {
    const mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    gl_Position = vec4(turn * position, 0.0, 1.0);
}
@end

@fs fragment
@include palette.glsl
out vec4 pixel;

void main() {
    pixel = vec4(accent, 1.0);
}
@end

@program game vertex fragment
