// Workgroup sizes at and beyond Vulkan's minimum limits: 128 x 128 x 64, with 128 invocations in total.

@block count
layout(binding=0) buffer counter { uint counts[]; };
void main() { atomicAdd(counts[0], 1); }
@end

@cs largest_cs
layout(local_size_x=2, local_size_z=64) in;
@include_block count
@end
@program largest largest_cs

@cs square_cs
layout(local_size_x=16, local_size_y=16) in;
@include_block count
@end
@program square square_cs
