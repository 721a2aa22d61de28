// A glow: the scene's bright parts are blurred into a small image, which is then added to it.
@include support/common.glsl

@vs whole_target
@include_block fullscreen_vertex
@end

@block scene_input
layout(binding = 0) uniform texture2D scene;
layout(binding = 0) uniform sampler smoothly;
in vec2 uv;
out vec4 pixel;
@end

@fs glow_fragment
@include_block scene_input

// The taps lie on a sunflower's spiral, and weigh less the further out they are.
void main() {
    const int taps = 48;
    const float golden_angle = 2.39996;
    vec2 size = vec2(textureSize(sampler2D(scene, smoothly), 0));
    vec2 reach = 0.07 * size.y / size;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < taps; i++) {
        float radius = sqrt((i + 0.5) / taps);
        vec2 offset = radius * vec2(cos(i * golden_angle), sin(i * golden_angle));
        vec3 color = textureLod(sampler2D(scene, smoothly), uv + offset * reach, 0.0).rgb;
        sum += (1.0 - radius) * vec4(max(color - 0.35, 0.0), 1.0);
    }
    pixel = sum / sum.a;
}
@end

@fs compose_fragment
@include_block scene_input
layout(binding = 1) uniform texture2D glow;
layout(binding = 0) uniform composition {
    float glow_strength;
};

void main() {
    vec3 color = texture(sampler2D(scene, smoothly), uv).rgb;
    vec3 light = glow_strength * texture(sampler2D(glow, smoothly), uv).rgb;
    pixel = vec4(1.0 - (1.0 - color) * exp(-light), 1.0);
}
@end

@program glow whole_target glow_fragment
@program compose whole_target compose_fragment
