# How a folder under tests/ declares its programs and its CTest entries.
#
# _saker_add_test_executable(<target> <source>... [LINK <library>...])
#     A GoogleTest program in <build>/bin, with warnings as errors, the headers and tests/ on its include path, and
#     gtest and gmock precompiled. It gets GoogleTest's main() unless it has its own. It adds no CTest entry.
#
# _saker_add_test(<name> COMMAND <target or program> [<argument>...]
#                 [STACKS <stack>...] [XVFB] [LAYER] [EXPECT_MESSAGE <regex>] [ENVIRONMENT <NAME=value>...]
#                 [TIMEOUT <seconds>])
#     One CTest entry for the whole command, or one per stack, named <name>.<stack>. It runs in the folder's build
#     directory. Exit status 77 means skipped. On a stack the command runs through scripts/with-vulkan, under core and
#     synchronization validation, and any validation message fails it, even one that a logger has also received.
#
#       Stack     Driver               SAKER_BINDINGS   SAKER_TEST_BINDINGS
#       buffer    Mesa 25              unset            buffer
#       sets      Mesa 25              sets             sets
#       mesa22    Debian 12's Mesa 22  unset            sets      (skipped on other systems)
#
#     XVFB gives each entry a display of its own; without it, an entry on a stack has none. EXPECT_MESSAGE is for a
#     fault made on purpose: the entry passes only if the command succeeds and a message matches the regex. Give such
#     cases their own entry with --gtest_filter.
#
#     LAYER puts the layer of tests/layer between the validation layer and the driver of a stack.
#
#     On a stack, the command finds these in its environment:
#       SAKER_TEST_STACK      the stack's name
#       SAKER_TEST_BINDINGS   the binding path that gfx.h should have chosen
#       SAKER_TEST_LAUNCHER   a program to put in front of each child that uses Vulkan: `$SAKER_TEST_LAUNCHER child args`.
#                             It execs the child, so the process id is the child's. Other children need nothing. For
#                             the same reason, a death test that uses Vulkan cannot have the "threadsafe" style.
#
# Libraries for LINK, besides those of internal.cmake. Both have SOKOL_DEBUG, SOKOL_VALIDATE_NON_FATAL and
# SOKOL_TRACE_HOOKS, whatever the build type; _saker_add_implementation makes other variants.
#     _saker_test_gfx         gfx.h on Vulkan, through volk
#     _saker_test_gfx_dummy   gfx.h with the dummy back end
# A helper library that uses GoogleTest calls _saker_use_gtest(<target>).
include_guard(GLOBAL)

find_package(GTest CONFIG REQUIRED)

set(_SAKER_TEST_LAYER_PATH "${PROJECT_BINARY_DIR}/tests/layer/manifest")

set(checked_gfx SOKOL_GFX_IMPL SOKOL_DEBUG SOKOL_VALIDATE_NON_FATAL SOKOL_TRACE_HOOKS)
_saker_add_implementation(_saker_test_gfx INCLUDE volk.h gfx.h DEFINE ${checked_gfx} LINK _saker_volk m)
_saker_add_implementation(_saker_test_gfx_dummy INCLUDE gfx.h DEFINE ${checked_gfx} SOKOL_DUMMY_BACKEND LINK m)

# Owns the precompiled header that every test shares.
file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/_saker_gtest.cpp" CONTENT "")
add_library(_saker_gtest STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/_saker_gtest.cpp")
target_link_libraries(_saker_gtest PUBLIC GTest::gmock GTest::gtest PRIVATE _saker_warnings)
target_precompile_headers(_saker_gtest PRIVATE
    <gmock/gmock.h> <gtest/gtest.h> <algorithm> <array> <chrono> <filesystem> <fstream> <functional> <optional> <span>)

function(_saker_use_gtest target)
    target_link_libraries(${target} PRIVATE _saker_gtest _saker_headers _saker_warnings)
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_precompile_headers(${target} REUSE_FROM _saker_gtest)
    # Tests fill desc structs as C programs do, naming only the members that matter.
    # With clang, a later -Wextra would turn the warning on again.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
endfunction()

function(_saker_add_test_executable target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LINK)
    add_executable(${target} ${arg_UNPARSED_ARGUMENTS})
    # First, so that the linker takes this main() and not one from a library under test.
    target_link_libraries(${target} PRIVATE GTest::gmock_main ${arg_LINK})
    _saker_use_gtest(${target})
endfunction()

function(_saker_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "XVFB;LAYER" "EXPECT_MESSAGE;TIMEOUT" "COMMAND;STACKS;ENVIRONMENT")
    list(POP_FRONT arg_COMMAND program)
    if(TARGET "${program}")
        set(program "$<TARGET_FILE:${program}>")
    endif()
    if(NOT arg_TIMEOUT)
        set(arg_TIMEOUT 300)
    endif()

    set(scripts "${PROJECT_SOURCE_DIR}/scripts")
    set(display "")
    if(arg_XVFB)
        set(display "${scripts}/with-xvfb")
    endif()
    set(expectation "")
    if(DEFINED arg_EXPECT_MESSAGE)
        set(expectation --expect "${arg_EXPECT_MESSAGE}")
    endif()

    if(arg_LAYER)
        list(APPEND arg_ENVIRONMENT "SAKER_TEST_LAYER_PATH=${_SAKER_TEST_LAYER_PATH}")
    endif()

    set(entries "")
    foreach(stack IN LISTS arg_STACKS)
        add_test(NAME ${name}.${stack}
            COMMAND ${display} "${scripts}/with-vulkan" ${expectation} ${stack} "${program}" ${arg_COMMAND})
        set_tests_properties(${name}.${stack} PROPERTIES ENVIRONMENT_MODIFICATION DISPLAY=unset:)
        list(APPEND entries ${name}.${stack})
    endforeach()
    if(NOT arg_STACKS)
        add_test(NAME ${name} COMMAND ${display} "${program}" ${arg_COMMAND})
        set(entries ${name})
    endif()
    set_tests_properties(${entries} PROPERTIES
        ENVIRONMENT "${arg_ENVIRONMENT}" SKIP_RETURN_CODE 77 TIMEOUT ${arg_TIMEOUT})
endfunction()
