# The shader compiler: a library that touches no files, and the command line around it.

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(SPIRV-Tools-opt REQUIRED)
# Debian 12's glslang package names this library without finding it.
find_package(SPIRV-Tools-link REQUIRED)
find_package(glslang REQUIRED)
find_package(spirv_cross_core REQUIRED)

# The tag reader is apart so that it can be linked, and fuzzed, without a GLSL compiler.
add_library(saker_shdc_read OBJECT diagnostic.cpp read/includes.cpp read/tags.cpp read/text.cpp)
target_include_directories(saker_shdc_read PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_features(saker_shdc_read PUBLIC cxx_std_20)
target_link_libraries(saker_shdc_read PUBLIC fmt::fmt PRIVATE _saker_warnings)

add_library(saker_shdc_lib STATIC
    compile/compile.cpp
    compile/declarations.cpp
    compile/glsl.cpp
    compile/growth.cpp
    compile/module.cpp
    compile/optimise.cpp
    reflect/interface.cpp
    reflect/reflect.cpp
    reflect/usage.cpp
    link/link.cpp
    link/push_constants.cpp
    emit/bare.cpp
    emit/emit.cpp
    emit/functions.cpp
    emit/header.cpp
    emit/structs.cpp)
target_link_libraries(saker_shdc_lib
    PUBLIC saker_shdc_read
    PRIVATE glslang::glslang glslang::SPIRV glslang::glslang-default-resource-limits SPIRV-Tools-opt spirv-cross-core
        _saker_warnings)
# These libraries are built without the type information that this one check of the sanitizer needs.
set_source_files_properties(compile/glsl.cpp compile/optimise.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)

add_executable(shdc cli/arguments.cpp cli/files.cpp cli/main.cpp)
target_link_libraries(shdc PRIVATE saker_shdc_lib CLI11::CLI11 _saker_warnings)
