@cs step_cs
layout(local_size_x = 64) in;
struct word { int value; };
layout(binding = 0) uniform per_dispatch { int factor; int addend; };
layout(binding = 0) readonly buffer source { word inputs[]; };
layout(binding = 1) writeonly buffer destination { word outputs[]; };

void main() {
    const uint i = gl_GlobalInvocationID.x;
    outputs[i].value = inputs[i].value * factor + addend;
}
@end

@program step step_cs
