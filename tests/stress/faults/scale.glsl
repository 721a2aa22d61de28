// Multiplies words by the last word of a block that is too large for push constants.
@cs scale_cs
layout(local_size_x=1) in;
layout(binding=0) uniform scale_params { uvec4 factors[16]; };
layout(binding=0) buffer scaled { uint words[]; };
void main() { words[gl_GlobalInvocationID.x] *= factors[15].w; }
@end
@program scale scale_cs
