// saker/compute.glsl for hand-written Vulkan, or with SDL defined, for SDL3's descriptor sets.
#version 450

#ifdef SDL
#define DISPATCH_BLOCK set = 2, binding = 0
#define DESTINATION set = 1, binding = 0
#else
#define DISPATCH_BLOCK push_constant
#define DESTINATION set = 0, binding = 1
#endif

layout(local_size_x = 64) in;
layout(DISPATCH_BLOCK) uniform per_dispatch { int factor; int addend; };
layout(set = 0, binding = 0) readonly buffer source { int inputs[]; };
layout(DESTINATION) writeonly buffer destination { int outputs[]; };

void main() {
    const uint i = gl_GlobalInvocationID.x;
    outputs[i] = inputs[i] * factor + addend;
}
