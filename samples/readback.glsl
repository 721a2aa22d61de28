// Writes a mesh's colour as it is: its red channel holds the object's number.
@include support/common.glsl

@vs number_vertex
@include_block mesh_vertex
@end

@fs number_fragment
@include_block mesh_fragment
out float number;

void main() {
    number = paint.r;
}
@end

@program number number_vertex number_fragment
