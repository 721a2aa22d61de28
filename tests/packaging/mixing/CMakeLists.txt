# Programs that mix saker's headers with sokol's must not build, and all others must.
foreach(compiler gcc clang mingw)
    foreach(check refused accepted without_marker)
        _saker_add_test(mixing.${check}.${compiler} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} ${compiler})
    endforeach()
endforeach()
