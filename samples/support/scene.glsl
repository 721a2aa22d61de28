// A mesh in one colour.
@include common.glsl

@vs solid_vertex
@include_block mesh_vertex
@end

@fs solid_fragment
@include_block lit_fragment
@end

@program solid solid_vertex solid_fragment
