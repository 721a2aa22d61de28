// The same programs under other names, for the header that is made with --no-push-constants.
@module plain
@include linking.glsl
