// uniforms.glsl with its small blocks in push constants.
@module pushed
@include uniforms.glsl
