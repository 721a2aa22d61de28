// saker/draws.glsl for hand-written Vulkan, or with SDL defined, for SDL3's descriptor sets.
#version 450

#ifdef VERTEX
#ifdef SDL
layout(set = 1, binding = 0) uniform per_pass { mat4 transform; };
layout(set = 1, binding = 1) uniform per_draw { vec4 placement; };
#else
layout(push_constant) uniform constants { mat4 transform; vec4 placement; };
#endif
layout(location = 0) in vec4 position;
layout(location = 0) out vec2 uv;

void main() {
    gl_Position = transform * (position + vec4(placement.xy, 0, 0));
    uv = placement.zw;
}
#endif

#ifdef FRAGMENT
#ifdef SDL
layout(set = 2, binding = 0) uniform sampler2D picture;
#else
layout(set = 0, binding = 0) uniform sampler2D picture;
#endif
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(picture, uv);
}
#endif
