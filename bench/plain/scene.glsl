// saker/scene.glsl for hand-written Vulkan, or with SDL defined, for SDL3's descriptor sets.
#version 450

#ifdef SDL
#define VIEW_BLOCK set = 1, binding = 0
#define OBJECT_BLOCK set = 1, binding = 1
#define MATERIAL_BLOCK set = 3, binding = 0
#define MAP_SET 2
#else
#define VIEW_BLOCK set = 0, binding = 0
#define OBJECT_BLOCK push_constant
#define MATERIAL_BLOCK set = 1, binding = 3
#define MAP_SET 1
#endif

#ifdef VERTEX
layout(VIEW_BLOCK) uniform per_view { mat4 view_projection; vec4 view_colors[12]; };
layout(OBJECT_BLOCK) uniform per_object { mat4 model; vec4 object_colors[4]; };
layout(location = 0) in vec4 vertex;
layout(location = 0) out vec4 tint;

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
#endif

#ifdef FRAGMENT
layout(MATERIAL_BLOCK) uniform per_material { vec4 material_colors[2]; };
layout(set = MAP_SET, binding = 0) uniform sampler2D red_map;
layout(set = MAP_SET, binding = 1) uniform sampler2D green_map;
layout(set = MAP_SET, binding = 2) uniform sampler2D blue_map;
layout(location = 0) in vec4 tint;
layout(location = 0) out vec4 color;

void main() {
    color = tint + material_colors[0] + material_colors[1];
    color.r += texture(red_map, tint.xy).r;
    color.g += texture(green_map, tint.xy).r;
    color.b += texture(blue_map, tint.xy).r;
}
#endif
