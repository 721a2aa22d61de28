// uniforms.glsl with every block in a buffer; compiled with --no-push-constants.
@module plain
@include uniforms.glsl
