// What the GLSL fragment of docs/reference/shdc.md takes for granted.
@cs count
@include shdc/specialization-constants.glsl
layout(local_size_x = 1) in;
layout(binding = 0) buffer result { int total; };

void main() {
    total = steps;
}
@end

@program counting count
