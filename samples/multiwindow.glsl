@include support/common.glsl

@vs multiwindow_vertex
@include_block mesh_vertex
@end

@fs multiwindow_fragment
@include_block lit_fragment
@end

@program multiwindow multiwindow_vertex multiwindow_fragment
