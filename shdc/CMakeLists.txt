# The shader compiler: a static library with the compilation steps, and its two front ends, the shdc command and the
# shared library that implements shdc.h.

option(SAKER_SHDC_STATIC "Link fmt and the C++ runtime into shdc and its library" OFF)

include(dependencies.cmake)
if(missing_libraries AND NOT SAKER_SHDC_EXECUTABLE)
    message(FATAL_ERROR "${missing_message}")
elseif(missing_libraries)
    message(STATUS "Using ${SAKER_SHDC_EXECUTABLE}. shdc and its library are not built without ${missing_libraries}")
    add_executable(saker::shdc IMPORTED GLOBAL)
    set_target_properties(saker::shdc PROPERTIES IMPORTED_LOCATION "${SAKER_SHDC_EXECUTABLE}")
    return()
endif()

if(MSVC)
    # The unity files have more sections than an ordinary object file can hold.
    add_compile_options(/utf-8 /bigobj)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
    set(warnings "")
else()
    add_compile_options($<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
    set(warnings _saker_warnings)
endif()

set(fmt_library fmt::fmt)
if(SAKER_SHDC_STATIC)
    # Distributions ship no static library of fmt.
    set(fmt_library fmt::fmt-header-only)
    if(NOT MSVC)
        add_link_options(-static-libstdc++ -static-libgcc)
    endif()
endif()

# The same object files are linked into the executable and into the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# The reader of @tags is a separate target so that it can be linked and fuzzed without a GLSL compiler.
add_library(saker_shdc_read OBJECT diagnostic.cpp read/includes.cpp read/tags.cpp read/text.cpp)
target_include_directories(saker_shdc_read PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_features(saker_shdc_read PUBLIC cxx_std_20)
target_link_libraries(saker_shdc_read PUBLIC ${fmt_library} PRIVATE ${warnings})

add_library(saker_shdc_lib STATIC
    compilation.cpp
    disk.cpp
    compile/declarations.cpp
    compile/glsl.cpp
    compile/growth.cpp
    compile/module.cpp
    compile/nesting.cpp
    compile/optimise.cpp
    compile/parameters.cpp
    compile/type_graph.cpp
    reflect/interface.cpp
    reflect/references.cpp
    reflect/loop_counters.cpp
    reflect/reflect.cpp
    reflect/usage.cpp
    link/link.cpp
    link/push_constants.cpp
    emit/bare.cpp
    emit/desc.cpp
    emit/emit.cpp
    emit/functions.cpp
    emit/header.cpp
    emit/structs.cpp)
target_include_directories(saker_shdc_lib PUBLIC "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(saker_shdc_lib
    PUBLIC saker_shdc_read spirv-cross-core
    PRIVATE glslang::glslang glslang::SPIRV glslang::glslang-default-resource-limits SPIRV-Tools-opt ${warnings})
# The third-party libraries are built without RTTI, which UndefinedBehaviorSanitizer's vptr check needs.
if(NOT MSVC)
    target_compile_options(saker_shdc_lib PRIVATE -fno-sanitize=vptr)
endif()

add_executable(shdc cli/arguments.cpp cli/dependencies.cpp cli/main.cpp cli/outputs.cpp)
target_link_libraries(shdc PRIVATE saker_shdc_lib CLI11::CLI11 ${warnings})
add_executable(saker::shdc ALIAS shdc)
# A shader near the nesting limits needs 8 MiB of stack, and Windows reserves less by default. -municode selects wmain.
if(MSVC)
    target_link_options(shdc PRIVATE /STACK:8388608)
elseif(MINGW)
    target_link_options(shdc PRIVATE -municode LINKER:--stack,8388608)
endif()

# The shared library contains the static libraries above, so its users need neither those nor a C++ linker. It returns
# structs of gfx.h, which a minor version may extend, so its SOVERSION includes the minor version.
add_library(saker_shdc_library SHARED library/library.cpp library/programs.cpp)
target_include_directories(saker_shdc_library INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(saker_shdc_library PRIVATE saker_shdc_lib ${warnings})
set_target_properties(saker_shdc_library PROPERTIES
    OUTPUT_NAME saker-shdc EXPORT_NAME shdc_library
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
add_library(saker::shdc_library ALIAS saker_shdc_library)
if(WIN32)
    target_sources(saker_shdc_library PRIVATE library/exports.def)
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    set(exports "${CMAKE_CURRENT_SOURCE_DIR}/library/exports.map")
    target_link_options(saker_shdc_library PRIVATE "LINKER:--version-script=${exports}")
    set_target_properties(saker_shdc_library PROPERTIES LINK_DEPENDS "${exports}")
endif()

# Most of the compile time goes into parsing the standard library, so each target is a unity build. A second target that
# is never built lists the individual files in compile_commands.json, for editors and the linter.
foreach(target saker_shdc_read saker_shdc_lib saker_shdc_library shdc)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    get_target_property(sources ${target} SOURCES)
    get_target_property(libraries ${target} LINK_LIBRARIES)
    add_library(_${target}_files OBJECT EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(_${target}_files PRIVATE ${libraries})
    target_include_directories(_${target}_files PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/src")
endforeach()
