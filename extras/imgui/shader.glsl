// Dear ImGui's triangles. After a change, scripts/imgui-shader renews shader.inc.
//
// Colours are multiplied as sRGB-encoded values, as ImGui expects, whatever the formats of texture and target.
@module saker_imgui

@vs vertex
layout(binding = 0) uniform placement {
    vec2 origin;
    vec2 size;
};
in vec2 position;
in vec2 texture_position;
in vec4 color;
out vec2 uv;
out vec4 tint;

void main() {
    vec2 place = (position - origin) / size;
    gl_Position = vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0);
    uv = texture_position;
    tint = color;
}
@end

@fs fragment
layout(binding = 1) uniform spaces {
    int linear_texture;
    int linear_target;
};
layout(binding = 0) uniform texture2D picture;
layout(binding = 0) uniform sampler lookup;
in vec2 uv;
in vec4 tint;
out vec4 pixel;

vec3 to_srgb(vec3 light) {
    return mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, greaterThan(light, vec3(0.0031308)));
}

vec3 to_linear(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045)));
}

void main() {
    pixel = texture(sampler2D(picture, lookup), uv);
    if (linear_texture != 0) {
        pixel.rgb = to_srgb(pixel.rgb);
    }
    pixel *= tint;
    if (linear_target != 0) {
        pixel.rgb = to_linear(pixel.rgb);
    }
}
@end

@program triangles vertex fragment
