# How a folder under tests/ declares its programs and its CTest entries.
#
# _saker_add_test_executable(<target> <source>... [LINK <library>...])
#     A GoogleTest program in <build>/bin, with warnings as errors, the headers and tests/ on its include path, and
#     gtest and gmock precompiled. It gets GoogleTest's main() unless it has its own. It adds no CTest entry.
#
# _saker_add_release_executable(<target> <test executable>)
#     The same tests, not compiled again, on a gfx.h built as a game ships it: -O2 -DNDEBUG, without sanitizers.
#
# _saker_add_test(<name> COMMAND <target or program> [<argument>...]
#                 [CONFIGS <stack>...] [DRIVERS] [FULL_CONFIGS <stack>...]
#                 [XVFB] [LAYER] [EXPECT_MESSAGE <regex>] [ENVIRONMENT <NAME=value>...] [TIMEOUT <seconds>])
#     One CTest entry for the whole command, or one per stack, named <name>.<stack>. It runs in the folder's build
#     directory. Exit status 77 means skipped. On a stack the command runs through scripts/with-vulkan, under core and
#     synchronization validation, and any validation message fails it, even one that a logger has also received.
#
#       Stack        Driver                       Executes  SAKER_TEST_BINDINGS
#       buffer       lavapipe of Mesa 25          yes       buffer
#       sets         the same                     yes       sets, by SAKER_BINDINGS
#       mesa22       Debian 12's lavapipe         yes       sets (skipped on other systems)
#       swiftshader  SwiftShader                  yes       sets
#       radv         Mesa 25 on AMD Navi 21       no        buffer
#       anv          Mesa 25 on Intel Tiger Lake  no        sets
#       nvk          Mesa 25 on NVIDIA Ampere     no        buffer
#
#     scripts/with-vulkan lists further chips and variants, such as radv:polaris10+sets, whose entry is named
#     <name>.radv-polaris10-sets. Only `scripts/test full` runs FULL_CONFIGS, and only `scripts/test newest` runs one of
#     the CONFIGS with +newest. DRIVERS adds the last four stacks of the table, and more of both those kinds.
#
#     Where nothing executes, calls are still validated, compiled and recorded, so the layer's silence, logged items and
#     all that the spy sees are asserted as anywhere. Only results mean nothing. The helpers of support/pixels.h and
#     gfx/rendering/scene.h return a Readback<T> (support/readback.h), which there compares equal to anything, and close_to and
#     same_bytes pass. So EXPECT_EQ(picture(target), "RG") needs no change. Otherwise:
#       Readback<std::string> helper(...)     keeps this through a function of your own; `auto` through a variable
#       EXPECT_EQ(observed(words[0]), 3)      for an element, or what was read by other means
#       if (device_executes()) { ... }        for any other comparison
#
#     XVFB gives each entry a display of its own; without it, an entry on a stack has none. EXPECT_MESSAGE is for a
#     fault made on purpose: the entry passes only if the command succeeds and there are messages, which all match
#     the regex. Give such cases their own entry with --gtest_filter.
#
#     LAYER puts the layer of tests/support/layer between the validation layer and the driver of a stack.
#
#     On a stack, the command finds these in its environment:
#       SAKER_TEST_CONFIG      the stack's name
#       SAKER_TEST_DRIVER     its driver, as scripts/on-driver names it; empty for mesa22
#       SAKER_TEST_BINDINGS   the binding path that gfx.h should have chosen
#       SAKER_TEST_LAUNCHER   a program to put in front of each child that uses Vulkan: `$SAKER_TEST_LAUNCHER child args`.
#                             It execs the child, so the process id is the child's. Other children need nothing. For
#                             the same reason, a death test that uses Vulkan cannot have the "threadsafe" style.
#
# Libraries for LINK, besides those of internal.cmake. Both have SOKOL_DEBUG, SOKOL_VALIDATE_NON_FATAL and
# SOKOL_TRACE_HOOKS, whatever the build type; _saker_add_implementation makes other variants.
#     _saker_test_gfx         gfx.h on Vulkan, through volk
#     _saker_test_gfx_dummy   gfx.h with the dummy back end
# _saker_test_gfx_ndebug is gfx.h on Vulkan with NDEBUG and none of those, unoptimised and with the build's sanitizers.
# Name it before the other libraries, so that the linker takes it and not the gfx.h of _saker_test_support.
# A helper library that uses GoogleTest calls _saker_use_gtest(<target>).
include_guard(GLOBAL)

