// The programs that the tests share.
@include drawing.glsl
@include sampling.glsl
@include computing.glsl
