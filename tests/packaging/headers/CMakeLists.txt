# Compiles the joined headers as users do: with a plain compiler command and nothing from this build.
foreach(compiler gcc clang)
    foreach(check warnings orders refusals symbols)
        _saker_add_test(headers.${check}.${compiler} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} ${compiler})
    endforeach()
endforeach()
_saker_add_test(headers.definitions COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/definitions")
_saker_add_test(headers.32_bits COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" 32_bits clang)
_saker_add_test(headers.deprecations COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" deprecations clang)