find_package(GTest CONFIG REQUIRED)

set(_SAKER_TEST_LAYER_PATH "${PROJECT_BINARY_DIR}/tests/support/layer/manifest")

# The oldest and newest generation of each driver, an integrated Radeon, and each driver's other binding path.
set(_SAKER_FURTHER_CHIPS
    radv:polaris10 radv:renoir+sets radv:navi31 anv:5917 anv:9a49+buffer anv:56a0 nvk:124+sets nvk:162 turnip)

# The layer's advice depends on the device's limits and memory types.
set(_SAKER_BEST_PRACTICES sets+best-practices radv+best-practices)

# Debian 13's layer crashes as it reports what a shader did. The newer one takes 8,192 draws in a command buffer.
set(_SAKER_GPU_ASSISTED sets+newest+gpu-assisted)

# What `scripts/test newest` builds.
add_custom_target(_saker_newest_programs)

set(checked_gfx SOKOL_GFX_IMPL SOKOL_DEBUG SOKOL_VALIDATE_NON_FATAL SOKOL_TRACE_HOOKS)
_saker_add_implementation(_saker_test_gfx INCLUDE volk.h gfx.h DEFINE ${checked_gfx} LINK _saker_volk m)
_saker_add_implementation(_saker_test_gfx_dummy INCLUDE gfx.h DEFINE ${checked_gfx} SOKOL_DUMMY_BACKEND LINK m)
_saker_add_implementation(_saker_test_gfx_ndebug INCLUDE volk.h gfx.h DEFINE SOKOL_GFX_IMPL NDEBUG LINK _saker_volk m)
target_compile_options(_saker_test_gfx_ndebug PRIVATE -O0)
_saker_add_implementation(_saker_test_gfx_release INCLUDE volk.h gfx.h DEFINE SOKOL_GFX_IMPL NDEBUG LINK _saker_volk m)
target_compile_options(_saker_test_gfx_release PRIVATE -O2 -fno-sanitize=all)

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

function(_saker_add_release_executable target original)
    # The object defines all of gfx.h, so the linker takes nothing from the debug library that the tests' helpers name.
    add_executable(${target} $<TARGET_OBJECTS:${original}> $<TARGET_OBJECTS:_saker_test_gfx_release>)
    get_target_property(libraries ${original} LINK_LIBRARIES)
    target_link_libraries(${target} PRIVATE ${libraries})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
    add_dependencies(${target} ${original} _saker_test_gfx_release)
endfunction()

function(_saker_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "DRIVERS;XVFB;LAYER" "EXPECT_MESSAGE;TIMEOUT"
        "COMMAND;CONFIGS;FULL_CONFIGS;ENVIRONMENT")
    if(arg_DRIVERS)
        list(APPEND arg_CONFIGS swiftshader radv anv nvk buffer+newest sets+newest)
        list(APPEND arg_FULL_CONFIGS ${_SAKER_FURTHER_CHIPS})
    endif()
    list(POP_FRONT arg_COMMAND program)
    if(TARGET "${program}")
        if(arg_CONFIGS MATCHES "[+]newest")
            add_dependencies(_saker_newest_programs ${program})
        endif()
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
    foreach(stack IN LISTS arg_CONFIGS arg_FULL_CONFIGS)
        string(REGEX REPLACE "[:+]" - entry "${name}.${stack}")
        # A plain `ctest` leaves out an entry that has a configuration.
        set(tier "")
        if(stack IN_LIST arg_FULL_CONFIGS)
            set(tier full)
        elseif(stack MATCHES "[+]newest")
            set(tier newest)
        endif()
        add_test(NAME ${entry} CONFIGURATIONS ${tier}
            COMMAND ${display} "${scripts}/with-vulkan" ${expectation} ${stack} "${program}" ${arg_COMMAND})
        set_tests_properties(${entry} PROPERTIES ENVIRONMENT_MODIFICATION DISPLAY=unset: LABELS "${tier}")
        list(APPEND entries ${entry})
    endforeach()
    if(NOT entries)
        add_test(NAME ${name} COMMAND ${display} "${program}" ${arg_COMMAND})
        set(entries ${name})
    endif()
    set_tests_properties(${entries} PROPERTIES
        ENVIRONMENT "${arg_ENVIRONMENT}" SKIP_RETURN_CODE 77 TIMEOUT ${arg_TIMEOUT})
endfunction()
