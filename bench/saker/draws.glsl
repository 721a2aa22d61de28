@vs vs
layout(binding = 0) uniform per_pass { mat4 transform; };
layout(binding = 1) uniform per_draw { vec4 placement; };
in vec4 position;
out vec2 uv;

void main() {
    gl_Position = transform * (position + vec4(placement.xy, 0, 0));
    uv = placement.zw;
}
@end

@fs fs
layout(binding = 0) uniform texture2D picture;
layout(binding = 0) uniform sampler nearest;
in vec2 uv;
out vec4 color;

void main() {
    color = texture(sampler2D(picture, nearest), uv);
}
@end

@program tiny vs fs
