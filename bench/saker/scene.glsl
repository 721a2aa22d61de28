@vs scene_vs
layout(binding = 0) uniform per_view { mat4 view_projection; vec4 view_colors[12]; };
layout(binding = 1) uniform per_object { mat4 model; vec4 object_colors[4]; };
in vec4 vertex;
out vec4 tint;

void main() {
    gl_Position = view_projection * model * vec4(vertex.xy, 0, 1);
    tint = vec4(vertex.z, 0, 0, 0);
    for (int i = 0; i < 12; i++) {
        tint += view_colors[i];
    }
    for (int i = 0; i < 4; i++) {
        tint += object_colors[i];
    }
}
@end

@fs scene_fs
layout(binding = 2) uniform per_material { vec4 material_colors[2]; };
layout(binding = 0) uniform texture2D red_map;
layout(binding = 1) uniform texture2D green_map;
layout(binding = 2) uniform texture2D blue_map;
layout(binding = 0) uniform sampler map_sampler;
in vec4 tint;
out vec4 color;

void main() {
    color = tint + material_colors[0] + material_colors[1];
    color.r += texture(sampler2D(red_map, map_sampler), tint.xy).r;
    color.g += texture(sampler2D(green_map, map_sampler), tint.xy).r;
    color.b += texture(sampler2D(blue_map, map_sampler), tint.xy).r;
}
@end

@program scene scene_vs scene_fs
