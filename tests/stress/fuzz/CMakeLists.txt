# Builds the fuzz targets without libFuzzer, so that the suite replays their files under inputs/. scripts/fuzz runs the
# fuzzer itself.
add_library(_saker_fuzz_replay OBJECT replay.cpp)
target_link_libraries(_saker_fuzz_replay PRIVATE _saker_warnings)

foreach(target tags uri_list spirv)
    add_executable(fuzz_${target} ${target}.cpp)
    target_include_directories(fuzz_${target} PRIVATE "${PROJECT_SOURCE_DIR}/src")
    target_link_libraries(fuzz_${target} PRIVATE _saker_fuzz_replay _saker_warnings)
    file(GLOB inputs CONFIGURE_DEPENDS inputs/${target}/*)
    _saker_add_test(fuzz.${target} COMMAND fuzz_${target} ${inputs})
endforeach()
target_link_libraries(fuzz_tags PRIVATE saker_shdc_read)
